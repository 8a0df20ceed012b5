//! Source maps: the place that a run reports is the one that threw, with the optimizer and without.

mod damaged;
mod generated;
mod model;
mod program;
mod written;

use tolk_compiler::{Compiled, Options};
use tolk_runtime::__private::{SourceMap, Watched, watch_vm};
use tolk_tests::machine;
use tycho_vm::RcStackValue;

fn both_builds(options: Options) -> [(&'static str, Options); 2] {
    [
        ("optimized", options.clone()),
        ("unoptimized", options.unoptimized()),
    ]
}

/// The map as `tolk!` would embed it.
fn source_map(compiled: &Compiled) -> &'static SourceMap {
    let map = compiled.source_map(&|_| None).unwrap();
    let sources = compiled.report().sources();
    let names = map.files.iter().map(|file| file.find_in(sources).0);
    let files: Vec<_> = names.map(|name| (&*name.leak(), true)).collect();
    Box::leak(Box::new(SourceMap::new(files.leak(), map.data.leak())))
}

fn watch(
    compiled: &Compiled,
    map: &'static SourceMap,
    id: i32,
    stack: Vec<RcStackValue>,
) -> Watched {
    let code = compiled.code().unwrap();
    let mut vm = machine::method(code, id, stack.clone());
    let watched = watch_vm(&mut vm, map);
    // Being watched changes nothing, and the profile has every unit of gas.
    assert_eq!(watched.profile.gas_used(), machine::run(code, id, stack).1);
    watched
}
