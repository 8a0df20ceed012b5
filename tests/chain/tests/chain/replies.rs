//! Seeded mutations of real replies, none of which may make the parser panic or hang.

use base64::prelude::{BASE64_STANDARD, Engine};
use serde_json::{Value as Json, json};
use tolk_chain_tests::*;
use tolk_runtime::__private::parse_any_reply;
use tolk_runtime::prelude::*;
use tycho_types::boc::Boc;

use crate::*;

const ROUNDS: usize = 600;

struct Xorshift(u64);

impl Xorshift {
    fn below(&mut self, bound: usize) -> usize {
        self.0 ^= self.0 << 13;
        self.0 ^= self.0 >> 7;
        self.0 ^= self.0 << 17;
        (self.0 % bound as u64) as usize
    }

    fn damage(&mut self, bytes: &mut Vec<u8>) {
        let at = self.below(bytes.len());
        match self.below(6) {
            0 => bytes.truncate(at),
            1 => bytes.insert(at, self.below(256) as u8),
            _ => bytes[at] ^= 1 << self.below(8),
        }
    }

    /// Replaces one value. A BoC loses its checksum first, so that the damage gets past it.
    fn mutate(&mut self, value: &mut Json) {
        let children: Vec<_> = match value {
            Json::Array(items) => items.iter_mut().collect(),
            Json::Object(fields) => fields.values_mut().collect(),
            _ => Vec::new(),
        };
        if !children.is_empty() && self.below(12) != 0 {
            let index = self.below(children.len());
            return self.mutate(children.into_iter().nth(index).unwrap());
        }
        let odd = [
            json!(null),
            json!(-1),
            json!(""),
            json!("-"),
            json!(1e99),
            json!([]),
            json!({}),
        ];
        *value = match value
            .as_str()
            .and_then(|text| Boc::decode_base64(text).ok())
        {
            Some(cell) => self.damaged_boc(&cell),
            None => odd[self.below(odd.len())].clone(),
        };
    }

    fn damaged_boc(&mut self, cell: &Cell) -> Json {
        let mut bytes = Boc::encode(cell);
        self.damage(&mut bytes);
        BASE64_STANDARD.encode(bytes).into()
    }
}

async fn real_replies() -> Vec<Json> {
    let (server, client, probe) = history::busy();
    server
        .chain()
        .send("alice", order(&probe, Announce { number: 1 }));
    let nested = Shaped((1, Shaped((byte_cell(1), probe.address()))));
    client.get(probe.swap(nested)).await.unwrap();
    client.get(probe.countdown(3.into())).await.unwrap();
    client.config().await.unwrap();
    client
        .transactions(&probe)
        .page_size(1)
        .next()
        .await
        .unwrap();
    let exchanges = server.exchanges().into_iter();
    exchanges.map(|(_, reply)| reply).collect()
}

#[tokio::test]
async fn damaged_replies_are_read_or_refused() {
    let mut random = Xorshift(0x746f_6c6b);
    for reply in real_replies().await {
        let intact = parse_any_reply(reply.to_string().as_bytes());
        assert_eq!(intact, 2, "its envelope and one reader take {reply}");
        let mut refused = 0;
        for round in 0..ROUNDS {
            let mut value = reply.clone();
            match value.pointer_mut("/result/0/data") {
                Some(transaction) if round % 4 != 0 => random.mutate(transaction),
                _ => random.mutate(&mut value["result"]),
            }
            let mut bytes = value.to_string().into_bytes();
            if round % 5 == 0 {
                random.damage(&mut bytes);
            }
            refused += usize::from(parse_any_reply(&bytes) < intact);
        }
        assert!(0 < refused && refused < ROUNDS, "{refused} refused");
    }
}

#[test]
fn deep_and_long_stacks_do_not_overflow() {
    let reply = |entry: String| {
        let reply = format!(r#"{{"ok":true,"result":{{"exit_code":0,"stack":[{entry}]}}}}"#);
        parse_any_reply(reply.as_bytes())
    };
    let open = r#"{"@type":"tvm.stackEntryList","list":{"elements":["#;
    assert_eq!(reply(open.repeat(50_000) + &"]}}".repeat(50_000)), 2);
    let items = vec![format!("{open}]}}}}"); 100_000].join(",");
    assert_eq!(reply(format!("{open}{items}]}}}}")), 2);
}
