//! A short name for a group. Every choice made here depends only on the isomorphism type, unless a search for a
//! complement is given up.

mod extension;
mod familiar;
mod families;
mod frobenius;
mod product;
pub(super) mod simple;
mod split_extensions;

use extension::{SEARCHED_ORDER, largest_sylow};
use families::family;
use product::{Factor, bracketed, product_name};
use rustc_hash::FxHashMap;

use super::Group;
use algebra::control::deeper;
use algebra::limits::CANONICAL_ORDER;
use algebra::{Control, Result};

/// The normal subgroups are not sought where the abelian quotient alone has more than so many; nor, in a large group,
/// where there are more simple factors than so many, or a larger normal p-subgroup. There could be millions.
const MOST_SUBSPACES: u32 = 600;
const MOST_SIMPLE_FACTORS: usize = 6;
const LARGEST_NORMAL_SYLOW: u32 = 1024;

/// It remembers the names of small groups, since a lattice has many that are alike.
#[derive(Default)]
pub struct Namer {
    /// The groups that have been named, by fingerprint.
    named: FxHashMap<u64, Vec<(Group, String)>>,
    /// Whether a search for a complement has been given up, for any name so far.
    pub has_given_up: bool,
}

impl Namer {
    /// A name such as `C3 x A5`, made from direct factors and extensions.
    pub fn name(&mut self, group: &Group, cx: &Control) -> Result<String> {
        let _task = cx.task("naming a group");
        if group.is_abelian() || group.order_within(SEARCHED_ORDER).is_none() {
            return self.new_name(group, cx);
        }
        // A table of its own is far quicker than chains are, at this size.
        let table = &group.listing(cx)?.table;
        let fingerprint = table.fingerprint(cx)?;
        let group = Group::from(table.clone());
        for (known, name) in self.named.get(&fingerprint).into_iter().flatten() {
            if known.is_isomorphic(&group, cx)? {
                return Ok(name.clone());
            }
        }
        let name = self.new_name(&group, cx)?;
        self.named.entry(fingerprint).or_default().push((group.detached(), name.clone()));
        Ok(name)
    }

    /// The group as a direct product, in which `rename` says what each factor that is not abelian is called. It is
    /// given the factor and its own name.
    pub fn name_by_factors(
        &mut self,
        group: &Group,
        rename: &mut dyn FnMut(&Group, String) -> Result<String>,
        cx: &Control,
    ) -> Result<String> {
        let listed = group.order_within(SEARCHED_ORDER).map(|_| group.listing(cx)).transpose()?;
        let mut factors = self.factors(&listed.map_or_else(|| group.clone(), |own| own.table.clone().into()), cx)?;
        for factor in &mut factors {
            if let Factor::Other { group, name } = factor {
                *name = rename(group, std::mem::take(name))?;
            }
        }
        Ok(product_name(factors))
    }

    fn new_name(&mut self, group: &Group, cx: &Control) -> Result<String> {
        if !group.is_abelian()
            && let Some(name) = family(group, cx)?
        {
            return Ok(name);
        }
        Ok(product_name(self.factors(group, cx)?))
    }

    fn factors_of_all(&mut self, groups: &[Group], cx: &Control) -> Result<Vec<Factor>> {
        let lists = groups.iter().map(|group| deeper(|| self.factors(group, cx)));
        Ok(lists.collect::<Result<Vec<_>>>()?.concat())
    }

    /// The factors that split no further, which the Krull-Schmidt theorem makes unique.
    fn factors(&mut self, group: &Group, cx: &Control) -> Result<Vec<Factor>> {
        if group.is_abelian() {
            return Ok(group.abelian_invariants(cx)?.into_iter().map(Factor::Cyclic).collect());
        }
        if let Some(cyclic) = cyclic_factor(group, cx)? {
            let rest = group.factor_group(&cyclic, cx)?.group;
            return self.factors_of_all(&[cyclic, rest], cx);
        }
        let normal = proper_normal_subgroups(group, cx)?;
        if let Some(pair) = direct_pair(group, normal.unwrap_or(&[]), cx)? {
            return self.factors_of_all(&pair, cx);
        }
        let name = match (family(group, cx)?, normal) {
            (Some(name), _) => name,
            (None, Some(normal)) => self.extension_name(group, normal, cx)?,
            (None, None) if group.is_perfect(cx)? && group.fitting(cx)?.is_trivial() => {
                return self.factors_by_socle(group, cx);
            }
            (None, None) => self.extension_name(group, &[], cx)?,
        };
        Ok(vec![Factor::Other { group: group.clone(), name }])
    }

    /// For a perfect group with no abelian normal subgroup, and too many others to find them all.
    fn factors_by_socle(&mut self, group: &Group, cx: &Control) -> Result<Vec<Factor>> {
        let minimal = group.nonabelian_minimal_normal_subgroups(cx)?;
        let factors = group.direct_factors_over_socle(&minimal, cx)?;
        if factors.len() > 1 {
            return self.factors_of_all(&factors, cx);
        }
        let gens: Vec<_> = minimal.iter().flat_map(Group::gens).collect();
        let socle = group.with_order(&gens, &minimal.iter().map(Group::order).product());
        Ok(vec![Factor::Other { group: group.clone(), name: self.extension_name(group, &[socle], cx)? }])
    }

    /// `N : H` if a split one is found, and otherwise `N . H`: the simplest by its parts, and then by its spelling.
    fn extension_name(&mut self, group: &Group, normal: &[Group], cx: &Control) -> Result<String> {
        let mut names = Vec::new();
        let simplest = extension::simplest(group, normal, cx)?;
        self.has_given_up |= !simplest.is_settled;
        for extension in simplest.extensions {
            let below = deeper(|| self.name(&extension.normal, cx))?;
            let above = deeper(|| self.name(&group.factor_group(&extension.normal, cx)?.group, cx))?;
            let sign = if extension.splits() { ':' } else { '.' };
            names.push(format!("{} {sign} {}", bracketed(&below), bracketed(&above)));
        }
        Ok(names.into_iter().min_by_key(|name| (name.len(), name.clone())).expect("the group is not simple"))
    }
}

/// The proper normal subgroups, without the trivial one. `None` if there may be too many.
fn proper_normal_subgroups<'a>(group: &'a Group, cx: &Control) -> Result<Option<&'a [Group]>> {
    if group.fewest_normal_subgroups(cx)? > MOST_SUBSPACES.into() {
        return Ok(None);
    }
    if group.order_within(SEARCHED_ORDER).is_none() {
        let simple_factors = group.composition_factors(cx)?.iter().filter(|factor| !factor.is_abelian()).count();
        if simple_factors > MOST_SIMPLE_FACTORS || largest_sylow(&group.fitting(cx)?, cx)? > LARGEST_NORMAL_SYLOW.into()
        {
            return Ok(None);
        }
    }
    let all = group.normal_subgroups(cx)?;
    Ok(Some(&all[1..all.len() - 1]))
}

/// Two of the normal subgroups, which ascend by order, whose direct product is the group. It has no abelian factor.
fn direct_pair(group: &Group, normal: &[Group], cx: &Control) -> Result<Option<[Group; 2]>> {
    for (at, a) in normal.iter().enumerate().filter(|(_, a)| !a.is_abelian()) {
        let order = group.order() / a.order();
        for b in normal[at + 1..].iter().filter(|b| b.order() == &order) {
            cx.check()?;
            if group.commute(&a.gens(), &b.gens()) && a.intersection(b, cx)?.is_trivial() {
                return Ok(Some([a.clone(), b.clone()]));
            }
        }
    }
    Ok(None)
}

fn cyclic_factor(group: &Group, cx: &Control) -> Result<Option<Group>> {
    let center = group.center(cx)?;
    if center.order_within(CANONICAL_ORDER).is_none() {
        return Ok(None);
    }
    Ok(group.cyclic_factor(&center, cx)?.map(|cyclic| cyclic.group()))
}
