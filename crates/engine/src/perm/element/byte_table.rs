//! Permutations of up to 256 points as arrays of a fixed length, which need no allocation until they are kept.

use super::kernel::Kernel;

pub const fn identity<const N: usize>() -> [u8; N] {
    let mut table = [0; N];
    let mut point = 0;
    while point < N {
        table[point] = point as u8;
        point += 1;
    }
    table
}

pub const IDENTITY: [u8; 256] = identity();

/// The first `N` images, where those past the end of `images` are fixed points.
#[inline]
pub fn padded<const N: usize>(images: &[u8]) -> [u8; N] {
    if let Some(table) = images.first_chunk() {
        return *table;
    }
    let mut table = const { identity() };
    table[..images.len()].copy_from_slice(images);
    table
}

/// Whether some point from `first` on is moved. The first word most often tells.
#[inline]
pub fn moves_from(images: &[u8], first: usize) -> bool {
    let Some(own) = images.get(first..) else { return false };
    let (words, rest) = own.as_chunks::<8>();
    let (fixed_words, fixed_rest) = IDENTITY[first..images.len()].as_chunks::<8>();
    words.iter().zip(fixed_words).any(|(word, fixed)| word != fixed) || rest.iter().ne(fixed_rest)
}

/// The product that applies `right` first.
#[inline]
pub fn product<const N: usize>(left: &[u8; N], mut right: [u8; N]) -> [u8; N] {
    match (left[..].try_into(), (&mut right[..]).try_into()) {
        (Ok(table), Ok(points)) => Kernel::chosen().inline(table, points),
        _ => Kernel::chosen().bytes(left, &mut right),
    }
    right
}

/// `left` times the inverse of `right`, in one pass.
#[inline]
pub fn quotient<const N: usize>(left: &[u8; N], right: &[u8; N]) -> [u8; N] {
    let mut result = [0; N];
    for (&image, &point) in left.iter().zip(right) {
        // Each image is below N already. Saying so saves a check.
        let point = usize::from(point);
        result[if N.is_power_of_two() { point % N } else { point.min(N - 1) }] = image;
    }
    result
}

pub fn inverse<const N: usize>(table: &[u8; N]) -> [u8; N] {
    quotient(const { &identity() }, table)
}

/// Square and multiply.
pub fn power<const N: usize>(table: &[u8; N], exponent: u64) -> [u8; N] {
    let Some(top) = exponent.checked_ilog2() else { return const { identity() } };
    let mut result = *table;
    for bit in (0..top).rev() {
        result = product(&result, result);
        if exponent >> bit & 1 == 1 {
            result = product(table, result);
        }
    }
    result
}

/// If g has a cycle of length k, its order is k times that of g^k. So a few products stand for a walk round every
/// cycle. On 256 points no order reaches 2⁶⁴.
pub fn order<const N: usize>(table: &[u8; N]) -> u64 {
    let mut rest = *table;
    let mut order = 1;
    while moves_from(&rest, 0) {
        let start = (0..N).find(|&point| usize::from(rest[point]) != point).expect("a moved point");
        let mut point = usize::from(rest[start]);
        let mut length = 1;
        while point != start {
            point = usize::from(rest[point]);
            length += 1;
        }
        order *= length;
        rest = power(&rest, length);
    }
    order
}

/// Visits the length of each cycle but the fixed points.
#[inline]
pub fn each_cycle_length<const N: usize>(table: &[u8; N], mut visit: impl FnMut(usize)) {
    // Each point that is met becomes a fixed one.
    let mut rest = *table;
    for start in 0..N {
        let mut point = usize::from(rest[start]);
        let mut length = 1;
        while point != start {
            point = std::mem::replace(&mut rest[point], point as u8).into();
            length += 1;
        }
        if length > 1 {
            visit(length);
        }
    }
}

/// Sixteen images of four bits each, as bytes.
#[inline]
pub fn unpack(images: u64) -> [u8; 16] {
    let spread = |half: u64| {
        let words = (half | half << 16) & 0x0000_FFFF_0000_FFFF;
        let bytes = (words | words << 8) & 0x00FF_00FF_00FF_00FF;
        u128::from((bytes | bytes << 4) & 0x0F0F_0F0F_0F0F_0F0F)
    };
    (spread(images & 0xFFFF_FFFF) | spread(images >> 32) << 64).to_le_bytes()
}

#[inline]
pub fn pack(images: [u8; 16]) -> u64 {
    let gather = |half: u64| {
        let bytes = (half | half >> 4) & 0x00FF_00FF_00FF_00FF;
        let words = (bytes | bytes >> 8) & 0x0000_FFFF_0000_FFFF;
        (words | words >> 16) & 0xFFFF_FFFF
    };
    let whole = u128::from_le_bytes(images);
    gather(whole as u64) | gather((whole >> 64) as u64) << 32
}
