//! The questions that backtrack search answers. The objects may lie outside the group searched.

mod backtrack;
mod constraints;
mod subgroups;
mod tree;

use backtrack::Search;
use constraints::{ElementSet, Elements, PointSet, Within};
use subgroups::Subgroups;
pub use tree::Tree;

use super::{Giant, Perm, PermGroup};
use crate::engine::{Control, Result};

/// An element, with colours on its points that any conjugator is known to keep. They may be left empty.
pub type Hinted<'a> = (&'a Perm, &'a [u64]);

impl Tree {
    pub fn centralizer(&mut self, (x, hint): Hinted, cx: &Control) -> Result<PermGroup> {
        let sides = [std::slice::from_ref(x); 2];
        Search::new(self, Elements::new(sides, [hint; 2]), cx).subgroup()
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
        Search::new(self, constraint, cx)
            .element(|tree| commuting.map_or_else(|| tree.centralizer(y, cx), |c| Ok(c.clone())))
    }
}

impl PermGroup {
    /// The group, if it is a giant whose points hold all that `perms` move.
    fn giant_around(&self, perms: &[&Perm]) -> Option<&Giant> {
        self.giant().filter(|&giant| perms.iter().all(|x| Giant { even: false, ..giant.clone() }.contains(x)))
    }

    pub fn centralizer(&self, perms: &[Perm], cx: &Control) -> Result<PermGroup> {
        if let [x] = perms
            && let Some(giant) = self.giant_around(&[x])
        {
            return Ok(giant.centralizer(x));
        }
        Search::new(&mut Tree::new(self), Elements::new([perms; 2], [&[]; 2]), cx).subgroup()
    }

    pub fn center(&self, cx: &Control) -> Result<PermGroup> {
        if self.giant().is_some() { Ok(PermGroup::trivial(self.degree())) } else { self.centralizer(self.gens(), cx) }
    }

    /// A `g` with `g x g⁻¹ = y`.
    pub fn conjugator(&self, x: &Perm, y: &Perm, cx: &Control) -> Result<Option<Perm>> {
        match self.giant_around(&[x, y]) {
            Some(giant) => Ok(giant.conjugator(x, y)),
            None => Tree::new(self).conjugator((x, &[]), (y, &[]), None, cx),
        }
    }

    pub fn set_stabilizer(&self, set: &[usize], cx: &Control) -> Result<PermGroup> {
        if let Some(giant) = self.giant() {
            return Ok(giant.set_stabilizer(set));
        }
        let mut inside = vec![false; self.degree()];
        set.iter().for_each(|&point| inside[point] = true);
        Search::new(&mut Tree::new(self), PointSet(inside), cx).subgroup()
    }

    /// All that conjugates a set of permutations to itself.
    pub fn complex_stabilizer(&self, perms: &[Perm], cx: &Control) -> Result<PermGroup> {
        Search::new(&mut Tree::new(self), ElementSet(perms.iter().cloned().collect()), cx).subgroup()
    }

    pub fn intersection(&self, other: &PermGroup, cx: &Control) -> Result<PermGroup> {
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
        Search::new(&mut Tree::new(small), Within(Tree::new(large)), cx).subgroup()
    }

    pub fn normalizer(&self, subgroup: &PermGroup, cx: &Control) -> Result<PermGroup> {
        match subgroup.giant() {
            Some(giant) => self.set_stabilizer(&giant.points, cx),
            None => Search::new(&mut Tree::new(self), Subgroups::new(&[subgroup]), cx).subgroup(),
        }
    }

    /// A `g` with `g a g⁻¹ = b`.
    pub fn subgroup_conjugator(&self, a: &PermGroup, b: &PermGroup, cx: &Control) -> Result<Option<Perm>> {
        if a.order() != b.order() {
            return Ok(None);
        }
        if b.includes(a, cx)? {
            return Ok(Some(self.identity()));
        }
        Search::new(&mut Tree::new(self), Subgroups::new(&[a, b]), cx).element(|_| self.normalizer(b, cx))
    }
}
