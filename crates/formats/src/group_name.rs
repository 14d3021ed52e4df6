//! The names that `structure` and `name` give, such as `C2 x ((C3 x C3) : C4)`, and those of the ATLAS, such as `7:3`.

use std::fmt;
use std::ops::Range;

use super::{Fault, Parsed};

/// No name that `structure` gives comes near so many brackets open at once.
const DEEPEST: usize = 100;

pub struct Name {
    pub shape: Shape,
    pub range: Range<usize>,
}

pub enum Shape {
    /// Letters and the numbers after them: `C2`, `PSL(2,7)`, `HS`.
    Family {
        letters: String,
        numbers: Vec<u32>,
    },
    Power(Box<Name>, u32),
    /// `p^(1+n)+`, or with `-`.
    Extraspecial {
        p: u32,
        n: u32,
        is_plus: bool,
    },
    /// A name, and after `#` the number of the group among those of its order.
    Numbered(Box<Name>, u32),
    Product(Vec<Name>),
    Extension {
        normal: Box<Name>,
        top: Box<Name>,
        is_split: bool,
    },
}

/// A name, printed as a part of another name.
struct Bracketed<'a>(&'a Name);

impl fmt::Display for Bracketed<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let name = self.0.to_string();
        if name.contains(' ') { write!(f, "({name})") } else { f.write_str(&name) }
    }
}

/// A name is printed with the spaces and brackets that `structure` puts.
impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match &self.shape {
            Shape::Family { letters, numbers } => match &numbers[..] {
                [] => f.write_str(letters),
                [n] if !["Sz", "Ree"].contains(&letters.as_str()) && !letters.ends_with(char::is_numeric) => {
                    write!(f, "{letters}{n}")
                }
                _ => write!(f, "{letters}({})", numbers.iter().map(u32::to_string).collect::<Vec<_>>().join(",")),
            },
            Shape::Power(base, exponent) => write!(f, "{}^{exponent}", Bracketed(base)),
            Shape::Extraspecial { p, n, is_plus } => write!(f, "{p}^(1+{n}){}", if *is_plus { '+' } else { '-' }),
            Shape::Numbered(name, number) => write!(f, "{name} #{number}"),
            Shape::Product(factors) => {
                f.write_str(&factors.iter().map(|factor| Bracketed(factor).to_string()).collect::<Vec<_>>().join(" x "))
            }
            Shape::Extension { normal, top, is_split } => {
                write!(f, "{} {} {}", Bracketed(normal), if *is_split { ':' } else { '.' }, Bracketed(top))
            }
        }
    }
}

pub fn read(text: &str) -> Parsed<Name> {
    let mut reader = Reader { text, at: 0 };
    let name = reader.name(0)?;
    match reader.peek() {
        None => Ok(name),
        Some(_) => Err(reader.expected("the end of the name")),
    }
}

const TIMES: &str = "x×";
const SPLIT: &str = ":⋊";
const ANY_EXTENSION: &str = ".·";

struct Reader<'a> {
    text: &'a str,
    at: usize,
}

impl Reader<'_> {
    fn peek(&mut self) -> Option<char> {
        self.take_while(char::is_whitespace);
        self.text[self.at..].chars().next()
    }

    fn take_while(&mut self, holds: impl Fn(char) -> bool) -> &str {
        let rest = &self.text[self.at..];
        let length = rest.find(|c| !holds(c)).unwrap_or(rest.len());
        self.at += length;
        &rest[..length]
    }

    fn accept(&mut self, any_of: &str) -> bool {
        let found = self.peek().filter(|&c| any_of.contains(c));
        self.at += found.map_or(0, char::len_utf8);
        found.is_some()
    }

    fn expected(&mut self, what: &str) -> Fault {
        let length = self.peek().map_or(0, char::len_utf8);
        Fault::new(self.at..self.at + length, format!("expected {what}"))
            .help("a name is like \"C2 x S4\" or \"(C3 x C3) : C4\"; brackets must say which sign comes first")
    }

    fn close(&mut self) -> Parsed<()> {
        if self.accept(")") { Ok(()) } else { Err(self.expected("`)`")) }
    }

    fn number(&mut self) -> Parsed<u32> {
        self.peek();
        let start = self.at;
        match self.take_while(|c| c.is_ascii_digit()) {
            "" => Err(self.expected("a number")),
            digits => digits.parse().map_err(|_| Fault::new(start..self.at, "this number is too large")),
        }
    }

    fn name(&mut self, depth: usize) -> Parsed<Name> {
        let name = self.structure(depth)?;
        if !self.accept("#") {
            return Ok(name);
        }
        let number = self.number()?;
        Ok(self.since(name.range.start, Shape::Numbered(Box::new(name), number)))
    }

    fn structure(&mut self, depth: usize) -> Parsed<Name> {
        let first = self.power(depth)?;
        let start = first.range.start;
        let is_split = self.accept(SPLIT);
        let shape = if is_split || self.accept(ANY_EXTENSION) {
            Shape::Extension { normal: Box::new(first), top: Box::new(self.power(depth)?), is_split }
        } else if self.peek().is_some_and(|c| TIMES.contains(c)) {
            let mut factors = vec![first];
            while self.accept(TIMES) {
                factors.push(self.power(depth)?);
            }
            Shape::Product(factors)
        } else {
            return Ok(first);
        };
        Ok(self.since(start, shape))
    }

    fn since(&self, start: usize, shape: Shape) -> Name {
        Name { shape, range: start..self.text[..self.at].trim_end().len() }
    }

    fn power(&mut self, depth: usize) -> Parsed<Name> {
        self.peek();
        let start = self.at;
        let base = if depth < DEEPEST && self.accept("(") {
            let inner = self.name(depth + 1)?;
            self.close()?;
            inner.shape
        } else if self.peek().is_some_and(|c| c.is_ascii_digit()) {
            let order = self.number()?;
            if self.text[self.at..].starts_with("^(") {
                return self.extraspecial(order).map(|shape| self.since(start, shape));
            }
            Shape::Family { letters: "C".into(), numbers: vec![order] }
        } else {
            self.family()?
        };
        let base = self.since(start, base);
        if !self.accept("^") {
            return Ok(base);
        }
        let exponent = self.number()?;
        Ok(self.since(start, Shape::Power(Box::new(base), exponent)))
    }

    fn extraspecial(&mut self, p: u32) -> Parsed<Shape> {
        if !["^", "(", "1", "+"].iter().all(|sign| self.accept(sign)) {
            return Err(self.expected("an extraspecial group, such as 2^(1+4)+"));
        }
        let n = self.number()?;
        self.close()?;
        self.accept("_");
        let is_plus = self.accept("+");
        if is_plus || self.accept("-−") {
            Ok(Shape::Extraspecial { p, n, is_plus })
        } else {
            Err(self.expected("+ or -"))
        }
    }

    fn family(&mut self) -> Parsed<Shape> {
        let mut letters =
            self.take_while(|c| (c.is_alphabetic() && !TIMES.contains(c)) || "+-".contains(c)).to_string();
        if letters.is_empty() {
            return Err(self.expected("the name of a group"));
        }
        self.accept("_");
        let mut numbers = Vec::new();
        if self.peek().is_some_and(|c| c.is_ascii_digit()) {
            numbers.push(self.number()?);
        }
        if self.accept("(") {
            letters.extend(numbers.pop().map(|rank| rank.to_string()));
            numbers.push(self.number()?);
            while self.accept(",") {
                numbers.push(self.number()?);
            }
            self.close()?;
        }
        Ok(Shape::Family { letters, numbers })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_is_written_as_structure_writes_it() {
        let tidy = |text| read(text).unwrap().to_string();
        assert_eq!(tidy(" C2×((C3xC3)⋊C_4) "), "C2 x ((C3 x C3) : C4)");
        assert_eq!(tidy("(C2^5).(SL(2, 3))"), "C2^5 . SL(2,3)");
        assert_eq!(tidy("2^3:7"), "C2^3 : C7");
        assert_eq!(tidy("2^(1+4)_-x(4:4#4)"), "2^(1+4)- x (C4 : C4 #4)");
        assert_eq!(tidy("HSxSz(8)xG2(3)"), "HS x Sz(8) x G2(3)");
    }

    #[test]
    fn a_fault_has_its_place() {
        let place = |text: &str| read(text).err().unwrap().range;
        assert_eq!(["", "C2 x", "C2 x C3 : C4", "(C2", "C99999999999"].map(place), [0..0, 4..4, 8..9, 3..3, 1..12]);
        assert_eq!(place(&"(".repeat(100_000)), DEEPEST..DEEPEST + 1);
    }
}
