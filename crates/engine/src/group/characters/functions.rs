//! Class functions, as lists in the order of the classes. Nothing here lists a group.

use std::collections::VecDeque;

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::Signed;

use crate::group::{Group, Subset};
use algebra::cyclotomic::Cyclotomic;
use algebra::{Control, Error, Result};

fn ratio(a: &BigUint, b: &BigUint) -> Cyclotomic {
    BigRational::new(a.clone().into(), b.clone().into()).into()
}

impl Group {
    /// The mean of a class function over the group.
    fn mean(&self, function: &[Cyclotomic], cx: &Control) -> Result<Cyclotomic> {
        let shares: Vec<_> = self.classes(cx)?.list.iter().map(|class| ratio(&class.size, self.order())).collect();
        Cyclotomic::sum_of_products(function.iter().zip(&shares), cx)
    }

    /// The inner product of two class functions, each given by its values on [`Group::classes`].
    pub fn inner_product(&self, a: &[Cyclotomic], b: &[Cyclotomic], cx: &Control) -> Result<Cyclotomic> {
        self.mean(&a.iter().zip(b).map(|(a, b)| a.mul(&b.complex_conjugate(), cx)).collect::<Result<Vec<_>>>()?, cx)
    }

    /// For each class, the class of its elements' powers.
    pub fn power_map(&self, exponent: &BigInt, cx: &Control) -> Result<Vec<usize>> {
        let classes = &self.classes(cx)?.list;
        classes
            .iter()
            .map(|class| {
                cx.check().and_then(|()| self.class_number(&self.power(&class.representative(), exponent), cx))
            })
            .collect()
    }

    /// Frobenius and Schur's: the mean of the values at squares.
    pub fn indicator(&self, function: &[Cyclotomic], cx: &Control) -> Result<Cyclotomic> {
        self.mean(&self.power_map(&2.into(), cx)?.iter().map(|&class| function[class].clone()).collect::<Vec<_>>(), cx)
    }

    /// The k-th symmetric or exterior power, by Newton's identities: n·hₙ is the sum of pᵢ·hₙ₋ᵢ, where pᵢ is the value
    /// at the i-th power. Those values repeat with the element's order, so the earlier h are summed by their places in
    /// that period. A class then costs k times its period.
    pub fn symmetrized(
        &self,
        function: &[Cyclotomic],
        k: usize,
        is_exterior: bool,
        cx: &Control,
    ) -> Result<Vec<Cyclotomic>> {
        let at_class = |class: &Subset| {
            let x = class.representative();
            // The signs of an exterior power alternate, so its period is even.
            let period = self.order_of(&x).lcm(&(1 + u32::from(is_exterior)).into());
            let period = usize::try_from(period).map_or(k, |period| period.min(k));
            let signed = |i: usize| {
                cx.check()?;
                let value = &function[self.class_number(&self.power(&x, &i.into()), cx)?];
                Ok(if is_exterior && i.is_multiple_of(2) { value.negated() } else { value.clone() })
            };
            let values = (1..=period).map(signed).collect::<Result<Vec<_>>>()?;
            // Before step n, place i has the sum of the h whose distance from n is i + 1 modulo the period.
            let mut sums = VecDeque::from(vec![Cyclotomic::from(0); period]);
            let mut power = Cyclotomic::from(1);
            for n in 1..=k {
                cx.check()?;
                sums.rotate_right(1);
                sums[0] = sums[0].add(&power)?;
                let total = Cyclotomic::sum_of_products(values.iter().zip(&sums), cx)?;
                power = total.mul(&ratio(&1u32.into(), &n.into()), cx)?;
            }
            Ok(power)
        };
        self.classes(cx)?.list.iter().map(at_class).collect()
    }

    /// `fusion` has, for each class of the subgroup, the class of this group that it lies in.
    pub fn induced(
        &self,
        subgroup: &Group,
        fusion: &[usize],
        function: &[Cyclotomic],
        cx: &Control,
    ) -> Result<Vec<Cyclotomic>> {
        let classes = &self.classes(cx)?.list;
        let mut values = vec![Cyclotomic::from(0); classes.len()];
        for ((class, &fused), value) in subgroup.classes(cx)?.list.iter().zip(fusion).zip(function) {
            let weight = ratio(&(self.order() * &class.size), &(subgroup.order() * &classes[fused].size));
            values[fused] = values[fused].add(&value.mul(&weight, cx)?)?;
        }
        Ok(values)
    }

    /// The subgroup on which a character equals its degree. `None` if the function is no character.
    ///
    /// Where the table is past a limit, only this is checked: that those elements are a subgroup, and that the function
    /// has a whole degree and a whole norm, and holds the trivial character a whole number of times.
    pub fn character_kernel(&self, function: &[Cyclotomic], cx: &Control) -> Result<Option<Group>> {
        let degree = &function[self.class_number(&self.identity(), cx)?];
        let counts = match self.decompose(function, cx) {
            Err(Error::TooLarge { .. }) => {
                vec![degree.clone(), self.mean(function, cx)?, self.inner_product(function, function, cx)?]
            }
            multiplicities => multiplicities?,
        };
        let is_count = |x: &Cyclotomic| x.as_rational().is_some_and(|x| x.is_integer() && !x.is_negative());
        if !counts.iter().all(is_count) {
            return Ok(None);
        }
        let classes = self.classes(cx)?.list.iter().zip(function).filter(|(_, value)| *value == degree);
        let seeds: Vec<_> = classes.clone().map(|(class, _)| class.representative().into_owned()).collect();
        let size: BigUint = classes.map(|(class, _)| &class.size).sum();
        Ok(Some(self.normal_closure(&seeds, cx)?).filter(|kernel| kernel.order() == &size))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::test_groups;

    /// The k-th powers are those of the generating functions 1/det(1 - t·g) and det(1 + t·g), whose product at -t is 1.
    #[test]
    fn symmetric_and_exterior_powers_are_characters_and_are_reciprocal() {
        let cx = &Control::default();
        for group in [6, 8, 12, 21].into_iter().flat_map(test_groups::of_order) {
            let table = group.characters(cx).unwrap();
            let chi = table.row(table.rows.len() - 1);
            let power = |k, is_exterior| group.symmetrized(&chi, k, is_exterior, cx).unwrap();
            assert!(power(1, false) == chi && power(1, true) == chi);
            for k in 1..10 {
                assert!(group.character_kernel(&power(k, false), cx).unwrap().is_some());
                let terms: Vec<_> = (0..=k).map(|i| (power(i, true), power(k - i, false))).collect();
                for class in 0..chi.len() {
                    let sum = terms.iter().fold(Cyclotomic::from(0), |sum, (exterior, symmetric)| {
                        sum.negated().add(&exterior[class].mul(&symmetric[class], cx).unwrap()).unwrap()
                    });
                    assert!(sum.is_zero());
                }
            }
        }
    }
}
