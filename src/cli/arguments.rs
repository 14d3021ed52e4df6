//! The flags. The manual page and the shell completions are made from this too.

use std::ffi::OsString;
use std::path::PathBuf;
use std::time::Duration;

use clap::{ArgAction, ArgGroup, Parser, ValueEnum, ValueHint};

const EXIT_STATUS: &str = "Exit status: 0; 1 for an error in the program, an unreadable file, a time-out or a limit; \
2 for wrong flags; 130 for Ctrl-C; 141 if the reader of the output has gone.\nAt the prompt, (help) lists the functions and (lesson) a first course.";

/// The flags that are about running one program.
const RUNNING: [&str; 5] = ["code", "deck", "echo", "interactive", "mblisp"];

/// A prompt and a small Lisp for exploring finite groups
#[derive(Default, Parser)]
#[command(name = "grp", version, after_help = EXIT_STATUS)]
#[command(group = ArgGroup::new("course").conflicts_with_all(RUNNING).conflicts_with("script"))]
pub struct Arguments {
    /// A script to run, and its arguments. With none: the prompt, or piped input
    #[arg(value_name = "FILE", trailing_var_arg = true, value_hint = ValueHint::FilePath)]
    pub script: Vec<OsString>,

    /// Run this code, and print the value of its last form
    #[arg(short = 'e', long = "eval", value_name = "CODE", allow_hyphen_values = true)]
    pub code: Option<String>,

    /// Print each form and its value, as a transcript
    #[arg(long)]
    pub echo: bool,

    /// Stay at the prompt afterwards
    #[arg(short, long)]
    pub interactive: bool,

    /// Run in the dialect of 1963
    #[arg(long)]
    pub mblisp: bool,

    /// Run a NASA card deck, of 1969 or 1971
    #[arg(long, value_name = "FILE", conflicts_with_all = ["script", "code", "mblisp"], value_hint = ValueHint::FilePath)]
    pub deck: Option<PathBuf>,

    /// Print values as JSON, one a line
    #[arg(long)]
    pub json: bool,

    /// With --json: json prints a failed input as one line, on standard output
    #[arg(long, value_name = "FORMAT", requires = "json")]
    pub errors: Option<Errors>,

    /// Report unknown names and wrong numbers of arguments in the files, and run nothing
    #[arg(long, requires = "script", conflicts_with_all = RUNNING)]
    pub check: bool,

    /// Lay the files out; with --check, only say whether that would change them
    #[arg(long, requires = "script", conflicts_with_all = RUNNING)]
    pub fmt: bool,

    /// Run the files with their tests
    #[arg(long, requires = "script", conflicts_with_all = RUNNING, conflicts_with_all = ["check", "fmt"])]
    pub test: bool,

    /// Write this sheet for each student of a roster, as .tex and .html, with the solutions apart
    #[arg(long, value_name = "SHEET", requires_all = ["roster", "to"], group = "course", value_hint = ValueHint::FilePath)]
    pub sheet: Option<PathBuf>,

    /// A column of names, or a table with such a column. --mark says whose work is missing, and whose is not on it
    #[arg(long, value_name = "FILE", requires = "course", value_hint = ValueHint::FilePath)]
    pub roster: Option<PathBuf>,

    /// Mark each NAME.txt and NAME.grp in the folder, and print CSV. Each has 10 s and 1G, unless told otherwise
    #[arg(long, num_args = 2, value_names = ["SHEET", "FOLDER"], action = ArgAction::Set, group = "course", value_hint = ValueHint::AnyPath)]
    pub mark: Vec<PathBuf>,

    /// The files of the one student that this process marks, whose name stands in place of the folder
    #[arg(long, hide = true, requires = "mark")]
    pub submitted: Vec<PathBuf>,

    /// Where --sheet writes its pages, and --mark its feedback
    #[arg(long, value_name = "FOLDER", requires = "course", value_hint = ValueHint::DirPath)]
    pub to: Option<PathBuf>,

    /// Be a language server, for an editor
    #[cfg(feature = "lsp")]
    #[arg(long, exclusive = true)]
    pub lsp: bool,

    /// Start the random stream here, so that a run can be repeated
    #[arg(long, value_name = "N")]
    pub seed: Option<u64>,

    /// Use this many threads [default: one for each core]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    pub threads: Option<u16>,

    /// Stop after this long; at the prompt or on a pipe, for each input
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub timeout: Option<Duration>,

    /// Stop work that needs more than this, such as 512M or 2G [default: half of the machine's]
    #[arg(long, value_name = "SIZE", value_parser = size)]
    pub max_memory: Option<usize>,

    /// Say on standard error which method answers each question, and how long it takes
    #[arg(long)]
    pub trace: bool,

    /// When to use colour
    #[arg(long, value_name = "WHEN", default_value = "auto")]
    pub color: When,

    /// Register grp with Jupyter, for this user
    #[cfg(feature = "kernel")]
    #[arg(long, exclusive = true)]
    pub install_kernel: bool,

    /// Be a Jupyter kernel. Jupyter itself passes this
    #[cfg(feature = "kernel")]
    #[arg(long, value_name = "CONNECTION-FILE", conflicts_with_all = ["code", "deck", "interactive", "echo"], value_hint = ValueHint::FilePath)]
    pub kernel: Option<PathBuf>,

    /// Print completions for a shell
    #[arg(long, value_name = "SHELL")]
    pub completions: Option<clap_complete::Shell>,

    /// Print the manual page, for man(1)
    #[arg(long)]
    pub manual: bool,

    /// The file that starts the command, where the process is another program's.
    #[arg(skip)]
    pub launcher: Option<PathBuf>,
}

impl Arguments {
    /// `grp -e CODE` and `grp FILE` are told without building the parser, which is a tenth of their start-up.
    /// The error may be only a request for help, or for the version.
    pub fn of(words: Vec<OsString>) -> Result<Arguments, clap::Error> {
        Ok(match &words[..] {
            [_, flag, code] if flag == "-e" && code.to_str().is_some() => {
                Arguments { code: code.to_str().map(String::from), ..Arguments::default() }
            }
            [_, file] if !file.as_encoded_bytes().starts_with(b"-") => {
                Arguments { script: vec![file.clone()], ..Arguments::default() }
            }
            _ => Arguments::try_parse_from(words)?.with_late_check(),
        })
    }

    /// The file to run for another process of this command.
    pub fn own_program(&self) -> std::io::Result<PathBuf> {
        self.launcher.clone().map_or_else(std::env::current_exe, Ok)
    }

    /// What follows a script's name is the script's own. But `--fmt FILE --check` must not write to the file.
    fn with_late_check(mut self) -> Arguments {
        if self.fmt && self.script.iter().any(|file| file == "--check") {
            self.script.retain(|file| file != "--check");
            self.check = true;
        }
        self
    }
}

#[derive(Clone, Copy, Default, ValueEnum)]
pub enum When {
    #[default]
    Auto,
    Always,
    Never,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Errors {
    Text,
    Json,
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse::<f64>().ok().filter(|&seconds| seconds > 0.0);
    seconds.map(|seconds| Duration::from_secs_f64(seconds.min(1e9))).ok_or("expected a number of seconds above 0")
}

fn size(text: &str) -> Result<usize, &'static str> {
    let upper = text.trim().to_uppercase();
    let text = upper.trim_end_matches('B').trim_end_matches('I');
    let unit = ['K', 'M', 'G', 'T'].iter().position(|&unit| text.ends_with(unit));
    let number = text[..text.len() - usize::from(unit.is_some())].trim().parse::<f64>().ok();
    let bytes = number.map(|number| number * 1024f64.powi(unit.map_or(0, |unit| unit as i32 + 1)));
    bytes
        .filter(|&bytes| bytes >= 1048576.0)
        .map(|bytes| bytes as usize)
        .ok_or("expected a size of at least 1M, such as 512M or 2G")
}
