use std::collections::BTreeSet;

use rayon::prelude::*;

use super::*;
use crate::group::{Element, Group};
use crate::matrix::classical::with_entries;
use crate::matrix::tests::{next_to_diagonal, padded, primitive_scalar, shift};
use crate::matrix::{Isometries, MatrixGroup, QuadraticForm, Witt};
use algebra::limits;

/// Generators of SL, and a matrix whose determinant is a power of the primitive element.
fn between(field: &Ring, dimension: usize, index: usize) -> Vec<Matrix> {
    let scaling = Matrix::from_fn(dimension, |i, j| if i + j == 0 { field.power(index) } else { u32::from(i == j) });
    [Classical::Special.generators(field, dimension), vec![scaling]].concat()
}

#[test]
fn classes_and_conjugators_are_those_of_the_action() {
    let sizes = [
        (1, 7),
        (2, 2),
        (2, 3),
        (2, 4),
        (2, 5),
        (2, 9),
        (2, 13),
        (3, 2),
        (3, 3),
        (3, 4),
        (3, 7),
        (4, 2),
        (4, 3),
        (4, 5),
        (5, 2),
        (6, 2),
    ];
    sizes.par_iter().for_each(|&(dimension, q)| {
        let (cx, mut rng, field) = (&Control::default(), Random::seeded(1), &Ring::field(q).unwrap());
        for index in
            (1..q).filter(|&index| (q - 1).is_multiple_of(index) && (index > 1 || q.pow(dimension as u32) < 300))
        {
            let matrices = MatrixGroup::new(field.clone(), dimension, between(field, dimension, index));
            let (space, group) = (matrices.space(cx).unwrap(), Group::from(matrices.action(cx).unwrap().0.clone()));
            let linear = LinearGroup::around(field, dimension, &matrices.gens);
            let element = |matrix: &Matrix| Element::Perm(space.perm(matrix).unwrap());
            let (classes, mut numbers) = (linear.classes(&limits::CLASSES, cx).unwrap(), BTreeSet::new());
            assert_eq!(classes.list.len(), group.classes(cx).unwrap().list.len());
            assert!(classes.list.iter().map(|(member, _)| group.order_of(&element(member))).is_sorted());
            for (at, (member, size)) in classes.list.iter().enumerate() {
                let number = group.class_number(&element(member), cx).unwrap();
                assert!(numbers.insert(number) && *size == group.classes(cx).unwrap().list[number].size);
                let g = linear.random(&mut rng, cx).unwrap();
                let moved = g.inverse(field).unwrap().mul(member, field).mul(&g, field);
                assert_eq!(classes.class_of(&moved, cx), Ok(at));
                let p = linear.conjugator(member, &moved, cx).unwrap().unwrap();
                assert!(linear.contains(&p) && member.mul(&p, field) == p.mul(&moved, field));
                assert!(at == 0 || linear.conjugator(&classes.list[at - 1].0, &moved, cx) == Ok(None));
            }
        }
    });
}

fn is_recognised(field: &Ring, gens: &[Matrix]) -> bool {
    let (cx, size) = (&Control::default(), gens[0].height());
    let change = Classical::General.random_linear(field, size, &mut Random::fixed(), cx).unwrap();
    let back = change.inverse(field).unwrap();
    contains_special(field, size, &Vec::from_iter(gens.iter().map(|g| back.mul(g, field).mul(&change, field))), cx)
        .unwrap()
}

#[test]
fn sl_is_recognised_and_the_other_classical_groups_are_not() {
    let sizes = [
        (2, 11),
        (2, 16),
        (2, 81),
        (2, 1009),
        (2, 10_201),
        (3, 4099),
        (3, 5),
        (3, 16),
        (3, 289),
        (4, 4),
        (4, 9),
        (5, 3),
        (6, 4),
        (7, 2),
        (8, 2),
        (9, 5),
        (30, 2),
    ];
    sizes.par_iter().for_each(|&(d, q)| {
        let field = &Ring::field(q).unwrap();
        assert!([1, q - 1].iter().all(|&index| is_recognised(field, &between(field, d, index))), "{d} {q}");
        let mut others = Vec::new();
        others.extend((d > 2 && d % 2 == 0).then(|| Classical::Symplectic.generators(field, d)));
        others.extend(field.degree().is_multiple_of(2).then(|| Classical::Unitary.generators(field, d)));
        let forms = [Witt::Plus, Witt::Minus, Witt::Odd].map(|witt| QuadraticForm::new(witt, d, field.clone()));
        others.extend(forms.into_iter().flatten().map(|form| form.group(Isometries::All).gens));
        let scalar = primitive_scalar(field, d);
        others.extend((field.q > field.p).then(|| [between(&Ring::modulo(field.p), d, 1), vec![scalar]].concat()));
        let swap = Matrix::from_fn(d, |i, j| u32::from(if i < 2 { i + j == 1 } else { i == j }));
        others.push(vec![
            swap,
            Matrix::from_fn(d, |i, j| u32::from(j == (i + 1) % d) * field.power(usize::from(i == 0))),
        ]);
        // GL(2) wr C(d/2) is irreducible and has transvections, but those alone keep each plane.
        let on_planes = || between(field, 2, 1).iter().map(|g| padded(g, d)).chain([shift(d, 2)]).collect();
        others.extend((d > 2 && d % 2 == 0).then(on_planes));
        assert!(others.iter().all(|gens| !is_recognised(field, gens)), "{d} {q}");
    });
}

/// Each generator moves little, so random words in them are slow to fill the matrix.
#[test]
fn sl_is_recognised_from_sparse_and_redundant_generators() {
    let sizes = Vec::from_iter([2, 3, 7, 61].into_iter().flat_map(|p| (7..=32).map(move |d| (d, p))));
    sizes.par_iter().for_each(|&(d, p)| {
        let transvection = with_entries(d, &[(0, 1, 1)]);
        let mut sets = vec![vec![transvection.clone(), shift(d, 1)], next_to_diagonal(d)];
        sets.extend((d <= 12).then(|| [vec![transvection; 300], next_to_diagonal(d)].concat()));
        for gens in sets {
            let is_so = contains_special(&Ring::modulo(p), d, &gens, &Control::default());
            assert_eq!(is_so, Ok(true), "{} generators in dimension {d} over GF({p})", gens.len());
        }
    });
}

/// Two elements of small order often generate a proper subgroup.
#[test]
fn what_is_recognised_has_the_order_that_its_action_gives() {
    [(2, 16), (2, 25), (2, 49), (3, 5), (3, 8), (3, 9), (4, 4), (5, 3), (7, 2)].par_iter().for_each(|&(d, q)| {
        let (cx, mut rng, field) = (&Control::default(), Random::seeded(1), &Ring::field(q).unwrap());
        let whole = MatrixGroup::classical(Classical::General, field.clone(), d);
        let (space, action) = (whole.space(cx).unwrap(), &whole.action(cx).unwrap().0);
        let mut verdicts = [0, 0];
        for _ in 0..60 {
            let mut small = |_| {
                let g = action.random(&mut rng, cx).unwrap();
                let lowering =
                    [2u32, 3, 4, 5].into_iter().filter(|&k| g.order() % k == BigUint::ZERO).map(|k| g.order() / k);
                g.power(rng.pick(&Vec::from_iter(lowering.chain([1u32.into()]))))
            };
            let perms = [0, 1].map(&mut small);
            let gens = perms.each_ref().map(|g| space.matrix(|j| g.image(j)));
            let is_so = *action.subgroup(&perms, cx).unwrap().order() == LinearGroup::around(field, d, &gens).order();
            assert_eq!(contains_special(field, d, &gens, cx), Ok(is_so), "{d} {q}");
            verdicts[usize::from(is_so)] += 1;
        }
        assert!(verdicts.iter().all(|&count| count > 0));
    });
}
