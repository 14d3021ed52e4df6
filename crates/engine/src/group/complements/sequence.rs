//! A polycyclic sequence in a group of any representation.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::group::view::View;
use crate::group::{Element, Group};
use crate::layers::{Layer, PolycyclicSequence};
use crate::perm::Section;
use crate::polycyclic::PcSection;
use algebra::linear::Module;
use algebra::matrix::Matrix;
use algebra::ring::Ring;
use algebra::{Control, Result, arith};

pub struct Sequence {
    group: Group,
    layers: Vec<Layer<Element>>,
    /// The way to an element's vector, for each layer.
    coordinates: Vec<Coordinates>,
}

enum Coordinates {
    Sifted(Section),
    Collected(PcSection),
    /// For each element, the number whose digits in base p are its coordinates.
    Listed(FxHashMap<u32, usize>),
}

impl Sequence {
    /// The sequence of a solvable normal subgroup, through terms that are characteristic in it.
    pub fn of_subgroup(group: &Group, normal: &Group, cx: &Control) -> Result<Sequence> {
        let mut terms = vec![normal.clone()];
        while let Some(top) = terms.last().filter(|top| !top.is_trivial()) {
            let derived = top.derived(cx)?;
            let (p, _) = arith::smooth_factors(&(top.order() / derived.order()), cx)?[0];
            terms.push(group.subgroup(&top.powers_over(&derived, &p.into()), cx)?);
        }
        Sequence::through(group, &terms, cx)
    }

    /// The terms are normal subgroups, from the top down, with elementary abelian factors.
    pub fn through(group: &Group, terms: &[Group], cx: &Control) -> Result<Sequence> {
        let layers = terms.windows(2).map(|pair| layer(&pair[0], &pair[1], cx));
        let (layers, coordinates) = layers.collect::<Result<_>>()?;
        Ok(Sequence { group: group.detached(), layers, coordinates })
    }

    /// An element that has this vector in a layer.
    pub fn element(&self, depth: usize, vector: &[u32]) -> Element {
        let factors = self.layers[depth].basis.iter().zip(vector).filter(|(_, exponent)| **exponent != 0);
        let powers = factors.map(|(b, &exponent)| self.group.power(b, &exponent.into()));
        powers.reduce(|a, b| self.group.mul(&a, &b)).unwrap_or_else(|| self.group.identity())
    }

    pub fn elements(&self, depth: usize, vectors: &Matrix) -> Vec<Element> {
        vectors.rows().map(|vector| self.element(depth, vector)).collect()
    }

    /// A layer, as some elements transform it.
    pub fn module(&self, depth: usize, gens: &[Element]) -> Module {
        let Layer { field, basis } = &self.layers[depth];
        let action = |g| basis.iter().map(|b| self.exponents(depth, self.group.transform(b, g))).collect();
        Module::new(field, basis.len(), &Vec::from_iter(gens.iter().map(action)))
    }
}

fn layer(top: &Group, bottom: &Group, cx: &Control) -> Result<(Layer<Element>, Coordinates)> {
    let (p, _) = arith::smooth_factors(&(top.order() / bottom.order()), cx)?[0];
    let (basis, coordinates) = match top.view(bottom) {
        View::Perm(top, bottom) => {
            let section = Section::new(bottom, top.gens(), cx)?;
            (section.basis.iter().cloned().map(Element::Perm).collect(), Coordinates::Sifted(section))
        }
        View::Polycyclic(top, bottom) => {
            let section = PcSection::new(top, bottom);
            (section.gens.iter().cloned().map(Element::Exponents).collect(), Coordinates::Collected(section))
        }
        View::Indexed(top, bottom) => {
            // Each new generator adds the cosets of its powers in turn, so an element's place gives its coordinates.
            let mut numbers: IndexSet<u32, FxBuildHasher> = bottom.members().elements.iter().copied().collect();
            let coset_size = numbers.len();
            let mut basis = Vec::new();
            for &g in &top.gens {
                if !numbers.contains(&g) {
                    for earlier in 0..numbers.len() * (p as usize - 1) {
                        numbers.insert(top.table.mul(g, numbers[earlier]));
                    }
                    basis.push(Element::Index(g));
                }
            }
            let numbers = numbers.into_iter().enumerate().map(|(at, x)| (x, at / coset_size)).collect();
            (basis, Coordinates::Listed(numbers))
        }
    };
    Ok((Layer { field: Ring::modulo(p as usize), basis }, coordinates))
}

impl PolycyclicSequence for Sequence {
    type Element = Element;

    fn layers(&self) -> &[Layer<Element>] {
        &self.layers
    }

    fn exponents(&self, depth: usize, x: Element) -> Vec<u32> {
        match &self.coordinates[depth] {
            Coordinates::Sifted(section) => section.coordinates(x.perm().clone()),
            Coordinates::Collected(section) => section.exponents(x.exponents()),
            Coordinates::Listed(numbers) => {
                let Layer { field, basis } = &self.layers[depth];
                let quotients = std::iter::successors(Some(numbers[&x.index()]), |number| Some(number / field.p));
                quotients.take(basis.len()).map(|number| (number % field.p) as u32).collect()
            }
        }
    }

    fn identity(&self) -> Element {
        self.group.identity()
    }

    fn mul(&self, a: &Element, b: &Element) -> Element {
        self.group.mul(a, b)
    }

    fn inverse(&self, x: &Element) -> Element {
        self.group.inverse(x)
    }

    fn premultiply_by_power(&self, x: &mut Element, base: &Element, exponent: u64) {
        *x = self.group.mul(&self.group.power(base, &exponent.into()), x);
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use num_bigint::BigUint;

    use super::*;
    use crate::layers::classes::{AboveRadical, AtMost, ClassTree, PartialClass};
    use crate::table::test_groups::of_orders;

    impl AboveRadical for Sequence {
        fn stabilizer_generators(
            &self,
            _: &[Element],
            _: &dyn Fn(&Element) -> Element,
            _: &BigUint,
            _: &Control,
        ) -> Result<Vec<Element>> {
            unreachable!("a solvable group has nothing above its radical")
        }
    }

    /// The engine lifts the classes of permutation groups alone. This shows that the lifting needs no permutations.
    #[test]
    fn the_classes_of_a_table_are_lifted_through_its_sequence() {
        let cx = &Control::default();
        for group in of_orders(&[16, 24, 27, 48, 54, 72, 100]).into_iter().map(Group::from) {
            let one = BigUint::from(1u32);
            let root = PartialClass {
                representative: group.identity(),
                size: one.clone(),
                top: Vec::new(),
                top_order: one,
                sequence: Vec::new(),
            };
            let tree = ClassTree::new(Sequence::of_subgroup(&group, &group, cx).unwrap(), &group.gens(), vec![root]);
            let Ok(AtMost::All(lifted)) = tree.leaves(usize::MAX, cx) else { panic!("there is no limit") };
            let listed = &group.classes(cx).unwrap().list;
            let number = |x: &Element| group.class_number(x, cx).unwrap();
            assert_eq!(lifted.len(), listed.len());
            assert_eq!(
                BTreeSet::from_iter(lifted.iter().map(|class| number(&class.representative))).len(),
                listed.len()
            );
            assert!(lifted.iter().all(|class| class.size == listed[number(&class.representative)].size));
            for x in group.elements(cx).unwrap() {
                assert_eq!(number(&tree.class_of(0, x.clone(), cx).unwrap().representative), number(&x));
            }
        }
    }
}
