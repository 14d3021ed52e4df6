//! The point groups of chemistry, with Schoenflies's names for operations and Mulliken's labels for characters.
//!
//! Floats only tell operations apart and name them. The group itself is an exact table, checked like any other.

mod fitting;
mod functions;
pub mod molecule;
mod mulliken;
mod operation;
mod schoenflies;
mod symbol;
mod textbook;

use std::f64::consts::TAU;

pub use functions::Function;
pub use mulliken::Label;
use operation::{Matrix, Operation, Z, determinant, times, turn};
use rustc_hash::FxHashMap;
use symbol::Family;
pub use symbol::Symbol;

use super::orbit::{Orbit, Store};
use super::table::{Indexed, axioms};
use algebra::arrange::Arrange;
use algebra::{Control, Error, Result};

/// A point group, by its operations on space.
pub struct PointGroup {
    symbol: Symbol,
    /// The symbol as it is written.
    name: String,
    /// The highest order of a turn.
    principal_order: usize,
    operations: Vec<Operation>,
}

/// Matrices in the order found, told apart by whole numbers that no rounding error can change.
struct Found {
    symbol: Symbol,
    matrices: Vec<Matrix>,
    places: FxHashMap<[i32; 9], usize>,
}

impl Found {
    fn new(symbol: Symbol, matrices: impl IntoIterator<Item = Matrix>) -> Found {
        let mut found = Found { symbol, matrices: Vec::from_iter(matrices), places: FxHashMap::default() };
        found.places = found.matrices.iter().map(|matrix| found.key(matrix)).zip(0..).collect();
        found
    }

    /// A key for an operation with one axis: where x goes round it, and two signs. In a solid's group the entries are
    /// few, and far apart.
    fn key(&self, m: &Matrix) -> [i32; 9] {
        if !self.symbol.is_axial() {
            return std::array::from_fn(|k| (m[k / 3][k % 3] * 100.0).round() as i32);
        }
        let parts = self.symbol.parts() as i32;
        let angle = (m[1][0].atan2(m[0][0]) / TAU * f64::from(parts)).round() as i32;
        [angle.rem_euclid(parts), m[2][2].round() as i32, determinant(m).round() as i32, 0, 0, 0, 0, 0, 0]
    }
}

impl Store for Found {
    type Point = Matrix;
    type Error = Error;

    fn count(&self) -> usize {
        self.matrices.len()
    }

    fn point(&self, number: usize) -> &Matrix {
        &self.matrices[number]
    }

    fn number(&mut self, matrix: Matrix, _: &Control) -> Result<usize> {
        let number = *self.places.entry(self.key(&matrix)).or_insert(self.matrices.len());
        self.matrices.extend((number == self.matrices.len()).then_some(matrix));
        Ok(number)
    }
}

impl PointGroup {
    /// The operations of the crystallographic and icosahedral groups are in an order of grp's own, which scripts rely
    /// on. Those of any other are as in the textbook.
    pub fn new(symbol: Symbol, cx: &Control) -> Result<PointGroup> {
        let gens = symbol.generators();
        let found =
            Orbit::new(Found::new(symbol, [turn(Z, 0.0)]), gens.len(), |k, matrix| Ok(times(&gens[k], matrix)), cx)?
                .points;
        let mut operations: Vec<_> =
            found.matrices.into_iter().map(|matrix| Operation::new(matrix, symbol.parts())).collect();
        let principal_order =
            operations.iter().filter(|operation| !operation.improper).map(|operation| operation.n).fold(1, usize::max);
        let group = PointGroup { symbol, name: symbol.to_string(), principal_order, operations: Vec::new() };
        operations.arrange_by_key(|operation| group.rank(operation));
        if !symbol.has_own_order() {
            operations.arrange_by_key(|operation| group.textbook_rank(operation));
        }
        Ok(PointGroup { operations, ..group })
    }

    pub fn symbol(&self) -> &str {
        &self.name
    }

    pub fn order(&self) -> usize {
        self.operations.len()
    }

    pub fn table(&self, cx: &Control) -> Result<Indexed> {
        let found = Found::new(self.symbol, self.operations.iter().map(|operation| operation.matrix));
        let mut cells = Vec::with_capacity(self.order().pow(2));
        for a in &found.matrices {
            cx.check()?;
            cells.extend(found.matrices.iter().map(|b| found.places[&found.key(&times(a, b))] as u16));
        }
        Ok(axioms::from_table(self.order(), cells, cx)?.expect("matrices multiply as a group does"))
    }

    /// Whether it has one principal axis, unlike the groups of the regular solids.
    fn is_axial(&self) -> bool {
        self.symbol.is_axial()
    }

    fn is_icosahedral(&self) -> bool {
        matches!(self.symbol.family, Family::I | Family::Ih)
    }

    /// D2 and D2h, whose three axes are alike.
    fn is_orthorhombic(&self) -> bool {
        matches!(self.symbol, Symbol { family: Family::Dn | Family::Dnh, n: 2 })
    }
}
