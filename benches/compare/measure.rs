//! One run of one command.

use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

use nix::sys::resource::{UsageWho, getrusage};
use nix::sys::time::TimeValLike;

use crate::Outcome;

#[derive(Clone, Copy)]
pub struct Cost {
    /// User and system time, with that of the processes which it waited for.
    pub seconds: f64,
    pub wall_seconds: f64,
    /// The peak of resident memory.
    pub mebibytes: f64,
}

impl Cost {
    pub const WORST: Cost =
        Cost { seconds: f64::INFINITY, wall_seconds: f64::INFINITY, mebibytes: f64::INFINITY };

    pub fn least(self, other: Cost) -> Cost {
        Cost {
            seconds: self.seconds.min(other.seconds),
            wall_seconds: self.wall_seconds.min(other.wall_seconds),
            mebibytes: self.mebibytes.min(other.mebibytes),
        }
    }
}

/// Runs the executable in the directory of its program, with the words of `NAME.args` as arguments.
/// It must print `NAME.out`. Either file may be missing.
pub fn run(executable: &Path, program: &Path) -> Outcome<Cost> {
    let mut run = Command::new(executable);
    run.current_dir(program.parent().unwrap_or(Path::new(".")));
    let arguments = program.with_extension("args");
    if arguments.exists() {
        run.args(fs::read_to_string(arguments)?.split_whitespace());
    }
    let (cost, output) = command(&run)?;
    let expected = program.with_extension("out");
    if expected.exists() && fs::read(&expected)? != output {
        return Err(format!("the output differs from {}", expected.display()).into());
    }
    Ok(cost)
}

/// Gives what it printed too. It must exit with 0.
pub fn command(measured: &Command) -> Outcome<(Cost, Vec<u8>)> {
    let peak = tempfile::NamedTempFile::new()?;
    let mut timer = Command::new("time");
    timer.args(["--format=%M", "--output"]).arg(peak.path()).stdin(Stdio::null());
    timer.arg(measured.get_program()).args(measured.get_args());
    timer.current_dir(measured.get_current_dir().unwrap_or(Path::new(".")));

    let used_before = seconds_of_children()?;
    let start = Instant::now();
    let output =
        timer.output().map_err(|error| format!("cannot run GNU `time`; install it: {error}"))?;
    let wall_seconds = start.elapsed().as_secs_f64();
    let seconds = seconds_of_children()? - used_before;

    if !output.status.success() {
        let words = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
        let name = measured.get_program().display();
        return Err(format!("{name} failed ({}):\n{}", output.status, words.trim_end()).into());
    }
    let kibibytes: f64 = fs::read_to_string(peak.path())?.trim().parse()?;
    Ok((Cost { seconds, wall_seconds, mebibytes: kibibytes / 1024.0 }, output.stdout))
}

/// GNU `time` rounds to a hundredth of a second, which is more than some commands take.
fn seconds_of_children() -> Outcome<f64> {
    let usage = getrusage(UsageWho::RUSAGE_CHILDREN)?;
    Ok((usage.user_time() + usage.system_time()).num_microseconds() as f64 / 1e6)
}
