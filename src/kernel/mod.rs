//! The Jupyter kernel: version 5.3 of the messaging protocol, as a front end over the session.
//!
//! The session runs on the main thread, one request at a time. `sockets` runs on another, so heartbeats and interrupts
//! are answered while a job is under way.

mod history;
mod install;
mod message;
mod output;
mod requests;
mod sockets;

use std::io;
use std::path::Path;
use std::sync::Arc;

pub use install::install;
use requests::Kernel;
use sockets::Connection;

use crate::session::Settings;
use algebra::Control;

/// Answers requests until one asks it to shut down. `watch` is told when each job begins and ends.
pub fn serve(connection: &Path, control: Arc<Control>, settings: Settings, watch: &dyn Fn(bool)) -> io::Result<()> {
    let unreadable =
        |error| io::Error::other(format!("cannot use the connection file {}: {error}", connection.display()));
    let (requests, outbox) = sockets::start(Connection::read(connection).map_err(unreadable)?, control.clone())?;
    Kernel::new(outbox, control, settings, watch).answer_all(&requests)
}
