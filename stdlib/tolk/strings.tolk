// Strings at run time. A string is a chain of cells, and equal strings may be split differently.

// Making a string.

/// Joins strings.
struct StringBuilder {
    private chunks: array<string> = []
}

/// A builder with nothing in it.
fun StringBuilder.create(): StringBuilder {
    return {};
}

/// Appends a string. A builder takes up to 255.
fun StringBuilder.append(mutate self, s: string): self {
    self.chunks.push(s);
    return self;
}

/// Appends a number in decimal.
@inline_ref
fun StringBuilder.appendInt(mutate self, n: int): self {
    return self.append(n.toDecimalString());
}

/// The joined string, in which each part keeps its own cells. Throws 7 if nothing was appended.
@inline_ref
fun StringBuilder.build(self): string {
    var parts = self.chunks;
    var joined = parts.pop() as unknown as cell;
    repeat (parts.size()) {
        joined = __prependString(parts.pop(), joined);
    }
    return joined as unknown as string;
}

// A cell cannot be changed, so the chain of `head` is rebuilt from its end.
@inline
fun __prependString(head: string, tail: cell): cell {
    var chunk = head.beginParse();
    if (chunk.depth() == 0) {
        tail = beginCell().storeSlice(chunk).storeRef(tail).endCell();
    } else {
        var chunks: array<slice> = [];
        repeat (chunk.depth()) {
            val next = chunk.loadRef();
            chunks.push(chunk);
            chunk = next.beginParse();
        }
        chunks.push(chunk);
        repeat (chunks.size()) {
            tail = beginCell().storeSlice(chunks.pop()).storeRef(tail).endCell();
        }
    }
    return tail;
}

/// The number in decimal.
fun int.toDecimalString(self): string {
    var text = beginCell();
    if (self < 0) {
        text.storeUint(0x2d, 8);
    }
    return __storeDigits(abs(self), text).endCell() as unknown as string;
}

// Division yields the digits last first, so they wait on a stack of their own, whose depth counts
// them.
@pure
fun __storeDigits(n: int, text: builder): builder
    asm(text n) """
        CONT:<{
            UNTIL:<{ 10 PUSHINT DIVMOD 48 ADDCONST -ROT DUP 0 EQINT }>
            DROP DEPTH DEC
            REPEAT:<{ 8 STU }>
        }> 2 1 CALLXARGS
    """

// Token metadata.

/// A string that starts with the byte by which token metadata tells its kind.
type string_prefixed0x = string

/// Marks the string as on-chain text.
fun string.prefixWith00(self): string_prefixed0x {
    return beginCell().storeUint(0, 8).storeString(self).endCell() as unknown as string;
}

/// Marks the string as the URL of off-chain content.
fun string.prefixWith01(self): string_prefixed0x {
    return beginCell().storeUint(1, 8).storeString(self).endCell() as unknown as string;
}

// Comparing and measuring.

/// Whether two strings have the same bytes. Strings of several cells are compared by `hash`, which
/// is not cryptographic.
@pure
@inline
fun string.equalTo(self, another: string): bool {
    if (self.depth() + another.depth() == 0) {
        return (self as unknown as cell).hashEqual(another as unknown as cell);
    }
    return self.hash() == another.hash();
}

/// The 128-bit FNV-1a hash of the bytes, however they are split into cells.
@pure
@noinline
fun string.hash(self): uint256 {
    var chunk = self.beginParse();
    var hash = 0x6c62272e07bb014262b821756295c58d;
    repeat (chunk.depth()) {
        hash = __hashBytes(hash, chunk);
        chunk = chunk.preloadRef().beginParse();
    }
    return __hashBytes(hash, chunk);
}

@pure
@inline
fun __hashBytes(hash: int, bytes: slice): int {
    repeat (bytes.remainingBitsCount() >> 3) {
        hash = (hash ^ bytes.loadUint(8)) * 0x1000000000000000000013b % (1 << 128);
    }
    return hash;
}

/// The length in bytes.
@pure
@inline_ref
fun string.calculateLength(self): int {
    var chunk = self.beginParse();
    var bits = chunk.remainingBitsCount();
    repeat (chunk.depth()) {
        chunk = chunk.preloadRef().beginParse();
        bits += chunk.remainingBitsCount();
    }
    return bits >> 3;
}

/// How many cells follow the first.
@pure
fun string.depth(self): int
    asm "CDEPTH"
