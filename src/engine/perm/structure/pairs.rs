//! Isomorphisms and automorphisms of groups too large to list, by the images of two generators.
//!
//! The second generator is taken from a small class, and only the classes like it are listed.

use num_bigint::BigUint;

use super::classes::PermClasses;
use super::hom::Hom;
use crate::engine::perm::{Perm, PermGroup, orbits};
use crate::engine::random::Random;
use crate::engine::{Control, Result, limits};

/// The largest class that is listed.
const SMALL_CLASS: usize = 200_000;

type IndexSet<T> = indexmap::IndexSet<T, rustc_hash::FxBuildHasher>;

pub struct Pair {
    group: PermGroup,
    classes: Vec<(Perm, BigUint)>,
    /// Each generator, with the size of its class.
    pub gens: [(Perm, BigUint); 2],
}

impl Pair {
    /// `None` if a few hundred tries find none.
    pub fn new(group: &PermGroup, cx: &Control) -> Result<Option<Pair>> {
        let (mut classes, mut rng) = (pairs_of(PermClasses::new(group, cx)?), Random::fixed());
        classes.sort_by(|a, b| a.1.cmp(&b.1));
        for (y, size) in classes.iter().filter(|class| class.1 <= SMALL_CLASS.into()) {
            for _ in 0..if group.normal_closure(std::slice::from_ref(y), cx)?.order() == group.order() { 60 } else { 0 }
            {
                let x = group.random(&mut rng, cx)?;
                if group.subgroup(&[x.clone(), y.clone()], cx)?.order() == group.order() {
                    let first = group.order() / group.centralizer(std::slice::from_ref(&x), cx)?.order();
                    let gens = [(x, first), (y.clone(), size.clone())];
                    return Ok(Some(Pair { group: group.clone(), classes, gens }));
                }
            }
        }
        Ok(None)
    }

    /// The images of the pair under isomorphisms onto `target`, one for each class of them under its inner
    /// automorphisms, up to `most`; and the elements that the second image was sought among.
    pub fn images(&self, target: &PermGroup, most: usize, cx: &Control) -> Result<(Vec<[Perm; 2]>, IndexSet<Perm>)> {
        let classes = if target.gens() == self.group.gens() {
            self.classes.clone()
        } else {
            pairs_of(PermClasses::new(target, cx)?)
        };
        let like = |k: usize| {
            classes.iter().filter(move |class| class.1 == self.gens[k].1 && class.0.order() == self.gens[k].0.order())
        };
        let mut seconds: IndexSet<_> = like(1).map(|class| class.0.clone()).collect();
        let mut at = 0;
        while at < seconds.len() {
            cx.check()?;
            limits::ELEMENTS.check_so_far(seconds.len())?;
            for g in target.gens() {
                seconds.insert(seconds[at].conjugate_by(g));
            }
            at += 1;
        }
        let orders = |x: &Perm, y: &Perm| {
            [x.mul(y), x.commutator(y), x.mul(x).mul(y), x.mul(y).mul(&x.commutator(y))].map(|word| word.order())
        };
        let (wanted, mut found) = (orders(&self.gens[0].0, &self.gens[1].0), Vec::new());
        for (x, _) in like(0) {
            let centralizer = target.centralizer(std::slice::from_ref(x), cx)?;
            let moves: Vec<_> =
                centralizer.gens().iter().map(|c| on(&seconds, |y| Ok(y.conjugate_by(c)))).collect::<Result<_>>()?;
            for y in orbits::orbits(seconds.len(), &moves).firsts.into_iter().map(|first| &seconds[first as usize]) {
                cx.check()?;
                let images = [x.clone(), y.clone()];
                if found.len() < most
                    && x.mul(y).order() == wanted[0]
                    && orders(x, y) == wanted
                    && self.extends(&images, target, cx)?
                {
                    found.push(images);
                }
            }
        }
        Ok((found, seconds))
    }

    fn extends(&self, images: &[Perm; 2], target: &PermGroup, cx: &Control) -> Result<bool> {
        let graph = [0, 1].map(|k| self.gens[k].0.beside(&images[k]));
        Ok(target.subgroup(images, cx)?.order() == target.order()
            && PermGroup::generated(graph[0].degree(), &graph, None, cx)?.order() == target.order())
    }

    /// As it permutes the conjugates of the second generator and their like, which generate the group.
    pub fn automorphisms(&self, cx: &Control) -> Result<PermGroup> {
        let (group, (outer, mut seconds)) = (&self.group, self.images(&self.group, usize::MAX, cx)?);
        seconds.sort_unstable();
        let source = PermGroup::with_order(
            group.degree(),
            self.gens.iter().map(|g| g.0.clone()).collect(),
            group.order().clone(),
        );
        let mut gens: Vec<_> =
            group.gens().iter().map(|g| on(&seconds, |y| Ok(y.conjugate_by(g)))).collect::<Result<_>>()?;
        for images in &outer {
            let hom = Hom::new(&source, group.degree(), images, cx)?;
            gens.push(on(&seconds, |y| cx.check().and_then(|()| hom.map(y, cx)))?);
        }
        Ok(PermGroup::with_order(seconds.len(), gens, group.order() / group.center(cx)?.order() * outer.len()))
    }
}

/// How a map permutes a set.
fn on(set: &IndexSet<Perm>, map: impl Fn(&Perm) -> Result<Perm>) -> Result<Perm> {
    let images = set.iter().map(|y| Ok(set.get_index_of(&map(y)?).unwrap_or_default()));
    Ok(Perm::from_images(&images.collect::<Result<Vec<_>>>()?))
}

fn pairs_of(found: PermClasses) -> Vec<(Perm, BigUint)> {
    found.classes.into_iter().map(|class| (class.representative, class.size)).collect()
}
