//! Groups by their numbers and names.

use super::constructors::on_points;
use super::named::{named_group, sporadic_group};
use crate::lang::naming::GroupValue;
use crate::lang::{Call, Error, Result, Topic, Value, native};
use crate::limits;
use algebra::primes;
use engine::families::{self, coxeter, sporadic};
use libraries::{primitive, simple, small, stored, transitive};

/// `what` is the kind of number, with its article.
fn up_to(most: usize, what: &str, value: &Value) -> Result<usize> {
    match value {
        Value::Int(n @ 1..) if *n <= most as i64 => Ok(*n as usize),
        _ => Err(Error::expected(&format!("{what} from 1 to {most}"), value)),
    }
}

fn numbered<T>(mut all: impl Iterator<Item = T>, count: usize, of: &str, number: &Value) -> Result<T> {
    if count == 0 {
        return Err(Error::new(format!("there is no such group of that {of}")).about(number));
    }
    let found = usize::try_from(number.integer()? - 1).ok().and_then(|at| all.nth(at));
    found.ok_or_else(|| Error::expected(&format!("a number from 1 to {count}, for that {of}"), number))
}

fn small_order(value: &Value) -> Result<usize> {
    let order = up_to(small::LARGEST_ORDER, "an order", value)?;
    match small::count(order).filter(|_| !small::has_order(order)) {
        None => Ok(order),
        Some(count) => {
            let message = format!("the library leaves out order {order}, which has {count} groups");
            let help = "give the group to `pc-group`, by the code that the LMFDB or GAP's CodePcGroup prints";
            Err(Error::new(message).help(help.to_string()).about(value))
        }
    }
}

fn number_of_groups(c: &mut Call) -> Result<Value> {
    let count = small::count(up_to(small::LARGEST_COUNTED_ORDER, "an order", &c.args[0])?);
    Ok(Value::Int(count.expect("each of these orders has its count") as i64))
}

fn small_group(c: &mut Call) -> Result<Value> {
    let order = small_order(&c.args[0])?;
    let entry = numbered(small::all(order), small::all(order).len(), "order", &c.args[1])?;
    on_points(c, entry.unpack(c.cx())?)
}

fn small_groups(c: &mut Call) -> Result<Value> {
    let order = small_order(&c.args[0])?;
    Value::try_list(
        small::all(order).map(|entry| Result::Ok(Value::from(GroupValue::library_entry(entry, &c.lisp.control)))),
        c.cx(),
    )
}

fn transitive_group(c: &mut Call) -> Result<Value> {
    let degree = up_to(transitive::LARGEST_DEGREE, "a degree", &c.args[0])?;
    on_points(c, numbered(transitive::all(degree), transitive::all(degree).count(), "degree", &c.args[1])?.unpack())
}

fn transitive_groups(c: &mut Call) -> Result<Value> {
    let degree = up_to(transitive::LARGEST_DEGREE, "a degree", &c.args[0])?;
    transitive::all(degree).map(|entry| on_points(c, entry.unpack())).collect()
}

fn primitive_group(c: &mut Call) -> Result<Value> {
    let all = primitive::all(up_to(primitive::LARGEST_DEGREE, "a degree", &c.args[0])?)?;
    on_points(c, numbered(all.iter(), all.len(), "degree", &c.args[1])?.clone())
}

fn primitive_groups(c: &mut Call) -> Result<Value> {
    let all = primitive::all(up_to(primitive::LARGEST_DEGREE, "a degree", &c.args[0])?)?;
    all.into_iter().map(|group| on_points(c, group)).collect()
}

fn perfect_groups(c: &mut Call) -> Result<Value> {
    let all = stored::perfect(up_to(stored::LARGEST_PERFECT_ORDER, "an order", &c.args[0])?)?;
    all.into_iter().map(|group| on_points(c, group)).collect()
}

fn simple_groups(c: &mut Call) -> Result<Value> {
    let orders = c.args[0].integer()?..=up_to(simple::LARGEST_ORDER, "an order", &c.args[1])?.into();
    let all = simple::all(c.cx())?.into_iter().filter(|group| orders.contains(&group.order().clone().into()));
    all.map(|group| on_points(c, group)).collect()
}

fn abelian_groups(c: &mut Call) -> Result<Value> {
    let order = c.args[0].integer()?.to_biguint().filter(|n| n.bits() > 0);
    let order = order.ok_or_else(|| Error::expected("an order, from 1", &c.args[0]))?;
    let small = |(p, count)| Ok((limits::DEGREE.check_big(&p)? as u64, count));
    let factors = primes::factorize(&order, c.cx())?.into_iter().map(small).collect::<Result<Vec<_>>>()?;
    let types = families::abelian_types(&factors, c.cx())?;
    Value::try_list(types.iter().map(|orders| on_points(c, families::abelian(orders, c.cx())?)), c.cx())
}

fn suzuki(c: &mut Call) -> Result<Value> {
    let group = families::suzuki(c.args[0].size(0, &limits::DEGREE)?)?;
    on_points(c, group.ok_or_else(|| Error::expected("an odd power of 2, such as 8 or 32", &c.args[0]))?)
}

fn coxeter(c: &mut Call) -> Result<Value> {
    if c.args[0].is_list() {
        return crate::builtins::presented::coxeter(c);
    }
    let types = "a Coxeter type: \"An\", \"Bn\", \"Cn\" or \"Dn\" with a number for n, \"E6\" to \"E8\", \"F4\", \
             \"G2\", \"H3\", \"H4\" or \"I2(m)\"";
    on_points(c, coxeter::named(c.args[0].text()?, c.cx())?.ok_or_else(|| Error::expected(types, &c.args[0]))?)
}

fn sporadic(c: &mut Call) -> Result<Value> {
    let unknown = || {
        let names: Vec<_> = sporadic::names().chain(["Suz", "Co2"]).map(|name| format!("{name:?}")).collect();
        Error::expected(&format!("one of {}", names.join(", ")), &c.args[0])
    };
    on_points(c, sporadic_group(c.args[0].text()?)?.ok_or_else(unknown)?)
}

pub const TOPIC: Topic = Topic {
    name: "libraries",
    summary: "Groups by their numbers and names",
    prelude: "",
    functions: &[
        native(
            "small-group n k",
            "Group number `k` of order `n`, up to 2000, in the Small Groups library of Besche, Eick and O'Brien. \
             Eight orders have over 100,000 groups, and are left out: 512, 768, 1024, 1152, 1280, 1536, 1792 and 1920.",
            "(structure (small-group 8 4)) => \"Q8\"",
            small_group,
        )
        .known_as("SmallGroup(n,k) => (small-group n k)"),
        native(
            "small-groups n",
            "Every group of order `n`, up to isomorphism. Each is unpacked only when it is used.",
            "(map structure (small-groups 6)) => (\"S3\" \"C6\")",
            small_groups,
        )
        .known_as("groups of order; all groups; classification; AllSmallGroups(n) => (small-groups n)"),
        native(
            "number-of-groups n",
            "How many groups there are of order `n`, up to isomorphism, for `n` up to 2047.",
            "(map number-of-groups '(8 16 1024)) => (5 14 49487367289)",
            number_of_groups,
        )
        .known_as("gnu; group number; NrSmallGroups(n) => (number-of-groups n)"),
        native(
            "abelian-groups n",
            "Every abelian group of order `n`, up to isomorphism, the cyclic one first.",
            "(map structure (abelian-groups 12)) => (\"C12\" \"C2 x C6\")",
            abelian_groups,
        )
        .known_as("fundamental theorem of finite abelian groups"),
        native(
            "transitive-group n k",
            "Transitive group number `k` on the points 1…n, for `n` up to 23, as Conway, Hulpke and McKay number them.",
            "(order (transitive-group 5 3)) => 20",
            transitive_group,
        )
        .known_as("TransitiveGroup(n,k) => (transitive-group n k)"),
        native(
            "transitive-groups n",
            "Every transitive group on 1…n, up to renaming the points.",
            "(map order (transitive-groups 5)) => (5 10 20 60 120)",
            transitive_groups,
        )
        .known_as("galois groups; AllTransitiveGroups; NrTransitiveGroups(n) => (length (transitive-groups n))"),
        native(
            "primitive-group n k",
            "Primitive group number `k` on the points 1…n, for `n` up to 255, in the standard numbering.",
            "(order (primitive-group 11 6)) => 7920",
            primitive_group,
        )
        .known_as("PrimitiveGroup(n,k) => (primitive-group n k)"),
        native(
            "primitive-groups n",
            "Every primitive group on 1…n, up to renaming the points.",
            "(map order (primitive-groups 6)) => (60 120 360 720)",
            primitive_groups,
        )
        .known_as("AllPrimitiveGroups; NrPrimitiveGroups(n) => (length (primitive-groups n))"),
        native(
            "perfect-groups n",
            "Every perfect group of order `n`, up to 60,000, as Holt and Plesken number them.",
            "(map structure (perfect-groups 120)) => (\"SL(2,5)\")",
            perfect_groups,
        )
        .known_as("PerfectGroup(n,k) => (item k (perfect-groups n))"),
        native(
            "simple-groups from to",
            "The simple groups that are not abelian, with orders in that range, up to ten million. They go by order.",
            "(map order (simple-groups 1 700)) => (60 168 360 504 660)",
            simple_groups,
        )
        .known_as("classification of finite simple groups; AllSmallNonabelianSimpleGroups; SimpleGroupsIterator"),
        native("suzuki q", "Sz(q), on the q² + 1 points of its ovoid.", "(order (suzuki 8)) => 29120", suzuki)
            .known_as("sz; SuzukiGroup(q) => (suzuki q)"),
        native(
            "coxeter type",
            "A finite Coxeter group, generated by its simple reflections. The types are An, Bn, Cn, Dn, E6, E7, E8, \
             F4, G2, H3, H4 and I2(m). For a Coxeter matrix, with 0 for no relation, it is the presented group on s1, s2, ….",
            "(order (coxeter \"E8\")) => 696729600",
            coxeter,
        )
        .known_as("weyl group; reflection group; root system; hyperoctahedral; WeylGroup"),
        native(
            "sporadic name",
            "M11, M12, M22, M23, M24, J1, J2, HS, McL, Suz, Co2 or Co3, on as few points as it can have.",
            "(order (sporadic \"J1\")) => 175560",
            sporadic,
        )
        .known_as("janko; conway; higman-sims; mclaughlin; AtlasGroup(name) => (sporadic name)"),
        native(
            "named-group name",
            "The permutation group with a name as `name`, `structure` or the ATLAS writes it. If several have that \
             name, the error lists them.",
            "(identify (named-group \"C2 x S4\")) => (48 48)",
            named_group,
        )
        .known_as("group by name; from name; atlas; modular group; SimpleGroup(name) => (named-group name)"),
    ],
};
