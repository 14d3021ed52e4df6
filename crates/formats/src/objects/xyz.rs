//! Molecules in the XYZ format: the number of atoms, a line of comment, and then each atom's element and coordinates.

use super::Piece;
use crate::{Fault, Parsed, is_blank};
use engine::point_group::molecule::Atom;

/// Past this a coordinate has lost the digits that a tolerance looks at.
const FARTHEST: f64 = 1e9;

/// By atomic number, from 1.
const ELEMENTS: &str = "h he li be b c n o f ne na mg al si p s cl ar k ca sc ti v cr mn fe co ni cu zn ga ge as se br kr \
    rb sr y zr nb mo tc ru rh pd ag cd in sn sb te i xe cs ba la ce pr nd pm sm eu gd tb dy ho er tm yb lu hf ta w re os ir \
    pt au hg tl pb bi po at rn fr ra ac th pa u np pu am cm bk cf es fm md no lr rf db sg bh hs mt ds rg cn nh fl mc lv ts og";

/// Each atom comes with the place of its line.
pub fn read(text: &str) -> Parsed<Vec<(Atom, std::ops::Range<usize>)>> {
    let whole = Piece { text, start: 0 };
    let mut lines =
        text.lines().map(|line| whole.part(line.trim_matches(is_blank))).skip_while(|line| line.text.is_empty());
    let first = lines.next().ok_or_else(|| Fault::new(0..0, "there is no molecule here: the text is empty"))?;
    let wanted = "the number of atoms, which an .xyz file starts with";
    let count = Some(first.parsed::<usize>(wanted)?).filter(|&count| count > 0).ok_or_else(|| first.is_not(wanted))?;
    let mut lines = lines.skip(1).filter(|line| !line.text.is_empty());
    let mut elements = indexmap::IndexSet::new();
    let mut atoms = Vec::new();
    for line in lines.by_ref().take(count) {
        let [name, x, y, z, ..] = Vec::from_iter(line.words())[..] else {
            return Err(line.is_not("an element and three coordinates"));
        };
        let kind = elements.insert_full(element(name)?).0;
        atoms.push((Atom { kind, position: [coordinate(x)?, coordinate(y)?, coordinate(z)?] }, line.range()));
    }
    if atoms.len() < count {
        let message = format!("this says {count} atoms, but the file has {}", atoms.len());
        return Err(first.fault(message).help("the second line is a comment, and must be there even if it is empty"));
    }
    match lines.next() {
        Some(more) => {
            Err(more.fault(format!("the file goes on after its {count} atoms")).help("it must have one molecule"))
        }
        None => Ok(atoms),
    }
}

/// A symbol, in any case and without the number that labels an atom; or else an atomic number.
fn element(name: Piece) -> Parsed<String> {
    let letters = name.text.split(|c: char| !c.is_ascii_alphabetic()).next().filter(|letters| !letters.is_empty());
    match letters {
        Some(letters) => Ok(letters.to_ascii_lowercase()),
        None => {
            let number = name.parsed::<u8>("an element, by its symbol or its number")?;
            let symbol = number.checked_sub(1).and_then(|at| ELEMENTS.split(' ').nth(at.into()));
            Ok(symbol.map_or_else(|| number.to_string(), String::from))
        }
    }
}

/// Fortran writes an exponent after D, and Mathematica after `*^`.
fn coordinate(word: Piece) -> Parsed<f64> {
    let found = word.text.replace(['D', 'd'], "e").replace("*^", "e").replace('−', "-").parse::<f64>().ok();
    found.filter(|x| x.abs() < FARTHEST).ok_or_else(|| word.is_not("a coordinate"))
}
