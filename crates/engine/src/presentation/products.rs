//! Multiplication from a coset table, without the whole table of the group.
//!
//! Each element is a short product of a few whose rows are stored: the generators, and random elements until no
//! product is long. So a product costs a few look-ups, in room that is the order times about its logarithm.

use crate::perm::orbits::NONE;
use algebra::random::Random;

/// The most look-ups in one product.
const LONGEST_PRODUCT: usize = 16;
/// So many rows are added before the lengths are measured again.
const ROWS_ADDED: usize = 2;

/// How the generators multiply on the right. Element 0 is the identity, and every other is an earlier one times a
/// generator.
pub struct RightAction {
    pub order: usize,
    pub generators: usize,
    /// For each element, its product with each generator.
    pub cells: Vec<u32>,
}

impl RightAction {
    /// The product of `g` with each element, since g·(x·a) = (g·x)·a.
    fn row(&self, g: u32) -> Vec<u32> {
        let times = |x: usize, k: usize| self.cells[x * self.generators + k];
        let mut row = vec![g; self.order];
        for x in 0..self.order {
            for k in (0..self.generators).filter(|&k| times(x, k) as usize > x) {
                row[times(x, k) as usize] = times(row[x] as usize, k);
            }
        }
        row
    }
}

pub struct Products {
    rows: Vec<Vec<u32>>,
    /// The factors for each element but the identity.
    factors: Vec<Factors>,
}

/// An element as a stored one, times one that is a shorter product.
#[derive(Clone, Copy)]
struct Factors {
    row: u32,
    rest: u32,
}

impl Products {
    pub fn new(action: &RightAction) -> Products {
        let mut rows: Vec<_> = action.cells[..action.generators].iter().map(|&g| action.row(g)).collect();
        let mut rng = Random::fixed();
        loop {
            if let Some(factors) = short_factors(action.order, &rows) {
                return Products { rows, factors };
            }
            rows.extend((0..ROWS_ADDED).map(|_| action.row(rng.below(action.order) as u32)));
        }
    }

    pub fn mul(&self, a: u32, b: u32) -> u32 {
        if a == 0 {
            return b;
        }
        let Factors { row, rest } = self.factors[a as usize];
        self.rows[row as usize][self.mul(rest, b) as usize]
    }
}

/// Breadth first. `None` if some element needs too long a product.
fn short_factors(order: usize, rows: &[Vec<u32>]) -> Option<Vec<Factors>> {
    let mut factors = vec![Factors { row: NONE, rest: 0 }; order];
    let mut layer = vec![0];
    for _ in 0..LONGEST_PRODUCT {
        for rest in std::mem::take(&mut layer) {
            for (cells, row) in rows.iter().zip(0..) {
                let product = cells[rest as usize];
                if product != 0 && factors[product as usize].row == NONE {
                    factors[product as usize] = Factors { row, rest };
                    layer.push(product);
                }
            }
        }
    }
    factors[1..].iter().all(|factors| factors.row != NONE).then_some(factors)
}
