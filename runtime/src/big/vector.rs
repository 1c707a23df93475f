//! Long multiplication in AVX-512, which multiplies eight *digits* of 52 bits at once.
//!
//! The products are summed by columns, in words with 12 bits to spare, and carried only at the end.

use super::scratch::with_limbs;
use core::arch::x86_64::*;
use core::mem::transmute;

const DIGIT_BITS: usize = 52;
const LANES: usize = 8;
/// The columns that are summed together. Their eight sums keep both multipliers busy.
const COLUMNS: usize = 4 * LANES;
/// What the digits of a vector come to.
const BYTES: usize = LANES * DIGIT_BITS / 8;
/// The most limbs of the shorter operand. A column then has fewer than 2¹² terms.
const LONGEST: usize = 1024;

/// A vector with this value for each byte.
macro_rules! table {
    (|$byte:ident| $value:expr) => {{
        let mut table = [0; 64];
        let mut $byte = 0;
        while $byte < 64 {
            table[$byte as usize] = $value;
            $byte += 1;
        }
        // SAFETY: any bits are a vector.
        unsafe { transmute::<[u8; 64], __m512i>(table) }
    }};
}

// Two digits are 13 bytes, and share the one in the middle. So every other digit starts 4 bits in.
const SHIFTS: __m512i = table!(|byte| if byte % 16 == 8 { 4 } else { 0 });
const TO_DIGITS: __m512i = table!(|byte| byte / 8 * 13 / 2 + byte % 8);
/// Byte 7 of a digit is zero.
const FROM_EVEN: __m512i =
    table!(|byte| if byte % 13 <= 6 { byte / 13 * 16 + byte % 13 } else { 7 });
const FROM_ODD: __m512i =
    table!(|byte| if byte % 13 >= 6 { byte / 13 * 16 + byte % 13 + 2 } else { 7 });

/// Which of the bytes for the vector at `index` lie within a number of this many limbs.
fn present(limbs: usize, index: usize) -> __mmask64 {
    (1 << (8 * limbs).saturating_sub(index * BYTES).min(BYTES)) - 1
}

fn digit_count(number: &[u64]) -> usize {
    (64 * number.len()).div_ceil(DIGIT_BITS)
}

/// Writes the digits in whole vectors. The multiplier ignores the top 12 bits of each word.
#[inline]
#[target_feature(enable = "avx512f,avx512bw,avx512vbmi")]
fn spread(digits: &mut [u64], number: &[u64]) {
    for (index, vector) in digits.as_chunks_mut::<LANES>().0.iter_mut().enumerate() {
        let address = number.as_ptr().cast::<i8>().wrapping_add(index * BYTES);
        // SAFETY: the mask lets only bytes of the number be read, and `vector` has the room.
        unsafe {
            let bytes = _mm512_maskz_loadu_epi8(present(number.len(), index), address);
            let digits = _mm512_srlv_epi64(_mm512_permutexvar_epi8(TO_DIGITS, bytes), SHIFTS);
            _mm512_storeu_si512(vector.as_mut_ptr().cast(), digits);
        }
    }
}

/// What one vector of columns hands on to the next, in its last lane.
struct Carries {
    highs: __m512i,
    excess: __m512i,
    last: u32,
}

impl Carries {
    /// Takes the sums of the low and the high halves of products, and gives bytes of the result.
    #[inline]
    #[target_feature(enable = "avx512f,avx512bw,avx512vbmi")]
    fn settle(&mut self, lows: __m512i, highs: __m512i) -> __m512i {
        let greatest = _mm512_set1_epi64((1 << DIGIT_BITS) - 1);
        let sums = _mm512_add_epi64(lows, _mm512_alignr_epi64::<7>(highs, self.highs));
        let excess = _mm512_srli_epi64::<{ DIGIT_BITS as u32 }>(sums);
        let from_below = _mm512_alignr_epi64::<7>(excess, self.excess);
        let digits = _mm512_add_epi64(_mm512_and_si512(sums, greatest), from_below);
        // Only carries of 1 are left. They ripple as in a sum of the bits that stand for the lanes.
        let start = u32::from(_mm512_cmpgt_epu64_mask(digits, greatest));
        let pass_on = u32::from(_mm512_cmpeq_epu64_mask(digits, greatest));
        let rippled = (2 * start + self.last + pass_on) ^ pass_on;
        *self = Carries { highs, excess, last: rippled >> LANES };
        let digits = _mm512_mask_add_epi64(digits, rippled as u8, digits, _mm512_set1_epi64(1));
        let digits = _mm512_sllv_epi64(_mm512_and_si512(digits, greatest), SHIFTS);
        _mm512_or_si512(
            _mm512_permutexvar_epi8(FROM_EVEN, digits),
            _mm512_permutexvar_epi8(FROM_ODD, digits),
        )
    }
}

/// `product` has as many limbs as both operands together.
#[target_feature(enable = "avx512f,avx512bw,avx512vbmi,avx512ifma")]
pub fn multiply(product: &mut [u64], long: &[u64], short: &[u64]) {
    assert!(short.len() <= LONGEST);
    let long_count = digit_count(long);
    let short_count = digit_count(short);
    // With zeros on both sides, a window of columns may hang over either end.
    let padded = (long_count + 2 * COLUMNS).next_multiple_of(LANES);
    with_limbs(padded + short_count.next_multiple_of(LANES), |room| {
        let (windows, factors) = room.split_at_mut(padded);
        windows[..COLUMNS].fill(0);
        spread(&mut windows[COLUMNS..], long);
        spread(factors, short);
        let zero = _mm512_setzero_si512();
        let mut carries = Carries { highs: zero, excess: zero, last: 0 };
        for column in (0..digit_count(product)).step_by(COLUMNS) {
            let mut lows = [zero; COLUMNS / LANES];
            let mut highs = lows;
            for index in (column + 1).saturating_sub(long_count)..short_count.min(column + COLUMNS)
            {
                // SAFETY: by the bounds of `index`, the window starts from 1 to `long_count +
                // COLUMNS - 1`, so it lies within the padded digits.
                unsafe {
                    let factor = _mm512_set1_epi64(factors.get_unchecked(index).cast_signed());
                    let window = windows.as_ptr().add(COLUMNS + column - index);
                    for (part, (low, high)) in lows.iter_mut().zip(&mut highs).enumerate() {
                        let digits = _mm512_loadu_si512(window.add(part * LANES).cast());
                        *low = _mm512_madd52lo_epu64(*low, digits, factor);
                        *high = _mm512_madd52hi_epu64(*high, digits, factor);
                    }
                }
            }
            for (index, (low, high)) in (column / LANES..).zip(lows.into_iter().zip(highs)) {
                let bytes = carries.settle(low, high);
                let address = product.as_mut_ptr().cast::<i8>().wrapping_add(index * BYTES);
                // SAFETY: the mask lets only bytes of the product be written.
                unsafe { _mm512_mask_storeu_epi8(address, present(product.len(), index), bytes) };
            }
        }
    });
}
