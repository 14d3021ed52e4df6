//! Linear algebra over prime fields. Vectors are rows, and a matrix acts on their right.

mod meataxe;
pub mod polynomial;

pub use meataxe::Module;

pub type Matrix = Vec<Vec<u32>>;

/// The integers modulo a prime below 2³¹.
#[derive(Clone, Copy, Debug)]
pub struct Field {
    pub p: u32,
    /// ⌊2⁶⁴ / p⌋, for Barrett's reduction.
    reciprocal: u64,
}

impl Field {
    pub fn new(p: u64) -> Field {
        Field { p: p as u32, reciprocal: u64::MAX / p }
    }

    #[inline]
    pub fn reduce(self, n: u64) -> u32 {
        let p = u64::from(self.p);
        let rest = n - ((u128::from(n) * u128::from(self.reciprocal)) >> 64) as u64 * p;
        (if rest >= p { rest - p } else { rest }) as u32
    }

    #[inline]
    pub fn add(self, a: u32, b: u32) -> u32 {
        self.reduce(u64::from(a) + u64::from(b))
    }

    #[inline]
    pub fn neg(self, a: u32) -> u32 {
        if a == 0 { 0 } else { self.p - a }
    }

    #[inline]
    pub fn mul(self, a: u32, b: u32) -> u32 {
        self.reduce(u64::from(a) * u64::from(b))
    }

    pub fn pow(self, a: u32, exponent: u64) -> u32 {
        let step = |power, bit: u32| {
            let square = self.mul(power, power);
            if exponent >> bit & 1 == 1 { self.mul(square, a) } else { square }
        };
        (0..u64::BITS - exponent.leading_zeros()).rev().fold(1, step)
    }

    pub fn inverse(self, a: u32) -> u32 {
        self.pow(a, u64::from(self.p) - 2)
    }

    /// `target += factor * source`.
    #[inline]
    pub fn add_multiple(self, target: &mut [u32], factor: u32, source: &[u32]) {
        if factor != 0 {
            let step = |(t, &s): (&mut u32, &u32)| *t = self.reduce(u64::from(*t) + u64::from(factor) * u64::from(s));
            target.iter_mut().zip(source).for_each(step);
        }
    }

    pub fn scale(self, vector: &mut [u32], factor: u32) {
        vector.iter_mut().for_each(|entry| *entry = self.mul(*entry, factor));
    }

    pub fn dot(self, a: &[u32], b: &[u32]) -> u32 {
        a.iter().zip(b).fold(0, |sum, (&a, &b)| self.reduce(u64::from(sum) + u64::from(a) * u64::from(b)))
    }

    /// `vector * matrix`: a combination of the rows. Sums are reduced only as often as 64 bits require.
    pub fn apply(self, vector: &[u32], matrix: &[Vec<u32>]) -> Vec<u32> {
        let mut sums = vec![0u64; matrix.first().map_or(0, Vec::len)];
        let room = (u64::MAX / u64::from(self.p).pow(2) - 1).min(1 << 30) as usize;
        for (count, (&factor, row)) in vector.iter().zip(matrix).filter(|(factor, _)| **factor != 0).enumerate() {
            if count % room == room - 1 {
                sums.iter_mut().for_each(|sum| *sum = self.reduce(*sum).into());
            }
            sums.iter_mut().zip(row).for_each(|(sum, &entry)| *sum += u64::from(factor) * u64::from(entry));
        }
        sums.into_iter().map(|sum| self.reduce(sum)).collect()
    }

    pub fn product(self, a: &[Vec<u32>], b: &[Vec<u32>]) -> Matrix {
        a.iter().map(|row| self.apply(row, b)).collect()
    }

    /// A basis of the vectors that `matrix` sends to zero.
    pub fn nullspace(self, matrix: &[Vec<u32>]) -> Matrix {
        let width = matrix.first().map_or(0, Vec::len);
        let echelon =
            Echelon::of(self, matrix.iter().enumerate().map(|(k, row)| [&row[..], &unit(matrix.len(), k)].concat()));
        let rows = echelon.rows.iter().zip(&echelon.pivots);
        rows.filter(|(_, pivot)| **pivot >= width).map(|(row, _)| row[width..].to_vec()).collect()
    }
}

pub fn unit(length: usize, at: usize) -> Vec<u32> {
    (0..length).map(|k| u32::from(k == at)).collect()
}

pub fn transpose(matrix: &[Vec<u32>]) -> Matrix {
    (0..matrix.first().map_or(0, Vec::len)).map(|k| matrix.iter().map(|row| row[k]).collect()).collect()
}

/// A basis in which each row has a 1 at its pivot, where all later rows have 0.
#[derive(Clone, Debug)]
pub struct Echelon {
    field: Field,
    pub rows: Matrix,
    pub pivots: Vec<usize>,
}

impl Echelon {
    pub fn of(field: Field, vectors: impl IntoIterator<Item = Vec<u32>>) -> Echelon {
        let mut echelon = Echelon { field, rows: Vec::new(), pivots: Vec::new() };
        for vector in vectors {
            echelon.insert(vector);
        }
        echelon
    }

    /// Takes multiples of the rows from `vector` until it is 0 at every pivot, and returns the multiples.
    pub fn reduce(&self, vector: &mut [u32]) -> Vec<u32> {
        let clear = |(row, &pivot): (&Vec<u32>, &usize)| {
            let factor = vector[pivot];
            self.field.add_multiple(&mut vector[pivot..], self.field.neg(factor), &row[pivot..]);
            factor
        };
        self.rows.iter().zip(&self.pivots).map(clear).collect()
    }

    /// False if the vector was in the span already.
    pub fn insert(&mut self, mut vector: Vec<u32>) -> bool {
        self.reduce(&mut vector);
        let Some(pivot) = vector.iter().position(|&entry| entry != 0) else { return false };
        let factor = self.field.inverse(vector[pivot]);
        self.field.scale(&mut vector, factor);
        self.rows.push(vector);
        self.pivots.push(pivot);
        true
    }

    /// The reduced form, which depends only on the span: pivots ascend, and each is alone in its column.
    pub fn reduced(self) -> Echelon {
        let mut rows: Vec<_> = self.pivots.into_iter().zip(self.rows).collect();
        rows.sort_by_key(|pair| std::cmp::Reverse(pair.0));
        let mut reduced = Echelon::of(self.field, rows.into_iter().map(|pair| pair.1));
        reduced.rows.reverse();
        reduced.pivots.reverse();
        reduced
    }
}
