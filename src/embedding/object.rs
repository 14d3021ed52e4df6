//! A value of the Lisp, as another language makes it and looks into it.

use num_bigint::BigInt;
use num_rational::BigRational;

use crate::lang::{Text, Value, any_perm};
use algebra::cyclotomic::Cyclotomic;
use permutations::Permutation;

/// It counts references without atomics, so only one thread at a time may touch any of these.
#[derive(Clone, Default)]
pub struct Object(pub(super) Value);

pub enum Shape<'a> {
    Nothing,
    Truth(bool),
    Integer(i64),
    /// A fraction, or a long integer.
    Rational(&'a BigRational),
    Float(f64),
    Irrational(&'a Cyclotomic),
    String(&'a str),
    Symbol(&'a str),
    Permutation,
    List,
    /// A list that knows the group on whose classes it has values.
    ClassFunction,
    Group,
    Set,
    Map,
    Function,
    Dictionary,
    /// A keyword or a macro.
    Other,
}

impl Object {
    #[inline]
    pub fn shape(&self) -> Shape<'_> {
        match &self.0 {
            Value::Void | Value::Unbound | Value::Cell(_) | Value::Walk(_) => Shape::Nothing,
            Value::True | Value::False => Shape::Truth(self.0.is_true()),
            Value::Int(n) => Shape::Integer(*n),
            Value::Rational(x) => Shape::Rational(x),
            Value::Float(x) => Shape::Float(x.get()),
            Value::Cyclotomic(x) => Shape::Irrational(x),
            Value::Text(text) => Shape::String(text),
            Value::Symbol(name) => Shape::Symbol(name),
            any_perm!() => Shape::Permutation,
            list if list.class_function_group().is_some() => Shape::ClassFunction,
            Value::Nil | Value::Pair(_) | Value::Array(_) | Value::Matrix(_) => Shape::List,
            Value::Group(_) | Value::Presented(_) => Shape::Group,
            Value::Set(_) => Shape::Set,
            Value::Mapping(_) | Value::PresentedMap(_) => Shape::Map,
            Value::Native(_) | Value::Closure(_) | Value::Foreign(_) => Shape::Function,
            Value::Dictionary(_) => Shape::Dictionary,
            Value::Keyword(_) | Value::Macro(_) | Value::Module(_) => Shape::Other,
        }
    }

    /// The items of a plain list. Anything else has none.
    pub fn items(&self) -> impl Iterator<Item = Object> {
        self.0.iter().cloned().map(Object)
    }

    #[inline]
    pub fn as_permutation(&self) -> Option<Permutation> {
        self.0.as_perm()
    }

    /// `None` unless it is finite.
    pub fn float(x: f64) -> Option<Object> {
        x.is_finite().then(|| Object(x.into()))
    }

    pub fn string(text: &str) -> Object {
        Object(Value::Text(Text::shared(text)))
    }

    pub fn symbol(name: &str) -> Object {
        Object(Value::symbol(name))
    }

    pub fn keyword(name: &str) -> Object {
        Object(Value::Keyword(Text::shared(name)))
    }

    /// This list, as a class function of the same group as another; or as it is, if their lengths differ.
    pub fn on_classes_of(self, other: &Object) -> Object {
        match &other.0 {
            Value::Array(array) if self.0.iter().count() == other.0.iter().count() => {
                Object(array.origin.iter().fold(self.0, Value::with_origin))
            }
            _ => self,
        }
    }
}

macro_rules! made_from {
    ($($from:ty),*) => {
        $(impl From<$from> for Object {
            #[inline]
            fn from(x: $from) -> Object {
                Object(x.into())
            }
        })*
    };
}

made_from!(bool, i64, BigInt, BigRational, Permutation);

impl From<Vec<Object>> for Object {
    fn from(items: Vec<Object>) -> Object {
        Object(items.into_iter().map(|item| item.0).collect())
    }
}
