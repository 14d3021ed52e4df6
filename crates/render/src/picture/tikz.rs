//! A picture as TikZ: a fragment for `\input`, which shrinks to the width of the line if it must.

use std::collections::BTreeSet;

use super::{Anchor, Picture, Point, Shape, Style};
use crate::palette::Fill;

/// TeX's points to a pixel, and the size of the font that each text is scaled from.
const POINTS: f64 = 0.75;
const BASE_FONT: f64 = 10.0;

#[derive(Default)]
struct Writer {
    body: String,
    colors: BTreeSet<String>,
}

fn point((x, y): Point) -> String {
    format!("({x:.1},{y:.1})")
}

fn path(points: &[Point]) -> String {
    points.iter().copied().map(point).collect::<Vec<_>>().join(" -- ")
}

impl Writer {
    fn color(&mut self, color: &str) -> String {
        let hex = color.trim_start_matches('#');
        self.colors.insert(hex.into());
        format!("grp{hex}")
    }

    /// `more` has a comma before each further option.
    fn path(&mut self, Style { fill, stroke, width, dashes }: Style, more: &str, path: &str) {
        let mut options = Vec::from_iter(fill.map(|fill| format!("fill={}", self.color(fill))));
        options.extend(stroke.map(|stroke| format!("draw={}, line width={:.2}pt", self.color(stroke), POINTS * width)));
        let lengths = dashes.split(' ').filter_map(|length| length.parse::<f64>().ok());
        let pattern: Vec<_> = ["on", "off"]
            .iter()
            .cycle()
            .zip(lengths)
            .map(|(state, length)| format!("{state} {}pt", POINTS * length))
            .collect();
        options.extend((!pattern.is_empty()).then(|| format!("dash pattern={}", pattern.join(" "))));
        self.body += &format!("\\path[{}{more}] {path};\n", options.join(", "));
    }

    /// `None` for an image, which TikZ cannot hold.
    fn write(&mut self, shape: &Shape) -> Option<()> {
        match shape {
            Shape::Line(points, style) => self.path(*style, "", &path(points)),
            Shape::Polygon(points, style) => self.path(*style, "", &(path(points) + " -- cycle")),
            &Shape::Curve([from, control, to], style) => {
                // The same curve as a cubic.
                let toward = |(x, y): Point| point((x + (control.0 - x) * 2.0 / 3.0, y + (control.1 - y) * 2.0 / 3.0));
                self.path(
                    style,
                    "",
                    &format!("{} .. controls {} and {} .. {}", point(from), toward(from), toward(to), point(to)),
                );
            }
            &Shape::Box { middle: (x, y), size: (width, height), radius, style } => {
                let [first, second] = [-0.5, 0.5].map(|side| point((x + side * width, y + side * height)));
                // Corners that meet would leave TikZ a side of no length.
                let radius = radius.min(0.49 * width.min(height));
                self.path(
                    style,
                    &format!(", rounded corners={:.2}pt", POINTS * radius),
                    &format!("{first} rectangle {second}"),
                );
            }
            &Shape::Cell { corner, size, fill } => {
                let color = self.color(&Fill(fill).hex());
                self.body += &format!("\\fill[{color}] {} rectangle +{};\n", point(corner), point(size));
            }
            Shape::Text { at, label, size, color, anchor } => {
                let placing = match anchor {
                    Anchor::Start => ", anchor=west",
                    Anchor::Middle => "",
                    Anchor::End => ", anchor=east",
                    Anchor::Upright => ", rotate=90",
                };
                // TeX's matrices are larger than the room that was left for them.
                let scale = POINTS * size / BASE_FONT * if label.is_matrix() { 0.7 } else { 1.0 };
                let color = self.color(color);
                self.body += &format!(
                    "\\node[text={color}, scale={scale:.2}{placing}] at {} {{{}}};\n",
                    point(*at),
                    label.latex()
                );
            }
            Shape::Image(..) => return None,
            Shape::Moving(frames) => frames[super::STEPS].iter().try_for_each(|shape| self.write(shape))?,
            Shape::Titled(_, shapes) => shapes.iter().try_for_each(|shape| self.write(shape))?,
        }
        Some(())
    }
}

impl Picture {
    /// `None` if it has an image in it.
    pub fn tikz(&self) -> Option<String> {
        let mut writer = Writer::default();
        self.heading().iter().chain(&self.shapes).try_for_each(|shape| writer.write(shape))?;
        let colors: String =
            writer.colors.iter().map(|hex| format!("\\definecolor{{grp{hex}}}{{HTML}}{{{hex}}}\n")).collect();
        let (corner, size) = self.bounds();
        Some(format!(
            "% {}. Needs \\usepackage{{amsmath,amssymb,tikz}}\n\
             \\noindent\\resizebox{{\\ifdim\\width>\\linewidth\\linewidth\\else\\width\\fi}}{{!}}{{%\n\
             \\begin{{tikzpicture}}[x={POINTS}pt, y=-{POINTS}pt, inner sep=0pt, font=\\fontsize{{{BASE_FONT}}}{{12}}\\selectfont]\n\
             {colors}\\useasboundingbox {} rectangle +{};\n{}\\end{{tikzpicture}}}}\n",
            self.kind,
            point(corner),
            point(size),
            writer.body
        ))
    }
}
