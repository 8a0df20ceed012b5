//! What generated code, tests and fuzz targets need. None of it is public API.

#[cfg(feature = "serde")]
pub use serde;
pub use tycho_types::cell::CellBuilder;

pub use crate::codec::enumeration::{Enum, Member};
pub use crate::codec::json::Json;
pub use crate::codec::layout::{CellLayout, Prefix};
pub use crate::codec::reader::Reader;
pub use crate::codec::stack::{
    StackLayout, StackReader, from_item, from_stack, push_argument, read_client_field, to_item,
    to_stack, write_client_field,
};
pub use crate::codec::tensor::Tensor;
pub use crate::codec::union::{
    StackVariant, Union, UnionPrefixes, layout_mismatch, no_stack_form, pack_nullable_union,
    tagged_width, unpack_first_match, unpack_nullable_union, write_variant,
};
pub use crate::contract::{Call, CustomSerializer, Handle, Interface, MessageKind};
pub use crate::debug::map::SourceMap;
pub use crate::debug::replay::{Watched, watch_vm};
#[cfg(feature = "http")]
pub use crate::network::parse_any_reply;
pub use crate::tvm::run_to_end as run_vm;
pub use crate::{
    __value_enum as value_enum, __value_messages as value_messages,
    __value_newtype as value_newtype, __value_struct as value_struct, __value_tuple as value_tuple,
    __value_union as value_union,
};

/// The codecs of an [`Enum`].
pub mod enumeration {
    pub use crate::codec::enumeration::{
        from_json, pack, read_stack, to_json, unpack, write_stack,
    };
}
