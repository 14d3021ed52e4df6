//! A presented group as permutations of the cosets of some subgroups, which are far fewer than its elements.
//!
//! A subgroup is given by some of the generators, or by a word of which a power is a relator. Its index times a bound
//! on its order bounds the group's order; and the bound for some generators is found in the same way, from the relators
//! that have no others. The action is proved faithful when a chain of it reaches the bound.

use std::cmp::Reverse;

use num_bigint::BigUint;
use rustc_hash::FxHashMap;

use super::Cosets;
use super::enumeration::Enumeration;
use crate::perm::{Chain, Perm, PermGroup};
use crate::presentation::relators::{Letter, Presentation, root};
use crate::strategy::Allowance;
use algebra::arrange::Arrange;
use algebra::control::deeper;
use algebra::{Control, Result, limits};

/// A bound on the first generators is sought over so many of the shorter runs that have one.
const PREFIXES_TRIED: usize = 3;
/// So many of the highest powers are tried.
const POWERS_TRIED: usize = 2;

/// The generators act on the right, as in a coset table, and generate a group of this order.
pub struct FaithfulAction {
    pub gens: Vec<Perm>,
    pub group: PermGroup,
}

impl FaithfulAction {
    /// The action on these cosets, if it has this order.
    pub fn on(cosets: &Cosets, order: &BigUint, cx: &Control) -> Result<Option<FaithfulAction>> {
        if cosets.index() > limits::DEGREE.most {
            return Ok(None);
        }
        let gens = columns(cosets);
        let chain = Chain::striving_for(cosets.index(), &gens, order, cx)?;
        Ok((chain.order() == *order).then(|| FaithfulAction { gens, group: PermGroup::from_chain(chain) }))
    }
}

fn columns(cosets: &Cosets) -> Vec<Perm> {
    let column = |k: usize| Perm::from_fn(cosets.index(), |coset| cosets.times(coset as u32, 2 * k as Letter) as usize);
    (0..cosets.generators()).map(column).collect()
}

enum Subgroup {
    /// Places among the generators in hand.
    Generators(Vec<usize>),
    Cyclic {
        word: Vec<Letter>,
        order: usize,
    },
}

impl Subgroup {
    /// The subgroups without one generator, and the cyclic ones.
    fn candidates(presentation: &Presentation) -> Vec<Subgroup> {
        let count = presentation.generators;
        let without_one = (0..count).rev().map(|left_out| (0..count).filter(|&k| k != left_out).collect());
        // A single generator is among the powers, if it has a bound at all.
        let several = without_one.filter(|kept: &Vec<usize>| kept.len() > 1).map(Subgroup::Generators);
        let mut powers: Vec<_> =
            presentation.relators.iter().map(|word| (word.len() / root(word).len(), root(word))).collect();
        powers.retain(|&(order, _)| order > 1);
        powers.arrange_by_key(|&(order, _)| Reverse(order));
        let cyclic =
            powers.into_iter().take(POWERS_TRIED).map(|(order, word)| Subgroup::Cyclic { word: word.to_vec(), order });
        several.chain(cyclic).collect()
    }

    fn words(&self) -> Vec<Vec<Letter>> {
        match self {
            Subgroup::Generators(kept) => kept.iter().map(|&k| vec![2 * k as Letter]).collect(),
            Subgroup::Cyclic { word, .. } => vec![word.clone()],
        }
    }
}

struct Bounds<'a> {
    whole: &'a Presentation,
    /// What is left of the round.
    left: Allowance,
    /// The orders found for sets of generators. Those that have none are forgotten after each round.
    known: FxHashMap<Vec<usize>, Option<BigUint>>,
    cx: &'a Control,
}

impl Bounds<'_> {
    fn cosets(&mut self, presentation: &Presentation, subgroup: &[Vec<Letter>]) -> Result<Option<Cosets>> {
        presentation.strategies(self.left.cosets).run(self.cx, |strategy| {
            let mut enumeration = Enumeration::new(presentation, subgroup, strategy);
            let found = enumeration.go_on(self.left, self.cx);
            self.left.steps = self.left.steps.saturating_sub(enumeration.steps());
            found
        })
    }

    /// `among` are the generators of the whole that the subgroup's places stand for.
    fn of_subgroup(&mut self, subgroup: &Subgroup, among: &[usize]) -> Result<Option<BigUint>> {
        match subgroup {
            Subgroup::Cyclic { order, .. } => Ok(Some((*order).into())),
            Subgroup::Generators(kept) => {
                let kept: Vec<_> = kept.iter().map(|&place| among[place]).collect();
                if let Some(known) = self.known.get(&kept) {
                    return Ok(known.clone());
                }
                let bound = deeper(|| self.of_generators(&kept))?;
                self.known.insert(kept, bound.clone());
                Ok(bound)
            }
        }
    }

    /// The longest runs of the first generators that are shorter than `count` and have bounds.
    fn prefixes(&self, count: usize) -> Vec<Subgroup> {
        let runs = (0..count).rev().map(|length| Vec::from_iter(0..length));
        runs.filter(|run| matches!(self.known.get(run), Some(Some(_))))
            .take(PREFIXES_TRIED)
            .map(Subgroup::Generators)
            .collect()
    }

    /// Bounds each run of the first generators over the shorter ones. That is all that is needed where the generators
    /// go up a chain of subgroups, as those of `presentation-of` do.
    fn climb(&mut self) -> Result<()> {
        self.known.insert(Vec::new(), Some(1u32.into()));
        for count in 1..self.whole.generators {
            let run = Vec::from_iter(0..count);
            let presentation = self.whole.restricted(&run);
            if self.left.steps == 0 || self.known.contains_key(&run) || presentation.abelianized(self.cx)?.rank() > 0 {
                continue;
            }
            let mut least = None;
            for prefix in self.prefixes(count) {
                if let Some(table) = self.cosets(&presentation, &prefix.words())? {
                    least = least
                        .into_iter()
                        .chain(self.of_subgroup(&prefix, &run)?.map(|bound| bound * table.index()))
                        .min();
                }
            }
            self.known.extend(least.map(|least| (run, Some(least))));
        }
        Ok(())
    }

    fn of_generators(&mut self, kept: &[usize]) -> Result<Option<BigUint>> {
        let presentation = self.whole.restricted(kept);
        if self.left.steps == 0 || presentation.abelianized(self.cx)?.rank() > 0 {
            return Ok(None);
        }
        for subgroup in Subgroup::candidates(&presentation) {
            if let Some(table) = self.cosets(&presentation, &subgroup.words())?
                && let Some(bound) = self.of_subgroup(&subgroup, kept)?
            {
                return Ok(Some(bound * table.index()));
            }
        }
        Ok(self.cosets(&presentation, &[])?.map(|table| table.index().into()))
    }
}

/// It tries the rounds in turn. `None` proves nothing.
pub fn faithful_action(
    presentation: &Presentation,
    rounds: &[Allowance],
    cx: &Control,
) -> Result<Option<FaithfulAction>> {
    let all = Vec::from_iter(0..presentation.generators);
    let mut bounds =
        Bounds { whole: presentation, left: Allowance { cosets: 0, steps: 0 }, known: FxHashMap::default(), cx };
    let mut candidates: Vec<_> =
        Subgroup::candidates(presentation).into_iter().map(|subgroup| (subgroup, None)).collect();
    let mut gens = vec![Perm::identity(0); all.len()];
    let mut least: Option<BigUint> = None;
    let mut chain = Chain::trivial(0);
    for &round in rounds {
        bounds.left = round;
        bounds.known.retain(|_, bound| bound.is_some());
        bounds.climb()?;
        for prefix in bounds.prefixes(all.len()).into_iter().rev() {
            let is_new = candidates.iter().all(|(other, _)| other.words() != prefix.words());
            if is_new && !prefix.words().is_empty() {
                candidates.insert(0, (prefix, None));
            }
        }
        // Those whose bounds are known go first.
        candidates.arrange_by_key(
            |(subgroup, _)| !matches!(subgroup, Subgroup::Generators(kept) if bounds.known.contains_key(kept)),
        );
        for (subgroup, index) in &mut candidates {
            let mut more = None;
            if index.is_none() {
                more = bounds.cosets(presentation, &subgroup.words())?;
                *index = more.as_ref().map(Cosets::index);
            }
            if let Some(index) = *index {
                least = least.into_iter().chain(bounds.of_subgroup(subgroup, &all)?.map(|bound| bound * index)).min();
            }
            let is_reached = |chain: &Chain| least.as_ref() == Some(&chain.order());
            if let Some(table) =
                more.filter(|table| !is_reached(&chain) && chain.degree + table.index() <= limits::DEGREE.most)
            {
                let wider: Vec<_> = gens.iter().zip(columns(&table)).map(|(g, column)| g.beside(&column)).collect();
                let larger = Chain::probable(chain.degree + table.index(), &wider, least.as_ref(), cx)?;
                if larger.order() > chain.order() {
                    (gens, chain) = (wider, larger);
                }
            }
            if let Some(bound) = least.as_ref().filter(|_| !is_reached(&chain)) {
                chain = Chain::striving_for(chain.degree, &gens, bound, cx)?;
            }
            if is_reached(&chain) {
                return Ok(Some(FaithfulAction { gens, group: PermGroup::from_chain(chain) }));
            }
        }
    }
    Ok(None)
}
