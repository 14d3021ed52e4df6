//! The protocol's lines and columns, which count in UTF-16; and its addresses of files.

use std::ops::Range;
use std::path::{Path, PathBuf};

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};
use serde_json::{Value, json};

const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'/').remove(b'.').remove(b'-').remove(b'_').remove(b':');

fn position(text: &str, byte: usize) -> Value {
    let before = text.get(..byte).unwrap_or(text);
    let line = before.rsplit('\n').next().unwrap_or_default();
    json!({ "line": before.matches('\n').count(), "character": line.encode_utf16().count() })
}

pub fn range(text: &str, bytes: Range<usize>) -> Value {
    json!({ "start": position(text, bytes.start), "end": position(text, bytes.end) })
}

/// A place past the end of its line, or of the text, is at that end.
pub fn byte(text: &str, position: &Value) -> Option<usize> {
    let [line, mut units] = [position["line"].as_u64()?, position["character"].as_u64()?].map(|n| n as usize);
    let start = text.split_inclusive('\n').take(line).map(str::len).sum();
    let is_before =
        |c: &char| !matches!(c, '\n' | '\r') && units.checked_sub(c.len_utf16()).map(|left| units = left).is_some();
    Some(start + text[start..].chars().take_while(is_before).map(char::len_utf8).sum::<usize>())
}

pub fn path(uri: &str) -> Option<PathBuf> {
    let path = percent_decode_str(uri.strip_prefix("file://")?).decode_utf8().ok()?;
    // On Windows a drive comes after the first stroke.
    Some(if cfg!(windows) { path.trim_start_matches('/').into() } else { path.into_owned().into() })
}

pub fn uri(path: &Path) -> Option<String> {
    let path = std::path::absolute(path).ok()?.to_str()?.replace(std::path::MAIN_SEPARATOR, "/");
    Some(format!("file:///{}", utf8_percent_encode(path.trim_start_matches('/'), ESCAPED)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn places_and_paths_go_there_and_back() {
        let text = "a\n𝔾é x\n";
        for (at, _) in text.char_indices() {
            assert_eq!(byte(text, &position(text, at)), Some(at));
        }
        assert_eq!(position(text, text.find('x').unwrap()), json!({ "line": 1, "character": 4 }));
        assert_eq!(byte(text, &json!({ "line": 0, "character": 9 })), Some(1));
        let file = std::path::absolute("a b/é%.grp").unwrap();
        assert_eq!(path(&uri(&file).unwrap()), Some(file));
    }
}
