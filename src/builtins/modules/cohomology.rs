//! Cohomology, extensions and covers.

use std::sync::Arc;

use crate::lang::module::ModuleValue;
use crate::lang::naming::GroupValue;
use crate::lang::{Call, Error, Result, Topic, Value, native};
use algebra::Control;
use engine::group::Group;

/// The engine has made it as permutations, or as the whole of a polycyclic presentation.
fn new_group(group: Group, control: &Arc<Control>) -> Result<Value> {
    let Some(own) = group.as_polycyclic() else {
        return Ok(GroupValue::on_first_points(group.action(control)?, control).into());
    };
    Ok(crate::builtins::groups::polycyclic::decoded(own.pc().code(control)?, group.order(), control)?.into())
}

fn dimension(c: &mut Call) -> Result<Value> {
    let ModuleValue { acting, module, .. } = &**c.args[0].module()?;
    Ok(match c.args[1] {
        Value::Int(0) => module.fixed_vectors(c.cx())?.height(),
        Value::Int(1) => acting.generated()?.first_cohomology_dimension(module, c.cx())?,
        Value::Int(2) => acting.generated()?.second_cohomology_dimension(module, c.cx())?,
        _ => return Err(Error::expected("0, 1 or 2", &c.args[1])),
    }
    .into())
}

fn extensions(c: &mut Call) -> Result<Value> {
    let ModuleValue { acting, module, .. } = &**c.args[0].module()?;
    let groups = acting.generated()?.extensions(module, c.cx())?;
    Value::try_list(groups.into_iter().map(|group| new_group(group, &c.lisp.control)), c.cx())
}

fn cover(c: &mut Call) -> Result<Value> {
    let g = c.group()?;
    g.group()?.schur_cover(c.cx())?.map_or_else(|| Ok(g.clone().into()), |cover| new_group(cover, &c.lisp.control))
}

pub const TOPIC: Topic = Topic {
    name: "cohomology",
    summary: "Cohomology, extensions and covers",
    prelude: "",
    functions: &[
        native(
            "cohomology-dimension M k",
            "The dimension of the k-th cohomology group over the module's field, for `k` from 0 to 2.",
            "(cohomology-dimension (trivial-module (klein) 2) 2) => 3",
            dimension,
        )
        .known_as("cocycles; H1; H2; TwoCohomology; OneCocycles"),
        native(
            "extensions M",
            "The groups that have `M` as a normal subgroup, with its group as the quotient and that action, up to isomorphism. \
             The split one comes first.",
            "(map structure (extensions (trivial-module (alternating 5) 2))) => (\"C2 x A5\" \"SL(2,5)\")",
            extensions,
        )
        .known_as("non-split extension; central extension; Extensions(G,M) => (extensions M)"),
        native(
            "schur-multiplier [G]",
            "The orders of the cyclic factors of the Schur multiplier, as `abelian-invariants` gives them.",
            "(schur-multiplier (alternating 6)) => (2 3)",
            |c| c.ask_of_any_copy(Group::schur_multiplier),
        )
        .known_as("multiplicator; second homology; AbelianInvariantsMultiplier(G) => (schur-multiplier G)"),
        native(
            "schur-cover [G]",
            "A largest central extension whose kernel lies in its commutator subgroup. Unless `G` is perfect, there may be others.",
            "(structure (schur-cover (alternating 4))) => \"SL(2,3)\"",
            cover,
        )
        .known_as("covering group; double cover; darstellungsgruppe; stem extension; SchurCover(G) => (schur-cover G)"),
    ],
};
