use tolk_runtime::tolk;

tolk!("files/absent.tolk");

tolk! {
    #![path_mapping("@lib" = "absent")]
    contract Plain = "files/plain.tolk";
}

tolk! {
    #[code = "files/absent.boc"]
    contract Plain = "files/plain.tolk";
}

tolk! { import "absent" }

fn main() {}
