//! The automorphisms of the first layer that could lift.
//!
//! Each vector is coloured by how its elements act further down, which no automorphism changes. To start from the
//! matrices that keep the colours spares the longest orbits.

use std::collections::BTreeSet;

use num_bigint::BigUint;

use super::Special;
use super::extension::{Action, general_linear};
use super::hybrid::{Hybrid, Member, on_vectors};
use super::map::Map;
use crate::perm::{Perm, PermGroup};
use algebra::linear::Echelon;
use algebra::matrix::Matrix;
use algebra::ring::Ring;
use algebra::{Control, Result};

/// A layer with more vectors is not coloured.
const MOST_COLORED: usize = 1 << 12;

fn vector_of(mut number: usize, field: &Ring, dimension: usize) -> Vec<u32> {
    let digit = |_| {
        let digit = number % field.p;
        number /= field.p;
        digit as u32
    };
    (0..dimension).map(digit).collect()
}

/// Some ranks, for each vector. A group of other primes has those of the action on each layer that only the first acts on.
/// A p-group has those of the commutator from each layer to the next, and of the p-th power.
fn colors(group: &Special, field: &Ring, count: usize, cx: &Control) -> Result<Vec<Vec<usize>>> {
    let (pc, first) = (group.pc, &group.layers[0].generators);
    let actions = group.layers[1..].iter().map(|layer| Action::on(pc, layer.generators.clone()));
    let actions =
        Vec::from_iter(actions.filter(|action| action.is_trivial_from(first.end) && !action.is_trivial_from(0)));
    let commutators = |pair: &[super::SpecialLayer]| -> Vec<Matrix> {
        let (from, to) = (&pair[0].generators, &pair[1].generators);
        let with = |g: usize, b: usize| {
            let x = &pc.generator(b)[..to.end];
            pc.divide(x, &pc.transform(x, &pc.generator(g))).split_off(to.start)
        };
        first.clone().map(|g| from.clone().map(|b| with(g, b)).collect()).collect()
    };
    let linear = Vec::from_iter(group.layers.windows(2).filter(|_| group.is_p_group()).map(commutators));
    let color = |number: usize| {
        cx.poll(number)?;
        let mut vector = vector_of(number, field, first.len());
        let mut ranks = vec![usize::from(number == 0)];
        for action in &actions {
            let mut moved = action.of(&vector);
            moved.add_multiple(action.field.neg(1), &Matrix::identity(moved.height()), &action.field);
            ranks.push(Echelon::of(&action.field, moved.rows()).rank());
        }
        let spans = linear.iter().map(|maps| {
            let mut sum = maps[0].map(|_| 0);
            maps.iter().zip(&vector).for_each(|(map, &factor)| sum.add_multiple(factor, map, field));
            Echelon::of(field, sum.rows())
        });
        let spans = Vec::from_iter(spans);
        ranks.extend(spans.iter().map(Echelon::rank));
        if let Some(span) = spans.first() {
            vector.resize(group.layers[1].generators.end, 0);
            let power = pc.power(&vector, field.p as u64).split_off(first.end);
            ranks.extend([power.iter().any(|&entry| entry != 0), span.contains(&power)].map(usize::from));
        }
        Ok(ranks)
    };
    (0..count).map(color).collect()
}

/// The group, and a map onto the other's first layer that keeps the colours; or `None` if there is no such map.
pub fn first_layer(own: &Special, other: Option<&Special>, cx: &Control) -> Result<Option<(Hybrid, Option<Map>)>> {
    let (dimension, p) = (own.layers[0].generators.len(), own.pc.primes()[0]);
    let field = Ring::modulo(p as usize);
    let scalar = Matrix::from_fn(1, |_, _| field.power(1));
    let (mut matrices, mut top_order) = general_linear(dimension, &scalar, &p.into());
    let mut carried = other.map(|_| Matrix::identity(dimension));
    if let Some(count) = usize::try_from(BigUint::from(p).pow(dimension as u32)).ok().filter(|&n| n <= MOST_COLORED) {
        let sides = [Some(own), other].into_iter().flatten().map(|side| colors(side, &field, count, cx));
        let sides = sides.collect::<Result<Vec<_>>>()?;
        let palette = Vec::from_iter(BTreeSet::from_iter(sides.iter().flatten()));
        let numbered =
            |side: &Vec<_>| Vec::from_iter(side.iter().map(|color| palette.partition_point(|&c| c < color) as u32));
        // The zero vector has a colour to itself.
        if palette.len() > 2 {
            let gens = matrices.iter().map(|matrix| on_vectors(matrix, p)).collect::<Result<_>>()?;
            let all = PermGroup::with_order(count, gens, top_order);
            let matrix = |perm: &Perm| -> Matrix {
                (0..dimension as u32).map(|k| vector_of(perm.image(field.p.pow(k)), &field, dimension)).collect()
            };
            if let Some(theirs) = sides.get(1) {
                let Some(found) = all.coloring_transporter(&numbered(&sides[0]), &numbered(theirs), cx)? else {
                    return Ok(None);
                };
                carried = Some(matrix(&found));
            }
            let kept = all.coloring_stabilizer(&numbered(&sides[0]), cx)?.trimmed(cx)?;
            (matrices, top_order) = (kept.gens().iter().map(matrix).collect(), kept.order().clone());
        }
    }
    let map = |matrix: &Matrix| Map(matrix.rows().map(<[u32]>::to_vec).collect());
    let top = matrices.iter().map(|matrix| Member::new(map(matrix))).collect();
    Ok(Some((Hybrid { top, top_order, kernel: Vec::new() }, carried.as_ref().map(map))))
}
