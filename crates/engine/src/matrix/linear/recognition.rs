//! A proof that some matrices generate a group that contains SL.
//!
//! The irreducible groups that transvections generate are known (Dickson in dimension 2; otherwise McLaughlin, 1969, Zalesskii
//! and Serezhkin, 1976, and Kantor, 1979). Each is SL over a subfield, keeps a form, is monomial, or is small.
//!
//! 1. About one element in q has a transvection for its unipotent part, which is a power of it.
//! 2. Its conjugates are taken until they generate an irreducible group.
//! 3. Under a form, or in a monomial group, the axis of one holds the centre of another only if the reverse is so too. One pair
//!    for which it is not rules those out. In dimension 2 only dihedral groups are to be feared, where a product of three has
//!    the trace 0.
//! 4. The trace of a product of two rules out every subfield that it is not in.
//!
//! Each search is random, so a failure proves nothing. In a large field they are long, so each is given up as soon as the
//! elements are seen to be unlike those of SL.

use std::ops::Range;

use rustc_hash::FxHashSet;

use algebra::linear::{Lanes, Module, Row, Rows};
use algebra::matrix::Matrix;
use algebra::polynomial::Polynomials;
use algebra::random::Random;
use algebra::ring::Ring;
use algebra::{Control, Result};

/// A search has so many tries for each element of the field, and so many more.
const TRIES_PER_ELEMENT: usize = 30;
const SPARE_TRIES: usize = 200;
/// In SL a quarter of the elements or more have no repeated eigenvalue. If so many in a row have one, the group is another.
const EARLY_TRIES: usize = 40;
/// Product replacement keeps at least so many elements.
const SLOTS: usize = 8;
/// The exceptions are SL(2,5) over GF(9), and the triple cover of A6 over GF(4), whose spaces are no larger than this.
const LARGEST_EXCEPTION: usize = 81;

/// Random elements by product replacement, each with its inverse.
struct Elements {
    slots: Vec<[Rows; 2]>,
    rng: Random,
}

/// It takes x to x + (x · axis) centre.
struct Transvection {
    centre: Row,
    axis: Row,
}

impl Elements {
    fn new(module: &Module, cx: &Control) -> Result<Elements> {
        let pairs = Vec::from_iter(module.actions.iter().cloned().zip(module.inverses(cx)?).map(<[Rows; 2]>::from));
        let count = SLOTS.max(pairs.len() + 2);
        let mut elements = Elements { slots: pairs.into_iter().cycle().take(count).collect(), rng: Random::fixed() };
        // The words double in length with each step for each slot. A sparse generator may be one among many, and move just
        // one axis, so a word needs about the square of the dimension in letters for each generator.
        let rounds = count.saturating_mul(module.dimension.pow(2)).ilog2() as usize;
        elements.mix(count * rounds, cx)?;
        Ok(elements)
    }

    fn mix(&mut self, steps: usize, cx: &Control) -> Result<()> {
        (0..steps).try_for_each(|_| self.next(cx).map(drop))
    }

    /// The steps after which even sparse generators give elements with all manner of traces.
    fn thorough_mixing(&self) -> usize {
        100 * self.slots.len()
    }

    fn next(&mut self, cx: &Control) -> Result<&[Rows; 2]> {
        let at = self.rng.below(self.slots.len());
        let other = (at + 1 + self.rng.below(self.slots.len() - 1)) % self.slots.len();
        let ([g, back], [h, further]) = (&self.slots[at], &self.slots[other]);
        self.slots[at] = [g.mul(h, cx)?, further.mul(back, cx)?];
        Ok(&self.slots[at])
    }
}

fn dot(lanes: &Lanes, a: &[u8], b: &[u8]) -> u32 {
    let mut sum = 0;
    lanes.each_entry(a, |at, entry| sum = lanes.field.add_product(sum, entry, lanes.get(b, at)));
    sum
}

impl Transvection {
    /// The unipotent part of a matrix whose polynomial is (x - a)² h with no other repeated root, unless that is the identity.
    /// `repeated` is the polynomial's common factor with its derivative.
    fn of(matrix: &Rows, f: &[u32], repeated: &[u32], cx: &Control) -> Result<Option<Transvection>> {
        let (lanes, field) = (&matrix.lanes, &matrix.lanes.field);
        let root = match *repeated {
            [constant, 1] => field.neg(constant),
            [square, 0, 1] if field.p == 2 => field.pow(square, field.q / 2),
            _ => return Ok(None),
        };
        let (others, count) = field.without_factor(f.to_vec(), &field.linear(&root));
        if count != 2 {
            return Ok(None);
        }
        let scale = field.reciprocal(field.mul(root, field.value_at(&others, &root)));
        let nilpotent = matrix.value_of(&field.scaled(&field.product(&others, &field.linear(&root)), &scale), cx)?;
        let Some((row, pivot)) = nilpotent.rows().find_map(|row| Some((row, lanes.leading(row)?))) else {
            return Ok(None);
        };
        let mut centre = row.to_vec();
        lanes.scale(&mut centre, field.reciprocal(lanes.get(row, pivot)));
        Ok(Some(Transvection { centre, axis: nilpotent.transposed().row(pivot).to_vec() }))
    }

    fn transformed(&self, [g, back]: &[Rows; 2]) -> Transvection {
        let entries = Vec::from_iter(back.rows().map(|row| dot(&g.lanes, row, &self.axis)));
        Transvection { centre: g.image(&self.centre), axis: g.lanes.pack(g.height(), &entries) }
    }

    fn matrix(&self, module: &Module) -> Rows {
        let mut matrix = module.identity();
        module
            .lanes
            .each_entry(&self.axis, |at, entry| module.lanes.add_multiple(matrix.row_mut(at), entry, &self.centre));
        matrix
    }
}

/// In SL the traces are spread evenly over the field. In a monomial group or a small one they soon repeat, which
/// in a large field shows long before the search would end.
#[derive(Default)]
struct Traces {
    met: FxHashSet<u32>,
    repeats: usize,
}

impl Traces {
    /// Notes one more. While only a sixteenth of the field has been met, a repeat should have no better chance than that.
    fn repeat_too_often(&mut self, matrix: &Rows) -> bool {
        const SPARE_REPEATS: usize = 30;
        if self.met.len() < matrix.lanes.field.q / 16 {
            self.repeats += usize::from(!self.met.insert(matrix.trace()));
        }
        self.repeats > self.met.len() / 4 + SPARE_REPEATS
    }
}

/// A matrix g that keeps a form up to a scalar λ has tr(g)^r = λ tr(g⁻¹) and λ^d = det(g)^(r + 1). Here r is 1 for a
/// bilinear form, and the root of the field's size for a Hermitian one. In SL few elements obey that, if the field is large.
fn seems_to_keep_a_form(module: &Module, elements: &mut Elements, cx: &Control) -> Result<bool> {
    /// Then a quarter of SL or less obeys the rule for a bilinear form.
    const FIELD_PER_DIMENSION: usize = 4;
    let (field, d) = (&module.lanes.field, module.dimension);
    if field.q <= FIELD_PER_DIMENSION * d {
        return Ok(false);
    }
    // In dimension 2 every matrix keeps the alternating form up to its determinant.
    let mut twists = Vec::from_iter((d > 2).then_some(1));
    twists.extend(field.degree().is_multiple_of(2).then(|| field.q.isqrt()));
    for _ in 0..elements.thorough_mixing() {
        if twists.is_empty() {
            break;
        }
        let f = elements.next(cx)?[0].characteristic_polynomial(cx)?;
        // The traces and the determinant are read from the coefficients, whose signs cancel.
        twists.retain(|&r| {
            field.pow(field.mul(field.pow(f[d - 1], r), f[0]), d)
                == field.mul(field.pow(f[0], r + 1), field.pow(f[1], d))
        });
    }
    Ok(!twists.is_empty())
}

fn find_transvection(elements: &mut Elements, tries: &mut Range<usize>, cx: &Control) -> Result<Option<Transvection>> {
    let mixed = elements.thorough_mixing();
    let mut traces = Traces::default();
    let mut has_distinct_roots = false;
    for tried in tries {
        let matrix = &elements.next(cx)?[0];
        let (field, f) = (&matrix.lanes.field, matrix.characteristic_polynomial(cx)?);
        let repeated = field.gcd(f.clone(), field.derivative(&f));
        has_distinct_roots |= repeated.len() == 1;
        if let found @ Some(_) = Transvection::of(matrix, &f, &repeated, cx)? {
            return Ok(found);
        } else if (tried == EARLY_TRIES && !has_distinct_roots) || (tried > mixed && traces.repeat_too_often(matrix)) {
            break;
        }
    }
    Ok(None)
}

/// Step 2: conjugates of a transvection that generate an irreducible group. If the first draw fails, there is one more.
fn irreducible_conjugates(
    first: &Transvection,
    module: &Module,
    elements: &mut Elements,
    cx: &Control,
) -> Result<Option<Module>> {
    for steps in [0, elements.thorough_mixing()] {
        elements.mix(steps, cx)?;
        let conjugate = |_| Ok(first.transformed(elements.next(cx)?).matrix(module));
        let conjugates = (0..module.dimension + EARLY_TRIES).map(conjugate).collect::<Result<_>>()?;
        let spanning = module.with_actions(module.dimension, conjugates);
        if spanning.is_irreducible(cx)? {
            return Ok(Some(spanning));
        }
    }
    Ok(None)
}

/// Steps 3 and 4: whether conjugates of a transvection show that there is no form and no subfield.
fn is_generic(
    first: &Transvection,
    mut is_lopsided: bool,
    elements: &mut Elements,
    tries: &mut Range<usize>,
    cx: &Control,
) -> Result<bool> {
    let mixed = elements.thorough_mixing();
    let mut degree = 1;
    for tried in tries {
        let pair = elements.next(cx)?;
        let (lanes, other) = (&pair[0].lanes, first.transformed(pair));
        let field = &lanes.field;
        let [there, back] = [dot(lanes, &first.centre, &other.axis), dot(lanes, &other.centre, &first.axis)];
        is_lopsided |= (there == 0) != (back == 0);
        let trace = field.mul(there, back);
        let conjugates =
            std::iter::successors(Some(trace), |&own| Some(field.pow(own, field.p)).filter(|&next| next != trace));
        degree = num_integer::lcm(degree, conjugates.count());
        if is_lopsided && degree == field.degree() {
            return Ok(true);
        } else if tried > mixed && degree < field.degree() {
            // In SL half of these traces, or more, generate the field.
            break;
        }
    }
    Ok(false)
}

/// True is proved. The matrices are invertible.
pub fn contains_special(field: &Ring, dimension: usize, gens: &[Matrix], cx: &Control) -> Result<bool> {
    let _task = cx.task("looking for a transvection");
    let module = Module::new(field, dimension, gens);
    let is_small = field.q.checked_pow(dimension as u32).is_some_and(|size| size <= LARGEST_EXCEPTION);
    if dimension == 1 || is_small || !module.is_irreducible(cx)? {
        return Ok(dimension == 1);
    }
    let tries = 0..TRIES_PER_ELEMENT * field.q + SPARE_TRIES;
    let mut elements = Elements::new(&module, cx)?;
    if seems_to_keep_a_form(&module, &mut elements, cx)? {
        return Ok(false);
    }
    let Some(first) = find_transvection(&mut elements, &mut tries.clone(), cx)? else { return Ok(false) };
    let Some(spanning) = irreducible_conjugates(&first, &module, &mut elements, cx)? else { return Ok(false) };
    let is_no_reflection = |three: &[Rows]| Ok(three[0].mul(&three[1], cx)?.mul(&three[2], cx)?.trace() != 0);
    let is_lopsided = dimension == 2
        && spanning.actions.windows(3).map(is_no_reflection).collect::<Result<Vec<_>>>()?.contains(&true);
    is_generic(&first, is_lopsided, &mut elements, &mut tries.clone(), cx)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::matrix::classical::with_entries;
    use crate::matrix::tests::{next_to_diagonal, primitive_scalar, shift};
    use crate::matrix::{Classical, Isometries, QuadraticForm, Witt};

    const TRIES: usize = 20_000;
    const SOON: usize = 2000;

    fn elements_of(field: &Ring, gens: &[Matrix]) -> (Module, Elements) {
        let module = Module::new(field, gens[0].height(), gens);
        let elements = Elements::new(&module, &Control::default()).unwrap();
        (module, elements)
    }

    #[test]
    fn a_form_shows_in_the_traces_and_sl_has_none() {
        let sizes =
            [(2, 16), (2, 25), (3, 13), (3, 25), (4, 17), (4, 64), (5, 121), (12, 49), (3, 10_201), (4, 999_983)];
        for (d, q) in sizes {
            let field = &Ring::field(q).unwrap();
            let seems = |gens: Vec<Matrix>| {
                let (module, mut elements) = elements_of(field, &[gens, vec![primitive_scalar(field, d)]].concat());
                seems_to_keep_a_form(&module, &mut elements, &Control::default()).unwrap()
            };
            assert!(!seems(Classical::Special.generators(field, d)) && !seems(Classical::General.generators(field, d)));
            assert!(field.degree() % 2 == 1 || seems(Classical::Unitary.generators(field, d)), "{d} {q}");
            if d > 2 {
                assert!(d % 2 == 1 || seems(Classical::Symplectic.generators(field, d)), "{d} {q}");
                let forms = [Witt::Plus, Witt::Minus, Witt::Odd].map(|witt| QuadraticForm::new(witt, d, field.clone()));
                assert!(forms.into_iter().flatten().all(|form| seems(form.group(Isometries::All).gens)), "{d} {q}");
            }
        }
    }

    #[test]
    fn the_search_soon_ends_where_roots_or_traces_repeat() {
        let field = &Ring::field(999_983).unwrap();
        // Each root of these comes twice, and their traces are spread evenly.
        let doubled = |g: &Matrix| Matrix::from_fn(4, |i, j| if i / 2 == j / 2 { g[i % 2][j % 2] } else { 0 });
        let twice = Classical::Special.generators(field, 2).iter().map(doubled).collect();
        let monomial = vec![shift(4, 1), with_entries(4, &[(0, 0, field.power(1))])];
        for gens in [twice, monomial] {
            let mut tries = 0..TRIES;
            let found = find_transvection(&mut elements_of(field, &gens).1, &mut tries, &Control::default());
            assert!(found.unwrap().is_none() && tries.start < SOON);
        }
    }

    /// The slots are the generators themselves, so the first conjugates stay near the first axes.
    #[test]
    fn conjugates_that_do_not_span_are_drawn_again() {
        let (cx, field, d) = (&Control::default(), &Ring::modulo(7), 30);
        let module = Module::new(field, d, &next_to_diagonal(d));
        let slots = module.actions.iter().cloned().zip(module.inverses(cx).unwrap()).map(<[Rows; 2]>::from).collect();
        let mut unmixed = Elements { slots, rng: Random::fixed() };
        let first = Transvection { centre: module.lanes.unit(d, 1), axis: module.lanes.unit(d, 0) };
        assert!(irreducible_conjugates(&first, &module, &mut unmixed, cx).unwrap().is_some());
    }

    #[test]
    fn the_search_soon_ends_in_a_subfield() {
        let (cx, field) = (&Control::default(), &Ring::field(49).unwrap());
        let mut elements = elements_of(field, &Classical::Special.generators(&Ring::modulo(7), 3)).1;
        let first = find_transvection(&mut elements, &mut (0..TRIES), cx).unwrap().unwrap();
        let mut tries = 0..TRIES;
        assert_eq!(is_generic(&first, false, &mut elements, &mut tries, cx), Ok(false));
        assert!(tries.start < SOON);
    }
}
