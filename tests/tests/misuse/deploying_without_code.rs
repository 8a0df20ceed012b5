use tolk_runtime::prelude::*;

tolk!("files/plain.tolk");

fn main() {
    let _ = <Plain as Deployable>::code();
}
