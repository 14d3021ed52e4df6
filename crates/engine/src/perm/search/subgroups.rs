//! The constraint of conjugating one subgroup to another, which prunes by orbital graphs (after Theißen).
//!
//! A solution maps the stabiliser of the first base points to the stabiliser of their images, so it maps the
//! orbitals of the one to the orbitals of the other. Only the rows of the orbital matrix at base points are held.

use std::rc::Rc;

use super::backtrack::{Constraint, Side};
use super::colors::recolor;
use super::tree::{Cursor, Tree};
use crate::perm::{Perm, PermGroup};
use algebra::random::mix;
use algebra::{Control, Result};

/// Each row costs a pass over the points at every node. Past these numbers one from the middle is dropped, since the
/// first and the latest prune the most.
const MOST_LAYERS: usize = 4;
const MOST_ROWS: usize = 10;
/// The subgroup's own orbits, and its own orbitals, are never dropped.
const KEPT_LAYERS: usize = 2;

pub struct Subgroups {
    /// One tree if the two sides are the same group.
    trees: Vec<Tree>,
    /// The colour of each orbital, zero between uses.
    sums: Vec<u64>,
}

/// A stabiliser in the subgroup, with the orbital of (b, q) for some later base points b and every point q.
#[derive(Clone)]
pub struct Layer {
    cursor: Cursor,
    rows: Vec<Rc<[u32]>>,
}

#[derive(Clone)]
pub struct State {
    /// The stabiliser of all the base points so far.
    cursor: Cursor,
    /// The first holds the subgroup's own orbits, as one row.
    layers: Vec<Layer>,
}

impl Subgroups {
    pub fn new(sides: &[&PermGroup]) -> Subgroups {
        Subgroups { trees: sides.iter().map(|group| Tree::new(group)).collect(), sums: Vec::new() }
    }

    fn place(&self, side: Side) -> usize {
        (side as usize).min(self.trees.len() - 1)
    }

    fn tree(&mut self, side: Side) -> &mut Tree {
        let at = self.place(side);
        &mut self.trees[at]
    }
}

/// For each point, the number of its orbit under the cursor's stabiliser: one row of an orbital matrix.
fn row(tree: &Tree, cursor: &Cursor) -> Rc<[u32]> {
    let node = tree.node(cursor);
    cursor.frame.images().map(|place| (node.offset + node.orbits.part(place)) as u32).collect()
}

impl Constraint for Subgroups {
    type State = State;

    fn start(&mut self, side: Side, _: &mut [u64], _: &Control) -> Result<State> {
        let tree = self.tree(side);
        let layer = |rows| Layer { cursor: tree.root(), rows };
        Ok(State { cursor: tree.root(), layers: vec![layer(vec![row(tree, &tree.root())]), layer(Vec::new())] })
    }

    fn fix(&mut self, side: Side, state: &mut State, point: usize, _: &mut [u64], cx: &Control) -> Result<()> {
        let tree = self.tree(side);
        for layer in &mut state.layers[1..] {
            if tree.orbit_size(&layer.cursor, point) > 1 {
                let below = tree.descend(&layer.cursor, point, cx)?;
                if layer.rows.len() == MOST_ROWS {
                    layer.rows.remove(MOST_ROWS / 2);
                }
                layer.rows.push(row(tree, &below));
            }
        }
        if tree.orbit_size(&state.cursor, point) > 1 {
            state.cursor = tree.descend(&state.cursor, point, cx)?;
            if !tree.node(&state.cursor).group.is_trivial() {
                if state.layers.len() > MOST_LAYERS {
                    state.layers.remove(KEPT_LAYERS);
                }
                state.layers.push(Layer { cursor: state.cursor.clone(), rows: Vec::new() });
            }
        }
        Ok(())
    }

    /// An orbital takes in the colours of its points, and each point those of its orbitals.
    fn refine(&mut self, side: Side, state: &State, colors: &mut [u64]) -> bool {
        let orbitals = self.tree(side).orbit_count;
        self.sums.resize(self.sums.len().max(orbitals), 0);
        for Layer { rows, .. } in &state.layers {
            for (k, row) in rows.iter().enumerate() {
                for (&orbital, &color) in row.iter().zip(&*colors) {
                    let sum = &mut self.sums[orbital as usize];
                    *sum = sum.wrapping_add(mix(color, k as u64));
                }
            }
            for row in rows {
                recolor(colors, row.iter().map(|&orbital| self.sums[orbital as usize]));
            }
            rows.iter().flat_map(|row| row.iter()).for_each(|&orbital| self.sums[orbital as usize] = 0);
        }
        true
    }

    fn maps(&self, g: &Perm, to: Side, cx: &Control) -> Result<bool> {
        let target = self.trees[self.place(to)].group();
        target.contains_all(self.trees[0].group().gens().iter().map(|h| h.conjugate_by(g)), cx)
    }
}
