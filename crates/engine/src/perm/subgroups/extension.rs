//! The subgroups K in which a subgroup H is normal with K/H simple: at least one from each class under N(H).

use num_bigint::BigUint;

use super::register::SubgroupClass;
use super::simple::simple_subgroups;
use crate::perm::orbits::Forest;
use crate::perm::structure::cosets::CosetSpace;
use crate::perm::structure::quotient::quotient;
use crate::perm::{Perm, PermGroup};
use crate::strategy::CyclicExtensions;
use algebra::{Control, Result, arith};

/// The extensions whose index is one of the primes, and which lie `within` a normal subgroup of N(H) that holds H.
pub fn cyclic_extensions(
    class: &SubgroupClass,
    within: &PermGroup,
    primes: &[u64],
    cx: &Control,
) -> Result<Vec<PermGroup>> {
    let base = &class.group;
    let index = within.order() / base.order();
    CyclicExtensions::plan(within.profile(), &index).run(cx, |method| match method {
        CyclicExtensions::Sylow => {
            let mut found = Vec::new();
            for &p in primes {
                let sylow = within.sylow(p, cx)?;
                let above = base.extended(sylow.gens(), base.order() * arith::p_part(&index, p));
                found.extend(among_cosets(base, &above, sylow.gens(), &[p], cx)?);
            }
            Ok(Some(found))
        }
        CyclicExtensions::Cosets => among_cosets(base, within, class.normalizer.gens(), primes, cx).map(Some),
    })
}

/// One extension from each orbit of `acting` on the subgroups of prime order in `above`/`base`.
fn among_cosets(
    base: &PermGroup,
    above: &PermGroup,
    acting: &[Perm],
    primes: &[u64],
    cx: &Control,
) -> Result<Vec<PermGroup>> {
    let space = CosetSpace::new(above, base, cx)?;
    let mut found = Vec::new();
    for &p in primes {
        let root = BigUint::from(arith::primitive_root(p));
        let mut alike = Forest::new(space.representatives.len());
        let mut of_order_p = Vec::new();
        // The first coset is the subgroup itself.
        for (number, x) in space.representatives.iter().enumerate().skip(1) {
            cx.check()?;
            if base.contains(&x.power(&p.into()), cx)? {
                of_order_p.push(number);
                for other in acting.iter().map(|g| x.conjugate_by(g)).chain((p > 2).then(|| x.power(&root))) {
                    alike.join(number, space.locate(other, cx)?);
                }
            }
        }
        let firsts = of_order_p.into_iter().filter(|&number| alike.root(number) == number);
        found.extend(firsts.map(|number| base.extended(&[space.representatives[number].clone()], base.order() * p)));
    }
    Ok(found)
}

/// The extensions that are perfect. Any other is a cyclic extension of some subgroup.
pub fn simple_extensions(class: &SubgroupClass, cx: &Control) -> Result<Vec<PermGroup>> {
    let base = &class.group;
    let residual = class.normalizer.perfect_residual(cx)?;
    if base.is_trivial() {
        return simple_subgroups(&residual, cx);
    }
    if base.order() >= residual.order() || !residual.includes(base, cx)? {
        return Ok(Vec::new());
    }
    let hom = quotient(&residual, base, cx)?;
    let mut found = Vec::new();
    for simple in simple_subgroups(&hom.image, cx)? {
        let above = hom.preimage(&simple, cx)?;
        if above.derived(cx)?.order() == above.order() {
            found.push(above.without_chain());
        }
    }
    Ok(found)
}
