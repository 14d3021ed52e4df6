//! Carrying a class function to another group: up from a subgroup, down to one, or back along a map.

use std::rc::Rc;

use super::functions::{fusion, group_of_call, of_group, values_on};
use crate::lang::naming::{GroupValue, Mapping, is_surely_group};
use crate::lang::{Call, Error, Result, Value};

/// A subgroup of `g` as a group of its own, whose classes are in its own order.
fn subgroup(c: &mut Call, g: &GroupValue, given: &Value) -> Result<Rc<GroupValue>> {
    let subgroup = g.subgroup(given)?;
    let is_list_of_elements = given.iter().nth(1).map_or(Ok(false), |row| g.accepts(row))?;
    let h = match is_list_of_elements || !is_surely_group(given, c.cx())? {
        true => GroupValue::new(g.naming.clone(), subgroup),
        false => c.lisp.as_group(given)?,
    };
    if !h.multiplies_as_in(g)? {
        let message = "this is not a subgroup: its elements are in the group, but multiply in another way";
        return Err(Error::new(message).about(given));
    }
    Ok(h)
}

/// Whether a group is larger than the one that a class function knows, and so is the one to induce to.
fn is_larger(group: &Value, function: &Value) -> Result<bool> {
    let (Value::Group(group), Some(own)) = (group, function.class_function_group()) else { return Ok(false) };
    Ok(own.order()? < group.order()? && group.read_subgroup(&own.clone().into())?.is_ok())
}

pub fn induce(c: &mut Call) -> Result<Value> {
    let (g, h, function) = match c.args[0].class_function_group().filter(|_| c.given.is_none()) {
        Some(own) => (c.lisp.as_group(&c.args[1])?, own.clone().into(), &c.args[0]),
        None if c.given.is_none() && is_larger(&c.args[0], &c.args[1])? => {
            let own = c.args[1].class_function_group().expect("it was compared");
            (c.lisp.as_group(&c.args[0])?, own.clone().into(), &c.args[1])
        }
        None if c.args[1].is_unlisted() => {
            let help = "a list that was written out knows no group; write (induce G H values)".to_string();
            return Err(Error::expected("a class function", &c.args[1]).help(help));
        }
        None => (c.group()?, c.args[0].clone(), &c.args[1]),
    };
    let h = subgroup(c, &g, &h)?;
    let values = values_on(c.lisp, &h, function)?;
    Ok(of_group(&g, g.group()?.induced(h.group()?, &fusion(&h, &g)?, &values, c.cx())?))
}

pub fn restrict(c: &mut Call) -> Result<Value> {
    let is_first = c.args[0].class_function_group().is_some() || matches!(c.args[1], Value::Group(_));
    let (function, h) = if is_first { (&c.args[0], &c.args[1]) } else { (&c.args[1], &c.args[0]) };
    let g = group_of_call(c, std::slice::from_ref(function))?;
    let h = subgroup(c, &g, h)?;
    let values = values_on(c.lisp, &g, function)?;
    Ok(of_group(&h, fusion(&h, &g)?.into_iter().map(|class| values[class].clone()).collect()))
}

pub fn lift(c: &mut Call) -> Result<Value> {
    let function = &c.args[0];
    let own = function.class_function_group();
    let Some(map) = c.args.get(1).map(Value::mapping).transpose()? else {
        let help = "for any other, give the map too: (lift chi f)".to_string();
        let refusal = || Error::expected("a class function of a quotient-group", function).help(help);
        let (quotient, projection) = own.and_then(|own| Some((own, Mapping::onto_cosets(own)?))).ok_or_else(refusal)?;
        let source = match quotient.group()?.order() == projection.image().order() {
            true => projection.source.clone(),
            false => GroupValue::new(projection.source.naming.clone(), projection.preimage(quotient.group()?)?),
        };
        return pulled_back(&source, &projection, quotient, function);
    };
    let group = own.unwrap_or(&map.target);
    let image = GroupValue::new(map.target.naming.clone(), map.image().clone());
    subgroup(c, group, &image.into())?;
    pulled_back(&map.source, map, group, &values_on(c.lisp, group, function)?.into())
}

/// The function is on the classes of `group`, into which the map takes `source`.
fn pulled_back(source: &Rc<GroupValue>, map: &Mapping, group: &GroupValue, function: &Value) -> Result<Value> {
    let classes = source.group()?.classes(source.control())?.list.iter();
    let values = classes.map(|class| group.value_at(function, &map.target.name(&map.map(&class.representative())?)?));
    Ok(of_group(source, values.collect::<Result<_>>()?))
}
