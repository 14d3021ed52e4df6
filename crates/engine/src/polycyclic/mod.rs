//! Solvable groups by polycyclic presentations (Holt, Eick and O'Brien, chapter 8).
//!
//! Each generator has prime order over the subgroup of the later ones, which it normalises. So an element is just its
//! exponents on them, and a subgroup is at most one element for each. Most questions are answered one layer of a normal
//! series after another, and cost nothing like the order of the group.
//!
//! Here groups act on the right, since `g⁻¹ x g` takes no inverse.

pub(crate) mod automorphisms;
pub(crate) mod classes;
mod code;
mod collector;
mod cover;
mod degrees;
mod products;
mod section;
mod subgroup;
mod table;
#[cfg(test)]
pub(crate) mod test_groups;

pub use code::BadCode;
pub use collector::{Exponents, PcPresentation, depth};
pub(crate) use cover::Cover;
pub use section::PcSection;
pub use subgroup::PcGroup;
pub(crate) use subgroup::reciprocal;
