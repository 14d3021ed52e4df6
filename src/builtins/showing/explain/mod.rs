//! Shown working. Each explanation runs the textbook's method on the real values, and is cut when it grows long.

mod actions;
mod characters;
mod counting;
pub mod reasons;
mod subgroups;

use crate::lang::naming::GroupValue;
use crate::lang::{Call, Result, Value};
use engine::group::Element;
use render::typesetting::text::{Measure, hanging, wrap};

/// How many lines of one kind are shown.
const MOST_STEPS: usize = 16;
/// Up to this order, the textbook's method is run on the elements themselves.
const WORKED_ORDER: usize = 400;

#[derive(Default)]
pub struct Working(Vec<String>);

impl Working {
    fn say(&mut self, line: impl Into<String>) {
        self.0.push(line.into());
    }

    /// Indented, and cut after the first few.
    fn steps(&mut self, steps: impl IntoIterator<Item = String>) {
        let mut steps = steps.into_iter();
        self.0.extend(steps.by_ref().take(MOST_STEPS).map(|step| format!("  {step}")));
        match steps.count() {
            0 => {}
            more => self.say(format!("  … and {more} more")),
        }
    }
}

/// `{a, b, c}`, cut if it is long.
fn braces<'a>(g: &GroupValue, elements: impl IntoIterator<Item = &'a Element>) -> String {
    let mut elements = elements.into_iter();
    let shown: Vec<_> = elements.by_ref().take(12).map(|x| g.show(x)).collect();
    match elements.count() {
        0 => format!("{{{}}}", shown.join(", ")),
        more => format!("{{{}, … {more} more}}", shown.join(", ")),
    }
}

type Explainer = fn(&mut Call, &mut Working) -> Result<()>;

const EXPLAINERS: [(&[&str], Explainer); 24] = [
    (&["galois-group", "solvable-by-radicals?"], |c, working| {
        crate::builtins::galois::working::lines(c).map(|lines| working.0 = lines)
    }),
    (&["finite?"], |c, working| {
        let order = c.group()?.order()?;
        working.say(format!("All of its elements have been accounted for. There are {order}."));
        Ok(())
    }),
    (&["*"], actions::star),
    (&["gp", "multigp"], actions::product),
    (&["then"], actions::product_in_turn),
    (&["hull"], subgroups::hull),
    (&["lcosets"], |c, working| subgroups::cosets(c, working, true)),
    (&["rcosets"], |c, working| subgroups::cosets(c, working, false)),
    (&["class-of", "classes"], subgroups::classes),
    (&["normal?"], subgroups::normality),
    (&["factorgroup", "quotient-group"], subgroups::factor_group),
    (&["strip"], actions::strip),
    (&["orbit", "orbit-witnesses"], |c, working| match c.option("by") {
        Some(_) => counting::orbit_stabilizer(c, working),
        None => actions::orbit(c, working),
    }),
    (&["stabilizer"], |c, working| c.option("by").map_or(Ok(()), |_| counting::orbit_stabilizer(c, working))),
    (&["point-stabilizer"], counting::orbit_stabilizer),
    (&["inner-product"], characters::inner_product),
    (&["decompose"], characters::decomposition),
    (&["count-colorings"], counting::burnside),
    (&["chain-table", "show-chain", "order", "base", "strong-generators"], actions::chain),
    (&["elem"], actions::sift),
    (&["sylow", "sylow-subgroups"], subgroups::sylow),
    (&["sylow-numbers"], reasons::sylow_conclusions),
    (&["isomorphic?", "isomorphism"], reasons::isomorphism),
    (&["derived-series", "solvable?", "comsgroup"], subgroups::derived_series),
];

/// The argument is a list of the function and its arguments; or, for a form that is no call, of nothing and its value.
pub(super) fn explain(c: &mut Call) -> Result<Value> {
    let mut items = c.args[0].iter();
    let (function, args) = match items.next() {
        Some(function) => (function, items.cloned().collect()),
        None => (&Value::Void, c.args.to_vec()),
    };
    let mut working = Working::default();
    if let Value::Native(builtin) = function
        && ["finite?", "order", "abelian-invariants"].contains(&builtin.name())
        && let Ok(call) = c.lisp.unpack(builtin, &args)
        && let Some(group) = call.presented()?.filter(|_| call.args.is_empty())
    {
        working.0 = crate::builtins::presented::showing::working(&group, builtin.name() != "abelian-invariants")?;
    }
    if let Value::Native(builtin) = function
        && working.0.is_empty()
        && let Some((_, explainer)) = EXPLAINERS.iter().find(|entry| entry.0.contains(&builtin.name()))
        && c.lisp.unpack(builtin, &args).and_then(|mut call| explainer(&mut call, &mut working)).is_err()
    {
        // Wrong arguments are the function's own to report, below.
        c.cx().check()?;
        working.0.clear();
    } else if working.0.is_empty() {
        let known: Vec<_> = EXPLAINERS.iter().flat_map(|entry| entry.0).copied().collect();
        working.say(format!(
            "There is no explanation for this. There is one for: {}, each on the arguments that it is usually given.",
            known.join(" ")
        ));
    }
    let width = c.lisp.host.width.unwrap_or(usize::MAX).max(24) - 1;
    for line in working.0 {
        let indent = &line[..line.len() - line.trim_start().len()];
        if c.lisp.host.is_flowing {
            write!(c.lisp.host.out, "{}", hanging(indent, line.trim_start(), Measure::Flowing))?;
            continue;
        }
        writeln!(
            c.lisp.host.out,
            "{indent}{}",
            wrap(line.trim_start(), width - 2 * indent.len()).join(&format!("\n{indent}{indent}"))
        )?;
    }
    if matches!(function, Value::Void) {
        Ok(args.into_iter().next().unwrap_or_default())
    } else {
        c.lisp.call(function, &args)
    }
}
