//! Todd-Coxeter enumeration of the cosets of a subgroup (Holt, Eick and O'Brien, chapter 5), by either strategy.
//! Nothing bounds how many cosets are defined on the way. One that reaches its limits can go on under higher ones.

use super::Cosets;
use super::table::{CosetTable, Gaps, Relator};
use crate::presentation::relators::{Letter, Presentation};
use crate::strategy::{Allowance, Defining};
use algebra::{Control, Result};

/// However many generators there are, the table has at most this many entries, or so many for each coset that is allowed.
const MOST_ENTRIES: usize = 1 << 26;
const ENTRIES_PER_COSET: usize = 16;
/// The control handle is looked at once in so many cosets; or for each, if the relators have more letters than this.
const POLLED_COSETS: usize = 1024;
const LONG_RELATORS: usize = 1000;
/// A full table must be freed by one part in so many, or it would be full again too soon to be worth it.
const FREED_SHARE: usize = 8;

pub struct Enumeration {
    table: CosetTable,
    relators: Vec<Relator>,
    /// By column, for as long as Felsch's strategy is followed.
    rotations: Option<Vec<Vec<Relator>>>,
    /// The first coset that is not done.
    at: usize,
}

/// The enumerations of one subgroup, by each strategy that has been tried.
pub struct Enumerations {
    subgroup: Vec<Vec<Letter>>,
    begun: [Option<Enumeration>; 2],
}

impl Enumerations {
    pub fn of(subgroup: Vec<Vec<Letter>>) -> Enumerations {
        Enumerations { subgroup, begun: [None, None] }
    }

    /// The presentation is the same each time. `None` if every strategy reaches the end of this budget.
    pub fn go_on(&mut self, presentation: &Presentation, cosets: usize, cx: &Control) -> Result<Option<Cosets>> {
        presentation.strategies(cosets).run(cx, |strategy| {
            let begin = || Enumeration::new(presentation, &self.subgroup, strategy);
            self.begun[strategy as usize].get_or_insert_with(begin).go_on(Allowance::of(cosets), cx)
        })
    }
}

impl Enumeration {
    pub fn new(presentation: &Presentation, subgroup: &[Vec<Letter>], strategy: Defining) -> Enumeration {
        let mut table = CosetTable::new(presentation);
        let is_felsch = strategy == Defining::Felsch;
        table.deductions = is_felsch.then(Vec::new);
        for word in subgroup {
            table.trace(0, &table.word(word), Gaps::Fill);
        }
        let rotations = is_felsch.then(|| table.rotations(presentation));
        Enumeration { relators: table.relators(presentation), table, rotations, at: 0 }
    }

    pub fn steps(&self) -> usize {
        self.table.steps
    }

    /// `None` if it reaches the end of its allowance.
    pub fn go_on(&mut self, allowance: Allowance, cx: &Control) -> Result<Option<Cosets>> {
        Ok(self.fill(allowance, cx)?.map(CosetTable::cosets))
    }

    /// The same, but it gives the table as it stands, with the rows of merged cosets still in it.
    pub fn fill(&mut self, allowance: Allowance, cx: &Control) -> Result<Option<&CosetTable>> {
        let entries = MOST_ENTRIES.max(allowance.cosets.saturating_mul(ENTRIES_PER_COSET));
        let allowance = Allowance { cosets: allowance.cosets.min(entries / self.table.width.max(1)), ..allowance };
        // After Felsch's strategy the other defines nothing, and proves that every relator holds.
        Ok((self.felsch(allowance, cx)? && self.hlt(allowance, cx)?).then_some(&self.table))
    }

    fn hlt(&mut self, allowance: Allowance, cx: &Control) -> Result<bool> {
        let task = cx.task("enumerating cosets");
        let Enumeration { table, relators, at, .. } = self;
        // The most cosets that the work on one can define.
        let margin = relators.iter().map(Relator::len).sum::<usize>() + table.width;
        let capacity = allowance.cosets + margin;
        let polled = if margin > LONG_RELATORS { 1 } else { POLLED_COSETS };
        while *at < table.len() {
            if at.is_multiple_of(polled) {
                cx.reserve(table.bytes())?;
                task.advance(polled);
            }
            if table.len() + margin > capacity {
                look_ahead(table, *at, relators, allowance, cx)?;
                *at = table.compact(*at);
                if table.len() + margin > capacity - capacity / FREED_SHARE {
                    return Ok(false);
                }
                continue;
            }
            if table.steps > allowance.steps {
                return Ok(false);
            }
            for relator in relators.iter() {
                table.trace(*at as u32, relator, Gaps::Fill);
            }
            table.fill_row(*at as u32);
            *at += 1;
        }
        Ok(true)
    }

    fn felsch(&mut self, allowance: Allowance, cx: &Control) -> Result<bool> {
        let Enumeration { table, rotations: Some(rotations), at, .. } = self else { return Ok(true) };
        let task = cx.task("enumerating cosets");
        while *at < table.len() {
            while let Some((coset, column)) = table.deductions.as_mut().and_then(Vec::pop) {
                rotations[column].iter().for_each(|rotation| table.trace(coset, rotation, Gaps::Leave));
                cx.check()?;
            }
            if table.len() >= allowance.cosets {
                *at = table.compact(*at);
                if table.len() > allowance.cosets - allowance.cosets / FREED_SHARE {
                    return Ok(false);
                }
            }
            if table.steps > allowance.steps {
                return Ok(false);
            }
            if *at < table.len() && !table.fill_entry(*at as u32) {
                *at += 1;
                if at.is_multiple_of(POLLED_COSETS) {
                    cx.reserve(table.bytes())?;
                    task.advance(POLLED_COSETS);
                }
            }
        }
        table.deductions = None;
        (self.rotations, self.at) = (None, 0);
        Ok(true)
    }
}

/// Traces every relator from the cosets still to come, and defines none.
fn look_ahead(
    table: &mut CosetTable,
    from: usize,
    relators: &[Relator],
    allowance: Allowance,
    cx: &Control,
) -> Result<()> {
    for coset in from..table.len() {
        cx.poll(coset)?;
        if table.steps > allowance.steps {
            break;
        }
        relators.iter().for_each(|relator| table.trace(coset as u32, relator, Gaps::Leave));
    }
    Ok(())
}
