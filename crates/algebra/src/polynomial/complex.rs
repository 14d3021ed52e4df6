//! The complex roots of a polynomial over the integers, each in a disc that is proved to hold it and no other.
//!
//! Guesses come from the Newton polygon (Bini, 1996), and are improved in floats by Aberth's method. Weierstrass's method then
//! goes on at any precision. Its corrections are also the proof: the discs of n times their size hold all the roots, and one
//! that meets no other holds just one (Braess and Hadeler, 1973). A pass costs the square of the degree.

use std::f64::consts::TAU;

use num_bigint::BigInt;
use num_complex::Complex64;
use num_traits::{FromPrimitive, Signed, ToPrimitive, Zero};

use super::floats::{FloatDisc, FloatDiscs};
use super::integral::{Integral, log_size, longest_coefficient};
use super::{Coefficients, Disc, Discs, INTEGERS, Polynomials};
use crate::{Control, Result};

/// The bits that are known from the start, which are more than a float has.
const FIRST_ACCURACY: u64 = 72;
/// The arithmetic has at least so many more.
const GUARD_BITS: u64 = 48;
/// A real part is wanted to so many bits of its own; or else to this accuracy, where what is left would round to 0.
const FLOAT_BITS: u64 = 60;
const BELOW_ALL_FLOATS: u64 = 1140;
const ABERTH_PASSES: usize = 100;

/// The real roots come first, ascending, and then the others by their real and imaginary parts.
#[derive(Clone)]
pub struct ComplexRoots {
    /// The polynomial in x less the origin.
    f: Integral,
    origin: BigInt,
    /// The arithmetic of the discs.
    pub ring: Discs,
    pub discs: Vec<Disc>,
    /// The same roots, roughly.
    pub rough: Vec<FloatDisc>,
    /// A radius is less by so many bits than 1, than the distance to any other root, and than its root unless that is 0.
    pub accuracy: u64,
}

/// A value for each of some candidates, which can be worked out from the roots in any arithmetic.
pub trait Formula<T> {
    fn values<C: Coefficients>(&self, ring: &C, roots: &[C::Element], candidates: &[T]) -> Result<Vec<C::Element>>;
}

impl ComplexRoots {
    /// `f` has no repeated root.
    pub fn new(f: &[BigInt], cx: &Control) -> Result<ComplexRoots> {
        let zeros = usize::from(f[0].is_zero());
        let (centred, origin) = centred(f);
        let guesses = improved(&centred[zeros..], guesses(&centred[zeros..]), cx)?;
        let smallest = guesses.iter().map(|guess| guess.0).fold(0.0, f64::min);
        let ring = Discs(FIRST_ACCURACY + GUARD_BITS + (-smallest) as u64);
        let disc = |&(log, direction): &(f64, Complex64)| {
            let scaled = direction * (60.0 + log.fract()).exp2();
            let part = |x: f64| BigInt::from_f64(x).expect("it is finite") << (ring.0 as i64 + log.trunc() as i64 - 60);
            Disc { real: part(scaled.re) + (&origin << ring.0), imaginary: part(scaled.im), radius: BigInt::ZERO }
        };
        let discs = guesses.iter().map(disc).chain(vec![Disc::default(); zeros]).collect();
        let mut roots = ComplexRoots { f: centred, origin, ring, discs, rough: Vec::new(), accuracy: FIRST_ACCURACY };
        roots.converge(cx)?;
        // If the roots are symmetric about the imaginary axis, a disc that meets it has its root on it.
        let is_symmetric = f.iter().rev().skip(1).step_by(2).all(Zero::is_zero);
        let is_vague = |disc: &Disc| {
            disc.real.abs() < &disc.radius << FLOAT_BITS && !(is_symmetric && disc.real.abs() <= disc.radius)
        };
        if roots.discs.iter().any(is_vague) {
            roots.refine(BELOW_ALL_FLOATS, cx)?;
        }
        let mut keyed = Vec::from_iter(roots.floats().into_iter().zip(std::mem::take(&mut roots.discs)));
        keyed.sort_by(|(a, _), (b, _)| (a[1] != 0.0, a).partial_cmp(&(b[1] != 0.0, b)).expect("they are numbers"));
        roots.discs = keyed.into_iter().map(|(_, disc)| disc).collect();
        roots.rough = roots.discs.iter().map(|disc| FloatDisc::around(disc, roots.ring)).collect();
        Ok(roots)
    }

    /// The real and imaginary parts. The second is 0 for a real root.
    pub fn floats(&self) -> Vec<[f64; 2]> {
        self.discs.iter().map(|disc| self.ring.floats(disc)).collect()
    }

    /// False if the floats overflow, or would show a root as 0 or as real when it is not.
    pub fn suit_floats(&self) -> bool {
        self.discs.iter().zip(self.floats()).all(|(disc, [real, imaginary])| {
            let is_truthful =
                imaginary != 0.0 || (disc.imaginary.abs() <= disc.radius && (real != 0.0 || disc.may_be_zero()));
            is_truthful && real.is_finite() && imaginary.is_finite()
        })
    }

    /// Makes the discs smaller, if their accuracy is less than this. Each keeps its root.
    pub fn refine(&mut self, accuracy: u64, cx: &Control) -> Result<()> {
        if accuracy <= self.accuracy {
            return Ok(());
        }
        let mut finer = ComplexRoots { accuracy, ..self.clone() };
        finer.widen(accuracy - self.accuracy);
        finer.converge(cx)?;
        let is_kept =
            |(old, new): (&Disc, &Disc)| finer.ring.may_be_equal(&old.widened(finer.ring.0 - self.ring.0), new);
        assert!(self.discs.iter().zip(&finer.discs).all(is_kept), "a disc has left its root");
        *self = finer;
        Ok(())
    }

    /// Of some candidates, exactly so many have the value 0. They are found by ruling the others out.
    pub fn vanishing<T>(
        &mut self,
        mut candidates: Vec<T>,
        count: usize,
        formula: &impl Formula<T>,
        cx: &Control,
    ) -> Result<Vec<T>> {
        let mut values = formula.values(&FloatDiscs, &self.rough, &candidates)?.into_iter();
        candidates.retain(|_| values.next().expect("each has a value").may_be_zero());
        while candidates.len() > count {
            let mut values = formula.values(&self.ring, &self.discs, &candidates)?.into_iter();
            candidates.retain(|_| values.next().expect("each has a value").may_be_zero());
            if candidates.len() > count {
                self.refine(2 * self.accuracy, cx)?;
            }
        }
        assert_eq!(candidates.len(), count, "a zero has been ruled out");
        Ok(candidates)
    }

    fn widen(&mut self, more: u64) {
        self.ring.0 += more;
        self.discs.iter_mut().for_each(|disc| *disc = disc.widened(more));
    }

    /// Weierstrass's correction for one centre, and a bound on its distance from the nearest other; or `None` if the precision
    /// is too low.
    fn correction(&self, at: usize, f: &[Disc]) -> Option<(Disc, Option<BigInt>)> {
        let (ring, own) = (self.ring, &self.discs[at]);
        let others = self.discs.iter().enumerate().filter(|&(other, _)| other != at);
        let gaps = Vec::from_iter(others.map(|(_, other)| ring.minus(own, other)));
        let slope = gaps.iter().fold(f[f.len() - 1].clone(), |product, gap| ring.times(&product, gap));
        let x = Disc { real: &own.real - (&self.origin << ring.0), ..own.clone() };
        let value = if x == ring.zero() { f[0].clone() } else { ring.value_at(f, &x) };
        let correction = if value == ring.zero() { value } else { ring.ratio(&value, &slope)? };
        Some((correction, gaps.iter().map(Disc::least_size).min()))
    }

    fn converge(&mut self, cx: &Control) -> Result<()> {
        let degree = self.discs.len();
        self.discs.iter_mut().for_each(|disc| disc.radius = BigInt::ZERO);
        loop {
            let (f, mut needs_bits) = (self.ring.polynomial(&self.f), false);
            let (mut moved, mut radii) = (self.discs.clone(), Vec::new());
            for (at, disc) in moved.iter_mut().enumerate() {
                cx.reserve(0)?;
                let Some((mut step, gap)) = self.correction(at, &f) else {
                    // Two centres may be the same.
                    disc.imaginary += at + 1;
                    needs_bits = true;
                    continue;
                };
                let is_exact = step == self.ring.zero();
                let radius = if is_exact { BigInt::ZERO } else { (step.most_size() + &step.radius) * degree };
                let is_apart = gap.as_ref().is_none_or(|gap| &radius * (16 * degree) < *gap);
                let scale = gap.into_iter().fold(disc.least_size().min(self.ring.one().real), BigInt::min);
                if is_apart && &radius << self.accuracy <= scale {
                    radii.push(radius);
                } else {
                    needs_bits |= !is_exact && step.least_size() < &step.radius * 4;
                }
                if !is_apart {
                    // A slight turn breaks any symmetry that would hold the centres on a line.
                    (step.real, step.imaginary) =
                        (&step.real - (&step.imaginary >> 4), &step.imaginary + (&step.real >> 4));
                }
                disc.real -= step.real;
                disc.imaginary -= step.imaginary;
            }
            if radii.len() == degree {
                self.discs.iter_mut().zip(radii).for_each(|(disc, radius)| disc.radius = radius);
                return Ok(());
            }
            self.discs = moved;
            if needs_bits {
                self.widen(self.ring.0 / 2);
            }
        }
    }
}

/// The polynomial about the mean of its roots, and that mean, if they are all near it; and otherwise about 0. A cluster that is
/// seen from afar is approached only a few bits at a time.
fn centred(f: &[BigInt]) -> (Integral, BigInt) {
    let degree = f.len() - 1;
    let mean = -&f[degree - 1] / (&f[degree] * degree);
    // Then the constant term is about the mean's power.
    if !mean.is_zero() && (mean.bits() - 1) * (degree as u64) < 2 * f[0].bits() {
        let centred = INTEGERS.composition(f, &[mean.clone(), 1.into()]);
        if !centred[0].is_zero() && longest_coefficient(&centred) < longest_coefficient(f) {
            return (centred, mean);
        }
    }
    (f.to_vec(), BigInt::ZERO)
}

/// For each root: the logarithm of its size, and its direction. They lie on a circle for each side of the polygon.
fn guesses(f: &[BigInt]) -> Vec<(f64, Complex64)> {
    let mut hull: Vec<(usize, f64)> = Vec::new();
    let slope = |a: (usize, f64), b: (usize, f64)| (b.1 - a.1) / (b.0 - a.0) as f64;
    for point in f.iter().enumerate().filter(|(_, c)| !c.is_zero()).map(|(k, c)| (k, log_size(c))) {
        while matches!(hull[..], [.., a, b] if slope(a, b) <= slope(b, point)) {
            hull.pop();
        }
        hull.push(point);
    }
    let circle = |side: &[(usize, f64)]| {
        let (count, log, start) = (side[1].0 - side[0].0, -slope(side[0], side[1]), 0.7 + side[0].0 as f64);
        (0..count).map(move |k| (log, Complex64::cis(start + TAU * k as f64 / count as f64)))
    };
    hull.windows(2).flat_map(circle).collect()
}

/// The guesses are kept as they are where floats do not have the range.
fn improved(f: &[BigInt], guesses: Vec<(f64, Complex64)>, cx: &Control) -> Result<Vec<(f64, Complex64)>> {
    const SETTLED: f64 = 1e-13;
    let f = Vec::from_iter(f.iter().map(|c| c.to_f64().expect("it is a number")));
    let mut roots = Vec::from_iter(guesses.iter().map(|(log, direction)| direction * log.exp2()));
    let horner =
        |z: Complex64| move |(value, slope): (Complex64, Complex64), c: &f64| (value * z + c, slope * z + value);
    let newton = |z: Complex64| {
        if z.norm_sqr() <= 1.0 {
            let (value, slope) = f.iter().rev().fold(Default::default(), horner(z));
            return value.fdiv(slope);
        }
        // The reversed polynomial does not overflow.
        let (value, slope) = f.iter().fold(Default::default(), horner(z.finv()));
        (z * value).fdiv(value * (f.len() - 1) as f64 - slope.fdiv(z))
    };
    for _ in 0..ABERTH_PASSES {
        cx.check()?;
        let mut is_settled = true;
        for at in 0..roots.len() {
            let (z, ratio) = (roots[at], newton(roots[at]));
            let repulsion: Complex64 = roots.iter().filter(|&&other| other != z).map(|other| (z - other).inv()).sum();
            let step = ratio / (1.0 - ratio * repulsion);
            if step.is_finite() {
                roots[at] -= step;
                is_settled &= step.l1_norm() <= SETTLED * z.l1_norm();
            }
        }
        if is_settled {
            break;
        }
    }
    let is_usable = roots.iter().all(|z| z.norm().is_normal());
    Ok(if is_usable { roots.iter().map(|z| (z.norm().log2(), z / z.norm())).collect() } else { guesses })
}

#[cfg(test)]
mod tests {
    use super::super::integral::tests::from_highest;
    use super::*;
    use crate::random::Random;

    fn product(factors: impl IntoIterator<Item = Integral>) -> Integral {
        factors.into_iter().fold(vec![1.into()], |product, factor| INTEGERS.product(&product, &factor))
    }

    #[test]
    fn gaussian_integers_are_found_exactly_and_in_order() {
        let (cx, mut rng) = (&Control::default(), Random::seeded(1));
        for count in (1..12).flat_map(|count| [count; 8]) {
            let upper = std::collections::BTreeSet::from_iter(
                (0..count).map(|_| (rng.below(9) as i64 - 4, rng.below(3) as i64)),
            );
            let factor = |&(a, b): &(i64, i64)| {
                if b == 0 { from_highest(&[1, -a]) } else { from_highest(&[1, -2 * a, a * a + b * b]) }
            };
            let all = std::collections::BTreeSet::from_iter(
                upper.iter().flat_map(|&(a, b)| [(b != 0, a, b), (b != 0, a, -b)]),
            );
            let mut roots = ComplexRoots::new(&product(upper.iter().map(factor)), cx).unwrap();
            roots.refine(500, cx).unwrap();
            assert_eq!(roots.floats(), Vec::from_iter(all.iter().map(|&(_, a, b)| [a as f64, b as f64])));
            for (disc, (_, a, b)) in roots.discs.iter().zip(all) {
                let exact = Disc { real: a.into(), imaginary: b.into(), radius: BigInt::ZERO }.widened(roots.ring.0);
                assert!(roots.ring.may_be_equal(disc, &exact) && disc.radius.bits() + 499 <= roots.ring.0);
            }
        }
    }

    #[test]
    fn close_and_distant_roots_are_told_apart() {
        let floats = |f: Integral| ComplexRoots::new(&f, &Control::default()).unwrap().floats();
        let wilkinson = floats(product((1..=40).map(|k| from_highest(&[1, -k]))));
        assert_eq!(wilkinson, Vec::from_iter((1..=40).map(|k| [f64::from(k), 0.0])));
        // Two of Mignotte's roots are within 10^-30 of each other. They are real or not, by the sign.
        for (sign, real) in [(-1, 4), (1, 0)] {
            let f = from_highest(&[1, 0, 0, 0, 0, 0, 0, 0, sign * 2_000_000_000_000, -sign * 4_000_000, sign * 2]);
            assert_eq!(floats(f).iter().filter(|root| root[1] == 0.0).count(), real);
        }
        let tiny = 0.5f64.powi(100);
        let [low, middle, high] = [1, -2, 1].map(|c| BigInt::from(c) << 200u32);
        assert_eq!(floats(vec![low + 1, middle, high.clone()]), [[1.0, -tiny], [1.0, tiny]]);
        assert_eq!(floats(vec![&high + 1, BigInt::from(1) << 101u32, high]), [[-tiny, -1.0], [-tiny, 1.0]]);
        let far =
            INTEGERS.composition(&from_highest(&[1, 0, 0, 0, -16]), &INTEGERS.linear(&(BigInt::from(1) << 1000u32)));
        let mean = 2f64.powi(1000);
        assert_eq!(floats(far), [[mean, 0.0], [mean, 0.0], [mean, -2.0], [mean, 2.0]]);
        let huge = BigInt::from(1) << 900u32;
        let spread = product([
            vec![-1 * &huge, 1.into()],
            vec![BigInt::from(-1), huge.clone()],
            vec![huge.pow(2), 0.into(), 1.into()],
        ]);
        let size = 2f64.powi(900);
        assert_eq!(floats(spread), [[1.0 / size, 0.0], [size, 0.0], [0.0, -size], [0.0, size]]);
    }
}
