//! What a group's elements are to a user: permutations, labels, residues, matrices, tuples, words or cosets.
//!
//! A group and all its subgroups and cosets share one [`Naming`]. Whether things under two namings are the same is
//! decided in `sameness`, and nowhere else.

mod arithmetic;
mod carry;
mod group;
mod kinds;
mod mapping;
mod reading;
mod sameness;
pub(in crate::lang) mod saved;
mod set;
mod subgroups;
mod tables;
mod terms;
mod walk;

use std::cell::OnceCell;
use std::rc::Rc;
use std::sync::Arc;

pub use arithmetic::{Operation, on_permutations};
pub use carry::common_subgroup;
pub use group::GroupValue;
pub(in crate::lang::values) use group::once;
use kinds::cosets::Cosets;
use kinds::matrices;
pub use kinds::matrices::{exact_value, read_entry, read_exact, read_matrix};
use kinds::points::Points;
use kinds::polycyclic::NormalWords;
pub use kinds::residues::Residues;
use kinds::tuples::Tuples;
pub use kinds::tuples::{direct_product, semidirect_product};
pub use kinds::words::Spelling;
use kinds::words::Words;
pub use mapping::Mapping;
pub use reading::CYCLE_FOR_TUPLE;
pub use sameness::{Members, has_comparable_places, has_open_order, is_subset, same_lists, sampled_places};
pub use set::SetValue;
pub use tables::{TableCache, from_rule, is_alternating, is_list_of_groups, is_surely_group, is_table};
pub use terms::IDENTITIES;
pub use walk::ElementWalk;

use crate::lang::{Distinct, Error, Owner, Result, Value};
use algebra::Control;
use engine::group::Element;
use engine::matrix::{ExactSpace, MatrixGroup};
use engine::table::Indexed;
use engine::table::catalog::Units;
use permutations::Domain;

const COMMAS: &str = "in quoted data a cycle needs commas, as in '((1,2)(3,4))";

/// Advice for an item that looks like part of a quoted cycle: a number, or a list that starts with one.
pub fn commas_help(item: &Value) -> Option<String> {
    (matches!(item, Value::Int(_)) || matches!(item.iter().next(), Some(Value::Int(_)))).then(|| COMMAS.to_string())
}

/// `(1 2)` or `((1 2)(3 4))`, as they are read under a quote.
fn is_spaced_cycles(value: &Value) -> bool {
    let is_numbers = |list: &Value| list.has_plain_items() && list.iter().all(|item| matches!(item, Value::Int(_)));
    is_numbers(value) || value.iter().any(is_numbers)
}

pub enum Names {
    Points(Points),
    Matrices(Box<MatrixGroup>),
    ExactMatrices(Box<ExactSpace>),
    /// Element k has the k-th label.
    Labels(Distinct),
    Residues(Residues),
    Tuples(Tuples),
    Words(Words),
    Polycyclic(Box<NormalWords>),
    Cosets(Cosets),
}

pub struct Naming {
    names: Names,
    id: Owner,
    /// Names that took work to make, by index, so that a loop over a table makes each once.
    made: OnceCell<Box<[OnceCell<Value>]>>,
    /// The table whose numbers are the elements, if the group is indexed.
    table: OnceCell<Arc<Indexed>>,
    pub control: Arc<Control>,
}

/// Past this order, made names are not kept: they would cost as much room as the list of all of them.
const MOST_KEPT: usize = 1 << 17;

impl Naming {
    pub fn new(names: Names, control: &Arc<Control>) -> Rc<Naming> {
        Rc::new(Naming {
            names,
            id: Owner::fresh(),
            made: OnceCell::new(),
            table: OnceCell::new(),
            control: control.clone(),
        })
    }

    pub fn points(domain: Domain, control: &Arc<Control>) -> Rc<Naming> {
        Naming::new(Names::Points(domain.into()), control)
    }

    /// Whether the elements are permutations, and go by no other names.
    #[inline]
    pub fn is_on_points(&self) -> bool {
        matches!(self.names, Names::Points(_))
    }

    /// Their points, if they are.
    #[inline]
    pub fn domain(&self) -> Result<Option<&Domain>> {
        if let Names::Points(points) = &self.names { points.domain().map(Some) } else { Ok(None) }
    }

    /// The whole group of the names, if they are matrices over a finite ring.
    pub fn matrices(&self) -> Option<&MatrixGroup> {
        if let Names::Matrices(matrices) = &self.names { Some(matrices) } else { None }
    }

    pub fn exact_matrices(&self) -> Option<&ExactSpace> {
        if let Names::ExactMatrices(space) = &self.names { Some(space) } else { None }
    }

    /// Whether the order of the elements depends on how the group was made.
    pub(crate) fn has_open_order(&self) -> bool {
        match &self.names {
            Names::Cosets(cosets) => cosets.factor.group.as_table().is_none() || cosets.source.naming.has_open_order(),
            Names::Matrices(matrices) => matrices.known_space().is_none_or(|space| !space.has_standard_basis()),
            Names::Polycyclic(words) => !words.model.is_given_group(),
            Names::ExactMatrices(space) => !space.has_standard_basis(),
            Names::Tuples(tuples) => tuples.has_open_order(),
            Names::Points(_) | Names::Labels(_) | Names::Residues(_) | Names::Words(_) => false,
        }
    }

    pub fn table(&self) -> Option<&Arc<Indexed>> {
        self.table.get()
    }

    /// The n, if the names are the numbers below it under addition.
    pub fn modulus(&self) -> Option<u32> {
        if let Names::Residues(Residues::Integers { modulus }) = self.names { Some(modulus) } else { None }
    }

    /// The residues, if the names are those prime to a modulus.
    #[inline]
    pub fn units(&self) -> Option<&Units> {
        if let Names::Residues(Residues::Units(units)) = &self.names { Some(units) } else { None }
    }

    #[inline]
    pub fn is_words(&self) -> bool {
        matches!(self.names, Names::Words(_) | Names::Polycyclic(_))
    }

    /// Whether a symbol is a name, or a part of one.
    #[cfg(feature = "embedding")]
    pub fn has_symbol(&self, symbol: &Value) -> Result<bool> {
        fn holds(name: &Value, symbol: &Value) -> bool {
            name.is_same(symbol) || algebra::control::deeper(|| name.iter().any(|part| holds(part, symbol)))
        }
        Ok(match &self.names {
            Names::Labels(labels) => labels.values().iter().any(|name| holds(name, symbol)),
            Names::Words(words) => words.index(symbol).is_some(),
            Names::Polycyclic(words) => words.element(symbol).is_some(),
            Names::Tuples(tuples) => !carry::all(&tuples.factors, |factor| Ok(!factor.naming.has_symbol(symbol)?))?,
            Names::Cosets(cosets) => cosets.source.naming.has_symbol(symbol)?,
            Names::Points(_) | Names::Matrices(_) | Names::ExactMatrices(_) | Names::Residues(_) => false,
        })
    }

    /// Where permutations are wanted, a list of numbers is a slip, and "not an element" would hide that.
    #[inline]
    pub fn refuse_spaced_cycles(&self, name: &Value) -> Result<()> {
        if self.is_on_points() && name.has_plain_items() && is_spaced_cycles(name) {
            return Err(Error::expected("a permutation", name).help(COMMAS.to_string()));
        }
        Ok(())
    }

    pub fn name(&self, x: &Element) -> Result<Value> {
        match (x, &self.names) {
            (Element::Index(index), _) => self.name_of_index(*index),
            (Element::Perm(perm), Names::Points(points)) => Ok(points.domain()?.release(perm).into()),
            (Element::Perm(perm), Names::Matrices(matrices)) => {
                Ok(matrices.space(&self.control)?.matrix(|j| perm.image(j)).into())
            }
            (Element::Perm(perm), Names::ExactMatrices(space)) => {
                Ok(exact_value(space.matrix(|j| perm.image(j), &self.control)?))
            }
            (Element::Exponents(x), Names::Polycyclic(words)) => Ok(words.name(x)),
            (Element::Perm(_) | Element::Exponents(_), _) => self.make_name(x),
        }
    }

    /// The name is stamped with its index, so that it finds its way back in one step.
    #[inline]
    fn name_of_index(&self, index: u32) -> Result<Value> {
        let name = match &self.names {
            Names::Residues(residues) => return Ok(Value::Int(residues.residue(index).into())),
            Names::Labels(labels) => labels.values()[index as usize].clone(),
            _ => self.kept_name(index)?,
        };
        if let Some(stamp) = name.stamp() {
            stamp.set_index_under(self.id, index);
        }
        Ok(name)
    }

    fn kept_name(&self, index: u32) -> Result<Value> {
        let made = self.made.get_or_init(|| {
            let count = match &self.names {
                Names::Tuples(tuples) => usize::try_from(&tuples.order).ok(),
                Names::Words(words) => Some(words.count()),
                Names::Cosets(cosets) => usize::try_from(cosets.factor.group.order()).ok(),
                Names::Points(_)
                | Names::Matrices(_)
                | Names::ExactMatrices(_)
                | Names::Labels(_)
                | Names::Polycyclic(_)
                | Names::Residues(_) => None,
            };
            count.filter(|&count| count <= MOST_KEPT).map_or_else(Box::default, |n| vec![OnceCell::new(); n].into())
        });
        match made.get(index as usize) {
            Some(cell) => group::once(cell, || self.make_name(&Element::Index(index))).cloned(),
            None => self.make_name(&Element::Index(index)),
        }
    }

    fn make_name(&self, x: &Element) -> Result<Value> {
        match &self.names {
            Names::Tuples(tuples) => tuples.name(x),
            Names::Words(words) => Ok(Value::symbol(words.spell(x.index()))),
            Names::Cosets(cosets) => cosets.name(x),
            Names::Points(_)
            | Names::Matrices(_)
            | Names::ExactMatrices(_)
            | Names::Labels(_)
            | Names::Residues(_)
            | Names::Polycyclic(_) => {
                unreachable!("an element of another kind of group")
            }
        }
    }

    pub fn list(&self, elements: &[Element]) -> Result<Value> {
        Value::try_list(elements.iter().map(|x| self.name(x)), &self.control)
    }

    /// The index of a name that has been met before.
    #[inline]
    fn known_index(&self, name: &Value) -> Option<u32> {
        match &self.names {
            Names::Residues(residues) => residues.index(name),
            _ => name.stamp()?.index_under(self.id),
        }
    }

    /// The element that a value names as it stands, which may lie outside the group at hand.
    pub fn element(&self, name: &Value) -> Result<Option<Element>> {
        if let Some(index) = self.known_index(name) {
            return Ok(Some(Element::Index(index)));
        }
        let found = match &self.names {
            Names::Points(points) => match name.as_perm() {
                Some(perm) => points.domain()?.admit(&perm).map(Element::Perm),
                None => None,
            },
            Names::Matrices(group) => match matrices::matrix_in(group, name)? {
                Some(matrix) => group.space(&self.control)?.perm(&matrix).map(Element::Perm),
                None => None,
            },
            Names::ExactMatrices(space) => matrices::exact_perm(space, name, &self.control)?.map(Element::Perm),
            Names::Labels(labels) => labels.position(name, &self.control)?.map(|at| Element::Index(at as u32)),
            Names::Residues(residues) => residues.index(name).map(Element::Index),
            Names::Tuples(tuples) => tuples.element(name)?,
            Names::Words(words) => words.index(name).map(Element::Index),
            Names::Polycyclic(words) => words.element(name),
            Names::Cosets(cosets) => cosets.element(name)?,
        };
        if let (Some(Element::Index(index)), Some(stamp)) = (&found, name.stamp()) {
            stamp.set_index_under(self.id, *index);
        }
        Ok(found)
    }
}
