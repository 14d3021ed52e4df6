//! Families of permutation groups, from their definitions, and the sporadic groups, from stored generators.

pub mod coxeter;
pub mod listed;
pub mod sporadic;

use num_bigint::BigUint;

use crate::matrix::{Classical, VectorSpace};
use crate::perm::{Perm, PermGroup, catalog};
use algebra::matrix::Matrix;
use algebra::ring::Ring;
use algebra::{Control, Result, arith, limits};

/// All the abelian groups of an order, each as the orders of its cyclic factors, which are prime powers. The cyclic
/// group comes first.
pub fn abelian_types(factors: &[(u64, u32)], cx: &Control) -> Result<Vec<Vec<usize>>> {
    let mut types = vec![Vec::new()];
    for &(p, count) in factors {
        limits::DEGREE.check_big(&BigUint::from(p).pow(count))?;
        let mut parts: Vec<Vec<usize>> = Vec::new();
        arith::each_partition(count as usize, &mut |partition| {
            parts.push(partition.iter().rev().map(|&k| (p as usize).pow(k as u32)).collect());
            Ok(())
        })?;
        cx.reserve(limits::LIST_LENGTH.check(types.len().saturating_mul(parts.len()))?)?;
        types = types.iter().flat_map(|start| parts.iter().rev().map(|part| [&start[..], part].concat())).collect();
    }
    Ok(types)
}

pub fn abelian(orders: &[usize], cx: &Control) -> Result<PermGroup> {
    catalog::direct_product(&orders.iter().copied().map(catalog::cyclic).collect::<Vec<_>>(), cx)
}

/// A classical group, as it permutes the vectors that it can move the basis to.
pub fn linear(kind: Classical, field: &Ring, d: usize, cx: &Control) -> Result<PermGroup> {
    limits::DEGREE.check_big(&BigUint::from(field.q).pow(d as u32))?;
    let gens = kind.generators(field, d);
    let space = VectorSpace::new(field, d, &gens, cx)?;
    let perms = gens.iter().map(|g| space.perm(g).expect("a generator keeps the vectors")).collect();
    Ok(PermGroup::with_order(space.degree(), perms, kind.order(field, d)))
}

/// A classical group, as it permutes the lines that it can move the first axis to. The axes among them come first, and
/// the rest ascend.
pub fn projective(kind: Classical, field: &Ring, d: usize, cx: &Control) -> Result<PermGroup> {
    let degree = limits::DEGREE.check_big(&kind.lines(field, d))?;
    let gens = kind.generators(field, d);
    // In an odd dimension a unitary group's middle axis is not isotropic, and its orbit would add nothing.
    let is_middle = |axis: usize| kind == Classical::SpecialUnitary && d > 1 && 2 * axis + 1 == d;
    let space = VectorSpace::of_lines(field, d, &gens, (0..d).filter(|&axis| !is_middle(axis)), cx)?;
    assert_eq!(space.degree(), degree, "the stated number of lines is wrong");
    let perm = |g| cx.check().map(|()| space.perm(g).expect("a generator keeps the lines"));
    let perms = gens.iter().map(perm).collect::<Result<_>>()?;
    Ok(PermGroup::with_order(degree, perms, kind.order(field, d) / kind.scalars(field, d)))
}

/// AGL(d, q), on the vectors. A vector's number has its entries as digits, the last lowest.
pub fn affine(field: &Ring, d: usize, cx: &Control) -> Result<PermGroup> {
    let q = field.q;
    let degree = limits::DEGREE.check_big(&BigUint::from(q).pow(d as u32))?;
    let vector = |point: usize| -> Vec<u32> { (0..d as u32).rev().map(|k| (point / q.pow(k) % q) as u32).collect() };
    let linear = |matrix: &Matrix| {
        cx.check()?;
        let mut image = Vec::new();
        Ok(Perm::from_fn(degree, |point| {
            matrix.apply(&vector(point), &mut image, field);
            image.iter().fold(0, |number, &entry| number * q + entry as usize)
        }))
    };
    let translation = Perm::from_fn(degree, |point| point - point % q + field.add((point % q) as u32, 1) as usize);
    let mut gens = vec![translation];
    gens.extend(Classical::General.generators(field, d).iter().map(linear).collect::<Result<Vec<_>>>()?);
    Ok(PermGroup::with_order(degree, gens, Classical::General.order(field, d) * degree))
}

/// Sz(q) on Tits's ovoid: the pairs over the field, and infinity. `None` unless q is an odd power of 2.
pub fn suzuki(q: usize) -> Result<Option<PermGroup>> {
    if !q.is_power_of_two() || q.ilog2().is_multiple_of(2) {
        return Ok(None);
    }
    let infinity = limits::DEGREE.check(q.saturating_mul(q))?;
    let field = Ring::field(q).expect("a power of two");
    // The automorphism x ↦ x^θ has the Frobenius map as its square.
    let theta = (2 * q).isqrt();
    let image = |map: &dyn Fn(u32, u32) -> [u32; 2], point: usize| {
        let [x, y] = map((point / q) as u32, (point % q) as u32);
        x as usize * q + y as usize
    };
    let fixing_infinity = |map: &dyn Fn(u32, u32) -> [u32; 2]| {
        Perm::from_fn(infinity + 1, |point| if point == infinity { point } else { image(map, point) })
    };
    let shift = fixing_infinity(&|x, y| [field.add(x, 1), field.add(y, x)]);
    let scalar = field.power(1);
    let scale = fixing_infinity(&|x, y| [field.mul(scalar, x), field.mul(field.pow(scalar, theta + 1), y)]);
    let inverted = |x, y| {
        let norm = field.add(field.mul(x, y), field.add(field.pow(x, theta + 2), field.pow(y, theta)));
        let reciprocal = field.inverse(norm).expect("only the origin has norm zero");
        [field.mul(y, reciprocal), field.mul(x, reciprocal)]
    };
    let swap = Perm::from_fn(infinity + 1, |point| match point % infinity {
        0 => infinity - point,
        _ => image(&inverted, point),
    });
    let order = BigUint::from(infinity) * (infinity + 1) * (q - 1);
    Ok(Some(PermGroup::with_order(infinity + 1, vec![shift, scale, swap], order)))
}

/// The group of order 4m, for even m, in which an involution takes a generator of order 2m to its power m − 1.
pub fn semidihedral(order: usize) -> PermGroup {
    let n = order / 2;
    let twist = Perm::from_fn(n, |point| arith::mul_mod(point, n / 2 - 1, n));
    PermGroup::with_order(n, vec![catalog::rotation(n), twist], order.into())
}

/// The tests' build checks each stated order.
#[cfg(test)]
mod tests {
    use super::*;
    use crate::group::Group;
    use crate::test_groups::small_group;

    #[test]
    fn the_small_members_are_the_known_groups() {
        let cx = &Control::default();
        let affine = |d, q| affine(&Ring::field(q).unwrap(), d, cx).unwrap();
        let groups = [affine(1, 2), affine(1, 5), affine(2, 2), affine(1, 8), affine(2, 3)];
        let groups = groups.into_iter().chain([suzuki(2).unwrap().unwrap(), semidihedral(16)]);
        for (group, number) in groups.map(Group::from).zip([1, 3, 12, 11, 734, 3, 8]) {
            let known = small_group(group.order().try_into().unwrap(), number);
            assert!(group.is_isomorphic(&known.into(), cx).unwrap(), "number {number}");
        }
    }

    #[test]
    fn the_suzuki_groups_are_simple() {
        for q in [8, 32] {
            assert!(Group::from(suzuki(q).unwrap().unwrap()).is_simple(&Control::default()).unwrap());
        }
        assert!([0, 1, 4, 6].into_iter().all(|q| suzuki(q).unwrap().is_none()));
    }

    #[test]
    fn an_abelian_type_is_a_partition_for_each_prime() {
        let types = abelian_types(&[(2, 2), (3, 1)], &Control::default()).unwrap();
        assert_eq!(types, [vec![4, 3], vec![2, 2, 3]]);
    }
}
