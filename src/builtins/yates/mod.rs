//! Yates's functions of 1963, under the headings of his paper.

pub mod factor_structure;
pub mod membership;
pub mod products;
pub mod set_products;
pub mod sets;
pub mod substructure;
