//! A homomorphism as a value, which is called like a function.

use std::rc::Rc;

use super::{GroupValue, Names};
use crate::lang::{Result, Value};
use engine::group::{Element, FactorGroup, Group, Homomorphism};

pub struct Mapping {
    pub source: Rc<GroupValue>,
    pub target: Rc<GroupValue>,
    /// `None` for the projection onto a target that is the source's factor group.
    pub(super) rule: Option<Homomorphism>,
}

enum Rule<'a> {
    Generators(&'a Homomorphism),
    Projection(&'a FactorGroup),
}

impl Mapping {
    pub fn value(source: &Rc<GroupValue>, target: &Rc<GroupValue>, rule: Homomorphism) -> Value {
        Value::Mapping(Rc::new(Mapping { source: source.clone(), target: target.clone(), rule: Some(rule) }))
    }

    /// The target must be a factor group, whose elements are cosets.
    pub fn projection(source: Rc<GroupValue>, target: Rc<GroupValue>) -> Value {
        Value::Mapping(Rc::new(Mapping { source, target, rule: None }))
    }

    /// The projection onto the whole of the factor group that this group lies in, if it lies in one.
    pub fn onto_cosets(group: &GroupValue) -> Option<Mapping> {
        let Names::Cosets(cosets) = &group.naming.names else { return None };
        let target = GroupValue::new(group.naming.clone(), cosets.factor.group.clone());
        Some(Mapping { source: cosets.source.clone(), target, rule: None })
    }

    fn rule(&self) -> Rule<'_> {
        match (&self.rule, &self.target.naming.names) {
            (Some(rule), _) => Rule::Generators(rule),
            (None, Names::Cosets(cosets)) => Rule::Projection(&cosets.factor),
            (None, _) => unreachable!("a projection is onto cosets"),
        }
    }

    pub fn map(&self, x: &Element) -> Result<Element> {
        Ok(match self.rule() {
            Rule::Generators(rule) => rule.map(x, self.source.control())?,
            Rule::Projection(factor) => factor.project(x, self.source.control())?,
        })
    }

    pub fn apply(&self, x: &Value) -> Result<Value> {
        self.target.name(&self.map(&self.source.element(x)?)?)
    }

    pub fn image(&self) -> &Group {
        match self.rule() {
            Rule::Generators(rule) => &rule.image,
            Rule::Projection(factor) => &factor.group,
        }
    }

    pub fn image_of(&self, subgroup: &Group) -> Result<Group> {
        let gens = subgroup.gens().iter().map(|g| self.map(g)).collect::<Result<Vec<_>>>()?;
        Ok(self.image().subgroup(&gens, self.source.control())?)
    }

    pub fn kernel(&self) -> Result<Group> {
        Ok(match self.rule() {
            Rule::Generators(rule) => rule.kernel(self.source.control())?,
            Rule::Projection(factor) => factor.normal.clone(),
        })
    }

    /// Some element that maps to `y`, which must be in the image.
    pub fn lift(&self, y: &Element) -> Result<Element> {
        Ok(match self.rule() {
            Rule::Generators(rule) => rule.lift(y, self.source.control())?,
            Rule::Projection(factor) => factor.coset(y, self.source.control())?.representative().into_owned(),
        })
    }

    /// The preimage of a subgroup of the target.
    pub fn preimage(&self, subgroup: &Group) -> Result<Group> {
        let reached = subgroup.intersection(self.image(), self.source.control())?;
        let kernel = self.kernel()?;
        let lifts = reached.gens().iter().map(|y| self.lift(y)).collect::<Result<Vec<_>>>()?;
        Ok(kernel.with_order(&[kernel.gens(), lifts].concat(), &(kernel.order() * reached.order())))
    }
}
