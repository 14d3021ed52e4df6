//! Code on its way to the compiler, from text or from a list handed to `eval`.

use std::rc::Rc;

use rustc_hash::FxHashSet;
use smallvec::SmallVec;

use crate::lang::expand::names::plain;
use crate::lang::{Error, Result, Symbol, Text, Value, any_perm};
use crate::limits;
use crate::syntax::{Datum, Kind, Span};
use algebra::control::deeper;
use permutations::Permutation;

#[derive(Clone)]
pub struct Form {
    pub shape: Shape,
    pub span: Span,
}

#[derive(Clone)]
pub enum Shape {
    Name(Symbol),
    Constant(Value),
    List(Rc<[Form]>),
}

const USE_COMMAS: &str = "write a cycle with commas, as (1,2,3); or read it from a string, as (perm \"(123)\")";

fn permutation(cycles: &[Vec<u64>], span: Span) -> Result<Permutation> {
    Permutation::from_cycles(cycles).map_err(|(_, fault)| {
        let help =
            (cycles.len() == 1).then(|| "for a list of numbers, write a quote and spaces, as in '(0 2 2)".into());
        Error::new(fault.to_string()).help(help).at(span)
    })
}

impl Form {
    pub fn from_datum(datum: Datum) -> Result<Form> {
        Form::sharing_names(datum, &mut FxHashSet::default())
    }

    /// A name that is among those of the text so far is not stored again.
    pub fn sharing_names(Datum { kind, span }: Datum, names: &mut FxHashSet<Symbol>) -> Result<Form> {
        let mut named = |name: String| {
            let name = Text::shared(name);
            Shape::Name(names.get(&name).cloned().unwrap_or_else(|| {
                names.insert(name.clone());
                name
            }))
        };
        let shape = match kind {
            Kind::Symbol(name) => named(name),
            Kind::List(items) => Shape::List(deeper(|| {
                // A short list is gathered on the stack, so that no holes are left among those that are kept.
                let forms = items.into_iter().map(|item| Form::sharing_names(item, names));
                forms.collect::<Result<SmallVec<[Form; 8]>>>().map(|forms| Rc::from(&forms[..]))
            })?),
            Kind::Prefixed(prefix, datum) => {
                let head = Form { shape: named(prefix.name().into()), span };
                Shape::List(Rc::new([head, deeper(|| Form::sharing_names(*datum, names))?]))
            }
            Kind::Keyword(name) => Shape::Constant(Value::Keyword(Text::shared(name))),
            Kind::Integer(n) => Shape::Constant(n.into()),
            Kind::Rational(x) => Shape::Constant((*x).into()),
            Kind::Float(x) => Shape::Constant(x.into()),
            Kind::Text(text) => Shape::Constant(text.into()),
            Kind::Truth(truth) => Shape::Constant(truth.into()),
            Kind::Cycles(cycles) => Shape::Constant(permutation(&cycles, span)?.into()),
        };
        Ok(Form { shape, span })
    }

    /// Its parts have no place in any source.
    pub fn from_value(value: &Value, depth: usize, cx: &algebra::Control) -> Result<Form> {
        limits::NESTING.check_so_far(depth)?;
        cx.check()?;
        let shape = match value {
            Value::Symbol(name) => Shape::Name(name.clone()),
            _ if value.is_plain_list() => Shape::List(deeper(|| {
                value.iter().map(|item| Form::from_value(item, depth + 1, cx)).collect::<Result<_>>()
            })?),
            _ => Shape::Constant(value.clone()),
        };
        Ok(Form { shape, span: Span::default() })
    }

    pub fn name(name: &str, span: Span) -> Form {
        Form { shape: Shape::Name(Text::shared(name)), span }
    }

    pub fn constant(value: Value, span: Span) -> Form {
        Form { shape: Shape::Constant(value), span }
    }

    pub fn text(text: &str, span: Span) -> Form {
        Form::constant(Value::Text(Text::shared(text)), span)
    }

    /// A list of these, in this form's place.
    pub fn with_items(&self, items: Vec<Form>) -> Form {
        Form { shape: Shape::List(items.into()), span: self.span }
    }

    /// The form as data.
    pub fn quoted(&self) -> Value {
        match &self.shape {
            Shape::Name(name) if plain(name).len() < name.len() => Value::symbol(plain(name)),
            Shape::Name(name) => Value::Symbol(name.clone()),
            Shape::Constant(value) => value.clone(),
            Shape::List(items) => deeper(|| items.iter().map(Form::quoted).collect()),
        }
    }

    pub fn as_name(&self) -> Option<&Symbol> {
        if let Shape::Name(name) = &self.shape { Some(name) } else { None }
    }

    pub fn as_list(&self) -> Option<&[Form]> {
        if let Shape::List(items) = &self.shape { Some(items) } else { None }
    }

    /// The name that a list starts with.
    pub fn head(&self) -> Option<&Symbol> {
        self.as_list()?.first()?.as_name()
    }

    /// Whether it is this word, in any case and from any space.
    pub fn is_word(&self, word: &str) -> bool {
        self.as_name().is_some_and(|name| plain(name).eq_ignore_ascii_case(word))
    }

    /// The parts after the first, if it is a list that starts with this word.
    pub fn after(&self, word: &str) -> Option<&[Form]> {
        self.as_list()?.split_first().filter(|(head, _)| head.is_word(word)).map(|(_, parts)| parts)
    }

    pub fn as_constant(&self) -> Option<&Value> {
        if let Shape::Constant(value) = &self.shape { Some(value) } else { None }
    }

    pub fn as_text(&self) -> Option<&Symbol> {
        if let Shape::Constant(Value::Text(text)) = &self.shape { Some(text) } else { None }
    }

    /// The strings that start a body and are not its value: its summary and its example.
    pub fn notes(body: &[Form]) -> impl Iterator<Item = &Symbol> {
        body[..body.len().saturating_sub(1)].iter().map_while(Form::as_text)
    }

    pub fn error(&self, message: impl Into<String>) -> Error {
        let error = Error::new(message);
        if self.span == Span::default() { error } else { error.at(self.span) }
    }

    /// A list of integers, which in code can only be a cycle.
    fn points(&self) -> Option<Vec<u64>> {
        let point = |item: &Form| match &item.shape {
            Shape::Constant(Value::Int(n)) => Some((*n).max(0) as u64),
            Shape::Constant(Value::Rational(n)) if n.is_integer() => Some(u64::MAX),
            _ => None,
        };
        self.as_list().filter(|items| !items.is_empty())?.iter().map(point).collect()
    }

    pub fn is_cycle(&self) -> bool {
        matches!(self.shape, Shape::Constant(any_perm!())) || self.points().is_some()
    }

    /// Forms that stand as code, with each run of cycles that touch made into one permutation.
    pub fn joining_cycles(forms: &[Form]) -> Result<Vec<Form>> {
        let join = |run: &[Form]| match run {
            [form] if form.points().is_none() => Ok(form.clone()),
            _ => Form::product_of_cycles(run),
        };
        forms.chunk_by(Form::touches).map(join).collect()
    }

    /// As [`Form::joining_cycles`], for forms that may be code or data: one list of numbers alone stays a list.
    pub fn joining_runs(forms: &[Form]) -> Result<Vec<Form>> {
        let join = |run: &[Form]| if let [form] = run { Ok(form.clone()) } else { Form::product_of_cycles(run) };
        forms.chunk_by(Form::touches).map(join).collect()
    }

    fn touches(&self, next: &Form) -> bool {
        self.span.end == next.span.start && self.span != next.span && self.is_cycle() && next.is_cycle()
    }

    fn product_of_cycles(run: &[Form]) -> Result<Form> {
        let mut product = Permutation::IDENTITY;
        for form in run {
            product = product.mul(&form.as_cycle(run.len() == 1)?);
        }
        Ok(Form::constant(product.into(), Span { end: run[run.len() - 1].span.end, ..run[0].span }))
    }

    /// `(1)` is the identity only when it stands alone.
    fn as_cycle(&self, is_alone: bool) -> Result<Permutation> {
        let fault = match (&self.shape, self.points()) {
            (Shape::Constant(cycles), _) => return Ok(cycles.as_perm().expect("a cycle")),
            _ if self.span == Span::default() => "a list of numbers is data, not a cycle: a cycle needs commas",
            (_, Some(points)) if points.len() > 1 => return permutation(&[points], self.span),
            (_, Some(points)) if points == [1] && is_alone => return Ok(Permutation::IDENTITY),
            _ => "a cycle of one number: its points need commas between them",
        };
        Err(self.error(fault).help(USE_COMMAS.to_string()))
    }
}
