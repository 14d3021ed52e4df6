//! Isomorphisms and automorphisms of indexed groups, by a search over the images of a few generators.
//!
//! Elements are coloured by what any isomorphism must keep. Each choice of an image refines the colours, and extends
//! the map to the subgroup generated so far, so a wrong choice is soon seen. A finished map has been checked on every
//! element and generator.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::Indexed;
use crate::engine::control::cached;
use crate::engine::perm::orbits::{Forest, NONE};
use crate::engine::perm::{Partition, Perm, PermGroup};
use crate::engine::random::{Random, digest, mix};
use crate::engine::{Control, Result, arith};

/// Up to this order, colours are refined at each step, and automorphisms act on all the elements.
const SMALL: usize = 1 << 14;
/// A dead end that took more nodes than this is worth a base change, to skip its like.
const COSTLY: usize = 8;

/// The automorphism group, as it permutes `elements`, which ascend and generate the group.
pub struct Automorphisms {
    pub elements: Vec<u32>,
    pub group: PermGroup,
}

impl Indexed {
    /// For each element, a colour made from its order, its class, its powers and roots, and its products.
    fn colors(&self, cx: &Control) -> Result<&Vec<u64>> {
        cached(&self.colors, || {
            let classes = self.classes(cx)?;
            let class = |x: u32| classes.part(x as usize);
            let primes: Vec<_> = arith::factors(self.order as u64).into_iter().map(|pair| pair.0.into()).collect();
            let powers = |&x: &u32| {
                primes.iter().map(|p| class(arith::power(&x, p, self.identity, |&a, &b| self.mul(a, b)))).collect()
            };
            let powers: Vec<Vec<_>> = classes.firsts.iter().map(powers).collect();
            let derived = (self.order <= SMALL).then(|| self.derived(&self.gens));
            let start = |(&x, &size): (&u32, &u32)| {
                let order = if classes.len() > 64 { self.order_of(x) } else { self.cycle(x).count() };
                mix(mix(order as u64, size.into()), derived.as_ref().is_some_and(|derived| derived.contains(x)).into())
            };
            let mut colors: Vec<_> = classes.firsts.iter().zip(&classes.sizes).map(start).collect();
            for round in 0..4 {
                let mut next = colors.clone();
                for (k, powers) in powers.iter().enumerate() {
                    for (&power, p) in powers.iter().zip(1..) {
                        next[k] = next[k].wrapping_add(mix(colors[power], p));
                        next[power] = next[power].wrapping_add(mix(colors[k], p << 32));
                    }
                }
                let is_worthwhile = round == 2 && self.order <= SMALL && self.order * classes.len() <= 1 << 20;
                for (color, &x) in next.iter_mut().zip(&classes.firsts).filter(|_| is_worthwhile) {
                    cx.check()?;
                    let with = |y| {
                        mix(mix(colors[class(y)], colors[class(self.mul(x, y))]), colors[class(self.commutator(x, y))])
                    };
                    *color = mix(*color, digest(self.elements().map(with)));
                }
                colors = next;
            }
            Ok(self.elements().map(|x| colors[class(x)]).collect())
        })
    }

    /// The same for isomorphic groups, and seldom for others.
    pub fn fingerprint(&self, cx: &Control) -> Result<u64> {
        Ok(digest(self.colors(cx)?.iter().copied()))
    }

    /// Greedily, generators that add much to the subgroup and have few elements of their colour.
    fn rare_generators(&self, cx: &Control) -> Result<Vec<u32>> {
        let (colors, classes, mut rng) = (self.colors(cx)?, self.classes(cx)?, Random::fixed());
        let mut cells: FxHashMap<u64, Vec<u32>> = FxHashMap::default();
        self.elements().for_each(|x| cells.entry(colors[x as usize]).or_default().push(x));
        let mut cells: Vec<_> = cells.into_values().collect();
        cells.sort_unstable_by_key(|cell| (cell.len(), cell[0]));
        let order_of = |gens: &[u32]| -> Result<usize> {
            let quick = if self.order > super::DENSE_ORDER { self.probable_order(gens, self.order, cx)? } else { None };
            cx.check().map(|()| quick.unwrap_or_else(|| self.closure(gens.iter().copied()).len()))
        };
        let (mut gens, mut order) = (Vec::new(), 1);
        while order < self.order {
            let mut best = (0.0, order, self.identity);
            let stride = cells.len().div_ceil(24);
            for cell in cells.iter().skip(rng.below(stride)).step_by(stride).flat_map(|cell| [cell; 3]) {
                let x = *rng.pick(cell);
                let grown = order_of(&[&gens[..], &[x]].concat())?;
                // The images of the first generator matter only up to conjugacy.
                let choices = cell.len() / if gens.is_empty() { classes.size_at(x as usize) } else { 1 };
                let score = (grown as f64 / order as f64).ln() / (choices as f64 + 8.0).ln()
                    * if grown == self.order { 2.0 } else { 1.0 };
                if score > best.0 {
                    best = (score, grown, x);
                }
            }
            gens.extend((best.1 > order).then_some(best.2));
            order = best.1;
        }
        for at in (0..gens.len().saturating_sub(1)).rev() {
            let others = [&gens[..at], &gens[at + 1..]].concat();
            if order_of(&others)? == self.order {
                gens = others;
            }
        }
        Ok(gens)
    }

    /// Generators of this group, each with its image in the other.
    pub fn isomorphism(&self, other: &Indexed, cx: &Control) -> Result<Option<Vec<(u32, u32)>>> {
        let _task = cx.task("searching for an isomorphism");
        if self.order != other.order || self.fingerprint(cx)? != other.fingerprint(cx)? {
            return Ok(None);
        }
        let mut search = Search::new(self, other, cx)?;
        let colors: Rc<[u64]> = other.colors(cx)?[..].into();
        search.budget = if other.order <= SMALL { 200 } else { usize::MAX };
        let mut found = search.explore(&colors)?;
        if !found && search.nodes > search.budget {
            (search.known, search.budget) = (other.automorphisms(cx)?, usize::MAX);
            found = search.explore(&colors)?;
        }
        Ok(found.then(|| search.gens.iter().copied().zip(search.images).collect()))
    }

    /// From the last generator up, one automorphism for each new orbit. The inner ones need no search.
    pub fn automorphisms(&self, cx: &Control) -> Result<Automorphisms> {
        let _task = cx.task("searching for automorphisms");
        let mut search = Search::new(self, self, cx)?;
        let (gens, colors) = (search.gens.clone(), self.colors(cx)?);
        let is_needed =
            |&x: &u32| self.order <= SMALL || gens.iter().any(|&g| colors[g as usize] == colors[x as usize]);
        let elements: Vec<_> = self.elements().filter(is_needed).collect();
        let mut places = vec![NONE; self.order];
        elements.iter().zip(0..).for_each(|(&x, place)| places[x as usize] = place);
        let place = |x: u32| places[x as usize] as usize;
        let as_perm = |map: &dyn Fn(u32) -> u32| Perm::from_fn(elements.len(), |k| place(map(elements[k])));
        search.known = Automorphisms { elements: elements.clone(), group: PermGroup::trivial(elements.len()) };
        let mut centralizers = vec![self.gens.clone()];
        for level in 1..gens.len() {
            search.push(gens[level - 1], &search.left[level - 1].0.clone());
            let fixes = |x| gens[..level].iter().all(|&g| self.commute(x, g));
            centralizers.push(self.subgroup_where(self.elements(), fixes, cx)?.gens);
        }
        let (mut found, mut forest) = (Vec::new(), Forest::new(elements.len()));
        for (level, &g) in gens.iter().enumerate().rev() {
            let (colors, below) = (search.left[level].0.clone(), search.known.group.order().clone());
            let candidates: Vec<_> =
                elements.iter().copied().filter(|&x| colors[x as usize] == colors[g as usize]).collect();
            let mut fresh: Vec<_> = centralizers[level].iter().map(|&c| as_perm(&self.conjugation(c))).collect();
            let mut settled = vec![g];
            for &image in &candidates {
                search.retract(level);
                if !fresh.is_empty() {
                    fresh.iter().for_each(|automorphism| forest.join_along(automorphism));
                    found.append(&mut fresh);
                    let orbit = candidates.iter().filter(|&&x| forest.root(place(x)) == forest.root(place(g))).count();
                    search.known.group = PermGroup::with_order(elements.len(), found.clone(), &below * orbit);
                }
                if settled.iter().all(|&x| forest.root(place(x)) != forest.root(place(image))) {
                    match search.try_image(image, &colors)? {
                        true => fresh.push(as_perm(&|x| search.map[x as usize])),
                        false => settled.push(image),
                    }
                }
            }
            fresh.iter().for_each(|automorphism| forest.join_along(automorphism));
            found.append(&mut fresh);
            let orbit = candidates.iter().filter(|&&x| forest.root(place(x)) == forest.root(place(g))).count();
            search.known.group = PermGroup::with_order(elements.len(), found.clone(), below * orbit);
        }
        Ok(search.known)
    }
}

struct Search<'a> {
    source: &'a Indexed,
    target: &'a Indexed,
    gens: Vec<u32>,
    /// The source's colours before each generator, and their digest.
    left: Vec<(Rc<[u64]>, u64)>,
    images: Vec<u32>,
    map: Vec<u32>,
    /// The elements that are mapped, and how many there were before each image.
    mapped: Vec<u32>,
    heights: Vec<usize>,
    /// Automorphisms of the target. A choice that they map to a dead end is a dead end.
    known: Automorphisms,
    nodes: usize,
    budget: usize,
    cx: &'a Control,
}

/// The colours, once `g` is told apart from all other elements.
fn refined(group: &Indexed, colors: &Rc<[u64]>, g: u32) -> (Rc<[u64]>, u64) {
    if group.order > SMALL {
        return (colors.clone(), 0);
    }
    let mut next = colors.to_vec();
    next[g as usize] = mix(next[g as usize], 1);
    let color = |x: u32| next[x as usize];
    let around =
        |x: u32| mix(mix(color(x), color(group.mul(g, x))), mix(color(group.mul(x, g)), color(group.commutator(x, g))));
    let next: Rc<[u64]> = group.elements().map(around).collect();
    (next.clone(), digest(next.iter().copied()))
}

impl<'a> Search<'a> {
    fn new(source: &'a Indexed, target: &'a Indexed, cx: &'a Control) -> Result<Search<'a>> {
        let (gens, mut left) = (source.rare_generators(cx)?, vec![(source.colors(cx)?[..].into(), 0)]);
        for (level, &g) in gens.iter().enumerate() {
            left.push(refined(source, &left[level].0, g));
        }
        let mut map = vec![NONE; source.order];
        map[source.identity as usize] = target.identity;
        let (known, mapped) =
            (Automorphisms { elements: Vec::new(), group: PermGroup::trivial(0) }, vec![source.identity]);
        Ok(Search {
            source,
            target,
            gens,
            left,
            images: Vec::new(),
            map,
            mapped,
            heights: Vec::new(),
            known,
            nodes: 0,
            budget: usize::MAX,
            cx,
        })
    }

    /// Extends the map by an image for the next generator. False if that breaks a product or a colour.
    fn push(&mut self, image: u32, colors: &[u64]) -> bool {
        let (level, old) = (self.images.len(), self.mapped.len());
        self.images.push(image);
        self.heights.push(old);
        let mut at = 0;
        while let Some(&x) = self.mapped.get(at) {
            for k in if at < old { level } else { 0 }..=level {
                let (product, image) =
                    (self.source.mul(x, self.gens[k]) as usize, self.target.mul(self.map[x as usize], self.images[k]));
                if self.map[product] == NONE
                    && image != self.target.identity
                    && self.left[level].0[product] == colors[image as usize]
                {
                    self.map[product] = image;
                    self.mapped.push(product as u32);
                } else if self.map[product] != image {
                    return false;
                }
            }
            at += 1;
        }
        true
    }

    /// Takes back all but the first `count` images.
    fn retract(&mut self, count: usize) {
        if let Some(&height) = self.heights.get(count) {
            self.mapped.drain(height..).for_each(|x| self.map[x as usize] = NONE);
            self.heights.truncate(count);
            self.images.truncate(count);
        }
    }

    /// True if the map can be finished with this image next, and then it is left finished.
    fn try_image(&mut self, image: u32, colors: &Rc<[u64]>) -> Result<bool> {
        self.cx.check()?;
        self.nodes += 1;
        let level = self.images.len();
        let is_found = self.push(image, colors)
            && (level + 1 == self.gens.len() || {
                let (colors, digest) = refined(self.target, colors, image);
                digest == self.left[level + 1].1 && self.explore(&colors)?
            });
        if !is_found {
            self.retract(level);
        }
        Ok(is_found)
    }

    fn explore(&mut self, colors: &Rc<[u64]>) -> Result<bool> {
        let level = self.images.len();
        let Some(&g) = self.gens.get(level) else { return Ok(true) };
        let (wanted, classes) = (self.left[level].0[g as usize], self.target.classes(self.cx)?);
        let (started, mut alike, mut tried) = (self.nodes, None::<Partition>, Vec::new());
        let place = |known: &Automorphisms, x: u32| known.elements.binary_search(&x).unwrap_or_default();
        for image in self
            .target
            .elements()
            .filter(|&x| colors[x as usize] == wanted && (level > 0 || classes.firsts[classes.part(x as usize)] == x))
        {
            // At the last level a dead end is too cheap to be worth skipping.
            if alike.is_none() && self.nodes - started > COSTLY + tried.len() && !self.known.group.is_trivial() {
                let fixed: Vec<_> = self.images.iter().map(|&x| place(&self.known, x)).collect();
                alike = Some(self.known.group.stabilizer(&fixed, self.cx)?.orbits());
            }
            let is_repeat = |orbits: &Partition| {
                tried.iter().any(|&x| orbits.part(place(&self.known, x)) == orbits.part(place(&self.known, image)))
            };
            if self.nodes <= self.budget && !alike.as_ref().is_some_and(is_repeat) {
                if self.try_image(image, colors)? {
                    return Ok(true);
                }
                tried.push(image);
            }
        }
        Ok(false)
    }
}
