//! Measures what a call, a handler and a raise cost under each exception strategy.

mod report;

use super::compare::Size;
use super::compare::{Build, CompareError, Row, build_each, cannot_use_files};
use crate::pipeline::{Compiler, Options, Scratch};
use crate::source::Origin;
use crate::syntax::Dialect;
use std::ffi::OsString;
use std::time::Duration;

const CALLS: (&str, &str) = ("calls.sml", include_str!("calls.sml"));
const HANDLERS: (&str, &str) = ("handlers.sml", include_str!("handlers.sml"));

/// The names of the loops in those two programs.
const PROBES: [&str; 5] = ["call", "handle", "1", "10", "1000"];

/// It prints as the table and the chart of `notnot compare --costs`.
pub(crate) struct Costs(Vec<Measured>);

struct Measured {
    strategy: String,
    place: &'static str,
    /// For a turn of each of [`PROBES`]. A strategy without handlers has only the first.
    nanoseconds: Vec<f64>,
    /// Of the program that has all the loops.
    size: Option<Size>,
}

/// Each loop gets enough turns to last for `least`, and its fastest of at least `runs` runs counts.
pub(crate) fn costs(options: &Options, least: Duration, runs: u32) -> Result<Costs, CompareError> {
    let (_directory, with_handlers) = build_probes(&[CALLS, HANDLERS], options)?;
    let mut costs = Vec::new();
    let mut loops = Vec::new();
    let (_other_directory, without) = build_probes(&[CALLS], options)?;
    for (whole, plain) in with_handlers.into_iter().zip(without) {
        let (build, size, probes) = match (whole.build, plain.build) {
            (Ok(build), _) => (build.clone(), Some(build.size), &PROBES[..]),
            (_, Ok(build)) => (build, None, &PROBES[..1]),
            _ => continue,
        };
        for probe in probes {
            loops.push((costs.len(), Loop::lasting(least, &build, probe)?));
        }
        let strategy = whole.exceptions.to_owned();
        costs.push(Measured { strategy, place: whole.place, nanoseconds: Vec::new(), size });
    }
    // They take turns, so that a slow spell of the machine falls on all of them.
    for _ in 1..runs {
        loops.iter_mut().try_for_each(|(_, each)| each.run())?;
    }
    for (row, each) in loops {
        costs[row].nanoseconds.push(each.nanoseconds());
    }
    Ok(Costs(costs))
}

/// The executables last as long as the directory.
fn build_probes(
    files: &[(&str, &str)],
    options: &Options,
) -> Result<(Scratch, Vec<Row>), CompareError> {
    let mut compiler = Compiler::new(options.clone(), |_| {});
    let add = |&(name, text): &(&str, &str)| {
        (compiler.sources.add(name.into(), text.into(), Origin::User), Dialect::of_file(name))
    };
    let files: Vec<_> = files.iter().map(add).collect();
    let program = compiler.elaborate(&files, false).map_err(CompareError::Compile)?.program;
    build_each(&program, &compiler.sources, &compiler.store, options)
}

/// One probe under one strategy. `idle` makes no turn, and so times the start of a process.
struct Loop {
    probe: &'static str,
    turns: u64,
    busy: Build,
    idle: Build,
}

impl Loop {
    fn lasting(least: Duration, build: &Build, probe: &'static str) -> Result<Loop, CompareError> {
        let mut timed = Loop { probe, turns: 1000, busy: build.clone(), idle: build.clone() };
        loop {
            timed.run()?;
            // One run may have been long only because the machine was busy.
            if timed.time() >= least {
                timed.run()?;
            }
            if timed.time() >= least {
                return Ok(timed);
            }
            timed.turns *= least.div_duration_f64(timed.time()).ceil().clamp(2.0, 30.0) as u64;
            timed.busy = build.clone();
        }
    }

    fn run(&mut self) -> Result<(), CompareError> {
        for (build, turns) in [(&mut self.idle, 0), (&mut self.busy, self.turns)] {
            let turns = turns.to_string();
            build.run(&[&turns, self.probe].map(OsString::from)).map_err(cannot_use_files)?;
            let (output, errors, status) = &build.shown;
            if *output != turns.as_bytes() || *status != Some(0) {
                let errors = String::from_utf8_lossy(errors);
                let report =
                    format!("the loop `{}` did not count to {turns}\n{errors}", self.probe);
                return Err(CompareError::Probe(report.trim_end().to_owned()));
            }
        }
        Ok(())
    }

    fn time(&self) -> Duration {
        self.busy.time.saturating_sub(self.idle.time)
    }

    fn nanoseconds(&self) -> f64 {
        self.time().as_nanos() as f64 / self.turns as f64
    }
}
