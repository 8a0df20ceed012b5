//! Frozen code keeps the map that is in its artifact.

use tolk_runtime::debug::Frame;
use tolk_runtime::prelude::*;

tolk! {
    #[code = "stored/mapped/Ratio.json"]
    contract Unchanged = "stored/mapped/Ratio.tolk";
    #[code = "stored/mapped/Ratio.json"]
    contract Edited = "stored/mapped/edited/Ratio.tolk";
}

fn frames(getter: Getter<BigInt>) -> Vec<String> {
    let account = Account::new(getter.address(), Unchanged::code(), Cell::default());
    let error = account.get(getter).unwrap_err();
    let frames = error.backtrace().unwrap().frames();
    frames.iter().map(Frame::to_string).collect()
}

#[test]
fn frozen_code_has_its_backtraces() {
    let contract = Unchanged::from_data(Cell::default());
    let expected = [
        "tests/chain/stored/mapped/Ratio.tolk:4:12, in divide",
        "tests/chain/stored/mapped/Ratio.tolk:8:12, in ratio",
    ];
    assert_eq!(frames(contract.ratio(1.into(), 0.into())), expected);
}

#[test]
fn a_frame_says_when_its_file_has_changed() {
    let contract = Edited::from_data(Cell::default());
    assert_eq!(
        frames(contract.ratio(1.into(), 0.into()))[0],
        "tests/chain/stored/mapped/edited/Ratio.tolk:4:12, in divide \
         (as the file was when the code was frozen)"
    );
}
