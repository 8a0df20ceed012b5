use tolk_runtime::tolk;

tolk! {
    struct Point { x: int8 }
    struct Point { y: int8 }
}

fn main() {}
