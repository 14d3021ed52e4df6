//! Finite groups from generators and relators.

mod enumeration;

use std::sync::OnceLock;

use num_bigint::BigInt;
use num_traits::Zero;

use super::perm::orbits::NONE;
use super::random::Random;
use super::table::Indexed;
use super::table::words::WordTree;
use super::{Control, Result};

/// Twice the number of a generator, and one more for its inverse.
pub type Letter = u32;

pub struct Presentation {
    generators: usize,
    /// Cyclically reduced, none empty, the shortest first.
    relators: Vec<Vec<Letter>>,
}

pub enum Outcome {
    /// Element k is the k-th of the tree, and `gens` has an element for each generator.
    Finite { group: Box<Indexed>, gens: Vec<u32>, words: WordTree },
    /// It maps onto so many copies of the integers.
    Infinite { rank: usize },
    /// The enumeration reached its limit.
    Undecided,
}

impl Presentation {
    pub fn new(generators: usize, words: Vec<Vec<Letter>>) -> Presentation {
        let reduce = |word: Vec<Letter>| {
            let mut reduced: Vec<Letter> = Vec::new();
            for letter in word {
                if reduced.pop_if(|last| *last == letter ^ 1).is_none() {
                    reduced.push(letter);
                }
            }
            let ends = reduced.iter().zip(reduced.iter().rev()).take_while(|(a, b)| **a == **b ^ 1).count();
            reduced[ends..reduced.len() - ends].to_vec()
        };
        let mut relators: Vec<_> = words.into_iter().map(reduce).filter(|word| !word.is_empty()).collect();
        relators.sort_by_key(Vec::len);
        relators.dedup();
        Presentation { generators, relators }
    }

    /// The free rank of the largest abelian quotient, by Bareiss's elimination on the sums of the exponents.
    fn free_rank(&self, cx: &Control) -> Result<usize> {
        cx.reserve(self.generators * self.relators.len() * size_of::<BigInt>())?;
        let sums = |word: &Vec<Letter>| {
            let mut sums = vec![0i64; self.generators];
            word.iter().for_each(|&letter| sums[letter as usize / 2] += 1 - 2 * i64::from(letter % 2));
            sums.into_iter().map(BigInt::from).collect::<Vec<_>>()
        };
        let (mut rows, mut previous, mut free): (Vec<_>, _, _) =
            (self.relators.iter().map(sums).collect(), BigInt::from(1), 0);
        for column in 0..self.generators {
            let Some(at) = rows.iter().position(|row| !row[column].is_zero()) else {
                free += 1;
                continue;
            };
            let pivot = rows.swap_remove(at);
            for row in &mut rows {
                cx.check()?;
                let factor = row[column].clone();
                row.iter_mut()
                    .zip(&pivot)
                    .skip(column)
                    .for_each(|(entry, above)| *entry = (&*entry * &pivot[column] - &factor * above) / &previous);
            }
            previous = pivot[column].clone();
        }
        Ok(free)
    }

    pub fn group(&self, cx: &Control) -> Result<Outcome> {
        if let rank @ 1.. = self.free_rank(cx)? {
            return Ok(Outcome::Infinite { rank });
        }
        let Some(table) = enumeration::enumerate(self, cx)? else { return Ok(Outcome::Undecided) };
        let (order, width) = (table.live, self.generators);
        let words = WordTree::grow(table.len(), 0, width, |x, k| table.times(x, k), cx)?;
        let mut numbers = vec![NONE; table.len()];
        words.elements.iter().zip(0..).for_each(|(&x, number)| numbers[x as usize] = number);
        let right: Vec<_> = words
            .elements
            .iter()
            .flat_map(|&x| (0..width).map(move |k| (x, k)))
            .map(|(x, k)| numbers[table.times(x, k) as usize])
            .collect();
        let (gens, products) = (right[..width].to_vec(), OnceLock::new());
        let rule = move |a, b| products.get_or_init(|| Products::new(order, width, &right)).mul(a, b);
        Ok(Outcome::Finite { group: Box::new(Indexed::from_rule(order, 0, gens.clone(), rule)), gens, words })
    }
}

/// Multiplication from a coset table. Each element is a short product of a few whose rows are stored: the
/// generators, and random elements until no product is long.
struct Products {
    rows: Vec<Vec<u32>>,
    /// Each element is a stored one, times an earlier element.
    factors: Vec<(u32, u32)>,
}

const LONGEST_PRODUCT: u32 = 16;

impl Products {
    /// `right[x * width + k]` is x times generator k. Each element but 0 is an earlier one times a generator.
    fn new(order: usize, width: usize, right: &[u32]) -> Products {
        let row = |g: u32| {
            let mut row = vec![g; order];
            for (at, &product) in right.iter().enumerate().filter(|(at, product)| **product as usize > at / width) {
                row[product as usize] = right[row[at / width] as usize * width + at % width];
            }
            row
        };
        let (mut rows, mut rng): (Vec<_>, _) = (right[..width].iter().map(|&g| row(g)).collect(), Random::fixed());
        loop {
            let (mut factors, mut queue, mut at) = (vec![(NONE, 0); order], vec![(0, 0)], 0);
            while let Some(&(x, length)) = queue.get(at) {
                for (row, k) in rows.iter().zip(0..) {
                    let product = row[x as usize];
                    if product != 0 && factors[product as usize].0 == NONE {
                        factors[product as usize] = (k, x);
                        queue.push((product, length + 1));
                    }
                }
                at += 1;
            }
            if queue[at - 1].1 <= LONGEST_PRODUCT {
                return Products { rows, factors };
            }
            rows.extend([0; 2].map(|_| row(rng.below(order) as u32)));
        }
    }

    fn mul(&self, a: u32, b: u32) -> u32 {
        let (row, rest) = self.factors[a as usize];
        if a == 0 { b } else { self.rows[row as usize][self.mul(rest, b) as usize] }
    }
}
