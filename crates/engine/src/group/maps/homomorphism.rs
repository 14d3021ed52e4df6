//! Homomorphisms between groups of any kind, given on generators.
//!
//! Between two indexed groups the image of every element is stored. One that has a polycyclic group at either end
//! has the images of a polycyclic sequence. Any other is held as its graph.

use std::ops::Range;
use std::sync::OnceLock;

use indexmap::IndexMap;

use crate::group::solvable::SequenceMap;
use crate::group::{Element, Group};
use crate::perm::structure::hom::Hom;
use crate::perm::{Perm, PermGroup};
use algebra::control::cached;
use algebra::{Control, Result};

/// So many of the shortest words are tried for a clash, which is then easy to check by hand.
const SHORT_WORDS: usize = 10_000;

/// A homomorphism, given by the images of generators.
pub struct Homomorphism {
    source: Group,
    pub image: Group,
    pairs: Vec<(Element, Element)>,
    graph: OnceLock<Hom>,
    /// The index of each element's image, by the element's place in the source's listing.
    values: OnceLock<Vec<u32>>,
    on_sequence: OnceLock<SequenceMap>,
}

/// The proof that some images of generators give no homomorphism.
pub enum NotHomomorphism {
    /// The generators given make only this subgroup.
    TooFew(Group),
    /// Two products of the generators give this element, and the products of their images are these two.
    TwoImages(Element, [Element; 2]),
}

type Checked<T> = std::result::Result<T, NotHomomorphism>;

/// The pairs as permutations, with the source on the first points.
struct SideBySide {
    gens: Vec<Perm>,
    image_points: Range<usize>,
}

impl Homomorphism {
    /// The pairs must be generators of the source and their images under a homomorphism onto `image`.
    pub fn trusted(source: &Group, image: &Group, pairs: Vec<(Element, Element)>) -> Homomorphism {
        Homomorphism {
            source: source.clone(),
            image: image.clone(),
            pairs,
            graph: OnceLock::new(),
            values: OnceLock::new(),
            on_sequence: OnceLock::new(),
        }
    }

    /// The pairs must be generators of the source, and permutations of this degree that a homomorphism sends them to.
    pub fn of_action(source: &Group, degree: usize, pairs: Vec<(Element, Perm)>, cx: &Control) -> Result<Homomorphism> {
        if source.as_polycyclic().is_some() {
            let perms = Vec::from_iter(pairs.iter().map(|(_, y)| y.clone()));
            let image = PermGroup::generated(degree, &perms, Some(source.order()), cx)?.into();
            return Ok(Homomorphism::trusted(
                source,
                &image,
                pairs.into_iter().map(|(x, y)| (x, Element::Perm(y))).collect(),
            ));
        }
        let start = source.action(cx)?.degree();
        let gens = pairs.iter().map(|(x, y)| Ok(source.acting(x, cx)?.beside(y))).collect::<Result<_>>()?;
        let graph = PermGroup::with_order(start + degree, gens, source.order().clone());
        let hom = Hom::from_graph(graph, start, (start..start + degree).collect(), cx)?;
        let pairs = pairs.into_iter().map(|(x, y)| (x, Element::Perm(y))).collect();
        let map = Homomorphism::trusted(source, &hom.image.clone().into(), pairs);
        Ok(Homomorphism { graph: hom.into(), ..map })
    }

    /// The homomorphism that takes the first of each pair to the second, if there is one.
    pub fn checked(
        source: &Group,
        target: &Group,
        pairs: Vec<(Element, Element)>,
        cx: &Control,
    ) -> Result<Checked<Homomorphism>> {
        let (gens, images): (Vec<_>, Vec<_>) = pairs.iter().cloned().unzip();
        let generated = source.subgroup(&gens, cx)?;
        if generated.order() != source.order() {
            return Ok(Err(NotHomomorphism::TooFew(generated)));
        }
        let map = Homomorphism::trusted(source, &target.subgroup(&images, cx)?, pairs);
        if map.is_between_tables() {
            return Ok(map.tabulate(cx)?.map(|values| Homomorphism { values: values.into(), ..map }));
        }
        if map.is_on_sequence(cx)? {
            return Ok(match SequenceMap::new(source, &map.image, &map.pairs, true, cx)? {
                Ok(found) => Ok(Homomorphism { on_sequence: found.into(), ..map }),
                Err(stray) => {
                    let at_identity = || NotHomomorphism::TwoImages(source.identity(), [map.image.identity(), stray]);
                    Err(map.short_clash(cx)?.unwrap_or_else(at_identity))
                }
            });
        }
        Ok(map.clash_in_graph(cx)?.map_or(Ok(map), Err))
    }

    /// Generators of the source, each with its image.
    pub fn pairs(&self) -> &[(Element, Element)] {
        &self.pairs
    }

    fn is_between_tables(&self) -> bool {
        self.source.as_table().is_some() && self.image.as_table().is_some()
    }

    fn is_on_sequence(&self, cx: &Control) -> Result<bool> {
        Ok(self.source.as_polycyclic().or(self.image.as_polycyclic()).is_some() && self.source.is_solvable(cx)?)
    }

    fn on_sequence(&self, cx: &Control) -> Result<Option<&SequenceMap>> {
        if self.on_sequence.get().is_none() && !self.is_on_sequence(cx)? {
            return Ok(None);
        }
        let find =
            || Ok(SequenceMap::new(&self.source, &self.image, &self.pairs, false, cx)?.expect("it is not checked"));
        cached(&self.on_sequence, find).map(Some)
    }

    /// The image of each element, by its place.
    fn tabulate(&self, cx: &Control) -> Result<Checked<Vec<u32>>> {
        let source = self.source.listing(cx)?;
        let target = self.image.as_table().expect("it is between tables");
        let gens: Vec<_> = self.pairs.iter().map(|(g, h)| (source.position(g), h.index())).collect();
        let values = source.table.extended_map(target, &gens, cx)?;
        Ok(values.map_err(|clash| {
            NotHomomorphism::TwoImages(source.element(clash.element), clash.images.map(Element::Index))
        }))
    }

    fn values(&self, cx: &Control) -> Result<&Vec<u32>> {
        cached(&self.values, || Ok(self.tabulate(cx)?.unwrap_or_else(|_| unreachable!("it is a homomorphism"))))
    }

    /// It is a homomorphism just when its graph is no larger than its source.
    fn clash_in_graph(&self, cx: &Control) -> Result<Option<NotHomomorphism>> {
        let SideBySide { gens, image_points } = self.side_by_side(cx)?;
        let graph = PermGroup::generated(image_points.end, &gens, None, cx)?;
        if graph.order() == self.source.order() {
            return Ok(None);
        }
        if let Some(clash) = self.short_clash(cx)? {
            return Ok(Some(clash));
        }
        let over_identity = graph.stabilizer(&self.source.action(cx)?.base(cx)?, cx)?;
        let stray = self.image.actor(&over_identity.gens()[0], image_points, cx)?;
        Ok(Some(NotHomomorphism::TwoImages(self.source.identity(), [self.image.identity(), stray])))
    }

    fn short_clash(&self, cx: &Control) -> Result<Option<NotHomomorphism>> {
        let mut reached = IndexMap::from([(self.source.identity(), self.image.identity())]);
        for at in 0..SHORT_WORDS {
            cx.check()?;
            let Some((x, y)) = reached.get_index(at).map(|(x, y)| (x.clone(), y.clone())) else { break };
            for (g, h) in &self.pairs {
                let product = self.source.mul(&x, g);
                let image = self.image.mul(&y, h);
                let first = reached.entry(product.clone()).or_insert_with(|| image.clone());
                if *first != image {
                    return Ok(Some(NotHomomorphism::TwoImages(product, [first.clone(), image])));
                }
            }
        }
        Ok(None)
    }

    fn side_by_side(&self, cx: &Control) -> Result<SideBySide> {
        let start = self.source.action(cx)?.degree();
        let image_points = start..start + self.image.action(cx)?.degree();
        let join = |(x, y): &(Element, Element)| Ok(self.source.acting(x, cx)?.beside(&self.image.acting(y, cx)?));
        Ok(SideBySide { gens: self.pairs.iter().map(join).collect::<Result<_>>()?, image_points })
    }

    fn graph(&self, cx: &Control) -> Result<&Hom> {
        cached(&self.graph, || {
            let SideBySide { gens, image_points } = self.side_by_side(cx)?;
            let graph = PermGroup::with_order(image_points.end, gens, self.source.order().clone());
            Hom::from_graph(graph, image_points.start, image_points.collect(), cx)
        })
    }

    /// `x` must be in the source.
    pub fn map(&self, x: &Element, cx: &Control) -> Result<Element> {
        if self.is_between_tables() {
            return Ok(Element::Index(self.values(cx)?[self.source.listing(cx)?.position(x) as usize]));
        }
        if let Some(map) = self.on_sequence(cx)? {
            return map.image(x, cx);
        }
        let image = self.graph(cx)?.map(&self.source.acting(x, cx)?, cx)?;
        self.image.actor(&image, 0..image.degree(), cx)
    }

    /// Some element that maps to `y`, which must be in the image.
    pub fn lift(&self, y: &Element, cx: &Control) -> Result<Element> {
        if self.is_between_tables() {
            let place = self.values(cx)?.iter().position(|&value| value == y.index()).expect("an element of the image");
            return Ok(self.source.listing(cx)?.element(place as u32));
        }
        if let Some(map) = self.on_sequence(cx)? {
            return map.preimage(y, cx);
        }
        let lifted = self.graph(cx)?.lift(&self.image.acting(y, cx)?);
        self.source.actor(&lifted, 0..lifted.degree(), cx)
    }

    pub fn kernel(&self, cx: &Control) -> Result<Group> {
        if self.is_between_tables() {
            let listing = self.source.listing(cx)?;
            let values = self.values(cx)?;
            let identity = values[listing.table.identity as usize];
            let kernel =
                listing.table.subgroup_where(listing.table.elements(), |x| values[x as usize] == identity, cx)?;
            return Ok(listing.group(kernel.generated()));
        }
        if let Some(map) = self.on_sequence(cx)? {
            return map.kernel(cx);
        }
        let kernel = &self.graph(cx)?.kernel;
        let gens = kernel.gens().iter().map(|g| self.source.actor(g, 0..g.degree(), cx)).collect::<Result<Vec<_>>>()?;
        Ok(self.source.with_order(&gens, kernel.order()))
    }
}
