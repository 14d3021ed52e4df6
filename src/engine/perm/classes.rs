//! The conjugacy classes of a group that is not listed.
//!
//! Jerrum's walk steps from an element to a random element of its centraliser. In the long run it meets every
//! class equally often, however small, which plain random search does not. It stops when the class equation holds.

use std::sync::{Mutex, PoisonError};

use num_bigint::BigUint;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::orbits::Partition;
use super::search::Tree;
use super::{Perm, PermGroup};
use crate::engine::random::{Random, digest, mix};
use crate::engine::{Control, Result, arith, limits};

pub struct PermClasses {
    /// One element of each class and the size of the class, in no special order.
    pub classes: Vec<(Perm, BigUint)>,
    group: PermGroup,
    /// For a giant there are none.
    centralizers: Vec<PermGroup>,
    /// The orbits on pairs of points, if the degree is small.
    orbitals: Option<Partition>,
    orbits: Partition,
    /// The classes that share an invariant, and how many tests in a row found nothing new among them.
    buckets: FxHashMap<u64, (Vec<usize>, usize)>,
    /// How many tests in a row found nothing new, in any bucket.
    idle: usize,
    tree: Mutex<Tree>,
    /// For signatures, and so never pruned.
    signer: Option<Mutex<Tree>>,
}

const ORBITAL_DEGREE: usize = 128;
/// How many points of a cycle its signature follows.
const SIGNED_POINTS: usize = 12;

impl PermClasses {
    pub fn new(group: &PermGroup, cx: &Control) -> Result<PermClasses> {
        PermClasses::at_most(group, limits::CLASSES.most, cx)?.ok_or_else(|| limits::CLASSES.passed())
    }

    /// `None` if there are more classes than `most`.
    pub fn at_most(group: &PermGroup, most: usize, cx: &Control) -> Result<Option<PermClasses>> {
        let task = cx.task("finding classes");
        let (n, gens) = (group.degree(), group.gens());
        let on_pairs =
            |g: &Perm| -> Vec<u16> { g.images().flat_map(|p| g.images().map(move |q| (p * n + q) as u16)).collect() };
        let orbitals = (n <= ORBITAL_DEGREE && group.giant().is_none()).then(|| {
            Partition::orbits(n * n, &gens.iter().map(on_pairs).collect::<Vec<_>>(), |g, pair| g[pair].into())
        });
        let (classes, centralizers, buckets) = Default::default();
        let tree = Mutex::new(Tree::new(group));
        let mut found = PermClasses {
            classes,
            group: group.clone(),
            centralizers,
            orbitals,
            orbits: group.orbits(),
            buckets,
            idle: 0,
            tree,
            signer: None,
        };
        if let Some(giant) = group.giant() {
            found.classes = giant.classes(cx)?;
            for k in 0..found.classes.len() {
                cx.poll(k)?;
                found.buckets.entry(digest(found.colors(&found.classes[k].0))).or_default().0.push(k);
            }
            return Ok(Some(found));
        }
        // Each coset of the derived subgroup holds a class, so some hopeless cases are known at once.
        if group.order().bits() > 32 && group.order() / group.derived(cx)?.order() > most.into() {
            return Ok(None);
        }
        let (mut rng, mut missing) = (Random::fixed(), group.order().clone());
        let (mut pending, mut at, mut steps) = (vec![(group.identity(), false)], 0, 0);
        // At first only new invariants are looked at. Conjugacy tests begin when those run dry.
        let (mut last_found, mut is_testing, mut trust) = (0, false, 12);
        while missing > BigUint::ZERO {
            cx.check()?;
            steps += 1;
            let count = found.classes.len();
            is_testing |= steps > last_found + 3 * count + 16;
            let (x, is_suspect) = match pending.pop() {
                Some(next) => next,
                // Now and then the walk starts again from any known class, in case it is caught among a few.
                None if steps % 8 == 0 => (rng.pick(&found.centralizers).random(&mut rng, cx)?, false),
                None => (found.centralizers[at].random(&mut rng, cx)?, false),
            };
            // While tests keep finding nothing they grow rare, until they take no longer than the walk itself.
            let may_test =
                if is_suspect { trust > 0 } else { is_testing && rng.below(1 + found.idle.min(384) / 32) == 0 };
            at = found.visit(&x, may_test, &mut rng, cx)?;
            trust += if !is_suspect {
                0
            } else if at == count {
                6
            } else {
                -i32::from(may_test)
            };
            if at == count {
                if count == most || (count == 256 && found.seem_more_than(most, cx)?) {
                    return Ok(None);
                }
                task.advance(1);
                (missing, last_found) = (missing - &found.classes[at].1, steps);
                let order = x.order();
                pending
                    .extend(arith::smooth_factors(&order, cx)?.into_iter().map(|(p, _)| (x.power(&p.into()), false)));
                // An element that its own centraliser barely exceeds is often not conjugate to its generating powers.
                // That is tried for as long as it pays.
                if trust > 0 && found.centralizers[at].order() <= &(&order * 4u32) {
                    let coprime = [2u32, 3, 5, 7, 11, 13]
                        .into_iter()
                        .filter(|&p| (&order % p).bits() > 0 && order > (p + 1).into());
                    pending.extend(coprime.take(2).map(|p| x.power(&p.into())).chain([x.inverse()]).map(|y| (y, true)));
                }
            }
        }
        Ok(Some(found))
    }

    /// Chao's estimate, from how many invariants of random elements come once and twice. Random elements miss the
    /// small classes, so in groups this large it is low by well over the factor of ten that is allowed for.
    fn seem_more_than(&self, most: usize, cx: &Control) -> Result<bool> {
        let (mut rng, mut seen) = (Random::fixed(), FxHashMap::<u64, usize>::default());
        for _ in 0..if self.group.order().bits() > 80 { 8000 } else { 0 } {
            cx.check()?;
            *seen.entry(digest(self.colors(&self.group.random(&mut rng, cx)?))).or_default() += 1;
        }
        let [once, twice] = [1, 2].map(|times| seen.values().filter(|&&count| count == times).count());
        Ok(10 * (seen.len() + once * once / (2 * twice + 2)) > most)
    }

    /// The class of `x`, which is added if it is new. Without a test, a class with the same invariant stands in;
    /// and where tests keep finding nothing they grow rare.
    fn visit(&mut self, x: &Perm, may_test: bool, rng: &mut Random, cx: &Control) -> Result<usize> {
        let colors = self.colors(x);
        let key = self.bucket_key(x, &colors, cx)?;
        let (alike, fruitless) = self.buckets.entry(key).or_default();
        if !alike.is_empty() && (!may_test || rng.below(*fruitless + 1) > alike.len()) {
            return Ok(*rng.pick(alike));
        }
        *fruitless += 1;
        if let Some(known) = self.first_conjugate(x, &colors, &self.buckets[&key].0, cx)? {
            self.idle += 1;
            return Ok(known);
        }
        if !self.buckets[&key].0.is_empty() {
            self.idle = 0;
        }
        let centralizer = self.tree.get_mut().unwrap_or_else(PoisonError::into_inner).centralizer((x, &colors), cx)?;
        let (alike, fruitless) = self.buckets.entry(key).or_default();
        alike.push(self.classes.len());
        *fruitless = 0;
        self.classes.push((x.clone(), self.group.order() / centralizer.order()));
        self.centralizers.push(centralizer);
        if alike.len() > 1 && self.signer.is_none() {
            self.signer = Some(Mutex::new(Tree::new(&self.group)));
            self.buckets.clear();
            for class in 0..self.classes.len() {
                let x = &self.classes[class].0;
                let key = self.bucket_key(x, &self.colors(x), cx)?;
                self.buckets.entry(key).or_default().0.push(class);
            }
        }
        Ok(self.classes.len() - 1)
    }

    /// Once two classes are seen to share their colours, all are sorted by a dearer invariant: the
    /// group's orbit on the first points of each cycle. In a matrix group that is each vector's minimal polynomial.
    fn bucket_key(&self, x: &Perm, colors: &[u64], cx: &Control) -> Result<u64> {
        let blunt = digest(colors.iter().copied());
        let Some(signer) = &self.signer else { return Ok(blunt) };
        let (mut colors, mut outcome) = (vec![0; x.degree()], Ok(()));
        let mut signer = signer.lock().unwrap_or_else(PoisonError::into_inner);
        x.each_cycle(|cycle| {
            let mut points: SmallVec<[u32; SIGNED_POINTS]> =
                cycle.iter().take(SIGNED_POINTS).map(|&p| p as u32).collect();
            match signer.signature(&mut points, cx) {
                Ok(signature) => cycle.iter().for_each(|&p| colors[p] = mix(signature, cycle.len() as u64)),
                Err(stop) => outcome = Err(stop),
            }
        });
        outcome.map(|()| mix(blunt, digest(self.spread(x, colors))))
    }

    fn first_conjugate(&self, x: &Perm, colors: &[u64], among: &[usize], cx: &Control) -> Result<Option<usize>> {
        for &class in among {
            let y = &self.classes[class].0;
            let conjugator = match self.group.giant() {
                Some(giant) => giant.conjugator(x, y),
                None => {
                    let mut tree = self.tree.lock().unwrap_or_else(PoisonError::into_inner);
                    tree.conjugator((x, colors), (y, &self.colors(y)), self.centralizers.get(class), cx)?
                }
            };
            if conjugator.is_some() {
                return Ok(Some(class));
            }
        }
        Ok(None)
    }

    /// The number of the class of an element of the group.
    pub fn class_of(&self, x: &Perm, cx: &Control) -> Result<usize> {
        let colors = self.colors(x);
        let key = self.bucket_key(x, &colors, cx)?;
        let (last, others) = self.buckets[&key].0.split_last().unwrap_or((&0, &[]));
        Ok(self.first_conjugate(x, &colors, others, cx)?.unwrap_or(*last))
    }

    /// Colours that conjugation carries along: each point's cycle, and the orbitals that it runs through.
    fn colors(&self, x: &Perm) -> Vec<u64> {
        let mut colors = vec![0; x.degree()];
        x.each_cycle(|cycle| {
            cycle.iter().for_each(|&p| colors[p] = mix(cycle.len() as u64, self.orbits.part(p) as u64))
        });
        self.spread(x, colors)
    }

    /// Adds what the orbitals say to colours that are the same all along each cycle.
    fn spread(&self, x: &Perm, mut colors: Vec<u64>) -> Vec<u64> {
        let n = x.degree();
        let Some(orbitals) = self.orbitals.as_ref().filter(|orbitals| orbitals.len() > 2) else { return colors };
        // An element of the group keeps the orbitals, so one point speaks for its cycle.
        let row = |p: usize| &orbitals.part_of[p * n..][..n];
        x.each_cycle(|cycle| {
            let color = cycle.iter().fold(colors[cycle[0]], |color, &q| mix(color, row(cycle[0])[q].into()));
            cycle.iter().for_each(|&p| colors[p] = color);
        });
        let mut refined = colors.clone();
        x.each_cycle(|cycle| {
            let row = row(cycle[0]);
            let seen = |((&color, &here), &image): ((&u64, &u32), &u8)| {
                color.wrapping_add(u64::from(here) << 20 | u64::from(row[usize::from(image)]))
            };
            let color = mix(colors[cycle[0]], digest(colors.iter().zip(row).zip(x.bytes()).map(seen)));
            cycle.iter().for_each(|&p| refined[p] = color);
        });
        refined
    }
}
