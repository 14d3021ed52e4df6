//! Things side by side, and the marks after them: products, powers and primes.

use std::collections::VecDeque;
use std::ops::Range;

use super::kinds::{Kind, Style, Typed};
use super::numerals::{as_items, is_lone_number};
use super::{Convention, Translator, families};
use crate::lang::{Form, Result, Value};
use formats::formula::{Factor, Formula, Mark, Names, Numbers, Shape};

pub type Queue = VecDeque<Factor>;

pub fn is_bracket(factor: &Factor) -> bool {
    matches!(factor.atom.shape, Shape::Round(_) | Shape::Numbers(_))
}

fn numbers_of(factor: &Factor) -> Option<(&Numbers, Range<usize>)> {
    if let Shape::Numbers(numbers) = &factor.atom.shape { Some((numbers, factor.atom.range.clone())) } else { None }
}

impl Translator<'_, '_> {
    pub(super) fn run(&mut self, factors: &[Factor], range: &Range<usize>) -> Result<Typed> {
        let mut queue: Queue = factors.iter().cloned().collect();
        let mut values = Vec::new();
        // Runs of letters that were cut at a variable's name, where the group's labels are not known.
        let mut possible_labels = Vec::new();
        while let Some(factor) = queue.pop_front() {
            let has_bracket =
                queue.front().is_some_and(|next| is_bracket(next) && next.atom.range.start == factor.range().end);
            let had_scalar = std::mem::take(&mut self.has_scalar);
            let called = self.application(&factor, has_bracket, &mut queue)?;
            self.has_scalar |= had_scalar;
            let value = match called {
                Some(value) => value,
                None => match self.split_up(&factor, has_bracket)? {
                    Some(pieces) => {
                        let is_unbound = |piece: &Factor| piece.atom.name().is_some_and(|name| !self.is_bound(name));
                        if self.setting.letters.is_none() && pieces.iter().any(is_unbound) {
                            possible_labels
                                .extend(factor.atom.name().map(|name| self.constant(name.to_string(), range)));
                        }
                        pieces.into_iter().rev().for_each(|piece| queue.push_front(piece));
                        continue;
                    }
                    None if numbers_of(&factor).is_some() => self.brackets(factor.clone(), &mut queue)?,
                    None => self.factor(&factor)?,
                },
            };
            if let (Some(last), true) = (values.last(), value.is_numeral && !is_bracket(&factor))
                && matches!(last, Typed { is_numeral: true, .. })
            {
                let help = "put a sign between them; a cycle needs round brackets".to_string();
                return Err(self.error(&factor.range(), "two numbers stand side by side").help(help));
            }
            let is_followed = has_bracket && queue.front().is_some_and(is_bracket);
            values.push(if is_followed { self.at_argument(value, &factor, &mut queue)? } else { value });
        }
        let mut product = self.product(values, range)?;
        if !possible_labels.is_empty() {
            product.form = self.by_kind("unless-label", [product.form].into_iter().chain(possible_labels), range);
        }
        Ok(product)
    }

    /// A run of brackets of numbers, from this one on.
    pub(super) fn brackets(&mut self, first: Factor, queue: &mut Queue) -> Result<Typed> {
        let is_plain = |factor: &&Factor| numbers_of(factor).is_some() && factor.marks.is_empty();
        let run: Vec<_> = [&first].into_iter().chain(&*queue).take_while(is_plain).filter_map(numbers_of).collect();
        let after = run.len().checked_sub(1).and_then(|at| queue.get(at)).filter(|next| numbers_of(next).is_some());
        if let Some(last) = after.filter(|_| !run.is_empty() && self.are_cycles(&run)) {
            self.follow(Convention::LastCycle, &last.range());
        }
        if run.len() < 2 || !self.are_cycles(&run) {
            return self.factor(&first);
        }
        let product = self.cycles(&run, &(first.atom.range.start..run[run.len() - 1].1.end))?;
        queue.drain(..run.len() - 1);
        Ok(product)
    }

    /// `σ(3)`, or `f(x)` where it is not known whether `f` is a function. Any other bracket is left for a factor.
    fn at_argument(&mut self, value: Typed, own: &Factor, queue: &mut Queue) -> Result<Typed> {
        let next = queue.front().expect("a bracket follows").clone();
        let items = match (&next.atom.shape, &value.kind) {
            (Shape::Numbers(numbers), Kind::Permutation | Kind::Unknown)
                if is_lone_number(numbers) && !value.is_numeral =>
            {
                as_items(numbers, &next.atom.range)
            }
            (Shape::Round(items), Kind::Unknown) if own.atom.name().is_some() && own.marks.is_empty() => items.clone(),
            _ => return Ok(value),
        };
        queue.pop_front();
        let range = own.atom.range.start..next.atom.range.end;
        let arguments = self.values(&items)?;
        let (form, marks) = match (&arguments[..], &next.marks[..], &value.kind) {
            ([point], marks, Kind::Permutation) => {
                let point = self.as_number(point);
                return self.marked(Typed::new(self.list([value.form, point], &range), Kind::Plain), marks, &range);
            }
            ([argument], [(Mark::Power(exponent), _), marks @ ..], _) => {
                let parts = [value.form, self.as_point(argument), argument.form.clone(), self.number(exponent)?];
                (self.by_kind("at", parts, &range), marks)
            }
            ([argument], marks, _) => {
                (self.by_kind("at", [value.form, self.as_point(argument), argument.form.clone()], &range), marks)
            }
            (_, marks, _) => {
                (self.list([value.form].into_iter().chain(arguments.into_iter().map(|a| a.form)), &range), marks)
            }
        };
        self.marked(Typed::new(form, Kind::Unknown), marks, &range)
    }

    /// A numeral as it is written, for a function to take; or `false`.
    fn as_point(&self, argument: &Typed) -> Form {
        if argument.is_numeral { argument.number_form() } else { Form::constant(false.into(), argument.form.span) }
    }

    pub(super) fn factor(&mut self, factor: &Factor) -> Result<Typed> {
        let range = &factor.atom.range;
        let mut marks = &factor.marks[..];
        let value = match (&factor.atom.shape, marks) {
            (_, [(Mark::Units, end), rest @ ..]) => {
                marks = rest;
                self.units(&factor.atom, &(range.start..*end))?
            }
            (Shape::Name(name), [(Mark::Power(exponent), _), rest @ ..]) if self.could_be_several(name) => {
                let mut waiting = Some(self.number(exponent)?);
                let value = self.name(name, &mut waiting, &factor.range())?;
                marks = if waiting.is_none() { rest } else { marks };
                value
            }
            (Shape::Name(name), _) => self.name(name, &mut None, range)?,
            (Shape::Subscripted(letters, number), _) if families::has_one_number(letters) => {
                self.family_of(letters, number, range)?
            }
            (Shape::Subscripted(..), _) => {
                return Err(self.error(range, "only the name of a group can have such a subscript"));
            }
            (Shape::Numbers(numbers), _) => self.bracket(numbers, true, range)?,
            _ => self.value(&factor.atom)?,
        };
        self.marked(value, marks, range)
    }

    /// Whether a name may yet turn out to be several letters.
    fn could_be_several(&self, name: &str) -> bool {
        name.chars().count() > 1 && self.variable_named(name).is_none() && !self.is_family(name)
    }

    /// `(Z/12)^*`.
    fn units(&mut self, ring: &Formula, range: &Range<usize>) -> Result<Typed> {
        let inner = match &ring.shape {
            Shape::Round(items) if items.len() == 1 => &items[0],
            _ => ring,
        };
        match inner.name().filter(|name| self.is_family(name)).and_then(|name| name.strip_prefix('Z')) {
            Some(modulus) => self.family(&format!("U{modulus}"), range),
            None => Err(self.error(range, "only Z/n has its units written so")),
        }
    }

    /// `range` is the place of the value.
    pub(super) fn marked(&mut self, mut value: Typed, marks: &[(Mark, usize)], range: &Range<usize>) -> Result<Typed> {
        for (at, (mark, end)) in marks.iter().enumerate() {
            let range = &(range.start..*end);
            value = match mark {
                Mark::Power(_) if at > 0 && matches!(marks[at - 1].0, Mark::Power(_)) => {
                    return Err(self
                        .error(range, "a^b^c could be (a^b)^c or a^(b^c)")
                        .help("add brackets".to_string()));
                }
                Mark::Power(exponent) => self.power(value, exponent, range)?,
                Mark::Prime => Typed::new(self.call("derived-subgroup", [value.form], range), subgroup_of(&value.kind)),
                Mark::Factorial => {
                    let n = self.as_number(&value);
                    Typed::new(self.call("factorial", [n], range), Kind::Count)
                }
                Mark::Units => return Err(self.error(range, "only Z/n has its units written so")),
            };
        }
        Ok(value)
    }

    fn power(&mut self, base: Typed, written: &Formula, range: &Range<usize>) -> Result<Typed> {
        if written.name() == Some("T") {
            let transpose = self.call("transpose", [base.form], range);
            return Ok(Typed::new(self.by_kind("element", [transpose], range), Kind::Unknown));
        }
        let had_scalar = self.has_scalar;
        let exponent = self.value(written)?;
        self.has_scalar = had_scalar;
        let is_number = exponent.as_number.as_ref().and_then(Form::as_constant).is_some_and(Value::is_number);
        if !is_number && !self.setting.could_be_number(&exponent.kind) {
            self.follow(Convention::Conjugate, range);
            let kind = if self.setting.has(&base.kind) && self.setting.has(&exponent.kind) {
                base.kind
            } else {
                Kind::Unknown
            };
            return Ok(Typed::new(self.by_kind("power", [base.form, exponent.form], range), kind));
        }
        let is_number = is_number || !matches!(exponent.kind, Kind::Unknown | Kind::Plain) || exponent.is_numeral;
        let times = self.as_number(&exponent);
        let as_number = self
            .setting
            .could_be_number(&base.kind)
            .then(|| self.call("expt", [base.number_form(), times.clone()], range));
        let with = |this: &Self, name| this.call(name, [base.form.clone(), times.clone()], range);
        let (form, kind) = match &base.kind {
            Kind::Count => return Ok(Typed::new(with(self, "expt"), Kind::Count)),
            Kind::Plain => (self.by_kind("plain-power", [base.form.clone(), times], range), Kind::Plain),
            Kind::Permutation if is_number => (with(self, "expt"), Kind::Permutation),
            Kind::Element if is_number => {
                self.read_as_elements(range);
                if self.setting.adds() {
                    self.follow(Convention::Additive, range);
                }
                (with(self, "power"), Kind::Element)
            }
            Kind::Integer if is_number && self.has_plain_integers() => (with(self, "expt"), Kind::Integer),
            _ if is_number && self.is_group_name(range) => {
                (self.by_kind("direct-power", [base.form.clone(), times], range), Kind::Group(super::Setting::UNKNOWN))
            }
            _ => (self.by_kind("power", [base.form.clone(), times], range), Kind::Unknown),
        };
        Ok(Typed { as_number, is_numeral: base.is_numeral, ..Typed::new(form, kind) })
    }

    /// Whether the power at this place is that of a family's name, as `Z2^3` and `(Z/2)^3` are.
    fn is_group_name(&self, range: &Range<usize>) -> bool {
        let typed = formats::formula::as_typed(self.written(range)).text;
        let base = typed.trim_start_matches(['(', ' ']);
        let name = &base[..formats::letters::word_length(base, formats::letters::SUBSCRIPTED)];
        let is_label = self.setting.letters.as_ref().is_some_and(|letters| letters.iter().any(|letter| letter == name));
        !is_label && (self.is_family(name) || (["Z", "U"].contains(&name) && self.variable_named(name).is_none()))
    }

    /// Whether an integer is surely no element.
    pub(super) fn has_plain_integers(&self) -> bool {
        matches!(self.setting.style, Style::Permutations | Style::Words | Style::Matrices | Style::Tuples { .. })
    }

    /// The operation on numbers, if any operand is a count; and else `None`.
    pub(super) fn on_counts(&mut self, function: &str, operands: &[Typed], range: &Range<usize>) -> Option<Typed> {
        let has = |wanted: fn(&Kind) -> bool| operands.iter().any(|operand| wanted(&operand.kind));
        let could_be_numbers = operands.iter().all(|operand| self.setting.could_be_number(&operand.kind));
        let kind = match () {
            () if has(|kind| matches!(kind, Kind::Count)) => Kind::Count,
            () if could_be_numbers
                && has(|kind| matches!(kind, Kind::Plain))
                && !has(|kind| matches!(kind, Kind::Unknown)) =>
            {
                Kind::Plain
            }
            () if self.has_plain_integers() && !has(|kind| !matches!(kind, Kind::Integer)) => Kind::Integer,
            () => return None,
        };
        let numbers: Vec<_> = operands.iter().map(|operand| self.as_number(operand)).collect();
        let is_numeral = operands.iter().all(|operand| operand.is_numeral);
        Some(Typed { is_numeral, ..Typed::new(self.call(function, numbers, range), kind) })
    }

    /// A value, with what it is if its operands are only numbers.
    pub(super) fn or_on_numbers(
        &self,
        typed: Typed,
        function: &str,
        operands: &[Typed],
        range: &Range<usize>,
    ) -> Typed {
        let could_be = |operand: &Typed| self.setting.could_be_number(&operand.kind) || operand.as_number.is_some();
        let as_number =
            operands.iter().all(could_be).then(|| self.call(function, operands.iter().map(Typed::number_form), range));
        Typed { as_number, is_numeral: operands.iter().all(|operand| operand.is_numeral), ..typed }
    }

    pub(super) fn product(&mut self, mut factors: Vec<Typed>, range: &Range<usize>) -> Result<Typed> {
        if factors.len() == 1 {
            return Ok(factors.remove(0));
        }
        if let [.., Typed { kind: Kind::Permutation, .. }, Typed { kind: Kind::Count | Kind::Plain, .. }] = &factors[..]
        {
            return Ok(Typed::new(
                self.by_kind("product", factors.into_iter().map(|factor| factor.form), range),
                Kind::Plain,
            ));
        }
        if let [count @ Typed { kind: Kind::Count, .. }, x] | [x, count @ Typed { kind: Kind::Count, .. }] =
            &factors[..]
            && self.setting.adds()
            && self.is_surely_element(x)
        {
            return Ok(Typed::new(self.call("power", [x.form.clone(), count.form.clone()], range), Kind::Element));
        }
        if let Some(number) = self.on_counts("*", &factors, range) {
            return Ok(number);
        }
        let setting = &self.setting;
        let is_multiple = setting.adds() && factors.iter().any(|factor| factor.is_numeral);
        let all = |holds: &dyn Fn(&Kind) -> bool| !is_multiple && factors.iter().all(|factor| holds(&factor.kind));
        let forms = factors.iter().map(|factor| factor.form.clone());
        let product = if all(&|kind| matches!(kind, Kind::Permutation)) {
            Typed::new(self.call("*", forms, range), Kind::Permutation)
        } else if all(&|kind| matches!(kind, Kind::Element)) {
            let name = if setting.style == Style::Words {
                "*"
            } else if factors.len() == 2 {
                "gp"
            } else {
                "multigp"
            };
            Typed::new(self.call(name, forms, range), Kind::Element)
        } else if all(&|kind| setting.has(kind) || setting.holds(kind)) {
            Typed::new(self.call("*", forms, range), Kind::Subset)
        } else if factors.iter().all(|factor| !factor.is_numeral) {
            Typed::new(self.by_kind("product", forms, range), Kind::Unknown)
        } else {
            let (last, others) = factors.split_last().expect("there are several");
            others.iter().rfold(last.clone(), |right, left| self.with_numeral(left, &right, range))
        };
        let count = |wanted: fn(&Kind) -> bool| factors.iter().filter(|factor| wanted(&factor.kind)).count();
        if count(|kind| matches!(kind, Kind::Element | Kind::Permutation)) == 1 {
            self.coset = Some(range.clone());
        }
        let are_subgroups = count(|kind| matches!(kind, Kind::Group(_))) == factors.len();
        if self.setting.style == Style::Permutations
            && count(|kind| !matches!(kind, Kind::Integer)) > 1
            && !are_subgroups
        {
            self.follow(Convention::RightToLeft, range);
        } else if self.setting.adds() && !is_multiple {
            self.follow(Convention::Additive, range);
        }
        self.read_as_elements(range);
        Ok(self.or_on_numbers(product, "*", &factors, range))
    }

    /// Whether it is an element, and no number even beside a count.
    fn is_surely_element(&self, x: &Typed) -> bool {
        let is_member = |name: &str| self.bound.iter().any(|(own, ..)| own == crate::lang::plain(name));
        matches!(x.kind, Kind::Element)
            && (!self.setting.has_residues() || x.form.as_name().is_some_and(|name| is_member(name)))
    }

    /// A product in which a numeral may be a multiple, as in `3x`, or the identity.
    fn with_numeral(&self, left: &Typed, right: &Typed, range: &Range<usize>) -> Typed {
        let (numeral, other) = if left.is_numeral { (left, right) } else { (right, left) };
        let product = match (left.is_numeral, right.is_numeral, &other.kind) {
            (false, false, _) => self.by_kind("product", [left.form.clone(), right.form.clone()], range),
            (true, true, _) => self.by_kind("numerals", [left, right].map(|side| side.form.clone()), range),
            (.., Kind::Element) if self.setting.adds() => {
                return Typed::new(
                    self.call("power", [other.form.clone(), numeral.number_form()], range),
                    Kind::Element,
                );
            }
            (is_left, ..) => {
                let sign = if is_left { "numeral-before" } else { "numeral-after" };
                self.by_kind(sign, [numeral.number_form(), other.form.clone()], range)
            }
        };
        self.or_on_numbers(Typed::new(product, Kind::Unknown), "*", &[left.clone(), right.clone()], range)
    }
}

/// The kind of a subgroup of a value of this kind.
pub fn subgroup_of(kind: &Kind) -> Kind {
    if let Kind::Group(setting) = kind { setting.subgroup() } else { super::Setting::UNKNOWN.subgroup() }
}
