//! What a session prints and shows, as published messages.

use std::cell::{Cell, RefCell};
use std::io::{self, LineWriter, Write};
use std::rc::Rc;
use std::sync::Arc;

use serde_json::{Value, json};

use super::message::Request;
use super::sockets::Outbox;
use crate::session::{Host, Page, notebook};

/// A notebook does not say how wide it is. This fits JupyterLab's usual pane.
const COLUMNS: usize = 100;

pub struct Output {
    pub outbox: Outbox,
    /// The request that is being run, unless it is silent.
    pub cause: RefCell<Option<Arc<Request>>>,
    pub count: Cell<usize>,
    /// What was last shown as a value.
    pub value: RefCell<Option<String>>,
}

struct Stream(Rc<Output>, &'static str);

impl Write for Stream {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.publish("stream", json!({ "name": self.1, "text": String::from_utf8_lossy(bytes) }))?;
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Output {
    pub fn host(self: &Rc<Self>) -> Host {
        let stream = |name| LineWriter::new(Stream(self.clone(), name));
        let (output, asker) = (self.clone(), self.clone());
        Host {
            width: Some(COLUMNS),
            interactive: true,
            display: Some(Box::new(move |page| output.show(page))),
            ask: Some(Box::new(move |prompt| asker.outbox.ask(asker.cause.borrow().as_ref()?.question(prompt)?))),
            ..Host::new(stream("stdout"), stream("stderr"))
        }
    }

    pub fn publish(&self, kind: &str, content: Value) -> io::Result<()> {
        self.cause.borrow().as_ref().map_or(Ok(()), |cause| self.outbox.publish(cause.news(kind, content)))
    }

    fn show(&self, page: Page) -> io::Result<()> {
        let data = match page {
            Page::Value { text, .. } => {
                let content =
                    json!({ "execution_count": self.count.get(), "data": { "text/plain": text }, "metadata": {} });
                self.value.replace(Some(text));
                return self.publish("execute_result", content);
            }
            Page::Table { html, latex, text } => {
                json!({ "text/html": notebook::table(&html), "text/latex": latex, "text/plain": text })
            }
            Page::Svg(svg) => json!({ "image/svg+xml": svg, "text/plain": "[a picture]" }),
            Page::Html(document) => json!({ "text/html": notebook::report(&document), "text/plain": "[a report]" }),
            Page::Explorer(document) => {
                json!({ "text/html": notebook::explorer(&document), "text/plain": "[a group to explore]" })
            }
        };
        self.publish("display_data", json!({ "data": data, "metadata": {} }))
    }
}
