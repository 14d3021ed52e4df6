//! Homomorphisms between groups of any kind, given on generators.

use std::sync::OnceLock;

use indexmap::IndexMap;

use super::{Element, Group};
use crate::engine::control::cached;
use crate::engine::limits::CANONICAL_ORDER;
use crate::engine::perm::hom::Hom;
use crate::engine::perm::{Perm, PermGroup};
use crate::engine::{Control, Result};

pub struct Homomorphism {
    source: Group,
    pub image: Group,
    pairs: Vec<(Element, Element)>,
    graph: OnceLock<Hom>,
}

pub enum NotHomomorphism {
    /// The generators given make only this subgroup.
    TooFew(Group),
    /// Two products of the generators give this element, and the products of their images are these two.
    TwoImages(Element, [Element; 2]),
}

impl Homomorphism {
    /// The pairs must be generators of the source and their images under a homomorphism onto `image`.
    pub(super) fn trusted(source: &Group, image: &Group, pairs: Vec<(Element, Element)>) -> Homomorphism {
        Homomorphism { source: source.clone(), image: image.clone(), pairs, graph: OnceLock::new() }
    }

    /// It is a homomorphism just when its graph is no larger than its source.
    pub fn checked(
        source: &Group,
        target: &Group,
        pairs: Vec<(Element, Element)>,
        cx: &Control,
    ) -> Result<std::result::Result<Homomorphism, NotHomomorphism>> {
        let (gens, images): (Vec<_>, Vec<_>) = pairs.iter().cloned().unzip();
        let generated = source.subgroup(&gens, cx)?;
        if generated.order() != source.order() {
            return Ok(Err(NotHomomorphism::TooFew(generated)));
        }
        let map = Homomorphism::trusted(source, &target.subgroup(&images, cx)?, pairs);
        let (degree, total, gens) = map.side_by_side(cx)?;
        let graph = PermGroup::generated(total, &gens, None, cx)?;
        if graph.order() == source.order() {
            return Ok(Ok(map));
        }
        let stray =
            map.image.actor(&graph.stabilizer(&source.action(cx)?.base(cx)?, cx)?.gens()[0], degree..total, cx)?;
        let fallback = NotHomomorphism::TwoImages(source.identity(), [target.identity(), stray]);
        Ok(Err(map.shortest_clash(cx)?.unwrap_or(fallback)))
    }

    fn shortest_clash(&self, cx: &Control) -> Result<Option<NotHomomorphism>> {
        let mut reached = IndexMap::from([(self.source.identity(), self.image.identity())]);
        for at in 0..CANONICAL_ORDER / 10 {
            cx.check()?;
            let Some((x, y)) = reached.get_index(at).map(|(x, y)| (x.clone(), y.clone())) else { break };
            for (g, h) in &self.pairs {
                let (product, image) = (self.source.mul(&x, g), self.image.mul(&y, h));
                let first = reached.entry(product.clone()).or_insert_with(|| image.clone());
                if *first != image {
                    return Ok(Some(NotHomomorphism::TwoImages(product, [first.clone(), image])));
                }
            }
        }
        Ok(None)
    }

    /// The source's degree, the total degree, and the pairs as permutations.
    fn side_by_side(&self, cx: &Control) -> Result<(usize, usize, Vec<Perm>)> {
        let (first, second) = (self.source.action(cx)?.degree(), self.image.action(cx)?.degree());
        let join = |(x, y): &(Element, Element)| Ok(self.source.acting(x, cx)?.beside(&self.image.acting(y, cx)?));
        Ok((first, first + second, self.pairs.iter().map(join).collect::<Result<_>>()?))
    }

    fn graph(&self, cx: &Control) -> Result<&Hom> {
        cached(&self.graph, || {
            let (degree, total, gens) = self.side_by_side(cx)?;
            Hom::from_graph(
                PermGroup::with_order(total, gens, self.source.order().clone()),
                degree,
                (degree..total).collect(),
                cx,
            )
        })
    }

    /// `x` must be in the source.
    pub fn map(&self, x: &Element, cx: &Control) -> Result<Element> {
        let image = self.graph(cx)?.map(&self.source.acting(x, cx)?, cx)?;
        self.image.actor(&image, 0..image.degree(), cx)
    }

    pub fn kernel(&self, cx: &Control) -> Result<Group> {
        let kernel = &self.graph(cx)?.kernel;
        let gens = kernel.gens().iter().map(|g| self.source.actor(g, 0..g.degree(), cx)).collect::<Result<Vec<_>>>()?;
        Ok(self.source.with_order(&gens, kernel.order()))
    }
}
