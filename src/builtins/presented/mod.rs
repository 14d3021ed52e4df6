//! Groups from presentations, which may be infinite. `questions` has what the other topics' functions do with one.

mod plane;
pub mod questions;
pub mod showing;

use std::rc::Rc;
use std::sync::Arc;

use super::groups::files::failure_in;
use crate::lang::naming::GroupValue;
use crate::lang::presented::{Presented, Whole};
use crate::lang::{Call, Error, Interpreter, Result, Topic, Value, native};
use crate::limits;
use crate::syntax::Source;
use engine::families::plane::{FRIEZES, WALLPAPERS};
use engine::group::Element;
use engine::presentation::{Growth, Letter, Presentation, Schreier, value_in};
use engine::table::Indexed;
use formats::presentation;

/// The group of a presentation: a finite one if that is soon found.
pub fn group_of(lisp: &mut Interpreter, letters: Vec<String>, presentation: Presentation) -> Result<Value> {
    let value = Whole::new(letters, presentation, limits::PRESENTATION_COSETS.most, &lisp.control).into_value()?;
    if matches!(&value, Value::Group(group) if group.naming.is_on_points()) {
        lisp.note(format!(
            "past {} elements a presented group is given as permutations of cosets; its `generators` are the letters, in \
             order",
            limits::PRESENTATION_COSETS.most
        ));
    }
    Ok(value)
}

/// Raises the group's limit to the call's `:cosets`.
fn allow(c: &Call, group: &Presented) -> Result<()> {
    if let Some(given) = c.option("cosets") {
        let most = &group.whole().most_cosets;
        most.set(most.get().max(given.size(1, &limits::ALLOWED_COSETS)?));
    }
    Ok(())
}

fn presented(c: &mut Call) -> Result<Value> {
    let text = c.args[0].text()?;
    let (letters, presentation) = presentation::read(text, c.cx())
        .map_err(|failure| failure_in(c.lisp, Source::new("the presentation", text), failure))?;
    let value = group_of(c.lisp, letters, presentation)?;
    if let Value::Presented(group) = &value {
        allow(c, group)?;
    }
    Ok(value)
}

fn numbered_letters(count: usize) -> Vec<String> {
    (1..=count).map(|k| format!("s{k}")).collect()
}

fn free_group(c: &mut Call) -> Result<Value> {
    let count = c.args[0].size(0, &limits::LETTERS)?;
    group_of(c.lisp, presentation::letters(count), Presentation::new(count, Vec::new()))
}

fn braid_group(c: &mut Call) -> Result<Value> {
    let count = c.args[0].size(1, &limits::LETTERS)? - 1;
    let pairs = (0..2 * count as Letter).step_by(2).flat_map(|b| (0..b).step_by(2).map(move |a| (a, b)));
    let relator = |(a, b)| if b == a + 2 { vec![a, b, a, b + 1, a + 1, b + 1] } else { vec![a, b, a + 1, b + 1] };
    group_of(c.lisp, numbered_letters(count), Presentation::new(count, pairs.map(relator).collect()))
}

/// From the order of the product of each two generators, with 0 for an infinite one.
pub fn coxeter(c: &mut Call) -> Result<Value> {
    let rows = c.args[0].items()?.iter().map(Value::items).collect::<Result<Vec<_>>>()?;
    let count = limits::LETTERS.check(rows.len())?;
    if rows.iter().any(|row| row.len() != count) {
        return Err(Error::expected("a square matrix", &c.args[0]));
    }
    let order = |entry: &Value| match entry {
        Value::Symbol(name) | Value::Text(name) if ["inf", "infinity", "∞"].contains(&name.to_lowercase().as_str()) => {
            Ok(0)
        }
        _ => entry.size(0, &limits::WORD_LENGTH),
    };
    let mut relators = Vec::from_iter((0..count).map(|k| vec![2 * k as Letter; 2]));
    for (i, j) in (0..count).flat_map(|i| (i..count).map(move |j| (i, j))) {
        let m = order(&rows[i][j])?;
        if m != order(&rows[j][i])? || (m == 1) != (i == j) {
            let help = "it is symmetric, with 1 on the diagonal and only there; 0 stands for no relation".to_string();
            let message = format!("this is no Coxeter matrix, at row {} and column {}", i + 1, j + 1);
            return Err(Error::new(message).help(help).about(&c.args[0]));
        }
        c.cx().reserve(m * size_of::<[Letter; 2]>())?;
        relators.extend((i < j).then(|| [2 * i as Letter, 2 * j as Letter].repeat(m)));
    }
    group_of(c.lisp, numbered_letters(count), Presentation::new(count, relators))
}

fn most_index(c: &Call) -> Result<usize> {
    c.args[0].size(1, &limits::LOW_INDEX)
}

fn low_index_subgroups(c: &mut Call, group: &Rc<Presented>) -> Result<Option<Value>> {
    let found = group.presentation()?.low_index_subgroups(most_index(c)?, c.cx())?;
    Value::try_list(found.into_iter().map(|cosets| group.subgroup(cosets)), c.cx()).map(Some)
}

fn low_index_in_finite(c: &mut Call) -> Result<Value> {
    let (g, most) = (c.group()?, most_index(c)?);
    let (group, cx) = (g.group()?, c.cx());
    // A search goes through the partial tables, which soon outnumber the subgroups.
    const SEARCHED_INDEX: usize = 12;
    if most > SEARCHED_INDEX && group.order_within(limits::CANONICAL_ORDER).is_some() {
        let classes = group.subgroup_classes(cx)?;
        let mut found =
            Vec::from_iter(classes.iter().map(|(h, _)| h.clone()).filter(|h| h.order() * most >= *group.order()));
        found.sort_by(|a, b| b.order().cmp(a.order()));
        return g.wrap_all(&found);
    }
    let (presentation, letters) = Presentation::with_elements(group, cx)?;
    let subgroup = |cosets| {
        let schreier = Schreier::new(cosets);
        let gens = Vec::from_iter((0..schreier.count()).map(|k| value_in(group, &schreier.generator(k), &letters)));
        Ok(g.wrap(group.subgroup(&gens, cx)?))
    };
    Value::try_list(presentation.low_index_subgroups(most, cx)?.iter().map(subgroup), cx)
}

fn p_quotient_of(c: &mut Call, presentation: &Presentation) -> Result<Value> {
    let p = c.args[0].prime(c.cx())?.ok_or_else(|| limits::PC_PRIME.passed())?;
    let class = c.args[1].size(0, &limits::LIST_LENGTH)?;
    let pc = presentation.p_quotient(limits::PC_PRIME.check_big(&p.into())? as u32, class, c.cx())?;
    let code = pc.code(c.cx())?;
    Ok(GroupValue::polycyclic(pc, code, &c.lisp.control)?.into())
}

fn simplify(c: &mut Call, group: &Rc<Presented>) -> Result<Option<Value>> {
    let simple = group.simplified()?;
    let letters = match group.is_whole() {
        true => simple.kept.iter().map(|&k| group.whole().letters[k].clone()).collect(),
        false => presentation::letters(simple.kept.len()),
    };
    group_of(c.lisp, letters, simple.presentation).map(Some)
}

/// A group of words keeps the letters that it needs. Any other is presented afresh.
fn simplify_finite(c: &mut Call) -> Result<Value> {
    let g = c.group()?;
    let (group, cx) = (g.group()?, g.control());
    let is_whole = |table: &&Arc<Indexed>| *group.order() == table.order.into();
    let Some((letters, table)) = g.naming.letters().zip(g.naming.table().filter(is_whole)) else {
        let presentation = Presentation::of_group(group, cx)?.simplified(Growth::None, cx)?.presentation;
        return group_of(c.lisp, presentation::letters(presentation.generators), presentation);
    };
    let element = |letter: &String| Ok((letter.clone(), g.element(&letter.clone().into())?));
    let mut kept: Vec<(String, Element)> = letters.iter().map(element).collect::<Result<_>>()?;
    for at in (0..kept.len()).rev() {
        let others = kept.iter().enumerate().filter(|&(other, _)| other != at).map(|(_, (_, x))| x.clone());
        if group.subgroup(&Vec::from_iter(others), cx)?.order() == group.order() {
            kept.remove(at);
        }
    }
    let (letters, gens): (Vec<_>, Vec<_>) = kept.into_iter().unzip();
    let (table, words, gens) = table.in_words_of(&Vec::from_iter(gens.iter().map(Element::index)), cx)?;
    Ok(GroupValue::named_by_words(table, words, letters.into_iter().zip(gens).collect(), &c.lisp.control).into())
}

pub const TOPIC: Topic = Topic {
    name: "presentations",
    summary: "Generators and relations, for groups that may be infinite. These also take `order`, `abelian-invariants`, \
              `element`, `*`, `hull`, `index`, `normal?` and `homomorphisms`",
    prelude: "",
    functions: &[
        native(
            "presentation text [:cosets n]",
            "The group with these generators and relations. If it is finite, its elements are named by their shortest \
             words. `:cosets` raises the limit on the work of finding out.",
            "(presentation \"<r,s | r^3 = s^2 = 1, srs = r^-1>\") => (e r s r^2 rs sr)",
            presented,
        )
        .known_as("generators and relations; relations; relators; fp group; finitely presented; todd-coxeter; knuth-bendix"),
        native(
            "presentation-of [G]",
            "A string that `presentation` reads as an isomorphic group, with few generators.",
            "(presentation-of (abelian 2 3)) => \"<a,b | a^2, b^3, abab^-1>\"",
            |c| c.ask(|group, cx| Ok(presentation::write(&Presentation::of_group(group, cx)?))),
        )
        .or_presented(|_, group| {
            if group.if_finite()?.is_some() {
                return Ok(None);
            }
            let text = if group.is_whole() { group.whole().text() } else { presentation::write(&group.simplified()?.presentation) };
            Ok(Some(text.into()))
        })
        .known_as("relators; relations; reidemeister-schreier; IsomorphismFpGroup(G) => (presentation-of G)"),
        native(
            "finite? [G] [:cosets n]",
            "Whether the group is finite. Either answer is proved, and where neither can be, that is an error. `:cosets` \
             raises the limit on the work, which then goes on from where it stopped.",
            "(finite? (presentation \"<a,b | a^2, b^3, (ab)^7>\")) => false",
            |c| c.group().map(|_| true.into()),
        )
        .or_presented(|c, group| allow(c, group).and_then(|()| Ok(Some(group.order()?.is_ok().into()))))
        .known_as("infinite; infinite?; IsFinite(G) => (finite? G)"),
        native(
            "simplify [G]",
            "The same group with fewer generators and shorter relators, where those are found.",
            "(simplify (presentation \"<a,b,c | abc, c^2>\")) => (presentation \"<a,c | c^2>\")",
            simplify_finite,
        )
        .or_presented(simplify)
        .known_as("tietze; SimplifiedFpGroup(G) => (simplify G)"),
        native(
            "low-index-subgroups [G] n",
            "One subgroup from each conjugacy class of those of index at most `n`, by index. The first is the whole group.",
            "(length (low-index-subgroups (free-group 2) 3)) => 11",
            low_index_in_finite,
        )
        .or_presented(low_index_subgroups)
        .known_as("sims; covering spaces; LowIndexSubgroupsFpGroup(G,n) => (low-index-subgroups G n)"),
        native(
            "p-quotient [G] p class",
            "The largest quotient that is a `p`-group of at most this exponent-p class, as a `pc-group`.",
            "(order (p-quotient (free-group 2) 2 2)) => 32",
            |c| {
                let presentation = Presentation::of_group(c.group()?.group()?, c.cx())?;
                p_quotient_of(c, &presentation)
            },
        )
        .or_presented(|c, group| p_quotient_of(c, &group.presentation()?).map(Some))
        .known_as("nilpotent quotient; burnside; EpimorphismPGroup(G,p,c) => (p-quotient G p c)"),
        native(
            "free-group n",
            "The free group on `n` letters.",
            "(gp (free-group 2) 'ab 'b^-1a) => a^2",
            free_group,
        )
        .known_as("FreeGroup(n) => (free-group n)"),
        native(
            "braid-group n",
            "The braids on `n` strings, where `s1` crosses the first two.",
            "(abelian-invariants (braid-group 4)) => (0)",
            braid_group,
        )
        .known_as("artin; BraidGroup"),
        native(
            "frieze-group name",
            "One of the 7 groups of a pattern on a strip. `x` is its translation, `r` a half turn, `m` a mirror and `g` a \
             glide.",
            "(frieze-group \"p2\") => (presentation \"<x,r | r^2, (xr)^2>\")",
            |c| plane::named(c, &FRIEZES),
        )
        .known_as("strip pattern; border"),
        native(
            "wallpaper-group name",
            "One of the 17 groups of a pattern on the plane. `x` and `y` are its translations, `r` a turn, `m` a mirror and \
             `g` a glide. An orbifold's symbol, such as `\"4*2\"`, is a name too.",
            "(abelian-invariants (wallpaper-group \"pg\")) => (0 2)",
            |c| plane::named(c, &WALLPAPERS),
        )
        .known_as("plane group; crystallographic group; tiling; tessellation"),
        native("frieze-groups", "Their 7 names.", "(length (frieze-groups)) => 7", |_| {
            Ok(plane::names(&FRIEZES))
        }),
        native("wallpaper-groups", "Their 17 names.", "(take 3 (wallpaper-groups)) => (\"p1\" \"p2\" \"pm\")", |_| {
            Ok(plane::names(&WALLPAPERS))
        }),
        native(
            "point-group-of [G]",
            "A frieze or wallpaper group modulo its translations, in the letters that are left.",
            "(structure (point-group-of (wallpaper-group \"p4g\"))) => \"D4\"",
            |_| Err(plane::no_pattern()),
        )
        .or_presented(plane::point_group_of),
        native(
            "draw-pattern [G] [path] [:title text] [:marks true]",
            "Draws a pattern that has this frieze or wallpaper group, as `.svg` or `.tex`. `:marks` adds its mirrors, glides \
             and centres of turns, and one cell.",
            "(draw-pattern (wallpaper-group \"p4g\") \"p4g.svg\" :marks true) => ",
            |_| Err(plane::no_pattern()),
        )
        .or_presented(plane::draw_pattern),
    ],
};
