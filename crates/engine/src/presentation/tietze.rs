//! Simplifying a presentation by Tietze's transformations (Havas, Kenne, Richardson and Robertson, 1984).
//!
//! Two steps take turns. A generator that comes once in some relator is replaced by the rest of that. And where over half of
//! a relator is found in a longer one, the other half takes its place. No generator is ever added.

use rustc_hash::{FxHashMap, FxHashSet};

use super::relators::{Letter, Presentation, cyclically_reduced, inverted, is_square_of_letter, root, substituted};
use algebra::arrange::Arrange;
use algebra::{Control, Result};

/// Only relators up to this length are looked for in others, or compared in all their rotations.
const SEARCHED_LENGTH: usize = 128;

pub struct Simplified {
    pub presentation: Presentation,
    /// The old number of each generator, ascending.
    pub kept: Vec<usize>,
    /// Each old generator, as a word in the new ones.
    pub images: Vec<Vec<Letter>>,
}

/// How far the relators may grow for the sake of fewer generators.
#[derive(Clone, Copy)]
pub enum Growth {
    /// This suits a search, which long relators slow more than generators do.
    None,
    /// This suits a reader.
    Some,
}

fn rotations(word: &[Letter]) -> impl Iterator<Item = Vec<Letter>> {
    let period = root(word).len();
    [word.to_vec(), inverted(word)]
        .into_iter()
        .flat_map(move |word| (0..period).map(move |k| [&word[k..], &word[..k]].concat()))
}

/// The relators that are kept so far, by the first half of each rotation and one more letter.
#[derive(Default)]
struct Halves {
    /// What each equals, which is shorter.
    shorter: FxHashMap<Vec<Letter>, Vec<Letter>>,
    lengths: Vec<usize>,
}

impl Halves {
    fn add(&mut self, relator: &[Letter]) {
        let length = relator.len() / 2 + 1;
        self.shorter.extend(rotations(relator).map(|word| (word[..length].to_vec(), inverted(&word[length..]))));
        self.lengths.extend((!self.lengths.contains(&length)).then_some(length));
    }

    fn shortened(&self, word: &[Letter]) -> Option<Vec<Letter>> {
        let twice = word.repeat(2);
        let mut places = (0..word.len()).flat_map(|at| self.lengths.iter().map(move |&length| (at, length)));
        places.find_map(|(at, length)| {
            let shorter = self.shorter.get(twice.get(at..at + length).filter(|_| length <= word.len())?)?;
            Some(cyclically_reduced([shorter, &twice[at + length..at + word.len()]].concat()))
        })
    }
}

/// Each is shortened only by those that are already settled, so none is lost by its own use.
fn shorten(relators: Vec<Vec<Letter>>, cx: &Control) -> Result<Vec<Vec<Letter>>> {
    /// Each change to a word costs its length, so a longer one is left alone.
    const LONGEST_CHANGED: usize = 5000;
    let involutions =
        FxHashSet::from_iter(relators.iter().filter(|word| is_square_of_letter(word)).map(|word| word[0] / 2));
    let (mut halves, mut kept, mut met) = (Halves::default(), Vec::new(), FxHashSet::default());
    for mut word in relators {
        cx.reserve(0)?;
        word.iter_mut().filter(|letter| involutions.contains(&(**letter / 2))).for_each(|letter| *letter &= !1);
        while let Some(shorter) = (word.len() <= LONGEST_CHANGED).then(|| halves.shortened(&word)).flatten() {
            cx.check()?;
            word = shorter;
        }
        if !word.is_empty() && met.insert(word.clone()) {
            if word.len() <= SEARCHED_LENGTH {
                halves.add(&word);
            }
            kept.push(word);
        }
    }
    Ok(kept)
}

/// A word for each generator, which for some leaves that out; or `None` if there is no room to remove any. Many go at once,
/// where that costs nothing.
fn eliminations(presentation: &Presentation, mut room: i64) -> Option<Vec<Vec<Letter>>> {
    let mut uses = vec![0i64; presentation.generators];
    presentation.relators.iter().flatten().for_each(|&letter| uses[letter as usize / 2] += 1);
    let mut choices = Vec::new();
    let mut within = vec![0; presentation.generators];
    for word in &presentation.relators {
        word.iter().for_each(|&letter| within[letter as usize / 2] += 1);
        let growth = |at: usize| (uses[word[at] as usize / 2] - 1) * (word.len() as i64 - 2) - word.len() as i64;
        let single = (0..word.len()).filter(|&at| within[word[at] as usize / 2] == 1);
        // Of two that are as good, the later generator goes.
        choices.extend(single.map(|at| (growth(at), std::cmp::Reverse(word[at]), word, at)).min());
        word.iter().for_each(|&letter| within[letter as usize / 2] = 0);
    }
    choices.arrange_by_key(|&(growth, letter, ..)| (growth, letter));
    let least = choices.first().map(|&(growth, ..)| growth).filter(|&growth| growth <= room)?;
    let mut images = Vec::from_iter((0..presentation.generators).map(|k| vec![2 * k as Letter]));
    let (mut removed, mut needed) = (FxHashSet::default(), FxHashSet::default());
    for (growth, _, word, at) in choices.into_iter().take_while(|&(growth, ..)| growth <= least.max(0)) {
        if growth <= room
            && !needed.contains(&(word[at] / 2))
            && word.iter().all(|letter| !removed.contains(&(letter / 2)))
        {
            let rest = [&word[at + 1..], &word[..at]].concat();
            needed.extend(rest.iter().map(|letter| letter / 2));
            removed.insert(word[at] / 2);
            images[word[at] as usize / 2] = if word[at] % 2 == 0 { inverted(&rest) } else { rest };
            room -= growth.max(0);
        }
    }
    Some(images)
}

impl Presentation {
    pub fn simplified(&self, growth: Growth, cx: &Control) -> Result<Simplified> {
        /// A small presentation may always grow to this.
        const READABLE_LENGTH: usize = 60;
        /// The old generators' words could grow exponentially, so the work ends once they are this long in all.
        const LONGEST_IMAGES: usize = 1 << 22;
        let _task = cx.task("simplifying a presentation");
        let mut images = Vec::from_iter((0..self.generators).map(|k| vec![2 * k as Letter]));
        let mut is_kept = vec![true; self.generators];
        let mut now = self.clone();
        let mut shortest = self.total_length();
        loop {
            let before = now.total_length();
            now = Presentation::new(self.generators, shorten(now.relators, cx)?);
            shortest = shortest.min(now.total_length());
            let most = match growth {
                Growth::None => shortest,
                Growth::Some => READABLE_LENGTH.max(2 * shortest),
            };
            let has_room = images.iter().map(Vec::len).sum::<usize>() <= LONGEST_IMAGES;
            match eliminations(&now, most as i64 - now.total_length() as i64).filter(|_| has_room) {
                Some(step) => {
                    (0..self.generators).for_each(|k| is_kept[k] &= step[k] == [2 * k as Letter]);
                    images.iter_mut().for_each(|word| *word = substituted(word, &step));
                    now = Presentation::new(
                        self.generators,
                        now.relators.iter().map(|word| substituted(word, &step)).collect(),
                    );
                }
                None if now.total_length() == before => break,
                None => {}
            }
        }
        let kept = Vec::from_iter((0..self.generators).filter(|&k| is_kept[k]));
        let renamed = |letter: &mut Letter| {
            *letter = 2 * kept.binary_search(&(*letter as usize / 2)).expect("it is kept") as Letter + *letter % 2;
        };
        images.iter_mut().flatten().for_each(renamed);
        Ok(Simplified { presentation: now.restricted(&kept), kept, images })
    }
}
