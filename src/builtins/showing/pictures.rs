//! Pictures of a group.

use std::path::Path;
use std::rc::Rc;

use super::names::{picture_label, short_text, shown};
use crate::builtins::groups::tables::{in_blocks, parts_of, product, product_grid};
use crate::lang::naming::GroupValue;
use crate::lang::printer::{bare, cut};
use crate::lang::{Call, Error, Page, Result, Value, fail};
use crate::limits;
use algebra::Control;
use engine::group::Namer;
use engine::table::Indexed;
use render::cayley::{Graph, Layout, Names};
use render::cycle_graph::CycleGraph;
use render::grid::{self, Grid};
use render::label::Label;
use render::palette::Fill;
use render::plot::Plot;
use render::{lattice, mosaic};

/// In a lattice, a subgroup with more generators than this, or with a longer one, shows its order.
const MOST_CAPTIONS: usize = 3;
const LONGEST_CAPTION: usize = 16;

/// Whether the path asks for DOT, which only the graphs have.
fn wants_dot(path: Option<&Value>, has_dot: bool) -> Result<bool> {
    let Some(path) = path else { return Ok(false) };
    match grid::ending(Path::new(path.text()?)).as_str() {
        "svg" | "" => Ok(false),
        "dot" | "gv" if has_dot => Ok(true),
        _ => Err(Error::expected(
            if has_dot { "a path that ends in .svg or .dot" } else { "a path that ends in .svg" },
            path,
        )),
    }
}

/// On points of one digit, a cycle needs no commas.
fn caption(g: &GroupValue, name: &Value) -> Result<Label> {
    Ok(match name.as_perm() {
        Some(perm) if perm.extent() < 10 => Label::plain(&perm.to_string().replace(',', "")),
        _ => picture_label(name, g.control())?,
    })
}

/// The nodes, and a note on what they stand for.
pub(super) fn lattice_nodes(g: &GroupValue) -> Result<(Vec<lattice::Node>, &'static str)> {
    let diagram = g.group()?.diagram(g.control())?;
    let mut namer = Namer::default();
    let cx = g.control();
    let mut nodes = Vec::new();
    for node in diagram.nodes {
        let gens = g.naming.list(&node.subgroup.tidy_gens(cx)?)?;
        let listed = gens.iter().map(|x| short_text(x, cx)).collect::<Result<Vec<_>>>()?.join(", ");
        let order = format!("order {}", node.subgroup.order());
        let mut captions = gens.iter().map(|x| caption(g, x)).collect::<Result<Vec<_>>>()?;
        let is_long = |caption: &Label| !caption.is_matrix() && caption.to_string().chars().count() > LONGEST_CAPTION;
        if diagram.by_classes {
            let count = (node.conjugates > 1).then(|| format!("×{}", node.conjugates));
            captions = [order.clone()].into_iter().chain(count).map(|line| Label::plain(&line)).collect();
        } else if captions.len() > MOST_CAPTIONS || captions.iter().any(is_long) {
            captions = vec![Label::plain(&order)];
        }
        let detail = match node.conjugates {
            2.. if diagram.by_classes => format!("{order}, ×{}", node.conjugates),
            _ if diagram.by_classes || listed.is_empty() || listed.chars().count() > 2 * LONGEST_CAPTION => order,
            _ => format!("⟨{listed}⟩"),
        };
        nodes.push(lattice::Node {
            name: libraries::names::name(&node.subgroup, &mut namer, cx)?.text,
            detail,
            captions,
            level: node.subgroup.primes(cx)?.iter().map(|pair| pair.1 as usize).sum(),
            class: node.class,
            is_normal: node.conjugates == 1,
            covers: node.covers,
        });
    }
    let note = match diagram.by_classes {
        true => "Each box is a class of conjugate subgroups; ×n says how many.",
        false => "",
    };
    Ok((nodes, note))
}

pub fn draw_lattice(c: &mut Call) -> Result<Value> {
    let is_dot = wants_dot(c.args.first(), true)?;
    let (nodes, note) = lattice_nodes(&*c.group()?)?;
    let picture = if is_dot { lattice::dot(&nodes) } else { lattice::svg(&nodes, note, c.cx()) };
    c.deliver(c.args.first(), picture, Page::Svg)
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

/// The group's table, and a label for each element.
fn vertices(g: &Rc<GroupValue>) -> Result<(&Indexed, Vec<Label>)> {
    limits::PICTURE_NODES.check_big(g.group()?.order())?;
    let labels = g.list()?.iter().map(|name| picture_label(name, g.control())).collect::<Result<_>>()?;
    Ok((&g.group()?.listing(g.control())?.table, labels))
}

/// The generators given, or the group's own, each once and without the identity.
fn generators(g: &GroupValue, given: Option<&Value>) -> Result<Vec<u32>> {
    let listing = g.group()?.listing(g.control())?;
    let given = given.map_or_else(|| g.generators().map(<[_]>::to_vec), |gens| g.elements(gens))?;
    let gens: indexmap::IndexSet<_> =
        listing.positions(&given).into_iter().filter(|&x| x != listing.table.identity).collect();
    if listing.table.subgroup(gens.iter().copied()).order() < listing.table.order {
        fail!("the generators given make only a subgroup");
    }
    Ok(gens.into_iter().collect())
}

pub(super) fn cayley_graph(g: &Rc<GroupValue>, given: Option<&Value>, is_dot: bool) -> Result<String> {
    let cx = g.control();
    let (table, labels) = vertices(g)?;
    let gens = generators(g, given)?;
    // Elements that are named as words are words in the group's own generators.
    let layout = match given.is_some() || g.naming.is_words() {
        _ if is_dot => return Ok(Graph::new(table, gens).dot(&labels)),
        true => Graph::new(table, gens).laid_out(cx)?,
        false => Layout::choosing_generators(table, gens, cx)?,
    };
    Ok(layout.svg(&Names::new(table, layout.graph.gens(), labels, cx)?))
}

pub fn draw_cayley_graph(c: &mut Call) -> Result<Value> {
    let is_dot = wants_dot(c.args.first(), true)?;
    let picture = cayley_graph(&c.group()?, c.option("generators"), is_dot)?;
    c.deliver(c.args.first(), picture, Page::Svg)
}

pub(super) fn cycle_graph(g: &Rc<GroupValue>, is_dot: bool) -> Result<String> {
    let (table, labels) = vertices(g)?;
    let graph = CycleGraph::new(table);
    let gens = generators(g, None)?;
    Ok(if is_dot {
        graph.dot(&labels)
    } else {
        graph.svg(&Names::new(table, &gens, labels, g.control())?, &gens, g.control())?
    })
}

pub fn draw_cycle_graph(c: &mut Call) -> Result<Value> {
    let is_dot = wants_dot(c.args.first(), true)?;
    let picture = cycle_graph(&c.group()?, is_dot)?;
    c.deliver(c.args.first(), picture, Page::Svg)
}

pub(super) fn table_picture(g: &GroupValue, partition: Option<&Value>) -> Result<String> {
    g.control().reserve(100 * limits::PICTURE_NODES.check_big(g.group()?.order())?.pow(2))?;
    let (part_of, count) = partition.map(|partition| parts_of(g, partition)).transpose()?.unwrap_or_default();
    let order = in_blocks(g, &part_of)?;
    let (mut grid, elements) =
        product_grid(g, &order, &order, &|name| Ok(picture_label(name, g.control())?.to_string()))?;
    grid.labels = elements.iter().map(|x| picture_label(&g.name(x)?, g.control())).collect::<Result<_>>()?;
    grid.hover = Some(product);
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
    wants_dot(c.args.first(), false)?;
    let picture = table_picture(&*c.group()?, c.option("by"))?;
    c.deliver(c.args.first(), picture, Page::Svg)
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
    wants_dot(c.args.get(1), false)?;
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
    c.deliver(c.args.get(1), Plot { series, title: title?, x_label: x_label?, y_label: y_label? }.svg(), Page::Svg)
}
