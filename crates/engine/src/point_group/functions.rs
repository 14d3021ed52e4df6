//! Which character each coordinate, rotation and quadratic function belongs to, from the operations' matrices.

use super::PointGroup;
use super::operation::{Matrix, TOLERANCE, determinant, near, times};

#[derive(Clone, Copy, PartialEq)]
pub enum Function {
    Linear,
    Rotation,
    Quadratic,
}

/// A function's coefficients: a vector in the first column, or a symmetric matrix.
type Named = (&'static str, Matrix);

fn vector(axis: usize) -> Matrix {
    std::array::from_fn(|i| [f64::from(i == axis), 0.0, 0.0])
}

fn squares(coefficients: [f64; 3]) -> Matrix {
    std::array::from_fn(|i| std::array::from_fn(|j| if i == j { coefficients[i] } else { 0.0 }))
}

fn product(a: usize, b: usize) -> Matrix {
    std::array::from_fn(|i| std::array::from_fn(|j| f64::from((i, j) == (a, b) || (j, i) == (a, b))))
}

impl Function {
    /// The inner product of `to` with the image of `from`.
    fn overlap(self, operation: &Matrix, from: &Matrix, to: &Matrix) -> f64 {
        let mut image = times(operation, from);
        if self == Function::Quadratic {
            image = times(&image, &std::array::from_fn(|i| operation.map(|row| row[i])));
        }
        let sign = if self == Function::Rotation { determinant(operation) } else { 1.0 };
        sign * image.as_flattened().iter().zip(to.as_flattened()).map(|(a, b)| a * b).sum::<f64>()
    }
}

impl PointGroup {
    /// An orthogonal basis, in which each function lies in the space of one character.
    fn basis(&self, kind: Function) -> Vec<Named> {
        let mut basis = match kind {
            Function::Linear => return ["x", "y", "z"].into_iter().zip([0, 1, 2].map(vector)).collect(),
            Function::Rotation => return ["Rx", "Ry", "Rz"].into_iter().zip([0, 1, 2].map(vector)).collect(),
            Function::Quadratic if !self.is_axial() => {
                vec![
                    ("x²+y²+z²", squares([1.0; 3])),
                    ("2z²-x²-y²", squares([-1.0, -1.0, 2.0])),
                    ("x²-y²", squares([1.0, -1.0, 0.0])),
                ]
            }
            Function::Quadratic if self.operations.iter().any(|operation| operation.n > 2) => {
                vec![
                    ("x²+y²", squares([1.0, 1.0, 0.0])),
                    ("z²", squares([0.0, 0.0, 1.0])),
                    ("x²-y²", squares([1.0, -1.0, 0.0])),
                ]
            }
            Function::Quadratic => vec![
                ("x²", squares([1.0, 0.0, 0.0])),
                ("y²", squares([0.0, 1.0, 0.0])),
                ("z²", squares([0.0, 0.0, 1.0])),
            ],
        };
        basis.extend([("xy", product(0, 1)), ("xz", product(0, 2)), ("yz", product(1, 2))]);
        basis
    }

    /// The functions that belong to a character, given by its real part at each operation. Functions that the
    /// operations mix are bracketed together, as in `(x, y)`.
    pub fn functions(&self, kind: Function, character: impl Fn(usize) -> f64) -> Vec<String> {
        let overlaps = |from: Matrix, to: Matrix| {
            self.operations.iter().map(move |operation| kind.overlap(&operation.matrix, &from, &to))
        };
        let belongs = |&(_, f): &Named| {
            overlaps(f, f).enumerate().map(|(x, overlap)| overlap * character(x)).sum::<f64>() > TOLERANCE
        };
        let mut sets: Vec<Vec<Named>> = Vec::new();
        for function in self.basis(kind).into_iter().filter(belongs) {
            match sets.iter_mut().find(|set| overlaps(set[0].1, function.1).any(|overlap| !near(overlap, 0.0))) {
                Some(set) => set.push(function),
                None => sets.push(vec![function]),
            }
        }
        let written = |set: &Vec<Named>| match &set[..] {
            [(name, _)] => name.to_string(),
            _ => format!("({})", set.iter().map(|&(name, _)| name).collect::<Vec<_>>().join(", ")),
        };
        sets.iter().map(written).collect()
    }
}
