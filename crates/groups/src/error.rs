//! What can go wrong.

use std::fmt;

/// A result whose error is this crate's.
pub type Result<T> = std::result::Result<T, Error>;

/// A mistake in a question, or the reason why it was not answered. The text in a variant is for people to read.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The text, cycles or images give no permutation.
    NotAPermutation(String),
    /// The table is no group's.
    NotAGroup(String),
    /// The family or the library has no such member.
    NoSuchGroup(String),
    /// The elements or subgroups come from groups that were made apart.
    DifferentGroups,
    /// The element or permutation is not in the group.
    NotAMember,
    /// The second group does not lie in the first.
    NotASubgroup,
    /// The subgroup is not normal.
    NotNormal,
    /// The number is not prime.
    NotPrime(u64),
    /// The pairs give no homomorphism of the whole group.
    NotAHomomorphism(String),
    /// The work would pass one of the engine's limits.
    TooLarge(String),
    /// A [`Stopper`](crate::Stopper) has stopped the work.
    Stopped,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Error::NotAPermutation(why) => write!(f, "not a permutation: {why}"),
            Error::NotAGroup(why) => write!(f, "not a group: {why}"),
            Error::NoSuchGroup(why) => write!(f, "no such group: {why}"),
            Error::DifferentGroups => write!(f, "these belong to different groups"),
            Error::NotAMember => write!(f, "the element is not in the group"),
            Error::NotASubgroup => write!(f, "the second group does not lie in the first"),
            Error::NotNormal => write!(f, "the subgroup is not normal"),
            Error::NotPrime(n) => write!(f, "{n} is not prime"),
            Error::NotAHomomorphism(why) => write!(f, "not a homomorphism: {why}"),
            Error::TooLarge(why) => write!(f, "{why}"),
            Error::Stopped => write!(f, "stopped"),
        }
    }
}

impl std::error::Error for Error {}

#[doc(hidden)]
impl From<algebra::Error> for Error {
    fn from(error: algebra::Error) -> Error {
        match error {
            algebra::Error::Interrupted | algebra::Error::TimedOut => Error::Stopped,
            algebra::Error::Unfetched { .. } => Error::NoSuchGroup(error.to_string()),
            algebra::Error::OutOfMemory { .. } | algebra::Error::TooLarge { .. } => Error::TooLarge(error.to_string()),
        }
    }
}
