//! Irredundant generating sets, for any kind of element.

use algebra::Result;

/// Drops each generator that the others make needless, the later ones first: one call of `generate` for each.
/// No generator may lie in the subgroup of those before it, so the last is always needed.
pub fn drop_redundant<T: Clone>(mut gens: Vec<T>, generate: impl Fn(&[T]) -> Result<bool>) -> Result<Vec<T>> {
    for at in (0..gens.len().saturating_sub(1)).rev() {
        let others = [&gens[..at], &gens[at + 1..]].concat();
        if generate(&others)? {
            gens = others;
        }
    }
    Ok(gens)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_generator_is_left_that_the_others_give() {
        // Among the residues modulo 60.
        let generate = |gens: &[u32]| Ok(gens.iter().fold(60, |common, &g| num_integer::gcd(common, g)) == 1);
        assert_eq!(drop_redundant(vec![30, 20, 12, 15], generate).unwrap(), [20, 12, 15]);
        assert_eq!(drop_redundant(vec![30, 6, 2, 1], generate).unwrap(), [1]);
    }
}
