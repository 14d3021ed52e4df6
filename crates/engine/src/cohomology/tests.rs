use std::collections::BTreeSet;

use rayon::prelude::*;

use super::*;
use crate::families::{self, sporadic};
use crate::matrix::Classical;
use crate::modules::permutation_module;
use crate::perm::test_groups::{alternating, product, projective_line, symmetric};
use crate::test_groups::{number_of, of_order};
use algebra::matrix::Matrix;
use algebra::ring::Ring;

fn generated(group: &Group) -> Generated {
    Generated::new(group, &group.gens())
}

fn trivial(own: &Generated, p: usize) -> Module {
    Module::new(&Ring::modulo(p), 1, &vec![Matrix::identity(1); own.gens.len()])
}

fn through_sylow(fusion: &'static str) -> Control {
    let mut cx = Control::default();
    cx.force("cohomology", "stable elements of a Sylow subgroup");
    cx.force("fusion in a Sylow subgroup", fusion);
    cx
}

fn every_method() -> [Control; 3] {
    [Control::default(), through_sylow("all double cosets"), through_sylow("double cosets in centralisers")]
}

/// The dimensions of H¹ and H², from the functions of one, two and three elements.
fn by_definition(own: &Generated, module: &Module) -> [usize; 2] {
    let cx = &Control::default();
    let table = &own.group.listing(cx).unwrap().table;
    let all = own.restricted(module, &own.group.elements(cx).unwrap(), cx).unwrap().matrices();
    let (n, d, field) = (table.order, module.dimension, module.field());
    let rank = |arity: u32| {
        let mut span = Span::new(&module.lanes, n.pow(arity) * d);
        let mut add = |elements: &[usize]| {
            let place = |own: &[usize]| own.iter().fold(0, |place, &x| place * n + x) * d;
            for k in 0..d {
                let mut row = vec![0; n.pow(arity) * d];
                row[place(&elements[1..])..]
                    .iter_mut()
                    .zip(all[elements[0]].column(k))
                    .for_each(|(entry, c)| *entry = c);
                for at in 1..=elements.len() {
                    let mut merged = elements.to_vec();
                    if let Some(&next) = elements.get(at) {
                        merged[at] = table.mul(elements[at - 1] as u32, next as u32) as usize;
                    }
                    merged.remove(at - 1);
                    let entry = &mut row[place(&merged) + k];
                    *entry = field.add(*entry, if at % 2 == 1 { field.neg(1) } else { 1 });
                }
                span.insert(module.lanes.pack(row.len(), &row));
            }
            Ok(())
        };
        algebra::choices::each_tuple(n, arity as usize + 1, &mut add).unwrap();
        span.rank()
    };
    let ranks = [0, 1, 2].map(rank);
    [n * d - ranks[1] - ranks[0], n * n * d - ranks[2] - ranks[1]]
}

#[test]
fn the_dimensions_are_those_of_the_bar_resolution() {
    Vec::from_iter([1, 4, 6, 8, 9, 10, 12].into_iter().flat_map(of_order)).par_iter().for_each(|group| {
        let (own, cx) = (generated(group), &Control::default());
        for field in [2, 3, 4].map(|q| Ring::field(q).unwrap()) {
            let mut modules =
                Vec::from_iter(own.irreducible_modules(&field, &[], cx).unwrap().into_iter().map(|own| own.module));
            let regular = own.regular_module(&field, cx).unwrap();
            let term = regular.composition_flag(cx).unwrap().into_iter().rfind(|term| term.height() <= 3);
            modules.extend(
                term.map(|term| {
                    regular.submodule(&Rows::pack(&regular.lanes, regular.dimension, &term), cx).unwrap().0
                }),
            );
            for module in modules {
                let expected = by_definition(&own, &module);
                assert_eq!(own.first_cohomology_dimension(&module, cx).unwrap(), expected[0]);
                for cx in every_method() {
                    assert_eq!(own.second_cohomology_dimension(&module, &cx).unwrap(), expected[1]);
                }
            }
        }
    });
}

/// By Shapiro's lemma.
#[test]
fn a_permutation_module_has_the_cohomology_of_the_stabiliser() {
    [alternating(5), symmetric(6), alternating(7), projective_line(7), sporadic::named("M11").unwrap()]
        .par_iter()
        .for_each(|action| {
            let cx = &Control::default();
            let (own, stabilizer) =
                (generated(&action.clone().into()), generated(&action.stabilizer(&[0], cx).unwrap().into()));
            for p in [2, 3, 5] {
                let module = permutation_module(&Ring::modulo(p), action.degree(), action.gens(), cx).unwrap();
                let fixed = trivial(&stabilizer, p);
                assert_eq!(
                    own.first_cohomology_dimension(&module, cx),
                    stabilizer.first_cohomology_dimension(&fixed, cx)
                );
                for cx in &every_method()[1..] {
                    assert_eq!(
                        own.second_cohomology_dimension(&module, cx),
                        stabilizer.second_cohomology_dimension(&fixed, cx)
                    );
                }
            }
        });
}

/// Every group of order 32 or 81 has a central subgroup of prime order.
#[test]
fn the_central_extensions_of_the_groups_of_a_prime_power_order_are_those_of_the_next() {
    for (order, p) in [(1, 2), (8, 2), (16, 2), (27, 3)] {
        let extensions = |group: &Group| {
            let own = generated(group);
            let numbers =
                Vec::from_iter(own.extensions(&trivial(&own, p), &Control::default()).unwrap().iter().map(number_of));
            assert_eq!(BTreeSet::from_iter(&numbers).len(), numbers.len());
            numbers
        };
        let all: BTreeSet<usize> = of_order(order).par_iter().flat_map_iter(extensions).collect();
        assert_eq!(all, (1..=of_order(order * p).len()).collect());
    }
}

/// Each has a minimal normal subgroup that is abelian, which is an irreducible module for the quotient.
#[test]
fn the_extensions_by_irreducible_modules_are_all_the_groups_of_an_order() {
    [24usize, 36, 48, 54, 120].par_iter().for_each(|&order| {
        for cx in &every_method()[..2] {
            let mut all = BTreeSet::new();
            for (p, dimension) in [2usize, 3, 5].into_iter().flat_map(|p| (1..=4).map(move |d| (p, d))) {
                let size = p.pow(dimension as u32);
                for own in
                    order.is_multiple_of(size).then(|| of_order(order / size)).into_iter().flatten().map(generated)
                {
                    for irreducible in own.irreducible_modules(&Ring::modulo(p), &[], cx).unwrap() {
                        if irreducible.module.dimension == dimension {
                            all.extend(own.extensions(&irreducible.module, cx).unwrap().iter().map(number_of));
                        }
                    }
                }
            }
            // S5 alone has none.
            assert_eq!(all.len(), of_order(order).len() - usize::from(order == 120));
        }
    });
}

fn check_cover(group: &Group, cx: &Control) -> Vec<u64> {
    let multiplier = group.schur_multiplier(cx).unwrap();
    let Some(cover) = group.schur_cover(cx).unwrap() else {
        assert!(multiplier.is_empty());
        return multiplier;
    };
    assert_eq!(*cover.order(), group.order() * multiplier.iter().product::<u64>());
    assert!(cover.as_polycyclic().is_none_or(|own| own.pc().inconsistency(cx) == Ok(None)));
    assert_eq!(cover.abelian_invariants(cx), group.abelian_invariants(cx));
    let kernel = cover.center(cx).unwrap().intersection(&cover.derived(cx).unwrap(), cx).unwrap();
    let is_it = |normal: &&Group| {
        normal.order() * group.order() == *cover.order()
            && normal.abelian_invariants(cx).unwrap() == multiplier
            && cover.factor_group(normal, cx).unwrap().group.is_isomorphic(group, cx).unwrap()
    };
    assert!(kernel.normal_subgroups(cx).unwrap().iter().any(|normal| is_it(&normal)));
    multiplier
}

/// The multiplier's rank at p is what the universal coefficients leave of H².
#[test]
fn covers_are_stem_extensions_by_the_multiplier_by_every_method() {
    Vec::from_iter([8, 12, 18, 24, 27, 36].into_iter().flat_map(of_order)).par_iter().for_each(|group| {
        let (own, cx) = (generated(group), &Control::default());
        let [multiplier, others @ ..] = every_method().map(|cx| check_cover(group, &cx));
        assert!(others.iter().all(|other| *other == multiplier));
        for p in [2, 3] {
            let orders = [multiplier.clone(), group.abelian_invariants(cx).unwrap()].concat();
            let rank = orders.iter().filter(|order| order.is_multiple_of(p as u64)).count();
            assert_eq!(own.second_cohomology_dimension(&trivial(&own, p), cx), Ok(rank));
        }
    });
}

#[test]
fn insoluble_groups_have_the_multipliers_of_the_atlas() {
    let cx = &Control::default();
    let l34 = families::projective(Classical::Special, &Ring::field(4).unwrap(), 3, cx).unwrap();
    let covered: [(_, &[u64]); 5] = [
        (alternating(5), &[2]),
        (symmetric(5), &[2]),
        (alternating(6), &[2, 3]),
        (projective_line(7), &[2]),
        (product(&[symmetric(5), symmetric(2)]), &[2, 2]),
    ];
    covered.par_iter().for_each(|(group, expected)| assert_eq!(check_cover(&group.clone().into(), cx), *expected));
    let [m11, m12, m22, m24] = ["M11", "M12", "M22", "M24"].map(|name| sporadic::named(name).unwrap());
    let larger: [(_, &[u64]); 7] = [
        (l34, &[3, 4, 4]),
        (m11, &[]),
        (m12, &[2]),
        (m22, &[3, 4]),
        (m24, &[]),
        (alternating(7), &[2, 3]),
        (alternating(11), &[2]),
    ];
    larger
        .par_iter()
        .for_each(|(group, expected)| assert_eq!(Group::from(group.clone()).schur_multiplier(cx).unwrap(), *expected));
}
