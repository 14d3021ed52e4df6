//! How GAP and the MeatAxe name the elements of a finite field: by a root of its Conway polynomial.
//!
//! That is the first primitive polynomial, with the signs of its coefficients alternated, whose roots have norms that
//! are roots of the Conway polynomials of the subfields. It is found here from that definition, within our own field.

use num_integer::Integer;

use super::Ring;

pub struct Conway<'a> {
    ring: &'a Ring,
    /// GAP's `Z(q)`.
    root: u32,
}

/// The coefficients of an element's minimal polynomial, as they are compared: the elementary symmetric functions of its
/// conjugates.
fn symmetric_functions(ring: &Ring, x: u32, degree: usize) -> Vec<u32> {
    let mut functions = vec![0; degree + 1];
    functions[0] = 1;
    for conjugate in std::iter::successors(Some(x), |&y| Some(ring.pow(y, ring.p))).take(degree) {
        for k in (1..=degree).rev() {
            functions[k] = ring.add(functions[k], ring.mul(functions[k - 1], conjugate));
        }
    }
    functions
}

impl<'a> Conway<'a> {
    /// The ring must be a field. It costs a few steps for each element.
    pub fn new(ring: &'a Ring) -> Conway<'a> {
        let units = |degree: usize| ring.p.pow(degree as u32) - 1;
        let mut polynomials: Vec<(usize, Vec<u32>)> = Vec::new();
        let mut root = 1;
        for degree in (1..=ring.degree()).filter(|&degree| ring.degree().is_multiple_of(degree)) {
            let step = (ring.q - 1) / units(degree);
            let primitive = (1..=units(degree)).filter(|k| k.gcd(&units(degree)) == 1).map(|k| ring.power(k * step));
            let is_compatible = |&x: &u32| {
                let mut subfields = polynomials.iter().filter(|(lower, _)| degree.is_multiple_of(*lower));
                subfields.all(|(lower, wanted)| {
                    symmetric_functions(ring, ring.pow(x, units(degree) / units(*lower)), *lower) == *wanted
                })
            };
            let candidates = primitive.filter(is_compatible).map(|x| (symmetric_functions(ring, x, degree), x));
            let (polynomial, least) = candidates.min().expect("Conway polynomials exist");
            polynomials.push((degree, polynomial));
            root = least;
        }
        Conway { ring, root }
    }

    /// `Z(p^degree)^exponent`, for a subfield.
    pub fn power(&self, degree: usize, exponent: usize) -> u32 {
        self.ring.pow(self.ring.pow(self.root, (self.ring.q - 1) / (self.ring.p.pow(degree as u32) - 1)), exponent)
    }

    /// For each element but zero, the power of `Z(q)` that it is.
    pub fn logarithms(&self) -> Vec<usize> {
        let mut logarithms = vec![0; self.ring.q];
        (0..self.ring.q - 1).for_each(|k| logarithms[self.ring.pow(self.root, k) as usize] = k);
        logarithms
    }

    /// For each of the MeatAxe's numbers, our own. Its digits in base p are the coefficients of a polynomial in the
    /// root.
    pub fn meataxe_elements(&self) -> Vec<u32> {
        let ring = self.ring;
        let mut elements = vec![0; ring.q];
        for number in 1..ring.q {
            elements[number] = ring.add(ring.mul(elements[number / ring.p], self.root), (number % ring.p) as u32);
        }
        elements
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The polynomials are from Frank Lübeck's tables, with the constant term first.
    #[test]
    fn the_roots_are_those_of_the_published_polynomials() {
        let published: [(usize, &[u32]); 7] = [
            (7, &[4, 1]),
            (9, &[2, 2, 1]),
            (25, &[2, 4, 1]),
            (49, &[3, 6, 1]),
            (64, &[1, 1, 0, 1, 1, 0, 1]),
            (81, &[2, 0, 0, 2, 1]),
            (256, &[1, 0, 1, 1, 1, 0, 0, 0, 1]),
        ];
        for (q, coefficients) in published {
            let ring = Ring::field(q).unwrap();
            let root = Conway::new(&ring).root;
            assert_eq!(coefficients.iter().rfold(0, |sum, &c| ring.add(ring.mul(sum, root), c)), 0, "{q}");
        }
    }
}
