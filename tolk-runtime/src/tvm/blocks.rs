//! The previous masterchain blocks that a sandbox's contracts see.
//!
//! The sandbox makes no real blocks, so a block's hashes follow from its number alone.

use std::cell::RefCell;

use num_bigint::{BigInt, Sign};
use sha2::{Digest, Sha256};
use tycho_vm::{RcStackValue, SafeRc, tuple};

/// How many blocks each of the two lists has.
const LISTED: u32 = 16;
const KEY_BLOCK_INTERVAL: u32 = 1_000;
const SPARSE_INTERVAL: u32 = 100;

/// A value, with the number of the block that it was made for.
type Remembered = Option<(u32, RcStackValue)>;

/// Building all 33 blocks would take longer than most transactions, and few differ from one run
/// to the next.
#[derive(Default)]
struct Cache {
    whole: Remembered,
    recent: [Remembered; LISTED as usize],
    key_block: Remembered,
    sparse: Remembered,
}

/// What `PREVBLOCKSINFOTUPLE` gives when `latest` is the newest block: the last blocks, the last
/// key block, and the last blocks whose numbers are multiples of 100.
pub(super) fn previous_blocks(latest: u32) -> RcStackValue {
    thread_local!(static CACHE: RefCell<Cache> = RefCell::default());
    CACHE.with_borrow_mut(|cache| {
        remember(&mut cache.whole, latest, |_| {
            let recent = listed(latest, 1).map(|number| {
                remember(&mut cache.recent[(number % LISTED) as usize], number, block)
            });
            let recent = SafeRc::new_dyn_value(Vec::from_iter(recent));
            let key_block = remember(
                &mut cache.key_block,
                latest - latest % KEY_BLOCK_INTERVAL,
                block,
            );
            let sparse = remember(
                &mut cache.sparse,
                latest - latest % SPARSE_INTERVAL,
                |first| {
                    SafeRc::new_dyn_value(Vec::from_iter(listed(first, SPARSE_INTERVAL).map(block)))
                },
            );
            SafeRc::new_dyn_value(vec![recent, key_block, sparse])
        })
    })
}

fn listed(first: u32, interval: u32) -> impl Iterator<Item = u32> {
    (0..LISTED).filter_map(move |steps| first.checked_sub(steps * interval))
}

fn remember(
    slot: &mut Remembered,
    number: u32,
    make: impl FnOnce(u32) -> RcStackValue,
) -> RcStackValue {
    slot.take_if(|(made_for, _)| *made_for != number);
    slot.get_or_insert_with(|| (number, make(number))).1.clone()
}

/// The workchain, shard, number, root hash and file hash.
fn block(number: u32) -> RcStackValue {
    let hash = |kind: &str| {
        let hasher = Sha256::new_with_prefix(kind).chain_update(number.to_be_bytes());
        BigInt::from_bytes_be(Sign::Plus, &hasher.finalize())
    };
    let whole_chain = 1_u64 << 63;
    SafeRc::new_dyn_value(
        tuple![int -1, int whole_chain, int number, int hash("root"), int hash("file")],
    )
}
