//! Addresses as text and in cells.

use tolk_runtime::ErrorKind::{Malformed, Syntax, Truncated};
use tolk_runtime::FriendlyAddress;
use tolk_runtime::prelude::*;

use crate::assert_fails;

const RAW: &str = "0:fbff3efbff3efbff3efbff3efbff3efbff3efbff3efbff3efbff3efbff3e0102";
const FRIENDLY: &str = "EQD7_z77_z77_z77_z77_z77_z77_z77_z77_z77_z4BApPF";

#[test]
fn every_friendly_form_prints_and_parses() {
    let address: Address = RAW.parse().unwrap();
    for (bounceable, testnet, url_safe, text) in [
        (true, false, true, FRIENDLY),
        (
            true,
            false,
            false,
            "EQD7/z77/z77/z77/z77/z77/z77/z77/z77/z77/z4BApPF",
        ),
        (
            true,
            true,
            true,
            "kQD7_z77_z77_z77_z77_z77_z77_z77_z77_z77_z4BAihP",
        ),
        (
            false,
            false,
            true,
            "UQD7_z77_z77_z77_z77_z77_z77_z77_z77_z77_z4BAs4A",
        ),
        (
            false,
            true,
            false,
            "0QD7/z77/z77/z77/z77/z77/z77/z77/z77/z77/z4BAnWK",
        ),
    ] {
        let friendly = address
            .friendly()
            .bounceable(bounceable)
            .testnet(testnet)
            .url_safe(url_safe);
        assert_eq!(friendly.to_string(), text);
        assert_eq!(text.parse::<FriendlyAddress>(), Ok(friendly));
        assert_eq!(text.parse(), Ok(address));
    }
    assert_eq!(
        (address.to_string(), address.to_raw()),
        (FRIENDLY.into(), RAW.into())
    );
    assert_eq!(Address::from_bytes(address.to_bytes()), address);
}

#[test]
fn addresses_are_read_as_pasted() {
    for text in [
        format!(" {FRIENDLY}\r\n"),
        format!("\u{200e}{RAW}\u{200b}"),
        RAW.to_uppercase(),
    ] {
        assert_eq!(text.parse::<Address>().unwrap().to_raw(), RAW);
    }
}

#[test]
fn damaged_addresses_are_refused_with_the_reason() {
    for (text, reason) in [
        (FRIENDLY.replace("4B", "4C"), "checksum"),
        (FRIENDLY.to_lowercase(), "checksum"),
        (FRIENDLY[..47].into(), "expected 48 characters, found 47"),
        (String::new(), "found 0"),
        ("EQD7…ApPF".into(), "has no place"),
        (FRIENDLY.replacen('E', "Е", 1), "`\\u{415}` has no place"),
        (format!("ton://transfer/{FRIENDLY}?amount=1"), "a link"),
        (RAW[2..].into(), "begins with its workchain"),
        (
            RAW[..65].into(),
            "expected 64 hex digits after the colon, found 63",
        ),
        (format!("30{RAW}"), "from -128 to 127"),
        (RAW.replace("01", "O1"), "`O` is not a hex digit"),
    ] {
        assert_fails(text.parse::<Address>(), Syntax, reason);
    }
}

#[test]
fn other_kinds_of_address_are_named() {
    let read = |bits: &str| Address::from_slice(&bits.parse().unwrap());
    assert_fails(read("2_"), Malformed, "found no address");
    assert_fails(read("40B5"), Malformed, "found an external address");
    assert_fails(read("A00"), Malformed, "found an anycast address");
    assert_fails(read("C00"), Malformed, "found a variable-length address");
    assert_fails(read("800"), Truncated, "expected 267 bits, found 12");
}

#[test]
fn any_address_has_three_forms() {
    for (text, bits) in [("none", "2_"), ("external:AC_", "40B5")] {
        let (address, slice): (AnyAddress, Slice) = (text.parse().unwrap(), bits.parse().unwrap());
        assert_eq!(AnyAddress::from_slice(&slice), Ok(address));
        assert_eq!(address.to_cell(), slice.to_cell());
        assert_eq!(address.to_string(), text);
    }
    assert_eq!(
        FRIENDLY.parse::<AnyAddress>().unwrap().internal(),
        RAW.parse().ok()
    );
    assert_eq!(None::<Address>.to_cell(), AnyAddress::None.to_cell());
}
