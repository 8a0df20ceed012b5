//! Runs a method or a message handler, in the reference harness's environment and with its printing.

use std::fmt;
use std::sync::LazyLock;

use num_bigint::BigInt;
use tolk_runtime::Sandbox;
use tycho_types::boc::Boc;
use tycho_types::cell::{Cell, CellBuilder, CellSlice, HashBytes};
use tycho_types::models::{BlockchainConfigParams, CurrencyCollection, StdAddr};
use tycho_types::num::Tokens;
use tycho_vm::{
    GasParams, OwnedCellSlice, RcStackValue, SafeRc, SmcInfoBase, SmcInfoTonV6,
    UnpackedInMsgSmcInfo, VmState, VmVersion,
};

use crate::argument;

const NOW: u32 = 1_700_000_000;
const GAS_LIMIT: u64 = 1_000_000_000;

static CONFIG: LazyLock<BlockchainConfigParams> =
    LazyLock::new(|| BlockchainConfigParams::from_raw(Sandbox::new().config()));

thread_local! {
    static CONTEXT: SmcInfoTonV6 = SmcInfoBase::new()
        .with_now(NOW)
        .with_account_addr(StdAddr::default().into())
        .with_config(CONFIG.clone())
        .require_ton_v4()
        .require_ton_v6()
        .fill_unpacked_config()
        .unwrap();
}

/// One run of a contract.
#[derive(Clone)]
pub struct Call {
    /// What starts it.
    pub input: Input,
    /// The storage that it finds.
    pub data: Cell,
}

/// What starts a run.
#[derive(Clone)]
#[allow(missing_docs)]
pub enum Input {
    /// Its arguments are spelled as in a `@testcase` line.
    Method { id: i32, arguments: Vec<String> },
    /// An internal message.
    Internal {
        body: Cell,
        value: u64,
        is_bounced: bool,
    },
    /// An external message.
    External { body: Cell },
}

/// All of a run that two builds of a program must agree on.
#[derive(Clone, PartialEq, Eq)]
pub struct Behaviour {
    /// 0 if it succeeded.
    pub exit_code: i32,
    /// The stack that a method left, or the exit code if that is not 0.
    pub printed: String,
    /// Whether it accepted a message, or set a gas limit.
    pub accepted: bool,
    /// The hashes of the storage and the action list, if it committed any.
    pub committed: Option<[HashBytes; 2]>,
}

/// Runs a method on empty storage. Returns the printed stack or exit code, and the gas used.
pub fn run(code: &Cell, method_id: i32, stack: Vec<RcStackValue>) -> (String, u64) {
    let (behaviour, gas) = execute(code, Cell::default(), method_id, stack, None);
    (behaviour.printed, gas)
}

/// The VM that [`run`] would run.
pub fn method(code: &Cell, method_id: i32, stack: Vec<RcStackValue>) -> VmState<'static> {
    prepare(code, Cell::default(), method_id, stack, None)
}

impl Call {
    /// What the code does, and the gas that it uses.
    pub fn run(&self, code: &Cell) -> (Behaviour, u64) {
        let (id, body, message) = match &self.input {
            Input::Method { id, arguments } => {
                let stack = arguments
                    .iter()
                    .map(|text| argument::parse(text).expect(text));
                return execute(code, self.data.clone(), *id, stack.collect(), None);
            }
            &Input::Internal {
                ref body,
                value,
                is_bounced,
            } => {
                let sender = StdAddr::new(0, HashBytes([value as u8; 32]));
                let message = UnpackedInMsgSmcInfo {
                    bounced: is_bounced,
                    src_addr: OwnedCellSlice::new_allow_exotic(
                        CellBuilder::build_from(sender).unwrap(),
                    ),
                    fwd_fee: Tokens::new(500_000),
                    original_value: Tokens::new(value.into()),
                    remaining_value: CurrencyCollection::new(value.into()),
                    ..UnpackedInMsgSmcInfo::default()
                };
                (0, body, message)
            }
            Input::External { body } => (-1, body, UnpackedInMsgSmcInfo::default()),
        };
        // The balance, the message's value, the message and its body. Handlers read only the last.
        let stack = vec![
            integer(1),
            integer(0),
            SafeRc::new_dyn_value(body.clone()),
            SafeRc::new_dyn_value(OwnedCellSlice::new_allow_exotic(body.clone())),
        ];
        execute(code, self.data.clone(), id, stack, Some(message))
    }
}

fn integer(value: i32) -> RcStackValue {
    SafeRc::new_dyn_value(BigInt::from(value))
}

fn prepare(
    code: &Cell,
    data: Cell,
    method_id: i32,
    mut stack: Vec<RcStackValue>,
    message: Option<UnpackedInMsgSmcInfo>,
) -> VmState<'static> {
    stack.push(integer(method_id));
    let mut context = CONTEXT.with(SmcInfoTonV6::clone);
    context.base = context.base.with_code(code.clone());
    let message = message.map(UnpackedInMsgSmcInfo::into_tuple);
    VmState::builder()
        .with_version(VmVersion::LATEST_TON)
        .with_smc_info(context.require_ton_v11().with_unpacked_in_msg(message))
        .with_code(code.clone())
        .with_data(data)
        .with_stack(stack)
        .with_init_selector(false)
        // Accepting ends the credit, which is how we see that it happened.
        .with_gas(GasParams {
            max: GAS_LIMIT,
            limit: GAS_LIMIT,
            credit: 1,
            ..GasParams::getter()
        })
        .build()
}

fn execute(
    code: &Cell,
    data: Cell,
    method_id: i32,
    stack: Vec<RcStackValue>,
    message: Option<UnpackedInMsgSmcInfo>,
) -> (Behaviour, u64) {
    let is_method = message.is_none();
    let mut vm = prepare(code, data, method_id, stack, message);
    let exit_code = tolk_runtime::__private::run_vm(&mut vm);
    let committed = vm.committed_state.as_ref();
    let behaviour = Behaviour {
        exit_code,
        printed: match exit_code {
            0 if is_method => print_all(&vm.stack.items),
            _ => format!("exit code {exit_code}"),
        },
        accepted: vm.gas.credit() == 0,
        committed: committed.map(|state| [*state.c4.repr_hash(), *state.c5.repr_hash()]),
    };
    (behaviour, vm.gas.consumed())
}

impl fmt::Display for Call {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.input {
            Input::Method { id, arguments } => write!(f, "method {id}({})", arguments.join(", ")),
            Input::Internal {
                body,
                value,
                is_bounced,
            } => {
                let kind = if *is_bounced { "bounced" } else { "internal" };
                write!(
                    f,
                    "{kind} message, value {value}, body {}",
                    Boc::encode_base64(body)
                )
            }
            Input::External { body } => write!(f, "external message {}", Boc::encode_base64(body)),
        }?;
        write!(f, ", on storage {}", Boc::encode_base64(&self.data))
    }
}

impl fmt::Display for Behaviour {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}; accepted: {}", self.printed, self.accepted)?;
        match self
            .committed
            .map(|hashes| hashes.map(|hash| hash.to_string()))
        {
            Some([data, actions]) => write!(f, "; storage {data:.8}, actions {actions:.8}"),
            None => write!(f, "; nothing committed"),
        }
    }
}

fn print_all(values: &[RcStackValue]) -> String {
    values.iter().map(print).collect::<Vec<_>>().join(" ")
}

fn print(value: &RcStackValue) -> String {
    if value.is_null() {
        "(null)".into()
    } else if let Some(int) = value.as_int() {
        int.to_string()
    } else if let Some(items) = value.as_tuple() {
        if items.is_empty() {
            "[]".into()
        } else {
            format!("[ {} ]", print_all(items))
        }
    } else if let Some(cell) = value.as_cell() {
        format!("C{{{}}}", cell.repr_hash().to_string().to_uppercase())
    } else if let Some(slice) = value.as_cell_slice() {
        print_slice(slice.apply())
    } else if let Some(builder) = value.as_cell_builder() {
        print_builder(builder)
    } else if value.as_cont().is_some() {
        "Cont".into()
    } else {
        "NaN".into()
    }
}

fn print_slice(mut slice: CellSlice<'_>) -> String {
    let mut text = String::from("x{");
    while !slice.is_data_empty() {
        let bits = slice.size_bits().min(4);
        let digit = slice.load_small_uint(bits).unwrap();
        text += &match bits {
            4 => format!("{digit:X}"),
            _ => format!("{:X}_", (digit << 1 | 1) << (3 - bits)),
        };
    }
    slice.references().fold(text + "}", |text, cell| {
        format!("{text}^{}", cell.repr_hash())
    })
}

/// The two descriptor bytes, then the bits with their completion tag.
fn print_builder(builder: &CellBuilder) -> String {
    let cell = builder.clone().build().unwrap();
    let bytes = [&[cell.reference_count(), cell.descriptor().d2], cell.data()].concat();
    format!(
        "BC{{{}}}",
        bytes
            .iter()
            .map(|byte| format!("{byte:02x}"))
            .collect::<String>()
    )
}
