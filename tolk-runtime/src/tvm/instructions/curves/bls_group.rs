//! The two groups of BLS12-381, behind one trait.

use std::ops::{Add, Neg};

use bls12_381::hash_to_curve::{HashToField, MapToCurve};
use bls12_381::{G1Affine, G1Projective, G2Affine, G2Projective, Scalar};
use num_bigint::{BigInt, BigUint, Sign};
use num_integer::Integer;

/// The bytes of an element of the base field.
const FIELD_BYTES: usize = 48;

/// The magnitude of the number that the curve is made from.
const PARAMETER: u64 = 0xd201_0000_0001_0000;

/// What each operation costs beyond its instruction.
pub(super) struct Prices {
    pub(super) add: u64,
    pub(super) negate: u64,
    pub(super) multiply: u64,
    pub(super) map: u64,
    pub(super) check: u64,
    /// A sum of products has a base price, one for each term, and one that falls as terms grow.
    pub(super) sum: [u64; 3],
}

/// A point of the curve, which need not be in the group.
pub(super) trait Point:
    Copy + Default + Add<Output = Self> + Neg<Output = Self> + MapToCurve
{
    /// The length of a compressed point, and of an element of its field.
    const BYTES: usize;
    const PRICES: Prices;
    /// The endomorphism multiplies the group by [`PARAMETER`] to this power.
    const ENDOMORPHISM_POWER: u32;

    fn decode(bytes: &[u8]) -> Option<Self>;
    fn encode(self) -> Vec<u8>;
    fn is_in_group(self) -> bool;
    fn endomorphism(self) -> Self;

    /// Maps an element of the field into the group.
    fn from_field(bytes: &[u8]) -> Self {
        Self::map_to_curve(&field_element(bytes)).clear_h()
    }

    /// The true multiple, for any point of the curve.
    fn times(self, factor: &BigUint) -> Self {
        (0..factor.bits()).rev().fold(Self::default(), |sum, bit| {
            if factor.bit(bit) {
                sum + sum + self
            } else {
                sum + sum
            }
        })
    }

    /// The multiple as TON's library computes it: digit by digit, through the endomorphism. Outside
    /// the group that is another point than the true multiple.
    fn times_by_digits(self, factor: &BigUint) -> Self {
        let base = BigUint::from(PARAMETER).pow(Self::ENDOMORPHISM_POWER);
        let (mut sum, mut point, mut rest) = (Self::default(), self, factor.clone());
        while rest != BigUint::ZERO {
            let (higher, digit) = rest.div_rem(&base);
            sum = sum + point.times(&digit);
            (point, rest) = (point.endomorphism(), higher);
        }
        sum
    }
}

/// The number of points in each group.
pub(super) fn order() -> BigInt {
    BigInt::from_bytes_le(Sign::Plus, &(-Scalar::one()).to_bytes()) + 1
}

/// Reduces each component. The crate does that only for 64 bytes, so they get leading zeros.
fn field_element<F: HashToField>(bytes: &[u8]) -> F {
    let padding = [0; 64 - FIELD_BYTES];
    let padded = bytes.chunks(FIELD_BYTES);
    let padded = padded.flat_map(|component| padding.iter().chain(component));
    F::from_okm(&padded.copied().collect())
}

impl Point for G1Projective {
    const BYTES: usize = FIELD_BYTES;
    const PRICES: Prices = Prices {
        add: 3_900,
        negate: 750,
        multiply: 5_200,
        map: 2_350,
        check: 2_950,
        sum: [11_375, 630, 8_820],
    };
    const ENDOMORPHISM_POWER: u32 = 2;

    fn decode(bytes: &[u8]) -> Option<Self> {
        let point = G1Affine::from_compressed_unchecked(bytes.try_into().ok()?).into_option()?;
        // TON's library refuses the two points with `x = 0` at once.
        let has_zero_x = bytes[0] & 0x5f == 0 && bytes[1..].iter().all(|byte| *byte == 0);
        (!has_zero_x).then(|| point.into())
    }

    fn encode(self) -> Vec<u8> {
        G1Affine::from(self).to_compressed().to_vec()
    }

    fn is_in_group(self) -> bool {
        G1Affine::from(self).is_torsion_free().into()
    }

    /// It scales each coordinate by a constant, which the generator's image gives away.
    fn endomorphism(self) -> Self {
        let coordinates = |point: Self| {
            let bytes = G1Affine::from(point).to_uncompressed();
            let (x, y) = bytes.split_at(FIELD_BYTES);
            [x, y].map(field_element::<<Self as MapToCurve>::Field>)
        };
        if self.is_identity().into() {
            return self;
        }
        let factor = BigUint::from(PARAMETER).pow(Self::ENDOMORPHISM_POWER);
        let [own, from, to] =
            [self, Self::generator(), Self::generator().times(&factor)].map(coordinates);
        let mut bytes = [0; 2 * FIELD_BYTES];
        for (index, target) in bytes.chunks_mut(FIELD_BYTES).enumerate() {
            let scaled = own[index] * to[index] * from[index].invert().unwrap_or(from[index]);
            target.copy_from_slice(&scaled.to_bytes());
        }
        let image = G1Affine::from_uncompressed_unchecked(&bytes);
        image.unwrap_or(G1Affine::identity()).into()
    }
}

impl Point for G2Projective {
    const BYTES: usize = 2 * FIELD_BYTES;
    const PRICES: Prices = Prices {
        add: 6_100,
        negate: 1_550,
        multiply: 10_550,
        map: 7_950,
        check: 4_250,
        sum: [30_388, 1_280, 22_840],
    };
    const ENDOMORPHISM_POWER: u32 = 1;

    fn decode(bytes: &[u8]) -> Option<Self> {
        let point = G2Affine::from_compressed_unchecked(bytes.try_into().ok()?);
        point.into_option().map(Self::from)
    }

    fn encode(self) -> Vec<u8> {
        G2Affine::from(self).to_compressed().to_vec()
    }

    fn is_in_group(self) -> bool {
        G2Affine::from(self).is_torsion_free().into()
    }

    fn from_field(bytes: &[u8]) -> Self {
        // The crate's map misses the case that RFC 9380 makes for zero, and gives the identity.
        const IMAGE_OF_ZERO: &str = "\
            8a67d12118b5a35bb02d2e86b3ebfa7e23410db93de39fb06d7025fa95e96ffa\
            428a7a27c3ae4dd4b40bd251ac658892018320896ec9eef9d5e619848dc29ce2\
            66f413d02dd31d9b9d44ec0c79cd61f18b075ddba6d7bd20b7ff27a4b324bfce";

        let element: <Self as MapToCurve>::Field = field_element(bytes);
        if element.is_zero().into() {
            let image = hex::decode(IMAGE_OF_ZERO).ok();
            return image.and_then(|it| Self::decode(&it)).unwrap_or_default();
        }
        Self::map_to_curve(&element).clear_h()
    }

    /// As for the first group, but it conjugates each coordinate first.
    fn endomorphism(self) -> Self {
        let coordinates = |point: Self| {
            let bytes = G2Affine::from(point).to_uncompressed();
            // A point is written with the imaginary components first.
            [0, Self::BYTES].map(|start| {
                let (imaginary, real) = bytes[start..][..Self::BYTES].split_at(FIELD_BYTES);
                field_element::<<Self as MapToCurve>::Field>(&[real, imaginary].concat())
            })
        };
        if self.is_identity().into() {
            return self;
        }
        let image = Self::generator().times(&PARAMETER.into());
        let [own, from, to] = [self, Self::generator(), image].map(coordinates);
        let mut bytes = [0; 4 * FIELD_BYTES];
        for (index, target) in bytes.chunks_mut(Self::BYTES).enumerate() {
            let ratio = own[index] * from[index].invert().unwrap_or(from[index]);
            let scaled = ratio.conjugate() * to[index];
            target.copy_from_slice([scaled.c1.to_bytes(), scaled.c0.to_bytes()].as_flattened());
        }
        let image = G2Affine::from_uncompressed_unchecked(&bytes);
        image.unwrap_or(G2Affine::identity()).into()
    }
}
