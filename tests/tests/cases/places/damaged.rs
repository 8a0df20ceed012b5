//! A map comes from an artifact, so it may be anything. It must not stop or change a run.

use num_bigint::BigInt;
use tolk_compiler::{Input, Options, compile};
use tolk_runtime::__private::SourceMap;
use tycho_vm::SafeRc;

use super::program::{self, METHOD};
use super::watch;

/// A map starts with the hash of its code.
const HASH_BYTES: usize = 32;

#[test]
fn a_damaged_map_changes_no_run() {
    let input = Input::inline("generated.tolk", program::generate(3).text);
    let compiled = compile(&input, &Options::new()).unwrap();
    let sound = compiled.source_map(&|_| None).unwrap().data;
    let run = |data: Vec<u8>| {
        let map = SourceMap::new(&[("generated.tolk", true)], data.leak());
        let stack = [6, 3].map(|it| SafeRc::new_dyn_value(BigInt::from(it)));
        watch(&compiled, Box::leak(Box::new(map)), METHOD, stack.into())
    };
    let expected = run(sound.clone());
    let (mut random, mut still_read) = (fastrand::Rng::with_seed(1), 0);
    for _ in 0..200 {
        let (mut data, at) = (sound.clone(), random.usize(HASH_BYTES..sound.len()));
        match random.u8(..8) {
            0 => data.truncate(at),
            1 => data[at] = random.u8(..),
            _ => data[at] = random.u8(..8),
        }
        let watched = run(data);
        assert_eq!(watched.exit_code, expected.exit_code);
        still_read += usize::from(!watched.lcov.is_empty());
    }
    assert!((1..200).contains(&still_read), "{still_read}");
}
