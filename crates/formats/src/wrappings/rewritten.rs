//! A text with pieces left out or replaced, which still knows each place in the original.

use std::borrow::Cow;

use crate::{Failure, Fault, Read, Reading};

/// What to do with the next so many bytes.
pub enum Edit {
    Keep(usize),
    Drop(usize),
    Replace(usize, Cow<'static, str>),
}

pub struct Rewritten {
    pub text: String,
    /// A place here and the same place in the original, after each change.
    anchors: Vec<(usize, usize)>,
}

impl Rewritten {
    /// `edit` is given each place in turn. Where it gives nothing, one character is kept.
    pub fn of(original: &str, mut edit: impl FnMut(usize) -> Option<Edit>) -> Rewritten {
        let mut text = String::with_capacity(original.len());
        let mut anchors = vec![(0, 0)];
        let mut at = 0;
        while let Some(next) = original[at..].chars().next() {
            let (length, replacement) = match edit(at).unwrap_or(Edit::Keep(next.len_utf8())) {
                Edit::Keep(length) => (length, None),
                Edit::Drop(length) => (length, Some("".into())),
                Edit::Replace(length, replacement) => (length, Some(replacement)),
            };
            text += replacement.as_deref().unwrap_or(&original[at..at + length]);
            at += length;
            anchors.extend(replacement.map(|_| (text.len(), at)));
        }
        Rewritten { text, anchors }
    }

    pub fn original(&self, at: usize) -> usize {
        let (here, there) = self.anchors[self.anchors.partition_point(|anchor| anchor.0 <= at) - 1];
        there + at - here
    }

    pub fn original_range(&self, range: &std::ops::Range<usize>) -> std::ops::Range<usize> {
        let start = self.original(range.start);
        start..if range.is_empty() { start } else { self.original(range.end - 1) + 1 }
    }

    /// The same, but it takes in the whole of anything that was replaced, and only whole characters.
    pub fn whole_range(&self, range: &std::ops::Range<usize>, original: &str) -> std::ops::Range<usize> {
        let next = self.anchors.get(self.anchors.partition_point(|anchor| anchor.0 < range.end));
        let end = match next {
            Some(&(here, there)) if here == range.end => there,
            Some(&(_, there)) => self.original(range.end).min(there),
            None => self.original(range.end),
        };
        let boundary = |at: usize| (0..=at.min(original.len())).rfind(|&at| original.is_char_boundary(at));
        let [start, end] = [self.original(range.start), end].map(|at| boundary(at).expect("0 is one"));
        start.min(end)..end
    }

    /// Reads this text, and gives any fault or note its place in the original.
    pub fn read<T>(&self, reading: &mut Reading, read: impl FnOnce(&str, &mut Reading) -> Read<T>) -> Read<T> {
        let earlier = reading.notes.len();
        let result = read(&self.text, reading);
        for note in &mut reading.notes[earlier..] {
            note.range = self.original_range(&note.range);
        }
        result.map_err(|failure| match failure {
            Failure::Fault(fault) => Fault { range: self.original_range(&fault.range), ..fault }.into(),
            stop => stop,
        })
    }
}

#[cfg(test)]
mod tests {
    use crate::wrappings::rewritten::*;

    #[test]
    fn each_kept_character_knows_its_place() {
        let original = "a##σ&b#c";
        let rewritten = Rewritten::of(original, |at| match original.as_bytes()[at] {
            b'#' => Some(Edit::Drop(1)),
            b'&' => Some(Edit::Replace(1, "and".into())),
            _ => None,
        });
        assert_eq!(rewritten.text, "aσandbc");
        for kept in ['σ', 'b', 'c'] {
            assert_eq!(rewritten.text.find(kept).map(|at| rewritten.original(at)), original.find(kept));
        }
    }
}
