//! The numbers by which the library tells the runtime what it wants of the operating system.
//! Stored `.il` files hold them, so none may change.

use core::ffi::CStr;

/// The variable that holds the process number of the `notnot` that starts a program.
pub const RUNNER: &CStr = c"NOTNOT_RUNNER";
/// The switch that lets `print` leave its text in the buffer.
pub const BUFFER_PRINT: &CStr = c"NOTNOT_BUFFER_PRINT";

/// What starts a constant of this type in Standard ML.
macro_rules! numeral_prefix {
    (int) => {
        ""
    };
    (word) => {
        "0w"
    };
}

/// Declares each enumeration in Rust, and as a structure of constants in Standard ML. So no variant
/// may have the name of a constructor at the top level of the library, such as `Size`.
macro_rules! numbered {
    ($($(#[$about:meta])* enum $name:ident: $ty:tt {
        $($(#[$meaning:meta])* $variant:ident = $number:literal,)*
    })*) => {
        $(
            $(#[$about])*
            #[derive(Clone, Copy, PartialEq, Eq)]
            pub enum $name {
                $($(#[$meaning])* $variant = $number,)*
            }

            impl $name {
                pub fn numbered(number: i64) -> Option<$name> {
                    match number {
                        $($number => Some($name::$variant),)*
                        _ => None,
                    }
                }
            }
        )*

        /// The unit of the library in which `Clock::User` is `Clock.User`, and so on.
        pub const STANDARD_ML: &str = concat!($(
            "structure ", stringify!($name), " =\nstruct\n",
            $("  val ", stringify!($variant), " = ", numeral_prefix!($ty), $number, "\n",)*
            "end\n",
        )*);
    };
}

pub(crate) use {numbered, numeral_prefix};

numbered! {
    /// What `system_ask` finds out about its subject, which is a path unless said otherwise.
    enum Question: int {
        LinkTarget = 0,
        /// The absolute path without links.
        FullPath = 1,
        /// The names in a directory but `.` and `..`, each followed by a zero byte.
        Entries = 2,
        /// A [`Status`].
        Status = 3,
        /// The same, of a link itself.
        LinkStatus = 4,
        /// Makes an empty file in a directory, and gives its path.
        TemporaryFile = 5,
        /// The value of a variable of the environment.
        Variable = 6,
    }

    /// What `path_change` does.
    enum Change: int {
        Remove = 0,
        MakeDirectory = 1,
        RemoveDirectory = 2,
        /// Makes it the working directory.
        Enter = 3,
        /// The only one to use the second path.
        Rename = 4,
    }

    /// What `clock` reads.
    enum Clock: int {
        /// Since the start of 1970.
        Calendar = 0,
        /// Since some moment. It never goes back.
        Steady = 1,
        User = 2,
        System = 3,
        /// The collector's part of `User`, since this or the next was first read.
        CollectorUser = 4,
        CollectorSystem = 5,
    }

    /// What `file_is` tests.
    enum Property: int {
        /// A read would not wait.
        Ready = 0,
        Terminal = 1,
        /// Its buffer is emptied at the end of each line.
        LineBuffered = 2,
        Regular = 3,
        Directory = 4,
        Pipe = 5,
        Socket = 6,
    }

    /// What `file_open` opens a file for.
    enum OpenMode: int {
        Read = 0,
        Write = 1,
        Append = 2,
    }

    /// Where `file_seek` counts from.
    enum SeekOrigin: int {
        Start = 0,
        Current = 1,
        End = 2,
    }

    /// What `file_poll` waits for, with the bits that `poll` has for them.
    enum Condition: word {
        Readable = 1,
        Urgent = 2,
        Writable = 4,
    }

    /// Where each number of a [`Status`] starts. It takes eight bytes, the highest first.
    enum StatusField: int {
        Mode = 0,
        Length = 8,
        Seconds = 16,
        Nanoseconds = 24,
        Device = 32,
        Inode = 40,
    }

    /// The bits of a mode above the lowest twelve.
    enum FileKind: int {
        Pipe = 1,
        Directory = 4,
        Regular = 8,
        Link = 10,
        Socket = 12,
    }
}

impl Property {
    /// Whether this is the kind of file that the mode of a [`Status`] names.
    pub fn is_kind_of(self, mode: u32) -> bool {
        let kind = match self {
            Property::Pipe => FileKind::Pipe,
            Property::Directory => FileKind::Directory,
            Property::Regular => FileKind::Regular,
            Property::Socket => FileKind::Socket,
            Property::Ready | Property::Terminal | Property::LineBuffered => return false,
        };
        mode >> 12 == kind as u32
    }
}

pub const MICROSECONDS_A_SECOND: i64 = 1_000_000;

/// What `stat` says of a file.
pub struct Status {
    pub mode: u32,
    pub size: i64,
    /// When it was last changed, in seconds and nanoseconds.
    pub modified: [i64; 2],
    pub device: u64,
    pub inode: u64,
}

impl Status {
    pub fn encode(&self) -> [[u8; 8]; 6] {
        let mut encoded = [[0; 8]; 6];
        for (field, number) in [
            (StatusField::Mode, self.mode.into()),
            (StatusField::Length, self.size),
            (StatusField::Seconds, self.modified[0]),
            (StatusField::Nanoseconds, self.modified[1]),
            (StatusField::Device, self.device as i64),
            (StatusField::Inode, self.inode as i64),
        ] {
            encoded[field as usize / 8] = number.to_be_bytes();
        }
        encoded
    }
}

// A set of conditions is a union of these.
pub const READABLE: u8 = Condition::Readable as u8;
pub const URGENT: u8 = Condition::Urgent as u8;
pub const WRITABLE: u8 = Condition::Writable as u8;

/// The files and conditions that `file_poll` is given. Each request is four bytes for the file, the
/// highest first, and one for the conditions.
pub fn poll_requests(text: &[u8]) -> Option<impl Iterator<Item = (u32, u8)>> {
    let (requests, []) = text.as_chunks() else { return None };
    Some(requests.iter().map(|&[file @ .., wanted]: &[u8; 5]| {
        (u32::from_be_bytes(file), wanted & (READABLE | URGENT | WRITABLE))
    }))
}

/// Which of the wanted conditions hold, given what `poll` found. After an error or a hang-up,
/// neither a read nor a write would wait.
pub fn conditions_met(wanted: u8, found: i16) -> u8 {
    const BROKEN: i16 = 8 | 16;
    wanted & (found as u8 | if found & BROKEN == 0 { 0 } else { READABLE | WRITABLE })
}

/// The status of a command that a signal ended. No exit gives it, and its low byte is what a shell
/// would report.
pub fn status_after_signal(signal: i32) -> i32 {
    256 + 128 + signal
}
