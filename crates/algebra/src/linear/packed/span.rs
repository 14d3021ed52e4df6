//! Gaussian elimination on packed rows, one at a time. Each costs as many sums as the rank.

use super::{Lanes, Row, Rows};
use crate::polynomial::{Polynomial, Polynomials};
use crate::ring::Ring;
use crate::{Control, Result};

/// A basis in which each row has a 1 at its pivot, where all later rows have 0.
#[derive(Clone)]
pub struct Span {
    pub basis: Rows,
    pivots: Vec<usize>,
}

/// A span that knows each vector of its basis as a combination of those that were offered to it.
pub struct Combinations {
    pub span: Span,
    origins: Rows,
}

impl Span {
    pub fn new(lanes: &Lanes, width: usize) -> Span {
        Span { basis: Rows::zero(lanes, 0, width), pivots: Vec::new() }
    }

    pub fn of(rows: &Rows, cx: &Control) -> Result<Span> {
        let mut span = Span::new(&rows.lanes, rows.width());
        rows.rows().try_for_each(|row| cx.check().map(|()| _ = span.insert(row.to_vec())))?;
        Ok(span)
    }

    #[inline]
    pub fn rank(&self) -> usize {
        self.pivots.len()
    }

    pub fn is_everything(&self) -> bool {
        self.rank() == self.basis.width()
    }

    /// Takes multiples of the basis from a row until it is 0 at every pivot. `taken` is told the number and the factor of each.
    #[inline]
    pub fn reduce(&self, row: &mut [u8], mut taken: impl FnMut(usize, u32)) {
        let lanes = &self.basis.lanes;
        for (at, &pivot) in self.pivots.iter().enumerate() {
            let factor = lanes.get(row, pivot);
            if factor != 0 {
                let start = lanes.start_of(pivot);
                lanes.add_multiple(&mut row[start..], lanes.field.neg(factor), &self.basis.row(at)[start..]);
                taken(at, factor);
            }
        }
    }

    /// Adds a row that has been reduced, unless it is 0, and gives the entry that it was divided by.
    pub fn push_reduced(&mut self, row: &mut [u8]) -> Option<u32> {
        let lanes = &self.basis.lanes;
        let pivot = lanes.leading(row)?;
        let entry = lanes.get(row, pivot);
        lanes.scale(row, lanes.field.reciprocal(entry));
        self.basis.push(row);
        self.pivots.push(pivot);
        Some(entry)
    }

    /// False if it was there already.
    pub fn insert(&mut self, mut row: Row) -> bool {
        self.reduce(&mut row, |_, _| {});
        self.push_reduced(&mut row).is_some()
    }

    pub fn remainder(&self, row: &[u8]) -> Row {
        let mut rest = row.to_vec();
        self.reduce(&mut rest, |_, _| {});
        rest
    }

    pub fn contains(&self, row: &[u8]) -> bool {
        self.basis.lanes.leading(&self.remainder(row)).is_none()
    }

    /// A basis of the rows whose dot product with every one of the span is 0.
    pub fn annihilator(&self, cx: &Control) -> Result<Rows> {
        self.basis.transposed().nullspace(cx)
    }
}

impl Combinations {
    /// The vectors that are offered have numbers below `count`.
    pub fn new(lanes: &Lanes, width: usize, count: usize) -> Combinations {
        Combinations { span: Span::new(lanes, width), origins: Rows::zero(lanes, 0, count) }
    }

    /// The rows are offered in turn, and each relation among them is visited.
    fn of(rows: &Rows, mut visit: impl FnMut(Row), cx: &Control) -> Result<Combinations> {
        let mut all = Combinations::new(&rows.lanes, rows.width(), rows.height());
        for (number, row) in rows.rows().enumerate() {
            cx.check()?;
            all.offer(row.to_vec(), number).into_iter().for_each(&mut visit);
        }
        Ok(all)
    }

    /// Adds a vector. If it is in the span already, this gives a relation in which it has the coefficient 1.
    pub fn offer(&mut self, mut row: Row, number: usize) -> Option<Row> {
        let lanes = &self.origins.lanes;
        let mut origin = lanes.unit(self.origins.width(), number);
        self.span.reduce(&mut row, |at, factor| {
            lanes.add_multiple(&mut origin, lanes.field.neg(factor), self.origins.row(at))
        });
        let Some(entry) = self.span.push_reduced(&mut row) else { return Some(origin) };
        lanes.scale(&mut origin, lanes.field.reciprocal(entry));
        self.origins.push(&origin);
        None
    }

    /// A combination that gives a vector of the span.
    pub fn express(&self, mut row: Row) -> Row {
        let lanes = &self.origins.lanes;
        let mut origin = lanes.zero(self.origins.width());
        self.span.reduce(&mut row, |at, factor| lanes.add_multiple(&mut origin, factor, self.origins.row(at)));
        origin
    }

    /// Krylov's method: the least monic polynomial in a matrix that takes a vector into the span, with the vector's images
    /// under the lower powers. Those are added, with the numbers that come next. There is a number to spare.
    pub fn add_cycle(&mut self, mut row: Row, matrix: &Rows, cx: &Control) -> Result<(Polynomial<Ring>, Rows)> {
        let (lanes, start) = (&matrix.lanes, self.span.rank());
        let mut images = Rows::zero(lanes, 0, matrix.width());
        loop {
            cx.check()?;
            let number = self.span.rank();
            if let Some(relation) = self.offer(row.clone(), number) {
                return Ok(((start..=number).map(|at| lanes.get(&relation, at)).collect(), images));
            }
            images.push(&row);
            row = matrix.image(&row);
        }
    }

    /// The characteristic polynomial of the matrix on the quotient by the span, which is then everything.
    pub fn add_all_cycles(&mut self, matrix: &Rows, cx: &Control) -> Result<Polynomial<Ring>> {
        let (lanes, size) = (&matrix.lanes, matrix.height());
        let mut is_pivot = vec![false; size];
        let mut product = vec![1];
        loop {
            self.span.pivots.iter().for_each(|&pivot| is_pivot[pivot] = true);
            let Some(at) = is_pivot.iter().position(|&is_so| !is_so) else { return Ok(product) };
            product = lanes.field.product(&self.add_cycle(lanes.unit(size, at), matrix, cx)?.0, &product);
        }
    }
}

impl Rows {
    /// A basis of the rows that the matrix sends to zero.
    pub fn nullspace(&self, cx: &Control) -> Result<Rows> {
        let mut kernel = Rows::zero(&self.lanes, 0, self.height());
        Combinations::of(self, |relation| kernel.push(&relation), cx)?;
        Ok(kernel)
    }

    /// That of a square matrix, unless it is singular.
    pub fn inverse(&self, cx: &Control) -> Result<Option<Rows>> {
        let (all, size) = (Combinations::of(self, drop, cx)?, self.height());
        if !all.span.is_everything() {
            return Ok(None);
        }
        let rows = (0..size).map(|at| cx.check().map(|()| all.express(self.lanes.unit(size, at))));
        Ok(Some(Rows::of(&self.lanes, size, rows.collect::<Result<Vec<_>>>()?)))
    }

    pub fn characteristic_polynomial(&self, cx: &Control) -> Result<Polynomial<Ring>> {
        Combinations::new(&self.lanes, self.height(), self.height() + 1).add_all_cycles(self, cx)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::linear::Echelon;
    use crate::matrix::Matrix;
    use crate::random::Random;

    #[test]
    fn packed_matrices_agree_with_plain_ones() {
        let (cx, mut rng) = (&Control::default(), Random::fixed());
        for field in &[2, 3, 4, 9, 27, 49, 127, 131, 256, 65_537].map(|q| Ring::field(q).unwrap()) {
            let lanes = &Lanes::new(field);
            for size in [1, 2, 3, 9, 33, if field.q == 2 { 260 } else { 12 }] {
                let mut random =
                    |height, width| Matrix::from_iter((0..height).map(|_| field.random_vector(width, &mut rng)));
                let (a, low) =
                    (random(size, size), random(size, size.div_ceil(2)).mul(&random(size.div_ceil(2), size), field));
                for plain in [&a, &low] {
                    let packed = Rows::pack(lanes, size, plain);
                    assert_eq!(packed.mul(&Rows::pack(lanes, size, &a), cx).unwrap().unpack(), plain.mul(&a, field));
                    assert_eq!(packed.transposed().unpack(), plain.transposed());
                    assert_eq!(packed.power(5, cx).unwrap().unpack(), plain.power(&5u32.into(), field));
                    assert_eq!(packed.inverse(cx).unwrap().map(|inverse| inverse.unpack()), plain.inverse(field));
                    let kernel = packed.nullspace(cx).unwrap();
                    assert_eq!(Span::of(&kernel, cx).unwrap().rank() + Echelon::of(field, plain.rows()).rank(), size);
                    assert!(kernel.mul(&packed, cx).unwrap().is_zero());
                    let f = packed.characteristic_polynomial(cx).unwrap();
                    assert!(f.len() == size + 1 && packed.value_of(&f, cx).unwrap().is_zero());
                    for x in (0..field.q as u32).take(4) {
                        let shifted =
                            Matrix::from_fn(size, |i, j| field.add(x * u32::from(i == j), field.neg(plain[i][j])));
                        assert_eq!(field.value_at(&f, &x), shifted.determinant(field));
                    }
                }
            }
        }
    }
}
