//! Which parts of an input are Lisp, and which are formulas.
//!
//! An *entry* is a line, with the lines that its brackets take in. It is a formula only if it could not have run as
//! Lisp: it does not read, has a call like `f(x)`, or has a bare name that is not bound. Nothing is run to find out.
//!
//! `|G|` and `H <= G` are Lisp, if of little use: a name in bars, and three forms. They are formulas once
//! another line has been one, which no line of an older program is.

use crate::builtins::Entry as Function;
use crate::builtins::courses::lessons::is_waiting;
use crate::lang::{Error, Form, Interpreter, Result, Value};
use crate::syntax::lexer::{Balance, Token, tokens};
use crate::syntax::{Source, Span};
use formats::formula::{self, NoNames, Shape};

pub struct Entry {
    /// Its place, without the comments and the space around it.
    pub span: Span,
    /// `None` if it does not read as Lisp.
    pub forms: Option<Vec<Form>>,
}

/// The part of a text that is neither blank nor a comment at either end.
fn trimmed(text: &str, start: usize) -> Option<std::ops::Range<usize>> {
    let mut code = tokens(text).filter(|(token, _)| *token != Some(Token::Comment));
    let first = code.next()?.1;
    let end = code.last().map_or(first.end, |(_, last)| last.end);
    Some(start + first.start..start + text[..end].trim_end().len())
}

/// Nothing is run unless every entry is Lisp or has the shape of a formula.
pub fn read(source: Source, lisp: &mut Interpreter) -> Result<Vec<Entry>> {
    let number = lisp.add_code(source)?;
    let text = &lisp.sources[number as usize].text;
    let mut start = if text.starts_with("#!") { text.find('\n').unwrap_or(text.len()) } else { 0 };
    let (mut places, mut balance) = (Vec::new(), Balance::default());
    let ends = text.match_indices('\n').map(|(at, _)| at + 1).chain([text.len()]);
    for end in ends {
        if end > start && (balance.is_finished(&text[start..end]) || end == text.len()) {
            places.extend(trimmed(&text[start..end], start));
            (start, balance) = (end, Balance::default());
        }
    }
    let entry = |range: std::ops::Range<usize>| {
        let span = Span { source: number, start: range.start as u32, end: range.end as u32 };
        match lisp.read_part(span) {
            Ok(forms) => Ok(Entry { span, forms: Some(forms) }),
            Err(error) if is_meant_for_lisp(lisp.text_at(span), lisp) => Err(error),
            Err(_) => lisp.check_formula(span).map(|()| Entry { span, forms: None }),
        }
    };
    places.into_iter().map(entry).collect()
}

/// Whether a text that does not read starts as the Lisp's calls, data or strings do.
fn is_meant_for_lisp(text: &str, lisp: &Interpreter) -> bool {
    let mut all = tokens(text);
    let is_formula = || formula::read(text, &NoNames).is_ok();
    match (all.next(), all.next()) {
        (Some((Some(Token::Open), _)), Some((Some(Token::Atom), head))) if is_function(&text[head.clone()], lisp) => {
            !is_group_with_brackets(&text[head.start..], head.len())
        }
        (Some((Some(Token::Open | Token::Cycles), _)), _) => !text.contains(['|', '<', '^', '*']) && !is_formula(),
        (Some((Some(Token::Quote | Token::Close | Token::Text), _)), _) => true,
        _ => {
            text.starts_with(['"', '`', '#', '‘', '“'])
                || !text.contains(|c| "|<>()[]{}^=*+".contains(c)) && !is_formula()
        }
    }
}

fn is_function(name: &str, lisp: &Interpreter) -> bool {
    match lisp.user_value(name) {
        Some(value) => value.is_function() || matches!(value, Value::Macro(_)),
        None => Function::named(name).is_some(),
    }
}

/// `U(8)`, for a text that starts with a name of this length.
fn is_group_with_brackets(text: &str, length: usize) -> bool {
    let is_family = |name| ["U", "Z", "D", "GL", "SL", "PSL", "PGL"].contains(&name);
    text.split_at_checked(length).is_some_and(|(name, rest)| is_family(name) && rest.starts_with('('))
}

/// While an exercise waits, what follows `answer` needs no quotes. `None` for data, a string or a call of the Lisp.
pub fn bare_answer<'a>(text: &'a str, lisp: &Interpreter) -> Option<&'a str> {
    let text = text.trim();
    let call = text.strip_prefix('(').map_or(Some(text), |rest| rest.strip_suffix(')'))?;
    let given = call.strip_prefix("answer ")?.trim();
    let mut words = tokens(given).map(|(token, range)| (token, &given[range]));
    let is_lisp = match (words.next(), words.next()) {
        (Some((Some(Token::Open), _)), Some((_, head))) => is_function(head, lisp),
        _ => given.starts_with(['\'', '"', '`']),
    };
    // More forms may follow the call, as in `(answer 4) (next)`.
    let depths = given.chars().scan(0, |depth, c| {
        *depth += i32::from(c == '(') - i32::from(c == ')');
        Some(*depth)
    });
    let is_one_call = depths.min().is_some_and(|least| least >= 0) && !given.contains('\n');
    (is_waiting(lisp) && lisp.user_value("answer").is_none() && is_one_call && !is_lisp).then_some(given)
}

/// Whether it is `|G|`, for a name that needs no bars.
fn is_barred_name(form: &Form, lisp: &Interpreter) -> bool {
    form.as_name().is_some_and(|name| crate::syntax::reads_as_symbol(name)) && lisp.text_at(form.span).starts_with('|')
}

impl Entry {
    /// Whether it could not run as Lisp. A call may define any name, so only the forms before the first call tell.
    pub fn is_formula(&self, lisp: &mut Interpreter) -> Result<bool> {
        let Some(forms) = &self.forms else { return Ok(true) };
        if forms.iter().all(|form| form.as_name().is_none()) {
            return Ok(lisp.has_had_formula() && self.is_product(forms, lisp)?);
        }
        for (at, form) in forms.iter().enumerate() {
            let text = lisp.text_at(Span { end: self.span.end, ..form.span });
            let is_call = form.head().is_some_and(|head| {
                (is_function(head, lisp) || text.starts_with(['\'', '`']))
                    && !is_group_with_brackets(text[1..].trim_start(), head.len())
            });
            let could_define =
                is_call || form.as_list().and_then(<[Form]>::first).is_some_and(|head| head.after("lambda").is_some());
            if could_define {
                return Ok(false);
            }
            let Some(name) = form.as_name() else { continue };
            let is_applied = forms.get(at + 1).is_some() && text[form.span.range().len()..].starts_with('(');
            if is_applied || (lisp.meaning(name)?.is_none() && !["t", "_"].contains(&&***name)) {
                return Ok(true);
            }
        }
        let is_count = |form: &Form| is_barred_name(form, lisp);
        // A prompt has never run a line with an operator as several forms.
        Ok(match lisp.has_had_formula() {
            true => forms.iter().any(is_count) || self.has_operator(lisp),
            false => lisp.host.interactive && self.has_operator(lisp),
        })
    }

    /// Whether it is `(3,7)(5,3)` where the group has tuples, or `(aH)(bH)`, which is no call.
    fn is_product(&self, forms: &[Form], lisp: &mut Interpreter) -> Result<bool> {
        if let [first, second, ..] = forms
            && let Some(head) = first.head().filter(|_| first.span.end == second.span.start)
        {
            return Ok(lisp.meaning(head)?.is_none());
        }
        let is_cycles = |form: &Form| form.as_constant().is_some_and(|x| x.is_perm() && !matches!(x, Value::Nil));
        let mut groups = std::iter::successors(lisp.current_if_known(), |group| group.naming.source().cloned());
        Ok(forms.iter().all(is_cycles) && groups.any(|group| group.naming.factors().is_some()))
    }

    /// Whether it is several forms that would be one formula, as `H <= G` and `order G` would.
    pub fn has_operator(&self, lisp: &Interpreter) -> bool {
        let Some(forms @ [first, _, ..]) = self.forms.as_deref() else { return false };
        let is_applied = first.as_name().is_some_and(|name| is_function(name, lisp));
        let is_bare = |form: &Form| form.head().is_none_or(|head| !is_function(head, lisp));
        let shape = || formula::read(lisp.text_at(self.span), &NoNames).ok().map(|formula| formula.shape);
        forms.iter().any(|form| form.as_name().is_some())
            && (is_applied || is_bare(first))
            && shape().is_some_and(|shape| is_applied || !matches!(shape, Shape::Run(_)))
    }

    pub fn is_barred_name(&self, lisp: &Interpreter) -> bool {
        matches!(self.forms.as_deref(), Some([form]) if is_barred_name(form, lisp))
    }

    /// GAP ends a statement with a semicolon, and multiplies from left to right.
    pub fn refuse_gap(&self, lisp: &Interpreter) -> Result<()> {
        let after = lisp.sources[self.span.source as usize].text[self.span.end as usize..].lines().next();
        let has_semicolon = after.is_some_and(|after| matches!(after.trim_end(), ";" | ";;"));
        if has_semicolon && lisp.text_at(self.span).contains(['*', '^']) {
            let message = "the ; makes this GAP's, where a*b applies a first; in a formula it applies b first";
            let help = "for a formula, leave out the ; and for GAP's product, write then(a, b)".to_string();
            return Err(Error::new(message).help(help).at(self.span));
        }
        Ok(())
    }

    /// The name, if the formula is `name = …` and that is the user's already.
    pub fn compared_name(&self, lisp: &Interpreter) -> Option<String> {
        let (name, rest) = lisp.text_at(self.span).split_once('=')?;
        (lisp.user_value(name.trim()).is_some() && !rest.starts_with('=')).then(|| name.trim().into())
    }
}

/// Runs each form and formula of a text, and gives the value of the last.
pub fn last_value(source: Source, lisp: &mut Interpreter) -> Result<Value> {
    let mut value = Value::Void;
    for entry in read(source, lisp)? {
        let forms = match entry.is_formula(lisp)? {
            true => {
                entry.refuse_gap(lisp)?;
                vec![lisp.typed_formula(entry.span)?]
            }
            false => entry.forms.expect("it is Lisp"),
        };
        value = forms.iter().try_fold(value, |_, form| lisp.evaluate(form))?;
    }
    Ok(value)
}
