//! The forms that are tried only once a text has been refused as it stands, since each could also be a damaged file of
//! another form.

use rustc_hash::FxHashSet;

use super::rewritten::{Edit, Rewritten};
use crate::cycles::from_images;
use crate::{Description, Fault, ROWS_AS_IMAGES, Read, Reading, first_line, is_blank, lines, rows, systems, tables};

/// What R's reprex and knitr put before each line that was printed.
const OUTPUT_MARKS: [&str; 2] = ["#>", "## "];

/// `None` if the text has none of these forms.
pub fn read(text: &str, reading: &mut Reading) -> Read<Option<Description>> {
    if let Some(rows) = nested_rows(text).or_else(|| printed_by_r(text)) {
        return table_in(&rows, reading);
    }
    if systems::recognizes(text) {
        return Ok(None);
    }
    if let Some(gens) = bare_images(text, reading) {
        return Ok(Some(gens));
    }
    let paragraphs = tables::paragraphs(text, reading.cx)?;
    let is_among_notes = paragraphs.len() > 1 && paragraphs.iter().any(tables::is_square);
    is_among_notes.then(|| tables::read(text, &paragraphs, reading.cx)).transpose()
}

fn table_in(rows: &Rewritten, reading: &mut Reading) -> Read<Option<Description>> {
    let mut found = rows.read(reading, |text, reading| {
        let sheets = tables::sheets(text, reading.cx)?;
        sheets.iter().any(tables::is_likely).then(|| tables::read(text, &sheets, reading.cx)).transpose()
    })?;
    if let Some(Description::Table { names, .. }) = &mut found {
        names.iter_mut().for_each(|(_, place)| *place = rows.original_range(place));
    }
    Ok(found)
}

/// `{{e, a}, {a, e}}` or `[['e', 'a'], ['a', 'e']]`, with a row to a line and no brackets.
fn nested_rows(text: &str) -> Option<Rewritten> {
    let mut marks = text.chars().filter(|&c| !is_blank(c));
    let opening = marks.next().filter(|&first| "{[".contains(first) && marks.next() == Some(first))?;
    let closing = if opening == '{' { '}' } else { ']' };
    let mut depth = 0usize;
    Some(Rewritten::of(text, |at| match text[at..].chars().next()? {
        mark if mark == opening => {
            depth += 1;
            (depth <= 2).then_some(Edit::Drop(1))
        }
        mark if mark == closing => {
            depth = depth.saturating_sub(1);
            (depth < 2).then(|| Edit::Replace(1, "\n".into()))
        }
        ',' | ';' if depth < 2 => Some(Edit::Drop(1)),
        '\n' => Some(Edit::Drop(1)),
        '\'' if opening == '[' => Some(Edit::Replace(1, "\"".into())),
        _ => None,
    }))
}

/// The lines that R printed, without their marks, and without the `[1,]` and `[,1]` of a matrix that has no names.
fn printed_by_r(text: &str) -> Option<Rewritten> {
    let marks_a_table = |mark: &&str| text.lines().filter(|line| line.trim_start().starts_with(mark)).count() > 1;
    let mark = OUTPUT_MARKS.into_iter().find(|mark| marks_a_table(mark) && !text.contains("\n\n## "));
    let mark = mark.or_else(|| text.contains("[,1]").then_some(""))?;
    Some(Rewritten::of(text, |at| {
        let may_have_mark = !mark.is_empty() && (at == 0 || text[..at].ends_with('\n'));
        if !may_have_mark && !text[at..].starts_with('[') {
            return None;
        }
        let line = first_line(&text[at..]);
        if may_have_mark && !line.is_empty() {
            let printed = line.trim_start().strip_prefix(mark);
            return Some(Edit::Drop(line.len() - printed.map_or(0, str::len)));
        }
        let (inside, _) = line.strip_prefix('[')?.split_once(']')?;
        let number = inside.strip_prefix(',').or(inside.strip_suffix(','))?;
        number.parse::<usize>().is_ok().then_some(Edit::Drop(inside.len() + 2))
    }))
}

/// Lines of numbers, each the images of one generator. Rows that a Cayley table could have lost others from are not.
fn bare_images(text: &str, reading: &mut Reading) -> Option<Description> {
    let is_mark = |c| is_blank(c) || ",;\"".contains(c);
    // A comment needs its space, or a row that starts with a spreadsheet's `#REF!` would be lost as one.
    let is_idle = |line: &str| line.trim_start().starts_with("# ") || line.chars().all(is_mark) || rows::is_fence(line);
    let content = lines(text).filter(|(_, line)| !is_idle(line));
    let (start, first) = content.clone().next()?;
    let images = |(_, line): (usize, &str)| {
        let numbers = line.split(is_mark).filter(|number| !number.is_empty());
        numbers.map(|number| number.parse::<u32>().ok()?.checked_sub(1)).collect::<Option<Vec<_>>>()
    };
    let rows = content.map(images).collect::<Option<Vec<_>>>()?;
    let degree = rows[0].len();
    if rows.len() >= degree || rows.iter().any(|row| row.len() != degree) {
        return None;
    }
    let gens = rows.iter().map(|row| from_images(row).ok()).collect::<Option<Vec<_>>>()?;
    let distinct = FxHashSet::from_iter(&rows);
    let is_latin =
        (0..degree).all(|at| FxHashSet::from_iter(distinct.iter().map(|row| row[at])).len() == distinct.len());
    if is_latin && (rows.len() + 1 == degree || gens.iter().any(|g| g.is_identity())) {
        return None;
    }
    reading.notes.push(Fault::new(start..start + first.len(), ROWS_AS_IMAGES));
    Some(Description::Generators(gens))
}
