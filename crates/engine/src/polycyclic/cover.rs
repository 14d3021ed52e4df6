//! The p-covering group: the largest extension of a p-group by a central elementary abelian subgroup, the
//! *multiplicator*, within the Frattini subgroup (Holt, Eick and O'Brien, section 9.4).
//!
//! Each relation is given a new central generator as its tail. The overlaps of the relations, collected both ways, give
//! linear equations among those; and the choice of elements for the generators is used up in making some more trivial.
//! For n generators there are n³/6 overlaps, of which the weights rule out most.

use super::automorphisms::{Action, Relation, coboundaries};
use super::{Exponents, PcPresentation};
use algebra::linear::Echelon;
use algebra::matrix::Matrix;
use algebra::ring::{Ring, unit};
use algebra::{Control, Result};

pub struct Cover {
    /// The generators of the group, and then a basis of the multiplicator.
    pub pc: PcPresentation,
    field: Ring,
    /// The relations whose tails have been made trivial, and then those whose tails are that basis.
    deciding: Vec<Relation>,
    /// For each of the first, how the tails of the second change as it is made trivial again.
    corrections: Matrix,
}

/// The extension in which the relations, in the order of [`Relation::all`], have these tails.
fn with_tails(pc: &PcPresentation, n: usize, tails: &[Vec<u32>], cx: &Control) -> Result<PcPresentation> {
    let length = n + tails[0].len();
    let place = |upper: usize, lower: Option<usize>| (n - upper) * (n - upper - 1) / 2 + lower.map_or(0, |j| n - j);
    let extended = |x: Exponents, at: usize| [&x[..n], &tails[at]].concat();
    let power = |i| if i < n { extended(pc.power_of(i), place(i, None)) } else { vec![0; length] };
    let transform = |j, i| if j < n { extended(pc.transform_of(j, i), place(i, Some(j))) } else { unit(length, j) };
    PcPresentation::new(vec![pc.primes()[0]; length], power, transform, cx)
}

impl Cover {
    /// For the quotient that has a generator for each weight. The generators of weight w span the w-th factor of the lower
    /// exponent-p central series.
    pub fn new(pc: &PcPresentation, weights: &[usize], cx: &Control) -> Result<Cover> {
        let (n, field) = (weights.len(), Ring::modulo(pc.primes()[0] as usize));
        let relations = Relation::all(pc, n);
        let heaviest = weights[n - 1] + 1;
        let is_light =
            |relation: &Relation| relation.lower.is_none_or(|j| weights[relation.upper] + weights[j] <= heaviest);
        let light = Vec::from_iter((0..relations.len()).filter(|&at| is_light(&relations[at])));
        // A change of elements that is a coboundary clears the tails at its pivots.
        let changes = coboundaries(&Action::trivial(&field, n), &relations, 0, cx)?;
        let rows = changes.basis.rows().map(|row| Vec::from_iter(light.iter().map(|&at| row[at])));
        let changes = Echelon::of(&field, rows).reduced();
        let open = Vec::from_iter((0..light.len()).filter(|at| !changes.pivots.contains(at)));
        let mut tails = vec![vec![0; open.len()]; relations.len()];
        open.iter().enumerate().for_each(|(k, &at)| tails[light[at]][k] = 1);
        let free = with_tails(pc, n, &tails, cx)?;
        let equations = overlaps(&free, weights, &field, cx)?.reduced();
        let kept = Vec::from_iter((0..open.len()).filter(|k| !equations.pivots.contains(k)));
        for tail in &mut tails {
            let rest = equations.remainder(tail);
            *tail = kept.iter().map(|&k| rest[k]).collect();
        }
        let pc = with_tails(pc, n, &tails, cx)?;
        let corrections =
            changes.basis.rows().map(|row| kept.iter().map(|&k| field.neg(row[open[k]])).collect()).collect();
        let places = changes.pivots.iter().copied().chain(kept.iter().map(|&k| open[k]));
        let mut relations = Vec::from_iter(relations.into_iter().map(Some));
        let deciding = places.map(|at| relations[light[at]].take().expect("each is taken once")).collect();
        Ok(Cover { pc, field, deciding, corrections })
    }

    /// For elements of a central extension that stand for the generators: for each generator of its central layer, the
    /// linear form on the multiplicator that it is.
    pub fn forms(&self, extension: &PcPresentation, images: &[Exponents]) -> Matrix {
        let tails: Matrix =
            self.deciding.iter().map(|relation| relation.tail(extension, images, &self.field)).collect();
        let form = |row: &[u32]| {
            let (cleared, basis) = row.split_at(self.corrections.height());
            let mut form = basis.to_vec();
            self.corrections
                .rows()
                .zip(cleared)
                .for_each(|(change, &factor)| self.field.add_multiple(&mut form, factor, change));
            form
        };
        tails.transposed().rows().map(form).collect()
    }
}

/// The equations among the tails that associativity asks for.
fn overlaps(free: &PcPresentation, weights: &[usize], field: &Ring, cx: &Control) -> Result<Echelon> {
    let (n, p) = (weights.len(), field.p as u32);
    let power = |at: usize, exponent: u32| Vec::from_iter((0..free.len()).map(|k| if k == at { exponent } else { 0 }));
    let mut equations = Echelon::new(field);
    let mut associate = |[a, b, c]: [Exponents; 3]| {
        let mut difference = free.mul(&free.mul(&a, &b), &c).split_off(n);
        field.add_multiple(&mut difference, field.neg(1), &free.mul(&a, &free.mul(&b, &c))[n..]);
        equations.insert(difference);
    };
    for i in 0..n {
        associate([power(i, 1), power(i, p - 1), power(i, 1)]);
        for j in i + 1..n {
            cx.check()?;
            associate([power(j, p - 1), power(j, 1), power(i, 1)]);
            associate([power(j, 1), power(i, p - 1), power(i, 1)]);
            let light = (j + 1..n).take_while(|&k| weights[i] + weights[j] + weights[k] <= weights[n - 1] + 1);
            light.for_each(|k| associate([power(k, 1), power(j, 1), power(i, 1)]));
        }
    }
    Ok(equations)
}
