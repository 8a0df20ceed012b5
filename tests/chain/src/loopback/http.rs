//! Just enough HTTP/1.1, written by hand so that it can also be written wrongly.

use std::io::{self, BufRead, BufReader, Read, Write};
use std::net::TcpStream;

use serde_json::Value as Json;

/// One call of the API, whether it came as a GET, a POST or JSON-RPC.
#[derive(Clone, Debug)]
pub struct Request {
    /// The path and query.
    pub target: String,
    /// The API's method.
    pub method: String,
    /// Its parameters. Those from a query are all strings.
    pub params: Json,
    /// The `X-API-Key` header.
    pub api_key: Option<String>,
}

pub(super) fn read_request(stream: &mut TcpStream) -> io::Result<Request> {
    let mut reader = BufReader::new(stream);
    let lines = reader.by_ref().lines().map_while(Result::ok);
    let head: Vec<_> = lines.take_while(|line| !line.is_empty()).collect();
    let header = |name: &str| {
        let mut headers = head.iter().filter_map(|line| line.split_once(": "));
        let found = headers.find(|(key, _)| key.eq_ignore_ascii_case(name));
        found.map(|(_, value)| value.to_owned())
    };
    let target = head.first().and_then(|line| line.split(' ').nth(1));
    let target = target.ok_or(io::ErrorKind::InvalidData)?;
    let length = header("content-length").and_then(|length| length.parse().ok());
    let mut body = vec![0; length.unwrap_or(0)];
    reader.read_exact(&mut body)?;

    let (path, query) = target.split_once('?').unwrap_or((target, ""));
    let mut method = path.strip_prefix("/api/v2/").unwrap_or(path).to_owned();
    let mut params: Json = match body.is_empty() {
        true => form_urlencoded::parse(query.as_bytes()).collect(),
        false => serde_json::from_slice(&body)?,
    };
    if method == "jsonRPC" {
        method = params["method"].as_str().unwrap_or_default().to_owned();
        params = params["params"].take();
    }
    Ok(Request {
        target: target.to_owned(),
        method,
        params,
        api_key: header("x-api-key"),
    })
}

fn write_head(stream: &mut TcpStream, status: u16, headers: &str) -> io::Result<()> {
    let common = "Content-Type: application/json\r\nConnection: close\r\n";
    stream.write_all(format!("HTTP/1.1 {status} Reply\r\n{common}{headers}\r\n").as_bytes())
}

pub(super) fn write_reply(
    stream: &mut TcpStream,
    status: u16,
    headers: &str,
    body: &str,
) -> io::Result<()> {
    let headers = format!("{headers}Content-Length: {}\r\n", body.len());
    write_head(stream, status, &headers)?;
    stream.write_all(body.as_bytes())
}

pub(super) fn write_half(stream: &mut TcpStream, body: &str) -> io::Result<()> {
    write_head(stream, 200, &format!("Content-Length: {}\r\n", body.len()))?;
    stream.write_all(&body.as_bytes()[..body.len() / 2])
}

/// Returns only when the client hangs up.
pub(super) fn write_forever(stream: &mut TcpStream) -> io::Result<()> {
    write_head(stream, 200, "")?;
    loop {
        stream.write_all(&[b' '; 1 << 16])?;
    }
}

pub(super) fn wait_for_close(stream: &mut TcpStream) -> io::Result<()> {
    io::copy(stream, &mut io::sink()).map(drop)
}
