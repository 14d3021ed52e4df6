//! Conjugacy classes, which [`ClassTree`] lifts through the layers from the one class of the trivial group.

use num_bigint::BigUint;
use rustc_hash::FxHashMap;

use super::{Exponents, PcGroup};
use crate::layers::classes::{AboveRadical, AtMost, Class, ClassTree, PartialClass};
use crate::layers::{Layer, PolycyclicSequence};
use algebra::ring::Ring;
use algebra::{Control, Result, limits};

/// A subgroup's share of each layer that it meets.
struct Shares {
    group: PcGroup,
    layers: Vec<Layer<Exponents>>,
    depths: Vec<Vec<usize>>,
}

impl PolycyclicSequence for Shares {
    type Element = Exponents;

    fn layers(&self) -> &[Layer<Exponents>] {
        &self.layers
    }

    /// The rows of a layer are in reduced echelon form there.
    fn exponents(&self, depth: usize, x: Exponents) -> Vec<u32> {
        self.depths[depth].iter().map(|&at| x[at]).collect()
    }

    fn identity(&self) -> Exponents {
        self.group.pc().identity()
    }

    fn mul(&self, a: &Exponents, b: &Exponents) -> Exponents {
        self.group.pc().mul(a, b)
    }

    fn inverse(&self, x: &Exponents) -> Exponents {
        self.group.pc().inverse(x)
    }

    fn premultiply_by_power(&self, x: &mut Exponents, base: &Exponents, exponent: u64) {
        if exponent != 0 {
            *x = self.mul(&self.group.pc().power(base, exponent), x);
        }
    }
}

impl AboveRadical for Shares {
    fn stabilizer_generators(
        &self,
        _: &[Exponents],
        _: &dyn Fn(&Exponents) -> Exponents,
        _: &BigUint,
        _: &Control,
    ) -> Result<Vec<Exponents>> {
        Ok(Vec::new())
    }
}

pub struct PcClasses {
    tree: ClassTree<Shares>,
    pub classes: Vec<Class<Exponents>>,
    numbers: FxHashMap<Exponents, usize>,
}

impl PcClasses {
    /// The group is not trivial.
    pub fn at_most(group: &PcGroup, most: usize, cx: &Control) -> Result<AtMost<PcClasses>> {
        let mut shares = Shares { group: group.clone(), layers: Vec::new(), depths: Vec::new() };
        for layer in group.pc().layers() {
            let rows = group.rows().iter().filter(|(at, _)| layer.contains(at));
            let (depths, basis): (Vec<_>, Vec<_>) = rows.map(|(at, row)| (at, row.clone())).unzip();
            let p = group.pc().primes()[layer.start];
            limits::ORBIT.check_big(&BigUint::from(p).pow(basis.len() as u32))?;
            if !basis.is_empty() {
                shares.layers.push(Layer { field: Ring::modulo(p as usize), basis });
                shares.depths.push(depths);
            }
        }
        let root = PartialClass {
            representative: group.pc().identity(),
            size: 1u32.into(),
            top: Vec::new(),
            top_order: 1u32.into(),
            sequence: Vec::new(),
        };
        let tree = ClassTree::new(shares, &group.gens(), vec![root]);
        let AtMost::All(classes) = tree.leaves(most, cx)? else { return Ok(AtMost::More) };
        let numbers = classes.iter().map(|class| class.representative.clone()).zip(0..).collect();
        Ok(AtMost::All(PcClasses { tree, classes, numbers }))
    }

    pub fn class_of(&self, x: &Exponents, cx: &Control) -> Result<usize> {
        Ok(self.numbers[&self.tree.class_of(0, x.clone(), cx)?.representative])
    }
}
