//! Automorphisms, and what they keep.

use std::rc::Rc;

use super::mappings;
use crate::builtins::groups::constructors::on_points;
use crate::lang::naming::{GroupValue, Mapping};
use crate::lang::printer::brief;
use crate::lang::{Call, Error, Result, Topic, Value, native};
use algebra::limits::CANONICAL_ORDER;
use engine::group::Group;
use engine::perm::PermGroup;

/// All the automorphisms of the call's group, and the inner ones.
fn all_and_inner(c: &mut Call) -> Result<(Rc<GroupValue>, Group)> {
    let g = c.group()?;
    let help = "(order (automorphism-group G)) needs no points, and the inner ones are G over its centre".to_string();
    let found = g.group()?.automorphism_group(c.cx()).map_err(|stop| match stop {
        algebra::Error::TooLarge { limit, .. } if std::ptr::eq(limit, &crate::limits::DEGREE) => {
            Error::from(stop).help(help)
        }
        _ => stop.into(),
    })?;
    Ok((g.automorphism_group()?, found.inner(c.cx())?.into()))
}

fn inner_automorphism_group(c: &mut Call) -> Result<Value> {
    if c.group()?.group()?.is_abelian() && c.group()?.group()?.order_within(CANONICAL_ORDER).is_none() {
        return on_points(c, PermGroup::trivial(0));
    }
    all_and_inner(c).map(|(all, inner)| all.wrap(inner))
}

fn as_automorphism(c: &mut Call) -> Result<Value> {
    let g = c.group()?;
    let given = &c.args[0];
    let member = if given.is_compound() { given.representative()? } else { given.clone() };
    let help = "(automorphism-group G) and (outer-automorphism-group G) have the elements that are".to_string();
    let refusal = || Error::new(format!("{} is no automorphism of the group", brief(given))).help(help).about(given);
    let automorphism = g.automorphism_group()?.find(&member)?.ok_or_else(refusal)?;
    Ok(Mapping::value(&g, &g, g.group()?.automorphism_group(c.cx())?.map(automorphism.perm(), c.cx())?))
}

pub const TOPIC: Topic = Topic {
    name: "symmetries",
    summary: "Automorphisms, and the subgroups that they keep",
    prelude: "",
    functions: &[
        native(
            "automorphisms [G]",
            "Every automorphism, as a function on the elements.",
            "(map (lambda (f) (f 1)) (automorphisms (integers-mod 8))) => (1 3 5 7)",
            |c| c.group().and_then(|g| Ok(mappings(&g, &g, g.group()?.automorphisms(c.cx())?))),
        )
        .known_as("AllAutomorphisms(G) => (automorphisms G)"),
        native(
            "automorphism-group [G]",
            "The automorphisms, as they permute the positions of the elements. Past order 16,384 they are shown on \
             only some elements, which generate the group.",
            "(automorphism-group (integers-mod 5)) => (group (2,3,5,4))",
            |c| Ok(c.group()?.automorphism_group()?.into()),
        )
        .known_as("aut; AutomorphismGroup(G) => (automorphism-group G)"),
        native(
            "inner-automorphism-group [G]",
            "The subgroup of `automorphism-group` that conjugation gives.",
            "(order (inner-automorphism-group (D4))) => 4",
            inner_automorphism_group,
        )
        .known_as("inn; inner automorphisms; InnerAutomorphismsAutomorphismGroup"),
        native(
            "outer-automorphism-group [G]",
            "The `quotient-group` of all the automorphisms by the inner ones.",
            "(order (outer-automorphism-group (alternating 6))) => 4",
            |c| all_and_inner(c).and_then(|(all, inner)| Ok(all.quotient(&inner)?.into())),
        )
        .known_as("out; outer automorphisms"),
        native(
            "as-automorphism [G] a",
            "The map that an element of `automorphism-group` stands for. For an outer automorphism, which is a coset, \
             it is that of its first member.",
            "((as-automorphism (integers-mod 5) (2,3,5,4)) 1) => 2",
            as_automorphism,
        ),
        native(
            "characteristic? [G] H",
            "Whether every automorphism takes the subgroup to itself.",
            "(characteristic? (D4) '(E A2 R RA2)) => false",
            |c| c.with_subgroup(0).and_then(|(g, h)| Ok(g.group()?.is_characteristic(&h, c.cx())?.into())),
        )
        .known_as("IsCharacteristicSubgroup(G,H) => (characteristic? G H)"),
        native(
            "characteristic-subgroups [G]",
            "Those of the `nsubgroups` that every automorphism keeps, in the same order.",
            "(map order (characteristic-subgroups (D4))) => (1 2 4 8)",
            |c| c.ask_subgroups(Group::characteristic_subgroups),
        )
        .known_as("CharacteristicSubgroups(G) => (characteristic-subgroups G)"),
        native(
            "holomorph [G]",
            "The split extension by all the automorphisms. Up to order 100,000 it permutes the positions of the \
             elements.",
            "(structure (holomorph (klein))) => \"S4\"",
            |c| c.group().and_then(|g| on_points(c, g.group()?.holomorph(c.cx())?)),
        )
        .known_as("hol"),
    ],
};
