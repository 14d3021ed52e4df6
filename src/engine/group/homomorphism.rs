//! Homomorphisms between groups of any kind, given on generators.

use std::sync::OnceLock;

use indexmap::IndexMap;

use super::{Element, Group};
use crate::engine::control::cached;
use crate::engine::limits::CANONICAL_ORDER;
use crate::engine::perm::orbits::NONE;
use crate::engine::perm::structure::hom::Hom;
use crate::engine::perm::{Perm, PermGroup};
use crate::engine::{Control, Result};

pub struct Homomorphism {
    source: Group,
    pub image: Group,
    pairs: Vec<(Element, Element)>,
    graph: OnceLock<Hom>,
    /// Between two indexed groups there is no graph, but the image of each element of the source, by its place.
    values: OnceLock<Vec<u32>>,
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
        Homomorphism {
            source: source.clone(),
            image: image.clone(),
            pairs,
            graph: OnceLock::new(),
            values: OnceLock::new(),
        }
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
        if map.is_between_tables() {
            return Ok(match map.tabulate(cx)? {
                Ok(values) => Ok(Homomorphism { values: values.into(), ..map }),
                Err(clash) => Err(clash),
            });
        }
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

    fn is_between_tables(&self) -> bool {
        self.source.as_table().is_some() && self.image.as_table().is_some()
    }

    /// Breadth first, with one product on each side for each element and generator.
    fn tabulate(&self, cx: &Control) -> Result<std::result::Result<Vec<u32>, NotHomomorphism>> {
        let listing = self.source.listing(cx)?;
        let gens: Vec<_> = self.pairs.iter().map(|(g, image)| (listing.position(g), image)).collect();
        let mut values = vec![NONE; listing.table.order];
        values[listing.table.identity as usize] = self.image.identity().index();
        let mut reached = vec![listing.table.identity];
        for at in 0..values.len() {
            cx.poll(at)?;
            let x = reached[at];
            for &(g, image) in &gens {
                let product = listing.table.mul(x, g);
                let value = self.image.mul(&Element::Index(values[x as usize]), image);
                match std::mem::replace(&mut values[product as usize], value.index()) {
                    NONE => reached.push(product),
                    known if known == value.index() => {}
                    known => {
                        let images = [Element::Index(known), value];
                        return Ok(Err(NotHomomorphism::TwoImages(listing.element(product), images)));
                    }
                }
            }
        }
        Ok(Ok(values))
    }

    fn values(&self, cx: &Control) -> Result<&Vec<u32>> {
        cached(&self.values, || Ok(self.tabulate(cx)?.unwrap_or_else(|_| unreachable!("it is a homomorphism"))))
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
        if self.is_between_tables() {
            return Ok(Element::Index(self.values(cx)?[self.source.listing(cx)?.position(x) as usize]));
        }
        let image = self.graph(cx)?.map(&self.source.acting(x, cx)?, cx)?;
        self.image.actor(&image, 0..image.degree(), cx)
    }

    pub fn kernel(&self, cx: &Control) -> Result<Group> {
        if self.is_between_tables() {
            let (listing, values) = (self.source.listing(cx)?, self.values(cx)?);
            let identity = self.image.identity().index();
            let kernel =
                listing.table.subgroup_where(listing.table.elements(), |x| values[x as usize] == identity, cx)?;
            return Ok(listing.group(&kernel));
        }
        let kernel = &self.graph(cx)?.kernel;
        let gens = kernel.gens().iter().map(|g| self.source.actor(g, 0..g.degree(), cx)).collect::<Result<Vec<_>>>()?;
        Ok(self.source.with_order(&gens, kernel.order()))
    }
}
