//! The point groups of chemistry, with Schoenflies's names for operations and Mulliken's labels for characters.
//!
//! Floats only tell operations apart and name them. The group itself is an exact table, checked like any other.

mod mulliken;
mod operation;
mod schoenflies;

use std::f64::consts::{PI, TAU};

use operation::{Matrix, Operation, X, Y, Z, all_near, negated, times, turn};

use super::table::{Indexed, axioms};
use super::{Control, Result};

/// Generators: a digit is a turn about z; `x` a half turn about x; `h`, `v` mirrors in xy and xz; `i` the inversion;
/// `s` the improper quarter turn; `t` a third of a turn about a cube's diagonal; `p` a fifth about an icosahedron's axis.
pub const SYMBOLS: [(&str, &str); 34] = [
    ("C1", ""),
    ("Ci", "i"),
    ("Cs", "h"),
    ("C2", "2"),
    ("C2h", "2h"),
    ("C2v", "2v"),
    ("D2", "2x"),
    ("D2h", "2xi"),
    ("C4", "4"),
    ("S4", "s"),
    ("C4h", "4h"),
    ("D4", "4x"),
    ("C4v", "4v"),
    ("D2d", "sx"),
    ("D4h", "4xi"),
    ("C3", "3"),
    ("S6", "3i"),
    ("D3", "3x"),
    ("C3v", "3v"),
    ("D3d", "3xi"),
    ("C6", "6"),
    ("C3h", "3h"),
    ("C6h", "6h"),
    ("D6", "6x"),
    ("C6v", "6v"),
    ("D3h", "3xh"),
    ("D6h", "6xi"),
    ("T", "2t"),
    ("Th", "2ti"),
    ("O", "4t"),
    ("Td", "st"),
    ("Oh", "4ti"),
    ("I", "2tp"),
    ("Ih", "2tpi"),
];

fn generator(code: char) -> Matrix {
    let golden_ratio = (1.0 + 5f64.sqrt()) / 2.0;
    match code {
        'x' => turn(X, PI),
        'h' => negated(turn(Z, PI)),
        'v' => negated(turn(Y, PI)),
        'i' => negated(turn(Z, 0.0)),
        's' => negated(turn(Z, -PI / 2.0)),
        't' => turn([1.0; 3], TAU / 3.0),
        'p' => turn([0.0, 1.0, golden_ratio], TAU / 5.0),
        digit => turn(Z, TAU / f64::from(digit.to_digit(10).expect("a code in the table"))),
    }
}

pub struct PointGroup {
    symbol: &'static str,
    /// In the order of the usual tables.
    operations: Vec<Operation>,
}

impl PointGroup {
    /// `C3i` is another name for `S6`.
    pub fn new(symbol: &str) -> Option<PointGroup> {
        let wanted = if symbol == "C3i" { "S6" } else { symbol };
        let &(symbol, codes) = SYMBOLS.iter().find(|(known, _)| known.eq_ignore_ascii_case(wanted))?;
        let mut group = PointGroup { symbol, operations: vec![Operation::new(turn(Z, 0.0))] };
        let mut at = 0;
        while let Some(matrix) = group.operations.get(at).map(|operation| operation.matrix) {
            for product in codes.chars().map(|code| times(&generator(code), &matrix)) {
                if group.place(&product).is_none() {
                    group.operations.push(Operation::new(product));
                }
            }
            at += 1;
        }
        let mut operations = group.operations.clone();
        operations.sort_by_cached_key(|operation| group.rank(operation));
        Some(PointGroup { symbol, operations })
    }

    pub fn symbol(&self) -> &'static str {
        self.symbol
    }

    pub fn order(&self) -> usize {
        self.operations.len()
    }

    fn place(&self, matrix: &Matrix) -> Option<usize> {
        self.operations.iter().position(|known| all_near(known.matrix.as_flattened(), matrix.as_flattened()))
    }

    pub fn table(&self, cx: &Control) -> Result<Indexed> {
        let product =
            |a: &Operation, b: &Operation| self.place(&times(&a.matrix, &b.matrix)).expect("it is closed") as u16;
        let cells = self.operations.iter().flat_map(|a| self.operations.iter().map(|b| product(a, b))).collect();
        Ok(axioms::from_table(self.order(), cells, cx)?.expect("matrices multiply as a group does"))
    }

    /// Whether it has one principal axis, unlike the groups of the regular solids.
    fn is_axial(&self) -> bool {
        !self.symbol.starts_with(['T', 'O', 'I'])
    }

    fn is_icosahedral(&self) -> bool {
        self.symbol.starts_with('I')
    }

    /// D2 and D2h, whose three axes are alike.
    fn is_orthorhombic(&self) -> bool {
        matches!(self.symbol, "D2" | "D2h")
    }

    /// The highest order of a turn.
    fn principal_order(&self) -> usize {
        self.operations.iter().filter(|operation| !operation.improper).map(|operation| operation.n).fold(1, usize::max)
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;
    use crate::engine::group::Group;

    #[test]
    fn no_two_operations_or_characters_share_a_name() {
        let cx = Control::default();
        let mut total = 0;
        for (symbol, _) in SYMBOLS {
            let geometry = PointGroup::new(symbol).unwrap();
            let names: BTreeSet<_> = (0..geometry.order()).map(|x| geometry.name(x)).collect();
            assert_eq!(names.len(), geometry.order(), "{symbol}");
            let group = Group::from(geometry.table(&cx).unwrap());
            let classes = group.listing(&cx).unwrap().table.classes(&cx).unwrap();
            let table = group.characters(&cx).unwrap();
            let label = |row: &Vec<usize>| geometry.label(|x| table.values[row[classes.part(x)]].approximate());
            assert_eq!(table.rows.iter().map(label).collect::<BTreeSet<_>>().len(), classes.len(), "{symbol}");
            total += geometry.order();
        }
        // The 32 crystallographic groups have 332 operations between them.
        assert_eq!(total, 332 + 60 + 120);
    }
}
