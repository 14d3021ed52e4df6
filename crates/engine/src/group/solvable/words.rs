//! Words for the elements of a solvable group, in any generators.
//!
//! Each layer of a normal series gets a basis of elements whose words are known. The candidates are the generators, and
//! then the powers, commutators and conjugates of the bases so far. Those say how a basis multiplies, so what is left of them
//! generates the next term. The shortest is tried first. The lengths can still grow by a factor with each layer.

use std::collections::BTreeMap;

use crate::group::complements::Sequence;
use crate::group::{Element, Group};
use crate::layers::PolycyclicSequence;
use crate::perm::chain::words::{Word, inverse_word, joined_words};
use algebra::linear::Echelon;
use algebra::ring::unit;
use algebra::{Control, Result, limits};

#[derive(Clone)]
struct Spelled {
    element: Element,
    word: Word,
}

struct Basis {
    members: Vec<Spelled>,
    /// Each member's vector, and then its own unit vector, so that a reduction tells which were taken away.
    span: Echelon,
}

pub(in crate::group) struct LayerWords {
    group: Group,
    sequence: Sequence,
    bases: Vec<Basis>,
}

/// What is to be tried, by length.
#[derive(Default)]
struct Candidates(BTreeMap<usize, Vec<Spelled>>);

impl Candidates {
    fn offer(&mut self, candidate: Spelled) {
        if candidate.word.len() <= limits::WORD_LENGTH.most {
            self.0.entry(candidate.word.len()).or_default().push(candidate);
        }
    }

    fn shortest(&mut self) -> Option<Spelled> {
        let mut first = self.0.first_entry()?;
        if first.get().len() == 1 { first.remove().pop() } else { first.get_mut().pop() }
    }
}

impl LayerWords {
    pub fn new(group: &Group, gens: &[Element], cx: &Control) -> Result<LayerWords> {
        let _task = cx.task("finding short words");
        let sequence = Sequence::of_subgroup(group, group, cx)?;
        let mut missing: usize = sequence.layers().iter().map(|layer| layer.basis.len()).sum();
        let bases =
            sequence.layers().iter().map(|layer| Basis { members: Vec::new(), span: Echelon::new(&layer.field) });
        let mut words = LayerWords { group: group.detached(), bases: bases.collect(), sequence };
        let letters = Vec::from_iter(gens.iter().zip(1..).map(|(g, k)| Spelled { element: g.clone(), word: vec![k] }));
        let mut candidates = Candidates(BTreeMap::from([(1, letters.iter().rev().cloned().collect())]));
        candidates.0.retain(|_, list| !list.is_empty());
        while missing > 0 {
            let x = candidates.shortest().ok_or_else(|| limits::WORD_LENGTH.passed())?;
            cx.reserve(x.word.len() * letters.len())?;
            let Some((depth, vector)) = words.leading_vector(&x.element) else { continue };
            match words.combination(depth, &vector) {
                Some(exponents) => words.divided(x, depth, &exponents).into_iter().for_each(|x| candidates.offer(x)),
                None => {
                    words.consequences(&x, depth, &letters).into_iter().for_each(|x| candidates.offer(x));
                    let Basis { members, span } = &mut words.bases[depth];
                    span.insert([&vector[..], &unit(vector.len(), members.len())].concat());
                    members.push(x);
                    missing -= 1;
                }
            }
        }
        Ok(words)
    }

    fn mul(&self, a: &Spelled, b: &Spelled) -> Spelled {
        Spelled { element: self.group.mul(&a.element, &b.element), word: joined_words(&a.word, &b.word) }
    }

    fn inverse(&self, x: &Spelled) -> Spelled {
        Spelled { element: self.group.inverse(&x.element), word: inverse_word(&x.word) }
    }

    /// `None` if the word would be too long.
    fn power(&self, x: &Spelled, times: usize) -> Option<Spelled> {
        let is_short = x.word.len().saturating_mul(times) <= limits::WORD_LENGTH.most;
        is_short.then(|| Spelled { element: self.group.power(&x.element, &times.into()), word: x.word.repeat(times) })
    }

    /// The first layer in which an element is not zero.
    fn leading_vector(&self, x: &Element) -> Option<(usize, Vec<u32>)> {
        let vectors = (0..self.bases.len()).map(|depth| (depth, self.sequence.exponents(depth, x.clone())));
        vectors.into_iter().find(|(_, vector)| vector.iter().any(|&entry| entry != 0))
    }

    /// The multiples of a basis that make a vector zero when they are added to it.
    fn combination(&self, depth: usize, vector: &[u32]) -> Option<Vec<u32>> {
        let mut rest = self.bases[depth].span.remainder(&[vector, &vec![0; vector.len()]].concat());
        let exponents = rest.split_off(vector.len());
        rest.iter().all(|&entry| entry == 0).then_some(exponents)
    }

    /// `x` times a basis to some exponents, each the short way round.
    fn divided(&self, mut x: Spelled, depth: usize, exponents: &[u32]) -> Option<Spelled> {
        let p = self.sequence.layers()[depth].field.p;
        for (member, &exponent) in self.bases[depth].members.iter().zip(exponents).rev() {
            let factor = match exponent as usize {
                0 => continue,
                exponent if 2 * exponent < p => self.power(member, exponent)?,
                exponent => self.power(&self.inverse(member), p - exponent)?,
            };
            x = Some(self.mul(&x, &factor)).filter(|x| x.word.len() <= limits::WORD_LENGTH.most)?;
        }
        Some(x)
    }

    fn consequences(&self, x: &Spelled, depth: usize, letters: &[Spelled]) -> Vec<Spelled> {
        let conjugate = |g: &Spelled| self.mul(&self.mul(g, x), &self.inverse(g));
        let commutators = self.bases[depth].members.iter().map(|y| self.mul(&conjugate(y), &self.inverse(x)));
        let power = self.power(x, self.sequence.layers()[depth].field.p);
        letters.iter().map(conjugate).chain(commutators).chain(power).collect()
    }

    pub fn word_for(&self, x: &Element, cx: &Control) -> Result<Word> {
        let mut rest = Spelled { element: x.clone(), word: Vec::new() };
        while let Some((depth, vector)) = self.leading_vector(&rest.element) {
            cx.check()?;
            let exponents = self.combination(depth, &vector).expect("each basis is whole");
            rest = self.divided(rest, depth, &exponents).ok_or_else(|| limits::WORD_LENGTH.passed())?;
        }
        Ok(inverse_word(&rest.word))
    }
}
