//! No mistake is a panic or a wrong answer.

use grp_groups::{Element, Error, Group, Homomorphism, Permutation, Result, Stopper};

fn residues(n: usize) -> Group {
    Group::from_table(&Vec::from_iter((0..n).map(|a| Vec::from_iter((0..n).map(|b| (a + b) % n))))).unwrap()
}

/// Groups of both kinds, with equal degrees and orders among them, and the least of each family.
fn assorted() -> Vec<Group> {
    let s4 = Group::symmetric(4).unwrap();
    let quotient = s4.quotient(&s4.normal_subgroups().unwrap()[1]).unwrap().image().clone();
    let families = [Group::symmetric, Group::alternating, Group::cyclic, Group::dihedral];
    let members = families.into_iter().flat_map(|family| [1, 2, 4].map(family));
    let others = [Group::generated_by(&[]), Group::small(1, 1), Group::transitive(1, 1), Group::small(6, 1)];
    members.chain(others).map(Result::unwrap).chain([s4, quotient, residues(1), residues(6), residues(6)]).collect()
}

/// Every question that takes an element or a subgroup.
fn questions(group: &Group, x: &Element, subgroup: &Group) -> [Result<()>; 7] {
    [
        group.class_index(x).map(drop),
        group.conjugator(&group.identity(), x).map(drop),
        group.centralizer(x).map(drop),
        group.subgroup(std::slice::from_ref(x)).map(drop),
        group.quotient(group).and_then(|onto| onto.apply(x)).map(drop),
        group.normalizer(subgroup).map(drop),
        group.quotient(subgroup).map(drop),
    ]
}

#[test]
fn groups_that_were_made_apart_do_not_mix() {
    let groups = assorted();
    for (k, ours) in groups.iter().enumerate() {
        for theirs in groups.iter().take(k).chain(&groups[k + 1..]) {
            let x = theirs.elements().unwrap().last().unwrap();
            assert!(questions(ours, &x, theirs).iter().all(|answer| *answer == Err(Error::DifferentGroups)));
            assert_eq!(ours.intersection(theirs).err(), Some(Error::DifferentGroups));
            assert_eq!(ours.identity().mul(&x), Err(Error::DifferentGroups));
            assert_ne!(ours.identity(), theirs.identity());
            let number = |group: &Group| (group.order().clone(), group.small_group_number().unwrap());
            assert_eq!(ours.isomorphism(theirs).unwrap().is_some(), number(ours) == number(theirs));
        }
    }
}

#[test]
fn a_subgroup_refuses_what_lies_outside_it() {
    for group in assorted() {
        for part in group.subgroup_classes().unwrap().into_iter().map(|class| class.representative) {
            assert_eq!(part.character_table().unwrap().rows.len(), part.classes().unwrap().len());
            assert_eq!(part.composition_series().unwrap().last().unwrap().name(), Group::cyclic(1).unwrap().name());
            assert_eq!(
                group.quotient(&part).err(),
                (!group.has_normal_subgroup(&part).unwrap()).then_some(Error::NotNormal)
            );
            for x in group.elements().unwrap().filter(|x| !part.contains(x).unwrap()) {
                let answers = questions(&part, &x, &group);
                assert!(answers[..5].iter().all(|answer| *answer == Err(Error::NotAMember)));
                assert!(answers[5..].iter().all(|answer| *answer == Err(Error::NotASubgroup)));
            }
        }
    }
}

#[test]
fn what_is_no_group_or_permutation_is_refused() {
    for text in ["", "1,2", "(1,2", "(1,,2)", "(0,1)", "(1,2,1)", "(1,-2)", "(1,2)x", "((1,2))", "(1,2 3)", "(é)"] {
        assert!(matches!(text.parse::<Permutation>(), Err(Error::NotAPermutation(_))), "{text}");
    }
    for images in [&[0][..], &[2], &[1, 1], &[2, usize::MAX]] {
        assert!(matches!(Permutation::from_images(images), Err(Error::NotAPermutation(_))));
    }
    assert!(matches!(Permutation::from_cycles([[1, usize::MAX]]), Err(Error::TooLarge(_))));
    assert!(matches!(Group::symmetric(usize::MAX), Err(Error::TooLarge(_))));
    let tables: [&[Vec<usize>]; 4] =
        [&[], &[vec![1]], &[vec![0, 1], vec![1]], &[vec![0, 1, 2], vec![1, 0, 0], vec![2, 0, 0]]];
    assert!(tables.iter().all(|rows| matches!(Group::from_table(rows), Err(Error::NotAGroup(_)))));
    for missing in
        [Group::cyclic(0), Group::small(0, 1), Group::small(512, 1), Group::small(8, 6), Group::transitive(5, 0)]
    {
        assert!(matches!(missing, Err(Error::NoSuchGroup(_))));
    }
    let s4 = Group::symmetric(4).unwrap();
    assert!([0, 1, 4, u64::MAX].iter().all(|&p| s4.sylow(p).err() == Some(Error::NotPrime(p))));
    assert_eq!(s4.sylow((1 << 61) - 1).unwrap().order(), &1u32.into());
    assert_eq!(s4.element(&"(4,5)".parse().unwrap()), Err(Error::NotAMember));
    assert!(matches!(s4.homomorphism(&s4, &[]), Err(Error::NotAHomomorphism(_))));
    assert!(matches!(Group::symmetric(100).unwrap().classes(), Err(Error::TooLarge(_))));
}

#[test]
fn a_precision_cuts_nothing_short() {
    let turn: Permutation = "(1,2,3)".parse().unwrap();
    assert_eq!(format!("{turn:>9.2}"), "  (1,2,3)");
    let degree = &Group::symmetric(9).unwrap().character_table().unwrap().rows[29][0];
    assert_eq!(format!("{degree:.2?}"), "216");
}

#[test]
fn a_job_is_stopped_from_another_thread() {
    fn shared<T: Send + Sync>(value: T) -> T {
        value
    }
    let group = shared(Group::symmetric(16).unwrap());
    let (stopper, _): (Stopper, Option<(Element, Homomorphism)>) = shared((group.stopper(), None));
    let job = std::thread::spawn(move || group.subgroup_classes().err());
    stopper.stop();
    assert_eq!(job.join().unwrap(), Some(Error::Stopped));
}
