//! Modules over finite fields, and Brauer characters.

pub mod cohomology;
mod making;

use std::rc::Rc;

use super::groups::matrices::linear_algebra::{list_of_rows, pack};
use super::groups::matrices::{field, rows};
use crate::lang::module::{Acting, ModuleValue};
use crate::lang::{Call, Error, Result, Topic, Value, counted, native};
use algebra::Control;
use algebra::arrange::Arrange;
use algebra::linear::{Module, Rows};
use algebra::ring::Ring;
use engine::modules::BrauerTable;

pub fn composition_factors(own: &ModuleValue, cx: &Control) -> Result<Value> {
    let mut factors = own.module.composition_factors(cx)?;
    factors.arrange_by_key(|factor| factor.module.dimension);
    Ok(factors.into_iter().map(|factor| own.acting.wrap(factor.module)).collect())
}

pub fn tensor(first: &ModuleValue, others: &[Value], cx: &Control) -> Result<Value> {
    let times =
        |product: Module, other: &Value| Ok::<_, Error>(product.tensor(&first.alongside(other.module()?)?, cx)?);
    Ok(first.acting.wrap(others.iter().try_fold(first.module.clone(), times)?))
}

/// A list of vectors of the module, or one of its submodules.
fn vectors(own: &Rc<ModuleValue>, given: &Value) -> Result<Rows> {
    let Module { lanes, dimension, .. } = &own.module;
    if let Value::Module(other) = given {
        let (mut reached, mut basis) = (other, other.module.identity());
        while !Rc::ptr_eq(reached, own) {
            let refusal = || Error::new("this was not made as a submodule of the first").about(given);
            let (whole, within) = reached.within.as_ref().ok_or_else(refusal)?;
            (reached, basis) = (whole, basis.mul(within, own.acting.group.control())?);
        }
        return Ok(basis);
    }
    let wanted = || Error::expected(&format!("a list of vectors, each with {}", counted(*dimension, "number")), given);
    let listed = rows(given).ok().filter(|rows| rows.iter().all(|row| row.len() == *dimension)).ok_or_else(wanted)?;
    pack(lanes, *dimension, &listed)
}

/// As they act on columns.
fn matrix_values(matrices: &[Rows]) -> Value {
    let value = |rows: &Rows| match rows.height() {
        height @ 1.. if height == rows.width() => rows.transposed().unpack().into(),
        _ => list_of_rows(&rows.transposed()),
    };
    matrices.iter().map(value).collect()
}

fn matrices(c: &mut Call) -> Result<Value> {
    let ModuleValue { acting, module, .. } = &**c.args[0].module()?;
    let Some(names) = c.args.get(1) else { return Ok(matrix_values(&module.actions)) };
    Ok(matrix_values(&acting.generated()?.restricted(module, &acting.group.elements(names)?, c.cx())?.actions))
}

/// A group of matrices in the field's characteristic has a small faithful module at hand.
fn helping_modules(acting: &Acting, field: &Ring) -> Result<Vec<Module>> {
    let natural = making::natural_of(acting)?.filter(|natural| natural.field().p == field.p);
    let over_field = |natural: Module| match natural.field() == field {
        true => natural,
        false => {
            Module::new(field, natural.dimension * natural.field().degree(), &natural.over_prime_field().matrices())
        }
    };
    Ok(Vec::from_iter(natural.map(over_field)))
}

fn irreducible_modules(c: &mut Call) -> Result<Value> {
    let (acting, field) = (Acting::of(&c.group()?)?, field(&c.args[0])?);
    let found = acting.generated()?.irreducible_modules(&field, &helping_modules(&acting, &field)?, c.cx())?;
    Ok(found.into_iter().map(|own| acting.wrap(own.module)).collect())
}

fn prime(c: &Call) -> Result<Option<usize>> {
    Ok(c.args[0].prime(c.cx())?.map(|p| p as usize))
}

fn brauer_table(c: &mut Call) -> Result<BrauerTable> {
    let (acting, p) = (Acting::of(&c.group()?)?, prime(c)?);
    let field = acting.group.naming.matrices().map(|all| all.ring.p).filter(|&own| Some(own) == p).map(Ring::modulo);
    let given = field.map(|field| helping_modules(&acting, &field)).transpose()?;
    Ok(acting.generated()?.brauer_table(p, given.as_deref().unwrap_or(&[]), c.cx())?)
}

fn decomposition_matrix(c: &mut Call) -> Result<Value> {
    let table = brauer_table(c)?;
    c.ask(|group, cx| {
        Ok(group
            .decomposition_matrix(&table, cx)?
            .rows()
            .map(|row| row.iter().map(|&n| u64::from(n)).collect::<Value>())
            .collect::<Value>())
    })
}

fn from_one(numbers: Vec<usize>) -> Value {
    numbers.into_iter().map(|at| at + 1).collect()
}

pub const TOPIC: Topic = Topic {
    name: "modules",
    summary: "Modules over finite fields, and Brauer characters. `composition-factors`, `socle`, `irreducible?`, `isomorphic?` \
              and `tensor` take modules too",
    prelude: "",
    functions: &[
        native(
            "g-module [G] q matrices",
            "The module over GF(q) on whose columns the `generators` act by these matrices. If they break a relation, the error has it.",
            "(g-module (cyclic 3) 7 '(((2)))) => #<module of dimension 1 over GF(7)>",
            making::by_matrices,
        )
        .known_as("modular representation; GModuleByMats(m,GF(q)) => (g-module G q m)"),
        native("trivial-module [G] q", "GF(q), with every element acting as 1.", "(dimension (trivial-module (D4) 2)) => 1", making::trivial)
            .known_as("TrivialGModule(G,GF(q)) => (trivial-module G q)"),
        native(
            "permutation-module [G] q",
            "The module whose basis is the moved points.",
            "(map dimension (composition-factors (permutation-module (symmetric 4) 2))) => (1 1 2)",
            making::on_points,
        )
        .known_as("meataxe; PermutationGModule(G,GF(q)) => (permutation-module G q)"),
        native(
            "regular-module [G] q",
            "The module whose basis is the elements, which multiply it from the left.",
            "(dimension (socle (regular-module (D4) 2))) => 1",
            making::regular,
        )
        .known_as("group algebra; RegularModule(G,GF(q)) => (regular-module G q)"),
        native(
            "natural-module [G]",
            "The columns that a group of matrices over a finite field acts on.",
            "(irreducible? (natural-module (sl 3 101))) => true",
            making::natural,
        )
        .known_as("NaturalGModule(G) => (natural-module G)"),
        native("dimension M", "The dimension of a module over its field.", "(dimension (natural-module (gl 3 4))) => 3", |c| {
            Ok(c.args[0].module()?.module.dimension.into())
        })
        .known_as("dim"),
        native(
            "dual M",
            "The linear forms on a module.",
            "(let ((M (natural-module (gl 3 2)))) (isomorphic? M (dual M))) => false",
            |c| c.args[0].module().and_then(|own| Ok(own.acting.wrap(own.module.dual(c.cx())?))),
        )
        .known_as("contragredient; DualGModule(M) => (dual M)"),
        native(
            "submodule M vectors",
            "The least submodule that holds the vectors.",
            "(dimension (submodule (permutation-module (symmetric 4) 2) '((1 1 0 0)))) => 3",
            |c| c.args[0].module().and_then(|own| own.submodule(&vectors(own, &c.args[1])?)),
        )
        .known_as("spin"),
        native(
            "quotient-module M N",
            "The quotient by a submodule, or by the one that some vectors generate.",
            "(let ((M (regular-module (D4) 2))) (dimension (quotient-module M (socle M)))) => 7",
            |c| c.args[0].module().and_then(|own| Ok(own.acting.wrap(own.module.quotient(&vectors(own, &c.args[1])?, c.cx())?))),
        )
        .known_as("factor module"),
        native(
            "module-radical M",
            "The meet of the maximal submodules.",
            "(dimension (module-radical (regular-module (D4) 2))) => 7",
            |c| c.args[0].module().and_then(|own| own.submodule(&own.module.radical(c.cx())?)),
        )
        .known_as("jacobson radical; loewy series"),
        native(
            "module-basis M",
            "The basis of a submodule, as vectors of the module that it was taken from. Any other has the standard basis.",
            "(module-basis (socle (permutation-module (symmetric 3) 3))) => ((1 1 1))",
            |c| c.args[0].module().map(|own| list_of_rows(&own.within.as_ref().map_or_else(|| own.module.identity(), |(_, basis)| basis.clone()))),
        ),
        native(
            "module-matrices M [elements]",
            "The matrices of the `generators`, or of some other elements.",
            "(module-matrices (permutation-module (cyclic 2) 5)) => (((0 1) (1 0)))",
            matrices,
        ),
        native(
            "module-maps M N",
            "A basis of the homomorphisms from `M` to `N`, as matrices that act on columns.",
            "(with (symmetric 3) (module-maps (permutation-module 2) (trivial-module 2))) => (((1 1 1)))",
            |c| {
                let own = c.args[0].module()?;
                Ok(matrix_values(&own.module.homomorphisms(&own.alongside(c.args[1].module()?)?, c.cx())?))
            },
        )
        .known_as("hom; endomorphism ring; intertwiners"),
        native(
            "write-module M path",
            "Writes the matrices in the MeatAxe's text format. The ending `.mtx` or `.m1` also gives each a file of its own.",
            "(write-module (natural-module (gl 1 5)) \"scalars.m1\") => ",
            making::write,
        ),
        native(
            "read-module [G] path…",
            "The module of some MeatAxe files, which have a matrix for each generator. With no group, it is of the one that they generate.",
            "(with (cyclic 3) (write-module (regular-module 2) \"regular.m1\") (dimension (read-module \"regular.m1\"))) => 3",
            making::read,
        )
        .known_as("meataxe; atlas"),
        native(
            "irreducible-modules [G] q",
            "One of each irreducible module over GF(q), by dimension.",
            "(map dimension (irreducible-modules (alternating 5) 4)) => (1 2 2 4)",
            irreducible_modules,
        )
        .known_as("simple modules; IrreducibleModules(G,GF(q),0) => (irreducible-modules G q)"),
        native(
            "brauer-characters [G] p",
            "The irreducible Brauer characters, by degree. They have a value for each of the `classes` whose order is prime to `p`.",
            "(brauer-characters (symmetric 4) 2) => ((1 1) (2 -1))",
            |c| Ok(brauer_table(c)?.rows.into()),
        )
        .known_as("modular characters; brauer table; IBr"),
        native(
            "decomposition-matrix [G] p",
            "For each row of `characters`, how often each of the `brauer-characters` comes in it.",
            "(decomposition-matrix (symmetric 3) 3) => ((1 0) (0 1) (1 1))",
            decomposition_matrix,
        )
        .known_as("decomposition numbers; DecompositionMatrix"),
        native(
            "p-blocks [G] p",
            "The blocks, as lists of positions in `characters`. The principal one comes first.",
            "(p-blocks (alternating 5) 2) => ((1 2 3 5) (4))",
            |c| prime(c).and_then(|p| c.ask(|group, cx| Ok(group.blocks_of_characters(p, cx)?.into_iter().map(from_one).collect::<Value>()))),
        )
        .known_as("brauer blocks; PrimeBlocks"),
    ],
};
