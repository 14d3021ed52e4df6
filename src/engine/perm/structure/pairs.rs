//! Isomorphisms and automorphisms of groups too large to list, by the images of two generators x and y.
//!
//! Up to an inner automorphism, x goes to the representative of a class like its own, and y to the representative of
//! an orbit of that one's centraliser on the classes like y's. So y is taken from a small class, and only the classes
//! like it are listed. Each candidate costs a few products, and the few that pass cost a chain of twice the degree.

use num_bigint::BigUint;

use super::classes::{Class, PermClasses};
use super::hom::Hom;
use crate::engine::orbit::Orbit;
use crate::engine::perm::{Perm, PermGroup, orbits};
use crate::engine::random::Random;
use crate::engine::{Control, Result, limits};

/// The largest class that is listed.
const SMALL_CLASS: usize = 200_000;
/// Random partners that are tried for each y. In a simple group most of them generate.
const PARTNERS_TRIED: usize = 60;

type PermSet = indexmap::IndexSet<Perm, rustc_hash::FxBuildHasher>;

/// Two generators, each as the representative of its class.
pub struct GeneratingPair {
    group: PermGroup,
    classes: Vec<Class>,
    x: Class,
    y: Class,
}

impl GeneratingPair {
    /// `None` if a few tries for each small class find none.
    pub fn new(group: &PermGroup, cx: &Control) -> Result<Option<GeneratingPair>> {
        let mut classes = PermClasses::new(group, cx)?.classes;
        classes.sort_by(|a, b| a.size.cmp(&b.size));
        let mut rng = Random::fixed();
        for y in classes.iter().filter(|class| class.size <= SMALL_CLASS.into()) {
            if let Some(x) = partner(group, &y.representative, &mut rng, cx)? {
                let size = group.order() / group.centralizer(std::slice::from_ref(&x), cx)?.order();
                let x = Class { representative: x, size };
                return Ok(Some(GeneratingPair { group: group.clone(), x, y: y.clone(), classes }));
            }
        }
        Ok(None)
    }

    pub fn gens(&self) -> [Perm; 2] {
        [self.x.representative.clone(), self.y.representative.clone()]
    }

    /// The images of the pair under an isomorphism onto `target`, which must have the same order.
    pub fn isomorphism(&self, target: &PermGroup, cx: &Control) -> Result<Option<[Perm; 2]>> {
        let classes = match target.gens() == self.group.gens() {
            true => self.classes.clone(),
            false => PermClasses::new(target, cx)?.classes,
        };
        let candidates = members(target, like(&self.y, &classes), cx)?;
        Ok(self.images(target, &classes, &candidates, 1, cx)?.pop())
    }

    /// The automorphism group, as it permutes the classes like y's, which generate the group.
    pub fn automorphisms(&self, cx: &Control) -> Result<PermGroup> {
        let group = &self.group;
        let mut points = members(group, like(&self.y, &self.classes), cx)?;
        let outer = self.images(group, &self.classes, &points, usize::MAX, cx)?;
        points.sort_unstable();
        let mut gens = conjugation_on(&points, group.gens())?;
        let source = PermGroup::with_order(group.degree(), self.gens().into(), group.order().clone());
        for images in &outer {
            let hom = Hom::new(&source, group.degree(), images, cx)?;
            gens.push(action_on(&points, |y| cx.check().and_then(|()| hom.map(y, cx)))?);
        }
        let inner_order = group.order() / group.center(cx)?.order();
        Ok(PermGroup::with_order(points.len(), gens, inner_order * outer.len()))
    }

    /// The images of the pair under up to `most` isomorphisms, no two of which differ by an inner automorphism.
    /// `classes` are the target's, and `candidates` the members of those like y's.
    fn images(
        &self,
        target: &PermGroup,
        classes: &[Class],
        candidates: &PermSet,
        most: usize,
        cx: &Control,
    ) -> Result<Vec<[Perm; 2]>> {
        let wanted: Vec<_> = word_orders(&self.x.representative, &self.y.representative).collect();
        let mut found = Vec::new();
        for x in like(&self.x, classes) {
            let centralizer = target.centralizer(std::slice::from_ref(x), cx)?;
            let orbits = orbits::orbits(candidates.len(), &conjugation_on(candidates, centralizer.gens())?);
            for y in orbits.representatives().map(|place| &candidates[place]) {
                cx.check()?;
                let images = [x.clone(), y.clone()];
                if word_orders(x, y).eq(wanted.iter().cloned()) && self.extends(&images, target, cx)? {
                    found.push(images);
                    if found.len() == most {
                        return Ok(found);
                    }
                }
            }
        }
        Ok(found)
    }

    /// The images define an isomorphism just when they generate the target, and the graph is no larger.
    fn extends(&self, [x, y]: &[Perm; 2], target: &PermGroup, cx: &Control) -> Result<bool> {
        if target.subgroup(&[x.clone(), y.clone()], cx)?.order() != target.order() {
            return Ok(false);
        }
        let graph = [self.x.representative.beside(x), self.y.representative.beside(y)];
        Ok(PermGroup::generated(graph[0].degree(), &graph, None, cx)?.order() == target.order())
    }
}

/// An element that generates the group with `y`, whose conjugates must generate it too.
fn partner(group: &PermGroup, y: &Perm, rng: &mut Random, cx: &Control) -> Result<Option<Perm>> {
    if group.normal_closure(std::slice::from_ref(y), cx)?.order() != group.order() {
        return Ok(None);
    }
    for _ in 0..PARTNERS_TRIED {
        let x = group.random(rng, cx)?;
        if group.subgroup(&[x.clone(), y.clone()], cx)?.order() == group.order() {
            return Ok(Some(x));
        }
    }
    Ok(None)
}

/// The representatives of the classes that have the model's size, and elements of its order.
fn like<'a>(model: &'a Class, classes: &'a [Class]) -> impl Iterator<Item = &'a Perm> {
    let order = model.representative.order();
    let is_like = move |class: &&Class| class.size == model.size && class.representative.order() == order;
    classes.iter().filter(is_like).map(|class| &class.representative)
}

/// Every conjugate of some elements, breadth first.
fn members<'a>(group: &PermGroup, representatives: impl Iterator<Item = &'a Perm>, cx: &Control) -> Result<PermSet> {
    let image = |k: usize, x: &Perm| Ok(x.conjugate_by(&group.gens()[k]));
    let within_limit = |found: &PermSet| limits::ELEMENTS.check_so_far(found.len()).map(|()| false);
    Ok(Orbit::until(representatives.cloned().collect(), group.gens().len(), image, within_limit, cx)?.points)
}

/// The orders of a few short words, which an isomorphism keeps. Each is worked out only when it is asked for.
fn word_orders<'a>(x: &'a Perm, y: &'a Perm) -> impl Iterator<Item = BigUint> + 'a {
    let words: [fn(&Perm, &Perm) -> Perm; 4] =
        [Perm::mul, Perm::commutator, |x, y| x.mul(x).mul(y), |x, y| x.mul(y).mul(&x.commutator(y))];
    words.into_iter().map(move |word| word(x, y).order())
}

fn conjugation_on(set: &PermSet, gens: &[Perm]) -> Result<Vec<Perm>> {
    gens.iter().map(|g| action_on(set, |y| Ok(y.conjugate_by(g)))).collect()
}

/// How a map permutes a set.
fn action_on(set: &PermSet, map: impl Fn(&Perm) -> Result<Perm>) -> Result<Perm> {
    let images = set.iter().map(|y| Ok(set.get_index_of(&map(y)?).expect("the map keeps the set")));
    Ok(Perm::from_images(&images.collect::<Result<Vec<_>>>()?))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::perm::catalog::cyclic;
    use crate::engine::perm::test_groups::{alternating, on_pairs, product, projective_line, symmetric};

    fn pair(group: &PermGroup) -> GeneratingPair {
        GeneratingPair::new(group, &Control::default()).unwrap().unwrap()
    }

    #[test]
    fn outer_automorphisms_are_counted() {
        let groups =
            [symmetric(5), symmetric(6), alternating(6), projective_line(11), product(&[alternating(5), cyclic(3)])];
        let orders = groups.map(|group| pair(&group).automorphisms(&Control::default()).unwrap().order().clone());
        assert_eq!(orders, [120u32, 1440, 1440, 1320, 240].map(BigUint::from));
    }

    #[test]
    fn an_isomorphism_is_found_only_where_there_is_one() {
        let cx = Control::default();
        assert!(pair(&symmetric(5)).isomorphism(&on_pairs(&symmetric(5)), &cx).unwrap().is_some());
        assert!(pair(&alternating(5)).isomorphism(&projective_line(5), &cx).unwrap().is_some());
        assert!(pair(&symmetric(5)).isomorphism(&product(&[alternating(5), cyclic(2)]), &cx).unwrap().is_none());
    }
}
