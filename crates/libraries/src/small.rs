//! The groups of order up to 511, in the numbering of Besche, Eick and O'Brien's Small Groups library.
//!
//! `data/README.md` gives the layout of the file.

use std::sync::OnceLock;

use num_bigint::BigUint;

use super::fingerprint::Colors;
use super::polycyclic::Tower;
use algebra::random::mix;
use algebra::{Control, Result};
use engine::families::listed;
use engine::group::{Group, Namer};
use engine::perm::PermGroup;

pub const LARGEST_ORDER: usize = 511;

static RECORDS: &[u8] = include_bytes!("../data/small-groups.bin");
/// For each group in turn, two bytes of a hash of the name that `structure` gives it.
static NAMES: &[u8] = include_bytes!("../data/small-group-names.bin");
/// The groups that are given by permutations: all to order 127, and then those that are not solvable.
pub(super) static LISTED: [&str; 2] =
    [include_str!("../data/small-groups.txt"), include_str!("../data/insoluble-groups.txt")];

/// The bytes of each order in the file's header: where its records start, how many there are, and their width.
pub(super) const HEADER: [usize; 3] = [4, 2, 1];
/// The bytes of a record before its code: the fingerprint and the degree.
pub(super) const RECORD: [usize; 2] = [4, 2];

/// Splits little-endian numbers of these widths off the front.
fn fields<const N: usize>(mut bytes: &[u8], widths: [usize; N]) -> [usize; N] {
    widths.map(|width| {
        let field = bytes.split_off(..width).expect("the data are sound");
        field.iter().rev().fold(0, |number, &byte| number << u8::BITS | usize::from(byte))
    })
}

/// A group of the library, not yet unpacked.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct SmallGroup {
    pub order: usize,
    /// It counts from 1.
    pub number: usize,
    record: &'static [u8],
}

/// The groups of an order, in the library's order. The order must be from 1 to [`LARGEST_ORDER`].
pub fn all(order: usize) -> impl ExactSizeIterator<Item = SmallGroup> {
    let [start, count, width] = fields(&RECORDS[(order - 1) * HEADER.iter().sum::<usize>()..], HEADER);
    (0..count).map(move |k| SmallGroup { order, number: k + 1, record: &RECORDS[start + k * width..][..width] })
}

/// The groups to which `structure` gives this name.
pub fn named(order: usize, name: &str, cx: &Control) -> Result<Vec<SmallGroup>> {
    let hash = name_hash(name);
    let mut namer = Namer::default();
    let mut found = Vec::new();
    for (candidate, _) in all(order).zip(name_hashes(order)).filter(|(_, own)| *own == hash) {
        if namer.name(&candidate.unpack(cx)?.into(), cx)? == name {
            found.push(candidate);
        }
    }
    Ok(found)
}

/// Whether `structure` gives this name, which is that of the group with this number, to another group too.
pub(super) fn is_shared(order: usize, number: usize, name: &str, cx: &Control) -> Result<bool> {
    let hash = name_hash(name);
    for (other, _) in all(order).zip(name_hashes(order)).filter(|(other, own)| *own == hash && other.number != number) {
        if Namer::default().name(&other.unpack(cx)?.into(), cx)? == name {
            return Ok(true);
        }
    }
    Ok(false)
}

fn name_hashes(order: usize) -> impl Iterator<Item = &'static [u8]> {
    NAMES.chunks(2).skip((1..order).map(|smaller| all(smaller).len()).sum())
}

pub(super) fn name_hash(name: &str) -> [u8; 2] {
    (name.bytes().fold(0, |hash, byte| mix(hash, byte.into())) as u16).to_le_bytes()
}

pub(super) fn fingerprint(group: &Group, cx: &Control) -> Result<u32> {
    Ok(Colors::of(&group.listing(cx)?.table, cx)?.fine() as u32)
}

impl SmallGroup {
    fn fingerprint(&self) -> usize {
        fields(self.record, RECORD)[0]
    }

    /// That of [`SmallGroup::unpack`].
    pub fn degree(&self) -> usize {
        fields(self.record, RECORD)[1]
    }

    /// An odd code is a line of the lists, and an even one a tower.
    pub fn unpack(&self, cx: &Control) -> Result<PermGroup> {
        static LINES: OnceLock<Vec<&str>> = OnceLock::new();
        let code = BigUint::from_bytes_le(&self.record[RECORD.iter().sum()..]);
        if !code.bit(0) {
            return Tower::decode(self.order, code >> 1).table().small_action(cx);
        }
        let lines = LINES.get_or_init(|| LISTED.into_iter().flat_map(listed::lines).collect());
        let line = lines[usize::try_from(code >> 1).expect("the number of a line")];
        Ok(listed::group(line.split(' ').skip(1), self.order.into()))
    }
}

/// The number of a group among those of its order, or `None` if that is too large. An isomorphism proves it.
pub fn identify(group: &Group, cx: &Control) -> Result<Option<usize>> {
    let Some(order) = group.order_within(LARGEST_ORDER) else { return Ok(None) };
    let own = fingerprint(group, cx)? as usize;
    for candidate in all(order).filter(|candidate| candidate.fingerprint() == own) {
        if group.isomorphism(&candidate.unpack(cx)?.into(), cx)?.is_some() {
            return Ok(Some(candidate.number));
        }
    }
    unreachable!("the library has every group of its orders")
}

#[cfg(test)]
mod tests {
    use rayon::prelude::*;

    use super::*;
    use algebra::random::Random;

    fn gets_its_own_number(entry: SmallGroup) {
        let cx = &Control::default();
        let group = entry.unpack(cx).unwrap();
        assert_eq!(group.degree(), entry.degree());
        let group = group.disguised(&mut Random::seeded(entry.number as u64), cx).unwrap();
        assert_eq!(identify(&group.into(), cx).unwrap(), Some(entry.number), "order {}", entry.order);
    }

    #[test]
    fn the_counts_are_the_published_ones() {
        assert_eq!([64, 128, 256, 384, 511].map(|order| all(order).len()), [267, 2328, 56092, 20169, 1]);
        assert_eq!((1..=LARGEST_ORDER).map(|order| all(order).len()).sum::<usize>(), 92804);
    }

    #[test]
    fn a_sample_from_random_generators_gets_its_own_numbers_and_names() {
        let cx = &Control::default();
        let mut rng = Random::fixed();
        for order in (1..=LARGEST_ORDER).chain([128, 256, 384].repeat(30)) {
            let entry = all(order).nth(rng.below(all(order).len())).unwrap();
            gets_its_own_number(entry);
            let name = Namer::default().name(&entry.unpack(cx).unwrap().into(), cx).unwrap();
            assert_eq!(name_hashes(order).nth(entry.number - 1).unwrap(), name_hash(&name), "{name}");
        }
    }

    #[test]
    #[ignore = "takes minutes; `data/make` runs it"]
    fn every_group_from_random_generators_gets_its_own_number() {
        (1..=LARGEST_ORDER).flat_map(all).collect::<Vec<_>>().into_par_iter().for_each(gets_its_own_number);
    }
}
