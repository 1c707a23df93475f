//! Which of the optional instructions the processor has.
//!
//! It is asked only when a number is long enough to gain, since that is slow in a virtual machine.

use crate::settings;
use crate::variable::Variable;
use core::arch::x86_64::{__cpuid, __cpuid_count, _xgetbv};

#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Extensions {
    None,
    /// `mulx`, `adcx` and `adox`.
    TwoCarries,
    /// Those, and the products of 52 bits in AVX-512.
    Vectors,
}

static FOUND: Variable<Option<Extensions>> = Variable::new(None);

#[inline(always)]
pub fn has(wanted: Extensions) -> bool {
    FOUND.get().unwrap_or_else(find) >= wanted
}

#[cold]
fn find() -> Extensions {
    let found = if settings::is_on(c"NOTNOT_BASELINE_CPU") { Extensions::None } else { ask() };
    FOUND.set(Some(found));
    found
}

fn ask() -> Extensions {
    const FEATURES: u32 = 7;
    const BMI2_AND_ADX: u32 = 1 << 8 | 1 << 19;
    const AVX512_F_IFMA_AND_BW: u32 = 1 << 16 | 1 << 21 | 1 << 30;
    const AVX512_VBMI: u32 = 1 << 1;
    const HAS_XGETBV: u32 = 1 << 27;
    /// The registers that the kernel must save.
    const VECTOR_STATE: u32 = 0b1110_0110;

    let all = |bits: u32, wanted: u32| bits & wanted == wanted;
    if __cpuid(0).eax < FEATURES {
        return Extensions::None;
    }
    let features = __cpuid_count(FEATURES, 0);
    if !all(features.ebx, BMI2_AND_ADX) {
        return Extensions::None;
    }
    let has_vectors = all(features.ebx, AVX512_F_IFMA_AND_BW)
        && all(features.ecx, AVX512_VBMI)
        && all(__cpuid(1).ecx, HAS_XGETBV)
        // SAFETY: the processor has just said that it has this instruction.
        && all(unsafe { _xgetbv(0) } as u32, VECTOR_STATE);
    if has_vectors { Extensions::Vectors } else { Extensions::TwoCarries }
}
