//! From a name that is not defined to the one that was meant.

use super::Advice;
use super::parameters::Parameters;
use crate::builtins::Entry;
use crate::builtins::search::{Fit, search};
use crate::lang::printer::cut;
use crate::lang::{Interpreter, Symbol, call_for_group, closest};
use crate::syntax::Span;
use crate::syntax::lexer::{Token, tokens};

const MOST_SUGGESTED: usize = 3;
/// A shorter name is a variable's, and would be found in summaries by accident.
const SHORTEST_TERM: usize = 4;

pub fn on_unbound(name: &str, locals: &[Symbol], is_element: bool, is_called: bool, lisp: &Interpreter) -> Advice {
    if is_element && is_called {
        return Advice::help(format!("{name} is an element of the current group: quote the list, as '({name} …)"));
    } else if is_element {
        return Advice::help(format!("{name} is an element of the current group: quote it, as '{name}"));
    } else if name == "i" && !is_called {
        return Advice::help("for the square root of -1, write (define i (sqrt -1)); for the symbol, 'i");
    } else if name.starts_with('`') {
        return Advice::help(
            "a backquote starts a template only before a bracket, as in `(a ,x); for a symbol, write 'a",
        );
    } else if name == "_" {
        return Advice::help("_ is the last value shown, and there is none yet");
    }
    let own = || locals.iter().map(|name| name.to_string()).chain(lisp.user_definitions().map(|(name, _)| name.into()));
    let built_in = Entry::all().iter().flat_map(|entry| entry.names.clone());
    let is_term = is_called || name.chars().count() >= SHORTEST_TERM;
    let found = if is_term { search(name) } else { Vec::new() };
    let fitting = |worst: Fit| {
        let best = found.first().map(|&(fit, _)| fit.max(Fit::Alike)).filter(|&best| best <= worst)?;
        let usages: Vec<_> =
            found.iter().filter(|(fit, _)| *fit <= best).take(MOST_SUGGESTED).map(|(_, entry)| entry.usage()).collect();
        Some(format!("did you mean {}?", usages.join(" or ")))
    };
    let other_case =
        own().find(|known| known.eq_ignore_ascii_case(name)).map(|known| format!("did you mean {known}? Case matters"));
    let help = other_case
        .or_else(|| call_for_group(name).map(|call| format!("the group {name} is made by {call}")))
        .or_else(|| fitting(Fit::Alike))
        .or_else(|| closest(name, own()))
        .or_else(|| fitting(Fit::InSummary).filter(|_| name.chars().count() >= SHORTEST_TERM))
        .or_else(|| closest(name, built_in));
    Advice::help(help.unwrap_or_else(|| match is_called {
        true => "(help \"some words\") searches the functions; and to write a list, quote it: '(a b c)".into(),
        false => format!("give it a value with (define {0} …), or quote it, as '{0}", cut(name, 40)),
    }))
}

pub const NAME_THE_GROUP: &str = "name the group first, as in \"in D4: sr\" or \"G := U(20)\"";

pub fn on_unbound_in_formula(name: &str, is_called: bool, lisp: &Interpreter) -> Advice {
    // GAP's call is given whole, since its arguments may be others: its DihedralGroup(8) is (dihedral 4).
    let mut in_gap = Entry::all().iter().flat_map(Entry::calls_in_gap);
    if let Some((theirs, ours)) = in_gap.find(|(theirs, _)| is_called && theirs.split('(').next() == Some(name)) {
        return Advice::help(format!("GAP's {theirs} is {ours}"));
    }
    let is_term = is_called || name.chars().count() >= SHORTEST_TERM;
    let own = || lisp.user_definitions().map(|(name, _)| name.to_string());
    if is_term || call_for_group(name).is_some() || own().any(|known| known.eq_ignore_ascii_case(name)) {
        return on_unbound(name, &[], false, is_called, lisp);
    }
    let letters = lisp.current_if_known().and_then(|group| Some(group.naming.letters()?.join(", ")));
    Advice::help(match (name, letters) {
        ("Z" | "Q" | "R", _) => "grp has finite groups only, such as Z12".into(),
        (_, Some(letters)) => {
            format!("the current group's letters are {letters}; or give it a value, with {name} := …")
        }
        _ => format!("give it a value, with {name} := …; or if it is an element, {NAME_THE_GROUP}"),
    })
}

/// Arguments are looked up before their function, so `(defun f (x) x)` fails at `f`. The slip is in the head.
pub fn on_unbound_head(place: Span, locals: &[Symbol], lisp: &Interpreter) -> Option<Advice> {
    let before = lisp.text_at(Span { start: 0, end: place.start, ..place });
    let line = before.rsplit('\n').next()?;
    let mut last = tokens(line).collect::<Vec<_>>().into_iter().rev();
    let ((Some(Token::Atom), head), (Some(Token::Open), _)) = (last.next()?, last.next()?) else { return None };
    let head = &line[head];
    let is_bound =
        lisp.user_value(head).is_some() || Entry::named(head).is_some() || locals.iter().any(|local| **local == *head);
    let (_, meant) =
        search(head).into_iter().find(|(fit, entry)| *fit <= Fit::Alike && entry.is_form() && !is_bound)?;
    let (example, _) = meant.example.split_once(" =>")?;
    Some(Advice {
        message: Some(format!("{head} is not defined")),
        ..Advice::help(format!("it is written {}, as in {example}", meant.usage()))
    })
}

/// `(product G H)`: another function goes by that word, and takes so many arguments.
pub fn on_miscounted(name: &str, count: usize, lisp: &Interpreter) -> Option<Advice> {
    let called = Entry::named(name).filter(|_| lisp.user_value(name).is_none())?;
    let fits =
        |(fit, entry): &(Fit, &Entry)| *fit == Fit::Same && Parameters::of(&entry.parameters).admit(&vec![None; count]);
    let others: Vec<_> = search(name).into_iter().filter(fits).map(|(_, entry)| entry.usage()).collect();
    (!others.is_empty())
        .then(|| Advice::help(format!("it is called as {}; did you mean {}?", called.usage(), others.join(" or "))))
}
