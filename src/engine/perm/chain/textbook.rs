//! The steps of Gibbon's paper, exactly as he takes them. The real chain shares nothing with these.

use std::collections::BTreeMap;

use num_bigint::BigUint;

use crate::engine::perm::Perm;
use crate::engine::{Control, Result};

/// What became of one permutation in Sims's stripping.
pub struct Stripped {
    /// Each cell that was taken: its row and column, and what was left after dividing by its entry.
    pub divisions: Vec<(usize, usize, Perm)>,
    /// The empty cell that it filled, and with what. `None` if it came to the identity.
    pub kept: Option<(usize, usize, Perm)>,
}

/// Sims's stripping, with its working. The cell (i, j) holds a permutation that first moves i, to j.
pub fn strip_steps(perms: &[Perm], cx: &Control, mut record: impl FnMut(Stripped)) -> Result<()> {
    let mut inverses: BTreeMap<(usize, usize), Perm> = BTreeMap::new();
    for perm in perms {
        cx.check()?;
        let (mut rest, mut step) = (perm.clone(), Stripped { divisions: Vec::new(), kept: None });
        while let Some(row) = rest.first_moved() {
            let column = rest.image(row);
            let Some(inverse) = inverses.get(&(row, column)) else {
                inverses.insert((row, column), rest.inverse());
                step.kept = Some((row, column, rest));
                break;
            };
            rest.premultiply(inverse);
            step.divisions.push((row, column, rest.clone()));
        }
        record(step);
    }
    Ok(())
}

pub fn strip(perms: &[Perm], cx: &Control) -> Result<Vec<Perm>> {
    let mut kept = Vec::new();
    strip_steps(perms, cx, |step| kept.extend(step.kept.map(|cell| cell.2)))?;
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
    let mut seen = vec![false; degree];
    seen[start] = true;
    let mut queue = vec![Witness { point: start, perm: Perm::identity(degree), via: None }];
    let mut at = 0;
    while at < queue.len() {
        cx.check()?;
        for (k, g) in gens.iter().enumerate() {
            let point = g.image(queue[at].point);
            if !std::mem::replace(&mut seen[point], true) {
                queue.push(Witness { point, perm: g.mul(&queue[at].perm), via: Some((k, queue[at].point)) });
            }
        }
        at += 1;
    }
    Ok(queue)
}

/// φ(yt)⁻¹·y·t for each witness t, by point, and each generator y.
pub fn schreier_generators(degree: usize, gens: &[Perm], start: usize, cx: &Control) -> Result<Vec<Perm>> {
    let witnesses: BTreeMap<_, _> =
        orbit_witnesses(degree, gens, start, cx)?.into_iter().map(|w| (w.point, w.perm)).collect();
    let pairs = witnesses.iter().flat_map(|(&point, t)| gens.iter().map(move |y| (point, t, y)));
    pairs.map(|(point, t, y)| cx.check().map(|()| witnesses[&y.image(point)].inverse().mul(y).mul(t))).collect()
}

/// A row of Gibbon's Table 3.
pub struct ChainRow {
    pub order: BigUint,
    pub before: usize,
    /// The generators after stripping.
    pub gens: Vec<Perm>,
    /// The next base point and the size of its orbit. The last row has none.
    pub next: Option<(usize, usize)>,
}

pub fn chain_table(degree: usize, gens: &[Perm], cx: &Control) -> Result<Vec<ChainRow>> {
    let (mut rows, mut unstripped) = (Vec::<ChainRow>::new(), gens.to_vec());
    loop {
        let (before, gens) = (unstripped.len(), strip(&unstripped, cx)?);
        let mut next = None;
        if let Some(point) = gens.iter().filter_map(Perm::first_moved).min() {
            unstripped = schreier_generators(degree, &gens, point, cx)?;
            next = Some((point, unstripped.len() / gens.len()));
        }
        rows.push(ChainRow { order: 1u32.into(), before, gens, next });
        let Some((_, size)) = next else { return Ok(rows) };
        rows.iter_mut().for_each(|row| row.order *= size);
    }
}
