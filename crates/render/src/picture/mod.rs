//! A picture as a list of shapes, which `svg` and `tikz` write. Lengths are in pixels, with y going down.

mod svg;
mod tikz;

use unicode_width::UnicodeWidthStr;

use super::typesetting::label::{Label, Level};

pub type Point = (f64, f64);

pub(crate) const FONT_SIZE: f64 = 13.0;
pub(crate) const BLACK: Color = "#000000";
pub(crate) const WHITE: Color = "#FFFFFF";
pub(crate) const GREY: Color = "#555555";
/// What is highlighted has this fill, and a thick black edge for print.
pub(crate) const HIGHLIGHT: Style = Style::edged("#FFAABB", BLACK, 3.0);

pub(crate) const DOT_HIGHLIGHT: &str = ", style=filled, fillcolor=\"#FFAABB\", color=black, penwidth=3";

/// `#RRGGBB`.
pub type Color = &'static str;

/// A generous guess, since the reader's font is not known.
pub(crate) fn text_width(text: &str, size: f64) -> f64 {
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
pub(crate) fn label_size(label: &Label, size: f64) -> Point {
    match label {
        Label::Line(runs, _) => {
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

#[derive(Clone, Copy)]
pub(crate) struct Style {
    pub fill: Option<Color>,
    pub stroke: Option<Color>,
    pub width: f64,
    /// The lengths of dashes and gaps, with spaces between; or `none`.
    pub dashes: &'static str,
}

impl Style {
    pub const fn filled(fill: Color) -> Style {
        Style { fill: Some(fill), stroke: None, width: 1.0, dashes: "none" }
    }

    pub const fn line(stroke: Color, width: f64) -> Style {
        Style { fill: None, stroke: Some(stroke), width, dashes: "none" }
    }

    pub const fn edged(fill: Color, stroke: Color, width: f64) -> Style {
        Style { fill: Some(fill), ..Style::line(stroke, width) }
    }
}

/// Which part of a text is at its point.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Anchor {
    Start,
    Middle,
    End,
    /// The middle, with the text running up.
    Upright,
}

pub(crate) enum Shape {
    Line(Vec<Point>, Style),
    /// A quadratic Bézier curve.
    Curve([Point; 3], Style),
    Polygon(Vec<Point>, Style),
    Box {
        middle: Point,
        size: Point,
        radius: f64,
        style: Style,
    },
    /// One of a table's, from its top left corner.
    Cell {
        corner: Point,
        size: Point,
        fill: [u8; 3],
    },
    Text {
        at: Point,
        label: Label,
        size: f64,
        color: Color,
        anchor: Anchor,
    },
    /// A PNG file, from the origin to this corner.
    Image(Point, Vec<u8>),
    /// The shapes show this text when the pointer rests on them.
    Titled(String, Vec<Shape>),
    /// The frames of a motion, one more than [`STEPS`]. Where nothing can move, the last is shown.
    Moving(Vec<Vec<Shape>>),
}

const STEPS: usize = 30;

/// A picture that is being drawn.
#[derive(Default)]
pub(crate) struct Canvas(Vec<Shape>);

impl Canvas {
    pub fn add(&mut self, shape: Shape) {
        self.0.push(shape);
    }

    pub fn text(&mut self, at: Point, text: &str, anchor: Anchor) {
        if !text.is_empty() {
            self.add(Shape::Text { at, label: Label::plain(text), size: FONT_SIZE, color: BLACK, anchor });
        }
    }

    /// Centred on the point.
    pub fn typeset(&mut self, at: Point, label: &Label, size: f64, color: Color) {
        self.add(Shape::Text { at, label: label.clone(), size, color, anchor: Anchor::Middle });
    }

    pub fn with_title(&mut self, title: &str, draw: impl FnOnce(&mut Canvas)) {
        let mut inner = Canvas::default();
        draw(&mut inner);
        self.add(Shape::Titled(title.into(), inner.0));
    }

    /// `draw` is given the share of the motion that is done.
    pub fn moving(&mut self, draw: impl Fn(&mut Canvas, f64)) {
        let frame = |step: usize| {
            let mut inner = Canvas::default();
            draw(&mut inner, step as f64 / STEPS as f64);
            inner.0
        };
        self.add(Shape::Moving((0..=STEPS).map(frame).collect()));
    }

    pub fn line(&mut self, points: &[Point], style: Style) {
        self.add(Shape::Line(points.into(), style));
    }

    pub fn rounded_box(&mut self, middle: Point, size: Point, radius: f64, style: Style) {
        self.add(Shape::Box { middle, size, radius, style });
    }

    /// Pointing along a unit vector.
    pub fn arrowhead(&mut self, (x, y): Point, (dx, dy): Point, color: Color) {
        let corner = |side: f64| (x - 11.0 * dx + side * dy, y - 11.0 * dy - side * dx);
        self.add(Shape::Polygon(vec![(x, y), corner(4.5), corner(-4.5)], Style::filled(color)));
    }

    /// `kind` says what it is, to one who cannot see it.
    pub fn finish(self, size: Point, kind: &'static str) -> Picture {
        Picture { shapes: self.0, size: (size.0.ceil(), size.1.ceil()), kind, title: None }
    }
}

pub struct Picture {
    shapes: Vec<Shape>,
    size: Point,
    kind: &'static str,
    /// A heading, above the rest.
    pub title: Option<String>,
}

const TITLE_SIZE: f64 = 15.0;
const TITLE_HEIGHT: f64 = 30.0;

impl Picture {
    /// The top left corner and the size, with room for the title.
    fn bounds(&self) -> (Point, Point) {
        let Some(title) = &self.title else { return ((0.0, 0.0), self.size) };
        let width = self.size.0.max((text_width(title, TITLE_SIZE) + 16.0).ceil());
        ((((self.size.0 - width) / 2.0).floor(), -TITLE_HEIGHT), (width, self.size.1 + TITLE_HEIGHT))
    }

    fn heading(&self) -> Option<Shape> {
        let (at, label) = ((self.size.0 / 2.0, -0.4 * TITLE_HEIGHT), Label::plain(self.title.as_ref()?));
        Some(Shape::Text { at, label, size: TITLE_SIZE, color: BLACK, anchor: Anchor::Middle })
    }
}
