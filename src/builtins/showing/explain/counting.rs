//! The working for counting: orbit and stabiliser, and Burnside's lemma.

use num_bigint::BigUint;

use super::{MOST_STEPS, Working};
use crate::builtins::actions::Acting;
use crate::builtins::actions::counting::{Colors, problem};
use crate::lang::printer::{brief, cut};
use crate::lang::{Call, Result, counted};
use engine::polya::{CycleIndex, fixed_with};
use render::typesetting::text::{padded, right_aligned};

/// A longer orbit is counted, and not shown.
const SHOWN_ORBIT: u32 = 1000;

pub fn orbit_stabilizer(c: &mut Call, working: &mut Working) -> Result<()> {
    let (g, x) = (c.group()?, &c.args[0]);
    let mut acting = Acting::of_call(c, g.clone(), &[x])?;
    let stabilizer = acting.stabilizer(x)?;
    let order = g.group()?.order();
    let fixing = stabilizer.length()?;
    let size = order / &fixing;
    if size <= SHOWN_ORBIT.into() {
        working.say(format!(
            "The orbit of {} has {}, each with an element that takes it there:",
            brief(x),
            counted(&size, "member")
        ));
        let orbit = acting.orbit(x)?;
        let step = |(at, y)| {
            if at < MOST_STEPS {
                Ok(format!("{} by {}", brief(y), brief(&acting.transporter(x, y)?)))
            } else {
                Ok(String::new())
            }
        };
        working.steps(orbit.iter().enumerate().map(step).collect::<Result<Vec<_>>>()?);
    }
    working.say(format!("Its stabiliser is {}, of order {fixing}.", brief(&stabilizer)));
    working.say("The elements that take it to any one place are a coset of the stabiliser.");
    working.say(format!("So |orbit| · |stabiliser| = |G|: {size} · {fixing} = {order}."));
    Ok(())
}

pub fn burnside(c: &mut Call, working: &mut Working) -> Result<()> {
    let (group, colors) = problem(c)?;
    let index = CycleIndex::of(&group, c.cx())?;
    let mut rows = vec![["cycles", "elements", "each fixes", "in all"].map(String::from)];
    let mut total = BigUint::ZERO;
    for (lengths, count) in &index.counts {
        let fixed = match &colors {
            Colors::Any(colors) => colors.pow(lengths.len() as u32),
            Colors::Counted(counts) => fixed_with(lengths, counts, c.cx())?,
        };
        let power =
            |run: &[usize]| if run.len() == 1 { run[0].to_string() } else { format!("{}^{}", run[0], run.len()) };
        let cycles = lengths.chunk_by(|a, b| a == b).map(power).collect::<Vec<_>>().join(" ");
        rows.push(
            [cycles, count.to_string(), fixed.to_string(), (count * &fixed).to_string()].map(|cell| cut(&cell, 24)),
        );
        total += count * fixed;
    }
    working.say("An element fixes a colouring just when each of its cycles has one colour.");
    let width =
        |column: usize| rows.iter().take(MOST_STEPS).map(|row| row[column].chars().count()).max().unwrap_or_default();
    let line = |row: &[String; 4]| {
        (1..4).fold(padded(&row[0], width(0)), |line, k| line + &right_aligned(&row[k], width(k) + 2))
    };
    working.steps(rows.iter().map(line));
    let [total, order, orbits] =
        [&total, &index.order, &(&total / &index.order)].map(|number| cut(&number.to_string(), 60));
    working.say(format!(
        "By Burnside's lemma the orbits are as many as an element fixes on average: {total} / {order} = {orbits}."
    ));
    Ok(())
}
