//! The tokens of a formula. Bars and ASCII angles are left for `brackets` to tell apart.

use std::ops::Range;

use logos::{Lexer, Logos};

use super::{Lexeme, Names, Numbers, Quantifier, Relation, Sign, Test, Token};
use crate::letters::{SUBSCRIPTED, go_on_with_word, lowered_exponent, starts_word, word_length};
use crate::{Fault, Parsed, is_blank};

/// The words that are no names, unless the user has bound them.
pub const KEYWORDS: [&str; 10] = ["in", "and", "or", "not", "mod", "is", "normal", "divides", "for", "wr"];

#[derive(Logos, Clone, Copy, PartialEq)]
#[logos(skip r"[\s\u{FEFF}\u{200B}]+")]
enum Raw {
    #[regex(r"[A-Za-z]|[^\x00-\x7F]", |lexer| starts_word(lexer, SUBSCRIPTED), priority = 0)]
    #[token("_", |lexer| go_on_with_word(lexer, SUBSCRIPTED))]
    Word,
    #[regex(r"[0-9]+")]
    Number,
    #[regex("⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]+")]
    Raised,
    #[regex(r#""[^"]*""#)]
    Text,
    #[regex(r";[^\n]*", allow_greedy = true)]
    Comment,
    #[regex(r":=|==|!=|<=|>=|~=|/=|\*\*|\.\.|\.\.\.")]
    Sign,
}

fn sign(text: &str) -> Option<Lexeme> {
    let relation = |test, is_reversed, holds| Lexeme::Relation(Relation { test, is_reversed, holds });
    Some(match text {
        "=" | "==" | "≡" => relation(Test::Equal, false, true),
        "!=" | "/=" | "≠" => relation(Test::Equal, false, false),
        "~=" | "≅" | "≃" | "≈" => relation(Test::Isomorphic, false, true),
        "≇" => relation(Test::Isomorphic, false, false),
        "∉" => relation(Test::In, false, false),
        "∋" => relation(Test::In, true, true),
        "<=" | "≤" | "⩽" => relation(Test::AtMost, false, true),
        "≰" => relation(Test::AtMost, false, false),
        ">=" | "≥" | "⩾" => relation(Test::AtMost, true, true),
        "⊆" => relation(Test::Subset, false, true),
        "⊈" => relation(Test::Subset, false, false),
        "⊇" => relation(Test::Subset, true, true),
        "⊂" => relation(Test::SubsetSign, false, true),
        "⊃" => relation(Test::SubsetSign, true, true),
        "⊴" | "◁" | "⊲" => relation(Test::Normal, false, true),
        "⋬" | "⋪" => relation(Test::Normal, false, false),
        "⊵" | "▷" | "⊳" => relation(Test::Normal, true, true),
        "∤" => relation(Test::Divides, false, false),
        "∀" => Lexeme::Quantifier(Quantifier::All),
        "∩" => Lexeme::SetSign(Sign::Intersection),
        "∪" => Lexeme::SetSign(Sign::Union),
        "∖" => Lexeme::SetSign(Sign::Without),
        "*" | "·" | "⋅" | "∘" | "∗" => Lexeme::ProductSign(Sign::Times),
        "/" => Lexeme::ProductSign(Sign::Over),
        "×" | "⊕" | "⨯" => Lexeme::ProductSign(Sign::Cross),
        "≀" => Lexeme::ProductSign(Sign::Wreath),
        ":=" => Lexeme::Mark('≔'),
        "**" => Lexeme::Mark('^'),
        ".." | "..." | "⋯" => Lexeme::Mark('…'),
        "−" | "–" => Lexeme::Mark('-'),
        "′" | "’" => Lexeme::Mark('\''),
        "\u{2329}" | "\u{3008}" => Lexeme::Mark('⟨'),
        "\u{232A}" | "\u{3009}" => Lexeme::Mark('⟩'),
        _ => Lexeme::Mark(text.chars().next().filter(|&mark| "+-^'!√,:…()[]{}⟨⟩⦃⦄∧∨¬∈%≔|∣<>".contains(mark))?),
    })
}

fn meaningless(text: &str, range: Range<usize>) -> Fault {
    let written = &text[range.clone()];
    let end = range.end + if written == "\\" { word_length(&text[range.end..], "") } else { 0 };
    let fault = Fault::new(range.start..end, format!("{} has no meaning in a formula", &text[range.start..end]));
    match written {
        "⋊" | "⋉" => {
            fault.help("a semidirect product needs its action; if only one fits, write named_group(\"C7 : C3\")")
        }
        "\"" => Fault::new(range, "this string is never closed"),
        _ => fault,
    }
}

/// The bracket of whole numbers that a text starts after, with its length.
fn numbers(after_bracket: &str) -> Option<(Numbers, usize)> {
    let length = after_bracket.find(|c: char| !(c.is_ascii_digit() || c == ',' || is_blank(c)))?;
    let inside = after_bracket[length..].starts_with(')').then(|| &after_bracket[..length])?;
    let digits: Vec<_> =
        inside.split(|c| c == ',' || is_blank(c)).filter(|n| !n.is_empty()).map(String::from).collect();
    let commas = inside.matches(',').count();
    (commas == 0 || commas + 1 == digits.len()).then_some((Numbers { digits, has_commas: commas > 0 }, length + 1))
}

struct Scanner<'a> {
    lexer: Lexer<'a, Raw>,
    names: &'a dyn Names,
    tokens: Vec<Token>,
}

pub(super) fn tokens(text: &str, names: &dyn Names) -> Parsed<Vec<Token>> {
    let mut scanner = Scanner { lexer: Raw::lexer(text), names, tokens: Vec::new() };
    while let Some(raw) = scanner.lexer.next() {
        scanner.take(raw.ok())?;
    }
    let mut tokens = joined(scanner.tokens, names);
    find_crosses(&mut tokens, names)?;
    Ok(tokens)
}

impl Scanner<'_> {
    fn push(&mut self, lexeme: Lexeme) {
        self.tokens.push(Token { lexeme, range: self.lexer.span() });
    }

    fn take(&mut self, raw: Option<Raw>) -> Parsed<()> {
        let slice = self.lexer.slice();
        match raw {
            Some(Raw::Comment) => {}
            Some(Raw::Word) => self.word(),
            Some(Raw::Text) => self.push(Lexeme::Text(slice.trim_matches('"').into())),
            Some(Raw::Number) => {
                let decimals = self.lexer.remainder().strip_prefix('.');
                let places = decimals.map_or(0, |rest| rest.bytes().take_while(u8::is_ascii_digit).count());
                self.lexer.bump(if places > 0 { places + 1 } else { 0 });
                self.push(Lexeme::Number(self.lexer.slice().into()));
            }
            Some(Raw::Raised) => {
                let exponent = lowered_exponent(slice);
                self.push(Lexeme::Mark('^'));
                exponent.starts_with('-').then(|| self.push(Lexeme::Mark('-')));
                self.push(Lexeme::Number(exponent.trim_start_matches('-').into()));
            }
            Some(Raw::Sign) | None => match numbers(self.lexer.remainder()).filter(|_| slice == "(") {
                Some((numbers, length)) => {
                    self.lexer.bump(length);
                    self.push(Lexeme::Numbers(numbers));
                }
                None => self.push(sign(slice).ok_or_else(|| meaningless(self.lexer.source(), self.lexer.span()))?),
            },
        }
        Ok(())
    }

    fn is_known(&self, name: &str) -> bool {
        self.names.is_bound(name) || self.names.is_function(name)
    }

    /// A name of the language may have `-`, `?` or `*` in it, and then the longest that is known is taken.
    fn word(&mut self) {
        const LONGEST_NAME: usize = 60;
        let (start, rest) = (self.lexer.span().start, self.lexer.remainder());
        let source = self.lexer.source();
        let reach = word_length(rest, "-?*_").min(LONGEST_NAME);
        let ends_word = |&more: &usize| rest.get(more..).is_some_and(|after| word_length(after, "?_") == 0);
        let is_name = |more: &usize| self.is_known(&source[start..self.lexer.span().end + more]);
        // `a-1` and `n-k` are differences, whatever functions there are.
        let is_long = self.lexer.slice().chars().count() > 1 || rest.starts_with('?');
        let more = (1..=reach).rev().filter(ends_word).find(is_name).filter(|_| is_long);
        self.lexer.bump(more.unwrap_or(usize::from(rest.starts_with('?'))));
        let mut range = self.lexer.span();
        let is_exponent = matches!(&self.tokens[..], [.., last] | [.., last, Token { lexeme: Lexeme::Mark('-'), .. }] if last.is('^'));
        let first_length = source[start..].chars().next().map_or(0, char::len_utf8);
        // As in TeX, `r^ks` has one letter for its exponent.
        if is_exponent
            && range.len() > first_length
            && !self.is_known(&source[range.clone()])
            && source[start + first_length..].starts_with(char::is_alphabetic)
        {
            self.name(start..start + first_length);
            range.start += first_length;
        }
        while let Some(at) = self.glued_cross(&source[range.clone()]) {
            self.name(range.start..range.start + at);
            self.name(range.start + at..range.start + at + 1);
            range.start += at + 1;
        }
        self.name(range);
    }

    /// The place of the first `x` that could be a sign, as in `Z2xZ4` or `GxH`.
    fn glued_cross(&self, word: &str) -> Option<usize> {
        let fits =
            |&at: &usize| word[at + 1..].starts_with(char::is_uppercase) && !word[..at].ends_with(char::is_lowercase);
        word.match_indices('x').map(|(at, _)| at).find(fits).filter(|_| !self.is_known(word))
    }

    fn name(&mut self, range: Range<usize>) {
        let word = &self.lexer.source()[range.clone()];
        let has_subscript = word.len() > 1 && word.ends_with('_') && !self.is_known(word);
        let split = range.end - usize::from(has_subscript);
        if !word.is_empty() {
            let lexeme = Lexeme::Name(word[..split - range.start].into());
            self.tokens.push(Token { lexeme, range: range.start..split });
        }
        self.tokens.extend(has_subscript.then_some(Token { lexeme: Lexeme::Mark('_'), range: split..range.end }));
    }
}

/// The lexeme for a phrase that some tokens start with, and how many it takes.
fn phrase(tokens: &[Token], names: &dyn Names) -> Option<(Lexeme, usize)> {
    let word = |at: usize| tokens.get(at)?.name().filter(|word| !names.is_bound(word));
    let is = |at: usize, mark: char| tokens.get(at).is_some_and(|token| token.is(mark));
    let is_star = |at: usize| {
        matches!(tokens.get(at), Some(Token { lexeme: Lexeme::ProductSign(Sign::Times | Sign::Cross), .. }))
    };
    let relation = |at: usize| match phrase(tokens.get(at..)?, names).or(Some((tokens.get(at)?.lexeme.clone(), 1)))? {
        (Lexeme::Relation(relation), count) => Some((relation, at + count)),
        (Lexeme::Mark('∈'), count) => Some((Relation::IN, at + count)),
        _ => None,
    };
    let lexemes = [0, 1, 2].map(|at| tokens.get(at).map(|token| &token.lexeme));
    Some(match (word(0), word(1)) {
        (Some("not"), _) | (None, _) if word(0).is_some() || is(0, '¬') => {
            // Only one word is looked at, so that many in a row cost no more than one each.
            let is_negation = word(1) == Some("not") || word(1) == Some("is") || is(1, '¬');
            match (!is_negation).then(|| relation(1)).flatten() {
                Some((relation, count)) => (Lexeme::Relation(Relation { holds: !relation.holds, ..relation }), count),
                None => (Lexeme::Mark('¬'), 1),
            }
        }
        (Some("is"), Some("not" | "normal" | "in" | "isomorphic")) => {
            relation(1).map_or((Lexeme::Is, 1), |(relation, count)| (Lexeme::Relation(relation), count))
        }
        (Some("is"), _) => (Lexeme::Is, 1),
        (Some("normal"), next) => (Lexeme::Relation(Relation::of(Test::Normal)), 1 + usize::from(next == Some("in"))),
        (Some("isomorphic"), Some("to")) => (Lexeme::Relation(Relation::of(Test::Isomorphic)), 2),
        (Some("divides"), _) => (Lexeme::Relation(Relation::of(Test::Divides)), 1),
        (Some("for"), Some("all" | "every" | "each")) => (Lexeme::Quantifier(Quantifier::All), 2),
        (Some("for"), Some("some")) => (Lexeme::Quantifier(Quantifier::Some), 2),
        (Some("in"), _) => (Lexeme::Mark('∈'), 1),
        (Some("and"), _) => (Lexeme::Mark('∧'), 1),
        (Some("or"), _) => (Lexeme::Mark('∨'), 1),
        (Some("mod"), _) => (Lexeme::Mark('%'), 1),
        (Some("wr"), _) => (Lexeme::ProductSign(Sign::Wreath), 1),
        (Some("Z"), _) if matches!(lexemes[1], Some(Lexeme::ProductSign(Sign::Over))) => {
            let (modulus, count) = match lexemes[2]? {
                Lexeme::Number(digits) => (digits.as_str(), 3 + usize::from(word(3) == Some("Z"))),
                Lexeme::Numbers(Numbers { digits, .. }) if digits.len() == 1 => (digits[0].as_str(), 3),
                Lexeme::Name(name) => match name.strip_suffix('Z') {
                    Some(modulus) => (modulus, 3),
                    None => (name.as_str(), 3 + usize::from(word(3) == Some("Z"))),
                },
                _ => return None,
            };
            (Lexeme::Name(format!("Z_{modulus}")), count)
        }
        _ if is(0, '^') && is_star(1) => (Lexeme::Units, 2),
        _ if is(0, '^') && is(1, '⦃') && is_star(2) && is(3, '⦄') => (Lexeme::Units, 4),
        _ => return None,
    })
}

/// Each keyword, and each phrase such as `is not normal in` or `Z/12Z`, becomes one token.
fn joined(tokens: Vec<Token>, names: &dyn Names) -> Vec<Token> {
    let mut found = Vec::new();
    let mut rest = &tokens[..];
    while let Some(first) = rest.first() {
        let is_call = matches!(rest.get(1), Some(next) if next.range.start == first.range.end && (next.is('(') || matches!(next.lexeme, Lexeme::Numbers(_))));
        let is_function = is_call && matches!(first.name(), Some("mod" | "normal"));
        let (lexeme, count) = phrase(rest, names).filter(|_| !is_function).unwrap_or((first.lexeme.clone(), 1));
        found.push(Token { lexeme, range: first.range.start..rest[count - 1].range.end });
        rest = &rest[count..];
    }
    found
}

/// What stands on one side of an `x`.
#[derive(Clone, Copy, PartialEq)]
enum Neighbour {
    /// Such as `Z4` or `U(8)`.
    Group,
    /// A name in capitals, or angle brackets.
    Capital,
    Number,
    Other,
}

/// `tokens` go away from the `x`. Brackets and marks are looked past, up to the first name.
fn neighbour<'a>(tokens: impl Iterator<Item = &'a Token>, passed: &str, names: &dyn Names) -> Neighbour {
    let mut has_argument = false;
    for (distance, token) in tokens.enumerate() {
        match &token.lexeme {
            Lexeme::Name(name) if names.is_group(name) => return Neighbour::Group,
            Lexeme::Name(name) if !name.starts_with(char::is_uppercase) => return Neighbour::Other,
            Lexeme::Name(name) if !names.is_bound(name) && (has_argument || names.is_function(name)) => {
                return Neighbour::Group;
            }
            Lexeme::Name(_) | Lexeme::Mark('<' | '>' | '⟨' | '⟩') => return Neighbour::Capital,
            Lexeme::Number(_) if distance == 0 && !passed.contains('^') => return Neighbour::Number,
            Lexeme::Number(_) | Lexeme::Units if passed.contains('^') => {}
            Lexeme::Numbers(_) if passed.contains('^') => has_argument = true,
            Lexeme::Mark(mark) if passed.contains(*mark) => {}
            _ => return Neighbour::Other,
        }
    }
    Neighbour::Other
}

/// An `x` between two groups is the sign of their product. If `x` also has a value, `H x K` may be a double coset.
fn find_crosses(tokens: &mut [Token], names: &dyn Names) -> Parsed<()> {
    let is_x = |token: &Token| token.name() == Some("x");
    let is_declared = |pair: &[Token]| is_x(&pair[0]) && (pair[1].is('∈') || pair[1].is(','));
    let has_value = names.is_bound("x") || tokens.windows(2).any(is_declared);
    for at in 0..tokens.len() {
        if !is_x(&tokens[at]) {
            continue;
        }
        let left = neighbour(tokens[..at].iter().rev(), ")^'⦄⦃", names);
        let right = neighbour(tokens[at + 1..].iter(), "(", names);
        let is_after_number = matches!(tokens[..at].last(), Some(Token { lexeme: Lexeme::Number(_), .. }));
        let is_spaced =
            || tokens[at - 1].range.end < tokens[at].range.start && tokens[at].range.end < tokens[at + 1].range.start;
        let is_sign = match (left, right) {
            (_, Neighbour::Number) => is_after_number && !has_value,
            (Neighbour::Other, _) | (_, Neighbour::Other) => false,
            (Neighbour::Capital, Neighbour::Capital) if has_value && is_spaced() => {
                return tokens[at].refused(
                    "x has a value, so this could be a direct product or a double coset",
                    "write × or direct_product(H, K) for the first, and HxK or H*x*K for the second",
                );
            }
            (Neighbour::Capital, Neighbour::Capital) => !has_value,
            _ => true,
        };
        if is_sign {
            tokens[at].lexeme = Lexeme::ProductSign(Sign::Cross);
        }
    }
    Ok(())
}
