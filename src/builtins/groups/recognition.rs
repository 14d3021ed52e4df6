//! Which group is this? The small groups, names and presentations.

use super::files::failure_in;
use crate::engine::group::{Group, Namer, small};
use crate::engine::limits;
use crate::engine::presentation::{Outcome, Presentation};
use crate::formats::presentation;
use crate::lang::{Call, Error, Result, Topic, Value, fail, native};
use crate::naming::GroupValue;
use crate::syntax::Source;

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
    summary: "The small groups, names and presentations",
    prelude: "",
    functions: &[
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
        native(
            "presentation-of [G]",
            "A string that `presentation` reads as an isomorphic group.",
            "(presentation-of (abelian 2 3)) => \"<a,b | a^2, b^3, abab^-1>\"",
            |c| c.ask(|group, cx| Ok(presentation::write(&Presentation::of_group(group, cx)?))),
        ).known_as("relators; relations; IsomorphismFpGroup(G) => (presentation-of G)"),
    ],
};
