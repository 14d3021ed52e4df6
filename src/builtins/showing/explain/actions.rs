//! Working with points: products, stripping, orbits, the chain and sifting.

use super::{MOST_STEPS, Working};
use crate::builtins::permutations::actions::{Action, listed_perms};
use crate::lang::naming::Operation;
use crate::lang::printer::brief;
use crate::lang::{Arithmetic, Call, Result, Value, counted};
use engine::perm::{Perm, textbook};
use permutations::point::point_for_user;
use permutations::{Domain, Permutation};

/// Gibbon's method takes time in the fifth power of the degree, so past this the real chain is shown.
const TEXTBOOK_DEGREE: usize = 48;
const CHAIN_DEGREE: usize = 2100;

fn show(domain: &Domain, perm: &Perm) -> String {
    brief(&domain.release(perm).into())
}

/// The factors are in the order in which they act.
fn trace(factors: &[&Value], working: &mut Working) {
    let Some(perms) =
        factors.iter().map(|factor| factor.as_perm()).collect::<Option<Vec<_>>>().filter(|perms| perms.len() > 1)
    else {
        return;
    };
    let domain = Domain::moved_by(&perms);
    working.say(format!(
        "Follow each point through {}:",
        factors.iter().map(|factor| brief(factor)).collect::<Vec<_>>().join(", then ")
    ));
    working.steps((0..domain.len()).map(|place| {
        let path = perms.iter().scan(domain.point(place), |point, perm| {
            *point = perm.image(*point);
            Some(point_for_user(*point))
        });
        path.fold(point_for_user(domain.point(place)).to_string(), |text, point| format!("{text} → {point}"))
    }));
    let product = perms.iter().fold(Permutation::IDENTITY, |product, perm| perm.mul(&product));
    working.say(format!("Joining each point to where it ends gives {}.", brief(&product.into())));
}

/// `*` multiplies numbers and permutations as themselves, whatever the current group.
pub fn star(c: &mut Call, working: &mut Working) -> Result<()> {
    if c.args.iter().any(Value::is_number) {
        return Ok(());
    }
    let is_of_perms = c.args.iter().all(|factor| factor.is_perm());
    let arithmetic = if is_of_perms { Arithmetic::Permutations } else { c.arithmetic()? };
    multiply(c, &arithmetic, working)
}

pub fn product(c: &mut Call, working: &mut Working) -> Result<()> {
    let arithmetic = c.arithmetic()?;
    multiply(c, &arithmetic, working)
}

fn multiply(c: &mut Call, arithmetic: &Arithmetic, working: &mut Working) -> Result<()> {
    let [others @ .., last] = c.args else { return Ok(()) };
    if others.is_empty() {
        return Ok(());
    }
    working.say("The factor on the right acts first.");
    // In a table, a permutation may be only a name.
    if matches!(arithmetic, Arithmetic::Permutations)
        || matches!(arithmetic, Arithmetic::Group(g) if g.naming.is_on_points())
    {
        trace(&c.args.iter().rev().collect::<Vec<_>>(), working);
        return Ok(());
    }
    working.say("A product a·b is in row a and column b of the group's table:");
    let mut right = last.clone();
    let mut steps = Vec::new();
    for left in others.iter().rev() {
        let product = c.lisp.calculate(arithmetic, Operation::Product(left, &right))?;
        steps.push(format!("{}·{} = {}", brief(left), brief(&right), brief(&product)));
        right = product;
    }
    working.steps(steps);
    Ok(())
}

pub fn product_in_turn(c: &mut Call, working: &mut Working) -> Result<()> {
    trace(&c.args.iter().collect::<Vec<_>>(), working);
    Ok(())
}

pub fn strip(c: &mut Call, working: &mut Working) -> Result<()> {
    let action = listed_perms(c)?;
    let mut steps = Vec::new();
    working.say(
        "Cell (i, j) holds one permutation that first moves i, to j. If its cell is taken, a permutation is divided \
         by what is there, and then fixes i.",
    );
    textbook::strip_steps(&action.gens, c.cx(), |step| {
        let cell = |at: &textbook::AtCell| format!("({}, {})", action.point(at.row), action.point(at.column));
        let divided = step
            .divisions
            .iter()
            .take(4)
            .map(|left| format!("cell {} is taken, leaving {}; ", cell(left), show(&action.domain, &left.perm)));
        let skipped = if step.divisions.len() > 4 {
            format!("{} more divisions; ", step.divisions.len() - 4)
        } else {
            String::new()
        };
        let end = step.kept.map_or("it is the identity, so it is dropped".into(), |kept| {
            format!("{} goes in cell {}", show(&action.domain, &kept.perm), cell(&kept))
        });
        steps.push(format!(
            "{}: {}{skipped}{end}",
            show(&action.domain, &action.gens[steps.len()]),
            divided.collect::<String>()
        ));
    })?;
    working.steps(steps);
    Ok(())
}

pub fn orbit(c: &mut Call, working: &mut Working) -> Result<()> {
    let (action, start) = Action::at_point(c)?;
    let witnesses = textbook::orbit_witnesses(action.domain.len(), &action.gens, start, c.cx())?;
    working.say(format!(
        "Start from {}, and apply every generator to each point in turn. These find new points:",
        action.point(start)
    ));
    working.steps(witnesses.iter().filter_map(|witness| {
        let (g, from) = witness.via?;
        let g = show(&action.domain, &action.gens[g]);
        let perm = show(&action.domain, &witness.perm);
        Some(format!("{g} takes {} to {}; its witness is {perm}", action.point(from), action.point(witness.point)))
    }));
    working.say(format!("Nothing else is new, so the orbit has {}.", counted(witnesses.len(), "point")));
    Ok(())
}

pub fn chain(c: &mut Call, working: &mut Working) -> Result<()> {
    let Some(g) = c
        .optional_group()?
        .filter(|g| c.args.is_empty() && g.points().is_ok_and(|domain| domain.len() <= CHAIN_DEGREE))
    else {
        return Ok(());
    };
    let action = Action::with_points(&g, &[])?;
    working.say(
        "The order of a group is the size of an orbit times the order of the stabiliser. So fix one point after \
         another.",
    );
    let mut sizes = Vec::new();
    if action.domain.len() <= TEXTBOOK_DEGREE {
        let rows = textbook::chain_table(action.domain.len(), &action.gens, c.cx())?;
        sizes.extend(rows.iter().filter_map(|row| Some(row.next?.1)));
        working.steps(rows.iter().enumerate().map(|(k, row)| {
            let found = format!(
                "G{k} has {}, stripped to {}",
                counted(row.before, if k == 0 { "generator" } else { "Schreier generator" }),
                row.gens.len()
            );
            row.next.map_or_else(
                || format!("{found}: it is trivial"),
                |(point, size)| format!("{found}; the orbit of {} has {size} points", action.point(point)),
            )
        }));
    } else if let Some(group) = g.group()?.as_perm().filter(|group| group.giant().is_none() || group.degree() <= 300) {
        working.say("There are too many points for the textbook's method, so these orbits are from the real chain.");
        let levels = group.ascending_chain(c.cx())?.basic_orbits();
        let domain = g.points()?;
        sizes.extend(levels.iter().map(|level| level.1));
        working.steps(levels.iter().enumerate().map(|(k, &(point, size))| {
            format!("under G{k} the orbit of {} has {size} points", point_for_user(domain.point(point)))
        }));
    } else {
        working.say("This is a symmetric or alternating group, so each orbit is all the points that are left.");
    }
    let product = sizes
        .iter()
        .take(2 * MOST_STEPS)
        .map(usize::to_string)
        .chain((sizes.len() > 2 * MOST_STEPS).then(|| "…".into()))
        .collect::<Vec<_>>()
        .join("·");
    working.say(format!(
        "So the order is {product}{}{}.",
        if sizes.is_empty() { "" } else { " = " },
        brief(&g.group()?.order().into())
    ));
    Ok(())
}

pub fn sift(c: &mut Call, working: &mut Working) -> Result<()> {
    let (Some(x), Value::Group(g)) = (c.args[0].as_perm(), &c.args[1]) else { return Ok(()) };
    let (Some(domain), Some(group)) = (g.naming.domain()?, g.group()?.as_perm()) else { return Ok(()) };
    let Some(x) = domain.admit(&x) else {
        let stray = x.moves().into_iter().map(|(point, _)| point).find(|&point| domain.place(point).is_none());
        let stray = point_for_user(stray.expect("a point that kept it out"));
        working.say(format!("It moves {stray}, which the whole group fixes, so it is not in the group."));
        return Ok(());
    };
    if let Some(giant) = group.giant().filter(|_| group.degree() > 300) {
        working.say(format!(
            "The group holds every {}permutation of the points that it moves, so no sifting is needed.",
            if giant.even { "even " } else { "" }
        ));
        return Ok(());
    }
    working.say(
        "Sift: at each base point, divide by an element of the group that moves it the same way. A member ends as the \
         identity.",
    );
    let (steps, rest) = group.ascending_chain(c.cx())?.sifting(&x);
    let point = |place: usize| point_for_user(domain.point(place));
    working.steps(steps.iter().map(|step| {
        format!(
            "{} goes to {}: divide by {}, leaving {}",
            point(step.base_point),
            point(step.divisor.image(step.base_point)),
            show(domain, &step.divisor),
            show(domain, &step.rest)
        )
    }));
    working.say(match rest.first_moved() {
        None => "The identity is left, so it is in the group.".into(),
        Some(from) => format!(
            "{} is left. No element that fixes the earlier points takes {} to {}, so it is not in the group.",
            show(domain, &rest),
            point(from),
            point(rest.image(from))
        ),
    });
    Ok(())
}
