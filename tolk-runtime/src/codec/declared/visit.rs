//! How a declared type hands its parts to an encoding, and takes them from one.
//!
//! An optimized build must inline each step: only then is the shape a constant that folds away.

use std::fmt::Debug;

use tycho_types::cell::CellBuilder;

use super::shape::Shape;
use crate::Result;
use crate::codec::Value;
use crate::codec::reader::Reader;

/// A type that `tolk!` has generated. This is all that it needs to be a [`Value`].
pub trait Declared: Clone + Debug + PartialEq {
    /// Its name and parts.
    const SHAPE: &'static Shape;

    /// Gives `writer` each field, or the one variant.
    fn write(&self, writer: &mut Writer<impl Output>);

    /// Takes each field from `source`, or the variant that it names.
    fn read(source: &mut Source<impl Input>) -> Result<Self>;

    /// Packs a type whose shape [is custom](Shape::custom). No other is asked.
    fn pack_custom(&self, _builder: &mut CellBuilder) -> Result<()> {
        unreachable!("a custom shape comes with `pack_custom`")
    }

    /// The reverse of [`pack_custom`](Self::pack_custom).
    fn unpack_custom(_reader: &mut Reader<'_>) -> Result<Self> {
        unreachable!("a custom shape comes with `unpack_custom`")
    }
}

/// An encoding that is being written.
pub trait Output: Sized {
    /// Writes the part at `index`.
    fn put<T: Value>(&mut self, shape: &'static Shape, index: usize, value: &T) -> Result<()>;

    /// Writes a field that the contract declares `Real`, and `@abi.clientType` makes a `T`.
    #[inline]
    fn put_client<Real: Value, T: Value>(
        &mut self,
        shape: &'static Shape,
        index: usize,
        value: &T,
    ) -> Result<()> {
        self.put(shape, index, value)
    }
}

/// An encoding that is being read.
pub trait Input: Sized {
    /// Reads the part at `index`.
    fn take<T: Value>(&mut self, shape: &'static Shape, index: usize) -> Result<T>;

    /// The reverse of [`Output::put_client`].
    #[inline]
    fn take_client<Real: Value, T: Value>(
        &mut self,
        shape: &'static Shape,
        index: usize,
    ) -> Result<T> {
        self.take(shape, index)
    }
}

/// Takes the parts of one value. It keeps the first error, so that generated code needs no `?`.
pub struct Writer<O> {
    output: O,
    shape: &'static Shape,
    pub(super) outcome: Result<()>,
}

impl<O: Output> Writer<O> {
    /// Writes all of `value`, and gives `output` back.
    #[inline(always)]
    pub(super) fn run<T: Declared>(value: &T, output: O) -> Result<O> {
        let mut writer = Self {
            output,
            shape: T::SHAPE,
            outcome: Ok(()),
        };
        value.write(&mut writer);
        match writer.outcome {
            Ok(()) => Ok(writer.output),
            Err(error) => Err(error),
        }
    }

    /// The field or variant at `index`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn part<T: Value>(&mut self, index: usize, value: &T) {
        if self.outcome.is_ok()
            && let Err(error) = self.output.put(self.shape, index, value)
        {
            self.outcome = Err(self.shape.locate(index, error));
        }
    }

    /// A field with a client type.
    #[inline]
    pub fn client_part<Real: Value, T: Value>(&mut self, index: usize, value: &T) {
        if self.outcome.is_ok()
            && let Err(error) = self.output.put_client::<Real, T>(self.shape, index, value)
        {
            self.outcome = Err(self.shape.locate(index, error));
        }
    }
}

/// Gives the parts of one value, in order.
pub struct Source<I> {
    input: I,
    shape: &'static Shape,
    next: usize,
}

impl<I: Input> Source<I> {
    /// Reads the variant at this index, or, from 0, all the fields.
    #[inline(always)]
    pub(crate) fn run<T: Declared>(input: I, variant: usize) -> Result<T> {
        T::read(&mut Self {
            input,
            shape: T::SHAPE,
            next: variant,
        })
    }

    /// Which variant is there.
    #[inline]
    pub fn variant(&self) -> usize {
        self.next
    }

    /// The next field, or the variant's value.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn part<T: Value>(&mut self) -> Result<T> {
        let index = self.next;
        self.next += 1;
        match self.input.take(self.shape, index) {
            Ok(value) => Ok(value),
            Err(error) => Err(self.shape.locate(index, error)),
        }
    }

    /// The next field, which has a client type.
    #[inline]
    pub fn client_part<Real: Value, T: Value>(&mut self) -> Result<T> {
        let index = self.next;
        self.next += 1;
        let value = self.input.take_client::<Real, T>(self.shape, index);
        value.map_err(|error| self.shape.locate(index, error))
    }

    /// The next few fields. One `?` for all of them is much less for rustc to check.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn parts<P: Parts>(&mut self) -> Result<P> {
        P::take(self)
    }
}

/// A tuple of up to 12 fields.
pub trait Parts: Sized {
    /// Takes each in turn.
    fn take(source: &mut Source<impl Input>) -> Result<Self>;
}

macro_rules! parts {
    () => {};
    ($first:ident $($rest:ident)*) => {
        impl<$first: Value, $($rest: Value),*> Parts for ($first, $($rest),*) {
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn take(source: &mut Source<impl Input>) -> Result<Self> {
                Ok((source.part::<$first>()?, $(source.part::<$rest>()?),*))
            }
        }
        parts!($($rest)*);
    };
}

parts!(A B C D E F G H I J K L);
