//! Subgroups, from the 1963 paper.

use std::collections::VecDeque;

use crate::engine::Control;
use crate::engine::group::Group;
use crate::lang::{Call, Result, Topic, Value, native};
use crate::naming::GroupValue;

/// A longer list is more likely a set of elements than a choice of generators, and would be long to print.
const MOST_KEPT_GENERATORS: usize = 12;

fn hull(c: &mut Call) -> Result<Value> {
    let g = c.group_around(&[&c.args[0]])?;
    let gens = g.element_or_spanning(&c.args[0])?;
    let hull = g.group()?.subgroup(&gens, c.cx())?;
    let is_given = c.args[0].is_plain_list() && gens.len() <= MOST_KEPT_GENERATORS;
    Ok(if is_given { GroupValue::with_generators(g.naming.clone(), hull, gens).into() } else { g.wrap(hull) })
}

fn centralizer(c: &mut Call) -> Result<Value> {
    c.group()?;
    let (g, reader) = c.group_and_reader()?;
    Ok(g.wrap(g.group()?.centralizer(&reader.element_or_spanning(&c.args[0])?, c.cx())?))
}

/// Of an element, a subgroup or any set.
fn normalizer(c: &mut Call) -> Result<Value> {
    c.group()?;
    let ((g, reader), set) = (c.group_and_reader()?, &c.args[0]);
    if !set.is_list() || reader.find(set)?.is_some() {
        return centralizer(c);
    }
    Ok(g.wrap(match reader.try_subgroup(set)? {
        Ok(subgroup) => g.group()?.normalizer(&subgroup, c.cx())?,
        Err(_) => g.group()?.complex_stabilizer(&reader.elements(set)?, c.cx())?,
    }))
}

/// Takes out the first class that holds `x`.
fn take_holder(classes: &mut VecDeque<Value>, x: &Value, cx: &Control) -> Result<Option<Value>> {
    for at in 0..classes.len() {
        if classes[at].has(x, cx)? {
            return Ok(classes.remove(at));
        }
    }
    Ok(None)
}

fn class_pairs(c: &mut Call) -> Result<Value> {
    let mut classes = VecDeque::from(c.args[0].items()?);
    let mut pairs = Vec::new();
    let g = c.group_around(&classes.iter().collect::<Vec<_>>())?;
    while let Some(class) = classes.pop_front() {
        c.cx().check()?;
        let inverse = g.name(&g.group()?.inverse(&g.element(&class.representative()?)?))?;
        let partner =
            if class.has_item(&inverse, c.cx())? { None } else { take_holder(&mut classes, &inverse, c.cx())? };
        pairs.push(match partner {
            None => class,
            Some(partner) => {
                let mut both = [g.elements(&class)?, g.elements(&partner)?].concat();
                both.sort_unstable();
                g.naming.list(&both)?
            }
        });
    }
    Ok(pairs.into())
}

pub const TOPIC: Topic = Topic {
    name: "substructure",
    summary: "Subgroups, from the 1963 paper",
    prelude: "",
    functions: &[
        native("hull [G] set", "The least subgroup that holds the set.", "(hull (D4) '(RA2 R)) => (E A2 R RA2)", hull),
        native(
            "cycle [G] x",
            "The powers of `x` in turn, ending with the identity.",
            "(cycle (D4) 'A) => (A A2 A3 E)",
            super::products::cycle,
        ),
        native(
            "cyclicgroups [G]",
            "The cyclic subgroups.",
            "(cyclicgroups (integers-mod 4)) => ((0) (0 2) (0 1 2 3))",
            |c| c.ask_subgroups(Group::cyclic_subgroups),
        ),
        native(
            "subgroups [G]",
            "Every subgroup, by order and then by elements.",
            "(subgroups (units-mod 8)) => ((1) (1 3) (1 5) (1 7) (1 3 5 7))",
            |c| c.ask_subgroups(Group::subgroups),
        ),
        native(
            "nsubgroups [G]",
            "The normal subgroups, of a group of any size.",
            "(map order (nsubgroups (symmetric 4))) => (1 4 12 24)",
            |c| c.ask_subgroups(|g, cx| Ok(g.normal_subgroups(cx)?.to_vec())),
        ),
        native(
            "classpairs [G] classes",
            "The classes, each joined with the class of its inverses.",
            "(with (integers-mod 4) (classpairs (classes))) => ((0) (1 3) (2))",
            class_pairs,
        ),
        native("center|centre [G]", "The elements that commute with every element.", "(center (D4)) => (E A2)", |c| {
            c.ask_subgroup(Group::center)
        }),
        native("comsgroup [G]", "The commutator subgroup.", "(comsgroup (symmetric 3)) => (group (1,2,3))", |c| {
            c.ask_subgroup(Group::derived)
        }),
        native(
            "normalizer|normaliser [G] x",
            "What commutes with an element; or what conjugates a subgroup or set to itself. Permutations may come from outside the group.",
            "(normalizer (D4) 'RA) => (E A2 RA RA3)",
            normalizer,
        ),
        native(
            "stabilizer|stabiliser [G] set",
            "What conjugates the set to itself. For points there are `point-stabilizer` and `set-stabilizer`.",
            "(stabilizer (D4) '(A A2)) => (E A A2 A3)",
            normalizer,
        ),
        native(
            "centralizer|centraliser [G] set",
            "What commutes with everything in the set.",
            "(centralizer (D4) '(R A2)) => (E A2 R RA2)",
            centralizer,
        ),
        native(
            "central [G] x set",
            "Whether `x` commutes with everything in the set.",
            "(central (D4) 'A2 '(R A)) => true",
            super::products::central,
        ),
    ],
};
