//! Matrices acting on vectors and lines.

use crate::lang::naming::{GroupValue, read_entry, read_exact, read_matrix};
use crate::lang::printer::brief;
use crate::lang::{Error, Result, Value};
use algebra::matrix::Matrix;
use algebra::ring::Ring;

fn no_line(vector: &Value) -> Error {
    Error::new(format!("{} spans no line", brief(vector))).about(vector)
}

fn read_vector(vector: &Value, size: usize, ring: &Ring) -> Result<Vec<u32>> {
    let entries = vector
        .listed()?
        .iter()
        .map(|x| read_entry(x, ring))
        .collect::<Option<Vec<_>>>()
        .filter(|entries| entries.len() == size);
    entries.ok_or_else(|| Error::expected(&format!("a list of {size} numbers from 0 to {}", ring.q - 1), vector))
}

/// The image of a vector under an element of a matrix group; with `is_line`, scaled so that it starts with 1.
pub fn image(g: &GroupValue, matrix: &Value, vector: &Value, is_line: bool) -> Result<Value> {
    if let Some(all) = g.naming.matrices() {
        let matrix: Matrix = match matrix {
            Value::Matrix(packed) => packed.matrix.clone(),
            _ => read_matrix(matrix, all.dimension, |x| read_entry(x, &all.ring)).ok_or_else(|| g.stranger(matrix))?,
        };
        let mut image = Vec::new();
        matrix.apply(&read_vector(vector, all.dimension, &all.ring)?, &mut image, &all.ring);
        if is_line && !all.ring.normalize(&mut image) {
            return Err(no_line(vector));
        }
        return Ok(image.into_iter().map(u64::from).collect());
    }
    let rows = read_exact(matrix).filter(|_| g.naming.exact_matrices().is_some());
    let rows = rows.ok_or_else(|| Error::new("this is not a group of matrices"))?;
    let entries = read_exact(&vec![vector.listed()?].into()).filter(|entries| entries.width() == rows.height());
    let entries =
        entries.ok_or_else(|| Error::expected(&format!("a list of {} exact numbers", rows.height()), vector))?;
    let mut image = Matrix::from_iter([rows.apply(&entries[0], g.control())?]);
    if is_line && image.reduce(rows.height(), g.control())?.0 == 0 {
        return Err(no_line(vector));
    }
    Ok(image[0].iter().cloned().collect())
}

/// The point of the group's own action that a vector is, if it is one.
pub fn point(g: &GroupValue, vector: &Value) -> Result<Option<usize>> {
    let Some(all) = g.naming.matrices() else { return Ok(None) };
    Ok(all.space(g.control())?.place(&read_vector(vector, all.dimension, &all.ring)?))
}
