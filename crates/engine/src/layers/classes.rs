//! The classes of G from those of G/R, lifted down one layer after another (Mecky and Neubüser, 1989; Holt, Eick and
//! O'Brien, section 8.7).
//!
//! The classes modulo each term form a tree, whose roots are those of G/R and whose leaves are those of G. Each is
//! lifted alone, so the work is shared among threads. The class of an element is found along one path of that tree,
//! which is kept for the next.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use num_bigint::BigUint;

pub use super::affine::{AboveRadical, PartialClass};
use super::affine::{PackedLayer, Shape, Splitting, Step};
use crate::parallel;
use algebra::control::{Task, cached, deeper};
use algebra::{Control, Result};

/// A conjugacy class.
#[derive(Clone)]
pub struct Class<E> {
    pub representative: E,
    pub size: BigUint,
}

/// The end of a search for classes that is to find no more than so many.
pub enum AtMost<T> {
    /// These are all of them.
    All(T),
    /// It is proved that there are more.
    More,
}

impl<T> AtMost<T> {
    pub fn map<U>(self, change: impl FnOnce(T) -> U) -> AtMost<U> {
        match self {
            AtMost::All(found) => AtMost::All(change(found)),
            AtMost::More => AtMost::More,
        }
    }
}

pub struct ClassTree<S: AboveRadical> {
    pub sequence: S,
    shapes: Vec<Shape>,
    roots: Vec<Node<S::Element>>,
}

struct Node<E> {
    class: PartialClass<E>,
    below: OnceLock<Children<E>>,
}

/// How a class splits modulo the next term, and each part once it is asked for.
type Children<E> = (Splitting, Vec<OnceLock<Node<E>>>);

impl<E> From<PartialClass<E>> for Node<E> {
    fn from(class: PartialClass<E>) -> Node<E> {
        Node { class, below: OnceLock::new() }
    }
}

impl<S: AboveRadical> ClassTree<S> {
    /// `gens` generate the group, and `roots` are the classes of G/R. There is at least one layer.
    pub fn new(sequence: S, gens: &[S::Element], roots: Vec<PartialClass<S::Element>>) -> ClassTree<S> {
        let shapes = (0..sequence.layers().len()).map(|depth| Shape::of(&sequence, depth, gens)).collect();
        ClassTree { sequence, shapes, roots: roots.into_iter().map(Node::from).collect() }
    }

    fn layer(&self, depth: usize) -> PackedLayer<'_, S> {
        PackedLayer::new(&self.sequence, depth, self.shapes[depth])
    }

    /// The classes of the group.
    pub fn leaves(&self, most: usize, cx: &Control) -> Result<AtMost<Vec<Class<S::Element>>>> {
        let descent = Descent { tree: self, found: AtomicUsize::new(0), most, task: cx.task("lifting classes"), cx };
        let lists = parallel::map(&self.roots, |root| descent.classes_over(&root.class, 0))?;
        Ok(if descent.has_too_many() { AtMost::More } else { AtMost::All(lists.into_iter().flatten().collect()) })
    }

    /// The class of an element that is a root's representative modulo R.
    pub fn class_of(&self, root: usize, mut x: S::Element, cx: &Control) -> Result<&PartialClass<S::Element>> {
        let mut node = &self.roots[root];
        for layer in (0..self.shapes.len()).map(|depth| self.layer(depth)) {
            let (splitting, children) = cached(&node.below, || {
                let splitting = Splitting::new(&node.class, &layer, cx)?;
                let children = splitting.orbits.iter().map(|_| OnceLock::new()).collect();
                Ok((splitting, children))
            })?;
            let step = Step { class: &node.class, layer: &layer, splitting };
            let number;
            (number, x) = step.standardized(&x);
            node = cached(&children[number], || Ok(step.lifted(&splitting.orbits[number], cx)?.into()))?;
        }
        Ok(&node.class)
    }
}

struct Descent<'a, S: AboveRadical> {
    tree: &'a ClassTree<S>,
    found: AtomicUsize,
    most: usize,
    task: Task<'a>,
    cx: &'a Control,
}

impl<S: AboveRadical> Descent<'_, S> {
    fn has_too_many(&self) -> bool {
        self.found.load(Relaxed) > self.most
    }

    /// It goes depth first, so that few centralisers are held at once. The last layer needs none.
    fn classes_over(&self, class: &PartialClass<S::Element>, depth: usize) -> Result<Vec<Class<S::Element>>> {
        if self.has_too_many() {
            return Ok(Vec::new());
        }
        let layer = &self.tree.layer(depth);
        let splitting = &Splitting::new(class, layer, self.cx)?;
        let step = Step { class, layer, splitting };
        if depth + 1 == self.tree.shapes.len() {
            self.found.fetch_add(splitting.orbits.len(), Relaxed);
            self.task.advance(splitting.orbits.len());
            let class = |orbit| Class { representative: step.representative(orbit), size: step.size(orbit) };
            return Ok(splitting.orbits.iter().map(class).collect());
        }
        let over = |orbit| deeper(|| self.classes_over(&step.lifted(orbit, self.cx)?, depth + 1));
        Ok(parallel::map(&splitting.orbits, over)?.into_iter().flatten().collect())
    }
}
