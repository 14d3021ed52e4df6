//! Words in any alphabet, and their exponents, as formulas and presentations both have them.
//!
//! The lexers call these. A pattern for all of Unicode's letters would take the optimiser many seconds.

use logos::{Lexer, Logos};

/// What a name may have besides letters and digits.
pub const SUBSCRIPTED: &str = "_₀₁₂₃₄₅₆₇₈₉";
const RAISED: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";

fn with_plain_digits(text: &str, digits: &str) -> String {
    let plain = |c: char| digits.chars().position(|digit| digit == c).map_or(c, |value| char::from(b'0' + value as u8));
    text.chars().map(plain).collect()
}

/// `⁻¹²` as `-12`.
pub fn lowered_exponent(text: &str) -> String {
    with_plain_digits(text, RAISED).replace('⁻', "-")
}

fn in_digits(number: usize, digits: &str) -> String {
    number.to_string().bytes().filter_map(|digit| digits.chars().nth((digit - b'0').into())).collect()
}

/// `12` as `¹²`.
pub fn raised_exponent(exponent: usize) -> String {
    in_digits(exponent, RAISED)
}

/// `12` as `₁₂`.
pub fn subscript(number: usize) -> String {
    in_digits(number, &SUBSCRIPTED[1..])
}

/// `S₄` and `S_4` as `S4`.
pub fn without_subscripts(name: &str) -> String {
    with_plain_digits(name, &SUBSCRIPTED[1..]).replace('_', "")
}

/// The names that a run of letters is made of, by their numbers. Each is the longest that leaves a rest that splits too.
pub fn split(letters: &str, names: &[String]) -> Option<Vec<usize>> {
    let mut choice: Vec<Option<usize>> = vec![None; letters.len()];
    for (at, _) in letters.char_indices().rev() {
        let fits = |&k: &usize| {
            letters[at..].starts_with(&names[k]) && choice.get(at + names[k].len()).is_none_or(Option::is_some)
        };
        choice[at] = (0..names.len()).filter(fits).max_by_key(|&k| names[k].len());
    }
    let places =
        std::iter::successors(Some(0), |&at| Some(at + names[choice[at]?].len()).filter(|&next| next < letters.len()));
    places.map(|at| choice[at]).collect()
}

/// The length of the letters, digits and `others` that a text starts with.
pub fn word_length(text: &str, others: &str) -> usize {
    text.find(|c: char| !(c.is_alphabetic() || c.is_ascii_digit() || others.contains(c))).unwrap_or(text.len())
}

pub(crate) fn go_on_with_word<'a, T: Logos<'a, Source = str>>(lexer: &mut Lexer<'a, T>, others: &str) {
    lexer.bump(word_length(lexer.remainder(), others));
}

/// Whether the one character that has been matched is a letter. If so, the token is the whole word.
pub(crate) fn starts_word<'a, T: Logos<'a, Source = str>>(lexer: &mut Lexer<'a, T>, others: &str) -> bool {
    let is_letter = lexer.slice().starts_with(char::is_alphabetic);
    if is_letter {
        go_on_with_word(lexer, others);
    }
    is_letter
}
