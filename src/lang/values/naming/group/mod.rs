//! A group as a value: the engine's group under a naming.

pub(super) mod actionless;
pub(super) mod sparse;
pub(super) mod working_copies;

use std::cell::{Cell, OnceCell};
use std::rc::Rc;
use std::sync::Arc;

use num_bigint::BigUint;

use super::kinds::matrices;
use super::kinds::words::NormalForm;
use super::{Names, Naming, Points, Words};
use crate::lang::printer::brief;
use crate::lang::{Distinct, Error, Owner, Result, Value};
use crate::limits;
use actionless::{NO_ACTION, NO_ORDER, refusal};
use algebra::Control;
use algebra::random::Random;
use engine::group::{Element, Group, Speller};
use engine::matrix::MatrixGroup;
use engine::perm::{Partition, Perm, PermGroup, orbits};
use engine::point_group::PointGroup;
use engine::table::Indexed;
use engine::table::catalog::Metacyclic;
use engine::table::words::WordTree;
use libraries::small::SmallGroup;
use permutations::{Domain, Permutation};
use sparse::Sparse;

pub struct GroupValue {
    pub naming: Rc<Naming>,
    /// Empty only for a packed or sparse group, permutations whose chain, or matrices or automorphisms whose action nobody has needed yet.
    group: OnceCell<Group>,
    /// Whether it is the whole group of its naming. Matrices and automorphisms answer some questions without an action.
    is_whole: bool,
    /// For a group of the library, which is unpacked when it is first needed.
    pub(super) packed: Option<Packed>,
    pub(super) sparse: Option<Box<Sparse>>,
    /// The generators as they were given, unless the group was computed.
    pub(super) given: Option<Vec<Element>>,
    /// For a group that was computed: generators fit to show.
    tidy: OnceCell<Vec<Element>>,
    id: Owner,
    /// A packed permutation has no room for a stamp, so the members last met are kept here, by their hashes.
    packed_members: OnceCell<Box<[Cell<u64>]>>,
    pub(super) list: OnceCell<Value>,
    pub(super) identity: OnceCell<Value>,
    primes: OnceCell<Vec<(u64, u32)>>,
    words: OnceCell<Box<Speller>>,
    /// The operations that its elements are, for a point group.
    pub point_group: OnceCell<PointGroup>,
}

#[derive(Clone, Copy)]
pub(super) struct Packed {
    pub entry: SmallGroup,
    pub is_worked_on_in_copy: bool,
}

/// As many packed members as stay in the processor's second cache.
const MOST_PACKED_MEMBERS: usize = 1 << 15;

pub(in crate::lang::values) fn once<T>(cell: &OnceCell<T>, compute: impl FnOnce() -> Result<T>) -> Result<&T> {
    match cell.get() {
        Some(value) => Ok(value),
        None => compute().map(|value| cell.get_or_init(|| value)),
    }
}

impl GroupValue {
    pub(super) fn build(naming: Rc<Naming>, group: OnceCell<Group>, given: Option<Vec<Element>>) -> Rc<GroupValue> {
        Rc::new(GroupValue::plain(naming, group, given))
    }

    fn plain(naming: Rc<Naming>, group: OnceCell<Group>, given: Option<Vec<Element>>) -> GroupValue {
        if let Some(table) = group.get().and_then(Group::as_table) {
            naming.table.get_or_init(|| table.clone());
        }
        GroupValue {
            naming,
            packed: None,
            sparse: None,
            is_whole: given.is_none() && group.get().is_none(),
            group,
            given,
            tidy: OnceCell::new(),
            id: Owner::fresh(),
            packed_members: OnceCell::new(),
            list: OnceCell::new(),
            identity: OnceCell::new(),
            primes: OnceCell::new(),
            words: OnceCell::new(),
            point_group: OnceCell::new(),
        }
    }

    /// A group of the library, as one of a long list. Work is done on a copy, so that the list does not keep it all.
    pub fn library_entry(entry: SmallGroup, control: &Arc<Control>) -> Rc<GroupValue> {
        GroupValue::packed(Points::of_entry(entry, control), Packed { entry, is_worked_on_in_copy: true })
    }

    fn packed(naming: Rc<Naming>, packed: Packed) -> Rc<GroupValue> {
        Rc::new(GroupValue { packed: Some(packed), ..GroupValue::plain(naming, OnceCell::new(), None) })
    }

    pub(super) fn sparse(naming: Rc<Naming>, sparse: Sparse) -> Rc<GroupValue> {
        Rc::new(GroupValue { sparse: Some(Box::new(sparse)), ..GroupValue::plain(naming, OnceCell::new(), None) })
    }

    #[inline]
    pub(super) fn entry_to_copy(&self) -> Option<SmallGroup> {
        self.packed.filter(|packed| packed.is_worked_on_in_copy).map(|packed| packed.entry)
    }

    /// The copy that is worked on in place of a library entry.
    pub(super) fn working_copy(&self, entry: SmallGroup) -> Rc<GroupValue> {
        GroupValue::packed(self.naming.clone(), Packed { entry, is_worked_on_in_copy: false })
    }

    pub fn new(naming: Rc<Naming>, group: Group) -> Rc<GroupValue> {
        GroupValue::build(naming, group.into(), None)
    }

    pub fn with_generators(naming: Rc<Naming>, group: Group, gens: Vec<Element>) -> Rc<GroupValue> {
        GroupValue::build(naming, group.into(), Some(gens))
    }

    pub fn labelled(table: Indexed, labels: Distinct, control: &Arc<Control>) -> Rc<GroupValue> {
        GroupValue::new(Naming::new(Names::Labels(labels), control), table.into())
    }

    /// Element k is the k-th of the tree. Each letter comes with the element that it stands for.
    pub fn named_by_words(
        table: Indexed,
        tree: WordTree,
        letters: Vec<(String, u32)>,
        control: &Arc<Control>,
    ) -> Rc<GroupValue> {
        let gens = letters.iter().map(|&(_, g)| Element::Index(g)).collect();
        let table = Arc::new(table);
        let naming = Naming::new(Names::Words(Words::new(NormalForm::Shortest(tree), table.clone(), letters)), control);
        GroupValue::with_generators(naming, table.into(), gens)
    }

    /// Its elements are named aⁱbʲ, with these letters for a and b.
    pub fn metacyclic(shape: Metacyclic, letters: [&str; 2], control: &Arc<Control>) -> Rc<GroupValue> {
        let table = Arc::new(shape.table());
        let letters = letters.into_iter().map(String::from).zip([1, shape.m]).collect();
        let words = Words::new(NormalForm::Powers(shape), table.clone(), letters);
        GroupValue::new(Naming::new(Names::Words(words), control), table.into())
    }

    /// A group on the points from 1, with the generators that it has.
    pub fn on_first_points(group: PermGroup, control: &Arc<Control>) -> Rc<GroupValue> {
        let naming = Naming::points(Domain::first(group.degree()), control);
        let group = Group::from(group);
        GroupValue::with_generators(naming, group.clone(), group.gens())
    }

    /// Nothing is computed yet.
    pub fn generated_by(perms: &[Permutation], control: &Arc<Control>) -> Result<Rc<GroupValue>> {
        let domain = Domain::moved_by(perms);
        control.reserve(perms.len().saturating_mul(Perm::footprint(limits::DEGREE.check(domain.len())?)))?;
        let gens = perms.iter().map(|perm| Element::Perm(domain.restrict(perm))).collect();
        Ok(GroupValue::build(Naming::points(domain, control), OnceCell::new(), Some(gens)))
    }

    pub fn of_matrices(matrices: MatrixGroup, control: &Arc<Control>) -> Result<Rc<GroupValue>> {
        GroupValue::of_all_matrices(Naming::new(Names::Matrices(Box::new(matrices)), control))
    }

    /// The whole group of a naming by matrices. A small one is given its action at once.
    pub(super) fn of_all_matrices(naming: Rc<Naming>) -> Result<Rc<GroupValue>> {
        let value = GroupValue::build(naming, OnceCell::new(), None);
        if value.naming.matrices().is_some_and(MatrixGroup::is_small) {
            value.group()?;
        }
        Ok(value)
    }

    pub fn all_matrices(&self) -> Option<&MatrixGroup> {
        self.naming.matrices().filter(|_| self.is_whole)
    }

    /// The group of matrices, while it has no action.
    pub(super) fn bare_matrices(&self) -> Option<&MatrixGroup> {
        self.all_matrices().filter(|_| self.known().is_none())
    }

    /// The points of a whole group of automorphisms, while it has no action.
    pub(super) fn awaited_points(&self) -> Option<&Points> {
        let Names::Points(points) = &self.naming.names else { return None };
        (self.is_whole && self.known().is_none() && points.owner().is_some()).then_some(points)
    }

    /// Points that are awaited are found now, so that a failure is reported.
    #[inline]
    fn settle_points(&self) -> Result<()> {
        if self.known().is_none() && (self.packed.is_some() || self.awaited_points().is_some()) {
            self.group()?;
        }
        Ok(())
    }

    /// For a group of the library that nothing has unpacked: its entry.
    pub fn bare_entry(&self) -> Option<SmallGroup> {
        self.packed.filter(|_| self.known().is_none()).map(|packed| packed.entry)
    }

    pub fn order(&self) -> Result<BigUint> {
        if let Some(owner) = self.awaited_points().and_then(Points::owner)
            && let Some(count) = owner.group()?.count_of_lifted_automorphisms(self.control())?
        {
            return Ok(count.clone());
        }
        if let Some(packed) = self.packed {
            return Ok(packed.entry.order.into());
        }
        if let Some(sparse) = &self.sparse {
            return Ok(sparse.0.order.clone());
        }
        if let Some(tuples) = self.actionless_product() {
            return Ok(tuples.order.clone());
        }
        match self.bare_matrices() {
            Some(matrices) => matrices.order(self.control()).map_err(|stop| refusal(stop, NO_ORDER)),
            None => Ok(self.group()?.order().clone()),
        }
    }

    /// An exactly uniform random element.
    pub fn random(&self, rng: &mut Random) -> Result<Value> {
        if let Some(tuples) = self.actionless_product() {
            return tuples.tuple(|_, factor| factor.random(rng));
        }
        match self.all_matrices().map(|matrices| matrices.random(rng, self.control())).transpose()?.flatten() {
            Some(matrix) => Ok(matrix.into()),
            None => self.name(&self.group()?.random(rng, self.control())?),
        }
    }

    #[inline]
    pub fn control(&self) -> &Control {
        &self.naming.control
    }

    pub fn known(&self) -> Option<&Group> {
        self.group.get()
    }

    #[inline]
    pub fn group(&self) -> Result<&Group> {
        once(&self.group, || {
            if let Some(matrices) = self.all_matrices() {
                return matrices.group(self.control()).map_err(|stop| refusal(stop, NO_ACTION));
            }
            if let Some(tuples) = self.actionless_product() {
                return Err(tuples.refusal());
            }
            if let Some(all) = self.awaited_points().map(Points::automorphisms).transpose()?.flatten() {
                return Ok(all);
            }
            if let Some(packed) = self.packed {
                let group = packed.entry.unpack(self.control())?;
                if let Names::Points(points) = &self.naming.names {
                    points.settle(group.degree());
                }
                return Ok(group.into());
            }
            if let Some(sparse) = &self.sparse {
                return Ok(sparse.group(self.points()?, self.control())?.into());
            }
            let (domain, gens) = self.permutations()?;
            Ok(PermGroup::generated(domain.len(), &gens, None, self.control())?.into())
        })
    }

    pub fn generators(&self) -> Result<&[Element]> {
        match &self.given {
            Some(given) => Ok(given),
            None => Ok(once(&self.tidy, || match self.all_matrices() {
                Some(matrices) => Ok(matrices.action(self.control())?.1.iter().cloned().map(Element::Perm).collect()),
                None if self.packed.is_some() || self.sparse.is_some() => Ok(self.group()?.gens()),
                None => Ok(self.group()?.tidy_gens(self.control())?),
            })?),
        }
    }

    /// Generators that cost nothing to have, and are the same whatever has been asked before.
    pub(super) fn generators_at_hand(&self) -> Result<Vec<Element>> {
        self.given.clone().map_or_else(|| Ok(self.group()?.gens()), Ok)
    }

    pub fn generator_names(&self) -> Result<Value> {
        match (self.all_matrices(), &self.sparse) {
            (Some(matrices), _) => Ok(matrices.gens.iter().cloned().collect()),
            (None, Some(sparse)) => sparse.generator_names(self.points()?, self.control()),
            (None, None) => match self.actionless_product() {
                Some(tuples) => tuples.generator_names(),
                None => self.naming.list(self.generators()?),
            },
        }
    }

    pub fn points(&self) -> Result<&Domain> {
        self.settle_points()?;
        let help = || "its elements have names and act on no points".to_string();
        self.naming.domain()?.ok_or_else(|| Error::new("this is not a permutation group").help(help()))
    }

    /// The points and the generators of a permutation group, which need no chain.
    pub fn permutations(&self) -> Result<(&Domain, Vec<Perm>)> {
        Ok((self.points()?, self.generators()?.iter().map(|g| g.perm().clone()).collect()))
    }

    /// A permutation group on the points that it moves, numbered in turn.
    pub fn on_moved_points(&self) -> Result<PermGroup> {
        let (domain, gens) = self.permutations()?;
        let moved = Partition::singletons(domain.len(), &orbits::moved_points(domain.len(), &gens));
        Ok(PermGroup::with_order(moved.len(), gens.iter().map(|g| moved.action(g)).collect(), self.order()?))
    }

    pub(super) fn primes(&self) -> Result<&[(u64, u32)]> {
        Ok(once(&self.primes, || Ok(self.group()?.primes(self.control())?))?)
    }

    pub fn speller(&self) -> Result<&Speller> {
        Ok(once(&self.words, || Ok(Box::new(Speller::new(self.group()?, self.generators()?, self.control())?)))?)
    }

    /// A subgroup, under the same names.
    pub fn wrap(&self, subgroup: Group) -> Value {
        GroupValue::new(self.naming.clone(), subgroup).into()
    }

    pub fn wrap_all(&self, subgroups: &[Group]) -> Result<Value> {
        Value::try_list(subgroups.iter().map(|subgroup| Ok(self.wrap(subgroup.clone()))), self.control())
    }

    pub fn name(&self, x: &Element) -> Result<Value> {
        self.naming.name(x)
    }

    /// An element's name, for a message.
    pub fn show(&self, x: &Element) -> String {
        self.name(x).map_or_else(|_| "an element".into(), |name| brief(&name))
    }

    pub(super) fn is_listed(&self) -> bool {
        self.list.get().is_some()
    }

    /// The element at this place, from 0, which must be below the order.
    pub fn name_at(&self, place: &BigUint) -> Result<Value> {
        if self.naming.is_on_points() && *place == BigUint::ZERO {
            return Ok(Permutation::IDENTITY.into());
        }
        if let Some(matrices) = self.bare_matrices().filter(|_| *place == BigUint::ZERO) {
            return Ok(algebra::matrix::Matrix::identity(matrices.dimension).into());
        }
        if let Some(tuples) = self.actionless_product().filter(|_| *place == BigUint::ZERO) {
            return tuples.tuple(|_, factor| factor.name_at(place));
        }
        let listed = self.list.get().map(|list| list.item_at(place)).transpose()?.flatten();
        listed.map_or_else(|| self.name(&self.group()?.element_at(place, self.control())?), Ok)
    }

    /// As [`GroupValue::name_at`], for a group that is asked so often that it is worth listing.
    pub(super) fn listed_name(self: &Rc<Self>, place: u32) -> Result<Value> {
        match self.list.get() {
            Some(list) => Ok(list.iter().nth(place as usize).expect("a place below the order").clone()),
            None => self.list().and_then(|_| self.listed_name(place)),
        }
    }

    pub fn place_of(&self, name: &Value) -> Result<Option<BigUint>> {
        self.find(name)?.map(|x| Ok(self.group()?.place_of(&x, self.control())?)).transpose()
    }

    /// The element that a value names as it stands, if it is one of this group's. What users write goes to `read`.
    pub fn find(&self, name: &Value) -> Result<Option<Element>> {
        if let Names::Matrices(all) = &self.naming.names {
            let Some(matrix) = matrices::matrix_in(all, name)? else { return Ok(None) };
            let group = self.group()?;
            return Ok(
                matrices::find_in(all.space(self.control())?, group, &matrix, self.control())?.map(Element::Perm)
            );
        }
        self.settle_points()?;
        let Some(x) = self.naming.element(name)? else { return Ok(None) };
        Ok((self.is_known_member(name) || self.group()?.contains(&x, self.control())?).then_some(x))
    }

    /// Whether a value is an element as it stands. A yes is remembered, so a loop proves it once for each value.
    #[inline]
    pub fn has(&self, name: &Value) -> Result<bool> {
        if self.is_known_member(name) { Ok(true) } else { self.prove_member(name) }
    }

    fn prove_member(&self, name: &Value) -> Result<bool> {
        let is_member = match &self.naming.names {
            Names::Points(_) => self.find(name)?.is_some(),
            Names::Matrices(all) => {
                let Some(matrix) = matrices::matrix_in(all, name)? else { return Ok(false) };
                match self.bare_matrices().map(|all| all.contains(&matrix, self.control())).transpose()?.flatten() {
                    Some(is_member) => is_member,
                    None => matrices::is_in(all.space(self.control())?, self.group()?, &matrix, self.control())?,
                }
            }
            Names::Tuples(tuples) if tuples.lacks_action() => tuples.has(name)?,
            _ if self.group()?.as_table().is_some() => return Ok(self.find(name)?.is_some()),
            Names::Tuples(tuples) if &tuples.order == self.group()?.order() => tuples.has(name)?,
            Names::Cosets(cosets) if cosets.factor.group.order() == self.group()?.order() => {
                cosets.member(name)?.is_some()
            }
            _ => self.find(name)?.is_some(),
        };
        if is_member {
            self.note_member(name);
        }
        Ok(is_member)
    }

    /// Only a group that the engine holds as permutations knows its members so. In a table a name has its index.
    #[inline]
    pub(super) fn is_known_member(&self, name: &Value) -> bool {
        match name {
            Value::PackedPerm(images) => {
                self.packed_members.get().is_some_and(|members| slot(members, *images).get() == *images)
            }
            Value::Nil => self.naming.is_on_points(),
            _ => match name.perm_stamp() {
                Some(stamp) => stamp.get() == self.id.number(),
                None => name.stamp().is_some_and(|stamp| stamp.is_member_of(self.id)),
            },
        }
    }

    #[inline]
    pub(super) fn note_member(&self, name: &Value) {
        match name {
            Value::PackedPerm(images) => {
                slot(self.packed_members.get_or_init(|| self.room_for_packed_members()), *images).set(*images);
            }
            _ => match name.perm_stamp() {
                Some(stamp) => stamp.set(self.id.number()),
                None => name.stamp().into_iter().for_each(|stamp| stamp.set_member_of(self.id)),
            },
        }
    }

    /// Each slot starts as 0, which is no permutation.
    fn room_for_packed_members(&self) -> Box<[Cell<u64>]> {
        let order = self.known().and_then(|group| group.order_within(MOST_PACKED_MEMBERS / 8));
        vec![Cell::new(0); order.map_or(MOST_PACKED_MEMBERS, |order| (8 * order).next_power_of_two())].into()
    }
}

/// Fibonacci hashing, into a power of two.
#[inline]
fn slot(members: &[Cell<u64>], images: u64) -> &Cell<u64> {
    &members[(images.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> (64 - members.len().trailing_zeros())) as usize]
}
