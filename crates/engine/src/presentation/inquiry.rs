//! Finding out whether a presented group is finite. No method always can, so several take turns.
//!
//! The first look is quick: the abelian quotient, a few subgroups and a short enumeration. Then come rounds, each with
//! more room than the last. In a round one thread enumerates cosets, of the trivial subgroup and of cyclic ones. The other
//! completes rewriting systems, and looks for a subgroup of low index with an infinite abelian quotient. What a round has
//! done is kept, so a higher limit, or a question that was stopped, goes on from there.

use std::sync::Arc;

use num_bigint::BigUint;

use super::Outcome;
use super::cosets::bounds::{FaithfulAction, faithful_action};
use super::cosets::enumeration::{Enumeration, Enumerations};
use super::cosets::{Cosets, Schreier};
use super::infinity::Reason;
use super::relators::{Letter, Presentation};
use super::rewriting::completion::Completion;
use super::rewriting::normal_forms::NormalForms;
use super::rewriting::{Growth, RewritingSystem, WordOrder};
use super::tietze::{self, Simplified};
use crate::parallel::attended;
use crate::strategy::{
    Allowance, BOUND_ROUNDS, Completing, Defining, Enumerating, FirstLook, Reasoning, SubgroupBudget, rounds,
};
use algebra::{Control, Result, limits};

/// The work of the thread that enumerates. All but the last are in the simplified generators.
pub(super) struct Enumerator {
    cyclic: Vec<Enumerations>,
    simplified: Enumerations,
    given: Enumerations,
}

/// The work of the other.
#[derive(Default)]
pub(super) struct Reasoner {
    rewriter: Rewriter,
    /// All the subgroups up to this index have been looked at.
    searched_index: usize,
}

/// The search for a complete rewriting system. The first order that gives one is always the same.
#[derive(Default)]
struct Rewriter {
    /// The orders that have been tried, until one is complete.
    completions: [Option<Completion>; 3],
    /// With the cosets of the round that found it.
    complete: Option<(Arc<RewritingSystem>, usize)>,
}

pub struct Inquiry {
    pub presentation: Presentation,
    simple: Simplified,
    enumerator: Enumerator,
    reasoner: Reasoner,
    /// Each presentation has one more generator, for its word.
    further: Vec<(Vec<Letter>, Presentation, Rewriter)>,
    /// The cosets of the last round that was finished.
    reached: usize,
}

impl Rewriter {
    /// What is found by the end of this round, however far an earlier question has gone. The presentation is the
    /// same each time.
    fn go_on(
        &mut self,
        presentation: &Presentation,
        cosets: usize,
        cx: &Control,
    ) -> Result<Option<Arc<RewritingSystem>>> {
        if self.complete.is_none() {
            let found = Completing::plan(presentation.profile(cosets)).run(cx, |method| {
                let order = match method {
                    Completing::Shortlex => WordOrder::Shortlex,
                    Completing::Rising => WordOrder::Recursive { rises: true },
                    Completing::Falling => WordOrder::Recursive { rises: false },
                };
                let slot = &mut self.completions[method as usize];
                let completion = slot.get_or_insert_with(|| Completion::new(presentation, order));
                Ok(if completion.go_on(method.work(cosets), cx)? { slot.take() } else { None })
            })?;
            if let Some(completion) = found {
                self.complete = Some((Arc::new(completion.into_system()), cosets));
                self.completions = Default::default();
            }
        }
        Ok(self.complete.as_ref().filter(|(_, round)| *round <= cosets).map(|(system, _)| system.clone()))
    }
}

impl Presentation {
    /// What can be told at once.
    pub fn first_look(&self, cx: &Control) -> Result<Option<Outcome>> {
        let mut enumeration = None;
        let mut enumerate = |cosets| {
            let enumeration = enumeration.get_or_insert_with(|| Enumeration::new(self, &[], Defining::Hlt));
            let Some(table) = enumeration.fill(Allowance::of(cosets), cx)? else { return Ok(None) };
            self.named_by_words(table.len(), |x, k| table.times(x, 2 * k as Letter), cx).map(Some)
        };
        FirstLook::plan(self.profile(FirstLook::MOST_COSETS)).run(cx, |method| match method {
            FirstLook::AbelianQuotient => {
                let whole = Cosets::numbered(self.generators, 1, 0, |_, _| 0);
                Ok(self.infinite_below(whole, 1, cx)?.map(Outcome::Infinite))
            }
            FirstLook::Coxeter => Ok(self.infinite_as_coxeter().map(Outcome::Infinite)),
            FirstLook::FewCosets => enumerate(FirstLook::FEW_COSETS),
            FirstLook::Subgroups => Ok(by_subgroups(self, &mut 0, FirstLook::FEW_COSETS, cx)?.map(Outcome::Infinite)),
            FirstLook::MoreCosets => enumerate(FirstLook::MOST_COSETS),
            FirstLook::Bounds => by_bounds(self, FirstLook::BOUND_ROUNDS, cx),
        })
    }

    /// The cosets of a subgroup; or `None` if the enumerations reach this limit.
    pub fn cosets_of(&self, subgroup: &[Vec<Letter>], most_cosets: usize, cx: &Control) -> Result<Option<Cosets>> {
        let mut enumerations = Enumerations::of(subgroup.to_vec());
        rounds(most_cosets).find_map(|cosets| enumerations.go_on(self, cosets, cx).transpose()).transpose()
    }
}

impl Inquiry {
    pub fn new(presentation: Presentation, cx: &Control) -> Result<Inquiry> {
        let simple = presentation.simplified(tietze::Growth::None, cx)?;
        let with_rewriter =
            |word: Vec<Letter>| (word.clone(), presentation.with_letter_for(&word), Rewriter::default());
        let further = presentation.further_letters().into_iter().map(with_rewriter).collect();
        let enumerator = Enumerator::new(&simple);
        Ok(Inquiry { presentation, simple, enumerator, reasoner: Reasoner::default(), further, reached: 0 })
    }

    /// The index up to which no subgroup has shown the group infinite.
    pub fn searched_index(&self) -> usize {
        self.reasoner.searched_index
    }

    /// `None` if no method can tell within this limit.
    pub fn decide(&mut self, most_cosets: usize, cx: &Control) -> Result<Option<Outcome>> {
        let _task = cx.task("finding out whether the group is finite");
        let reached = self.reached;
        for cosets in rounds(most_cosets).filter(|&cosets| cosets > reached) {
            let Inquiry { presentation, simple, enumerator, reasoner, .. } = self;
            let enumerate = || enumerator.round(presentation, simple, cosets, cx);
            let reason = || reasoner.round(presentation, simple, cosets, cx);
            let (first, second) = attended(|| rayon::join(enumerate, reason));
            let mut found = first?.into_iter().chain(second?);
            // A group that is only counted may yet be built by the other method.
            if let Some(outcome) = found.next() {
                // This frees the tables.
                self.enumerator = Enumerator::new(&self.simple);
                return Ok(Some(if let Outcome::Counted(_) = outcome {
                    found.next().unwrap_or(outcome)
                } else {
                    outcome
                }));
            }
            self.reached = cosets;
        }
        Ok(None)
    }

    /// `None` if no complete rewriting system is found with the work of this limit.
    pub fn normal_forms(&mut self, most_cosets: usize, cx: &Control) -> Result<Option<NormalForms>> {
        for cosets in rounds(most_cosets) {
            if let Some(system) = self.reasoner.rewriter.go_on(&self.presentation, cosets, cx)? {
                return Ok(Some(NormalForms { system, further: None }));
            }
            for (word, wider, rewriter) in &mut self.further {
                if let Some(system) = rewriter.go_on(wider, cosets / Completing::FURTHER_SHARE, cx)? {
                    return Ok(Some(NormalForms { system, further: Some(word.clone()) }));
                }
            }
        }
        Ok(None)
    }
}

impl Enumerator {
    pub fn new(simple: &Simplified) -> Enumerator {
        let generators = 0..simple.kept.len().min(Enumerating::CYCLIC_SUBGROUPS);
        let cyclic = generators.map(|k| Enumerations::of(vec![vec![2 * k as Letter]])).collect();
        Enumerator { cyclic, simplified: Enumerations::of(Vec::new()), given: Enumerations::of(Vec::new()) }
    }

    pub fn round(
        &mut self,
        whole: &Presentation,
        simple: &Simplified,
        cosets: usize,
        cx: &Control,
    ) -> Result<Option<Outcome>> {
        let named = |found: Option<Cosets>| found.map(|cosets| whole.named_by_cosets(&cosets, cx)).transpose();
        Enumerating::plan(whole.profile(cosets), simple.kept.len()).run(cx, |method| match method {
            Enumerating::Cyclic => self.over_cyclic(whole, simple, cosets / Enumerating::CYCLIC_SHARE, cx),
            Enumerating::Simplified => {
                let found = self.simplified.go_on(&simple.presentation, cosets, cx)?;
                named(found.map(|cosets| cosets.through(&simple.images)))
            }
            Enumerating::Given => named(self.given.go_on(whole, cosets, cx)?),
            Enumerating::Bounds => by_bounds(whole, Enumerating::bound_rounds(cosets), cx),
        })
    }

    /// A cyclic subgroup is its own abelian quotient, so its order is known once its cosets are.
    fn over_cyclic(
        &mut self,
        whole: &Presentation,
        simple: &Simplified,
        most_cosets: usize,
        cx: &Control,
    ) -> Result<Option<Outcome>> {
        const MOST_DENSE: usize = 300;
        let own = |cosets: &Cosets| cosets.through(&simple.images);
        let mut at = 0;
        while let Some(enumerations) = self.cyclic.get_mut(at) {
            let Some(cosets) = enumerations.go_on(&simple.presentation, most_cosets, cx)? else {
                at += 1;
                continue;
            };
            let schreier = Schreier::new(&cosets);
            let Some(quotient) = schreier.presentation(&simple.presentation, cx)?.abelianized_within(MOST_DENSE, cx)?
            else {
                self.cyclic.remove(at);
                continue;
            };
            let order = quotient.order().into_parts().1;
            return Ok(Some(if quotient.rank() > 0 {
                Outcome::Infinite(Reason::Subgroup { cosets: own(&cosets), rank: 1 })
            } else if &order * cosets.index() <= limits::PRESENTATION_COSETS.most.into() {
                whole.named_by_cosets(&own(&schreier.derived(&quotient, cx)?), cx)?
            } else {
                by_cyclic_subgroup(whole, &own(&cosets), order, cx)?
            }));
        }
        Ok(None)
    }
}

impl Reasoner {
    pub fn round(
        &mut self,
        whole: &Presentation,
        simple: &Simplified,
        cosets: usize,
        cx: &Control,
    ) -> Result<Option<Outcome>> {
        Reasoning::plan(whole.profile(cosets)).run(cx, |method| match method {
            Reasoning::Subgroups => match by_subgroups(&simple.presentation, &mut self.searched_index, cosets, cx)? {
                Some(Reason::Subgroup { cosets, rank }) => {
                    Ok(Some(Outcome::Infinite(Reason::Subgroup { cosets: cosets.through(&simple.images), rank })))
                }
                _ => Ok(None),
            },
            Reasoning::Rewriting => {
                self.rewriter.go_on(whole, cosets, cx)?.map(|system| by_rewriting(whole, &system, cx)).transpose()
            }
        })
    }
}

fn by_bounds(whole: &Presentation, rounds: &[Allowance], cx: &Control) -> Result<Option<Outcome>> {
    faithful_action(whole, rounds, cx)?.map(|action| whole.by_action(action, cx)).transpose()
}

/// For a group that is too large to name by words: its action on the cosets of a subgroup of this order, if that is faithful.
fn by_cyclic_subgroup(whole: &Presentation, cosets: &Cosets, order: BigUint, cx: &Control) -> Result<Outcome> {
    let order = order * cosets.index();
    match FaithfulAction::on(cosets, &order, cx)? {
        Some(action) => whole.by_action(action, cx),
        None => Ok(by_bounds(whole, BOUND_ROUNDS, cx)?.unwrap_or(Outcome::Counted(order))),
    }
}

fn by_subgroups(
    presentation: &Presentation,
    searched: &mut usize,
    most_cosets: usize,
    cx: &Control,
) -> Result<Option<Reason>> {
    let length = presentation.total_length() + presentation.generators;
    let SubgroupBudget { low_index, deep_index, nodes, mut letters } =
        SubgroupBudget::of(presentation.profile(most_cosets));
    let (mut done, mut index) = (0, 1);
    while index <= low_index && letters > 0 && nodes > 0 {
        let (subgroups, is_all) = presentation.some_subgroups(index, nodes, cx)?;
        for cosets in subgroups.into_iter().filter(|cosets| cosets.index() > done) {
            let core = cosets.core(deep_index, cx)?.filter(|core| core.index() > cosets.index());
            for cosets in [cosets].into_iter().chain(core) {
                letters = letters.saturating_sub(cosets.index() * length);
                if let found @ Some(_) = presentation.infinite_below(cosets, deep_index, cx)? {
                    return Ok(found);
                }
            }
            if letters == 0 {
                return Ok(None);
            }
        }
        if !is_all {
            break;
        }
        *searched = index.max(*searched);
        (done, index) = (index, index + 1 + index / 4);
    }
    Ok(None)
}

fn by_rewriting(whole: &Presentation, system: &RewritingSystem, cx: &Control) -> Result<Outcome> {
    let order = match system.growth(cx)? {
        Growth::Pumped(word) => {
            return Ok(Outcome::Infinite(Reason::Pumping { word, rules: system.rules().cloned().collect() }));
        }
        Growth::Finite(order) => order,
    };
    if order > limits::PRESENTATION_COSETS.most.into() {
        return Ok(by_bounds(whole, BOUND_ROUNDS, cx)?.unwrap_or(Outcome::Counted(order)));
    }
    let times = |word: &Vec<Letter>, letter| cx.reserve(0).and_then(|()| system.product(word.clone(), &[letter], cx));
    let cosets = Cosets::of_orbit(whole.generators, Vec::new(), times, usize::MAX, cx)?;
    whole.named_by_cosets(&cosets.expect("it may have any length"), cx)
}
