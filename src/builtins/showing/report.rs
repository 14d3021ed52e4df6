//! One web page on a group.

use std::rc::Rc;

use super::names::picture_label;
use super::{describe, pictures};
use crate::builtins::characters::{Columns, character_grid, class_names};
use crate::lang::naming::GroupValue;
use crate::lang::printer::cut;
use crate::lang::{Call, Kind, Page, Result, Value, counted};
use render::grid::{Grid, TABLE_STYLE};
use render::typesetting::label::Label;
use render::{lattice, typesetting::escape};

/// Up to these sizes a report draws each element, draws the subgroups, and has the classes and characters.
const DRAWN_ORDER: usize = 120;
const LATTICE_ORDER: usize = 10_000;
const CLASSES_ORDER: usize = 1 << 20;
const MOST_CLASSES: usize = 60;

const STYLE: &str = "body{font-family:Helvetica,Arial,sans-serif;max-width:64em;margin:2em auto;padding:0 1em}\
section{overflow-x:auto}svg{max-width:100%;height:auto}dl{display:grid;grid-template-columns:max-content auto;gap:.3em 1.5em}\
dt{font-weight:bold}dd{margin:0;overflow-wrap:anywhere}td:hover{background:#EEDD88}";

fn class_grid(g: &GroupValue) -> Result<Grid<'static>> {
    let group = g.group()?;
    let mut labels: Vec<_> =
        ["class", "representative", "order", "size", "order of centraliser"].map(Label::plain).into();
    let width = labels.len();
    for (name, class) in class_names(g)?.iter().zip(&group.classes(g.control())?.list) {
        let x = class.representative();
        labels.extend([Label::formula(name), picture_label(&g.name(&x)?, g.control())?]);
        let numbers = [group.order_of(&x), class.size.clone(), group.order() / &class.size];
        labels.extend(numbers.map(|number| Label::plain(&number.to_string())));
    }
    let rows = labels.chunks(width).map(|row| row.iter().map(Label::to_string).collect()).collect();
    Ok(Grid { labels, ..Grid::of_rows(rows, 1) })
}

fn page(g: &Rc<GroupValue>) -> Result<String> {
    let group = g.group()?;
    let cx = g.control();
    let facts = describe::facts(g)?;
    let has = |heading: &str| facts.iter().find(|fact| fact.0 == heading).map(|fact| fact.1.as_str());
    let title = has("name")
        .and_then(|name| name.split(", (").next())
        .map_or_else(|| format!("A group of order {}", group.order()), String::from);
    let mut page = format!(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n<meta name=\"viewport\" \
         content=\"width=device-width\">\n<title>{}</title>\n<style>{STYLE}{TABLE_STYLE}</style>\n<h1>{}</h1>\n<dl>\n",
        escape::html(&title),
        Label::formula(&title).html()
    );
    for (heading, fact) in &facts {
        let label = if ["name", "composition"].contains(heading) { Label::formula(fact) } else { Label::name(fact) };
        page += &format!("<dt>{heading}</dt><dd>{}</dd>\n", label.html());
    }
    page += "</dl>\n";
    let is_drawn = group.order_within(DRAWN_ORDER).is_some();
    let has_few_classes = has("class equation").is_some()
        && group.order_within(CLASSES_ORDER).is_some()
        && group.has_few_classes(MOST_CLASSES, cx)?;
    let table = |grid: Grid| -> Result<String> {
        let mut bytes = Vec::new();
        grid.html(&mut bytes, cx)?;
        Ok(String::from_utf8_lossy(&bytes).into())
    };
    let sections: [(_, _, &dyn Fn() -> Result<String>); 6] = [
        ("Subgroups", has("name").is_some() && group.order_within(LATTICE_ORDER).is_some(), &|| {
            pictures::lattice_nodes(g, &[]).map(|(nodes, note)| lattice::picture(&nodes, note, cx).svg())
        }),
        ("Cayley graph", is_drawn, &|| Ok(pictures::cayley_graph(g, None, None)?.svg())),
        ("Cycle graph", is_drawn, &|| Ok(pictures::cycle_graph(g, None)?.svg())),
        ("Multiplication table", is_drawn, &|| Ok(pictures::table_picture(g, None, None)?.svg())),
        ("Classes", has_few_classes, &|| table(class_grid(g)?)),
        ("Characters", has_few_classes, &|| table(character_grid(g, Columns::AsClasses)?)),
    ];
    for (heading, is_wanted, make) in sections {
        let body = match is_wanted.then(make) {
            Some(Err(error)) if error.kind != Kind::Ordinary => return Err(error),
            Some(Ok(body)) => body,
            _ => format!(
                "<p>Left out, as too large for a page: the group has {}.</p>",
                counted(cut(&group.order().to_string(), 60), "element")
            ),
        };
        page += &format!("<section>\n<h2>{heading}</h2>\n{body}</section>\n");
    }
    Ok(page + "</html>\n")
}

pub fn report(c: &mut Call) -> Result<Value> {
    c.args.first().map(Value::text).transpose()?;
    let page = page(&c.group()?)?;
    c.deliver(c.args.first(), page, Page::Html)
}
