//! A coset table, with the scanning of relators and the merging of cosets (Holt, Eick and O'Brien, section 5.1).

use super::Cosets;
use crate::perm::orbits::NONE;
use crate::presentation::relators::{Letter, Presentation, inverted, is_square_of_letter, root};

/// A relator that is at least this power of a word is traced once for each cycle of that word, not for each coset.
const HIGH_POWER: usize = 8;

pub struct CosetTable {
    entries: Vec<u32>,
    pub width: usize,
    /// The column of each letter. An involution shares one with its inverse.
    pub columns: Vec<usize>,
    pub inverse: Vec<usize>,
    /// Each coset itself, or an earlier one that it was found to be.
    merged: Vec<u32>,
    /// For each coset, a bit for each of the high powers that is known to hold there.
    closed: Vec<u8>,
    /// Letters traced and entries merged, as a measure of the work done.
    pub steps: usize,
    /// The cosets whose rows are still to be merged.
    dead: Vec<u32>,
    /// The entries made since they were last taken, if a strategy wants them.
    pub deductions: Option<Vec<(u32, usize)>>,
}

pub struct Relator {
    pub forward: Vec<usize>,
    /// The inverse column of each letter.
    pub backward: Vec<usize>,
    power: Option<Power>,
}

#[derive(Clone, Copy)]
struct Power {
    /// Its bit in [`CosetTable::closed`].
    bit: u8,
    /// The length of the word that it is a power of.
    root: usize,
}

impl Relator {
    pub fn len(&self) -> usize {
        self.forward.len()
    }
}

/// What a trace does at a gap of more than one letter.
#[derive(Clone, Copy, PartialEq)]
pub enum Gaps {
    Fill,
    Leave,
}

impl CosetTable {
    pub fn new(presentation: &Presentation) -> CosetTable {
        let mut columns = Vec::new();
        let mut inverse = Vec::new();
        for generator in 0..presentation.generators {
            let column = inverse.len();
            if presentation.is_involution(generator) {
                columns.extend([column, column]);
                inverse.push(column);
            } else {
                columns.extend([column, column + 1]);
                inverse.extend([column + 1, column]);
            }
        }
        let width = inverse.len();
        CosetTable {
            entries: vec![NONE; width],
            width,
            columns,
            inverse,
            merged: vec![0],
            closed: vec![0],
            steps: 0,
            dead: Vec::new(),
            deductions: None,
        }
    }

    /// The shortest first, without the squares that the columns already stand for. The longest powers get the bits.
    pub fn relators(&self, presentation: &Presentation) -> Vec<Relator> {
        let mut bits = (0..u8::BITS).map(|bit| 1 << bit);
        let mut relators = Vec::new();
        for word in presentation.relators.iter().rev().filter(|word| !is_square_of_letter(word)) {
            let power = short_root(word).and_then(|root| Some(Power { bit: bits.next()?, root }));
            relators.push(Relator { power, ..self.word(word) });
        }
        relators.reverse();
        relators
    }

    pub fn word(&self, letters: &[Letter]) -> Relator {
        let forward: Vec<_> = letters.iter().map(|&letter| self.columns[letter as usize]).collect();
        Relator { backward: forward.iter().map(|&column| self.inverse[column]).collect(), forward, power: None }
    }

    /// For each column, the different rotations of the relators and their inverses that start with it.
    pub fn rotations(&self, presentation: &Presentation) -> Vec<Vec<Relator>> {
        let mut by_column: Vec<Vec<Relator>> = (0..self.width).map(|_| Vec::new()).collect();
        for word in presentation.relators.iter().filter(|word| !is_square_of_letter(word)) {
            for word in [word.clone(), inverted(word)] {
                for start in 0..root(&word).len() {
                    let rotation = self.word(&[&word[start..], &word[..start]].concat());
                    let alike = &mut by_column[rotation.forward[0]];
                    if alike.iter().all(|other| other.forward != rotation.forward) {
                        alike.push(rotation);
                    }
                }
            }
        }
        by_column
    }

    /// Defines a coset at the first empty entry of a live one. False if there is none.
    pub fn fill_entry(&mut self, coset: u32) -> bool {
        let empty = (0..self.width).find(|&column| self.is_live(coset) && self.get(coset, column) == NONE);
        empty.map(|column| self.define(coset, column)).is_some()
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.entries[..])
    }

    /// How many cosets there are, with those that have been merged away.
    pub fn len(&self) -> usize {
        self.merged.len()
    }

    /// The table must be full.
    pub fn cosets(&self) -> Cosets {
        Cosets::numbered(self.columns.len() / 2, self.len(), 0, |coset, letter| self.times(coset, letter))
    }

    #[inline]
    pub fn times(&self, coset: u32, letter: Letter) -> u32 {
        self.get(coset, self.columns[letter as usize])
    }

    /// Where some columns lead, up to the first empty entry, and how many of them that takes.
    #[inline]
    fn follow<'a>(&self, mut coset: u32, columns: impl Iterator<Item = &'a usize>) -> (u32, usize) {
        let mut count = 0;
        for &column in columns {
            match self.get(coset, column) {
                NONE => break,
                next => (coset, count) = (next, count + 1),
            }
        }
        (coset, count)
    }

    #[inline]
    fn get(&self, coset: u32, column: usize) -> u32 {
        self.entries[coset as usize * self.width + column]
    }

    #[inline]
    fn link(&mut self, from: u32, column: usize, to: u32) {
        self.entries[from as usize * self.width + column] = to;
        self.entries[to as usize * self.width + self.inverse[column]] = from;
        if let Some(deductions) = &mut self.deductions {
            deductions.push((from, column));
        }
    }

    #[inline]
    fn is_live(&self, coset: u32) -> bool {
        self.merged[coset as usize] == coset
    }

    fn define(&mut self, from: u32, column: usize) -> u32 {
        let new = self.len() as u32;
        self.entries.resize(self.entries.len() + self.width, NONE);
        self.merged.push(new);
        self.closed.push(0);
        self.link(from, column, new);
        new
    }

    /// Defines a new coset for each empty entry of a live one.
    pub fn fill_row(&mut self, coset: u32) {
        for column in 0..self.width {
            if self.is_live(coset) && self.get(coset, column) == NONE {
                self.define(coset, column);
            }
        }
    }

    /// Makes a relator hold at a coset, if it can.
    #[inline(always)]
    pub fn trace(&mut self, coset: u32, relator: &Relator, gaps: Gaps) {
        let is_known = |power: Power| self.closed[coset as usize] & power.bit != 0;
        if !self.is_live(coset) || relator.power.is_some_and(is_known) {
            return;
        }
        if self.scan(coset, relator, gaps)
            && let Some(power) = relator.power
            && self.is_live(coset)
        {
            self.mark_cycle(coset, relator, power);
        }
    }

    /// Follows a relator from both ends. A gap of one letter is a deduction. False if a wider gap is left.
    #[inline(always)]
    fn scan(&mut self, coset: u32, relator: &Relator, gaps: Gaps) -> bool {
        let mut front = coset;
        let mut back = coset;
        // The letters between the two.
        let mut gap = 0..relator.len();
        loop {
            let mut count;
            (front, count) = self.follow(front, relator.forward[gap.clone()].iter());
            gap.start += count;
            (back, count) = self.follow(back, relator.backward[gap.clone()].iter().rev());
            gap.end -= count;
            if gap.len() <= 1 {
                break;
            }
            if gaps == Gaps::Leave {
                self.steps = self.steps.saturating_add(relator.len() - gap.len() + 1);
                return false;
            }
            front = self.define(front, relator.forward[gap.start]);
            gap.start += 1;
        }
        if !gap.is_empty() {
            self.link(front, relator.forward[gap.start], back);
        } else if front != back {
            self.coincide(front, back);
        }
        self.steps = self.steps.saturating_add(relator.len());
        true
    }

    /// A power that holds at one coset holds at each that its root leads to.
    fn mark_cycle(&mut self, mut coset: u32, relator: &Relator, power: Power) {
        for root in relator.forward.chunks(power.root) {
            self.closed[coset as usize] |= power.bit;
            coset = root.iter().fold(coset, |coset, &column| self.get(coset, column));
        }
    }

    fn root(&mut self, mut coset: u32) -> u32 {
        while !self.is_live(coset) {
            self.merged[coset as usize] = self.merged[self.merged[coset as usize] as usize];
            coset = self.merged[coset as usize];
        }
        coset
    }

    fn merge(&mut self, a: u32, b: u32) {
        let [a, b] = [a, b].map(|coset| self.root(coset));
        if a != b {
            self.merged[a.max(b) as usize] = a.min(b);
            self.dead.push(a.max(b));
        }
    }

    /// Merges two cosets, and all that follows from that.
    fn coincide(&mut self, a: u32, b: u32) {
        self.merge(a, b);
        let mut at = 0;
        while let Some(&dead) = self.dead.get(at) {
            at += 1;
            for column in 0..self.width {
                let target = self.get(dead, column);
                let back = self.inverse[column];
                if target == NONE {
                    continue;
                }
                self.entries[target as usize * self.width + back] = NONE;
                let from = self.root(dead);
                let to = self.root(target);
                match (self.get(from, column), self.get(to, back)) {
                    (NONE, NONE) => self.link(from, column, to),
                    (NONE, source) => self.merge(from, source),
                    (image, _) => self.merge(to, image),
                }
            }
        }
        self.steps = self.steps.saturating_add(at * self.width);
        self.dead.clear();
    }

    /// Closes up the rows of merged cosets, and gives the new number of the first live coset from `at` on.
    pub fn compact(&mut self, at: usize) -> usize {
        let kept: Vec<_> = (0..self.len()).filter(|&coset| self.is_live(coset as u32)).collect();
        let mut numbers = vec![NONE; self.len()];
        kept.iter().zip(0..).for_each(|(&coset, number)| numbers[coset] = number);
        for (number, &coset) in kept.iter().enumerate() {
            for column in 0..self.width {
                let entry = self.get(coset as u32, column);
                self.entries[number * self.width + column] = if entry == NONE { NONE } else { numbers[entry as usize] };
            }
            self.closed[number] = self.closed[coset];
        }
        self.entries.truncate(kept.len() * self.width);
        self.closed.truncate(kept.len());
        self.merged = (0..kept.len() as u32).collect();
        kept.partition_point(|&coset| coset < at)
    }
}

/// The length of the shortest word that this is a high power of.
fn short_root(word: &[Letter]) -> Option<usize> {
    Some(root(word).len()).filter(|&length| length * HIGH_POWER <= word.len())
}

#[cfg(test)]
mod tests {
    use super::*;

    /// An enumeration compacts its table only when that is full, at millions of cosets. Here it is done at each step.
    #[test]
    fn compacting_loses_nothing() {
        let relators = |power, commutator_power| {
            vec![vec![0; 2], vec![2; 3], [0, 2].repeat(power), [0, 2, 0, 3].repeat(commutator_power)]
        };
        for (power, commutator_power, order) in [(8, 4, 336), (9, 4, 12), (8, 3, 96)] {
            let presentation = Presentation::new(2, relators(power, commutator_power));
            let mut table = CosetTable::new(&presentation);
            let relators = table.relators(&presentation);
            let mut at = 0;
            while at < table.len() {
                assert!(table.len() < 100_000);
                relators.iter().for_each(|relator| table.trace(at as u32, relator, Gaps::Fill));
                table.fill_row(at as u32);
                at = table.compact(at + 1);
                for relator in &relators {
                    let Some(power) = relator.power else { continue };
                    for coset in (0..table.len() as u32).filter(|&coset| table.closed[coset as usize] & power.bit != 0)
                    {
                        assert_eq!(
                            relator.forward.iter().fold(coset, |coset, &column| table.get(coset, column)),
                            coset
                        );
                    }
                }
            }
            assert_eq!(table.len(), order);
        }
    }
}
