//! Elements that are matrices. To a program each is a list of rows.

use std::borrow::Cow;

use super::residues::residue_of;
use crate::lang::{Result, Value};
use algebra::Control;
use algebra::matrix::{ExactMatrix, Matrix};
use algebra::ring::Ring;
use engine::group::Group;
use engine::matrix::{ExactSpace, MatrixGroup, VectorSpace};
use engine::perm::Perm;

/// A square list of lists, whose entries `entry` accepts.
pub fn read_matrix(value: &Value, size: usize, entry: impl Fn(&Value) -> Option<u32>) -> Option<Matrix> {
    if value.iter().count() != size || value.iter().any(|row| row.iter().count() != size) {
        return None;
    }
    let entries = value.iter().flat_map(Value::iter).map(entry).collect::<Option<Vec<_>>>()?;
    Some(Matrix::from_fn(size, |i, j| entries[i * size + j]))
}

/// Modulo n any integer is an entry. In a larger field they are the numbers below q, and -1.
pub fn read_entry(value: &Value, ring: &Ring) -> Option<u32> {
    match value {
        _ if ring.is_residues() => residue_of(value, ring.q as u32),
        Value::Int(-1) => Some(ring.neg(1)),
        Value::Int(n) => u32::try_from(*n).ok().filter(|&n| (n as usize) < ring.q),
        _ => None,
    }
}

/// The matrix over the group's ring, if the value is one and has an entry that is not written as the ring writes it.
pub(in crate::lang::values::naming) fn reduced(space: &MatrixGroup, value: &Value) -> Option<Value> {
    let is_own = |entry: &Value| matches!(*entry, Value::Int(n) if (0..space.ring.q as i64).contains(&n));
    let is_reduced = match value {
        Value::Matrix(packed) => space.fits(&packed.matrix),
        _ => value.iter().flat_map(Value::iter).all(is_own),
    };
    (!is_reduced).then(|| read_matrix(value, space.dimension, |x| read_entry(x, &space.ring)))?.map(Value::from)
}

/// The value as a matrix of the group's size and ring, if it is one.
pub(in crate::lang::values::naming) fn matrix_in<'a>(
    space: &MatrixGroup,
    value: &'a Value,
) -> Result<Option<Cow<'a, Matrix>>> {
    let entry = |entry: &Value| if let Value::Int(n) = entry { u32::try_from(*n).ok() } else { None };
    let matrix = match value {
        Value::Matrix(packed) => Some(Cow::Borrowed(&packed.matrix)),
        _ => {
            // A coset of residues is a list of numbers like any other, so it too may stand as a row.
            let Some(rows) = value.listed_if_length(space.dimension)? else { return Ok(None) };
            let rows =
                rows.iter().map(|row| row.listed_if_length(space.dimension)).collect::<Result<Option<Value>>>()?;
            rows.and_then(|rows| read_matrix(&rows, space.dimension, entry)).map(Cow::Owned)
        }
    };
    Ok(matrix.filter(|matrix| space.fits(matrix)))
}

/// Sifts the images of the basis, which decide a matrix, through the chain. `step` is given the factors of its inverse.
fn sifts(space: &VectorSpace, group: &Group, matrix: &Matrix, step: impl FnMut(&Perm), cx: &Control) -> Result<bool> {
    let Some(mut images) = space.basis_images(matrix) else { return Ok(false) };
    let action = group.as_perm().expect("a matrix group permutes its vectors");
    Ok(action.ascending_chain(cx)?.sifts_images(&mut images, step))
}

pub(in crate::lang::values::naming) fn is_in(
    space: &VectorSpace,
    group: &Group,
    matrix: &Matrix,
    cx: &Control,
) -> Result<bool> {
    sifts(space, group, matrix, |_| {}, cx)
}

/// The matrix as it permutes the vectors, if it is in the group. No vector is multiplied out.
pub(in crate::lang::values::naming) fn find_in(
    space: &VectorSpace,
    group: &Group,
    matrix: &Matrix,
    cx: &Control,
) -> Result<Option<Perm>> {
    let mut inverse = None;
    let step = |back: &Perm| inverse.get_or_insert_with(|| Perm::identity(space.degree())).premultiply(back);
    let is_member = sifts(space, group, matrix, step, cx)?;
    Ok(is_member.then(|| inverse.map_or_else(|| Perm::identity(space.degree()), |inverse| inverse.inverse())))
}

/// A list of rows of one length, of exact numbers.
pub fn read_exact(value: &Value) -> Option<ExactMatrix> {
    let entry =
        |entry: &Value| (entry.is_number() && !matches!(entry, Value::Float(_))).then(|| entry.cyclotomic().ok())?;
    let rows = value.iter().map(|row| row.iter().map(entry).collect()).collect::<Option<Vec<Vec<_>>>>()?;
    let is_matrix = !rows.is_empty() && rows.iter().all(|row| !row.is_empty() && row.len() == rows[0].len());
    is_matrix.then(|| rows.into_iter().collect())
}

/// As a tuple of tuples, which has room for a stamp, and is shown as a matrix.
pub fn exact_value(matrix: ExactMatrix) -> Value {
    Value::tuple(matrix.rows().map(|row| Value::tuple(row.iter().cloned().map(Value::from).collect())).collect())
}

/// The matrix as it permutes the vectors, if it does. That is found modulo the prime, and then checked.
pub(in crate::lang::values::naming) fn exact_perm(
    space: &ExactSpace,
    name: &Value,
    cx: &Control,
) -> Result<Option<Perm>> {
    let size = space.reduced.dimension;
    let Some(matrix) = read_exact(name).filter(|rows| rows.height() == size && rows.width() == size) else {
        return Ok(None);
    };
    let Some(perm) = space.reduce(&matrix).and_then(|reduced| space.reduced.perm(&reduced)) else { return Ok(None) };
    Ok((space.matrix(|j| perm.image(j), cx)? == matrix).then_some(perm))
}
