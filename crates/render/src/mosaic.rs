//! A multiplication table as a picture of coloured cells.

use super::grid::Grid;
use super::picture::{BLACK, Canvas, Picture, Shape, Style, label_size};

/// With more rows than this the cells are too small for names.
const MOST_NAMED: usize = 33;
/// With more, the cells are the pixels of one image, since a viewer would take minutes over a shape for each.
const MOST_SEPARATE: usize = 130;
const NAME_SIZE: f64 = 12.0;

struct Image {
    width: usize,
    pixels: Vec<[u8; 3]>,
}

impl Image {
    fn white(width: usize, height: usize) -> Image {
        Image { width, pixels: vec![[255; 3]; width * height] }
    }

    fn fill_square(&mut self, (x, y): (usize, usize), side: usize, color: [u8; 3]) {
        (y..y + side).for_each(|row| self.pixels[row * self.width + x..][..side].fill(color));
    }

    fn png(&self) -> Vec<u8> {
        let mut file = Vec::new();
        let mut encoder = png::Encoder::new(&mut file, self.width as u32, (self.pixels.len() / self.width) as u32);
        encoder.set_color(png::ColorType::Rgb);
        encoder.set_compression(png::Compression::Fast);
        let written = encoder.write_header().and_then(|mut writer| writer.write_image_data(self.pixels.as_flattened()));
        written.expect("the pixels fill it, and a vector takes any bytes");
        file
    }
}

/// `blocks` are the rows, and so the columns, at which a new part of the partition starts.
pub fn picture(grid: &Grid, blocks: &[usize]) -> Picture {
    let is_named = grid.height <= MOST_NAMED;
    let mut canvas = Canvas::default();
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
    let right = start(grid.width, width);
    let bottom = start(grid.height, height);
    let mut image = (grid.height > MOST_SEPARATE).then(|| Image::white(right as usize, bottom as usize));
    for (row, column) in (0..grid.height).flat_map(|row| (0..grid.width).map(move |column| (row, column))).skip(1) {
        let text = (grid.cell)(row, column);
        let x = start(column, width);
        let y = start(row, height);
        let fill = grid.fill(text).unwrap_or(super::palette::Fill([255; 3]));
        if let Some(image) = &mut image {
            image.fill_square((x as usize, y as usize), side as usize, fill.0);
            continue;
        }
        let gap = f64::from(is_named);
        let draw = |canvas: &mut Canvas| {
            canvas.add(Shape::Cell { corner: (x, y), size: (width - gap, height - gap), fill: fill.0 });
            if is_named {
                canvas.typeset((x + width / 2.0, y + height / 2.0), &grid.label(text), NAME_SIZE, fill.ink());
            }
        };
        match grid.hover_text(row, column) {
            Some(product) => canvas.with_title(&product, draw),
            None => draw(&mut canvas),
        }
    }
    if let Some(image) = image {
        canvas.add(Shape::Image((right, bottom), image.png()));
    }
    for &k in [1, grid.height].iter().chain(blocks) {
        canvas.line(&[(start(k, width), start(1, height)), (start(k, width), bottom)], Style::line(BLACK, 1.5));
        canvas.line(&[(start(1, width), start(k, height)), (right, start(k, height))], Style::line(BLACK, 1.5));
    }
    canvas.finish((right + 8.0, bottom + 8.0), "Multiplication table")
}

#[cfg(test)]
mod tests {
    use base64::prelude::{BASE64_STANDARD, Engine};

    use super::*;
    use crate::palette::Fill;

    #[test]
    fn each_cell_of_a_large_table_is_a_square_of_its_colour() {
        const SIDE: usize = 180;
        let mut grid = Grid::new(vec![String::new(); 7], SIDE, SIDE, |row, column| (3 * row + column * column) % 7);
        grid.fills = (0..7).map(|k| Some(Fill::new(k, 7))).collect();
        let svg = picture(&grid, &[]).svg();
        let file = BASE64_STANDARD.decode(svg.split("base64,").nth(1).unwrap().split('"').next().unwrap()).unwrap();
        let mut reader = png::Decoder::new(std::io::Cursor::new(file)).read_info().unwrap();
        let mut pixels = vec![0; reader.output_buffer_size().unwrap()];
        let width = reader.next_frame(&mut pixels).unwrap().width as usize;
        let middle = |k: usize| 14 + 4 * k + 2;
        for (row, column) in (1..SIDE).flat_map(|row| (1..SIDE).map(move |column| (row, column))) {
            assert_eq!(
                pixels[3 * (middle(row) * width + middle(column))..][..3],
                Fill::new((grid.cell)(row, column), 7).0
            );
        }
    }
}
