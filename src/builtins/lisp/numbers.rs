//! Arithmetic. `*` also multiplies permutations, elements and sets of them. Class functions go value by value.

use std::cmp::Ordering;

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{Signed, Zero};

use crate::builtins::characters::functions::value_by_value;
use crate::builtins::presented::questions;
use crate::builtins::yates::set_products;
use crate::lang::naming::{Naming, Operation, on_permutations};
use crate::lang::{Call, Error, Result, Topic, Value, native, number};
use crate::limits;
use algebra::cyclotomic::Cyclotomic;
use algebra::{Control, arith, primes};

type Arithmetic = fn(&Value, &Value, &Control) -> Result<Value>;

fn fold(c: &Call, start: Value, args: &[Value], operation: Arithmetic) -> Result<Value> {
    args.iter()
        .try_fold(start, |so_far, x| c.cx().check().map_err(Error::from).and_then(|()| operation(&so_far, x, c.cx())))
}

/// Folds the arguments; with only one, the operation starts from `unit`.
fn inverse_fold(c: &Call, unit: i64, operation: Arithmetic) -> Result<Value> {
    if c.args.len() == 1 {
        fold(c, unit.into(), c.args, operation)
    } else {
        fold(c, c.args[0].clone(), &c.args[1..], operation)
    }
}

/// An operation on numbers, which goes through class functions value by value.
#[inline]
fn on_numbers(c: &mut Call, operation: fn(&mut Call) -> Result<Value>) -> Result<Value> {
    let is_plain = c.args.iter().all(Value::is_number);
    if is_plain { None } else { value_by_value(c, operation)? }.map_or_else(|| operation(c), Ok)
}

pub fn product(c: &mut Call) -> Result<Value> {
    fold(c, 1i64.into(), c.args, number::multiply)
}

fn multiply(c: &mut Call) -> Result<Value> {
    if c.args.iter().all(Value::is_number) {
        let product = product(c)?;
        c.lisp.note_if_units(if c.args.len() == 2 { "gp" } else { "multigp" }, c.args, c.args, &product);
        return Ok(product);
    }
    if let Some(product) = value_by_value(c, product)? {
        return Ok(product);
    }
    if c.args.iter().any(Value::is_compound)
        && let Some(product) = set_products::product(c)?
    {
        return Ok(product);
    }
    if c.args.iter().any(|x| x.is_perm()) {
        c.lisp.note_if_tuples(c.args, None);
        return crate::builtins::permutations::elements::product(c.args.iter(), c.cx());
    }
    // Anything else can only be elements of the current group.
    let stranger = c.args.iter().find(|x| !x.is_number()).unwrap_or(&c.args[0]);
    match c.optional_group()? {
        Some(group) if matches!(stranger, Value::Symbol(_)) || group.accepts(stranger)? => {
            crate::builtins::yates::products::product_of(c, c.args)
        }
        _ => Err(Error::expected("a number, a permutation or an element of the current group", stranger)),
    }
}

fn chain(c: &Call, holds: impl Fn(&Value, &Value) -> Result<bool>) -> Result<Value> {
    c.args.windows(2).try_fold(true, |all, pair| Ok(holds(&pair[0], &pair[1])? && all)).map(Value::from)
}

/// The least or the greatest of the arguments, or of the one list.
fn extreme(c: &mut Call, wanted: Ordering) -> Result<Value> {
    let items = if matches!(c.args, [list] if list.is_compound()) { c.args[0].items()? } else { c.args.to_vec() };
    items.iter().try_fold(items[0].clone(), |best, x| {
        Ok(if number::order(x, &best, c.cx())? == wanted { x.clone() } else { best })
    })
}

fn divide_whole(c: &mut Call, operation: fn(&BigInt, &BigInt) -> BigInt) -> Result<Value> {
    let a = c.args[0].integer()?;
    let b = c.args[1].integer()?;
    number::nonzero(&c.args[1])?;
    Ok(operation(&a, &b).into())
}

fn gcd(a: &Value, b: &Value, cx: &Control) -> Result<Value> {
    match (a, b) {
        (Value::Int(a @ 0..), Value::Int(b @ 0..)) => Ok(a.gcd(b).into()),
        _ => Ok(number::gcd(a.integer()?, b.integer()?, cx)?.into()),
    }
}

fn lcm(a: &Value, b: &Value, cx: &Control) -> Result<Value> {
    let common = gcd(a, b, cx)?.integer()?;
    if common.is_zero() { Ok(0i64.into()) } else { number::multiply(a, &(b.integer()?.abs() / common).into(), cx) }
}

fn factorize(c: &Call) -> Result<Vec<(BigUint, u32)>> {
    let n = c.args[0].integer()?.to_biguint().filter(|n| !n.is_zero());
    Ok(primes::factorize(&n.ok_or_else(|| Error::expected("a whole number from 1", &c.args[0]))?, c.cx())?)
}

fn divisors(c: &mut Call) -> Result<Value> {
    let factors = factorize(c)?;
    let mut divisors = vec![BigUint::from(1u32)];
    limits::ELEMENTS.check_big(&factors.iter().map(|factor| BigUint::from(factor.1 + 1)).product())?;
    for (p, count) in factors {
        let before = divisors.len();
        for at in 0..before * count as usize {
            c.cx().check()?;
            divisors.push(&divisors[at] * &p);
        }
    }
    divisors.sort_unstable();
    Value::try_list(divisors.into_iter().map(Ok), c.cx())
}

/// A number's power is a number's, even where the current group has numbers for names.
fn expt(c: &mut Call) -> Result<Value> {
    let base = &c.args[0];
    if base.is_perm() {
        c.lisp.note_if_tuples(&c.args[..1], None);
        return on_permutations(Operation::Power(base, &c.args[1].integer()?));
    }
    if !base.is_number() && c.optional_group()?.map_or(Ok(false), |group| group.accepts(base))? {
        return c.calculate(Operation::Power(base, &c.args[1].integer()?));
    }
    let power = number::power(base, &c.args[1], c.cx())?;
    if matches!(c.args[1], Value::Int(_)) {
        c.lisp.note_if_units("power", c.args, &c.args[..1], &power);
    }
    Ok(power)
}

fn ceiling(x: &Value, cx: &Control) -> Result<BigInt> {
    Ok(-number::floor(&number::negate(x)?, cx)?)
}

fn round(c: &mut Call) -> Result<Value> {
    let x = &c.args[0];
    let floor = number::floor(x, c.cx())?;
    let fraction = number::add(x, &(-&floor).into(), c.cx())?;
    let past_half = number::order(&fraction, &0.5.into(), c.cx())?;
    let rounds_up = past_half.is_gt() || (past_half.is_eq() && !floor.is_negative());
    Ok((floor + u32::from(rounds_up)).into())
}

fn fraction(x: &Value) -> Result<(BigInt, BigInt)> {
    Ok(x.rational().ok_or_else(|| Error::expected("an integer or a fraction", x))?.into_raw())
}

/// For a negative n it is the polynomial's value, ±C(k − n − 1, k).
fn binomial(c: &mut Call) -> Result<Value> {
    let n = c.args[0].integer()?;
    let k = c.args[1].integer()?;
    let sign = if n.is_negative() && k.is_odd() { -1 } else { 1 };
    let n = if n.is_negative() { &k - n - 1 } else { n };
    let Some(smaller) = (&n - &k).min(k).to_biguint() else { return Ok(0i64.into()) };
    // It is at least (n/k)^k, and so at least 2^k.
    let k = limits::INTEGER_BITS.check_big(&smaller)?;
    limits::INTEGER_BITS.check_big(&(smaller * (&n / k.max(1)).bits().saturating_sub(1)))?;
    let mut value = BigInt::from(sign);
    for taken in 0..k {
        c.cx().check()?;
        value = value * (&n - taken) / (taken + 1);
        limits::INTEGER_BITS.check_so_far(value.bits() as usize)?;
    }
    Ok(value.into())
}

pub const TOPIC: Topic = Topic {
    name: "numbers",
    summary: "Integers of any size, exact fractions and floats",
    prelude: include_str!("../../../prelude/numbers.grp"),
    functions: &[
        native("+ x…", "The sum.", "(+ 1/2 1/3) => 5/6", |c| {
            on_numbers(c, |c| fold(c, 0i64.into(), c.args, number::add))
        })
        .known_as("add; plus"),
        native("- x y…", "`x` less the others; alone, its negative.", "(- 10 1 2) => 7", |c| {
            on_numbers(c, |c| inverse_fold(c, 0, |a, b, cx| number::add(a, &number::negate(b)?, cx)))
        })
        .known_as("subtract; minus; negate"),
        native(
            "* x…",
            "The product of numbers, of permutations, or of named elements of the current group. The last acts first. \
             With a subgroup or a set among them it is the set of all such products: HK, aH or Ha.",
            "(* (1,2) (2,3)) => (1,2,3)",
            multiply,
        )
        .or_presented(questions::product)
        .known_as("multiply; times; compose; mul; composition; product of subgroups; hk")
        .with_shortcut(|context, args| match context.current_naming().and_then(Naming::numbers_in_tuple) {
            Some(_) => None,
            None => crate::builtins::permutations::elements::product_of_perms(args),
        }),
        native("/ x y…", "`x` divided by the others, exactly; alone, its reciprocal.", "(/ 6 8) => 3/4", |c| {
            on_numbers(c, |c| inverse_fold(c, 1, number::divide))
        })
        .known_as("divide"),
        native("mod a b", "The remainder, with the sign of `b`.", "(mod -1 5) => 4", |c| {
            divide_whole(c, BigInt::mod_floor)
        })
        .known_as("modulo; remainder; rem; %"),
        native("div a b", "The quotient, rounded down.", "(div 7 2) => 3", |c| divide_whole(c, BigInt::div_floor))
            .known_as("quotient; integer division; QuoInt(a,b) => (div a b)"),
        native(
            "expt x k",
            "A number, a permutation or an element to the power `k`. It is exact if `k` is an integer.",
            "(list (expt 2 70) (expt (1,2,3) -1)) => (1180591620717411303424 (1,3,2))",
            |c| on_numbers(c, expt),
        )
        .or_presented(questions::power)
        .known_as("pow; ^; **; exponentiation"),
        native(
            "sqrt x",
            "The square root. That of an exact number is exact, and may be imaginary.",
            "(list (sqrt 12) (sqrt -1) (sqrt 2.25)) => (2√3 i 1.5)",
            |c| number::square_root(&c.args[0], c.cx()),
        )
        .known_as("square root; root; Sqrt(x) => (sqrt x)"),
        native("root-of-unity n", "exp(2πi/n), exactly.", "(root-of-unity 3) => (-1+i√3)/2", |c| {
            Ok(Cyclotomic::root_of_unity(c.args[0].size(1, &limits::ROOT_OF_UNITY)? as u64, 1).into())
        })
        .known_as("zeta; cyclotomic; E(n) => (root-of-unity n)"),
        native("floor x", "The greatest integer that is not above `x`.", "(floor -7/2) => -4", |c| {
            Ok(number::floor(&c.args[0], c.cx())?.into())
        })
        .known_as("truncate; integer part"),
        native("ceiling x", "The least integer that is not below `x`.", "(ceiling (sqrt 2)) => 2", |c| {
            Ok(ceiling(&c.args[0], c.cx())?.into())
        })
        .known_as("ceil"),
        native("round x", "The nearest integer. A half goes away from zero.", "(round 5/2) => 3", round),
        native("numerator x", "The top of a fraction, in lowest terms.", "(numerator 6/4) => 3", |c| {
            Ok(fraction(&c.args[0])?.0.into())
        }),
        native("denominator x", "The bottom of a fraction, in lowest terms.", "(denominator 6/4) => 2", |c| {
            Ok(fraction(&c.args[0])?.1.into())
        }),
        native("binomial n k", "The number of ways to choose `k` of `n`.", "(binomial 5 2) => 10", binomial)
            .known_as("choose; ncr; Binomial(n,k) => (binomial n k)"),
        native("gcd n…", "The greatest common divisor.", "(gcd 12 18) => 6", |c| fold(c, 0i64.into(), c.args, gcd))
            .known_as("hcf; greatest common divisor; coprime; Gcd(a,b) => (gcd a b)"),
        native("lcm n…", "The least common multiple.", "(lcm 4 6) => 12", |c| fold(c, 1i64.into(), c.args, lcm))
            .known_as("least common multiple; Lcm(a,b) => (lcm a b)"),
        native("abs x", "The absolute value.", "(abs -3/4) => 3/4", |c| {
            if number::order(&c.args[0], &0i64.into(), c.cx())?.is_lt() {
                number::negate(&c.args[0])
            } else {
                Ok(c.args[0].clone())
            }
        }),
        native("min x y…", "The least of the numbers, or of one list of them.", "(min 3 1 2) => 1", |c| {
            extreme(c, Ordering::Less)
        })
        .known_as("minimum"),
        native("max x y…", "The greatest of the numbers, or of one list of them.", "(max 3 1 2) => 3", |c| {
            extreme(c, Ordering::Greater)
        })
        .known_as("maximum"),
        native(
            "= x y z…",
            "Whether the numbers are equal. For anything else there is `equal`.",
            "(= 1/2 0.5) => true",
            |c| chain(c, number::are_equal),
        ),
        native("< x y z…", "Whether the numbers rise.", "(< 1 2 3) => true", |c| {
            chain(c, |a, b| Ok(number::order(a, b, c.cx())?.is_lt()))
        }),
        native("> x y z…", "Whether the numbers fall.", "(> 3 2 2) => false", |c| {
            chain(c, |a, b| Ok(number::order(a, b, c.cx())?.is_gt()))
        }),
        native("<= x y z…", "Whether the numbers never fall.", "(<= 1 2 2) => true", |c| {
            chain(c, |a, b| Ok(number::order(a, b, c.cx())?.is_le()))
        }),
        native(">= x y z…", "Whether the numbers never rise.", "(>= 3 2 2) => true", |c| {
            chain(c, |a, b| Ok(number::order(a, b, c.cx())?.is_ge()))
        }),
        native(
            "float x [places]",
            "The nearest float, rounded to so many decimal places if they are given.",
            "(float 2/3 3) => 0.667",
            |c| {
                let places = c.args.get(1).map(|places| places.size(0, &limits::LIST_LENGTH)).transpose()?;
                let x = c.args[0].float(c.cx())?;
                Ok(places.and_then(|places| format!("{x:.*}", places.min(400)).parse().ok()).unwrap_or(x).into())
            },
        )
        .known_as("decimal; inexact; exact->inexact; approximate; numeric"),
        native("factorial n", "1·2·…·n.", "(factorial 20) => 2432902008176640000", |c| {
            let n = c.args[0].size(0, &limits::INTEGER_BITS)?;
            limits::INTEGER_BITS.check(arith::factorial_bits(n) as usize)?;
            Ok(algebra::long::factorial(n, c.cx())?.into())
        }),
        native(
            "factorize x [p]",
            "The primes of a whole number, each with its exponent. For a polynomial, its irreducible factors by degree, over the \
             rationals or modulo the prime `p`; a constant comes first, unless it is 1.",
            "(factorize 360) => ((2 3) (3 2) (5 1))",
            |c| match c.args {
                [n] if n.is_number() => Ok(factorize(c)?.into_iter().map(|(p, count)| vec![p, count.into()]).collect()),
                _ => crate::builtins::galois::factorize(c),
            },
        )
        .known_as("factor; factors; factorise; factorint; prime factors; FactorsInt; PrimePowersInt"),
        native(
            "prime? n",
            "Whether `n` is prime: certainly below 3·10²⁴, and beyond by 53 rounds of Miller-Rabin.",
            "(prime? 97) => true",
            |c| Ok(c.args[0].integer()?.to_biguint().map_or(Ok(false), |n| primes::is_prime(&n, c.cx()))?.into()),
        )
        .known_as("isprime; IsPrime(n) => (prime? n)"),
        native("divisors n", "The positive divisors, ascending.", "(divisors 12) => (1 2 3 4 6 12)", divisors)
            .known_as("DivisorsInt(n) => (divisors n)"),
    ],
};
