//! `notnot derive`: the typing derivation of a program.

use clap::Args;

use super::arguments::{Assume, Input, Passes, stage_among};
use super::compilation::Compilation;
use super::error::{CommandError, print};
use crate::derive::{self, Derivation, Style, Translation};
use crate::pipeline::{Continuations, Il};
use crate::types::{Spelling, Stage, Store};

#[derive(Args)]
#[command(mut_args(|it| match it.get_id().as_str() {
    "conversion" => it.default_value_if("translation", "true", "naive"),
    _ => it,
}))]
pub(super) struct Derive {
    #[command(flatten)]
    input: Input,
    /// The stage whose checker is asked [default: that of the input]
    #[arg(long, value_name = "STAGE", value_parser = stage_among(&[Stage::Direct, Stage::Cps]))]
    stage: Option<Stage>,
    /// Give each term with its conversion to CPS, which is the naive one unless --cps says otherwise
    #[arg(long, conflicts_with = "stage")]
    translation: bool,
    /// Print a LaTeX document that uses mathpartir, in place of text
    #[arg(long)]
    latex: bool,
    /// The longest line of text; a tree that is wider becomes an outline
    #[arg(long, value_name = "COLUMNS", default_value_t = 100, conflicts_with = "latex")]
    #[arg(value_parser = clap::value_parser!(u16).range(20..=2000))]
    width: u16,
    /// The most judgements to show
    #[arg(long, value_name = "N", default_value_t = 500)]
    #[arg(value_parser = clap::value_parser!(u16).range(1..=5000))]
    limit: u16,
    #[command(flatten)]
    assume: Assume,
    #[command(flatten)]
    passes: Passes,
}

impl Derive {
    /// Gives the exit status.
    pub fn carry_out(&self) -> Result<u8, CommandError> {
        let translation = self.translation.then(|| self.conversion()).transpose()?;
        let mut compilation = Compilation::new(&self.passes).open(&self.assume, true);
        let (program, status) = match self.program(&mut compilation) {
            Ok(program) => (program, 0),
            Err(error) => (compilation.compiler.refused.take().ok_or(error)?, 1),
        };
        match self.derivation(program, &mut compilation.compiler.store, translation) {
            Some(derivation) if self.latex => print(&derivation.latex())?,
            Some(derivation) => print(&derivation.text(self.width.into()))?,
            None => {}
        }
        Ok(status)
    }

    fn program(&self, compilation: &mut Compilation) -> Result<Il, CommandError> {
        let program = compilation.front_end(&self.input, false)?.program;
        let stage = self.stage.unwrap_or(program.stage());
        let refuse = |advice: &str| Err(CommandError::Usage(advice.into()));
        if program.stage() > Stage::Opt {
            return refuse("this stage has no derivations: give source, or IL up to `opt`");
        }
        if program.stage() > stage {
            return refuse("this IL is past that stage: leave out --stage");
        }
        if self.translation && stage != Stage::Direct {
            return refuse("this IL is converted already: leave out --translation");
        }
        let mut lower = |program, stage| {
            compilation.compiler.lower(program, stage).map_err(|it| compilation.explain(it))
        };
        if self.translation {
            // The strategy may refuse the program.
            lower(program.clone(), Stage::Cps)?;
        }
        if stage == Stage::Opt { Ok(program) } else { lower(program, stage) }
    }

    fn conversion(&self) -> Result<Translation, CommandError> {
        let options = self.passes.options();
        if options.exceptions.name() != self.passes.exceptions {
            return Err(CommandError::Usage(
                "--translation knows only the built-in strategies: try --stage cps".into(),
            ));
        }
        Ok(Translation {
            conversion: options.conversion,
            exceptions: options.exceptions,
            is_for_stack: options.continuations == Continuations::Stack,
        })
    }

    fn derivation(
        &self,
        program: Il,
        store: &mut Store,
        translation: Option<Translation>,
    ) -> Option<Derivation> {
        let spelling = if self.latex { Spelling::Unicode } else { self.passes.spelling() };
        let style = Style { spelling, limit: self.limit.into() };
        match program {
            Il::Direct(program) => derive::of_direct(program, store, translation, style),
            Il::Cps(program) if program.stage <= Stage::Opt => {
                derive::of_cps(&program, store, style)
            }
            Il::Cps(_) | Il::Tal(_) => None,
        }
    }
}
