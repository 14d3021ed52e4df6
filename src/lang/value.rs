//! The values of the language. Each is two words; small integers and small permutations need no allocation.

use std::cell::RefCell;
use std::rc::Rc;

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;

use super::code::Closure;
use super::list::{Array, MatrixValue, Pair};
use super::sequence::Walk;
use super::{Builtin, Result, Stamp};
use crate::engine::cyclotomic::Cyclotomic;
use crate::engine::group::Element;
use crate::engine::perm::Permutation;
use crate::naming::{GroupValue, SetValue};

pub type Symbol = Rc<Text>;

/// The characters of a symbol or a string.
pub struct Text {
    characters: String,
    stamp: Stamp,
}

impl Text {
    pub fn shared(characters: impl Into<String>) -> Rc<Text> {
        Rc::new(Text { characters: characters.into(), stamp: Stamp::default() })
    }
}

impl std::ops::Deref for Text {
    type Target = str;

    #[inline]
    fn deref(&self) -> &str {
        &self.characters
    }
}

impl std::fmt::Display for Text {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        self.characters.fmt(f)
    }
}

impl PartialEq for Text {
    #[inline]
    fn eq(&self, other: &Text) -> bool {
        self.characters == other.characters
    }
}

impl Eq for Text {}

impl PartialEq<str> for Text {
    fn eq(&self, other: &str) -> bool {
        self.characters == other
    }
}

impl std::hash::Hash for Text {
    #[inline]
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        self.characters.hash(state);
    }
}

#[derive(Clone, Default)]
pub enum Value {
    /// What a definition or `print` gives: it is not shown.
    #[default]
    Void,
    /// The contents of a variable that has none yet. Programs never see it.
    Unbound,
    Nil,
    Truth(bool),
    Int(i64),
    Float(f64),
    Native(&'static Builtin),
    Perm(Permutation),
    /// Never a number that `Int` could hold.
    Rational(Rc<BigRational>),
    /// Never rational.
    Cyclotomic(Rc<Cyclotomic>),
    Symbol(Symbol),
    Keyword(Symbol),
    Text(Rc<Text>),
    Pair(Rc<Pair>),
    Array(Rc<Array>),
    Matrix(Rc<MatrixValue>),
    Closure(Rc<Closure>),
    Mapping(Rc<Mapping>),
    Group(Rc<GroupValue>),
    Set(Rc<SetValue>),
    /// A variable that is assigned to, shared between the closures that see it. Programs never see it.
    Cell(Rc<RefCell<Value>>),
    /// What is left of the list that a `for` is going through. Programs never see it.
    Walk(Rc<RefCell<Walk>>),
}

/// A homomorphism, which is called like a function.
pub struct Mapping {
    pub source: Rc<GroupValue>,
    pub target: Rc<GroupValue>,
    pub rule: crate::engine::group::Homomorphism,
}

impl Mapping {
    pub fn apply(&self, x: &Value) -> Result<Value> {
        let image: Element = self.rule.map(&self.source.element(x)?, self.source.control())?;
        self.target.name(&image)
    }
}

impl Value {
    pub fn symbol(name: impl Into<String>) -> Value {
        Value::Symbol(Text::shared(name))
    }

    /// Where what has been proved of it is kept, unless it is a permutation or has no room.
    #[inline]
    pub fn stamp(&self) -> Option<&Stamp> {
        match self {
            Value::Symbol(text) | Value::Text(text) => Some(&text.stamp),
            Value::Array(array) => Some(&array.stamp),
            Value::Matrix(matrix) => Some(&matrix.stamp),
            Value::Set(set) => Some(&set.stamp),
            _ => None,
        }
    }

    #[inline]
    pub fn is_true(&self) -> bool {
        !matches!(self, Value::Nil | Value::Truth(false))
    }

    pub fn is_function(&self) -> bool {
        matches!(self, Value::Native(_) | Value::Closure(_) | Value::Mapping(_))
    }

    /// `()` is accepted for the identity.
    pub fn as_perm(&self) -> Option<&Permutation> {
        match self {
            Value::Perm(perm) => Some(perm),
            Value::Nil => Some(const { &Permutation::IDENTITY }),
            _ => None,
        }
    }

    /// What sort of thing it is, for messages.
    pub fn kind(&self) -> &'static str {
        match self {
            Value::Void | Value::Unbound | Value::Cell(_) | Value::Walk(_) => "no value",
            Value::Nil => "the empty list",
            Value::Truth(_) => "a truth value",
            Value::Cyclotomic(x) if !x.is_real() => "a complex number",
            Value::Int(_) | Value::Float(_) | Value::Rational(_) | Value::Cyclotomic(_) => "a number",
            Value::Symbol(_) => "a symbol",
            Value::Keyword(_) => "a keyword",
            Value::Text(_) => "a string",
            Value::Pair(_) | Value::Array(_) | Value::Matrix(_) => "a list",
            Value::Perm(_) => "a permutation",
            Value::Native(_) | Value::Closure(_) | Value::Mapping(_) => "a function",
            Value::Group(_) => "a group",
            Value::Set(_) => "a set",
        }
    }
}

macro_rules! conversions {
    ($($from:ty: $x:ident => $value:expr;)*) => {
        $(impl From<$from> for Value {
            fn from($x: $from) -> Value {
                $value
            }
        })*
    };
}

conversions! {
    (): _nothing => Value::Void;
    bool: truth => Value::Truth(truth);
    i64: n => Value::Int(n);
    u64: n => i64::try_from(n).map_or_else(|_| BigInt::from(n).into(), Value::Int);
    usize: n => (n as u64).into();
    f64: x => Value::Float(x);
    BigInt: n => i64::try_from(&n).map_or_else(|_| BigRational::from_integer(n).into(), Value::Int);
    BigUint: n => i64::try_from(&n).map_or_else(|_| BigInt::from(n).into(), Value::Int);
    &BigUint: n => i64::try_from(n).map_or_else(|_| n.clone().into(), Value::Int);
    BigRational: x => match i64::try_from(x.numer()) {
        Ok(small) if x.is_integer() => Value::Int(small),
        _ => Value::Rational(Rc::new(x)),
    };
    Cyclotomic: x => x.as_rational().map_or_else(|| Value::Cyclotomic(Rc::new(x)), Value::from);
    String: text => Value::Text(Text::shared(text));
    Permutation: perm => Value::Perm(perm);
    Rc<GroupValue>: group => Value::Group(group);
}

/// `false` for nothing.
impl<T: Into<Value>> From<Option<T>> for Value {
    fn from(option: Option<T>) -> Value {
        option.map_or(Value::Truth(false), Into::into)
    }
}
