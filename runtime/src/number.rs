//! The runtime calls on numbers: numerals, and the functions of libm.

use crate::decimal::{self, Room};
use crate::system::with_c_string;
use crate::value::{Exception, Int, Str, fail};
use core::ffi::{CStr, c_char, c_int};
use notnot_common::number_spelling::{
    MOST_PLACES, NAN, c_byte, is_numeral, respell_float, spell_int, with_one_nan,
};

// The program never sets a locale, so the decimal point is always `.`.
unsafe extern "C" {
    fn snprintf(buffer: *mut u8, bytes: usize, format: *const c_char, ...) -> c_int;
    fn strtod(text: *const c_char, end: *mut *mut c_char) -> f64;
}

#[unsafe(no_mangle)]
extern "C" fn notnot_int_to_string(number: Int) -> Str {
    Str::new(spell_int(number.get(), &mut [0; 20]))
}

/// `format` takes a precision and a double, and `quickly` writes the same if it can.
fn format_float(
    format: &CStr,
    quickly: fn(f64, usize, &mut Room) -> Option<&mut [u8]>,
    number: f64,
    places: Int,
) -> Str {
    let Some(places @ ..=MOST_PLACES) = places.index() else { return fail(Exception::Size) };
    if let Some(text) = quickly(number, places, &mut Room::default()) {
        return Str::new(respell_float(text));
    }
    // The largest real has 309 digits before the point.
    let mut room = [0; MOST_PLACES + 320];
    // SAFETY: the size is that of the buffer, and the arguments are those of the format.
    let length = unsafe {
        snprintf(room.as_mut_ptr(), room.len(), format.as_ptr(), places as c_int, number)
    };
    Str::new(respell_float(&mut room[..length as usize]))
}

#[unsafe(no_mangle)]
extern "C" fn notnot_float_to_scientific(number: f64, places: Int) -> Str {
    format_float(c"%.*e", decimal::scientific, number, places)
}

#[unsafe(no_mangle)]
extern "C" fn notnot_float_to_fixed(number: f64, places: Int) -> Str {
    format_float(c"%.*f", decimal::fixed, number, places)
}

#[unsafe(no_mangle)]
extern "C" fn notnot_string_to_float(text: Str) -> f64 {
    if !is_numeral(text.bytes()) {
        return NAN;
    }
    // SAFETY: the text ends in a zero byte, and `strtod` accepts a null `end`.
    with_c_string(text.bytes(), c_byte, |text| unsafe { strtod(text, core::ptr::null_mut()) })
}

macro_rules! from_libm {
    ($($call:ident = $function:ident($($parameter:ident),*);)*) => {
        unsafe extern "C" {
            $(safe fn $function($($parameter: f64),*) -> f64;)*
        }

        $(#[unsafe(no_mangle)]
        extern "C" fn $call($($parameter: f64),*) -> f64 {
            with_one_nan($function($($parameter),*))
        })*
    };
}

from_libm! {
    notnot_float_sin = sin(x);
    notnot_float_cos = cos(x);
    notnot_float_tan = tan(x);
    notnot_float_asin = asin(x);
    notnot_float_acos = acos(x);
    notnot_float_atan = atan(x);
    notnot_float_sinh = sinh(x);
    notnot_float_cosh = cosh(x);
    notnot_float_tanh = tanh(x);
    notnot_float_exp = exp(x);
    notnot_float_log = log(x);
    notnot_float_log10 = log10(x);
    notnot_float_atan2 = atan2(y, x);
    notnot_float_pow = pow(x, y);
    notnot_float_fmod = fmod(x, y);
}
