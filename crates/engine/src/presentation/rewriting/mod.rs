//! Rewriting systems, which give each element of a presented group one word (Sims, chapters 2 and 3).
//!
//! A rule replaces a word by a lesser one, in some ordering. The system is *complete* if every way of using the rules ends at
//! the same word. `completion` looks for such a system; not every group has a finite one.

pub(super) mod completion;
pub(super) mod normal_forms;
mod trie;

use std::cmp::Ordering;

use num_bigint::BigUint;

use super::relators::Letter;
use algebra::{Control, Result, limits};
use trie::Trie;

#[derive(Clone, Copy, PartialEq)]
pub enum WordOrder {
    /// Shorter words first, and then as in a dictionary. Each element gets a shortest word.
    Shortlex,
    /// Each letter outweighs any number of lower ones, which move to the left past it. It suits a group that is built up from
    /// a normal subgroup. The letters rise with the generators, or fall.
    Recursive { rises: bool },
}

impl WordOrder {
    fn compare(self, mut a: &[Letter], mut b: &[Letter]) -> Ordering {
        let WordOrder::Recursive { rises } = self else { return (a.len(), a).cmp(&(b.len(), b)) };
        let rank = |letter: Letter| (if rises { letter / 2 } else { !(letter / 2) }, letter % 2);
        let mut tie = Ordering::Equal;
        while let ([x, after_x @ ..], [y, after_y @ ..]) = (a, b) {
            match rank(*x).cmp(&rank(*y)) {
                Ordering::Equal => (a, b) = (after_x, after_y),
                Ordering::Less => (a, tie) = (after_x, Ordering::Greater),
                Ordering::Greater => (b, tie) = (after_y, Ordering::Less),
            }
        }
        a.len().cmp(&b.len()).then(tie)
    }
}

#[derive(Clone)]
pub struct Rule {
    pub left: Vec<Letter>,
    pub right: Vec<Letter>,
}

pub struct RewritingSystem {
    /// A rule that has been dropped has nothing on its left.
    rules: Vec<Rule>,
    /// The left sides, read backward.
    endings: Trie,
    letters: usize,
}

/// How many irreducible words there are.
pub enum Growth {
    Finite(BigUint),
    /// Every power of this word is irreducible.
    Pumped(Vec<Letter>),
}

impl RewritingSystem {
    fn new(letters: usize) -> RewritingSystem {
        RewritingSystem { rules: Vec::new(), endings: Trie::new(letters), letters }
    }

    pub fn rules(&self) -> impl Iterator<Item = &Rule> {
        self.rules.iter().filter(|rule| !rule.left.is_empty())
    }

    /// Moves the letters of `rest`, from its end, onto an irreducible word, which stays so. It gives the number of steps; or
    /// `None` past so many, when it can be called again.
    #[inline]
    fn absorb(&self, word: &mut Vec<Letter>, rest: &mut Vec<Letter>, most_steps: usize) -> Option<usize> {
        let mut steps = 0;
        while let Some(letter) = rest.pop() {
            word.push(letter);
            if let Some(Rule { left, right }) = self.endings.first_on(word.iter().rev()).map(|rule| &self.rules[rule]) {
                word.truncate(word.len() - left.len());
                rest.extend(right.iter().rev());
            }
            steps += 1;
            if steps > most_steps {
                return None;
            }
        }
        Some(steps)
    }

    /// The irreducible word for the product of an irreducible word and any other.
    pub fn product(&self, mut word: Vec<Letter>, more: &[Letter], cx: &Control) -> Result<Vec<Letter>> {
        const STEPS_AT_ONCE: usize = 1 << 16;
        let mut rest = Vec::from_iter(more.iter().rev().copied());
        while self.absorb(&mut word, &mut rest, STEPS_AT_ONCE).is_none() {
            cx.reserve(0)?;
            limits::WORD_LENGTH.check_so_far(word.len())?;
        }
        limits::WORD_LENGTH.check(word.len())?;
        Ok(word)
    }

    /// The irreducible words are the paths of an automaton (Aho and Corasick, 1975). They are finite just if it has no cycle.
    pub fn growth(&self, cx: &Control) -> Result<Growth> {
        let mut starts = Trie::new(self.letters);
        self.rules().enumerate().for_each(|(number, rule)| starts.insert(&rule.left, number));
        let moves = starts.automaton();
        let from = |state: usize| {
            (0..).zip(&moves[state * self.letters..][..self.letters]).filter_map(|(letter, &to)| Some((letter, to?)))
        };
        // Depth first. A state's count is known once all after it are.
        let mut counts: Vec<Option<BigUint>> = vec![None; starts.len()];
        let mut depths = vec![None; starts.len()];
        let (mut path, mut word) = (vec![0], Vec::new());
        while let Some(&state) = path.last() {
            cx.check()?;
            depths[state] = Some(word.len());
            if let Some((letter, to)) = from(state).find(|&(_, to)| counts[to as usize].is_none()) {
                word.push(letter);
                if let Some(depth) = depths[to as usize] {
                    return Ok(Growth::Pumped(word.split_off(depth)));
                }
                path.push(to as usize);
            } else {
                counts[state] = Some(from(state).flat_map(|(_, to)| &counts[to as usize]).sum::<BigUint>() + 1u32);
                path.pop();
                word.pop();
            }
        }
        Ok(Growth::Finite(counts.swap_remove(0).expect("the search has ended")))
    }

    /// Whether every power of a word is irreducible, which proves that it has infinite order unless it is empty.
    pub fn can_pump(&self, word: &[Letter]) -> bool {
        let longest = self.rules().map(|rule| rule.left.len()).fold(0, usize::max);
        !word.is_empty() && self.is_irreducible(&word.repeat(longest / word.len() + 2))
    }

    fn is_irreducible(&self, word: &[Letter]) -> bool {
        (1..=word.len()).all(|end| self.endings.first_on(word[..end].iter().rev()).is_none())
    }
}
