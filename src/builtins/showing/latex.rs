//! Any value as LaTeX, for math mode.

use crate::lang::naming::is_alternating;
use crate::lang::presented::Presented;
use crate::lang::printer::{self, MOST_PRINTED};
use crate::lang::{Result, Value, any_perm};
use algebra::Control;
use algebra::control::deeper;
use engine::presentation::{Letter, root};
use render::typesetting::tex;

fn text(text: &str) -> String {
    format!("\\text{{{}}}", tex::text(text))
}

fn each<'a>(values: impl Iterator<Item = &'a Value>, cx: &Control) -> Result<Vec<String>> {
    values.map(|value| of(value, cx)).collect()
}

fn listed([open, close]: [&str; 2], list: &Value, cx: &Control) -> Result<String> {
    Ok(format!("{open}{}{close}", each(list.iter(), cx)?.join(", ")))
}

/// Whether it is several rows of numbers, all of one length.
fn is_matrix(list: &Value) -> bool {
    let width = list.iter().next().map_or(0, |row| row.iter().count());
    let is_row =
        |row: &Value| row.iter().count() == width && row.iter().all(Value::is_number) && row.naming().is_none();
    matches!(list, Value::Matrix(_)) || (width > 0 && list.iter().nth(1).is_some() && list.iter().all(is_row))
}

fn presented(group: &Presented) -> Result<String> {
    let whole = group.whole();
    // A run of letters would be taken for prose.
    let power = |run: &[Letter]| {
        let power = whole.spelled(run);
        tex::name(&power).unwrap_or_else(|| text(&power))
    };
    let word = |word: &Vec<Letter>| match root(word) {
        root if (2..word.len()).contains(&root.len()) => {
            format!("({})^{{{}}}", String::from_iter(root.chunk_by(Letter::eq).map(power)), word.len() / root.len())
        }
        _ => word.chunk_by(Letter::eq).map(power).collect(),
    };
    let words = |all: &[Vec<Letter>]| Vec::from_iter(all.iter().map(word)).join(", ");
    let relators =
        if group.is_whole() { format!(" \\mid {}", words(&whole.presentation.relators)) } else { String::new() };
    Ok(format!("\\langle {}{relators}\\rangle", words(&group.generators()?)))
}

/// An alternating list, as its multiplication table.
fn table(list: &Value, cx: &Control) -> Result<String> {
    let rows: Vec<_> = list.iter().step_by(2).zip(list.iter().skip(1).step_by(2)).collect();
    let columns = each(rows[0].1.iter().step_by(2), cx)?;
    let mut written = format!("\\begin{{array}}{{c|*{{{}}}{{c}}}}&{}\\\\\\hline ", columns.len(), columns.join("&"));
    for (name, row) in rows {
        written += &format!("{}&{}\\\\", of(name, cx)?, each(row.iter().skip(1).step_by(2), cx)?.join("&"));
    }
    Ok(written + "\\end{array}")
}

pub fn of(value: &Value, cx: &Control) -> Result<String> {
    const SET: [&str; 2] = ["\\{", "\\}"];
    cx.check()?;
    deeper(|| match value {
        Value::Int(_) | Value::Rational(_) | Value::Cyclotomic(_) => {
            Ok(tex::number(&printer::whole(value, cx)?).expect("it is printed as a number"))
        }
        Value::Float(_) => {
            let printed = printer::whole(value, cx)?;
            Ok(printed
                .split_once('e')
                .map_or(printed.clone(), |(digits, power)| format!("{digits}\\times 10^{{{power}}}")))
        }
        any_perm!() => Ok(printer::whole(value, cx)?.replace(',', "\\;")),
        Value::Symbol(name) => Ok(tex::name(name).unwrap_or_else(|| text(name))),
        Value::Text(own) => Ok(text(own)),
        Value::Group(group) if group.naming.is_on_points() => match group.generator_names()? {
            Value::Nil => Ok("\\langle ()\\rangle".into()),
            gens => listed(["\\langle ", "\\rangle"], &gens, cx),
        },
        Value::Group(_) | Value::Set(_) if value.length()? <= MOST_PRINTED.into() => listed(SET, &value.listed()?, cx),
        Value::Group(group) => listed(["\\langle ", "\\rangle"], &group.generator_names()?, cx),
        Value::Presented(group) => match group.if_finite()? {
            Some(finite) => of(&finite.into(), cx),
            None => presented(group),
        },
        Value::Mapping(map) => {
            let pair = |g| {
                Ok(format!("{}\\mapsto {}", of(&map.source.name(g)?, cx)?, of(&map.target.name(&map.map(g)?)?, cx)?))
            };
            Ok(map.source.generators()?.iter().map(pair).collect::<Result<Vec<_>>>()?.join(",\\quad "))
        }
        Value::Dictionary(dictionary) if !dictionary.is_being_printed.replace(true) => {
            let sides = [dictionary.keys(), dictionary.values()].map(|values| each(values.iter(), cx));
            dictionary.is_being_printed.set(false);
            let [keys, values] = sides;
            let pairs: Vec<_> =
                keys?.iter().zip(values?).map(|(key, value)| format!("{key}\\mapsto {value}")).collect();
            Ok(format!("\\{{{}\\}}", pairs.join(", ")))
        }
        Value::Nil => Ok("\\{\\}".into()),
        _ if value.naming().is_some() && value.is_plain_list() => listed(SET, value, cx),
        _ if is_matrix(value) => {
            Ok(tex::matrix(&value.iter().map(|row| each(row.iter(), cx)).collect::<Result<Vec<_>>>()?))
        }
        _ if value.is_plain_list() && is_alternating(value, cx)? => table(value, cx),
        _ if value.is_plain_list() => listed(["(", ")"], value, cx),
        _ => Ok(text(&printer::whole(value, cx)?)),
    })
}
