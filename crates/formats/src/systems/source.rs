//! Whose text it is, and the text without what is no code: comments, the insides of strings, and prompts.

use super::printed;
use crate::wrappings::rewritten::{Edit, Rewritten};
use crate::{first_line, is_blank};

/// In the code, these stand for a prompt that starts an input, and for `>`, which may also carry one on.
pub const PROMPT: &str = "\u{1}";
pub const SHORT_PROMPT: &str = "\u{2}";

#[derive(Clone, Copy, PartialEq)]
pub enum Dialect {
    Gap,
    Magma,
    /// Sage, or anything else that assigns with `=`.
    Python,
}

impl Dialect {
    pub fn of(text: &str) -> Dialect {
        let opens =
            |word: &str| text.match_indices(word).any(|(at, _)| text[at + word.len()..].trim_start().starts_with('<'));
        if text.contains("gap>") {
            Dialect::Gap
        } else if ["PermutationGroup", "MatrixGroup", "sub", "quo"].into_iter().any(opens)
            || text.contains(")!")
            || text.contains(printed::MAGMA_MARK)
        {
            Dialect::Magma
        } else if text.contains(":=") {
            Dialect::Gap
        } else {
            Dialect::Python
        }
    }
}

pub fn code_of(text: &str, dialect: Dialect) -> Rewritten {
    let mut is_joined = false;
    Rewritten::of(text, |at| {
        let rest = &text[at..];
        let follows_join = std::mem::take(&mut is_joined);
        if (at == 0 || text.as_bytes()[at - 1] == b'\n')
            && let Some((length, mark)) = prompt(rest)
        {
            // A number or a permutation may have been broken here, and no statement starts so.
            let is_inside = mark == SHORT_PROMPT
                && rest[length..]
                    .trim_start_matches(' ')
                    .starts_with(|c: char| c.is_ascii_digit() || "(),".contains(c));
            return Some(Edit::Replace(length, if follows_join || is_inside { "" } else { mark }.into()));
        }
        let through =
            |start: &str, end: &str| rest[start.len()..].find(end).map(|found| start.len() + found + end.len());
        match rest.as_bytes() {
            [b'\\', b'\n', ..] => {
                is_joined = true;
                Some(Edit::Drop(2))
            }
            // In Magma, #G is the order of G.
            [b'#', next, ..] if dialect == Dialect::Magma && !next.is_ascii_whitespace() && *next != b'#' => None,
            [b'#', ..] | [b'/', b'/', ..] => Some(Edit::Drop(first_line(rest).len())),
            [b'/', b'*', ..] => Some(Edit::Replace(through("/*", "*/").unwrap_or(rest.len()), " ".into())),
            [b'"', b'"', b'"', ..] => through("\"\"\"", "\"\"\"").map(|length| Edit::Replace(length, "\"\"".into())),
            [b'"', ..] => string(rest, dialect),
            [b'\'', ..] if dialect == Dialect::Python && !text[..at].ends_with(char::is_alphanumeric) => {
                string(rest, dialect)
            }
            [b'\'', _, b'\'', ..] => Some(Edit::Replace(3, "\"\"".into())),
            [1 | 2, ..] => Some(Edit::Replace(1, "?".into())),
            _ => None,
        }
    })
}

/// The length of the prompt that starts this line, and its mark.
fn prompt(line: &str) -> Option<(usize, &'static str)> {
    let typed = line.trim_start_matches([' ', '\t']);
    let prompts = [("gap>", PROMPT), ("sage:", PROMPT), (">>>", PROMPT), ("....:", ""), (">", SHORT_PROMPT)];
    let (after, mark) = prompts.into_iter().find_map(|(prompt, mark)| Some((typed.strip_prefix(prompt)?, mark)))?;
    // A > may also end one of Magma's constructors.
    let next = after.trim_start_matches(is_blank);
    let is_bracket = mark == SHORT_PROMPT && (next.is_empty() || next.starts_with(';'));
    (!is_bracket).then(|| (line.len() - after.len() + usize::from(after.starts_with(' ')), mark))
}

/// Empties the string that starts here, if it ends and is no plain name. Sage's `'(1,2)'` only loses its quotes.
fn string(rest: &str, dialect: Dialect) -> Option<Edit> {
    let quote = rest.as_bytes()[0];
    let mut is_escaped = false;
    let length = rest.bytes().skip(1).position(|byte| {
        let ends = !is_escaped && (byte == quote || (byte == b'\n' && dialect != Dialect::Magma));
        is_escaped = !is_escaped && byte == b'\\';
        ends
    })?;
    let inside = &rest[1..=length];
    let is_cycles = inside.starts_with('(') && inside.chars().all(|c| c.is_ascii_digit() || "(), ".contains(c));
    let replacement = match inside {
        _ if dialect == Dialect::Python && is_cycles => format!(" {inside} ").into(),
        name if name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_') => format!("\"{name}\"").into(),
        _ => "\"\"".into(),
    };
    (rest.as_bytes()[length + 1] == quote).then_some(Edit::Replace(length + 2, replacement))
}
