//! What is asked of a pass besides types and behaviour: that its output reads back from text, and
//! that its cost is in proportion to the program.

use super::specimen::{Finding, ShownBy};
use crate::pipeline::{Il, Options, Report};
use crate::source::{Origin, Sources};
use crate::types::{Spelling, Stage, Store};
use crate::verify::{Behaviour, Trial};

/// A cost is far beyond a program's length if it is above `fixed + per_byte × length`.
struct Allowance {
    unit: &'static str,
    fixed: usize,
    per_byte: usize,
}

const SIZE: Allowance = Allowance { unit: "terms", fixed: 20_000, per_byte: 4 };
const TYPES: Allowance = Allowance { unit: "types", fixed: 100_000, per_byte: 10 };
const TEXT: Allowance = Allowance { unit: "bytes of text", fixed: 2_000_000, per_byte: 400 };
const TIME: Allowance = Allowance { unit: "microseconds", fixed: 3_000_000, per_byte: 200 };

pub(super) struct Inspector<'a> {
    /// Of the program's text, in bytes.
    length: usize,
    /// The passes that are still to come.
    route: &'a [String],
    options: &'a Options,
    trial: &'a Trial,
}

impl<'a> Inspector<'a> {
    pub fn new(length: usize, options: &'a Options, trial: &'a Trial) -> Self {
        Inspector { length, route: &options.only, options, trial }
    }

    pub fn inspect(
        &mut self,
        report: Report<'_>,
        behaviour: Option<&Behaviour>,
    ) -> Result<(), Finding> {
        let Report { pass, output, store, time, check } = report;
        self.route = self.route.get(1..).unwrap_or_default();
        self.allow(pass, &SIZE, output.size())?;
        self.allow(pass, &TYPES, store.type_count())?;
        self.allow(pass, &TIME, (time + check.unwrap_or_default().0).as_micros() as usize)?;
        // Printing is slow, and routes are of all lengths, so only the end of each stage is printed.
        let next = self.route.first().map(|name| self.options.stage_after(name));
        let ends_stage = next.is_none_or(|next| next.is_some_and(|it| leaves(output.stage(), it)));
        if !self.trial.reads_back || !ends_stage {
            return Ok(());
        }
        let spelling = if output.size() % 4 == 0 { Spelling::Ascii } else { Spelling::Unicode };
        let text = output.print(store, spelling);
        self.allow(pass, &TEXT, text.len())?;
        self.read_back(output, &text, behaviour)
    }

    fn allow(&self, pass: &str, allowance: &Allowance, cost: usize) -> Result<(), Finding> {
        let Allowance { unit, fixed, per_byte } = allowance;
        if cost <= fixed + per_byte * self.length {
            return Ok(());
        }
        let symptom = format!("the pass `{pass}` takes too many {unit}");
        let report = format!("{cost} {unit}, for a program of {} bytes\n", self.length);
        Err(Finding { shown_by: ShownBy::Timings, ..Finding::new(symptom, report) })
    }

    fn read_back(
        &self,
        output: &Il,
        text: &str,
        behaviour: Option<&Behaviour>,
    ) -> Result<(), Finding> {
        let stage = output.stage().name();
        let unreadable = |symptom: &str, report: String| {
            let symptom = format!("a dump of the stage `{stage}` does not read back: {symptom}");
            Finding { shown_by: ShownBy::ReadingBack, ..Finding::new(symptom, report) }
        };
        let mut store = Store::default();
        let file = Sources::default().add("dump.il".to_owned(), String::new(), Origin::User);
        let program = Il::read(file, text, &mut store)
            .map_err(|error| unreadable("it is refused", format!("{}\n", error.message)))?;
        let Some(expected) = behaviour.filter(|_| program.stage() != Stage::Tal) else {
            return Ok(());
        };
        match self.trial.run(&program, &mut store) {
            Ok(found) if found.is_complete() && found != *expected => {
                Err(unreadable("it behaves differently", format!("{expected:?}\n{found:?}\n")))
            }
            _ => Ok(()),
        }
    }
}

/// `anf` and `opt` are left out, since they share their text with the stage before.
fn leaves(stage: Stage, next: Stage) -> bool {
    next > stage && !matches!(next, Stage::Anf | Stage::Opt)
}
