//! Class functions as arguments and results. Each that grp makes is a plain list, which knows its group.

use std::rc::Rc;

use crate::lang::naming::GroupValue;
use crate::lang::{Call, Error, Interpreter, Origin, Result, Value, counted};
use algebra::cyclotomic::Cyclotomic;

pub fn of_group<T: Into<Value>>(g: &Rc<GroupValue>, values: Vec<T>) -> Value {
    Value::from(values).with_origin(&Rc::new(Origin::ClassFunction(g.clone())))
}

/// The group that some of these values know. Two that know different groups are refused.
pub fn known_group(functions: &[Value]) -> Result<Option<Rc<GroupValue>>> {
    let mut known = functions.iter().filter_map(|function| Some((function, function.class_function_group()?)));
    let Some((_, first)) = known.next() else { return Ok(None) };
    for (function, group) in known {
        if !group.is_same_group(first)? {
            let help = "restrict, induce and lift carry one to another group".to_string();
            return Err(Error::new("these class functions belong to two different groups").help(help).about(function));
        }
    }
    Ok(Some(first.clone()))
}

/// The group given; or else the one that the functions know; or else the current one.
pub fn group_of_call(c: &mut Call, functions: &[Value]) -> Result<Rc<GroupValue>> {
    match known_group(functions)? {
        Some(group) if c.given.is_none() => Ok(group),
        _ => c.group(),
    }
}

/// For each class of `h`, the class of `g` that it lies in.
pub fn fusion(h: &GroupValue, g: &GroupValue) -> Result<Vec<usize>> {
    let cx = g.control();
    let classes = h.group()?.classes(cx)?.list.iter();
    classes.map(|class| Ok(g.group()?.class_number(&g.element(&h.name(&class.representative())?)?, cx)?)).collect()
}

/// The items of a class function, in the order of the classes of `g`. A list of another group's is taken as it stands.
fn items_on(lisp: &mut Interpreter, g: &Rc<GroupValue>, function: &Value) -> Result<Vec<Value>> {
    let items = function.items()?;
    let count = g.group()?.classes(g.control())?.list.len();
    if items.len() != count {
        let message = format!("there are {} for {}", counted(items.len(), "value"), counted(count, "class"));
        let help = function.class_function_group().map(|_| "this class function belongs to another group".to_string());
        return Err(Error::new(message).help(help).about(function));
    }
    match function.class_function_group().filter(|own| !Rc::ptr_eq(own, g)) {
        Some(own) if own.is_same_group(g)? => {
            Ok(fusion(g, own)?.into_iter().map(|class| items[class].clone()).collect())
        }
        Some(_) => {
            lisp.note(
                "this class function belongs to another group, and its values were taken in the order in which they \
                 stand; restrict, induce and lift carry one to another group"
                    .into(),
            );
            Ok(items)
        }
        None => Ok(items),
    }
}

/// A number for each class of the group.
pub fn values_on(lisp: &mut Interpreter, g: &Rc<GroupValue>, function: &Value) -> Result<Vec<Cyclotomic>> {
    items_on(lisp, g, function)?.iter().map(Value::cyclotomic).collect()
}

/// The call's group, and its first arguments as class functions on that.
pub fn of_call<const N: usize>(c: &mut Call) -> Result<(Rc<GroupValue>, [Vec<Cyclotomic>; N])> {
    let functions = &c.args[..N];
    let g = group_of_call(c, functions)?;
    let values = functions.iter().map(|function| values_on(c.lisp, &g, function)).collect::<Result<Vec<_>>>()?;
    Ok((g, values.try_into().unwrap_or_else(|_| unreachable!("there is a list for each argument"))))
}

/// Arithmetic on the call's arguments class by class, if one of them is a class function. A number has one value.
pub fn value_by_value(c: &mut Call, operation: fn(&mut Call) -> Result<Value>) -> Result<Option<Value>> {
    let Some(g) = known_group(c.args)? else { return Ok(None) };
    let count = g.group()?.classes(c.cx())?.list.len();
    let mut columns = Vec::new();
    for x in c.args {
        if !x.is_number() && (x.is_unlisted() || !x.is_list() || !x.iter().all(Value::is_number)) {
            return Err(Error::expected("a number or a class function", x));
        }
        columns.push(if x.is_number() { vec![x.clone(); count] } else { items_on(c.lisp, &g, x)? });
    }
    c.lisp.look_for_no_trap();
    let at =
        |class: usize| operation(&mut c.with_args(&Vec::from_iter(columns.iter().map(|column| column[class].clone()))));
    Ok(Some(of_group(&g, (0..count).map(at).collect::<Result<_>>()?)))
}
