//! Spelling elements in given generators.

use super::{Element, Group, perms};
use crate::engine::perm::chain::words::{Word, WordTable};
use crate::engine::table::words::WordTree;
use crate::engine::{Control, Result};

pub enum Speller {
    /// Shortest words. The letters are the generators and then their inverses.
    Listed(Group, WordTree, usize),
    Sifted(WordTable),
}

impl Speller {
    pub fn new(group: &Group, gens: &[Element], cx: &Control) -> Result<Speller> {
        if let Some(group) = group.unlisted().filter(|_| !group.has_long_elements()) {
            return WordTable::new(group, &perms(gens), cx).map(Speller::Sifted);
        }
        let listing = group.listing(cx)?;
        let forward = listing.positions(gens);
        let letters: Vec<_> =
            forward.iter().copied().chain(forward.iter().map(|&g| listing.table.inverse(g))).collect();
        Ok(Speller::Listed(group.clone(), WordTree::new(&listing.table, &letters, cx)?, gens.len()))
    }

    /// `x` must be in the group.
    pub fn word_for(&self, x: &Element, cx: &Control) -> Result<Word> {
        match self {
            Speller::Sifted(table) => table.word_for(x.perm(), cx),
            Speller::Listed(group, tree, count) => {
                let number = |letter: usize| (letter % count + 1) as i32 * if letter < *count { 1 } else { -1 };
                let runs = tree.runs(group.listing(cx)?.position(x));
                Ok(runs.into_iter().flat_map(|(letter, run)| std::iter::repeat_n(number(letter), run)).collect())
            }
        }
    }
}
