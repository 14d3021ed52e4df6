//! Characters by induction and lattice reduction (Unger, 2006), for groups whose classes are too large to pass over.
//!
//! By Brauer's theorem the characters induced from the elementary subgroups ⟨x⟩ × P, where P is a Sylow subgroup of the
//! centraliser of x, span all virtual characters. Those subgroups are small, and Dixon's method gives their tables.
//! Products of the irreducibles found so far are short vectors, and cost nothing to make, so they go first.

use std::cmp::Reverse;

use num_bigint::BigUint;
use rayon::prelude::*;

use super::modular::ModularClasses;
use super::reduction::Lattice;
use super::residues::{Residue, Residues, Virtual};
use crate::parallel::attended;
use algebra::arrange::Arrange;
use algebra::matrix::Matrix;
use algebra::{Result, arith};

/// A Sylow subgroup past this order is left out, since its own table would be the dearer part.
const LARGEST_SYLOW: u64 = 1 << 20;
/// Each new irreducible is multiplied by so many of the least degree.
const TENSOR_PARTNERS: usize = 3;
/// Up to this degree a product's norm is sure to fit its residue.
const LARGEST_PRODUCT: i128 = 1 << 30;

/// ⟨x⟩ × P.
struct Elementary {
    class: usize,
    p: u64,
    sylow_order: u64,
}

struct Induction<'a> {
    classes: &'a ModularClasses<'a>,
    residues: &'a Residues,
    lattice: Lattice<'a>,
    /// How many irreducibles have had their products taken.
    multiplied: usize,
}

impl ModularClasses<'_> {
    /// All the central characters, given some; or `None` if reduction does not find them all.
    pub fn by_induction(&self, known: &Matrix) -> Result<Option<Matrix>> {
        let residues = &Residues::new(self)?;
        let mut induction = Induction { classes: self, residues, lattice: Lattice::new(residues), multiplied: 0 };
        induction.add(self.in_residues(known, residues)?)?;
        for subgroup in self.elementary_subgroups()? {
            induction.multiply()?;
            if !induction.is_complete() {
                induction.add(self.induced_from(&subgroup, residues)?)?;
            }
        }
        let central = |(character, _): &(Virtual, _)| {
            let scale = self.field.reciprocal(character[self.identity].small);
            let entry = |(value, &weight): (&Residue, &u32)| {
                self.field.mul(self.field.mul(value.small, scale), self.field.reciprocal(weight))
            };
            character.iter().zip(&self.weights).map(entry).collect()
        };
        Ok(induction.is_complete().then(|| induction.lattice.irreducibles.iter().map(central).collect()))
    }

    /// Central characters of this group, or of a subgroup of the one that has the residues, as characters.
    fn in_residues(&self, central: &Matrix, residues: &Residues) -> Result<Vec<Virtual>> {
        let own_roots = self.roots_of_unity();
        let roots: Vec<_> = self.cycles.iter().map(|cycle| residues.roots(cycle.len())).collect();
        let character = |omega: &[u32]| {
            let spectra = self.spectra(&self.character(omega)?, &own_roots);
            Ok(self
                .origins
                .iter()
                .map(|at| residues.trace(&spectra[at.cycle], at.exponent, &roots[at.cycle]))
                .collect())
        };
        central.rows().map(character).collect()
    }

    /// The largest first, since what they induce is shortest.
    fn elementary_subgroups(&self) -> Result<Vec<Elementary>> {
        let mut found = Vec::new();
        let centralizers = self.centralizer_orders()?;
        for cycle in &self.cycles {
            let class = cycle[1 % cycle.len()];
            for (p, count) in arith::smooth_factors(&centralizers[class].into(), self.cx)? {
                let sylow_order = p.pow(count);
                let is_proper = self.group.order() != &BigUint::from(sylow_order);
                if !(cycle.len() as u64).is_multiple_of(p) && sylow_order <= LARGEST_SYLOW && is_proper {
                    found.push(Elementary { class, p, sylow_order });
                }
            }
        }
        found.arrange_by_key(|subgroup| {
            Reverse(subgroup.sylow_order.min(CHEAP_SYLOW) * self.order_in(subgroup.class) as u64)
        });
        found.arrange_by_key(|subgroup| subgroup.sylow_order.max(CHEAP_SYLOW));
        Ok(found)
    }

    /// Each irreducible character of the subgroup, induced. It costs the class in the group of each of the subgroup's.
    fn induced_from(&self, subgroup: &Elementary, residues: &Residues) -> Result<Vec<Virtual>> {
        let ModularClasses { group, cx, .. } = *self;
        let x = group.classes(cx)?.list[subgroup.class].representative().into_owned();
        let order = self.order_in(subgroup.class);
        let sylow = group.centralizer(std::slice::from_ref(&x), cx)?.sylow(subgroup.p, cx)?;
        let own = ModularClasses::new(&sylow, cx)?;
        let characters = own.in_residues(&own.central_characters()?, residues)?;
        let centralizers = self.centralizer_orders()?;
        // For each class of P and power of x: the class in the group, and the index of one centraliser in the other.
        let mut fusion = Vec::new();
        for (class, own_centralizer) in sylow.classes(cx)?.list.iter().zip(own.centralizer_orders()?) {
            let products = std::iter::successors(Some(class.representative().into_owned()), |y| Some(group.mul(y, &x)));
            let fused = |y| {
                let number = group.class_number(&y, cx)?;
                Ok((number, residues.integer((centralizers[number] / own_centralizer / order as u64).into())))
            };
            fusion.push(products.take(order).map(fused).collect::<Result<Vec<_>>>()?);
        }
        let roots = residues.roots(order);
        let induced = |character: &Virtual, twist: usize| {
            let mut values = vec![Residue::default(); self.len()];
            for (&value, fused) in character.iter().zip(&fusion) {
                for (power, &(number, index)) in fused.iter().enumerate() {
                    let term = residues.mul(value, roots[arith::mul_mod(power, twist, order)]);
                    values[number] = residues.add_product(values[number], term, index);
                }
            }
            values
        };
        Ok(characters.par_iter().flat_map_iter(|own| (0..order).map(|twist| induced(own, twist))).collect())
    }
}

/// The subgroups whose Sylow part is past this order come last, the smallest first.
const CHEAP_SYLOW: u64 = 1 << 10;

impl Induction<'_> {
    fn is_complete(&self) -> bool {
        self.lattice.irreducibles.len() == self.classes.len()
    }

    fn add(&mut self, characters: Vec<Virtual>) -> Result<()> {
        let known = self.lattice.irreducibles.len();
        let project = |character| {
            let rest = self.lattice.projected(character, 0);
            (self.residues.inner_product(&rest, &self.residues.dual(&rest)), rest)
        };
        let mut projected: Vec<_> =
            attended(|| characters.into_par_iter().map(project).filter(|(norm, _)| *norm > 0).collect());
        projected.arrange_by_key(|&(norm, _)| norm);
        for (_, character) in projected {
            if !self.is_complete() {
                self.lattice.insert(self.lattice.projected(character, known), self.classes.cx)?;
            }
        }
        Ok(())
    }

    fn multiply(&mut self) -> Result<()> {
        while self.multiplied < self.lattice.irreducibles.len() && !self.is_complete() {
            let residues = self.residues;
            let degree = |character: &Virtual| residues.as_integer(character[self.classes.identity]).abs();
            let mut partners: Vec<_> = self.lattice.irreducibles.iter().map(|(character, _)| character).collect();
            let new = partners[self.multiplied..].to_vec();
            partners.retain(|character| degree(character) > 1);
            partners.arrange_by_key(|character| degree(character));
            partners.dedup_by_key(|character| degree(character));
            let pairs = new.iter().flat_map(|&a| partners.iter().take(TENSOR_PARTNERS).map(move |&b| (a, b)));
            let product = |(a, b): (&Virtual, &Virtual)| a.iter().zip(b).map(|(&a, &b)| residues.mul(a, b)).collect();
            let products = pairs.filter(|(a, b)| degree(a) * degree(b) <= LARGEST_PRODUCT).map(product).collect();
            self.multiplied = self.lattice.irreducibles.len();
            self.add(products)?;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;
    use crate::group::Group;
    use crate::perm::test_groups::{assorted, library_sample};
    use algebra::Control;

    #[test]
    fn induction_finds_the_characters_that_class_matrices_do() {
        let cx = &Control::default();
        for group in assorted().into_iter().chain(library_sample(3000)).map(Group::from) {
            if group.primes(cx).unwrap().len() > 1 {
                let classes = ModularClasses::new(&group, cx).unwrap();
                let induced = classes.by_induction(&Matrix::default()).unwrap().expect("reduction finds them all");
                let split = classes.central_characters().unwrap();
                assert_eq!(BTreeSet::from_iter(induced.rows()), BTreeSet::from_iter(split.rows()));
            }
        }
    }
}
