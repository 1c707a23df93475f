//! Tests the checkers with mutants of well-typed IL. Each must be refused with a located error, or
//! run without getting stuck. `docs/testing.md` says how to make a long run.

mod change;
mod originals;
mod outline;

use crate::fuzz::generate::Random;
use crate::interpret::Ending;
use crate::pipeline::Il;
use crate::source::{Diagnostic, FileId, Origin, Sources};
use crate::types::{Stage, Store, Unwinding};
use crate::verify::{Trial, Verdict, verify};
use change::Change;
use originals::STAGES;
use outline::Outline;
use std::collections::BTreeMap;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::Duration;
use std::{env, fmt, fs};

/// How many mutants are made of one text.
const LITTER: usize = 25;
/// One in so many of the mutants that are accepted also goes through the rest of the compiler.
const SAMPLE: usize = 16;

/// With this nursery, every limit check that follows an allocation collects.
fn trial() -> Trial {
    let grace = Duration::from_millis(400);
    Trial { fuel: 100_000, nursery: Some(1), grace, ..Trial::default() }
}

enum Fate {
    /// By this rule, or else for its syntax.
    Refused(Option<String>),
    Finished,
    /// It was still running, or had filled the memory, when it was stopped.
    Unfinished,
    /// It finished, and behaved the same after every later pass.
    Verified,
}

/// The error says how the compiler failed.
fn judge(mutant: &str, random: &mut Random) -> Result<Fate, String> {
    let mut sources = Sources::default();
    let mut store = Store::default();
    let file = sources.add("mutant.il".to_owned(), mutant.to_owned(), Origin::User);
    let program = match Il::read(file, mutant, &mut store) {
        Ok(program) => program,
        Err(error) => return refusal(&error, file, mutant),
    };
    let behaviour = trial().run(&program, &mut store).map_err(|error| error.to_string())?;
    if let Ending::Stuck(reason) = behaviour.ending {
        return Err(format!("it is accepted, and gets stuck: {reason}"));
    }
    let fate = if behaviour.is_complete() { Fate::Finished } else { Fate::Unfinished };
    if program.stage() == Stage::Tal {
        let roomy = Trial { nursery: None, ..trial() };
        let other = behaviour.is_complete().then(|| roomy.run(&program, &mut store));
        return match other.transpose().map_err(|error| error.to_string())? {
            Some(other) if other.is_complete() && other != behaviour => {
                Err("its behaviour depends on the size of the nursery".to_owned())
            }
            _ => Ok(fate),
        };
    }
    if !random.one_in(SAMPLE) {
        return Ok(fate);
    }
    let options = originals::any_options(random);
    let verification = verify(program, &sources, &store, &options, &trial());
    let verification = verification.map_err(|failure| format!("{failure:?}"))?;
    match verification.verdict() {
        Verdict::Agreed => Ok(Fate::Verified),
        Verdict::Inconclusive { .. } => Ok(fate),
        _ => Err(format!(
            "with {:?} and {:?}:\n{verification}",
            options.level, options.continuations
        )),
    }
}

/// No mutation touches the first line, so an error at its start has no real place.
fn refusal(error: &Diagnostic, file: FileId, text: &str) -> Result<Fate, String> {
    let start = error.span.start as usize;
    let end = error.span.end as usize;
    if error.span.file != file || text.get(start..end).is_none() || start == 0 {
        return Err(format!("the error has no place: {error:?}"));
    }
    let rule = error.message.strip_suffix(')').and_then(|rest| rest.rsplit_once("(rule "));
    Ok(Fate::Refused(rule.map(|(_, name)| name.to_owned())))
}

#[derive(Default)]
struct Tally {
    made: usize,
    /// These never reach a checker, so they do not count as made.
    malformed: usize,
    rules: BTreeMap<String, usize>,
    finished: usize,
    unfinished: usize,
    verified: usize,
    /// For each change, how many mutants it made and how many of them were refused.
    changes: BTreeMap<Change, (usize, usize)>,
    faults: Vec<String>,
}

impl Tally {
    /// A mutant that is accepted may take the place of its original, so that changes add up.
    fn try_mutants_of(&mut self, text: &str, stage: Stage, until: usize, random: &mut Random) {
        let outline = Outline::of(text);
        // A short text may have no place for most changes.
        for _ in 0..4 * LITTER {
            if self.made >= until {
                return;
            }
            let change = Change::any(stage, random);
            let Some(mutant) = change.apply(&outline, random) else { continue };
            // The mutants must not depend on which runs were quick enough to finish.
            let mut own = Random::new(random.below(1 << 30) as u64);
            let fate = catch_unwind(AssertUnwindSafe(|| judge(&mutant, &mut own)));
            let fate = fate.unwrap_or_else(|_| Err("the compiler panicked".to_owned()));
            let is_accepted = fate.as_ref().is_ok_and(|fate| !matches!(fate, Fate::Refused(_)));
            self.record(change, &mutant, fate);
            if is_accepted && random.one_in(2) {
                return self.try_mutants_of(&mutant, stage, until, random);
            }
        }
    }

    fn record(&mut self, change: Change, mutant: &str, fate: Result<Fate, String>) {
        if !matches!(fate, Ok(Fate::Refused(None))) {
            self.made += 1;
            let (made, refused) = self.changes.entry(change).or_default();
            *made += 1;
            *refused += usize::from(matches!(fate, Ok(Fate::Refused(_))));
        }
        match fate {
            Ok(Fate::Refused(None)) => self.malformed += 1,
            Ok(Fate::Refused(Some(rule))) => *self.rules.entry(rule).or_default() += 1,
            Ok(Fate::Finished) => self.finished += 1,
            Ok(Fate::Unfinished) => self.unfinished += 1,
            Ok(Fate::Verified) => {
                self.finished += 1;
                self.verified += 1;
            }
            Err(fault) => {
                let saved = tempfile::Builder::new().prefix("mutant").suffix(".il").tempfile();
                let (_, path) = saved.unwrap().keep().unwrap();
                fs::write(&path, mutant).unwrap();
                let fault = format!("{} ({change:?}): {fault}", path.display());
                println!("{fault}");
                self.faults.push(fault);
            }
        }
    }
}

impl fmt::Display for Tally {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Tally { made, malformed, finished, unfinished, verified, .. } = self;
        let ill_typed: usize = self.rules.values().sum();
        writeln!(
            out,
            "{made} mutants: {ill_typed} broke a rule, {finished} finished \
             ({verified} also verified), {unfinished} unfinished, {} faults; and {malformed} malformed",
            self.faults.len()
        )?;
        let rules = self.rules.iter().map(|(rule, count)| format!("{rule} {count}"));
        writeln!(out, "  refused by: {}", rules.collect::<Vec<_>>().join(", "))?;
        let changes = self
            .changes
            .iter()
            .map(|(change, (made, refused))| format!("{change:?} {refused}/{made}"));
        write!(out, "  refused, of each change: {}", changes.collect::<Vec<_>>().join(", "))
    }
}

fn enters_handler(assembly: &str) -> bool {
    assembly.lines().any(|line| line.trim_start().starts_with("call ") && line.contains(" else L"))
}

fn setting(name: &str, default: usize) -> usize {
    env::var(name).map_or(default, |text| text.parse().expect("the setting is a number"))
}

#[test]
fn each_mutant_is_refused_or_runs() {
    let for_each_stage = setting("NOTNOT_MUTANTS", 500).div_ceil(STAGES.len());
    let mut random = Random::new(setting("NOTNOT_MUTANTS_SEED", 0) as u64);
    let stages = STAGES.into_iter().filter(|&stage| stage < Stage::Tal || trial().native);
    let mut tallies: BTreeMap<_, _> = stages.map(|stage| (stage, Tally::default())).collect();
    let files = originals::files();
    let mut not_compiled = 0;
    // The run goes on until each way has had mutants of assembly that enters a handler.
    let mut untried = if trial().native { Unwinding::ALL.to_vec() } else { Vec::new() };
    while !untried.is_empty() || tallies.values().any(|tally| tally.made < for_each_stage) {
        let unwinding = untried.last().copied().unwrap_or_else(|| random.pick(&Unwinding::ALL));
        // A fault in compiling one original does not cost a long run its figures.
        let texts =
            catch_unwind(AssertUnwindSafe(|| originals::any(&files, unwinding, &mut random)));
        not_compiled += usize::from(texts.is_err());
        assert!(not_compiled < 100, "the originals do not compile");
        for (stage, text) in texts.unwrap_or_default() {
            if let Some(tally) = tallies.get_mut(&stage) {
                let is_new =
                    stage == Stage::Tal && enters_handler(&text) && untried.pop().is_some();
                let until = tally.made + LITTER;
                let until = if is_new { until } else { until.min(for_each_stage) };
                tally.try_mutants_of(&text, stage, until, &mut random);
            }
        }
    }
    tallies.iter().for_each(|(stage, tally)| println!("{stage:?}: {tally}"));
    assert_eq!(not_compiled, 0, "some originals do not compile");
    for tally in tallies.values() {
        assert!(tally.faults.is_empty(), "{}", tally.faults.join("\n"));
        // Otherwise the mutants would test only the reader, or only the interpreter.
        assert!(tally.finished > 0 && tally.rules.values().sum::<usize>() > tally.malformed);
    }
}
