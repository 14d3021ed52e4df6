//! Every form of a user's permutation, held against plain lists of images.

use std::collections::BTreeMap;

use std::cmp::Ordering;

use num_bigint::BigInt;

use super::permutation::SPARSENESS;
use super::{Domain, Permutation};
use algebra::arith;
use algebra::random::Random;

/// The plain twin: each moved point with its image.
type Moves = BTreeMap<u32, u32>;

/// Permutations whose extents and densities lie on both sides of each change of form.
fn samples() -> Vec<Moves> {
    let mut rng = Random::fixed();
    let mut samples = vec![Moves::new()];
    for extent in [2, 16, 17, 32, 33, 64, 65, 128, 129, 192, 193, 256, 257, 320, 321, 600, 66_000] {
        for count in [2, extent / SPARSENESS - usize::from(extent > 256), extent / SPARSENESS, extent.min(5000)] {
            let mut points: Vec<_> = (0..extent as u32 - 1).collect();
            rng.shuffle(&mut points);
            points.truncate(count.max(2) - 1);
            points.push(extent as u32 - 1);
            let mut images = points.clone();
            let cut = rng.below(images.len());
            images[..cut].rotate_left(cut.min(1));
            images[cut..].rotate_left(1);
            samples.push(points.into_iter().zip(images).filter(|(point, image)| point != image).collect());
        }
    }
    samples.push([(3, u32::MAX - 1), (u32::MAX - 1, 3)].into());
    samples
}

fn times(a: &Moves, b: &Moves) -> Moves {
    let image = |moves: &Moves, point: u32| moves.get(&point).copied().unwrap_or(point);
    let product = a.keys().chain(b.keys()).map(|&point| (point, image(a, image(b, point))));
    product.filter(|(point, image)| point != image).collect()
}

fn built(moves: &Moves) -> Permutation {
    Permutation::from_moves(moves.clone())
}

#[test]
fn products_and_comparisons_of_every_two_forms_are_those_of_plain_maps() {
    let samples = samples();
    for a in &samples {
        for b in &samples {
            let p = built(a);
            let q = built(b);
            assert_eq!(p.commutator(&q).mul(&q).mul(&p), p.mul(&q));
            let product = built(a).mul(&built(b));
            assert_eq!(product, built(&times(a, b)));
            assert_eq!(product.mul(&built(b).inverse()), built(a), "a form shrinks again");
            let differs = a.keys().chain(b.keys()).filter(|point| a.get(point) != b.get(point)).min();
            let wanted = differs.map(|point| a.get(point).unwrap_or(point).cmp(b.get(point).unwrap_or(point)));
            assert_eq!(built(a).cmp(&built(b)), wanted.unwrap_or(Ordering::Equal));
        }
    }
}

#[test]
fn orders_and_powers_follow_from_the_cycles() {
    for moves in samples() {
        let perm = built(&moves);
        assert_eq!(perm.moves(), Vec::from_iter(moves.clone()));
        assert_eq!(perm.extent(), moves.keys().last().map_or(0, |&last| last as usize + 1));
        let mut lengths: Vec<_> = perm.cycles().iter().map(Vec::len).collect();
        lengths.sort_by(|a, b| b.cmp(a));
        assert_eq!(perm.is_even(), (moves.len() - lengths.len()) % 2 == 0);
        assert_eq!(perm.cycle_type(), lengths);
        assert_eq!(perm.order(), arith::lcm_of(perm.cycles().iter().map(Vec::len)));
        let cube = built(&times(&moves, &times(&moves, &moves)));
        assert_eq!(perm.power(&3.into()), cube);
        assert_eq!(perm.power(&((BigInt::from(perm.order()) << 70) - 3)), cube.inverse());
        assert_eq!(perm.power(&(-3).into()), cube.inverse());
    }
}

#[test]
fn a_domain_gives_back_what_it_admits() {
    let samples: Vec<_> = samples().iter().map(built).collect();
    for around in &samples {
        for domain in [Domain::moved_by([around]), Domain::first(around.extent().min(70_000))] {
            for perm in &samples {
                let is_inside = perm.moves().iter().all(|(point, _)| domain.points().binary_search(point).is_ok());
                let back = domain.admit(perm).map(|admitted| domain.release(&admitted));
                assert_eq!(back.as_ref(), is_inside.then_some(perm));
            }
        }
    }
}
