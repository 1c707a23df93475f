//! Checks the output of each pass while the next one runs.
//!
//! Note [Running ahead]
//!
//! A worker runs passes of the table, and sends a copy of each output with what the store has
//! gained. This thread checks the copies in order, on a mirror of the store, and tells the watcher.
//!
//! So a pass may be given ill-typed input, and then panic or never end. The verdict on that input
//! waits for nothing of the worker's, which is left to itself. A worker's panic is not reported.
//! If every verdict was good, the passes are run again without a worker, and it happens in the open.
//!
//! A thread that is left may run until the process ends, so only the command line has a worker.

use super::pass::Context;
use super::route::Step;
use super::watch::Progress;
use super::{CompileError, Compiler, Il, Options};
use crate::cps::Flat;
use crate::optimise::Rewrites;
use crate::source::Sources;
use crate::types::{Additions, Extent, Store};
use std::mem::take;
use std::sync::mpsc::{SyncSender, sync_channel};
use std::sync::{Mutex, PoisonError};
use std::thread::{self, ThreadId};
use std::time::{Duration, Instant};

/// A smaller program is checked sooner than a store is mirrored.
const LEAST_SIZE: usize = 5000;
/// How many copies may wait for their checks. Several passes in a row are quicker than their checks.
const MOST_WAITING: usize = 12;

/// The thread that has a worker, or has left one.
static CHECKER: Mutex<Option<ThreadId>> = Mutex::new(None);

fn set_checker(checker: Option<ThreadId>) {
    *CHECKER.lock().unwrap_or_else(PoisonError::into_inner) = checker;
}

/// Whether this thread may be at work on input that is not checked yet. See Note [Running ahead].
#[cfg(feature = "cli")]
pub(crate) fn is_running_ahead() -> bool {
    let checker = *CHECKER.lock().unwrap_or_else(PoisonError::into_inner);
    checker.is_some_and(|checker| checker != thread::current().id())
}

struct Output {
    program: Il,
    time: Duration,
}

/// An output on its way to the checker.
struct Parcel {
    /// Without its body, if that is flat. To clone it would take the worker longer.
    output: Output,
    body: Option<Flat>,
    additions: Additions,
}

impl Parcel {
    fn of(Output { program, time }: &mut Output, additions: Additions) -> Parcel {
        let time = *time;
        let Il::Cps(cps) = program else {
            return Parcel {
                output: Output { program: program.clone(), time },
                body: None,
                additions,
            };
        };
        let flat = Flat::copy_of(&cps.body, cps.variables.count());
        let body = take(&mut cps.body);
        let program = Il::Cps(cps.clone());
        cps.body = body;
        Parcel { output: Output { program, time }, body: Some(flat), additions }
    }

    fn open(mut self, mirror: &mut Store) -> Output {
        mirror.follow(self.additions);
        if let (Il::Cps(cps), Some(body)) = (&mut self.output.program, self.body) {
            cps.body = body.into_block();
        }
        self.output
    }
}

struct Worker {
    store: Store,
    sources: Sources,
    options: Options,
    rewrites: Rewrites,
    /// How much of the store the mirror has.
    told: Extent,
    previous: &'static str,
    stack_follows: bool,
}

impl Worker {
    /// Sends every output but the last. Gives nothing if nobody listens any more.
    fn run(
        &mut self,
        steps: &[Step],
        mut program: Il,
        copies: &SyncSender<Parcel>,
    ) -> Option<Result<Output, CompileError>> {
        let (last, others) = steps.split_last()?;
        for step in others {
            let mut output = match self.step(step, program) {
                Ok(output) => output,
                failure => return Some(failure),
            };
            copies.send(Parcel::of(&mut output, self.store.additions(&mut self.told))).ok()?;
            program = output.program;
        }
        Some(self.step(last, program))
    }

    fn step(&mut self, step: &Step, program: Il) -> Result<Output, CompileError> {
        let start = Instant::now();
        let previous = std::mem::replace(&mut self.previous, step.name());
        let Worker { store, sources, options, rewrites, stack_follows, .. } = self;
        let stack_follows = *stack_follows;
        let context = Context { store, sources, options, rewrites, previous, stack_follows };
        Ok(Output { program: step.run(program, context)?, time: start.elapsed() })
    }
}

impl Compiler<'_> {
    /// How many of these steps a worker should run. What comes from outside the table is checked
    /// before anything else runs.
    pub(super) fn steps_for_worker(&self, steps: &[Step], program: &Il) -> usize {
        let count = steps.iter().take_while(|step| matches!(step, Step::Table(_))).count();
        let is_worth_it = self.stack_of_worker.is_some()
            && self.options.check_il
            && count > 1
            && thread::available_parallelism().is_ok_and(|cores| cores.get() > 1)
            && program.size() >= LEAST_SIZE;
        if is_worth_it { count } else { 0 }
    }

    /// Runs and checks the steps. If the worker is lost, `progress` has only the first few.
    pub(super) fn run_beside_checks(
        &mut self,
        steps: &[Step],
        program: Il,
        progress: &mut Progress,
    ) -> Result<Il, CompileError> {
        let mut worker = Worker {
            store: take(&mut self.store),
            sources: self.sources.clone(),
            options: self.options.clone(),
            rewrites: take(&mut self.rewrites),
            told: Extent::default(),
            previous: progress.previous(),
            stack_follows: progress.stack_follows,
        };
        self.store.notation = worker.store.notation;
        self.store.spelling = worker.store.spelling;
        let so_far = worker.store.additions(&mut worker.told);
        let (sender, copies) = sync_channel(MOST_WAITING);
        let its_steps = steps.to_vec();
        let work = move || Some((worker.run(&its_steps, program, &sender)?, worker));
        set_checker(Some(thread::current().id()));
        let thread =
            thread::Builder::new().stack_size(self.stack_of_worker.unwrap_or(0)).spawn(work);

        self.store.follow(so_far);
        for (step, parcel) in steps.iter().zip(copies) {
            let output = parcel.open(&mut self.store);
            self.accept(step, &output.program, output.time, progress)?;
        }
        let ending = thread.ok().and_then(|thread| thread.join().ok()).flatten();
        set_checker(None);
        let Some((last, worker)) = ending else {
            self.stack_of_worker = None;
            return self.run_again(progress);
        };
        self.store = worker.store;
        self.sources = worker.sources;
        self.rewrites = worker.rewrites;
        let Output { program, time } = last?;
        self.accept(&steps[steps.len() - 1], &program, time, progress)?;
        Ok(program)
    }
}

#[cfg(test)]
mod tests {
    use super::super::pass::{Action, Context, Row, pass};
    use super::super::route::Step;
    use super::{CompileError, Compiler, Il, Options, Progress};
    use crate::cps::{Atom, Exit};
    use crate::source::Origin;
    use crate::syntax::Dialect;
    use crate::types::{Spelling, Stage};
    use std::sync::atomic::{AtomicBool, Ordering};

    type Run = fn(Il, Context<'_>) -> Result<Il, CompileError>;

    fn step(name: &'static str, run: Run) -> Step {
        let Row::New(pass) = pass(name, Stage::Cps, "", Action::Lower(&[Stage::Cps], run)) else {
            panic!("it is new")
        };
        Step::Table(Box::leak(Box::new(pass)))
    }

    fn spoil(mut program: Il, _: Context<'_>) -> Result<Il, CompileError> {
        let Il::Cps(cps) = &mut program else { panic!("it is converted") };
        cps.body.exit = Exit::Uncaught(Atom::UNIT);
        Ok(program)
    }

    /// What the watcher sees, and the output or the error, if `extra` follows `convert`.
    fn outcome(extra: &[Step], has_worker: bool) -> (Vec<String>, String) {
        let mut seen = Vec::new();
        let options = Options { check_il: true, ..Options::default() };
        let mut compiler = Compiler::new(options, |report| {
            let text = report.output.print(report.store, Spelling::Unicode);
            seen.push(format!("{} {:?} {text}", report.pass, report.check.map(|check| check.1)));
        });
        compiler.stack_of_worker = Some(8 << 20);
        let source = "datatype 'a t = N | C of 'a * 'a t
            fun twice f x = f (f x)
            val _ = twice (fn rest => C ((\"a\", 1), rest)) N";
        let file = compiler.sources.add("a.sml".to_owned(), source.to_owned(), Origin::User);
        let program = compiler.elaborate(&[(file, Dialect::StandardMl)], false).unwrap().program;
        let mut steps = compiler.options.steps(Stage::Direct, Stage::Tal).unwrap();
        let converted = 1 + steps.iter().position(|step| step.name() == "convert").unwrap();
        steps.splice(converted..converted, extra.iter().cloned());
        let outcome = if has_worker {
            let mut progress = Progress::new(&steps, Some(program.clone()));
            let so_far = compiler.run_beside_checks(&steps, program, &mut progress);
            let rest = steps[progress.done.len()..].to_vec();
            so_far.and_then(|program| compiler.run_watched(rest, program, Stage::Tal))
        } else {
            compiler.run_watched(steps, program, Stage::Tal)
        };
        let text = match outcome {
            Ok(program) => program.print(&mut compiler.store, Spelling::Unicode),
            Err(error) => format!("{error:?}"),
        };
        drop(compiler);
        (seen, text)
    }

    #[test]
    fn a_worker_makes_no_difference_even_if_it_is_lost() {
        static HAS_PANICKED: AtomicBool = AtomicBool::new(false);
        let plain = [step("once", |program, _| Ok(program))];
        let panicking = [step("once", |program, _| {
            assert!(HAS_PANICKED.swap(true, Ordering::Relaxed), "as planned");
            Ok(program)
        })];
        let expected = outcome(&plain, false);
        assert!(expected.1.starts_with("il tal"), "{}", expected.1);
        assert_eq!(outcome(&plain, true), expected);
        assert_eq!(outcome(&panicking, true), expected);
    }

    #[test]
    fn the_wrong_pass_is_blamed_whatever_the_next_one_does() {
        let expected = outcome(&[step("spoil", spoil)], false);
        assert!(expected.1.starts_with("Check { pass: \"spoil\""), "{}", expected.1);
        assert!(expected.1.contains("Cps-Uncaught") && expected.1.contains("il cps"));
        let panics: Run = |_, _| panic!("as planned");
        let hangs: Run = |_, _| loop {
            std::thread::park();
        };
        let fails: Run = |_, _| Err(CompileError::WrongStage(Stage::Cps));
        for next in [panics, hangs, fails] {
            assert_eq!(outcome(&[step("spoil", spoil), step("next", next)], true), expected);
        }
    }
}
