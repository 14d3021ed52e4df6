//! What kind of value each parameter takes, as its name says. This is a guess, and serves only for advice.

use crate::lang::Value;

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Group,
    Function,
    List,
    Number,
    Text,
    Dictionary,
    /// An element, a permutation, a point or a prime.
    Single,
    /// All but a function.
    Any,
    Anything,
}

impl Kind {
    fn of(parameter: &str) -> Kind {
        match parameter.trim_end_matches('…') {
            "G" => Kind::Group,
            "R" | "action" | "f" | "test" => Kind::Function,
            "H" | "K" | "L" | "M" | "N" | "P" | "S" | "lines" | "list" | "more" | "points" | "rows" | "sets"
            | "values" => Kind::List,
            "d" | "k" | "n" | "point" | "q" | "samples" => Kind::Number,
            "path" | "separator" | "text" => Kind::Text,
            "dict" => Kind::Dictionary,
            "p" => Kind::Single,
            "f-or-generators" => Kind::Anything,
            _ => Kind::Any,
        }
    }

    /// `None` stands for the result of a call, which may be anything.
    fn admits(self, value: Option<&Value>) -> bool {
        let Some(value) = value else { return true };
        match self {
            Kind::Group => {
                matches!(value, Value::Group(_) | Value::Presented(_))
                    || value.iter().nth(1).is_some_and(Value::is_compound)
            }
            Kind::Function => value.is_function() || value.is_perm(),
            // M and N stand for modules too.
            Kind::List => value.is_list() || value.is_presented() || matches!(value, Value::Module(_)),
            Kind::Number => value.is_number(),
            Kind::Text => matches!(value, Value::Text(_)),
            Kind::Dictionary => matches!(value, Value::Dictionary(_)),
            Kind::Single => !value.is_function() && !matches!(value, Value::Group(_) | Value::Presented(_)),
            Kind::Any => !value.is_function(),
            Kind::Anything => true,
        }
    }
}

/// The parameters of a signature, without its options.
pub struct Parameters {
    has_group: bool,
    /// The other parameters, each with whether it may be left out.
    others: Vec<(Kind, bool)>,
    /// Whether the last stands for any number.
    is_open: bool,
}

impl Parameters {
    pub fn of(parameters: &str) -> Parameters {
        let listed = parameters.split(" [:").next().unwrap_or_default();
        let after_group = listed.strip_prefix(" [G]");
        let mut is_optional = false;
        let parameter = |word: &str| {
            is_optional |= word.starts_with('[') || word.ends_with('…');
            // The key of `sort` is a function, and that of a dictionary is not.
            (if word == "[key]" { Kind::Function } else { Kind::of(word.trim_matches(['[', ']'])) }, is_optional)
        };
        let others = after_group.unwrap_or(listed).split_whitespace().map(parameter).collect();
        Parameters { has_group: after_group.is_some(), others, is_open: listed.ends_with('…') }
    }

    pub fn take_function(&self) -> bool {
        self.others.iter().any(|&(kind, _)| kind == Kind::Function)
    }

    /// How many must be given besides the group.
    pub fn required(&self) -> usize {
        self.others.iter().filter(|(_, is_optional)| !is_optional).count()
    }

    pub fn admit(&self, args: &[Option<&Value>]) -> bool {
        let admit_others = |args: &[Option<&Value>]| {
            let kind = |at: usize| self.others.get(at).or(self.others.last().filter(|_| self.is_open));
            args.len() >= self.required()
                && args.iter().enumerate().all(|(at, &arg)| kind(at).is_some_and(|(kind, _)| kind.admits(arg)))
        };
        let with_group = args.split_first().filter(|(first, _)| self.has_group && Kind::Group.admits(**first));
        admit_others(args) || with_group.is_some_and(|(_, others)| admit_others(others))
    }
}
