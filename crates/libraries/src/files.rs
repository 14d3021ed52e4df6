//! The large files of data. A program has them built in, and a web page fetches each when it is first needed.

use std::sync::OnceLock;

use algebra::{Error, Result};

/// It gives the bytes of the file that has a name, unless they cannot be had.
pub type Fetch = fn(&str) -> Option<Vec<u8>>;

static FETCH: OnceLock<Fetch> = OnceLock::new();

/// Says how a web page gets the files.
pub fn fetch_with(fetch: Fetch) {
    FETCH.get_or_init(|| fetch);
}

pub(crate) struct File {
    name: &'static str,
    built_in: Option<&'static [u8]>,
    fetched: OnceLock<Vec<u8>>,
}

macro_rules! file {
    ($name:literal) => {
        File {
            name: $name,
            built_in: if cfg!(target_family = "wasm") {
                None
            } else {
                Some(include_bytes!(concat!("../data/", $name, ".bin")))
            },
            fetched: OnceLock::new(),
        }
    };
}

pub(crate) static SMALL_GROUPS: File = file!("small-groups");
pub(crate) static LARGER_GROUPS: File = file!("larger-groups");
pub(crate) static PERMUTATION_GROUPS: File = file!("permutation-groups");

impl File {
    pub fn bytes(&'static self) -> Result<&'static [u8]> {
        if let Some(bytes) = self.built_in.or(self.fetched.get().map(Vec::as_slice)) {
            return Ok(bytes);
        }
        let bytes = FETCH.get().and_then(|fetch| fetch(self.name)).ok_or(Error::Unfetched { file: self.name })?;
        Ok(self.fetched.get_or_init(|| bytes))
    }
}

/// Splits so many bytes off the front.
pub(crate) fn take<'a>(bytes: &mut &'a [u8], count: usize) -> &'a [u8] {
    bytes.split_off(..count).expect("the data are sound")
}

/// Splits little-endian numbers of these widths off the front.
pub(crate) fn fields<const N: usize>(bytes: &mut &[u8], widths: [usize; N]) -> [usize; N] {
    widths.map(|width| take(bytes, width).iter().rev().fold(0, |number, &byte| number << u8::BITS | usize::from(byte)))
}
