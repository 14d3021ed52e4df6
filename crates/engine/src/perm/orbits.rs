//! Orbits, from generators alone.

use super::Perm;

/// It stands for none in a table of numbers.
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
            let part = parts.len() as u32;
            parts.part_of[first] = part;
            queue[0] = first as u32;
            let mut size = 1;
            let mut at = 0;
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
    pub(crate) fn from_labels(labels: &[u32]) -> Partition {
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

    /// The least member of each part.
    pub fn representatives(&self) -> impl Iterator<Item = usize> + '_ {
        self.firsts.iter().map(|&first| first as usize)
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
    pub(crate) fn proper_lists(&self) -> Vec<Vec<usize>> {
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
    pub(crate) fn new(n: usize) -> Forest {
        Forest((0..n as u32).collect())
    }

    pub(crate) fn root(&mut self, mut point: usize) -> usize {
        while self.0[point] as usize != point {
            self.0[point] = self.0[self.0[point] as usize];
            point = self.0[point] as usize;
        }
        point
    }

    /// False if the two were together already.
    pub(crate) fn join(&mut self, a: usize, b: usize) -> bool {
        let [a, b] = [a, b].map(|point| self.root(point));
        self.0[a.max(b)] = a.min(b) as u32;
        a != b
    }

    pub(crate) fn are_joined(&mut self, a: usize, b: usize) -> bool {
        self.root(a) == self.root(b)
    }

    /// Joins each point to its image.
    pub(crate) fn join_along(&mut self, g: &Perm) {
        for (point, image) in g.images().enumerate() {
            self.join(point, image);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn orbits_come_in_order_of_their_least_points() {
        let gens = [Perm::from_cycles(7, [[5, 1]]), Perm::from_cycles(7, [vec![5, 6], vec![2, 4]])];
        let found = orbits(7, &gens);
        assert_eq!(found.lists(), [vec![0], vec![1, 5, 6], vec![2, 4], vec![3]]);
        assert_eq!(found.sizes, [1, 3, 2, 1]);
        assert_eq!(moved_points(7, &gens), [1, 2, 4, 5, 6]);
        let mut forest = Forest::new(7);
        gens.iter().for_each(|g| forest.join_along(g));
        assert!((0..7).all(|point| forest.root(point) == found.firsts[found.part(point)] as usize));
    }
}
