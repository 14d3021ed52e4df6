//! Choosing the normal subgroup by which a group is named as an extension.

use std::cell::OnceCell;

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::One;

use crate::group::Group;
use crate::group::complements::Splitting;
use algebra::arrange::Arrange;
use algebra::limits::CANONICAL_ORDER;
use algebra::{Control, Result};

/// Up to this order the lattice is always quick; and up to that of a listed group, if no Sylow subgroup is larger
/// than the second.
pub const SEARCHED_ORDER: usize = 2000;
const SEARCHED_SYLOW: u32 = 128;

pub struct Extension {
    pub normal: Group,
    rank: Rank,
    was_given_up: bool,
}

/// The least is the simplest to read. The earlier fields count for more.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Rank {
    lacks_complement: bool,
    is_nonabelian: bool,
    has_nonabelian_quotient: bool,
    is_noncyclic: bool,
    index: BigUint,
}

impl Extension {
    /// Whether a complement was found.
    pub fn splits(&self) -> bool {
        !self.rank.lacks_complement
    }

    /// It is taken to split only where coprime orders promise a complement (Schur-Zassenhaus).
    fn new(group: &Group, normal: Group, cx: &Control) -> Result<Extension> {
        let index = group.order() / normal.order();
        let splits = index.gcd(normal.order()).is_one();
        let rank = Rank {
            lacks_complement: !splits,
            is_nonabelian: !normal.is_abelian(),
            has_nonabelian_quotient: !normal.includes(&group.derived(cx)?, cx)?,
            is_noncyclic: !normal.is_cyclic(cx)?,
            index,
        };
        Ok(Extension { normal, rank, was_given_up: false })
    }
}

pub struct Simplest {
    /// All those of the least rank.
    pub extensions: Vec<Extension>,
    /// False if a search for a complement was given up, so that a simpler one may have been missed.
    pub is_settled: bool,
}

/// `normal` has every proper normal subgroup that is not trivial, if they are known.
pub fn simplest(group: &Group, normal: &[Group], cx: &Control) -> Result<Simplest> {
    let has_quick_lattice = group.order_within(SEARCHED_ORDER).is_some()
        || (group.order_within(CANONICAL_ORDER).is_some() && largest_sylow(group, cx)? <= SEARCHED_SYLOW.into());
    let mut found = match has_quick_lattice && !normal.is_empty() {
        true => by_lattice(group, normal, cx)?,
        false => by_characteristic_subgroups(group, normal, cx)?,
    };
    let least = found.iter().map(|extension| extension.rank.clone()).min();
    let is_settled = found.iter().all(|extension| !extension.was_given_up);
    found.retain(|extension| Some(&extension.rank) == least.as_ref());
    Ok(Simplest { extensions: found, is_settled })
}

/// A complement is sought among the classes of subgroups, for one rank after another until one is found.
fn by_lattice(group: &Group, normal: &[Group], cx: &Control) -> Result<Vec<Extension>> {
    let listing = group.listing(cx)?;
    let classes = &group.lattice(cx)?.classes;
    let subgroups: Vec<_> = classes.iter().map(|_| OnceCell::new()).collect();
    let splits = |normal: &Group| {
        let members = listing.members(normal);
        let mut fitting =
            classes.iter().zip(&subgroups).filter(|(class, _)| class.order * members.order() == listing.table.order);
        let has_complement = fitting.any(|(class, subgroup)| {
            subgroup.get_or_init(|| class.representative(&listing.table)).members.intersection_count(&members.members)
                == 1
        });
        Ok(if has_complement { Splitting::Split } else { Splitting::NonSplit })
    };
    let mut found =
        normal.iter().map(|normal| Extension::new(group, normal.clone(), cx)).collect::<Result<Vec<_>>>()?;
    found.iter_mut().for_each(|extension| extension.rank.lacks_complement = true);
    first_to_split(found, splits)
}

fn first_to_split(mut found: Vec<Extension>, splits: impl Fn(&Group) -> Result<Splitting>) -> Result<Vec<Extension>> {
    found.arrange_by(|a, b| a.rank.cmp(&b.rank));
    for alike in found.chunk_by_mut(|a, b| a.rank == b.rank) {
        for extension in alike.iter_mut() {
            let splitting = splits(&extension.normal)?;
            extension.rank.lacks_complement = splitting != Splitting::Split;
            extension.was_given_up = splitting == Splitting::Unknown;
        }
        if alike.iter().any(Extension::splits) {
            break;
        }
    }
    Ok(found)
}

/// The extensions by the Fitting or the derived subgroup, if either will do. A complement is sought only where no
/// coprime one is at hand, and for one rank after another until one is found.
fn by_characteristic_subgroups(group: &Group, normal: &[Group], cx: &Control) -> Result<Vec<Extension>> {
    let mut candidates = vec![group.fitting(cx)?, group.derived(cx)?];
    candidates.retain(|candidate| !candidate.is_trivial() && candidate.order() != group.order());
    if candidates.is_empty() {
        candidates = normal.to_vec();
    }
    let found = candidates.into_iter().map(|normal| Extension::new(group, normal, cx)).collect::<Result<Vec<_>>>()?;
    if found.iter().any(Extension::splits) {
        return Ok(found);
    }
    first_to_split(found, |normal| group.splitting_over(normal, cx))
}

pub fn largest_sylow(group: &Group, cx: &Control) -> Result<BigUint> {
    Ok(group.primes(cx)?.into_iter().map(|(p, count)| BigUint::from(p).pow(count)).fold(BigUint::one(), Ord::max))
}
