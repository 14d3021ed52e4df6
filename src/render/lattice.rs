//! A Hasse diagram, in layers (after Sugiyama): long edges get a bend in each layer, and layers are reordered to
//! cut the crossings.

use std::fmt::Write;

use super::escape;
use super::svg::{FONT_SIZE, GREY, Point, Svg, text_width};
use crate::engine::Control;
use crate::engine::random::Random;

pub struct Node {
    pub name: String,
    /// A second, smaller line.
    pub detail: String,
    /// From 0 at the bottom. Each node is above those that it covers.
    pub level: usize,
    pub is_normal: bool,
    pub covers: Vec<usize>,
}

const HEIGHT: f64 = 36.0;
const DETAIL_SIZE: f64 = 10.0;
const NORMAL: &str = "fill=\"#CFE6F7\" stroke=\"#0072B2\" stroke-width=\"2.5\"";
const PLAIN: &str = "fill=\"white\" stroke=\"#555555\"";

/// The nodes, and then the bends.
struct Layers {
    rows: Vec<Vec<usize>>,
    widths: Vec<f64>,
    /// The neighbours below and above.
    links: [Vec<Vec<usize>>; 2],
    places: Vec<usize>,
    /// Each edge, from its top to its bottom.
    paths: Vec<Vec<usize>>,
}

impl Layers {
    fn new(nodes: &[Node]) -> Layers {
        let mut rows = vec![Vec::new(); nodes.iter().map(|node| node.level + 1).max().unwrap_or(0)];
        nodes.iter().enumerate().for_each(|(at, node)| rows[node.level].push(at));
        let width = |node: &Node| text_width(&node.name, FONT_SIZE).max(text_width(&node.detail, DETAIL_SIZE)) + 14.0;
        let (mut widths, mut paths): (Vec<_>, _) = (nodes.iter().map(width).collect(), Vec::new());
        for (top, node) in nodes.iter().enumerate() {
            for &bottom in &node.covers {
                let mut path = vec![top];
                for row in rows[nodes[bottom].level + 1..node.level].iter_mut().rev() {
                    path.push(widths.len());
                    row.push(widths.len());
                    widths.push(0.0);
                }
                paths.push([path, vec![bottom]].concat());
            }
        }
        let mut links = [vec![Vec::new(); widths.len()], vec![Vec::new(); widths.len()]];
        for pair in paths.iter().flat_map(|path| path.windows(2)) {
            links[0][pair[0]].push(pair[1]);
            links[1][pair[1]].push(pair[0]);
        }
        Layers { places: vec![0; widths.len()], rows, widths, links, paths }
    }

    fn renumber(&mut self, row: usize) {
        self.rows[row].iter().enumerate().for_each(|(place, &item)| self.places[item] = place);
    }

    /// Between the edges of two items of one row, if `left` comes before `right`.
    fn crossings(&self, left: usize, right: usize) -> usize {
        let count = |links: &Vec<Vec<usize>>| {
            links[left]
                .iter()
                .map(|&a| links[right].iter().filter(|&&b| self.places[a] > self.places[b]).count())
                .sum::<usize>()
        };
        self.links.iter().map(count).sum()
    }

    /// Sweeps by barycentres and swaps of neighbours, from several starts.
    fn untangle(&mut self, cx: &Control) {
        let mut rng = Random::fixed();
        let mut best = (usize::MAX, self.rows.clone());
        for _ in (0..(6000 / self.widths.len()).clamp(1, 150)).take_while(|_| !cx.is_stopped()) {
            (0..self.rows.len()).for_each(|row| self.renumber(row));
            for sweep in 0..6 {
                for step in 1..self.rows.len() {
                    let row = if sweep % 2 == 0 { step } else { self.rows.len() - 1 - step };
                    let links = &self.links[sweep % 2];
                    let places = &self.places;
                    self.rows[row].sort_by_cached_key(|&item| {
                        links[item].iter().map(|&other| places[other] * 720).sum::<usize>() / links[item].len().max(1)
                    });
                    self.renumber(row);
                }
            }
            for (row, _) in (0..self.rows.len()).cycle().zip(0..self.rows.len() * 12) {
                for at in 1..self.rows[row].len() {
                    let left = self.rows[row][at - 1];
                    let right = self.rows[row][at];
                    if self.crossings(right, left) < self.crossings(left, right) {
                        self.rows[row].swap(at - 1, at);
                        self.places.swap(left, right);
                    }
                }
            }
            let in_row = |row: &Vec<usize>| {
                (0..row.len())
                    .map(|at| row[..at].iter().map(|&left| self.crossings(left, row[at])).sum::<usize>())
                    .sum::<usize>()
            };
            let total = self.rows.iter().map(in_row).sum();
            if total < best.0 {
                best = (total, self.rows.clone());
            }
            self.rows.iter_mut().for_each(|row| rng.shuffle(row));
        }
        self.rows = best.1;
    }

    /// Each row is spread about the middle, a short one more loosely.
    fn positions(&self, least_width: f64) -> (Vec<Point>, Point) {
        let packed = |row: &Vec<usize>| row.iter().map(|&item| self.widths[item] + 16.0).sum::<f64>();
        let widest = self.rows.iter().map(packed).fold(0.0, f64::max);
        let width = widest.max(least_width) + 24.0;
        let step = (widest / 9.0).clamp(78.0, 260.0);
        let mut points = vec![(0.0, 0.0); self.widths.len()];
        for (depth, row) in self.rows.iter().rev().enumerate() {
            let slack = (widest - packed(row)) / (row.len() as f64 + 1.0);
            let mut x = (width - widest) / 2.0 + slack;
            for &item in row {
                points[item] = (x + self.widths[item] / 2.0 + 8.0, 34.0 + depth as f64 * step);
                x += self.widths[item] + 16.0 + slack;
            }
        }
        (points, (width, 68.0 + (self.rows.len() as f64 - 1.0) * step))
    }
}

pub fn svg(nodes: &[Node], note: &str, cx: &Control) -> String {
    let mut layers = Layers::new(nodes);
    let mut svg = Svg::default();
    layers.untangle(cx);
    let (points, (width, height)) = layers.positions(text_width(note, FONT_SIZE).max(230.0));
    for path in &layers.paths {
        let ends = |&item: &usize| [-HEIGHT / 2.0, HEIGHT / 2.0].map(|shift| (points[item].0, points[item].1 + shift));
        let corners: Vec<_> = path.iter().flat_map(ends).collect();
        svg.line(&corners[1..corners.len() - 1], "stroke=\"#777777\"");
    }
    for ((node, &(x, y)), &width) in nodes.iter().zip(&points).zip(&layers.widths) {
        svg.rounded_box((x, y), (width, HEIGHT), 7.0, if node.is_normal { NORMAL } else { PLAIN });
        svg.text((x, y - 7.0), &node.name, FONT_SIZE, "");
        svg.text((x, y + 8.0), &node.detail, DETAIL_SIZE, &format!("fill=\"{GREY}\""));
    }
    for (x, style, meaning) in [(24.0, NORMAL, "normal"), (124.0, PLAIN, "not normal")] {
        svg.rounded_box((x, height + 10.0), (24.0, 16.0), 4.0, style);
        svg.label((x + 19.0, height + 10.0), meaning);
    }
    svg.label((12.0, height + 34.0), note);
    svg.finish((width, height + if note.is_empty() { 30.0 } else { 50.0 }), "Subgroup lattice")
}

pub fn dot(nodes: &[Node]) -> String {
    let mut text =
        "graph lattice {\n  node [shape=box, style=\"rounded,filled\", fillcolor=white, fontname=Helvetica];\n"
            .to_string();
    for (at, node) in nodes.iter().enumerate().rev() {
        let style = if node.is_normal { ", fillcolor=\"#CFE6F7\", color=\"#0072B2\", penwidth=2.5" } else { "" };
        let _ = writeln!(text, "  n{at} [label={}{style}];", escape::dot(&format!("{}\n{}", node.name, node.detail)));
        text.extend(
            node.covers
                .iter()
                .map(|&below| format!("  n{at} -- n{below} [minlen={}];\n", node.level - nodes[below].level)),
        );
    }
    text + "}\n"
}
