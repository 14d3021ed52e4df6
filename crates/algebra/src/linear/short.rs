//! Short vectors over a prime field, each in one word, so that a sum is a few instructions.

/// The entries lie in lanes from the low end. Over GF(2) a lane is a bit; otherwise it has one to spare, for a carry.
#[derive(Clone, Copy, Debug)]
pub struct Packing {
    pub p: u64,
    width: u32,
    /// A 1 at the foot of each lane.
    ones: u64,
}

impl Packing {
    /// `None` if a word has no room for so many entries.
    pub fn new(p: u64, dimension: usize) -> Option<Packing> {
        let width = if p == 2 { 1 } else { p.ilog2() + 2 };
        let lanes = u64::BITS / width;
        let ones = (0..lanes).map(|lane| 1 << (lane * width)).sum();
        (dimension <= lanes as usize).then_some(Packing { p, width, ones })
    }

    #[inline]
    pub fn single(self, at: usize, entry: u64) -> u64 {
        entry << (at as u32 * self.width)
    }

    #[inline]
    pub fn entry(self, vector: u64, at: usize) -> u64 {
        vector >> (at as u32 * self.width) & ((1 << self.width) - 1)
    }

    /// The place of the first entry that is not zero.
    pub fn leading(self, vector: u64) -> Option<usize> {
        (vector != 0).then(|| (vector.trailing_zeros() / self.width) as usize)
    }

    #[inline]
    pub fn add(self, a: u64, b: u64) -> u64 {
        if self.p == 2 {
            return a ^ b;
        }
        // The bias carries into the spare bit of just those lanes that have reached p.
        let sum = a + b;
        let spare = self.width - 1;
        let reached = (sum + self.ones * ((1 << spare) - self.p)) >> spare & self.ones;
        sum - reached * self.p
    }

    /// Multiplies a vector, by doubling and adding.
    pub fn scale(self, vector: u64, factor: u64) -> u64 {
        (0..u64::BITS - factor.leading_zeros()).rev().fold(0, |sum, bit| {
            let doubled = self.add(sum, sum);
            if factor >> bit & 1 == 1 { self.add(doubled, vector) } else { doubled }
        })
    }

    pub fn neg(self, vector: u64) -> u64 {
        self.scale(vector, self.p - 1)
    }

    /// The number whose digits in base p are the entries.
    #[inline]
    pub fn number(self, vector: u64, dimension: usize) -> usize {
        if self.p == 2 {
            return vector as usize;
        }
        (0..dimension).rev().fold(0, |number, at| number * self.p + self.entry(vector, at)) as usize
    }

    /// The image of every vector under an affine map of a space to itself, by their numbers. One sum for each.
    pub fn affine_table(self, rows: &[u64], translation: u64) -> Vec<u32> {
        let mut images = Vec::with_capacity((self.p as usize).pow(rows.len() as u32));
        images.push(translation);
        for &row in rows {
            for earlier in 0..images.len() * (self.p as usize - 1) {
                images.push(self.add(images[earlier], row));
            }
        }
        images.into_iter().map(|image| self.number(image, rows.len()) as u32).collect()
    }
}

/// A linear map in echelon form: its image, with a vector that maps to each row, and its kernel.
pub struct PackedMap {
    packing: Packing,
    rows: Vec<Row>,
    pub kernel: Vec<u64>,
}

struct Row {
    pivot: usize,
    image: u64,
    source: u64,
}

/// A vector is `rest` plus the image of `source`, and `rest` is zero at the pivots.
pub struct Quotient {
    pub rest: u64,
    pub source: u64,
}

impl PackedMap {
    /// Makes the map from the images of the basis.
    pub fn new(packing: Packing, images: impl Iterator<Item = u64>) -> PackedMap {
        let mut map = PackedMap { packing, rows: Vec::new(), kernel: Vec::new() };
        for (at, image) in images.enumerate() {
            let Quotient { rest, source } = map.divide(image);
            let source = packing.add(packing.single(at, 1), packing.neg(source));
            let Some(pivot) = packing.leading(rest) else {
                map.kernel.push(source);
                continue;
            };
            let factor = crate::arith::pow_mod(packing.entry(rest, pivot), packing.p - 2, packing.p);
            map.rows.push(Row { pivot, image: packing.scale(rest, factor), source: packing.scale(source, factor) });
        }
        map
    }

    pub fn rank(&self) -> usize {
        self.rows.len()
    }

    pub fn is_pivot(&self, at: usize) -> bool {
        self.rows.iter().any(|row| row.pivot == at)
    }

    pub fn divide(&self, vector: u64) -> Quotient {
        let packing = self.packing;
        let mut quotient = Quotient { rest: vector, source: 0 };
        for row in &self.rows {
            let factor = packing.entry(quotient.rest, row.pivot);
            if factor != 0 {
                quotient.rest = packing.add(quotient.rest, packing.scale(row.image, packing.p - factor));
                quotient.source = packing.add(quotient.source, packing.scale(row.source, factor));
            }
        }
        quotient
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::linear::Echelon;
    use crate::matrix::Matrix;
    use crate::random::Random;
    use crate::ring::Ring;

    fn packed(packing: Packing, vector: &[u32]) -> u64 {
        vector.iter().enumerate().map(|(at, &entry)| packing.single(at, entry.into())).sum()
    }

    #[test]
    fn packed_arithmetic_agrees_with_plain() {
        let mut rng = Random::fixed();
        for (p, dimension) in [(2, 64), (3, 21), (5, 16), (7, 16), (17, 10), (1009, 5), (2, 5), (3, 4)].repeat(10) {
            let field = &Ring::modulo(p as usize);
            let packing = Packing::new(p, dimension).unwrap();
            let rows: Matrix = (0..dimension).map(|_| field.random_vector(dimension, &mut rng)).collect();
            let apply = |vector: u64| {
                let plain: Vec<_> = (0..dimension).map(|at| packing.entry(vector, at) as u32).collect();
                packed(packing, &rows.combination(&plain, field))
            };
            let map = PackedMap::new(packing, rows.rows().map(|row| packed(packing, row)));
            assert_eq!(map.rank(), Echelon::of(field, rows.rows()).rank());
            assert!(map.kernel.iter().all(|&vector| vector != 0 && apply(vector) == 0));
            let vector = packed(packing, &field.random_vector(dimension, &mut rng));
            let Quotient { rest, source } = map.divide(vector);
            assert_eq!(packing.add(rest, apply(source)), vector);
        }
        assert!(Packing::new(3, 22).is_none());
    }
}
