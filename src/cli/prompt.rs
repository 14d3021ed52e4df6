//! The prompt.

use std::io::IsTerminal;
use std::path::PathBuf;
use std::sync::Arc;

use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::{ColorMode, CompletionType, Config, Editor};

use super::editing::Editing;
use super::monitor::Monitor;
use super::runner::{Ending, Runner};
use crate::lang::Ask;
use crate::session::{Input, PROMPT, Show};
use crate::syntax::Source;
use render::typesetting::text::hanging;

pub fn width() -> usize {
    terminal_size::terminal_size().map_or(80, |(width, _)| usize::from(width.0)).max(30)
}

/// `None` if there is no home folder, or it cannot be written to. The prompt then keeps no history.
fn history_file() -> Option<PathBuf> {
    let folder = dirs::state_dir().or_else(dirs::data_local_dir)?.join("grp");
    std::fs::create_dir_all(&folder).ok()?;
    Some(folder.join("history"))
}

fn editor(color: bool) -> rustyline::Result<Editor<Editing, FileHistory>> {
    let mode = if color { ColorMode::Forced } else { ColorMode::Disabled };
    Editor::with_config(
        Config::builder().max_history_size(10_000)?.completion_type(CompletionType::List).color_mode(mode).build(),
    )
}

/// The prompt of a breakpoint, at which time does not count. Away from a terminal it takes lines of standard input.
pub fn asking(monitor: Arc<Monitor>) -> Ask {
    let mut editor = None;
    Box::new(move |prompt| {
        monitor.end();
        let line = match std::io::stdin().is_terminal() {
            true => editor
                .get_or_insert_with(rustyline::DefaultEditor::new)
                .as_mut()
                .ok()
                .map(|editor| editor.readline(prompt).inspect(|line| _ = editor.add_history_entry(line))),
            false => std::io::stdin().lines().next().map(|line| Ok(line?)),
        };
        monitor.begin();
        if matches!(line, Some(Err(ReadlineError::Interrupted))) {
            monitor.interrupt();
        }
        line?.ok()
    })
}

pub fn run(runner: &mut Runner, banner: bool) -> Ending {
    let Ok(mut editor) = editor(runner.session.host().color) else { return runner.run_pipe() };
    let history = history_file();
    // History is a convenience, so no failure to read or keep it is an error.
    history.iter().for_each(|path| drop(editor.load_history(path)));
    if banner {
        let version = env!("CARGO_PKG_VERSION");
        let advice = hanging("", "(help) lists topics, (lesson) starts a course, Ctrl-D leaves.", width() - 1);
        let out = &mut runner.session.host().out;
        write!(out, "grp {version}: finite groups.\n{advice}").and(out.flush()).ok();
    }
    runner.session.host().interactive = true;
    // A slip in the script that ran first is not for the prompt to mend.
    runner.offer = None;
    loop {
        editor.set_helper(Some(Editing::new(runner.session.vocabulary())));
        let offer = runner.offer.take().unwrap_or_default();
        let text = match editor.readline_with_initial(PROMPT, (&offer, "")) {
            Ok(text) if text.trim().is_empty() => continue,
            Ok(text) => text,
            Err(ReadlineError::Interrupted) => continue,
            Err(ReadlineError::Io(error)) if error.kind() == std::io::ErrorKind::InvalidData => continue,
            Err(_) => return Ending::Done,
        };
        // Appending each input at once, under the file's lock, lets two prompts share one history.
        if editor.add_history_entry(&text).unwrap_or(false) {
            history.iter().for_each(|path| drop(editor.append_history(path)));
        }
        if let Some(known) = &mut runner.session.host().width {
            *known = width();
        }
        if let exit @ Ending::Exit(_) = runner.run(Input::Text(Source::new("prompt", text), Show::Each)) {
            return exit;
        }
        runner.session.control().resume();
    }
}
