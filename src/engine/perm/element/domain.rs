//! The user's points, and the way between them and the engine's.

use std::fmt;
use std::rc::Rc;

use crate::engine::perm::orbits::NONE;
use crate::engine::perm::{Perm, Permutation};

/// Why a list of numbers is not a cycle.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum CycleFault {
    Zero,
    TooLarge,
    Repeated(u64),
}

impl fmt::Display for CycleFault {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            CycleFault::Zero => write!(f, "0 is not a point: points count from 1"),
            CycleFault::TooLarge => write!(f, "this point is too large: the limit is {}", u32::MAX),
            CycleFault::Repeated(point) => write!(f, "the point {point} comes twice in one cycle"),
        }
    }
}

/// A point as users count it, from 1, to the engine's count from 0.
pub fn point_from_user(number: u64) -> Result<u32, CycleFault> {
    u32::try_from(number).map_err(|_| CycleFault::TooLarge)?.checked_sub(1).ok_or(CycleFault::Zero)
}

pub fn point_for_user(point: u32) -> u64 {
    u64::from(point) + 1
}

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

    pub fn moved_by<'a>(perms: impl IntoIterator<Item = &'a Permutation>) -> Domain {
        let mut points = Vec::new();
        let mut distinct = 0;
        for perm in perms {
            points.extend(perm.moves().into_iter().map(|(point, _)| point));
            // Many permutations of the same points must not take room for each.
            if points.len() > 2 * distinct {
                points.sort_unstable();
                points.dedup();
                distinct = points.len();
            }
        }
        Domain::new(points)
    }

    pub fn union(&self, other: &Domain) -> Domain {
        if self == other { self.clone() } else { Domain::new([&self.0.ascending[..], &other.0.ascending].concat()) }
    }

    pub fn len(&self) -> usize {
        self.0.ascending.len()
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

    /// `None` if the permutation moves a point outside.
    pub fn admit(&self, permutation: &Permutation) -> Option<Perm> {
        if self.0.places == Places::Own {
            return permutation.on_first(self.len());
        }
        let inside = self.points().iter().filter(|&&point| permutation.image(point) != point).count();
        (inside == permutation.moved_count()).then(|| self.restrict(permutation))
    }

    /// The permutation must map the domain to itself. What it does elsewhere is dropped.
    pub fn restrict(&self, permutation: &Permutation) -> Perm {
        if self.0.places == Places::Own
            && let Some(perm) = permutation.on_first(self.len())
        {
            return perm;
        }
        let image = |place| self.place(permutation.image(self.point(place))).expect("the domain is kept");
        Perm::from_fn(self.len(), image)
    }

    pub fn release(&self, perm: &Perm) -> Permutation {
        let moves = self.points().iter().zip(perm.images()).map(|(&point, image)| (point, self.point(image)));
        match self.0.places {
            Places::Own => Permutation::from(perm),
            Places::Table(_) | Places::Searched => Permutation::from_moves(moves),
        }
    }
}
