//! Text files as people save them: in any common encoding, with any line ends.

use std::io::{self, Read};
use std::path::Path;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_16BE, UTF_16LE};

use crate::limits;
use algebra::Control;

/// The inner error is a limit's, or a stop's.
pub fn read(path: &Path, cx: &Control) -> io::Result<algebra::Result<Vec<u8>>> {
    let mut file = std::fs::File::open(path)?;
    let mut bytes = Vec::new();
    let mut size = usize::try_from(file.metadata()?.len()).unwrap_or(usize::MAX);
    loop {
        if let Err(stop) = limits::FILE_BYTES.check_so_far(size).and_then(|()| cx.reserve(size.saturating_mul(4))) {
            return Ok(Err(stop));
        }
        if (&mut file).take(1 << 22).read_to_end(&mut bytes)? == 0 {
            return Ok(Ok(bytes));
        }
        size = size.max(bytes.len());
    }
}

/// Decodes a text, with every line end as `\n`. `None` if the bytes are no text.
pub fn decode(bytes: &[u8]) -> Option<String> {
    let text = match bytes {
        [0xFF, 0xFE, 0, 0, rest @ ..] => utf32(rest, u32::from_le_bytes)?,
        [0, 0, 0xFE, 0xFF, rest @ ..] => utf32(rest, u32::from_be_bytes)?,
        _ => {
            let declared = declared(bytes);
            let (text, _, malformed) = declared.unwrap_or_else(|| guess(bytes)).decode(bytes);
            (!malformed || declared.is_some()).then(|| text.into_owned())?
        }
    };
    let text = text.trim_start_matches('\u{FEFF}').trim_end_matches(['\0', '\u{1A}']);
    let text = if text.contains('\r') {
        text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n")
    } else {
        text.into()
    };
    (!text.contains('\0')).then_some(text)
}

fn utf32(bytes: &[u8], word: fn([u8; 4]) -> u32) -> Option<String> {
    bytes.as_chunks().0.iter().map(|&four| char::from_u32(word(four))).collect()
}

/// A page or an XML file declares its encoding within so many bytes.
const HEAD_BYTES: usize = 4096;

/// The encoding that markup declares. An editor may have saved the file in another and left the declaration, so
/// it is believed only if the bytes do not speak against it.
fn declared(bytes: &[u8]) -> Option<&'static Encoding> {
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(HEAD_BYTES)]).to_ascii_lowercase();
    if !head.trim_start_matches(crate::is_blank).starts_with('<') || std::str::from_utf8(bytes).is_ok() {
        return None;
    }
    let (_, rest) = head.split_once("charset=").or_else(|| head.split_once("encoding="))?;
    let label = rest.trim_start_matches(['"', '\'', ' ']).split(['"', '\'', ' ', ';', '>', '/']).next()?;
    let encoding = Encoding::for_label_no_replacement(label.as_bytes())?.output_encoding();
    let has_utf8 = bytes.utf8_chunks().any(|chunk| !chunk.valid().is_ascii());
    (encoding != encoding_rs::UTF_8 || has_utf8).then_some(encoding)
}

/// For a text with no byte-order mark: one with a mark is decoded by that, whatever is guessed.
fn guess(bytes: &[u8]) -> &'static Encoding {
    let zeros = |parity| bytes.iter().take(2000).skip(parity).step_by(2).filter(|&&byte| byte == 0).count();
    let pairs = bytes.len().min(2000) / 2;
    match (zeros(0), zeros(1)) {
        (even, odd) if 3 * odd > pairs && odd > 4 * even => UTF_16LE,
        (even, odd) if 3 * even > pairs && even > 4 * odd => UTF_16BE,
        _ if std::str::from_utf8(bytes).is_ok() => encoding_rs::UTF_8,
        _ if has_greek_names(bytes) => encoding_rs::WINDOWS_1253,
        _ => {
            let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
            detector.feed(bytes, true);
            detector.guess(None, Utf8Detection::Deny)
        }
    }
}

/// The detector knows prose. It takes names such as σv and ρ2, in the Greek code page, for óv and ñ2.
fn has_greek_names(bytes: &[u8]) -> bool {
    let is_short = |word: &[u8]| {
        word.len() <= 4
            && word.iter().filter(|byte| !byte.is_ascii()).all(|byte| matches!(byte, 0xB2 | 0xB3 | 0xE1..=0xF9))
    };
    let words = || bytes.split(|byte| byte.is_ascii() && !byte.is_ascii_alphanumeric()).filter(|word| !word.is_ascii());
    words().all(is_short) && words().filter(|word| matches!(word, [0xF1 | 0xF3 | 0xF4, ..])).count() > 2
}
