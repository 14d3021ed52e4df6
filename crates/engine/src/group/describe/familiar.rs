//! The families that have names of their own in books, though `Namer` calls them extensions.

use num_bigint::BigUint;

use crate::group::Group;
use algebra::{Control, Result, arith};

impl Group {
    /// Such as `SD16`, `M27`, `He3`, `2^(1+4)-`, `F21` or `AGL(1,8)`. Each name fixes the group. It is for groups that
    /// are not abelian, dihedral or quaternion.
    pub fn familiar_name(&self, cx: &Control) -> Result<Option<String>> {
        match self.primes(cx)?[..] {
            [(p, count)] => self.familiar_p_group(p, count, cx),
            _ => self.familiar_frobenius_group(cx),
        }
    }

    fn familiar_p_group(&self, p: u64, count: u32, cx: &Control) -> Result<Option<String>> {
        if self.is_semidihedral(cx)? {
            return Ok(Some(format!("SD{}", self.order())));
        }
        if *self.derived(cx)?.order() != p.into() {
            return Ok(None);
        }
        let exponent = self.exponent(cx)?;
        // The others with a cyclic subgroup of index p have larger derived subgroups, from order 16.
        if &(&exponent * p) == self.order() {
            return Ok(Some(format!("M{}", self.order())));
        }
        // With a derived subgroup of order p, the p-th powers are central. So such a centre makes it extraspecial.
        if *self.center(cx)?.order() != p.into() {
            return Ok(None);
        }
        if count == 3 {
            return Ok(Some(format!("He{p}")));
        }
        // Over half the elements of a 2-group of plus type square to 1.
        let is_plus =
            if p == 2 { &self.order_counts(2, cx)?[1].1 * 2u32 > *self.order() } else { exponent == p.into() };
        Ok(Some(format!("{p}^(1+{}){}", count - 1, if is_plus { '+' } else { '-' })))
    }

    /// The maps x ↦ ax + b of a field: all of them, or in a prime field those with a in any subgroup.
    fn familiar_frobenius_group(&self, cx: &Control) -> Result<Option<String>> {
        let derived = self.derived(cx)?;
        let Some((q, (p, _))) = u64::try_from(derived.order()).ok().and_then(|q| Some((q, arith::prime_power(q)?)))
        else {
            return Ok(None);
        };
        if q == p {
            let is_faithful = self.centralizer(&derived.gens(), cx)?.order() == derived.order();
            return Ok(is_faithful.then(|| format!("F{}", self.order())));
        }
        // A sharply 2-transitive group with an abelian stabiliser is that of a field.
        let is_affine = *self.order() == BigUint::from(q) * (q - 1)
            && self.frobenius_kernel(cx)?.is_some_and(|kernel| kernel.order() == derived.order());
        Ok(is_affine.then(|| format!("AGL(1,{q})")))
    }
}
