//! The loops that carry from limb to limb, which Rust cannot keep in the flags.
//!
//! Products use `mulx`, `adcx` and `adox` where the processor has them, and plain Rust elsewhere.

use super::processor::{self, Extensions};
use core::arch::asm;

/// Short numbers gain nothing.
#[inline(always)]
fn uses_extensions(limbs: usize) -> bool {
    limbs >= 4 && processor::has(Extensions::TwoCarries)
}

macro_rules! carry_chain {
    ($name:ident, $instruction:literal) => {
        /// # Safety
        /// Each pointer leads to `count` limbs. An operand is the target, or does not overlap it.
        #[inline(always)]
        pub unsafe fn $name(
            target: *mut u64,
            left: *const u64,
            right: *const u64,
            count: usize,
        ) -> bool {
            let carry: u8;
            // SAFETY: the loops take `count % 4` limbs singly, and the rest in fours.
            unsafe {
                asm!(
                    "test ecx, ecx",
                    "jz 3f",
                    "2:",
                    "mov {limb}, [{left}]",
                    concat!($instruction, " {limb}, [{right}]"),
                    "mov [{target}], {limb}",
                    "lea {left}, [{left} + 8]",
                    "lea {right}, [{right} + 8]",
                    "lea {target}, [{target} + 8]",
                    "dec ecx",
                    "jnz 2b",
                    "3:",
                    "mov rcx, {fours}",
                    "jrcxz 5f",
                    ".p2align 4",
                    "4:",
                    ".irp at, 0, 8, 16, 24",
                    "mov {limb}, [{left} + \\at]",
                    concat!($instruction, " {limb}, [{right} + \\at]"),
                    "mov [{target} + \\at], {limb}",
                    ".endr",
                    "lea {left}, [{left} + 32]",
                    "lea {right}, [{right} + 32]",
                    "lea {target}, [{target} + 32]",
                    "dec rcx",
                    "jnz 4b",
                    "5:",
                    "setc {carry}",
                    target = inout(reg) target => _,
                    left = inout(reg) left => _,
                    right = inout(reg) right => _,
                    fours = in(reg) count / 4,
                    limb = out(reg) _,
                    carry = lateout(reg_byte) carry,
                    inout("rcx") count % 4 => _,
                    options(nostack),
                );
            }
            carry != 0
        }
    };
}

carry_chain!(add, "adc");
carry_chain!(subtract, "sbb");

/// Multiplies each limb of a source of at least four, adds the high half of the product before it in
/// the overflow flag's chain, and runs `$each` on `{low}`, with the carry flag's chain to itself.
/// No instruction of the loops themselves touches a flag. Gives the last high half.
macro_rules! row {
    ($target:ident, $source:ident, $factor:ident, $start:literal, $each:literal, $end:literal) => {{
        let carried: u64;
        asm!(
            "xor {carried:e}, {carried:e}",
            $start,
            "jrcxz 3f",
            "2:",
            "mulx {high}, {low}, [{source}]",
            "adox {low}, {carried}",
            ".irp at, 0",
            $each,
            ".endr",
            "mov [{target}], {low}",
            "mov {carried}, {high}",
            "lea {source}, [{source} + 8]",
            "lea {target}, [{target} + 8]",
            "lea ecx, [rcx - 1]",
            "jrcxz 3f",
            "jmp 2b",
            "3:",
            "mov rcx, {fours}",
            ".p2align 4",
            "4:",
            ".irp pair, 0, 16",
            "mulx {high}, {low}, [{source} + \\pair]",
            "adox {low}, {carried}",
            ".irp at, \\pair",
            $each,
            ".endr",
            "mov [{target} + \\pair], {low}",
            "mulx {carried}, {low}, [{source} + \\pair + 8]",
            "adox {low}, {high}",
            ".irp at, \\pair+8",
            $each,
            ".endr",
            "mov [{target} + \\pair + 8], {low}",
            ".endr",
            "lea {source}, [{source} + 32]",
            "lea {target}, [{target} + 32]",
            "lea rcx, [rcx - 1]",
            "jrcxz 5f",
            "jmp 4b",
            "5:",
            "adox {carried}, rcx",
            $end,
            target = inout(reg) $target.as_mut_ptr() => _,
            source = inout(reg) $source.as_ptr() => _,
            fours = in(reg) $source.len() / 4,
            low = out(reg) _,
            high = out(reg) _,
            carried = out(reg) carried,
            inout("rcx") $source.len() % 4 => _,
            in("rdx") $factor,
            options(nostack),
        );
        carried
    }};
}

/// Sets the start of `target` to `source × factor`, and gives the limb above.
#[inline(always)]
pub fn set_product(target: &mut [u64], source: &[u64], factor: u64) -> u64 {
    let target = &mut target[..source.len()];
    if uses_extensions(source.len()) {
        // SAFETY: the processor has the instructions, and both slices have the same limbs.
        return unsafe { row!(target, source, factor, "", "", "") };
    }
    let mut carried = 0;
    for (target, &limb) in target.iter_mut().zip(source) {
        (*target, carried) = limb.carrying_mul(factor, carried);
    }
    carried
}

/// Adds `source × factor` to as many limbs of `target`, and gives what is carried out.
#[inline(always)]
pub fn add_product(target: &mut [u64], source: &[u64], factor: u64) -> u64 {
    let target = &mut target[..source.len()];
    if uses_extensions(source.len()) {
        // SAFETY: as in `set_product`.
        return unsafe {
            row!(target, source, factor, "", "adcx {low}, [{target} + \\at]", "adc {carried}, 0")
        };
    }
    let mut carried = 0;
    for (target, &limb) in target.iter_mut().zip(source) {
        (*target, carried) = limb.carrying_mul_add(factor, *target, carried);
    }
    carried
}

/// Takes `source × factor` from as many limbs of `target`, and gives what is borrowed.
#[inline(always)]
pub fn subtract_product(target: &mut [u64], source: &[u64], factor: u64) -> u64 {
    let target = &mut target[..source.len()];
    if uses_extensions(source.len()) {
        // SAFETY: as in `set_product`. Since `sbb` would spoil the other chain, this adds the
        // complement and 1.
        return unsafe {
            row!(
                target,
                source,
                factor,
                "stc",
                "not {low}\nadcx {low}, [{target} + \\at]",
                "sbb {carried}, -1"
            )
        };
    }
    let mut borrowed = 0;
    for (target, &limb) in target.iter_mut().zip(source) {
        let (low, high) = limb.carrying_mul(factor, borrowed);
        let (rest, is_short) = target.overflowing_sub(low);
        *target = rest;
        borrowed = high + u64::from(is_short);
    }
    borrowed
}

/// The quotient and the remainder of two limbs by one, which must be above the higher of them.
#[inline(always)]
pub fn divide_wide(high: u64, low: u64, divisor: u64) -> (u64, u64) {
    assert!(high < divisor);
    let quotient;
    let remainder;
    // SAFETY: the quotient fits a limb, so the instruction does not trap.
    unsafe {
        asm!(
            "div {}",
            in(reg) divisor,
            inout("rax") low => quotient,
            inout("rdx") high => remainder,
            options(nomem, nostack, pure),
        );
    }
    (quotient, remainder)
}
