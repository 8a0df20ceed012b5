//! Where the macro may stand, and what may stand around it.

use crate::bits;

#[no_implicit_prelude]
mod without_any_prelude {
    ::tolk_runtime::tolk! {
        contract Plain { storage: Storage }
        struct Storage { value: int8 | bool = true, role: Role? = null }
        enum Role { Admin }
        const NAMES: array<string> = ["a"]
        fun onInternalMessage() {}
        get fun storage(): Storage { return {} }
    }
}

#[test]
fn it_needs_no_import() {
    assert_eq!(bits(&without_any_prelude::Storage::default()), "x{D_}");
}

#[test]
fn two_in_one_scope_may_repeat_a_name() {
    tolk_runtime::tolk! {
        contract First {}
        struct Storage { value: uint8 }
    }
    tolk_runtime::tolk! {
        contract Second {}
        struct Storage { value: uint16 }
    }
    tolk_runtime::tolk! { struct OnlyTypes { value: bool } }
    tolk_runtime::tolk! { struct MoreTypes { value: bool } }
    assert_eq!(
        bits(&(first::Storage { value: 1 }, second::Storage { value: 1 })),
        "x{010001}"
    );
    assert_eq!(
        bits(&(OnlyTypes { value: true }, MoreTypes { value: false })),
        "x{A_}"
    );
}

#[test]
fn the_users_own_items_come_first() {
    struct Point(u8);
    tolk_runtime::tolk! {
        contract Plot {}
        struct Point { x: uint8 }
    }
    assert_eq!(bits(&plot::Point { x: Point(9).0 }), "x{09}");
}

#[test]
fn source_without_a_directive_still_has_a_handle() -> crate::Outcome {
    tolk_runtime::tolk! {
        fun onInternalMessage() {}
        get fun answer(): int8 { return 42 }
    }
    let (contract, account) = crate::deployed::<InlineContract>();
    assert_eq!(account.get(contract.answer())?, 42);
    Ok(())
}
