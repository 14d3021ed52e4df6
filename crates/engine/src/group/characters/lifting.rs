//! From the central characters modulo a prime to exact values (Dixon, 1967).
//!
//! A value is the sum of an element's eigenvalues. How often each root of unity is among them is a number below the
//! prime, so it can be read from its residue. That costs n² steps for an irrational value at an element of order n.

use indexmap::IndexSet;
use num_integer::Integer;
use rustc_hash::FxHashMap;

use super::modular::ModularClasses;
use algebra::arrange::Arrange;
use algebra::cyclotomic::Cyclotomic;
use algebra::matrix::Matrix;
use algebra::{Result, arith};

/// Rows are sorted by their values to so many parts in one, and then exactly.
const SORTING_PRECISION: f64 = 1e6;

pub struct CharacterTable {
    /// Each value once.
    pub values: Vec<Cyclotomic>,
    /// Numbers of values: by degree, the trivial character first, in the columns of the group's classes.
    pub rows: Vec<Vec<usize>>,
    pub degrees: Vec<u64>,
}

impl CharacterTable {
    pub fn row(&self, at: usize) -> Vec<Cyclotomic> {
        self.rows[at].iter().map(|&value| self.values[value].clone()).collect()
    }
}

/// The sum of count·ζ^j over its terms (j, count), where ζ is a primitive root of unity of this order.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Spectrum {
    order: usize,
    pub terms: Vec<(usize, i64)>,
}

impl Spectrum {
    /// That of a power of the element.
    fn power(&self, exponent: usize) -> Spectrum {
        let terms = self.terms.iter().map(|&(j, count)| (arith::mul_mod(j, exponent, self.order), count));
        Spectrum { order: self.order, terms: terms.collect() }
    }

    fn sum(&self) -> Cyclotomic {
        Cyclotomic::sum_of_roots(self.order as u64, self.terms.iter().map(|&(j, count)| (j as u64, count.into())))
    }
}

struct Row {
    degree: u32,
    values: Vec<usize>,
}

impl ModularClasses<'_> {
    pub fn lift(&self, central: &Matrix) -> Result<CharacterTable> {
        let roots = self.roots_of_unity();
        let mut values = IndexSet::new();
        // Adding up a spectrum is slow, and most of them recur.
        let mut numbers: FxHashMap<Spectrum, usize> = FxHashMap::default();
        let mut rows = Vec::new();
        for omega in central.rows() {
            let character = self.character(omega)?;
            let spectra = self.spectra(&character, &roots);
            let mut row = Row { degree: character[self.identity], values: Vec::new() };
            for origin in &self.origins {
                self.cx.check()?;
                let entry = numbers.entry(spectra[origin.cycle].power(origin.exponent));
                row.values.push(*entry.or_insert_with_key(|spectrum| values.insert_full(spectrum.sum()).0));
            }
            rows.push(row);
        }
        Ok(sorted_table(rows, values.into_iter().collect()))
    }

    /// For each cycle, the powers of a primitive root of unity of its order. All are powers of one generator.
    pub fn roots_of_unity(&self) -> Vec<Vec<u32>> {
        let field = &self.field;
        let powers = |order: usize| {
            let root = field.power((field.q - 1) / order);
            std::iter::successors(Some(1), |&power| Some(field.mul(power, root))).take(order).collect()
        };
        self.cycles.iter().map(|cycle| powers(cycle.len())).collect()
    }

    /// χ(K) = χ(1)·ω(K)/|K|, where χ(1)² = |G|/form(ω,ω).
    pub fn character(&self, omega: &[u32]) -> Result<Vec<u32>> {
        let field = &self.field;
        let degree = self.root_of_quotient(field.residue(self.group.order()), self.form(omega, omega))?;
        let degree = degree.expect("the square of a degree");
        Ok(omega
            .iter()
            .zip(&self.weights)
            .map(|(&entry, &weight)| field.mul(field.mul(entry, weight), degree))
            .collect())
    }

    /// The eigenvalues of an element, for each cycle.
    pub fn spectra(&self, character: &[u32], roots: &[Vec<u32>]) -> Vec<Spectrum> {
        self.cycles.iter().zip(roots).map(|(cycle, roots)| self.spectrum(character, cycle, roots)).collect()
    }

    /// Of the element whose powers lie in these classes, by Fourier's transform.
    fn spectrum(&self, character: &[u32], cycle: &[usize], roots: &[u32]) -> Spectrum {
        let field = &self.field;
        let order = cycle.len();
        let value = character[cycle[1 % order]];
        let is_rational = (1..order).all(|t| character[cycle[t]] == value || t.gcd(&order) > 1);
        if is_rational {
            return Spectrum { order, terms: vec![(0, field.nearest_integer(value))] };
        }
        if character[self.identity] == 1 {
            let j = roots.iter().position(|&root| root == value).expect("a linear character's value");
            return Spectrum { order, terms: vec![(j, 1)] };
        }
        let values: Vec<_> = cycle.iter().map(|&class| character[class]).collect();
        let scale = field.reciprocal(order as u32);
        let count = |j: usize| {
            let wave: Vec<_> = (0..order).map(|t| roots[arith::mul_mod(order - j, t, order)]).collect();
            i64::from(field.mul(scale, field.dot(&values, &wave)))
        };
        Spectrum { order, terms: (0..order).map(|j| (j, count(j))).filter(|&(_, count)| count > 0).collect() }
    }
}

/// A key by which larger values come first.
pub(crate) fn descending(value: &Cyclotomic) -> [i64; 2] {
    <[f64; 2]>::from(value.approximate()).map(|part| (-part * SORTING_PRECISION).round() as i64)
}

/// Sorts the rows by degree, and then larger values first, which puts the trivial character before the others of degree
/// 1.
fn sorted_table(mut rows: Vec<Row>, values: Vec<Cyclotomic>) -> CharacterTable {
    let keys: Vec<_> = values.iter().map(|value| (descending(value), value)).collect();
    let key = |&number: &usize| &keys[number];
    rows.arrange_by(|a, b| {
        a.degree.cmp(&b.degree).then_with(|| a.values.iter().map(key).cmp(b.values.iter().map(key)))
    });
    let degrees = rows.iter().map(|row| row.degree.into()).collect();
    CharacterTable { rows: rows.into_iter().map(|row| row.values).collect(), degrees, values }
}
