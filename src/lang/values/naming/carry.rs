//! Carrying a subgroup or a set from one naming into another, by its generators alone.
//!
//! That is sound only where the two namings multiply the same names alike, which is proved here or not claimed. The
//! numbers below 7 name both `integers-mod` and `units-mod`, so generators of one say nothing of the other.

use std::rc::Rc;

use super::kinds::matrices;
use super::{GroupValue, Names, Naming, Operation};
use crate::lang::{Result, Value, equal};
use crate::limits;
use engine::group::{Element, Group, Subset};
use engine::perm::PermGroup;

/// A set of elements under its naming.
#[derive(Clone)]
pub(super) struct Named {
    pub naming: Rc<Naming>,
    pub subset: Subset,
}

impl Named {
    fn whole(value: &GroupValue) -> Result<Named> {
        Ok(Named { naming: value.naming.clone(), subset: Subset::whole(value.group()?) })
    }

    /// The names of a group, coset or class.
    pub fn of(value: &Value) -> Result<Option<Named>> {
        Ok(match value {
            Value::Group(group) => Some(Named::whole(group)?),
            Value::Set(set) => set.subset().map(|subset| Named { naming: set.naming.clone(), subset: subset.clone() }),
            _ => None,
        })
    }

    /// The same set under another naming, whose elements `target` can multiply. `None` if the groups that define it
    /// have a generator with no name there, or the namings are not seen to multiply alike.
    pub fn carried_into(&self, naming: &Naming, target: &Group) -> Result<Option<Subset>> {
        if self.naming.has_elements_of(naming) {
            return Ok(Some(self.subset.clone()));
        }
        if !self.naming.is_same_kind(naming) {
            return Ok(None);
        }
        let names = self.naming.list(&self.subset.defining_elements())?.items()?;
        let Some(images) = names.iter().map(|name| naming.element(name)).collect::<Result<Option<Vec<_>>>>()? else {
            return Ok(None);
        };
        Ok(self.naming.multiplies_like(naming, &names)?.then(|| self.subset.mapped(&images, target)))
    }
}

/// Two sets under one naming, if one is found that takes both.
pub(super) fn under_one_naming(a: &Named, b: &Named) -> Result<Option<(Rc<Naming>, Subset, Subset)>> {
    if let Some(carried) = b.carried_into(&a.naming, a.subset.arithmetic())? {
        return Ok(Some((a.naming.clone(), a.subset.clone(), carried)));
    }
    if let Some(carried) = a.carried_into(&b.naming, b.subset.arithmetic())? {
        return Ok(Some((b.naming.clone(), carried, b.subset.clone())));
    }
    let (Some(first), Some(second)) = (a.naming.domain()?, b.naming.domain()?) else { return Ok(None) };
    let points = first.union(second);
    let target = PermGroup::trivial(points.len()).into();
    let wide = Naming::points(points, &a.naming.control);
    let both = a.carried_into(&wide, &target)?.zip(b.carried_into(&wide, &target)?);
    Ok(both.map(|(a, b)| (wide, a, b)))
}

/// The intersection of two groups, if they can be brought under one naming.
pub fn common_subgroup(a: &Rc<GroupValue>, b: &Rc<GroupValue>) -> Result<Option<Value>> {
    let Some((naming, first, second)) = under_one_naming(&Named::whole(a)?, &Named::whole(b)?)? else {
        return Ok(None);
    };
    let meet = first.arithmetic().intersection(second.arithmetic(), a.control())?;
    if Rc::ptr_eq(&naming, &a.naming) || naming.has_order_of(&a.naming) {
        return Ok(Some(GroupValue::new(naming, meet).into()));
    }
    // The result is in the order of the first group.
    let back = Named { naming, subset: Subset::whole(&meet) }.carried_into(&a.naming, a.group()?)?;
    Ok(back.map(|meet| a.wrap(meet.arithmetic().clone())))
}

impl Naming {
    /// Whether each element of the engine has the same name under both, so that there is nothing to carry.
    pub fn has_elements_of(&self, other: &Naming) -> bool {
        self.id == other.id
            || match (&self.names, &other.names) {
                (Names::Points(ours), Names::Points(theirs)) => {
                    ours.known().is_some_and(|own| theirs.known() == Some(own))
                }
                (Names::Matrices(ours), Names::Matrices(theirs)) => {
                    ours.known_space().is_some_and(|space| theirs.known_space() == Some(space))
                }
                _ => false,
            }
    }

    /// Whether any names that both have come in the same order under both.
    pub(super) fn has_order_of(&self, other: &Naming) -> bool {
        self.id == other.id
            || (matches!(
                self.names,
                Names::Points(_) | Names::Matrices(_) | Names::ExactMatrices(_) | Names::Residues(_)
            ) && self.is_same_kind(other)
                && !self.has_open_order()
                && !other.has_open_order())
    }

    fn is_same_kind(&self, other: &Naming) -> bool {
        std::mem::discriminant(&self.names) == std::mem::discriminant(&other.names)
    }

    /// True proves that all products of these names are the same under both. The names must be this naming's.
    pub(super) fn multiplies_like(&self, other: &Naming, names: &[Value]) -> Result<bool> {
        if self.id == other.id {
            return Ok(true);
        }
        match (&self.names, &other.names) {
            (Names::Points(_), Names::Points(_)) | (Names::ExactMatrices(_), Names::ExactMatrices(_)) => Ok(true),
            (Names::Residues(ours), Names::Residues(theirs)) => Ok(ours == theirs),
            (Names::Words(ours), Names::Words(theirs)) => Ok(ours.has_formulas_of(theirs)),
            (Names::Polycyclic(_), Names::Polycyclic(_)) => Ok(!self.is_presented_apart_from(other)),
            (Names::Matrices(ours), Names::Matrices(theirs)) if ours.ring == theirs.ring => Ok(true),
            // Over two fields, as with permutation matrices: a matrix is known by how it moves the vectors.
            (Names::Matrices(ours), Names::Matrices(theirs)) => all(names, |name| {
                let space = ours.space(&self.control)?;
                Ok(matrices::matrix_in(ours, name)?.is_some_and(|matrix| space.acts_alike_over(&matrix, &theirs.ring)))
            }),
            (Names::Tuples(ours), Names::Tuples(theirs))
                if ours.is_direct && theirs.is_direct && ours.factors.len() == theirs.factors.len() =>
            {
                all(ours.factors.iter().zip(&theirs.factors).enumerate(), |(k, (ours, theirs))| {
                    let parts: Vec<_> = names.iter().filter_map(|name| name.iter().nth(k)).cloned().collect();
                    multiply_alike(ours, theirs, &parts)
                })
            }
            (Names::Cosets(ours), Names::Cosets(theirs)) => {
                let members = names.iter().map(Value::representative).collect::<Result<Vec<_>>>()?;
                Ok(equal(&ours.normal_subgroup(), &theirs.normal_subgroup(), &self.control)?
                    && multiply_alike(&ours.source, &theirs.source, &members)?)
            }
            _ => Ok(false),
        }
    }
}

impl GroupValue {
    /// Whether the two have the same elements, in whatever order, and the same products.
    pub fn is_same_group(self: &Rc<Self>, other: &Rc<GroupValue>) -> Result<bool> {
        if Rc::ptr_eq(self, other) {
            return Ok(true);
        }
        if self.order()? != other.order()? {
            return Ok(false);
        }
        match self.bare_matrices().zip(other.naming.matrices()) {
            Some((ours, theirs)) if (&ours.ring, ours.dimension) == (&theirs.ring, theirs.dimension) => {
                all(other.generator_names()?.iter(), |name| self.has(name))
            }
            _ => Ok(other.read_subgroup(&self.clone().into())?.is_ok() && self.multiplies_as_in(other)?),
        }
    }

    /// Whether its elements, which must all be in the other group, have the same products there.
    pub fn multiplies_as_in(&self, other: &GroupValue) -> Result<bool> {
        multiply_alike(self, other, &self.naming.list(&self.generators_at_hand()?)?.items()?)
    }
}

/// Whether they multiply alike, for the factors or the source behind a large group. These may be tables, which are
/// compared product by product: a map that respects each product with a generator is a homomorphism.
fn multiply_alike(ours: &GroupValue, theirs: &GroupValue, names: &[Value]) -> Result<bool> {
    if ours.naming.multiplies_like(&theirs.naming, names)? {
        return Ok(true);
    }
    let gens = names.iter().map(|name| ours.element(name)).collect::<Result<Vec<Element>>>()?;
    let group = ours.group()?;
    let cx = ours.control();
    let generated = group.subgroup(&gens, cx)?;
    if generated.order_within(limits::ELEMENTS.most).is_none() || !all(names, |name| theirs.has(name))? {
        return Ok(false);
    }
    all(generated.walk(cx)?, |x| {
        cx.check()?;
        let name = ours.name(&x)?;
        Ok(theirs.has(&name)?
            && all(names.iter().zip(&gens), |(letter, g)| {
                equal(&theirs.calculate(Operation::Product(&name, letter))?, &ours.name(&group.mul(&x, g))?, cx)
            })?)
    })
}

/// `Iterator::all`, for a test that can fail.
pub(super) fn all<T>(items: impl IntoIterator<Item = T>, mut holds: impl FnMut(T) -> Result<bool>) -> Result<bool> {
    for item in items {
        if !holds(item)? {
            return Ok(false);
        }
    }
    Ok(true)
}
