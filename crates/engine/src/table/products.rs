//! Multiplication from the products with the generators, as a coset table has them, without the whole table of the group.
//!
//! Each element is a short product of a few whose rows are stored: the generators, and random elements until no
//! product is long. So a product costs a few look-ups, in room that is the order times about its logarithm.

use std::sync::{Arc, OnceLock};

use super::Indexed;
use super::words::WordTree;
use crate::perm::orbits::NONE;
use algebra::random::Random;
use algebra::{Control, Result};

/// The most look-ups in one product.
const LONGEST_PRODUCT: usize = 16;
/// So many rows are added before the lengths are measured again.
const ROWS_ADDED: usize = 2;

impl Indexed {
    /// The group whose element k is the k-th of the tree, and the element for each generator. `times(x, k)` multiplies
    /// on the right by the k-th generator, in the tree's own numbers, which are below `room`.
    pub(crate) fn along_tree(
        tree: &WordTree,
        room: usize,
        generators: usize,
        times: impl Fn(u32, usize) -> u32 + Copy,
    ) -> (Indexed, Vec<u32>) {
        let order = tree.elements.len();
        let mut numbers = vec![NONE; room];
        tree.elements.iter().zip(0..).for_each(|(&x, number)| numbers[x as usize] = number);
        let products = tree.elements.iter().flat_map(|&x| (0..generators).map(move |k| times(x, k)));
        let action = RightAction { order, generators, cells: products.map(|x| numbers[x as usize]).collect() };
        let gens = action.cells[..generators].to_vec();
        // Many groups are asked only for their order.
        let products = OnceLock::new();
        let rule = move |a, b| products.get_or_init(|| Products::new(&action)).mul(a, b);
        (Indexed::from_rule(order, 0, gens.clone(), rule), gens)
    }

    /// The group that these generate, numbered by its shortest words in them: its table, those words, and the number
    /// of each generator.
    pub fn in_words_of(&self, gens: &[u32], cx: &Control) -> Result<(Indexed, WordTree, Vec<u32>)> {
        let times = |x: u32, k: usize| self.mul(x, gens[k]);
        let words = WordTree::grow(self.order, self.identity, gens.len(), times, cx)?;
        let (table, gens) = Indexed::along_tree(&words, self.order, gens.len(), times);
        Ok((table, words, gens))
    }

    /// For each of the generators, the product of each element with it.
    pub fn columns(&self, gens: &[u32], cx: &Control) -> Result<Vec<Vec<u32>>> {
        let column = |&g: &u32| self.elements().map(|x| cx.poll(x as usize).map(|()| self.mul(x, g))).collect();
        gens.iter().map(column).collect()
    }

    /// The group that has these [`Indexed::columns`], with the same numbers. They must be a group's, if they are in
    /// range and reach every element; and otherwise it is `None`.
    pub fn from_columns(order: usize, identity: u32, columns: &[Vec<u32>], cx: &Control) -> Result<Option<Indexed>> {
        let is_in_range = |column: &Vec<u32>| column.len() == order && column.iter().all(|&x| (x as usize) < order);
        if identity as usize >= order || !columns.iter().all(is_in_range) {
            return Ok(None);
        }
        let times = |x: u32, k: usize| columns[k][x as usize];
        let tree = WordTree::grow(order, identity, columns.len(), times, cx)?;
        if tree.elements.len() < order {
            return Ok(None);
        }
        let (group, gens) = Indexed::along_tree(&tree, order, columns.len(), times);
        if tree.elements.is_sorted() {
            return Ok(Some(group));
        }
        let mut places = vec![0; order];
        tree.elements.iter().zip(0..).for_each(|(&x, place)| places[x as usize] = place);
        Ok(Some(Arc::new(group).renumbered(places, &gens)))
    }
}

/// How the generators multiply on the right. Element 0 is the identity, and every other is an earlier one times a
/// generator.
struct RightAction {
    order: usize,
    generators: usize,
    /// For each element, its product with each generator.
    cells: Vec<u32>,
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

struct Products {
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
    fn new(action: &RightAction) -> Products {
        let mut rows: Vec<_> = action.cells[..action.generators].iter().map(|&g| action.row(g)).collect();
        let mut rng = Random::fixed();
        loop {
            if let Some(factors) = short_factors(action.order, &rows) {
                return Products { rows, factors };
            }
            rows.extend((0..ROWS_ADDED).map(|_| action.row(rng.below(action.order) as u32)));
        }
    }

    fn mul(&self, a: u32, b: u32) -> u32 {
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::test_groups;

    #[test]
    fn a_table_comes_back_from_its_columns() {
        let cx = &Control::default();
        for group in [1, 12, 60].into_iter().flat_map(test_groups::of_order) {
            let listed = &group.listing(cx).unwrap().table;
            let table = listed.renumbered(listed.elements().rev().collect(), &listed.gens);
            let mut columns = table.columns(&table.gens, cx).unwrap();
            let back = Indexed::from_columns(table.order, table.identity, &columns, cx).unwrap().unwrap();
            assert!(table.elements().all(|a| table.elements().all(|b| back.mul(a, b) == table.mul(a, b))));
            columns.clear();
            assert_eq!(Indexed::from_columns(table.order, 0, &columns, cx).unwrap().is_some(), table.order == 1);
        }
    }
}
