//! The language server, on standard input and output. It checks each text as it changes, and runs none of it.

mod positions;

use std::collections::HashMap;
use std::error::Error;
use std::panic::{AssertUnwindSafe, catch_unwind};

use lsp_server::{Connection, ErrorCode, Message, Notification, Request, Response};
use serde_json::{Value, json};

use crate::session::{Checked, Session, open_brackets};
use crate::syntax::Source;
use positions::range;

/// The protocol's numbers.
const WHOLE_TEXTS: u8 = 1;
const AN_ERROR: u8 = 1;
const A_FUNCTION: u8 = 3;
const A_VARIABLE: u8 = 6;

struct Document {
    uri: String,
    text: String,
}

impl Document {
    fn source(&self, text: String) -> Source {
        Source { path: positions::path(&self.uri), ..Source::new(&self.uri, text) }
    }

    fn diagnostics(&self) -> Vec<Value> {
        let slips = Checked::new(self.source(self.text.clone())).slips.into_iter();
        let reported = slips.map(|(span, slip)| {
            let message = [Some(slip.message()), slip.help()].into_iter().flatten().collect::<Vec<_>>().join("\n");
            json!({ "range": range(&self.text, span.range()), "severity": AN_ERROR, "source": "grp", "message": message })
        });
        reported.collect()
    }

    /// A text that is being typed is read as if its brackets were closed.
    fn checked(&self) -> Checked {
        Checked::new(self.source(format!("{}\n{}", self.text, ")".repeat(open_brackets(&self.text)))))
    }

    fn completions(&self, at: usize) -> Option<Value> {
        let checked = self.checked();
        let vocabulary = checked.session.vocabulary();
        let (start, mut names) = vocabulary.complete(&self.text[..at]);
        let locals = checked.locals_before(&self.text, start).filter(|name| name.starts_with(&self.text[start..at]));
        names.extend(locals.map(String::from));
        names.sort();
        names.dedup();
        let replaced = range(&self.text, start..at);
        let item = |name: &String| {
            let usage = vocabulary.parameters(name).map(|parameters| format!("({name}{parameters})"));
            let kind = if usage.is_some() { A_FUNCTION } else { A_VARIABLE };
            json!({ "label": name, "kind": kind, "detail": usage, "textEdit": { "range": replaced, "newText": name } })
        };
        Some(names.iter().map(item).collect())
    }

    fn hover(&self, at: usize) -> Option<Value> {
        Some(json!({ "contents": { "kind": "plaintext", "value": self.checked().explanation(&self.text, at)? } }))
    }

    fn signature(&self, at: usize) -> Option<Value> {
        let vocabulary = self.checked().session.vocabulary();
        let call = vocabulary.open_call(&self.text[..at])?;
        Some(json!({ "signatures": [{ "label": format!("({}{})", call.name, call.parameters) }] }))
    }

    fn definition(&self, at: usize) -> Option<Value> {
        let checked = self.checked();
        let (source, span) = checked.definition(at)?;
        let uri = if span.source == 1 { self.uri.clone() } else { positions::uri(source.path.as_ref()?)? };
        Some(json!({ "uri": uri, "range": range(&source.text, span.range()) }))
    }

    /// A text that cannot be read is left as it is.
    fn formatting(&self) -> Option<Value> {
        let text = Session::new().laid_out(self.source(self.text.clone())).ok().filter(|text| *text != self.text)?;
        Some(json!([{ "range": range(&self.text, 0..self.text.len()), "newText": text }]))
    }
}

#[derive(Default)]
struct Server {
    documents: HashMap<String, Document>,
}

impl Server {
    fn answer(&self, Request { id, method, params }: Request) -> Response {
        let ask: fn(&Document, usize) -> Option<Value> = match method.as_str() {
            "textDocument/completion" => Document::completions,
            "textDocument/hover" => Document::hover,
            "textDocument/signatureHelp" => Document::signature,
            "textDocument/definition" => Document::definition,
            "textDocument/formatting" => |document, _| document.formatting(),
            _ => return Response::new_err(id, ErrorCode::MethodNotFound as i32, format!("grp has no {method}")),
        };
        let Some(document) = params["textDocument"]["uri"].as_str().and_then(|uri| self.documents.get(uri)) else {
            return Response::new_err(id, ErrorCode::InvalidParams as i32, "that document is not open".into());
        };
        let at = positions::byte(&document.text, &params["position"]).unwrap_or(document.text.len());
        match catch_unwind(AssertUnwindSafe(|| ask(document, at))) {
            Ok(result) => Response::new_ok(id, result),
            Err(_) => Response::new_err(id, ErrorCode::InternalError as i32, "a bug in grp".into()),
        }
    }

    /// Gives the diagnostics of a document that has changed.
    fn take(&mut self, Notification { method, params }: Notification) -> Option<Notification> {
        let uri = params["textDocument"]["uri"].as_str()?.to_string();
        let text = match method.as_str() {
            "textDocument/didOpen" => Some(params["textDocument"]["text"].as_str()?.into()),
            "textDocument/didChange" => Some(params["contentChanges"].as_array()?.last()?["text"].as_str()?.into()),
            // What it imports may have changed.
            "textDocument/didSave" => Some(self.documents.get(&uri)?.text.clone()),
            "textDocument/didClose" => None,
            _ => return None,
        };
        self.documents.remove(&uri);
        let diagnostics = match text {
            Some(text) => {
                let document = self.documents.entry(uri.clone()).or_insert(Document { uri: uri.clone(), text });
                catch_unwind(AssertUnwindSafe(|| document.diagnostics())).ok()?
            }
            None => Vec::new(),
        };
        Some(Notification::new(
            "textDocument/publishDiagnostics".into(),
            json!({ "uri": uri, "diagnostics": diagnostics }),
        ))
    }
}

pub fn serve() -> Result<(), Box<dyn Error>> {
    let (connection, threads) = Connection::stdio();
    connection.initialize(json!({
        "textDocumentSync": { "openClose": true, "change": WHOLE_TEXTS, "save": true },
        "completionProvider": {},
        "hoverProvider": true,
        "signatureHelpProvider": { "triggerCharacters": [" "] },
        "definitionProvider": true,
        "documentFormattingProvider": true,
    }))?;
    let mut server = Server::default();
    for message in &connection.receiver {
        let reply = match message {
            Message::Request(request) if connection.handle_shutdown(&request)? => break,
            Message::Request(request) => Some(server.answer(request).into()),
            Message::Notification(notification) => server.take(notification).map(Message::from),
            Message::Response(_) => None,
        };
        reply.map_or(Ok(()), |reply| connection.sender.send(reply))?;
    }
    drop(connection);
    Ok(threads.join()?)
}
