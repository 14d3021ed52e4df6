//! A short name for a group. Every choice made here depends only on the isomorphism type.

use num_bigint::BigUint;

use super::{Group, simple};
use crate::engine::control::deeper;
use crate::engine::limits::CANONICAL_ORDER;
use crate::engine::matrix::{GaloisField, VectorSpace, linear_generators, linear_order};
use crate::engine::perm::{Giant, PermGroup};
use crate::engine::{Control, Result, arith};

/// Up to this order, names are remembered, and every normal subgroup is tried for an extension.
const SEARCHED_ORDER: usize = 2000;

/// A factor of a direct product.
#[derive(Clone)]
enum Factor {
    /// Of prime-power order.
    Cyclic(u64),
    Other(BigUint, String),
}

#[derive(Default)]
pub struct Namer {
    named: Vec<(Group, String)>,
}

fn bracketed(name: &str) -> String {
    if name.contains(' ') { format!("({name})") } else { name.into() }
}

fn product_name(factors: Vec<Factor>) -> String {
    let (mut cyclic, mut others) = (Vec::new(), Vec::new());
    for factor in factors {
        match factor {
            Factor::Cyclic(order) => cyclic.push(order),
            Factor::Other(order, name) => others.push((order, name)),
        }
    }
    cyclic.sort_unstable_by(|a, b| b.cmp(a));
    others.sort();
    // Invariant factors: each prime power goes to the largest that has no power of its prime yet.
    let mut invariants: Vec<BigUint> = Vec::new();
    for order in cyclic {
        match invariants
            .iter_mut()
            .find(|invariant| num_integer::gcd((**invariant).clone(), order.into()) == 1u32.into())
        {
            Some(invariant) => *invariant *= order,
            None => invariants.push(order.into()),
        }
    }
    let names: Vec<_> = invariants
        .iter()
        .rev()
        .map(|order| format!("C{order}"))
        .chain(others.into_iter().map(|other| other.1))
        .collect();
    let run = |run: &[String]| {
        if run.len() > 4 {
            format!("{}^{}", bracketed(&run[0]), run.len())
        } else {
            vec![bracketed(&run[0]); run.len()].join(" x ")
        }
    };
    match &names[..] {
        [] => "C1".into(),
        [only] => only.clone(),
        _ => names.chunk_by(|a, b| a == b).map(run).collect::<Vec<_>>().join(" x "),
    }
}

impl Namer {
    pub fn name(&mut self, group: &Group, cx: &Control) -> Result<String> {
        let _task = cx.task("naming a group");
        if group.is_abelian() {
            return self.factors(group, cx).map(product_name);
        }
        let is_small = group.order_within(SEARCHED_ORDER).is_some();
        for (known, name) in self.named.iter().filter(|_| is_small) {
            if known.is_isomorphic(group, cx)? {
                return Ok(name.clone());
            }
        }
        let name = match family(group, cx)? {
            Some(name) => name,
            None => product_name(deeper(|| self.factors(group, cx))?),
        };
        self.named.extend(is_small.then(|| (group.clone(), name.clone())));
        Ok(name)
    }

    /// The factors that split no further, which the Krull-Schmidt theorem makes unique.
    fn factors(&mut self, group: &Group, cx: &Control) -> Result<Vec<Factor>> {
        if group.is_abelian() {
            return Ok(group.abelian_invariants(cx)?.into_iter().map(Factor::Cyclic).collect());
        }
        if let Some(cyclic) = cyclic_factor(group, cx)? {
            return Ok([
                self.factors(&cyclic, cx)?,
                deeper(|| self.factors(&group.factor_group(&cyclic, cx)?.group, cx))?,
            ]
            .concat());
        }
        let normal = if has_few_normal_subgroups(group, cx)? { group.normal_subgroups(cx)? } else { &[] };
        let proper = normal.get(1..normal.len().saturating_sub(1)).unwrap_or_default();
        for (at, a) in proper.iter().enumerate().filter(|pair| !pair.1.is_abelian()) {
            let order = group.order() / a.order();
            for b in proper[at + 1..].iter().filter(|b| b.order() == &order) {
                cx.check()?;
                if a.gens().iter().all(|x| b.gens().iter().all(|y| a.mul(x, y) == a.mul(y, x)))
                    && a.intersection(b, cx)?.is_trivial()
                {
                    return Ok([self.factors(a, cx)?, self.factors(b, cx)?].concat());
                }
            }
        }
        let name = match family(group, cx)? {
            Some(name) => name,
            None if normal.is_empty() && group.is_perfect(cx)? && group.fitting(cx)?.is_trivial() => {
                return self.factors_by_socle(group, cx);
            }
            None => self.extension(group, proper, cx)?,
        };
        Ok(vec![Factor::Other(group.order().clone(), name)])
    }

    /// For a perfect group with no abelian normal subgroup, and too many others to find them all.
    fn factors_by_socle(&mut self, group: &Group, cx: &Control) -> Result<Vec<Factor>> {
        let minimal = group.nonabelian_minimal_normal_subgroups(cx)?;
        let factors = group.direct_factors(&minimal, cx)?;
        if factors.len() > 1 {
            return Ok(factors.iter().map(|factor| self.factors(factor, cx)).collect::<Result<Vec<_>>>()?.concat());
        }
        let gens: Vec<_> = minimal.iter().flat_map(Group::gens).collect();
        let socle = group.with_order(&gens, &minimal.iter().map(Group::order).product());
        Ok(vec![Factor::Other(group.order().clone(), self.extension(group, &[socle], cx)?)])
    }

    /// `N : H` if a split one is found, and otherwise `N . H`: the simplest by its parts, and then by its spelling.
    fn extension(&mut self, group: &Group, normal: &[Group], cx: &Control) -> Result<String> {
        let is_searched = !normal.is_empty()
            && group.order_within(CANONICAL_ORDER).is_some()
            && (group.order_within(SEARCHED_ORDER).is_some() || largest_sylow(group, cx)? <= 128u32.into());
        let mut candidates = if is_searched { normal.to_vec() } else { vec![group.fitting(cx)?, group.derived(cx)?] };
        candidates.retain(|candidate| !candidate.is_trivial() && candidate.order() != group.order());
        if candidates.is_empty() {
            candidates = normal.to_vec();
        }
        let complements = if is_searched { group.subgroup_classes(cx)? } else { Vec::new() };
        let (mut ranked, derived) = (Vec::new(), group.derived(cx)?);
        for normal in candidates {
            let index = group.order() / normal.order();
            let mut splits = num_integer::gcd(index.clone(), normal.order().clone()) == 1u32.into();
            for (complement, _) in complements.iter().filter(|class| class.0.order() == &index) {
                splits = splits || complement.intersection(&normal, cx)?.is_trivial();
            }
            let hard_parts = usize::from(!normal.is_abelian()) * 2 + usize::from(!normal.includes(&derived, cx)?);
            ranked.push(((!splits, hard_parts, !normal.is_cyclic(cx)?, index), normal));
        }
        // Without the lattice a complement is sought only where no coprime one is at hand.
        if !is_searched && ranked.iter().all(|((is_whole, ..), _)| *is_whole) {
            ranked.sort_by(|a, b| a.0.cmp(&b.0));
            for alike in ranked.chunk_by_mut(|a, b| a.0 == b.0) {
                for ((is_whole, ..), normal) in alike.iter_mut() {
                    *is_whole = !group.splits_over(normal, cx)?;
                }
                if alike.iter().any(|((is_whole, ..), _)| !is_whole) {
                    break;
                }
            }
        }
        let best = ranked.iter().map(|pair| pair.0.clone()).min();
        let mut names = Vec::new();
        for ((is_whole, ..), normal) in ranked.iter().filter(|pair| Some(&pair.0) == best.as_ref()) {
            let (below, above) = (self.name(normal, cx)?, self.name(&group.factor_group(normal, cx)?.group, cx)?);
            names.push(format!("{} {} {}", bracketed(&below), if *is_whole { '.' } else { ':' }, bracketed(&above)));
        }
        Ok(names.into_iter().min_by_key(|name| (name.len(), name.clone())).expect("the group is not simple"))
    }
}

fn largest_sylow(group: &Group, cx: &Control) -> Result<BigUint> {
    Ok(group.primes(cx)?.into_iter().map(|(p, count)| BigUint::from(p).pow(count)).max().unwrap_or_default())
}

/// A rough guard against the millions that a large p-group, or a product of many groups, can have.
fn has_few_normal_subgroups(group: &Group, cx: &Control) -> Result<bool> {
    let (invariants, primes) = (group.abelian_invariants(cx)?, group.primes(cx)?);
    let subspaces = |&(p, _): &(u64, u32)| {
        (p as f64).powi(invariants.iter().filter(|&&order| order % p == 0).count().pow(2) as i32 / 4)
    };
    let is_modest = || -> Result<bool> {
        let simple_factors = group
            .composition_factors(cx)?
            .iter()
            .filter(|name| !name.starts_with('C') || name.starts_with("Co"))
            .count();
        Ok(simple_factors <= 6 && largest_sylow(&group.fitting(cx)?, cx)? <= 1024u32.into())
    };
    Ok(primes.iter().map(subspaces).product::<f64>() <= 600.0
        && (group.order_within(SEARCHED_ORDER).is_some() || is_modest()?))
}

/// A central `z` of order q = p^k generates a direct factor just when z^(q/p) is outside G′·G^q.
fn cyclic_factor(group: &Group, cx: &Control) -> Result<Option<Group>> {
    let (center, mut invariants) = (group.center(cx)?, group.abelian_invariants(cx)?);
    invariants.dedup();
    for q in invariants.into_iter().filter(|_| !center.is_trivial() && center.order_within(CANONICAL_ORDER).is_some()) {
        let below = group.subgroup(&group.powers_over(&group.derived(cx)?, &q.into()), cx)?;
        for z in center.elements(cx)?.into_iter().filter(|z| group.order_of(z) == q.into()) {
            if !below.contains(&group.power(&z, &(q / arith::factors(q)[0].0).into()), cx)? {
                return Ok(Some(group.with_order(&[z], &q.into())));
            }
        }
    }
    Ok(None)
}

/// The name of a group that is not abelian, if it is in one of the well-known families.
fn family(group: &Group, cx: &Control) -> Result<Option<String>> {
    let order = group.order();
    if let Some(n) = simple::factorial_root(order) {
        let is_it = match n {
            0..=6 => group.is_isomorphic(&Giant::on_all(n, false).group().into(), cx)?,
            _ => group.derived(cx)?.composition_factors(cx)? == [format!("A{n}")] && group.center(cx)?.is_trivial(),
        };
        if is_it {
            return Ok(Some(format!("S{n}")));
        }
    }
    if group.is_simple(cx)? {
        return Ok(group.composition_factors(cx)?.pop());
    }
    if order == &12u32.into() && group.center(cx)?.is_trivial() {
        return Ok(Some("A4".into()));
    }
    dihedral_or_dicyclic(group, cx)?.map_or_else(|| linear(group, cx), |name| Ok(Some(name)))
}

/// A cyclic subgroup of index 2 that the other elements invert.
fn dihedral_or_dicyclic(group: &Group, cx: &Control) -> Result<Option<String>> {
    let derived = group.derived(cx)?;
    let Some(order) = group.order_within(1 << 22).filter(|&order| derived.order() * 4u32 >= order.into()) else {
        return Ok(None);
    };
    if order % 2 == 1 || !derived.is_abelian() {
        return Ok(None);
    }
    let table = &group.listing(cx)?.table;
    let Some(x) = table.elements().find(|&x| table.order_of(x) == order / 2) else { return Ok(None) };
    Ok(table.gens.iter().find(|&&y| table.conjugate(x, y) == table.inverse(x)).map(|&y| match table.order_of(y) {
        2 => format!("D{}", order / 2),
        _ if order.is_power_of_two() => format!("Q{order}"),
        _ => format!("Dic{}", order / 4),
    }))
}

/// SL, GL and PGL, by an isomorphism with the group of that name.
fn linear(group: &Group, cx: &Control) -> Result<Option<String>> {
    let Some(order) = group.order_within(2_000_000) else { return Ok(None) };
    let fields = (3..130).filter(|q| order % (q * (q * q - 1)) == 0).flat_map(|q| [(2, q), (3, q)]);
    for ((d, q), kind) in fields.flat_map(|field| ["SL", "GL", "PGL"].map(|kind| (field, kind))) {
        let Some(field) = GaloisField::new(q).filter(|field| linear_order(field, d, kind == "GL") == order.into())
        else {
            continue;
        };
        let gens = linear_generators(&field, d, kind != "SL");
        let space = VectorSpace::new(field, d, &gens, kind == "PGL", cx)?;
        let model = PermGroup::with_order(
            space.degree(),
            gens.iter().filter_map(|matrix| space.perm(matrix)).collect(),
            order.into(),
        );
        if group.is_isomorphic(&model.into(), cx)? {
            return Ok(Some(format!("{kind}({d},{q})")));
        }
    }
    Ok(None)
}
