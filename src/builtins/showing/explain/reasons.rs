//! Why two groups are isomorphic or not, and what Sylow's theorems say from an order alone.

use std::collections::BTreeMap;

use num_bigint::BigUint;

use super::Working;
use crate::lang::naming::GroupValue;
use crate::lang::printer::cut;
use crate::lang::{Call, Error, Result, Value, counted};
use algebra::{Control, arith};
use engine::group::Group;

/// Past these, an invariant would take longer than it is worth.
const MOST_CLASSES: usize = 2000;
const LARGEST_LISTED: usize = 100_000;
const LARGEST_WITH_LATTICE: usize = 127;
/// Trial division factors this in a tenth of a second.
const LARGEST_ORDER: u64 = 10u64.pow(15);

/// How many elements there are of each order, if that is quickly known.
fn order_counts(group: &Group, cx: &Control) -> Result<Option<BTreeMap<BigUint, BigUint>>> {
    if group.order_within(LARGEST_LISTED).is_none() && !group.has_few_classes(MOST_CLASSES, cx)? {
        return Ok(None);
    }
    let mut counts = BTreeMap::<_, BigUint>::new();
    for class in &group.classes(cx)?.list {
        *counts.entry(group.order_of(&class.representative())).or_default() += &class.size;
    }
    Ok(Some(counts))
}

type Invariant = fn(&Group, &Control) -> algebra::Result<BigUint>;

/// Each with the largest order at which it is tried, from the simplest.
const INVARIANTS: [(&str, usize, Invariant); 6] = [
    ("order of the centre", usize::MAX, |g, cx| Ok(g.center(cx)?.order().clone())),
    ("order of the derived subgroup", usize::MAX, |g, cx| {
        Ok(g.derived_series(cx)?.get(1).map_or(g.order(), Group::order).clone())
    }),
    ("number of conjugacy classes", LARGEST_LISTED, |g, cx| Ok(g.classes(cx)?.list.len().into())),
    ("number of elements that are squares", LARGEST_LISTED, |g, cx| {
        let table = &g.listing(cx)?.table;
        Ok(std::collections::BTreeSet::from_iter(table.elements().map(|x| table.mul(x, x))).len().into())
    }),
    ("number of normal subgroups", LARGEST_WITH_LATTICE, |g, cx| Ok(g.normal_subgroups(cx)?.len().into())),
    ("number of subgroups", LARGEST_WITH_LATTICE, |g, cx| Ok(g.subgroups(cx)?.len().into())),
];

/// The simplest invariant that differs, in words.
fn difference(g: &GroupValue, h: &GroupValue) -> Result<Option<String>> {
    let (first, second, cx) = (g.group()?, h.group()?, g.control());
    if first.order() != second.order() {
        let [a, b] = [first, second].map(|group| cut(&group.order().to_string(), 60));
        return Ok(Some(format!("The first has order {a}, and the second {b}.")));
    }
    if first.is_abelian() != second.is_abelian() {
        let (own, abelian, other) = if first.is_abelian() { (h, "first", "second") } else { (g, "second", "first") };
        let (group, gens) = (own.group()?, own.generators()?);
        let mut pairs = gens.iter().flat_map(|a| gens.iter().map(move |b| (a, b)));
        let (a, b) = pairs.find(|(a, b)| group.mul(a, b) != group.mul(b, a)).expect("it is not abelian");
        let [a, b] = [a, b].map(|x| own.show(x));
        return Ok(Some(format!("The {abelian} is abelian. In the {other}, {a} and {b} do not commute.")));
    }
    if first.is_abelian() {
        let [a, b] = [first, second].map(|group| group.exponent(cx));
        let (a, b) = (a?, b?);
        if a != b {
            return Ok(Some(format!("The largest order of an element is {a} in the first, and {b} in the second.")));
        }
    }
    if let (Some(ours), Some(theirs)) = (order_counts(first, cx)?, order_counts(second, cx)?)
        && let Some(order) = ours.keys().chain(theirs.keys()).filter(|&k| ours.get(k) != theirs.get(k)).min()
    {
        let [a, b] = [&ours, &theirs].map(|counts| counts.get(order).map_or(BigUint::ZERO, BigUint::clone));
        return Ok(Some(format!("The first has {} of order {order}, and the second has {b}.", counted(a, "element"))));
    }
    for (name, largest, invariant) in INVARIANTS {
        if largest == usize::MAX || first.order_within(largest).is_some() {
            let (a, b) = (invariant(first, cx)?, invariant(second, cx)?);
            if a != b {
                return Ok(Some(format!("The {name} is {a} in the first, and {b} in the second.")));
            }
        }
    }
    Ok(None)
}

pub fn isomorphism(c: &mut Call, working: &mut Working) -> Result<()> {
    let (g, h) = (c.group()?, c.lisp.as_group(&c.args[0])?);
    let Value::Mapping(map) = c.lisp.call_built_in("isomorphism", &[g.clone().into(), h.clone().into()])? else {
        match difference(&g, &h)? {
            Some(difference) => working.say(format!("{difference} An isomorphism would keep that, so there is none.")),
            None => working.say("No simple invariant tells them apart, but a complete search finds no isomorphism."),
        }
        return Ok(());
    };
    working.say("They have one order, and this map of generators extends to a homomorphism that is onto:");
    let step = |x| Ok(format!("{} → {}", map.source.show(x), map.target.show(&map.map(x)?)));
    working.steps(map.source.generators()?.iter().map(step).collect::<Result<Vec<_>>>()?);
    Ok(())
}

/// What Sylow's theorems allow for one prime.
struct Sylow {
    p: u64,
    exponent: u32,
    /// The divisors of the index that are 1 modulo p, ascending.
    counts: Vec<u64>,
}

fn allowed(order: &Value) -> Result<(u64, Vec<Sylow>)> {
    let n = u64::try_from(order.integer()?).ok().filter(|n| (1..=LARGEST_ORDER).contains(n));
    let n = n.ok_or_else(|| Error::expected("an order from 1 to 10^15", order))?;
    let factors = arith::factors(n);
    let times = |divisors: Vec<u64>, &(q, e): &(u64, u32)| {
        (0..=e).flat_map(|k| divisors.iter().map(move |d| d * q.pow(k))).collect::<Vec<_>>()
    };
    let mut divisors = factors.iter().fold(vec![1], times);
    divisors.sort_unstable();
    let sylow =
        |&(p, exponent)| Sylow { p, exponent, counts: divisors.iter().copied().filter(|d| d % p == 1).collect() };
    Ok((n, factors.iter().map(sylow).collect()))
}

pub fn sylow_numbers(c: &mut Call) -> Result<Value> {
    let pair = |own: Sylow| Value::from(vec![own.p.into(), own.counts.into_iter().map(Value::from).collect::<Value>()]);
    Ok(allowed(&c.args[0])?.1.into_iter().map(pair).collect())
}

/// Whether the order divides m!, by Legendre's formula.
fn divides_factorial(primes: &[Sylow], m: u64) -> bool {
    let in_factorial = |p| std::iter::successors(Some(m / p), |&k| (k > 0).then_some(k / p)).sum::<u64>();
    primes.iter().all(|own| in_factorial(own.p) >= own.exponent.into())
}

/// For an order with several primes, none of which is known to have a normal Sylow subgroup.
fn by_counting(n: u64, primes: &[Sylow], working: &mut Working) {
    // Subgroups of prime order meet only in the identity. Two larger ones have one element more than one has.
    let least = |own: &Sylow| match own.exponent {
        1 => u128::from(own.counts[1]) * u128::from(own.p - 1),
        exponent => own.p.pow(exponent).into(),
    };
    let elements = 1 + primes.iter().map(least).sum::<u128>();
    if elements > n.into() {
        working.say("If no Sylow subgroup were normal, there would be the identity and at least");
        working.steps(primes.iter().map(|own| format!("{} elements whose orders are powers of {}", least(own), own.p)));
        return working
            .say(format!("That is {elements}, which is too many. So one is normal, and the group is not simple."));
    }
    let most = |own: &Sylow| own.counts[own.counts.len() - 1];
    working.say(match primes.iter().find(|own| !divides_factorial(primes, most(own))) {
        Some(own) => format!(
            "The group permutes its Sylow {}-subgroups, of which there are at most {1}. As {n} does not divide {1}!, \
             that action has a kernel. So the group is not simple.",
            own.p,
            most(own)
        ),
        None => "These counts alone do not settle whether the group is simple.".into(),
    });
}

pub fn sylow_conclusions(c: &mut Call, working: &mut Working) -> Result<()> {
    let (n, primes) = allowed(&c.args[0])?;
    working.say(format!(
        "In a group of order {n}, the number of Sylow p-subgroups divides their index, and is 1 modulo p."
    ));
    working.steps(primes.iter().map(|Sylow { p, exponent, counts }| {
        let counts: Vec<_> = counts.iter().map(u64::to_string).collect();
        format!(
            "p = {p}: order {}, index {}; there may be {}",
            p.pow(*exponent),
            n / p.pow(*exponent),
            cut(&counts.join(", "), 200)
        )
    }));
    let normal: Vec<_> = primes.iter().filter(|own| own.counts.len() == 1).map(|own| own.p.to_string()).collect();
    let highest = primes.iter().map(|own| own.exponent).max();
    match (primes.len(), highest) {
        (_, None) => working.say("The group is trivial."),
        (1, Some(1)) => working.say("A group of prime order is cyclic, and simple."),
        (1, Some(2)) => working.say("A group whose order is the square of a prime is abelian, and not simple."),
        (1, _) => working.say("A group whose order is a power of a prime has a centre, so this one is not simple."),
        (count, Some(highest)) if normal.len() == count => {
            let kind = ["cyclic", "abelian", "nilpotent"][highest.min(3) as usize - 1];
            working.say(format!("Each is alone, and so normal. The group is their direct product, which is {kind}."));
        }
        _ if normal.is_empty() => by_counting(n, &primes, working),
        _ => working
            .say(format!("For p = {} it is alone, and so normal. The group is not simple.", normal.join(" and "))),
    }
    Ok(())
}
