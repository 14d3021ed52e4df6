//! The complements of a normal subgroup N, and whether the group splits over N, that is, whether there is one.
//!
//! Over a solvable N this is decided by lifting through its elementary abelian layers (Celler, Neubüser and Wright,
//! 1990). In one layer the generators are changed by unknown vectors, and each
//! relator of G/N gives linear equations for them. No presentation is needed: relators are drawn at random, any
//! complement satisfies them, and a solution is checked by its order.
//!
//! With k generators and a layer of dimension d, one step evaluates the relators k·d + 1 times.

use num_integer::Integer;
use num_traits::One;
use rustc_hash::FxHashMap;

use super::view::View;
use super::{Element, Group};
use crate::engine::linear::{Echelon, Field, Matrix};
use crate::engine::perm::{PermGroup, Section};
use crate::engine::random::Random;
use crate::engine::{Control, Result, arith, limits};

/// With one for each two generators, nearly always enough to present the factor group for this purpose. If not, as many more are drawn.
const FIRST_RELATORS: usize = 16;
/// Over many layers the classes of partial complements can multiply without end, so after so many evaluations of the
/// relators no other is tried.
const MOST_EVALUATIONS: usize = 5000;

impl Group {
    /// True is proved. False is proved if `normal` is abelian of prime exponent; and otherwise unless the search over
    /// its layers grows too long, or neither it is solvable nor the factor group a p-group.
    pub fn splits_over(&self, normal: &Group, cx: &Control) -> Result<bool> {
        let _task = cx.task("looking for a complement");
        let index = self.order() / normal.order();
        if index.gcd(normal.order()).is_one() {
            return Ok(true);
        }
        if normal.is_solvable(cx)? {
            return self.splits_over_solvable(normal, cx);
        }
        // A complement that is a p-group lies in a Sylow subgroup.
        if let [(p, _)] = arith::smooth_factors(&index, cx)?[..] {
            let sylow = self.sylow(p, cx)?;
            return sylow.splits_over(&sylow.intersection(normal, cx)?, cx);
        }
        // By the Frattini argument, the normaliser of a Sylow subgroup of N has the same factor group.
        for (p, _) in normal.primes(cx)?.into_iter().rev() {
            let normalizer = self.normalizer(&normal.sylow(p, cx)?, cx)?;
            if normalizer.order() < self.order() && normalizer.splits_over(&normalizer.intersection(normal, cx)?, cx)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// One from each class.
    pub fn complements(&self, normal: &Group, cx: &Control) -> Result<Vec<Group>> {
        let _task = cx.task("looking for complements");
        let index = self.order() / normal.order();
        if index.is_one() {
            return Ok(vec![self.trivial_subgroup()]);
        }
        let mut complements = Vec::new();
        if normal.is_solvable(cx)? {
            complements = self.complements_of_solvable(normal, cx)?;
        } else {
            for (subgroup, _) in self.subgroup_classes(cx)? {
                if subgroup.order() == &index && subgroup.intersection(normal, cx)?.is_trivial() {
                    complements.push(subgroup);
                }
            }
        }
        self.sort_subgroups(&mut complements, cx)?;
        Ok(complements)
    }

    fn complements_of_solvable(&self, normal: &Group, cx: &Control) -> Result<Vec<Group>> {
        let gens = self.few_gens(cx)?;
        let layers = layers(self, normal, cx)?;
        let mut relators = Relators::new(self, normal, &gens, cx)?;
        loop {
            relators.draw(relators.found.len().max(FIRST_RELATORS + gens.len().pow(2)), cx)?;
            let mut found: Vec<Group> = Vec::new();
            // Conjugation by an abelian subgroup of prime exponent is all in the coboundaries.
            let mut not_normal: Vec<usize> = Vec::new();
            let mut keep = |lifted: Option<Vec<Element>>, _| {
                let Some(lifted) = lifted else { return Ok(true) };
                let complement = self.subgroup(&lifted, cx)?;
                if &(complement.order() * normal.order()) != self.order() {
                    return Ok(false);
                }
                if layers.len() > 1 && !self.commute(&lifted, &normal.gens()) {
                    for &other in &not_normal {
                        if normal.subgroup_conjugator(&complement, &found[other], cx)?.is_some() {
                            return Ok(true);
                        }
                    }
                    not_normal.push(found.len());
                }
                found.push(complement);
                limits::MAPS.check_so_far(found.len()).map(|()| true)
            };
            if (Lifting { group: self, relators: &relators, evaluations: 0, cx }).lift(&gens, &layers, &mut keep)? {
                return Ok(found);
            }
        }
    }

    /// For an abelian chief factor of a permutation group: up to `most` subgroups that are its complements modulo its
    /// bottom, no two conjugate. `gens` generate the group.
    pub(super) fn complements_of_factor(
        &self,
        gens: &[Element],
        top: &PermGroup,
        bottom: &PermGroup,
        most: usize,
        cx: &Control,
    ) -> Result<Vec<PermGroup>> {
        if top.order() == self.order() {
            return Ok(vec![bottom.clone()]);
        }
        let index = top.order() / bottom.order();
        let order = self.order() / &index;
        let normal = Group::from(top.clone());
        let layer = [Layer::new(&normal, &bottom.clone().into(), arith::smooth_factors(&index, cx)?[0].0, cx)?];
        let mut relators = Relators::new(self, &normal, gens, cx)?;
        loop {
            relators.draw(relators.found.len().max(FIRST_RELATORS + gens.len().pow(2)), cx)?;
            let mut found = Vec::new();
            let mut keep = |lifted: Option<Vec<Element>>, _| {
                let Some(lifted) = lifted else { return Ok(true) };
                let gens: Vec<_> = lifted.iter().map(Element::perm).chain(bottom.gens()).cloned().collect();
                let complement = PermGroup::generated(top.degree(), &gens, Some(self.order()), cx)?;
                if complement.order() != &order {
                    return Ok(false);
                }
                found.push(complement.without_chain());
                limits::SUBGROUP_CLASSES.check_so_far(found.len()).map(|()| found.len() < most)
            };
            let mut lifting = Lifting { group: self, relators: &relators, evaluations: 0, cx };
            if lifting.lift(gens, &layer, &mut keep)? || found.len() == most {
                return Ok(found);
            }
        }
    }

    fn splits_over_solvable(&self, normal: &Group, cx: &Control) -> Result<bool> {
        let gens = self.few_gens(cx)?;
        let layers = layers(self, normal, cx)?;
        let mut relators = Relators::new(self, normal, &gens, cx)?;
        loop {
            relators.draw(relators.found.len().max(FIRST_RELATORS + gens.len().pow(2)), cx)?;
            let mut lifting = Lifting { group: self, relators: &relators, evaluations: 0, cx };
            let mut first = None;
            lifting.lift(&gens, &layers, &mut |lifted, evaluations| {
                first = lifted;
                Ok(first.is_none() && evaluations <= MOST_EVALUATIONS)
            })?;
            let Some(lifted) = first else { return Ok(false) };
            if &(self.subgroup(&lifted, cx)?.order() * normal.order()) == self.order() {
                return Ok(true);
            }
        }
    }
}

/// An elementary abelian section, as a vector space.
struct Layer {
    field: Field,
    basis: Vec<Element>,
    coordinates: Coordinates,
}

enum Coordinates {
    Sifted(Section),
    /// For each element, the number whose digits in base p are its coordinates.
    Listed(FxHashMap<u32, usize>),
}

/// From the top of a solvable normal subgroup down. Each is characteristic in it.
fn layers(group: &Group, normal: &Group, cx: &Control) -> Result<Vec<Layer>> {
    let mut layers = Vec::new();
    let mut top = normal.clone();
    while !top.is_trivial() {
        let derived = top.derived(cx)?;
        let (p, _) = arith::smooth_factors(&(top.order() / derived.order()), cx)?[0];
        let bottom = group.subgroup(&top.powers_over(&derived, &p.into()), cx)?;
        layers.push(Layer::new(&top, &bottom, p, cx)?);
        top = bottom;
    }
    Ok(layers)
}

impl Layer {
    fn new(top: &Group, bottom: &Group, p: u64, cx: &Control) -> Result<Layer> {
        let field = Field::new(p);
        match top.view(bottom) {
            View::Perm(top, bottom) => {
                let section = Section::new(bottom, top.gens(), cx)?;
                let basis = section.basis.iter().cloned().map(Element::Perm).collect();
                Ok(Layer { field, basis, coordinates: Coordinates::Sifted(section) })
            }
            View::Indexed(top, bottom) => {
                // Each new generator adds the cosets of its powers in turn.
                let mut span = bottom.members().clone();
                let coset_size = span.order();
                let basis =
                    top.gens.iter().copied().filter(|&g| span.extend(&top.table, g)).map(Element::Index).collect();
                let numbers = span.elements.iter().enumerate().map(|(at, &x)| (x, at / coset_size)).collect();
                Ok(Layer { field, basis, coordinates: Coordinates::Listed(numbers) })
            }
        }
    }

    fn vector(&self, x: &Element) -> Vec<u32> {
        match &self.coordinates {
            Coordinates::Sifted(section) => section.coordinates(x.perm().clone()),
            Coordinates::Listed(numbers) => {
                let p = self.field.p as usize;
                let quotients = std::iter::successors(Some(numbers[&x.index()]), |number| Some(number / p));
                quotients.take(self.basis.len()).map(|number| (number % p) as u32).collect()
            }
        }
    }

    /// Each generator times the element that its part of the vector stands for.
    fn changed(&self, group: &Group, gens: &[Element], change: &[u32]) -> Vec<Element> {
        let times = |(g, vector): (&Element, &[u32])| {
            let terms = self.basis.iter().zip(vector).filter(|(_, exponent)| **exponent > 0);
            terms.fold(g.clone(), |product, (b, &exponent)| group.mul(&product, &group.power(b, &exponent.into())))
        };
        gens.iter().zip(change.chunks(self.basis.len())).map(times).collect()
    }
}

/// One line of a straight-line program. The first lines are the generators, and have no step.
enum Step {
    Product(usize, usize),
    Inverse(usize),
}

impl Step {
    fn value(&self, group: &Group, values: &[Element]) -> Element {
        match *self {
            Step::Product(a, b) => group.mul(&values[a], &values[b]),
            Step::Inverse(a) => group.inverse(&values[a]),
        }
    }
}

/// Words in the generators that lie in N: random words, sifted modulo N through a table of Sims's that they fill.
struct Relators<'a> {
    group: &'a Group,
    normal: &'a Group,
    steps: Vec<Step>,
    values: Vec<Element>,
    /// The lines that product replacement works on.
    slots: Vec<usize>,
    /// For each cell that is taken, the line of its entry's inverse.
    cells: FxHashMap<(usize, usize), usize>,
    /// In an indexed group, the number of each element's coset.
    cosets: Option<super::FactorGroup>,
    found: Vec<usize>,
    rng: Random,
}

impl<'a> Relators<'a> {
    fn new(group: &'a Group, normal: &'a Group, gens: &[Element], cx: &Control) -> Result<Relators<'a>> {
        Ok(Relators {
            group,
            normal,
            steps: Vec::new(),
            values: gens.to_vec(),
            slots: (0..gens.len()).cycle().take(2 * gens.len() + 1).collect(),
            cells: FxHashMap::default(),
            cosets: group.as_table().map(|_| group.factor_group(normal, cx)).transpose()?,
            found: Vec::new(),
            rng: Random::fixed(),
        })
    }

    fn push(&mut self, step: Step) -> usize {
        self.values.push(step.value(self.group, &self.values));
        self.steps.push(step);
        self.values.len() - 1
    }

    /// Where the coset of a line belongs in the table; or `None` if it is N.
    fn cell(&self, line: usize, cx: &Control) -> Result<Option<(usize, usize)>> {
        let x = &self.values[line];
        match self.normal.view(x) {
            View::Indexed(..) => {
                let cosets = self.cosets.as_ref().expect("an indexed group has its cosets");
                let coset = cosets.project(x, cx)?;
                let place = cosets.group.listing(cx)?.position(&coset) as usize;
                Ok((coset != cosets.group.identity()).then_some((0, place)))
            }
            View::Perm(normal, x) => {
                let least = normal.least_in_coset(x.clone(), cx)?;
                Ok(least.first_moved().map(|point| (point, least.image(point))))
            }
        }
    }

    fn draw(&mut self, count: usize, cx: &Control) -> Result<()> {
        let wanted = self.found.len() + count;
        while self.found.len() < wanted {
            cx.check()?;
            let target = self.rng.below(self.slots.len());
            let other = (target + 1 + self.rng.below(self.slots.len() - 1)) % self.slots.len();
            self.slots[target] = self.push(Step::Product(self.slots[target], self.slots[other]));
            self.sift(self.slots[target], cx)?;
        }
        Ok(())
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
        self.found.push(line);
        Ok(())
    }

    /// The relators at other generators, as one long vector of the layer's.
    fn at(&self, gens: Vec<Element>, layer: &Layer, cx: &Control) -> Result<Vec<u32>> {
        cx.reserve(self.values.len().saturating_mul(self.group.element_bytes()))?;
        let mut values = gens;
        for step in &self.steps {
            values.push(step.value(self.group, &values));
        }
        Ok(self.found.iter().flat_map(|&line| layer.vector(&values[line])).collect())
    }
}

type Visit<'a> = &'a mut dyn FnMut(Option<Vec<Element>>, usize) -> Result<bool>;

struct Lifting<'a> {
    group: &'a Group,
    relators: &'a Relators<'a>,
    evaluations: usize,
    cx: &'a Control,
}

impl Lifting<'_> {
    /// Finds generators at which every relator is the identity, from some at which they lie in the first of the layers.
    /// `visit` gets each, or `None` at a dead end, and the evaluations so far. False if it has said to stop.
    fn lift(&mut self, gens: &[Element], layers: &[Layer], visit: Visit) -> Result<bool> {
        let Some((layer, below)) = layers.split_first() else { return visit(Some(gens.to_vec()), self.evaluations) };
        let Some((mut change, cocycles)) = self.solutions(gens, layer)? else { return visit(None, self.evaluations) };
        let directions = self.modulo_coboundaries(gens, layer, cocycles);
        // An odometer: p steps in one direction come back to the start, and carry into the next.
        let mut digits = vec![0; directions.len()];
        loop {
            self.cx.check()?;
            if !self.lift(&layer.changed(self.group, gens, &change), below, visit)? {
                return Ok(false);
            }
            let has_next = digits.iter_mut().zip(&directions).any(|(digit, direction)| {
                layer.field.add_multiple(&mut change, 1, direction);
                *digit = layer.field.add(*digit, 1);
                *digit != 0
            });
            if !has_next {
                return Ok(true);
            }
        }
    }

    /// One change of the generators that takes the relators out of the layer, and a basis of the differences between
    /// such changes, which are the cocycles.
    fn solutions(&mut self, gens: &[Element], layer: &Layer) -> Result<Option<(Vec<u32>, Matrix)>> {
        let field = layer.field;
        let unknowns = gens.len() * layer.basis.len();
        self.evaluations += unknowns + 1;
        let mut rows = vec![self.relators.at(gens.to_vec(), layer, self.cx)?];
        for unknown in 0..unknowns {
            let change = crate::engine::linear::unit(unknowns, unknown);
            let mut row = self.relators.at(layer.changed(self.group, gens, &change), layer, self.cx)?;
            field.add_multiple(&mut row, field.neg(1), &rows[0]);
            rows.push(row);
        }
        // The nullspace comes in echelon form, so at most one of its vectors takes the constant row, and that once.
        let (solving, homogeneous): (Matrix, Matrix) = field.nullspace(&rows).into_iter().partition(|v| v[0] != 0);
        let cocycles = homogeneous.iter().map(|vector| vector[1..].to_vec()).collect();
        Ok(solving.first().map(|vector| (vector[1..].to_vec(), cocycles)))
    }

    /// Conjugating by the layer changes nothing that matters.
    fn modulo_coboundaries(&self, gens: &[Element], layer: &Layer, cocycles: Matrix) -> Matrix {
        let group = self.group;
        let coboundary = |b: &Element| {
            gens.iter().flat_map(|g| layer.vector(&group.commutator(&group.inverse(g), b))).collect::<Vec<_>>()
        };
        let mut span = Echelon::of(layer.field, layer.basis.iter().map(coboundary));
        cocycles.into_iter().filter(|cocycle| span.insert(cocycle.clone())).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::library::small;
    use crate::engine::perm::Giant;

    fn count_in_lattice(group: &Group, normal: &Group, cx: &Control) -> usize {
        let is_complement = |subgroup: &Group| {
            &(subgroup.order() * normal.order()) == group.order()
                && subgroup.intersection(normal, cx).unwrap().is_trivial()
        };
        group.subgroup_classes(cx).unwrap().iter().filter(|(subgroup, _)| is_complement(subgroup)).count()
    }

    #[test]
    fn the_lattice_has_a_complement_just_where_one_is_lifted() {
        let cx = Control::default();
        let mut verdicts = [0, 0];
        let symmetric = Giant::on_all(6, false).group().into();
        for group in [16, 24, 27, 36, 48, 54, 120].into_iter().flat_map(small::of_order).cloned().chain([symmetric]) {
            let indexed = Group::from(group.listing(&cx).unwrap().table.clone());
            for group in [&group, &indexed] {
                for normal in group.normal_subgroups(&cx).unwrap() {
                    let splits = group.splits_over(normal, &cx).unwrap();
                    let count = count_in_lattice(group, normal, &cx);
                    assert_eq!((splits, group.complements(normal, &cx).unwrap().len()), (count > 0, count));
                    verdicts[usize::from(splits)] += 1;
                }
            }
        }
        assert!(verdicts.iter().all(|&count| count > 500), "{verdicts:?}");
    }
}
