//! Points joined by lines, with axes and a legend.

use super::palette;
use super::picture::{Anchor, BLACK, Canvas, FONT_SIZE, Picture, Point, Style, text_width};

pub struct Plot {
    pub series: Vec<(String, Vec<Point>)>,
    pub x_label: String,
    pub y_label: String,
}

const WIDTH: f64 = 520.0;
const HEIGHT: f64 = 320.0;
/// Past this many points a series is a plain line.
const MOST_MARKED: usize = 60;

/// Round numbers that span the values, each with its text. Halves are used so that no difference overflows.
fn ticks(values: impl Iterator<Item = f64> + Clone) -> Vec<(f64, String)> {
    let mut low = values.clone().fold(f64::MAX, f64::min);
    let mut high = values.clone().fold(f64::MIN, f64::max);
    if high - low <= low.abs() * 1e-9 + 1e-300 {
        (low, high) = (low - (low.abs() / 2.0).max(1.0), high + (high.abs() / 2.0).max(1.0));
    }
    let rough =
        ((high / 2.0 - low / 2.0) / 4.0).max(if values.clone().all(|value| value.fract() == 0.0) { 1.0 } else { 0.0 });
    let power = 10f64.powf(rough.log10().floor());
    let step =
        [1.0, 2.0, 5.0].into_iter().map(|factor| factor * power).find(|&step| step >= rough).unwrap_or(10.0 * power);
    let places = (-step.log10().floor()).max(0.0) as usize;
    let text = |value: f64| {
        if step >= 1e6 || places > 5 { format!("{value:.2e}") } else { format!("{:.places$}", value + 0.0) }
    };
    ((low / step).floor() as i64..=(high / step).ceil() as i64)
        .map(|k| (k as f64 * step, text(k as f64 * step)))
        .collect()
}

fn marker(canvas: &mut Canvas, (x, y): Point, k: usize) {
    let color = palette::line(k).0;
    match k % 3 {
        0 => canvas.rounded_box((x, y), (7.0, 7.0), 3.5, Style::filled(color)),
        1 => canvas.rounded_box((x, y), (11.0, 11.0), 0.0, Style::line(color, 1.8)),
        _ => canvas.arrowhead((x, y - 7.0), (0.0, -1.0), color),
    }
}

impl Plot {
    /// There must be at least one point.
    pub fn picture(&self) -> Picture {
        let all = self.series.iter().flat_map(|series| &series.1);
        let xs = ticks(all.clone().map(|p| p.0));
        let ys = ticks(all.map(|p| p.1));
        let mut canvas = Canvas::default();
        let left = ys.iter().map(|tick| text_width(&tick.1, FONT_SIZE)).fold(0.0, f64::max) + 42.0;
        let top = 18.0;
        let share = |value: f64, ticks: &[(f64, String)]| {
            (value / 2.0 - ticks[0].0 / 2.0) / (ticks[ticks.len() - 1].0 / 2.0 - ticks[0].0 / 2.0)
        };
        let x_at = |x| left + WIDTH * share(x, &xs);
        let y_at = |y| top + HEIGHT * (1.0 - share(y, &ys));
        for (x, text) in &xs {
            canvas.line(&[(x_at(*x), top), (x_at(*x), top + HEIGHT + 4.0)], Style::line("#DDDDDD", 1.0));
            canvas.text((x_at(*x), top + HEIGHT + 15.0), text, Anchor::Middle);
        }
        for (y, text) in &ys {
            canvas.line(&[(left - 4.0, y_at(*y)), (left + WIDTH, y_at(*y))], Style::line("#DDDDDD", 1.0));
            canvas.text((left - 8.0, y_at(*y)), text, Anchor::End);
        }
        canvas.line(&[(left, top), (left, top + HEIGHT), (left + WIDTH, top + HEIGHT)], Style::line(BLACK, 1.0));
        canvas.text((left + WIDTH / 2.0, top + HEIGHT + 38.0), &self.x_label, Anchor::Middle);
        canvas.text((15.0, top + HEIGHT / 2.0), &self.y_label, Anchor::Upright);
        let mut legend: f64 = 0.0;
        for (k, (name, points)) in self.series.iter().enumerate() {
            let (color, dashes) = palette::line(k);
            let style = Style { dashes, ..Style::line(color, 1.8) };
            let (points, (x, y)): (Vec<_>, _) = (
                points.iter().map(|&(x, y)| (x_at(x), y_at(y))).collect(),
                (left + WIDTH + 24.0, top + 10.0 + 22.0 * k as f64),
            );
            canvas.line(&points, style);
            canvas.line(&[(x, y), (x + 36.0, y)], style);
            points
                .iter()
                .chain([&(x + 18.0, y)])
                .filter(|_| points.len() <= MOST_MARKED)
                .for_each(|&point| marker(&mut canvas, point, k));
            canvas.text((x + 44.0, y), name, Anchor::Start);
            legend = legend.max(text_width(name, FONT_SIZE));
        }
        canvas
            .finish((left + WIDTH + 80.0 + legend, top + (HEIGHT + 54.0).max(22.0 * self.series.len() as f64)), "Plot")
    }
}
