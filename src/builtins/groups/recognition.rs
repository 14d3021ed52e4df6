//! Which group is this? Numbers and names.

use crate::lang::{Call, Error, Result, Topic, Value, fail, native};
use engine::group::Namer;
use engine::perm::blocks;
use libraries::{primitive, small, transitive};

fn identify(c: &mut Call) -> Result<Value> {
    let g = c.group()?;
    let order = Value::from(g.group()?.order());
    let too_large = || {
        let (shown, largest) = (crate::lang::printer::brief(&order), small::LARGEST_ORDER);
        let message = match g.known().and_then(|group| small::count(group.order_within(largest)?)) {
            Some(count) => format!("too large: the library leaves out order {shown}, which has {count} groups"),
            None => format!("too large: the order is {shown}, and the small groups go up to {largest}"),
        };
        Error::new(message).help("`structure` and `isomorphic?` take larger groups".to_string())
    };
    let number = small::identify(g.group()?, c.cx())?.ok_or_else(too_large)?;
    Ok(vec![order, number.into()].into())
}

fn identify_transitive(c: &mut Call) -> Result<Value> {
    let g = c.group()?;
    let group = g.on_moved_points()?;
    let degree = group.degree();
    if degree == 0 {
        return Ok(vec![1usize, 1].into());
    }
    if let orbits @ 2.. = group.orbits().len() {
        let help = "`orbits` lists them, and the `image` of its `action` on one is transitive".to_string();
        return Err(Error::new(format!("this group is not transitive: it has {orbits} orbits")).help(help));
    }
    if degree > transitive::LARGEST_DEGREE {
        fail!("too large: it moves {degree} points, and the transitive groups go up to {}", transitive::LARGEST_DEGREE);
    }
    Ok(vec![degree, transitive::identify(&group, c.cx())?].into())
}

fn identify_primitive(c: &mut Call) -> Result<Value> {
    let group = c.group()?.on_moved_points()?;
    let degree = group.degree();
    if degree > primitive::LARGEST_DEGREE {
        fail!("too large: it moves {degree} points, and the primitive groups go up to {}", primitive::LARGEST_DEGREE);
    }
    if degree == 0 || group.orbits().len() > 1 || blocks::minimal_blocks(degree, group.gens(), c.cx())?.is_some() {
        let help = "`orbits` and `blocks` show how its points fall apart".to_string();
        return Err(Error::new("this group is not primitive on the points that it moves").help(help));
    }
    Ok(vec![degree, primitive::identify(&group, c.cx())?].into())
}

fn structure(c: &mut Call) -> Result<Value> {
    let mut namer = Namer::default();
    let name = c.ask(|group, cx| namer.name(group, cx))?;
    if namer.has_given_up {
        c.lisp.note(
            "a search for a complement was given up, so it is unknown whether each . here splits, and an isomorphic \
             group may get another name"
                .into(),
        );
    }
    Ok(name)
}

fn name(c: &mut Call) -> Result<Value> {
    let name = libraries::names::name(c.group()?.group()?, &mut Namer::default(), c.cx())?;
    if !name.fixes_group {
        let largest = small::LARGEST_NAMED_ORDER;
        c.lisp.note(format!("past order {largest} names have no numbers, so another may have this name too"));
    }
    Ok(name.text.into())
}

pub const TOPIC: Topic = Topic {
    name: "recognition",
    summary: "Numbers and names",
    prelude: "",
    functions: &[
        native(
            "identify [G]",
            "The order and number of the small group that is isomorphic to it, for an order that `small-group` has.",
            "(identify (D4)) => (8 3)",
            identify,
        )
        .known_as("id; group id; which group; IdGroup(G) => (identify G)"),
        native(
            "identify-transitive [G]",
            "The degree and number of the transitive group that it becomes when the points that it moves are renamed. \
             `(5 3)` is also written 5T3.",
            "(identify-transitive (dihedral 5)) => (5 2)",
            identify_transitive,
        )
        .known_as("galois group; transitive label; TransitiveIdentification(G) => (identify-transitive G)"),
        native(
            "identify-primitive [G]",
            "The degree and number of the primitive group that it becomes when the points that it moves are renamed.",
            "(identify-primitive (mathieu 11)) => (11 6)",
            identify_primitive,
        )
        .known_as("PrimitiveIdentification(G) => (identify-primitive G)"),
        native(
            "structure [G]",
            "A short name, the same for isomorphic groups: `x` is a direct product, `:` a split extension, and `.` \
             one that does not split. A note says if that could not be settled. Two groups may share a name; \
             `identify` tells them apart.",
            "(structure (direct-product (cyclic 2) (symmetric 4))) => \"C2 x S4\"",
            structure,
        )
        .known_as("isomorphism type; StructureDescription(G) => (structure G)"),
        native(
            "name [G]",
            "The name that books use, such as SD16, M16, F21 or He3. Any other group has its `structure`, and then its \
             number if another group has that too. `named-group` reads it.",
            "(map name (list (small-group 16 6) (small-group 21 1) (small-group 16 3))) => (\"M16\" \"F21\" \"(C2 x C4) : C2 #3\")",
            name,
        )
        .known_as("familiar name; what group; GroupName"),
    ],
};
