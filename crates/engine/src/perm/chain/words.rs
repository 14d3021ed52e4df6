//! Short words for elements in given generators, by the table of Minkwitz (1998): a stabiliser chain whose
//! transversals are spelled as words, and are replaced whenever a shorter word turns up. Filling it takes some
//! thousands of sifts for each round, and a word then costs one sift for each prefix that is tried.

use std::collections::VecDeque;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::perm::{Perm, PermGroup};
use algebra::arrange::Arrange;
use algebra::limits::{CANONICAL_ORDER, WORD_LENGTH};
use algebra::random::Random;
use algebra::{Control, Result};

/// The room for the elements that have the shortest words.
const SHORT_WORD_BYTES: usize = 1 << 27;
/// Words longer than this are dropped at first. The limit grows by a quarter after each round that leaves a gap.
const FIRST_LENGTH_LIMIT: usize = 16;
const SIFTS_PER_ROUND: usize = 2000;
/// Rounds once the table is full, which only shorten its words.
const SPARE_ROUNDS: usize = 6;
/// So many entries of a row are multiplied together in pairs, as all of a long row would cost its square.
const PAIRED_ENTRIES: usize = 64;
/// A row with gaps gets so many random products for each point of its orbit.
const PRODUCTS_PER_POINT: usize = 4;
/// An element is sifted after each of so many short words, and the shortest result is kept.
const PREFIXES: usize = 3000;
/// So many points are put in an order of their own. No base that can be spelled is longer.
const ORDERED_POINTS: usize = 256;

/// Generators by their numbers from 1, negative for inverses. The word is their product, as written.
pub type Word = Vec<i32>;

/// One word after another, without the letters that cancel between them.
pub(crate) fn joined_words(left: &[i32], right: &[i32]) -> Word {
    let cancelled = left.iter().rev().zip(right).take_while(|(a, b)| **a == -**b).count();
    [&left[..left.len() - cancelled], &right[cancelled..]].concat()
}

pub(crate) fn inverse_word(word: &[i32]) -> Word {
    word.iter().rev().map(|letter| -letter).collect()
}

#[derive(Clone)]
struct Spelled {
    perm: Perm,
    word: Word,
}

impl Spelled {
    fn identity(degree: usize) -> Spelled {
        Spelled { perm: Perm::identity(degree), word: Vec::new() }
    }

    fn mul(&self, right: &Spelled) -> Spelled {
        Spelled { perm: self.perm.mul(&right.perm), word: joined_words(&self.word, &right.word) }
    }

    fn inverse(&self) -> Spelled {
        Spelled { perm: self.perm.inverse(), word: inverse_word(&self.word) }
    }
}

#[derive(Clone)]
struct Entry {
    /// It takes the entry's point back to the base point.
    back: Spelled,
    /// Whether it is still to be multiplied with the others of its row.
    is_fresh: bool,
}

struct Row {
    base_point: usize,
    /// The entries, by point of the basic orbit.
    entries: FxHashMap<usize, Entry>,
    orbit_size: usize,
}

impl Row {
    fn is_full(&self) -> bool {
        self.entries.len() == self.orbit_size
    }

    fn would_gain(&self, point: usize, element: &Spelled) -> bool {
        self.entries.get(&point).is_none_or(|old| old.back.word.len() > element.word.len())
    }

    /// Enters the element's inverse, and then the element, where each is the first or the shortest.
    fn consider(&mut self, element: &Spelled) {
        let image = element.perm.image(self.base_point);
        if !self.would_gain(image, element) {
            return;
        }
        let inverse = element.inverse();
        let source = inverse.perm.image(self.base_point);
        self.entries.insert(image, Entry { back: inverse, is_fresh: true });
        if self.would_gain(source, element) {
            self.entries.insert(source, Entry { back: element.clone(), is_fresh: true });
        }
    }
}

pub struct WordTable {
    rows: Vec<Row>,
    /// The first elements in order of word length.
    short: Vec<Spelled>,
    /// The order of each generator, unless no word is that long.
    periods: Vec<Option<i32>>,
    length_limit: usize,
}

impl WordTable {
    pub fn new(group: &PermGroup, gens: &[Perm], cx: &Control) -> Result<WordTable> {
        let task = cx.task("finding short words");
        let mut table = WordTable::empty(group, gens, cx)?;
        let mut rng = Random::fixed();
        let mut round = 0;
        let mut full_rounds = 0;
        while full_rounds <= SPARE_ROUNDS {
            table.sift_round(round, &mut rng, cx)?;
            table.improve(cx)?;
            task.advance(1);
            round += 1;
            if table.rows.iter().all(Row::is_full) {
                full_rounds += 1;
            } else {
                table.length_limit += table.length_limit / 4;
                WORD_LENGTH.check_so_far(table.length_limit)?;
            }
        }
        Ok(table)
    }

    fn empty(group: &PermGroup, gens: &[Perm], cx: &Control) -> Result<WordTable> {
        let degree = group.degree();
        let letters = 2 * gens.len();
        let count = CANONICAL_ORDER.min(SHORT_WORD_BYTES / Perm::footprint(degree)).max(letters + 1);
        let short = shortest_words(degree, gens, count, cx)?;
        let row = |(base_point, orbit_size)| {
            let entry = Entry { back: Spelled::identity(degree), is_fresh: false };
            Row { base_point, entries: [(base_point, entry)].into_iter().collect(), orbit_size }
        };
        let rows: Vec<_> = group.based_at(&base_order(degree, gens), cx)?.basic_orbits().into_iter().map(row).collect();
        cx.reserve(rows.iter().map(|row| row.orbit_size).sum::<usize>().saturating_mul(Perm::footprint(degree)))?;
        let periods = gens.iter().map(|g| g.order().try_into().ok()).collect();
        Ok(WordTable { rows, short, periods, length_limit: FIRST_LENGTH_LIMIT })
    }

    /// The short words in their order, and when those run out, random products of two.
    fn sift_round(&mut self, round: usize, rng: &mut Random, cx: &Control) -> Result<()> {
        for at in round * SIFTS_PER_ROUND..(round + 1) * SIFTS_PER_ROUND {
            cx.check()?;
            let element = match self.short.get(at) {
                Some(element) => element.clone(),
                None => rng.pick(&self.short).mul(rng.pick(&self.short)),
            };
            self.offer(element, 0);
        }
        Ok(())
    }

    /// Sifts a word down from a row, leaving it wherever it is the first or the shortest.
    fn offer(&mut self, mut element: Spelled, from: usize) {
        for row in &mut self.rows[from..] {
            let image = element.perm.image(row.base_point);
            if image == row.base_point {
                continue;
            }
            if element.word.len() > self.length_limit {
                return;
            }
            let rest = row.entries.get(&image).map(|entry| entry.back.mul(&element));
            row.consider(&element);
            let Some(rest) = rest else { return };
            element = rest;
        }
    }

    /// Offers the products of fresh entries with the others of their row; and, in a row with gaps, of its entries with
    /// those of the rows below.
    fn improve(&mut self, cx: &Control) -> Result<()> {
        let mut rng = Random::fixed();
        for at in 0..self.rows.len() {
            let entries: Vec<_> = self.rows[at].entries.values().cloned().collect();
            self.rows[at].entries.values_mut().for_each(|entry| entry.is_fresh = false);
            for fresh in entries.iter().filter(|entry| entry.is_fresh).take(PAIRED_ENTRIES) {
                cx.check()?;
                for other in entries.iter().take(PAIRED_ENTRIES) {
                    self.offer(fresh.back.mul(&other.back), at);
                    self.offer(other.back.mul(&fresh.back), at);
                }
            }
            if !self.rows[at].is_full() {
                let below: Vec<_> = self.rows[at..].iter().flat_map(|row| row.entries.values().cloned()).collect();
                for _ in 0..PRODUCTS_PER_POINT * self.rows[at].orbit_size {
                    cx.check()?;
                    self.offer(rng.pick(&entries).back.mul(&rng.pick(&below).back), at);
                }
            }
        }
        Ok(())
    }

    /// A word for an element of the group: a shortest one if it is short, or else the best of many sifts.
    pub fn word_for(&self, x: &Perm, cx: &Control) -> Result<Word> {
        if let Some(found) = self.short.iter().find(|element| &element.perm == x) {
            return Ok(found.word.clone());
        }
        let mut best = self.word_through(&self.short[0], x);
        WORD_LENGTH.check(best.len())?;
        for prefix in self.short.iter().take(PREFIXES).skip(1) {
            cx.check()?;
            let word = self.word_through(prefix, x);
            if word.len() < best.len() {
                best = word;
            }
        }
        Ok(best)
    }

    /// Finds a word by sifting `prefix x`.
    fn word_through(&self, prefix: &Spelled, x: &Perm) -> Word {
        let mut rest = prefix.perm.mul(x);
        let mut undoing = prefix.clone();
        for row in &self.rows {
            let back = &row.entries[&rest.image(row.base_point)].back;
            rest.premultiply(&back.perm);
            undoing = back.mul(&undoing);
        }
        self.shorten(&undoing.inverse().word)
    }

    /// Takes each run of one generator the short way round.
    fn shorten(&self, word: &[i32]) -> Word {
        // Each generator's number, with its exponent.
        let mut runs: Vec<(i32, i32)> = Vec::new();
        for &letter in word {
            let generator = letter.abs();
            let before = runs.pop_if(|(last, _)| *last == generator).map_or(0, |(_, exponent)| exponent);
            let mut exponent = before + letter.signum();
            if let Some(period) = self.periods[generator as usize - 1] {
                exponent = exponent.rem_euclid(period);
                if exponent > period / 2 {
                    exponent -= period;
                }
            }
            if exponent != 0 {
                runs.push((generator, exponent));
            }
        }
        let letters =
            |(g, exponent): (i32, i32)| std::iter::repeat_n(g * exponent.signum(), exponent.unsigned_abs() as usize);
        runs.into_iter().flat_map(letters).collect()
    }
}

/// Breadth first, up to about `count` elements.
fn shortest_words(degree: usize, gens: &[Perm], count: usize, cx: &Control) -> Result<Vec<Spelled>> {
    let forward = gens.iter().zip(1..).map(|(g, number)| Spelled { perm: g.clone(), word: vec![number] });
    let letters: Vec<_> = forward.clone().chain(forward.map(|letter| letter.inverse())).collect();
    let mut queue = VecDeque::from([Spelled::identity(degree)]);
    let mut seen = FxHashSet::from_iter([Perm::identity(degree)]);
    let mut found = Vec::new();
    while let Some(element) = queue.pop_front() {
        cx.check()?;
        if seen.len() < count {
            let longer = letters.iter().map(|letter| element.mul(letter));
            queue.extend(longer.filter(|next| seen.insert(next.perm.clone())));
        }
        found.push(element);
    }
    Ok(found)
}

/// Points that few generators move come first, and so those of the first generator come last:
/// the deep rows can then be spelled in the generators that are left.
fn base_order(degree: usize, gens: &[Perm]) -> Vec<usize> {
    let mut points: Vec<_> = (0..degree).collect();
    points.arrange_by_key(|&p| std::cmp::Reverse(gens.iter().position(|g| g.image(p) != p)));
    points.truncate(ORDERED_POINTS);
    points
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::perm::test_groups::{symmetric, wreath};

    #[test]
    fn a_word_multiplies_out_to_its_element() {
        let cx = Control::default();
        let mut rng = Random::fixed();
        let group = wreath(&symmetric(4), &symmetric(5));
        let table = WordTable::new(&group, group.gens(), &cx).unwrap();
        let letter = |&letter: &i32| {
            let g = &group.gens()[letter.unsigned_abs() as usize - 1];
            if letter > 0 { g.clone() } else { g.inverse() }
        };
        for _ in 0..10 {
            let x = group.random(&mut rng, &cx).unwrap();
            let word = table.word_for(&x, &cx).unwrap();
            assert_eq!(word.iter().map(letter).fold(group.identity(), |product, g| product.mul(&g)), x);
            assert!(word.len() < 100);
        }
        // The second generator has order 4.
        assert_eq!(table.shorten(&[2, 2, 2, 1, -1, 3]), [-2, 3]);
    }
}
