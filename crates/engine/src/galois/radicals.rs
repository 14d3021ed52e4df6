//! The radical for one step of a composition series, as Lagrange's resolvent.
//!
//! Let K be normal of prime index p in H, let s be in H and not in K, and let K keep a polynomial t in the roots. With a p-th
//! root of unity z, s divides t + z s(t) + z² s²(t) + … by z. So H fixes the p-th power of that sum. Unless the sum is 0, it
//! gives the field of K from that of H and z.

use std::collections::BTreeSet;

use super::Galois;
use crate::perm::{Perm, PermGroup};
use algebra::polynomial::{Coefficients, FloatDisc, FloatDiscs};
use algebra::{Control, Result};

/// With more terms, or a higher degree, a radical would tell a reader nothing.
const MOST_TERMS: usize = 16;
const HIGHEST_DEGREE: usize = 5;

/// The numbers of its roots, ascending, each as often as its exponent.
type Monomial = Vec<usize>;

/// For each power of e^(2πi/p), the monomials that it multiplies.
pub struct Radical(pub Vec<BTreeSet<Monomial>>);

fn moved(monomials: &BTreeSet<Monomial>, g: &Perm) -> BTreeSet<Monomial> {
    let image = |monomial: &Monomial| {
        let mut image = Vec::from_iter(monomial.iter().map(|&k| g.image(k)));
        image.sort_unstable();
        image
    };
    monomials.iter().map(image).collect()
}

/// `None` if it has more monomials than these.
fn orbit(monomial: &Monomial, group: &PermGroup, most: usize) -> Option<BTreeSet<Monomial>> {
    let mut orbit = BTreeSet::from([monomial.clone()]);
    loop {
        let images = Vec::from_iter(group.gens().iter().flat_map(|g| moved(&orbit, g)));
        let before = orbit.len();
        orbit.extend(images);
        if orbit.len() > most || orbit.len() == before {
            return Some(orbit).filter(|orbit| orbit.len() <= most);
        }
    }
}

impl Radical {
    fn new(first: &BTreeSet<Monomial>, step: &Perm, p: usize) -> Radical {
        Radical(std::iter::successors(Some(first.clone()), |last| Some(moved(last, step))).take(p).collect())
    }

    pub(super) fn value(&self, roots: &[FloatDisc]) -> FloatDisc {
        let ring = FloatDiscs;
        let terms = self.0.iter().enumerate().flat_map(|(k, monomials)| {
            let unit = FloatDisc::root_of_unity(k, self.0.len());
            monomials.iter().map(move |own| own.iter().fold(unit, |product, &k| FloatDiscs.times(&product, &roots[k])))
        });
        terms.fold(ring.zero(), |sum, term| ring.plus(&sum, &term))
    }
}

impl Galois {
    /// For a subgroup of [`Galois::group`], and one that is normal of prime index in that. It has the least degree, and then the
    /// fewest terms; it is `None` if no short one is certain not to be 0.
    pub fn radical(&mut self, upper: &PermGroup, lower: &PermGroup, cx: &Control) -> Result<Option<Radical>> {
        let p = usize::try_from(upper.order() / lower.order()).expect("it divides the factorial of the degree");
        let mut outside = None;
        for g in upper.gens() {
            outside = outside.or((!lower.contains(g, cx)?).then_some(g));
        }
        let outside = outside.expect("the subgroup is proper");
        let roots = &self.complex_values(cx)?.roots.rough;
        // A root that is fixed already would only be a factor.
        let unfixed = Vec::from_iter((0..roots.len()).filter(|&k| upper.gens().iter().any(|g| g.image(k) != k)));
        let mut monomials = vec![Vec::new()];
        for _ in 0..HIGHEST_DEGREE {
            cx.check()?;
            let longer = |own: &Monomial| {
                Vec::from_iter(unfixed.iter().filter(|&k| Some(k) >= own.last()).map(|&k| [&own[..], &[k]].concat()))
            };
            monomials = monomials.iter().flat_map(longer).collect();
            let orbits = monomials.iter().filter_map(|own| orbit(own, lower, MOST_TERMS / p));
            let radicals =
                orbits.flat_map(|orbit| (1..p).map(move |k| Radical::new(&orbit, &outside.power(&k.into()), p)));
            let shortest = radicals.filter(|own| !own.value(roots).may_be_zero()).min_by_key(|own| own.0[0].len());
            if shortest.is_some() {
                return Ok(shortest);
            }
        }
        Ok(None)
    }
}
