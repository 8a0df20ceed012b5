//! The service's process, and calls to it that outlast its restarts.

use std::io::{BufRead, BufReader};
use std::process::{Child, Command, Stdio};
use std::sync::Mutex;
use std::thread::sleep;
use std::time::{Duration, Instant};

use serde_json::Value as Json;
use ureq::Agent;

/// BIP-39's published mnemonic for an entropy of zeros.
pub const MNEMONIC: &str = "abandon abandon abandon abandon abandon abandon abandon abandon \
    abandon abandon abandon about";

pub struct Service {
    arguments: Vec<String>,
    process: Mutex<Process>,
    agent: Agent,
}

struct Process {
    child: Child,
    url: String,
}

impl Service {
    pub fn start(arguments: &[&str]) -> Self {
        let arguments: Vec<_> = arguments.iter().map(|it| it.to_string()).collect();
        let config = Agent::config_builder().http_status_as_error(false);
        Self {
            process: Mutex::new(Process::spawn(&arguments)),
            arguments,
            agent: config.proxy(None).build().into(),
        }
    }

    /// Kills it with no warning, and starts it again.
    pub fn crash(&self) {
        let mut process = self.process.lock().unwrap();
        assert_eq!(
            process.child.try_wait().unwrap(),
            None,
            "it ended by itself"
        );
        process.kill();
        *process = Process::spawn(&self.arguments);
    }

    /// The status and the reply. A request that a crash cuts off is made again.
    pub fn call(&self, path: &str, token: &str, body: Option<Json>) -> (u16, Json) {
        let mut reply = None;
        wait_until(|| {
            reply = self.try_call(path, token, body.as_ref()).ok();
            reply.is_some()
        });
        reply.unwrap()
    }

    pub fn post(&self, path: &str, token: &str, body: Json) -> Json {
        let (status, reply) = self.call(path, token, Some(body));
        assert_eq!(status, 200, "{path}: {reply}");
        reply
    }

    pub fn account(&self, token: &str) -> Json {
        self.call("/account", token, None).1
    }

    fn try_call(
        &self,
        path: &str,
        token: &str,
        body: Option<&Json>,
    ) -> anyhow::Result<(u16, Json)> {
        let url = format!("{}{path}", self.process.lock().unwrap().url);
        let (name, bearer) = ("authorization", format!("Bearer {token}"));
        let mut response = match body {
            None => self.agent.get(url).header(name, bearer).call()?,
            Some(body) => {
                let request = self.agent.post(url).header(name, bearer);
                request
                    .content_type("application/json")
                    .send(body.to_string())?
            }
        };
        let reply = serde_json::from_slice(&response.body_mut().read_to_vec()?)?;
        Ok((response.status().as_u16(), reply))
    }
}

impl Process {
    fn spawn(arguments: &[String]) -> Self {
        let mut child = Command::new(env!("CARGO_BIN_EXE_exchange"))
            .args(["--listen", "127.0.0.1:0"])
            .args(arguments)
            .env("MNEMONIC", MNEMONIC)
            .env_remove("TONCENTER_API_KEY")
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let url = BufReader::new(child.stdout.take().unwrap()).lines().next();
        let url = url.and_then(Result::ok).unwrap_or_default();
        let process = Self { child, url };
        assert!(
            process.url.starts_with("http://127.0.0.1:"),
            "it did not start"
        );
        process
    }

    fn kill(&mut self) {
        drop(self.child.kill());
        drop(self.child.wait());
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        self.kill();
    }
}

/// The limit only ends a test that would hang.
#[track_caller]
pub fn wait_until(mut is_done: impl FnMut() -> bool) {
    let started = Instant::now();
    while !is_done() {
        assert!(
            started.elapsed() < Duration::from_secs(180),
            "it never happened"
        );
        sleep(Duration::from_millis(10));
    }
}
