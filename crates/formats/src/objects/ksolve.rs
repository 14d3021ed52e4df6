//! The definitions of ksolve and twsearch.
//!
//! A `Move` counts its pieces from 1, and lists each twist at the place that the piece leaves. A `MoveTransformation` counts
//! from 0, and lists it at the place that the piece comes to.

use super::puzzle::{Change, Puzzle};
use super::{Piece, filled_lines};
use crate::{Fault, Parsed, Read, Reading};
use permutations::Permutation;

/// These blocks only guide a solver's search.
const HINTS: [&str; 4] = ["ForbiddenPairs", "ForbiddenGroups", "ParallelMoves", "MoveLimits"];

/// A set's lines in a block: its pieces, and perhaps their orientations.
struct Rows<'a> {
    set: usize,
    pieces: Piece<'a>,
    orientations: Option<Piece<'a>>,
}

pub fn read(text: &str, reading: &mut Reading) -> Read<Vec<Permutation>> {
    let mut puzzle = Puzzle::default();
    let mut lines = filled_lines(text, &['#']);
    while let Some(line) = lines.next() {
        reading.cx.check()?;
        let words = Vec::from_iter(line.words());
        match (words[0].text, &words[1..]) {
            // These two make a move from others, which adds nothing to the group.
            ("Name" | "MoveAlias" | "MoveSequence", _) => {}
            ("Set", &[name, pieces, orientations]) => puzzle.add_set(name.text, name, [pieces, orientations])?,
            ("Solved" | "StartState", []) => {
                for rows in rows_of(&block(line, &mut lines)?, &puzzle)? {
                    take_solved(&rows, &mut puzzle, reading);
                }
            }
            (keyword @ ("Move" | "MoveTransformation"), [_]) => {
                let all = rows_of(&block(line, &mut lines)?, &puzzle)?;
                let changes = all.iter().map(|rows| change(rows, &puzzle, keyword == "Move")).collect::<Parsed<_>>()?;
                puzzle.moves.push(changes);
            }
            (keyword, []) if HINTS.contains(&keyword) => _ = block(line, &mut lines)?,
            ("Ignore", []) => {
                block(line, &mut lines)?;
                reading.notes.push(line.fault("the group keeps track of the pieces that a solver would ignore"));
            }
            ("Block" | "Illegal", _) => {
                return Err(words[0]
                    .fault("with this, a move can be made only in some positions, so there is no group")
                    .into());
            }
            _ => return Err(line.is_not("Set with a name and two numbers, Solved, or Move with a name").into()),
        }
    }
    if puzzle.moves.is_empty() {
        return Err(Fault::new(0..0, "this puzzle has no Move").into());
    }
    puzzle.generators(reading)
}

/// The lines before the next `End`.
fn block<'a>(head: Piece<'a>, lines: &mut impl Iterator<Item = Piece<'a>>) -> Parsed<Vec<Piece<'a>>> {
    let mut inside = Vec::new();
    for line in lines.take_while(|line| !line.text.starts_with("Move ")) {
        if line.text == "End" {
            return Ok(inside);
        }
        inside.push(line);
    }
    Err(head.fault("this has no End"))
}

fn rows_of<'a>(lines: &[Piece<'a>], puzzle: &Puzzle) -> Parsed<Vec<Rows<'a>>> {
    let is_row = |line: &Piece| {
        puzzle.set_named(line.text, *line).is_err() && line.text.starts_with(|c: char| c.is_ascii_digit() || c == '?')
    };
    let mut all: Vec<Rows> = Vec::new();
    let mut lines = lines.iter().copied().peekable();
    while let Some(name) = lines.next() {
        if is_row(&name) {
            return Err(name.is_not("the name of a set"));
        }
        let set = puzzle.set_named(name.text, name)?;
        if all.iter().any(|rows| rows.set == set) {
            return Err(name.fault("this set comes twice in one block"));
        }
        let pieces = lines.next_if(is_row).ok_or_else(|| name.fault("the line of its pieces is missing"))?;
        all.push(Rows { set, pieces, orientations: lines.next_if(is_row) });
    }
    Ok(all)
}

/// An orientation that is `?` is not seen.
fn take_solved(rows: &Rows, puzzle: &mut Puzzle, reading: &mut Reading) {
    let set = &mut puzzle.sets[rows.set];
    let hidden = rows.orientations.map_or(0, |line| line.words().filter(|word| word.text == "?").count());
    if hidden == set.pieces {
        set.seen = 1;
    }
    let partly_hidden = rows.orientations.filter(|_| hidden > 0 && set.seen > 1).map(|line| set.told_apart(line));
    reading.notes.extend(set.lookalikes(rows.pieces, &Vec::from_iter(rows.pieces.words())).or(partly_hidden));
}

fn change(rows: &Rows, puzzle: &Puzzle, is_as_ksolve: bool) -> Parsed<Change> {
    let set = &puzzle.sets[rows.set];
    let sources = set.permutation(rows.pieces, &Vec::from_iter(rows.pieces.words()), usize::from(is_as_ksolve))?;
    let twists = match rows.orientations {
        Some(line) => set.twists(line, &Vec::from_iter(line.words()))?,
        None => vec![0; set.pieces],
    };
    let twists = if is_as_ksolve { sources.iter().map(|&source| twists[source]).collect() } else { twists };
    Ok(Change { set: rows.set, sources, twists })
}
