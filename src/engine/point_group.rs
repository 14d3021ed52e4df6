//! The point groups of chemistry, with Schoenflies's names for operations and Mulliken's labels for characters.
//!
//! Floats only tell operations apart and name them. The group itself is an exact table, checked like any other.

use std::f64::consts::{PI, TAU};

use super::table::{Indexed, axioms};
use super::{Control, Result};

/// Generators: a digit is a turn about z; `x` a half turn about x; `h`, `v` mirrors in xy and xz; `i` the inversion;
/// `s` the improper quarter turn; `t` a third of a turn about a cube's diagonal; `p` a fifth about an icosahedron's axis.
pub const SYMBOLS: [(&str, &str); 34] = [
    ("C1", ""),
    ("Ci", "i"),
    ("Cs", "h"),
    ("C2", "2"),
    ("C2h", "2h"),
    ("C2v", "2v"),
    ("D2", "2x"),
    ("D2h", "2xi"),
    ("C4", "4"),
    ("S4", "s"),
    ("C4h", "4h"),
    ("D4", "4x"),
    ("C4v", "4v"),
    ("D2d", "sx"),
    ("D4h", "4xi"),
    ("C3", "3"),
    ("S6", "3i"),
    ("D3", "3x"),
    ("C3v", "3v"),
    ("D3d", "3xi"),
    ("C6", "6"),
    ("C3h", "3h"),
    ("C6h", "6h"),
    ("D6", "6x"),
    ("C6v", "6v"),
    ("D3h", "3xh"),
    ("D6h", "6xi"),
    ("T", "2t"),
    ("Th", "2ti"),
    ("O", "4t"),
    ("Td", "st"),
    ("Oh", "4ti"),
    ("I", "2tp"),
    ("Ih", "2tpi"),
];

type Vector = [f64; 3];
type Matrix = [Vector; 3];
const Z: Vector = [0.0, 0.0, 1.0];

fn near(a: f64, b: f64) -> bool {
    (a - b).abs() < 1e-6
}

fn times(a: &Matrix, b: &Matrix) -> Matrix {
    a.map(|row| [0, 1, 2].map(|j| (0..3).map(|k| row[k] * b[k][j]).sum()))
}

fn negated(m: Matrix) -> Matrix {
    m.map(|row| row.map(|entry| -entry))
}

fn normalized(v: Vector) -> Vector {
    v.map(|entry| entry / v.iter().map(|x| x * x).sum::<f64>().sqrt())
}

/// Rodrigues's formula.
fn turn(axis: Vector, angle: f64) -> Matrix {
    let (u, (sine, cosine)) = (normalized(axis), angle.sin_cos());
    let cross = [[0.0, -u[2], u[1]], [u[2], 0.0, -u[0]], [-u[1], u[0], 0.0]];
    [0, 1, 2].map(|i| [0, 1, 2].map(|j| f64::from(i == j) * cosine + (1.0 - cosine) * u[i] * u[j] + sine * cross[i][j]))
}

fn generator(code: char) -> Matrix {
    match code {
        'x' => turn([1.0, 0.0, 0.0], PI),
        'h' => negated(turn(Z, PI)),
        'v' => negated(turn([0.0, 1.0, 0.0], PI)),
        'i' => negated(turn(Z, 0.0)),
        's' => negated(turn(Z, -PI / 2.0)),
        't' => turn([1.0; 3], TAU / 3.0),
        'p' => turn([0.0, 1.0, (1.0 + 5f64.sqrt()) / 2.0], TAU / 5.0),
        digit => turn(Z, TAU / f64::from(digit.to_digit(10).unwrap_or(1))),
    }
}

/// A turn by k/n about an axis; if improper, followed by the mirror across that axis.
#[derive(Clone)]
struct Operation {
    matrix: Matrix,
    improper: bool,
    axis: Vector,
    k: usize,
    n: usize,
}

impl Operation {
    fn new(matrix: Matrix) -> Operation {
        let m = &matrix;
        let improper = (0..3)
            .map(|j| m[0][j] * (m[1][(j + 1) % 3] * m[2][(j + 2) % 3] - m[1][(j + 2) % 3] * m[2][(j + 1) % 3]))
            .sum::<f64>()
            < 0.0;
        let r = if improper { negated(matrix) } else { matrix };
        let cosine = (r[0][0] + r[1][1] + r[2][2] - 1.0) / 2.0;
        // R + Rᵀ - 2cos·I has rank one, along the axis. Of the axis's two senses, the upward one is taken.
        let columns = [2, 1, 0].map(|j| [0, 1, 2].map(|i| r[i][j] + r[j][i] - 2.0 * cosine * f64::from(i == j)));
        let axis =
            columns.into_iter().find(|column| column.iter().any(|&entry| !near(entry, 0.0))).map_or(Z, normalized);
        let sine =
            (axis[0] * (r[2][1] - r[1][2]) + axis[1] * (r[0][2] - r[2][0]) + axis[2] * (r[1][0] - r[0][1])) / 2.0;
        let sixtieths = (sine.atan2(cosine) / TAU * 60.0 + if improper { 90.0 } else { 60.0 }).round() as usize % 60;
        let common = num_integer::gcd(sixtieths, 60);
        Operation { matrix, improper, axis, k: sixtieths / common, n: 60 / common }
    }

    fn is_mirror(&self) -> bool {
        self.improper && self.n == 1
    }

    fn is_inversion(&self) -> bool {
        self.improper && self.n == 2
    }

    fn coordinate(&self) -> Option<usize> {
        self.axis.iter().position(|&entry| near(entry, 1.0))
    }

    /// The angle from x of a level axis, or of the level line in an upright mirror.
    fn bearing(&self) -> f64 {
        (self.axis[1].atan2(self.axis[0]) + if self.improper { PI / 2.0 } else { 0.0 } + 1e-9).rem_euclid(PI)
    }
}

pub struct PointGroup {
    symbol: &'static str,
    operations: Vec<Operation>,
    /// The name of each operation, and of its kind, which heads its class.
    pub names: Vec<(String, String)>,
}

impl PointGroup {
    /// `C3i` is another name for `S6`.
    pub fn new(symbol: &str) -> Option<PointGroup> {
        let &(symbol, codes) =
            SYMBOLS.iter().find(|entry| entry.0.eq_ignore_ascii_case(symbol) || (entry.0, symbol) == ("S6", "C3i"))?;
        let mut group = PointGroup { symbol, operations: vec![Operation::new(turn(Z, 0.0))], names: Vec::new() };
        let mut at = 0;
        while let Some(matrix) = group.operations.get(at).map(|operation| operation.matrix) {
            for product in codes.chars().map(|code| times(&generator(code), &matrix)) {
                if group.place(&product).is_none() {
                    group.operations.push(Operation::new(product));
                }
            }
            at += 1;
        }
        let mut sorted = group.operations.clone();
        sorted.sort_by_cached_key(|operation| group.rank(operation));
        group.operations = sorted;
        group.names = group.operations.iter().map(|operation| group.name(operation)).collect();
        Some(group)
    }

    pub fn symbol(&self) -> &'static str {
        self.symbol
    }

    fn place(&self, matrix: &Matrix) -> Option<usize> {
        self.operations
            .iter()
            .position(|known| known.matrix.as_flattened().iter().zip(matrix.as_flattened()).all(|(&a, &b)| near(a, b)))
    }

    pub fn table(&self, cx: &Control) -> Result<Option<Indexed>> {
        let products = self
            .operations
            .iter()
            .flat_map(|a| self.operations.iter().map(|b| self.place(&times(&a.matrix, &b.matrix)).unwrap_or(0) as u16));
        Ok(axioms::from_table(self.operations.len(), products.collect(), cx)?.ok())
    }

    fn is_axial(&self) -> bool {
        !self.symbol.starts_with(['T', 'O', 'I'])
    }

    /// D2 and D2h, whose three axes are alike.
    fn is_orthorhombic(&self) -> bool {
        matches!(self.symbol, "D2" | "D2h")
    }

    fn principal_order(&self) -> usize {
        self.operations.iter().filter(|operation| !operation.improper).map(|operation| operation.n).max().unwrap_or(1)
    }

    /// The symbol of an operation's kind, without its axis or power.
    fn kind(&self, operation: &Operation) -> String {
        let (n, coordinate) = (self.principal_order(), operation.coordinate());
        // With an even principal axis, level axes and upright mirrors fall in two classes, and those through x come first.
        let is_first = n % 2 == 1 || n == 2 || ((operation.bearing() * n as f64 / TAU + 1e-6).fract() < 1e-3);
        let mark = match (operation.improper, operation.n) {
            (false, 1) => return "E".into(),
            (true, 2) => return "i".into(),
            _ if self.is_orthorhombic() || self.symbol.starts_with('I') => "",
            (true, 1) if coordinate == Some(2) || (!self.is_axial() && coordinate.is_some()) => "h",
            (true, 1) if !self.is_axial() || self.symbol.ends_with('d') || !is_first => "d",
            (true, 1) => "v",
            (false, 2) if !self.is_axial() => {
                if coordinate.is_some() {
                    ""
                } else {
                    "'"
                }
            }
            (false, 2) if coordinate != Some(2) => {
                if is_first {
                    "'"
                } else {
                    "''"
                }
            }
            _ => "",
        };
        if operation.is_mirror() {
            format!("σ{mark}")
        } else {
            format!("{}{}{mark}", if operation.improper { 'S' } else { 'C' }, operation.n)
        }
    }

    /// As tables list them: the turns from the highest order down, and then the inversion, improper turns and mirrors.
    fn rank(&self, operation: &Operation) -> impl Ord + use<> {
        let kind = self.kind(operation);
        let tier = ["E", "C", "i", "S", "σh", "σv", "σ"].iter().position(|lead| kind.starts_with(lead));
        let around = match self.is_axial() && !self.is_orthorhombic() {
            true => [0, 0, (operation.bearing() * 1e3) as i64],
            false => [2, 1, 0].map(|c| (operation.axis[c] * -1e3).round() as i64),
        };
        (tier, std::cmp::Reverse(operation.n), kind, operation.k.min(operation.n - operation.k), around, operation.k)
    }

    fn name(&self, operation: &Operation) -> (String, String) {
        let kind = self.kind(operation);
        let alike: Vec<_> =
            self.operations.iter().filter(|other| self.kind(other) == kind && other.k == operation.k).collect();
        let place =
            alike.iter().position(|other| other.axis.iter().zip(operation.axis).all(|(&a, b)| near(a, b))).unwrap_or(0);
        let by_coordinates = alike.len() == 3 && alike.iter().all(|other| other.coordinate().is_some());
        let name = match (operation.coordinate(), operation.is_mirror()) {
            _ if alike.len() == 1 => kind.clone(),
            (Some(c), true) if by_coordinates => format!("σ{}", ["yz", "xz", "xy"][c]),
            (Some(c), false) if by_coordinates => format!("{kind}{}", ["x", "y", "z"][c]),
            (_, true) if alike.len() <= 3 => format!("{kind}{}", "'".repeat(place)),
            _ => format!("{kind}{}", char::from(b'a' + place as u8)),
        };
        // An improper turn of odd order comes back to itself only after two rounds.
        let power = operation.k
            + if operation.improper && operation.n % 2 == 1 && operation.k.is_multiple_of(2) && operation.n > 1 {
                operation.n
            } else {
                0
            };
        let power = if power > 1 { format!("^{power}") } else { String::new() };
        (name + &power, kind + &power)
    }

    /// Mulliken's label for a character, whose value at each operation is given as its real and imaginary parts.
    pub fn label(&self, value: impl Fn(usize) -> (f64, f64)) -> String {
        let find = |wanted: &dyn Fn(&Operation) -> bool| self.operations.iter().position(wanted);
        let kind = |name: &str| find(&|operation| self.kind(operation) == name);
        let (degree, is_complex) =
            (value(0).0.round() as usize, (0..self.operations.len()).any(|x| !near(value(x).1, 0.0)));
        let (is_plus, n) = (|x: usize| value(x).0 > 0.0, self.principal_order());
        let principal = if matches!(self.symbol, "S4" | "D2d") { kind("S4") } else { kind(&format!("C{n}")) };
        let half_turns = || (0..self.operations.len()).filter(|&x| self.names[x].1 == "C2");
        let letter = match degree {
            1 if is_complex => {
                if principal.is_some_and(|x| value(x).1 > 0.0) {
                    "1E"
                } else {
                    "2E"
                }
            }
            1 if self.is_orthorhombic() => {
                if half_turns().all(is_plus) {
                    "A"
                } else {
                    "B"
                }
            }
            1 if self.is_axial() && principal.is_some_and(|x| !is_plus(x)) => "B",
            _ => ["A", "E", "T", "G", "H"][degree.clamp(1, 5) - 1],
        };
        let deciding = match letter {
            "E" | "1E" | "2E" => kind("C6"),
            "G" | "H" => None,
            "T" if n == 5 => kind("C5"),
            _ if self.is_axial() => kind("C2'").or_else(|| kind("σv")),
            _ => kind("C4").or_else(|| kind("S4")),
        };
        let number = match (letter, self.is_orthorhombic()) {
            ("B", true) => half_turns().position(is_plus).map(|axis| axis + 1),
            _ => deciding.map(|x| if is_plus(x) { 1 } else { 2 }),
        };
        let parity = find(&Operation::is_inversion).map(|x| if is_plus(x) { "g" } else { "u" });
        let parity = parity.or_else(|| kind("σh").map(|x| if is_plus(x) { "'" } else { "''" }));
        format!(
            "{letter}{}{}",
            number.map_or_else(String::new, |number| number.to_string()),
            parity.unwrap_or_default()
        )
    }
}
