//! Messages, and their signed frames on the wire.

use std::sync::Arc;
use std::time::SystemTime;

use hmac::{Hmac, KeyInit, Mac};
use serde_json::{Value, json};
use sha2::Sha256;
use uuid::Uuid;
use zeromq::ZmqMessage;

pub const PROTOCOL_VERSION: &str = "5.3";
/// The frames before it say where a reply goes.
const DELIMITER: &[u8] = b"<IDS|MSG>";

#[derive(Default)]
pub struct Request {
    route: Vec<Vec<u8>>,
    header: Value,
    pub content: Value,
}

impl Request {
    pub fn kind(&self) -> &str {
        self.header["msg_type"].as_str().unwrap_or_default()
    }

    pub fn reply(self: &Arc<Self>, content: Value) -> Message {
        Message { route: self.route.clone(), ..self.news(&self.kind().replace("_request", "_reply"), content) }
    }

    /// A request for input, to the client that sent this; if that can give any.
    pub fn question(self: &Arc<Self>, prompt: &str) -> Option<Message> {
        let message = self.news("input_request", json!({ "prompt": prompt, "password": false }));
        (self.content["allow_stdin"] == true).then(|| Message { route: self.route.clone(), ..message })
    }

    /// A message for every client, on what this request has led to.
    pub fn news(self: &Arc<Self>, kind: &str, content: Value) -> Message {
        Message { route: vec![kind.into()], kind: kind.into(), parent: self.clone(), content }
    }

    pub fn status(self: &Arc<Self>, state: &str) -> Message {
        self.news("status", json!({ "execution_state": state }))
    }
}

pub struct Message {
    route: Vec<Vec<u8>>,
    kind: String,
    parent: Arc<Request>,
    content: Value,
}

impl Message {
    pub fn is_stream(&self) -> bool {
        self.kind == "stream"
    }

    /// Adds the text of the next message to this one's, if both are of one stream. Otherwise it gives that one back.
    pub fn absorb(&mut self, next: Message) -> Option<Message> {
        let is_alike = self.is_stream() && next.is_stream() && self.content["name"] == next.content["name"];
        match (self.content.get_mut("text"), next.content["text"].as_str()) {
            (Some(Value::String(text)), Some(more)) if is_alike => text.push_str(more),
            _ => return Some(next),
        }
        None
    }
}

/// A client's string may hold half of a surrogate pair, escaped or as a stray byte, which no string of Rust's can. Each
/// becomes the replacement character, so that the request still gets its reply.
fn parse(json: &[u8]) -> Option<Value> {
    let text = String::from_utf8_lossy(json);
    let unit = |rest: &str| u16::from_str_radix(rest.strip_prefix("\\u")?.get(..4)?, 16).ok();
    let mut mended = String::with_capacity(text.len());
    let mut rest = &*text;
    while let Some(at) = rest.find('\\') {
        mended += &rest[..at];
        rest = &rest[at..];
        let (length, is_lone) = match (unit(rest), rest.get(6..).and_then(unit)) {
            (Some(0xD800..=0xDBFF), Some(0xDC00..=0xDFFF)) => (12, false),
            (Some(0xD800..=0xDFFF), _) => (6, true),
            _ => (if rest.starts_with("\\\\") { 2 } else { 1 }, false),
        };
        mended += if is_lone { "\u{FFFD}" } else { &rest[..length] };
        rest = &rest[length..];
    }
    serde_json::from_str(&(mended + rest)).ok()
}

#[derive(Clone)]
pub struct Wire {
    /// An empty key means that nothing is signed.
    signer: Option<Hmac<Sha256>>,
    session: String,
}

impl Wire {
    pub fn new(key: &str) -> Wire {
        let signer =
            (!key.is_empty()).then(|| Hmac::new_from_slice(key.as_bytes()).expect("a key may have any length"));
        Wire { signer, session: Uuid::new_v4().to_string() }
    }

    fn signature(&self, parts: &[impl AsRef<[u8]>]) -> Option<Hmac<Sha256>> {
        Some(parts.iter().fold(self.signer.clone()?, |signer, part| signer.chain_update(part)))
    }

    /// `None` if it is malformed or its signature is wrong. Nothing is parsed before that is checked.
    pub fn read(&self, message: ZmqMessage) -> Option<Request> {
        let frames = message.into_vec();
        let (route, rest) = frames.split_at(frames.iter().position(|frame| frame == DELIMITER)?);
        let parts = rest.get(2..6)?;
        if let Some(expected) = self.signature(parts) {
            expected.verify_slice(&hex::decode(&rest[1]).ok()?).ok()?;
        }
        Some(Request {
            route: route.iter().map(|frame| frame.to_vec()).collect(),
            header: parse(&parts[0])?,
            content: parse(&parts[3])?,
        })
    }

    pub fn write(&self, message: Message) -> ZmqMessage {
        let header = json!({
            "msg_id": Uuid::new_v4().to_string(),
            "session": self.session,
            "username": "kernel",
            "date": humantime::format_rfc3339_micros(SystemTime::now()).to_string(),
            "msg_type": message.kind,
            "version": PROTOCOL_VERSION,
        });
        let parts =
            [&header, &message.parent.header, &json!({}), &message.content].map(|part| part.to_string().into_bytes());
        let signature =
            self.signature(&parts).map(|signer| hex::encode(signer.finalize().into_bytes())).unwrap_or_default();
        let mut frames = ZmqMessage::from(DELIMITER.to_vec());
        message.route.into_iter().rev().for_each(|frame| frames.push_front(frame.into()));
        [signature.into_bytes()].into_iter().chain(parts).for_each(|frame| frames.push_back(frame.into()));
        frames
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn half_of_a_surrogate_pair_is_replaced() {
        assert_eq!(
            parse(br#""\ud835\udd3e \ud835 \udd3e \\ud835 \u00e9""#),
            Some(json!("𝔾 \u{FFFD} \u{FFFD} \\ud835 é"))
        );
        assert_eq!(parse(b"\"\x80\""), Some(json!("\u{FFFD}")));
    }

    #[test]
    fn only_a_message_signed_with_the_key_is_read() {
        let sent = |key: &str| Wire::new(key).write(Arc::new(Request::default()).news("ping", json!({ "n": 1 })));
        let request = Wire::new("secret").read(sent("secret")).unwrap();
        assert_eq!((request.kind(), &request.content["n"]), ("ping", &json!(1)));
        assert!(Wire::new("secret").read(sent("other")).is_none());
        assert!(Wire::new("secret").read(sent("")).is_none());
        let mut altered = sent("secret");
        altered.split_off(altered.len() - 1);
        assert!(Wire::new("secret").read(altered.clone()).is_none());
        altered.push_back(b"{\"n\":2}".to_vec().into());
        assert!(Wire::new("secret").read(altered).is_none());
    }
}
