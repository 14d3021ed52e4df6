//! The subgroup lattice as a Hasse diagram.

use fixedbitset::FixedBitSet;

use super::Group;
use crate::engine::{Control, Result, limits};

/// With more subgroups than this, a node is a whole class of them.
const MOST_SINGLE: usize = 40;

pub struct Diagram {
    /// By order, ascending.
    pub nodes: Vec<Node>,
    pub by_classes: bool,
}

pub struct Node {
    pub subgroup: Group,
    /// How many subgroups are conjugate to it, with itself.
    pub conjugates: usize,
    /// The nodes just below.
    pub covers: Vec<usize>,
}

impl Group {
    pub fn diagram(&self, cx: &Control) -> Result<Diagram> {
        let (lattice, table) = (self.lattice(cx)?, &self.listing(cx)?.table);
        limits::PICTURE_NODES.check(lattice.classes.len())?;
        let by_classes = lattice.subgroup_count() > MOST_SINGLE;
        let counted = |subgroup: Group| {
            let conjugates = self.order() / self.normalizer(&subgroup, cx)?.order();
            Ok((subgroup, conjugates.try_into().unwrap_or(1)))
        };
        let found = if by_classes {
            self.lattice_classes(cx)?
        } else {
            self.subgroups(cx)?.into_iter().map(counted).collect::<Result<Vec<_>>>()?
        };
        let (mut nodes, mut below): (Vec<Node>, Vec<FixedBitSet>) = (Vec::new(), Vec::new());
        for (at, (subgroup, conjugates)) in found.into_iter().enumerate() {
            let (mut within, mut covers) = (FixedBitSet::with_capacity(at), Vec::new());
            let closure = by_classes.then(|| lattice.classes[at].closure(table));
            for lower in (0..at).rev() {
                cx.check()?;
                let is_cover = !within.contains(lower)
                    && match &closure {
                        Some(closure) => lattice.classes[lower].lies_in(&lattice.classes[at], closure, table),
                        None => subgroup.includes(&nodes[lower].subgroup, cx)?,
                    };
                if is_cover {
                    covers.insert(0, lower);
                    within.insert(lower);
                    within.union_with(&below[lower]);
                }
            }
            nodes.push(Node { subgroup, conjugates, covers });
            below.push(within);
        }
        Ok(Diagram { nodes, by_classes })
    }
}
