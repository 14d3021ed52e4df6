//! The seven frieze groups and the seventeen wallpaper groups, by the names of the International Tables.
//!
//! Each is given by its lattice, a turn about the origin, and a mirror or a glide. The relators are worked out from those.

use crate::presentation::{Letter, Presentation, inverted};

/// A motion of the plane, in the coordinates of the lattice.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub struct Motion {
    pub matrix: [[i32; 2]; 2],
    /// In halves.
    pub shift: [i32; 2],
}

const fn linear(matrix: [[i32; 2]; 2]) -> Motion {
    Motion { matrix, shift: [0, 0] }
}

const IDENTITY: Motion = linear([[1, 0], [0, 1]]);
/// The mirrors along the first vector, across it, along the sum of the two, and across that.
const ALONG: Motion = linear([[1, 0], [0, -1]]);
const ACROSS: Motion = linear([[-1, 0], [0, 1]]);
const DIAGONAL: Motion = linear([[0, 1], [1, 0]]);
const ANTIDIAGONAL: Motion = linear([[0, -1], [-1, 0]]);
const GLIDE: Motion = Motion { shift: [1, 0], ..ALONG };
const OFFSET_GLIDE: Motion = Motion { shift: [1, 1], ..ALONG };

impl Motion {
    /// The other acts first.
    pub fn after(self, other: Motion) -> Motion {
        let applied = |v: [i32; 2]| self.matrix.map(|row| row[0] * v[0] + row[1] * v[1]);
        let [first, second] = [0, 1].map(|j| applied(other.matrix.map(|row| row[j])));
        let moved = applied(other.shift);
        Motion { matrix: [0, 1].map(|i| [first[i], second[i]]), shift: [0, 1].map(|i| moved[i] + self.shift[i]) }
    }

    pub fn translation([x, y]: [i32; 2]) -> Motion {
        Motion { shift: [2 * x, 2 * y], ..IDENTITY }
    }

    pub fn is_reflected(self) -> bool {
        self.matrix[0][0] * self.matrix[1][1] < self.matrix[0][1] * self.matrix[1][0]
    }

    fn power(self, times: usize) -> Motion {
        (0..times).fold(IDENTITY, |power, _| power.after(self))
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Lattice {
    /// A frieze has one translation.
    Line,
    Oblique,
    Rectangular,
    Rhombic,
    Square,
    Hexagonal,
}

use Lattice::*;

pub struct PlaneGroup {
    /// The usual name first, and the orbifold's last.
    pub names: &'static [&'static str],
    pub lattice: Lattice,
    /// The order of the turn.
    turns: usize,
    reflection: Option<Motion>,
}

const fn group(
    names: &'static [&'static str],
    lattice: Lattice,
    turns: usize,
    reflection: Option<Motion>,
) -> PlaneGroup {
    PlaneGroup { names, lattice, turns, reflection }
}

pub static FRIEZES: [PlaneGroup; 7] = [
    group(&["p1", "p111", "hop", "∞∞"], Line, 1, None),
    group(&["p11g", "p1a1", "step", "∞×"], Line, 1, Some(GLIDE)),
    group(&["p1m1", "pm11", "sidle", "*∞∞"], Line, 1, Some(ACROSS)),
    group(&["p2", "p211", "p112", "spinning hop", "22∞"], Line, 2, None),
    group(&["p2mg", "pma2", "spinning sidle", "2*∞"], Line, 2, Some(GLIDE)),
    group(&["p11m", "jump", "∞*"], Line, 1, Some(ALONG)),
    group(&["p2mm", "pmm2", "spinning jump", "*22∞"], Line, 2, Some(ALONG)),
];

pub static WALLPAPERS: [PlaneGroup; 17] = [
    group(&["p1", "p111", "o"], Oblique, 1, None),
    group(&["p2", "p211", "2222"], Oblique, 2, None),
    group(&["pm", "p1m1", "**"], Rectangular, 1, Some(ALONG)),
    group(&["pg", "p1g1", "××"], Rectangular, 1, Some(GLIDE)),
    group(&["cm", "c1m1", "*×"], Rhombic, 1, Some(DIAGONAL)),
    group(&["pmm", "p2mm", "*2222"], Rectangular, 2, Some(ALONG)),
    group(&["pmg", "p2mg", "22*"], Rectangular, 2, Some(GLIDE)),
    group(&["pgg", "p2gg", "22×"], Rectangular, 2, Some(OFFSET_GLIDE)),
    group(&["cmm", "c2mm", "2*22"], Rhombic, 2, Some(DIAGONAL)),
    group(&["p4", "442"], Square, 4, None),
    group(&["p4m", "p4mm", "*442"], Square, 4, Some(ALONG)),
    group(&["p4g", "p4gm", "4*2"], Square, 4, Some(OFFSET_GLIDE)),
    group(&["p3", "333"], Hexagonal, 3, None),
    group(&["p3m1", "*333"], Hexagonal, 3, Some(ANTIDIAGONAL)),
    group(&["p31m", "3*3"], Hexagonal, 3, Some(DIAGONAL)),
    group(&["p6", "632"], Hexagonal, 6, None),
    group(&["p6m", "p6mm", "*632"], Hexagonal, 6, Some(DIAGONAL)),
];

impl PlaneGroup {
    /// In any case, and with x for ×.
    pub fn has_name(&self, name: &str) -> bool {
        self.names.contains(&name.to_lowercase().replace('x', "×").as_str())
    }

    /// Anticlockwise. The hexagonal lattice has its vectors at 120°.
    fn turn(&self) -> Motion {
        linear(match self.turns {
            1 => IDENTITY.matrix,
            2 => [[-1, 0], [0, -1]],
            3 => [[0, -1], [1, -1]],
            4 => [[0, -1], [1, 0]],
            _ => [[1, -1], [1, 0]],
        })
    }

    pub fn dimension(&self) -> usize {
        if self.lattice == Line { 1 } else { 2 }
    }

    /// The translations x and y, the turn r, and the mirror m or the glide g: those that it has.
    pub fn generators(&self) -> Vec<(&'static str, Motion)> {
        let translations = [("x", [1, 0]), ("y", [0, 1])].map(|(name, step)| (name, Motion::translation(step)));
        let turn = (self.turns > 1).then(|| ("r", self.turn()));
        let reflection = self.reflection.map(|m| (if m.power(2) == IDENTITY { "m" } else { "g" }, m));
        translations.into_iter().take(self.dimension()).chain(turn).chain(reflection).collect()
    }

    /// One motion from each coset of the translations.
    pub fn cosets(&self) -> Vec<Motion> {
        let turns = (0..self.turns).map(|times| self.turn().power(times));
        turns.flat_map(|turn| [turn].into_iter().chain(self.reflection.map(|m| turn.after(m)))).collect()
    }

    /// The relators of the point group, in the generators from `first` on.
    fn point_relators(&self, first: Letter) -> Vec<Vec<Letter>> {
        match (self.turns, self.reflection) {
            (1, None) => Vec::new(),
            (1, Some(_)) => vec![vec![first; 2]],
            (turns, None) => vec![vec![first; turns]],
            (turns, Some(_)) => vec![vec![first; turns], vec![first + 2; 2], [first, first + 2].repeat(2)],
        }
    }

    /// In the generators after the translations.
    pub fn point_group(&self) -> Presentation {
        Presentation::new(self.generators().len() - self.dimension(), self.point_relators(0))
    }

    /// The translations commute; each other generator moves them; and each relator of the point group is one of them.
    pub fn presentation(&self) -> Presentation {
        let (gens, first) = (self.generators(), 2 * self.dimension() as Letter);
        let power = |letter: Letter, times: i32| vec![letter + Letter::from(times < 0); times.unsigned_abs() as usize];
        let undone =
            |word: Vec<Letter>, [x, y]: [i32; 2]| [word, inverted(&[power(0, x), power(2, y)].concat())].concat();
        let mut relators = Vec::from_iter((self.dimension() == 2).then(|| vec![0, 2, 1, 3]));
        for (g, (_, motion)) in (0..).step_by(2).zip(&gens).skip(self.dimension()) {
            let moved = |k: usize| undone(vec![g, 2 * k as Letter, g + 1], motion.matrix.map(|row| row[k]));
            relators.extend((0..self.dimension()).map(moved));
        }
        for word in self.point_relators(first) {
            let value = word.iter().fold(IDENTITY, |product, &letter| product.after(gens[letter as usize / 2].1));
            relators.push(undone(word, value.shift.map(|halves| halves / 2)));
        }
        Presentation::new(gens.len(), relators)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use algebra::Control;

    fn invariants(group: &PlaneGroup) -> String {
        let all = group.presentation().abelian_invariants(&Control::default()).unwrap();
        all.iter().map(ToString::to_string).collect()
    }

    /// These are in Coxeter and Moser, and follow from the orbifolds.
    #[test]
    fn each_has_its_abelian_quotient() {
        assert_eq!(FRIEZES.each_ref().map(invariants), ["0", "0", "22", "22", "22", "02", "222"]);
        let expected = [
            "00", "222", "022", "02", "02", "2222", "222", "24", "222", "24", "222", "24", "33", "2", "23", "23", "22",
        ];
        assert_eq!(WALLPAPERS.each_ref().map(invariants), expected);
    }

    #[test]
    fn the_translations_are_free_and_have_the_point_group_above_them() {
        let cx = &Control::default();
        for group in FRIEZES.iter().chain(&WALLPAPERS) {
            let (presentation, translations) = (group.presentation(), [vec![0], vec![2]]);
            let cosets = presentation.cosets_of(&translations[..group.dimension()], 1 << 14, cx).unwrap().unwrap();
            let lattice = crate::presentation::Schreier::new(&cosets).presentation(&presentation, cx).unwrap();
            assert_eq!(cosets.index(), group.cosets().len());
            assert_eq!(lattice.abelian_invariants(cx).unwrap(), vec![0u32.into(); group.dimension()]);
        }
    }
}
