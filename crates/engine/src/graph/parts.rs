//! The parts into which a graph falls once its partition is equitable.
//!
//! What keeps the cells keeps the edges between two of them just if it keeps their complement. So the sparser of the two is
//! taken, which for a cell of one vertex is nothing. The components of what is left can be moved independently. A tree loses
//! its centre so, and then each branch that has no twin.

use std::ops::Range;

use super::cells::Cells;
use super::found::Marks;
use super::search::solve;
use super::{Graph, Lists, Moves, Solution, Wanted};
use algebra::arrange::Arrange;
use algebra::control::deeper;
use algebra::{Control, Result};

/// The graph that is left.
pub struct Thinned<'a> {
    graph: &'a Graph,
    /// For each cell, how many of one vertex's neighbours are in it. All are 0 between calls.
    counts: Vec<u32>,
    neighbours: Marks,
    reached: Marks,
    /// Each vertex's number within its part.
    numbers: Vec<u32>,
}

/// The vertices of the open cells, part by part.
pub struct Parts {
    vertices: Vec<u32>,
    pub ranges: Vec<Range<usize>>,
}

/// A part that has been searched, with its vertices in the order that gave.
struct Solved {
    range: Range<usize>,
    edges: Vec<(u32, u32)>,
    gens: Vec<Moves>,
    factors: Vec<u64>,
}

impl<'a> Thinned<'a> {
    pub fn new(graph: &'a Graph) -> Thinned<'a> {
        let n = graph.len();
        Thinned { graph, counts: vec![0; n], neighbours: Marks::new(n), reached: Marks::new(n), numbers: vec![0; n] }
    }

    /// Adds a vertex's neighbours in what is left, at the cost of its degree in the whole.
    fn add_neighbours(&mut self, cells: &Cells, lists: &Lists, vertex: u32, found: &mut Vec<u32>) {
        let own = cells.cell_of(vertex);
        self.neighbours.clear();
        self.neighbours.insert(vertex);
        for &w in lists.of(vertex) {
            self.counts[cells.cell_of(w) as usize] += 1;
            self.neighbours.insert(w);
        }
        let is_dense = |count: u32, cell: u32| 2 * count > cells.size(cell) - u32::from(cell == own);
        let is_kept = |&w: &u32| !is_dense(self.counts[cells.cell_of(w) as usize], cells.cell_of(w));
        found.extend(lists.of(vertex).iter().copied().filter(is_kept));
        for cell in lists.of(vertex).iter().map(|&w| cells.cell_of(w)) {
            if is_dense(std::mem::take(&mut self.counts[cell as usize]), cell) {
                found.extend(cells.members(cell).iter().filter(|&&w| !self.neighbours.contains(w)));
            }
        }
    }

    /// The components, unless one has more vertices than `most` allows of all that there are.
    pub fn parts(&mut self, cells: &Cells, most: impl Fn(usize) -> usize) -> Option<Parts> {
        let most = most(cells.open_cells().map(|cell| cells.size(cell) as usize).sum());
        let mut parts = Parts { vertices: Vec::new(), ranges: Vec::new() };
        let mut found = Vec::new();
        self.reached.clear();
        for &first in cells.open_cells().flat_map(|cell| cells.members(cell)) {
            let start = parts.vertices.len();
            parts.vertices.extend(self.reached.insert(first).then_some(first));
            let mut done = start;
            while let Some(&v) = parts.vertices.get(done) {
                self.graph.directions.iter().for_each(|lists| self.add_neighbours(cells, lists, v, &mut found));
                parts.vertices.extend(found.drain(..).filter(|&w| self.reached.insert(w)));
                if parts.vertices.len() - start > most {
                    return None;
                }
                done += 1;
            }
            parts.ranges.extend((done > start).then_some(start..done));
        }
        Some(parts)
    }

    /// A part as a graph, coloured by the cells.
    fn subgraph(&mut self, cells: &Cells, vertices: &[u32]) -> Graph {
        vertices.iter().zip(0..).for_each(|(&v, number)| self.numbers[v as usize] = number);
        let mut directions = Vec::new();
        for whole in &self.graph.directions {
            let mut lists = Lists { starts: vec![0], ends: Vec::new() };
            for &v in vertices {
                self.add_neighbours(cells, whole, v, &mut lists.ends);
                lists.starts.push(lists.ends.len() as u32);
            }
            lists.ends.iter_mut().for_each(|w| *w = self.numbers[*w as usize]);
            directions.push(lists);
        }
        Graph { directions, colors: vertices.iter().map(|&v| 2 * u64::from(cells.cell_of(v))).collect() }
    }

    /// The vertices must go by their cells. They are put in the order of the search.
    fn solve_part(&mut self, cells: &Cells, vertices: &mut [u32], wanted: Wanted, cx: &Control) -> Result<Solved> {
        let mut solved = Solved { range: 0..0, edges: Vec::new(), gens: Vec::new(), factors: Vec::new() };
        // With one vertex to a cell, the cells decide the edges too.
        if vertices.is_sorted_by(|&a, &b| cells.cell_of(a) < cells.cell_of(b)) {
            return Ok(solved);
        }
        let graph = self.subgraph(cells, vertices);
        let Solution { mut gens, factors, order } = deeper(|| solve(&graph, wanted, cx))?;
        gens.iter_mut()
            .flatten()
            .for_each(|(v, image)| (*v, *image) = (vertices[*v as usize], vertices[*image as usize]));
        if wanted == Wanted::CanonicalOrder {
            solved.edges = graph.edges_in(&order);
        }
        let renamed = Vec::from_iter(order.iter().map(|&v| vertices[v as usize]));
        vertices.copy_from_slice(&renamed);
        Ok(Solved { gens, factors, ..solved })
    }

    /// All that keeps the cells. A part needs its canonical form only to be compared with another of the same cells.
    pub fn solve(&mut self, cells: &Cells, parts: Parts, wanted: Wanted, cx: &Control) -> Result<Solution> {
        let Parts { mut vertices, mut ranges } = parts;
        ranges.iter().for_each(|range| vertices[range.clone()].sort_unstable_by_key(|&v| cells.cell_of(v)));
        let colors = Vec::from_iter(vertices.iter().map(|&v| cells.cell_of(v)));
        ranges.arrange_by(|a, b| colors[a.clone()].cmp(&colors[b.clone()]));
        let mut solution = Solution { order: cells.order.clone(), ..Solution::default() };
        let mut filled = vec![0; cells.order.len()];
        for similar in ranges.chunk_by(|a, b| colors[a.clone()] == colors[b.clone()]) {
            cx.reserve(0)?;
            let wanted = if similar.len() > 1 { Wanted::CanonicalOrder } else { wanted };
            let mut solved = Vec::with_capacity(similar.len());
            for range in similar.iter().cloned() {
                solved
                    .push(Solved { range: range.clone(), ..self.solve_part(cells, &mut vertices[range], wanted, cx)? });
            }
            solved.arrange_by(|a, b| a.edges.cmp(&b.edges));
            for &v in solved.iter().flat_map(|part| &vertices[part.range.clone()]) {
                let cell = cells.cell_of(v) as usize;
                solution.order[cell + filled[cell]] = v;
                filled[cell] += 1;
            }
            solved.chunk_by_mut(|a, b| a.edges == b.edges).for_each(|copies| solution.add_wreath(copies, &vertices));
        }
        Ok(solution)
    }
}

impl Solution {
    /// The group of the first copy, a swap of two copies and a cycle of them all.
    fn add_wreath(&mut self, copies: &mut [Solved], vertices: &[u32]) {
        self.gens.append(&mut copies[0].gens);
        self.factors.extend(copies.iter().flat_map(|copy| &copy.factors).copied().chain(2..=copies.len() as u64));
        let in_turn = |copies: &[Solved]| -> Moves {
            let of = |at: usize| vertices[copies[at % copies.len()].range.clone()].iter().copied();
            (0..copies.len()).flat_map(|at| of(at).zip(of(at + 1))).collect()
        };
        self.gens.extend(copies.get(..2).map(in_turn));
        self.gens.extend((copies.len() > 2).then(|| in_turn(copies)));
    }
}
