//! Maps between indexed groups, from the images of generators.

use super::Indexed;
use crate::perm::orbits::NONE;
use algebra::{Control, Result};

/// A product of generators that would have two images.
pub struct Clash {
    pub element: u32,
    pub images: [u32; 2],
}

impl Indexed {
    /// The image of each element that some generate, from the images of those. Breadth first, with one product on
    /// each side for each element and generator. An element that is not reached has `NONE`.
    pub(crate) fn extended_map(
        &self,
        target: &Indexed,
        pairs: &[(u32, u32)],
        cx: &Control,
    ) -> Result<std::result::Result<Vec<u32>, Clash>> {
        let mut values = vec![NONE; self.order];
        values[self.identity as usize] = target.identity;
        let mut reached = vec![self.identity];
        let mut at = 0;
        while let Some(&x) = reached.get(at) {
            cx.poll(at)?;
            for &(g, h) in pairs {
                let element = self.mul(x, g);
                let value = target.mul(values[x as usize], h);
                match std::mem::replace(&mut values[element as usize], value) {
                    NONE => reached.push(element),
                    known if known == value => {}
                    known => return Ok(Err(Clash { element, images: [known, value] })),
                }
            }
            at += 1;
        }
        Ok(Ok(values))
    }
}
