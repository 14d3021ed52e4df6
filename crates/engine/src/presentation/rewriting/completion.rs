//! The procedure of Knuth and Bendix. Where two left sides overlap, a word can be reduced in two ways, and if the results
//! differ they make a new rule.
//!
//! The shortest rule that is waiting is overlapped with all that have been. Long rules would crowd out the short ones that
//! make them needless, so they are not kept. The work therefore goes in rounds, each with a higher bound on the length. The
//! system is complete when a whole round finds nothing new.

use std::cmp::{Ordering, Reverse};
use std::collections::BinaryHeap;

use super::trie::Trie;
use super::{RewritingSystem, Rule, WordOrder};
use crate::presentation::relators::{Letter, Presentation, inverse};
use algebra::{Control, Result};

const FIRST_LONGEST: usize = 8;
/// A word is given up if its reduction takes so many steps for each letter that a rule may have. Under a recursive order
/// there may be exponentially many.
const STEPS_PER_LETTER: usize = 400;

pub struct Completion {
    system: RewritingSystem,
    order: WordOrder,
    /// The relators, and each letter times its inverse.
    axioms: Vec<Vec<Letter>>,
    /// The rules that have not been overlapped in this round, by length.
    waiting: BinaryHeap<Reverse<(usize, usize)>>,
    /// The left sides of the others, read forward and backward.
    starts: Trie,
    endings: Trie,
    longest: usize,
    /// Whether this round has met two words for one element, and whether it has left any such out.
    has_news: bool,
    has_dropped: bool,
    /// The number of rules at which those that have become needless are next looked for.
    next_tidying: usize,
    steps: usize,
}

impl Completion {
    pub fn new(presentation: &Presentation, order: WordOrder) -> Completion {
        let letters = 2 * presentation.generators;
        let inverses = (0..letters as Letter).map(|letter| vec![letter, inverse(letter)]);
        Completion {
            system: RewritingSystem::new(letters),
            order,
            axioms: inverses.chain(presentation.relators.iter().cloned()).collect(),
            waiting: BinaryHeap::new(),
            starts: Trie::new(letters),
            endings: Trie::new(letters),
            longest: FIRST_LONGEST,
            has_news: true,
            has_dropped: false,
            next_tidying: 0,
            steps: 0,
        }
    }

    /// Goes on until the system is complete, or it has taken so many steps from its start. It says which.
    pub fn go_on(&mut self, most_steps: usize, cx: &Control) -> Result<bool> {
        let task = cx.task("completing a rewriting system");
        loop {
            if self.waiting.is_empty() && !self.has_news {
                return Ok(true);
            }
            if self.steps > most_steps {
                return Ok(false);
            }
            cx.reserve(self.system.endings.bytes())?;
            match self.waiting.pop() {
                Some(Reverse((_, rule))) if self.tidy(rule) => self.overlap(rule),
                Some(_) => {}
                None => self.start_round(),
            }
            if self.system.rules.len() > self.next_tidying {
                self.tidy_all();
            }
            task.advance(1);
        }
    }

    /// It must be complete.
    pub fn into_system(self) -> RewritingSystem {
        self.system
    }

    fn start_round(&mut self) {
        if std::mem::take(&mut self.has_dropped) {
            self.longest += 1 + self.longest / 8;
        }
        self.has_news = false;
        self.tidy_all();
        let letters = self.system.letters;
        let old = std::mem::replace(&mut self.system, RewritingSystem::new(letters));
        (self.starts, self.endings) = (Trie::new(letters), Trie::new(letters));
        self.waiting.clear();
        old.rules.into_iter().filter(|rule| !rule.left.is_empty()).for_each(|rule| self.store(rule));
        self.next_tidying = self.system.rules.len();
        for at in 0..self.axioms.len() {
            let axiom = self.axioms[at].clone();
            self.equate(&axiom, &[], axiom.len().max(self.longest));
        }
    }

    fn store(&mut self, rule: Rule) {
        let number = self.system.rules.len();
        self.system.endings.insert(rule.left.iter().rev(), number);
        self.waiting.push(Reverse((rule.left.len().max(rule.right.len()), number)));
        self.steps += rule.left.len() * self.system.letters;
        self.system.rules.push(rule);
    }

    fn reduced(&mut self, word: &[Letter]) -> Option<Vec<Letter>> {
        let most = STEPS_PER_LETTER * self.longest.max(word.len());
        let (mut reduced, mut rest) = (Vec::with_capacity(word.len()), Vec::from_iter(word.iter().rev().copied()));
        let steps = self.system.absorb(&mut reduced, &mut rest, most);
        self.steps += steps.unwrap_or(most);
        steps.map(|_| reduced)
    }

    /// Both sides reduced, with the greater on the left.
    fn oriented(&mut self, a: &[Letter], b: &[Letter]) -> Option<Rule> {
        let (a, b) = (self.reduced(a)?, self.reduced(b)?);
        Some(match self.order.compare(&a, &b) {
            Ordering::Less => Rule { left: b, right: a },
            _ => Rule { left: a, right: b },
        })
    }

    /// In a group, both sides may lose what they share at either end, and a letter may cross over as its inverse.
    fn balanced(&self, Rule { left, right }: &Rule) -> (Vec<Letter>, Vec<Letter>) {
        let start = left.iter().zip(right).take_while(|(a, b)| a == b).count();
        let end = left[start..].iter().rev().zip(right[start..].iter().rev()).take_while(|(a, b)| a == b).count();
        let [mut left, mut right] = [left, right].map(|side| side[start..side.len() - end].to_vec());
        while self.order == WordOrder::Shortlex && left.len() > right.len() + 2 {
            right.extend(left.pop().map(inverse));
        }
        (left, right)
    }

    /// Takes note that two words are equal.
    fn equate(&mut self, a: &[Letter], b: &[Letter], longest: usize) {
        let found = self.oriented(a, b);
        if found.as_ref().is_some_and(|rule| rule.left == rule.right) {
            return;
        }
        self.has_news = true;
        let best = found.map(|rule| {
            let (left, right) = self.balanced(&rule);
            let better = (left != rule.left).then(|| self.oriented(&left, &right)).flatten();
            better.filter(|better| better.left != better.right).unwrap_or(rule)
        });
        match best.filter(|rule| rule.left.len().max(rule.right.len()) <= longest) {
            Some(rule) => self.store(rule),
            None => self.has_dropped = true,
        }
    }

    /// Drops a rule whose left side holds another's, and keeps what it says. It says whether the rule is still there.
    fn tidy(&mut self, number: usize) -> bool {
        let Rule { left, right } = &self.system.rules[number];
        let [_, after_first @ ..] = &left[..] else { return false };
        self.steps += 2 * left.len();
        if self.system.is_irreducible(after_first) && self.system.is_irreducible(&left[..left.len() - 1]) {
            if !self.system.is_irreducible(right)
                && let Some(shorter) = self.reduced(&right.clone())
            {
                self.system.rules[number].right = shorter;
            }
            return true;
        }
        let Rule { left, right } =
            std::mem::replace(&mut self.system.rules[number], Rule { left: Vec::new(), right: Vec::new() });
        self.system.endings.remove(left.iter().rev());
        self.equate(&left, &right, self.longest.max(left.len()).max(right.len()));
        false
    }

    fn tidy_all(&mut self) {
        let kept = (0..self.system.rules.len()).filter(|&number| self.tidy(number)).count();
        self.next_tidying = self.system.rules.len() + kept / 2 + 20;
    }

    fn overlap(&mut self, number: usize) {
        let left = self.system.rules[number].left.clone();
        self.starts.insert(&left, number);
        // Each pair has the rule that comes first, the other, and how many letters they share.
        let mut pairs = Vec::new();
        for shared in 1..left.len() {
            self.starts.each_beyond(left[left.len() - shared..].iter(), |other| pairs.push((number, other, shared)));
            self.endings.each_beyond(left[..shared].iter().rev(), |other| pairs.push((other, number, shared)));
        }
        self.endings.insert(left.iter().rev(), number);
        let mut word = Vec::new();
        for (first, second, shared) in pairs {
            let [first, second] = [first, second].map(|rule| &self.system.rules[rule]);
            self.steps += 1 + first.left.len();
            if first.left.is_empty() || second.left.is_empty() {
                continue;
            }
            word.clear();
            word.extend(first.left.iter().chain(&second.left[shared..]));
            // If a third rule fits strictly inside, two shorter overlaps settle this one (Kapur, Musser and Narendran, 1988).
            if (first.left.len() + 1..word.len())
                .any(|end| self.system.endings.first_on(word[1..end].iter().rev()).is_some())
            {
                continue;
            }
            let a = [&first.right, &second.left[shared..]].concat();
            let b = [&first.left[..first.left.len() - shared], &second.right].concat();
            self.equate(&a, &b, self.longest);
        }
    }
}
