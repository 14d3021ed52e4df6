//! Groups from files and to them, and card decks.

use std::path::Path;
use std::rc::Rc;

use super::matrices;
use super::names::{names_from_texts, text_for_name};
use crate::builtins::lisp::system::{beside_caller, decoded, read_bytes, read_source, unreadable};
use crate::builtins::presented;
use crate::lang::naming::GroupValue;
use crate::lang::presented::Presented;
use crate::lang::{Call, Distinct, Error, Interpreter, Result, Topic, Value, fail, native, printer};
use crate::limits;
use crate::syntax::{Source, Span};
use algebra::Control;
use algebra::matrix::Matrix;
use algebra::ring::Ring;
use engine::group::Element;
use engine::matrix::Generators;
use engine::presentation::Presentation;
use engine::table::Indexed;
use formats::deck::Deck;
use formats::write::{self, Notation};
use formats::{self, Description, Failure, Fault, Read, Reading, Workbook, presentation};
use permutations::{Domain, Permutation};
use render::grid::{self, Format, Grid};
use render::typesetting::escape;

/// One file gives no more notes than this.
const MOST_NOTES: usize = 3;

fn span_of(fault: &Fault) -> Span {
    Span { source: 0, start: fault.range.start as u32, end: fault.range.end as u32 }
}

/// The name of the text, and the place in it.
fn place_of(source: &Source, fault: &Fault) -> String {
    let place = fault.place.clone().unwrap_or_else(|| {
        let excerpt = source.excerpt(span_of(fault));
        format!("row {}, column {}", excerpt.line, excerpt.column)
    });
    format!("{}, {place}", source.name)
}

/// An error that points into a text that is not code.
fn fault_in(lisp: &mut Interpreter, source: Source, fault: Fault) -> Error {
    let error = Error::new(format!("{}: {}", place_of(&source, &fault), fault.message));
    let span = Span { source: lisp.add_source(source), ..span_of(&fault) };
    error.help(fault.help).at(span)
}

pub fn failure_in(lisp: &mut Interpreter, source: Source, failure: Failure) -> Error {
    match failure {
        Failure::Fault(fault) => fault_in(lisp, source, fault),
        Failure::Stop(stop) => stop.into(),
    }
}

/// A table of permutations that multiply as themselves, in their own order, is the permutation group.
fn as_permutations(names: &[Value], table: &Indexed) -> Option<Vec<Permutation>> {
    let perms: Vec<_> = names.iter().map(Value::as_perm).collect::<Option<_>>()?;
    let agrees =
        |g: u32| table.elements().all(|x| perms[g as usize].mul(&perms[x as usize]) == perms[table.mul(g, x) as usize]);
    let is_it =
        perms.is_sorted() && perms[table.identity as usize].is_identity() && table.gens.iter().all(|&g| agrees(g));
    is_it.then(|| table.gens.iter().map(|&g| perms[g as usize].clone()).collect())
}

fn described(lisp: &mut Interpreter, source: &Source) -> Result<Read<Description>> {
    let control = lisp.control.clone();
    let mut reading = Reading::new(&control);
    let described = formats::read(&source.text, &mut reading);
    if described.is_ok() {
        give_notes(lisp, source, &reading)?;
    }
    Ok(described)
}

fn parse(lisp: &mut Interpreter, source: Source) -> Result<Value> {
    let described = described(lisp, &source)?;
    group_of(lisp, source, described)
}

pub fn give_notes(lisp: &mut Interpreter, source: &Source, reading: &Reading) -> Result<()> {
    reading.notes.iter().take(MOST_NOTES).try_for_each(|note| lisp.note_at(&place_of(source, note), &note.message))
}

pub fn open_workbook(path: &Path, bytes: &[u8], cx: &Control) -> Result<Workbook> {
    Workbook::open(bytes, cx).map_err(|failure| match failure {
        Failure::Fault(fault) => unreadable(path, fault.message).help(fault.help),
        Failure::Stop(stop) => stop.into(),
    })
}

fn read_file(c: &mut Call, name: &Value) -> Result<Value> {
    let path = beside_caller(c, name.text()?);
    let bytes = read_bytes(&path, c.lisp).map_err(|error| error.about(name))?;
    if !Workbook::recognizes(&bytes) {
        let source = decoded(&path, &bytes).map_err(|error| error.about(name))?;
        drop(bytes);
        return parse(c.lisp, source);
    }
    let book = open_workbook(&path, &bytes, c.cx()).map_err(|error| error.about(name))?;
    let mut text = String::new();
    let described = book.group(&mut text, c.cx());
    group_of(c.lisp, Source::new(&path.display().to_string(), text), described)
}

fn group_of(lisp: &mut Interpreter, source: Source, described: Read<Description>) -> Result<Value> {
    let control = lisp.control.clone();
    let (texts, table) = match described {
        Ok(Description::Generators(gens)) => return GroupValue::generated_by(&gens, &control).map(Value::from),
        Ok(Description::Matrices(gens)) => return matrices::generated_by(gens, &control).map(Value::from),
        Ok(Description::Presentation(letters, presentation)) => {
            return presented::group_of(lisp, letters, presentation);
        }
        Ok(Description::Code { code, order }) => {
            return super::polycyclic::decoded(code, &order, &control).map(Value::from);
        }
        Ok(Description::Table { names, table }) => (names, *table),
        Err(failure) => return Err(failure_in(lisp, source, failure)),
    };
    let names = names_from_texts(&texts.iter().map(|(text, _)| text.as_str()).collect::<Vec<_>>(), &control)?;
    let mut labels = Distinct::default();
    for (name, (_, range)) in names.iter().zip(&texts) {
        if labels.insert(name, &control)?.is_some() {
            let message = format!("two elements are both called {}", printer::brief(name));
            return Err(fault_in(lisp, source, Fault::new(range.clone(), message)));
        }
    }
    Ok(match as_permutations(&names, &table) {
        Some(gens) => GroupValue::generated_by(&gens, &control)?.into(),
        None => GroupValue::labelled(table, labels, &control).into(),
    })
}

fn unlike_the_first(path: &Value) -> Error {
    Error::new("this file's generators are of another kind, size or ring than the first's").about(path)
}

/// The matrices in all the call's files, which must be over one finite field. Beside others, an `.m1` stands for its first.
pub fn read_matrices(c: &mut Call) -> Result<(Ring, Vec<Matrix>)> {
    let Some((first, others)) = c.args.split_first() else { fail!("expected the path of a file after the group") };
    let mut of_file = |name: &Value| {
        let path = beside_caller(c, name.text()?);
        let source =
            read_bytes(&path, c.lisp).and_then(|bytes| decoded(&path, &bytes)).map_err(|error| error.about(name))?;
        match described(c.lisp, &source)? {
            Ok(Description::Matrices(Generators::Finite(ring, mut matrices))) if ring.is_field => {
                if !others.is_empty() && grid::ending(&path) == "m1" {
                    matrices.truncate(1);
                }
                Ok((ring, matrices))
            }
            Ok(_) => Err(Error::new("this file does not have matrices over a finite field").about(name)),
            Err(failure) => Err(failure_in(c.lisp, source, failure)),
        }
    };
    let (field, mut matrices) = of_file(first)?;
    for name in others {
        match of_file(name)? {
            (own, more) if own == field && more[0].height() == matrices[0].height() => matrices.extend(more),
            _ => return Err(unlike_the_first(name)),
        }
    }
    Ok((field, matrices))
}

fn read_group(c: &mut Call) -> Result<Value> {
    let mut perms = Vec::new();
    let mut gathered: Option<Generators> = None;
    for (at, path) in c.args.iter().enumerate() {
        let table =
            || Error::new("this file has a table or a presentation, and only generators can be gathered from several");
        let group = match read_file(c, path)? {
            group if c.args.len() == 1 => return Ok(group),
            Value::Group(group) => group,
            _ => return Err(table().about(path)),
        };
        match (&mut gathered, matrices::generators_of(&group)?) {
            (None, None) => {
                group.points().map_err(|_| table().about(path))?;
                perms.extend(group.generator_names()?.permutations()?);
            }
            (None, first) if at == 0 => gathered = first,
            (Some(gathered), Some(more)) if gathered.is_like(&more) => gathered.extend(more),
            _ => return Err(unlike_the_first(path)),
        }
    }
    Ok(match gathered {
        Some(gens) => matrices::generated_by(gens, &c.lisp.control)?.into(),
        None => GroupValue::generated_by(&perms, &c.lisp.control)?.into(),
    })
}

/// The generators: as they are, or as they multiply the elements.
fn permutations(g: &GroupValue) -> Result<Vec<Permutation>> {
    let acting = |x: &Element| -> Result<Permutation> {
        let perm = match x {
            Element::Perm(perm) => perm.clone(),
            Element::Index(_) | Element::Exponents(_) => g.group()?.acting(x, g.control())?,
        };
        Ok(g.naming.domain()?.cloned().unwrap_or_else(|| Domain::first(perm.degree())).release(&perm))
    };
    g.generators()?.iter().map(acting).collect()
}

fn to_gap(c: &mut Call) -> Result<Value> {
    let g = c.group()?;
    if !g.naming.is_on_points() && g.group()?.is_large_polycyclic() {
        return Ok(write::gap_code(&g.pc_code()?, g.group()?.order()).into());
    }
    Ok(write::gap(&permutations(&g)?).into())
}

/// The file has them all, for `read-group`. GAP and the MeatAxe read one matrix from a file, so each also goes to a
/// file of its own, numbered as the ATLAS numbers them. A file called `.m1` starts with the first, and serves as that.
pub fn write_matrices(c: &mut Call, given: &Value, ring: &Ring, gens: &[Matrix]) -> Result<Value> {
    c.save(given, |out, _| write::meataxe_matrices(out, ring, gens))?;
    let path = Path::new(given.text()?);
    let numbered = |number: usize| path.with_extension(format!("m{number}")).display().to_string();
    let ending = grid::ending(path);
    let mut notes = Vec::new();
    if ending == "mtx" || ending == "m1" {
        for (g, number) in gens.iter().zip(1..).skip(usize::from(ending == "m1")) {
            c.save(&numbered(number).into(), |out, _| write::meataxe_matrices(out, ring, std::slice::from_ref(g)))?;
        }
        if gens.len() > 1 {
            let files = format!("{} to {}", numbered(1), numbered(gens.len()));
            notes.push(format!("GAP reads one matrix from a file, so for it the generators are in {files}"));
        }
        let next = numbered(gens.len() + 1);
        if Path::new(&next).exists() {
            notes.push(format!("{next} is older, and no part of this group"));
        }
    } else if gens.len() > 1 {
        notes.push(
            "GAP reads one matrix from a file; the ending .mtx or .m1 also writes a numbered file for each".into(),
        );
    }
    if !notes.is_empty() {
        c.lisp.note(notes.join("; "));
    }
    Ok(Value::Void)
}

/// Its letters and relators; or `None` if it is finite. A subgroup has new letters.
fn presentation_of(group: &Presented) -> Result<Option<(Vec<String>, Presentation)>> {
    let whole = group.whole();
    Ok(match group.if_finite()? {
        Some(_) => None,
        None if group.is_whole() => Some((whole.letters.clone(), whole.presentation.clone())),
        None => group.simplified().map(|own| Some((presentation::letters(own.kept.len()), own.presentation)))?,
    })
}

fn write_presented(c: &mut Call, group: &Rc<Presented>) -> Result<Option<Value>> {
    let Some((letters, own)) = presentation_of(group)? else { return Ok(None) };
    let text = match grid::ending(Path::new(c.args[0].text()?)).as_str() {
        "g" | "gap" => write::gap_presented(&letters, &own),
        // Each relator is written just as it is, so that the group that is read is `equal`.
        "txt" => {
            let relators =
                Vec::from_iter(own.relators.iter().map(|word| presentation::write_word(word, &letters, "*")));
            format!("<{} | {}>", letters.join(","), relators.join(", "))
        }
        _ => return Err(Error::expected("a path ending in .txt or .g, for a presentation", &c.args[0])),
    };
    c.save(&c.args[0], |out, _| writeln!(out, "{text}")).map(Some)
}

fn write_group(c: &mut Call) -> Result<Value> {
    let g = c.group()?;
    crate::builtins::showing::output::refuse_picture(&c.args[0])?;
    let path = Path::new(c.args[0].text()?);
    let ending = grid::ending(path);
    let format = Format::of(path);
    let is_perms = g.naming.is_on_points();
    let is_explorer = matches!(ending.as_str(), "group" | "xml");
    let notation = match ending.as_bytes() {
        b"g" | b"gap" => Some(Notation::Gap),
        b"m" | b"mag" | b"magma" => Some(Notation::Magma),
        b"mtx" | [b'm', b'0'..=b'9'] => Some(Notation::MeatAxe),
        _ => (format == Format::Text && is_perms && !is_explorer).then_some(Notation::Lines),
    };
    match (notation, matrices::generators_of(&g)?) {
        (Some(Notation::Gap), Some(gens)) => return c.save(&c.args[0], |out, _| write::gap_matrices(out, &gens)),
        (Some(Notation::MeatAxe), Some(Generators::Finite(ring, gens))) if ring.is_field => {
            return write_matrices(c, &c.args[0], &ring, &gens);
        }
        _ => {}
    }
    if let Some(notation) = notation.filter(|_| is_perms) {
        let gens = permutations(&g)?;
        if matches!(notation, Notation::MeatAxe | Notation::Magma) {
            limits::DEGREE.check(gens.iter().map(Permutation::extent).max().unwrap_or(0))?;
        }
        return c.save(&c.args[0], |out, _| write::generators(out, notation, &gens, None));
    }
    let is_polycyclic = g.group()?.as_polycyclic().is_some();
    let is_tabled = g.group()?.order_within(limits::TABLE_ORDER.most).is_some();
    if is_polycyclic
        && !is_tabled
        && (notation == Some(Notation::Gap) || format == Format::Text && notation.is_none() && !is_explorer)
    {
        let text = write::gap_code(&g.pc_code()?, g.group()?.order());
        return c.save(&c.args[0], |out, _| writeln!(out, "G := {text};"));
    }
    let advice = if is_perms {
        "a file ending in .g or .txt takes the generators alone"
    } else if is_polycyclic {
        "a file ending in .g or .txt takes the code of its presentation"
    } else {
        "(to-gap G) gives it as permutations"
    };
    limits::TABLE_ORDER.check_big(g.group()?.order()).map_err(|stop| Error::from(stop).help(advice.to_string()))?;
    let elements = g.group()?.elements(c.cx())?;
    let table = &g.group()?.listing(c.cx())?.table;
    let (mut grid, _) =
        super::tables::product_grid(&g, &elements, &elements, &|name| text_for_name(name, g.control()))?;
    if Format::of(Path::new(c.args[0].text()?)) == Format::Latex {
        grid.labels = grid.texts.iter().map(|text| render::typesetting::label::Label::name(text)).collect();
    }
    let names = &grid.texts[..elements.len()];
    let row = |&g: &u32| Permutation::from_moves(table.elements().map(|x| (x, table.mul(g, x))));
    c.save(&c.args[0], |out, cx| match notation {
        Some(notation) => write::generators(
            out,
            notation,
            &table.gens.iter().map(row).collect::<Vec<_>>(),
            Some((names, table.identity as usize)),
        ),
        None if is_explorer => write::explorer(out, table, names),
        None => {
            grid.write(out, if format == Format::Text { Format::Delimited(b'\t') } else { format }, None, false, cx)
        }
    })
}

/// Prints the title and the table of each job.
pub fn run_deck(lisp: &mut Interpreter, path: &Path) -> Result<()> {
    let source = read_source(path, lisp)?;
    let cx = lisp.control.clone();
    let mut deck = Deck::new(&source.text);
    let mut jobs = 0;
    let fault = loop {
        let job = match deck.next_job() {
            Ok(Some(job)) => job,
            Ok(None) if jobs > 0 => return Ok(()),
            Ok(None) => break Fault::new(0..0, "card 1, column 1: the deck is empty"),
            Err(fault) => break fault,
        };
        limits::LISTED_CELLS.check(job.rows.len().saturating_mul(job.columns.len()))?;
        let mut rows = vec![
            [String::new()].into_iter().chain(job.columns.iter().map(|column| job.heading(column))).collect::<Vec<_>>(),
        ];
        for row in &job.rows {
            cx.check()?;
            rows.push(
                [job.heading(row)]
                    .into_iter()
                    .chain(job.columns.iter().map(|column| job.name(&row.perm.mul(&column.perm))))
                    .collect(),
            );
        }
        let above =
            (jobs > 0).then(String::new).into_iter().chain([escape::terminal(job.title), String::new()]).collect();
        Grid { above, ..Grid::of_rows(rows, 1) }.write(
            &mut lisp.host.out,
            Format::Bare,
            lisp.host.width,
            false,
            &cx,
        )?;
        jobs += 1;
    };
    Err(fault_in(lisp, source, fault))
}

pub const TOPIC: Topic = Topic {
    name: "files",
    summary: "Reading and writing groups",
    prelude: "",
    functions: &[
        native(
            "read-group path more…",
            "The group in a file: a Cayley table in text, a web page or a workbook; generators; or a file of GAP, \
             Magma, Sage, MeatAxe, Group Explorer, KBMAG, ksolve or KPuzzle. Generators may come from several files.",
            "(write-group (D4) \"d4.csv\") (center (read-group \"d4.csv\")) => (E A2)",
            read_group,
        )
        .known_as("load-group; import; open"),
        native(
            "parse-group text",
            "The group in a string, in any format that `read-group` reads.",
            "(parse-group \"Group((1,2), (1,2,3))\") => (group (1,2) (1,2,3))",
            |c| {
                let text = c.args[0].text()?.replace("\r\n", "\n").replace('\r', "\n");
                parse(c.lisp, Source::new("the text", text))
            },
        ),
        native(
            "write-group [G] path",
            "Writes the group so that `read-group` gives it back, with its names. The file's ending picks the format.",
            "(write-group (rubik) \"cube.g\") (equal (read-group \"cube.g\") (rubik)) => true",
            write_group,
        )
        .or_presented(write_presented)
        .known_as("save-group; export; save"),
        native(
            "to-gap [G]",
            "The group as GAP writes one. A group that is not of permutations is given by a faithful action, or if \
             it is large and polycyclic by its code. One that may be infinite is made by two statements.",
            "(to-gap (symmetric 3)) => \"Group((1,2), (1,2,3))\"",
            to_gap,
        )
        .or_presented(|_, group| {
            Ok(presentation_of(group)?.map(|(letters, own)| write::gap_presented(&letters, &own).into()))
        }),
    ],
};
