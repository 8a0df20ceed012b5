//! The arguments, messages and storage with which a program is called.

use fastrand::Rng;
use num_bigint::BigInt;
use tycho_types::cell::{Cell, CellBuilder};

use super::types::Ty;
use crate::machine::{Call, Input};

const CALLS: usize = 12;

pub(super) struct Caller {
    pub(super) random: Rng,
    /// The prefixes that the program's structs have, each with its length in bits.
    pub(super) opcodes: Vec<(u64, usize)>,
    pub(super) is_wild: bool,
    pub(super) breaks_types: bool,
}

impl Caller {
    pub(super) fn method_calls(mut self, id: i32, parameters: &[Ty]) -> Vec<Call> {
        self.calls(|this| {
            let arguments = parameters.iter().map(|ty| this.argument(ty)).collect();
            Input::Method { id, arguments }
        })
    }

    pub(super) fn internal_messages(mut self) -> Vec<Call> {
        self.calls(|this| Input::Internal {
            body: this.body(),
            value: this.random.u64(..12),
            is_bounced: this.random.u8(..5) == 0,
        })
    }

    pub(super) fn external_messages(mut self) -> Vec<Call> {
        self.calls(|this| Input::External { body: this.body() })
    }

    fn calls(&mut self, input: impl Fn(&mut Caller) -> Input) -> Vec<Call> {
        let call = |_| Call {
            input: input(self),
            data: self.cell(CellBuilder::new()),
        };
        (0..CALLS).map(call).collect()
    }

    /// As a `@testcase` line spells it.
    fn argument(&mut self, ty: &Ty) -> String {
        let breaks = self.breaks_types && self.random.u8(..8) == 0;
        match ty.kind {
            "bool" if breaks => "1".into(),
            "bool" => (-self.random.i8(0..=1)).to_string(),
            "nullable" if self.random.u8(..3) == 0 => "null".into(),
            "int" | "slice" if breaks => "null".into(),
            "slice" => {
                let bytes = self.data().into_iter().map(|byte| format!("{byte:02X}"));
                format!("x{{{}}}", bytes.collect::<String>())
            }
            "sized" if !breaks => self.random.u8(..).min(self.random.u8(..)).to_string(),
            _ => self.integer().to_string(),
        }
    }

    /// Mostly small, and otherwise where an encoding or a range ends.
    fn integer(&mut self) -> BigInt {
        const EDGES: [u16; 15] = [3, 4, 7, 8, 15, 16, 31, 32, 63, 64, 120, 128, 255, 256, 256];
        if self.random.u8(..4) > 0 {
            return self.small().into();
        }
        let edges = if self.is_wild { EDGES.len() } else { 10 };
        let power = BigInt::from(1) << EDGES[self.random.usize(..edges)];
        let edge = if self.random.u8(..3) == 0 {
            -power
        } else {
            power
        };
        let limit = BigInt::from(1) << 256_u16;
        (edge + self.random.i8(-1..=1)).clamp(-&limit, limit - 1)
    }

    /// Zero is what most operations fail on.
    fn small(&mut self) -> i8 {
        match self.random.u8(..6) {
            0 => 0,
            _ => self.random.i8(-4..=12),
        }
    }

    /// Bytes that may start as one of the program's structs does, and are sometimes too few.
    /// Many are zero, which is an absent value or an empty map, so that reading gets far.
    fn data(&mut self) -> Vec<u8> {
        let mut bytes = Vec::new();
        if let Some(&(opcode, bits)) = self.random.choice(&self.opcodes) {
            bytes.extend(&opcode.to_be_bytes()[8 - bits / 8..]);
        }
        let length = [0, 1, 4, 9, 70, 70, 70, 70][self.random.usize(..8)];
        let masks = [[0, 0, 1, 0x0f], [0xff; 4]][self.random.usize(..2)];
        bytes.extend((0..length).map(|_| self.random.u8(..) & masks[self.random.usize(..4)]));
        bytes
    }

    /// What the handlers read first: two integers, a flag and an optional cell.
    fn body(&mut self) -> Cell {
        let mut builder = CellBuilder::new();
        if self.random.u8(..16) == 0 {
            return Cell::default();
        }
        let payload = (self.random.u8(..4) > 0).then(|| self.cell(CellBuilder::new()));
        let flags = u8::from(self.random.bool()) << 1 | u8::from(payload.is_some());
        let head = [self.small() as u8, self.small() as u8, flags << 6];
        builder.store_raw(&head, 18).unwrap();
        if let Some(payload) = payload {
            builder.store_reference(payload).unwrap();
        }
        self.cell(builder)
    }

    fn cell(&mut self, mut builder: CellBuilder) -> Cell {
        let bytes = self.data();
        builder.store_raw(&bytes, bytes.len() as u16 * 8).unwrap();
        for _ in 0..self.random.u8(..3) {
            builder.store_reference(Cell::default()).unwrap();
        }
        builder.build().unwrap()
    }
}
