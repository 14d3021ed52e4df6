//! A finitely generated abelian group from its relations, by diagonalising their matrix over the integers (Sims,
//! *Computation with Finitely Presented Groups*, chapter 8).
//!
//! The matrices of subgroups are large and sparse. So first each relation in which a generator comes just once removes that
//! generator, the shortest first (Havas, Holt and Rees, 1993). What is left is small, and is done densely.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use crate::{Control, Result};

/// Generators with their coefficients, ascending, and without the zeros.
pub type Relation = Vec<(u32, i64)>;

/// The sparse steps stop before an entry passes this, so that a product of two fits a word.
const LARGEST_ENTRY: i64 = 1 << 30;

pub struct AbelianGroup {
    /// The orders of some cyclic factors, with 0 for an infinite one. None is 1.
    pub orders: Vec<BigInt>,
    /// For each generator that was left to the dense steps, its image in the factors.
    images: Vec<Option<Vec<BigInt>>>,
    /// Each generator that was removed, with the relation that removed it.
    removed: Vec<(u32, Relation)>,
}

/// `row - factor · pivot`, unless an entry would be too large.
fn reduced(row: &Relation, factor: i64, pivot: &Relation) -> Option<Relation> {
    let mut sum = Vec::with_capacity(row.len() + pivot.len());
    let mut own = row.iter().copied().peekable();
    for &(generator, entry) in pivot {
        sum.extend(std::iter::from_fn(|| own.next_if(|&(other, _)| other < generator)));
        let before = own.next_if(|&(other, _)| other == generator).map_or(0, |(_, entry)| entry);
        let entry = Some(before - factor * entry).filter(|entry| entry.abs() <= LARGEST_ENTRY)?;
        sum.extend((entry != 0).then_some((generator, entry)));
    }
    sum.extend(own);
    Some(sum)
}

fn remove_generators(count: usize, rows: &mut [Relation], cx: &Control) -> Result<Vec<(u32, Relation)>> {
    let mut users = vec![Vec::new(); count];
    rows.iter()
        .enumerate()
        .for_each(|(at, row)| row.iter().for_each(|&(generator, _)| users[generator as usize].push(at)));
    let mut waiting = BinaryHeap::from_iter(rows.iter().enumerate().map(|(at, row)| Reverse((row.len(), at))));
    let mut removed = Vec::new();
    while let Some(Reverse((length, at))) = waiting.pop() {
        let units = rows[at].iter().filter(|(_, entry)| entry.abs() == 1 && rows[at].len() == length);
        let Some(&(generator, sign)) = units.min_by_key(|(generator, _)| users[*generator as usize].len()) else {
            continue;
        };
        cx.reserve(0)?;
        for other in std::mem::take(&mut users[generator as usize]).into_iter().filter(|&other| other != at) {
            let Ok(place) = rows[other].binary_search_by_key(&generator, |&(generator, _)| generator) else { continue };
            let Some(row) = reduced(&rows[other], rows[other][place].1 * sign, &rows[at]) else { return Ok(removed) };
            let is_new =
                |generator: &u32| rows[other].binary_search_by_key(generator, |&(generator, _)| generator).is_err();
            rows[at]
                .iter()
                .filter(|(generator, _)| is_new(generator))
                .for_each(|&(generator, _)| users[generator as usize].push(other));
            waiting.push(Reverse((row.len(), other)));
            rows[other] = row;
        }
        removed.push((generator, std::mem::take(&mut rows[at])));
    }
    Ok(removed)
}

/// Clears the row and the column of the least entry, until that divides both. It gives the order of each column's factor.
/// What is done to the columns is done to those of `images` too.
fn diagonalize(mut rows: Vec<Vec<BigInt>>, images: &mut [Vec<BigInt>], cx: &Control) -> Result<Vec<BigInt>> {
    let mut orders = vec![BigInt::ZERO; images.len()];
    loop {
        cx.reserve(0)?;
        let entries = rows
            .iter()
            .enumerate()
            .flat_map(|(i, row)| row.iter().enumerate().map(move |(j, x)| (x.magnitude(), i, j)));
        let Some((_, i, j)) = entries.filter(|(size, ..)| !size.is_zero()).min() else { return Ok(orders) };
        let mut pivot = rows.swap_remove(i);
        let nearest = |x: &BigInt, divisor: &BigInt| (x + x + divisor).div_floor(&(divisor + divisor));
        for row in rows.iter_mut().filter(|row| !row[j].is_zero()) {
            cx.check()?;
            let times = nearest(&row[j], &pivot[j]);
            row.iter_mut().zip(&pivot).filter(|(_, y)| !y.is_zero()).for_each(|(x, y)| *x -= &times * y);
        }
        rows.retain(|row| row.iter().any(|x| !x.is_zero()));
        if rows.iter().all(|row| row[j].is_zero()) {
            for k in (0..pivot.len()).filter(|&k| k != j) {
                let times = nearest(&pivot[k], &pivot[j]);
                for row in images.iter_mut().chain([&mut pivot]).filter(|_| !times.is_zero()) {
                    let change = &times * &row[j];
                    row[k] -= change;
                }
            }
            if pivot.iter().filter(|x| !x.is_zero()).count() == 1 {
                orders[j] = pivot[j].abs();
                continue;
            }
        }
        rows.push(pivot);
    }
}

impl AbelianGroup {
    /// On so many generators. `None` if more than `most_dense` of them are left to the dense steps.
    pub fn new(
        count: usize,
        mut relations: Vec<Relation>,
        most_dense: usize,
        cx: &Control,
    ) -> Result<Option<AbelianGroup>> {
        let removed = remove_generators(count, &mut relations, cx)?;
        relations.retain(|row| !row.is_empty());
        relations.sort_unstable();
        relations.dedup();
        let mut is_left = vec![true; count];
        removed.iter().for_each(|&(generator, _)| is_left[generator as usize] = false);
        let left = Vec::from_iter((0..count as u32).filter(|&generator| is_left[generator as usize]));
        if left.len() > most_dense {
            return Ok(None);
        }
        cx.reserve((relations.len() + left.len()).saturating_mul(left.len() * size_of::<BigInt>()))?;
        let dense = |relation: &[(u32, i64)]| {
            let mut row = vec![BigInt::ZERO; left.len()];
            relation.iter().for_each(|(generator, entry)| {
                row[left.binary_search(generator).expect("it is left")] = (*entry).into()
            });
            row
        };
        let mut columns = Vec::from_iter(left.iter().map(|&generator| dense(&[(generator, 1)])));
        let mut orders = diagonalize(relations.iter().map(|relation| dense(relation)).collect(), &mut columns, cx)?;
        let mut images = vec![None; count];
        for (&generator, row) in left.iter().zip(columns) {
            let kept = row.into_iter().zip(&orders).filter(|(_, order)| !order.is_one());
            images[generator as usize] = Some(kept.map(|(x, order)| residue(x, order)).collect());
        }
        orders.retain(|order| !order.is_one());
        Ok(Some(AbelianGroup { orders, images, removed }))
    }

    /// The number of infinite factors.
    pub fn rank(&self) -> usize {
        self.orders.iter().filter(|order| order.is_zero()).count()
    }

    /// The order, or 0 if it is infinite.
    pub fn order(&self) -> BigInt {
        self.orders.iter().product()
    }

    /// Each generator's image in the factors, from 0 up in the finite ones.
    pub fn images(&self, cx: &Control) -> Result<Vec<Vec<BigInt>>> {
        let mut images = self.images.clone();
        for (generator, relation) in self.removed.iter().rev() {
            cx.reserve(0)?;
            let sign = relation.iter().find(|(own, _)| own == generator).expect("the relation has it").1;
            let mut sum = vec![BigInt::ZERO; self.orders.len()];
            for &(other, entry) in relation.iter().filter(|(other, _)| other != generator) {
                let image = images[other as usize].as_ref().expect("it was removed later, or not at all");
                sum.iter_mut().zip(image).for_each(|(x, y)| *x -= y * (entry * sign));
            }
            images[*generator as usize] =
                Some(sum.into_iter().zip(&self.orders).map(|(x, order)| residue(x, order)).collect());
        }
        Ok(images.into_iter().flatten().collect())
    }
}

fn residue(x: BigInt, order: &BigInt) -> BigInt {
    if order.is_zero() { x } else { x.mod_floor(order) }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::Random;

    /// The maps to the integers modulo m are the solutions of the relations there, and those counts decide the group.
    #[test]
    fn the_factors_have_as_many_characters_as_the_relations_have_solutions() {
        let (cx, mut rng) = (&Control::default(), Random::seeded(1));
        for round in 0..300 {
            let mut entry = || (rng.below(9) as i64 - 4) * [1i64, 2, 3, 1 << 20][round % 4].pow(rng.below(2) as u32);
            let rows = Vec::from_iter((0..round % 5).map(|_| [(); 3].map(|()| entry())));
            let sparse = |row: &[i64; 3]| (0..).zip(*row).filter(|&(_, entry)| entry != 0).collect();
            let group = AbelianGroup::new(3, rows.iter().map(sparse).collect(), 3, cx).unwrap().unwrap();
            for m in [2i64, 3, 4, 5, 8, 9] {
                let solves =
                    |k: &i64| rows.iter().all(|row| (row[0] * k + row[1] * (k / m) + row[2] * (k / m / m)) % m == 0);
                let characters: BigInt = group.orders.iter().map(|order| order.gcd(&m.into())).product();
                assert_eq!(characters, (0..m * m * m).filter(solves).count().into());
            }
            let images = group.images(cx).unwrap();
            for (row, (k, order)) in
                rows.iter().flat_map(|row| group.orders.iter().enumerate().map(move |factor| (row, factor)))
            {
                assert!(
                    residue(row.iter().zip(&images).map(|(entry, image)| &image[k] * entry).sum(), order).is_zero()
                );
            }
        }
    }
}
