//! A group acting on its own elements, subgroups, cosets and sets, by conjugation or by multiplication.

use std::rc::Rc;

use crate::lang::naming::{GroupValue, SetValue};
use crate::lang::{Result, Value};
use engine::group::{Element, Group, Subset};

#[derive(Clone, Copy, PartialEq)]
pub enum Inner {
    Conjugation,
    Multiplication,
}

/// What is acted on. It need not lie in the group that acts.
pub enum Complex {
    Element(Element),
    Subgroup(Group),
    /// `x H`.
    Coset(Element, Group),
    Set(Vec<Element>),
}

impl Complex {
    /// Under the names of `reader`, which for permutations is a symmetric group.
    pub fn read(reader: &GroupValue, object: &Value) -> Result<Complex> {
        let is_own = |naming| Rc::ptr_eq(naming, &reader.naming);
        match object {
            Value::Group(subgroup) if is_own(&subgroup.naming) => {
                return Ok(Complex::Subgroup(subgroup.group()?.clone()));
            }
            Value::Set(set) => {
                if let Some((coset, subgroup)) = set.subset().and_then(|coset| Some((coset, coset.left_subgroup()?))) {
                    if is_own(&set.naming) {
                        return Ok(Complex::Coset(coset.representative().into_owned(), subgroup));
                    }
                    let subgroup = GroupValue::new(set.naming.clone(), subgroup).into();
                    if !reader.has(object)?
                        && let (Some(x), Ok(subgroup)) =
                            (reader.find(&set.representative()?)?, reader.read_subgroup(&subgroup)?)
                    {
                        return Ok(Complex::Coset(x, subgroup));
                    }
                }
            }
            _ => {}
        }
        let element = |name: &Value| reader.naming.read(name)?.ok_or_else(|| reader.stranger(name));
        if !object.is_compound() || reader.naming.read(object)?.is_some() {
            return element(object).map(Complex::Element);
        }
        Ok(match reader.try_subgroup(object)? {
            Ok(subgroup) => Complex::Subgroup(subgroup),
            Err(_) => Complex::Set(object.listed()?.iter().map(element).collect::<Result<_>>()?),
        })
    }

    /// The complex as `x H`, if it is a coset or an element.
    fn as_coset(&self, group: &Group) -> Option<(Element, Group)> {
        match self {
            Complex::Element(x) => Some((x.clone(), group.trivial_subgroup())),
            Complex::Subgroup(subgroup) => Some((group.identity(), subgroup.clone())),
            Complex::Coset(x, subgroup) => Some((x.clone(), subgroup.clone())),
            Complex::Set(_) => None,
        }
    }
}

impl Inner {
    pub fn image(self, reader: &GroupValue, g: &Element, object: &Value) -> Result<Value> {
        let group = reader.group()?;
        let coset = |x: Element, subgroup: &Group| {
            Ok(SetValue::elements(&reader.naming, "coset", Subset::coset(&x, subgroup, reader.control())?))
        };
        let moved = |x: &Element| if self == Inner::Conjugation { group.conjugate(x, g) } else { group.mul(g, x) };
        match (Complex::read(reader, object)?, self) {
            (Complex::Element(x), _) => reader.name(&moved(&x)),
            (Complex::Subgroup(subgroup), Inner::Conjugation) => Ok(reader.wrap(subgroup.conjugate_by(g))),
            (Complex::Subgroup(subgroup), Inner::Multiplication) => coset(g.clone(), &subgroup),
            (Complex::Coset(x, subgroup), Inner::Conjugation) => coset(moved(&x), &subgroup.conjugate_by(g)),
            (Complex::Coset(x, subgroup), Inner::Multiplication) => coset(moved(&x), &subgroup),
            (Complex::Set(members), _) => {
                let images: std::collections::BTreeSet<_> = members.iter().map(moved).collect();
                reader.naming.list(&Vec::from_iter(images))
            }
        }
    }

    /// `g` has the names of the complex. `None` where there is no better way than through the orbit.
    pub fn stabilizer(self, g: &GroupValue, complex: &Complex) -> Result<Option<Group>> {
        let group = g.group()?;
        let cx = g.control();
        Ok(Some(match (self, complex) {
            (Inner::Conjugation, Complex::Element(x)) => group.centralizer(std::slice::from_ref(x), cx)?,
            (Inner::Conjugation, Complex::Subgroup(subgroup)) => group.normalizer(subgroup, cx)?,
            (Inner::Conjugation, Complex::Set(members)) => group.complex_stabilizer(members, cx)?,
            (Inner::Conjugation, Complex::Coset(x, subgroup)) => group.coset_normalizer(x, subgroup, cx)?,
            (Inner::Multiplication, _) => {
                let Some((x, subgroup)) = complex.as_coset(group) else { return Ok(None) };
                group.intersection(&subgroup.conjugate_by(&x), cx)?
            }
        }))
    }

    /// It answers in the cases that [`Inner::stabilizer`] does. The inner `None` says that there is no such element.
    pub fn transporter(self, g: &GroupValue, from: &Complex, to: &Complex) -> Result<Option<Option<Element>>> {
        let group = g.group()?;
        let cx = g.control();
        Ok(Some(match (self, from, to) {
            (Inner::Conjugation, Complex::Element(x), Complex::Element(y)) => group.conjugator(x, y, cx)?,
            (Inner::Conjugation, Complex::Subgroup(a), Complex::Subgroup(b)) => group.subgroup_conjugator(a, b, cx)?,
            (Inner::Conjugation, ..) => return Ok(None),
            (_, Complex::Element(_), Complex::Subgroup(_) | Complex::Coset(..)) => None,
            (_, Complex::Subgroup(_) | Complex::Coset(..), Complex::Element(_)) => None,
            (Inner::Multiplication, ..) => {
                let Some(((x, a), (y, b))) = from.as_coset(group).zip(to.as_coset(group)) else { return Ok(None) };
                let quotient = group.mul(&y, &group.inverse(&x));
                match a.order() == b.order() && a.includes(&b, cx)? {
                    true if group.contains(&quotient, cx)? => Some(quotient),
                    true if !a.is_trivial() => return Ok(None),
                    _ => None,
                }
            }
        }))
    }
}
