//! An abelian p-group by generators and relations, kept as a sum of cyclic groups while relations are added.
//!
//! It starts free, modulo a power of p. A relation that holds already costs only its own length. Any other is met by Smith's
//! elimination on the few summands that it has.

use algebra::arith::wide_mul_mod;
use std::collections::BTreeMap;

use num_integer::Integer;

/// The coordinates that are not 0, by the number of their summand.
type Sparse = BTreeMap<usize, u64>;

pub struct Quotient {
    pub modulus: u64,
    /// That of each summand. It is 1 once the summand has gone.
    orders: Vec<u64>,
    /// Those of the generators.
    images: Vec<Sparse>,
}

fn add_multiple(target: &mut Sparse, factor: u64, source: &Sparse, modulus: u64) {
    for (&at, &entry) in source {
        let sum = target.entry(at).or_default();
        *sum = (*sum + wide_mul_mod(factor, entry, modulus)) % modulus;
    }
}

fn reduce(vector: &mut Sparse, orders: &[u64]) {
    vector.retain(|&at, entry| {
        *entry %= orders[at];
        *entry != 0
    });
}

fn reciprocal(unit: u64, modulus: u64) -> u64 {
    i128::from(unit).extended_gcd(&modulus.into()).x.rem_euclid(modulus.into()) as u64
}

impl Quotient {
    /// The modulus is a prime power, below 2⁶³.
    pub fn free(generators: usize, modulus: u64) -> Quotient {
        Quotient {
            modulus,
            orders: vec![modulus; generators],
            images: (0..generators).map(|at| [(at, 1)].into()).collect(),
        }
    }

    /// The relation has a coefficient for each generator.
    pub fn add_relation(&mut self, coefficients: impl IntoIterator<Item = (usize, u64)>) {
        let modulus = self.modulus;
        let mut relation = Sparse::new();
        for (generator, factor) in coefficients.into_iter().filter(|&(_, factor)| factor != 0) {
            add_multiple(&mut relation, factor, &self.images[generator], modulus);
        }
        reduce(&mut relation, &self.orders);
        if relation.is_empty() {
            return;
        }
        let old_order = |&at: &usize| Sparse::from([(at, std::mem::replace(&mut self.orders[at], modulus) % modulus)]);
        let mut rows = Vec::from_iter(relation.keys().map(old_order));
        rows.push(relation);
        let mut pivots = Vec::new();
        loop {
            rows.iter_mut().for_each(|row| reduce(row, &self.orders));
            let entries = rows
                .iter()
                .enumerate()
                .flat_map(|(k, row)| row.iter().map(move |(&at, entry)| (entry.gcd(&modulus), at, k)));
            let Some((power, pivot, k)) = entries.min() else { break };
            // The row becomes a multiple of the pivot's new generator.
            let mut change = rows.swap_remove(k);
            let scale = modulus - reciprocal(change.remove(&pivot).expect("it is there") / power, modulus);
            change.values_mut().for_each(|entry| *entry = wide_mul_mod(*entry / power, scale, modulus));
            for vector in rows.iter_mut().chain(&mut self.images) {
                if let Some(&factor) = vector.get(&pivot) {
                    add_multiple(vector, factor, &change, modulus);
                }
            }
            self.orders[pivot] = power;
            pivots.push(pivot);
        }
        let is_changed = |image: &&mut Sparse| pivots.iter().any(|pivot| image.contains_key(pivot));
        self.images.iter_mut().filter(is_changed).for_each(|image| reduce(image, &self.orders));
    }

    /// The number and the order of each summand that is left.
    pub fn summands(&self) -> impl Iterator<Item = (usize, u64)> {
        self.orders.iter().copied().enumerate().filter(|&(_, order)| order > 1)
    }

    /// The coordinate of each generator in one summand.
    pub fn projection(&self, summand: usize) -> Vec<u64> {
        self.images.iter().map(|image| image.get(&summand).map_or(0, |entry| entry % self.orders[summand])).collect()
    }

    /// Values for the generators that obey the relations, modulo the modulus, where the first is 1.
    pub fn solution(&self) -> Option<Vec<u64>> {
        let is_unit = |&(&at, entry): &(&usize, &u64)| self.orders[at] == self.modulus && entry.gcd(&self.modulus) == 1;
        let (&summand, &entry) = self.images[0].iter().find(is_unit)?;
        let scale = reciprocal(entry, self.modulus);
        Some(self.projection(summand).into_iter().map(|value| wide_mul_mod(value, scale, self.modulus)).collect())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use algebra::choices::each_tuple;
    use algebra::random::Random;

    /// The homomorphisms to a cyclic group of each order tell an abelian group.
    #[test]
    fn it_has_as_many_homomorphisms_as_the_relations_have_solutions() {
        let mut rng = Random::seeded(1);
        for (p, modulus, count) in [(2u64, 8u64, 4), (3, 9, 3), (2, 16, 3), (5, 5, 4)].repeat(50) {
            let mut quotient = Quotient::free(count, modulus);
            let mut entry = |_| rng.below(modulus as usize) as u64 * p.pow(rng.below(3) as u32) % modulus;
            let relations = Vec::from_iter((0..4).map(|_| Vec::from_iter((0..count).map(&mut entry))));
            relations.iter().for_each(|relation| quotient.add_relation(relation.iter().copied().enumerate()));
            let solves = |values: &[u64], order: u64| {
                relations
                    .iter()
                    .all(|relation| relation.iter().zip(values).map(|(a, b)| a * b).sum::<u64>() % order == 0)
            };
            assert!(quotient.summands().all(|(at, order)| solves(&quotient.projection(at), order)));
            for order in (1..5).map(|k| p.pow(k)).filter(|&order| order <= modulus) {
                let mut solutions = Vec::new();
                let mut visit = |values: &[usize]| {
                    let values = Vec::from_iter(values.iter().map(|&value| value as u64));
                    solutions.extend(solves(&values, order).then_some(values));
                    Ok(())
                };
                each_tuple(order as usize, count, &mut visit).unwrap();
                assert_eq!(quotient.summands().map(|(_, own)| own.min(order)).product::<u64>(), solutions.len() as u64);
                if order == modulus {
                    solutions.retain(|values| values[0] == 1);
                    assert!(quotient.solution().map_or(solutions.is_empty(), |found| solutions.contains(&found)));
                }
            }
        }
    }
}
