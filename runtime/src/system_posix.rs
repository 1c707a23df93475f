//! Joins `posix_call`, which is in the folder `posix`, to the heap and the table of files.

use crate::descriptor::OsError;
use crate::system::status;
use crate::system_file::{File, Files};
use crate::system_time::forget_zone;
use crate::value::{Exception, Int, Str, fail};
use notnot_common::outputs::{ERROR, Outputs};
use notnot_common::posix::Request;
use notnot_runtime::Errno;

fn descriptor_of(number: usize) -> Result<usize, Errno> {
    let file = File::numbered(number).map_err(|OsError(number)| Errno(number))?;
    Ok(file.descriptor().0 as usize)
}

#[unsafe(no_mangle)]
extern "C" fn notnot_posix_call(request: Int, arguments: Str, answer: Str) -> Int {
    if answer.is_frozen() {
        return fail(Exception::Subscript);
    }
    let Some(request) = Request::numbered(request.get()) else {
        return status(Err(OsError::INVALID));
    };
    // The call may write where standard output leads, or lead it elsewhere.
    let Ok(()) = Files.keep_order(ERROR);
    if request.needs_flush() {
        Files.flush_all();
    }
    if request == Request::SetVariable {
        forget_zone();
    }
    // SAFETY: the answer is bytes that are not frozen, so it is not the string of the arguments.
    let answer = unsafe { answer.bytes_mut() };
    let outcome = notnot_runtime::call(request, arguments.bytes(), answer, descriptor_of);
    status(outcome.map_err(|Errno(number)| OsError(number)))
}
