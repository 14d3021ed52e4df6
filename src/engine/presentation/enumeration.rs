//! Todd-Coxeter enumeration of the cosets of the trivial subgroup, by the method of Haselgrove, Leech and Trotter,
//! with a look-ahead when the table is full (Holt, Eick and O'Brien, chapter 5).
//! Each coset costs one trace of each relator, but nothing bounds how many cosets are defined on the way.

use super::coset_table::{CosetTable, Gaps, Relator};
use super::relators::Presentation;
use crate::engine::{Control, Result, limits};

/// Letters traced before giving up: a few seconds' worth.
const MOST_STEPS: usize = 1 << 30;
/// The table has at most this many entries, however many generators there are.
const MOST_ENTRIES: usize = 1 << 26;
/// The control handle is looked at once in so many cosets; or for each, if the relators have more letters than this.
const POLLED_COSETS: usize = 1024;
const LONG_RELATORS: usize = 1000;
/// A look-ahead must free one part in so many of the table, or the next would come too soon to be worth it.
const FREED_SHARE: usize = 8;

/// `None` if it reaches a limit.
pub fn enumerate(presentation: &Presentation, cx: &Control) -> Result<Option<CosetTable>> {
    let task = cx.task("enumerating cosets");
    let mut table = CosetTable::new(presentation);
    let relators = table.relators(presentation);
    // The most cosets that the work on one can define.
    let margin = relators.iter().map(Relator::len).sum::<usize>() + table.width;
    let capacity = limits::PRESENTATION_COSETS.most.min(MOST_ENTRIES / table.width.max(1)) + margin;
    let polled = if margin > LONG_RELATORS { 1 } else { POLLED_COSETS };
    let mut at = 0;
    while at < table.len() {
        if at.is_multiple_of(polled) {
            cx.reserve(table.bytes())?;
            task.advance(polled);
        }
        if table.len() + margin > capacity {
            look_ahead(&mut table, at, &relators, cx)?;
            at = table.compact(at);
            if table.len() + margin > capacity - capacity / FREED_SHARE {
                return Ok(None);
            }
            continue;
        }
        if table.steps > MOST_STEPS {
            return Ok(None);
        }
        for relator in &relators {
            table.trace(at as u32, relator, Gaps::Fill);
        }
        table.fill_row(at as u32);
        at += 1;
    }
    Ok(Some(table))
}

/// Traces every relator from the cosets still to come, and defines none.
fn look_ahead(table: &mut CosetTable, from: usize, relators: &[Relator], cx: &Control) -> Result<()> {
    for coset in from..table.len() {
        cx.poll(coset)?;
        if table.steps > MOST_STEPS {
            break;
        }
        relators.iter().for_each(|relator| table.trace(coset as u32, relator, Gaps::Leave));
    }
    Ok(())
}
