//! One page on which a group's pictures answer to each other. `web/page/explorer.js` does that, from the table.

use std::rc::Rc;

use serde_json::json;

use super::names::picture_label;
use super::pictures;
use crate::lang::naming::GroupValue;
use crate::lang::{Call, Page, Result, Value};
use crate::limits;
use render::typesetting::label::Label;
use render::{lattice, typesetting::escape};

const SCRIPT: &str = include_str!("../../../web/page/explorer.js");
const STYLE: &str = include_str!("../../../web/page/explorer.css");

/// The lattice as a picture, and for each of its boxes the subgroup's members and names.
fn subgroups(c: &mut Call, g: &Rc<GroupValue>) -> Result<(String, Vec<serde_json::Value>)> {
    let cx = g.control();
    let diagram = match g.group()?.diagram(cx) {
        Err(algebra::Error::TooLarge { .. }) => {
            return Ok((
                "<p>There are too many subgroups to draw. Pick some elements to make one.</p>".into(),
                Vec::new(),
            ));
        }
        diagram => diagram?,
    };
    let (nodes, note) = pictures::lattice_nodes(g, &[])?;
    let listing = g.group()?.listing(cx)?;
    let mut subgroups = Vec::new();
    for (node, own) in nodes.iter().zip(diagram.nodes) {
        let members = listing.members(&own.subgroup).elements;
        let mut quotient = None;
        if node.is_normal {
            let group = c.lisp.call_built_in("quotient-group", &[g.clone().into(), g.wrap(own.subgroup)])?;
            quotient = Some(Label::formula(c.lisp.call_built_in("structure", &[group])?.text()?).html());
        }
        subgroups.push(json!({ "name": Label::formula(&node.name).html(), "members": members, "quotient": quotient }));
    }
    Ok((lattice::picture(&nodes, note, cx).svg(), subgroups))
}

pub fn explore(c: &mut Call) -> Result<Value> {
    c.args.first().map(Value::text).transpose()?;
    let g = c.group()?;
    let order = limits::EXPLORED_ORDER.check_big(g.group()?.order())?;
    let table = &g.group()?.listing(g.control())?.table;
    let labels = g.list()?.iter().map(|name| picture_label(name, g.control())).collect::<Result<Vec<_>>>()?;
    let (lattice, subgroups) = subgroups(c, &g)?;
    let data = json!({
        "names": Vec::from_iter(labels.iter().map(Label::html)),
        "texts": Vec::from_iter(labels.iter().map(Label::to_string)),
        "identity": table.identity,
        "products": Vec::from_iter(table.elements().map(|a| Vec::from_iter(table.elements().map(|b| table.mul(a, b))))),
        "adds": g.naming.adds(),
        "subgroups": subgroups,
    });
    let name = c.lisp.call_built_in("structure", &[g.clone().into()])?;
    let page = format!(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n<meta name=\"viewport\" content=\"width=device-width\">\n\
         <title>{}</title>\n<style>{STYLE}</style>\n<main data-group=\"{}\">\n<h1>{}, of order {order}</h1>\n\
         <div class=\"bar\"></div>\n<div class=\"panels\">\n\
         <section class=\"lattice\"><h2>Subgroups</h2>{lattice}</section>\n\
         <section class=\"graph\"><h2>Cayley graph</h2>{}</section>\n\
         <section class=\"table\"><h2>Table</h2><div></div></section>\n\
         <section><div class=\"cosets\"></div><div class=\"classes\"><h2>Classes</h2><div></div></div></section>\n</div>\n</main>\n\
         <script>{SCRIPT}new Explorer(document.querySelector('main'));</script>\n</html>\n",
        escape::html(name.text()?),
        escape::html(&data.to_string()),
        Label::formula(name.text()?).html(),
        pictures::quick_cayley_graph(&g)?.svg(),
    );
    c.deliver(c.args.first(), page, Page::Explorer)
}
