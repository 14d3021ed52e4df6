//! Collection from the left, in an extension of a polycyclic group whose tails are not known.
//!
//! The left side of a relation is its tail times its right side. A product is then the collected word, after the sum of the
//! tails that were used, each moved by what had been collected at the time. Those are what it reports.

use crate::polycyclic::{Exponents, PcPresentation};
use crate::presentation::Letter;
use algebra::{Control, Result};

/// One use of a relation's tail.
pub struct Use<'a> {
    pub relation: usize,
    pub is_negative: bool,
    /// The element that acts on it.
    pub prefix: &'a [u32],
}

pub type Report<'a> = &'a mut dyn FnMut(Use) -> Result<()>;

/// The relations have the order of [`PcPresentation::relators`].
pub struct Collector<'a> {
    pub pc: &'a PcPresentation,
    /// The number of each generator's first relation.
    starts: Vec<usize>,
    /// The right side of each.
    pub words: Vec<Exponents>,
    cx: &'a Control,
}

/// What is still to be multiplied on, so many times.
#[derive(Clone, Copy)]
enum Pending {
    Generator(usize, u32),
    /// Its tail, and then its right side.
    Relation(usize, u32),
}

fn spelled(x: &[u32]) -> impl Iterator<Item = Pending> {
    x.iter()
        .enumerate()
        .rev()
        .filter(|(_, exponent)| **exponent > 0)
        .map(|(at, &exponent)| Pending::Generator(at, exponent))
}

impl<'a> Collector<'a> {
    pub fn new(pc: &'a PcPresentation, cx: &'a Control) -> Collector<'a> {
        let (mut starts, mut words) = (Vec::new(), Vec::new());
        for i in 0..pc.len() {
            starts.push(words.len());
            words.push(pc.power_of(i));
            words.extend((i + 1..pc.len()).map(|j| pc.transform_of(j, i)));
        }
        Collector { pc, starts, words, cx }
    }

    /// That of the transform of generator j by generator i; or of its power, if the two are one.
    pub fn relation(&self, i: usize, j: usize) -> usize {
        self.starts[i] + j - i
    }

    /// The next is on top of `pending`.
    fn collect(&self, x: &mut [u32], mut pending: Vec<Pending>, is_negative: bool, report: Report) -> Result<()> {
        while let Some(next) = pending.pop() {
            match next {
                Pending::Relation(relation, times) => {
                    self.cx.check()?;
                    report(Use { relation, is_negative, prefix: x })?;
                    pending.extend((times > 1).then(|| Pending::Relation(relation, times - 1)));
                    pending.extend(spelled(&self.words[relation]));
                }
                Pending::Generator(i, mut exponent) => {
                    if exponent > 1 && x[i + 1..].iter().any(|&later| later > 0) {
                        pending.push(Pending::Generator(i, std::mem::replace(&mut exponent, 1) - 1));
                    }
                    for j in (i + 1..x.len()).rev() {
                        pending.extend(
                            (x[j] > 0).then(|| Pending::Relation(self.relation(i, j), std::mem::take(&mut x[j]))),
                        );
                    }
                    x[i] += exponent;
                    if x[i] >= self.pc.primes()[i] {
                        x[i] -= self.pc.primes()[i];
                        pending.push(Pending::Relation(self.relation(i, i), 1));
                    }
                }
            }
        }
        Ok(())
    }

    /// The tail of a product that is the identity in the group. Each factor is a collected word, or with `true` its inverse.
    pub fn trace<'b>(&self, factors: impl Iterator<Item = (&'b Exponents, bool)>, report: Report) -> Result<()> {
        let mut x = self.pc.identity();
        for (y, is_inverted) in factors {
            if is_inverted {
                x = self.pc.mul(&x, &self.pc.inverse(y));
                self.collect(&mut x.clone(), spelled(y).collect(), true, report)?;
            } else {
                self.collect(&mut x, spelled(y).collect(), false, report)?;
            }
        }
        Ok(())
    }

    /// The same for a relator of another group, whose generators have these images.
    pub fn trace_relator(&self, relator: &[Letter], images: &[Exponents], report: Report) -> Result<()> {
        self.trace(relator.iter().map(|&letter| (&images[letter as usize / 2], letter % 2 == 1)), report)
    }

    /// Three generators that ascend, or repeat. The tails are consistent just if every overlap has the tail 0.
    pub fn overlaps(&self) -> impl Iterator<Item = [usize; 3]> + use<> {
        let n = self.pc.len();
        (0..n).rev().flat_map(move |i| (i..n).flat_map(move |j| (j..n).map(move |k| [i, j, k])))
    }

    /// The third generator comes before the left side of the relation of the first two. That is collected in both ways.
    pub fn trace_overlap(&self, [i, j, k]: [usize; 3], report: Report) -> Result<()> {
        let mut start = self.pc.generator(k);
        if i < j && j == k {
            start[k] = self.pc.primes()[k] - 1;
        }
        let relation = Pending::Relation(self.relation(i, j), 1);
        let (left, right) = match i == j {
            true => (Pending::Generator(i, self.pc.primes()[i] - 1), vec![relation]),
            false => (Pending::Generator(j, 1), vec![relation, Pending::Generator(i, 1)]),
        };
        self.collect(&mut start.clone(), vec![Pending::Generator(i, 1), left], false, report)?;
        self.collect(&mut start, right, true, report)
    }
}
