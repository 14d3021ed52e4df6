//! Groups of matrices, and single matrices.

pub mod actionless;
pub mod linear_algebra;

use std::rc::Rc;
use std::sync::Arc;

use crate::lang::naming::{GroupValue, Names, Naming, exact_value, read_entry, read_exact, read_matrix};
use crate::lang::printer::brief;
use crate::lang::{Call, Error, Result, Topic, Value, fail, native, number};
use crate::limits;
use algebra::Control;
use algebra::matrix::{ExactMatrix, Matrix};
use algebra::ring::Ring;
use engine::families;
use engine::group::Element;
use engine::matrix::{Classical, ExactSpace, Generators, Isometries, MatrixGroup, NoFiniteGroup, QuadraticForm, Witt};
use engine::perm::PermGroup;

const ROOTS: &str = "under a quote nothing is worked out: build the rows with list, and write (sqrt -1) for i";

pub fn field(q: &Value) -> Result<Ring> {
    let size = q.size(2, &limits::FIELD_SIZE)?;
    let help = format!("for the integers modulo {size}, write (integers-mod {size})");
    Ring::field(size).ok_or_else(|| Error::expected("a prime power", q).help(help))
}

/// A prime power is its field, and `(integers-mod n)` is that ring.
fn ring(given: &Value) -> Result<Ring> {
    let Value::Group(group) = given else { return field(given) };
    match group.naming.modulus().filter(|&n| group.order().is_ok_and(|order| order == n.into())) {
        Some(n @ 2..) => Ok(Ring::modulo(limits::DEGREE.check(n as usize)?)),
        _ => Err(Error::expected("a prime power, or (integers-mod n) for an n from 2", given)),
    }
}

/// The dimension and the ring of a call.
fn parameters(c: &Call, kind: Classical) -> Result<(usize, Ring)> {
    let d = c.args[0].size(1, &limits::DIMENSION)?;
    let ring = match kind {
        Classical::General | Classical::Special => ring(&c.args[1])?,
        Classical::Symplectic if d % 2 == 1 => return Err(Error::expected("an even dimension", &c.args[0])),
        Classical::Symplectic => field(&c.args[1])?,
        Classical::Unitary | Classical::SpecialUnitary => field(&field(&c.args[1])?.q.saturating_pow(2).into())?,
    };
    limits::INTEGER_BITS.check(d * d * ring.q.ilog2() as usize)?;
    Ok((d, ring))
}

fn classical(c: &mut Call, kind: Classical) -> Result<Value> {
    let (d, ring) = parameters(c, kind)?;
    Ok(GroupValue::of_matrices(MatrixGroup::classical(kind, ring, d), &c.lisp.control)?.into())
}

fn orthogonal(c: &mut Call, part: Isometries) -> Result<Value> {
    let (d, field) = (c.args[1].size(1, &limits::DIMENSION)?, field(&c.args[2])?);
    limits::INTEGER_BITS.check(d * d * field.q.ilog2() as usize)?;
    let witt = match brief(&c.args[0]).trim_matches('"') {
        "+" | "1" => Some(Witt::Plus),
        "-" | "-1" => Some(Witt::Minus),
        "0" => Some(Witt::Odd),
        _ => None,
    };
    let signs = if d.is_multiple_of(2) { "'+ or '-, for an even dimension" } else { "0, for an odd dimension" };
    let form =
        witt.and_then(|witt| QuadraticForm::new(witt, d, field)).ok_or_else(|| Error::expected(signs, &c.args[0]))?;
    Ok(GroupValue::of_matrices(form.group(part), &c.lisp.control)?.into())
}

fn projective(c: &mut Call, kind: Classical) -> Result<Value> {
    field(&c.args[1])?;
    let (d, ring) = parameters(c, kind)?;
    Ok(GroupValue::on_first_points(families::projective(kind, &ring, d, c.cx())?, &c.lisp.control).into())
}

fn affine(c: &mut Call) -> Result<Value> {
    field(&c.args[1])?;
    let (d, ring) = parameters(c, Classical::General)?;
    Ok(GroupValue::on_first_points(families::affine(&ring, d, c.cx())?, &c.lisp.control).into())
}

fn singular(k: usize) -> Error {
    Error::new(format!("not a group: matrix {} has no inverse", k + 1))
}

pub fn generated_over(ring: Ring, gens: Vec<Matrix>, control: &Arc<Control>) -> Result<Rc<GroupValue>> {
    for (k, g) in gens.iter().enumerate() {
        if !g.is_invertible(&ring, control)? {
            return Err(singular(k));
        }
    }
    GroupValue::of_matrices(MatrixGroup::new(ring, gens[0].height(), gens), control)
}

pub fn generated_by(gens: Generators, control: &Arc<Control>) -> Result<Rc<GroupValue>> {
    let gens = match gens {
        Generators::Finite(ring, gens) => {
            limits::DIMENSION.check(gens[0].height())?;
            return generated_over(ring, gens, control);
        }
        Generators::Exact(gens) => gens,
    };
    limits::DIMENSION.check(gens[0].height())?;
    let space = match ExactSpace::new(&gens, control)? {
        Ok(space) => space,
        Err(NoFiniteGroup::Singular(k)) => return Err(singular(k)),
        Err(NoFiniteGroup::Infinite(word)) => {
            let numbers: Vec<_> = word.iter().map(|k| (k + 1).to_string()).collect();
            let witness = if word.len() == 1 { "matrix" } else { "the product of the matrices" };
            let message = format!("the group is infinite: {witness} {} has infinite order", numbers.join(", "));
            return Err(Error::new(message).help("over a finite field, write (matrix-group q matrices)".to_string()));
        }
    };
    let perm = |g| space.reduce(g).and_then(|g| space.reduced.perm(&g)).expect("a generator keeps the space");
    let perms: Vec<_> = gens.iter().map(perm).collect();
    let group = PermGroup::generated(space.reduced.degree(), &perms, None, control)?;
    let naming = Naming::new(Names::ExactMatrices(Box::new(space)), control);
    Ok(GroupValue::with_generators(naming, group.into(), perms.into_iter().map(Element::Perm).collect()))
}

pub fn over(ring: &Ring, value: &Value, size: usize) -> Result<Matrix> {
    read_matrix(value, size, |x| read_entry(x, ring)).ok_or_else(|| {
        let help = (!ring.is_residues()).then(|| format!("in GF({0}) an entry is -1, or a number below {0}", ring.q));
        Error::expected(&format!("a {size} by {size} matrix, as a list of rows of integers"), value).help(help)
    })
}

fn exact_square(value: &Value, size: usize) -> Result<ExactMatrix> {
    let matrix = read_exact(value).filter(|rows| rows.height() == size && rows.width() == size);
    matrix.ok_or_else(|| {
        Error::expected(&format!("a {size} by {size} matrix, as a list of rows of exact numbers"), value)
            .help(value.iter().flat_map(Value::iter).any(|entry| !entry.is_number()).then(|| ROOTS.to_string()))
    })
}

fn size_of(matrix: &Value) -> usize {
    matrix.iter().count().max(1)
}

/// A list of matrices, and the size of the first.
pub fn list_of_matrices(list: &Value) -> Result<(Vec<Value>, usize)> {
    let values = list.items()?;
    let Some(size) = values.first().map(size_of) else { fail!("there must be at least one matrix") };
    if values[0].iter().any(Value::is_number) {
        let help = "one matrix needs a list round it too, as in '(((0 1) (1 0)))".to_string();
        return Err(Error::expected("a list of matrices", list).help(help));
    }
    Ok((values, size))
}

pub fn exact_squares(list: &Value) -> Result<Vec<ExactMatrix>> {
    let (values, size) = list_of_matrices(list)?;
    values.iter().map(|value| exact_square(value, size)).collect()
}

fn matrix_group(c: &mut Call) -> Result<Value> {
    let list = &c.args[c.args.len() - 1];
    let gens = match c.args[..c.args.len() - 1].first().map(ring).transpose()? {
        Some(ring) => {
            let (values, size) = list_of_matrices(list)?;
            let gens = values.iter().map(|value| over(&ring, value, size)).collect::<Result<_>>()?;
            Generators::Finite(ring, gens)
        }
        None => Generators::Exact(exact_squares(list)?),
    };
    Ok(generated_by(gens, &c.lisp.control)?.into())
}

/// The generators of a group of matrices.
pub fn generators_of(g: &GroupValue) -> Result<Option<Generators>> {
    if g.naming.matrices().is_none() && g.naming.exact_matrices().is_none() {
        return Ok(None);
    }
    let mut names = g.generator_names()?.items()?;
    if names.is_empty() {
        names.push(g.name_at(&0u32.into())?);
    }
    let size = size_of(&names[0]);
    Ok(Some(match g.naming.matrices() {
        Some(all) => Generators::Finite(
            all.ring.clone(),
            names.iter().map(|name| over(&all.ring, name, size)).collect::<Result<_>>()?,
        ),
        None => Generators::Exact(names.iter().map(|name| exact_square(name, size)).collect::<Result<_>>()?),
    }))
}

/// A function of the call's matrix in the ring of its group, if that was given or the matrix is its element.
fn in_ring(c: &mut Call, function: fn(&Matrix, &Ring) -> u32) -> Result<Option<Value>> {
    let matrix = &c.args[0];
    let Some(g) = c.optional_group()? else { return Ok(None) };
    let residues = c.given.filter(|_| g.naming.modulus().is_some()).map(ring).transpose()?;
    let Some(ring) = g.naming.matrices().map(|all| &all.ring).or(residues.as_ref()) else {
        if c.given.is_some() && g.naming.exact_matrices().is_none() {
            c.lisp.note("this group has no ring, so the entries are plain numbers; give one such as (gl 2 5)".into());
        }
        return Ok(None);
    };
    if c.given.is_some() || g.has(matrix)? {
        return Ok(Some(u64::from(function(&over(ring, matrix, square(matrix)?.len())?, ring)).into()));
    }
    if c.lisp.wants_note()
        && let Some(own) = read_matrix(matrix, size_of(matrix), |x| read_entry(x, ring))
        && g.naming.matrices().is_some_and(|all| all.dimension == own.height())
    {
        c.lisp.note(format!(
            "this matrix is no element as it stands, so its entries are plain numbers; with T before it the value is \
             in the ring of the group, and is {}",
            function(&own, ring)
        ));
    }
    Ok(None)
}

/// A list of rows of one length.
pub fn rows(matrix: &Value) -> Result<Vec<Vec<Value>>> {
    let rows = matrix.listed()?.iter().map(|row| row.items().ok()).collect::<Option<Vec<_>>>();
    let rows = rows.filter(|rows| rows.iter().all(|row| row.len() == rows[0].len()));
    rows.ok_or_else(|| Error::expected("a matrix, as a list of rows of one length", matrix))
}

pub fn square(matrix: &Value) -> Result<Vec<Vec<Value>>> {
    let rows = rows(matrix)?;
    if rows.iter().all(|row| row.len() == rows.len()) {
        Ok(rows)
    } else {
        Err(Error::expected("a square matrix", matrix))
    }
}

fn determinant(c: &mut Call) -> Result<Value> {
    if let Some(value) = in_ring(c, Matrix::<u32>::determinant)? {
        return Ok(value);
    }
    let rows = square(&c.args[0])?;
    let entry = |x: &Value| match x {
        Value::Float(x) => Ok(num_rational::BigRational::from_float(x.get()).expect("a float is finite").into()),
        _ => x.cyclotomic(),
    };
    let exact = rows.iter().map(|row| row.iter().map(entry).collect()).collect::<Result<ExactMatrix>>()?;
    let value = Value::from(exact.determinant(c.cx())?);
    if rows.iter().flatten().any(|x| matches!(x, Value::Float(_))) {
        Ok(number::finite(value.float(c.cx())?)?.into())
    } else {
        Ok(value)
    }
}

fn trace(c: &mut Call) -> Result<Value> {
    let in_ring = in_ring(c, |matrix, ring| matrix.rows().enumerate().fold(0, |sum, (k, row)| ring.add(sum, row[k])))?;
    let plain = || {
        square(&c.args[0])?
            .iter()
            .enumerate()
            .try_fold(Value::Int(0), |sum, (k, row)| number::add(&sum, &row[k], c.cx()))
    };
    in_ring.map_or_else(plain, Ok)
}

fn matrix_product(c: &mut Call) -> Result<Value> {
    let mut product = rows(&c.args[0])?;
    for factor in &c.args[1..] {
        let right = rows(factor)?;
        if let Some(row) = product.first().filter(|row| row.len() != right.len()) {
            return Err(Error::new(format!(
                "{} has {} rows, but what is before it has {} columns",
                brief(factor),
                right.len(),
                row.len()
            ))
            .about(factor));
        }
        let columns = Matrix::from_iter(right).transposed();
        let entry = |row: &[Value], column: &[Value]| {
            c.cx().reserve(0)?;
            row.iter()
                .zip(column)
                .try_fold(Value::Int(0), |sum, (a, b)| number::add(&sum, &number::multiply(a, b, c.cx())?, c.cx()))
        };
        product = product
            .iter()
            .map(|row| columns.rows().map(|column| entry(row, column)).collect())
            .collect::<Result<_>>()?;
    }
    let product = Value::from(product);
    Ok(read_exact(&product).map_or(product, exact_value))
}

pub const TOPIC: Topic = Topic {
    name: "matrices",
    summary: "Groups of matrices, and single matrices",
    prelude: "",
    functions: &[
        native(
            "gl d q",
            "The invertible d×d matrices over the field GF(q), or over the ring `(integers-mod n)`. In GF(4) the \
             entries are not residues: an entry is a number below `q`, whose digits in base p are a polynomial's \
             coefficients.",
            "(list (order (gl 2 4)) (order (gl 2 (integers-mod 4)))) => (180 96)",
            |c| classical(c, Classical::General),
        )
        .known_as("general linear; GL(d,q) => (gl d q)"),
        native("sl d q", "Those of determinant 1.", "(order (sl 2 3)) => 24", |c| classical(c, Classical::Special))
            .known_as("special linear; SL(d,q) => (sl d q)"),
        native(
            "sp d q",
            "The matrices over GF(q) that keep a symplectic form, for an even `d`.",
            "(order (sp 4 2)) => 720",
            |c| classical(c, Classical::Symplectic),
        )
        .known_as("symplectic; Sp(d,q) => (sp d q)"),
        native("gu d q", "The matrices over GF(q²) that keep a Hermitian form.", "(order (gu 2 3)) => 96", |c| {
            classical(c, Classical::Unitary)
        })
        .known_as("general unitary; unitary; GU(d,q) => (gu d q)"),
        native("su d q", "Those of determinant 1.", "(order (su 3 3)) => 6048", |c| {
            classical(c, Classical::SpecialUnitary)
        })
        .known_as("special unitary; SU(d,q) => (su d q)"),
        native(
            "go sign d q",
            "The matrices over GF(q) that keep a quadratic form. The sign is `'+` or `'-` for an even `d`, and 0 for an odd one.",
            "(order (go '- 4 2)) => 120",
            |c| orthogonal(c, Isometries::All),
        )
        .known_as("general orthogonal; orthogonal; quadratic form; GO(e,d,q) => (go e d q)"),
        native("so sign d q", "Those of determinant 1.", "(order (so 0 3 5)) => 120", |c| orthogonal(c, Isometries::Special))
            .known_as("special orthogonal; SO(e,d,q) => (so e d q)"),
        native(
            "omega sign d q",
            "Of those, the kernel of the spinor norm; or for an even `q`, of Dickson's invariant.",
            "(order (omega '- 4 3)) => 360",
            |c| orthogonal(c, Isometries::Omega),
        )
        .known_as("spinor kernel; Omega(e,d,q) => (omega e d q)"),
        native("pgl d q", "GL(d,q), as it permutes the points of projective space.", "(order (pgl 2 5)) => 120", |c| {
            projective(c, Classical::General)
        })
        .known_as("projective general linear; PGL(d,q) => (pgl d q)"),
        native("psl d q", "SL(d,q), as it permutes the points of projective space.", "(order (psl 2 7)) => 168", |c| {
            projective(c, Classical::Special)
        })
        .known_as("projective special linear; PSL(d,q) => (psl d q)"),
        native(
            "psp d q",
            "Sp(d,q), as it permutes the points of projective space.",
            "(order (psp 4 3)) => 25920",
            |c| projective(c, Classical::Symplectic),
        )
        .known_as("projective symplectic; PSp(d,q) => (psp d q)"),
        native(
            "psu d q",
            "SU(d,q), as it permutes the isotropic points.",
            "(length (moved-points (psu 3 3))) => 28",
            |c| projective(c, Classical::SpecialUnitary),
        )
        .known_as("projective special unitary; PSU(d,q) => (psu d q)"),
        native(
            "agl d q",
            "The maps x ↦ Ax + b, as they permute the vectors over GF(q).",
            "(order (agl 1 5)) => 20",
            affine,
        )
        .known_as("affine group; affine general linear; frobenius group"),
        native(
            "matrix-group [q] matrices",
            "The group that some matrices generate: over GF(q) or `(integers-mod n)`, or without that over the \
             complex numbers. A matrix is a list of rows.",
            "(order (matrix-group '(((0 1) (-1 0))))) => 4",
            matrix_group,
        )
        .known_as("matrices; matrix"),
        native(
            "det [G] m",
            "The determinant: in the ring of `G`, or of the current group if `m` is its element, and else of plain \
             numbers.",
            "(list (det '((1 2) (3 4))) (det (gl 2 7) '((1 2) (3 4)))) => (-2 5)",
            determinant,
        )
        .known_as("determinant; DeterminantMat(m) => (det m)"),
        native(
            "trace [G] m",
            "The sum of the diagonal, in the same ring as `det`.",
            "(trace '((1 2) (3 4))) => 5",
            trace,
        )
        .known_as("TraceMat(m) => (trace m)"),
        native("transpose m", "The columns, as rows.", "(transpose '((1 2) (3 4))) => ((1 3) (2 4))", |c| {
            Ok(Matrix::from_iter(rows(&c.args[0])?).transposed().rows().map(<[Value]>::to_vec).collect())
        })
        .known_as("TransposedMat(m) => (transpose m)"),
        native(
            "matrix-product a b…",
            "The product of matrices of plain numbers. In a group of matrices, `gp` multiplies in its ring.",
            "(matrix-product '((1 2) (3 4)) '((0 1) (1 0))) => ((2 1) (4 3))",
            matrix_product,
        )
        .known_as("matmul; matrix multiplication"),
    ],
};
