//! The subgroup lattice as a Hasse diagram.

use fixedbitset::FixedBitSet;

use crate::group::Group;
use algebra::{Control, Result, limits};

/// With more subgroups than this, a node is a whole class of them.
const MOST_SINGLE: usize = 40;

pub struct Diagram {
    /// The nodes come by order, ascending.
    pub nodes: Vec<Node>,
    pub by_classes: bool,
}

pub struct Node {
    pub subgroup: Group,
    /// How many subgroups are conjugate to it, with itself.
    pub conjugates: usize,
    /// The first node that is conjugate to it.
    pub class: usize,
    /// The nodes just below.
    pub covers: Vec<usize>,
}

impl Group {
    /// The lattice of subgroups, or of their classes where those are many.
    pub fn diagram(&self, cx: &Control) -> Result<Diagram> {
        // Searches count the classes long before the lattice would.
        if self.profile().can_be_listed() && self.searches_for_subgroups(cx)? {
            limits::PICTURE_NODES.check(self.subgroup_classes(cx)?.len())?;
        }
        let lattice = self.lattice(cx)?;
        limits::PICTURE_NODES.check(lattice.classes.len())?;
        let by_classes = lattice.subgroup_count() > MOST_SINGLE;
        let nodes = if by_classes { self.class_nodes(cx)? } else { self.subgroup_nodes(cx)? };
        Ok(Diagram { nodes, by_classes })
    }

    fn subgroup_nodes(&self, cx: &Control) -> Result<Vec<Node>> {
        let subgroups = self.subgroups(cx)?;
        let covers = covers(subgroups.len(), |lower, upper| subgroups[upper].includes(&subgroups[lower], cx))?;
        let mut nodes: Vec<Node> = Vec::new();
        for (subgroup, covers) in subgroups.into_iter().zip(covers) {
            let index = self.order() / self.normalizer(&subgroup, cx)?.order();
            let mut class = nodes.len();
            for (at, first) in nodes.iter().enumerate().filter(|(at, node)| node.class == *at) {
                if first.subgroup.order() == subgroup.order()
                    && self.subgroup_conjugator(&first.subgroup, &subgroup, cx)?.is_some()
                {
                    class = at;
                }
            }
            nodes.push(Node {
                subgroup,
                conjugates: index.try_into().expect("no more than the subgroups"),
                class,
                covers,
            });
        }
        Ok(nodes)
    }

    fn class_nodes(&self, cx: &Control) -> Result<Vec<Node>> {
        let classes = &self.lattice(cx)?.classes;
        let table = &self.listing(cx)?.table;
        let representatives: Vec<_> = classes.iter().map(|class| class.representative(table)).collect();
        let covers = covers(classes.len(), |lower, upper| {
            cx.check().map(|()| classes[lower].lies_in(&classes[upper], &representatives[upper], table))
        })?;
        let node = |(class, ((subgroup, conjugates), covers))| Node { subgroup, conjugates, class, covers };
        Ok(self.lattice_classes(cx)?.into_iter().zip(covers).enumerate().map(node).collect())
    }
}

/// For each member of a partial order, those just below it. Each must come after all that are below it.
fn covers(count: usize, is_below: impl Fn(usize, usize) -> Result<bool>) -> Result<Vec<Vec<usize>>> {
    let mut all_covers = Vec::new();
    let mut all_below: Vec<FixedBitSet> = Vec::new();
    for upper in 0..count {
        let mut covers = Vec::new();
        let mut below = FixedBitSet::with_capacity(upper);
        for lower in (0..upper).rev() {
            if !below.contains(lower) && is_below(lower, upper)? {
                covers.push(lower);
                below.insert(lower);
                below.union_with(&all_below[lower]);
            }
        }
        covers.reverse();
        all_covers.push(covers);
        all_below.push(below);
    }
    Ok(all_covers)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_divisor_is_covered_by_its_prime_multiples() {
        let divisors = [1, 2, 3, 4, 6, 12];
        let found = covers(6, |lower, upper| Ok(divisors[upper] % divisors[lower] == 0)).unwrap();
        assert_eq!(found, [vec![], vec![0], vec![0], vec![1], vec![1, 2], vec![3, 4]]);
    }
}
