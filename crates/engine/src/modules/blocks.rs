//! Blocks, from the ordinary character table.
//!
//! Two characters lie in one block just if their central characters agree modulo p, on the classes of order prime to p (Isaacs,
//! *Character Theory of Finite Groups*, 15.18). There p does not ramify, so no prime ideal has to be chosen.

use num_bigint::BigUint;
use num_integer::Integer;
use num_rational::BigRational;

use crate::group::Group;
use algebra::cyclotomic::Cyclotomic;
use algebra::{Control, Result};

fn agree_modulo(p: usize, ours: &[Cyclotomic], theirs: &[Cyclotomic]) -> Result<bool> {
    for (a, b) in ours.iter().zip(theirs).filter(|(a, b)| a != b) {
        if !a.add(&b.negated())?.numerators().0.values().all(|c| c.is_multiple_of(&p.into())) {
            return Ok(false);
        }
    }
    Ok(true)
}

impl Group {
    /// The numbers of the characters in each, with the principal block first. `None` stands for a prime that is too large to
    /// divide the order.
    pub fn blocks_of_characters(&self, p: Option<usize>, cx: &Control) -> Result<Vec<Vec<usize>>> {
        let table = self.characters(cx)?;
        let Some(p) = p.filter(|&p| self.order() % p == BigUint::ZERO) else {
            return Ok((0..table.rows.len()).map(|at| vec![at]).collect());
        };
        let (classes, regular) = (&self.classes(cx)?.list, self.regular_classes(p, cx)?);
        let mut blocks: Vec<(Vec<Cyclotomic>, Vec<usize>)> = Vec::new();
        'characters: for (at, (row, &degree)) in table.rows.iter().zip(&table.degrees).enumerate() {
            let value = |&class: &usize| {
                table.values[row[class]]
                    .mul(&BigRational::new(classes[class].size.clone().into(), degree.into()).into(), cx)
            };
            let central = regular.iter().map(value).collect::<Result<Vec<_>>>()?;
            for (first, members) in &mut blocks {
                if agree_modulo(p, first, &central)? {
                    members.push(at);
                    continue 'characters;
                }
            }
            blocks.push((central, vec![at]));
        }
        Ok(blocks.into_iter().map(|(_, members)| members).collect())
    }
}
