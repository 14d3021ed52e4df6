//! The inputs so far, as a script.

use crate::lang::{Call, Result, Value};
use crate::syntax::lexer::tokens;

/// Whether code has such a word, in the Lisp or in a formula.
fn mentions(text: &str, wanted: &dyn Fn(&str) -> bool) -> bool {
    let words = || tokens(text).map(|(_, range)| text[range].to_lowercase());
    let in_formula = |formula: String| {
        let mut names = formula.split(|c: char| !c.is_alphanumeric() && c != '_');
        names.any(|name| wanted(name) || wanted(&name.replace('_', "-")))
    };
    words().any(|word| wanted(&word))
        || words().zip(words().skip(1)).any(|(head, next)| head == "math" && in_formula(next))
}

pub fn save_transcript(c: &mut Call) -> Result<Value> {
    let mut lines = Vec::new();
    let mut needs_last = false;
    let mut is_random = false;
    for &(span, is_shown) in c.lisp.transcript.iter().rev() {
        let text = c.lisp.text_at(span);
        if mentions(text, &|word| word == "save-transcript") {
            continue;
        }
        // A script has no _, so a value that a later form takes from it is named.
        let is_needed = is_shown && std::mem::take(&mut needs_last);
        lines.push(if is_needed { format!("(define _ {text}) _\n") } else { format!("{text}\n") });
        needs_last |= mentions(text, &|word| word == "_");
        is_random |=
            mentions(text, &|word| word.starts_with("random") || ["shuffle", "estimate-generation"].contains(&word));
    }
    lines.extend(is_random.then(|| format!("(seed {})\n", c.lisp.seed)));
    lines.push("; grp --echo runs this again, and shows each value.\n".into());
    c.save(&c.args[0], |out, _| lines.iter().rev().try_for_each(|line| out.write_all(line.as_bytes())))
}
