//! Matrices acting on vectors and lines, and on lists of vectors.

use crate::builtins::lisp::collections::sorting::ascending;
use crate::lang::naming::{GroupValue, read_entry, read_exact, read_matrix};
use crate::lang::printer::brief;
use crate::lang::{Distinct, Error, Result, Value};
use algebra::matrix::Matrix;
use algebra::ring::Ring;
use permutations::pattern::{Pattern, Shape};

/// What a matrix acts on.
#[derive(Clone, Copy, PartialEq)]
pub enum Linear {
    Vector,
    Line,
    Tuple,
    Set,
}

impl Linear {
    pub fn named(name: &str) -> Option<Linear> {
        Some(match name {
            "on-vectors" => Linear::Vector,
            "on-lines" => Linear::Line,
            "on-tuples" => Linear::Tuple,
            "on-sets" => Linear::Set,
            _ => return None,
        })
    }

    pub fn image(self, g: &GroupValue, matrix: &Value, object: &Value) -> Result<Value> {
        if matches!(self, Linear::Vector | Linear::Line) {
            return image(g, matrix, object, self == Linear::Line);
        }
        let images =
            object.listed()?.iter().map(|vector| image(g, matrix, vector, false)).collect::<Result<Vec<_>>>()?;
        if self == Linear::Tuple {
            return Ok(images.into());
        }
        let distinct = Distinct::counting(&images.into(), g.control())?.0;
        Ok(ascending(distinct.into_values(), g.control())?.into())
    }

    /// The object as points of the group's own action, if its vectors are all among those. The zero vector, which nothing
    /// moves, is the point after the last.
    pub fn pattern(self, g: &GroupValue, object: &Value) -> Result<Option<(Shape, Pattern)>> {
        let Some(all) = g.naming.matrices().filter(|_| self != Linear::Line) else { return Ok(None) };
        let space = all.space(g.control())?;
        let point = |vector: &Value| {
            let entries = read_vector(vector, all.dimension, &all.ring)?;
            let zero = entries.iter().all(|&entry| entry == 0).then_some(space.degree());
            Ok(zero.or_else(|| space.place(&entries)).map(|place| place as u32))
        };
        let vectors = if self == Linear::Vector { vec![object.clone()] } else { object.items()? };
        let Some(mut points) = vectors.iter().map(point).collect::<Result<Option<Pattern>>>()? else { return Ok(None) };
        if self == Linear::Set {
            points.sort_unstable();
            points.dedup();
        }
        Ok(Some((if self == Linear::Set { Shape::Set } else { Shape::Tuple }, points)))
    }

    /// The least image, unless the object has a vector that the group's own action has not.
    pub fn least_image(self, g: &GroupValue, object: &Value) -> Result<Option<Value>> {
        let (Some((shape, pattern)), Some(all)) = (self.pattern(g, object)?, g.naming.matrices()) else {
            return Ok(None);
        };
        let (space, cx) = (all.space(g.control())?, g.control());
        let zero = vec![0; all.dimension];
        let vector =
            |point: u32| if point as usize == space.degree() { &zero[..] } else { space.vector(point as usize) };
        let mut positions = Vec::from_iter(0..space.degree() as u32);
        positions.sort_by_key(|&point| vector(point));
        let domain = permutations::Domain::first(space.degree());
        let mut least = shape.least_image_in(&g.group()?.action(cx)?, &domain, &pattern, &positions, cx)?;
        if self == Linear::Set {
            least.sort_by_key(|&point| vector(point));
        }
        let mut vectors = least.iter().map(|&point| vector(point).iter().copied().map(u64::from).collect::<Value>());
        Ok(if self == Linear::Vector { vectors.next() } else { Some(vectors.collect()) })
    }
}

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
fn image(g: &GroupValue, matrix: &Value, vector: &Value, is_line: bool) -> Result<Value> {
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
