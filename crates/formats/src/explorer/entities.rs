//! The entities of an XML file: those of HTML, which older files use without declaring them, and the file's own.

use rustc_hash::FxHashMap;

use crate::wrappings::markup;
use crate::wrappings::rewritten::{Edit, Rewritten};
use crate::{Fault, Parsed};

const XML_OWN: [&str; 5] = ["amp", "apos", "gt", "lt", "quot"];
/// The XML parser follows entities this deep.
const DEEPEST: usize = 10;
/// Entities may add this many bytes, or as many as the text has. A name or a symbol adds a few.
const MOST_ADDED: usize = 1 << 16;

/// The value of each declared entity. Where one is declared twice, both are kept.
fn declarations(text: &str) -> Vec<(&str, &str)> {
    let declaration = |(at, mark): (usize, &str)| {
        let (name, rest) = text[at + mark.len()..]
            .trim_start()
            .trim_start_matches('%')
            .trim_start()
            .split_once(char::is_whitespace)?;
        let rest = rest.trim_start();
        let quote = rest.chars().next().filter(|&c| c == '"' || c == '\'')?;
        Some((name, rest[1..].split_once(quote)?.0))
    };
    text.match_indices("<!ENTITY").filter_map(declaration).collect()
}

/// The name of the entity that is referred to here, after the `&`.
fn reference(after: &str) -> Option<&str> {
    let end = after.find(|c: char| c.is_whitespace() || ";&<\"'".contains(c))?;
    after[end..].starts_with(';').then(|| &after[..end])
}

fn added(text: &str, sizes: &FxHashMap<&str, usize>) -> usize {
    let references = text.match_indices('&').filter_map(|(at, _)| sizes.get(reference(&text[at + 1..])?));
    references.fold(0, |sum, &size| sum.saturating_add(size))
}

/// Refuses a file that its own entities would swell, before anything is made of it.
pub fn check_growth(text: &str) -> Parsed<()> {
    let declarations = declarations(text);
    let mut sizes = FxHashMap::default();
    for _ in 0..=DEEPEST {
        for &(name, value) in &declarations {
            let size = value.len().saturating_add(added(value, &sizes));
            sizes.entry(name).and_modify(|known: &mut usize| *known = size.max(*known)).or_insert(size);
        }
    }
    match text.find("<!ENTITY") {
        Some(at) if added(text, &sizes) > MOST_ADDED.max(text.len()) => Err(Fault::new(
            at..at + "<!ENTITY".len(),
            "the entities that are declared here would swell the file many times over",
        )),
        _ => Ok(()),
    }
}

/// The text with HTML's entities, such as `&Zopf;`, as their characters.
pub fn spelled_out(text: &str) -> Rewritten {
    let declared: FxHashMap<_, _> = declarations(text).into_iter().collect();
    Rewritten::of(text, |at| {
        let name = reference(text[at..].strip_prefix('&')?)?;
        let written = &text[at..at + name.len() + 2];
        let is_foreign = !name.starts_with('#') && !XML_OWN.contains(&name) && !declared.contains_key(name);
        let characters = is_foreign.then(|| markup::without_entities(written)).filter(|plain| !plain.is_ascii())?;
        Some(Edit::Replace(written.len(), characters.into()))
    })
}
