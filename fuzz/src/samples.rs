//! Types that between them use every codec, and cells and stacks made of a fuzzer's bytes.

use libfuzzer_sys::arbitrary::Unstructured;
use tolk_runtime::tycho_types::cell::CellBuilder;
use tolk_runtime::{BigInt, Cell, Slice, Tuple, Unknown, tolk};

tolk! {
    import "@stdlib/lisp-lists"

    contract Sample {}

    enum Level { Low = 1, High = 5 }

    struct Numbers { a: int7, b: uint256?, c: coins, d: varint16, level: Level, flag: bool }

    struct Places { to: address?, from: any_address, tag: bits12, note: string? }

    struct Collections {
        byKey: map<uint8, Cell<Numbers>>
        byOwner: map<address, bool>
        items: array<int8?>
        list: lisp_list<uint16>
    }

    struct (0b0) Stop {}
    struct (0b10) Move { by: int8 | uint16 | null, shape: [bool, int3] }
    struct (0b11) Wrap { next: Cell<Move>?, rest: RemainingBitsAndRefs }
    type Command = Stop | Move | Wrap

    get fun numbers(): Numbers { throw 70 }
    get fun places(): Places { throw 70 }
    get fun collections(): Collections { throw 70 }
    get fun command(): Command? { throw 70 }
    get fun nested(): ((int, slice)?, [int, [cell?, unknown]]) { throw 70 }
    get fun lists(): (array<Move>, lisp_list<Numbers?>, tuple) { throw 70 }
}

/// Up to 12 cells, each of which may refer to any before it. The last is the root.
pub fn cell(source: &mut Unstructured) -> Option<Cell> {
    let mut cells: Vec<Cell> = Vec::new();
    for _ in 0..source.int_in_range(1..=12).ok()? {
        let mut builder = CellBuilder::new();
        let bits: u16 = source.int_in_range(0..=1023).ok()?;
        let mut data = [0; 128];
        source
            .fill_buffer(&mut data[..usize::from(bits).div_ceil(8)])
            .ok()?;
        builder.store_raw(&data, bits).ok()?;
        for _ in 0..source.int_in_range(0..=cells.len().min(4)).ok()? {
            builder
                .store_reference(source.choose(&cells).ok()?.clone())
                .ok()?;
        }
        builder.set_exotic(source.ratio(1, 32).ok()?);
        cells.extend(builder.build().ok());
    }
    cells.pop()
}

/// The items of a stack, or of a tuple at some depth in one.
pub fn stack(source: &mut Unstructured, depth: usize) -> Vec<Unknown> {
    let count = source.int_in_range(0..=8).unwrap_or(0);
    (0..count).filter_map(|_| item(source, depth)).collect()
}

fn item(source: &mut Unstructured, depth: usize) -> Option<Unknown> {
    Some(match source.int_in_range(0..=8).ok()? {
        1 => Unknown::Int(source.int_in_range(-2..=140).ok()?.into()),
        2 => Unknown::Int(
            BigInt::from(source.arbitrary::<i8>().ok()?) << source.arbitrary::<u8>().ok()?,
        ),
        3 => Unknown::Cell(cell(source)?),
        4 => Unknown::Slice(Slice::from(cell(source)?)),
        5 | 6 if depth < 6 => Unknown::Tuple(Tuple::new(stack(source, depth + 1)).ok()?),
        7 => Unknown::Nan,
        8 => Unknown::Continuation,
        _ => Unknown::Null,
    })
}
