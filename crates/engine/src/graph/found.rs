//! The automorphisms that a search has found, and the test that a permutation is one. Each costs what it moves.

use super::{Graph, Moves};
use crate::perm::orbits::NONE;

/// A set of vertices that is emptied at no cost.
pub struct Marks {
    stamps: Vec<u64>,
    stamp: u64,
}

impl Marks {
    pub fn new(count: usize) -> Marks {
        Marks { stamps: vec![0; count], stamp: 1 }
    }

    #[inline]
    pub fn clear(&mut self) {
        self.stamp += 1;
    }

    /// False if it was there already.
    #[inline]
    pub fn insert(&mut self, vertex: u32) -> bool {
        std::mem::replace(&mut self.stamps[vertex as usize], self.stamp) != self.stamp
    }

    #[inline]
    pub fn contains(&self, vertex: u32) -> bool {
        self.stamps[vertex as usize] == self.stamp
    }
}

pub struct Checker<'a> {
    graph: &'a Graph,
    /// The identity, between calls.
    images: Vec<u32>,
    marks: Marks,
}

impl<'a> Checker<'a> {
    pub fn new(graph: &'a Graph) -> Checker<'a> {
        Checker { graph, images: (0..graph.len() as u32).collect(), marks: Marks::new(graph.len()) }
    }

    /// Makes a permutation of a one-to-one map, by sending the end of each open path to its start. Repeats are dropped.
    pub fn close(&mut self, moves: &mut Moves) {
        self.marks.clear();
        moves.retain(|&(_, image)| self.marks.insert(image));
        moves.iter().for_each(|&(v, image)| self.images[v as usize] = image);
        for at in 0..moves.len() {
            let (start, mut end) = moves[at];
            if !self.marks.contains(start) {
                while self.images[end as usize] != end {
                    end = self.images[end as usize];
                }
                moves.push((end, start));
            }
        }
        moves.iter().for_each(|&(v, _)| self.images[v as usize] = v);
    }

    pub fn is_automorphism(&mut self, moves: &[(u32, u32)]) -> bool {
        let Checker { graph, images, marks } = self;
        moves.iter().for_each(|&(v, image)| images[v as usize] = image);
        marks.clear();
        let is_permutation = moves.iter().all(|&(_, image)| images[image as usize] != image && marks.insert(image));
        let mut keeps = |&(v, image): &(u32, u32)| {
            graph.colors[v as usize] == graph.colors[image as usize]
                && graph.directions.iter().all(|lists| {
                    marks.clear();
                    lists.of(image).iter().for_each(|&w| _ = marks.insert(w));
                    lists.of(v).len() == lists.of(image).len()
                        && lists.of(v).iter().all(|&w| marks.contains(images[w as usize]))
                })
        };
        let is_kept = is_permutation && moves.iter().all(&mut keeps);
        moves.iter().for_each(|&(v, _)| images[v as usize] = v);
        is_kept
    }
}

/// One generator's image of a vertex.
#[derive(Clone, Copy)]
struct Link {
    generator: u32,
    image: u32,
    /// The link before it for the same vertex.
    earlier: u32,
}

/// Generators, with those that fix the search's path told apart.
pub struct Found {
    pub gens: Vec<Moves>,
    /// For each generator, how many vertices of the path it moves.
    moved_on_path: Vec<u32>,
    /// For each vertex, its last link.
    last: Vec<u32>,
    links: Vec<Link>,
    marks: Marks,
    queue: Vec<u32>,
}

impl Found {
    pub fn new(count: usize) -> Found {
        Found {
            gens: Vec::new(),
            moved_on_path: Vec::new(),
            last: vec![NONE; count],
            links: Vec::new(),
            marks: Marks::new(count),
            queue: Vec::new(),
        }
    }

    /// It must fix the path.
    pub fn add(&mut self, moves: Moves) {
        for &(v, image) in &moves {
            let earlier = std::mem::replace(&mut self.last[v as usize], self.links.len() as u32);
            self.links.push(Link { generator: self.gens.len() as u32, image, earlier });
        }
        self.gens.push(moves);
        self.moved_on_path.push(0);
    }

    /// The vertex joins the path if the change is 1, and leaves it if that is -1.
    pub fn change_path(&mut self, vertex: u32, change: i32) {
        let mut at = self.last[vertex as usize];
        while let Some(link) = self.links.get(at as usize) {
            let count = &mut self.moved_on_path[link.generator as usize];
            *count = count.wrapping_add_signed(change);
            at = link.earlier;
        }
    }

    /// Forgets which vertices [`Found::new_orbit`] has met.
    pub fn start_orbits(&mut self) {
        self.marks.clear();
    }

    /// The length of an orbit of the generators that fix the path; or 0 if it has been met.
    pub fn new_orbit(&mut self, vertex: u32) -> usize {
        self.queue.clear();
        self.queue.extend(self.marks.insert(vertex).then_some(vertex));
        let mut done = 0;
        while let Some(&v) = self.queue.get(done) {
            let mut at = self.last[v as usize];
            while let Some(link) = self.links.get(at as usize) {
                if self.moved_on_path[link.generator as usize] == 0 && self.marks.insert(link.image) {
                    self.queue.push(link.image);
                }
                at = link.earlier;
            }
            done += 1;
        }
        done
    }
}
