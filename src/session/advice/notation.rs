//! Lines in another notation, such as `order(G)` or `H := Group((1,2));`, and the Lisp to type for them.

use super::Advice;
use super::infix::{self, Infix};
use super::parameters::Parameters;
use crate::builtins::Entry;
use crate::builtins::search::{Fit, call_for_group, search};
use crate::lang::{Form, Interpreter, Value};
use crate::syntax::lexer::{Token, tokens};
use crate::syntax::{self, Span};

pub const MESSAGE: &str = "this is not grp's notation, in which a call is (function argument …)";

/// A longer line is not translated, which also bounds the recursion.
const LONGEST_LINE: usize = 400;

/// The advice of an error in the line that this place is on.
pub(super) fn on_failure(place: Span, lisp: &Interpreter) -> Option<Advice> {
    let line = line_around(place, lisp)?;
    let text = lisp.text_at(line);
    let meant = translation(text, lisp)?;
    let is_one_form = syntax::parse(text, 0, text.len()).is_ok_and(|forms| forms.len() == 1);
    let is_number =
        tokens(text).count() == 1 && text.trim_start().starts_with(|c: char| c.is_ascii_digit()) && !is_one_form;
    (!is_number).then(|| Advice {
        message: (!is_one_form || !text.trim_start().starts_with('(')).then(|| MESSAGE.into()),
        help: Some(format!("write {meant}")),
        correction: Some((line, meant)),
    })
}

/// The line of a place, if it starts a form of the top level.
pub fn line_around(place: Span, lisp: &Interpreter) -> Option<Span> {
    let text = &lisp.sources[place.source as usize];
    let start = text.text.get(..place.start as usize).filter(|_| text.is_code)?.rfind('\n').map_or(0, |end| end + 1);
    let line = text.text[start..].lines().next()?;
    let is_open = !syntax::lexer::Balance::default().is_finished(&text.text[..start]);
    (!is_open).then_some(Span { start: start as u32, end: (start + line.len()) as u32, ..place })
}

/// Whether the forms of a line have a bare name among others, which no Lisp has a use for.
pub fn is_suspect(forms: &[Form]) -> bool {
    forms.len() > 1 && forms.iter().any(|form| form.as_name().is_some())
}

/// The Lisp for a line, if it is in another notation.
pub fn translation(line: &str, lisp: &Interpreter) -> Option<String> {
    if line.len() > LONGEST_LINE {
        return None;
    }
    let translator = Translator { lisp, is_gap: line.contains(":=") || line.trim_end().ends_with(';') };
    let meant = match infix::parse(line) {
        Some(parsed) if is_foreign(&parsed) => translator.statement(&parsed),
        Some(_) => return None,
        None => translator.with_brackets(line)?,
    };
    let words = |text: &str| tokens(text).map(|(_, range)| text[range].to_lowercase()).collect::<Vec<_>>();
    (words(&meant) != words(line)).then_some(meant)
}

fn is_foreign(parsed: &Infix) -> bool {
    match parsed {
        Infix::Atom(_) | Infix::Cycles(_) => false,
        Infix::Lisp(_, args) => args.iter().any(is_foreign),
        _ => true,
    }
}

struct Translator<'a> {
    lisp: &'a Interpreter,
    /// Whether the line is GAP's, where `a*b` applies `a` first.
    is_gap: bool,
}

fn call(head: &str, args: impl IntoIterator<Item = String>) -> String {
    format!("({head}{})", args.into_iter().map(|arg| format!(" {arg}")).collect::<String>())
}

impl Translator<'_> {
    fn function(&self, name: &str) -> Option<Entry> {
        self.lisp.user_value(name).map_or_else(|| Entry::named(name).cloned(), Entry::of)
    }

    /// `order G`, or `define G (symmetric 4)`.
    fn with_brackets(&self, line: &str) -> Option<String> {
        let mut all = tokens(line).filter(|(token, _)| *token != Some(Token::Comment));
        let (Some(Token::Atom), head) = all.next()? else { return None };
        let end = all.last()?.1.end;
        let takes = Parameters::of(&self.function(&line[head.clone()])?.parameters);
        let count = syntax::parse(line, 0, line.len()).ok()?.len() - 1;
        // Whatever its arguments, it is a call if there could be so many. The rest may be calls without brackets too.
        (1..=count).any(|count| takes.admit(&vec![None; count])).then(|| format!("({})", &line[head.start..end]))
    }

    fn statement(&self, parsed: &Infix) -> String {
        match parsed {
            Infix::Operation(sign @ (":=" | "="), sides) if *sign == ":=" || !self.is_gap => match &**sides {
                [Infix::Atom(name), value] => call("define", [name.clone(), self.expression(value)]),
                [Infix::Call(name, parameters), body] if self.function(name).is_none() => {
                    call("define", [call(name, self.all(parameters)), self.expression(body)])
                }
                _ => self.expression(parsed),
            },
            _ => self.expression(parsed),
        }
    }

    fn all(&self, parts: &[Infix]) -> Vec<String> {
        parts.iter().map(|part| self.expression(part)).collect()
    }

    fn expression(&self, parsed: &Infix) -> String {
        match parsed {
            Infix::Atom(name) if self.lisp.user_value(name).is_some() => name.clone(),
            Infix::Atom(name) if self.is_element(name) => format!("'{name}"),
            Infix::Atom(name) => {
                call_for_group(name).filter(|_| name.starts_with(char::is_uppercase)).unwrap_or_else(|| name.clone())
            }
            Infix::Cycles(cycles) => cycles.clone(),
            Infix::Lisp(head, args) if head.eq_ignore_ascii_case("define") => match &args[..] {
                [Infix::Atom(name), value] => call(head, [name.clone(), self.expression(value)]),
                _ => call(head, self.all(args)),
            },
            Infix::Lisp(head, args) => call(head, self.all(args)),
            Infix::Call(name, args) => self.call(name, args),
            Infix::List(items) => call("list", self.all(items)),
            Infix::Range(ends) => call("range", self.all(&**ends)),
            Infix::Index(parts) => call("item", self.all(&**parts).into_iter().rev()),
            Infix::Operation(sign, sides) => self.operation(sign, &sides[0], &sides[1]),
        }
    }

    fn is_element(&self, name: &str) -> bool {
        self.lisp.current_if_known().is_some_and(|group| matches!(group.accepts(&Value::symbol(name)), Ok(true)))
    }

    /// Whether it is plainly a value of this kind: a variable that holds one, or a product or power of such.
    fn is(&self, parsed: &Infix, is_such: fn(&Value) -> bool) -> bool {
        match parsed {
            Infix::Cycles(_) => is_such(&Value::Nil),
            Infix::Atom(name) => self.lisp.user_value(name).is_some_and(is_such),
            Infix::Operation("*" | "^", sides) => self.is(&sides[0], is_such),
            _ => false,
        }
    }

    fn is_group(&self, parsed: &Infix) -> bool {
        let is_made = |name: &str| {
            name.starts_with(char::is_uppercase) && (call_for_group(name).is_some() || name.ends_with("Group"))
        };
        self.is(parsed, |value| matches!(value, Value::Group(_)))
            || matches!(parsed, Infix::Atom(name) | Infix::Call(name, _) if is_made(name) && !self.is_element(name))
    }

    fn operation(&self, sign: &str, left: &Infix, right: &Infix) -> String {
        let [a, b] = [left, right].map(|side| self.expression(side));
        let by_permutation = self.is(right, Value::is_perm);
        let head = match sign {
            "->" => return format!("(lambda ({a}) {b})"),
            "<>" | "!=" => return format!("(not (equal {a} {b}))"),
            "^" if by_permutation && a.parse::<u64>().is_ok() => return call(&b, [a]),
            "^" if by_permutation && self.is_gap && self.is_group(left) => return call("conjugation", [b, a]),
            "*" if self.is_gap && (self.is_group(left) || self.is_group(right)) => return call("*", [b, a]),
            "^" if by_permutation && self.is_gap => return format!("(then (inverse {b}) {a} {b})"),
            "^" if by_permutation => return call("conjugate", [b, a]),
            "*" if self.is_gap && (by_permutation || self.is(left, Value::is_perm)) => "then",
            "×" if self.is_group(left) => "direct-product",
            "/" if self.is_group(left) => "quotient-group",
            "·" | "×" | "∘" => "*",
            "^" | "**" => "expt",
            "%" => "mod",
            "=" | "==" | ":=" => "equal",
            "in" => "elem",
            other => other,
        };
        // `a*b*c` is one product.
        match a
            .strip_prefix(&format!("({head} "))
            .filter(|_| matches!(left, Infix::Operation(..)) && ["*", "+", "then", "direct-product"].contains(&head))
        {
            Some(factors) => format!("({head} {} {b})", &factors[..factors.len() - 1]),
            None => call(head, [a, b]),
        }
    }

    fn call(&self, name: &str, args: &[Infix]) -> String {
        if self.lisp.user_value(name).is_some() {
            return call(name, self.all(args));
        }
        let mut in_gap = Entry::all().iter().flat_map(Entry::calls_in_gap);
        if let Some(meant) = in_gap.find_map(|(pattern, ours)| self.substituted(pattern, ours, name, args)) {
            return meant;
        }
        if let [Infix::Atom(number)] = args
            && let Some(group) = call_for_group(&format!("{name}{number}"))
        {
            return group;
        }
        if name == "Z" && !self.is_gap && matches!(args, [group] if self.is_group(group)) {
            return call("center", self.all(args));
        }
        let known = Entry::named(name)
            .or_else(|| search(name).first().filter(|(fit, _)| *fit <= Fit::Alike).map(|&(_, entry)| entry));
        call(known.map_or(name, Entry::name), self.all(args))
    }

    /// Our call, with the arguments in the places of the pattern's parameters, if the pattern fits.
    fn substituted(&self, pattern: &str, ours: &str, name: &str, args: &[Infix]) -> Option<String> {
        let parameters: Vec<_> = pattern.strip_prefix(name)?.strip_prefix('(')?.strip_suffix(')')?.split(',').collect();
        let spliced = match args {
            [Infix::List(items)] => items,
            _ => args,
        };
        let mut values = Vec::new();
        if let [many] = parameters[..]
            && many.contains('…')
        {
            values.push((many.trim_matches(['[', ']']), self.all(spliced).join(" ")));
        } else if parameters.len() == args.len() {
            for (parameter, arg) in parameters.into_iter().zip(self.all(args)) {
                match parameter {
                    "2n" => values.push(("n", (arg.parse::<u64>().ok().filter(|_| self.is_gap)? / 2).to_string())),
                    _ if ours.split([' ', ')']).any(|word| word == parameter) => values.push((parameter, arg)),
                    // A word such as OnSets must be there as it is.
                    _ => (parameter == arg).then_some(())?,
                }
            }
        } else {
            return None;
        }
        let word = |piece: &str| {
            let word = piece.trim_end_matches([' ', ')']);
            values
                .iter()
                .find(|(parameter, _)| *parameter == word)
                .map_or(piece.into(), |(_, value)| format!("{value}{}", &piece[word.len()..]))
        };
        Some(ours.split_inclusive(' ').map(word).collect())
    }
}
