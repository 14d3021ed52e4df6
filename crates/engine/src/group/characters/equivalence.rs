//! Whether two character tables are the same but for the order of their rows and columns.
//!
//! Rows and columns are coloured by the values that they have in the colours across them, until that tells no more
//! apart. Then one column is matched with each that could be its partner, and the colouring goes on from there.

use indexmap::IndexSet;
use rustc_hash::FxHashMap;

use crate::group::Group;
use algebra::control::deeper;
use algebra::{Control, Result};

/// A square table of numbers, by rows and by columns.
struct Table([Vec<Vec<usize>>; 2]);

/// The colours of the rows and of the columns, in each of the two tables.
type Colors = [[Vec<usize>; 2]; 2];

const COLUMNS: usize = 1;

impl Table {
    fn new(rows: Vec<Vec<usize>>) -> Table {
        let columns = (0..rows.len()).map(|j| rows.iter().map(|row| row[j]).collect()).collect();
        Table([rows, columns])
    }
}

impl Group {
    /// Whether some order of its rows and columns makes its table the other's. Power maps are not compared.
    pub fn has_character_table_of(&self, other: &Group, cx: &Control) -> Result<bool> {
        // The linear characters are a copy of G/G′, and are the whole table of an abelian group.
        if self.order() != other.order() || self.abelian_invariants(cx)? != other.abelian_invariants(cx)? {
            return Ok(false);
        }
        if self.is_abelian() {
            return Ok(true);
        }
        let mut values = IndexSet::new();
        let [ours, theirs] = [self.characters(cx)?, other.characters(cx)?].map(|table| {
            let numbers: Vec<_> = table.values.iter().map(|value| values.insert_full(value).0).collect();
            Table::new(table.rows.iter().map(|row| row.iter().map(|&value| numbers[value]).collect()).collect())
        });
        let plain = |table: &Table| table.0.each_ref().map(|lines| vec![0; lines.len()]);
        Ok(ours.0[0].len() == theirs.0[0].len() && can_match([&ours, &theirs], [plain(&ours), plain(&theirs)], cx)?)
    }
}

fn can_match(tables: [&Table; 2], mut colors: Colors, cx: &Control) -> Result<bool> {
    if !refine(tables, &mut colors, cx)? {
        return Ok(false);
    }
    let [ours, theirs] = colors.each_ref().map(|colors| &colors[COLUMNS]);
    let mut counts = vec![0; ours.len()];
    ours.iter().for_each(|&color| counts[color] += 1);
    // Once each column has a colour of its own, rows of one colour are equal.
    let Some(column) = (0..ours.len()).filter(|&j| counts[ours[j]] > 1).min_by_key(|&j| counts[ours[j]]) else {
        return Ok(true);
    };
    for partner in (0..theirs.len()).filter(|&j| theirs[j] == ours[column]) {
        let mut matched = colors.clone();
        matched[0][COLUMNS][column] = ours.len();
        matched[1][COLUMNS][partner] = ours.len();
        if deeper(|| can_match(tables, matched, cx))? {
            return Ok(true);
        }
    }
    Ok(false)
}

/// Colours come to count from 0. False if the two tables have some colour unequally often.
fn refine(tables: [&Table; 2], colors: &mut Colors, cx: &Control) -> Result<bool> {
    let mut counts = [0; 2];
    loop {
        let before = counts;
        for side in 0..2 {
            let mut numbers = FxHashMap::default();
            for (table, colors) in tables.iter().zip(colors.iter_mut()) {
                for (at, line) in table.0[side].iter().enumerate() {
                    cx.check()?;
                    let mut across: Vec<_> = colors[1 - side].iter().copied().zip(line.iter().copied()).collect();
                    across.sort_unstable();
                    let next = numbers.len();
                    colors[side][at] = *numbers.entry((colors[side][at], across)).or_insert(next);
                }
            }
            let mut sorted = colors.each_ref().map(|colors| colors[side].clone());
            sorted.iter_mut().for_each(|colors| colors.sort_unstable());
            if sorted[0] != sorted[1] {
                return Ok(false);
            }
            counts[side] = numbers.len();
        }
        if counts == before {
            return Ok(true);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::test_groups;

    /// The numbers of distinct tables are those that GAP's `TransformingPermutations` gives.
    #[test]
    fn the_small_groups_have_the_known_numbers_of_tables() {
        let cx = &Control::default();
        let tables = |order| {
            let groups = test_groups::of_order(order);
            let is_new =
                |&at: &usize| !groups[..at].iter().any(|other| groups[at].has_character_table_of(other, cx).unwrap());
            (0..groups.len()).filter(is_new).count()
        };
        assert_eq!([8, 16, 24, 27, 32].map(tables), [4, 11, 13, 4, 35]);
    }
}
