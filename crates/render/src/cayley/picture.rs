//! A Cayley graph as a picture, with its legend, and as DOT.

use super::{Graph, Layout};
use crate::figure::{self, Arrow, Spot, Vertex};
use crate::picture::{Anchor, BLACK, Canvas, DOT_HIGHLIGHT, FONT_SIZE, Picture, Shape, label_size, text_width};
use crate::typesetting::label::Label;
use crate::{palette, typesetting::escape};
use algebra::{Control, Result};
use engine::table::Indexed;
use engine::table::words::WordTree;

/// Names are kept while they are no wider than this, which `(1,2)(3,4)` is not.
const WIDEST_NAME: f64 = 76.0;
/// In a larger group they are kept only if they are as short as the words.
const ROOMY_ORDER: usize = 24;
const LETTERS: [char; 10] = ['a', 'b', 'c', 'd', 'f', 'g', 'h', 'k', 'm', 'n'];

/// What the vertices say.
pub struct Names {
    pub own: Vec<Label>,
    /// The shortest words in some generators, if those are to stand in place of the names.
    words: Option<Vec<Label>>,
    /// The elements that are to stand out.
    pub highlighted: Vec<u32>,
}

impl Names {
    pub fn new(group: &Indexed, gens: &[u32], own: Vec<Label>, cx: &Control) -> Result<Names> {
        let widest = |labels: &[Label]| labels.iter().map(|label| label_size(label, FONT_SIZE).0).fold(0.0, f64::max);
        let is_roomy = group.order <= ROOMY_ORDER && widest(&own) <= WIDEST_NAME;
        if is_roomy || gens.len() > LETTERS.len() {
            return Ok(Names { own, words: None, highlighted: Vec::new() });
        }
        let steps: Vec<_> = gens.iter().copied().chain(gens.iter().map(|&g| group.inverse(g))).collect();
        let tree = WordTree::new(group, &steps, cx)?;
        let power = |(step, count): (usize, usize)| {
            let k = step % gens.len();
            // A short cycle reads better forwards.
            let exponent = match group.order_of(gens[k]) {
                _ if step == k => count as i64,
                order @ ..=10 => (order - count) as i64,
                _ => -(count as i64),
            };
            if exponent == 1 { LETTERS[k].into() } else { format!("{}^{exponent}", LETTERS[k]) }
        };
        let word = |x: u32| {
            if x == group.identity { "e".into() } else { tree.runs(x).into_iter().map(power).collect::<String>() }
        };
        let words: Vec<_> = group.elements().map(|x| Label::name(&word(x))).collect();
        let is_shorter = widest(&words) < widest(&own) || own[0].is_matrix();
        Ok(Names { own, words: is_shorter.then_some(words), highlighted: Vec::new() })
    }

    pub(crate) fn vertices(&self, identity: u32) -> Vec<Vertex> {
        let vertex = |(x, own): (usize, &Label)| Vertex {
            label: (self.own.len() <= super::DETAILED_ORDER)
                .then(|| self.words.as_ref().map_or(own, |words| &words[x]).clone()),
            title: own.to_string(),
            is_identity: x == identity as usize,
            is_highlighted: self.highlighted.contains(&(x as u32)),
        };
        self.own.iter().enumerate().map(vertex).collect()
    }

    /// A line of the legend, from this point: `lead`, and then the k-th generator, with its letter if it has one.
    /// It gives the line's right end and its height.
    pub(crate) fn legend(&self, canvas: &mut Canvas, (x, top): (f64, f64), lead: &str, k: usize, g: u32) -> (f64, f64) {
        let name = &self.own[g as usize];
        let (width, height) = label_size(name, FONT_SIZE);
        let height = height + 10.0;
        let lead = match self.words {
            Some(_) if lead.is_empty() => format!("{} =", LETTERS[k]),
            Some(_) => format!("{lead}{0},  {0} =", LETTERS[k]),
            None => format!("{lead}g,  g ="),
        };
        let after_lead = x + 0.85 * text_width(&lead, FONT_SIZE) + 8.0;
        canvas.add(Shape::Text {
            at: (after_lead - 6.0, top + height / 2.0),
            label: Label::formula(&lead),
            size: FONT_SIZE,
            color: BLACK,
            anchor: Anchor::End,
        });
        canvas.typeset((after_lead + width / 2.0, top + height / 2.0), name, FONT_SIZE, BLACK);
        (after_lead + width + 12.0, height)
    }

    /// The lines of DOT for the vertices.
    pub(crate) fn dot(&self) -> impl Iterator<Item = String> {
        let style = |x| if self.highlighted.contains(&x) { DOT_HIGHLIGHT } else { "" };
        (0..)
            .zip(&self.own)
            .map(move |(x, name)| format!("  n{x} [label={}{}];\n", escape::dot(&name.to_string()), style(x)))
    }

    pub fn has_words(&self) -> bool {
        self.words.is_some()
    }
}

impl Graph<'_> {
    fn style(&self, k: usize) -> Arrow {
        let (color, dashes) = palette::line(k);
        let has_head = self.group.order_of(self.gens[k]) > 2;
        Arrow { color, dashes, has_head, is_bowed: has_head && self.gens.contains(&self.group.inverse(self.gens[k])) }
    }

    /// Each arrow goes from x to x·g, with the generator's number. An involution's comes once.
    fn arrows(&self) -> impl Iterator<Item = (usize, usize, usize)> {
        let of_generator =
            move |(k, &g)| self.group.elements().map(move |x| (x as usize, self.group.mul(x, g) as usize, k));
        self.gens.iter().enumerate().flat_map(of_generator).filter(|&(from, to, k)| from < to || self.style(k).has_head)
    }

    pub fn dot(&self, names: &Names) -> String {
        const STYLES: [&str; 4] = ["solid", "dashed", "dotted", "bold"];
        let nodes = names.dot();
        let edge = |(from, to, k): (usize, usize, usize)| {
            let Arrow { color, has_head, .. } = self.style(k);
            let direction = if has_head { "forward" } else { "none" };
            format!("  n{from} -> n{to} [color=\"{color}\", style={}, dir={direction}];\n", STYLES[k % STYLES.len()])
        };
        let meaning = |(&g, style): (&u32, _)| format!("{style}: {}", names.own[g as usize]);
        let legend: Vec<_> = self.gens.iter().zip(STYLES.iter().cycle()).map(meaning).collect();
        let body: String = nodes.chain(self.arrows().map(edge)).collect();
        format!(
            "digraph cayley {{\n  layout=neato; overlap=false; label={};\n  node [fontname=Helvetica];\n{body}}}\n",
            escape::dot(&legend.join("\n"))
        )
    }
}

impl Layout<'_> {
    pub fn picture(&self, names: &Names) -> Picture {
        let graph = &self.graph;
        let arrows: Vec<_> = graph.arrows().map(|(from, to, k)| (from, to, graph.style(k))).collect();
        let mut canvas = Canvas::default();
        let (mut width, mut bottom) =
            figure::draw(&mut canvas, &self.figure(), &names.vertices(graph.group.identity), &arrows);
        for (k, &g) in graph.gens.iter().enumerate() {
            let style = Arrow { is_bowed: false, ..graph.style(k) };
            let lead = format!("x {} x·", if style.has_head { '→' } else { '↔' });
            let (right, height) = names.legend(&mut canvas, (72.0, bottom), &lead, k, g);
            let middle = bottom + height / 2.0;
            figure::arrow(&mut canvas, Spot::new(14.0, middle), Spot::new(62.0, middle), Spot::ZERO, style);
            width = width.max(right);
            bottom += height;
        }
        canvas.finish((width, bottom + 6.0), "Cayley graph")
    }
}
