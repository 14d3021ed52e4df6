//! Todd-Coxeter enumeration of the cosets of a subgroup (Holt, Eick and O'Brien, chapter 5), by either strategy.
//! Nothing bounds how many cosets are defined on the way.

use super::coset_table::{CosetTable, Gaps, Relator};
use super::relators::{Letter, Presentation, root};
use algebra::{Control, Result};

/// The table has at most this many entries, however many generators there are.
const MOST_ENTRIES: usize = 1 << 26;
/// The control handle is looked at once in so many cosets; or for each, if the relators have more letters than this.
const POLLED_COSETS: usize = 1024;
const LONG_RELATORS: usize = 1000;
/// A full table must be freed by one part in so many, or it would be full again too soon to be worth it.
const FREED_SHARE: usize = 8;
/// Felsch's strategy holds every rotation of the relators, and is not tried past so many letters in those.
const MOST_ROTATED: usize = 1 << 20;

#[derive(Clone, Copy, PartialEq)]
pub enum Strategy {
    /// Of Haselgrove, Leech and Trotter: close each relator at each coset, with a look-ahead when the table is full.
    Hlt,
    /// Define one entry at a time, and draw all that follows from it. It is slower, and defines far fewer cosets.
    Felsch,
}

pub struct Enumeration<'a> {
    pub presentation: &'a Presentation,
    pub subgroup: &'a [Vec<Letter>],
    pub most_cosets: usize,
    /// Letters that may still be traced. The work is taken from it.
    pub steps: &'a mut usize,
    pub cx: &'a Control,
}

impl Enumeration<'_> {
    /// `None` if it reaches a limit.
    pub fn run(&mut self, strategy: Strategy) -> Result<Option<CosetTable>> {
        let mut table = CosetTable::new(self.presentation);
        table.deductions = (strategy == Strategy::Felsch).then(Vec::new);
        for word in self.subgroup {
            table.trace(0, &table.word(word), Gaps::Fill);
        }
        // After Felsch's strategy the other defines nothing, and proves that every relator holds.
        let is_closed = (strategy == Strategy::Hlt || self.felsch(&mut table)?) && self.hlt(&mut table)?;
        *self.steps = self.steps.saturating_sub(table.steps);
        Ok(is_closed.then_some(table))
    }

    fn capacity(&self, table: &CosetTable) -> usize {
        self.most_cosets.min(MOST_ENTRIES / table.width.max(1))
    }

    fn hlt(&self, table: &mut CosetTable) -> Result<bool> {
        let task = self.cx.task("enumerating cosets");
        let relators = table.relators(self.presentation);
        // The most cosets that the work on one can define.
        let margin = relators.iter().map(Relator::len).sum::<usize>() + table.width;
        let capacity = self.capacity(table) + margin;
        let polled = if margin > LONG_RELATORS { 1 } else { POLLED_COSETS };
        let mut at = 0;
        while at < table.len() {
            if at.is_multiple_of(polled) {
                self.cx.reserve(table.bytes())?;
                task.advance(polled);
            }
            if table.len() + margin > capacity {
                self.look_ahead(table, at, &relators)?;
                at = table.compact(at);
                if table.len() + margin > capacity - capacity / FREED_SHARE {
                    return Ok(false);
                }
                continue;
            }
            if table.steps > *self.steps {
                return Ok(false);
            }
            for relator in &relators {
                table.trace(at as u32, relator, Gaps::Fill);
            }
            table.fill_row(at as u32);
            at += 1;
        }
        Ok(true)
    }

    /// Traces every relator from the cosets still to come, and defines none.
    fn look_ahead(&self, table: &mut CosetTable, from: usize, relators: &[Relator]) -> Result<()> {
        for coset in from..table.len() {
            self.cx.poll(coset)?;
            if table.steps > *self.steps {
                break;
            }
            relators.iter().for_each(|relator| table.trace(coset as u32, relator, Gaps::Leave));
        }
        Ok(())
    }

    fn felsch(&self, table: &mut CosetTable) -> Result<bool> {
        let task = self.cx.task("enumerating cosets");
        let rotated = self.presentation.relators.iter().map(|word| word.len().saturating_mul(root(word).len()));
        if rotated.fold(0, usize::saturating_add) > MOST_ROTATED {
            return Ok(false);
        }
        let rotations = table.rotations(self.presentation);
        let capacity = self.capacity(table);
        let mut at = 0;
        while at < table.len() {
            while let Some((coset, column)) = table.deductions.as_mut().and_then(Vec::pop) {
                self.cx.check()?;
                rotations[column].iter().for_each(|rotation| table.trace(coset, rotation, Gaps::Leave));
            }
            if table.len() >= capacity {
                at = table.compact(at);
                if table.len() > capacity - capacity / FREED_SHARE {
                    return Ok(false);
                }
            }
            if table.steps > *self.steps {
                return Ok(false);
            }
            if at < table.len() && !table.fill_entry(at as u32) {
                at += 1;
                task.advance(1);
            }
        }
        table.deductions = None;
        Ok(true)
    }
}
