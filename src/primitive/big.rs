//! How a string holds an integer of any size, for the primitives `big_…`.

use num_bigint::{BigInt, BigUint, Sign};

const LIMB_BYTES: usize = 8;

/// Its whole limbs are the magnitude, the lowest byte first, and an odd length means minus.
pub(crate) fn big_from_bytes(bytes: &[u8]) -> BigInt {
    let sign = if bytes.len() % 2 == 1 { Sign::Minus } else { Sign::Plus };
    let limbs = &bytes[..bytes.len() - bytes.len() % LIMB_BYTES];
    BigInt::from_biguint(sign, BigUint::from_bytes_le(limbs))
}

/// The one form that a result has: no limb of zero at the end, and then a zero byte for minus.
pub(crate) fn big_to_bytes(number: &BigInt) -> Vec<u8> {
    let mut bytes: Vec<u8> = number.iter_u64_digits().flat_map(u64::to_le_bytes).collect();
    bytes.extend((number.sign() == Sign::Minus).then_some(0));
    bytes
}
