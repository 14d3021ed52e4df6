//! Proving one level of a chain, given that those below it are complete.
//!
//! Write K for the level's group, α for its base point and H for the group below. The claim is that H is all of
//! K's stabiliser of α. There are four ways to show it, and each yields an element outside H if it is false.

use std::sync::Arc;

use rayon::prelude::*;

use super::level::Level;
use super::mixer::Mixer;
use crate::engine::perm::orbits::{self, Forest, Partition};
use crate::engine::perm::{Chain, Perm};
use crate::engine::random::Random;
use crate::engine::{Control, Result, arith};

/// Past this many sifts times the degree, threads save more than they cost.
const PARALLEL_POINTS: usize = 1 << 17;

/// An element of level `at` that fixes its base point and does not sift, or `None` if the level is complete.
pub fn missing_stabilizer(chain: &mut Chain, at: usize, cx: &Control) -> Result<Option<Perm>> {
    let level = &chain.levels[at];
    let size = level.orbit.len();
    if level.proved.iter().all(|&proved| proved == size) {
        return Ok(None);
    }
    if chain.degree > 64 && size > 48 {
        let below = chain.tail(at + 1);
        let suborbits = orbits::orbits(chain.degree, below.gens());
        let points = deciding_points(level, &below, &suborbits);
        let firsts: Vec<_> = suborbits.firsts.iter().map(|&p| p as usize).filter(|&p| level.reaches(p)).collect();
        let moving = firsts.iter().filter(|&&first| suborbits.size_at(first) > 1).count();
        let verdict = if points.len() * 8 <= chain.degree {
            Some(on_few_points(level, &below, &points, cx)?)
        } else if let Some(translations) = translations(level, cx)? {
            let rest = |g: &Perm| {
                let mut g = g.clone();
                translations.strip(&mut g);
                g
            };
            Some(level.gens.iter().map(rest).find(|g| !below.contains(g)))
        } else if moving * 12 <= size
            && moving <= 64
            && firsts.len() * chain.degree <= 1 << 22
            && firsts.len() * 3 <= size * 2
        {
            Some(by_suborbits(level, &below, &suborbits, &firsts, cx)?)
        } else {
            None
        };
        if let Some(missing) = verdict {
            if missing.is_none() {
                Arc::make_mut(&mut chain.levels[at]).proved.fill(size);
            }
            return Ok(missing);
        }
    }
    by_schreier_generators(chain, at, cx)
}

fn schreier_generator(level: &Level, g: &Perm, point: usize) -> Perm {
    let mut product = level.transversal(point);
    product.premultiply(g);
    level.strip(&mut product);
    product
}

/// Schreier's lemma: one sift for each point of the orbit and each generator, never the same pair twice.
fn by_schreier_generators(chain: &mut Chain, at: usize, cx: &Control) -> Result<Option<Perm>> {
    let level = &chain.levels[at];
    let (mut proved, mut missing) = (level.proved.clone(), None);
    for (g, done) in level.gens.iter().zip(&mut proved) {
        let fails = |&k: &usize| {
            let mut residue = schreier_generator(level, g, level.orbit[k] as usize);
            cx.is_stopped() || !(residue.is_identity() || chain.sifts_from(at + 1, &mut residue))
        };
        let mut rest = *done..level.orbit.len();
        let failure = if rest.len() * chain.degree > PARALLEL_POINTS {
            rest.into_par_iter().find_first(fails)
        } else {
            rest.find(fails)
        };
        cx.check()?;
        *done = failure.unwrap_or(level.orbit.len());
        if let Some(k) = failure {
            missing = Some(schreier_generator(level, g, level.orbit[k] as usize));
            break;
        }
    }
    Arc::make_mut(&mut chain.levels[at]).proved = proved;
    Ok(missing)
}

/// The base, then the rest of the H-orbits of: the base, its images under K's generators, and a point of each K-orbit.
///
/// If every Schreier generator agrees on these with an element of H, then what fixes the base also fixes its images,
/// so is normal in K; and it fixes a point of each orbit, so is trivial.
fn deciding_points(level: &Level, below: &Chain, suborbits: &Partition) -> Vec<u32> {
    let base: Vec<_> = [level.point].into_iter().chain(below.levels.iter().map(|level| level.point)).collect();
    let mut wanted = vec![false; suborbits.len()];
    let images = base.iter().flat_map(|&point| level.gens.iter().map(move |g| g.image(point)));
    let whole = orbits::orbits(below.degree, &level.gens);
    let firsts = whole.firsts.iter().map(|&p| p as usize).filter(|&p| whole.size_at(p) > 1);
    base.iter().copied().chain(images).chain(firsts).for_each(|point| wanted[suborbits.part(point)] = true);
    let rest = (0..below.degree).filter(|&point| wanted[suborbits.part(point)] && !base.contains(&point));
    base.iter().copied().chain(rest).map(|point| point as u32).collect()
}

/// Schreier's lemma, following only the deciding points.
fn on_few_points(level: &Level, below: &Chain, points: &[u32], cx: &Control) -> Result<Option<Perm>> {
    let (mut reached, mut images) = (points.to_vec(), points.to_vec());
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
                return Ok(Some(schreier_generator(level, g, point as usize)));
            }
        }
    }
    Ok(None)
}

/// A regular abelian normal subgroup A of K, if K's commutators make one, as in the affine group of a line.
/// Then K's stabiliser is K/A, and K's generators generate it once A has stripped them.
fn translations(level: &Level, cx: &Control) -> Result<Option<Level>> {
    let (degree, mut rng) = (level.gens[0].degree(), Random::fixed());
    let (Some((_, rank)), mut mixer) =
        (arith::prime_power(level.orbit.len() as u64), Mixer::unstirred(degree, &level.gens))
    else {
        return Ok(None);
    };
    // What commutes with a transitive abelian group, and moves no other point, is in it.
    let belongs = |a: &Perm, gens: &[Perm]| {
        gens.iter().all(|b| a.mul(b) == b.mul(a)) && (0..degree).all(|p| level.reaches(p) || a.image(p) == p)
    };
    let mut gens = Vec::new();
    for _ in 0..rank + 4 {
        let commutator = mixer.next(&mut rng).commutator(&mixer.next(&mut rng));
        if !belongs(&commutator, &gens) {
            return Ok(None);
        }
        gens.push(commutator);
    }
    let is_normal = level.gens.iter().all(|g| gens.iter().all(|a| belongs(&a.conjugate_by(g), &gens)));
    Ok(Some(Level::new(level.point, gens, &mut rng, cx)?)
        .filter(|found| is_normal && found.orbit.len() == level.orbit.len()))
}

/// An H-orbit within the basic orbit, with H's chain based at one of its points, λ.
struct Suborbit {
    /// An element of K that takes α to λ.
    entry: Perm,
    /// `None` where H fixes λ.
    level: Option<Arc<Level>>,
    stabilizer: Vec<Perm>,
}

impl Suborbit {
    fn new(first: usize, top: &Level, below: &Chain, suborbits: &Partition, cx: &Control) -> Result<Suborbit> {
        if suborbits.size_at(first) == 1 {
            return Ok(Suborbit { entry: top.transversal(first), level: None, stabilizer: below.gens().to_vec() });
        }
        let chain = match below.levels[0].reaches(first) {
            true => below.clone(),
            false => Chain::with_order(below.degree, below.gens(), &below.order(), &[first], cx)?,
        };
        let level = chain.levels[0].clone();
        Ok(Suborbit {
            entry: top.transversal(level.point),
            level: Some(level),
            stabilizer: chain.tail(1).gens().to_vec(),
        })
    }

    /// The element that stands for the coset of `point`: it takes α there.
    fn coset(&self, point: usize) -> Perm {
        let mut g = self.entry.clone();
        self.level.iter().for_each(|level| level.each_step_out(point, |step| g.premultiply(step)));
        g
    }
}

/// Sims's verification (Seress, section 8.2). The map from points to cosets of H is shown to be well defined and
/// to respect H; then to respect each further generator z, at one point from each orbit of H ∩ z⁻¹Hz.
fn by_suborbits(top: &Level, below: &Chain, parts: &Partition, firsts: &[usize], cx: &Control) -> Result<Option<Perm>> {
    let mut suborbits = rustc_hash::FxHashMap::default();
    for &first in firsts {
        let suborbit = Suborbit::new(first, top, below, parts, cx)?;
        let back = suborbit.entry.inverse();
        if let Some(missing) = suborbit.stabilizer.iter().map(|s| s.conjugate_by(&back)).find(|s| !below.contains(s)) {
            return Ok(Some(missing));
        }
        suborbits.insert(parts.part(first), (suborbit, back));
    }
    let strip = |mut g: Perm| {
        let point = g.image(top.point);
        let (suborbit, back) = &suborbits[&parts.part(point)];
        suborbit.level.iter().for_each(|level| level.unwind(point, &mut g));
        g.premultiply(back);
        (!below.contains(&g)).then_some(g)
    };
    // Once H and the generators so far reach the whole orbit, their group is complete, and the rest need only lie in it.
    let mut forest = Forest::new(below.degree);
    below.gens().iter().for_each(|g| forest.join_along(g));
    for z in &top.gens {
        if top.orbit.iter().all(|&point| forest.root(point as usize) == forest.root(top.point)) {
            if let Some(missing) = strip(z.clone()) {
                return Ok(Some(missing));
            }
            continue;
        }
        forest.join_along(z);
        let source = z.inverse().image(top.point);
        let suborbit = &suborbits[&parts.part(source)].0;
        let mover = suborbit.level.as_ref().map(|level| level.transversal(source));
        let fixing =
            suborbit.stabilizer.iter().map(|s| mover.as_ref().map_or_else(|| s.clone(), |h| s.conjugate_by(h)));
        let fixing: Vec<_> = fixing.collect();
        if let Some(missing) = fixing.iter().map(|s| s.conjugate_by(z)).find(|s| !below.contains(s)) {
            return Ok(Some(missing));
        }
        let points: Vec<_> = orbits::orbits(below.degree, &fixing).firsts.into_iter().map(|p| p as usize).collect();
        let test = |&point: &usize| match top.reaches(point) && !cx.is_stopped() {
            true => strip(z.mul(&suborbits[&parts.part(point)].0.coset(point))),
            false => None,
        };
        let heavy = points.len() * below.degree > PARALLEL_POINTS;
        let missing = if heavy { points.par_iter().find_map_first(test) } else { points.iter().find_map(test) };
        cx.check()?;
        if missing.is_some() {
            return Ok(missing);
        }
    }
    Ok(None)
}
