//! Ranks, kernels and characteristic polynomials: over a finite field, or of exact numbers.

use num_rational::BigRational;

use super::{field, rows, square};
use crate::lang::naming::read_entry;
use crate::lang::{Call, Error, Result, Topic, Value, native};
use algebra::cyclotomic::Cyclotomic;
use algebra::linear::{Echelon, Lanes, Rows, Span};
use algebra::matrix::ExactMatrix;
use formats::polynomial;

enum Given {
    Finite(Rows),
    Exact(Box<ExactMatrix>),
}

pub fn pack(lanes: &Lanes, width: usize, rows: &[Vec<Value>]) -> Result<Rows> {
    let entry = |x: &Value| {
        read_entry(x, &lanes.field).ok_or_else(|| Error::expected(&format!("an entry in GF({})", lanes.field.q), x))
    };
    let row = |row: &Vec<Value>| Ok(lanes.pack(width, &row.iter().map(entry).collect::<Result<Vec<_>>>()?));
    Ok(Rows::of(lanes, width, rows.iter().map(row).collect::<Result<Vec<_>>>()?))
}

pub fn list_of_rows(rows: &Rows) -> Value {
    rows.rows().map(|row| rows.lanes.unpack(rows.width(), row).into_iter().map(u64::from).collect::<Value>()).collect()
}

impl Given {
    fn of(c: &Call, rows: Vec<Vec<Value>>) -> Result<Given> {
        Ok(match c.args.get(1) {
            Some(q) => Given::Finite(pack(&Lanes::new(&field(q)?), rows.first().map_or(0, Vec::len), &rows)?),
            None => Given::Exact(Box::new(
                rows.iter().map(|row| row.iter().map(Value::cyclotomic).collect()).collect::<Result<_>>()?,
            )),
        })
    }
}

fn rank(c: &mut Call) -> Result<Value> {
    Ok(match Given::of(c, rows(&c.args[0])?)? {
        Given::Finite(matrix) => Span::of(&matrix, c.cx())?.rank(),
        Given::Exact(mut matrix) => matrix.reduce(matrix.width(), c.cx())?.0,
    }
    .into())
}

fn nullspace(c: &mut Call) -> Result<Value> {
    match Given::of(c, rows(&c.args[0])?)? {
        Given::Finite(matrix) => {
            let basis = Echelon::of(&matrix.lanes.field, matrix.transposed().nullspace(c.cx())?.unpack().rows())
                .reduced()
                .basis;
            Ok(list_of_rows(&Rows::pack(&matrix.lanes, matrix.width(), &basis)))
        }
        Given::Exact(mut matrix) => {
            // Reduced, it has no more rows than columns that count, and so can be made square.
            let (width, (rank, _)) = (matrix.width(), matrix.reduce(matrix.width(), c.cx())?);
            let row = |at: usize| if at < rank { matrix[at].to_vec() } else { vec![Cyclotomic::from(0); width] };
            let basis = ExactMatrix::from_iter((0..width).map(row)).eigenvectors(
                &0.into(),
                &ExactMatrix::exact_identity(width),
                c.cx(),
            )?;
            Ok(basis.rows().map(<[Cyclotomic]>::to_vec).collect())
        }
    }
}

fn characteristic_polynomial(c: &mut Call) -> Result<Value> {
    let f = match Given::of(c, square(&c.args[0])?)? {
        Given::Finite(matrix) => {
            matrix.characteristic_polynomial(c.cx())?.into_iter().map(|c| i64::from(c).into()).collect()
        }
        Given::Exact(matrix) => matrix.characteristic_polynomial(c.cx())?,
    };
    Ok(match f.iter().map(Cyclotomic::as_rational).collect::<Option<Vec<BigRational>>>() {
        Some(rational) => polynomial::write(&rational, "x").into(),
        None => f.into_iter().rev().collect(),
    })
}

pub const TOPIC: Topic = Topic {
    name: "linear-algebra",
    summary: "Ranks, kernels and characteristic polynomials: over GF(q), or without `q` of exact numbers",
    prelude: "",
    functions: &[
        native(
            "rank m [q]",
            "The rank of a matrix.",
            "(list (rank '((1 2) (2 1))) (rank '((1 2) (2 1)) 3)) => (2 1)",
            rank,
        )
        .known_as("RankMat(m) => (rank m)"),
        native(
            "nullspace m [q]",
            "The reduced basis of the columns x with m x = 0.",
            "(nullspace '((1 2 3) (4 5 6))) => ((1 -2 1))",
            nullspace,
        )
        .known_as("null space; kernel of a matrix; NullspaceMat(m) => (nullspace (transpose m))"),
        native(
            "characteristic-polynomial m [q]",
            "The determinant of x - m. If a coefficient is not rational, it is the list of them from the highest.",
            "(characteristic-polynomial '((0 1) (1 1))) => \"x^2 - x - 1\"",
            characteristic_polynomial,
        )
        .known_as("charpoly; eigenvalues; CharacteristicPolynomial(m) => (characteristic-polynomial m)"),
    ],
};
