//! Unions and nullables, in cells and on the stack.

use tolk_runtime::prelude::*;

use crate::{Outcome, bits, deployed};

tolk! {
    contract Shapes {}

    struct (0x01) Dot { x: int8 }
    struct (0x02) Line { from: int8, to: int8 }
    type Shape = Dot | Line

    struct (0x00000000000000000003) Padded { x: int8 }

    struct Point { x: int16, y: int16 }
    type Number = int8 | int16
    type Either = Number | null

    struct Record {
        value: int8 | Point | bool
        spare: Number?
        tail: int16 | void
    }

    struct Tree { weight: int8 | bool, children: array<Tree> }
    struct Chain { next: [int8, Chain]? }
    type Long = (int8, int8, int8, int8, int8, int8, int8, int8, int8, int8, int8, int8, Point?)

    struct Inline { bits: RemainingBitsAndRefs }
    struct Transfer {
        @abi.clientType(Inline | cell)
        payload: RemainingBitsAndRefs
    }

    fun onInternalMessage() {}

    get fun length(shape: Shape?): int {
        return match (shape) { Dot => 0, Line => shape.to - shape.from, null => -1 };
    }
    get fun pick(which: int): Point | int8 | null {
        if (which == 0) { return null }
        if (which == 1) { return 7 as int8 }
        return Point { x: 1, y: 2 };
    }
    get fun pack(record: Record): cell { return record.toCell() }
    get fun unpack(data: cell): Record { return Record.fromCell(data) }
    get fun firstChild(tree: Tree): Tree { return tree.children.get(0) }
    get fun second(chain: Chain): Chain { return chain.next!.1 }
    get fun last(long: Long): Point? { return long.12 }
    get fun payloadBits(transfer: Transfer): int { return transfer.payload.remainingBitsCount() }
}

#[test]
fn a_union_passes_through_getters() -> Outcome {
    let (shapes, account) = deployed::<Shapes>();
    let line = Shape::from(Line { from: 2, to: 7 });
    assert_eq!(account.get(shapes.length(Some(line)))?, 5.into());
    assert_eq!(
        account.get(shapes.length(Some(Dot { x: 1 }.into())))?,
        0.into()
    );
    assert_eq!(account.get(shapes.length(None))?, (-1).into());

    assert_eq!(account.get(shapes.pick(0.into()))?, None);
    assert_eq!(
        account.get(shapes.pick(1.into()))?,
        Some(PickResult::Int8(7))
    );
    let point = PickResult::Point(Point { x: 1, y: 2 });
    assert_eq!(account.get(shapes.pick(2.into()))?, Some(point));
    Ok(())
}

#[test]
fn generated_prefixes_are_tolks() -> Outcome {
    let (shapes, account) = deployed::<Shapes>();
    let record = Record {
        value: RecordValue::Bool(true),
        spare: Some(Number::Int8(-1)),
        tail: RecordTail::Void,
    };
    // 10 1, then 10 11111111, then nothing.
    assert_eq!(bits(&record), "x{B7FC_}");
    assert_eq!(account.get(shapes.pack(record.clone()))?, record.to_cell()?);
    assert_eq!(account.get(shapes.unpack(record.to_cell()?))?, record);

    let longer = Record {
        tail: 5.into(),
        spare: Either::None,
        ..record
    };
    assert_eq!(account.get(shapes.pack(longer.clone()))?, longer.to_cell()?);
    Ok(())
}

#[test]
fn a_prefix_may_be_wider_than_64_bits() -> Outcome {
    let padded = Padded { x: 1 };
    assert_eq!(bits(&padded), "x{0000000000000000000301}");
    assert_eq!(Padded::from_cell(&padded.to_cell()?)?, padded);
    assert!(Padded::from_slice(&"x{8000000000000000000301}".parse()?).is_err());
    Ok(())
}

#[test]
fn types_may_be_recursive() -> Outcome {
    let (shapes, account) = deployed::<Shapes>();
    let leaf = Tree {
        weight: true.into(),
        children: Array::new(),
    };
    let tree = Tree {
        weight: 3.into(),
        children: [leaf.clone()].into(),
    };
    assert_eq!(account.get(shapes.first_child(tree))?, leaf);

    let link = |next| Chain {
        next: Some(Box::new(Shaped((1, next)))),
    };
    let end = Chain { next: None };
    assert_eq!(
        account.get(shapes.second(link(link(end.clone()))))?,
        link(end)
    );
    Ok(())
}

#[test]
fn a_long_tensor_is_a_tuple_struct() -> Outcome {
    let (shapes, account) = deployed::<Shapes>();
    let point = Some(Point { x: 3, y: 4 });
    let long = Long(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, point.clone());
    assert_eq!(account.get(shapes.last(long))?, point);
    Ok(())
}

#[test]
fn a_client_type_replaces_the_declared_one() -> Outcome {
    let (shapes, account) = deployed::<Shapes>();
    let transfer = Transfer {
        payload: Inline {
            bits: "x{AB}".parse()?,
        }
        .into(),
    };
    assert_eq!(bits(&transfer), "x{55C_}");
    assert_eq!(account.get(shapes.payload_bits(transfer))?, 9.into());
    Ok(())
}

#[test]
fn json_reads_back() -> Outcome {
    let record = Record {
        value: Point { x: 1, y: -2 }.into(),
        spare: None,
        tail: RecordTail::Void,
    };
    let json = serde_json::to_string(&record)?;
    assert_eq!(serde_json::from_str::<Record>(&json)?, record);
    Ok(())
}

#[test]
fn an_alias_that_nothing_mentions_is_serializable() -> crate::Outcome {
    tolk! {
        struct (0x01) Open { door: uint8 }
        struct (0x02) Close {}
        type Command = Open | Close
    }
    let command = Command::from(Open { door: 7 });
    assert_eq!(Command::from_cell(&command.to_cell()?)?, command);
    Ok(())
}
