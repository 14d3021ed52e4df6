//! Orders, powers, properties and conjugacy, in a group of any kind.

use super::matrices::actionless::{self, Pair};
use crate::builtins::presented::questions;
use crate::builtins::yates::membership::note_residue;
use crate::builtins::yates::set_products::is_product_of_subgroups;
use crate::lang::naming::{Operation, SetValue, on_permutations};
use crate::lang::printer::brief;
use crate::lang::{Call, Result, Topic, Value, native};
use algebra::arrange::Arrange;
use engine::group::Group;

/// An operation on the first argument: as an element of the call's group if it is one, and otherwise as a
/// permutation by itself. `None` if it is neither.
#[inline]
fn on_element(c: &mut Call, operation: Operation) -> Result<Option<Value>> {
    let x = &c.args[0];
    let is_given = c.given.is_some();
    if let Some(g) = c.optional_group()?
        && (is_given || !g.naming.is_on_points())
        && g.accepts(x)?
    {
        return g.calculate(operation).map(Some);
    }
    if is_given || !x.is_perm() {
        return Ok(None);
    }
    c.lisp.note_if_tuples(&c.args[..1], None);
    on_permutations(operation).map(Some)
}

fn calculate(c: &mut Call, operation: Operation) -> Result<Value> {
    on_element(c, operation)?.map_or_else(|| Err(c.group_around(&[&c.args[0]])?.stranger(&c.args[0])), Ok)
}

fn order(c: &mut Call) -> Result<Value> {
    let Some(x) = c.args.first() else { return Ok(c.group()?.order()?.into()) };
    match on_element(c, Operation::Order(x))? {
        Some(order) => Ok(order),
        None if is_product_of_subgroups(x) => Ok(x.length()?.into()),
        None if x.is_compound() && c.given.is_some() => Ok(c.with_subgroup(0)?.1.order().into()),
        None if x.is_compound() => {
            let help = matches!(x, Value::Set(_)).then(|| "(length …) gives the size of any set".to_string());
            Ok(c.lisp.as_group(x).map_err(|error| error.help(help))?.order()?.into())
        }
        None => Err(c.group_around(&[x])?.stranger(x)),
    }
}

fn conjugator(c: &mut Call) -> Result<Value> {
    let (g, reader) = c.group_and_reader()?;
    let [a, b] = [&c.args[0], &c.args[1]];
    let found = match g.linear()? {
        Some(linear) if g.accepts(a)? => linear.conjugator(&g.matrix(a)?, &g.matrix(b)?, c.cx())?.map(Value::from),
        _ => match reader.read(a)? {
            Some(x) => g.group()?.conjugator(&reader.element(b)?, &x, c.cx())?,
            None if a.is_list() => {
                g.group()?.subgroup_conjugator(&reader.subgroup(b)?, &reader.subgroup(a)?, c.cx())?
            }
            None => return Err(reader.stranger(a)),
        }
        .map(|p| g.name(&p))
        .transpose()?,
    };
    let Some(p) = found else { return Ok(false.into()) };
    let (a, b) = (a.clone(), b.clone());
    c.lisp.remark_on(&p, move || format!("p⁻¹ {} p = {}; for p a p⁻¹ = b, use transporter", brief(&a), brief(&b)));
    Ok(p)
}

fn class_equation(c: &mut Call) -> Result<Value> {
    let g = c.group()?;
    let mut sizes: Vec<_> = match g.linear()? {
        Some(linear) => {
            linear.classes(&crate::limits::CLASSES, c.cx())?.list.into_iter().map(|(_, size)| size).collect()
        }
        None => g.group()?.classes(c.cx())?.list.iter().map(|class| class.size.clone()).collect(),
    };
    sizes.arrange_by(Ord::cmp);
    Ok(sizes.into())
}

fn is_normal(c: &mut Call) -> Result<Value> {
    if let Some(pair) = Pair::of(c)? {
        return Ok(pair.is_normal()?.into());
    }
    let g = c.group()?;
    let subgroup = match &c.args[0] {
        group @ Value::Group(_) => g.try_subgroup(group)?.ok(),
        set => Some(g.subgroup(set)?),
    };
    let Some(subgroup) = subgroup else {
        note_if_reversed(c, "normal?")?;
        return Ok(false.into());
    };
    Ok(g.group()?.normality_witness(&subgroup, c.cx())?.is_none().into())
}

fn is_subgroup(c: &mut Call) -> Result<Value> {
    if let Some(pair) = Pair::of(c)? {
        return Ok(pair.is_subgroup()?.into());
    }
    c.args[0].length()?;
    let g = c.group()?;
    let is_subgroup = g.try_subgroup(&c.args[0])?.is_ok();
    if is_subgroup && note_residue(c.lisp, &g.naming, c.args[0].iter())? {
        return Ok(false.into());
    }
    // A script may well ask this of every pair, both ways round.
    if !is_subgroup && c.lisp.host.interactive {
        note_if_reversed(c, "subgroup?")?;
    }
    Ok(is_subgroup.into())
}

/// For a call whose second group has turned out to be no subgroup of the first.
fn note_if_reversed(c: &mut Call, function: &str) -> Result<()> {
    if let (Some(first @ Value::Group(_)), Value::Group(second)) = (c.given, &c.args[0])
        && second.try_subgroup(first)?.is_ok()
    {
        c.lisp.note(format!(
            "the first group is a subgroup of the second, but ({function} G H) takes the larger one first"
        ));
    }
    Ok(())
}

pub const TOPIC: Topic = Topic {
    name: "properties",
    summary: "Orders, powers, properties and conjugacy, in any group",
    prelude: "",
    functions: &[
        native(
            "order [G] [x]",
            "The order of a group, or of an element.",
            "(list (order (D4)) (order (D4) 'A) (order (1,2)(3,4,5))) => (8 4 6)",
            order,
        )
        .or_presented(questions::order)
        .known_as("size; cardinality; period; element order; lagrange; Size(G) => (order G); Order(x) => (order x)")
        .with_shortcut(|context, args| match args.last()? {
            Value::Group(_) => None,
            _ => context.calculate_loosely(args, |[x]| Operation::Order(x)),
        }),
        native(
            "element [G] x",
            "The group's own name for `x`, which may be any word, any integer for a residue or an entry, or a coset \
             in any order.",
            "(list (element (dicyclic 3) 'xa) (element (integers-mod 12) -4)) => (a^5x 8)",
            |c| c.group_around(&[&c.args[0]]).and_then(|g| g.name(&g.element(&c.args[0])?)),
        )
        .or_presented(questions::element)
        .known_as("normal form; simplify word; evaluate word; reduce word; canonical name"),
        native("inverse [G] x", "The inverse of an element or permutation.", "(inverse (1,2,3)) => (1,3,2)", |c| {
            calculate(c, Operation::Inverse(&c.args[0]))
        })
        .or_presented(questions::inverse)
        .known_as("inv; invert; reciprocal; Inverse(x) => (inverse x)")
        .with_shortcut(|context, args| context.calculate_loosely(args, |[x]| Operation::Inverse(x))),
        native("power [G] x k", "`x` to the power `k`, which may be negative.", "(power (D4) 'A -1) => A3", |c| {
            calculate(c, Operation::Power(&c.args[0], &c.args[1].integer()?))
        })
        .or_presented(questions::power)
        .known_as("pow")
        .with_shortcut(|context, args| {
            let exponent = args.last()?.integer().ok()?;
            context.calculate_loosely(args, |[x, _]| Operation::Power(x, &exponent))
        }),
        native(
            "generators [G]",
            "The generators as they were given; for any other group, a short list of them.",
            "(generators (D4)) => (A R)",
            |c| c.group()?.generator_names(),
        )
        .or_presented(questions::generators)
        .known_as("gens; generating set; GeneratorsOfGroup(G) => (generators G)"),
        native(
            "minimal-generators [G]",
            "As few generators as there can be.",
            "(length (minimal-generators (abelian 2 3 4))) => 2",
            |c| c.group().and_then(|g| g.naming.list(&g.group()?.minimal_generators(c.cx())?)),
        )
        .known_as("fewest generators; MinimalGeneratingSet(G) => (minimal-generators G)"),
        native(
            "minimal-degree [G]",
            "The least n for which the symmetric group on n points has a subgroup like `G`.",
            "(minimal-degree (quaternion)) => 8",
            |c| c.ask(Group::minimal_degree),
        )
        .known_as("smallest faithful action; MinimalFaithfulPermutationDegree(G) => (minimal-degree G)"),
        native(
            "class-equation [G]",
            "The sizes of the conjugacy classes, ascending.",
            "(class-equation (symmetric 4)) => (1 3 6 6 8)",
            class_equation,
        )
        .known_as("class sizes; SizesConjugacyClasses"),
        native(
            "index [G] H [:cosets n]",
            "The number of cosets of a subgroup. `:cosets` raises the limit in a presented group.",
            "(index (symmetric 4) (klein)) => 6",
            |c| match Pair::of(c)? {
                Some(pair) => pair.index(),
                None => c.with_subgroup(0).and_then(|(g, h)| Ok((g.group()?.order() / h.order()).into())),
            },
        )
        .or_presented(questions::index)
        .known_as("lagrange; number of cosets; Index(G,H) => (index G H)"),
        native(
            "class-of [G] x",
            "The conjugacy class of `x`.",
            "(length (class-of (symmetric 20) (1,2,3))) => 2280",
            |c| {
                let g = c.group()?;
                if g.linear()?.is_some() && g.lacks_action()? {
                    return g.class_by_form(&c.args[0]);
                }
                Ok(SetValue::elements(&g.naming, "class", g.group()?.class_of(&g.element(&c.args[0])?, c.cx())?))
            },
        )
        .known_as("conjugacy class; class; ConjugacyClass(G,x) => (class-of G x)"),
        native(
            "representative [G] set",
            "A member of a set, without listing it: the first, in a group of order up to 100,000.",
            "(map representative (classes (D4))) => (E A A2 R RA)",
            |c| c.args[0].representative(),
        )
        .known_as("Representative(S) => (representative S)"),
        native(
            "exponent [G]",
            "The least common multiple of the orders of the elements.",
            "(exponent (symmetric 4)) => 12",
            |c| c.ask_of_any_copy(Group::exponent),
        )
        .known_as("Exponent(G) => (exponent G)"),
        native(
            "conjugator [G] a b",
            "A `p` with p⁻¹ a p = b, for two elements or two subgroups, or `false`. For the p a p⁻¹ = b of most \
             books, there is `transporter` with `:by conjugation`.",
            "(conjugator (D4) 'R 'RA2) => A",
            conjugator,
        )
        .known_as(
            "conjugate?; are conjugate; conjugacy; IsConjugate; RepresentativeAction(G,a,b) => (conjugator G b a)",
        ),
        native("abelian? [G]", "Whether all elements commute.", "(abelian? (klein)) => true", |c| {
            actionless::ABELIAN.ask(c)
        })
        .or_presented(questions::is_abelian)
        .known_as("commutative; commutative?; IsAbelian(G) => (abelian? G)"),
        native("cyclic? [G]", "Whether one element generates the group.", "(cyclic? (abelian 2 3)) => true", |c| {
            actionless::is_cyclic(&*c.group()?)?.map_or_else(|| c.ask_of_any_copy(Group::is_cyclic), Ok)
        })
        .known_as("IsCyclic(G) => (cyclic? G)"),
        native(
            "solvable?|soluble? [G]",
            "Whether the derived series reaches the identity.",
            "(solvable? (symmetric 5)) => false",
            |c| match c.group()?.bare_entry() {
                Some(entry) => Ok(entry.is_solvable(c.cx())?.into()),
                None => actionless::SOLVABLE.ask(c),
            },
        )
        .known_as("galois; IsSolvable(G) => (solvable? G)"),
        native(
            "supersolvable?|supersoluble? [G]",
            "Whether some series of normal subgroups has cyclic factors.",
            "(supersolvable? (alternating 4)) => false",
            |c| actionless::SUPERSOLVABLE.ask(c),
        )
        .known_as("IsSupersolvable(G) => (supersolvable? G)"),
        native(
            "nilpotent? [G]",
            "Whether the lower central series reaches the identity.",
            "(nilpotent? (D4)) => true",
            |c| actionless::NILPOTENT.ask(c),
        )
        .known_as("IsNilpotent(G) => (nilpotent? G)"),
        native(
            "simple? [G]",
            "Whether there are exactly two normal subgroups.",
            "(simple? (alternating 5)) => true",
            |c| actionless::is_simple(&*c.group()?)?.map_or_else(|| c.ask_of_any_copy(Group::is_simple), Ok),
        )
        .known_as("IsSimple(G) => (simple? G)"),
        native(
            "perfect? [G]",
            "Whether the group is its own commutator subgroup.",
            "(perfect? (sl 2 5)) => true",
            |c| actionless::PERFECT.ask(c),
        )
        .known_as("IsPerfect(G) => (perfect? G)"),
        native("normal? [G] H", "Whether `H` is a normal subgroup.", "(normal? (D4) '(E R)) => false", is_normal)
            .or_presented(questions::is_normal)
            .known_as("normal subgroup; invariant; IsNormal(G,H) => (normal? G H)"),
        native(
            "subgroup? [G] H",
            "Whether a group, set or list is a subgroup.",
            "(subgroup? (D4) '(E A)) => false",
            is_subgroup,
        )
        .or_presented(questions::is_subgroup)
        .known_as("closed; closed?; IsSubgroup(G,H) => (subgroup? G H)"),
    ],
};
