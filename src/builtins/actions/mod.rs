//! Groups acting on anything.

mod acting;
pub mod complexes;
pub mod counting;
pub mod graphs;
mod patterns;
pub mod things;
mod vectors;

use std::rc::Rc;

pub use acting::Acting;
use patterns::Patterns;
use vectors::Linear;

use super::permutations::actions::Action;
use crate::builtins::presented::questions;
use crate::lang::naming::{GroupValue, Mapping, Naming};
use crate::lang::{Call, Error, Result, Topic, Value, equal, native};
use engine::perm::Perm;
use engine::perm::orbits::orbits as orbits_of;
use permutations::Domain;

pub fn stabilizer(c: &mut Call) -> Result<Value> {
    let (g, x) = (c.group()?, &c.args[0]);
    Acting::of_call(c, g, &[x])?.stabilizer(x)
}

fn orbit(c: &mut Call) -> Result<Value> {
    let (g, x) = (c.group()?, &c.args[0]);
    Acting::of_call(c, g, &[x])?.orbit(x)
}

/// An action, with how its generators permute the positions of a list.
fn on_objects<'a>(c: &'a mut Call, g: Rc<GroupValue>, list: &Value) -> Result<(Acting<'a>, Vec<Perm>)> {
    let list = list.listed()?;
    let mut acting = Acting::of_call(c, g, &list.iter().collect::<Vec<_>>())?;
    acting.on_positions(&list).map(|perms| (acting, perms))
}

/// The group and the objects of a call of this function, in which both are optional.
pub fn group_and_objects<'a>(c: &mut Call<'a>, function: &str) -> Result<(Rc<GroupValue>, &'a Value)> {
    let missing =
        || Error::new("the objects are missing").help(format!("it is called as ({function} G objects :by how)"));
    match (c.args, c.given) {
        ([list], _) if list.is_list() => Ok((c.group()?, list)),
        ([other], _) => Err(Error::expected("a list of objects", other)),
        // Objects that are groups, or tables of them, look like the group that acts.
        (_, Some(list)) => Ok((c.lisp.current()?.ok_or_else(missing)?, list)),
        (_, None) => Err(missing()),
    }
}

fn orbits(c: &mut Call) -> Result<Value> {
    if c.option("by").is_none() && !c.args.first().is_some_and(Value::is_list) {
        if let Some(orbits) = c.group()?.sparse_orbits().filter(|_| c.args.is_empty()) {
            return Ok(orbits);
        }
        return Action::of_call(c).map(|action| action.parts(&action.orbits()));
    }
    let (g, list) = group_and_objects(c, "orbits")?;
    let objects = list.items()?;
    let parts = orbits_of(objects.len(), &on_objects(c, g, list)?.1).lists();
    Ok(parts.iter().map(|part| part.iter().map(|&at| objects[at].clone()).collect::<Value>()).collect())
}

fn mapping(acting: &Acting, degree: usize, images: Vec<Perm>) -> Result<Value> {
    let rule = acting.homomorphism(degree, images)?;
    let naming = Naming::points(Domain::first(degree), &acting.given.naming.control);
    let target = GroupValue::new(naming, rule.image.clone());
    Ok(Mapping::value(&acting.given, &target, rule))
}

fn action(c: &mut Call) -> Result<Value> {
    c.group().and_then(|g| action_on(c, g, &c.args[0]))
}

/// The map to the permutations of the positions of the objects.
pub fn action_on(c: &mut Call, g: Rc<GroupValue>, list: &Value) -> Result<Value> {
    let degree = crate::limits::DEGREE.check_big(&list.length()?)?;
    let (acting, images) = on_objects(c, g, list)?;
    mapping(&acting, degree, images)
}

/// The action on the left cosets of a subgroup, or on the elements.
fn coset_action(c: &mut Call) -> Result<Value> {
    let g = c.group()?;
    let group = g.group()?;
    let subgroup = c.args.first().map_or_else(|| Ok(group.trivial_subgroup()), |subgroup| g.subgroup(subgroup))?;
    let degree = crate::limits::DEGREE.check_big(&(group.order() / subgroup.order()))?;
    let images = group.on_cosets(&subgroup, g.generators()?, c.cx())?;
    mapping(&Acting::new(c.lisp, g.clone(), "multiplication", None, &[])?, degree, images)
}

fn fixed_points(c: &mut Call) -> Result<Value> {
    let (x, list) = (&c.args[0], c.args[1].listed()?);
    let g = match c.optional_group()? {
        Some(g) if c.given.is_some() || !x.is_perm() || g.has(x)? => g,
        _ if x.is_perm() => c.lisp.symmetric_around(None, &[x])?,
        _ => return Err(Error::no_group()),
    };
    let mut acting = Acting::of_call(c, g.clone(), &list.iter().collect::<Vec<_>>())?;
    let x = acting.element(x)?;
    let mut fixed = Vec::new();
    for object in list.iter() {
        g.control().check()?;
        if equal(&acting.image(&x, object)?, &acting.normalized(object)?, g.control())? {
            fixed.push(object.clone());
        }
    }
    Ok(fixed.into())
}

/// A ready-made action through the points, called on a permutation and an object.
fn through_points(c: &mut Call, name: &str) -> Result<Value> {
    let mut patterns = Patterns::named(name).expect("the name of one");
    let g = c.args[0].permutation()?;
    let pattern = patterns.read(&c.args[1], std::slice::from_ref(&g), c.cx())?;
    Ok(patterns.value(&patterns.shape.image(&g, &pattern)))
}

/// A permutation moves points, and a matrix vectors.
fn on_lists(c: &mut Call, name: &str) -> Result<Value> {
    if c.args[0].iter().next().is_some_and(Value::has_plain_items) {
        in_group(c, name)
    } else {
        through_points(c, name)
    }
}

/// Any other ready-made action, called on an element and an object.
fn in_group(c: &mut Call, name: &str) -> Result<Value> {
    let (x, object) = (&c.args[0], &c.args[1]);
    let g = c.group_around(&[x, object])?;
    // A large matrix group need not be made to act for this.
    if let Some(linear) = Linear::named(name) {
        return linear.image(&g, &*g.member(x)?, object);
    }
    let mut acting = Acting::new(c.lisp, g, name, None, &[object])?;
    acting.image(&acting.element(x)?, object)
}

pub const TOPIC: Topic = Topic {
    name: "actions",
    summary: "Groups acting on anything: orbits, transporters, and the ways to act",
    prelude: "",
    functions: &[
        native(
            "orbit [G] x [:by how]",
            "All that the group can move `x` to. `(how g x)` is the image of `x`; without it `x` is a point.",
            "(orbit (dihedral 4) '(1 2) :by on-sets) => ((1 2) (1 4) (2 3) (3 4))",
            orbit,
        )
        .known_as("orbit-stabilizer; Orbit(G,point) => (orbit G point); Orbit(G,S,OnSets) => (orbit G S :by on-sets)"),
        native(
            "orbits [G] [objects] [:by how]",
            "The orbits on some objects, in their order; or on the moved points, or with a number n on 1…n.",
            "(orbits (group (1,2) (4,5)) 5) => ((1 2) (3) (4 5))",
            orbits,
        )
        .known_as("Orbits(G) => (orbits G)"),
        native(
            "transporter [G] x y [:by how]",
            "An element that takes `x` to `y`, or `false`. With `:by conjugation` it is a `p` with p x p⁻¹ = y.",
            "(transporter (cyclic 4) '(1 2) '(3 4) :by on-sets) => (1,3)(2,4)",
            |c| {
                let (g, x, y) = (c.group()?, &c.args[0], &c.args[1]);
                Acting::of_call(c, g, &[x, y])?.transporter(x, y)
            },
        )
        .known_as("conjugacy; RepresentativeAction(G,x,y,OnSets) => (transporter G x y :by on-sets)"),
        native(
            "least-image [G] x [:by how]",
            "The least of the orbit, in the order of `sort`. For points, tuples, sets and positions the orbit is not \
             listed.",
            "(least-image (dihedral 6) '(2 4 5) :by on-sets) => (1 2 4)",
            |c| {
                let (g, x) = (c.group()?, &c.args[0]);
                Acting::of_call(c, g, &[x])?.least_image(x)
            },
        )
        .known_as("minimal image; smallest image; canonical representative; SmallestImageSet(G,S) => (least-image G S :by on-sets)"),
        native(
            "fixed-points [G] g objects [:by how]",
            "The objects that an element leaves as they are.",
            "(fixed-points (1,2) (subsets '(1 2 3 4) 2) :by on-sets) => ((1 2) (3 4))",
            fixed_points,
        )
        .known_as("fix"),
        native(
            "action [G] objects [:by how]",
            "The homomorphism to the permutations of the objects' positions, for `image` and `kernel`.",
            "(order (kernel (action (dihedral 4) '((1 3) (2 4)) :by on-sets))) => 4",
            action,
        )
        .known_as("permutation representation; faithful; ActionHomomorphism(G,L,OnSets) => (action G L :by on-sets)"),
        native(
            "coset-action [G] H",
            "The action on `(lcosets H)`, by multiplication.",
            "((coset-action (D4) '(E R)) 'A) => (1,2,3,4)",
            coset_action,
        ).or_presented(questions::coset_action)
        .known_as("FactorCosetAction(G,H) => (coset-action G H)"),
        native(
            "regular-action [G]",
            "The action on the elements, by multiplication.",
            "((regular-action (integers-mod 3)) 1) => (1,2,3)",
            coset_action,
        )
        .known_as("cayley's theorem; regular representation; RegularActionHomomorphism(G) => (regular-action G)"),
        native("on-points g point", "The image of a point.", "(on-points (1,2,3) 1) => 2", |c| {
            through_points(c, "on-points")
        })
        .known_as("OnPoints"),
        native(
            "on-tuples [G] g points",
            "The image of each point of a list; or in a group of matrices, of each vector.",
            "(on-tuples (1,3) '(1 2)) => (3 2)",
            |c| on_lists(c, "on-tuples"),
        )
        .known_as("on pairs"),
        native(
            "on-sets [G] g points",
            "The image of a set of points, or of vectors, sorted.",
            "(on-sets (1,3) '(1 2)) => (2 3)",
            |c| on_lists(c, "on-sets"),
        ),
        native(
            "on-sets-of-sets g sets",
            "The image of a set of sets of points, such as a partition or the edges of a graph, sorted.",
            "(on-sets-of-sets (1,3) '((1 2) (3 4))) => ((1 4) (2 3))",
            |c| through_points(c, "on-sets-of-sets"),
        )
        .known_as("OnSetsSets"),
        native(
            "on-positions g list",
            "A list of anything, such as a colouring, with the item at `i` moved to `(g i)`.",
            "(on-positions (1,2,3) '(a b c)) => (c a b)",
            |c| through_points(c, "on-positions"),
        )
        .known_as("Permuted(L,g) => (on-positions g L)"),
        native(
            "conjugation [G] g x",
            "g x g⁻¹, for an element, a subgroup, a coset or a set.",
            "(conjugation (D4) 'A 'R) => RA2",
            |c| in_group(c, "conjugation"),
        ),
        native(
            "multiplication [G] g x",
            "g x, for an element, a subgroup, a coset or a set.",
            "(multiplication (D4) 'A '(E R)) => (A RA3)",
            |c| in_group(c, "multiplication"),
        )
        .known_as("translation; OnRight"),
        native(
            "on-vectors [G] m vector",
            "A matrix times a column vector.",
            "(on-vectors (gl 2 3) '((1 1) (0 1)) '(2 2)) => (1 2)",
            |c| in_group(c, "on-vectors"),
        ),
        native(
            "on-lines [G] m vector",
            "The same, scaled so that its first entry that is not zero is 1.",
            "(on-lines (gl 2 3) '((1 1) (0 1)) '(0 2)) => (1 1)",
            |c| in_group(c, "on-lines"),
        )
        .known_as("projective"),
    ],
};
