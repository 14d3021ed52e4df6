//! Isomorphisms and automorphisms of groups that are not listed, however many generators they need.
//!
//! `colors` sorts the classes by the characteristic series and the power maps, and lists a few small ones that generate
//! the group. `search` goes through the images of generators from those. The automorphisms are found by Sims's way:
//! from the last generator up, one for each new orbit.

mod colors;
mod inner;
mod search;

use colors::{Colored, Points};
pub use inner::inner_automorphisms;
use search::{Plan, Search};

use super::cosets::CosetSpace;
use super::hom::Hom;
use crate::parallel::attended;
use crate::perm::orbits::Forest;
use crate::perm::search::Outcome;
use crate::perm::{Perm, PermGroup};
use algebra::{Control, Result};

/// A search that meets more dead ends than this stops to find the target's automorphisms.
const EASY_DEAD_ENDS: usize = 100;

/// Generators of the source, each with its image. The groups have one order.
pub fn isomorphism(source: &PermGroup, target: &PermGroup, cx: &Control) -> Result<Option<Vec<(Perm, Perm)>>> {
    let _task = cx.task("searching for an isomorphism");
    let (source, target) = attended(|| rayon::join(|| Colored::new(source, cx), || Colored::new(target, cx)));
    let [source, target] = [source?, target?];
    if source.fingerprint() != target.fingerprint() {
        return Ok(None);
    }
    let colors = source.generating_colors(cx)?;
    let plan = Plan::new(&source, &source.points(&colors, cx)?, cx)?;
    let points = target.points(&colors, cx)?;
    // A group that those colours do not generate is not isomorphic, and is not faithful on them.
    if target.group.subgroup(&Vec::from_iter(points.elements.iter().cloned()), cx)?.order() != target.group.order() {
        return Ok(None);
    }
    // The outer automorphisms are found only once a search turns out to be hard.
    let mut outer: Option<Automorphisms> = None;
    for class in target.classes_of(source.color(&plan.first, cx)?) {
        // A colour is only a hash, and where the source is cyclic no search follows to check the order.
        let has_other_order = target.classes.classes[class].representative.order() != plan.first.order();
        if has_other_order || outer.as_mut().is_some_and(|outer| outer.classes.root(class) != class) {
            continue;
        }
        let mut search = from_class(&plan, &target, &points, class, cx)?;
        let mut outcome = search.explore_within(outer.is_none().then_some(EASY_DEAD_ENDS))?;
        if let Outcome::OutOfBudget = outcome {
            let own = Plan::starting_with(search.images().swap_remove(0), &target, &points, cx)?;
            let found = outer.insert(all_automorphisms(&own, &target, &points, cx)?);
            search.known = found.fixing_first.clone();
            outcome = search.explore_within(None)?;
        }
        if let Outcome::Found(()) = outcome {
            return Ok(Some(plan.gens().into_iter().zip(search.images()).collect()));
        }
    }
    Ok(None)
}

/// A search in which the first generator goes to the representative of a class.
fn from_class<'a>(
    plan: &'a Plan,
    target: &'a Colored,
    points: &'a Points,
    class: usize,
    cx: &'a Control,
) -> Result<Search<'a>> {
    let mut search = Search::new(plan, target, points, target.classes.classes[class].representative.clone(), cx);
    search.known = inner(&target.classes.centralizer(&target.group, class, cx)?, &target.group, points, cx)?;
    Ok(search)
}

/// The automorphism group, as it permutes some elements that generate the group. Those are ascending.
pub fn automorphisms(group: &PermGroup, cx: &Control) -> Result<(Vec<Perm>, PermGroup)> {
    let _task = cx.task("searching for automorphisms");
    let colored = Colored::new(group, cx)?;
    let points = colored.points(&colored.generating_colors(cx)?, cx)?;
    let found = all_automorphisms(&Plan::new(&colored, &points, cx)?, &colored, &points, cx)?;
    Ok((points.elements.into_iter().collect(), found.group))
}

/// One automorphism from each coset of the inner ones.
pub fn outer_automorphisms(group: &PermGroup, cx: &Control) -> Result<Vec<Hom>> {
    let colored = Colored::new(group, cx)?;
    let points = colored.points(&colored.generating_colors(cx)?, cx)?;
    let plan = Plan::new(&colored, &points, cx)?;
    let all = all_automorphisms(&plan, &colored, &points, cx)?.group;
    let gens = points.generating(group, cx)?;
    let source = PermGroup::with_order(
        group.degree(),
        gens.iter().map(|&at| points.elements[at].clone()).collect(),
        group.order().clone(),
    );
    let hom = |automorphism: &Perm| {
        let images: Vec<_> = gens.iter().map(|&point| points.elements[automorphism.image(point)].clone()).collect();
        Hom::new(&source, group.degree(), &images, cx)
    };
    CosetSpace::new(&all, &inner(group, group, &points, cx)?, cx)?.representatives.iter().map(hom).collect()
}

/// The automorphisms that a subgroup which holds the centre gives by conjugation.
fn inner(subgroup: &PermGroup, group: &PermGroup, points: &Points, cx: &Control) -> Result<PermGroup> {
    let order = subgroup.order() / group.center(cx)?.order();
    Ok(PermGroup::with_order(points.len(), points.conjugations(subgroup.trimmed(cx)?.gens(), cx)?, order))
}

struct Automorphisms {
    group: PermGroup,
    /// The automorphisms that fix the plan's first generator.
    fixing_first: PermGroup,
    /// The orbits on the classes that have its colour.
    classes: Forest,
}

fn all_automorphisms(plan: &Plan, colored: &Colored, points: &Points, cx: &Control) -> Result<Automorphisms> {
    let group = &colored.group;
    let source = PermGroup::with_order(group.degree(), plan.gens(), group.order().clone());
    let classes = &colored.classes.classes;
    let own = colored.classes.class_of(&plan.first, cx)?;
    let alike: Vec<_> = colored.classes_of(colored.color(&plan.first, cx)?).collect();
    let fixing_first = stabilizer_of_first(plan, colored, points, cx)?;
    let mut gens = points.conjugations(group.trimmed(cx)?.gens(), cx)?;
    let mut orbits = Forest::new(classes.len());
    for &class in &alike {
        // The least member of an orbit is its root, and speaks for the rest.
        if orbits.root(class) != class || orbits.are_joined(class, own) {
            continue;
        }
        let mut search = from_class(plan, colored, points, class, cx)?;
        if let Outcome::Found(()) = search.explore_within(None)? {
            let hom = extension(plan, &source, search.images(), cx)?;
            gens.push(points.action(|x| cx.check().and_then(|()| hom.map(x, cx)))?);
            for &class in &alike {
                orbits.join(class, colored.classes.class_of(&hom.map(&classes[class].representative, cx)?, cx)?);
            }
        }
    }
    let length = &classes[own].size * alike.iter().filter(|&&class| orbits.are_joined(class, own)).count();
    Ok(Automorphisms {
        group: fixing_first.extended(&gens, fixing_first.order() * length),
        fixing_first,
        classes: orbits,
    })
}

/// `source` has the plan's generators, but for a first one that is the identity.
fn extension(plan: &Plan, source: &PermGroup, images: Vec<Perm>, cx: &Control) -> Result<Hom> {
    Hom::new(source, source.degree(), &images[usize::from(plan.first.is_identity())..], cx)
}

fn stabilizer_of_first(plan: &Plan, colored: &Colored, points: &Points, cx: &Control) -> Result<PermGroup> {
    let group = &colored.group;
    let gens = plan.gens();
    let source = PermGroup::with_order(group.degree(), gens.clone(), group.order().clone());
    let place = |g: &Perm| points.elements.get_index_of(g).expect("a later generator is one of the points");
    let places: Vec<_> = plan.later().map(place).collect();
    let mut search = Search::new(plan, colored, points, plan.first.clone(), cx);
    let mut orbits = Forest::new(points.len());
    for (level, &own) in places.iter().enumerate().rev() {
        let stabilizer_order = search.known.order().clone();
        let add = |known: &PermGroup, orbits: &mut Forest, more: &[Perm]| {
            more.iter().for_each(|automorphism| orbits.join_along(automorphism));
            let length = (0..points.len()).filter(|&point| orbits.are_joined(point, own)).count();
            known.extended(more, &stabilizer_order * length)
        };
        let fixing = group.centralizer(&gens[..=level], cx)?.trimmed(cx)?;
        search.known = add(&search.known, &mut orbits, &points.conjugations(fixing.gens(), cx)?);
        for point in 0..points.len() {
            cx.check()?;
            if orbits.root(point) != point || orbits.are_joined(point, own) {
                continue;
            }
            search.path.clear();
            search.path.extend(&places[..level]);
            if search.has_right_orders(point) && search.try_image(point)? {
                let hom = extension(plan, &source, search.images(), cx)?;
                let automorphism = points.action(|x| cx.check().and_then(|()| hom.map(x, cx)))?;
                search.known = add(&search.known, &mut orbits, &[automorphism]);
            }
        }
    }
    Ok(search.known)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::group::Group;
    use crate::perm::test_groups::{assorted, disguised, library_sample};
    use crate::test_groups;
    use algebra::random::Random;

    #[test]
    fn the_automorphisms_are_as_many_as_in_the_table() {
        let cx = &Control::default();
        for group in assorted().into_iter().chain(library_sample(2000)).filter(|group| !group.is_trivial()) {
            let listed = Group::from(group.clone()).listing(cx).unwrap().table.automorphisms(cx).unwrap();
            assert_eq!(automorphisms(&group, cx).unwrap().1.order(), listed.group.order());
        }
    }

    #[test]
    fn the_groups_of_one_order_are_told_apart() {
        let cx = &Control::default();
        let mut rng = Random::fixed();
        let groups: Vec<_> = (1..=51).map(|number| test_groups::small_group(32, number)).collect();
        for (i, source) in groups.iter().enumerate() {
            for (j, target) in groups.iter().enumerate().skip(i).take(4) {
                let found = isomorphism(source, &disguised(target, &mut rng), cx).unwrap();
                assert_eq!(found.is_some(), i == j);
                if let Some(pairs) = found {
                    let graph: Vec<_> = pairs.iter().map(|(x, y)| x.beside(y)).collect();
                    assert_eq!(
                        PermGroup::generated(graph[0].degree(), &graph, None, cx).unwrap().order(),
                        source.order()
                    );
                }
            }
        }
    }
}
