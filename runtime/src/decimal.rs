//! Writes a real of ordinary size in decimal, exactly, and several times faster than `snprintf`.
//! The text is that of C, but for the zeros and the plus sign that an exponent would start with.

/// The most digits that are written, which fit a `u64`.
const DIGITS: usize = 19;
/// Ten to this power, times a significand, still fits a `u128`.
const MOST_SCALING: i32 = 22;

/// A sign, the digits with a point and a zero before it, and an exponent.
pub type Room = [u8; DIGITS + 8];

/// The whole part of |`number`| × 10^`power`, and whether the nearest whole number is the next.
fn scaled(number: f64, power: i32) -> Option<(u64, bool)> {
    let bits = number.abs().to_bits();
    let places = 1075 - (bits >> 52) as i32;
    if !(0..=MOST_SCALING).contains(&power) || !(1..128).contains(&places) {
        return None;
    }
    let significand = (bits & ((1 << 52) - 1)) | 1 << 52;
    let exact = u128::from(significand) * 10u128.pow(power as u32);
    let whole = u64::try_from(exact >> places).ok()?;
    let fraction = exact << (128 - places);
    let rounds_up = fraction > 1 << 127 || fraction == 1 << 127 && whole % 2 == 1;
    (whole < 10u64.pow(DIGITS as u32)).then_some((whole, rounds_up))
}

/// Text that is written from its end.
struct Backwards<'a> {
    room: &'a mut Room,
    start: usize,
}

impl<'a> Backwards<'a> {
    fn new(room: &'a mut Room) -> Self {
        Backwards { start: room.len(), room }
    }

    fn put(&mut self, byte: u8) {
        self.start -= 1;
        self.room[self.start] = byte;
    }

    /// With a point before the last `places` digits, unless there are none.
    fn numeral(&mut self, is_negative: bool, mut digits: u64, places: usize) {
        for place in 0.. {
            if place == places && places > 0 {
                self.put(b'.');
            }
            self.put(b'0' + (digits % 10) as u8);
            digits /= 10;
            if digits == 0 && place >= places {
                break;
            }
        }
        if is_negative {
            self.put(b'-');
        }
    }

    fn text(self) -> &'a mut [u8] {
        &mut self.room[self.start..]
    }
}

pub fn fixed(number: f64, places: usize, room: &mut Room) -> Option<&mut [u8]> {
    let (whole, rounds_up) = scaled(number, i32::try_from(places).ok()?)?;
    let mut text = Backwards::new(room);
    text.numeral(number < 0.0, whole + u64::from(rounds_up), places);
    Some(text.text())
}

pub fn scientific(number: f64, places: usize, room: &mut Room) -> Option<&mut [u8]> {
    if places >= DIGITS {
        return None;
    }
    let least = 10u64.pow(places as u32);
    // With 1233 / 4096 for log₁₀ 2, the exponent is this or the next.
    let estimate = (((number.abs().to_bits() >> 52) as i32 - 1023) * 1233) >> 12;
    let (mut exponent, mut digits) = (estimate..=estimate + 1).find_map(|exponent| {
        let (whole, rounds_up) = scaled(number, places as i32 - exponent)?;
        (least..10 * least).contains(&whole).then_some((exponent, whole + u64::from(rounds_up)))
    })?;
    if digits == 10 * least {
        digits = least;
        exponent += 1;
    }
    let mut text = Backwards::new(room);
    text.numeral(exponent < 0, exponent.unsigned_abs().into(), 0);
    text.put(b'e');
    text.numeral(number < 0.0, digits, places);
    Some(text.text())
}
