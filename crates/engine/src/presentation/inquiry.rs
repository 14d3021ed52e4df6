//! Finding out whether a presented group is finite. No method always can, so several take turns.
//!
//! The first look is quick: the abelian quotient, a few subgroups and a short enumeration. Then come
//! rounds, each with four times the room of
//! the last. In a round one thread enumerates cosets, of the trivial subgroup and of cyclic ones. The other completes
//! rewriting systems, and looks for a subgroup of low index with an infinite abelian quotient. What a round has done is
//! kept, so a higher limit, or a question that was stopped, goes on from there.

use std::sync::Arc;

use num_bigint::BigUint;

use super::Outcome;
use super::cosets::bounds::{FaithfulAction, ROUNDS, faithful_action};
use super::cosets::enumeration::{Allowance, Enumeration, Strategy};
use super::cosets::{Cosets, Schreier};
use super::infinity::Reason;
use super::relators::{Letter, Presentation};
use super::rewriting::completion::Completion;
use super::rewriting::normal_forms::NormalForms;
use super::rewriting::{Growth, RewritingSystem, WordOrder};
use super::tietze::{self, Simplified};
use crate::parallel::attended;
use algebra::{Control, Result, limits};

/// The cosets of the first look, before and after it tries subgroups; and of the first round.
const FIRST_COSETS: [usize; 2] = [1 << 12, 1 << 16];
const FIRST_ROUND: usize = 1 << 14;
/// So many rounds of [`faithful_action`] are quick.
const QUICK_BOUNDS: usize = 2;
/// What a round allows each method, for each coset that it allows: letters traced, letters rewritten, and nodes searched.
const TRACED: usize = 300;
const REWRITTEN: usize = 20;
const SEARCHED: f64 = 0.25;
/// Cyclic subgroups are tried for so many generators. Each has this share of the cosets.
const CYCLIC_SUBGROUPS: usize = 3;
const CYCLIC_SHARE: usize = 4;

const ORDERS: [WordOrder; 3] =
    [WordOrder::Shortlex, WordOrder::Recursive { rises: true }, WordOrder::Recursive { rises: false }];

/// The cosets that each round allows, up to a limit.
fn rounds(most_cosets: usize) -> impl Iterator<Item = usize> {
    let after = move |&cosets: &usize| (cosets < most_cosets).then(|| cosets.saturating_mul(4).min(most_cosets));
    std::iter::successors(Some(FIRST_ROUND.min(most_cosets)), after)
}

fn allowance(cosets: usize) -> Allowance {
    Allowance { cosets, steps: cosets.saturating_mul(TRACED).max(1 << 24) }
}

/// The enumerations of one subgroup.
struct Attempt {
    enumerations: Vec<Enumeration>,
    /// Whether it is in the simplified generators.
    is_simplified: bool,
    is_cyclic: bool,
}

/// The search for a complete rewriting system. The first order that gives one is always the same.
struct Rewriter {
    /// The letters that one rule may cost, in a step that cannot be cut short: the square of the longest relator.
    least_work: usize,
    completions: Vec<Completion>,
    /// With the cosets of the round that found it.
    complete: Option<(Arc<RewritingSystem>, usize)>,
}

pub struct Inquiry {
    pub presentation: Presentation,
    simple: Simplified,
    attempts: Vec<Attempt>,
    rewriter: Rewriter,
    /// Each has one more generator, for its word.
    further: Vec<(Vec<Letter>, Rewriter)>,
    /// The cosets of the last round that was finished.
    reached: usize,
    /// All the subgroups up to this index have been looked at.
    searched_index: usize,
}

impl Rewriter {
    fn new(presentation: &Presentation) -> Rewriter {
        let least_work = presentation.relators.iter().map(|word| word.len().saturating_pow(2)).fold(0, usize::max);
        Rewriter {
            least_work,
            completions: ORDERS.map(|order| Completion::new(presentation, order)).into(),
            complete: None,
        }
    }

    /// What is found by the end of this round, however far an earlier question has gone.
    fn go_on(&mut self, cosets: usize, cx: &Control) -> Result<Option<Arc<RewritingSystem>>> {
        let work = cosets.saturating_mul(REWRITTEN);
        for at in (0..self.completions.len()).filter(|_| self.least_work <= work) {
            // The recursive orders suit fewer groups, and most of those at once.
            let share = if at == 0 { 1 } else { 4 };
            if self.completions[at].go_on(work / share, cx)? {
                self.complete = Some((Arc::new(self.completions.swap_remove(at).into_system()), cosets));
                self.completions.clear();
                break;
            }
        }
        Ok(self.complete.as_ref().filter(|(_, round)| *round <= cosets).map(|(system, _)| system.clone()))
    }
}

impl Presentation {
    /// What can be told at once.
    pub fn first_look(&self, cx: &Control) -> Result<Option<Outcome>> {
        let whole = Cosets::numbered(self.generators, 1, 0, |_, _| 0);
        if let Some(reason) = self.infinite_below(whole, 1, cx)?.or_else(|| self.infinite_as_coxeter()) {
            return Ok(Some(Outcome::Infinite(reason)));
        }
        let mut enumeration = Enumeration::new(self, &[], Strategy::Hlt).expect("that strategy suits any relators");
        let [few, more] = FIRST_COSETS;
        let mut found = enumeration.fill(allowance(few), cx)?;
        if found.is_none() {
            if let Some(reason) = by_subgroups(self, &mut 0, few, cx)? {
                return Ok(Some(Outcome::Infinite(reason)));
            }
            found = enumeration.fill(allowance(more), cx)?;
        }
        if let Some(table) = found {
            return self.named_by_words(table.len(), |x, k| table.times(x, 2 * k as Letter), cx).map(Some);
        }
        faithful_action(self, QUICK_BOUNDS, cx)?.map(|action| self.by_action(action, cx)).transpose()
    }

    /// The cosets of a subgroup; or `None` if the enumerations reach this limit.
    pub fn cosets_of(&self, subgroup: &[Vec<Letter>], most_cosets: usize, cx: &Control) -> Result<Option<Cosets>> {
        let mut enumerations = Vec::from_iter(Enumeration::by_each_strategy(self, subgroup));
        for cosets in rounds(most_cosets) {
            for enumeration in &mut enumerations {
                if let found @ Some(_) = enumeration.go_on(allowance(cosets), cx)? {
                    return Ok(found);
                }
            }
        }
        Ok(None)
    }
}

impl Inquiry {
    pub fn new(presentation: Presentation, cx: &Control) -> Result<Inquiry> {
        let simple = presentation.simplified(tietze::Growth::None, cx)?;
        let attempt = |is_simplified, subgroup: &[Vec<Letter>]| {
            let own = if is_simplified { &simple.presentation } else { &presentation };
            let enumerations = Enumeration::by_each_strategy(own, subgroup).collect();
            Attempt { enumerations, is_simplified, is_cyclic: !subgroup.is_empty() }
        };
        let cyclic = (0..simple.kept.len().min(CYCLIC_SUBGROUPS)).map(|k| attempt(true, &[vec![2 * k as Letter]]));
        let mut attempts = Vec::from_iter(cyclic.chain([attempt(true, &[])]));
        // Fewer generators can make an enumeration harder.
        attempts.extend((simple.kept.len() < presentation.generators).then(|| attempt(false, &[])));
        let with_rewriter = |word: Vec<Letter>| (word.clone(), Rewriter::new(&presentation.with_letter_for(&word)));
        let further = presentation.further_letters().into_iter().map(with_rewriter).collect();
        let rewriter = Rewriter::new(&presentation);
        Ok(Inquiry { presentation, simple, attempts, rewriter, further, reached: 0, searched_index: 0 })
    }

    /// The index up to which no subgroup has shown the group infinite.
    pub fn searched_index(&self) -> usize {
        self.searched_index
    }

    /// `None` if no method can tell within this limit.
    pub fn decide(&mut self, most_cosets: usize, cx: &Control) -> Result<Option<Outcome>> {
        let _task = cx.task("finding out whether the group is finite");
        let reached = self.reached;
        for cosets in rounds(most_cosets).filter(|&cosets| cosets > reached) {
            let Inquiry { presentation, simple, attempts, rewriter, searched_index, .. } = self;
            let enumerate = || enumerated(presentation, simple, attempts, cosets, cx);
            let reason = || match by_subgroups(&simple.presentation, searched_index, cosets, cx)? {
                Some(Reason::Subgroup { cosets, rank }) => {
                    Ok(Some(Outcome::Infinite(Reason::Subgroup { cosets: cosets.through(&simple.images), rank })))
                }
                _ => rewriter.go_on(cosets, cx)?.map(|system| by_rewriting(presentation, &system, cx)).transpose(),
            };
            let (first, second) = attended(|| rayon::join(enumerate, reason));
            let mut found = first?.into_iter().chain(second?);
            // A group that is only counted may yet be built by the other method.
            if let Some(outcome) = found.next() {
                self.attempts.clear();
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
        /// The group's own letters give the nicer words, so they have a start.
        const FURTHER_SHARE: usize = 4;
        for cosets in rounds(most_cosets) {
            if let Some(system) = self.rewriter.go_on(cosets, cx)? {
                return Ok(Some(NormalForms { system, further: None }));
            }
            for (word, rewriter) in &mut self.further {
                if let Some(system) = rewriter.go_on(cosets / FURTHER_SHARE, cx)? {
                    return Ok(Some(NormalForms { system, further: Some(word.clone()) }));
                }
            }
        }
        Ok(None)
    }
}

fn enumerated(
    whole: &Presentation,
    simple: &Simplified,
    attempts: &mut Vec<Attempt>,
    most_cosets: usize,
    cx: &Control,
) -> Result<Option<Outcome>> {
    let mut at = 0;
    while let Some(Attempt { enumerations, is_simplified, is_cyclic }) = attempts.get_mut(at) {
        let allowance = allowance(if *is_cyclic { most_cosets / CYCLIC_SHARE } else { most_cosets });
        let Some(cosets) = enumerations.iter_mut().find_map(|one| one.go_on(allowance, cx).transpose()).transpose()?
        else {
            at += 1;
            continue;
        };
        let own = |cosets: &Cosets| if *is_simplified { cosets.through(&simple.images) } else { cosets.clone() };
        if !*is_cyclic {
            return whole.named_by_cosets(&own(&cosets), cx).map(Some);
        }
        // A cyclic subgroup is its own abelian quotient.
        const MOST_DENSE: usize = 300;
        let schreier = Schreier::new(&cosets);
        let Some(quotient) = schreier.presentation(&simple.presentation, cx)?.abelianized_within(MOST_DENSE, cx)?
        else {
            attempts.remove(at);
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
    let tried = ROUNDS.iter().filter(|(cosets, _)| *cosets <= most_cosets).count();
    let is_new = tried > QUICK_BOUNDS && ROUNDS[tried - 1].0 > most_cosets / 4;
    let action = if is_new { faithful_action(whole, tried, cx)? } else { None };
    action.map(|action| whole.by_action(action, cx)).transpose()
}

/// For a group that is too large to name by words: its action on the cosets of a subgroup of this order, if that is faithful.
fn by_cyclic_subgroup(whole: &Presentation, cosets: &Cosets, order: BigUint, cx: &Control) -> Result<Outcome> {
    let order = order * cosets.index();
    let action = match FaithfulAction::on(cosets, &order, cx)? {
        None => faithful_action(whole, ROUNDS.len(), cx)?,
        found => found,
    };
    action.map_or(Ok(Outcome::Counted(order)), |action| whole.by_action(action, cx))
}

fn by_subgroups(
    presentation: &Presentation,
    searched: &mut usize,
    most_cosets: usize,
    cx: &Control,
) -> Result<Option<Reason>> {
    /// Past this the tables' own length would be the cost.
    const HIGHEST_INDEX: usize = 400;
    /// A node costs more in proportion, where the relators have more letters than this.
    const USUAL_LENGTH: usize = 200;
    let length = presentation.total_length() + presentation.generators;
    let most_index = (most_cosets / length.max(1)).min(most_cosets.isqrt() * 4);
    // The letters that may still be traced in the subgroups' relators.
    let mut letters = most_cosets.saturating_mul(4);
    let nodes = (most_cosets as f64 * SEARCHED) as usize / length.div_ceil(USUAL_LENGTH).max(1);
    let (mut done, mut index) = (0, 1);
    while index <= HIGHEST_INDEX && letters > 0 && nodes > 0 {
        let (subgroups, is_all) = presentation.some_subgroups(index, nodes, cx)?;
        for cosets in subgroups.into_iter().filter(|cosets| cosets.index() > done) {
            let core = cosets.core(most_index, cx)?.filter(|core| core.index() > cosets.index());
            for cosets in [cosets].into_iter().chain(core) {
                letters = letters.saturating_sub(cosets.index() * length);
                if let found @ Some(_) = presentation.infinite_below(cosets, most_index, cx)? {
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
        let action = faithful_action(whole, ROUNDS.len(), cx)?;
        return action.map_or(Ok(Outcome::Counted(order)), |action| whole.by_action(action, cx));
    }
    let times = |word: &Vec<Letter>, letter| cx.reserve(0).and_then(|()| system.product(word.clone(), &[letter], cx));
    let cosets = Cosets::of_orbit(whole.generators, Vec::new(), times, usize::MAX, cx)?;
    whole.named_by_cosets(&cosets.expect("it may have any length"), cx)
}
