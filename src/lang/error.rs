//! What goes wrong, and where.

use super::{Builtin, Symbol, Value};
use crate::limits;
use crate::syntax::{Span, SyntaxError};

pub type Result<T> = std::result::Result<T, Error>;

/// Returns an error with a formatted message.
macro_rules! fail {
    ($($message:tt)*) => {
        return Err($crate::lang::Error::new(format!($($message)*)))
    };
}
pub(crate) use fail;

/// What a shell reports of a program that SIGPIPE ended.
const CLOSED_PIPE_STATUS: u8 = 141;

pub struct Error(Box<Fault>);

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Kind {
    /// The only kind that `try` catches.
    #[default]
    Ordinary,
    Interrupted,
    /// Out of time or memory.
    Exhausted,
    Exit(u8),
}

/// What is kept of a failure so that advice can be given on it. Most errors are caught and never shown, so the advice
/// itself waits for the diagnostic.
pub enum Slip {
    Unbound {
        name: String,
        locals: Box<[Symbol]>,
        /// Whether it is the name of an element of the current group.
        is_element: bool,
        is_called: bool,
    },
    /// A function that is written in the language was given so many arguments.
    Miscounted { name: String, count: usize },
    /// The text at this place is a call of the Lisp, but for its brackets.
    Unbracketed(Span),
    Refused {
        builtin: &'static Builtin,
        args: Vec<Value>,
        /// The user's call that led to it, and the parts of that: its arguments, and perhaps its head.
        written: Option<(Span, Box<[Span]>)>,
    },
}

/// A call of one of the user's functions, with its first few arguments.
pub struct Activation {
    pub name: Option<Symbol>,
    pub arguments: Vec<Value>,
    pub has_more: bool,
}

#[derive(Default)]
pub struct Fault {
    pub kind: Kind,
    pub message: String,
    pub help: Option<String>,
    pub span: Option<Span>,
    /// The call that failed, of which `span` may be only an argument.
    pub site: Option<Span>,
    /// The place in a macro's definition, if `span` is a use that could not be expanded.
    pub in_macro: Option<Span>,
    /// The function that it is in.
    pub within: Option<Activation>,
    /// The calls that led here, innermost first: the caller, and the place of the call.
    pub trace: Vec<(Option<Activation>, Span)>,
    /// How many more calls there were.
    pub untraced: usize,
    pub slip: Option<Slip>,
    /// Whether it is for want of a current group.
    pub lacks_group: bool,
    /// The value at fault, and then the argument that it came in, which is the one underlined.
    pub(super) culprit: Option<Value>,
    pub(super) argument: Option<usize>,
    /// The built-in or prelude function that refused.
    pub(super) function: Option<String>,
    /// Whether the message is final, or still to be led by the name of a builtin.
    pub(super) attributed: bool,
}

impl std::ops::Deref for Error {
    type Target = Fault;

    fn deref(&self) -> &Fault {
        &self.0
    }
}

impl std::ops::DerefMut for Error {
    fn deref_mut(&mut self) -> &mut Fault {
        &mut self.0
    }
}

impl Error {
    pub fn new(message: impl Into<String>) -> Error {
        Error(Box::new(Fault { message: message.into(), ..Fault::default() }))
    }

    pub fn exit(status: u8) -> Error {
        Error(Box::new(Fault { kind: Kind::Exit(status), ..Fault::default() }))
    }

    /// For a call with `count` arguments.
    pub fn miscounted(name: &str, wanted: &str, count: usize) -> Error {
        Error::new(format!("{name} takes {wanted}, but got {count}")).verbatim()
    }

    /// `parameters` has a space before each.
    pub fn called_as(self, name: &str, parameters: &str) -> Error {
        self.help(format!("it is called as ({name}{parameters})"))
    }

    pub fn no_group() -> Error {
        let fault = Fault { message: "there is no current group".into(), lacks_group: true, ..Fault::default() };
        Error(Box::new(fault)).help("pass a group as the first argument, or choose one, as in (use (D4))".to_string())
    }

    /// The message, led by the name of the function that refused.
    pub fn text(&self) -> String {
        self.function.as_ref().map_or_else(|| self.message.clone(), |name| format!("{name}: {}", self.message))
    }

    pub fn help(mut self, help: impl Into<Option<String>>) -> Error {
        self.help = help.into().or(self.help.take());
        self
    }

    pub fn about(mut self, culprit: &Value) -> Error {
        self.culprit = Some(culprit.clone());
        self
    }

    pub fn at(mut self, span: Span) -> Error {
        self.span.get_or_insert(span);
        self.verbatim()
    }

    /// Keeps the message from being led by the name of a builtin.
    pub fn verbatim(mut self) -> Error {
        self.attributed = true;
        self
    }
}

impl From<algebra::Error> for Error {
    fn from(stop: algebra::Error) -> Error {
        let mut error = Error::new(limits::explain(&stop));
        match stop {
            algebra::Error::TooLarge { limit, .. } => error.help = Some(limits::advice(limit).into()),
            algebra::Error::Unfetched { .. } => {
                error.help = Some("try again when the page can reach its server".into())
            }
            algebra::Error::Interrupted => error.kind = Kind::Interrupted,
            algebra::Error::TimedOut => error.kind = Kind::Exhausted,
            algebra::Error::OutOfMemory { .. } => {
                error.kind = Kind::Exhausted;
                error.help = Some("--max-memory sets the limit".into());
            }
        }
        error.attributed = error.kind != Kind::Ordinary;
        error
    }
}

impl From<SyntaxError> for Error {
    fn from(error: SyntaxError) -> Error {
        Error::new(error.message).help(error.help.map(String::from)).at(error.span)
    }
}

/// A reader that has gone away needs no message, but the status says that the program was cut short.
impl From<std::io::Error> for Error {
    fn from(error: std::io::Error) -> Error {
        match error.kind() {
            std::io::ErrorKind::BrokenPipe => Error::exit(CLOSED_PIPE_STATUS),
            _ => Error::new(format!("cannot write: {error}")),
        }
    }
}

/// A misspelling has at most one slip in so many characters, and no more slips than the second number.
const CHARACTERS_PER_SLIP: usize = 4;
const MOST_SLIPS: usize = 3;
/// The distance between two names costs the product of their lengths, so a longer name gets no advice.
const LONGEST_MISSPELLING: usize = 80;

/// "did you mean …?", if one of the candidates is near enough.
pub fn closest(name: &str, candidates: impl IntoIterator<Item = String>) -> Option<String> {
    let length = name.chars().count();
    if name.len() >= LONGEST_MISSPELLING {
        return None;
    }
    let allowed = length.div_ceil(CHARACTERS_PER_SLIP).min(MOST_SLIPS);
    let wanted = name.to_lowercase();
    let is_possible = |candidate: &String| candidate != name && candidate.chars().count().abs_diff(length) <= allowed;
    let scored = candidates
        .into_iter()
        .filter(is_possible)
        .map(|other| (strsim::osa_distance(&wanted, &other.to_lowercase()), other));
    let (_, best) = scored.filter(|&(slips, _)| slips <= allowed && slips < length).min_by_key(|&(slips, _)| slips)?;
    Some(format!("did you mean {best}?"))
}

/// "1 argument", "2 classes".
pub fn counted(count: impl std::fmt::Display, noun: &str) -> String {
    match count.to_string() {
        one if one == "1" => format!("1 {noun}"),
        many => format!("{many} {noun}{}", if noun.ends_with('s') { "es" } else { "s" }),
    }
}
