//! The degrees of the irreducible characters, with no table (Conlon, "Computing modular and projective character degrees
//! of soluble groups", 1990).
//!
//! The recursion counts the characters of a group that lie over one faithful character λ of a cyclic central subgroup Z.
//! Which λ does not matter, since all are Galois conjugates.
//!
//! 1. If some abelian normal subgroup N lies above Z, the group permutes the extensions of λ to N. By Clifford's theorem
//!    the characters over an orbit are induced from its stabiliser, in which the extension's kernel is factored out.
//! 2. If not, a least normal N above Z has just one character over λ, of degree √|N:Z|. The characters are its products
//!    with those of a subgroup that complements N/Z and holds its centraliser.
//!
//! Each step presents its group afresh, and the same presentation is never worked on twice.

use std::collections::BTreeMap;
use std::rc::Rc;

use num_bigint::BigUint;
use rustc_hash::FxHashMap;

use super::subgroup::orbit::SolvableOrbit;
use super::subgroup::reciprocal;
use super::{Exponents, PcGroup, PcPresentation, PcSection, depth};
use algebra::control::deeper;
use algebra::linear::{Module, Packing};
use algebra::matrix::Matrix;
use algebra::ring::Ring;
use algebra::{Control, Result, limits};

/// N takes in further layers while it has at most so many extensions. A step costs more than a few hundred of them.
const MOST_JOINED: u64 = 1 << 10;

/// Each degree, with how many characters have it.
pub type Degrees = BTreeMap<BigUint, BigUint>;

impl PcGroup {
    pub(crate) fn character_degrees(&self, cx: &Control) -> Result<Degrees> {
        let _task = cx.task("finding the degrees of the characters");
        let trivial = self.trivial_subgroup();
        let mut counting = Counting { known: FxHashMap::default(), cx };
        Ok(Rc::unwrap_or_clone(counting.in_section(self, &trivial, &self.pc().identity())?))
    }
}

/// A cyclic central subgroup, with logarithms to one generator.
struct Center {
    group: PcGroup,
    generator: Exponents,
    order: u64,
    /// A power of the generator for each depth, with that depth and its exponent.
    powers: Vec<(usize, Exponents, u64)>,
}

impl Center {
    fn new(within: &PcGroup, generator: Exponents) -> Result<Center> {
        let pc = within.pc();
        let (mut powers, mut power, mut order) = (Vec::new(), generator.clone(), 1);
        while let Some(at) = depth(&power) {
            let next = pc.power(&power, pc.primes()[at].into());
            powers.push((at, std::mem::replace(&mut power, next), order));
            // Each of its faithful characters lies under a different one of the group's.
            order = limits::LIST_LENGTH.check_big(&(BigUint::from(order) * pc.primes()[at]))? as u64;
        }
        Ok(Center { group: within.of_sequence(powers.iter().map(|(_, x, _)| x.clone())), generator, order, powers })
    }

    fn logarithm(&self, mut x: Exponents) -> u64 {
        let pc = self.group.pc();
        let mut sum = 0;
        for (at, power, exponent) in &self.powers {
            let p = pc.primes()[*at];
            let times = u64::from(p - x[*at]) * reciprocal(power[*at], p) % u64::from(p);
            pc.multiply_by_power(&mut x, power, times);
            sum += times * exponent;
        }
        (self.order - sum % self.order) % self.order
    }
}

/// A normal subgroup N, elementary abelian over the centre Z.
struct Above {
    field: Ring,
    section: PcSection,
}

impl Above {
    fn new(center: &Center, basis: impl IntoIterator<Item = Exponents>, p: u32) -> Above {
        let sequence = Vec::from_iter(basis.into_iter().chain(center.group.sequence().cloned()));
        let top = center.group.of_sequence(sequence.into_iter());
        Above { field: Ring::modulo(p as usize), section: PcSection::new(&top, &center.group) }
    }

    fn within(&self, center: &Center, vectors: &Matrix) -> Above {
        Above::new(center, vectors.rows().map(|vector| self.section.lift(vector)), self.field.p as u32)
    }

    /// The commutators of the basis, as multiples of an element of order p in Z.
    fn form(&self, center: &Center) -> Matrix {
        let (pc, basis) = (center.group.pc(), &self.section.gens);
        Matrix::from_fn(basis.len(), |i, j| {
            let commutator = pc.divide(&basis[i], &pc.transform(&basis[i], &basis[j]));
            (center.logarithm(commutator) * self.field.p as u64 / center.order) as u32
        })
    }

    fn is_abelian(&self, pc: &PcPresentation) -> bool {
        let basis = &self.section.gens;
        basis.iter().enumerate().all(|(at, a)| basis[..at].iter().all(|b| pc.mul(a, b) == pc.mul(b, a)))
    }

    fn least_within(&self, center: &Center, cx: &Control) -> Result<Above> {
        let (pc, basis) = (center.group.pc(), &self.section.gens);
        let action = |g: Exponents| basis.iter().map(|b| self.section.exponents(&pc.transform(b, &g))).collect();
        let actions = Vec::from_iter((0..pc.len()).map(|at| action(pc.generator(at))));
        let module = Module::new(&self.field, basis.len(), &actions);
        Ok(self.within(center, &module.composition_flag(cx)?[0]))
    }

    /// The lowest layer that is not in Z, with more if N stays abelian; or a part of it that is abelian or is least.
    fn chosen(center: &Center, cx: &Control) -> Result<Above> {
        let pc = center.group.pc();
        let outside =
            |layer: std::ops::Range<usize>| Vec::from_iter(layer.filter(|&at| center.group.rows().0[at].is_none()));
        let mut layers = pc.layers().rev().map(outside).filter(|depths| !depths.is_empty());
        let mut depths = layers.next().expect("the group is not abelian");
        let p = pc.primes()[depths[0]];
        for more in layers {
            let all = [&more[..], &depths].concat();
            let fits = |&i: &usize| {
                pc.primes()[i] == p
                    && center.group.contains(&pc.power_of(i))
                    && all.iter().all(|&j| j <= i || pc.transform_of(j, i) == pc.generator(j))
            };
            if u64::from(p).saturating_pow(all.len() as u32) > MOST_JOINED || !all.iter().all(fits) {
                break;
            }
            depths = all;
        }
        let above = Above::new(center, depths.iter().map(|&at| pc.generator(at)), p);
        let is_large = u64::from(p).saturating_pow(depths.len() as u32) > MOST_JOINED * MOST_JOINED;
        if above.is_abelian(pc) {
            return if is_large { above.least_within(center, cx) } else { Ok(above) };
        }
        let radical = above.form(center).nullspace(&above.field);
        if radical.height() > 0 { Ok(above.within(center, &radical)) } else { above.least_within(center, cx) }
    }
}

struct Counting<'a> {
    known: FxHashMap<Vec<u32>, Rc<Degrees>>,
    cx: &'a Control,
}

fn add_scaled(sum: &mut Degrees, part: &Degrees, factor: &BigUint) {
    part.iter().for_each(|(degree, count)| *sum.entry(degree * factor).or_default() += count);
}

impl Counting<'_> {
    /// `central` generates Z modulo `bottom`.
    fn in_section(&mut self, top: &PcGroup, bottom: &PcGroup, central: &Exponents) -> Result<Rc<Degrees>> {
        let section = PcSection::new(top, bottom);
        let group = section.presented(self.cx)?;
        let (pc, generator) = (group.pc(), section.exponents(central));
        if pc.is_abelian() {
            return Ok(Rc::new([(1u32.into(), group.order() / pc.order_of(&generator))].into()));
        }
        let center = Center::new(&group, generator)?;
        let n = pc.len();
        let relations =
            (0..n).flat_map(|i| [pc.power_of(i)].into_iter().chain((i + 1..n).map(move |j| pc.transform_of(j, i))));
        let rows = center.group.sequence().flatten().copied();
        let key = Vec::from_iter(
            [n as u32].into_iter().chain(pc.primes().iter().copied()).chain(relations.flatten()).chain(rows),
        );
        if let Some(known) = self.known.get(&key) {
            return Ok(known.clone());
        }
        let above = Above::chosen(&center, self.cx)?;
        let degrees = Rc::new(deeper(|| match above.is_abelian(pc) {
            true => self.over_extensions(&group, &center, &above),
            false => self.over_one_character(&group, &center, &above),
        })?);
        self.known.insert(key, degrees.clone());
        Ok(degrees)
    }

    /// Values are in the integers modulo p|Z|, where λ takes the generator of Z to p. An extension takes the k-th of the
    /// basis to the logarithm of its p-th power, plus |Z| times a digit. The digits are the point that the group moves.
    fn over_extensions(&mut self, group: &PcGroup, center: &Center, above: &Above) -> Result<Degrees> {
        let (pc, basis, p) = (group.pc(), &above.section.gens, above.field.p as u64);
        let count = limits::ORBIT.check_big(&BigUint::from(p).pow(basis.len() as u32))?;
        let packing = Packing::new(p, basis.len()).expect("so few vectors fit in a word");
        let modulus = center.order * p;
        let bases = Vec::from_iter(basis.iter().map(|b| center.logarithm(pc.power(b, p))));
        let sequence = Vec::from_iter(group.sequence().cloned());
        let table = |g: &Exponents| {
            // To act on the right, an extension's image is that after `g b g⁻¹`.
            let back = pc.inverse(g);
            let images = Vec::from_iter(basis.iter().map(|b| pc.transform(b, &back)));
            if images == *basis {
                return None;
            }
            let (mut rows, mut shift) = (vec![0; basis.len()], 0);
            for (k, image) in images.iter().enumerate() {
                let vector = above.section.exponents(image);
                let rest = center.logarithm(pc.divide(&above.section.lift(&vector), image));
                let value =
                    vector.iter().zip(&bases).fold(rest * p, |sum, (&e, base)| (sum + u64::from(e) * base) % modulus);
                shift |= packing.single(k, (value + modulus - bases[k]) % modulus / center.order);
                rows.iter_mut().zip(vector).for_each(|(row, e)| *row |= packing.single(k, e.into()));
            }
            Some(packing.affine_table(&rows, shift))
        };
        self.cx.reserve(count * sequence.len() * size_of::<u32>())?;
        let tables = Vec::from_iter(sequence.iter().map(table));
        let (mut degrees, mut is_seen) = (Degrees::new(), vec![false; count]);
        for point in 0..count {
            if is_seen[point] {
                continue;
            }
            let image = |k: usize, &point: &u32| tables[k].as_ref().map_or(point, |table| table[point as usize]);
            let orbit = SolvableOrbit::of_elements(pc, &sequence, point as u32, image, self.cx)?;
            orbit.points.iter().for_each(|&point| is_seen[point as usize] = true);
            let digits = std::iter::successors(Some(point as u64), |rest| Some(rest / p)).map(|rest| rest % p);
            let values = Vec::from_iter(bases.iter().zip(digits).map(|(base, digit)| base + center.order * digit));
            let (kernel, central) = kernel_of(center, basis, &values, p, self.cx)?;
            let stabilizer = group.of_sequence(orbit.stabilizer(pc, &sequence).into_iter());
            add_scaled(&mut degrees, &*self.in_section(&stabilizer, &kernel, &central)?, &orbit.points.len().into());
        }
        Ok(degrees)
    }

    /// Modulo its centraliser C, N is the one minimal normal subgroup. The normaliser of a Sylow subgroup of the next
    /// chief factor complements it, by the Frattini argument.
    fn over_one_character(&mut self, group: &PcGroup, center: &Center, above: &Above) -> Result<Degrees> {
        let (pc, cx, basis) = (group.pc(), self.cx, &above.section.gens);
        let centralizer = group.centralizer(basis, cx)?;
        let both = group.closure(&[centralizer.gens(), basis.clone()].concat(), &[], None, cx)?;
        let rest = PcSection::new(group, &both);
        let quotient = rest.presented(cx)?;
        let last = quotient.pc().layers().next_back().expect("a least N is not central");
        let q = quotient.pc().primes()[last.start];
        let next = group.closure(&[both.gens(), rest.gens[last].to_vec()].concat(), &[], None, cx)?;
        let seeds = [next.hall(&[q.into()], cx)?.gens(), centralizer.gens()].concat();
        let complement = group.normalizer(&group.closure(&seeds, &[], None, cx)?, cx)?;
        let degree = BigUint::from(pc.primes()[depth(&basis[0]).expect("it is outside Z")]).pow(basis.len() as u32 / 2);
        assert_eq!(&(complement.order() * &degree * &degree), group.order(), "it complements N");
        let (mut degrees, trivial) = (Degrees::new(), group.trivial_subgroup());
        add_scaled(&mut degrees, &*self.in_section(&complement, &trivial, &center.generator)?, &degree);
        Ok(degrees)
    }
}

/// The kernel of the extension that has these values on the basis, and a generator of N modulo that.
fn kernel_of(
    center: &Center,
    basis: &[Exponents],
    values: &[u64],
    p: u64,
    cx: &Control,
) -> Result<(PcGroup, Exponents)> {
    let (pc, z) = (center.group.pc(), &center.generator);
    let (generator, unit) = match values.iter().position(|value| value % p != 0) {
        None => (z.clone(), p),
        Some(k) => {
            let times = reciprocal((values[k] % p) as u32, p as u32);
            let excess = (u128::from(values[k]) * u128::from(times) / u128::from(p) % u128::from(center.order)) as u64;
            (pc.mul(&pc.power(&basis[k], times), &pc.power(z, center.order - excess)), 1)
        }
    };
    let cleared = |(x, &value): (&Exponents, &u64)| pc.divide(&pc.power(&generator, value / unit), x);
    let seeds = Vec::from_iter(basis.iter().zip(values).chain([(z, &p)]).map(cleared));
    let order = BigUint::from(p).pow(basis.len() as u32 - u32::from(unit == 1));
    Ok((center.group.closure(&seeds, &[], Some(&order), cx)?, generator))
}
