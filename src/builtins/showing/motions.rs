//! Pictures of a map, and of a symmetry.

use std::rc::Rc;

use indexmap::IndexMap;

use super::names::picture_label;
use super::pictures::medium;
use crate::builtins::actions::things::{SOLIDS, one_of};
use crate::lang::naming::GroupValue;
use crate::lang::printer::brief;
use crate::lang::{Call, Error, Result, Value, counted};
use crate::limits;
use engine::group::Element;
use engine::polyhedra::{self, Part, Solid};
use permutations::Permutation;
use render::fibres::{self, Fibre};
use render::motion::Body;

/// The elements that a map misses are drawn if the target has no more than this.
const LARGEST_TARGET: usize = 24;
const MOST_SIDES: usize = 30;

pub fn draw_map(c: &mut Call) -> Result<Value> {
    medium(c.args.get(1), false)?;
    let Value::Mapping(map) = &c.args[0] else {
        return Err(Error::expected("a map, as homomorphism gives", &c.args[0]));
    };
    let (source, target) = (&map.source, &map.target);
    let order = limits::PICTURE_NODES.check_big(source.group()?.order())?;
    let mut rows = IndexMap::<Element, Vec<_>>::from([(target.group()?.identity(), Vec::new())]);
    for name in source.list()?.iter() {
        rows.entry(map.map(&source.element(name)?)?).or_default().push(picture_label(name, c.cx())?);
    }
    let mut missed = Vec::new();
    if target.group()?.order_within(LARGEST_TARGET).is_some() {
        for name in target.list()?.iter() {
            if !rows.contains_key(&target.element(name)?) {
                missed.push(picture_label(name, c.cx())?);
            }
        }
    }
    let note = format!("{order} = {} × {}: each fibre is a coset of the kernel.", rows.len(), rows[0].len());
    let unreached = target.order()? - rows.len();
    let note = match missed.is_empty() && unreached > 0u32.into() {
        true => format!("{note} It misses {}.", counted(unreached, "element")),
        false => note,
    };
    let fibre = |(y, members)| Ok(Fibre { members, image: picture_label(&target.name(&y)?, c.cx())? });
    let all = rows.into_iter().map(fibre).collect::<Result<Vec<_>>>()?;
    c.deliver_picture(c.args.get(1), fibres::picture(&all, &missed, &note))
}

fn images(perm: &Permutation, degree: usize) -> Vec<usize> {
    let mut images: Vec<_> = (0..degree).collect();
    perm.moves().iter().for_each(|&(from, to)| images[from as usize] = to as usize);
    images
}

/// The first figure of which all these are symmetries, with a label for each point.
fn figure_of(perms: &[Permutation], solid: Option<Solid>, c: &Call) -> Result<Option<Body>> {
    let degree = perms.iter().map(|perm| perm.extent()).max().unwrap_or(0).max(3);
    let mut bodies = Vec::from_iter((degree <= MOST_SIDES && solid.is_none()).then(|| Body::polygon(degree)));
    // One group moves several figures alike, and the cube is the best known.
    for own in
        solid.map_or_else(|| [Solid::Cube].into_iter().chain(SOLIDS.map(|(_, own)| own)).collect(), |own| vec![own])
    {
        let corners = polyhedra::directions(own, Part::Vertices, c.cx())?;
        for part in [Part::Vertices, Part::Faces, Part::Edges] {
            bodies.push(Body::solid(&corners, &polyhedra::directions(own, part, c.cx())?));
        }
    }
    let fits = |body: &Body| {
        let has_room = body.labels() == degree || (solid.is_some() && body.labels() > degree);
        has_room && perms.iter().all(|perm| body.motion(&images(perm, body.labels())).is_some())
    };
    Ok(bodies.into_iter().find(fits))
}

/// How an element of a cyclic or dihedral group moves a polygon. The earliest generators turn it and flip it.
fn on_polygon(g: &Rc<GroupValue>, name: &Value) -> Result<Option<Vec<usize>>> {
    let Some(order) = g.group()?.order_within(2 * MOST_SIDES) else { return Ok(None) };
    let listing = g.group()?.listing(g.control())?;
    let (table, x) = (&listing.table, listing.position(&g.element(name)?));
    let gens = listing.positions(g.generators()?);
    let candidates = || gens.iter().copied().chain(table.elements());
    let turn = candidates().min_by_key(|&r| std::cmp::Reverse(table.order_of(r))).expect("a group has an element");
    let sides = table.order_of(turn);
    let powers: Vec<_> = (0..sides).map(|k| table.power(turn, k as u64)).collect();
    let inverts = |&s: &u32| table.order_of(s) == 2 && table.order_of(table.mul(turn, s)) == 2 && !powers.contains(&s);
    let flip = candidates().find(inverts).filter(|_| order == 2 * sides);
    if !(3..=MOST_SIDES).contains(&sides) || (order > sides && flip.is_none()) {
        return Ok(None);
    }
    let steps = |x| powers.iter().position(|&power| power == x);
    Ok(match steps(x) {
        Some(k) => Some((0..sides).map(|at| (k + at) % sides).collect()),
        None => {
            flip.and_then(|s| steps(table.mul(x, s))).map(|k| (0..sides).map(|at| (k + sides - at) % sides).collect())
        }
    })
}

pub fn draw_symmetry(c: &mut Call) -> Result<Value> {
    medium(c.args.get(1), false)?;
    let solid = c.option("solid").map(|name| one_of(c, name, &SOLIDS)).transpose()?;
    let (name, group) = (&c.args[0], c.optional_group()?);
    let group = group.filter(|group| c.given.is_some() || group.naming.is_on_points() || !name.is_perm());
    let name = group.as_ref().map_or(Ok(name.clone()), |group| group.member(name).map(|own| own.into_owned()))?;
    let mut found = None;
    if let Some(perm) = name.as_perm() {
        let gens = group.as_ref().map_or(Ok(Value::Nil), |group| group.generator_names())?;
        let perms: Vec<_> = gens.iter().filter_map(Value::as_perm).chain([perm.clone()]).collect();
        found = figure_of(&perms, solid, c)?.map(|body| (images(&perm, body.labels()), body));
    } else if let (Some(group), None) = (&group, solid) {
        found = on_polygon(group, &name)?.map(|images| (images.clone(), Body::polygon(images.len())));
    }
    let (images, body) = found.ok_or_else(|| {
        let help = format!(
            "give a cyclic or dihedral group of a polygon with 3 to {MOST_SIDES} sides, or one that polyhedron makes"
        );
        Error::new(format!("no polygon or solid is known on which {} and its group act", brief(&name))).help(help)
    })?;
    let motion = body.motion(&images).expect("it has been found to be a symmetry");
    c.deliver_picture(c.args.get(1), body.picture(&motion, &picture_label(&name, c.cx())?))
}
