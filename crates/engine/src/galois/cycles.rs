//! Cycle types. Modulo a prime where no factor repeats, the degrees of the factors are the cycle type of an element of the
//! Galois group (Dedekind).

use super::roots::Form;
use algebra::polynomial::FiniteField;
use algebra::ring::Ring;
use algebra::{Control, Result, arith, limits};

/// Sn and An have one of Jordan's cycles in a tenth of their elements or more, so they hardly ever get this far.
const MOST_PRIMES: usize = 120;
/// What one more prime costs, in the units of [`Reduction::cost`].
const PRIME_COST: f64 = 60.0;
/// With a larger centraliser, Frobenius's element would fix too many cosets.
const LARGEST_CENTRALIZER: f64 = 5e4;

pub struct Reduction {
    pub prime: usize,
    /// For each irreducible factor over the rationals, the degrees of its own factors, ascending.
    pub degrees: Vec<Vec<usize>>,
}

impl Reduction {
    /// The length of a cycle that makes a transitive group contain An: a prime over n/2 and under n - 2 (Jordan, 1873).
    pub(super) fn jordan_cycle(&self, factor: usize) -> Option<usize> {
        let (own, degree) = (&self.degrees[factor], self.degrees[factor].iter().sum::<usize>());
        own.last()
            .copied()
            .filter(|&length| 2 * length > degree && length + 2 < degree && arith::is_prime(length as u64))
    }

    /// The degree of the field that has all the roots, if one of the factors gives that field.
    pub(super) fn field_degree(&self) -> Option<usize> {
        let all = || self.degrees.iter().flatten().copied();
        all().max().filter(|longest| all().all(|length| longest % length == 0))
    }

    /// The largest for any one factor, in the symmetric group on its roots.
    fn centralizer_order(&self) -> f64 {
        let of_run = |run: &[usize]| (1..=run.len()).map(|k| (k * run[0]) as f64).product::<f64>();
        self.degrees.iter().map(|own| own.chunk_by(usize::eq).map(of_run).product()).fold(1.0, f64::max)
    }

    /// Roughly that of a descent at this prime: a product in the field, times the roots to lift and the cosets to try.
    fn cost(&self) -> f64 {
        let products = 200.0 + self.centralizer_order() / 10.0;
        // The p-adic arithmetic needs an odd prime.
        self.field_degree()
            .filter(|_| self.prime > 2)
            .map_or(f64::INFINITY, |degree| (degree * degree) as f64 * products)
    }
}

pub fn cheapest(reductions: &[Reduction]) -> Option<&Reduction> {
    reductions.iter().min_by(|a, b| a.cost().total_cmp(&b.cost()))
}

/// Goes on until the last has one of Jordan's cycles, or there is a good prime for a descent, or there is no hope of either.
pub fn reductions(forms: &[Form], cx: &Control) -> Result<Vec<Reduction>> {
    let is_descended = forms.iter().map(Form::degree).sum::<usize>() <= limits::GALOIS_DEGREE.most;
    let mut found = Vec::new();
    // The least cost so far, and the order of the centraliser there.
    let mut best = (f64::INFINITY, f64::INFINITY);
    for prime in (2..).filter(|&p| arith::is_prime(p as u64)).take_while(|_| !forms.is_empty()) {
        cx.check()?;
        let field = Ring::modulo(prime);
        let degrees = forms.iter().map(|form| field.degrees_of_factors(&form.monic, cx)).collect::<Result<_>>()?;
        let Some(degrees) = degrees else { continue };
        let reduction = Reduction { prime, degrees };
        let is_giant = forms.len() == 1 && reduction.jordan_cycle(0).is_some();
        if reduction.cost() < best.0 {
            best = (reduction.cost(), reduction.centralizer_order());
        }
        found.push(reduction);
        let is_usable = best.1 <= LARGEST_CENTRALIZER;
        let is_last = found.len() >= MOST_PRIMES && (is_usable || !is_descended);
        if is_giant || is_last || (is_descended && best.0 <= found.len() as f64 * PRIME_COST) {
            break;
        }
    }
    Ok(found)
}
