//! Mulliken's labels for characters: a letter for the degree, a number, and a mark of parity.

use super::PointGroup;
use super::operation::{Operation, near};
use super::symbol::{Family, Symbol};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Letter {
    A,
    B,
    /// The two complex characters of degree 1 that chemists take together as an E.
    FirstE,
    SecondE,
    E,
    T,
    G,
    H,
}

/// Labels are in the order of a textbook's rows.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Label {
    is_odd: bool,
    letter: Letter,
    number: Option<usize>,
    /// Which of a pair of complex characters it is.
    pub half: Option<u8>,
    parity: &'static str,
}

impl Label {
    /// The label of a pair together, from that of one of them.
    pub fn whole(self) -> Label {
        Label { half: None, ..self }
    }
}

impl std::fmt::Display for Label {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        self.half.iter().try_for_each(|half| write!(f, "{half}"))?;
        write!(f, "{:?}", self.letter)?;
        self.number.iter().try_for_each(|number| write!(f, "{number}"))?;
        f.write_str(self.parity)
    }
}

impl PointGroup {
    /// The character's value at each operation is given as its real and imaginary parts.
    pub fn label(&self, value: impl Fn(usize) -> (f64, f64)) -> Label {
        let (real, imaginary) = (0..self.order()).map(value).unzip();
        let character = Character { group: self, real, imaginary };
        let letter = character.letter();
        let (letter, half) = match letter {
            Letter::FirstE => (Letter::E, Some(1)),
            Letter::SecondE => (Letter::E, Some(2)),
            whole => (whole, None),
        };
        let parity = character.parity();
        Label { is_odd: matches!(parity, "u" | "''"), letter, number: character.number(letter), half, parity }
    }

    /// The first operation of a kind.
    fn of_kind(&self, kind: &str) -> Option<usize> {
        self.operations.iter().position(|operation| self.kind(operation) == kind)
    }

    fn principal_operation(&self) -> Option<usize> {
        match self.symbol {
            Symbol { family: Family::S2n | Family::Dnd, n } if n % 2 == 0 => self.of_kind(&format!("S{}", 2 * n)),
            _ => self.of_kind(&format!("C{}", self.principal_order)),
        }
    }

    fn half_turns(&self) -> impl Iterator<Item = usize> + '_ {
        (0..self.order()).filter(|&x| self.operations[x].is_half_turn())
    }
}

struct Character<'a> {
    group: &'a PointGroup,
    real: Vec<f64>,
    imaginary: Vec<f64>,
}

impl Character<'_> {
    fn is_positive(&self, x: usize) -> bool {
        self.real[x] > 0.0
    }

    fn letter(&self) -> Letter {
        match self.real[0].round() as usize {
            1 => self.linear_letter(),
            2 => Letter::E,
            3 => Letter::T,
            4 => Letter::G,
            _ => Letter::H,
        }
    }

    /// A real one is A if the principal operation leaves it alone.
    fn linear_letter(&self) -> Letter {
        let group = self.group;
        let principal = group.principal_operation();
        if !self.imaginary.iter().all(|&part| near(part, 0.0)) {
            return if principal.is_some_and(|x| self.imaginary[x] > 0.0) { Letter::FirstE } else { Letter::SecondE };
        }
        let is_symmetric = match group.is_orthorhombic() {
            true => group.half_turns().all(|x| self.is_positive(x)),
            false => !group.is_axial() || principal.is_none_or(|x| self.is_positive(x)),
        };
        if is_symmetric { Letter::A } else { Letter::B }
    }

    /// The number of an E, which goes by its angle. Else 1 or 2 by its sign at a deciding operation, if the group has
    /// that; in D2 and D2h, by the axis that keeps it.
    fn number(&self, letter: Letter) -> Option<usize> {
        let group = self.group;
        let deciding = match letter {
            Letter::B if group.is_orthorhombic() => {
                return group.half_turns().position(|x| self.is_positive(x)).map(|axis| axis + 1);
            }
            Letter::E | Letter::FirstE | Letter::SecondE => {
                // Where there are several, Ek turns k times as far as the principal operation does.
                let x = group.principal_operation().filter(|&x| group.is_axial() && group.operations[x].n > 4)?;
                let angle = (self.real[x] / self.real[0]).acos();
                return Some((angle / std::f64::consts::TAU * group.operations[x].n as f64).round() as usize);
            }
            Letter::G | Letter::H => None,
            Letter::T if group.is_icosahedral() => group.of_kind("C5"),
            _ if group.is_axial() => group.of_kind("C2'").or_else(|| group.of_kind("σv")),
            Letter::A | Letter::B | Letter::T => group.of_kind("C4").or_else(|| group.of_kind("S4")),
        };
        deciding.map(|x| if self.is_positive(x) { 1 } else { 2 })
    }

    /// The subscript for the sign under the inversion; or, with none, under the horizontal mirror.
    fn parity(&self) -> &'static str {
        let sign = |x: usize, even, odd| if self.is_positive(x) { even } else { odd };
        match (self.group.operations.iter().position(Operation::is_inversion), self.group.of_kind("σh")) {
            (Some(inversion), _) => sign(inversion, "g", "u"),
            (None, Some(mirror)) => sign(mirror, "'", "''"),
            (None, None) => "",
        }
    }
}
