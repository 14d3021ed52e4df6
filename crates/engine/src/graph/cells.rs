//! An ordered partition of the vertices, and its equitable refinement.
//!
//! A *splitter* is a cell whose neighbours are counted. Each cell that it touches is split by those counts. The pieces become
//! splitters in turn, all but the largest (Hopcroft, 1971), so a refinement costs O(m log n). Nothing here depends on the
//! vertices' numbers but their order within a cell.

use std::collections::VecDeque;
use std::ops::Range;

use fixedbitset::FixedBitSet;

use super::{Graph, Lists};
use algebra::random::mix;
use algebra::{Control, Result};

/// What one step of a refinement did. Steps compare by how many cells they made; and if they are equal, they made the same.
pub type Step = [u64];

/// So many of the first cells are looked at for a target.
const TARGETS_TRIED: usize = 256;

#[derive(Clone, Copy)]
struct Vertex {
    /// A cell goes by the place where it starts.
    cell: u32,
    place: u32,
}

#[derive(Clone, Copy, Default)]
struct Cell {
    size: u32,
    /// How many of its vertices the splitter has touched. They are moved to its end.
    touched: u32,
    is_waiting: bool,
}

pub struct Cells {
    /// The vertices, cell by cell.
    pub order: Vec<u32>,
    vertices: Vec<Vertex>,
    cells: Vec<Cell>,
    /// The cells of more than one vertex.
    open: FixedBitSet,
    /// Each cell that has been split off, oldest first. The first cell of all is not among them.
    pub trail: Vec<u32>,
    splitters: VecDeque<u32>,
    counts: Vec<u32>,
    touched_vertices: Vec<u32>,
    touched_cells: Vec<u32>,
    sorted: Vec<u64>,
    step: Vec<u64>,
}

impl Cells {
    /// A cell for each colour, ascending, and each waiting to be a splitter. There must be a vertex.
    pub fn by_color(graph: &Graph) -> Cells {
        let n = graph.len();
        let mut order = Vec::from_iter(0..n as u32);
        order.sort_by_key(|&v| graph.colors[v as usize]);
        let mut cells = Cells {
            vertices: vec![Vertex { cell: 0, place: 0 }; n],
            cells: vec![Cell::default(); n],
            open: FixedBitSet::with_capacity(n),
            trail: Vec::new(),
            splitters: VecDeque::new(),
            counts: vec![0; n],
            touched_vertices: vec![0; n + 1],
            touched_cells: Vec::new(),
            sorted: Vec::new(),
            step: Vec::new(),
            order: Vec::new(),
        };
        let mut start = 0;
        for alike in order.chunk_by(|&a, &b| graph.colors[a as usize] == graph.colors[b as usize]) {
            alike
                .iter()
                .zip(start..)
                .for_each(|(&v, place)| cells.vertices[v as usize] = Vertex { cell: start, place });
            cells.resize(start, alike.len() as u32);
            cells.trail.extend((start > 0).then_some(start));
            cells.enqueue(start);
            start += alike.len() as u32;
        }
        Cells { order, ..cells }
    }

    #[inline]
    pub fn cell_of(&self, vertex: u32) -> u32 {
        self.vertices[vertex as usize].cell
    }

    #[inline]
    pub fn size(&self, cell: u32) -> u32 {
        self.cells[cell as usize].size
    }

    #[inline]
    fn places(&self, cell: u32) -> Range<usize> {
        cell as usize..(cell + self.size(cell)) as usize
    }

    #[inline]
    pub fn members(&self, cell: u32) -> &[u32] {
        &self.order[self.places(cell)]
    }

    pub fn is_discrete(&self) -> bool {
        self.trail.len() + 1 == self.order.len()
    }

    /// The cells of more than one vertex.
    pub fn open_cells(&self) -> impl Iterator<Item = u32> + '_ {
        self.open.ones().map(|cell| cell as u32)
    }

    /// The cell to branch on, which must exist. A large one has vertices in general position, which decide the most. A
    /// small one may tell nothing for long, as the points of one line do in a projective plane.
    pub fn target(&self) -> u32 {
        let largest = self.open_cells().take(TARGETS_TRIED).min_by_key(|&cell| std::cmp::Reverse(self.size(cell)));
        largest.expect("the partition is not discrete")
    }

    #[inline]
    fn resize(&mut self, cell: u32, size: u32) {
        self.cells[cell as usize].size = size;
        self.open.set(cell as usize, size > 1);
    }

    /// Single vertices go first: they cost least, and tell most.
    #[inline]
    fn enqueue(&mut self, cell: u32) {
        self.cells[cell as usize].is_waiting = true;
        if self.size(cell) == 1 { self.splitters.push_front(cell) } else { self.splitters.push_back(cell) }
    }

    #[inline]
    fn move_to(&mut self, vertex: u32, place: u32) {
        let old = std::mem::replace(&mut self.vertices[vertex as usize].place, place);
        let other = std::mem::replace(&mut self.order[place as usize], vertex);
        self.order[old as usize] = other;
        self.vertices[other as usize].place = old;
    }

    /// The vertices at these places become a cell.
    #[inline]
    fn split_off(&mut self, start: u32, size: u32) {
        self.resize(start, size);
        self.trail.push(start);
        for &v in &self.order[start as usize..(start + size) as usize] {
            self.vertices[v as usize].cell = start;
        }
    }

    /// Gives a vertex a cell of its own, at the end of the one that it was in.
    pub fn individualize(&mut self, vertex: u32) {
        let cell = self.cell_of(vertex);
        let last = cell + self.size(cell) - 1;
        self.move_to(vertex, last);
        self.resize(cell, last - cell);
        self.split_off(last, 1);
        self.enqueue(last);
    }

    /// Undoes the splits until the trail is this long, at the cost of making them.
    pub fn go_back(&mut self, length: usize) {
        while self.trail.len() > length {
            let cell = self.trail.pop().expect("it is longer");
            let before = self.cell_of(self.order[cell as usize - 1]);
            for &v in &self.order[self.places(cell)] {
                self.vertices[v as usize].cell = before;
            }
            self.open.remove(cell as usize);
            self.resize(before, self.size(before) + self.size(cell));
        }
    }

    /// Refines until the partition is equitable, or until `accepts` refuses a step. It says which.
    pub fn refine(&mut self, graph: &Graph, mut accepts: impl FnMut(&Step) -> bool, cx: &Control) -> Result<bool> {
        let mut is_accepted = true;
        let mut steps = 0;
        while let Some(splitter) = self.splitters.pop_front() {
            self.cells[splitter as usize].is_waiting = false;
            // It may itself be split between the two directions, but these places keep their vertices.
            let places = self.places(splitter);
            for lists in &graph.directions {
                if is_accepted && !self.is_discrete() {
                    steps += 1;
                    cx.poll(steps)?;
                    self.split_by(lists, places.clone());
                    is_accepted = accepts(&self.step);
                }
            }
        }
        Ok(is_accepted)
    }

    fn split_by(&mut self, lists: &Lists, splitter: Range<usize>) {
        let mut touched = 0;
        for &v in &self.order[splitter] {
            for &w in lists.of(v) {
                let count = &mut self.counts[w as usize];
                self.touched_vertices[touched] = w;
                touched += usize::from(*count == 0);
                *count += 1;
            }
        }
        for at in 0..touched {
            let v = self.touched_vertices[at];
            let start = self.cell_of(v);
            let cell = &mut self.cells[start as usize];
            if cell.size == 1 {
                self.counts[v as usize] = 0;
                continue;
            }
            cell.touched += 1;
            let place = start + cell.size - cell.touched;
            if cell.touched == 1 {
                self.touched_cells.push(start);
            }
            self.move_to(v, place);
        }
        self.touched_cells.sort_unstable();
        self.step.clear();
        self.step.push(0);
        let mut hash = touched as u64;
        for at in 0..self.touched_cells.len() {
            hash = self.split(self.touched_cells[at], hash);
        }
        self.touched_cells.clear();
        self.step[0] = (self.step.len() as u64) << 32 | hash >> 32;
    }

    /// Splits a touched cell by the counts, ascending. The hash takes them in.
    #[inline]
    fn split(&mut self, cell: u32, mut hash: u64) -> u64 {
        let Cell { size, touched, is_waiting } = self.cells[cell as usize];
        self.cells[cell as usize].touched = 0;
        let end = cell + size;
        self.sort_by_count((end - touched) as usize..end as usize);
        let first_new = self.trail.len();
        let mut start = end - touched;
        while start < end {
            let count = self.counts[self.order[start as usize] as usize];
            let mut next = start;
            while next < end && self.counts[self.order[next as usize] as usize] == count {
                self.counts[self.order[next as usize] as usize] = 0;
                next += 1;
            }
            hash = mix(hash, u64::from(start) << 32 | u64::from(count));
            if start > cell {
                self.split_off(start, next - start);
                self.step.push(start.into());
            }
            start = next;
        }
        let Some(&second) = self.trail.get(first_new) else { return hash };
        self.resize(cell, second - cell);
        let larger = |a: u32, &b: &u32| if self.size(b) > self.size(a) { b } else { a };
        let spared = if is_waiting { cell } else { self.trail[first_new..].iter().fold(cell, larger) };
        if spared != cell {
            self.enqueue(cell);
        }
        for at in first_new..self.trail.len() {
            if self.trail[at] != spared {
                self.enqueue(self.trail[at]);
            }
        }
        hash
    }

    #[inline]
    fn sort_by_count(&mut self, places: Range<usize>) {
        let members = &mut self.order[places.clone()];
        if members.is_sorted_by_key(|&v| self.counts[v as usize]) {
            return;
        }
        self.sorted.clear();
        self.sorted.extend(members.iter().map(|&v| u64::from(self.counts[v as usize]) << 32 | u64::from(v)));
        self.sorted.sort_unstable_by_key(|entry| entry >> 32);
        for ((member, &entry), place) in members.iter_mut().zip(&self.sorted).zip(places.start as u32..) {
            *member = entry as u32;
            self.vertices[*member as usize].place = place;
        }
    }
}
