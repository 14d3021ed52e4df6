//! A presented group, described, explained and drawn.

use std::rc::Rc;

use num_bigint::BigUint;
use num_traits::Zero;

use super::plane;
use crate::builtins::showing::pictures::{Medium, medium};
use crate::lang::presented::{Presented, Verdict, Whole};
use crate::lang::printer::cut;
use crate::lang::{Call, Result, Value, counted};
use crate::limits;
use engine::presentation::{Presentation, Reason, Schreier};
use formats::presentation;
use render::cayley::Ball;
use render::typesetting::label::Label;

/// A longer presentation is cut.
const SHOWN_CHARACTERS: usize = 400;
const SHOWN_RULES: usize = 16;

/// Such as `Z x Z x C2`.
fn abelian_name(invariants: &[BigUint]) -> String {
    let factor = |alike: &[BigUint]| {
        let name = if alike[0].is_zero() { "Z".into() } else { format!("C{}", alike[0]) };
        if alike.len() > 3 { format!("{name}^{}", alike.len()) } else { vec![name; alike.len()].join(" x ") }
    };
    if invariants.is_empty() {
        "trivial".into()
    } else {
        Vec::from_iter(invariants.chunk_by(|a, b| a == b).map(factor)).join(" x ")
    }
}

/// It makes no long search.
pub fn describe(c: &mut Call, group: &Rc<Presented>) -> Result<Option<Value>> {
    let whole = group.whole();
    let mut rows = Vec::from_iter(plane::recognized(group).map(|own| ("name", own.names.join(", "))));
    rows.push(("presentation", cut(&whole.text(), SHOWN_CHARACTERS)));
    if !group.is_whole() {
        rows[0].0 = "subgroup of";
        rows.push((
            "generators",
            cut(
                &Vec::from_iter(group.generators()?.iter().map(|word| whole.spelled(word))).join(", "),
                SHOWN_CHARACTERS,
            ),
        ));
    }
    if let Some(cosets) = group.cosets_at_hand() {
        rows.extend((!group.is_whole()).then(|| ("index", cosets.index().to_string())));
        rows.push(("made abelian", abelian_name(&group.presentation()?.abelian_invariants(c.cx())?)));
        rows.push((
            "order",
            match whole.known() {
                Some(Verdict::Infinite(reason)) if group.is_whole() => format!("infinite: {}", whole.reason(reason)),
                Some(Verdict::Infinite(_)) => "infinite".into(),
                Some(Verdict::Counted(order)) => (order / cosets.index()).to_string(),
                _ => "not known yet; finite? tries harder".into(),
            },
        ));
    }
    rows.iter().try_for_each(|(heading, text)| writeln!(c.lisp.host.out, "{heading:16}{text}"))?;
    Ok(Some(Value::Void))
}

/// The sums of the exponents, and what they leave.
fn abelian_working(
    presentation: &Presentation,
    letters: &[String],
    whole: &Whole,
    lines: &mut Vec<String>,
) -> Result<()> {
    let (quotient, cx) = (presentation.abelianized(&whole.control)?, &whole.control);
    let name = abelian_name(&presentation.abelian_invariants(cx)?);
    lines.push(format!(
        "If the generators are made to commute, only each relator's sums of exponents count. That leaves {name}."
    ));
    if let Some(k) = quotient.orders.iter().position(Zero::is_zero) {
        let images = quotient.images(cx)?;
        let pairs = letters.iter().zip(&images).map(|(letter, image)| format!("{letter} → {}", image[k]));
        lines.push("So there is a map onto the integers, under which each relator adds up to 0:".into());
        lines.push(format!("  {}", cut(&Vec::from_iter(pairs).join(",  "), SHOWN_CHARACTERS)));
    }
    Ok(())
}

/// The working for `finite?`, `order` and `abelian-invariants`. There is none for a group that is found to be finite.
pub fn working(group: &Presented, asks_order: bool) -> Result<Vec<String>> {
    let (whole, mut lines) = (group.whole(), Vec::new());
    if !group.is_whole() {
        return Ok(if asks_order {
            group.order()?.err().map(|reason| format!("It is infinite: {reason}.")).into_iter().collect()
        } else {
            lines
        });
    }
    let reason = match asks_order.then(|| whole.decide()).transpose()? {
        Some(Some(Verdict::Infinite(reason))) => reason,
        Some(_) => return Ok(lines),
        None => return abelian_working(&whole.presentation, &whole.letters, whole, &mut lines).map(|()| lines),
    };
    match reason {
        Reason::Subgroup { cosets, .. } if cosets.index() == 1 => {
            abelian_working(&whole.presentation, &whole.letters, whole, &mut lines)?;
            lines.push("A finite group has no such map.".into());
        }
        Reason::Subgroup { cosets, .. } => {
            let schreier = Schreier::new(cosets);
            let own = schreier.presentation(&whole.presentation, &whole.control)?;
            let simple = own.simplified(engine::presentation::Growth::Some, &whole.control)?;
            let letters = Vec::from_iter((1..=simple.kept.len()).map(|k| format!("h{k}")));
            let gens = letters
                .iter()
                .zip(&simple.kept)
                .map(|(letter, &k)| format!("{letter} = {}", whole.spelled(&schreier.generator(k))));
            lines.push(format!("These words generate a subgroup of index {}:", cosets.index()));
            lines.push(format!("  {}", cut(&Vec::from_iter(gens).join(",  "), SHOWN_CHARACTERS)));
            lines.push("Tracing the relators from each coset gives a presentation of it:".into());
            lines.push(format!("  {}", cut(&presentation::write_in(&simple.presentation, &letters), SHOWN_CHARACTERS)));
            abelian_working(&simple.presentation, &letters, whole, &mut lines)?;
            lines.push("So the subgroup is infinite, and the group is too.".into());
        }
        Reason::Pumping { word, rules } => {
            let mut all = Vec::from_iter(rules);
            all.sort_by_key(|rule| (rule.left.len(), &rule.left));
            lines.push(format!(
                "However they are used, these {} take all the words for one element to one word:",
                counted(rules.len(), "rule")
            ));
            lines.extend(
                all.iter()
                    .take(SHOWN_RULES)
                    .map(|rule| format!("  {} → {}", whole.spelled(&rule.left), whole.spelled(&rule.right))),
            );
            lines.extend((rules.len() > SHOWN_RULES).then(|| format!("  … and {} more", rules.len() - SHOWN_RULES)));
            lines.push(format!("No rule applies to any power of {}, so all those powers differ.", whole.spelled(word)));
        }
        Reason::Coxeter(_) => {
            lines.push("Each generator has order 2, and each other relator is a power of a product of two.".into());
            lines.push(
                "Such a group is finite just if its mirrors can bound a simplex on a sphere, as Coxeter showed.".into(),
            );
            lines.push(format!("Here they cannot: {}.", whole.reason(reason)));
        }
    }
    Ok(lines)
}

pub fn draw_cayley_graph(c: &mut Call, group: &Rc<Presented>) -> Result<Option<Value>> {
    if group.if_finite()?.is_some() {
        return Ok(None);
    }
    let (medium, whole) = (medium(c.args.first(), true)?, group.whole());
    let reduced = |list: &Value| {
        let items = if list.is_list() { list.items()? } else { vec![list.clone()] };
        items.iter().map(|x| whole.reduced(&group.member(x)?)).collect::<Result<Vec<_>>>()
    };
    let own = || group.generators()?.iter().map(|word| whole.reduced(word)).collect();
    let gens = indexmap::IndexSet::<_>::from_iter(c.option("generators").map_or_else(own, reduced)?);
    let gens = Vec::from_iter(gens.into_iter().filter(|word| !word.is_empty()));
    let radius = c.option("radius").map(|radius| radius.size(0, &limits::PICTURE_NODES)).transpose()?;
    let (elements, radius) = group.ball(&gens, radius)?;
    let label = |word: &Vec<u32>| Label::name(&whole.spelled(word));
    let highlighted = c.option("highlight").map(reduced).transpose()?.unwrap_or_default();
    let mut ball = Ball {
        names: elements.iter().map(label).collect(),
        highlighted: highlighted.iter().filter_map(|word| elements.get_index_of(word)).collect(),
        generators: Vec::new(),
        arrows: Vec::new(),
        radius,
    };
    for (k, g) in gens.iter().enumerate() {
        ball.generators.push((label(g), whole.reduced(&g.repeat(2))?.is_empty()));
        for (from, x) in elements.iter().enumerate() {
            ball.arrows.extend(elements.get_index_of(&whole.reduced(&[&x[..], g].concat())?).map(|to| (from, to, k)));
        }
    }
    match medium {
        Medium::Dot => c.deliver_dot(ball.dot()),
        _ => c.deliver_picture(c.args.first(), ball.picture(c.cx())?),
    }
    .map(Some)
}
