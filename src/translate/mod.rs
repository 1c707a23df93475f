//! The translations of `--translate`. Each maps the direct IL to itself, and explains a feature by
//! doing without it.
//!
//! They use only the public API. One that covers only a fragment gives
//! `Unsupported::new(what).at(span)` for the rest.

mod continuations;
mod defunctionalise;
mod pairs;
mod store;
mod thunks;
mod writer;
mod writing;

use crate::Outcome;
use crate::il_direct::Context;

pub(crate) use thunks::by_name;

/// A translation within the direct IL, as `--translate` names it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Translate {
    /// `pairs`: tuples and `let` as functions.
    Pairs,
    /// `thunks`: call by name, within call by value.
    Thunks,
    /// `store`: references by store passing.
    Store,
    /// `plotkin-value`: continuation-passing style, for call by value.
    PlotkinValue,
    /// `plotkin-name`: continuation-passing style, for call by name.
    PlotkinName,
    /// `shift-reset`: delimited control, by passing continuations.
    ShiftReset,
    /// `defunctionalise`: constructors in place of λs.
    Defunctionalise,
}

pub(crate) struct Row {
    pub translate: Translate,
    pub name: &'static str,
    pub purpose: &'static str,
    /// If not, it gives the source another meaning, and later stages are compared with its output.
    pub keeps_behaviour: bool,
    pub run: fn(&mut Context<'_>) -> Outcome,
}

pub(crate) const TABLE: &[Row] = &[
    Row {
        translate: Translate::Pairs,
        name: "pairs",
        purpose: "Turns tuples, projections and `let` into functions and calls.",
        keeps_behaviour: true,
        run: pairs::pairs,
    },
    Row {
        translate: Translate::Thunks,
        name: "thunks",
        purpose: "Makes calls lazy, by passing each argument as a function.",
        keeps_behaviour: false,
        run: thunks::thunks,
    },
    Row {
        translate: Translate::Store,
        name: "store",
        purpose: "Does without references, by passing a store to and from every function.",
        keeps_behaviour: true,
        run: store::store,
    },
    Row {
        translate: Translate::PlotkinValue,
        name: "plotkin-value",
        purpose: "Passes continuations as ordinary functions, for call by value.",
        keeps_behaviour: true,
        run: continuations::plotkin_value,
    },
    Row {
        translate: Translate::PlotkinName,
        name: "plotkin-name",
        purpose: "Passes continuations as ordinary functions, for call by name.",
        keeps_behaviour: false,
        run: continuations::plotkin_name,
    },
    Row {
        translate: Translate::ShiftReset,
        name: "shift-reset",
        purpose: "Passes continuations, and defines shift and reset with them.",
        keeps_behaviour: true,
        run: continuations::shift_reset,
    },
    Row {
        translate: Translate::Defunctionalise,
        name: "defunctionalise",
        purpose: "Replaces each function value by a constructor of a datatype.",
        keeps_behaviour: true,
        run: defunctionalise::defunctionalise,
    },
];

impl Translate {
    /// Every translation.
    pub fn all() -> impl Iterator<Item = Translate> {
        TABLE.iter().map(|row| row.translate)
    }

    pub(crate) fn row(self) -> &'static Row {
        TABLE.iter().find(|row| row.translate == self).expect("each translation has a row")
    }
}

pub(crate) fn named(name: &str) -> Option<&'static Row> {
    TABLE.iter().find(|row| row.name == name)
}
