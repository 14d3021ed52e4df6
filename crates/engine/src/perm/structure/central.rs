//! The upper central series of a group that is not listed, by linear algebra in its Fitting subgroup.

use super::hom::Hom;
use super::section::Section;
use crate::perm::{Perm, PermGroup};
use algebra::linear::Echelon;
use algebra::ring::Ring;
use algebra::{Control, Result, arith};

/// The elements of `fitting`, the Fitting subgroup, that are central in the group modulo `term`.
///
/// It goes down a central series of the Fitting subgroup with elementary abelian factors. On what is central modulo
/// one term, commutation with the generators is a homomorphism into the next factor, and its kernel is kept. Each
/// factor costs a normal closure and a base change.
pub fn center_modulo(group: &PermGroup, term: &PermGroup, fitting: &PermGroup, cx: &Control) -> Result<PermGroup> {
    let mut central = fitting.clone();
    let mut top = fitting.clone();
    while let Some(&(p, _)) = arith::smooth_factors(&(top.order() / term.order()), cx)?.first() {
        let mut seeds = term.gens().to_vec();
        for a in top.gens() {
            seeds.extend(fitting.gens().iter().map(|b| a.commutator(b)));
            seeds.push(a.power(&p.into()));
        }
        let below = fitting.normal_closure(&seeds, cx)?;
        let section = Section::new(&below, top.gens(), cx)?;
        let vector = |x: &Perm| group.gens().iter().flat_map(|g| section.coordinates(x.commutator(g))).collect();
        central = kernel_into_space(&central, &central.gens().iter().map(vector).collect::<Vec<_>>(), p, cx)?;
        top = below;
    }
    Ok(central)
}

/// The kernel of the homomorphism that takes the generators to these vectors over GF(p). A vector is known by its
/// entries at the pivots of their span, and acts by turning one p-cycle for each.
fn kernel_into_space(group: &PermGroup, vectors: &[Vec<u32>], p: u64, cx: &Control) -> Result<PermGroup> {
    let pivots = Echelon::of(&Ring::modulo(p as usize), vectors.iter().cloned()).pivots;
    let p = p as usize;
    let degree = p * pivots.len();
    let turning = |vector: &Vec<u32>| {
        Perm::from_fn(degree, |point| {
            let cycle = point / p;
            cycle * p + (point + vector[pivots[cycle]] as usize) % p
        })
    };
    Ok(Hom::new(group, degree, &vectors.iter().map(turning).collect::<Vec<_>>(), cx)?.kernel)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::group::Group;
    use crate::perm::test_groups::{assorted, elements};

    #[test]
    fn each_term_is_what_commutes_modulo_the_last() {
        let cx = Control::default();
        for group in assorted() {
            let fitting = Group::from(group.clone()).fitting(&cx).unwrap();
            let mut term = PermGroup::trivial(group.degree());
            for _ in 0..4 {
                let below = elements(&term);
                let mut wanted = elements(&group);
                wanted.retain(|x| group.gens().iter().all(|g| below.contains(&x.commutator(g))));
                term = center_modulo(&group, &term, fitting.as_perm().unwrap(), &cx).unwrap();
                assert_eq!(elements(&term), wanted);
            }
        }
    }
}
