//! Rubik's cube: the turns of its faces, from its geometry, and Singmaster's notation for them.

use std::sync::OnceLock;

use super::perm::chain::words::WordTable;
use super::perm::{Perm, PermGroup};
use algebra::control::cached;
use algebra::{Control, Result};

pub const FACELETS: usize = 48;

type Vector = [i8; 3];

pub struct Face {
    pub letter: char,
    /// Row by row as the net shows it, in Gibbon's numbers, from 1. The centre, which never moves, is 0.
    pub facelets: [u8; 9],
    /// The ways out of it, to its right and down it.
    axes: [Vector; 3],
}

/// The faces, in the order of the net.
pub const FACES: [Face; 6] = [
    Face { letter: 'U', facelets: [1, 8, 7, 2, 0, 6, 3, 4, 5], axes: [[0, 1, 0], [1, 0, 0], [0, 0, 1]] },
    Face { letter: 'L', facelets: [39, 38, 37, 40, 0, 36, 33, 34, 35], axes: [[-1, 0, 0], [0, 0, 1], [0, -1, 0]] },
    Face { letter: 'F', facelets: [9, 16, 15, 10, 0, 14, 11, 12, 13], axes: [[0, 0, 1], [1, 0, 0], [0, -1, 0]] },
    Face { letter: 'R', facelets: [43, 42, 41, 44, 0, 48, 45, 46, 47], axes: [[1, 0, 0], [0, 0, -1], [0, -1, 0]] },
    Face { letter: 'B', facelets: [29, 28, 27, 30, 0, 26, 31, 32, 25], axes: [[0, 0, -1], [-1, 0, 0], [0, -1, 0]] },
    Face { letter: 'D', facelets: [17, 24, 23, 18, 0, 22, 19, 20, 21], axes: [[0, -1, 0], [1, 0, 0], [0, 0, -1]] },
];

/// So many quarter turns of a face, clockwise: 1, 2 or 3.
#[derive(Clone, Copy)]
pub struct Move {
    pub face: usize,
    pub quarters: u32,
}

impl std::fmt::Display for Move {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(f, "{}{}", FACES[self.face].letter, ["", "2", "'"][self.quarters as usize - 1])
    }
}

/// The middle of each facelet, in a cube from -3 to 3.
fn positions() -> [Vector; FACELETS] {
    let mut positions = [[0; 3]; FACELETS];
    for Face { facelets, axes: [out, right, down], .. } in &FACES {
        for (cell, &facelet) in (0i8..).zip(facelets).filter(|(_, facelet)| **facelet > 0) {
            positions[usize::from(facelet) - 1] =
                [0, 1, 2].map(|k| 3 * out[k] + 2 * (cell % 3 - 1) * right[k] + 2 * (cell / 3 - 1) * down[k]);
        }
    }
    positions
}

fn quarter_turns() -> &'static [Perm; 6] {
    static TURNS: OnceLock<[Perm; 6]> = OnceLock::new();
    let turn = |Face { axes: [out, ..], .. }: &Face| {
        let positions = positions();
        Perm::from_fn(FACELETS, |facelet| {
            let p = positions[facelet];
            let height: i8 = (0..3).map(|k| p[k] * out[k]).sum();
            let turned = [0, 1, 2]
                .map(|k| p[(k + 1) % 3] * out[(k + 2) % 3] - p[(k + 2) % 3] * out[(k + 1) % 3] + height * out[k]);
            if height < 2 {
                facelet
            } else {
                positions.iter().position(|&q| q == turned).expect("a facelet goes to a facelet")
            }
        })
    };
    TURNS.get_or_init(|| FACES.each_ref().map(turn))
}

/// The moves made in turn.
pub fn element(moves: &[Move]) -> Perm {
    let turn = |one: &Move| quarter_turns()[one.face].power(&one.quarters.into());
    moves.iter().fold(Perm::identity(FACELETS), |done, one| turn(one).mul(&done))
}

/// Moves that undo `x`, or `None` if no moves make it. They are not the fewest.
pub fn solution(x: &Perm, cx: &Control) -> Result<Option<Vec<Move>>> {
    static KNOWN: OnceLock<(PermGroup, WordTable)> = OnceLock::new();
    let (group, words) = cached(&KNOWN, || {
        let group = PermGroup::generated(FACELETS, quarter_turns(), None, cx)?;
        WordTable::new(&group, quarter_turns(), cx).map(|words| (group, words))
    })?;
    if !group.contains(x, cx)? {
        return Ok(None);
    }
    let mut moves: Vec<Move> = Vec::new();
    // The word's first letter was the last move made, and so is the first to be undone.
    for letter in words.word_for(x, cx)? {
        let face = letter.unsigned_abs() as usize - 1;
        let earlier = moves.pop_if(|last| last.face == face).map_or(0, |last| last.quarters);
        let quarters = (earlier + if letter > 0 { 3 } else { 1 }) % 4;
        moves.extend((quarters > 0).then_some(Move { face, quarters }));
    }
    Ok(Some(moves))
}

/// For each face and each of its cells, the face whose colour it shows after `x`.
pub fn colors(x: &Perm) -> [[usize; 9]; 6] {
    let back = x.inverse();
    let home =
        |facelet: usize| FACES.iter().position(|face| face.facelets.contains(&(facelet as u8 + 1))).expect("a facelet");
    std::array::from_fn(|face| {
        FACES[face].facelets.map(|cell| if cell == 0 { face } else { home(back.image(usize::from(cell) - 1)) })
    })
}
