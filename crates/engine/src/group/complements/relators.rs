//! Relators of G/N, drawn at random. Every complement of N satisfies them, though they need not present G/N.

use rustc_hash::FxHashMap;

use crate::group::view::View;
use crate::group::{Element, FactorGroup, Group};
use crate::layers::complements::{Step, Words};
use algebra::random::Random;
use algebra::{Control, Result};

/// With one more for each two generators, these nearly always present the factor group well enough.
const FIRST_RELATORS: usize = 16;

/// Words in the generators that lie in N: random words, sifted modulo N through a table of Sims's that they fill.
pub struct Relators<'a> {
    group: &'a Group,
    normal: &'a Group,
    pub words: Words,
    /// The value of each line.
    values: Vec<Element>,
    /// The lines that product replacement works on.
    slots: Vec<usize>,
    /// For each cell that is taken, the line of its entry's inverse.
    cells: FxHashMap<(usize, usize), usize>,
    /// In an indexed group, the number of each element's coset.
    cosets: Option<FactorGroup>,
    rng: Random,
}

impl<'a> Relators<'a> {
    pub fn new(group: &'a Group, normal: &'a Group, gens: &[Element], cx: &Control) -> Result<Relators<'a>> {
        Ok(Relators {
            group,
            normal,
            words: Words::default(),
            values: gens.to_vec(),
            slots: (0..gens.len()).cycle().take(2 * gens.len() + 1).collect(),
            cells: FxHashMap::default(),
            cosets: group.as_table().map(|_| group.factor_group(normal, cx)).transpose()?,
            rng: Random::fixed(),
        })
    }

    fn push(&mut self, step: Step) -> usize {
        self.values.push(match step {
            Step::Product(a, b) => self.group.mul(&self.values[a], &self.values[b]),
            Step::Inverse(a) => self.group.inverse(&self.values[a]),
        });
        self.words.steps.push(step);
        self.values.len() - 1
    }

    /// The cell of the table where the coset of a line belongs; or `None` if it is N.
    fn cell(&self, line: usize, cx: &Control) -> Result<Option<(usize, usize)>> {
        let x = &self.values[line];
        match self.normal.view(x) {
            View::Indexed(..) => {
                let cosets = self.cosets.as_ref().expect("an indexed group has its cosets");
                let coset = cosets.project(x, cx)?;
                let place = cosets.group.listing(cx)?.position(&coset) as usize;
                Ok((coset != cosets.group.identity()).then_some((0, place)))
            }
            View::Polycyclic(normal, x) => {
                let least = normal.least_in_coset(x.clone());
                Ok(crate::polycyclic::depth(&least).map(|at| (at, least[at] as usize)))
            }
            View::Perm(normal, x) => {
                let least = normal.least_in_coset(x.clone(), cx)?;
                Ok(least.first_moved().map(|point| (point, least.image(point))))
            }
        }
    }

    /// Draws the first batch, or doubles their number.
    pub fn draw_more(&mut self, cx: &Control) -> Result<()> {
        let generators = self.values.len() - self.words.steps.len();
        let wanted = self.words.lines.len() + self.words.lines.len().max(FIRST_RELATORS + generators.pow(2));
        while self.words.lines.len() < wanted {
            cx.check()?;
            let target = self.rng.below(self.slots.len());
            let other = (target + 1 + self.rng.below(self.slots.len() - 1)) % self.slots.len();
            self.slots[target] = self.push(Step::Product(self.slots[target], self.slots[other]));
            self.sift(self.slots[target], cx)?;
        }
        // Each evaluation at other generators holds as many elements again.
        cx.reserve(self.values.len().saturating_mul(self.group.element_bytes()))
    }

    fn sift(&mut self, mut line: usize, cx: &Control) -> Result<()> {
        while let Some(cell) = self.cell(line, cx)? {
            let Some(&inverse) = self.cells.get(&cell) else {
                let inverse = self.push(Step::Inverse(line));
                self.cells.insert(cell, inverse);
                return Ok(());
            };
            line = self.push(Step::Product(inverse, line));
        }
        self.words.lines.push(line);
        Ok(())
    }
}
