//! All the irreducible modules over a finite field.
//!
//! They are as many as the classes of order prime to p, up to their q-th powers (Berman and Witt). Each is a composition factor of
//! a tensor power of a faithful module (Burnside). So the smallest module that is left is chopped, until all have been found: a
//! permutation module, a dual, or the product of two that are known.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;

use super::{Generated, permutation_module};
use crate::group::Group;
use crate::perm::{Partition, Perm, blocks};
use algebra::arrange::Arrange;
use algebra::linear::{Irreducible, Module, Rows};
use algebra::matrix::Matrix;
use algebra::ring::Ring;
use algebra::{Control, Result, limits};

/// A module to chop, by the numbers of what it is made from.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Source {
    Given(usize),
    Dual(usize),
    Points(usize),
    Product(usize, usize),
}

impl Group {
    /// The numbers of the classes whose order is prime to p.
    pub fn regular_classes(&self, p: usize, cx: &Control) -> Result<Vec<usize>> {
        let mut regular = Vec::new();
        for (number, class) in self.classes(cx)?.list.iter().enumerate() {
            regular.extend((self.order_in(class, cx)? % p != 0u32.into()).then_some(number));
        }
        Ok(regular)
    }

    fn irreducible_count(&self, field: &Ring, cx: &Control) -> Result<usize> {
        let classes = &self.classes(cx)?.list;
        let regular = self.regular_classes(field.p, cx)?;
        limits::CHARACTERS.check(regular.len())?;
        let power = |&number: &usize| {
            let image = self.class_number(&self.power(&classes[number].representative(), &field.q.into()), cx)?;
            Ok(regular.binary_search(&image).expect("a power is regular too"))
        };
        let powers = regular.iter().map(power).collect::<Result<Vec<_>>>()?;
        Ok(Partition::orbits(regular.len(), &[powers], |powers, at| powers[at]).len())
    }
}

impl Generated {
    /// The generators on each orbit of a faithful action, and on some blocks of each.
    fn transitive_actions(&self, cx: &Control) -> Result<Vec<(usize, Vec<Perm>)>> {
        let action = self.group.action(cx)?;
        let gens = self.gens.iter().map(|g| self.group.acting(g, cx)).collect::<Result<Vec<_>>>()?;
        let mut found = Vec::new();
        for orbit in action.orbits().proper_lists() {
            let tower = blocks::block_tower(action.degree(), &gens, &orbit, cx)?;
            found.extend(tower.iter().map(|parts| (parts.len(), gens.iter().map(|g| parts.action(g)).collect())));
        }
        Ok(found)
    }

    /// By dimension, with the trivial one first. `given` has any modules over this field that may help.
    pub fn irreducible_modules(&self, field: &Ring, given: &[Module], cx: &Control) -> Result<Vec<Irreducible>> {
        let task = cx.task("finding irreducible modules");
        let count = self.group.irreducible_count(field, cx)?;
        let mut found = Module::new(field, 1, &vec![Matrix::identity(1); self.gens.len()]).composition_factors(cx)?;
        let actions = if count > 1 { self.transitive_actions(cx)? } else { Vec::new() };
        let mut waiting = BinaryHeap::new();
        waiting.extend(given.iter().enumerate().map(|(at, module)| Reverse((module.dimension, Source::Given(at)))));
        waiting.extend(actions.iter().enumerate().map(|(at, (degree, _))| Reverse((*degree, Source::Points(at)))));
        let key = |module: &Module| (module.dimension, Vec::from_iter(module.actions.iter().map(Rows::trace)));
        let mut by_traces = FxHashMap::from_iter([(key(&found[0].module), vec![0])]);
        while found.len() < count {
            let module = match waiting.pop().expect("every one lies in a tensor power").0.1 {
                Source::Given(at) => given[at].clone(),
                Source::Dual(at) => found[at].module.dual(cx)?,
                Source::Points(at) => permutation_module(field, actions[at].0, &actions[at].1, cx)?,
                Source::Product(a, b) => found[a].module.tensor(&found[b].module, cx)?,
            };
            'factors: for factor in module.composition_factors(cx)? {
                let alike: &mut Vec<usize> = by_traces.entry(key(&factor.module)).or_default();
                for &known in alike.iter() {
                    if found[known].is_isomorphic(&factor.module, cx)? {
                        continue 'factors;
                    }
                }
                let (new, dimension) = (found.len(), factor.module.dimension);
                alike.push(new);
                found.push(factor);
                waiting.push(Reverse((dimension, Source::Dual(new))));
                waiting.extend(
                    (1..=new).map(|at| Reverse((dimension * found[at].module.dimension, Source::Product(new, at)))),
                );
                task.advance(1);
            }
        }
        found.arrange_by_key(|own| own.module.dimension);
        Ok(found)
    }
}
