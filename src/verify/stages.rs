//! Checks and runs a program after every pass, and finds the first pass that changes its type or
//! its behaviour.

use super::{Behaviour, Trial};
use crate::interpret::Ending;
use crate::optimise::Rewrites;
use crate::pipeline::link::LinkError;
use crate::pipeline::{CompileError, Compiler, Il, Options, Report};
use crate::source::{Diagnostic, ErrorCode, Sources, Span};
use crate::types::{Stage, Store};
use std::fmt;

/// The name of the first row: the program as it was given.
const INPUT: &str = "input";
/// The stages count their steps differently, so the later ones get this many times the fuel.
const LEEWAY: u64 = 8;

/// What a comparison of all the stages of a program found.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// Every stage is well typed, and they all behave alike.
    Agreed,
    /// Every stage is well typed, but a run did not finish.
    #[non_exhaustive]
    Inconclusive {
        /// The first pass whose output ran out of fuel or memory, or came to a call of C.
        pass: String,
    },
    /// A checker refused the output of a pass.
    #[non_exhaustive]
    IllTyped {
        /// That pass.
        pass: String,
        /// The name of the rule in `specs/`.
        rule: String,
        /// The term, the expected type and the found one, for people to read.
        report: String,
    },
    /// A pass kept the types and changed the behaviour, or the program got stuck.
    #[non_exhaustive]
    Differs {
        /// That pass.
        pass: String,
        /// The behaviour of its output.
        found: Behaviour,
    },
}

#[derive(Clone, Debug)]
struct Row {
    pass: &'static str,
    stage: Stage,
    size: usize,
    well_typed: bool,
    /// Nothing if it was not run.
    ran: Option<&'static str>,
}

/// A comparison of all the stages of a program. It prints as the table of `notnot verify`.
#[derive(Clone, Debug)]
pub struct Verification {
    rows: Vec<Row>,
    verdict: Verdict,
    /// The first row that is run: the input, or the last pass that is meant to change its behaviour.
    baseline: &'static str,
    /// Whether a pass from outside the table gave a program that did not finish. It has most likely
    /// made a loop, which would use up the fuel again after each later pass.
    has_given_up: bool,
    /// Of that row, unless it was ill typed.
    pub(crate) reference: Option<Behaviour>,
    pub(crate) rewrites: Rewrites,
}

/// Fails if the program cannot be compiled with these options.
pub(crate) fn verify(
    program: Il,
    sources: &Sources,
    store: &Store,
    options: &Options,
    trial: &Trial,
) -> Result<Verification, CompileError> {
    verify_watching(program, sources, store, options, trial, |_, _| {})
}

/// As [`verify`]. `watch` also sees each well-typed output, and its behaviour if that is known.
pub(crate) fn verify_watching(
    program: Il,
    sources: &Sources,
    store: &Store,
    options: &Options,
    trial: &Trial,
    mut watch: impl FnMut(Report<'_>, Option<&Behaviour>),
) -> Result<Verification, CompileError> {
    let is_direct = program.stage() == Stage::Direct;
    let mut verification = Verification {
        rows: Vec::new(),
        verdict: Verdict::Agreed,
        baseline: options.last_requested().filter(|_| is_direct).unwrap_or(INPUT),
        has_given_up: false,
        reference: None,
        rewrites: Rewrites::default(),
    };
    let mut store = store.clone();
    let mut outcome = program.check(&mut store).map_err(|violation| CompileError::Check {
        pass: INPUT,
        violation,
        input: None,
    });
    let mut cannot_link =
        verification.add_row(INPUT, &program, outcome.is_ok(), &mut store, trial).err();
    // An extra pass may add a file, which a violation then points into.
    let mut final_sources = None;
    if outcome.is_ok() {
        let watcher = |Report { pass, output, store, time, check }: Report<'_>| {
            let well_typed = check.is_some_and(|(_, passed)| passed);
            cannot_link = cannot_link
                .take()
                .or(verification.add_row(pass, output, well_typed, store, trial).err());
            verification.has_given_up |= options.is_extra(pass)
                && matches!(&verification.verdict, Verdict::Inconclusive { pass: first } if first == pass);
            if well_typed {
                let has_agreed = verification.verdict == Verdict::Agreed;
                let behaviour = verification.reference.as_ref().filter(|_| has_agreed);
                watch(Report { pass, output, store, time, check }, behaviour);
            }
        };
        let mut compiler = Compiler::new(Options { check_il: true, ..options.clone() }, watcher);
        (compiler.sources, compiler.store) = (sources.clone(), store);
        outcome = compiler.lower_through_all(program).map(drop);
        let rewrites = std::mem::take(&mut compiler.rewrites);
        final_sources = Some(std::mem::take(&mut compiler.sources));
        drop(compiler);
        verification.rewrites = rewrites;
    }
    match (outcome, cannot_link) {
        (Err(CompileError::Check { .. } | CompileError::Failed { .. }), _)
            if matches!(verification.verdict, Verdict::Differs { .. }) => {}
        (Err(CompileError::Check { pass, violation, .. }), _) => {
            let rule = violation.rule.to_owned();
            let report = violation.report(pass, final_sources.as_ref().unwrap_or(sources));
            verification.verdict = Verdict::IllTyped { pass: pass.to_owned(), rule, report };
        }
        (Err(failure), _) => return Err(failure),
        (Ok(()), Some(error)) => {
            return Err(CompileError::Program(vec![Diagnostic::error(
                ErrorCode::CannotLink,
                Span::NOWHERE,
                error.to_string(),
            )]));
        }
        (Ok(()), None) => {}
    }
    Ok(verification)
}

impl Verification {
    /// What was found.
    pub fn verdict(&self) -> &Verdict {
        &self.verdict
    }

    fn add_row(
        &mut self,
        pass: &'static str,
        program: &Il,
        well_typed: bool,
        store: &mut Store,
        trial: &Trial,
    ) -> Result<(), LinkError> {
        let stage = program.stage();
        let mut row = Row { pass, stage, size: program.size(), well_typed, ran: None };
        let is_worth_running = !self.has_given_up
            && !matches!(self.verdict, Verdict::Differs { .. })
            && self.reference.as_ref().map_or(pass == self.baseline, Behaviour::is_complete);
        if well_typed && is_worth_running && (trial.native || stage < Stage::Tal) {
            let fuel = if self.reference.is_some() {
                trial.fuel.saturating_mul(LEEWAY)
            } else {
                trial.fuel
            };
            let behaviour = match (Trial { fuel, ..trial.clone() }).run(program, store) {
                Err(LinkError::Refused(said)) => Behaviour {
                    output: Vec::new(),
                    errors: Vec::new(),
                    ending: Ending::Stuck(said),
                },
                behaviour => behaviour?,
            };
            row.ran = Some(self.compare(pass, behaviour));
        }
        self.rows.push(row);
        Ok(())
    }

    fn compare(&mut self, pass: &str, found: Behaviour) -> &'static str {
        let expected = self.reference.get_or_insert_with(|| found.clone());
        let is_stuck = matches!(found.ending, Ending::Stuck(_));
        if !found.is_complete() && expected.output.starts_with(&found.output) {
            if self.verdict == Verdict::Agreed {
                self.verdict = Verdict::Inconclusive { pass: pass.to_owned() };
            }
            "unfinished"
        } else if is_stuck || found != *expected {
            self.verdict = Verdict::Differs { pass: pass.to_owned(), found };
            if is_stuck { "STUCK" } else { "DIFFERENT" }
        } else if pass == self.baseline {
            "the reference"
        } else {
            "the same"
        }
    }
}

impl fmt::Display for Verification {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(out, "{:<14}{:<9}{:>8}  {:<12}behaviour", "after", "stage", "size", "types")?;
        for Row { pass, stage, size, well_typed, ran } in &self.rows {
            let stage = stage.name();
            let types = if *well_typed { "well typed" } else { "ILL TYPED" };
            writeln!(
                out,
                "{pass:<14}{stage:<9}{size:>8}  {types:<12}{}",
                ran.unwrap_or("not run")
            )?;
        }
        match (&self.verdict, &self.reference) {
            (Verdict::IllTyped { report, .. }, _) => write!(out, "\n{report}"),
            (
                Verdict::Inconclusive { .. },
                Some(Behaviour { ending: Ending::NeedsC(import), .. }),
            ) => {
                writeln!(
                    out,
                    "\ninconclusive: the program calls C (`{import}`), so its runs are not compared"
                )
            }
            (Verdict::Inconclusive { pass }, _) => {
                writeln!(out, "\ninconclusive: the run after `{pass}` ran out of fuel or memory")
            }
            (Verdict::Differs { pass, found }, Some(expected)) => {
                writeln!(out, "\nthe behaviour changes after the pass `{pass}`")?;
                write_difference(out, expected, found)
            }
            _ => writeln!(out, "\nall stages agree"),
        }
    }
}

fn write_difference(
    out: &mut fmt::Formatter<'_>,
    expected: &Behaviour,
    found: &Behaviour,
) -> fmt::Result {
    for (stream, expected, found) in
        [("output", &expected.output, &found.output), ("error", &expected.errors, &found.errors)]
    {
        if expected != found {
            let common = expected.iter().zip(found).take_while(|(one, other)| one == other).count();
            let lines_before = expected[..common].iter().filter(|&&byte| byte == b'\n').count();
            writeln!(out, "  standard {stream}, line {}:", lines_before + 1)?;
            for (title, text) in [("expected", expected), ("found", found)] {
                let line = text
                    .split_inclusive(|&byte| byte == b'\n')
                    .nth(lines_before)
                    .unwrap_or_default();
                writeln!(
                    out,
                    "{title:>12}: {:.200}",
                    format!("{:?}", String::from_utf8_lossy(line))
                )?;
            }
        }
    }
    if expected.ending != found.ending || matches!(found.ending, Ending::Stuck(_)) {
        writeln!(
            out,
            "  ending:\n    expected: {:?}\n       found: {:?}",
            expected.ending, found.ending
        )?;
    }
    Ok(())
}
