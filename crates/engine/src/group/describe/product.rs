//! The name of a direct product.

use crate::group::Group;
use crate::group::abelian::invariant_factors;
use algebra::arrange::Arrange;

/// More equal factors than this are written as a power.
const MOST_REPEATED: usize = 4;

/// A factor that splits no further.
#[derive(Clone)]
pub enum Factor {
    /// A cyclic group of prime-power order.
    Cyclic(u64),
    Other {
        group: Group,
        name: String,
    },
}

pub fn bracketed(name: &str) -> String {
    if name.contains(' ') { format!("({name})") } else { name.into() }
}

/// The abelian part by its invariant factors, and then the others by order.
pub fn product_name(factors: Vec<Factor>) -> String {
    let mut cyclic = Vec::new();
    let mut others = Vec::new();
    for factor in factors {
        match factor {
            Factor::Cyclic(order) => cyclic.push(order),
            Factor::Other { group, name } => others.push((group.order().clone(), name)),
        }
    }
    others.arrange_by(Ord::cmp);
    let mut names: Vec<_> = invariant_factors(cyclic).iter().map(|order| format!("C{order}")).collect();
    names.extend(others.into_iter().map(|(_, name)| name));
    match &names[..] {
        [] => "C1".into(),
        [only] => only.clone(),
        _ => names.chunk_by(|a, b| a == b).map(repeated).collect::<Vec<_>>().join(" x "),
    }
}

fn repeated(run: &[String]) -> String {
    let name = bracketed(&run[0]);
    if run.len() > MOST_REPEATED { format!("{name}^{}", run.len()) } else { vec![name; run.len()].join(" x ") }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn prime_powers_are_gathered_into_invariant_factors() {
        let abelian = |orders: &[u64]| product_name(orders.iter().copied().map(Factor::Cyclic).collect());
        assert_eq!(abelian(&[]), "C1");
        assert_eq!(abelian(&[3, 4, 2, 9, 5]), "C6 x C180");
        assert_eq!(abelian(&[2, 2, 2, 2, 2, 4]), "C2^5 x C4");
    }
}
