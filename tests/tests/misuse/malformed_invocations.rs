use tolk_runtime::tolk;

tolk! {}

tolk! { contract Plain = plain; }

tolk! { contract First = "files/plain.tolk" contract Second = "files/plain.tolk" }

tolk! {
    #[derive(Hash)]
    struct Point { x: int8 }
}

tolk! {
    #[path_mapping("@lib" = "files")]
    contract Plain = "files/plain.tolk";
}

tolk! {
    #[code = "files/gauge.json"]
    struct Point { x: int8 }
}

fn main() {}
