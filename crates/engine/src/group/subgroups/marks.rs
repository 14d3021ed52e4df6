//! Burnside's table of marks.

use crate::group::{CountedClass, Group};
use algebra::{Control, Result, limits};

impl Group {
    /// For classes H and K, the cosets of H that K fixes: |N(K)| / |H| times the conjugates of K that lie in H.
    /// It costs a test of a few generators for each subgroup and class.
    pub fn table_of_marks(&self, cx: &Control) -> Result<Vec<Vec<usize>>> {
        let listing = self.listing(cx)?;
        let classes = self.subgroup_classes(cx)?;
        limits::LISTED_CELLS.check(classes.len().saturating_pow(2))?;
        let table = &listing.table;
        let conjugates_of = |(subgroup, _): &CountedClass| {
            let gens = listing.positions(&subgroup.gens());
            let cosets = self.left_cosets(&self.normalizer(subgroup, cx)?, cx)?;
            let conjugate = |g: u32| gens.iter().map(|&x| table.conjugate(x, g)).collect::<Vec<_>>();
            Ok(cosets.iter().map(|coset| conjugate(listing.position_of(coset))).collect::<Vec<_>>())
        };
        let conjugates = classes.iter().map(conjugates_of).collect::<Result<Vec<_>>>()?;
        let row = |(subgroup, _): &CountedClass| {
            cx.check()?;
            let members = listing.members(subgroup);
            let mark = |((class, _), conjugates): (&CountedClass, &Vec<Vec<u32>>)| {
                if !class.order_within(members.order()).is_some_and(|order| members.order().is_multiple_of(order)) {
                    return 0;
                }
                let inside = conjugates.iter().filter(|gens| gens.iter().all(|&x| members.contains(x))).count();
                (inside as u64 * (table.order / conjugates.len()) as u64 / members.order() as u64) as usize
            };
            Ok(classes.iter().zip(&conjugates).map(mark).collect())
        };
        classes.iter().map(row).collect()
    }
}
