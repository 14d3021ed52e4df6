//! Numbers, and brackets that hold only numbers: cycles and tuples.

use std::ops::Range;

use num_bigint::BigInt;
use num_integer::Integer;

use super::kinds::{Kind, Style, Typed};
use super::{Convention, Translator};
use crate::lang::{Form, Result, Value, plain};
use crate::limits;
use formats::formula::{Formula, Numbers, Shape, Sign};
use permutations::Permutation;

/// The points of `(123)`: digits that could be a cycle are one, since nobody brackets a lone number.
pub fn packed_points(numbers: &Numbers) -> Option<Vec<u64>> {
    let [digits] = &numbers.digits[..] else { return None };
    let points: Vec<_> = digits.bytes().map(|digit| u64::from(digit - b'0')).collect();
    (points.len() > 1 && Permutation::from_cycles(&[&points]).is_ok()).then_some(points)
}

/// Whether it is a number in brackets, and not a cycle.
pub fn is_lone_number(numbers: &Numbers) -> bool {
    numbers.digits.len() == 1 && packed_points(numbers).is_none()
}

/// Each number as a formula of its own, at the place of them all.
pub fn as_items(numbers: &Numbers, range: &Range<usize>) -> Vec<Formula> {
    numbers.digits.iter().map(|digits| Formula { shape: Shape::Number(digits.clone()), range: range.clone() }).collect()
}

impl Translator<'_, '_> {
    /// A formula where only a number will do.
    pub(super) fn number(&mut self, formula: &Formula) -> Result<Form> {
        let typed = self.value(formula)?;
        Ok(self.as_number(&typed))
    }

    pub(super) fn as_number(&mut self, typed: &Typed) -> Form {
        if typed.as_number.is_some() {
            self.forget_elements(typed.form.span);
        }
        typed.number_form()
    }

    fn integer(&self, digits: &str, range: &Range<usize>) -> Result<BigInt> {
        const BITS_PER_DIGIT: usize = 4;
        limits::INTEGER_BITS
            .check(BITS_PER_DIGIT * digits.len())
            .map_err(|stop| self.failure(stop.into(), range.start))?;
        Ok(digits.parse().expect("the lexer has found digits"))
    }

    /// The digits may have a point among them, or a minus before them.
    pub(super) fn numeral(&mut self, digits: &str, range: &Range<usize>) -> Result<Typed> {
        if digits.contains('.') {
            let float = crate::lang::number::finite(digits.parse().expect("the lexer has found a decimal"));
            return Ok(Typed::new(
                self.constant(float.map_err(|error| error.at(self.span(range)))?, range),
                Kind::Count,
            ));
        }
        let n = self.integer(digits, range)?;
        let number = self.constant(n.clone(), range);
        let (form, kind) = match self.setting.style {
            Style::Residues { modulus, .. } => {
                let residue = i64::try_from(n.mod_floor(&modulus.into())).expect("it is below the modulus");
                if n != residue.into() {
                    self.read_as_elements(range);
                }
                (self.constant(residue, range), self.setting.integer(residue))
            }
            Style::Unknown => (self.by_kind("residue", [number.clone()], range), Kind::Integer),
            _ => (number.clone(), Kind::Integer),
        };
        Ok(Typed { as_number: Some(number), is_numeral: true, ..Typed::new(form, kind) })
    }

    /// Arithmetic with a determinant or a trace is that of the group's ring.
    pub(super) fn in_ring(&self, typed: Typed, formula: &Formula) -> Typed {
        let is_plain = matches!(formula.shape, Shape::Bars(_) | Shape::Index(_) | Shape::Infix(Sign::Mod, _));
        if !self.has_scalar || is_plain || !matches!(typed.kind, Kind::Count | Kind::Counts) {
            return Typed { is_scalar: false, ..typed };
        }
        let is_worked_out = typed.form.head().is_some_and(|head| ["+", "-", "*", "/", "expt"].contains(&plain(head)));
        let form = if is_worked_out { self.by_kind("in-ring", [typed.form], &formula.range) } else { typed.form };
        Typed { form, is_scalar: true, ..typed }
    }

    /// Says that integers are residues here, unless the formula itself has.
    pub(super) fn read_as_elements(&mut self, range: &Range<usize>) {
        if let (Style::Residues { modulus, .. }, false) = (self.setting.style, self.setting.is_stated) {
            self.follow(Convention::Residues(modulus), range);
        }
    }

    /// One bracket. Unless `is_member`, a tuple that is not in the group is still a value.
    pub(super) fn bracket(&mut self, numbers: &Numbers, is_member: bool, range: &Range<usize>) -> Result<Typed> {
        if is_lone_number(numbers) {
            return self.numeral(&numbers.digits[0], range);
        }
        let integers = numbers.digits.iter().map(|digits| self.integer(digits, range)).collect::<Result<Vec<_>>>()?;
        let (count, list) = (integers.len(), self.quoted(integers.clone().into(), range));
        let cycle = self.cycles(&[(numbers, range.clone())], range);
        let typed = match self.setting.style {
            _ if count < 2 => cycle?,
            Style::Tuples { parts, .. } if parts == count && is_member => {
                if !numbers.has_commas && !self.setting.is_stated && cycle.is_ok() {
                    self.follow(Convention::Tuple(self.written(range).into()), range);
                }
                Typed::new(self.call("element", [list.clone()], range), Kind::Element)
            }
            Style::Tuples { parts, .. } if parts != count && !numbers.has_commas => cycle?,
            Style::Tuples { .. } | Style::Unknown => {
                Typed::new(self.by_kind("bracket", [list.clone()], range), Kind::Unknown)
            }
            _ if !numbers.has_commas => cycle?,
            _ => {
                self.follow(Convention::Cycle, range);
                // It may yet be a list, beside one, so what is wrong with it as a cycle waits until it runs.
                cycle.unwrap_or_else(|_| Typed::new(self.by_kind("bracket", [list.clone()], range), Kind::Unknown))
            }
        };
        let as_number = match &integers[..] {
            [] => None,
            [n] => Some(self.constant(n.clone(), range)),
            _ => numbers.has_commas.then_some(list),
        };
        Ok(Typed { as_number, ..typed })
    }

    /// Whether brackets side by side are surely cycles.
    pub(super) fn are_cycles(&self, brackets: &[(&Numbers, Range<usize>)]) -> bool {
        let has_cycle = brackets.iter().any(|(numbers, _)| !is_lone_number(numbers));
        let could_be_tuple = |(numbers, _): &(&Numbers, _)| match self.setting.style {
            Style::Tuples { parts, .. } => numbers.digits.len() == parts,
            _ => self.setting.style == Style::Unknown && numbers.digits.len() > 1,
        };
        has_cycle && !brackets.iter().all(could_be_tuple)
    }

    /// The product of some cycles.
    pub(super) fn cycles(&mut self, brackets: &[(&Numbers, Range<usize>)], range: &Range<usize>) -> Result<Typed> {
        let point = |digits: &String| digits.parse().unwrap_or(u64::MAX);
        let is_wide = brackets.iter().any(|(own, _)| own.digits.len() > 1 && own.digits.iter().any(|n| point(n) > 9));
        let points = |(numbers, _): &(&Numbers, _)| {
            packed_points(numbers).filter(|_| !is_wide).unwrap_or_else(|| numbers.digits.iter().map(point).collect())
        };
        let mut cycles: Vec<Vec<u64>> = brackets.iter().map(points).collect();
        for (at, (numbers, place)) in brackets.iter().enumerate().filter(|&(at, _)| cycles[at].len() == 1) {
            let is_moved = cycles[..at].iter().any(|cycle| cycle.len() > 1 && cycle.contains(&cycles[at][0]));
            if is_moved {
                let help = "for the image, name the permutation first; for the product, leave this out".to_string();
                return Err(self.error(place, "this could be a point to move, or a cycle of one point").help(help));
            } else if numbers.digits[0].len() > 1 && !is_wide {
                return Err(self
                    .error(place, "this is no cycle of digits")
                    .help("put spaces between the points".to_string()));
            }
        }
        let product = |cycles: &[Vec<u64>]| Permutation::from_cycles(cycles);
        let forward = product(&cycles).map_err(|(at, fault)| self.error(&brackets[at].1, fault.to_string()))?;
        cycles.reverse();
        if product(&cycles).is_ok_and(|backward| backward != forward) {
            self.follow(Convention::RightToLeft, range);
        }
        Ok(Typed::new(self.constant(Value::from(forward), range), Kind::Permutation))
    }
}
