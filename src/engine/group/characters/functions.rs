//! Class functions, as lists in the order of the classes. Nothing here lists a group.

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;

use crate::engine::cyclotomic::Cyclotomic;
use crate::engine::group::Group;
use crate::engine::{Control, Result};

fn ratio(a: &BigUint, b: &BigUint) -> Cyclotomic {
    BigRational::new(a.clone().into(), b.clone().into()).into()
}

impl Group {
    /// The mean of a class function over the group.
    fn mean(&self, function: &[Cyclotomic], cx: &Control) -> Result<Cyclotomic> {
        let shares: Vec<_> = self.classes(cx)?.list.iter().map(|class| ratio(&class.size, self.order())).collect();
        Cyclotomic::sum_of_products(function.iter().zip(&shares), cx)
    }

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

    /// The k-th symmetric or exterior power, by Newton's identities: k² products for each class.
    pub fn symmetrized(
        &self,
        function: &[Cyclotomic],
        k: usize,
        is_exterior: bool,
        cx: &Control,
    ) -> Result<Vec<Cyclotomic>> {
        let maps = (1..=k).map(|exponent| self.power_map(&exponent.into(), cx)).collect::<Result<Vec<_>>>()?;
        let at_class = |class: usize| {
            let signed = |(at, map): (usize, &Vec<usize>)| {
                if is_exterior && at % 2 == 1 { function[map[class]].negated() } else { function[map[class]].clone() }
            };
            let sums: Vec<_> = maps.iter().enumerate().map(signed).collect();
            let mut powers = vec![Cyclotomic::from(1)];
            for n in 1..=k {
                let total = Cyclotomic::sum_of_products(sums.iter().zip(powers.iter().rev()), cx)?;
                powers.push(total.mul(&ratio(&1u32.into(), &n.into()), cx)?);
            }
            Ok(powers.swap_remove(k))
        };
        (0..function.len()).map(at_class).collect()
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

    /// The subgroup that the classes generate on which a function is as at the identity.
    pub fn character_kernel(&self, function: &[Cyclotomic], cx: &Control) -> Result<Group> {
        let degree = &function[self.class_number(&self.identity(), cx)?];
        let classes = self.classes(cx)?.list.iter().zip(function).filter(|(_, value)| *value == degree);
        self.normal_closure(&classes.map(|(class, _)| class.representative().into_owned()).collect::<Vec<_>>(), cx)
    }
}
