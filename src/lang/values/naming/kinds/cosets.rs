//! The elements of a factor group, which are the cosets themselves.

use std::rc::Rc;

use crate::lang::naming::{GroupValue, SetValue};
use crate::lang::{Result, Value, equal};
use engine::group::{Element, FactorGroup};

pub struct Cosets {
    pub source: Rc<GroupValue>,
    pub factor: FactorGroup,
}

impl Cosets {
    pub(in crate::lang::values::naming) fn name(&self, x: &Element) -> Result<Value> {
        Ok(SetValue::elements(&self.source.naming, "coset", self.factor.coset(x, self.source.control())?))
    }

    /// The coset of an element of the source.
    pub(in crate::lang::values::naming) fn coset_of(&self, x: Element) -> Result<Value> {
        Ok(SetValue::elements(&self.source.naming, "coset", self.factor.coset_of(x, self.source.control())?))
    }

    /// An element of the source that lies in the coset, if the value is one of the cosets.
    pub(in crate::lang::values::naming) fn member(&self, name: &Value) -> Result<Option<Element>> {
        if !name.is_compound() || &name.length()? != self.factor.normal.order() {
            return Ok(None);
        }
        let Some(member) = self.source.find(&name.representative()?)? else { return Ok(None) };
        Ok(equal(&self.coset_of(member.clone())?, name, self.source.control())?.then_some(member))
    }

    pub(in crate::lang::values::naming) fn element(&self, name: &Value) -> Result<Option<Element>> {
        self.member(name)?.map(|member| Ok(self.factor.project(&member, self.source.control())?)).transpose()
    }

    pub(in crate::lang::values::naming) fn normal_subgroup(&self) -> Value {
        self.source.wrap(self.factor.normal.clone())
    }
}
