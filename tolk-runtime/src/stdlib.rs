//! The types of Tolk's standard library that contracts store, send and return.
//!
//! The structs are those of Tolk 1.4. One that a later Tolk changes will get a new type.

use crate::__private::{
    Declared, Enum, Input, Member, Numbered, Output, Part, Shape, Source, Writer,
};
use crate::{Address, Cell, Coins, Map, Pack, Ref, Result, Uint, Unpack, VarUint};

/// `dict`: a raw dictionary. [`Map::from_dict`] gives it types.
pub type Dict = Option<Cell>;

/// Amounts of currencies other than the chain's coin, by currency id.
pub type ExtraCurrenciesMap = Map<i32, VarUint<32>>;

/// The traits that every type here has, besides [`Declared`].
macro_rules! serializable {
    ($name:ident) => {
        impl Pack for $name {}
        impl Unpack for $name {}
        crate::__serde!([] $name);
        crate::__arbitrary!([] $name);
    };
}

macro_rules! enumeration {
    ($name:ident: $stored:ty {$($member:ident = $number:literal,)*}) => {
        impl Enum for $name {
            type Stored = $stored;
            const NAME: &'static str = stringify!($name);
            const MEMBERS: &'static [Member<Self>] =
                &[$(Member::new(Self::$member, stringify!($member), $number)),*];
        }

        impl Declared for $name {
            const SHAPE: &'static Shape = &Shape::wrapper(Self::NAME, &[Part::of::<Numbered<Self>>("")]);

            fn write(&self, writer: &mut Writer<impl Output>) {
                writer.part(0, &Numbered(*self));
            }

            fn read(source: &mut Source<impl Input>) -> Result<Self> {
                source.part().map(|Numbered(member)| member)
            }
        }

        serializable!($name);
    };
}

macro_rules! structs {
    ($(
        $(#[$doc:meta])*
        $name:ident $label:literal prefix($prefix:expr, $bits:expr) {
            $($(#[$field_doc:meta])* $field:ident $field_label:literal: $type:ty,)*
        }
    )*) => {$(
        $(#[$doc])*
        #[derive(Clone, Debug, PartialEq, Eq)]
        pub struct $name {
            $($(#[$field_doc])* pub $field: $type,)*
        }

        impl Declared for $name {
            const SHAPE: &'static Shape = &Shape::structure($label, $prefix, $bits, &[
                $(Part::of::<$type>(concat!($label, ".", $field_label))),*
            ]);

            fn write(&self, writer: &mut Writer<impl Output>) {
                let mut indices = 0..;
                $(writer.part(indices.next().unwrap_or(0), &self.$field);)*
            }

            fn read(source: &mut Source<impl Input>) -> Result<Self> {
                Ok(Self { $($field: source.part()?,)* })
            }
        }

        serializable!($name);
    )*};
}

structs! {
    /// The code and first data of a contract.
    ContractState "ContractState" prefix(0, 0) {
        /// Its code.
        code "code": Cell,
        /// Its first data.
        data "data": Cell,
    }

    /// All that deploys an account. Its hash is the account's address.
    StateInit "StateInit" prefix(0, 0) {
        /// How many leading bits of the address may differ from the hash.
        fixed_prefix_length "fixedPrefixLength": Option<Uint<5>>,
        /// Whether a masterchain account runs on tick, and on tock.
        special "special": Option<(bool, bool)>,
        /// Its code.
        code "code": Option<Cell>,
        /// Its first data.
        data "data": Option<Cell>,
        /// The libraries that it publishes.
        library "library": Option<Cell>,
    }

    /// Places a new contract in the shard of another.
    AddressShardingOptions "AddressShardingOptions" prefix(0, 0) {
        /// How many leading bits to take from `close_to`.
        fixed_prefix_length "fixedPrefixLength": Uint<5>,
        /// The address to be near.
        close_to "closeTo": Address,
    }

    /// A destination that is deployed by the message sent to it.
    AutoDeployAddress "AutoDeployAddress" prefix(0, 0) {
        /// The workchain to deploy in.
        workchain "workchain": i8,
        /// What to deploy.
        state_init "stateInit": AutoDeployAddressStateInit,
        /// The shard to deploy in, if it matters.
        to_shard "toShard": Option<AddressShardingOptions>,
    }

    /// A message that is ready to send.
    OutMessage "OutMessage" prefix(0, 0) {
        /// The whole message.
        message_cell "messageCell": Cell,
    }

    /// The body of a bounce that carries the whole of the original body.
    RichBounceBody "RichBounceBody" prefix(0xfffffffe, 32) {
        /// The body that bounced.
        original_body "originalBody": Cell,
        /// The value and time of the message that bounced.
        original_info "originalInfo": Ref<RichBounceOriginalMsgInfo>,
        /// 0 if computing was skipped, 1 if it failed, 2 if the actions failed.
        bounced_by_phase "bouncedByPhase": u8,
        /// The code with which that phase failed.
        exit_code "exitCode": i32,
        /// What computing spent, if it ran.
        compute_phase "computePhase": Option<RichBounceComputePhaseInfo>,
    }

    /// What the computation that bounced a message spent.
    RichBounceComputePhaseInfo "RichBounceComputePhaseInfo" prefix(0, 0) {
        /// Gas.
        gas_used "gasUsed": u32,
        /// Instructions.
        vm_steps "vmSteps": u32,
    }

    /// The value and time of a message that bounced.
    RichBounceOriginalMsgInfo "RichBounceOriginalMsgInfo" prefix(0, 0) {
        /// Its value.
        value_coins "valueCoins": Coins,
        /// Its other currencies.
        value_extra "valueExtra": ExtraCurrenciesMap,
        /// The logical time at which it was made.
        created_lt "createdLt": u64,
        /// The Unix time at which it was made.
        created_at "createdAt": u32,
    }
}

/// `ContractState | cell`: what an [`AutoDeployAddress`] deploys.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum AutoDeployAddressStateInit {
    /// Code and data.
    ContractState(ContractState),
    /// A packed [`StateInit`].
    Cell(Cell),
}

impl Declared for AutoDeployAddressStateInit {
    const SHAPE: &'static Shape = &Shape::union(
        "AutoDeployAddress.stateInit",
        false,
        &[
            Part::of::<ContractState>("ContractState"),
            Part::of::<Cell>("cell"),
        ],
    );

    fn write(&self, writer: &mut Writer<impl Output>) {
        match self {
            Self::ContractState(state) => writer.part(0, state),
            Self::Cell(cell) => writer.part(1, cell),
        }
    }

    fn read(source: &mut Source<impl Input>) -> Result<Self> {
        match source.variant() {
            0 => source.part().map(Self::ContractState),
            _ => source.part().map(Self::Cell),
        }
    }
}

serializable!(AutoDeployAddressStateInit);

/// What comes back when a message fails.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum BounceMode {
    /// Nothing.
    NoBounce,
    /// The first 256 bits of the body.
    Only256BitsOfBody,
    /// A [`RichBounceBody`] with the whole body.
    RichBounce,
    /// A [`RichBounceBody`] with the body's root cell.
    RichBounceOnlyRootCell,
}

enumeration!(BounceMode: Uint<2> {
    NoBounce = "0",
    Only256BitsOfBody = "1",
    RichBounce = "2",
    RichBounceOnlyRootCell = "3",
});

/// The kind of a cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum ExoticCellType {
    /// Plain data.
    Ordinary = -1,
    /// The hash of a tree that was left out.
    PrunedBranch = 1,
    /// The hash of a published library.
    LibraryReference = 2,
    /// A tree with pruned branches, and the hash of the whole.
    MerkleProof = 3,
    /// The change from one tree to another.
    MerkleUpdate = 4,
}

enumeration!(ExoticCellType: i8 {
    Ordinary = "-1",
    PrunedBranch = "1",
    LibraryReference = "2",
    MerkleProof = "3",
    MerkleUpdate = "4",
});
