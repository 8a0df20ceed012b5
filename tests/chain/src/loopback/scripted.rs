//! A server with no chain behind it, for a test that writes each reply itself.

use std::net::TcpListener;

use serde_json::{Value as Json, json};

use super::http::{Request, read_request, write_reply};
pub use super::objects::{account, transaction};

/// The URL of a server that gives each request a result, or an error with the status 500.
pub fn serve(answer: impl Fn(&Request) -> Result<Json, String> + Send + 'static) -> String {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let url = format!("http://{}/api/v2", listener.local_addr().unwrap());
    std::thread::spawn(move || {
        for mut stream in listener.incoming().flatten() {
            let (status, reply) = match answer(&read_request(&mut stream).unwrap()) {
                Ok(result) => (200, json!({ "ok": true, "result": result })),
                Err(error) => (500, json!({ "ok": false, "code": 500, "error": error })),
            };
            write_reply(&mut stream, status, "", &reply.to_string()).unwrap();
        }
    });
    url
}
