//! Examines many programs on several threads, and shrinks one for each kind of failure.

use super::examine::{Examination, Subject};
use super::exhaustive::Showing;
use super::generate::{Construct, Fragment, Generated, generate_avoiding};
use super::generate_il::{Control, Productions, generate_il};
use super::reduce::reduce;
use super::specimen::{Cause, Finding, ShownBy, Specimen};
use super::workers::{self, Pulse};
use super::{exhaustive, reduce_il, routes};
use crate::interpret::Ending;
use crate::optimise::Rewrite;
use crate::pipeline::{Failure, Options};
use crate::types::Stage;
use crate::verify::{Behaviour, Trial};
use std::time::{Duration, Instant};

/// In bytes. The collector then runs whenever it can.
pub(crate) const TINY_NURSERY: u64 = 1;

/// Printing and reading cost several times the rest, so results may take turns at them.
const READ_BACK_TURNS: u64 = 4;
/// While a command that hangs is shrunk: how long it gets on one program, and on all of them.
const HURRIED_STEP: Duration = Duration::from_secs(1);
const HURRIED_SHRINKING: Duration = Duration::from_secs(30);
const HANG: &str = "the compiler does not finish";

#[derive(Clone, Copy)]
pub(crate) enum Programs {
    /// One for each of `count` seeds, from `seed` on.
    Random {
        seed: u64,
        count: u64,
        size: usize,
        fragment: Fragment,
    },
    Exhaustive {
        size: usize,
        showing: Showing,
    },
    /// As `Random`, in an IL. Each also goes through single passes, and random orders of them.
    Il {
        seed: u64,
        count: u64,
        size: usize,
        stage: Stage,
        control: Control,
    },
}

impl Programs {
    /// That of random source programs.
    pub fn fragment(self) -> Option<Fragment> {
        match self {
            Programs::Random { fragment, .. } => Some(fragment),
            _ => None,
        }
    }
}

#[derive(Clone)]
pub(crate) struct Campaign {
    pub programs: Programs,
    /// The ways to compile a program. Each is compared with the program as it was generated.
    pub variants: Vec<Options>,
    /// Whether a program gets only one of the variants, and the next program the next.
    pub in_turn: bool,
    /// Whether IL, too, goes only through the whole pipeline, and is not read back from its text.
    pub whole_pipeline_only: bool,
    /// What the generator of source leaves out where it has the choice.
    pub avoided: Vec<Construct>,
    /// How many of the programs also run as executables.
    pub native: u64,
    pub fuel: u64,
    pub jobs: u64,
}

/// What became of one program.
pub(crate) struct Outcome {
    /// With the options under which it failed, if it did.
    pub specimen: Specimen,
    pub finding: Option<Finding>,
    generated: Option<Generated>,
    productions: Productions,
    trial: Trial,
    /// For each way to compile it, up to the first that failed.
    examinations: Vec<Examination>,
}

pub(crate) struct Tally {
    pub agreed: u64,
    pub inconclusive: u64,
    pub failed: u64,
    /// Of those that agreed.
    pub native: u64,
    pub uncaught: u64,
    pub constructs: Vec<(Construct, u64)>,
    pub productions: Productions,
    pub rewrites: Vec<(Rewrite, u64)>,
}

impl Campaign {
    /// Gives each outcome to `receive`, on this thread, and stops early if that fails.
    pub fn run<Error>(
        &self,
        receive: impl FnMut(Outcome) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let campaign = self.clone();
        let work = move |job: u64, pulse: &Pulse<Specimen, Outcome>| campaign.work(job, pulse);
        workers::run(self.jobs, work, Outcome::of_hang, receive)
    }

    fn work(&self, job: u64, pulse: &Pulse<Specimen, Outcome>) {
        let indices =
            |count: u64| (job..count).step_by(self.jobs as usize).take_while(|_| pulse.goes_on());
        match self.programs {
            Programs::Random { seed, count, size, fragment } => {
                for index in indices(count) {
                    let seed = seed.wrapping_add(index);
                    let generated = generate_avoiding(seed, size, fragment, &self.avoided);
                    let extension = if fragment == Fragment::Ml { "sml" } else { "sf" };
                    let name = format!("fuzz-{seed}-{size}.{extension}");
                    let ways = self.share_of(&self.variants, index);
                    let outcome =
                        self.try_program(index, name, generated.draft.text(), ways, pulse);
                    pulse.deliver(Outcome { generated: Some(generated), ..outcome });
                }
            }
            Programs::Exhaustive { size, showing } => {
                let mut index = 0;
                exhaustive::each_program(size, showing, |text| {
                    if index % self.jobs == job && pulse.goes_on() {
                        let name = format!("term-{index}.sf");
                        let ways = self.share_of(&self.variants, index);
                        pulse.deliver(self.try_program(index, name, text, ways, pulse));
                    }
                    index += 1;
                });
            }
            Programs::Il { seed, count, size, stage, control } => {
                for index in indices(count) {
                    let seed = seed.wrapping_add(index);
                    let generated = generate_il(stage, seed, size, control);
                    let name = format!("fuzz-{}-{seed}-{size}.il", stage.name());
                    let variants = match self.whole_pipeline_only {
                        true => self.variants.clone(),
                        false => routes::suitable(&self.variants, stage, generated.control),
                    };
                    let share = self.share_of(&variants, seed);
                    let ways = match self.whole_pipeline_only {
                        true => share.to_vec(),
                        false => routes::routes(stage, seed, share),
                    };
                    let outcome = self.try_program(index, name, generated.text, &ways, pulse);
                    pulse.deliver(Outcome { productions: generated.productions, ..outcome });
                }
            }
        }
    }

    fn share_of<'a>(&self, variants: &'a [Options], turn: u64) -> &'a [Options] {
        let first = (turn % variants.len() as u64) as usize;
        if self.in_turn { &variants[first..=first] } else { variants }
    }

    fn try_program(
        &self,
        index: u64,
        name: String,
        text: String,
        ways: &[Options],
        pulse: &Pulse<Specimen, Outcome>,
    ) -> Outcome {
        let native = index < self.native;
        let trial =
            Trial { fuel: self.fuel, native, nursery: Some(TINY_NURSERY), ..Trial::default() };
        // One pass and one run must fit in this, on a slow and busy machine.
        let patience = Duration::from_secs(60)
            + Duration::from_millis(text.len() as u64)
            + Duration::from_micros(self.fuel.saturating_mul(10));
        let annotation = self.programs.fragment().and_then(Fragment::annotation);
        let mut specimen = Specimen { name, text, annotation, options: ways[0].clone() };
        let mut examinations = Vec::new();
        pulse.begin(specimen.clone(), patience);
        let verdict = Subject::of(&specimen).and_then(|subject| {
            (index..).zip(ways).try_for_each(|(turn, options)| {
                let reads_back =
                    !self.whole_pipeline_only && (!self.in_turn || turn % READ_BACK_TURNS == 0);
                let trial = Trial { reads_back, ..trial.clone() };
                specimen.options = options.clone();
                pulse.begin(specimen.clone(), patience);
                let examine = || subject.examine(options, &trial, &|| pulse.beat());
                // A pass may have been slow only because the machine was busy.
                let again = |finding: Finding| match finding.shown_by {
                    ShownBy::Timings => examine(),
                    _ => Err(finding),
                };
                match examine().or_else(again) {
                    Err(finding) if routes::may_refuse(&subject, &finding) => {}
                    examination => examinations.push(examination?),
                }
                Ok(())
            })
        });
        Outcome { finding: verdict.err(), trial, examinations, ..Outcome::of(specimen) }
    }
}

impl Outcome {
    fn of(specimen: Specimen) -> Outcome {
        Outcome {
            specimen,
            finding: None,
            generated: None,
            productions: Productions::new(),
            trial: Trial::default(),
            examinations: Vec::new(),
        }
    }

    fn of_hang(specimen: Specimen) -> Outcome {
        let report = "its thread was given up, with the programs that it had left\n".to_owned();
        let finding =
            Finding { shown_by: ShownBy::Timings, ..Finding::new(HANG.to_owned(), report) };
        Outcome { finding: Some(finding), ..Outcome::of(specimen) }
    }

    /// A smaller program with the same symptom, and its fault.
    pub fn shrink(&self, finding: &Finding) -> (Specimen, Finding) {
        let mut smallest = (self.specimen.clone(), finding.clone());
        // Linking is slow, and only the last pass needs it to show a fault.
        let native = self.trial.native && finding.symptom.contains("`generate` changes");
        let trial = Trial { native, ..self.trial.clone() };
        let same_finding = |specimen: &Specimen, command_time| {
            let options = Options { command_time, ..specimen.options.clone() };
            let subject = Subject::of(specimen);
            let found = subject.and_then(|it| it.examine(&options, &trial, &|| {})).err();
            found.filter(|found| found.symptom == finding.symptom)
        };
        let hangs = finding.cause == Cause::Extra(Failure::Hung);
        let start = Instant::now();
        let mut still_fails = |specimen: &Specimen| {
            if hangs && start.elapsed() > HURRIED_SHRINKING {
                return false;
            }
            let same = same_finding(specimen, hangs.then_some(HURRIED_STEP));
            same.map(|found| smallest = (specimen.clone(), found)).is_some()
        };
        if let Some(Generated { draft, .. }) = &self.generated {
            let with = |text: &str| Specimen { text: text.to_owned(), ..self.specimen.clone() };
            reduce(draft.clone(), |text| still_fails(&with(text)));
        } else if !self.productions.is_empty() {
            reduce_il::reduce(self.specimen.clone(), &mut still_fails);
        }
        if !hangs {
            return smallest;
        }
        // The command may only have been slow on the smaller program.
        match same_finding(&smallest.0, None) {
            Some(found) => (smallest.0, found),
            None => (self.specimen.clone(), finding.clone()),
        }
    }

    fn is_conclusive(&self) -> bool {
        !self.examinations.is_empty() && self.examinations.iter().all(|it| it.is_conclusive)
    }

    /// What the program did, if it came to an end.
    pub fn behaviour(&self) -> Option<&Behaviour> {
        self.examinations.first()?.reference.as_ref().filter(|behaviour| behaviour.is_complete())
    }
}

impl Default for Tally {
    fn default() -> Tally {
        Tally {
            agreed: 0,
            inconclusive: 0,
            failed: 0,
            native: 0,
            uncaught: 0,
            constructs: Construct::ALL.iter().map(|&construct| (construct, 0)).collect(),
            productions: Productions::new(),
            rewrites: Rewrite::ALL.iter().map(|&rewrite| (rewrite, 0)).collect(),
        }
    }
}

impl Tally {
    pub fn add(&mut self, outcome: &Outcome) {
        if outcome.finding.is_some() {
            self.failed += 1;
        } else if outcome.is_conclusive() {
            self.agreed += 1;
            self.native += u64::from(outcome.trial.native);
            let is_uncaught = |it: &Behaviour| matches!(it.ending, Ending::Uncaught(_));
            self.uncaught += u64::from(outcome.behaviour().is_some_and(is_uncaught));
        } else {
            self.inconclusive += 1;
        }
        let counts = outcome.generated.iter().flat_map(|generated| &generated.constructs);
        self.constructs.iter_mut().zip(counts).for_each(|((_, total), count)| *total += count);
        for (production, count) in &outcome.productions {
            *self.productions.entry(production).or_default() += count;
        }
        for (rewrite, total) in &mut self.rewrites {
            *total +=
                outcome.examinations.iter().map(|it| it.rewrites.count(*rewrite)).sum::<u64>();
        }
    }

    pub fn total(&self) -> u64 {
        self.agreed + self.inconclusive + self.failed
    }
}
