//! Self-contained SVG. Every text passes through one escape.

use std::fmt::Write;

use unicode_width::UnicodeWidthStr;

use super::escape;
use super::label::{Label, Level};

pub type Point = (f64, f64);

pub const FONT_SIZE: f64 = 13.0;
pub const GREY: &str = "#555555";

/// A generous guess, since the reader's font is not known.
pub fn text_width(text: &str, size: f64) -> f64 {
    let narrow = text.chars().filter(|c| "(),.:;'il|! ".contains(*c)).count();
    (text.width() as f64 * 0.66 - narrow as f64 * 0.28) * size
}

/// The size of an exponent or a subscript, and the height of a matrix's row, as shares of the font's size.
const SMALL: f64 = 0.75;
const ROW: f64 = 1.1;
/// The room for one of a matrix's brackets.
const BRACKET: f64 = 4.0;

fn column_width(rows: &[Vec<String>], size: f64) -> f64 {
    rows.iter().flatten().map(|entry| text_width(entry, size)).fold(0.0, f64::max) + 0.4 * size
}

/// Its width and height.
pub fn label_size(label: &Label, size: f64) -> Point {
    match label {
        Label::Line(runs) => {
            let width = |(level, text): &(Level, String)| {
                text_width(text, if *level == Level::Base { size } else { SMALL * size })
            };
            (runs.iter().map(width).sum(), size)
        }
        Label::Matrix(rows) => {
            (rows.len() as f64 * column_width(rows, size) + 2.0 * BRACKET, rows.len() as f64 * ROW * size)
        }
    }
}

#[derive(Default)]
pub struct Svg(String);

impl Svg {
    /// The attributes must be the program's own, never a user's text.
    pub fn shape(&mut self, markup: std::fmt::Arguments) {
        // Writing to a string cannot fail.
        let _ = writeln!(self.0, "<{markup}/>");
    }

    /// Centred on the point, unless the attributes anchor it otherwise.
    pub fn text(&mut self, at: Point, text: &str, size: f64, attributes: &str) {
        self.marked_text(at, &escape::html(text), size, attributes);
    }

    fn marked_text(&mut self, (x, y): Point, markup: &str, size: f64, attributes: &str) {
        let y = y + size * 0.35;
        let _ = writeln!(self.0, "<text x=\"{x:.1}\" y=\"{y:.1}\" font-size=\"{size}\" {attributes}>{markup}</text>");
    }

    /// Centred on the point.
    pub fn typeset(&mut self, at: Point, label: &Label, size: f64, color: &str) {
        let fill = format!("fill=\"{color}\"");
        match label {
            Label::Line(runs) => {
                let mut markup = String::new();
                let mut drop = 0.0;
                for (level, text) in runs {
                    let (wanted, scale) = match level {
                        Level::Base => (0.0, 1.0),
                        Level::Raised => (-0.36 * size, SMALL),
                        Level::Lowered => (0.22 * size, SMALL),
                    };
                    let text = escape::html(text);
                    markup += &match wanted - std::mem::replace(&mut drop, wanted) {
                        0.0 if *level == Level::Base => text,
                        shift => format!("<tspan dy=\"{shift:.1}\" font-size=\"{:.1}\">{text}</tspan>", scale * size),
                    };
                }
                self.marked_text(at, &markup, size, &fill);
            }
            Label::Matrix(rows) => {
                let middle = (rows.len() - 1) as f64 / 2.0;
                let column = column_width(rows, size);
                for (i, row) in rows.iter().enumerate() {
                    for (j, entry) in row.iter().enumerate() {
                        let place = (at.0 + (j as f64 - middle) * column, at.1 + (i as f64 - middle) * ROW * size);
                        self.typeset(place, &Label::formula(entry), size, color);
                    }
                }
                let (width, height) = label_size(label, size);
                for side in [-1.0, 1.0] {
                    let x = at.0 + side * (width / 2.0 - BRACKET);
                    self.shape(format_args!(
                        "path d=\"M{x:.1},{:.1} q{:.1},{:.1} 0,{height:.1}\" fill=\"none\" stroke=\"{color}\"",
                        at.1 - height / 2.0,
                        side * 1.5 * BRACKET,
                        height / 2.0
                    ));
                }
            }
        }
    }

    /// What is drawn inside shows this text when the pointer rests on it.
    pub fn with_title(&mut self, title: &str, draw: impl FnOnce(&mut Svg)) {
        let _ = writeln!(self.0, "<g><title>{}</title>", escape::html(title));
        draw(self);
        self.0 += "</g>\n";
    }

    pub fn label(&mut self, at: Point, text: &str) {
        self.text(at, text, FONT_SIZE, "text-anchor=\"start\"");
    }

    pub fn line(&mut self, points: &[Point], attributes: &str) {
        let points: Vec<_> = points.iter().map(|(x, y)| format!("{x:.1},{y:.1}")).collect();
        self.shape(format_args!("polyline points=\"{}\" fill=\"none\" {attributes}", points.join(" ")));
    }

    /// Centred on the point.
    pub fn rounded_box(&mut self, (x, y): Point, (width, height): Point, radius: f64, attributes: &str) {
        let x = x - width / 2.0;
        let y = y - height / 2.0;
        self.shape(format_args!(
            "rect x=\"{x:.1}\" y=\"{y:.1}\" width=\"{width:.1}\" height=\"{height:.1}\" rx=\"{radius}\" {attributes}"
        ));
    }

    /// Pointing along a unit vector.
    pub fn arrowhead(&mut self, (x, y): Point, (dx, dy): Point, color: &str) {
        let corner = |side: f64| format!("{:.1},{:.1}", x - 11.0 * dx + side * dy, y - 11.0 * dy - side * dx);
        self.shape(format_args!("polygon points=\"{x:.1},{y:.1} {} {}\" fill=\"{color}\"", corner(4.5), corner(-4.5)));
    }

    pub fn finish(self, (width, height): Point, title: &str) -> String {
        let width = width.ceil();
        let height = height.ceil();
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" role=\"img\" \
             font-family=\"Helvetica, Arial, sans-serif\" text-anchor=\"middle\">\n<title>{}</title>\n\
             <rect width=\"{width}\" height=\"{height}\" fill=\"white\"/>\n{}</svg>\n",
            escape::html(title),
            self.0
        )
    }
}
