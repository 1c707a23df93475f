//! The runtime calls that reach the operating system: files, commands and the command line.

use crate::descriptor::{self, Descriptor, OsError, Poll};
use crate::memory::Table;
use crate::system_file::{File, Files};
use crate::system_path::{answer, mode_of, refusal};
use crate::value::{Exception, Int, Str, fail, in_range};
use crate::variable::Variable;
use crate::{exit, libc, queue, settings, signals, text};
use core::ffi::{CStr, c_char, c_int};
use notnot_common::buffer::Buffering;
use notnot_common::outputs::{ERROR, INPUT, OUTPUT, Outputs};
use notnot_common::requests::{
    self, BUFFER_PRINT, OpenMode, Property, READABLE, SeekOrigin, status_after_signal,
};

unsafe extern "C" {
    safe fn strerror(number: c_int) -> *const c_char;
    fn system(command: *const c_char) -> c_int;
}

static PRINT_FLUSHES: Variable<bool> = Variable::new(true);

pub fn start() {
    PRINT_FLUSHES.set(!settings::is_on(BUFFER_PRINT));
}

/// The text lasts until the next call.
pub fn message(OsError(number): OsError) -> &'static [u8] {
    // SAFETY: `strerror` gives a C string for every number.
    unsafe { CStr::from_ptr(strerror(number)) }.to_bytes()
}

/// Runs `action` on a copy of `text` in which each byte is converted and a zero byte follows.
pub fn with_c_string<T>(
    text: &[u8],
    convert: fn(u8) -> u8,
    action: impl FnOnce(*const c_char) -> T,
) -> T {
    // SAFETY: any size may be asked for.
    let copy = unsafe { libc::calloc(text.len() + 1, 1) };
    if copy.is_null() {
        exit::out_of_memory();
    }
    for (index, &byte) in text.iter().enumerate() {
        // SAFETY: the copy is longer than the text.
        unsafe { copy.add(index).write(convert(byte)) };
    }
    let result = action(copy.cast());
    // SAFETY: the copy came from `calloc`, and `action` has finished with it.
    unsafe { libc::free(copy) };
    result
}

/// C would take the part before a zero byte for the whole path, so one is an error.
pub fn with_path<T>(
    path: &[u8],
    action: impl FnOnce(&CStr) -> Result<T, OsError>,
) -> Result<T, OsError> {
    if path.contains(&0) {
        return Err(OsError::INVALID);
    }
    // SAFETY: the copy ends in a zero byte.
    with_c_string(path, |byte| byte, |path| action(unsafe { CStr::from_ptr(path) }))
}

/// No file has a negative number.
fn index(number: Int) -> usize {
    number.index().unwrap_or(usize::MAX)
}

/// What a call on a file or a path gives to the program.
pub fn status(outcome: Result<usize, OsError>) -> Int {
    match outcome {
        Ok(count) => Int::new(count as i64),
        Err(OsError(number)) => Int::new(-i64::from(number)),
    }
}

fn conclude(number: usize, outcome: Result<usize, OsError>) -> Int {
    let Ok(outcome) = Files::end_if_unwanted(number, outcome);
    status(outcome)
}

fn on_file(number: usize, action: impl FnOnce(&File) -> Result<usize, OsError>) -> Int {
    conclude(number, File::numbered(number).and_then(action))
}

#[unsafe(no_mangle)]
extern "C" fn notnot_print(text: Str) -> Int {
    let Ok(()) = Files.print_unasked(text.bytes());
    Int::UNIT
}

#[unsafe(no_mangle)]
extern "C" fn notnot_trace(name: Str, event: Str) -> Int {
    exit::complain(&[name.bytes(), b" ", event.bytes(), b"\n"]);
    Int::UNIT
}

#[unsafe(no_mangle)]
extern "C" fn notnot_file_open(path: Str, mode: Int) -> Int {
    let Some(mode) = OpenMode::numbered(mode.get()) else { return status(Err(OsError::INVALID)) };
    status(with_path(path.bytes(), |path| File::open(path, mode)))
}

#[unsafe(no_mangle)]
extern "C" fn notnot_file_read(number: Int, target: Str, start: Int, count: Int) -> Int {
    let range = start.index().zip(count.index());
    let Some((start, count)) = range.filter(|&(start, count)| in_range(start, count, target.len()))
    else {
        return fail(Exception::Subscript);
    };
    if target.is_frozen() {
        return fail(Exception::Subscript);
    }
    if index(number) == INPUT {
        let Ok(()) = Files.show_prompt();
    }
    // SAFETY: the target is bytes, and this is the only view of it.
    let target = &mut unsafe { target.bytes_mut() }[start..start + count];
    on_file(index(number), |file| file.read(target))
}

#[unsafe(no_mangle)]
extern "C" fn notnot_file_write(number: Int, source: Str, start: Int, count: Int) -> Int {
    let Some(bytes) = text::part(source, start, count) else { return fail(Exception::Subscript) };
    write(number, bytes)
}

#[unsafe(no_mangle)]
extern "C" fn notnot_file_write_byte(number: Int, byte: Int) -> Int {
    write(number, &[byte.get() as u8])
}

fn write(number: Int, bytes: &[u8]) -> Int {
    let number = index(number);
    let Ok(()) = Files.keep_order(number);
    on_file(number, |file| {
        let mut output = file.output()?;
        output.write(bytes)?;
        // A write to standard error must first see to what was printed.
        queue::share(number, output.plain_queue().filter(|_| number != ERROR));
        Ok(0)
    })
}

#[unsafe(no_mangle)]
extern "C" fn notnot_file_send(number: Int, source: Str, start: Int, count: Int) -> Int {
    let Some(bytes) = text::part(source, start, count) else { return fail(Exception::Subscript) };
    let Ok(()) = Files.keep_order(index(number));
    on_file(index(number), |file| file.output()?.send(bytes))
}

#[unsafe(no_mangle)]
extern "C" fn notnot_file_print(text: Str) -> Int {
    on_file(OUTPUT, |file| {
        let mut output = file.output()?;
        output.print(text.bytes())?;
        if PRINT_FLUSHES.get() { output.flush().map(|()| 0) } else { Ok(0) }
    })
}

#[unsafe(no_mangle)]
extern "C" fn notnot_file_flush(number: Int) -> Int {
    on_file(index(number), |file| file.flush().map(|()| 0))
}

#[unsafe(no_mangle)]
extern "C" fn notnot_file_buffer(number: Int) -> Int {
    on_file(index(number), |file| {
        file.output()?.buffering = Buffering::ByBlock;
        Ok(0)
    })
}

#[unsafe(no_mangle)]
extern "C" fn notnot_file_close(number: Int) -> Int {
    conclude(index(number), File::close(index(number)).map(|()| 0))
}

#[unsafe(no_mangle)]
extern "C" fn notnot_file_seek(number: Int, offset: Int, origin: Int) -> Int {
    on_file(index(number), |file| {
        file.seek(offset.get(), SeekOrigin::numbered(origin.get()).ok_or(OsError::INVALID)?)
    })
}

#[unsafe(no_mangle)]
extern "C" fn notnot_file_is(number: Int, property: Int) -> Int {
    on_file(index(number), |file| {
        Ok(usize::from(match Property::numbered(property.get()).ok_or(OsError::INVALID)? {
            Property::Ready => file.descriptor().becomes(READABLE, 0)?,
            Property::Terminal => file.descriptor().is_terminal(),
            Property::LineBuffered => file.is_line_buffered(),
            kind => kind.is_kind_of(mode_of(file.descriptor())?),
        }))
    })
}

#[unsafe(no_mangle)]
extern "C" fn notnot_file_poll(requests: Str, time: Int) -> Str {
    if time.get() != 0 {
        let Ok(()) = Files.show_prompt();
    }
    let mut polls = Table::new();
    let mut met = Table::new();
    let mut poll = || {
        for (number, wanted) in requests::poll_requests(requests.bytes()).ok_or(OsError::INVALID)? {
            let file = File::numbered(number as usize)?;
            // A hang-up would end the wait even for a file of which nothing is wanted.
            let descriptor = if wanted == 0 { Descriptor::NONE } else { file.descriptor() };
            polls.push(Poll { descriptor, wanted: wanted.into(), found: 0 });
        }
        descriptor::poll(polls.items(), time.get())?;
        for poll in polls.items() {
            met.push(requests::conditions_met(poll.wanted as u8, poll.found));
        }
        Ok(answer(met.items()))
    };
    let reply = poll().unwrap_or_else(refusal);
    polls.free();
    met.free();
    reply
}

#[unsafe(no_mangle)]
extern "C" fn notnot_run_command(command: Str) -> Int {
    Files.flush_all();
    status(with_path(command.bytes(), |command| {
        // SAFETY: the command is a C string.
        let (ending, error) =
            signals::as_usual(|| (unsafe { system(command.as_ptr()) }, OsError::last()));
        match (ending, ending & 0x7f) {
            (-1, _) => Err(error),
            (_, 0) => Ok(usize::from((ending >> 8) as u8)),
            (_, signal) => Ok(status_after_signal(signal) as usize),
        }
    }))
}

#[unsafe(no_mangle)]
extern "C" fn notnot_error_message(number: Int) -> Str {
    Str::new(message(OsError(number.get() as c_int)))
}

#[unsafe(no_mangle)]
extern "C" fn notnot_argument_count() -> Int {
    Int::new(crate::arguments().len() as i64)
}

#[unsafe(no_mangle)]
extern "C" fn notnot_argument(index: Int) -> Str {
    match index.index().and_then(|index| crate::arguments().get(index)) {
        // SAFETY: each argument is a C string.
        Some(&argument) => Str::new(unsafe { CStr::from_ptr(argument) }.to_bytes()),
        None => fail(Exception::Subscript),
    }
}
