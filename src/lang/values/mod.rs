//! The values of the language. Each is two words; small integers and small permutations need no allocation.

pub(super) mod collector;
pub(super) mod compare;
pub(super) mod dictionary;
pub(super) mod distinct;
pub(super) mod hash;
pub(super) mod list;
pub mod module;
pub mod naming;
pub mod number;
pub mod presented;
pub mod printer;
pub(super) mod sequence;
pub(super) mod stamp;

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use compact_str::CompactString;
use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;

use super::machine::code::Closure;
use super::{Builtin, Dictionary, Stamp};
use algebra::cyclotomic::Cyclotomic;
use engine::perm::Perm;
use list::{Array, MatrixValue, Pair};
use module::ModuleValue;
use naming::{GroupValue, Mapping, SetValue};
use permutations::{Permutation, Stamped};
use presented::{Presented, PresentedMap};
use sequence::Walk;

pub type Symbol = Rc<Text>;

/// The characters of a symbol or a string.
pub struct Text {
    characters: CompactString,
    stamp: Stamp,
}

impl Text {
    pub fn shared(characters: impl Into<CompactString>) -> Rc<Text> {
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

/// Each variant holds one integer or pointer, or nothing, so that the compiler keeps a value in two registers. With a
/// `bool`, an `f64` or an inner enum it would go through memory, and a loop would take twice as long.
#[derive(Clone, Default)]
pub enum Value {
    /// What a definition or `print` gives: it is not shown.
    #[default]
    Void,
    /// The contents of a variable that has none yet. Programs never see it.
    Unbound,
    Nil,
    False,
    True,
    Int(i64),
    Float(Float),
    Native(&'static Builtin),
    // The forms of a `Permutation`, which `as_perm` gives.
    PackedPerm(u64),
    Perm32(Rc<Stamped<[u8; 32]>>),
    Perm64(Rc<Stamped<[u8; 64]>>),
    Perm128(Rc<Stamped<[u8; 128]>>),
    Perm192(Rc<Stamped<[u8; 192]>>),
    Perm256(Rc<Stamped<[u8; 256]>>),
    DensePerm(Rc<Stamped<Perm>>),
    SparsePerm(Rc<Stamped<Vec<(u32, u32)>>>),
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
    /// A function from forms to a form, which only the expansion pass calls.
    Macro(Rc<Closure>),
    Mapping(Rc<Mapping>),
    #[cfg_attr(not(feature = "embedding"), expect(dead_code, reason = "only another language has such functions"))]
    Foreign(Rc<Foreign>),
    Group(Rc<GroupValue>),
    Set(Rc<SetValue>),
    Presented(Rc<Presented>),
    PresentedMap(Rc<PresentedMap>),
    Module(Rc<ModuleValue>),
    Dictionary(Rc<Dictionary>),
    /// A variable that is assigned to, shared between the closures that see it. Programs never see it.
    Cell(Rc<RefCell<Value>>),
    /// What is left of the list that a `for` is going through. Programs never see it.
    Walk(Rc<RefCell<Walk>>),
}

/// A function of the program that the Lisp is embedded in.
pub struct Foreign(pub Box<ForeignCode>);

type ForeignCode = dyn Fn(&mut super::Interpreter, &[Value]) -> super::Result<Value>;

/// The pattern that every permutation matches.
macro_rules! any_perm {
    () => {
        Value::PackedPerm(_)
            | Value::Perm32(_)
            | Value::Perm64(_)
            | Value::Perm128(_)
            | Value::Perm192(_)
            | Value::Perm256(_)
            | Value::DensePerm(_)
            | Value::SparsePerm(_)
    };
}
pub(crate) use any_perm;

/// A finite float, by its bits.
#[derive(Clone, Copy)]
pub struct Float(u64);

impl Float {
    pub fn get(self) -> f64 {
        f64::from_bits(self.0)
    }
}

impl Value {
    pub fn symbol(name: impl Into<CompactString>) -> Value {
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

    /// The one word that a permutation has to spare, unless it is packed.
    #[inline]
    pub fn perm_stamp(&self) -> Option<&Cell<u64>> {
        match self {
            Value::Perm32(images) => Some(&images.stamp),
            Value::Perm64(images) => Some(&images.stamp),
            Value::Perm128(images) => Some(&images.stamp),
            Value::Perm192(images) => Some(&images.stamp),
            Value::Perm256(images) => Some(&images.stamp),
            Value::DensePerm(images) => Some(&images.stamp),
            Value::SparsePerm(moves) => Some(&moves.stamp),
            _ => None,
        }
    }

    /// Whether it is all in its own two words, and so needs no dropping.
    #[inline(always)]
    pub(in crate::lang) fn is_immediate(&self) -> bool {
        matches!(
            self,
            Value::Void
                | Value::Unbound
                | Value::Nil
                | Value::False
                | Value::True
                | Value::Int(_)
                | Value::Float(_)
                | Value::Native(_)
                | Value::PackedPerm(_)
        )
    }

    #[inline]
    pub fn is_true(&self) -> bool {
        !matches!(self, Value::Nil | Value::False)
    }

    pub fn is_function(&self) -> bool {
        matches!(
            self,
            Value::Native(_) | Value::Closure(_) | Value::Mapping(_) | Value::PresentedMap(_) | Value::Foreign(_)
        )
    }

    /// `()` is accepted for the identity.
    #[inline]
    pub fn is_perm(&self) -> bool {
        matches!(self, any_perm!() | Value::Nil)
    }

    #[inline(always)]
    pub fn as_perm(&self) -> Option<Permutation> {
        Some(match self {
            Value::Nil => Permutation::IDENTITY,
            Value::PackedPerm(images) => Permutation::Packed(*images),
            Value::Perm32(images) => Permutation::Bytes32(images.clone()),
            Value::Perm64(images) => Permutation::Bytes64(images.clone()),
            Value::Perm128(images) => Permutation::Bytes128(images.clone()),
            Value::Perm192(images) => Permutation::Bytes192(images.clone()),
            Value::Perm256(images) => Permutation::Bytes256(images.clone()),
            Value::DensePerm(images) => Permutation::Dense(images.clone()),
            Value::SparsePerm(moves) => Permutation::Sparse(moves.clone()),
            _ => return None,
        })
    }

    /// What sort of thing it is, for messages.
    pub fn kind(&self) -> &'static str {
        match self {
            Value::Void | Value::Unbound | Value::Cell(_) | Value::Walk(_) => "no value",
            Value::Nil => "the empty list",
            Value::True | Value::False => "a truth value",
            Value::Cyclotomic(x) if !x.is_real() => "a complex number",
            Value::Int(_) | Value::Float(_) | Value::Rational(_) | Value::Cyclotomic(_) => "a number",
            Value::Symbol(_) => "a symbol",
            Value::Keyword(_) => "a keyword",
            Value::Text(_) => "a string",
            Value::Pair(_) | Value::Array(_) | Value::Matrix(_) => "a list",
            any_perm!() => "a permutation",
            Value::Native(_) | Value::Closure(_) | Value::Mapping(_) | Value::PresentedMap(_) | Value::Foreign(_) => {
                "a function"
            }
            Value::Macro(_) => "a macro",
            Value::Group(_) => "a group",
            Value::Presented(_) => "a presented group",
            Value::Set(_) => "a set",
            Value::Module(_) => "a module",
            Value::Dictionary(_) => "a dictionary",
        }
    }
}

macro_rules! conversions {
    ($($from:ty: $x:ident => $value:expr;)*) => {
        $(impl From<$from> for Value {
            #[inline]
            fn from($x: $from) -> Value {
                $value
            }
        })*
    };
}

conversions! {
    (): _nothing => Value::Void;
    bool: truth => if truth { Value::True } else { Value::False };
    i64: n => Value::Int(n);
    u64: n => i64::try_from(n).map_or_else(|_| BigInt::from(n).into(), Value::Int);
    usize: n => (n as u64).into();
    f64: x => Value::Float(Float(x.to_bits()));
    BigInt: n => i64::try_from(&n).map_or_else(|_| BigRational::from_integer(n).into(), Value::Int);
    BigUint: n => i64::try_from(&n).map_or_else(|_| BigInt::from(n).into(), Value::Int);
    &BigUint: n => i64::try_from(n).map_or_else(|_| n.clone().into(), Value::Int);
    BigRational: x => match i64::try_from(x.numer()) {
        Ok(small) if x.is_integer() => Value::Int(small),
        _ => Value::Rational(Rc::new(x)),
    };
    Cyclotomic: x => x.as_rational().map_or_else(|| Value::Cyclotomic(Rc::new(x)), Value::from);
    String: text => Value::Text(Text::shared(text));
    Permutation: perm => match perm {
        Permutation::Packed(images) => Value::PackedPerm(images),
        Permutation::Bytes32(images) => Value::Perm32(images),
        Permutation::Bytes64(images) => Value::Perm64(images),
        Permutation::Bytes128(images) => Value::Perm128(images),
        Permutation::Bytes192(images) => Value::Perm192(images),
        Permutation::Bytes256(images) => Value::Perm256(images),
        Permutation::Dense(images) => Value::DensePerm(images),
        Permutation::Sparse(moves) => Value::SparsePerm(moves),
    };
    Rc<GroupValue>: group => Value::Group(group);
}

/// `false` for nothing.
impl<T: Into<Value>> From<Option<T>> for Value {
    fn from(option: Option<T>) -> Value {
        option.map_or(Value::False, Into::into)
    }
}
