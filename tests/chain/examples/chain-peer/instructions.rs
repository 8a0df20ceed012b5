//! Says of each case how the embedded VM differs from the official answer, or `null`.

use serde_json::Value as Json;
use tolk_chain_tests::instructions::difference;

use crate::Result;

pub(crate) fn run_all(cases: &Json) -> Result<Json> {
    let cases = cases.as_array().ok_or("the cases are not a list")?;
    let check = |case: &Json| {
        let case = case.as_str().ok_or("a case is not text")?;
        let outcome = std::panic::catch_unwind(|| difference(case));
        Ok(outcome.unwrap_or_else(|_| Some(format!("a panic on {case}"))))
    };
    cases.iter().map(check).collect()
}
