//! A toncenter API v2 server on loopback, backed by a sandbox, that misbehaves on request.
//!
//! ```
//! use tolk_chain_tests::loopback::Server;
//! use tolk_runtime::prelude::*;
//!
//! let chain = Sandbox::new().into_shared();
//! let server = Server::serve(chain.clone());
//! server.misbehave(7, 20);
//! let client = server.client().with_timeout(std::time::Duration::from_millis(500));
//! ```

mod api;
mod fault;
mod http;
mod node;
mod objects;
pub mod scripted;
mod stack;

use std::collections::{BTreeMap, VecDeque};
use std::net::{SocketAddr, TcpListener, TcpStream};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};
use std::thread;
use std::time::Duration;

use serde_json::{Value as Json, json};
use tolk_runtime::prelude::*;
use tolk_runtime::sandbox::SharedSandbox;

use self::api::Call;
use self::fault::Chaos;
pub use self::fault::Fault;
pub use self::http::Request;
pub use self::node::{Chain, Node};

/// A running server. Dropping it stops it.
pub struct Server {
    address: SocketAddr,
    shared: Arc<Shared>,
}

struct Shared {
    chain: SharedSandbox,
    node: Mutex<Node>,
    chaos: Mutex<Option<Chaos>>,
    faults: Mutex<VecDeque<(&'static str, Fault)>>,
    exchanges: Mutex<Vec<(Request, Json)>>,
    stopped: AtomicBool,
}

impl Server {
    /// Serves `sandbox` on a free port of 127.0.0.1.
    pub fn start(sandbox: Sandbox) -> Self {
        Self::serve(sandbox.into_shared())
    }

    /// Like [`start`](Self::start), for a sandbox that the test goes on using directly.
    pub fn serve(chain: SharedSandbox) -> Self {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let server = Self {
            address: listener.local_addr().unwrap(),
            shared: Arc::new(Shared {
                chain,
                node: Mutex::default(),
                chaos: Mutex::default(),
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
    pub fn chain(&self) -> Chain<'_> {
        // A request takes the two locks in this order too.
        let node = self.shared.node.lock().unwrap();
        let sandbox = Box::new(self.shared.chain.lock());
        Chain { sandbox, node }
    }

    /// The transactions of an account, oldest first.
    pub fn history(&self, address: Address) -> Vec<Transaction> {
        let chain = &self.shared.chain;
        let last = chain.lock().account(address).last_transaction();
        let mut history = api::history(chain, address, last, 0, usize::MAX);
        history.reverse();
        history
    }

    /// From now on, meets `percent` of all requests with a fault drawn from `seed`: 429, 504 and
    /// 542, silence, a cut reply, a stale node, and a message that is dropped or comes late.
    /// Meanwhile it keeps no [exchanges](Self::exchanges).
    pub fn misbehave(&self, seed: u64, percent: u32) {
        *self.shared.chaos.lock().unwrap() = Some(Chaos::new(seed, percent));
    }

    /// Queues a fault for each of the next `times` requests of `method`.
    pub fn fail(&self, method: &'static str, times: usize, fault: Fault) {
        let mut faults = self.shared.faults.lock().unwrap();
        faults.extend(std::iter::repeat_n((method, fault), times));
    }

    /// Ends all faults and delivers the late messages. Gives how many faults of each kind
    /// [`misbehave`](Self::misbehave) drew.
    pub fn recover(&self) -> BTreeMap<&'static str, usize> {
        let shared = &self.shared;
        shared.faults.lock().unwrap().clear();
        let chaos = shared.chaos.lock().unwrap().take();
        (shared.node.lock().unwrap()).deliver_due(&shared.chain, usize::MAX);
        chaos.map(|chaos| chaos.drawn).unwrap_or_default()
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
        let (status, reply) = self.answer(&request, fault.as_ref());
        let body = reply.to_string();
        if self.chaos.lock().unwrap().is_none() {
            self.exchanges.lock().unwrap().push((request, reply));
        }
        let stream = &mut stream;
        match fault {
            None | Some(Fault::Stale(_)) => http::write_reply(stream, status, "", &body),
            Some(Fault::Status(status)) => refuse(stream, status),
            Some(Fault::Reply(status, headers, body)) => {
                http::write_reply(stream, status, headers, &body)
            }
            Some(Fault::LostReply) => refuse(stream, 504),
            Some(Fault::Swallow | Fault::Late(_)) => {
                http::write_reply(stream, 200, "", r#"{"ok":true,"result":{"@type":"ok"}}"#)
            }
            Some(Fault::CutShort) => http::write_half(stream, &body),
            Some(Fault::Endless) => http::write_forever(stream),
            Some(Fault::Silence | Fault::SilenceAfterWork) => http::wait_for_close(stream),
            Some(Fault::Stall) => {
                http::write_half(stream, " ").and_then(|()| http::wait_for_close(stream))
            }
        }
    }

    fn take_fault(&self, method: &str) -> Option<Fault> {
        let mut faults = self.faults.lock().unwrap();
        match faults.iter().position(|(target, _)| *target == method) {
            Some(index) => faults.remove(index).map(|(_, fault)| fault),
            None => self.chaos.lock().unwrap().as_mut()?.draw(method),
        }
    }

    /// Does as much of the work as `fault` allows. The reply is null if that is none.
    fn answer(&self, request: &Request, fault: Option<&Fault>) -> (u16, Json) {
        let (chain, params) = (&self.chain, &request.params);
        let node = &mut *self.node.lock().unwrap();
        node.tick(chain);
        let behind = match fault {
            None | Some(Fault::LostReply | Fault::CutShort | Fault::SilenceAfterWork) => None,
            Some(Fault::Stale(choice)) => Some(node.past_state(*choice)),
            Some(Fault::Late(requests)) => {
                node.delay(api::boc(params).unwrap_or_default(), *requests);
                return (0, Json::Null);
            }
            Some(_) => return (0, Json::Null),
        };
        let mut call = Call {
            chain,
            node,
            behind,
            params,
        };
        match call.answer(&request.method) {
            Ok(result) => (200, json!({ "ok": true, "result": result })),
            Err((code, error)) => (code, json!({ "ok": false, "code": code, "error": error })),
        }
    }
}

fn refuse(stream: &mut TcpStream, code: u16) -> std::io::Result<()> {
    let error = match code {
        401 => "API key does not exist",
        429 => "Ratelimit exceeded",
        542 => "no workers available",
        _ => "LITE_SERVER_NETWORK timeout",
    };
    let body = json!({ "ok": false, "code": code, "error": error });
    http::write_reply(stream, code, "", &body.to_string())
}
