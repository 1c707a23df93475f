//! The buffer of an output file. Executables and interpreters both use it, so a write fails in the
//! same call in each.

/// The most that a buffer holds.
pub const BUFFER_BYTES: usize = 1 << 15;

/// Where a buffer's bytes go.
pub trait Sink {
    type Error;

    /// Writes at least one byte, if there is one, and tells how many.
    fn write(&mut self, bytes: &[u8]) -> Result<usize, Self::Error>;

    /// Passes on what the sink itself has held back.
    fn flush(&mut self) -> Result<(), Self::Error> {
        Ok(())
    }

    fn is_closed_pipe(error: &Self::Error) -> bool;

    /// Leaves in `bytes` what was not written.
    fn write_all(&mut self, bytes: &mut &[u8]) -> Result<(), Self::Error> {
        while !bytes.is_empty() {
            *bytes = &bytes[self.write(bytes)?..];
        }
        self.flush()
    }
}

/// The memory in which bytes wait.
pub trait Queue {
    fn bytes(&self) -> &[u8];

    /// Gets the memory, if it has none and there is any.
    fn reserve(&mut self) {}

    /// Tells whether there was room for them.
    fn append(&mut self, bytes: &[u8]) -> bool;

    fn remove_front(&mut self, count: usize);
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Buffering {
    None,
    ByLine,
    ByBlock,
}

impl Buffering {
    /// That of a file which has just been opened.
    pub fn usual(is_terminal: bool) -> Buffering {
        if is_terminal { Buffering::ByLine } else { Buffering::ByBlock }
    }
}

pub struct Buffer<S, Q> {
    pub sink: S,
    pub buffering: Buffering,
    pending: Q,
    /// How many of the pending bytes came no later than the last `print`.
    printed: usize,
    /// How many of the pending bytes the program knows not to have been written.
    refused: usize,
}

impl<S: Sink, Q: Queue + Default> Buffer<S, Q> {
    pub fn new(sink: S, buffering: Buffering) -> Self {
        Buffer { sink, buffering, pending: Q::default(), printed: 0, refused: 0 }
    }
}

impl<S: Sink, Q: Queue> Buffer<S, Q> {
    fn filled(&self) -> usize {
        self.pending.bytes().len()
    }

    pub fn write(&mut self, mut bytes: &[u8]) -> Result<(), S::Error> {
        if bytes.len() > BUFFER_BYTES - self.filled() {
            self.flush()?;
        }
        let may_wait = self.buffering != Buffering::None && bytes.len() <= BUFFER_BYTES;
        if may_wait {
            self.pending.reserve();
        }
        if !(may_wait && self.pending.append(bytes)) {
            return self.sink.write_all(&mut bytes);
        }
        let is_due = self.buffering == Buffering::ByLine && bytes.contains(&b'\n');
        if is_due { self.flush() } else { Ok(()) }
    }

    /// The queue, if a write that fits there need do nothing but append to it.
    pub fn plain_queue(&mut self) -> Option<&mut Q> {
        (self.buffering == Buffering::ByBlock).then_some(&mut self.pending)
    }

    /// Writes some of the bytes, past the buffer.
    pub fn send(&mut self, bytes: &[u8]) -> Result<usize, S::Error> {
        self.flush()?;
        self.sink.write(bytes)
    }

    pub fn print(&mut self, bytes: &[u8]) -> Result<(), S::Error> {
        self.write(bytes).map(|()| self.printed = self.filled())
    }

    fn forget(&mut self, count: usize) {
        self.pending.remove_front(count);
        self.printed = self.printed.saturating_sub(count);
        self.refused = self.refused.saturating_sub(count);
    }

    pub fn discard(&mut self) {
        self.forget(self.filled());
    }

    /// Writes out the front of the buffer. What fails stays there for another try.
    fn write_front(&mut self, count: usize) -> Result<(), S::Error> {
        let mut left = &self.pending.bytes()[..count];
        let outcome = self.sink.write_all(&mut left);
        self.forget(count - left.len());
        outcome
    }

    /// For a caller that tells the program of a failure.
    pub fn flush(&mut self) -> Result<(), S::Error> {
        let outcome = self.write_front(self.filled());
        if outcome.as_ref().is_err_and(S::is_closed_pipe) {
            // No later try could succeed, and the file could never be closed.
            self.discard();
        }
        self.refused = self.filled();
        outcome
    }

    /// For a caller that does not. It fails only on bytes that the program takes for written.
    pub fn flush_unasked(&mut self) -> Result<(), S::Error> {
        let outcome = self.write_front(self.filled());
        if self.filled() > self.refused { outcome } else { Ok(()) }
    }

    /// As [`Self::flush_unasked`], as far as the last `print`.
    pub fn flush_printed(&mut self) -> Result<(), S::Error> {
        let outcome = self.write_front(self.printed);
        if self.printed > self.refused { outcome } else { Ok(()) }
    }
}
