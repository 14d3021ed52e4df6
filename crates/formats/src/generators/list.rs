//! A list of generators, as people type one and as programs print one.

use indexmap::IndexSet;
use rustc_hash::FxHashSet;

use super::entry::{Entry, Item, SEPARATORS, entries};
use super::labels::{self, Company, Role};
use super::seams::{Layout, Seam, seam};
use super::without_comments;
use crate::cycles::Cycles;
use crate::{Fault, Parsed, Read, Reading, is_blank, short};
use permutations::Permutation;

/// What an entry takes, at most, for each of its bytes.
const BYTES_PER_BYTE: usize = 40;

/// `None` if nothing in the text is like a permutation.
pub fn read(text: &str, reading: &mut Reading) -> Read<Option<Vec<Permutation>>> {
    reading.cx.reserve(text.len().saturating_mul(BYTES_PER_BYTE))?;
    without_comments(text).read(reading, |code, reading| {
        let mut found = Vec::new();
        for entry in entries(code) {
            reading.cx.check()?;
            found.push(entry);
        }
        if !found.iter().any(holds_permutations)
            && found.iter().all(|entry| entry.value.is_empty() || labels::is_prose(entry))
        {
            return Ok(None);
        }
        let listed = without_titles(found)?;
        check_names(&listed)?;
        let lines = listed.len();
        let place = listed.first().map_or(0..0, |entry| entry.range.clone());
        let gens = joined(code, listed, reading)?;
        check_is_no_table(&gens, lines, place)?;
        Ok(Some(gens))
    })
}

fn holds_permutations(entry: &Entry) -> bool {
    entry.items.as_ref().is_ok_and(|items| !items.is_empty())
}

/// The entries that give generators. Words may stand above the first, and a heading above any.
fn without_titles(entries: Vec<Entry>) -> Parsed<Vec<Entry>> {
    let count = |is_such: fn(&Entry) -> bool| {
        entries.iter().filter(|entry| holds_permutations(entry) && is_such(entry)).count()
    };
    let all = count(|_| true);
    let labelled = count(labels::is_labelled);
    let packed = count(labels::is_packed);
    let mut listed = Vec::new();
    for entry in entries {
        if holds_permutations(&entry) {
            let company = Company {
                is_alone: all == 1,
                all_are_labelled: labelled == all,
                packs_cycles: packed > usize::from(labels::is_packed(&entry)),
            };
            if labels::role(&entry, company)? == Role::Generators {
                listed.push(entry);
            }
        } else if !labels::is_prose(&entry) || !(listed.is_empty() || entry.label.ends_with([':', '='])) {
            let start = entry.range.start;
            let fault =
                Fault::new(start..entry.range.end, format!("expected a permutation, but found {}", short(entry.label)));
            return Err(entry
                .items
                .err()
                .unwrap_or(fault.help("write it in cycles, as (1,2,3), or start a comment with #")));
        }
    }
    if listed.is_empty() {
        return Err(Fault::new(0..0, "there are only titles here, and no generator"));
    }
    Ok(listed)
}

/// In a program, a second value would take the place of the first.
fn check_names(entries: &[Entry]) -> Parsed<()> {
    let mut names = FxHashSet::default();
    let mut is_taken = |name| {
        let whole = str::split_once(name, ['[', '.']).map(|(whole, _part)| whole);
        whole.is_some_and(|whole| names.contains(whole)) || !names.insert(name)
    };
    for entry in entries {
        if let Some(name) = labels::assigned_name(entry).filter(|&name| is_taken(name)) {
            return Err(Fault::new(entry.range.clone(), format!("{} is given a second time", short(name)))
                .help("give each generator a name of its own"));
        }
    }
    Ok(())
}

/// A damaged table whose names are pairs would otherwise pass for cycles.
fn check_is_no_table(gens: &[Permutation], lines: usize, first_line: std::ops::Range<usize>) -> Parsed<()> {
    let distinct = gens.iter().collect::<IndexSet<_>>().len();
    if lines > 1 && gens.len() >= 2 * lines && gens.len() >= 2 * distinct {
        return Err(Fault::new(first_line, "these names repeat as a table's do, but the table is not square"));
    }
    Ok(())
}

/// A generator that has come to the end of a line, with no comma after it.
struct Unfinished<'a> {
    cycles: Cycles,
    moved: FxHashSet<u64>,
    last_line: &'a str,
    indent: usize,
    is_labelled: bool,
}

/// The generators, with those that were wrapped made whole.
fn joined(code: &str, entries: Vec<Entry>, reading: &mut Reading) -> Parsed<Vec<Permutation>> {
    let text = |entry: &Entry| code[entry.range.clone()].trim_end_matches(is_blank);
    let ends_with_separator = |entry: &Entry| text(entry).ends_with(SEPARATORS);
    let widest_line = entries.iter().flat_map(|entry| text(entry).lines()).map(|line| line.chars().count()).max();
    let has_commas = entries.iter().any(|entry| text(entry).ends_with([',', ';']));
    let has_labels = entries.iter().filter(|entry| labels::is_labelled(entry)).count() > 1;
    let mut gens = Vec::new();
    let mut unfinished: Option<Unfinished> = None;
    for entry in entries {
        let lines = text(&entry);
        let last_line = lines.rsplit_once('\n').map_or(lines, |(_, last)| last);
        let indent = lines.chars().take_while(|&c| is_blank(c)).count();
        let is_labelled = labels::is_labelled(&entry);
        let is_closed = ends_with_separator(&entry);
        let mut may_carry_on = entry.label.is_empty() && !entry.follows_blank_line;
        for item in entry.items? {
            if let (Some(upper), Item::Cycles(lower), true) = (&mut unfinished, &item, may_carry_on) {
                let layout = Layout {
                    upper_line: upper.last_line,
                    next_cycle: lower.places[0].len(),
                    widest_line: widest_line.expect("there is this line"),
                    is_indented: indent > upper.indent,
                    upper_is_labelled: upper.is_labelled,
                    others_are_marked: has_commas || (has_labels && upper.is_labelled),
                };
                may_carry_on = carries_on(seam(&upper.cycles, &upper.moved, lower, &layout), lower, reading)?;
            }
            match (unfinished.take(), item) {
                (Some(mut upper), Item::Cycles(lower)) if may_carry_on => {
                    upper.moved.extend(lower.moved());
                    upper.cycles.append(lower);
                    unfinished = Some(Unfinished { last_line, ..upper });
                }
                (upper, item) => {
                    gens.extend(upper.map(|upper| upper.cycles.product()).transpose()?);
                    match item {
                        Item::Whole(permutation) => gens.push(permutation),
                        Item::Cycles(cycles) => {
                            let moved = cycles.moved().collect();
                            unfinished = Some(Unfinished { cycles, moved, last_line, indent, is_labelled });
                        }
                    }
                }
            }
            may_carry_on = false;
        }
        gens.extend(unfinished.take_if(|_| is_closed).map(|last| last.cycles.product()).transpose()?);
    }
    gens.extend(unfinished.map(|last| last.cycles.product()).transpose()?);
    Ok(gens)
}

fn carries_on(seam: Seam, lower: &Cycles, reading: &mut Reading) -> Parsed<bool> {
    let remark = |message: &str| Fault::new(lower.places[0].clone(), message);
    let note = match seam {
        Seam::Apart | Seam::Joined => None,
        Seam::ProbablyApart => Some("this line is taken for a new generator; indent it if it carries on the one above"),
        Seam::ProbablyJoined => {
            Some("this line is taken to carry on the one above, as GAP wraps them; a comma there would part them")
        }
        Seam::Unclear => {
            return Err(remark("this line could start a generator, or carry on the one above")
                .help("end the line above with a comma if its generator ends there, and with \\ if not"));
        }
    };
    reading.notes.extend(note.map(remark));
    Ok(matches!(seam, Seam::Joined | Seam::ProbablyJoined))
}
