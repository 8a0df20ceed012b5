//! Custom serializers run from their Tolk source, with no Rust written for them.

use tolk_runtime::prelude::*;

use crate::{Outcome, bits};

tolk! {
    import "@tolk-rs/fixed-point"

    contract Registry { storage: Entry }

    type Label = slice

    fun Label.packToBuilder(self, mutate b: builder) {
        assert (self.remainingBitsCount() <= 16) throw 700;
        b.storeUint(self.remainingBitsCount(), 8).storeSlice(self);
    }
    fun Label.unpackFromSlice(mutate s: slice): Label {
        val length = s.loadUint(8);
        return s.loadBits(length);
    }

    struct Celsius { degrees: int }
    struct Missing {}
    type Reading = Celsius | Missing

    fun Reading.packToBuilder(self, mutate b: builder) {
        b.storeUint((self is Celsius) ? self.degrees + 100 : 0, 8);
    }
    fun Reading.unpackFromSlice(mutate s: slice): Reading {
        val raw = s.loadUint(8);
        return raw == 0 ? Missing {} as Reading : Celsius { degrees: raw - 100 };
    }

    struct Twice<T> { value: T }

    fun Twice<T>.packToBuilder(self, mutate b: builder) { b.storeAny(self.value).storeAny(self.value) }
    fun Twice<T>.unpackFromSlice(mutate s: slice): Twice<T> {
        s.skipAny<T>();
        return { value: s.loadAny<T>() };
    }

    struct Entry { label: Label, reading: Reading, check: Twice<uint8>, last: uint4 }

    struct Quote { price: UFix64, change: Fix64 }
}

#[test]
fn serializers_run_in_a_source_without_code() -> Outcome {
    let entry = Entry {
        label: Label("x{AB}".parse()?),
        reading: Celsius {
            degrees: (-4).into(),
        }
        .into(),
        check: TwiceUint8 { value: 0x11 },
        last: 7_u8.try_into()?,
    };
    assert_eq!(bits(&entry), "x{08AB6011117}");
    assert_eq!(Entry::from_cell(&entry.to_cell()?)?, entry);
    assert_eq!(Reading::from_slice(&"x{00}".parse()?)?, Missing {}.into());
    Ok(())
}

#[test]
fn a_serializer_that_throws_is_an_error() -> Outcome {
    let error = Label("x{ABCDEF}".parse()?).to_cell().unwrap_err();
    assert!(error.to_string().contains("exit code 700"), "{error}");
    Ok(())
}

#[test]
fn fixed_point_types_are_the_runtimes() {
    let quote = Quote {
        price: UFix64::from_raw(1),
        change: Fix64::from_raw(-1),
    };
    assert_eq!(bits(&quote), "x{0000000000000001FFFFFFFFFFFFFFFF}");
}
