//! What is known of the characters without their table.

use num_bigint::BigUint;

use crate::lang::printer::brief;
use crate::lang::{Call, Error, Result, Value};
use crate::limits;

pub fn degrees(c: &mut Call) -> Result<Value> {
    let counts = c.group()?.group()?.character_degrees(c.cx())?;
    limits::LIST_LENGTH.check_big(&counts.values().sum())?;
    let run = |(degree, count): (&BigUint, &BigUint)| {
        std::iter::repeat_n(Value::from(degree), usize::try_from(count).expect("it is within the limit"))
    };
    Value::try_list(counts.iter().flat_map(run).map(Ok), c.cx())
}

pub fn number_of_classes(c: &mut Call) -> Result<Value> {
    let g = c.group()?;
    match g.all_matrices().map(|all| all.class_count(c.cx())).transpose()?.flatten() {
        Some(count) => Ok((&count).into()),
        None => Ok((&g.group()?.class_count(c.cx())?).into()),
    }
}

/// The parts, descending.
fn partition(list: &Value) -> Result<Vec<usize>> {
    let mut parts = list.items()?.iter().map(|part| part.size(1, &limits::DEGREE)).collect::<Result<Vec<_>>>()?;
    limits::DEGREE.check(parts.iter().sum())?;
    parts.sort_unstable_by(|a, b| b.cmp(a));
    Ok(parts)
}

pub fn symmetric_character(c: &mut Call) -> Result<Value> {
    let (shape, mut lengths) = (partition(&c.args[0])?, partition(&c.args[1])?);
    let n: usize = shape.iter().sum();
    let Some(fixed) = n.checked_sub(lengths.iter().sum()) else {
        let message = format!("these cycles have more than the {n} points of {}", brief(&c.args[0]));
        return Err(Error::new(message).about(&c.args[1]));
    };
    lengths.resize(lengths.len() + fixed, 1);
    Ok(engine::group::symmetric_character(&shape, &lengths, c.cx())?.into())
}
