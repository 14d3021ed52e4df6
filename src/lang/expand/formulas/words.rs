//! Names, and runs of letters that are products of them: `gHg`, `sr`.

use std::ops::Range;
use std::rc::Rc;

use super::kinds::{Kind, Style, Typed};
use super::memory::Origin;
use super::{Convention, Translator};
use crate::lang::naming::IDENTITIES;
use crate::lang::{Form, Result, Text, Value};
use formats::formula::{Factor, Formula, Names, Shape};
use formats::letters::{split, without_subscripts};

/// No longer name is looked for within a run of letters.
const LONGEST_PIECE: usize = 24;
/// The name of a built-in function is taken for it, without brackets after it, only from this length.
pub const SHORTEST_FUNCTION: usize = 3;

impl Names for Translator<'_, '_> {
    fn is_bound(&self, name: &str) -> bool {
        self.variable_named(name).is_some()
    }

    fn is_function(&self, name: &str) -> bool {
        self.built_in_named(name).is_some() || super::BOOK_FUNCTIONS.iter().any(|book| book.0 == name)
    }

    fn is_group(&self, name: &str) -> bool {
        self.is_family(name)
    }
}

/// The best ways to cut the end of a run of letters.
#[derive(Clone, Copy)]
struct Cut {
    /// How many characters are in no known name, and then how many names there are.
    cost: (usize, usize),
    /// The end of the first piece.
    end: usize,
    is_known: bool,
    is_only: bool,
}

impl Translator<'_, '_> {
    /// The spelling of the variable that a name stands for. `x_1` is also `x1`, and `my_group` is `my-group`.
    pub(super) fn variable_named(&self, name: &str) -> Option<String> {
        if name == "T" || self.bound.iter().any(|(own, ..)| own == name) {
            return Some(self.spelt(name));
        }
        let is_bound = |spelling: &String| self.expander.is_variable(&Text::shared(spelling.as_str()));
        let found = |name: &str| [self.spelt(name), self.unmarked(name)].into_iter().find(is_bound);
        let others = || {
            [name.replace('_', "-"), without_subscripts(name)].into_iter().filter(|other| other != name && name != "_")
        };
        found(name).or_else(|| others().find_map(|other| found(&other)))
    }

    fn is_local(&self, name: &str) -> bool {
        let is_declared = |spelling: String| self.expander.locals.get(&Text::shared(spelling)).is_some();
        self.bound.iter().any(|(own, ..)| own == name) || self.variable_named(name).is_some_and(is_declared)
    }

    /// The value that a global has now, which it may not have when the formula runs.
    pub(super) fn global_value(&self, name: &str) -> Option<&Value> {
        self.lisp().user_value(&self.variable_named(name).filter(|_| !self.is_local(name))?)
    }

    /// Whether the name is a variable that is known to hold a function.
    pub(super) fn holds_function(&self, name: &str) -> bool {
        let local = self.variable_named(name).and_then(|spelling| self.expander.locals.get(&Text::shared(spelling)));
        let is_function = |value: &Value| value.is_function() || value.class_function_group().is_some();
        self.global_value(name).is_some_and(is_function)
            || (local.is_some_and(|local| local.arity.is_some()) && !self.bound.iter().any(|(own, ..)| own == name))
    }

    /// The built-in function that a name stands for. `left_cosets` is `left-cosets`, and `is_cyclic` is `cyclic?`.
    pub(super) fn built_in_named(&self, name: &str) -> Option<String> {
        let name = name.replace('_', "-");
        let question = name.strip_prefix("is-").map(|property| format!("{property}?"));
        question.into_iter().chain([name]).find(|name| name.len() > 1 && self.lisp().globals.has_built_in(name))
    }

    /// Whether the group to hand may have an element of just this name.
    fn could_be_letter(&self, name: &str) -> bool {
        self.setting.letters.as_ref().is_none_or(|letters| letters.iter().any(|letter| letter == name))
    }

    /// Whether it is known to be written in the letters of the group to hand.
    pub(super) fn is_word(&self, name: &str) -> bool {
        self.setting.letters.as_ref().is_some_and(|letters| split(name, letters).is_some())
    }

    /// Whether `name = …` can only be a definition.
    pub(super) fn is_new(&self, formula: &Formula) -> bool {
        formula.name().is_some_and(|name| {
            let has_meaning = self.is_bound(name) || self.is_family(name) || IDENTITIES[..2].contains(&name);
            !has_meaning && !self.is_word(name) && !self.is_product(name, false)
        })
    }

    /// The pieces of a run of letters: as many as can be are in known names, and those are as few as can be.
    fn cuts(&self, name: &str, has_bracket: bool) -> Vec<Option<Cut>> {
        let mut cuts = vec![None::<Cut>; name.len() + 1];
        cuts[name.len()] = Some(Cut { cost: (0, 0), end: name.len(), is_known: true, is_only: true });
        for (start, first) in name.char_indices().rev() {
            let ends = (start + 1..=name.len().min(start + LONGEST_PIECE)).filter(|&end| name.is_char_boundary(end));
            for end in ends {
                let piece = &name[start..end];
                let splits_number = name[end..].starts_with(|c: char| c.is_numeric() || c == '_');
                let is_known = !splits_number
                    && piece.len() < name.len()
                    && ((self.is_bound(piece) && !self.holds_function(piece))
                        || (end == name.len() && self.is_family(piece) && !self.is_word(name))
                        || (end == name.len() && has_bracket && (piece == "Z" || self.holds_function(piece))));
                let rest = cuts[end].expect("every end has a cut");
                let cost = if is_known { (rest.cost.0, rest.cost.1 + 1) } else { (rest.cost.0 + 1, rest.cost.1) };
                let cut = Cut { cost, end, is_known, is_only: rest.is_only };
                cuts[start] = match cuts[start] {
                    best if !is_known && end > start + first.len_utf8() => best,
                    Some(best) if best.cost < cost => Some(best),
                    Some(best) if best.cost == cost => Some(Cut { is_only: false, ..best }),
                    _ => Some(cut),
                };
            }
        }
        cuts
    }

    /// The pieces, each with whether it is a known name. Letters that are in none stay together.
    fn pieces(&self, name: &str, has_bracket: bool) -> (Vec<(Range<usize>, bool)>, bool) {
        let cuts = self.cuts(name, has_bracket);
        let mut pieces: Vec<(Range<usize>, bool)> = Vec::new();
        let mut at = 0;
        while let Some(cut) = cuts[at].filter(|_| at < name.len()) {
            match pieces.last_mut() {
                Some((last, false)) if !cut.is_known => last.end = cut.end,
                _ => pieces.push((at..cut.end, cut.is_known)),
            }
            at = cut.end;
        }
        (pieces, cuts[0].is_some_and(|cut| cut.is_only))
    }

    /// Whether it is several known names and letters.
    pub(super) fn is_product(&self, name: &str, has_bracket: bool) -> bool {
        let (pieces, _) = self.pieces(name, has_bracket);
        let is_meant = |(piece, is_known): &(Range<usize>, bool)| {
            *is_known || &name[piece.clone()] == "e" || self.is_word(&name[piece.clone()])
        };
        pieces.len() > 1 && pieces.iter().all(is_meant)
    }

    /// The factors that a run of letters stands for, if they are several. Its marks go to the last.
    pub(super) fn split_up(&mut self, factor: &Factor, has_bracket: bool) -> Result<Option<Vec<Factor>>> {
        let range = &factor.atom.range;
        let Some(name) = factor.atom.name() else { return Ok(None) };
        if self.is_bound(name) {
            if !self.is_local(name) && self.is_product(name, false) {
                self.follow(Convention::WholeName(name.into()), range);
            }
            return Ok(None);
        }
        let is_label = self.setting.letters.is_some() && self.could_be_letter(name);
        let is_function = name.len() >= SHORTEST_FUNCTION && self.is_function(name);
        let is_reserved = is_function || IDENTITIES.contains(&name) || ["true", "false"].contains(&name);
        let could_be_product = self.is_product(name, has_bracket) || (self.setting.letters.is_none() && !is_reserved);
        let (pieces, is_only) = self.pieces(name, has_bracket);
        let pieces: Vec<_> = match &self.setting.letters {
            _ if is_label || self.is_family(name) => return Ok(None),
            _ if pieces.len() > 1 && could_be_product => pieces.into_iter().map(|(piece, _)| piece).collect(),
            Some(letters) if self.setting.style == Style::Words && self.is_word(name) => {
                let lengths = split(name, letters).into_iter().flatten().map(|k| letters[k].len());
                lengths.scan(0, |at, length| Some(std::mem::replace(at, *at + length)..*at)).collect()
            }
            _ => return Ok(None),
        };
        if !is_only {
            let help = "put * between the names that are meant".to_string();
            return Err(self
                .error(range, format!("{name} can be cut into your names in more than one way"))
                .help(help));
        }
        let is_even = range.len() == name.len();
        let factor_of = |piece: &Range<usize>| {
            let range = if is_even { range.start + piece.start..range.start + piece.end } else { range.clone() };
            Factor::bare(Formula { shape: Shape::Name(name[piece.clone()].into()), range })
        };
        let mut factors: Vec<_> = pieces.iter().map(factor_of).collect();
        factors.last_mut().expect("a name has a letter").marks = factor.marks.clone();
        Ok(Some(factors).filter(|factors| factors.len() > 1))
    }

    fn variable(&mut self, name: &str, spelling: &str, range: &Range<usize>) -> Typed {
        let form = Form::name(spelling, self.span(range));
        let bound = self.bound.iter().rfind(|(own, ..)| own == name);
        if matches!(bound, Some((_, Kind::Integer, _))) && !self.has_plain_integers() {
            let residue = self.by_kind("residue", [form.clone()], range);
            return Typed { as_number: Some(form), ..Typed::new(residue, Kind::Integer) };
        }
        let origin = self.lisp().origin_of(spelling).filter(|_| self.is_immediate && !self.is_local(name));
        let is_from_elsewhere = match (&origin, &self.setting.known) {
            (Some(Origin::ElementOf(Value::Group(old))), Some(now)) => !Rc::ptr_eq(&old.naming, &now.naming),
            _ => false,
        };
        let kind = match (bound, self.global_value(name)) {
            _ if matches!(origin, Some(Origin::Count)) => Kind::Count,
            (Some((_, kind, setting)), _) if setting.is_same(&self.setting) || setting.key == self.setting.key => {
                kind.clone()
            }
            (Some((_, kind, _)), _) => kind.clone().outside(),
            _ if name == "T" && self.setting.is_known() && !self.setting.is_no_group => {
                Kind::Group(self.setting.clone())
            }
            (_, Some(value)) if self.is_immediate => self.setting.kind_of(value),
            _ => Kind::Unknown,
        };
        if is_from_elsewhere && !self.setting.is_stated && matches!(kind, Kind::Element) {
            self.follow(Convention::OtherGroup(name.into()), range);
        }
        if self.is_local(name) || !self.could_be_letter(name) || matches!(kind, Kind::Group(_)) || name == "T" {
            return Typed::new(form, kind);
        }
        let either = self.by_kind("letter-or", [self.constant(name.to_string(), range), form.clone()], range);
        Typed { as_number: Some(form), ..Typed::new(either, Kind::Unknown) }
    }

    /// One name, or letters that only the group can tell apart. Then `exponent` belongs to the last of them, and is taken.
    pub(super) fn name(&mut self, name: &str, exponent: &mut Option<Form>, range: &Range<usize>) -> Result<Typed> {
        let text = self.constant(name.to_string(), range);
        let is_letter = self.setting.letters.is_some() && self.could_be_letter(name);
        let is_one_letter = self.setting.style == Style::Words || exponent.is_none() || name.chars().count() == 1;
        if let Some(spelling) = self.variable_named(name) {
            return Ok(self.variable(name, &spelling, range));
        }
        if self.is_family(name) {
            let group = self.family(name, range)?;
            let could_be_label = self.could_be_letter(name) && name.bytes().all(|byte| byte.is_ascii_alphanumeric());
            let either = || Typed::new(self.by_kind("label-or", [text, group.form.clone()], range), Kind::Unknown);
            return Ok(if could_be_label { either() } else { group });
        }
        let form = match (name, self.setting.style) {
            (_, Style::Words | Style::Labels) if is_letter && is_one_letter => self.quoted(Value::symbol(name), range),
            ("true" | "false", _) => return Ok(Typed::new(self.constant(name == "true", range), Kind::Truth)),
            (_, Style::Permutations) if IDENTITIES.contains(&name) => {
                return Ok(Typed::new(self.constant(permutations::Permutation::IDENTITY, range), Kind::Permutation));
            }
            _ if IDENTITIES.contains(&name) && self.setting.is_known() && !self.is_word(name) => {
                self.call("unit", [], range)
            }
            _ => return Ok(self.other_name(name, exponent, range)),
        };
        Ok(Typed::new(form, Kind::Element))
    }

    fn other_name(&self, name: &str, exponent: &mut Option<Form>, range: &Range<usize>) -> Typed {
        let root = name.strip_prefix('ζ').and_then(|order| without_subscripts(order).parse::<i64>().ok());
        let function = self.built_in_named(name).filter(|_| name.len() >= SHORTEST_FUNCTION && !self.is_word(name));
        let could_be_word = self.setting.letters.is_none() || self.is_word(name) || IDENTITIES.contains(&name);
        let form = match (root, function) {
            (Some(order), _) => {
                return Typed::new(self.call("root-of-unity", [self.constant(order, range)], range), Kind::Count);
            }
            (_, Some(function)) => super::built_in(&function, self.span(range)),
            _ if could_be_word => {
                let text = self.constant(name.to_string(), range);
                self.by_kind("word", [text].into_iter().chain(exponent.take()), range)
            }
            _ if name == "i" => {
                return Typed::new(self.call("sqrt", [self.constant(-1i64, range)], range), Kind::Plain);
            }
            // It may be a global by the time that this runs.
            _ => self.by_kind("word", [self.constant(name.to_string(), range)], range),
        };
        Typed::new(form, Kind::Unknown)
    }
}
