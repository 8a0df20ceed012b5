//! Where code is cut into cells, and how the root cell starts.

use tycho_types::cell::{Cell, DynCell};
use tycho_types::dict::RawKeys;

use super::dictionary::KEY_BITS;
use super::{assemble, assemble_block};
use crate::assemble::parse_asm;
use crate::source::Site;
use crate::tvm::{Code, Item, Module, Opcode, Proc, ProcId};

/// Instructions of one byte each.
fn bytes(count: usize) -> Code {
    vec![Opcode::INC.into(); count]
}

fn asm(text: &str) -> Code {
    parse_asm(text).unwrap()
}

fn exit(rare: bool, body: Code) -> Item {
    Item::If {
        negated: false,
        jump: true,
        body,
        rare,
        site: Site::NONE,
    }
}

/// The bytes of code in each cell, with a cell's references in brackets after it.
fn shape(cell: &DynCell) -> String {
    let below: Vec<_> = cell.references().map(shape).collect();
    match cell.bit_len() / 8 {
        bytes if below.is_empty() => bytes.to_string(),
        bytes => format!("{bytes}[{}]", below.join(" ")),
    }
}

fn cut(code: &[Code]) -> String {
    shape(assemble_block(&code.concat()).unwrap().as_ref())
}

fn contract(procs: Vec<(Option<i32>, Code)>) -> Cell {
    let proc = |(method_id, code)| Proc {
        is_exposed: false,
        name: "f".into(),
        method_id,
        code,
        site: Site::NONE,
    };
    let procs = procs.into_iter().map(proc).collect();
    assemble(&Module { procs }, None).unwrap().cell
}

/// The keys that an explorer finds, once it has matched `SETCP0` and `19 DICTPUSHCONST`.
fn listed_ids(root: &Cell) -> Vec<i32> {
    assert_eq!(root.data()[..5], [0xFF, 0x00, 0xF4, 0xA4, 0x13]);
    let (dictionary, bits) = (root.reference_cloned(0), KEY_BITS as u16);
    let keys = RawKeys::new(&dictionary, bits);
    keys.map(|key| key.unwrap().as_data_slice().load_uint(bits).unwrap() as i32)
        .collect()
}

#[test]
fn straight_code_is_cut_only_when_a_cell_is_full() {
    assert_eq!(cut(&[bytes(127)]), "127");
    assert_eq!(cut(&[bytes(128)]), "1[127]");
    assert_eq!(cut(&[bytes(300)]), "46[127[127]]");
}

#[test]
fn an_instruction_is_never_split() {
    let two_bytes = asm("8 LDU");
    assert_eq!(cut(&[two_bytes, bytes(126)]), "2[126]");
}

#[test]
fn a_cell_that_goes_on_keeps_a_reference_for_that() {
    let pushes = |count| asm(&"<b b> PUSHREF ".repeat(count));
    assert_eq!(cut(&[pushes(4)]), "4[0 0 0 0]");
    assert_eq!(cut(&[pushes(5)]), "1[0 4[0 0 0 0]]");
}

#[test]
fn a_branch_that_fits_stays_in_line() {
    // `PUSHCONT` takes one byte for a body of up to 15, and two for a longer one.
    assert_eq!(cut(&[vec![exit(false, bytes(15))], bytes(30)]), "47");
    assert_eq!(cut(&[vec![exit(false, bytes(16))], bytes(30)]), "49");
}

#[test]
fn the_rare_side_of_a_branch_gets_the_other_cell() {
    assert_eq!(cut(&[vec![exit(true, bytes(90))], bytes(100)]), "102[90]");
    let throws = [bytes(98), asm("40 THROW")].concat();
    assert_eq!(cut(&[vec![exit(false, bytes(90))], throws]), "92[100]");
}

#[test]
fn the_body_of_a_loop_stays_in_one_cell() {
    let looped = vec![
        Item::PushCont(bytes(100), Site::NONE),
        Opcode::REPEAT.into(),
    ];
    assert_eq!(cut(&[bytes(60), looped]), "62[100]");
}

#[test]
fn explorers_find_every_method_but_the_handlers() {
    let listed = |ids: &[i32]| {
        let methods = ids.iter().map(|&id| (Some(id), bytes(200)));
        listed_ids(&contract(methods.collect()))
    };
    assert_eq!(listed(&[0, 85143, 97026]), [85143, 97026]);
    assert_eq!(listed(&[0, -1, -2, 85143]), [85143]);
    assert_eq!(listed(&[0, 1666, 85143]), [0, 1666, 85143]);
    assert_eq!(listed(&[0]), [0]);
}

#[test]
fn recursive_functions_share_one_node_of_the_dictionary() {
    let calls = |procs: &[u32]| {
        procs
            .iter()
            .map(|&at| Item::Call(ProcId(at), Site::NONE))
            .collect()
    };
    let root = contract(vec![
        (Some(0), calls(&[1, 2, 3])),
        (None, calls(&[1, 1])),
        (None, calls(&[2, 2])),
        (None, calls(&[3, 3])),
    ]);
    assert_eq!(listed_ids(&root), [0, 4, 5, 6]);
}
