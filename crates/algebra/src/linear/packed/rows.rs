//! Matrices of packed rows. A product costs one sum of rows for each entry of its left factor that is not 0.

use std::ops::Range;

use super::{Lanes, Row};
use crate::matrix::Matrix;
use crate::random::Random;
use crate::{Control, Result};

#[derive(Clone)]
pub struct Rows {
    pub lanes: Lanes,
    width: usize,
    height: usize,
    stride: usize,
    bytes: Vec<u8>,
}

impl PartialEq for Rows {
    fn eq(&self, other: &Rows) -> bool {
        (self.width, self.height, &self.bytes) == (other.width, other.height, &other.bytes)
    }
}

impl Rows {
    pub fn zero(lanes: &Lanes, height: usize, width: usize) -> Rows {
        let stride = lanes.stride(width);
        Rows { lanes: lanes.clone(), width, height, stride, bytes: vec![0; height * stride] }
    }

    pub fn of(lanes: &Lanes, width: usize, rows: impl IntoIterator<Item = impl AsRef<[u8]>>) -> Rows {
        let mut all = Rows::zero(lanes, 0, width);
        rows.into_iter().for_each(|row| all.push(row.as_ref()));
        all
    }

    /// The square matrix whose row k has just a 1, at the k-th of the places.
    pub fn permutation(lanes: &Lanes, places: impl ExactSizeIterator<Item = usize>) -> Rows {
        let mut matrix = Rows::zero(lanes, places.len(), places.len());
        places.enumerate().for_each(|(k, at)| lanes.set(matrix.row_mut(k), at, 1));
        matrix
    }

    pub fn identity(lanes: &Lanes, size: usize) -> Rows {
        Rows::permutation(lanes, 0..size)
    }

    pub fn pack(lanes: &Lanes, width: usize, matrix: &Matrix) -> Rows {
        Rows::of(lanes, width, matrix.rows().map(|row| lanes.pack(width, row)))
    }

    /// There is at least one.
    pub fn random_combination(basis: &[Rows], rng: &mut Random) -> Rows {
        let mut sum = Rows::zero(&basis[0].lanes, basis[0].height, basis[0].width);
        basis.iter().for_each(|term| sum.add_multiple(term.lanes.field.random(rng), term));
        sum
    }

    pub fn unpack(&self) -> Matrix {
        self.rows().map(|row| self.lanes.unpack(self.width, row)).collect()
    }

    #[inline]
    pub fn height(&self) -> usize {
        self.height
    }

    #[inline]
    pub fn width(&self) -> usize {
        self.width
    }

    #[inline]
    pub fn row(&self, at: usize) -> &[u8] {
        &self.bytes[at * self.stride..][..self.stride]
    }

    #[inline]
    pub fn row_mut(&mut self, at: usize) -> &mut [u8] {
        &mut self.bytes[at * self.stride..][..self.stride]
    }

    pub fn rows(&self) -> impl ExactSizeIterator<Item = &[u8]> + DoubleEndedIterator + Clone {
        (0..self.height).map(|at| self.row(at))
    }

    pub fn push(&mut self, row: &[u8]) {
        assert_eq!(row.len(), self.stride, "the rows have one length");
        self.bytes.extend_from_slice(row);
        self.height += 1;
    }

    pub fn is_zero(&self) -> bool {
        self.lanes.leading(&self.bytes).is_none()
    }

    pub fn trace(&self) -> u32 {
        self.rows().enumerate().fold(0, |sum, (k, row)| self.lanes.field.add(sum, self.lanes.get(row, k)))
    }

    /// `self += factor * other`.
    pub fn add_multiple(&mut self, factor: u32, other: &Rows) {
        self.lanes.add_multiple(&mut self.bytes, factor, &other.bytes);
    }

    /// Adds a row times the matrix to the target.
    #[inline]
    pub fn add_image(&self, target: &mut [u8], row: &[u8]) {
        self.lanes.each_entry(row, |at, entry| self.lanes.add_multiple(target, entry, self.row(at)));
    }

    /// A row times the matrix.
    pub fn image(&self, row: &[u8]) -> Row {
        let mut image = vec![0; self.stride];
        self.add_image(&mut image, row);
        image
    }

    pub fn mul(&self, right: &Rows, cx: &Control) -> Result<Rows> {
        cx.reserve(self.height * right.stride)?;
        let mut product = Rows::zero(&self.lanes, self.height, right.width);
        for (at, row) in self.rows().enumerate() {
            cx.check()?;
            right.add_image(product.row_mut(at), row);
        }
        Ok(product)
    }

    /// A power of a square matrix.
    pub fn power(&self, exponent: usize, cx: &Control) -> Result<Rows> {
        let power = crate::arith::try_power(self, exponent, |a, b| a.mul(b, cx))?;
        Ok(power.unwrap_or_else(|| Rows::identity(&self.lanes, self.height)))
    }

    /// The value of a polynomial at a square matrix, in about twice the root of its degree in products (Paterson and Stockmeyer).
    pub fn value_of(&self, f: &[u32], cx: &Control) -> Result<Rows> {
        let step = f.len().isqrt() + 1;
        let mut powers = vec![Rows::identity(&self.lanes, self.height), self.clone()];
        while powers.len() < f.len().min(step + 1) {
            powers.push(powers[powers.len() - 1].mul(self, cx)?);
        }
        let mut value = Rows::zero(&self.lanes, self.height, self.width);
        for (at, part) in f.chunks(step).rev().enumerate() {
            if at > 0 {
                value = value.mul(&powers[step], cx)?;
            }
            part.iter().zip(&powers).for_each(|(&c, power)| value.add_multiple(c, power));
        }
        Ok(value)
    }

    pub fn transposed(&self) -> Rows {
        let mut columns = Rows::zero(&self.lanes, self.width, self.height);
        for (i, row) in self.rows().enumerate() {
            self.lanes.each_entry(row, |j, entry| self.lanes.set(columns.row_mut(j), i, entry));
        }
        columns
    }

    pub fn block(&self, rows: Range<usize>, columns: Range<usize>) -> Rows {
        let mut block = Rows::zero(&self.lanes, rows.len(), columns.len());
        for (i, at) in rows.enumerate() {
            let (from, to) = (self.row(at), block.row_mut(i));
            columns.clone().enumerate().for_each(|(j, at)| self.lanes.set(to, j, self.lanes.get(from, at)));
        }
        block
    }

    /// Matrices of this height, side by side.
    pub fn beside(lanes: &Lanes, height: usize, blocks: &[Rows]) -> Rows {
        let (mut all, mut start) = (Rows::zero(lanes, height, blocks.iter().map(Rows::width).sum()), 0);
        for block in blocks {
            all.place(0, start, block);
            start += block.width;
        }
        all
    }

    /// Square blocks, down the diagonal.
    pub fn diagonal(lanes: &Lanes, blocks: &[Rows]) -> Rows {
        let size = blocks.iter().map(Rows::width).sum();
        let (mut all, mut start) = (Rows::zero(lanes, size, size), 0);
        for block in blocks {
            all.place(start, start, block);
            start += block.width;
        }
        all
    }

    /// Copies a block to where the entries are 0 so far, with its corner at this row and column.
    pub fn place(&mut self, top: usize, left: usize, block: &Rows) {
        for (at, row) in block.rows().enumerate() {
            let target = self.row_mut(top + at);
            block.lanes.each_entry(row, |k, entry| block.lanes.set(target, left + k, entry));
        }
    }

    /// Kronecker's product.
    pub fn tensor(&self, right: &Rows, cx: &Control) -> Result<Rows> {
        let lanes = &self.lanes;
        let (height, width) = (self.height * right.height, self.width * right.width);
        cx.reserve(height.saturating_mul(lanes.stride(width)))?;
        let mut product = Rows::zero(lanes, height, width);
        for (at, (own, other)) in self.rows().flat_map(|own| right.rows().map(move |other| (own, other))).enumerate() {
            cx.check()?;
            let row = product.row_mut(at);
            lanes.each_entry(own, |i, a| {
                lanes.each_entry(other, |j, b| lanes.set(row, i * right.width + j, lanes.field.mul(a, b)))
            });
        }
        Ok(product)
    }
}
