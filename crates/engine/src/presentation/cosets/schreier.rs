//! A presentation of a subgroup of finite index, by the method of Reidemeister and Schreier (Sims, chapter 6).
//!
//! The cosets have a spanning tree. Each other edge closes a loop, and those loops generate the subgroup. Its relators are the
//! group's, traced from each coset.

use num_bigint::BigInt;

use super::Cosets;
use crate::presentation::relators::{Letter, Presentation, freely_reduced, inverse, inverted, root};
use algebra::linear::smith::AbelianGroup;
use algebra::{Control, Result};

pub struct Schreier<'a> {
    cosets: &'a Cosets,
    /// For each coset but the first, the letter that leads back toward that.
    back: Vec<Letter>,
    /// By coset and letter: the subgroup's letter for that edge, unless it is in the tree.
    labels: Vec<Option<Letter>>,
    /// The coset and the letter of each of the subgroup's generators.
    edges: Vec<(u32, Letter)>,
}

impl<'a> Schreier<'a> {
    pub fn new(cosets: &'a Cosets) -> Schreier<'a> {
        let width = 2 * cosets.generators();
        let mut tree = Schreier { cosets, back: vec![0], labels: vec![None; cosets.entries.len()], edges: Vec::new() };
        for (slot, &next) in cosets.entries.iter().enumerate() {
            let (coset, letter) = ((slot / width) as u32, (slot % width) as Letter);
            if next as usize == tree.back.len() {
                tree.back.push(inverse(letter));
            } else if tree.labels[slot].is_none() && (coset == 0 || tree.back[coset as usize] != letter) {
                let label = 2 * tree.edges.len() as Letter;
                tree.labels[slot] = Some(label);
                tree.labels[next as usize * width + inverse(letter) as usize] = Some(inverse(label));
                tree.edges.push((coset, letter));
            }
        }
        tree
    }

    fn label(&self, coset: u32, letter: Letter) -> Option<Letter> {
        self.labels[coset as usize * 2 * self.cosets.generators() + letter as usize]
    }

    /// A shortest word that takes a coset to the subgroup.
    pub fn way_back(&self, mut coset: u32) -> Vec<Letter> {
        let step = || {
            let letter = (coset != 0).then(|| self.back[coset as usize])?;
            coset = self.cosets.times(coset, letter);
            Some(letter)
        };
        std::iter::from_fn(step).collect()
    }

    /// The number of the subgroup's generators.
    pub fn count(&self) -> usize {
        self.edges.len()
    }

    /// One of the subgroup's generators, as a word in the group's.
    pub fn generator(&self, number: usize) -> Vec<Letter> {
        let (coset, letter) = self.edges[number];
        [inverted(&self.way_back(coset)), vec![letter], self.way_back(self.cosets.times(coset, letter))].concat()
    }

    /// The subgroup's letters along a path.
    pub fn rewritten(&self, mut coset: u32, word: &[Letter]) -> Vec<Letter> {
        freely_reduced(word.iter().filter_map(|&letter| {
            let from = coset;
            coset = self.cosets.times(from, letter);
            self.label(from, letter)
        }))
    }

    /// A power has the same loop from each coset that its root leads to, so it is traced from one.
    pub fn presentation(&self, whole: &Presentation, cx: &Control) -> Result<Presentation> {
        let mut relators = Vec::new();
        for word in &whole.relators {
            let (root, mut is_traced) = (root(word), vec![false; self.cosets.index]);
            for mut coset in 0..self.cosets.index as u32 {
                cx.poll_sized(coset as usize, word.len())?;
                relators.extend((!is_traced[coset as usize]).then(|| self.rewritten(coset, word)));
                while !std::mem::replace(&mut is_traced[coset as usize], true) {
                    coset = self.cosets.image(coset, root);
                }
            }
        }
        Ok(Presentation::new(self.edges.len(), relators))
    }

    /// The cosets in the whole group of a subgroup of this one, from its cosets here.
    pub fn induced(&self, inner: &Cosets) -> Cosets {
        self.induced_by(inner.index, |coset, label| inner.times(coset, label))
    }

    fn induced_by(&self, index: usize, inner: impl Fn(u32, Letter) -> u32) -> Cosets {
        let n = self.cosets.index as u32;
        let times = |pair: u32, letter| {
            let within = self.label(pair % n, letter).map_or(pair / n, |label| inner(pair / n, label));
            within * n + self.cosets.times(pair % n, letter)
        };
        Cosets::numbered(self.cosets.generators(), self.cosets.index * index, 0, times)
    }

    /// The cosets in the whole group of this subgroup's derived subgroup. Its abelian quotient must be finite and small.
    pub fn derived(&self, quotient: &AbelianGroup, cx: &Control) -> Result<Cosets> {
        let small = |x: &BigInt| u32::try_from(x).expect("the quotient is small");
        let orders = Vec::from_iter(quotient.orders.iter().map(small));
        let images = Vec::from_iter(quotient.images(cx)?.iter().map(|image| Vec::from_iter(image.iter().map(small))));
        // An element of the quotient is a number, whose digits are its parts.
        let added = |mut rest: u32, label: Letter| {
            let (mut sum, mut unit) = (0, 1);
            for (&order, &step) in orders.iter().zip(&images[label as usize / 2]) {
                sum += (rest % order + if label.is_multiple_of(2) { step } else { order - step }) % order * unit;
                (rest, unit) = (rest / order, unit * order);
            }
            sum
        };
        Ok(self.induced_by(orders.iter().product::<u32>() as usize, added))
    }
}
