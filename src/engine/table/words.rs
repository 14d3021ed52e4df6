//! Shortest words for the elements of an indexed group.

use super::Indexed;
use crate::engine::perm::orbits::NONE;
use crate::engine::{Control, Result};

pub struct WordTree {
    /// The elements that the letters generate, by length of word and then alphabetically.
    pub elements: Vec<u32>,
    /// For each element: what comes before the last run of one letter in its word, that letter, and the run's length.
    last_runs: Vec<(u32, u32, u32)>,
}

impl WordTree {
    /// Breadth first. `times(x, k)` multiplies `x` on the right by letter `k`.
    pub fn grow(
        order: usize,
        identity: u32,
        letters: usize,
        times: impl Fn(u32, usize) -> u32,
        cx: &Control,
    ) -> Result<WordTree> {
        let (mut elements, mut last_runs) = (vec![identity], vec![(NONE, NONE, 0); order]);
        let mut at = 0;
        while let Some(&x) = elements.get(at) {
            cx.poll(at)?;
            for letter in 0..letters {
                let (product, (before, last, run)) = (times(x, letter), last_runs[x as usize]);
                if product != identity && last_runs[product as usize].2 == 0 {
                    last_runs[product as usize] =
                        if last == letter as u32 { (before, last, run + 1) } else { (x, letter as u32, 1) };
                    elements.push(product);
                }
            }
            at += 1;
        }
        Ok(WordTree { elements, last_runs })
    }

    pub fn new(group: &Indexed, letters: &[u32], cx: &Control) -> Result<WordTree> {
        WordTree::grow(group.order, group.identity, letters.len(), |x, k| group.mul(x, letters[k]), cx)
    }

    /// The word, as letters with their exponents.
    pub fn runs(&self, x: u32) -> Vec<(usize, usize)> {
        let steps =
            std::iter::successors(Some(self.last_runs[x as usize]), |run| self.last_runs.get(run.0 as usize).copied());
        let mut runs: Vec<_> =
            steps.filter(|run| run.2 > 0).map(|(_, letter, run)| (letter as usize, run as usize)).collect();
        runs.reverse();
        runs
    }
}
