//! The rewriting systems of KBMAG and MAF, as presentations: a record with `generatorOrder`, `inverses` and `equations`.
//!
//! A letter and its inverse are one generator, under the name that comes first. The other fields only guide a search.

use std::ops::Range;

use logos::Logos;

use crate::{Description, Fault, Parsed, Read, Reading, limits, short};
use algebra::control::deeper;
use engine::presentation::{Letter, Presentation, inverted};

#[derive(Logos, Clone, Copy, PartialEq)]
#[logos(skip r"[\s\u{FEFF}]+")]
#[logos(skip(r"#[^\n]*", allow_greedy = true))]
enum Token {
    #[regex(r"[A-Za-z_][A-Za-z0-9_.]*")]
    Name,
    #[regex(r"\^\s*-?\s*[0-9]+")]
    Exponent,
    #[regex(r#":=|[-()\[\],*;]|[0-9]+|["“][^"”]*["”]"#)]
    Other,
}

struct Parser<'a> {
    text: &'a str,
    tokens: Vec<(Token, Range<usize>)>,
    at: usize,
}

pub fn recognizes(text: &str) -> bool {
    text.contains("isRWS") && text.contains("generatorOrder")
}

impl<'a> Parser<'a> {
    fn place(&self) -> Range<usize> {
        self.tokens.get(self.at).map_or(self.text.len()..self.text.len(), |(_, range)| range.clone())
    }

    fn peek(&self) -> &'a str {
        &self.text[self.place()]
    }

    fn wanted(&self, what: &str) -> Fault {
        let found = if self.at < self.tokens.len() { short(self.peek()) } else { "the end".into() };
        Fault::new(self.place(), format!("expected {what}, but found {found}"))
    }

    fn take(&mut self, mark: &str) -> bool {
        let is_there = self.peek() == mark;
        self.at += usize::from(is_there);
        is_there
    }

    fn expect(&mut self, mark: &str) -> Parsed<()> {
        if self.take(mark) { Ok(()) } else { Err(self.wanted(mark)) }
    }

    fn take_kind(&mut self, kind: Token) -> Option<&'a str> {
        let text = self.tokens.get(self.at).filter(|(own, _)| *own == kind).map(|_| self.peek())?;
        self.at += 1;
        Some(text)
    }

    /// Goes to the value of a field, which must come just once.
    fn go_to(&mut self, field: &str) -> Parsed<()> {
        let text_of = |at: usize| &self.text[self.tokens[at].1.clone()];
        let mut places = (1..self.tokens.len()).filter(|&at| text_of(at) == ":=" && text_of(at - 1) == field);
        let first = places.next().ok_or_else(|| Fault::new(0..0, format!("this rewriting system has no {field}")))?;
        if let Some(second) = places.next() {
            return Err(Fault::new(self.tokens[second - 1].1.clone(), format!("this is a second {field}")));
        }
        self.at = first + 1;
        Ok(())
    }

    fn list<T>(&mut self, mut item: impl FnMut(&mut Self) -> Read<T>) -> Read<Vec<T>> {
        let mut items = Vec::new();
        self.expect("[")?;
        while !self.take("]") {
            items.push(item(self)?);
            if self.peek() != "]" {
                self.expect(",")?;
            }
        }
        Ok(items)
    }

    /// The names in a field, with their places. One may be written as an inverse, as `a^-1` is.
    fn names(&mut self, field: &str) -> Read<Vec<(String, Range<usize>)>> {
        self.go_to(field)?;
        self.list(|parser| {
            let (place, gap) =
                (parser.place(), parser.wanted("a letter").help("in a group each letter has an inverse"));
            let name = parser.take_kind(Token::Name).ok_or(gap)?;
            Ok(([name, parser.take_kind(Token::Exponent).unwrap_or_default()].concat(), place))
        })
    }

    fn word(&mut self, letters: &[(&str, Letter)]) -> Read<Vec<Letter>> {
        let mut word = Vec::new();
        loop {
            let mut factor = if self.take("(") {
                let inner = deeper(|| self.word(letters))?;
                self.expect(")").map(|()| inner)?
            } else if self.take("IdWord") {
                Vec::new()
            } else {
                let known = letters.iter().find(|(name, _)| *name == self.peek());
                let letter = known.ok_or_else(|| self.wanted("a letter of generatorOrder"))?.1;
                self.at += 1;
                vec![letter]
            };
            while let Some(exponent) = self.take_kind(Token::Exponent) {
                let times = exponent.trim_start_matches(|c: char| !c.is_ascii_digit()).parse().unwrap_or(usize::MAX);
                limits::WORD_LENGTH.check(factor.len().saturating_mul(times))?;
                factor = if exponent.contains('-') { inverted(&factor) } else { factor }.repeat(times);
            }
            word.extend(factor);
            limits::WORD_LENGTH.check(word.len())?;
            if !self.take("*") {
                return Ok(word);
            }
        }
    }
}

pub fn read(text: &str, reading: &mut Reading) -> Read<Description> {
    let token = |(token, range): (Result<Token, ()>, Range<usize>)| match token {
        Ok(token) => Ok((token, range)),
        Err(()) => Err(Fault::new(range, "this has no meaning in a rewriting system")),
    };
    let mut parser = Parser { text, tokens: Token::lexer(text).spanned().map(token).collect::<Parsed<_>>()?, at: 0 };
    let (names, inverses) = (parser.names("generatorOrder")?, parser.names("inverses")?);
    if names.len() != inverses.len() {
        parser.at -= 1;
        return Err(Fault::new(
            parser.place(),
            format!("there are {} letters, but {} inverses", names.len(), inverses.len()),
        )
        .into());
    }
    let (mut generators, mut letters, mut relators) = (Vec::new(), Vec::<(&str, Letter)>::new(), Vec::new());
    for (at, ((name, place), (inverse, other_place))) in names.iter().zip(&inverses).enumerate() {
        reading.cx.check()?;
        if names[..at].iter().any(|(earlier, _)| earlier == name) {
            return Err(Fault::new(place.clone(), "this letter comes twice").into());
        }
        let partner = names.iter().position(|(own, _)| own == inverse).filter(|&k| inverses[k].0 == *name);
        let partner =
            partner.ok_or_else(|| Fault::new(other_place.clone(), format!("the inverse of this is not {name}")))?;
        letters.push((name, if partner < at { letters[partner].1 + 1 } else { 2 * generators.len() as Letter }));
        relators.extend((partner == at).then(|| vec![letters[at].1; 2]));
        generators.extend((partner >= at).then(|| name.replace(|c: char| !c.is_ascii_alphanumeric(), "")));
    }
    parser.go_to("equations")?;
    relators.extend(parser.list(|parser| {
        reading.cx.reserve(0)?;
        parser.expect("[")?;
        let left = parser.word(&letters)?;
        parser.expect(",")?;
        let right = parser.word(&letters)?;
        parser.expect("]")?;
        Ok([left, inverted(&right)].concat())
    })?);
    // Without their marks, two names may be one.
    let is_fit =
        |(at, name): (usize, &String)| name.starts_with(char::is_alphabetic) && !generators[..at].contains(name);
    if !generators.iter().enumerate().all(is_fit) {
        generators = crate::presentation::letters(generators.len());
    }
    let presentation = Presentation::new(generators.len(), relators);
    Ok(Description::Presentation(generators, presentation))
}
