//! The transitive groups of degree up to 23, in the numbering of Conway, Hulpke and McKay (1998) and Hulpke (2005).

use num_bigint::BigUint;

use super::fingerprint::Colors;
use algebra::random::{digest, mix};
use algebra::{Control, Result};
use engine::families::listed;
use engine::group::Group;
use engine::perm::{Giant, Partition, Perm, PermGroup};

pub const LARGEST_DEGREE: usize = 23;
/// Up to this order the fingerprint is made from every element.
const LISTED_ORDER: usize = 1 << 13;
/// It always counts the orbits on sets of up to so many points.
const LARGEST_SET: usize = 4;

/// A line has the degree, the order, the fingerprint, and generators with a letter for the image of each point.
static DATA: &str = include_str!("../data/transitive-groups.txt");

/// A group of the library, not yet unpacked.
#[derive(Clone, Copy)]
pub struct TransitiveGroup {
    /// How many points it acts on.
    pub degree: usize,
    /// It counts from 1.
    pub number: usize,
    order: &'static str,
    fingerprint: &'static str,
    gens: &'static str,
}

/// The groups of a degree, in the library's order. The degree must be from 1 to [`LARGEST_DEGREE`].
pub fn all(degree: usize) -> impl Iterator<Item = TransitiveGroup> {
    let start = format!("{degree} ");
    listed::lines(DATA).filter_map(move |line| line.strip_prefix(&start)).zip(1..).map(move |(line, number)| {
        let mut words = line.splitn(3, ' ');
        let [order, fingerprint, gens] = std::array::from_fn(|_| words.next().expect("the data are sound"));
        TransitiveGroup { degree, number, order, fingerprint, gens }
    })
}

impl TransitiveGroup {
    /// Its order, which needs no unpacking.
    pub fn order(&self) -> BigUint {
        self.order.parse().expect("the data are sound")
    }

    /// The group itself.
    pub fn unpack(&self) -> PermGroup {
        let perm = |letters: &str| Perm::from_fn(self.degree, |point| usize::from(letters.as_bytes()[point] - b'a'));
        PermGroup::with_order(self.degree, self.gens.split(' ').map(perm).collect(), self.order())
    }
}

/// The number of a group that is transitive on all its points, of which it has from 1 to [`LARGEST_DEGREE`]. A
/// permutation that conjugates it to the library's group proves it.
pub fn identify(group: &PermGroup, cx: &Control) -> Result<usize> {
    let order = group.order().to_string();
    let mut candidates: Vec<_> = all(group.degree()).filter(|candidate| candidate.order == order).collect();
    if candidates.len() > 1 {
        let own = fingerprint(group, cx)?;
        candidates.retain(|candidate| candidate.fingerprint == own);
    }
    let symmetric = Giant::on_all(group.degree(), false).group();
    for candidate in candidates {
        if symmetric.subgroup_conjugator(group, &candidate.unpack(), cx)?.is_some() {
            return Ok(candidate.number);
        }
    }
    unreachable!("the library has every transitive group of its degrees")
}

/// A word that is the same for conjugate groups, and seldom for others.
pub(super) fn fingerprint(group: &PermGroup, cx: &Control) -> Result<String> {
    let whole = Group::from(group.clone());
    let sets = small_sets(group.degree());
    let mut print = 0;
    for term in [whole.derived_series(cx)?, whole.lower_central_series(cx)?].concat() {
        let term = term.as_perm().expect("a subgroup of a permutation group");
        print = term.order().iter_u32_digits().fold(print, |print, digit| mix(print, digit.into()));
        print = mix(print, orbits_on(&sets, term));
    }
    if whole.order_within(LISTED_ORDER).is_some() {
        let listing = whole.listing(cx)?;
        let cycle_type = |x: u32| listing.element(x).perm().cycle_type().iter().fold(0, |hash, &n| mix(hash, n as u64));
        print = mix(print, Colors::of(&listing.table, cx)?.with_marks(cycle_type));
    }
    Ok(format!("{:08x}", print as u32))
}

/// The small sets of points, as masks, ascending.
fn small_sets(degree: usize) -> Vec<u32> {
    let mut sets = vec![0u32];
    for point in 0..degree {
        let larger = sets.iter().filter(|set| (set.count_ones() as usize) < LARGEST_SET).map(|set| set | 1 << point);
        sets.extend(larger.collect::<Vec<_>>());
    }
    sets
}

/// A hash of the lengths of the orbits, each with those of its sets' subsets.
fn orbits_on(sets: &[u32], group: &PermGroup) -> u64 {
    let place = |set: u32| sets.binary_search(&set).expect("a set that is no larger");
    let points = |set: u32| (0..group.degree()).filter(move |point| set >> point & 1 == 1);
    let image = |g: &Perm, at: usize| place(points(sets[at]).map(|point| 1 << g.image(point)).sum());
    let orbits = Partition::orbits(sets.len(), group.gens(), image);
    digest(orbits.representatives().map(|at| {
        let subsets = points(sets[at]).map(|point| orbits.size_at(place(sets[at] ^ 1 << point)) as u64);
        mix(orbits.size_at(at) as u64, digest(subsets))
    }))
}

#[cfg(test)]
mod tests {
    use rayon::prelude::*;

    use super::*;
    use algebra::random::Random;

    fn gets_its_own_number(entry: TransitiveGroup) {
        let group = entry.unpack().disguised(&mut Random::seeded(entry.number as u64), &Control::default()).unwrap();
        assert_eq!(group.orbits().len(), 1);
        assert_eq!(identify(&group, &Control::default()).unwrap(), entry.number, "degree {}", entry.degree);
    }

    #[test]
    fn the_counts_are_the_published_ones() {
        let counts = [1, 1, 2, 5, 5, 16, 7, 50, 34, 45, 8, 301, 9, 63, 104, 1954, 10, 983, 8, 1117, 164, 59, 7];
        assert!((1..=LARGEST_DEGREE).map(|degree| all(degree).count()).eq(counts));
    }

    #[test]
    fn a_sample_from_random_generators_gets_its_own_numbers() {
        (1..=LARGEST_DEGREE).flat_map(|degree| all(degree).step_by(degree * 2)).for_each(gets_its_own_number);
    }

    #[test]
    #[ignore = "takes minutes; `data/make` runs it"]
    fn every_group_from_random_generators_gets_its_own_number() {
        (1..=LARGEST_DEGREE).flat_map(all).collect::<Vec<_>>().into_par_iter().for_each(gets_its_own_number);
    }
}
