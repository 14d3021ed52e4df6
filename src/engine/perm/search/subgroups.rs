//! The constraint of conjugating one subgroup to another, which prunes by orbital graphs (after Theißen).
//!
//! A solution maps the stabiliser of the first base points to the stabiliser of their images, so it maps the
//! orbitals of the one to the orbitals of the other. Only the rows of the orbital matrix at base points are held.

use std::rc::Rc;

use super::backtrack::{Constraint, Side};
use super::tree::{Cursor, Tree};
use crate::engine::perm::{Perm, PermGroup};
use crate::engine::random::mix;
use crate::engine::{Control, Result};

const MOST_LAYERS: usize = 4;
const MOST_ROWS: usize = 10;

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

    fn tree(&mut self, side: Side) -> &mut Tree {
        let at = (side as usize).min(self.trees.len() - 1);
        &mut self.trees[at]
    }
}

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
                    state.layers.remove(2);
                }
                state.layers.push(Layer { cursor: state.cursor.clone(), rows: Vec::new() });
            }
        }
        Ok(())
    }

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
                colors.iter_mut().zip(row.iter()).for_each(|(color, &o)| *color = mix(*color, self.sums[o as usize]));
            }
            rows.iter().flat_map(|row| row.iter()).for_each(|&orbital| self.sums[orbital as usize] = 0);
        }
        true
    }

    fn maps(&self, g: &Perm, to: Side, cx: &Control) -> Result<bool> {
        let target = self.trees[(to as usize).min(self.trees.len() - 1)].group();
        target.contains_all(self.trees[0].group().gens().iter().map(|h| h.conjugate_by(g)), cx)
    }
}
