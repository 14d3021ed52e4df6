//! The one declaration of a function, from which come its calls, its help, its hint and its page in the reference.

use std::rc::Rc;

use super::shortcut::Shortcut;
use super::{Error, Interpreter, Result, Symbol, Value, closest, counted};
use crate::naming::GroupValue;

pub struct Topic {
    pub name: &'static str,
    pub summary: &'static str,
    pub functions: &'static [Builtin],
    /// The topic's functions that are written in the language itself.
    pub prelude: &'static str,
}

pub struct Builtin {
    /// Its names, with `|` between them, and then its parameters. `[G]` first is the optional group; `[a b]` is
    /// optional; `x…` is any number; `[:key value]` is an option.
    pub signature: &'static str,
    pub summary: &'static str,
    /// `code => what it prints`.
    pub example: &'static str,
    pub(super) run: fn(&mut Call) -> Result<Value>,
    pub(super) shortcut: Option<Shortcut>,
    /// Bit k is set if it takes k arguments, leaving aside the group and options. Bit 31 stands for all beyond.
    counts: u32,
    takes_group: bool,
    takes_options: bool,
}

pub const fn native(
    signature: &'static str,
    summary: &'static str,
    example: &'static str,
    run: fn(&mut Call) -> Result<Value>,
) -> Builtin {
    let mut builtin = Builtin {
        signature,
        summary,
        example,
        run,
        shortcut: None,
        counts: 1,
        takes_group: false,
        takes_options: false,
    };
    let (text, mut at) = (signature.as_bytes(), 0);
    // The counts before the bracket that is open, if one is, and whether it holds an option or the group.
    let (mut without, mut skipping) = (0, false);
    while at < text.len() {
        match text[at] {
            b' ' if text[at + 1] == b'[' => {
                let is_group = text[at + 2] == b'G' && text[at + 3] == b']';
                builtin.takes_group |= is_group;
                builtin.takes_options |= text[at + 2] == b':';
                (without, skipping) = (builtin.counts, is_group || text[at + 2] == b':');
                builtin.counts <<= !skipping as u32;
            }
            b' ' if !skipping => builtin.counts <<= 1,
            b']' => (builtin.counts, skipping) = (builtin.counts | without, false),
            // The last byte of an ellipsis.
            0xA6 => builtin.counts = u32::MAX << (builtin.counts.trailing_zeros() - 1),
            _ => {}
        }
        at += 1;
    }
    builtin
}

impl Builtin {
    /// For a function that loops call often.
    pub const fn with_shortcut(self, shortcut: Shortcut) -> Builtin {
        Builtin { shortcut: Some(shortcut), ..self }
    }

    pub fn names(&self) -> impl Iterator<Item = &'static str> + use<> {
        self.signature.split(' ').next().unwrap_or_default().split('|')
    }

    pub fn name(&self) -> &'static str {
        self.names().next().unwrap_or_default()
    }

    /// With a space before them, if there are any.
    pub fn parameters(&self) -> &'static str {
        self.signature.find(' ').map_or("", |at| &self.signature[at..])
    }

    fn takes(&self, count: usize) -> bool {
        self.counts >> count.min(31) & 1 == 1
    }

    fn wrong_count(&self, count: usize) -> Error {
        let counts: Vec<_> = (0..32).filter(|&k| self.takes(k)).collect();
        let wanted = match counts[..] {
            [least, .., 31] => format!("at least {}", counted(least, "argument")),
            [.., most] => {
                counts[..counts.len() - 1].iter().map(|k| format!("{k} or ")).collect::<String>()
                    + &counted(most, "argument")
            }
            [] => String::new(),
        };
        let group = if self.takes_group { ", after the optional group" } else { "" };
        let error = Error::new(format!("{} takes {wanted}{group}, but got {count}", self.name()));
        error.help(format!("it is called as ({}{})", self.name(), self.parameters())).verbatim()
    }
}

/// One call of a builtin.
pub struct Call<'a> {
    pub lisp: &'a mut Interpreter,
    /// Without the group and the options.
    pub args: &'a [Value],
    /// The group that was given, if one was.
    pub given: Option<&'a Value>,
    options: &'a [Value],
    /// The group, once it has been worked out for this call.
    pub(super) resolved: Option<Rc<GroupValue>>,
}

impl Call<'_> {
    pub fn option(&self, name: &str) -> Option<&Value> {
        let is_it = |pair: &&[Value]| matches!(&pair[0], Value::Keyword(key) if key.eq_ignore_ascii_case(name));
        self.options.chunks(2).rfind(is_it).and_then(|pair| pair.get(1))
    }
}

fn check_option(builtin: &Builtin, pair: &[Value]) -> Result<()> {
    let known = || {
        builtin.signature.split(" [").filter_map(|part| part.starts_with(':').then(|| part.split(' ').next()).flatten())
    };
    let is_known = |key: &Symbol| known().any(|name| name[1..].eq_ignore_ascii_case(key));
    match pair {
        [Value::Keyword(key), ..] if !is_known(key) => {
            let help = closest(&format!(":{key}"), known().map(String::from));
            let all = || Some(format!("the options are {}", known().collect::<Vec<_>>().join(" ")));
            Err(Error::new(format!("there is no option {}", super::printer::brief(&pair[0])))
                .help(help.or_else(all))
                .about(&pair[0]))
        }
        [Value::Keyword(_), _] => Ok(()),
        [Value::Keyword(key)] => Err(Error::new(format!("the option :{key} needs a value after it")).about(&pair[0])),
        _ => Err(Error::expected("an option", &pair[0])),
    }
}

impl Interpreter {
    pub(super) fn call_native(&mut self, builtin: &'static Builtin, all: &[Value]) -> Result<Value> {
        let result = self.unpack(builtin, all).and_then(|mut call| (builtin.run)(&mut call));
        if self.control.is_stopped() && result.as_ref().err().is_none_or(|error| error.kind == super::Kind::Ordinary) {
            self.control.check()?;
        }
        result.map_err(|mut error| {
            if let Some(culprit) = error.culprit.take() {
                let holds = |arg: &Value| arg.iter().take(100_000).any(|item| item.is_same(&culprit));
                error.argument =
                    all.iter().position(|arg| arg.is_same(&culprit)).or_else(|| all.iter().position(holds));
            } else {
                error.argument = None;
            }
            if !error.attributed {
                error.function = Some(builtin.name().into());
            }
            error.verbatim()
        })
    }

    /// Sets the group and the options apart from the other arguments.
    pub fn unpack<'a>(&'a mut self, builtin: &Builtin, all: &'a [Value]) -> Result<Call<'a>> {
        let first_option = builtin.takes_options.then(|| all.iter().position(|arg| matches!(arg, Value::Keyword(_))));
        let (args, options) = all.split_at(first_option.flatten().unwrap_or(all.len()));
        options.chunks(2).try_for_each(|pair| check_option(builtin, pair))?;
        let with_group = builtin.takes_group && !args.is_empty() && builtin.takes(args.len() - 1);
        let is_given = match (builtin.takes(args.len()), with_group) {
            (false, false) => return Err(builtin.wrong_count(args.len())),
            (true, true) => self.is_group_and_no_element(&args[0], builtin.takes(usize::MAX))?,
            (_, with_group) => with_group,
        };
        Ok(Call {
            lisp: self,
            given: args.first().filter(|_| is_given),
            args: &args[usize::from(is_given)..],
            options,
            resolved: None,
        })
    }
}
