//! Relations, and what else is true or false.

use std::ops::Range;

use super::Translator;
use super::kinds::{Kind, Typed};
use crate::lang::{Form, Result, Value};
use formats::formula::{Formula, Quantifier, Relation, Shape, Sign, Test};

impl Translator<'_, '_> {
    /// A formula that must be true or false. In the Lisp any number or element would count as true.
    pub(super) fn truth(&mut self, formula: &Formula) -> Result<Form> {
        let typed = self.value(formula)?;
        let asks = || typed.form.head().is_some_and(|head| crate::lang::plain(head).ends_with('?'));
        match typed.kind {
            Kind::Truth => Ok(typed.form),
            Kind::Plain | Kind::Unknown if asks() => Ok(typed.form),
            _ => Ok(self.by_kind("truth", [typed.form], &formula.range)),
        }
    }

    pub(super) fn chain(
        &mut self,
        first: &Formula,
        rest: &[(Relation, Formula)],
        range: &Range<usize>,
    ) -> Result<Typed> {
        let lefts = [first].into_iter().chain(rest.iter().map(|(_, right)| right));
        let mut truths = Vec::new();
        for (left, (relation, right)) in lefts.zip(rest) {
            let range = &(left.range.start..right.range.end);
            let sides = if relation.is_reversed { [right, left] } else { [left, right] };
            let truth = self.relation(relation.test, sides, range)?.form;
            truths.push(if relation.holds { truth } else { self.call("not", [truth], range) });
        }
        Ok(Typed::new(if truths.len() == 1 { truths.remove(0) } else { self.call("and", truths, range) }, Kind::Truth))
    }

    fn relation(&mut self, test: Test, [left, right]: [&Formula; 2], range: &Range<usize>) -> Result<Typed> {
        let truth = |form| Ok(Typed::new(form, Kind::Truth));
        let zero = self.constant(0i64, range);
        match (test, &right.shape) {
            (Test::Isomorphic, _) => {
                let groups = [self.group(left)?.form, self.group(right)?.form];
                truth(self.call("isomorphic?", groups, range))
            }
            (Test::Divides, _) => {
                let numbers = [self.number(right)?, self.number(left)?];
                truth(self.call("=", [self.call("mod", numbers, range), zero], range))
            }
            // `a = b mod n` is a congruence.
            (Test::Equal, Shape::Infix(Sign::Mod, sides)) => {
                let difference = [self.number(left)?, self.number(&sides[0])?];
                let numbers = [self.call("-", difference, range), self.number(&sides[1])?];
                truth(self.call("=", [self.call("mod", numbers, range), zero], range))
            }
            (Test::Equal, _) => {
                let value = self.value(left)?;
                let join = |this: &mut Self, a, b| truth(this.equation([a, b], range));
                match value.kind {
                    Kind::Group(_) => self.beside(value, right, range, join),
                    _ => self.value(right).and_then(|other| join(self, value, other)),
                }
            }
            (Test::In, _) => self.membership(left, right, range),
            _ => {
                let whole = self.value(right)?;
                let join = |this: &mut Self, whole, part| truth(this.comparison(test, [part, whole], range));
                match self.setting.could_be_number(&whole.kind) && !matches!(whole.kind, Kind::Unknown) {
                    true => self.value(left).and_then(|part| join(self, whole, part)),
                    false => self.beside(whole, left, range, join),
                }
            }
        }
    }

    /// The forms of two values, with their integers as numbers if either has counts.
    fn compared(&mut self, sides: &[Typed; 2]) -> [Form; 2] {
        let has_counts = sides.iter().any(|side| matches!(side.kind, Kind::Count | Kind::Counts | Kind::Plain));
        let has_scalar = sides.iter().any(|side| side.is_scalar);
        sides.each_ref().map(|side| {
            let form = if has_counts { self.as_number(side) } else { side.form.clone() };
            let is_own = side.is_scalar || matches!(form.as_constant(), Some(Value::Int(0 | 1)));
            let span = form.span;
            if has_scalar && !is_own { Form { span, ..self.by_kind("scalar", [form], &(0..0)) } } else { form }
        })
    }

    fn are_numbers(&self, sides: &[Typed; 2]) -> bool {
        let is_integer = |side: &Typed| matches!(side.kind, Kind::Integer) && self.has_plain_integers();
        sides.iter().any(|side| matches!(side.kind, Kind::Count)) || sides.iter().all(is_integer)
    }

    fn equation(&mut self, sides: [Typed; 2], range: &Range<usize>) -> Form {
        let both = |holds: &dyn Fn(&Kind) -> bool| sides.iter().all(|side| holds(&side.kind));
        let function = match () {
            () if self.are_numbers(&sides) => Some("="),
            () if both(&|kind| matches!(kind, Kind::Permutation)) || both(&|kind| matches!(kind, Kind::Element)) => {
                Some("equal")
            }
            () if both(&|kind| self.setting.holds(kind)) => Some("same*"),
            () => None,
        };
        let has_set = sides.iter().any(|side| matches!(side.kind, Kind::Subset | Kind::Set | Kind::Counts));
        let forms = self.compared(&sides);
        match function {
            Some(function) => self.call(function, forms, range),
            None => self.by_kind(if has_set { "same-set" } else { "same" }, forms, range),
        }
    }

    fn comparison(&mut self, test: Test, sides: [Typed; 2], range: &Range<usize>) -> Form {
        let are_local = sides.iter().all(|side| self.setting.holds(&side.kind));
        let are_groups = sides.iter().all(|side| matches!(side.kind, Kind::Group(_)));
        if matches!(test, Test::AtMost | Test::Less) && self.are_numbers(&sides) {
            let numbers = sides.each_ref().map(|side| self.as_number(side));
            return self.call(if test == Test::Less { "<" } else { "<=" }, numbers, range);
        }
        // Residues have no order of their own, so `x < 12` is about numbers.
        let [part, whole] = match matches!(test, Test::AtMost | Test::Less) && !matches!(sides[1].kind, Kind::Group(_))
        {
            true => sides.map(|side| if side.is_numeral { self.as_number(&side) } else { side.form }),
            false => self.compared(&sides),
        };
        match test {
            Test::AtMost if are_local && are_groups => self.call("subgroup?", [whole, part], range),
            Test::Normal if are_local && are_groups => self.call("normal?", [whole, part], range),
            Test::Subset if are_local => self.call("subset", [part, whole], range),
            Test::AtMost => self.by_kind("at-most", [part, whole], range),
            Test::Less => self.by_kind("less", [part, whole], range),
            Test::Normal => self.by_kind("normal", [part, whole], range),
            Test::Subset => self.by_kind("subset", [part, whole], range),
            _ => self.by_kind("subset-sign", [part, whole], range),
        }
    }

    fn membership(&mut self, item: &Formula, set: &Formula, range: &Range<usize>) -> Result<Typed> {
        let whole = self.value(set)?;
        self.in_terms_of(whole, range, |this, whole| {
            // What is not in the group is no error here.
            let value = match &item.shape {
                Shape::Numbers(numbers) => this.bracket(numbers, false, &item.range)?,
                Shape::Square(rows) if this.is_matrix(rows) => this.matrix(rows, false, &item.range)?,
                _ => this.value(item)?,
            };
            if matches!(value.kind, Kind::Count)
                && matches!(item.shape, Shape::Bars(_))
                && matches!(whole.kind, Kind::Group(_))
            {
                let help = format!(
                    "to work in the group, write in {}: {}",
                    this.written(&set.range),
                    this.written(&item.range)
                );
                return Err(this.refusal(range, "this asks whether a count is an element", help));
            }
            let is_plain = this.setting.has(&value.kind) && this.setting.holds(&whole.kind);
            let is_number = this.setting.could_be_number(&value.kind) || matches!(whole.kind, Kind::Set | Kind::Subset);
            let sides = [value, whole];
            let forms = if is_number { this.compared(&sides) } else { sides.map(|side| side.form) };
            Ok(Typed::new(
                if is_plain { this.call("elem", forms, range) } else { this.by_kind("member", forms, range) },
                Kind::Truth,
            ))
        })
    }

    /// `G is abelian`.
    pub(super) fn has_property(
        &mut self,
        [subject, property]: &[Formula; 2],
        holds: bool,
        range: &Range<usize>,
    ) -> Result<Typed> {
        let name = format!("{}?", property.name().expect("the grammar asks for a name"));
        let items = std::slice::from_ref(subject);
        let answer = match (self.variable_named(&name), self.built_in_named(&name)) {
            (Some(spelling), _) => self.own_call(Form::name(&spelling, self.span(&property.range)), items, range)?,
            (None, Some(function)) => self.built_in_call(&function, items, range)?,
            (None, None) => {
                let help = "such words as abelian, cyclic, simple, solvable, even and prime can follow is";
                return Err(self.refusal(&property.range, &format!("there is no function {name}"), help));
            }
        };
        Ok(Typed::new(if holds { answer.form } else { self.call("not", [answer.form], range) }, Kind::Truth))
    }

    pub(super) fn quantified(
        &mut self,
        quantifier: Quantifier,
        names: &[Formula],
        [set, body]: &[Formula; 2],
        range: &Range<usize>,
    ) -> Result<Typed> {
        let Some((name, others)) = names.split_first() else { return Ok(Typed::new(self.truth(body)?, Kind::Truth)) };
        let function = if quantifier == Quantifier::All { "all" } else { "any" };
        let rest =
            Shape::Quantified { quantifier, names: others.to_vec(), parts: Box::new([set.clone(), body.clone()]) };
        self.for_each(
            name,
            set,
            range,
            |this| this.value(&Formula { shape: rest, range: range.clone() }),
            |this, parts, _, _| Typed::new(this.call(function, parts, range), Kind::Truth),
        )
    }
}
