//! Permutations as users write them, with no degree. They multiply through the vector kernels as they are.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::fmt;
use std::rc::Rc;

use num_bigint::{BigInt, BigUint, Sign};

use super::point::{CycleFault, point_for_user, point_from_user};
use super::recycling::{RECYCLED_DEGREE, Recycled, Stamped, shared_product};
use crate::Domain;
use engine::perm::kernel::{Kernel, LANES};
use engine::perm::{Perm, byte_table};

/// A permutation of the natural numbers that moves finitely many. It has exactly one form, the first that holds it,
/// so equality and hashing look only at the bytes.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Permutation {
    /// Four bits to an image, for the first 16 points.
    Packed(u64),
    Bytes32(Rc<Stamped<[u8; 32]>>),
    Bytes64(Rc<Stamped<[u8; 64]>>),
    Bytes128(Rc<Stamped<[u8; 128]>>),
    Bytes192(Rc<Stamped<[u8; 192]>>),
    Bytes256(Rc<Stamped<[u8; 256]>>),
    /// Its degree is its extent, rounded up to whole lanes. It moves at least one point in [`SPARSENESS`].
    Dense(Rc<Stamped<Perm>>),
    /// `(point, image)` for each moved point, ascending.
    Sparse(Rc<Stamped<Vec<(u32, u32)>>>),
}

const PACKED_IDENTITY: u64 = 0xFEDC_BA98_7654_3210;

/// A list of moves costs about this many times as much for each point as a table of images does.
pub(super) const SPARSENESS: usize = 16;

/// Runs `$body` with `$table` the images as a byte array, or else `$otherwise`.
macro_rules! with_byte_table {
    ($perm:expr, $table:ident => $body:expr, _ => $otherwise:expr) => {
        match $perm {
            Permutation::Packed(images) => {
                let $table = &byte_table::padded::<32>(&byte_table::unpack(*images));
                $body
            }
            Permutation::Bytes32(own) => with_byte_table!(own, $table, $body),
            Permutation::Bytes64(own) => with_byte_table!(own, $table, $body),
            Permutation::Bytes128(own) => with_byte_table!(own, $table, $body),
            Permutation::Bytes192(own) => with_byte_table!(own, $table, $body),
            Permutation::Bytes256(own) => with_byte_table!(own, $table, $body),
            Permutation::Dense(_) | Permutation::Sparse(_) => $otherwise,
        }
    };
    ($own:ident, $table:ident, $body:expr) => {{
        let $table = &$own.images;
        $body
    }};
}

/// Gives `$body`, a table made from those of two permutations at one length; or else `$otherwise`.
macro_rules! from_byte_tables {
    ($a:expr, $b:expr, |$left:ident, $right:ident| $body:expr, _ => $otherwise:expr) => {
        match $a.table_length().zip($b.table_length()).map(|(a, b)| a.max(b)) {
            Some(..=32) => from_byte_tables!(32, $a, $b, $left, $right, $body),
            Some(64) => from_byte_tables!(64, $a, $b, $left, $right, $body),
            Some(128) => from_byte_tables!(128, $a, $b, $left, $right, $body),
            Some(192) => from_byte_tables!(192, $a, $b, $left, $right, $body),
            Some(_) => from_byte_tables!(256, $a, $b, $left, $right, $body),
            None => $otherwise,
        }
    };
    ($length:literal, $a:expr, $b:expr, $left:ident, $right:ident, $body:expr) => {{
        let mut left_room = None;
        let mut right_room = None;
        let $left = $a.table::<$length>(&mut left_room);
        let $right = $b.table::<$length>(&mut right_room);
        Permutation::from_bytes(&$body)
    }};
}

impl From<&Perm> for Permutation {
    fn from(perm: &Perm) -> Permutation {
        if let Some(images) = perm.padded_bytes() {
            return Permutation::from_bytes(images);
        }
        match perm.extent() {
            extent @ ..=256 => {
                let mut table = byte_table::IDENTITY;
                table[..extent].iter_mut().zip(perm.images()).for_each(|(slot, image)| *slot = image as u8);
                Permutation::from_bytes(&table)
            }
            _ => perm.clone().into(),
        }
    }
}

impl From<Perm> for Permutation {
    #[inline]
    fn from(perm: Perm) -> Permutation {
        if is_plainly_dense(&perm) {
            return Permutation::Dense(Stamped::shared(perm));
        }
        let extent = perm.extent();
        if extent <= byte_table::IDENTITY.len() {
            Permutation::from(&perm)
        } else if perm.moves_at_least(extent / SPARSENESS) {
            Permutation::Dense(Stamped::shared(perm.with_degree(extent.next_multiple_of(LANES))))
        } else {
            Permutation::Sparse(Stamped::shared(moves_of(perm.images())))
        }
    }
}

/// Most products have their factors' form, and their first and last lanes tell that. False proves nothing.
#[inline]
fn is_plainly_dense(perm: &Perm) -> bool {
    let degree = perm.degree();
    if degree <= byte_table::IDENTITY.len() || !degree.is_multiple_of(LANES) {
        return false;
    }
    let last = perm.moved_among(degree - LANES);
    last > 0 && (last >= degree / SPARSENESS || last + perm.moved_among(0) >= degree / SPARSENESS)
}

/// `left` times the inverse of `right`.
#[inline]
fn packed_quotient(left: u64, right: u64) -> u64 {
    byte_table::pack(byte_table::quotient(&byte_table::unpack(left), &byte_table::unpack(right)))
}

fn moves_of(images: impl Iterator<Item = usize>) -> Vec<(u32, u32)> {
    (0..).zip(images.map(|image| image as u32)).filter(|(point, image)| point != image).collect()
}

impl Permutation {
    pub const IDENTITY: Permutation = Permutation::Packed(PACKED_IDENTITY);

    #[inline(always)]
    fn from_bytes(images: &[u8]) -> Permutation {
        use byte_table::{moves_from, padded};
        if moves_from(images, 192) {
            Permutation::Bytes256(padded::<256>(images).shared())
        } else if moves_from(images, 128) {
            Permutation::Bytes192(padded::<192>(images).shared())
        } else if moves_from(images, 64) {
            Permutation::Bytes128(padded::<128>(images).shared())
        } else if moves_from(images, 32) {
            Permutation::Bytes64(padded::<64>(images).shared())
        } else if moves_from(images, 16) {
            Permutation::Bytes32(padded::<32>(images).shared())
        } else {
            Permutation::Packed(byte_table::pack(padded(images)))
        }
    }

    /// Makes a permutation from `(point, image)` pairs of a bijection, by ascending point. Fixed points may be among
    /// them.
    pub fn from_moves(moves: impl IntoIterator<Item = (u32, u32)>) -> Permutation {
        let mut table = byte_table::IDENTITY;
        let mut moves = moves.into_iter().filter(|(point, image)| point != image);
        while let Some((point, image)) = moves.next() {
            match (u8::try_from(point), u8::try_from(image)) {
                (Ok(point), Ok(image)) => table[usize::from(point)] = image,
                _ => {
                    let mut all = moves_of(table.into_iter().map(usize::from));
                    all.push((point, image));
                    all.extend(moves);
                    return Permutation::from_far_moves(all);
                }
            }
        }
        Permutation::from_bytes(&table)
    }

    /// The last of the moves is of a point past a byte.
    fn from_far_moves(moves: Vec<(u32, u32)>) -> Permutation {
        let extent = moves[moves.len() - 1].0 as usize + 1;
        if moves.len() < extent / SPARSENESS {
            return Permutation::Sparse(Stamped::shared(moves));
        }
        Permutation::Dense(Stamped::shared(Perm::from_moves(extent.next_multiple_of(LANES), &moves)))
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
                let place = domain.place(point).expect("a point of the cycles");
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

    #[inline(always)]
    pub fn image(&self, point: u32) -> u32 {
        let at = point as usize;
        match self {
            Permutation::Packed(images) if point < 16 => (images >> (4 * point) & 15) as u32,
            Permutation::Dense(own) if at < own.images.degree() => own.images.image(at) as u32,
            Permutation::Sparse(own) => {
                own.images.binary_search_by_key(&point, |pair| pair.0).map_or(point, |found| own.images[found].1)
            }
            _ => with_byte_table!(self, table => table.get(at).map_or(point, |&image| image.into()), _ => point),
        }
    }

    /// `(point, image)` for each moved point, ascending.
    pub fn moves(&self) -> Vec<(u32, u32)> {
        match self {
            Permutation::Sparse(own) => own.images.clone(),
            _ => moves_of(self.with_same_cycles().images()),
        }
    }

    pub fn moved_count(&self) -> usize {
        with_byte_table!(self,
            table => table.iter().zip(&byte_table::IDENTITY).filter(|(image, point)| image != point).count(),
            _ => self.moves().len())
    }

    /// One more than the largest moved point.
    pub fn extent(&self) -> usize {
        match self {
            Permutation::Packed(images) => 16 - (images ^ PACKED_IDENTITY).leading_zeros() as usize / 4,
            Permutation::Sparse(own) => own.images[own.images.len() - 1].0 as usize + 1,
            _ => self.with_same_cycles().extent(),
        }
    }

    #[inline]
    fn table_length(&self) -> Option<usize> {
        with_byte_table!(self, table => Some(table.len()), _ => None)
    }

    /// Its images as a table of this length, which must hold it. A shorter one is padded, in `room`.
    #[inline(always)]
    fn table<'a, const N: usize>(&'a self, room: &'a mut Option<[u8; N]>) -> &'a [u8; N] {
        let own: &[u8] = match self {
            Permutation::Packed(images) => return room.insert(byte_table::padded(&byte_table::unpack(*images))),
            Permutation::Bytes32(own) => &own.images,
            Permutation::Bytes64(own) => &own.images,
            Permutation::Bytes128(own) => &own.images,
            Permutation::Bytes192(own) => &own.images,
            Permutation::Bytes256(own) => &own.images,
            Permutation::Dense(_) | Permutation::Sparse(_) => unreachable!("a table of bytes"),
        };
        own.first_chunk().unwrap_or_else(|| room.insert(byte_table::padded(own)))
    }

    /// How many images or moves are stored, which is what one pass over it costs.
    #[inline]
    pub fn stored(&self) -> usize {
        match self {
            Permutation::Dense(own) => own.images.degree(),
            Permutation::Sparse(own) => own.images.len(),
            _ => self.table_length().expect("a table of bytes"),
        }
    }

    /// It, as a permutation of the first `degree` points, unless it moves a later one.
    pub fn on_first(&self, degree: usize) -> Option<Perm> {
        match self {
            Permutation::Dense(own) => (own.images.extent() <= degree).then(|| own.images.clone().with_degree(degree)),
            Permutation::Sparse(own) => (self.extent() <= degree).then(|| Perm::from_moves(degree, &own.images)),
            _ => with_byte_table!(self,
                table => (!byte_table::moves_from(table, degree)).then(|| Perm::from_bytes(degree, table)),
                _ => unreachable!("a table of bytes")),
        }
    }

    /// Itself as the engine holds one; if it is sparse, on its moved points alone.
    fn with_same_cycles(&self) -> Cow<'_, Perm> {
        match self {
            Permutation::Dense(own) => Cow::Borrowed(&own.images),
            _ => Cow::Owned(with_byte_table!(self,
                table => Perm::from_bytes(table.len(), table),
                _ => Domain::moved_by([self]).restrict(self))),
        }
    }

    /// The product that applies `right` first.
    #[inline]
    pub fn mul(&self, right: &Permutation) -> Permutation {
        match (self, right) {
            (Permutation::Packed(a), Permutation::Packed(b)) => Permutation::Packed(Kernel::chosen().packed(*a, *b)),
            _ => self.stored_product(right),
        }
    }

    fn stored_product(&self, right: &Permutation) -> Permutation {
        if let (Permutation::Dense(a), Permutation::Dense(b)) = (self, right)
            && a.images.degree() == b.images.degree()
        {
            if a.images.degree() > RECYCLED_DEGREE {
                return a.images.mul(&b.images).into();
            }
            let product = shared_product(&a.images, &b.images);
            return if is_plainly_dense(&product.images) {
                Permutation::Dense(product)
            } else {
                (&product.images).into()
            };
        }
        from_byte_tables!(self, right, |a, b| byte_table::product(a, *b), _ => self.mixed_product(right))
    }

    /// `self other self⁻¹ other⁻¹`.
    pub fn commutator(&self, other: &Permutation) -> Permutation {
        use byte_table::{product, quotient};
        if let (Permutation::Packed(a), Permutation::Packed(b)) = (self, other) {
            let kernel = Kernel::chosen();
            return Permutation::Packed(packed_quotient(kernel.packed(*a, *b), kernel.packed(*b, *a)));
        }
        from_byte_tables!(self, other, |a, b| quotient(&product(a, *b), &product(b, *a)),
            _ => self.mul(other).mul(&other.mul(self).inverse()))
    }

    /// A product of two forms is made on the points of the larger, or, where few of those move, on the moved points.
    fn mixed_product(&self, right: &Permutation) -> Permutation {
        if self.is_identity() || right.is_identity() {
            return if self.is_identity() { right } else { self }.clone();
        }
        let span = |perm: &Permutation| match perm {
            Permutation::Sparse(_) => perm.extent(),
            _ => perm.stored(),
        };
        let degree = span(self).max(span(right));
        if degree / SPARSENESS <= self.stored() + right.stored()
            && let (Some(left), Some(mut product)) = (self.on_first(degree), right.on_first(degree))
        {
            product.premultiply(&left);
            return product.into();
        }
        let domain = Domain::moved_by([self, right]);
        Permutation::from_moves(domain.points().iter().map(|&point| (point, self.image(right.image(point)))))
    }

    pub fn inverse(&self) -> Permutation {
        match self {
            Permutation::Packed(images) => Permutation::Packed(packed_quotient(PACKED_IDENTITY, *images)),
            Permutation::Dense(own) => Permutation::Dense(Stamped::shared(own.images.inverse())),
            _ => with_byte_table!(self, table => Permutation::from_bytes(&byte_table::inverse(table)), _ => {
                let mut moves: Vec<_> = self.moves().into_iter().map(|(point, image)| (image, point)).collect();
                moves.sort_unstable();
                Permutation::Sparse(Stamped::shared(moves))
            }),
        }
    }

    pub fn power(&self, exponent: &BigInt) -> Permutation {
        let times = exponent.magnitude();
        let power = match self {
            Permutation::Dense(own) => own.images.power(times).into(),
            _ => with_byte_table!(self,
                table => {
                    let reduced = u64::try_from(times).or_else(|_| u64::try_from(times % byte_table::order(table)));
                    Permutation::from_bytes(&byte_table::power(table, reduced.expect("a remainder")))
                },
                _ => Domain::moved_by([self]).release(&self.with_same_cycles().power(times))),
        };
        if exponent.sign() == Sign::Minus { power.inverse() } else { power }
    }

    pub fn order(&self) -> BigUint {
        with_byte_table!(self, table => byte_table::order(table).into(), _ => self.with_same_cycles().order())
    }

    /// The lengths of the cycles, descending, without the ones.
    pub fn cycle_type(&self) -> Vec<usize> {
        let mut lengths = Vec::new();
        self.each_cycle_length(|length| lengths.push(length));
        lengths.sort_unstable_by(|a, b| b.cmp(a));
        lengths
    }

    pub fn is_even(&self) -> bool {
        let mut transpositions = 0;
        self.each_cycle_length(|length| transpositions += length - 1);
        transpositions % 2 == 0
    }

    #[inline]
    fn each_cycle_length(&self, visit: impl FnMut(usize)) {
        match self {
            Permutation::Packed(images) => byte_table::each_cycle_length(&byte_table::unpack(*images), visit),
            _ => with_byte_table!(self, table => byte_table::each_cycle_length(table, visit),
                _ => self.with_same_cycles().cycle_type().into_iter().for_each(visit)),
        }
    }

    /// Its cycles in the user's numbers, without the fixed points.
    pub fn cycles(&self) -> Vec<Vec<u64>> {
        let domain = Domain::moved_by([self]);
        let mut cycles = Vec::new();
        domain.restrict(self).each_cycle(|cycle| {
            cycles.push(cycle.iter().map(|&place| point_for_user(domain.point(place))).collect());
        });
        cycles
    }

    fn compare_images(&self, other: &Permutation) -> Ordering {
        let differs = |&point: &u32| self.image(point) != other.image(point);
        let first = match (self, other) {
            (Permutation::Sparse(_), _) | (_, Permutation::Sparse(_)) => {
                self.moves().into_iter().chain(other.moves()).map(|(point, _)| point).filter(differs).min()
            }
            _ => (0..self.stored().max(other.stored()) as u32).find(differs),
        };
        first.map_or(Ordering::Equal, |point| self.image(point).cmp(&other.image(point)))
    }
}

/// Permutations compare by lists of images.
impl Ord for Permutation {
    fn cmp(&self, other: &Permutation) -> Ordering {
        match (self, other) {
            (Permutation::Packed(a), Permutation::Packed(b)) => byte_table::unpack(*a).cmp(&byte_table::unpack(*b)),
            // Where one table starts the other, the longer goes on to move a point up.
            _ => with_byte_table!(self,
                ours => with_byte_table!(other, theirs => ours[..].cmp(&theirs[..]), _ => self.compare_images(other)),
                _ => self.compare_images(other)),
        }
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
