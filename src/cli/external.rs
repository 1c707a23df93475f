//! `--pass STAGE:COMMAND`: a shell command as a pass.

use std::ffi::OsStr;
use std::time::Duration;

use clap::builder::{PossibleValue, TypedValueParser};
use clap::{Args, ValueEnum, value_parser};

use super::compilation::NO_JSON;
use super::error::CommandError;
use super::input::LARGEST_IL;
use super::shell::{self, Filtered, Limits};
use super::{messages, terminal};
use crate::pipeline::{ExtraPass, Il, PassError, Position, read_output};
use crate::types::{Spelling, Stage, Store};

const DEFAULT_SECONDS: u32 = 60;
/// An output may be this much longer than its input: so many bytes, and so many for each byte.
const GROWTH: (u64, u64) = (64 << 20, 64);

#[derive(Args, Clone)]
pub(super) struct ExternalPasses {
    /// Pipe the IL of this stage through a shell command, and go on from its output
    #[arg(long = "pass", value_name = "STAGE:COMMAND", value_parser = External::parse)]
    commands: Vec<External>,
    /// The form in which those commands get the IL
    #[arg(long, value_name = "FORM", default_value = "text")]
    pass_format: Form,
    /// How long each of those commands may run
    #[arg(long, value_name = "SECONDS", default_value_t = DEFAULT_SECONDS, value_parser = value_parser!(u32).range(1..))]
    pass_timeout: u32,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Form {
    Text,
    Json,
}

#[derive(Clone)]
struct External {
    stage: Stage,
    command: String,
}

impl ExternalPasses {
    pub fn passes(&self, spelling: Spelling) -> Vec<ExtraPass> {
        let form = self.pass_format;
        let time = Duration::from_secs(self.pass_timeout.into());
        let pass = |external: External| {
            let position = Position::End(external.stage);
            ExtraPass::with_options(
                &external.name(),
                position,
                move |program, store, _, options| {
                    let time = options.command_time.map_or(time, |limit| limit.min(time));
                    let input = match form {
                        Form::Text => Some(program.print(store, spelling)),
                        Form::Json => program.json(store),
                    };
                    let input = input.ok_or_else(|| format!("{NO_JSON}: use --pass-format text"));
                    external.run(input.map_err(PassError::failed)?, time, store)
                },
            )
        };
        self.commands.iter().cloned().map(pass).collect()
    }

    /// The name of each pass, which is `STAGE:COMMAND`.
    pub fn names(&self) -> impl Iterator<Item = String> {
        self.commands.iter().map(External::name)
    }

    pub fn has(&self, pass: &str) -> bool {
        self.names().any(|name| name == pass)
    }

    /// Refuses a pass that a program which starts at this stage would never meet.
    pub fn suit(&self, start: Stage) -> Result<(), CommandError> {
        let Some(missed) = self.commands.iter().find(|external| external.stage < start) else {
            return Ok(());
        };
        let name = missed.name();
        let start = start.name();
        Err(CommandError::Usage(format!(
            "the program starts at the stage `{start}`, so it is past the pass `{name}`"
        )))
    }

    /// The arguments of `--only`, with the name of the Nth command for each `@N`.
    pub fn resolve(&self, only: Vec<String>) -> Result<Vec<String>, CommandError> {
        let resolve = |word: String| {
            let Some(number) = word.strip_prefix('@') else { return Ok(word) };
            let index = number.parse::<usize>().ok().and_then(|number| number.checked_sub(1));
            let unknown = || format!("`{word}` is the number of no --pass: they count from `@1`");
            let name = index.and_then(|index| self.names().nth(index));
            name.ok_or_else(|| CommandError::Usage(unknown()))
        };
        only.into_iter().map(resolve).collect()
    }

    /// What `--only` calls this pass.
    pub fn word_for(&self, pass: &str) -> String {
        let index = self.names().position(|name| name == pass);
        index.map_or_else(|| pass.to_owned(), |index| format!("@{}", index + 1))
    }

    /// These options, as they are given to a shell.
    pub fn flags(&self) -> String {
        let flag = |name: String| format!(" --pass '{}'", name.replace('\'', r"'\''"));
        let mut flags: String = self.names().map(flag).collect();
        flags += if self.pass_format == Form::Json { " --pass-format json" } else { "" };
        if self.pass_timeout != DEFAULT_SECONDS {
            flags += &format!(" --pass-timeout {}", self.pass_timeout);
        }
        flags
    }
}

/// Takes what the inner parser does, and `@N` for the Nth command.
#[derive(Clone)]
pub(super) struct OrNumbered<Parser>(pub Parser);

impl<Parser: TypedValueParser<Value = String>> TypedValueParser for OrNumbered<Parser> {
    type Value = String;

    fn parse_ref(
        &self,
        command: &clap::Command,
        argument: Option<&clap::Arg>,
        value: &OsStr,
    ) -> Result<String, clap::Error> {
        match value.to_str() {
            Some(word) if word.starts_with('@') => Ok(word.to_owned()),
            _ => self.0.parse_ref(command, argument, value),
        }
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        self.0.possible_values()
    }
}

impl External {
    fn parse(argument: &str) -> Result<External, String> {
        let (name, command) = argument.split_once(':').unwrap_or((argument, ""));
        let Some(stage) = Stage::OF_PROGRAMS.into_iter().find(|stage| stage.name() == name) else {
            let stages = Stage::OF_PROGRAMS.map(Stage::name).join(", ");
            return Err(format!("start with a stage ({stages}) and a colon"));
        };
        if command.trim().is_empty() {
            return Err(format!("give a command after the stage, as in `{name}:./my-pass`"));
        }
        Ok(External { stage, command: command.to_owned() })
    }

    fn name(&self) -> String {
        format!("{}:{}", self.stage.name(), self.command)
    }

    fn run(&self, input: String, time: Duration, store: &mut Store) -> Result<Il, PassError> {
        let output = (GROWTH.0 + GROWTH.1 * input.len() as u64).min(LARGEST_IL);
        let Filtered { output, errors } =
            shell::filter(&self.command, input, &Limits { time, output });
        let not_text = |_| PassError::failed("its output is not UTF-8");
        let text = output.and_then(|bytes| String::from_utf8(bytes).map_err(not_text));
        match text.and_then(|text| read_output(text, store)) {
            Err(PassError::Failed(how, reason)) if !errors.trim().is_empty() => {
                let quoted: String = errors.lines().map(|line| format!("\n    {line}")).collect();
                Err(PassError::Failed(how, format!("{reason}\n  its standard error:{quoted}")))
            }
            outcome => {
                if !errors.is_empty() && !messages::are_json() {
                    terminal::remark(&format!("{}\n", errors.trim_end()));
                }
                outcome
            }
        }
    }
}
