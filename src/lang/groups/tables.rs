//! Groups from tables and rules: the alternating lists of 1963, and their direct and semidirect products.

use std::rc::Rc;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::naming::Labels;
use super::{Coding, GroupValue, Naming};
use crate::engine::group::{Element, Group};
use crate::engine::perm::{Perm, catalog as perm_catalog};
use crate::engine::table::catalog::{self, BadAction};
use crate::engine::table::{Indexed, axioms};
use crate::engine::{Control, limits};
use crate::lang::printer::brief;
use crate::lang::{Error, Result, Value, fail};

/// The lists that have been checked and indexed, by address. Holding a list keeps its address from being reused.
#[derive(Default)]
pub struct TableCache {
    groups: FxHashMap<usize, (Value, Rc<GroupValue>)>,
    /// Set while the user's primitives are being written out as a table.
    pub(super) tabulating: bool,
}

fn address(list: &Value) -> usize {
    if let Value::Pair(pair) = list { Rc::as_ptr(pair) as usize } else { 0 }
}

/// `(name (name product …) …)`: the first row is a list as long as the whole, and starts with a name.
fn is_alternating(list: &Value) -> bool {
    let Some(row) = list.iter().nth(1).filter(|row| matches!(row, Value::Pair(_))) else { return false };
    let length = row.iter().count();
    length % 2 == 0
        && list.iter().take(length + 1).count() == length
        && list.iter().step_by(2).any(|name| row.iter().next() == Some(name))
        && (length > 2 || row.iter().all(|entry| Some(entry) == list.iter().next()))
}

/// One table, or a list of two or three. Only the shape is looked at.
pub fn is_table(list: &Value) -> bool {
    let is_factor = |part: &Value| matches!(part, Value::Group(_)) || is_alternating(part);
    is_alternating(list) || (matches!(list.iter().take(4).count(), 2 | 3) && list.iter().take(2).all(is_factor))
}

impl TableCache {
    pub fn known(&self, list: &Value) -> Option<Rc<GroupValue>> {
        self.groups.get(&address(list)).map(|entry| entry.1.clone())
    }

    /// Forgets the lists that nobody else holds.
    fn sweep(&mut self) {
        self.groups.retain(|_, entry| matches!(&entry.0, Value::Pair(pair) if Rc::strong_count(pair) > 1));
    }

    pub fn settle(&mut self) {
        self.tabulating = false;
        if self.groups.len() < 64 {
            self.sweep();
        }
    }

    pub fn group(&mut self, list: &Value, control: &Arc<Control>) -> Result<Rc<GroupValue>> {
        if let Value::Group(group) = list {
            return Ok(group.clone());
        }
        if let Some(group) = self.known(list) {
            return Ok(group);
        }
        let group = match &list.items()?[..] {
            [first, second, action @ ..] if is_table(list) && !is_alternating(list) => {
                let (normal, top) = (self.group(first, control)?, self.group(second, control)?);
                match action {
                    [table] => semidirect_product(&normal, &top, |h, n| {
                        entry(&entry(table, h, "the action")?, n, "a row of the action")
                    })?,
                    _ => tuples(&[normal, top], control)?,
                }
            }
            items => from_alternating(items, control)?,
        };
        control.check()?;
        if self.groups.len().is_power_of_two() {
            self.sweep();
        }
        self.groups.insert(address(list), (list.clone(), group.clone()));
        Ok(group)
    }
}

/// What follows `key` in an alternating list.
fn entry(list: &Value, key: &Value, what: &str) -> Result<Value> {
    let found = list.iter().step_by(2).zip(list.iter().skip(1).step_by(2)).find(|pair| pair.0 == key);
    found.map(|pair| pair.1.clone()).ok_or_else(|| Error::new(format!("{what} has no entry for {}", brief(key))))
}

fn from_alternating(items: &[Value], control: &Arc<Control>) -> Result<Rc<GroupValue>> {
    if items.len() % 2 == 1 {
        fail!("a table has a row after each name, but {} has none", brief(&items[items.len() - 1]));
    }
    let names: Vec<_> = items.iter().step_by(2).cloned().collect();
    let (mut row, mut current) = (Vec::new(), usize::MAX);
    from_rule(&names, control, |a, b| {
        if std::mem::replace(&mut current, a) != a {
            row = items[2 * a + 1].items()?;
            if row.len() != items.len() {
                fail!("the row of {} has {} items, but should have {}", brief(&names[a]), row.len(), items.len());
            }
        }
        if row[2 * b] == names[b] {
            return Ok(row[2 * b + 1].clone());
        }
        entry(&items[2 * a + 1], &names[b], &format!("the row of {}", brief(&names[a])))
    })
}

/// Writes out and checks a group. `product` is given the places of two elements, row by row.
pub fn from_rule(
    names: &[Value],
    control: &Arc<Control>,
    mut product: impl FnMut(usize, usize) -> Result<Value>,
) -> Result<Rc<GroupValue>> {
    let task = control.task("writing out a table");
    let (n, mut labels) = (limits::TABLE_ORDER.check(names.len())?, Labels::default());
    if let Some(repeated) = names.iter().find(|&name| !labels.insert(name.clone())) {
        return Err(Error::new(format!("the element {} is listed twice", brief(repeated))).about(repeated));
    }
    control.reserve(2 * n * n)?;
    let mut cells = Vec::with_capacity(n * n);
    for a in 0..n {
        control.check()?;
        task.advance(1);
        for b in 0..n {
            let value = product(a, b)?;
            let Some(cell) = labels.get_index_of(&value) else {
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

/// Lists with one part from each factor. The engine's element is a mixed-radix number, or, where the product is
/// too large to index, the factors' actions side by side.
struct Tuples {
    factors: Vec<Rc<GroupValue>>,
    /// The degrees of the actions, if they are used.
    degrees: Option<Vec<usize>>,
}

impl Coding for Tuples {
    fn name(&self, x: &Element) -> Result<Value> {
        let (mut parts, mut rest) =
            (Value::Nil, if let Element::Perm(perm) = x { perm.degree() } else { x.index() as usize });
        for (k, factor) in self.factors.iter().enumerate().rev() {
            let (group, cx) = (factor.group()?, factor.control());
            let part = match &self.degrees {
                Some(degrees) => {
                    rest -= degrees[k];
                    group.actor(x.perm().part(rest..rest + degrees[k]), cx)?
                }
                None => {
                    let listing = group.listing(cx)?;
                    let position = rest % listing.table.order;
                    rest /= listing.table.order;
                    listing.element(position as u32)
                }
            };
            parts = Value::cons(factor.name(&part)?, parts);
        }
        Ok(parts)
    }

    fn element(&self, name: &Value) -> Result<Option<Element>> {
        if !name.is_plain_list() || name.iter().count() != self.factors.len() {
            return Ok(None);
        }
        let (mut index, mut perm) = (0, Perm::identity(0));
        for (factor, part) in self.factors.iter().zip(name.iter()) {
            let (Some(x), group, cx) = (factor.find(part)?, factor.group()?, factor.control()) else { return Ok(None) };
            match self.degrees {
                Some(_) => perm = perm.beside(&group.acting(&x, cx)?),
                None => index = index * group.listing(cx)?.table.order as u32 + group.listing(cx)?.position(&x),
            }
        }
        Ok(Some(if self.degrees.is_some() { Element::Perm(perm) } else { Element::Index(index) }))
    }
}

/// The direct product, whose elements are lists.
pub fn tuples(factors: &[Rc<GroupValue>], control: &Arc<Control>) -> Result<Rc<GroupValue>> {
    let groups = factors.iter().map(|factor| factor.group()).collect::<Result<Vec<_>>>()?;
    let (mut product, mut degrees) = (catalog::integers_mod(1), None);
    let group: Group = if groups.iter().map(|group| group.order()).product::<num_bigint::BigUint>()
        <= (1u32 << 20).into()
    {
        for group in groups {
            product = catalog::pairs(Arc::new(product), group.listing(control)?.table.clone(), None)?;
        }
        product.into()
    } else {
        let actions = groups.iter().map(|group| group.action(control)).collect::<std::result::Result<Vec<_>, _>>()?;
        degrees = Some(actions.iter().map(|action| action.degree()).collect());
        perm_catalog::direct_product(&actions, control)?.into()
    };
    Ok(GroupValue::new(Naming::coded(Tuples { factors: factors.to_vec(), degrees }, control), group))
}

/// Pairs `(n h)`, where `(n h)(m k)` is `(n·h(m) h·k)`, and `act` gives h(m).
pub fn semidirect_product(
    normal: &Rc<GroupValue>,
    top: &Rc<GroupValue>,
    mut act: impl FnMut(&Value, &Value) -> Result<Value>,
) -> Result<Rc<GroupValue>> {
    let control = &normal.naming.control;
    limits::NUMBERED_ORDER.check_big(&(normal.group()?.order() * top.group()?.order()))?;
    let (below, above) = (normal.group()?.listing(control)?, top.group()?.listing(control)?);
    let (ns, hs) = (normal.list()?.items()?, top.list()?.items()?);
    let mut image = |h: &Value, n: &Value| {
        let value = act(h, n)?;
        let outside = || {
            Error::new(format!("{} sends {} to {}, which is not in the first group", brief(h), brief(n), brief(&value)))
        };
        Ok(below.position(&normal.find(&value)?.ok_or_else(outside)?))
    };
    let action = hs.iter().map(|h| ns.iter().map(|n| image(h, n)).collect()).collect::<Result<Vec<Vec<u32>>>>()?;
    let (n, h) = (|x: u32| brief(&ns[x as usize]), |x: u32| brief(&hs[x as usize]));
    let (table, at): (&Indexed, _) = (&below.table, |g: u32, x: u32| action[g as usize][x as usize]);
    match catalog::check_action(table, &above.table, &action, control)? {
        Some(BadAction::Merges { h: g, a, b }) => {
            fail!("{} does not act as an automorphism: it sends both {} and {} to {}", h(g), n(a), n(b), n(at(g, a)))
        }
        Some(BadAction::BreaksProduct { h: g, a, b }) => {
            let (whole, parts) = (n(at(g, table.mul(a, b))), n(table.mul(at(g, a), at(g, b))));
            fail!(
                "{} does not act as an automorphism: it sends {}·{} to {whole}, but the product of their images is {parts}",
                h(g),
                n(a),
                n(b)
            )
        }
        Some(BadAction::BreaksComposition { g, h: k, n: x }) => {
            let (once, twice) = (n(at(above.table.mul(g, k), x)), n(at(g, at(k, x))));
            fail!(
                "this is not an action by automorphisms: {0}·{1} sends {2} to {once}, but {1} and then {0} send it to {twice}",
                h(g),
                h(k),
                n(x)
            )
        }
        None => {}
    }
    let group = catalog::pairs(below.table.clone(), above.table.clone(), Some(action))?;
    Ok(GroupValue::new(
        Naming::coded(Tuples { factors: vec![normal.clone(), top.clone()], degrees: None }, control),
        group.into(),
    ))
}
