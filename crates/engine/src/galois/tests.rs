use num_bigint::BigUint;

use super::invariants::{Invariant, Split};
use super::*;
use crate::group::Group;
use crate::perm::Perm;
use crate::perm::structure::cosets::CosetSpace;
use crate::perm::test_groups::{elements, symmetric};
use algebra::polynomial::complex::ComplexRoots;
use algebra::polynomial::{Coefficients, INTEGERS, Polynomials};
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
    let galois = Galois::new(f, &Control::default()).unwrap();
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
    let mut orders = std::collections::BTreeSet::new();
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

#[test]
fn a_change_of_variable_keeps_the_group() {
    let huge = vec![BigInt::from(10).pow(30), BigInt::from(6).pow(20)];
    for f in [binomial(6, -2), from_highest(&[1, 0, 0, 8, 12]), from_highest(&[1, 0, 0, 0, -5, 12])] {
        assert_eq!(order(&INTEGERS.composition(&f, &huge)), order(&f));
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

/// Down random chains of transitive subgroups, which meet the wreath products and their signs.
#[test]
fn an_invariant_is_short_and_is_kept_by_just_the_subgroup() {
    let (cx, mut rng) = (&Control::default(), Random::seeded(1));
    for degree in [4, 6, 8, 9, 10, 12, 14, 15] {
        let mut group = symmetric(degree);
        loop {
            let classes = Group::from(group.clone()).maximal_subgroup_classes(cx).unwrap();
            let maximal = classes.iter().map(|(class, _)| class.as_perm().unwrap().clone());
            let maximal = Vec::from_iter(maximal.filter(|subgroup| subgroup.orbits().len() == 1));
            for subgroup in maximal.iter().filter(|subgroup| group.order() / subgroup.order() < 300u32.into()) {
                let invariant = Invariant::new(&group, subgroup, Split::of(&group, subgroup).as_ref(), cx).unwrap();
                let cosets = CosetSpace::new(&group, subgroup, cx).unwrap().representatives;
                let values = invariant.fingerprints(degree, cosets.iter().chain(subgroup.gens()));
                assert_eq!(rustc_hash::FxHashSet::from_iter(&values).len(), cosets.len());
                assert!(values[cosets.len()..].iter().all(|&value| value == values[0]) && invariant.terms() < 2000);
            }
            let proper = Vec::from_iter(maximal.into_iter().filter(|subgroup| subgroup.giant().is_none()));
            let Some(next) = (!proper.is_empty()).then(|| rng.pick(&proper).clone()) else { break };
            group = next;
        }
    }
}
