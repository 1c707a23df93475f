//! Objects as the collector sees them. See Note [Objects].

use notnot_common::abi;

pub const WORD: usize = 8;
pub const POINTER_BIT: usize = abi::POINTER_BIT as usize;
/// The bits of a pointer that are not part of the address.
pub const POINTER_TAG_MASK: usize = WORD - 1;

pub fn is_pointer(value: usize) -> bool {
    value & POINTER_BIT != 0
}

/// Whether there is an object to read, which there is not for a constructor that is an odd word.
pub fn is_object(value: usize) -> bool {
    is_pointer(value) && value >= abi::FIRST_ADDRESS as usize
}

/// The address of the header that a pointer leads to.
pub fn header_of(pointer: usize) -> *mut usize {
    (pointer & !POINTER_TAG_MASK) as *mut usize
}

pub fn pointer_to(header: *mut usize) -> usize {
    header as usize | POINTER_BIT
}

/// The address of a word of an object, counted from 0 after the header.
pub fn field(pointer: usize, index: usize) -> *mut usize {
    header_of(pointer).wrapping_add(1 + index)
}

/// Takes apart what [`abi::header`] makes.
#[derive(Clone, Copy)]
pub struct Header(pub usize);

impl Header {
    pub fn words(self) -> usize {
        (self.0 >> 24) as u32 as usize
    }

    pub fn may_be_closure(self) -> bool {
        self.0 as u16 == abi::header(abi::CLOSURE, 0, 0) as u16
    }

    /// With the header itself.
    pub fn bytes(self) -> usize {
        (1 + self.words()) * WORD
    }

    /// All of it but the constructor.
    pub const fn shape(self) -> usize {
        self.0 >> 16
    }

    pub const fn shape_of(raw: u64, words: u64) -> usize {
        Header(abi::header(0, raw, words) as usize).shape()
    }

    pub fn raw_words(self) -> usize {
        let low = (self.0 >> 16) & 0xff;
        let high = self.0 >> 56;
        if high == 0 {
            return low;
        }
        match high << 8 | low {
            raw if raw == abi::ALL_RAW as usize => self.words(),
            raw => raw,
        }
    }
}

/// An object of which only the header has been written.
pub struct Fresh {
    pub header: *mut usize,
    pub is_zeroed: bool,
}
