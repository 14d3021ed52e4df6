//! What is declared of each function, native or not. Help, hints, advice and the manual are all drawn from this.

use std::sync::LazyLock;

use super::LIBRARY;
use crate::lang::{Builtin, Form, Module, Topic, Value, printer};

#[derive(Clone)]
pub struct Entry {
    pub names: Vec<String>,
    /// The parameters, with a space before them, if there are any.
    pub parameters: String,
    pub summary: String,
    /// `code => what it prints`.
    pub example: String,
    known_as: String,
}

impl Entry {
    fn of_builtin(builtin: &Builtin) -> Entry {
        Entry {
            names: builtin.names().map(String::from).collect(),
            parameters: builtin.parameters().into(),
            summary: builtin.summary.into(),
            example: builtin.example.into(),
            known_as: builtin.known_as.into(),
        }
    }

    fn of_definition(definition: &Form) -> Entry {
        let form = definition.quoted();
        let mut notes = form.iter().skip(2).map_while(|note| note.text().ok().map(String::from));
        let mut header = form.iter().nth(1).expect("each is a function").iter().map(printer::brief);
        Entry {
            names: header.next().into_iter().collect(),
            parameters: header.map(|parameter| format!(" {parameter}")).collect(),
            summary: notes.next().expect("each has a summary"),
            example: notes.next().expect("each has an example"),
            known_as: notes.next().unwrap_or_default(),
        }
    }

    /// The entry of any function that a name may hold.
    pub fn of(function: &Value) -> Option<Entry> {
        match function {
            Value::Native(builtin) => Some(Entry::of_builtin(builtin)),
            Value::Closure(closure) | Value::Macro(closure) => Some(Entry {
                names: vec![closure.name().into()],
                parameters: closure.parameters(),
                summary: closure.note(0).into(),
                example: closure.note(1).into(),
                known_as: String::new(),
            }),
            _ => None,
        }
    }

    /// The documented functions of a topic: the native ones, and then those of its prelude.
    pub fn in_topic(topic: &Topic) -> Vec<Entry> {
        Entry::with_undocumented(topic).filter(|entry| !entry.summary.is_empty()).collect()
    }

    fn with_undocumented(topic: &Topic) -> impl Iterator<Item = Entry> {
        let natives = topic.functions.iter().filter(|builtin| !builtin.is_internal()).map(Entry::of_builtin);
        let definitions = Module(topic.prelude).forms().ok().expect("the prelude is sound");
        natives.chain(definitions.into_iter().map(|definition| Entry::of_definition(&definition)))
    }

    pub fn all() -> &'static [Entry] {
        static ALL: LazyLock<Vec<Entry>> =
            LazyLock::new(|| LIBRARY.iter().flat_map(Entry::with_undocumented).collect());
        &ALL
    }

    /// Finds a name in any case; but a single letter only as it is declared.
    pub fn named(name: &str) -> Option<&'static Entry> {
        let is_it = |known: &String| if name.len() == 1 { known == name } else { known.eq_ignore_ascii_case(name) };
        Entry::all().iter().find(|entry| entry.names.iter().any(is_it))
    }

    pub fn name(&self) -> &str {
        &self.names[0]
    }

    pub fn is_form(&self) -> bool {
        let forms = super::lisp::forms::TOPIC
            .functions
            .iter()
            .chain(LIBRARY.iter().flat_map(|topic| topic.functions).filter(|builtin| builtin.is_form));
        forms.into_iter().any(|form| form.name() == self.name())
    }

    pub fn usage(&self) -> String {
        format!("({}{})", self.name(), self.parameters)
    }

    pub fn also(&self) -> String {
        self.names.get(1).map_or_else(String::new, |_| format!(" Also spelled `{}`.", self.names[1..].join("`, `")))
    }

    /// What else people call it.
    pub fn other_words(&self) -> impl Iterator<Item = &str> {
        self.known_as.split("; ").filter_map(|item| item.split('(').next()).filter(|word| !word.is_empty())
    }

    /// Calls in GAP, each with what takes its place.
    pub fn calls_in_gap(&self) -> impl Iterator<Item = (&str, &str)> {
        self.known_as.split("; ").filter_map(|item| item.split_once(" => "))
    }
}
