//! One word for each element.
//!
//! Whether a complete rewriting system is finite depends on the generators. The braid group on three strings has none on
//! a and b, but has one with a further letter for ab. That letter is spelled out again in the word that is given.

use std::sync::Arc;

use super::RewritingSystem;
use crate::presentation::relators::{Letter, Presentation, freely_reduced, inverse, inverted};
use algebra::{Control, Result, limits};

pub struct NormalForms {
    pub(in crate::presentation) system: Arc<RewritingSystem>,
    /// What the system's last generator stands for, if it is not one of the group's.
    pub(in crate::presentation) further: Option<Vec<Letter>>,
}

impl Presentation {
    /// The words that most often help as a further letter.
    pub(in crate::presentation) fn further_letters(&self) -> Vec<Vec<Letter>> {
        match self.generators as Letter {
            0 | 1 => Vec::new(),
            2 => vec![vec![0, 2], vec![0, 3], vec![0, 2, 1, 3]],
            count => vec![(0..count).map(|k| 2 * k).collect(), vec![0, 2]],
        }
    }

    /// The same group, with one more generator that stands for a word.
    pub(in crate::presentation) fn with_letter_for(&self, word: &[Letter]) -> Presentation {
        let definition = [word, &[inverse(2 * self.generators as Letter)]].concat();
        Presentation::new(self.generators + 1, self.relators.iter().cloned().chain([definition]).collect())
    }
}

impl NormalForms {
    /// The word for the product of one that this has given and any other.
    pub fn product(&self, word: Vec<Letter>, more: &[Letter], cx: &Control) -> Result<Vec<Letter>> {
        let Some(further) = &self.further else { return self.system.product(word, more, cx) };
        let reduced = self.system.product(Vec::new(), &[&word, more].concat(), cx)?;
        let (first, meanings) = (self.system.letters as Letter - 2, [further.clone(), inverted(further)]);
        let spelled = reduced.iter().flat_map(|letter| match letter.checked_sub(first) {
            Some(sign) => &meanings[sign as usize],
            None => std::slice::from_ref(letter),
        });
        let spelled = freely_reduced(spelled.copied());
        limits::WORD_LENGTH.check(spelled.len())?;
        Ok(spelled)
    }

    /// Whether no rule applies to the powers of this element's word, or of a rotation of it. If so, its order is infinite.
    pub fn can_pump(&self, word: &[Letter], cx: &Control) -> Result<bool> {
        /// A conjugate has the same order, and is often the one whose powers cannot be reduced.
        const MOST_ROTATIONS: usize = 100;
        let word = self.system.product(Vec::new(), word, cx)?;
        for k in 0..word.len().min(MOST_ROTATIONS) {
            if self.system.can_pump(&self.system.product(Vec::new(), &[&word[k..], &word[..k]].concat(), cx)?) {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
