//! Files of generators: one to a line, or MeatAxe text. Any such file may carry element names in comments.

use super::cycles::{Cursor, image, image_list, with_images};
use super::{Description, Failure, Fault, Parsed, is_blank, lines, systems};
use crate::engine::perm::{Domain, Permutation};
use crate::engine::table::axioms;
use crate::engine::{Control, limits};

/// After a comment mark, these lead the lines that name the points of a regular action.
pub const ELEMENT: &str = "grp element: ";
pub const IDENTITY: &str = "grp identity: ";

type Reader = fn(&str) -> Parsed<Vec<Permutation>>;

/// The lines that have something on them, each as a cursor that ends before any comment.
fn content(text: &str) -> impl Iterator<Item = Cursor<'_>> + Clone {
    let line = |(at, line): (usize, &str)| {
        let code = &line[..line.find('#').into_iter().chain(line.find("//")).min().unwrap_or(line.len())];
        let code = code.trim_end_matches(|c| is_blank(c) || ",;\"".contains(c));
        let start = code.len() - code.trim_start_matches(|c| is_blank(c) || ",;\"".contains(c)).len();
        (!code.is_empty()).then(|| Cursor::within(text, at + start..at + code.len()))
    };
    lines(text).filter_map(line)
}

/// Passes over a name and its `=`, and says whether a permutation follows.
fn starts_generator(cursor: &mut Cursor) -> bool {
    let mut named = cursor.clone();
    if !named.take_while(|c| c.is_alphanumeric() || c == '_').is_empty()
        && (named.eat(":=") || named.eat("=") || named.eat(":"))
    {
        *cursor = named;
    }
    let mut inside = cursor.clone();
    (inside.eat("(") || inside.eat("[")) && inside.rest().starts_with(|c: char| c.is_ascii_digit() || c == ')')
}

fn is_meataxe_header(line: &str) -> bool {
    let words: Vec<_> = line.split_whitespace().take(5).collect();
    let is_numbers = words.len() == 4 && words.iter().all(|word| word.parse::<u64>().is_ok());
    (is_numbers && words[0] == "12")
        || ((line.starts_with("permutation") || line.starts_with("matrix")) && line.contains('='))
}

/// How to read the text, if it looks like generators.
pub fn reader(text: &str) -> Option<Reader> {
    if systems::recognizes(text) {
        return Some(systems::read);
    }
    if content(text).take(4).any(|mut line| is_meataxe_header(line.rest())) {
        return Some(meataxe);
    }
    content(text).take(6).any(|mut line| starts_generator(&mut line)).then_some(one_to_a_line)
}

pub fn joined_meataxe(text: &str) -> Option<Vec<Permutation>> {
    content(text).next().filter(|line| is_meataxe_header(line.clone().rest())).and_then(|_| meataxe(text).ok())
}

/// Lines above the first generator are a title, unless they hold something like one.
fn one_to_a_line(text: &str) -> Parsed<Vec<Permutation>> {
    let mut gens = Vec::new();
    for mut line in content(text) {
        let is_title = !starts_generator(&mut line) && gens.is_empty();
        let is_prose = |rest: &str| {
            rest.starts_with(char::is_alphabetic) && !rest.trim_start_matches(char::is_alphabetic).starts_with('(')
        };
        let looks_like_cycles = |rest: &str| rest.contains(")(") || !rest.chars().any(char::is_alphabetic);
        if is_title && (is_prose(line.rest()) || !looks_like_cycles(line.rest())) {
            continue;
        }
        while !line.rest().is_empty() {
            gens.push(if line.eat("[") { image_list(&mut line)? } else { line.cycles()?.product()? });
            if !(line.eat(",") || line.eat(";")) {
                line.finish()?;
            }
        }
    }
    Ok(gens)
}

/// `12 1 degree count` or `permutation degree=…`, and then the images; any number of times.
fn meataxe(text: &str) -> Parsed<Vec<Permutation>> {
    let mut gens = Vec::new();
    let mut lines = content(text).skip_while(|line| !is_meataxe_header(line.clone().rest()));
    while let Some(mut line) = lines.next() {
        let header = line.at..line.at + line.rest().len();
        let (degree, count) = if line.eat("permutation") {
            line.expect("degree").and_then(|()| line.expect("="))?;
            (line.number()?, 1)
        } else if is_meataxe_header(line.rest()) && line.eat("12") {
            (line.number().and_then(|_| line.number())?, line.number()?)
        } else if line.eat("matrix") {
            return Err(Fault::new(header, "this MeatAxe file holds a matrix, not a permutation")
                .help("enter matrices with (matrix-group …)"));
        } else {
            return Err(Fault::new(header, "there are more numbers than the header promised"));
        };
        line.finish()?;
        for _ in 0..count.min(text.len() as u64) {
            let mut images = Vec::new();
            while (images.len() as u64) < degree {
                if line.rest().is_empty() {
                    let short = || {
                        Fault::new(
                            header.clone(),
                            format!("the header promises {degree} images, but only {} follow", images.len()),
                        )
                    };
                    line = lines.next().ok_or_else(short)?;
                }
                images.push(image(&mut line)?);
            }
            gens.push(with_images(images)?);
        }
        line.finish()?;
    }
    Ok(gens)
}

/// If comments name the points, the generators are a regular action, and the group is the one on those names.
pub fn with_names(text: &str, gens: Vec<Permutation>, cx: &Control) -> Result<Description, Failure> {
    let mut names = Vec::new();
    let mut identity = None;
    for (at, line) in lines(text) {
        let comment = line.strip_prefix("# ").or(line.strip_prefix("// ")).unwrap_or_default();
        let name =
            comment.strip_prefix(IDENTITY).inspect(|_| identity = Some(names.len())).or(comment.strip_prefix(ELEMENT));
        names.extend(name.map(|name| (name.trim_end().to_string(), at..at + line.len())));
    }
    let Some(place) = names.first().map(|name| name.1.clone()) else { return Ok(Description::Generators(gens)) };
    let mismatch = || {
        Fault::new(place.clone(), "the generators do not act on these elements by multiplication")
            .help("delete the names, or restore the generators")
    };
    let n = limits::TABLE_ORDER.check(names.len())?;
    let perms: Option<Vec<_>> = gens.iter().map(|g| Domain::first(n).admit(g)).collect();
    let (perms, identity) = perms.zip(identity).ok_or_else(mismatch)?;
    cx.reserve(2 * n * n)?;
    let (mut rows, mut stack): (Vec<Vec<u16>>, _) = (vec![Vec::new(); n], vec![identity]);
    rows[identity] = (0..n as u16).collect();
    while let Some(a) = stack.pop() {
        cx.check()?;
        for g in &perms {
            let row: Vec<_> = rows[a].iter().map(|&x| g.image(x.into()) as u16).collect();
            match &mut rows[g.image(a)] {
                empty if empty.is_empty() => {
                    *empty = row;
                    stack.push(g.image(a));
                }
                known if *known != row => return Err(mismatch().into()),
                _ => {}
            }
        }
    }
    let cells = Some(rows.concat()).filter(|cells| cells.len() == n * n).ok_or_else(mismatch)?;
    Ok(Description::Table { names, table: Box::new(axioms::from_table(n, cells, cx)?.map_err(|_| mismatch())?) })
}
