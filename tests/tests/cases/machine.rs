//! Runs a method in the reference harness's environment, and prints its stack as the harness does.

use std::sync::LazyLock;

use num_bigint::BigInt;
use tolk_runtime::Sandbox;
use tycho_types::cell::{Cell, CellBuilder, CellSlice};
use tycho_types::models::{BlockchainConfigParams, StdAddr};
use tycho_vm::{GasParams, RcStackValue, SafeRc, SmcInfoBase, VmState, VmVersion};

const NOW: u32 = 1_700_000_000;
const GAS_LIMIT: u64 = 1_000_000_000;

static CONFIG: LazyLock<BlockchainConfigParams> =
    LazyLock::new(|| BlockchainConfigParams::from_raw(Sandbox::new().config()));

/// The printed stack or exit code, and the gas used.
pub fn run(code: &Cell, method_id: i32, mut stack: Vec<RcStackValue>) -> (String, u64) {
    stack.push(SafeRc::new_dyn_value(BigInt::from(method_id)));
    let context = SmcInfoBase::new()
        .with_now(NOW)
        .with_account_addr(StdAddr::default().into())
        .with_config(CONFIG.clone())
        .require_ton_v4()
        .with_code(code.clone())
        .require_ton_v6()
        .fill_unpacked_config()
        .unwrap()
        .require_ton_v11();
    let mut vm = VmState::builder()
        .with_version(VmVersion::LATEST_TON)
        .with_smc_info(context)
        .with_code(code.clone())
        .with_stack(stack)
        .with_init_selector(false)
        .with_gas(GasParams {
            max: GAS_LIMIT,
            limit: GAS_LIMIT,
            ..GasParams::getter()
        })
        .build();
    let printed = match tolk_runtime::__private::run_vm(&mut vm) {
        0 => print_all(&vm.stack.items),
        exit_code => format!("exit code {exit_code}"),
    };
    (printed, vm.gas.consumed())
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
