//! Compiles Tolk source to TVM bytecode and ABI.

mod assemble;
