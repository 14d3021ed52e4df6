//! Part of the Cayley graph of an infinite group: the elements within some distance of the identity.
//!
//! The paths out from the identity make a tree, which is laid out in rings. That is right for a free group. Where there are
//! cycles, relieving the stress from there, or from shuffles of it, most often does better.

use crate::figure::{self, Arrow, Figure, Spot, Vertex, distances, polar};
use crate::picture::{Anchor, BLACK, Canvas, DOT_HIGHLIGHT, FONT_SIZE, GREY, Picture, label_size, text_width};
use crate::typesetting::label::Label;
use crate::{palette, typesetting::escape};
use algebra::random::Random;
use algebra::{Control, Result};

const SHUFFLES: usize = 12;

/// Element 0 is the identity, and the nearer elements come first.
pub struct Ball {
    pub names: Vec<Label>,
    pub highlighted: Vec<usize>,
    /// Each with whether it is an involution.
    pub generators: Vec<(Label, bool)>,
    /// From x to x·g, with the number of g.
    pub arrows: Vec<(usize, usize, usize)>,
    pub radius: usize,
}

impl Ball {
    fn style(&self, k: usize) -> Arrow {
        let (color, dashes) = palette::line(k);
        Arrow { color, dashes, has_head: !self.generators[k].1, is_bowed: false }
    }

    /// An involution's comes once.
    fn drawn_arrows(&self) -> impl Iterator<Item = (usize, usize, usize)> + '_ {
        self.arrows.iter().copied().filter(|&(from, to, k)| from < to || self.style(k).has_head)
    }

    /// Each branch gets a share of the turn for each of its ends.
    fn in_rings(neighbors: &[Vec<usize>]) -> Vec<Spot> {
        let depths = Vec::from_iter(distances(neighbors, 0, None).into_iter().flatten());
        let parent = |x: usize| neighbors[x].iter().copied().filter(|&y| depths[y] < depths[x]).min();
        let mut ends = vec![0.0f64; depths.len()];
        for x in (0..depths.len()).rev() {
            ends[x] = ends[x].max(1.0);
            parent(x).into_iter().for_each(|parent| ends[parent] += ends[x]);
        }
        let (mut starts, mut used) = (vec![0.0; depths.len()], vec![0.0; depths.len()]);
        for (x, parent) in (0..depths.len()).filter_map(|x| Some((x, parent(x)?))) {
            starts[x] = starts[parent] + used[parent];
            used[parent] += ends[x];
        }
        let first = ends.get(1).map_or(0.0, |ends| ends / 2.0);
        (0..depths.len())
            .map(|x| polar(depths[x] as f64, 0.25 + (starts[x] + ends[x] / 2.0 - first) / ends[0]))
            .collect()
    }

    fn laid_out<'a>(&self, edges: &'a [(usize, usize)], cx: &Control) -> Result<Figure<'a>> {
        let mut rings = Figure { spots: vec![Spot::ZERO; self.names.len()], edges };
        rings.spots = Ball::in_rings(&rings.neighbors());
        let (free, mut rng) = (Vec::from_iter((0..self.names.len()).map(|x| vec![x])), Random::fixed());
        let is_tree = edges.len() < self.names.len();
        let mut best = rings.clone();
        // A crossing is as bad as a fifth less room.
        let merit = |figure: &Figure| figure.room().max(1e-9).ln() - 0.2 * figure.crossings() as f64;
        for round in (0..if self.names.len() > super::DETAILED_ORDER { 1 } else { SHUFFLES }).filter(|_| !is_tree) {
            cx.check()?;
            let mut figure = rings.clone();
            if round > 0 {
                rng.shuffle(&mut figure.spots);
            }
            (0..3).for_each(|_| figure.relieve_stress(&free));
            if merit(&figure) > merit(&best) + 0.01 {
                best = figure;
            }
        }
        // The first generator points right.
        if let [identity, first, ..] = best.spots[..] {
            let turn = ((first - identity) / (first - identity).norm().max(1e-9)).conj();
            best.spots.iter_mut().for_each(|spot| *spot *= turn);
        }
        Ok(best)
    }

    pub fn picture(&self, cx: &Control) -> Result<Picture> {
        let ends = std::collections::BTreeSet::from_iter(self.arrows.iter().map(|&(a, b, _)| (a.min(b), a.max(b))));
        let edges = Vec::from_iter(ends);
        let vertex = |(x, name): (usize, &Label)| Vertex {
            label: (self.names.len() <= super::DETAILED_ORDER).then(|| name.clone()),
            title: name.to_string(),
            is_identity: x == 0,
            is_highlighted: self.highlighted.contains(&x),
        };
        let vertices = Vec::from_iter(self.names.iter().enumerate().map(vertex));
        let arrows = Vec::from_iter(self.drawn_arrows().map(|(from, to, k)| (from, to, self.style(k))));
        let mut canvas = Canvas::default();
        let (mut width, mut bottom) = figure::draw(&mut canvas, &self.laid_out(&edges, cx)?, &vertices, &arrows);
        for (k, (name, _)) in self.generators.iter().enumerate() {
            let middle = bottom + FONT_SIZE;
            let (lead, size) = ("times", label_size(name, FONT_SIZE).0);
            figure::arrow(&mut canvas, Spot::new(14.0, middle), Spot::new(62.0, middle), Spot::ZERO, self.style(k));
            canvas.text((72.0, middle), lead, Anchor::Start);
            canvas.typeset((76.0 + text_width(lead, FONT_SIZE) + size / 2.0, middle), name, FONT_SIZE, BLACK);
            width = width.max(90.0 + text_width(lead, FONT_SIZE) + size);
            bottom += FONT_SIZE + 10.0;
        }
        let note = format!("The graph goes on beyond distance {}.", self.radius);
        width = width.max(text_width(&note, FONT_SIZE) + 14.0);
        canvas.typeset((width / 2.0, bottom + FONT_SIZE), &Label::plain(&note), FONT_SIZE, GREY);
        Ok(canvas.finish((width, bottom + 2.0 * FONT_SIZE + 4.0), "Part of a Cayley graph"))
    }

    pub fn dot(&self) -> String {
        let node = |(x, name): (usize, &Label)| {
            let style = if self.highlighted.contains(&x) { DOT_HIGHLIGHT } else { "" };
            format!("  n{x} [label={}{style}];\n", escape::dot(&name.to_string()))
        };
        let edge = |(from, to, k): (usize, usize, usize)| {
            let Arrow { color, has_head, .. } = self.style(k);
            let (label, direction) =
                (escape::dot(&self.generators[k].0.to_string()), if has_head { "forward" } else { "none" });
            format!("  n{from} -> n{to} [label={label}, color=\"{color}\", dir={direction}];\n")
        };
        let body: String = self.names.iter().enumerate().map(node).chain(self.drawn_arrows().map(edge)).collect();
        format!("digraph cayley {{\n  layout=neato; overlap=false;\n  node [fontname=Helvetica];\n{body}}}\n")
    }
}
