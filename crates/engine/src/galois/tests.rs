use std::collections::BTreeSet;

use num_bigint::BigUint;
use rayon::prelude::*;

use super::invariants::{Invariant, SetOrbits, Split, hypergraph};
use super::*;
use crate::group::{Group, maximal_classes};
use crate::perm::Perm;
use crate::perm::structure::cosets::CosetSpace;
use crate::perm::test_groups::elements;
use crate::strategy::forcing::with_each_method;
use crate::strategy::{Resolvent, galois_questions};
use crate::test_groups::all_transitive;
use algebra::arith;
use algebra::polynomial::complex::ComplexRoots;
use algebra::polynomial::{Coefficients, FloatDiscs, INTEGERS, Polynomials};
use algebra::random::Random;

fn from_highest(coefficients: &[i64]) -> Integral {
    coefficients.iter().rev().map(|&c| c.into()).collect()
}

/// `x^n + c`.
fn binomial(n: usize, c: i64) -> Integral {
    from_highest(&[vec![1], vec![0; n - 1], vec![c]].concat())
}

fn product(factors: &[Integral]) -> Integral {
    factors.iter().fold(vec![1.into()], |product, factor| INTEGERS.product(&product, factor))
}

/// Galois's own definition, for a monic polynomial: the group permutes the values of a linear form in the roots, and those make a
/// polynomial over the integers that is irreducible.
fn check_by_definition(f: &[BigInt], galois: &Galois) {
    let (cx, mut rng) = (&Control::default(), Random::seeded(2));
    let (all, mut roots) = (elements(&galois.group), ComplexRoots::new(&galois.polynomial, cx).unwrap());
    roots.refine(40 * all.len() as u64, cx).unwrap();
    let ring = roots.ring;
    let weights = Vec::from_iter(roots.discs.iter().map(|_| ring.integer(&rng.below(5000).into())));
    let value = |g: &Perm| {
        g.images()
            .zip(&weights)
            .fold(ring.zero(), |sum, (k, weight)| ring.plus(&sum, &ring.times(weight, &roots.discs[k])))
    };
    let resolvent = all.iter().fold(vec![ring.one()], |product, g| ring.product(&ring.linear(&value(g)), &product));
    let whole = Vec::from_iter(resolvent.iter().map(|c| ring.as_integer(c).unwrap()));
    assert!(resolvent.iter().zip(&whole).all(|(c, n)| ring.may_be_equal(c, &ring.integer(n))), "{f:?}");
    if all.len() <= 24 {
        assert_eq!(integral::factorize(&whole, cx).unwrap(), [(whole, 1)], "{f:?}");
    }
}

fn order(f: &[BigInt]) -> BigUint {
    order_under(f, &Control::default())
}

fn order_under(f: &[BigInt], cx: &Control) -> BigUint {
    let galois = Galois::new(f, cx).unwrap();
    if *galois.group.order() <= 200u32.into() && f.last() == Some(&1.into()) {
        check_by_definition(f, &galois);
    }
    galois.group.order().clone()
}

#[test]
fn the_group_of_a_binomial_is_that_of_kummer_theory() {
    let orders = [2u32, 6, 8, 20, 12, 42, 16, 54, 40, 110, 48, 156, 84, 120];
    for (n, expected) in (2..).zip(orders) {
        assert_eq!(order(&binomial(n, -2)), expected.into(), "{n}");
        let units = (1..n).filter(|&k| num_integer::gcd(k, n) == 1).count();
        assert_eq!(order(&binomial(n, -1)), units.into(), "{n}");
    }
}

#[test]
fn random_products_and_compositions_meet_the_definition() {
    let mut rng = Random::seeded(1);
    let mut monic = |most: usize| {
        let degree = 2 + rng.below(most - 1);
        Vec::from_iter((0..degree).map(|_| BigInt::from(rng.below(5)) - 2).chain([1.into()]))
    };
    let mut orders = BTreeSet::new();
    for _ in 0..25 {
        orders.insert(order(&product(&[monic(4), monic(3), monic(2)])));
        orders.insert(order(&INTEGERS.composition(&monic(4), &monic(2))));
        // The same field twice.
        let f = monic(5);
        let shifted = INTEGERS.composition(&f, &from_highest(&[1, 7]));
        assert_eq!(order(&product(&[f.clone(), shifted])), order(&f));
    }
    assert!(orders.len() > 10);
}

/// They are PSL(3,2), by Trinks's polynomial, AGL(3,2), A5 and M11.
#[test]
fn primitive_groups_of_large_index_are_proved() {
    let cases: [(&[i64], u32); 4] = [
        (&[1, 0, 0, 0, 0, 0, -7, 3], 168),
        (&[1, 0, 0, 0, 0, 0, 0, -16, 28], 1344),
        (&[1, 0, 0, 0, 20, 16], 60),
        (&[1, 2, -5, 50, 70, -232, 796, 1400, -5075, 10950, 2805, -90], 7920),
    ];
    for (f, expected) in cases {
        assert_eq!(order(&from_highest(f)), expected.into());
    }
}

/// They are M12, by Matzat's polynomial; PGL(2,11) and PGL(2,13), from modular equations; PSL(3,3);
/// and A7 and A8 on 15 points.
#[test]
fn primitive_groups_of_the_highest_degrees_are_proved() {
    let cases: [(&[i64], u32); 6] = [
        (&[1, 0, 0, 0, -375, 0, -3750, 0, 0, -75_000, 228_750, -750_000, 1_265_625], 95_040),
        (&[1, -1, 0, 220, 22, 0, 1430, 253, 11, 2420, 561, 43, 122], 1320),
        (&[1, -2, 13, -52, 104, -364, 806, -1300, 2990, -4212, 4680, -7020, 5265, -1675, 191], 2184),
        (&[1, -1, -3, -7, 37, -9, -168, 24, 396, 20, -128, 192, -176, -16], 5616),
        (&[1, 0, -21, -168, -609, -504, 805, 300, 1323, 3024, -5103, -18648, -17451, -5544, -513, -252], 2520),
        (&[1, 0, -15, -30, 220, 152, -2000, 2480, 3160, -9440, 6568, -2000, 2960, -1280, -880, -96], 20_160),
    ];
    cases.par_iter().for_each(|&(f, expected)| assert_eq!(order(&from_highest(f)), expected.into()));
}

#[test]
fn every_method_for_a_step_gives_the_same_group() {
    let mut rng = Random::seeded(3);
    let mut monic = |degree| Vec::from_iter((0..degree).map(|_| BigInt::from(rng.below(7)) - 3).chain([1.into()]));
    let mut cases = Vec::from_iter((2..=8).flat_map(|n| [binomial(n, -2), binomial(n, 3), binomial(n + 1, -1)]));
    cases.extend([from_highest(&[1, 0, 0, 0, 0, 0, -7, 3]), from_highest(&[1, 0, 0, 0, 0, 0, 0, -16, 28])]);
    for [outer, inner] in [[2, 2], [2, 3], [3, 2], [2, 4], [4, 2], [3, 3]].repeat(2) {
        cases.push(INTEGERS.composition(&monic(outer), &monic(inner)));
        cases.push(product(&[monic(outer + 1), monic(inner)]));
    }
    let expected = Vec::from_iter(cases.iter().map(|f| order(f)));
    with_each_method(galois_questions(), |cx, method| {
        assert_eq!(Vec::from_iter(cases.iter().map(|f| order_under(f, cx))), expected, "{method}");
    });
}

/// The group of xⁿ - x - 1 is Sn (Osada, 1987). That of the exponential series is An if 4 divides n, and else Sn (Schur, 1930).
#[test]
fn cycle_types_show_giants_up_to_the_highest_degree() {
    [8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 20, 31, 64, 150, limits::POLYNOMIAL_DEGREE.most].par_iter().for_each(|&n| {
        let mut selmer = binomial(n, -1);
        selmer[1] -= 1;
        assert_eq!(order(&selmer), arith::factorial(n));
        if n < 100 {
            let series = Vec::from_iter((0..=n).map(|k| BigInt::from(arith::factorial(n) / arith::factorial(k))));
            assert_eq!(order(&series), arith::factorial(n) / if n.is_multiple_of(4) { 2u32 } else { 1 });
        }
    });
}

/// Such a cycle would have to be a power of an element of the group, so its length would divide the order.
#[test]
fn no_transitive_group_but_a_giant_has_one_of_jordans_cycles() {
    for degree in 2..=limits::GALOIS_DEGREE.most {
        for group in all_transitive(degree).filter(|group| group.giant().is_none()) {
            for length in (1..=degree).filter(|&length| group.order() % length == BigUint::ZERO) {
                let degrees = vec![[vec![1; degree - length], vec![length]].concat()];
                assert_eq!(Reduction { prime: 2, degrees }.jordan_cycle(0), None);
            }
        }
    }
}

#[test]
fn a_change_of_variable_keeps_the_group() {
    let huge = vec![BigInt::from(10).pow(30), BigInt::from(6).pow(20)];
    for f in [binomial(6, -2), from_highest(&[1, 0, 0, 8, 12]), from_highest(&[1, 0, 0, 0, -5, 12])] {
        assert_eq!(order(&INTEGERS.composition(&f, &huge)), order(&f));
    }
}

/// The bounds on the roots come from floats until those overflow.
#[test]
fn roots_of_any_size_give_the_same_group() {
    for f in [binomial(6, -2), from_highest(&[1, 0, 3, 0, 0, 0, 1]), from_highest(&[1, 0, 0, 0, 0, 0, -7, 3])] {
        for bits in [20u32, 300, 1100] {
            let scale = (BigInt::from(1) << bits) + 1u32;
            let scaled = Vec::from_iter(f.iter().rev().zip(0..).map(|(c, k)| c * scale.pow(k)));
            // The roots of the first are the reciprocals of those of the second.
            for own in [scaled.clone(), scaled.into_iter().rev().collect()] {
                assert_eq!(Galois::new(&own, &Control::default()).unwrap().group.order(), &order(&f));
            }
        }
    }
}

/// A positive scale keeps the order of the roots.
#[test]
fn a_long_leading_coefficient_gives_the_same_permutations() {
    let lead = BigInt::from(1009);
    for f in [binomial(5, -2), from_highest(&[1, 0, 3, 0, 1, 0, 2]), from_highest(&[1, 4, 10, 12, 3])] {
        let long = Vec::from_iter(f.iter().zip(0..).map(|(c, k)| c * lead.pow(k)));
        let [own, monic] = [long, f].map(|f| elements(&Galois::new(&f, &Control::default()).unwrap().group));
        assert_eq!(own, monic);
    }
}

#[test]
fn a_fixed_field_has_the_degree_and_the_group_that_the_correspondence_gives() {
    let cx = &Control::default();
    for f in
        [binomial(4, -2), from_highest(&[1, 0, 0, 1, 1]), product(&[binomial(3, -2), binomial(2, 1), binomial(1, 5)])]
    {
        let mut galois = Galois::new(&f, cx).unwrap();
        let group = Group::from(galois.group.clone());
        for (subgroup, _) in group.subgroup_classes(cx).unwrap() {
            let field = galois.fixed_field(subgroup.as_perm().unwrap(), cx).unwrap();
            assert_eq!(BigUint::from(field.len() - 1), group.order() / subgroup.order());
            assert_eq!(integral::factorize(&field, cx).unwrap().len(), 1);
            if field.len() + f.len() < 16 {
                assert_eq!(order(&field), group.order() / group.core(&subgroup, cx).unwrap().order());
                assert_eq!(&order(&product(&[field, f.clone()])), group.order());
            }
        }
    }
}

/// The image of a radical under g is its value at the permuted roots.
#[test]
fn a_radical_is_moved_by_just_the_upper_group_and_its_power_is_not() {
    let cx = &Control::default();
    let mut cases = Vec::from_iter((2..=8).flat_map(|n| [binomial(n, -2), binomial(n + 3, -1)]));
    cases.extend([
        from_highest(&[1, 0, 0, 1, 1]),
        from_highest(&[1, 0, -10, 0, 1]),
        from_highest(&[1, 0, 0, 0, -5, 12]),
    ]);
    let mut counts = [0; 2];
    for f in cases {
        let mut galois = Galois::new(&f, cx).unwrap();
        let roots = ComplexRoots::new(&f, cx).unwrap().rough;
        let mut series = Group::from(galois.group.clone()).composition_series(cx).unwrap();
        series.sort_by(|a, b| b.order().cmp(a.order()));
        for pair in series.windows(2) {
            let [upper, lower] = [0, 1].map(|k| pair[k].as_perm().unwrap());
            let radical = galois.radical(upper, lower, cx).unwrap();
            counts[usize::from(radical.is_some())] += 1;
            let Some(radical) = radical else { continue };
            let at = |g: &Perm| radical.value(&Vec::from_iter(g.images().map(|k| roots[k])));
            let power = |x| radical.0.iter().fold(FloatDiscs.one(), |power, _| FloatDiscs.times(&power, &x));
            let are_equal = |x, y| FloatDiscs.minus(&x, &y).may_be_zero();
            for g in elements(upper) {
                assert_eq!(are_equal(at(&g), at(&upper.identity())), lower.contains(&g, cx).unwrap(), "{f:?}");
                assert!(are_equal(power(at(&g)), power(at(&upper.identity()))), "{f:?}");
            }
        }
    }
    assert!(counts[1] > 5 * counts[0], "{counts:?}");
}

/// For each of its transitive maximal subgroups. That keeps the family of sets, or else the invariant.
fn check_invariants(group: &PermGroup) {
    let cx = &Control::default();
    let orbits = SetOrbits::of(group);
    for (subgroup, _) in maximal_classes(group, cx).unwrap().into_iter().filter(|(own, _)| own.orbits().len() == 1) {
        let (split, index) = (Split::of(&orbits, &SetOrbits::of(&subgroup)), group.order() / subgroup.order());
        let plan =
            Resolvent::plan(group.profile(), &index, split.as_ref().map(|split| [split.len(), split.set_size()]));
        if plan.includes(Resolvent::Factor, cx) {
            let family = hypergraph(&split.unwrap().inside);
            assert_eq!(group.hypergraph_stabilizer(&family, cx).unwrap().order(), subgroup.order());
            continue;
        }
        assert!(index < 1000u32.into(), "a value would need too much precision at index {index}");
        let invariant = Invariant::new(group, &subgroup, split.as_ref(), cx).unwrap();
        let cosets = CosetSpace::new(group, &subgroup, cx).unwrap().representatives;
        let values = invariant.fingerprints(group.degree(), cosets.iter().chain(subgroup.gens()));
        assert_eq!(BTreeSet::from_iter(&values).len(), cosets.len());
        assert!(values[cosets.len()..].iter().all(|&value| value == values[0]));
        assert!(
            invariant.terms() * cosets.len() < 200_000,
            "{} terms for index {index} in order {}",
            invariant.terms(),
            group.order()
        );
    }
}

#[test]
fn in_every_transitive_group_an_invariant_is_short_and_is_kept_by_just_the_subgroup() {
    Vec::from_iter((2..=limits::GALOIS_DEGREE.most).flat_map(all_transitive)).par_iter().for_each(check_invariants);
}
