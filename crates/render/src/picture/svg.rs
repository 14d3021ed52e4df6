//! A picture as self-contained SVG. Every text passes through one escape.

use base64::prelude::{BASE64_STANDARD, Engine};

use super::{Anchor, BRACKET, Color, Picture, Point, ROW, SMALL, STEPS, Shape, Style, column_width, label_size};
use crate::palette::Fill;
use crate::typesetting::escape;
use crate::typesetting::label::{Label, Level};

fn attributes(Style { fill, stroke, width, dashes }: Style) -> String {
    let stroke = stroke.map(|stroke| format!(" stroke=\"{stroke}\" stroke-width=\"{width}\""));
    let dashes = (dashes != "none").then(|| format!(" stroke-dasharray=\"{dashes}\""));
    [format!("fill=\"{}\"", fill.unwrap_or("none"))].into_iter().chain(stroke).chain(dashes).collect()
}

fn listed(points: &[Point]) -> String {
    points.iter().map(|(x, y)| format!("{x:.1},{y:.1}")).collect::<Vec<_>>().join(" ")
}

fn line_of_text((x, y): Point, runs: &[(Level, String)], size: f64, color: Color, anchor: Anchor) -> String {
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
    let placing = match anchor {
        Anchor::Start => " text-anchor=\"start\"".into(),
        Anchor::Middle => String::new(),
        Anchor::End => " text-anchor=\"end\"".into(),
        Anchor::Upright => format!(" transform=\"rotate(-90 {x:.1} {y:.1})\""),
    };
    format!(
        "<text x=\"{x:.1}\" y=\"{:.1}\" font-size=\"{size}\" fill=\"{color}\"{placing}>{markup}</text>\n",
        y + size * 0.35
    )
}

fn text(at: Point, label: &Label, size: f64, color: Color, anchor: Anchor) -> String {
    let rows = match label {
        Label::Line(runs, _) => return line_of_text(at, runs, size, color, anchor),
        Label::Matrix(rows) => rows,
    };
    let middle = (rows.len() - 1) as f64 / 2.0;
    let column = column_width(rows, size);
    let mut markup = String::new();
    for (i, row) in rows.iter().enumerate() {
        for (j, entry) in row.iter().enumerate() {
            let place = (at.0 + (j as f64 - middle) * column, at.1 + (i as f64 - middle) * ROW * size);
            markup += &text(place, &Label::formula(entry), size, color, Anchor::Middle);
        }
    }
    let (width, height) = label_size(label, size);
    for side in [-1.0, 1.0] {
        let x = at.0 + side * (width / 2.0 - BRACKET);
        let points = [(x, at.1 - height / 2.0), (x + side * 1.5 * BRACKET, at.1), (x, at.1 + height / 2.0)];
        markup += &written(&Shape::Curve(points, Style::line(color, 1.0)));
    }
    markup
}

/// The steps start after a second, and each has a hundredth of five. The last frame has the rest of the time.
fn moving(frames: &[Vec<Shape>]) -> String {
    let style = format!(
        "<style>@keyframes grp-step{{0%{{visibility:visible}}1%{{visibility:hidden}}}}\
         @keyframes grp-rest{{0%{{visibility:hidden}}{STEPS}%{{visibility:visible}}}}\
         @media (prefers-reduced-motion:no-preference){{.grp-step{{animation:grp-step 5s step-end infinite}}\
         .grp-rest{{animation:grp-rest 5s step-end 1s infinite}}}}</style>\n"
    );
    let frame = |(step, shapes): (usize, &Vec<Shape>)| {
        let timing = match step {
            STEPS => "class=\"grp-rest\"".into(),
            _ => format!("class=\"grp-step\" visibility=\"hidden\" style=\"animation-delay:{}ms\"", 1000 + 50 * step),
        };
        format!("<g {timing}>\n{}</g>\n", shapes.iter().map(written).collect::<String>())
    };
    style + &frames.iter().enumerate().map(frame).collect::<String>()
}

fn written(shape: &Shape) -> String {
    match shape {
        Shape::Line(points, style) => format!("<polyline points=\"{}\" {}/>\n", listed(points), attributes(*style)),
        Shape::Polygon(points, style) => format!("<polygon points=\"{}\" {}/>\n", listed(points), attributes(*style)),
        Shape::Curve(points, style) => {
            format!("<path d=\"M{} Q{}\" {}/>\n", listed(&points[..1]), listed(&points[1..]), attributes(*style))
        }
        &Shape::Box { middle: (x, y), size: (width, height), radius, style } => format!(
            "<rect x=\"{:.1}\" y=\"{:.1}\" width=\"{width:.1}\" height=\"{height:.1}\" rx=\"{radius}\" {}/>\n",
            x - width / 2.0,
            y - height / 2.0,
            attributes(style)
        ),
        &Shape::Cell { corner: (x, y), size: (width, height), fill } => format!(
            "<rect x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"{height}\" fill=\"#{}\" shape-rendering=\"crispEdges\"/>\n",
            Fill(fill).hex()
        ),
        Shape::Text { at, label, size, color, anchor } => text(*at, label, *size, color, *anchor),
        Shape::Image((width, height), png) => format!(
            "<image width=\"{width}\" height=\"{height}\" style=\"image-rendering:pixelated\" href=\"data:image/png;base64,{}\"/>\n",
            BASE64_STANDARD.encode(png)
        ),
        Shape::Moving(frames) => moving(frames),
        Shape::Titled(title, shapes) => {
            format!(
                "<g><title>{}</title>\n{}</g>\n",
                escape::html(title),
                shapes.iter().map(written).collect::<String>()
            )
        }
    }
}

impl Picture {
    pub fn svg(&self) -> String {
        let ((left, top), (width, height)) = self.bounds();
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"{left} {top} {width} {height}\" \
             role=\"img\" font-family=\"Helvetica, Arial, sans-serif\" text-anchor=\"middle\">\n<title>{}</title>\n\
             <rect x=\"{left}\" y=\"{top}\" width=\"{width}\" height=\"{height}\" fill=\"white\"/>\n{}</svg>\n",
            escape::html(self.title.as_deref().unwrap_or(self.kind)),
            self.heading().iter().chain(&self.shapes).map(written).collect::<String>()
        )
    }
}
