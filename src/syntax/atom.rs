//! What a token means: a number, a name, a string or cycles.

use std::ops::Range;

use num_bigint::BigInt;
use num_rational::BigRational;

use super::Kind;
use super::lexer::{Token, tokens};

/// The place within the token, the message, and advice.
pub type Fault = (Range<usize>, String, Option<&'static str>);

/// The digits of the largest integer that arithmetic allows.
const MOST_DIGITS: usize = 1_262_611;

pub fn classify(token: Option<Token>, text: &str) -> Result<Kind, Fault> {
    match token {
        Some(Token::Text) => Ok(Kind::Text(unescape(text))),
        Some(Token::Barred) => Ok(Kind::Symbol(unescape(text))),
        Some(Token::Cycles) => {
            let points = |cycle: &str| cycle.split(',').map(|point| point.trim().parse().unwrap_or(u64::MAX)).collect();
            Ok(Kind::Cycles(text[1..text.len() - 1].split(")(").map(points).collect()))
        }
        Some(_) => atom(text),
        None if text.starts_with("#|") => Err((0..2, "this comment is never closed".into(), Some("end it with |#"))),
        None if text.starts_with('"') => Err((0..1, "this string is never closed".into(), Some("end it with \""))),
        None => Err((0..1, "this |name| is never closed".into(), Some("end it with |"))),
    }
}

/// Each character that a string or a barred name holds, with its place in the token.
fn characters(token: &str) -> impl Iterator<Item = (usize, char)> {
    let mut at = 1;
    std::iter::from_fn(move || {
        let rest = token.get(at..token.len() - 1)?;
        let first = rest.chars().next()?;
        // Any other backslash stays, as in a Windows path.
        let (character, more) = rest.strip_prefix('\\').and_then(escaped).unwrap_or((first, 0));
        at += first.len_utf8() + more;
        Some((at - first.len_utf8() - more, character))
    })
}

fn unescape(token: &str) -> String {
    if token.contains('\\') {
        characters(token).map(|(_, character)| character).collect()
    } else {
        token[1..token.len() - 1].into()
    }
}

/// The place in `token` of each byte of a text, and of its end, if the token is a string that holds just that text.
pub fn places_in_string(token: &str, text: &str) -> Option<Vec<usize>> {
    let is_string = token.len() > 1 && token.starts_with('"') && token.ends_with('"') && unescape(token) == text;
    let places = || characters(token).flat_map(|(at, character)| std::iter::repeat_n(at, character.len_utf8()));
    is_string.then(|| places().chain([token.len() - 1]).collect())
}

/// The character that a text stands for after a backslash, and how many bytes of it that takes.
fn escaped(text: &str) -> Option<(char, usize)> {
    match text.chars().next()? {
        'n' => Some(('\n', 1)),
        't' => Some(('\t', 1)),
        itself @ ('\\' | '"' | '|') => Some((itself, 1)),
        'u' => {
            let inside = text.strip_prefix("u{")?;
            let digits = &inside[..inside.bytes().take_while(u8::is_ascii_hexdigit).count()];
            let character = char::from_u32(u32::from_str_radix(digits, 16).ok()?)?;
            // Only what the printer writes so. `\u{41}` has always been six characters.
            let is_whole = inside[digits.len()..].starts_with('}') && character.is_control();
            is_whole.then_some((character, "u{}".len() + digits.len()))
        }
        _ => None,
    }
}

fn is_integer(text: &str) -> bool {
    let digits = text.strip_prefix(['-', '+']).unwrap_or(text);
    !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit())
}

fn atom(text: &str) -> Result<Kind, Fault> {
    if let Some((at, mark)) = text.char_indices().find(|(_, c)| "“”„‘’‚«»".contains(*c)) {
        let help =
            if "‘’‚".contains(mark) { "type the plain ' in its place" } else { "type the plain \" in its place" };
        return Err((
            at..at + mark.len_utf8(),
            format!("{mark} is a typographic quote, as word processors make"),
            Some(help),
        ));
    }
    if let Some((at, control)) = text.char_indices().find(|(_, c)| c.is_control()) {
        return Err((
            at..at + control.len_utf8(),
            format!("a stray control character, U+{:04X}", u32::from(control)),
            None,
        ));
    }
    if let Ok(small) = text.parse() {
        return Ok(Kind::Integer(small));
    }
    let (numerator, denominator) = text.split_once('/').unwrap_or((text, "1"));
    if is_integer(numerator) && is_integer(denominator) && !denominator.starts_with(['-', '+']) {
        if text.len() > MOST_DIGITS {
            return Err((
                0..text.len(),
                format!("too large: past the limit of {MOST_DIGITS} digits in a number"),
                None,
            ));
        }
        return match [numerator, denominator].map(|part| part.parse::<BigInt>().unwrap_or_default()) {
            [_, denominator] if denominator == BigInt::ZERO => Err((0..text.len(), "division by zero".into(), None)),
            [numerator, denominator] => Ok(Kind::Rational(Box::new(BigRational::new(numerator, denominator)))),
        };
    }
    let is_numeric = text.trim_start_matches(['-', '+', '.']).starts_with(|c: char| c.is_ascii_digit());
    Ok(match (text, text.parse::<f64>()) {
        (_, Ok(float)) if is_numeric && float.is_finite() => Kind::Float(float),
        ("true", _) => Kind::Truth(true),
        ("false", _) => Kind::Truth(false),
        ("nil", _) => Kind::List(Vec::new()),
        _ => match text.strip_prefix(':') {
            Some(name) if !name.is_empty() => Kind::Keyword(name.into()),
            _ => Kind::Symbol(text.into()),
        },
    })
}

/// Whether a name may be written without bars.
pub fn reads_as_symbol(name: &str) -> bool {
    let is_one_atom = tokens(name).next() == Some((Some(Token::Atom), 0..name.len()));
    is_one_atom && !name.starts_with("#!") && matches!(atom(name), Ok(Kind::Symbol(_)))
}
