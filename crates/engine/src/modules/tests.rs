use num_bigint::BigUint;
use rayon::prelude::*;

use super::*;
use crate::perm::orbits::Forest;
use crate::perm::test_groups::{affine_line, alternating, projective_line, symmetric};
use crate::test_groups::{of_order, some_transitive};
use algebra::cyclotomic::Cyclotomic;
use algebra::random::Random;

fn samples() -> Vec<Generated> {
    let small = [1, 6, 21, 24, 39, 58, 60, 72].into_iter().flat_map(|order| of_order(order).iter().step_by(3)).cloned();
    let others = [alternating(6), symmetric(6), projective_line(7), affine_line(11)]
        .into_iter()
        .chain(some_transitive(8).take(5));
    small.chain(others.map(Group::from)).map(|group| Generated::new(&group, &group.gens())).collect()
}

/// Every irreducible module lies in the regular one.
#[test]
fn the_irreducible_modules_are_the_factors_of_the_regular_module() {
    samples().par_iter().filter(|own| own.group.order_within(400).is_some()).for_each(|own| {
        let cx = &Control::default();
        for field in [2, 3, 4, 7].map(|q| Ring::field(q).unwrap()) {
            let found = own.irreducible_modules(&field, &[], cx).unwrap();
            let factors = own.regular_module(&field, cx).unwrap().constituents(cx).unwrap();
            assert_eq!(found.len(), factors.len());
            for (factor, _) in factors {
                assert_eq!(found.iter().filter(|own| own.is_isomorphic(&factor.module, cx).unwrap()).count(), 1);
            }
        }
    });
}

/// The Brauer characters come from modules, and the blocks and the ordinary characters do not.
#[test]
fn ordinary_characters_are_sums_of_brauer_characters_which_join_them_in_blocks() {
    samples().par_iter().for_each(|own| {
        let (cx, group) = (&Control::default(), &own.group);
        let table = group.characters(cx).unwrap();
        for p in [2, 3, 5, 7] {
            let brauer = own.brauer_table(Some(p), &[], cx).unwrap();
            let matrix = group.decomposition_matrix(&brauer, cx).unwrap();
            let mut linked = Forest::new(table.rows.len());
            for (at, counts) in matrix.rows().enumerate() {
                let factors = Vec::from_iter(counts.iter().map(|&count| Cyclotomic::from(i64::from(count))));
                for (k, &class) in brauer.classes.iter().enumerate() {
                    let terms = factors.iter().zip(brauer.rows.iter().map(|row| &row[k]));
                    assert!(Cyclotomic::sum_of_products(terms, cx).unwrap() == table.values[table.rows[at][class]]);
                }
                let shares = |&other: &usize| matrix[other].iter().zip(counts).any(|(a, b)| a * b > 0);
                (0..at).filter(shares).for_each(|other| _ = linked.join(at, other));
            }
            let blocks = group.blocks_of_characters(Some(p), cx).unwrap();
            assert!(blocks.iter().all(|block| block.iter().all(|&at| linked.are_joined(at, block[0]))));
            assert!(
                blocks
                    .iter()
                    .enumerate()
                    .all(|(at, block)| blocks[..at].iter().all(|other| !linked.are_joined(block[0], other[0])))
            );
        }
    });
}

/// Random permutations of the right orders make a module just if they make a homomorphism.
#[test]
fn a_broken_relator_is_found_just_where_the_graph_is_too_large() {
    let (cx, mut rng, field) = (&Control::default(), Random::seeded(1), Ring::modulo(3));
    let mut verdicts = [0, 0];
    for own in samples() {
        let (group, target) = (own.group.as_perm().unwrap(), symmetric(4));
        for _ in 0..20 {
            let mut image = |g: &Perm| {
                let mut all = std::iter::repeat_with(|| target.random(&mut rng, cx).unwrap());
                all.find(|x| g.order() % x.order() == BigUint::ZERO).unwrap()
            };
            let images = Vec::from_iter(group.gens().iter().map(&mut image));
            let pairs = Vec::from_iter(group.gens().iter().zip(&images).map(|(g, x)| g.beside(x)));
            let graph = crate::perm::PermGroup::generated(group.degree() + 4, &pairs, None, cx).unwrap();
            let module = permutation_module(&field, 4, &images, cx).unwrap();
            let broken = own.broken_relator(&module, cx).unwrap();
            assert_eq!(broken.is_none(), graph.order() == group.order());
            verdicts[usize::from(broken.is_none())] += 1;
            if let Some(word) = broken {
                assert_eq!(crate::presentation::value_in(&own.group, &word, &own.gens), own.group.identity());
                assert!(Letters::of(&module, cx).unwrap().value(&word, cx).unwrap() != module.identity());
            }
        }
    }
    assert!(verdicts.iter().all(|&count| count > 100));
}
