//! Generators and relators, and what follows from them by linear algebra alone.

use num_bigint::BigInt;
use num_traits::{One, Zero};

use algebra::arrange::Arrange;
use algebra::{Control, Result};

/// Twice the number of a generator, and one more for its inverse.
pub type Letter = u32;

/// Generators, by their numbers, and relators.
pub struct Presentation {
    pub generators: usize,
    /// Cyclically reduced, none empty, the shortest first.
    pub relators: Vec<Vec<Letter>>,
}

pub(super) fn inverse(letter: Letter) -> Letter {
    letter ^ 1
}

pub fn inverted(word: &[Letter]) -> Vec<Letter> {
    word.iter().rev().copied().map(inverse).collect()
}

/// The shortest word that this one is a power of.
pub(super) fn root(word: &[Letter]) -> &[Letter] {
    let is_period =
        |&length: &usize| word.len().is_multiple_of(length) && word[length..] == word[..word.len() - length];
    &word[..(1..word.len()).find(is_period).unwrap_or(word.len())]
}

pub(super) fn cyclically_reduced(word: Vec<Letter>) -> Vec<Letter> {
    let mut reduced: Vec<Letter> = Vec::new();
    for letter in word {
        if reduced.pop_if(|last| *last == inverse(letter)).is_none() {
            reduced.push(letter);
        }
    }
    let ends = reduced.iter().zip(reduced.iter().rev()).take_while(|&(&first, &last)| first == inverse(last)).count();
    reduced[ends..reduced.len() - ends].to_vec()
}

impl Presentation {
    pub fn new(generators: usize, words: Vec<Vec<Letter>>) -> Presentation {
        let mut relators: Vec<_> = words.into_iter().map(cyclically_reduced).filter(|word| !word.is_empty()).collect();
        relators.arrange_by_key(Vec::len);
        relators.dedup();
        Presentation { generators, relators }
    }

    /// On some of the generators, ascending, with the relators that have no others.
    pub(super) fn restricted(&self, kept: &[usize]) -> Presentation {
        let letter =
            |&letter: &Letter| kept.binary_search(&(letter as usize / 2)).ok().map(|at| 2 * at as Letter + letter % 2);
        Presentation::new(
            kept.len(),
            self.relators.iter().filter_map(|word| word.iter().map(letter).collect()).collect(),
        )
    }

    /// Whether its square is a relator.
    pub(super) fn is_involution(&self, generator: usize) -> bool {
        let mut short = self.relators.iter().take_while(|word| word.len() <= 2);
        short.any(|word| is_square_of_letter(word) && word[0] as usize / 2 == generator)
    }

    /// The free rank of the largest abelian quotient, by Bareiss's elimination on the sums of the exponents: one
    /// product of integers for each relator and pair of generators.
    pub(super) fn free_rank(&self, cx: &Control) -> Result<usize> {
        cx.reserve(self.generators.saturating_mul(self.relators.len()).saturating_mul(size_of::<BigInt>()))?;
        let mut rows: Vec<_> = self.relators.iter().map(|word| self.exponent_sums(word)).collect();
        let mut last_pivot = BigInt::one();
        let mut free = 0;
        for column in 0..self.generators {
            let Some(at) = rows.iter().position(|row| !row[column].is_zero()) else {
                free += 1;
                continue;
            };
            let pivot_row = rows.swap_remove(at);
            for row in &mut rows {
                cx.check()?;
                let factor = row[column].clone();
                for (entry, above) in row.iter_mut().zip(&pivot_row).skip(column) {
                    *entry = (&*entry * &pivot_row[column] - &factor * above) / &last_pivot;
                }
            }
            last_pivot = pivot_row[column].clone();
        }
        Ok(free)
    }

    fn exponent_sums(&self, word: &[Letter]) -> Vec<BigInt> {
        let mut sums = vec![0i64; self.generators];
        for &letter in word {
            sums[letter as usize / 2] += if letter % 2 == 0 { 1 } else { -1 };
        }
        sums.into_iter().map(BigInt::from).collect()
    }
}

pub(super) fn is_square_of_letter(word: &[Letter]) -> bool {
    matches!(word, [a, b] if a == b)
}
