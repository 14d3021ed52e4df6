//! Naming a simple group that is not abelian.
//!
//! By the classification, its order decides it, except for A8 and PSL(3,4), and for PΩ(2n+1,q) and PSp(2n,q) with q
//! odd and n > 2 (Kimmerle, Lyons, Sandling and Teague, 1990). Classes tell those apart.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;

use super::Group;
use crate::engine::{Control, Result, arith};

/// Those that act on few enough points to be met. The Tits group is among them.
const SPORADIC: [(&str, u64); 20] = [
    ("M11", 7920),
    ("M12", 95040),
    ("J1", 175560),
    ("M22", 443520),
    ("J2", 604800),
    ("M23", 10200960),
    ("2F4(2)'", 17971200),
    ("HS", 44352000),
    ("J3", 50232960),
    ("M24", 244823040),
    ("McL", 898128000),
    ("He", 4030387200),
    ("Ru", 145926144000),
    ("Suz", 448345497600),
    ("O'N", 460815505920),
    ("Co3", 495766656000),
    ("Co2", 42305421312000),
    ("Fi22", 64561751654400),
    ("Fi23", 4089470473293004800),
    ("Co1", 4157776806543360000),
];
const FI24: u128 = 1255205709190661721292800;

pub fn name(group: &Group, cx: &Control) -> Result<String> {
    let order = group.order();
    let mut names = names_of_order(order, cx)?;
    let count_classes = |wanted: u32| -> Result<usize> {
        Ok(group
            .classes(cx)?
            .list
            .iter()
            .filter(|class| group.order_of(&class.representative()) == wanted.into())
            .count())
    };
    let choice = match &names[..] {
        [] => return Ok(format!("a simple group of order {order}")),
        [first, ..] if first.0 == "A8" => usize::from(count_classes(15)? == 0),
        // The orthogonal group of rank n has n classes of involutions, and the symplectic group has fewer.
        [(first, rank), _, ..] if first.starts_with("PSp") => usize::from(count_classes(2)? == *rank as usize),
        _ => 0,
    };
    Ok(names.swap_remove(choice).0)
}

/// The n, at least 2, whose factorial this is.
pub fn factorial_root(order: &BigUint) -> Option<usize> {
    let n = (2..).find(|&n| arith::factorial_bits(n) + 0.2 >= order.bits() as f64 - 1.0)?;
    (n..n + 2).find(|&n| &arith::factorial(n) == order)
}

/// Names, each with its rank. Where several name one group, the usual one is first.
fn names_of_order(order: &BigUint, cx: &Control) -> Result<Vec<(String, u32)>> {
    match factorial_root(&(order * 2u32)) {
        Some(8) => return Ok(vec![("A8".into(), 0), ("PSL(3,4)".into(), 2)]),
        Some(n) => return Ok(vec![(format!("A{n}"), 0)]),
        None => {}
    }
    let sporadic = SPORADIC.iter().map(|&(name, size)| (name, u128::from(size))).chain([("Fi24'", FI24)]);
    let mut names: Vec<_> =
        sporadic.filter(|pair| order == &pair.1.into()).map(|pair| (pair.0.to_string(), 0)).collect();
    for (p, count) in arith::smooth_factors(order, cx)?.into_iter().rev() {
        for roots in (1..=count).filter(|roots| count.is_multiple_of(*roots)) {
            let (e, q) = (count / roots, BigInt::from(p).pow(count / roots));
            names.extend(
                families(&q, p, e, roots)
                    .into_iter()
                    .filter(|family| family.2.magnitude() == order)
                    .map(|f| (f.0, f.1)),
            );
        }
    }
    // PSL(2,7) is PSL(3,2), and PSp(4,3) is PSU(4,2): the larger characteristic came first.
    if names.len() > 1 && !names[1].0.starts_with("PΩ") {
        names.truncate(1);
    }
    Ok(names)
}

/// The name, rank and order of each group of Lie type over GF(q), q = p^e, that has this many positive roots.
fn families(q: &BigInt, p: u64, e: u32, roots: u32) -> Vec<(String, u32, BigInt)> {
    let mut found = Vec::new();
    // A degree d stands for the factor q^d - 1, and -d for q^d + 1.
    let term = |d: i32| q.pow(d.unsigned_abs()) - d.signum();
    let mut add = |name: String, rank: u32, positive: u32, degrees: &[i32], center: (u32, i32)| {
        if positive == roots {
            let order = q.pow(roots) * degrees.iter().map(|&d| term(d)).product::<BigInt>();
            found.push((name, rank, order / BigInt::from(center.0).gcd(&term(center.1))));
        }
    };
    for n in (1..).take_while(|n| n * (n - 1) / 2 <= roots) {
        let (rank, linear) = (n as i32, n * (n + 1) / 2);
        let evens = |count: i32| (1..=count).map(|k| 2 * k);
        add(format!("PSL({},{q})", n + 1), n, linear, &(2..=rank + 1).collect::<Vec<_>>(), (n + 1, 1));
        if n >= 2 {
            let degrees: Vec<_> = (2..=rank + 1).map(|d| if d % 2 == 0 { d } else { -d }).collect();
            add(format!("PSU({},{q})", n + 1), n, linear, &degrees, (n + 1, -1));
            add(format!("PSp({},{q})", 2 * n), n, n * n, &evens(rank).collect::<Vec<_>>(), (2, 1));
        }
        if n >= 3 && p != 2 {
            add(format!("PΩ({},{q})", 2 * n + 1), n, n * n, &evens(rank).collect::<Vec<_>>(), (2, 1));
        }
        for (sign, last) in [('+', rank), ('-', -rank)].into_iter().filter(|_| n >= 4) {
            add(
                format!("PΩ{sign}({},{q})", 2 * n),
                n,
                n * (n - 1),
                &evens(rank - 1).chain([last]).collect::<Vec<_>>(),
                (4, last),
            );
        }
    }
    add(format!("G2({q})"), 2, 6, &[2, 6], (1, 1));
    add(format!("F4({q})"), 4, 24, &[2, 6, 8, 12], (1, 1));
    add(format!("E6({q})"), 6, 36, &[2, 5, 6, 8, 9, 12], (3, 1));
    if p == 2 && e % 2 == 1 {
        add(format!("Sz({q})"), 1, 2, &[1, -2], (1, 1));
    }
    if p == 3 && e % 2 == 1 {
        add(format!("Ree({q})"), 1, 3, &[1, -3], (1, 1));
    }
    if roots == 12 {
        found.push((format!("3D4({q})"), 2, q.pow(12) * (q.pow(8) + q.pow(4) + 1) * term(6) * term(2)));
    }
    found
}
