//! Making groups, and choosing the current one.

use std::rc::Rc;

use num_integer::Integer;

use crate::lang::naming::{self, GroupValue, Names, Naming, Residues};
use crate::lang::{Call, Error, Result, Topic, Value, counted, fail, native};
use crate::limits;
use algebra::arith;
use engine::families;
use engine::group::Group;
use engine::perm::{Giant, PermGroup, catalog};
use engine::table::catalog as tables;

pub(super) fn on_points(c: &Call, group: PermGroup) -> Result<Value> {
    Ok(GroupValue::on_first_points(group, &c.lisp.control).into())
}

fn degree(c: &Call, least: usize) -> Result<usize> {
    c.args[0].size(least, &limits::DEGREE)
}

fn giant(c: &mut Call, even: bool) -> Result<Value> {
    let n = degree(c, 0)?;
    limits::INTEGER_BITS.check(arith::factorial_bits(n) as usize)?;
    on_points(c, Giant::on_all(n, even).group())
}

fn group(c: &mut Call) -> Result<Value> {
    let perms = match c.args {
        [Value::Group(group)] if group.naming.is_on_points() => return Ok(c.args[0].clone()),
        [list] if list.is_compound() => list.permutations()?,
        args => args.iter().map(Value::permutation).collect::<Result<_>>()?,
    };
    Ok(GroupValue::generated_by(&perms, &c.lisp.control)?.into())
}

fn table_group(c: &mut Call) -> Result<Value> {
    let names = c.args[0].items()?;
    let rows = c.args[1].items()?;
    if rows.len() != names.len() {
        return Err(Error::new(format!(
            "there are {} but {}",
            counted(names.len(), "label"),
            counted(rows.len(), "row")
        ))
        .about(&c.args[1]));
    }
    let mut row = Vec::new();
    let product = |a: usize, b: usize| {
        if b == 0 {
            row = rows[a].items()?;
            if row.len() != names.len() {
                return Err(Error::new(format!(
                    "row {} has {}, but should have {}",
                    a + 1,
                    counted(row.len(), "item"),
                    names.len()
                ))
                .about(&rows[a]));
            }
        }
        Ok(row[b].clone())
    };
    Ok(naming::from_rule(&names, &c.lisp.control, product)?.into())
}

fn group_from_rule(c: &mut Call) -> Result<Value> {
    limits::TABLE_ORDER.check_big(&c.args[0].length()?)?;
    let names = c.args[0].items()?;
    let rule = c.args[1].function()?;
    let control = c.lisp.control.clone();
    Ok(naming::from_rule(&names, &control, |a, b| c.lisp.call(rule, &[names[a].clone(), names[b].clone()]))?.into())
}

/// A faithful action on the points from 1 to the largest that it has, with the generators as given.
fn spread(c: &Call, g: &GroupValue) -> Result<PermGroup> {
    let Ok((domain, gens)) = g.permutations() else { return Ok(g.group()?.action(c.cx())?) };
    let degree = limits::DEGREE.check(domain.len().checked_sub(1).map_or(0, |last| domain.point(last) as usize + 1))?;
    let wide = permutations::Domain::first(degree);
    Ok(PermGroup::with_order(
        degree,
        gens.iter().map(|g| wide.restrict(&domain.release(g))).collect(),
        g.group()?.order().clone(),
    ))
}

/// A faithful action on the points that it moves, numbered in turn.
fn compact(c: &Call, g: &GroupValue) -> Result<PermGroup> {
    if g.naming.is_on_points() { g.on_moved_points() } else { spread(c, g) }
}

fn as_groups(c: &mut Call, values: &[Value]) -> Result<Vec<Rc<GroupValue>>> {
    values.iter().map(|value| c.lisp.as_group(value)).collect()
}

fn direct_product(c: &mut Call) -> Result<Value> {
    let factors = as_groups(c, c.args)?;
    if factors.iter().any(|factor| !factor.naming.is_on_points()) {
        return Ok(naming::direct_product(&factors, &c.lisp.control)?.into());
    }
    let actions = factors.iter().map(|factor| compact(c, factor)).collect::<Result<Vec<_>>>()?;
    on_points(c, catalog::direct_product(&actions, c.cx())?)
}

fn semidirect_product(c: &mut Call) -> Result<Value> {
    let factors = as_groups(c, &c.args[..2])?;
    let action = c.args[2].function()?;
    Ok(naming::semidirect_product(&factors[0], &factors[1], |h, n| c.lisp.call(action, &[h.clone(), n.clone()]))?
        .into())
}

fn wreath_product(c: &mut Call) -> Result<Value> {
    let factors = as_groups(c, c.args)?;
    let top = Some(compact(c, &factors[1])?).filter(|top| !top.is_trivial());
    let top = top.map_or_else(|| spread(c, &factors[1]).map(|top| PermGroup::trivial(top.degree().max(1))), Ok)?;
    let base = factors[0].group()?;
    if base.is_large_polycyclic() && Group::from(top.clone()).is_solvable(c.cx())? {
        let pc = base.solvable_wreath_product(&top, c.cx())?;
        let code = pc.code(c.cx())?;
        return Ok(GroupValue::polycyclic(pc, code, &c.lisp.control)?.into());
    }
    on_points(c, catalog::wreath_product(&compact(c, &factors[0])?, &top, c.cx())?)
}

fn dicyclic(c: &mut Call) -> Result<Value> {
    let shape = tables::Metacyclic::dicyclic(degree(c, 1)? as u32);
    Ok(GroupValue::metacyclic(shape, ["a", "x"], &c.lisp.control).into())
}

fn dihedral_in_words(c: &mut Call) -> Result<Value> {
    let n = degree(c, 1)? as u32;
    if n == 1 {
        return c.lisp.call_built_in("presentation", &["<r,s | r, s^2>".to_string().into()]);
    }
    Ok(GroupValue::metacyclic(tables::Metacyclic { m: n, n: 2, r: n - 1, s: 0 }, ["r", "s"], &c.lisp.control).into())
}

fn semidihedral(c: &mut Call) -> Result<Value> {
    let order = c.args[0].size(1, &limits::NUMBERED_ORDER)?;
    if order < 16 || !order.is_power_of_two() {
        return Err(Error::expected("its order, a power of 2 from 16", &c.args[0]));
    }
    Ok(GroupValue::metacyclic(tables::Metacyclic::semidihedral(order as u32), ["r", "s"], &c.lisp.control).into())
}

fn extraspecial(c: &mut Call) -> Result<Value> {
    let order = c.args[0].integer()?.to_biguint().filter(|order| order.bits() > 0);
    let primes = order.map(|order| algebra::primes::factorize(&order, c.cx())).transpose()?;
    let Some([(p, count @ 3..)]) = primes.as_deref().filter(|primes| primes.iter().all(|(_, count)| count % 2 == 1))
    else {
        return Err(Error::expected("an odd power of a prime, from its cube", &c.args[0]));
    };
    let is_plus = match &c.args[1] {
        Value::Symbol(sign) | Value::Text(sign) if ["+", "-"].contains(&&***sign) => ***sign == *"+",
        other => return Err(Error::expected("'+ or '-", other)),
    };
    on_points(c, families::extraspecial(limits::DEGREE.check_big(p)?, *count as usize / 2, is_plus)?)
}

/// The smaller centre is made one with the subgroup of its order in the larger.
fn central_product(c: &mut Call) -> Result<Value> {
    let mut parts = Vec::new();
    for (factor, given) in as_groups(c, c.args)?.iter().zip(c.args) {
        let action = compact(c, factor)?;
        let center = Group::from(action.clone()).center(c.cx())?;
        if !center.is_cyclic(c.cx())? {
            return Err(Error::new(format!("the centre of this group, of order {}, is not cyclic", center.order()))
                .about(given));
        }
        let generator = center.minimal_generators(c.cx())?.pop().unwrap_or_else(|| center.identity());
        parts.push((action, generator.perm().clone()));
    }
    let [a, b] = [0, 1].map(|at| parts[at].1.order());
    let shared = a.clone().min(b.clone());
    if !a.is_multiple_of(&shared) || !b.is_multiple_of(&shared) {
        fail!("the centres have orders {a} and {b}, so the smaller does not go into the larger");
    }
    let glued = [0, 1].map(|at| (parts[at].0.clone(), parts[at].1.power(&(parts[at].1.order() / &shared))));
    on_points(c, families::central_product(glued, c.cx())?)
}

fn residues(c: &Call, group: impl Into<Group>, residues: Residues) -> Result<Value> {
    Ok(GroupValue::new(Naming::new(Names::Residues(residues), &c.lisp.control), group.into()).into())
}

pub const TOPIC: Topic = Topic {
    name: "groups",
    summary: "Making groups, and choosing the current one",
    prelude: include_str!("../../../prelude/groups.grp"),
    functions: &[
        native(
            "use G",
            "Makes `G` the current group, `T`, and drops the user's own primitives. `(use true)` goes back to having \
             none.",
            "(use (D4)) (center) => (E A2)",
            |c| Ok(c.lisp.use_group(&c.args[0])?.into()),
        )
        .known_as("current group; set-group"),
        native(
            "group perm…",
            "The group that the permutations, or one list of them, generate.",
            "(order (group (1,2) (1,2,3,4))) => 24",
            group,
        )
        .known_as("permutation group; generate; generated by; Group(gens…) => (group gens…)"),
        native(
            "table-group labels rows",
            "The group with this multiplication table. If it is no group, the error has a witness.",
            "(inverse (table-group '(e a) '((e a) (a e))) 'a) => a",
            table_group,
        )
        .known_as("from table; GroupByMultiplicationTable"),
        native(
            "group-from-rule elements f",
            "The group on these elements whose product is `(f a b)`.",
            "(group-from-rule '(1 -1) *) => (1 -1)",
            group_from_rule,
        )
        .known_as("operation; binary operation; make-group; axioms"),
        native("symmetric n", "All permutations of 1…n.", "(symmetric 4) => (group (1,2) (1,2,3,4))", |c| {
            giant(c, false)
        })
        .known_as("sym; sn; SymmetricGroup(n) => (symmetric n)"),
        native("alternating n", "The even permutations of 1…n.", "(order (alternating 5)) => 60", |c| giant(c, true))
            .known_as("alt; an; even permutations; AlternatingGroup(n) => (alternating n)"),
        native("cyclic n", "The rotations of 1…n.", "(cyclic 4) => (group (1,2,3,4))", |c| {
            on_points(c, catalog::cyclic(degree(c, 1)?))
        })
        .known_as("cn; CyclicPermutationGroup; CyclicGroup(n) => (cyclic n)"),
        native(
            "dihedral n",
            "The symmetries of a regular n-gon, of order 2n.",
            "(dihedral 4) => (group (1,2,3,4) (2,4))",
            |c| on_points(c, catalog::dihedral(degree(c, 1)?)),
        )
        .known_as("dn; polygon; symmetries; DihedralGroup(2n) => (dihedral n)"),
        native(
            "D n",
            "The dihedral group of order 2n as books write it, and as a formula's `Dn`: `r` is a rotation, and `s` a \
             reflection.",
            "(D 4) => (e r r^2 r^3 s rs r^2s r^3s)",
            dihedral_in_words,
        ),
        native(
            "abelian n…",
            "The direct product of cyclic groups of these orders.",
            "(abelian 2 3) => (group (1,2) (3,4,5))",
            |c| {
                let orders = c.args.iter().map(|n| n.size(1, &limits::DEGREE)).collect::<Result<Vec<_>>>()?;
                on_points(c, families::abelian(&orders, c.cx())?)
            },
        )
        .known_as("AbelianGroup([orders…]) => (abelian orders…)"),
        native(
            "dicyclic n",
            "The group of order 4n in which `a` has order 2n, x² = aⁿ, and `x` inverts `a`.",
            "(dicyclic 2) => (e a a^2 a^3 x ax a^2x a^3x)",
            dicyclic,
        )
        .known_as("generalized quaternion; binary dihedral"),
        native(
            "semidihedral n",
            "The group of order `n`, a power of 2, in which `r` has order n/2, s² = 1, and s r s = r^(n/4 − 1).",
            "(gp (semidihedral 16) 's 'r) => r^3s",
            semidihedral,
        )
        .known_as("quasidihedral; sd; qd"),
        native(
            "extraspecial order sign",
            "The group of order p^(1+2n) whose centre and commutator subgroup have order p. With `'+` it has exponent \
             p, or for p = 2 is a central product of dihedral groups; `'-` gives the other.",
            "(map structure (list (extraspecial 8 '+) (extraspecial 8 '-))) => (\"D4\" \"Q8\")",
            extraspecial,
        )
        .known_as("ExtraspecialGroup"),
        native("integers-mod|Z n", "The numbers below `n`, under addition.", "(gp (integers-mod 5) 3 4) => 2", |c| {
            let n = c.args[0].size(1, &limits::NUMBERED_ORDER)? as u32;
            residues(c, tables::integers_mod(n), Residues::Integers { modulus: n })
        })
        .known_as("zn; zmod; integers; residues; modular arithmetic; IntegerModRing; ZmodnZ(n) => (integers-mod n)"),
        native(
            "units-mod|U n",
            "The numbers below `n` and prime to it, under multiplication.",
            "(units-mod 8) => (1 3 5 7)",
            |c| {
                let units = tables::Units::new(c.args[0].size(1, &limits::NUMBERED_ORDER)? as u32);
                residues(c, units.group(), Residues::Units(units))
            },
        )
        .known_as("units; un; unit group; multiplicative group"),
        native(
            "direct-product G H…",
            "Of permutation groups: a permutation group, with the factors on one run of points after another. Of any \
             others: lists, with one part from each.",
            "(direct-product (cyclic 2) (cyclic 3)) => (group (1,2) (3,4,5))",
            direct_product,
        )
        .known_as("product; direct sum; cross; external direct product; DirectProduct(G,H) => (direct-product G H)"),
        native(
            "semidirect-product N H action",
            "Pairs `(n h)`, where `(action h n)` is the image of `n` under the automorphism that `h` stands for.",
            "(structure (semidirect-product (integers-mod 3) (units-mod 3) (lambda (h n) (mod (* h n) 3)))) => \"S3\"",
            semidirect_product,
        )
        .known_as("split extension"),
        native(
            "central-product G H",
            "The direct product, with the smaller centre made one with a subgroup of the larger. Both must be cyclic. \
             It is a permutation group.",
            "(identify (central-product (cyclic 4) (D4))) => (16 13)",
            central_product,
        )
        .known_as("amalgamated centres; pauli group"),
        native(
            "wreath-product G P",
            "One copy of `G` for each point that `P` moves, with `P` permuting the copies.",
            "(order (wreath-product (cyclic 2) (symmetric 3))) => 48",
            wreath_product,
        )
        .known_as("wr; WreathProduct(G,P) => (wreath-product G P)"),
    ],
};
