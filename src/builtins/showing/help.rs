//! Help, hints and the reference, all drawn from the functions' declarations.

use crate::lang::{Call, Error, Interpreter, Result, Topic, Value, closest, printer};
use crate::render::wrap;

/// What is known of a function, native or not.
pub struct Entry {
    pub names: Vec<String>,
    /// With a space before them, if there are any.
    pub parameters: String,
    pub summary: String,
    /// `code => what it prints`.
    pub example: String,
}

impl Entry {
    pub fn of(function: &Value) -> Option<Entry> {
        let (names, parameters, summary, example) = match function {
            Value::Native(f) => (f.names().map(String::from).collect(), f.parameters().into(), f.summary, f.example),
            Value::Closure(f) => (vec![f.name().into()], f.parameters(), f.note(0), f.note(1)),
            _ => return None,
        };
        Some(Entry { names, parameters, summary: summary.into(), example: example.into() })
    }

    pub fn usage(&self) -> String {
        format!("({}{})", self.names[0], self.parameters)
    }

    pub fn also(&self) -> String {
        self.names.get(1).map_or_else(String::new, |_| format!(" Also spelled `{}`.", self.names[1..].join("`, `")))
    }

    fn page(&self, width: usize) -> String {
        let mut page = self.usage() + "\n";
        let is_path = self.summary.is_empty() && self.example.is_empty() && self.parameters == " list";
        let summary = if is_path {
            "A chain of car and cdr, as cadr is.".into()
        } else {
            format!("{}{}", self.summary, self.also())
        };
        page.extend(wrap(&summary.replace('`', ""), width - 2).iter().map(|line| format!("  {line}\n")));
        if self.parameters.starts_with(" [G]") {
            page += "  Without G it asks the current group.\n";
        }
        if let Some((code, printed)) = self.example.split_once(" => ") {
            page += &format!("\n  grp> {code}\n");
            page.extend(printed.lines().map(|line| format!("  {line}").trim_end().to_string() + "\n"));
        }
        page
    }
}

/// A topic's documented functions: the native ones, and then those of its prelude.
pub fn entries(lisp: &Interpreter, topic: &'static Topic) -> Vec<Entry> {
    let defined = topic.prelude.lines().filter_map(|line| line.strip_prefix("(define (")?.split([' ', ')']).next());
    let functions =
        topic.functions.iter().map(Value::Native).chain(defined.filter_map(|name| lisp.lookup_library(name)));
    functions.filter_map(|function| Entry::of(&function)).filter(|entry| !entry.summary.is_empty()).collect()
}

fn topic_page(lisp: &Interpreter, topic: &'static Topic, width: usize) -> String {
    let line = |entry: &Entry| {
        let sentence = entry.summary.split(". ").next().unwrap_or_default().trim_end_matches('.').replace('`', "");
        printer::cut(&format!("  {:30} {sentence}", entry.usage()), width - 1) + "\n"
    };
    format!("{}.\n\n{}", topic.summary, entries(lisp, topic).iter().map(line).collect::<String>())
}

pub fn help(c: &mut Call) -> Result<Value> {
    let library = c.lisp.library;
    let width = c.lisp.host.width.unwrap_or(100).clamp(40, 120);
    let page = match c.args.first() {
        None => {
            let topics: String =
                library.iter().map(|topic| format!("  {:20} {}\n", topic.name, topic.summary)).collect();
            let start = "To start: (use (D4)), then (subgroups) or (describe). (lesson) lists a first course.";
            format!(
                "Topics:\n{topics}\n(help sets) lists a topic's functions, and (help hull) explains one.\n{start}\n"
            )
        }
        Some(asked) => {
            let name = printer::bare(asked, c.cx())?;
            let entry =
                c.lisp.lookup(&name).into_iter().chain(c.lisp.lookup_library(&name)).find_map(|f| Entry::of(&f));
            let topic = library.iter().find(|topic| topic.name.eq_ignore_ascii_case(&name));
            let pages: Vec<_> = entry
                .map(|entry| entry.page(width))
                .into_iter()
                .chain(topic.map(|topic| topic_page(c.lisp, topic, width)))
                .collect();
            if pages.is_empty() {
                let known = c.lisp.names().into_iter().chain(library.iter().map(|topic| topic.name.into()));
                let advice = closest(&name, known).unwrap_or_else(|| "(help) lists the topics".into());
                return Err(Error::new(format!("there is no function or topic {}", printer::brief(asked)))
                    .help(advice)
                    .about(asked));
            }
            pages.join("\n")
        }
    };
    Ok(c.lisp.host.out.write_all(page.as_bytes())?.into())
}
