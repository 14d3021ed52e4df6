//! Groups for the engine's own tests, and the slow way to their elements, which shares nothing with a chain.

use std::collections::BTreeSet;

use super::{Giant, Perm, PermGroup, catalog};
use algebra::random::Random;
use algebra::{Control, arith};

pub fn generated(gens: &[Perm]) -> PermGroup {
    PermGroup::generated(gens[0].degree(), gens, None, &Control::default()).unwrap()
}

pub fn symmetric(degree: usize) -> PermGroup {
    Giant::on_all(degree, false).group()
}

pub fn alternating(degree: usize) -> PermGroup {
    Giant::on_all(degree, true).group()
}

pub fn wreath(base: &PermGroup, top: &PermGroup) -> PermGroup {
    catalog::wreath_product(base, top, &Control::default()).unwrap()
}

pub fn product(factors: &[PermGroup]) -> PermGroup {
    catalog::direct_product(factors, &Control::default()).unwrap()
}

/// AGL(1,p), of order p(p-1).
pub fn affine_line(p: usize) -> PermGroup {
    let root = arith::primitive_root(p as u64) as usize;
    generated(&[catalog::rotation(p), Perm::from_fn(p, |x| x * root % p)])
}

/// PSL(2,p) on the projective line, whose last point is at infinity.
pub fn projective_line(p: usize) -> PermGroup {
    let shift = Perm::from_fn(p + 1, |x| if x == p { p } else { (x + 1) % p });
    let negated_inverse = Perm::from_fn(p + 1, |x| match x {
        0 => p,
        _ if x == p => 0,
        _ => p - arith::pow_mod(x as u64, p as u64 - 2, p as u64) as usize,
    });
    generated(&[shift, negated_inverse])
}

/// The action on ordered pairs of different points.
pub fn on_pairs(group: &PermGroup) -> PermGroup {
    let n = group.degree();
    let pairs: Vec<_> = (0..n).flat_map(|a| (0..n).filter(move |&b| a != b).map(move |b| (a, b))).collect();
    let place = |g: &Perm, (a, b): (usize, usize)| pairs.binary_search(&(g.image(a), g.image(b))).unwrap();
    group.mapped(pairs.len(), |g| Perm::from_fn(pairs.len(), |k| place(g, pairs[k])))
}

/// Groups small enough to multiply out, of many shapes, each with two random subgroups, on shuffled points.
pub fn assorted() -> Vec<PermGroup> {
    let cx = Control::default();
    let mut rng = Random::seeded(7);
    let whole = [
        symmetric(4),
        alternating(5),
        symmetric(6),
        catalog::dihedral(12),
        affine_line(13),
        projective_line(7),
        projective_line(11),
        wreath(&symmetric(3), &symmetric(3)),
        wreath(&symmetric(2), &alternating(5)),
        wreath(&wreath(&symmetric(2), &symmetric(2)), &catalog::cyclic(3)),
        product(&[symmetric(3), symmetric(4), catalog::cyclic(6)]),
        product(&[alternating(5), catalog::dihedral(4)]),
        on_pairs(&symmetric(5)),
    ];
    let mut groups = Vec::new();
    for group in whole {
        let group = group.conjugate_by(&Giant::on_all(group.degree(), false).random(&mut rng));
        for _ in 0..2 {
            groups.push(generated(&[0, 1].map(|_| group.random(&mut rng, &cx).unwrap())));
        }
        groups.push(group);
    }
    groups
}

pub fn multiplied_out(degree: usize, gens: &[Perm]) -> BTreeSet<Perm> {
    let mut found = BTreeSet::from([Perm::identity(degree)]);
    let mut pending = vec![Perm::identity(degree)];
    while let Some(x) = pending.pop() {
        pending.extend(gens.iter().map(|g| g.mul(&x)).filter(|product| found.insert(product.clone())));
    }
    found
}

/// It also holds the group to its stated order.
pub fn elements(group: &PermGroup) -> BTreeSet<Perm> {
    let found = multiplied_out(group.degree(), group.gens());
    assert_eq!(group.order(), &found.len().into());
    found
}

pub fn disguised(group: &PermGroup, rng: &mut Random) -> PermGroup {
    group.disguised(rng, &Control::default()).unwrap()
}

/// A seeded sample of the transitive groups of degree 6 to 16 and at most this order, disguised.
pub fn library_sample(largest: usize) -> Vec<PermGroup> {
    let mut rng = Random::seeded(11);
    let groups = (6..=16).flat_map(crate::test_groups::some_transitive);
    groups.filter(|group| group.order() <= &largest.into()).map(|group| disguised(&group, &mut rng)).collect()
}
