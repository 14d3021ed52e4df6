//! A homomorphism from a presented group to a finite one.

use std::rc::Rc;

use super::Presented;
use crate::lang::naming::{GroupValue, Mapping};
use crate::lang::{Result, Value};
use crate::limits;
use engine::group::{Element, Group, Homomorphism};
use engine::presentation::{Cosets, Letter, value_in};

pub struct PresentedMap {
    pub source: Rc<Presented>,
    pub target: Rc<GroupValue>,
    /// Those of the generators of the source's presentation.
    pub(super) images: Vec<Element>,
}

impl PresentedMap {
    /// The images must obey the relators.
    pub fn value(source: &Rc<Presented>, target: &Rc<GroupValue>, images: Vec<Element>) -> Value {
        Value::PresentedMap(Rc::new(PresentedMap { source: source.clone(), target: target.clone(), images }))
    }

    /// The word must be in the source.
    pub fn map(&self, word: &[Letter]) -> Result<Element> {
        Ok(value_in(self.target.group()?, &self.source.own_word(word)?, &self.images))
    }

    pub fn apply(&self, x: &Value) -> Result<Value> {
        self.target.name(&self.map(&self.source.member(x)?)?)
    }

    pub fn image(&self) -> Result<Group> {
        Ok(self.target.group()?.subgroup(&self.images, self.target.control())?)
    }

    /// Its cosets are the elements of the image.
    pub fn kernel(&self) -> Result<Rc<Presented>> {
        let (image, cx) = (self.image()?, self.target.control());
        limits::COSETS.check_big(&(image.order() * self.source.cosets()?.index()))?;
        let letters = Vec::from_iter(self.images.iter().flat_map(|g| [g.clone(), image.inverse(g)]));
        let times = |x: &Element, letter: Letter| cx.reserve(0).map(|()| image.mul(x, &letters[letter as usize]));
        let cosets = Cosets::of_orbit(self.images.len(), image.identity(), times, usize::MAX, cx)?;
        self.source.subgroup(cosets.expect("it may have any length"))
    }

    /// The same map, from the finite group that the source has been found to be.
    pub(super) fn on_finite(&self, source: &Rc<GroupValue>) -> Result<Value> {
        let images = self.source.generators()?.iter().map(|word| self.map(word)).collect::<Result<Vec<_>>>()?;
        let pairs = source.generators()?.iter().cloned().zip(images).collect();
        Ok(Mapping::value(source, &self.target, Homomorphism::trusted(source.group()?, &self.image()?, pairs)))
    }
}
