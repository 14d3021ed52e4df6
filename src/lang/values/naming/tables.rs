//! Groups from tables and rules: the alternating lists of 1963, alone or two or three together.

use std::rc::Rc;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::carry::all;
use super::group::working_copies::WorkingCopies;
use super::{GroupValue, direct_product, semidirect_product};
use crate::lang::printer::brief;
use crate::lang::{Distinct, Error, Result, Value, equal, fail};
use crate::limits;
use algebra::Control;
use engine::table::axioms;

/// The lists that have been checked and indexed, by address. Holding a list keeps its address from being reused.
#[derive(Default)]
pub struct TableCache {
    groups: FxHashMap<usize, (Value, Rc<GroupValue>)>,
    working_copies: WorkingCopies,
    /// Set while the user's primitives are being written out as a table.
    pub tabulating: bool,
}

/// `(name (name product …) …)`: the first row is a list as long as the whole, and starts with a name.
pub fn is_alternating(list: &Value, cx: &Control) -> Result<bool> {
    let Some(row) = list.iter().nth(1).filter(|row| row.has_plain_items()) else { return Ok(false) };
    let length = row.iter().count();
    if length % 2 == 1 || list.iter().take(length + 1).count() != length {
        return Ok(false);
    }
    let first = row.representative()?;
    if length == 2 {
        return all(row.iter(), |entry| equal(entry, &list.representative()?, cx));
    }
    Ok(!all(list.iter().step_by(2), |name| Ok(!equal(name, &first, cx)?))?)
}

/// One table, or a list of two or three. Only the shape is looked at.
pub fn is_table(list: &Value, cx: &Control) -> Result<bool> {
    // The rows of a matrix hold numbers, and no table's names are those.
    if matches!(list, Value::Matrix(_)) {
        return Ok(false);
    }
    let is_factor = |part: &Value| Ok(matches!(part, Value::Group(_)) || is_alternating(part, cx)?);
    let could_be_action = list.iter().nth(2).is_none_or(|third| !matches!(third, Value::Group(_)));
    Ok(is_alternating(list, cx)?
        || (matches!(list.iter().take(4).count(), 2 | 3) && could_be_action && all(list.iter().take(2), is_factor)?))
}

/// Whether a list that has the shape of a table has a group value among its parts. It is then a list of groups wherever
/// a list will do, and stands for their product only where a group is needed.
pub fn is_list_of_groups(list: &Value) -> bool {
    list.iter().take(2).any(|part| matches!(part, Value::Group(_)))
}

/// Whether a value is a group, even where a list would do as well.
pub fn is_surely_group(value: &Value, cx: &Control) -> Result<bool> {
    Ok(matches!(value, Value::Group(_)) || (!is_list_of_groups(value) && is_table(value, cx)?))
}

impl TableCache {
    #[inline]
    pub fn known(&self, list: &Value) -> Option<&Rc<GroupValue>> {
        self.groups.get(&list.address()?.0).map(|entry| &entry.1)
    }

    /// Forgets the lists that nobody else holds.
    fn sweep(&mut self) {
        self.groups.retain(|_, entry| entry.0.address().is_some_and(|(_, holders)| holders > 1));
    }

    pub fn settle(&mut self) {
        self.tabulating = false;
        if self.groups.len() < 64 {
            self.sweep();
        }
    }

    pub fn group(&mut self, list: &Value, control: &Arc<Control>) -> Result<Rc<GroupValue>> {
        if let Value::Group(group) = list {
            return Ok(self.working_copies.of(group));
        }
        if let Some(group) = self.known(list) {
            return Ok(group.clone());
        }
        let group = match &list.items()?[..] {
            [first, second, action @ ..] if is_table(list, control)? && !is_alternating(list, control)? => {
                let normal = self.group(first, control)?;
                let top = self.group(second, control)?;
                match action {
                    [table] => semidirect_product(&normal, &top, |h, n| {
                        entry(&entry(table, h, "the action", control)?, n, "a row of the action", control)
                    })?,
                    _ => direct_product(&[normal, top], control)?,
                }
            }
            items => from_alternating(items, control)?,
        };
        control.check()?;
        if self.groups.len().is_power_of_two() {
            self.sweep();
        }
        self.groups.extend(list.address().map(|(address, _)| (address, (list.clone(), group.clone()))));
        Ok(group)
    }
}

/// What follows `key` in an alternating list.
fn entry(list: &Value, key: &Value, what: &str, cx: &Control) -> Result<Value> {
    let mut items = list.iter();
    while let (Some(name), Some(value)) = (items.next(), items.next()) {
        if equal(name, key, cx)? {
            return Ok(value.clone());
        }
    }
    fail!("{what} has no entry for {}", brief(key))
}

fn from_alternating(items: &[Value], control: &Arc<Control>) -> Result<Rc<GroupValue>> {
    if items.len() % 2 == 1 {
        fail!("a table has a row after each name, but {} has none", brief(&items[items.len() - 1]));
    }
    let names: Vec<_> = items.iter().step_by(2).cloned().collect();
    let mut row = Vec::new();
    let mut current = usize::MAX;
    from_rule(&names, control, |a, b| {
        if std::mem::replace(&mut current, a) != a {
            row = items[2 * a + 1].items()?;
            if row.len() != items.len() {
                fail!("the row of {} has {} items, but should have {}", brief(&names[a]), row.len(), items.len());
            }
        }
        if equal(&row[2 * b], &names[b], control)? {
            return Ok(row[2 * b + 1].clone());
        }
        entry(&items[2 * a + 1], &names[b], &format!("the row of {}", brief(&names[a])), control)
    })
}

/// Writes out and checks a group. `product` is given the places of two elements, row by row.
pub fn from_rule(
    names: &[Value],
    control: &Arc<Control>,
    mut product: impl FnMut(usize, usize) -> Result<Value>,
) -> Result<Rc<GroupValue>> {
    let task = control.task("writing out a table");
    let n = limits::TABLE_ORDER.check(names.len())?;
    let mut labels = Distinct::default();
    for name in names {
        if labels.insert(name, control)?.is_some() {
            return Err(Error::new(format!("the element {} is listed twice", brief(name))).about(name));
        }
    }
    control.reserve(2 * n * n)?;
    let mut cells = Vec::with_capacity(n * n);
    for a in 0..n {
        control.check()?;
        task.advance(1);
        for b in 0..n {
            let value = product(a, b)?;
            let Some(cell) = labels.position(&value, control)? else {
                let [a, b, value] = [&names[a], &names[b], &value].map(brief);
                fail!("not a group: it is not closed, since {a}·{b} is {value}, which is not among the elements");
            };
            cells.push(cell as u16);
        }
    }
    match axioms::from_table(n, cells, control)? {
        Ok(table) => Ok(GroupValue::labelled(table, labels, control)),
        Err(_) if n == 0 => fail!("not a group: it has no elements"),
        Err(defect) => fail!("not a group: {}", defect.describe(|x| brief(&names[x as usize]))),
    }
}
