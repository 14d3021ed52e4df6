//! Subgroups of an indexed group, grown a coset at a time (Dimino's algorithm): one product for each element.

pub(super) mod cyclics;
pub(super) mod normal;

use fixedbitset::FixedBitSet;

use super::Indexed;
use algebra::{Control, Result};

/// A subgroup with its elements listed.
#[derive(Clone)]
pub struct Subgroup {
    /// The elements, in the order found, the identity first.
    pub elements: Vec<u32>,
    pub members: FixedBitSet,
    /// None lies in the subgroup that the earlier ones generate.
    pub gens: Vec<u32>,
}

/// A subgroup in little room, for long lists of them.
#[derive(Clone)]
pub struct Generated {
    pub gens: Vec<u32>,
    pub order: usize,
}

impl Subgroup {
    pub fn trivial(group: &Indexed) -> Subgroup {
        Subgroup::of_elements(group, vec![group.identity], Vec::new())
    }

    pub(super) fn of_elements(group: &Indexed, elements: Vec<u32>, gens: Vec<u32>) -> Subgroup {
        let mut members = FixedBitSet::with_capacity(group.order);
        elements.iter().for_each(|&x| members.insert(x as usize));
        Subgroup { elements, members, gens }
    }

    pub fn order(&self) -> usize {
        self.elements.len()
    }

    #[inline]
    pub fn contains(&self, x: u32) -> bool {
        self.members.contains(x as usize)
    }

    pub(crate) fn ascending(&self) -> impl Iterator<Item = u32> + '_ {
        self.members.ones().map(|x| x as u32)
    }

    /// The first elements that each add something. For subgroups of one order they compare as the whole lists do.
    pub(crate) fn leading_elements(&self, group: &Indexed) -> Vec<u32> {
        group.subgroup(self.ascending()).gens
    }

    pub(crate) fn generated(&self) -> Generated {
        Generated { gens: self.gens.clone(), order: self.order() }
    }

    /// Adds a generator. False if it was in already.
    pub fn extend(&mut self, group: &Indexed, g: u32) -> bool {
        if self.contains(g) {
            return false;
        }
        self.gens.push(g);
        let coset_size = self.order();
        let mut start = 0;
        while start < self.order() && 2 * self.order() <= group.order {
            for k in 0..self.gens.len() {
                let representative = group.mul(self.gens[k], self.elements[start]);
                if !self.contains(representative) {
                    self.add_coset(group, representative, coset_size);
                }
            }
            start += coset_size;
        }
        // By Lagrange's theorem, more than half is all.
        if 2 * self.order() > group.order {
            self.elements.extend(self.members.zeroes().map(|x| x as u32));
            self.members.insert_range(..);
        }
        true
    }

    /// A coset of the subgroup that the first `size` elements are.
    #[inline]
    fn add_coset(&mut self, group: &Indexed, representative: u32, size: usize) {
        let start = self.order();
        self.elements.extend_from_within(..size);
        group.premultiply(representative, &mut self.elements[start..]);
        self.elements[start..].iter().for_each(|&x| self.members.insert(x as usize));
    }

    pub(crate) fn joined(mut self, group: &Indexed, gens: impl IntoIterator<Item = u32>) -> Subgroup {
        for g in gens {
            self.extend(group, g);
        }
        self
    }
}

impl Indexed {
    pub fn subgroup(&self, gens: impl IntoIterator<Item = u32>) -> Subgroup {
        Subgroup::trivial(self).joined(self, gens)
    }

    /// Those of `elements` that have a property which holds on a subgroup. No member found so far is tested.
    pub(crate) fn subgroup_where(
        &self,
        elements: impl IntoIterator<Item = u32>,
        holds: impl Fn(u32) -> bool,
        cx: &Control,
    ) -> Result<Subgroup> {
        let mut subgroup = Subgroup::trivial(self);
        for (step, x) in elements.into_iter().enumerate() {
            cx.poll(step)?;
            if !subgroup.contains(x) && holds(x) {
                subgroup.extend(self, x);
            }
        }
        Ok(subgroup)
    }
}

#[cfg(test)]
mod tests {
    use crate::table::test_groups::{multiplied_out, of_orders};

    #[test]
    fn cosets_give_what_multiplying_out_gives() {
        for group in of_orders(&[1, 12, 18, 24]) {
            for (x, y) in group.elements().flat_map(|x| group.elements().map(move |y| (x, y))) {
                let subgroup = group.subgroup([x, y]);
                assert!(subgroup.ascending().eq(multiplied_out(&group, &[x, y])));
                assert_eq!(subgroup.order(), subgroup.ascending().count());
                assert_eq!(group.mul(x, group.inverse(x)), group.identity);
                assert_eq!(group.order_of(x), multiplied_out(&group, &[x]).len());
            }
        }
    }
}
