//! What a formula asks of a naming, to know how its group's elements are written.

use std::rc::Rc;

use super::{GroupValue, Names, Naming, Residues};
use crate::lang::Value;

/// What a formula may call the identity, unless the name has another meaning.
pub const IDENTITIES: [&str; 6] = ["e", "ε", "id", "Id", "E", "I"];

impl Naming {
    /// The letters, if the elements are words.
    pub fn letters(&self) -> Option<&[String]> {
        match &self.names {
            Names::Words(words) => Some(&words.letters),
            Names::Polycyclic(words) => Some(&words.letters),
            _ => None,
        }
    }

    pub fn is_labels(&self) -> bool {
        matches!(self.names, Names::Labels(_))
    }

    /// The labels that are symbols.
    pub fn symbols(&self) -> Vec<String> {
        let Names::Labels(labels) = &self.names else { return Vec::new() };
        let symbol = |label: &Value| if let Value::Symbol(name) = label { Some(name.to_string()) } else { None };
        labels.values().iter().filter_map(symbol).collect()
    }

    /// The group whose cosets the elements are.
    pub fn source(&self) -> Option<&Rc<GroupValue>> {
        if let Names::Cosets(cosets) = &self.names { Some(&cosets.source) } else { None }
    }

    /// The groups that the parts of a tuple come from.
    pub fn factors(&self) -> Option<&[Rc<GroupValue>]> {
        if let Names::Tuples(tuples) = &self.names { Some(&tuples.factors) } else { None }
    }

    /// The n, if the names are residues modulo n.
    pub fn any_modulus(&self) -> Option<u32> {
        self.modulus().or(self.units().map(|units| units.modulus))
    }

    /// Whether books write the group's operation as a sum.
    pub fn adds(&self) -> bool {
        match &self.names {
            Names::Residues(residues) => matches!(residues, Residues::Integers { .. }),
            Names::Tuples(tuples) => tuples.is_direct && tuples.factors.iter().all(|factor| factor.naming.adds()),
            Names::Cosets(cosets) => cosets.source.naming.adds(),
            Names::Points(_)
            | Names::Matrices(_)
            | Names::ExactMatrices(_)
            | Names::Labels(_)
            | Names::Words(_)
            | Names::Polycyclic(_) => false,
        }
    }
}
