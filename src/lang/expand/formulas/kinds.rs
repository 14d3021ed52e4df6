//! What is known of a formula's values before it runs.

use std::rc::Rc;

use crate::lang::machine::globals::GROUP;
use crate::lang::naming::{GroupValue, Naming};
use crate::lang::presented::Presented;
use crate::lang::{Form, Interpreter, Value};

#[derive(Clone)]
pub enum Kind {
    /// A number that is never an element, such as an order.
    Count,
    /// A set of those.
    Counts,
    /// What a built-in function gives: anything, but a number that it is or has is a count.
    Plain,
    /// A whole number that is not known to be an element.
    Integer,
    Permutation,
    /// An element of the group to hand, by its own name.
    Element,
    /// A set of such elements.
    Subset,
    Set,
    Group(Setting),
    Truth,
    Unknown,
}

impl Kind {
    /// The kind where another group is to hand.
    pub fn outside(self) -> Kind {
        match self {
            Kind::Element | Kind::Integer => Kind::Unknown,
            Kind::Subset => Kind::Set,
            other => other,
        }
    }
}

#[derive(Clone)]
pub struct Typed {
    pub form: Form,
    pub kind: Kind,
    /// The form if its integers are only numbers, as they are beside a count, where that is another.
    pub as_number: Option<Form>,
    /// Whether it is made of numerals alone.
    pub is_numeral: bool,
    /// Whether it is a number, or a set of them, in the ring of a group of matrices.
    pub is_scalar: bool,
}

impl Typed {
    pub fn new(form: Form, kind: Kind) -> Typed {
        Typed { form, kind, as_number: None, is_numeral: false, is_scalar: false }
    }

    pub fn number_form(&self) -> Form {
        self.as_number.as_ref().unwrap_or(&self.form).clone()
    }
}

/// How a group's elements are written.
#[derive(Clone, Copy, PartialEq)]
pub enum Style {
    /// It is also that of no group.
    Permutations,
    Residues {
        modulus: u32,
        adds: bool,
    },
    Tuples {
        parts: usize,
        adds: bool,
    },
    Matrices,
    Words,
    Labels,
    Unknown,
}

/// A group to hand, or the whole group that some subgroup lies in.
#[derive(Clone)]
pub struct Setting {
    pub style: Style,
    /// The letters or labels that its elements are written with, if they are known.
    pub letters: Option<Vec<String>>,
    /// Two that have one key are one group.
    pub key: Option<String>,
    /// Whether the value that has this setting is that whole group.
    pub is_whole: bool,
    pub known: Option<Rc<GroupValue>>,
    /// Whether the formula itself has named it, with `in`.
    pub is_stated: bool,
    pub is_no_group: bool,
}

fn letters_of(group: &GroupValue) -> Option<Vec<String>> {
    let naming = &group.naming;
    match (naming.letters(), naming.source(), naming.factors()) {
        (Some(letters), ..) => Some(letters.to_vec()),
        (_, Some(source), _) => letters_of(source),
        (.., Some(factors)) => {
            Some(factors.iter().map(|factor| letters_of(factor)).collect::<Option<Vec<_>>>()?.concat())
        }
        _ => Some(naming.symbols()),
    }
}

fn style_of(naming: &Naming) -> Style {
    let adds = naming.adds();
    match (naming.any_modulus(), naming.factors()) {
        (Some(modulus), _) => Style::Residues { modulus, adds },
        (_, Some(factors)) => Style::Tuples { parts: factors.len(), adds },
        _ if naming.is_on_points() => Style::Permutations,
        _ if naming.matrices().is_some() || naming.exact_matrices().is_some() => Style::Matrices,
        _ if naming.is_words() => Style::Words,
        _ if naming.is_labels() => Style::Labels,
        _ => Style::Unknown,
    }
}

impl Setting {
    pub const UNKNOWN: Setting = Setting {
        style: Style::Unknown,
        letters: None,
        key: None,
        is_whole: false,
        known: None,
        is_stated: false,
        is_no_group: false,
    };

    /// That of a group that the formula makes.
    pub fn made(style: Style, letters: &[&str], key: String) -> Setting {
        let letters = Some(letters.iter().map(|letter| letter.to_string()).collect());
        Setting { style, letters, key: Some(key), is_whole: true, ..Setting::UNKNOWN }
    }

    pub fn of(group: &Rc<GroupValue>) -> Setting {
        let style = style_of(&group.naming);
        let (key, is_whole) = match (group.naming.table(), group.known()) {
            (Some(table), Some(known)) => (format!("{:p}", group.naming), *known.order() == table.order.into()),
            _ => (format!("{:p}", *group), true),
        };
        Setting {
            style,
            letters: letters_of(group),
            key: Some(key),
            is_whole,
            known: Some(group.clone()),
            ..Setting::UNKNOWN
        }
    }

    fn of_presented(group: &Presented) -> Setting {
        let whole = group.whole();
        let letters = Vec::from_iter(whole.letters.iter().map(String::as_str));
        Setting { is_whole: group.is_whole(), ..Setting::made(Style::Words, &letters, format!("{whole:p}")) }
    }

    pub fn current(lisp: &Interpreter) -> Setting {
        match (&lisp.globals.values[GROUP], lisp.current_if_known()) {
            _ if lisp.globals.has_primitives() => Setting::UNKNOWN,
            (_, Some(group)) => Setting::inside(&Kind::Group(Setting::of(&group))),
            (Value::Presented(group), _) => Setting::inside(&Kind::Group(Setting::of_presented(group))),
            (Value::True, _) => Setting { is_no_group: true, ..Setting::made(Style::Permutations, &[], String::new()) },
            _ => Setting::UNKNOWN,
        }
    }

    /// The setting while a value of this kind is the current group.
    pub fn inside(kind: &Kind) -> Setting {
        match kind {
            Kind::Group(own) => Setting { key: own.key.clone().filter(|_| own.is_whole), ..own.clone() },
            _ => Setting::UNKNOWN,
        }
    }

    pub fn stated(self) -> Setting {
        Setting { is_stated: true, ..self }
    }

    /// The kind of a subgroup.
    pub fn subgroup(&self) -> Kind {
        Kind::Group(Setting { is_whole: false, known: None, is_no_group: false, ..self.clone() })
    }

    /// The setting of a group whose elements are written with this one's, in some way that is not known.
    pub fn with_letters_only(&self) -> Setting {
        Setting { letters: self.letters.clone(), ..Setting::UNKNOWN }
    }

    pub fn is_known(&self) -> bool {
        self.style != Style::Unknown
    }

    pub fn adds(&self) -> bool {
        matches!(self.style, Style::Residues { adds: true, .. } | Style::Tuples { adds: true, .. })
    }

    pub fn has_residues(&self) -> bool {
        matches!(self.style, Style::Residues { .. })
    }

    /// Whether the elements of both are written and multiplied in one way.
    pub fn is_same(&self, other: &Setting) -> bool {
        let are_permutations = self.style == Style::Permutations && other.style == Style::Permutations;
        are_permutations || (self.is_known() && self.key.is_some() && self.key == other.key)
    }

    /// Whether what is said of this group can be read in it alone. Matrices may come from a larger one that is to hand.
    pub fn is_enough_beside(&self, outer: &Setting) -> bool {
        let could_lie_within =
            self.style == Style::Matrices && [Style::Matrices, Style::Unknown].contains(&outer.style);
        self.is_known() && (self.is_whole || self.style == Style::Permutations) && !could_lie_within
    }

    pub fn is_surely_subgroup_of(&self, outer: &Setting) -> bool {
        self.style != Style::Permutations && self.is_same(outer)
    }

    pub fn is_surely_no_subgroup_of(&self, outer: &Setting) -> bool {
        let are_permutations = [self, outer].map(|setting| setting.style == Style::Permutations);
        outer.is_no_group || (self.is_known() && outer.is_known() && are_permutations[0] != are_permutations[1])
    }

    /// The kind of the elements of a group or set.
    pub fn member_of(&self, kind: &Kind) -> Kind {
        match kind {
            Kind::Counts => Kind::Count,
            Kind::Plain => Kind::Plain,
            Kind::Group(own) if own.style == Style::Permutations => Kind::Permutation,
            _ if !self.holds(kind) => Kind::Unknown,
            _ if self.style == Style::Permutations => Kind::Permutation,
            _ => Kind::Element,
        }
    }

    /// Whether it is the kind of a subgroup or a subset here.
    pub fn holds(&self, kind: &Kind) -> bool {
        matches!(kind, Kind::Subset) || matches!(kind, Kind::Group(own) if own.is_same(self))
    }

    /// Whether it is the kind of an element here.
    pub fn has(&self, kind: &Kind) -> bool {
        matches!(kind, Kind::Element) || (matches!(kind, Kind::Permutation) && self.style == Style::Permutations)
    }

    /// Whether a value of this kind might be a number.
    pub fn could_be_number(&self, kind: &Kind) -> bool {
        match kind {
            Kind::Count | Kind::Plain | Kind::Integer | Kind::Unknown => true,
            Kind::Element => self.has_residues() || self.style == Style::Labels,
            _ => false,
        }
    }

    /// The kind of an integer as it stands.
    pub fn integer(&self, n: i64) -> Kind {
        match self.style {
            Style::Residues { modulus, adds }
                if (0..modulus.into()).contains(&n) && (adds || num_integer::gcd(n, modulus.into()) == 1) =>
            {
                Kind::Element
            }
            _ => Kind::Integer,
        }
    }

    /// The kind of a variable's value.
    pub fn kind_of(&self, value: &Value) -> Kind {
        let group = self.known.as_ref().filter(|_| self.is_known());
        match value {
            Value::Group(group) => Kind::Group(Setting::of(group)),
            Value::Presented(group) => Kind::Group(Setting::of_presented(group)),
            Value::Int(n) => self.integer(*n),
            Value::True | Value::False => Kind::Truth,
            Value::Nil => Kind::Set,
            _ if value.is_perm() => Kind::Permutation,
            _ if group.is_some_and(|group| matches!(group.has(value), Ok(true))) => Kind::Element,
            _ => match value.naming() {
                Some(naming) if naming.is_on_points() && self.style == Style::Permutations => Kind::Subset,
                Some(naming) if group.is_some_and(|group| Rc::ptr_eq(naming, &group.naming)) => Kind::Subset,
                _ => Kind::Unknown,
            },
        }
    }
}
