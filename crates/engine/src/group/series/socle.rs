//! Groups with no abelian normal subgroup: their minimal normal subgroups, and their direct factors.

use num_bigint::BigUint;

use crate::group::view::View;
use crate::group::{Element, Group};
use crate::perm::structure::series;
use algebra::{Control, Result};

impl Group {
    /// The Fitting subgroup must be trivial. Each is then sought in the centraliser of those before it.
    pub(crate) fn nonabelian_minimal_normal_subgroups(&self, cx: &Control) -> Result<Vec<Group>> {
        let mut found = Vec::new();
        let mut rest = self.clone();
        while !rest.is_trivial() {
            let minimal = match self.view(&rest) {
                View::Perm(group, rest) => series::minimal_normal_within(group, rest, cx)?.into(),
                View::Indexed(..) | View::Polycyclic(..) => {
                    self.minimal_normal_above(&self.trivial_subgroup(), &rest, cx)?
                }
            };
            rest = rest.centralizer(&Group::gens(&minimal), cx)?;
            found.push(minimal);
        }
        Ok(found)
    }

    /// The direct factors that split no further, given all the minimal normal subgroups, none abelian.
    ///
    /// The group is a subdirect product of its actions on them. These are taken in one at a time, and each block so far
    /// that is no longer a direct factor joins the new one: r² centralisers for r subgroups.
    pub(crate) fn direct_factors_over_socle(&self, minimal: &[Group], cx: &Control) -> Result<Vec<Group>> {
        let centralizer = |chosen: &dyn Fn(usize) -> bool| {
            let gens: Vec<Element> =
                (0..minimal.len()).filter(|&k| chosen(k)).flat_map(|k| minimal[k].gens()).collect();
            self.centralizer(&gens, cx)
        };
        let action =
            |chosen: &dyn Fn(usize) -> bool| -> Result<BigUint> { Ok(self.order() / centralizer(chosen)?.order()) };
        let mut blocks: Vec<Vec<usize>> = Vec::new();
        for new in 0..minimal.len() {
            let whole = action(&|k| k <= new)?;
            let mut joined = vec![new];
            for block in std::mem::take(&mut blocks) {
                if action(&|k| block.contains(&k))? * action(&|k| k <= new && !block.contains(&k))? == whole {
                    blocks.push(block);
                } else {
                    joined.extend(block);
                }
            }
            blocks.push(joined);
        }
        blocks.iter().map(|block| centralizer(&|k| !block.contains(&k))).collect()
    }
}
