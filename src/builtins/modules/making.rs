//! Modules from a group's own action, from matrices, and from MeatAxe files.

use std::rc::Rc;

use crate::builtins::groups::files::{read_matrices, write_matrices};
use crate::builtins::groups::matrices::{field, generated_over, list_of_matrices, over};
use crate::lang::module::Acting;
use crate::lang::naming::GroupValue;
use crate::lang::printer::cut;
use crate::lang::{Call, Error, Result, Value, counted, fail};
use crate::limits;
use algebra::linear::Module;
use algebra::matrix::Matrix;
use algebra::ring::Ring;
use engine::modules::permutation_module;
use engine::perm::{Partition, orbits};
use formats::presentation;

/// A longer relator is cut.
const SHOWN_CHARACTERS: usize = 200;

pub fn trivial(c: &mut Call) -> Result<Value> {
    let acting = Acting::of(&c.group()?)?;
    Ok(acting.wrap(Module::new(&field(&c.args[0])?, 1, &vec![Matrix::identity(1); acting.generators.iter().count()])))
}

pub fn on_points(c: &mut Call) -> Result<Value> {
    let g = c.group()?;
    let (domain, gens) = g.permutations()?;
    let moved = Partition::singletons(domain.len(), &orbits::moved_points(domain.len(), &gens));
    let gens = Vec::from_iter(gens.iter().map(|g| moved.action(g)));
    Ok(Acting::of(&g)?.wrap(permutation_module(&field(&c.args[0])?, moved.len(), &gens, c.cx())?))
}

pub fn regular(c: &mut Call) -> Result<Value> {
    let acting = Acting::of(&c.group()?)?;
    limits::MODULE_DIMENSION.check_big(&acting.group.order()?)?;
    Ok(acting.wrap(acting.generated()?.regular_module(&field(&c.args[0])?, c.cx())?))
}

/// `None` unless the elements are matrices over a finite field.
pub fn natural_of(acting: &Acting) -> Result<Option<Module>> {
    let Some(all) = acting.group.naming.matrices().filter(|all| all.ring.is_field) else { return Ok(None) };
    let matrices = acting.generators.iter().map(|name| Ok(over(&all.ring, name, all.dimension)?.transposed()));
    Ok(Some(Module::new(&all.ring, all.dimension, &matrices.collect::<Result<Vec<_>>>()?)))
}

pub fn natural(c: &mut Call) -> Result<Value> {
    natural_module(&c.group()?)
}

fn natural_module(g: &Rc<GroupValue>) -> Result<Value> {
    let acting = Acting::of(g)?;
    let help = "for permutations there is (permutation-module G q), and for other matrices (g-module G q matrices)"
        .to_string();
    let refusal = || Error::new("this is not a group of matrices over a finite field").help(help);
    Ok(acting.wrap(natural_of(&acting)?.ok_or_else(refusal)?))
}

/// The matrices act on columns, and are proved to obey the group's relations.
fn checked(g: &Rc<GroupValue>, field: &Ring, matrices: &[Matrix]) -> Result<Value> {
    let (acting, cx) = (Acting::of(g)?, g.control());
    let count = acting.generators.iter().count();
    if matrices.len() != count {
        let message = format!(
            "the group has {}, so it needs as many matrices, and not {}",
            counted(count, "generator"),
            matrices.len()
        );
        return Err(Error::new(message).help("they go in the order of (generators G)".to_string()));
    }
    let dimension = limits::MODULE_DIMENSION.check(matrices[0].height())?;
    for (at, matrix) in matrices.iter().enumerate() {
        if !matrix.is_invertible(field, cx)? {
            fail!("not a module: matrix {} has no inverse over GF({})", at + 1, field.q);
        }
    }
    let module = Module::new(field, dimension, &Vec::from_iter(matrices.iter().map(Matrix::transposed)));
    if let Some(word) = acting.generated()?.broken_relator(&module, cx)? {
        let letters = Vec::from_iter((1..=count).map(|k| format!("g{k}")));
        let word = presentation::write_word(&word, &letters, "*");
        let message = format!(
            "not a module: {} is the identity in the group, but not in the matrices",
            cut(&word, SHOWN_CHARACTERS)
        );
        return Err(Error::new(message)
            .help("g1, g2, … are the items of (generators G); the matrices act on columns".to_string()));
    }
    Ok(acting.wrap(module))
}

pub fn by_matrices(c: &mut Call) -> Result<Value> {
    let (g, field) = (c.group()?, field(&c.args[0])?);
    let (values, size) = list_of_matrices(&c.args[1])?;
    let matrices = values.iter().map(|value| over(&field, value, size)).collect::<Result<Vec<_>>>()?;
    checked(&g, &field, &matrices).map_err(|error| error.about(&c.args[1]))
}

/// The MeatAxe multiplies permutations from the left, so its matrices for them are the transposes of ours.
fn between_conventions(g: &GroupValue, matrices: Vec<Matrix>) -> Vec<Matrix> {
    if g.naming.is_on_points() { matrices.iter().map(Matrix::transposed).collect() } else { matrices }
}

pub fn read(c: &mut Call) -> Result<Value> {
    let (field, matrices) = read_matrices(c)?;
    if let Some(g) = c.optional_group()? {
        return checked(&g, &field, &between_conventions(&g, matrices)).map_err(|error| error.about(&c.args[0]));
    }
    let own = generated_over(field, matrices, &c.lisp.control).map_err(|error| error.about(&c.args[0]))?;
    natural_module(&own)
}

pub fn write(c: &mut Call) -> Result<Value> {
    let own = c.args[0].module()?;
    if own.module.dimension == 0 || own.module.actions.is_empty() {
        fail!("a MeatAxe file needs a generator, and a dimension of 1 or more");
    }
    let matrices =
        between_conventions(&own.acting.group, own.module.matrices().iter().map(Matrix::transposed).collect());
    write_matrices(c, &c.args[1], own.module.field(), &matrices)
}
