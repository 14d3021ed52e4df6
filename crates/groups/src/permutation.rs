//! Permutations that belong to no group.

use std::fmt;
use std::ops::Mul;
use std::str::FromStr;

use engine::perm::Perm;
use num_bigint::BigUint;

use crate::padding::pad;
use crate::{Error, Result};

/// A permutation of 1, 2, 3, …, read and printed in cycles. To move a point past a million is [`Error::TooLarge`].
///
/// ```
/// use grp_groups::Permutation;
///
/// let a: Permutation = "(1,2,3)".parse()?;
/// let b = Permutation::from_cycles([[1, 2]])?;
/// assert_eq!((&a * &b).to_string(), "(1,3)");
/// assert_eq!(a.inverse(), Permutation::from_images(&[3, 1, 2])?);
/// assert_eq!(a.image(3), 1);
/// assert!("(1,2,1)".parse::<Permutation>().is_err());
/// # Ok::<(), grp_groups::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Permutation(Perm);

fn refused<T>(why: String) -> Result<T> {
    Err(Error::NotAPermutation(why))
}

impl Permutation {
    /// It keeps no points past the last that it moves, so equal permutations are held alike.
    pub(crate) fn new(perm: Perm) -> Permutation {
        let extent = perm.extent();
        Permutation(perm.with_degree(extent))
    }

    /// The degree must be at least [`Permutation::largest_moved_point`].
    pub(crate) fn with_degree(&self, degree: usize) -> Perm {
        self.0.clone().with_degree(degree)
    }

    /// The permutation that moves nothing.
    pub fn identity() -> Permutation {
        Permutation(Perm::identity(0))
    }

    /// The permutation that takes 1 to the first image, 2 to the second, and so on.
    ///
    /// # Errors
    ///
    /// [`Error::NotAPermutation`], unless the n images are 1 to n in some order.
    pub fn from_images(images: &[usize]) -> Result<Permutation> {
        let mut is_taken = vec![false; algebra::limits::DEGREE.check(images.len())?];
        for &image in images {
            match image.checked_sub(1).and_then(|place| is_taken.get_mut(place)) {
                None => return refused(format!("the image {image} is not from 1 to {}", images.len())),
                Some(true) => return refused(format!("the image {image} comes twice")),
                Some(is_taken) => *is_taken = true,
            }
        }
        Ok(Permutation::new(Perm::from_fn(images.len(), |point| images[point] - 1)))
    }

    /// The product of some cycles, the last applied first. They may overlap.
    ///
    /// # Errors
    ///
    /// [`Error::NotAPermutation`], if a point is 0 or comes twice in one cycle.
    pub fn from_cycles(cycles: impl IntoIterator<Item = impl AsRef<[usize]>>) -> Result<Permutation> {
        let cycles = Vec::from_iter(cycles);
        let degree = cycles.iter().flat_map(AsRef::as_ref).fold(0, |largest, &point| point.max(largest));
        let mut product = Perm::identity(algebra::limits::DEGREE.check(degree)?);
        let mut last_cycle = vec![None; degree + 1];
        for (number, cycle) in cycles.iter().map(AsRef::as_ref).enumerate() {
            for &point in cycle {
                if point == 0 {
                    return refused("points count from 1".into());
                }
                if last_cycle[point].replace(number) == Some(number) {
                    return refused(format!("the point {point} comes twice in one cycle"));
                }
            }
            cycle.windows(2).for_each(|pair| product.swap_images(pair[0] - 1, pair[1] - 1));
        }
        Ok(Permutation::new(product))
    }

    /// Where it takes a point. Any number that it does not move is its own image.
    pub fn image(&self, point: usize) -> usize {
        if (1..=self.0.degree()).contains(&point) { self.0.image(point - 1) + 1 } else { point }
    }

    /// The largest point that it moves, or 0 for the identity.
    pub fn largest_moved_point(&self) -> usize {
        self.0.degree()
    }

    /// The permutation that undoes it.
    pub fn inverse(&self) -> Permutation {
        Permutation(self.0.inverse())
    }

    /// The least positive n for which its n-th power is the identity.
    pub fn order(&self) -> BigUint {
        self.0.order()
    }

    /// Whether it is a product of an even number of transpositions.
    pub fn is_even(&self) -> bool {
        self.0.is_even()
    }

    /// Its cycles of two or more points, each from its least point, in the order of those.
    pub fn cycles(&self) -> Vec<Vec<usize>> {
        let mut cycles = Vec::new();
        self.0.each_cycle(|cycle| {
            cycles.extend((cycle.len() > 1).then(|| cycle.iter().map(|point| point + 1).collect()))
        });
        cycles
    }
}

/// `&a * &b` applies `b` first.
impl Mul for &Permutation {
    type Output = Permutation;

    fn mul(self, right: &Permutation) -> Permutation {
        let degree = self.0.degree().max(right.0.degree());
        Permutation::new(self.with_degree(degree).mul(&right.with_degree(degree)))
    }
}

/// Reads cycles such as `(1,2,3)(4,5)` or `(1 2 3)`. The identity is `()`.
impl FromStr for Permutation {
    type Err = Error;

    fn from_str(text: &str) -> Result<Permutation> {
        let point = |word: &str| word.parse().or_else(|_| refused(format!("`{word}` is not a point")));
        let cycle = |piece: &str| match piece.trim().strip_prefix('(').and_then(|rest| rest.strip_suffix(')')) {
            Some(inside) if inside.contains(',') => inside.split(',').map(str::trim).map(point).collect(),
            Some(inside) => inside.split_whitespace().map(point).collect(),
            None => refused(format!("`{}` is not a cycle in brackets", piece.trim())),
        };
        let cycles: Vec<Vec<usize>> = text.trim().split_inclusive(')').map(cycle).collect::<Result<_>>()?;
        if cycles.is_empty() {
            refused("the text is empty; the identity is `()`".into())
        } else {
            Permutation::from_cycles(cycles)
        }
    }
}

impl fmt::Display for Permutation {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let cycle = |points: &Vec<usize>| points.iter().map(usize::to_string).collect::<Vec<_>>().join(",");
        pad(f, &format!("({})", self.cycles().iter().map(cycle).collect::<Vec<_>>().join(")(")))
    }
}

impl fmt::Debug for Permutation {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
