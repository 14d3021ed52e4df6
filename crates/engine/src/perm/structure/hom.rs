//! Homomorphisms between permutation groups, held as their graphs: source and target act side by side
//! (Holt, Eick and O'Brien, section 4.5). The kernel costs one base change, and an image or a preimage one sift.

use std::sync::OnceLock;

use crate::perm::{Chain, Partition, Perm, PermGroup};
use algebra::control::cached;
use algebra::{Control, Result};

/// Preimages gather generators as a recursion unwinds, and past this many it pays to find fewer.
const MOST_GENERATORS: usize = 24;

#[derive(Debug)]
pub struct Hom {
    pub image: PermGroup,
    pub kernel: PermGroup,
    source_degree: usize,
    /// Where each point of the target sits in the graph, whose first points are the source's.
    target: Vec<usize>,
    graph: PermGroup,
    /// The levels of a chain of the graph that have their base points in the target.
    upper: Chain,
    by_source: OnceLock<Chain>,
}

impl Hom {
    /// `images` are those of the source's generators, and must define a homomorphism.
    pub fn new(source: &PermGroup, degree: usize, images: &[Perm], cx: &Control) -> Result<Hom> {
        let n = source.degree();
        let gens = source.gens().iter().zip(images).map(|(g, image)| g.beside(image)).collect();
        let graph = PermGroup::with_order(n + degree, gens, source.order().clone());
        Hom::from_graph(graph, n, (n..n + degree).collect(), cx)
    }

    /// The action on the parts of a partition that the group respects: an orbit's points, or blocks.
    pub fn on_parts(source: &PermGroup, parts: &Partition, cx: &Control) -> Result<Hom> {
        if parts.sizes.iter().all(|&size| size == 1) {
            return Hom::from_graph(source.clone(), source.degree(), parts.representatives().collect(), cx);
        }
        Hom::new(source, parts.len(), &source.gens().iter().map(|g| parts.action(g)).collect::<Vec<_>>(), cx)
    }

    /// `target` is ascending. The graph acts faithfully on its first `source_degree` points.
    pub fn from_graph(graph: PermGroup, source_degree: usize, target: Vec<usize>, cx: &Control) -> Result<Hom> {
        let mut upper = graph.based_at(&target, cx)?;
        let split = upper.levels.iter().take_while(|level| target.binary_search(&level.point).is_ok()).count();
        let mut kernel = PermGroup::from_chain(upper.tail(split));
        if graph.degree() > source_degree {
            kernel = kernel.mapped(source_degree, |g| g.part(0..source_degree));
        }
        upper.levels.truncate(split);
        let images = graph.gens().iter().map(|g| on_target(&target, g)).collect();
        let image = PermGroup::with_order(target.len(), images, upper.order());
        Ok(Hom { image, kernel, source_degree, target, graph, upper, by_source: OnceLock::new() })
    }

    /// The element of the graph that agrees with `partial` on the base points of the chain.
    fn complete(chain: &Chain, mut partial: Perm) -> Perm {
        let mut back = Perm::identity(chain.degree);
        for level in &chain.levels {
            let point = partial.image(level.point);
            level.unwind(point, &mut partial);
            level.unwind(point, &mut back);
        }
        back.inverse()
    }

    /// `x` must be in the source.
    pub fn map(&self, x: &Perm, cx: &Control) -> Result<Perm> {
        let chain = cached(&self.by_source, || self.graph.based_at(&[], cx))?;
        Ok(on_target(&self.target, &Hom::complete(chain, x.shifted(0, chain.degree))))
    }

    /// Some element that maps to `y`, which must be in the image.
    pub fn lift(&self, y: &Perm) -> Perm {
        let mut images: Vec<_> = (0..self.graph.degree()).collect();
        self.target.iter().zip(y.images()).for_each(|(&point, image)| images[point] = self.target[image]);
        Hom::complete(&self.upper, Perm::from_images(&images)).part(0..self.source_degree)
    }

    pub fn image_of(&self, subgroup: &PermGroup, cx: &Control) -> Result<PermGroup> {
        self.image.subgroup(&subgroup.gens().iter().map(|x| self.map(x, cx)).collect::<Result<Vec<_>>>()?, cx)
    }

    pub fn preimage(&self, subgroup: &PermGroup, cx: &Control) -> Result<PermGroup> {
        if subgroup.is_trivial() {
            return Ok(self.kernel.clone());
        }
        let lifts: Vec<_> = subgroup.gens().iter().map(|y| self.lift(y)).collect();
        self.kernel.extended(&lifts, self.kernel.order() * subgroup.order()).trimmed_past(MOST_GENERATORS, cx)
    }
}

fn on_target(target: &[usize], g: &Perm) -> Perm {
    Perm::from_fn(target.len(), |k| {
        target.binary_search(&g.image(target[k])).expect("the graph keeps the target's points")
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::perm::blocks::block_tower;
    use crate::perm::test_groups::{assorted, elements};

    #[test]
    fn the_action_on_points_or_blocks_maps_and_lifts() {
        let cx = Control::default();
        for group in assorted().iter().filter(|group| !group.is_trivial()) {
            let members = elements(group);
            for parts in block_tower(group.degree(), group.gens(), &group.orbits().proper_lists()[0], &cx).unwrap() {
                let hom = Hom::on_parts(group, &parts, &cx).unwrap();
                assert!(elements(&hom.kernel).iter().eq(members.iter().filter(|g| parts.action(g).is_identity())));
                assert_eq!(elements(&hom.preimage(&hom.image, &cx).unwrap()), members);
                for g in members.iter().step_by(37) {
                    let image = hom.map(g, &cx).unwrap();
                    assert_eq!(image, parts.action(g));
                    assert!(members.contains(&hom.lift(&image)) && parts.action(&hom.lift(&image)) == image);
                }
            }
        }
    }
}
