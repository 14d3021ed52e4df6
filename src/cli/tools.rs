//! `--check`, `--fmt` and `--test`. Each goes through all its files, and fails if any of them has.

use std::io::{Read, Write};
use std::path::Path;

use super::runner::{Ending, Runner};
use crate::lang::counted;
use crate::session::{Checked, Diagnostic, Input, Session, Show};
use crate::syntax::Source;

/// With standard error gone there is nowhere left to complain.
pub fn complain(text: &str) -> Ending {
    std::io::stderr().write_all(text.as_bytes()).ok();
    Ending::Failed
}

fn each(files: &[&Path], work: impl Fn(&Path) -> Ending) -> Ending {
    files.iter().fold(Ending::Done, |ending, path| work(path).or(ending))
}

pub fn check(files: &[&Path], color: bool) -> Ending {
    each(files, |path| {
        let slips: Vec<Diagnostic> = match Session::new().source_at(path) {
            Ok(source) => Checked::new(source).slips.into_iter().map(|(_, slip)| slip).collect(),
            Err(unreadable) => vec![unreadable],
        };
        slips.iter().fold(Ending::Done, |_, slip| complain(&slip.render(color)))
    })
}

/// The path `-` stands for standard input and output.
pub fn lay_out(files: &[&Path], only_compares: bool, color: bool) -> Ending {
    each(files, |path| {
        let name = path.display().to_string();
        let mut text = String::new();
        let read = match name.as_str() {
            "-" => std::io::stdin().read_to_string(&mut text),
            _ => std::fs::File::open(path).and_then(|mut file| file.read_to_string(&mut text)),
        };
        if let Err(error) = read {
            return complain(&format!("Error: cannot read {name}: {error}\n"));
        }
        let written = match Session::new().laid_out(Source::new(&name, text.as_str())) {
            Err(slip) => return complain(&slip.render(color)),
            Ok(new) if name == "-" && !only_compares => std::io::stdout().write_all(new.as_bytes()),
            Ok(new) if new == text => Ok(()),
            Ok(new) if only_compares => {
                let line = text.lines().zip(new.lines()).take_while(|(old, new)| old == new).count() + 1;
                return complain(&format!("{name}:{line}: this is not as --fmt lays it out\n"));
            }
            Ok(new) => path
                .canonicalize()
                .and_then(|file| formats::files::destination::replace(&file, |out| out.write_all(new.as_bytes()))),
        };
        written.map_or_else(|error| complain(&format!("Error: cannot write {name}: {error}\n")), |()| Ending::Done)
    })
}

/// Each file runs in a session of its own. An error outside its tests counts as one failure, and ends that file.
pub fn test(files: &[&Path], new_runner: impl Fn() -> Runner) -> Ending {
    let (mut passed, mut failed) = (0, 0);
    for path in files {
        let mut runner = new_runner();
        runner.session.take_tests();
        let ending = runner.run(Input::Script(path, Show::Nothing));
        for (title, failure) in runner.session.take_tests() {
            match failure {
                Some(why) => {
                    complain(&format!(
                        "Failed: {}\n{}",
                        render::typesetting::escape::terminal(&title),
                        why.render(runner.color)
                    ));
                    failed += 1;
                }
                None => passed += 1,
            }
        }
        match ending {
            Ending::Interrupted => return ending,
            Ending::Done | Ending::Exit(0) => {}
            Ending::Failed | Ending::Exit(_) => failed += 1,
        }
    }
    if passed + failed == 0 {
        complain(&format!("Note: there is no test in {}\n", counted(files.len(), "file")));
    }
    let is_told = writeln!(std::io::stdout(), "{passed} passed, {failed} failed").is_ok();
    if failed == 0 && is_told { Ending::Done } else { Ending::Failed }
}
