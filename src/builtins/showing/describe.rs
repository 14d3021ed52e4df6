//! One screen about a group. What it leaves out is decided by size, never by the clock, so it is always the same.

use num_bigint::BigUint;

use crate::lang::naming::GroupValue;
use crate::lang::printer::{brief, cut};
use crate::lang::{Result, counted};
use crate::limits;
use algebra::Control;
use algebra::arrange::Arrange;
use engine::group::{Group, Namer};
use libraries::{small, transitive};

const MOST_CLASSES: usize = 300;
/// More orders of elements than fit their lines.
const MOST_ORDERS: usize = 40;
/// A run of more equal classes than this is counted.
const SPELLED_OUT: usize = 4;
const MOST_DEGREE: usize = 400;

fn number(n: &BigUint) -> String {
    if n.bits() < 330 { n.to_string() } else { format!("a number of {} digits", n.to_string().len()) }
}

/// `2^3·3`.
pub fn factored(group: &Group, cx: &Control) -> Result<String> {
    let power = |(p, count): (u64, u32)| if count == 1 { p.to_string() } else { format!("{p}^{count}") };
    Ok(cut(&group.primes(cx)?.into_iter().map(power).collect::<Vec<_>>().join("·"), 130))
}

fn properties(group: &Group, cx: &Control) -> Result<String> {
    let mut words = vec![match () {
        () if group.is_cyclic(cx)? => "cyclic".into(),
        () if group.is_abelian() => "abelian, not cyclic".into(),
        () => match group.nilpotency_class(cx)? {
            Some(class) => format!("not abelian, nilpotent of class {class}"),
            None if group.is_solvable(cx)? => "solvable, not nilpotent".into(),
            None if group.is_perfect(cx)? => "not solvable, perfect".into(),
            None => "not solvable".to_string(),
        },
    }];
    words.push(if group.is_simple(cx)? { "simple" } else { "not simple" }.into());
    Ok(words.join(", "))
}

/// `C2 ×3, A5`.
fn tallied<T: PartialEq + std::fmt::Display>(sorted: &[T], spelled_out: usize, between: &str) -> String {
    let run = |run: &[T]| {
        if run.len() > spelled_out {
            format!("{} ({} times)", run[0], run.len())
        } else {
            vec![run[0].to_string(); run.len()].join(between)
        }
    };
    cut(&sorted.chunk_by(|a, b| a == b).map(run).collect::<Vec<_>>().join(between), 220)
}

fn class_equation(group: &Group, cx: &Control) -> Result<String> {
    let order = number(group.order());
    if group.is_abelian() && group.order_within(SPELLED_OUT).is_none() {
        return Ok(format!("{order} = 1 ({order} times), {order} classes"));
    }
    let mut sizes: Vec<_> = group.classes(cx)?.list.iter().map(|class| &class.size).collect();
    sizes.arrange_by(Ord::cmp);
    Ok(format!("{order} = {}, {}", tallied(&sizes, SPELLED_OUT, " + "), counted(sizes.len(), "class")))
}

/// What the name may not say.
fn family(group: &Group, cx: &Control) -> Result<Option<String>> {
    if group.is_semidihedral(cx)? {
        return Ok(Some("semidihedral".into()));
    }
    let Some(kernel) = group.frobenius_kernel(cx)? else { return Ok(None) };
    let mut namer = Namer::default();
    let mut name = |group: &Group| libraries::names::name(group, &mut namer, cx).map(|name| name.text);
    let complement = name(&group.factor_group(&kernel, cx)?.group)?;
    Ok(Some(format!("Frobenius, with kernel {} and complement {complement}", name(&kernel)?)))
}

fn transitive_label(g: &GroupValue) -> Result<Option<String>> {
    if !g.naming.is_on_points() {
        return Ok(None);
    }
    let group = g.on_moved_points()?;
    let degree = group.degree();
    if degree > transitive::LARGEST_DEGREE || group.orbits().len() != 1 {
        return Ok(None);
    }
    let number = transitive::identify(&group, g.control())?;
    Ok(Some(format!("{degree}T{number}, (transitive-group {degree} {number})")))
}

pub fn facts(g: &GroupValue) -> Result<Vec<(&'static str, String)>> {
    let group = g.group()?;
    let cx = g.control();
    let mut omitted = Vec::new();
    let is_composite = !matches!(group.primes(cx)?[..], [] | [(_, 1)]);
    let mut facts = vec![(
        "order",
        number(group.order()) + &if is_composite { format!(" = {}", factored(group, cx)?) } else { String::new() },
    )];
    let is_plain = group.is_abelian() || group.as_perm().is_some_and(|group| group.giant().is_some());
    let is_small = group.order_within(limits::CANONICAL_ORDER).is_some();
    let is_tame = is_plain
        || is_small
        || group.as_perm().is_none_or(|group| group.degree() <= MOST_DEGREE || group.order().bits() < 128);
    let has_small_sylows = group
        .primes(cx)?
        .iter()
        .all(|&(p, count)| count == 1 || p.checked_pow(count).is_some_and(|power| power <= 256));
    let is_named = group.order_within(small::LARGEST_NAMED_ORDER).is_some();
    let small_number = if is_named { small::identify(group, cx)? } else { None };
    if is_plain || small_number.is_some() || (is_small && has_small_sylows) || (is_tame && group.is_simple(cx)?) {
        let mut namer = Namer::default();
        let mut name = cut(&libraries::names::name(group, &mut namer, cx)?.text, 150);
        if namer.has_given_up {
            name += ", where a . may split";
        }
        if let Some(number) = small_number {
            name += &format!(", (small-group {} {number})", group.order());
        }
        facts.push(("name", name));
    } else {
        omitted.push("name");
    }
    if is_small {
        facts.extend(family(group, cx)?.map(|family| ("family", family)));
    }
    facts.extend(transitive_label(g)?.map(|label| ("transitive", label)));
    facts.push(("generators", brief(&g.generator_names()?)));
    if is_tame {
        facts.push(("properties", properties(group, cx)?));
        let center = group.center(cx)?;
        let shown = if center.is_trivial() || group.is_abelian() {
            String::new()
        } else {
            format!(": {}", brief(&g.wrap(center.clone())))
        };
        facts.push(("centre", format!("order {}{shown}", number(center.order()))));
        let mut factors = group.composition_factors(cx)?;
        factors.arrange_by_key(|factor| (!factor.is_abelian(), factor.to_string().len(), factor.to_string()));
        let factors: Vec<_> = factors.iter().map(ToString::to_string).collect();
        facts.extend((factors.len() > 1).then(|| ("composition", tallied(&factors, 2, ", "))));
    } else {
        omitted.extend(["center", "composition-factors"]);
    }
    if group.is_abelian() || is_small || (is_tame && group.has_few_classes(MOST_CLASSES, cx)?) {
        facts.push(("class equation", class_equation(group, cx)?));
        let counts = group.order_counts(MOST_ORDERS, cx)?;
        let counts: Vec<_> =
            counts.iter().map(|(order, count)| format!("{} of order {order}", number(count))).collect();
        facts.push(("element orders", cut(&counts.join(", "), 300)));
    } else {
        omitted.push("classes");
    }
    facts.extend(
        (!omitted.is_empty())
            .then(|| ("left out", format!("what might take long; ask for ({})", omitted.join(") or (")))),
    );
    Ok(facts)
}
