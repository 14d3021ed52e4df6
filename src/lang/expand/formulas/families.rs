//! The names of groups: `S4`, `Z_n`, `GL(2,3)`.

use std::ops::Range;

use super::kinds::{Kind, Setting, Style, Typed};
use super::{Convention, Translator};
use crate::lang::{Form, Result, Value};
use formats::formula::{Formula, Shape};
use formats::group_name;
use formats::letters::without_subscripts;

/// The letters of each family with one number, and the function that makes it.
const FAMILIES: [(&str, &str); 12] = [
    ("S", "symmetric"),
    ("Sym", "symmetric"),
    ("A", "alternating"),
    ("Alt", "alternating"),
    ("C", "cyclic"),
    ("Z", "Z"),
    ("U", "U"),
    ("D", "D"),
    ("Dih", "D"),
    ("Dic", "dicyclic"),
    ("SD", "semidihedral"),
    ("QD", "semidihedral"),
];

/// Those with a dimension and a field. Each is made by the function of its name.
const MATRICES: [&str; 5] = ["GL", "SL", "Sp", "GU", "SU"];
const ACTIONS: [&str; 5] = ["PGL", "PSL", "PSp", "PSU", "AGL"];
/// `named-group` knows these, each with a number but for the first three.
const OTHERS: [&str; 9] = ["HS", "McL", "Suz", "J", "Co", "He", "F", "M", "Sz"];

/// The letters of a name, and its number if it has one.
fn letters_and_number(name: &str) -> Option<(String, Option<u32>)> {
    match group_name::read(&without_subscripts(name)).ok()?.shape {
        group_name::Shape::Family { letters, numbers }
            if numbers.len() <= 1 && name.starts_with(char::is_alphabetic) =>
        {
            Some((letters, numbers.first().copied()))
        }
        _ => None,
    }
}

/// The function that makes the group with such a name as `S4`, `Z_12` or `Q8`, and its argument.
fn maker(name: &str) -> Option<(&'static str, Option<Value>)> {
    let (letters, number) = letters_and_number(name)?;
    let with = |function, n: u32| Some((function, Some(Value::Int(n.into()))));
    match (letters.as_str(), number) {
        ("Q", Some(8)) => Some(("quaternion", None)),
        ("Q", Some(n @ 12..)) if n.is_multiple_of(4) => with("dicyclic", n / 4),
        ("V" | "K", Some(4)) => Some(("klein", None)),
        ("M", Some(n @ (9..=12 | 21..=24))) => with("mathieu", n),
        (letters, _)
            if OTHERS.iter().position(|&own| own == letters).is_some_and(|at| (at < 3) == number.is_none()) =>
        {
            Some(("named-group", Some(without_subscripts(name).into())))
        }
        (letters, Some(n @ 1..)) => with(FAMILIES.iter().find(|family| family.0 == letters)?.1, n),
        _ => None,
    }
}

/// The call that makes the group with such a name, in any case, as it is written out in the Lisp.
pub fn call_for_group(name: &str) -> Option<String> {
    let (first, rest) = name.split_at_checked(1)?;
    let capital = first.to_uppercase() + &rest.replace('/', "");
    Some(match maker(&capital).filter(|&(function, _)| function != "named-group" || capital == name)? {
        (function, None) => format!("({function})"),
        (function, Some(argument)) => {
            let function = match function {
                "Z" => "integers-mod",
                "U" => "units-mod",
                "D" => "dihedral",
                other => other,
            };
            format!("({function} {})", crate::lang::printer::brief(&argument))
        }
    })
}

pub fn has_one_number(letters: &str) -> bool {
    FAMILIES.iter().any(|family| family.0 == letters)
}

/// `GL`, or `GL_2` with its dimension.
pub fn linear_family(name: &str) -> Option<(&'static str, Option<&str>)> {
    let split = |family: &&'static str| Some((*family, name.strip_prefix(*family)?));
    let (family, rest) = MATRICES.iter().chain(&ACTIONS).find_map(split)?;
    let is_dimension = rest.starts_with('_') || without_subscripts(rest).bytes().all(|byte| byte.is_ascii_digit());
    is_dimension.then_some((family, Some(rest.trim_start_matches('_')).filter(|rest| !rest.is_empty())))
}

/// Whether `named-group` reads it with a number in brackets after it, as `L2(7)` or `Sz(8)`.
pub fn is_in_atlas(name: &str) -> bool {
    name == "Sz"
        || matches!(letters_and_number(name), Some((letters, Some(2..))) if ["L", "U"].contains(&letters.as_str()))
}

impl Translator<'_, '_> {
    /// Whether the name is a group's, and not the user's.
    pub(super) fn is_family(&self, name: &str) -> bool {
        let has_variable = |(letters, n): (&str, &str)| has_one_number(letters) && self.variable_named(n).is_some();
        self.variable_named(name).is_none() && (maker(name).is_some() || name.split_once('_').is_some_and(has_variable))
    }

    /// The group, if [`Translator::is_family`] holds.
    pub(super) fn family(&mut self, name: &str, range: &Range<usize>) -> Result<Typed> {
        let Some((function, argument)) = maker(name) else {
            let (letters, n) = name.split_once('_').expect("it has a variable for its number");
            return self.family_of(letters, &Formula { shape: Shape::Name(n.into()), range: range.clone() }, range);
        };
        Ok(self.made_by(function, argument.map(|argument| self.constant(argument, range)), range))
    }

    /// `S_n` or `U(n)`, for letters of which [`has_one_number`] holds.
    pub(super) fn family_of(&mut self, letters: &str, number: &Formula, range: &Range<usize>) -> Result<Typed> {
        let (_, function) = FAMILIES.iter().find(|family| family.0 == letters).expect("it has been looked up");
        let number = self.number(number)?;
        Ok(self.made_by(function, Some(number), range))
    }

    fn made_by(&mut self, function: &str, argument: Option<Form>, range: &Range<usize>) -> Typed {
        let n = match argument.as_ref().and_then(Form::as_constant) {
            Some(&Value::Int(n)) => u32::try_from(n).ok().filter(|&n| n > 0),
            _ => None,
        };
        let (style, letters): (_, &[_]) = match (function, n) {
            ("Z" | "U", Some(modulus)) => (Style::Residues { modulus, adds: function == "Z" }, &[]),
            ("Z" | "U", None) => (Style::Unknown, &[]),
            ("D" | "semidihedral", _) => (Style::Words, &["r", "s"]),
            ("dicyclic", _) => (Style::Words, &["a", "x"]),
            ("quaternion", _) => (Style::Labels, &["i", "j", "k", "-i", "-j", "-k"]),
            _ => (Style::Permutations, &[]),
        };
        // An odd n is the order of no dihedral group.
        if function == "D" && n.is_none_or(|n| n % 2 == 0) {
            self.follow(Convention::Dihedral, range);
        }
        let key = if n.is_some() || argument.is_none() { format!("{function} {n:?}") } else { format!("{range:?}") };
        self.group_with(self.call(function, argument, range), Setting::made(style, letters, key))
    }

    /// Within `in D4:`, `D4` is the current group, and is not made again.
    pub(super) fn group_with(&self, form: Form, setting: Setting) -> Typed {
        let is_current =
            self.setting.is_stated && setting.style != Style::Permutations && setting.is_same(&self.setting);
        Typed::new(if is_current { Form::name("T", form.span) } else { form }, Kind::Group(setting))
    }

    /// `GL(2,3)`. The field may be `F_3`, `GF(3)` or `Z_3`.
    pub(super) fn linear(&mut self, family: &str, [d, q]: [&Formula; 2], range: &Range<usize>) -> Result<Typed> {
        let name =
            |formula: &Formula| formula.name().filter(|name| self.variable_named(name).is_none()).map(String::from);
        let field = match (&q.shape, name(q).as_deref().and_then(letters_and_number)) {
            (_, Some((letters, Some(size))))
                if letters == "F" || (letters == "Z" && algebra::arith::is_prime(size.into())) =>
            {
                self.constant(i64::from(size), &q.range)
            }
            (Shape::Run(factors), _)
                if factors.len() == 2 && name(&factors[0].atom).is_some_and(|name| name == "GF") =>
            {
                self.number(&factors[1].atom)?
            }
            _ => self.number(q)?,
        };
        let arguments = [self.number(d)?, field];
        let key = match arguments.each_ref().map(|argument| argument.as_constant()) {
            [Some(Value::Int(d)), Some(Value::Int(q))] => format!("{family} {d} {q}"),
            _ => format!("{range:?}"),
        };
        let style = if MATRICES.contains(&family) { Style::Matrices } else { Style::Permutations };
        Ok(self.group_with(self.call(&family.to_lowercase(), arguments, range), Setting::made(style, &[], key)))
    }

    pub(super) fn presentation(&mut self, range: &Range<usize>) -> Result<Typed> {
        let text = formats::formula::as_typed(self.written(range)).text.replace('⦃', "{").replace('⦄', "}");
        let (letters, _) =
            formats::presentation::read(&text, &self.lisp().control).map_err(|failure| match failure {
                formats::Failure::Fault(fault) if text != self.written(range) => {
                    self.error(range, fault.message).help(fault.help)
                }
                failure => self.failure(failure, range.start),
            })?;
        let letters: Vec<_> = letters.iter().map(String::as_str).collect();
        let setting = Setting::made(Style::Words, &letters, text.clone());
        Ok(self.group_with(self.call("presentation", [self.constant(text, range)], range), setting))
    }

    /// A formula where only a group will do. There `1` and `0` are the trivial group.
    pub(super) fn group(&mut self, formula: &Formula) -> Result<Typed> {
        match &formula.shape {
            Shape::Number(digit) if digit == "0" || digit == "1" => self.family("C1", &formula.range),
            _ => self.value(formula),
        }
    }
}
