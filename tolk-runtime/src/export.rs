//! Tolk functions, called from Rust.
//!
//! `#[export(…)]` above a contract, or `#![export(…)]` in inline source, makes each function that
//! it names a Rust function in the contract's module. So a backend quotes a swap or hashes an order
//! with the contract's own code, and a test reaches a function without a message. The functions are
//! compiled apart, and the contract's code and hash stay as they are.
//!
//! ```
//! use tolk_runtime::prelude::*;
//!
//! tolk! {
//!     #![export(feeOf, Reserves.add, reserves)]
//!
//!     contract Pool { storage: Reserves }
//!     struct Reserves { ton: coins }
//!
//!     fun feeOf(amount: coins): coins { return amount * 3 / 1000 }
//!     fun Reserves.add(mutate self, amount: coins) { self.ton += amount - feeOf(amount) }
//!     fun reserves(): Reserves { return Reserves.fromCell(contract.getData()) }
//!
//!     fun onInternalMessage(in: InMessage) {
//!         var stored = reserves();
//!         stored.add(in.valueCoins);
//!         contract.setData(stored.toCell());
//!     }
//! }
//!
//! fn main() -> Result<(), Box<dyn std::error::Error>> {
//!     assert_eq!(pool::fee_of(Coins::ONE).run()?, "0.003".parse()?);
//!
//!     // A method's name starts with its type's. A `mutate` parameter comes back as a result.
//!     let filled = pool::reserves_add(Reserves { ton: Coins::ZERO }, Coins::ONE).run()?;
//!     assert_eq!(filled.ton, "0.997".parse()?);
//!
//!     // On an account, a function sees that account's storage, address, balance and time.
//!     let account = Account::new(Address::new(0, [7; 32]), Pool::code(), filled.to_cell()?);
//!     assert_eq!(account.get(pool::reserves())?, filled);
//!     Ok(())
//! }
//! ```
//!
//! - The result is each `mutate` parameter in order, then the returned value unless that is `void`
//!   or `self`. Several make a tuple.
//! - In a sandbox, `chain.account(address).get(function)` runs it on a contract's present state.
//! - What a function stores or sends is dropped, as in a getter.
//! - It is compiled from the source, even where `#[code]` freezes the contract. Its gas is near what
//!   it costs inside the contract, where it may be inlined, but not the same.
//! - A generic function, a function of the standard library, a message handler, and one that takes
//!   a function cannot be exported. Export a function that calls it.

use std::fmt;

use crate::chain::account::{State, present_time};
use crate::codec::stack::StackLayout;
pub use crate::contract::Runnable;
use crate::contract::{Call, decoded};
use crate::tvm::Config;
use crate::{Account, Cell, ChainError, Getter, Value};

/// An exported function with its arguments. `R` is its result.
///
/// Like a [`Getter`] it is a plain value. [`run`](Self::run) runs it alone, and [`Account::get`] and
/// [`Account::inspect`] run it on an account.
#[must_use = "a function does nothing until `run` is called, or an account runs it"]
pub struct Function<R>(Getter<R>);

impl Call {
    /// Finishes the call of an exported function with its result type.
    pub fn exported<R: Value>(self, layout: &'static StackLayout) -> Function<R> {
        Function(self.returning(layout))
    }
}

impl<R> Function<R> {
    /// Runs the function on the embedded TVM, with up to 10,000,000 gas.
    ///
    /// It sees mainnet's configuration, the present time, the contract's code, empty storage, no
    /// coins and the address `0:00…00`. A throw, or the end of the gas, is [`ChainError::FunctionFailed`].
    ///
    /// ```
    /// use tolk_runtime::prelude::*;
    ///
    /// tolk! {
    ///     #![export(share)]
    ///     fun share(total: uint64, parts: uint8): uint64 { return total / parts }
    /// }
    ///
    /// assert_eq!(share(7, 2).run()?, 3);
    /// assert!(share(7, 0).run().is_err());
    /// assert!(share(7, 2).run_with_gas_limit(10).is_err());
    /// # Ok::<(), ChainError>(())
    /// ```
    pub fn run(self) -> Result<R, ChainError> {
        self.blank_account()?.get(self)
    }

    /// [`run`](Self::run) with another limit on its gas.
    pub fn run_with_gas_limit(self, gas_limit: u64) -> Result<R, ChainError> {
        self.blank_account()?.with_gas_limit(gas_limit).get(self)
    }

    /// The function's Tolk name.
    pub fn name(&self) -> &str {
        self.0.name()
    }

    fn blank_account(&self) -> Result<Account, ChainError> {
        let code = self.0.call.exports.and_then(|it| it.contract_code);
        let code = code.map(decoded).transpose()?.unwrap_or_default();
        let state = State::Active {
            code,
            data: Cell::default(),
        };
        Ok(Account::with_state(
            self.0.address(),
            state,
            present_time(),
            Config::mainnet(),
        ))
    }
}

impl<R> Runnable<R> for Function<R> {
    fn into_getter(self) -> Getter<R> {
        self.0
    }
}

impl<R> Clone for Function<R> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<R> fmt::Debug for Function<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Function")
            .field("name", &self.name())
            .field("arguments", &self.0.arguments())
            .finish()
    }
}
