//! Self-contained SVG. Every text passes through one escape.

use std::fmt::Write;

use unicode_width::UnicodeWidthStr;

use super::escape;

pub type Point = (f64, f64);

pub const FONT_SIZE: f64 = 13.0;
pub const GREY: &str = "#555555";

/// A generous guess, since the reader's font is not known.
pub fn text_width(text: &str, size: f64) -> f64 {
    let narrow = text.chars().filter(|c| "(),.:;'il|! ".contains(*c)).count();
    (text.width() as f64 * 0.66 - narrow as f64 * 0.28) * size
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
    pub fn text(&mut self, (x, y): Point, text: &str, size: f64, attributes: &str) {
        let _ = writeln!(
            self.0,
            "<text x=\"{x:.1}\" y=\"{:.1}\" font-size=\"{size}\" {attributes}>{}</text>",
            y + size * 0.35,
            escape::html(text)
        );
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
