//! The questions that a large group of matrices answers with no action, and so does a direct product of such. Each gives `None`
//! where the action is to answer.

use std::rc::Rc;

use super::generated_by;
use crate::lang::naming::{GroupValue, Operation};
use crate::lang::{Call, Result, Value};
use algebra::matrix::Matrix;
use engine::group::Group;
use engine::matrix::{Generators, MatrixGroup};

/// A property that a direct product has just if each factor does.
pub struct Property {
    of_matrices: fn(&GroupValue, &MatrixGroup) -> Result<Option<bool>>,
    of_group: fn(&Group, &algebra::Control) -> algebra::Result<bool>,
}

pub const ABELIAN: Property =
    Property { of_matrices: |_, all| Ok(Some(all.is_abelian())), of_group: |group, _| Ok(group.is_abelian()) };
pub const SOLVABLE: Property =
    Property { of_matrices: |g, all| Ok(Some(all.is_solvable(g.control())?)), of_group: Group::is_solvable };
pub const SUPERSOLVABLE: Property =
    Property { of_matrices: if_abelian_or_insoluble, of_group: Group::is_supersolvable };
pub const NILPOTENT: Property =
    Property { of_matrices: if_abelian_or_insoluble, of_group: |group, cx| Ok(group.nilpotency_class(cx)?.is_some()) };
pub const PERFECT: Property = Property {
    of_matrices: |g, all| Ok(g.linear()?.filter(|_| all.dimension > 1).map(|linear| linear.is_special())),
    of_group: Group::is_perfect,
};

fn if_abelian_or_insoluble(g: &GroupValue, all: &MatrixGroup) -> Result<Option<bool>> {
    Ok(if all.is_abelian() { Some(true) } else { (!all.is_solvable(g.control())?).then_some(false) })
}

impl Property {
    pub fn holds(&self, g: &GroupValue) -> Result<bool> {
        let cx = g.control();
        if let Some(factors) = g.actionless_factors() {
            return factors.iter().try_fold(true, |is_so, factor| Ok(is_so && self.holds(factor)?));
        }
        match (g.large_matrices().map(|all| (self.of_matrices)(g, all)).transpose()?.flatten(), g.bare_entry()) {
            (Some(is_so), _) => Ok(is_so),
            (None, Some(entry)) => Ok((self.of_group)(&entry.abstract_group(cx)?, cx)?),
            (None, None) => Ok((self.of_group)(g.group()?, cx)?),
        }
    }

    pub fn ask(&self, c: &mut Call) -> Result<Value> {
        Ok(self.holds(&*c.group()?)?.into())
    }
}

pub fn is_cyclic(g: &GroupValue) -> Result<Option<Value>> {
    Ok((g.lacks_action()? && !ABELIAN.holds(g)?).then_some(Value::False))
}

pub fn is_simple(g: &GroupValue) -> Result<Option<Value>> {
    let (Some(linear), Some(all)) = (g.linear()?, g.large_matrices().filter(|all| all.dimension > 1)) else {
        return Ok(None);
    };
    Ok(Some((linear.is_special() && num_integer::gcd(all.dimension, all.ring.q - 1) == 1).into()))
}

/// The matrices of a group that has no action.
fn matrices(g: &GroupValue) -> Result<Option<&MatrixGroup>> {
    Ok(if g.lacks_action()? { g.large_matrices() } else { None })
}

/// A subgroup is a group of matrices in its own right.
fn subgroup(g: &GroupValue, all: &MatrixGroup, mut gens: Vec<Matrix>) -> Result<Value> {
    gens.extend(gens.is_empty().then(|| Matrix::identity(all.dimension)));
    Ok(generated_by(Generators::Finite(all.ring.clone(), gens), &g.naming.control)?.into())
}

pub fn center(g: &GroupValue) -> Result<Option<Value>> {
    let Some(all) = matrices(g)? else { return Ok(None) };
    all.central_scalar(g.control())?.map(|scalar| subgroup(g, all, vec![scalar])).transpose()
}

pub fn derived_subgroup(g: &GroupValue) -> Result<Option<Value>> {
    let Some(all) = matrices(g)? else { return Ok(None) };
    Ok(Some(GroupValue::of_matrices(all.derived_subgroup(g.control())?, &g.naming.control)?.into()))
}

pub fn hull(g: &GroupValue, set: &Value) -> Result<Option<Value>> {
    let Some(all) = matrices(g)? else { return Ok(None) };
    let names = match set {
        Value::Group(other) => other.generator_names()?.items()?,
        _ if g.accepts(set)? => vec![set.clone()],
        _ => set.items()?,
    };
    subgroup(g, all, names.iter().map(|name| g.matrix(name)).collect::<Result<_>>()?).map(Some)
}

/// Two groups of matrices over one ring, where the first has no action.
pub struct Pair(Rc<GroupValue>, Rc<GroupValue>);

impl Pair {
    pub fn of(c: &mut Call) -> Result<Option<Pair>> {
        let (g, Value::Group(h)) = (c.group()?, &c.args[0]) else { return Ok(None) };
        let is_alike = matrices(&g)?.zip(h.naming.matrices()).is_some_and(|(ours, theirs)| ours.ring == theirs.ring);
        Ok(is_alike.then(|| Pair(g, h.clone())))
    }

    fn stranger(&self) -> Result<Option<Value>> {
        for name in self.1.generator_names()?.iter().cloned().chain([self.1.calculate(Operation::Identity)?]) {
            if !self.0.has(&name)? {
                return Ok(Some(name));
            }
        }
        Ok(None)
    }

    pub fn is_subgroup(&self) -> Result<bool> {
        Ok(self.stranger()?.is_none())
    }

    pub fn is_normal(&self) -> Result<bool> {
        let (outer, inner) = (self.0.generator_names()?, self.1.generator_names()?);
        let mut pairs = outer.iter().flat_map(|p| inner.iter().map(move |x| Operation::Transform { p, x }));
        pairs.try_fold(self.is_subgroup()?, |is_so, pair| Ok(is_so && self.1.has(&self.0.calculate(pair)?)?))
    }

    pub fn index(&self) -> Result<Value> {
        match self.stranger()? {
            Some(name) => Err(self.0.stranger(&name).about(&self.1.clone().into())),
            None => Ok((self.0.order()? / self.1.order()?).into()),
        }
    }
}
