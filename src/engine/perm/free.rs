//! Permutations as users write them, with no degree, and the domains that carry them into the engine.

use std::cmp::Ordering;
use std::fmt;
use std::sync::Arc;

use super::Perm;
use super::kernel::Kernel;

/// A permutation of the natural numbers that moves finitely many. Each has exactly one form.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Permutation {
    /// Moves nothing past the first 16 points: four bits to an image.
    Packed(u64),
    /// `(point, image)` for each moved point, ascending.
    Sparse(Arc<Vec<(u32, u32)>>),
}

const PACKED_IDENTITY: u64 = 0xFEDC_BA98_7654_3210;

/// Why a list of numbers is not a cycle.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum CycleFault {
    Zero,
    TooLarge,
    Repeated(u64),
}

impl fmt::Display for CycleFault {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            CycleFault::Zero => write!(f, "0 is not a point: points count from 1"),
            CycleFault::TooLarge => write!(f, "this point is too large: the limit is {}", u32::MAX),
            CycleFault::Repeated(point) => write!(f, "the point {point} comes twice in one cycle"),
        }
    }
}

/// A point as users count it, from 1, to the engine's count from 0.
pub fn point_from_user(number: u64) -> Result<u32, CycleFault> {
    u32::try_from(number).map_err(|_| CycleFault::TooLarge)?.checked_sub(1).ok_or(CycleFault::Zero)
}

pub fn point_for_user(point: u32) -> u64 {
    u64::from(point) + 1
}

impl Permutation {
    pub const IDENTITY: Permutation = Permutation::Packed(PACKED_IDENTITY);

    /// From `(point, image)` pairs of a bijection, by ascending point. Fixed points may be among them.
    pub fn from_moves(moves: impl IntoIterator<Item = (u32, u32)>) -> Permutation {
        let (mut packed, mut sparse) = (PACKED_IDENTITY, Vec::new());
        for (point, image) in moves.into_iter().filter(|(point, image)| point != image) {
            if sparse.is_empty() && point < 16 && image < 16 {
                packed ^= u64::from(point ^ image) << (4 * point);
                continue;
            }
            if sparse.is_empty() {
                sparse = Permutation::Packed(packed).moves();
            }
            sparse.push((point, image));
        }
        if sparse.is_empty() { Permutation::Packed(packed) } else { Permutation::Sparse(Arc::new(sparse)) }
    }

    /// The product, from right to left, of cycles in the user's numbers. They may overlap.
    /// A fault comes with the number of its cycle.
    pub fn from_cycles<C: AsRef<[u64]>>(cycles: &[C]) -> Result<Permutation, (usize, CycleFault)> {
        let points = cycles.iter().flat_map(AsRef::as_ref).filter_map(|&number| point_from_user(number).ok());
        let domain = Domain::new(points.collect());
        let mut product = Perm::identity(domain.len());
        let mut last_cycle = vec![usize::MAX; domain.len()];
        for (k, cycle) in cycles.iter().enumerate() {
            let mut previous = None;
            for &number in cycle.as_ref() {
                let point = point_from_user(number).map_err(|fault| (k, fault))?;
                let place = domain.place(point).unwrap_or_default();
                if std::mem::replace(&mut last_cycle[place], k) == k {
                    return Err((k, CycleFault::Repeated(number)));
                }
                if let Some(previous) = previous.replace(place) {
                    product.swap_images(previous, place);
                }
            }
        }
        Ok(domain.release(&product))
    }

    #[inline]
    pub fn is_identity(&self) -> bool {
        matches!(self, Permutation::Packed(PACKED_IDENTITY))
    }

    pub fn image(&self, point: u32) -> u32 {
        match self {
            Permutation::Packed(images) if point < 16 => (images >> (4 * point) & 15) as u32,
            Permutation::Packed(_) => point,
            // A point sits before its own number by at most the number of fixed points.
            Permutation::Sparse(moves) => {
                let end = moves.len().min(point as usize + 1);
                let near = &moves[(point as usize).saturating_sub(self.extent() - moves.len()).min(end)..end];
                near.binary_search_by_key(&point, |pair| pair.0).map_or(point, |at| near[at].1)
            }
        }
    }

    /// `(point, image)` for each moved point, ascending.
    pub fn moves(&self) -> Vec<(u32, u32)> {
        match self {
            Permutation::Packed(_) => (0..16).map(|p| (p, self.image(p))).filter(|(p, image)| p != image).collect(),
            Permutation::Sparse(moves) => moves.to_vec(),
        }
    }

    /// One more than the largest moved point.
    pub fn extent(&self) -> usize {
        match self {
            Permutation::Packed(images) => 16 - (images ^ PACKED_IDENTITY).leading_zeros() as usize / 4,
            Permutation::Sparse(moves) => moves.last().map_or(0, |pair| pair.0 as usize + 1),
        }
    }

    fn moved_count(&self) -> usize {
        match self {
            Permutation::Packed(_) => 16,
            Permutation::Sparse(moves) => moves.len(),
        }
    }

    /// The product that applies `right` first.
    #[inline]
    pub fn mul(&self, right: &Permutation) -> Permutation {
        match (self, right) {
            (Permutation::Packed(a), Permutation::Packed(b)) => Permutation::Packed(Kernel::chosen().packed(*a, *b)),
            _ => self.sparse_mul(right),
        }
    }

    fn sparse_mul(&self, right: &Permutation) -> Permutation {
        let extent = self.extent().max(right.extent());
        if extent > 4 * (self.moved_count() + right.moved_count()) {
            let domain = Domain::moved_by([self, right]);
            return Permutation::from_moves(domain.0.iter().map(|&p| (p, self.image(right.image(p)))));
        }
        let spread = |perm: &Permutation| {
            let mut images: smallvec::SmallVec<[u32; 128]> = (0..extent as u32).collect();
            match perm {
                Permutation::Sparse(moves) => moves.iter().for_each(|&(p, image)| images[p as usize] = image),
                Permutation::Packed(_) => (0..16).for_each(|p| images[p] = perm.image(p as u32)),
            }
            images
        };
        let (left, mut moves) = (spread(self), Vec::with_capacity(extent));
        moves.extend((0..).zip(spread(right)).map(|(p, q)| (p, left[q as usize])).filter(|(p, image)| p != image));
        match moves.last() {
            Some(&(16.., _)) => Permutation::Sparse(Arc::new(moves)),
            _ => Permutation::from_moves(moves),
        }
    }

    /// The points that it moves, and itself on those points alone.
    pub fn compact(&self) -> (Domain, Perm) {
        let domain = Domain::moved_by([self]);
        let perm = domain.restrict(self);
        (domain, perm)
    }

    pub fn inverse(&self) -> Permutation {
        let mut moves: Vec<_> = self.moves().into_iter().map(|(point, image)| (image, point)).collect();
        moves.sort_unstable();
        Permutation::from_moves(moves)
    }

    /// Its cycles in the user's numbers, without the fixed points.
    pub fn cycles(&self) -> Vec<Vec<u64>> {
        let (domain, perm) = self.compact();
        let mut cycles = Vec::new();
        perm.each_cycle(|cycle| cycles.push(cycle.iter().map(|&place| point_for_user(domain.point(place))).collect()));
        cycles
    }
}

/// By lists of images.
impl Ord for Permutation {
    fn cmp(&self, other: &Permutation) -> Ordering {
        let differ = |a: &Permutation, b: &Permutation| a.moves().into_iter().find(|&(p, image)| b.image(p) != image);
        let first = differ(self, other).into_iter().chain(differ(other, self)).min();
        first.map_or(Ordering::Equal, |(point, _)| self.image(point).cmp(&other.image(point)))
    }
}

impl PartialOrd for Permutation {
    fn partial_cmp(&self, other: &Permutation) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Permutation {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        if self.is_identity() {
            return f.write_str("()");
        }
        for cycle in self.cycles() {
            for (k, point) in cycle.iter().enumerate() {
                write!(f, "{}{point}", if k == 0 { '(' } else { ',' })?;
            }
            f.write_str(")")?;
        }
        Ok(())
    }
}

/// The points that a group works on, ascending. The engine sees only their places, `0..len`.
#[derive(Clone, Debug, PartialEq)]
pub struct Domain(Arc<[u32]>);

impl Domain {
    pub fn new(mut points: Vec<u32>) -> Domain {
        points.sort_unstable();
        points.dedup();
        Domain(points.into())
    }

    pub fn first(count: usize) -> Domain {
        Domain((0..count as u32).collect())
    }

    pub fn moved_by<'a>(perms: impl IntoIterator<Item = &'a Permutation>) -> Domain {
        Domain::new(perms.into_iter().flat_map(Permutation::moves).map(|pair| pair.0).collect())
    }

    pub fn union(&self, other: &Domain) -> Domain {
        Domain::new([&*self.0, &*other.0].concat())
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn point(&self, place: usize) -> u32 {
        self.0[place]
    }

    pub fn place(&self, point: u32) -> Option<usize> {
        if self.0.get(point as usize) == Some(&point) {
            Some(point as usize)
        } else {
            self.0.binary_search(&point).ok()
        }
    }

    /// `None` if the permutation moves a point outside.
    pub fn admit(&self, permutation: &Permutation) -> Option<Perm> {
        let moved = match permutation {
            Permutation::Packed(_) => (0..permutation.extent() as u32).filter(|&p| permutation.image(p) != p).count(),
            Permutation::Sparse(moves) => moves.len(),
        };
        let inside = self.0.iter().filter(|&&point| permutation.image(point) != point).count();
        (inside == moved).then(|| self.restrict(permutation))
    }

    /// The permutation must keep the domain.
    pub fn restrict(&self, permutation: &Permutation) -> Perm {
        Perm::from_fn(self.len(), |place| self.place(permutation.image(self.0[place])).unwrap_or(place))
    }

    pub fn release(&self, perm: &Perm) -> Permutation {
        Permutation::from_moves(self.0.iter().zip(perm.images()).map(|(&point, image)| (point, self.0[image])))
    }
}
