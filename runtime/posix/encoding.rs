//! Reads the arguments of a call and writes its answer, within their bounds.

use crate::{Errno, Outcome};
use core::ffi::{CStr, c_char};

/// Those that are yet to be read.
pub struct Arguments<'a>(&'a [u8]);

impl<'a> Arguments<'a> {
    pub fn new(bytes: &'a [u8]) -> Self {
        Arguments(bytes)
    }

    pub fn number(&mut self) -> Outcome<i64> {
        let (number, rest) = self.0.split_first_chunk().ok_or(Errno::INVALID)?;
        self.0 = rest;
        Ok(i64::from_le_bytes(*number))
    }

    /// A number that must not lose bits on its way to C.
    pub fn narrow<T: TryFrom<i64>>(&mut self) -> Outcome<T> {
        T::try_from(self.number()?).map_err(|_| Errno::INVALID)
    }

    pub fn length(&mut self) -> Outcome {
        self.narrow()
    }

    pub fn block(&mut self) -> Outcome<&'a [u8]> {
        let length = self.length()?;
        self.0.split_off(..length).ok_or(Errno::INVALID)
    }

    pub fn sized(&mut self, size: usize) -> Outcome<&'a [u8]> {
        Some(self.block()?).filter(|block| block.len() == size).ok_or(Errno::INVALID)
    }

    /// A C string, which lasts as long as the arguments do.
    pub fn text(&mut self) -> Outcome<*const c_char> {
        CStr::from_bytes_with_nul(self.block()?).map(CStr::as_ptr).map_err(|_| Errno::INVALID)
    }
}

pub struct Answer<'a> {
    room: &'a mut [u8],
    pub length: usize,
}

impl<'a> Answer<'a> {
    pub fn new(room: &'a mut [u8]) -> Self {
        Answer { room, length: 0 }
    }

    /// The next bytes.
    pub fn take(&mut self, count: usize) -> Outcome<&'a mut [u8]> {
        let taken = self.room.split_off_mut(..count).ok_or(Errno::NO_ROOM)?;
        self.length += count;
        Ok(taken)
    }

    pub fn put(&mut self, bytes: &[u8]) -> Outcome<&'a mut [u8]> {
        let taken = self.take(bytes.len())?;
        taken.copy_from_slice(bytes);
        Ok(taken)
    }

    pub fn number(&mut self, number: impl Into<i64>) -> Outcome {
        self.put(&number.into().to_le_bytes())?;
        Ok(self.length)
    }

    /// # Safety
    /// `name` is a C string, or null for an empty one.
    pub unsafe fn name(&mut self, name: *const c_char) -> Outcome {
        // SAFETY: as the caller promises.
        let name = if name.is_null() { c"" } else { unsafe { CStr::from_ptr(name) } };
        self.put(name.to_bytes_with_nul())?;
        Ok(self.length)
    }

    /// # Safety
    /// As for [`items`], and each item is a C string.
    pub unsafe fn names(&mut self, names: List) -> Outcome {
        // SAFETY: as the caller promises.
        unsafe { items(names).try_fold(self.length, |_, name| self.name(name)) }
    }
}

pub type List = *const *const c_char;

/// # Safety
/// `list` is null, or an array that ends in a null pointer and outlasts the iterator.
pub unsafe fn items(list: List) -> impl Iterator<Item = *const c_char> {
    // SAFETY: nothing after the null pointer is read.
    let item = move |index| (!list.is_null()).then(|| unsafe { *list.add(index) });
    (0..).map_while(item).take_while(|item| !item.is_null())
}
