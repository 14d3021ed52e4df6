//! The subgroup lattice as a picture.

mod layers;

use std::fmt::Write;

use layers::Layers;

use super::picture::{
    Anchor, BLACK, Canvas, DOT_HIGHLIGHT, FONT_SIZE, GREY, HIGHLIGHT, Picture, Point, Style, WHITE, label_size,
    text_width,
};
use super::typesetting::escape;
use super::typesetting::label::Label;
use algebra::Control;

#[derive(Clone)]
pub struct Node {
    pub name: String,
    /// Its generators, or its order.
    pub detail: String,
    /// The caption is the same in short lines, for under its name.
    pub captions: Vec<Label>,
    /// It counts from 0 at the bottom. Each node is above those that it covers.
    pub level: usize,
    /// Conjugate subgroups have the same.
    pub class: usize,
    pub is_normal: bool,
    pub is_highlighted: bool,
    pub covers: Vec<usize>,
}

/// Captions are left to hovering if they would make the picture wider than this, and shrink it on a page.
const PAGE_WIDTH: f64 = 900.0;
const CAPTION_SIZE: f64 = 11.0;
const MARGIN: f64 = 12.0;
const NORMAL: Style = Style::edged("#CFE6F7", "#0072B2", 2.5);
const PLAIN: Style = Style::edged(WHITE, GREY, 1.0);
const CLASS: Style = Style::filled("#E4E4E4");

impl Node {
    /// The lines of text, each with its font's size and its colour.
    fn lines(&self, has_captions: bool) -> Vec<(Label, f64, &'static str)> {
        let captions =
            self.captions.iter().filter(|_| has_captions).map(|caption| (caption.clone(), CAPTION_SIZE, GREY));
        let name = self.name.replace(" x ", "×").replace(" : ", ":").replace(" . ", ".");
        [(Label::formula(&name), FONT_SIZE, BLACK)].into_iter().chain(captions).collect()
    }

    fn size(&self, has_captions: bool) -> Point {
        let sizes = self.lines(has_captions).into_iter().map(|(label, size, _)| label_size(&label, size));
        let (width, height) = sizes.fold((0.0, 0.0), |all: Point, line| (all.0.max(line.0), all.1 + line.1 + 3.0));
        ((width + 11.0).max(30.0), height + 8.0)
    }
}

struct Placement {
    layers: Layers,
    has_captions: bool,
    sizes: Vec<Point>,
    /// The middle of each node and bend, and half the height of its row.
    middles: Vec<(Point, f64)>,
    size: Point,
}

impl Placement {
    fn new(nodes: &[Node], least_width: f64, cx: &Control) -> Placement {
        let mut layers = Layers::new(nodes);
        layers.untangle(cx);
        let widths = |has_captions| nodes.iter().map(|node| node.size(has_captions).0).collect::<Vec<_>>();
        let has_captions = layers.width(&widths(true)) <= PAGE_WIDTH.max(1.3 * layers.width(&widths(false)));
        let sizes: Vec<_> = nodes.iter().map(|node| node.size(has_captions)).collect();
        let width = layers.width(&widths(has_captions)).max(least_width);
        let across = layers.positions(&widths(has_captions), width);
        let mut middles = vec![((0.0, 0.0), 0.0); across.len()];
        let gap = (width / 8.0).clamp(44.0, 200.0);
        let mut top = MARGIN;
        for row in layers.rows.iter().rev() {
            let height =
                row.iter().flatten().filter_map(|&item| sizes.get(item)).map(|size| size.1).fold(0.0, f64::max);
            row.iter()
                .flatten()
                .for_each(|&item| middles[item] = ((across[item] + MARGIN, top + height / 2.0), height / 2.0));
            top += height + gap;
        }
        Placement { layers, has_captions, sizes, middles, size: (width + 2.0 * MARGIN, top - gap + MARGIN) }
    }

    /// An edge runs straight down through each row, and slants only between rows.
    fn corners(&self, path: &[usize]) -> Vec<Point> {
        let ends = |&item: &usize| {
            let ((x, y), half) = self.middles[item];
            [(x, y - half), (x, y + half)]
        };
        let mut corners: Vec<_> = path.iter().flat_map(ends).collect();
        let last = corners.len() - 1;
        corners[0] = self.middles[path[0]].0;
        corners[last] = self.middles[path[path.len() - 1]].0;
        corners
    }
}

impl Placement {
    /// `moved` takes each of its own points to the canvas.
    fn draw(&self, nodes: &[Node], moved: impl Fn(Point) -> Point, canvas: &mut Canvas) {
        let Placement { layers, middles, sizes, .. } = self;
        for block in self.classes() {
            let [first, last] = [block[0], block[block.len() - 1]];
            let left = middles[first].0.0 - sizes[first].0 / 2.0;
            let right = middles[last].0.0 + sizes[last].0 / 2.0;
            let tallest = block.iter().map(|&item| sizes[item].1).fold(0.0, f64::max);
            canvas.rounded_box(
                moved(((left + right) / 2.0, middles[first].0.1)),
                (right - left + 7.0, tallest + 7.0),
                9.0,
                CLASS,
            );
        }
        for path in &layers.paths {
            canvas.line(&Vec::from_iter(self.corners(path).into_iter().map(&moved)), Style::line("#777777", 1.0));
        }
        for (node, &(middle, _)) in nodes.iter().zip(middles) {
            let ((x, y), size) = (moved(middle), node.size(self.has_captions));
            canvas.with_title(&format!("{}: {}", node.name, node.detail), |canvas| {
                let usual = if node.is_normal { NORMAL } else { PLAIN };
                // A normal subgroup keeps its own edge.
                let highlighted = if node.is_normal { Style { fill: HIGHLIGHT.fill, ..NORMAL } } else { HIGHLIGHT };
                canvas.rounded_box((x, y), size, 7.0, if node.is_highlighted { highlighted } else { usual });
                let mut top = y - size.1 / 2.0 + 4.0;
                for (label, font, color) in node.lines(self.has_captions) {
                    let height = label_size(&label, font).1 + 3.0;
                    canvas.typeset((x, top + height / 2.0), &label, font, color);
                    top += height;
                }
            });
        }
    }

    /// Those that have more than one node.
    fn classes(&self) -> impl Iterator<Item = &Vec<usize>> {
        self.layers.rows.iter().flatten().filter(|block| block.len() > 1)
    }

    fn draw_legend(&self, canvas: &mut Canvas) {
        let legend = [(24.0, NORMAL, "normal"), (114.0, PLAIN, "not normal"), (228.0, CLASS, "conjugate")];
        for (x, style, meaning) in legend.into_iter().take(2 + self.classes().take(1).count()) {
            canvas.rounded_box((x, self.size.1 + 14.0), (24.0, 16.0), 4.0, style);
            canvas.text((x + 19.0, self.size.1 + 14.0), meaning, Anchor::Start);
        }
    }
}

pub fn picture(nodes: &[Node], note: &str, cx: &Control) -> Picture {
    let placement = Placement::new(nodes, text_width(note, FONT_SIZE).max(310.0), cx);
    let ((width, height), mut canvas) = (placement.size, Canvas::default());
    placement.draw(nodes, |point| point, &mut canvas);
    placement.draw_legend(&mut canvas);
    canvas.text((MARGIN, height + 38.0), note, Anchor::Start);
    canvas.finish((width, height + if note.is_empty() { 34.0 } else { 54.0 }), "Subgroup lattice")
}

/// Each field is at the same place as the subgroup that fixes it. So the subgroups are upside down.
pub fn correspondence(fields: &[Node], subgroups: &[Node], notes: &[String], cx: &Control) -> Picture {
    const LINE: f64 = 20.0;
    // These have the room for either.
    let both = |(field, subgroup): (&Node, &Node)| {
        let (wide, tall) =
            (field.size(true).0 > subgroup.size(true).0, field.captions.len().max(subgroup.captions.len()));
        let mut node = if wide { field } else { subgroup }.clone();
        node.captions.resize(tall, Label::plain(" "));
        node
    };
    let least_width = notes.iter().map(|note| text_width(note, FONT_SIZE) / 2.0).fold(160.0, f64::max);
    let placement = Placement::new(&Vec::from_iter(fields.iter().zip(subgroups).map(both)), least_width, cx);
    let ((width, height), mut canvas) = (placement.size, Canvas::default());
    placement.draw(fields, |(x, y)| (x, height - y), &mut canvas);
    placement.draw(subgroups, |(x, y)| (width + 2.0 * MARGIN + x, height - y), &mut canvas);
    placement.draw_legend(&mut canvas);
    (0..)
        .zip(notes)
        .for_each(|(line, note)| canvas.text((MARGIN, height + 38.0 + LINE * f64::from(line)), note, Anchor::Start));
    canvas.finish((2.0 * (width + MARGIN), height + 34.0 + LINE * notes.len() as f64), "Galois correspondence")
}

pub fn dot(nodes: &[Node]) -> String {
    let mut text =
        "graph lattice {\n  node [shape=box, style=\"rounded,filled\", fillcolor=white, fontname=Helvetica];\n"
            .to_string();
    for (at, node) in nodes.iter().enumerate().rev() {
        let style = if node.is_normal { ", fillcolor=\"#CFE6F7\", color=\"#0072B2\", penwidth=2.5" } else { "" };
        let style = if node.is_highlighted { DOT_HIGHLIGHT } else { style };
        let _ = writeln!(text, "  n{at} [label={}{style}];", escape::dot(&format!("{}\n{}", node.name, node.detail)));
        text.extend(
            node.covers
                .iter()
                .map(|&below| format!("  n{at} -- n{below} [minlen={}];\n", node.level - nodes[below].level)),
        );
    }
    text + "}\n"
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tests::of_order;

    #[test]
    fn in_the_lattice_of_s4_conjugates_stand_together_and_no_edge_meets_a_box() {
        let cx = Control::default();
        let node = |node: engine::group::DiagramNode| Node {
            name: "C2 x C2".into(),
            detail: String::new(),
            captions: vec![Label::plain("(12)(34)")],
            level: node.subgroup.primes(&cx).unwrap().iter().map(|&(_, count)| count as usize).sum(),
            class: node.class,
            is_normal: node.conjugates == 1,
            is_highlighted: false,
            covers: node.covers,
        };
        let nodes: Vec<_> = of_order(24)[11].diagram(&cx).unwrap().nodes.into_iter().map(node).collect();
        let placement = Placement::new(&nodes, 0.0, &cx);
        let middle = |item: usize| placement.middles[item].0;
        assert!(placement.has_captions && placement.size.0 <= PAGE_WIDTH + 2.0 * MARGIN);
        let mut from_left: Vec<_> = (0..nodes.len()).collect();
        from_left.sort_by_key(|&at| (nodes[at].level, middle(at).0 as i64));
        assert_eq!(from_left.chunk_by(|&a, &b| nodes[a].class == nodes[b].class).count(), 11);
        for path in &placement.layers.paths {
            for pair in placement.corners(path).windows(2) {
                for share in (0..=20).map(|step| f64::from(step) / 20.0) {
                    let x = pair[0].0 + share * (pair[1].0 - pair[0].0);
                    let y = pair[0].1 + share * (pair[1].1 - pair[0].1);
                    let holds = |&at: &usize| {
                        let (width, height) = placement.sizes[at];
                        (x - middle(at).0).abs() < width / 2.0 - 0.1 && (y - middle(at).1).abs() < height / 2.0 - 0.1
                    };
                    assert!((0..nodes.len()).filter(holds).all(|at| path.contains(&at)));
                }
            }
        }
    }
}
