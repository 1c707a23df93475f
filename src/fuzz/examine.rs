//! Takes the text of one well-typed program through every stage, and says what went wrong.

use super::inspect::Inspector;
use super::specimen::{Cause, Finding, ShownBy, Specimen};
use crate::optimise::Rewrites;
use crate::pipeline::{CompileError, Compiler, Failure, FrontEnd, Il, Options, Report};
use crate::project::{Annotations, Project};
use crate::source::{Origin, Severity, Sources};
use crate::syntax::Dialect;
use crate::types::Store;
use crate::verify::{Behaviour, Trial, Verdict, Verification, verify_watching};
use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};

thread_local!(static IS_EXAMINING: Cell<bool> = const { Cell::new(false) });

/// Whether a panic on this thread will be caught and reported as a [`Finding`].
pub(crate) fn is_examining() -> bool {
    IS_EXAMINING.get()
}

pub(crate) struct Examination {
    pub is_conclusive: bool,
    pub reference: Option<Behaviour>,
    pub rewrites: Rewrites,
}

/// A program that has been read and checked.
pub(super) struct Subject {
    pub program: Il,
    pub sources: Sources,
    pub store: Store,
    /// That of its text, if it came as IL. Otherwise most of it may be the library's.
    il_length: Option<usize>,
}

/// Turns a panic into its message.
pub(crate) fn catch_panic<T>(work: impl FnOnce() -> T) -> Result<T, String> {
    let was_examining = IS_EXAMINING.replace(true);
    let outcome = panic::catch_unwind(AssertUnwindSafe(work));
    IS_EXAMINING.set(was_examining);
    outcome.map_err(|panic| {
        let owned = panic.downcast_ref::<String>().map(String::as_str);
        owned.or(panic.downcast_ref::<&str>().copied()).unwrap_or_default().to_owned()
    })
}

/// Turns a panic into a fault.
pub(super) fn catching<T>(work: impl FnOnce() -> Result<T, Finding>) -> Result<T, Finding> {
    catch_panic(work).unwrap_or_else(|message| {
        Err(Finding::saying("the compiler stops", &message, format!("{message}\n")))
    })
}

impl Subject {
    /// The extension of `name` chooses the language.
    pub fn read(name: &str, text: &str) -> Result<Subject, Finding> {
        Subject::read_annotated(name, text, Annotations::default())
    }

    pub fn of(specimen: &Specimen) -> Result<Subject, Finding> {
        let mut annotations = Annotations::default();
        if let Some(annotation) = specimen.annotation {
            annotations.set(annotation).expect("the generator asks for a known annotation");
        }
        Subject::read_annotated(&specimen.name, &specimen.text, annotations)
    }

    fn read_annotated(
        name: &str,
        text: &str,
        annotations: Annotations,
    ) -> Result<Subject, Finding> {
        catching(|| {
            let mut compiler = Compiler::new(Options::default(), |_| {});
            let file = compiler.sources.add(name.to_owned(), text.to_owned(), Origin::User);
            let il_length = name.ends_with(".il").then_some(text.len());
            let front_end = match il_length {
                Some(_) => compiler.read(file),
                None => {
                    let project = Project::of_files(&[(file, Dialect::of_file(name))], annotations);
                    compiler.elaborate_project(&project, false)
                }
            };
            let Compiler { sources, store, .. } = compiler;
            match front_end {
                Ok(FrontEnd { program, .. }) => Ok(Subject { program, sources, store, il_length }),
                Err(failure) => Err(Finding::of_compile_error(&failure, &sources)),
            }
        })
    }

    /// `after_pass` is told each time that a pass is done.
    pub fn examine(
        &self,
        options: &Options,
        trial: &Trial,
        after_pass: &dyn Fn(),
    ) -> Result<Examination, Finding> {
        catching(|| self.compare(options, trial, after_pass))
    }

    fn compare(
        &self,
        options: &Options,
        trial: &Trial,
        after_pass: &dyn Fn(),
    ) -> Result<Examination, Finding> {
        let Subject { program, sources, store, il_length } = self;
        let mut inspector = il_length.map(|length| Inspector::new(length, options, trial));
        let mut inspection = Ok(());
        let watch = |report: Report<'_>, behaviour: Option<&Behaviour>| {
            after_pass();
            if let (Some(inspector), Ok(())) = (&mut inspector, &inspection) {
                inspection = inspector.inspect(report, behaviour);
            }
        };
        let verification = verify_watching(program.clone(), sources, store, options, trial, watch);
        inspection?;
        let verification =
            verification.map_err(|failure| Finding::of_compile_error(&failure, sources))?;
        let symptom = match verification.verdict() {
            Verdict::IllTyped { pass, rule, .. } => {
                format!("the pass `{pass}` breaks the rule {rule}")
            }
            Verdict::Differs { pass, .. } => format!("the pass `{pass}` changes the behaviour"),
            verdict => {
                let is_conclusive = *verdict == Verdict::Agreed;
                let Verification { reference, rewrites, .. } = verification;
                return Ok(Examination { is_conclusive, reference, rewrites });
            }
        };
        let table = verification.to_string();
        let report = table.split_once("\n\n").map_or(&*table, |(_, conclusion)| conclusion);
        Err(Finding::new(symptom, report.to_owned()))
    }
}

impl Finding {
    pub fn new(symptom: String, report: String) -> Finding {
        Finding { symptom, report, shown_by: ShownBy::Verify, cause: Cause::Other }
    }

    /// The names and numbers in a message change as a program shrinks, so they are no part of the symptom.
    fn saying(what: &str, message: &str, report: String) -> Finding {
        let line = message.lines().next().unwrap_or_default();
        let unquoted: Vec<&str> = line.split('`').step_by(2).collect();
        Finding::new(
            format!("{what}: {}", unquoted.join("…").replace(char::is_numeric, "")),
            report,
        )
    }

    fn of_compile_error(failure: &CompileError, sources: &Sources) -> Finding {
        if let &CompileError::Failed { pass, how, ref message } = failure {
            let what = format!("the pass `{pass}` fails");
            let finding = Finding::saying(&what, message, format!("{message}\n"));
            return Finding { cause: Cause::Extra(how), ..finding };
        }
        let (diagnostics, cause) = match failure {
            CompileError::Program(all) => (&all[..], Cause::Other),
            CompileError::OutlivesStack(all) => (&all[..], Cause::OutlivesStack),
            CompileError::Uncovered(all) => (&all[..], Cause::Extra(Failure::Declined)),
            _ => (&[][..], Cause::Other),
        };
        let first_error = diagnostics.iter().find(|it| it.severity == Severity::Error);
        let (message, place) = match first_error {
            Some(error) => (error.message.clone(), sources.place(error.span)),
            None => (format!("{failure:?}"), "the compiler".to_owned()),
        };
        let report = format!("{place}: {message}\n");
        Finding { cause, ..Finding::saying("the program is refused", &message, report) }
    }
}
