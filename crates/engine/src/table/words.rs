//! Shortest words for the elements of an indexed group.

use super::Indexed;
use algebra::{Control, Result};

/// A breadth-first tree of the elements, which gives each a shortest word.
pub struct WordTree {
    /// The elements that the letters generate, by length of word and then alphabetically.
    pub elements: Vec<u32>,
    /// For each element, the end of its word. The identity has none, nor has what is not reached.
    last_runs: Vec<Run>,
}

/// A word is kept as runs of one letter, since that of a large cyclic group is one long run.
#[derive(Clone, Copy, Default)]
struct Run {
    /// The element whose word comes before it.
    before: u32,
    letter: u32,
    /// 0 for no run.
    length: u32,
}

impl WordTree {
    /// Breadth first, with one product for each element and letter. `times(x, k)` multiplies `x` on the right by
    /// letter `k`.
    pub(crate) fn grow(
        order: usize,
        identity: u32,
        letters: usize,
        times: impl Fn(u32, usize) -> u32,
        cx: &Control,
    ) -> Result<WordTree> {
        let mut elements = vec![identity];
        let mut last_runs = vec![Run::default(); order];
        let mut at = 0;
        while let Some(&x) = elements.get(at) {
            cx.poll(at)?;
            let run = last_runs[x as usize];
            for letter in 0..letters as u32 {
                let product = times(x, letter as usize);
                if product == identity || last_runs[product as usize].length > 0 {
                    continue;
                }
                last_runs[product as usize] = if run.length > 0 && run.letter == letter {
                    Run { length: run.length + 1, ..run }
                } else {
                    Run { before: x, letter, length: 1 }
                };
                elements.push(product);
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
        let mut runs = Vec::new();
        let mut run = self.last_runs[x as usize];
        while run.length > 0 {
            runs.push((run.letter as usize, run.length as usize));
            run = self.last_runs[run.before as usize];
        }
        runs.reverse();
        runs
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::table::catalog::integers_mod;

    #[test]
    fn words_are_shortest_and_kept_as_runs() {
        let tree = WordTree::new(&integers_mod(100), &[1, 10], &Control::default()).unwrap();
        assert_eq!(tree.runs(0), []);
        assert_eq!(tree.runs(43), [(0, 3), (1, 4)]);
        assert_eq!(tree.elements[..6], [0, 1, 10, 2, 11, 20]);
    }
}
