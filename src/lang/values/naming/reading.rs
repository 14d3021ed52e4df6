//! The one place that reads a value in a group's terms: any word, any integer for a residue or an entry, and a tuple
//! or a coset by its parts. What is an element as it stands is never read again.
//!
//! Equality, hashing and carrying do not come here, since to them an element is only its own name.

use std::borrow::Cow;
use std::rc::Rc;

use super::kinds::matrices;
use super::{COMMAS, GroupValue, Names, Naming, is_spaced_cycles};
use crate::lang::printer::brief;
use crate::lang::{Error, Origin, Result, Value, closest};
use engine::group::Element;

/// Up to this order a message may list the group, to show its elements or to find one that was misspelt.
const SUGGESTED_ORDER: usize = 10_000;

/// A name as short as this may be a product, such as `AR`, and the nearest name, `RA`, another element.
const LONGEST_PRODUCT: usize = 4;

pub const CYCLE_FOR_TUPLE: &str = "with commas or no quote it is a cycle; a tuple is a quoted list, with spaces";

impl Naming {
    /// Whether an element can be written in any way but one.
    #[inline]
    pub fn has_other_spellings(&self) -> bool {
        !matches!(self.names, Names::Points(_) | Names::Labels(_) | Names::ExactMatrices(_))
    }

    /// The name that a value stands for, if that is not the value itself. It may lie outside the group at hand.
    pub fn respelled(&self, value: &Value) -> Result<Option<Value>> {
        if !self.has_other_spellings() || self.known_index(value).is_some() {
            return Ok(None);
        }
        match &self.names {
            Names::Points(_) | Names::Labels(_) | Names::ExactMatrices(_) => Ok(None),
            Names::Residues(residues) => Ok(residues.reduced(value)),
            Names::Words(_) | Names::Polycyclic(_) | Names::Cosets(_) if self.element(value)?.is_some() => Ok(None),
            Names::Words(words) => words.evaluate(value)?.map(|index| self.name_of_index(index)).transpose(),
            Names::Polycyclic(words) => words.evaluate(value)?.map(|x| self.name(&x)).transpose(),
            Names::Matrices(group) => Ok(matrices::reduced(group, value)),
            Names::Tuples(tuples) => tuples.respelled(value),
            Names::Cosets(cosets) => cosets.in_order(value),
        }
    }

    /// The element that a value stands for, which may lie outside the group at hand.
    pub fn read(&self, value: &Value) -> Result<Option<Element>> {
        match self.element(value)? {
            None => self.respelled(value)?.map_or(Ok(None), |name| self.element(&name)),
            found => Ok(found),
        }
    }

    /// A plain list with each item respelled, if any item is. A group or a set has its own names, and keeps them.
    pub fn respelled_items(&self, list: &Value) -> Result<Option<Value>> {
        if !self.has_other_spellings() {
            return Ok(None);
        }
        replaced(list.iter().map(|item| Ok((item, self.control.check().map(|()| self.respelled(item))??))))
            .map(|items| items.map(Value::from))
    }

    /// A list of these names, which knows that it is one.
    pub fn own_list(self: &Rc<Self>, list: Value) -> Value {
        if self.has_other_spellings() { list.with_origin(&Rc::new(Origin::Elements(self.clone()))) } else { list }
    }

    /// A word that has come from this naming, as books write it, where that is known and is not its name.
    pub fn as_in_books(&self, name: &Value) -> Option<String> {
        let Names::Words(words) = &self.names else { return None };
        let index = self.known_index(name)?;
        words.spell_as_in_books(index).filter(|word| *word != words.spell(index))
    }
}

/// Items, each with what is to take its place. `None` if nothing is.
pub(super) fn replaced<'a>(
    items: impl Iterator<Item = Result<(&'a Value, Option<Value>)>>,
) -> Result<Option<Vec<Value>>> {
    let items = items.collect::<Result<smallvec::SmallVec<[_; 4]>>>()?;
    let is_changed = items.iter().any(|(_, other)| other.is_some());
    Ok(is_changed.then(|| items.into_iter().map(|(item, other)| other.unwrap_or_else(|| item.clone())).collect()))
}

impl GroupValue {
    /// The group's own name for a value, if that stands for one of its elements.
    #[inline]
    pub fn own_name<'v>(&self, value: &'v Value) -> Result<Option<Cow<'v, Value>>> {
        if self.has(value)? {
            return Ok(Some(Cow::Borrowed(value)));
        }
        let Some(name) = self.naming.respelled(value)? else { return Ok(None) };
        Ok(self.has(&name)?.then_some(Cow::Owned(name)))
    }

    /// Whether a value stands for an element.
    #[inline]
    pub fn accepts(&self, value: &Value) -> Result<bool> {
        Ok(self.own_name(value)?.is_some())
    }

    /// As [`GroupValue::own_name`], and anything else is refused.
    #[inline]
    pub fn member<'v>(&self, value: &'v Value) -> Result<Cow<'v, Value>> {
        self.own_name(value)?.ok_or_else(|| self.stranger(value))
    }

    /// The element that a value stands for, if it is one of this group's.
    pub fn read(&self, value: &Value) -> Result<Option<Element>> {
        match self.find(value)? {
            None => self.naming.respelled(value)?.map_or(Ok(None), |name| self.find(&name)),
            found => Ok(found),
        }
    }

    pub fn element(&self, value: &Value) -> Result<Element> {
        self.read(value)?.ok_or_else(|| self.stranger(value))
    }

    /// The value at an element, of a list that has one for each class.
    pub fn value_at(&self, class_function: &Value, x: &Value) -> Result<Value> {
        let class = self.group()?.class_number(&self.element(x)?, self.control())?;
        Ok(class_function.iter().nth(class).expect("it has a value for each class").clone())
    }

    /// The error for a value that is no element.
    pub fn stranger(&self, value: &Value) -> Error {
        let respelled = self.naming.respelled(value).ok().flatten();
        let help = match value {
            _ if self.naming.is_on_points() => {
                (is_spaced_cycles(value) || matches!(value, Value::Int(_))).then(|| COMMAS.to_string())
            }
            _ if respelled.is_some() => None,
            Value::Symbol(text) | Value::Text(text) => {
                let could_be_product = self.naming.is_words() || text.chars().count() <= LONGEST_PRODUCT;
                let names = self.some_names().iter().map(brief).collect::<Vec<_>>();
                closest(text, names.into_iter().filter(|name| !could_be_product || name.eq_ignore_ascii_case(text)))
            }
            _ if self.naming.could_be_tuple(value) => Some(CYCLE_FOR_TUPLE.into()),
            _ => None,
        };
        let listed = || Some(format!("its elements are {}", brief(&self.few_names()?)));
        let reading = respelled.map(|name| format!(", which is {},", brief(&name))).unwrap_or_default();
        Error::new(format!("{}{reading} is not in the group", brief(value))).help(help.or_else(listed)).about(value)
    }

    /// For advice: all the names, unless they are permutations or too many.
    fn few_names(&self) -> Option<Value> {
        let group = self.known().filter(|_| !self.naming.is_on_points())?;
        group.order_within(SUGGESTED_ORDER)?;
        self.list.get().cloned().or_else(|| GroupValue::new(self.naming.clone(), group.clone()).list().ok())
    }

    /// The elements that are symbols, if there are few enough to look through.
    pub fn some_names(&self) -> Vec<Value> {
        self.few_names().iter().flat_map(Value::iter).filter(|name| matches!(name, Value::Symbol(_))).cloned().collect()
    }
}

impl Naming {
    /// The number of parts, if the names are tuples of numbers.
    #[inline]
    pub fn numbers_in_tuple(&self) -> Option<usize> {
        let Names::Tuples(tuples) = &self.names else { return None };
        tuples.is_of_residues.then_some(tuples.factors.len())
    }

    /// Whether the value is one cycle, with a point for each part of a tuple of numbers.
    pub fn could_be_tuple(&self, value: &Value) -> bool {
        let Some((parts, perm)) = self.numbers_in_tuple().zip(value.as_perm()) else { return false };
        matches!(&perm.cycles()[..], [cycle] if cycle.len() == parts)
    }
}

impl Value {
    /// The names that the items of a group, a set, or a list that a group has made are written in.
    #[inline]
    pub fn naming(&self) -> Option<&Rc<Naming>> {
        match (self, self.origin()) {
            (Value::Group(group), _) => Some(&group.naming),
            (Value::Set(set), _) if set.subset().is_some() => Some(&set.naming),
            (_, Some(Origin::Elements(naming))) => Some(naming),
            _ => None,
        }
    }
}
