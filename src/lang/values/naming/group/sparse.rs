//! The symmetries of a large graph. They may be many, and each move a few of a million points, so they are not written out
//! as the engine's permutations until a question needs that.

use std::rc::Rc;
use std::sync::Arc;

use crate::lang::values::naming::{GroupValue, Naming};
use crate::lang::{Result, Value};
use crate::limits;
use algebra::Control;
use engine::graph::Symmetries;
use engine::perm::PermGroup;
use permutations::point::point_for_user;
use permutations::{Domain, Permutation};

/// Up to so many images in all, the generators are written out at once.
const WRITTEN_IMAGES: usize = 1 << 20;

/// They move the places of the naming's domain, and every one of those.
pub struct Sparse(pub Symmetries);

impl Sparse {
    pub fn group(&self, domain: &Domain, cx: &Control) -> Result<PermGroup> {
        Ok(self.0.on_first(limits::DEGREE.check(domain.len())?, cx)?)
    }

    pub fn generator_names(&self, domain: &Domain, cx: &Control) -> Result<Value> {
        let name = |moves: &Vec<(u32, u32)>| {
            let mut moves =
                Vec::from_iter(moves.iter().map(|&(v, image)| [v, image].map(|at| domain.point(at as usize)).into()));
            moves.sort_unstable();
            Ok(Permutation::from_moves(moves))
        };
        Value::try_list(self.0.gens.iter().map(name), cx)
    }
}

impl GroupValue {
    /// The symmetries move the places of the vertices.
    pub fn of_symmetries(
        mut symmetries: Symmetries,
        vertices: &Domain,
        control: &Arc<Control>,
    ) -> Result<Rc<GroupValue>> {
        let mut is_moved = vec![false; vertices.len()];
        symmetries.gens.iter().flatten().for_each(|&(v, _)| is_moved[v as usize] = true);
        let moved = Domain::new(
            vertices.points().iter().zip(is_moved).filter(|(_, is_moved)| *is_moved).map(|(&v, _)| v).collect(),
        );
        let place = |v: u32| moved.place(vertices.point(v as usize)).expect("it is moved") as u32;
        symmetries.gens.iter_mut().flatten().for_each(|(v, image)| (*v, *image) = (place(*v), place(*image)));
        let is_small = symmetries.gens.len().saturating_mul(moved.len()) <= WRITTEN_IMAGES;
        let value = GroupValue::sparse(Naming::points(moved, control), Sparse(symmetries));
        Ok(if is_small { GroupValue::new(value.naming.clone(), value.group()?.clone()) } else { value })
    }

    /// The orbits, if the generators are held so.
    pub fn sparse_orbits(&self) -> Option<Value> {
        let (sparse, domain) = (self.sparse.as_ref()?, self.points().ok()?);
        let points =
            |orbit: Vec<usize>| orbit.into_iter().map(|place| point_for_user(domain.point(place))).collect::<Value>();
        Some(sparse.0.orbits(domain.len()).lists().into_iter().map(points).collect())
    }
}
