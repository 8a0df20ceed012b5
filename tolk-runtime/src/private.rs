//! What generated code, tests and fuzz targets need. None of it is public API.

#[cfg(feature = "proptest")]
pub use proptest::arbitrary::Arbitrary;
#[cfg(feature = "serde")]
pub use serde::{Deserialize, Deserializer, Serialize, Serializer};
pub use tycho_types::cell::CellBuilder;

pub use crate::codec::declared::{Declared, Input, Output, Part, Shape, Source, Writer};
#[cfg(feature = "proptest")]
pub use crate::codec::draw::{Dice, Draw};
pub use crate::codec::enumeration::{Enum, Member, Numbered};
pub use crate::codec::json::Json;
pub use crate::codec::layout::CellLayout;
pub use crate::codec::reader::Reader;
pub use crate::codec::stack::{
    Recast, StackLayout, StackReader, from_item, from_stack, push_argument, to_item, to_stack,
};
pub use crate::codec::tensor::Tensor;
pub use crate::contract::{Call, CustomSerializer, Exports, Handle, Interface, MessageKind};
pub use crate::debug::map::SourceMap;
pub use crate::debug::replay::{Watched, watch_vm};
#[cfg(feature = "http")]
pub use crate::network::parse_any_reply;
pub use crate::tvm::run_to_end as run_vm;
