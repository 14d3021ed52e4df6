//! The orbit-stabiliser algorithm (Holt, Eick and O'Brien, section 4.1), for any group acting on anything.
//!
//! An orbit costs one image and one look-up for each point and generator.

use std::hash::Hash;

use indexmap::IndexSet;
use num_bigint::BigUint;
use rustc_hash::FxBuildHasher;

use algebra::{Control, Error, limits};

pub type Hashed<X> = IndexSet<X, FxBuildHasher>;

/// Points in the order found.
pub trait Store {
    type Point;
    type Error: From<Error>;

    fn count(&self) -> usize;
    fn point(&self, number: usize) -> &Self::Point;
    /// The number of a point, which is added if it is new.
    fn number(&mut self, point: Self::Point, cx: &Control) -> Result<usize, Self::Error>;
}

impl<X: Hash + Eq> Store for Hashed<X> {
    type Point = X;
    type Error = Error;

    fn count(&self) -> usize {
        self.len()
    }

    fn point(&self, number: usize) -> &X {
        &self[number]
    }

    #[inline]
    fn number(&mut self, point: X, _: &Control) -> Result<usize, Error> {
        Ok(self.insert_full(point).0)
    }
}

/// A generator, applied to a point.
#[derive(Clone, Copy, PartialEq)]
pub struct Edge {
    pub from: u32,
    pub generator: u32,
}

/// An orbit, with a Schreier tree and the action of each generator.
pub struct Orbit<S> {
    pub points: S,
    seeds: usize,
    generators: usize,
    /// For each point that has been gone through, its image under each generator.
    images: Vec<u32>,
    /// For each point after the seeds, the edge that found it: the Schreier tree.
    tree: Vec<Edge>,
}

impl<X: Hash + Eq> Orbit<Hashed<X>> {
    pub(crate) fn of(
        seed: X,
        generators: usize,
        image: impl FnMut(usize, &X) -> Result<X, Error>,
        cx: &Control,
    ) -> Result<Self, Error> {
        Orbit::new(Hashed::from_iter([seed]), generators, image, cx)
    }

    /// The orbit that [`Orbit::of`] gives. Once the orbit has grown long, `length` is asked for its whole length, so
    /// that one past the limit is refused early.
    pub fn foreseen(
        seed: X,
        generators: usize,
        image: impl FnMut(usize, &X) -> Result<X, Error>,
        length: impl FnOnce() -> Result<BigUint, Error>,
        cx: &Control,
    ) -> Result<Self, Error> {
        /// An orbit of this length has cost more than its stabiliser most often does.
        const LONG: usize = 1 << 19;
        let mut length = Some(length);
        let is_enough = |found: &Hashed<X>| match length.take_if(|_| found.len() > LONG) {
            Some(length) => limits::ORBIT.check_big(&length()?).map(|_| false),
            None => Ok(false),
        };
        Orbit::until(Hashed::from_iter([seed]), generators, image, is_enough, cx)
    }
}

impl<S: Store> Orbit<S> {
    /// Breadth first. `image` applies the generator with a number to a point.
    pub(crate) fn new(
        seeds: S,
        generators: usize,
        image: impl FnMut(usize, &S::Point) -> Result<S::Point, S::Error>,
        cx: &Control,
    ) -> Result<Orbit<S>, S::Error> {
        Orbit::until(seeds, generators, image, |_| Ok(false), cx)
    }

    /// `is_enough` is asked before each point is gone through.
    #[inline]
    pub fn until(
        seeds: S,
        generators: usize,
        mut image: impl FnMut(usize, &S::Point) -> Result<S::Point, S::Error>,
        mut is_enough: impl FnMut(&S) -> Result<bool, S::Error>,
        cx: &Control,
    ) -> Result<Orbit<S>, S::Error> {
        /// Memory is looked at, and progress told, once in so many points.
        const BATCH: usize = 256;
        let task = cx.task("finding an orbit");
        let mut orbit = Orbit { seeds: seeds.count(), points: seeds, generators, images: Vec::new(), tree: Vec::new() };
        let mut from = 0;
        while from < orbit.points.count() && !is_enough(&orbit.points)? {
            cx.check()?;
            if from % BATCH == BATCH - 1 {
                task.advance(BATCH);
                limits::ORBIT.check_so_far(orbit.points.count())?;
                cx.reserve(orbit.points.count() * size_of::<S::Point>())?;
            }
            for generator in 0..generators {
                let to = orbit.points.number(image(generator, orbit.points.point(from))?, cx)?;
                if to == orbit.seeds + orbit.tree.len() {
                    orbit.tree.push(Edge { from: from as u32, generator: generator as u32 });
                }
                orbit.images.push(to as u32);
            }
            from += 1;
        }
        Ok(orbit)
    }

    pub(crate) fn len(&self) -> usize {
        self.points.count()
    }

    pub fn image(&self, generator: usize, point: usize) -> usize {
        self.images[point * self.generators + generator] as usize
    }

    /// The edge that found a point. A seed has none.
    pub(crate) fn edge_to(&self, point: usize) -> Option<Edge> {
        point.checked_sub(self.seeds).map(|at| self.tree[at])
    }

    /// The generators whose product, from left to right, takes a seed to a point.
    pub(crate) fn word_to(&self, point: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(self.edge_to(point), |edge| self.edge_to(edge.from as usize))
            .map(|edge| edge.generator as usize)
    }

    /// The edges outside the tree, each of which gives a Schreier generator. Neighbours in the list would mostly
    /// give the same one, so they are taken by a stride.
    pub(crate) fn loops(&self) -> impl Iterator<Item = Edge> {
        let count = self.images.len();
        let stride = (count * 5 / 8..).find(|&stride| num_integer::gcd(stride, count) == 1).expect("count + 1 is one");
        let places = (0..count).scan(0, move |at, _| Some(std::mem::replace(at, (*at + stride) % count)));
        let edge = |at: usize| Edge { from: (at / self.generators) as u32, generator: (at % self.generators) as u32 };
        places.filter(move |&at| self.edge_to(self.images[at] as usize) != Some(edge(at))).map(edge)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_tree_reaches_each_point_and_the_loops_are_the_other_edges() {
        let act = |k: usize, x: u64| x * [2, 3][k] % 101;
        let orbit = Orbit::of(1, 2, |k, &x| Ok(act(k, x)), &Control::default()).unwrap();
        assert_eq!((orbit.len(), orbit.loops().count()), (100, 101));
        assert!((0..100).all(|at| orbit.word_to(at).fold(1, |x, k| act(k, x)) == orbit.points[at]));
    }
}
