//! The table of open files.

use crate::descriptor::{Descriptor, OsError};
use crate::memory::Table;
use crate::queue::{self, Pending};
use crate::variable::Variable;
use crate::{exit, libc, signals};
use core::cell::{RefCell, RefMut};
use core::convert::Infallible;
use core::ffi::{CStr, c_int};
use notnot_common::buffer::{self, Buffering};
use notnot_common::outputs::{ERROR, INPUT, OUTPUT, Outputs};
use notnot_common::requests::{OpenMode, SeekOrigin};

type Buffer = buffer::Buffer<Descriptor, Pending>;

#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    Closed,
    Input,
    Output,
}

pub struct File {
    state: Variable<State>,
    /// Empty unless the file is open for writing. It stays for the next file with this number.
    buffer: RefCell<Buffer>,
}

/// Indexed by the numbers that programs know files by. Those of the standard streams are never
/// given out again, so `print` cannot reach another file after standard output is closed.
static FILES: Table<&'static File> = Table::new();
/// No lower number is free.
static MAYBE_FREE: Variable<usize> = Variable::new(ERROR + 1);
/// Why some output is gone, of which the program could not be told.
static LOSS: Variable<Option<OsError>> = Variable::new(None);

#[cold]
fn open_standard_streams() {
    signals::ignore_failed_writes();
    for (number, state) in [(INPUT, State::Input), (OUTPUT, State::Output), (ERROR, State::Output)]
    {
        File::add().attach(Descriptor(number as c_int), state);
    }
    FILES.get(ERROR).buffer.borrow_mut().buffering = Buffering::None;
}

/// How many numbers have ever been in use.
fn count() -> usize {
    if FILES.len() == 0 {
        open_standard_streams();
    }
    FILES.len()
}

/// The whole table.
pub struct Files;

impl Files {
    /// Writes out every buffer, and tells why some output never reached its file, if the program
    /// was not told.
    pub fn lost_output(&mut self) -> Option<OsError> {
        self.flush_at_end();
        LOSS.get()
    }
}

impl Outputs for Files {
    type Sink = Descriptor;
    type Queue = Pending;
    type Exit = Infallible;

    fn count(&self) -> usize {
        FILES.len()
    }

    fn on_buffer(
        &mut self,
        number: usize,
        action: impl FnOnce(&mut Buffer) -> Result<(), OsError>,
    ) -> Result<(), OsError> {
        let buffer = File::numbered(number).and_then(File::output);
        buffer.map_or(Ok(()), |mut buffer| action(&mut buffer))
    }

    fn lose(&mut self, reason: OsError) {
        LOSS.update(|first| first.or(Some(reason)));
    }

    fn exit(status: u8) -> Infallible {
        exit::exit(status.into())
    }
}

impl File {
    /// Puts a closed file at the end of the table.
    fn add() -> &'static File {
        // SAFETY: any size may be asked for.
        let place = unsafe { libc::malloc(size_of::<File>()) }.cast::<File>();
        if place.is_null() {
            exit::out_of_memory();
        }
        let closed = File {
            state: Variable::new(State::Closed),
            buffer: RefCell::new(Buffer::new(Descriptor::NONE, Buffering::None)),
        };
        // SAFETY: the place has the size of a file, and is never freed.
        let file = unsafe {
            place.write(closed);
            &*place
        };
        FILES.push(file);
        file
    }

    pub fn numbered(number: usize) -> Result<&'static File, OsError> {
        let file = (number < count()).then(|| FILES.get(number));
        file.filter(|file| file.is_open()).ok_or(OsError::BAD_FILE)
    }

    /// Gives the lowest free number to the file.
    pub fn open(path: &CStr, mode: OpenMode) -> Result<usize, OsError> {
        let flags = match mode {
            OpenMode::Read => libc::O_RDONLY,
            OpenMode::Write => libc::O_WRONLY | libc::O_CREAT | libc::O_TRUNC,
            OpenMode::Append => libc::O_WRONLY | libc::O_CREAT | libc::O_APPEND,
        };
        let descriptor = Descriptor::open(path, flags)?;
        let free = (MAYBE_FREE.get()..count()).find(|&number| !FILES.get(number).is_open());
        let number = free.unwrap_or(count());
        let file = free.map_or_else(File::add, |number| FILES.get(number));
        file.attach(descriptor, if mode == OpenMode::Read { State::Input } else { State::Output });
        if mode == OpenMode::Append {
            // The system moves there only at the first write. A pipe has no end to move to.
            let _ = descriptor.seek(0, libc::SEEK_END);
        }
        MAYBE_FREE.set(number + 1);
        Ok(number)
    }

    /// Closes the file even if it cannot be flushed.
    pub fn close(number: usize) -> Result<(), OsError> {
        let file = File::numbered(number)?;
        let flushed = file.flush();
        file.buffer.borrow_mut().discard();
        file.state.set(State::Closed);
        queue::share(number, None);
        if number > ERROR {
            MAYBE_FREE.update(|free| free.min(number));
        }
        flushed.and(file.descriptor().close())
    }

    fn attach(&self, descriptor: Descriptor, state: State) {
        self.state.set(state);
        let mut buffer = self.buffer.borrow_mut();
        buffer.sink = descriptor;
        buffer.buffering = Buffering::usual(descriptor.is_terminal());
    }

    fn is_open(&self) -> bool {
        self.state.get() != State::Closed
    }

    pub fn descriptor(&self) -> Descriptor {
        self.buffer.borrow().sink
    }

    pub fn output(&self) -> Result<RefMut<'_, Buffer>, OsError> {
        (self.state.get() == State::Output)
            .then(|| self.buffer.borrow_mut())
            .ok_or(OsError::BAD_FILE)
    }

    pub fn is_line_buffered(&self) -> bool {
        self.output().is_ok_and(|buffer| buffer.buffering == Buffering::ByLine)
    }

    pub fn flush(&self) -> Result<(), OsError> {
        self.buffer.borrow_mut().flush()
    }

    pub fn seek(&self, offset: i64, origin: SeekOrigin) -> Result<usize, OsError> {
        self.flush()?;
        let origin = match origin {
            SeekOrigin::Start => libc::SEEK_SET,
            SeekOrigin::Current => libc::SEEK_CUR,
            SeekOrigin::End => libc::SEEK_END,
        };
        self.descriptor().seek(offset, origin)
    }

    pub fn read(&self, target: &mut [u8]) -> Result<usize, OsError> {
        if self.state.get() != State::Input {
            return Err(OsError::BAD_FILE);
        }
        self.descriptor().read(target)
    }
}
