//! Help while a line is typed: completion, colour, the matching bracket, hints, and knowing when a form is whole.

use std::borrow::Cow;
use std::cell::Cell;
use std::collections::BTreeMap;

use rustyline::Context;
use rustyline::completion::Completer;
use rustyline::highlight::{CmdKind, Highlighter};
use rustyline::hint::{Hint, Hinter};
use rustyline::validate::{ValidationContext, ValidationResult, Validator};

use crate::builtins::help::Entry;
use crate::lang::{Interpreter, printer};
use crate::syntax::lexer::{Balance, Token, tokens};

/// What the session held when the line began.
pub struct Editing {
    /// Each name, with its parameters if it is a function.
    names: BTreeMap<String, Option<String>>,
    elements: Vec<String>,
    /// Cleared for the last drawing of a line, so that no bracket stays marked above the prompt.
    marks_brackets: Cell<bool>,
}

impl Editing {
    pub fn new(lisp: &Interpreter) -> Editing {
        let parameters = |name: &str| Some(Entry::of(&lisp.lookup(name)?)?.parameters);
        let names = lisp.names().into_iter().map(|name| (name.clone(), parameters(&name))).collect();
        let elements = lisp
            .current_if_known()
            .map_or_else(Vec::new, |group| group.some_names().iter().map(printer::brief).collect());
        Editing { names, elements, marks_brackets: Cell::new(true) }
    }

    fn lookup(&self, name: &str) -> Option<&Option<String>> {
        [name.to_string(), name.to_lowercase(), name.to_uppercase()]
            .iter()
            .find_map(|spelling| self.names.get(spelling))
    }
}

impl rustyline::Helper for Editing {}

impl Validator for Editing {
    fn validate(&self, context: &mut ValidationContext) -> rustyline::Result<ValidationResult> {
        Ok(if Balance::default().is_finished(context.input()) {
            ValidationResult::Valid(None)
        } else {
            ValidationResult::Incomplete
        })
    }
}

impl Completer for Editing {
    type Candidate = String;

    fn complete(&self, line: &str, position: usize, _: &Context) -> rustyline::Result<(usize, Vec<String>)> {
        let start = match tokens(&line[..position]).last() {
            Some((Some(Token::Atom), range)) if range.end == position => range.start,
            Some((None | Some(Token::Comment), _)) => return Ok((position, Vec::new())),
            _ => position,
        };
        let word = &line[start..position];
        let is_shouted = word.chars().any(char::is_uppercase) && !word.chars().any(char::is_lowercase);
        let spelled = |name: &String| {
            if is_shouted && !name.starts_with(word) && self.names[name].is_some() {
                name.to_uppercase()
            } else {
                name.clone()
            }
        };
        let elements: Vec<_> = self.elements.iter().filter(|name| name.starts_with(word)).cloned().collect();
        // In quoted data an element is what is wanted, if any fits.
        let is_quoted = line[..start].ends_with('\'') || open_forms(&line[..start]).iter().any(|form| form.is_quoted);
        let names = self
            .names
            .keys()
            .filter(|_| !is_quoted || elements.is_empty())
            .map(spelled)
            .filter(|name| name.starts_with(word));
        Ok((start, names.chain(elements.iter().cloned()).collect()))
    }
}

/// A bracket that is still open.
struct Open<'a> {
    head: Option<&'a str>,
    items: usize,
    is_quoted: bool,
}

fn open_forms(line: &str) -> Vec<Open<'_>> {
    let (mut open, mut after_quote) = (Vec::<Open>::new(), false);
    for (token, range) in tokens(line) {
        if let Some(form) = open
            .last_mut()
            .filter(|_| !matches!(token, Some(Token::Close | Token::Quote | Token::Comment | Token::Comma)))
        {
            form.head = form.head.or((form.items == 0 && token == Some(Token::Atom)).then(|| &line[range]));
            form.items += 1;
        }
        match token {
            Some(Token::Open) => open.push(Open { head: None, items: 0, is_quoted: after_quote }),
            Some(Token::Close) => drop(open.pop()),
            _ => {}
        }
        after_quote = token == Some(Token::Quote);
    }
    open
}

/// Shown, but never inserted.
pub struct Parameters(String);

impl Hint for Parameters {
    fn display(&self) -> &str {
        &self.0
    }

    fn completion(&self) -> Option<&str> {
        None
    }
}

impl Hinter for Editing {
    type Hint = Parameters;

    fn hint(&self, line: &str, position: usize, _: &Context) -> Option<Parameters> {
        let forms = open_forms(line);
        let form = forms.last().filter(|_| position == line.len() && forms.iter().all(|form| !form.is_quoted))?;
        let (name, gap) = (form.head?, usize::from(line.ends_with(char::is_whitespace)));
        let parameters = self.lookup(name)?.as_ref()?;
        // Which argument comes next depends on whether the group is given, so all of them stay in view.
        Some(Parameters(if form.items == 1 {
            format!("{parameters})").get(gap.min(parameters.len())..)?.into()
        } else {
            format!("   ; ({name}{parameters})")
        }))
    }
}

/// The bracket at or just before the cursor, and its partner.
fn matching_brackets(line: &str, position: usize) -> Option<[usize; 2]> {
    let (mut open, mut pairs) = (Vec::new(), Vec::new());
    for (token, range) in tokens(line) {
        match token {
            Some(Token::Open) => open.push(range.start),
            Some(Token::Close) => pairs.extend(open.pop().map(|start| [start, range.start])),
            _ => {}
        }
    }
    [position, position.wrapping_sub(1)].iter().find_map(|at| pairs.iter().find(|pair| pair.contains(at))).copied()
}

impl Highlighter for Editing {
    fn highlight<'l>(&self, line: &'l str, position: usize) -> Cow<'l, str> {
        let marked = matching_brackets(line, position).filter(|_| self.marks_brackets.get());
        let (mut painted, mut done) = (String::new(), 0);
        for (token, range) in tokens(line) {
            let text = &line[range.clone()];
            let code = match token {
                Some(Token::Open | Token::Close) if marked.is_some_and(|pair| pair.contains(&range.start)) => "1;7",
                None | Some(Token::Text) => "32",
                Some(Token::Comment) => "2",
                Some(Token::Cycles) => "35",
                Some(Token::Atom)
                    if text.trim_start_matches(['-', ':']).starts_with(|c: char| c.is_ascii_digit())
                        || text.starts_with(':') =>
                {
                    "33"
                }
                Some(Token::Atom) if self.lookup(text).is_some_and(Option::is_some) => "36",
                _ => continue,
            };
            painted += &format!("{}\x1b[{code}m{text}\x1b[0m", &line[done..range.start]);
            done = range.end;
        }
        (painted + &line[done..]).into()
    }

    fn highlight_prompt<'b, 's: 'b, 'p: 'b>(&'s self, prompt: &'p str, _: bool) -> Cow<'b, str> {
        format!("\x1b[1m{prompt}\x1b[0m").into()
    }

    fn highlight_hint<'h>(&self, hint: &'h str) -> Cow<'h, str> {
        format!("\x1b[2m{hint}\x1b[0m").into()
    }

    fn highlight_char(&self, line: &str, _: usize, kind: CmdKind) -> bool {
        self.marks_brackets.set(kind != CmdKind::ForcedRefresh);
        // Drawing a long paste again after each character would take time in its square.
        line.len() < 2000 || kind == CmdKind::ForcedRefresh
    }
}
