//! Picks the dictionary instruction for an operation and the forms of its key and value.

use crate::layout::cell::KeyEncoding;
use crate::tvm::Opcode;

/// How a value is handed to the dictionary.
#[derive(Clone, Copy)]
pub(super) enum ValueForm {
    Slice,
    Ref,
    Builder,
}

#[derive(Clone, Copy)]
pub(super) enum Operation {
    Get,
    GetRef,
    Delete,
    DeleteGet,
    Set(ValueForm),
    Replace(ValueForm),
    Add(ValueForm),
    SetGet(ValueForm),
    ReplaceGet(ValueForm),
    AddGet(ValueForm),
    First,
    Last,
    Next,
    NextOrEqual,
    Previous,
    PreviousOrEqual,
}

impl Operation {
    pub(super) fn opcode(self, key: KeyEncoding) -> Opcode {
        use Opcode::*;
        use ValueForm::{Builder, Ref, Slice};
        let [signed, unsigned, slice] = match self {
            Self::Get => [DICTIGET, DICTUGET, DICTGET],
            Self::GetRef => [DICTIGETREF, DICTUGETREF, DICTGETREF],
            Self::Delete => [DICTIDEL, DICTUDEL, DICTDEL],
            Self::DeleteGet => [DICTIDELGET, DICTUDELGET, DICTDELGET],
            Self::Set(Slice) => [DICTISET, DICTUSET, DICTSET],
            Self::Set(Ref) => [DICTISETREF, DICTUSETREF, DICTSETREF],
            Self::Set(Builder) => [DICTISETB, DICTUSETB, DICTSETB],
            Self::Replace(Slice) => [DICTIREPLACE, DICTUREPLACE, DICTREPLACE],
            Self::Replace(Ref) => [DICTIREPLACEREF, DICTUREPLACEREF, DICTREPLACEREF],
            Self::Replace(Builder) => [DICTIREPLACEB, DICTUREPLACEB, DICTREPLACEB],
            Self::Add(Slice) => [DICTIADD, DICTUADD, DICTADD],
            Self::Add(Ref) => [DICTIADDREF, DICTUADDREF, DICTADDREF],
            Self::Add(Builder) => [DICTIADDB, DICTUADDB, DICTADDB],
            Self::SetGet(Slice) => [DICTISETGET, DICTUSETGET, DICTSETGET],
            Self::SetGet(Ref) => [DICTISETGETREF, DICTUSETGETREF, DICTSETGETREF],
            Self::SetGet(Builder) => [DICTISETGETB, DICTUSETGETB, DICTSETGETB],
            Self::ReplaceGet(Slice) => [DICTIREPLACEGET, DICTUREPLACEGET, DICTREPLACEGET],
            Self::ReplaceGet(Ref) => [DICTIREPLACEGETREF, DICTUREPLACEGETREF, DICTREPLACEGETREF],
            Self::ReplaceGet(Builder) => [DICTIREPLACEGETB, DICTUREPLACEGETB, DICTREPLACEGETB],
            Self::AddGet(Slice) => [DICTIADDGET, DICTUADDGET, DICTADDGET],
            Self::AddGet(Ref) => [DICTIADDGETREF, DICTUADDGETREF, DICTADDGETREF],
            Self::AddGet(Builder) => [DICTIADDGETB, DICTUADDGETB, DICTADDGETB],
            Self::First => [DICTIMIN, DICTUMIN, DICTMIN],
            Self::Last => [DICTIMAX, DICTUMAX, DICTMAX],
            Self::Next => [DICTIGETNEXT, DICTUGETNEXT, DICTGETNEXT],
            Self::NextOrEqual => [DICTIGETNEXTEQ, DICTUGETNEXTEQ, DICTGETNEXTEQ],
            Self::Previous => [DICTIGETPREV, DICTUGETPREV, DICTGETPREV],
            Self::PreviousOrEqual => [DICTIGETPREVEQ, DICTUGETPREVEQ, DICTGETPREVEQ],
        };
        match key {
            KeyEncoding::Signed => signed,
            KeyEncoding::Unsigned => unsigned,
            KeyEncoding::Slice | KeyEncoding::Packed => slice,
        }
    }
}
