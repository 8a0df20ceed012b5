//! The functions that the standard library declares `builtin`.

macro_rules! builtins {
    ($($variant:ident $access:ident $($name:literal)|+,)*) => {
        /// A function that the compiler implements. Its instantiation has the types.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub(crate) enum Builtin {
            $($variant,)*
        }

        impl Builtin {
            /// The function of that name, written without type parameters: `map.get`, `T.toCell`.
            pub(crate) fn from_name(name: &str) -> Option<Self> {
                match name {
                    $($($name)|+ => Some(Self::$variant),)*
                    _ => None,
                }
            }

            /// What it does with values of its type arguments.
            pub(crate) fn access(self) -> Access {
                match self {
                    $(Self::$variant => Access::$access,)*
                }
            }
        }
    };
}

/// What a built-in function does with its type arguments, and so which serializers it needs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Access {
    /// The checker replaces each call with its value; later stages never see one.
    Folded,
    Plain,
    Packs,
    Unpacks,
    Both,
}

builtins! {
    Grams Folded "grams" | "ton",
    Address Folded "address",
    Crc32 Folded "string.crc32" | "stringCrc32",
    Crc16 Folded "string.crc16" | "stringCrc16",
    Sha256 Folded "string.sha256" | "stringSha256",
    Sha256First32 Folded "string.sha256_32" | "stringSha256_32",
    ToBase256 Folded "string.toBase256" | "stringToBase256",
    HexToSlice Folded "string.hexToSlice" | "stringHexToSlice",
    LiteralSlice Folded "string.literalSlice",
    TypeName Folded "reflect.typeNameOf" | "reflect.typeNameOfObject",
    SourceLocation Folded "reflect.sourceLocation",
    SourceLocationAsString Folded "reflect.sourceLocationAsString",

    TypeUniqueIdx Plain "reflect.typeUniqueIdxOf" | "reflect.typeUniqueIdxOfObject",
    StackSize Plain "reflect.stackSizeOf" | "reflect.stackSizeOfObject",
    SerializationPrefix Plain "reflect.serializationPrefixOf",
    EstimateSerialization Plain "reflect.estimateSerializationOf",

    ToTuple Plain "T.toTuple",
    FromTuple Plain "T.fromTuple",
    DebugPrint Plain "debug.print",

    ToCell Packs "T.toCell",
    FromCell Unpacks "T.fromCell",
    FromSlice Unpacks "T.fromSlice",
    CellLoad Unpacks "Cell.load",
    LoadAny Unpacks "slice.loadAny",
    SkipAny Unpacks "slice.skipAny",
    StoreAny Packs "builder.storeAny",
    TryStripPrefix Plain "slice.tryStripPrefix",
    ForceLoadLazyObject Plain "T.forceLoadLazyObject",

    CreateMessage Packs "createMessage",
    CreateExternalLogMessage Packs "createExternalLogMessage",
    BuildDeployAddress Plain "AutoDeployAddress.buildAddress",
    DeployAddressMatches Plain "AutoDeployAddress.addressMatches",

    MapExists Both "map.exists",
    MapGet Both "map.get",
    MapMustGet Both "map.mustGet",
    MapSet Both "map.set",
    MapSetAndGetPrevious Both "map.setAndGetPrevious",
    MapReplaceIfExists Both "map.replaceIfExists",
    MapReplaceAndGetPrevious Both "map.replaceAndGetPrevious",
    MapAddIfNotExists Both "map.addIfNotExists",
    MapAddOrGetExisting Both "map.addOrGetExisting",
    MapDelete Both "map.delete",
    MapDeleteAndGetDeleted Both "map.deleteAndGetDeleted",
    MapFindFirst Both "map.findFirst",
    MapFindLast Both "map.findLast",
    MapFindKeyGreater Both "map.findKeyGreater",
    MapFindKeyGreaterOrEqual Both "map.findKeyGreaterOrEqual",
    MapFindKeyLess Both "map.findKeyLess",
    MapFindKeyLessOrEqual Both "map.findKeyLessOrEqual",
}
