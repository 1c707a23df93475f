//! The ways in which a command ends without success, and the exit status of each.

use std::backtrace::{Backtrace, BacktraceStatus};
use std::io::{self, ErrorKind, Write};
use std::panic::{self, PanicHookInfo, UnwindSafe};
use std::path::Path;

use super::{messages, progress, terminal};
use crate::interpret::Patient;
use crate::source::Severity;

#[derive(Debug)]
pub(super) enum CommandError {
    /// The program has errors, which have been shown.
    Program,
    /// The command cannot be carried out as given. One line, which says what to do.
    Usage(String),
    /// A command that was given as a pass is at fault.
    WrongPass(String),
    /// The compiler is at fault.
    Fault(String),
    /// Whoever reads the output has seen enough.
    ClosedPipe,
}

pub(super) const USAGE_STATUS: u8 = 2;
const FAULT_STATUS: u8 = 3;

impl CommandError {
    /// Says what went wrong, and gives the exit status.
    pub fn report(self) -> u8 {
        let (message, status) = match self {
            CommandError::ClosedPipe => return 0,
            CommandError::Program => return 1,
            CommandError::WrongPass(report) => (report.trim_end().to_owned(), 1),
            CommandError::Usage(line) => (line, USAGE_STATUS),
            CommandError::Fault(report) => (fault_report(&report), FAULT_STATUS),
        };
        terminal::remark(&match messages::are_json() {
            true => messages::error_line(&message),
            false => terminal::heading(Severity::Error, &message),
        });
        status
    }
}

fn fault_report(report: &str) -> String {
    let version = env!("CARGO_PKG_VERSION");
    format!(
        "{}\nThis is a fault in notnot {version}, not in your program. Please report it, with the \
         program and the command.",
        report.trim_end()
    )
}

/// Replaces the standard report of a panic, on any thread, by a short one.
pub(super) fn report_panics_briefly() {
    panic::set_hook(Box::new(|panic: &PanicHookInfo| {
        if crate::pipeline::is_running_ahead() {
            return;
        }
        // `stacker` panics only when it cannot map more stack.
        if panic.location().is_some_and(|place| place.file().contains("stacker-")) {
            terminal::remark("error: out of memory; raise the cap on it, or split the program\n");
            std::process::exit(USAGE_STATUS.into());
        }
        if crate::fuzz::is_examining() {
            return;
        }
        let place = panic.location().map_or(String::new(), |place| format!(" at {place}"));
        let message = panic.payload_as_str().unwrap_or("no reason was given");
        CommandError::Fault(format!("the compiler stopped{place}: {message}")).report();
        let backtrace = Backtrace::capture();
        if backtrace.status() == BacktraceStatus::Captured {
            terminal::remark(&backtrace.to_string());
        }
    }));
}

/// The exit status of `command`, even if it panics.
pub(super) fn status_of(command: impl FnOnce() -> Result<u8, CommandError> + UnwindSafe) -> u8 {
    let outcome = panic::catch_unwind(command);
    progress::end();
    outcome.map_or(FAULT_STATUS, |outcome| outcome.unwrap_or_else(CommandError::report))
}

/// Writes a command's result to standard output.
pub(super) fn print(text: &str) -> Result<(), CommandError> {
    progress::end();
    let mut stdout = Patient(io::stdout().lock());
    stdout.write_all(text.as_bytes()).and_then(|()| stdout.flush()).map_err(|error| {
        match error.kind() {
            ErrorKind::BrokenPipe => CommandError::ClosedPipe,
            _ => {
                CommandError::Usage(format!("cannot write to standard output: {}", reason(&error)))
            }
        }
    })
}

/// A path as a message shows it, on one line whatever it holds.
pub(super) fn quoted(path: &Path) -> String {
    format!("`{}`", path.display().to_string().replace(char::is_control, "?"))
}

/// The system's words for `error`, without its number.
pub(super) fn reason(error: &io::Error) -> String {
    let mut words = error.to_string();
    words.truncate(words.find(" (os error").unwrap_or(words.len()));
    if let Some(initial) = words.get_mut(..1) {
        initial.make_ascii_lowercase();
    }
    words
}

#[cfg(test)]
mod tests {
    use super::{CommandError, status_of};

    #[test]
    fn a_panic_or_a_failed_check_is_a_fault_in_the_compiler() {
        assert_eq!(status_of(|| panic!("on purpose")), 3);
        assert_eq!(status_of(|| Err(CommandError::Fault("on purpose".to_owned()))), 3);
    }
}
