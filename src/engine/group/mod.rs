//! Groups of either representation. Each operation is defined once here, and picks its method with a `match`.

mod abelian;
mod characters;
mod classes;
mod coprime;
mod cosets;
mod diagram;
mod elements;
mod factor_group;
mod generation;
mod homomorphism;
mod isomorphism;
mod listing;
mod series;
pub mod simple;
pub mod small;
mod socle;
mod splitting;
mod structure;
mod subgroups;
mod subset;
mod words;

use std::sync::{Arc, OnceLock};

pub use classes::Classes;
pub use elements::Walk;
pub use factor_group::FactorGroup;
pub use homomorphism::{Homomorphism, NotHomomorphism};
pub use listing::Listing;
use num_bigint::{BigInt, BigUint, Sign};
use num_traits::One;
pub use structure::Namer;
pub use subset::{OrderedCoset, Subset};
pub use words::Speller;

use super::limits::{self, CANONICAL_ORDER};
use super::perm::{Perm, PermGroup};
use super::random::Random;
use super::table::lattice::Lattice;
use super::table::{Closure, Indexed};
use super::{Control, Result, arith};

/// Past this degree a permutation takes more than a byte to a point, and has no vector kernel on most processors.
const LONG_DEGREE: usize = 256;

/// Elements compare as they stand in their group's order.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Element {
    Index(u32),
    Perm(Perm),
}

impl Element {
    pub fn index(&self) -> u32 {
        match self {
            Element::Index(index) => *index,
            Element::Perm(_) => unreachable!("a permutation in an indexed group"),
        }
    }

    pub fn perm(&self) -> &Perm {
        match self {
            Element::Perm(perm) => perm,
            Element::Index(_) => unreachable!("an index in a permutation group"),
        }
    }
}

pub fn perms(elements: &[Element]) -> Vec<Perm> {
    elements.iter().map(|x| x.perm().clone()).collect()
}

fn indices(elements: &[Element]) -> impl Iterator<Item = u32> + '_ {
    elements.iter().map(Element::index)
}

/// Groups that meet in one operation lie in one table, or have one degree.
#[derive(Clone)]
pub struct Group(Arc<Inner>);

struct Inner {
    repr: Repr,
    facts: OnceLock<Box<Facts>>,
}

#[derive(Clone)]
enum Repr {
    Indexed(Arc<Part>),
    Perm(PermGroup),
}

/// A subgroup of an indexed group.
struct Part {
    table: Arc<Indexed>,
    gens: Vec<u32>,
    order: BigUint,
    closure: OnceLock<Closure>,
}

impl Part {
    fn closure(&self) -> &Closure {
        self.closure.get_or_init(|| self.table.closure(self.gens.iter().copied()))
    }

    #[inline]
    fn is_whole(&self) -> bool {
        usize::try_from(&self.order) == Ok(self.table.order)
    }

    fn sorted(&self) -> impl Iterator<Item = u32> + '_ {
        self.closure().members.ones().map(|x| x as u32)
    }

    fn group(&self, closure: Closure) -> Group {
        let (gens, order) = (closure.gens.clone(), closure.len().into());
        Group::new(Repr::Indexed(Arc::new(Part { table: self.table.clone(), gens, order, closure: closure.into() })))
    }
}

/// No fact holds the group that it is stored on, which would keep both alive for ever.
#[derive(Default)]
struct Facts {
    listing: OnceLock<Listing>,
    classes: OnceLock<Classes>,
    characters: OnceLock<characters::CharacterTable>,
    derived: OnceLock<Group>,
    lattice: OnceLock<Lattice>,
    normal_subgroups: OnceLock<Vec<Group>>,
    composition: OnceLock<Vec<(Group, String)>>,
}

impl From<PermGroup> for Group {
    fn from(group: PermGroup) -> Group {
        Group::new(Repr::Perm(group))
    }
}

impl From<Indexed> for Group {
    fn from(table: Indexed) -> Group {
        Arc::new(table).into()
    }
}

impl From<Arc<Indexed>> for Group {
    fn from(table: Arc<Indexed>) -> Group {
        Group::part(table.clone(), table.gens.clone(), table.order)
    }
}

impl Group {
    fn new(repr: Repr) -> Group {
        Group(Arc::new(Inner { repr, facts: OnceLock::new() }))
    }

    fn part(table: Arc<Indexed>, mut gens: Vec<u32>, order: usize) -> Group {
        gens.retain(|&g| g != table.identity);
        Group::new(Repr::Indexed(Arc::new(Part { table, gens, order: order.into(), closure: OnceLock::new() })))
    }

    fn facts(&self) -> &Facts {
        self.0.facts.get_or_init(Box::default)
    }

    /// The same group without its facts, which may be stored among them.
    fn detached(&self) -> Group {
        Group::new(self.0.repr.clone())
    }

    pub fn as_perm(&self) -> Option<&PermGroup> {
        match &self.0.repr {
            Repr::Perm(group) => Some(group),
            Repr::Indexed(_) => None,
        }
    }

    /// For a second group, where the first is known to be a permutation group.
    pub fn perm_group(&self) -> &PermGroup {
        self.as_perm().unwrap_or_else(|| unreachable!("groups of two kinds in one operation"))
    }

    /// The permutation group, if it is too large for its results to follow the order of the elements.
    fn unlisted(&self) -> Option<&PermGroup> {
        self.as_perm().filter(|group| group.order() > &CANONICAL_ORDER.into())
    }

    /// Whether it can be listed, and on so many points that a permutation costs far more than its number does.
    fn has_long_elements(&self) -> bool {
        let is_long =
            |group: &PermGroup| group.degree() > LONG_DEGREE && group.order() / group.degree() <= LONG_DEGREE.into();
        self.as_perm().is_some_and(is_long) && self.order_within(limits::ELEMENTS.most).is_some()
    }

    /// The table that an indexed group lies in.
    #[inline]
    pub fn as_table(&self) -> Option<&Arc<Indexed>> {
        match &self.0.repr {
            Repr::Indexed(part) => Some(&part.table),
            Repr::Perm(_) => None,
        }
    }

    pub fn order(&self) -> &BigUint {
        match &self.0.repr {
            Repr::Indexed(part) => &part.order,
            Repr::Perm(group) => group.order(),
        }
    }

    /// The order, if it is at most `most`.
    pub fn order_within(&self, most: usize) -> Option<usize> {
        usize::try_from(self.order()).ok().filter(|&order| order <= most)
    }

    pub fn is_trivial(&self) -> bool {
        self.order().is_one()
    }

    pub fn primes(&self, cx: &Control) -> Result<Vec<(u64, u32)>> {
        arith::smooth_factors(self.order(), cx)
    }

    /// None is the identity.
    pub fn gens(&self) -> Vec<Element> {
        match &self.0.repr {
            Repr::Indexed(part) => part.gens.iter().copied().map(Element::Index).collect(),
            Repr::Perm(group) => group.gens().iter().cloned().map(Element::Perm).collect(),
        }
    }

    /// Generators fit to show: those of a small group depend only on its elements.
    pub fn tidy_gens(&self, cx: &Control) -> Result<Vec<Element>> {
        match &self.0.repr {
            Repr::Perm(group) => Ok(group.tidy_gens(cx)?.into_iter().map(Element::Perm).collect()),
            Repr::Indexed(part) => {
                let mut gens = part.table.closure(part.sorted()).gens;
                for at in (0..gens.len().saturating_sub(1)).rev() {
                    let others = [&gens[..at], &gens[at + 1..]].concat();
                    if part.table.closure(others.iter().copied()).len() == part.closure().len() {
                        gens = others;
                    }
                }
                Ok(gens.into_iter().map(Element::Index).collect())
            }
        }
    }

    pub fn identity(&self) -> Element {
        match &self.0.repr {
            Repr::Indexed(part) => Element::Index(part.table.identity),
            Repr::Perm(group) => Element::Perm(group.identity()),
        }
    }

    /// The product that applies `b` first.
    pub fn mul(&self, a: &Element, b: &Element) -> Element {
        match &self.0.repr {
            Repr::Indexed(part) => Element::Index(part.table.mul(a.index(), b.index())),
            Repr::Perm(_) => Element::Perm(a.perm().mul(b.perm())),
        }
    }

    pub fn inverse(&self, x: &Element) -> Element {
        match &self.0.repr {
            Repr::Indexed(part) => Element::Index(part.table.inverse(x.index())),
            Repr::Perm(_) => Element::Perm(x.perm().inverse()),
        }
    }

    pub fn order_of(&self, x: &Element) -> BigUint {
        match &self.0.repr {
            Repr::Indexed(part) => part.table.order_of(x.index()).into(),
            Repr::Perm(_) => x.perm().order(),
        }
    }

    pub fn power(&self, x: &Element, exponent: &BigInt) -> Element {
        let base = if exponent.sign() == Sign::Minus { self.inverse(x) } else { x.clone() };
        match &base {
            Element::Perm(perm) => Element::Perm(perm.power(exponent.magnitude())),
            Element::Index(_) => {
                arith::power(&base, &(exponent.magnitude() % self.order_of(x)), self.identity(), |a, b| self.mul(a, b))
            }
        }
    }

    /// `g x g⁻¹`.
    pub fn conjugate(&self, x: &Element, g: &Element) -> Element {
        self.mul(&self.mul(g, x), &self.inverse(g))
    }

    /// `a b a⁻¹ b⁻¹`.
    pub fn commutator(&self, a: &Element, b: &Element) -> Element {
        self.mul(&self.mul(a, b), &self.inverse(&self.mul(b, a)))
    }

    #[inline]
    pub fn contains(&self, x: &Element, cx: &Control) -> Result<bool> {
        match &self.0.repr {
            Repr::Indexed(part) => Ok(part.is_whole() || part.closure().contains(x.index())),
            Repr::Perm(group) => group.contains(x.perm(), cx),
        }
    }

    /// The first of `elements` that is not in the group.
    pub fn outsider(&self, elements: impl IntoIterator<Item = Element>, cx: &Control) -> Result<Option<Element>> {
        for x in elements {
            if !self.contains(&x, cx)? {
                return Ok(Some(x));
            }
        }
        Ok(None)
    }

    pub fn includes(&self, other: &Group, cx: &Control) -> Result<bool> {
        Ok(Arc::ptr_eq(&self.0, &other.0)
            || (other.order() <= self.order() && self.outsider(other.gens(), cx)?.is_none()))
    }

    /// Exactly uniform.
    pub fn random(&self, rng: &mut Random, cx: &Control) -> Result<Element> {
        match &self.0.repr {
            Repr::Indexed(part) => Ok(Element::Index(*rng.pick(&part.closure().elements))),
            Repr::Perm(group) => group.random(rng, cx).map(Element::Perm),
        }
    }

    /// The subgroup with these generators, whose order is known.
    pub fn with_order(&self, gens: &[Element], order: &BigUint) -> Group {
        match &self.0.repr {
            Repr::Indexed(part) => {
                Group::part(part.table.clone(), indices(gens).collect(), order.try_into().unwrap_or(0))
            }
            Repr::Perm(group) => PermGroup::with_order(group.degree(), perms(gens), order.clone()).into(),
        }
    }

    /// The subgroup that some of the group's elements generate.
    pub fn subgroup(&self, gens: &[Element], cx: &Control) -> Result<Group> {
        match &self.0.repr {
            Repr::Indexed(part) => Ok(part.group(part.table.closure(indices(gens)))),
            Repr::Perm(group) => group.subgroup(&perms(gens), cx).map(Group::from),
        }
    }

    pub fn trivial_subgroup(&self) -> Group {
        self.with_order(&[], &BigUint::one())
    }

    /// `g self g⁻¹`.
    pub fn conjugate_by(&self, g: &Element) -> Group {
        self.with_order(&self.gens().iter().map(|h| self.conjugate(h, g)).collect::<Vec<_>>(), self.order())
    }

    /// A faithful action: the group itself, or its action on its own elements by multiplication.
    pub fn action(&self, cx: &Control) -> Result<PermGroup> {
        let Repr::Indexed(part) = &self.0.repr else { return Ok(self.perm_group().clone()) };
        let degree = limits::DEGREE.check(part.closure().len())?;
        let gens = self.gens().iter().map(|g| self.acting(g, cx)).collect::<Result<_>>()?;
        Ok(PermGroup::with_order(degree, gens, part.order.clone()))
    }

    /// An element as a permutation in [`Group::action`].
    pub fn acting(&self, x: &Element, cx: &Control) -> Result<Perm> {
        if let Element::Perm(perm) = x {
            return Ok(perm.clone());
        }
        let listing = self.listing(cx)?;
        let x = listing.position(x);
        Ok(Perm::from_fn(listing.table.order, |y| listing.table.mul(x, y as u32) as usize))
    }

    /// The inverse of [`Group::acting`], for a permutation that has the action on this range of its points.
    pub fn actor(&self, perm: &Perm, points: std::ops::Range<usize>, cx: &Control) -> Result<Element> {
        if self.as_perm().is_some() {
            return Ok(Element::Perm(perm.part(points)));
        }
        let listing = self.listing(cx)?;
        Ok(listing.element((perm.image(points.start + listing.table.identity as usize) - points.start) as u32))
    }
}
