//! A presentation of a finite group, up a chain of subgroups (Cannon, 1973; Holt, Eick and O'Brien, section 6.1). A level's
//! orbit is its cosets of the level below. Each level needs a generator of its own, so the levels are made few and wide.
//!
//! An edge of a level's orbit is *settled* once the relators so far show that its Schreier generator lies in the group
//! of the level below. The edges of the tree are; and so is the one edge of a relator's loop whose others all are. When
//! no more follow, the nearest edge that is left gives a new relator.

use super::relators::{Letter, Presentation, cyclically_reduced, inverse, inverted, root};
use super::tietze::Growth;
use crate::group::{Element, Group, Subset};
use crate::orbit::{Hashed, Orbit};
use crate::perm::{Perm, PermGroup};
use crate::polycyclic::PcPresentation;
use crate::strategy::Relators;
use algebra::arrange::Arrange;
use algebra::random::Random;
use algebra::{Control, Result, limits};

/// A new generator is the best among so many.
const CANDIDATES: usize = 30;
/// A level has at most so many cosets, unless one step of the stabiliser chain has more. Whoever reads the presentation
/// must enumerate them.
const WIDEST_LEVEL: usize = 5000;
/// It may have so many if the whole group then needs no more.
const WIDEST_ONLY_LEVEL: usize = 50_000;

struct Level {
    /// Its letters are the first so many.
    letters: usize,
    below: Group,
    /// Each left coset is held as its first element.
    orbit: Orbit<Hashed<Element>>,
}

impl Level {
    fn word_to(&self, point: usize) -> Vec<Letter> {
        self.orbit.word_to(point).map(|letter| letter as Letter).collect()
    }
}

pub(crate) fn first_of_coset(x: &Element, subgroup: &Group, cx: &Control) -> Result<Element> {
    if subgroup.is_trivial() {
        Ok(x.clone())
    } else {
        Ok(Subset::coset(x, subgroup, cx)?.representative().into_owned())
    }
}

struct Builder {
    /// The subgroup that has been presented so far.
    reached: Group,
    /// The elements, by letter: each generator, and then its inverse.
    elements: Vec<Element>,
    /// The levels, from the bottom up.
    levels: Vec<Level>,
    relators: Vec<Vec<Letter>>,
}

impl Presentation {
    /// It has few generators.
    pub fn of_group(group: &Group, cx: &Control) -> Result<Presentation> {
        let (presentation, _) = Presentation::by_any_method(group, true, cx)?;
        let is_long = group.as_polycyclic().is_some() && presentation.generators > 2;
        Ok(if is_long { presentation.simplified(Growth::Some, cx)?.presentation } else { presentation })
    }

    /// A presentation, and the element that each generator stands for.
    pub fn with_elements(group: &Group, cx: &Control) -> Result<(Presentation, Vec<Element>)> {
        Presentation::by_any_method(group, false, cx)
    }

    /// With `is_abstract` the elements may be left out.
    fn by_any_method(group: &Group, is_abstract: bool, cx: &Control) -> Result<(Presentation, Vec<Element>)> {
        let _task = cx.task("finding relators");
        Relators::plan(group.profile()).run(cx, |method| match (method, group.as_perm()) {
            (Relators::Abelian, _) if is_abstract && group.is_abelian() => {
                Ok(Some((Presentation::of_abelian(group, cx)?, Vec::new())))
            }
            (Relators::Chain, Some(own)) => {
                if own.chain(cx)?.levels.len() <= 2 {
                    let narrow = Builder::new(group).by_stabilizers(own, cx)?.finished();
                    if narrow.0.generators <= 2 {
                        return Ok(Some(narrow));
                    }
                }
                Ok(Some(Builder::new(group).by_wide_levels(own, cx)?.finished()))
            }
            (Relators::Polycyclic, _) if group.as_polycyclic().is_some() => {
                let gens = group.model(cx)?.group.sequence().cloned().map(Element::Exponents).collect();
                Ok(Some((Presentation::of_polycyclic(group, cx)?, gens)))
            }
            (Relators::Abelian | Relators::Chain | Relators::Polycyclic, _) => Ok(None),
            (Relators::Listing, _) => {
                let (listing, gens) = (group.listing(cx)?, group.few_gens(cx)?);
                let table = Group::from(listing.table.clone());
                let mut builder = Builder::new(&table);
                builder.add_level(listing.positions(&gens).into_iter().map(Element::Index).collect(), table, cx)?;
                Ok(Some((builder.finished().0, gens)))
            }
        })
    }

    fn of_polycyclic(group: &Group, cx: &Control) -> Result<Presentation> {
        let own = group.model(cx)?.presented(cx)?;
        Ok(Presentation::new(own.pc().len(), own.pc().relators(cx)?))
    }

    /// By its prime powers if those are few, and otherwise by its invariant factors, where those can be spelled.
    fn of_abelian(group: &Group, cx: &Control) -> Result<Presentation> {
        let mut orders = group.abelian_invariants(cx)?;
        let spelled = |order: &num_bigint::BigUint| limits::WORD_LENGTH.check_big(order).ok().map(|order| order as u64);
        if let Some(fewer) = group.invariant_factors(cx)?.iter().map(spelled).collect::<Option<Vec<_>>>()
            && orders.len() > fewer.len().max(2)
        {
            orders = fewer;
        }
        let mut relators = Vec::new();
        for (a, &order) in (0..).step_by(2).zip(&orders) {
            relators.push(vec![a; limits::WORD_LENGTH.check_big(&order.into())?]);
            relators.extend((0..a).step_by(2).map(|b| vec![b, a, inverse(b), inverse(a)]));
        }
        Ok(Presentation::new(orders.len(), relators))
    }
}

impl PcPresentation {
    /// For each generator in turn: its power, and then the transform of each later one by it, each over the word that it equals.
    pub(crate) fn relators(&self, cx: &Control) -> Result<Vec<Vec<Letter>>> {
        let back = |x: Vec<u32>| {
            let letters =
                (0..self.len()).rev().flat_map(|at| std::iter::repeat_n(inverse(2 * at as Letter), x[at] as usize));
            Vec::from_iter(letters)
        };
        limits::WORD_LENGTH.check_big(&self.primes().iter().sum())?;
        let mut relators = Vec::new();
        for (i, a) in (0..self.len()).map(|i| (i, 2 * i as Letter)) {
            cx.check()?;
            relators.push([vec![a; self.primes()[i] as usize], back(self.power_of(i))].concat());
            let transform = |j: usize| [vec![inverse(a), 2 * j as Letter, a], back(self.transform_of(j, i))].concat();
            relators.extend((i + 1..self.len()).map(transform));
        }
        Ok(relators)
    }
}

impl Builder {
    fn new(group: &Group) -> Builder {
        Builder { reached: group.trivial_subgroup(), elements: Vec::new(), levels: Vec::new(), relators: Vec::new() }
    }

    fn finished(self) -> (Presentation, Vec<Element>) {
        (Presentation::new(self.elements.len() / 2, self.relators), self.elements.into_iter().step_by(2).collect())
    }

    /// A level for each of the stabiliser chain's, with generators of small order.
    fn by_stabilizers(mut self, group: &PermGroup, cx: &Control) -> Result<Builder> {
        let chain = group.chain(cx)?;
        let mut rng = Random::fixed();
        for (at, level) in chain.levels.iter().enumerate().rev() {
            let stabilizer = chain.tail(at);
            let mut gens: Vec<Perm> = Vec::new();
            loop {
                let all = Vec::from_iter(self.elements.iter().map(Element::perm).chain(&gens));
                let reached = Orbit::of(level.point, all.len(), |k, &point| Ok(all[k].image(point)), cx)?.points;
                if reached.len() == level.orbit.len() {
                    break;
                }
                let randoms = (0..CANDIDATES).map(|_| stabilizer.random(&mut rng));
                let with_involutions =
                    randoms.flat_map(|g| [g.power(&(g.order() / 2u32)), g]).chain(level.gens.iter().cloned());
                let leaving =
                    with_involutions.filter(|g| reached.iter().any(|&point| !reached.contains(&g.image(point))));
                gens.extend(leaving.min_by_key(Perm::order));
            }
            self.add_level(
                gens.into_iter().map(Element::Perm).collect(),
                PermGroup::from_chain(stabilizer).into(),
                cx,
            )?;
        }
        Ok(self)
    }

    /// The first level is cyclic, of high order. Each other goes as far up the stabiliser chain as its width allows.
    fn by_wide_levels(mut self, group: &PermGroup, cx: &Control) -> Result<Builder> {
        let (chain, mut rng) = (group.chain(cx)?, Random::fixed());
        let stabilizers = Vec::from_iter((0..chain.levels.len()).map(|at| PermGroup::from_chain(chain.tail(at))));
        for (at, top) in stabilizers.iter().enumerate() {
            let randoms = (0..CANDIDATES).map(|_| top.random(&mut rng, cx)).collect::<Result<Vec<_>>>()?;
            let first = randoms.into_iter().max_by_key(Perm::order).expect("there are candidates");
            let widest = if at == 0 { WIDEST_ONLY_LEVEL } else { WIDEST_LEVEL };
            if top.order() / first.order() <= widest.into() || at + 1 == stabilizers.len() {
                let cyclic = top.subgroup(std::slice::from_ref(&first), cx)?;
                self.add_level(vec![Element::Perm(first)], cyclic.into(), cx)?;
                self.climb_to(top, &mut rng, cx)?;
                break;
            }
        }
        while let Some(next) = stabilizers.iter().rfind(|top| top.order() > self.reached.order()) {
            let fits = |top: &&PermGroup| top.order() / self.reached.order() <= WIDEST_LEVEL.into();
            let top = stabilizers.iter().take_while(|top| top.order() >= next.order()).find(fits).unwrap_or(next);
            self.climb_to(top, &mut rng, cx)?;
        }
        Ok(self)
    }

    /// Each generator is the one that adds the most, and of those the one of least order.
    fn climb_to(&mut self, top: &PermGroup, rng: &mut Random, cx: &Control) -> Result<()> {
        let mut all = Vec::from_iter(self.elements.iter().step_by(2).map(|g| g.perm().clone()));
        let (known, mut order) = (all.len(), self.reached.order().clone());
        while order < *top.order() {
            let randoms = (0..CANDIDATES).map(|_| top.random(rng, cx)).collect::<Result<Vec<_>>>()?;
            let mut candidates = Vec::from_iter(randoms.into_iter().flat_map(|g| [g.power(&(g.order() / 2u32)), g]));
            candidates.arrange_by_key(Perm::order);
            let mut best = None;
            for g in candidates {
                let reached = top.subgroup(&[&all[..], std::slice::from_ref(&g)].concat(), cx)?.order().clone();
                if reached > order {
                    (order, best) = (reached, Some(g));
                }
                if order == *top.order() {
                    break;
                }
            }
            all.extend(best);
        }
        if all.len() == known {
            return Ok(());
        }
        self.add_level(all.drain(known..).map(Element::Perm).collect(), top.clone().into(), cx)
    }

    /// With those so far, `gens` must generate `top`.
    fn add_level(&mut self, gens: Vec<Element>, top: Group, cx: &Control) -> Result<()> {
        let below = self.elements.len();
        for g in gens {
            let order = limits::WORD_LENGTH.check_big(&top.order_of(&g))?;
            self.relators.push(vec![self.elements.len() as Letter; order]);
            self.elements.extend([g.clone(), top.inverse(&g)]);
        }
        let letters = self.elements.len();
        let subgroup = std::mem::replace(&mut self.reached, top.clone());
        let image = |k: usize, x: &Element| first_of_coset(&top.mul(&self.elements[k], x), &subgroup, cx);
        let level = Level { letters, orbit: Orbit::of(top.identity(), letters, image, cx)?, below: subgroup };
        let mut edges = Edges { is_settled: vec![false; level.orbit.len() * letters], level: &level, open: Vec::new() };
        (0..below).for_each(|letter| edges.settle(0, letter));
        for edge in (0..level.orbit.len()).filter_map(|point| level.orbit.edge_to(point)) {
            edges.settle(edge.from as usize, edge.generator as usize);
        }
        self.relators.iter().for_each(|relator| edges.add(relator));
        edges.deduce(cx)?;
        for (point, letter) in (0..level.orbit.len()).flat_map(|point| (0..letters).map(move |letter| (point, letter)))
        {
            if !edges.is_settled[point * letters + letter] {
                let back = inverted(&level.word_to(level.orbit.image(letter, point)));
                let schreier = [back, vec![letter as Letter], level.word_to(point)].concat();
                let relator = cyclically_reduced(self.sifted(schreier, cx)?);
                edges.settle(point, letter);
                edges.add(&relator);
                edges.deduce(cx)?;
                self.relators.push(relator);
            }
        }
        self.levels.push(level);
        Ok(())
    }

    /// A word for an element of the levels so far, divided by its word in their letters.
    fn sifted(&self, mut word: Vec<Letter>, cx: &Control) -> Result<Vec<Letter>> {
        let group = &self.reached;
        for level in self.levels.iter().rev() {
            let value = word.iter().fold(group.identity(), |x, &letter| group.mul(&x, &self.elements[letter as usize]));
            let place = level.orbit.points.get_index_of(&first_of_coset(&value, &level.below, cx)?);
            word.splice(0..0, inverted(&level.word_to(place.expect("the word is in the level's group"))));
        }
        Ok(word)
    }
}

struct Edges<'a> {
    level: &'a Level,
    /// Whether each edge is settled, by point and letter.
    is_settled: Vec<bool>,
    /// Each relator, with one point of each of its loops that has edges still to settle.
    open: Vec<(Vec<Letter>, Vec<usize>)>,
}

impl Edges<'_> {
    fn settle(&mut self, point: usize, letter: usize) {
        let letters = self.level.letters;
        self.is_settled[point * letters + letter] = true;
        self.is_settled[self.level.orbit.image(letter, point) * letters + (letter ^ 1)] = true;
    }

    /// A power has the same loop from each point that its root leads to.
    fn add(&mut self, relator: &[Letter]) {
        let orbit = &self.level.orbit;
        let root = root(relator);
        let along = |_: &(), point| root.iter().rev().fold(point, |point, &letter| orbit.image(letter as usize, point));
        let starts = crate::perm::Partition::orbits(orbit.len(), &[()], along).representatives().collect();
        self.open.push((relator.to_vec(), starts));
    }

    /// The edges of a loop that are not settled, up to two.
    fn gaps(&self, relator: &[Letter], start: usize) -> Vec<(usize, usize)> {
        let step = |point: &mut usize, &letter: &Letter| {
            Some((std::mem::replace(point, self.level.orbit.image(letter as usize, *point)), letter as usize))
        };
        let edges = relator.iter().rev().scan(start, step);
        edges.filter(|(point, letter)| !self.is_settled[point * self.level.letters + letter]).take(2).collect()
    }

    fn deduce(&mut self, cx: &Control) -> Result<()> {
        let mut open = std::mem::take(&mut self.open);
        let mut has_changed = true;
        while std::mem::take(&mut has_changed) {
            for (relator, starts) in &mut open {
                cx.check()?;
                starts.retain(|&start| {
                    let gaps = self.gaps(relator, start);
                    if let [(point, letter)] = gaps[..] {
                        self.settle(point, letter);
                        has_changed = true;
                    }
                    gaps.len() > 1
                });
            }
        }
        self.open = open;
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::perm::test_groups::{symmetric, wreath};
    use crate::presentation::Outcome;
    use crate::test_groups;

    #[test]
    fn enumerating_gives_the_group_again() {
        let cx = Control::default();
        let large = [symmetric(7), wreath(&symmetric(3), &symmetric(4))].map(Group::from);
        for group in [1, 16, 24, 60, 81].into_iter().flat_map(test_groups::of_order).cloned().chain(large) {
            let presentation = Presentation::of_group(&group, &cx).unwrap();
            assert!(presentation.generators <= group.few_gens(&cx).unwrap().len().max(2));
            let Some(Outcome::Finite { group: found, .. }) = presentation.group(&cx).unwrap() else {
                panic!("a group of order {} is not presented", group.order());
            };
            assert!(group.is_isomorphic(&Group::from(*found), &cx).unwrap());
        }
    }
}
