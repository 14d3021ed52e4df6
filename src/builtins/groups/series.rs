//! Classes of subgroups, special subgroups and series.

use crate::builtins::presented::questions;
use crate::builtins::yates::factor_structure::normal_subgroup;
use crate::lang::naming::SetValue;
use crate::lang::{Call, Result, Topic, Value, native};
use algebra::Control;
use engine::group::{CountedClass, Group};

type Classes = fn(&Group, &Control) -> algebra::Result<Vec<CountedClass>>;

fn ask_classes(c: &mut Call, question: Classes) -> Result<Value> {
    let g = c.group()?;
    let classes = question(g.group()?, c.cx())?;
    Value::try_list(classes.into_iter().map(|(first, count)| Ok(SetValue::conjugates(&g, first, count))), c.cx())
}

fn hall(c: &mut Call) -> Result<Value> {
    let given = if c.args[0].is_list() { c.args[0].items()? } else { c.args.to_vec() };
    let primes = given.iter().map(|p| p.prime(c.cx())).collect::<Result<std::collections::BTreeSet<_>>>()?;
    let g = c.group()?;
    Ok(g.group()?.hall(&Vec::from_iter(primes.into_iter().flatten()), c.cx())?.map(|hall| g.wrap(hall)).into())
}

fn complements(c: &mut Call) -> Result<Value> {
    let (g, normal) = normal_subgroup(c)?;
    g.wrap_all(&g.group()?.complements(&normal, c.cx())?)
}

fn by_generators(c: &mut Call) -> Result<Value> {
    c.ask(|group, cx| {
        let total = group.lattice(cx)?.subgroup_count();
        let all = group.listing(cx)?.table.subgroups_by_generators(total, cx)?;
        Ok(all
            .into_iter()
            .map(|gens| gens.into_iter().map(|position| u64::from(position) + 1).collect::<Value>())
            .collect::<Value>())
    })
}

fn sylow(group: &Group, p: &Value, cx: &Control) -> Result<Group> {
    Ok(p.prime(cx)?.map_or_else(|| Ok(group.trivial_subgroup()), |p| group.sylow(p, cx))?)
}

fn sylow_subgroups(c: &mut Call) -> Result<Value> {
    let g = c.group()?;
    let group = g.group()?;
    let cx = g.control();
    let sylow = sylow(group, &c.args[0], cx)?;
    let count = group.order() / group.normalizer(&sylow, cx)?.order();
    let is_listed = group.order_within(crate::limits::CANONICAL_ORDER).is_some();
    Ok(SetValue::conjugates(&g, if is_listed { group.conjugates_of(&sylow, cx)?.swap_remove(0) } else { sylow }, count))
}

pub const TOPIC: Topic = Topic {
    name: "series",
    summary: "Classes of subgroups, special subgroups and series",
    prelude: "",
    functions: &[
        native(
            "subgroup-classes [G]",
            "The conjugacy classes of subgroups. Each is a set, listed only when asked.",
            "(map length (subgroup-classes (symmetric 3))) => (1 3 1 1)",
            |c| ask_classes(c, Group::subgroup_classes),
        )
        .known_as("ConjugacyClassesSubgroups(G) => (subgroup-classes G)"),
        native(
            "maximal-subgroups [G]",
            "The proper subgroups that lie in no other.",
            "(map order (maximal-subgroups (alternating 4))) => (3 3 3 3 4)",
            |c| c.ask_subgroups(Group::maximal_subgroups),
        )
        .known_as("MaximalSubgroups(G) => (maximal-subgroups G)"),
        native(
            "maximal-subgroup-classes [G]",
            "The conjugacy classes of maximal subgroups, in the order of `subgroup-classes`.",
            "(map length (maximal-subgroup-classes (symmetric 4))) => (4 3 1)",
            |c| ask_classes(c, Group::maximal_subgroup_classes),
        )
        .known_as("MaximalSubgroupClassReps(G) => (map representative (maximal-subgroup-classes G))"),
        native(
            "table-of-marks [G]",
            "For each class of subgroups, a row: how many of its cosets a subgroup of each class fixes.",
            "(table-of-marks (cyclic 4)) => ((4 0 0) (2 2 0) (1 1 1))",
            |c| c.ask(Group::table_of_marks),
        )
        .known_as("burnside matrix; TableOfMarks(G) => (table-of-marks G)"),
        native(
            "minimal-normal-subgroups [G]",
            "The normal subgroups that hold no other but the trivial one.",
            "(minimal-normal-subgroups (integers-mod 6)) => ((0 3) (0 2 4))",
            |c| c.ask_subgroups(Group::minimal_normal_subgroups),
        )
        .known_as("MinimalNormalSubgroups(G) => (minimal-normal-subgroups G)"),
        native(
            "socle [G]",
            "The product of the minimal normal subgroups; or of a module, the sum of the minimal submodules.",
            "(order (socle (symmetric 4))) => 4",
            |c| match c.given {
                Some(Value::Module(own)) => own.submodule(&own.module.socle(c.cx())?.basis),
                _ => c.ask_subgroup(Group::socle),
            },
        )
        .known_as("Socle(G) => (socle G)"),
        native(
            "solvable-radical [G]",
            "The largest solvable normal subgroup.",
            "(order (solvable-radical (gl 2 5))) => 4",
            |c| c.ask_subgroup(Group::solvable_radical),
        )
        .known_as("radical; soluble radical; SolvableRadical(G) => (solvable-radical G)"),
        native(
            "hall [G] primes",
            "A subgroup whose order has only these primes, and whose index has none of them; or `false`, which a \
             solvable group never gives.",
            "(order (hall (dihedral 15) '(2 5))) => 10",
            hall,
        )
        .known_as("HallSubgroup(G,L) => (hall G L)"),
        native(
            "p-core [G] p",
            "The largest normal subgroup whose order is a power of the prime `p`.",
            "(order (p-core (symmetric 4) 2)) => 4",
            |c| {
                let p = c.args[0].prime(c.cx())?;
                c.ask_subgroup(|group, cx| p.map_or_else(|| Ok(group.trivial_subgroup()), |p| group.p_core(p, cx)))
            },
        )
        .known_as("op; PCore(G,p) => (p-core G p)"),
        native(
            "direct-factors [G]",
            "Subgroups whose direct product is the group, by order. None of them is a direct product itself.",
            "(map structure (direct-factors (dihedral 6))) => (\"C2\" \"S3\")",
            |c| c.ask_subgroups(Group::direct_factors),
        )
        .known_as(
            "internal direct product; indecomposable; krull-schmidt; DirectFactorsOfGroup(G) => (direct-factors G)",
        ),
        native(
            "complements [G] N",
            "One from each class of the subgroups that meet the normal subgroup `N` in the identity, and with it make \
             the group.",
            "(complements (D4) '(E A A2 A3)) => ((E R) (E RA))",
            complements,
        )
        .known_as("split; ComplementClassesRepresentatives(G,N) => (complements G N)"),
        native(
            "subgroups-by-generators [G]",
            "For each subgroup, the positions of a smallest set of generators, in the order of the 2019 paper.",
            "(subgroups-by-generators (symmetric 3)) => ((1) (2) (3) (4) (6) (2 3))",
            by_generators,
        ),
        native(
            "sylow [G] p",
            "A subgroup whose order is the largest power of the prime `p` that divides the group's.",
            "(order (sylow (mathieu 24) 2)) => 1024",
            |c| {
                let g = c.group()?;
                Ok(g.wrap(sylow(g.group()?, &c.args[0], c.cx())?))
            },
        )
        .known_as("p-subgroup; cauchy; SylowSubgroup(G,p) => (sylow G p)"),
        native(
            "sylow-subgroups [G] p",
            "The set of all Sylow p-subgroups.",
            "(length (sylow-subgroups (symmetric 5) 5)) => 6",
            sylow_subgroups,
        )
        .known_as("sylow theorems; number of sylow subgroups"),
        native(
            "normal-closure [G] set",
            "The least normal subgroup that holds the set.",
            "(normal-closure (D4) '(R)) => (E A2 R RA2)",
            |c| {
                let seeds = c.group()?.element_or_spanning(&c.args[0])?;
                c.ask_subgroup(|group, cx| group.normal_closure(&seeds, cx))
            },
        )
        .known_as("NormalClosure(G,H) => (normal-closure G H)"),
        native(
            "core [G] H",
            "The largest normal subgroup within `H`.",
            "(order (core (symmetric 4) (dihedral 4))) => 4",
            |c| {
                let subgroup = c.with_subgroup(0)?.1;
                c.ask_subgroup(|group, cx| group.core(&subgroup, cx))
            },
        )
        .or_presented(questions::core)
        .known_as("normal core; Core(G,H) => (core G H)"),
        native(
            "frattini [G]",
            "The intersection of the maximal subgroups.",
            "(frattini (quaternion)) => (1 -1)",
            |c| c.ask_subgroup(Group::frattini),
        )
        .known_as("FrattiniSubgroup(G) => (frattini G)"),
        native("fitting [G]", "The largest nilpotent normal subgroup.", "(order (fitting (symmetric 4))) => 4", |c| {
            c.ask_subgroup(Group::fitting)
        })
        .known_as("FittingSubgroup(G) => (fitting G)"),
        native(
            "abelian-invariants [G]",
            "The prime powers that are the orders of the cyclic factors of G/G′, ascending.",
            "(abelian-invariants (abelian 4 6)) => (2 3 4)",
            |c| c.ask_of_any_copy(Group::abelian_invariants),
        )
        .or_presented(questions::abelian_invariants)
        .known_as(
            "elementary divisors; abelianization; fundamental theorem; AbelianInvariants(G) => (abelian-invariants G)",
        ),
        native(
            "invariant-factors [G]",
            "The orders of the fewest cyclic factors of G/G′, each dividing the next.",
            "(invariant-factors (abelian 4 6)) => (2 12)",
            |c| c.ask_of_any_copy(Group::invariant_factors),
        )
        .known_as("fundamental theorem; smith normal form"),
        native(
            "nilpotency-class [G]",
            "The length of the lower central series, or `false` if the group is not nilpotent.",
            "(nilpotency-class (dihedral 8)) => 3",
            |c| c.ask_of_any_copy(Group::nilpotency_class),
        )
        .known_as("NilpotencyClassOfGroup(G) => (nilpotency-class G)"),
        native(
            "derived-series [G]",
            "The group, its commutator subgroup, that one's, and so on.",
            "(map order (derived-series (symmetric 4))) => (24 12 4 1)",
            |c| c.ask_subgroups(Group::derived_series),
        )
        .known_as("derived length; DerivedSeries(G) => (derived-series G)"),
        native(
            "lower-central-series [G]",
            "From the group down, each term the commutators of the last with the whole group.",
            "(map order (lower-central-series (dihedral 8))) => (16 4 2 1)",
            |c| c.ask_subgroups(Group::lower_central_series),
        )
        .known_as("LowerCentralSeries(G) => (lower-central-series G)"),
        native(
            "upper-central-series [G]",
            "From the identity up, each term what is central modulo the last.",
            "(map order (upper-central-series (dihedral 8))) => (1 2 4 16)",
            |c| c.ask_subgroups(Group::upper_central_series),
        )
        .known_as("UpperCentralSeries(G) => (reverse (upper-central-series G))"),
        native(
            "chief-series [G]",
            "From the group down, normal subgroups with no other between them.",
            "(map order (chief-series (symmetric 4))) => (24 12 4 1)",
            |c| c.ask_subgroups(Group::chief_series),
        )
        .known_as("ChiefSeries(G) => (chief-series G)"),
        native(
            "composition-series [G]",
            "From the group down, each term a maximal normal subgroup of the last.",
            "(map order (composition-series (symmetric 4))) => (24 12 4 2 1)",
            |c| c.ask_subgroups(Group::composition_series),
        )
        .known_as("jordan-hölder; jordan-holder; CompositionSeries(G) => (composition-series G)"),
        native(
            "composition-factors [G]",
            "The names of the simple factors of the composition series; or of a module, its irreducible factors, by dimension.",
            "(composition-factors (symmetric 5)) => (\"C2\" \"A5\")",
            |c| match c.given {
                Some(Value::Module(own)) => crate::builtins::modules::composition_factors(own, c.cx()),
                _ => c.ask(|group, cx| Ok(group.composition_factors(cx)?.iter().map(ToString::to_string).collect::<Value>())),
            },
        )
        .known_as("jordan-hölder; jordan-holder; simple factors"),
    ],
};
