//! The conjugacy classes of a permutation group that is not listed.
//!
//! [`PermClasses::at_most`] first refuses a group that a lower bound shows to have too many (`bound`). Then it takes
//! the first of these methods that applies, as `strategy::UnlistedClasses` lists them.
//!
//! 1. A symmetric or alternating group has a class or two for each partition, and they are written down
//!    (`perm::giant`; James and Kerber, section 1.2).
//! 2. A direct product over its orbits has the products of its factors' classes. Each factor starts again at the top.
//! 3. If the solvable radical R is not trivial, the classes of G/R are found from the top, and lifted one elementary
//!    abelian layer at a time, as orbits of affine actions (`lifted`, and `layers::classes`; Mecky and Neubüser, 1989;
//!    Holt, Eick and O'Brien, section 8.7). A layer of over four million vectors leaves the group to the next method.
//! 4. Any other group is sampled by Jerrum's walk through centralisers (`jerrum`; Jerrum, 1995). Elements are told
//!    apart by `invariants`, and failing that by backtrack search (`catalog`). The class equation says when all have
//!    been met.
//!
//! Each method leaves a [`Sorter`] behind, which gives the class of any element later.

mod bound;
mod catalog;
mod invariants;
mod jerrum;
mod lifted;

use std::sync::OnceLock;

use super::radical::RadicalSeries;
use catalog::Catalog;
use jerrum::Walk;
use lifted::Lifted;
use rustc_hash::FxHashMap;

use crate::layers::classes::AtMost;
use crate::perm::{Giant, Perm, PermGroup};
use crate::strategy::UnlistedClasses;
use algebra::control::cached;
use algebra::{Control, Result, limits};

pub type Class = crate::layers::classes::Class<Perm>;

pub struct PermClasses {
    /// They come in no special order.
    pub classes: Vec<Class>,
    sorter: Sorter,
}

/// How the class of an element is found.
enum Sorter {
    /// It is told by its cycle type. The first class of each type is looked up; a second, if there is one, comes next.
    Giant(Giant, OnceLock<FxHashMap<Vec<usize>, usize>>),
    /// It is told by its parts in the factors, whose classes are the digits of its own, the first slowest.
    Product(Vec<(Support, PermClasses)>),
    Lifted(Box<Lifted>),
    Searched(Box<Catalog>),
}

/// For each point, whether a direct factor moves it.
struct Support(Vec<bool>);

impl Support {
    fn part_of(&self, g: &Perm) -> Perm {
        Perm::from_fn(g.degree(), |point| if self.0[point] { g.image(point) } else { point })
    }
}

impl PermClasses {
    pub fn new(group: &PermGroup, cx: &Control) -> Result<PermClasses> {
        match PermClasses::at_most(group, limits::CLASSES.most, cx)? {
            AtMost::All(found) => Ok(found),
            AtMost::More => Err(limits::CLASSES.passed()),
        }
    }

    pub fn at_most(group: &PermGroup, most: usize, cx: &Control) -> Result<AtMost<PermClasses>> {
        if group.giant().is_none() && bound::shows_more_than(most, group, cx)? {
            return Ok(AtMost::More);
        }
        UnlistedClasses::plan(group.profile()).run(cx, |method| {
            let answer = match method {
                UnlistedClasses::Partitions => group.giant().map(|giant| PermClasses::of_giant(giant, most, cx)),
                UnlistedClasses::Factors => {
                    direct_factors(group, cx)?.map(|factors| PermClasses::of_product(group, factors, most, cx))
                }
                UnlistedClasses::Lifting => {
                    RadicalSeries::new(group, cx)?.map(|series| PermClasses::by_lifting(group, series, most, cx))
                }
                UnlistedClasses::Walk => Some(PermClasses::by_walk(group, most, cx)),
            };
            answer.transpose()
        })
    }

    fn of_giant(giant: &Giant, most: usize, cx: &Control) -> Result<AtMost<PermClasses>> {
        /// Past this many points the number of classes is more than 2⁶⁰.
        const COUNTED_POINTS: usize = 400;
        if giant.points.len() > COUNTED_POINTS || giant.class_count(cx)? > most.into() {
            return Ok(AtMost::More);
        }
        let classes = giant.classes(cx)?.into_iter().map(|(representative, size)| Class { representative, size });
        Ok(AtMost::All(PermClasses {
            classes: classes.collect(),
            sorter: Sorter::Giant(giant.clone(), OnceLock::new()),
        }))
    }

    fn by_lifting(group: &PermGroup, series: RadicalSeries, most: usize, cx: &Control) -> Result<AtMost<PermClasses>> {
        let found = Lifted::new(group, series, most, cx)?;
        Ok(found.map(|(lifted, classes)| PermClasses { classes, sorter: Sorter::Lifted(Box::new(lifted)) }))
    }

    fn by_walk(group: &PermGroup, most: usize, cx: &Control) -> Result<AtMost<PermClasses>> {
        let task = cx.task("finding classes");
        let mut walk = Walk::new(group, cx);
        while walk.find_class()? {
            if walk.catalog.classes().len() > most || bound::has_more_invariants_than(most, group, &walk.catalog, cx)? {
                return Ok(AtMost::More);
            }
            task.advance(1);
        }
        let catalog = walk.catalog;
        Ok(AtMost::All(PermClasses {
            classes: catalog.classes().to_vec(),
            sorter: Sorter::Searched(Box::new(catalog)),
        }))
    }

    fn of_product(
        group: &PermGroup,
        factors: Vec<(Support, PermGroup)>,
        most: usize,
        cx: &Control,
    ) -> Result<AtMost<PermClasses>> {
        let mut parts = Vec::new();
        let mut count = 1;
        for (support, factor) in factors {
            let AtMost::All(own) = PermClasses::at_most(&factor, most / count, cx)? else { return Ok(AtMost::More) };
            count *= own.classes.len();
            parts.push((support, own));
        }
        cx.reserve(count.saturating_mul(2 * Perm::footprint(group.degree())))?;
        let mut classes = vec![Class { representative: group.identity(), size: 1u32.into() }];
        for (_, own) in &parts {
            let pairs = classes.iter().flat_map(|a| own.classes.iter().map(move |b| (a, b)));
            let product = |(a, b): (&Class, &Class)| {
                cx.check()?;
                Ok(Class { representative: a.representative.mul(&b.representative), size: &a.size * &b.size })
            };
            classes = pairs.map(product).collect::<Result<_>>()?;
        }
        Ok(AtMost::All(PermClasses { classes, sorter: Sorter::Product(parts) }))
    }

    /// The number of the class of an element of the group.
    pub fn class_of(&self, x: &Perm, cx: &Control) -> Result<usize> {
        match &self.sorter {
            Sorter::Giant(giant, by_type) => {
                let first = cached(by_type, || self.first_of_each_type(cx))?[&x.cycle_type()];
                let is_first = !giant.even || giant.conjugator(x, &self.classes[first].representative).is_some();
                Ok(if is_first { first } else { first + 1 })
            }
            Sorter::Product(parts) => parts.iter().try_fold(0, |number, (support, own)| {
                Ok(number * own.classes.len() + own.class_of(&support.part_of(x), cx)?)
            }),
            Sorter::Lifted(lifted) => lifted.class_of(x, &self.classes, cx),
            Sorter::Searched(catalog) => catalog.class_of(x, cx),
        }
    }

    /// The centraliser of the representative of a class. `group` is the one whose classes these are.
    pub fn centralizer(&self, group: &PermGroup, number: usize, cx: &Control) -> Result<PermGroup> {
        let x = &self.classes[number].representative;
        match &self.sorter {
            Sorter::Giant(..) | Sorter::Product(_) => group.centralizer(std::slice::from_ref(x), cx),
            Sorter::Lifted(lifted) => lifted.centralizer(x, group, cx),
            Sorter::Searched(catalog) => Ok(catalog.centralizers[number].clone()),
        }
    }

    /// The number of the class of `x`, and an element that conjugates `x` to its representative.
    fn standardizer(&self, group: &PermGroup, x: &Perm, cx: &Control) -> Result<(usize, Perm)> {
        let found = match &self.sorter {
            Sorter::Searched(catalog) => {
                let candidate = catalog.candidate(x, cx)?;
                catalog.search_among(&candidate, catalog.alike(&candidate), cx)?
            }
            Sorter::Giant(..) | Sorter::Product(_) | Sorter::Lifted(_) => {
                let number = self.class_of(x, cx)?;
                group.conjugator(x, &self.classes[number].representative, cx)?.map(|g| (number, g))
            }
        };
        Ok(found.expect("an element is conjugate to the representative of its class"))
    }

    fn first_of_each_type(&self, cx: &Control) -> Result<FxHashMap<Vec<usize>, usize>> {
        let mut firsts = FxHashMap::default();
        for (number, class) in self.classes.iter().enumerate() {
            cx.poll(number)?;
            firsts.entry(class.representative.cycle_type()).or_insert(number);
        }
        Ok(firsts)
    }
}

/// The factors that [`direct_factors`] finds, without their points.
pub(crate) fn factors_on_orbits(group: &PermGroup, cx: &Control) -> Result<Option<Vec<PermGroup>>> {
    Ok(direct_factors(group, cx)?.map(|factors| factors.into_iter().map(|(_, factor)| factor).collect()))
}

/// A direct factor for each orbit on which the group acts independently of the rest, and one for the other orbits.
/// `None` if that does not split the group.
fn direct_factors(group: &PermGroup, cx: &Control) -> Result<Option<Vec<(Support, PermGroup)>>> {
    let orbits = group.orbits().proper_lists();
    if orbits.len() == 1 {
        return Ok(None);
    }
    let parts = |support: &Support| group.gens().iter().map(|g| support.part_of(g)).collect::<Vec<_>>();
    let mut supports = Vec::new();
    let mut rest = Support(vec![false; group.degree()]);
    for orbit in orbits {
        let mut support = Support(vec![false; group.degree()]);
        orbit.iter().for_each(|&point| support.0[point] = true);
        if group.contains_all(parts(&support), cx)? {
            supports.push(support);
        } else {
            orbit.iter().for_each(|&point| rest.0[point] = true);
        }
    }
    if supports.is_empty() {
        return Ok(None);
    }
    supports.extend(rest.0.contains(&true).then_some(rest));
    let factor = |support| group.subgroup(&parts(&support), cx).map(|factor| (support, factor));
    supports.into_iter().map(factor).collect::<Result<_>>().map(Some)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::group::Group;
    use crate::perm::catalog::{cyclic, dihedral, direct_product, wreath_product};

    #[test]
    fn every_method_sorts_the_elements_as_listing_does() {
        let cx = Control::default();
        let [s3, a5, a7] = [(3, false), (5, true), (7, true)].map(|(n, even)| Giant::on_all(n, even).group());
        let diagonal = s3.mapped(6, |g| g.beside(g));
        let groups = [
            a7,
            wreath_product(&cyclic(3), &s3, &cx).unwrap(),
            wreath_product(&s3, &cyclic(3), &cx).unwrap(),
            direct_product(&[a5, diagonal, dihedral(4)], &cx).unwrap(),
            direct_product(&[s3.clone(), s3], &cx).unwrap().even_part(),
        ];
        for group in groups {
            let found = PermClasses::new(&group, &cx).unwrap();
            let listed = Group::from(group.clone());
            let listed = &listed.classes(&cx).unwrap().list;
            assert_eq!(found.classes.len(), listed.len());
            assert!(matches!(PermClasses::at_most(&group, listed.len() - 1, &cx), Ok(AtMost::More)));
            for class in listed {
                let number = found.class_of(class.representative().perm(), &cx).unwrap();
                assert_eq!(found.classes[number].size, class.size);
                for x in class.elements(&cx).unwrap() {
                    assert_eq!(found.class_of(x.perm(), &cx).unwrap(), number);
                }
            }
        }
    }

    #[test]
    fn the_classes_of_a_giant_are_counted_before_they_are_made() {
        let count = |n, even| u64::try_from(Giant::on_all(n, even).class_count(&Control::default()).unwrap()).unwrap();
        assert_eq!([count(56, true), count(56, false), count(5, true)], [263_647, 526_823, 5]);
        for (n, even) in (5..20).flat_map(|n| [(n, true), (n, false)]) {
            assert_eq!(Giant::on_all(n, even).classes(&Control::default()).unwrap().len() as u64, count(n, even));
        }
    }
}
