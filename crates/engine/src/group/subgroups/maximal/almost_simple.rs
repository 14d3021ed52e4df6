//! The maximal subgroups of an almost simple group that do not hold its socle.
//!
//! Each meets the socle (Aschbacher and Scott, 1985), so it is the normaliser of a subgroup of the socle that is a
//! power of a simple group. The classes of those are grown a factor at a time, within centralisers. From the largest
//! down, a normaliser is then maximal if it lies in none before it.

use super::giant;
use crate::perm::structure::hom::Hom;
use crate::perm::subgroups::{Overgroup, SubgroupClass, classes_from, cyclic_extensions, simple_subgroups};
use crate::perm::{PermGroup, blocks};
use crate::strategy::AlmostSimple;
use algebra::arrange::Arrange;
use algebra::{Control, Result, arith};

pub fn maximal_supplements(group: &PermGroup, socle: &PermGroup, cx: &Control) -> Result<Vec<PermGroup>> {
    if let Some(hom) = primitive_action(group, socle, cx)? {
        let found = maximal_supplements(&hom.image, &hom.image_of(socle, cx)?, cx)?;
        return found.iter().map(|maximal| hom.preimage(maximal, cx)).collect();
    }
    AlmostSimple::plan(group.profile()).run(cx, |method| match method {
        AlmostSimple::ONanScott => group.giant().map(|giant| giant::maximal_supplements(giant, cx)).transpose(),
        AlmostSimple::Normalizers => by_normalizers(group, socle, cx).map(Some),
    })
}

/// The action on the fewest blocks of one orbit, if that has fewer points than the group moves. It is faithful, since the socle
/// moves them. A factor group often comes with many more points than it needs.
fn primitive_action(group: &PermGroup, socle: &PermGroup, cx: &Control) -> Result<Option<Hom>> {
    let orbits = group.orbits().proper_lists();
    let is_moved = |point: usize| socle.gens().iter().any(|g| g.image(point) != point);
    let orbit =
        orbits.iter().filter(|orbit| orbit.iter().any(|&point| is_moved(point))).min_by_key(|orbit| orbit.len());
    let tower = blocks::block_tower(group.degree(), group.gens(), orbit.expect("the socle moves a point"), cx)?;
    let parts = tower
        .iter()
        .rfind(|parts| socle.gens().iter().any(|g| !parts.action(g).is_identity()))
        .expect("the first is such");
    let images = Vec::from_iter(group.gens().iter().map(|g| parts.action(g)));
    (parts.len() < orbits.iter().map(Vec::len).sum()).then(|| Hom::new(group, parts.len(), &images, cx)).transpose()
}

fn by_normalizers(group: &PermGroup, socle: &PermGroup, cx: &Control) -> Result<Vec<PermGroup>> {
    let classes =
        classes_from(group, vec![PermGroup::trivial(group.degree())], |class| larger_powers(class, socle, cx), cx)?;
    let mut candidates = Vec::new();
    for SubgroupClass { normalizer, .. } in classes {
        let is_supplement =
            || Ok(group.subgroup(&[normalizer.gens(), socle.gens()].concat(), cx)?.order() == group.order());
        if normalizer.order() != group.order() && (socle.order() == group.order() || is_supplement()?) {
            candidates.push(normalizer);
        }
    }
    maximal_among(group, candidates, cx)
}

/// One from each class of those that lie in no conjugate of another.
fn maximal_among(group: &PermGroup, mut candidates: Vec<PermGroup>, cx: &Control) -> Result<Vec<PermGroup>> {
    candidates.arrange_by(|a, b| b.order().cmp(a.order()));
    let mut maximal: Vec<Overgroup> = Vec::new();
    'candidates: for candidate in candidates {
        for larger in &maximal {
            if larger.holds_conjugate_of(&candidate, group, cx)? {
                continue 'candidates;
            }
        }
        maximal.push(Overgroup::new(candidate));
    }
    Ok(maximal.into_iter().map(|maximal| maximal.group).collect())
}

/// The products of a power of a simple group with one more factor.
fn larger_powers(class: &SubgroupClass, socle: &PermGroup, cx: &Control) -> Result<Vec<PermGroup>> {
    let base = &class.group;
    let primes = |group: &PermGroup| -> Result<Vec<u64>> {
        Ok(arith::smooth_factors(group.order(), cx)?.into_iter().map(|(p, _)| p).collect())
    };
    if base.is_trivial() {
        return Ok([cyclic_extensions(class, socle, &primes(socle)?, cx)?, simple_subgroups(socle, cx)?].concat());
    }
    let centralizer = socle.centralizer(base.gens(), cx)?;
    if let [p] = primes(base)?[..] {
        let mut found = cyclic_extensions(class, &centralizer, &[p], cx)?;
        found.retain(|larger| larger.gens().iter().all(|x| x.power(&p.into()).is_identity()));
        return Ok(found);
    }
    let mut factors = simple_subgroups(&centralizer.perfect_residual(cx)?, cx)?;
    factors.retain(|factor| {
        let mut powers = std::iter::successors(Some(factor.order().clone()), |power| Some(power * factor.order()));
        powers.find(|power| power >= base.order()).as_ref() == Some(base.order())
    });
    Ok(factors.iter().map(|factor| base.extended(factor.gens(), base.order() * factor.order())).collect())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::families::sporadic;
    use crate::perm::Perm;
    use crate::perm::test_groups::{alternating, symmetric};

    fn orders(found: Result<Vec<PermGroup>>) -> Vec<u32> {
        let mut orders: Vec<_> = found.unwrap().iter().map(|maximal| maximal.order().try_into().unwrap()).collect();
        orders.sort_unstable();
        orders
    }

    #[test]
    fn normalisers_give_the_atlas_its_list_and_agree_with_the_theorem_for_giants() {
        let cx = &Control::default();
        let m11 = sporadic::named("M11").unwrap();
        assert_eq!(orders(by_normalizers(&m11, &m11, cx)), [48, 120, 144, 660, 720]);
        for (n, group) in (5..=9).flat_map(|n| [(n, alternating(n)), (n, symmetric(n))]) {
            let by_theorem = giant::maximal_supplements(group.giant().unwrap(), cx);
            assert_eq!(orders(by_normalizers(&group, &alternating(n), cx)), orders(by_theorem));
        }
    }

    /// S5 on its 20 ordered pairs of points, beside two points that only show the sign.
    #[test]
    fn a_group_on_needless_points_is_moved_to_a_faithful_primitive_action() {
        let cx = &Control::default();
        let pairs = Vec::from_iter((0..5).flat_map(|a| (0..5).map(move |b| [a, b])).filter(|[a, b]| a != b));
        let acting = |g: &Perm| {
            let image = |k: usize| pairs.iter().position(|pair| *pair == pairs[k].map(|point| g.image(point))).unwrap();
            Perm::from_fn(2, |k| k ^ usize::from(!g.is_even())).beside(&Perm::from_fn(20, image))
        };
        let [group, socle] = [symmetric(5), alternating(5)].map(|own| own.mapped(22, acting));
        let image = primitive_action(&group, &socle, cx).unwrap().unwrap().image;
        assert!(image.order() == group.order() && [5, 10].contains(&image.degree()));
        assert_eq!(orders(maximal_supplements(&group, &socle, cx)), [12, 20, 24]);
    }
}
