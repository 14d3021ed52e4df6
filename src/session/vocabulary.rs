//! What a front end may ask about a line that is being typed: completions, and the parameters of the open call.

use std::collections::{BTreeMap, BTreeSet};

use crate::builtins::{Entry, search};
use crate::lang::{BOOK_FUNCTIONS, Interpreter, printer};
use crate::syntax::lexer::{Token, tokens};

/// The names that a session held at one time.
pub struct Vocabulary {
    /// Each name, with its parameters if it is a function.
    names: BTreeMap<String, Option<String>>,
    /// Some elements of the current group.
    elements: Vec<String>,
}

/// The call that is open at the end of a line.
#[cfg_attr(not(feature = "cli"), expect(dead_code, reason = "the prompt reads every field"))]
pub struct OpenCall<'a> {
    pub name: &'a str,
    /// The parameters, with a space before them, if there are any.
    pub parameters: &'a str,
    pub has_arguments: bool,
}

/// How many brackets are open at the end of a text.
#[cfg(feature = "lsp")]
pub fn open_brackets(text: &str) -> usize {
    open_forms(text).len()
}

#[cfg_attr(not(any(feature = "cli", feature = "web")), expect(dead_code, reason = "a front end completes names"))]
impl Vocabulary {
    pub(super) fn of(lisp: &Interpreter) -> Vocabulary {
        let built_in = Entry::all()
            .iter()
            .flat_map(|entry| entry.names.iter().map(|name| (name.clone(), Some(entry.parameters.clone()))));
        let own = lisp
            .user_definitions()
            .map(|(name, value)| (name.to_string(), Entry::of(value).map(|entry| entry.parameters)));
        let names = built_in.chain(own).collect();
        let elements = match lisp.current_if_known() {
            Some(group) => group.some_names().iter().map(printer::brief).collect(),
            None => Vec::new(),
        };
        Vocabulary { names, elements }
    }

    /// `None` unless the name is a function's.
    pub fn parameters(&self, name: &str) -> Option<&str> {
        let spellings = [name.to_string(), name.to_lowercase(), name.to_uppercase()];
        spellings.iter().find_map(|spelling| self.names.get(spelling))?.as_deref()
    }

    /// For the text before the cursor: where its last word starts, and what may take that word's place.
    pub fn complete(&self, text: &str) -> (usize, Vec<String>) {
        if let Some(found) = self.complete_in_formula(text) {
            return found;
        }
        let start = match tokens(text).last() {
            Some((Some(Token::Atom), range)) if range.end == text.len() => range.start,
            Some((None | Some(Token::Comment), _)) => return (text.len(), Vec::new()),
            _ => text.len(),
        };
        let (before, word) = text.split_at(start);
        let elements: Vec<_> = self.elements.iter().filter(|name| name.starts_with(word)).cloned().collect();
        // In quoted data an element is what is wanted, if any fits.
        let is_quoted = before.ends_with('\'') || open_forms(before).iter().any(|form| form.is_quoted);
        if is_quoted && !elements.is_empty() {
            return (start, elements);
        }
        let mut found: Vec<_> = self.names_starting(word).chain(elements).collect();
        if found.is_empty() {
            found.extend(search::starting_with(word).map(|entry| entry.name().to_string()));
        }
        (start, found)
    }

    /// `None` unless the text ends in the string of a `math`, or in a line that is in no call of the Lisp.
    fn complete_in_formula(&self, text: &str) -> Option<(usize, Vec<String>)> {
        let open = open_forms(text);
        let line = text.rsplit('\n').next()?.trim_start();
        let is_in_string = matches!(tokens(text).last(), Some((None, range)) if text[range.clone()].starts_with('"'));
        let is_call =
            |head: &str| self.parameters(head).is_some() || self.names.keys().any(|name| name.starts_with(head));
        let is_lisp = line.starts_with(['\'', '`', ';', '#', '"'])
            || open.first().is_some_and(|form| form.head.is_none_or(is_call));
        let is_bare = line.len() == text.trim_start().len() && !line.starts_with(['(', '\'', '`', ';', '#', '"']);
        let is_formula = match is_in_string {
            true => open.last().is_some_and(|form| form.head == Some("math")),
            false => !line.contains(';') && (is_bare || (!is_lisp && line.contains(char::is_whitespace))),
        };
        let start = text.trim_end_matches(|c: char| c.is_alphanumeric() || c == '_').len();
        let word = Some(&text[start..]).filter(|word| {
            is_formula
                && (start > text.len() - line.len() || is_in_string)
                && !text[..start].ends_with('-')
                && !word.is_empty()
        })?;
        let books = BOOK_FUNCTIONS.iter().map(|book| book.0).chain(formats::formula::KEYWORDS).map(String::from);
        let spelt = |name: &String| name.strip_suffix('?').map_or(name.clone(), |own| format!("is_{own}"));
        let asks = word.starts_with("is_");
        let names = self.names.keys().filter(|name| name.starts_with(char::is_alphabetic));
        let names = names.map(|name| if asks { spelt(name) } else { name.clone() }.replace('-', "_"));
        let found: BTreeSet<_> =
            names.chain(books).chain(self.elements.clone()).filter(|name| name.starts_with(word)).collect();
        Some((start, found.into_iter().collect()))
    }

    /// A word in capitals also finds functions, which answer to any case, and gets them in capitals.
    fn names_starting<'a>(&'a self, word: &'a str) -> impl Iterator<Item = String> + 'a {
        let is_shouted = word.chars().any(char::is_uppercase) && !word.chars().any(char::is_lowercase);
        let spelled = move |(name, parameters): (&String, &Option<String>)| {
            if is_shouted && parameters.is_some() && !name.starts_with(word) {
                name.to_uppercase()
            } else {
                name.clone()
            }
        };
        self.names.iter().map(spelled).filter(move |name| name.starts_with(word))
    }

    pub fn open_call<'a>(&'a self, text: &'a str) -> Option<OpenCall<'a>> {
        let forms = open_forms(text);
        if forms.iter().any(|form| form.is_quoted) {
            return None;
        }
        let form = forms.last()?;
        let name = form.head?;
        Some(OpenCall { name, parameters: self.parameters(name)?, has_arguments: form.items > 1 })
    }
}

/// Whether an input can be run as it stands.
#[derive(Debug, PartialEq)]
#[cfg(feature = "kernel")]
pub enum Readiness {
    Whole,
    /// So many brackets are open.
    Unfinished(usize),
    /// Nothing that is added would make it readable.
    Unreadable,
}

#[cfg(feature = "kernel")]
pub fn readiness(text: &str) -> Readiness {
    use crate::{limits, syntax};

    if !syntax::lexer::Balance::default().is_finished(text) {
        return Readiness::Unfinished(open_forms(text).len());
    }
    if syntax::parse(text, 0, limits::NESTING.most).is_ok() { Readiness::Whole } else { Readiness::Unreadable }
}

/// The word that the cursor touches, and then the heads of the forms around it, from the inside out.
pub(super) fn names_at(text: &str, cursor: usize) -> impl Iterator<Item = &str> {
    let touched =
        tokens(text).find(|(token, range)| *token == Some(Token::Atom) && (range.start..=range.end).contains(&cursor));
    let heads = open_forms(&text[..cursor]).into_iter().rev().filter_map(|form| form.head);
    touched.map(|(_, range)| &text[range]).into_iter().chain(heads)
}

/// A bracket that is still open.
struct OpenForm<'a> {
    head: Option<&'a str>,
    items: usize,
    is_quoted: bool,
}

fn open_forms(text: &str) -> Vec<OpenForm<'_>> {
    let mut open: Vec<OpenForm> = Vec::new();
    let mut after_quote = false;
    for (token, range) in tokens(text) {
        let starts_item = !matches!(token, Some(Token::Close | Token::Quote | Token::Comment | Token::Comma));
        if starts_item && let Some(form) = open.last_mut() {
            if form.items == 0 && token == Some(Token::Atom) {
                form.head = Some(&text[range]);
            }
            form.items += 1;
        }
        match token {
            Some(Token::Open) => open.push(OpenForm { head: None, items: 0, is_quoted: after_quote }),
            Some(Token::Close) => drop(open.pop()),
            _ => {}
        }
        after_quote = token == Some(Token::Quote);
    }
    open
}

#[cfg(test)]
mod tests {
    use crate::Session;

    #[test]
    fn a_word_is_completed_by_names_or_by_elements() {
        let mut session = Session::new();
        session.run("(use (D4)) (define Rules 1)").unwrap();
        let vocabulary = session.vocabulary();
        assert_eq!(vocabulary.complete("(dblc"), (1, vec!["dblcosets".to_string()]));
        assert_eq!(vocabulary.complete("(DBLC").1, ["DBLCOSETS"]);
        assert_eq!(vocabulary.complete("(hull '(R").1, ["R", "RA", "RA2", "RA3"]);
        assert!(vocabulary.complete("(list R").1.contains(&"Rules".to_string()));
        assert_eq!(vocabulary.complete("(StructureDesc").1, ["structure"]);
        assert_eq!(vocabulary.complete("|left_co"), (1, vec!["left_cosets".to_string()]));
        assert_eq!(vocabulary.complete("(math \"Z(G) = Au").1, ["Aut"]);
        assert_eq!(vocabulary.complete("not is_cyc").1, ["is_cyclic"]);
        assert_eq!(vocabulary.complete("order(<Rul").1, ["Rules"]);
        assert!(vocabulary.complete("; dblc").1.is_empty());
    }

    #[test]
    fn an_input_is_whole_unfinished_or_unreadable() {
        use super::{Readiness::*, readiness};
        assert_eq!(["(a) ; (", "(a (b", "\"a", "a)"].map(readiness), [Whole, Unfinished(2), Unfinished(0), Unreadable]);
    }

    #[test]
    fn the_help_is_for_the_word_or_else_the_call() {
        let mut session = Session::new();
        session.run("(define n 5)").unwrap();
        assert!(session.inspect("(order (sylow 2))", 10).unwrap().starts_with("(sylow"));
        assert!(session.inspect("(order (sylow 2))", 15).unwrap().starts_with("(sylow"));
        assert_eq!(session.inspect("(+ n", 4).unwrap(), "n is 5\n");
        assert_eq!(session.inspect("nothing", 2), None);
    }

    #[test]
    fn the_innermost_open_call_is_found() {
        let vocabulary = Session::new().vocabulary();
        let open = |text| vocabulary.open_call(text).map(|call| (call.name, call.has_arguments));
        assert_eq!(open("(order (sylow "), Some(("sylow", false)));
        assert_eq!(open("(order (sylow G 2) "), Some(("order", true)));
        assert_eq!(open("'(order "), None);
    }
}
