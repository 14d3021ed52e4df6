//! Pictures of a group, and the page that gathers them.

use std::path::Path;

use super::output::shown;
use crate::builtins::groups::tables::{in_blocks, parts_of, product_grid};
use crate::engine::group::Namer;
use crate::engine::{Control, limits};
use crate::lang::printer::{bare, cut};
use crate::lang::{Call, Error, Kind, Result, Value, counted, fail};
use crate::naming::GroupValue;
use crate::render::cayley::Graph;
use crate::render::grid::{self, Grid, TABLE_STYLE};
use crate::render::palette::Fill;
use crate::render::plot::Plot;
use crate::render::{escape, lattice, mosaic};

/// Whether the path asks for DOT, which only the graphs have.
fn wants_dot(path: &Value, has_dot: bool) -> Result<bool> {
    match grid::ending(Path::new(path.text()?)).as_str() {
        "svg" | "" => Ok(false),
        "dot" | "gv" if has_dot => Ok(true),
        _ => Err(Error::expected(
            if has_dot { "a path that ends in .svg or .dot" } else { "a path that ends in .svg" },
            path,
        )),
    }
}

/// The nodes, and a note on what they stand for.
fn lattice_nodes(g: &GroupValue) -> Result<(Vec<lattice::Node>, &'static str)> {
    let diagram = g.group()?.diagram(g.control())?;
    let mut namer = Namer::default();
    let cx = g.control();
    let mut nodes = Vec::new();
    for node in diagram.nodes {
        let gens =
            node.subgroup.tidy_gens(cx)?.iter().map(|x| shown(&g.name(x)?, cx)).collect::<Result<Vec<_>>>()?.join(", ");
        let detail = match node.conjugates {
            2.. if diagram.by_classes => format!("order {}, ×{}", node.subgroup.order(), node.conjugates),
            _ if diagram.by_classes || gens.is_empty() || gens.chars().count() > 26 => {
                format!("order {}", node.subgroup.order())
            }
            _ => format!("⟨{gens}⟩"),
        };
        let level = node.subgroup.primes(cx)?.iter().map(|pair| pair.1 as usize).sum();
        nodes.push(lattice::Node {
            name: namer.name(&node.subgroup, cx)?,
            detail,
            level,
            is_normal: node.conjugates == 1,
            covers: node.covers,
        });
    }
    Ok((nodes, if diagram.by_classes { "Each box is a class of conjugate subgroups; ×n says how many." } else { "" }))
}

pub fn draw_lattice(c: &mut Call) -> Result<Value> {
    let (is_dot, (nodes, note)) = (wants_dot(&c.args[0], true)?, lattice_nodes(&*c.group()?)?);
    c.save_text(&c.args[0], &if is_dot { lattice::dot(&nodes) } else { lattice::svg(&nodes, note, c.cx()) })
}

pub fn show_lattice(c: &mut Call) -> Result<Value> {
    let (nodes, note) = lattice_nodes(&*c.group()?)?;
    let name = |at: usize| format!("H{}", at + 1);
    let mut rows = vec![["", "name", "", "normal", "just above"].map(String::from).to_vec()];
    for (at, node) in nodes.iter().enumerate().rev() {
        let covers: Vec<_> = node.covers.iter().map(|&below| name(below)).collect();
        rows.push(vec![
            name(at),
            node.name.clone(),
            node.detail.clone(),
            if node.is_normal { "yes" } else { "" }.into(),
            covers.join(" "),
        ]);
    }
    let below = (!note.is_empty()).then(|| [String::new(), note.replace("box", "row")]).into_iter().flatten().collect();
    c.show(&Grid { below, ..Grid::of_rows(rows, 1) })
}

fn graph<'a>(g: &'a std::rc::Rc<GroupValue>, gens: Option<&Value>) -> Result<Graph<'a>> {
    limits::PICTURE_NODES.check_big(g.group()?.order())?;
    let listing = g.group()?.listing(g.control())?;
    let given = gens.map_or_else(|| g.generators().map(<[_]>::to_vec), |gens| g.elements(gens))?;
    let gens: indexmap::IndexSet<_> =
        listing.positions(&given).into_iter().filter(|&x| x != listing.table.identity).collect();
    if listing.table.subgroup(gens.iter().copied()).order() < listing.table.order {
        fail!("the generators given make only a subgroup");
    }
    let names = g.list()?.iter().map(|name| Ok(cut(&shown(name, g.control())?, 40))).collect::<Result<_>>()?;
    Ok(Graph { group: &listing.table, gens: gens.into_iter().collect(), names })
}

pub fn draw_cayley_graph(c: &mut Call) -> Result<Value> {
    let is_dot = wants_dot(&c.args[0], true)?;
    let g = c.group()?;
    let graph = graph(&g, c.option("generators"))?;
    c.save_text(&c.args[0], &if is_dot { graph.dot() } else { graph.svg() })
}

fn table_picture(g: &GroupValue, partition: Option<&Value>) -> Result<String> {
    g.control().reserve(100 * limits::PICTURE_NODES.check_big(g.group()?.order())?.pow(2))?;
    let (part_of, count) = partition.map(|partition| parts_of(g, partition)).transpose()?.unwrap_or_default();
    let order = in_blocks(g, &part_of)?;
    let (mut grid, elements) = product_grid(g, &order, &order, &|name| Ok(cut(&shown(name, g.control())?, 40)))?;
    let fill = |(at, x)| {
        if count == 0 {
            Some(Fill::new(at, elements.len()))
        } else {
            part_of.get(x).map(|&part| Fill::new(part, count))
        }
    };
    grid.fills = elements.iter().enumerate().map(fill).collect();
    let blocks: Vec<_> = (1..order.len())
        .filter(|&at| part_of.get(&order[at - 1]) != part_of.get(&order[at]))
        .map(|at| at + 1)
        .collect();
    Ok(mosaic::svg(&grid, &blocks))
}

pub fn draw_table(c: &mut Call) -> Result<Value> {
    wants_dot(&c.args[0], false)?;
    let picture = table_picture(&*c.group()?, c.option("by"))?;
    c.save_text(&c.args[0], &picture)
}

/// `(x y)`, or a number alone, whose x is its place. Anything after y is ignored.
fn plotted(at: usize, point: &Value, cx: &Control) -> Result<(f64, f64)> {
    let (x, y) = match &point.iter().collect::<Vec<_>>()[..] {
        [] if point.is_number() => (at as f64 + 1.0, point.float(cx)?),
        [x, y, ..] => (x.float(cx)?, y.float(cx)?),
        _ => return Err(Error::expected("a point, as (x y)", point)),
    };
    if x.abs().max(y.abs()) < 1e300 { Ok((x, y)) } else { Err(Error::expected("a point within 1e300", point)) }
}

pub fn plot(c: &mut Call) -> Result<Value> {
    wants_dot(&c.args[1], false)?;
    let is_point = |value: &Value| value.is_number() || value.iter().next().is_some_and(Value::is_number);
    let is_name = |value: &Value| matches!(value, Value::Text(_) | Value::Symbol(_));
    let all = c.args[0].items()?;
    let all =
        if all.first().is_some_and(|first| is_point(first) || is_name(first)) { c.args[..1].to_vec() } else { all };
    let mut series = Vec::new();
    for (k, one) in all.iter().enumerate() {
        let mut items = one.items()?;
        let name = if items.first().is_some_and(is_name) {
            shown(&items.remove(0), c.cx())?
        } else {
            format!("series {}", k + 1)
        };
        if matches!(&items[..], [only] if only.is_list() && (!is_point(only) || only.iter().count() > 3)) {
            items = items[0].items()?;
        }
        series.push((
            cut(&name, 60),
            items.iter().enumerate().map(|(at, point)| plotted(at, point, c.cx())).collect::<Result<Vec<_>>>()?,
        ));
    }
    if series.iter().all(|series| series.1.is_empty()) {
        return Err(Error::new("there are no points to plot").about(&c.args[0]));
    }
    let [title, x_label, y_label] =
        ["title", "x-label", "y-label"].map(|key| c.option(key).map_or(Ok(String::new()), |text| bare(text, c.cx())));
    c.save_text(&c.args[1], &Plot { series, title: title?, x_label: x_label?, y_label: y_label? }.svg())
}

/// Up to this order a report draws each element.
const REPORTED_ORDER: usize = 120;

pub fn report(c: &mut Call) -> Result<Value> {
    let g = c.group()?;
    c.args[0].text()?;
    let group = g.group()?;
    let cx = g.control();
    let facts = super::describe::facts(&g)?;
    let has = |heading: &str| facts.iter().find(|fact| fact.0 == heading).map(|fact| fact.1.as_str());
    let title = has("name")
        .and_then(|name| name.split(", (").next())
        .map_or_else(|| format!("A group of order {}", group.order()), String::from);
    let mut page = format!(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n<meta name=\"viewport\" content=\"width=device-width\">\n<title>{0}</title>\n\
         <style>body{{font-family:Helvetica,Arial,sans-serif;max-width:64em;margin:2em auto;padding:0 1em}}section{{overflow-x:auto}}\
         svg{{max-width:100%;height:auto}}dl{{display:grid;grid-template-columns:max-content auto;gap:.3em 1.5em}}dt{{font-weight:bold}}\
         dd{{margin:0;overflow-wrap:anywhere}}{TABLE_STYLE}</style>\n<h1>{0}</h1>\n<dl>\n",
        escape::html(&title)
    );
    page.extend(facts.iter().map(|(heading, fact)| format!("<dt>{heading}</dt><dd>{}</dd>\n", escape::html(fact))));
    page += "</dl>\n";
    let is_drawn = group.order_within(REPORTED_ORDER).is_some();
    let has_few_classes =
        has("class equation").is_some() && group.order_within(1 << 20).is_some() && group.has_few_classes(60, cx)?;
    let characters = || -> Result<String> {
        let mut bytes = Vec::new();
        let mut grid = crate::builtins::characters::character_grid(&g)?;
        let representatives = crate::builtins::characters::class_names(&g)?.into_iter().zip(&group.classes(cx)?.list);
        grid.below.push(
            representatives
                .map(|(name, class)| format!("{name} holds {}", g.show(&class.representative())))
                .collect::<Vec<_>>()
                .join("; ")
                + ".",
        );
        grid.html(&mut bytes, cx)?;
        Ok(String::from_utf8_lossy(&bytes).into())
    };
    let sections: [(_, _, &dyn Fn() -> Result<String>); 4] = [
        ("Subgroups", has("name").is_some() && group.order_within(10_000).is_some(), &|| {
            lattice_nodes(&g).map(|(nodes, note)| lattice::svg(&nodes, note, cx))
        }),
        ("Cayley graph", is_drawn, &|| Ok(graph(&g, None)?.svg())),
        ("Multiplication table", is_drawn, &|| table_picture(&g, None)),
        ("Characters", has_few_classes, &characters),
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
    c.save_text(&c.args[0], &(page + "</html>\n"))
}
