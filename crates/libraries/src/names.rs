//! The name that people read: the one that books use, or else the structure, with its number if that is needed.

use algebra::{Control, Result};
use engine::group::{Group, Namer};

use crate::small;

pub struct Name {
    pub text: String,
    /// False where the group is past the library, and is known only as some extension.
    pub fixes_group: bool,
}

/// Only a name with an extension in it can fit two groups.
fn has_extension(name: &str) -> bool {
    name.contains([':', '.'])
}

/// Such as `C2 x SD16`, or `(C4 x C2) : C2 #3`. A direct product of groups with names of their own is named by those.
pub fn name(group: &Group, namer: &mut Namer, cx: &Control) -> Result<Name> {
    let structure = namer.name(group, cx)?;
    if !has_extension(&structure) {
        return Ok(Name { text: structure, fixes_group: true });
    }
    let is_small = group.order_within(small::LARGEST_NAMED_ORDER).is_some();
    let mut fixes_group = true;
    let mut shared_number = None;
    let mut rename = |factor: &Group, own: String| {
        if !has_extension(&own) {
            return Ok(own);
        }
        if let Some(familiar) = factor.familiar_name(cx)? {
            return Ok(familiar);
        }
        let order = factor.order_within(small::LARGEST_NAMED_ORDER);
        let Some((order, number)) = order.zip(order.map(|_| small::identify(factor, cx)).transpose()?.flatten()) else {
            fixes_group = false;
            return Ok(own);
        };
        if !small::is_shared(order, number, &own, cx)? {
            return Ok(own);
        }
        shared_number = Some((factor.order() == group.order()).then_some(number));
        Ok(format!("{own} #{number}"))
    };
    let text = namer.name_by_factors(group, &mut rename, cx)?;
    // A small product gets its own number, and not those of its factors.
    let number = if is_small && shared_number == Some(None) { small::identify(group, cx)? } else { None };
    Ok(Name { text: number.map_or(text, |number| format!("{structure} #{number}")), fixes_group })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_two_small_groups_share_a_name() {
        let cx = &Control::default();
        for order in (1..=63).chain([72, 81]) {
            let named =
                |entry: small::SmallGroup| name(&entry.unpack(cx).unwrap().into(), &mut Namer::default(), cx).unwrap();
            let names: std::collections::BTreeSet<_> =
                small::all(order).map(named).filter(|name| name.fixes_group).map(|name| name.text).collect();
            assert_eq!(names.len(), small::all(order).len(), "order {order}");
        }
    }
}
