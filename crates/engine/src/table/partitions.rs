//! Classes, cosets and double cosets of an indexed group. Parts come in order of their first elements.

use rayon::prelude::*;

use super::{Indexed, Subgroup};
use crate::perm::Partition;
use crate::perm::orbits::NONE;
use algebra::{Control, Result};

/// Below this many products, threads cost more than they save.
const PARALLEL_PRODUCTS: usize = 1 << 15;
/// So many products are made between two looks at the control handle.
const CHUNK: usize = 4096;

impl Indexed {
    /// `map` at every element, on all cores if there are many.
    pub(crate) fn mapped(&self, map: impl Fn(u32) -> u32 + Sync, cx: &Control) -> Result<Vec<u32>> {
        cx.reserve(size_of::<u32>() * self.order)?;
        let mut images = vec![0; self.order];
        let fill = |(chunk, images): (usize, &mut [u32])| {
            images.iter_mut().zip((chunk * CHUNK) as u32..).for_each(|(image, x)| *image = map(x));
            cx.check()
        };
        match self.order < PARALLEL_PRODUCTS {
            true => images.chunks_mut(CHUNK).enumerate().try_for_each(fill)?,
            false => images.par_chunks_mut(CHUNK).enumerate().try_for_each(fill)?,
        }
        Ok(images)
    }

    /// The orbits on the elements of some permutations of them.
    pub(crate) fn orbits_of(&self, maps: &[Vec<u32>]) -> Partition {
        Partition::orbits(self.order, maps, |map, x| map[x] as usize)
    }

    pub(crate) fn conjugation_orbits(&self, conjugators: &[u32], cx: &Control) -> Result<Partition> {
        let maps = conjugators.iter().map(|&g| self.mapped(self.conjugation(g), cx)).collect::<Result<Vec<_>>>()?;
        Ok(self.orbits_of(&maps))
    }

    /// The sets `left x right`: one product for each element. With a trivial side they are cosets.
    pub(crate) fn double_cosets(&self, left: &[u32], right: &Subgroup, cx: &Control) -> Result<Partition> {
        let mut parts = Partition { part_of: vec![NONE; self.order], ..Partition::default() };
        let mut pending = Vec::new();
        let mut coset = right.elements.clone();
        for first in self.elements() {
            if parts.part_of[first as usize] != NONE {
                continue;
            }
            let part = parts.len() as u32;
            let mut size = 0;
            pending.push(first);
            while let Some(x) = pending.pop() {
                if parts.part_of[x as usize] == NONE {
                    cx.poll(size / right.order() + parts.len())?;
                    coset.copy_from_slice(&right.elements);
                    self.premultiply(x, &mut coset);
                    coset.iter().for_each(|&y| parts.part_of[y as usize] = part);
                    size += right.order();
                    pending.extend(left.iter().map(|&g| self.mul(g, x)));
                }
            }
            parts.firsts.push(first);
            parts.sizes.push(size as u32);
        }
        Ok(parts)
    }
}
