//! Runs a type's own `packToBuilder` and `unpackFromSlice` on the embedded VM.

use tycho_types::cell::CellBuilder;
use tycho_vm::{GasParams, VmState, VmVersion};

use super::embedded::decoded;
use crate::codec::Value;
use crate::codec::reader::Reader;
use crate::codec::stack::{StackLayout, from_stack, to_stack};
use crate::value::walk::Walk;
use crate::{Builder, Error, ErrorKind, Result, Unknown};

/// Ten times what a transaction may spend, so only a serializer that could never run on chain,
/// or never ends, is stopped.
const GAS_LIMIT: u64 = 10_000_000;

/// The walk limit counts cells, and TVM charges this much to load one.
const GAS_PER_CELL: u64 = 100;

/// The compiled serializers of one type.
pub struct CustomSerializer {
    /// A BoC with both methods.
    pub code: &'static [u8],
    /// The method `(value, builder) -> builder`, if the type has `packToBuilder`.
    pub pack: Option<i32>,
    /// The method `(slice) -> (slice, value)`, if the type has `unpackFromSlice`.
    pub unpack: Option<i32>,
    /// The value's layout in that code.
    pub layout: &'static StackLayout,
}

impl CustomSerializer {
    /// Appends `value`. The method sees what is in the builder already, as it does on chain.
    pub fn pack<T: Value>(&self, value: &T, builder: &mut CellBuilder) -> Result<()> {
        let mut arguments = to_stack(value, self.layout)?;
        arguments.push(Unknown::Builder(builder.clone().into()));
        let results = self.call("packToBuilder", self.pack, arguments)?;
        *builder = from_stack::<Builder>(&results, &StackLayout::Plain)?.into();
        Ok(())
    }

    /// Reads a value, and leaves `reader` where the method left its slice.
    pub fn unpack<T: Value>(&self, reader: &mut Reader<'_>) -> Result<T> {
        let input = { *reader }.remainder()?;
        let results = self.call("unpackFromSlice", self.unpack, vec![Unknown::Slice(input)])?;
        let Some((Unknown::Slice(rest), slots)) = results.split_first() else {
            return Err(failure("`unpackFromSlice` returned no slice"));
        };
        reader.narrow_to(rest)?;
        from_stack(slots, self.layout)
    }

    fn call(
        &self,
        name: &str,
        method: Option<i32>,
        mut arguments: Vec<Unknown>,
    ) -> Result<Vec<Unknown>> {
        let Some(method) = method else {
            return Err(Error::new(
                ErrorKind::NotEncodable,
                format_args!("the type has no `{name}`"),
            ));
        };
        arguments.push(method.into());
        let mut vm = VmState::builder()
            .with_version(VmVersion::LATEST_TON)
            .with_code(decoded(self.code)?)
            .with_init_selector(false)
            .with_gas(GasParams {
                max: GAS_LIMIT,
                limit: GAS_LIMIT,
                ..GasParams::getter()
            })
            .with_stack(Unknown::all_to_vm(&arguments)?)
            .build();
        let exit_code = crate::tvm::run_to_end(&mut vm);
        Walk::enter()?.visit((vm.gas.consumed() / GAS_PER_CELL) as usize)?;
        match exit_code {
            0 | 1 => Unknown::all_from_vm(&vm.stack.items),
            13 | -14 => Err(failure(format_args!(
                "`{name}` spent more than {GAS_LIMIT} gas"
            ))),
            code => Err(failure(format_args!(
                "`{name}` failed with exit code {code}"
            ))),
        }
    }
}

fn failure(message: impl std::fmt::Display) -> Error {
    Error::new(ErrorKind::CustomSerializer, message)
}
