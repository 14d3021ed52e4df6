//! Groups, sets and maps in a saved session. Elements are saved by their names, which no later release will change.

mod namings;

use std::cell::OnceCell;
use std::rc::Rc;
use std::sync::Arc;

pub use namings::naming_apart;

use super::set::Members;
use super::{GroupValue, Mapping, Naming, SetValue};
use crate::lang::saving::format::{Object, SetShape, damaged};
use crate::lang::saving::parts::{Part, Taken, integer, positive};
use crate::lang::{Origin, Result, Value};
use crate::limits::CANONICAL_ORDER;
use algebra::Control;
use engine::group::{Element, Group, Homomorphism, Shape, Subset};
use engine::point_group::{PointGroup, Symbol};
use libraries::small;

/// What a set may be called. One that a later release names otherwise is a plain set here.
const NOUNS: [&str; 4] = ["coset", "class", "double coset", "product of subgroups"];

type Apart = Result<(Object, Vec<Part>)>;

/// Some parts, and then the names of some elements.
fn with_names(first: impl IntoIterator<Item = Part>, naming: &Naming, elements: &[Element]) -> Result<Vec<Part>> {
    first.into_iter().map(Ok).chain(elements.iter().map(|x| naming.name(x).map(Part::Value))).collect()
}

pub fn subgroup_apart(naming: &Rc<Naming>, group: &Group) -> Apart {
    let parts = with_names([Part::Naming(naming.clone())], naming, &group.gens())?;
    Ok((Object::Subgroup { order: integer(group.order()) }, parts))
}

pub fn group_apart(value: &GroupValue) -> Apart {
    let naming = Part::Naming(value.naming.clone());
    if let Some(packed) = value.packed {
        let [order, number] = [packed.entry.order, packed.entry.number].map(|n| n as u32);
        return Ok((Object::SmallGroup { order, number, is_entry: packed.is_worked_on_in_copy }, Vec::new()));
    }
    if value.all_matrices().is_some() {
        return Ok((Object::AllMatrices, vec![naming]));
    }
    if let Some(points) = value.awaited_points() {
        if let Some(owner) = points.owner().filter(|_| points.known().is_none()) {
            return Ok((Object::Automorphisms, vec![owner.clone().into()]));
        }
        value.group()?;
    }
    if value.sparse.is_some() {
        value.group()?;
    }
    let known = value.known().map(|group| Part::Subgroup(value.naming.clone(), group.clone()));
    let point_group = value.point_group.get().map(|geometry| geometry.symbol().into());
    let object = Object::Group { is_known: known.is_some(), has_generators: value.given.is_some(), point_group };
    Ok((object, with_names([naming].into_iter().chain(known), &value.naming, value.given.as_deref().unwrap_or(&[]))?))
}

pub fn set_apart(set: &SetValue) -> Apart {
    let subgroup = |group: &Group| Part::Subgroup(set.naming.clone(), group.clone());
    let subset = match &set.members {
        Members::Elements(subset) => subset,
        Members::Conjugates { within, first, count } => {
            return Ok((Object::Conjugates { count: integer(count) }, vec![within.clone().into(), subgroup(first)]));
        }
        Members::Similar(class) => {
            return Ok((Object::MatrixClass, vec![class.within.clone().into(), class.member.clone().into()]));
        }
        Members::DoubleCosets { within, sides: [left, right], count } => {
            let parts = vec![within.clone().into(), subgroup(left), subgroup(right)];
            return Ok((Object::DoubleCosets { count: integer(count) }, parts));
        }
    };
    let (shape, groups) = match subset.shape() {
        Shape::LeftCoset(group) => (SetShape::LeftCoset, vec![group]),
        Shape::RightCoset(group) => (SetShape::RightCoset, vec![group]),
        Shape::DoubleCoset(left, right) => (SetShape::DoubleCoset, vec![left, right]),
        Shape::Class(group) => (SetShape::Class, vec![group]),
    };
    let first = [Part::Naming(set.naming.clone()), set.representative()?.into()];
    let object = Object::Set { noun: set.noun.into(), shape, size: integer(&subset.size) };
    Ok((object, first.into_iter().chain(groups.into_iter().map(subgroup)).collect()))
}

pub fn map_apart(map: &Mapping) -> Apart {
    let mut parts = vec![map.source.clone().into(), map.target.clone().into()];
    if let Some(rule) = &map.rule {
        parts.push(Part::Subgroup(map.target.naming.clone(), rule.image.clone()));
        for (x, y) in rule.pairs() {
            parts.extend([map.source.name(x)?.into(), map.target.name(y)?.into()]);
        }
    }
    Ok((Object::Map, parts))
}

pub fn origin_apart(origin: &Origin) -> Apart {
    let value = match origin {
        Origin::Elements(naming) => return Ok((Object::ElementsOrigin, vec![Part::Naming(naming.clone())])),
        Origin::ClassFunction(value) => value,
    };
    let group = value.group()?;
    let is_in_promised_order = group.order_within(CANONICAL_ORDER).is_some() && !value.naming.has_open_order();
    let classes = if is_in_promised_order { &[][..] } else { &group.classes(value.control())?.list };
    let members: Vec<_> = classes.iter().map(|class| class.representative().into_owned()).collect();
    Ok((Object::ClassFunctionOrigin, with_names([value.clone().into()], &value.naming, &members)?))
}

impl Taken {
    fn naming(&mut self) -> Result<Rc<Naming>> {
        if let Part::Naming(naming) = self.part()? { Ok(naming) } else { Err(damaged()) }
    }

    /// It must be under these names.
    fn subgroup(&mut self, naming: &Naming) -> Result<Group> {
        match self.part()? {
            Part::Subgroup(own, group) if own.has_elements_of(naming) => Ok(group),
            _ => Err(damaged()),
        }
    }

    fn group(&mut self) -> Result<Rc<GroupValue>> {
        if let Value::Group(group) = self.value()? { Ok(group) } else { Err(damaged()) }
    }

    fn element(&mut self, naming: &Naming) -> Result<Element> {
        naming.element(&self.value()?)?.ok_or_else(damaged)
    }

    fn elements(&mut self, naming: &Naming) -> Result<Vec<Element>> {
        (0..self.0.len()).map(|_| self.element(naming)).collect()
    }
}

/// The checksum stands for the orders and the maps that were proved before they were saved.
pub fn put_together(object: Object, mut parts: Taken, control: &Arc<Control>) -> Result<Part> {
    Ok(match object {
        Object::Naming(record) => Part::Naming(namings::put_together(record, parts, control)?),
        Object::Subgroup { order } => {
            let naming = parts.naming()?;
            let group = naming.arithmetic()?.with_order(&parts.elements(&naming)?, &positive(&order)?);
            Part::Subgroup(naming, group)
        }
        Object::Group { is_known, has_generators, point_group } => {
            let naming = parts.naming()?;
            let known = if is_known { parts.subgroup(&naming)?.into() } else { OnceCell::new() };
            let given = has_generators.then(|| parts.elements(&naming)).transpose()?;
            let value = GroupValue::build(naming, known, given);
            if let Some(symbol) = point_group {
                let geometry = PointGroup::new(Symbol::parse(&symbol).ok_or_else(damaged)?, control)?;
                value.point_group.get_or_init(|| geometry);
            }
            value.into()
        }
        Object::AllMatrices => GroupValue::of_all_matrices(parts.naming()?)?.into(),
        Object::Automorphisms => parts.group()?.automorphism_group()?.into(),
        Object::SmallGroup { order, number, is_entry } => {
            let entry =
                number.checked_sub(1).and_then(|at| small::all(order as usize).nth(at as usize)).ok_or_else(damaged)?;
            let listed = GroupValue::library_entry(entry, control);
            if is_entry { listed } else { listed.working_copy(entry) }.into()
        }
        Object::Set { noun, shape, size } => {
            let naming = parts.naming()?;
            let (member, group) = (parts.element(&naming)?, parts.subgroup(&naming)?);
            let shape = match shape {
                SetShape::LeftCoset => Shape::LeftCoset(group),
                SetShape::RightCoset => Shape::RightCoset(group),
                SetShape::DoubleCoset => Shape::DoubleCoset(group, parts.subgroup(&naming)?),
                SetShape::Class => Shape::Class(group),
            };
            let noun = NOUNS.into_iter().find(|known| *known == noun).unwrap_or("set");
            SetValue::elements(&naming, noun, Subset::new(member, shape, positive(&size)?)).into()
        }
        Object::Conjugates { count } => {
            let within = parts.group()?;
            SetValue::conjugates(&within, parts.subgroup(&within.naming)?, positive(&count)?).into()
        }
        Object::DoubleCosets { count } => {
            let within = parts.group()?;
            let sides = [parts.subgroup(&within.naming)?, parts.subgroup(&within.naming)?];
            SetValue::counted_double_cosets(&within, sides, positive(&count)?).into()
        }
        Object::MatrixClass => {
            let within = parts.group()?;
            within.linear()?.ok_or_else(damaged)?;
            within.class_by_form(&parts.value()?)?.into()
        }
        Object::Map => map(parts)?.into(),
        Object::ElementsOrigin => Part::Origin(Rc::new(Origin::Elements(parts.naming()?)), None),
        Object::ClassFunctionOrigin => {
            let value = parts.group()?;
            let place = |x: &Element| Ok(value.group()?.class_number(x, control)?);
            let places = parts.elements(&value.naming)?.iter().map(place).collect::<Result<Rc<[_]>>>()?;
            Part::Origin(Rc::new(Origin::ClassFunction(value)), Some(places).filter(|places| !places.is_sorted()))
        }
        _ => unreachable!("the other objects have nothing to do with groups"),
    })
}

fn map(mut parts: Taken) -> Result<Value> {
    let (source, target) = (parts.group()?, parts.group()?);
    if parts.0.len() == 0 {
        return Ok(Mapping::projection(source, target));
    }
    let image = parts.subgroup(&target.naming)?;
    let count = parts.0.len() / 2;
    let pairs = (0..count).map(|_| Ok((parts.element(&source.naming)?, parts.element(&target.naming)?)));
    Ok(Mapping::value(&source, &target, Homomorphism::trusted(source.group()?, &image, pairs.collect::<Result<_>>()?)))
}
