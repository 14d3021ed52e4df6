//! The command: its arguments, the prompt, diagnostics and progress. Only this layer touches the terminal.

mod arguments;
mod diagnostic;
mod editing;
mod memory;
mod monitor;
mod prompt;
mod runner;
mod session;
#[cfg(test)]
mod tests;

use std::io::{BufWriter, IsTerminal, Write};
use std::process::ExitCode;
use std::sync::Arc;

use arguments::{Arguments, When};
use clap::CommandFactory;
pub use diagnostic::Diagnostic;
use monitor::Monitor;
use runner::{Ending, Runner, Show};
pub use session::Session;

use crate::builtins::{self, LIBRARY};
use crate::engine::Control;
use crate::lang::printer::Style;
use crate::lang::{Dialect, Host, Interpreter};
use crate::syntax::Source;

/// Runs the `grp` command on the arguments of this process.
///
/// `bytes_in_use` reports how much memory the process has allocated, which `--max-memory` is held against.
pub fn command_line(bytes_in_use: fn() -> usize) -> ExitCode {
    let arguments = Arguments::of_process();
    if arguments.completions.is_some() || arguments.manual {
        return print_extras(&arguments);
    }
    if let Some(threads) = arguments.threads {
        // It fails only if there is a pool already, and then that one will do.
        rayon::ThreadPoolBuilder::new().num_threads(threads.into()).build_global().ok();
    }
    std::panic::set_hook(Box::new(runner::remember_panic));
    let control = Arc::new(Control::with_budget(memory::budget(bytes_in_use, arguments.max_memory)));
    let has_program = arguments.code.is_some() || arguments.deck.is_some() || !arguments.script.is_empty();
    let has_prompt = (arguments.interactive || !has_program) && std::io::stdin().is_terminal();
    let monitor = Monitor::start(control.clone(), arguments.timeout, has_prompt);
    let seed = arguments.seed.unwrap_or_else(|| std::hash::BuildHasher::hash_one(&std::hash::RandomState::new(), 0));
    let mut lisp = Interpreter::new(LIBRARY, host(&arguments, &monitor), control, seed);
    lisp.dialect = if arguments.mblisp { Dialect::Mblisp } else { Dialect::Modern };
    let (style, color) = (
        if arguments.json { Style::Json } else { Style::Code },
        arguments.color.holds(std::io::stderr().is_terminal()),
    );
    let mut runner = Runner { lisp, monitor, style, echo: arguments.echo, color };
    let mut ending = run_program(&mut runner, &arguments);
    if (arguments.interactive || !has_program) && !matches!(ending, Ending::Exit(_)) {
        ending = if has_prompt { prompt::run(&mut runner, !has_program) } else { runner.run_pipe().or(ending) };
    }
    // Freeing a large session piece by piece would only delay the exit.
    std::mem::forget(runner);
    ExitCode::from(ending.status())
}

fn host(arguments: &Arguments, monitor: &Arc<Monitor>) -> Host {
    let is_terminal = std::io::stdout().is_terminal();
    let out: Box<dyn Write> = match is_terminal {
        true => Box::new(monitor.clearing(std::io::stdout())),
        false => Box::new(BufWriter::with_capacity(1 << 16, std::io::stdout())),
    };
    let args = arguments
        .script
        .iter()
        .skip(usize::from(arguments.code.is_none()))
        .map(|arg| arg.to_string_lossy().into())
        .collect();
    let notes = Box::new(monitor.clearing(std::io::stderr()));
    Host {
        out,
        notes,
        width: is_terminal.then(prompt::width),
        color: arguments.color.holds(is_terminal),
        interactive: false,
        args,
    }
}

fn run_program(runner: &mut Runner, arguments: &Arguments) -> Ending {
    let script = arguments.script.first().map(std::path::Path::new);
    match (&arguments.code, &arguments.deck, script) {
        (Some(code), ..) => {
            runner.run(|_| Ok(Source::new("-e", code)), if arguments.mblisp { Show::Applied } else { Show::Last })
        }
        (_, Some(deck), _) => runner.guarded(|runner| builtins::run_deck(&mut runner.lisp, deck)),
        (_, _, Some(path)) => runner
            .run(|cx| builtins::read_source(path, cx), if arguments.mblisp { Show::Applied } else { Show::Nothing }),
        _ => Ending::Done,
    }
}

fn print_extras(arguments: &Arguments) -> ExitCode {
    let (mut command, mut text) = (Arguments::command(), Vec::new());
    let made = match arguments.completions {
        Some(shell) => {
            clap_complete::generate(shell, &mut command, "grp", &mut text);
            Ok(())
        }
        None => clap_mangen::Man::new(command).render(&mut text),
    };
    match made.and_then(|()| std::io::stdout().write_all(&text)) {
        Err(error) if error.kind() != std::io::ErrorKind::BrokenPipe => ExitCode::FAILURE,
        _ => ExitCode::SUCCESS,
    }
}

impl When {
    fn holds(self, is_terminal: bool) -> bool {
        let is_set = |name| std::env::var_os(name).is_some_and(|value| !value.is_empty());
        match self {
            When::Always => true,
            When::Never => false,
            When::Auto => {
                is_terminal && !is_set("NO_COLOR") && std::env::var_os("TERM").is_none_or(|term| term != "dumb")
            }
        }
    }
}
