//! Modules for a group over a finite field. What needs only the matrices is in [`Module`].
//!
//! `irreducible` finds all the irreducible ones, `brauer` their characters, with the roots of unity of `roots`, and `blocks` how
//! the ordinary characters fall into them. The matrices act on rows, and products go right to left. So the matrix of `g h` is
//! that of `h` times that of `g`.

mod blocks;
mod brauer;
mod irreducible;
mod roots;
#[cfg(test)]
mod tests;

use std::sync::OnceLock;

use crate::group::{Element, Group, Speller};
use crate::perm::Perm;
use crate::presentation::{Letter, Presentation, freely_reduced, substituted};
use algebra::control::cached;
use algebra::linear::{Lanes, Module, Rows};
use algebra::ring::Ring;
use algebra::{Control, Result, limits};
pub use brauer::BrauerTable;

/// A group with some generators, in which any element can be spelled. So it knows how any element acts on a module.
pub struct Generated {
    pub group: Group,
    pub gens: Vec<Element>,
    speller: OnceLock<Speller>,
}

/// The generators' matrices, and their inverses, by letter.
pub(crate) struct Letters<'a> {
    module: &'a Module,
    inverses: Vec<Rows>,
}

impl<'a> Letters<'a> {
    pub fn of(module: &'a Module, cx: &Control) -> Result<Letters<'a>> {
        Ok(Letters { module, inverses: module.inverses(cx)? })
    }

    pub fn matrix(&self, letter: Letter) -> &Rows {
        &[&self.module.actions, &self.inverses][letter as usize % 2][letter as usize / 2]
    }

    /// A run of one letter costs its logarithm.
    fn value(&self, word: &[Letter], cx: &Control) -> Result<Rows> {
        word.chunk_by(Letter::eq)
            .try_fold(self.module.identity(), |value, run| self.matrix(run[0]).power(run.len(), cx)?.mul(&value, cx))
    }
}

/// Its basis is the points. Every permutation has this degree.
pub fn permutation_module(field: &Ring, degree: usize, perms: &[Perm], cx: &Control) -> Result<Module> {
    let (lanes, dimension) = (Lanes::new(field), limits::MODULE_DIMENSION.check(degree)?);
    cx.reserve(perms.len().saturating_mul(degree * lanes.stride(degree)))?;
    let actions = perms.iter().map(|g| Rows::permutation(&lanes, (0..degree).map(|point| g.image(point)))).collect();
    Ok(Module { lanes, dimension, actions })
}

impl Generated {
    pub fn new(group: &Group, gens: &[Element]) -> Generated {
        Generated { group: group.clone(), gens: gens.to_vec(), speller: OnceLock::new() }
    }

    fn word_for(&self, x: &Element, cx: &Control) -> Result<Vec<Letter>> {
        if let Some(at) = self.gens.iter().position(|g| g == x) {
            return Ok(vec![2 * at as Letter]);
        } else if *x == self.group.identity() {
            return Ok(Vec::new());
        }
        let word = cached(&self.speller, || Speller::new(&self.group, &self.gens, cx))?.word_for(x, cx)?;
        Ok(word.into_iter().map(|k| 2 * (k.unsigned_abs() - 1) + Letter::from(k < 0)).collect())
    }

    /// The module as some other elements act on it.
    pub fn restricted(&self, module: &Module, elements: &[Element], cx: &Control) -> Result<Module> {
        if module.is_trivial() {
            return Ok(module.with_actions(module.dimension, vec![module.identity(); elements.len()]));
        }
        let letters = Letters::of(module, cx)?;
        let actions = elements.iter().map(|x| letters.value(&self.word_for(x, cx)?, cx));
        Ok(module.with_actions(module.dimension, actions.collect::<Result<_>>()?))
    }

    /// Its basis is the elements, in their order.
    pub fn regular_module(&self, field: &Ring, cx: &Control) -> Result<Module> {
        let order = limits::MODULE_DIMENSION.check_big(self.group.order())?;
        let listing = self.group.listing(cx)?;
        let moves = |g: u32| Perm::from_fn(order, |x| listing.table.mul(g, x as u32) as usize);
        permutation_module(field, order, &Vec::from_iter(listing.positions(&self.gens).into_iter().map(moves)), cx)
    }

    /// A word in the generators that is the identity, and whose matrix is not. If there is none, the matrices make a module.
    /// They are invertible. Orders of generators and of pairs come first, since those words are the plainest.
    pub fn broken_relator(&self, module: &Module, cx: &Control) -> Result<Option<Vec<Letter>>> {
        /// Only so many generators are paired.
        const PAIRED: usize = 8;
        if module.is_trivial() {
            return Ok(None);
        }
        let (letters, identity) = (Letters::of(module, cx)?, module.identity());
        let pairs = (0..self.gens.len().min(PAIRED)).flat_map(|b| (0..b).map(move |a| vec![a, b]));
        for root in (0..self.gens.len()).map(|a| vec![a]).chain(pairs) {
            let x = root.iter().fold(self.group.identity(), |x, &k| self.group.mul(&x, &self.gens[k]));
            let word = Vec::from_iter(root.iter().map(|&k| 2 * k as Letter));
            if let Ok(order) = limits::WORD_LENGTH.check_big(&self.group.order_of(&x))
                && letters.value(&word, cx)?.power(order, cx)? != identity
            {
                return Ok(Some(word.repeat(order)));
            }
        }
        let (Presentation { mut relators, .. }, elements) = Presentation::with_elements(&self.group, cx)?;
        let words = elements.iter().map(|x| self.word_for(x, cx)).collect::<Result<Vec<_>>>()?;
        let theirs = self.restricted(module, &elements, cx)?;
        let their_letters = Letters::of(&theirs, cx)?;
        for relator in relators.drain(..) {
            if their_letters.value(&relator, cx)? != identity {
                return Ok(Some(substituted(&relator, &words)));
            }
        }
        // Those elements' matrices make a module, which must be the given one.
        let presented = Generated::new(&self.group, &elements);
        for (at, g) in self.gens.iter().enumerate() {
            let word = presented.word_for(g, cx)?;
            if their_letters.value(&word, cx)? != module.actions[at] {
                return Ok(Some(freely_reduced(substituted(&word, &words).into_iter().chain([2 * at as Letter + 1]))));
            }
        }
        Ok(None)
    }
}
