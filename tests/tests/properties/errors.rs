//! Each way in which data can be wrong is an error of its kind, with the path to the fault.

use tolk_runtime::prelude::*;
use tolk_runtime::{ErrorKind, Result};

use crate::bindings::{Close, Enums, Event, Number, Open, Span};

tolk! {
    struct Position {
        size: uint32
        owner: address
    }

    struct Storage {
        positions: map<uint8, Position>
        history: array<Position>
        latest: Cell<Position>?
    }

    type Endless = int8

    fun Endless.unpackFromSlice(mutate s: slice): Endless {
        while (s.remainingBitsCount() >= 0) {}
        return 0;
    }

    type Unsigned = int8

    fun Unsigned.packToBuilder(self, mutate b: builder) {
        b.storeUint(self, 8);
    }

    /// Bytes that go on in the referenced cell.
    type Spilled = (uint8, uint8)

    fun Spilled.unpackFromSlice(mutate s: slice): Spilled {
        val first = s.loadUint(8) as uint8;
        val next = s.loadRef();
        s = next.beginParse();
        return (first, s.loadUint(8) as uint8);
    }
}

#[track_caller]
fn assert_error<T: std::fmt::Debug>(outcome: Result<T>, kind: ErrorKind, text: &str) {
    let error = outcome.unwrap_err();
    assert_eq!((error.kind(), error.to_string().as_str()), (kind, text));
}

fn read<T: Unpack>(bits: &str) -> Result<T> {
    T::from_slice(&bits.parse()?)
}

#[test]
fn the_path_leads_through_maps_arrays_and_references() {
    let cut: Slice = "00000001800".parse().unwrap();
    let positions = Map::try_from([(7u8, cut.clone())]).unwrap();
    let latest = Some(Ref::new(&cut).unwrap());
    let stored = |history: Array<Slice>| {
        (positions.clone(), history, latest.clone())
            .to_cell()
            .unwrap()
    };
    let truncated = |path| format!("{path}: expected 267 bits, found 12");

    let storage = Storage::from_cell(&stored(Array::new())).unwrap();
    let in_map = truncated("Storage.positions[7].owner");
    assert_error(storage.positions.get(&7), ErrorKind::Truncated, &in_map);
    assert_error(storage.positions.first(), ErrorKind::Truncated, &in_map);
    assert_error(
        storage.latest.unwrap().load(),
        ErrorKind::Truncated,
        &truncated("Storage.latest.owner"),
    );
    let outcome = Storage::from_cell(&stored([cut].into()));
    assert_error(
        outcome,
        ErrorKind::Truncated,
        &truncated("Storage.history[0].owner"),
    );
}

#[test]
fn each_fault_in_a_cell_has_its_kind() {
    use ErrorKind::*;
    assert_error(
        read::<Open>("2000000004_"),
        TrailingData,
        "Open: 2 bits and 0 references are left unread",
    );
    assert_error(
        read::<Open>("E00000000"),
        WrongPrefix,
        "Open: expected the prefix 0b001, found 0b111",
    );
    assert_error(
        read::<Open>(""),
        Truncated,
        "Open: expected the prefix 0b001, found 0 bits",
    );
    assert_error(
        read::<Close>("8"),
        Truncated,
        "Close.reason: expected a reference, found none",
    );
    assert_error(
        read::<Enums>("F"),
        BadEnumValue,
        "Enums.a: 3 is no member of the enum `Color`",
    );
    assert_error(
        read::<Number>("F"),
        WrongPrefix,
        "Number: expected the prefix 0b00 or 0b01 or 0b10, found 0b11",
    );
    let message = "Event: expected the prefix 0b001 or 0x8 or 0x7e8764ef, found 0xffffffff";
    assert_error(read::<Event>("FFFFFFFFFF"), WrongPrefix, message);
}

#[test]
fn a_custom_serializer_may_fail_or_never_end() {
    use ErrorKind::*;
    assert_error(
        Unsigned(-1).to_cell(),
        CustomSerializer,
        "Unsigned: `packToBuilder` failed with exit code 5",
    );
    assert_error(
        read::<Span>("00"),
        CustomSerializer,
        "Span: `unpackFromSlice` failed with exit code 9",
    );
    assert_error(
        read::<Span>("FFFF80004_"),
        OutOfRange,
        "Span.end: -1 does not fit `uint16`",
    );
    assert_error(
        read::<Endless>(""),
        CustomSerializer,
        "Endless: `unpackFromSlice` spent more than 10000000 gas",
    );
}

#[test]
fn reading_goes_on_where_a_custom_serializer_stopped() {
    let cell = (1u8, Ref::new(&(2u8, true)).unwrap()).to_cell().unwrap();
    assert_eq!(Unpack::from_cell(&cell), Ok((Spilled((1, 2)), true)));
}
