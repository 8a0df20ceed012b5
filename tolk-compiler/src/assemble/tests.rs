//! Encodings, as the official assembler and the specification give them, and the refusals.

use super::cells::assemble_block;
use super::*;
use crate::source::Site;
use crate::tvm::listing::literal;
use crate::tvm::operand::Notation;
use crate::tvm::{Code, Module, Opcode, Proc, ProcId};

fn bytecode(text: &str) -> String {
    literal(
        &assemble_block(&parse_asm(text).unwrap()).unwrap(),
        Notation::Slice,
    )
}

fn method(id: Option<i32>, code: Code) -> Proc {
    Proc {
        is_exposed: false,
        name: "f".into(),
        method_id: id,
        code,
        site: Site::NONE,
    }
}

#[test]
fn operands_pick_the_encoding() {
    for (text, expected) in [
        (
            "s0 s1 XCHG s5 s1 XCHG s5 s2 XCHG s0 40 s() XCHG",
            "x{011510251128}",
        ),
        ("20 s() 30 s() XCHG", "x{1114111E1114}"),
        (
            "s3 PUSH 255 s() PUSH c4 PUSH s1 POP c5 POP",
            "x{2356FFED4431ED55}",
        ),
        (
            "s1 s(-1) PUXC s1 s(-1) s(-2) PU2XC 2ROT 3 -ROLL",
            "x{521054610055135520}",
        ),
        (
            "63 THROW 64 THROWIF 255 CALLDICT 256 CALLDICT",
            "x{F23FF2D040F0FFF10100}",
        ),
        (
            "1 LDU 256 STI 64 PLDUZ 3 -1 CALLXARGS 3 2 CALLXARGS",
            "x{D300CAFFD711DB03DA32}",
        ),
        (
            "-5 PUSHINT 11 PUSHINT 256 PUSHINT 65535 PUSHINT",
            "x{7B800B8307840F}",
        ),
        (
            "1000000 PUSHINT 100000000000000 EQINT",
            "x{82080F424082205AF3107A4000BA}",
        ),
        (
            "STONE x{AA} STSLICECONST x{178D4519} SDBEGINSQ",
            "x{CF83CF86AAD72C20BC6A28CC}",
        ),
        ("b{} PUSHSLICE x{4_} PUSHSLICE", "x{8B088B04}"),
        (
            "IFNOT:<{ INC }>ELSE<{ DEC }> WHILE:<{ DUP }>DO<{ DEC }>",
            "x{91A591A4E2912091A5E8}",
        ),
        (
            "x{F800} @addop // 1 ADD\n /* NOP */ 2 3 + 4 * ADDCONST",
            "x{F800A614}",
        ),
    ] {
        assert_eq!(bytecode(text), expected, "{text}");
    }
}

#[test]
fn a_listing_parses_back() {
    let code = parse_asm(
        r#"s1 s(-1) PUXC 40 s() PUSH c4 PUSH 7 MODPOW2# b{101} SDBEGINS "hi" DEBUGSTR
        <b 1 8 u, <b b> ref, b> dup PUSHREF <s PUSHSLICE <b b> 3 IFBITJMPREF
        IFNOTJMP:<{ -9 PUSHINT }> IF:<{ CONT:<{ }> }>ELSE<{ 2SWAP }>"#,
    )
    .unwrap();
    let listing = Module {
        procs: vec![method(None, code.clone())],
    }
    .to_string();
    let body = listing
        .strip_prefix("f PROC:<{")
        .unwrap()
        .strip_suffix("}>\n")
        .unwrap();
    assert_eq!(parse_asm(body).unwrap(), code);
}

#[test]
fn an_error_points_at_its_word() {
    for (text, word, message) in [
        ("DUP FROB DROP", "FROB", "unknown word"),
        ("DUP ldgrams", "ldgrams", "did you mean `LDGRAMS`"),
        ("0 LDU", "LDU", "out of range"),
        ("1 PUSH", "PUSH", "needs a stack register"),
        ("INC 5", "5", "no instruction takes"),
        ("IF:<{ INC", "IF:<{", "never closed"),
        ("INC }>", "}>", "no open block"),
        ("x{AG} PUSHSLICE", "x{AG}", "not a digit"),
        ("<b 256 8 u, b> PUSHREF", "u,", "does not fit in 8 bits"),
        ("B{00} B>boc PUSHREF", "B>boc", "not a bag of cells"),
        ("<b b>spec PUSHREF", "b>spec", "not a valid special cell"),
        ("1 0 / PUSHINT", "/", "division by zero"),
        ("256 1<< PUSHINT", "1<<", "257 bits"),
    ] {
        let error = parse_asm(text).unwrap_err();
        assert_eq!(&text[error.range], word);
        assert!(error.message.contains(message), "{text}: {}", error.message);
    }
}

#[test]
fn deep_nesting_is_an_error() {
    let error = parse_asm(&"CONT:<{ ".repeat(300)).unwrap_err();
    assert!(error.message.contains("256"), "{}", error.message);
    let chain = format!("<b b> {} PUSHREF", "<b swap ref, b> ".repeat(1100));
    assert!(parse_asm(&chain).unwrap_err().message.contains("1024"));
}

#[test]
fn a_string_cannot_double_without_end() {
    let error = parse_asm(&format!("\"ab\" {}", "dup $+ ".repeat(100))).unwrap_err();
    assert!(error.message.contains("times over"), "{}", error.message);
}

#[test]
fn code_past_the_depth_of_cells_is_an_error() {
    let flat = |cells: usize| Module {
        procs: vec![method(Some(0), vec![Opcode::INC.into(); cells * 127])],
    };
    assert!(assemble(&flat(1000), None).is_ok());
    let error = assemble(&flat(1030), None).unwrap_err();
    assert_eq!(error.proc, Some(ProcId(0)));
    assert!(error.message.contains("1024"), "{error}");
}

#[test]
fn method_ids_are_checked() {
    let error = |ids: &[i32]| {
        let procs = ids
            .iter()
            .map(|&id| method(Some(id), Code::new()))
            .collect();
        assemble(&Module { procs }, None).unwrap_err().message
    };
    assert!(error(&[7, 7]).contains("two methods"));
    assert!(error(&[1 << 18]).contains("19 signed bits"));
}
