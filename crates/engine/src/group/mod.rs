//! Groups of any representation. Each question is answered once here, with all its methods side by side.
//! `strategy` chooses among them.
//!
//! Any group that is small enough can be listed, and so become an indexed one. That is the method of last resort.

mod abelian;
mod characters;
mod classes;
mod complements;
mod describe;
mod elements;
mod indexed;
mod listing;
mod maps;
mod series;
mod solvable;
mod subgroups;
mod subset;
mod view;

use std::sync::{Arc, OnceLock};

pub(crate) use characters::descending;
pub use characters::symmetric::{PartitionRow, PartitionTable, symmetric_character};
pub use classes::Classes;
pub use describe::Namer;
pub use describe::simple::SimpleGroup;
pub use elements::Walk;
pub use elements::words::Speller;
use indexed::IndexedSubgroup;
pub use listing::Listing;
pub use maps::automorphisms::AutomorphismGroup;
pub use maps::factor_group::FactorGroup;
pub use maps::homomorphism::{Homomorphism, NotHomomorphism};
use num_bigint::BigUint;
use num_traits::One;
pub use solvable::Model;
pub use subgroups::diagram::{Diagram, Node as DiagramNode};
pub use subgroups::lattice::CountedClass;
pub(crate) use subgroups::maximal::{maximal_classes, normal_of_index};
pub use subset::{OrderedCoset, Shape, Subset};

use super::generators::drop_redundant;
use super::matrix::{LinearGroup, VectorSpace};
use super::perm::{Perm, PermGroup};
use super::polycyclic::{Exponents, PcGroup};
use super::table::lattice::Lattice;
use super::table::{Generated, Indexed};
use crate::strategy::Profile;
use algebra::{Control, Result, arith};

/// Elements compare as they stand in their group's order.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Element {
    Index(u32),
    Perm(Perm),
    Exponents(Exponents),
}

/// These are for whoever made the element's group, and so chose its kind. An operation on any group takes a
/// [`Group::view`].
impl Element {
    pub fn index(&self) -> u32 {
        match self {
            Element::Index(index) => *index,
            _ => unreachable!("another kind of element in an indexed group"),
        }
    }

    pub fn perm(&self) -> &Perm {
        match self {
            Element::Perm(perm) => perm,
            _ => unreachable!("another kind of element in a permutation group"),
        }
    }

    pub fn exponents(&self) -> &Exponents {
        match self {
            Element::Exponents(exponents) => exponents,
            _ => unreachable!("another kind of element in a polycyclic group"),
        }
    }
}

/// Groups that meet in one operation lie in one table or one presentation, or have one degree.
#[derive(Clone)]
pub struct Group(Arc<Inner>);

struct Inner {
    repr: Repr,
    facts: OnceLock<Box<Facts>>,
}

#[derive(Clone)]
enum Repr {
    Indexed(Arc<IndexedSubgroup>),
    Perm(PermGroup),
    /// Its presentation has layers.
    Polycyclic(PcGroup),
}

/// No fact holds the group that it is stored on, which would keep both alive for ever.
#[derive(Default)]
struct Facts {
    listing: OnceLock<Listing>,
    /// For the action of a group between SL and GL, which has it from the start.
    linear: OnceLock<(Arc<VectorSpace>, LinearGroup)>,
    classes: OnceLock<Classes>,
    characters: OnceLock<characters::CharacterTable>,
    automorphisms: OnceLock<maps::automorphisms::Found>,
    derived: OnceLock<Group>,
    lattice: OnceLock<Lattice>,
    /// The classes of subgroups of a group whose lattice is not numbered.
    subgroup_classes: OnceLock<Vec<CountedClass>>,
    normal_subgroups: OnceLock<Vec<Group>>,
    model: OnceLock<solvable::Model>,
    coset_action: OnceLock<solvable::CosetAction>,
    special: OnceLock<solvable::SpecialModel>,
    composition: OnceLock<Vec<series::composition::Step>>,
}

impl From<PermGroup> for Group {
    fn from(group: PermGroup) -> Group {
        Group::new(Repr::Perm(group))
    }
}

impl From<PcGroup> for Group {
    fn from(group: PcGroup) -> Group {
        Group::new(Repr::Polycyclic(group))
    }
}

impl From<IndexedSubgroup> for Group {
    fn from(group: IndexedSubgroup) -> Group {
        Group::new(Repr::Indexed(Arc::new(group)))
    }
}

impl From<Indexed> for Group {
    fn from(table: Indexed) -> Group {
        Arc::new(table).into()
    }
}

impl From<Arc<Indexed>> for Group {
    fn from(table: Arc<Indexed>) -> Group {
        IndexedSubgroup::new(&table, Generated { gens: table.gens.clone(), order: table.order }).into()
    }
}

impl Group {
    fn new(repr: Repr) -> Group {
        Group(Arc::new(Inner { repr, facts: OnceLock::new() }))
    }

    /// The action is that of the matrices on the space.
    pub(crate) fn of_linear(action: PermGroup, space: Arc<VectorSpace>, matrices: LinearGroup) -> Group {
        let group = Group::from(action);
        group.facts().linear.get_or_init(|| (space, matrices));
        group
    }

    #[inline]
    fn repr(&self) -> &Repr {
        &self.0.repr
    }

    fn facts(&self) -> &Facts {
        self.0.facts.get_or_init(Box::default)
    }

    /// The same group without its facts, which may be stored among them.
    fn detached(&self) -> Group {
        Group::new(self.repr().clone())
    }

    /// A number that its copies share, and no other living group has.
    pub fn address(&self) -> usize {
        Arc::as_ptr(&self.0).addr()
    }

    pub fn as_perm(&self) -> Option<&PermGroup> {
        match self.repr() {
            Repr::Perm(group) => Some(group),
            Repr::Indexed(_) | Repr::Polycyclic(_) => None,
        }
    }

    pub fn as_polycyclic(&self) -> Option<&PcGroup> {
        match self.repr() {
            Repr::Polycyclic(group) => Some(group),
            Repr::Indexed(_) | Repr::Perm(_) => None,
        }
    }

    /// The table that an indexed group lies in.
    #[inline]
    pub fn as_table(&self) -> Option<&Arc<Indexed>> {
        match self.repr() {
            Repr::Indexed(group) => Some(&group.table),
            Repr::Perm(_) | Repr::Polycyclic(_) => None,
        }
    }

    /// The facts from which a method is chosen.
    pub(crate) fn profile(&self) -> Profile<'_> {
        match self.repr() {
            Repr::Indexed(group) => Profile::of_table(&group.order),
            Repr::Perm(group) => group.profile(),
            Repr::Polycyclic(group) => Profile::of_polycyclic(group.order()),
        }
    }

    pub fn order(&self) -> &BigUint {
        match self.repr() {
            Repr::Indexed(group) => &group.order,
            Repr::Perm(group) => group.order(),
            Repr::Polycyclic(group) => group.order(),
        }
    }

    /// The order, if it is at most `most`.
    pub fn order_within(&self, most: usize) -> Option<usize> {
        usize::try_from(self.order()).ok().filter(|&order| order <= most)
    }

    pub fn is_trivial(&self) -> bool {
        self.order().is_one()
    }

    /// Each prime of the order, ascending, with its exponent.
    pub fn primes(&self, cx: &Control) -> Result<Vec<(u64, u32)>> {
        let Repr::Polycyclic(group) = self.repr() else { return arith::smooth_factors(self.order(), cx) };
        let primes = std::collections::BTreeSet::from_iter(group.pc().primes().iter().map(|&p| u64::from(p)));
        let counted = primes.into_iter().map(|p| (p, arith::remove_factor(&mut self.order().clone(), p)));
        Ok(counted.filter(|&(_, count)| count > 0).collect())
    }

    /// None is the identity.
    pub fn gens(&self) -> Vec<Element> {
        match self.repr() {
            Repr::Indexed(group) => group.gens.iter().copied().map(Element::Index).collect(),
            Repr::Perm(group) => group.gens().iter().cloned().map(Element::Perm).collect(),
            Repr::Polycyclic(group) => group.gens().into_iter().map(Element::Exponents).collect(),
        }
    }

    /// Generators fit to show: those of a small group depend only on its elements.
    pub fn tidy_gens(&self, cx: &Control) -> Result<Vec<Element>> {
        Ok(match self.repr() {
            Repr::Perm(group) => group.tidy_gens(cx)?.into_iter().map(Element::Perm).collect(),
            Repr::Polycyclic(group) => Group::from(group.trimmed(cx)?).gens(),
            Repr::Indexed(group) => {
                let leading = group.members().leading_elements(&group.table);
                let generate = |gens: &[u32]| Ok(group.order == group.table.subgroup(gens.to_vec()).order().into());
                drop_redundant(leading, generate)?.into_iter().map(Element::Index).collect()
            }
        })
    }
}
