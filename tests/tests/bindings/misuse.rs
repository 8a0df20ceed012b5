//! Each misuse of `tolk!` with its exact message and place. `TRYBUILD=overwrite` rewrites them.

use std::fs;
use std::path::Path;

#[test]
fn each_misuse_has_its_message() -> crate::Outcome {
    // The cases are built as a crate of their own, from whose folder their paths start.
    let own_crate = Path::new(env!("CARGO_TARGET_TMPDIR")).join("../tests/trybuild/tolk-tests");
    fs::create_dir_all(own_crate.join("files"))?;
    let frozen = Path::new("tests/bindings/contracts/deployed/official.json");
    fs::copy(frozen, own_crate.join("files/gauge.json"))?;
    for file in fs::read_dir("tests/misuse/files")? {
        let file = file?;
        fs::copy(file.path(), own_crate.join("files").join(file.file_name()))?;
    }
    trybuild::TestCases::new().compile_fail("tests/misuse/*.rs");
    Ok(())
}
