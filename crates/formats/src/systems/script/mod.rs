//! Running the statements that are understood.

mod constructions;
pub(super) mod effects;
pub(super) mod functions;
pub(super) mod unrun;

use std::ops::Range;
use std::rc::Rc;

use indexmap::IndexMap;
use rustc_hash::FxHashMap;

use super::source::Dialect;
use super::syntax::{Cycle, Expression, Form, Operator, Selector, Statement};
use crate::cycles::{Cursor, Cycles};
use crate::systems::values::free;
use crate::systems::values::matrices::Algebra;
use crate::systems::values::operators::operate;
use crate::systems::values::value::{Given, List, Stake, Value};
use crate::systems::words;
use crate::{Fault, Parsed, Read, attempt, short};
use algebra::Control;
use engine::presentation::Letter;
use functions::not_run;
use permutations::Permutation;

/// A statement may handle so many words of memory, and so many more for each byte of the text. Past that it is a
/// computation, and no longer a way to write a group down.
const STEPS: usize = 5_000_000;
const STEPS_PER_BYTE: usize = 20;

pub struct Script<'a> {
    code: &'a str,
    pub dialect: Dialect,
    cx: &'a Control,
    /// The variables, each with the place where it was last set.
    pub variables: IndexMap<&'a str, (Value<'a>, Range<usize>)>,
    /// For each call such as `GL(2, 3)`, by where it starts. The group itself stays unknown.
    algebras: FxHashMap<usize, Algebra>,
    steps_left: usize,
}

impl<'a> Script<'a> {
    pub fn new(code: &'a str, dialect: Dialect, cx: &'a Control) -> Script<'a> {
        Script { code, dialect, cx, variables: IndexMap::new(), algebras: FxHashMap::default(), steps_left: 0 }
    }

    pub fn get(&self, name: &str) -> Option<&Value<'a>> {
        self.variables.get(name).map(|(value, _)| value)
    }

    pub fn set(&mut self, name: &'a str, value: Value<'a>, place: &Range<usize>) {
        self.variables.insert(name, (value, place.clone()));
    }

    /// Runs a statement of the top level, and gives the value that it shows or returns.
    pub fn run(&mut self, statement: &Statement<'a>) -> Read<Option<Value<'a>>> {
        self.steps_left = STEPS.saturating_add(self.code.len().saturating_mul(STEPS_PER_BYTE));
        self.execute(statement)
    }

    fn spend(&mut self, steps: usize, place: &Range<usize>) -> Read<()> {
        let too_long =
            || Fault::new(place.clone(), "this is too much to work out").help("write the generators themselves");
        self.steps_left = self.steps_left.checked_sub(steps).ok_or_else(too_long)?;
        Ok(self.cx.reserve(steps.saturating_mul(size_of::<Value>()))?)
    }

    fn execute(&mut self, statement: &Statement<'a>) -> Read<Option<Value<'a>>> {
        match statement {
            Statement::Show(Expression {
                form: Form::Call { function: name @ ("Add" | "Append"), arguments },
                range,
            }) => self.add(name, arguments, range)?,
            Statement::Show(Expression {
                form: Form::Call { function: "AssignGeneratorVariables", arguments },
                ..
            }) if arguments.len() == 1 => self.name_generators(&arguments[0])?,
            Statement::Show(expression) | Statement::Return(expression) => return self.evaluate(expression).map(Some),
            Statement::Assign { target, value } => {
                let value = self.evaluate(value)?;
                self.assign(target, value)?
            }
            Statement::For { variable, over, body } => {
                let list = self.evaluate(over)?;
                for item in list.items(&over.range)? {
                    self.spend(1, &over.range)?;
                    self.set(variable, item.clone(), &over.range);
                    body.iter().try_for_each(|statement| self.execute_in_loop(statement))?;
                }
            }
        }
        Ok(None)
    }

    fn execute_in_loop(&mut self, statement: &Statement<'a>) -> Read<()> {
        match statement {
            Statement::Return(value) => Err(not_run("a return in a loop", &value.range).into()),
            Statement::Show(Expression { form: Form::Call { function, .. }, .. }) if words::is_question(function) => {
                Ok(())
            }
            _ => self.execute(statement).map(drop),
        }
    }

    /// GAP's `Add(list, item)` and `Append(list, items)`, and Magma's `Append(~list, item)`.
    fn add(&mut self, function: &str, arguments: &[Expression<'a>], place: &Range<usize>) -> Read<()> {
        let [target, added] = arguments else { return Err(not_run(&format!("this form of {function}"), place).into()) };
        let added = self.evaluate(added)?;
        let (name, items) = match (function, &target.form) {
            ("Append", Form::Reference(name)) | ("Add", Form::Name(name)) => (name, vec![added]),
            ("Append", Form::Name(name)) if self.dialect != Dialect::Magma => (name, added.items(place)?.to_vec()),
            _ => return Err(not_run(&format!("this form of {function}"), place).into()),
        };
        self.spend(items.len(), place)?;
        let list = self.list_to_change(name, place)?;
        Ok(items.into_iter().try_for_each(|item| list.push(item, place))?)
    }

    fn list_to_change(&mut self, name: &str, place: &Range<usize>) -> Parsed<&mut List<'a>> {
        let copies = self.dialect == Dialect::Magma;
        match self.variables.get_mut(name) {
            Some((Value::List(list), _)) => {
                if copies || Rc::strong_count(list) == 1 {
                    Ok(Rc::make_mut(list))
                } else {
                    Err(shared(name, place))
                }
            }
            Some((other, _)) => Err(other.is_not("a list", place)),
            None => Err(undefined(name, place)),
        }
    }

    fn assign(&mut self, target: &Expression<'a>, value: Value<'a>) -> Read<()> {
        let place = &target.range;
        let refusal = || not_run("this assignment", place);
        match &target.form {
            Form::Name(name) => self.set(name, value, place),
            Form::NamingGenerators { name, generators } => {
                let names: Option<Vec<_>> = generators.iter().map(|name| name.as_name().map(Value::Text)).collect();
                let value = match (value, names) {
                    (Value::Free(free), Some(names)) if names.len() == free.len() => {
                        Value::Free(free::free_group(&names, place)?)
                    }
                    (value, _) => value,
                };
                for (generator, number) in generators.iter().zip(1..) {
                    let unknown = |why| Value::unknown(why, Stake::Answer);
                    let element = generator_of(&value, number, &generator.range).unwrap_or_else(unknown);
                    self.set(generator.as_name().ok_or_else(refusal)?, element, &generator.range);
                }
                self.set(name, value, place);
            }
            Form::Selection(whole, path) => match (whole.as_name().ok_or_else(refusal)?, &path[..]) {
                (name, [Selector::Index(index)]) => {
                    let at = self.position(index)?;
                    self.list_to_change(name, place)?.set(at, value, place)?
                }
                (name, [Selector::Field(field)]) => match self.variables.get_mut(name) {
                    // In old GAP a group is a record, and is given its name or its size so.
                    Some((Value::Group(_), _)) if *field != "generators" => {}
                    Some((Value::Record(fields), _)) if !matches!(value, Value::Record(_)) => {
                        Rc::get_mut(fields).ok_or_else(|| shared(name, place))?.insert(field, value);
                    }
                    _ => return Err(refusal().into()),
                },
                _ => return Err(refusal().into()),
            },
            _ => return Err(refusal().into()),
        }
        Ok(())
    }

    /// An index, counted from 0.
    fn position(&mut self, index: &Expression<'a>) -> Read<usize> {
        let number = self.evaluate(index)?.integer(&index.range)?;
        let position = usize::try_from(number).ok().and_then(|number| number.checked_sub(1));
        let is_counted_from_one = self.dialect != Dialect::Python;
        Ok(position.filter(|_| is_counted_from_one).ok_or_else(|| not_run("this index", &index.range))?)
    }

    fn evaluate_all(&mut self, expressions: &[Expression<'a>]) -> Read<Vec<Value<'a>>> {
        expressions.iter().map(|expression| self.evaluate(expression)).collect()
    }

    /// Never gives an unknown value, but the fault behind it.
    fn evaluate(&mut self, expression: &Expression<'a>) -> Read<Value<'a>> {
        let place = &expression.range;
        let value = match &expression.form {
            Form::Name(name) => self.get(name).cloned().ok_or_else(|| undefined(name, place))?,
            Form::Number(digits) => {
                Value::Integer(digits.parse().map_err(|_| Fault::new(place.clone(), "this number is too large"))?)
            }
            Form::Text(text) => Value::Text(text),
            Form::Cycles(cycles) => self.cycles(cycles)?,
            Form::List(items) => Value::list(self.evaluate_all(items)?, place)?,
            Form::Range { first, last, step } => self.range(first, last, step.as_deref(), place)?,
            Form::Within(universe, items) => {
                let universe = self.ambient(universe)?;
                let items = self.evaluate_all(items)?;
                let elements = items.iter().map(|item| self.element_of(&universe, item, place));
                Value::list(elements.collect::<Parsed<Vec<_>>>()?, place)?
            }
            Form::Comprehension { item, variable, over } => self.mapped(over, variable, item)?,
            Form::Call { function, arguments } => self.call(function, arguments, place)?,
            Form::Construction { constructor, parameters, generators } => {
                self.construct(constructor, parameters, generators, place)?
            }
            Form::NamingGenerators { name, .. } => return Err(not_run(&format!("{name}<…>"), place).into()),
            Form::Selection(whole, path) => {
                let whole = self.evaluate(whole)?;
                path.iter().try_fold(whole, |value, selector| self.select(&value, selector, place))?
            }
            Form::Negated(operand) => operate(Operator::Times, &Value::Integer(-1), &self.evaluate(operand)?, place)?,
            Form::Chain(first, rest) if matches!(rest[..], [(Operator::Coercion, _)]) => {
                let (ambient, element) = (self.ambient(first)?, self.evaluate(&rest[0].1)?);
                self.element_of(&ambient, &element, place)?
            }
            Form::Chain(first, rest) => {
                let mut value = self.evaluate(first)?;
                for (operator, operand) in rest {
                    value = operate(*operator, &value, &self.evaluate(operand)?, place)?;
                    self.spend(value.size(), place)?;
                }
                value
            }
            Form::Field(..) | Form::Reference(_) | Form::Function(..) => {
                return Err(not_run("such an argument", place).into());
            }
        };
        if let Value::Unknown(unknown) = &value {
            return Err(unknown.why.clone().into());
        }
        self.spend(value.size(), place)?;
        Ok(value)
    }

    fn range(
        &mut self,
        first: &[Expression<'a>],
        last: &Expression<'a>,
        step: Option<&Expression<'a>>,
        place: &Range<usize>,
    ) -> Read<Value<'a>> {
        let mut number = |expression| -> Read<i128> { Ok(self.evaluate(expression)?.integer(place)?.into()) };
        let start = number(&first[0])?;
        let span = number(last)? - start;
        let step = match (first, step) {
            ([_], None) => Some(1),
            ([_], Some(step)) => Some(number(step)?),
            // GAP's last item must be one of the range's.
            ([_, second], None) => Some(number(second)? - start).filter(|&step| span.checked_rem(step) == Some(0)),
            _ => None,
        };
        let step = step.filter(|&step| step != 0).ok_or_else(|| Fault::new(place.clone(), "this is no range"))?;
        let count = if span != 0 && span.signum() != step.signum() { 0 } else { span / step + 1 };
        self.spend(usize::try_from(count).unwrap_or(usize::MAX), place)?;
        Ok(Value::list((0..count).map(|k| Value::Integer((start + k * step) as i64)), place)?)
    }

    /// GAP's `AssignGeneratorVariables(F)`.
    fn name_generators(&mut self, group: &Expression<'a>) -> Read<()> {
        let place = &group.range;
        let Value::Free(free) = self.evaluate(group)? else {
            return Err(not_run("AssignGeneratorVariables", place).into());
        };
        for (name, generator) in free.iter().zip(free::generators(&free)) {
            // A name that is nowhere in the code needs no value.
            if let Some(at) = self.code.find(name.as_str()) {
                self.set(&self.code[at..at + name.len()], generator, place);
            }
        }
        Ok(())
    }

    /// A permutation; or, for `(a, b)` of two words, Magma's commutator.
    fn cycles(&mut self, written: &[Cycle<'a>]) -> Read<Value<'a>> {
        let mut all = Cycles::default();
        for cycle in written {
            all.append(match cycle {
                Cycle::Written(place) => Cursor::within(self.code, place.clone()).cycles()?,
                Cycle::Computed(points, place) => {
                    let parts = self.evaluate_all(points)?;
                    if let ([_], [Value::Word(_), Value::Word(_)]) = (written, &parts[..]) {
                        return functions::call("Comm", &parts, place);
                    }
                    let points = Value::list(parts, place)?.integers(place)?;
                    let points = points.into_iter().map(|point| point.max(0).unsigned_abs()).collect();
                    Cycles { cycles: vec![points], places: vec![place.clone()] }
                }
            });
        }
        Ok(Value::Permutation(all.disjoint_product()?))
    }

    fn call(&mut self, function: &'a str, arguments: &[Expression<'a>], place: &Range<usize>) -> Read<Value<'a>> {
        let name_place = place.start..place.start + function.len();
        match (function, arguments) {
            _ if self.variables.contains_key(function) => Err(not_run(function, &name_place).into()),
            ("List", [over, Expression { form: Form::Function(parameter, body), .. }]) => {
                self.mapped(over, parameter, body)
            }
            ("PcGroupCode", [code, order]) => self.coded_group(code, order, place),
            ("rec", _) => self.record(arguments),
            ("List", [over, Expression { form: Form::Name(function), .. }])
                if functions::is_run(function) && self.get(function).is_none() =>
            {
                let mut images = Vec::new();
                for item in self.evaluate(over)?.items(&over.range)? {
                    let image = functions::call(function, std::slice::from_ref(item), place)?;
                    self.spend(image.size(), place)?;
                    images.push(image);
                }
                Ok(Value::list(images, place)?)
            }
            ("Id", [group]) => Ok(match attempt(self.evaluate(group))? {
                Ok(Value::Free(free)) => free::word(&free, Vec::new()),
                _ => Value::Permutation(Permutation::IDENTITY),
            }),
            (_, [size, ring]) if words::is_linear(function) => {
                let algebra = Algebra::new(&self.evaluate(size)?, &self.evaluate(ring)?, place)?;
                self.algebras.insert(place.start, algebra);
                Err(not_run(function, &name_place).into())
            }
            ("Subgroup" | "SubgroupNC", [ambient, generators]) => {
                functions::call(function, &[self.overgroup(ambient)?, self.evaluate(generators)?], place)
            }
            _ if functions::is_run(function) => functions::call(function, &self.evaluate_all(arguments)?, place),
            _ => Err(not_run(function, &name_place).into()),
        }
    }

    /// A field that cannot be worked out matters only if it is used.
    fn record(&mut self, fields: &[Expression<'a>]) -> Read<Value<'a>> {
        let mut record = IndexMap::new();
        for field in fields {
            let Form::Field(name, value) = &field.form else {
                return Err(not_run("such a record", &field.range).into());
            };
            let value = match attempt(self.evaluate(value))? {
                Ok(Value::Record(_)) => Value::unknown(not_run("a record in a record", &field.range), Stake::Answer),
                Ok(value) => value,
                Err(why) => Value::unknown(why, Stake::Answer),
            };
            record.insert(*name, value);
        }
        Ok(Value::Record(Rc::new(record)))
    }

    fn mapped(&mut self, over: &Expression<'a>, variable: &'a str, item: &Expression<'a>) -> Read<Value<'a>> {
        let list = self.evaluate(over)?;
        let values = list.items(&over.range)?;
        let outer = self.variables.get(variable).cloned();
        let image = |value: &Value<'a>| {
            self.set(variable, value.clone(), &over.range);
            self.evaluate(item)
        };
        let images: Read<Vec<_>> = values.iter().map(image).collect();
        match outer {
            Some(outer) => self.variables.insert(variable, outer),
            None => self.variables.shift_remove(variable),
        };
        Ok(Value::list(images?, &item.range)?)
    }

    fn select(&mut self, value: &Value<'a>, selector: &Selector<'a>, place: &Range<usize>) -> Read<Value<'a>> {
        let missing = || Fault::new(place.clone(), "there is no such part");
        Ok(match (selector, value) {
            (Selector::Index(index), _) => {
                value.items(place)?.get(self.position(index)?).cloned().ok_or_else(missing)?
            }
            (Selector::Field(field), Value::Record(fields)) => fields.get(field).cloned().ok_or_else(missing)?,
            (Selector::Field(_), _) => return Err(value.is_not("a record", place).into()),
            (Selector::Generator(_), _) if self.dialect == Dialect::Python => {
                return Err(not_run("this index", place).into());
            }
            (Selector::Generator(digits), _) => generator_of(value, digits.parse().map_err(|_| missing())?, place)?,
        })
    }
}

/// `G.1`.
fn generator_of<'a>(group: &Value, number: usize, place: &Range<usize>) -> Parsed<Value<'a>> {
    let generator = match (group, number.checked_sub(1)) {
        (Value::Group(group), Some(at)) => match &group.given {
            Given::Generators(generators) => generators.get(at).cloned().map(Value::Permutation),
            Given::Giant { .. } | Given::Table(_) => None,
            Given::Matrices(_) | Given::Presentation { .. } | Given::Code(_) => {
                return Err(Fault::new(place.clone(), "grp does not work with the generators of such a group here"));
            }
        },
        (Value::Free(free), Some(at)) => (at < free.len()).then(|| free::word(free, vec![2 * at as Letter])),
        (Value::Ring(ring), Some(0)) => Some(Value::Scalar(ring.generator.clone().into())),
        (Value::Group(_) | Value::Free(_) | Value::Ring(_), _) => None,
        (other, _) => return Err(other.is_not("a group", place)),
    };
    generator.ok_or_else(|| Fault::new(place.clone(), "this generator is not given above"))
}

fn undefined(name: &str, place: &Range<usize>) -> Fault {
    Fault::new(place.clone(), format!("{} is not given above", short(name)))
}

fn shared(name: &str, place: &Range<usize>) -> Fault {
    Fault::new(place.clone(), format!("{} is changed here, and so is whatever shares its value", short(name)))
        .help("write the generators out in one list")
}
