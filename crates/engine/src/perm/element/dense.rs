//! A permutation of `0..degree`, stored as its images in the narrowest integers that fit.

use num_bigint::BigUint;

use super::byte_table::{self, IDENTITY};
use super::kernel::{Kernel, LANES};
use algebra::arith;

/// Permutations that meet in one operation have the same degree. They compare by their lists of images.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Perm {
    images: Images,
    degree: u32,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
enum Images {
    Inline([u8; 32]),
    Bytes(Box<[u8]>),
    Words(Box<[u16]>),
    Wide(Box<[u32]>),
}

/// Runs `$body` on the images, whatever their width.
macro_rules! with_images {
    ($images:expr, $table:ident => $body:expr) => {
        match $images {
            Images::Inline($table) => $body,
            Images::Bytes($table) => $body,
            Images::Words($table) => $body,
            Images::Wide($table) => $body,
        }
    };
}

const INLINE_IDENTITY: [u8; 32] = byte_table::identity();

/// Up to so many bits in an exponent, products are quicker than following the cycles.
const SQUARED_BITS: u64 = 6;

/// Up to this degree, following the cycles needs no allocation.
const STACKED_DEGREE: usize = 64;

impl Perm {
    #[inline]
    pub fn identity(degree: usize) -> Perm {
        let padded = degree.next_multiple_of(LANES);
        let images = match degree {
            0..=32 => Images::Inline(INLINE_IDENTITY),
            33..=256 => Images::Bytes(IDENTITY[..padded].into()),
            257..=65536 => Images::Words((0..padded).map(|p| p as u16).collect()),
            _ => Images::Wide((0..degree as u32).collect()),
        };
        Perm { images, degree: degree as u32 }
    }

    /// `image` must be a bijection of `0..degree`.
    #[inline]
    pub fn from_fn(degree: usize, mut image: impl FnMut(usize) -> usize) -> Perm {
        let mut perm = Perm::identity(degree);
        with_images!(&mut perm.images, table => {
            table[..degree].iter_mut().enumerate().for_each(|(point, slot)| *slot = image(point) as _)
        });
        perm
    }

    pub fn from_images(images: &[usize]) -> Perm {
        Perm::from_fn(images.len(), |point| images[point])
    }

    /// Points past the end of `images` are fixed, and so must be those past the degree.
    #[inline]
    pub fn from_bytes(degree: usize, images: &[u8]) -> Perm {
        let images = &images[..images.len().min(degree)];
        let mut perm = Perm::identity(degree);
        with_images!(&mut perm.images, table => {
            table.iter_mut().zip(images).for_each(|(slot, &image)| *slot = image as _)
        });
        perm
    }

    /// Makes a permutation from `(point, image)` for each moved point.
    pub fn from_moves(degree: usize, moves: &[(u32, u32)]) -> Perm {
        let mut perm = Perm::identity(degree);
        with_images!(&mut perm.images, table => {
            moves.iter().for_each(|&(point, image)| table[point as usize] = image as _)
        });
        perm
    }

    /// The same permutation on more points, or on fewer if it fixes the rest.
    #[inline]
    pub fn with_degree(mut self, degree: usize) -> Perm {
        let same_storage = match &self.images {
            Images::Inline(_) => degree <= 32,
            Images::Bytes(table) => degree > 32 && degree.next_multiple_of(LANES) == table.len(),
            Images::Words(table) => degree.next_multiple_of(LANES) == table.len(),
            Images::Wide(table) => degree == table.len(),
        };
        if same_storage {
            self.degree = degree as u32;
            return self;
        }
        let mut resized = Perm::identity(degree);
        with_images!(&mut resized.images, out => with_images!(&self.images, table => {
            out[..degree].iter_mut().zip(table.iter()).for_each(|(slot, &image)| *slot = image as _)
        }));
        resized
    }

    /// Takes the images of another permutation of this degree, with no allocation.
    #[inline]
    pub fn copy_from(&mut self, other: &Perm) {
        match (&mut self.images, &other.images) {
            (Images::Inline(own), Images::Inline(table)) => *own = *table,
            (Images::Bytes(own), Images::Bytes(table)) => own.copy_from_slice(table),
            (Images::Words(own), Images::Words(table)) => own.copy_from_slice(table),
            (Images::Wide(own), Images::Wide(table)) => own.copy_from_slice(table),
            _ => unreachable!("permutations of different degrees"),
        }
    }

    /// The cycles must be disjoint.
    pub fn from_cycles<C: AsRef<[usize]>>(degree: usize, cycles: impl IntoIterator<Item = C>) -> Perm {
        let mut perm = Perm::identity(degree);
        for cycle in cycles {
            cycle.as_ref().windows(2).for_each(|pair| perm.swap_images(pair[0], pair[1]));
        }
        perm
    }

    /// The bytes that one permutation of this degree takes.
    pub fn footprint(degree: usize) -> usize {
        let bytes_per_point = match degree {
            0..=32 => 0,
            33..=256 => 1,
            257..=65536 => 2,
            _ => 4,
        };
        size_of::<Perm>() + degree * bytes_per_point
    }

    #[inline]
    pub fn degree(&self) -> usize {
        self.degree as usize
    }

    #[inline]
    pub fn image(&self, point: usize) -> usize {
        with_images!(&self.images, table => table[point] as usize)
    }

    pub fn images(&self) -> impl Iterator<Item = usize> + '_ {
        (0..self.degree()).map(|point| self.image(point))
    }

    /// The images and some fixed points after them, if they are bytes.
    #[inline]
    pub fn padded_bytes(&self) -> Option<&[u8]> {
        match &self.images {
            Images::Inline(table) => Some(table),
            Images::Bytes(table) => Some(table),
            Images::Words(_) | Images::Wide(_) => None,
        }
    }

    /// The images, for a degree up to 256.
    #[inline]
    pub(crate) fn bytes(&self) -> &[u8] {
        &self.padded_bytes().expect("a degree up to 256")[..self.degree()]
    }

    /// One more than the largest moved point.
    #[inline]
    pub fn extent(&self) -> usize {
        with_images!(&self.images, table => {
            // Whole blocks are compared at once, since the padding alone is dozens of fixed points.
            let is_fixed = |start: usize| {
                let block = &table[start..start + 16];
                are_in_place(block, start as u32)
            };
            let mut end = table.len();
            while end >= 16 && is_fixed(end - 16) {
                end -= 16;
            }
            (0..end).rfind(|&point| table[point] as usize != point).map_or(0, |last| last + 1)
        })
    }

    /// How many of the [`LANES`] points from `first` on are moved.
    #[inline]
    pub fn moved_among(&self, first: usize) -> usize {
        match &self.images {
            Images::Words(table) => {
                let block = &table[first..first + LANES];
                let first = first as u16;
                block.iter().zip(0..).map(|(&image, k): (_, u16)| u16::from(image != first + k)).sum::<u16>().into()
            }
            _ => (first..self.degree().min(first + LANES)).filter(|&point| self.image(point) != point).count(),
        }
    }

    pub fn moves_at_least(&self, count: usize) -> bool {
        let mut moved = 0;
        (0..self.degree()).step_by(LANES).any(|first| {
            moved += self.moved_among(first);
            moved >= count
        })
    }

    /// Replaces each point by its image.
    #[inline]
    pub(crate) fn map_points(&self, points: &mut [u32]) {
        with_images!(&self.images, table => points.iter_mut().for_each(|p| *p = table[*p as usize] as _))
    }

    /// Which of the points has the least image. There must be one.
    #[inline]
    pub(crate) fn least_on(&self, points: &[u32]) -> usize {
        // With the image above the point in one word, the least word needs no branch to find.
        let packed = |image: u64, point: u32| image << 32 | u64::from(point);
        let least =
            with_images!(&self.images, table => points.iter().map(|&p| packed(table[p as usize].into(), p)).min());
        least.expect("some point") as u32 as usize
    }

    /// Multiplies on the right by the transposition of `a` and `b`.
    pub fn swap_images(&mut self, a: usize, b: usize) {
        with_images!(&mut self.images, table => table.swap(a, b))
    }

    /// Replaces `self` by `left * self`, in place.
    #[inline]
    pub fn premultiply(&mut self, left: &Perm) {
        match (&left.images, &mut self.images) {
            (Images::Inline(table), Images::Inline(points)) => Kernel::chosen().inline(table, points),
            (Images::Bytes(table), Images::Bytes(points)) => Kernel::chosen().bytes(table, points),
            (Images::Words(table), Images::Words(points)) => Kernel::chosen().words(table, points),
            (_, Images::Wide(points)) => left.map_points(points),
            _ => unreachable!("permutations of different degrees"),
        }
    }

    /// The product that applies `right` first.
    #[inline]
    pub fn mul(&self, right: &Perm) -> Perm {
        let mut product = right.clone();
        product.premultiply(self);
        product
    }

    pub fn inverse(&self) -> Perm {
        let mut inverse = self.clone();
        with_images!(&mut inverse.images, out => with_images!(&self.images, table => {
            table[..self.degree()].iter().enumerate().for_each(|(point, &image)| out[image as usize] = point as _)
        }));
        inverse
    }

    /// `g * self * g⁻¹`: the same cycles, with each point renamed by `g`.
    pub(crate) fn conjugate_by(&self, g: &Perm) -> Perm {
        let mut result = g.inverse();
        result.premultiply(self);
        result.premultiply(g);
        result
    }

    /// `self * other * self⁻¹ * other⁻¹`.
    pub(crate) fn commutator(&self, other: &Perm) -> Perm {
        self.mul(other).mul(&other.mul(self).inverse())
    }

    /// Square and multiply for a small exponent. Otherwise it turns each cycle, which is linear in the degree.
    pub fn power(&self, exponent: &BigUint) -> Perm {
        if exponent.bits() <= SQUARED_BITS {
            return arith::power(self, exponent, Perm::identity(self.degree()), Perm::mul);
        }
        let mut images = vec![0; self.degree()];
        self.each_cycle(|cycle| {
            let turn = usize::try_from(exponent % cycle.len()).expect("a remainder");
            cycle.iter().zip(cycle[turn..].iter().chain(cycle)).for_each(|(&from, &to)| images[from] = to);
        });
        Perm::from_images(&images)
    }

    /// The power of `self` that has the `p`-part of its order.
    pub(crate) fn p_part(&self, p: u64) -> Perm {
        let mut order = self.order();
        arith::remove_factor(&mut order, p);
        self.power(&order)
    }

    #[inline]
    pub fn is_identity(&self) -> bool {
        match &self.images {
            Images::Inline(table) => *table == INLINE_IDENTITY,
            Images::Bytes(table) => **table == IDENTITY[..table.len()],
            Images::Words(table) => table.iter().zip(0..=u16::MAX).fold(0, |odd, (&image, p)| odd | (image ^ p)) == 0,
            Images::Wide(_) => self.first_moved().is_none(),
        }
    }

    pub fn first_moved(&self) -> Option<usize> {
        with_images!(&self.images, table => {
            table.iter().enumerate().position(|(point, &image)| image as usize != point)
        })
    }

    /// Visits every cycle, fixed points too, in order of their least points and starting from them.
    pub fn each_cycle(&self, visit: impl FnMut(&[usize])) {
        if self.degree() <= STACKED_DEGREE {
            self.each_cycle_using(&mut [false; STACKED_DEGREE], &mut [0; STACKED_DEGREE], visit);
        } else {
            self.each_cycle_using(&mut vec![false; self.degree()], &mut vec![0; self.degree()], visit);
        }
    }

    fn each_cycle_using(&self, seen: &mut [bool], cycle: &mut [usize], mut visit: impl FnMut(&[usize])) {
        for start in 0..self.degree() {
            let mut point = start;
            let mut length = 0;
            with_images!(&self.images, table => while !std::mem::replace(&mut seen[point], true) {
                cycle[length] = point;
                length += 1;
                point = table[point] as usize;
            });
            if length > 0 {
                visit(&cycle[..length]);
            }
        }
    }

    /// The cycle of a point, starting from its image.
    pub(crate) fn cycle_from(&self, start: usize) -> impl Iterator<Item = usize> + '_ {
        std::iter::successors(Some(self.image(start)), move |&point| (point != start).then(|| self.image(point)))
    }

    /// The lengths of the cycles, descending, without the ones.
    pub fn cycle_type(&self) -> Vec<usize> {
        let mut lengths = Vec::new();
        self.each_cycle(|cycle| lengths.extend((cycle.len() > 1).then_some(cycle.len())));
        lengths.sort_unstable_by(|a, b| b.cmp(a));
        lengths
    }

    pub fn order(&self) -> BigUint {
        let mut lengths = self.cycle_type();
        lengths.dedup();
        arith::lcm_of(lengths)
    }

    pub fn is_even(&self) -> bool {
        let mut transpositions = 0;
        self.each_cycle(|cycle| transpositions += cycle.len() - 1);
        transpositions % 2 == 0
    }

    /// `self` on the first points and `other` on the rest.
    pub fn beside(&self, other: &Perm) -> Perm {
        let n = self.degree();
        Perm::from_fn(n + other.degree(), |p| if p < n { self.image(p) } else { n + other.image(p - n) })
    }

    /// The action on a range of points that `self` keeps together.
    pub(crate) fn part(&self, points: std::ops::Range<usize>) -> Perm {
        Perm::from_fn(points.len(), |p| self.image(points.start + p) - points.start)
    }

    /// `self`, moved up by `offset` among `degree` points.
    pub(crate) fn shifted(&self, offset: usize, degree: usize) -> Perm {
        let own = offset..offset + self.degree();
        Perm::from_fn(degree, |p| if own.contains(&p) { offset + self.image(p - offset) } else { p })
    }
}

/// Whether these are the points from `first` on. It has no branch, so that it compiles to a few vector operations.
#[inline]
fn are_in_place<T: Copy + Into<u32>>(images: &[T], first: u32) -> bool {
    images.iter().zip(first..).fold(0, |odd, (&image, point)| odd | (image.into() ^ point)) == 0
}
