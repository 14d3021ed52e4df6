//! What brackets hold: tuples, matrices, commutators, subgroups and sets.

use std::ops::Range;

use super::kinds::{Kind, Setting, Style, Typed};
use super::{Convention, Translator};
use crate::lang::{Form, Result};
use formats::formula::{Formula, Relation, Shape, Sign};

/// What follows "such that".
enum Clause<'f> {
    Each(&'f Formula, &'f Formula),
    Holds(&'f Formula),
}

/// The name and the set of `x in G`.
fn binding(formula: &Formula) -> Option<(&Formula, &Formula)> {
    let Shape::Chain(name, rest) = &formula.shape else { return None };
    let [(Relation::IN, set)] = &rest[..] else { return None };
    name.name().map(|_| (&**name, set))
}

fn conjuncts<'f>(formula: &'f Formula, found: &mut Vec<&'f Formula>) {
    match &formula.shape {
        Shape::Infix(Sign::And, sides) => {
            algebra::control::deeper(|| sides.iter().for_each(|side| conjuncts(side, found)))
        }
        _ => found.push(formula),
    }
}

/// The first `x in G` for each name goes through the set, and names alone before it share that set.
fn clauses(written: &[Formula]) -> Vec<Clause<'_>> {
    let mut parts = Vec::new();
    written.iter().for_each(|clause| conjuncts(clause, &mut parts));
    let mut seen = Vec::new();
    let clause = |at: usize| {
        let set = parts[at..].iter().find(|part| part.name().is_none()).and_then(|part| binding(part));
        let name =
            if parts[at].name().is_some() { parts[at] } else { binding(parts[at]).map_or(parts[at], |own| own.0) };
        match set.filter(|_| !seen.contains(&name.name())) {
            Some((_, set)) => {
                seen.push(name.name());
                Clause::Each(name, set)
            }
            None => Clause::Holds(parts[at]),
        }
    };
    let mut all: Vec<_> = (0..parts.len()).map(clause).collect();
    all.sort_by_key(|clause| matches!(clause, Clause::Holds(_)));
    all
}

fn row(formula: &Formula) -> Option<&[Formula]> {
    if let Shape::Square(entries) = &formula.shape { Some(entries) } else { None }
}

impl Translator<'_, '_> {
    pub(super) fn round(&mut self, items: &[Formula], range: &Range<usize>) -> Result<Typed> {
        if let [inner] = items {
            return self.call_in_brackets(inner, range)?.map_or_else(|| self.value(inner), Ok);
        }
        let could_be_element = matches!(self.setting.style, Style::Tuples { .. } | Style::Unknown);
        let mut parts = Vec::new();
        for (item, k) in items.iter().zip(1i64..) {
            let is_variable = item.name().is_some_and(|name| self.variable_named(name).is_some());
            let part = match could_be_element && !is_variable {
                true => self.within(self.setting.with_letters_only(), |this| this.value(item))?,
                false => self.value(item)?,
            };
            parts.push(match () {
                () if !could_be_element || is_variable => part.form,
                () if part.is_numeral && part.number_form().as_constant().is_some() => part.number_form(),
                () => self.call(
                    "with",
                    [self.by_kind("factor", [self.constant(k, range)], range), part.form],
                    &item.range,
                ),
            });
        }
        let list = self.list_of(parts, range);
        Ok(Typed::new(if could_be_element { self.by_kind("element", [list], range) } else { list }, Kind::Unknown))
    }

    /// Rows of one length, unless they are commutators of letters.
    pub(super) fn is_matrix(&self, rows: &[Formula]) -> bool {
        let is_letter = |entry: &Formula| {
            let is_element = |value: &crate::lang::Value| !value.is_number();
            entry.name().is_some_and(|name| self.is_word(name) || self.global_value(name).is_some_and(is_element))
        };
        let has_cycle = |entry: &Formula| {
            self.written(&entry.range).contains(|c: char| c.is_ascii_digit())
                && self.written(&entry.range).starts_with('(')
        };
        let is_row = |entries: &[Formula]| entries.iter().all(|entry| row(entry).is_none());
        let fits = |own: &Formula| {
            row(own).is_some_and(|entries| is_row(entries) && Some(entries.len()) == row(&rows[0]).map(<[_]>::len))
        };
        rows.iter().all(fits)
            && !rows.iter().filter_map(row).flatten().all(|entry| is_letter(entry) || has_cycle(entry))
    }

    /// Unless `is_member`, one that is not in the group is still a value.
    pub(super) fn matrix(&mut self, rows: &[Formula], is_member: bool, range: &Range<usize>) -> Result<Typed> {
        let mut lists = Vec::new();
        for own in rows {
            let entries =
                row(own).expect("it is a matrix").iter().map(|entry| self.number(entry)).collect::<Result<_>>()?;
            lists.push(self.list_of(entries, &own.range));
        }
        let top = row(&rows[0]).expect("it is a matrix");
        let counts_up = top
            .iter()
            .zip(1..)
            .all(|(entry, k): (_, u32)| matches!(&entry.shape, Shape::Number(n) if *n == k.to_string()));
        if rows.len() == 2 && top.len() > 2 && counts_up {
            return Ok(Typed::new(self.call("perm-from-images", lists.pop(), range), Kind::Permutation));
        }
        let matrix = self.list_of(lists, range);
        Ok(match self.setting.style {
            Style::Matrices if is_member => Typed::new(self.call("element", [matrix], range), Kind::Element),
            Style::Matrices | Style::Unknown => Typed::new(self.by_kind("element", [matrix], range), Kind::Unknown),
            _ => Typed::new(matrix, Kind::Unknown),
        })
    }

    pub(super) fn square(&mut self, items: &[Formula], range: &Range<usize>) -> Result<Typed> {
        if self.is_matrix(items) {
            return self.matrix(items, true, range);
        }
        if let Some(numbers) = self.dotted(items, range)? {
            return Ok(numbers);
        }
        let mut values = self.values(items)?;
        let forms = values.iter().map(|value| value.form.clone());
        let as_number = Some(self.list_of(values.iter().map(Typed::number_form).collect(), range));
        let (form, kind) = match &values[..] {
            [_] => return Ok(values.remove(0)),
            [a, b] if matches!((&a.kind, &b.kind), (Kind::Element, Kind::Element)) => {
                (self.call("commutator", forms, range), Kind::Element)
            }
            [a, b] if matches!((&a.kind, &b.kind), (Kind::Permutation, Kind::Permutation)) => {
                (self.by_kind("commutator", forms, range), Kind::Permutation)
            }
            [_, _] => (self.by_kind("commutator", forms, range), Kind::Unknown),
            _ => (self.list_of(forms.collect(), range), Kind::Unknown),
        };
        if values.len() == 2 && values.iter().all(|value| !value.is_numeral && !matches!(value.kind, Kind::Group(_))) {
            self.follow(Convention::Commutator, range);
        }
        let are_numerals = values.iter().all(|value| value.is_numeral);
        Ok(Typed { as_number: as_number.filter(|_| are_numerals), ..Typed::new(form, kind) })
    }

    pub(super) fn angle(&mut self, items: &[Formula], range: &Range<usize>) -> Result<Typed> {
        let values = self.values(items)?;
        let forms: Vec<_> = values.iter().map(|value| value.form.clone()).collect();
        let all = |holds: fn(&Kind) -> bool| values.iter().all(|value| holds(&value.kind));
        Ok(if all(|kind| matches!(kind, Kind::Permutation)) {
            Typed::new(
                self.call("group", forms, range),
                Setting::made(Style::Permutations, &[], String::new()).subgroup(),
            )
        } else if all(|kind| matches!(kind, Kind::Element)) {
            Typed::new(self.call("hull", [self.list_of(forms, range)], range), self.setting.subgroup())
        } else {
            Typed::new(self.by_kind("hull", forms, range), Setting::UNKNOWN.subgroup())
        })
    }

    /// `1, ..., n` or `1, 2, ..., n`, if that is what they are.
    fn dotted(&mut self, items: &[Formula], range: &Range<usize>) -> Result<Option<Typed>> {
        let integer =
            |item: &Formula| if let Shape::Number(digits) = &item.shape { digits.parse::<i64>().ok() } else { None };
        let [first @ .., Formula { shape: Shape::Dots, .. }, last] = items else { return Ok(None) };
        let steps =
            first.windows(2).map(|pair| integer(&pair[1])?.checked_sub(integer(&pair[0])?)).collect::<Option<Vec<_>>>();
        let step = steps.filter(|steps| steps.windows(2).all(|pair| pair[0] == pair[1]) && !first.is_empty());
        let Some(steps) = step else { return Ok(None) };
        let step = steps.first().filter(|&&step| step != 1).map(|&step| self.constant(step, range));
        let ends = [self.number(&first[0])?, self.number(last)?];
        let numbers = self.call("range", ends.into_iter().chain(step), range);
        Ok(Some(match self.has_plain_integers() {
            true => Typed::new(numbers, Kind::Set),
            false => Typed {
                as_number: Some(numbers.clone()),
                ..Typed::new(self.by_kind("residues", [numbers], range), Kind::Set)
            },
        }))
    }

    pub(super) fn braces(&mut self, items: &[Formula], range: &Range<usize>) -> Result<Typed> {
        if let Some(numbers) = self.dotted(items, range)? {
            return Ok(numbers);
        }
        let values = self.values(items)?;
        if values.iter().any(|value| matches!(value.kind, Kind::Count)) {
            let numbers = values.iter().map(|value| self.as_number(value)).collect();
            return Ok(self.set_of(self.list_of(numbers, range), &Kind::Count, range));
        }
        let are_elements = !values.is_empty() && values.iter().all(|value| self.setting.has(&value.kind));
        let list = self.list_of(values.iter().map(|value| value.form.clone()).collect(), range);
        let set = self.set_of(list, &if are_elements { Kind::Element } else { Kind::Unknown }, range);
        let numbers = self.list_of(values.iter().map(Typed::number_form).collect(), range);
        let has_numbers = !values.is_empty() && values.iter().all(|value| value.is_numeral);
        Ok(Typed { as_number: has_numbers.then(|| self.set_of(numbers, &Kind::Count, range).form), ..set })
    }

    /// The set of a list's items, which are of this kind.
    fn set_of(&self, list: Form, kind: &Kind, range: &Range<usize>) -> Typed {
        match kind {
            Kind::Count => Typed::new(self.call("sort", [self.call("unique", [list], range)], range), Kind::Counts),
            Kind::Plain => Typed::new(self.call("set", [list], range), Kind::Plain),
            _ => Typed::new(
                self.call("set", [list], range),
                if self.setting.has(kind) { Kind::Subset } else { Kind::Set },
            ),
        }
    }

    /// Goes through a set, in the terms of its group. `finish` is given a function of the name and the set's members,
    /// the kind of the set, and that of the function's body.
    pub(super) fn for_each(
        &mut self,
        name: &Formula,
        set: &Formula,
        range: &Range<usize>,
        body: impl FnOnce(&mut Self) -> Result<Typed>,
        finish: impl FnOnce(&Self, [Form; 2], Kind, Kind) -> Typed,
    ) -> Result<Typed> {
        let word = name.name().expect("only a name is bound");
        let mut whole = self.value(set)?;
        // Numerals stay as they are written, and the name then stands for each as a numeral would.
        let has_numerals = whole.as_number.is_some() && matches!(whole.kind, Kind::Set | Kind::Subset);
        if has_numerals {
            whole = Typed::new(self.as_number(&whole), Kind::Counts);
        }
        self.in_terms_of(whole, range, |this, whole| {
            let kind = if has_numerals { Kind::Integer } else { this.setting.member_of(&whole.kind) };
            this.bound.push((word.into(), kind, this.setting.clone()));
            let inner = body(this);
            this.bound.pop();
            let inner = inner?;
            let parameters = this.list([Form::name(&this.spelt(word), this.span(&name.range))], range);
            let members = match whole.kind {
                Kind::Unknown | Kind::Plain => this.by_kind("members", [whole.form], &set.range),
                _ => whole.form,
            };
            Ok(finish(this, [this.call("lambda", [parameters, inner.form], range), members], whole.kind, inner.kind))
        })
    }

    fn all_of(&mut self, conditions: &[&Formula], range: &Range<usize>) -> Result<Form> {
        let mut truths = conditions.iter().map(|condition| self.truth(condition)).collect::<Result<Vec<_>>>()?;
        Ok(if truths.len() == 1 { truths.remove(0) } else { self.call("and", truths, range) })
    }

    pub(super) fn such_that(&mut self, head: &Formula, written: &[Formula], range: &Range<usize>) -> Result<Typed> {
        if let Some((name, set)) = binding(head) {
            let body = |this: &mut Self| Ok(Typed::new(this.all_of(&Vec::from_iter(written), range)?, Kind::Truth));
            return self.for_each(name, set, range, body, |this, parts, whole, _| {
                let kind = match whole {
                    Kind::Counts | Kind::Plain => whole,
                    _ if this.setting.holds(&whole) => Kind::Subset,
                    _ => Kind::Set,
                };
                Typed::new(this.call("filter", parts, range), kind)
            });
        }
        let clauses = clauses(written);
        if !matches!(clauses[0], Clause::Each(..)) {
            return Err(self.refusal(
                range,
                "this set says nowhere what to go through",
                "write {x in G | …} or {… | x in G}",
            ));
        }
        self.images(head, &clauses, true, range)
    }

    /// The list of the head's values, of that kind; or if `is_whole`, their set.
    fn images(&mut self, head: &Formula, clauses: &[Clause], is_whole: bool, range: &Range<usize>) -> Result<Typed> {
        let Some((Clause::Each(name, set), rest)) = clauses.split_first() else {
            let holds = |clause: &'_ Clause<'_>| {
                if let Clause::Holds(condition) = clause { Some((*condition).clone()) } else { None }
            };
            let conditions: Vec<_> = clauses.iter().filter_map(holds).collect();
            let test = self.all_of(&Vec::from_iter(&conditions), range)?;
            let value = self.value(head)?;
            let one = self.call("list", [value.form], range);
            return Ok(Typed::new(self.call("if", [test, one, self.list([], range)], range), value.kind));
        };
        if clauses.len() > crate::limits::FORMULA_NESTING.most {
            return Err(self.error(range, "too large: this set has too many clauses"));
        }
        let body =
            |this: &mut Self| if rest.is_empty() { this.value(head) } else { this.images(head, rest, false, range) };
        self.for_each(name, set, range, body, |this, parts, _, kind| {
            let mapped = this.call("map", parts, range);
            let append = super::built_in("append", this.span(range));
            let list = if rest.is_empty() { mapped } else { this.call("apply", [append, mapped], range) };
            if is_whole { this.set_of(list, &kind, range) } else { Typed::new(list, kind) }
        })
    }
}
