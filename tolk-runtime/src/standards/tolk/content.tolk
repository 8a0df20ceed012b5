// The cells of TEP-64's metadata.

struct (0x00) OnChainContent {
    // By the SHA-256 of the attribute's name. The standard wants a reference to a `ContentData`;
    // some early tokens have the data itself here.
    attributes: map<uint256, RemainingBitsAndRefs>
}

struct (0x01) OffChainContent {
    uri: RemainingBitsAndRefs
}

type FullContent = OnChainContent | OffChainContent

struct (0x00) SnakeData {
    bytes: RemainingBitsAndRefs
}

struct (0x01) ChunkedData {
    chunks: map<uint32, cell>
}

type ContentData = SnakeData | ChunkedData
