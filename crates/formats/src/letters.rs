//! Words in any alphabet, for the lexers. A pattern for all of Unicode's letters would be quicker by a little, but each
//! takes the optimiser many seconds.

use logos::{Lexer, Logos};

/// The length of the letters, digits and `others` that a text starts with.
pub fn word_length(text: &str, others: &str) -> usize {
    text.find(|c: char| !(c.is_alphabetic() || c.is_ascii_digit() || others.contains(c))).unwrap_or(text.len())
}

pub fn go_on_with_word<'a, T: Logos<'a, Source = str>>(lexer: &mut Lexer<'a, T>, others: &str) {
    lexer.bump(word_length(lexer.remainder(), others));
}

/// Whether the one character that has been matched is a letter. If so, the token is the whole word.
pub fn starts_word<'a, T: Logos<'a, Source = str>>(lexer: &mut Lexer<'a, T>, others: &str) -> bool {
    let is_letter = lexer.slice().starts_with(char::is_alphabetic);
    if is_letter {
        go_on_with_word(lexer, others);
    }
    is_letter
}
