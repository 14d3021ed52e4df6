//! From characters to matrices, and from matrices or an action to characters.

use std::rc::Rc;

use super::functions::{of_call, of_group};
use crate::builtins::actions;
use crate::builtins::groups::{maps, matrices};
use crate::builtins::permutations::actions::Action;
use crate::lang::naming::{GroupValue, Mapping};
use crate::lang::{Call, Error, Result, Value};
use algebra::cyclotomic::Cyclotomic;
use engine::group::{Homomorphism, Subset};
use engine::matrix::Generators;
use engine::perm::Perm;

pub fn permutation_character(c: &mut Call) -> Result<Value> {
    let is_on_objects = c.option("by").is_some() || c.args.first().is_some_and(Value::is_list);
    match c.args {
        [f @ Value::Mapping(map)] if map.target.naming.is_on_points() => character_of(map, f),
        _ if is_on_objects => {
            let (g, objects) = actions::group_and_objects(c, "permutation-character")?;
            actions::action_on(c, g, objects).and_then(|action| character_of(action.mapping()?, &action))
        }
        _ => on_points(c),
    }
}

fn on_points(c: &mut Call) -> Result<Value> {
    let action = Action::of_call(c)?;
    let g = c.group()?;
    let own = g.points()?;
    let places: Vec<_> = action.domain.points().iter().filter_map(|&point| own.place(point)).collect();
    let fixed = |x: &Perm| action.domain.len() - places.iter().filter(|&&place| x.image(place) != place).count();
    let classes = g.group()?.classes(c.cx())?.list.iter();
    Ok(of_group(&g, classes.map(|class| fixed(class.representative().perm())).collect()))
}

/// `given` is the map as a value, for a message.
pub fn character_of(map: &Mapping, given: &Value) -> Result<Value> {
    let naming = &map.target.naming;
    let cx = map.source.control();
    if naming.exact_matrices().is_none() && !naming.is_on_points() {
        return Err(Error::expected("a map to permutations, or to matrices of exact numbers", given));
    }
    let value = |class: &Subset| {
        cx.check()?;
        let image = map.map(&class.representative())?;
        let image = image.perm();
        let Some(space) = naming.exact_matrices() else {
            return Ok(Value::from((0..image.degree()).filter(|&point| image.image(point) == point).count()));
        };
        let matrix = space.matrix(|j| image.image(j), cx)?;
        Ok(matrix.rows().enumerate().try_fold(Cyclotomic::from(0), |sum, (k, row)| sum.add(&row[k]))?.into())
    };
    Ok(of_group(&map.source, map.source.group()?.classes(cx)?.list.iter().map(value).collect::<Result<_>>()?))
}

pub fn representation(c: &mut Call) -> Result<Value> {
    if c.args[0].iter().any(Value::is_compound) { by_matrices(&c.group()?, &c.args[0]) } else { by_character(c) }
}

fn by_matrices(g: &Rc<GroupValue>, images: &Value) -> Result<Value> {
    let gens = Generators::Exact(matrices::exact_squares(images)?);
    let target = matrices::generated_by(gens, &g.naming.control).map_err(|error| error.about(images))?;
    Ok(Mapping::value(g, &target, maps::by_images(g, &target, &g.generator_names()?, images)?))
}

/// The matrices are proved to give a homomorphism, with these traces.
fn by_character(c: &mut Call) -> Result<Value> {
    let (g, [values]) = of_call(c)?;
    let group = g.group()?;
    let table = group.characters(c.cx())?;
    if !(0..table.rows.len()).any(|at| table.row(at) == values) {
        let help = "(characters) lists them, and (decompose values) says which these are made of".to_string();
        return Err(Error::new("these values are not those of an irreducible character").help(help).about(&c.args[0]));
    }
    let gens = Some(g.generators()?.to_vec()).filter(|gens| !gens.is_empty()).unwrap_or_else(|| vec![group.identity()]);
    let none = || {
        Error::new(
            "no representation was found: no subgroup that was tried has a linear character that comes once in this \
             one",
        )
    };
    let images = group.representation(&values, &gens, c.cx())?.ok_or_else(none)?;
    let target = matrices::generated_by(Generators::Exact(images), &c.lisp.control)?;
    let pairs = gens.into_iter().zip(target.generators()?.iter().cloned()).collect();
    let rule = Homomorphism::checked(group, target.group()?, pairs, c.cx())?;
    let map = Mapping::value(&g, &target, rule.ok().expect("Dixon's matrices are a representation"));
    let traces = character_of(map.mapping()?, &map)?.iter().map(Value::cyclotomic).collect::<Result<Vec<_>>>()?;
    assert_eq!(traces, values, "Dixon's matrices have the character that they were made for");
    Ok(map)
}
