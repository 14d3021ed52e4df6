//! Homomorphisms.

pub mod automorphisms;

use std::rc::Rc;

use indexmap::IndexMap;

use crate::builtins::characters::character_kernel;
use crate::builtins::presented::questions;
use crate::builtins::yates::factor_structure::factor_group;
use crate::lang::naming::{GroupValue, Mapping, SetValue};
use crate::lang::printer::brief;
use crate::lang::{Call, Error, Interpreter, Result, Topic, Value, counted, fail, native};
use crate::limits::{self, CANONICAL_ORDER};
use algebra::random::Random;
use algebra::{Control, arith};
use engine::group::{Element, Group, Homomorphism, NotHomomorphism, Subset};
use engine::perm::PermGroup;

/// In a group that is too large to go through, a function is tried on so many random elements, and on their powers.
const SAMPLES: usize = 100;
/// Classes are cheap in a giant, and in a group with no more bits in its order and no more points than these.
const CHEAP_ORDER_BITS: u64 = 40;
const CHEAP_DEGREE: usize = 300;

fn two_groups(c: &mut Call) -> Result<(Rc<GroupValue>, Rc<GroupValue>)> {
    Ok((c.group()?, c.lisp.as_group(&c.args[0])?))
}

fn isomorphism(c: &mut Call) -> Result<Value> {
    let (source, target) = two_groups(c)?;
    let rule = source.group()?.isomorphism(target.group()?, c.cx())?;
    Ok(rule.map(|rule| Mapping::value(&source, &target, rule)).into())
}

/// The group may be left out, and the map may be one argument or two, so the last argument says which is which.
fn homomorphism(c: &mut Call) -> Result<Value> {
    let all: Vec<_> = c.given.iter().copied().chain(c.args).collect();
    let is_by_function = all.last().is_some_and(|last| last.is_function());
    let (groups, map) = all.split_at(all.len() - if is_by_function { 1 } else { 2 });
    let (source, target) = match groups {
        [target] => (c.lisp.current()?.ok_or_else(Error::no_group)?, c.lisp.as_group(target)?),
        [source, target] => (c.lisp.as_group(source)?, c.lisp.as_group(target)?),
        _ => return Err(Error::expected("a function, or generators and then their images", all[all.len() - 1])),
    };
    let rule = match map {
        [gens, images] => by_images(&source, &target, gens, images)?,
        _ => c.lisp.with_group(&source, |lisp| by_function(lisp, &source, &target, map[0]))?,
    };
    Ok(Mapping::value(&source, &target, rule))
}

/// The function is held against the map that it gives on the generators: everywhere, or in a large group at random.
fn by_function(lisp: &mut Interpreter, source: &GroupValue, target: &GroupValue, f: &Value) -> Result<Homomorphism> {
    let (from, to) = (source.group()?, target.group()?);
    let cx = source.control();
    let gens = source.generators()?;
    let mut image = |x: &Element| {
        let value = lisp.call(f, &[source.name(x)?])?;
        let stray =
            || Error::new(format!("{} maps to {}, which is not in the second group", source.show(x), brief(&value)));
        target.read(&value)?.ok_or_else(|| stray().about(f))
    };
    let images = gens.iter().map(&mut image).collect::<Result<Vec<_>>>()?;
    let is_small = from.order_within(CANONICAL_ORDER).is_some();
    let tried = if is_small { from.elements(cx)? } else { samples(from, cx)? };
    let values = tried.iter().map(|x| Ok((x, image(x)?))).collect::<Result<IndexMap<_, _>>>()?;
    let identity = [from.identity()];
    let factors = if gens.is_empty() {
        identity.iter().zip(values.values()).collect()
    } else {
        Vec::from_iter(gens.iter().zip(&images))
    };
    for (&x, y) in &values {
        cx.check()?;
        for &(g, h) in &factors {
            let product = from.mul(x, g);
            let found = values.get(&product).map_or_else(|| image(&product), |known| Ok(known.clone()))?;
            if found != to.mul(y, h) {
                let [x, g, found, wanted] =
                    [source.show(x), source.show(g), target.show(&found), target.show(&to.mul(y, h))];
                let witness =
                    format!("the product of {x} and {g} maps to {found}, but the product of their images is {wanted}");
                return Err(Error::new(format!("not a homomorphism: {witness}")).about(f));
            }
        }
    }
    let rule = checked(source, target, gens.iter().cloned().zip(images).collect(), f)?;
    for (&x, y) in values.iter().filter(|_| !is_small) {
        if rule.map(x, cx)? != *y {
            fail!("not a homomorphism: {} does not map to the product of the images of its factors", source.show(x));
        }
    }
    if !is_small {
        lisp.note(format!(
            "past order {CANONICAL_ORDER} a function is checked only at random, here on {}; the map is the one that \
             it gives on the generators",
            counted(values.len(), "element")
        ));
    }
    Ok(rule)
}

/// Random elements seldom have small orders, so their powers of prime order and prime exponent are taken too; and one
/// element of each class, if those are few and cheap.
fn samples(group: &Group, cx: &Control) -> Result<Vec<Element>> {
    let mut rng = Random::fixed();
    let mut samples = vec![group.identity()];
    for _ in 0..SAMPLES {
        let x = group.random(&mut rng, cx)?;
        let order = group.order_of(&x);
        for (p, _) in arith::smooth_factors(&order, cx)? {
            samples.extend([&order / p, p.into()].map(|exponent| group.power(&x, &exponent.into())));
        }
        samples.push(x);
    }
    let is_cheap = |group: &PermGroup| {
        group.giant().is_some() || (group.order().bits() <= CHEAP_ORDER_BITS && group.degree() <= CHEAP_DEGREE)
    };
    if group.as_perm().is_none_or(is_cheap)
        && let Some(classes) = group.few_classes(&limits::CHARACTERS, cx)?
    {
        samples.extend(classes.list.iter().map(|class| class.representative().into_owned()));
    }
    Ok(samples)
}

pub fn by_images(
    source: &GroupValue,
    target: &GroupValue,
    given: &Value,
    their_images: &Value,
) -> Result<Homomorphism> {
    let gens = source.elements(given)?;
    let images = target.elements(their_images)?;
    if gens.len() != images.len() {
        let [images, generators] = [counted(images.len(), "image"), counted(gens.len(), "generator")];
        return Err(Error::new(format!("there are {images} for {generators}: {}", brief(given))).about(their_images));
    }
    checked(source, target, gens.into_iter().zip(images).collect(), given)
}

fn checked(
    source: &GroupValue,
    target: &GroupValue,
    pairs: Vec<(Element, Element)>,
    given: &Value,
) -> Result<Homomorphism> {
    let from = source.group()?;
    let to = target.group()?;
    if let Some((x, y)) = pairs.iter().find(|(x, y)| (from.order_of(x) % to.order_of(y)).bits() > 0) {
        fail!(
            "not a homomorphism: {} has order {}, but its image {} has order {}",
            source.show(x),
            from.order_of(x),
            target.show(y),
            to.order_of(y)
        );
    }
    match Homomorphism::checked(from, to, pairs, source.control())? {
        Ok(rule) => Ok(rule),
        Err(NotHomomorphism::TooFew(part)) => Err(Error::new(format!(
            "these generate only a subgroup of index {}, not the group",
            from.order() / part.order()
        ))
        .about(given)),
        Err(NotHomomorphism::TwoImages(x, [a, b])) => {
            fail!(
                "not a homomorphism: {} is a product of the generators in two ways, which would map to {} and to {}",
                source.show(&x),
                target.show(&a),
                target.show(&b)
            )
        }
    }
}

fn kernel(c: &mut Call) -> Result<Value> {
    if c.args[0].class_function_group().is_some() {
        return character_kernel(c);
    }
    c.args[0].mapping().and_then(|f| Ok(f.source.wrap(f.kernel()?)))
}

fn is_injective(c: &mut Call) -> Result<Value> {
    match &c.args[0] {
        Value::Mapping(f) => Ok((*f.image().order() == f.source.order()?).into()),
        _ => Ok((kernel(c)?.length()? == 1u32.into()).into()),
    }
}

fn image(c: &mut Call) -> Result<Value> {
    let f = c.args[0].mapping()?;
    match c.args.get(1) {
        None => Ok(f.target.wrap(f.image().clone())),
        Some(x) if !matches!(x, Value::Group(_)) && f.source.accepts(x)? => f.apply(x),
        Some(subgroup) => Ok(f.target.wrap(f.image_of(&f.source.subgroup(subgroup)?)?)),
    }
}

fn preimage(c: &mut Call) -> Result<Value> {
    let f = c.args[0].mapping()?;
    let given = &c.args[1];
    // The permutations of an action's objects are all welcome, though its target is only its image.
    let reader = match f.target.naming.domain()? {
        Some(_) if !f.target.has(given)? => c.lisp.symmetric_around(Some(&f.target), &[given])?,
        _ => f.target.clone(),
    };
    if !reader.accepts(given)? && given.is_compound() {
        let reached = f.target.widened(&reader)?.group()?.intersection(&reader.subgroup(given)?, c.cx())?;
        return Ok(f.source.wrap(f.preimage(&f.target.subgroup(&reader.wrap(reached))?)?));
    }
    reader.element(given)?;
    match f.target.read(given)? {
        Some(y) if f.image().contains(&y, c.cx())? => {
            Ok(SetValue::elements(&f.source.naming, "coset", Subset::coset(&f.lift(&y)?, &f.kernel()?, c.cx())?))
        }
        _ => Ok(Value::Nil),
    }
}

fn mappings(source: &Rc<GroupValue>, target: &Rc<GroupValue>, rules: Vec<Homomorphism>) -> Value {
    rules.into_iter().map(|rule| Mapping::value(source, target, rule)).collect()
}

pub const TOPIC: Topic = Topic {
    name: "maps",
    summary: "Homomorphisms and isomorphisms",
    prelude: "",
    functions: &[
        native(
            "isomorphism [G] H",
            "A function that is an isomorphism from `G` onto `H`, or `false`.",
            "((isomorphism (integers-mod 2) (cyclic 2)) 1) => (1,2)",
            isomorphism,
        )
        .known_as("IsomorphismGroups(G,H) => (isomorphism G H)"),
        native(
            "isomorphic? [G] H",
            "Whether there is an isomorphism, of two groups or of two modules.",
            "(isomorphic? (D4) (quaternion)) => false",
            |c| match c.given {
                Some(Value::Module(own)) => {
                    Ok(own.module.is_isomorphic(&own.alongside(c.args[0].module()?)?, c.cx())?.into())
                }
                _ => two_groups(c).and_then(|(g, h)| Ok(g.group()?.is_isomorphic(h.group()?, c.cx())?.into())),
            },
        )
        .known_as("iso?; same group"),
        native(
            "homomorphism [G] H f-or-generators [images]",
            "The map from `G` to `H` that a function gives, or that sends the generators to the images. If it is no \
             homomorphism, the error has a witness. Past order 100,000 a function is checked only at random, and a \
             note says so.",
            "((homomorphism (integers-mod 4) (cyclic 2) '(1) '((1,2))) 3) => (1,2)",
            homomorphism,
        )
        .or_presented(questions::homomorphism)
        .known_as("hom; morphism; GroupHomomorphismByImages(G,H,a,b) => (homomorphism G H a b)"),
        native(
            "kernel f",
            "The subgroup that a homomorphism sends to the identity, or on which a character equals its degree.",
            "(kernel (homomorphism (integers-mod 4) (cyclic 2) '(1) '((1,2)))) => (0 2)",
            kernel,
        )
        .or_presented(questions::kernel)
        .known_as("ker; isomorphism theorem; Kernel(f) => (kernel f)"),
        native(
            "image f [K]",
            "The subgroup that a homomorphism reaches, or the image of a subgroup.",
            "(image (homomorphism (integers-mod 2) (D4) '(1) '(R))) => (E R)",
            image,
        )
        .or_presented(questions::image)
        .known_as("im; isomorphism theorem; Image(f) => (image f)"),
        native(
            "faithful? f",
            "Whether the kernel of an action, a representation or a character is trivial.",
            "(faithful? (coset-action (symmetric 3) (group (1,2)))) => true",
            is_injective,
        ),
        native(
            "injective? f",
            "Whether a map has a trivial kernel.",
            "(count injective? (homomorphisms (cyclic 3) (cyclic 6))) => 2",
            is_injective,
        )
        .or_presented(questions::is_injective)
        .known_as("one-to-one; monomorphism; embedding; IsInjective(f) => (injective? f)"),
        native(
            "surjective? f",
            "Whether a map reaches all of its second group. That of an action or a representation is its image.",
            "(count surjective? (homomorphisms (cyclic 6) (cyclic 3))) => 2",
            |c| c.args[0].mapping().and_then(|f| Ok((*f.image().order() == f.target.order()?).into())),
        )
        .or_presented(questions::is_surjective)
        .known_as("onto; epimorphism; IsSurjective(f) => (surjective? f)"),
        native(
            "preimage f y",
            "All that maps to an element, which is a coset of the kernel or `()`; or all that maps into a subgroup.",
            "(preimage (homomorphism (integers-mod 6) (integers-mod 3) '(1) '(1)) 2) => (2 5)",
            preimage,
        )
        .known_as("inverse image; fibre; fiber; correspondence theorem; PreImages(f,y) => (preimage f y)"),
        native(
            "quotient-map [G] N",
            "The homomorphism that sends each element to its coset in the `quotient-group`.",
            "((quotient-map (D4) '(E A2)) 'A) => (A A3)",
            |c| factor_group(c).map(|(source, target)| Mapping::projection(source, target)),
        )
        .known_as(
            "natural homomorphism; canonical projection; NaturalHomomorphismByNormalSubgroup(G,N) => (quotient-map G \
             N)",
        ),
        native(
            "homomorphisms [G] H",
            "Every homomorphism from `G` to `H`.",
            "(map (lambda (f) (f 1)) (homomorphisms (integers-mod 4) (integers-mod 6))) => (0 3)",
            |c| two_groups(c).and_then(|(g, h)| Ok(mappings(&g, &h, g.group()?.homomorphisms(h.group()?, c.cx())?))),
        )
        .or_presented(questions::homomorphisms)
        .known_as("endomorphisms; AllHomomorphisms(G,H) => (homomorphisms G H)"),
    ],
};
