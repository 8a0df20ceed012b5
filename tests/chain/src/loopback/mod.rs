//! A toncenter API v2 server on loopback, backed by a sandbox, that misbehaves on request.

mod api;
mod http;
mod stack;

use std::collections::VecDeque;
use std::net::{SocketAddr, TcpListener, TcpStream};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard};
use std::thread;
use std::time::Duration;

use serde_json::{Value as Json, json};
use tolk_runtime::prelude::*;

pub use self::api::Chain;
pub use self::http::Request;

/// What the server does in place of a proper reply.
#[derive(Clone, Debug)]
pub enum Fault {
    /// Refuses with this status and an `ok: false` body, without doing the work.
    Status(u16),
    /// Answers with this status, these header lines and this body, without doing the work.
    Reply(u16, &'static str, String),
    /// Does the work, and then answers 504.
    LostReply,
    /// Answers `ok: true` without doing the work.
    Swallow,
    /// Does the work, and closes the connection halfway through the reply.
    CutShort,
    /// Sends a body that has no declared length and no end.
    Endless,
    /// Never answers.
    Silence,
    /// Sends the headers, and never the body.
    Stall,
}

/// A running server. Dropping it stops it.
pub struct Server {
    address: SocketAddr,
    shared: Arc<Shared>,
}

struct Shared {
    chain: Mutex<Chain>,
    faults: Mutex<VecDeque<(&'static str, Fault)>>,
    exchanges: Mutex<Vec<(Request, Json)>>,
    stopped: AtomicBool,
}

impl Server {
    /// Serves `sandbox` on a free port of 127.0.0.1.
    pub fn start(sandbox: Sandbox) -> Self {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let server = Self {
            address: listener.local_addr().unwrap(),
            shared: Arc::new(Shared {
                chain: Mutex::new(Chain::new(sandbox)),
                faults: Mutex::default(),
                exchanges: Mutex::default(),
                stopped: AtomicBool::new(false),
            }),
        };
        let shared = server.shared.clone();
        thread::spawn(move || {
            let is_running = |_: &TcpStream| !shared.stopped.load(Ordering::SeqCst);
            for stream in listener.incoming().flatten().take_while(is_running) {
                let shared = shared.clone();
                thread::spawn(move || shared.serve(stream));
            }
        });
        server
    }

    /// The base URL of its API.
    pub fn url(&self) -> String {
        format!("http://{}/api/v2", self.address)
    }

    /// A client of it that hardly pauses, and tries each request three times.
    pub fn client(&self) -> Toncenter {
        let pause = Duration::from_millis(1);
        let client = Toncenter::new(&self.url()).unwrap();
        client.with_retries(2, pause).with_poll_interval(pause)
    }

    /// The chain behind it.
    pub fn chain(&self) -> MutexGuard<'_, Chain> {
        self.shared.chain.lock().unwrap()
    }

    /// Queues a fault for each of the next `times` requests of `method`.
    pub fn fail(&self, method: &'static str, times: usize, fault: Fault) {
        let mut faults = self.shared.faults.lock().unwrap();
        faults.extend(std::iter::repeat_n((method, fault), times));
    }

    /// Forgets the faults that are still queued.
    pub fn recover(&self) {
        self.shared.faults.lock().unwrap().clear();
    }

    /// Every request so far, with its proper reply, or null if a fault came first.
    pub fn exchanges(&self) -> Vec<(Request, Json)> {
        self.shared.exchanges.lock().unwrap().clone()
    }

    /// The requests of `method` so far.
    pub fn requests(&self, method: &str) -> Vec<Request> {
        let requests = self.exchanges().into_iter().map(|(request, _)| request);
        requests.filter(|it| it.method == method).collect()
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        self.shared.stopped.store(true, Ordering::SeqCst);
        // Wakes the listener, so that it sees the flag.
        drop(TcpStream::connect(self.address));
    }
}

impl Shared {
    fn serve(&self, mut stream: TcpStream) -> std::io::Result<()> {
        let request = http::read_request(&mut stream)?;
        let fault = self.take_fault(&request.method);
        let (status, reply) = match fault {
            None | Some(Fault::LostReply | Fault::CutShort) => self.answer(&request),
            Some(_) => (0, Json::Null),
        };
        let body = reply.to_string();
        self.exchanges.lock().unwrap().push((request, reply));
        let stream = &mut stream;
        match fault {
            None => http::write_reply(stream, status, "", &body),
            Some(Fault::Status(status)) => refuse(stream, status),
            Some(Fault::Reply(status, headers, body)) => {
                http::write_reply(stream, status, headers, &body)
            }
            Some(Fault::LostReply) => refuse(stream, 504),
            Some(Fault::Swallow) => {
                http::write_reply(stream, 200, "", r#"{"ok":true,"result":{"@type":"ok"}}"#)
            }
            Some(Fault::CutShort) => http::write_half(stream, &body),
            Some(Fault::Endless) => http::write_forever(stream),
            Some(Fault::Silence) => http::wait_for_close(stream),
            Some(Fault::Stall) => {
                http::write_half(stream, " ").and_then(|()| http::wait_for_close(stream))
            }
        }
    }

    fn take_fault(&self, method: &str) -> Option<Fault> {
        let mut faults = self.faults.lock().unwrap();
        let index = faults.iter().position(|(target, _)| *target == method)?;
        faults.remove(index).map(|(_, fault)| fault)
    }

    fn answer(&self, request: &Request) -> (u16, Json) {
        let mut chain = self.chain.lock().unwrap();
        match chain.answer(&request.method, &request.params) {
            Ok(result) => (200, json!({ "ok": true, "result": result })),
            Err((code, error)) => (code, json!({ "ok": false, "code": code, "error": error })),
        }
    }
}

fn refuse(stream: &mut TcpStream, code: u16) -> std::io::Result<()> {
    let error = match code {
        401 => "API key does not exist",
        429 => "Ratelimit exceeded",
        _ => "LITE_SERVER_NETWORK timeout",
    };
    let body = json!({ "ok": false, "code": code, "error": error });
    http::write_reply(stream, code, "", &body.to_string())
}
