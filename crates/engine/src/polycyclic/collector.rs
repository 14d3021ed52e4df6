//! A polycyclic presentation, and products in it by collection from the left (Holt, Eick and O'Brien, section 8.1).
//!
//! A generator is moved past a word in one step for each bit of its exponent, and a word is raised to a large power by
//! squaring. So a large prime costs only its logarithm.

use std::ops::Range;

use num_bigint::BigUint;
use smallvec::SmallVec;

use algebra::{Control, Result, arith};

/// An element g₁^a g₂^b …, with each exponent below its generator's prime. A shorter list is an element modulo the
/// generators that it leaves out, which must make a normal subgroup. A result is as long as the first argument.
pub type Exponents = Vec<u32>;

/// A word as its generators and their exponents, without the zeros.
type Syllables = Box<[(u32, u32)]>;

/// What is still to be multiplied on, with the next on top.
type Pending = SmallVec<[(usize, u64); 32]>;

/// Up to this power a word is repeated, and not squared.
const REPEATED: u64 = 3;

pub struct PcPresentation {
    primes: Vec<u32>,
    /// Each generator to its prime.
    powers: Vec<Syllables>,
    /// At `[i][k][j]`, the transform of generator j by the 2^k-th power of generator i, unless that is itself. A
    /// generator that commutes with all the later ones has no table.
    conjugates: Vec<Vec<Vec<Option<Syllables>>>>,
    /// For each generator, the place from which all commute with it and with the later ones.
    central_from: Vec<usize>,
    /// Where each layer starts, and the end; or `None` if the generators go through no such series.
    bounds: Option<Vec<usize>>,
}

/// The place of the first generator that an element has. The identity has none.
#[inline]
pub fn depth(x: &[u32]) -> Option<usize> {
    x.iter().position(|&exponent| exponent != 0)
}

fn syllables(x: &[u32]) -> Syllables {
    (0..).zip(x.iter().copied()).filter(|&(_, exponent)| exponent != 0).collect()
}

impl PcPresentation {
    /// `power(i)` is generator i to its prime, and `transform(j, i)` is gᵢ⁻¹ gⱼ gᵢ for j > i. Both are in the generators
    /// after i. Unless they come from a group, ask [`PcPresentation::inconsistency`].
    pub fn new(
        primes: Vec<u32>,
        mut power: impl FnMut(usize) -> Exponents,
        mut transform: impl FnMut(usize, usize) -> Exponents,
        cx: &Control,
    ) -> Result<PcPresentation> {
        PcPresentation::built(primes, &mut power, &mut |_, j, i| transform(j, i), cx)
    }

    /// The same, where `transform` may multiply in the generators after i.
    pub(super) fn built(
        primes: Vec<u32>,
        power: &mut dyn FnMut(usize) -> Exponents,
        transform: &mut dyn FnMut(&PcPresentation, usize, usize) -> Exponents,
        cx: &Control,
    ) -> Result<PcPresentation> {
        let n = primes.len();
        let mut pc = PcPresentation {
            primes,
            powers: vec![Syllables::default(); n],
            conjugates: vec![Vec::new(); n],
            central_from: vec![n; n],
            bounds: None,
        };
        let mut central_from = 0;
        for i in (0..n).rev() {
            cx.check()?;
            pc.powers[i] = syllables(&power(i));
            let mut images = Vec::from_iter((0..n).map(|j| if j > i { transform(&pc, j, i) } else { Vec::new() }));
            let table = |images: &[Exponents]| -> Vec<_> {
                let moved =
                    |(j, x): (usize, &Exponents)| Some(syllables(x)).filter(|x| j > i && **x != [(j as u32, 1)]);
                images.iter().enumerate().map(moved).collect()
            };
            let mut tables = vec![table(&images)];
            if let Some(last) = tables[0].iter().rposition(Option::is_some) {
                central_from = central_from.max(last + 1);
                for _ in 0..(pc.primes[i] - 1).ilog2() {
                    images = pc.compose(&images, &images, i + 1);
                    tables.push(table(&images));
                }
                pc.conjugates[i] = tables;
            }
            pc.central_from[i] = central_from.max(i + 1);
        }
        pc.bounds = pc.finest_layers();
        Ok(pc)
    }

    /// `outer` after `inner`, for two maps of the generators from this place on.
    fn compose(&self, outer: &[Exponents], inner: &[Exponents], from: usize) -> Vec<Exponents> {
        let image =
            |(j, x): (usize, &Exponents)| if j < from { Vec::new() } else { self.evaluate(outer, x, self.len()) };
        inner.iter().enumerate().map(image).collect()
    }

    /// The transforms by one generator that are not the generators themselves.
    fn moved_by(&self, i: usize) -> impl Iterator<Item = (usize, &Syllables)> {
        self.conjugates[i].iter().take(1).flatten().enumerate().filter_map(|(j, word)| Some((j, word.as_ref()?)))
    }

    /// The series of all the normal subgroups that end the list of generators, if its factors are elementary abelian.
    fn finest_layers(&self) -> Option<Vec<usize>> {
        let n = self.len();
        let first = |word: &Syllables| word.first().map_or(n, |&(k, _)| k as usize);
        let mut is_bound = vec![true; n + 1];
        for (j, word) in (0..n).flat_map(|i| self.moved_by(i)) {
            is_bound[first(word).min(j) + 1..=j].fill(false);
        }
        let bounds = Vec::from_iter((0..=n).filter(|&at| is_bound[at]));
        let is_elementary = |i: usize, start: usize, end: usize| {
            let is_fixed = |(j, word): (usize, &Syllables)| {
                j >= end || word.iter().take_while(|&&(k, _)| (k as usize) < end).eq([&(j as u32, 1)])
            };
            self.primes[i] == self.primes[start] && first(&self.powers[i]) >= end && self.moved_by(i).all(is_fixed)
        };
        bounds.windows(2).all(|at| (at[0]..at[1]).all(|i| is_elementary(i, at[0], at[1]))).then_some(bounds)
    }

    /// A generator that cannot extend the group of the later ones as the relations say. It can just if it induces an
    /// automorphism that fixes its power, and whose own power is the transform by that (Hölder's theorem).
    pub fn inconsistency(&self, cx: &Control) -> Result<Option<usize>> {
        let n = self.len();
        for i in (0..n).rev() {
            let images = Vec::from_iter((0..n).map(|j| if j > i { self.transform_of(j, i) } else { Vec::new() }));
            let image = |x: &[u32]| self.evaluate(&images, x, n);
            let power = self.power_of(i);
            let own = Vec::from_iter((0..n).map(|j| self.generator(j)));
            let repeated = arith::power(&images, &self.primes[i].into(), own, |a, b| self.compose(a, b, i + 1));
            let mut holds = image(&power) == power;
            for j in i + 1..n {
                cx.check()?;
                holds = holds
                    && repeated[j] == self.transform(&self.generator(j), &power)
                    && self.power(&images[j], self.primes[j].into()) == image(&self.power_of(j))
                    && (self.conjugates[i].is_empty()
                        || (j + 1..n)
                            .all(|k| self.transform(&images[k], &images[j]) == image(&self.transform_of(k, j))));
            }
            if !holds {
                return Ok(Some(i));
            }
        }
        Ok(None)
    }

    /// The number of generators.
    #[inline]
    pub fn len(&self) -> usize {
        self.primes.len()
    }

    #[inline]
    pub fn primes(&self) -> &[u32] {
        &self.primes
    }

    pub fn order(&self) -> BigUint {
        self.primes.iter().product()
    }

    pub fn is_abelian(&self) -> bool {
        self.conjugates.iter().all(Vec::is_empty)
    }

    /// Whether the generators go through a normal series with elementary abelian factors. All but arithmetic and
    /// closures need that.
    pub fn is_layered(&self) -> bool {
        self.bounds.is_some()
    }

    /// The generators of each factor, from the top down.
    pub fn layers(&self) -> impl DoubleEndedIterator<Item = Range<usize>> + '_ {
        self.bounds.as_ref().expect("the presentation has layers").windows(2).map(|at| at[0]..at[1])
    }

    pub(super) fn layer_of(&self, generator: usize) -> Range<usize> {
        self.layers().find(|layer| layer.contains(&generator)).expect("the layers have every generator")
    }

    /// Whether any two elements of these depths commute. The first is the lesser.
    #[inline]
    pub(super) fn must_commute(&self, upper: usize, lower: usize) -> bool {
        lower >= self.central_from[upper]
    }

    pub fn identity(&self) -> Exponents {
        vec![0; self.len()]
    }

    pub fn generator(&self, at: usize) -> Exponents {
        self.spelt_out(&[(at as u32, 1)], self.len())
    }

    fn spelt_out(&self, word: &[(u32, u32)], length: usize) -> Exponents {
        let mut x = vec![0; length];
        word.iter().take_while(|&&(k, _)| (k as usize) < length).for_each(|&(k, exponent)| x[k as usize] = exponent);
        x
    }

    /// A generator to its prime.
    pub fn power_of(&self, i: usize) -> Exponents {
        self.spelt_out(&self.powers[i], self.len())
    }

    /// gᵢ⁻¹ gⱼ gᵢ, for j > i.
    pub fn transform_of(&self, j: usize, i: usize) -> Exponents {
        match self.conjugates[i].first().and_then(|table| table[j].as_ref()) {
            Some(word) => self.spelt_out(word, self.len()),
            None => self.generator(j),
        }
    }

    #[inline]
    fn push_power(&self, word: &[(u32, u32)], times: u64, length: usize, pending: &mut Pending) {
        let Some(&(first, _)) = word.first() else { return };
        let syllables = |times: u64| word.iter().rev().map(move |&(k, e)| (k as usize, u64::from(e) * times));
        if times == 1 || word.len() == 1 || self.central_from[first as usize] == first as usize + 1 {
            pending.extend(syllables(times));
        } else if times <= REPEATED {
            (0..times).for_each(|_| pending.extend(syllables(1)));
        } else {
            push_element(&self.power(&self.spelt_out(word, length), times), pending);
        }
    }

    /// Multiplies `x` by all that is pending.
    fn collect(&self, x: &mut [u32], pending: &mut Pending) {
        let n = x.len();
        while let Some((i, mut exponent)) = pending.pop() {
            if i >= n {
                continue;
            }
            let p = u64::from(self.primes[i]);
            if exponent >= p {
                self.push_power(&self.powers[i], exponent / p, n, pending);
                exponent %= p;
                if exponent == 0 {
                    continue;
                }
            }
            // What is central from here on stays where it is.
            let end = self.central_from[i].min(n);
            let tables = &self.conjugates[i];
            let moved = tables.first().and_then(|table| (i + 1..end).find(|&j| x[j] != 0 && table[j].is_some()));
            if moved.is_some() && !exponent.is_power_of_two() {
                pending.push((i, exponent - (1 << exponent.ilog2())));
                exponent = 1 << exponent.ilog2();
            }
            let sum = u64::from(x[i]) + exponent;
            x[i] = (if sum >= p { sum - p } else { sum }) as u32;
            let has_power = sum >= p && !self.powers[i].is_empty();
            let table = moved.map(|_| &tables[exponent.ilog2() as usize]);
            for j in (if has_power { i + 1 } else { moved.unwrap_or(end) }..end).rev() {
                let times = u64::from(std::mem::take(&mut x[j]));
                match table.and_then(|table| table[j].as_ref()) {
                    _ if times == 0 => {}
                    Some(word) => self.push_power(word, times, n, pending),
                    None => pending.push((j, times)),
                }
            }
            if has_power {
                self.push_power(&self.powers[i], 1, n, pending);
            }
        }
    }

    /// Replaces `x` by `x y`.
    #[inline]
    pub fn multiply(&self, x: &mut [u32], y: &[u32]) {
        let mut pending = Pending::new();
        push_element(&y[..y.len().min(x.len())], &mut pending);
        self.collect(x, &mut pending);
    }

    /// Replaces `x` by `x y^times`.
    pub(crate) fn multiply_by_power(&self, x: &mut [u32], y: &[u32], times: u64) {
        if times <= REPEATED {
            (0..times).for_each(|_| self.multiply(x, y));
        } else {
            self.multiply(x, &self.power(&y[..x.len()], times));
        }
    }

    pub fn mul(&self, x: &[u32], y: &[u32]) -> Exponents {
        let mut product = x.to_vec();
        self.multiply(&mut product, y);
        product
    }

    /// `x⁻¹ y`, for the cost of a product. It is as long as `y`.
    pub fn divide(&self, x: &[u32], y: &[u32]) -> Exponents {
        let (mut x, mut pending) = (x[..y.len()].to_vec(), Pending::new());
        let step = |i: usize| {
            let exponent = if y[i] >= x[i] { y[i] - x[i] } else { self.primes[i] - (x[i] - y[i]) };
            if exponent != 0 {
                pending.push((i, exponent.into()));
                self.collect(&mut x, &mut pending);
            }
            exponent
        };
        (0..y.len()).map(step).collect()
    }

    pub fn inverse(&self, x: &[u32]) -> Exponents {
        self.divide(x, &vec![0; x.len()])
    }

    /// `g⁻¹ x g`.
    pub fn transform(&self, x: &[u32], g: &[u32]) -> Exponents {
        self.divide(g, &self.mul(x, g))
    }

    pub fn power(&self, x: &[u32], times: u64) -> Exponents {
        let Some(top) = times.checked_ilog2() else { return vec![0; x.len()] };
        (0..top).rev().fold(x.to_vec(), |power, bit| {
            let mut square = self.mul(&power, &power);
            if times >> bit & 1 == 1 {
                self.multiply(&mut square, x);
            }
            square
        })
    }

    pub fn order_of(&self, x: &[u32]) -> BigUint {
        let (mut x, mut order) = (x.to_vec(), BigUint::from(1u32));
        while let Some(at) = depth(&x) {
            order *= self.primes[at];
            x = self.power(&x, self.primes[at].into());
        }
        order
    }

    /// The value of a word of any presentation, at some images of its generators. It has so many exponents.
    pub fn evaluate(&self, images: &[Exponents], word: &[u32], length: usize) -> Exponents {
        let mut x = vec![0; length];
        for (image, &exponent) in images.iter().zip(word).filter(|(_, exponent)| **exponent != 0) {
            self.multiply_by_power(&mut x, image, exponent.into());
        }
        x
    }
}

#[inline]
fn push_element(x: &[u32], pending: &mut Pending) {
    pending.extend(x.iter().enumerate().rev().filter(|(_, e)| **e != 0).map(|(k, &e)| (k, u64::from(e))));
}
