//! Permutations in text, and the cursor that the readers of generators share.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::{Fault, Parsed};
use permutations::Permutation;
use permutations::point::{CycleFault, point_for_user, point_from_user};

#[derive(Clone)]
pub struct Cursor<'a> {
    text: &'a str,
    pub at: usize,
}

impl<'a> Cursor<'a> {
    /// A cursor on a part of a text, whose places are those of the whole.
    pub fn within(text: &'a str, range: Range<usize>) -> Cursor<'a> {
        Cursor { text: &text[..range.end], at: range.start }
    }

    pub fn new(text: &'a str) -> Cursor<'a> {
        Cursor::within(text, 0..text.len())
    }

    /// What is left, after any white space.
    pub fn rest(&mut self) -> &'a str {
        let rest = self.text[self.at..].trim_start_matches(super::is_blank);
        self.at = self.text.len() - rest.len();
        rest
    }

    /// The place where the next thing that is not blank starts.
    pub fn next_at(&mut self) -> usize {
        self.rest();
        self.at
    }

    pub fn eat(&mut self, token: &str) -> bool {
        let found = self.rest().starts_with(token);
        self.at += if found { token.len() } else { 0 };
        found
    }

    pub fn take_while(&mut self, belongs: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let taken = &rest[..rest.find(|c| !belongs(c)).unwrap_or(rest.len())];
        self.at += taken.len();
        taken
    }

    pub fn expected(&mut self, what: &str) -> Fault {
        let next = self.rest().chars().next();
        let found = next.map_or("the end".into(), |c| if c.is_control() { format!("{c:?}") } else { c.to_string() });
        Fault::new(self.at..self.at + next.map_or(0, char::len_utf8), format!("expected {what}, but found {found}"))
    }

    pub fn expect(&mut self, token: &str) -> Parsed<()> {
        if self.eat(token) { Ok(()) } else { Err(self.expected(token)) }
    }

    pub fn finish(&mut self) -> Parsed<()> {
        if self.rest().is_empty() { Ok(()) } else { Err(self.expected("nothing more")) }
    }

    /// One too large to hold is `u64::MAX`.
    pub fn number(&mut self) -> Parsed<u64> {
        match self.take_while(|c| c.is_ascii_digit()) {
            "" => Err(self.expected("a number")),
            digits => Ok(digits.parse().unwrap_or(u64::MAX)),
        }
    }

    /// A cursor from here to a later place.
    pub fn up_to(&self, end: usize) -> Cursor<'a> {
        Cursor::within(self.text, self.at..end)
    }

    /// The text from an earlier place up to here.
    pub fn since(&self, start: usize) -> &'a str {
        &self.text[start..self.at]
    }

    /// Items with commas between them, up to the closing token.
    pub fn list<T>(&mut self, close: &str, mut item: impl FnMut(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let mut items = Vec::new();
        while !self.eat(close) {
            if !items.is_empty() && !self.eat(",") {
                return Err(self.expected(&format!("a comma or {close}")));
            }
            items.push(item(self)?);
        }
        Ok(items)
    }

    /// One or more cycles, multiplied from right to left. In `(123)` each digit is a point, unless some cycle
    /// has separators, when it could as well be a fixed point, and is refused.
    pub fn cycles(&mut self) -> Parsed<Cycles> {
        let mut cycles = Vec::new();
        let mut places = Vec::new();
        let mut packed = Vec::new();
        while cycles.is_empty() || self.rest().starts_with('(') {
            self.expect("(")?;
            let start = self.at - 1;
            let mut points = Vec::new();
            while !self.eat(")") {
                if !points.is_empty() && !self.eat(",") && !self.rest().starts_with(|c: char| c.is_ascii_digit()) {
                    return Err(self.expected("a point or )"));
                }
                points.push(self.number()?);
            }
            let digits = self.text[start + 1..self.at - 1].trim();
            packed.extend((points.len() == 1 && digits.len() > 1).then_some((cycles.len(), digits)));
            cycles.push(points);
            places.push(start..self.at);
        }
        let is_separated = cycles.iter().any(|cycle| cycle.len() > 1);
        let is_wide = cycles.iter().any(|cycle| cycle.len() > 1 && cycle.iter().any(|&point| point > 9));
        for (k, digits) in packed {
            if is_separated && !is_wide {
                return Err(Fault::new(places[k].clone(), "this could be one point or several")
                    .help("put commas between the points"));
            } else if !is_wide {
                cycles[k] = digits.bytes().map(|digit| u64::from(digit.wrapping_sub(b'0'))).collect();
            }
        }
        Ok(Cycles { cycles, places })
    }
}

/// Cycles as they were written, with the place of each.
#[derive(Default)]
pub struct Cycles {
    pub cycles: Vec<Vec<u64>>,
    pub places: Vec<Range<usize>>,
}

impl Cycles {
    /// The points of the cycles that move any.
    pub fn moved(&self) -> impl Iterator<Item = u64> {
        self.cycles.iter().filter(|cycle| cycle.len() > 1).flatten().copied()
    }

    pub fn append(&mut self, mut later: Cycles) {
        self.cycles.append(&mut later.cycles);
        self.places.append(&mut later.places);
    }

    /// For a notation in which cycles that overlap are an error, or multiply the other way round.
    pub fn disjoint_product(&self) -> Parsed<Permutation> {
        let product = self.product()?;
        let mut seen = FxHashSet::default();
        match self.cycles.iter().position(|cycle| !cycle.iter().all(|&point| seen.insert(point))) {
            Some(k) => Err(Fault::new(self.places[k].clone(), "this cycle shares a point with an earlier one")),
            None => Ok(product),
        }
    }

    pub fn product(&self) -> Parsed<Permutation> {
        Permutation::from_cycles(&self.cycles)
            .map_err(|(k, fault): (usize, CycleFault)| Fault::new(self.places[k].clone(), fault.to_string()))
    }
}

pub fn permutation(text: &str) -> Parsed<Permutation> {
    let mut cursor = Cursor::new(text);
    let cycles = cursor.cycles()?;
    cursor.finish()?;
    cycles.product()
}

/// Makes a permutation from the images of the points from 0. A refusal comes with the place of the image at fault.
pub fn from_images(images: &[u32]) -> Result<Permutation, (usize, String)> {
    let mut seen = vec![false; images.len()];
    for (at, &image) in images.iter().enumerate() {
        match seen.get_mut(image as usize) {
            None => return Err((at, format!("{} is too large", point_for_user(image)))),
            Some(true) => return Err((at, format!("{} comes twice", point_for_user(image)))),
            Some(seen) => *seen = true,
        }
    }
    Ok(Permutation::from_moves((0..).zip(images.iter().copied())))
}

/// A point, with its place in the text.
pub fn image(cursor: &mut Cursor) -> Parsed<(u32, Range<usize>)> {
    let start = cursor.next_at();
    let point = point_from_user(cursor.number()?).map_err(|fault| Fault::new(start..cursor.at, fault.to_string()))?;
    Ok((point, start..cursor.at))
}

pub fn with_images(images: Vec<(u32, Range<usize>)>) -> Parsed<Permutation> {
    let (points, places): (Vec<_>, Vec<_>) = images.into_iter().unzip();
    from_images(&points).map_err(|(at, why)| {
        Fault::new(places[at].clone(), format!("not a permutation of 1 to {}: {why}", points.len()))
    })
}

/// The images of 1, 2, …, after the `[`.
pub fn image_list(cursor: &mut Cursor) -> Parsed<Permutation> {
    with_images(cursor.list("]", image)?)
}
