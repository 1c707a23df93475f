//! Choosing options.

use super::il_cps::{Block, Context};
use crate::convert::{Conversion, Exceptions};
use crate::pipeline::{Continuations, Evaluation, ExtraPass, Il, Level, Options, Position};
use crate::translate::Translate;
use crate::types::Stage;

impl Options {
    /// `--check-il`
    #[must_use]
    pub fn check_il(self, check_il: bool) -> Options {
        Options { check_il, ..self }
    }

    /// `-O`
    #[must_use]
    pub fn level(self, level: Level) -> Options {
        Options { level, ..self }
    }

    /// `--continuations`
    #[must_use]
    pub fn continuations(self, continuations: Continuations) -> Options {
        Options { continuations, ..self }
    }

    /// `--cps`
    #[must_use]
    pub fn conversion(self, conversion: Conversion) -> Options {
        Options { conversion, ..self }
    }

    /// `--exceptions`
    #[must_use]
    pub fn exceptions(self, exceptions: Exceptions) -> Options {
        Options { exceptions, own_strategy: None, ..self }
    }

    /// `--evaluation`
    #[must_use]
    pub fn evaluation(self, evaluation: Evaluation) -> Options {
        Options { evaluation, ..self }
    }

    /// `--translate`. Each call adds one, after those before.
    #[must_use]
    pub fn translate(mut self, translation: Translate) -> Options {
        self.translations.push(translation);
        self
    }

    /// Another name for [`Options::evaluation`].
    #[must_use]
    pub fn strategy(self, strategy: Evaluation) -> Options {
        self.evaluation(strategy)
    }

    /// Adds a pass of your own, which is given the program's body straight after the CPS
    /// conversion. Every continuation is then an ordinary value.
    #[must_use]
    pub fn cps_pass(
        self,
        name: &'static str,
        pass: impl Fn(&mut Block, &mut Context<'_>) + Send + Sync + 'static,
    ) -> Options {
        self.pass_at(Stage::Cps, name, pass)
    }

    /// Adds a pass of your own after the optimiser. It must respect labels and slots.
    #[must_use]
    pub fn opt_pass(
        self,
        name: &'static str,
        pass: impl Fn(&mut Block, &mut Context<'_>) + Send + Sync + 'static,
    ) -> Options {
        self.pass_at(Stage::Opt, name, pass)
    }

    fn pass_at(
        mut self,
        stage: Stage,
        name: &'static str,
        pass: impl Fn(&mut Block, &mut Context<'_>) + Send + Sync + 'static,
    ) -> Options {
        self.extra.push(ExtraPass::new(name, Position::End(stage), move |program, store, _| {
            let Il::Cps(program) = program else { return Ok(program) };
            let (mut body, mut context) = Context::open(program, store);
            pass(&mut body, &mut context);
            Ok(Il::Cps(context.close(body)))
        }));
        self
    }
}
