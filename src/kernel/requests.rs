//! The requests of the shell, each answered from the session.

use std::io;
use std::rc::Rc;
use std::sync::{Arc, mpsc};

use serde_json::{Map, Value, json};

use super::history::History;
use super::message::Request;
use super::output::Output;
use super::sockets::{Outbox, kernel_info};
use crate::session::{Input, Outcome, Readiness, Session, Settings, Show, readiness};
use crate::syntax::Source;
use algebra::Control;

pub struct Kernel<'a> {
    session: Session,
    output: Rc<Output>,
    history: History,
    watch: &'a dyn Fn(bool),
}

fn code_of(request: &Request) -> &str {
    request.content["code"].as_str().unwrap_or_default()
}

/// The cursor's place, in bytes. The protocol counts characters.
fn cursor_of(request: &Request) -> usize {
    let code = code_of(request);
    let place =
        request.content["cursor_pos"].as_u64().and_then(|place| code.char_indices().nth(place.try_into().ok()?));
    place.map_or(code.len(), |(byte, _)| byte)
}

/// The fields of an error, if the outcome is one.
fn error_of(outcome: &Outcome) -> Option<Value> {
    let (name, message, report) = match outcome {
        Outcome::Done | Outcome::Exit(_) => return None,
        Outcome::Interrupted => ("Interrupted", "the definitions are kept", "Interrupted.".into()),
        Outcome::Failed(diagnostic) => ("Error", diagnostic.message(), diagnostic.render(true)),
    };
    Some(
        json!({ "status": "error", "ename": name, "evalue": message, "traceback": report.lines().collect::<Vec<_>>() }),
    )
}

impl<'a> Kernel<'a> {
    pub fn new(outbox: Outbox, control: Arc<Control>, settings: Settings, watch: &'a dyn Fn(bool)) -> Kernel<'a> {
        let (cause, count, value) = Default::default();
        let output = Rc::new(Output { outbox, cause, count, value });
        Kernel {
            session: Session::hosted(output.host(), control, settings),
            output,
            history: History::default(),
            watch,
        }
    }

    pub fn answer_all(&mut self, requests: &mpsc::Receiver<Arc<Request>>) -> io::Result<()> {
        let ended = requests.iter().try_for_each(|request| {
            let stops_on_error = request.content["stop_on_error"] != false && request.content["silent"] != true;
            if self.answer(&request, false)? && stops_on_error {
                // The cells that were queued behind a failure most likely need what it was to define.
                for queued in requests.try_iter().collect::<Vec<_>>() {
                    self.answer(&queued, true)?;
                }
            }
            Ok::<_, io::Error>(())
        });
        // The sockets close when the kernel is asked to shut down, even in the middle of a job.
        ended.or_else(|error| if error.kind() == io::ErrorKind::BrokenPipe { Ok(()) } else { Err(error) })
    }

    /// True if it ran code that failed.
    fn answer(&mut self, request: &Arc<Request>, is_aborting: bool) -> io::Result<bool> {
        let outbox = self.output.outbox.clone();
        outbox.publish(request.status("busy"))?;
        let content = match request.kind() {
            "execute_request" if is_aborting => {
                Some(json!({ "status": "aborted", "execution_count": self.history.len() }))
            }
            "execute_request" => Some(self.execute(request)?),
            "kernel_info_request" => Some(kernel_info()),
            "complete_request" => Some(self.complete(request)),
            "inspect_request" => Some(self.inspect(request)),
            "history_request" => Some(self.history.reply(&request.content)),
            "comm_info_request" => Some(json!({ "status": "ok", "comms": {} })),
            "comm_open" => {
                // The kernel has no targets, so it closes each at once.
                outbox.publish(
                    request.news("comm_close", json!({ "comm_id": request.content["comm_id"], "data": {} })),
                )?;
                None
            }
            "is_complete_request" => Some(match readiness(code_of(request)) {
                Readiness::Whole => json!({ "status": "complete" }),
                Readiness::Unfinished(depth) => json!({ "status": "incomplete", "indent": "  ".repeat(depth) }),
                Readiness::Unreadable => json!({ "status": "invalid" }),
            }),
            _ => None,
        };
        let has_failed = content.as_ref().is_some_and(|content| content["status"] == "error");
        content.map_or(Ok(()), |content| outbox.reply(request.reply(content)))?;
        outbox.publish(request.status("idle"))?;
        Ok(has_failed)
    }

    fn run(&mut self, name: &str, code: &str) -> Outcome {
        (self.watch)(true);
        let outcome = self.session.submit(Input::Text(Source::new(name, code), Show::Last));
        (self.watch)(false);
        self.session.control().resume();
        outcome
    }

    fn execute(&mut self, request: &Arc<Request>) -> io::Result<Value> {
        let code = code_of(request);
        let is_silent = request.content["silent"] == true;
        let is_stored = !is_silent && request.content["store_history"] != false;
        if is_stored {
            self.history.add(code);
        }
        let count = self.history.len();
        self.output.count.set(count);
        self.output.cause.replace((!is_silent).then(|| request.clone()));
        self.output.publish("execute_input", json!({ "code": code, "execution_count": count }))?;
        self.output.value.take();
        let outcome = self.run(&format!("cell {count}"), code);
        if is_stored {
            self.history.set_last_output(self.output.value.take());
        }
        if let Some(mut error) = error_of(&outcome) {
            self.output.publish("error", error.clone())?;
            error["execution_count"] = count.into();
            return Ok(error);
        }
        self.output.cause.replace(None);
        let expressions = request.content["user_expressions"].as_object().into_iter().flatten();
        let values: Map<_, _> = expressions.map(|(name, code)| (name.clone(), self.value_of(code))).collect();
        let leaving = matches!(outcome, Outcome::Exit(_)).then(|| json!({ "source": "ask_exit", "keepkernel": false }));
        Ok(json!({
            "status": "ok",
            "execution_count": count,
            "user_expressions": values,
            "payload": Vec::from_iter(leaving),
        }))
    }

    fn value_of(&mut self, code: &Value) -> Value {
        self.output.value.take();
        error_of(&self.run("expression", code.as_str().unwrap_or_default())).unwrap_or_else(|| {
            let text = self.output.value.take().unwrap_or_default();
            json!({ "status": "ok", "data": { "text/plain": text }, "metadata": {} })
        })
    }

    fn complete(&self, request: &Request) -> Value {
        let before = &code_of(request)[..cursor_of(request)];
        let (start, matches) = self.session.vocabulary().complete(before);
        let [start, end] = [&before[..start], before].map(|text| text.chars().count());
        json!({ "status": "ok", "matches": matches, "cursor_start": start, "cursor_end": end, "metadata": {} })
    }

    fn inspect(&self, request: &Request) -> Value {
        let help = self.session.inspect(code_of(request), cursor_of(request));
        let data = help.as_ref().map_or_else(|| json!({}), |help| json!({ "text/plain": help }));
        json!({ "status": "ok", "found": help.is_some(), "data": data, "metadata": {} })
    }
}
