//! Working with elements: hulls, cosets, classes, normal subgroups, Sylow's theorems and the derived series.

use std::collections::BTreeSet;

use num_bigint::BigUint;

use super::{MOST_STEPS, WORKED_ORDER, Working, braces};
use crate::builtins::showing::describe::factored;
use crate::lang::naming::GroupValue;
use crate::lang::printer::brief;
use crate::lang::{Call, Result, counted};
use algebra::arith;
use engine::group::{Element, Group};

fn number(n: &BigUint) -> String {
    brief(&n.into())
}

/// A subgroup by its elements if it is small, and otherwise by its generators.
fn sketch(g: &GroupValue, subgroup: &Group) -> Result<String> {
    Ok(match subgroup.order_within(12) {
        Some(_) => braces(g, &subgroup.elements(g.control())?),
        None => format!("the subgroup that {} generates", braces(g, &subgroup.tidy_gens(g.control())?)),
    })
}

pub fn hull(c: &mut Call, working: &mut Working) -> Result<()> {
    let g = c.group_around(&[&c.args[0]])?;
    let (group, mut set): (_, BTreeSet<_>) = (g.group()?, g.element_or_spanning(&c.args[0])?.into_iter().collect());
    set.extend(set.is_empty().then(|| group.identity()));
    working.say(format!("Multiply the set by itself until nothing is new. Start from {}.", braces(&g, &set)));
    for round in 1.. {
        if set.len() > WORKED_ORDER {
            working.say(format!(
                "With {} elements the rounds are too long to show, and the rest is found without listing.",
                set.len()
            ));
            break;
        }
        c.cx().check()?;
        let mut fresh = std::collections::BTreeMap::new();
        for (a, b) in set.iter().flat_map(|a| set.iter().map(move |b| (a, b))) {
            fresh.entry(group.mul(a, b)).or_insert((a, b));
        }
        fresh.retain(|product, _| !set.contains(product));
        if fresh.is_empty() {
            working.say(format!(
                "Round {round} gives nothing new, so the set is closed: a subgroup of order {}.",
                set.len()
            ));
            break;
        }
        let shown: Vec<_> = fresh
            .iter()
            .take(6)
            .map(|(product, (a, b))| format!("{}·{} = {}", g.show(a), g.show(b), g.show(product)))
            .collect();
        working.say(format!("Round {round} gives {}:", counted(fresh.len(), "new element")));
        working.steps([shown.join(", ") + if fresh.len() > 6 { ", …" } else { "" }]);
        set.extend(fresh.into_keys().collect::<Vec<_>>());
    }
    Ok(())
}

pub fn cosets(c: &mut Call, working: &mut Working, is_left: bool) -> Result<()> {
    let (g, subgroup) = c.with_subgroup(0)?;
    let group = g.group()?;
    let cx = g.control();
    working.say(format!(
        "H is {}. Take the first element that is in no coset yet, and multiply H by it on the {}.",
        sketch(&g, &subgroup)?,
        if is_left { "left" } else { "right" }
    ));
    let (index, name) = (group.order() / subgroup.order(), |x: &Element| {
        if is_left { format!("{}·H", g.show(x)) } else { format!("H·{}", g.show(x)) }
    });
    if group.order_within(WORKED_ORDER * 100).is_some() {
        let members = subgroup.elements(cx)?;
        let mut covered = BTreeSet::new();
        let mut steps = Vec::new();
        for x in group.elements(cx)? {
            if !covered.contains(&x) {
                let coset: Vec<_> =
                    members.iter().map(|h| if is_left { group.mul(&x, h) } else { group.mul(h, &x) }).collect();
                steps.push(if steps.len() < MOST_STEPS {
                    format!("{} = {}", name(&x), braces(&g, &coset))
                } else {
                    String::new()
                });
                covered.extend(coset);
            }
        }
        working.steps(steps);
    } else {
        working.say("The group is too large for that, so each coset is held as one element and H.");
    }
    let order = number(group.order());
    let size = number(subgroup.order());
    working.say(format!(
        "The cosets have {size} elements each and do not overlap, so there are {order}/{size} = {} (Lagrange).",
        number(&index)
    ));
    Ok(())
}

pub fn classes(c: &mut Call, working: &mut Working) -> Result<()> {
    let g = c.group()?;
    let group = g.group()?;
    let cx = g.control();
    let Some(x) = c.args.first().map(|x| g.element(x)).transpose()? else {
        working.say(
            "Take an element that is in no class yet. Its class has as many elements as its centraliser has cosets.",
        );
        working.steps(group.classes(cx)?.list.iter().map(|class| {
            format!(
                "{} commutes with {} elements, so its class has {}",
                g.show(&class.representative()),
                number(&(group.order() / &class.size)),
                number(&class.size)
            )
        }));
        working.say(format!("The sizes add up to {}: the class equation.", number(group.order())));
        return Ok(());
    };
    working
        .say(format!("Conjugate {} by the generators, and each new element again, until nothing is new.", g.show(&x)));
    let mut class = indexmap::IndexSet::from([x.clone()]);
    let mut steps = Vec::new();
    let mut at = 0;
    while at < class.len() && steps.len() < MOST_STEPS {
        for p in g.generators()? {
            let conjugate = group.transform(&class[at], p);
            let step = format!("{0}⁻¹·{1}·{0} = {2}", g.show(p), g.show(&class[at]), g.show(&conjugate));
            steps.extend(class.insert(conjugate).then_some(step));
        }
        at += 1;
    }
    steps.truncate(MOST_STEPS);
    working.steps(steps);
    let commuting = group.centralizer(std::slice::from_ref(&x), cx)?;
    let size = group.order() / commuting.order();
    working.0.extend((size > (MOST_STEPS + 1).into()).then(|| "  … and so on".into()));
    working.say(format!(
        "{} elements commute with it, so its class has {}/{0} = {}.",
        number(commuting.order()),
        number(group.order()),
        number(&size)
    ));
    Ok(())
}

/// A generator of the group and one of the subgroup that it conjugates outside, if there are such.
fn test_normality(g: &GroupValue, subgroup: &Group, working: &mut Working) -> Result<Option<(Element, Element)>> {
    let group = g.group()?;
    let inner = subgroup.tidy_gens(g.control())?;
    let mut steps = Vec::new();
    working.say(format!(
        "H is {}. It is normal if p⁻¹·x·p stays in H; it is enough to try generators p of the group and x of H.",
        sketch(g, subgroup)?
    ));
    for (p, x) in g.generators()?.iter().flat_map(|p| inner.iter().map(move |x| (p, x))) {
        let conjugate = group.transform(x, p);
        let step = format!("{0}⁻¹·{1}·{0} = {2}", g.show(p), g.show(x), g.show(&conjugate));
        if !subgroup.contains(&conjugate, g.control())? {
            working.steps(steps);
            working.steps([format!("{step}, which is not in H")]);
            working.say("So H is not normal.");
            return Ok(Some((p.clone(), x.clone())));
        }
        steps.push(format!("{step}, in H"));
    }
    working.steps(steps);
    working.say("So H is normal.");
    Ok(None)
}

pub fn normality(c: &mut Call, working: &mut Working) -> Result<()> {
    c.with_subgroup(0).and_then(|(g, subgroup)| test_normality(&g, &subgroup, working)).map(drop)
}

pub fn factor_group(c: &mut Call, working: &mut Working) -> Result<()> {
    let (g, normal) = c.with_subgroup(0)?;
    let group = g.group()?;
    let cx = g.control();
    if let Some((p, x)) = test_normality(&g, &normal, working)? {
        let [e, xp, p, x] = [&group.identity(), &group.mul(&x, &p), &p, &x].map(|element| g.show(element));
        working.say(format!(
            "Then cosets cannot be multiplied. {e} and {x} stand for the same coset, H; but {e}·{p} = {p} and {x}·{p} \
             = {xp} lie in different left cosets."
        ));
        return Ok(());
    }
    let index = group.order() / normal.order();
    if index > WORKED_ORDER.into() {
        working
            .say(format!("Its {} cosets, too many to show, multiply through any of their elements.", number(&index)));
        return Ok(());
    }
    let factor = group.factor_group(&normal, cx)?;
    let cosets =
        factor.group.elements(cx)?.iter().map(|x| factor.coset(x, cx)).collect::<std::result::Result<Vec<_>, _>>()?;
    working.say("Each coset is named by its first element:");
    let members = |coset: &engine::group::Subset| {
        if coset.size <= 12u32.into() {
            coset.elements(cx).map(|all| format!(" = {}", braces(&g, &all)))
        } else {
            Ok(String::new())
        }
    };
    working.steps(
        cosets
            .iter()
            .map(|coset| Ok(format!("{}·H{}", g.show(&coset.representative()), members(coset)?)))
            .collect::<Result<Vec<_>>>()?,
    );
    working.say("To multiply two cosets, multiply their names and see where the product lies:");
    let names: Vec<_> = cosets.iter().map(|coset| coset.representative().into_owned()).collect();
    let others = || names.iter().filter(|&x| cosets.len() == 1 || *x != group.identity());
    let mut steps = Vec::new();
    for (a, b) in others().flat_map(|a| others().map(move |b| (a, b))).take(9) {
        let product = group.mul(a, b);
        let coset = factor.coset_of(product.clone(), cx)?;
        steps.push(format!(
            "{}·{} = {}, in {}·H",
            g.show(a),
            g.show(b),
            g.show(&product),
            g.show(&coset.representative())
        ));
    }
    working.steps(steps.into_iter().chain((cosets.len() > 4).then(|| "… and so on".into())));
    Ok(())
}

pub fn sylow(c: &mut Call, working: &mut Working) -> Result<()> {
    let g = c.group()?;
    let Some(p) = c.args[0].prime(c.cx())? else {
        working.say("This prime does not divide the order, so the one Sylow subgroup is trivial.".to_string());
        return Ok(());
    };
    let group = g.group()?;
    let cx = g.control();
    let power = arith::p_part(group.order(), p);
    let sylow = group.sylow(p, cx)?;
    let rest = group.order() / &power;
    let factors = if group.is_trivial() { String::new() } else { format!(" = {}", factored(group, cx)?) };
    working.say(format!(
        "The order is {}{factors}, so a Sylow {p}-subgroup has order {}.",
        number(group.order()),
        number(&power)
    ));
    working.say(format!("By Sylow's theorems their number divides {} and is 1 modulo {p}.", number(&rest)));
    if let Ok(rest @ ..=1_000_000) = u64::try_from(&rest) {
        let allowed: Vec<_> =
            (1..=rest).filter(|count| rest % count == 0 && count % p == 1).map(|count| count.to_string()).collect();
        working.steps([format!("that allows {}", crate::lang::printer::cut(&allowed.join(", "), 200))]);
    }
    let normalizer = group.normalizer(&sylow, cx)?;
    let count = group.order() / normalizer.order();
    working.say(format!("One is {}.", sketch(&g, &sylow)?));
    working.say(format!(
        "All are conjugate to it, and its normaliser has order {}, so their number is {}/{0} = {}.",
        number(normalizer.order()),
        number(group.order()),
        number(&count)
    ));
    Ok(())
}

pub fn derived_series(c: &mut Call, working: &mut Working) -> Result<()> {
    let g = c.group()?;
    let group = g.group()?;
    let series = g.group()?.derived_series(g.control())?;
    working.say(
        "Each term is generated by the commutators [a,b] = a·b·a⁻¹·b⁻¹ of the last one's generators, and their \
         conjugates.",
    );
    for (k, term) in series.iter().enumerate().take_while(|pair| !pair.1.is_trivial()) {
        let gens = if k == 0 { g.generators()?.to_vec() } else { term.tidy_gens(g.control())? };
        let pairs = gens.iter().enumerate().flat_map(|(i, a)| gens[i + 1..].iter().map(move |b| (a, b)));
        working.say(format!("G{k} has order {}, and generators {}.", number(term.order()), braces(&g, &gens)));
        working.steps(
            pairs.take(3).map(|(a, b)| format!("[{}, {}] = {}", g.show(a), g.show(b), g.show(&group.commutator(a, b)))),
        );
        working.steps([format!(
            "the commutators generate a subgroup of order {}",
            number(series.get(k + 1).unwrap_or(term).order())
        )]);
    }
    working.say(match series.last().is_some_and(Group::is_trivial) {
        true => "The series reaches the identity, so the group is solvable.",
        false => "The series stands still above the identity, so the group is not solvable.",
    });
    Ok(())
}
