//! The Cayley graph, laid out by the cosets of the cyclic subgroup of a generator of highest order.
//!
//! In a small group each right coset is a ring about one centre, so the picture has that generator's symmetry; the
//! rings' radii and turns are annealed to avoid crossings. In a larger one each left coset is a small ring of its own.

use std::f64::consts::TAU;

use super::svg::{Point, Svg, text_width};
use super::{escape, palette};
use crate::engine::random::Random;
use crate::engine::table::Indexed;

const NAME_SIZE: f64 = 12.0;
const HEIGHT: f64 = 24.0;
const MOST_RINGS: usize = 8;

pub struct Graph<'a> {
    pub group: &'a Indexed,
    /// None is the identity, and none comes twice.
    pub gens: Vec<u32>,
    pub names: Vec<String>,
}

fn distance(a: Point, b: Point) -> f64 {
    ((a.0 - b.0).powi(2) + (a.1 - b.1).powi(2)).sqrt()
}

/// With the turn 0 straight up, going clockwise.
fn polar(radius: f64, turn: f64) -> Point {
    (radius * (turn * TAU).sin(), -radius * (turn * TAU).cos())
}

fn cross(a: Point, b: Point, c: Point, d: Point) -> bool {
    let side = |p: Point, q: Point, r: Point| (q.0 - p.0) * (r.1 - p.1) - (q.1 - p.1) * (r.0 - p.0);
    side(a, b, c) * side(a, b, d) < -1e-12 && side(c, d, a) * side(c, d, b) < -1e-12
}

fn distance_to_segment(p: Point, a: Point, b: Point) -> f64 {
    let along =
        (((p.0 - a.0) * (b.0 - a.0) + (p.1 - a.1) * (b.1 - a.1)) / distance(a, b).powi(2).max(1e-12)).clamp(0.0, 1.0);
    distance(p, (a.0 + along * (b.0 - a.0), a.1 + along * (b.1 - a.1)))
}

impl Graph<'_> {
    /// From x to x·g, with the generator's number. An involution's edge comes once.
    fn edges(&self) -> Vec<(usize, usize, usize)> {
        let all = self
            .gens
            .iter()
            .enumerate()
            .flat_map(|(k, &g)| self.group.elements().map(move |x| (x as usize, self.group.mul(x, g) as usize, k)));
        all.filter(|&(from, to, k)| from < to || self.is_directed(k)).collect()
    }

    fn is_directed(&self, k: usize) -> bool {
        self.group.order_of(self.gens[k]) > 2
    }

    /// The orbits of a step, breadth first from the identity's, each from the element by which it was reached.
    fn cosets(&self, step: impl Fn(u32) -> u32) -> Vec<Vec<usize>> {
        let mut cosets = Vec::new();
        let mut seen = vec![false; self.group.order];
        let mut queue = std::collections::VecDeque::from([self.group.identity]);
        while let Some(first) = queue.pop_front() {
            let coset: Vec<_> = std::iter::successors(Some(first), |&x| Some(step(x)))
                .take_while(|&x| !std::mem::replace(&mut seen[x as usize], true))
                .collect();
            queue.extend(coset.iter().flat_map(|&x| self.gens.iter().map(move |&g| self.group.mul(x, g))));
            cosets.extend((!coset.is_empty()).then(|| coset.into_iter().map(|x| x as usize).collect()));
        }
        cosets
    }

    fn layout(&self) -> Vec<Point> {
        let g = self.gens.iter().copied().rev().max_by_key(|&g| self.group.order_of(g)).unwrap_or(self.group.identity);
        let rings = self.cosets(|x| self.group.mul(g, x));
        let n = self.group.order_of(g) as f64;
        let mut points = vec![(0.0, 0.0); self.group.order];
        // An even polygon stands on a side.
        let tilt = if n % 2.0 == 0.0 && n > 2.0 { -0.5 / n } else { 0.0 };
        let place = |points: &mut Vec<Point>, ring: &[usize], center: Point, (radius, turn): Point| {
            for (k, &x) in ring.iter().enumerate() {
                let (dx, dy) = polar(radius, turn + tilt + k as f64 / n);
                points[x] = (center.0 + dx, center.1 + dy);
            }
        };
        if rings.len() > MOST_RINGS || (rings.len() > 2 && self.group.order > 64) {
            let cycles = self.cosets(|x| self.group.mul(x, g));
            let count = cycles.len() as f64;
            for (k, cycle) in cycles.iter().enumerate() {
                place(&mut points, cycle, polar(1.0, k as f64 / count), (0.34 * TAU / count, k as f64 / count));
            }
            return points;
        }
        let mut shape: Vec<Point> =
            (0..rings.len()).map(|k| (1.0 - k as f64 * if n > 6.0 { 3.0 / n } else { 0.55 }, 0.0)).collect();
        let spread = |points: &mut Vec<Point>, shape: &[Point]| {
            rings.iter().zip(shape).for_each(|(ring, &at)| place(points, ring, (0.0, 0.0), at))
        };
        if rings.len() > 2 {
            let (edges, representatives): (_, Vec<_>) = (self.edges(), rings.iter().map(|ring| ring[0]).collect());
            shape = anneal(rings.len(), n, |shape| {
                spread(&mut points, shape);
                untidiness(&points, &edges, &representatives)
            });
        }
        spread(&mut points, &shape);
        points
    }

    pub fn svg(&self) -> String {
        let widths: Vec<_> = self.names.iter().map(|name| (text_width(name, NAME_SIZE) + 12.0).max(HEIGHT)).collect();
        let unit = self.layout();
        let edges = self.edges();
        // Just large enough that no two boxes touch, and that each arrow has room.
        let apart = |a: usize, b: usize, gap: f64| {
            (((widths[a] + widths[b]) / 2.0 + gap) / (unit[a].0 - unit[b].0).abs())
                .min((HEIGHT + gap) / (unit[a].1 - unit[b].1).abs())
        };
        let boxes = (0..unit.len()).flat_map(|a| (0..a).map(move |b| (a, b, 10.0)));
        let scale = boxes
            .chain(edges.iter().map(|edge| (edge.0, edge.1, 34.0)))
            .map(|(a, b, gap)| apart(a, b, gap))
            .fold(150.0, f64::max)
            .min(20_000.0);
        let extent = |part: fn(&Point) -> f64| {
            unit.iter().map(part).fold((f64::MAX, f64::MIN), |(low, high), v| (low.min(v), high.max(v)))
        };
        let ((left, right), (top, bottom), margin) =
            (extent(|p| p.0), extent(|p| p.1), widths.iter().fold(0.0, |a: f64, &b| a.max(b)) / 2.0 + 16.0);
        let points: Vec<_> =
            unit.iter().map(|(x, y)| ((x - left) * scale + margin, (y - top) * scale + 28.0)).collect();
        let mut svg = Svg::default();
        for &(from, to, k) in &edges {
            let a = points[from];
            let b = points[to];
            let is_blocked = points.len() <= 64
                && (0..points.len()).any(|x| x != from && x != to && distance_to_segment(points[x], a, b) < 14.0);
            let is_doubled =
                self.gens.iter().any(|&g| self.group.mul(to as u32, g) == from as u32) && self.is_directed(k);
            self.arrow(&mut svg, a, b, if is_blocked || is_doubled { 0.3 } else { 0.0 }, widths[to], k);
        }
        for (x, (name, &point)) in self.names.iter().zip(&points).enumerate() {
            let style = if x == self.group.identity as usize {
                "fill=\"#EEDD88\" stroke-width=\"2\""
            } else {
                "fill=\"white\""
            };
            svg.rounded_box(point, (widths[x], HEIGHT), HEIGHT / 2.0, &format!("stroke=\"#333333\" {style}"));
            svg.text(point, name, NAME_SIZE, "");
        }
        let mut width = (right - left) * scale + 2.0 * margin;
        let mut y = (bottom - top) * scale + 68.0;
        for (k, &g) in self.gens.iter().enumerate() {
            let meaning = format!("x {} x·{}", if self.is_directed(k) { '→' } else { '↔' }, self.names[g as usize]);
            self.arrow(&mut svg, (14.0, y), (62.0, y), 0.0, 0.0, k);
            svg.label((72.0, y), &meaning);
            (width, y) = (width.max(90.0 + text_width(&meaning, 13.0)), y + 22.0);
        }
        svg.finish((width, y - 6.0), "Cayley graph")
    }

    /// A line that bows by this share of its length, and ends at the edge of a box of this width.
    fn arrow(&self, svg: &mut Svg, a: Point, b: Point, bow: f64, width: f64, k: usize) {
        let (color, dashes) = palette::line(k);
        let control = ((a.0 + b.0) / 2.0 + bow * (b.1 - a.1), (a.1 + b.1) / 2.0 - bow * (b.0 - a.0));
        let path = format!("M{:.1},{:.1} Q{:.1},{:.1} {:.1},{:.1}", a.0, a.1, control.0, control.1, b.0, b.1);
        svg.shape(format_args!(
            "path d=\"{path}\" fill=\"none\" stroke=\"{color}\" stroke-width=\"2\" stroke-dasharray=\"{dashes}\""
        ));
        let dx = (b.0 - control.0) / distance(control, b);
        let dy = (b.1 - control.1) / distance(control, b);
        let reach = (width - HEIGHT).max(0.0) / 2.0;
        let is_outside = |&back: &f64| {
            distance_to_segment((back * dx, back * dy), (-reach, 0.0), (reach, 0.0)) >= HEIGHT.min(width) / 2.0
        };
        if let Some(back) = (0..4000).map(f64::from).find(is_outside).filter(|_| self.is_directed(k)) {
            svg.arrowhead((b.0 - back * dx, b.1 - back * dy), (dx, dy), color);
        }
    }

    pub fn dot(&self) -> String {
        let nodes = self.names.iter().enumerate().map(|(x, name)| format!("  n{x} [label={}];\n", escape::dot(name)));
        let edge = |(from, to, k): (usize, usize, usize)| {
            let (style, direction) =
                (["solid", "dashed", "dotted", "bold"][k % 4], if self.is_directed(k) { "forward" } else { "none" });
            format!("  n{from} -> n{to} [color=\"{}\", style={style}, dir={direction}];\n", palette::line(k).0)
        };
        let legend: Vec<_> = self
            .gens
            .iter()
            .zip(["solid", "dashed", "dotted", "bold"].iter().cycle())
            .map(|(&g, style)| format!("{style}: {}", self.names[g as usize]))
            .collect();
        let body: String = nodes.chain(self.edges().into_iter().map(edge)).collect();
        format!(
            "digraph cayley {{\n  layout=neato; overlap=false; label={};\n  node [fontname=Helvetica];\n{body}}}\n",
            escape::dot(&legend.join("\n"))
        )
    }
}

/// By symmetry only the edges and points at one representative of each ring need be counted.
fn untidiness(points: &[Point], edges: &[(usize, usize, usize)], representatives: &[usize]) -> f64 {
    let mut cost = 0.0;
    let spacing = 1.3 / (points.len() as f64).sqrt();
    let crowding = |gap: f64| (spacing / gap.max(1e-3)).powi(2);
    for &representative in representatives {
        cost += (0..points.len())
            .filter(|&x| x != representative)
            .map(|x| crowding(distance(points[representative], points[x])).powi(2))
            .sum::<f64>();
        for &(from, to, _) in edges {
            let a = points[from];
            let b = points[to];
            cost += match from == representative || to == representative {
                true => {
                    distance(a, b).powi(2)
                        + 6.0
                            * edges.iter().filter(|other| cross(a, b, points[other.0], points[other.1])).count() as f64
                }
                false => 0.02 * crowding(distance_to_segment(points[representative], a, b)).powi(2),
            };
        }
    }
    cost
}

/// The radius and turn of each ring but the first, which is the outermost.
fn anneal(rings: usize, n: f64, mut cost: impl FnMut(&[Point]) -> f64) -> Vec<Point> {
    let mut rng = Random::fixed();
    let mut uniform = move || rng.below(1 << 20) as f64 / f64::from(1 << 20);
    let mut best = (f64::MAX, Vec::new());
    for _ in 0..8 {
        let mut shape: Vec<Point> =
            (0..rings).map(|k| if k == 0 { (1.0, 0.0) } else { (1.0 - k as f64 / rings as f64, uniform()) }).collect();
        let mut current = cost(&shape);
        for step in 0..3000 {
            let heat = 0.997f64.powi(step);
            let ring = 1 + (uniform() * (rings - 1) as f64) as usize;
            let old = shape[ring];
            let jump = if uniform() < 0.2 { (uniform() * n).floor() / n } else { 0.0 };
            shape[ring] = (
                (old.0 + (uniform() - 0.5) * heat.sqrt() * 0.5).clamp(0.05, 0.95),
                old.1 + jump + (uniform() - 0.5) * heat.sqrt() * 0.4,
            );
            match cost(&shape) {
                next if next < current - 20.0 * heat * uniform().max(1e-9).ln() => current = next,
                _ => shape[ring] = old,
            }
        }
        if current < best.0 {
            best = (current, shape);
        }
    }
    best.1
}
