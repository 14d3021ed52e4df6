//! Where a sheet has the look of a Cayley table, in which each name comes again and again.

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use super::sheet::{Cell, Sheet};

fn filled(row: &[Cell]) -> impl Iterator<Item = &Cell> {
    row.iter().filter(|cell| cell.is_filled())
}

/// The rows from the first to the last in which most cells recur elsewhere. Titles and notes do not.
pub fn table_rows(sheet: &Sheet) -> Range<usize> {
    let folded: Vec<_> = sheet.words.iter().map(|word| word.to_lowercase()).collect();
    let mut uses = vec![0usize; folded.len()];
    sheet.rows.iter().flatten().for_each(|cell| uses[cell.word as usize] += 1);
    let mut totals: FxHashMap<&str, usize> = FxHashMap::default();
    folded.iter().zip(&uses).for_each(|(word, uses)| *totals.entry(word).or_default() += uses);
    let recurs: Vec<_> = folded.iter().map(|word| !word.is_empty() && totals[word.as_str()] > 1).collect();
    let recurring = |row: &Vec<Cell>| row.iter().filter(|cell| recurs[cell.word as usize]).count();
    let widest = sheet.rows.iter().map(recurring).max().unwrap_or(0);
    let belongs = |row: &Vec<Cell>| 2 * recurring(row) >= filled(row).count().max(widest).max(1);
    sheet.rows.iter().position(belongs).unwrap_or(0)..sheet.rows.iter().rposition(belongs).map_or(0, |last| last + 1)
}

/// Whether it has the shape of a table, and hardly more names than columns.
pub fn is_square(sheet: &Sheet) -> bool {
    let rows = &sheet.rows[table_rows(sheet)];
    let distinct: FxHashSet<_> = rows.iter().flat_map(|row| filled(row)).map(|cell| cell.word).collect();
    let width = rows.last().map_or(0, |row| filled(row).count());
    width > 1 && rows.len() > 1 && rows.len().abs_diff(width) <= 1 && distinct.len() <= width + width / 3
}

/// Whether it was meant for a Cayley table, even a damaged one, and not for a menu or a table of characters:
/// there are about as many common names as columns, and they fill most of it.
pub fn is_likely(sheet: &Sheet) -> bool {
    let rows = &sheet.rows[table_rows(sheet)];
    let width = rows.last().map_or(0, |row| filled(row).count());
    let mut uses = vec![0usize; sheet.words.len()];
    rows.iter().flat_map(|row| filled(row)).for_each(|cell| uses[cell.word as usize] += 1);
    let common: Vec<_> = uses.iter().filter(|&&count| count >= (width / 2).max(2)).collect();
    let is_covered = 4 * common.iter().copied().sum::<usize>() >= 3 * uses.iter().sum::<usize>();
    rows.len() > 1 && common.len() >= width.saturating_sub(2).max(2) && is_covered
}

/// The runs of columns that empty ones part, in the rows of the table.
pub fn strips(sheet: &Sheet) -> Vec<Range<usize>> {
    let rows = &sheet.rows[table_rows(sheet)];
    let mut is_used = vec![false; rows.iter().map(Vec::len).max().unwrap_or(0)];
    for row in rows {
        row.iter().zip(&mut is_used).for_each(|(cell, is_used)| *is_used |= cell.is_filled());
    }
    let mut start = 0;
    let run = |run: &[bool]| {
        start += run.len();
        run[0].then(|| start - run.len()..start)
    };
    is_used.chunk_by(|a, b| a == b).filter_map(run).collect()
}
