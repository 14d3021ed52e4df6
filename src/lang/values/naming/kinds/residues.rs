//! Elements that are numbers below a modulus.

use std::sync::Arc;

use num_integer::Integer;

use crate::lang::Value;
use engine::table::catalog::Units;

pub enum Residues {
    /// All of them, under addition. Each is its own index.
    Integers {
        modulus: u32,
    },
    Units(Arc<Units>),
}

/// `None` if the value is no integer.
pub(super) fn residue_of(value: &Value, modulus: u32) -> Option<u32> {
    match value {
        Value::Int(n) => Some(n.rem_euclid(modulus.into()) as u32),
        Value::Rational(n) if n.is_integer() => n.numer().mod_floor(&modulus.into()).try_into().ok(),
        _ => None,
    }
}

/// Equal residues multiply alike, and have the same indices.
impl PartialEq for Residues {
    fn eq(&self, other: &Residues) -> bool {
        match (self, other) {
            (Residues::Integers { modulus: ours }, Residues::Integers { modulus: theirs }) => ours == theirs,
            (Residues::Units(ours), Residues::Units(theirs)) => ours.modulus == theirs.modulus,
            _ => false,
        }
    }
}

impl Residues {
    /// The residue of an integer that is not below the modulus, or is negative.
    pub(in crate::lang::values::naming) fn reduced(&self, value: &Value) -> Option<Value> {
        let modulus = match self {
            Residues::Integers { modulus } => *modulus,
            Residues::Units(units) => units.modulus,
        };
        Some(Value::Int(residue_of(value, modulus)?.into())).filter(|residue| !residue.is_same(value))
    }

    #[inline]
    pub(in crate::lang::values::naming) fn residue(&self, index: u32) -> u32 {
        match self {
            Residues::Integers { .. } => index,
            Residues::Units(units) => units.ascending[index as usize],
        }
    }

    #[inline]
    pub(in crate::lang::values::naming) fn index(&self, name: &Value) -> Option<u32> {
        let Value::Int(number) = name else { return None };
        let residue = u32::try_from(*number).ok()?;
        match self {
            Residues::Integers { modulus } => (residue < *modulus).then_some(residue),
            Residues::Units(units) => units.place(residue),
        }
    }
}
