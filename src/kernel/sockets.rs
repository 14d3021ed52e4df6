//! The five sockets, on a thread of their own.

use std::io;
use std::path::Path;
use std::sync::{Arc, mpsc};
use std::time::Duration;

use serde_json::{Value, json};
use tokio::sync::mpsc::{Receiver, Sender, channel};
use tokio::time::{Instant, sleep, timeout_at};
use zeromq::{PubSocket, RepSocket, RouterSocket, Socket, SocketRecv, SocketSend};

use super::message::{Message, PROTOCOL_VERSION, Request, Wire};
use algebra::Control;

/// A program that prints waits once so many lines are queued.
const QUEUED_MESSAGES: usize = 1024;
/// Lines that are printed within this time go as one message.
const GATHERING: Duration = Duration::from_millis(50);
/// The last reply is given this long to leave before the process ends.
const LINGER: Duration = Duration::from_millis(100);
/// How often it looks whether Jupyter is still there.
#[cfg(unix)]
const PARENT_CHECK: Duration = Duration::from_secs(1);

pub struct Connection {
    key: String,
    /// The endpoints of the shell, control, standard input, the published messages and the heartbeat.
    endpoints: [String; 5],
}

impl Connection {
    pub fn read(path: &Path) -> io::Result<Connection> {
        let file: Value = serde_json::from_str(std::fs::read_to_string(path)?.trim_start_matches('\u{FEFF}'))?;
        let lacks = |name: &str| io::Error::other(format!("it has no {name}"));
        let text = |name| file[name].as_str().ok_or_else(|| lacks(name));
        let key = text("key")?.to_string();
        if !key.is_empty() && text("signature_scheme")? != "hmac-sha256" {
            return Err(io::Error::other("the only signature_scheme is hmac-sha256"));
        }
        let (transport, address) = (text("transport")?, text("ip")?);
        let endpoint = |name: &str| {
            let port = file[name].as_u64().ok_or_else(|| lacks(name))?;
            match transport {
                "tcp" if address.contains(':') => Ok(format!("tcp://[{}]:{port}", address.trim_matches(['[', ']']))),
                "tcp" => Ok(format!("tcp://{address}:{port}")),
                "ipc" => Ok(format!("ipc://{address}-{port}")),
                _ => Err(io::Error::other("the transport must be tcp or ipc")),
            }
        };
        let [shell, control, input, news, heartbeat] =
            ["shell_port", "control_port", "stdin_port", "iopub_port", "hb_port"].map(endpoint);
        Ok(Connection { key, endpoints: [shell?, control?, input?, news?, heartbeat?] })
    }
}

/// The session's way to the sockets.
#[derive(Clone)]
pub struct Outbox {
    replies: Sender<Message>,
    news: Sender<Message>,
    questions: Sender<Question>,
    control: Arc<Control>,
}

/// A request for input, and where its answer goes.
type Question = (Message, mpsc::Sender<String>);

impl Outbox {
    /// What the user types. `None` if the job is interrupted first, or the kernel shut down.
    pub fn ask(&self, message: Message) -> Option<String> {
        let (sender, answer) = mpsc::channel();
        self.questions.blocking_send((message, sender)).ok()?;
        loop {
            match answer.recv_timeout(GATHERING) {
                Err(mpsc::RecvTimeoutError::Timeout) if !self.control.is_stopped() => {}
                other => return other.ok(),
            }
        }
    }

    pub fn reply(&self, message: Message) -> io::Result<()> {
        self.replies.blocking_send(message).map_err(|_| io::ErrorKind::BrokenPipe.into())
    }

    pub fn publish(&self, message: Message) -> io::Result<()> {
        self.news.blocking_send(message).map_err(|_| io::ErrorKind::BrokenPipe.into())
    }
}

async fn bound<S: Socket>(mut socket: S, endpoint: &str) -> io::Result<S> {
    socket.bind(endpoint).await.map_err(|error| io::Error::other(format!("cannot bind {endpoint}: {error}")))?;
    Ok(socket)
}

/// Binds the sockets. The requests of the shell end when the kernel is to shut down.
pub fn start(connection: Connection, control: Arc<Control>) -> io::Result<(mpsc::Receiver<Arc<Request>>, Outbox)> {
    let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build()?;
    // Making a socket starts its tasks.
    let inside = runtime.enter();
    let [shell, commands, input, published, heartbeat] = &connection.endpoints;
    let shell = runtime.block_on(bound(RouterSocket::new(), shell))?;
    let commands = runtime.block_on(bound(RouterSocket::new(), commands))?;
    let input = runtime.block_on(bound(RouterSocket::new(), input))?;
    let published = runtime.block_on(bound(PubSocket::new(), published))?;
    let heartbeat = runtime.block_on(bound(RepSocket::new(), heartbeat))?;
    drop(inside);
    let wire = Wire::new(&connection.key);
    let (requests, received) = mpsc::channel();
    let (replies, queued_replies) = channel(QUEUED_MESSAGES);
    let (news, queued_news) = channel(QUEUED_MESSAGES);
    let (questions, queued_questions) = channel(1);
    let outbox = Outbox { replies, news: news.clone(), questions, control: control.clone() };
    std::thread::Builder::new().spawn(move || {
        runtime.block_on(async {
            tokio::select! {
                () = serve_shell(shell, &wire, requests, queued_replies, &news) => {}
                () = serve_commands(commands, &wire, &control, &news) => {}
                () = publish(published, &wire, queued_news) => {}
                () = serve_input(input, &wire, queued_questions) => {}
                () = echo(heartbeat) => {}
                () = parent_ends() => {}
            }
        });
        control.interrupt();
    })?;
    Ok((received, outbox))
}

pub fn kernel_info() -> Value {
    let version = env!("CARGO_PKG_VERSION");
    json!({
        "status": "ok",
        "protocol_version": PROTOCOL_VERSION,
        "implementation": "grp",
        "implementation_version": version,
        "language_info": {
            "name": "grp",
            "version": version,
            "mimetype": "text/x-scheme",
            "file_extension": ".grp",
            "pygments_lexer": "scheme",
            "codemirror_mode": "scheme",
        },
        "banner": format!("grp {version}: finite groups. (help) lists topics, and (lesson) starts a course."),
        "help_links": [],
    })
}

/// A failure to send means that the client has gone, which is no reason to stop.
async fn send(socket: &mut impl SocketSend, wire: &Wire, message: Message) {
    socket.send(wire.write(message)).await.ok();
}

async fn shut_down(socket: &mut RouterSocket, wire: &Wire, request: &Arc<Request>, news: &Sender<Message>) {
    answer(socket, wire, request, Some(json!({ "status": "ok", "restart": request.content["restart"] == true })), news)
        .await;
    sleep(LINGER).await;
}

/// Each request, even one that gets no reply, has its `busy` and its `idle`.
async fn answer(
    socket: &mut RouterSocket,
    wire: &Wire,
    request: &Arc<Request>,
    reply: Option<Value>,
    news: &Sender<Message>,
) {
    news.send(request.status("busy")).await.ok();
    if let Some(content) = reply {
        send(socket, wire, request.reply(content)).await;
    }
    news.send(request.status("idle")).await.ok();
}

async fn serve_shell(
    mut socket: RouterSocket,
    wire: &Wire,
    requests: mpsc::Sender<Arc<Request>>,
    mut replies: Receiver<Message>,
    news: &Sender<Message>,
) {
    loop {
        tokio::select! {
            Some(reply) = replies.recv() => send(&mut socket, wire, reply).await,
            received = socket.recv() => match received.ok().and_then(|frames| wire.read(frames)).map(Arc::new) {
                Some(request) if request.kind() == "shutdown_request" => {
                    return shut_down(&mut socket, wire, &request, news).await;
                }
                Some(request) => _ = requests.send(request),
                None => {}
            },
        }
    }
}

async fn serve_commands(mut socket: RouterSocket, wire: &Wire, control: &Control, news: &Sender<Message>) {
    loop {
        let Some(request) = socket.recv().await.ok().and_then(|frames| wire.read(frames)).map(Arc::new) else {
            continue;
        };
        let content = match request.kind() {
            "shutdown_request" => {
                return shut_down(&mut socket, wire, &request, news).await;
            }
            "interrupt_request" => {
                control.interrupt();
                Some(json!({ "status": "ok" }))
            }
            "kernel_info_request" => Some(kernel_info()),
            _ => None,
        };
        answer(&mut socket, wire, &request, content, news).await;
    }
}

async fn serve_input(mut socket: RouterSocket, wire: &Wire, mut questions: Receiver<Question>) {
    let mut waiting = None;
    loop {
        tokio::select! {
            Some((question, answer)) = questions.recv() => {
                // What was printed before it goes first.
                sleep(2 * GATHERING).await;
                send(&mut socket, wire, question).await;
                waiting = Some(answer);
            }
            received = socket.recv() => {
                let reply = received.ok().and_then(|frames| wire.read(frames));
                if let Some(text) = reply.as_ref().and_then(|reply| reply.content["value"].as_str()) {
                    waiting.take().map(|answer| answer.send(text.into()));
                }
            }
        }
    }
}

async fn publish(mut socket: PubSocket, wire: &Wire, mut queue: Receiver<Message>) {
    while let Some(mut message) = queue.recv().await {
        let deadline = Instant::now() + GATHERING;
        while message.is_stream()
            && Instant::now() < deadline
            && let Ok(Some(next)) = timeout_at(deadline, queue.recv()).await
        {
            if let Some(next) = message.absorb(next) {
                send(&mut socket, wire, std::mem::replace(&mut message, next)).await;
            }
        }
        send(&mut socket, wire, message).await;
        // The socket drops what it has no room for, so its own task must have a turn to write.
        tokio::task::yield_now().await;
    }
}

async fn echo(mut socket: RepSocket) {
    loop {
        if let Ok(beat) = socket.recv().await {
            socket.send(beat).await.ok();
        }
    }
}

/// A kernel whose Jupyter was killed would otherwise run for ever.
async fn parent_ends() {
    #[cfg(unix)]
    if std::env::var_os("JPY_PARENT_PID").is_some() {
        let parent = std::os::unix::process::parent_id();
        while std::os::unix::process::parent_id() == parent {
            sleep(PARENT_CHECK).await;
        }
        return;
    }
    std::future::pending().await
}
