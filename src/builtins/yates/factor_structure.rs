//! Cosets, classes and factor groups, from the 1963 paper.

use std::rc::Rc;

use crate::lang::naming::{GroupValue, SetValue};
use crate::lang::printer::brief;
use crate::lang::{Call, Distinct, Error, PAIR_BYTES, Result, Topic, Value, native};
use crate::limits;
use algebra::Control;
use engine::group::{Element, FactorGroup, Group, Subset};

fn parts(
    c: &mut Call,
    noun: &'static str,
    divide: fn(&Group, &Group, &Control) -> algebra::Result<Vec<Subset>>,
) -> Result<Value> {
    let (g, subgroup) = c.with_subgroup(0)?;
    SetValue::all(&g.naming, noun, &divide(g.group()?, &subgroup, c.cx())?)
}

fn equivalence_classes(c: &mut Call) -> Result<Value> {
    let relation = c.args[0].function()?;
    let (items, _) = Distinct::counting(&c.args[1], c.cx())?;
    let mut is_placed = vec![false; items.values().len()];
    let mut classes = Vec::new();
    for (at, item) in items.values().iter().enumerate() {
        if is_placed[at] {
            continue;
        }
        let class = c.lisp.call(relation, std::slice::from_ref(item))?;
        for member in class.walk()? {
            if let Some(place) = items.position(&member?, c.cx())? {
                is_placed[place] = true;
            }
        }
        if !is_placed[at] {
            return Err(Error::new(format!("not an equivalence: the class of {} does not hold it", brief(item)))
                .about(relation));
        }
        classes.push(class);
    }
    Ok(classes.into())
}

/// The call's group, and its first argument, which must be a normal subgroup.
pub fn normal_subgroup(c: &mut Call) -> Result<(Rc<GroupValue>, Group)> {
    let (g, normal) = c.with_subgroup(0)?;
    let group = g.group()?;
    if let Some((p, x)) = group.normality_witness(&normal, c.cx())? {
        let [conjugate, p, x] = [&group.transform(&x, &p), &p, &x].map(|element| g.show(element));
        let message =
            format!("{} is not normal: {p} conjugates {x} to {conjugate}, which is not in it", brief(&c.args[0]));
        return Err(Error::new(message).help("(nsubgroups) lists the normal subgroups".to_string()).about(&c.args[0]));
    }
    Ok((g, normal))
}

fn factor(c: &mut Call) -> Result<(Rc<GroupValue>, FactorGroup)> {
    let (g, normal) = normal_subgroup(c)?;
    let factor = g.group()?.factor_group(&normal, c.cx())?;
    Ok((g, factor))
}

fn factor_table(c: &mut Call) -> Result<Value> {
    let (g, factor) = factor(c)?;
    let advice = "(quotient-group G N) gives a group value, at any size".to_string();
    let cells =
        limits::LISTED_CELLS.check_big(&factor.group.order().pow(2)).map_err(|stop| Error::from(stop).help(advice))?;
    c.cx().reserve(2 * cells * PAIR_BYTES)?;
    let cosets = factor.group.elements(c.cx())?;
    let names =
        cosets.iter().map(|x| g.name(&factor.coset(x, c.cx())?.representative())).collect::<Result<Vec<_>>>()?;
    let listing = factor.group.listing(c.cx())?;
    let name = |x: &Element| names[listing.position(x) as usize].clone();
    let row = |a: &Element| -> Value { cosets.iter().flat_map(|b| [name(b), name(&factor.group.mul(a, b))]).collect() };
    Ok(cosets.iter().take_while(|_| !c.cx().is_stopped()).flat_map(|a| [name(a), row(a)]).collect())
}

/// The call's group, and its factor group by the first argument, whose elements are the cosets.
pub fn factor_group(c: &mut Call) -> Result<(Rc<GroupValue>, Rc<GroupValue>)> {
    let (source, normal) = normal_subgroup(c)?;
    source.quotient(&normal).map(|quotient| (source, quotient))
}

fn quotient_group(c: &mut Call) -> Result<Value> {
    Ok(factor_group(c)?.1.into())
}

fn coset_representative(c: &mut Call) -> Result<Value> {
    for part in c.args[1].listed()?.iter() {
        let own = part.naming().map_or(Ok(None), |naming| naming.respelled(&c.args[0]))?;
        if part.has_item(own.as_ref().unwrap_or(&c.args[0]), c.cx())? {
            return part.representative();
        }
    }
    Err(Error::new(format!("{} is in none of the sets", brief(&c.args[0]))).about(&c.args[0]))
}

pub const TOPIC: Topic = Topic {
    name: "cosets",
    summary: "Cosets, classes and factor groups, from the 1963 paper",
    prelude: "",
    functions: &[
        native(
            "eqrelation [G] R L",
            "The classes into which `L` falls, where `(R x)` gives everything equivalent to `x`.",
            "(eqrelation (lambda (x) (list x (- x))) '(1 2 -1)) => ((1 -1) (2 -2))",
            equivalence_classes,
        ),
        native(
            "xsection [G] sets",
            "A cross section: the first of each set.",
            "(xsection '((a b) (c d))) => (a c)",
            |c| c.args[0].listed()?.iter().map(Value::representative).collect(),
        )
        .known_as("transversal; coset representatives; cross section"),
        native(
            "lcosets|left-cosets [G] H",
            "The left cosets xH.",
            "(lcosets (D4) '(E RA)) => ((E RA) (A R) (A2 RA3) (A3 RA2))",
            |c| parts(c, "coset", Group::left_cosets),
        )
        .known_as("cosets; lagrange; RightCosets(G,H) => (lcosets G H)"),
        native(
            "rcosets|right-cosets [G] H",
            "The right cosets Hx.",
            "(rcosets (D4) '(E RA)) => ((E RA) (A RA2) (A2 RA3) (A3 R))",
            |c| parts(c, "coset", Group::right_cosets),
        )
        .known_as("cosets"),
        native(
            "dblcosets|double-cosets [G] H K",
            "The double cosets HxK. Where the cosets are too many to go through, only their `length` is known.",
            "(dblcosets (D4) '(E RA) '(E RA2)) => ((E A RA RA2) (A2 A3 R RA3))",
            |c| {
                let ((g, left), (_, right)) = (c.with_subgroup(0)?, c.with_subgroup(1)?);
                SetValue::double_cosets(&g, [left, right])
            },
        )
        .known_as("DoubleCosets(G,H,K) => (dblcosets G K H)"),
        native(
            "classes|conjugacy-classes [G]",
            "The conjugacy classes.",
            "(classes (D4)) => ((E) (A A3) (A2) (R RA2) (RA RA3))",
            |c| {
                let g = c.group()?;
                if g.linear()?.is_some() && g.lacks_action()? {
                    return g.classes_by_forms();
                }
                SetValue::all(&g.naming, "class", &g.group()?.classes(c.cx())?.list)
            },
        )
        .known_as("ConjugacyClasses(G) => (classes G)"),
        native(
            "hclasses [G] H",
            "The classes under conjugation by the subgroup `H` alone.",
            "(hclasses (D4) '(E A A2 A3)) => ((E) (A) (A2) (A3) (R RA2) (RA RA3))",
            |c| parts(c, "class", Group::classes_under),
        ),
        native(
            "factorgroup [G] N",
            "The table of G/N, as an alternating list, with each coset named by its first element.",
            "(factorgroup (D4) '(E A A2 A3)) => (E (E E R R) R (E R R E))",
            factor_table,
        )
        .known_as("quotient; factor group; quotient table"),
        native(
            "quotient-group [G] N",
            "G/N as a group, at any size. Its elements are the cosets themselves.",
            "(quotient-group (D4) '(E A A2 A3)) => ((E A A2 A3) (R RA RA2 RA3))",
            quotient_group,
        )
        .known_as("quotient; factor group; modulo; FactorGroup(G,N) => (quotient-group G N)"),
        native(
            "cosetrep [G] x sets",
            "The first item of the set that holds `x`.",
            "(cosetrep 'd '((a b) (c d))) => c",
            coset_representative,
        ),
    ],
};
