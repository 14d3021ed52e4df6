//! The signs between two values, and bars.

use std::ops::Range;

use super::kinds::{Kind, Setting, Style, Typed};
use super::{Convention, Translator};
use crate::lang::{Error, Result};
use formats::formula::{Formula, Shape, Sign};

/// The operands of a chain of one sign, such as `A x B x C`.
fn operands(sign: Sign, [left, right]: &[Formula; 2]) -> Vec<&Formula> {
    let mut found = vec![right];
    let mut rest = left;
    while let Shape::Infix(own, sides) = &rest.shape
        && *own == sign
    {
        found.push(&sides[1]);
        rest = &sides[0];
    }
    found.into_iter().chain([rest]).rev().collect()
}

fn sign_of(formula: &Formula) -> Option<Sign> {
    if let Shape::Infix(sign, _) = formula.shape { Some(sign) } else { None }
}

impl Translator<'_, '_> {
    pub(super) fn infix(&mut self, sign: Sign, sides: &[Formula; 2], range: &Range<usize>) -> Result<Typed> {
        self.refuse_doubtful_order(sign, sides, range)?;
        let all = operands(sign, sides);
        let each = |this: &mut Self| all.iter().map(|operand| this.value(operand)).collect::<Result<Vec<_>>>();
        match sign {
            Sign::And | Sign::Or => {
                let truths = all.iter().map(|operand| self.truth(operand)).collect::<Result<Vec<_>>>()?;
                Ok(Typed::new(self.call(if sign == Sign::And { "and" } else { "or" }, truths, range), Kind::Truth))
            }
            Sign::Mod => {
                let numbers = [self.number(&sides[0])?, self.number(&sides[1])?];
                Ok(Typed::new(self.call("mod", numbers, range), Kind::Count))
            }
            Sign::Times => each(self).and_then(|factors| self.product(factors, range)),
            Sign::Plus => each(self).map(|terms| self.sum(&terms, range)),
            Sign::Cross => each(self).and_then(|factors| self.cross(factors, range)),
            Sign::Minus => self.values(sides).map(|sides| self.difference(&sides, range)),
            Sign::Over => self.quotient(sides, range),
            Sign::Wreath => {
                let groups = self.values(sides)?.into_iter().map(|group| group.form);
                let setting = Setting::made(Style::Permutations, &[], String::new());
                Ok(Typed::new(self.call("wreath-product", groups, range), Kind::Group(setting)))
            }
            Sign::Intersection | Sign::Union | Sign::Without => {
                let left = self.value(&sides[0])?;
                self.beside(left, &sides[1], range, |this, left, right| Ok(this.on_sets(sign, [left, right], range)))
            }
        }
    }

    /// Books give some pairs of signs no order, or different ones.
    fn refuse_doubtful_order(&self, sign: Sign, [left, right]: &[Formula; 2], range: &Range<usize>) -> Result<()> {
        let is_set_sign = |sign| matches!(sign, Sign::Intersection | Sign::Union | Sign::Without);
        let has_tuples = || matches!(right.shape, Shape::Angle(_)) && self.written(&right.range).contains(',');
        let is_of_numbers = || matches!(right.shape, Shape::Number(_) | Shape::Bars(_) | Shape::Index(_));
        let is_doubtful = match sign_of(left) {
            Some(Sign::Cross) => sign == Sign::Over && !has_tuples() && !is_of_numbers(),
            Some(inner) => is_set_sign(sign) && inner != sign && (is_set_sign(inner) || inner == Sign::Over),
            None => false,
        };
        let Shape::Infix(_, inner) = &left.shape else { return Ok(()) };
        if !is_doubtful {
            return Ok(());
        }
        let [first, middle, last] =
            [range.start..inner[1].range.start, inner[1].range.clone(), left.range.end..range.end];
        let [first, middle, last] = [&first, &middle, &last].map(|part| self.written(part));
        let message = format!("this could be ({first}{middle}){last} or {first}({middle}{last})");
        Err(self.error(range, message).help("write the brackets".to_string()))
    }

    fn sum(&mut self, terms: &[Typed], range: &Range<usize>) -> Typed {
        if let Some(number) = self.on_counts("+", terms, range) {
            return number;
        }
        let setting = &self.setting;
        let forms = terms.iter().map(|term| term.form.clone());
        let sum = if setting.adds() && terms.iter().all(|term| setting.has(&term.kind)) {
            Typed::new(self.call(if terms.len() == 2 { "gp" } else { "multigp" }, forms, range), Kind::Element)
        } else if setting.adds() && terms.iter().all(|term| setting.has(&term.kind) || setting.holds(&term.kind)) {
            Typed::new(self.call("*", forms, range), Kind::Subset)
        } else {
            Typed::new(self.by_kind("sum", forms, range), Kind::Unknown)
        };
        if terms.iter().any(|term| matches!(term.kind, Kind::Element)) {
            self.coset = Some(range.clone());
        }
        self.read_as_elements(range);
        self.or_on_numbers(sum, "+", terms, range)
    }

    fn difference(&mut self, sides: &[Typed], range: &Range<usize>) -> Typed {
        if let Some(number) = self.on_counts("-", sides, range) {
            return number;
        }
        let [a, b] = [0, 1].map(|at| sides[at].form.clone());
        let difference = match self.setting.adds() && sides.iter().all(|side| self.setting.has(&side.kind)) {
            true => Typed::new(self.call("gp", [a, self.call("inverse", [b], range)], range), Kind::Element),
            false => Typed::new(self.by_kind("difference", [a, b], range), Kind::Unknown),
        };
        self.read_as_elements(range);
        self.or_on_numbers(difference, "-", sides, range)
    }

    pub(super) fn negative(&mut self, inner: &Formula, range: &Range<usize>) -> Result<Typed> {
        if let Shape::Number(digits) = &inner.shape {
            return self.numeral(&format!("-{digits}"), range);
        }
        let operand = [self.value(inner)?];
        if let Some(number) = self.on_counts("-", &operand, range) {
            return Ok(number);
        }
        let form = operand[0].form.clone();
        let negative = match self.setting.adds() && self.setting.has(&operand[0].kind) {
            true => Typed::new(self.call("inverse", [form], range), Kind::Element),
            false => Typed::new(self.by_kind("negative", [form], range), Kind::Unknown),
        };
        Ok(self.or_on_numbers(negative, "-", &operand, range))
    }

    fn cross(&mut self, factors: Vec<Typed>, range: &Range<usize>) -> Result<Typed> {
        if factors.iter().any(|factor| factor.is_numeral || matches!(factor.kind, Kind::Count)) {
            return self.product(factors, range);
        }
        let setting = |factor: &Typed| if let Kind::Group(own) = &factor.kind { Some(own.clone()) } else { None };
        let forms = factors.iter().map(|factor| factor.form.clone());
        let Some(settings) = factors.iter().map(setting).collect::<Option<Vec<_>>>() else {
            return Ok(Typed::new(self.by_kind("cross", forms, range), Kind::Unknown));
        };
        let style = match () {
            () if !settings.iter().all(Setting::is_known) => Style::Unknown,
            () if settings.iter().all(|own| own.style == Style::Permutations) => Style::Permutations,
            () => Style::Tuples { parts: settings.len(), adds: settings.iter().all(Setting::adds) },
        };
        let keys =
            settings.iter().map(|own| own.key.clone().filter(|_| own.is_whole && own.style != Style::Permutations));
        let key = keys.collect::<Option<Vec<_>>>().map_or_else(|| format!("{range:?}"), |keys| format!("{keys:?}"));
        let letters =
            settings.iter().map(|own| own.letters.clone()).collect::<Option<Vec<_>>>().map(|all| all.concat());
        Ok(self.group_with(
            self.call("direct-product", forms, range),
            Setting { letters, ..Setting::made(style, &[], key) },
        ))
    }

    fn quotient(&mut self, [above, below]: &[Formula; 2], range: &Range<usize>) -> Result<Typed> {
        let above = self.value(above)?;
        // A group has no quotient by a number, so a fraction is of numbers whatever the group.
        let is_number =
            |formula: &Formula| matches!(formula.shape, Shape::Number(_) | Shape::Bars(_) | Shape::Index(_));
        let is_group = matches!(above.kind, Kind::Group(_));
        if above.is_numeral || matches!(above.kind, Kind::Count | Kind::Integer) || (is_number(below) && !is_group) {
            let numbers = [self.as_number(&above), self.number(below)?];
            return Ok(Typed::new(self.call("/", numbers, range), Kind::Count));
        }
        let setting = if let Kind::Group(own) = &above.kind { own.with_letters_only() } else { Setting::UNKNOWN };
        self.beside(above, below, range, |this, above, below| {
            let is_plain = is_group && !this.setting.could_be_number(&below.kind) && !this.setting.has(&below.kind);
            let sides = [above.form, below.form];
            Ok(match is_plain {
                true => Typed::new(this.call("quotient-group", sides, range), Kind::Group(setting)),
                false if is_group => Typed::new(this.by_kind("quotient", sides, range), Kind::Group(setting)),
                false => Typed::new(this.by_kind("quotient", sides, range), Kind::Plain),
            })
        })
    }

    fn on_sets(&mut self, sign: Sign, sides: [Typed; 2], range: &Range<usize>) -> Typed {
        let has_counts = sides.iter().any(|side| matches!(side.kind, Kind::Counts | Kind::Plain));
        let are_local = sides.iter().all(|side| self.setting.holds(&side.kind));
        let are_groups = sides.iter().all(|side| matches!(side.kind, Kind::Group(_)));
        let forms = sides.map(|side| if has_counts { self.as_number(&side) } else { side.form });
        match sign {
            Sign::Intersection if are_local && are_groups => {
                Typed::new(self.call("intersection", forms, range), self.setting.subgroup())
            }
            _ => {
                let name = if sign == Sign::Intersection {
                    "intersection"
                } else if sign == Sign::Union {
                    "union"
                } else {
                    "without"
                };
                let kind = if has_counts { Kind::Plain } else { Kind::Unknown };
                Typed::new(self.by_kind(name, forms, range), kind)
            }
        }
    }

    pub(super) fn index(&mut self, [group, subgroup]: &[Formula; 2], range: &Range<usize>) -> Result<Typed> {
        let group = self.value(group)?;
        self.beside(group, subgroup, range, |this, group, subgroup| {
            let subgroup = this.as_set(subgroup, &group, range);
            Ok(Typed::new(this.call("index", [group.form, subgroup], range), Kind::Count))
        })
    }

    /// Where a subgroup is wanted, the identity or `1` is the trivial one.
    pub(super) fn as_set(&self, typed: Typed, group: &Typed, range: &Range<usize>) -> crate::lang::Form {
        match typed.kind {
            Kind::Group(_) | Kind::Subset | Kind::Set => typed.form,
            _ => self.by_kind("as-set", [typed.form, group.form.clone()], range),
        }
    }

    pub(super) fn bars(&mut self, inner: &Formula, range: &Range<usize>) -> Result<Typed> {
        let value = self.value(inner)?;
        let function = match (&value.kind, &inner.shape) {
            (Kind::Count, _) => "abs",
            (Kind::Group(_) | Kind::Permutation | Kind::Element, _) => "order",
            (Kind::Subset | Kind::Set | Kind::Counts, _) => "length",
            (_, Shape::Round(parts)) if parts.len() > 1 && self.setting.style == Style::Permutations => {
                let help = "name a group that has them, as in \"in S3 x Z2:\"; a product of groups of permutations \
                            moves the points of each in turn";
                return Err(self.refusal(&inner.range, "the group to hand has no tuples", help));
            }
            (_, Shape::Round(parts)) if parts.len() > 1 => {
                let element = self.call("element", [value.form], range);
                return Ok(Typed::new(self.call("order", [element], range), Kind::Count));
            }
            _ => "",
        };
        if self.coset.as_ref() == Some(&inner.range) && matches!(value.kind, Kind::Subset) {
            self.follow(Convention::Coset, range);
        } else if self.setting.style == Style::Matrices && matches!(value.kind, Kind::Element) {
            self.follow(Convention::Matrix, range);
        }
        let form = if function.is_empty() {
            self.by_kind("size", [value.form], range)
        } else {
            self.call(function, [value.form], range)
        };
        Ok(Typed::new(form, Kind::Count))
    }

    pub(super) fn refusal(&self, range: &Range<usize>, message: &str, help: impl Into<String>) -> Error {
        self.error(range, message).help(help.into())
    }
}
