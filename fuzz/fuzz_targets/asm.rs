//! Any `asm` body gets code or errors.

#![no_main]

libfuzzer_sys::fuzz_target!(|body: &str| {
    let body = body.replace('"', "\\\"");
    tolk_fuzz::compile(&format!(
        "fun f(a: int, b: int): int asm \"\"\"{body} \"\"\"\nfun main(a: int) {{ return f(a, 7) }}"
    ));
});
