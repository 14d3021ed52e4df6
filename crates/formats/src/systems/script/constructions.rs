//! Magma's `constructor<…|…>`, GAP's `PcGroupCode`, and the elements that are said to lie in a group.

use std::ops::Range;

use num_bigint::BigUint;

use super::Script;
use super::functions::{self, not_run};
use crate::systems::syntax::{Expression, Form, Operator};
use crate::systems::values::free::{self, Free};
use crate::systems::values::matrices::Algebra;
use crate::systems::values::operators::{operate, place_within};
use crate::systems::values::value::{Given, Stake, Value};
use crate::{Fault, Parsed, Read, attempt};

impl<'a> Script<'a> {
    pub(super) fn construct(
        &mut self,
        constructor: &str,
        parameters: &[Expression<'a>],
        generators: &[Expression<'a>],
        place: &Range<usize>,
    ) -> Read<Value<'a>> {
        let refusal = || not_run(&format!("{constructor}<…>"), place);
        match (constructor, parameters) {
            ("MatrixGroup", [size, ring]) => {
                let algebra = Algebra::new(&self.evaluate(size)?, &self.evaluate(ring)?, place)?;
                algebra.group(&self.evaluate_all(generators)?, place)
            }
            ("PermutationGroup" | "sub", [ambient]) => {
                let ambient = self.overgroup(ambient)?;
                let generators = self.evaluate_all(generators)?;
                if let Some(algebra) = self.algebra_of(&ambient) {
                    return algebra.group(&generators, place);
                }
                let generators = functions::generators_in(&generators, place)?;
                place_within(&ambient, &generators, place)?;
                Ok(Value::group(Given::Generators(generators), place))
            }
            ("quo", [free]) => match self.evaluate(free)? {
                Value::Free(free) => self.quotient(&free, generators, place),
                _ => Err(refusal().into()),
            },
            ("Group" | "FPGroup", _) => {
                let names =
                    parameters.iter().map(Expression::as_name).collect::<Option<Vec<_>>>().ok_or_else(refusal)?;
                let free = free::free_group(&names.iter().copied().map(Value::Text).collect::<Vec<_>>(), place)?;
                // The letters have these meanings only within the brackets.
                let outer = self.variables.clone();
                self.spend(outer.len(), place)?;
                names.iter().zip(free::generators(&free)).for_each(|(name, letter)| self.set(name, letter, place));
                let group = self.quotient(&free, generators, place);
                self.variables = outer;
                group
            }
            _ => Err(refusal().into()),
        }
    }

    /// The two numbers may be of any size, if they are written out.
    pub(super) fn coded_group(
        &mut self,
        code: &Expression<'a>,
        order: &Expression<'a>,
        place: &Range<usize>,
    ) -> Read<Value<'a>> {
        let mut number = |expression: &Expression<'a>, least: u32| -> Read<BigUint> {
            let found = match expression.form {
                Form::Number(digits) => digits.parse().ok(),
                _ => BigUint::try_from(self.evaluate(expression)?.integer(&expression.range)?).ok(),
            };
            let refusal = || Fault::new(expression.range.clone(), format!("this should be an integer from {least}"));
            Ok(found.filter(|n| *n >= least.into()).ok_or_else(refusal)?)
        };
        Ok(Value::group(Given::Code([number(code, 0)?, number(order, 1)?]), place))
    }

    /// Each relation is a relator, a list of those, or a chain of equations.
    fn quotient(&mut self, free: &Free, relations: &[Expression<'a>], place: &Range<usize>) -> Read<Value<'a>> {
        let mut relators = Vec::new();
        for relation in relations {
            match &relation.form {
                Form::Chain(first, rest) if matches!(rest[0].0, Operator::Equals) => {
                    let sides = [&**first].into_iter().chain(rest.iter().map(|(_, side)| side));
                    let sides = sides.map(|side| self.evaluate(side)).collect::<Read<Vec<_>>>()?;
                    relators.extend(free::relation(free, &sides, &relation.range)?);
                }
                _ => match self.evaluate(relation)? {
                    Value::List(list) => relators.extend_from_slice(list.items()),
                    relator => relators.push(relator),
                },
            }
        }
        Ok(free::quotient(free, &relators, place)?)
    }

    /// Magma's `S!x`.
    pub(super) fn element_of(
        &self,
        ambient: &Value<'a>,
        element: &Value<'a>,
        place: &Range<usize>,
    ) -> Parsed<Value<'a>> {
        let Some(algebra) = self.algebra_of(ambient) else {
            return operate(Operator::Coercion, ambient, element, place);
        };
        let mut matrices = algebra.matrices(std::slice::from_ref(element), place)?;
        matrices.pop().filter(|_| matrices.is_empty()).ok_or_else(|| element.is_not("one matrix", place))
    }

    fn algebra_of(&self, ambient: &Value) -> Option<&Algebra> {
        if let Value::Unknown(unknown) = ambient { self.algebras.get(&unknown.why.range.start) } else { None }
    }

    /// The group that permutations are said to lie in. They mean the same if it is not known.
    pub(super) fn ambient(&mut self, expression: &Expression<'a>) -> Read<Value<'a>> {
        Ok(attempt(self.evaluate(expression))?.unwrap_or_else(|why| Value::unknown(why, Stake::Anything)))
    }

    /// The group that a subgroup is made in, which is then only a step on the way.
    pub(super) fn overgroup(&mut self, expression: &Expression<'a>) -> Read<Value<'a>> {
        let group = self.ambient(expression)?;
        if let Some((name, Value::Unknown(_))) = expression.as_name().zip(Some(&group)) {
            self.set(name, group.clone(), &expression.range);
        }
        Ok(group)
    }
}
