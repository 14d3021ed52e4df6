//! Generators and relators, and what follows from them by linear algebra alone.

use num_bigint::BigUint;
use num_traits::Zero;

use crate::strategy::{Defining, OpenPlan, PresentationProfile};
use algebra::arrange::Arrange;
use algebra::linear::smith::{AbelianGroup, Relation};
use algebra::{Control, Result, primes};

/// Twice the number of a generator, and one more for its inverse.
pub type Letter = u32;

/// Generators, by their numbers, and relators.
#[derive(Clone, Debug, PartialEq, Eq)]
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
pub fn root(word: &[Letter]) -> &[Letter] {
    let is_period =
        |&length: &usize| word.len().is_multiple_of(length) && word[length..] == word[..word.len() - length];
    &word[..(1..word.len()).find(is_period).unwrap_or(word.len())]
}

pub fn freely_reduced(word: impl IntoIterator<Item = Letter>) -> Vec<Letter> {
    let mut reduced: Vec<Letter> = Vec::new();
    for letter in word {
        if reduced.pop_if(|last| *last == inverse(letter)).is_none() {
            reduced.push(letter);
        }
    }
    reduced
}

/// The word, with another word for each generator.
pub fn substituted(word: &[Letter], images: &[Vec<Letter>]) -> Vec<Letter> {
    freely_reduced(word.iter().flat_map(|&letter| {
        let image = &images[letter as usize / 2];
        (0..image.len()).map(move |k| if letter % 2 == 0 { image[k] } else { inverse(image[image.len() - 1 - k]) })
    }))
}

pub(super) fn cyclically_reduced(word: Vec<Letter>) -> Vec<Letter> {
    let reduced = freely_reduced(word);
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

    /// The same generators, with more relators.
    pub fn with(&self, more: &[Vec<Letter>]) -> Presentation {
        Presentation::new(self.generators, [&self.relators[..], more].concat())
    }

    /// The largest abelian quotient; or `None` if its matrix has a dense part of more than so many columns.
    pub(super) fn abelianized_within(&self, most_dense: usize, cx: &Control) -> Result<Option<AbelianGroup>> {
        AbelianGroup::new(
            self.generators,
            self.relators.iter().map(|word| exponent_sums(word)).collect(),
            most_dense,
            cx,
        )
    }

    pub fn abelianized(&self, cx: &Control) -> Result<AbelianGroup> {
        Ok(self.abelianized_within(usize::MAX, cx)?.expect("it may have any number"))
    }

    /// A 0 for each infinite cyclic factor of the largest abelian quotient, and then the prime powers, ascending.
    pub fn abelian_invariants(&self, cx: &Control) -> Result<Vec<BigUint>> {
        let mut invariants = Vec::new();
        for order in self.abelianized(cx)?.orders {
            match order.magnitude() {
                zero if zero.is_zero() => invariants.push(BigUint::ZERO),
                order => invariants.extend(primes::factorize(order, cx)?.into_iter().map(|(p, count)| p.pow(count))),
            }
        }
        invariants.arrange_by(Ord::cmp);
        Ok(invariants)
    }

    /// The letters in all the different rotations of the relators.
    pub(super) fn rotated_length(&self) -> usize {
        self.relators.iter().map(|word| word.len().saturating_mul(root(word).len())).fold(0, usize::saturating_add)
    }

    pub(super) fn profile(&self, cosets: usize) -> PresentationProfile {
        PresentationProfile {
            generators: self.generators,
            letters: self.total_length(),
            longest: self.relators.iter().map(Vec::len).fold(0, usize::max),
            cosets,
        }
    }

    /// The strategies by which to enumerate up to so many cosets.
    pub(super) fn strategies(&self, cosets: usize) -> OpenPlan<'static, Defining> {
        Defining::plan(self.profile(cosets), self.rotated_length())
    }

    pub(super) fn total_length(&self) -> usize {
        self.relators.iter().map(Vec::len).sum()
    }
}

/// The word, made abelian.
pub(super) fn exponent_sums(word: &[Letter]) -> Relation {
    let mut letters = word.to_vec();
    letters.sort_unstable();
    let sum = |run: &[Letter]| (run[0] / 2, run.iter().map(|letter| if letter % 2 == 0 { 1 } else { -1 }).sum());
    letters.chunk_by(|a, b| a / 2 == b / 2).map(sum).filter(|&(_, sum)| sum != 0).collect()
}

pub(super) fn is_square_of_letter(word: &[Letter]) -> bool {
    matches!(word, [a, b] if a == b)
}
