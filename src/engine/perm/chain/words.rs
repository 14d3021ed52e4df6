//! Short words for elements in given generators, by Minkwitz's table: a stabiliser chain whose transversals are
//! spelled as words, and are replaced whenever a shorter word turns up.

use std::collections::VecDeque;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::engine::limits::{CANONICAL_ORDER, WORD_LENGTH};
use crate::engine::perm::{Perm, PermGroup};
use crate::engine::random::Random;
use crate::engine::{Control, Result};

/// Generators by their numbers from 1, negative for inverses. The word is their product, as written.
pub type Word = Vec<i32>;

#[derive(Clone)]
struct Spelled {
    perm: Perm,
    word: Word,
}

impl Spelled {
    fn mul(&self, right: &Spelled) -> Spelled {
        let cancelled = self.word.iter().rev().zip(&right.word).take_while(|(a, b)| **a == -**b).count();
        let word = [&self.word[..self.word.len() - cancelled], &right.word[cancelled..]].concat();
        Spelled { perm: self.perm.mul(&right.perm), word }
    }

    fn inverse(&self) -> Spelled {
        Spelled { perm: self.perm.inverse(), word: self.word.iter().rev().map(|letter| -letter).collect() }
    }
}

struct Row {
    point: usize,
    /// For each point of the basic orbit, a word that takes it back to the base point, and whether it is fresh.
    entries: FxHashMap<usize, (Spelled, bool)>,
    size: usize,
}

pub struct WordTable {
    rows: Vec<Row>,
    /// The first elements in order of word length.
    short: Vec<Spelled>,
    /// The order of each generator, where it is small.
    periods: Vec<usize>,
}

impl WordTable {
    pub fn new(group: &PermGroup, gens: &[Perm], cx: &Control) -> Result<WordTable> {
        let task = cx.task("finding short words");
        let room = (1 << 27) / Perm::footprint(group.degree());
        let short = shortest_words(group.degree(), gens, CANONICAL_ORDER.min(room).max(2 * gens.len() + 1), cx)?;
        let periods = gens.iter().map(|g| usize::try_from(g.order()).unwrap_or(usize::MAX)).collect();
        let mut table = WordTable { rows: Vec::new(), short, periods };
        for level in &group.based_at(&base_order(group.degree(), gens), cx)?.levels {
            let entries = [(level.point, (table.short[0].clone(), false))].into_iter().collect();
            table.rows.push(Row { point: level.point, entries, size: level.orbit.len() });
        }
        cx.reserve(table.rows.iter().map(|row| row.size).sum::<usize>() * Perm::footprint(group.degree()))?;
        let (mut rng, mut longest, mut spare_rounds) = (Random::fixed(), 16, 6);
        for round in 0.. {
            for at in round * 2000..(round + 1) * 2000 {
                cx.check()?;
                let random = |rng: &mut Random| rng.pick(&table.short).mul(rng.pick(&table.short));
                let element = table.short.get(at).cloned().unwrap_or_else(|| random(&mut rng));
                table.offer(element, 0, longest);
            }
            table.improve(longest, cx)?;
            task.advance(1);
            if table.rows.iter().any(|row| row.entries.len() < row.size) {
                longest += longest / 4;
                WORD_LENGTH.check_so_far(longest)?;
            } else if spare_rounds == 0 {
                break;
            } else {
                spare_rounds -= 1;
            }
        }
        Ok(table)
    }

    /// Sifts a word down from a row, leaving it wherever it is the first or the shortest.
    fn offer(&mut self, mut element: Spelled, from: usize, longest: usize) {
        for row in &mut self.rows[from..] {
            let image = element.perm.image(row.point);
            if image == row.point {
                continue;
            }
            if element.word.len() > longest {
                return;
            }
            let is_better =
                |row: &Row, point| row.entries.get(&point).is_none_or(|old| old.0.word.len() > element.word.len());
            let rest = row.entries.get(&image).map(|entry| entry.0.mul(&element));
            if is_better(row, image) {
                let inverse = element.inverse();
                let source = inverse.perm.image(row.point);
                row.entries.insert(image, (inverse, true));
                if is_better(row, source) {
                    row.entries.insert(source, (element.clone(), true));
                }
            }
            match rest {
                Some(rest) => element = rest,
                None => return,
            }
        }
    }

    /// Offers the products of fresh entries with the others of their row, and with those of the rows below.
    fn improve(&mut self, longest: usize, cx: &Control) -> Result<()> {
        let mut rng = Random::fixed();
        for at in 0..self.rows.len() {
            let row: Vec<_> = self.rows[at].entries.values().cloned().collect();
            self.rows[at].entries.values_mut().for_each(|entry| entry.1 = false);
            for (a, _) in row.iter().filter(|entry| entry.1).take(64) {
                cx.check()?;
                for (b, _) in row.iter().take(64) {
                    self.offer(a.mul(b), at, longest);
                    self.offer(b.mul(a), at, longest);
                }
            }
            if self.rows[at].entries.len() < self.rows[at].size {
                let below: Vec<_> =
                    self.rows[at..].iter().flat_map(|row| row.entries.values().map(|e| e.0.clone())).collect();
                for _ in 0..4 * self.rows[at].size {
                    cx.check()?;
                    self.offer(rng.pick(&row).0.mul(rng.pick(&below)), at, longest);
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
        let mut best: Option<Word> = None;
        for prefix in self.short.iter().take(3000) {
            cx.check()?;
            let mut rest = prefix.perm.mul(x);
            let mut undoing = prefix.clone();
            for row in &self.rows {
                let entry = &row.entries[&rest.image(row.point)].0;
                rest.premultiply(&entry.perm);
                undoing = entry.mul(&undoing);
            }
            let word = self.shorten(&undoing.inverse().word);
            if best.as_ref().is_none_or(|best| word.len() < best.len()) {
                best = Some(word);
            }
            WORD_LENGTH.check(best.as_ref().map_or(0, Vec::len))?;
        }
        Ok(best.unwrap_or_default())
    }

    /// Takes each run of one generator the short way round.
    fn shorten(&self, word: &[i32]) -> Word {
        let mut runs: Vec<(i32, i64)> = Vec::new();
        for &letter in word {
            let before = runs.pop_if(|run| run.0 == letter.abs()).map_or(0, |run| run.1);
            let period = self.periods[letter.unsigned_abs() as usize - 1].min(1 << 40) as i64;
            let turns = (before + i64::from(letter.signum())).rem_euclid(period);
            runs.extend(
                (turns != 0).then_some((letter.abs(), if 2 * turns > period { turns - period } else { turns })),
            );
        }
        runs.into_iter()
            .flat_map(|(g, turns)| std::iter::repeat_n(g * turns.signum() as i32, turns.unsigned_abs() as usize))
            .collect()
    }
}

/// Breadth first, up to `count` elements.
fn shortest_words(degree: usize, gens: &[Perm], count: usize, cx: &Control) -> Result<Vec<Spelled>> {
    let forward = gens.iter().zip(1..).map(|(g, number)| Spelled { perm: g.clone(), word: vec![number] });
    let letters: Vec<_> = forward.clone().chain(forward.map(|letter| letter.inverse())).collect();
    let mut queue = VecDeque::from([Spelled { perm: Perm::identity(degree), word: Vec::new() }]);
    let (mut seen, mut found) = (FxHashSet::from_iter([Perm::identity(degree)]), Vec::new());
    while let Some(element) = queue.pop_front() {
        cx.check()?;
        if seen.len() < count {
            queue
                .extend(letters.iter().map(|letter| element.mul(letter)).filter(|next| seen.insert(next.perm.clone())));
        }
        found.push(element);
    }
    Ok(found)
}

/// Points that few generators move come first, and so those of the first generator come last:
/// the deep rows can then be spelled in the generators that are left.
fn base_order(degree: usize, gens: &[Perm]) -> Vec<usize> {
    let mut points: Vec<_> = (0..degree).collect();
    points.sort_by_cached_key(|&p| std::cmp::Reverse(gens.iter().position(|g| g.image(p) != p)));
    points.truncate(256);
    points
}
