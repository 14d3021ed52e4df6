//! The turn, and the line, that fit some points best, in the sense of least squares.

use super::operation::{Matrix, Vector, negated};

/// Jacobi's method gains digits quadratically, so this is more than enough.
const SWEEPS: usize = 12;

/// An eigenvector for the greatest eigenvalue of a symmetric matrix, by Jacobi's rotations.
fn leading_eigenvector<const N: usize>(mut m: [[f64; N]; N]) -> [f64; N] {
    let mut vectors: [[f64; N]; N] = std::array::from_fn(|i| std::array::from_fn(|j| f64::from(i == j)));
    for (p, q) in (0..SWEEPS).flat_map(|_| (0..N).flat_map(|q| (0..q).map(move |p| (p, q)))) {
        let (sine, cosine) = ((2.0 * m[p][q]).atan2(m[p][p] - m[q][q]) / 2.0).sin_cos();
        let turned = |a: f64, b: f64| (cosine * a + sine * b, cosine * b - sine * a);
        m.iter_mut().for_each(|row| (row[p], row[q]) = turned(row[p], row[q]));
        for rows in [&mut m, &mut vectors] {
            (0..N).for_each(|k| (rows[p][k], rows[q][k]) = turned(rows[p][k], rows[q][k]));
        }
    }
    vectors[(0..N).max_by(|&i, &j| m[i][i].total_cmp(&m[j][j])).expect("it has a row")]
}

fn moments(pairs: impl Iterator<Item = (Vector, Vector)>) -> Matrix {
    pairs.fold([[0.0; 3]; 3], |sum, (a, b)| [0, 1, 2].map(|i| [0, 1, 2].map(|j| sum[i][j] + a[i] * b[j])))
}

/// The direction of the line through the origin that is nearest to the points.
pub fn best_line(points: &[Vector]) -> Vector {
    leading_eigenvector(moments(points.iter().map(|&point| (point, point))))
}

/// The turn about the origin, proper or not, that takes each first point nearest to its second (Horn, "Closed-form solution
/// of absolute orientation using unit quaternions", 1987).
pub fn best_turn(pairs: impl Iterator<Item = (Vector, Vector)>, is_improper: bool) -> Matrix {
    let signed = |m: Matrix| if is_improper { negated(m) } else { m };
    let [[xx, xy, xz], [yx, yy, yz], [zx, zy, zz]] = signed(moments(pairs));
    let [w, x, y, z] = leading_eigenvector([
        [xx + yy + zz, yz - zy, zx - xz, xy - yx],
        [yz - zy, xx - yy - zz, xy + yx, zx + xz],
        [zx - xz, xy + yx, yy - xx - zz, yz + zy],
        [xy - yx, zx + xz, yz + zy, zz - xx - yy],
    ]);
    signed([
        [w * w + x * x - y * y - z * z, 2.0 * (x * y - w * z), 2.0 * (x * z + w * y)],
        [2.0 * (x * y + w * z), w * w - x * x + y * y - z * z, 2.0 * (y * z - w * x)],
        [2.0 * (x * z - w * y), 2.0 * (y * z + w * x), w * w - x * x - y * y + z * z],
    ])
}

/// The axis of a turn that is neither the identity nor the inversion, up to its sign. A mirror's is its normal.
pub fn axis_of(m: &Matrix, is_improper: bool) -> Vector {
    let proper = if is_improper { negated(*m) } else { *m };
    leading_eigenvector([0, 1, 2].map(|i| [0, 1, 2].map(|j| proper[i][j] + proper[j][i])))
}
