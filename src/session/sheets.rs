//! A sheet as one student has it, and the marking of that student's files.
//!
//! The sheet runs in one interpreter, and the submission in another, which has no disk, no output and no clock. Only
//! the group of a question goes to the student's, and only data comes back. So none of the student's code runs where
//! the solutions are.

use std::cell::RefCell;
use std::io;
use std::path::Path;
use std::rc::Rc;
use std::sync::Arc;
use std::time::Duration;

use super::{Diagnostic, Host, Session, Settings};
use crate::builtins::courses::judging::{Verdict, judge};
use crate::builtins::courses::lessons::title;
use crate::builtins::courses::readings::Readings;
use crate::builtins::{self, latex_of};
use crate::lang::printer::{bare, brief, cut};
use crate::lang::{Error, Folder, Interpreter, Kind, Question, Result, Value, counted};
use crate::syntax::{Source, Span};
use algebra::Control;
use algebra::control::deeper;
use formats::class;
use render::handout::{Handout, Item, Line};

/// Feedback quotes no more of an answer or a message.
const LONGEST_QUOTED: usize = 300;

pub struct Sheet {
    pub title: String,
    pub questions: Vec<Question>,
    lisp: RefCell<Interpreter>,
}

/// What marking finds, as soon as it does.
pub enum Finding {
    /// `reason` is `None` if it is right, and empty if there is none to give.
    Answer {
        question: usize,
        given: String,
        reason: Option<String>,
    },
    Remark(String),
}

/// FNV-1a, which must never change: a sheet is marked long after it was set.
fn seed_of(student: &str, salt: u64) -> u64 {
    let step = |hash: u64, byte: u8| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01B3);
    class::key(student).bytes().fold(0xCBF2_9CE4_8422_2325 ^ salt, step)
}

fn quiet(control: &Arc<Control>, seed: u64) -> Interpreter {
    Session::hosted(Host::new(io::sink(), io::sink()), control.clone(), Settings { seed, ..Settings::default() }).lisp
}

/// Whether nothing in a value is code, or can change.
fn is_data(value: &Value, cx: &Control) -> Result<bool> {
    cx.check()?;
    Ok(match value {
        Value::Native(_) | Value::Closure(_) | Value::Macro(_) | Value::Dictionary(_) => false,
        _ => deeper(|| value.iter().try_fold(true, |all, item| is_data(item, cx).map(|one| all && one)))?,
    })
}

pub fn roster(path: &Path) -> std::result::Result<Vec<String>, Diagnostic> {
    let lisp = &mut Session::new().lisp;
    let names = builtins::rows_of(path, true, lisp).and_then(|rows| match class::roster(&rows) {
        Ok(names) if names.is_empty() => Err(Error::new(format!("there is no name in {}", path.display()))),
        Ok(names) => Ok(names),
        Err(name) => Err(Error::new(format!("{} comes twice in {}", cut(&name, LONGEST_QUOTED), path.display()))
            .help("tell the two apart, or add a column with the heading ID".to_string())),
    });
    names.map_err(|error| Diagnostic::new(&error, lisp))
}

impl Sheet {
    pub fn set(
        path: &Path,
        student: &str,
        salt: u64,
        control: &Arc<Control>,
    ) -> std::result::Result<Sheet, Diagnostic> {
        let mut lisp = quiet(control, seed_of(student, salt));
        lisp.questions = Some(Vec::new());
        let run = builtins::read_source(path, &lisp).and_then(|source| {
            let title = Some(title(&source.text)).filter(|title| !title.is_empty()).unwrap_or("Exercises").to_string();
            lisp.evaluate_all(source)?;
            let questions = lisp.questions.take().filter(|questions| !questions.is_empty());
            Ok((title, questions.ok_or_else(|| Error::new(format!("there is no question in {}", path.display())))?))
        });
        let (title, questions) = run.map_err(|error| Diagnostic::new(&error, &lisp))?;
        Ok(Sheet { title, questions, lisp: lisp.into() })
    }

    pub fn handout(&self, student: &str, has_solutions: bool) -> std::result::Result<Handout, Diagnostic> {
        let lisp = self.lisp.borrow();
        let item = |question: &Question| {
            let mut lines = vec![Line::Text(question.text.clone())];
            if has_solutions {
                let lead = if question.check.is_some() { "One solution:" } else { "Solution:" };
                let solution = &question.solution;
                lines.push(Line::Value(lead, bare(solution, &lisp.control)?, latex_of(solution, &lisp.control)?));
            }
            Ok(Item { id: question.id.clone(), worth: counted(question.points, "point"), lines })
        };
        let items = self.questions.iter().map(item).collect::<Result<_>>();
        let foot = vec![
            Line::Typed("Hand in a text file with the name", format!("{}.txt", class::file_name(student))),
            Line::Typed("Give each answer a line that starts as", format!("{}: ", self.questions[0].id)),
            Line::Typed(
                "Write answers as these are:",
                "12   r^2s   (1 2)(3 4)   {0, 4, 8}   <3>   Z2 x S3   true".into(),
            ),
        ];
        Ok(Handout {
            title: self.title.clone(),
            student: student.into(),
            items: items.map_err(|error| Diagnostic::new(&error, &lisp))?,
            foot: if has_solutions { Vec::new() } else { foot },
        })
    }

    /// `student` is the interpreter that the answer has come from.
    fn examine(&self, student: &mut Interpreter, at: usize, answer: &Value) -> Result<Finding> {
        let question = &self.questions[at];
        let group = question.group.clone().map_or(Value::True, Value::Group);
        let mut readings = student.with_current(group.clone(), |student| Readings::of(student, answer))?;
        let mut data = Vec::new();
        for value in readings.values {
            data.extend(is_data(&value, &student.control)?.then_some(value));
        }
        readings.values = data;
        let verdict = match readings.values.is_empty() {
            true => Verdict::Wrong(Some("an answer cannot be a function or a dictionary".into())),
            false => (self.lisp.borrow_mut())
                .with_current(group, |lisp| judge(lisp, &readings, &question.solution, question.check.as_ref()))
                // The judge's own errors may speak of the solution, and a submission could catch them.
                .or_else(|_| {
                    student.control.check().map(|()| Verdict::Wrong(Some("this is too large to judge".into())))
                })?,
        };
        let given = if let Value::Text(text) = answer { cut(text, LONGEST_QUOTED) } else { brief(answer) };
        let reason = match verdict {
            Verdict::Right => None,
            Verdict::Wrong(reason) => Some(cut(&reason.unwrap_or_default(), LONGEST_QUOTED)),
        };
        Ok(Finding::Answer { question: at, given, reason })
    }

    /// Lines of `id: formula`. A line with `:=` defines a name for those after it.
    fn mark_lines(&self, text: &str, student: &mut Interpreter, tell: &dyn Fn(Finding)) -> Result<()> {
        let ids: Vec<_> = self.questions.iter().map(|question| question.id.as_str()).collect();
        for (line, number) in text.lines().zip(1..).filter(|(line, _)| !line.trim().is_empty()) {
            let done = match class::answer(line, &ids) {
                Some((_, "")) => Ok(()),
                Some((at, given)) => self.examine(student, at, &given.to_string().into()).map(tell),
                None if line.contains(":=") => {
                    student.formula(line, Span::default()).and_then(|form| student.evaluate(&form)).map(drop)
                }
                None => Err(Error::new("it does not start with the id of a question")),
            };
            student.settle();
            student.control.check()?;
            if let Err(error) = done {
                tell(Finding::Remark(format!("Line {number} was passed over: {}", cut(&error.text(), LONGEST_QUOTED))));
            }
        }
        Ok(())
    }

    /// Marks one file, as far as it runs.
    pub fn mark(self: &Rc<Self>, path: &Path, tell: fn(Finding)) {
        let mut student = quiet(&self.lisp.borrow().control, 0);
        let source = builtins::read_source(path, &student);
        student.host.folder = Some(Folder { files: Default::default(), on_write: Box::new(|_, _| ()) });
        student.host.clock = || Duration::ZERO;
        let sheet = self.clone();
        student.examiner = Some(Rc::new(move |student, id, answer| {
            let id = bare(id, &student.control)?;
            match sheet.questions.iter().position(|question| question.id.eq_ignore_ascii_case(&id)) {
                Some(at) => tell(sheet.examine(student, at, answer)?),
                None => tell(Finding::Remark(format!("There is no question {}", cut(&id, LONGEST_QUOTED)))),
            }
            Ok(())
        }));
        let ran = source.and_then(|source| match render::grid::ending(path).as_str() {
            "grp" => student.evaluate_all(Source::new("the submission", source.text)).map(drop),
            _ => self.mark_lines(&source.text, &mut student, &tell),
        });
        if let Some(error) = ran.err().filter(|error| !matches!(error.kind, Kind::Exit(_))) {
            let fault = Diagnostic::new(&error, &student);
            let place = fault.position().map_or(String::new(), |(line, _)| format!(" at line {line}"));
            tell(Finding::Remark(format!("It stopped{place}: {}", cut(fault.message(), LONGEST_QUOTED))));
        }
    }
}
