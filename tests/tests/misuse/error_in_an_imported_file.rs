use tolk_runtime::tolk;

tolk!("files/imports-a-fault.tolk");

fn main() {}
