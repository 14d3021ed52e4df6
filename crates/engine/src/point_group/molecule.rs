//! The point group of a molecule, from coordinates that may be in any position and have noise.
//!
//! 1. An operation is decided by the images of two atoms, and by whether it is proper. Each choice of those gives a
//!    permutation of the atoms, if any, and then the matrix that fits that best.
//! 2. Its *deviation* is the farthest that it leaves an atom from the one that it stands for. Those within the tolerance
//!    are the symmetries. They must make a group, which is checked exactly, on the permutations.
//! 3. The orders of the operations give the symbol. The axes are then chosen as Mulliken recommends (1955).

use std::f64::consts::PI;

use rustc_hash::FxHashSet;

use super::fitting::{axis_of, best_line, best_turn};
use super::operation::{Matrix, Vector, X, Y, Z, applied, cross, determinant, distance, dot, frame, length};
use super::operation::{negated, times, transposed, turn};
use super::symbol::Family;
use super::{PointGroup, Symbol};
use crate::perm::{Perm, PermGroup};
use algebra::{Control, Result};

/// An answer is in doubt if a tolerance that is larger or smaller by this factor gives another.
const MARGIN: f64 = 2.0;
/// The first guess at a matrix, from two atoms, may be out by so many times its deviation.
const LEVER: f64 = 8.0;

pub struct Atom {
    /// Only atoms of one kind are exchanged.
    pub kind: usize,
    pub position: Vector,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Shape {
    /// One atom.
    Sphere,
    Linear {
        has_inversion: bool,
    },
    Finite(Symbol),
}

impl std::fmt::Display for Shape {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        match self {
            Shape::Sphere => f.write_str("Kh"),
            Shape::Linear { has_inversion } => f.write_str(if *has_inversion { "D∞h" } else { "C∞v" }),
            Shape::Finite(symbol) => symbol.fmt(f),
        }
    }
}

/// A symmetry, to within its deviation.
struct Fit {
    /// It moves the atoms; and it swaps two more points if it is improper.
    perm: Perm,
    matrix: Matrix,
    deviation: f64,
}

pub struct Molecule {
    kinds: Vec<usize>,
    /// From the centroid.
    positions: Vec<Vector>,
    tolerance: f64,
    /// How far a turn about the best line can move an atom.
    thickness: f64,
    /// The deviation of the inversion; or infinity.
    lopsidedness: f64,
    /// All that are within the tolerance and its margin, unless the molecule is linear at any of those.
    fits: Vec<Fit>,
}

impl Fit {
    fn is_improper(&self) -> bool {
        determinant(&self.matrix) < 0.0
    }

    fn is_mirror(&self) -> bool {
        self.is_improper() && self.perm.order() == 2u32.into() && self.trace() > -1.0
    }

    fn is_inversion(&self) -> bool {
        self.is_improper() && self.perm.order() == 2u32.into() && !self.is_mirror()
    }

    fn trace(&self) -> f64 {
        (0..3).map(|k| self.matrix[k][k]).sum()
    }

    fn unmoved(&self) -> usize {
        (0..self.perm.degree() - 2).filter(|&atom| self.perm.image(atom) == atom).count()
    }
}

impl Molecule {
    /// There must be an atom. The error has two of one kind that the tolerance cannot tell apart.
    pub fn new(atoms: &[Atom], tolerance: f64, cx: &Control) -> Result<std::result::Result<Molecule, [usize; 2]>> {
        let _task = cx.task("looking for the molecule's symmetries");
        for (b, atom) in atoms.iter().enumerate() {
            cx.check()?;
            let is_near = |other: &Atom| distance(other.position, atom.position) <= 2.0 * tolerance;
            if let Some(a) = atoms[..b].iter().position(|other| other.kind == atom.kind && is_near(other)) {
                return Ok(Err([a, b]));
            }
        }
        let middle = [0, 1, 2].map(|k| atoms.iter().map(|atom| atom.position[k]).sum::<f64>() / atoms.len() as f64);
        let positions = Vec::from_iter(atoms.iter().map(|atom| [0, 1, 2].map(|k| atom.position[k] - middle[k])));
        let line = best_line(&positions);
        let thickness = 2.0 * positions.iter().map(|&position| length(cross(position, line))).fold(0.0, f64::max);
        let kinds = atoms.iter().map(|atom| atom.kind).collect();
        let mut molecule = Molecule { kinds, positions, tolerance, thickness, lopsidedness: 0.0, fits: Vec::new() };
        let inversion = negated(turn(Z, 0.0));
        let inverted = molecule.matching(&inversion, MARGIN * tolerance);
        molecule.lopsidedness = inverted.map_or(f64::INFINITY, |images| molecule.deviation(&inversion, &images));
        if thickness > tolerance / MARGIN {
            molecule.fits = molecule.all_fits(MARGIN * tolerance, cx)?;
        }
        Ok(Ok(molecule))
    }

    /// For each atom, the nearest of its kind to its image, if those are all near and different.
    fn matching(&self, matrix: &Matrix, reach: f64) -> Option<Vec<usize>> {
        let mut is_taken = vec![false; self.kinds.len()];
        let nearest = |(&kind, &position): (&usize, &Vector)| {
            let image = applied(matrix, position);
            let alike = (0..self.kinds.len()).filter(|&other| self.kinds[other] == kind);
            let gaps = alike.map(|other| (distance(self.positions[other], image), other));
            let (gap, other) = gaps.min_by(|a, b| a.0.total_cmp(&b.0))?;
            (gap <= reach && !std::mem::replace(&mut is_taken[other], true)).then_some(other)
        };
        self.kinds.iter().zip(&self.positions).map(nearest).collect()
    }

    fn pairs(&self, images: &[usize]) -> impl Iterator<Item = (Vector, Vector)> {
        self.positions.iter().zip(images).map(|(&position, &image)| (position, self.positions[image]))
    }

    fn deviation(&self, matrix: &Matrix, images: &[usize]) -> f64 {
        self.pairs(images).map(|(from, to)| distance(applied(matrix, from), to)).fold(0.0, f64::max)
    }

    /// The two atoms are the farthest from the centre, and then from that one's line, so that their errors count least.
    fn all_fits(&self, reach: f64, cx: &Control) -> Result<Vec<Fit>> {
        let at = &self.positions;
        let farthest = |gap: &dyn Fn(Vector) -> f64| {
            (0..at.len()).max_by(|&a, &b| gap(at[a]).total_cmp(&gap(at[b]))).expect("there is an atom")
        };
        let a = farthest(&length);
        let b = farthest(&|position| length(cross(position, at[a])));
        let like = |atom: usize| {
            let fits = move |&other: &usize| (length(at[other]) - length(at[atom])).abs() <= reach;
            (0..at.len()).filter(move |&other| self.kinds[other] == self.kinds[atom]).filter(fits)
        };
        let is_as_far =
            |&(c, d): &(usize, usize)| (distance(at[c], at[d]) - distance(at[a], at[b])).abs() <= 2.0 * reach;
        let (mut fits, mut met) = (Vec::new(), FxHashSet::default());
        for (c, d) in like(a).flat_map(|c| like(b).map(move |d| (c, d))).filter(is_as_far) {
            cx.check()?;
            for is_improper in [false, true] {
                let mut target = frame(at[c], at[d]);
                target[1] = target[1].map(|entry| if is_improper { -entry } else { entry });
                let guess = times(&transposed(&target), &frame(at[a], at[b]));
                let Some(images) = self.matching(&guess, LEVER * reach) else { continue };
                let matrix = best_turn(self.pairs(&images), is_improper);
                let deviation = self.deviation(&matrix, &images);
                let perm = Perm::from_images(&images).beside(&Perm::from_fn(2, |k| k ^ usize::from(is_improper)));
                if deviation <= reach && met.insert(perm.clone()) {
                    fits.push(Fit { perm, matrix, deviation });
                }
            }
        }
        Ok(fits)
    }

    fn within(&self, tolerance: f64) -> Vec<&Fit> {
        self.fits.iter().filter(|fit| fit.deviation <= tolerance).collect()
    }

    /// `None` if the operations that are within the tolerance make no group.
    pub fn shape(&self, cx: &Control) -> Result<Option<Shape>> {
        self.shape_at(self.tolerance, cx)
    }

    /// The other shapes that a tolerance near this one gives, each with the least that does; or for the first, with the least
    /// that is tried.
    pub fn rivals(&self, cx: &Control) -> Result<Vec<(f64, Shape)>> {
        let near = self.tolerance / MARGIN..=self.tolerance * MARGIN;
        let changes =
            self.fits.iter().map(|fit| fit.deviation).chain([self.thickness, self.lopsidedness, *near.start()]);
        let mut changes = Vec::from_iter(changes.filter(|tolerance| near.contains(tolerance)));
        changes.sort_by(f64::total_cmp);
        let (own, mut rivals) = (self.shape(cx)?, Vec::<(f64, Shape)>::new());
        for tolerance in changes {
            let shape = self.shape_at(tolerance, cx)?.filter(|&shape| Some(shape) != own);
            let is_new = |shape: &Shape| rivals.iter().all(|(_, known)| known != shape);
            rivals.extend(shape.filter(is_new).map(|shape| (tolerance, shape)));
        }
        Ok(rivals)
    }

    fn shape_at(&self, tolerance: f64, cx: &Control) -> Result<Option<Shape>> {
        if self.kinds.len() == 1 {
            return Ok(Some(Shape::Sphere));
        }
        if self.thickness <= tolerance {
            return Ok(Some(Shape::Linear { has_inversion: self.lopsidedness <= tolerance }));
        }
        let fits = self.within(tolerance);
        let perms = Vec::from_iter(fits.iter().map(|fit| fit.perm.clone()));
        let is_group = *PermGroup::generated(self.kinds.len() + 2, &perms, None, cx)?.order() == fits.len().into();
        Ok(is_group.then(|| symbol_of(&fits)).flatten().map(Shape::Finite))
    }

    /// How many atoms each operation of the molecule's own point group leaves in place. `None` if the noise hides the axes.
    ///
    /// The plane of a flat C2v or D2h molecule is yz, and z has the most atoms. In any other, σv and C2′ have the most.
    pub fn unmoved(&self, group: &PointGroup, cx: &Control) -> Result<Option<Vec<usize>>> {
        let fits = self.within(self.tolerance);
        let has_axis = |fit: &&&Fit| !fit.perm.is_identity() && !fit.is_inversion();
        let mut axes = Vec::from_iter(fits.iter().filter(has_axis).map(|fit| axis_of(&fit.matrix, fit.is_improper())));
        axes.extend([X, Y, Z]);
        // Two operations are at least four times as far apart.
        let reach = (0.7 * PI / group.symbol.n as f64).min(0.3);
        let fit_of = |matrix: &Matrix, frame: &Matrix| {
            let placed = times(&transposed(frame), &times(matrix, frame));
            fits.iter().find(|fit| length([0, 1, 2].map(|k| distance(fit.matrix[k], placed[k]))) < reach)
        };
        let gens = group.symbol.generators();
        let mut best = None;
        for &z in &axes {
            let level = axes.iter().filter(|&&x| dot(x, z).abs() < 0.9).flat_map(|&x| [x, cross(z, x)]);
            for frame in level.map(|x| frame(z, x)).take_while(|frame| fit_of(&gens[0], frame).is_some()) {
                cx.check()?;
                if gens.iter().any(|g| fit_of(g, &frame).is_none()) {
                    continue;
                }
                let unmoved = |matrix: Matrix| fit_of(&matrix, &frame).map_or(0, |fit| fit.unmoved());
                let [on_axis, in_plane] = [false, true].map(|is_mirror| {
                    [X, Y, Z].map(|axis| unmoved(if is_mirror { negated(turn(axis, PI)) } else { turn(axis, PI) }))
                });
                let rank = match group.symbol.n {
                    2 => [in_plane[0], on_axis[2], on_axis[1]],
                    _ => [in_plane[1], on_axis[0], 0],
                };
                if best.as_ref().is_none_or(|(known, _)| rank > *known) {
                    let all = group.operations.iter().map(|own| fit_of(&own.matrix, &frame).map(|fit| fit.unmoved()));
                    best = all.collect::<Option<Vec<_>>>().map(|counts| (rank, counts)).or(best);
                }
            }
        }
        Ok(best.map(|(_, counts)| counts))
    }
}

/// From the number of turns, the highest order of one, the mirrors and the inversion. `None` if no point group has those.
fn symbol_of(fits: &[&Fit]) -> Option<Symbol> {
    use Family::*;
    let turns = Vec::from_iter(fits.iter().filter(|fit| !fit.is_improper()));
    let n = usize::try_from(turns.iter().map(|fit| fit.perm.order()).max()?).ok()?;
    let mirrors = fits.iter().filter(|fit| fit.is_mirror()).count();
    let is_chiral = turns.len() == fits.len();
    let (family, n) = match (turns.len() / n, n, mirrors) {
        (1, _, 0) => (if is_chiral { Cn } else { S2n }, n),
        (1, _, 1) => (Cnh, n),
        (1, ..) if mirrors == n => (Cnv, n),
        (2, _, 0) if is_chiral => (Dn, n),
        (2, ..) if mirrors == n => (Dnd, n),
        (2, ..) if mirrors == n + 1 => (Dnh, n),
        (4, 3, 0) => (T, 2),
        (4, 3, 3) => (Th, 2),
        (4, 3, 6) => (Td, 2),
        (6, 4, 0) => (O, 4),
        (6, 4, 9) => (Oh, 4),
        (12, 5, 0) => (I, 2),
        (12, 5, 15) => (Ih, 2),
        _ => return None,
    };
    Some(Symbol { family, n })
}

#[cfg(test)]
mod tests {
    use super::*;
    use algebra::random::Random;

    /// The orbits of some points, moved anywhere, shuffled and with noise.
    fn atoms(group: &PointGroup, seeds: &[Vector], noise: f64, rng: &mut Random) -> Vec<Atom> {
        let mut vector = |size: f64| [(); 3].map(|()| size * (2.0 * rng.share() - 1.0));
        let (turned, shift) = (turn(vector(1.0), vector(PI)[0]), vector(10.0));
        let mut atoms: Vec<Atom> = Vec::new();
        for (kind, &seed) in seeds.iter().enumerate() {
            for position in group.operations.iter().map(|operation| applied(&turned, applied(&operation.matrix, seed)))
            {
                if atoms.iter().all(|atom| distance(atom.position, position) > 1e-6) {
                    atoms.push(Atom { kind, position });
                }
            }
        }
        for atom in &mut atoms {
            let error = vector(noise);
            atom.position = [0, 1, 2].map(|k| atom.position[k] + shift[k] + error[k]);
        }
        rng.shuffle(&mut atoms);
        atoms
    }

    #[test]
    fn each_point_group_is_found_in_any_position_with_noise() {
        let (cx, mut rng) = (&Control::default(), Random::seeded(1));
        let families =
            |n| ["C{}", "C{}v", "C{}h", "D{}", "D{}h", "D{}d"].map(|form| form.replace("{}", &format!("{n}")));
        let named = ["Ci", "S4", "S6", "S8", "S10", "T", "Th", "Td", "O", "Oh", "I", "Ih"].map(String::from);
        let general = [[41.0, 7.0, 13.0], [19.0, 52.0, -24.0], [-33.0, 16.0, 61.0], [70.0, -9.0, 22.0]];
        for name in [1, 2, 3, 4, 5, 6, 8].into_iter().flat_map(families).chain(named) {
            let symbol = Symbol::parse(&name).unwrap();
            let group = PointGroup::new(symbol, cx).unwrap();
            // These lie where the conventions put the most atoms.
            let special = if symbol.n == 2 {
                vec![[0.0, 0.0, 2.0], [0.0, 0.0, 3.0], [0.0, 9.0, 0.0]]
            } else {
                vec![[9.0, 0.0, 0.0]]
            };
            let seeds = [&general[..], &special].concat();
            let molecule = Molecule::new(&atoms(&group, &seeds, 0.005, &mut rng), 0.05, cx).unwrap().unwrap();
            assert!(molecule.shape(cx).unwrap() == Some(Shape::Finite(symbol)), "{name}");
            assert!(molecule.rivals(cx).unwrap().is_empty(), "{name}");
            let mut exact: Vec<Vector> = Vec::new();
            for position in
                seeds.iter().flat_map(|&seed| group.operations.iter().map(move |g| applied(&g.matrix, seed)))
            {
                exact.extend(exact.iter().all(|&known| distance(known, position) > 1e-6).then_some(position));
            }
            let unmoved = |m: &Matrix| exact.iter().filter(|&&at| distance(applied(m, at), at) < 1e-6).count();
            let expected = Vec::from_iter(group.operations.iter().map(|operation| unmoved(&operation.matrix)));
            assert_eq!(molecule.unmoved(&group, cx).unwrap(), Some(expected), "{name}");
        }
    }

    #[test]
    fn lines_and_doubts_are_told() {
        let cx = &Control::default();
        let found = |atoms: &[(usize, Vector)]| {
            let atoms = Vec::from_iter(atoms.iter().map(|&(kind, position)| Atom { kind, position }));
            let molecule = Molecule::new(&atoms, 0.05, cx).unwrap().unwrap();
            let rivals = molecule.rivals(cx).unwrap().into_iter().map(|(_, shape)| shape);
            Vec::from_iter(molecule.shape(cx).unwrap().into_iter().chain(rivals).map(|shape| shape.to_string()))
        };
        assert_eq!(found(&[(0, X)]), ["Kh"]);
        assert_eq!(found(&[(0, X), (1, Y)]), ["C∞v"]);
        assert_eq!(found(&[(0, [-1.0; 3]), (1, [0.003, 0.0, 0.0]), (0, [1.0; 3])]), ["D∞h"]);
        assert_eq!(found(&[(0, [-1.0, 0.0, 0.0]), (1, [0.0, 0.06, 0.0]), (0, X)]), ["C2v", "D∞h"]);
        assert_eq!(found(&[(0, [1.12, 0.0, 0.0]), (1, [0.0; 3]), (0, Y)]), ["Cs", "C2v"]);
    }
}
