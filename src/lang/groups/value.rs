//! A group as a value.

use std::cell::OnceCell;
use std::rc::Rc;
use std::sync::Arc;

use super::Naming;
use super::naming::{COMMAS, Labels, is_spaced_cycles};
use super::tables::{TableCache, is_table};
use crate::engine::group::{Element, Group, Speller};
use crate::engine::perm::{Domain, Perm, PermGroup, Permutation};
use crate::engine::table::Indexed;
use crate::engine::{Control, limits};
use crate::lang::printer::brief;
use crate::lang::{Error, Result, Value, closest};

pub struct GroupValue {
    pub naming: Rc<Naming>,
    /// Empty only for permutations whose chain nobody has needed yet.
    group: OnceCell<Group>,
    /// As they were given; or, for a group that was computed, chosen when first asked for.
    gens: OnceCell<Vec<Element>>,
    list: OnceCell<Value>,
    words: OnceCell<Box<Speller>>,
    /// The Schoenflies symbol, for a point group.
    pub point_group: OnceCell<&'static str>,
}

fn once<T>(cell: &OnceCell<T>, compute: impl FnOnce() -> Result<T>) -> Result<&T> {
    match cell.get() {
        Some(value) => Ok(value),
        None => compute().map(|value| cell.get_or_init(|| value)),
    }
}

impl GroupValue {
    fn build(naming: Rc<Naming>, group: OnceCell<Group>, gens: OnceCell<Vec<Element>>) -> Rc<GroupValue> {
        Rc::new(GroupValue {
            naming,
            group,
            gens,
            list: OnceCell::new(),
            words: OnceCell::new(),
            point_group: OnceCell::new(),
        })
    }

    pub fn new(naming: Rc<Naming>, group: Group) -> Rc<GroupValue> {
        GroupValue::build(naming, group.into(), OnceCell::new())
    }

    pub fn with_generators(naming: Rc<Naming>, group: Group, gens: Vec<Element>) -> Rc<GroupValue> {
        GroupValue::build(naming, group.into(), gens.into())
    }

    pub fn labelled(table: Indexed, labels: Labels, control: &Arc<Control>) -> Rc<GroupValue> {
        GroupValue::new(Naming::labels(labels, control), table.into())
    }

    /// On the points from 1, with the generators that it has.
    pub fn on_first_points(group: PermGroup, control: &Arc<Control>) -> Rc<GroupValue> {
        let (naming, group) = (Naming::points(Domain::first(group.degree()), control), Group::from(group));
        GroupValue::with_generators(naming, group.clone(), group.gens())
    }

    /// Nothing is computed yet.
    pub fn generated_by(perms: &[Permutation], control: &Arc<Control>) -> Result<Rc<GroupValue>> {
        let domain = Domain::moved_by(perms);
        control.reserve(perms.len() * Perm::footprint(limits::DEGREE.check(domain.len())?))?;
        let gens: Vec<_> = perms.iter().map(|perm| Element::Perm(domain.restrict(perm))).collect();
        Ok(GroupValue::build(Naming::points(domain, control), OnceCell::new(), gens.into()))
    }

    pub fn control(&self) -> &Control {
        &self.naming.control
    }

    pub fn known(&self) -> Option<&Group> {
        self.group.get()
    }

    pub fn group(&self) -> Result<&Group> {
        once(&self.group, || {
            let (domain, gens) = self.permutations()?;
            Ok(PermGroup::generated(domain.len(), &gens, None, self.control())?.into())
        })
    }

    pub fn generators(&self) -> Result<&[Element]> {
        Ok(once(&self.gens, || Ok(self.group()?.tidy_gens(self.control())?))?)
    }

    pub fn generator_names(&self) -> Result<Value> {
        self.naming.list(self.generators()?)
    }

    pub fn points(&self) -> Result<&Domain> {
        let help = || "its elements have names and act on no points".to_string();
        self.naming.domain().ok_or_else(|| Error::new("this is not a permutation group").help(help()))
    }

    /// The points and the generators of a permutation group, which need no chain.
    pub fn permutations(&self) -> Result<(&Domain, Vec<Perm>)> {
        Ok((self.points()?, crate::engine::group::perms(self.generators()?)))
    }

    /// A subgroup, under the same names.
    pub fn wrap(&self, subgroup: Group) -> Value {
        GroupValue::new(self.naming.clone(), subgroup).into()
    }

    pub fn wrap_all(&self, subgroups: &[Group]) -> Result<Value> {
        Value::try_list(subgroups.iter().map(|subgroup| Ok(self.wrap(subgroup.clone()))), self.control())
    }

    pub fn name(&self, x: &Element) -> Result<Value> {
        self.naming.name(x)
    }

    /// For a message.
    pub fn show(&self, x: &Element) -> String {
        self.name(x).map_or_else(|_| "an element".into(), |name| brief(&name))
    }

    pub fn list(&self) -> Result<Value> {
        let compute = || {
            let (mut names, mut failure) = (Vec::new(), None);
            self.group()?.each_element(self.control(), &mut |x| match self.name(&x) {
                Ok(name) => names.push(name),
                Err(error) => failure = Some(error),
            })?;
            failure.map_or_else(|| Value::try_list(names.into_iter().map(Ok), self.control()), Err)
        };
        once(&self.list, compute).cloned()
    }

    /// The element that a value names, if it is one of this group's.
    pub fn find(&self, name: &Value) -> Result<Option<Element>> {
        let Some(x) = self.naming.element(name)? else { return Ok(None) };
        Ok(self.group()?.contains(&x, self.control())?.then_some(x))
    }

    pub fn element(&self, name: &Value) -> Result<Element> {
        self.find(name)?.ok_or_else(|| self.stranger(name))
    }

    /// A table, where a set of elements is wanted, stands for its elements.
    fn as_set(&self, value: &Value) -> Result<Value> {
        let is_group = |item: &Value| matches!(item, Value::Group(_));
        match value.iter().nth(1) {
            Some(row) if is_table(value) && !value.iter().any(is_group) && self.find(row)?.is_none() => {
                TableCache::default().group(value, &self.naming.control)?.list()
            }
            _ => Ok(value.clone()),
        }
    }

    pub fn elements(&self, list: &Value) -> Result<Vec<Element>> {
        self.as_set(list)?
            .listed()?
            .iter()
            .map(|name| self.control().check().map_err(Error::from).and_then(|()| self.element(name)))
            .collect()
    }

    /// The error for a value that is no element.
    pub fn stranger(&self, name: &Value) -> Error {
        let help = match name {
            _ if self.naming.domain().is_some() => {
                (is_spaced_cycles(name) || matches!(name, Value::Int(_))).then(|| COMMAS.to_string())
            }
            Value::Symbol(text) | Value::Text(text) => closest(text, self.some_names().iter().map(brief)),
            _ => None,
        };
        let listed = || {
            Some(format!("its elements are {}", brief(&self.list().ok().filter(|_| self.naming.domain().is_none())?)))
        };
        let help = help.or_else(|| self.known()?.order_within(10_000).and_then(|_| listed()));
        Error::new(format!("{} is not in the group", brief(name))).help(help).about(name)
    }

    /// The elements that are symbols, if there are few enough to look through.
    pub fn some_names(&self) -> Vec<Value> {
        let is_small =
            self.naming.domain().is_none() && self.known().is_some_and(|group| group.order_within(10_000).is_some());
        let list = if is_small { self.list().unwrap_or_default() } else { Value::Nil };
        list.iter().filter(|name| matches!(name, Value::Symbol(_))).cloned().collect()
    }

    /// Elements that generate the same subgroup as a group, set or list does. Only a plain list is gone through.
    pub fn spanning(&self, set: &Value) -> Result<Vec<Element>> {
        match set {
            Value::Group(other) if other.naming.agrees_with(&self.naming) || self.shares_points(&other.naming) => {
                let gens = if let Some(group) = other.known() { group.gens() } else { other.generators()?.to_vec() };
                self.elements(&other.naming.list(&gens)?).map_err(|error| error.about(set))
            }
            Value::Set(other)
                if other.naming.agrees_with(&self.naming) && self.find(&other.representative()?)?.is_some() =>
            {
                let gens =
                    other.subset().map(|subset| subset.spanning(self.group()?, self.control()).map_err(Error::from));
                self.elements(&gens.map_or_else(|| set.listed(), |gens| self.naming.list(&gens?))?)
            }
            _ => self.elements(set),
        }
    }

    fn shares_points(&self, other: &Naming) -> bool {
        self.naming.domain().is_some() && other.domain().is_some()
    }

    /// A group, set or plain list as a subgroup; or else why it is none.
    pub fn try_subgroup(&self, set: &Value) -> Result<std::result::Result<Group, Error>> {
        let (group, cx, set) = (self.group()?, self.control(), &self.as_set(set)?);
        set.iter().try_for_each(|name| self.naming.refuse_spaced_cycles(name))?;
        if let Value::Group(other) = set
            && other.naming.agrees_with(&self.naming)
            && group.includes(other.group()?, cx)?
        {
            return Ok(Ok(other.group()?.clone()));
        }
        let size = set.length()?;
        let gens = match self.spanning(set) {
            Err(error) if cx.is_stopped() || error.message.starts_with("too large") => return Err(error),
            Err(error) => return Ok(Err(error)),
            Ok(gens) => gens,
        };
        if matches!(set, Value::Group(other) if self.shares_points(&other.naming)) {
            return Ok(Ok(group.with_order(&gens, &size)));
        }
        let (hull, distinct): (_, rustc_hash::FxHashSet<_>) = (group.subgroup(&gens, cx)?, gens.iter().collect());
        if hull.order() == &if set.is_plain_list() { distinct.len().into() } else { size } {
            return Ok(Ok(hull));
        }
        let mut reason = "it is not closed".to_string();
        'search: for (a, b) in gens.iter().flat_map(|a| gens.iter().map(move |b| (a, b))) {
            cx.check()?;
            let product = group.mul(a, b);
            if !(distinct.contains(&product) || (!set.is_plain_list() && set.has(&self.name(&product)?, cx)?)) {
                reason = format!("{}·{} is {}, which is not in it", self.show(a), self.show(b), self.show(&product));
                break 'search;
            }
        }
        let error = Error::new(format!(
            "{} is not a subgroup: {}",
            brief(set),
            if gens.is_empty() { "it is empty" } else { &reason }
        ));
        Ok(Err(error.help("(hull …) gives the least subgroup that holds it".to_string()).about(set)))
    }

    pub fn subgroup(&self, set: &Value) -> Result<Group> {
        self.try_subgroup(set)?
    }

    /// The same permutation group on a domain that holds its own.
    pub fn widened(&self, naming: &Rc<Naming>) -> Result<Rc<GroupValue>> {
        let (Some(own), Some(wide), Some(group)) = (self.naming.domain(), naming.domain(), self.group()?.as_perm())
        else {
            return Err(Error::new("this is not a permutation group"));
        };
        let group = if own == wide {
            self.group()?.clone()
        } else {
            group.mapped(wide.len(), |g| wide.restrict(&own.release(g))).into()
        };
        Ok(GroupValue::new(naming.clone(), group))
    }

    pub fn speller(&self) -> Result<&Speller> {
        Ok(once(&self.words, || Ok(Box::new(Speller::new(self.group()?, self.generators()?, self.control())?)))?)
    }
}
