//! The groups of order up to 2000, in the numbering of Besche, Eick and O'Brien's Small Groups library.
//!
//! `data/README.md` gives the layout of the files. Those past order 511 are in `larger`.

use std::sync::{Arc, OnceLock};

use num_bigint::BigUint;

use super::files::{self, SMALL_GROUPS};
use super::fingerprint::Colors;
use super::larger;
use super::polycyclic::Tower;
use algebra::random::mix;
use algebra::{Control, Result};
use engine::families::listed;
use engine::group::{Group, Namer};
use engine::perm::PermGroup;
use engine::table::Indexed;

pub const LARGEST_ORDER: usize = *larger::ORDERS.end();
/// Up to here no order is left out, and the library knows the groups' names.
pub const LARGEST_NAMED_ORDER: usize = 511;
/// An order that has more groups is left out.
pub const MOST_GROUPS: u64 = 100_000;
pub const LARGEST_COUNTED_ORDER: usize = 2047;

/// The header, and the records to order 255, which a web page has without fetching the file.
static FIRST_RECORDS: [u8; 127_000] = *include_bytes!("../data/small-groups.bin").first_chunk().expect("it is longer");
/// For each group in turn, two bytes of a hash of the name that `structure` gives it.
static NAMES: &[u8] = include_bytes!("../data/small-group-names.bin");
/// The groups that are given by permutations: all to order 127, and then those that are not solvable.
pub(super) static LISTED: [&str; 2] =
    [include_str!("../data/small-groups.txt"), include_str!("../data/insoluble-groups.txt")];

/// The bytes of each order in the file's header: where its records start, how many there are, and their width.
pub(super) const HEADER: [usize; 3] = [4, 2, 1];
/// The bytes of a record before its code: the fingerprint and the degree.
pub(super) const RECORD: [usize; 2] = [4, 2];

fn header(order: usize) -> [usize; 3] {
    files::fields(&mut &FIRST_RECORDS[(order - 1) * HEADER.iter().sum::<usize>()..], HEADER)
}

/// How many groups there are of an order from 1 to [`LARGEST_COUNTED_ORDER`].
pub fn count(order: usize) -> Option<u64> {
    if (1..=LARGEST_NAMED_ORDER).contains(&order) { Some(header(order)[1] as u64) } else { larger::count(order) }
}

/// Whether the library has the groups of this order.
pub fn has_order(order: usize) -> bool {
    order <= LARGEST_ORDER && count(order).is_some_and(|count| count <= MOST_GROUPS)
}

/// A group of the library, not yet unpacked.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct SmallGroup {
    pub order: usize,
    /// It counts from 1.
    pub number: usize,
}

/// The groups of an order, in the library's order; or none, unless it has that order.
pub fn all(order: usize) -> impl ExactSizeIterator<Item = SmallGroup> {
    let count = count(order).filter(|_| has_order(order)).map_or(0, |count| count as usize);
    (0..count).map(move |k| SmallGroup { order, number: k + 1 })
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

/// How a group is stored.
enum Form {
    Permutations(PermGroup),
    Table(Arc<Indexed>),
}

impl SmallGroup {
    /// To order 511: the fingerprint, the degree, and the code.
    fn record(&self) -> Result<([usize; 2], &'static [u8])> {
        let [start, _, width] = header(self.order);
        let place = start + (self.number - 1) * width..start + self.number * width;
        let mut record = FIRST_RECORDS
            .get(place.clone())
            .map_or_else(|| Ok(&SMALL_GROUPS.bytes()?[place]), Ok::<_, algebra::Error>)?;
        Ok((files::fields(&mut record, RECORD), record))
    }

    /// That of [`SmallGroup::unpack`].
    pub fn degree(&self, cx: &Control) -> Result<usize> {
        Ok(if self.order > LARGEST_NAMED_ORDER { self.unpack(cx)?.degree() } else { self.record()?.0[1] })
    }

    /// Past order 127, the solvable groups are just those that are stored as presentations.
    pub fn is_solvable(&self, cx: &Control) -> Result<bool> {
        if self.order > LARGEST_NAMED_ORDER {
            return larger::is_solvable(self.order, self.number);
        }
        Ok(self.record()?.1[0].is_multiple_of(2) || self.abstract_group(cx)?.is_solvable(cx)?)
    }

    /// To order 511, an odd code is a line of the lists, and an even one a tower.
    fn form(&self, cx: &Control) -> Result<Form> {
        static LINES: OnceLock<Vec<&str>> = OnceLock::new();
        if self.order > LARGEST_NAMED_ORDER {
            return Ok(match self.is_solvable(cx)? {
                true => Form::Table(larger::table(self.order, self.number, cx)?.into()),
                false => Form::Permutations(larger::insoluble(self.order, self.number)?),
            });
        }
        let code = BigUint::from_bytes_le(self.record()?.1);
        if !code.bit(0) {
            return Ok(Form::Table(Tower::decode(self.order, code >> 1).table().into()));
        }
        let lines = LINES.get_or_init(|| LISTED.into_iter().flat_map(listed::lines).collect());
        let line = lines[usize::try_from(code >> 1).expect("the number of a line")];
        Ok(Form::Permutations(listed::group(line.split(' ').skip(1), self.order.into())))
    }

    pub fn unpack(&self, cx: &Control) -> Result<PermGroup> {
        match self.form(cx)? {
            Form::Permutations(group) => Ok(group),
            Form::Table(table) => table.small_action(cx),
        }
    }

    /// An isomorphic group, for which no action is looked for.
    pub fn abstract_group(&self, cx: &Control) -> Result<Group> {
        Ok(match self.form(cx)? {
            Form::Permutations(group) => group.into(),
            Form::Table(table) => table.into(),
        })
    }
}

/// The number of a group among those of its order, or `None` if the library lacks that. An isomorphism proves it.
pub fn identify(group: &Group, cx: &Control) -> Result<Option<usize>> {
    let Some(order) = group.order_within(LARGEST_ORDER).filter(|&order| has_order(order)) else { return Ok(None) };
    let (own, stored) = if order > LARGEST_NAMED_ORDER {
        let stored = larger::records(order)?.iter().map(|record| record.fingerprint).collect();
        (larger::fingerprint(&group.listing(cx)?.table, cx)?, stored)
    } else {
        (
            fingerprint(group, cx)? as usize,
            all(order).map(|entry| Ok(entry.record()?.0[0])).collect::<Result<Vec<_>>>()?,
        )
    };
    let candidates = Vec::from_iter(all(order).filter(|entry| stored[entry.number - 1] == own));
    // The larger groups store only a coarse fingerprint, and the fine one is cheaper than a search that fails.
    let fine = (order > LARGEST_NAMED_ORDER && candidates.len() > 1).then(|| fingerprint(group, cx)).transpose()?;
    for candidate in candidates {
        let other = candidate.abstract_group(cx)?;
        if (fine.is_none() || fine == Some(fingerprint(&other, cx)?)) && group.isomorphism(&other, cx)?.is_some() {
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
        assert_eq!(group.degree(), entry.degree(cx).unwrap());
        let group = group.disguised(&mut Random::seeded(entry.number as u64), cx).unwrap();
        assert_eq!(identify(&group.into(), cx).unwrap(), Some(entry.number), "order {}", entry.order);
    }

    #[test]
    fn the_counts_are_the_published_ones() {
        assert_eq!([64, 128, 256, 384, 511].map(|order| all(order).len()), [267, 2328, 56092, 20169, 1]);
        assert_eq!((1..=LARGEST_NAMED_ORDER).map(|order| all(order).len()).sum::<usize>(), 92804);
        assert!(larger::ORDERS.into_iter().all(|order| larger::records(order).unwrap().len() == all(order).len()));
        let left_out = Vec::from_iter((1..=LARGEST_ORDER).filter(|&order| !has_order(order)));
        assert_eq!(left_out, [512, 768, 1024, 1152, 1280, 1536, 1792, 1920]);
        assert_eq!([1024, 2016, 2047, 2048].map(count), [Some(49_487_367_289), Some(6538), Some(1), None]);
        assert!(header(256)[0] <= FIRST_RECORDS.len());
    }

    #[test]
    fn a_sample_from_random_generators_gets_its_own_numbers_and_names() {
        let cx = &Control::default();
        let mut rng = Random::fixed();
        for order in (1..=LARGEST_NAMED_ORDER).chain([128, 256, 384].repeat(30)) {
            let entry = all(order).nth(rng.below(all(order).len())).unwrap();
            gets_its_own_number(entry);
            let name = Namer::default().name(&entry.unpack(cx).unwrap().into(), cx).unwrap();
            assert_eq!(name_hashes(order).nth(entry.number - 1).unwrap(), name_hash(&name), "{name}");
        }
    }

    #[test]
    fn a_sample_of_the_larger_groups_gets_its_own_numbers() {
        let mut rng = Random::fixed();
        for order in larger::ORDERS.step_by(53).chain([720, 864, 1344]).filter(|&order| has_order(order)) {
            gets_its_own_number(all(order).nth(rng.below(all(order).len())).unwrap());
        }
    }

    #[test]
    #[ignore = "takes minutes; `data/make` runs it"]
    fn one_in_fifty_of_the_larger_groups_gets_its_own_number() {
        larger::ORDERS
            .flat_map(|order| all(order).step_by(50))
            .collect::<Vec<_>>()
            .into_par_iter()
            .for_each(gets_its_own_number);
    }

    #[test]
    #[ignore = "takes minutes; `data/make` runs it"]
    fn every_group_from_random_generators_gets_its_own_number() {
        (1..=LARGEST_NAMED_ORDER).flat_map(all).collect::<Vec<_>>().into_par_iter().for_each(gets_its_own_number);
    }
}
