//! The runtime calls on strings and bytes.

use crate::libc;
use crate::value::{Exception, Int, Str, fail};

/// `count` bytes of `text` from `start`, if they are all there.
pub fn part<'call>(text: Str, start: Int, count: Int) -> Option<&'call [u8]> {
    text.bytes().get(start.index()?..)?.get(..count.index()?)
}

#[unsafe(no_mangle)]
extern "C" fn notnot_bytes_new(length: Int, byte: Int) -> Str {
    let Some(length) = length.index() else { return fail(Exception::Size) };
    Str::build(length, |bytes| bytes.fill(byte.get() as u8))
}

#[unsafe(no_mangle)]
extern "C" fn notnot_bytes_copy(source: Str, from: Int, target: Str, to: Int, count: Int) -> Int {
    let copy = || target.copy_from(to.index()?, source, from.index()?, count.index()?);
    copy().map_or_else(|| fail(Exception::Subscript), |()| Int::UNIT)
}

#[unsafe(no_mangle)]
extern "C" fn notnot_string_copy(source: Str, from: Int, target: Str, to: Int, count: Int) -> Int {
    notnot_bytes_copy(source, from, target, to, count)
}

fn joined(first: &[u8], second: &[u8]) -> Str {
    Str::build(first.len() + second.len(), |bytes| {
        let (front, back) = bytes.split_at_mut(first.len());
        front.copy_from_slice(first);
        back.copy_from_slice(second);
    })
}

#[unsafe(no_mangle)]
extern "C" fn notnot_bytes_join(
    first: Str,
    first_start: Int,
    first_count: Int,
    second: Str,
    second_start: Int,
    second_count: Int,
) -> Str {
    match part(first, first_start, first_count).zip(part(second, second_start, second_count)) {
        Some((front, back)) => joined(front, back),
        None => fail(Exception::Subscript),
    }
}

#[unsafe(no_mangle)]
extern "C" fn notnot_string_append(left: Str, right: Str) -> Str {
    match (left.len(), right.len()) {
        (0, _) => right,
        (_, 0) => left,
        _ => joined(left.bytes(), right.bytes()),
    }
}

#[unsafe(no_mangle)]
extern "C" fn notnot_substring(text: Str, start: Int, count: Int) -> Str {
    match part(text, start, count) {
        Some(bytes) if bytes.len() == text.len() => text,
        Some(bytes) => Str::new(bytes),
        None => fail(Exception::Subscript),
    }
}

#[unsafe(no_mangle)]
extern "C" fn notnot_string_eq(left: Str, right: Str) -> Int {
    let left = left.bytes();
    let right = right.bytes();
    // `Substring.span` compares a string with itself, which should take no time.
    Int::from(core::ptr::eq(left, right) || left == right)
}

#[unsafe(no_mangle)]
extern "C" fn notnot_string_compare(left: Str, right: Str) -> Int {
    Int::new(left.bytes().cmp(right.bytes()) as i64)
}

#[unsafe(no_mangle)]
extern "C" fn notnot_string_compare_at(
    left: Str,
    left_start: Int,
    right: Str,
    right_start: Int,
    count: Int,
) -> Int {
    match part(left, left_start, count).zip(part(right, right_start, count)) {
        Some((left, right)) => Int::new(left.cmp(right) as i64),
        None => fail(Exception::Subscript),
    }
}

#[unsafe(no_mangle)]
extern "C" fn notnot_string_search(pattern: Str, text: Str, start: Int, count: Int) -> Int {
    let Some(part) = part(text, start, count) else { return fail(Exception::Subscript) };
    let pattern = pattern.bytes();
    // SAFETY: each address comes with the length of its slice.
    let found = unsafe { libc::memmem(part.as_ptr(), part.len(), pattern.as_ptr(), pattern.len()) };
    Int::new(if found.is_null() { -1 } else { found as i64 - text.bytes().as_ptr() as i64 })
}
