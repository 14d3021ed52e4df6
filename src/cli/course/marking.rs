//! Each student is marked in a process of its own, which reports each finding at once, as a line of JSON. So whatever
//! ends that process costs only what the student had still to answer.

use std::collections::{BTreeMap, BTreeSet};
use std::io::{BufRead, BufReader, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::rc::Rc;
use std::time::Duration;

use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use super::results::{self, Mark, Marks};
use super::{Course, Done, cannot, remark};
use crate::cli::monitor::Monitor;
use crate::session::sheets::{Finding, roster};
use formats::class;

const TIMEOUT: Duration = Duration::from_secs(10);
const MEMORY: usize = 1 << 30;
const MOST_REMARKS: usize = 20;

#[derive(Serialize, Deserialize)]
enum Report {
    Sheet(String, Vec<Mark>),
    Answer(usize, String, Option<String>),
    Remark(String),
    End,
}

fn report(report: &Report) {
    let line = serde_json::to_string(report).expect("it has only strings and numbers");
    // With nobody to report to, there is nothing left to do.
    if writeln!(std::io::stdout(), "{line}").is_err() {
        std::process::exit(1);
    }
}

fn tell(finding: Finding) {
    report(&match finding {
        Finding::Answer { question, given, reason } => Report::Answer(question, given, reason),
        Finding::Remark(text) => Report::Remark(text),
    });
}

/// Each student's name and files, by name.
fn submissions(folder: &Path, sheet: &Path) -> std::io::Result<Vec<(String, Vec<PathBuf>)>> {
    let sheet = sheet.canonicalize()?;
    let mut entries = std::fs::read_dir(folder)?.collect::<Result<Vec<_>, _>>()?;
    entries.sort_by_key(std::fs::DirEntry::file_name);
    let mut students = BTreeMap::new();
    for entry in entries {
        let path = entry.path();
        let name = path.file_stem().expect("an entry has a name").to_string_lossy().into_owned();
        if name.starts_with('.') || (entry.file_type()?.is_file() && path.canonicalize()? == sheet) {
            continue;
        }
        // A link could lead to the solutions.
        if entry.file_type()?.is_file() && ["txt", "grp"].contains(&render::grid::ending(&path).as_str()) {
            students.entry(class::key(&name)).or_insert((name, Vec::new())).1.push(path);
        } else {
            remark(&format!("{} is not marked, as it is no .txt or .grp file", path.display()));
        }
    }
    let mut students = Vec::from_iter(students.into_values());
    students.sort_by_key(|(name, _)| name.to_lowercase());
    Ok(students)
}

impl Course<'_> {
    pub(super) fn mark_one(&self, sheet: &Path, student: &str) -> Done {
        let monitor = Monitor::start(self.control.clone(), self.arguments.timeout, false);
        monitor.begin();
        let sheet = Rc::new(self.sheet_for(sheet, student)?);
        report(&Report::Sheet(sheet.title.clone(), sheet.questions.iter().map(Mark::unanswered).collect()));
        monitor.begin();
        self.arguments.submitted.iter().for_each(|file| sheet.mark(file, tell));
        report(&Report::End);
        Ok(())
    }

    fn command(&self, sheet: &Path, student: &str, files: &[PathBuf]) -> std::io::Result<Command> {
        let (timeout, memory) =
            (self.arguments.timeout.unwrap_or(TIMEOUT), self.arguments.max_memory.unwrap_or(MEMORY));
        let mut command = Command::new(self.arguments.own_program()?);
        command.args([format!("--timeout={}", timeout.as_secs_f64()), format!("--max-memory={memory}")]);
        command.args(self.arguments.seed.map(|seed| format!("--seed={seed}"))).arg("--threads=1");
        for file in files {
            command.arg("--submitted").arg(std::path::absolute(file)?);
        }
        // The space keeps a name from being taken for a flag.
        command.arg("--mark").arg(std::path::absolute(sheet)?).arg(format!(" {student}"));
        command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped());
        Ok(command)
    }

    /// It fails only if the sheet does.
    fn marks_of(&self, sheet: &Path, student: &str, files: &[PathBuf]) -> Done<Marks> {
        let failure = |error: std::io::Error| cannot("mark", &files[0], error);
        let mut child = self.command(sheet, student, files).and_then(|mut command| command.spawn()).map_err(failure)?;
        let (mut marks, mut has_ended) = (None, false);
        for line in BufReader::new(child.stdout.take().expect("it is piped")).lines() {
            // The last line may have been cut short.
            match (serde_json::from_str(&line.map_err(failure)?), &mut marks) {
                (Ok(Report::Sheet(title, questions)), _) => {
                    marks = Some(Marks { student: student.into(), title, questions, remarks: Vec::new() });
                }
                (Ok(Report::Answer(at, given, reason)), Some(marks)) => {
                    marks.questions[at].answer = Some((given, reason))
                }
                (Ok(Report::Remark(text)), Some(marks)) if marks.remarks.len() < MOST_REMARKS => {
                    marks.remarks.push(text)
                }
                (Ok(Report::End), _) => has_ended = true,
                _ => {}
            }
        }
        let ending = child.wait_with_output().map_err(failure)?;
        let fault = String::from_utf8_lossy(&ending.stderr);
        let mut marks = marks.ok_or_else(|| match fault.is_empty() {
            true => cannot("run", sheet, ending.status),
            false => fault.to_string(),
        })?;
        marks.remarks.extend((!has_ended).then(|| "It was stopped, for want of time or memory".into()));
        Ok(marks)
    }

    pub(super) fn mark_all(&self, sheet: &Path, folder: &Path) -> Done {
        std::fs::metadata(sheet).map_err(|error| cannot("read", sheet, error))?;
        let students = submissions(folder, sheet).map_err(|error| cannot("read", folder, error))?;
        if students.is_empty() {
            return Err(cannot("mark", folder, "it has no .txt or .grp file"));
        }
        if let Some(path) = &self.arguments.roster {
            let listed = roster(path).map_err(|fault| fault.render(self.color))?;
            let handed_in = Vec::from_iter(students.iter().map(|(name, _)| name.clone()));
            let stranger = "is not on the roster, so these marks are for a sheet that was never set";
            for (names, others, lack) in
                [(&listed, &handed_in, "has handed in nothing"), (&handed_in, &listed, stranger)]
            {
                let keys = BTreeSet::from_iter(others.iter().map(|name| class::key(name)));
                names
                    .iter()
                    .filter(|name| !keys.contains(&class::key(name)))
                    .for_each(|name| remark(&format!("{name} {lack}")));
            }
        }
        // A thread only waits for its process.
        let each = students.par_iter().with_max_len(1).map(|(name, files)| self.marks_of(sheet, name, files));
        let all = each.collect::<Done<Vec<_>>>()?;
        for marks in &all {
            marks.remarks.iter().for_each(|text| remark(&format!("{}: {text}", marks.student)));
        }
        let printed = std::io::stdout().write_all(results::table(&all).as_bytes());
        printed.map_err(|error| cannot("write", Path::new("the marks"), error))?;
        self.arguments.to.as_deref().map_or(Ok(()), |folder| results::write_feedback(&all, folder))
    }
}
