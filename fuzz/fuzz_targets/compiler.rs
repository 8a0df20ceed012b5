//! Any text gets code or errors, and the errors can be drawn.

#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| tolk_fuzz::compile(text));
