//! A source is held against the ABI of the code that was frozen.

use tolk_compiler::interface::Artifact;
use tolk_compiler::{Input, Options, compile};

use crate::folder::Folder;

const DEPLOYED: &str = "
    struct (0x01) Top { amount: coins, note: Note }
    struct Storage { level: Level, owners: map<uint8, address> }
    struct First { owner: address }
    enum Level: uint8 { Low, High }
    type Note = int8
    type Remark = Note
    fun Note.packToBuilder(self, mutate b: builder) {}
    fun Note.unpackFromSlice(mutate s: slice): Note { return 0 }
    contract Tank { storage: Storage, storageAtDeployment: First, incomingMessages: Top }
    fun onInternalMessage() {}
    get fun above(low: int, high: int): bool { return low > high }";

/// What is wrong with the deployed source after one edit, by an ABI in a file of its own.
fn faults(old: &str, new: &str) -> String {
    assert!(DEPLOYED.contains(old), "{old}");
    let folder = Folder::with_main(DEPLOYED);
    let built = folder.tolkc(&["main.tolk"]).artifact();
    folder
        .write("code.boc", built["codeBoc64"].as_str().unwrap())
        .write("abi.json", built["abiJson"].to_string());
    let mut artifact = Artifact::read(&folder.path("code.boc")).unwrap();
    artifact.read_abi(&folder.path("abi.json")).unwrap();
    let edited = Input::inline("main.tolk", DEPLOYED.replace(old, new));
    let edited = compile(&edited, &Options::new()).unwrap_or_else(|report| panic!("{report}"));
    artifact
        .agree(edited.interface())
        .err()
        .unwrap_or_default()
        .join("\n")
}

#[test]
fn an_edit_that_keeps_the_layout_passes() {
    assert_eq!(faults("Top", "Fill"), "");
    assert_eq!(faults("note: Note", "note: Remark"), "");
    assert_eq!(faults("get fun", "fun"), "");
}

#[test]
fn each_drift_is_named() {
    for (old, new, fault) in [
        (
            "(0x01)",
            "(0x02)",
            "the prefix of `Top` is `0x02` in the source, but `0x01`",
        ),
        (
            "amount: coins",
            "amount: uint64",
            "`Top.amount` is `uint64`",
        ),
        ("amount: coins", "value: coins", "the field list of `Top`"),
        (
            "map<uint8",
            "map<uint16",
            "a part of `Storage.owners` is `uint16`",
        ),
        ("Level: uint8", "Level: uint16", "the encoding of `Level`"),
        (
            "Low, High",
            "High, Low",
            "`Level.High` is 0 in the source, but 1",
        ),
        ("note: Note", "note: int8", "`Top.note` is `int8`"),
        (
            "AtDeployment: First",
            "AtDeployment: int8",
            "the storage at deployment",
        ),
        (
            "low: int, high: int",
            "high: int, low: int",
            "the parameter list of `above`",
        ),
        ("fun above", "fun over", "the artifact has no getter `over`"),
    ] {
        let found = faults(old, new);
        assert!(found.contains(fault), "no `{fault}` in:\n{found}");
    }
}
