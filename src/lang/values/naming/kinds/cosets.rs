//! The elements of a factor group, which are the cosets themselves.

use std::rc::Rc;

use crate::lang::naming::{GroupValue, Names, Naming, SetValue, is_subset};
use crate::lang::{Result, Value, equal};
use engine::group::{Element, FactorGroup, Group};

pub struct Cosets {
    pub source: Rc<GroupValue>,
    pub factor: FactorGroup,
}

impl GroupValue {
    /// The factor group by a normal subgroup.
    pub fn quotient(self: &Rc<Self>, normal: &Group) -> Result<Rc<GroupValue>> {
        let factor = self.group()?.factor_group(normal, self.control())?;
        let group = factor.group.clone();
        let naming = Naming::new(Names::Cosets(Cosets { source: self.clone(), factor }), &self.naming.control);
        Ok(GroupValue::new(naming, group))
    }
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

    /// The coset that has just the members of a list, in whatever order and spelling.
    pub(in crate::lang::values::naming) fn in_order(&self, list: &Value) -> Result<Option<Value>> {
        if !list.is_compound() || &list.length()? != self.factor.normal.order() {
            return Ok(None);
        }
        let cx = self.source.control();
        let list = &self.source.naming.respelled_items(list)?.unwrap_or_else(|| list.clone());
        let Some(member) = self.source.find(&list.representative()?)? else { return Ok(None) };
        let coset = self.coset_of(member)?;
        // The two are as long, so this also shows that no member of the list comes twice.
        Ok(is_subset(&coset, list, cx)?.then_some(coset))
    }

    pub(in crate::lang::values::naming) fn element(&self, name: &Value) -> Result<Option<Element>> {
        self.member(name)?.map(|member| Ok(self.factor.project(&member, self.source.control())?)).transpose()
    }

    pub(in crate::lang::values::naming) fn normal_subgroup(&self) -> Value {
        self.source.wrap(self.factor.normal.clone())
    }
}
