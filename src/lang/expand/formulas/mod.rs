//! `math`: a formula, written as ordinary forms that keep its places.
//!
//! Books use one sign for several things: `|x|` is an order or a size, and `aH` a product or a coset. Where the kinds
//! of the values are known beforehand, the form is the plain function, such as `order`. Elsewhere it is `by-kind`,
//! which chooses among the same functions when it has the values. `kinds` says what is known. A formula that is a whole
//! top-level form runs at once, so for it that includes the current group and the user's globals.

mod brackets;
mod calls;
mod conventions;
mod families;
mod kinds;
mod memory;
mod numerals;
mod operators;
mod questions;
mod runs;
mod words;

use std::ops::Range;

pub use calls::BOOK_FUNCTIONS;
pub use conventions::Convention;
pub use families::call_for_group;
pub use memory::Pending;

use super::Expander;
use super::names::{self, built_in, plain};
use crate::lang::{Error, Form, Interpreter, Result, Value};
use crate::limits;
use crate::syntax::{self, Source, Span};
use formats::formula::{self, Factor, Formula, Relation, Shape};
use formats::{Failure, Fault};
use kinds::{Kind, Setting, Typed};

/// A part may be written out more than once, as `b` is in `a < b < c`. So many in all are enough for any formula.
const MOST_PARTS: usize = 20 * limits::FORMULA_TOKENS.most;
/// A long sum is a deep tree, though it has no brackets.
const DEEPEST_TREE: usize = 300;

/// Where a formula's text lies in a source.
struct Placement {
    source: u32,
    /// The place of each byte, and of the end. An escape in a string makes them uneven.
    places: Vec<u32>,
}

impl Placement {
    fn of(text: &str, span: Span, lisp: &mut Interpreter) -> Placement {
        let even = |source, start: u32| Placement { source, places: (start..=start + text.len() as u32).collect() };
        let written = lisp.sources[span.source as usize].text.get(span.range()).filter(|_| span.source != 0);
        match written.and_then(|written| syntax::places_in_string(written, text)) {
            _ if written == Some(text) => even(span.source, span.start),
            Some(places) => {
                Placement { source: span.source, places: places.iter().map(|&at| span.start + at as u32).collect() }
            }
            _ => even(lisp.add_source(Source::new("the formula", text)), 0),
        }
    }

    fn span(&self, range: &Range<usize>) -> Span {
        Span { source: self.source, start: self.places[range.start], end: self.places[range.end] }
    }
}

struct Translator<'a, 'b> {
    expander: &'a Expander<'b>,
    text: &'a str,
    placement: &'a Placement,
    /// The spelling of `math`, whose space and expansion are those of the formula's names.
    head: &'a str,
    /// Whether it is run at once, so that the globals have the values that they have now.
    is_immediate: bool,
    setting: Setting,
    /// The variables of the sets and quantifiers around the part in hand, each with the setting of its kind.
    bound: Vec<(String, Kind, Setting)>,
    conventions: Vec<(Convention, Range<usize>)>,
    /// The place of the last product that was a coset.
    coset: Option<Range<usize>>,
    /// The name that it defines, and the kind of the value.
    defined: Option<(String, Kind)>,
    /// Whether the part that has just been written has a determinant or a trace in it.
    has_scalar: bool,
    depth: usize,
    parts: usize,
}

impl Interpreter {
    /// As [`Interpreter::formula`], for a line that is one as it stands.
    pub fn typed_formula(&mut self, span: Span) -> Result<Form> {
        let text = self.text_at(span).to_string();
        let form = self.formula(&text, span)?;
        self.remember_formula();
        Ok(form)
    }

    /// Whether a place is in a formula, and so is no Lisp.
    pub fn is_in_formula(&self, span: Span) -> bool {
        let holds = |whole: &Span| whole.source == span.source && whole.start <= span.start && span.end <= whole.end;
        self.expansions.formulas.iter().any(holds)
    }

    /// Refuses a text that is no formula, whatever names may be bound by the time that it runs.
    pub fn check_formula(&mut self, span: Span) -> Result<()> {
        let text = self.text_at(span).to_string();
        match formula::read(&text, &formula::NoNames) {
            Ok(_) => Ok(()),
            // With the names that are known, it may read after all.
            Err(_) => self.formula(&text, span).map(drop),
        }
    }

    /// A formula at top level as ordinary forms. `span` is the place of its text, or of the string that has it.
    pub fn formula(&mut self, text: &str, span: Span) -> Result<Form> {
        // A table that has just been loaded is looked at now, so that its labels are known.
        if !self.globals.has_primitives()
            && let Err(error) = self.current()
            && error.kind != crate::lang::Kind::Ordinary
        {
            return Err(error);
        }
        let head = Form::name("math", span);
        Expander::new(self, super::Space::User, &head, None).translated("math", text, span, true)
    }
}

impl Expander<'_> {
    /// `None` unless the formula is written out, since then `math` is a function.
    pub(super) fn formula(&mut self, form: &Form, parts: &[Form]) -> Result<Option<Form>> {
        let ([string], Some(head)) = (parts, form.head()) else { return Ok(None) };
        let Some(text) = string.as_text() else { return Ok(None) };
        let is_whole = self.around.lists == 1 && self.locals.len() == 0 && self.survey.is_none();
        let could_be_call = self.around.functions > 0 && self.survey.is_none();
        let written = match self.translated(head, text, string.span, is_whole) {
            Err(_) if could_be_call => return Ok(None),
            written => self.code(&written?)?,
        };
        if could_be_call { self.unless_redefined(form, written).map(Some) } else { Ok(Some(written)) }
    }

    fn translated(&mut self, head: &str, text: &str, span: Span, is_immediate: bool) -> Result<Form> {
        let placement = Placement::of(text, span, self.lisp);
        let whole = placement.span(&(0..text.len()));
        self.lisp.expansions.formulas.insert(whole);
        let mut translator = Translator {
            expander: self,
            text,
            placement: &placement,
            head,
            is_immediate,
            setting: if is_immediate { Setting::current(self.lisp) } else { Setting::UNKNOWN },
            bound: Vec::new(),
            conventions: Vec::new(),
            coset: None,
            defined: None,
            has_scalar: false,
            depth: 0,
            parts: 0,
        };
        let tree = formula::read(text, &translator).map_err(|failure| translator.failure(failure, 0))?;
        let written = translator.statement(&tree)?;
        let Translator { conventions, defined, .. } = translator;
        if let Some((name, kind)) = defined.filter(|_| is_immediate) {
            self.lisp.expect_definition(name, &kind);
        }
        for (convention, range) in conventions.into_iter().filter(|_| self.survey.is_none()) {
            self.lisp.state_convention(convention, placement.span(&range), &written)?;
        }
        Ok(written)
    }
}

impl Translator<'_, '_> {
    fn lisp(&self) -> &Interpreter {
        self.expander.lisp
    }

    fn span(&self, range: &Range<usize>) -> Span {
        self.placement.span(range)
    }

    fn written(&self, range: &Range<usize>) -> &str {
        &self.text[range.clone()]
    }

    fn error(&self, range: &Range<usize>, message: impl Into<String>) -> Error {
        Error::new(message).at(self.span(range))
    }

    /// The failure of a reader that was given the text from `start` on.
    fn failure(&self, failure: Failure, start: usize) -> Error {
        match failure {
            Failure::Fault(Fault { message, help, range, .. }) => {
                self.error(&(start + range.start..(start + range.end).min(self.text.len())), message).help(help)
            }
            Failure::Stop(stop) => Error::from(stop).at(self.span(&(start..self.text.len()))),
        }
    }

    fn constant(&self, value: impl Into<Value>, range: &Range<usize>) -> Form {
        Form::constant(value.into(), self.span(range))
    }

    fn list(&self, items: impl IntoIterator<Item = Form>, range: &Range<usize>) -> Form {
        self.constant((), range).with_items(items.into_iter().collect())
    }

    fn call(&self, name: &str, args: impl IntoIterator<Item = Form>, range: &Range<usize>) -> Form {
        self.list([built_in(name, self.span(range))].into_iter().chain(args), range)
    }

    fn quoted(&self, value: Value, range: &Range<usize>) -> Form {
        self.call("quote", [self.constant(value, range)], range)
    }

    fn by_kind(&self, sign: &str, args: impl IntoIterator<Item = Form>, range: &Range<usize>) -> Form {
        self.call("by-kind", [self.quoted(Value::symbol(sign), range)].into_iter().chain(args), range)
    }

    /// A list of the forms' values, quoted if they are all constants.
    fn list_of(&self, items: Vec<Form>, range: &Range<usize>) -> Form {
        let datum = |item: &Form| match item.after("quote") {
            Some([datum]) => Some(datum.quoted()),
            _ => item.as_constant().cloned(),
        };
        match items.iter().map(datum).collect::<Option<Value>>() {
            Some(list) => self.quoted(list, range),
            None => self.call("list", items, range),
        }
    }

    /// The name as it is spelt where the formula stands.
    fn spelt(&self, name: &str) -> String {
        if name == "T" { name.into() } else { format!("{name}{}", &self.head[plain(self.head).len()..]) }
    }

    fn current_group(&self, range: &Range<usize>) -> Form {
        Form::name("T", self.span(range))
    }

    /// A whole formula, which alone may be a definition.
    fn statement(&mut self, formula: &Formula) -> Result<Form> {
        let mut settings = Vec::new();
        let mut inner = formula;
        while let Shape::In(parts) = &inner.shape {
            settings.push(&parts[0]);
            inner = &parts[1];
        }
        let (name, value) = match &inner.shape {
            Shape::Definition(parts) => (&parts[0], &parts[1]),
            Shape::Chain(name, rest) if settings.is_empty() && self.is_immediate && self.is_new(name) => {
                match &rest[..] {
                    [(Relation::EQUAL, value)] => (&**name, value),
                    _ => return Ok(self.value(formula)?.form),
                }
            }
            _ => return Ok(self.value(formula)?.form),
        };
        let within = |value: Formula, group: &Formula| Formula {
            range: value.range.clone(),
            shape: Shape::In(Box::new([group.clone(), value])),
        };
        self.definition(name, &settings.into_iter().rfold(value.clone(), within), &formula.range)
    }

    fn definition(&mut self, name: &Formula, value: &Formula, range: &Range<usize>) -> Result<Form> {
        let Some(word) = name.name() else {
            let help = "a function is defined in the Lisp, as in (define (f x) (math \"x^2\")), \
                        and then homomorphism(G, H, f) is a map"
                .to_string();
            return Err(self.error(&name.range, "only a name can be given a value").help(help));
        };
        let was_current = self.global_value(word).zip(self.setting.known.as_ref());
        let was_current = matches!(was_current, Some((Value::Group(old), now)) if std::rc::Rc::ptr_eq(old, now));
        let spelling = self.variable_named(word).unwrap_or_else(|| self.unmarked(word));
        let variable = Form::name(&spelling, self.span(&name.range));
        let value = self.value(value)?;
        self.defined = Some((spelling, value.kind.clone()));
        let defining = self.call("define", [variable.clone(), value.form], range);
        let choosing = match &value.kind {
            Kind::Group(_) if was_current => "use",
            Kind::Group(own) if own.is_surely_no_subgroup_of(&self.setting) => "use",
            Kind::Group(own) if own.is_surely_subgroup_of(&self.setting) => return Ok(defining),
            Kind::Group(_) | Kind::Plain | Kind::Unknown => "consider",
            _ => return Ok(defining),
        };
        Ok(self.call("begin", [defining, self.call(choosing, [variable], range)], range))
    }

    /// The name in the space of the code around, whatever macro has written the formula.
    fn unmarked(&self, name: &str) -> String {
        if self.expander.home == names::MAIN { name.into() } else { names::in_space(name, self.expander.home) }
    }

    fn value(&mut self, formula: &Formula) -> Result<Typed> {
        self.parts += 1;
        if self.depth > DEEPEST_TREE || self.parts > MOST_PARTS {
            let help = limits::advice(&limits::FORMULA_NESTING).to_string();
            return Err(self.error(&formula.range, "too large: this formula has too many parts").help(help));
        }
        self.depth += 1;
        let had_scalar = std::mem::take(&mut self.has_scalar);
        let typed = algebra::control::deeper(|| self.by_shape(formula)).map(|typed| self.in_ring(typed, formula));
        self.has_scalar = had_scalar || typed.as_ref().is_ok_and(|typed| typed.is_scalar);
        self.depth -= 1;
        typed
    }

    fn values(&mut self, formulas: &[Formula]) -> Result<Vec<Typed>> {
        formulas.iter().map(|formula| self.value(formula)).collect()
    }

    fn by_shape(&mut self, formula: &Formula) -> Result<Typed> {
        let range = &formula.range;
        match &formula.shape {
            Shape::Name(_) | Shape::Subscripted(..) | Shape::Numbers(_) => {
                self.run(&[Factor::bare(formula.clone())], range)
            }
            Shape::Run(factors) => self.run(factors, range),
            Shape::Number(digits) => self.numeral(digits, range),
            Shape::Text(text) => Ok(Typed::new(self.constant(text.clone(), range), Kind::Unknown)),
            Shape::Presentation => self.presentation(range),
            Shape::Grouped(inner) => self.value(inner),
            Shape::Round(items) => self.round(items, range),
            Shape::Square(items) => self.square(items, range),
            Shape::Angle(items) => self.angle(items, range),
            Shape::Braces(items) => self.braces(items, range),
            Shape::SuchThat(head, clauses) => self.such_that(head, clauses, range),
            Shape::Bars(inner) => self.bars(inner, range),
            Shape::Index(parts) => self.index(parts, range),
            Shape::Root(inner) => {
                let radicand = self.number(inner)?;
                Ok(Typed::new(self.call("sqrt", [radicand], range), Kind::Count))
            }
            Shape::Negative(inner) => self.negative(inner, range),
            Shape::Infix(sign, sides) => self.infix(*sign, sides, range),
            Shape::Chain(first, rest) => self.chain(first, rest, range),
            Shape::Is { parts, holds } => self.has_property(parts, *holds, range),
            Shape::Not(inner) => {
                let truth = self.truth(inner)?;
                Ok(Typed::new(self.call("not", [truth], range), Kind::Truth))
            }
            Shape::Quantified { quantifier, names, parts } => self.quantified(*quantifier, names, parts, range),
            Shape::In(parts) => {
                let group = self.group(&parts[0])?;
                let inner = self.within(Setting::inside(&group.kind).stated(), |this| this.value(&parts[1]))?;
                Ok(Typed::new(self.call("with", [group.form, inner.form], range), inner.kind.outside()))
            }
            Shape::Dots => {
                Err(self.error(range, "dots can only stand for the whole numbers between two, as in {1, ..., 9}"))
            }
            Shape::Definition(_) => Err(self.error(range, "a definition must be the whole formula")),
        }
    }

    fn within<T>(&mut self, setting: Setting, work: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.setting, setting);
        let result = work(self);
        self.setting = outer;
        result
    }

    /// Writes something that is about a group or set, such as the `N` of `G/N`, in that group's terms. `work` is
    /// given the group again, as it is called there.
    fn in_terms_of(
        &mut self,
        host: Typed,
        range: &Range<usize>,
        work: impl FnOnce(&mut Self, Typed) -> Result<Typed>,
    ) -> Result<Typed> {
        let setting = match &host.kind {
            Kind::Group(own) if own.is_same(&self.setting) => return work(self, host),
            Kind::Group(own) if own.is_enough_beside(&self.setting) => own.clone(),
            Kind::Group(_) | Kind::Unknown | Kind::Plain => Setting::UNKNOWN,
            _ => return work(self, host),
        };
        let (group, again, binding) = match (setting.is_known(), host.form.as_name()) {
            (true, _) => (host.form, self.current_group(range), None),
            (false, Some(_)) => (self.by_kind("around", [host.form.clone()], range), host.form, None),
            (false, None) => {
                let name = Form::name(&format!("group-{}", self.depth), host.form.span);
                let binding = self.list([self.list([name.clone(), host.form], range)], range);
                (self.by_kind("around", [name.clone()], range), name, Some(binding))
            }
        };
        let inner = self.within(setting, |this| work(this, Typed::new(again, host.kind)))?;
        let form = self.call("with", [group, inner.form], range);
        let form = binding.into_iter().fold(form, |body, binding| self.call("let", [binding, body], range));
        Ok(Typed::new(form, inner.kind.outside()))
    }

    /// As [`Translator::in_terms_of`], for one operand. A name of a variable or a group is the same in any terms.
    fn beside(
        &mut self,
        host: Typed,
        guest: &Formula,
        range: &Range<usize>,
        join: impl FnOnce(&mut Self, Typed, Typed) -> Result<Typed>,
    ) -> Result<Typed> {
        let is_name = guest.name().is_some_and(|name| self.variable_named(name).is_some() || self.is_family(name));
        let work = |this: &mut Self, host| this.value(guest).and_then(|guest| join(this, host, guest));
        if is_name { work(self, host) } else { self.in_terms_of(host, range, work) }
    }
}
