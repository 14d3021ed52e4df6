//! Group Explorer's JSON.

use serde_json::Value;

use super::{Names, spelled, tell_apart};
use crate::tables::numbered;
use crate::{Description, Fault, Read, Reading, lines};

/// What a byte of JSON may come to take.
const BYTES_PER_BYTE: usize = 40;

pub fn read(text: &str, reading: &mut Reading) -> Read<Description> {
    reading.cx.reserve(text.len().saturating_mul(BYTES_PER_BYTE))?;
    let group: Value = serde_json::from_str(text).map_err(|error| {
        let line = lines(text).nth(error.line().saturating_sub(1));
        let at = line.map_or(text.len(), |(start, line)| start + error.column().saturating_sub(1).min(line.len()));
        Fault::new(at..at, format!("the JSON is malformed: {error}"))
    })?;
    let place_of = |key: &str| text.find(&format!("\"{key}\"")).map_or(0..0, |at| at..at + key.len() + 2);
    let rows: Vec<Vec<i64>> = serde_json::from_value(group["multtable"].clone())
        .map_err(|_| Fault::new(place_of("multtable"), "the multtable is not a list of rows of numbers"))?;
    // `reps` has the plain names, where a file has both.
    let listed = ["reps", "representations"]
        .into_iter()
        .find_map(|key| Some((key, group[key][0].as_array().filter(|names| !names.is_empty())?)));
    let mut names: Names = match listed {
        Some((key, names)) => {
            let name = |name: &Value| (name.as_str().map_or_else(|| name.to_string(), spelled), place_of(key));
            names.iter().map(name).collect()
        }
        None => (0..rows.len()).map(|number| (number.to_string(), 0..0)).collect(),
    };
    tell_apart(&mut names, reading);
    let table = numbered::table(&rows, 0, &names, |_| place_of("multtable"), reading.cx)?;
    Ok(Description::Table { names, table })
}
