//! Classes of subgroups on their representatives alone: no element is numbered, and no class is listed.
//!
//! A subgroup K that is not trivial has a normal subgroup H with K/H simple, and so lies in the normaliser of H. So the
//! classes grow from the trivial one: by elements of prime order in N(H)/H, which is Neubüser's cyclic extension, and
//! by the simple subgroups of N(H)/H. `register` keeps one from each class.
//!
//! K may have many such H. A chief series of the whole group rules out most of them: see [`spare_extensions`].

mod containment;
mod extension;
mod involutions;
mod register;
mod shape;
mod simple;

pub use containment::Overgroup;
pub use extension::{cyclic_extensions, simple_extensions};
pub use register::{SubgroupClass, classes_from};
pub use shape::Shapes;
pub use simple::simple_subgroups;

use super::PermGroup;
use super::structure::series::{Step, chief_series};
use algebra::{Control, Result, arith};

/// One subgroup from each class, by order.
pub fn subgroup_classes(group: &PermGroup, cx: &Control) -> Result<Vec<SubgroupClass>> {
    let series = chief_series(group, cx)?;
    let extensions = |class: &SubgroupClass| {
        let index = class.normalizer.order() / class.group.order();
        let primes: Vec<_> = arith::smooth_factors(&index, cx)?.into_iter().map(|(p, _)| p).collect();
        let mut found = cyclic_extensions(class, &class.normalizer, &primes, cx)?;
        if !found.is_empty()
            && let Some(spare) = spare_extensions(group, &series, &class.group, cx)?
        {
            let needed = |larger| Ok((!spare.includes(&larger, cx)?).then_some(larger));
            found = found.into_iter().filter_map(|larger| needed(larger).transpose()).collect::<Result<_>>()?;
        }
        // With fewer than three primes the factor group is solvable, by Burnside's theorem.
        if primes.len() >= 3 {
            found.extend(simple_extensions(class, cx)?);
        }
        Ok(found)
    };
    classes_from(group, vec![PermGroup::trivial(group.degree())], extensions, cx)
}

/// A group that holds H, and in which every cyclic extension of H is also found from another subgroup.
///
/// Let M be the last term of the series that holds K, and N the next. If M/N is abelian, K has a normal subgroup H of prime
/// index that holds K ∩ N, and then K does not lie in HN. So the extensions within HN can be left out.
fn spare_extensions(group: &PermGroup, series: &[Step], base: &PermGroup, cx: &Control) -> Result<Option<PermGroup>> {
    let mut upper = group;
    for Step { subgroup: lower, simple } in series {
        if lower.includes(base, cx)? {
            upper = lower;
        } else if simple.is_some() {
            break;
        } else if u64::try_from(upper.order() / lower.order()).is_ok_and(arith::is_prime) {
            return Ok(Some(upper.clone()));
        } else {
            return upper.subgroup(&[base.gens(), lower.gens()].concat(), cx).map(Some);
        }
    }
    Ok(None)
}

#[cfg(test)]
mod tests {
    use num_bigint::BigUint;

    use super::*;
    use crate::group::Group;
    use crate::perm::test_groups::{alternating, assorted, library_sample, product};

    #[test]
    fn the_classes_are_those_of_the_numbered_lattice() {
        let cx = &Control::default();
        let perfect = [alternating(7), product(&[alternating(5), alternating(5)])];
        for group in assorted().into_iter().chain(library_sample(400)).chain(perfect) {
            let counted =
                |class: SubgroupClass| (class.group.order().clone(), group.order() / class.normalizer.order());
            let mut found: Vec<_> = subgroup_classes(&group, cx).unwrap().into_iter().map(counted).collect();
            let listed = Group::from(group.clone());
            let classes = listed.lattice(cx).unwrap().classes.iter();
            let mut listed: Vec<(BigUint, BigUint)> =
                classes.map(|class| (class.order.into(), class.len().into())).collect();
            found.sort();
            listed.sort();
            assert_eq!(found, listed);
        }
    }
}
