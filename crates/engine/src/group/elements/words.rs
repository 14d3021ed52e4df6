//! Spelling elements in given generators.

use crate::group::solvable::LayerWords;
use crate::group::view::View;
use crate::group::{Element, Group};
use crate::perm::chain::words::{Word, WordTable};
use crate::strategy::Words;
use crate::table::words::WordTree;
use algebra::{Control, Result};

/// It writes elements as words in some generators.
pub struct Speller {
    group: Group,
    method: Method,
}

enum Method {
    /// Shortest words. The tree's letters are so many generators, and then their inverses.
    Listed {
        tree: WordTree,
        generators: usize,
    },
    Sifted(WordTable),
    Layers(LayerWords),
}

impl Speller {
    /// `gens` must generate the group.
    pub fn new(group: &Group, gens: &[Element], cx: &Control) -> Result<Speller> {
        let method = Words::plan(group.profile()).run(cx, |method| match (method, group.view(gens)) {
            (Words::Sifting, View::Perm(perms, gens)) => Ok(Some(Method::Sifted(WordTable::new(perms, &gens, cx)?))),
            (Words::Sifting, View::Indexed(..) | View::Polycyclic(..)) => Ok(None),
            (Words::Layers, _) if group.is_solvable(cx)? => Ok(Some(Method::Layers(LayerWords::new(group, gens, cx)?))),
            (Words::Layers, _) => Ok(None),
            (Words::Listing, _) => {
                let listing = group.listing(cx)?;
                let mut letters = listing.positions(gens);
                letters.extend(listing.positions(gens).into_iter().map(|g| listing.table.inverse(g)));
                Ok(Some(Method::Listed { tree: WordTree::new(&listing.table, &letters, cx)?, generators: gens.len() }))
            }
        })?;
        Ok(Speller { group: group.clone(), method })
    }

    /// `x` must be in the group.
    pub fn word_for(&self, x: &Element, cx: &Control) -> Result<Word> {
        match &self.method {
            Method::Sifted(table) => table.word_for(&self.group.acting(x, cx)?, cx),
            Method::Layers(layers) => layers.word_for(x, cx),
            Method::Listed { tree, generators } => {
                let number = |letter: usize| match letter.checked_sub(*generators) {
                    None => letter as i32 + 1,
                    Some(inverted) => -(inverted as i32 + 1),
                };
                let runs = tree.runs(self.group.listing(cx)?.position(x));
                Ok(runs.into_iter().flat_map(|(letter, run)| std::iter::repeat_n(number(letter), run)).collect())
            }
        }
    }
}
