//! Finding the functions that a word may mean, be it a textbook's, or another program's.

use super::declarations::Entry;
use algebra::arrange::Arrange;

/// How well a function fits, the best first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fit {
    /// It is one of the function's names or other words, but for case and punctuation.
    Same,
    /// The word is the name, but for a plural, a British spelling, or the `Is…` and `…Group` of other programs.
    Alike,
    /// It is part of one.
    Within,
    InSummary,
}

/// The words of `IsNormal`, `normal_closure` or "normal subgroup", in lower case. A name of signs alone is one word.
fn words(text: &str) -> Vec<String> {
    let mut words = vec![String::new()];
    let mut last = ' ';
    for character in text.chars() {
        if !character.is_alphanumeric() || (character.is_uppercase() && last.is_lowercase()) {
            words.push(String::new());
        }
        words.last_mut().expect("there is one").extend(character.to_lowercase().filter(|c| c.is_alphanumeric()));
        last = character;
    }
    words.retain(|word| !word.is_empty());
    if words.is_empty() { vec![text.into()] } else { words }
}

fn stem(word: &str) -> String {
    let singular = word.strip_suffix("es").filter(|rest| rest.ends_with("ss"));
    let singular =
        singular.or(word.strip_suffix('s').filter(|rest| rest.len() > 2 && !rest.ends_with('s'))).unwrap_or(word);
    singular.replace("centre", "center").replace("iser", "izer").replace("colour", "color")
}

fn stems(text: &str) -> Vec<String> {
    words(text).iter().map(|word| stem(word)).collect()
}

/// The text as one word, and without what other programs add to a name.
fn gist(text: &str) -> String {
    let stems = stems(text);
    let is_added = |at: usize, stem: &str| match at {
        0 => ["is", "all", "get", "make"].contains(&stem),
        _ => ["group", "of", "subgroup"].contains(&stem),
    };
    let kept = stems.iter().enumerate().filter(|(at, stem)| stems.len() == 1 || !is_added(*at, stem));
    kept.map(|(_, stem)| stem.as_str()).collect()
}

impl Entry {
    fn phrases(&self) -> impl Iterator<Item = &str> {
        self.names.iter().map(String::as_str).chain(self.other_words())
    }

    /// With the place of the phrase that fits: a function's first words are the nearest to it.
    fn fit(&self, query: &str) -> Option<(Fit, usize)> {
        let wanted = stems(query);
        let holds_all = |text: &str| {
            let held = stems(text);
            wanted.iter().all(|stem| held.contains(stem))
        };
        let asks = |text: &str| text.ends_with('?') || words(text)[0] == "is";
        let fit = |(at, phrase): (usize, &str)| {
            let fit = match () {
                () if words(phrase).concat() == words(query).concat() => Fit::Same,
                () if gist(phrase) == gist(query) && (asks(phrase) || !asks(query)) => Fit::Alike,
                () => holds_all(phrase).then_some(Fit::Within)?,
            };
            Some((fit, at))
        };
        self.phrases()
            .enumerate()
            .filter_map(fit)
            .min()
            .or_else(|| holds_all(&self.summary).then_some((Fit::InSummary, 0)))
    }
}

/// The best first.
pub fn search(query: &str) -> Vec<(Fit, &'static Entry)> {
    /// No name or term is longer, and each is held against the whole query.
    const LONGEST_QUERY: usize = 100;
    let entries = Entry::all().iter().filter(|_| query.len() <= LONGEST_QUERY);
    let mut found: Vec<_> = entries.filter_map(|entry| Some((entry.fit(query)?, entry))).collect();
    found.arrange_by_key(|&(fit, _)| fit);
    found.into_iter().map(|((fit, _), entry)| (fit, entry)).collect()
}

/// The functions with a name or another word that starts so, but for case and punctuation.
pub fn starting_with(start: &str) -> impl Iterator<Item = &'static Entry> {
    let start = words(start).concat();
    Entry::all().iter().filter(move |entry| entry.phrases().any(|phrase| words(phrase).concat().starts_with(&start)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_names_of_other_programs_lead_to_ours() {
        let cases = [
            ("is_abelian", "abelian?"),
            ("IsNilpotentGroup", "nilpotent?"),
            ("KleinFourGroup", "klein"),
            ("conjugacy_classes", "classes"),
            ("derived_series", "derived-series"),
            ("sylow_subgroup", "sylow"),
            ("list-ref", "item"),
            ("centraliser", "centralizer"),
            ("%", "mod"),
        ];
        for (foreign, ours) in cases {
            assert_eq!(search(foreign)[0].1.name(), ours, "{foreign}");
        }
    }
}
