//! Direct and semidirect products, whose elements are lists with one part from each factor.

use std::rc::Rc;
use std::sync::Arc;

use num_bigint::BigUint;

use crate::lang::naming::reading::replaced;
use crate::lang::naming::{GroupValue, Names, Naming, Operation, carry};
use crate::lang::printer::brief;
use crate::lang::{Error, Result, Run, Value};
use crate::limits;
use algebra::Control;
use engine::group::{Element, Group};
use engine::perm::{Perm, PermGroup, catalog as perm_catalog};
use engine::polycyclic::PcGroup;
use engine::table::Indexed;
use engine::table::catalog::{self, BadAction};

/// Up to this order a direct product is indexed, which lists each of its factors.
const INDEXED_ORDER: usize = 1 << 20;

pub struct Tuples {
    pub(in crate::lang::values::naming) factors: Vec<Rc<GroupValue>>,
    pub(in crate::lang::values::naming) order: BigUint,
    /// Whether tuples multiply part by part.
    pub(in crate::lang::values::naming) is_direct: bool,
    /// Whether every part is a number.
    pub(in crate::lang::values::naming) is_of_residues: bool,
    coding: Coding,
}

/// What the engine's element is.
enum Coding {
    /// A number whose digits are the parts' places in their factors, the first part slowest.
    MixedRadix,
    /// The factors' actions side by side, of these degrees.
    Actions(Vec<usize>),
    /// The exponents in the factors' polycyclic presentations, side by side, in this group of all such.
    Exponents(Group),
    /// There is none, since a factor has no action.
    Lacking,
}

impl Tuples {
    fn new(factors: Vec<Rc<GroupValue>>, order: BigUint, is_direct: bool, coding: Coding) -> Tuples {
        let is_of_residues = factors.iter().all(|factor| matches!(factor.naming.names, Names::Residues(_)));
        Tuples { factors, order, is_direct, is_of_residues, coding }
    }

    /// A plain list with each part in its own factor's terms, if any was not.
    pub(in crate::lang::values::naming) fn respelled(&self, value: &Value) -> Result<Option<Value>> {
        if value.iter().take(self.factors.len() + 1).count() != self.factors.len() {
            return Ok(None);
        }
        let parts = value.iter().zip(&self.factors).map(|(part, factor)| Ok((part, factor.naming.respelled(part)?)));
        Ok(replaced(parts)?.map(|parts| Value::tuple(parts.into())))
    }

    pub(in crate::lang::values::naming) fn name(&self, x: &Element) -> Result<Value> {
        let mut parts = Run::with_capacity(self.factors.len());
        match &self.coding {
            Coding::MixedRadix => {
                let mut rest = x.index();
                for factor in self.factors.iter().rev() {
                    let radix = factor.group()?.listing(factor.control())?.table.order as u32;
                    parts.push(factor.listed_name(rest % radix)?);
                    rest /= radix;
                }
                parts.reverse();
            }
            Coding::Actions(degrees) => {
                let mut start = 0;
                for (factor, degree) in self.factors.iter().zip(degrees) {
                    let part = factor.group()?.actor(x.perm(), start..start + degree, factor.control())?;
                    parts.push(factor.name(&part)?);
                    start += degree;
                }
            }
            Coding::Lacking => return Err(self.refusal()),
            Coding::Exponents(_) => {
                let mut rest = &x.exponents()[..];
                for factor in &self.factors {
                    let model = factor.group()?.model(factor.control())?;
                    let own = rest.split_off(..model.group.pc().len()).expect("it has exponents for each factor");
                    parts.push(factor.name(&model.element(own))?);
                }
            }
        }
        Ok(Value::tuple(parts))
    }

    /// The value as a plain list, if it has one item for each factor.
    pub(in crate::lang::values::naming) fn parts(&self, name: &Value) -> Result<Option<Value>> {
        name.listed_if_length(self.factors.len())
    }

    /// Whether the value is in the whole product.
    pub(in crate::lang::values::naming) fn has(&self, name: &Value) -> Result<bool> {
        let Some(parts) = self.parts(name)? else { return Ok(false) };
        for (factor, part) in self.factors.iter().zip(parts.iter()) {
            if !factor.has(part)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    pub(in crate::lang::values::naming) fn element(&self, name: &Value) -> Result<Option<Element>> {
        let Some(parts) = self.parts(name)? else { return Ok(None) };
        let found = self.factors.iter().zip(parts.iter()).map(|(factor, part)| factor.find(part));
        let Some(elements) = found.collect::<Result<Option<Vec<_>>>>()? else { return Ok(None) };
        let mut parts = self.factors.iter().zip(&elements);
        Ok(Some(match self.coding {
            Coding::MixedRadix => Element::Index(parts.try_fold(0, |index, (factor, x)| -> Result<u32> {
                let listing = factor.group()?.listing(factor.control())?;
                Ok(index * listing.table.order as u32 + listing.position(x))
            })?),
            Coding::Exponents(_) => {
                let exponents = parts.map(|(factor, x)| Ok(factor.group()?.model(factor.control())?.exponents(x)));
                Element::Exponents(exponents.collect::<Result<Vec<_>>>()?.concat())
            }
            Coding::Lacking => return Err(self.refusal()),
            Coding::Actions(_) => {
                Element::Perm(parts.try_fold(Perm::identity(0), |perm, (factor, x)| -> Result<Perm> {
                    Ok(perm.beside(&factor.group()?.acting(x, factor.control())?))
                })?)
            }
        }))
    }

    /// Some group in which the elements multiply, unless the product is indexed or has no action.
    pub(in crate::lang::values::naming) fn arithmetic(&self) -> Option<Group> {
        match &self.coding {
            Coding::MixedRadix | Coding::Lacking => None,
            Coding::Actions(degrees) => Some(PermGroup::trivial(degrees.iter().sum()).into()),
            Coding::Exponents(all) => Some(all.clone()),
        }
    }

    pub(in crate::lang::values::naming) fn has_open_order(&self) -> bool {
        matches!(self.coding, Coding::Exponents(_) | Coding::Lacking)
    }

    pub(in crate::lang::values::naming) fn lacks_action(&self) -> bool {
        matches!(self.coding, Coding::Lacking)
    }

    /// That of a factor which has no action.
    pub(in crate::lang::values::naming) fn refusal(&self) -> Error {
        self.factors.iter().find_map(|factor| factor.group().err()).expect("a factor has no action")
    }

    /// The tuple that has a part from each factor, given with its number.
    pub(in crate::lang::values::naming) fn tuple(
        &self,
        mut part: impl FnMut(usize, &GroupValue) -> Result<Value>,
    ) -> Result<Value> {
        Ok(Value::tuple(self.factors.iter().enumerate().map(|(at, factor)| part(at, factor)).collect::<Result<_>>()?))
    }

    /// Those of each factor of a direct product in turn.
    pub(in crate::lang::values::naming) fn generator_names(&self) -> Result<Value> {
        let mut names = Vec::new();
        for (place, factor) in self.factors.iter().enumerate() {
            for g in factor.generator_names()?.iter() {
                names.push(
                    self.tuple(|at, own| if at == place { Ok(g.clone()) } else { own.calculate(Operation::Identity) })?,
                );
            }
        }
        Ok(names.into())
    }

    fn naming(self, group: Group, control: &Arc<Control>) -> Rc<GroupValue> {
        GroupValue::new(Naming::new(Names::Tuples(self), control), group)
    }
}

pub fn direct_product(factors: &[Rc<GroupValue>], control: &Arc<Control>) -> Result<Rc<GroupValue>> {
    if !carry::all(factors, |factor| Ok(!factor.lacks_action()?))? {
        let order = factors.iter().map(|factor| factor.order()).product::<Result<_>>()?;
        let naming = Naming::new(Names::Tuples(Tuples::new(factors.to_vec(), order, true, Coding::Lacking)), control);
        return Ok(GroupValue::build(naming, Default::default(), None));
    }
    let groups = factors.iter().map(|factor| factor.group()).collect::<Result<Vec<_>>>()?;
    let order: BigUint = groups.iter().map(|group| group.order()).product();
    let (group, coding) = if order <= INDEXED_ORDER.into() {
        let mut product = catalog::integers_mod(1);
        for group in groups {
            product = catalog::pairs(Arc::new(product), group.listing(control)?.table.clone(), None)?;
        }
        (product.into(), Coding::MixedRadix)
    } else if groups.iter().any(|group| group.as_polycyclic().is_some())
        && carry::all(&groups, |group| Ok(group.is_solvable(control)?))?
    {
        let models = groups.iter().map(|group| Ok(&group.model(control)?.group)).collect::<Result<Vec<_>>>()?;
        let product = Group::from(PcGroup::direct_product(&models, control)?);
        (product.clone(), Coding::Exponents(product))
    } else {
        let actions = groups.iter().map(|group| Ok(group.action(control)?)).collect::<Result<Vec<_>>>()?;
        let degrees = actions.iter().map(|action| action.degree()).collect();
        (perm_catalog::direct_product(&actions, control)?.into(), Coding::Actions(degrees))
    };
    Ok(Tuples::new(factors.to_vec(), order, true, coding).naming(group, control))
}

/// Pairs `(n h)`, where `(n h)(m k)` is `(n·h(m) h·k)`, and `act` gives h(m).
pub fn semidirect_product(
    normal: &Rc<GroupValue>,
    top: &Rc<GroupValue>,
    mut act: impl FnMut(&Value, &Value) -> Result<Value>,
) -> Result<Rc<GroupValue>> {
    let control = &normal.naming.control;
    let order = normal.group()?.order() * top.group()?.order();
    limits::NUMBERED_ORDER.check_big(&order)?;
    let below = normal.group()?.listing(control)?;
    let above = top.group()?.listing(control)?;
    let ns = normal.list()?.items()?;
    let hs = top.list()?.items()?;
    let mut image = |h: &Value, n: &Value| {
        let value = act(h, n)?;
        let outside = || {
            Error::new(format!("{} sends {} to {}, which is not in the first group", brief(h), brief(n), brief(&value)))
        };
        Ok(below.position(&normal.read(&value)?.ok_or_else(outside)?))
    };
    let action = hs.iter().map(|h| ns.iter().map(|n| image(h, n)).collect()).collect::<Result<Vec<Vec<u32>>>>()?;
    if let Some(witness) = catalog::check_action(&below.table, &above.table, &action, control)? {
        return Err(Error::new(describe(witness, &action, (&below.table, &ns), (&above.table, &hs))));
    }
    let group = catalog::pairs(below.table.clone(), above.table.clone(), Some(action))?;
    Ok(pairs_with_table([normal.clone(), top.clone()], group))
}

/// The semidirect product whose table is this, with the first part slowest.
pub(in crate::lang::values::naming) fn pairs_with_table(
    factors: [Rc<GroupValue>; 2],
    table: Indexed,
) -> Rc<GroupValue> {
    let control = factors[0].naming.control.clone();
    Tuples::new(factors.into(), table.order.into(), false, Coding::MixedRadix).naming(table.into(), &control)
}

/// Each factor comes as its table and its names.
fn describe(
    witness: BadAction,
    action: &[Vec<u32>],
    normal: (&Indexed, &[Value]),
    top: (&Indexed, &[Value]),
) -> String {
    let n = |x: u32| brief(&normal.1[x as usize]);
    let h = |x: u32| brief(&top.1[x as usize]);
    let at = |g: u32, x: u32| action[g as usize][x as usize];
    match witness {
        BadAction::Merges { h: g, a, b } => {
            format!("{} does not act as an automorphism: it sends both {} and {} to {}", h(g), n(a), n(b), n(at(g, a)))
        }
        BadAction::BreaksProduct { h: g, a, b } => {
            let whole = n(at(g, normal.0.mul(a, b)));
            let parts = n(normal.0.mul(at(g, a), at(g, b)));
            format!(
                "{} does not act as an automorphism: it sends {}·{} to {whole}, but the product of their images is {parts}",
                h(g),
                n(a),
                n(b)
            )
        }
        BadAction::BreaksComposition { g, h: k, n: x } => {
            let once = n(at(top.0.mul(g, k), x));
            let twice = n(at(g, at(k, x)));
            format!(
                "this is not an action by automorphisms: {0}·{1} sends {2} to {once}, but {1} and then {0} send it to {twice}",
                h(g),
                h(k),
                n(x)
            )
        }
    }
}
