//! A table of numbers with no headers, as GAP's `MultiplicationTable` and Group Explorer give one.

use std::ops::Range;

use crate::{Description, Fault, Read, limits, short};
use algebra::Control;
use engine::table::{Indexed, axioms};

/// Each element is named by its number, from 0 or from 1.
pub fn read(rows: &[Vec<i64>], place: Range<usize>, cx: &Control) -> Read<Description> {
    let first = i64::from(!rows.iter().flatten().any(|&number| number == 0));
    let names: Vec<_> = (first..).take(rows.len()).map(|number| (number.to_string(), place.clone())).collect();
    let table = table(rows, first, &names, |_| place.clone(), cx)?;
    Ok(Description::Table { names, table })
}

/// The numbers count from `first`. `place_of` gives the place of a row.
pub fn table(
    rows: &[Vec<i64>],
    first: i64,
    names: &[(String, Range<usize>)],
    place_of: impl Fn(usize) -> Range<usize>,
    cx: &Control,
) -> Read<Box<Indexed>> {
    let n = limits::TABLE_ORDER.check(rows.len())?;
    if n == 0 || names.len() != n {
        return Err(
            Fault::new(place_of(0), format!("the table has {n} rows, but {} elements are named", names.len())).into()
        );
    }
    let mut cells = Vec::new();
    for (at, row) in rows.iter().enumerate() {
        if row.len() != n {
            let message = format!("it has {} entries, but there are {n} rows", row.len());
            return Err(Fault::new(place_of(at), message).at(format!("row {}", at + 1)).into());
        }
        for (column, &number) in row.iter().enumerate() {
            let element = number.checked_sub(first).and_then(|x| u16::try_from(x).ok()).filter(|&x| usize::from(x) < n);
            cells.push(element.ok_or_else(|| {
                let message = format!("{number} is not a number from {first} to {}", first + n as i64 - 1);
                Fault::new(place_of(at), message).at(format!("row {}, column {}", at + 1, column + 1))
            })?);
        }
    }
    let refusal = |defect: axioms::Defect| {
        Fault::new(place_of(0), format!("not a group: {}", defect.describe(|x| short(&names[x as usize].0))))
    };
    Ok(Box::new(axioms::from_table(n, cells, cx)?.map_err(refusal)?))
}
