//! Whether a line of cycles starts a generator, or carries on one that was wrapped.
//!
//! GAP breaks a long permutation between two cycles and leaves no mark. So a line carries on the last only if their
//! cycles are disjoint and the layout says so: the last was full, or this one is indented under a label.

use std::ops::RangeInclusive;

use rustc_hash::FxHashSet;

use crate::cycles::Cycles;
use crate::is_blank;

/// The widths at which programs and people wrap lines.
const WRAPPED_WIDTHS: RangeInclusive<usize> = 60..=256;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Seam {
    Apart,
    Joined,
    /// It is written as grp writes two generators, though it could be one.
    ProbablyApart,
    /// It is written as GAP prints one permutation, though it could be two.
    ProbablyJoined,
    Unclear,
}

/// How the text is laid out round the end of a line.
pub struct Layout<'a> {
    pub upper_line: &'a str,
    /// The width of the first cycle of the lower line.
    pub next_cycle: usize,
    pub widest_line: usize,
    /// Whether the lower line starts further in than the generator did.
    pub is_indented: bool,
    pub upper_is_labelled: bool,
    /// Whether the list marks its other generators, each by a label or by a comma.
    pub others_are_marked: bool,
}

/// Whether a line of this width might have been wrapped.
pub fn could_be_full(line: &str) -> bool {
    WRAPPED_WIDTHS.contains(&line.chars().count())
}

pub fn seam(upper: &Cycles, moved: &FxHashSet<u64>, lower: &Cycles, layout: &Layout) -> Seam {
    if lower.moved().next().is_none() || lower.moved().any(|point| moved.contains(&point)) {
        return Seam::Apart;
    }
    let line = layout.upper_line.trim_end_matches(is_blank);
    let is_full = could_be_full(line) && line.chars().count() + layout.next_cycle > layout.widest_line;
    // Programs print each cycle from its least point, and the cycles in the order of those.
    let last_start = upper.cycles.last().and_then(|cycle| cycle.first());
    let is_in_order = last_start < lower.cycles.first().and_then(|cycle| cycle.first());
    let is_marked = layout.is_indented || layout.others_are_marked;
    if (layout.is_indented && layout.upper_is_labelled) || (is_full && is_marked) {
        return Seam::Joined;
    }
    match (is_in_order, is_full) {
        (true, true) if is_padded(upper) => Seam::ProbablyJoined,
        (true, true) if !line.contains(is_blank) && !layout.upper_is_labelled => Seam::ProbablyApart,
        (true, true) => Seam::Unclear,
        (true, false) if is_marked && upper.cycles.len() > 1 => Seam::Unclear,
        _ => Seam::Apart,
    }
}

/// Whether points are padded to one width, as in GAP's `( 1, 2)( 9,10)`, and some needed it.
fn is_padded(written: &Cycles) -> bool {
    let widths = written.cycles.iter().zip(&written.places).map(|(cycle, place)| {
        let inside = place.len() - 1;
        inside.is_multiple_of(cycle.len().max(1)).then(|| inside / cycle.len().max(1) - 1)
    });
    let widths: FxHashSet<_> = widths.collect();
    let narrowest = written.moved().map(|point| point.max(1).ilog10() as usize + 1).min();
    widths.len() == 1 && widths.into_iter().all(|width| width > narrowest)
}
