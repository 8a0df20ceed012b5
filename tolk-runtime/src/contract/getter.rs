//! A call of a get method, as a value that does no I/O.

use std::borrow::Cow;
use std::fmt;

use super::{Exports, Handle, Interface};
use crate::__private::{StackLayout, from_stack, push_argument};
use crate::debug::Backtrace;
use crate::{Address, ChainError, ExitCode, Result, Unknown, Value};

/// A get method with its arguments, ready to run wherever the contract's state is: in a sandbox,
/// on an [`Account`](crate::Account) or through a network client. `R` is its result.
#[must_use = "a getter does nothing until a sandbox, an account or a client runs it"]
pub struct Getter<R> {
    pub(crate) call: Call,
    layout: &'static StackLayout,
    decode: fn(&[Unknown], &'static StackLayout) -> Result<R>,
}

/// A getter without its result type.
#[derive(Clone)]
pub struct Call {
    pub(crate) address: Address,
    pub(crate) interface: Option<&'static Interface>,
    pub(crate) method_id: i32,
    /// The code that holds the method, unless that is the account's own.
    pub(crate) exports: Option<&'static Exports>,
    name: Cow<'static, str>,
    /// An argument that cannot be encoded fails the call when it runs, so that making one is
    /// infallible.
    arguments: Result<Vec<Unknown>>,
}

impl Handle {
    /// Starts a call of a get method.
    pub fn call(&self, name: &'static str, method_id: i32) -> Call {
        Call {
            address: self.address,
            interface: Some(self.interface),
            method_id,
            exports: None,
            name: name.into(),
            arguments: Ok(Vec::new()),
        }
    }
}

impl Exports {
    /// Starts a call of an exported function. Its address is that of no account in particular.
    pub fn call(&'static self, name: &'static str, method_id: i32) -> Call {
        Call {
            exports: Some(self),
            ..Handle::at(&self.interface, Address::new(0, [0; 32])).call(name, method_id)
        }
    }
}

/// What an [`Account`](crate::Account) can run: a [`Getter`], or an exported
/// [`Function`](crate::export::Function). `R` is its result. Only this crate implements it.
pub trait Runnable<R> {
    #[doc(hidden)]
    fn into_getter(self) -> Getter<R>;
}

impl<R> Runnable<R> for Getter<R> {
    fn into_getter(self) -> Self {
        self
    }
}

impl Call {
    /// Adds the next argument.
    #[must_use]
    pub fn argument<T: Value>(
        mut self,
        name: &'static str,
        value: &T,
        layout: &'static StackLayout,
    ) -> Self {
        if let Ok(stack) = &mut self.arguments
            && let Err(error) = push_argument(stack, name, value, layout)
        {
            self.arguments = Err(error);
        }
        self
    }

    /// Finishes the call with its result type.
    pub fn returning<R: Value>(self, layout: &'static StackLayout) -> Getter<R> {
        Getter {
            call: self,
            layout,
            decode: from_stack::<R>,
        }
    }

    pub(crate) fn arguments(&self) -> Result<&[Unknown]> {
        self.arguments.as_deref().map_err(Clone::clone)
    }

    pub(crate) fn failure(&self, exit_code: ExitCode, backtrace: Option<Backtrace>) -> ChainError {
        let exit_code = Interface::name_exit_code(self.interface, exit_code);
        let (name, backtrace) = (self.name.to_string(), backtrace.map(Box::new));
        match self.exports {
            Some(_) => ChainError::FunctionFailed {
                function: name,
                exit_code,
                backtrace,
            },
            None => ChainError::GetterFailed {
                getter: name,
                address: self.address,
                exit_code,
                backtrace,
            },
        }
    }

    /// Has an error that stopped the call name the getter and the address.
    pub(crate) fn blame(&self, error: impl Into<ChainError>) -> ChainError {
        match error.into() {
            ChainError::Value(error) if self.exports.is_some() => {
                ChainError::Value(error.during(format!("the function `{}`", self.name)))
            }
            error if self.exports.is_some() => error,
            ChainError::Value(error) => {
                let call = format!("{}: the getter `{}`", self.address, self.name);
                ChainError::Value(error.during(call))
            }
            mut error => {
                if let ChainError::NotDeployed { getter, .. }
                | ChainError::Frozen { getter, .. }
                | ChainError::WrongAccount { getter, .. }
                | ChainError::MissingLibrary { getter, .. } = &mut error
                {
                    *getter = Some(self.name.to_string());
                }
                error
            }
        }
    }
}

impl Getter<Vec<Unknown>> {
    /// A call of the get method `name` of a contract that has no bindings. Its result is the whole
    /// stack, with the top last.
    pub fn untyped(address: Address, name: &str, arguments: Vec<Unknown>) -> Self {
        let checksum = tycho_types::crc::crc_16(name.as_bytes());
        Self {
            call: Call {
                address,
                interface: None,
                method_id: i32::from(checksum) | 0x10000,
                exports: None,
                name: name.to_owned().into(),
                arguments: Ok(arguments),
            },
            layout: &StackLayout::Plain,
            decode: |stack, _| Ok(stack.to_vec()),
        }
    }

    /// Calls the method by this number instead of the one that its name gives.
    pub fn with_method_id(mut self, method_id: i32) -> Self {
        self.call.method_id = method_id;
        self
    }
}

impl<R> Getter<R> {
    /// The address of the contract to call.
    pub fn address(&self) -> Address {
        self.call.address
    }

    /// The method's Tolk name.
    pub fn name(&self) -> &str {
        &self.call.name
    }

    /// The number by which the contract knows the method.
    pub fn method_id(&self) -> i32 {
        self.call.method_id
    }

    /// The arguments as a TVM stack, with the top last, for running the method some other way.
    pub fn arguments(&self) -> Result<&[Unknown]> {
        self.call.arguments()
    }

    /// Reads the result from the stack that the method left, with the top last.
    pub fn decode(&self, stack: &[Unknown]) -> Result<R> {
        (self.decode)(stack, self.layout)
    }

    /// The same call with another result type.
    #[cfg(feature = "wallet")]
    pub(crate) fn returning<T: Value>(self) -> Getter<T> {
        self.call.returning(self.layout)
    }
}

impl<R> Clone for Getter<R> {
    fn clone(&self) -> Self {
        Self {
            call: self.call.clone(),
            layout: self.layout,
            decode: self.decode,
        }
    }
}

impl<R> fmt::Debug for Getter<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Getter")
            .field("address", &self.call.address)
            .field("name", &self.call.name)
            .field("arguments", &self.call.arguments)
            .finish()
    }
}
