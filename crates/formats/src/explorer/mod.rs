//! Group Explorer's files, in XML or JSON: a table of numbers from 0, and the names of the first representation.

mod entities;
mod json;
mod write;
mod xml;

use std::ops::Range;

use rustc_hash::FxHashSet;
pub use write::write;

use super::{Description, Fault, Read, Reading, is_blank, short, tidy_name};
use crate::wrappings::markup;

type Names = Vec<(String, Range<usize>)>;

/// Group Explorer needs the identity first. This attribute of an element says where it stood before that.
const PLACE: &str = "grp-place";

/// How to read the text, if it is Group Explorer's.
pub fn reader(text: &str) -> Option<fn(&str, &mut Reading) -> Read<Description>> {
    match text.trim_start_matches(is_blank).chars().next()? {
        '<' if text.contains("<multtable") && text.contains("<group") => Some(xml::read),
        '{' if text.contains("\"multtable\"") => Some(json::read),
        _ => None,
    }
}

/// A name that may be in HTML or MathML.
fn spelled(name: &str) -> String {
    tidy_name(&markup::plain(name))
}

/// Adds primes to a name that an earlier element has.
fn tell_apart(names: &mut Names, reading: &mut Reading) {
    let mut taken: FxHashSet<_> = names.iter().map(|(name, _)| name.clone()).collect();
    let mut seen = FxHashSet::default();
    let mut note = None;
    for (number, (name, place)) in names.iter_mut().enumerate().filter(|(_, (name, _))| !seen.insert(name.clone())) {
        let mut primed = format!("{name}'");
        if taken.contains(&primed) {
            primed = format!("{name}_{number}");
        }
        while !taken.insert(primed.clone()) {
            primed.push('\'');
        }
        let message = || format!("two elements are called {}; this one is now {}", short(name), short(&primed));
        note.get_or_insert_with(|| Fault::new(place.clone(), message()));
        *name = primed;
    }
    reading.notes.extend(note);
}
