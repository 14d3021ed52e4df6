//! Generators that make a search for their images short: few, and each with few elements of its colour.

use rustc_hash::FxHashMap;

use crate::generators::drop_redundant;
use crate::table::Indexed;
use algebra::arrange::Arrange;
use algebra::random::Random;
use algebra::{Control, Result};

/// For each generator, so many elements are tried from each of about so many colours.
const ELEMENTS_TRIED: usize = 3;
const COLORS_TRIED: usize = 24;
/// A level of the search costs about as much as so many more choices in it.
const COST_OF_LEVEL: f64 = 8.0;
/// A generator that completes the group saves a level, which makes it this much better.
const FINISHING_BONUS: f64 = 2.0;

struct Choice {
    generator: u32,
    /// The order of the subgroup, with it.
    order: usize,
    score: f64,
}

/// Greedily: each makes the subgroup grow the most for the number of its possible images.
pub fn rare_generators(group: &Indexed, cx: &Control) -> Result<Vec<u32>> {
    let cells = cells(group, cx)?;
    let mut rng = Random::fixed();
    let mut gens = Vec::new();
    let mut order = 1;
    while order < group.order {
        if let Some(best) = best_of_some(group, &cells, &gens, order, &mut rng, cx)? {
            gens.push(best.generator);
            order = best.order;
        }
    }
    drop_redundant(gens, |others| Ok(likely_order(group, others, cx)? == group.order))
}

/// The elements of each colour, the rarest colour first.
fn cells(group: &Indexed, cx: &Control) -> Result<Vec<Vec<u32>>> {
    let mut by_color: FxHashMap<u64, Vec<u32>> = FxHashMap::default();
    for (x, &color) in group.elements().zip(group.colors(cx)?) {
        by_color.entry(color).or_default().push(x);
    }
    let mut cells: Vec<_> = by_color.into_values().collect();
    cells.arrange_by_key(|cell| (cell.len(), cell[0]));
    Ok(cells)
}

/// `None` if none that is tried adds anything to `gens`, which generate a subgroup of this order.
fn best_of_some(
    group: &Indexed,
    cells: &[Vec<u32>],
    gens: &[u32],
    order: usize,
    rng: &mut Random,
    cx: &Control,
) -> Result<Option<Choice>> {
    let classes = group.classes(cx)?;
    let stride = cells.len().div_ceil(COLORS_TRIED);
    let mut best: Option<Choice> = None;
    for cell in cells.iter().skip(rng.below(stride)).step_by(stride) {
        for _ in 0..ELEMENTS_TRIED {
            let generator = *rng.pick(cell);
            let grown = likely_order(group, &[gens, &[generator]].concat(), cx)?;
            // The image of the first generator matters only up to conjugacy.
            let choices = if gens.is_empty() { cell.len() / classes.size_at(generator as usize) } else { cell.len() };
            let mut score = (grown as f64 / order as f64).ln() / (choices as f64 + COST_OF_LEVEL).ln();
            if grown == group.order {
                score *= FINISHING_BONUS;
            }
            if score > best.as_ref().map_or(0.0, |best| best.score) {
                best = Some(Choice { generator, order: grown, score });
            }
        }
    }
    Ok(best)
}

/// Never more than the order of the subgroup.
fn likely_order(group: &Indexed, gens: &[u32], cx: &Control) -> Result<usize> {
    cx.check()?;
    let probable = group.probable_order_untabled(gens, cx)?;
    Ok(probable.unwrap_or_else(|| group.subgroup(gens.iter().copied()).order()))
}
