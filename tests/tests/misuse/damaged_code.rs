use tolk_runtime::tolk;

tolk! {
    #[code = "files/cut-short.boc"]
    contract Plain = "files/plain.tolk";
}

fn main() {}
