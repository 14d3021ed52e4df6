//! For each question, a way to ask it whose answer does not depend on any choice that a method is free to make.

use std::fmt::Debug;

use algebra::ring::Ring;
use algebra::{Control, Result, arith};
use engine::group::{CountedClass, Element, Group, Homomorphism, Speller, Subset};
use engine::modules::{Generated, permutation_module};
use engine::perm::{Giant, PermGroup};
use engine::presentation::{Outcome, Presentation};
use engine::strategy::{self, Question};

use crate::case::Case;
use crate::question;

/// These need matrices, a giant, a product on several orbits or a polycyclic group, and have tests of their own.
pub const NEEDS_LARGE_GROUP: [&str; 6] = [
    "canonical forms",
    "Hall and Thompson's theorem",
    "orbits that move independently",
    "a polycyclic sequence",
    "a polycyclic presentation",
    "down through maximal subgroups",
];

pub struct Probe {
    pub name: &'static str,
    /// The questions whose methods are forced in turn, each with any other question's method that leads to it.
    questions: &'static [(&'static str, Option<[&'static str; 2]>)],
    /// Whether a group is small enough.
    pub takes: fn(&Case) -> bool,
    pub ask: fn(&Group, &Case, &Control) -> Result<String>,
}

impl Probe {
    /// Each list ends with the method that is tested.
    pub fn forcings(&self) -> impl Iterator<Item = Vec<[&'static str; 2]>> {
        self.questions.iter().flat_map(|&(name, leading)| {
            question(name).methods.iter().map(move |method| leading.into_iter().chain([[name, method]]).collect())
        })
    }

    /// What to hold the answers to. No method for a Hall subgroup lists, so there it is read off the lattice.
    pub fn expected(&self, case: &Case, cx: &Control) -> Result<String> {
        if self.name != "hall" {
            return (self.ask)(&case.listed, case, cx);
        }
        let classes = case.listed.subgroup_classes(cx)?;
        let order = |primes: [u64; 2]| {
            let order = primes.iter().map(|&p| arith::p_part(case.listed.order(), p)).product();
            classes.iter().any(|(subgroup, _)| *subgroup.order() == order).then_some(order)
        };
        Ok(format!("{:?}", HALL_PRIMES.map(order)))
    }
}

/// For each question, the method that lists all that can be listed. It is the last, but for one.
pub fn listings() -> Vec<[&'static str; 2]> {
    let listing = |question: &Question| match question.name {
        "minimal degree" => "all classes of subgroups",
        _ => question.methods.last().unwrap(),
    };
    strategy::questions().map(|question| [question.name, listing(question)]).collect()
}

fn sorted<T: Ord + Debug>(items: impl IntoIterator<Item = T>) -> Result<String> {
    let mut items = Vec::from_iter(items);
    items.sort();
    Ok(format!("{items:?}"))
}

fn subgroups(found: &[Group], case: &Case) -> Result<String> {
    sorted(found.iter().map(|subgroup| case.members(subgroup)))
}

/// Each class by its size, and by how its subgroups meet the classes of elements.
fn classes_of_subgroups(found: Vec<CountedClass>, case: &Case, cx: &Control) -> Result<String> {
    let listing = case.group.listing(cx)?;
    let parts = listing.table.classes(cx)?;
    sorted(found.into_iter().map(|(subgroup, count)| {
        let members = listing.members(&subgroup).elements;
        (members.len(), count, algebra::random::digest(members.iter().map(|&x| parts.part(x as usize) as u64)))
    }))
}

/// Each by its first element and its size.
fn sets(found: Vec<Subset>, case: &Case, cx: &Control) -> Result<String> {
    let named = found.into_iter().map(|set| Ok((case.position(&set.elements(cx)?[0]), set.size)));
    sorted(named.collect::<Result<Vec<_>>>()?)
}

fn any(_: &Case) -> bool {
    true
}

/// An abelian quotient of high rank, or a large order, gives too many subgroups to find each by a search.
fn has_few_subgroups(case: &Case) -> bool {
    case.order <= 8000 && case.group.abelian_invariants(&Control::default()).unwrap().len() <= 4
}

const HALL_PRIMES: [[u64; 2]; 3] = [[2, 3], [2, 5], [3, 7]];
const UNLISTED: Option<[&str; 2]> = Some(["classes", "no listing"]);
const BY_SERIES: Option<[&str; 2]> = Some(["maximal subgroups", "a chief series"]);

pub static PROBES: &[Probe] = &[
    Probe {
        name: "classes",
        questions: &[("classes", None), ("unlisted classes", UNLISTED)],
        takes: any,
        ask: |group, case, cx| {
            let classes = &group.classes(cx)?.list;
            for x in &case.elements {
                assert_eq!(case.class(&classes[group.class_number(x, cx)?].representative()), case.class(x));
            }
            sorted(classes.iter().map(|class| (case.class(&class.representative()), &class.size)))
        },
    },
    Probe {
        name: "class-products",
        questions: &[("class products", None)],
        takes: any,
        ask: |group, case, cx| {
            let [i, j, ..] = case.elements.each_ref().map(|x| case.class(x));
            Ok(format!("{:?}", group.class_products(i, &[j], cx)?))
        },
    },
    Probe {
        name: "classes-under",
        questions: &[("classes under a subgroup", None)],
        takes: any,
        ask: |group, case, cx| sets(group.classes_under(&case.subgroups[1], cx)?, case, cx),
    },
    Probe {
        name: "exponent",
        questions: &[("exponent", None)],
        takes: any,
        ask: |group, _, cx| Ok(group.exponent(cx)?.to_string()),
    },
    Probe {
        name: "generation",
        questions: &[("generating pairs", None)],
        takes: |case| case.order <= 8000,
        ask: |group, _, cx| Ok(group.generation_probability(cx)?.to_string()),
    },
    Probe {
        name: "words",
        questions: &[("words", None)],
        takes: any,
        ask: |group, case, cx| {
            let gens = group.gens();
            let word = Speller::new(group, &gens, cx)?.word_for(&case.elements[0], cx)?;
            let letter = |&k: &i32| group.power(&gens[k.unsigned_abs() as usize - 1], &k.signum().into());
            let product = word.iter().map(letter).fold(group.identity(), |product, g| group.mul(&product, &g));
            assert_eq!(product, case.elements[0]);
            Ok(String::new())
        },
    },
    Probe {
        name: "degrees",
        questions: &[("character degrees", None)],
        takes: any,
        ask: |group, _, cx| sorted(group.character_degrees(cx)?),
    },
    Probe {
        name: "class-count",
        questions: &[("number of classes", None)],
        takes: any,
        ask: |group, _, cx| Ok(group.class_count(cx)?.to_string()),
    },
    Probe {
        name: "characters",
        questions: &[("character table", None), ("characters", Some(["character table", "modulo a prime"]))],
        // A p-group has only one method.
        takes: |case| case.group.primes(&Control::default()).unwrap().len() > 1,
        ask: |group, _, cx| {
            let table = group.characters(cx)?;
            let mut hasher = std::hash::DefaultHasher::new();
            table.rows.iter().flatten().for_each(|&value| std::hash::Hash::hash(&table.values[value], &mut hasher));
            Ok(format!("{:?} {}", table.degrees, std::hash::Hasher::finish(&hasher)))
        },
    },
    Probe {
        name: "order",
        questions: &[("proof of a level", None)],
        takes: any,
        ask: |group, _, cx| {
            let given = group.as_perm().unwrap();
            assert_eq!(PermGroup::generated(given.degree(), given.gens(), None, cx)?.order(), given.order());
            Ok(String::new())
        },
    },
    Probe {
        name: "normal",
        questions: &[("normal subgroups", None)],
        takes: has_few_subgroups,
        ask: |group, case, cx| subgroups(group.normal_subgroups(cx)?, case),
    },
    Probe {
        name: "socle",
        questions: &[("radical or socle", None)],
        takes: any,
        ask: |group, case, cx| {
            let [radical, socle] = [group.solvable_radical(cx)?, group.socle(cx)?].map(|found| case.members(&found));
            Ok(format!("{radical:?} {socle:?} {}", subgroups(&group.minimal_normal_subgroups(cx)?, case)?))
        },
    },
    Probe {
        name: "composition",
        questions: &[("composition series", None)],
        takes: any,
        ask: |group, _, cx| {
            for pair in group.composition_series(cx)?.windows(2) {
                assert!(pair[0].includes(&pair[1], cx)? && pair[0].normality_witness(&pair[1], cx)?.is_none());
            }
            sorted(group.composition_factors(cx)?.iter().map(ToString::to_string))
        },
    },
    Probe {
        name: "upper-central",
        questions: &[("upper central series", None)],
        takes: any,
        ask: |group, case, cx| subgroups(&group.upper_central_series(cx)?, case),
    },
    Probe {
        name: "fitting",
        questions: &[("Fitting subgroup", None)],
        takes: any,
        ask: |group, case, cx| subgroups(&[group.fitting(cx)?], case),
    },
    Probe {
        name: "frattini",
        questions: &[("Frattini subgroup", None)],
        takes: has_few_subgroups,
        ask: |group, case, cx| subgroups(&[group.frattini(cx)?], case),
    },
    Probe {
        name: "subgroup-classes",
        questions: &[
            ("classes of subgroups", None),
            ("cyclic extensions", Some(["classes of subgroups", "searches on representatives"])),
        ],
        takes: has_few_subgroups,
        ask: |group, case, cx| classes_of_subgroups(group.subgroup_classes(cx)?, case, cx),
    },
    Probe {
        name: "subgroups",
        questions: &[("subgroups", None)],
        takes: |case| case.order <= 1000 && has_few_subgroups(case),
        ask: |group, case, cx| subgroups(&group.subgroups(cx)?, case),
    },
    Probe {
        name: "maximal",
        questions: &[
            ("maximal subgroups", None),
            ("maximal subgroups of an almost simple group", BY_SERIES),
            ("containment of a conjugate", BY_SERIES),
        ],
        takes: has_few_subgroups,
        ask: |group, case, cx| classes_of_subgroups(group.maximal_subgroup_classes(cx)?, case, cx),
    },
    Probe {
        name: "complements",
        questions: &[("complements", None)],
        takes: has_few_subgroups,
        ask: |group, case, cx| {
            let found = group.complements(&case.normal, cx)?.into_iter().map(|complement| (complement, 1u32.into()));
            classes_of_subgroups(found.collect(), case, cx)
        },
    },
    Probe {
        name: "cosets",
        questions: &[("cosets", None)],
        takes: any,
        ask: |group, case, cx| {
            let firsts = group.left_cosets(&case.subgroups[1], cx)?;
            let firsts: Vec<_> = firsts.iter().map(|coset| case.position(&coset.representative())).collect();
            Ok(format!("{firsts:?} {:?}", group.on_cosets(&case.subgroups[1], &case.elements[..1], cx)?))
        },
    },
    Probe {
        name: "double-cosets",
        questions: &[("double cosets", None), ("orbits on cosets", Some(["double cosets", "orbits on cosets"]))],
        takes: any,
        ask: |group, case, cx| sets(group.double_cosets(&case.subgroups[0], &case.subgroups[1], cx)?, case, cx),
    },
    Probe {
        name: "factor-group",
        questions: &[("factor group", None)],
        takes: any,
        ask: |group, case, cx| {
            let factor = group.factor_group(&case.normal, cx)?;
            let [x, y] = [factor.project(&case.elements[0], cx)?, factor.project(&case.elements[1], cx)?];
            let first = case.position(&factor.coset(&factor.group.mul(&x, &y), cx)?.representative());
            Ok(format!("{} {} {first}", factor.group.order(), factor.group.order_of(&x)))
        },
    },
    Probe {
        name: "isomorphic",
        questions: &[("whether isomorphic", None)],
        // Only these have a method of their own.
        takes: |case| case.group.is_abelian() || case.group.is_perfect(&Control::default()).unwrap(),
        ask: |group, case, cx| {
            assert!(group.is_isomorphic(&case.copy(), cx)?);
            Ok(group.is_isomorphic(&case.neighbour(), cx)?.to_string())
        },
    },
    Probe {
        name: "isomorphism",
        questions: &[("isomorphism", None)],
        takes: any,
        ask: |group, case, cx| {
            let copy = case.copy();
            let map = group.isomorphism(&copy, cx)?.expect("a copy is isomorphic");
            let pairs = group.gens().into_iter().map(|g| Ok((g.clone(), map.map(&g, cx)?))).collect::<Result<_>>()?;
            assert!(Homomorphism::checked(group, &copy, pairs, cx)?.is_ok_and(|map| map.image.order() == copy.order()));
            Ok(String::new())
        },
    },
    Probe {
        name: "neighbour",
        questions: &[("isomorphism", None)],
        takes: any,
        ask: |group, case, cx| Ok(group.isomorphism(&case.neighbour(), cx)?.is_some().to_string()),
    },
    Probe {
        name: "automorphisms",
        questions: &[("automorphisms", None)],
        takes: any,
        ask: |group, _, cx| Ok(group.automorphism_group(cx)?.group().order().to_string()),
    },
    Probe {
        name: "characteristic",
        questions: &[("characteristic subgroups", None)],
        takes: has_few_subgroups,
        ask: |group, case, cx| subgroups(&group.characteristic_subgroups(cx)?, case),
    },
    Probe {
        name: "direct-factors",
        questions: &[("direct factors", None)],
        takes: any,
        ask: |group, _, cx| {
            let invariants = |factor: &Group| Ok((factor.order().clone(), factor.abelian_invariants(cx)?));
            sorted(group.direct_factors(cx)?.iter().map(invariants).collect::<Result<Vec<_>>>()?)
        },
    },
    Probe {
        name: "hall",
        questions: &[("Hall subgroup", BY_SERIES)],
        takes: has_few_subgroups,
        ask: |group, _, cx| {
            let order = |primes: &[u64; 2]| Ok(group.hall(primes, cx)?.map(|hall| hall.order().clone()));
            Ok(format!("{:?}", HALL_PRIMES.iter().map(order).collect::<Result<Vec<_>>>()?))
        },
    },
    Probe {
        name: "minimal-degree",
        questions: &[("minimal degree", BY_SERIES)],
        takes: has_few_subgroups,
        ask: |group, _, cx| Ok(group.minimal_degree(cx)?.to_string()),
    },
    Probe {
        name: "homomorphisms",
        questions: &[("homomorphisms", None)],
        takes: has_few_subgroups,
        ask: |group, case, cx| {
            let maps = group.homomorphisms(&Giant::on_all(3, false).group().into(), cx)?;
            sorted(maps.iter().map(|map| map.map(&case.elements[0], cx)).collect::<Result<Vec<Element>>>()?)
        },
    },
    Probe {
        name: "cohomology",
        questions: &[
            ("cohomology", None),
            ("fusion in a Sylow subgroup", Some(["cohomology", "stable elements of a Sylow subgroup"])),
        ],
        takes: |case| case.order <= 8000,
        ask: |group, _, cx| {
            let action = group.as_perm().unwrap();
            let module = permutation_module(&Ring::modulo(2), action.degree(), action.gens(), cx)?;
            let dimension = Generated::new(group, &group.gens()).second_cohomology_dimension(&module, cx)?;
            Ok(format!("{:?} {dimension}", group.schur_multiplier(cx)?))
        },
    },
    Probe {
        name: "presentation",
        questions: &[("presentation", None)],
        takes: |case| case.order <= 8000,
        ask: |group, case, cx| {
            let presented = Presentation::of_group(group, cx)?.group(cx)?;
            assert!(matches!(presented, Some(Outcome::Finite { group, .. }) if group.order == case.order));
            Ok(String::new())
        },
    },
];

/// Some questions have one method for each representation, and so nothing to force. Backtrack search and the chains
/// answer them for the permutations, and loops over the elements for their table.
pub fn table_agrees(case: &Case) -> Result<bool> {
    let cx = &Control::default();
    let listing = case.group.listing(cx)?;
    let table = Group::from(listing.table.clone());
    let into_table = |x: &Element| Element::Index(listing.position(x));
    let answers = |group: &Group, carried: &dyn Fn(&Element) -> Element| -> Result<Vec<Group>> {
        let subgroup = |own: &Group| group.subgroup(&Vec::from_iter(own.gens().iter().map(carried)), cx);
        let [h, k] = [subgroup(&case.subgroups[0])?, subgroup(&case.subgroups[1])?];
        let [x, y, ..] = case.elements.each_ref().map(carried);
        let verdict = |holds: bool| if holds { group.clone() } else { group.trivial_subgroup() };
        Ok(vec![
            group.center(cx)?,
            group.derived(cx)?,
            group.centralizer(std::slice::from_ref(&x), cx)?,
            group.normalizer(&h, cx)?,
            group.normalizer(&k, cx)?,
            group.core(&k, cx)?,
            k.intersection(&k.conjugate_by(&x), cx)?,
            group.normal_closure(&h.gens(), cx)?,
            verdict(group.conjugator(&x, &y, cx)?.is_some()),
            verdict(k.subgroup_conjugator(&h, &h.conjugate_by(&y), cx)?.is_some()),
        ])
    };
    let chief_factors =
        |group: &Group| sorted(group.chief_series(cx)?.windows(2).map(|pair| pair[0].order() / pair[1].order()));
    let is_same = |(ours, theirs): (Group, Group)| {
        ours.order() == theirs.order() && theirs.outsider(ours.gens().iter().map(into_table), cx) == Ok(None)
    };
    Ok(answers(&case.fresh(), &Element::clone)?.into_iter().zip(answers(&table, &into_table)?).all(is_same)
        && chief_factors(&case.fresh())? == chief_factors(&table)?)
}
