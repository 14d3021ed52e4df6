//! The core of a subgroup, as the meet of random conjugates. Each meet is a backtrack search.

use crate::perm::PermGroup;
use algebra::random::Random;
use algebra::{Control, Result};

impl PermGroup {
    /// The largest subgroup of `subgroup` that this group normalises.
    pub(crate) fn core(&self, subgroup: &PermGroup, cx: &Control) -> Result<PermGroup> {
        if let Some(giant) = self.giant() {
            let holds_alternating = subgroup.order() * 2u32 >= giant.order();
            return Ok(if holds_alternating { subgroup.clone() } else { PermGroup::trivial(self.degree()) });
        }
        let mut rng = Random::fixed();
        let mut core = subgroup.clone();
        while !core.is_normalized_by(self.gens(), cx)? {
            core = core.intersection(&core.conjugate_by(&self.random(&mut rng, cx)?), cx)?;
        }
        Ok(core)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::perm::test_groups::{assorted, elements};

    #[test]
    fn the_core_is_what_lies_in_every_conjugate() {
        let cx = Control::default();
        for group in assorted() {
            for subgroup in [group.sylow(2, &cx), group.derived(&cx), group.stabilizer(&[0], &cx)].map(Result::unwrap) {
                let mut wanted = elements(&subgroup);
                for g in elements(&group) {
                    wanted.retain(|h| subgroup.contains(&h.conjugate_by(&g), &cx).unwrap());
                }
                assert_eq!(elements(&group.core(&subgroup, &cx).unwrap()), wanted);
            }
        }
    }
}
