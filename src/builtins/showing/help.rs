//! The pages of `help`.

use crate::builtins::Entry;
use crate::builtins::search::{Fit, search};
use crate::lang::call_for_group;
use crate::lang::{Call, Error, Interpreter, Result, Topic, Value, closest, printer};
use render::typesetting::text::{Measure, definition, hanging};

/// A search lists no more functions than this.
const MOST_FOUND: usize = 15;
/// Where the summaries start, in a list of functions and in that of the topics.
const USAGE_COLUMN: usize = 33;
const TOPIC_COLUMN: usize = 20;

fn page(entry: &Entry, width: Measure) -> String {
    let mut page = hanging("", &entry.usage(), width);
    let is_path = entry.summary.is_empty() && entry.example.is_empty() && entry.parameters == " list";
    let summary = if is_path {
        "A chain of car and cdr, as cadr is.".into()
    } else {
        format!("{}{}", entry.summary, entry.also())
    };
    page += &hanging("  ", &summary.replace('`', ""), width);
    if entry.parameters.starts_with(" [G]") {
        page += &hanging("  ", "Without G it asks the current group.", width);
    }
    if let Some((code, printed)) = entry.example.split_once(" => ") {
        page += &format!("\n{}", hanging("  grp> ", code, width));
        page.extend(printed.lines().map(|line| hanging("  ", line, width)));
    }
    page
}

fn listing<'a>(entries: impl IntoIterator<Item = &'a Entry>, width: Measure) -> String {
    let line = |entry: &Entry| {
        let sentence = entry.summary.split(". ").next().unwrap_or_default().trim_end_matches('.').replace('`', "");
        definition(&format!("  {}", entry.usage()), &sentence, USAGE_COLUMN, width)
    };
    entries.into_iter().map(line).collect()
}

fn topic_page(topic: &Topic, width: Measure) -> String {
    format!("{}\n{}", hanging("", &format!("{}.", topic.summary), width), listing(&Entry::in_topic(topic), width))
}

/// The page for a word that is no function's name.
fn search_page(word: &str, width: Measure) -> Option<String> {
    if let Some(call) = call_for_group(word) {
        return Some(hanging("", &format!("The group {word} is made by {call}."), width));
    }
    let found = search(word);
    let is_close = |&(fit, _): &(Fit, _)| fit < Fit::InSummary;
    // The summaries are a last resort, unless the list is short.
    let shown = found.iter().filter(|found| is_close(found)).count().clamp(MOST_FOUND / 2, MOST_FOUND);
    let entries = found.iter().take(shown).map(|&(_, entry)| entry);
    (!found.is_empty()).then(|| format!("These may be what you want:\n\n{}", listing(entries, width)))
}

/// What `help` says of a function, or what kind of value the user has given a name.
pub fn explanation(lisp: &Interpreter, name: &str, width: Measure) -> Option<String> {
    match lisp.user_value(name) {
        Some(value) => Some(
            Entry::of(value)
                .map_or_else(|| format!("{name} is {}\n", printer::brief(value)), |entry| page(&entry, width)),
        ),
        None => Entry::named(name).map(|entry| page(entry, width)),
    }
}

pub fn help(c: &mut Call) -> Result<Value> {
    let library = c.lisp.library;
    let width = match c.lisp.host.is_flowing {
        true => Measure::Flowing,
        false => Measure::Columns(c.lisp.host.width.unwrap_or(100).clamp(40, 120) - 1),
    };
    let Some(asked) = c.args.first() else {
        let topics: String = library
            .iter()
            .map(|topic| definition(&format!("  {}", topic.name), topic.summary, TOPIC_COLUMN, width))
            .collect();
        let usage = "(help sets) lists a topic's functions, (help hull) explains one, and (help \"normal subgroup\") \
             searches.";
        let start = "To start: (use (D4)), then (subgroups) or (describe). (lesson) lists a first course.";
        let [usage, start] = [usage, start].map(|text| hanging("", text, width));
        return Ok(write!(c.lisp.host.out, "Topics:\n{topics}\n{usage}{start}")?.into());
    };
    let name = printer::bare(asked, c.cx())?;
    let entry = c.lisp.user_value(&name).and_then(Entry::of).or_else(|| Entry::named(&name).cloned());
    let topic = library.iter().find(|topic| topic.name.eq_ignore_ascii_case(&name));
    let mut pages: Vec<_> =
        entry.iter().map(|entry| page(entry, width)).chain(topic.map(|topic| topic_page(topic, width))).collect();
    if pages.is_empty() {
        pages.extend(search_page(&name, width));
    }
    if pages.is_empty() {
        let functions = Entry::all().iter().flat_map(|entry| entry.names.clone());
        let known = functions.chain(library.iter().map(|topic| topic.name.into()));
        let advice = closest(&name, known).unwrap_or_else(|| "(help) lists the topics".into());
        return Err(Error::new(format!("there is no function or topic {}", printer::brief(asked)))
            .help(advice)
            .about(asked));
    }
    Ok(c.lisp.host.out.write_all(pages.join("\n").as_bytes())?.into())
}
