//! Finite quotients of a presented group: its maps to a given group, and its largest p-quotients.

use super::relators::{Letter, Presentation, exponent_sums, root};
use super::tietze::Growth;
use crate::group::{Element, Group};
use crate::polycyclic::{Cover, Exponents, PcPresentation};
use crate::table::Indexed;
use algebra::control::deeper;
use algebra::linear::Echelon;
use algebra::ring::{Ring, unit};
use algebra::{Control, Result, limits};

/// The value of a word, where the generators are these elements.
pub fn value_in(group: &Group, word: &[Letter], images: &[Element]) -> Element {
    word.chunk_by(|a, b| a == b).fold(group.identity(), |product, run| {
        let exponent = if run[0].is_multiple_of(2) { run.len() as i64 } else { -(run.len() as i64) };
        group.mul(&product, &group.power(&images[run[0] as usize / 2], &exponent.into()))
    })
}

/// A search over the images of the generators, in turn.
struct Images<'a> {
    table: &'a Indexed,
    /// For each generator, the elements that its own powers allow.
    candidates: Vec<Vec<u32>>,
    /// For each, the other relators in which it is the last, as their roots and exponents.
    relators: Vec<Vec<(&'a [Letter], u64)>>,
    /// By letter.
    images: Vec<u32>,
    found: Vec<Vec<u32>>,
    cx: &'a Control,
}

impl Images<'_> {
    fn value(&self, word: &[Letter]) -> u32 {
        word.iter().fold(self.table.identity, |x, &letter| self.table.mul(x, self.images[letter as usize]))
    }

    fn try_image(&mut self, x: u32) -> Result<()> {
        let k = self.images.len() / 2;
        self.images.extend([x, self.table.inverse(x)]);
        if self.relators[k]
            .iter()
            .all(|&(word, times)| self.table.power(self.value(word), times) == self.table.identity)
        {
            if k + 1 == self.candidates.len() {
                self.found.push(self.images.iter().copied().step_by(2).collect());
                limits::MAPS.check_so_far(self.found.len())?;
            } else {
                self.cx.check()?;
                deeper(|| {
                    (0..self.candidates[k + 1].len()).try_for_each(|at| self.try_image(self.candidates[k + 1][at]))
                })?;
            }
        }
        self.images.truncate(2 * k);
        Ok(())
    }

    /// The first generator is tried once in each class, and the rest follow by conjugation.
    fn all(mut self) -> Result<Vec<Vec<u32>>> {
        let Some(firsts) = self.candidates.first().cloned() else { return Ok(vec![Vec::new()]) };
        let (table, mut is_met) = (self.table, vec![false; self.table.order]);
        for x in firsts {
            if std::mem::replace(&mut is_met[x as usize], true) {
                continue;
            }
            let start = self.found.len();
            self.try_image(x)?;
            let end = self.found.len();
            let mut class = vec![(x, table.identity)];
            while let Some((y, carrier)) = class.pop() {
                for &g in table
                    .gens
                    .iter()
                    .filter(|&&g| !std::mem::replace(&mut is_met[table.conjugate(y, g) as usize], true))
                {
                    let carrier = table.mul(g, carrier);
                    class.push((table.conjugate(y, g), carrier));
                    limits::MAPS.check_so_far(self.found.len() + end - start)?;
                    for at in start..end {
                        self.found.push(self.found[at].iter().map(|&image| table.conjugate(image, carrier)).collect());
                    }
                }
                self.cx.check()?;
            }
        }
        self.found.sort_unstable();
        Ok(self.found)
    }
}

impl Presentation {
    /// The images of the generators under each homomorphism. The target is listed.
    pub fn homomorphisms(&self, target: &Group, cx: &Control) -> Result<Vec<Vec<Element>>> {
        let _task = cx.task("searching for homomorphisms");
        let (listing, simple) = (target.listing(cx)?, self.simplified(Growth::Some, cx)?);
        let (table, count) = (&listing.table, simple.kept.len());
        let mut candidates = vec![Vec::from_iter(table.elements()); count];
        let mut relators = vec![Vec::new(); count];
        for word in &simple.presentation.relators {
            let (root, times) = (root(word), (word.len() / root(word).len()) as u64);
            match root {
                [letter] => candidates[*letter as usize / 2].retain(|&x| table.power(x, times) == table.identity),
                _ => relators[*root.iter().max().expect("it is not empty") as usize / 2].push((root, times)),
            }
        }
        let found = Images { table, candidates, relators, images: Vec::new(), found: Vec::new(), cx }.all()?;
        let of_all = |images: &Vec<u32>| {
            cx.reserve(0)?;
            let image = |&letter: &Letter| {
                if letter.is_multiple_of(2) {
                    images[letter as usize / 2]
                } else {
                    table.inverse(images[letter as usize / 2])
                }
            };
            let value = |word: &Vec<Letter>| word.iter().map(image).fold(table.identity, |x, y| table.mul(x, y));
            Ok(simple.images.iter().map(|word| listing.element(value(word))).collect())
        };
        found.iter().map(of_all).collect()
    }

    /// The largest quotient of this exponent-p class or less (Holt, Eick and O'Brien, section 9.4).
    ///
    /// Each class comes from the p-covering group of the last. The relators have their values in its multiplicator, and are
    /// factored out. The generators that the others make needless may each be changed there, by an unknown that is solved for.
    pub fn p_quotient(&self, p: u32, class: usize, cx: &Control) -> Result<PcPresentation> {
        let task = cx.task("finding a p-quotient");
        let simple = self.simplified(Growth::None, cx)?.presentation;
        let (field, count) = (Ring::modulo(p as usize), simple.generators);
        let sums = Vec::from_iter(simple.relators.iter().map(|word| {
            let mut row = vec![0; count];
            exponent_sums(word).into_iter().for_each(|(k, sum)| row[k as usize] = sum.rem_euclid(p.into()) as u32);
            row
        }));
        let first = Echelon::of(&field, sums.clone());
        let needless = first.pivots.clone();
        let mut images = Vec::from_iter((0..count).map(|k| modulo(&first, unit(count, k))));
        let mut weights = vec![1; if class == 0 { 0 } else { count - needless.len() }];
        let rank = limits::PC_GENERATORS.check(weights.len())?;
        let mut pc = PcPresentation::new(vec![p; rank], |_| vec![0; rank], |j, _| unit(rank, j), cx)?;
        for weight in (2..=class).take_while(|_| rank > 0) {
            let (n, cover) = (pc.len(), Cover::new(&pc, &weights, cx)?.pc);
            images.iter_mut().for_each(|image| image.resize(cover.len(), 0));
            let letters = Vec::from_iter(images.iter().flat_map(|x| [x.clone(), cover.inverse(x)]));
            // The unknowns come first, so that each is a pivot.
            let mut equations = Echelon::new(&field);
            for (word, sums) in simple.relators.iter().zip(&sums) {
                cx.check()?;
                let mut value = cover.identity();
                root(word).iter().for_each(|&letter| cover.multiply(&mut value, &letters[letter as usize]));
                let value = cover.power(&value, (word.len() / root(word).len()) as u64);
                equations.insert(needless.iter().map(|&k| sums[k]).chain(value[n..].iter().copied()).collect());
            }
            let width = needless.len() + cover.len() - n;
            let length = limits::PC_GENERATORS.check(n + width - equations.rank())?;
            if length == n {
                break;
            }
            let image =
                |x: Exponents| [&x[..n], &modulo(&equations, [&vec![0; needless.len()], &x[n..]].concat())].concat();
            let power = |i| if i < n { image(cover.power_of(i)) } else { vec![0; length] };
            let transform = |j, i| if j < n { image(cover.transform_of(j, i)) } else { unit(length, j) };
            pc = PcPresentation::new(vec![p; length], power, transform, cx)?;
            images.iter_mut().for_each(|image| image.resize(length, 0));
            for (unknown, &k) in needless.iter().enumerate() {
                images[k][n..].copy_from_slice(&modulo(&equations, unit(width, unknown)));
            }
            weights.resize(length, weight);
            task.advance(1);
        }
        Ok(pc)
    }
}

/// A vector modulo a subspace, by its entries that are at no pivot.
fn modulo(subspace: &Echelon, mut vector: Vec<u32>) -> Vec<u32> {
    subspace.reduce(&mut vector);
    let mut is_pivot = vec![false; vector.len()];
    subspace.pivots.iter().for_each(|&pivot| is_pivot[pivot] = true);
    vector.into_iter().zip(is_pivot).filter(|&(_, is_pivot)| !is_pivot).map(|(entry, _)| entry).collect()
}
