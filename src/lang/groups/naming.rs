//! The names laid over a group's elements. A group and all its subgroups and cosets share one naming.

use std::rc::Rc;
use std::sync::Arc;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use crate::engine::Control;
use crate::engine::group::Element;
use crate::engine::perm::Domain;
use crate::engine::perm::catalog::VectorSpace;
use crate::lang::{Error, Result, Value};

/// Names that are worked out when needed: numbers, tuples, matrices, words, cosets.
pub trait Coding {
    fn name(&self, x: &Element) -> Result<Value>;

    /// The element that a value names, which may lie outside the group at hand.
    fn element(&self, name: &Value) -> Result<Option<Element>>;

    /// For matrices, the vectors that they permute.
    fn vector_space(&self) -> Option<&VectorSpace> {
        None
    }
}

pub(super) const COMMAS: &str = "in quoted data a cycle needs commas, as in '((1,2)(3,4))";

/// Advice for an item that looks like part of a quoted cycle: a number, or a list that starts with one.
pub fn commas_help(item: &Value) -> Option<String> {
    (matches!(item, Value::Int(_)) || matches!(item.iter().next(), Some(Value::Int(_)))).then(|| COMMAS.to_string())
}

/// `(1 2)` or `((1 2)(3 4))`, as they are read under a quote.
pub(super) fn is_spaced_cycles(value: &Value) -> bool {
    let is_numbers =
        |list: &Value| matches!(list, Value::Pair(_)) && list.iter().all(|item| matches!(item, Value::Int(_)));
    is_numbers(value) || value.iter().any(is_numbers)
}

pub type Labels = IndexSet<Value, FxBuildHasher>;

enum Names {
    Points(Domain),
    Labels(Labels),
    Coded(Box<dyn Coding>),
}

pub struct Naming {
    names: Names,
    pub control: Arc<Control>,
}

impl Naming {
    pub fn points(domain: Domain, control: &Arc<Control>) -> Rc<Naming> {
        Rc::new(Naming { names: Names::Points(domain), control: control.clone() })
    }

    pub fn labels(labels: Labels, control: &Arc<Control>) -> Rc<Naming> {
        Rc::new(Naming { names: Names::Labels(labels), control: control.clone() })
    }

    pub fn coded(coding: impl Coding + 'static, control: &Arc<Control>) -> Rc<Naming> {
        Rc::new(Naming { names: Names::Coded(Box::new(coding)), control: control.clone() })
    }

    /// The points, if the elements are permutations and go by no other names.
    pub fn domain(&self) -> Option<&Domain> {
        if let Names::Points(domain) = &self.names { Some(domain) } else { None }
    }

    /// Whether an element means the same under both.
    pub fn agrees_with(&self, other: &Naming) -> bool {
        std::ptr::eq(self, other)
            || match (&self.names, &other.names) {
                (Names::Points(ours), Names::Points(theirs)) => ours == theirs,
                (Names::Coded(ours), Names::Coded(theirs)) => {
                    ours.vector_space().is_some() && ours.vector_space() == theirs.vector_space()
                }
                _ => false,
            }
    }

    /// Where permutations are wanted, a list of numbers is a slip, and "not an element" would hide that.
    pub fn refuse_spaced_cycles(&self, name: &Value) -> Result<()> {
        if self.domain().is_some() && is_spaced_cycles(name) {
            return Err(Error::expected("a permutation", name).help(COMMAS.to_string()));
        }
        Ok(())
    }

    pub fn name(&self, x: &Element) -> Result<Value> {
        match &self.names {
            Names::Points(domain) => Ok(domain.release(x.perm()).into()),
            Names::Labels(labels) => Ok(labels[x.index() as usize].clone()),
            Names::Coded(coding) => coding.name(x),
        }
    }

    pub fn list(&self, elements: &[Element]) -> Result<Value> {
        Value::try_list(elements.iter().map(|x| self.name(x)), &self.control)
    }

    pub fn element(&self, name: &Value) -> Result<Option<Element>> {
        let found = match &self.names {
            Names::Points(domain) => name.as_perm().and_then(|perm| domain.admit(perm)).map(Element::Perm),
            Names::Labels(labels) => labels.get_index_of(name).map(|index| Element::Index(index as u32)),
            Names::Coded(coding) => coding.element(name)?,
        };
        if found.is_none() {
            self.control.check()?;
        }
        Ok(found)
    }
}
