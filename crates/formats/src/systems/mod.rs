//! Groups as GAP, Magma and Sage write them, in a file or pasted from a prompt.
//!
//! The text is run, as far as `grammar/systems.lalrpop` and a few functions go. Any other statement is judged by its
//! effects: whatever it could change becomes unknown, and a group that rests on something unknown is refused there.

mod choice;
mod lexer;
mod pieces;
mod printed;
mod question;
mod reader;
mod script;
mod source;
mod syntax;
mod values;
mod words;

use lexer::{Token, lexemes};
use pieces::Pieces;
use reader::Reader;
use source::{Dialect, code_of};
use values::value::Given;

use super::{Description, Read, Reading, is_blank, tables};
use engine::presentation::Presentation;

/// What a byte of code may come to take as tokens, and what a token may as a tree.
const BYTES_PER_BYTE: usize = 10;
const BYTES_PER_TOKEN: usize = 100;

/// Whether the text makes a group, prints one, or is a list of lists.
pub fn recognizes(text: &str) -> bool {
    let mut marks = text.chars().filter(|&c| !is_blank(c));
    if matches!((marks.next(), marks.next()), (Some('['), Some('[')) | (Some('{'), Some('{'))) {
        return true;
    }
    if !["roup", "sub", "Sym", "Alt", "generators", "PermList", "gap>", "sage:"].iter().any(|word| text.contains(word))
    {
        return false;
    }
    let dialect = Dialect::of(text);
    let code = code_of(text, dialect);
    let mut last: [Option<(Token, bool)>; 2] = [None; 2];
    let mut has_cycles = false;
    let mut has_giant = false;
    for lexeme in lexemes(&code.text, dialect) {
        let before = last[0].map(|(token, _)| token);
        match (last[1], lexeme.token) {
            (Some((Token::Name("generators"), _)), Token::Mark(":=")) if dialect != Dialect::Python => return true,
            (_, Token::Printed | Token::Prompt) => return true,
            (_, Token::Cycles) => has_cycles = true,
            (Some((Token::Name(name), starts_line)), Token::Mark("(" | "<")) => {
                // The title "Group (8,3)" makes none.
                let is_title = code.text[lexeme.range.end..].trim_start().starts_with(|c: char| c.is_ascii_digit())
                    && dialect != Dialect::Magma;
                if ((words::is_constructor(name) || name == "PermList") && !is_title)
                    || ["FPGroup", "FreeGroup", "MatrixGroup", "PcGroupCode"].contains(&name)
                {
                    return true;
                }
                let is_giant = words::SYMMETRIC.contains(&name) || words::ALTERNATING.contains(&name);
                has_giant |= is_giant && (starts_line || before == Some(Token::Mark(":=")));
            }
            _ => {}
        }
        last = [last[1], Some((lexeme.token, lexeme.starts_line))];
    }
    // Above a list of generators, `Sym(4)` is its title.
    has_giant && (!has_cycles || text.contains(":="))
}

pub fn read(text: &str, reading: &mut Reading) -> Read<Description> {
    let dialect = Dialect::of(text);
    reading.cx.reserve(text.len().saturating_mul(BYTES_PER_BYTE))?;
    code_of(text, dialect).read(reading, |code, reading| {
        let mut reader = Reader::new(code, dialect, reading.cx);
        for piece in Pieces::new(lexemes(code, dialect), dialect) {
            reading.cx.reserve(piece.lexemes.len().saturating_mul(BYTES_PER_TOKEN))?;
            reader.take(&piece)?;
        }
        let group = choice::choose(&reader, &mut reading.notes)?;
        match &group.given {
            Given::Generators(generators) | Given::Giant { generators, .. } => {
                Ok(Description::Generators(generators.clone()))
            }
            Given::Matrices(matrices) => Ok(Description::Matrices(matrices.clone())),
            Given::Presentation { letters, relators } => {
                Ok(Description::Presentation(letters.clone(), Presentation::new(letters.len(), relators.clone())))
            }
            Given::Code([code, order]) => Ok(Description::Code { code: code.clone(), order: order.clone() }),
            Given::Table(rows) => tables::numbered::read(rows, group.place.clone(), reading.cx),
        }
    })
}
