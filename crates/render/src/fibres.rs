//! A homomorphism as a picture: each fibre is a row, with an arrow to its image.

use crate::palette::Fill;
use crate::picture::{Anchor, BLACK, Canvas, FONT_SIZE, GREY, Picture, Shape, Style, WHITE, label_size, text_width};
use crate::typesetting::label::Label;

const MARGIN: f64 = 12.0;
const GAP: f64 = 8.0;
const ARROW: f64 = 70.0;
/// The room on the left, for the word "kernel".
const SIDE: f64 = 56.0;
/// A fibre goes on in the next line at about this width.
const WIDEST: f64 = 560.0;

pub struct Fibre {
    pub members: Vec<Label>,
    pub image: Label,
}

/// The kernel comes first. `missed` has some elements that nothing is sent to, and `note` goes below.
pub fn picture(fibres: &[Fibre], missed: &[Label], note: &str) -> Picture {
    let size = |labels: &mut dyn Iterator<Item = &Label>| {
        let sizes = labels.map(|label| label_size(label, FONT_SIZE));
        sizes.fold((30.0, 26.0), |all: (f64, f64), own| (all.0.max(own.0 + 12.0), all.1.max(own.1 + 10.0)))
    };
    let cell = size(&mut fibres.iter().flat_map(|fibre| &fibre.members));
    let end = size(&mut fibres.iter().map(|fibre| &fibre.image).chain(missed));
    let count = fibres[0].members.len();
    let lines = count.div_ceil(((WIDEST / cell.0) as usize).max(1));
    let columns = count.div_ceil(lines);
    let (width, height) = (columns as f64 * cell.0, (lines as f64 * cell.1).max(end.1));
    let (left, right) = (MARGIN + SIDE, MARGIN + SIDE + width + ARROW);
    let mut canvas = Canvas::default();
    canvas.text((left + width / 2.0, MARGIN + 6.0), "fibres", Anchor::Middle);
    canvas.text((right + end.0 / 2.0, MARGIN + 6.0), "image", Anchor::Middle);
    let mut top = MARGIN + 22.0;
    canvas.text((left - GAP, top + height / 2.0), "kernel", Anchor::End);
    for (k, fibre) in fibres.iter().enumerate() {
        let (fill, middle) = (Fill::new(k, fibres.len()), top + height / 2.0);
        let edge = Style::line(BLACK, if k == 0 { 3.0 } else { 1.0 });
        for (x, size) in [(left, (width, height)), (right, end)] {
            canvas.add(Shape::Cell { corner: (x, middle - size.1 / 2.0), size, fill: fill.0 });
            canvas.rounded_box((x + size.0 / 2.0, middle), size, 0.0, edge);
        }
        for (at, member) in fibre.members.iter().enumerate() {
            let down = ((at / columns) as f64 + 0.5 - lines as f64 / 2.0) * cell.1;
            canvas.typeset(
                (left + ((at % columns) as f64 + 0.5) * cell.0, middle + down),
                member,
                FONT_SIZE,
                fill.ink(),
            );
        }
        canvas.typeset((right + end.0 / 2.0, middle), &fibre.image, FONT_SIZE, fill.ink());
        canvas.line(&[(left + width + 4.0, middle), (right - 10.0, middle)], Style::line(GREY, 2.0));
        canvas.arrowhead((right - 3.0, middle), (1.0, 0.0), GREY);
        top += height + GAP;
    }
    if !missed.is_empty() {
        canvas.text((right - GAP, top + end.1 / 2.0), "not reached", Anchor::End);
    }
    for label in missed {
        let middle = (right + end.0 / 2.0, top + end.1 / 2.0);
        canvas.rounded_box(middle, end, 0.0, Style { dashes: "3 3", ..Style::edged(WHITE, GREY, 1.0) });
        canvas.typeset(middle, label, FONT_SIZE, GREY);
        top += end.1 + GAP / 2.0;
    }
    canvas.text((MARGIN, top + 12.0), note, Anchor::Start);
    let width = (right + end.0.max(44.0)).max(MARGIN + 0.85 * text_width(note, FONT_SIZE));
    canvas.finish((width + MARGIN, top + 22.0 + MARGIN), "Homomorphism")
}
