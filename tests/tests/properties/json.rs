//! The JSON format: it is pinned, and it reads back to the same cell.

use tolk_runtime::prelude::*;
use tolk_runtime::{Tuple, Value};

use crate::bindings::{self, *};
use crate::random::for_seeds;
use crate::samples::for_each_group;

pub fn write<T: Value>(value: &T) -> String {
    let mut text = Vec::new();
    tolk_runtime::json::serialize(value, &mut serde_json::Serializer::new(&mut text)).unwrap();
    String::from_utf8(text).unwrap()
}

pub fn read<T: Value>(text: &str) -> serde_json::Result<T> {
    tolk_runtime::json::deserialize(&mut serde_json::Deserializer::from_str(text))
}

macro_rules! reads_back {
    ($test:ident, $type:ident, $getter:ident) => {
        #[test]
        fn $test() {
            for_seeds(30, |random| {
                let value: bindings::$type = random.any();
                let text = serde_json::to_string(&value).unwrap();
                let read: bindings::$type = serde_json::from_str(&text).unwrap();
                assert_eq!((read.to_cell(), read), (value.to_cell(), value), "{text}");
            });
        }
    };
}

for_each_group!(reads_back);

#[track_caller]
fn pin<T: Value>(value: T, text: &str) {
    assert_eq!(write(&value), text);
    assert_eq!(read::<T>(text).unwrap(), value);
}

const ELECTOR: &str = r#""Ef8zMzMzMzMzMzMzMzMzMzMzMzMzMzMzMzMzMzMzMzMzM0vF""#;
/// A cell of the one byte 7.
const SEVEN: &str = r#""te6ccgEBAQEAAwAAAgc=""#;

/// Users store these texts: a change here breaks them.
#[test]
fn the_format_of_plain_values_is_pinned() {
    pin(
        (true, -1i8, u32::MAX, 1u64, -1i128),
        r#"[true,-1,4294967295,"1","-1"]"#,
    );
    pin(
        (Uint::<53>::MAX, Uint::<54>::ONE, BigInt::from(5)),
        r#"[9007199254740991,"1","5"]"#,
    );
    pin(
        (
            Coins::ONE,
            -VarInt::<16>::ONE,
            Fix64::from_raw(-150_000_000),
        ),
        r#"["1000000000","-1","-1.5"]"#,
    );
    pin(Address::new(-1, [0x33; 32]), ELECTOR);
    pin(
        (
            AnyAddress::None,
            "external:AC_".parse::<AnyAddress>().unwrap(),
        ),
        r#"["none","external:AC_"]"#,
    );
    pin(
        (Bits::<16>::from([0xab, 1]), Bits::<1>::ZERO, "é".to_owned()),
        r#"["AB01","4_","é"]"#,
    );
    pin(7u8.to_cell().unwrap(), SEVEN);
    pin(Slice::from_bytes(&[7]).unwrap(), SEVEN);
    pin(Builder::new().store(&7u8).unwrap().clone(), SEVEN);
    pin(
        (None::<u8>, Some(1u8), (), Shaped((1u8, false))),
        "[null,1,[],[1,false]]",
    );
    pin(
        Unknown::from(Tuple::new(vec![Unknown::Null, 1.into()]).unwrap()),
        r#"{"type":"tuple","value":[{"type":"null"},{"type":"int","value":"1"}]}"#,
    );
}

#[test]
fn the_format_of_containers_and_declared_types_is_pinned() {
    let point = Point { x: -1, y: 2 };
    pin(Ref::new(&point).unwrap(), r#"{"ref":{"x":-1,"y":2}}"#);
    pin(
        (Array::from([1u8, 2]), LispList::from([3u8, 4])),
        "[[1,2],[3,4]]",
    );
    pin(
        Map::try_from([(1i8, true), (-1, false)]).unwrap(),
        r#"[{"key":-1,"value":false},{"key":1,"value":true}]"#,
    );
    pin(
        (Set::try_from_iter([2u8, 1]).unwrap(), Map::<u8, u8>::new()),
        "[[1,2],[]]",
    );
    pin(Level::Low, r#""Low""#);
    pin(
        Event::Open(Open { at: 5 }),
        r#"{"type":"Open","value":{"at":5}}"#,
    );
    pin(
        (Trailer::Int8(1), Trailer::Void),
        r#"[{"type":"int8","value":1},{"type":"void"}]"#,
    );
    pin(Short(Slice::from_bytes(&[7]).unwrap()), SEVEN);
    pin(
        tolk_runtime::stdlib::RichBounceComputePhaseInfo {
            gas_used: 1,
            vm_steps: 2,
        },
        r#"{"gasUsed":1,"vmSteps":2}"#,
    );
}

#[test]
fn what_would_not_read_back_stays_a_cell() {
    let seven = 7u8.to_cell().unwrap();
    pin(
        Ref::<u16>::from(seven.clone()),
        &format!(r#"{{"cell":{SEVEN}}}"#),
    );
    pin(Map::<u8, u8>::from_dict(Some(seven)), SEVEN);
    let zero_in_one_byte = "100".parse::<Slice>().unwrap().to_cell().unwrap();
    let padded = Ref::<Coins>::from(zero_in_one_byte);
    assert_eq!(padded.load(), Ok(Coins::ZERO));
    assert!(write(&padded).starts_with(r#"{"cell":"#));
}

#[test]
fn a_long_chain_of_references_reads_back() {
    let link = |next: Option<Chain>| Chain {
        label: ChainLabel::Int8(1),
        next: next.map(|next| Ref::new(&next).unwrap()),
    };
    let chain = (0..500).fold(link(None), |next, _| link(Some(next)));
    assert!(read::<Chain>(&write(&chain)).unwrap() == chain);
}

#[test]
fn input_may_be_looser_than_output() {
    assert_eq!(
        read::<(u64, u8, Coins)>(r#"[5, "0xff", 7]"#).unwrap(),
        (5, 255, Coins::from_nano(7))
    );
    assert_eq!(read::<MaybeId>("{}").unwrap(), MaybeId { value: None });
    assert_eq!(
        read::<Trailer>(r#"{"value":1,"type":"int8"}"#).unwrap(),
        Trailer::Int8(1)
    );
}

#[test]
fn bad_json_says_where() {
    #[track_caller]
    fn refused<T: Value>(text: &str, message: &str) {
        let error = read::<T>(text).unwrap_err().to_string();
        assert!(error.starts_with(message), "{error}");
    }
    refused::<Point>(r#"{"x":128,"y":0}"#, "Point.x: 128 does not fit `int8`");
    refused::<Point>(r#"{"x":1}"#, "Point.y: expected an integer, found nothing");
    refused::<Point>(
        r#"{"x":1,"y":1,"z":1}"#,
        "Point: unknown field `z`, expected `x` or `y`",
    );
    refused::<Point>(r#"{"x":1,"x":2}"#, "Point: the field `x` is given twice");
    refused::<Coins>("1.5", "the number 1.5 is not an exact integer");
    refused::<Coins>(r#""1.5""#, "cannot read the number `1.5`");
    refused::<Level>(r#""Mid""#, "expected `Low` or `High`, found `Mid`");
    refused::<Event>(
        r#"{"type":"Shut"}"#,
        "Event.type: expected `Open` or `Close` or `Ping`",
    );
    refused::<Map<u8, u8>>(
        r#"[{"key":4,"value":1},{"key":4,"value":2}]"#,
        "[4]: the key is given twice",
    );
    refused::<Array<u8>>(
        &format!("{:?}", [0; 256]),
        "expected at most 255 items, found 256",
    );
}
