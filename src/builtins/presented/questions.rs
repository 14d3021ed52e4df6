//! What the functions for finite groups do with a presented one. Each passes, with `None`, where it needs the finite group.

use std::rc::Rc;

use super::allow;
use crate::lang::naming::{GroupValue, Naming, Operation};
use crate::lang::presented::{Presented, PresentedMap, Word};
use crate::lang::printer::brief;
use crate::lang::{Call, Error, Result, Value, counted, fail};
use crate::limits;
use engine::group::Element;
use engine::perm::{Perm, PermGroup};
use engine::presentation::{Cosets, Letter, Schreier, inverted, value_in};
use permutations::Domain;

type Answer = Result<Option<Value>>;

/// A subgroup of the call's group.
fn subgroup(group: &Presented, value: &Value) -> Result<Rc<Presented>> {
    match value {
        Value::Presented(other) if group.includes(other)? => Ok(other.clone()),
        Value::Presented(_) => {
            Err(Error::new(format!("{} is not a subgroup of this group", brief(value))).about(value))
        }
        _ => Err(Error::expected("a subgroup", value).help("(hull G words) makes one".to_string())),
    }
}

/// A finite group has its own names for its elements, so where those matter this is settled first.
fn is_finite(group: &Presented) -> Result<bool> {
    Ok(group.if_finite()?.is_some())
}

/// An operation on the first argument, unless that is a permutation, which needs no group.
fn on_element(c: &Call, group: &Presented, operation: Operation) -> Answer {
    let is_foreign =
        c.given.is_none() && group.whole().read(&c.args[0])?.is_none() && !matches!(c.args[0], Value::Symbol(_));
    if is_foreign || is_finite(group)? { Ok(None) } else { group.calculate(operation).map(Some) }
}

pub fn order(c: &mut Call, group: &Rc<Presented>) -> Answer {
    let asked = match c.args.first() {
        Some(other @ Value::Presented(_)) => subgroup(group, other)?,
        Some(x) => return on_element(c, group, Operation::Order(x)),
        None => group.clone(),
    };
    asked
        .order()?
        .map(|order| Some(order.into()))
        .map_err(|reason| Error::new(format!("this group is infinite: {reason}")))
}

pub fn element(c: &mut Call, group: &Rc<Presented>) -> Answer {
    on_element(c, group, Operation::Product(&c.args[0], &Value::Int(1)))
}

pub fn inverse(c: &mut Call, group: &Rc<Presented>) -> Answer {
    on_element(c, group, Operation::Inverse(&c.args[0]))
}

pub fn power(c: &mut Call, group: &Rc<Presented>) -> Answer {
    match c.args[1].integer() {
        Ok(exponent) if !c.args[0].is_number() => on_element(c, group, Operation::Power(&c.args[0], &exponent)),
        _ => Ok(None),
    }
}

pub fn product(c: &mut Call, group: &Rc<Presented>) -> Answer {
    let is_word = |x: &Value| matches!(x, Value::Symbol(_) | Value::Text(_));
    if !c.args.iter().any(is_word) || is_finite(group)? {
        return Ok(None);
    }
    let words = c.args.iter().map(|x| group.member(x)).collect::<Result<Vec<_>>>()?;
    group.whole().name(&words.concat()).map(Some)
}

pub fn generators(_: &mut Call, group: &Rc<Presented>) -> Answer {
    if is_finite(group)? {
        return Ok(None);
    }
    Ok(Some(group.generators()?.iter().map(|word| Value::symbol(group.whole().spelled(word))).collect()))
}

pub fn abelian_invariants(c: &mut Call, group: &Rc<Presented>) -> Answer {
    Ok(Some(group.presentation()?.abelian_invariants(c.cx())?.into()))
}

pub fn is_abelian(_: &mut Call, group: &Rc<Presented>) -> Answer {
    if is_finite(group)? {
        return Ok(None);
    }
    let (gens, whole) = (group.generators()?, group.whole());
    for (a, b) in gens.iter().enumerate().flat_map(|(at, a)| gens[..at].iter().map(move |b| (a, b))) {
        if whole.reduced(&[&a[..], b].concat())? != whole.reduced(&[&b[..], a].concat())? {
            return Ok(Some(Value::False));
        }
    }
    Ok(Some(Value::True))
}

/// A word, a list of words, or a subgroup's generators.
fn words(group: &Presented, given: &Value) -> Result<Vec<Word>> {
    match given {
        Value::Presented(_) => subgroup(group, given)?.generators(),
        _ if given.is_list() => given.items()?.iter().map(|x| group.member(x)).collect(),
        _ => Ok(vec![group.member(given)?]),
    }
}

pub fn hull(c: &mut Call, group: &Rc<Presented>) -> Answer {
    let is_of_perms = c.given.is_none() && c.args[0].iter().chain(&c.args[..1]).any(Value::is_perm);
    if is_of_perms || is_finite(group)? {
        Ok(None)
    } else {
        Ok(Some(group.generated_by(words(group, &c.args[0])?).into()))
    }
}

pub fn index(c: &mut Call, group: &Rc<Presented>) -> Answer {
    allow(c, group)?;
    if !c.args[0].is_presented() && is_finite(group)? {
        return Ok(None);
    }
    let part = subgroup(group, &c.args[0])?;
    Ok(Some((part.cosets()?.index() / group.cosets()?.index()).into()))
}

pub fn is_member(c: &mut Call, _: &Rc<Presented>) -> Answer {
    let Value::Presented(group) = &c.args[1] else { return Ok(None) };
    match group.whole().read(&c.args[0])?.filter(|_| !c.args[0].is_number()) {
        Some(word) => Ok(Some(group.contains(&word)?.into())),
        None => Ok((!is_finite(group)?).then_some(Value::False)),
    }
}

pub fn is_subgroup(c: &mut Call, group: &Rc<Presented>) -> Answer {
    let Value::Presented(other) = &c.args[0] else { return Ok(None) };
    Ok(other.whole().is_same(group.whole()).then(|| group.includes(other)).transpose()?.map(Value::from))
}

pub fn is_normal(c: &mut Call, group: &Rc<Presented>) -> Answer {
    let Value::Presented(other) = &c.args[0] else { return Ok(None) };
    if !group.includes(other)? {
        return Ok(other.whole().is_same(group.whole()).then_some(Value::False));
    }
    let cosets = other.cosets()?;
    Ok(Some(group.generators()?.iter().all(|g| cosets.conjugate(cosets.image(0, g)) == *cosets).into()))
}

pub fn derived_subgroup(c: &mut Call, group: &Rc<Presented>) -> Answer {
    if is_finite(group)? {
        return Ok(None);
    }
    let schreier = Schreier::new(group.cosets()?);
    let quotient = schreier.presentation(&group.whole().presentation, c.cx())?.abelianized(c.cx())?;
    if quotient.rank() > 0 {
        fail!("the derived subgroup has infinite index, since the group maps onto the integers");
    }
    limits::COSETS.check_big(&(quotient.order().magnitude() * group.cosets()?.index()))?;
    Ok(Some(group.with_cosets(schreier.derived(&quotient, c.cx())?).into()))
}

/// A word for each generator of the group's presentation.
fn letters_of(group: &Presented) -> Result<Vec<Word>> {
    if group.is_whole() {
        return group.generators();
    }
    let schreier = Schreier::new(group.cosets()?);
    Ok((0..schreier.count()).map(|k| schreier.generator(k)).collect())
}

/// On the left cosets, of which the subgroup itself is the first.
fn action(group: &Rc<Presented>, given: &Value) -> Result<Value> {
    let (part, control) = (subgroup(group, given)?, group.control());
    let letters = Vec::from_iter(letters_of(group)?.into_iter().flat_map(|word| [inverted(&word), word]));
    let cosets = part.cosets()?;
    let times = |&coset: &u32, letter: Letter| Ok(cosets.image(coset, &letters[letter as usize]));
    let own = Cosets::of_orbit(letters.len() / 2, 0, times, limits::DEGREE.most, control)?
        .ok_or_else(|| limits::DEGREE.passed())?;
    let perm = |k: usize| Perm::from_fn(own.index(), |coset| own.times(coset as u32, 2 * k as Letter) as usize);
    let perms = Vec::from_iter((0..own.generators()).map(perm));
    let image = PermGroup::generated(own.index(), &perms, None, control)?;
    let target = GroupValue::new(Naming::points(Domain::first(own.index()), control), image.into());
    Ok(PresentedMap::value(group, &target, perms.into_iter().map(Element::Perm).collect()))
}

pub fn coset_action(c: &mut Call, group: &Rc<Presented>) -> Answer {
    (!is_finite(group)?).then(|| action(group, &c.args[0])).transpose()
}

pub fn core(c: &mut Call, group: &Rc<Presented>) -> Answer {
    if !c.args[0].is_presented() {
        return Ok(None);
    }
    let Value::PresentedMap(map) = action(group, &c.args[0])? else { unreachable!("an action is a map") };
    Ok(Some(map.kernel()?.into()))
}

pub fn homomorphisms(c: &mut Call, group: &Rc<Presented>) -> Answer {
    if c.given.is_none() && !c.lisp.current_value().is_presented() {
        return Ok(None);
    }
    let target = c.lisp.as_group(&c.args[0])?;
    let found = group.presentation()?.homomorphisms(target.group()?, c.cx())?;
    Value::try_list(found.into_iter().map(|images| Ok(PresentedMap::value(group, &target, images))), c.cx()).map(Some)
}

/// From the images of the letters, in any order.
pub fn homomorphism(c: &mut Call, group: &Rc<Presented>) -> Answer {
    let (whole, [target, gens, images]) = (group.whole(), c.args) else { return Ok(None) };
    if !group.is_whole() || target.is_presented() || images.is_function() {
        return Ok(None);
    }
    let (given, letters) = (words(group, gens)?, group.generators()?);
    let places = letters.iter().map(|letter| given.iter().position(|word| word == letter)).collect::<Option<Vec<_>>>();
    let Some(places) = places.filter(|_| given.len() == letters.len()) else {
        let refusal = || Error::expected(&format!("the letters {}", whole.letters.join(", ")), gens);
        return if is_finite(group)? { Ok(None) } else { Err(refusal()) };
    };
    let target = c.lisp.as_group(target)?;
    let elements = target.elements(images)?;
    if elements.len() != given.len() {
        fail!("there are {} and {}", counted(given.len(), "generator"), counted(elements.len(), "image"));
    }
    let (to, images) = (target.group()?, Vec::from_iter(places.into_iter().map(|at| elements[at].clone())));
    for relator in &whole.presentation.relators {
        let value = value_in(to, relator, &images);
        if value != to.identity() {
            fail!("not a homomorphism: the relator {} would map to {}", whole.spelled(relator), target.show(&value));
        }
    }
    Ok(Some(PresentedMap::value(group, &target, images)))
}

fn on_map(c: &Call, question: impl FnOnce(&PresentedMap) -> Answer) -> Answer {
    if let Value::PresentedMap(map) = &c.args[0] { question(map) } else { Ok(None) }
}

pub fn image(c: &mut Call, _: &Rc<Presented>) -> Answer {
    on_map(c, |map| {
        let image = match c.args.get(1) {
            None => map.image()?,
            Some(x) if !x.is_presented() && !x.is_list() => return map.apply(x).map(Some),
            Some(part) => {
                let gens = subgroup(&map.source, part)?.generators()?;
                map.image()?.subgroup(&gens.iter().map(|word| map.map(word)).collect::<Result<Vec<_>>>()?, c.cx())?
            }
        };
        Ok(Some(map.target.wrap(image)))
    })
}

pub fn kernel(c: &mut Call, _: &Rc<Presented>) -> Answer {
    on_map(c, |map| Ok(Some(map.kernel()?.into())))
}

pub fn is_surjective(c: &mut Call, _: &Rc<Presented>) -> Answer {
    on_map(c, |map| Ok(Some((*map.image()?.order() == map.target.order()?).into())))
}

pub fn is_injective(c: &mut Call, _: &Rc<Presented>) -> Answer {
    on_map(c, |map| Ok(Some((map.source.order()?.as_ref() == Ok(map.image()?.order())).into())))
}
