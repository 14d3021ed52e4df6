//! Arithmetic. `*` also multiplies permutations and elements.

use std::cmp::Ordering;

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{Signed, Zero};

use crate::engine::{Control, arith, limits, primes};
use crate::lang::{Call, Error, Result, Topic, Value, native, number};

type Operation = fn(&Value, &Value, &Control) -> Result<Value>;

fn fold(c: &Call, start: Value, args: &[Value], operation: Operation) -> Result<Value> {
    args.iter()
        .try_fold(start, |so_far, x| c.cx().check().map_err(Error::from).and_then(|()| operation(&so_far, x, c.cx())))
}

/// With one argument, the operation from `unit`.
fn inverse_fold(c: &Call, unit: i64, operation: Operation) -> Result<Value> {
    if c.args.len() == 1 {
        fold(c, unit.into(), c.args, operation)
    } else {
        fold(c, c.args[0].clone(), &c.args[1..], operation)
    }
}

fn multiply(c: &mut Call) -> Result<Value> {
    if c.args.iter().all(Value::is_number) {
        return fold(c, 1i64.into(), c.args, number::multiply);
    }
    if c.args.iter().any(|x| x.is_perm()) {
        return crate::builtins::permutations::elements::product(c.args.iter(), c.cx());
    }
    // Anything else can only be elements of the current group.
    let stranger = c.args.iter().find(|x| !x.is_number()).unwrap_or(&c.args[0]);
    match c.optional_group()? {
        Some(group) if matches!(stranger, Value::Symbol(_)) || group.has(stranger)? => {
            crate::builtins::yates::products::product_of(c, c.args)
        }
        _ => Err(Error::expected("a number, a permutation or an element of the current group", stranger)),
    }
}

fn chain(c: &Call, holds: impl Fn(&Value, &Value) -> Result<bool>) -> Result<Value> {
    c.args.windows(2).try_fold(true, |all, pair| Ok(holds(&pair[0], &pair[1])? && all)).map(Value::from)
}

/// Of the arguments, or of the one list.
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

pub const TOPIC: Topic = Topic {
    name: "numbers",
    summary: "Integers of any size, exact fractions and floats",
    prelude: "",
    functions: &[
        native("+ x…", "The sum.", "(+ 1/2 1/3) => 5/6", |c| fold(c, 0i64.into(), c.args, number::add)),
        native("- x y…", "`x` less the others; alone, its negative.", "(- 10 1 2) => 7", |c| {
            inverse_fold(c, 0, |a, b, cx| number::add(a, &number::negate(b)?, cx))
        }),
        native(
            "* x…",
            "The product of numbers, of permutations, or of named elements of the current group. The last acts first.",
            "(* (1,2) (2,3)) => (1,2,3)",
            multiply,
        )
        .with_shortcut(|_, args| crate::builtins::permutations::elements::product_of_perms(args)),
        native("/ x y…", "`x` divided by the others, exactly; alone, its reciprocal.", "(/ 6 8) => 3/4", |c| {
            inverse_fold(c, 1, number::divide)
        }),
        native("mod a b", "The remainder, with the sign of `b`.", "(mod -1 5) => 4", |c| {
            divide_whole(c, BigInt::mod_floor)
        }),
        native("div a b", "The quotient, rounded down.", "(div 7 2) => 3", |c| divide_whole(c, BigInt::div_floor)),
        native(
            "expt x k",
            "`x` to the power `k`: exact if `k` is an integer.",
            "(expt 2 70) => 1180591620717411303424",
            |c| number::power(&c.args[0], &c.args[1], c.cx()),
        ),
        native("gcd n…", "The greatest common divisor.", "(gcd 12 18) => 6", |c| fold(c, 0i64.into(), c.args, gcd)),
        native("lcm n…", "The least common multiple.", "(lcm 4 6) => 12", |c| fold(c, 1i64.into(), c.args, lcm)),
        native("abs x", "The absolute value.", "(abs -3/4) => 3/4", |c| {
            if number::order(&c.args[0], &0i64.into(), c.cx())?.is_lt() {
                number::negate(&c.args[0])
            } else {
                Ok(c.args[0].clone())
            }
        }),
        native("min x y…", "The least of the numbers, or of one list of them.", "(min 3 1 2) => 1", |c| {
            extreme(c, Ordering::Less)
        }),
        native("max x y…", "The greatest of the numbers, or of one list of them.", "(max 3 1 2) => 3", |c| {
            extreme(c, Ordering::Greater)
        }),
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
        ),
        native("factorial n", "1·2·…·n.", "(factorial 20) => 2432902008176640000", |c| {
            let n = c.args[0].size(0, &limits::INTEGER_BITS)?;
            limits::INTEGER_BITS.check(arith::factorial_bits(n) as usize)?;
            Ok(arith::factorial(n).into())
        }),
        native(
            "factorize n",
            "The primes of `n`, each with its exponent.",
            "(factorize 360) => ((2 3) (3 2) (5 1))",
            |c| Ok(factorize(c)?.into_iter().map(|(p, count)| vec![p, count.into()]).collect()),
        ),
        native(
            "prime? n",
            "Whether `n` is prime: certainly below 3·10²⁴, and beyond by 53 rounds of Miller-Rabin.",
            "(prime? 97) => true",
            |c| Ok(c.args[0].integer()?.to_biguint().map_or(Ok(false), |n| primes::is_prime(&n, c.cx()))?.into()),
        ),
        native("divisors n", "The positive divisors, ascending.", "(divisors 12) => (1 2 3 4 6 12)", divisors),
    ],
};
