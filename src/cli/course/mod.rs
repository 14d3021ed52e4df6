//! `--sheet` and `--mark`.

mod marking;
mod results;

use std::io::Write;
use std::path::Path;
use std::sync::Arc;

use super::arguments::Arguments;
use super::monitor::Monitor;
use super::runner::Ending;
use super::tools::complain;
use crate::session::sheets::{Sheet, roster};
use algebra::Control;
use formats::{class, files::destination};
use render::typesetting::escape;

/// The error is what to print.
type Done<T = ()> = Result<T, String>;

struct Course<'a> {
    arguments: &'a Arguments,
    control: &'a Arc<Control>,
    color: bool,
}

fn cannot(verb: &str, path: &Path, reason: impl std::fmt::Display) -> String {
    format!("Error: cannot {verb} {}: {reason}\n", escape::terminal(&path.display().to_string()))
}

fn write(folder: &Path, name: &str, text: &str) -> Done {
    let path = folder.join(name);
    let written = std::fs::create_dir_all(folder)
        .and_then(|()| destination::replace(&path, |out| out.write_all(text.as_bytes())));
    written.map_err(|error| cannot("write", &path, error))
}

/// With standard error gone there is nowhere left to complain.
fn remark(text: &str) {
    writeln!(std::io::stderr(), "Note: {}", escape::terminal(text)).ok();
}

impl Course<'_> {
    fn sheet_for(&self, sheet: &Path, student: &str) -> Done<Sheet> {
        Sheet::set(sheet, student, self.arguments.seed.unwrap_or(0), self.control)
            .map_err(|fault| format!("{}  in the sheet for {}\n", fault.render(self.color), escape::terminal(student)))
    }

    /// Nothing is written unless the sheet runs for everyone.
    fn set(&self, sheet: &Path, names: &Path, folder: &Path) -> Done {
        let monitor = Monitor::start(self.control.clone(), self.arguments.timeout, false);
        let mut pages = Vec::new();
        for student in roster(names).map_err(|fault| fault.render(self.color))? {
            monitor.begin();
            let own = self.sheet_for(sheet, &student)?;
            for (folder, has_solutions) in [(folder.to_path_buf(), false), (folder.join("solutions"), true)] {
                let handout = own.handout(&student, has_solutions).map_err(|fault| fault.render(self.color))?;
                pages.push((folder, class::file_name(&student), handout));
            }
            monitor.end();
        }
        pages.iter().try_for_each(|(folder, name, handout)| {
            write(folder, &format!("{name}.html"), &handout.html())?;
            write(folder, &format!("{name}.tex"), &handout.latex())
        })
    }
}

/// The exit status, if the arguments ask for either.
pub fn run(arguments: &Arguments, control: &Arc<Control>, color: bool) -> Option<u8> {
    let course = Course { arguments, control, color };
    let done = match (&arguments.sheet, &arguments.roster, &arguments.to, &arguments.mark[..]) {
        (Some(sheet), Some(names), Some(folder), _) => course.set(sheet, names, folder),
        (.., [sheet, folder]) if arguments.submitted.is_empty() => course.mark_all(sheet, folder),
        (.., [sheet, student]) => course.mark_one(sheet, student.to_string_lossy().trim()),
        _ => return None,
    };
    Some(done.map_or_else(|text| complain(&text), |()| Ending::Done).status())
}
