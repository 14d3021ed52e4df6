//! MeatAxe text: `12 1 degree count` or `permutation degree=…`, and then the images; any number of times.

use super::{content, without_comments};
use crate::cycles::{Cursor, image, with_images};
use crate::{Fault, Read, Reading};
use permutations::Permutation;

/// The header comes among so many lines that are no comments.
const LEADING_LINES: usize = 4;

fn is_header(line: &str) -> bool {
    let words: Vec<_> = line.split_whitespace().take(5).collect();
    let is_numbers = words.len() == 4 && words.iter().all(|word| word.parse::<u64>().is_ok());
    (is_numbers && words[0] == "12") || (line.starts_with("permutation") && line.contains('=') && !line.contains('('))
}

/// Words or a rule, which can be neither images nor cycles.
fn is_title(line: &str) -> bool {
    let has_numbers_alone = line.contains(|c: char| c.is_ascii_digit()) && !line.contains(char::is_alphabetic);
    !has_numbers_alone && !line.contains(")(") && !is_header(line)
}

pub fn recognizes(text: &str) -> bool {
    content(&without_comments(text).text).take(LEADING_LINES).any(|mut line| is_header(line.rest()))
}

pub fn read(text: &str, reading: &mut Reading) -> Read<Vec<Permutation>> {
    without_comments(text).read(reading, permutations)
}

fn permutations(code: &str, reading: &mut Reading) -> Read<Vec<Permutation>> {
    let mut gens = Vec::new();
    let mut lines = content(code).skip_while(|line| is_title(line.clone().rest())).peekable();
    if !lines.peek().is_some_and(|line| is_header(line.clone().rest())) {
        let at = lines.peek().map_or(0, |line| line.at);
        return Err(Fault::new(at..at, "expected a MeatAxe header, such as 12 1 degree count").into());
    }
    while let Some(mut line) = lines.next() {
        let header = line.at..line.at + line.rest().len();
        if !is_header(line.rest()) {
            return Err(Fault::new(header, "there is more here than the header promised").into());
        }
        let (degree, count) = degree_and_count(&mut line)?;
        for _ in 0..count.min(code.len() as u64) {
            reading.cx.check()?;
            let mut images = Vec::new();
            while (images.len() as u64) < degree {
                if line.rest().is_empty() {
                    let message = || format!("the header promises {degree} images, but only {} follow", images.len());
                    line = lines.next().ok_or_else(|| Fault::new(header.clone(), message()))?;
                }
                images.push(image(&mut line)?);
            }
            gens.push(with_images(images)?);
        }
        line.finish()?;
    }
    Ok(gens)
}

fn degree_and_count(header: &mut Cursor) -> Read<(u64, u64)> {
    let sizes = if header.eat("permutation") {
        header.expect("degree")?;
        header.expect("=")?;
        (header.number()?, 1)
    } else {
        let _mode_and_field = (header.number()?, header.number()?);
        (header.number()?, header.number()?)
    };
    header.finish()?;
    Ok(sizes)
}
