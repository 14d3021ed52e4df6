//! Padding for values that are exact.

use std::fmt::{self, Alignment};

/// As [`fmt::Formatter::pad`], but with spaces, and never cutting the text short to meet a precision.
pub fn pad(f: &mut fmt::Formatter, text: &str) -> fmt::Result {
    let width = f.width().unwrap_or(0);
    match f.align() {
        Some(Alignment::Right) => write!(f, "{text:>width$}"),
        Some(Alignment::Center) => write!(f, "{text:^width$}"),
        Some(Alignment::Left) | None => write!(f, "{text:<width$}"),
    }
}
