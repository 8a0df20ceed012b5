//! Any reply from a toncenter server gets a value or an error.

#![no_main]

libfuzzer_sys::fuzz_target!(|body: &[u8]| {
    tolk_runtime::__private::parse_any_reply(body);
});
