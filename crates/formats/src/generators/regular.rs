//! A group with names, in a format that holds only generators: its regular action, with the names in comments.

use crate::{Description, Fault, Read, limits, lines};
use algebra::Control;
use engine::table::axioms;
use permutations::{Domain, Permutation};

/// After a comment mark, these lead the lines that name the points of a regular action.
pub const ELEMENT: &str = "grp element: ";
pub const IDENTITY: &str = "grp identity: ";

/// If comments name the points, the generators are a regular action, and the group is the one on those names.
pub fn with_names(text: &str, gens: Vec<Permutation>, cx: &Control) -> Read<Description> {
    let mut names = Vec::new();
    let mut identity = None;
    for (at, line) in lines(text) {
        let comment = line.strip_prefix("# ").or(line.strip_prefix("// ")).unwrap_or_default();
        let name =
            comment.strip_prefix(IDENTITY).inspect(|_| identity = Some(names.len())).or(comment.strip_prefix(ELEMENT));
        names.extend(name.map(|name| (name.trim_end().to_string(), at..at + line.len())));
    }
    let Some(place) = names.first().map(|name| name.1.clone()) else { return Ok(Description::Generators(gens)) };
    let mismatch = || {
        Fault::new(place.clone(), "the generators do not act on these elements by multiplication")
            .help("delete the names, or restore the generators")
    };
    let n = limits::TABLE_ORDER.check(names.len())?;
    let perms: Option<Vec<_>> = gens.iter().map(|g| Domain::first(n).admit(g)).collect();
    let (perms, identity) = perms.zip(identity).ok_or_else(mismatch)?;
    cx.reserve(2 * n * n)?;
    let (mut rows, mut stack): (Vec<Vec<u16>>, _) = (vec![Vec::new(); n], vec![identity]);
    rows[identity] = (0..n as u16).collect();
    while let Some(a) = stack.pop() {
        cx.check()?;
        for g in &perms {
            let row: Vec<_> = rows[a].iter().map(|&x| g.image(x.into()) as u16).collect();
            match &mut rows[g.image(a)] {
                empty if empty.is_empty() => {
                    *empty = row;
                    stack.push(g.image(a));
                }
                known if *known != row => return Err(mismatch().into()),
                _ => {}
            }
        }
    }
    let cells = Some(rows.concat()).filter(|cells| cells.len() == n * n).ok_or_else(mismatch)?;
    Ok(Description::Table { names, table: Box::new(axioms::from_table(n, cells, cx)?.map_err(|_| mismatch())?) })
}
