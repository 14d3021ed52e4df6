//! Calling a builtin: checking its arguments against its signature, and putting its name to its errors.

use crate::lang::presented::Presented;
use crate::lang::{Builtin, Call, Error, Interpreter, Kind, Result, Slip, Value, closest, counted, printer};

/// So many items of each argument are looked through for the value at fault.
const ITEMS_SEARCHED: usize = 100_000;

impl Interpreter {
    pub(in crate::lang) fn call_native(&mut self, builtin: &'static Builtin, all: &[Value]) -> Result<Value> {
        let is_current = || builtin.on_presented.is_some() && self.current_value().is_presented();
        let result = match all.iter().any(Value::is_presented) || is_current() {
            true => self.run_on_presented(builtin, all),
            false => self.run_native(builtin, all),
        };
        // A stop may have cut the work short, so it outranks a value or an ordinary error.
        if self.control.is_stopped() && result.as_ref().err().is_none_or(|error| error.kind == Kind::Ordinary) {
            self.control.check()?;
        }
        result.map_err(|error| attributed(error, builtin, all))
    }

    #[inline]
    fn run_native(&mut self, builtin: &Builtin, all: &[Value]) -> Result<Value> {
        self.unpack(builtin, all).and_then(|mut call| (builtin.run)(&mut call))
    }

    /// A function that has no way of its own with a presented group is given the finite group, if it asks for a group or
    /// refuses the presented one.
    #[cold]
    fn run_on_presented(&mut self, builtin: &Builtin, all: &[Value]) -> Result<Value> {
        let made = |finite| all.iter().map(|value| value.made_finite(finite)).collect::<Result<Vec<_>>>();
        let known = made(Presented::known_finite)?;
        if let Some(run) = builtin.on_presented {
            let mut call = self.unpack(builtin, &known)?;
            if let Some(group) = call.presented()?
                && let Some(value) = run(&mut call, &group)?
            {
                return Ok(value);
            }
        }
        let finite = || made(|group| group.finite().map(Some));
        if builtin.needs_finite {
            return self.run_native(builtin, &finite()?);
        }
        match self.run_native(builtin, &known) {
            Err(error)
                if error
                    .culprit
                    .as_ref()
                    .is_some_and(|culprit| culprit.is_presented() && known.iter().any(|arg| arg.is_same(culprit))) =>
            {
                self.run_native(builtin, &finite()?)
            }
            result => result,
        }
    }

    /// Calls a native function on behalf of another, whose arguments are not these.
    pub fn call_built_in(&mut self, name: &str, args: &[Value]) -> Result<Value> {
        let function = self.globals.library(name).expect("the name of a native function");
        self.call(&function, args).map_err(super::forget_argument)
    }

    /// Sets the group and the options apart from the other arguments.
    pub fn unpack<'a>(&'a mut self, builtin: &Builtin, all: &'a [Value]) -> Result<Call<'a>> {
        let takes = &builtin.takes;
        let is_option = |arg: &Value| matches!(arg, Value::Keyword(_));
        let first_option = if takes.has_options { all.iter().position(is_option) } else { None };
        let (args, options) = all.split_at(first_option.unwrap_or(all.len()));
        options.chunks(2).try_for_each(|pair| check_option(builtin, pair))?;
        let is_given = match (takes.counts.contains(args.len()), takes.fits_with_group(args.len())) {
            (false, false) => return Err(wrong_count(builtin, args.len())),
            (true, false) => false,
            (false, true) => true,
            (true, true) => self.is_group_and_no_element(&args[0], takes.counts.is_unbounded())?,
        };
        let (given, args) = args.split_at(usize::from(is_given));
        Ok(Call { lisp: self, given: given.first(), args, options, resolved: None })
    }
}

/// With the argument that is or holds the value at fault, and the builtin's name unless the message is final.
#[cold]
fn attributed(mut error: Error, builtin: &'static Builtin, args: &[Value]) -> Error {
    error.argument = error.culprit.take().and_then(|culprit| {
        let holds = |arg: &Value| arg.iter().take(ITEMS_SEARCHED).any(|item| item.is_same(&culprit));
        args.iter().position(|arg| arg.is_same(&culprit)).or_else(|| args.iter().position(holds))
    });
    if !builtin.is_internal()
        && error.kind == Kind::Ordinary
        && error.span.is_none()
        && !matches!(error.slip, Some(Slip::Unbound { .. }))
    {
        error.slip = Some(Slip::Refused { builtin, args: args.to_vec(), written: None });
    }
    if !error.attributed {
        error.function = Some(builtin.name().trim_start_matches('#').into());
    }
    error.verbatim()
}

#[cfg(feature = "cli")]
impl Builtin {
    /// The error for a call with these forms as its arguments, if it must have one for their number or their options.
    pub fn refusal(&self, arguments: &[crate::lang::Form]) -> Option<Error> {
        let values: Vec<_> =
            arguments.iter().map(|form| if form.as_list().is_some() { Value::Nil } else { form.quoted() }).collect();
        let is_option = |value: &Value| self.takes.has_options && matches!(value, Value::Keyword(_));
        let (plain, options) = values.split_at(values.iter().position(is_option).unwrap_or(values.len()));
        let fits = self.takes.counts.contains(plain.len()) || self.takes.fits_with_group(plain.len());
        let mut known = options.chunks(2).filter(|pair| is_option(&pair[0]));
        known
            .find_map(|pair| check_option(self, pair).err())
            .or_else(|| (!fits).then(|| wrong_count(self, plain.len())))
    }
}

fn wrong_count(builtin: &Builtin, count: usize) -> Error {
    let counts = builtin.takes.counts.listed();
    let (most, fewer) = counts.split_last().expect("every function takes some number");
    let wanted = if builtin.takes.counts.is_unbounded() {
        format!("at least {}", counted(counts[0], "argument"))
    } else {
        fewer.iter().map(|count| format!("{count} or ")).chain([counted(most, "argument")]).collect()
    };
    let group = if builtin.takes.has_group { ", after the optional group" } else { "" };
    Error::miscounted(builtin.name(), &(wanted + group), count).called_as(builtin.name(), builtin.parameters())
}

fn check_option(builtin: &Builtin, pair: &[Value]) -> Result<()> {
    let Value::Keyword(key) = &pair[0] else { return Err(Error::expected("an option", &pair[0])) };
    let spelled = format!(":{key}");
    if !builtin.options().any(|option| option.eq_ignore_ascii_case(&spelled)) {
        let help = closest(&spelled, builtin.options().map(String::from))
            .unwrap_or_else(|| format!("the options are {}", builtin.options().collect::<Vec<_>>().join(" ")));
        return Err(Error::new(format!("there is no option {}", printer::brief(&pair[0]))).help(help).about(&pair[0]));
    }
    if pair.len() < 2 {
        return Err(Error::new(format!("the option {spelled} needs a value after it")).about(&pair[0]));
    }
    Ok(())
}
