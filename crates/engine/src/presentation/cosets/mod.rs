//! Subgroups of finite index in a presented group, by their cosets.
//!
//! `enumeration` finds the cosets of one subgroup, in a `table`, and `low_index` finds all the subgroups that have few.
//! `bounds` proves a large group finite from several. The result is a `Cosets`, from which `schreier` has a presentation.

pub(super) mod bounds;
pub(super) mod enumeration;
pub(super) mod low_index;
mod schreier;
mod table;

use std::hash::Hash;

pub use schreier::Schreier;

use super::relators::{Letter, inverted};
use crate::orbit::Hashed;
use crate::perm::Perm;
use algebra::{Control, Result};

/// How the generators permute the right cosets of a subgroup, which is coset 0. The others are numbered breadth first, so
/// two subgroups are the same just if these are.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Cosets {
    index: usize,
    generators: usize,
    /// By coset, and then by letter.
    entries: Vec<u32>,
}

impl Cosets {
    /// The orbit of a point, where `times` gives the image under a letter. `None` if it is longer than `most`.
    pub fn of_orbit<T: Hash + Eq>(
        generators: usize,
        start: T,
        mut times: impl FnMut(&T, Letter) -> Result<T>,
        most: usize,
        cx: &Control,
    ) -> Result<Option<Cosets>> {
        let (mut points, mut entries) = (Hashed::from_iter([start]), Vec::new());
        let mut done = 0;
        while done < points.len() {
            cx.poll(done)?;
            for letter in 0..2 * generators as Letter {
                let image = times(&points[done], letter)?;
                entries.push(points.insert_full(image).0 as u32);
            }
            if points.len() > most {
                return Ok(None);
            }
            done += 1;
        }
        Ok(Some(Cosets { index: done, generators, entries }))
    }

    /// The same for points that are numbers below `room`.
    pub(super) fn numbered(generators: usize, room: usize, start: u32, times: impl Fn(u32, Letter) -> u32) -> Cosets {
        let (mut points, mut numbers, mut entries) = (vec![start], vec![u32::MAX; room], Vec::new());
        numbers[start as usize] = 0;
        let mut done = 0;
        while let Some(&point) = points.get(done) {
            for image in (0..2 * generators as Letter).map(|letter| times(point, letter)) {
                if numbers[image as usize] == u32::MAX {
                    numbers[image as usize] = points.len() as u32;
                    points.push(image);
                }
                entries.push(numbers[image as usize]);
            }
            done += 1;
        }
        Cosets { index: done, generators, entries }
    }

    /// From the permutation of each generator. `None` unless they are permutations of one degree, from 1.
    pub fn of_columns(columns: &[Vec<u32>]) -> Option<Cosets> {
        let index = columns.first().map_or(1, Vec::len);
        let is_permutation = |column: &Vec<u32>| {
            column.len() == index && Hashed::from_iter(column.iter().filter(|&&c| (c as usize) < index)).len() == index
        };
        let perms =
            columns.iter().map(|column| is_permutation(column).then(|| Perm::from_fn(index, |c| column[c] as usize)));
        let letters =
            Vec::from_iter(perms.collect::<Option<Vec<_>>>()?.into_iter().flat_map(|g| [g.clone(), g.inverse()]));
        (index > 0).then(|| {
            Cosets::numbered(columns.len(), index, 0, |c, letter| letters[letter as usize].image(c as usize) as u32)
        })
    }

    pub fn index(&self) -> usize {
        self.index
    }

    pub fn generators(&self) -> usize {
        self.generators
    }

    #[inline]
    pub fn times(&self, coset: u32, letter: Letter) -> u32 {
        self.entries[coset as usize * 2 * self.generators() + letter as usize]
    }

    pub fn image(&self, coset: u32, word: &[Letter]) -> u32 {
        word.iter().fold(coset, |coset, &letter| self.times(coset, letter))
    }

    pub fn contains(&self, word: &[Letter]) -> bool {
        self.image(0, word) == 0
    }

    /// Where a letter takes each coset.
    pub fn column(&self, letter: Letter) -> Vec<u32> {
        (0..self.index as u32).map(|coset| self.times(coset, letter)).collect()
    }

    /// The same subgroup, in other generators that are these words.
    pub(super) fn through(&self, words: &[Vec<Letter>]) -> Cosets {
        let letters = Vec::from_iter(words.iter().flat_map(|word| [word.clone(), inverted(word)]));
        Cosets::numbered(words.len(), self.index, 0, |coset, letter| self.image(coset, &letters[letter as usize]))
    }

    /// The stabiliser of a coset.
    pub fn conjugate(&self, coset: u32) -> Cosets {
        Cosets::numbered(self.generators(), self.index, coset, |coset, letter| self.times(coset, letter))
    }

    /// Whether the other subgroup lies in this one, which is whether its cosets map to these.
    pub fn includes(&self, other: &Cosets) -> bool {
        let mut images = vec![0];
        (0..other.index as u32).all(|coset| {
            (0..2 * self.generators() as Letter).all(|letter| {
                let (next, image) = (other.times(coset, letter) as usize, self.times(images[coset as usize], letter));
                images.extend((next == images.len()).then_some(image));
                images[next] == image
            })
        })
    }

    /// The largest normal subgroup within this one, unless its index is over `most`.
    pub fn core(&self, most: usize, cx: &Control) -> Result<Option<Cosets>> {
        let moved = |cosets: &Vec<u32>, letter| {
            cx.reserve(0)?;
            Ok(cosets.iter().map(|&coset| self.times(coset, letter)).collect())
        };
        Cosets::of_orbit(self.generators(), (0..self.index as u32).collect(), moved, most, cx)
    }
}
