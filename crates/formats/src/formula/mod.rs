//! Formulas as a book prints them, in ASCII, Unicode or LaTeX: `|Z(G)|`, `{x ∈ U(16) | x² = 1}`.
//!
//! This is their shape alone. `tex` writes LaTeX's commands as characters, `lexer` finds the tokens, `brackets` tells
//! each bar and angle for what it is, and the grammar builds the tree. What a name or a product means is for the
//! language to say.

mod brackets;
mod lexer;
mod tex;

use std::ops::Range;

use lalrpop_util::ParseError;

use crate::limits::FORMULA_TOKENS;
use crate::{Fault, Parsed, Read, short};
pub use lexer::KEYWORDS;
pub use tex::as_typed;

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all)]
    grammar,
    "/formula.rs"
);

#[derive(Clone, Debug)]
pub struct Formula {
    pub shape: Shape,
    pub range: Range<usize>,
}

#[derive(Clone, Debug)]
pub enum Shape {
    /// A run of letters and digits, which may be one name or a product of several.
    Name(String),
    /// `S_{n+1}`. A subscript of letters and digits is part of the name.
    Subscripted(String, Box<Formula>),
    Number(String),
    Text(String),
    Numbers(Numbers),
    /// `<a,b | a^2, b^3>`, which has a reader of its own.
    Presentation,
    Dots,
    /// In brackets that are not seen.
    Grouped(Box<Formula>),
    Round(Vec<Formula>),
    Square(Vec<Formula>),
    Angle(Vec<Formula>),
    Braces(Vec<Formula>),
    SuchThat(Box<Formula>, Vec<Formula>),
    Bars(Box<Formula>),
    Index(Box<[Formula; 2]>),
    Root(Box<Formula>),
    /// Things side by side, or one with marks after it.
    Run(Vec<Factor>),
    Negative(Box<Formula>),
    Infix(Sign, Box<[Formula; 2]>),
    /// `a = b < c`.
    Chain(Box<Formula>, Vec<(Relation, Formula)>),
    /// `G is abelian`.
    Is {
        parts: Box<[Formula; 2]>,
        holds: bool,
    },
    Not(Box<Formula>),
    /// The parts are the set, and what is asked of its members.
    Quantified {
        quantifier: Quantifier,
        names: Vec<Formula>,
        parts: Box<[Formula; 2]>,
    },
    /// `in G: …`.
    In(Box<[Formula; 2]>),
    Definition(Box<[Formula; 2]>),
}

/// Round brackets with nothing in them but whole numbers: `(1 2 3)`, `(123)`, `(8,4,10)` or `()`.
#[derive(Clone, Debug)]
pub struct Numbers {
    pub digits: Vec<String>,
    pub has_commas: bool,
}

#[derive(Clone, Debug)]
pub struct Factor {
    pub atom: Formula,
    /// Each with the place where it ends.
    pub marks: Vec<(Mark, usize)>,
}

#[derive(Clone, Debug)]
pub enum Mark {
    Power(Formula),
    Prime,
    Factorial,
    /// The star of `(Z/12)^*`.
    Units,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Sign {
    Or,
    And,
    Mod,
    Intersection,
    Union,
    Without,
    Plus,
    Minus,
    Times,
    Over,
    Cross,
    Wreath,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Relation {
    pub test: Test,
    /// As `≥` is `≤` from the right.
    pub is_reversed: bool,
    pub holds: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Test {
    Equal,
    Isomorphic,
    In,
    AtMost,
    Less,
    Subset,
    /// `⊂`, which is `⊆` in some books.
    SubsetSign,
    Normal,
    Divides,
}

impl Relation {
    pub const EQUAL: Relation = Relation::of(Test::Equal);
    pub const IN: Relation = Relation::of(Test::In);

    const fn of(test: Test) -> Relation {
        Relation { test, is_reversed: false, holds: true }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Quantifier {
    All,
    Some,
}

/// What the grammar sees.
#[derive(Clone, Debug)]
pub enum Lexeme {
    Name(String),
    Number(String),
    Text(String),
    Numbers(Numbers),
    Presentation,
    Relation(Relation),
    Quantifier(Quantifier),
    SetSign(Sign),
    ProductSign(Sign),
    Mark(char),
    Is,
    Units,
    OpeningBar,
    ClosingBar,
    SuchThat,
}

/// What the names around a formula are. That decides where a word ends, and whether `x` is a sign.
pub trait Names {
    /// Whether the user has given it a value.
    fn is_bound(&self, name: &str) -> bool;
    fn is_function(&self, name: &str) -> bool;
    /// Whether it is such a name as `S4` or `Z_n`.
    fn is_group(&self, name: &str) -> bool;
}

/// For a look at the shape of a formula, wherever it may come to be run.
pub struct NoNames;

impl Names for NoNames {
    fn is_bound(&self, _: &str) -> bool {
        false
    }

    fn is_function(&self, _: &str) -> bool {
        false
    }

    fn is_group(&self, _: &str) -> bool {
        false
    }
}

impl Formula {
    pub fn of_factors(mut factors: Vec<Factor>, range: Range<usize>) -> Formula {
        match &factors[..] {
            [Factor { marks, .. }] if marks.is_empty() => factors.remove(0).atom,
            _ => Formula { shape: Shape::Run(factors), range },
        }
    }

    pub fn name(&self) -> Option<&str> {
        if let Shape::Name(name) = &self.shape { Some(name) } else { None }
    }
}

impl Factor {
    pub fn bare(atom: Formula) -> Factor {
        Factor { atom, marks: Vec::new() }
    }

    pub fn range(&self) -> Range<usize> {
        self.atom.range.start..self.marks.last().map_or(self.atom.range.end, |&(_, end)| end)
    }
}

/// Each place in the result, and in a fault, is one of the text as it was given.
pub fn read(text: &str, names: &dyn Names) -> Read<Formula> {
    let typed = as_typed(text);
    let placed = |fault: Fault| Fault { range: typed.whole_range(&fault.range, text), ..fault };
    let tokens = lexer::tokens(&typed.text, names).map_err(placed)?;
    FORMULA_TOKENS.check_so_far(tokens.len())?;
    let tokens = brackets::told_apart(tokens, &typed.text).map_err(placed)?;
    let lexemes = tokens.into_iter().map(|token| {
        let range = typed.whole_range(&token.range, text);
        Ok((range.start, token.lexeme, range.end))
    });
    Ok(grammar::WholeParser::new().parse(lexemes).map_err(|error| syntax_fault(error, text))?)
}

fn syntax_fault(error: ParseError<usize, Lexeme, Fault>, text: &str) -> Fault {
    let wants = |expected: &[String], token: &str| expected.iter().any(|name| name.trim_matches('"') == token);
    match error {
        ParseError::User { error } => error,
        ParseError::UnrecognizedEof { location, expected } => {
            let lack = if wants(&expected, ":") && !wants(&expected, "and") { "a colon and more" } else { "more" };
            Fault::new(location..location, format!("the formula ends here, but needs {lack}"))
        }
        ParseError::UnrecognizedToken { token: (start, _, end), .. }
        | ParseError::ExtraToken { token: (start, _, end) } => {
            Fault::new(start..end, format!("{} cannot stand here", short(text.get(start..end).unwrap_or("this"))))
        }
        ParseError::InvalidToken { location } => Fault::new(location..location, "this cannot be read"),
    }
}

/// A lexeme with its place.
#[derive(Clone, Debug)]
struct Token {
    lexeme: Lexeme,
    range: Range<usize>,
}

impl Token {
    fn is(&self, mark: char) -> bool {
        matches!(self.lexeme, Lexeme::Mark(own) if own == mark)
    }

    fn name(&self) -> Option<&str> {
        if let Lexeme::Name(name) = &self.lexeme { Some(name) } else { None }
    }

    fn refused<T>(&self, message: impl Into<String>, help: &str) -> Parsed<T> {
        Err(Fault::new(self.range.clone(), message).help(help))
    }
}
