//! Runs a getter on the server, or here where the server cannot.

use serde_json::json;

use super::reply::{self, MethodResult};
use super::{Toncenter, refusal, stack};
use crate::chain::MAX_FETCHED_LIBRARIES;
use crate::tvm::Config;
use crate::{ChainError, Getter};

/// A node gives a getter 1,000,000 gas, a tenth of what it has here.
const OUT_OF_GAS: i32 = -14;

/// What a getter throws on a node that could not fetch one of its libraries.
const CELL_UNDERFLOW: i32 = 9;

impl Toncenter {
    /// Runs a getter on the server.
    ///
    /// Where the server cannot run it or carry its stack (`null` as an argument, a builder, a NaN,
    /// too many values, too much gas), it fetches the account and runs the getter here instead.
    pub async fn get<R>(&self, getter: Getter<R>) -> Result<R, ChainError> {
        match self.run_on_server(&getter).await? {
            MethodResult::Returned(stack) => {
                // The API's forms are lossy, so only a local run shows whose fault an error is.
                if let Ok(result) = getter.decode(&stack) {
                    return Ok(result);
                }
            }
            MethodResult::NotCarried | MethodResult::Threw(OUT_OF_GAS | CELL_UNDERFLOW) => {}
            MethodResult::Threw(code) => {
                // No contract can throw a negative code: it may be that none is there.
                if code < 0 {
                    let account = self.fetch_account(getter.address()).await?;
                    let found = account.code_and_data();
                    found.map_err(|error| getter.call.blame(error))?;
                }
                return Err(getter.call.failure(code.into(), None));
            }
        }
        self.get_locally(getter).await
    }

    async fn run_on_server<R>(&self, getter: &Getter<R>) -> Result<MethodResult, ChainError> {
        let arguments = getter.arguments();
        let stack = stack::encode(arguments.map_err(|error| getter.call.blame(error))?);
        let Some(stack) = stack.filter(|_| !self.lacks.typed_getters.is_known()) else {
            return Ok(MethodResult::NotCarried);
        };
        let request = json!({
            "address": getter.address().to_raw(),
            "method": getter.method_id(),
            "stack": stack,
        });
        match self.transport.post("runGetMethodStd", &request).await {
            Ok(reply) => reply::method_result(&reply),
            Err(error) if refusal::is_not_found(&error) => {
                self.lacks.typed_getters.learn();
                Ok(MethodResult::NotCarried)
            }
            Err(error) if refusal::is_beyond_the_server(&error) => Ok(MethodResult::NotCarried),
            Err(error) => Err(error),
        }
    }

    /// Fetches libraries, and the large configuration, only when a run turns out to need them.
    async fn get_locally<R>(&self, getter: Getter<R>) -> Result<R, ChainError> {
        let mut account = self.account(getter.address()).await?;
        account.config = Config::unreadable();
        let (mut has_config, mut libraries) = (false, 0);
        loop {
            let error = match account.get(getter.clone()) {
                Ok(result) => return Ok(result),
                Err(error) => error,
            };
            account = match error {
                ChainError::MissingLibrary { hash, .. } if libraries < MAX_FETCHED_LIBRARIES => {
                    libraries += 1;
                    account.with_library(self.library(hash).await?.ok_or(error)?)?
                }
                ChainError::GetterFailed { exit_code, .. }
                    if !has_config && Config::THROWN_IF_UNREADABLE.contains(&exit_code.code()) =>
                {
                    has_config = true;
                    account.with_config(self.config().await?)?
                }
                _ => return Err(error),
            };
        }
    }
}
