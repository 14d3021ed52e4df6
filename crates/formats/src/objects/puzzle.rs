//! A twisty puzzle: sets of pieces, which its moves permute and twist. A point is a place with an orientation.

use super::{Piece, filled_lines, kpuzzle, ksolve};
use crate::{Fault, Parsed, Read, Reading, is_blank, limits};
use permutations::Permutation;

type Reader = fn(&str, &mut Reading) -> Read<Vec<Permutation>>;

pub fn reader(text: &str) -> Option<Reader> {
    if text.trim_start_matches(is_blank).starts_with('{') {
        return (text.contains("\"orbits\"") && text.contains("\"moves\"")).then_some(kpuzzle::read);
    }
    let is_set = |line: Piece| {
        let words = Vec::from_iter(line.words().map(|word| word.text));
        matches!(words[..], ["Set", _, pieces, ..] if pieces.parse::<u32>().is_ok())
    };
    filled_lines(text, &['#']).take(2).any(is_set).then_some(ksolve::read)
}

pub(super) struct Set {
    pub name: String,
    pub pieces: usize,
    /// As the moves count them.
    pub orientations: usize,
    /// How many the solved state tells apart. It divides the others.
    pub seen: usize,
}

/// What a move does to one set. Place i takes the piece from `sources[i]`, and twists it by `twists[i]`.
pub(super) struct Change {
    pub set: usize,
    pub sources: Vec<usize>,
    pub twists: Vec<usize>,
}

#[derive(Default)]
pub(super) struct Puzzle {
    pub sets: Vec<Set>,
    pub moves: Vec<Vec<Change>>,
}

impl Puzzle {
    pub fn add_set(&mut self, name: &str, place: Piece, [pieces, orientations]: [Piece; 2]) -> Read<()> {
        if self.sets.iter().any(|set| set.name == name) {
            return Err(place.fault("two sets have this name").into());
        }
        let count = |word: Piece, what: &str| -> Parsed<usize> {
            Some(word.parsed(what)?).filter(|&count| count > 0).ok_or_else(|| word.is_not(what))
        };
        let pieces = count(pieces, "the number of pieces, from 1")?;
        let orientations = count(orientations, "the number of orientations, from 1")?;
        self.sets.push(Set { name: name.into(), pieces, orientations, seen: orientations });
        let points = self.sets.iter().map(|set| set.pieces.saturating_mul(set.orientations));
        limits::DEGREE.check(points.fold(0, usize::saturating_add))?;
        Ok(())
    }

    pub fn set_named(&self, name: &str, place: Piece) -> Parsed<usize> {
        self.sets.iter().position(|set| set.name == name).ok_or_else(|| place.fault(format!("there is no set {name}")))
    }

    /// The sets come one after another, and a place has its orientations side by side.
    pub fn generators(&self, reading: &Reading) -> Read<Vec<Permutation>> {
        let sizes = self.sets.iter().map(|set| set.pieces * set.seen);
        let starts = Vec::from_iter(sizes.scan(0, |end, size| Some(std::mem::replace(end, *end + size))));
        let mut gens = Vec::new();
        for changes in &self.moves {
            reading.cx.reserve(0)?;
            let mut moves = Vec::new();
            for Change { set, sources, twists } in changes {
                let seen = self.sets[*set].seen;
                let point = |place: usize, turn: usize| (starts[*set] + place * seen + turn % seen) as u32;
                for (place, (&source, &twist)) in sources.iter().zip(twists).enumerate() {
                    moves.extend((0..seen).map(|turn| (point(source, turn), point(place, turn + twist))));
                }
            }
            moves.sort_unstable();
            gens.push(Permutation::from_moves(moves));
        }
        Ok(gens)
    }
}

impl Set {
    /// A number for each piece, each so much above the first and below the bound.
    fn numbers(&self, list: Piece, items: &[Piece], first: usize, bound: usize) -> Parsed<Vec<usize>> {
        if items.len() != self.pieces {
            return Err(list.fault(format!(
                "{} has {} pieces, but this has {} numbers",
                self.name,
                self.pieces,
                items.len()
            )));
        }
        let wanted = format!("a number from {first} to {}", first + bound - 1);
        let number = |item: &Piece| {
            let found = item.parsed::<usize>(&wanted)?.checked_sub(first);
            found.filter(|&number| number < bound).ok_or_else(|| item.is_not(&wanted))
        };
        items.iter().map(number).collect()
    }

    pub fn permutation(&self, list: Piece, items: &[Piece], first: usize) -> Parsed<Vec<usize>> {
        let sources = self.numbers(list, items, first, self.pieces)?;
        let mut is_met = vec![false; self.pieces];
        match sources.iter().position(|&source| std::mem::replace(&mut is_met[source], true)) {
            Some(at) => Err(items[at].fault("this piece comes twice in one move")),
            None => Ok(sources),
        }
    }

    pub fn twists(&self, list: Piece, items: &[Piece]) -> Parsed<Vec<usize>> {
        self.numbers(list, items, 0, self.orientations)
    }

    /// A note, if the solved state has pieces that look the same.
    pub fn lookalikes(&self, list: Piece, items: &[Piece]) -> Option<Fault> {
        let distinct = rustc_hash::FxHashSet::from_iter(items.iter().map(|item| item.text)).len();
        (distinct < items.len()).then(|| self.told_apart(list))
    }

    pub fn told_apart(&self, place: Piece) -> Fault {
        place.fault(format!(
            "some positions of {} look the same; the group tells them apart, so its order counts each",
            self.name
        ))
    }
}

#[cfg(test)]
mod tests {
    use crate::{Description, Failure, Reading, line_of};

    fn outcome(text: &str) -> String {
        let cx = algebra::Control::default();
        let mut reading = Reading::new(&cx);
        match crate::read(text, &mut reading) {
            Ok(Description::Generators(gens)) => {
                format!("{} {}", Vec::from_iter(gens.iter().map(ToString::to_string)).join(" "), reading.notes.len())
            }
            Err(Failure::Fault(fault)) => format!("line {}", line_of(text, fault.range.start)),
            _ => "something else".into(),
        }
    }

    /// The piece in place 2 comes to place 1, and is twisted on its way.
    const MOVE: &str = "(1,5,3,2,6,4)";

    #[test]
    fn ksolve_lists_a_twist_where_the_piece_leaves() {
        let cases = [
            ("Solved\nA\n1 2 3\nEnd\nMove M\nA\n2 3 1\n0 1 0\nEnd", format!("{MOVE} 0")),
            ("MoveTransformation M\nA\n1 2 0\n1 0 0\nEnd\nMoveAlias N M", format!("{MOVE} 0")),
            ("Solved\nA\n1 1 2\n? ? ?\nEnd\nMove M\nA\n2 3 1\n0 1 0\nEnd", "(1,3,2) 1".into()),
            ("Move M\nA\n2 2 1\nEnd", "line 5".into()),
            ("Move M\nA\n2 1\nEnd", "line 5".into()),
            ("Move M\nA\n2 3 1\n0 2 0\nEnd", "line 6".into()),
            ("Move M\nB\n2 3 1\nEnd", "line 4".into()),
            ("Move M\nA\n2 3 1\nMove N\nEnd", "line 3".into()),
            ("Move M\nEnd\nBlock\nA\n1 2\nEnd", "line 5".into()),
        ];
        for (rest, expected) in cases {
            assert_eq!(outcome(&format!("Name a puzzle\nSet A 3 2\n{rest}")), expected, "{rest}");
        }
    }

    #[test]
    fn kpuzzle_lists_a_twist_where_the_piece_comes() {
        let with = |solved: &str, part: &str| {
            let orbits = r#"[{"orbitName": "A", "numPieces": 3, "numOrientations": 2}]"#;
            outcome(&format!(
                "{{\"orbits\": {orbits},\n\"defaultPattern\": {{{solved}}},\n\"moves\": {{\"M\": {{{part}}}}}}}"
            ))
        };
        let turn = r#""A": {"permutation": [1, 2, 0], "orientationDelta": [1, 0, 0]}"#;
        assert_eq!(with("", turn), format!("{MOVE} 0"));
        assert_eq!(with(r#""A": {"orientationMod": [1, 1, 1]}"#, turn), "(1,3,2) 0");
        assert_eq!(with(r#""A": {"pieces": [0, 0, 1]}"#, turn), format!("{MOVE} 1"));
        for broken in
            [turn.replace("2, 0", "2, 3"), turn.replace("Delta", "s"), turn.replace('A', "B"), turn.replace(']', "")]
        {
            assert_eq!(with("", &broken), "line 3", "{broken}");
        }
        let earlier = r#"{"orbits": {"A": {"numPieces": 3, "orientations": 2}},
            "moves": {"M": {"A": {"permutation": [1, 2, 0], "orientation": [1, 0, 0]}}}}"#;
        assert_eq!(outcome(earlier), format!("{MOVE} 0"));
    }
}
