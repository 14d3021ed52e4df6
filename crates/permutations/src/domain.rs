//! The points that a group works on, and the place of each among them.

use std::rc::Rc;

use engine::perm::orbits::NONE;

/// The points that a group works on, ascending. The engine sees only their places, `0..len`.
#[derive(Clone, Debug, PartialEq)]
pub struct Domain(Rc<Points>);

#[derive(Debug, PartialEq)]
struct Points {
    ascending: Vec<u32>,
    places: Places,
}

#[derive(Debug, PartialEq)]
enum Places {
    /// The points are the first ones, so each is its own place.
    Own,
    /// The place of each point up to the last, or `NONE`.
    Table(Vec<u32>),
    /// The points are too scattered for a table.
    Searched,
}

/// A table of places has at most this many entries for each point.
const TABLE_SPREAD: usize = 16;

impl Domain {
    pub fn new(mut points: Vec<u32>) -> Domain {
        points.sort_unstable();
        points.dedup();
        let extent = points.last().map_or(0, |&last| last as usize + 1);
        let places = if extent == points.len() {
            Places::Own
        } else if extent / TABLE_SPREAD <= points.len() {
            let mut table = vec![NONE; extent];
            points.iter().zip(0..).for_each(|(&point, place)| table[point as usize] = place);
            Places::Table(table)
        } else {
            Places::Searched
        };
        Domain(Rc::new(Points { ascending: points, places }))
    }

    pub fn first(count: usize) -> Domain {
        Domain(Rc::new(Points { ascending: (0..count as u32).collect(), places: Places::Own }))
    }

    pub fn union(&self, other: &Domain) -> Domain {
        if self == other { self.clone() } else { Domain::new([&self.0.ascending[..], &other.0.ascending].concat()) }
    }

    #[expect(clippy::len_without_is_empty, reason = "nothing asks whether a domain is empty")]
    pub fn len(&self) -> usize {
        self.0.ascending.len()
    }

    /// Whether the points are the first ones, so that each is its own place.
    #[inline]
    pub fn is_first(&self) -> bool {
        self.0.places == Places::Own
    }

    pub fn points(&self) -> &[u32] {
        &self.0.ascending
    }

    pub fn point(&self, place: usize) -> u32 {
        self.0.ascending[place]
    }

    #[inline]
    pub fn place(&self, point: u32) -> Option<usize> {
        match &self.0.places {
            Places::Own => Some(point as usize).filter(|&place| place < self.len()),
            Places::Table(table) => table.get(point as usize).filter(|&&place| place != NONE).map(|&at| at as usize),
            Places::Searched => self.0.ascending.binary_search(&point).ok(),
        }
    }
}
