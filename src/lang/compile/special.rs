//! The forms that the compiler knows by name.

#[derive(Clone, Copy, PartialEq)]
pub enum Special {
    Quote,
    If,
    Cond,
    And,
    Or,
    When,
    Unless,
    Begin,
    Lambda,
    Function,
    Define,
    Set,
    Let,
    LetStar,
    For,
    While,
    With,
    Try,
    Time,
    Explain,
    Help,
}

const NAMES: [(&str, Special); 21] = [
    ("quote", Special::Quote),
    ("if", Special::If),
    ("cond", Special::Cond),
    ("and", Special::And),
    ("or", Special::Or),
    ("when", Special::When),
    ("unless", Special::Unless),
    ("begin", Special::Begin),
    ("lambda", Special::Lambda),
    ("function", Special::Function),
    ("define", Special::Define),
    ("set!", Special::Set),
    ("let", Special::Let),
    ("let*", Special::LetStar),
    ("for", Special::For),
    ("while", Special::While),
    ("with", Special::With),
    ("try", Special::Try),
    ("time", Special::Time),
    ("explain", Special::Explain),
    ("help", Special::Help),
];

impl Special {
    /// Finds a name in any case.
    pub fn named(name: &str) -> Option<Special> {
        NAMES.iter().find(|(known, _)| known.eq_ignore_ascii_case(name)).map(|&(_, special)| special)
    }

    pub fn name(self) -> &'static str {
        NAMES.iter().find(|&&(_, special)| special == self).expect("each has a name").0
    }

    /// Whether a definition within it belongs to a body of its own, or is only data.
    pub fn hides_definitions(self) -> bool {
        matches!(self, Special::Quote | Special::Lambda | Special::Let | Special::LetStar | Special::For)
    }

    /// Whether all its parts are expressions, and none a clause, a list of names or data.
    pub fn has_only_code(self) -> bool {
        !self.hides_definitions() && !matches!(self, Special::Cond | Special::Define)
    }
}
