//! Checking that a multiplication table is a group's.

use super::{Indexed, Product};
use crate::engine::{Control, Result};

/// A witness that a closed table is not a group.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Defect {
    NoIdentity,
    NoInverse(u32),
    /// `(a b) c` is `left`, but `a (b c)` is `right`.
    NotAssociative {
        a: u32,
        b: u32,
        c: u32,
        left: u32,
        right: u32,
    },
}

impl Defect {
    pub fn describe(self, name: impl Fn(u32) -> String) -> String {
        match self {
            Defect::NoIdentity => "no element is an identity, leaving every other alone from both sides".into(),
            Defect::NoInverse(x) => format!("{} has no inverse", name(x)),
            Defect::NotAssociative { a, b, c, left, right } => {
                let [a, b, c, left, right] = [a, b, c, left, right].map(name);
                format!("the product is not associative: ({a}·{b})·{c} is {left}, but {a}·({b}·{c}) is {right}")
            }
        }
    }
}

/// `cells` has `n` rows of `n` numbers below `n`. Associativity is shown by Light's test, which needs only the
/// generators in the middle place: at most n² log₂ n steps.
pub fn from_table(n: usize, cells: Vec<u16>, cx: &Control) -> Result<std::result::Result<Indexed, Defect>> {
    let row = |a: usize| &cells[a * n..][..n];
    let is_identity = |&e: &usize| (0..n).all(|x| usize::from(row(e)[x]) == x && usize::from(row(x)[e]) == x);
    let Some(identity) = (0..n).find(is_identity) else { return Ok(Err(Defect::NoIdentity)) };
    if let Some(x) = (0..n).find(|&x| !row(x).contains(&(identity as u16))) {
        return Ok(Err(Defect::NoInverse(x as u32)));
    }
    let (mut gens, mut reached, mut seen) = (Vec::new(), vec![identity], vec![false; n]);
    seen[identity] = true;
    while let Some(b) = seen.iter().position(|&seen| !seen) {
        for a in 0..n {
            cx.check()?;
            let (outer, inner) = (row(row(a)[b].into()), row(a));
            if let Some(c) = outer.iter().zip(row(b)).position(|(&left, &bc)| left != inner[usize::from(bc)]) {
                let (left, right) = (outer[c].into(), inner[usize::from(row(b)[c])].into());
                return Ok(Err(Defect::NotAssociative { a: a as u32, b: b as u32, c: c as u32, left, right }));
            }
        }
        gens.push(b as u32);
        let mut at = 0;
        while let Some(&x) = reached.get(at) {
            let products = gens.iter().map(|&g| usize::from(row(x)[g as usize]));
            reached.extend(products.filter(|&product| !std::mem::replace(&mut seen[product], true)));
            at += 1;
        }
    }
    Ok(Ok(Indexed::new(n, identity as u32, gens, Product::Dense(cells))))
}
