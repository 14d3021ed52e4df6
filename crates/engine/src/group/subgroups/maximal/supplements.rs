//! The maximal subgroups that do not hold a minimal normal subgroup N = T₀ × … × Tₖ₋₁, which is not abelian.
//!
//! By Aschbacher and Scott (1985), and Kovács (1986), such a subgroup meets N in a product of proper subgroups of the
//! factors; or of diagonals, over minimal blocks of factors; or not at all, when it ties T₀ to another chief factor of
//! the normaliser of T₀. In each case it is induced from one subgroup D, whose class the stabiliser of a block keeps.

use super::almost_simple;
use crate::perm::structure::hom::Hom;
use crate::perm::structure::isomorphism::{isomorphism, outer_automorphisms};
use crate::perm::structure::normal::nonabelian_factors;
use crate::perm::structure::quotient::quotient;
use crate::perm::structure::series::minimal_normal_within;
use crate::perm::subgroups::Overgroup;
use crate::perm::{Partition, Perm, PermGroup, blocks};
use algebra::random::Random;
use algebra::{Control, Result};

pub fn maximal_supplements(group: &PermGroup, normal: &PermGroup, cx: &Control) -> Result<Vec<PermGroup>> {
    let factors = Factors::new(group, normal, cx)?;
    let stabilizer = factors.stabilizer(&[0])?;
    let centralizer = stabilizer.centralizer(factors.first.gens(), cx)?;
    let mut found = factors.products(&stabilizer, &centralizer)?;
    let diagonals: Vec<_> = factors.diagonals()?.into_iter().map(Overgroup::new).collect();
    'complements: for complement in factors.complements(&centralizer, &stabilizer, normal)? {
        for diagonal in &diagonals {
            if diagonal.holds_conjugate_of(&complement, group, cx)? {
                continue 'complements;
            }
        }
        found.push(complement);
    }
    found.extend(diagonals.into_iter().map(|diagonal| diagonal.group));
    Ok(found)
}

struct Factors<'a> {
    group: &'a PermGroup,
    /// T₀.
    first: PermGroup,
    /// For each factor, an element that conjugates the first to it.
    conjugators: Vec<Perm>,
    /// How the group permutes them.
    action: Hom,
    cx: &'a Control,
}

impl<'a> Factors<'a> {
    fn new(group: &'a PermGroup, normal: &PermGroup, cx: &'a Control) -> Result<Factors<'a>> {
        let first = minimal_normal_within(normal, normal, cx)?;
        let mut conjugators = vec![group.identity()];
        let mut images = vec![Vec::new(); group.gens().len()];
        let mut at = 0;
        while at < conjugators.len() {
            for (g, images) in group.gens().iter().zip(&mut images) {
                // An element of one factor commutes with just the others.
                let conjugator = g.mul(&conjugators[at]);
                let x = first.gens()[0].conjugate_by(&conjugator);
                let holds = |c: &Perm| first.gens().iter().any(|t| !t.conjugate_by(c).commutator(&x).is_identity());
                images.push(conjugators.iter().position(holds).unwrap_or_else(|| {
                    conjugators.push(conjugator);
                    conjugators.len() - 1
                }));
            }
            at += 1;
        }
        let images: Vec<_> = images.iter().map(|images| Perm::from_images(images)).collect();
        let action = Hom::new(group, conjugators.len(), &images, cx)?;
        Ok(Factors { group, first, conjugators, action, cx })
    }

    fn len(&self) -> usize {
        self.conjugators.len()
    }

    fn stabilizer(&self, block: &[usize]) -> Result<PermGroup> {
        self.action.preimage(&self.action.image.set_stabilizer(block, self.cx)?, self.cx)
    }

    fn singletons(&self) -> Partition {
        Partition::singletons(self.len(), &Vec::from_iter(0..self.len()))
    }

    /// The subgroup that permutes one conjugate of D for each block, if that supplements N.
    ///
    /// Each generator of the group is mended by an element of each block's factors: one search for each.
    fn induced(&self, blocks: &Partition, d: &PermGroup) -> Result<Option<PermGroup>> {
        let Factors { group, first, conjugators, action, cx } = self;
        let block = &blocks.lists()[0];
        let gens = block.iter().flat_map(|&k| first.gens().iter().map(move |t| t.conjugate_by(&conjugators[k])));
        let within = PermGroup::with_order(group.degree(), gens.collect(), first.order().pow(block.len() as u32));
        let inside = within.normalizer(d, cx)?;
        let mut gens = inside.gens().to_vec();
        for g in group.gens() {
            let moved = action.map(g, cx)?;
            let mut mended = g.clone();
            for from in blocks.representatives() {
                let to = &conjugators[blocks.firsts[blocks.part(moved.image(from))] as usize];
                let schreier = to.inverse().mul(g).mul(&conjugators[from]);
                let Some(t) = within.subgroup_conjugator(&d.conjugate_by(&schreier), d, cx)? else { return Ok(None) };
                mended.premultiply(&t.conjugate_by(to));
            }
            gens.push(mended);
        }
        let index = (within.order() / inside.order()).pow(blocks.len() as u32);
        Ok(Some(PermGroup::with_order(group.degree(), gens, group.order() / index)))
    }

    /// The supplements that come from the maximal subgroups of the almost simple group that the stabiliser of T₀
    /// induces on it.
    fn products(&self, stabilizer: &PermGroup, centralizer: &PermGroup) -> Result<Vec<PermGroup>> {
        let cx = self.cx;
        if centralizer.is_trivial() {
            return almost_simple::maximal_supplements(self.group, &self.first, cx);
        }
        let hom = quotient(stabilizer, centralizer, cx)?;
        let mut found = Vec::new();
        for maximal in almost_simple::maximal_supplements(&hom.image, &hom.image_of(&self.first, cx)?, cx)? {
            let above = hom.preimage(&maximal, cx)?;
            found.push(match self.len() {
                1 => above,
                _ => {
                    self.induced(&self.singletons(), &above.meet_normal(&self.first, cx)?)?.expect("it is a supplement")
                }
            });
        }
        Ok(found)
    }

    /// The block systems on the factors whose blocks are minimal, and not single.
    fn minimal_systems(&self) -> Vec<Partition> {
        let joining = |other| blocks::blocks_joining(self.len(), self.action.image.gens(), 0, other);
        let all: Vec<_> = (1..self.len()).map(joining).collect();
        let is_first_and_minimal = |&(system, other): &(&Partition, usize)| {
            let block = &system.lists()[0][1..];
            block[0] == other && block.iter().all(|&k| all[k - 1].len() == system.len())
        };
        all.iter().zip(1..).filter(is_first_and_minimal).map(|(system, _)| system.clone()).collect()
    }

    /// The stabiliser of a minimal block is primitive on it, so the tie between two of its factors decides the rest.
    fn diagonals(&self) -> Result<Vec<PermGroup>> {
        let cx = self.cx;
        let systems = self.minimal_systems();
        if systems.is_empty() {
            return Ok(Vec::new());
        }
        let mut found = Vec::new();
        for automorphism in outer_automorphisms(&self.first, cx)? {
            for system in &systems {
                found.extend(self.induced(system, &self.diagonal(&system.lists()[0], &automorphism)?)?);
            }
        }
        Ok(found)
    }

    /// The one that ties T₀ to the block's second factor by an automorphism, and each image of that pair likewise.
    fn diagonal(&self, block: &[usize], automorphism: &Hom) -> Result<PermGroup> {
        let cx = self.cx;
        let stabilizer = self.stabilizer(block)?;
        let mut rng = Random::fixed();
        // For each factor that is tied so far, the images of the first's generators.
        let mut images: Vec<Option<Vec<Perm>>> = vec![None; self.len()];
        images[0] = Some(self.first.gens().to_vec());
        while block.iter().any(|&k| images[k].is_none()) {
            let y = stabilizer.random(&mut rng, cx)?;
            let moved = self.action.map(&y, cx)?;
            let [from, to] = [0, block[1]].map(|k| moved.image(k));
            if let (Some(known), None) = (&images[from], &images[to]) {
                let onward = y.mul(&self.conjugators[block[1]]);
                let tied = |x: &Perm| Ok(automorphism.map(&x.conjugate_by(&y.inverse()), cx)?.conjugate_by(&onward));
                images[to] = Some(known.iter().map(tied).collect::<Result<_>>()?);
            }
        }
        let across =
            |k: usize| images.iter().flatten().fold(self.group.identity(), |product, own| product.mul(&own[k]));
        let gens = (0..self.first.gens().len()).map(across).collect();
        Ok(PermGroup::with_order(self.group.degree(), gens, self.first.order().clone()))
    }

    /// The supplements that tie T₀ to a chief factor of its stabiliser that N centralises. Some may lie in a diagonal
    /// one.
    fn complements(
        &self,
        centralizer: &PermGroup,
        stabilizer: &PermGroup,
        normal: &PermGroup,
    ) -> Result<Vec<PermGroup>> {
        let cx = self.cx;
        let mut found = Vec::new();
        if !num_integer::Integer::is_multiple_of(&(stabilizer.order() / normal.order()), self.first.order()) {
            return Ok(found);
        }
        for factor in nonabelian_factors(stabilizer, cx)? {
            if &factor.order != self.first.order() || !factor.centralizer.includes(normal, cx)? {
                continue;
            }
            let kernel = centralizer.meet_normal(&factor.centralizer, cx)?;
            let hom = quotient(centralizer, &kernel, cx)?;
            let Some(tie) = isomorphism(&hom.image.perfect_residual(cx)?, &self.first, cx)? else { continue };
            for automorphism in outer_automorphisms(&self.first, cx)? {
                let tied = |(x, image): &(Perm, Perm)| Ok(hom.lift(x).mul(&automorphism.map(image, cx)?));
                let d = kernel
                    .extended(&tie.iter().map(tied).collect::<Result<Vec<_>>>()?, kernel.order() * self.first.order());
                found.extend(self.induced(&self.singletons(), &d)?);
            }
        }
        Ok(found)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::perm::catalog::cyclic;
    use crate::perm::test_groups::{alternating, product, wreath};

    /// A5 has maximal subgroups of orders 6, 10 and 12, and two classes of automorphisms.
    #[test]
    fn each_kind_is_found() {
        let cx = &Control::default();
        let orders = |group: PermGroup| {
            let found = maximal_supplements(&group, &minimal_normal_within(&group, &group, cx).unwrap(), cx).unwrap();
            let mut orders: Vec<u32> = found.iter().map(|maximal| maximal.order().try_into().unwrap()).collect();
            orders.sort_unstable();
            orders
        };
        assert_eq!(orders(product(&[alternating(5), alternating(5)])), [60, 60, 360, 600, 720]);
        assert_eq!(orders(wreath(&alternating(5), &cyclic(2))), [72, 120, 120, 200, 288]);
    }
}
