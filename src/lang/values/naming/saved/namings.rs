//! Each kind of naming as a record and its parts, and back.

use std::rc::Rc;
use std::sync::Arc;

use num_bigint::BigUint;

use super::Apart;
use crate::lang::naming::kinds::tuples::pairs_with_table;
use crate::lang::naming::kinds::words::NormalForm;
use crate::lang::naming::{GroupValue, Names, Naming, Residues, direct_product, exact_value, read_exact};
use crate::lang::saving::format::{self, Family, Object, Table, damaged};
use crate::lang::saving::parts::{Part, Taken};
use crate::lang::{Distinct, Result, Value};
use crate::limits;
use algebra::Control;
use algebra::ring::Ring;
use engine::group::Group;
use engine::matrix::{Classical, ExactSpace, MatrixGroup};
use engine::perm::PermGroup;
use engine::polycyclic::PcPresentation;
use engine::table::Indexed;
use engine::table::catalog::{self, Metacyclic, Units};
use engine::table::words::WordTree;
use permutations::Domain;

impl Naming {
    /// Some group in which the elements multiply.
    pub(super) fn arithmetic(&self) -> Result<Group> {
        let degree = match (self.table.get(), &self.names) {
            (Some(table), _) => return Ok(table.clone().into()),
            (None, Names::Cosets(cosets)) => return Ok(cosets.factor.group.clone()),
            (None, Names::Polycyclic(words)) => return Ok(words.whole.clone()),
            (None, Names::Points(points)) => points.domain()?.len(),
            (None, Names::Matrices(matrices)) => matrices.space(&self.control)?.degree(),
            (None, Names::ExactMatrices(space)) => space.reduced.degree(),
            (None, Names::Tuples(tuples)) => return tuples.arithmetic().ok_or_else(|| tuples.refusal()),
            (None, Names::Labels(_) | Names::Residues(_) | Names::Words(_)) => unreachable!("these have a table"),
        };
        Ok(PermGroup::trivial(degree).into())
    }

    /// The table by some generators; or with none given, by its own.
    fn saved_table(&self, gens: Option<&[u32]>) -> Result<Table> {
        let table = self.table.get().expect("these names are a table's");
        let columns = table.columns(gens.unwrap_or(&table.gens), &self.control)?;
        Ok(Table { order: table.order as u32, identity: table.identity, columns })
    }
}

pub fn naming_apart(naming: &Naming) -> Apart {
    let (record, parts): (_, Vec<Part>) = match &naming.names {
        Names::Points(points) => (format::Naming::Points(points.domain()?.points().to_vec()), Vec::new()),
        Names::Residues(Residues::Integers { modulus }) => (format::Naming::Integers(*modulus), Vec::new()),
        Names::Residues(Residues::Units(units)) => (format::Naming::Units(units.modulus), Vec::new()),
        Names::Matrices(matrices) => {
            let family = matrices.family().map(|family| match family {
                Classical::General => Family::General,
                Classical::Special => Family::Special,
                Classical::Symplectic => Family::Symplectic,
                Classical::Unitary => Family::Unitary,
                Classical::SpecialUnitary => Family::SpecialUnitary,
            });
            let [ring, dimension] = [matrices.ring.q, matrices.dimension].map(|n| n as u32);
            let record = format::Naming::Matrices { ring, is_residues: matrices.ring.is_residues(), dimension, family };
            (record, matrices.gens.iter().cloned().map(Part::from).collect())
        }
        Names::ExactMatrices(space) => {
            (format::Naming::ExactMatrices, space.gens.iter().map(|g| exact_value(g.clone()).into()).collect())
        }
        Names::Labels(labels) => (
            format::Naming::Labels(naming.saved_table(None)?),
            labels.values().iter().cloned().map(Part::Value).collect(),
        ),
        Names::Words(words) => {
            let letters = words.letters.clone();
            let record = match words.spelling {
                NormalForm::Shortest(_) => {
                    format::Naming::ShortestWords { letters, table: naming.saved_table(Some(&words.gens))? }
                }
                NormalForm::Powers(Metacyclic { m, n, r, s }) => {
                    format::Naming::Metacyclic { letters: letters.try_into().expect("there are two"), m, n, r, s }
                }
            };
            (record, Vec::new())
        }
        Names::Polycyclic(words) => {
            (format::Naming::Polycyclic { code: words.code.to_bytes_le(), primes: words.primes.clone() }, Vec::new())
        }
        Names::Tuples(tuples) => {
            let record = match tuples.is_direct {
                true => format::Naming::DirectProduct,
                false => format::Naming::SemidirectProduct(naming.saved_table(None)?),
            };
            (record, tuples.factors.iter().cloned().map(Part::from).collect())
        }
        Names::Cosets(cosets) => {
            let normal = Part::Subgroup(cosets.source.naming.clone(), cosets.factor.normal.clone());
            (format::Naming::Cosets, vec![cosets.source.clone().into(), normal])
        }
    };
    Ok((Object::Naming(record), parts))
}

fn table(saved: &Table, cx: &Control) -> Result<Indexed> {
    Indexed::from_columns(saved.order as usize, saved.identity, &saved.columns, cx)?.ok_or_else(damaged)
}

pub(super) fn put_together(record: format::Naming, mut parts: Taken, control: &Arc<Control>) -> Result<Rc<Naming>> {
    let modulus = |n: u32| (1..=limits::NUMBERED_ORDER.most).contains(&(n as usize)).then_some(n).ok_or_else(damaged);
    let residues = |names, table: Indexed| GroupValue::new(Naming::new(Names::Residues(names), control), table.into());
    let whole = match record {
        format::Naming::Points(points) => return Ok(Naming::points(Domain::new(points), control)),
        format::Naming::Matrices { ring, is_residues, dimension, family } => {
            let size =
                Some(ring as usize).filter(|size| (2..=limits::DEGREE.most).contains(size)).ok_or_else(damaged)?;
            let ring = if is_residues { Ring::modulo(size) } else { Ring::field(size).ok_or_else(damaged)? };
            let group = matrices(ring, dimension as usize, family, parts.values()?)?;
            return Ok(Naming::new(Names::Matrices(Box::new(group)), control));
        }
        format::Naming::ExactMatrices => {
            let gens = parts.values()?.iter().map(read_exact).collect::<Option<Vec<_>>>().ok_or_else(damaged)?;
            let space = ExactSpace::new(&gens, control)?.map_err(|_| damaged())?;
            return Ok(Naming::new(Names::ExactMatrices(Box::new(space)), control));
        }
        format::Naming::Integers(n) => residues(Residues::Integers { modulus: n }, catalog::integers_mod(modulus(n)?)),
        format::Naming::Units(n) => {
            let units = Units::new(modulus(n)?);
            residues(Residues::Units(units.clone()), units.group())
        }
        format::Naming::Labels(saved) => {
            let (labels, _) = Distinct::counting(&parts.values()?.into(), control)?;
            if labels.values().len() != saved.order as usize {
                return Err(damaged());
            }
            GroupValue::labelled(table(&saved, control)?, labels, control)
        }
        format::Naming::ShortestWords { letters, table: saved } => {
            let table = table(&saved, control)?;
            let gens: Vec<_> = saved.columns.iter().map(|column| column[saved.identity as usize]).collect();
            let tree = WordTree::new(&table, &gens, control)?;
            GroupValue::named_by_words(table, tree, letters.into_iter().zip(gens).collect(), control)
        }
        format::Naming::Metacyclic { letters: [a, b], m, n, r, s } => {
            GroupValue::metacyclic(Metacyclic { m, n, r, s }, [&a, &b], control)
        }
        format::Naming::Polycyclic { code, mut primes } => {
            primes.sort_unstable();
            let code = BigUint::from_bytes_le(&code);
            GroupValue::polycyclic(
                PcPresentation::decode(&code, &primes, control)?.map_err(|_| damaged())?,
                code,
                control,
            )?
        }
        format::Naming::DirectProduct => {
            direct_product(&(0..parts.0.len()).map(|_| parts.group()).collect::<Result<Vec<_>>>()?, control)?
        }
        format::Naming::SemidirectProduct(saved) => {
            pairs_with_table([parts.group()?, parts.group()?], table(&saved, control)?)
        }
        format::Naming::Cosets => {
            let source = parts.group()?;
            source.quotient(&parts.subgroup(&source.naming)?)?
        }
    };
    Ok(whole.naming.clone())
}

fn matrices(ring: Ring, dimension: usize, family: Option<Family>, gens: Vec<Value>) -> Result<MatrixGroup> {
    let mut group = match family {
        None => MatrixGroup::new(ring, dimension, Vec::new()),
        Some(Family::General) => MatrixGroup::classical(Classical::General, ring, dimension),
        Some(Family::Special) => MatrixGroup::classical(Classical::Special, ring, dimension),
        Some(Family::Symplectic) => MatrixGroup::classical(Classical::Symplectic, ring, dimension),
        Some(Family::Unitary) => MatrixGroup::classical(Classical::Unitary, ring, dimension),
        Some(Family::SpecialUnitary) => MatrixGroup::classical(Classical::SpecialUnitary, ring, dimension),
    };
    let matrix = |value: &Value| match value {
        Value::Matrix(packed) if group.fits(&packed.matrix) => Ok(packed.matrix.clone()),
        _ => Err(damaged()),
    };
    group.gens = gens.iter().map(matrix).collect::<Result<_>>()?;
    Ok(group)
}
