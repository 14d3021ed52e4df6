//! Checking that a multiplication table is a group's.

use super::{Indexed, Product};
use algebra::{Control, Result};

/// A witness that a closed table is not a group.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Defect {
    NoIdentity,
    NoInverse(u32),
    /// `(a b) c` is `left`, but `a (b c)` is `right`.
    NotAssociative {
        a: u32,
        b: u32,
        c: u32,
        left: u32,
        right: u32,
    },
}

impl Defect {
    pub fn describe(self, name: impl Fn(u32) -> String) -> String {
        match self {
            Defect::NoIdentity => "no element is an identity, leaving every other alone from both sides".into(),
            Defect::NoInverse(x) => format!("{} has no inverse", name(x)),
            Defect::NotAssociative { a, b, c, left, right } => {
                let [a, b, c, left, right] = [a, b, c, left, right].map(name);
                format!("the product is not associative: ({a}·{b})·{c} is {left}, but {a}·({b}·{c}) is {right}")
            }
        }
    }
}

/// `cells` has `n` rows of `n` numbers below `n`. Associativity is shown by Light's test, which needs only the
/// generators in the middle place: at most n² log₂ n steps.
pub fn from_table(n: usize, cells: Vec<u16>, cx: &Control) -> Result<std::result::Result<Indexed, Defect>> {
    let table = Table { n, cells: &cells };
    let Some(identity) = (0..n).find(|&e| table.is_identity(e)) else { return Ok(Err(Defect::NoIdentity)) };
    if let Some(x) = (0..n).find(|&x| !table.row(x).contains(&(identity as u16))) {
        return Ok(Err(Defect::NoInverse(x as u32)));
    }
    let mut gens = Vec::new();
    let mut is_reached = table.reached(identity, &gens);
    while let Some(b) = is_reached.iter().position(|&is_reached| !is_reached) {
        if let Some(defect) = table.defect_around(b, cx)? {
            return Ok(Err(defect));
        }
        gens.push(b as u32);
        is_reached = table.reached(identity, &gens);
    }
    Ok(Ok(Indexed::new(n, identity as u32, gens, Product::Dense(cells))))
}

/// One that may be no group's.
struct Table<'a> {
    n: usize,
    cells: &'a [u16],
}

impl Table<'_> {
    fn row(&self, a: usize) -> &[u16] {
        &self.cells[a * self.n..][..self.n]
    }

    fn mul(&self, a: usize, b: usize) -> usize {
        self.row(a)[b].into()
    }

    fn is_identity(&self, e: usize) -> bool {
        (0..self.n).all(|x| self.mul(e, x) == x && self.mul(x, e) == x)
    }

    /// For each element, whether it is a product of `gens`, taken from the left.
    fn reached(&self, identity: usize, gens: &[u32]) -> Vec<bool> {
        let mut is_reached = vec![false; self.n];
        let mut pending = vec![identity];
        while let Some(x) = pending.pop() {
            if !std::mem::replace(&mut is_reached[x], true) {
                pending.extend(gens.iter().map(|&g| self.mul(x, g as usize)));
            }
        }
        is_reached
    }

    /// The first `a` and `c` for which `(a b) c` is not `a (b c)`.
    fn defect_around(&self, b: usize, cx: &Control) -> Result<Option<Defect>> {
        for a in 0..self.n {
            cx.check()?;
            let by_a = self.row(a);
            let by_ab = self.row(self.mul(a, b));
            if let Some(c) = by_ab.iter().zip(self.row(b)).position(|(&left, &bc)| left != by_a[usize::from(bc)]) {
                let [left, right] = [by_ab[c], by_a[self.mul(b, c)]].map(u32::from);
                return Ok(Some(Defect::NotAssociative { a: a as u32, b: b as u32, c: c as u32, left, right }));
            }
        }
        Ok(None)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_table_with_one_cell_changed_is_refused() {
        // C2 × C2 × C2, which needs three generators.
        let cells: Vec<u16> = (0..64).map(|at| (at / 8) ^ (at % 8)).collect();
        let checked = |cells: Vec<u16>| from_table(8, cells, &Control::default()).unwrap().map(|group| group.gens);
        assert_eq!(checked(cells.clone()), Ok(vec![1, 2, 4]));
        for at in 0..64 {
            let mut changed = cells.clone();
            changed[at] ^= 5;
            assert!(checked(changed).is_err(), "cell {at}");
        }
    }

    #[test]
    fn a_latin_square_need_not_be_a_group() {
        let cells = vec![0, 1, 2, 3, 4, 1, 0, 3, 4, 2, 2, 4, 0, 1, 3, 3, 2, 4, 0, 1, 4, 3, 1, 2, 0];
        let defect = from_table(5, cells, &Control::default()).unwrap().err();
        assert_eq!(defect, Some(Defect::NotAssociative { a: 1, b: 1, c: 2, left: 2, right: 4 }));
    }
}
