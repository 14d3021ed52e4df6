//! What a session is given by whoever runs it. Nothing is printed except through these sinks.

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::LazyLock;
use std::time::{Duration, Instant};

use render::typesetting::text::Measure;

/// What a front end with more than a terminal shows apart from the printed text.
#[cfg_attr(not(feature = "kernel"), expect(dead_code, reason = "a notebook shows every kind"))]
pub enum Page {
    /// The value of an input, laid out; and if that is cut, and the front end has asked, much more of it.
    Value {
        text: String,
        #[cfg_attr(not(feature = "web"), expect(dead_code, reason = "the page opens a cut list"))]
        unfolded: Option<String>,
    },
    Table {
        html: String,
        latex: String,
        text: String,
    },
    Svg(String),
    /// A whole document.
    Html(String),
    /// A whole document, with the script of `web/page/explorer.js`.
    Explorer(String),
}

pub type Display = Box<dyn FnMut(Page) -> io::Result<()>>;

/// It shows a prompt in the middle of a job, and gives what is typed there; or `None` if nothing more can be.
pub type Ask = Box<dyn FnMut(&str) -> Option<String>>;

/// It is told the name and the bytes of each file that is written.
pub type Watcher = Box<dyn FnMut(&str, &[u8])>;

/// Files held in memory, where there is no disk.
pub struct Folder {
    pub files: BTreeMap<PathBuf, Vec<u8>>,
    pub on_write: Watcher,
}

pub struct Host {
    pub out: Box<dyn Write>,
    /// For remarks that are not the program's output, such as timings.
    pub notes: Box<dyn Write>,
    /// The columns that values are laid out in, if `out` is for a screen.
    pub width: Option<usize>,
    /// Whether the screen fills paragraphs itself.
    pub is_flowing: bool,
    pub color: bool,
    /// Whether someone is at a prompt, to answer a lesson's exercises.
    pub interactive: bool,
    pub display: Option<Display>,
    pub ask: Option<Ask>,
    /// If there is one, it takes the place of the disk.
    pub folder: Option<Folder>,
    /// The time since any fixed moment.
    pub clock: fn() -> Duration,
    pub args: Vec<String>,
}

impl Host {
    /// A host with no screen, and the machine's own disk and clock.
    pub fn new(out: impl Write + 'static, notes: impl Write + 'static) -> Host {
        static START: LazyLock<Instant> = LazyLock::new(Instant::now);
        Host {
            out: Box::new(out),
            notes: Box::new(notes),
            width: None,
            is_flowing: false,
            color: false,
            interactive: false,
            display: None,
            ask: None,
            folder: None,
            clock: || START.elapsed(),
            args: Vec::new(),
        }
    }

    /// The measure for paragraphs, which are never wider than `most`. A terminal's last column is left empty.
    pub fn measure(&self, most: usize) -> Measure {
        if self.is_flowing {
            Measure::Flowing
        } else {
            Measure::Columns(self.width.map_or(most, |width| width.min(most)) - 1)
        }
    }

    pub fn has_file(&self, path: &Path) -> bool {
        self.folder.as_ref().map_or_else(|| path.exists(), |folder| folder.files.contains_key(path))
    }

    /// Shows a page after what has been printed. `false` if the front end has no way to.
    pub fn show(&mut self, page: Page) -> io::Result<bool> {
        let Some(display) = &mut self.display else { return Ok(false) };
        self.out.flush()?;
        display(page).map(|()| true)
    }
}
