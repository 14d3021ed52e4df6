//! What a name in a script holds.

use std::cell::Cell;
use std::ops::Range;
use std::rc::Rc;

use indexmap::IndexMap;
use rustc_hash::FxHashSet;

use super::free::{Free, Word};
use super::matrices::Ring;
use super::scalars::{self, Scalar};
use crate::cycles::from_images;
use crate::{Fault, Parsed};
use engine::matrix::Generators;
use engine::presentation::Letter;
use permutations::Permutation;
use permutations::point::point_from_user;

/// A list of lists of lists of images is the deepest that describes a group.
const DEEPEST_LIST: usize = 3;
/// What a number that is no integer counts as, in words.
const SCALAR_SIZE: usize = 8;

#[derive(Clone)]
pub enum Value<'a> {
    Integer(i64),
    /// Any other number.
    Scalar(Rc<Scalar>),
    Ring(Rc<Ring>),
    Text(&'a str),
    Permutation(Permutation),
    Free(Free),
    Word(Word),
    List(Rc<List<'a>>),
    /// No field holds a record.
    Record(Rc<IndexMap<&'a str, Value<'a>>>),
    Group(Rc<Group>),
    /// A function that the script defines.
    Function,
    Unknown(Rc<Unknown>),
}

#[derive(Clone, Default)]
pub struct List<'a> {
    items: Vec<Value<'a>>,
    /// How many lists deep its items go.
    depth: usize,
    /// No less than the sum of their sizes.
    size: usize,
}

pub struct Group {
    pub given: Given,
    pub place: Range<usize>,
    /// Whether another group, or an element, has been made inside it.
    pub is_ambient: Cell<bool>,
    /// Whether it is passed over beside a group of permutations, as a presentation and Magma's matrices are.
    pub yields: bool,
}

#[derive(PartialEq)]
pub enum Given {
    Generators(Vec<Permutation>),
    /// A symmetric or alternating group. The generators are ours, and not those that the script would see.
    Giant {
        generators: Vec<Permutation>,
        degree: usize,
    },
    Matrices(Generators),
    Presentation {
        letters: Vec<String>,
        relators: Vec<Vec<Letter>>,
    },
    Table(Vec<Vec<i64>>),
}

/// The result of something that was not run.
pub struct Unknown {
    pub why: Fault,
    pub stake: Stake,
}

/// What an unknown value could be.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Stake {
    /// The answer to a question, such as an order.
    Answer,
    Anything,
    AnotherGroup,
    /// The group that the file is about.
    TheGroup,
}

impl<'a> List<'a> {
    pub fn items(&self) -> &[Value<'a>] {
        &self.items
    }

    pub fn is_flat(&self) -> bool {
        self.depth == 0
    }

    /// Replaces an item, or adds one at the end.
    pub fn set(&mut self, at: usize, item: Value<'a>, place: &Range<usize>) -> Parsed<()> {
        let depth = match &item {
            Value::List(inner) => inner.depth + 1,
            Value::Record(_) => DEEPEST_LIST,
            _ => 0,
        };
        if depth >= DEEPEST_LIST || at > self.items.len() {
            return Err(Fault::new(place.clone(), "grp does not read a list with holes, with records, or so deep"));
        }
        self.size = self.size.saturating_add(item.size());
        self.depth = self.depth.max(depth);
        self.items.splice(at..(at + 1).min(self.items.len()), [item]);
        Ok(())
    }

    pub fn push(&mut self, item: Value<'a>, place: &Range<usize>) -> Parsed<()> {
        self.set(self.items.len(), item, place)
    }
}

impl Given {
    /// By matrices, or by permutations.
    pub fn generated_by(values: &[Value], place: &Range<usize>) -> Parsed<Given> {
        if let Some(matrices) = scalars::matrices(values, place)? {
            return Ok(Given::Matrices(matrices));
        }
        Ok(Given::Generators(values.iter().map(|value| value.generators(place)).collect::<Parsed<Vec<_>>>()?.concat()))
    }
}

impl Group {
    pub fn new(given: Given, place: &Range<usize>) -> Group {
        Group { given, place: place.clone(), is_ambient: Cell::new(false), yields: false }
    }

    pub fn generators(&self) -> Option<&[Permutation]> {
        match &self.given {
            Given::Generators(generators) | Given::Giant { generators, .. } => Some(generators),
            Given::Matrices(_) | Given::Presentation { .. } | Given::Table(_) => None,
        }
    }

    pub fn is_giant(&self) -> bool {
        matches!(self.given, Given::Giant { .. })
    }

    /// Whether the two are written alike, but for the order of the generators and the identity among them.
    pub fn is_written_as(&self, other: &Group) -> bool {
        fn set(generators: &[Permutation]) -> FxHashSet<Vec<(u32, u32)>> {
            generators.iter().filter(|g| !g.is_identity()).map(Permutation::moves).collect()
        }
        self.generators().zip(other.generators()).map_or_else(|| self.given == other.given, |(a, b)| set(a) == set(b))
    }
}

impl<'a> Value<'a> {
    pub fn list(items: impl IntoIterator<Item = Value<'a>>, place: &Range<usize>) -> Parsed<Value<'a>> {
        let mut list = List::default();
        items.into_iter().try_for_each(|item| list.push(item, place))?;
        Ok(Value::List(Rc::new(list)))
    }

    pub fn group(given: Given, place: &Range<usize>) -> Value<'a> {
        Value::Group(Rc::new(Group::new(given, place)))
    }

    pub fn unknown(why: Fault, stake: Stake) -> Value<'a> {
        Value::Unknown(Rc::new(Unknown { why, stake }))
    }

    /// Whether it is a group, or a record with generators.
    pub fn is_group(&self) -> bool {
        matches!(self, Value::Group(_)) || matches!(self, Value::Record(fields) if fields.contains_key("generators"))
    }

    /// The fault of using this where something else is wanted.
    pub fn is_not(&self, wanted: &str, place: &Range<usize>) -> Fault {
        let found = match self {
            Value::Unknown(unknown) => return unknown.why.clone(),
            Value::Integer(_) => "a number",
            Value::Scalar(_) => "a number that is no integer",
            Value::Ring(_) => "a ring",
            Value::Text(_) => "a string",
            Value::Free(_) => "a free group",
            Value::Word(_) => "a word",
            Value::Permutation(_) => "a permutation",
            Value::List(_) => "a list",
            Value::Record(_) => "a record",
            Value::Group(_) => "a group",
            Value::Function => "a function",
        };
        Fault::new(place.clone(), format!("expected {wanted}, but found {found}"))
    }

    pub fn integer(&self, place: &Range<usize>) -> Parsed<i64> {
        if let Value::Integer(n) = self { Ok(*n) } else { Err(self.is_not("a number", place)) }
    }

    pub fn items(&self, place: &Range<usize>) -> Parsed<&[Value<'a>]> {
        if let Value::List(list) = self { Ok(&list.items) } else { Err(self.is_not("a list", place)) }
    }

    pub fn integers(&self, place: &Range<usize>) -> Parsed<Vec<i64>> {
        self.items(place)?.iter().map(|item| item.integer(place)).collect()
    }

    /// A list of points, counted from 0.
    pub fn points(&self, place: &Range<usize>) -> Parsed<Vec<u32>> {
        let point =
            |n: i64| point_from_user(n.max(0).unsigned_abs()).map_err(|why| Fault::new(place.clone(), why.to_string()));
        self.integers(place)?.into_iter().map(point).collect()
    }

    fn has_scalars(&self) -> bool {
        matches!(self, Value::Scalar(_))
            || matches!(self, Value::List(list) if list.items.iter().any(Value::has_scalars))
    }

    fn is_list_of_numbers(&self) -> bool {
        matches!(self, Value::List(list) if matches!(list.items.first(), Some(Value::Integer(_))))
    }

    /// Whether it is a list of lists of numbers in which none comes twice, as a puzzle's stickers that look alike are.
    pub fn is_sets_of_points(&self) -> bool {
        let sets =
            self.items(&(0..0)).ok().and_then(|sets| sets.iter().map(|set| set.integers(&(0..0)).ok()).collect());
        sets.map(|sets: Vec<_>| sets.concat()).is_some_and(|points| FxHashSet::from_iter(&points).len() == points.len())
    }

    /// A permutation, or a list of images.
    pub fn permutation(&self, place: &Range<usize>) -> Parsed<Permutation> {
        match self {
            Value::Permutation(permutation) => Ok(permutation.clone()),
            Value::List(list) => from_images(&self.points(place)?).map_err(|(_, why)| {
                Fault::new(place.clone(), format!("not a permutation of 1 to {}: {why}", list.items.len()))
            }),
            _ => Err(self.is_not("a permutation", place)),
        }
    }

    /// A permutation, a group, or a list of those.
    pub fn generators(&self, place: &Range<usize>) -> Parsed<Vec<Permutation>> {
        match self {
            Value::List(list) if !self.is_list_of_numbers() => {
                Ok(list.items.iter().map(|item| item.generators(place)).collect::<Parsed<Vec<_>>>()?.concat())
            }
            Value::Group(group) => {
                group.generators().map(<[_]>::to_vec).ok_or_else(|| self.is_not("permutations", place))
            }
            _ => Ok(vec![self.permutation(place)?]),
        }
    }

    /// The group that this describes alone: a square of numbers is its table.
    pub fn as_group(&self, place: &Range<usize>) -> Parsed<Rc<Group>> {
        let given = match self {
            Value::Group(group) => return Ok(group.clone()),
            Value::Record(fields) => {
                let generators =
                    fields.get("generators").ok_or_else(|| self.is_not("a record with generators", place))?;
                Given::generated_by(std::slice::from_ref(generators), place)?
            }
            Value::List(rows) if rows.items.first().is_some_and(Value::is_list_of_numbers) && !self.has_scalars() => {
                let rows = rows.items.iter().map(|row| row.integers(place)).collect::<Parsed<Vec<_>>>()?;
                if rows.len() == rows[0].len() {
                    Given::Table(rows)
                } else {
                    Given::Generators(self.generators(place)?)
                }
            }
            _ => Given::generated_by(std::slice::from_ref(self), place)?,
        };
        Ok(Rc::new(Group::new(given, place)))
    }

    /// Roughly its words of memory, with a part that comes twice counted twice: the cost of going through it.
    pub fn size(&self) -> usize {
        match self {
            Value::Permutation(permutation) => permutation.stored() + 1,
            Value::List(list) => list.size.saturating_add(1),
            Value::Group(group) => group.generators().map_or(1, |gens| gens.iter().map(|g| g.stored() + 1).sum()),
            Value::Scalar(_) => SCALAR_SIZE,
            Value::Free(free) => free.len(),
            Value::Word(word) => word.letters.len() + 1,
            _ => 1,
        }
    }
}
