//! A Cayley table among a sheet's cells: with or without headers, under a title, its rows in any order.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::shape::table_rows;
use super::sheet::{Cell, Sheet};
use crate::{Description, Fault, Parsed, Read, limits, short};
use algebra::Control;
use engine::table::axioms::{self, Defect};

/// Names that mark an element as the identity, where no header says which is.
const IDENTITIES: [&str; 6] = ["e", "i", "id", "1", "0", "()"];

struct Reader<'a> {
    text: &'a str,
    sheet: &'a Sheet,
    /// Each row's cells, in the columns that are not empty throughout. A missing corner is an empty cell.
    rows: Vec<Vec<Cell>>,
}

/// Which cells name the columns and rows, and where the products start.
struct Plan {
    columns: Vec<Cell>,
    rows: Vec<Cell>,
    top: usize,
    left: usize,
}

pub fn read(text: &str, sheet: &Sheet, cx: &Control) -> Read<Description> {
    let found = &sheet.rows[table_rows(sheet)];
    let rows = if found.is_empty() && sheet.rows.len() == 1 { &sheet.rows[..] } else { found };
    let rows: Vec<_> = rows.iter().filter(|row| row.iter().any(|cell| cell.is_filled())).collect();
    let mut reader = Reader { text, sheet, rows: Vec::new() };
    reader.align(&rows)?;
    limits::TABLE_ORDER.check(reader.rows.len() - 1)?;
    let mut outcomes = reader.plans()?.into_iter().map(|plan| reader.build(&plan, cx));
    let first = outcomes.next().unwrap_or_else(|| Err(unrecognized(0..0).into()));
    if first.is_ok() { first } else { outcomes.find(Result::is_ok).unwrap_or(first) }
}

pub fn unrecognized(range: Range<usize>) -> Fault {
    Fault::new(range, "there is no group here that can be recognised")
        .help("grp reads Cayley tables, lists of generators, MeatAxe text, and the files of GAP, Magma, Sage and Group Explorer")
}

impl Reader<'_> {
    fn word(&self, cell: Cell) -> &str {
        &self.sheet.words[cell.word as usize]
    }

    fn fault(&self, cell: Cell, message: impl std::fmt::Display) -> Fault {
        self.sheet.fault(self.text, cell, message)
    }

    fn align(&mut self, rows: &[&Vec<Cell>]) -> Parsed<()> {
        let filled = |row: &&Vec<Cell>| -> Vec<Cell> { row.iter().copied().filter(|cell| cell.word != 0).collect() };
        self.rows = rows.iter().map(filled).collect();
        let mut widths: Vec<_> = self.rows.iter().skip(usize::from(rows.len() > 1)).map(Vec::len).collect();
        widths.sort_unstable();
        let Some(&width) = widths.get(widths.len() / 2).filter(|&&width| width > 1 || rows.len() == 1) else {
            return Err(unrecognized(self.sheet.rows.first().map_or(0..0, |row| row[0].range())));
        };
        if self.rows[0].len() + 1 == width {
            let corner = Cell { word: 0, ..self.rows[0][0] };
            self.rows[0].insert(0, corner);
        }
        let Some(at) = self.rows.iter().position(|row| row.len() != width) else { return Ok(()) };
        let model = rows[self.rows.iter().rposition(|row| row.len() == width).unwrap_or(0)];
        let hole =
            rows[at].iter().zip(model).skip(usize::from(at == 0)).find(|(cell, full)| cell.word == 0 && full.word != 0);
        Err(match (hole, &self.rows[at]) {
            (Some((&hole, _)), row) if row.len() < width => self.fault(hole, "this cell is empty"),
            (_, row) => self.fault(
                row[width.min(row.len() - 1)],
                format!("this row has {} cells, but the others have {width}", row.len()),
            ),
        })
    }

    /// The ways that the cells may be meant, the likeliest first.
    fn plans(&self) -> Parsed<Vec<Plan>> {
        let height = self.rows.len();
        let width = self.rows[0].len();
        let corner = self.rows[0][0];
        let first_row = self.rows[0].clone();
        let first_column = self.rows.iter().map(|row| row[0]).collect::<Vec<_>>();
        let is_corner = |cell: &Cell| cell.word == corner.word;
        let in_body = self.rows[1..]
            .iter()
            .filter(|row| row[1..].iter().any(|&cell| self.word(cell).eq_ignore_ascii_case(self.word(corner))))
            .count();
        let in_headers = first_row[1..].iter().any(is_corner) && first_column[1..].iter().any(is_corner);
        let headed = Plan { columns: first_row[1..].to_vec(), rows: first_column[1..].to_vec(), top: 1, left: 1 };
        if height == width && height > 1 && (2 * in_body < height - 1 || in_headers) {
            return Ok(vec![headed]);
        }
        if height == width {
            // A corner such as A, over a table with an a, is told from an element only by trying.
            let headed = (height > 2).then_some(headed);
            return match self.plans_without_headers(first_row, first_column) {
                Err(fault) if headed.is_none() || self.rows[1][1..].iter().any(is_corner) => Err(fault),
                plans => Ok(plans.unwrap_or_default().into_iter().chain(headed).collect()),
            };
        }
        let is_distinct = |cells: &[Cell]| {
            cells.iter().map(|cell| cell.word).collect::<rustc_hash::FxHashSet<_>>().len() == cells.len()
        };
        if height == width + 1 && self.rows[1..].iter().any(|row| is_distinct(row)) {
            return Ok(vec![Plan { columns: first_row.clone(), rows: first_row, top: 1, left: 0 }]);
        }
        if width == height + 1 && height > 1 && first_row[1..].iter().any(is_corner) {
            return Ok(vec![Plan { columns: first_column.clone(), rows: first_column, top: 0, left: 1 }]);
        }
        if height == 1 {
            return Err(unrecognized(corner.range()));
        }
        Err(self.fault(
            self.rows[height - 1][0],
            format!("the table is not square: with any headers it has {height} rows and {width} columns"),
        ))
    }

    /// Numbers from 0 or 1 stand for rows and columns in turn. Otherwise the identity's row and column come first,
    /// each in its own order.
    fn plans_without_headers(&self, first_row: Vec<Cell>, first_column: Vec<Cell>) -> Parsed<Vec<Plan>> {
        let n = first_row.len();
        let corner = first_row[0];
        let mut plans = Vec::new();
        let mut firsts: FxHashMap<u32, Cell> = FxHashMap::default();
        for cell in self.rows.iter().take(3).flatten() {
            firsts.entry(cell.word).or_insert(*cell);
        }
        for start in [0, 1] {
            let cell = |k: usize| firsts.get(&(self.sheet.words.get_index_of(&k.to_string())? as u32)).copied();
            let numbers: Option<Vec<_>> = (start..start + n).map(cell).collect();
            plans.extend(numbers.map(|numbers| Plan { columns: numbers.clone(), rows: numbers, top: 0, left: 0 }));
        }
        let is_identity = |cell: &Cell| IDENTITIES.contains(&self.word(*cell).to_lowercase().as_str());
        let is_marked = |cell: &Cell| is_identity(cell) && self.word(*cell) != "i";
        if is_marked(&corner) || (n > 1 && !first_row.iter().any(is_marked)) {
            plans.push(Plan { columns: first_row, rows: first_column, top: 0, left: 0 });
        }
        match plans.is_empty() {
            true if n == 1 => Err(unrecognized(corner.range())),
            true => Err(self
                .fault(corner, "the table has no headers, and its first row and column are not the identity's")
                .help("add a header row and a header column")),
            false => Ok(plans),
        }
    }

    /// For each word, the element that it names. Another case will do where only one name is meant.
    fn meanings(&self, columns: &[Cell]) -> Parsed<Vec<Option<u16>>> {
        let mut exact = vec![None; self.sheet.words.len()];
        let mut folded = FxHashMap::default();
        for (&cell, element) in columns.iter().zip(0..) {
            if exact[cell.word as usize].replace(element).is_some() {
                return Err(self.fault(cell, format!("{} heads two columns", short(self.word(cell)))));
            }
            folded.entry(self.word(cell).to_lowercase()).and_modify(|only| *only = None).or_insert(Some(element));
        }
        Ok(exact
            .into_iter()
            .zip(&self.sheet.words)
            .map(|(exact, word)| exact.or_else(|| *folded.get(&word.to_lowercase())?))
            .collect())
    }

    fn build(&self, plan: &Plan, cx: &Control) -> Read<Description> {
        let n = plan.columns.len();
        let meanings = self.meanings(&plan.columns)?;
        let mut uses = vec![0usize; meanings.len()];
        let mut element = |cell: Cell| {
            uses[cell.word as usize] += 1;
            meanings[cell.word as usize].ok_or_else(|| {
                self.fault(cell, format!("{} is not one of the table's elements", short(self.word(cell))))
            })
        };
        let mut cells = vec![0; n * n];
        let mut source = vec![None; n];
        for (row, &label) in self.rows[plan.top..].iter().zip(&plan.rows) {
            cx.check()?;
            let a = usize::from(element(label)?);
            let row = &row[plan.left..];
            if source[a].replace(row).is_some() {
                return Err(self.fault(label, format!("{} heads two rows", short(self.word(label)))).into());
            }
            for (product, &cell) in cells[a * n..].iter_mut().zip(row) {
                *product = element(cell)?;
            }
        }
        // An element is called as its row and column are headed, or, where those differ, by its commonest spelling.
        let mut spellings: Vec<_> = plan.columns.iter().map(|cell| cell.word as usize).collect();
        for (word, element) in
            meanings.iter().enumerate().filter_map(|(word, element)| Some((word, usize::from((*element)?))))
        {
            let is_agreed =
                plan.top + plan.left == 2 && plan.rows.iter().any(|row| row.word == plan.columns[element].word);
            if !is_agreed && uses[word] > uses[spellings[element]] + 1 {
                spellings[element] = word;
            }
        }
        let name = |x: u32| short(&self.sheet.words[spellings[x as usize]]);
        let cell_at = |a: usize, b: usize| source[a].map_or(plan.columns[b], |row| row[b]);
        if let Some((a, b, missing)) = repeat(n, &cells) {
            let message = format!(
                "not a group: {} comes twice in the row of {} or the column of {}",
                name(cells[a * n + b].into()),
                name(a as u32),
                name(b as u32)
            );
            let fault = self.fault(cell_at(a, b), message);
            return Err(Fault { help: missing.map(|x| format!("the row has no {}", name(x))), ..fault }.into());
        }
        let table = axioms::from_table(n, cells, cx)?.map_err(|defect| {
            let cell = if let Defect::NotAssociative { a, b, .. } = defect {
                cell_at(a as usize, b as usize)
            } else {
                plan.columns[0]
            };
            self.fault(cell, format!("not a group: {}", defect.describe(name)))
        })?;
        let names = spellings
            .iter()
            .zip(&plan.columns)
            .map(|(&word, cell)| (self.sheet.words[word].clone(), cell.range()))
            .collect();
        Ok(Description::Table { names, table: Box::new(table) })
    }
}

/// A cell whose entry is repeated in its row or column, and what its row lacks. A slip of the pen is repeated in both.
fn repeat(n: usize, cells: &[u16]) -> Option<(usize, usize, Option<u32>)> {
    let mut in_row = vec![0u8; n * n];
    let mut in_column = vec![0u8; n * n];
    for (a, row) in cells.chunks(n).enumerate() {
        for (b, &x) in row.iter().enumerate() {
            in_row[a * n + usize::from(x)] = in_row[a * n + usize::from(x)].saturating_add(1);
            in_column[usize::from(x) * n + b] = in_column[usize::from(x) * n + b].saturating_add(1);
        }
    }
    if in_row.iter().chain(&in_column).all(|&count| count == 1) {
        return None;
    }
    let badness = |at: usize| {
        u8::from(in_row[at - at % n + usize::from(cells[at])] > 1)
            + u8::from(in_column[usize::from(cells[at]) * n + at % n] > 1)
    };
    let at = (0..n * n).rev().max_by_key(|&at| badness(at))?;
    Some((at / n, at % n, in_row[at - at % n..][..n].iter().position(|&count| count == 0).map(|x| x as u32)))
}
