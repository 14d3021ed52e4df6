//! Things with symmetries: solids and Rubik's cube.

use crate::lang::naming::GroupValue;
use crate::lang::printer::{bare, brief};
use crate::lang::{Call, Error, Result, Topic, Value, native};
use engine::cube::{self, FACELETS, FACES, Move};
use engine::perm::Perm;
use engine::polyhedra::{self, Part, Solid};
use permutations::Domain;
use render::palette::Fill;

/// One of some words, as a string or a symbol, in any case.
pub fn one_of<T: Copy>(c: &Call, given: &Value, choices: &[(&str, T)]) -> Result<T> {
    let word = bare(given, c.cx())?;
    let found = choices.iter().find(|(name, _)| name.eq_ignore_ascii_case(&word)).map(|&(_, choice)| choice);
    found.ok_or_else(|| {
        Error::expected(
            &format!("one of {}", choices.iter().map(|choice| choice.0).collect::<Vec<_>>().join(", ")),
            given,
        )
    })
}

pub const SOLIDS: [(&str, Solid); 5] = [
    ("tetrahedron", Solid::Tetrahedron),
    ("cube", Solid::Cube),
    ("octahedron", Solid::Octahedron),
    ("dodecahedron", Solid::Dodecahedron),
    ("icosahedron", Solid::Icosahedron),
];

fn polyhedron(c: &mut Call) -> Result<Value> {
    let solid = one_of(c, &c.args[0], &SOLIDS)?;
    let part = one_of(c, &c.args[1], &[("faces", Part::Faces), ("edges", Part::Edges), ("vertices", Part::Vertices)])?;
    let group = polyhedra::symmetries(solid, part, c.option("reflections").is_some_and(Value::is_true), c.cx())?;
    Ok(GroupValue::on_first_points(group, &c.lisp.control).into())
}

fn read_moves(text: &Value) -> Result<Vec<Move>> {
    let mut moves = Vec::new();
    let mut characters = text.text()?.chars().zip(1..).peekable();
    while let Some((letter, column)) = characters.next() {
        if letter.is_whitespace() || letter == ',' {
            continue;
        }
        let Some(face) = FACES.iter().position(|face| face.letter == letter) else {
            let help =
                "a move is one of U, D, L, R, F and B; then ' for anticlockwise, or 2 for a half turn".to_string();
            return Err(Error::new(format!("{letter} is no move, at character {column} of {}", brief(text)))
                .help(help)
                .about(text));
        };
        let times = if characters.next_if(|&(mark, _)| mark == '2').is_some() { 2 } else { 1 };
        let is_backward = characters.next_if(|&(mark, _)| "'’′".contains(mark)).is_some();
        moves.push(Move { face, quarters: if is_backward { 4 - times } else { times } });
    }
    Ok(moves)
}

/// A permutation of the facelets, or the moves that make one.
fn position(given: &Value) -> Result<Perm> {
    match given {
        Value::Text(_) => Ok(cube::element(&read_moves(given)?)),
        _ => Domain::first(FACELETS)
            .admit(&given.permutation()?)
            .ok_or_else(|| Error::expected("a permutation of 1 to 48", given)),
    }
}

fn solve_cube(c: &mut Call) -> Result<Value> {
    let unreachable = || Error::new("no moves make this position: it is not in (rubik)").about(&c.args[0]);
    let moves = cube::solution(&position(&c.args[0])?, c.cx())?.ok_or_else(unreachable)?;
    Ok(moves.iter().map(Move::to_string).collect::<Vec<_>>().join(" ").into())
}

fn show_cube(c: &mut Call) -> Result<Value> {
    /// White, orange, green, red, blue and yellow.
    const FILLS: [[u8; 3]; 6] =
        [[255, 255, 255], [255, 135, 0], [0, 175, 95], [215, 0, 0], [0, 95, 215], [255, 215, 0]];
    const NET: [&[usize]; 3] = [&[0], &[1, 2, 3, 4], &[5]];
    let colors = cube::colors(&c.args.first().map_or_else(|| Ok(Perm::identity(FACELETS)), position)?);
    let host = &mut c.lisp.host;
    let cell = |&face: &usize| match host.color {
        true => format!("{}{} \x1b[0m", Fill(FILLS[face]).ansi(), FACES[face].letter),
        false => format!("{} ", FACES[face].letter),
    };
    let mut text = String::new();
    for (faces, row) in NET.iter().flat_map(|faces| (0..3).map(move |row| (faces, row))) {
        let cells: Vec<String> =
            faces.iter().map(|&face| colors[face][3 * row..][..3].iter().map(cell).collect()).collect();
        text += &format!("{}{}\n", if faces.len() == 1 { "       " } else { "" }, cells.join(" ").trim_end());
    }
    Ok(host.out.write_all(text.as_bytes())?.into())
}

pub const TOPIC: Topic = Topic {
    name: "symmetries",
    summary: "The Platonic solids and Rubik's cube",
    prelude: "",
    functions: &[
        native(
            "polyhedron name part [:reflections true]",
            "The rotations of a Platonic solid, as they permute its `faces`, `edges` or `vertices`. Those are \
             numbered from the top down.",
            "(structure (polyhedron \"cube\" 'faces)) => \"S4\"",
            polyhedron,
        )
        .known_as("platonic solid; tetrahedron; octahedron; dodecahedron; icosahedron; rotation group"),
        native(
            "cube moves",
            "The element of `(rubik)` that some moves make in turn, in Singmaster's notation.",
            "(order (cube \"R U R' U'\")) => 6",
            |c| Ok(Domain::first(FACELETS).release(&cube::element(&read_moves(&c.args[0])?)).into()),
        )
        .known_as("singmaster; scramble"),
        native(
            "solve-cube x",
            "Moves that undo a position, though not the fewest.",
            "(solve-cube (cube \"R U2\")) => \"U2 R'\"",
            solve_cube,
        ),
        native(
            "show-cube [x]",
            "Prints the net of a position. A facelet has the letter and the colour of the face that it came from.",
            "(show-cube (cube \"R\")) =>        U U F\n       U U F\n       U U F\nL L L  F F D  R R R  U B B\nL L L  \
             F F D  R R R  U B B\nL L L  F F D  R R R  U B B\n       D D B\n       D D B\n       D D B",
            show_cube,
        ),
    ],
};
