//! Groups as they act on points, the textbook steps, words, and the chance of generating.

use crate::lang::naming::GroupValue;
use crate::lang::printer::brief;
use crate::lang::{Call, Error, Result, Topic, Value, counted, native};
use crate::limits;
use algebra::arrange::Arrange;
use engine::perm::{Partition, Perm, PermGroup, blocks, orbits, textbook};
use permutations::Domain;
use permutations::point::point_for_user;

/// A group's generators on some points that it keeps together.
pub struct Action {
    pub domain: Domain,
    pub gens: Vec<Perm>,
}

impl Action {
    /// The action on the points that the group moves, and these others.
    pub fn with_points(g: &GroupValue, others: &[u32]) -> Result<Action> {
        let (own, gens) = g.permutations()?;
        let moved = orbits::moved_points(own.len(), &gens).into_iter().map(|place| own.point(place));
        let domain = Domain::new(moved.chain(others.iter().copied()).collect());
        Ok(Action { gens: gens.iter().map(|g| domain.restrict(&own.release(g))).collect(), domain })
    }

    /// On 1…n if the call has an `n`, and otherwise on the moved points.
    pub fn of_call(c: &mut Call) -> Result<Action> {
        let moved = Action::with_points(&*c.group()?, &[])?;
        let Some(n) = c.args.first() else { return Ok(moved) };
        let domain = Domain::first(n.size(0, &limits::DEGREE)?);
        let perms: Vec<_> = moved.gens.iter().map(|g| moved.domain.release(g)).collect();
        if let Some((from, to)) = perms
            .iter()
            .flat_map(|g| g.moves())
            .find(|&(from, to)| domain.place(from).is_some() && domain.place(to).is_none())
        {
            let [from, to] = [from, to].map(point_for_user);
            return Err(Error::new(format!(
                "the group does not act on 1 to {}: it moves {from} to {to}",
                domain.len()
            ))
            .about(n));
        }
        Ok(Action { gens: perms.iter().map(|g| domain.restrict(g)).collect(), domain })
    }

    /// With the place of the call's first argument, which is a point.
    pub fn at_point(c: &mut Call) -> Result<(Action, usize)> {
        let point = c.args[0].point()?;
        let action = Action::with_points(&*c.group()?, &[point])?;
        let place = action.domain.place(point).expect("the point was added");
        Ok((action, place))
    }

    pub fn orbits(&self) -> Partition {
        orbits::orbits(self.domain.len(), &self.gens)
    }

    pub fn point(&self, place: usize) -> u64 {
        point_for_user(self.domain.point(place))
    }

    fn points(&self, places: Vec<usize>) -> Value {
        places.into_iter().map(|place| self.point(place)).collect()
    }

    pub fn parts(&self, parts: &Partition) -> Value {
        parts.lists().into_iter().map(|part| self.points(part)).collect()
    }

    fn perms(&self, perms: &[Perm]) -> Value {
        perms.iter().map(|g| self.domain.release(g)).collect()
    }
}

/// Asks the call's permutation group, whose points are the domain's.
fn with_chain(c: &mut Call, question: impl FnOnce(&GroupValue, &Domain, &PermGroup) -> Result<Value>) -> Result<Value> {
    let g = c.group()?;
    let domain = g.points()?;
    question(&g, domain, g.group()?.as_perm().ok_or_else(|| Error::new("this is not a permutation group"))?)
}

fn places(domain: &Domain, points: &[Value]) -> Result<Vec<usize>> {
    points.iter().filter_map(|point| point.point().map(|point| domain.place(point)).transpose()).collect()
}

fn blocks(c: &mut Call) -> Result<Value> {
    let action = Action::with_points(&*c.group()?, &[])?;
    let degree = action.domain.len();
    let orbits = action.orbits();
    if let [first, second, ..] = orbits.firsts[..] {
        let [first, second] = [first, second].map(|place| action.point(place as usize));
        return Err(Error::new(format!("the group is not transitive: nothing takes {first} to {second}")));
    }
    let place = |point: &Value| {
        action
            .domain
            .place(point.point()?)
            .ok_or_else(|| Error::new(format!("the group does not move {}", brief(point))).about(point))
    };
    Ok(action.parts(&match c.args {
        [a, b] => blocks::blocks_joining(degree, &action.gens, place(a)?, place(b)?),
        _ => blocks::minimal_blocks(degree, &action.gens, c.cx())?.unwrap_or(orbits),
    }))
}

pub fn listed_perms(c: &Call) -> Result<Action> {
    let perms = c.args[0].permutations()?;
    let domain = Domain::moved_by(&perms);
    c.cx().reserve(perms.len().saturating_mul(Perm::footprint(domain.len())))?;
    Ok(Action { gens: perms.iter().map(|perm| domain.restrict(perm)).collect(), domain })
}

fn orbit_witnesses(c: &mut Call) -> Result<Value> {
    let (action, start) = Action::at_point(c)?;
    let mut witnesses = textbook::orbit_witnesses(action.domain.len(), &action.gens, start, c.cx())?;
    witnesses.arrange_by_key(|witness| witness.point);
    Value::try_list(
        witnesses.iter().map(|w| Ok(vec![Value::from(action.point(w.point)), action.domain.release(&w.perm).into()])),
        c.cx(),
    )
}

pub fn chain_table(c: &mut Call) -> Result<Value> {
    let action = Action::with_points(&*c.group()?, &[])?;
    let row = |(k, row): (usize, textbook::ChainRow)| -> Value {
        let next = row.next.into_iter().flat_map(|(place, size)| [action.point(place).into(), size.into()]);
        [Value::from(k), row.order.into(), row.before.into(), row.gens.len().into()].into_iter().chain(next).collect()
    };
    Ok(textbook::chain_table(action.domain.len(), &action.gens, c.cx())?.into_iter().enumerate().map(row).collect())
}

fn evaluate_word(c: &mut Call) -> Result<Value> {
    let g = c.group()?;
    let group = g.group()?;
    let gens = g.generators()?;
    let product = c.args[0].listed()?.iter().try_fold(group.identity(), |product, letter| {
        c.cx().check()?;
        let number = if let Value::Int(number) = letter { *number } else { 0 };
        let wrong = || {
            Error::expected(
                &format!("the number of one of {}, or its negative", counted(gens.len(), "generator")),
                letter,
            )
        };
        let place = usize::try_from(number.unsigned_abs()).ok().and_then(|number| number.checked_sub(1));
        let x = place.and_then(|place| gens.get(place)).ok_or_else(wrong)?;
        Ok::<_, Error>(if number > 0 { group.mul(&product, x) } else { group.mul(&product, &group.inverse(x)) })
    })?;
    g.name(&product)
}

/// Wilson's score interval, which holds up near 0 and 1.
fn estimate(c: &mut Call) -> Result<Value> {
    let g = c.group()?;
    let samples = c.args[0].size(1, &limits::SAMPLES)?;
    let hits = g.group()?.generating_samples(samples, c.lisp.rng.bits(), g.control())?;
    let n = samples as f64;
    let z = 1.959_963_984_540_054;
    let p = hits as f64 / n;
    let middle = p + z * z / (2.0 * n);
    let reach = z * (p * (1.0 - p) / n + z * z / (4.0 * n * n)).sqrt();
    let end = |x: f64| x / (1.0 + z * z / n);
    Ok(vec![p, end(middle - reach).clamp(0.0, p), end(middle + reach).clamp(p, 1.0)].into())
}

pub const TOPIC: Topic = Topic {
    name: "points",
    summary: "Stabilisers of points, blocks, stabiliser chains, words, and the chance of generating",
    prelude: "",
    functions: &[
        native(
            "moved-points [G] [p]",
            "The points that the group, or one permutation, moves.",
            "(moved-points (group (2,5) (5,9))) => (2 5 9)",
            |c| {
                let action = match c.args.first() {
                    Some(perm) => Action { domain: Domain::moved_by([&perm.permutation()?]), gens: Vec::new() },
                    None => Action::of_call(c)?,
                };
                Ok(action.points((0..action.domain.len()).collect()))
            },
        )
        .known_as("support; degree; domain; fixed points; MovedPoints(G) => (moved-points G)"),
        native(
            "point-stabilizer|point-stabiliser [G] point",
            "The subgroup that fixes a point, or each of a list of points.",
            "(order (point-stabilizer (symmetric 5) 1)) => 24",
            |c| {
                let points = if c.args[0].is_list() { c.args[0].items()? } else { c.args.to_vec() };
                with_chain(c, |g, domain, group| {
                    Ok(g.wrap(group.stabilizer(&places(domain, &points)?, g.control())?.into()))
                })
            },
        )
        .known_as("isotropy; stab; orbit-stabilizer; Stabilizer(G,point) => (point-stabilizer G point)"),
        native(
            "set-stabilizer|set-stabiliser [G] points",
            "The subgroup that maps a set of points to itself.",
            "(order (set-stabilizer (symmetric 5) '(1 2))) => 12",
            |c| {
                let points = c.args[0].items()?;
                with_chain(c, |g, domain, group| {
                    Ok(g.wrap(group.set_stabilizer(&places(domain, &points)?, g.control())?.into()))
                })
            },
        )
        .known_as("setwise stabilizer; Stabilizer(G,S,OnSets) => (set-stabilizer G S)"),
        native(
            "base [G]",
            "Points that only the identity fixes: each is the least that the stabiliser of those before it moves.",
            "(base (alternating 5)) => (1 2 3)",
            |c| {
                with_chain(c, |g, domain, group| {
                    Ok(group.base(g.control())?.into_iter().map(|place| point_for_user(domain.point(place))).collect())
                })
            },
        )
        .known_as("schreier-sims; BaseOfGroup(G) => (base G)"),
        native(
            "strong-generators [G]",
            "Generators among which are generators of each stabiliser along the base.",
            "(strong-generators (symmetric 4)) => ((3,4) (2,3) (1,2))",
            |c| {
                with_chain(c, |g, domain, group| {
                    Ok(group.strong_gens(g.control())?.iter().map(|g| domain.release(g)).collect())
                })
            },
        )
        .known_as("strong gens; schreier-sims; bsgs"),
        native(
            "transitive? [G] [n]",
            "Whether the moved points, or 1…n, are one orbit.",
            "(transitive? (symmetric 3) 4) => false",
            |c| Ok((Action::of_call(c)?.orbits().len() <= 1).into()),
        )
        .known_as("IsTransitive(G) => (transitive? G)"),
        native(
            "primitive? [G]",
            "Whether the group is transitive and keeps no blocks but the trivial ones.",
            "(primitive? (dihedral 4)) => false",
            |c| {
                let action = Action::of_call(c)?;
                Ok((action.orbits().len() <= 1
                    && blocks::minimal_blocks(action.domain.len(), &action.gens, c.cx())?.is_none())
                .into())
            },
        )
        .known_as("IsPrimitive(G) => (primitive? G)"),
        native(
            "blocks [G] [a b]",
            "A system of minimal blocks, or the finest that joins two points. A primitive group has one block.",
            "(blocks (dihedral 4)) => ((1 3) (2 4))",
            blocks,
        )
        .known_as("imprimitivity; block system; minimal block"),
        native(
            "strip [G] perms",
            "Sims's stripping: generators of the same group, no two of which first move the same point to the same \
             place.",
            "(strip (list (1,2) (1,2,3) ())) => ((1,2) (2,3))",
            |c| listed_perms(c).and_then(|action| Ok(action.perms(&textbook::strip(&action.gens, c.cx())?))),
        ),
        native(
            "orbit-witnesses [G] point",
            "Each point of the orbit, with a permutation that takes `point` there, found breadth first.",
            "(orbit-witnesses (group (2,3,4) (1,5)) 2) => ((2 ()) (3 (2,3,4)) (4 (2,4,3)))",
            orbit_witnesses,
        ),
        native(
            "schreier-generators [G] point",
            "Generators of the point's stabiliser, unreduced: one for each point of the orbit and each generator.",
            "(schreier-generators (symmetric 3) 3) => (() (1,2) () (1,2) (1,2) ())",
            |c| {
                let (action, start) = Action::at_point(c)?;
                Ok(action.perms(&textbook::schreier_generators(action.domain.len(), &action.gens, start, c.cx())?))
            },
        ),
        native(
            "chain-table [G]",
            "The textbook's stabiliser chain. A row has its number, the order, the generators before and after \
             stripping, the next point and its orbit's size.",
            "(chain-table (symmetric 3)) => ((0 6 2 2 1 3) (1 2 6 1 2 2) (2 1 2 0))",
            chain_table,
        ),
        native(
            "word-for [G] x",
            "Generator numbers, negative for inverses, whose product is `x`: shortest up to order 100,000, and short \
             beyond.",
            "(word-for (symmetric 3) (2,3)) => (1 2)",
            |c| {
                let g = c.group()?;
                let x = g.element(&c.args[0])?;
                Ok(g.speller()?.word_for(&x, c.cx())?.into_iter().map(i64::from).collect())
            },
        )
        .known_as("word problem; solve; Factorization(G,x) => (word-for G x)"),
        native(
            "evaluate-word [G] word",
            "The product of the generators with these numbers.",
            "(evaluate-word (symmetric 3) '(1 2)) => (2,3)",
            evaluate_word,
        ),
        native(
            "generation-probability [G]",
            "The exact chance that two random elements generate the group.",
            "(generation-probability (symmetric 5)) => 19/40",
            |c| c.ask(|group, cx| group.generation_probability(cx)),
        ),
        native(
            "estimate-generation [G] samples",
            "That chance by sampling, as `(estimate low high)` at 95%. A seed gives the same on any number of threads.",
            "(< 0.6 (first (estimate-generation (symmetric 12) 10000)) 0.75) => true",
            estimate,
        ),
    ],
};
