//! Which group a script is about, once it has been gone through.

use std::ops::Range;
use std::rc::Rc;

use super::reader::Reader;
use super::value::{Given, Group, Stake, Unknown, Value};
use super::words::USUAL_NAME;
use crate::formats::{Fault, Parsed, short};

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
    let lists = lists.into_iter().map(|left| left.value.as_group(left.place));
    if let Some(list) = only(lists.collect::<Parsed<_>>()?)? {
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
