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
//! Each search is random, so a failure proves nothing.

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
/// Product replacement keeps at least so many elements, and first mixes each so often.
const SLOTS: usize = 8;
const MIXES_PER_SLOT: usize = 6;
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
        (0..count * MIXES_PER_SLOT).try_for_each(|_| elements.next(cx).map(drop))?;
        Ok(elements)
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

fn find_transvection(elements: &mut Elements, tries: usize, cx: &Control) -> Result<Option<Transvection>> {
    let mixed = elements.thorough_mixing();
    let mut traces = Traces::default();
    let mut has_distinct_roots = false;
    for tried in 0..tries {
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

/// True is proved. The matrices are invertible.
pub fn contains_special(field: &Ring, dimension: usize, gens: &[Matrix], cx: &Control) -> Result<bool> {
    let _task = cx.task("looking for a transvection");
    let module = Module::new(field, dimension, gens);
    let is_small = field.q.checked_pow(dimension as u32).is_some_and(|size| size <= LARGEST_EXCEPTION);
    if dimension == 1 || is_small || !module.is_irreducible(cx)? {
        return Ok(dimension == 1);
    }
    let (lanes, tries) = (&module.lanes, TRIES_PER_ELEMENT * field.q + SPARE_TRIES);
    let mut elements = Elements::new(&module, cx)?;
    let Some(first) = find_transvection(&mut elements, tries, cx)? else { return Ok(false) };
    let mixed = elements.thorough_mixing();
    let mut conjugate = || Ok(first.transformed(elements.next(cx)?));
    let spanning =
        (0..dimension + EARLY_TRIES).map(|_| Ok(conjugate()?.matrix(&module))).collect::<Result<Vec<_>>>()?;
    let (mut is_lopsided, mut degree) = (false, 1);
    if dimension == 2 {
        let is_no_reflection = |three: &[Rows]| Ok(three[0].mul(&three[1], cx)?.mul(&three[2], cx)?.trace() != 0);
        is_lopsided = spanning.windows(3).map(is_no_reflection).collect::<Result<Vec<_>>>()?.contains(&true);
    }
    for tried in 0..tries {
        if is_lopsided && degree == field.degree() {
            return module.with_actions(dimension, spanning).is_irreducible(cx);
        } else if tried > mixed && degree < field.degree() {
            // In SL half of these traces, or more, generate the field.
            break;
        }
        let other = conjugate()?;
        let [there, back] = [dot(lanes, &first.centre, &other.axis), dot(lanes, &other.centre, &first.axis)];
        is_lopsided |= (there == 0) != (back == 0);
        let trace = field.mul(there, back);
        let conjugates =
            std::iter::successors(Some(trace), |&own| Some(field.pow(own, field.p)).filter(|&next| next != trace));
        degree = num_integer::lcm(degree, conjugates.count());
    }
    Ok(false)
}
