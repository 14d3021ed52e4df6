//! Character tables.

use std::fmt;

use algebra::cyclotomic::Cyclotomic;

use crate::padding::pad;
use crate::{Group, Result};

/// The irreducible characters of a group over the complex numbers.
///
/// ```
/// let table = grp_groups::Group::symmetric(3)?.character_table()?;
/// assert_eq!(table.degrees, [1, 1, 2]);
/// let last: Vec<_> = table.rows[2].iter().map(|value| value.to_integer()).collect();
/// assert_eq!(last, [Some(2), Some(0), Some(-1)]);
/// # Ok::<(), grp_groups::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct CharacterTable {
    /// The degree of each character, ascending. The trivial character is first.
    pub degrees: Vec<u64>,
    /// The values of each, in the order of [`Group::classes`].
    pub rows: Vec<Vec<CharacterValue>>,
}

/// A sum of roots of unity, held exactly.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct CharacterValue(Cyclotomic);

impl CharacterValue {
    /// The integer that it is, if it is one.
    pub fn to_integer(&self) -> Option<i64> {
        self.0.as_rational().and_then(|value| value.to_integer().try_into().ok())
    }

    /// Its real and imaginary parts, rounded.
    pub fn to_complex(&self) -> (f64, f64) {
        self.0.approximate()
    }
}

impl fmt::Display for CharacterValue {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        pad(f, &self.0.to_string())
    }
}

impl fmt::Debug for CharacterValue {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl Group {
    /// Its character table.
    pub fn character_table(&self) -> Result<CharacterTable> {
        let table = self.raw.characters(self.cx())?;
        let row = |at| table.row(at).into_iter().map(CharacterValue).collect();
        Ok(CharacterTable { degrees: table.degrees.clone(), rows: (0..table.rows.len()).map(row).collect() })
    }
}
