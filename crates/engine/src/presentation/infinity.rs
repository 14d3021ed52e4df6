//! Proofs that a presented group is infinite, or that an element has infinite order.

use num_bigint::BigInt;
use num_traits::Zero;

use super::cosets::{Cosets, Schreier};
use super::relators::{Letter, Presentation, exponent_sums, root};
use super::rewriting::Rule;
use algebra::{Control, Result};

/// A subgroup is passed over if the dense part of its matrix has more columns than this.
const MOST_DENSE: usize = 150;

#[derive(Clone)]
pub enum Reason {
    /// A subgroup of finite index, which may be the whole group, maps onto so many copies of the integers.
    Subgroup { cosets: Cosets, rank: usize },
    /// Under this complete rewriting system, every power of the word is irreducible.
    Pumping { word: Vec<Letter>, rules: Vec<Rule> },
    /// It is a Coxeter group, and the form on the mirrors of these generators is not positive definite.
    Coxeter(Vec<usize>),
}

impl Presentation {
    /// Looks at the abelian quotient of a subgroup, and then down its derived series for as long as the index is within `most`.
    pub(super) fn infinite_below(&self, mut cosets: Cosets, most: usize, cx: &Control) -> Result<Option<Reason>> {
        loop {
            let schreier = Schreier::new(&cosets);
            let own = schreier.presentation(self, cx)?;
            // Each relation takes away at most one from the rank.
            let most_dense =
                if own.generators > own.relators.len() || cosets.index() == 1 { usize::MAX } else { MOST_DENSE };
            let Some(quotient) = own.abelianized_within(most_dense, cx)? else { return Ok(None) };
            if quotient.rank() > 0 {
                return Ok(Some(Reason::Subgroup { rank: quotient.rank(), cosets }));
            }
            if quotient.orders.is_empty() || quotient.order() * cosets.index() > most.into() {
                return Ok(None);
            }
            cosets = schreier.derived(&quotient, cx)?;
        }
    }

    /// The orders of the products of two generators, with 0 for none, if the relators are those of a Coxeter group.
    fn coxeter_matrix(&self) -> Option<Vec<Vec<usize>>> {
        let n = self.generators;
        if self.relators.len() < n || !(0..n).all(|k| self.is_involution(k)) {
            return None;
        }
        let mut matrix = vec![vec![0; n]; n];
        for word in self.relators.iter().filter(|word| !super::relators::is_square_of_letter(word)) {
            let plain = Vec::from_iter(word.iter().map(|letter| letter / 2));
            let &[a, b] = root(&plain) else { return None };
            let (a, b, order) = (a as usize, b as usize, plain.len() / 2);
            if order < 2 || ![0, order].contains(&matrix[a][b]) {
                return None;
            }
            (matrix[a][b], matrix[b][a]) = (order, order);
        }
        Some(matrix)
    }

    /// A Coxeter group is finite just if its form is positive definite (Coxeter, 1934; Humphreys, section 6.4).
    pub(super) fn infinite_as_coxeter(&self) -> Option<Reason> {
        /// A pivot of a finite diagram is far above this, once its edges of order over 5 are set aside.
        const LEAST_PIVOT: f64 = 1e-7;
        let (matrix, n) = (self.coxeter_matrix()?, self.generators);
        let pairs = || (0..n).flat_map(|b| (0..b).map(move |a| (a, b)));
        if let Some((a, b)) = pairs().find(|&(a, b)| matrix[a][b] == 0) {
            return Some(Reason::Coxeter(vec![a, b]));
        }
        // An edge of order 6 already makes the form indefinite if any other edge meets it, and alone any order does not.
        let entry =
            |a: usize, b: usize| if a == b { 1.0 } else { -(std::f64::consts::PI / matrix[a][b].min(6) as f64).cos() };
        let mut form = Vec::from_iter((0..n).map(|a| Vec::from_iter((0..n).map(|b| entry(a, b)))));
        for k in 0..n {
            let (done, rest) = form.split_at_mut(k + 1);
            if done[k][k] < LEAST_PIVOT {
                return Some(Reason::Coxeter((0..=k).collect()));
            }
            for row in rest {
                let factor = row[k] / done[k][k];
                row.iter_mut().zip(&done[k]).for_each(|(x, y)| *x -= factor * y);
            }
        }
        None
    }

    /// Whether some conjugate of a power of the word lies in this subgroup, and has infinite order in its abelian quotient.
    pub fn has_infinite_image(&self, word: &[Letter], cosets: &Cosets, cx: &Control) -> Result<bool> {
        let schreier = Schreier::new(cosets);
        let quotient = schreier.presentation(self, cx)?.abelianized(cx)?;
        let images = quotient.images(cx)?;
        let mut is_met = vec![false; cosets.index()];
        for mut coset in 0..cosets.index() as u32 {
            let mut around = Vec::new();
            while !std::mem::replace(&mut is_met[coset as usize], true) {
                cx.reserve(0)?;
                around.extend(schreier.rewritten(coset, word));
                coset = cosets.image(coset, word);
            }
            let sums = exponent_sums(&around);
            let part = |k: usize| {
                sums.iter().map(|&(generator, times)| &images[generator as usize][k] * times).sum::<BigInt>()
            };
            if quotient.orders.iter().enumerate().any(|(k, order)| order.is_zero() && !part(k).is_zero()) {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
