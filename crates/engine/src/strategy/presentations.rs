//! The methods for a presented group, and their budgets. None can be sure of an answer, so every plan here is open.
//!
//! A budget is counted in cosets, and the work of the methods that have none is in proportion.

use std::fmt;

use super::OpenPlan;
use super::plan::questions;

/// What is known of a presentation at next to no cost, and the budget that it is to have.
#[derive(Clone, Copy)]
pub struct PresentationProfile {
    pub generators: usize,
    /// The letters in all the relators, and in the longest.
    pub letters: usize,
    pub longest: usize,
    pub cosets: usize,
}

impl fmt::Display for PresentationProfile {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "generators {}, letters {}, up to {} cosets", self.generators, self.letters, self.cosets)
    }
}

/// How far an enumeration may go, from its start.
#[derive(Clone, Copy)]
pub struct Allowance {
    pub cosets: usize,
    /// Letters traced.
    pub steps: usize,
}

impl Allowance {
    pub fn of(cosets: usize) -> Allowance {
        const TRACED_PER_COSET: usize = 300;
        const FEWEST_TRACED: usize = 1 << 24;
        Allowance { cosets, steps: cosets.saturating_mul(TRACED_PER_COSET).max(FEWEST_TRACED) }
    }
}

/// How far a search for a subgroup with an infinite abelian quotient may go.
pub struct SubgroupBudget {
    /// For the search of low index, and for the cores and derived subgroups of what that finds.
    pub low_index: usize,
    pub deep_index: usize,
    /// The nodes of each search.
    pub nodes: usize,
    /// The letters that may be traced in all the subgroups' relators.
    pub letters: usize,
}

impl SubgroupBudget {
    pub fn of(group: PresentationProfile) -> SubgroupBudget {
        /// Past this the tables' own length would be the cost.
        const HIGHEST_INDEX: usize = 400;
        /// A node costs more in proportion, where the relators have more letters than this.
        const USUAL_LENGTH: usize = 200;
        let (cosets, length) = (group.cosets, (group.letters + group.generators).max(1));
        SubgroupBudget {
            low_index: HIGHEST_INDEX,
            deep_index: (cosets / length).min(cosets.isqrt() * 4),
            nodes: cosets / 4 / length.div_ceil(USUAL_LENGTH),
            letters: cosets.saturating_mul(4),
        }
    }
}

/// The cosets that each round allows, up to a limit. Each has four times the room of the last.
pub fn rounds(most_cosets: usize) -> impl Iterator<Item = usize> {
    const FIRST_ROUND: usize = 1 << 14;
    let after = move |&cosets: &usize| (cosets < most_cosets).then(|| cosets.saturating_mul(4).min(most_cosets));
    std::iter::successors(Some(FIRST_ROUND.min(most_cosets)), after)
}

/// Bounds on the order have rounds of their own, so that a small index is found first. The cosets are for one
/// enumeration, and the steps for all. The last is a few seconds' worth.
pub const BOUND_ROUNDS: &[Allowance] = &[
    Allowance { cosets: 1 << 10, steps: 1 << 26 },
    Allowance { cosets: 1 << 14, steps: 1 << 27 },
    Allowance { cosets: 1 << 17, steps: 1 << 27 },
    Allowance { cosets: 4_000_000, steps: 1 << 30 },
];

questions! {
    /// Whether the group is finite, if that can be told at once.
    FirstLook = "first look at a presentation" {
        AbelianQuotient = "abelian quotient",
        Coxeter = "Coxeter's form",
        FewCosets = "a few cosets",
        Subgroups = "subgroups of low index",
        /// It goes on from the few.
        MoreCosets = "more cosets",
        Bounds = "bounds through subgroups",
    }

    /// What one thread does in a later round.
    Enumerating = "round of enumeration" {
        Cyclic = "cosets of a cyclic subgroup",
        Simplified = "cosets, in the fewest generators",
        /// Fewer generators can make an enumeration harder.
        Given = "cosets, in the given generators",
        Bounds = "bounds through subgroups",
    }

    /// What the other does.
    Reasoning = "round of reasoning" {
        Subgroups = "subgroups of low index",
        Rewriting = "a rewriting system",
    }

    /// The strategy by which an enumeration defines cosets.
    Defining = "coset table" {
        /// Of Haselgrove, Leech and Trotter: close each relator at each coset, with a look-ahead when the table is full.
        Hlt = "HLT",
        /// Define one entry at a time, and draw all that follows from it. It is slower, and defines far fewer cosets.
        Felsch = "Felsch",
    }

    /// The order of words in which a rewriting system is completed.
    Completing = "complete rewriting system" {
        Shortlex = "shortlex order",
        Rising = "recursive order, rising",
        Falling = "recursive order, falling",
    }
}

impl FirstLook {
    pub const FEW_COSETS: usize = 1 << 12;
    pub const MOST_COSETS: usize = 1 << 16;
    pub const BOUND_ROUNDS: &[Allowance] = BOUND_ROUNDS.split_at(2).0;

    pub fn plan(group: PresentationProfile) -> OpenPlan<'static, FirstLook> {
        OpenPlan::new(group, |_| true)
    }
}

impl Enumerating {
    /// Cyclic subgroups are tried for so many generators. Each has this share of the cosets.
    pub const CYCLIC_SUBGROUPS: usize = 3;
    pub const CYCLIC_SHARE: usize = 4;

    /// `fewest` counts the generators that Tietze's moves leave.
    pub fn plan(group: PresentationProfile, fewest: usize) -> OpenPlan<'static, Enumerating> {
        let bounds = Self::bound_rounds(group.cosets);
        OpenPlan::new(group, |method| match method {
            Enumerating::Cyclic | Enumerating::Simplified => true,
            Enumerating::Given => fewest < group.generators,
            // Only if neither the first look nor the last round has gone as far.
            Enumerating::Bounds => {
                bounds.iter().skip(FirstLook::BOUND_ROUNDS.len()).any(|own| own.cosets > group.cosets / 4)
            }
        })
    }

    pub fn bound_rounds(cosets: usize) -> &'static [Allowance] {
        &BOUND_ROUNDS[..BOUND_ROUNDS.partition_point(|round| round.cosets <= cosets)]
    }
}

impl Reasoning {
    pub fn plan(group: PresentationProfile) -> OpenPlan<'static, Reasoning> {
        OpenPlan::new(group, |_| true)
    }
}

impl Defining {
    /// `rotated` counts the letters in all the rotations of the relators.
    pub fn plan(group: PresentationProfile, rotated: usize) -> OpenPlan<'static, Defining> {
        /// Felsch's strategy holds every rotation of the relators.
        const MOST_ROTATED: usize = 1 << 20;
        OpenPlan::new(group, |method| method == Defining::Hlt || rotated <= MOST_ROTATED)
    }
}

impl Completing {
    /// A system with a further letter has this share of a round, since the group's own letters give the nicer words.
    pub const FURTHER_SHARE: usize = 4;

    pub fn plan(group: PresentationProfile) -> OpenPlan<'static, Completing> {
        // One rule may cost the square of the longest relator, in a step that cannot be cut short.
        OpenPlan::new(group, |_| group.longest.saturating_pow(2) <= Completing::Shortlex.work(group.cosets))
    }

    /// The letters that may be rewritten. The recursive orders suit fewer groups, and most of those at once.
    pub fn work(self, cosets: usize) -> usize {
        cosets.saturating_mul(if self == Completing::Shortlex { 20 } else { 5 })
    }
}
