//! Seeded choices, and the small values that accounts, messages and actions are all made of.

use tolk_runtime::prelude::*;
use tycho_types::cell::{CellBuilder, CellFamily, CellType, HashBytes, Store};
use tycho_types::dict::Dict;
use tycho_types::error::Error as CellError;
use tycho_types::models::SimpleLib;
use tycho_types::num::{Tokens, VarUint248};

/// What is made up may not fit its cell, and is then made up again.
pub type Made<T> = Result<T, CellError>;

pub const COIN: u128 = 1_000_000_000;

pub struct Dice(fastrand::Rng);

/// A cell being written.
#[derive(Default)]
pub struct Writer(pub CellBuilder);

impl Writer {
    pub fn put(&mut self, value: impl Store) -> Made<&mut Self> {
        value.store_into(&mut self.0, Cell::empty_context())?;
        Ok(self)
    }

    pub fn bits(&mut self, value: u64, count: u16) -> Made<&mut Self> {
        self.0.store_uint(value, count)?;
        Ok(self)
    }

    pub fn bytes(&mut self, bytes: &[u8]) -> Made<&mut Self> {
        self.0.store_raw(bytes, bytes.len() as u16 * 8)?;
        Ok(self)
    }

    pub fn coins(&mut self, amount: u128) -> Made<&mut Self> {
        self.put(Tokens::new(amount))
    }

    pub fn address(&mut self, address: Address) -> Made<&mut Self> {
        self.put(tycho_types::models::StdAddr::from(address))
    }

    /// An `Either X ^X`.
    pub fn either(&mut self, cell: Cell, is_inline: bool) -> Made<&mut Self> {
        match is_inline {
            true => self.put((false, cell.as_slice()?)),
            false => self.put((true, cell)),
        }
    }

    pub fn end(&mut self) -> Made<Cell> {
        std::mem::take(&mut self.0).build()
    }
}

impl Dice {
    pub fn new(seed: u64) -> Self {
        Self(fastrand::Rng::with_seed(seed))
    }

    pub fn below(&mut self, limit: u64) -> u64 {
        self.0.u64(..limit)
    }

    pub fn one_in(&mut self, times: u64) -> bool {
        self.below(times) == 0
    }

    pub fn pick<T: Copy, const N: usize>(&mut self, choices: [T; N]) -> T {
        choices[self.0.usize(..N)]
    }

    pub fn retrying<T>(&mut self, mut make: impl FnMut(&mut Self) -> Made<T>) -> T {
        let mut attempts = std::iter::repeat_with(|| make(self)).take(100);
        attempts
            .find_map(Result::ok)
            .expect("one of a hundred attempts fits")
    }

    /// Around every price: of the flat gas, of forwarding, of a run, of a year's storage.
    pub fn amount(&mut self) -> u128 {
        let round = self.pick([
            0,
            1,
            6_667,
            40_000,
            66_667,
            400_000,
            1_000_000,
            COIN / 100,
            COIN / 10,
            COIN,
            50 * COIN,
        ]);
        match self.below(4) {
            0 => round * u128::from(self.below(1_000)) / 300,
            1 => (round + u128::from(self.below(3))).saturating_sub(1),
            _ => round,
        }
    }

    pub fn stranger(&mut self) -> Address {
        let workchain = if self.one_in(6) { -1 } else { 0 };
        Address::new(workchain, [0x90 + self.below(3) as u8; 32])
    }

    /// A dictionary of extra currencies, which is empty but for one time in `rarity`.
    pub fn currencies(&mut self, rarity: u64, amounts: [u128; 3]) -> Made<Dict<u32, VarUint248>> {
        let mut currencies = Dict::new();
        if self.one_in(rarity) {
            for _ in 0..self.pick([1, 1, 2, 4]) {
                currencies.set(
                    self.pick([1, 1, 239, u32::MAX]),
                    VarUint248::new(self.pick(amounts)),
                )?;
            }
        }
        Ok(currencies)
    }

    /// Cells whose number, depth, sharing or Merkle depth is near some limit.
    pub fn tree(&mut self) -> Made<Cell> {
        let length = self.pick([0, 0, 1, 3, 7, 12, 20, 31]);
        let (salt, bits) = (self.below(2), self.pick([8, 8, 64]));
        let mut cell = Cell::default();
        for number in 0..length {
            cell = Writer::default()
                .bits(number * 2 + salt, bits)?
                .put(cell)?
                .end()?;
        }
        if self.one_in(6) {
            cell = Writer::default().put((&cell, &cell))?.end()?;
        }
        if self.one_in(12) {
            for _ in 0..self.pick([1, 2, 3]) {
                cell = Writer::default().put(merkle_proof(cell)?)?.end()?;
            }
        }
        Ok(cell)
    }

    /// The libraries of a state, which has none but for one time in `rarity`.
    pub fn libraries(&mut self, rarity: u64) -> Made<Option<Cell>> {
        let mut libraries = Dict::<HashBytes, SimpleLib>::new();
        if self.one_in(rarity) {
            for _ in 0..self.pick([1, 1, 2]) {
                let (public, root) = (self.one_in(2), library(self.below(4))?);
                let key = if self.one_in(10) {
                    HashBytes([1; 32])
                } else {
                    *root.repr_hash()
                };
                libraries.set(key, SimpleLib { public, root })?;
            }
        }
        Ok(libraries.into_root())
    }
}

/// The contract's code takes a script and runs it: the first reference of the message's body or, in
/// a tick-tock transaction, of the data.
#[rustfmt::skip]
pub const OBEY: &[u8] = &[
    0x20, 0xc0, 0xfe,       // DUP  -2 EQINT
    0x93, 0xed, 0x44, 0xd0, // PUSHCONT { c4 PUSH  CTOS }
    0x91, 0x21,             // PUSHCONT { OVER }
    0xe2,                   // IFELSE
    0xd7, 0x4c, 0xd0,       // PLDREF  CTOS
    0xed, 0x1e, 0xd9,       // BLESS  JMPX
];

/// One of four libraries. The first is the contract's code, and the last is large.
pub fn library(number: u64) -> Made<Cell> {
    let mut cell = Writer::default().bytes(OBEY)?.end()?;
    for link in 0..[0, 1, 2, 8][number as usize] {
        cell = Writer::default().bits(link, 8)?.put(cell)?.end()?;
    }
    Ok(cell)
}

pub fn library_reference(number: u64) -> Made<Cell> {
    Ok(CellBuilder::build_library(library(number)?.repr_hash()))
}

fn merkle_proof(cell: Cell) -> Made<Cell> {
    let mut proof = Writer::default();
    proof.0.set_exotic(true);
    proof
        .put((
            CellType::MerkleProof.to_byte(),
            cell.hash(0),
            cell.depth(0),
            &cell,
        ))?
        .end()
}
