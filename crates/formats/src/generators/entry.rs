//! One entry in a list of generators: a line, or several while a bracket is open, with a label and its permutations.

use std::ops::Range;

use rustc_hash::FxHashSet;

use crate::cycles::{Cursor, Cycles, image_list};
use crate::{Fault, Parsed, first_line, is_blank};
use permutations::Permutation;

const BRACKETS: [(&str, &str); 5] = [("(", ")"), ("[", "]"), ("{", "}"), ("<", ">"), ("⟨", "⟩")];
/// What may stand between two generators, or round one.
pub const SEPARATORS: [char; 4] = [',', ';', '"', '\''];

fn is_opening(character: char) -> bool {
    BRACKETS.iter().any(|(open, _)| open.starts_with(character))
}

fn is_closing(character: char) -> bool {
    BRACKETS.iter().any(|(_, close)| close.starts_with(character))
}

pub enum Item {
    /// Cycles that the next line might carry on.
    Cycles(Cycles),
    Whole(Permutation),
}

pub struct Entry<'a> {
    /// It runs from the start of its first line to the end of its last.
    pub range: Range<usize>,
    /// What stands before the first permutation, or all of a line that has none.
    pub label: &'a str,
    /// The rest.
    pub value: &'a str,
    pub items: Parsed<Vec<Item>>,
    pub follows_blank_line: bool,
}

/// The entries of the text, which has no comments.
pub fn entries(code: &str) -> impl Iterator<Item = Entry<'_>> {
    let mut next = 0;
    std::iter::from_fn(move || {
        let is_padding = |c| is_blank(c) || SEPARATORS.contains(&c);
        let blank = &code[next..next + code.get(next..)?.find(|c| !is_padding(c))?];
        let start = next + blank.rfind('\n').map_or(0, |end| end + 1);
        let line_end = start + first_line(&code[start..]).len();
        let opening = value_start(code, start..line_end);
        let end = opening.map_or(line_end, |opening| end_of_brackets(code, opening));
        let value = opening.unwrap_or(end)..end;
        next = (end + 1).min(code.len());
        Some(Entry {
            range: start..end,
            label: code[start..value.start].trim_matches(is_padding),
            value: code[value.clone()].trim_end_matches(|c| is_padding(c) || c == '.'),
            items: items(&mut Cursor::within(code, value), None),
            follows_blank_line: blank.contains('\n'),
        })
    })
}

/// The first bracket of the line that could open a permutation or a list of them. That of `PSL(2,7)` could not.
fn value_start(code: &str, line: Range<usize>) -> Option<usize> {
    let opens_value = |&at: &usize| {
        let mut after = code[at..].chars().skip(1).skip_while(|&c| is_blank(c) || c == '"' || c == '\'');
        let is_attached = code[line.start..at].ends_with(char::is_alphanumeric);
        let is_round = code[at..].starts_with('(');
        let may_follow = |c: char| c == '(' || c == '[' || (is_round && c == ')');
        let is_numbered = |c: char| c.is_ascii_digit() && code[at..].starts_with(['(', '[']);
        !is_attached && after.next().is_some_and(|c| is_numbered(c) || may_follow(c))
    };
    code[line.clone()].match_indices(is_opening).map(|(at, _)| line.start + at).find(opens_value)
}

/// The first line end from here at which no bracket is open.
fn end_of_brackets(code: &str, from: usize) -> usize {
    let mut open = 0usize;
    for (at, character) in code[from..].char_indices() {
        match character {
            '\n' if open == 0 => return from + at,
            _ if is_opening(character) => open += 1,
            _ if is_closing(character) => open = open.saturating_sub(1),
            _ => {}
        }
    }
    code.len()
}

/// The generators up to the bracket that closes their list, or to the end.
fn items(cursor: &mut Cursor, close: Option<&str>) -> Parsed<Vec<Item>> {
    let mut items = Vec::new();
    let mut is_parted = true;
    loop {
        let last_end = cursor.at;
        cursor.take_while(|c| SEPARATORS.contains(&c) || is_blank(c));
        is_parted |= cursor.since(last_end).contains(|c| SEPARATORS.contains(&c) || c == '\t' || c == '\n');
        match close {
            Some(close) if cursor.eat(close) => return Ok(items),
            None if matches!(cursor.rest(), "" | ".") => return Ok(items),
            _ if !is_parted => return Err(cursor.expected(if close.is_some() { "a comma" } else { "nothing more" })),
            _ => is_parted = false,
        }
        pass_name(cursor);
        if let Some(close) = close.is_none().then(|| open_list(cursor)).flatten() {
            let listed = self::items(cursor, Some(close))?.into_iter().map(Item::permutation);
            items.extend(listed.map(|g| g.map(Item::Whole)).collect::<Parsed<Vec<_>>>()?);
        } else if cursor.eat("[") {
            items.push(Item::Whole(image_list(cursor)?));
        } else {
            let start = cursor.next_at();
            let cycles = cursor.cycles()?;
            // Reading the cycles has looked past the white space after them.
            cursor.at = cycles.places.last().map_or(start, |place| place.end);
            items.extend(parted(cycles, cursor)?.into_iter().map(Item::Cycles));
        }
    }
}

/// Passes over the `b =` of `a = (1,2), b = (3,4)`.
fn pass_name(cursor: &mut Cursor) {
    let mut named = cursor.clone();
    if !named.take_while(|c| c.is_alphanumeric() || c == '_').is_empty() && (named.eat(":=") || named.eat("=")) {
        *cursor = named;
    }
}

/// Enters a list of generators, if one starts here, and gives the bracket that ends it.
fn open_list(cursor: &mut Cursor) -> Option<&'static str> {
    let mut inside = cursor.clone();
    let (_, close) = BRACKETS.into_iter().find(|(open, _)| inside.eat(open))?;
    inside.rest().starts_with(['(', '[', '"', '\'']).then(|| {
        *cursor = inside;
        close
    })
}

/// A run of cycles, as the permutations that the white space in it parts. A tab always parts two.
fn parted(run: Cycles, cursor: &Cursor) -> Parsed<Vec<Cycles>> {
    let mut pieces: Vec<(&str, Cycles)> = Vec::new();
    let mut last_end = None;
    for (cycle, place) in run.cycles.into_iter().zip(run.places) {
        let gap = last_end.map_or("\t", |end| &cursor.since(end)[..place.start - end]);
        last_end = Some(place.end);
        let single = Cycles { cycles: vec![cycle], places: vec![place] };
        match pieces.last_mut() {
            // A line end inside a list is where a program wrapped it.
            Some((_, piece)) if gap.is_empty() || (gap.contains('\n') && piece.cycles.len() > 1) => {
                piece.append(single)
            }
            _ => pieces.push((gap, single)),
        }
    }
    let is_written_close = pieces.iter().any(|(_, piece)| piece.cycles.len() > 1);
    let mut permutations: Vec<Cycles> = Vec::new();
    let mut moved = FxHashSet::default();
    for (gap, piece) in pieces {
        let is_wrapped = gap.contains('\n');
        let looks_apart = !is_wrapped && (is_written_close || gap.chars().count() > 1);
        let overlaps = piece.moved().any(|point| moved.contains(&point));
        let is_apart = (gap.contains('\t') && !is_wrapped) || (overlaps && (looks_apart || is_wrapped));
        if is_apart {
            moved.clear();
        } else if looks_apart || overlaps {
            return Err(Fault::new(
                piece.places[0].clone(),
                "this could start another generator, or carry on the last",
            )
            .help("put a comma between two generators, and no space between the cycles of one"));
        }
        moved.extend(piece.moved());
        match permutations.last_mut() {
            Some(last) if !is_apart => last.append(piece),
            _ => permutations.push(piece),
        }
    }
    Ok(permutations)
}

impl Item {
    pub fn permutation(self) -> Parsed<Permutation> {
        match self {
            Item::Cycles(cycles) => cycles.product(),
            Item::Whole(permutation) => Ok(permutation),
        }
    }
}
