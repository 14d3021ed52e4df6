//! KPuzzle, the JSON definitions of cubing.js and twsearch, in today's form and the earlier one.

use std::collections::BTreeMap;

use serde_json::value::RawValue;

use super::Piece;
use super::puzzle::{Change, Puzzle};
use crate::{Fault, Parsed, Read, Reading, is_blank};
use permutations::Permutation;

/// An object's fields, in the order of the text. Each value is left as its text, which keeps its place.
struct Object<'a> {
    whole: Piece<'a>,
    fields: Vec<(String, Piece<'a>)>,
}

impl<'a> Object<'a> {
    fn of(whole: Piece<'a>) -> Parsed<Object<'a>> {
        let fields = serde_json::from_str::<BTreeMap<String, &RawValue>>(whole.text).map_err(|error| {
            if error.is_data() {
                return whole.is_not("an object, in braces");
            }
            let line = whole.text.lines().nth(error.line().saturating_sub(1)).map_or(whole, |line| whole.part(line));
            line.fault(format!("this is not JSON: {}", error.to_string().split(" at line").next().unwrap_or_default()))
        })?;
        let mut fields = Vec::from_iter(fields.into_iter().map(|(name, value)| (name, whole.part(value.get()))));
        fields.sort_by_key(|(_, value)| value.start);
        Ok(Object { whole, fields })
    }

    /// The field that has one of these names.
    fn get(&self, names: &[&str]) -> Option<Piece<'a>> {
        self.fields.iter().find(|(name, _)| names.contains(&name.as_str())).map(|&(_, value)| value)
    }

    fn need(&self, names: &[&str]) -> Parsed<Piece<'a>> {
        let start = self.whole.start;
        self.get(names).ok_or_else(|| Fault::new(start..start + 1, format!("this has no \"{}\"", names[0])))
    }
}

fn items(list: Piece<'_>) -> Parsed<Vec<Piece<'_>>> {
    let items =
        serde_json::from_str::<Vec<&RawValue>>(list.text).map_err(|_| list.is_not("a list, in square brackets"))?;
    Ok(items.into_iter().map(|item| list.part(item.get())).collect())
}

pub fn read(text: &str, reading: &mut Reading) -> Read<Vec<Permutation>> {
    let definition = Object::of(Piece { text, start: 0 }.part(text.trim_matches(is_blank)))?;
    let mut puzzle = Puzzle::default();
    for (name, orbit) in orbits(definition.need(&["orbits"])?)? {
        let counts = [orbit.need(&["numPieces"])?, orbit.need(&["numOrientations", "orientations"])?];
        puzzle.add_set(&name, orbit.whole, counts)?;
    }
    if let Some(solved) = definition.get(&["defaultPattern", "startStateData", "startPieces"]) {
        for (name, state) in Object::of(solved)?.fields {
            take_solved(puzzle.set_named(&name, state)?, &Object::of(state)?, &mut puzzle, reading)?;
        }
    }
    // Any derived moves are products of these.
    for (_, given) in Object::of(definition.need(&["moves"])?)?.fields {
        reading.cx.check()?;
        let of_set =
            |(name, part): (String, Piece)| change(puzzle.set_named(&name, part)?, &Object::of(part)?, &puzzle);
        let changes = Object::of(given)?.fields.into_iter().map(of_set).collect::<Parsed<_>>()?;
        puzzle.moves.push(changes);
    }
    puzzle.generators(reading)
}

fn orbits(given: Piece<'_>) -> Parsed<Vec<(String, Object<'_>)>> {
    if given.text.starts_with('{') {
        return Object::of(given)?.fields.into_iter().map(|(name, orbit)| Ok((name, Object::of(orbit)?))).collect();
    }
    let named = |orbit| {
        let orbit = Object::of(orbit)?;
        let name = orbit.need(&["orbitName"])?;
        Ok((serde_json::from_str(name.text).map_err(|_| name.is_not("a name, in quotes"))?, orbit))
    };
    items(given)?.into_iter().map(named).collect()
}

/// A piece's orientation is seen only modulo its `orientationMod`, unless that is 0.
fn take_solved(set: usize, state: &Object, puzzle: &mut Puzzle, reading: &mut Reading) -> Parsed<()> {
    let set = &mut puzzle.sets[set];
    let mut note = None;
    if let Some(list) = state.get(&["orientationMod"]) {
        let wanted = format!("0, or a divisor of {}", set.orientations);
        let modulus = |item: &Piece| match item.parsed(&wanted)? {
            0 => Ok(set.orientations),
            modulus if set.orientations.is_multiple_of(modulus) => Ok(modulus),
            _ => Err(item.is_not(&wanted)),
        };
        let moduli = items(list)?.iter().map(modulus).collect::<Parsed<Vec<_>>>()?;
        if moduli.len() != set.pieces {
            return Err(list.is_not(&format!("{} numbers", set.pieces)));
        }
        set.seen = moduli.iter().copied().fold(1, num_integer::lcm);
        note = moduli.iter().any(|&modulus| modulus != set.seen).then(|| set.told_apart(list));
    }
    if let Some(list) = state.get(&["pieces", "permutation"]) {
        note = set.lookalikes(list, &items(list)?).or(note);
    }
    reading.notes.extend(note);
    Ok(())
}

fn change(number: usize, given: &Object, puzzle: &Puzzle) -> Parsed<Change> {
    const FIELDS: [&str; 3] = ["permutation", "orientationDelta", "orientation"];
    if let Some((name, value)) = given.fields.iter().find(|(name, _)| !FIELDS.contains(&name.as_str())) {
        return Err(value.fault(format!("a move has a \"permutation\" and an \"orientationDelta\", but no \"{name}\"")));
    }
    let set = &puzzle.sets[number];
    let list = given.need(&FIELDS[..1])?;
    let sources = set.permutation(list, &items(list)?, 0)?;
    let twists = match given.get(&FIELDS[1..]) {
        Some(list) => set.twists(list, &items(list)?)?,
        None => vec![0; set.pieces],
    };
    Ok(Change { set: number, sources, twists })
}
