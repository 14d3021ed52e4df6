//! The working for an inner product of characters, and for a decomposition.

use super::Working;
use crate::builtins::characters::functions::of_call;
use crate::builtins::characters::{class_names, row_names};
use crate::lang::naming::GroupValue;
use crate::lang::printer::cut;
use crate::lang::{Call, Result};
use algebra::cyclotomic::Cyclotomic;

/// So many terms of a sum are shown.
const MOST_TERMS: usize = 12;

fn factor(x: &Cyclotomic) -> String {
    let text = cut(&x.to_string(), 40);
    if text.contains(['-', '+', '/']) { format!("({text})") } else { text }
}

/// `(1·3·2 + 3·1·0 + 2·0·(-1)) / 6 = 1`.
fn sum(g: &GroupValue, a: &[Cyclotomic], b: &[Cyclotomic]) -> Result<String> {
    let group = g.group()?;
    let classes = &group.classes(g.control())?.list;
    let terms = classes.iter().zip(a.iter().zip(b)).take(MOST_TERMS);
    let terms = terms.map(|(class, (a, b))| format!("{}·{}·{}", class.size, factor(a), factor(&b.complex_conjugate())));
    let terms: Vec<_> = terms.chain((classes.len() > MOST_TERMS).then(|| "…".into())).collect();
    Ok(format!("({}) / {} = {}", terms.join(" + "), group.order(), group.inner_product(a, b, g.control())?))
}

fn introduce(g: &GroupValue, working: &mut Working) -> Result<()> {
    working.say(format!("For each of the classes {},", cut(&class_names(g)?.join(", "), 100)));
    working.say(
        "multiply its size, the first value, and the complex conjugate of the second. Add up, and divide by the order:",
    );
    Ok(())
}

pub fn inner_product(c: &mut Call, working: &mut Working) -> Result<()> {
    let (g, [a, b]) = of_call(c)?;
    introduce(&g, working)?;
    working.steps([sum(&g, &a, &b)?]);
    Ok(())
}

pub fn decomposition(c: &mut Call, working: &mut Working) -> Result<()> {
    let (g, [values]) = of_call(c)?;
    let table = g.group()?.characters(c.cx())?;
    let names = row_names(&g)?;
    working.say(
        "The irreducible characters are orthonormal, so each comes as often as its inner product with the values.",
    );
    introduce(&g, working)?;
    let line = |(at, name): (usize, &String)| Ok(format!("{name}: {}", sum(&g, &values, &table.row(at))?));
    working.steps(names.iter().enumerate().map(line).collect::<Result<Vec<_>>>()?);
    let counts = g.group()?.decompose(&values, c.cx())?;
    let term = |(count, name): (&Cyclotomic, &String)| {
        if *count == 1.into() { name.clone() } else { format!("{}·{name}", factor(count)) }
    };
    let terms: Vec<_> = counts.iter().zip(&names).filter(|(count, _)| !count.is_zero()).map(term).collect();
    working.say(format!(
        "So the values are {}.",
        if terms.is_empty() { "0".into() } else { cut(&terms.join(" + "), 400) }
    ));
    Ok(())
}
