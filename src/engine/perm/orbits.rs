//! Orbits and blocks, from generators alone.

use super::Perm;
use super::chain::level::Level;
use super::chain::mixer::Mixer;
use crate::engine::random::Random;
use crate::engine::{Control, Result, arith};

pub const NONE: u32 = u32::MAX;

/// Numbered parts of `0..n`, in order of their least members. A point may be in none.
#[derive(Clone, Debug, Default)]
pub struct Partition {
    pub part_of: Vec<u32>,
    pub firsts: Vec<u32>,
    pub sizes: Vec<u32>,
}

impl Partition {
    /// The orbits of some permutations of `0..n`, where `image` says where one takes a point.
    /// The search is breadth first and has no branch on what it finds, so that many loads are under way at once.
    pub fn orbits<G>(n: usize, gens: &[G], image: impl Fn(&G, usize) -> usize) -> Partition {
        let mut parts = Partition { part_of: vec![NONE; n], ..Partition::default() };
        let mut queue = vec![0; n + 1];
        for first in 0..n {
            if parts.part_of[first] != NONE {
                continue;
            }
            let (part, mut at, mut size) = (parts.len() as u32, 0, 1);
            (queue[0], parts.part_of[first]) = (first as u32, part);
            while at < size {
                for g in gens {
                    let next = image(g, queue[at] as usize);
                    queue[size] = next as u32;
                    size += usize::from(std::mem::replace(&mut parts.part_of[next], part) == NONE);
                }
                at += 1;
            }
            parts.firsts.push(first as u32);
            parts.sizes.push(size as u32);
        }
        parts
    }

    /// Points with the same label share a part. Labels are below the number of points, or `NONE`.
    pub fn from_labels(labels: &[u32]) -> Partition {
        let mut parts = Partition { part_of: vec![NONE; labels.len()], ..Partition::default() };
        let mut numbers = vec![NONE; labels.len()];
        for (point, &label) in labels.iter().enumerate().filter(|(_, label)| **label != NONE) {
            let number = &mut numbers[label as usize];
            if *number == NONE {
                *number = parts.len() as u32;
                parts.firsts.push(point as u32);
                parts.sizes.push(0);
            }
            parts.part_of[point] = *number;
            parts.sizes[*number as usize] += 1;
        }
        parts
    }

    pub fn len(&self) -> usize {
        self.firsts.len()
    }

    pub fn part(&self, point: usize) -> usize {
        self.part_of[point] as usize
    }

    pub fn size_at(&self, point: usize) -> usize {
        self.sizes[self.part(point)] as usize
    }

    /// Every part, ascending.
    pub fn lists(&self) -> Vec<Vec<usize>> {
        let mut lists: Vec<_> = self.sizes.iter().map(|&size| Vec::with_capacity(size as usize)).collect();
        for (point, &part) in self.part_of.iter().enumerate().filter(|(_, part)| **part != NONE) {
            lists[part as usize].push(point);
        }
        lists
    }

    /// The parts of more than one point.
    pub fn proper_lists(&self) -> Vec<Vec<usize>> {
        self.lists().into_iter().filter(|part| part.len() > 1).collect()
    }

    /// How a permutation that respects the parts moves them.
    pub fn action(&self, g: &Perm) -> Perm {
        Perm::from_fn(self.len(), |part| self.part(g.image(self.firsts[part] as usize)))
    }

    /// Each of the given points alone in a part.
    pub fn singletons(n: usize, points: &[usize]) -> Partition {
        let mut labels = vec![NONE; n];
        points.iter().for_each(|&point| labels[point] = point as u32);
        Partition::from_labels(&labels)
    }
}

pub fn orbits(degree: usize, gens: &[Perm]) -> Partition {
    Partition::orbits(degree, gens, Perm::image)
}

pub fn moved_points(degree: usize, gens: &[Perm]) -> Vec<usize> {
    (0..degree).filter(|&point| gens.iter().any(|g| g.image(point) != point)).collect()
}

/// Union-find, in which the root of a set is its least member.
pub struct Forest(Vec<u32>);

impl Forest {
    pub fn new(n: usize) -> Forest {
        Forest((0..n as u32).collect())
    }

    pub fn root(&mut self, mut point: usize) -> usize {
        while self.0[point] as usize != point {
            self.0[point] = self.0[self.0[point] as usize];
            point = self.0[point] as usize;
        }
        point
    }

    /// False if the two were together already.
    pub fn join(&mut self, a: usize, b: usize) -> bool {
        let (a, b) = (self.root(a), self.root(b));
        self.0[a.max(b)] = a.min(b) as u32;
        a != b
    }

    pub fn join_along(&mut self, g: &Perm) {
        for (point, image) in g.images().enumerate() {
            self.join(point, image);
        }
    }
}

/// The finest block system that joins `a` and `b`: Atkinson's algorithm, nearly linear.
pub fn blocks_joining(degree: usize, gens: &[Perm], a: usize, b: usize) -> Partition {
    let mut forest = Forest::new(degree);
    let mut pairs = vec![(a, b)];
    while let Some((a, b)) = pairs.pop() {
        if forest.join(a, b) {
            pairs.extend(gens.iter().map(|g| (g.image(a), g.image(b))));
        }
    }
    Partition::from_labels(&(0..degree).map(|point| forest.root(point) as u32).collect::<Vec<_>>())
}

/// A system of minimal blocks for a group transitive on all its points, or `None` if it is primitive.
/// One partner for the point 0 is tried from each orbit of a few elements that fix it.
pub fn minimal_blocks(degree: usize, gens: &[Perm], cx: &Control) -> Result<Option<Partition>> {
    if degree < 4 || arith::is_prime(degree as u64) {
        return Ok(None);
    }
    let mut rng = Random::fixed();
    let mut mixer = Mixer::new(degree, gens, &mut rng);
    let level = Level::new(0, gens.to_vec(), &mut rng, cx)?;
    let partners = orbits(degree, &level.stabilizing(&mut mixer, 4, &mut rng)).firsts;
    let mut best: Option<Partition> = None;
    for &partner in &partners[1..] {
        cx.check()?;
        if best.as_ref().is_none_or(|blocks| blocks.part(partner as usize) == 0) {
            let blocks = blocks_joining(degree, gens, 0, partner as usize);
            if blocks.len() > best.as_ref().map_or(1, Partition::len) {
                best = Some(blocks);
            }
        }
    }
    Ok(best)
}

/// The points of one orbit, then minimal blocks of them, then minimal blocks of those, and so on.
pub fn block_tower(degree: usize, gens: &[Perm], orbit: &[usize], cx: &Control) -> Result<Vec<Partition>> {
    let mut tower = vec![Partition::singletons(degree, orbit)];
    loop {
        let parts = &tower[tower.len() - 1];
        let action: Vec<_> = gens.iter().map(|g| parts.action(g)).collect();
        let Some(blocks) = minimal_blocks(parts.len(), &action, cx)? else { return Ok(tower) };
        let merged = parts.part_of.iter().map(|&part| blocks.part_of.get(part as usize).copied().unwrap_or(NONE));
        tower.push(Partition::from_labels(&merged.collect::<Vec<_>>()));
    }
}

/// Maximal blocks within one orbit, or its points if there are none: the group moves them primitively.
pub fn primitive_parts(degree: usize, gens: &[Perm], orbit: &[usize], cx: &Control) -> Result<Partition> {
    Ok(block_tower(degree, gens, orbit, cx)?.pop().unwrap_or_default())
}
