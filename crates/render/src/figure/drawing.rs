//! A figure as a picture, at the least scale at which nothing overlaps.

use super::{Figure, Spot, offset};
use crate::picture::{BLACK, Canvas, HIGHLIGHT, Point, Shape, Style, WHITE, label_size};
use crate::typesetting::label::Label;

const NAME_SIZE: f64 = 13.0;
const LEAST_BOX: f64 = 26.0;
const DOT: f64 = 9.0;
/// What is left clear between two boxes, between a box and a passing edge, and along an edge.
const BOX_GAP: f64 = 6.0;
const EDGE_GAP: f64 = 3.0;
const SHORTEST_EDGE: f64 = 22.0;
const LEAST_RADIUS: f64 = 130.0;
const LARGEST_RADIUS: f64 = 4000.0;
const MARGIN: f64 = 12.0;

pub struct Vertex {
    /// A node without a label is a dot.
    pub label: Option<Label>,
    /// What it says on hovering.
    pub title: String,
    pub is_identity: bool,
    pub is_highlighted: bool,
}

#[derive(Clone, Copy)]
pub struct Arrow {
    pub color: &'static str,
    pub dashes: &'static str,
    pub has_head: bool,
    /// Whether it bends aside, to let one pass the other way.
    pub is_bowed: bool,
}

fn point(spot: Spot) -> Point {
    (spot.re, spot.im)
}

impl Vertex {
    /// Half its width and height.
    fn extent(&self) -> Spot {
        let Some(label) = &self.label else { return Spot::new(DOT, DOT) / 2.0 };
        let (width, height) = label_size(label, NAME_SIZE);
        Spot::new((width + 10.0).max(LEAST_BOX), (height + 8.0).max(LEAST_BOX)) / 2.0
    }
}

fn corner(extent: Spot) -> f64 {
    extent.im.min(LEAST_BOX / 2.0)
}

/// How far a rounded box reaches in a direction.
fn reach(extent: Spot, direction: Spot) -> f64 {
    let unit = direction / direction.norm();
    let corner = corner(extent);
    (extent.re - corner) * unit.re.abs() + (extent.im - corner) * unit.im.abs() + corner
}

fn scale(figure: &Figure, vertices: &[Vertex], extents: &[Spot]) -> f64 {
    let spots = &figure.spots;
    let apart = |a: usize, b: usize, gap: f64| {
        let way = spots[a] - spots[b];
        let side_by_side = (extents[a].re + extents[b].re + gap) / way.re.abs();
        let stacked = (extents[a].im + extents[b].im + gap) / way.im.abs();
        ((reach(extents[a], way) + reach(extents[b], way) + gap) / way.norm()).min(side_by_side).min(stacked)
    };
    let boxes = (0..spots.len()).flat_map(|a| (0..a).map(move |b| apart(a, b, BOX_GAP)));
    let edges = figure.edges.iter().map(|&(a, b)| apart(a, b, SHORTEST_EDGE));
    // An edge that passes over a dot hides nothing.
    let passing = (0..spots.len()).filter(|&x| vertices[x].label.is_some()).flat_map(|x| {
        let gaps = figure.foreign_edges(x).map(move |(a, b)| offset(spots[x], spots[a], spots[b]).1);
        gaps.map(move |gap| (reach(extents[x], gap) + EDGE_GAP) / gap.norm())
    });
    let radius = figure.radius().max(1e-9);
    boxes.chain(edges).chain(passing).fold(LEAST_RADIUS / radius, f64::max).min(LARGEST_RADIUS / radius)
}

/// Draws the arrows, which join the same vertices as the figure's edges, and gives the size of the whole.
pub fn draw(canvas: &mut Canvas, figure: &Figure, vertices: &[Vertex], arrows: &[(usize, usize, Arrow)]) -> Point {
    let extents: Vec<_> = vertices.iter().map(Vertex::extent).collect();
    let scale = scale(figure, vertices, &extents);
    let bound = |sign: f64, part: fn(Spot) -> f64| {
        let ends = figure.spots.iter().zip(&extents).map(|(&spot, &extent)| sign * part(spot) * scale + part(extent));
        ends.fold(f64::MIN, f64::max) + MARGIN
    };
    let origin = Spot::new(bound(-1.0, |spot| spot.re), bound(-1.0, |spot| spot.im));
    let spots: Vec<_> = figure.spots.iter().map(|spot| spot * scale + origin).collect();
    for &(from, to, style) in arrows {
        arrow(canvas, spots[from], spots[to], extents[to], style);
    }
    for ((vertex, &spot), &extent) in vertices.iter().zip(&spots).zip(&extents) {
        let style = match (vertex.is_highlighted, vertex.is_identity) {
            (true, _) => HIGHLIGHT,
            (false, true) => Style::edged("#EEDD88", "#333333", 2.0),
            (false, false) => Style::edged(WHITE, "#333333", 1.0),
        };
        canvas.with_title(&vertex.title, |canvas| {
            canvas.rounded_box(point(spot), point(extent * 2.0), corner(extent), style);
            vertex.label.iter().for_each(|label| canvas.typeset(point(spot), label, NAME_SIZE, BLACK));
        });
    }
    point(origin + Spot::new(bound(1.0, |spot| spot.re), bound(1.0, |spot| spot.im)))
}

/// Its head touches a box of this extent about its end.
pub fn arrow(
    canvas: &mut Canvas,
    from: Spot,
    to: Spot,
    extent: Spot,
    Arrow { color, dashes, has_head, is_bowed }: Arrow,
) {
    let control = (from + to) / 2.0 + (to - from) * Spot::new(0.0, if is_bowed { -0.2 } else { 0.0 });
    canvas.add(Shape::Curve([from, control, to].map(point), Style { dashes, ..Style::line(color, 2.0) }));
    let unit = (to - control) / (to - control).norm().max(1e-9);
    let corner = corner(extent);
    let is_outside = |&back: &f64| {
        let beyond = |part: f64, extent: f64| ((back * part).abs() - (extent - corner)).max(0.0);
        beyond(unit.re, extent.re).hypot(beyond(unit.im, extent.im)) >= corner
    };
    if let Some(back) = (0..4000).map(f64::from).find(is_outside).filter(|_| has_head) {
        canvas.arrowhead(point(to - unit * back), point(unit), color);
    }
}
