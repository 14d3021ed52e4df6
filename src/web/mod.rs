//! The interpreter for a web page: it answers one request of `web/page/worker.js` at a time, with events in JSON.

mod bridge;

use std::cell::RefCell;
use std::io::{self, LineWriter, Write};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, LazyLock};

use serde_json::{Value, json};

use crate::lang::saving::Keeper;
use crate::lang::{Folder, plain};
use crate::session::{Host, Input, Outcome, Page, Session, Settings, Show, Vocabulary};
use crate::syntax::Source;
use algebra::Control;
use algebra::control::Budget;

/// A browser gives a module 4 GiB at most, a phone far less, and a growing vector may double.
const MEMORY_BYTES: usize = 1 << 30;
/// The clock is read at one in so many looks at the control handle, and at any that is for a long step.
const LOOKS_PER_QUESTION: usize = 64;
const LONG_STEP_BYTES: usize = 1 << 14;

/// While the state is written or read, a stop would only lose it.
static IS_KEEPING: AtomicBool = AtomicBool::new(false);

static CONTROL: LazyLock<Arc<Control>> = LazyLock::new(|| {
    Arc::new(Control::with_budget(Budget { allows, bytes: || MEMORY_BYTES, in_use: bridge::bytes_in_use }))
});

thread_local! {
    static PROMPT: RefCell<Option<Prompt>> = const { RefCell::new(None) };
}

/// There is no second thread to stop a job, so the job itself asks, whenever it looks at its memory.
fn allows(more: usize) -> bool {
    static LOOKS: AtomicUsize = AtomicUsize::new(0);
    if (LOOKS.fetch_add(1, Relaxed).is_multiple_of(LOOKS_PER_QUESTION) || more >= LONG_STEP_BYTES) && bridge::is_due() {
        let task =
            CONTROL.progress().map(|(label, done)| if done == 0 { label.into() } else { format!("{label}: {done}") });
        let is_keeping = IS_KEEPING.load(Relaxed);
        tell(json!({ "kind": "progress", "text": task, "isKeeping": is_keeping }));
        if !is_keeping && bridge::is_stopped() {
            CONTROL.interrupt();
        }
    }
    bridge::bytes_in_use().saturating_add(more) <= MEMORY_BYTES
}

fn unstoppably<T>(work: impl FnOnce() -> T) -> T {
    CONTROL.resume();
    IS_KEEPING.store(true, Relaxed);
    let result = work();
    IS_KEEPING.store(false, Relaxed);
    CONTROL.resume();
    result
}

fn tell(event: Value) {
    bridge::send(&event.to_string(), &[]);
}

/// The names of some variables, without the modules that they are in.
fn written(names: &[String]) -> Vec<&str> {
    names.iter().map(|name| plain(name)).filter(|name| !name.starts_with('#')).collect()
}

struct Stream(&'static str);

impl Write for Stream {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        tell(json!({ "kind": self.0, "text": String::from_utf8_lossy(bytes) }));
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

fn show(page: Page) -> io::Result<()> {
    tell(match page {
        Page::Value { text, unfolded } => json!({ "kind": "value", "text": text, "unfolded": unfolded }),
        Page::Table { html, .. } => json!({ "kind": "table", "text": html }),
        Page::Svg(svg) => json!({ "kind": "picture", "text": svg }),
        Page::Explorer(document) => json!({ "kind": "explorer", "text": document }),
        Page::Html(document) => json!({ "kind": "document", "text": document }),
    });
    Ok(())
}

struct Prompt {
    session: Session,
    /// The names, as of the last input.
    vocabulary: Option<Vocabulary>,
    keeper: Keeper,
}

impl Prompt {
    /// A plain one prints as a pipe does, and has no pictures.
    fn new(seed: u64, is_plain: bool) -> Prompt {
        let on_write =
            |name: &str, bytes: &[u8]| bridge::send(&json!({ "kind": "file", "text": name }).to_string(), bytes);
        let host = Host {
            interactive: !is_plain,
            is_flowing: !is_plain,
            display: if is_plain { None } else { Some(Box::new(show)) },
            folder: Some(Folder { files: Default::default(), on_write: Box::new(on_write) }),
            clock: bridge::clock,
            ..Host::new(LineWriter::new(Stream("text")), LineWriter::new(Stream("note")))
        };
        let settings = Settings {
            seed,
            on_form: Some(|text| tell(json!({ "kind": "form", "text": text }))),
            unfolds: true,
            ..Settings::default()
        };
        Prompt {
            session: Session::hosted(host, CONTROL.clone(), settings),
            vocabulary: None,
            keeper: Keeper::default(),
        }
    }

    fn run(&mut self, code: &str, width: Option<usize>) -> Value {
        self.vocabulary = None;
        self.session.host().width = width;
        let shown = if self.session.host().interactive { Show::Each } else { Show::Last };
        CONTROL.resume();
        let outcome = self.session.submit(Input::Text(Source::new("prompt", code), shown));
        self.keep();
        match outcome {
            Outcome::Done => json!({ "ending": "done" }),
            Outcome::Exit(_) => json!({ "ending": "done", "hasExited": true }),
            Outcome::Interrupted => json!({ "ending": "stopped" }),
            Outcome::Failed(diagnostic) => json!({
                "ending": "failed",
                "message": diagnostic.message(),
                "report": diagnostic.render(false),
                "corrected": diagnostic.corrected(),
            }),
        }
    }

    /// Sends what has changed in the state.
    fn keep(&mut self) {
        match unstoppably(|| self.session.keep(&mut self.keeper)) {
            Ok(changes) => {
                let event = json!({
                    "kind": "image",
                    "isWhole": changes.is_whole,
                    "changed": written(&changes.changed),
                    "leftOut": written(&changes.left_out),
                });
                bridge::send(&event.to_string(), &changes.bytes);
            }
            Err(why) => tell(json!({ "kind": "note", "text": format!("What this has changed is not kept: {why}") })),
        }
    }

    fn restore(&mut self, file: &[u8]) -> Value {
        match unstoppably(|| self.session.restore(file)) {
            Ok((keeper, left_out)) => {
                self.keeper = keeper;
                json!({ "ending": "done", "leftOut": written(&left_out) })
            }
            Err(why) => json!({ "ending": "failed", "message": why }),
        }
    }

    /// Completions and a hint, for the text before the cursor.
    fn assist(&mut self, text: &str) -> Value {
        let vocabulary = self.vocabulary.get_or_insert_with(|| self.session.vocabulary());
        let (start, matches) = vocabulary.complete(text);
        let usage = vocabulary.open_call(text).map(|call| format!("({}{})", call.name, call.parameters));
        json!({ "word": text[start..], "matches": matches, "usage": usage })
    }
}

/// The answer to a request, which may come with the bytes of a file.
fn answer(request: &Value, bytes: Vec<u8>) -> Value {
    let text = request["text"].as_str().unwrap_or_default();
    PROMPT.with_borrow_mut(|prompt| match (request["kind"].as_str(), prompt) {
        (Some("start"), prompt) => {
            std::panic::set_hook(Box::new(|info| tell(json!({ "kind": "panic", "text": info.to_string() }))));
            libraries::files::fetch_with(bridge::library_file);
            *prompt = Some(Prompt::new(request["seed"].as_u64().unwrap_or_default(), request["plain"] == true));
            json!({ "version": env!("CARGO_PKG_VERSION") })
        }
        (Some("run"), Some(prompt)) => prompt.run(text, request["width"].as_u64().map(|width| width as usize)),
        (Some("restore"), Some(prompt)) => prompt.restore(&bytes),
        (Some("group"), Some(prompt)) => match unstoppably(|| prompt.session.current_group()) {
            Some((variable, description)) => json!({ "variable": variable, "text": description }),
            None => json!({}),
        },
        (Some("assist"), Some(prompt)) => prompt.assist(text),
        (Some("lessons"), Some(prompt)) => {
            json!({ "titles": Session::lesson_titles(), "hasExercise": prompt.session.has_exercise() })
        }
        (Some("decode"), _) => json!({ "text": formats::files::text::decode(&bytes) }),
        (Some("file"), Some(prompt)) => {
            prompt.session.host().folder.as_mut().expect("the page has a folder").files.insert(text.into(), bytes);
            json!({})
        }
        _ => unreachable!("the worker starts a session first, and asks nothing else"),
    })
}
