//! All the subgroups of small index, up to conjugacy, by a search over coset tables (Sims, section 5.6).
//!
//! The first empty entry is filled in each way, and all that the relators then force is filled too. A table is dropped when a
//! relator fails. It is also dropped when it would be less if another coset were numbered first, since that is the table of
//! a conjugate. Each coset that could still do so waits on the one entry that its comparison stopped at.

use std::ops::Range;

use super::Cosets;
use super::table::CosetTable;
use crate::parallel;
use crate::presentation::relators::Presentation;
use crate::presentation::tietze::Growth;
use algebra::control::deeper;
use algebra::{Control, Result, limits};

/// The search is shared among the threads once it has so many branches.
const BRANCHES: usize = 2000;
/// A check of the stack costs as much as a small node, so it is made once in so many entries.
const UNCHECKED_DEPTH: usize = 32;

/// A coset is the place where its row starts. Row 0 is empty, so 0 stands for no coset.
type Row = u32;

struct Rules {
    width: usize,
    /// The column of each letter, and that of each column's inverse.
    columns: Vec<usize>,
    inverse: Vec<u32>,
    /// For each column, the rotations of the relators that start with it. Each letter has its column and its inverse's.
    rotations: Vec<Vec<Vec<[u32; 2]>>>,
    /// The last row that there may be.
    last: Row,
}

/// A coset that may yet give a lesser table.
#[derive(Clone, Copy)]
struct Rival {
    coset: Row,
    /// Its comparison can go on only when this entry is filled.
    awaits: u32,
}

enum Comparison {
    Less,
    NotLess,
    Awaits(u32),
}

#[derive(Clone)]
struct Branch {
    entries: Vec<Row>,
    last: Row,
    rivals: Vec<Rival>,
}

struct Search<'a> {
    rules: &'a Rules,
    entries: Vec<Row>,
    /// The entries that have been filled, each as its coset and column. Those at the end are still to be followed up.
    trail: Vec<(Row, u32)>,
    /// The rivals of each node on the path, one run after another.
    rivals: Vec<Rival>,
    /// In a comparison: the cosets in the rival's order, and the row that each has there.
    order: Vec<Row>,
    renumbered: Vec<Row>,
    found: Vec<Cosets>,
    /// If there is a list, the children of the first node go on it and are not searched.
    branches: Option<Vec<Branch>>,
    nodes: usize,
    most_nodes: usize,
    cx: &'a Control,
}

impl Rules {
    fn new(presentation: &Presentation, most_index: usize) -> Rules {
        let table = CosetTable::new(presentation);
        let letters = |relator: &super::table::Relator| {
            relator.forward.iter().zip(&relator.backward).map(|(&column, &back)| [column as u32, back as u32]).collect()
        };
        Rules {
            width: table.width,
            rotations: table.rotations(presentation).iter().map(|alike| alike.iter().map(letters).collect()).collect(),
            inverse: table.inverse.iter().map(|&column| column as u32).collect(),
            columns: table.columns,
            last: (most_index * table.width) as Row,
        }
    }

    fn root(&self) -> Branch {
        Branch { entries: Vec::new(), last: self.width as Row, rivals: Vec::new() }
    }
}

impl<'a> Search<'a> {
    fn new(rules: &'a Rules, cx: &'a Control) -> Search<'a> {
        let size = rules.last as usize + rules.width;
        let (entries, renumbered) = (vec![0; size], vec![0; size]);
        Search {
            rules,
            entries,
            trail: Vec::new(),
            rivals: Vec::new(),
            order: Vec::new(),
            renumbered,
            found: Vec::new(),
            branches: None,
            nodes: 0,
            most_nodes: usize::MAX,
            cx,
        }
    }

    fn run(&mut self, branch: &Branch) -> Result<()> {
        self.entries.fill(0);
        self.entries[..branch.entries.len()].copy_from_slice(&branch.entries);
        self.rivals.clone_from(&branch.rivals);
        self.extend(self.rules.width as Row, branch.last, 0..self.rivals.len())
    }

    #[inline]
    fn link(&mut self, from: Row, column: u32, back: u32, to: Row) {
        self.entries[(from + column) as usize] = to;
        self.entries[(to + back) as usize] = from;
        self.trail.push((from, column));
    }

    /// The rows before `row` are full.
    fn extend(&mut self, mut row: Row, last: Row, rivals: Range<usize>) -> Result<()> {
        let width = self.rules.width as Row;
        let column = loop {
            if row > last {
                return self.record(last);
            }
            match (0..width).find(|column| self.entries[(row + column) as usize] == 0) {
                Some(column) => break column,
                None => row += width,
            }
        };
        self.nodes += 1;
        self.cx.poll(self.nodes)?;
        let (back, filled) = (self.rules.inverse[column as usize], self.trail.len());
        for target in (row..=self.rules.last.min(last + width)).step_by(width as usize) {
            if self.entries[(target + back) as usize] != 0 || self.nodes > self.most_nodes {
                continue;
            }
            self.link(row, column, back, target);
            if self.follow_up(filled) && self.is_first(rivals.clone(), (target > last).then_some(target)) {
                let (last, rivals) = (last.max(target), rivals.end..self.rivals.len());
                match &mut self.branches {
                    Some(branches) => branches.push(Branch {
                        entries: self.entries[..(last + width) as usize].to_vec(),
                        last,
                        rivals: self.rivals[rivals].to_vec(),
                    }),
                    None if filled / UNCHECKED_DEPTH == self.trail.len() / UNCHECKED_DEPTH => {
                        self.extend(row, last, rivals)?
                    }
                    None => deeper(|| self.extend(row, last, rivals))?,
                }
            }
            self.rivals.truncate(rivals.end);
            for (from, column) in self.trail.drain(filled..) {
                let to = std::mem::take(&mut self.entries[(from + column) as usize]);
                self.entries[(to + self.rules.inverse[column as usize]) as usize] = 0;
            }
        }
        Ok(())
    }

    /// Traces each relator through each new entry, and fills any gap of one letter. False if a relator fails.
    #[inline]
    fn follow_up(&mut self, mut done: usize) -> bool {
        while let Some(&(coset, column)) = self.trail.get(done) {
            done += 1;
            let second = self.entries[(coset + column) as usize];
            for word in &self.rules.rotations[column as usize] {
                let (mut front, mut start) = (second, 1);
                while let Some(next @ 1..) = word.get(start).map(|&[column, _]| self.entries[(front + column) as usize])
                {
                    (front, start) = (next, start + 1);
                }
                let (mut back, mut end) = (coset, word.len());
                while end > start
                    && let next @ 1.. = self.entries[(back + word[end - 1][1]) as usize]
                {
                    (back, end) = (next, end - 1);
                }
                if end == start && front != back {
                    return false;
                } else if end == start + 1 {
                    self.link(front, word[start][0], word[start][1], back);
                }
            }
        }
        true
    }

    /// Adds the rivals that are left to the list, with any new coset. False if one gives a lesser table.
    #[inline]
    fn is_first(&mut self, rivals: Range<usize>, new: Option<Row>) -> bool {
        for at in rivals {
            let rival = self.rivals[at];
            let awaits = match self.entries[rival.awaits as usize] {
                0 => rival.awaits,
                _ => match self.compare(rival.coset) {
                    Comparison::Less => return false,
                    Comparison::NotLess => continue,
                    Comparison::Awaits(entry) => entry,
                },
            };
            self.rivals.push(Rival { awaits, ..rival });
        }
        match new.map(|coset| (coset, self.compare(coset))) {
            Some((_, Comparison::Less)) => return false,
            Some((coset, Comparison::Awaits(awaits))) => self.rivals.push(Rival { coset, awaits }),
            Some((_, Comparison::NotLess)) | None => {}
        }
        true
    }

    /// The table as it would be with this coset first, beside the table as it is.
    fn compare(&mut self, first: Row) -> Comparison {
        let width = self.rules.width as Row;
        self.order.drain(..).for_each(|coset| self.renumbered[coset as usize] = 0);
        self.order.push(first);
        self.renumbered[first as usize] = width;
        let (mut done, mut row) = (0, width);
        while let Some(&coset) = self.order.get(done) {
            for column in 0..width {
                let (ours, theirs) = (self.entries[(row + column) as usize], self.entries[(coset + column) as usize]);
                if theirs == 0 || ours == 0 {
                    return Comparison::Awaits(column + if theirs == 0 { coset } else { row });
                }
                let number = &mut self.renumbered[theirs as usize];
                if *number == 0 {
                    self.order.push(theirs);
                    *number = self.order.len() as Row * width;
                }
                if *number != ours {
                    return if *number < ours { Comparison::Less } else { Comparison::NotLess };
                }
            }
            (done, row) = (done + 1, row + width);
        }
        Comparison::NotLess
    }

    /// The table is already numbered breadth first.
    fn record(&mut self, last: Row) -> Result<()> {
        let Rules { width, columns, .. } = self.rules;
        let index = last as usize / width;
        let mut entries = Vec::with_capacity(index * columns.len());
        for row in self.entries[*width..].chunks(*width).take(index) {
            entries.extend(columns.iter().map(|&column| row[column] / *width as Row - 1));
        }
        self.found.push(Cosets { index, generators: columns.len() / 2, entries });
        limits::SUBGROUP_CLASSES.check_so_far(self.found.len())?;
        self.cx.reserve(0)
    }
}

impl Presentation {
    /// One subgroup from each conjugacy class, by index.
    pub fn low_index_subgroups(&self, most_index: usize, cx: &Control) -> Result<Vec<Cosets>> {
        let task = cx.task("searching for subgroups");
        let simple = self.simplified(Growth::None, cx)?;
        if simple.kept.is_empty() {
            return Ok(vec![Cosets::numbered(self.generators, 1, 0, |_, _| 0)]);
        }
        limits::WORD_LENGTH.check(simple.presentation.rotated_length())?;
        let rules = Rules::new(&simple.presentation, limits::LOW_INDEX.check(most_index)?);
        let (mut search, mut branches) = (Search::new(&rules, cx), vec![rules.root()]);
        while (1..BRANCHES).contains(&branches.len()) {
            search.branches = Some(Vec::new());
            branches.iter().try_for_each(|branch| search.run(branch))?;
            branches = search.branches.take().expect("it was set");
        }
        let count = std::sync::atomic::AtomicUsize::new(search.found.len());
        let below = |branch: &Branch| {
            let mut search = Search::new(&rules, cx);
            search.run(branch)?;
            task.advance(search.found.len());
            limits::SUBGROUP_CLASSES
                .check_so_far(count.fetch_add(search.found.len(), std::sync::atomic::Ordering::Relaxed))?;
            Ok(search.found)
        };
        let mut found = search.found;
        found.extend(parallel::map(&branches, below)?.into_iter().flatten());
        if simple.kept.len() < self.generators {
            found.iter_mut().for_each(|cosets| *cosets = cosets.through(&simple.images));
        }
        found.sort_by_key(Cosets::index);
        Ok(found)
    }

    /// Those that a search of so many nodes meets, and whether it came to its end.
    pub(in crate::presentation) fn some_subgroups(
        &self,
        most_index: usize,
        most_nodes: usize,
        cx: &Control,
    ) -> Result<(Vec<Cosets>, bool)> {
        if self.generators == 0 || self.rotated_length() > limits::WORD_LENGTH.most {
            return Ok((Vec::new(), false));
        }
        let rules = Rules::new(self, most_index);
        let mut search = Search { most_nodes, ..Search::new(&rules, cx) };
        search.run(&rules.root())?;
        Ok((search.found, search.nodes <= most_nodes))
    }
}
