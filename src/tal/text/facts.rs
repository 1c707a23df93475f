//! How a fact is laid out as text.

use crate::tal::{Fact, Place, Term};
use std::fmt;

impl Fact {
    /// Each side as a term plus a constant. One constant is 0, and the other is negative only if
    /// it stands alone.
    pub(super) fn sides(self) -> [(Term, i128); 2] {
        let gap = i128::from(self.gap);
        if self.low == Term::Zero || self.high != Term::Zero && gap >= 0 {
            [(self.low, gap), (self.high, 0)]
        } else {
            [(self.low, 0), (self.high, -gap)]
        }
    }
}

/// What comes before a side's place, and what comes after it.
pub(super) fn around_place((term, constant): (Term, i128)) -> (String, String) {
    let bar = if let Term::Length(_) = term { "|" } else { "" };
    match (term, constant) {
        (Term::Zero, _) => (constant.to_string(), String::new()),
        (_, 0) => (bar.to_owned(), bar.to_owned()),
        _ => (bar.to_owned(), format!("{bar} + {constant}")),
    }
}

/// For messages, which do not know the names of globals.
impl fmt::Display for Place {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Place::Location(location) => write!(out, "{location}"),
            Place::Global(global) => write!(out, "global #{}", global.as_u32()),
        }
    }
}

impl fmt::Display for Fact {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let [low, high] = self.sides().map(|side| {
            let (before, after) = around_place(side);
            let place = side.0.place().map(|place| place.to_string()).unwrap_or_default();
            format!("{before}{place}{after}")
        });
        write!(out, "`{low} <= {high}`")
    }
}
