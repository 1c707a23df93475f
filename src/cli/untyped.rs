//! `step --untyped` and `emit --untyped`. Few options of the compiler apply, so they have their own.

use std::ffi::OsString;

use clap::{Arg, ArgAction, Args, Parser, ValueEnum};

use super::arguments::{Input, stage_among};
use super::error::{CommandError, print};
use super::step::Stepping;
use super::{diagnostics, input, messages};
use crate::pipeline::Evaluation;
use crate::source::{FileId, Origin, Sources};
use crate::step::{Builder, Method, Subject, Term, untyped_text};
use crate::types::{Spelling, Stage, Store};
use crate::untyped::{self, Conversion, Translation};

/// The flag, as the typed commands list it.
pub(super) fn flag() -> Arg {
    let help = "Take an untyped λ-term, which may be open; with --help, list the options for that";
    Arg::new("untyped").long("untyped").action(ArgAction::SetTrue).help(help)
}

/// Whether the arguments, the program's name first, are for [`Untyped`].
pub(super) fn is_asked_for(arguments: &[OsString]) -> bool {
    arguments.get(1).is_some_and(|command| command == "step" || command == "emit")
        && arguments.windows(2).any(|pair| pair[1] == "--untyped" && pair[0] != "-e")
}

#[derive(Parser)]
#[command(name = "notnot")]
pub(super) enum Untyped {
    /// Print the reduction sequence of an untyped term
    #[command(after_help = "Example:\n  notnot step --untyped --cps naive -e '(λx y. x) 1'")]
    Step {
        #[command(flatten)]
        stepping: Stepping,
        /// How arguments are passed
        #[arg(long, visible_alias = "strategy", value_name = "ORDER", default_value = "by-value")]
        #[arg(conflicts_with = "machine")]
        evaluation: Evaluation,
        #[command(flatten)]
        subject: Translated,
    },
    /// Print an untyped term, or its translation
    #[command(after_help = "Example:\n  notnot emit cps --untyped --cps one-pass -e 'f x'")]
    Emit {
        /// `direct` is the term itself, and `anf` its monadic form
        #[arg(value_name = "STAGE", value_parser = stage_among(&[Stage::Direct, Stage::Anf, Stage::Cps]))]
        stage: Stage,
        #[command(flatten)]
        subject: Translated,
    },
}

#[derive(Args)]
#[command(arg = flag().help("Take an untyped λ-term, which may be open"))]
pub(super) struct Translated {
    #[command(flatten)]
    input: Input,
    /// Translate the term; several run in the order given, and before --cps
    #[arg(long, value_name = "NAME", value_delimiter = ',')]
    translate: Vec<Translate>,
    /// How to convert to CPS [default: one-pass]
    #[arg(long, value_name = "CONVERSION")]
    cps: Option<Cps>,
    /// The term that the last conversion takes as its continuation [default: a variable]
    #[arg(long, value_name = "TERM")]
    continuation: Option<String>,
    /// Print terms without Unicode
    #[arg(long)]
    ascii: bool,
    /// How to write errors
    #[arg(long, value_name = "FORMAT", default_value = "human")]
    message_format: messages::Format,
}

#[derive(Clone, Copy, ValueEnum)]
enum Translate {
    /// Pairs and `let` as functions
    Pairs,
    /// Call by name, within call by value
    Thunks,
    /// Every operand named by `let`
    Monadic,
    /// Plotkin's CPS for call by value
    PlotkinValue,
    /// Plotkin's CPS for call by name
    PlotkinName,
    /// The same as `plotkin-value`, which covers shift and reset
    ShiftReset,
}

#[derive(Clone, Copy, ValueEnum)]
enum Cps {
    /// A function takes its continuation first
    #[value(alias = "continuation-first")]
    Naive,
    /// A function takes its continuation last
    ContinuationLast,
    /// The same, with each result named by `let`
    Named,
    /// Plotkin's, given its continuation during the conversion
    Static,
    /// The same, and a continuation that is a λ is applied then too
    Smart,
    /// Without administrative redexes
    OnePass,
}

impl Translated {
    fn translations(&self, stage: Option<Stage>) -> Result<Vec<Translation>, CommandError> {
        let named = self.translate.iter().map(|name| match name {
            Translate::Pairs => Translation::Pairs,
            Translate::Thunks => Translation::Thunks,
            Translate::Monadic => Translation::Monadic,
            Translate::PlotkinName => Translation::Cps(Conversion::PlotkinName),
            Translate::PlotkinValue | Translate::ShiftReset => {
                Translation::Cps(Conversion::PlotkinValue)
            }
        });
        let mut translations: Vec<_> = named.collect();
        let conversion = Translation::Cps(match self.cps.unwrap_or(Cps::OnePass) {
            Cps::Naive => Conversion::ContinuationFirst,
            Cps::ContinuationLast => Conversion::ContinuationLast,
            Cps::Named => Conversion::Named,
            Cps::Static => Conversion::Static,
            Cps::Smart => Conversion::Smart,
            Cps::OnePass => Conversion::OnePass,
        });
        match (stage, self.cps) {
            (Some(Stage::Cps), _) | (None, Some(_)) => translations.push(conversion),
            (_, Some(_)) => {
                return Err(CommandError::Usage(
                    "--cps needs the stage `cps`: ask for that".into(),
                ));
            }
            (Some(Stage::Anf), None) => translations.push(Translation::Monadic),
            _ => {}
        }
        Ok(translations)
    }

    fn term(
        &self,
        stage: Option<Stage>,
        sources: &mut Sources,
        builder: &mut Builder,
    ) -> Result<Term, CommandError> {
        messages::choose(self.message_format);
        let translations = self.translations(stage)?;
        let last = translations.iter().rposition(|it| matches!(it, Translation::Cps(_)));
        if last.is_none() && self.continuation.is_some() {
            let advice = "nothing takes the continuation: choose a conversion with --cps";
            return Err(CommandError::Usage(advice.into()));
        }
        let [(file, _)] = input::read(&self.input, sources)?[..] else {
            return Err(CommandError::Usage("an untyped term is one file: give it alone".into()));
        };
        let mut term = read(file, sources, builder.store)?;
        let mut continuation = None;
        if let Some(text) = &self.continuation {
            let file = sources.add("<continuation>".to_owned(), text.clone(), Origin::User);
            continuation = Some(read(file, sources, builder.store)?);
        }
        for (index, translation) in translations.into_iter().enumerate() {
            let continuation = continuation.as_ref().filter(|_| Some(index) == last);
            term = translation.apply(&term, continuation, builder).map_err(CommandError::Usage)?;
        }
        Ok(term)
    }

    fn spelling(&self) -> Spelling {
        if self.ascii { Spelling::Ascii } else { Spelling::Unicode }
    }
}

fn read(file: FileId, sources: &Sources, store: &mut Store) -> Result<Term, CommandError> {
    let parsed = untyped::parse(file, &sources.file(file).text, store).map_err(|error| {
        diagnostics::show(&[*error], sources);
        CommandError::Program
    });
    Ok(parsed?.term)
}

impl Untyped {
    pub fn carry_out(self) -> Result<u8, CommandError> {
        let mut sources = Sources::default();
        let mut store = Store::default();
        let mut builder = Builder::new(&mut store);
        match self {
            Untyped::Emit { stage, subject } => {
                let term = subject.term(Some(stage), &mut sources, &mut builder)?;
                print(&(untyped_text(&term, builder.store, subject.spelling()) + "\n"))?;
                Ok(0)
            }
            Untyped::Step { stepping, evaluation, subject } => {
                let term = subject.term(stepping.stage, &mut sources, &mut builder)?;
                let term = Subject::untyped(term, &mut builder);
                let is_by_name = evaluation == Evaluation::ByName;
                let method = if is_by_name { Method::ByName } else { Method::ByValue };
                stepping.show(term, builder, method, subject.spelling(), &sources)
            }
        }
    }
}
