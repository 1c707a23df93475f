//! What a user can choose about a compilation.

use super::{ExtraPass, Role};
use crate::convert::{Conversion, Exceptions, Start};
use crate::translate::Translate;
use std::time::Duration;

/// How much to optimise.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Level {
    /// `-O0`
    None,
    /// `-O1`
    Shrink,
    /// `-O2`
    #[default]
    Full,
}

/// Where continuations live.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Continuations {
    /// On the stack if the program allows it.
    #[default]
    Auto,
    /// On the stack, or else the program is refused.
    Stack,
    /// In closures, so that every call is a jump.
    Heap,
}

/// How arguments are passed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Evaluation {
    /// Evaluated before the call.
    #[default]
    ByValue,
    /// As thunks, which a parameter that is a variable runs at each use.
    ByName,
}

/// How to compile. The default is that of the command line.
#[derive(Clone, Default)]
pub struct Options {
    pub(crate) check_il: bool,
    pub(crate) level: Level,
    pub(crate) conversion: Conversion,
    pub(crate) exceptions: Exceptions,
    pub(crate) continuations: Continuations,
    pub(crate) evaluation: Evaluation,
    pub(crate) trace_exceptions: bool,
    /// In the order in which they run.
    pub(crate) translations: Vec<Translate>,
    /// Under `Continuations::Auto`, `handler` is converted as a textbook has it, though that needs the heap.
    pub(crate) keeps_handler_cell: bool,
    /// A limit on the time of each command, besides its own.
    pub(crate) command_time: Option<Duration>,
    /// The names of passes that can be skipped.
    pub(crate) skip: Vec<String>,
    /// The passes to run, in place of the table.
    pub(crate) only: Vec<String>,
    pub(crate) extra: Vec<ExtraPass>,
    /// The strategies from another crate. Each takes the place of `convert`, if it is chosen.
    pub(crate) own_strategies: Vec<ExtraPass>,
    /// The name of the one that is chosen. `exceptions` is then the default.
    pub(crate) own_strategy: Option<&'static str>,
}

impl Options {
    /// The passes from outside the table, with the chosen strategy unless one of them starts that.
    pub(crate) fn extras(&self) -> impl Iterator<Item = &ExtraPass> {
        let is_started = self.extra.iter().any(|it| matches!(it.role, Role::UsesStrategy));
        self.extra.iter().chain(self.chosen_own_strategy().filter(|_| !is_started))
    }

    fn chosen_own_strategy(&self) -> Option<&ExtraPass> {
        self.own_strategies.iter().find(|it| Some(it.name) == self.own_strategy)
    }

    /// How the chosen strategy starts, if it is from another crate.
    pub(crate) fn own_start(&self) -> Option<&Start> {
        let Role::Strategy(start) = &self.chosen_own_strategy()?.role else { return None };
        Some(&**start)
    }

    /// The built-in strategies, and then those from another crate.
    pub(crate) fn strategy_names(&self) -> Vec<&'static str> {
        let built_in = Exceptions::ALL.iter().map(|it| it.name());
        built_in.chain(self.own_strategies.iter().map(|it| it.name)).collect()
    }

    pub(crate) fn strategy_name(&self) -> &'static str {
        self.own_strategy.unwrap_or(self.exceptions.name())
    }

    /// The same options with the strategy of this name.
    pub(crate) fn under(&self, strategy: &str) -> Options {
        let built_in = Exceptions::ALL.iter().copied().find(|it| it.name() == strategy);
        let own_strategy = self.own_strategies.iter().map(|it| it.name).find(|&it| it == strategy);
        Options { exceptions: built_in.unwrap_or_default(), own_strategy, ..self.clone() }
    }
}
