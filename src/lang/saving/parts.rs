//! One object as a record and its parts, and back.

use std::cell::RefCell;
use std::rc::Rc;

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use num_traits::Signed;

use super::format::{self, FormShape, Integer, Object, damaged};
use crate::lang::compile::compile_again;
use crate::lang::compile::form::Shape;
use crate::lang::machine::code::{Closure, Function, Lambda, Variable};
use crate::lang::machine::globals::Space;
use crate::lang::module::ModuleValue;
use crate::lang::naming::{Naming, saved};
use crate::lang::presented;
use crate::lang::{Dialect, Error, Form, Interpreter, Origin, Result, Text, Value, any_perm, fail};
use crate::limits;
use crate::syntax::{Source, Span};
use algebra::cyclotomic::Cyclotomic;
use algebra::matrix::Matrix;
use engine::group::Group;
use permutations::Permutation;

/// A string of more bytes is written once, however many values hold it.
const SHORT_TEXT: usize = 64;

/// Anything that a record can make.
#[derive(Clone)]
pub enum Part {
    Value(Value),
    Naming(Rc<Naming>),
    /// The engine's group, which many cosets may share, under some names.
    Subgroup(Rc<Naming>, Group),
    /// For a class function, it comes with the place that each saved value has among the classes, if that has changed.
    Origin(Rc<Origin>, Option<Rc<[usize]>>),
    /// For each of its captures, it comes with the place of that among the variables that were saved.
    Function(Rc<Function>, Rc<[usize]>),
    Form(Box<Form>),
    Source(u32),
}

impl<T: Into<Value>> From<T> for Part {
    fn from(value: T) -> Part {
        Part::Value(value.into())
    }
}

pub type Parts = Box<dyn ExactSizeIterator<Item = Part>>;

/// The parts that a record has taken, to be read in turn. One of the wrong kind means damage.
pub struct Taken(pub std::vec::IntoIter<Part>);

impl Taken {
    pub fn part(&mut self) -> Result<Part> {
        self.0.next().ok_or_else(damaged)
    }

    pub fn value(&mut self) -> Result<Value> {
        if let Part::Value(value) = self.part()? { Ok(value) } else { Err(damaged()) }
    }

    pub fn values(&mut self) -> Result<Vec<Value>> {
        (0..self.0.len()).map(|_| self.value()).collect()
    }

    pub fn form(&mut self) -> Result<Form> {
        if let Part::Form(form) = self.part()? { Ok(*form) } else { Err(damaged()) }
    }

    fn forms(&mut self) -> Result<Vec<Form>> {
        (0..self.0.len()).map(|_| self.form()).collect()
    }

    pub fn span(&mut self, start: u32, end: u32, lisp: &Interpreter) -> Result<Span> {
        let Part::Source(source) = self.part()? else { return Err(damaged()) };
        let span = Span { source, start, end };
        let is_in_text = source == 0 || lisp.sources[source as usize].text.get(span.range()).is_some();
        is_in_text.then_some(span).ok_or_else(damaged)
    }

    fn plain_list(&mut self) -> Result<Value> {
        Some(self.value()?).filter(Value::is_plain_list).ok_or_else(damaged)
    }
}

pub fn integer(n: &BigUint) -> Integer {
    BigInt::from(n.clone()).to_signed_bytes_le()
}

pub fn positive(bytes: &Integer) -> Result<BigUint> {
    Some(BigInt::from_signed_bytes_le(bytes))
        .filter(Signed::is_positive)
        .and_then(|n| n.to_biguint())
        .ok_or_else(damaged)
}

fn address<T>(shared: &Rc<T>) -> Option<[usize; 2]> {
    Some([Rc::as_ptr(shared).addr(), 0])
}

impl Part {
    /// What tells it from every other living object, if it is to be written only once.
    pub fn identity(&self) -> Option<[usize; 2]> {
        match self {
            Part::Value(Value::Pair(pair)) => address(pair),
            Part::Value(Value::Array(array)) => address(array),
            Part::Value(Value::Matrix(matrix)) => address(matrix),
            Part::Value(Value::Closure(closure)) => address(closure),
            Part::Value(Value::Mapping(map)) => address(map),
            Part::Value(Value::Group(group)) => address(group),
            Part::Value(Value::Set(set)) => address(set),
            Part::Value(Value::Presented(group)) => address(group),
            Part::Value(Value::PresentedMap(map)) => address(map),
            Part::Value(Value::Module(module)) => address(module),
            Part::Value(Value::Dictionary(dictionary)) => address(dictionary),
            Part::Value(Value::Cell(cell)) => address(cell),
            Part::Value(Value::Rational(number)) => address(number),
            Part::Value(Value::Cyclotomic(number)) => address(number),
            Part::Value(Value::DensePerm(perm)) => address(perm),
            Part::Value(Value::Text(text)) if text.len() > SHORT_TEXT => address(text),
            Part::Value(_) | Part::Form(_) => None,
            Part::Naming(naming) => address(naming),
            Part::Subgroup(naming, group) => Some([group.address(), Rc::as_ptr(naming).addr()]),
            Part::Origin(origin, _) => address(origin),
            Part::Function(function, _) => address(function),
            Part::Source(number) => Some([0, *number as usize]),
        }
    }

    pub fn take_apart(&self, lisp: &Interpreter) -> Result<(Object, Parts)> {
        let (object, parts) = match self {
            Part::Value(Value::Array(array)) => {
                let (list, count) = (array.clone(), array.items.len());
                let has_origin = list.origin.is_some();
                let part = move |at: usize| match (list.items.get(at), &list.origin) {
                    (Some(item), _) => item.clone().into(),
                    (None, Some(origin)) if at > count => Part::Origin(origin.clone(), None),
                    (None, _) => list.rest.clone().into(),
                };
                return Ok((
                    Object::Array { has_origin },
                    Box::new((0..count + 1 + usize::from(has_origin)).map(part)),
                ));
            }
            Part::Value(value) => value_apart(value, lisp)?,
            Part::Naming(naming) => saved::naming_apart(naming)?,
            Part::Subgroup(naming, group) => saved::subgroup_apart(naming, group)?,
            Part::Origin(origin, _) => saved::origin_apart(origin)?,
            Part::Function(function, _) => function_apart(function)?,
            Part::Form(form) => form_apart(form),
            Part::Source(0) => (Object::NoSource, Vec::new()),
            Part::Source(number) => {
                let Source { name, text, path, lines_before, .. } = &lisp.sources[*number as usize];
                let path = path.as_ref().and_then(|path| path.to_str()).map(String::from);
                (
                    Object::Source { name: name.clone(), text: text.clone(), path, lines_before: *lines_before as u64 },
                    Vec::new(),
                )
            }
        };
        Ok((object, Box::new(parts.into_iter())))
    }
}

fn value_apart(value: &Value, lisp: &Interpreter) -> Result<(Object, Vec<Part>)> {
    let object = match value {
        Value::Void => Object::Void,
        Value::Unbound => Object::Unbound,
        Value::Nil => Object::Nil,
        Value::True | Value::False => Object::Truth(value.is_true()),
        Value::Int(n) => Object::Int(*n),
        Value::Float(x) => Object::Float(x.get()),
        Value::Rational(x) => Object::Fraction(x.numer().to_signed_bytes_le(), x.denom().to_signed_bytes_le()),
        Value::Cyclotomic(x) => {
            let (terms, denominator) = x.numerators();
            let terms = terms.iter().map(|(&exponent, c)| (exponent, c.to_signed_bytes_le())).collect();
            Object::Cyclotomic { root: x.conductor(), terms, denominator: denominator.to_signed_bytes_le() }
        }
        Value::Symbol(name) => Object::Symbol(name.to_string()),
        Value::Keyword(name) => Object::Keyword(name.to_string()),
        Value::Text(text) => Object::Text(text.to_string()),
        any_perm!() => Object::Permutation(value.as_perm().expect("it is one").moves()),
        Value::Matrix(packed) => {
            Object::Matrix { size: packed.matrix.height() as u32, entries: packed.matrix.entries().to_vec() }
        }
        Value::Dictionary(_) => Object::Dictionary,
        Value::Cell(_) => Object::Cell,
        Value::Native(builtin) => Object::Library(builtin.name().into()),
        Value::Closure(closure) if lisp.globals.library(closure.name()).is_some_and(|own| own.is_same(value)) => {
            Object::Library(closure.name().into())
        }
        Value::Closure(closure) => {
            let captured = closure.captured.iter().cloned().map(Part::Value);
            let function = Part::Function(closure.function.clone(), Rc::default());
            return Ok((Object::Closure, [function].into_iter().chain(captured).collect()));
        }
        Value::Macro(function) => return Ok((Object::Macro, vec![Value::Closure(function.clone()).into()])),
        Value::Pair(pair) => return Ok((Object::Pair, vec![pair.head.clone().into(), pair.tail.clone().into()])),
        Value::Group(group) => return saved::group_apart(group),
        Value::Set(set) => return saved::set_apart(set),
        Value::Mapping(map) => return saved::map_apart(map),
        Value::Presented(group) => return Ok(presented::presented_apart(group)),
        Value::Module(module) => return Ok(module.take_apart()),
        Value::PresentedMap(map) => return presented::map_apart(map),
        Value::Foreign(_) => fail!("a function of another language cannot be saved"),
        Value::Array(_) | Value::Walk(_) => {
            unreachable!("an array is gone through in place, and no variable holds a walk")
        }
    };
    Ok((object, Vec::new()))
}

fn function_apart(function: &Function) -> Result<(Object, Vec<Part>)> {
    let lambda = function.lambda.as_ref().expect("a function that a program can hold was written as one");
    let record = format::Function {
        name: function.name.as_ref().map(|name| name.to_string()),
        variables: function
            .captures
            .iter()
            .map(|(_, variable)| (variable.name.to_string(), variable.is_cell))
            .collect(),
        shadowed: lambda.shadowed.iter().map(|name| name.to_string()).collect(),
        is_constant: lambda.is_constant,
        is_prelude: function.is_prelude,
        is_of_1963: lambda.dialect == Dialect::Mblisp,
    };
    let parameters = lambda.parameters();
    let forms = [&parameters].into_iter().chain(lambda.body());
    Ok((Object::Function(record), forms.map(|form| Part::Form(form.clone().into())).collect()))
}

fn form_apart(form: &Form) -> (Object, Vec<Part>) {
    let (shape, parts) = match &form.shape {
        Shape::Name(name) => (FormShape::Name, vec![Value::Symbol(name.clone()).into()]),
        Shape::Constant(value) => (FormShape::Constant, vec![value.clone().into()]),
        Shape::List(items) => (FormShape::List, items.iter().map(|item| Part::Form(item.clone().into())).collect()),
    };
    let Span { source, start, end } = form.span;
    (Object::Form { shape, start, end }, [Part::Source(source)].into_iter().chain(parts).collect())
}

pub fn put_together(object: Object, mut parts: Taken, lisp: &mut Interpreter) -> Result<Part> {
    let signed = |bytes: &Integer| BigInt::from_signed_bytes_le(bytes);
    let control = lisp.control.clone();
    Ok(Part::Value(match object {
        Object::Void => Value::Void,
        Object::Unbound => Value::Unbound,
        Object::Nil => Value::Nil,
        Object::Truth(truth) => truth.into(),
        Object::Int(n) => n.into(),
        Object::Float(x) => x.is_finite().then_some(x).ok_or_else(damaged)?.into(),
        Object::Fraction(top, bottom) => BigRational::new_raw(signed(&top), positive(&bottom)?.into()).into(),
        Object::Cyclotomic { root: root @ 1.., terms, denominator } if root <= limits::ROOT_OF_UNITY.most as u64 => {
            let terms = terms.iter().map(|(exponent, c)| (*exponent, signed(c)));
            Cyclotomic::reduced(root, terms, positive(&denominator)?.into()).into()
        }
        Object::Symbol(name) => Value::symbol(name),
        Object::Keyword(name) => Value::Keyword(Text::shared(name)),
        Object::Text(text) => text.into(),
        Object::Permutation(moves) => permutation(moves)?.into(),
        Object::Matrix { size: size @ 1.., entries } if entries.len() as u64 == u64::from(size).pow(2) => {
            Matrix::from_fn(size as usize, |i, j| entries[i * size as usize + j]).into()
        }
        Object::Cyclotomic { .. } | Object::Matrix { .. } => return Err(damaged()),
        Object::Pair => Value::cons(parts.value()?, parts.plain_list()?),
        Object::Array { has_origin } => array(parts, has_origin)?,
        Object::Dictionary => Value::Dictionary(Rc::default()),
        Object::Cell => Value::Cell(Rc::new(RefCell::new(Value::Unbound))),
        Object::Library(name) => library(&name, lisp)?,
        Object::Closure => closure(parts)?,
        Object::Macro => match parts.value()? {
            Value::Closure(function) => Value::Macro(function),
            _ => return Err(damaged()),
        },
        Object::Function(record) => return function(record, parts, lisp),
        Object::Form { shape, start, end } => {
            let span = parts.span(start, end, lisp)?;
            let shape = match shape {
                FormShape::Name => {
                    Shape::Name(Form::from_value(&parts.value()?, 0, &control)?.as_name().ok_or_else(damaged)?.clone())
                }
                FormShape::Constant => Shape::Constant(parts.value()?),
                FormShape::List => Shape::List(parts.forms()?.into()),
            };
            return Ok(Part::Form(Box::new(Form { shape, span })));
        }
        Object::Source { name, text, path, lines_before } => {
            let source = Source { name, text, path: path.map(Into::into), lines_before: lines_before as usize };
            return Ok(Part::Source(lisp.add_source(source)));
        }
        Object::Presented(record) => presented::put_together(record, parts, &control)?,
        Object::Module { field, dimension, entries } => {
            ModuleValue::put_together(field as usize, dimension as usize, &entries, parts)?
        }
        Object::NoSource => return Ok(Part::Source(0)),
        of_groups => return saved::put_together(of_groups, parts, &control),
    }))
}

fn permutation(moves: Vec<(u32, u32)>) -> Result<Permutation> {
    let mut images: Vec<_> = moves.iter().map(|&(_, image)| image).collect();
    images.sort_unstable();
    let is_bijection = images.is_sorted_by(|a, b| a < b) && images.iter().eq(moves.iter().map(|(point, _)| point));
    is_bijection.then(|| Permutation::from_moves(moves)).ok_or_else(damaged)
}

fn array(mut parts: Taken, has_origin: bool) -> Result<Value> {
    let count =
        parts.0.len().checked_sub(1 + usize::from(has_origin)).filter(|&count| count > 0).ok_or_else(damaged)?;
    let mut items = (0..count).map(|_| parts.value()).collect::<Result<Vec<_>>>()?;
    let rest = parts.plain_list()?;
    let origin = match has_origin.then(|| parts.part()).transpose()? {
        None => None,
        Some(Part::Origin(origin, None)) => Some(origin),
        Some(Part::Origin(origin, Some(places))) if places.len() == count => {
            items.clone().into_iter().zip(&*places).for_each(|(item, &place)| items[place] = item);
            Some(origin)
        }
        Some(_) => return Err(damaged()),
    };
    Ok(Value::array(items.into(), rest, origin))
}

fn library(name: &str, lisp: &mut Interpreter) -> Result<Value> {
    lisp.globals.slot(Space::Library, name);
    lisp.load_awaited()?;
    match lisp.globals.library(name) {
        Some(function) => Ok(function),
        None => fail!("it needs the function {name}, which only a newer grp has"),
    }
}

fn function(record: format::Function, mut parts: Taken, lisp: &mut Interpreter) -> Result<Part> {
    let parameters = parts.form()?;
    let body = Some(parts.forms()?).filter(|body| !body.is_empty()).ok_or_else(damaged)?;
    let dialect = if record.is_of_1963 { Dialect::Mblisp } else { Dialect::Modern };
    let shadowed = record.shadowed.into_iter().map(Text::shared).collect();
    let lambda = Lambda::new(&parameters, &body, dialect, record.is_constant, shadowed);
    let variable = |(name, is_cell): (String, bool)| Variable { name: Text::shared(name), is_cell };
    let variables: Vec<_> = record.variables.into_iter().map(variable).collect();
    let space = if record.is_prelude { Space::Library } else { Space::User };
    let compiled = compile_again(&lambda, record.name.map(Text::shared).as_ref(), &variables, &mut lisp.globals, space);
    lisp.load_awaited()?;
    let function = compiled.map_err(|error| Error::new(error.text()))?;
    let place = |(_, captured): &(_, Variable)| variables.iter().position(|saved| saved.name == captured.name);
    let places = function.captures.iter().map(place).collect::<Option<_>>().expect("it captures only those");
    Ok(Part::Function(function, places))
}

fn closure(mut parts: Taken) -> Result<Value> {
    let Part::Function(function, places) = parts.part()? else { return Err(damaged()) };
    let values = parts.values()?;
    let captured = places.iter().map(|&place| values.get(place).cloned()).collect::<Option<_>>().ok_or_else(damaged)?;
    Ok(Value::Closure(Rc::new(Closure { function, captured })))
}
