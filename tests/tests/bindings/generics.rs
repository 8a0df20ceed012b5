//! Generic types stay generic, and follow the encoding of each instantiation.

use std::collections::BTreeMap;

use tolk_runtime::prelude::*;

use crate::{Outcome, bits, deployed};

tolk! {
    contract Boxes {}

    struct Slot<T> { item: T? }
    struct (0b1) Good<T> { value: T }
    struct (0b0) Bad { code: uint8 = 9 }
    type Verdict<T> = Good<T> | Bad
    type Pair<A, Unused> = (A, A)
    struct Tagged<Unit> { amount: uint8 }
    struct Loop<T> { next: Cell<Loop<T>>? }
    struct Unused<T> { value: T, spare: T? = null, all: array<T> = [], mark: uint8 = 1 + 2, size: int8 = 0 as T }
    struct OrByte<T> { value: T | int8 }

    struct Key { shard: int8, id: uint16 }
    struct Shelf {
        owner: Slot<address>
        nested: Slot<int8?>
        either: Slot<int8 | int16>
        pair: Pair<uint8, bool>
        byKey: map<Key, bool>
    }

    fun onInternalMessage() {}

    get fun pack(shelf: Shelf): cell { return shelf.toCell() }
    get fun judge(value: int16): Verdict<int16> {
        return value > 0 ? Good<int16> { value } as Verdict<int16> : Bad {};
    }
    get fun wide(value: OrByte<int16>): cell { return value.toCell() }
    get fun collapsed(value: OrByte<int8>): cell { return value.toCell() }
    get fun flattened(value: OrByte<bool | int16>): cell { return value.toCell() }
}

#[test]
fn a_nullable_parameter_follows_its_argument() -> Outcome {
    let (boxes, account) = deployed::<Boxes>();
    let keys = BTreeMap::from([(Key { shard: -1, id: 2 }, true)]);
    let shelf = Shelf {
        owner: Slot { item: None },
        nested: Slot {
            item: Some(Some(5)),
        },
        either: Slot {
            item: Some(ShelfEither::Int16(1)),
        },
        pair: (1, 2),
        by_key: keys.try_into()?,
    };
    assert_eq!(account.get(boxes.pack(shelf.clone()))?, shelf.to_cell()?);
    assert_eq!(bits(&Slot::<Address> { item: None }), "x{2_}");
    assert!(
        Slot {
            item: Some(None::<i8>)
        }
        .to_cell()
        .is_err()
    );
    Ok(())
}

#[test]
fn rust_may_choose_arguments_that_tolk_never_did() {
    assert_eq!(
        bits(&Verdict::Good(Good { value: 0xABCD_u16 })),
        "x{D5E6C_}"
    );
    assert_eq!(bits(&Tagged::<BigInt>::new(7)), "x{07}");
    assert_eq!(bits(&Loop::<u8>::new(None)), "x{4_}");
}

#[test]
fn defaults_need_no_instantiation() {
    let unused = Unused::new(true, 4);
    assert_eq!(
        (unused.spare, unused.all.len(), unused.mark, unused.size),
        (None, 0, 3, 4)
    );
}

#[test]
fn a_generic_union_has_the_ids_of_its_instantiation() -> Outcome {
    let (boxes, account) = deployed::<Boxes>();
    assert_eq!(account.get(boxes.judge(4))?, Good { value: 4 }.into());
    assert_eq!(account.get(boxes.judge(0))?, Bad::default().into());
    Ok(())
}

#[test]
fn an_instantiation_that_tolk_rearranges_is_a_type_of_its_own() -> Outcome {
    let (boxes, account) = deployed::<Boxes>();
    let wide = OrByte {
        value: OrByteValue::T(1_i16),
    };
    assert_eq!(account.get(boxes.wide(wide.clone()))?, wide.to_cell()?);

    let collapsed = OrByteInt8 { value: 1 };
    assert_eq!(bits(&collapsed), "x{01}");
    assert_eq!(
        account.get(boxes.collapsed(collapsed.clone()))?,
        collapsed.to_cell()?
    );

    let flattened = OrByteBoolOrInt16 { value: 1_i8.into() };
    assert_eq!(bits(&flattened), "x{806_}");
    assert_eq!(
        account.get(boxes.flattened(flattened.clone()))?,
        flattened.to_cell()?
    );
    Ok(())
}
