contract Names { storage: Message }

/// ```
/// compile_error!("a comment became a doctest");
/// ```
/// "]; */ compile_error!("a comment became code");
struct Message {
    `type`: uint8
    `processed?`: bool
    `utils::check`: bool
    crate: bool
    ownerNFTAddress: bool
    `"]; compile_error!("a name became code")`: bool
}

// Names that generated code has a use for.
struct Option { value: uint8? }
struct Result { value: Option }
struct Box {}
struct String { text: string }
struct Vec { items: array<uint8> }
struct Contract {}
struct Default { value: bool = true }
struct usize { value: int8 | bool }
struct u8 { value: uint8 }
struct Self {}
struct tolk_runtime {}
struct core {}
enum Keywords { Self, move, None, Some }

type value = int

fun value.packToBuilder(self, mutate b: builder) { b.storeUint(self, 4) }

const LAYOUTS = 1
const INTERFACE = 2
const SERIALIZER = 3
const stack = 4

fun onInternalMessage() {}

get fun `processed?`(fn: int8, `self_`: usize): int8 { return fn }

get fun deploy(): int8 { return 1 }

get fun handle(): int8 { return 2 }
