//! Generators for families of groups, and for products.

use super::{Perm, PermGroup};
use algebra::{Control, Result, limits};

pub fn rotation(n: usize) -> Perm {
    Perm::from_fn(n, |p| (p + 1) % n)
}

/// The symmetries of an n-gon. The groups of order 2 and 4 need 2 and 4 points.
pub fn dihedral(n: usize) -> PermGroup {
    let (degree, gens) = match n {
        1 => (2, vec![rotation(2)]),
        2 => (4, vec![Perm::from_images(&[1, 0, 3, 2]), Perm::from_images(&[2, 3, 0, 1])]),
        _ => (n, vec![rotation(n), Perm::from_fn(n, |p| (n - p) % n)]),
    };
    PermGroup::with_order(degree, gens, (2 * n).into())
}

pub fn cyclic(n: usize) -> PermGroup {
    PermGroup::with_order(n, vec![rotation(n)], n.into())
}

/// The factors act on runs of points, one after another.
pub fn direct_product(factors: &[PermGroup], cx: &Control) -> Result<PermGroup> {
    let degree = limits::DEGREE.check(factors.iter().map(PermGroup::degree).fold(0, usize::saturating_add))?;
    cx.reserve((2 * factors.len()).saturating_mul(Perm::footprint(degree)))?;
    let mut gens = Vec::new();
    let mut offset = 0;
    for factor in factors {
        cx.check()?;
        gens.extend(factor.gens().iter().map(|g| g.shifted(offset, degree)));
        offset += factor.degree();
    }
    Ok(PermGroup::with_order(degree, gens, factors.iter().map(PermGroup::order).product()))
}

/// One copy of `base` on each run of points, and `top` moving the runs.
pub fn wreath_product(base: &PermGroup, top: &PermGroup, cx: &Control) -> Result<PermGroup> {
    let n = base.degree().max(1);
    let copies = top.degree();
    let degree = limits::DEGREE.check(n.saturating_mul(copies))?;
    limits::INTEGER_BITS.check_big(&(base.order().bits() * copies as u64).into())?;
    let mut gens = Vec::new();
    for first in top.orbits().representatives() {
        cx.check()?;
        gens.extend(base.gens().iter().map(|g| g.shifted(first * n, degree)));
    }
    gens.extend(top.gens().iter().map(|g| Perm::from_fn(degree, |p| g.image(p / n) * n + p % n)));
    Ok(PermGroup::with_order(degree, gens, base.order().pow(copies as u32) * top.order()))
}
