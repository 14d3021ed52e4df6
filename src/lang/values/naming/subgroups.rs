//! Reading a group, set or plain list as elements, generators or a subgroup of a given group.

use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::carry::Named;
use super::{GroupValue, TableCache, is_surely_group};
use crate::lang::printer::brief;
use crate::lang::{Error, Result, Value};
use crate::limits;
use engine::group::{Element, Group, Subset};

/// Why a list is no subgroup. It is an answer, where an error is a failure to find one.
pub enum NoSubgroup {
    /// It is of another polycyclic presentation.
    PresentedApart,
    /// This is in it, or is a product of things in it, and is not in the group.
    Stranger(Value),
    /// It is not closed. These generate the same subgroup as it does.
    Open(Vec<Element>),
}

impl GroupValue {
    /// A table, where a set of elements is wanted, stands for its elements. A plain list is read in the group's terms.
    fn as_set(&self, value: &Value) -> Result<Value> {
        match value.iter().nth(1) {
            Some(row) if is_surely_group(value, self.control())? && !self.accepts(row)? => {
                TableCache::default().group(value, &self.naming.control)?.list()
            }
            _ => Ok(self.naming.respelled_items(value)?.unwrap_or_else(|| value.clone())),
        }
    }

    pub fn elements(&self, list: &Value) -> Result<Vec<Element>> {
        self.find_each(&self.as_set(list)?)?.map_err(|stranger| self.stranger(&stranger))
    }

    /// The elements that a list names, or else its first item that names none.
    fn find_each(&self, list: &Value) -> Result<std::result::Result<Vec<Element>, Value>> {
        if list.is_unlisted() {
            let first = list.representative()?;
            if !self.has(&first)? {
                return Ok(Err(first));
            }
            if &list.length()? <= self.group()?.order() {
                limits::ELEMENTS.check_big(&list.length()?)?;
            }
        }
        let mut elements = Vec::new();
        for name in list.search()? {
            self.control().check()?;
            let name = name?;
            match self.find(&name)? {
                Some(x) => elements.push(x),
                None => return Ok(Err(name)),
            }
        }
        Ok(Ok(elements))
    }

    /// Elements that generate the same subgroup as a group, set or list does. Only a plain list is gone through, or
    /// one whose names multiply in another way.
    pub fn spanning(&self, set: &Value) -> Result<Vec<Element>> {
        self.find_spanning(&self.as_set(set)?)?.map_err(|stranger| self.stranger_in(set, &stranger))
    }

    fn find_spanning(&self, set: &Value) -> Result<std::result::Result<Vec<Element>, Value>> {
        let (naming, gens) = match set {
            Value::Group(other) => (&other.naming, other.generators_at_hand()?),
            Value::Set(other) if self.has(&other.representative()?)? => match other.subset() {
                Some(subset) => (&other.naming, subset.spanning(self.control())?),
                None => return self.find_each(set),
            },
            _ => return self.find_each(set),
        };
        let names = naming.list(&gens)?;
        if naming.multiplies_like(&self.naming, &names.items()?)? && self.has(&set.representative()?)? {
            return self.find_each(&names);
        }
        if matches!(set, Value::Group(_))
            && let Err(stranger) = self.find_each(&names)?
        {
            return Ok(Err(stranger));
        }
        self.find_each(set)
    }

    fn stranger_in(&self, set: &Value, stranger: &Value) -> Error {
        let error = self.stranger(stranger);
        if set.is_unlisted() { error.about(set) } else { error }
    }

    /// A group, set or plain list as a subgroup; or else why it is none.
    pub fn read_subgroup(&self, set: &Value) -> Result<std::result::Result<Group, NoSubgroup>> {
        let group = self.group()?;
        let cx = self.control();
        if matches!(set, Value::Group(other) if other.naming.is_presented_apart_from(&self.naming)) {
            return Ok(Err(NoSubgroup::PresentedApart));
        }
        if matches!(set, Value::Group(_))
            && let Some(named) = Named::of(set)?
            && let Some(carried) = named.carried_into(&self.naming, group)?
            && group.includes(carried.arithmetic(), cx)?
        {
            return Ok(Ok(carried.arithmetic().clone()));
        }
        let gens = match self.find_spanning(set)? {
            Ok(gens) => gens,
            Err(stranger) => return Ok(Err(NoSubgroup::Stranger(stranger))),
        };
        let hull = group.subgroup(&gens, cx)?;
        let size = if set.is_unlisted() { set.length()? } else { FxHashSet::from_iter(&gens).len().into() };
        Ok(if hull.order() == &size { Ok(hull) } else { Err(NoSubgroup::Open(gens)) })
    }

    /// As [`GroupValue::read_subgroup`], for what a user hands over: a table stands for its elements, a list
    /// is read in the group's terms, and cycles without their commas are refused.
    pub fn try_subgroup(&self, set: &Value) -> Result<std::result::Result<Group, NoSubgroup>> {
        let set = self.as_set(set)?;
        set.iter().try_for_each(|name| self.naming.refuse_spaced_cycles(name))?;
        self.read_subgroup(&set)
    }

    pub fn subgroup(&self, set: &Value) -> Result<Group> {
        let reason = match self.try_subgroup(set)? {
            Ok(subgroup) => return Ok(subgroup),
            Err(NoSubgroup::Stranger(stranger)) => return Err(self.stranger_in(set, &stranger)),
            Err(NoSubgroup::PresentedApart) => {
                return Err(Error::new("this is not a subgroup: it is of another polycyclic presentation").about(set));
            }
            Err(NoSubgroup::Open(gens)) => self.why_open(set, &gens)?,
        };
        let error = Error::new(format!("{} is not a subgroup: {reason}", brief(&self.as_set(set)?)));
        Err(error.help("(hull …) gives the least subgroup that holds it".to_string()).about(set))
    }

    /// A product that leaves the set.
    fn why_open(&self, set: &Value, gens: &[Element]) -> Result<String> {
        let group = self.group()?;
        let cx = self.control();
        let plain: FxHashSet<_> = gens.iter().collect();
        let is_member =
            |x: &Element| if set.is_unlisted() { set.has(&self.name(x)?, cx) } else { Ok(plain.contains(x)) };
        for (a, b) in gens.iter().flat_map(|a| gens.iter().map(move |b| (a, b))) {
            cx.check()?;
            let product = group.mul(a, b);
            if !is_member(&product)? && is_member(a)? && is_member(b)? {
                return Ok(format!("{}·{} is {}, which is not in it", self.show(a), self.show(b), self.show(&product)));
            }
        }
        Ok(if gens.is_empty() { "it is empty" } else { "it is not closed" }.into())
    }

    /// The same permutation group on a domain that holds its own.
    pub fn widened(self: &Rc<Self>, wide: &GroupValue) -> Result<Rc<GroupValue>> {
        if self.naming.has_elements_of(&wide.naming) {
            return Ok(self.clone());
        }
        let named = Named { naming: self.naming.clone(), subset: Subset::whole(self.group()?) };
        let carried = named.carried_into(&wide.naming, wide.group()?)?.expect("the domain holds the group's");
        Ok(GroupValue::new(wide.naming.clone(), carried.arithmetic().clone()))
    }
}
