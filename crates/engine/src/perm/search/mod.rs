//! The questions that backtrack search answers. The objects may lie outside the group searched.

mod backtrack;
mod colors;
mod constraints;
mod least;
mod schedule;
mod subgroups;
mod subsets;
mod tree;

pub use backtrack::Outcome;
use backtrack::{Constraint, Search};
pub use constraints::Block;
use constraints::{Coloring, ElementSet, Elements, Hypergraph, Within};
use rustc_hash::{FxHashMap, FxHashSet};
use subgroups::Subgroups;
use subsets::Aided;
pub use tree::Tree;

use super::{Giant, Perm, PermGroup};
use algebra::{Control, Result};

/// An element, with colours on its points that any conjugator is known to keep. They may be left empty.
pub type Hinted<'a> = (&'a Perm, &'a [u64]);

impl Tree {
    fn subgroup(&mut self, constraint: impl Constraint, cx: &Control) -> Result<PermGroup> {
        let may_be_linear = self.may_be_linear(cx)?;
        let mut search = Search::new(self, constraint, cx);
        if may_be_linear { search.subgroup_by_either_base() } else { search.whole_subgroup() }
    }

    /// `symmetry` keeps the right object.
    fn element(&mut self, constraint: impl Constraint, symmetry: &PermGroup, cx: &Control) -> Result<Option<Perm>> {
        let may_be_linear = self.may_be_linear(cx)?;
        let mut search = Search::new(self, constraint, cx);
        if may_be_linear {
            search.element_by_either_base(symmetry.clone())
        } else {
            search.any_element(|_| Ok(symmetry.clone()))
        }
    }

    pub fn normalizer(&mut self, subgroup: &PermGroup, cx: &Control) -> Result<PermGroup> {
        self.subgroup(Subgroups::new(&[subgroup]), cx)
    }

    /// Whether two subgroups of one order are conjugate. `normalizer` is that of `b`.
    pub fn are_conjugate(
        &mut self,
        a: &PermGroup,
        b: &PermGroup,
        normalizer: &PermGroup,
        cx: &Control,
    ) -> Result<bool> {
        Ok(b.includes(a, cx)? || self.element(Subgroups::new(&[a, b]), normalizer, cx)?.is_some())
    }

    pub fn centralizer(&mut self, (x, hint): Hinted, cx: &Control) -> Result<PermGroup> {
        let sides = [std::slice::from_ref(x); 2];
        self.subgroup(Elements::new(sides, [hint; 2]), cx)
    }

    /// A `g` with `g x g⁻¹ = y`. `commuting` is the centraliser of `y`, if it is known.
    pub fn conjugator(
        &mut self,
        x: Hinted,
        y: Hinted,
        commuting: Option<&PermGroup>,
        cx: &Control,
    ) -> Result<Option<Perm>> {
        let constraint = Elements::new([x.0, y.0].map(std::slice::from_ref), [x.1, y.1]);
        match commuting {
            Some(known) => self.element(constraint, known, cx),
            None => Search::new(self, constraint, cx).any_element(|tree| tree.centralizer(y, cx)),
        }
    }
}

/// The points that have not the commonest colour.
fn rarer_points(colors: &[u32]) -> Vec<u32> {
    let mut counts = FxHashMap::<u32, usize>::default();
    colors.iter().for_each(|&color| *counts.entry(color).or_default() += 1);
    let commonest = counts.into_iter().max_by_key(|&(color, count)| (count, color)).map(|(color, _)| color);
    (0..).zip(colors).filter(|&(_, &color)| Some(color) != commonest).map(|(point, _)| point).collect()
}

fn covered_points(blocks: &FxHashSet<Block>) -> Vec<u32> {
    let mut points = Vec::from_iter(blocks.iter().flat_map(|block| block.points.iter().copied()));
    points.sort_unstable();
    points.dedup();
    points
}

impl PermGroup {
    /// The group, if it is a giant whose points hold all that `perms` move.
    fn giant_around(&self, perms: &[&Perm]) -> Option<&Giant> {
        self.giant().filter(|&giant| perms.iter().all(|x| giant.holds_points_of(x)))
    }

    pub(crate) fn centralizer(&self, perms: &[Perm], cx: &Control) -> Result<PermGroup> {
        if let [x] = perms
            && let Some(giant) = self.giant_around(&[x])
        {
            return Ok(giant.centralizer(x));
        }
        Tree::new(self).subgroup(Elements::new([perms; 2], [&[]; 2]), cx)
    }

    pub(crate) fn center(&self, cx: &Control) -> Result<PermGroup> {
        if self.giant().is_some() { Ok(PermGroup::trivial(self.degree())) } else { self.centralizer(self.gens(), cx) }
    }

    /// A `g` with `g x g⁻¹ = y`.
    pub(crate) fn conjugator(&self, x: &Perm, y: &Perm, cx: &Control) -> Result<Option<Perm>> {
        match self.giant_around(&[x, y]) {
            Some(giant) => Ok(giant.conjugator(x, y)),
            None => Tree::new(self).conjugator((x, &[]), (y, &[]), None, cx),
        }
    }

    pub fn set_stabilizer(&self, set: &[usize], cx: &Control) -> Result<PermGroup> {
        let mut inside = vec![0; self.degree()];
        set.iter().for_each(|&point| inside[point] = 1);
        self.coloring_stabilizer(&inside, cx)
    }

    /// All that keeps the colour of each point.
    pub fn coloring_stabilizer(&self, colors: &[u32], cx: &Control) -> Result<PermGroup> {
        match self.giant() {
            Some(giant) => Ok(giant.coloring_stabilizer(colors)),
            None => self.aided_stabilizer(Coloring([colors; 2]), rarer_points(colors), cx),
        }
    }

    /// A `g` with `to[g(p)] = from[p]` for each point.
    pub fn coloring_transporter(&self, from: &[u32], to: &[u32], cx: &Control) -> Result<Option<Perm>> {
        match self.giant() {
            Some(giant) => Ok(giant.coloring_transporter(from, to)),
            None => {
                let symmetry = || self.coloring_stabilizer(to, cx);
                self.aided_transporter(Coloring([from, to]), [from, to].map(rarer_points), symmetry, cx)
            }
        }
    }

    pub fn hypergraph_stabilizer(&self, blocks: &FxHashSet<Block>, cx: &Control) -> Result<PermGroup> {
        match self.giant() {
            Some(giant) => giant.hypergraph_stabilizer(blocks, cx),
            None => self.hypergraph_stabilizer_by_search(blocks, cx),
        }
    }

    pub(crate) fn hypergraph_stabilizer_by_search(&self, blocks: &FxHashSet<Block>, cx: &Control) -> Result<PermGroup> {
        self.aided_stabilizer(Hypergraph([blocks; 2]), covered_points(blocks), cx)
    }

    pub fn hypergraph_transporter(
        &self,
        from: &FxHashSet<Block>,
        to: &FxHashSet<Block>,
        cx: &Control,
    ) -> Result<Option<Perm>> {
        if from.len() != to.len() {
            return Ok(None);
        }
        if let Some(giant) = self.giant() {
            return giant.hypergraph_transporter([from, to], cx);
        }
        let symmetry = || self.hypergraph_stabilizer(to, cx);
        self.aided_transporter(Hypergraph([from, to]), [from, to].map(covered_points), symmetry, cx)
    }

    /// Any solution keeps these points together.
    fn aided_stabilizer(
        &self,
        constraint: impl Constraint<State = ()> + Copy,
        points: Vec<u32>,
        cx: &Control,
    ) -> Result<PermGroup> {
        let found =
            Tree::new(self).aided_by_subsets(constraint, &[points], |search, budget| search.subgroup(budget), cx)?;
        Ok(found.expect("the identity keeps any object"))
    }

    /// Any solution takes the first points to the second. `symmetry` gives the subgroup that keeps the right object, and is
    /// called only if a short search does not settle it.
    fn aided_transporter(
        &self,
        constraint: impl Constraint<State = ()> + Copy,
        sides: [Vec<u32>; 2],
        symmetry: impl FnOnce() -> Result<PermGroup>,
        cx: &Control,
    ) -> Result<Option<Perm>> {
        let mut tree = Tree::new(self);
        match Search::new(&mut tree, constraint, cx).short_element()? {
            Outcome::Found(g) => Ok(Some(g)),
            Outcome::OutOfBudget if sides[0].len() == sides[1].len() => {
                let symmetry = symmetry()?;
                let run = |search: &mut Search<Aided<_>>, budget| {
                    search.set_symmetry(symmetry.clone());
                    search.element(budget)
                };
                tree.aided_by_subsets(constraint, &sides, run, cx)
            }
            Outcome::OutOfBudget | Outcome::Exhausted => Ok(None),
        }
    }

    /// All that conjugates a set of permutations to itself.
    pub(crate) fn complex_stabilizer(&self, perms: &[Perm], cx: &Control) -> Result<PermGroup> {
        Search::new(&mut Tree::new(self), ElementSet(perms.iter().cloned().collect()), cx).whole_subgroup()
    }

    /// By search only if neither group holds or normalises the other, and the larger is no giant.
    pub(crate) fn intersection(&self, other: &PermGroup, cx: &Control) -> Result<PermGroup> {
        let (small, large) = if self.order() <= other.order() { (self, other) } else { (other, self) };
        if large.includes(small, cx)? {
            return Ok(small.clone());
        }
        if let Some(giant) = large.giant() {
            let outside = Giant::on_all(self.degree(), false).without(&giant.points).points;
            let inside = small.stabilizer(&outside, cx)?;
            return Ok(if giant.even { inside.even_part() } else { inside });
        }
        for (a, b) in [(small, large), (large, small)] {
            if b.is_normalized_by(a.gens(), cx)? {
                return a.meet_normal(b, cx);
            }
        }
        Search::new(&mut Tree::new(small), Within(Tree::new(large)), cx).whole_subgroup()
    }

    pub(crate) fn normalizer(&self, subgroup: &PermGroup, cx: &Control) -> Result<PermGroup> {
        match subgroup.giant() {
            Some(giant) => self.set_stabilizer(&giant.points, cx),
            None => Tree::new(self).normalizer(subgroup, cx),
        }
    }

    /// A short search for a `g` with `g a g⁻¹ = b`, where the two have one order.
    pub(crate) fn easy_subgroup_conjugator(&self, a: &PermGroup, b: &PermGroup, cx: &Control) -> Result<Outcome<Perm>> {
        if b.includes(a, cx)? {
            return Ok(Outcome::Found(self.identity()));
        }
        Search::new(&mut Tree::new(self), Subgroups::new(&[a, b]), cx).short_element()
    }

    /// A `g` with `g a g⁻¹ = b`.
    pub fn subgroup_conjugator(&self, a: &PermGroup, b: &PermGroup, cx: &Control) -> Result<Option<Perm>> {
        if a.order() != b.order() {
            return Ok(None);
        }
        if b.includes(a, cx)? {
            return Ok(Some(self.identity()));
        }
        Search::new(&mut Tree::new(self), Subgroups::new(&[a, b]), cx).any_element(|_| self.normalizer(b, cx))
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;
    use crate::perm::test_groups::{assorted, elements};
    use algebra::random::Random;

    /// Each search is held against the elements that pass its test, one by one.
    #[test]
    fn every_search_finds_just_what_has_the_property() {
        let cx = Control::default();
        let mut rng = Random::fixed();
        for group in assorted() {
            let members = elements(&group);
            let those = |holds: &dyn Fn(&Perm) -> bool| members.iter().filter(|g| holds(g)).cloned().collect();
            let check =
                |found: Result<PermGroup>, wanted: BTreeSet<Perm>| assert_eq!(elements(&found.unwrap()), wanted);
            for _ in 0..3 {
                let [x, y] = [0, 1].map(|_| group.random(&mut rng, &cx).unwrap());
                let outside = Perm::from_cycles(group.degree(), [[0, 1 + rng.below(group.degree() - 1)]]);
                check(
                    group.centralizer(&[outside.mul(&x)], &cx),
                    those(&|g| outside.mul(&x).conjugate_by(g) == outside.mul(&x)),
                );
                check(group.center(&cx), those(&|g| group.gens().iter().all(|h| h.mul(g) == g.mul(h))));

                let set: Vec<_> = (0..group.degree()).filter(|_| rng.below(3) == 0).collect();
                check(group.set_stabilizer(&set, &cx), those(&|g| set.iter().all(|&p| set.contains(&g.image(p)))));

                let pair = [x.clone(), x.inverse()];
                check(group.complex_stabilizer(&pair, &cx), those(&|g| pair.contains(&x.conjugate_by(g))));

                let subgroup = group.subgroup(&[x.p_part(2), y.p_part(3)], &cx).unwrap();
                let inside = elements(&subgroup);
                let normalizes = |g: &Perm| subgroup.gens().iter().all(|h| inside.contains(&h.conjugate_by(g)));
                check(group.normalizer(&subgroup, &cx), those(&normalizes));

                let moved = group.conjugate_by(&outside);
                check(group.intersection(&moved, &cx), those(&|g| members.contains(&g.conjugate_by(&outside))));

                for target in [x.conjugate_by(&y), x.inverse(), x.conjugate_by(&outside)] {
                    let found = group.conjugator(&x, &target, &cx).unwrap();
                    assert_eq!(found.is_some(), members.iter().any(|g| x.conjugate_by(g) == target));
                    assert!(found.is_none_or(|g| members.contains(&g) && x.conjugate_by(&g) == target));
                }
                for mover in [&y, &outside] {
                    let target = subgroup.conjugate_by(mover);
                    let theirs = elements(&target);
                    let carries = |g: &Perm| subgroup.gens().iter().all(|h| theirs.contains(&h.conjugate_by(g)));
                    let found = group.subgroup_conjugator(&subgroup, &target, &cx).unwrap();
                    assert_eq!(found.is_some(), members.iter().any(carries));
                    assert!(found.is_none_or(|g| members.contains(&g) && carries(&g)));
                }
            }
        }
    }
}
