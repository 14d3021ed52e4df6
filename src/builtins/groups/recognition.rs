//! Which group is this? Maps, the small groups, names and presentations.

use std::rc::Rc;

use super::files::failure_in;
use crate::engine::group::{Group, Homomorphism, Namer, NotHomomorphism, small};
use crate::engine::limits;
use crate::engine::presentation::Outcome;
use crate::formats::presentation;
use crate::lang::{Call, Error, Mapping, Result, Topic, Value, counted, fail, native};
use crate::naming::{GroupValue, Naming};
use crate::syntax::Source;

fn two_groups(c: &mut Call) -> Result<(Rc<GroupValue>, Rc<GroupValue>)> {
    Ok((c.group()?, c.lisp.as_group(&c.args[0])?))
}

fn isomorphism(c: &mut Call) -> Result<Value> {
    let (source, target) = two_groups(c)?;
    let rule = source.group()?.isomorphism(target.group()?, c.cx())?;
    Ok(rule.map(|rule| Value::Mapping(Rc::new(Mapping { source, target, rule }))).into())
}

fn homomorphism(c: &mut Call) -> Result<Value> {
    let (source, target) = two_groups(c)?;
    let gens = source.elements(&c.args[1])?;
    let images = target.elements(&c.args[2])?;
    if gens.len() != images.len() {
        return Err(Error::new(format!(
            "there are {} for {}",
            counted(images.len(), "image"),
            counted(gens.len(), "generator")
        ))
        .about(&c.args[2]));
    }
    let pairs: Vec<_> = gens.into_iter().zip(images).collect();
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
    match Homomorphism::checked(from, to, pairs, c.cx())? {
        Ok(rule) => Ok(Value::Mapping(Rc::new(Mapping { source, target, rule }))),
        Err(NotHomomorphism::TooFew(part)) => Err(Error::new(format!(
            "these generate only a subgroup of index {}, not the group",
            from.order() / part.order()
        ))
        .about(&c.args[1])),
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

fn mapping(value: &Value) -> Result<&Mapping> {
    if let Value::Mapping(mapping) = value {
        Ok(mapping)
    } else {
        Err(Error::expected("a map made by homomorphism or isomorphism", value))
    }
}

fn small_groups(order: &Value) -> Result<&'static [Group]> {
    match order {
        Value::Int(order @ 1..) if *order <= small::LARGEST_ORDER as i64 => Ok(small::of_order(*order as usize)),
        _ => Err(Error::expected(&format!("an order from 1 to {}", small::LARGEST_ORDER), order)),
    }
}

fn as_value(c: &Call, group: &Group) -> Value {
    group.as_perm().map(|group| GroupValue::on_first_points(group.clone(), &c.lisp.control)).into()
}

fn small_group(c: &mut Call) -> Result<Value> {
    let groups = small_groups(&c.args[0])?;
    let found = usize::try_from(c.args[1].integer()? - 1).ok().and_then(|at| groups.get(at));
    found
        .map(|group| as_value(c, group))
        .ok_or_else(|| Error::expected(&format!("a number from 1 to {}, for that order", groups.len()), &c.args[1]))
}

fn identify(c: &mut Call) -> Result<Value> {
    let g = c.group()?;
    let order = Value::from(g.group()?.order());
    let too_large = || {
        let message = format!(
            "too large: the order is {}, and the small groups go up to {}",
            crate::lang::printer::brief(&order),
            small::LARGEST_ORDER
        );
        Error::new(message).help("`structure` and `isomorphic?` take larger groups".to_string())
    };
    let number = g.group()?.small_group_number(c.cx())?.ok_or_else(too_large)?;
    Ok(vec![order, number.into()].into())
}

fn presented(c: &mut Call) -> Result<Value> {
    let text = c.args[0].text()?;
    let (letters, presentation) = presentation::read(text, c.cx())
        .map_err(|failure| failure_in(c.lisp, Source::new("the presentation", text), failure))?;
    match presentation.group(c.cx())? {
        Outcome::Finite { group, gens, words } => {
            Ok(GroupValue::named_by_words(*group, words, letters.into_iter().zip(gens).collect(), &c.lisp.control)
                .into())
        }
        Outcome::Infinite { rank: 1 } => fail!("this group is infinite: it maps onto the integers"),
        Outcome::Infinite { rank } => fail!("this group is infinite: it maps onto {rank} copies of the integers"),
        Outcome::Undecided => {
            let limit = &limits::PRESENTATION_COSETS;
            Err(Error::new(format!(
                "this group may be infinite: the work reached the limit of {} {}",
                limit.most, limit.what
            ))
            .help(limit.advice.to_string()))
        }
    }
}

pub const TOPIC: Topic = Topic {
    name: "recognition",
    summary: "Maps between groups, the small groups, names and presentations",
    prelude: "",
    functions: &[
        native(
            "isomorphism [G] H",
            "A function that is an isomorphism from `G` onto `H`, or `false`.",
            "((isomorphism (integers-mod 2) (cyclic 2)) 1) => (1,2)",
            isomorphism,
        ).known_as("IsomorphismGroups(G,H) => (isomorphism G H)"),
        native(
            "isomorphic? [G] H",
            "Whether there is an isomorphism.",
            "(isomorphic? (D4) (quaternion)) => false",
            |c| two_groups(c).and_then(|(g, h)| Ok(g.group()?.is_isomorphic(h.group()?, c.cx())?.into())),
        ).known_as("iso?; same group"),
        native(
            "homomorphism [G] H generators images",
            "The function from `G` to `H` that sends the generators to the images. If it is no homomorphism, the error has a witness.",
            "((homomorphism (integers-mod 4) (cyclic 2) '(1) '((1,2))) 3) => (1,2)",
            homomorphism,
        ).known_as("hom; morphism; GroupHomomorphismByImages(G,H,a,b) => (homomorphism G H a b)"),
        native(
            "kernel f",
            "The subgroup that a homomorphism sends to the identity.",
            "(kernel (homomorphism (integers-mod 4) (cyclic 2) '(1) '((1,2)))) => (0 2)",
            |c| mapping(&c.args[0]).and_then(|f| Ok(f.source.wrap(f.rule.kernel(c.cx())?))),
        ).known_as("ker; isomorphism theorem; Kernel(f) => (kernel f)"),
        native(
            "image f",
            "The subgroup that a homomorphism reaches.",
            "(image (homomorphism (integers-mod 2) (D4) '(1) '(R))) => (E R)",
            |c| mapping(&c.args[0]).map(|f| f.target.wrap(f.rule.image.clone())),
        ).known_as("im; isomorphism theorem; Image(f) => (image f)"),
        native(
            "automorphism-group [G]",
            "The automorphisms, as they permute the positions of the elements. Past order 16,384 they are shown on only some elements, which generate the group.",
            "(automorphism-group (integers-mod 5)) => (group (2,3,5,4))",
            |c| {
                let (domain, group) = c.group()?.group()?.automorphism_group(c.cx())?;
                Ok(GroupValue::new(Naming::points(domain, &c.lisp.control), group.into()).into())
            },
        ).known_as("aut; automorphisms; AutomorphismGroup(G) => (automorphism-group G)"),
        native(
            "small-group n k",
            "Group number `k` of order `n`, up to 127, in the Small Groups library of Besche, Eick and O'Brien.",
            "(structure (small-group 8 4)) => \"Q8\"",
            small_group,
        ).known_as("SmallGroup(n,k) => (small-group n k)"),
        native(
            "small-groups n",
            "Every group of order `n`, up to isomorphism.",
            "(map structure (small-groups 6)) => (\"S3\" \"C6\")",
            |c| Ok(small_groups(&c.args[0])?.iter().map(|group| as_value(c, group)).collect()),
        ).known_as("groups of order; all groups; classification; AllSmallGroups(n) => (small-groups n)"),
        native(
            "identify [G]",
            "The order and number of the small group that is isomorphic to it.",
            "(identify (D4)) => (8 3)",
            identify,
        ).known_as("id; group id; which group; IdGroup(G) => (identify G)"),
        native(
            "structure [G]",
            "A short name, the same for isomorphic groups: `x` is a direct product, `:` a split extension, and `.` any other. Two groups may share a name; `identify` tells them apart.",
            "(structure (direct-product (cyclic 2) (symmetric 4))) => \"C2 x S4\"",
            |c| c.ask(|group, cx| Namer::default().name(group, cx)),
        ).known_as("name; isomorphism type; StructureDescription(G) => (structure G)"),
        native(
            "presentation text",
            "The finite group with these generators and relations. Its elements are named by their shortest words.",
            "(presentation \"<r,s | r^3 = s^2 = 1, srs = r^-1>\") => (e r s r^2 rs sr)",
            presented,
        ).known_as("generators and relations; relations; relators; free group; fp group; finitely presented; todd-coxeter"),
    ],
};
