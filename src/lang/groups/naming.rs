//! The names laid over a group's elements. A group and all its subgroups and cosets share one naming.

use std::rc::Rc;
use std::sync::Arc;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use crate::engine::Control;
use crate::engine::group::Element;
use crate::engine::perm::Domain;
use crate::lang::{Result, Value};

/// Names that are worked out when needed: numbers, tuples, matrices, words, cosets.
pub trait Coding {
    fn name(&self, x: &Element) -> Result<Value>;

    /// The element that a value names, which may lie outside the group at hand.
    fn element(&self, name: &Value) -> Result<Option<Element>>;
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
        std::ptr::eq(self, other) || self.domain().is_some_and(|domain| Some(domain) == other.domain())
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
