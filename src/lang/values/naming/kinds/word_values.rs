//! The element that a word stands for.

use crate::lang::{Result, fail};
use algebra::control::deeper;
use engine::group::{Element, Group};
use formats::presentation::Term;

/// `letter` gives the element that a generator of the term stands for.
pub fn value_of(term: &Term, group: &Group, letter: &dyn Fn(usize) -> Element) -> Result<Element> {
    let value = |term: &Term| value_of(term, group, letter);
    let pair = |[a, b]: &[Term; 2]| value(a).and_then(|a| Ok([a, value(b)?]));
    deeper(|| match term {
        Term::Generator(k) => Ok(letter(*k)),
        Term::Product(terms) => terms.iter().try_fold(group.identity(), |x, y| Ok(group.mul(&x, &value(y)?))),
        Term::Power(_, exponent) if exponent.abs() == i64::MAX => fail!("an exponent in this word is too large"),
        Term::Power(base, exponent) => Ok(group.power(&value(base)?, &(*exponent).into())),
        Term::Conjugate(terms) => pair(terms).map(|[a, b]| group.conjugate(&a, &group.inverse(&b))),
        Term::Commutator(terms) => pair(terms).map(|[a, b]| group.commutator(&a, &b)),
        Term::MagmaCommutator(terms) => {
            pair(terms).map(|[a, b]| group.commutator(&group.inverse(&a), &group.inverse(&b)))
        }
    })
}
