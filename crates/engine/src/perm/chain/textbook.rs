//! The steps of Gibbon's paper, exactly as he takes them. The real chain shares nothing with these.

use std::collections::BTreeMap;

use num_bigint::BigUint;
use num_traits::One;

use crate::orbit::Orbit;
use crate::perm::Perm;
use algebra::{Control, Result};

/// A permutation at the cell of Sims's table for those that first move `row`, to `column`.
pub struct AtCell {
    pub row: usize,
    pub column: usize,
    pub perm: Perm,
}

/// What became of one permutation in Sims's stripping.
#[derive(Default)]
pub struct Stripped {
    /// Each cell that was taken, with what was left after dividing by its entry.
    pub divisions: Vec<AtCell>,
    /// The empty cell that it filled, and with what. `None` if it came to the identity.
    pub kept: Option<AtCell>,
}

/// Sims's stripping, with its working: at most one product for each point and permutation.
pub fn strip_steps(perms: &[Perm], cx: &Control, mut record: impl FnMut(Stripped)) -> Result<()> {
    let mut inverses: BTreeMap<(usize, usize), Perm> = BTreeMap::new();
    for perm in perms {
        cx.check()?;
        let mut rest = perm.clone();
        let mut step = Stripped::default();
        while let Some(row) = rest.first_moved() {
            let column = rest.image(row);
            let Some(inverse) = inverses.get(&(row, column)) else {
                inverses.insert((row, column), rest.inverse());
                step.kept = Some(AtCell { row, column, perm: rest });
                break;
            };
            rest.premultiply(inverse);
            step.divisions.push(AtCell { row, column, perm: rest.clone() });
        }
        record(step);
    }
    Ok(())
}

pub fn strip(perms: &[Perm], cx: &Control) -> Result<Vec<Perm>> {
    let mut kept = Vec::new();
    strip_steps(perms, cx, |step| kept.extend(step.kept.map(|cell| cell.perm)))?;
    Ok(kept)
}

/// A point of an orbit, with a permutation that takes the starting point there.
pub struct Witness {
    pub point: usize,
    pub perm: Perm,
    /// The generator that first reached it, and from which point.
    pub via: Option<(usize, usize)>,
}

/// Breadth first, in the order found.
pub fn orbit_witnesses(degree: usize, gens: &[Perm], start: usize, cx: &Control) -> Result<Vec<Witness>> {
    let orbit = Orbit::of(start, gens.len(), |k, &point| Ok(gens[k].image(point)), cx)?;
    let mut witnesses: Vec<Witness> = Vec::new();
    for (at, &point) in orbit.points.iter().enumerate() {
        cx.check()?;
        let edge = orbit.edge_to(at).map(|edge| (edge.generator as usize, &witnesses[edge.from as usize]));
        let perm = edge.map_or_else(|| Perm::identity(degree), |(k, from)| gens[k].mul(&from.perm));
        witnesses.push(Witness { point, perm, via: edge.map(|(k, from)| (k, from.point)) });
    }
    Ok(witnesses)
}

/// φ(yt)⁻¹·y·t for each witness t, by point, and each generator y.
pub fn schreier_generators(degree: usize, gens: &[Perm], start: usize, cx: &Control) -> Result<Vec<Perm>> {
    let witnesses = orbit_witnesses(degree, gens, start, cx)?;
    let witnesses: BTreeMap<_, _> = witnesses.into_iter().map(|witness| (witness.point, witness.perm)).collect();
    let mut found = Vec::new();
    for (&point, t) in &witnesses {
        for y in gens {
            cx.check()?;
            found.push(witnesses[&y.image(point)].inverse().mul(y).mul(t));
        }
    }
    Ok(found)
}

/// A row of Gibbon's Table 3.
pub struct ChainRow {
    pub order: BigUint,
    /// How many generators there were before stripping.
    pub before: usize,
    /// The generators after stripping.
    pub gens: Vec<Perm>,
    /// The next base point and the size of its orbit. The last row has none.
    pub next: Option<(usize, usize)>,
}

pub fn chain_table(degree: usize, gens: &[Perm], cx: &Control) -> Result<Vec<ChainRow>> {
    let mut rows: Vec<ChainRow> = Vec::new();
    let mut unstripped = gens.to_vec();
    loop {
        let row =
            ChainRow { order: BigUint::one(), before: unstripped.len(), gens: strip(&unstripped, cx)?, next: None };
        let Some(point) = row.gens.iter().filter_map(Perm::first_moved).min() else {
            rows.push(row);
            return Ok(rows);
        };
        unstripped = schreier_generators(degree, &row.gens, point, cx)?;
        let orbit_size = unstripped.len() / row.gens.len();
        rows.push(ChainRow { next: Some((point, orbit_size)), ..row });
        rows.iter_mut().for_each(|row| row.order *= orbit_size);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::perm::test_groups::assorted;

    #[test]
    fn the_textbook_and_the_real_chain_have_the_same_orbits() {
        let cx = Control::default();
        for group in assorted() {
            let rows = chain_table(group.degree(), group.gens(), &cx).unwrap();
            assert_eq!(&rows[0].order, group.order());
            let orbits: Vec<_> = rows.iter().filter_map(|row| row.next).collect();
            assert_eq!(orbits, group.ascending_chain(&cx).unwrap().basic_orbits());
        }
    }
}
