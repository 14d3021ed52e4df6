//! What an interpreter holds for a lesson or a sheet.

use std::rc::Rc;

use super::naming::GroupValue;
use super::{Form, Interpreter, Result, Value};

/// A lesson that is being stepped through.
pub struct Lesson {
    /// 0 for one from a file.
    pub number: usize,
    /// The forms that are still to run.
    pub forms: std::vec::IntoIter<Form>,
    /// If an exercise is waiting: its group, its solution's value, and its arguments.
    pub exercise: Vec<Value>,
}

#[cfg_attr(not(feature = "cli"), expect(dead_code, reason = "the command sets and marks sheets"))]
pub struct Question {
    pub id: String,
    pub text: String,
    pub points: f64,
    pub group: Option<Rc<GroupValue>>,
    pub solution: Value,
    pub check: Option<Value>,
}

/// In a submission's interpreter it takes each answer, after the id of its question.
pub type Examiner = Rc<dyn Fn(&mut Interpreter, &Value, &Value) -> Result<()>>;
