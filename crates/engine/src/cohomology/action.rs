//! An extension as permutations.
//!
//! Let a subgroup H fix a linear form on the module. The extension then acts on pairs of a coset and a value of the form, if its
//! class splits over H. Each edge of the coset graph adds a *label* to the value, and the labels round a loop must add up to its
//! tail. So one system of linear equations both tells whether H will do, and gives the action.

use super::cosets::CosetGraph;
use super::quotient::Quotient;
use crate::group::{Element, Group};
use crate::perm::{Perm, PermGroup};
use crate::presentation::{Letter, Presentation};
use algebra::arith::wide_mul_mod;
use algebra::arrange::Arrange;
use algebra::{Control, Result, limits};

/// After so many subgroups have failed, the search only goes down.
const MOST_FAILURES: usize = 100;

/// A group with a presentation, on some of its elements.
pub struct Presented {
    pub group: Group,
    pub gens: Vec<Element>,
    pub relators: Vec<Vec<Letter>>,
}

/// The action on the pairs, where a coset's come together.
pub struct Pairs {
    pub graph: CosetGraph,
    pub modulus: u64,
    labels: Vec<u64>,
}

/// A constant, and then the coefficients of some parameters. Those that are left out are 0.
type Affine = Vec<u64>;

/// The labels so far. Those of the tree are 0. A loop that lacks just one gives it, and when none does a parameter is taken.
struct Labels<'a> {
    graph: &'a CosetGraph,
    relators: &'a [Vec<Letter>],
    /// Loops are numbered by their coset, and then by their relator.
    tails: &'a [u64],
    modulus: u64,
    known: Vec<Option<Affine>>,
}

impl Labels<'_> {
    fn steps(&self, number: usize) -> impl Iterator<Item = (usize, bool)> {
        self.graph.steps(&self.relators[number % self.relators.len()], number / self.relators.len())
    }

    /// The sum of the labels that are known round a loop, less its tail.
    fn error(&self, number: usize) -> Affine {
        let mut sum = vec![(self.modulus - self.tails[number]) % self.modulus];
        for (label, is_backward) in
            self.steps(number).filter_map(|(edge, is_backward)| Some((self.known[edge].as_ref()?, is_backward)))
        {
            sum.resize(sum.len().max(label.len()), 0);
            for (own, &c) in sum.iter_mut().zip(label) {
                *own = (*own + if is_backward { self.modulus - c } else { c }) % self.modulus;
            }
        }
        sum
    }

    /// Gives every edge its label, and counts the parameters.
    fn fill(&mut self, cx: &Control) -> Result<usize> {
        cx.reserve(
            (self.graph.orbit.len() * size_of::<u32>()).saturating_mul(self.relators.iter().map(Vec::len).sum()),
        )?;
        let (mut gaps, mut loops) = (vec![0; self.tails.len()], vec![Vec::new(); self.known.len()]);
        for (number, count) in gaps.iter_mut().enumerate() {
            cx.check()?;
            for (edge, _) in self.steps(number).filter(|&(edge, _)| self.known[edge].is_none()) {
                loops[edge].push(number as u32);
                *count += 1;
            }
        }
        let mut ready = std::collections::VecDeque::from_iter((0..gaps.len()).filter(|&number| gaps[number] == 1));
        let (mut parameters, mut first_unknown) = (0, 0);
        loop {
            cx.reserve(0)?;
            let (edge, label) = if let Some(number) = ready.pop_front() {
                let Some((edge, is_backward)) = self.steps(number).find(|&(edge, _)| self.known[edge].is_none()) else {
                    continue;
                };
                let sign = if is_backward { 1 } else { self.modulus - 1 };
                (edge, self.error(number).into_iter().map(|c| c * sign % self.modulus).collect())
            } else {
                let Some(edge) = (first_unknown..self.known.len()).find(|&edge| self.known[edge].is_none()) else {
                    return Ok(parameters);
                };
                (parameters, first_unknown) = (parameters + 1, edge);
                (edge, [vec![0; parameters], vec![1]].concat())
            };
            self.known[edge] = Some(label);
            for number in loops[edge].iter().map(|&number| number as usize) {
                gaps[number] -= 1;
                ready.extend((gaps[number] == 1).then_some(number));
            }
        }
    }

    fn solved(mut self, cx: &Control) -> Result<Option<Vec<u64>>> {
        let mut equations = Quotient::free(1 + self.fill(cx)?, self.modulus);
        for number in 0..self.tails.len() {
            cx.check()?;
            equations.add_relation(self.error(number).into_iter().enumerate());
        }
        let Some(values) = equations.solution() else { return Ok(None) };
        let value = |label: &Affine| {
            label.iter().zip(&values).map(|(&c, &x)| wide_mul_mod(c, x, self.modulus)).sum::<u64>() % self.modulus
        };
        Ok(Some(self.known.iter().flatten().map(value).collect()))
    }
}

impl Pairs {
    pub fn degree(&self) -> usize {
        self.graph.orbit.len() * self.modulus as usize
    }

    /// It moves each coset so, and adds so much to the value there.
    pub fn permutation(&self, image: impl Fn(usize) -> (usize, u64)) -> Perm {
        let size = self.modulus as usize;
        Perm::from_fn(self.degree(), |point| {
            let (coset, label) = image(point / size);
            coset * size + (point % size + label as usize) % size
        })
    }

    fn generator(&self, k: usize) -> Perm {
        self.permutation(|coset| (self.graph.orbit.image(k, coset), self.labels[coset * self.graph.generators + k]))
    }
}

impl Presented {
    pub fn new(group: &Group, cx: &Control) -> Result<Presented> {
        let (Presentation { relators, .. }, gens) = Presentation::with_elements(group, cx)?;
        Ok(Presented { group: group.clone(), gens, relators })
    }

    /// An action on the cosets of a large subgroup of `top`, found from the largest down. `tails` gives those of a graph's loops.
    /// The trivial subgroup will always do.
    pub fn pairs(
        &self,
        top: &Group,
        modulus: u64,
        tails: &dyn Fn(&CosetGraph) -> Vec<u64>,
        cx: &Control,
    ) -> Result<Pairs> {
        let task = cx.task("finding an action of an extension");
        let (mut waiting, mut failed) = (vec![top.clone()], Vec::<Group>::new());
        'subgroups: loop {
            let subgroup = waiting.pop().expect("the search ends at the trivial subgroup");
            for other in failed.iter().filter(|other| other.order() == subgroup.order() && !waiting.is_empty()) {
                if top.subgroup_conjugator(other, &subgroup, cx)?.is_some() {
                    continue 'subgroups;
                }
            }
            limits::DEGREE
                .check_big(&(self.group.order() / subgroup.order() * modulus))
                .map_err(|_| limits::DEGREE.passed())?;
            let graph = CosetGraph::new(&self.group, &self.gens, &subgroup, cx)?;
            let mut known = vec![None; graph.orbit.len() * graph.generators];
            graph.tree().for_each(|(_, from, k)| known[from * graph.generators + k] = Some(Vec::new()));
            if let Some(labels) =
                (Labels { graph: &graph, relators: &self.relators, tails: &tails(&graph), modulus, known })
                    .solved(cx)?
            {
                return Ok(Pairs { graph, modulus, labels });
            }
            if failed.len() >= MOST_FAILURES {
                waiting.clear();
            }
            waiting.extend(subgroup.maximal_subgroup_classes(cx)?.into_iter().map(|(maximal, _)| maximal));
            waiting.arrange_by(|a, b| a.order().cmp(b.order()));
            failed.push(subgroup);
            task.advance(1);
        }
    }

    /// The generators on the group's own points and on all the pairs, with some permutations of the pairs alone.
    pub fn extension(
        &self,
        actions: &[Pairs],
        kernel: &[Perm],
        order: num_bigint::BigUint,
        cx: &Control,
    ) -> Result<Group> {
        let start = self.group.action(cx)?.degree();
        let degree = limits::DEGREE.check(start + actions.iter().map(Pairs::degree).sum::<usize>())?;
        let mut gens = Vec::from_iter(kernel.iter().map(|perm| perm.shifted(start, degree)));
        for (k, g) in self.gens.iter().enumerate() {
            gens.push(actions.iter().fold(self.group.acting(g, cx)?, |perm, pairs| perm.beside(&pairs.generator(k))));
        }
        Ok(PermGroup::with_order(degree, gens, order).trimmed_past(self.gens.len() + 1, cx)?.into())
    }
}
