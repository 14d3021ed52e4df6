//! Graphs, as lists of edges.

use crate::builtins::groups::files::{failure_in, give_notes};
use crate::builtins::lisp::collections::sorting::ascending;
use crate::builtins::lisp::system::{beside_caller, read_source};
use crate::builtins::permutations::actions::Action;
use crate::lang::naming::{GroupValue, Naming};
use crate::lang::printer::brief;
use crate::lang::{Call, Distinct, Error, Result, Run, Text, Topic, Value, compare, equal, native};
use crate::limits;
use algebra::Control;
use engine::graph::Graph;
use formats::Reading;
use permutations::point::point_for_user;
use permutations::{Domain, Permutation};

const COLOR: &str = "color";

/// A graph as the user wrote it.
struct Given {
    vertices: Domain,
    /// Between places among the vertices.
    edges: Vec<(u32, u32)>,
    /// For each vertex; or none at all, if no vertex has a colour.
    colors: Vec<Option<Value>>,
}

enum Item {
    Edge(u32, u32),
    Vertex(u32, Option<Value>),
}

fn item(given: &Value) -> Result<Item> {
    let mut parts = given.iter();
    Ok(match [(); 4].map(|()| parts.next()) {
        [Some(a), Some(b), None, _] => Item::Edge(a.point()?, b.point()?),
        [Some(vertex), None, ..] => Item::Vertex(vertex.point()?, None),
        [Some(vertex), Some(Value::Keyword(key)), Some(color), None] if ***key == *COLOR => {
            Item::Vertex(vertex.point()?, Some(color.clone()))
        }
        _ => match given.as_perm().map(|cycle| cycle.moves()).as_deref() {
            // Written with a comma, an edge is read as the transposition of its ends.
            Some(&[(a, _), (b, _)]) => Item::Edge(a, b),
            _ => return Err(Error::expected("an edge, as a list of two points", given)),
        },
    })
}

fn is_directed(c: &Call) -> bool {
    c.option("directed").is_some_and(Value::is_true)
}

impl Given {
    fn of(c: &Call, list: &Value) -> Result<Given> {
        let (mut edges, mut named) = (Vec::new(), Vec::new());
        for (step, given) in list.listed()?.iter().enumerate() {
            c.cx().poll(step)?;
            match item(given)? {
                Item::Edge(..) if given.is_perm() && is_directed(c) => {
                    let help = "write it without the comma, as in (2 1)".to_string();
                    return Err(
                        Error::new(format!("{} is a transposition, which has no direction", brief(given))).help(help)
                    );
                }
                Item::Edge(a, b) => edges.push((a, b)),
                Item::Vertex(vertex, color) => named.push((vertex, color)),
            }
        }
        let mentioned = edges.iter().flat_map(|&(a, b)| [a, b]).chain(named.iter().map(|&(vertex, _)| vertex));
        let mut vertices = domain_of(mentioned, 2 * edges.len() + named.len());
        let mut colors = Vec::new();
        if let Some(option) = c.option("colors") {
            colors = option.items()?.into_iter().map(Some).collect();
            if let Some(&last) = vertices.points().last().filter(|&&last| last as usize >= colors.len()) {
                let message =
                    format!("there is a vertex {}, but the colours end at {}", point_for_user(last), colors.len());
                return Err(Error::new(message).about(option));
            }
            vertices = Domain::first(colors.len());
        }
        let place = |vertex: u32| vertices.place(vertex).expect("every vertex has a place") as u32;
        edges.iter_mut().for_each(|(a, b)| (*a, *b) = (place(*a), place(*b)));
        for (vertex, color) in named.into_iter().filter_map(|(vertex, color)| Some((vertex, color?))) {
            colors.resize(vertices.len(), None);
            if let Some(other) = colors[place(vertex) as usize].replace(color.clone())
                && !equal(&other, &color, c.cx())?
            {
                let [vertex, other, color] = [point_for_user(vertex).into(), other, color].each_ref().map(brief);
                return Err(Error::new(format!("vertex {vertex} has two colours, {other} and {color}")).about(list));
            }
        }
        Ok(Given { vertices, edges, colors })
    }

    /// A colour goes by its place in the palette, from 1.
    fn graph(&self, palette: &Distinct, c: &Call) -> Result<Graph> {
        let mut colors = vec![0; self.vertices.len()];
        for (number, color) in colors.iter_mut().zip(&self.colors) {
            if let Some(color) = color {
                *number = 1 + palette.position(color, c.cx())?.expect("the palette has every colour") as u32;
            }
        }
        Ok(Graph::new(&colors, &self.edges, is_directed(c), c.cx())?)
    }
}

/// The distinct points among so many. Where they are dense, that needs no sort.
fn domain_of(points: impl Iterator<Item = u32> + Clone, count: usize) -> Domain {
    let Some(last) = points.clone().max().filter(|&last| (last as usize) < count) else {
        return Domain::new(points.collect());
    };
    let mut is_met = vec![false; last as usize + 1];
    points.for_each(|point| is_met[point as usize] = true);
    Domain::new((0..=last).filter(|&point| is_met[point as usize]).collect())
}

fn palette<'a>(graphs: impl IntoIterator<Item = &'a Given>, cx: &Control) -> Result<Distinct> {
    let mut palette = Distinct::default();
    for color in graphs.into_iter().flat_map(|given| given.colors.iter().flatten()) {
        palette.insert(color, cx)?;
    }
    Ok(palette)
}

/// The edges, and then each of the first so many vertices that has a colour or is on no edge.
fn graph_value(
    edges: &[(u32, u32)],
    count: usize,
    color: impl Fn(u32) -> Option<Value>,
    cx: &Control,
) -> Result<Value> {
    /// What a short list takes.
    const EDGE_BYTES: usize = 128;
    cx.reserve((edges.len() + count).saturating_mul(EDGE_BYTES))?;
    let mut is_met = vec![false; count];
    edges.iter().flat_map(|&(a, b)| [a, b]).filter(|&v| (v as usize) < count).for_each(|v| is_met[v as usize] = true);
    let point = |vertex: u32| Value::from(point_for_user(vertex));
    let keyword = Value::Keyword(Text::shared(COLOR));
    let vertex = |v: u32| match color(v) {
        Some(color) => Some(Value::from(vec![point(v), keyword.clone(), color])),
        None => (!is_met[v as usize]).then(|| vec![point(v)].into()),
    };
    let edges = edges.iter().map(|&(a, b)| Value::tuple(Run::from_buf([point(a), point(b)])));
    Value::try_list(edges.chain((0..count as u32).filter_map(vertex)).map(Ok), cx)
}

fn graph_automorphisms(c: &mut Call) -> Result<Value> {
    let given = Given::of(c, &c.args[0])?;
    let symmetries = given.graph(&palette([&given], c.cx())?, c)?.automorphisms(c.cx())?;
    Ok(GroupValue::of_symmetries(symmetries, &given.vertices, &c.lisp.control)?.into())
}

fn graph_isomorphism(c: &mut Call) -> Result<Value> {
    let [a, b] = [Given::of(c, &c.args[0])?, Given::of(c, &c.args[1])?];
    let palette = palette([&a, &b], c.cx())?;
    let Some(images) = a.graph(&palette, c)?.isomorphism(&b.graph(&palette, c)?, c.cx())? else {
        return Ok(Value::False);
    };
    let mut moves =
        Vec::from_iter(a.vertices.points().iter().zip(images).map(|(&v, image)| (v, b.vertices.point(image as usize))));
    // To make it a permutation, the points that only the second has go to those that only the first has.
    let only = |own: &Given, other: &Given| {
        Vec::from_iter(own.vertices.points().iter().copied().filter(|&v| other.vertices.place(v).is_none()))
    };
    moves.extend(only(&b, &a).into_iter().zip(only(&a, &b)));
    moves.sort_unstable();
    Ok(Permutation::from_moves(moves).into())
}

fn canonical_graph(c: &mut Call) -> Result<Value> {
    let given = Given::of(c, &c.args[0])?;
    let colors = ascending(palette([&given], c.cx())?.into_values(), c.cx())?;
    for pair in colors.windows(2) {
        if compare(&pair[0], &pair[1], c.cx())?.is_eq() {
            let [a, b] = [&pair[0], &pair[1]].map(brief);
            return Err(Error::new(format!("the colours {a} and {b} differ, but sort has no order for them")));
        }
    }
    let graph = given.graph(&Distinct::of(colors, c.cx())?, c)?;
    let order = graph.canonical_order(c.cx())?;
    let color = |place: u32| given.colors.get(order[place as usize] as usize)?.clone();
    graph_value(&graph.edges_in(&order), order.len(), color, c.cx())
}

fn read_graph(c: &mut Call) -> Result<Value> {
    let path = beside_caller(c, c.args[0].text()?);
    let source = read_source(&path, c.lisp).map_err(|error| error.about(&c.args[0]))?;
    let number = c.args.get(1).map(|number| number.size(1, &limits::LIST_LENGTH)).transpose()?;
    let control = c.lisp.control.clone();
    let mut reading = Reading::new(&control);
    let graph = match formats::objects::graph::read(&source.text, number.map(|number| number - 1), &mut reading) {
        Ok(graph) => graph,
        Err(failure) => return Err(failure_in(c.lisp, source, failure)),
    };
    give_notes(c.lisp, &source, &reading)?;
    drop(source);
    let stated = |v: u32| graph.colors.binary_search_by_key(&v, |&(v, _)| v).map_or(0, |at| graph.colors[at].1);
    let color = |v: u32| (!graph.colors.is_empty()).then(|| stated(v).into());
    graph_value(&graph.edges, graph.count.unwrap_or(0), color, &control)
}

fn two_closure(c: &mut Call) -> Result<Value> {
    let g = c.group()?;
    let moved = Action::with_points(&g, &[])?.domain;
    let closure = g.on_moved_points()?.two_closure(c.cx())?;
    Ok(GroupValue::new(Naming::points(moved, &c.lisp.control), closure.into()).into())
}

pub const TOPIC: Topic = Topic {
    name: "graphs",
    summary: "The symmetries, isomorphisms and canonical forms of graphs",
    prelude: "",
    functions: &[
        native(
            "graph-automorphisms edges [:colors list] [:directed true]",
            "The permutations of the vertices that keep a graph. Each edge is a list of two points. `:colors` has a \
             colour for each vertex from 1, and so says how many there are.",
            "(graph-automorphisms '((1 2) (2 3))) => (group (1,3))",
            graph_automorphisms,
        )
        .known_as("nauty; bliss; graph symmetry; digraph; AutGroupGraph"),
        native(
            "graph-isomorphism a b [:colors list] [:directed true]",
            "A permutation that takes the first graph to the second, or `false`. `:colors` holds for both.",
            "(graph-isomorphism '((1 2) (2 3)) '((2 1) (1 3)) :directed true) => (1,2)",
            graph_isomorphism,
        )
        .known_as("isomorphic graphs; IsIsomorphicGraph"),
        native(
            "canonical-graph edges [:colors list] [:directed true]",
            "A copy on the vertices from 1, which is `equal` just for isomorphic graphs. Another release may choose \
             another copy.",
            "(equal (canonical-graph '((5 7) (7 9))) (canonical-graph '((1 2) (1 3)))) => true",
            canonical_graph,
        )
        .known_as("canonical labelling; canonical form; certificate"),
        native(
            "read-graph path [k]",
            "The edges in a file of DIMACS, graph6, sparse6 or pairs of numbers. Of several graphs, it is the `k`-th. A \
             vertex on no edge comes as `(5)`, and one with a colour as `(5 :color 2)`.",
            "(write-lines '(\"Bg\") \"path.g6\") (read-graph \"path.g6\") => ((1 2) (2 3))",
            read_graph,
        )
        .known_as("dimacs; graph6; sparse6; edge list"),
        native(
            "two-closure [G]",
            "All the permutations of the moved points that keep each orbit on ordered pairs.",
            "(order (two-closure (alternating 4))) => 24",
            two_closure,
        )
        .known_as("2-closure; orbital graphs; TwoClosure(G) => (two-closure G)"),
    ],
};
