//! The input cards of the NASA programs of 1969 and 1971. A card is a line, of any length.

use std::iter::Peekable;

use indexmap::IndexSet;

use super::{Fault, Parsed, is_blank, line_of, lines, short};
use engine::perm::Perm;

/// The elements of S4 that the name cards name, in the order of the 1971 listing's COMMON block, as lists of images.
const NAMED: [[u8; 4]; 23] = [
    [2, 1, 3, 4],
    [1, 2, 4, 3],
    [4, 2, 3, 1],
    [1, 3, 2, 4],
    [1, 4, 3, 2],
    [3, 2, 1, 4],
    [1, 4, 2, 3],
    [2, 3, 1, 4],
    [4, 1, 3, 2],
    [3, 2, 4, 1],
    [1, 3, 4, 2],
    [3, 1, 2, 4],
    [2, 4, 3, 1],
    [4, 2, 1, 3],
    [2, 3, 4, 1],
    [4, 3, 1, 2],
    [3, 1, 4, 2],
    [3, 4, 1, 2],
    [2, 1, 4, 3],
    [4, 3, 2, 1],
    [4, 1, 2, 3],
    [3, 4, 2, 1],
    [2, 4, 1, 3],
];
const NAME_WIDTH: usize = 6;
const NAMES_ON_A_CARD: usize = 12;

pub struct Job<'a> {
    pub title: &'a str,
    points: IndexSet<String>,
    pub columns: Vec<Operation>,
    pub rows: Vec<Operation>,
    /// Empty if the job has no name cards.
    names: Vec<String>,
}

pub struct Operation {
    punched: String,
    pub perm: Perm,
}

impl Job<'_> {
    pub fn name(&self, perm: &Perm) -> String {
        let is_it = |images: &[u8; 4]| {
            (0..perm.degree().max(4)).all(|p| {
                images.get(p).map_or(p, |&q| usize::from(q) - 1) == if p < perm.degree() { perm.image(p) } else { p }
            })
        };
        let named = NAMED.iter().zip(&self.names).find(|(images, _)| is_it(images));
        let mut text = String::new();
        perm.each_cycle(|cycle| {
            text.extend(
                (cycle.len() > 1).then(|| {
                    format!("({})", cycle.iter().map(|&p| self.points[p].as_str()).collect::<Vec<_>>().join(","))
                }),
            )
        });
        named.map_or(if text.is_empty() { "E".into() } else { text }, |pair| pair.1.clone())
    }

    /// The heading, as it was punched, unless there are names.
    pub fn heading(&self, operation: &Operation) -> String {
        if self.names.is_empty() && !operation.perm.is_identity() {
            operation.punched.clone()
        } else {
            self.name(&operation.perm)
        }
    }
}

type Card<'a> = (usize, &'a str);

/// The jobs in turn, ending at the first fault.
pub struct Deck<'a> {
    text: &'a str,
    cards: Peekable<std::vec::IntoIter<Card<'a>>>,
}

impl<'a> Deck<'a> {
    pub fn new(text: &'a str) -> Deck<'a> {
        let cards: Vec<_> = lines(text).map(|(at, card)| (at, card.trim_end_matches(is_blank))).collect();
        Deck { text, cards: cards.into_iter().peekable() }
    }

    fn fault(&self, at: usize, message: impl std::fmt::Display) -> Fault {
        let column = self.text[..at].rsplit('\n').next().unwrap_or_default().chars().count() + 1;
        let width = self.text[at..].chars().next().map_or(0, char::len_utf8);
        Fault::new(at..at + width, message.to_string()).at(format!("card {}, column {column}", line_of(self.text, at)))
    }

    pub fn next_job(&mut self) -> Parsed<Option<Job<'a>>> {
        let mut after_blank = false;
        while self.cards.next_if(|card| card.1.is_empty()).is_some() {
            after_blank = true;
        }
        let Some(first) = self.cards.next() else { return Ok(None) };
        let is_points = |card: &str| card.trim_start().starts_with('(') && card.ends_with(')') && card.contains(',');
        let (title, card) = match self.cards.peek().copied() {
            Some(second) if is_points(first.1) && !is_points(second.1) && after_blank => ("", first),
            Some(second) if is_points(first.1) && !is_points(second.1) => {
                return Err(
                    self.fault(first.0, "the title card and the card of points are mixed up, or the title is missing")
                );
            }
            Some(second) => (first.1.trim_start_matches(is_blank), self.cards.next().unwrap_or(second)),
            None => return Err(self.fault(first.0, "the deck ends after this title, with no card of points")),
        };
        let points = self.points(card)?;
        let ((columns, _), (rows, ending)) = (self.operations(&points, "column")?, self.operations(&points, "row")?);
        Ok(Some(Job { title, points, columns, rows, names: self.names(ending == '.')? }))
    }

    fn points(&self, (start, card): Card) -> Parsed<IndexSet<String>> {
        let mut characters =
            card.char_indices().map(|(at, c)| (start + at, c)).skip_while(|pair| is_blank(pair.1)).peekable();
        let mut points = IndexSet::new();
        for (at, point) in self.cycle(&mut characters, start + card.len())? {
            if !points.insert(point.clone()) {
                return Err(self.fault(at, format!("illegal group: the point {} comes twice", short(&point))));
            }
        }
        match characters.find(|pair| !is_blank(pair.1) && !matches!(pair.1, ':' | '.')) {
            Some((at, _)) => {
                Err(self.fault(at, "illegal use of parentheses: the card of points holds one list, as (1,2,3)"))
            }
            None => Ok(points),
        }
    }

    /// `(a,b,c)`, with the place of each point.
    fn cycle(
        &self,
        characters: &mut Peekable<impl Iterator<Item = (usize, char)>>,
        end: usize,
    ) -> Parsed<Vec<(usize, String)>> {
        let open = match characters.next() {
            Some((at, '(')) => at,
            other => {
                return Err(self.fault(other.map_or(end, |pair| pair.0), "illegal use of parentheses: expected ( here"));
            }
        };
        let mut points = Vec::new();
        loop {
            let start = characters.peek().map_or(end, |pair| pair.0);
            let point: String =
                std::iter::from_fn(|| characters.next_if(|pair| pair.1.is_alphanumeric())).map(|pair| pair.1).collect();
            let (at, next) = characters
                .next()
                .ok_or_else(|| self.fault(open, "illegal use of parentheses: this ( is never closed"))?;
            match next {
                ',' | ')' if !point.is_empty() => points.push((start, point)),
                ',' | ')' => return Err(self.fault(at, "illegal group: a point is missing here")),
                '(' | ':' | '.' => {
                    return Err(self.fault(at, "illegal use of parentheses: the last cycle is not closed"));
                }
                _ if is_blank(next) => return Err(self.fault(at, "a blank is not a valid element")),
                _ => {
                    return Err(
                        self.fault(at, format!("illegal element: {} is not a digit or a letter", next.escape_debug()))
                    );
                }
            }
            if next == ')' {
                return Ok(points);
            }
        }
    }

    /// The cards up to a blank one, read as one stream, and the mark that ended the last operation.
    fn operations(&mut self, points: &IndexSet<String>, side: &str) -> Parsed<(Vec<Operation>, char)> {
        let cards: Vec<_> = std::iter::from_fn(|| self.cards.next_if(|card| !card.1.is_empty())).collect();
        let blank = self.cards.next().map_or(self.text.trim_end().len(), |card| card.0);
        let end = cards.last().map_or(blank, |card| card.0 + card.1.len());
        let mut characters =
            cards.iter().flat_map(|&(start, card)| card.char_indices().map(move |(at, c)| (start + at, c))).peekable();
        let mut operations = Vec::new();
        let mut ending = ':';
        loop {
            while characters.next_if(|pair| is_blank(pair.1)).is_some() {}
            let Some(&(start, _)) = characters.peek() else { break };
            let mut perm = Perm::identity(points.len());
            let mut is_whole = characters.next_if(|pair| pair.1 == 'E').is_some();
            while !is_whole {
                perm = perm.mul(&self.permutation(self.cycle(&mut characters, end)?, points)?);
                is_whole = characters.peek().is_none_or(|pair| pair.1 != '(');
            }
            let stop = characters.peek().map_or(end, |pair| pair.0);
            ending = match characters.next() {
                Some((_, mark @ (':' | '.'))) => mark,
                Some((at, ')')) => return Err(self.fault(at, "illegal use of parentheses: this ) closes nothing")),
                Some((at, blank)) if is_blank(blank) => {
                    return Err(self.fault(at, "a blank is not a valid element: an operation ends with : or ."));
                }
                _ => return Err(self.fault(stop, "illegal group: an operation ends with : or .")),
            };
            operations.push(Operation { punched: self.text[start..stop].split_whitespace().collect(), perm });
        }
        if operations.is_empty() {
            Err(self.fault(end, format!("the {side} operations are missing")))
        } else {
            Ok((operations, ending))
        }
    }

    fn permutation(&self, cycle: Vec<(usize, String)>, points: &IndexSet<String>) -> Parsed<Perm> {
        let mut places = IndexSet::new();
        for (at, point) in cycle {
            let all = || short(&points.iter().map(String::as_str).collect::<Vec<_>>().join(","));
            let place = points.get_index_of(&point).ok_or_else(|| {
                self.fault(at, format!("illegal element: {} is not among the points ({})", short(&point), all()))
            })?;
            if !places.insert(place) {
                return Err(
                    self.fault(at, format!("illegal group: the point {} comes twice in one cycle", short(&point)))
                );
            }
        }
        Ok(Perm::from_cycles(points.len(), [places.into_iter().collect::<Vec<_>>()]))
    }

    /// The name cards, if what follows is not the title and points of another job.
    fn names(&mut self, is_1971: bool) -> Parsed<Vec<String>> {
        while self.cards.next_if(|card| card.1.is_empty()).is_some() {}
        let ahead: Vec<_> = self.cards.clone().take(2).collect();
        let is_job = ahead.iter().any(|card| card.1.trim_start().starts_with('('));
        if is_job
            || ahead.first().is_none_or(|card| !is_1971 && card.1.chars().count() <= NAME_WIDTH * (NAMES_ON_A_CARD - 1))
        {
            return Ok(Vec::new());
        }
        let mut names = Vec::new();
        for (start, card) in self.cards.by_ref().take(2).collect::<Vec<_>>() {
            let characters: Vec<_> = card.char_indices().collect();
            // Past column 72 a card has only its sequence number.
            for field in characters.chunks(NAME_WIDTH).take(NAMES_ON_A_CARD.min(NAMED.len() - names.len())) {
                let name = field.iter().map(|pair| pair.1).collect::<String>().trim_matches(is_blank).to_string();
                if name.contains(is_blank) || name.is_empty() || name == "E" || names.contains(&name) {
                    let why = if name.is_empty() {
                        "this name is blank".into()
                    } else if name.contains(is_blank) {
                        "each name takes six columns".into()
                    } else {
                        format!("the name {name} is taken")
                    };
                    return Err(self.fault(start + field[0].0, why));
                }
                names.push(name);
            }
            if names.len() != NAMES_ON_A_CARD && names.len() != NAMED.len() || ahead.len() < 2 {
                return Err(self.fault(
                    start + card.len(),
                    format!("the name cards hold 12 and 11 names of six columns, but end here at {}", names.len()),
                ));
            }
        }
        Ok(names)
    }
}
