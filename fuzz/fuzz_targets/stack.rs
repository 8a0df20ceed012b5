//! Any stack that a getter leaves gets a value or an error.

#![no_main]

use libfuzzer_sys::arbitrary::Unstructured;
use tolk_fuzz::samples::{self, Sample};
use tolk_runtime::prelude::*;
use tolk_runtime::{Getter, Unknown, Value};

fn decode<T: Value>(getter: Getter<T>, stack: &[Unknown]) {
    if let Ok(value) = getter.decode(stack) {
        tolk_fuzz::display(&value);
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let stack = samples::stack(&mut Unstructured::new(bytes), 0);
    let sample = Sample::at(Address::new(0, [0; 32]));
    decode(sample.numbers(), &stack);
    decode(sample.places(), &stack);
    decode(sample.collections(), &stack);
    decode(sample.command(), &stack);
    decode(sample.nested(), &stack);
    decode(sample.lists(), &stack);
});
