use tolk_runtime::tolk;

macro_rules! assembled {
    ($name:ident) => {
        tolk! { const $name = """text""" }
    };
}

assembled!(TEXT);

fn main() {}
