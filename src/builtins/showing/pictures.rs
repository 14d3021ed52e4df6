//! Pictures of a group.

use std::path::Path;
use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::names::{picture_label, short_text, shown};
use crate::builtins::groups::tables::{in_blocks, parts_of, product, product_grid};
use crate::lang::naming::GroupValue;
use crate::lang::printer::{bare, cut};
use crate::lang::{Call, Error, Page, Result, Value, fail};
use crate::limits;
use algebra::Control;
use engine::group::{Diagram, Element, Group, Namer};
use engine::table::Indexed;
use render::cayley::{Graph, Layout, Names};
use render::cycle_graph::CycleGraph;
use render::grid::{self, Grid};
use render::palette::Fill;
use render::picture::Picture;
use render::plot::Plot;
use render::typesetting::label::Label;
use render::{lattice, mosaic, typesetting::escape};

/// In a lattice, a subgroup with more generators than this, or with a longer one, shows its order.
const MOST_CAPTIONS: usize = 3;
const LONGEST_CAPTION: usize = 16;

/// What a picture is written as.
#[derive(Clone, Copy, PartialEq)]
pub enum Medium {
    Svg,
    Tikz,
    Dot,
}

/// The medium that a path asks for. Only the graphs have DOT.
pub fn medium(path: Option<&Value>, has_dot: bool) -> Result<Medium> {
    let Some(path) = path else { return Ok(Medium::Svg) };
    match grid::ending(Path::new(path.text()?)).as_str() {
        "svg" | "" => Ok(Medium::Svg),
        "tex" | "tikz" => Ok(Medium::Tikz),
        "dot" | "gv" if has_dot => Ok(Medium::Dot),
        _ if has_dot => Err(Error::expected("a path that ends in .svg, .tex or .dot", path)),
        _ => Err(Error::expected("a path that ends in .svg or .tex", path)),
    }
}

impl Call<'_> {
    fn title(&self) -> Result<Option<String>> {
        Ok(self.option("title").map(|title| bare(title, self.cx())).transpose()?.filter(|title| !title.is_empty()))
    }

    /// Writes a picture, or shows it, under the call's title.
    pub fn deliver_picture(&mut self, path: Option<&Value>, mut picture: Picture) -> Result<Value> {
        picture.title = self.title()?;
        let too_large = || Error::new("this table is too large for TikZ").help("write it to a .svg file".to_string());
        let text =
            if medium(path, false)? == Medium::Tikz { picture.tikz().ok_or_else(too_large)? } else { picture.svg() };
        self.deliver(path, text, Page::Svg)
    }

    /// The title goes above any label that the graph has.
    pub fn deliver_dot(&mut self, graph: String) -> Result<Value> {
        let title = self.title()?.map(|title| {
            format!(
                "{{\n  labelloc=t; label={}; subgraph cluster {{ peripheries=0; labelloc=b; label=\"\";",
                escape::dot(&title)
            )
        });
        let graph = title.map_or(graph.clone(), |title| graph.replacen('{', &title, 1) + "}\n");
        self.deliver(self.args.first(), graph, Page::Svg)
    }
}

/// The elements of the call's `:highlight`, which may be one alone.
fn highlighted(g: &GroupValue, set: Option<&Value>) -> Result<Vec<Element>> {
    let Some(set) = set else { return Ok(Vec::new()) };
    match g.read(set)? {
        Some(x) => Ok(vec![x]),
        None if set.is_list() => g.elements(set),
        None => Err(g.stranger(set)),
    }
}

/// On points of one digit, a cycle needs no commas.
fn caption(g: &GroupValue, name: &Value) -> Result<Label> {
    Ok(match name.as_perm() {
        Some(perm) if perm.extent() < 10 => Label::plain(&perm.to_string().replace(',', "")),
        _ => picture_label(name, g.control())?,
    })
}

/// The subgroups of a `:highlight`, which is one or a list of them.
fn highlighted_subgroups(g: &GroupValue, given: Option<&Value>) -> Result<Vec<Group>> {
    let Some(given) = given else { return Ok(Vec::new()) };
    let is_several = given.is_list() && (!given.is_compound() || !g.accepts(&given.representative()?)?);
    if is_several {
        given.items()?.iter().map(|subgroup| g.subgroup(subgroup)).collect()
    } else {
        Ok(vec![g.subgroup(given)?])
    }
}

/// The nodes, and a note on what they stand for.
pub fn lattice_nodes(g: &GroupValue, highlighted: &[Group]) -> Result<(Vec<lattice::Node>, &'static str)> {
    diagram_nodes(g, g.group()?.diagram(g.control())?, highlighted)
}

/// The same, where the group's diagram is at hand.
pub fn diagram_nodes(
    g: &GroupValue,
    diagram: Diagram,
    highlighted: &[Group],
) -> Result<(Vec<lattice::Node>, &'static str)> {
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
        let mut is_highlighted = false;
        for own in highlighted.iter().filter(|own| own.order() == node.subgroup.order()) {
            is_highlighted |= match diagram.by_classes {
                true => g.group()?.subgroup_conjugator(own, &node.subgroup, cx)?.is_some(),
                false => own.includes(&node.subgroup, cx)?,
            };
        }
        nodes.push(lattice::Node {
            is_highlighted,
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
    let medium = medium(c.args.first(), true)?;
    let g = c.group()?;
    let (nodes, note) = lattice_nodes(&g, &highlighted_subgroups(&g, c.option("highlight"))?)?;
    match medium {
        Medium::Dot => c.deliver_dot(lattice::dot(&nodes)),
        _ => c.deliver_picture(c.args.first(), lattice::picture(&nodes, note, c.cx())),
    }
}

pub fn show_lattice(c: &mut Call) -> Result<Value> {
    let (nodes, note) = lattice_nodes(&*c.group()?, &[])?;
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
    let grid = Grid::of_rows(rows, 1);
    let label =
        |(at, text): (usize, &String)| if at % grid.width == 2 { Label::name(text) } else { Label::formula(text) };
    c.show(&Grid { below, labels: grid.texts.iter().enumerate().map(label).collect(), ..grid })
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

/// The names of the vertices, which may be words in these generators.
fn names(g: &Rc<GroupValue>, gens: &[u32], highlight: Option<&Value>) -> Result<Names> {
    let (table, labels) = vertices(g)?;
    let mut names = Names::new(table, gens, labels, g.control())?;
    names.highlighted = g.group()?.listing(g.control())?.positions(&highlighted(g, highlight)?);
    Ok(names)
}

pub(super) fn cayley_graph(g: &Rc<GroupValue>, given: Option<&Value>, highlight: Option<&Value>) -> Result<Picture> {
    let (table, gens) = (vertices(g)?.0, generators(g, given)?);
    // Elements that are named as words are words in the group's own generators.
    let layout = match given.is_some() || g.naming.is_words() {
        true => Graph::new(table, gens).laid_out(g.control())?,
        false => Layout::choosing_generators(table, gens, g.control())?,
    };
    Ok(layout.picture(&names(g, layout.graph.gens(), highlight)?))
}

/// As [`cayley_graph`], for a page that someone is waiting for.
pub(super) fn quick_cayley_graph(g: &Rc<GroupValue>) -> Result<Picture> {
    const LARGEST_SEARCHED: usize = 32;
    let table = vertices(g)?.0;
    if table.order <= LARGEST_SEARCHED {
        return cayley_graph(g, None, None);
    }
    let layout = Layout::sketched(table, generators(g, None)?, g.control())?;
    Ok(layout.picture(&names(g, layout.graph.gens(), None)?))
}

pub fn draw_cayley_graph(c: &mut Call) -> Result<Value> {
    let medium = medium(c.args.first(), true)?;
    let (g, given, highlight) = (c.group()?, c.option("generators"), c.option("highlight"));
    if medium != Medium::Dot {
        return c.deliver_picture(c.args.first(), cayley_graph(&g, given, highlight)?);
    }
    let graph = Graph::new(vertices(&g)?.0, generators(&g, given)?);
    c.deliver_dot(graph.dot(&names(&g, graph.gens(), highlight)?))
}

pub(super) fn cycle_graph(g: &Rc<GroupValue>, highlight: Option<&Value>) -> Result<Picture> {
    let (graph, gens) = (CycleGraph::new(vertices(g)?.0), generators(g, None)?);
    Ok(graph.picture(&names(g, &gens, highlight)?, &gens, g.control())?)
}

pub fn draw_cycle_graph(c: &mut Call) -> Result<Value> {
    let medium = medium(c.args.first(), true)?;
    let (g, highlight) = (c.group()?, c.option("highlight"));
    match medium {
        Medium::Dot => {
            c.deliver_dot(CycleGraph::new(vertices(&g)?.0).dot(&names(&g, &generators(&g, None)?, highlight)?))
        }
        _ => c.deliver_picture(c.args.first(), cycle_graph(&g, highlight)?),
    }
}

pub(super) fn table_picture(g: &GroupValue, partition: Option<&Value>, highlight: Option<&Value>) -> Result<Picture> {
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
    if highlight.is_some() {
        let marked: FxHashSet<_> = highlighted(g, highlight)?.into_iter().collect();
        for (fill, x) in grid.fills.iter_mut().zip(&elements) {
            *fill = Some(if marked.contains(x) { Fill::HIGHLIGHT } else { fill.map_or(Fill([255; 3]), Fill::faded) });
        }
    }
    let blocks: Vec<_> = (1..order.len())
        .filter(|&at| part_of.get(&order[at - 1]) != part_of.get(&order[at]))
        .map(|at| at + 1)
        .collect();
    Ok(mosaic::picture(&grid, &blocks))
}

pub fn draw_table(c: &mut Call) -> Result<Value> {
    medium(c.args.first(), false)?;
    let picture = table_picture(&*c.group()?, c.option("by"), c.option("highlight"))?;
    c.deliver_picture(c.args.first(), picture)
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
    medium(c.args.get(1), false)?;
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
    let [x_label, y_label] =
        ["x-label", "y-label"].map(|key| c.option(key).map_or(Ok(String::new()), |text| bare(text, c.cx())));
    c.deliver_picture(c.args.get(1), Plot { series, x_label: x_label?, y_label: y_label? }.picture())
}
