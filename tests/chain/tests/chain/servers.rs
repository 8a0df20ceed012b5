//! What toncenter's two servers, and the nodes behind them, do beyond the API's specification.

use std::time::{Duration, Instant};

use serde_json::json;
use tolk_chain_tests::loopback::Fault;
use tolk_chain_tests::*;
use tolk_runtime::prelude::*;

use crate::history::{amounts, busy};
use crate::toncenter::served;
use crate::*;

const RUN: &str = "runGetMethodStd";
const PAGE: &str = "getTransactions";

fn refusal(code: u16, words: &str) -> Fault {
    let body = json!({ "ok": false, "code": code, "error": words });
    Fault::Reply(code, "", body.to_string())
}

#[tokio::test]
async fn a_refusal_s_words_are_found_wherever_they_are() {
    for (status, body, words) in [
        (
            429,
            r#"{"ok":false,"result":"Slow down","code":429}"#,
            "429: Slow down",
        ),
        (
            200,
            r#"{"ok":false,"result":"Slow down","code":429}"#,
            "429: Slow down",
        ),
        (
            401,
            r#"{"ok":false,"error":"No key","result":{}}"#,
            "401: No key",
        ),
        (400, r#"{"detail":"Odd"}"#, r#"400: {"detail":"Odd"}"#),
    ] {
        let (server, client, probe) = served();
        server.fail(RUN, 3, Fault::Reply(status, "", body.to_owned()));
        let error = client.get(probe.count()).await.unwrap_err();
        assert_eq!(error.to_string(), format!("the server answered {words}"));
    }
}

#[tokio::test]
async fn a_getter_beyond_the_server_runs_locally_with_no_retry() {
    let threw = |code: i32| json!({ "ok": true, "result": { "exit_code": code, "stack": [] } });
    for fault in [
        refusal(533, "Result stack depth >= 100"),
        refusal(500, "TVM stack size exceeds limit"),
        refusal(500, "TVM stack input exceeds depth limit"),
        refusal(542, "Unsupported stack entry type: nan"),
        refusal(400, "Too many missing libraries"),
        Fault::Reply(413, "", String::new()),
        Fault::Reply(200, "", threw(-14).to_string()),
        Fault::Reply(200, "", threw(9).to_string()),
    ] {
        let (server, client, probe) = served();
        server.fail(RUN, 9, fault.clone());
        assert_eq!(client.get(probe.count()).await.unwrap(), 7, "{fault:?}");
        assert_eq!(server.requests(RUN).len(), 1);
    }
}

#[tokio::test]
async fn the_python_server_is_asked_once_for_what_it_lacks() {
    let (server, client, probe) = busy();
    server.chain().is_python = true;
    (server.chain().sandbox.set_config_param(77, byte_cell(1))).unwrap();
    for client in [client.clone(), client] {
        assert_eq!(client.get(probe.count()).await.unwrap(), 55);
        let parameter = client.get(probe.parameter(None)).await.unwrap();
        assert_eq!(parameter, Some(byte_cell(1)));
        let history = client.transactions(&probe).page_size(1_000);
        assert_eq!(amounts(history).await.unwrap().len(), 10);
    }
    let count = |method| server.requests(method).len();
    assert_eq!([RUN, "getConfigAll", PAGE].map(count), [1, 1, 3]);
}

#[tokio::test]
async fn old_history_comes_from_an_archive_if_there_is_one() {
    let (server, client, probe) = busy();
    server.chain().history_seconds = Some(100);
    server.chain().sandbox.advance(101);
    assert_eq!(
        amounts(client.transactions(&probe)).await.unwrap().len(),
        10
    );
    let asked = server.requests(PAGE).into_iter();
    let archival = asked.map(|request| request.params["archival"].clone());
    assert_eq!(Vec::from_iter(archival), ["false", "true"]);

    server.chain().lacks_archive = true;
    let result = amounts(client.transactions(&probe)).await;
    assert!(matches!(result, Err(ChainError::HistoryUnavailable { .. })));
}

#[tokio::test]
async fn a_page_that_is_too_large_is_fetched_in_smaller_ones() {
    let (server, client, probe) = busy();
    client.transactions(&probe).next().await.unwrap();
    let (_, whole) = server.exchanges().pop().unwrap();
    let client = client.with_reply_limit(whole.to_string().len() - 1);
    let found = amounts(client.transactions(&probe)).await.unwrap();
    assert_eq!(found, [10, 9, 8, 7, 6, 5, 4, 3, 2, 1]);
}

#[tokio::test]
async fn a_message_that_the_node_already_has_was_sent() {
    let (server, client, probe) = served();
    let words = "LITE_SERVER_UNKNOWN: cannot send external message : duplicate message";
    server.fail("sendBoc", 1, Fault::LostReply);
    server.fail("sendBoc", 1, refusal(500, words));
    let poke = probe.external(Poke { count: 7 }).unwrap();
    client.send(poke).await.unwrap();
    assert_eq!(server.requests("sendBoc").len(), 2);
}

#[tokio::test]
async fn clones_share_the_rate_limit() {
    let (_server, earlier, probe) = served();
    let limited = earlier.clone().with_rate_limit(5);
    let start = Instant::now();
    for client in [&limited, &earlier, &limited] {
        client.get(probe.count()).await.unwrap();
    }
    assert!(start.elapsed() >= Duration::from_millis(400));
}
