//! `Acton.toml`, and contracts that embed each other's code.

use tolk_compiler::{Input, Options, compile};
use tycho_types::boc::Boc;
use tycho_types::cell::{Cell, DynCell};

use crate::folder::Folder;

const WALLET: &str = "fun main() { return 7 }";
const MINTER: &str = r#"import "@gen/Wallet.code" fun main() { return walletCompiledCode() }"#;

fn project(depends: &str) -> Folder {
    let manifest = format!(
        "[contracts.Wallet]\nsrc = 'src/Wallet.tolk'\n\
         [contracts.Minter]\nsrc = 'src/Minter.tolk'\ndepends = [{depends}]\n\
         [import-mappings]\ngen = 'gen'\n'@lib' = './shared'\n"
    );
    let folder = Folder::new();
    folder
        .write("Acton.toml", manifest)
        .write("src/Wallet.tolk", WALLET)
        .write("src/Minter.tolk", MINTER);
    folder
}

fn code(input: &Input, options: &Options) -> Cell {
    compile(input, options).unwrap().code().unwrap().clone()
}

fn file_code(folder: &Folder, name: &str) -> Cell {
    code(&Input::file(folder.path(name)), &Options::new())
}

fn any_cell(root: &DynCell, test: &impl Fn(&DynCell) -> bool) -> bool {
    test(root) || root.references().any(|child| any_cell(child, test))
}

fn embeds(outer: &Cell, inner: &Cell) -> bool {
    any_cell(outer.as_ref(), &|cell| {
        cell.repr_hash() == inner.repr_hash()
    })
}

fn refers_to(outer: &Cell, inner: &Cell) -> bool {
    let library = [&[2][..], inner.repr_hash().as_slice()].concat();
    any_cell(outer.as_ref(), &|cell| {
        cell.is_exotic() && cell.data() == library
    })
}

fn frozen() -> Cell {
    Boc::decode_base64("te6ccgEBAQEABAAABMr+").unwrap()
}

#[test]
fn mappings_come_from_above_unless_given() {
    let folder = project("");
    folder
        .write(
            "src/deep/main.tolk",
            r#"import "@lib/seven" fun main() { return N }"#,
        )
        .write("shared/seven.tolk", "const N = 7")
        .write("other/seven.tolk", "const N = 8");
    let seven = folder.tolkc(&["src/Wallet.tolk"]).hash();
    assert_eq!(folder.tolkc(&["src/deep/main.tolk"]).hash(), seven);
    assert_ne!(
        folder
            .tolkc(&["src/deep/main.tolk", "--path-mapping", "@lib=other"])
            .hash(),
        seven
    );
}

#[test]
fn a_dependency_is_built_afresh_and_its_files_are_listed() {
    let folder = project("'Wallet'");
    folder.write("gen/Wallet.code.tolk", "stale, and not even Tolk");
    let minter = compile(
        &Input::file(folder.path("src/Minter.tolk")),
        &Options::new(),
    )
    .unwrap();
    assert!(embeds(
        minter.code().unwrap(),
        &file_code(&folder, "src/Wallet.tolk")
    ));
    let read = ["Acton.toml", "src/Minter.tolk", "src/Wallet.tolk"].map(|name| folder.path(name));
    assert_eq!(minter.report().files_read(), read);
}

#[test]
fn a_file_under_an_explicit_mapping_wins_over_depends() {
    let folder = project("'Wallet'");
    let arguments = ["src/Minter.tolk", "--path-mapping", "@gen=gen"];
    assert_eq!(
        folder.tolkc(&arguments).hash(),
        folder.tolkc(&arguments[..1]).hash()
    );
    folder.write(
        "gen/Wallet.code.tolk",
        "fun walletCompiledCode() { return 7 }",
    );
    assert_eq!(
        folder.tolkc(&arguments).hash(),
        folder.tolkc(&["src/Wallet.tolk"]).hash()
    );
}

#[test]
fn a_library_reference_has_its_own_function_and_path() {
    let folder =
        project("{ name = 'Wallet', kind = 'library_ref', function = 'lib', path = 'out/w.tolk' }");
    folder.write(
        "src/Minter.tolk",
        r#"import "../out/w" fun main() { return lib() }"#,
    );
    let (minter, wallet) = (
        file_code(&folder, "src/Minter.tolk"),
        file_code(&folder, "src/Wallet.tolk"),
    );
    assert!(refers_to(&minter, &wallet) && !embeds(&minter, &wallet));
}

#[test]
fn a_precompiled_dependency_is_read_in_any_form() {
    let folder = project("'Wallet'");
    folder.write("Acton.toml", "[contracts.Wallet]\nsrc = 'wallet.boc'");
    let hex = format!("\u{feff}{}\r\n", Boc::encode_hex(frozen()));
    for contents in [
        Boc::encode(frozen()),
        hex.into(),
        Boc::encode_base64(frozen()).into(),
    ] {
        folder.write("wallet.boc", contents);
        assert!(embeds(&file_code(&folder, "src/Minter.tolk"), &frozen()));
    }
    folder.write("wallet.boc", "b5ee");
    folder
        .tolkc(&["src/Minter.tolk"])
        .assert_refused("it is not a BoC");
}

#[test]
fn frozen_code_wins_over_the_manifest_under_any_name() {
    let folder = project("'Wallet'");
    let wallet = Input::file(folder.path("src/Wallet.tolk"));
    let options = Options::new().sibling("Renamed", wallet, Some(frozen()));
    assert!(embeds(
        &code(&Input::file(folder.path("src/Minter.tolk")), &options),
        &frozen()
    ));
}

#[test]
fn siblings_need_no_manifest() {
    let folder = Folder::new();
    let inline = |name, text| Input::inline(folder.path(name), text);
    let (wallet, minter) = (inline("Wallet.tolk", WALLET), inline("Minter.tolk", MINTER));
    let options = Options::new().sibling("Wallet", wallet.clone(), None);
    assert!(embeds(&code(&minter, &options), &code(&wallet, &options)));
}

#[test]
fn a_broken_dependency_is_explained_at_the_import() {
    let folder = project("'Wallet'");
    folder.write("src/Wallet.tolk", "fun main() { return missing }");
    let run = folder.tolkc(&["src/Minter.tolk"]);
    run.assert_refused("src/Minter.tolk:1:8: error: cannot embed the code of `Wallet`");
    run.assert_refused("src/Wallet.tolk:1:21: cannot find `missing`");

    folder.write(
        "src/Wallet.tolk",
        r#"import "@gen/Minter.code" fun main() {}"#,
    );
    folder
        .tolkc(&["src/Minter.tolk"])
        .assert_refused("it would contain itself");
}

#[test]
fn a_broken_manifest_is_refused_at_the_fault() {
    let refusal = |depends| project(depends).tolkc(&["src/Minter.tolk"]);
    refusal("'Wallet").assert_refused("this is not valid TOML");
    refusal("5").assert_refused("Acton.toml:5:12: error: expected a table");
    refusal("{ kind = 'embed_code' }").assert_refused("expected the key `name`");
    refusal("{ name = 'Wallet', kind = 'link' }").assert_refused("`embed_code` or `library_ref`");
    let folder = project("'Walet'");
    folder.write("src/Minter.tolk", r#"import "@gen/Walet.code""#);
    folder
        .tolkc(&["src/Minter.tolk"])
        .assert_refused("did you mean `Wallet`?");
}

#[test]
fn a_helper_has_actons_name_and_the_released_one() {
    let folder = Folder::with_main(WALLET);
    folder.write("Acton.toml", "[contracts.WalletV5R1]\nsrc = 'main.tolk'\n");
    let hash_of = |rest: &str| {
        folder.write(
            "user.tolk",
            format!("import \"@gen/WalletV5R1.code\" {rest}"),
        );
        folder.tolkc(&["user.tolk"]).hash()
    };
    let actons = "fun main() { return walletV5r1CompiledCode() }";
    let released = "fun main() { return walletV5R1CompiledCode() }";
    let own_bridge = "fun walletV5r1CompiledCode() { return walletV5R1CompiledCode() }";
    assert_eq!(hash_of(actons), hash_of(released));
    assert_eq!(hash_of(actons), hash_of(&format!("{own_bridge} {actons}")));
}

#[test]
fn an_empty_gen_dir_is_the_default_one() {
    let folder = project("{ name = 'Wallet', kind = 'library_ref' }");
    let manifest = std::fs::read_to_string(folder.path("Acton.toml")).unwrap();
    folder.write("Acton.toml", manifest + "[build]\ngen-dir = ''\n");
    let wallet = file_code(&folder, "src/Wallet.tolk");
    assert!(refers_to(&file_code(&folder, "src/Minter.tolk"), &wallet));
}
