//! The classes of a permutation group through its solvable radical R. Those of G/R are found as any group's are, and
//! [`ClassTree`] lifts them.

use std::sync::{Mutex, OnceLock, PoisonError};

use rustc_hash::FxHashMap;

use super::{Class, PermClasses};
use crate::layers::classes::{AtMost, ClassTree, PartialClass};
use crate::perm::structure::radical::RadicalSeries;
use crate::perm::{Perm, PermGroup};
use algebra::{Control, Result};

/// Tables and orbits are made for each generator, so past this many it pays to find fewer.
const MOST_GENERATORS: usize = 5;

/// Each element of G/R costs a search, so what so many of them gave is kept.
const MOST_KEPT: usize = 1 << 14;

pub struct Lifted {
    tree: ClassTree<RadicalSeries>,
    /// The classes of G/R.
    top: PermClasses,
    /// The number of the class of each representative.
    numbers: OnceLock<FxHashMap<Perm, usize>>,
    standardizers: Mutex<FxHashMap<Perm, (usize, Perm)>>,
}

impl Lifted {
    pub fn new(
        group: &PermGroup,
        series: RadicalSeries,
        most: usize,
        cx: &Control,
    ) -> Result<AtMost<(Lifted, Vec<Class>)>> {
        let AtMost::All(top) = PermClasses::at_most(&series.top.image, most, cx)? else { return Ok(AtMost::More) };
        let root = |(number, class): (usize, &Class)| {
            let centralizer = top.centralizer(&series.top.image, number, cx)?.trimmed_past(MOST_GENERATORS, cx)?;
            Ok(PartialClass {
                representative: series.top.lift(&class.representative),
                size: class.size.clone(),
                top: centralizer.gens().iter().map(|c| series.top.lift(c)).collect(),
                top_order: centralizer.order().clone(),
                sequence: Vec::new(),
            })
        };
        let roots = top.classes.iter().enumerate().map(root).collect::<Result<_>>()?;
        let tree = ClassTree::new(series, group.gens(), roots);
        let AtMost::All(classes) = tree.leaves(most, cx)? else { return Ok(AtMost::More) };
        Ok(AtMost::All((Lifted { tree, top, numbers: OnceLock::new(), standardizers: Mutex::default() }, classes)))
    }

    pub fn class_of(&self, x: &Perm, classes: &[Class], cx: &Control) -> Result<usize> {
        let numbered = || classes.iter().map(|class| class.representative.clone()).zip(0..).collect();
        Ok(self.numbers.get_or_init(numbered)[&self.leaf_of(x, cx)?.representative])
    }

    /// The centraliser of a class's representative. It needs no search below G/R.
    pub fn centralizer(&self, x: &Perm, group: &PermGroup, cx: &Control) -> Result<PermGroup> {
        let class = self.leaf_of(x, cx)?;
        let gens = class.top.iter().chain(class.sequence.iter().map(|(c, _)| c)).cloned().collect();
        Ok(PermGroup::with_order(group.degree(), gens, group.order() / &class.size))
    }

    /// For an element of G/R: the number of its class, and an element of G that conjugates it to the representative.
    fn standardizer(&self, y: Perm, cx: &Control) -> Result<(usize, Perm)> {
        let kept = || self.standardizers.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(known) = kept().get(&y) {
            return Ok(known.clone());
        }
        let onto_top = &self.tree.sequence.top;
        let (number, conjugator) = self.top.standardizer(&onto_top.image, &y, cx)?;
        let found = (number, onto_top.lift(&conjugator));
        if kept().len() < MOST_KEPT {
            kept().insert(y, found.clone());
        }
        Ok(found)
    }

    fn leaf_of(&self, x: &Perm, cx: &Control) -> Result<&PartialClass<Perm>> {
        let onto_top = &self.tree.sequence.top;
        if onto_top.image.is_trivial() {
            return self.tree.class_of(0, x.clone(), cx);
        }
        let (root, conjugator) = self.standardizer(onto_top.map(x, cx)?, cx)?;
        self.tree.class_of(root, x.conjugate_by(&conjugator), cx)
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
            let Ok(AtMost::All((lifted, classes))) = Lifted::new(&group, series, usize::MAX, cx) else {
                panic!("there is no limit")
            };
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
