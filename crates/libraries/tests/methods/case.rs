//! One group to test on, with the elements and subgroups that the probes ask about.

use std::fmt;

use algebra::Control;
use algebra::random::{Random, digest};
use engine::group::{Element, Group};
use engine::perm::PermGroup;
use grp_libraries::small::{self, SmallGroup};
use grp_libraries::transitive::{self, TransitiveGroup};

#[derive(Clone, Copy)]
pub enum Source {
    Small(SmallGroup),
    Transitive(TransitiveGroup),
}

impl Source {
    fn unpack(self) -> PermGroup {
        match self {
            Source::Small(entry) => entry.unpack(&Control::default()).unwrap(),
            Source::Transitive(entry) => entry.unpack(),
        }
    }

    /// The group before it in its library, which is most often much like it.
    fn previous(self) -> Source {
        match self {
            Source::Small(entry) => Source::Small(small::all(entry.order).nth(entry.number.saturating_sub(2)).unwrap()),
            Source::Transitive(entry) => {
                Source::Transitive(transitive::all(entry.degree).nth(entry.number.saturating_sub(2)).unwrap())
            }
        }
    }
}

impl fmt::Display for Source {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Source::Small(entry) => write!(f, "small group {} {}", entry.order, entry.number),
            Source::Transitive(entry) => write!(f, "transitive group {} {}", entry.degree, entry.number),
        }
    }
}

pub struct Case {
    pub source: Source,
    /// It is from random generators, on shuffled points. Its listing numbers the elements for every probe.
    pub group: Group,
    /// A copy that only the listing methods see. It keeps what they find, such as the lattice, for the next probe.
    pub listed: Group,
    pub order: usize,
    /// Random elements.
    pub elements: [Element; 4],
    /// Two random subgroups, and a random normal one.
    pub subgroups: [Group; 2],
    pub normal: Group,
}

impl Case {
    pub fn new(source: Source) -> Case {
        let cx = &Control::default();
        let mut rng =
            Random::seeded(digest(source.to_string().bytes().zip(0..).map(|(byte, at)| u64::from(byte) << 8 | at)));
        let group = Group::from(source.unpack().disguised(&mut rng, cx).unwrap());
        let elements = [(); 4].map(|()| group.random(&mut rng, cx).unwrap());
        let mut powers = |count: usize| -> Vec<_> {
            (0..count).map(|_| group.power(&group.random(&mut rng, cx).unwrap(), &(1 + rng.below(3)).into())).collect()
        };
        let subgroups = [1, 2].map(|count| group.subgroup(&powers(count), cx).unwrap());
        let normal = group.normal_closure(&powers(1), cx).unwrap();
        let listed = group.as_perm().unwrap().clone().into();
        Case { source, order: group.order().try_into().unwrap(), group, listed, elements, subgroups, normal }
    }

    /// The group, with nothing known of it yet.
    pub fn fresh(&self) -> Group {
        self.group.as_perm().unwrap().clone().into()
    }

    /// Another disguise of the group.
    pub fn copy(&self) -> Group {
        self.group.as_perm().unwrap().disguised(&mut Random::fixed(), &Control::default()).unwrap().into()
    }

    /// The group before it in its library.
    pub fn neighbour(&self) -> Group {
        self.source.previous().unpack().into()
    }

    pub fn position(&self, x: &Element) -> u32 {
        self.group.listing(&Control::default()).unwrap().position(x)
    }

    /// The number of an element's class in the listing.
    pub fn class(&self, x: &Element) -> usize {
        self.group.class_number(x, &Control::default()).unwrap()
    }

    /// A subgroup's order, and a hash of its members.
    pub fn members(&self, subgroup: &Group) -> (usize, u64) {
        let members = self.group.listing(&Control::default()).unwrap().members(subgroup);
        (members.order(), digest(members.elements.iter().map(|&x| x.into())))
    }
}
