//! The command: its arguments, the prompt and progress. Only this layer touches the terminal.

mod arguments;
mod course;
mod editing;
pub mod memory;
mod monitor;
mod prompt;
mod runner;
mod tools;
mod trace;

use std::ffi::OsString;
use std::io::{BufWriter, IsTerminal, Write};
use std::path::PathBuf;
use std::process::ExitCode;
use std::sync::Arc;

use arguments::{Arguments, Errors, When};
use clap::CommandFactory;
use monitor::Monitor;
use runner::{Ending, Runner};
use trace::Trace;

use crate::lang::{Error, Kind};
use crate::session::{self, Dialect, Host, Input, Session, Settings, Show, Style};
use crate::syntax::Source;
use algebra::Control;

/// Output to a file or a pipe is written so many bytes at a time.
const BUFFER_BYTES: usize = 1 << 16;
const SUCCESS: u8 = 0;

/// Runs the `grp` command on the arguments of this process.
///
/// `bytes_in_use` reports how much memory the process has allocated, which `--max-memory` is held against.
pub fn command_line(bytes_in_use: fn() -> usize) -> ExitCode {
    run(None, std::env::args_os().collect(), bytes_in_use).into()
}

/// The same, on any words, of which the first is the command's name. It gives the exit status. `launcher` is the file
/// that starts the command, where the process is another program's.
pub fn run(launcher: Option<PathBuf>, words: Vec<OsString>, bytes_in_use: fn() -> usize) -> u8 {
    let arguments = match Arguments::of(words) {
        Ok(arguments) => Arguments { launcher, ..arguments },
        Err(refusal) if refusal.use_stderr() => refusal.exit(),
        Err(help) => return status_of_printing(help.print()),
    };
    if arguments.completions.is_some() || arguments.manual {
        return print_extras(&arguments);
    }
    if let Some(threads) = arguments.threads {
        // It fails only if there is a pool already, and then that one will do.
        rayon::ThreadPoolBuilder::new().num_threads(threads.into()).build_global().ok();
    }
    std::panic::set_hook(Box::new(session::remember_panic));
    let control = Arc::new(Control::with_budget(memory::budget(bytes_in_use, arguments.max_memory)));
    #[cfg(feature = "kernel")]
    if let Some(status) = as_kernel(&arguments, &control) {
        return status;
    }
    #[cfg(feature = "lsp")]
    if arguments.lsp {
        return crate::lsp::serve().map_or_else(|error| failure(&error), |()| SUCCESS);
    }
    let color = arguments.color.holds(std::io::stderr().is_terminal());
    if let Some(status) = course::run(&arguments, &control, color) {
        return status;
    }
    let files: Vec<_> = arguments.script.iter().map(std::path::Path::new).collect();
    if arguments.fmt || arguments.check {
        let ending =
            if arguments.fmt { tools::lay_out(&files, arguments.check, color) } else { tools::check(&files, color) };
        return ending.status();
    }
    let program = program(&arguments);
    let has_program = program.is_some();
    let reads_input = arguments.interactive || !has_program;
    let has_prompt = reads_input && std::io::stdin().is_terminal();
    let monitor = Monitor::start(control.clone(), arguments.timeout, has_prompt);
    if arguments.trace {
        control.trace_with(Arc::new(Trace::new(monitor.clearing(std::io::stderr()))));
    }
    let new_runner = || Runner {
        session: Session::hosted(host(&arguments, &monitor), control.clone(), settings(&arguments)),
        monitor: monitor.clone(),
        color,
        has_json_errors: arguments.errors == Some(Errors::Json),
        piped: shown(&arguments, Show::Each),
        offer: None,
    };
    if arguments.test {
        return tools::test(&files, new_runner).status();
    }
    let mut runner = new_runner();
    let mut ending = program.map_or(Ending::Done, |program| runner.run(program));
    if reads_input && !matches!(ending, Ending::Exit(_)) {
        ending = if has_prompt { prompt::run(&mut runner, !has_program) } else { runner.run_pipe().or(ending) };
    }
    // Freeing a large session piece by piece would only delay the exit.
    std::mem::forget(runner);
    ending.status()
}

fn settings(arguments: &Arguments) -> Settings {
    Settings {
        dialect: if arguments.mblisp { Dialect::Mblisp } else { Dialect::Modern },
        style: if arguments.json { Style::Json } else { Style::Code },
        echo: arguments.echo,
        on_form: None,
        unfolds: false,
        seed: arguments.seed.unwrap_or_else(|| std::hash::BuildHasher::hash_one(&std::hash::RandomState::new(), 0)),
    }
}

fn host(arguments: &Arguments, monitor: &Arc<Monitor>) -> Host {
    let is_terminal = std::io::stdout().is_terminal();
    let out: Box<dyn Write> = match is_terminal {
        true => Box::new(monitor.clearing(std::io::stdout())),
        false => Box::new(BufWriter::with_capacity(BUFFER_BYTES, std::io::stdout())),
    };
    // Without `-e`, the first of the free arguments is the script itself.
    let args = arguments.script.iter().skip(usize::from(arguments.code.is_none())).filter(|_| !arguments.test);
    Host {
        width: is_terminal.then(prompt::width),
        color: arguments.color.holds(is_terminal),
        ask: Some(prompt::asking(monitor.clone())),
        args: args.map(|arg| arg.to_string_lossy().into()).collect(),
        ..Host::new(out, monitor.clearing(std::io::stderr()))
    }
}

/// Installs or runs the Jupyter kernel, if the arguments ask for either.
#[cfg(feature = "kernel")]
fn as_kernel(arguments: &Arguments, control: &Arc<Control>) -> Option<u8> {
    let done = match &arguments.kernel {
        Some(connection) => {
            let monitor = Monitor::start(control.clone(), arguments.timeout, true);
            if arguments.trace {
                control.trace_with(Arc::new(Trace::new(std::io::stderr())));
            }
            let watch = |is_running| if is_running { monitor.begin() } else { monitor.end() };
            crate::kernel::serve(connection, control.clone(), settings(arguments), &watch)
        }
        None if arguments.install_kernel => (arguments.own_program())
            .and_then(|program| crate::kernel::install(&program))
            .and_then(|folder| writeln!(std::io::stdout(), "Installed the kernel grp in {}", folder.display())),
        None => return None,
    };
    Some(done.map_or_else(|error| failure(&error), |()| SUCCESS))
}

/// With standard error gone there is nowhere left to complain.
fn failure(error: &dyn std::fmt::Display) -> u8 {
    writeln!(std::io::stderr(), "Error: {error}").ok();
    Ending::Failed.status()
}

/// What the arguments ask to be run, if anything.
fn program(arguments: &Arguments) -> Option<Input<'_>> {
    match (&arguments.code, &arguments.deck, arguments.script.first()) {
        (Some(code), ..) => Some(Input::Text(Source::new("-e", code), shown(arguments, Show::Last))),
        (None, Some(deck), _) => Some(Input::Deck(deck)),
        (None, None, script) => script.map(|path| Input::Script(path.as_ref(), shown(arguments, Show::Nothing))),
    }
}

/// The dialect of 1963 has its own rule for what is printed.
fn shown(arguments: &Arguments, usually: Show) -> Show {
    if arguments.mblisp { Show::Applied } else { usually }
}

fn print_extras(arguments: &Arguments) -> u8 {
    let mut command = Arguments::command();
    let mut text = Vec::new();
    let made = match arguments.completions {
        Some(shell) => {
            clap_complete::generate(shell, &mut command, "grp", &mut text);
            Ok(())
        }
        None => clap_mangen::Man::new(command).render(&mut text),
    };
    status_of_printing(made.and_then(|()| std::io::stdout().write_all(&text)))
}

/// The exit status for a run that only prints something.
fn status_of_printing(printed: std::io::Result<()>) -> u8 {
    let Err(error) = printed.and_then(|()| std::io::stdout().flush()).map_err(Error::from) else {
        return SUCCESS;
    };
    if let Kind::Exit(status) = error.kind {
        return status;
    }
    failure(&error.message)
}

impl When {
    fn holds(self, is_terminal: bool) -> bool {
        let is_set = |name| std::env::var_os(name).is_some_and(|value| !value.is_empty());
        match self {
            When::Always => true,
            When::Never => false,
            When::Auto => {
                is_terminal
                    && !is_set("NO_COLOR")
                    && std::env::var_os("TERM").is_none_or(|term| term != "dumb")
                    && obeys_colors()
            }
        }
    }
}

/// A console of Windows must be asked to, and an old one cannot.
fn obeys_colors() -> bool {
    #[cfg(windows)]
    return anstyle_query::windows::enable_ansi_colors() == Some(true);
    #[cfg(not(windows))]
    true
}
