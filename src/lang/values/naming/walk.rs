//! The names of a group's or a coset's elements, one at a time and in order.

use std::rc::Rc;

use num_bigint::BigUint;
use smallvec::SmallVec;

use super::group::once;
use super::{GroupValue, Names, Naming};
use crate::lang::{Result, Value};
use crate::limits;
use engine::group::Walk;

/// A group whose elements take no more room than this is listed once and for all, since it is likely to be the inner
/// of two loops.
const LISTED_BYTES: usize = 1 << 20;

/// Progress in listing is told after so many elements.
const REPORTED: usize = 1024;

pub struct ElementWalk {
    naming: Rc<Naming>,
    /// The group that is walked, if it is a group.
    group: Option<Rc<GroupValue>>,
    elements: Walk,
    element_bytes: usize,
    steps: usize,
    /// The size, if no job could go through it all.
    endless: Option<BigUint>,
}

impl GroupValue {
    pub fn list(self: &Rc<Self>) -> Result<Value> {
        let compute = || {
            let task = self.control().task("listing elements");
            let order = limits::ELEMENTS.check_big(self.group()?.order())?;
            self.control().reserve(order * size_of::<Value>())?;
            let mut names = Vec::with_capacity(order);
            let mut walk = ElementWalk::of_group(self)?;
            while let Some(name) = walk.next_name()? {
                names.push(name);
                if names.len().is_multiple_of(REPORTED) {
                    task.advance(REPORTED);
                }
            }
            Ok(self.naming.own_list(Value::list_onto(names, Value::Nil)))
        };
        once(&self.list, compute).cloned()
    }
}

impl ElementWalk {
    pub(super) fn new(naming: &Rc<Naming>, elements: Walk, size: &BigUint, element_bytes: usize) -> ElementWalk {
        let endless = limits::WALKED.check_big(size).is_err().then(|| size.clone());
        ElementWalk { naming: naming.clone(), group: None, elements, element_bytes, steps: 0, endless }
    }

    pub(super) fn of_group(value: &Rc<GroupValue>) -> Result<ElementWalk> {
        let group = value.group()?;
        let walk = ElementWalk::new(&value.naming, group.walk(value.control())?, group.order(), group.element_bytes());
        Ok(ElementWalk { group: group.as_perm().map(|_| value.clone()), ..walk })
    }

    /// `None` if the group's list is to be used.
    pub fn unless_listed(value: &Rc<GroupValue>) -> Result<Option<ElementWalk>> {
        let group = value.group()?;
        let is_listed = value.is_listed() || group.order_within(LISTED_BYTES / group.element_bytes()).is_some();
        (!is_listed).then(|| ElementWalk::of_group(value)).transpose()
    }

    pub fn next_name(&mut self) -> Result<Option<Value>> {
        self.naming.control.poll_sized(self.steps, self.element_bytes)?;
        self.steps += 1;
        if self.steps > limits::ELEMENTS.most && self.endless.is_some() {
            return Err(algebra::Error::TooLarge { limit: &limits::WALKED, size: self.endless.clone() }.into());
        }
        let name = match (&mut self.elements, &self.naming.names) {
            (Walk::Perms(walk), Names::Points(points)) => {
                let domain = points.domain()?;
                walk.next_element().map(|g| domain.release(g).into())
            }
            (Walk::Perms(walk), Names::Matrices(matrices)) => {
                let space = matrices.space(&self.naming.control)?;
                let mut columns: SmallVec<[u32; 8]> = (0..space.dimension as u32).collect();
                walk.next_on(&mut columns).then(|| space.matrix(|j| columns[j] as usize).into())
            }
            (elements, _) => elements.next().map(|x| self.naming.name(&x)).transpose()?,
        };
        if let (Some(group), Some(name)) = (&self.group, &name) {
            group.note_member(name);
        }
        Ok(name)
    }
}
