//! Subgroups, one at a time and in lists.

use engine::group::{self as raw, CountedClass};
use num_bigint::BigUint;

use crate::{Element, Error, Group, Result};

/// A class of conjugate subgroups.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SubgroupClass {
    /// One of its subgroups.
    pub representative: Group,
    /// How many it has.
    pub size: BigUint,
}

impl Group {
    /// The engine's group, if it lies in this one.
    pub(crate) fn part<'a>(&self, subgroup: &'a Group) -> Result<&'a raw::Group> {
        if self.has_subgroup(subgroup)? { Ok(&subgroup.raw) } else { Err(Error::NotASubgroup) }
    }

    fn all_beside(&self, subgroups: &[raw::Group]) -> Vec<Group> {
        subgroups.iter().map(|subgroup| self.beside(subgroup.clone())).collect()
    }

    fn classes_beside(&self, classes: Vec<CountedClass>) -> Vec<SubgroupClass> {
        classes.into_iter().map(|(first, size)| SubgroupClass { representative: self.beside(first), size }).collect()
    }

    /// The subgroup that some elements generate.
    ///
    /// # Errors
    ///
    /// [`Error::NotAMember`], if one of them is not in the group.
    pub fn subgroup(&self, generators: &[Element]) -> Result<Group> {
        let gens = generators.iter().map(|g| self.member(g).cloned()).collect::<Result<Vec<_>>>()?;
        Ok(self.beside(self.raw.subgroup(&gens, self.cx())?))
    }

    /// Whether another group lies in this one.
    pub fn has_subgroup(&self, other: &Group) -> Result<bool> {
        self.family.require(&other.family)?;
        Ok(self.raw.includes(&other.raw, self.cx())?)
    }

    /// Whether another group lies in this one, and is normal in it.
    pub fn has_normal_subgroup(&self, other: &Group) -> Result<bool> {
        Ok(self.has_subgroup(other)? && self.raw.normality_witness(&other.raw, self.cx())?.is_none())
    }

    /// The elements that are in both groups.
    pub fn intersection(&self, other: &Group) -> Result<Group> {
        self.family.require(&other.family)?;
        Ok(self.beside(self.raw.intersection(&other.raw, self.cx())?))
    }

    /// The elements that commute with all the others.
    pub fn center(&self) -> Result<Group> {
        Ok(self.beside(self.raw.center(self.cx())?))
    }

    /// The subgroup that the commutators generate.
    pub fn derived_subgroup(&self) -> Result<Group> {
        Ok(self.beside(self.raw.derived(self.cx())?))
    }

    /// The elements that commute with `x`.
    ///
    /// # Errors
    ///
    /// [`Error::NotAMember`], if `x` is not in the group.
    pub fn centralizer(&self, x: &Element) -> Result<Group> {
        Ok(self.beside(self.raw.centralizer(std::slice::from_ref(self.member(x)?), self.cx())?))
    }

    /// The elements that conjugate a subgroup to itself.
    ///
    /// # Errors
    ///
    /// [`Error::NotASubgroup`], if it does not lie in the group.
    pub fn normalizer(&self, subgroup: &Group) -> Result<Group> {
        Ok(self.beside(self.raw.normalizer(self.part(subgroup)?, self.cx())?))
    }

    /// A largest subgroup whose order is a power of `p`.
    ///
    /// # Errors
    ///
    /// [`Error::NotPrime`], if `p` is not prime.
    pub fn sylow(&self, p: u64) -> Result<Group> {
        if !algebra::primes::is_prime(&p.into(), self.cx())? {
            return Err(Error::NotPrime(p));
        }
        Ok(self.beside(self.raw.sylow(p, self.cx())?))
    }

    /// A series from the group down to the identity, in which each term is a maximal normal subgroup of the one before.
    pub fn composition_series(&self) -> Result<Vec<Group>> {
        Ok(self.all_beside(&self.raw.composition_series(self.cx())?))
    }

    /// Every normal subgroup, by order.
    pub fn normal_subgroups(&self) -> Result<Vec<Group>> {
        Ok(self.all_beside(self.raw.normal_subgroups(self.cx())?))
    }

    /// The classes of subgroups, by order.
    pub fn subgroup_classes(&self) -> Result<Vec<SubgroupClass>> {
        Ok(self.classes_beside(self.raw.subgroup_classes(self.cx())?))
    }

    /// The classes of maximal subgroups, by order.
    ///
    /// ```
    /// let classes = grp_groups::Group::alternating(5)?.maximal_subgroup_classes()?;
    /// let names = classes.iter().map(|class| class.representative.name()).collect::<Result<Vec<_>, _>>()?;
    /// assert_eq!(names, ["S3", "D5", "A4"]);
    /// # Ok::<(), grp_groups::Error>(())
    /// ```
    pub fn maximal_subgroup_classes(&self) -> Result<Vec<SubgroupClass>> {
        Ok(self.classes_beside(self.raw.maximal_subgroup_classes(self.cx())?))
    }
}
