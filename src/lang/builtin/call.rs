//! One call of a builtin, as the builtin sees it.

use std::rc::Rc;

use crate::lang::values::naming::GroupValue;
use crate::lang::{Interpreter, Value};

pub struct Call<'a> {
    pub lisp: &'a mut Interpreter,
    /// The arguments, without the group and the options.
    pub args: &'a [Value],
    /// The group that was given, if one was.
    pub given: Option<&'a Value>,
    pub(in crate::lang) options: &'a [Value],
    /// The group, once it has been worked out for this call.
    pub(in crate::lang) resolved: Option<Rc<GroupValue>>,
}

impl<'a> Call<'a> {
    /// The same call on other arguments.
    pub fn with_args<'b>(&'b mut self, args: &'b [Value]) -> Call<'b> {
        Call { lisp: self.lisp, args, given: self.given, options: self.options, resolved: self.resolved.clone() }
    }

    pub fn option(&self, name: &str) -> Option<&'a Value> {
        let is_it = |pair: &&[Value]| matches!(&pair[0], Value::Keyword(key) if key.eq_ignore_ascii_case(name));
        self.options.chunks(2).rfind(is_it).and_then(|pair| pair.get(1))
    }
}
