//! A multiplication table as a picture of coloured cells.

use std::collections::BTreeMap;
use std::fmt::Write;

use super::grid::Grid;
use super::svg::{Svg, label_size};

/// With more rows than this the cells are too small for names.
const MOST_NAMED: usize = 33;
/// With more, the cells of one colour are one path, since a viewer would take minutes over a shape for each.
const MOST_SEPARATE: usize = 130;
const NAME_SIZE: f64 = 12.0;

/// `blocks` are the rows, and so the columns, at which a new part of the partition starts.
pub fn svg(grid: &Grid, blocks: &[usize]) -> String {
    let is_named = grid.height <= MOST_NAMED;
    let mut svg = Svg::default();
    let sizes = (0..grid.texts.len()).filter(|_| is_named).map(|text| label_size(&grid.label(text), NAME_SIZE));
    let (widest, tallest) = sizes.fold((0.0, 0.0), |most: (f64, f64), size| (most.0.max(size.0), most.1.max(size.1)));
    let side = (720.0 / grid.height as f64).floor().max(1.0);
    let (width, height) = if is_named {
        ((widest + 10.0).max(34.0).ceil(), (tallest + 10.0).max(if widest < 40.0 { 34.0 } else { 28.0 }).ceil())
    } else {
        (side, side)
    };
    // The headers stand a little apart.
    let start = |k: usize, size: f64| 8.0 + k as f64 * size + if k > 0 { 6.0 } else { 0.0 };
    let mut strokes = BTreeMap::<_, String>::new();
    for (row, column) in (0..grid.height).flat_map(|row| (0..grid.width).map(move |column| (row, column))).skip(1) {
        let text = (grid.cell)(row, column);
        let x = start(column, width);
        let y = start(row, height);
        let fill = grid.fill(text).unwrap_or(super::palette::Fill([255; 3]));
        if grid.height > MOST_SEPARATE {
            write!(strokes.entry(fill.0).or_default(), "M{x} {}h{side}", y + side / 2.0)
                .expect("a string takes any text");
            continue;
        }
        let gap = f64::from(is_named);
        let draw = |svg: &mut Svg| {
            svg.shape(format_args!(
                "rect x=\"{x}\" y=\"{y}\" width=\"{}\" height=\"{}\" fill=\"#{}\" shape-rendering=\"crispEdges\"",
                width - gap,
                height - gap,
                fill.hex()
            ));
            if is_named {
                svg.typeset((x + width / 2.0, y + height / 2.0), &grid.label(text), NAME_SIZE, fill.ink());
            }
        };
        match grid.hover_text(row, column) {
            Some(product) => svg.with_title(&product, draw),
            None => draw(&mut svg),
        }
    }
    for (color, cells) in strokes {
        let color = super::palette::Fill(color).hex();
        svg.shape(format_args!(
            "path d=\"{cells}\" stroke=\"#{color}\" stroke-width=\"{side}\" shape-rendering=\"crispEdges\""
        ));
    }
    let right = start(grid.width, width);
    let bottom = start(grid.height, height);
    for &k in [1, grid.height].iter().chain(blocks) {
        svg.line(
            &[(start(k, width), start(1, height)), (start(k, width), bottom)],
            "stroke=\"black\" stroke-width=\"1.5\"",
        );
        svg.line(
            &[(start(1, width), start(k, height)), (right, start(k, height))],
            "stroke=\"black\" stroke-width=\"1.5\"",
        );
    }
    svg.finish((right + 8.0, bottom + 8.0), "Multiplication table")
}
