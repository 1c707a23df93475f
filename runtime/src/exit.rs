//! Every way out of a program. Each of them but `terminate` flushes its files.

use crate::descriptor::Descriptor;
use crate::memory::Table;
use crate::system_file::Files;
use crate::value::{Exn, Int, Str};
use crate::variable::Variable;
use crate::{libc, signals, statistics, system};
use notnot_common::buffer::Sink;
use notnot_common::outputs::Outputs;

const PROGRAM_ERROR: i32 = 1;
const WRONG_USAGE: i32 = 2;
const COMPILER_FAULT: i32 = 3;

#[unsafe(export_name = "notnot_raise_place")]
static RAISE_PLACE: Variable<Option<Str>> = Variable::new(None);

/// The report of the exception that ends the program, once that is certain.
static REPORT: Variable<Option<&[u8]>> = Variable::new(None);

pub fn exit(mut status: i32) -> ! {
    if let Some(report) = REPORT.get() {
        complain(&[report]);
        status = PROGRAM_ERROR;
    }
    if let Some(reason) = Files.lost_output() {
        complain(&[b"cannot write output: ", system::message(reason), b"\n"]);
        status = if status == 0 { PROGRAM_ERROR } else { status };
    }
    statistics::report();
    // Imported functions may have left output in the buffers of C.
    libc::exit(status)
}

pub extern "C" fn halt() -> ! {
    exit(0)
}

pub extern "C" fn uncaught(exception: Exn) -> ! {
    notnot_note_uncaught(exception);
    exit(PROGRAM_ERROR)
}

#[unsafe(no_mangle)]
extern "C" fn notnot_note_uncaught(exception: Exn) -> Int {
    if REPORT.get().is_none() {
        let report = Table::new();
        let parts = [
            (&b"uncaught exception "[..], Some(exception.name())),
            (b": ", exception.message()),
            (b"\n  raised at ", RAISE_PLACE.get()),
        ];
        for (opening, text) in parts {
            if let Some(text) = text {
                report.extend(opening);
                report.extend(text.bytes());
            }
        }
        report.push(b'\n');
        REPORT.set(Some(report.leak()));
    }
    Int::UNIT
}

#[unsafe(no_mangle)]
extern "C" fn notnot_exn_with_message(exception: Exn, message: Str) -> Exn {
    exception.with_message(message)
}

#[unsafe(no_mangle)]
extern "C" fn notnot_exit(status: Int) -> Int {
    exit(status.get() as i32)
}

#[unsafe(no_mangle)]
extern "C" fn notnot_terminate(status: Int) -> Int {
    Files.discard_all_but_printed();
    exit(status.get() as i32)
}

pub fn out_of_memory() -> ! {
    stop(PROGRAM_ERROR, &[b"out of memory: the heap is at NOTNOT_MAX_HEAP or the system's limit"])
}

pub fn out_of_stack() -> ! {
    stop(
        PROGRAM_ERROR,
        &[b"stack overflow: the stack is at NOTNOT_MAX_STACK or the system's limit"],
    )
}

pub fn bad_setting(name: &[u8]) -> ! {
    stop(WRONG_USAGE, &[name, b" must be a number of bytes, such as 65536, 512k, 64m or 2g"])
}

pub fn fault(what: &[u8]) -> ! {
    stop(COMPILER_FAULT, &[b"fault in notnot: ", what])
}

fn stop(status: i32, message: &[&[u8]]) -> ! {
    complain(message);
    complain(&[b"\n"]);
    exit(status)
}

/// Writes to standard error, after all that the program has written.
pub fn complain(parts: &[&[u8]]) {
    signals::ignore_failed_writes();
    Files.flush_all();
    let mut errors = Descriptor::ERROR;
    let _ = parts.iter().try_for_each(|part| errors.write_all(&mut &part[..]));
}
