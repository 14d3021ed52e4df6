//! Colourings of the points, up to symmetry.

use num_bigint::BigUint;
use num_rational::BigRational;

use crate::lang::{Call, Error, Result, Topic, Value, counted, native};
use crate::limits;
use engine::perm::{PermGroup, colorings};
use engine::polya::CycleIndex;
use permutations::{Domain, Permutation};
use render::typesetting::text::hanging;

pub enum Colors {
    Any(BigUint),
    /// How often each is used.
    Counted(Vec<usize>),
}

/// The call's group on the points from 1 to `n`, or to the last that it moves.
fn on_first_points(c: &mut Call, n: Option<&Value>) -> Result<PermGroup> {
    let g = c.group()?;
    g.points()?;
    let gens = g.generator_names()?.permutations()?;
    let last = gens.iter().map(Permutation::extent).max().unwrap_or_default();
    let degree = n.map_or_else(|| Ok(limits::DEGREE.check(last)?), |n| n.size(0, &limits::DEGREE))?;
    if let Some(n) = n.filter(|_| degree < last) {
        return Err(Error::new(format!("the group moves {last}, which is past {degree}")).about(n));
    }
    let domain = Domain::first(degree);
    Ok(PermGroup::with_order(degree, gens.iter().map(|g| domain.restrict(g)).collect(), g.group()?.order().clone()))
}

/// The group and the colours of a call. Numbers of each colour say how many points there are.
pub fn problem(c: &mut Call) -> Result<(PermGroup, Colors)> {
    let given = &c.args[0];
    if !given.is_list() {
        let count = given.integer()?.to_biguint().ok_or_else(|| Error::expected("a number of colours", given))?;
        let group = on_first_points(c, c.option("points"))?;
        limits::INTEGER_BITS.check(group.degree().saturating_mul(count.bits() as usize))?;
        return Ok((group, Colors::Any(count)));
    }
    let counts = given.items()?.iter().map(|count| count.size(0, &limits::DEGREE)).collect::<Result<Vec<_>>>()?;
    let total: usize = counts.iter().sum();
    let group = on_first_points(c, c.option("points"))?;
    if total != group.degree() {
        let help = (total > group.degree()).then(|| format!("if the others are fixed, add :points {total}"));
        let message =
            format!("the colours are used {total} times in all, but there are {}", counted(group.degree(), "point"));
        return Err(Error::new(message).help(help).about(given));
    }
    limits::INTEGER_BITS.check(algebra::arith::factorial_bits(total) as usize)?;
    Ok((group, Colors::Counted(counts)))
}

fn count(c: &Call, group: &PermGroup, colors: &Colors) -> Result<BigUint> {
    let index = CycleIndex::of(group, c.cx())?;
    Ok(match colors {
        Colors::Any(count) => index.count(count),
        Colors::Counted(counts) => index.count_with(counts, c.cx())?,
    })
}

fn list(c: &mut Call) -> Result<Value> {
    let (group, colors) = problem(c)?;
    limits::LIST_LENGTH.check_big(&(count(c, &group, &colors)? * group.degree()))?;
    let most = match colors {
        Colors::Any(_) if group.degree() == 0 => Vec::new(),
        Colors::Any(count) => vec![group.degree(); limits::LIST_LENGTH.check_big(&count)?],
        Colors::Counted(counts) => counts,
    };
    let mut found = Vec::new();
    let task = c.cx().task("listing colourings");
    colorings::each_least(&group, &most, c.cx(), &mut |coloring| {
        task.advance(1);
        found.push(coloring.iter().map(|&color| u64::from(color) + 1).collect::<Value>());
        Ok(())
    })?;
    Ok(found.into())
}

fn cycle_index(c: &mut Call) -> Result<CycleIndex> {
    Ok(CycleIndex::of(&on_first_points(c, c.args.first())?, c.cx())?)
}

/// `x1^2·x2`.
fn monomial(lengths: &[usize]) -> String {
    let power =
        |run: &[usize]| if run.len() == 1 { format!("x{}", run[0]) } else { format!("x{}^{}", run[0], run.len()) };
    if lengths.is_empty() {
        "1".into()
    } else {
        lengths.chunk_by(|a, b| a == b).rev().map(power).collect::<Vec<_>>().join("·")
    }
}

fn show_cycle_index(c: &mut Call) -> Result<Value> {
    let index = cycle_index(c)?;
    let term = |(lengths, count): (&Vec<usize>, &BigUint)| match count.bits() {
        1 => monomial(lengths),
        _ => format!("{count}·{}", monomial(lengths)),
    };
    let polynomial = format!("({}) / {}", index.counts.iter().map(term).collect::<Vec<_>>().join(" + "), index.order);
    let text = hanging("", &polynomial, c.lisp.host.width.map_or(usize::MAX, |width| width - 1));
    Ok(c.lisp.host.out.write_all(text.as_bytes())?.into())
}

pub const TOPIC: Topic = Topic {
    name: "counting",
    summary: "Colourings up to symmetry, after Burnside and Pólya",
    prelude: "",
    functions: &[
        native(
            "count-colorings|count-colourings [G] colors [:points n]",
            "The orbits on colourings of the points from 1 to the last that moves, or to `n`. `colors` is how many \
             there are, or a list of how often each is used.",
            "(count-colorings (dihedral 6) '(3 3)) => 3",
            |c| problem(c).and_then(|(group, colors)| Ok(count(c, &group, &colors)?.into())),
        )
        .known_as("burnside; burnside's lemma; polya; pólya; necklaces; bracelets; count orbits"),
        native(
            "colorings|colourings [G] colors [:points n]",
            "The least colouring of each orbit, with the colours 1, 2, ….",
            "(colorings (cyclic 3) 2) => ((1 1 1) (1 1 2) (1 2 2) (2 2 2))",
            list,
        )
        .known_as("necklaces; bracelets; orbit representatives"),
        native(
            "cycle-index [G] [n]",
            "Each cycle type, after the share of the elements that have it.",
            "(cycle-index (cyclic 4)) => ((1/4 (1 1 1 1)) (1/4 (2 2)) (1/2 (4)))",
            |c| {
                let CycleIndex { counts, order } = cycle_index(c)?;
                let share = |count: BigUint| Value::from(BigRational::new(count.into(), order.clone().into()));
                Ok(counts.into_iter().map(|(lengths, count)| vec![share(count), lengths.into()]).collect())
            },
        )
        .known_as("polya; pólya; CycleIndex(G) => (cycle-index G)"),
        native(
            "show-cycle-index [G] [n]",
            "Prints the cycle index as a polynomial.",
            "(show-cycle-index (dihedral 4)) => (x1^4 + 2·x1^2·x2 + 3·x2^2 + 2·x4) / 8",
            show_cycle_index,
        ),
    ],
};
