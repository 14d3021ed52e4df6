//! What keeps a set of sets in a symmetric or alternating group, from a graph that has a vertex for each set.

use rustc_hash::FxHashSet;

use super::Graph;
use crate::perm::{Block, Giant, Perm, PermGroup};
use algebra::{Control, Result};

impl Giant {
    /// A point that the group fixes has a colour of its own. Pairs with this label are edges, and need no vertex.
    fn graph_of(&self, blocks: &FxHashSet<Block>, edge_label: Option<u32>, cx: &Control) -> Result<Graph> {
        let mut colors = Vec::from_iter(1..=self.degree as u32);
        self.points.iter().for_each(|&point| colors[point] = 0);
        let mut edges = Vec::new();
        for block in blocks {
            match block.points[..] {
                [a, b] if Some(block.label) == edge_label => edges.push((a, b)),
                _ => {
                    edges.extend(block.points.iter().map(|&point| (point, colors.len() as u32)));
                    colors.push(self.degree as u32 + 1 + block.label);
                }
            }
        }
        Graph::new(&colors, &edges, false, cx)
    }

    pub(crate) fn hypergraph_stabilizer(&self, blocks: &FxHashSet<Block>, cx: &Control) -> Result<PermGroup> {
        let group = self.graph_of(blocks, edge_label(blocks), cx)?.automorphisms(cx)?.on_first(self.degree, cx)?;
        Ok(if self.even { group.even_part() } else { group })
    }

    pub(crate) fn hypergraph_transporter(
        &self,
        [from, to]: [&FxHashSet<Block>; 2],
        cx: &Control,
    ) -> Result<Option<Perm>> {
        let source = self.graph_of(from, edge_label(from), cx)?;
        let Some(images) = source.isomorphism(&self.graph_of(to, edge_label(from), cx)?, cx)? else { return Ok(None) };
        let g = Perm::from_fn(self.degree, |point| images[point] as usize);
        if self.contains(&g) {
            return Ok(Some(g));
        }
        let keeping = source.automorphisms(cx)?.on_first(self.degree, cx)?;
        Ok(keeping.gens().iter().find(|h| !h.is_even()).map(|odd| g.mul(odd)))
    }
}

fn edge_label(blocks: &FxHashSet<Block>) -> Option<u32> {
    blocks.iter().filter(|block| block.points.len() == 2).map(|block| block.label).min()
}
