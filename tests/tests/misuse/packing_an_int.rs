use tolk_runtime::prelude::*;

tolk! {
    struct Unsized { value: int }
}

fn main() {
    let _ = Unsized { value: 1.into() }.to_cell();
}
