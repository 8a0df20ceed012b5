use tolk_runtime::tolk;

tolk! {
    /* outer /* inner */ still a comment to Rust */
    struct Point { x: int8 }
}

macro_rules! assembled {
    ($name:ident) => {
        tolk! {
            /* outer /* inner */ still a comment to Rust */
            struct $name { x: int8 }
        }
    };
}

assembled!(Line);

fn main() {}
