//! The central characters modulo a prime, as the common eigenvectors of the class matrices.
//!
//! The space is split by one class after another, the smallest first. After Schneider (1990), only the rows of each
//! matrix that are at the pivots of a space are worked out. A row costs a pass over the class.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use indexmap::IndexSet;
use num_bigint::BigUint;
use num_integer::Integer;
use rustc_hash::FxHashMap;

use super::modular::ModularClasses;
use crate::strategy::Characters;
use algebra::Result;
use algebra::arrange::Arrange;
use algebra::linear::Echelon;
use algebra::matrix::Matrix;
use algebra::polynomial::{FiniteField, Polynomials};
use algebra::random::Random;

/// For a pair of characters, so many power maps are tried, with exponents below the second number.
const POWER_MAPS_TRIED: usize = 12;
const EXPONENTS_BELOW: usize = 200;

impl ModularClasses<'_> {
    /// The central characters, one to a row, each with 1 at the identity.
    pub fn central_characters(&self) -> Result<Matrix> {
        let classes = &self.group.classes(self.cx)?.list;
        let mut by_size: Vec<_> = (0..self.len()).collect();
        by_size.arrange_by_key(|&k| (&classes[k].size, Reverse(self.order_in(k))));
        // If induction gives up, the class matrices go on from the spaces and the class that it had reached.
        let mut spaces = vec![Echelon::of(&self.field, Matrix::identity(self.len()).rows())];
        let mut unused = by_size.into_iter().peekable();
        let lines = |spaces: &[Echelon]| {
            spaces.iter().filter(|space| space.rank() == 1).map(|line| self.normalized(line)).collect::<Matrix>()
        };
        Characters::plan(self.group.profile()).run(self.cx, |method| {
            // A p-group has no proper elementary subgroups to induce from.
            if method == Characters::Induction && self.group.primes(self.cx)?.len() < 2 {
                return Ok(None);
            }
            while let Some(&class) = unused.peek() {
                let rows = || spaces.iter().filter(|space| self.splits(class, space)).map(Echelon::rank).sum::<usize>();
                if method == Characters::Induction && &classes[class].size * rows() > Characters::budget(self.cx) {
                    return self.by_induction(&lines(&spaces));
                }
                spaces = self.split_all(std::mem::take(&mut spaces), class)?;
                unused.next();
            }
            Ok(Some(lines(&spaces)))
        })
    }

    fn normalized(&self, line: &Echelon) -> Vec<u32> {
        let mut character = line.basis[0].to_vec();
        self.field.scale(&mut character, self.field.reciprocal(line.basis[0][self.identity]));
        character
    }

    fn split_all(&self, spaces: Vec<Echelon>, class: usize) -> Result<Vec<Echelon>> {
        let (splitting, mut spaces): (Vec<_>, Vec<_>) = spaces.into_iter().partition(|space| self.splits(class, space));
        if splitting.is_empty() {
            return Ok(spaces);
        }
        let rows = self.matrix_rows(class, splitting.iter().flat_map(|space| &space.pivots).copied().collect())?;
        for space in splitting {
            let columns = space.basis.transposed();
            let at_pivots: Matrix =
                space.pivots.iter().map(|pivot| columns.combination(&rows[pivot], &self.field)).collect();
            for eigenspace in self.eigenspaces(&at_pivots.transposed())? {
                let part = Echelon::of(&self.field, eigenspace.basis.mul(&space.basis, &self.field).rows()).reduced();
                match self.split_galois_pair(&part)? {
                    Some(pair) => spaces.extend(pair),
                    None => spaces.push(part),
                }
            }
        }
        Ok(spaces)
    }

    /// A class splits a space unless its column there is a multiple of the identity's.
    fn splits(&self, class: usize, space: &Echelon) -> bool {
        Echelon::of(&self.field, space.basis.rows().map(|row| [row[self.identity], row[class]])).rank() > 1
    }

    /// Some rows of a class's matrix, by their numbers.
    fn matrix_rows(&self, class: usize, numbers: IndexSet<usize>) -> Result<FxHashMap<usize, Vec<u32>>> {
        let numbers = Vec::from_iter(numbers);
        let counts = self.group.class_products(class, &numbers, self.cx)?;
        let residues = |row: Vec<BigUint>| row.iter().map(|count| self.field.residue(count)).collect();
        Ok(numbers.into_iter().zip(counts.into_iter().map(residues)).collect())
    }

    /// The eigenspaces of a matrix that can be made diagonal. Each random vector gives its part in every eigenspace at
    /// once.
    fn eigenspaces(&self, matrix: &Matrix) -> Result<Vec<Echelon>> {
        let field = &self.field;
        let mut rng = Random::fixed();
        // By the constant term of the eigenvalue's linear factor.
        let mut spaces: BTreeMap<u32, Echelon> = BTreeMap::new();
        let mut dimension = 0;
        while dimension < matrix.height() {
            let (annihilator, images) =
                field.annihilator(field.random_vector(matrix.height(), &mut rng), matrix, self.cx)?;
            let known = spaces.keys().map(|&constant| vec![constant, 1]);
            let mut factors: Vec<_> = known.filter(|factor| field.remainder(&annihilator, factor).is_empty()).collect();
            if factors.len() < annihilator.len() - 1 {
                factors = field.irreducible_factors(&annihilator, &mut rng, self.cx)?;
            }
            for factor in factors {
                self.cx.check()?;
                let part = images.combination(&field.quotient(&annihilator, &factor), field);
                if spaces.entry(factor[0]).or_insert_with(|| Echelon::new(field)).insert(part) {
                    dimension += 1;
                }
            }
        }
        Ok(spaces.into_values().collect())
    }

    /// Two Galois conjugates differ only on classes that may be huge, but their orthogonality splits them without.
    fn split_galois_pair(&self, space: &Echelon) -> Result<Option<[Echelon; 2]>> {
        if space.rank() != 2 {
            return Ok(None);
        }
        let inverting = self.field.q - 2;
        let is_unit = |exponent: &usize| self.cycles.iter().all(|cycle| cycle.len().gcd(exponent) == 1);
        for exponent in [inverting].into_iter().chain(2..EXPONENTS_BELOW).filter(is_unit).take(POWER_MAPS_TRIED) {
            if let Some(pair) = self.swapped_pair(space, &self.power_map(exponent))? {
                return Ok(Some(pair));
            }
        }
        Ok(None)
    }

    /// If a power map swaps the two characters of a space, they are s ± c·t, with s fixed by it, t negated, and
    /// c² = form(s,s)/form(t,t).
    fn swapped_pair(&self, space: &Echelon, map: &[usize]) -> Result<Option<[Echelon; 2]>> {
        let field = &self.field;
        let symmetrized = |row: &[u32], sign: u32| -> Vec<u32> {
            map.iter().zip(row).map(|(&k, &entry)| field.add(entry, field.mul(sign, row[k]))).collect()
        };
        let span = |sign: u32| Echelon::of(field, space.basis.rows().map(|row| symmetrized(row, sign))).basis;
        let [fixed, negated] = [1, field.neg(1)].map(span);
        if fixed.height() != 1 || negated.height() != 1 {
            return Ok(None);
        }
        let (s, t) = (&fixed[0], &negated[0]);
        let line = |c: u32| {
            let mut sum = s.to_vec();
            field.add_multiple(&mut sum, c, t);
            Echelon::of(field, [sum])
        };
        Ok(self.root_of_quotient(self.form(s, s), self.form(t, t))?.map(|c| [line(c), line(field.neg(c))]))
    }
}
