//! Keeping a name plain text in each format, and undoing that.

/// Spells out each control character but line ends and tabs, so that a terminal does not obey it.
pub fn terminal(text: &str) -> String {
    let mut safe = String::with_capacity(text.len());
    for character in text.chars() {
        if character.is_control() && !matches!(character, '\n' | '\t') {
            safe.extend(character.escape_unicode());
        } else {
            safe.push(character);
        }
    }
    safe
}

pub fn html(text: &str) -> String {
    let safe: String = text.chars().map(|c| if c.is_control() && c != '\n' { '\u{FFFD}' } else { c }).collect();
    safe.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;").replace('\'', "&#39;")
}

pub fn markdown(text: &str) -> String {
    let is_dashes = text.chars().all(|c| "-=:+".contains(c));
    let mark = |c: char| ("\\`*_[]|~$#!".contains(c) || is_dashes).then_some('\\').into_iter().chain([c]);
    text.chars().flat_map(mark).collect::<String>().replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

/// The text without its escapes, and the marks of emphasis or mathematics that stood round it. Entities stay.
pub fn from_markdown(mut text: &str) -> (String, Vec<&'static str>) {
    let mut marks = Vec::new();
    for mark in ["**", "__", "*", "_", "`", "$"] {
        if let Some(inner) =
            text.strip_prefix(mark).and_then(|inner| inner.strip_suffix(mark)).filter(|inner| !inner.is_empty())
        {
            text = inner;
            marks.push(mark);
        }
    }
    let mut plain = String::new();
    let mut characters = text.chars().peekable();
    while let Some(character) = characters.next() {
        plain.push(characters.next_if(|next| character == '\\' && next.is_ascii_punctuation()).unwrap_or(character));
    }
    (plain, marks)
}

/// Whether a spreadsheet takes it for a number, and keeps its digits.
fn is_decimal(text: &str) -> bool {
    text.parse::<i64>().is_ok() || (text.contains('.') && text.parse::<f64>().is_ok())
}

/// Whether a spreadsheet would take it for a formula, as it takes `-i`, or for a date, as it takes `1/2`.
fn needs_guard(text: &str) -> bool {
    let is_digits = |part: &str| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit());
    let is_formula =
        text.starts_with(['=', '+', '-', '@', '\t', '\r', '\'']) && (text.starts_with('+') || !is_decimal(text));
    is_formula || text.split_once(['/', '-']).is_some_and(|(before, after)| is_digits(before) && is_digits(after))
}

/// A spreadsheet takes a cell that starts with an apostrophe as text.
pub fn csv(text: &str, delimiter: u8) -> String {
    let text = if needs_guard(text) { format!("'{text}") } else { text.into() };
    let is_plain = !text.contains([',', ';', '\t', ' ', '(', ')', '|', '`']);
    let style = if is_plain { csv::QuoteStyle::Necessary } else { csv::QuoteStyle::Always };
    let mut writer =
        csv::WriterBuilder::new().delimiter(delimiter).quote_style(style).buffer_capacity(256).from_writer(Vec::new());
    let record =
        writer.write_record([&text]).ok().filter(|()| !text.is_empty()).and_then(|()| writer.into_inner().ok());
    String::from_utf8_lossy(&record.unwrap_or_default()).trim_end_matches('\n').into()
}

pub fn from_csv(raw: &str) -> String {
    let quoted = |text: &str| {
        text.strip_prefix('"').and_then(|inner| inner.strip_suffix('"')).map(|inner| inner.replace("\"\"", "\""))
    };
    let text = quoted(raw).or_else(|| quoted(raw.strip_prefix('=')?)).unwrap_or_else(|| raw.into());
    without_formula_guard(&text)
}

pub fn without_formula_guard(text: &str) -> String {
    text.strip_prefix('\'').filter(|rest| needs_guard(rest) || is_decimal(rest)).unwrap_or(text).into()
}

pub fn dot(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;").replace('\n', "\\n"))
}
