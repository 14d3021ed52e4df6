//! The order and the headings of the classes in Cotton's *Chemical Applications of Group Theory*.

use super::PointGroup;
use super::operation::{Operation, Z, negated, times, turn};
use super::symbol::Family::*;
use algebra::arrange::Arrange;
use algebra::cyclotomic::Cyclotomic;

/// The powers of C8, which that book lists in an order of its own.
const EIGHTHS: [usize; 8] = [0, 1, 2, 4, 6, 3, 5, 7];

impl PointGroup {
    /// Operations with the same rank keep the order of [`PointGroup::rank`]. The first of each class decides its place.
    pub(super) fn textbook_rank(&self, operation: &Operation) -> (bool, usize) {
        let (family, n) = (self.symbol.family, self.symbol.n);
        let listed =
            |kinds: &[&str]| kinds.iter().position(|&kind| kind == self.kind(operation)).expect("each kind is listed");
        let steps = |operation: &Operation, whole: usize| operation.k * whole / operation.n;
        let has_improper_axis = matches!(family, Dnd | S2n) && n % 2 == 0;
        match family {
            O => return (false, listed(&["E", "C4", "C2", "C3", "C2'"])),
            Oh => return (false, listed(&["E", "C3", "C2'", "C4", "C2", "i", "S4", "S6", "σh", "σd"])),
            T | Th | Td | I | Ih | Cnv | Dn => return (false, 0),
            Cn if n == 8 => return (false, EIGHTHS.iter().position(|&k| k == steps(operation, n)).expect("an eighth")),
            S2n if has_improper_axis => return (false, steps(operation, 2 * n)),
            Dnd if has_improper_axis && operation.is_about_z() => {
                return (false, steps(operation, 2 * n).min(2 * n - steps(operation, 2 * n)));
            }
            Dnd if has_improper_axis => return (true, 0),
            Cn | Cnh | Dnh | Dnd | S2n => {}
        }
        // The improper operations come as the turns do that they are the products of: with the inversion if there is
        // one, and else with the level mirror.
        let has_inversion = (n % 2 == 0) == matches!(family, Cnh | Dnh);
        let factor = negated(turn(Z, if has_inversion { 0.0 } else { std::f64::consts::PI }));
        let rotation = if operation.improper {
            Operation::new(times(&factor, &operation.matrix), self.symbol.parts())
        } else {
            operation.clone()
        };
        let place = match family {
            Cn | Cnh | S2n => steps(&rotation, n),
            _ if rotation.is_identity() => 0,
            _ if rotation.is_about_z() => (n - rotation.n) * n + rotation.k.min(rotation.n - rotation.k),
            _ if self.is_orthorhombic() => n * n + usize::from(rotation.coordinate() == Some(0)),
            _ => n * n + usize::from(!self.is_of_first_class(&rotation)),
        };
        (operation.improper, place)
    }

    /// The classes that these operations stand for, by their places among them, in the book's order.
    pub fn textbook_order(&self, representatives: &[usize]) -> Vec<usize> {
        let mut order: Vec<_> = (0..representatives.len()).collect();
        order.arrange_by_key(|&class| self.textbook_rank(&self.operations[representatives[class]]));
        order
    }

    /// What the book heads the class of operation `x` with, after its size.
    pub fn textbook_heading(&self, x: usize) -> String {
        let operation = &self.operations[x];
        let axis = || ["x", "y", "z"][operation.coordinate().expect("it is along an axis")];
        let plane = || ["yz", "xz", "xy"][operation.coordinate().expect("it is across an axis")];
        let is_upright = matches!(self.symbol.family, Cnv) && self.symbol.n == 2;
        match self.heading(x).as_str() {
            "C2" if self.is_orthorhombic() => format!("C2({})", axis()),
            "σ" if self.is_orthorhombic() => format!("σ({})", plane()),
            "σv" if is_upright => format!("{}({})", self.name(x), plane()),
            "C2" if matches!(self.symbol.family, O | Oh) => "C2(=C4^2)".into(),
            "C2'" if !self.is_axial() || self.symbol.n % 2 == 1 => "C2".into(),
            heading => heading.into(),
        }
    }

    /// Of an operation on a vector: its trace, as ±1 + 2·cos(2πk/n), and whether the sign and the determinant are -1.
    pub fn trace(&self, x: usize) -> (Cyclotomic, bool) {
        let &Operation { improper, k, n, .. } = &self.operations[x];
        let terms = [(0, if improper { -1 } else { 1 }), (k, 1), (n - k, 1)].map(|(e, c)| (e as u64, c.into()));
        (Cyclotomic::sum_of_roots(n as u64, terms), improper)
    }
}
