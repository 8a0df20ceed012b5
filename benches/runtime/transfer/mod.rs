//! Packs and unpacks a jetton transfer with four libraries.
//!
//! A tycho-types cell is hashed as it is built, and the other two libraries hash on demand. So
//! `pack` stops at the cell, and `pack_and_hash` goes on to the hash, which a signature needs.

mod by_hand;
mod ston_fi;
mod tolk;
mod toner;

use divan::{Bencher, black_box};

use self::by_hand::ByHand;
use self::ston_fi::TonCore;
use self::tolk::Tolk;
use self::toner::Toner;
use crate::values::{AMOUNT, FORWARD_AMOUNT, QUERY_ID, RECIPIENT, SENDER};

const OPCODE: u32 = 0x0f8a7ea5;

/// One library's form of the same transfer, whose forward payload is one zero bit.
trait Library: Sized + Sync {
    type Cell: Sync;

    fn sample() -> Self;
    fn pack(&self) -> Self::Cell;
    fn unpack(cell: &Self::Cell) -> Self;
    fn hash(cell: &Self::Cell) -> [u8; 32];
}

pub fn check_that_all_agree() {
    fn repacked<L: Library>() -> [u8; 32] {
        L::hash(&L::unpack(&L::sample().pack()).pack())
    }
    let peers = [
        repacked::<ByHand>(),
        repacked::<Toner>(),
        repacked::<TonCore>(),
    ];
    assert_eq!(peers, [repacked::<Tolk>(); 3]);
}

#[divan::bench(types = [Tolk, ByHand, Toner, TonCore], sample_size = 200, sample_count = 2000)]
fn pack<L: Library>(bencher: Bencher) {
    let transfer = L::sample();
    bencher.bench(|| drop(black_box(black_box(&transfer).pack())));
}

#[divan::bench(types = [Tolk, ByHand, Toner, TonCore], sample_size = 200, sample_count = 2000)]
fn pack_and_hash<L: Library>(bencher: Bencher) {
    let transfer = L::sample();
    bencher.bench(|| L::hash(&black_box(&transfer).pack()));
}

#[divan::bench(types = [Tolk, ByHand, Toner, TonCore], sample_size = 200, sample_count = 2000)]
fn unpack<L: Library>(bencher: Bencher) {
    let cell = L::sample().pack();
    bencher.bench(|| drop(black_box(L::unpack(black_box(&cell)))));
}
