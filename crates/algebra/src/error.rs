//! Why a job gives up: it was stopped, or it met a limit.

use std::fmt;

use num_bigint::BigUint;
use num_traits::ToPrimitive;

/// A size of more bits than this would fill the message, and is left out.
const STATED_BITS: u64 = 400;

pub type Result<T> = std::result::Result<T, Error>;

/// Why a job gave up.
#[derive(Clone, Debug, PartialEq)]
pub enum Error {
    Interrupted,
    TimedOut,
    OutOfMemory {
        budget: usize,
    },
    TooLarge {
        limit: &'static Limit,
        size: Option<BigUint>,
    },
    /// A web page could not fetch this file of data.
    Unfetched {
        file: &'static str,
    },
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Error::Interrupted => write!(f, "interrupted"),
            Error::Unfetched { file } => write!(f, "the library's file {file} could not be fetched"),
            Error::TimedOut => write!(f, "out of time"),
            Error::OutOfMemory { budget } => write!(f, "out of memory: the limit is {} MiB", budget >> 20),
            Error::TooLarge { limit: Limit { what, most, .. }, size: Some(size) } if size.bits() < STATED_BITS => {
                write!(f, "too large: {size} is past the limit of {most} {what}")
            }
            Error::TooLarge { limit: Limit { what, most, .. }, .. } => {
                write!(f, "too large: past the limit of {most} {what}")
            }
        }
    }
}

/// The most that there may be of one thing.
#[derive(Debug, PartialEq)]
pub struct Limit {
    pub most: usize,
    /// What is counted, as it reads after the number.
    pub what: &'static str,
}

impl Limit {
    /// Gives the size back, unless it is past the limit.
    pub fn check(&'static self, size: usize) -> Result<usize> {
        if size <= self.most { Ok(size) } else { Err(Error::TooLarge { limit: self, size: Some(size.into()) }) }
    }

    pub fn check_big(&'static self, size: &BigUint) -> Result<usize> {
        let fitting = size.to_usize().filter(|&size| size <= self.most);
        fitting.ok_or_else(|| Error::TooLarge { limit: self, size: Some(size.clone()) })
    }

    /// For a count that is still growing, whose final size is unknown.
    pub fn check_so_far(&'static self, count: usize) -> Result<()> {
        if count <= self.most { Ok(()) } else { Err(self.passed()) }
    }

    pub fn passed(&'static self) -> Error {
        Error::TooLarge { limit: self, size: None }
    }
}
