//! The classes of a group between SL and GL: the canonical forms whose determinant it has (Macdonald, 1981).

use num_bigint::BigUint;
use rustc_hash::FxHashMap;

use super::canonical::{Divisors, blocks};
use super::{ClassKey, LinearGroup};
use crate::matrix::Classical;
use algebra::arrange::Arrange;
use algebra::choices::each_tuple;
use algebra::linear::Rows;
use algebra::matrix::Matrix;
use algebra::polynomial::{FiniteField, Polynomials};
use algebra::{Control, Limit, Result, arith};

pub struct LinearClasses {
    group: LinearGroup,
    /// A member and the size of each, by the order of their elements and then by size.
    pub list: Vec<(Matrix, BigUint)>,
    places: FxHashMap<ClassKey, usize>,
}

/// A monic irreducible polynomial other than x.
struct Factor {
    polynomial: Vec<u32>,
    /// The logarithm of its companion's determinant, modulo the index.
    determinant: usize,
}

/// The search for all the forms.
struct Forms<'a> {
    group: &'a LinearGroup,
    /// In the order that forms have them.
    factors: Vec<Factor>,
    /// The numbers of those of each degree and determinant, ascending.
    by_kind: FxHashMap<[usize; 2], Vec<usize>>,
    found: Vec<Divisors>,
    limit: &'static Limit,
    cx: &'a Control,
}

impl Forms<'_> {
    /// Adds blocks from this factor on, which fill the room and bring the determinant's logarithm to 0. A last factor that comes
    /// just once is looked up by its determinant, so a large index wastes nothing.
    fn extend(&mut self, form: &mut Divisors, first: usize, room: usize, determinant: usize) -> Result<()> {
        let index = self.group.index;
        if room == 0 {
            self.found.extend((determinant == 0).then(|| form.clone()));
            return self.cx.reserve(0).and(self.limit.check_so_far(self.found.len()));
        }
        let last =
            self.by_kind.get(&[room, (index - determinant) % index]).into_iter().flatten().filter(|&&at| at >= first);
        let early = first..self.factors.partition_point(|factor| 2 * (factor.polynomial.len() - 1) <= room);
        for at in Vec::from_iter(early.chain(last.copied())) {
            let Factor { polynomial, determinant: own } = &self.factors[at];
            let (polynomial, own) = (polynomial.clone(), *own);
            let degree = polynomial.len() - 1;
            for count in 1..=room / degree {
                arith::each_partition(count, &mut |parts| {
                    let mut powers = parts.to_vec();
                    powers.sort_unstable_by(|a, b| b.cmp(a));
                    form.push((polynomial.clone(), powers));
                    self.extend(form, at + 1, room - count * degree, (determinant + count * own) % index)?;
                    form.pop();
                    Ok(())
                })?;
            }
        }
        Ok(())
    }
}

impl LinearGroup {
    /// Of the highest degree, only those whose determinant is in the group.
    fn factors(&self, cx: &Control) -> Result<Vec<Factor>> {
        let field = self.field();
        let mut factors = Vec::new();
        for degree in 1..=self.dimension {
            for log in (0..field.q - 1).step_by(if degree == self.dimension { self.index } else { 1 }) {
                let constant = if degree % 2 == 0 { field.power(log) } else { field.neg(field.power(log)) };
                each_tuple(field.q, degree - 1, &mut |middle| {
                    let polynomial =
                        Vec::from_iter([constant].into_iter().chain(middle.iter().map(|&c| c as u32)).chain([1]));
                    if field.factors_by_degree(&polynomial, cx)?[0].0 == degree {
                        factors.push(Factor { polynomial, determinant: log % self.index });
                    }
                    cx.reserve(0)
                })?;
            }
        }
        factors.arrange_by(|a, b| (a.polynomial.len(), &a.polynomial).cmp(&(b.polynomial.len(), &b.polynomial)));
        Ok(factors)
    }

    fn size_of(&self, divisors: &Divisors) -> BigUint {
        let mut centralizer = BigUint::from(1u32);
        for (f, powers) in divisors {
            let q = BigUint::from(self.field().q).pow(f.len() as u32 - 1);
            // The commuting matrices have this dimension, and the units are those that are invertible on each run of like blocks.
            let mut dimension: usize = powers.iter().enumerate().map(|(at, power)| (2 * at + 1) * power).sum();
            for k in powers.chunk_by(usize::eq).flat_map(|run| 1..=run.len()) {
                centralizer *= q.pow(k as u32) - 1u32;
                dimension -= k;
            }
            centralizer *= q.pow(dimension as u32);
        }
        Classical::General.order(self.field(), self.dimension) / centralizer / self.splitting(divisors)
    }

    pub fn class_size(&self, matrix: &Matrix, cx: &Control) -> Result<BigUint> {
        Ok(self.size_of(&self.canonical(matrix, cx)?.divisors))
    }

    /// That of a root of an irreducible polynomial.
    fn order_of_root(&self, f: &[u32]) -> u64 {
        let field = self.field();
        let mut order = (field.q as u64).pow(f.len() as u32 - 1) - 1;
        for (r, _) in arith::factors(order) {
            while order.is_multiple_of(r) && field.power_modulo(&vec![0, 1], &(order / r).into(), f) == [1] {
                order /= r;
            }
        }
        order
    }

    pub fn classes(&self, limit: &'static Limit, cx: &Control) -> Result<LinearClasses> {
        let (_task, field) = (cx.task("listing canonical forms"), self.field());
        // It has more than half as many as this.
        let forms = BigUint::from(field.q).pow(self.dimension as u32 - 1) * ((field.q - 1) / self.index);
        limit.check_big(&(forms / 2u32)).map_err(|_| limit.passed())?;
        let (factors, mut by_kind) = (self.factors(cx)?, FxHashMap::<_, Vec<usize>>::default());
        for (at, factor) in factors.iter().enumerate() {
            by_kind.entry([factor.polynomial.len() - 1, factor.determinant]).or_default().push(at);
        }
        let mut forms = Forms { group: self, factors, by_kind, found: Vec::new(), limit, cx };
        forms.extend(&mut Vec::new(), 0, self.dimension, 0)?;
        let (mut orders, mut all) = (FxHashMap::default(), Vec::new());
        for divisors in forms.found {
            cx.reserve(0)?;
            let of_block = |(f, powers): &(Vec<u32>, Vec<usize>)| {
                let unipotent =
                    std::iter::successors(Some(1), |power| Some(power * field.p)).find(|&power| power >= powers[0]);
                [
                    *orders.entry(f.clone()).or_insert_with(|| self.order_of_root(f)) as usize,
                    unipotent.expect("they grow"),
                ]
            };
            let order = arith::lcm_of(Vec::from_iter(divisors.iter().flat_map(of_block)));
            let (form, splitting) =
                (Rows::diagonal(&self.lanes, &blocks(&self.lanes, &divisors)).unpack(), self.splitting(&divisors));
            for scale in (0..splitting).map(|k| field.power(k)) {
                // The basis is the identity, but for this in its first place.
                let mut member = form.clone();
                field.scale(&mut member[0], field.reciprocal(scale));
                (0..self.dimension).for_each(|at| member[at][0] = field.mul(member[at][0], scale));
                let key = ClassKey(divisors.clone(), self.power_residue(scale, splitting));
                all.push(((order.clone(), self.size_of(&divisors)), member, key));
            }
        }
        limit.check(all.len())?;
        all.arrange_by(|a, b| a.0.cmp(&b.0));
        let mut classes = LinearClasses { group: self.clone(), list: Vec::new(), places: FxHashMap::default() };
        for ((_, size), member, key) in all {
            classes.places.insert(key, classes.list.len());
            classes.list.push((member, size));
        }
        assert_eq!(
            classes.list.iter().map(|(_, size)| size).sum::<BigUint>(),
            self.order(),
            "the class equation holds"
        );
        Ok(classes)
    }
}

impl LinearClasses {
    /// The matrix is in the group.
    pub fn class_of(&self, matrix: &Matrix, cx: &Control) -> Result<usize> {
        Ok(self.places[&self.group.class_key(matrix, cx)?])
    }
}
