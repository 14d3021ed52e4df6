//! Products, inverses, powers and orders of single elements. Each kind of element multiplies as it is.

use std::borrow::Cow;

use num_bigint::{BigInt, BigUint, Sign};
use num_integer::Integer;
use num_traits::One;

use super::group::once;
use super::kinds::matrices;
use super::{Cosets, GroupValue, Names, Tuples};
use crate::lang::{Error, Result, Run, Value};
use algebra::matrix::Matrix;
use algebra::{Control, arith};
use engine::group::{Element, Group};
use engine::matrix::MatrixGroup;
use engine::table::Indexed;
use permutations::Permutation;

#[derive(Clone, Copy)]
pub enum Operation<'a> {
    Identity,
    /// The second acts first.
    Product(&'a Value, &'a Value),
    Inverse(&'a Value),
    /// `a b a⁻¹ b⁻¹`.
    Commutator(&'a Value, &'a Value),
    /// `p⁻¹ x p`, which the language calls `conjugate`.
    Transform {
        p: &'a Value,
        x: &'a Value,
    },
    Power(&'a Value, &'a BigInt),
    /// The result is a number.
    Order(&'a Value),
}

/// One kind of element, in the form in which it multiplies.
trait Kind {
    type Element: Clone;

    /// Reads a value in the group's terms, and refuses what is not in the group.
    fn read<'v>(&self, name: &'v Value) -> Result<Cow<'v, Self::Element>>;
    fn write(&self, x: Self::Element) -> Result<Value>;
    fn identity(&self) -> Result<Self::Element>;
    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Result<Self::Element>;
    fn inverse(&self, x: &Self::Element) -> Result<Self::Element>;
    fn power(&self, x: &Self::Element, exponent: &BigInt) -> Result<Self::Element>;
    fn order(&self, x: &Self::Element) -> Result<BigUint>;

    #[inline(always)]
    fn calculate(&self, operation: Operation) -> Result<Value> {
        match operation {
            Operation::Product(a, b) => self.write(self.mul(&*self.read(a)?, &*self.read(b)?)?),
            _ => self.calculate_other(operation),
        }
    }

    #[inline(never)]
    fn calculate_other(&self, operation: Operation) -> Result<Value> {
        self.write(match operation {
            Operation::Identity => self.identity()?,
            Operation::Product(a, b) => self.mul(&*self.read(a)?, &*self.read(b)?)?,
            Operation::Inverse(x) => self.inverse(&*self.read(x)?)?,
            Operation::Commutator(a, b) => self.commutator(&*self.read(a)?, &*self.read(b)?)?,
            Operation::Transform { p, x } => {
                let p = self.read(p)?;
                let x = self.read(x)?;
                self.mul(&self.mul(&self.inverse(&p)?, &x)?, &p)?
            }
            Operation::Power(x, exponent) => self.power(&*self.read(x)?, exponent)?,
            Operation::Order(x) => return Ok((&self.order(&*self.read(x)?)?).into()),
        })
    }

    fn commutator(&self, a: &Self::Element, b: &Self::Element) -> Result<Self::Element> {
        self.mul(&self.mul(a, b)?, &self.inverse(&self.mul(b, a)?)?)
    }
}

impl GroupValue {
    /// The operands must be elements of the group.
    #[inline]
    pub fn calculate(&self, operation: Operation) -> Result<Value> {
        match (operation, &self.naming.names) {
            (_, Names::Points(_)) => Permutations(Some(self)).calculate(operation),
            (Operation::Identity, _) => once(&self.identity, || self.calculate_by_kind(operation)).cloned(),
            _ => self.calculate_by_kind(operation),
        }
    }

    fn calculate_by_kind(&self, operation: Operation) -> Result<Value> {
        if let Names::Matrices(space) = &self.naming.names {
            return Matrices { value: self, space }.calculate(operation);
        }
        if let Some(tuples) = self.actionless_product() {
            return part_by_part(self, tuples, operation);
        }
        let group = self.group()?;
        match (group.as_table(), &self.naming.names) {
            (Some(table), _) => Indices { value: self, group, table }.calculate(operation),
            (None, Names::ExactMatrices(_) | Names::Polycyclic(_)) => InEngine(self).calculate(operation),
            (None, Names::Tuples(tuples)) => part_by_part(self, tuples, operation),
            (None, Names::Cosets(cosets)) => Representatives { value: self, cosets }.calculate(operation),
            (None, Names::Points(_) | Names::Matrices(_) | Names::Labels(_) | Names::Residues(_) | Names::Words(_)) => {
                unreachable!("these names are a table's, or were dealt with")
            }
        }
    }

    #[inline]
    fn noted(&self, member: Value) -> Result<Value> {
        self.note_member(&member);
        Ok(member)
    }
}

/// With no group, permutations multiply as themselves.
#[inline]
pub fn on_permutations(operation: Operation) -> Result<Value> {
    Permutations(None).calculate(operation)
}

struct Permutations<'a>(Option<&'a GroupValue>);

impl Kind for Permutations<'_> {
    type Element = Permutation;

    #[inline]
    fn read<'v>(&self, name: &'v Value) -> Result<Cow<'v, Permutation>> {
        if let Some(group) = self.0
            && !group.has(name)?
        {
            return Err(group.stranger(name));
        }
        name.as_perm().map(Cow::Owned).ok_or_else(|| no_permutation(name))
    }

    #[inline]
    fn write(&self, x: Permutation) -> Result<Value> {
        match self.0 {
            Some(group) => group.noted(x.into()),
            None => Ok(x.into()),
        }
    }

    fn identity(&self) -> Result<Permutation> {
        Ok(Permutation::IDENTITY)
    }

    #[inline]
    fn mul(&self, a: &Permutation, b: &Permutation) -> Result<Permutation> {
        Ok(a.mul(b))
    }

    fn commutator(&self, a: &Permutation, b: &Permutation) -> Result<Permutation> {
        Ok(a.commutator(b))
    }

    fn inverse(&self, x: &Permutation) -> Result<Permutation> {
        Ok(x.inverse())
    }

    fn power(&self, x: &Permutation, exponent: &BigInt) -> Result<Permutation> {
        Ok(x.power(exponent))
    }

    fn order(&self, x: &Permutation) -> Result<BigUint> {
        Ok(x.order())
    }
}

#[cold]
fn no_permutation(x: &Value) -> Error {
    if x.has_plain_items() && x.iter().all(|item| matches!(item, Value::Int(_))) {
        return Error::expected("a permutation, written with commas", x);
    }
    Error::no_group().about(x)
}

/// Labels, residues, words, and the tuples and cosets of a group that is small enough: a look-up in its table.
struct Indices<'a> {
    value: &'a GroupValue,
    group: &'a Group,
    table: &'a Indexed,
}

impl Kind for Indices<'_> {
    type Element = u32;

    #[inline]
    fn read<'v>(&self, name: &'v Value) -> Result<Cow<'v, u32>> {
        match self.value.naming.known_index(name) {
            Some(index) if self.group.contains(&Element::Index(index), self.value.control())? => Ok(Cow::Owned(index)),
            _ => Ok(Cow::Owned(self.value.element(name)?.index())),
        }
    }

    #[inline]
    fn write(&self, x: u32) -> Result<Value> {
        self.value.naming.name_of_index(x)
    }

    fn identity(&self) -> Result<u32> {
        Ok(self.table.identity)
    }

    #[inline]
    fn mul(&self, a: &u32, b: &u32) -> Result<u32> {
        Ok(self.table.mul(*a, *b))
    }

    fn inverse(&self, x: &u32) -> Result<u32> {
        Ok(self.table.inverse(*x))
    }

    fn power(&self, x: &u32, exponent: &BigInt) -> Result<u32> {
        let turns = exponent.mod_floor(&self.table.order_of(*x).into());
        Ok(arith::power(x, turns.magnitude(), self.table.identity, |&a, &b| self.table.mul(a, b)))
    }

    fn order(&self, x: &u32) -> Result<BigUint> {
        Ok(self.table.order_of(*x).into())
    }
}

struct Matrices<'a> {
    value: &'a GroupValue,
    space: &'a MatrixGroup,
}

impl Kind for Matrices<'_> {
    type Element = Matrix;

    #[inline]
    fn read<'v>(&self, name: &'v Value) -> Result<Cow<'v, Matrix>> {
        match self.value.member(name)? {
            Cow::Borrowed(Value::Matrix(packed)) => Ok(Cow::Borrowed(&packed.matrix)),
            own => Ok(Cow::Owned(matrices::matrix_in(self.space, &own)?.expect("a member is a matrix").into_owned())),
        }
    }

    #[inline]
    fn write(&self, x: Matrix) -> Result<Value> {
        self.value.noted(x.into())
    }

    fn identity(&self) -> Result<Matrix> {
        Ok(Matrix::identity(self.space.dimension))
    }

    #[inline]
    fn mul(&self, a: &Matrix, b: &Matrix) -> Result<Matrix> {
        Ok(a.mul(b, &self.space.ring))
    }

    fn inverse(&self, x: &Matrix) -> Result<Matrix> {
        Ok(x.inverse(&self.space.ring).expect("an element of a group"))
    }

    fn power(&self, x: &Matrix, exponent: &BigInt) -> Result<Matrix> {
        let power = x.power(&(exponent.magnitude() % self.value.order()?), &self.space.ring);
        if exponent.sign() == Sign::Minus { self.inverse(&power) } else { Ok(power) }
    }

    fn order(&self, x: &Matrix) -> Result<BigUint> {
        let identity = self.identity()?;
        let cx = self.value.control();
        let raised = |x: &Matrix, exponent: &BigUint| x.power(exponent, &self.space.ring);
        let is_identity = |x: &Matrix| Ok(*x == identity);
        match self.value.bare_matrices() {
            Some(all) => order_by_primes(x, &all.exponent_factors(cx)?, &raised, &is_identity, cx),
            None => order_by_primes(x, self.value.primes()?, &raised, &is_identity, cx),
        }
    }
}

/// Normal words; and exact matrices, which multiply far more quickly as they permute their vectors.
struct InEngine<'a>(&'a GroupValue);

impl Kind for InEngine<'_> {
    type Element = Element;

    fn read<'v>(&self, name: &'v Value) -> Result<Cow<'v, Element>> {
        self.0.element(name).map(Cow::Owned)
    }

    fn write(&self, x: Element) -> Result<Value> {
        self.0.noted(self.0.name(&x)?)
    }

    fn identity(&self) -> Result<Element> {
        Ok(self.0.group()?.identity())
    }

    fn mul(&self, a: &Element, b: &Element) -> Result<Element> {
        Ok(self.0.group()?.mul(a, b))
    }

    fn inverse(&self, x: &Element) -> Result<Element> {
        Ok(self.0.group()?.inverse(x))
    }

    fn power(&self, x: &Element, exponent: &BigInt) -> Result<Element> {
        Ok(self.0.group()?.power(x, exponent))
    }

    fn order(&self, x: &Element) -> Result<BigUint> {
        Ok(self.0.group()?.order_of(x))
    }
}

/// The order of an element, from the factors of a multiple of it. The primes are halved at each step (Celler and
/// Leedham-Green), so it takes about log k powers by that multiple, for k primes.
fn order_by_primes<T, P: Clone + Into<BigUint>>(
    x: &T,
    primes: &[(P, u32)],
    power: &impl Fn(&T, &BigUint) -> T,
    is_identity: &impl Fn(&T) -> Result<bool>,
    cx: &Control,
) -> Result<BigUint> {
    cx.check()?;
    match primes {
        _ if is_identity(x)? => Ok(BigUint::one()),
        [] => unreachable!("an order divides its multiple"),
        [(p, count)] => {
            let rest = Vec::from_iter((*count > 1).then(|| (p.clone(), count - 1)));
            let p: BigUint = p.clone().into();
            Ok(order_by_primes(&power(x, &p), &rest, power, is_identity, cx)? * p)
        }
        _ => {
            let (low, high) = primes.split_at(primes.len() / 2);
            let product = |primes: &[(P, u32)]| primes.iter().map(|(p, count)| p.clone().into().pow(*count)).product();
            let part = |own, others| order_by_primes(&power(x, &product(others)), own, power, is_identity, cx);
            Ok(part(low, high)? * part(high, low)?)
        }
    }
}

/// In a direct product that is too large for a table, each factor works on its own parts.
fn part_by_part(value: &GroupValue, tuples: &Tuples, operation: Operation) -> Result<Value> {
    let parts_of = |name: &Value| value.member(name)?.listed();
    let (first, second) = match operation {
        Operation::Identity => (Value::Nil, Value::Nil),
        Operation::Inverse(x) | Operation::Power(x, _) | Operation::Order(x) => (parts_of(x)?, Value::Nil),
        Operation::Product(a, b) | Operation::Commutator(a, b) | Operation::Transform { p: a, x: b } => {
            (parts_of(a)?, parts_of(b)?)
        }
    };
    let mut firsts = first.iter();
    let mut seconds = second.iter();
    let mut results = Run::with_capacity(tuples.factors.len());
    for factor in &tuples.factors {
        results.push(factor.calculate(match (operation, firsts.next(), seconds.next()) {
            (Operation::Product(..), Some(a), Some(b)) => Operation::Product(a, b),
            (Operation::Commutator(..), Some(a), Some(b)) => Operation::Commutator(a, b),
            (Operation::Transform { .. }, Some(p), Some(x)) => Operation::Transform { p, x },
            (Operation::Inverse(_), Some(x), _) => Operation::Inverse(x),
            (Operation::Power(_, exponent), Some(x), _) => Operation::Power(x, exponent),
            (Operation::Order(_), Some(x), _) => Operation::Order(x),
            (Operation::Identity, ..) => Operation::Identity,
            _ => unreachable!("a member has a part for each factor"),
        })?);
    }
    match operation {
        Operation::Order(_) => {
            Ok(results.iter().try_fold(BigInt::one(), |lcm, order| Ok::<_, Error>(lcm.lcm(&order.integer()?)))?.into())
        }
        _ => value.noted(Value::tuple(results)),
    }
}

/// In a factor group that is too large for a table, cosets multiply through any of their elements.
struct Representatives<'a> {
    value: &'a GroupValue,
    cosets: &'a Cosets,
}

impl Kind for Representatives<'_> {
    type Element = Element;

    fn read<'v>(&self, name: &'v Value) -> Result<Cow<'v, Element>> {
        if let Cow::Borrowed(Value::Set(set)) = self.value.member(name)?
            && let Some(coset) = set.subset()
            && set.naming.id == self.cosets.source.naming.id
        {
            return Ok(coset.representative());
        }
        Ok(Cow::Owned(self.cosets.source.element(&name.representative()?)?))
    }

    fn write(&self, x: Element) -> Result<Value> {
        self.value.noted(self.cosets.coset_of(x)?)
    }

    fn identity(&self) -> Result<Element> {
        Ok(self.cosets.factor.source.identity())
    }

    fn mul(&self, a: &Element, b: &Element) -> Result<Element> {
        Ok(self.cosets.factor.source.mul(a, b))
    }

    fn inverse(&self, x: &Element) -> Result<Element> {
        Ok(self.cosets.factor.source.inverse(x))
    }

    fn power(&self, x: &Element, exponent: &BigInt) -> Result<Element> {
        Ok(self.cosets.factor.source.power(x, exponent))
    }

    fn order(&self, x: &Element) -> Result<BigUint> {
        let factor = &self.cosets.factor;
        let cx = self.value.control();
        let primes = arith::smooth_factors(&factor.source.order_of(x), cx)?;
        let power = |x: &Element, exponent: &BigUint| factor.source.power(x, &exponent.clone().into());
        order_by_primes(x, &primes, &power, &|x| Ok(factor.normal.contains(x, cx)?), cx)
    }
}
