//! Where a Sylow subgroup P meets its conjugates. A class of P comes from the whole group just if conjugation keeps it on each
//! of those subgroups (Cartan and Eilenberg), so there is a condition for each double coset.
//!
//! With a trivial action only the subgroups that hold the centre of P count, by Alperin's theorem. In a large group nearly all
//! the others are trivial, so the double cosets are found within the centralisers of elements of order p.

use std::ops::ControlFlow;

use super::Solvable;
use crate::group::{Element, Group};
use crate::polycyclic::{Exponents, PcSection};
use crate::presentation::Letter;
use crate::strategy::Fusion;
use algebra::{Control, Result};

/// The subgroup P ∩ gPg⁻¹.
pub struct Meeting {
    /// This is g.
    pub conjugator: Element,
    /// Those of a polycyclic presentation.
    pub relators: Vec<Vec<Letter>>,
    /// Its generators in P, and then their transforms by g.
    pub images: [Vec<Exponents>; 2],
}

type Visit<'a, T> = &'a mut dyn FnMut(T) -> Result<ControlFlow<()>>;

/// Each double coset that counts is visited, perhaps more than once, until the visit says to stop.
pub fn each_meeting(
    group: &Group,
    sylow: &Solvable,
    is_trivial: bool,
    visit: Visit<Meeting>,
    cx: &Control,
) -> Result<()> {
    let subgroup = &sylow.group;
    if subgroup.order() == group.order() {
        return Ok(());
    }
    let task = cx.task("fusing a Sylow subgroup");
    let center = if is_trivial { subgroup.center(cx)?.gens() } else { Vec::new() };
    let mut meet = |g: Element| {
        task.advance(1);
        let moved = center.iter().flat_map(|z| [group.transform(z, &g), group.conjugate(z, &g)]);
        if subgroup.contains(&g, cx)? || subgroup.outsider(moved, cx)?.is_some() {
            return Ok(ControlFlow::Continue(()));
        }
        let shared = subgroup.intersection(&subgroup.conjugate_by(&g), cx)?;
        if shared.is_trivial() {
            Ok(ControlFlow::Continue(()))
        } else {
            visit(Meeting::new(group, sylow, &shared, g, cx)?)
        }
    };
    Fusion::plan(group.profile(), &(group.order() / subgroup.order())).run(cx, |method| match method {
        Fusion::Centralizers => within_centralizers(group, subgroup, is_trivial, &mut meet, cx).map(Some),
        Fusion::DoubleCosets => each_double_coset(group, [subgroup; 2], &mut meet, cx).map(|_| Some(())),
    })
}

impl Meeting {
    fn new(group: &Group, sylow: &Solvable, shared: &Group, conjugator: Element, cx: &Control) -> Result<Meeting> {
        let gens = shared.gens().iter().map(|x| sylow.exponents(x, cx)).collect::<Result<Vec<_>>>()?;
        let section =
            PcSection::new(&sylow.presented.with_order(&gens, shared.order()), &sylow.presented.trivial_subgroup());
        let moved = |x: &Exponents| sylow.exponents(&group.transform(&sylow.element(x, cx)?, &conjugator), cx);
        let transforms = section.gens.iter().map(moved).collect::<Result<_>>()?;
        Ok(Meeting {
            relators: section.presented(cx)?.pc().relators(cx)?,
            images: [section.gens, transforms],
            conjugator,
        })
    }
}

fn each_double_coset(
    group: &Group,
    [left, right]: [&Group; 2],
    visit: Visit<Element>,
    cx: &Control,
) -> Result<ControlFlow<()>> {
    for coset in group.double_cosets(left, right, cx)? {
        if visit(coset.representative().into_owned())?.is_break() {
            return Ok(ControlFlow::Break(()));
        }
    }
    Ok(ControlFlow::Continue(()))
}

/// The elements that conjugate y to x are a coset of the centraliser of x. The normaliser comes first, since it often does most.
fn within_centralizers(
    group: &Group,
    sylow: &Group,
    is_trivial: bool,
    visit: Visit<Element>,
    cx: &Control,
) -> Result<()> {
    for g in group.normalizer(sylow, cx)?.gens() {
        if visit(g)?.is_break() {
            return Ok(());
        }
    }
    let p = sylow.primes(cx)?[0].0;
    let classes = Vec::from_iter(
        sylow.classes(cx)?.list.iter().filter(|class| sylow.order_of(&class.representative()) == p.into()),
    );
    let mut targets = Vec::new();
    for class in classes.iter().filter(|class| !is_trivial || class.size == 1u32.into()) {
        let x = class.representative().into_owned();
        targets.push((group.centralizer(std::slice::from_ref(&x), cx)?, x));
    }
    if is_trivial {
        targets = Vec::from_iter(targets.into_iter().min_by_key(|(centralizer, _)| centralizer.order().clone()));
    }
    for (centralizer, x) in targets {
        let left = sylow.centralizer(std::slice::from_ref(&x), cx)?;
        for y in classes.iter().map(|class| class.representative().into_owned()) {
            let Some(g) = group.conjugator(&y, &x, cx)? else { continue };
            let right = sylow.centralizer(&[y], cx)?.conjugate_by(&g);
            if each_double_coset(&centralizer, [&left, &right], &mut |c| visit(group.mul(&c, &g)), cx)?.is_break() {
                return Ok(());
            }
        }
    }
    Ok(())
}
