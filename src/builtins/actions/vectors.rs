//! Matrices acting on vectors and lines.

use crate::engine::group::Element;
use crate::lang::printer::brief;
use crate::lang::{Error, Result, Value};
use crate::naming::GroupValue;

/// The image of a vector under an element of a matrix group; with `is_line`, scaled so that it starts with 1.
pub fn image(g: &GroupValue, x: &Element, vector: &Value, is_line: bool) -> Result<Value> {
    let space = g.naming.space().ok_or_else(|| Error::new("this is not a group of matrices"))?;
    let entry = |entry: &Value| match entry {
        Value::Int(n) => u32::try_from(*n).ok().filter(|&n| (n as usize) < space.field.q),
        _ => None,
    };
    let entries = vector
        .listed()?
        .iter()
        .map(entry)
        .collect::<Option<Vec<_>>>()
        .filter(|entries| entries.len() == space.dimension);
    let wanted =
        || Error::expected(&format!("a list of {} numbers from 0 to {}", space.dimension, space.field.q - 1), vector);
    let mut image = Vec::new();
    space.matrix(|j| x.perm().image(j)).apply(&entries.ok_or_else(wanted)?, &mut image, &space.field);
    if is_line {
        let leading = image.iter().find(|&&entry| entry != 0);
        let scale = space
            .field
            .inverse(*leading.ok_or_else(|| Error::new(format!("{} spans no line", brief(vector))).about(vector))?);
        image.iter_mut().for_each(|entry| *entry = space.field.mul(*entry, scale));
    }
    Ok(image.into_iter().map(u64::from).collect())
}
