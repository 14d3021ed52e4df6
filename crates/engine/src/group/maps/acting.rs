//! What follows from one orbit: an element that takes its first point to another, and that point's stabiliser.

use crate::group::{Element, Group, Subset};
use crate::orbit::{Orbit, Store};
use algebra::{Control, Result};

impl Group {
    /// The orbit is that of one seed under `gens`.
    pub fn transversal<S: Store>(&self, gens: &[Element], orbit: &Orbit<S>, point: usize) -> Element {
        orbit.word_to(point).fold(self.identity(), |product, k| self.mul(&product, &gens[k]))
    }

    /// The stabiliser of the orbit's first point, by Schreier's lemma, stopping when the order is reached. `gens` must
    /// generate the group. `None` proves that what made the orbit was no action.
    pub fn stabilizer_from<S: Store>(&self, gens: &[Element], orbit: &Orbit<S>, cx: &Control) -> Result<Option<Group>> {
        let mut stabilizer = self.trivial_subgroup();
        for edge in orbit.loops() {
            if &(stabilizer.order() * orbit.len()) >= self.order() {
                break;
            }
            cx.check()?;
            let (from, k) = (edge.from as usize, edge.generator as usize);
            let out = self.mul(&gens[k], &self.transversal(gens, orbit, from));
            let schreier = self.mul(&self.inverse(&self.transversal(gens, orbit, orbit.image(k, from))), &out);
            if !stabilizer.contains(&schreier, cx)? {
                stabilizer = self.subgroup(&[stabilizer.gens(), vec![schreier]].concat(), cx)?;
            }
        }
        Ok((&(stabilizer.order() * orbit.len()) == self.order()).then_some(stabilizer))
    }

    /// All that conjugates the coset `x H` to itself: within the normaliser of H, by its orbit among the cosets.
    pub fn coset_normalizer(&self, x: &Element, subgroup: &Group, cx: &Control) -> Result<Group> {
        let normalizer = self.normalizer(subgroup, cx)?;
        let gens = normalizer.gens();
        let first = |x: &Element| Ok(Subset::coset(x, subgroup, cx)?.representative().into_owned());
        let orbit = Orbit::of(first(x)?, gens.len(), |k, y| first(&self.conjugate(y, &gens[k])), cx)?;
        Ok(normalizer.stabilizer_from(&gens, &orbit, cx)?.expect("conjugation is an action"))
    }
}
