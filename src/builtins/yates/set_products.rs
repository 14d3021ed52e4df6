//! `*` on subgroups and other sets of elements: HK, aH and Ha. A product of two cosets is never listed.

use std::collections::BTreeSet;
use std::rc::Rc;

use crate::builtins::actions::complexes::Complex;
use crate::lang::naming::{GroupValue, Naming, SetValue};
use crate::lang::{Call, Error, Result, Value};
use crate::limits;
use algebra::Control;
use engine::group::{Element, Group, Subset};

const NOUN: &str = "product of subgroups";

/// Books call the size of HK its order, be it a subgroup or not.
pub fn is_product_of_subgroups(value: &Value) -> bool {
    matches!(value, Value::Set(set) if set.noun == NOUN)
}

/// The product of the call's arguments. `None` unless one of them is a set of elements.
pub fn product(c: &mut Call) -> Result<Option<Value>> {
    let Some(reader) = reader(c)? else { return Ok(None) };
    let group = reader.group()?;
    let cx = reader.control();
    let mut product = Factor::Shaped(Subset::whole(&group.trivial_subgroup()));
    for value in c.args {
        refuse_unrelated(value, &reader)?;
        product = product.times(&Factor::of(Complex::read(&reader, value)?, group, cx)?, group, cx)?;
    }
    let is_of_subgroups = c.args.iter().all(|x| matches!(x, Value::Group(_)) || is_product_of_subgroups(x));
    Ok(Some(match product {
        Factor::Shaped(set) if set.is_coset() && !is_of_subgroups => SetValue::elements(&reader.naming, "coset", set),
        Factor::Shaped(set) => {
            SetValue::elements(&reader.naming, if is_of_subgroups { NOUN } else { "double coset" }, set)
        }
        Factor::Listed(elements) => reader.naming.own_list(reader.naming.list(&Vec::from_iter(elements))?),
    }))
}

/// A group in whose names the arguments are read: the current one if it will do, and else that of the first set.
fn reader(c: &mut Call) -> Result<Option<Rc<GroupValue>>> {
    let is_of_perms = |x: &Value| match x.naming() {
        Some(naming) => naming.is_on_points(),
        None => x.is_perm() || (x.has_plain_items() && x.iter().all(Value::is_perm)),
    };
    let current = c.optional_group()?.filter(|group| !group.naming.is_on_points());
    if let Some(group) = current {
        let mut sets = Vec::new();
        for x in c.args {
            sets.extend((!group.accepts(x)?).then_some(x));
        }
        if sets.is_empty() {
            return Ok(None);
        }
        // A set from another group may have names that this one has too, and multiply them in its own way.
        let is_foreign =
            |set: &&Value| set.is_unlisted() && !set.naming().is_some_and(|n| Rc::ptr_eq(n, &group.naming));
        let holds = |set: &&Value| Ok::<_, Error>(set.is_compound() && group.accepts(&set.representative()?)?);
        if !sets.iter().all(is_foreign) && sets.iter().try_fold(true, |all, set| holds(set).map(|one| all && one))? {
            return Ok(Some(group));
        }
    }
    if c.args.iter().all(is_of_perms) {
        return c.lisp.symmetric_around(None, &Vec::from_iter(c.args)).map(Some);
    }
    let Some((set, naming)) = c.args.iter().filter(|x| x.is_unlisted()).find_map(|x| Some((x, x.naming()?))) else {
        return Ok(None);
    };
    Ok(Some(match naming.table() {
        Some(table) => GroupValue::new(naming.clone(), table.clone().into()),
        None => generated_by(set)?.expect("it has a naming"),
    }))
}

/// The group that a group, coset or class generates.
fn generated_by(value: &Value) -> Result<Option<Rc<GroupValue>>> {
    let (set, subset) = match value {
        Value::Group(group) => return Ok(Some(group.clone())),
        Value::Set(set) => (set, set.subset()),
        _ => return Ok(None),
    };
    let cx = &set.naming.control;
    let hull = |subset: &Subset| Ok(GroupValue::new(set.naming.clone(), subset.hull(cx)?));
    subset.map(hull).transpose()
}

/// Two groups may have the same names, as all groups of residues do, and multiply them in different ways.
fn refuse_unrelated(value: &Value, reader: &GroupValue) -> Result<()> {
    let is_foreign = |naming: &Rc<Naming>| {
        !Rc::ptr_eq(naming, &reader.naming) && (!naming.is_on_points() || !reader.naming.is_on_points())
    };
    if value.naming().is_some_and(is_foreign)
        && !reader.accepts(value)?
        && let Some(group) = generated_by(value)?
        && !group.multiplies_as_in(reader)?
    {
        let help = "HK needs two subgroups of one group; any two groups have a direct-product".to_string();
        return Err(Error::new("these do not lie in one group").help(help).about(value));
    }
    Ok(())
}

enum Factor {
    Shaped(Subset),
    Listed(BTreeSet<Element>),
}

impl Factor {
    fn of(complex: Complex, group: &Group, cx: &Control) -> Result<Factor> {
        Ok(match complex {
            Complex::Element(x) => Factor::Shaped(Subset::coset(&x, &group.trivial_subgroup(), cx)?),
            Complex::Subgroup(subgroup) => Factor::Shaped(Subset::whole(&subgroup)),
            Complex::Coset(x, subgroup) => Factor::Shaped(Subset::coset(&x, &subgroup, cx)?),
            Complex::Set(elements) => Factor::Listed(elements.into_iter().collect()),
        })
    }

    fn elements(&self, cx: &Control) -> Result<Vec<Element>> {
        match self {
            Factor::Shaped(set) => Ok(set.elements(cx)?),
            Factor::Listed(elements) => Ok(elements.iter().cloned().collect()),
        }
    }

    fn times(&self, other: &Factor, group: &Group, cx: &Control) -> Result<Factor> {
        if let (Factor::Shaped(a), Factor::Shaped(b)) = (self, other)
            && let Some((h, k)) = a.left_subgroup().zip(b.left_subgroup())
        {
            return Ok(Factor::Shaped(Subset::product((&a.representative(), &h), (&b.representative(), &k), cx)?));
        }
        let right = other.elements(cx)?;
        let mut products = BTreeSet::new();
        for a in self.elements(cx)? {
            cx.check()?;
            limits::ELEMENTS.check_so_far(products.len())?;
            products.extend(right.iter().map(|b| group.mul(&a, b)));
        }
        Ok(Factor::Listed(products))
    }
}
