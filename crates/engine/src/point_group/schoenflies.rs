//! Schoenflies's names for operations, and the order in which tables list them.

use std::cmp::Reverse;
use std::f64::consts::TAU;

use super::PointGroup;
use super::operation::{Operation, TOLERANCE, all_near};
use super::symbol::Family;

/// Directions are compared in so many steps to the unit, which is far coarser than any rounding error.
const STEPS: f64 = 1e3;

impl PointGroup {
    /// The symbol of an operation's kind, without its axis or power.
    pub(super) fn kind(&self, operation: &Operation) -> String {
        let has_marks = !self.is_orthorhombic() && !self.is_icosahedral();
        match operation {
            _ if operation.is_identity() => "E".into(),
            _ if operation.is_inversion() => "i".into(),
            _ if operation.is_mirror() => format!("σ{}", if has_marks { self.mirror_mark(operation) } else { "" }),
            _ if operation.is_half_turn() && has_marks => format!("C2{}", self.half_turn_mark(operation)),
            Operation { improper: true, n, .. } => format!("S{n}"),
            Operation { improper: false, n, .. } => format!("C{n}"),
        }
    }

    /// Horizontal, vertical or dihedral.
    fn mirror_mark(&self, mirror: &Operation) -> &'static str {
        if !self.is_axial() {
            if mirror.coordinate().is_some() { "h" } else { "d" }
        } else if mirror.is_about_z() {
            "h"
        } else if self.is_of_first_class(mirror) && self.symbol.family != Family::Dnd {
            "v"
        } else {
            "d"
        }
    }

    fn half_turn_mark(&self, turn: &Operation) -> &'static str {
        if !self.is_axial() {
            if turn.coordinate().is_some() { "" } else { "'" }
        } else if turn.is_about_z() {
            ""
        } else if self.is_of_first_class(turn) {
            "'"
        } else {
            "''"
        }
    }

    /// With a principal axis of even order past 2, level axes and upright mirrors fall in two classes. The first has
    /// those through x.
    pub(super) fn is_of_first_class(&self, operation: &Operation) -> bool {
        let n = self.principal_order;
        let principal_turns = operation.bearing() * n as f64 / TAU;
        n % 2 == 1
            || n == 2
            || self.symbol.family == Family::Dnd
            || (principal_turns - principal_turns.round()).abs() < TOLERANCE
    }

    /// A key that sorts the operations as tables list them: the turns from the highest order down, and then the
    /// inversion, improper turns and mirrors.
    pub(super) fn rank(&self, operation: &Operation) -> impl Ord + use<> {
        let kind = self.kind(operation);
        let tier = ["E", "C", "i", "S", "σh", "σv", "σ"].iter().position(|lead| kind.starts_with(lead));
        let direction = match self.is_axial() && !self.is_orthorhombic() {
            true if operation.is_about_z() => [0; 3],
            true => [0, 0, (operation.bearing() * STEPS) as i64],
            false => [2, 1, 0].map(|c| (-operation.axis[c] * STEPS).round() as i64),
        };
        let angle = operation.k.min(operation.n - operation.k);
        (tier, Reverse(operation.n), kind, angle, direction, operation.exponent())
    }

    /// What heads the class of operation `x`, after its size.
    pub fn heading(&self, x: usize) -> String {
        self.kind(&self.operations[x]) + &power(&self.operations[x])
    }

    pub fn name(&self, x: usize) -> String {
        let operation = &self.operations[x];
        self.with_axis(operation) + &power(operation)
    }

    /// Its kind, and what tells it from the others of that kind and angle.
    fn with_axis(&self, operation: &Operation) -> String {
        let kind = self.kind(operation);
        let alike: Vec<_> = self
            .operations
            .iter()
            .filter(|other| (other.k, other.n) == (operation.k, operation.n) && self.kind(other) == kind)
            .collect();
        let place = alike.iter().position(|other| all_near(&other.axis, &operation.axis)).expect("it is like itself");
        let by_coordinates = alike.len() == 3 && alike.iter().all(|other| other.coordinate().is_some());
        match (operation.coordinate(), operation.is_mirror()) {
            _ if alike.len() == 1 => kind,
            (Some(c), true) if by_coordinates => format!("σ{}", ["yz", "xz", "xy"][c]),
            (Some(c), false) if by_coordinates => kind + ["x", "y", "z"][c],
            (_, true) if alike.len() <= 3 => kind + &"'".repeat(place),
            _ if alike.len() <= 26 => format!("{kind}{}", char::from(b'a' + place as u8)),
            _ => format!("{kind}_{}", place + 1),
        }
    }
}

fn power(operation: &Operation) -> String {
    match operation.exponent() {
        0 | 1 => String::new(),
        exponent => format!("^{exponent}"),
    }
}
