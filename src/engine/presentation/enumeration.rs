//! Todd-Coxeter enumeration of the cosets of the trivial subgroup, by the method of Haselgrove, Leech and Trotter,
//! with a look-ahead when the table is full (Holt, Eick and O'Brien, chapter 5).

use super::Presentation;
use crate::engine::perm::orbits::NONE;
use crate::engine::{Control, Result, limits};

/// Letters traced before giving up: a few seconds' worth.
const MOST_STEPS: usize = 1 << 30;
/// The table has at most this many entries, however many generators there are.
const MOST_ENTRIES: usize = 1 << 26;

pub struct CosetTable {
    entries: Vec<u32>,
    width: usize,
    /// The column of each letter. An involution shares one with its inverse.
    columns: Vec<usize>,
    inverse: Vec<usize>,
    /// Each coset itself, or an earlier one that it was found to be.
    merged: Vec<u32>,
    /// For each coset, which of the first relators are known to hold there.
    closed: Vec<u8>,
    pub live: usize,
    steps: usize,
    dead: Vec<u32>,
}

struct Relator {
    forward: Vec<usize>,
    /// The inverse column of each letter.
    backward: Vec<usize>,
    /// For a high power: its bit in `closed`, and the length of its root. One trace then serves a whole cycle.
    power: Option<(u8, usize)>,
}

/// `None` if it reaches a limit.
pub fn enumerate(presentation: &Presentation, cx: &Control) -> Result<Option<CosetTable>> {
    let task = cx.task("enumerating cosets");
    let mut table = CosetTable::new(presentation);
    let relators = table.relators(presentation);
    let room: usize = relators.iter().map(|relator| relator.forward.len()).sum::<usize>() + table.width;
    let most = limits::PRESENTATION_COSETS.most.min(MOST_ENTRIES / table.width.max(1)) + room;
    let mut at = 0;
    while at < table.len() {
        if at % 1024 == 0 || room > 1000 {
            cx.reserve(4 * table.entries.len())?;
            task.advance(if room > 1000 { 1 } else { 1024 });
        }
        if table.len() + room > most {
            table.look_ahead(at, &relators, cx)?;
            at = table.compact(at);
            if table.len() + room > most - most / 8 {
                return Ok(None);
            }
            continue;
        }
        if table.steps > MOST_STEPS {
            return Ok(None);
        }
        for relator in &relators {
            table.trace(at as u32, relator, true);
        }
        for column in 0..table.width {
            if table.is_live(at as u32) && table.get(at as u32, column) == NONE {
                table.define(at as u32, column);
            }
        }
        at += 1;
    }
    Ok(Some(table))
}

impl CosetTable {
    fn new(presentation: &Presentation) -> CosetTable {
        let (mut columns, mut inverse) = (Vec::new(), Vec::new());
        for letter in (0..presentation.generators as u32).map(|g| 2 * g) {
            let (first, is_involution) = (
                inverse.len(),
                presentation
                    .relators
                    .iter()
                    .take_while(|word| word.len() <= 2)
                    .any(|word| *word == [letter; 2] || *word == [letter + 1; 2]),
            );
            columns.extend([first, first + usize::from(!is_involution)]);
            inverse.extend((!is_involution).then_some(first + 1).into_iter().chain([first]));
        }
        let width = inverse.len();
        CosetTable {
            entries: vec![NONE; width],
            width,
            columns,
            inverse,
            merged: vec![0],
            closed: vec![0],
            live: 1,
            steps: 0,
            dead: Vec::new(),
        }
    }

    fn relators(&self, presentation: &Presentation) -> Vec<Relator> {
        let mut bits = (0..8).map(|bit| 1 << bit);
        let relator = |word: &Vec<u32>| {
            let forward: Vec<_> = word.iter().map(|&letter| self.columns[letter as usize]).collect();
            let root = (1..=word.len() / 8)
                .find(|&root| word.len().is_multiple_of(root) && word[root..] == word[..word.len() - root]);
            let power = root.and_then(|root| Some((bits.next()?, root)));
            Relator { backward: forward.iter().map(|&column| self.inverse[column]).collect(), forward, power }
        };
        let mut relators: Vec<_> = presentation
            .relators
            .iter()
            .rev()
            .filter(|word| word.len() != 2 || word[0] != word[1])
            .map(relator)
            .collect();
        relators.reverse();
        relators
    }

    /// With the cosets that have been merged away.
    pub fn len(&self) -> usize {
        self.merged.len()
    }

    pub fn times(&self, coset: u32, generator: usize) -> u32 {
        self.get(coset, self.columns[2 * generator])
    }

    #[inline]
    fn get(&self, coset: u32, column: usize) -> u32 {
        self.entries[coset as usize * self.width + column]
    }

    #[inline]
    fn link(&mut self, from: u32, column: usize, to: u32) {
        self.entries[from as usize * self.width + column] = to;
        self.entries[to as usize * self.width + self.inverse[column]] = from;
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
        self.live += 1;
        self.link(from, column, new);
        new
    }

    /// Follows a relator from both ends. A gap of one is a deduction; a wider one is filled only if `fill`.
    #[inline]
    fn trace(&mut self, coset: u32, relator: &Relator, fill: bool) {
        if !self.is_live(coset) || relator.power.is_some_and(|(bit, _)| self.closed[coset as usize] & bit != 0) {
            return;
        }
        let (mut front, mut back, mut i, mut j) = (coset, coset, 0, relator.forward.len());
        loop {
            while i < j && self.get(front, relator.forward[i]) != NONE {
                (front, i) = (self.get(front, relator.forward[i]), i + 1);
            }
            while i < j && self.get(back, relator.backward[j - 1]) != NONE {
                (back, j) = (self.get(back, relator.backward[j - 1]), j - 1);
            }
            match j - i {
                0 if front == back => break,
                0 => break self.coincide(front, back),
                1 => break self.link(front, relator.forward[i], back),
                _ if fill => (front, i) = (self.define(front, relator.forward[i]), i + 1),
                _ => return self.steps += relator.forward.len() - (j - i) + 1,
            }
        }
        self.steps += relator.forward.len();
        if let Some((bit, root)) = relator.power.filter(|_| self.is_live(coset)) {
            relator.forward.chunks(root).fold(coset, |start, word| {
                self.closed[start as usize] |= bit;
                word.iter().fold(start, |coset, &column| self.get(coset, column))
            });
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
        let (a, b) = (self.root(a), self.root(b));
        if a != b {
            self.merged[a.max(b) as usize] = a.min(b);
            self.dead.push(a.max(b));
            self.live -= 1;
        }
    }

    /// Merges two cosets, and all that follows from that.
    fn coincide(&mut self, a: u32, b: u32) {
        self.merge(a, b);
        let mut at = 0;
        while let Some(&dead) = self.dead.get(at) {
            at += 1;
            for column in 0..self.width {
                let (target, back) = (self.get(dead, column), self.inverse[column]);
                if target == NONE {
                    continue;
                }
                self.entries[target as usize * self.width + back] = NONE;
                let (from, to) = (self.root(dead), self.root(target));
                match (self.get(from, column), self.get(to, back)) {
                    (NONE, NONE) => self.link(from, column, to),
                    (NONE, source) => self.merge(from, source),
                    (image, _) => self.merge(to, image),
                }
            }
        }
        self.steps += at * self.width;
        self.dead.clear();
    }

    fn look_ahead(&mut self, from: usize, relators: &[Relator], cx: &Control) -> Result<()> {
        for coset in from..self.len() {
            cx.poll(coset)?;
            if self.steps <= MOST_STEPS {
                relators.iter().for_each(|relator| self.trace(coset as u32, relator, false));
            }
        }
        Ok(())
    }

    /// Closes up the rows of merged cosets, and gives the new number of the first live coset from `at` on.
    fn compact(&mut self, at: usize) -> usize {
        let kept: Vec<_> = (0..self.len()).filter(|&coset| self.is_live(coset as u32)).collect();
        let mut numbers = vec![NONE; self.len()];
        kept.iter().zip(0..).for_each(|(&coset, number)| numbers[coset] = number);
        for (number, &coset) in kept.iter().enumerate() {
            for column in 0..self.width {
                self.entries[number * self.width + column] =
                    numbers.get(self.get(coset as u32, column) as usize).copied().unwrap_or(NONE);
            }
            self.closed[number] = self.closed[coset];
        }
        self.entries.truncate(kept.len() * self.width);
        self.closed.truncate(kept.len());
        self.merged = (0..kept.len() as u32).collect();
        kept.partition_point(|&coset| coset < at)
    }
}
