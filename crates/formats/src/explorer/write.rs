//! Writing XML that Group Explorer loads. It needs a definition, a phrase, a generator, and the identity as element 0.

use std::io::{self, Write};

use super::PLACE;
use engine::table::Indexed;
use render::typesetting::escape;

pub fn write(out: &mut dyn Write, table: &Indexed, names: &[String]) -> io::Result<()> {
    let identity = table.identity;
    let listed: Vec<_> = [identity].into_iter().chain(table.elements().filter(|&x| x != identity)).collect();
    let number = |x: u32| if x == identity { 0 } else { x + u32::from(x < identity) };
    let numbers =
        |elements: &mut dyn Iterator<Item = u32>| elements.map(|x| number(x).to_string()).collect::<Vec<_>>().join(" ");
    let name = |x: u32| escape::html(&names[x as usize]);
    let gens = if table.gens.is_empty() { &[identity][..] } else { &table.gens };
    writeln!(out, "<!DOCTYPE groupexplorerml>\n<group>\n  <name text=\"G\"><mi>G</mi></name>")?;
    writeln!(
        out,
        "  <definition text=\"⟨{}⟩\"><mrow><mo>⟨</mo><mi>{}</mi><mo>⟩</mo></mrow></definition>",
        gens.iter().map(|&g| escape::html(&name(g))).collect::<Vec<_>>().join(", "),
        gens.iter().map(|&g| name(g)).collect::<Vec<_>>().join("</mi><mo>,</mo><mi>"),
    )?;
    writeln!(out, "  <phrase>A group of order {}</phrase>\n  <multtable>", table.order)?;
    for &a in &listed {
        writeln!(out, "    <row> {} </row>", numbers(&mut listed.iter().map(|&b| table.mul(a, b))))?;
    }
    writeln!(
        out,
        "  </multtable>\n  <generators list=\"{}\"/>\n  <representation>",
        numbers(&mut gens.iter().copied())
    )?;
    for &x in &listed {
        let place = if x == identity && x > 0 { format!(" {PLACE}=\"{x}\"") } else { String::new() };
        writeln!(out, "    <element text=\"{0}\"{place}><mi>{0}</mi></element>", name(x))?;
    }
    writeln!(out, "  </representation>\n</group>")
}
