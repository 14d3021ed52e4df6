//! The automorphisms and canonical forms of graphs, by individualisation and refinement (McKay and Piperno, "Practical
//! graph isomorphism, II", 2014; Junttila and Kaski, 2007).
//!
//! 1. `cells` splits the vertices until any two of a cell have as many neighbours in each cell.
//! 2. `parts` drops the edges that this makes needless. If the rest falls apart, each part is a smaller problem, and those
//!    that are alike give a wreath product. That settles any tree.
//! 3. Otherwise `search` singles out each vertex of some cell in turn, and goes back to 1. Two branches that end alike give
//!    an automorphism, which spares other branches.
//!
//! The order is the product of the orbits along one branch, so it needs no stabiliser chain. `hypergraph` and `closure`
//! put questions about permutation groups as graphs.

mod cells;
mod closure;
mod found;
mod hypergraph;
mod parts;
mod search;
#[cfg(test)]
mod tests;

use num_bigint::BigUint;

use crate::perm::orbits::Forest;
use crate::perm::{Partition, Perm, PermGroup};
use algebra::{Control, Result, arith, limits};

/// A permutation, as each vertex that it moves with that vertex's image.
pub type Moves = Vec<(u32, u32)>;

/// A list for each vertex, end to end.
#[derive(Default)]
struct Lists {
    starts: Vec<u32>,
    ends: Vec<u32>,
}

impl Lists {
    /// Repeats are dropped. The cost is linear.
    fn new(count: usize, arcs: impl Iterator<Item = (u32, u32)> + Clone) -> Lists {
        let mut starts = vec![0u32; count + 1];
        arcs.clone().for_each(|(from, _)| starts[from as usize] += 1);
        (0..count).for_each(|v| starts[v + 1] += starts[v]);
        let mut ends = vec![0; starts[count] as usize];
        arcs.for_each(|(from, to)| {
            starts[from as usize] -= 1;
            ends[starts[from as usize] as usize] = to;
        });
        let mut last_seen_from = vec![u32::MAX; count];
        let mut kept = 0;
        for v in 0..count {
            for at in std::mem::replace(&mut starts[v], kept)..starts[v + 1] {
                let to = ends[at as usize];
                ends[kept as usize] = to;
                kept += u32::from(std::mem::replace(&mut last_seen_from[to as usize], v as u32) != v as u32);
            }
        }
        starts[count] = kept;
        ends.truncate(kept as usize);
        Lists { starts, ends }
    }

    #[inline]
    fn of(&self, vertex: u32) -> &[u32] {
        &self.ends[self.starts[vertex as usize] as usize..self.starts[vertex as usize + 1] as usize]
    }
}

/// A graph on the vertices from 0, each with a colour.
pub struct Graph {
    /// The neighbours; or in a directed graph, the ends of the arcs out, and then of the arcs in. There are no loops.
    directions: Vec<Lists>,
    /// Twice the colour that was given, and one more for a loop.
    colors: Vec<u64>,
}

/// All the automorphisms of a graph.
pub struct Symmetries {
    pub gens: Vec<Moves>,
    pub order: BigUint,
}

/// What a search gives.
#[derive(Default)]
struct Solution {
    gens: Vec<Moves>,
    /// Their product is the order.
    factors: Vec<u64>,
    /// The vertices, by colour. Their order is canonical if that was wanted.
    order: Vec<u32>,
}

#[derive(Clone, Copy, PartialEq)]
enum Wanted {
    Automorphisms,
    CanonicalOrder,
}

impl Graph {
    /// There is a colour for each vertex. An edge may come more than once, which changes nothing.
    pub fn new(colors: &[u32], edges: &[(u32, u32)], is_directed: bool, cx: &Control) -> Result<Graph> {
        /// What a search keeps for a vertex.
        const VERTEX_BYTES: usize = 100;
        let count = limits::VERTICES.check(colors.len())?;
        limits::EDGES.check(edges.len())?;
        cx.reserve(count * VERTEX_BYTES + size_of_val(edges))?;
        let mut colors = Vec::from_iter(colors.iter().map(|&color| 2 * u64::from(color)));
        edges.iter().filter(|(a, b)| a == b).for_each(|&(a, _)| colors[a as usize] |= 1);
        let out = edges.iter().copied().filter(|(a, b)| a != b);
        let back = out.clone().map(|(a, b)| (b, a));
        let directions = match is_directed {
            true => vec![Lists::new(count, out), Lists::new(count, back)],
            false => vec![Lists::new(count, out.chain(back))],
        };
        Ok(Graph { directions, colors })
    }

    pub fn len(&self) -> usize {
        self.colors.len()
    }

    fn is_directed(&self) -> bool {
        self.directions.len() == 2
    }

    /// Every generator is checked against the edges.
    pub fn automorphisms(&self, cx: &Control) -> Result<Symmetries> {
        let _task = cx.task("searching the graph");
        let Solution { gens, factors, .. } = search::solve(self, Wanted::Automorphisms, cx)?;
        let mut checker = found::Checker::new(self);
        for moves in &gens {
            cx.check()?;
            assert!(checker.is_automorphism(moves), "a generator does not keep the graph");
        }
        limits::INTEGER_BITS.check(factors.iter().map(|&factor| (factor as f64).log2()).sum::<f64>() as usize)?;
        Ok(Symmetries { gens, order: arith::product(&factors) })
    }

    /// The vertices in an order that goes by colour, and in which isomorphic graphs have the same edges.
    pub fn canonical_order(&self, cx: &Control) -> Result<Vec<u32>> {
        let _task = cx.task("searching the graph");
        Ok(search::solve(self, Wanted::CanonicalOrder, cx)?.order)
    }

    /// The edges between places in this order of the vertices, ascending, with the loops. An edge that has no direction
    /// starts at its lower end.
    pub fn edges_in(&self, order: &[u32]) -> Vec<(u32, u32)> {
        let mut places = vec![0; order.len()];
        order.iter().zip(0..).for_each(|(&v, place)| places[v as usize] = place);
        let mut edges = Vec::new();
        for (&v, from) in order.iter().zip(0..) {
            let start = edges.len();
            let ends = self.directions[0].of(v).iter().map(|&w| places[w as usize]);
            edges.extend(ends.filter(|&to| self.is_directed() || from < to).map(|to| (from, to)));
            edges.extend((self.colors[v as usize] & 1 == 1).then_some((from, from)));
            edges[start..].sort_unstable();
        }
        edges
    }

    /// What two graphs share just if one order maps to the other by an isomorphism.
    fn form_in(&self, order: &[u32]) -> (Vec<u64>, Vec<(u32, u32)>) {
        (order.iter().map(|&v| self.colors[v as usize]).collect(), self.edges_in(order))
    }

    /// The image of each vertex, if there is an isomorphism. Both graphs are directed, or neither is.
    pub fn isomorphism(&self, other: &Graph, cx: &Control) -> Result<Option<Vec<u32>>> {
        if self.len() != other.len() || self.directions[0].ends.len() != other.directions[0].ends.len() {
            return Ok(None);
        }
        let (from, to) = (self.canonical_order(cx)?, other.canonical_order(cx)?);
        let mut images = vec![0; self.len()];
        from.iter().zip(&to).for_each(|(&v, &image)| images[v as usize] = image);
        Ok((self.form_in(&from) == other.form_in(&to)).then_some(images))
    }
}

impl Symmetries {
    /// As they permute the first so many vertices, which must be kept together and decide the rest.
    pub fn on_first(&self, degree: usize, cx: &Control) -> Result<PermGroup> {
        cx.reserve(self.gens.len().saturating_mul(Perm::footprint(degree)))?;
        let dense = |moves: &Moves| {
            Perm::from_moves(degree, &Vec::from_iter(moves.iter().copied().filter(|&(v, _)| (v as usize) < degree)))
        };
        Ok(PermGroup::with_order(degree, self.gens.iter().map(dense).collect(), self.order.clone()))
    }

    /// The orbits on so many vertices, in time that grows with the moves.
    pub fn orbits(&self, count: usize) -> Partition {
        let mut forest = Forest::new(count);
        self.gens.iter().flatten().for_each(|&(v, image)| _ = forest.join(v as usize, image as usize));
        Partition::from_labels(&Vec::from_iter((0..count).map(|v| forest.root(v) as u32)))
    }
}
