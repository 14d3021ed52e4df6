//! Single elements: products, powers, membership, and random ones.

use std::sync::Arc;

use num_bigint::{BigInt, BigUint, Sign};

use crate::group::view::View;
use crate::group::{Element, Group, Repr};
use algebra::random::Random;
use algebra::{Control, Result};

impl Group {
    pub fn identity(&self) -> Element {
        match self.repr() {
            Repr::Indexed(group) => Element::Index(group.table.identity),
            Repr::Perm(group) => Element::Perm(group.identity()),
            Repr::Polycyclic(group) => Element::Exponents(group.pc().identity()),
        }
    }

    /// The product that applies `b` first.
    pub fn mul(&self, a: &Element, b: &Element) -> Element {
        match self.view((a, b)) {
            View::Indexed(group, (a, b)) => Element::Index(group.table.mul(a, b)),
            View::Perm(_, (a, b)) => Element::Perm(a.mul(b)),
            View::Polycyclic(group, (a, b)) => Element::Exponents(group.pc().mul(a, b)),
        }
    }

    pub fn inverse(&self, x: &Element) -> Element {
        match self.view(x) {
            View::Indexed(group, x) => Element::Index(group.table.inverse(x)),
            View::Perm(_, x) => Element::Perm(x.inverse()),
            View::Polycyclic(group, x) => Element::Exponents(group.pc().inverse(x)),
        }
    }

    pub fn order_of(&self, x: &Element) -> BigUint {
        match self.view(x) {
            View::Indexed(group, x) => group.table.order_of(x).into(),
            View::Perm(_, x) => x.order(),
            View::Polycyclic(group, x) => group.pc().order_of(x),
        }
    }

    pub fn power(&self, x: &Element, exponent: &BigInt) -> Element {
        let times = exponent.magnitude();
        let power = match self.view(x) {
            View::Indexed(group, x) => {
                let reduced = u64::try_from(times % group.table.order_of(x)).expect("a remainder");
                Element::Index(group.table.power(x, reduced))
            }
            View::Perm(_, x) => Element::Perm(x.power(times)),
            View::Polycyclic(group, x) => {
                let pc = group.pc();
                Element::Exponents(match u64::try_from(times) {
                    Ok(times) => pc.power(x, times),
                    Err(_) => algebra::arith::power(x, &(times % pc.order_of(x)), pc.identity(), |a, b| pc.mul(a, b)),
                })
            }
        };
        if exponent.sign() == Sign::Minus { self.inverse(&power) } else { power }
    }

    /// `g x g⁻¹`.
    pub fn conjugate(&self, x: &Element, g: &Element) -> Element {
        self.mul(&self.mul(g, x), &self.inverse(g))
    }

    /// `p⁻¹ x p`, the transform of x by p, which is what the language calls `conjugate`.
    pub fn transform(&self, x: &Element, p: &Element) -> Element {
        self.mul(&self.inverse(p), &self.mul(x, p))
    }

    /// `a b a⁻¹ b⁻¹`.
    pub fn commutator(&self, a: &Element, b: &Element) -> Element {
        self.mul(&self.mul(a, b), &self.inverse(&self.mul(b, a)))
    }

    /// Whether each of the first elements commutes with each of the second.
    pub(crate) fn commute(&self, first: &[Element], second: &[Element]) -> bool {
        first.iter().all(|a| second.iter().all(|b| self.mul(a, b) == self.mul(b, a)))
    }

    /// Whether an element of the group's own table or degree is in it.
    #[inline]
    pub fn contains(&self, x: &Element, cx: &Control) -> Result<bool> {
        match self.view(x) {
            View::Indexed(group, x) => Ok(group.contains(x)),
            View::Perm(group, x) => group.contains(x, cx),
            View::Polycyclic(group, x) => Ok(group.contains(x)),
        }
    }

    /// The first of `elements` that is not in the group.
    pub fn outsider(&self, elements: impl IntoIterator<Item = Element>, cx: &Control) -> Result<Option<Element>> {
        for x in elements {
            if !self.contains(&x, cx)? {
                return Ok(Some(x));
            }
        }
        Ok(None)
    }

    /// Whether another group of the same table or degree lies in it.
    pub fn includes(&self, other: &Group, cx: &Control) -> Result<bool> {
        Ok(Arc::ptr_eq(&self.0, &other.0)
            || (other.order() <= self.order() && self.outsider(other.gens(), cx)?.is_none()))
    }

    /// An exactly uniform random element.
    pub fn random(&self, rng: &mut Random, cx: &Control) -> Result<Element> {
        match self.repr() {
            Repr::Indexed(group) => Ok(Element::Index(*rng.pick(&group.members().elements))),
            Repr::Perm(group) => group.random(rng, cx).map(Element::Perm),
            Repr::Polycyclic(group) => Ok(Element::Exponents(group.random(rng))),
        }
    }
}
