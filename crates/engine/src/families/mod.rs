//! Families of permutation groups, from their definitions, and the sporadic groups, from stored generators.

pub mod coxeter;
pub mod listed;
pub mod plane;
pub mod sporadic;

use num_bigint::BigUint;

use crate::matrix::{Classical, VectorSpace};
use crate::perm::structure::quotient::quotient;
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

/// The maps x ↦ x + 1 and x ↦ rx of the residues modulo m. The unit r must have order n.
pub fn affine_residues(m: usize, r: usize, n: usize) -> PermGroup {
    let twist = Perm::from_fn(m, |point| arith::mul_mod(point, r, m));
    PermGroup::with_order(m, vec![catalog::rotation(m), twist], BigUint::from(m) * n)
}

/// The order must be a power of 2, from 16.
pub fn semidihedral(order: usize) -> PermGroup {
    affine_residues(order / 2, order / 4 - 1, 2)
}

/// The modular group, which has a cyclic subgroup of index p and a derived subgroup of order p. `None` unless the
/// order is a power of a prime p, from p³ and from 16.
pub fn modular(order: usize) -> Option<PermGroup> {
    let (p, _) = arith::prime_power(order as u64).filter(|&(_, count)| count >= 3 && order >= 16)?;
    let m = order / p as usize;
    Some(affine_residues(m, 1 + m / p as usize, p as usize))
}

/// The Frobenius group whose kernel has prime order. `None` if there is none of this order.
pub fn frobenius(order: usize) -> Option<PermGroup> {
    let &(p, _) = arith::factors(order as u64).last()?;
    let n = Some(order as u64 / p).filter(|&n| n > 1 && (p - 1).is_multiple_of(n))?;
    Some(affine_residues(p as usize, arith::pow_mod(arith::primitive_root(p), (p - 1) / n, p) as usize, n as usize))
}

/// The extraspecial group of order p^(1+2n), for n from 1. That of plus type has exponent p, or for p = 2 is a central
/// product of dihedral groups.
///
/// A point is a vector v of n residues and one more number c. One generator adds 1 to vᵢ, and its partner adds vᵢ to
/// c. For minus type, the first carries into c; or for p = 2 the first two are quaternions, and c counts modulo 4.
pub fn extraspecial(p: usize, n: usize, is_plus: bool) -> Result<PermGroup> {
    let has_quaternions = p == 2 && !is_plus;
    let modulus = if has_quaternions { 4 } else { p };
    let degree = limits::DEGREE.check_big(&(BigUint::from(p).pow(limits::DEGREE.check(n)? as u32) * modulus))?;
    let mut gens = Vec::new();
    for i in 0..n {
        let unit = modulus * p.pow(i as u32);
        let is_twisted = i == 0 && !is_plus;
        let quarter = usize::from(is_twisted && has_quaternions);
        let entry = |point: usize| point / unit % p;
        let added = |point: usize, c: usize| point - point % modulus + (point + c) % modulus;
        gens.push(Perm::from_fn(degree, |point| match entry(point) == p - 1 {
            true => added(point - (p - 1) * unit, usize::from(is_twisted)),
            false => added(point + unit, quarter),
        }));
        gens.push(Perm::from_fn(degree, |point| added(point, entry(point) * (modulus / p) + quarter)));
    }
    Ok(PermGroup::with_order(degree, gens, BigUint::from(p).pow(2 * n as u32 + 1)))
}

/// The direct product, with an element of the centre of each made one. The two must have the same order.
pub fn central_product([(a, z), (b, w)]: [(PermGroup, Perm); 2], cx: &Control) -> Result<PermGroup> {
    let product = catalog::direct_product(&[a, b], cx)?;
    let glued = PermGroup::with_order(product.degree(), vec![z.beside(&w.inverse())], z.order());
    Ok(quotient(&product, &glued, cx)?.image)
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
    fn the_families_of_books_have_their_numbers_and_their_names() {
        let cx = &Control::default();
        let known = [
            (modular(16), 6, "M16"),
            (modular(81), 6, "M81"),
            (frobenius(20), 3, "F20"),
            (frobenius(21), 1, "F21"),
            (extraspecial(3, 1, true).ok(), 3, "He3"),
            (extraspecial(3, 1, false).ok(), 4, "M27"),
            (extraspecial(2, 2, true).ok(), 49, "2^(1+4)+"),
            (extraspecial(2, 2, false).ok(), 50, "2^(1+4)-"),
            (extraspecial(3, 2, true).ok(), 65, "3^(1+4)+"),
            (extraspecial(3, 2, false).ok(), 66, "3^(1+4)-"),
        ];
        for (group, number, name) in known {
            let group = Group::from(group.unwrap());
            assert!(group.is_isomorphic(&small_group(group.order().try_into().unwrap(), number).into(), cx).unwrap());
            assert_eq!(group.familiar_name(cx).unwrap().unwrap(), name);
        }
        assert!(modular(8).or(modular(25)).or(frobenius(15)).or(frobenius(7)).or(frobenius(1)).is_none());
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
