//! Character tables, by the method of Dixon and Schneider.
//!
//! Modulo a prime p, the central characters are the common eigenvectors of the class matrices. The space is split
//! by one class after another, the smallest first, computing only the rows of each matrix that are needed. Then the
//! eigenvalues of each element are counted, which lifts the values to sums of roots of unity.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use indexmap::IndexSet;
use num_bigint::BigUint;
use num_integer::Integer;
use rustc_hash::FxHashMap;

use super::Group;
use crate::engine::control::cached;
use crate::engine::cyclotomic::Cyclotomic;
use crate::engine::linear::{Echelon, Field, Matrix, transpose, unit};
use crate::engine::random::Random;
use crate::engine::{Control, Result, arith, limits};

pub struct CharacterTable {
    /// Each value once.
    pub values: Vec<Cyclotomic>,
    /// Numbers of values: by degree, the trivial character first, in the columns of the group's classes.
    pub rows: Vec<Vec<usize>>,
    pub degrees: Vec<u32>,
}

impl Group {
    pub fn characters(&self, cx: &Control) -> Result<&CharacterTable> {
        cached(&self.facts().characters, || {
            let _task = cx.task("finding characters");
            let dixon = Dixon::new(self, cx)?;
            dixon.lift(dixon.central_characters()?)
        })
    }

    /// The inner product of a class function with each character.
    pub fn decompose(&self, function: &[Cyclotomic], cx: &Control) -> Result<Vec<Cyclotomic>> {
        let (table, classes) = (self.characters(cx)?, &self.classes(cx)?.list);
        let share = |size: &BigUint| {
            Cyclotomic::from(num_rational::BigRational::new(size.clone().into(), self.order().clone().into()))
        };
        let weighted = function
            .iter()
            .zip(classes)
            .map(|(value, class)| value.mul(&share(&class.size), cx))
            .collect::<Result<Vec<_>>>()?;
        let conjugates: Vec<_> = table.values.iter().map(Cyclotomic::conjugate).collect();
        let product = |row: &Vec<usize>| {
            row.iter()
                .zip(&weighted)
                .try_fold(Cyclotomic::from(0), |sum, (&value, weight)| sum.add(&weight.mul(&conjugates[value], cx)?))
        };
        table.rows.iter().map(product).collect()
    }
}

struct Dixon<'a> {
    group: &'a Group,
    field: Field,
    identity: usize,
    /// The reciprocal of the size of each class.
    weights: Vec<u32>,
    /// For some classes, the class of each power from the 0th of their leaders.
    powers: Vec<Vec<usize>>,
    /// Each class is a generating power of one of those: which, and the exponent.
    origins: Vec<(usize, usize)>,
    inverses: Vec<usize>,
    cx: &'a Control,
}

impl<'a> Dixon<'a> {
    fn new(group: &'a Group, cx: &'a Control) -> Result<Dixon<'a>> {
        let least = limits::CHARACTER_PRIME.check_big(&(group.order().sqrt() * 2u32 + 2u32))?;
        limits::CHARACTERS.check_big(&(group.order() / group.derived(cx)?.order()))?;
        let classes = &group.classes(cx)?.list;
        let (mut powers, mut origins) = (Vec::new(), vec![None; limits::CHARACTERS.check(classes.len())?]);
        for (k, class) in classes.iter().enumerate() {
            if origins[k].is_some() {
                continue;
            }
            let order = limits::ROOT_OF_UNITY.check_big(&group.order_of(&class.representative()))?;
            let elements =
                std::iter::successors(Some(group.identity()), |x| Some(group.mul(x, &class.representative())))
                    .take(order);
            let cycle =
                elements.map(|x| cx.check().and_then(|()| group.class_number(&x, cx))).collect::<Result<Vec<_>>>()?;
            for t in (0..order).filter(|t| t.gcd(&order) == 1) {
                origins[cycle[t]].get_or_insert((powers.len(), t));
            }
            powers.push(cycle);
        }
        let exponent = limits::CHARACTER_PRIME.check_big(&arith::lcm_of(powers.iter().map(Vec::len)))?;
        // A prime of some size keeps different eigenvalues different more often, so fewer classes are needed.
        let p = (least.max(1000).div_ceil(exponent)..)
            .map(|k| k * exponent + 1)
            .find(|&p| arith::is_prime(p as u64))
            .unwrap_or(usize::MAX);
        let field = Field::new(limits::CHARACTER_PRIME.check(p)? as u64);
        let weights = classes.iter().map(|class| field.inverse(residue(field, &class.size))).collect();
        let (identity, origins) = (powers[0][0], origins.into_iter().flatten().collect());
        let mut dixon = Dixon { group, field, identity, weights, powers, origins, inverses: Vec::new(), cx };
        dixon.inverses = dixon.power_map(exponent - 1);
        Ok(dixon)
    }

    fn power_map(&self, exponent: usize) -> Vec<usize> {
        self.origins.iter().map(|&(origin, t)| self.powers[origin][t * exponent % self.powers[origin].len()]).collect()
    }

    /// Σ u(K)·v(K⁻¹)/|K|, under which different central characters are orthogonal.
    fn form(&self, u: &[u32], v: &[u32]) -> u32 {
        let weighted: Vec<_> = self
            .inverses
            .iter()
            .zip(&self.weights)
            .map(|(&inverse, &weight)| self.field.mul(v[inverse], weight))
            .collect();
        self.field.dot(u, &weighted)
    }

    /// The lesser square root, if there is one.
    fn square_root(&self, square: u32) -> Result<Option<u32>> {
        let factors = self.field.irreducible_factors(&[self.field.neg(square), 0, 1], &mut Random::fixed(), self.cx)?;
        Ok(factors.iter().filter(|factor| factor.len() == 2).map(|factor| factor[0]).min())
    }

    fn central_characters(&self) -> Result<Matrix> {
        let (classes, count) = (&self.group.classes(self.cx)?.list, self.weights.len());
        let mut by_size: Vec<_> = (0..count).collect();
        by_size.sort_by_key(|&k| (&classes[k].size, std::cmp::Reverse(self.powers[self.origins[k].0].len())));
        let mut spaces = vec![Echelon::of(self.field, (0..count).map(|k| unit(count, k)))];
        for class in by_size {
            // A class splits a space unless its column there is a multiple of the identity's.
            let is_split = |space: &Echelon| {
                Echelon::of(self.field, space.rows.iter().map(|row| vec![row[self.identity], row[class]])).rows.len()
                    > 1
            };
            let (splitting, whole): (Vec<_>, Vec<_>) = spaces.into_iter().partition(is_split);
            let needed: Vec<_> = splitting
                .iter()
                .flat_map(|space| &space.pivots)
                .copied()
                .collect::<IndexSet<_>>()
                .into_iter()
                .collect();
            let counts =
                if needed.is_empty() { Vec::new() } else { self.group.class_products(class, &needed, self.cx)? };
            let residues = |row: Vec<BigUint>| row.iter().map(|count| residue(self.field, count)).collect::<Vec<_>>();
            let rows: FxHashMap<_, _> = needed.into_iter().zip(counts.into_iter().map(residues)).collect();
            spaces = whole;
            for space in splitting {
                let columns = transpose(&space.rows);
                let matrix = transpose(
                    &space.pivots.iter().map(|pivot| self.field.apply(&rows[pivot], &columns)).collect::<Matrix>(),
                );
                for part in self.eigenspaces(&matrix)? {
                    let part = Echelon::of(self.field, self.field.product(&part.rows, &space.rows)).reduced();
                    spaces.extend(self.split_conjugates(&part)?.map_or_else(|| vec![part], Vec::from));
                }
            }
        }
        let normalized = |mut space: Echelon| {
            let factor = self.field.inverse(space.rows[0][self.identity]);
            self.field.scale(&mut space.rows[0], factor);
            space.rows.swap_remove(0)
        };
        Ok(spaces.into_iter().map(normalized).collect())
    }

    /// Of a matrix that can be made diagonal. Each random vector gives its part in every eigenspace at once.
    fn eigenspaces(&self, matrix: &Matrix) -> Result<Vec<Echelon>> {
        let (field, mut rng) = (self.field, Random::fixed());
        let (mut spaces, mut dimension): (BTreeMap<u32, Echelon>, _) = (BTreeMap::new(), 0);
        while dimension < matrix.len() {
            let (annihilator, images) = field.annihilator(
                matrix.iter().map(|_| rng.below(field.p as usize) as u32).collect(),
                matrix,
                self.cx,
            )?;
            let is_root = |factor: &Vec<u32>| field.divide(&annihilator, factor).1.is_empty();
            let mut factors: Vec<_> = spaces.keys().map(|&constant| vec![constant, 1]).filter(is_root).collect();
            if factors.len() + 1 < annihilator.len() {
                factors = field.irreducible_factors(&annihilator, &mut rng, self.cx)?;
            }
            for factor in factors {
                self.cx.check()?;
                let part = field.apply(&field.divide(&annihilator, &factor).0, &images);
                dimension +=
                    usize::from(spaces.entry(factor[0]).or_insert_with(|| Echelon::of(field, [])).insert(part));
            }
        }
        Ok(spaces.into_values().collect())
    }

    /// Two Galois conjugates differ only on classes that may be huge, but their orthogonality splits them without.
    /// If a power map swaps them they are s ± c·t, with s fixed by it, t negated, and c² = form(s,s)/form(t,t).
    fn split_conjugates(&self, space: &Echelon) -> Result<Option<[Echelon; 2]>> {
        let field = self.field;
        let is_unit = |k: &usize| self.powers.iter().all(|cycle| cycle.len().gcd(k) == 1);
        let exponents = [field.p as usize - 2].into_iter().chain(2..200).filter(is_unit).take(12);
        for map in exponents.filter(|_| space.rows.len() == 2).map(|exponent| self.power_map(exponent)) {
            let combined = |row: &Vec<u32>, sign: u32| {
                map.iter().zip(row).map(|(&k, &entry)| field.add(entry, field.mul(sign, row[k]))).collect::<Vec<_>>()
            };
            let [fixed, negated] =
                [1, field.p - 1].map(|sign| Echelon::of(field, space.rows.iter().map(|row| combined(row, sign))).rows);
            let ([s], [t]) = (&fixed[..], &negated[..]) else { continue };
            let root = self.square_root(field.mul(self.form(s, s), field.inverse(self.form(t, t))))?;
            if let Some(c) = root.filter(|_| !space.clone().insert(s.clone()) && !space.clone().insert(t.clone())) {
                return Ok(Some(
                    [c, field.neg(c)].map(|c| Echelon::of(field, [field.apply(&[1, c], &[s.clone(), t.clone()])])),
                ));
            }
        }
        Ok(None)
    }

    fn lift(&self, central: Matrix) -> Result<CharacterTable> {
        let (field, generator) = (self.field, arith::primitive_root(self.field.p.into()) as u32);
        let roots = |cycle: &Vec<usize>| {
            let root = field.pow(generator, u64::from(field.p - 1) / cycle.len() as u64);
            std::iter::successors(Some(1), |&power| Some(field.mul(power, root))).take(cycle.len()).collect::<Vec<_>>()
        };
        let (roots, order): (Vec<_>, _) = (self.powers.iter().map(roots).collect(), residue(field, self.group.order()));
        let (mut spectra, mut values, mut rows) = (FxHashMap::default(), IndexSet::new(), Vec::new());
        for omega in central {
            let degree = self.square_root(field.mul(order, field.inverse(self.form(&omega, &omega))))?.unwrap_or(1);
            let character: Vec<_> = omega
                .iter()
                .zip(&self.weights)
                .map(|(&entry, &weight)| field.mul(field.mul(entry, weight), degree))
                .collect();
            let eigenvalues: Vec<_> =
                self.powers.iter().zip(&roots).map(|(cycle, roots)| self.spectrum(&character, cycle, roots)).collect();
            let mut row = Vec::new();
            for &(origin, t) in &self.origins {
                self.cx.check()?;
                let n = self.powers[origin].len();
                let terms: Vec<_> = eigenvalues[origin].iter().map(|&(j, count)| (j * t % n, count)).collect();
                let value =
                    || Cyclotomic::sum_of_roots(n as u64, terms.iter().map(|&(j, count)| (j as u64, count.into())));
                row.push(*spectra.entry((n, terms.clone())).or_insert_with(|| values.insert_full(value()).0));
            }
            rows.push((degree, row));
        }
        let values: Vec<_> = values.into_iter().collect();
        // Larger values first, which puts the trivial character before the others of degree 1.
        let keys: Vec<_> = values
            .iter()
            .map(Cyclotomic::approximate)
            .map(|(x, y)| [x, y].map(|part| (-part * 1e6).round() as i64))
            .collect();
        let by_values = |a: &[usize], b: &[usize]| {
            a.iter()
                .zip(b)
                .map(|(&a, &b)| (keys[a], &values[a]).cmp(&(keys[b], &values[b])))
                .find(|order| order.is_ne())
        };
        rows.sort_by(|a, b| a.0.cmp(&b.0).then_with(|| by_values(&a.1, &b.1).unwrap_or(Ordering::Equal)));
        let (degrees, rows) = rows.into_iter().unzip();
        Ok(CharacterTable { values, rows, degrees })
    }

    /// An element's value as Σ count·ζ^j: how often each root of unity is an eigenvalue, by Fourier's transform.
    fn spectrum(&self, character: &[u32], cycle: &[usize], roots: &[u32]) -> Vec<(usize, i64)> {
        let (field, n, degree) = (self.field, cycle.len(), character[self.identity]);
        let value = character[cycle[1 % n]];
        if (1..n).all(|t| character[cycle[t]] == value || t.gcd(&n) > 1) {
            return vec![(0, i64::from(value) - if value > field.p / 2 { i64::from(field.p) } else { 0 })];
        }
        if let Some(j) = roots.iter().position(|&root| root == value).filter(|_| degree == 1) {
            return vec![(j, 1)];
        }
        let (values, scale): (Vec<_>, _) = (cycle.iter().map(|&k| character[k]).collect(), field.inverse(n as u32));
        let count = |j: usize| {
            field.mul(scale, field.dot(&values, &(0..n).map(|t| roots[(n - j) * t % n]).collect::<Vec<_>>()))
        };
        (0..n).map(|j| (j, i64::from(count(j)))).filter(|term| term.1 > 0).collect()
    }
}

fn residue(field: Field, n: &BigUint) -> u32 {
    u64::try_from(n).map_or_else(|_| (n % field.p).try_into().unwrap_or(0), |small| field.reduce(small))
}
