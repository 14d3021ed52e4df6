//! Presentations as people type them: `<a,b | a^4 = b² = 1, [a,b]a⁻²>`.

pub(super) mod kbmag;

use lalrpop_util::ParseError;
use logos::Logos;

use super::{Fault, Parsed, Read, Reading, is_blank, short};
use crate::letters::{SUBSCRIPTED, lowered_exponent, split, starts_word};
use crate::limits;
use crate::wrappings::latex;
use crate::wrappings::rewritten::{Edit, Rewritten};
use algebra::Control;
use engine::presentation::{Letter, Presentation, inverted, root};

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all)]
    grammar,
    "/presentation.rs"
);

/// Terms are built and freed by recursion, so this many brackets and powers may be open at once.
const MOST_NESTING: usize = 200;

#[derive(Logos)]
#[logos(skip r"[\s\u{FEFF}\u{200B}$]+")]
enum Token {
    #[regex(r"[A-Za-z]|[^\x00-\x7F]", |lexer| starts_word(lexer, SUBSCRIPTED), priority = 0)]
    Letters,
    #[regex(r"(\^|\*\*) *([-−+]? *[0-9]+|\{ *[-−+]?[0-9]+ *\}|\( *[-−+]?[0-9]+ *\))")]
    #[regex("⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]+")]
    Exponent,
    #[regex("[0-9]+")]
    Number,
    #[regex(r"[<⟨〈〈]", |_| '<')]
    #[regex(r"[>⟩〉〉]", |_| '>')]
    #[regex(r"[|∣:;]", |_| '|')]
    #[regex(r"[*·⋅.]", |_| '*')]
    #[token("{", |_| '(')]
    #[token("}", |_| ')')]
    #[token("−", |_| '-')]
    #[regex(r"[-,=^()\[\]]", |lexer| lexer.slice().chars().next())]
    Mark(char),
}

#[derive(Clone, Debug)]
pub enum Lexeme {
    Mark(char),
    Declared,
    Generator(usize),
    Identity,
    Exponent(i64),
}

#[derive(Clone, Debug)]
pub enum Term {
    Generator(usize),
    Product(Vec<Term>),
    /// An exponent that is too large for the type is cut to its largest, with either sign.
    Power(Box<Term>, i64),
    /// `a^b` is b⁻¹ a b.
    Conjugate(Box<[Term; 2]>),
    /// `[a,b]` is a b a⁻¹ b⁻¹.
    Commutator(Box<[Term; 2]>),
    /// `(a,b)` is a⁻¹ b⁻¹ a b.
    MagmaCommutator(Box<[Term; 2]>),
}

fn exponent(text: &str) -> i64 {
    let text = lowered_exponent(text);
    let digits = text.chars().filter_map(|c| c.to_digit(10));
    digits.fold(0i64, |n, digit| n.saturating_mul(10).saturating_add(digit.into()))
        * if text.contains(['-', '−']) { -1 } else { 1 }
}

/// With no `names`, the text declares them before its bar.
fn lexemes(text: &str, names: &mut Vec<String>) -> Parsed<Vec<(usize, Lexeme, usize)>> {
    let mut found = Vec::new();
    let mut declaring = names.is_empty();
    // For each open bracket, the nesting outside it; and the nesting here, which each power or comma deepens.
    let mut outer = Vec::new();
    let mut nesting = 0;
    for (token, range) in Token::lexer(text).spanned() {
        let slice = &text[range.clone()];
        let fault = |message: String| Fault::new(range.clone(), message);
        let mut push = |lexeme| found.push((range.start, lexeme, range.end));
        match token {
            Ok(Token::Mark('(' | '[')) => outer.push(nesting),
            Ok(Token::Mark(')' | ']')) => drop(outer.pop()),
            Ok(Token::Mark(',')) if outer.is_empty() => nesting = 0,
            Ok(Token::Letters) if !text[..range.start].trim_end().ends_with('^') && outer.is_empty() => nesting = 0,
            _ => {}
        }
        nesting += usize::from(matches!(token, Ok(Token::Mark('(' | '[' | '^' | ','))))
            + usize::from(matches!(
                (&token, text[..range.start].trim_end().ends_with(char::is_alphabetic)),
                (Ok(Token::Exponent), false)
            ));
        if nesting > 10 * MOST_NESTING || outer.len() > MOST_NESTING {
            return Err(fault("this word is nested too deeply".into()));
        }
        match token.map_err(|()| fault(format!("{} has no meaning in a presentation", slice.escape_debug())))? {
            Token::Letters if declaring && names.iter().any(|name| name == slice) => {
                return Err(fault(format!("the generator {} comes twice", short(slice))));
            }
            Token::Letters if declaring => (names.push(slice.into()), push(Lexeme::Declared)).1,
            Token::Letters => match split(slice, names) {
                Some(generators) => generators.into_iter().for_each(|k| push(Lexeme::Generator(k))),
                None if ["e", "E", "id", "Id", "I"].contains(&slice) => push(Lexeme::Identity),
                None => {
                    return Err(fault(format!("{} is not made of the generators", short(slice)))
                        .help(format!("the generators are {}", short(&names.join(", ")))));
                }
            },
            Token::Exponent => push(Lexeme::Exponent(exponent(slice))),
            Token::Number if slice == "1" => push(Lexeme::Identity),
            Token::Number => {
                return Err(fault("a number can only be 1 or an exponent".into()).help("write a power as a^2"));
            }
            Token::Mark(mark) => {
                declaring &= mark != '|';
                push(Lexeme::Mark(mark))
            }
        }
    }
    Ok(found)
}

/// `room` is how many more letters may be spelled out.
fn spell(term: &Term, room: &mut usize) -> algebra::Result<Vec<Letter>> {
    let mut parts = |terms: &[Term]| {
        algebra::control::deeper(|| terms.iter().map(|term| spell(term, room)).collect::<algebra::Result<Vec<_>>>())
    };
    let word = match term {
        Term::Generator(k) => vec![2 * *k as Letter],
        Term::Product(terms) => parts(terms)?.concat(),
        Term::Power(base, exponent) => {
            let base = parts(std::slice::from_ref(base))?.concat();
            let times = usize::try_from(exponent.unsigned_abs()).unwrap_or(usize::MAX);
            limits::WORD_LENGTH.check(base.len().saturating_mul(times))?;
            if *exponent < 0 { inverted(&base) } else { base }.repeat(times)
        }
        Term::Conjugate(pair) => {
            parts(&**pair).map(|words| [inverted(&words[1]), words[0].clone(), words[1].clone()].concat())?
        }
        Term::MagmaCommutator(pair) => {
            parts(&**pair).map(|words| [inverted(&words[0]), inverted(&words[1]), words.concat()].concat())?
        }
        Term::Commutator(pair) => {
            parts(&**pair).map(|words| [words.concat(), inverted(&words[0]), inverted(&words[1])].concat())?
        }
    };
    *room = room.checked_sub(limits::WORD_LENGTH.check(word.len())?).ok_or_else(|| limits::WORD_LENGTH.passed())?;
    Ok(word)
}

/// Where the presentation starts, after any `G =`, `G<a,b> :=` or `Group`.
fn start(text: &str) -> usize {
    let first_bar = text.find(['|', '∣', '⟨']).unwrap_or(text.len());
    let name_end = [":=", "=", "≅", "\\cong"].iter().find_map(|sign| Some(text[..first_bar].find(sign)? + sign.len()));
    let is_name = |end: &usize| !text[..*end].trim_start_matches(|c| is_blank(c) || c == '$').starts_with(['<', '⟨']);
    let mut rest = &text[name_end.filter(is_name).unwrap_or(0)..];
    for word in ["Finitely presented group", "FPGroup", "Group"] {
        rest = rest.trim_start().strip_prefix(word).unwrap_or(rest);
    }
    let opens = ["<", "⟨", "\u{2329}", "\u{3008}", "\\langle", "\\left", "\\big"];
    let is_opened = opens.iter().any(|open| rest.trim_start_matches(|c| is_blank(c) || c == '$').starts_with(open));
    if is_opened { text.len() - rest.len() } else { 0 }
}

/// A presentation without its name, its full stop, and the commands of TeX.
fn bare(text: &str) -> Rewritten {
    let start = start(text);
    let end = text.trim_end_matches(|c| is_blank(c) || ".;$".contains(c)).len();
    Rewritten::of(text, |at| {
        let rest = &text[at..];
        if at < start || at >= end {
            return Some(Edit::Drop(if at < start { start } else { rest.len() }));
        }
        if let Some((subscript, after)) = rest.strip_prefix('_').and_then(latex::argument) {
            return Some(Edit::Replace(rest.len() - after.len(), format!("_{subscript}").into()));
        }
        let command = latex::command(rest.strip_prefix('\\')?);
        let is_spacing = [",", ";", ":", "!", " ", "(", ")", "[", "]"].contains(&command) || latex::is_silent(command);
        Some(Edit::Replace(1 + command.len(), if is_spacing { "" } else { latex::symbol(command)? }.into()))
    })
}

/// Whether a file is one presentation, in its brackets.
pub(crate) fn recognizes(text: &str) -> bool {
    let inside = text.trim_matches(is_blank).strip_prefix(['<', '⟨']).and_then(|rest| rest.strip_suffix(['>', '⟩']));
    inside.is_some_and(|inside| !inside.contains(['<', '>', '⟨']) && inside.matches('|').count() == 1)
}

/// The names of the generators, and the presentation.
pub fn read(text: &str, cx: &Control) -> Read<(Vec<String>, Presentation)> {
    bare(text).read(&mut Reading::new(cx), |text, _| parse(text))
}

/// One word in these generators, written as in a relation. `None` if the text is anything else.
pub fn word(text: &str, names: &[String]) -> Option<Term> {
    let bar = (0, Lexeme::Mark('|'), 0);
    let lexemes = [bar].into_iter().chain(lexemes(text, &mut names.to_vec()).ok()?);
    let [relation] = <[_; 1]>::try_from(grammar::PresentationParser::new().parse(lexemes.map(Ok)).ok()?).ok()?;
    <[_; 1]>::try_from(relation).ok().map(|[word]| word)
}

fn parse(text: &str) -> Read<(Vec<String>, Presentation)> {
    let mut names = Vec::new();
    let lexemes = lexemes(text, &mut names)?;
    if lexemes.is_empty() {
        return Err(Fault::new(0..0, "the presentation is empty").help("write one as <a,b | a^4, b^2, (ab)^2>").into());
    }
    let wanted =
        |expected: Vec<String>| expected.iter().map(|token| token.trim_matches('"')).collect::<Vec<_>>().join(" or ");
    let relations =
        grammar::PresentationParser::new().parse(lexemes.into_iter().map(Ok)).map_err(|error| match error {
            ParseError::UnrecognizedToken { token: (start, _, end), expected } => {
                Fault::new(start..end, format!("expected {}, but found {}", wanted(expected), short(&text[start..end])))
            }
            ParseError::UnrecognizedEof { location, expected } => {
                Fault::new(location..location, format!("expected {}, but the text ends", wanted(expected)))
            }
            ParseError::ExtraToken { token: (start, _, end) } => Fault::new(start..end, "expected nothing more"),
            ParseError::InvalidToken { location } => Fault::new(location..location, "this cannot be read"),
            ParseError::User { error } => error,
        })?;
    let mut relators = Vec::new();
    let mut room = 20 * limits::WORD_LENGTH.most;
    for relation in relations {
        let mut words = relation.iter().map(|term| spell(term, &mut room)).collect::<algebra::Result<Vec<_>>>()?;
        // Each word is set against the shortest, so that a^4 = b^2 = 1 gives a^4 and b^2.
        words.sort_by_key(Vec::len);
        let shortest = if words.len() > 1 { inverted(&words.remove(0)) } else { Vec::new() };
        relators.extend(words.into_iter().map(|word| [word, shortest.clone()].concat()));
    }
    Ok((names.clone(), Presentation::new(names.len(), relators)))
}

/// The letters of one word in these generators, if the text is one.
pub fn spelled_word(text: &str, names: &[String]) -> algebra::Result<Option<Vec<Letter>>> {
    word(text, names).map(|term| spell(&term, &mut (20 * limits::WORD_LENGTH.most))).transpose()
}

/// Names for so many generators.
pub fn letters(count: usize) -> Vec<String> {
    /// The letters, without `e`, which names the identity.
    const LETTERS: &[u8] = b"abcdfghijklmnopqrstuvwxyz";
    (0..count)
        .map(|k| if count <= LETTERS.len() { char::from(LETTERS[k]).into() } else { format!("x{}", k + 1) })
        .collect()
}

/// Such as `ab^-2`, with `separator` between the powers.
pub fn write_word(word: &[Letter], names: &[String], separator: &str) -> String {
    let power = |run: &[Letter]| match (&names[run[0] as usize / 2], run.len(), run[0] % 2) {
        (name, 1, 0) => name.clone(),
        (name, length, 0) => format!("{name}^{length}"),
        (name, length, _) => format!("{name}^-{length}"),
    };
    word.chunk_by(|a, b| a == b).map(power).collect::<Vec<_>>().join(separator)
}

/// Writes a presentation as [`read`] takes it, such as `<a,b | a^2, b^3, (ab)^5>`.
pub fn write(presentation: &Presentation) -> String {
    write_in(presentation, &letters(presentation.generators))
}

/// The same, with these names for the generators.
pub fn write_in(presentation: &Presentation, names: &[String]) -> String {
    if presentation.generators == 0 {
        return "<a | a>".into();
    }
    let is_short = names.iter().all(|name| name.chars().count() == 1);
    let squares = presentation.relators.iter().filter(|word| word.len() == 2 && word[0] == word[1] && word[0] % 2 == 0);
    let involutions = rustc_hash::FxHashSet::from_iter(squares.map(|word| word[0] as usize / 2));
    let is_involution = |k: usize| involutions.contains(&k);
    let spelled = |word: &[Letter]| write_word(word, names, if is_short { "" } else { "*" });
    let relator = |word: &Vec<Letter>| {
        let mut word: Vec<_> =
            word.iter().map(|&letter| if is_involution(letter as usize / 2) { letter & !1 } else { letter }).collect();
        // A relator may be read from any letter, and reads best from the start of a run of the first.
        let starts = (0..word.len()).filter(|&at| word[at] != word[(at + word.len() - 1) % word.len()]);
        let start = starts.min_by_key(|&at| word[at]);
        word.rotate_left(start.unwrap_or_default());
        match root(&word) {
            root if (2..word.len()).contains(&root.len()) => format!("({})^{}", spelled(root), word.len() / root.len()),
            _ => spelled(&word),
        }
    };
    format!("<{} | {}>", names.join(","), presentation.relators.iter().map(relator).collect::<Vec<_>>().join(", "))
}
