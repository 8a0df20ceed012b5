//! Runs pieces of code as getters, with nothing on the stack but what they push.

use serde_json::{Value as Json, json};
use tolk_runtime::prelude::*;

use crate::Result;

pub(crate) fn run_all(programs: &Json) -> Result<Json> {
    programs.as_array().into_iter().flatten().map(run).collect()
}

fn run(code: &Json) -> Result<Json> {
    let code = Cell::from_boc(code.as_str().unwrap_or_default())?;
    let account = Account::new(Address::new(0, [0; 32]), code, Cell::default());
    let run = account.inspect(Getter::untyped(account.address(), "", Vec::new()));
    let (exit_code, stack) = match run.result {
        Ok(stack) => (0, stack),
        Err(ChainError::GetterFailed { exit_code, .. }) => (exit_code.code(), Vec::new()),
        Err(error) => return Err(error.into()),
    };
    let stack = stack.iter().map(describe).collect::<Result<Vec<_>>>()?;
    Ok(json!({ "exitCode": exit_code, "gas": run.gas_used, "stack": stack }))
}

fn describe(value: &Unknown) -> Result<String> {
    Ok(match value {
        Unknown::Int(number) => number.to_string(),
        Unknown::Cell(cell) => format!("cell {}", cell.repr_hash()),
        Unknown::Slice(slice) => format!("slice {}", slice.to_cell()?.repr_hash()),
        Unknown::Builder(builder) => format!("builder {}", builder.build()?.repr_hash()),
        Unknown::Tuple(_) => "tuple".to_owned(),
        Unknown::Null => "null".to_owned(),
        _ => "nan".to_owned(),
    })
}
