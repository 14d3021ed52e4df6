//! The marks of a class: as CSV, as pages of feedback, and for Gradescope.

use std::path::Path;

use indexmap::IndexSet;
use serde::{Deserialize, Serialize};
use serde_json::json;

use super::{Done, write};
use crate::lang::Question;
use formats::class;
use render::handout::{Handout, Item, Line};
use render::typesetting::escape;

#[derive(Serialize, Deserialize)]
pub struct Mark {
    id: String,
    text: String,
    points: f64,
    /// The last that was given; and unless that is right, a reason, which may be empty.
    pub answer: Option<(String, Option<String>)>,
}

pub struct Marks {
    pub student: String,
    pub title: String,
    pub questions: Vec<Mark>,
    pub remarks: Vec<String>,
}

/// Tenths of points do not add up exactly.
fn total(points: impl Iterator<Item = f64>) -> f64 {
    (points.fold(0.0, |sum, term| sum + term) * 1e6).round() / 1e6
}

impl Mark {
    pub fn unanswered(question: &Question) -> Mark {
        Mark { id: question.id.clone(), text: question.text.clone(), points: question.points, answer: None }
    }

    fn score(&self) -> f64 {
        if matches!(self.answer, Some((_, None))) { self.points } else { 0.0 }
    }

    fn verdict(&self) -> String {
        match self.answer.as_ref().map(|(_, reason)| reason.as_deref()) {
            None => "No answer was given.".into(),
            Some(None) => "Right.".into(),
            Some(Some("")) => "Not right.".into(),
            Some(Some(reason)) => format!("Not right: {reason}."),
        }
    }
}

impl Marks {
    fn score(&self) -> f64 {
        total(self.questions.iter().map(Mark::score))
    }

    fn feedback(&self) -> Handout {
        let item = |mark: &Mark| {
            let given = mark.answer.iter().map(|(given, _)| Line::Typed("Your answer:", given.clone()));
            let lines = [Line::Text(mark.text.clone())].into_iter().chain(given).chain([Line::Text(mark.verdict())]);
            Item { id: mark.id.clone(), worth: format!("{} of {}", mark.score(), mark.points), lines: lines.collect() }
        };
        let sum = format!("Total: {} of {}", self.score(), total(self.questions.iter().map(|mark| mark.points)));
        Handout {
            title: self.title.clone(),
            student: self.student.clone(),
            items: self.questions.iter().map(item).collect(),
            foot: [sum].iter().chain(&self.remarks).cloned().map(Line::Text).collect(),
        }
    }
}

/// A question that a student was not asked has an empty cell.
pub fn table(all: &[Marks]) -> String {
    let ids: IndexSet<_> = all.iter().flat_map(|marks| &marks.questions).map(|mark| mark.id.as_str()).collect();
    let mut text = format!("student,{}total\n", ids.iter().map(|id| escape::csv(id, b',') + ",").collect::<String>());
    for marks in all {
        let cell = |id: &&str| marks.questions.iter().find(|mark| mark.id == *id).map(|mark| mark.score().to_string());
        let cells: String = ids.iter().map(|id| cell(id).unwrap_or_default() + ",").collect();
        text += &format!("{},{cells}{}\n", escape::csv(&marks.student, b','), marks.score());
    }
    text
}

/// Gradescope marks one student at a time. With more, each test's name starts with its student's.
fn for_gradescope(all: &[Marks]) -> serde_json::Value {
    let lead = |marks: &Marks| if all.len() > 1 { format!("{}: ", marks.student) } else { String::new() };
    let test = |(marks, mark): (&Marks, &Mark)| {
        json!({
            "name": lead(marks) + &mark.id,
            "score": mark.score(),
            "max_score": mark.points,
            "status": if matches!(mark.answer, Some((_, None))) { "passed" } else { "failed" },
            "output": mark.verdict(),
        })
    };
    let tests = all.iter().flat_map(|marks| marks.questions.iter().map(move |mark| (marks, mark))).map(test);
    let remarks = all.iter().flat_map(|marks| marks.remarks.iter().map(|text| format!("{}{text}\n", lead(marks))));
    json!({ "score": total(all.iter().map(Marks::score)), "output": remarks.collect::<String>(), "tests": tests.collect::<Vec<_>>() })
}

pub fn write_feedback(all: &[Marks], folder: &Path) -> Done {
    for marks in all {
        write(folder, &format!("{}.html", class::file_name(&marks.student)), &marks.feedback().html())?;
    }
    write(folder, "results.json", &format!("{:#}\n", for_gradescope(all)))
}
