//! Points as users count them, from 1, and as the engine does, from 0.

use std::fmt;

/// Why a list of numbers is not a cycle.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum CycleFault {
    Zero,
    TooLarge,
    Repeated(u64),
}

impl fmt::Display for CycleFault {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            CycleFault::Zero => write!(f, "0 is not a point: points count from 1"),
            CycleFault::TooLarge => write!(f, "this point is too large: the limit is {}", u32::MAX),
            CycleFault::Repeated(point) => write!(f, "the point {point} comes twice in one cycle"),
        }
    }
}

/// A point as users count it, from 1, to the engine's count from 0.
pub fn point_from_user(number: u64) -> Result<u32, CycleFault> {
    u32::try_from(number).map_err(|_| CycleFault::TooLarge)?.checked_sub(1).ok_or(CycleFault::Zero)
}

pub fn point_for_user(point: u32) -> u64 {
    u64::from(point) + 1
}
