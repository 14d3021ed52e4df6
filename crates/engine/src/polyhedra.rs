//! The symmetries of the Platonic solids, as they permute the faces, edges or vertices.
//!
//! Each part is the orbit of a direction, under rotations about the axes of a cube and one of an icosahedron in it.

use super::orbit::Orbit;
use super::perm::{Perm, PermGroup};
use algebra::{Control, Result};

#[derive(Clone, Copy, PartialEq)]
pub enum Solid {
    Tetrahedron,
    Cube,
    Octahedron,
    Dodecahedron,
    Icosahedron,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Part {
    Faces,
    Edges,
    Vertices,
}

/// `a + bφ`, where φ is the golden ratio.
type Golden = [i32; 2];
type Vector = [Golden; 3];

const ZERO: Golden = [0, 0];
const ONE: Golden = [1, 0];
const PHI: Golden = [0, 1];
const PHI_INVERSE: Golden = [-1, 1];

fn minus([a, b]: Golden) -> Golden {
    [-a, -b]
}

/// A fifth of a turn about (0, 1, φ). The directions that it is given are doubled, so its halves come out whole.
fn fifth_turn(v: Vector) -> Vector {
    let rows = [[PHI_INVERSE, minus(PHI), ONE], [PHI, ONE, PHI_INVERSE], [minus(ONE), PHI_INVERSE, PHI]];
    let term =
        |sum: Golden, ([a, b], [c, d]): (Golden, Golden)| [sum[0] + a * c + b * d, sum[1] + a * d + b * c + b * d];
    rows.map(|row| row.into_iter().zip(v).fold(ZERO, term).map(|part| part / 2))
}

type Motion = fn(Vector) -> Vector;

fn floats(v: &Vector) -> [f64; 3] {
    v.map(|[a, b]| f64::from(a) + f64::from(b) * (1.0 + 5f64.sqrt()) / 2.0)
}

/// Generators of its symmetries, and the number of its rotations.
fn motions(solid: Solid, has_reflections: bool) -> (Vec<Motion>, u32) {
    let (turn, rotations): (Motion, u32) = match solid {
        Solid::Tetrahedron => (|[x, y, z]| [minus(x), minus(y), z], 12),
        Solid::Cube | Solid::Octahedron => (|[x, y, z]| [minus(y), x, z], 24),
        Solid::Dodecahedron | Solid::Icosahedron => (fifth_turn, 60),
    };
    let reflection: Motion = if solid == Solid::Tetrahedron { |[x, y, z]| [y, x, z] } else { |v| v.map(minus) };
    let mut motions = vec![turn, |[x, y, z]| [z, x, y]];
    motions.extend(has_reflections.then_some(reflection));
    (motions, rotations)
}

fn parts(solid: Solid, part: Part, cx: &Control) -> Result<Vec<Vector>> {
    let (motions, _) = motions(solid, false);
    let direction = match (solid, part) {
        (Solid::Cube | Solid::Octahedron, Part::Edges) => [ONE, ONE, ZERO],
        (_, Part::Edges) | (Solid::Cube, Part::Faces) | (Solid::Octahedron, Part::Vertices) => [ZERO, ZERO, ONE],
        (Solid::Dodecahedron, Part::Faces) | (Solid::Icosahedron, Part::Vertices) => [ZERO, ONE, PHI],
        _ => [ONE; 3],
    };
    let doubled = direction.map(|entry| entry.map(|part| 2 * part));
    let mut parts = Orbit::of(doubled, motions.len(), |k, &v| Ok(motions[k](v)), cx)?.points;
    // They are numbered from the top down, and round each level, so reflections do not change the numbers.
    let place = |v: &Vector| {
        let [x, y, z] = floats(v);
        (-z, y.atan2(x))
    };
    parts.sort_by(|a, b| place(a).partial_cmp(&place(b)).expect("the places are numbers"));
    Ok(parts.into_iter().collect())
}

/// From the centre to each part, in the order of their numbers.
pub fn directions(solid: Solid, part: Part, cx: &Control) -> Result<Vec<[f64; 3]>> {
    // A tetrahedron's faces are numbered as the vertices that they lie opposite.
    let sign = if (solid, part) == (Solid::Tetrahedron, Part::Faces) { -1.0 } else { 1.0 };
    Ok(parts(solid, part, cx)?.iter().map(|v| floats(v).map(|x| sign * x)).collect())
}

pub fn symmetries(solid: Solid, part: Part, has_reflections: bool, cx: &Control) -> Result<PermGroup> {
    let ((motions, rotations), parts) = (motions(solid, has_reflections), parts(solid, part, cx)?);
    let place = |v: Vector| parts.iter().position(|&own| own == v).expect("it is an orbit");
    let perm = |motion: &Motion| Perm::from_fn(parts.len(), |at| place(motion(parts[at])));
    Ok(PermGroup::with_order(
        parts.len(),
        motions.iter().map(perm).collect(),
        (rotations << u32::from(has_reflections)).into(),
    ))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The tests' build checks each order.
    #[test]
    fn each_solid_has_its_numbers_of_parts() {
        use Solid::*;
        let solids = [
            (Tetrahedron, [4, 6, 4]),
            (Cube, [6, 12, 8]),
            (Octahedron, [8, 12, 6]),
            (Dodecahedron, [12, 30, 20]),
            (Icosahedron, [20, 30, 12]),
        ];
        for (solid, counts) in solids {
            for has_reflections in [false, true] {
                let degree = |part| symmetries(solid, part, has_reflections, &Control::default()).unwrap().degree();
                assert_eq!([Part::Faces, Part::Edges, Part::Vertices].map(degree), counts);
            }
        }
    }
}
