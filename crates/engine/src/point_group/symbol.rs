//! Schoenflies's symbols for the point groups, and the matrices that generate each.

use std::f64::consts::{PI, TAU};
use std::fmt;

use super::operation::{Matrix, X, Y, Z, negated, times, turn};

#[derive(Clone, Copy, PartialEq)]
pub enum Family {
    Cn,
    Cnv,
    Cnh,
    Dn,
    Dnh,
    Dnd,
    S2n,
    T,
    Th,
    Td,
    O,
    Oh,
    I,
    Ih,
}

use Family::*;

#[derive(Clone, Copy, PartialEq)]
pub struct Symbol {
    pub(super) family: Family,
    /// The order of the turn about z.
    pub n: usize,
}

const NAMED: [(&str, Family, usize); 10] = [
    ("Cs", Cnh, 1),
    ("Ci", S2n, 1),
    ("T", T, 2),
    ("Th", Th, 2),
    ("Td", Td, 2),
    ("O", O, 4),
    ("Oh", Oh, 4),
    ("I", I, 2),
    ("Ih", Ih, 2),
    ("C3i", S2n, 3),
];

impl Symbol {
    /// Reads a symbol in any case. A group that has two symbols, as C1v is Cs, gets the usual one.
    pub fn parse(text: &str) -> Option<Symbol> {
        if let Some(&(_, family, n)) = NAMED.iter().find(|(name, ..)| name.eq_ignore_ascii_case(text)) {
            return Some(Symbol { family, n });
        }
        let text = text.to_lowercase();
        let (letter, rest) = text.split_at_checked(1)?;
        let (digits, mark) = rest.split_at(rest.bytes().take_while(u8::is_ascii_digit).count());
        let (family, n) = match (letter, digits.parse().ok().filter(|&n: &usize| n > 0)?, mark) {
            ("c", 1, "v") => (Cnh, 1),
            ("d", 1, "") => (Cn, 2),
            ("d", 1, "h") => (Cnv, 2),
            ("d", 1, "d") => (Cnh, 2),
            ("s", n, "") if n % 2 == 0 => (S2n, n / 2),
            ("c", n, "h") | ("s", n, "") => (Cnh, n),
            ("c", n, "") => (Cn, n),
            ("c", n, "v") => (Cnv, n),
            ("d", n, "") => (Dn, n),
            ("d", n, "h") => (Dnh, n),
            ("d", n, "d") => (Dnd, n),
            _ => return None,
        };
        Some(Symbol { family, n })
    }

    pub(super) fn is_axial(self) -> bool {
        matches!(self.family, Cn | Cnv | Cnh | Dn | Dnh | Dnd | S2n)
    }

    /// Whether it is crystallographic or icosahedral.
    pub(super) fn has_own_order(self) -> bool {
        let highest = if matches!(self.family, Dnd | S2n) { 2 * self.n } else { self.n };
        [1, 2, 3, 4, 6].contains(&highest)
    }

    /// Every angle is a whole number of these parts of a turn.
    pub(super) fn parts(self) -> usize {
        if self.is_axial() { 2 * self.n } else { 60 }
    }

    /// The principal axis is z. A level axis of order 2 is x, and an upright mirror is xz.
    pub(super) fn generators(self) -> Vec<Matrix> {
        let about_z = turn(Z, TAU / self.n as f64);
        let about_x = turn(X, PI);
        let level_mirror = negated(turn(Z, PI));
        let improper = times(&level_mirror, &turn(Z, PI / self.n as f64));
        let inversion = negated(turn(Z, 0.0));
        let diagonal = turn([1.0; 3], TAU / 3.0);
        let fifth = turn([0.0, 1.0, (1.0 + 5f64.sqrt()) / 2.0], TAU / 5.0);
        match self.family {
            Cn => vec![about_z],
            Cnv => vec![about_z, negated(turn(Y, PI))],
            Cnh => vec![about_z, level_mirror],
            Dn => vec![about_z, about_x],
            Dnh => vec![about_z, about_x, level_mirror],
            Dnd => vec![improper, about_x],
            S2n => vec![improper],
            T | O => vec![about_z, diagonal],
            Th | Oh => vec![about_z, diagonal, inversion],
            Td => vec![improper, diagonal],
            I => vec![about_z, diagonal, fifth],
            Ih => vec![about_z, diagonal, fifth, inversion],
        }
    }
}

impl fmt::Display for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let n = self.n;
        match (self.family, NAMED.iter().find(|&&(_, family, n)| Symbol { family, n } == *self)) {
            (S2n, _) if n > 1 => write!(f, "S{}", 2 * n),
            (_, Some((name, ..))) => f.write_str(name),
            (Cnv, _) => write!(f, "C{n}v"),
            (Cnh, _) => write!(f, "C{n}h"),
            (Dn, _) => write!(f, "D{n}"),
            (Dnh, _) => write!(f, "D{n}h"),
            (Dnd, _) => write!(f, "D{n}d"),
            _ => write!(f, "C{n}"),
        }
    }
}
