//! The inputs of this run, and the three ways in which a client may ask for them.

use serde_json::{Value, json};

/// Nothing is kept from one run to the next, so each is the first session.
const SESSION: i64 = 1;

/// The inputs that were counted, in turn, each with the value that it showed.
#[derive(Default)]
pub struct History(Vec<(String, Option<String>)>);

impl History {
    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn add(&mut self, code: &str) {
        self.0.push((code.into(), None));
    }

    pub fn set_last_output(&mut self, output: Option<String>) {
        if let Some((_, last)) = self.0.last_mut() {
            *last = output;
        }
    }

    /// The reply to a `history_request`.
    pub fn reply(&self, request: &Value) -> Value {
        let number = |name: &str| request[name].as_i64();
        let mut lines: Vec<_> = (1..).zip(&self.0).collect();
        let mut most = number("n").and_then(|count| usize::try_from(count).ok());
        match request["hist_access_type"].as_str() {
            Some("range") => {
                // Session 0 is this one, and a negative one is earlier.
                let is_ours = matches!(number("session"), None | Some(0 | SESSION));
                let stop = number("stop").filter(|&stop| stop != 0).unwrap_or(i64::MAX);
                lines.retain(|&(line, _)| is_ours && number("start").is_none_or(|start| start <= line) && line < stop);
                most = None;
            }
            Some("search") => {
                let pattern: Vec<_> = request["pattern"].as_str().unwrap_or("*").chars().collect();
                lines.retain(|(_, (code, _))| matches(&pattern, code));
                if request["unique"] == true {
                    let latest: rustc_hash::FxHashMap<_, _> =
                        lines.iter().map(|&(line, (code, _))| (code, line)).collect();
                    lines.retain(|(line, (code, _))| latest[code] == *line);
                }
            }
            _ => {}
        }
        let entry = |&(line, (code, output)): &(i64, &(String, Option<String>))| match request["output"] == true {
            true => json!([SESSION, line, [code, output]]),
            false => json!([SESSION, line, code]),
        };
        let skipped = most.map_or(0, |most| lines.len().saturating_sub(most));
        json!({ "status": "ok", "history": lines[skipped..].iter().map(entry).collect::<Vec<_>>() })
    }
}

/// `*` stands for any text, and `?` for one character. It costs the product of the two lengths.
fn matches(pattern: &[char], text: &str) -> bool {
    // For each start of the pattern, whether it matches the text so far.
    let mut fits = vec![true; pattern.len() + 1];
    (0..pattern.len()).for_each(|at| fits[at + 1] = fits[at] && pattern[at] == '*');
    for character in text.chars() {
        let mut before = std::mem::replace(&mut fits[0], false);
        for (at, &wanted) in pattern.iter().enumerate() {
            let now =
                if wanted == '*' { fits[at] || fits[at + 1] } else { before && (wanted == '?' || wanted == character) };
            before = std::mem::replace(&mut fits[at + 1], now);
        }
    }
    fits[pattern.len()]
}
