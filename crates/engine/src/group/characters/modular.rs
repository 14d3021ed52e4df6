//! A group's classes as Dixon's method needs them: their power maps, and their sizes modulo a suitable prime.

use num_bigint::BigUint;
use num_integer::Integer;

use crate::group::{Element, Group};
use algebra::polynomial::FiniteField;
use algebra::random::Random;
use algebra::ring::Ring;
use algebra::{Control, Result, arith, limits};

/// A prime of some size keeps different eigenvalues different more often, so fewer classes are needed.
const LEAST_PRIME: usize = 1000;

pub struct ModularClasses<'a> {
    pub group: &'a Group,
    /// It has a root of unity of every element's order, and room for every degree with either sign.
    pub field: Ring,
    /// The class of the identity.
    pub identity: usize,
    /// The reciprocal of the size of each class.
    pub weights: Vec<u32>,
    /// For one element from each class of cyclic subgroups: the class of each power, from the 0th.
    pub cycles: Vec<Vec<usize>>,
    /// The origin for each class.
    pub origins: Vec<Origin>,
    pub inverses: Vec<usize>,
    pub exponent: usize,
    pub cx: &'a Control,
}

/// A class as that of a generating power of one of the elements whose cycles are known.
#[derive(Clone, Copy)]
pub struct Origin {
    pub cycle: usize,
    pub exponent: usize,
}

impl<'a> ModularClasses<'a> {
    pub fn new(group: &'a Group, cx: &'a Control) -> Result<ModularClasses<'a>> {
        let least_prime = limits::CHARACTER_PRIME.check_big(&(group.order().sqrt() * 2u32 + 2u32))?;
        limits::CHARACTERS.check_big(&(group.order() / group.derived(cx)?.order()))?;
        let classes = &group.classes_within(&limits::CHARACTERS, cx)?.list;
        let mut cycles = Vec::new();
        let mut origins = vec![None; classes.len()];
        for (k, class) in classes.iter().enumerate() {
            if origins[k].is_some() {
                continue;
            }
            let cycle = classes_of_powers(group, &class.representative(), cx)?;
            for exponent in (0..cycle.len()).filter(|exponent| exponent.gcd(&cycle.len()) == 1) {
                origins[cycle[exponent]].get_or_insert(Origin { cycle: cycles.len(), exponent });
            }
            cycles.push(cycle);
        }
        let exponent = limits::CHARACTER_PRIME.check_big(&arith::lcm_of(cycles.iter().map(Vec::len)))?;
        let field = field_with_roots(exponent as u64, least_prime.max(LEAST_PRIME) as u64)?;
        let mut modular = ModularClasses {
            group,
            identity: cycles[0][0],
            weights: classes.iter().map(|class| field.reciprocal(field.residue(&class.size))).collect(),
            field,
            cycles,
            origins: origins.into_iter().map(|origin| origin.expect("each class is its own first power")).collect(),
            inverses: Vec::new(),
            exponent,
            cx,
        };
        modular.inverses = modular.power_map(exponent - 1);
        Ok(modular)
    }

    pub fn len(&self) -> usize {
        self.origins.len()
    }

    pub fn centralizer_orders(&self) -> Result<Vec<u64>> {
        let order =
            |size: &BigUint| u64::try_from(self.group.order() / size).expect("the prime's limit bounds the order");
        Ok(self.group.classes(self.cx)?.list.iter().map(|class| order(&class.size)).collect())
    }

    /// The order of the elements of a class.
    pub fn order_in(&self, class: usize) -> usize {
        self.cycles[self.origins[class].cycle].len()
    }

    pub fn power_map(&self, exponent: usize) -> Vec<usize> {
        let power = |origin: &Origin| {
            let cycle = &self.cycles[origin.cycle];
            cycle[arith::mul_mod(origin.exponent, exponent, cycle.len())]
        };
        self.origins.iter().map(power).collect()
    }

    /// Σ u(K)·v(K⁻¹)/|K|, under which different central characters are orthogonal.
    pub fn form(&self, u: &[u32], v: &[u32]) -> u32 {
        let weighted =
            self.inverses.iter().zip(&self.weights).map(|(&inverse, &weight)| self.field.mul(v[inverse], weight));
        self.field.dot(u, &weighted.collect::<Vec<_>>())
    }

    /// The lesser square root of a quotient, if it has one.
    pub fn root_of_quotient(&self, numerator: u32, denominator: u32) -> Result<Option<u32>> {
        let field = &self.field;
        let Some(scale) = field.inverse(denominator) else { return Ok(None) };
        let square = field.mul(numerator, scale);
        let factors = field.irreducible_factors(&[field.neg(square), 0, 1], &mut Random::fixed(), self.cx)?;
        Ok(factors.iter().filter(|factor| factor.len() == 2).map(|factor| factor[0]).min())
    }
}

fn classes_of_powers(group: &Group, x: &Element, cx: &Control) -> Result<Vec<usize>> {
    let order = limits::ROOT_OF_UNITY.check_big(&group.order_of(x))?;
    let powers = std::iter::successors(Some(group.identity()), |power| Some(group.mul(power, x)));
    powers.take(order).map(|power| cx.check().and_then(|()| group.class_number(&power, cx))).collect()
}

/// Of the first prime past `least` that is 1 modulo the exponent. By Dirichlet's theorem there is one.
fn field_with_roots(exponent: u64, least: u64) -> Result<Ring> {
    let mut p = least.next_multiple_of(exponent) + 1;
    while !arith::is_prime(p) {
        p += exponent;
    }
    limits::CHARACTER_PRIME.check_big(&BigUint::from(p))?;
    Ok(Ring::modulo(p as usize))
}
