//! Which group a script is about, once it has been gone through.

use std::ops::Range;
use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::reader::Reader;
use crate::systems::values::value::{Given, Group, Stake, Unknown, Value};
use crate::systems::words::USUAL_NAME;
use crate::{Fault, Parsed, ROWS_AS_IMAGES, short};

/// A value that the script leaves, with its name if it has one.
struct Left<'a, 'r> {
    name: Option<&'a str>,
    value: &'r Value<'a>,
    place: &'r Range<usize>,
}

impl Left<'_, '_> {
    fn unknown(&self, least: Stake) -> Option<&Unknown> {
        if let Value::Unknown(unknown) = self.value {
            Some(&**unknown).filter(|unknown| unknown.stake >= least)
        } else {
            None
        }
    }

    fn group(&self) -> Option<Parsed<Rc<Group>>> {
        self.value.is_group().then(|| self.value.as_group(self.place))
    }
}

/// The one group that is given by generators or a table; failing that, a symmetric or alternating group that holds
/// nothing else; failing that, the one list of permutations, or all the permutations.
pub fn choose(reader: &Reader, notes: &mut Vec<Fault>) -> Parsed<Rc<Group>> {
    if let Some((value, place)) = &reader.returned {
        return value.as_group(place);
    }
    let named = reader.script.variables.iter().map(|(&name, (value, place))| Left { name: Some(name), value, place });
    let mut left: Vec<_> =
        named.chain(reader.shown.iter().map(|(value, place)| Left { name: None, value, place })).collect();
    left.sort_by_key(|left| left.place.start);
    let refuse_unknown =
        |least| left.iter().find_map(|left| left.unknown(least)).map_or(Ok(()), |unknown| Err(unknown.why.clone()));
    refuse_unknown(Stake::TheGroup)?;
    let groups = left.iter().filter_map(Left::group).collect::<Parsed<Vec<_>>>()?;
    let (giants, generated): (Vec<_>, Vec<_>) = groups.into_iter().partition(|group| group.is_giant());
    if let Some(stray) = reader.stray.clone().filter(|_| !generated.is_empty() || !giants.is_empty()) {
        return Err(Fault::new(stray, "this stands beside a group, but is no part of it")
            .help("put it among the generators, or in a comment"));
    }
    let (yielding, generated): (Vec<_>, Vec<_>) = generated.into_iter().partition(|group| group.yields);
    if let Some(group) = only(if generated.is_empty() { yielding } else { generated })? {
        for other in left.iter().filter(|left| is_another_group(left, &group)) {
            let name = other.name.filter(|&name| name != USUAL_NAME).ok_or_else(|| two_groups(other.place))?;
            let message = format!("{} is passed over, for the group that is given by its generators", short(name));
            notes.push(Fault::new(other.place.clone(), message));
        }
        return Ok(group);
    }
    refuse_unknown(Stake::Anything)?;
    let has_ambient = giants.iter().any(|giant| giant.is_ambient.get());
    if let Some(giant) = only(giants.into_iter().filter(|giant| !giant.is_ambient.get()).collect())? {
        return Ok(giant);
    }
    let is_listed = |left: &&Left| match left.value {
        Value::List(list) => !matches!(list.items(), [] | [Value::Integer(_) | Value::Text(_) | Value::Word(_), ..]),
        _ => false,
    };
    let mut lists: Vec<_> = left.iter().filter(is_listed).collect();
    if lists.iter().any(|left| !left.value.is_sets_of_points()) {
        lists.retain(|left| !left.value.is_sets_of_points());
    }
    if let Some(list) = only(lists.iter().map(|left| left.value.as_group(left.place)).collect::<Parsed<_>>()?)? {
        notes.extend(doubts_about(&list, lists[0], &left));
        return Ok(list);
    }
    let loose: Vec<_> = left
        .iter()
        .filter_map(|left| if let Value::Permutation(g) = left.value { Some(g.clone()) } else { None })
        .collect();
    if loose.is_empty() || has_ambient {
        refuse_unknown(Stake::Answer)?;
        return Err(Fault::new(0..0, "no group is made here").help("end with Group(…), or sub<…> in Magma"));
    }
    Ok(Rc::new(Group::new(Given::Generators(loose), &(0..0))))
}

/// What may have been meant otherwise, where a list is taken for the generators.
fn doubts_about(group: &Group, list: &Left, all: &[Left]) -> Vec<Fault> {
    let Some(generators) = group.generators() else { return Vec::new() };
    let mut doubts = Vec::new();
    let starts_with_images = matches!(list.value.items(list.place), Ok([Value::List(_), ..]));
    if starts_with_images && generators.first().is_some_and(|g| g.is_identity()) {
        doubts.push(Fault::new(list.place.clone(), ROWS_AS_IMAGES));
    }
    let listed = FxHashSet::from_iter(generators);
    let is_left_out = |left: &&Left| matches!(left.value, Value::Permutation(g) if !listed.contains(g));
    if let Some((name, place)) = all.iter().filter(is_left_out).find_map(|left| Some((left.name?, left.place))) {
        let message = format!("{} is passed over, since it is not in the list of generators", short(name));
        doubts.push(Fault::new(place.clone(), message));
    }
    doubts
}

fn is_another_group(left: &Left, chosen: &Group) -> bool {
    match left.value {
        Value::Group(group) => (group.is_giant() && !group.is_ambient.get()) || (group.yields && !chosen.yields),
        _ => left.unknown(Stake::AnotherGroup).is_some(),
    }
}

/// The first, if all the others only repeat it.
fn only(groups: Vec<Rc<Group>>) -> Parsed<Option<Rc<Group>>> {
    let mut groups = groups.into_iter();
    let Some(first) = groups.next() else { return Ok(None) };
    groups.find(|other| !other.is_written_as(&first)).map_or(Ok(Some(first)), |other| Err(two_groups(&other.place)))
}

fn two_groups(place: &Range<usize>) -> Fault {
    Fault::new(place.clone(), "there is more than one group here")
        .help("keep one group in a file, or end it with return G;")
}
