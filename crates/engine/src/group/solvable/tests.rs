//! Polycyclic groups against their own tables, which share no method with them.

use std::collections::BTreeMap;

use num_bigint::BigUint;

use super::Model;
use crate::group::{Element, Group, Homomorphism, Speller, Subset};
use crate::perm::catalog::cyclic;
use crate::perm::test_groups::{affine_line, disguised, product, symmetric, wreath};
use crate::polycyclic::test_groups::solvable;
use crate::polycyclic::{BadCode, PcPresentation};
use crate::presentation::{Outcome, Presentation};
use crate::test_groups::of_order;
use algebra::random::Random;
use algebra::{Control, arith};

fn polycyclic(group: &Group) -> Group {
    group.model(&Control::default()).unwrap().group.clone().into()
}

fn forcing(question: &'static str, method: &'static str) -> Control {
    let mut cx = Control::default();
    cx.force(question, method);
    cx
}

#[test]
fn a_model_multiplies_as_its_group_does() {
    let (cx, mut rng) = (&Control::default(), Random::seeded(1));
    let large =
        [affine_line(503), wreath(&symmetric(4), &symmetric(4)), wreath(&cyclic(13), &affine_line(7))].map(Group::from);
    for group in solvable(3).cloned().chain(large).collect::<Vec<_>>().iter() {
        let model = group.model(cx).unwrap();
        let (own, pc) = (polycyclic(group), model.group.pc());
        assert!(own.order() == group.order() && pc.is_layered() && pc.inconsistency(cx).unwrap().is_none());
        for _ in 0..10 {
            let [x, y] = [(); 2].map(|()| group.random(&mut rng, cx).unwrap());
            let [a, b] = [&x, &y].map(|x| model.exponents(x));
            assert_eq!(model.element(&pc.mul(&a, &b)), group.mul(&x, &y));
            assert_eq!(model.element(&pc.transform(&a, &b)), group.transform(&x, &y));
            assert_eq!(pc.order_of(&a), group.order_of(&x));
        }
    }
}

#[test]
fn a_code_gives_its_presentation_back_and_no_other_number_gives_a_false_one() {
    let cx = &Control::default();
    let factors =
        |order: u64| Vec::from_iter(arith::factors(order).into_iter().flat_map(|(p, k)| vec![p as u32; k as usize]));
    let decoded = |code: &BigUint, order| PcPresentation::decode(code, &factors(order), cx).unwrap();
    for group in solvable(2) {
        let code = group.model(cx).unwrap().group.pc().code(cx).unwrap();
        assert_eq!(decoded(&code, group.order().try_into().unwrap()).unwrap().code(cx).unwrap(), code);
    }
    // These are GAP's.
    for (code, order, number) in [(5790338948u64, 24, 12), (2343, 8, 4), (3913, 12, 1), (14981017363, 36, 9), (0, 1, 1)]
    {
        let group = Model::layered(decoded(&code.into(), order).unwrap(), cx).unwrap().group.into();
        assert_eq!(crate::test_groups::number_of(&group), number);
    }
    assert_eq!(decoded(&(1u64 << 60).into(), 8).err(), Some(BadCode::TooLong));
    for order in [8, 12, 18] {
        let mut met = std::collections::BTreeSet::new();
        for pc in (0..120_000u32).filter_map(|code| decoded(&code.into(), order).ok()) {
            let (gens, model) =
                (Vec::from_iter((0..pc.len()).map(|at| pc.generator(at))), Model::layered(pc, cx).unwrap());
            let group = Group::from(model.group.clone());
            let table = &group.listing(cx).unwrap().table;
            let all = || table.elements().flat_map(|x| table.elements().map(move |y| (x, y)));
            assert!(all().all(|(x, y)| {
                table.gens.iter().all(|&z| table.mul(table.mul(x, y), z) == table.mul(x, table.mul(y, z)))
            }));
            assert!(gens.into_iter().map(Element::Exponents).all(|g| model.element(&model.exponents(&g)) == g));
            met.insert(crate::test_groups::number_of(&group));
        }
        assert!(met.len() >= of_order(order as usize).len() - 1, "{order}: {met:?}");
    }
}

#[test]
fn subgroups_and_cosets_are_those_of_the_table() {
    let (cx, mut rng) = (&Control::default(), Random::seeded(2));
    for group in solvable(2).map(polycyclic) {
        let listing = group.listing(cx).unwrap();
        let table = Group::from(listing.table.clone());
        let index = |x: &Element| Element::Index(listing.position(x));
        let members = |subgroup: &Group| Vec::from_iter(subgroup.walk(cx).unwrap().map(|x| index(&x)));
        let same = |own: algebra::Result<Group>, theirs: algebra::Result<Group>| {
            assert_eq!(members(&own.unwrap()), theirs.unwrap().elements(cx).unwrap())
        };
        for round in 0..4 {
            let [x, y, z, w] = [(); 4].map(|()| group.random(&mut rng, cx).unwrap());
            assert_eq!(index(&group.mul(&x, &y)), table.mul(&index(&x), &index(&y)));
            let gens = [vec![x.clone()], vec![group.power(&y, &round.into()), group.commutator(&z, &w)]];
            let [h, k] = gens.each_ref().map(|gens| group.subgroup(gens, cx).unwrap());
            let [th, tk] =
                gens.each_ref().map(|gens| table.subgroup(&Vec::from_iter(gens.iter().map(index)), cx).unwrap());
            same(h.intersection(&k, cx), th.intersection(&tk, cx));
            same(k.centralizer(std::slice::from_ref(&x), cx), tk.centralizer(&[index(&x)], cx));
            same(group.normalizer(&k, cx), table.normalizer(&tk, cx));
            same(k.normalizer(&h, cx), tk.normalizer(&th, cx));
            same(group.core(&k, cx), table.core(&tk, cx));
            same(group.normal_closure(&gens[0], cx), table.normal_closure(&[index(&x)], cx));
            same(k.derived(cx), tk.derived(cx));
            same(
                group.complex_stabilizer(&[x.clone(), y.clone()], cx),
                table.complex_stabilizer(&[index(&x), index(&y)], cx),
            );
            for other in [group.conjugate(&x, &z), y.clone()] {
                let found = k.conjugator(&x, &other, cx).unwrap();
                assert_eq!(found.is_some(), tk.conjugator(&index(&x), &index(&other), cx).unwrap().is_some());
                assert!(found.is_none_or(|g| group.conjugate(&x, &g) == other && k.contains(&g, cx).unwrap()));
            }
            let (moved, theirs) = (k.conjugate_by(&z), tk.conjugate_by(&index(&z)));
            assert!(
                group
                    .subgroup_conjugator(&k, &moved, cx)
                    .unwrap()
                    .is_some_and(|g| members(&k.conjugate_by(&g)) == members(&moved))
            );
            assert_eq!(
                h.subgroup_conjugator(&k, &moved, cx).unwrap().is_some(),
                th.subgroup_conjugator(&tk, &theirs, cx).unwrap().is_some()
            );
            let firsts = |sets: Vec<Subset>, name: &dyn Fn(&Element) -> Element| {
                Vec::from_iter(sets.into_iter().map(|set| (name(&set.representative()), set.size)))
            };
            let double = group.double_cosets(&h, &k, &forcing("double cosets", "orbits on cosets")).unwrap();
            assert!(double.iter().all(|set| set.contains(&w, cx).unwrap() == set.elements(cx).unwrap().contains(&w)));
            assert_eq!(firsts(double, &index), firsts(table.double_cosets(&th, &tk, cx).unwrap(), &Element::clone));
            assert_eq!(
                firsts(group.left_cosets(&k, cx).unwrap(), &index),
                firsts(table.left_cosets(&tk, cx).unwrap(), &Element::clone)
            );
            let within = k.listing(cx).unwrap();
            let [a, b] = [(); 2].map(|()| k.random(&mut rng, cx).unwrap());
            assert_eq!(within.element(within.table.mul(within.position(&a), within.position(&b))), k.mul(&a, &b));
            for (p, _) in k.primes(cx).unwrap() {
                let sylow = k.sylow(p, cx).unwrap();
                assert!(
                    k.includes(&sylow, cx).unwrap()
                        && k.subgroup(&sylow.gens(), cx).unwrap().order() == &arith::p_part(k.order(), p)
                );
            }
        }
    }
}

#[test]
fn maps_and_quotients_are_those_of_the_table() {
    let (cx, mut rng) = (&Control::default(), Random::seeded(3));
    for given in solvable(3) {
        let group = polycyclic(given);
        let normal = group.normal_closure(&[group.power(&group.random(&mut rng, cx).unwrap(), &2.into())], cx).unwrap();
        for method in ["a group of the same kind", "least elements in a chain"] {
            let factor = group.factor_group(&normal, &forcing("factor group", method)).unwrap();
            let pairs = Vec::from_iter(group.gens().into_iter().map(|g| (g.clone(), factor.project(&g, cx).unwrap())));
            let map = Homomorphism::checked(&group, &factor.group, pairs, cx).unwrap().ok().unwrap();
            let x = group.random(&mut rng, cx).unwrap();
            let y = map.map(&x, cx).unwrap();
            assert!(y == factor.project(&x, cx).unwrap() && factor.coset(&y, cx).unwrap().contains(&x, cx).unwrap());
            assert!(
                map.map(&map.lift(&y, cx).unwrap(), cx).unwrap() == y && map.kernel(cx).unwrap().polycyclic_is(&normal)
            );
        }
        let model = given.model(cx).unwrap();
        for _ in 0..5 {
            let images = Vec::from_iter(group.gens().iter().map(|_| given.random(&mut rng, cx).unwrap()));
            let is_map = |source: &Group, gens: Vec<Element>| {
                Homomorphism::checked(source, given, gens.into_iter().zip(images.clone()).collect(), cx)
                    .unwrap()
                    .is_ok()
            };
            assert_eq!(
                is_map(&group, group.gens()),
                is_map(given, group.gens().iter().map(|g| model.element(g.exponents())).collect())
            );
        }
    }
}

impl Group {
    fn polycyclic_is(&self, other: &Group) -> bool {
        self.as_polycyclic() == other.as_polycyclic()
    }
}

#[test]
fn lists_of_subgroups_and_classes_are_those_of_the_table() {
    let cx = &Control::default();
    for group in solvable(4).map(polycyclic) {
        let table = Group::from(group.listing(cx).unwrap().table.clone());
        let orders = |list: &[Group]| {
            let mut orders = Vec::from_iter(list.iter().map(|subgroup| subgroup.order().clone()));
            orders.sort();
            orders
        };
        let counted = |classes: Vec<(Group, BigUint)>| {
            let mut counts = Vec::from_iter(classes.into_iter().map(|(first, count)| (first.order().clone(), count)));
            counts.sort();
            counts
        };
        assert_eq!(orders(&group.solvable_normal_subgroups(cx).unwrap()), orders(table.normal_subgroups(cx).unwrap()));
        assert_eq!(
            orders(&group.solvable_minimal_normal_subgroups(cx).unwrap()),
            orders(&table.minimal_normal_subgroups(cx).unwrap())
        );
        assert_eq!(
            group.subgroup(&group.solvable_socle(cx).unwrap(), cx).unwrap().order(),
            table.socle(cx).unwrap().order()
        );
        assert_eq!(
            counted(group.solvable_maximal_classes(cx).unwrap()),
            counted(table.maximal_subgroup_classes(cx).unwrap())
        );
        assert_eq!(group.solvable_frattini(cx).unwrap().order(), table.frattini(cx).unwrap().order());
        assert_eq!(group.solvable_exponent(cx).unwrap(), table.exponent(cx).unwrap());
        assert_eq!(group.chief_series(cx).unwrap().len(), table.chief_series(cx).unwrap().len());
        let steps = group.composition_series(&forcing("composition series", "a polycyclic sequence")).unwrap();
        assert_eq!(steps.len(), table.composition_series(cx).unwrap().len());
        assert!(steps.windows(2).all(|pair| pair[0].normalizer(&pair[1], cx).unwrap().order() == pair[0].order()));
        let presented = Presentation::of_group(&group, &forcing("presentation", "a polycyclic presentation")).unwrap();
        assert!(
            matches!(presented.group(cx), Ok(Some(Outcome::Finite { group, .. })) if *table.order() == group.order.into())
        );
        let upper = group.upper_central_series(&forcing("upper central series", "linear algebra")).unwrap();
        assert_eq!(orders(&upper), orders(&table.upper_central_series(cx).unwrap()));
        if group.order_within(100).is_some() {
            assert_eq!(
                counted(group.solvable_subgroup_classes(cx).unwrap()),
                counted(table.subgroup_classes(cx).unwrap())
            );
        }
        let classes = &group.classes(&forcing("classes", "no listing")).unwrap().list;
        assert_eq!(classes.len(), table.classes(cx).unwrap().list.len());
        assert!(
            group
                .walk(cx)
                .unwrap()
                .step_by(7)
                .all(|x| classes[group.class_number(&x, cx).unwrap()].elements(cx).unwrap().contains(&x))
        );
    }
}

#[test]
fn the_degrees_are_those_of_the_character_table() {
    let cx = &Control::default();
    for group in solvable(1) {
        let mut expected = BTreeMap::<BigUint, BigUint>::new();
        group
            .characters(cx)
            .unwrap()
            .degrees
            .iter()
            .for_each(|&degree| *expected.entry(degree.into()).or_default() += 1u32);
        assert_eq!(group.model(cx).unwrap().group.character_degrees(cx).unwrap(), expected, "{:?}", group.gens());
    }
}

fn check_automorphisms(group: &Group, expected: &BigUint) {
    let cx = &forcing("automorphisms", "lifting through a characteristic series");
    let group = group.detached();
    assert_eq!(group.count_of_lifted_automorphisms(cx).unwrap(), Some(expected), "{:?}", group.gens());
    // The tests' build finds the order of the permutations afresh.
    for automorphism in group.automorphism_group(cx).unwrap().group().gens() {
        let pairs = group.automorphism_group(cx).unwrap().map(automorphism, cx).unwrap().pairs().to_vec();
        assert!(Homomorphism::checked(&group, &group, pairs, cx).unwrap().is_ok());
    }
}

#[test]
fn the_automorphisms_are_those_that_a_search_finds() {
    let cx = &Control::default();
    let more =
        [wreath(&symmetric(3), &symmetric(3)), product(&[symmetric(4), symmetric(4)]), wreath(&cyclic(5), &cyclic(4))]
            .map(Group::from);
    for group in solvable(1).cloned().chain(more).collect::<Vec<_>>().iter() {
        check_automorphisms(group, group.detached().automorphism_group(cx).unwrap().group().order());
    }
}

#[test]
fn only_a_group_in_disguise_is_isomorphic_to_it() {
    let (cx, mut rng) = (&Control::default(), Random::seeded(4));
    for order in [16, 24, 32, 36, 48, 54, 72, 81, 96, 100, 147, 162, 243] {
        let groups = of_order(order);
        for (at, group) in groups.iter().enumerate().step_by(1 + groups.len() / 50) {
            let other = Group::from(disguised(group.as_perm().unwrap(), &mut rng));
            let pairs = group.solvable_isomorphism(&other, cx).unwrap().unwrap();
            assert_eq!(
                Homomorphism::checked(group, &other, pairs, cx).unwrap().ok().unwrap().image.order(),
                other.order()
            );
            for neighbour in groups[at + 1..].iter().take(4) {
                assert!(neighbour.solvable_isomorphism(&other, cx).unwrap().is_none(), "{order}, {at}");
            }
        }
    }
}

/// Groups that are past every listing, as permutations.
fn large() -> Vec<Group> {
    let sylow = (0..4).fold(cyclic(2), |group, _| wreath(&group, &cyclic(2)));
    let mixed = product(&[wreath(&symmetric(3), &symmetric(4)), affine_line(11), cyclic(9)]);
    [sylow, mixed, wreath(&symmetric(4), &symmetric(4)), wreath(&cyclic(13), &affine_line(7))].map(Group::from).into()
}

#[test]
fn a_large_group_spells_its_elements_in_any_generators() {
    let (cx, mut rng) = (&Control::default(), Random::seeded(5));
    for group in large().iter().map(polycyclic) {
        let gens = Vec::from_iter((0..3).map(|_| group.random(&mut rng, cx).unwrap()));
        for (group, gens) in [(group.subgroup(&gens, cx).unwrap(), gens), (group.clone(), group.gens())] {
            let speller = Speller::new(&group, &gens, cx).unwrap();
            let x = group.random(&mut rng, cx).unwrap();
            let letter = |&k: &i32| group.power(&gens[k.unsigned_abs() as usize - 1], &k.signum().into());
            let word = speller.word_for(&x, cx).unwrap();
            assert_eq!(word.iter().map(letter).fold(group.identity(), |product, g| group.mul(&product, &g)), x);
        }
    }
}

#[test]
fn a_large_group_acts_faithfully_on_cosets() {
    let (cx, mut rng) = (&Control::default(), Random::seeded(6));
    let abelian = Group::from(product(&[8, 8, 4, 9, 27, 25, 2].map(cyclic)));
    for group in large().iter().chain([&abelian]).map(polycyclic) {
        // The tests' build finds the order of the permutations afresh.
        let degree = group.action(cx).unwrap().degree();
        let [x, y] = [(); 2].map(|()| group.random(&mut rng, cx).unwrap());
        let product = group.acting(&x, cx).unwrap().mul(&group.acting(&y, cx).unwrap());
        assert_eq!(group.actor(&product, 0..degree, cx).unwrap(), group.mul(&x, &y));
    }
}

#[test]
fn a_wreath_product_is_that_of_the_permutations() {
    let cx = &Control::default();
    for (base, top) in [(symmetric(3), symmetric(4)), (cyclic(4), affine_line(5)), (symmetric(4), cyclic(1))] {
        let pc = Group::from(base.clone()).solvable_wreath_product(&top, cx).unwrap();
        assert_eq!(pc.inconsistency(cx), Ok(None));
        let group = Group::from(Model::layered(pc, cx).unwrap().group);
        assert!(group.solvable_isomorphism(&wreath(&base, &top).into(), cx).unwrap().is_some());
    }
}

#[test]
fn large_groups_agree_with_the_methods_for_permutations() {
    let cx = &Control::default();
    let groups = [
        wreath(&symmetric(3), &symmetric(4)),
        wreath(&symmetric(4), &symmetric(3)),
        wreath(&affine_line(5), &cyclic(3)),
        wreath(&wreath(&cyclic(2), &cyclic(2)), &symmetric(4)),
    ];
    for group in groups.map(Group::from) {
        let own = polycyclic(&group);
        let searched = group.automorphism_group(&forcing("automorphisms", "listing")).unwrap().group().order().clone();
        check_automorphisms(&own, &searched);
        let mut degrees = BTreeMap::<BigUint, BigUint>::new();
        group.characters(cx).unwrap().degrees.iter().for_each(|&d| *degrees.entry(d.into()).or_default() += 1u32);
        assert_eq!(own.polycyclic().character_degrees(cx).unwrap(), degrees);
        assert_eq!(own.solvable_normal_subgroups(cx).unwrap().len(), group.normal_subgroups(cx).unwrap().len());
        assert_eq!(own.solvable_frattini(cx).unwrap().order(), group.frattini(cx).unwrap().order());
    }
}
