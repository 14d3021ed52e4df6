//! Ten of the sporadic simple groups, each on the fewest points that it can have.

use super::listed;
use crate::perm::PermGroup;

/// Made by `data/sporadic.grp`. A line has the name, the order and the generators.
static DATA: &str = include_str!("../../data/sporadic-groups.txt");

pub fn names() -> impl Iterator<Item = &'static str> {
    listed::lines(DATA).filter_map(|line| line.split(' ').next())
}

/// The name may be in any case.
pub fn named(name: &str) -> Option<PermGroup> {
    listed::lines(DATA).find_map(|line| {
        let mut words = line.split(' ');
        words.next().filter(|own| own.eq_ignore_ascii_case(name))?;
        let order = words.next()?.parse().expect("the data are sound");
        Some(listed::group(words, order))
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::group::Group;
    use algebra::Control;

    #[test]
    fn each_is_simple_and_has_the_order_of_its_name() {
        let cx = &Control::default();
        assert_eq!(names().count(), 10);
        for name in names() {
            let stored = named(name).unwrap();
            let group = Group::from(PermGroup::generated(stored.degree(), stored.gens(), None, cx).unwrap());
            assert_eq!(group.order(), stored.order());
            let factors: Vec<_> = group.composition_factors(cx).unwrap().iter().map(ToString::to_string).collect();
            assert_eq!(factors, [name]);
        }
    }
}
