//! A frieze or wallpaper pattern: the images of one flag, which has no symmetry of its own. Mirror images have another colour.

use std::collections::BTreeMap;

use crate::figure::{Spot, polar};
use crate::picture::{Anchor, BLACK, Canvas, Color, FONT_SIZE, Picture, Point, Shape, Style, WHITE, text_width};
use engine::families::plane::{Lattice, Motion, PlaneGroup};

const WIDTH: f64 = 620.0;
const HEIGHT: f64 = 440.0;
const FRIEZE_HEIGHT: f64 = 150.0;
const MARGIN: f64 = 10.0;
/// The translations that are tried, each way. They reach past the frame.
const REACH: i32 = 12;
/// The flag's place is the best of so many along each side of a cell.
const PLACES: usize = 48;

/// Within the unit disc.
const FLAG: [Point; 7] =
    [(-0.5, -0.85), (-0.5, 0.85), (0.9, 0.3), (-0.22, -0.1), (-0.22, -0.62), (0.25, -0.62), (0.25, -0.85)];
const FILLS: [Color; 2] = ["#4477AA", "#EE9944"];
const MIRROR: Style = Style::line("#882255", 1.8);
const GLIDE: Style = Style { dashes: "7 5", ..Style::line("#117733", 1.3) };
const CELL: Style = Style::filled("#F1ECD2");

struct Plane<'a> {
    group: &'a PlaneGroup,
    /// In pixels, from the middle, with y going up.
    basis: [Spot; 2],
    /// Half the frame's size.
    extent: Spot,
}

impl Plane<'_> {
    fn new(group: &PlaneGroup) -> Plane<'_> {
        let side = if group.cosets().len() > 4 { 170.0 } else { 125.0 };
        let [first, second] = match group.lattice {
            Lattice::Line => [(0.9, 0.0), (0.0, 0.9)],
            Lattice::Oblique => [(0.9, 0.0), (0.25, 0.7)],
            Lattice::Rectangular => [(1.1, 0.0), (0.0, 0.8)],
            Lattice::Rhombic => [(0.85, -0.5), (0.85, 0.5)],
            Lattice::Square => [(1.0, 0.0), (0.0, 1.0)],
            Lattice::Hexagonal => [(1.0, 0.0), (-0.5, 0.75f64.sqrt())],
        };
        let extent = Spot::new(WIDTH, if group.lattice == Lattice::Line { FRIEZE_HEIGHT } else { HEIGHT }) / 2.0;
        Plane { group, basis: [first, second].map(|(x, y)| Spot::new(x, y) * side), extent }
    }

    fn at(&self, [a, b]: [f64; 2]) -> Spot {
        self.basis[0] * a + self.basis[1] * b
    }

    fn moved(&self, motion: Motion, spot: Spot) -> Spot {
        let area = |a: Spot, b: Spot| (a.conj() * b).im;
        let own = [area(spot, self.basis[1]), area(self.basis[0], spot)]
            .map(|part| part / area(self.basis[0], self.basis[1]));
        let part = |i: usize| {
            (0..2).map(|j| f64::from(motion.matrix[i][j]) * own[j]).sum::<f64>() + f64::from(motion.shift[i]) / 2.0
        };
        self.at([part(0), part(1)])
    }

    fn motions(&self, reach: i32) -> Vec<Motion> {
        let across = if self.group.dimension() == 2 { reach } else { 0 };
        let steps = (-reach..=reach).flat_map(|x| (-across..=across).map(move |y| Motion::translation([x, y])));
        steps.flat_map(|step| self.group.cosets().into_iter().map(move |coset| step.after(coset))).collect()
    }

    /// The place that is farthest from its own images, and half that distance.
    fn roomiest(&self) -> (Spot, f64) {
        let others =
            Vec::from_iter(self.motions(2).into_iter().filter(|&motion| motion != Motion::translation([0, 0])));
        let room = |spot: Spot| {
            let edge = if self.group.lattice == Lattice::Line { self.extent.im - spot.im.abs() } else { f64::MAX };
            others.iter().map(|&motion| (self.moved(motion, spot) - spot).norm() / 2.0).fold(edge, f64::min)
        };
        let places =
            (0..PLACES * PLACES).map(|k| self.at([k % PLACES, k / PLACES].map(|step| step as f64 / PLACES as f64)));
        places
            .map(|spot| (spot, room(spot)))
            .fold((Spot::ZERO, 0.0), |best, next| if next.1 > best.1 + 1e-6 { next } else { best })
    }

    fn point(&self, spot: Spot) -> Point {
        (MARGIN + self.extent.re + spot.re, MARGIN + self.extent.im - spot.im)
    }

    /// The part of a polygon that is within the frame (Sutherland and Hodgman, 1974).
    fn clipped(&self, mut corners: Vec<Spot>) -> Vec<Point> {
        for (normal, bound) in [
            (Spot::ONE, self.extent.re),
            (-Spot::ONE, self.extent.re),
            (Spot::I, self.extent.im),
            (-Spot::I, self.extent.im),
        ] {
            let beyond = |spot: Spot| (spot * normal.conj()).re - bound;
            let sides = corners.iter().copied().zip(corners.iter().copied().cycle().skip(1));
            let kept = |(a, b): (Spot, Spot)| {
                let crossing =
                    (beyond(a) * beyond(b) < 0.0).then(|| a + (b - a) * (beyond(a) / (beyond(a) - beyond(b))));
                (beyond(a) <= 0.0).then_some(a).into_iter().chain(crossing)
            };
            corners = sides.flat_map(kept).collect();
        }
        corners.into_iter().map(|spot| self.point(spot)).collect()
    }

    /// Each line by its direction and its distance from the middle, with whether it is a mirror. Each centre, with its order.
    fn draw_marks(&self, canvas: &mut Canvas) -> (Vec<bool>, Vec<usize>) {
        let (mut lines, mut centers) = (BTreeMap::new(), BTreeMap::new());
        let key = |spot: Spot| [spot.re, spot.im].map(|part| (part * 8.0 + 0.31).floor() as i64);
        for motion in self.motions(REACH) {
            let shift = self.moved(motion, Spot::ZERO);
            let factor = self.moved(motion, Spot::ONE) - shift;
            if motion.is_reflected() {
                let along = factor.sqrt();
                let own = shift * along.conj();
                let foot = along * Spot::I * (own.im / 2.0);
                lines.entry((key(factor * 100.0), key(foot))).or_insert((foot, along, false)).2 |= own.re.abs() < 1e-6;
            } else if (factor - 1.0).norm() > 1e-6 {
                let (center, order) =
                    (shift / (1.0 - factor), (std::f64::consts::TAU / factor.arg().abs()).round() as usize);
                let known = centers.entry(key(center)).or_insert((center, order));
                known.1 = known.1.max(order);
            }
        }
        let (mut kinds, mut orders) = (Vec::new(), Vec::new());
        for (foot, along, is_mirror) in lines.into_values() {
            let mut ends = self.clipped(vec![foot - along * WIDTH, foot + along * WIDTH]);
            ends.sort_by(|a, b| (a.0 + 1e-3 * a.1).total_cmp(&(b.0 + 1e-3 * b.1)));
            if let [first, .., last] = ends[..] {
                canvas.line(&[first, last], if is_mirror { MIRROR } else { GLIDE });
                kinds.extend((!kinds.contains(&is_mirror)).then_some(is_mirror));
            }
        }
        for (center, order) in
            centers.into_values().filter(|(at, _)| at.re.abs() < self.extent.re && at.im.abs() < self.extent.im)
        {
            draw_center(canvas, self.point(center), order);
            orders.extend((!orders.contains(&order)).then_some(order));
        }
        kinds.sort_unstable();
        orders.sort_unstable();
        (kinds, orders)
    }
}

/// A polygon with as many corners as the order, or for a half turn a narrow lozenge.
fn draw_center(canvas: &mut Canvas, (x, y): Point, order: usize) {
    let corner = |k: usize| match order {
        2 => polar(if k.is_multiple_of(2) { 7.0 } else { 4.0 }, k as f64 / 4.0),
        _ => polar(7.5, (k as f64 + if order == 4 { 0.5 } else { 0.0 }) / order as f64),
    };
    let corners = (0..if order == 2 { 4 } else { order }).map(corner).map(|spot| (x + spot.re, y + spot.im));
    canvas.add(Shape::Polygon(corners.collect(), Style::edged(BLACK, WHITE, 1.0)));
}

pub fn picture(group: &PlaneGroup, has_marks: bool) -> Picture {
    let (plane, mut canvas) = (Plane::new(group), Canvas::default());
    if has_marks {
        let (low, high) = if group.lattice == Lattice::Line { (-9.0, 9.0) } else { (0.0, 1.0) };
        let corners = [[0.0, low], [1.0, low], [1.0, high], [0.0, high]].map(|corner| plane.at(corner));
        canvas.add(Shape::Polygon(plane.clipped(corners.into()), CELL));
    }
    let (place, room) = plane.roomiest();
    // A flag that stood upright could seem to have a mirror beside it.
    let corners = FLAG.map(|(x, y)| place + Spot::new(x, y) * Spot::from_polar(0.92 * room.min(42.0), -0.3));
    for motion in plane.motions(REACH) {
        let flag = plane.clipped(corners.map(|corner| plane.moved(motion, corner)).into());
        if !flag.is_empty() {
            canvas.add(Shape::Polygon(flag, Style::filled(FILLS[usize::from(motion.is_reflected())])));
        }
    }
    canvas.rounded_box(plane.point(Spot::ZERO), (WIDTH, 2.0 * plane.extent.im), 0.0, Style::line("#999999", 1.0));
    let mut bottom = 2.0 * (plane.extent.im + MARGIN);
    if has_marks {
        let (kinds, orders) = plane.draw_marks(&mut canvas);
        let (mut x, y) = (MARGIN, bottom + FONT_SIZE / 2.0);
        let mut entry = |canvas: &mut Canvas, width: f64, text: &str| {
            canvas.text((x + width + 6.0, y), text, Anchor::Start);
            let start = x;
            x += width + 14.0 + text_width(text, FONT_SIZE);
            start
        };
        let start = entry(&mut canvas, 16.0, "a cell");
        canvas.rounded_box((start + 8.0, y), (16.0, 14.0), 0.0, CELL);
        for is_mirror in kinds.into_iter().rev() {
            let start = entry(&mut canvas, 28.0, if is_mirror { "mirror" } else { "glide" });
            canvas.line(&[(start, y), (start + 28.0, y)], if is_mirror { MIRROR } else { GLIDE });
        }
        for order in orders {
            let start = entry(&mut canvas, 14.0, &format!("1/{order} turn"));
            draw_center(&mut canvas, (start + 7.0, y), order);
        }
        bottom += FONT_SIZE + MARGIN;
    }
    canvas.finish((WIDTH + 2.0 * MARGIN, bottom), "Repeating pattern")
}

#[cfg(test)]
mod tests {
    use super::*;
    use engine::families::plane::{FRIEZES, WALLPAPERS};

    /// The usual key to the patterns: glides that lie on no mirror, mirrors, and the orders of the turns.
    #[test]
    fn each_pattern_has_its_marks() {
        let marks = |group: &PlaneGroup| {
            let (kinds, orders) = Plane::new(group).draw_marks(&mut Canvas::default());
            let kinds = kinds.into_iter().map(|is_mirror| if is_mirror { "m".into() } else { "g".to_string() });
            kinds.chain(orders.iter().map(ToString::to_string)).collect::<String>()
        };
        assert_eq!(FRIEZES.each_ref().map(marks), ["", "g", "m", "2", "gm2", "m", "m2"]);
        let expected = [
            "", "2", "m", "g", "gm", "m2", "gm2", "g2", "gm2", "24", "gm24", "gm24", "3", "gm3", "gm3", "236", "gm236",
        ];
        assert_eq!(WALLPAPERS.each_ref().map(marks), expected);
    }
}
