//! Functions in a formula: the language's, and those that books write in their own ways.

use std::ops::Range;

use super::kinds::{Kind, Setting, Style, Typed};
use super::numerals::{as_items, packed_points};
use super::runs::{Queue, is_bracket, subgroup_of};
use super::words::SHORTEST_FUNCTION;
use super::{Translator, families};
use crate::lang::compile::special::Special;
use crate::lang::{Form, Result};
use formats::formula::{Factor, Formula, Shape};

/// What books call some functions of one argument, and what the language does. Those of a group may have it as a
/// subscript, as `C_G(x)` has.
pub const BOOK_FUNCTIONS: [(&str, &str); 22] = [
    ("Z", "center"),
    ("Aut", "automorphism-group"),
    ("Inn", "inner-automorphism-group"),
    ("Out", "outer-automorphism-group"),
    ("C", "centralizer"),
    ("N", "normalizer"),
    ("cl", "class-of"),
    ("Cl", "class-of"),
    ("stab", "point-stabilizer"),
    ("Stab", "point-stabilizer"),
    ("orb", "orbit"),
    ("Orb", "orbit"),
    ("Hom", "homomorphisms"),
    ("ker", "kernel"),
    ("Ker", "kernel"),
    ("im", "image"),
    ("Im", "image"),
    ("sgn", "sign"),
    ("ord", "order"),
    ("phi", "totient"),
    ("φ", "totient"),
    ("ϕ", "totient"),
];

const COUNTS: &str = "order index length exponent count gcd lcm factorial binomial totient mod div abs sign det trace \
    sum min max nilpotency-class minimal-degree count-colorings";
const SUBGROUPS: &str = "center centre comsgroup derived-subgroup hull sylow centralizer centraliser normalizer normaliser \
    stabilizer stabiliser point-stabilizer set-stabilizer core normal-closure frattini fitting socle";
/// These may give elements, which a number among them then is.
const ELEMENTS: &str = "gp multigp a-1 unit identity inverse power element representative random-element first second last \
    item car find conjugator transporter commutator conjugate conjugation then perm elements gelements generators cycle \
    class-of kernel image preimage lgp rgp filter map hall";
/// The arguments of the functions of these topics are numbers, and never residues.
const TOPICS_OF_NUMBERS: [&str; 5] = ["numbers", "combinatorics", "groups", "matrices", "libraries"];

fn is_among(name: &str, names: &str) -> bool {
    names.split_whitespace().any(|own| own.eq_ignore_ascii_case(name))
}

/// The arguments that a bracket holds.
fn arguments(bracket: &Factor) -> Vec<Formula> {
    match &bracket.atom.shape {
        Shape::Round(items) => items.clone(),
        Shape::Numbers(numbers) if numbers.has_commas || numbers.digits.len() < 2 => {
            as_items(numbers, &bracket.atom.range)
        }
        _ => vec![bracket.atom.clone()],
    }
}

impl Translator<'_, '_> {
    /// The call that starts with this factor, if one does. Its arguments are taken from the queue.
    pub(super) fn application(&mut self, head: &Factor, has_bracket: bool, queue: &mut Queue) -> Result<Option<Typed>> {
        let place = &head.atom.range;
        let (name, subscript) = match &head.atom.shape {
            _ if !head.marks.is_empty() || queue.is_empty() => return Ok(None),
            Shape::Name(name) => (name.as_str(), None),
            Shape::Subscripted(name, subscript) => (name.as_str(), Some((**subscript).clone())),
            _ => return Ok(None),
        };
        let spelling = self.variable_named(name).filter(|_| subscript.is_none());
        let is_letters = self.is_word(name) || self.is_product(name, has_bracket);
        let is_long = name.len() >= SHORTEST_FUNCTION && !is_letters;
        if spelling.is_none() {
            if let Some(group) = self.group_with_brackets(name, subscript.as_ref(), place, has_bracket, queue)? {
                return Ok(Some(group));
            }
            if let Some(value) = self.book_function(name, subscript.as_ref(), place, has_bracket, queue)? {
                return Ok(Some(value));
            }
        }
        let built_in = self
            .built_in_named(name)
            .filter(|_| !self.is_family(name) && (is_long || has_bracket && !self.is_word(name)));
        let function = match (spelling, built_in) {
            _ if subscript.is_some() => return Ok(None),
            (Some(spelling), _) if self.holds_function(name) => Form::name(&spelling, self.span(place)),
            (Some(_), _) => return self.refuse_hidden(name, has_bracket, &queue[0], place).map(|()| None),
            (None, Some(function)) => {
                let (items, bracket) = self.take_arguments(queue);
                let range = place.start..bracket.atom.range.end;
                let value = self.built_in_call(&function, &items, &range)?;
                return self.marked(value, &bracket.marks, &range).map(Some);
            }
            (None, None) if is_long && has_bracket && !self.is_family(name) => {
                Form::name(&self.unmarked(&name.replace('_', "-")), self.span(place))
            }
            (None, None) => return Ok(None),
        };
        let (items, bracket) = self.take_arguments(queue);
        let range = place.start..bracket.atom.range.end;
        let value = self.own_call(function, &items, &range)?;
        self.marked(value, &bracket.marks, &range).map(Some)
    }

    /// `N(H)`, where `N` is the user's.
    fn refuse_hidden(&self, name: &str, has_bracket: bool, next: &Factor, place: &Range<usize>) -> Result<()> {
        let function = BOOK_FUNCTIONS[..6].iter().find(|book| book.0 == name).filter(|_| has_bracket);
        match (function, &next.atom.shape) {
            (Some((_, function)), Shape::Round(items)) if items.len() == 1 && items[0].name().is_some() => {
                let inner = self.written(&items[0].range);
                let message = format!("{name} has a value, so this could be a product or the {function}");
                Err(self.error(place, message).help(format!("write {name}*{inner} or {function}({inner})")))
            }
            _ => Ok(()),
        }
    }

    /// The arguments in a bracket, which is given back for its marks; or else the next factor alone, as in `ker f`.
    fn take_arguments(&self, queue: &mut Queue) -> (Vec<Formula>, Factor) {
        let next = queue.pop_front().expect("something follows");
        let is_numbers = |factor: &Factor| matches!(factor.atom.shape, Shape::Numbers(_));
        let is_cycle = matches!(&next.atom.shape, Shape::Numbers(own) if !own.has_commas && own.digits.len() > 1);
        let more = queue.iter().take_while(|factor| is_numbers(&next) && is_numbers(factor)).count();
        if is_bracket(&next) && !is_cycle && more == 0 {
            return (arguments(&next), next);
        }
        let factors: Vec<_> = [next].into_iter().chain(queue.drain(..more)).collect();
        let range = factors[0].atom.range.start..factors[more].range().end;
        let whole = Formula { shape: Shape::Run(factors), range };
        (vec![whole.clone()], Factor::bare(whole))
    }

    /// `U(20)`, `GL(2,3)`, `GL_2(3)` or `L2(7)`.
    fn group_with_brackets(
        &mut self,
        name: &str,
        subscript: Option<&Formula>,
        place: &Range<usize>,
        has_bracket: bool,
        queue: &mut Queue,
    ) -> Result<Option<Typed>> {
        let Some(bracket) = queue.front().filter(|_| has_bracket).cloned() else { return Ok(None) };
        let (items, range) = (arguments(&bracket), &(place.start..bracket.atom.range.end));
        let is_number = |this: &Self, item: &Formula| {
            let holds_number = |name| this.global_value(name).is_some_and(|value| value.is_number());
            matches!(item.shape, Shape::Number(_)) || item.name().is_some_and(holds_number)
        };
        let group = match (families::linear_family(name), subscript, &items[..]) {
            (Some((family, None)), None, [d, q]) | (Some((family, None)), Some(d), [q]) => {
                self.linear(family, [d, q], range)?
            }
            (Some((family, Some(d))), None, [q]) => {
                let digits = formats::letters::without_subscripts(d);
                let shape = if digits.parse::<u32>().is_ok() { Shape::Number(digits) } else { Shape::Name(d.into()) };
                self.linear(family, [&Formula { shape, range: place.clone() }, q], range)?
            }
            (_, None, [n]) if families::has_one_number(name) && name != "C" && (name != "Z" || is_number(self, n)) => {
                self.family_of(name, n, range)?
            }
            (_, None, [Formula { shape: Shape::Number(q), .. }]) if families::is_in_atlas(name) => {
                let text = format!("{}({q})", formats::letters::without_subscripts(name));
                let setting = Setting::made(Style::Permutations, &[], text.clone());
                Typed::new(self.call("named-group", [self.constant(text, range)], range), Kind::Group(setting))
            }
            _ => return Ok(None),
        };
        queue.pop_front();
        self.marked(group, &bracket.marks, range).map(Some)
    }

    /// `Z(G)`, `C_G(x)` or `ker f`.
    fn book_function(
        &mut self,
        name: &str,
        subscript: Option<&Formula>,
        place: &Range<usize>,
        has_bracket: bool,
        queue: &mut Queue,
    ) -> Result<Option<Typed>> {
        // `C_n` is a group, and `C_G(x)` a centralizer.
        let is_group = self.is_family(name)
            && !name.split_once('_').is_some_and(|(_, own)| has_bracket && self.variable_named(own).is_some());
        let (word, group) = match name.split_once('_').filter(|_| subscript.is_none() && !is_group) {
            Some((word, group)) => {
                let start = if place.len() == name.len() { place.end - group.len() } else { place.start };
                (word, Some(Formula { shape: Shape::Name(group.into()), range: start..place.end }))
            }
            None => (name, subscript.cloned()),
        };
        let is_meant = !self.is_word(name)
            && (has_bracket || (word.len() > 1 && group.is_none() && !self.is_product(name, false)));
        let Some(&(_, function)) = BOOK_FUNCTIONS.iter().find(|book| book.0 == word && is_meant) else {
            return Ok(None);
        };
        let written = queue[0].atom.clone();
        let (mut items, bracket) = self.take_arguments(queue);
        // It has one argument, so a bracket with several numbers is an element, and so are digits among permutations.
        let is_of_permutations = self.setting.style == Style::Permutations || group.is_some();
        let is_packed = matches!(&written.shape, Shape::Numbers(numbers) if packed_points(numbers).is_some());
        let takes_element = ["centralizer", "normalizer", "class-of", "sign", "order"].contains(&function);
        if takes_element && is_bracket(&bracket) && (items.len() > 1 || (is_packed && is_of_permutations)) {
            items = vec![written];
        }
        let range = place.start..bracket.atom.range.end;
        let value = self.built_in_call(function, &group.into_iter().chain(items).collect::<Vec<_>>(), &range)?;
        self.marked(value, &bracket.marks, &range).map(Some)
    }

    /// A numeral is left for the function to read.
    fn argument(&mut self, item: &Formula, is_number: bool) -> Result<Typed> {
        let typed = self.value(item)?;
        let is_plain =
            matches!(item.shape, Shape::Number(_)) || (is_number && self.setting.could_be_number(&typed.kind));
        Ok(if is_plain && !matches!(item.shape, Shape::Numbers(_)) {
            Typed::new(self.as_number(&typed), typed.kind)
        } else {
            typed
        })
    }

    pub(super) fn own_call(&mut self, function: Form, items: &[Formula], range: &Range<usize>) -> Result<Typed> {
        let arguments = items.iter().map(|item| Ok(self.argument(item, false)?.form)).collect::<Result<Vec<_>>>()?;
        Ok(Typed::new(self.list([function].into_iter().chain(arguments), range), Kind::Unknown))
    }

    pub(super) fn built_in_call(&mut self, function: &str, items: &[Formula], range: &Range<usize>) -> Result<Typed> {
        if Special::named(function).is_some() || self.lisp().globals.is_form(function) {
            let mut error = self.error(range, format!("{function} is a form of the Lisp, which a formula cannot have"));
            error.slip = Some(crate::lang::Slip::Unbracketed(self.span(&(0..self.text.len()))));
            return Err(error);
        }
        // A number is no set of permutations to conjugate.
        let is_of_point = is_among(function, "stabilizer stabiliser")
            && self.setting.style == Style::Permutations
            && matches!(items, [.., Formula { shape: Shape::Number(_), .. }]);
        let function = if is_of_point { "point-stabilizer" } else { function };
        let takes_numbers = self.lisp().topic_of(function).is_some_and(|topic| TOPICS_OF_NUMBERS.contains(&topic));
        let Some((first, others)) = items.split_first() else { return Ok(self.result_of(function, Vec::new(), range)) };
        let first = self.argument(first, takes_numbers)?;
        let is_name = |this: &Self, item: &Formula| item.name().is_some_and(|name| this.variable_named(name).is_some());
        let has_terms = others.iter().any(|item| !matches!(item.shape, Shape::Number(_)) && !is_name(self, item));
        let work = |this: &mut Self, first: Typed| {
            let others = others.iter().map(|item| this.argument(item, takes_numbers)).collect::<Result<Vec<_>>>()?;
            Ok(this.result_of(function, [first].into_iter().chain(others).collect(), range))
        };
        if has_terms && self.lisp().globals.takes_group(function) {
            self.in_terms_of(first, range, work)
        } else {
            work(self, first)
        }
    }

    fn result_of(&mut self, function: &str, arguments: Vec<Typed>, range: &Range<usize>) -> Typed {
        let could_have_ring = matches!(self.setting.style, Style::Matrices | Style::Unknown);
        self.has_scalar = could_have_ring && arguments.len() == 1 && is_among(function, "det trace");
        let kind = match arguments.first().map(|first| &first.kind) {
            _ if is_among(function, COUNTS) => Kind::Count,
            _ if is_among(function, ELEMENTS) => Kind::Unknown,
            _ if function.ends_with("automorphism-group") => Kind::Group(Setting::UNKNOWN),
            _ if !is_among(function, SUBGROUPS) => Kind::Plain,
            Some(kind @ Kind::Group(_)) if arguments.len() > 1 || is_among(function, "center centre") => {
                subgroup_of(kind)
            }
            Some(kind) if self.setting.has(kind) && arguments.len() == 1 => self.setting.subgroup(),
            _ => subgroup_of(&Kind::Unknown),
        };
        Typed::new(self.call(function, arguments.into_iter().map(|argument| argument.form), range), kind)
    }

    /// `(sylow G 2)`, as the Lisp has it, if that is what a bracket holds.
    pub(super) fn call_in_brackets(&mut self, inside: &Formula, range: &Range<usize>) -> Result<Option<Typed>> {
        let Shape::Run(factors) = &inside.shape else { return Ok(None) };
        let (Some(name), [head, rest @ ..]) = (factors[0].atom.name(), &factors[..]) else { return Ok(None) };
        let is_apart = |pair: &[Factor]| pair[0].range().end < pair[1].atom.range.start;
        if rest.is_empty() || !head.marks.is_empty() || !is_apart(&factors[..2]) {
            return Ok(None);
        }
        let item =
            |run: &[Factor]| Formula::of_factors(run.to_vec(), run[0].atom.range.start..run[run.len() - 1].range().end);
        let items: Vec<_> = rest.chunk_by(|a, b| a.range().end == b.atom.range.start).map(item).collect();
        match (self.variable_named(name), self.built_in_named(name)) {
            (Some(spelling), _) if self.holds_function(name) => {
                self.own_call(Form::name(&spelling, self.span(&head.atom.range)), &items, range).map(Some)
            }
            (None, _) if ["Z", "U", "D"].contains(&name) && items.len() == 1 => {
                self.family_of(name, &items[0], range).map(Some)
            }
            (None, Some(function)) if !self.is_word(name) && !self.is_product(name, false) && !self.is_family(name) => {
                self.built_in_call(&function, &items, range).map(Some)
            }
            _ => Ok(None),
        }
    }
}
