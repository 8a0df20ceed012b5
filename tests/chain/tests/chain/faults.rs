//! The client against a server that misbehaves.

use std::time::{Duration, Instant};

use tolk_chain_tests::loopback::{Fault, Server};
use tolk_runtime::prelude::*;

use crate::toncenter::served;

const RUN: &str = "runGetMethodStd";
const KEY: &str = "5ecre7-ap1-key";

fn reply(status: u16, body: &str) -> Fault {
    Fault::Reply(status, "", body.to_owned())
}

/// The error of a getter that meets `fault` every time, and how many requests it took.
async fn persistent(fault: Fault, adjust: fn(Toncenter) -> Toncenter) -> (ChainError, usize) {
    let (server, client, probe) = served();
    server.fail(RUN, 10, fault);
    let error = adjust(client).get(probe.count()).await.unwrap_err();
    (error, server.requests(RUN).len())
}

#[tokio::test]
async fn a_passing_fault_is_retried() {
    for fault in [
        Fault::Status(429),
        Fault::Status(500),
        Fault::Status(504),
        Fault::Status(542),
        Fault::CutShort,
        reply(502, "<html>Bad Gateway</html>"),
        reply(200, r#"{"ok":false,"code":429,"error":"Ratelimit"}"#),
        reply(200, r#"{"ok":true,"res"#),
    ] {
        let (server, client, probe) = served();
        server.fail(RUN, 2, fault.clone());
        assert_eq!(client.get(probe.count()).await.unwrap(), 7, "{fault:?}");
        assert_eq!(server.requests(RUN).len(), 3);
    }
}

#[tokio::test]
async fn retries_are_bounded() {
    let (error, requests) = persistent(Fault::Status(429), |client| client).await;
    assert_eq!(
        error.to_string(),
        "the server answered 429: Ratelimit exceeded"
    );
    assert_eq!(requests, 3);
    let outcome = persistent(Fault::CutShort, |client| client).await;
    assert!(matches!(outcome, (ChainError::Connection(_), 3)));
}

#[tokio::test]
async fn a_lasting_refusal_is_not_retried() {
    for status in [401, 403, 422] {
        let outcome = persistent(Fault::Status(status), |client| client).await;
        assert!(matches!(outcome, (ChainError::Refused { code, .. }, 1) if code == status));
    }
}

#[tokio::test]
async fn pauses_double_and_follow_retry_after() {
    let (server, client, probe) = served();
    let client = client.with_retries(3, Duration::from_millis(20));
    server.fail(RUN, 3, Fault::Status(503));
    let start = Instant::now();
    client.get(probe.count()).await.unwrap();
    assert!(start.elapsed() >= Duration::from_millis(20 + 40 + 80));

    server.fail(
        RUN,
        1,
        Fault::Reply(429, "Retry-After: 1\r\n", String::new()),
    );
    let start = Instant::now();
    client.get(probe.count()).await.unwrap();
    assert!(start.elapsed() >= Duration::from_secs(1));
}

#[tokio::test]
async fn a_reply_that_never_comes_times_out() {
    for fault in [Fault::Silence, Fault::Stall] {
        let impatient = |client: Toncenter| client.with_timeout(Duration::from_millis(100));
        let (error, _) = persistent(fault, impatient).await;
        assert_eq!(error.to_string(), "the server did not answer within 100ms");
    }
}

#[tokio::test]
async fn an_oversized_reply_is_refused() {
    let endless = persistent(Fault::Endless, |client| client).await;
    assert!(matches!(endless, (ChainError::ReplyTooLarge { limit, .. }, 1) if limit == 16 << 20));
    let declared = reply(200, &" ".repeat(1_001));
    let declared = persistent(declared, |client| client.with_reply_limit(1_000)).await;
    assert!(matches!(declared, (ChainError::ReplyTooLarge { .. }, 1)));
}

#[tokio::test]
async fn a_malformed_reply_is_an_error() {
    let run =
        |entry: &str| format!(r#"{{"ok":true,"result":{{"exit_code":0,"stack":[{entry}]}}}}"#);
    let number = |text: &str| {
        run(&format!(
            r#"{{"@type":"tvm.stackEntryNumber","number":{{"number":"{text}"}}}}"#
        ))
    };
    for body in [
        "<html>".to_owned(),
        r#"{"ok":true}"#.to_owned(),
        r#"{"ok":true,"result":{"exit_code":"0","stack":[]}}"#.to_owned(),
        run(r#"{"@type":"tvm.stackEntryWhatever"}"#),
        run(r#"{"@type":"tvm.stackEntryCell"}"#),
        run(r#"{"@type":"tvm.stackEntryCell","cell":{"bytes":"AAAA"}}"#),
        number(""),
        number("1_0"),
        number("1.5"),
        number(&(BigInt::from(1) << 256_u32).to_string()),
        number(&"9".repeat(1_000_000)),
    ] {
        let (error, requests) = persistent(reply(200, &body), |client| client).await;
        assert!(matches!(error, ChainError::MalformedReply(_)), "{error}");
        assert_eq!(requests, 1);
    }
}

#[tokio::test]
async fn the_key_goes_in_a_header_and_shows_nowhere() {
    let (server, _, probe) = served();
    let from_url = Toncenter::new(&format!("{}?api_key={KEY}", server.url()));
    let given = server.client().with_api_key(&format!(" {KEY}\n"));
    for client in [from_url.unwrap(), given.unwrap()] {
        let client = client.with_retries(0, Duration::ZERO);
        let mut shown = format!("{client:?} {:?}", client.transactions(&probe));
        for fault in [
            reply(401, &format!(r#"{{"ok":false,"error":"no key {KEY}"}}"#)),
            reply(400, &format!("X-API-Key: {KEY}")),
            reply(200, &format!(r#"{{"ok":"{KEY}"}}"#)),
            Fault::CutShort,
        ] {
            server.fail(RUN, 1, fault);
            let error = client.get(probe.count()).await.unwrap_err();
            shown += &format!("{error} {error:?}");
        }
        assert!(!shown.contains(KEY), "{shown}");
    }
    for request in server.requests(RUN) {
        assert_eq!(request.api_key.as_deref(), Some(KEY));
        assert!(!request.target.contains(KEY));
    }
    let refused = server.client().with_api_key(&format!("{KEY}\r\nHost: x"));
    assert!(!refused.unwrap_err().to_string().contains(KEY));
}

#[tokio::test]
async fn a_redirect_is_not_followed() {
    let location = "Location: /api/v2/getConfigAll\r\n";
    let (server, client, probe) = served();
    server.fail(RUN, 1, Fault::Reply(307, location, String::new()));
    let result = client.get(probe.count()).await;
    assert!(matches!(result, Err(ChainError::Refused { code: 307, .. })));
    assert_eq!(server.exchanges().len(), 1);
}

#[tokio::test]
async fn an_https_url_is_never_answered_in_the_clear() {
    let server = Server::start(Sandbox::new());
    let result = match Toncenter::new(&server.url().replace("http:", "https:")) {
        Ok(client) => {
            let client = client.with_retries(0, Duration::ZERO);
            let client = client.with_timeout(Duration::from_millis(200));
            client.config().await
        }
        // A machine with no certificates.
        Err(error) => Err(error),
    };
    assert!(result.is_err());
    assert!(server.requests("getConfigAll").is_empty());
}
