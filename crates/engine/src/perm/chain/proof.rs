//! Proving a random chain complete, one level at a time from the bottom up.
//!
//! Write K for a level's group, α for its base point and H for the group below, whose chain is already proved. The
//! claim is that H is all of K's stabiliser of α.
//!
//! 1. If the chain's order meets a bound that the group's cannot pass, nothing more is needed (see `bound`).
//! 2. Otherwise the lowest level that is not yet proved is tested, in one of four ways.
//!    - Every Schreier generator is sifted (Holt, Eick and O'Brien, section 4.4.2; Seress, section 4.2).
//!    - The same is done on a few points that decide the rest, by the argument at `deciding_points`.
//!    - If K has a regular abelian normal subgroup, only K's own generators are sifted, modulo that.
//!    - Sims's verification goes by the orbits of H (`suborbits`; Seress, section 8.2).
//! 3. A test that fails gives an element of the stabiliser that is not in H. It is added, and the proof goes back to
//!    the lowest level that this changed.

use std::sync::Arc;

use num_bigint::BigUint;
use rayon::prelude::*;

use super::Chain;
use super::level::Level;
use super::mixer::Mixer;
use super::suborbits::{self, PARALLEL_POINTS};
use crate::parallel::attended;
use crate::perm::{Partition, Perm, orbits};
use crate::strategy::{ChainLevel, Profile, Suborbits};
use algebra::random::Random;
use algebra::{Control, Result, arith};

/// Random elements beyond the rank of an elementary abelian group: with these they span it 15 times in 16.
const SPARE_COMMUTATORS: u32 = 4;

enum Verdict {
    Complete,
    /// An element that fixes the base point and does not sift.
    Missing(Perm),
}

impl From<Option<Perm>> for Verdict {
    fn from(missing: Option<Perm>) -> Verdict {
        missing.map_or(Verdict::Complete, Verdict::Missing)
    }
}

impl Chain {
    /// Completes the chain. Reaching `bound`, which the true order cannot pass, is proof enough.
    pub(crate) fn prove(&mut self, bound: Option<&BigUint>, cx: &Control) -> Result<()> {
        let mut rng = Random::fixed();
        let mut unproved = self.levels.len();
        let mut meets_bound = bound == Some(&self.order());
        while unproved > 0 && !meets_bound {
            match self.prove_level(unproved - 1, cx)? {
                Verdict::Complete => unproved -= 1,
                Verdict::Missing(g) => {
                    unproved = self.insert(g, unproved, &mut rng, cx)? + 1;
                    meets_bound = bound == Some(&self.order());
                }
            }
        }
        Ok(())
    }

    /// The levels below must be complete.
    fn prove_level(&mut self, at: usize, cx: &Control) -> Result<Verdict> {
        let level = &self.levels[at];
        let size = level.orbit.len();
        if level.proved.iter().all(|&proved| proved == size) {
            return Ok(Verdict::Complete);
        }
        if ChainLevel::is_plain(self.degree, size, cx) {
            return self.by_schreier_generators(at, cx);
        }
        let below = &self.tail(at + 1);
        let parts = &orbits::orbits(below.degree, below.gens());
        let points = deciding_points(level, below, parts);
        let firsts = || parts.representatives().filter(|&first| level.reaches(first));
        let moved = firsts().filter(|&first| parts.size_at(first) > 1).count();
        let suborbits = Suborbits { points: size, count: firsts().count(), moved };
        let order = below.order() * size;
        let verdict = ChainLevel::plan(Profile::of_permutations(&order, self.degree), points.len(), suborbits).run(
            cx,
            |method| {
                let level = &self.levels[at];
                match method {
                    ChainLevel::FewPoints => on_few_points(level, below, &points, cx).map(Some),
                    ChainLevel::Translations => {
                        Ok(translations(level, cx)?.map(|found| modulo_translations(level, below, &found)))
                    }
                    ChainLevel::Suborbits => Ok(Some(suborbits::missing_stabilizer(level, below, parts, cx)?.into())),
                    ChainLevel::Schreier => self.by_schreier_generators(at, cx).map(Some),
                }
            },
        )?;
        if let Verdict::Complete = verdict {
            Arc::make_mut(&mut self.levels[at]).proved.fill(size);
        }
        Ok(verdict)
    }

    /// Schreier's lemma: one sift for each point of the orbit and each generator, never the same pair twice.
    fn by_schreier_generators(&mut self, at: usize, cx: &Control) -> Result<Verdict> {
        let level = &self.levels[at];
        let mut proved = level.proved.clone();
        let mut verdict = Verdict::Complete;
        for (g, done) in level.gens.iter().zip(&mut proved) {
            let fails = |&k: &usize| {
                let mut residue = schreier_generator(level, g, level.orbit[k] as usize);
                cx.is_stopped() || !(residue.is_identity() || self.sifts_from(at + 1, &mut residue))
            };
            let mut rest = *done..level.orbit.len();
            let failure = if rest.len().saturating_mul(self.degree) > PARALLEL_POINTS {
                attended(|| rest.into_par_iter().find_first(fails))
            } else {
                rest.find(fails)
            };
            cx.check()?;
            *done = failure.unwrap_or(level.orbit.len());
            if let Some(k) = failure {
                verdict = Verdict::Missing(schreier_generator(level, g, level.orbit[k] as usize));
                break;
            }
        }
        Arc::make_mut(&mut self.levels[at]).proved = proved;
        Ok(verdict)
    }
}

fn schreier_generator(level: &Level, g: &Perm, point: usize) -> Perm {
    let mut product = level.transversal(point);
    product.premultiply(g);
    level.strip(&mut product);
    product
}

/// The base, then the rest of the H-orbits of: the base, its images under K's generators, and a point of each K-orbit.
///
/// If every Schreier generator agrees on these with an element of H, then what fixes the base also fixes its images,
/// so is normal in K; and it fixes a point of each orbit, so is trivial.
fn deciding_points(level: &Level, below: &Chain, suborbits: &Partition) -> Vec<u32> {
    let base = [vec![level.point], below.base()].concat();
    let images = base.iter().flat_map(|&point| level.gens.iter().map(move |g| g.image(point)));
    let whole = orbits::orbits(below.degree, &level.gens);
    let one_of_each = whole.representatives().filter(|&point| whole.size_at(point) > 1);
    let mut wanted = vec![false; suborbits.len()];
    for point in base.iter().copied().chain(images).chain(one_of_each) {
        wanted[suborbits.part(point)] = true;
    }
    let rest = (0..below.degree).filter(|&point| wanted[suborbits.part(point)] && !base.contains(&point));
    base.iter().copied().chain(rest).map(|point| point as u32).collect()
}

/// Schreier's lemma, following only the deciding points.
fn on_few_points(level: &Level, below: &Chain, points: &[u32], cx: &Control) -> Result<Verdict> {
    let mut reached = points.to_vec();
    let mut images = points.to_vec();
    for &point in &level.orbit {
        cx.check()?;
        reached.copy_from_slice(points);
        level.each_step_out(point as usize, |step| step.map_points(&mut reached));
        for g in &level.gens {
            images.copy_from_slice(&reached);
            g.map_points(&mut images);
            for (k, stage) in [level].into_iter().chain(below.levels.iter().map(Arc::as_ref)).enumerate() {
                if stage.reaches(images[k] as usize) {
                    stage.each_step_back(images[k] as usize, |step| step.map_points(&mut images));
                }
            }
            if images != points {
                return Ok(Verdict::Missing(schreier_generator(level, g, point as usize)));
            }
        }
    }
    Ok(Verdict::Complete)
}

/// A regular abelian normal subgroup A of K, if K's commutators make one, as in the affine group of a line.
fn translations(level: &Level, cx: &Control) -> Result<Option<Level>> {
    let Some((_, rank)) = arith::prime_power(level.orbit.len() as u64) else { return Ok(None) };
    let mut rng = Random::fixed();
    let mut mixer = Mixer::unstirred(level.gens[0].degree(), &level.gens);
    let mut gens = Vec::new();
    for _ in 0..rank + SPARE_COMMUTATORS {
        let commutator = mixer.next(&mut rng).commutator(&mixer.next(&mut rng));
        if !may_be_translation(&commutator, &gens, level) {
            return Ok(None);
        }
        gens.push(commutator);
    }
    if_regular_and_normal(gens, level, &mut rng, cx)
}

/// What commutes with a transitive abelian group, and moves no other point, is in it.
fn may_be_translation(a: &Perm, gens: &[Perm], level: &Level) -> bool {
    gens.iter().all(|b| a.mul(b) == b.mul(a)) && (0..a.degree()).all(|p| level.reaches(p) || a.image(p) == p)
}

/// The group of some commuting elements, if that is regular and normal.
fn if_regular_and_normal(gens: Vec<Perm>, level: &Level, rng: &mut Random, cx: &Control) -> Result<Option<Level>> {
    if !level.gens.iter().all(|g| gens.iter().all(|a| may_be_translation(&a.conjugate_by(g), &gens, level))) {
        return Ok(None);
    }
    let found = Level::new(level.point, gens, rng, cx)?;
    Ok((found.orbit.len() == level.orbit.len()).then_some(found))
}

/// K's stabiliser is K/A, so K's generators generate it once A has stripped them: one sift for each.
fn modulo_translations(level: &Level, below: &Chain, translations: &Level) -> Verdict {
    let stripped = |g: &Perm| {
        let mut rest = g.clone();
        translations.strip(&mut rest);
        rest
    };
    level.gens.iter().map(stripped).find(|g| !below.contains(g)).into()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::perm::test_groups::{affine_line, assorted, generated, on_pairs, projective_line, symmetric};
    use crate::perm::{PermGroup, catalog};

    /// The top level of the group's chain, over a complete chain of a subgroup of the stabiliser.
    fn short_chain(group: &PermGroup, kept: impl Fn(&[Perm]) -> Vec<Perm>, cx: &Control) -> Chain {
        let whole = group.ascending_chain(cx).unwrap();
        let subgroup = group.subgroup(&kept(whole.tail(1).gens()), cx).unwrap();
        let mut chain = subgroup.based_at(&[], cx).unwrap();
        let top = Level::new(whole.levels[0].point, group.gens().to_vec(), &mut Random::fixed(), cx).unwrap();
        chain.levels.insert(0, Arc::new(top));
        chain
    }

    #[test]
    fn each_way_of_proof_finds_what_is_missing() {
        let cx = Control::default();
        let large = [
            catalog::dihedral(300),
            generated(&[catalog::rotation(200).beside(&catalog::rotation(3))]),
            affine_line(101),
            affine_line(331),
            projective_line(73),
            projective_line(281),
            on_pairs(&symmetric(12)),
        ];
        type Choice = fn(&[Perm]) -> Vec<Perm>;
        let choices: [Choice; 5] = [
            |_| Vec::new(),
            |gens| gens.to_vec(),
            |gens| gens.iter().take(1).cloned().collect(),
            |gens| gens.iter().map(|g| g.mul(g)).collect(),
            |gens| gens.iter().map(|g| g.power(&5u32.into())).collect(),
        ];
        for group in assorted().iter().chain(&large).filter(|group| !group.is_trivial()) {
            for kept in choices {
                let mut chain = short_chain(group, kept, &cx);
                chain.prove(None, &cx).unwrap();
                assert_eq!(&chain.order(), group.order());
            }
        }
    }

    /// Sims's way is called directly, since the choice among the ways seldom gives it an incomplete chain.
    #[test]
    fn suborbits_tell_a_whole_stabilizer_from_a_part() {
        let cx = Control::default();
        for group in assorted().iter().filter(|group| !group.is_trivial()) {
            for (count, exponent) in [(1, 1u32), (2, 1), (9, 1), (9, 2), (9, 3)] {
                let kept = |gens: &[Perm]| gens.iter().take(count).map(|g| g.power(&exponent.into())).collect();
                let chain = short_chain(group, kept, &cx);
                let below = chain.tail(1);
                let parts = orbits::orbits(chain.degree, below.gens());
                let missing = suborbits::missing_stabilizer(&chain.levels[0], &below, &parts, &cx).unwrap();
                assert_eq!(missing.is_none(), &chain.order() == group.order());
                assert!(missing.is_none_or(|g| group.contains(&g, &cx).unwrap() && !chain.contains(&g)));
            }
        }
    }

    #[test]
    fn a_regular_subgroup_serves_only_if_it_is_normal() {
        let cx = Control::default();
        let serves = |group: PermGroup| {
            let level = &group.chain(&cx).unwrap().levels[0];
            if_regular_and_normal(vec![catalog::rotation(7)], level, &mut Random::fixed(), &cx).unwrap().is_some()
        };
        assert_eq!([affine_line(7), symmetric(7)].map(serves), [true, false]);
    }
}
