//! From a call that a builtin refused to the call that was meant.

use super::Advice;
use super::parameters::Parameters;
use crate::builtins::Entry;
use crate::lang::call_for_group;
use crate::lang::naming::CYCLE_FOR_TUPLE;
use crate::lang::printer::{bare, brief, cut, quoted};
use crate::lang::{Builtin, Error, Interpreter, Value, written_tuple};
use crate::syntax::Span;

/// No slip of these kinds is looked for among more arguments.
const MOST_ARGUMENTS: usize = 8;
const EXAMPLE_LENGTH: usize = 24;

/// An argument as it was written, and its value unless it is a call that was not made.
#[derive(Clone)]
struct Argument<'a> {
    text: String,
    value: Option<&'a Value>,
}

pub struct Refusal<'a> {
    error: &'a Error,
    lisp: &'a Interpreter,
    name: &'static str,
    usage: String,
    parameters: Parameters,
    /// The values, without the options.
    values: &'a [Value],
    args: Vec<Argument<'a>>,
    options: String,
    /// The call, if the user wrote it and did not leave it to `map` or the like.
    place: Option<Span>,
}

impl<'a> Refusal<'a> {
    pub fn new(
        error: &'a Error,
        builtin: &Builtin,
        all: &'a [Value],
        written: Option<&(Span, Box<[Span]>)>,
        lisp: &'a Interpreter,
    ) -> Refusal<'a> {
        let is_this_call = |(call, parts): &&(Span, Box<[Span]>)| {
            let head = lisp
                .text_at(*call)
                .trim_start_matches('(')
                .split(|c: char| c.is_whitespace() || c == '(' || c == ')')
                .next();
            parts.len() >= all.len()
                && head.is_some_and(|head| builtin.names().any(|name| name.eq_ignore_ascii_case(head)))
        };
        let written = written.filter(is_this_call);
        let text = |at: usize| written.map_or_else(|| quoted(&all[at]), |(_, parts)| lisp.text_at(parts[at]).into());
        let count = all.iter().take(MOST_ARGUMENTS + 1).take_while(|arg| !matches!(arg, Value::Keyword(_))).count();
        Refusal {
            error,
            lisp,
            name: builtin.name(),
            usage: format!("({}{})", builtin.name(), builtin.parameters()),
            parameters: Parameters::of(builtin.parameters()),
            values: &all[..count],
            args: (0..count).map(|at| Argument { text: text(at), value: Some(&all[at]) }).collect(),
            options: (count..all.len().min(2 * MOST_ARGUMENTS)).map(|at| format!(" {}", text(at))).collect(),
            place: written.map(|(call, _)| *call),
        }
    }

    pub fn advice(&self) -> Option<Advice> {
        if self.values.len() > MOST_ARGUMENTS {
            return None;
        }
        let kinds = [
            Self::cycle_for_tuple,
            Self::wrong_function,
            Self::uncalled_function,
            Self::name_of_group,
            Self::swapped,
            Self::only_the_group,
            Self::number_among_permutations,
            Self::not_a_group,
        ];
        kinds.iter().find_map(|kind| kind(self))
    }

    fn admits(&self, args: &[Argument]) -> bool {
        self.parameters.admit(&args.iter().map(|arg| arg.value).collect::<Vec<_>>())
    }

    fn call(&self, name: &str, args: &[Argument]) -> String {
        format!("({name}{}{})", args.iter().map(|arg| format!(" {}", arg.text)).collect::<String>(), self.options)
    }

    fn corrected(&self, message: Option<String>, why: &str, meant: String) -> Advice {
        Advice {
            message: message.map(|message| format!("{}: {message}", self.name)),
            help: Some(format!("{why}{meant}")),
            correction: self.place.map(|place| (place, meant)),
        }
    }

    /// `(hull (8,4,10))`. The cycle has lost the order in which its points were written, so the source is read.
    fn cycle_for_tuple(&self) -> Option<Advice> {
        let code = self.lisp.text_at(self.place.filter(|_| self.error.help.as_deref() == Some(CYCLE_FOR_TUPLE))?);
        let mut items = self.values.iter().flat_map(|value| [value].into_iter().chain(value.iter()));
        let cycle = items.find(|item| item.is_perm() && self.error.message.starts_with(&brief(item)))?;
        Some(Advice::help(format!("with commas or no quote it is a cycle; write {}", written_tuple(code, cycle)?)))
    }

    /// The arguments are right for another function.
    fn wrong_function(&self) -> Option<Advice> {
        let is_points =
            |value: &Value| value.has_plain_items() && value.iter().all(|item| matches!(item, Value::Int(1..)));
        let acts_on_points = match self.values {
            _ if !self.options.is_empty() => false,
            [Value::Group(group), _] => group.naming.is_on_points(),
            _ => self.lisp.current_if_known().is_none_or(|group| group.naming.is_on_points()),
        };
        let (message, why, other) = match (self.name, self.values.last()?) {
            ("stabilizer", Value::Int(_)) if acts_on_points => (
                "it conjugates sets of elements, as in 1963, but got a point",
                "for a point, write ",
                "point-stabilizer",
            ),
            ("stabilizer", set) if acts_on_points && is_points(set) => (
                "it conjugates sets of elements, as in 1963, but got points",
                "for a set of points, write ",
                "set-stabilizer",
            ),
            // The list may be a cycle or a row of images, so neither is put in its place.
            ("perm", list) if is_points(list) => {
                let images = self.call("perm-from-images", &self.args);
                return Some(Advice {
                    message: Some("perm: it reads cycles from a string".into()),
                    ..Advice::help(format!("for a list of images, write {images}; a cycle has commas, as (1,2,3) has"))
                });
            }
            ("perm", only) if self.values.len() == 1 && only.is_perm() => {
                let message = "it reads a string, but this is a permutation already".into();
                return Some(self.corrected(Some(message), "write just ", self.args[0].text.clone()));
            }
            ("=", _) if self.values.len() == 2 && self.values.iter().all(|value| !value.is_function()) => {
                ("it compares only numbers", "write ", "equal")
            }
            ("/", Value::Group(_)) if self.values.len() == 2 && self.values[0].is_compound() => {
                ("it divides only numbers", "write ", "quotient-group")
            }
            ("+", Value::Group(_) | Value::Set(_)) => ("it adds only numbers", "in a group that adds, write ", "*"),
            ("extraspecial", Value::Native(_)) if self.values.len() == 2 => {
                let meant = format!("(extraspecial {} '{})", self.args[0].text, self.args[1].text);
                return Some(self.corrected(Some("the sign needs a quote".into()), "write ", meant));
            }
            ("integers-mod", Value::Group(_)) => ("it takes a number", "for the centre Z(G), write ", "center"),
            ("sort", key) if self.values.len() == 2 && takes_two(key) => {
                let meant = format!("(sort {} :by {})", self.args[0].text, self.args[1].text);
                return Some(self.corrected(
                    Some("a key takes one item, but this compares two".into()),
                    "write ",
                    meant,
                ));
            }
            _ => return None,
        };
        Some(self.corrected(Some(message.into()), why, self.call(other, &self.args)))
    }

    /// `(order symmetric 4)` or `(order D4)`. From the right, each function takes as many arguments as it can.
    fn uncalled_function(&self) -> Option<Advice> {
        if self.admits(&self.args) {
            return None;
        }
        let is_function = |value: &Value| matches!(value, Value::Native(_) | Value::Closure(_));
        let mut functions: Vec<_> = (0..self.values.len()).filter(|&at| is_function(&self.values[at])).collect();
        if self.parameters.take_function() && !functions.is_empty() {
            functions.remove(if self.name == "sort" { functions.len() - 1 } else { 0 });
        }
        let first = &self.args[*functions.first()?].text;
        let message = format!("got the function {first} itself, which gives a value only when it is called");
        Some(match self.with_calls(self.args.clone(), &functions) {
            Some(args) => {
                self.corrected(Some(message), "a call needs brackets of its own: ", self.call(self.name, &args))
            }
            None => Advice {
                message: Some(format!("{}: {message}", self.name)),
                ..Advice::help(format!("it is called as {}", Entry::of(&self.values[functions[0]])?.usage()))
            },
        })
    }

    fn with_calls(&self, args: Vec<Argument<'a>>, functions: &[usize]) -> Option<Vec<Argument<'a>>> {
        let Some((&at, earlier)) = functions.split_last() else { return self.admits(&args).then_some(args) };
        let takes = Parameters::of(&Entry::of(&self.values[at])?.parameters);
        (at + 1..=args.len()).rev().find_map(|end| {
            let taken: Vec<_> = args[at + 1..end].iter().map(|arg| arg.value).collect();
            let text = args[at..end].iter().map(|arg| arg.text.as_str()).collect::<Vec<_>>().join(" ");
            let called = [&args[..at], &[Argument { text: format!("({text})"), value: None }], &args[end..]].concat();
            takes.admit(&taken).then(|| self.with_calls(called, earlier))?
        })
    }

    /// `(order "S4")`.
    fn name_of_group(&self) -> Option<Advice> {
        let name = self.values.first().filter(|first| matches!(first, Value::Text(_) | Value::Symbol(_)))?;
        let is_wanted = self.error.lacks_group || self.error.message.starts_with("expected a group");
        // In quotes it is a name. The symbol A2 is more likely an element of the square's group.
        let is_element = matches!(name, Value::Symbol(name) if ["A2", "A3"].contains(&&***name));
        let call = call_for_group(&bare(name, &self.lisp.control).ok()?).filter(|_| is_wanted && !is_element)?;
        let args = [&[Argument { text: call, value: None }], &self.args[1..]].concat();
        let message = format!("expected a group, but got only its name, {}", brief(name));
        Some(self.corrected(Some(message), "write ", self.call(self.name, &args)))
    }

    fn swapped(&self) -> Option<Advice> {
        // Each of these is written in the order of its formula, so another order is another formula.
        if ["expt", "-", "/", "div", "mod", "*", "lgp"].contains(&self.name) {
            return None;
        }
        let count = self.args.len();
        let mut orders =
            (0..count).flat_map(|from| (0..count).map(move |to| (from, to))).filter(|(from, to)| from != to);
        let moved = |(from, to): (usize, usize)| {
            let mut args = self.args.clone();
            let arg = args.remove(from);
            args.insert(to, arg);
            args
        };
        let args = match self.values {
            _ if !self.admits(&self.args) => {
                orders.find_map(|order| Some(moved(order)).filter(|args| self.admits(args)))?
            }
            [inner, Value::Group(outer), ..]
                if self.usage.contains("[G]") && inner.is_compound() && outer.try_subgroup(inner).ok()?.is_ok() =>
            {
                let is_proper = inner.length().ok()? < self.values[1].length().ok()?;
                is_proper.then(|| moved((1, 0)))?
            }
            _ => return None,
        };
        let message = format!("the arguments are in the wrong order for {}", self.usage);
        Some(self.corrected(Some(message), "write ", self.call(self.name, &args)))
    }

    /// `(lcosets G)`, where the group was taken for the argument that is missing.
    fn only_the_group(&self) -> Option<Advice> {
        let starts_with_group = matches!(self.values.first()?, Value::Group(_)) && self.usage.contains("[G]");
        let is_short = self.values.len() <= self.parameters.required();
        let is_misled = self.error.lacks_group || !self.admits(&self.args);
        (starts_with_group && is_short && is_misled).then(|| Advice {
            message: Some(format!("{}: an argument is missing after the group", self.name)),
            ..Advice::help(format!("it is called as {}; G may be left out only after (use G)", self.usage))
        })
    }

    /// `(order (cyclic 240) 72)`.
    fn number_among_permutations(&self) -> Option<Advice> {
        let group = match self.values.first()? {
            Value::Group(group) => group.clone(),
            _ => self.lisp.current_if_known()?,
        };
        let is_number = |value: &Value| matches!(value, Value::Int(_));
        let is_alone = self.values.iter().any(is_number);
        let is_stranger =
            self.error.message.split_once(" is not in the group").is_some_and(|(x, _)| x.parse::<i64>().is_ok());
        let generators = group.generator_names().ok().filter(|_| is_stranger && group.naming.is_on_points())?;
        let example = cut(&brief(generators.iter().next()?), EXAMPLE_LENGTH);
        let help = match generators.iter().collect::<Vec<_>>()[..] {
            [only] => format!("for numbers under addition, use (integers-mod {})", only.as_perm()?.order()),
            _ if is_alone => "for groups of numbers there are (integers-mod n) and (units-mod n)".into(),
            _ => return None,
        };
        Some(Advice::help(format!("its elements are permutations, such as {example}; {help}")))
    }

    /// `(order "text")`: choosing a current group would not help.
    fn not_a_group(&self) -> Option<Advice> {
        let is_inert = |value: &&Value| {
            matches!(value, Value::Text(_) | Value::True | Value::False | Value::Void | Value::Dictionary(_))
        };
        let inert = self.values.iter().find(is_inert).filter(|_| self.error.lacks_group && self.name == "order")?;
        Some(Advice {
            message: Some(format!("order: {}", Error::expected("a group or an element", inert).text())),
            ..Advice::help("order takes a group, a permutation, or a group and its element")
        })
    }
}

/// Whether a function needs two arguments.
fn takes_two(function: &Value) -> bool {
    Entry::of(function).is_some_and(|entry| Parameters::of(&entry.parameters).required() == 2)
}
