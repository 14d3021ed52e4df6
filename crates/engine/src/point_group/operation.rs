//! A symmetry operation of space, as a matrix of floats and as a turn about an axis.

use std::f64::consts::{PI, TAU};

pub type Vector = [f64; 3];
pub type Matrix = [Vector; 3];

pub const X: Vector = [1.0, 0.0, 0.0];
pub const Y: Vector = [0.0, 1.0, 0.0];
pub const Z: Vector = [0.0, 0.0, 1.0];

/// Rounding errors are far below this, and different entries are far above.
pub const TOLERANCE: f64 = 1e-6;

pub fn near(a: f64, b: f64) -> bool {
    (a - b).abs() < TOLERANCE
}

pub fn all_near(a: &[f64], b: &[f64]) -> bool {
    a.iter().zip(b).all(|(&a, &b)| near(a, b))
}

pub fn times(a: &Matrix, b: &Matrix) -> Matrix {
    a.map(|row| [0, 1, 2].map(|j| (0..3).map(|k| row[k] * b[k][j]).sum()))
}

/// Followed by the inversion.
pub fn negated(m: Matrix) -> Matrix {
    m.map(|row| row.map(|entry| -entry))
}

pub fn determinant(m: &Matrix) -> f64 {
    (0..3).map(|j| m[0][j] * (m[1][(j + 1) % 3] * m[2][(j + 2) % 3] - m[1][(j + 2) % 3] * m[2][(j + 1) % 3])).sum()
}

pub fn transposed(m: &Matrix) -> Matrix {
    [0, 1, 2].map(|j| m.map(|row| row[j]))
}

pub fn applied(m: &Matrix, v: Vector) -> Vector {
    m.map(|row| dot(row, v))
}

pub fn dot(a: Vector, b: Vector) -> f64 {
    (0..3).map(|k| a[k] * b[k]).sum()
}

pub fn cross(a: Vector, b: Vector) -> Vector {
    [0, 1, 2].map(|k| a[(k + 1) % 3] * b[(k + 2) % 3] - a[(k + 2) % 3] * b[(k + 1) % 3])
}

pub fn length(v: Vector) -> f64 {
    dot(v, v).sqrt()
}

pub fn distance(a: Vector, b: Vector) -> f64 {
    length([0, 1, 2].map(|k| a[k] - b[k]))
}

pub fn normalized(v: Vector) -> Vector {
    v.map(|entry| entry / length(v))
}

/// The rows x, y and z of a right-handed frame, with z along the first vector and x toward the second.
pub fn frame(z: Vector, toward: Vector) -> Matrix {
    let (z, y) = (normalized(z), normalized(cross(z, toward)));
    [cross(y, z), y, z]
}

/// Rodrigues's formula.
pub fn turn(axis: Vector, angle: f64) -> Matrix {
    let u = normalized(axis);
    let (sine, cosine) = angle.sin_cos();
    let cross = [[0.0, -u[2], u[1]], [u[2], 0.0, -u[0]], [-u[1], u[0], 0.0]];
    [0, 1, 2].map(|i| [0, 1, 2].map(|j| f64::from(i == j) * cosine + (1.0 - cosine) * u[i] * u[j] + sine * cross[i][j]))
}

/// The inverse of [`turn`]. Of the axis's two senses, the upward one is taken; the identity has the z axis.
fn axis_and_angle(r: &Matrix) -> (Vector, f64) {
    let cosine = (r[0][0] + r[1][1] + r[2][2] - 1.0) / 2.0;
    // R + Rᵀ - 2cos·I has rank one, along the axis.
    let columns = [2, 1, 0].map(|j| [0, 1, 2].map(|i| r[i][j] + r[j][i] - 2.0 * cosine * f64::from(i == j)));
    let axis = columns.into_iter().find(|column| !all_near(column, &[0.0; 3])).map_or(Z, normalized);
    let sine = (axis[0] * (r[2][1] - r[1][2]) + axis[1] * (r[0][2] - r[2][0]) + axis[2] * (r[1][0] - r[0][1])) / 2.0;
    (axis, sine.atan2(cosine))
}

/// A turn by k/n about an axis; if improper, followed by the mirror across that axis.
#[derive(Clone)]
pub struct Operation {
    pub matrix: Matrix,
    pub improper: bool,
    pub axis: Vector,
    pub k: usize,
    pub n: usize,
}

impl Operation {
    /// Its angle must be a whole number of these parts of a turn.
    pub fn new(matrix: Matrix, whole: usize) -> Operation {
        let improper = determinant(&matrix) < 0.0;
        let (axis, mut angle) = axis_and_angle(&if improper { negated(matrix) } else { matrix });
        if improper {
            // The inversion is a half turn and then the mirror.
            angle += PI;
        }
        let parts = ((angle / TAU + 1.0) * whole as f64).round() as usize % whole;
        let common = num_integer::gcd(parts, whole);
        Operation { matrix, improper, axis, k: parts / common, n: whole / common }
    }

    pub fn is_identity(&self) -> bool {
        !self.improper && self.n == 1
    }

    pub fn is_half_turn(&self) -> bool {
        !self.improper && self.n == 2
    }

    pub fn is_mirror(&self) -> bool {
        self.improper && self.n == 1
    }

    pub fn is_inversion(&self) -> bool {
        self.improper && self.n == 2
    }

    /// Which of x, y and z its axis is, if any.
    pub fn coordinate(&self) -> Option<usize> {
        self.axis.iter().position(|&entry| near(entry, 1.0))
    }

    pub fn is_about_z(&self) -> bool {
        self.coordinate() == Some(2)
    }

    /// The angle from x, below π, of a level axis or of the level line in an upright mirror.
    pub fn bearing(&self) -> f64 {
        let of_axis = self.axis[1].atan2(self.axis[0]);
        let angle = if self.improper { of_axis + PI / 2.0 } else { of_axis };
        // The nudge keeps a rounding error from turning 0 into π.
        (angle + TOLERANCE / 1000.0).rem_euclid(PI)
    }

    /// The turn, as a power of the turn by 1/n. An improper turn of odd order comes back to itself only after two
    /// rounds.
    pub fn exponent(&self) -> usize {
        let is_second_round = self.improper && self.n > 1 && self.n % 2 == 1 && self.k.is_multiple_of(2);
        if is_second_round { self.k + self.n } else { self.k }
    }
}
