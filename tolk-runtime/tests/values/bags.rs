//! In a BoC any cell may come with its hashes and depths, a pruned branch included. TON checks them
//! and reads the same cells as without them. A BoC may also have any number of roots.

use tolk_runtime::ErrorKind::Malformed;
use tolk_runtime::prelude::*;
use tolk_runtime::tycho_types::cell::CellBuilder;

use crate::assert_fails;

const WITH_HASHES: u8 = 16;

fn exotic(data: &[&[u8]], child: Option<Cell>) -> Cell {
    let data = data.concat();
    let mut builder = CellBuilder::from_raw_data(&data, data.len() as u16 * 8).unwrap();
    builder.set_exotic(true);
    if let Some(child) = child {
        builder.store_reference(child).unwrap();
    }
    builder.build().unwrap()
}

/// A Merkle proof, the cell that it proves, and that cell's pruned child.
fn proof() -> [Cell; 3] {
    let hidden = 0x1234_u16.to_cell().unwrap();
    let pruned = exotic(&[&[1, 1], hidden.repr_hash().as_slice(), &[0, 0]], None);
    let shown = (0xab_u8, pruned.clone()).to_cell().unwrap();
    let proof = exotic(
        &[&[3], shown.hash(0).as_slice(), &[0, 1]],
        Some(shown.clone()),
    );
    [proof, shown, pruned]
}

/// Each cell refers to the next one.
fn boc_with_hashes(cells: &[Cell]) -> Vec<u8> {
    let mut body = Vec::new();
    for (next, cell) in (1..).zip(cells) {
        let descriptor = cell.descriptor();
        body.extend([descriptor.d1 | WITH_HASHES, descriptor.d2]);
        body.extend((0..=cell.level()).flat_map(|level| cell.hash(level).0));
        body.extend((0..=cell.level()).flat_map(|level| cell.depth(level).to_be_bytes()));
        body.extend(cell.data());
        body.extend((cell.reference_count() == 1).then_some::<u8>(next));
    }
    let (index_size, offset_size, roots, absent, root) = (1, 2, 1, 0, 0);
    let header = [index_size, offset_size, cells.len() as u8, roots, absent];
    let size = (body.len() as u16).to_be_bytes();
    [
        &[0xb5, 0xee, 0x9c, 0x72][..],
        &header,
        &size,
        &[root],
        &body,
    ]
    .concat()
}

#[test]
fn a_pruned_branch_with_its_hashes_is_read() {
    let cells = proof();
    assert_eq!(Cell::from_boc(boc_with_hashes(&cells)).unwrap(), cells[0]);
}

#[test]
fn a_stored_hash_or_depth_must_be_the_true_one() {
    // The header takes 12 bytes and the descriptor 2.
    for place in [12 + 2, 12 + 2 + 32 + 1] {
        let mut boc = boc_with_hashes(&proof());
        boc[place] ^= 1;
        assert_fails(Cell::from_boc(boc), Malformed, "cell 0 comes with a hash");
    }
}

/// Two cells, `x{AA}` with a reference to `x{BB}`, and these roots.
fn boc_with_roots(roots: &[u8]) -> Vec<u8> {
    let header = [0xb5, 0xee, 0x9c, 0x72, 1, 1, 2, roots.len() as u8, 0, 7];
    [&header, roots, &[1, 2, 0xaa, 1, 0, 2, 0xbb]].concat()
}

#[test]
fn several_roots_come_in_their_order() {
    let child = 0xbb_u8.to_cell().unwrap();
    let parent = (0xaa_u8, child.clone()).to_cell().unwrap();
    let roots = Cell::roots_from_boc(boc_with_roots(&[1, 0])).unwrap();
    assert_eq!(roots, [child.clone(), parent]);
    let roots = Cell::roots_from_boc(boc_with_roots(&[1; 40])).unwrap();
    assert_eq!(roots, vec![child; 40]);

    let two = Cell::from_boc(boc_with_roots(&[1, 0]));
    assert_fails(two, Malformed, "2 roots, which `Cell::roots_from_boc`");
    assert_fails(
        Cell::roots_from_boc(boc_with_roots(&[])),
        Malformed,
        "no root",
    );
    assert_fails(
        Cell::roots_from_boc(boc_with_roots(&[2])),
        Malformed,
        "not among",
    );
}

#[test]
fn no_changed_or_missing_byte_passes_for_another_proof() {
    let cells = proof();
    let boc = boc_with_hashes(&cells);
    for place in 0..boc.len() {
        assert!(Cell::from_boc(&boc[..place]).is_err());
        for bit in 0..8 {
            let mut damaged = boc.clone();
            damaged[place] ^= 1 << bit;
            if let Ok(root) = Cell::from_boc(damaged) {
                assert!(cells.contains(&root), "bit {bit} of byte {place}");
            }
        }
    }
}
