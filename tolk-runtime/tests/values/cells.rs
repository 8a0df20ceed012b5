//! Cells, bags of cells, strings, bit strings, slices and builders.

use tolk_runtime::ErrorKind::*;
use tolk_runtime::prelude::*;
use tolk_runtime::tycho_types::cell::CellBuilder;

use crate::assert_fails;

const BASE64: &str = "te6ccgEBAgEACQABBvv/PgEAAbA=";
const HEX: &str = "b5ee9c72010102010009000106fbff3e010001b0";
const HASH: &str = "5ef7268b5b10ab521361b3694fb519ed0472d55f2445253a5c95ccd223063df0";

#[test]
fn a_boc_is_read_in_every_saved_form() {
    let binary = Cell::from_boc(HEX).unwrap().to_boc();
    let utf16 = |unit: fn(u16) -> [u8; 2]| {
        format!("\u{feff}{BASE64}\r\n")
            .encode_utf16()
            .flat_map(unit)
            .collect()
    };
    let forms: [Vec<u8>; _] = [
        [&binary[..], b"\n"].concat(),
        binary,
        BASE64.into(),
        BASE64.replace('/', "_").replace('=', "").into(),
        format!("\u{feff}{}\r\n{}\r\n", &BASE64[..10], &BASE64[10..]).into(),
        format!("0x{}", HEX.to_uppercase()).into(),
        "te6cckEBAgEACQABBvv/PgEAAbCwohCw".into(),
        "te6ccsEBAgEACQAGCQEG+/8+AQABsCZvMQQ=".into(),
        utf16(u16::to_le_bytes),
        utf16(u16::to_be_bytes),
    ];
    for form in forms {
        let cell = Cell::from_boc(&form).unwrap();
        assert_eq!(cell.repr_hash().to_string(), HASH, "{form:?}");
        assert_eq!(
            (cell.to_base64(), cell.to_hex()),
            (BASE64.into(), HEX.into())
        );
    }
}

#[test]
fn a_damaged_boc_is_refused_with_the_reason() {
    assert_fails(Cell::from_boc(" \n"), Malformed, "it is empty");
    assert_fails(
        Cell::from_boc(HASH),
        Malformed,
        "does not begin with `b5ee9c72`",
    );
    assert_fails(Cell::from_boc(&HEX[..39]), Malformed, "bad hex");
    assert_fails(Cell::from_boc(&HEX[..38]), Malformed, "not a bag of cells");
    assert_fails(
        Cell::from_boc("{\"boc\": 1}"),
        Malformed,
        "neither hex nor base64",
    );
    assert_fails(Cell::from_boc([0xc3, 0x28]), Malformed, "is not text");
    assert_fails(
        Cell::from_boc("te6cckEBAgEACQABBvv/PgEAAbCwohCx"),
        Malformed,
        "checksum",
    );
    assert_fails(
        Cell::from_boc(HEX.repeat(2)),
        TrailingData,
        "followed by 20 bytes",
    );
}

#[test]
fn a_tree_expands_a_shared_cell_once() {
    let shared = Cell::from_boc(HEX).unwrap();
    let library = CellBuilder::build_library(&tolk_runtime::tycho_types::cell::HashBytes::ZERO);
    let root = (shared.clone(), shared, library).to_cell().unwrap();
    let expected = format!(
        "x{{}}\n  x{{FBFF3E}}\n    x{{B_}}\n  x{{FBFF3E}} (references as above)\n  x{{02{}}} (a library reference)\n",
        "0".repeat(64)
    );
    assert_eq!(root.tree().to_string(), expected);
}

#[test]
fn a_character_may_straddle_two_cells() {
    let text = "é".repeat(200);
    let cell = text.to_cell().unwrap();
    assert_eq!(
        cell.repr_hash().to_string(),
        "43e49185d923cca5615ed2649a16068e00590e66b555225f1ff1b13f838c0068"
    );
    assert_eq!(String::from_cell(&cell), Ok(text));
}

#[test]
fn bytes_that_are_not_text_are_an_error_and_stay_reachable() {
    let snake = Cell::from_snake_bytes(b"ok\xff").unwrap();
    assert_fails(
        String::from_cell(&snake.to_cell().unwrap()),
        Malformed,
        "not UTF-8, at byte 2",
    );
    assert_eq!(snake.to_snake_bytes().unwrap(), b"ok\xff");
    assert_fails(
        true.to_cell().unwrap().to_snake_bytes(),
        Malformed,
        "whole bytes",
    );
    assert_fails(
        (snake.clone(), snake).to_cell().unwrap().to_snake_bytes(),
        Malformed,
        "at most one reference",
    );
}

#[test]
fn bit_strings_have_exactly_their_length() {
    let bits: Bits<13> = "x{ABCC_}".parse().unwrap();
    assert_eq!(
        (bits.as_bytes(), bits.to_string()),
        ([0xab, 0xc8].as_slice(), "ABCC_".into())
    );
    assert_eq!(Bits::from_bytes(&[0xab, 0xc8]), Ok(bits));
    assert_fails(
        Bits::<13>::from_bytes(&[0xab, 0xc9]),
        WrongLength,
        "past the first 13",
    );
    assert_fails(
        Bits::<13>::from_bytes(&[0xab]),
        WrongLength,
        "expected 2 bytes, found 1",
    );
    assert_fails(
        "ABC".parse::<Bits<13>>(),
        WrongLength,
        "expected 13 bits, found 12",
    );
    assert_fails("0_".parse::<Slice>(), Syntax, "needs a 1 bit");
    assert_eq!(Bits::<16>::from([1, 2]).to_cell(), 0x0102u16.to_cell());
    let mut longer: Slice = "ABCF".parse().unwrap();
    assert_eq!(longer.load(), Ok(bits));
}

#[test]
fn slices_compare_by_contents() {
    let mut tail: Slice = "FAB".parse().unwrap();
    tail.load::<Uint<4>>().unwrap();
    assert_eq!(Slice::from_bytes(&[0xab]).as_ref(), Ok(&tail));
    assert_ne!(
        Slice::from((0xabu8, Cell::default()).to_cell().unwrap()),
        tail
    );
    assert_fails(
        tail.load::<(bool, u8)>(),
        Truncated,
        "1: expected 8 bits, found 7",
    );
    assert_eq!(tail.to_bytes(), [0xab]);
    assert_fails(Slice::from_bytes(&[0; 128]), CellOverflow, "1023 bits");
    assert_fails(Slice::from_bytes(&[0; 8192]), CellOverflow, "1023 bits");
}

#[test]
fn a_failed_store_leaves_the_builder_alone() {
    let mut builder = Builder::new();
    builder.store(&Bits::<1000>::ZERO).unwrap();
    assert_fails(
        builder.store(&(1u16, 2u16)),
        CellOverflow,
        "1: does not fit",
    );
    assert_eq!(builder.bit_len(), 1000);
}

#[test]
fn tolk_has_one_null() {
    assert_fails(Some(None::<u8>).to_cell(), NotEncodable, "`Some(None)`");
    assert_fails(
        Unknown::new(&Some(None::<u8>)),
        NotEncodable,
        "`Some(None)`",
    );
    assert_eq!(Some(Some(1u8)).to_cell(), Some(1u8).to_cell());
    assert_eq!(None::<Option<Address>>.to_cell().unwrap().bit_len(), 2);
}

#[test]
fn stack_values_are_checked() {
    assert_fails(
        Unknown::from(256).cast::<u8>(),
        OutOfRange,
        "256 does not fit `uint8`",
    );
    assert_fails(
        Unknown::from(2).cast::<bool>(),
        OutOfRange,
        "2 is not a `bool`",
    );
    assert_fails(
        Unknown::Nan.cast::<BigInt>(),
        WrongType,
        "expected an integer, found NaN",
    );
    assert_fails(
        Unknown::Null.cast::<Address>(),
        WrongType,
        "expected a slice, found null",
    );
    assert_fails(
        Unknown::new(&(BigInt::from(1) << 256u32)),
        OutOfRange,
        "257 bits",
    );
    let pair = Unknown::new(&(1u8, 2u8)).unwrap();
    assert_fails(
        pair.cast::<Shaped<(u8,)>>(),
        WrongLength,
        "expected 1 item, found 2",
    );
    assert_fails(
        pair.cast::<LispList<u8>>(),
        WrongType,
        "[1]: expected a list, found an integer",
    );
    assert_eq!(
        Unknown::new(&AnyAddress::None).unwrap().cast(),
        Ok(None::<Address>)
    );
}
