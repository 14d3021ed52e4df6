use rustc_hash::FxHashSet;

use super::cosets::bounds::faithful_action;
use super::cosets::enumeration::Enumeration;
use super::inquiry::{Enumerator, Reasoner};
use super::rewriting::completion::Completion;
use super::rewriting::{self, WordOrder};
use super::*;
use crate::orbit::Hashed;
use crate::perm::test_groups::symmetric;
use crate::polycyclic::PcGroup;
use crate::strategy::forcing::with_each_method;
use crate::strategy::{Allowance, BOUND_ROUNDS, Defining, presentation_questions};
use crate::test_groups::of_order;
use algebra::random::Random;

/// Each relator is a word to a power, with capitals for inverses.
fn presentation(relators: &[(&str, usize)]) -> Presentation {
    let letter = |c: char| 2 * (c.to_ascii_lowercase() as u32 - 'a' as u32) + u32::from(c.is_uppercase());
    let words = relators.iter().map(|(word, power)| word.repeat(*power).chars().map(letter).collect()).collect();
    Presentation::new(
        relators.iter().flat_map(|(word, _)| word.chars().map(letter)).fold(3, u32::max) as usize / 2 + 1,
        words,
    )
}

fn outcome(relators: &[(&str, usize)]) -> Outcome {
    presentation(relators).group(&Control::default()).unwrap().unwrap()
}

#[test]
fn a_large_coxeter_group_is_proved_through_its_parabolic_subgroups() {
    // B9, whose centre acts trivially on the cosets of some of them.
    let bond = |i: u32, j: u32| {
        if i == j {
            1
        } else if j > i + 1 {
            2
        } else if i == 0 {
            4
        } else {
            3
        }
    };
    let words = (0..9).flat_map(|i| (i..9).map(move |j| [2 * i, 2 * j].repeat(bond(i, j)))).collect();
    let Outcome::Permutations { group, .. } = Presentation::new(9, words).group(&Control::default()).unwrap().unwrap()
    else {
        panic!()
    };
    assert_eq!(group.order(), &(512u32 * 362_880).into());
}

#[test]
fn the_group_has_its_order_and_obeys_its_relators() {
    let cases: [(&[(&str, usize)], usize); 6] = [
        (&[("a", 2), ("b", 3), ("ab", 5)], 60),
        (&[("A", 2), ("b", 3), ("ab", 7), ("abAB", 8)], 10752),
        (&[("a", 2), ("b", 3000), ("ab", 2)], 6000),
        (&[("abaB", 1), ("babA", 1)], 8),
        (&[("abABB", 1), ("baBAA", 1)], 1),
        (&[("a", 2), ("ab", 3), ("abbaB", 1)], 1),
    ];
    for (relators, order) in cases {
        let Outcome::Finite { group, gens, .. } = outcome(relators) else { panic!("{relators:?}") };
        assert_eq!(group.order, order);
        let cx = &Control::default();
        for strategy in [Defining::Hlt, Defining::Felsch] {
            let mut enumeration = Enumeration::new(&presentation(relators), &[], strategy);
            let mut rounds = (4..20).map(|bits| Allowance { cosets: 1 << bits, steps: 100 << bits });
            assert_eq!(rounds.find_map(|allowance| enumeration.go_on(allowance, cx).unwrap()).unwrap().index(), order);
        }
        let action = faithful_action(&presentation(relators), BOUND_ROUNDS, cx).unwrap();
        assert!(action.map_or(order < 10, |action| action.group.order() == &order.into()));
        let element = |c: char| {
            let g = gens[usize::from(c.eq_ignore_ascii_case(&'b'))];
            if c.is_uppercase() { group.inverse(g) } else { g }
        };
        for (word, power) in relators {
            let x = word.chars().map(element).fold(group.identity, |x, y| group.mul(x, y));
            assert_eq!(group.power(x, *power as u64), group.identity);
        }
    }
}

fn random_word(generators: usize, length: usize, rng: &mut Random) -> Vec<Letter> {
    (0..length).map(|_| rng.below(2 * generators) as Letter).collect()
}

fn random_presentation(rng: &mut Random) -> Presentation {
    let generators = 2 + rng.below(2);
    let count = generators + rng.below(3) - 1;
    Presentation::new(
        generators,
        (0..count).map(|_| random_word(generators, 1 + rng.below(6), rng).repeat(1 + rng.below(3))).collect(),
    )
}

fn small_groups() -> impl Iterator<Item = &'static Group> {
    [2, 6, 8, 12, 16, 18, 21, 24, 27, 32, 60].into_iter().flat_map(of_order)
}

#[test]
fn infinite_groups_are_proved_so() {
    let cases: [&[(&str, usize)]; 7] = [
        &[("abAB", 1)],
        &[("b", 2), ("ab", 2)],
        &[("a", 2), ("b", 3)],
        &[("a", 2), ("b", 3), ("ab", 7)],
        &[("a", 3), ("b", 5), ("ab", 7)],
        &[("a", 2), ("b", 2), ("c", 2), ("ab", 2), ("bc", 3), ("ac", 7)],
        &[("aabbaaBaB", 1), ("aabbAbAbb", 1)],
    ];
    assert!(cases.iter().all(|relators| matches!(outcome(relators), Outcome::Infinite(_))));
}

/// Each has a faithful action by integer matrices, which shares nothing with the rewriting.
#[test]
fn a_further_letter_gives_each_element_one_word() {
    let (cx, mut rng) = (&Control::default(), Random::seeded(7));
    type Matrix = [[i64; 3]; 3];
    let times = |a: Matrix, b: Matrix| a.map(|row| [0, 1, 2].map(|j| (0..3).map(|k| row[k] * b[k][j]).sum()));
    let shear = |i: usize, j: usize, by: i64| -> Matrix {
        [0, 1, 2].map(|row| [0, 1, 2].map(|column| i64::from(row == column) + by * i64::from((row, column) == (i, j))))
    };
    // A braid on three strings is known by its image in SL(2,Z) and its sum of exponents.
    let braids = (presentation(&[("abaBAB", 1)]), [(0, 1, 1), (1, 0, -1)]);
    let heisenberg = (presentation(&[("aabABAbaBA", 1), ("babABBbaBA", 1)]), [(0, 1, 1), (1, 2, 1)]);
    for (group, shears) in [braids, heisenberg] {
        let forms = Inquiry::new(group, cx).unwrap().normal_forms(1 << 20, cx).unwrap().unwrap();
        let sign = |letter: Letter| 1 - 2 * i64::from(letter % 2);
        let value = |word: &[Letter]| {
            let image = |&letter: &Letter| {
                let (i, j, by) = shears[letter as usize / 2];
                shear(i, j, by * sign(letter))
            };
            (word.iter().map(image).fold(shear(0, 0, 0), times), word.iter().map(|&letter| sign(letter)).sum::<i64>())
        };
        let mut names = rustc_hash::FxHashMap::default();
        for _ in 0..3000 {
            let word = random_word(2, 7, &mut rng);
            let name = forms
                .product(forms.product(Vec::new(), &word[..word.len() / 2], cx).unwrap(), &word[word.len() / 2..], cx)
                .unwrap();
            assert_eq!(value(&name), value(&word));
            assert_eq!(*names.entry(value(&word)).or_insert(name.clone()), name);
        }
        assert!(forms.further.is_some() && names.len() < 1500);
    }
}

#[test]
fn a_coxeter_triangle_is_infinite_just_if_its_angles_are_small() {
    for (p, q, r) in (2..9).flat_map(|p| (2..9).flat_map(move |q| [2, 3, 4, 5, 6, 7, 1000].map(|r| (p, q, r)))) {
        let triangle = presentation(&[("a", 2), ("b", 2), ("c", 2), ("ab", p), ("bc", q), ("ca", r)]);
        assert_eq!(triangle.infinite_as_coxeter().is_some(), p * q + q * r + r * p <= p * q * r);
    }
}

#[test]
fn hard_finite_groups_are_found() {
    let order = |presentation: &Presentation| match presentation.group(&Control::default()).unwrap() {
        Some(Outcome::Finite { group, .. }) => group.order,
        _ => 0,
    };
    let long = ["a", &"b".repeat(4), "a", &"b".repeat(10), "a", &"b".repeat(4), "a", &"b".repeat(29), &"a".repeat(12)]
        .concat();
    assert_eq!(order(&presentation(&[("aBABAB", 1), ("BAAbaa", 1), (&long, 1)])), 6840);
    // Neumann's trivial group, with its own relators for its generators.
    let trivial = presentation(&[("AbaBB", 1), ("BcbCC", 1), ("CacAA", 1)]);
    assert_eq!(
        order(&Presentation::new(
            3,
            trivial.relators.iter().map(|word| substituted(word, &trivial.relators)).collect()
        )),
        1
    );
}

/// Each element times each generator, or nothing for an infinite group. The elements are in the order of their words, so
/// every method must give the same.
fn cayley_graph(outcome: Outcome) -> Option<Vec<Vec<u32>>> {
    match outcome {
        Outcome::Finite { group, gens, .. } => {
            Some((0..group.order as u32).map(|x| gens.iter().map(|&g| group.mul(x, g)).collect()).collect())
        }
        Outcome::Infinite(_) => None,
        Outcome::Permutations { .. } | Outcome::Counted(_) => panic!("no case is so large"),
    }
}

/// The same graph, by a walk through the group itself.
fn walked(group: &Group, gens: &[Element]) -> Vec<Vec<u32>> {
    let (mut met, mut rows) = (Hashed::from_iter([group.identity()]), Vec::new());
    while let Some(x) = met.get_index(rows.len()).cloned() {
        rows.push(gens.iter().map(|g| met.insert_full(group.mul(&x, g)).0 as u32).collect());
    }
    rows
}

#[test]
fn every_method_gives_the_group_that_was_presented() {
    let (cx, mut rng) = (&Control::default(), Random::seeded(4));
    let mut cases = Vec::new();
    for group in small_groups() {
        let (own, mut gens) = Presentation::with_elements(group, cx).unwrap();
        cases.push((own.clone(), Some(walked(group, &gens))));
        // One more generator, for Tietze's moves to take away.
        let word = random_word(own.generators, 3, &mut rng);
        gens.push(value_in(group, &word, &gens));
        let definition = [word, vec![2 * own.generators as Letter + 1]].concat();
        let wider = Presentation { generators: gens.len(), ..own }.with(&[definition]);
        cases.push((wider, Some(walked(group, &gens))));
    }
    // A triangle group is infinite if its angles come to no more than two right angles.
    for (p, q, r) in [(2, 3, 6), (3, 3, 3), (2, 4, 5)] {
        cases.push((presentation(&[("a", p), ("b", q), ("ab", r)]), None));
        cases.push((presentation(&[("a", 2), ("b", 2), ("c", 2), ("ab", p), ("bc", q), ("ca", r)]), None));
    }
    cases.extend(
        [
            presentation(&[("abAB", 1)]),
            presentation(&[("a", 2), ("b", 3), ("abc", 1)]),
            presentation(&[("b", 2), ("ab", 2)]),
        ]
        .map(|own| (own, None)),
    );
    with_each_method(presentation_questions(), |cx, method| {
        for (whole, graph) in &cases {
            let simple = &whole.simplified(Growth::None, cx).unwrap();
            // The first rounds are too small for most, so the methods must go on from where they stopped.
            let rounds = [8, 64, 1024];
            let (mut enumerator, mut reasoner) = (Enumerator::new(simple), Reasoner::default());
            let enumerated = rounds.iter().find_map(|&cosets| enumerator.round(whole, simple, cosets, cx).unwrap());
            let reasoned = rounds.iter().find_map(|&cosets| reasoner.round(whole, simple, cosets, cx).unwrap());
            let at_once = Enumerator::new(simple).round(whole, simple, 1024, cx).unwrap();
            assert!(graph.is_none() || (enumerated.is_some() && at_once.is_some()), "{method}: {whole:?}");
            for outcome in [whole.first_look(cx).unwrap(), enumerated, reasoned, at_once].into_iter().flatten() {
                if let Outcome::Infinite(Reason::Subgroup { cosets, rank }) = &outcome {
                    assert_eq!(cosets.generators(), whole.generators);
                    let subgroup = Schreier::new(cosets).presentation(whole, cx).unwrap();
                    assert_eq!(subgroup.abelianized(cx).unwrap().rank(), *rank, "{method}: {whole:?}");
                }
                assert!(cayley_graph(outcome) == *graph, "{method}: {whole:?}");
            }
        }
    });
}

#[test]
fn a_group_past_the_limit_on_words_is_counted_and_acts_if_it_can() {
    // The affine group of a prime field, in which 5 is primitive; a square; and a group of prime order, which has no short action.
    let cases = [
        (presentation(&[("a", 2003), ("b", 2002), ("BabAAAAA", 1)]), 2003u32 * 2002, true),
        (presentation(&[("a", 2003), ("b", 2003), ("abAB", 1)]), 2003 * 2003, true),
        (presentation(&[(&("a".repeat(3000) + "B"), 1), (&("b".repeat(3000) + &"a".repeat(11)), 1)]), 9_000_011, false),
    ];
    let cx = &Control::default();
    for (whole, order, has_action) in cases {
        let by_rounds = Inquiry::new(whole.clone(), cx).unwrap().decide(1 << 16, cx).unwrap().unwrap();
        for outcome in whole.first_look(cx).unwrap().into_iter().chain([by_rounds]) {
            match outcome {
                Outcome::Permutations { group, gens } if has_action => {
                    // The order is found afresh, since the group was told its own.
                    let group = Group::from(PermGroup::generated(group.degree(), &gens, None, cx).unwrap());
                    assert_eq!(*group.order(), order.into());
                    let gens = Vec::from_iter(gens.into_iter().map(Element::Perm));
                    assert!(whole.relators.iter().all(|word| value_in(&group, word, &gens) == group.identity()));
                }
                Outcome::Counted(counted) if !has_action => assert_eq!(counted, order.into()),
                _ => panic!("the group of order {order} has another kind of outcome"),
            }
        }
    }
}

#[test]
fn each_method_of_an_inquiry_agrees_with_the_first_look() {
    let (cx, mut rng) = (&Control::default(), Random::seeded(1));
    let mut finite = 0;
    for presentation in (0..150).map(|_| random_presentation(&mut rng)) {
        let order = |outcome: Option<Outcome>| match outcome? {
            Outcome::Finite { group, .. } => Some(group.order),
            Outcome::Infinite(_) => Some(0),
            Outcome::Permutations { .. } | Outcome::Counted(_) => None,
        };
        let mut answers = vec![order(presentation.first_look(cx).unwrap())];
        answers.push(order(Inquiry::new(presentation.clone(), cx).unwrap().decide(1 << 14, cx).unwrap()));
        answers.push(order(presentation.simplified(Growth::Some, cx).unwrap().presentation.first_look(cx).unwrap()));
        for order in [WordOrder::Shortlex, WordOrder::Recursive { rises: true }, WordOrder::Recursive { rises: false }]
        {
            let mut completion = Completion::new(&presentation, order);
            if completion.go_on(200_000, cx).unwrap() {
                let system = completion.into_system();
                // A relator put anywhere changes no word.
                for relator in &presentation.relators {
                    let [a, b] = [(); 2]
                        .map(|()| random_word(presentation.generators, 3, &mut Random::seeded(relator.len() as u64)));
                    let reduced = |word: &[&[Letter]]| system.product(Vec::new(), &word.concat(), cx).unwrap();
                    assert_eq!(reduced(&[&a, relator, &b]), reduced(&[&a, &b]));
                }
                answers.push(match system.growth(cx).unwrap() {
                    rewriting::Growth::Finite(order) => order.try_into().ok(),
                    rewriting::Growth::Pumped(word) => system.can_pump(&word).then_some(0).or(Some(usize::MAX)),
                });
            }
        }
        let answers = FxHashSet::from_iter(answers.into_iter().flatten());
        assert!(answers.len() <= 1, "{presentation:?}: {answers:?}");
        finite += usize::from(answers.iter().any(|&order| order > 1));
    }
    assert!(finite > 20);
}

#[test]
fn the_subgroups_of_a_finite_group_are_found_with_their_presentations() {
    let cx = &Control::default();
    for group in small_groups() {
        let (presentation, gens) = Presentation::with_elements(group, cx).unwrap();
        let order = usize::try_from(group.order()).unwrap();
        let found = presentation.low_index_subgroups(order, cx).unwrap();
        let mut expected =
            Vec::from_iter(group.subgroup_classes(cx).unwrap().iter().map(|(h, _)| group.order() / h.order()));
        expected.sort();
        assert_eq!(Vec::from_iter(found.iter().map(|cosets| BigUint::from(cosets.index()))), expected);
        for cosets in found.iter().step_by(3) {
            assert_eq!(*cosets, cosets.conjugate(0));
            let schreier = Schreier::new(cosets);
            let own = schreier.presentation(&presentation, cx).unwrap();
            let simple = own.simplified(Growth::Some, cx).unwrap();
            let words = Vec::from_iter(simple.kept.iter().map(|&k| schreier.generator(k)));
            let subgroup =
                group.subgroup(&Vec::from_iter(words.iter().map(|word| value_in(group, word, &gens))), cx).unwrap();
            let Some(Outcome::Finite { group: again, .. }) = simple.presentation.group(cx).unwrap() else { panic!() };
            assert!(subgroup.is_isomorphic(&Group::from(*again), cx).unwrap());
            assert_eq!(presentation.cosets_of(&words, 1 << 14, cx).unwrap().as_ref(), Some(cosets));
            let invariants = subgroup.abelian_invariants(cx).unwrap();
            assert_eq!(own.abelian_invariants(cx).unwrap(), Vec::from_iter(invariants.into_iter().map(BigUint::from)));
            let derived = schreier.derived(&own.abelianized(cx).unwrap(), cx).unwrap();
            assert!(
                cosets.includes(&derived) && subgroup.derived(cx).unwrap().order() * derived.index() == *group.order()
            );
        }
    }
}

#[test]
fn the_subgroups_of_a_free_group_are_as_many_as_hall_counts() {
    let found = Presentation::new(2, Vec::new()).low_index_subgroups(7, &Control::default()).unwrap();
    let conjugates =
        |cosets: &Cosets| FxHashSet::from_iter((0..cosets.index() as u32).map(|c| cosets.conjugate(c))).len();
    let counts = found.chunk_by(|a, b| a.index() == b.index()).map(|alike| alike.iter().map(conjugates).sum::<usize>());
    assert_eq!(Vec::from_iter(counts), [1, 3, 13, 71, 461, 3447, 29093]);
}

#[test]
fn the_homomorphisms_are_all_the_images_that_obey_the_relators() {
    let (cx, mut rng, target) = (&Control::default(), Random::seeded(2), Group::from(symmetric(3)));
    let elements = target.elements(cx).unwrap();
    for presentation in (0..100).map(|_| random_presentation(&mut rng)) {
        let images = |k: usize| {
            Vec::from_iter((0..presentation.generators as u32).map(|at| elements[k / 6usize.pow(at) % 6].clone()))
        };
        let obeys = |images: &Vec<Element>| {
            presentation.relators.iter().all(|word| value_in(&target, word, images) == target.identity())
        };
        let expected = FxHashSet::from_iter((0..6usize.pow(presentation.generators as u32)).map(images).filter(obeys));
        let found = presentation.homomorphisms(&target, cx).unwrap();
        assert_eq!((found.len(), FxHashSet::from_iter(found)), (expected.len(), expected));
    }
}

#[test]
fn a_p_group_is_its_own_p_quotient_in_any_generators() {
    let (cx, mut rng) = (&Control::default(), Random::seeded(3));
    for (p, group) in [(2, 16), (2, 32), (3, 81), (5, 125)]
        .into_iter()
        .flat_map(|(p, order)| of_order(order).iter().map(move |g| (p, g)))
    {
        // One more generator, whose cube and square say what it is, so that it is not simplified away.
        let own = Presentation::of_group(group, cx).unwrap();
        let (word, extra) = (inverted(&random_word(own.generators, 5, &mut rng)), 2 * own.generators as Letter);
        let more = [2, 3].map(|k| [vec![extra; k], word.repeat(k)].concat());
        for presentation in [Presentation { generators: own.generators + 1, ..own.clone() }.with(&more), own] {
            let pc = presentation.p_quotient(p, 9, cx).unwrap();
            assert_eq!(pc.inconsistency(cx), Ok(None));
            assert!(group.is_isomorphic(&PcGroup::whole(pc.into()).into(), cx).unwrap());
        }
    }
    let lengths = (0..6).map(|class| Presentation::new(2, Vec::new()).p_quotient(2, class, cx).unwrap().len());
    assert_eq!(Vec::from_iter(lengths), [0, 2, 5, 10, 18, 32]);
}
