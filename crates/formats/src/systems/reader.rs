//! Going through a script piece by piece: running it, passing over it, or taking it for what was printed.

use std::ops::Range;

use super::lexer::Token;
use super::pieces::Piece;
use super::printed;
use super::question::Question;
use super::script::Script;
use super::script::effects::Effects;
use super::script::unrun::Unrun;
use super::source::Dialect;
use super::syntax::Statement;
use crate::systems::values::value::{Stake, Value};
use crate::{Fault, Parsed, Read, attempt};
use algebra::Control;

pub struct Reader<'a> {
    code: &'a str,
    cx: &'a Control,
    pub script: Script<'a>,
    /// The values of the statements that are only an expression.
    pub shown: Vec<(Value<'a>, Range<usize>)>,
    pub returned: Option<(Value<'a>, Range<usize>)>,
    /// A permutation or a list that stands alone, and is neither a statement nor the answer to one.
    pub stray: Option<Range<usize>>,
    unrun: Unrun<'a>,
    /// The last statement, if an answer may follow it, and how many values had been shown before it.
    asked: Option<(Question<'a>, usize)>,
    /// The statement after which nothing would be run.
    ending: Option<Range<usize>>,
}

impl<'a> Reader<'a> {
    pub fn new(code: &'a str, dialect: Dialect, cx: &'a Control) -> Reader<'a> {
        Reader {
            code,
            cx,
            script: Script::new(code, dialect, cx),
            shown: Vec::new(),
            returned: None,
            stray: None,
            unrun: Unrun::default(),
            asked: None,
            ending: None,
        }
    }

    pub fn take(&mut self, piece: &Piece<'a>) -> Read<()> {
        let place = piece.range();
        if let Some(ending) = self.ending.clone().filter(|_| piece.has_semicolon) {
            return Err(Fault::new(ending, "the script ends here, but more statements follow").into());
        }
        piece.check_start()?;
        let is_input = piece.has_semicolon || piece.is_prompted;
        let asked = self.asked.take().filter(|_| !is_input);
        match piece.token(0) {
            Some(Token::Printed) => {
                let is_known = |(question, _): &(Question, usize)| question.was_run;
                return match printed::read(self.code, place.clone(), self.cx)? {
                    Some(given) => Ok(self.hear(asked, Value::group(given, &place), place)?),
                    None if asked.as_ref().is_some_and(is_known) => Ok(()),
                    None => Err(Fault::new(place, "this group was printed without its generators")
                        .help("print it with G: Maximal; or print Generators(G);")
                        .into()),
                };
            }
            Some(Token::Keyword("return" | "quit" | "QUIT" | "exit")) if !piece.is_prompted => {
                self.ending = Some(place.clone());
            }
            _ => {}
        }
        let effects = Effects::of(&piece.lexemes);
        let statement = piece.parse(self.code);
        let outcome = match &statement {
            Ok(statement) => attempt(self.script.run(statement))?,
            Err(fault) => Err(fault.clone()),
        };
        let statement = statement.ok();
        if is_input {
            self.asked = Some((Question::of(piece, statement.as_ref(), outcome.is_ok()), self.shown.len()));
        }
        match (statement, outcome) {
            (Some(Statement::Return(_)), Ok(value)) => self.returned = value.zip(Some(place)),
            (Some(Statement::Return(_)), Err(why)) => return Err(why.into()),
            (_, Ok(Some(value))) if !is_input => self.hear(asked, value, place)?,
            (statement, Ok(value)) => {
                self.unrun.allow_for_calls(&mut self.script, piece, effects);
                let is_name = matches!(statement, Some(Statement::Show(shown)) if shown.as_name().is_some());
                self.shown.extend(value.filter(|_| !is_name).zip(Some(place)));
            }
            (statement, Err(why)) => {
                let lost = self.unrun.pass_over(&mut self.script, piece, statement.as_ref(), effects, why);
                self.shown.extend(lost.zip(Some(place)));
            }
        }
        Ok(())
    }

    /// Takes in a value that was printed, in answer to a statement or on its own.
    fn hear(&mut self, asked: Option<(Question<'a>, usize)>, value: Value<'a>, place: Range<usize>) -> Parsed<()> {
        let is_group = value.is_group();
        let Some((question, shown_before)) = asked.filter(|(question, _)| is_group || question.expects_answer) else {
            if matches!(value, Value::Permutation(_) | Value::List(_)) {
                self.stray.get_or_insert(place.clone());
            }
            self.shown.push((value, place));
            return Ok(());
        };
        let is_description = question.describes_group && !question.was_run && matches!(value, Value::List(_));
        let known = question.about.and_then(|name| self.script.get(name));
        let is_news = matches!(known, None | Some(Value::Unknown(_)));
        if !is_group && !is_description {
            let could_be_group = matches!(known, Some(Value::Unknown(unknown)) if unknown.stake > Stake::Anything);
            if let Some(name) = question.about.filter(|_| is_news && !could_be_group && !question.describes_group) {
                self.script.set(name, value, &place);
            }
            return Ok(());
        }
        let group = value.as_group(&place)?;
        let is_echo = matches!(known, Some(Value::Group(known)) if is_description || known.is_written_as(&group));
        match question.about {
            Some(name) if is_news => self.script.set(name, Value::Group(group), &place),
            _ if is_echo => {}
            _ => {
                if !question.was_run {
                    self.shown.truncate(shown_before);
                }
                self.shown.push((Value::Group(group), place));
            }
        }
        Ok(())
    }
}
