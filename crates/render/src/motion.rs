//! A symmetry as a motion of a labelled polygon or solid, beside the figure as it was.

use std::array::from_fn;
use std::f64::consts::TAU;

use crate::palette::Fill;
use crate::picture::{Anchor, Canvas, FONT_SIZE, GREY, Picture, Point, Shape, Style};
use crate::typesetting::label::Label;

type Vector = [f64; 3];
type Matrix = [Vector; 3];

const CLOSE: f64 = 1e-6;
const RADIUS: f64 = 105.0;
const PANEL: f64 = 2.0 * RADIUS + 70.0;
const LABEL: f64 = 22.0;
/// A solid is seen from a little to the side and above, in radians.
const AZIMUTH: f64 = 0.3;
const ELEVATION: f64 = 0.2;

fn dot(a: Vector, b: Vector) -> f64 {
    (0..3).map(|i| a[i] * b[i]).sum()
}

fn unit(v: Vector) -> Vector {
    v.map(|x| x / dot(v, v).sqrt())
}

fn cross(a: Vector, b: Vector) -> Vector {
    from_fn(|i| a[(i + 1) % 3] * b[(i + 2) % 3] - a[(i + 2) % 3] * b[(i + 1) % 3])
}

fn determinant(m: Matrix) -> f64 {
    dot(m[0], cross(m[1], m[2]))
}

/// A figure about the origin, with its corners at distance 1.
pub struct Body {
    corners: Vec<Vector>,
    /// The place of each label.
    spots: Vec<Vector>,
    is_flat: bool,
}

/// A turn about an axis, and then perhaps a reflection in the plane across it.
pub struct Motion {
    axis: Vector,
    angle: f64,
    reflects: bool,
}

impl Motion {
    /// Where a point is after this share of it. It is Rodrigues's formula.
    fn moved(&self, v: Vector, share: f64) -> Vector {
        let (sine, cosine) = (share * self.angle).sin_cos();
        let (along, across) = (dot(self.axis, v), cross(self.axis, v));
        let stretch = if self.reflects { 1.0 - 2.0 * share } else { 1.0 };
        from_fn(|i| (v[i] - along * self.axis[i]) * cosine + across[i] * sine + stretch * along * self.axis[i])
    }

    fn in_words(&self, is_flat: bool) -> String {
        let degrees = (self.angle.to_degrees() * 10.0).round() / 10.0;
        let way = if self.axis[2] > 0.0 { "anticlockwise" } else { "clockwise" };
        match (self.reflects, self.angle < CLOSE) {
            (false, true) => "Nothing moves".into(),
            (true, true) => "A reflection, along the dashed line".into(),
            (true, false) => format!("A turn of {degrees}° about the dashed line, and a reflection along it"),
            _ if !is_flat => format!("A turn of {degrees}° about the dashed line"),
            _ if self.axis[2].abs() < 0.5 => "A flip about the dashed line".into(),
            _ if degrees == 180.0 => "A half turn".into(),
            _ => format!("A turn of {degrees}° {way}"),
        }
    }
}

impl Body {
    /// Its corners are numbered anticlockwise from the top.
    pub fn polygon(sides: usize) -> Body {
        let corner = |k| (TAU * k as f64 / sides as f64).sin_cos();
        let corners: Vec<_> = (0..sides).map(corner).map(|(sine, cosine)| [-sine, cosine, 0.0]).collect();
        Body { spots: corners.clone(), corners, is_flat: true }
    }

    /// Each label is on the corner, edge or face in its direction.
    pub fn solid(corners: &[Vector], directions: &[Vector]) -> Body {
        let corners: Vec<_> = corners.iter().copied().map(unit).collect();
        let spot = |&direction: &Vector| {
            let height = corners.iter().map(|&corner| dot(corner, unit(direction))).fold(0.0, f64::max);
            unit(direction).map(|x| x * height)
        };
        Body { spots: directions.iter().map(spot).collect(), corners, is_flat: false }
    }

    pub fn labels(&self) -> usize {
        self.spots.len()
    }

    /// The motion that takes each label to the place of its image, if there is one.
    pub fn motion(&self, images: &[usize]) -> Option<Motion> {
        // The labels lie evenly in all directions, so the sum of their outer products is a multiple of the identity.
        let spots = &self.spots;
        let scale = if self.is_flat { 2.0 } else { 3.0 } / (spots.len() as f64 * dot(spots[0], spots[0]));
        let entry =
            |i: usize, j: usize| spots.iter().zip(images).map(|(spot, &to)| spots[to][i] * spot[j]).sum::<f64>();
        let mut m: Matrix = from_fn(|i| from_fn(|j| scale * entry(i, j)));
        if self.is_flat {
            m[2][2] = m[0][0] * m[1][1] - m[0][1] * m[1][0];
        }
        // Minus an improper matrix is a turn about the same axis, by a half turn more.
        let reflects = determinant(m) < 0.0;
        let turn = m.map(|row| row.map(|x| if reflects { -x } else { x }));
        let cosine = ((turn[0][0] + turn[1][1] + turn[2][2] - 1.0) / 2.0).clamp(-1.0, 1.0);
        let skew: Vector = from_fn(|i| turn[(i + 2) % 3][(i + 1) % 3] - turn[(i + 1) % 3][(i + 2) % 3]);
        let sine = dot(skew, skew).sqrt() / 2.0;
        // For a half turn, the rows of the matrix plus the identity lie along the axis.
        let rows: Matrix = from_fn(|i| from_fn(|j| turn[i][j] + f64::from(u8::from(i == j))));
        let longest =
            rows.into_iter().fold(rows[0], |best, row| if dot(row, row) > dot(best, best) { row } else { best });
        let (axis, angle) = (unit(if sine > CLOSE { skew } else { longest }), sine.atan2(cosine));
        let motion = match reflects {
            true => Motion { axis: axis.map(|x| -x), angle: TAU / 2.0 - angle, reflects },
            false => Motion { axis, angle, reflects },
        };
        let arrives =
            |(&spot, &to): (&Vector, &usize)| (0..3).all(|i| (motion.moved(spot, 1.0)[i] - spots[to][i]).abs() < CLOSE);
        spots.iter().zip(images).all(arrives).then_some(motion)
    }

    /// The point on the page, and how near it is.
    fn seen(&self, [x, y, z]: Vector, middle: Point) -> (Point, f64) {
        let ((sine, cosine), (rise, run)) = (AZIMUTH.sin_cos(), ELEVATION.sin_cos());
        let (across, forward) = (y * cosine - x * sine, x * cosine + y * sine);
        let [x, y, z] =
            if self.is_flat { [x, y, z] } else { [across, z * run - forward * rise, forward * run + z * rise] };
        ((middle.0 + RADIUS * x, middle.1 - RADIUS * y), z)
    }

    fn draw(&self, canvas: &mut Canvas, middle: Point, moved: impl Fn(Vector) -> Vector) {
        let corners = &self.corners;
        let nearest = corners[1..].iter().map(|&corner| dot(corner, corners[0])).fold(-1.0, f64::max);
        let seen = |v| self.seen(moved(v), middle);
        for (&a, &b) in corners.iter().enumerate().flat_map(|(k, a)| corners[..k].iter().map(move |b| (a, b))) {
            if dot(a, b) > nearest - CLOSE {
                let ((from, near), (to, also_near)) = (seen(a), seen(b));
                let is_behind = !self.is_flat && near + also_near < -0.3;
                canvas.line(&[from, to], if is_behind { Style::line("#BBBBBB", 1.0) } else { Style::line(GREY, 2.0) });
            }
        }
        let mut labels: Vec<_> = self.spots.iter().map(|&spot| seen(spot)).enumerate().collect();
        labels.sort_by(|a, b| a.1.1.total_cmp(&b.1.1));
        for (k, (at, near)) in labels {
            let is_behind = !self.is_flat && near < -0.1;
            let (own, side) = (Fill::new(k, self.spots.len()), if is_behind { 0.8 * LABEL } else { LABEL });
            let fill = if is_behind { own.faded() } else { own };
            canvas.add(Shape::Cell {
                corner: ((at.0 - side / 2.0).round(), (at.1 - side / 2.0).round()),
                size: (side, side),
                fill: fill.0,
            });
            canvas.rounded_box(at, (side, side), 0.0, Style::line(if is_behind { "#BBBBBB" } else { GREY }, 1.0));
            canvas.typeset(at, &Label::plain(&(k + 1).to_string()), FONT_SIZE * side / LABEL, fill.ink());
        }
    }

    pub fn picture(&self, motion: &Motion, name: &Label) -> Picture {
        let [before, after] = [0.5, 1.7].map(|across| (across * PANEL, PANEL / 2.0));
        let mut canvas = Canvas::default();
        if motion.reflects || (motion.angle > CLOSE && (!self.is_flat || motion.axis[2].abs() < 0.5)) {
            for middle in [before, after] {
                let ends = [-1.28, 1.28].map(|length| self.seen(motion.axis.map(|x| x * length), middle).0);
                canvas.line(&ends, Style { dashes: "7 4", ..Style::line("#D55E00", 2.0) });
            }
        }
        self.draw(&mut canvas, before, |v| v);
        canvas.moving(|canvas, share| self.draw(canvas, after, |v| motion.moved(v, share)));
        canvas.line(&[(PANEL, before.1), (1.2 * PANEL - 8.0, before.1)], Style::line(GREY, 2.0));
        canvas.arrowhead((1.2 * PANEL, before.1), (1.0, 0.0), GREY);
        canvas.typeset((1.1 * PANEL, PANEL + 8.0), name, FONT_SIZE + 2.0, crate::picture::BLACK);
        canvas.text((1.1 * PANEL, PANEL + 34.0), &motion.in_words(self.is_flat), Anchor::Middle);
        canvas.finish((2.2 * PANEL, PANEL + 54.0), "Symmetry")
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use engine::group::Group;
    use engine::polyhedra::{self, Part, Solid::*};

    #[test]
    fn each_symmetry_of_each_solid_is_a_motion_and_half_of_them_reflect() {
        let cx = &Default::default();
        for solid in [Tetrahedron, Cube, Octahedron, Dodecahedron, Icosahedron] {
            for part in [Part::Faces, Part::Edges, Part::Vertices] {
                let [corners, places] =
                    [Part::Vertices, part].map(|part| polyhedra::directions(solid, part, cx).unwrap());
                let body = Body::solid(&corners, &places);
                let group = Group::from(polyhedra::symmetries(solid, part, true, cx).unwrap());
                let listing = group.listing(cx).unwrap();
                let images = |x| Vec::from_iter((0..places.len()).map(|at| listing.element(x).perm().image(at)));
                let reflections = listing.table.elements().filter(|&x| body.motion(&images(x)).unwrap().reflects);
                assert_eq!(2 * reflections.count(), listing.table.order);
            }
        }
    }

    #[test]
    fn a_polygon_turns_or_flips() {
        let words = |images: &[usize]| Body::polygon(images.len()).motion(images).map(|motion| motion.in_words(true));
        assert_eq!(words(&[1, 2, 3, 0]).unwrap(), "A turn of 90° anticlockwise");
        assert_eq!(words(&[0, 2, 1]).unwrap(), "A flip about the dashed line");
        assert_eq!(words(&[1, 0, 2, 3]), None);
    }
}
