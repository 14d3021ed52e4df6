//! A line in the notation of textbooks, GAP or Python. It is parsed only to be translated, and is never run.
//!
//! White space matters, as `f(x)` is a call and `(f x)` is Lisp, so this is by precedence climbing over characters.

use algebra::control::deeper;
use formats::cycles::{self, Cursor};

/// The operators, by rank, the loosest first. Each longer sign comes before its own start.
const OPERATORS: [&[&str]; 6] = [
    &[":=", "->"],
    &["and", "or"],
    &["==", "<>", "!=", "<=", ">=", "=", "<", ">", "in"],
    &["+", "-"],
    &["*", "/", "%", "mod", "·", "×", "∘"],
    &["**", "^"],
];

#[derive(Clone)]
pub enum Infix {
    /// A name, a number or a string, as it is written in Lisp too.
    Atom(String),
    Cycles(String),
    Call(String, Vec<Infix>),
    /// `(f x y)`.
    Lisp(String, Vec<Infix>),
    List(Vec<Infix>),
    Range(Box<[Infix; 2]>),
    Index(Box<[Infix; 2]>),
    Operation(&'static str, Box<[Infix; 2]>),
}

pub fn parse(line: &str) -> Option<Infix> {
    let mut cursor = Cursor::new(line);
    operation(&mut cursor, 0).filter(|_| cursor.rest().chars().all(|c| c == ';' || c.is_whitespace()))
}

fn is_name(character: char) -> bool {
    character.is_alphanumeric() || "_?".contains(character)
}

/// Whether the next character touches the last token.
fn touches(cursor: &Cursor, mark: char) -> bool {
    let mut ahead = cursor.clone();
    ahead.next_at() == cursor.at && !cursor.since(0).ends_with(char::is_whitespace) && ahead.rest().starts_with(mark)
}

fn operator(cursor: &mut Cursor, rank: usize) -> Option<&'static str> {
    let rest = cursor.rest();
    let fits = |sign: &&str| {
        let is_longer = |after: &str| match *sign {
            "*" | "-" => after.starts_with(['*', '>']),
            word => word.starts_with(char::is_alphabetic) && after.starts_with(is_name),
        };
        rest.strip_prefix(*sign).is_some_and(|after| !is_longer(after))
    };
    OPERATORS[rank].iter().copied().find(fits).filter(|sign| cursor.eat(sign))
}

fn operation(cursor: &mut Cursor, rank: usize) -> Option<Infix> {
    if rank == OPERATORS.len() {
        return selection(cursor);
    }
    let mut left = deeper(|| operation(cursor, rank + 1))?;
    while let Some(sign) = operator(cursor, rank) {
        left = Infix::Operation(sign, Box::new([left, operation(cursor, rank + 1)?]));
    }
    Some(left)
}

fn items(cursor: &mut Cursor, close: &str) -> Option<Vec<Infix>> {
    let mut items = Vec::new();
    while !cursor.eat(close) {
        if !items.is_empty() && !cursor.eat(",") {
            return None;
        }
        items.push(operation(cursor, 0)?);
    }
    Some(items)
}

/// An atom with its indices and methods: `G.order()` is `order(G)`.
fn selection(cursor: &mut Cursor) -> Option<Infix> {
    let mut whole = atom(cursor)?;
    loop {
        if touches(cursor, '[') && cursor.eat("[") {
            whole = Infix::Index(Box::new([whole, items(cursor, "]")?.pop()?]));
        } else if touches(cursor, '.') && !cursor.rest().starts_with("..") && cursor.eat(".") {
            let method = name(cursor)?;
            let others = if cursor.eat("(") { items(cursor, ")")? } else { Vec::new() };
            whole = Infix::Call(method, [vec![whole], others].concat());
        } else {
            return Some(whole);
        }
    }
}

/// A hyphen between letters belongs to it, as in `point-stabilizer`, but not that of `a-b` or `n-1`.
fn name(cursor: &mut Cursor) -> Option<String> {
    let mut name = cursor.take_while(is_name).to_string();
    while name.chars().count() > 1 && touches(cursor, '-') && cursor.rest()[1..].starts_with(char::is_alphabetic) {
        cursor.eat("-");
        name = format!("{name}-{}", cursor.take_while(is_name));
    }
    name.starts_with(|c: char| !c.is_ascii_digit()).then_some(name)
}

fn atom(cursor: &mut Cursor) -> Option<Infix> {
    let start = cursor.next_at();
    match cursor.rest().chars().next()? {
        '(' => bracketed(cursor),
        '[' | '{' => {
            let close = if cursor.eat("[") { "]" } else { cursor.eat("{").then_some("}")? };
            let mut range = cursor.clone();
            if let (Some(first), true) = (word(&mut range), range.eat("..")) {
                *cursor = range;
                return Some(Infix::Range(Box::new([first, items(cursor, close)?.pop()?])));
            }
            items(cursor, close).map(Infix::List)
        }
        '"' => {
            let length = cursor.rest()[1..].find('"')? + 2;
            cursor.at += length;
            Some(Infix::Atom(cursor.since(start).into()))
        }
        '-' | '0'..='9' => {
            cursor.eat("-");
            cursor.number().ok()?;
            Some(Infix::Atom(cursor.since(start).into()))
        }
        _ => {
            let name = name(cursor)?;
            Some(if touches(cursor, '(') && cursor.eat("(") {
                Infix::Call(name, items(cursor, ")")?)
            } else {
                Infix::Atom(name)
            })
        }
    }
}

/// The start of a range. Trying more would parse nested lists twice at each depth.
fn word(cursor: &mut Cursor) -> Option<Infix> {
    Some(cursor.take_while(is_name)).filter(|word| !word.is_empty()).map(|word| Infix::Atom(word.into()))
}

fn bracketed(cursor: &mut Cursor) -> Option<Infix> {
    // The run of cycles ends at a space, or at a bracket that holds anything else.
    let is_cycle = |bracket: &&str| {
        let inside = bracket.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
        inside.is_some_and(|inside| inside.chars().all(|c| c.is_ascii_digit() || c == ',' || c == ' '))
    };
    let length: usize = cursor.rest().split_inclusive(')').take_while(is_cycle).map(str::len).sum();
    if length > 0 {
        cursor.at += length;
        return cycles::permutation(cursor.since(cursor.at - length)).ok().map(|g| Infix::Cycles(g.to_string()));
    }
    cursor.eat("(");
    let first = operation(cursor, 0)?;
    if cursor.eat(")") {
        return Some(first);
    }
    let Infix::Atom(head) = first else { return None };
    let mut args = Vec::new();
    while !cursor.eat(")") {
        args.push(selection(cursor)?);
    }
    Some(Infix::Lisp(head, args))
}
