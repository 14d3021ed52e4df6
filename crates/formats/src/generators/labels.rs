//! Telling a generator with a label, `rotation r = (1,2,3)`, from a title with numbers, `Id: (8,3)`.

use super::entry::Entry;
use crate::{Fault, Parsed, is_blank};

/// After these, numbers in brackets say which group it is, or what it acts on.
const TITLE_WORDS: [&str; 22] = [
    "base",
    "catalog",
    "catalogue",
    "degree",
    "gap",
    "gapid",
    "group",
    "id",
    "idgroup",
    "idsmallgroup",
    "index",
    "invariants",
    "label",
    "library",
    "no",
    "number",
    "on",
    "orbit",
    "order",
    "points",
    "smallgroup",
    "type",
];

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Title,
    Generators,
}

/// What the other entries that hold permutations are like.
#[derive(Clone, Copy)]
pub struct Company {
    pub is_alone: bool,
    pub all_are_labelled: bool,
    /// Whether any writes a cycle as `(123)`.
    pub packs_cycles: bool,
}

/// A single bracket of numbers, such as a title might hold.
#[derive(Clone, Copy, PartialEq)]
enum Bracket {
    Number,
    /// A cycle is written from its least point, and a group's order is mostly above its number.
    FallingPair,
    RisingPair {
        from_one: bool,
    },
    Longer,
}

fn lone_bracket(value: &str) -> Option<Bracket> {
    let inside = value.strip_prefix(['(', '['])?.strip_suffix([')', ']'])?;
    let numbers = inside.split(|c| c == ',' || is_blank(c)).filter(|word| !word.is_empty()).map(str::parse::<u64>);
    match numbers.collect::<Result<Vec<_>, _>>().ok()?[..] {
        [] => None,
        [_] => Some(Bracket::Number),
        [a, b] if a >= b => Some(Bracket::FallingPair),
        [a, _] => Some(Bracket::RisingPair { from_one: a == 1 }),
        _ => Some(Bracket::Longer),
    }
}

pub fn is_packed(entry: &Entry) -> bool {
    entry.value.starts_with('(') && entry.value.chars().all(|c| c.is_ascii_digit() || c == '(' || c == ')')
}

struct Label {
    words: Vec<String>,
    /// `=`, `:` or an arrow.
    sign: Option<char>,
    /// Whether it ends in a name such as `r`, `σ` or `g12`, and whether that is in lower case, as `D4` is not.
    short_name: Option<bool>,
}

impl Label {
    fn of(text: &str) -> Label {
        let bare = text.trim_end_matches(|c| is_blank(c) || "=:->→↦".contains(c));
        let words: Vec<_> =
            bare.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| !word.is_empty()).collect();
        let is_short = |word: &&&str| word.chars().filter(|c| c.is_alphabetic()).count() == 1;
        Label {
            short_name: words.last().filter(is_short).map(|word| !word.contains(char::is_uppercase)),
            sign: text[bare.len()..].chars().rfind(|&c| !is_blank(c) && c != '-'),
            words: words.into_iter().map(str::to_lowercase).collect(),
        }
    }

    fn is_titular(&self) -> bool {
        self.words.iter().any(|word| TITLE_WORDS.contains(&word.as_str()))
    }

    fn ends_as_title(&self) -> bool {
        self.words.last().is_some_and(|word| TITLE_WORDS.contains(&word.as_str()))
    }

    fn says_generators(&self) -> bool {
        self.words.iter().any(|word| {
            word.starts_with("generat") || word.trim_end_matches(char::is_numeric) == "gen" || word == "gens"
        })
    }
}

/// Whether the entry has a label with words. A bullet or an item's number has none.
pub fn is_labelled(entry: &Entry) -> bool {
    entry.label.contains(char::is_alphabetic)
}

/// The name that an entry is assigned to, as in a program.
pub fn assigned_name<'a>(entry: &Entry<'a>) -> Option<&'a str> {
    entry.label.strip_suffix('=').map(|name| name.trim_end_matches(|c| is_blank(c) || c == ':'))
}

pub fn doubt(entry: &Entry) -> Fault {
    Fault::new(entry.range.clone(), "this line could be a title, or give a generator")
        .help("start a title with #, and write a generator alone or as a = (1,2,3)")
}

/// The role of an entry whose value reads as permutations.
pub fn role(entry: &Entry, company: Company) -> Parsed<Role> {
    if !is_labelled(entry) {
        let is_bullet = entry.label.split(|c: char| !c.is_ascii_digit()).filter(|run| !run.is_empty()).count() <= 1;
        return if is_bullet { Ok(Role::Generators) } else { Err(doubt(entry)) };
    }
    let label = Label::of(entry.label);
    let is_expression = assigned_name(entry).unwrap_or(entry.label).ends_with(['*', '^', '/', '(', '·'])
        || (label.sign.is_none() && entry.label.contains('='));
    if is_expression || has_attached_cycles(entry.label) {
        return Err(doubt(entry));
    }
    let is_named = label.short_name.is_some() && (label.sign.is_some() || label.words.len() == 1);
    let is_set_apart = !company.is_alone && !company.all_are_labelled;
    let role = match lone_bracket(entry.value) {
        _ if is_named && label.short_name == Some(true) => Some(Role::Generators),
        Some(Bracket::Number) if !company.packs_cycles && !company.is_alone => {
            (label.sign.is_none() || label.is_titular()).then_some(Role::Title)
        }
        Some(Bracket::FallingPair | Bracket::RisingPair { from_one: false })
            if label.is_titular() && !company.is_alone =>
        {
            match (label.says_generators(), label.ends_as_title()) {
                (true, false) => Some(Role::Generators),
                (true, true) if label.sign.is_some() => None,
                _ => Some(Role::Title),
            }
        }
        _ if label.says_generators() => Some(Role::Generators),
        Some(_) if label.is_titular() && !company.is_alone => None,
        Some(Bracket::FallingPair) if is_set_apart => None,
        _ => (is_named || label.sign.is_some() || !is_set_apart).then_some(Role::Generators),
    };
    role.ok_or_else(|| doubt(entry))
}

/// Whether it holds `a(1,2,3)` or `Foo(1,2)(3,4)`, which are no names of groups as `PSL(2,7)` is.
fn has_attached_cycles(text: &str) -> bool {
    let is_attached = |(at, _): (usize, &str)| {
        let word = &text[text[..at].trim_end_matches(char::is_alphanumeric).len()..at];
        let is_variable =
            word.starts_with(char::is_lowercase) && word.chars().filter(|c| c.is_alphabetic()).count() == 1;
        is_variable && text[at + 1..].trim_start().starts_with(|c: char| c.is_ascii_digit())
    };
    text.contains(")(") || text.match_indices('(').any(is_attached)
}

/// Whether a line that does not read as permutations is words, which cannot have been meant for any.
pub fn is_prose(entry: &Entry) -> bool {
    let label = Label::of(entry.label);
    if entry.label.trim_end_matches(":=").contains(":=") {
        return false;
    }
    if entry.value.is_empty() {
        // `a = 2 3 1`, `a = (x,y)` and `c = a*b` were meant for generators. `n = 4` was not.
        let is_definition = entry.label.split_once(['=', ':']).is_some_and(|(name, value)| {
            let name = Label::of(name);
            let value = value.trim_matches(|c| is_blank(c) || c == '=');
            name.words.len() == 1 && name.short_name == Some(true) && !value.chars().all(|c| c.is_ascii_digit())
        });
        let is_rule = !entry.label.contains(|c: char| c.is_alphanumeric() || "()[]".contains(c));
        return is_rule || (is_labelled(entry) && !is_definition && !has_attached_cycles(entry.label));
    }
    let is_harmless = |(at, _): (usize, &str)| {
        let bracket = entry.value[at..].split_inclusive([')', ']']).next().unwrap_or_default();
        match lone_bracket(bracket) {
            Some(Bracket::Number) => true,
            Some(Bracket::FallingPair | Bracket::RisingPair { from_one: false }) => label.is_titular(),
            Some(_) => bracket.starts_with('['),
            None => bracket.ends_with([')', ']']) && bracket.contains(|c: char| c.is_alphabetic() || c == '.'),
        }
    };
    is_labelled(entry)
        && label.short_name != Some(true)
        && !label.says_generators()
        && !entry.value.contains('\n')
        && !entry.value.contains(")(")
        && entry.value.match_indices(['(', '[']).all(is_harmless)
}
