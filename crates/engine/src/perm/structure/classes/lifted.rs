//! Classes through the solvable radical R: those of G/R, lifted down one layer after another.
//!
//! The partial classes form a tree, and each is lifted alone, so the work is shared among threads. The class of an
//! element is found along one path of that tree, which is kept for the next.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, OnceLock, PoisonError};

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::affine::{PartialClass, Splitting, Step};
use super::{Class, PermClasses};
use crate::perm::structure::radical::RadicalSeries;
use crate::perm::{Perm, PermGroup};
use algebra::control::{Task, cached, deeper};
use algebra::{Control, Result};

/// Tables and orbits are made for each generator, so past this many it pays to find fewer.
const MOST_GENERATORS: usize = 5;

/// Each element of G/R costs a search, so what so many of them gave is kept.
const MOST_KEPT: usize = 1 << 14;

pub struct Lifted {
    series: RadicalSeries,
    top: PermClasses,
    /// For each class of G/R.
    roots: Vec<Node>,
    /// By representative.
    numbers: OnceLock<FxHashMap<Perm, usize>>,
    standardizers: Mutex<FxHashMap<Perm, (usize, Perm)>>,
}

struct Node {
    class: PartialClass,
    below: OnceLock<(Splitting, Vec<OnceLock<Node>>)>,
}

impl From<PartialClass> for Node {
    fn from(class: PartialClass) -> Node {
        Node { class, below: OnceLock::new() }
    }
}

impl Lifted {
    /// `None` proves that there are more classes than `most`.
    pub fn new(series: RadicalSeries, most: usize, cx: &Control) -> Result<Option<(Lifted, Vec<Class>)>> {
        let task = cx.task("lifting classes");
        let Some(top) = PermClasses::at_most(&series.top.image, most, cx)? else { return Ok(None) };
        let root = |(number, class): (usize, &Class)| {
            let centralizer = top.centralizer(&series.top.image, number, cx)?.trimmed_past(MOST_GENERATORS, cx)?;
            Ok(Node::from(PartialClass {
                representative: series.top.lift(&class.representative),
                size: class.size.clone(),
                top: centralizer.gens().iter().map(|c| series.top.lift(c)).collect(),
                top_order: centralizer.order().clone(),
                sequence: Vec::new(),
            }))
        };
        let roots = top.classes.iter().enumerate().map(root).collect::<Result<Vec<_>>>()?;
        let descent = Descent { series: &series, found: AtomicUsize::new(0), most, task, cx };
        let lists = roots.par_iter().map(|root| descent.classes_over(&root.class, 0)).collect::<Result<Vec<_>>>()?;
        if descent.has_too_many() {
            return Ok(None);
        }
        drop(descent);
        Ok(Some((
            Lifted { series, top, roots, numbers: OnceLock::new(), standardizers: Mutex::default() },
            lists.into_iter().flatten().collect(),
        )))
    }

    pub fn class_of(&self, x: &Perm, classes: &[Class], cx: &Control) -> Result<usize> {
        let numbered = || classes.iter().map(|class| class.representative.clone()).zip(0..).collect();
        Ok(self.numbers.get_or_init(numbered)[&self.descend(x, cx)?.representative])
    }

    /// Of a class's representative. It needs no search below G/R.
    pub fn centralizer(&self, x: &Perm, group: &PermGroup, cx: &Control) -> Result<PermGroup> {
        let class = self.descend(x, cx)?;
        let gens = class.top.iter().chain(class.sequence.iter().map(|(c, _)| c)).cloned().collect();
        Ok(PermGroup::with_order(group.degree(), gens, group.order() / &class.size))
    }

    /// For an element of G/R: the number of its class, and an element of G that conjugates it to the representative.
    fn standardizer(&self, y: Perm, cx: &Control) -> Result<(usize, Perm)> {
        let kept = || self.standardizers.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(known) = kept().get(&y) {
            return Ok(known.clone());
        }
        let (number, conjugator) = self.top.standardizer(&self.series.top.image, &y, cx)?;
        let found = (number, self.series.top.lift(&conjugator));
        if kept().len() < MOST_KEPT {
            kept().insert(y, found.clone());
        }
        Ok(found)
    }

    fn descend(&self, x: &Perm, cx: &Control) -> Result<&PartialClass> {
        let top = &self.series.top;
        let mut node = &self.roots[0];
        let mut x = x.clone();
        if !top.image.is_trivial() {
            let (number, conjugator) = self.standardizer(top.map(&x, cx)?, cx)?;
            node = &self.roots[number];
            x = x.conjugate_by(&conjugator);
        }
        for layer in &self.series.layers {
            let (splitting, children) = cached(&node.below, || {
                let splitting = Splitting::new(&node.class, layer, cx)?;
                let children = splitting.orbits.iter().map(|_| OnceLock::new()).collect();
                Ok((splitting, children))
            })?;
            let step = Step { class: &node.class, layer, splitting };
            let number;
            (number, x) = step.standardized(&x);
            node = cached(&children[number], || Ok(step.lifted(&splitting.orbits[number], top, cx)?.into()))?;
        }
        Ok(&node.class)
    }
}

struct Descent<'a> {
    series: &'a RadicalSeries,
    found: AtomicUsize,
    most: usize,
    task: Task<'a>,
    cx: &'a Control,
}

impl Descent<'_> {
    fn has_too_many(&self) -> bool {
        self.found.load(Relaxed) > self.most
    }

    /// Depth first, so that few centralisers are held at once. The last layer needs none.
    fn classes_over(&self, class: &PartialClass, depth: usize) -> Result<Vec<Class>> {
        if self.has_too_many() {
            return Ok(Vec::new());
        }
        let layer = &self.series.layers[depth];
        let splitting = &Splitting::new(class, layer, self.cx)?;
        let step = Step { class, layer, splitting };
        if depth + 1 == self.series.layers.len() {
            self.found.fetch_add(splitting.orbits.len(), Relaxed);
            self.task.advance(splitting.orbits.len());
            let class = |orbit| Class { representative: step.representative(orbit), size: step.size(orbit) };
            return Ok(splitting.orbits.iter().map(class).collect());
        }
        let over = |orbit| deeper(|| self.classes_over(&step.lifted(orbit, &self.series.top, self.cx)?, depth + 1));
        Ok(splitting.orbits.par_iter().map(over).collect::<Result<Vec<_>>>()?.into_iter().flatten().collect())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::group::Group;
    use crate::perm::test_groups::{assorted, library_sample};
    use algebra::random::Random;

    #[test]
    fn lifting_finds_the_classes_that_listing_does() {
        let cx = &Control::default();
        let mut rng = Random::fixed();
        for group in assorted().into_iter().chain(library_sample(20_000)) {
            let Some(series) = RadicalSeries::new(&group, cx).unwrap() else { continue };
            let (lifted, classes) = Lifted::new(series, usize::MAX, cx).unwrap().unwrap();
            let listed = Group::from(group.clone());
            let listed = &listed.classes(cx).unwrap().list;
            assert_eq!(classes.len(), listed.len());
            for class in listed {
                let x = class.representative().perm().clone();
                let number = lifted.class_of(&x, &classes, cx).unwrap();
                assert_eq!(classes[number].size, class.size);
                let conjugate = x.conjugate_by(&group.random(&mut rng, cx).unwrap());
                assert_eq!(lifted.class_of(&conjugate, &classes, cx).unwrap(), number);
                let own = &classes[number].representative;
                assert!(group.conjugator(&x, own, cx).unwrap().is_some());
                assert!(lifted.centralizer(own, &group, cx).unwrap().gens().iter().all(|c| c.mul(own) == own.mul(c)));
            }
        }
    }
}
