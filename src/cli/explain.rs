//! `notnot explain`

use clap::Args;

use super::error::{CommandError, print};
use crate::explain;

#[derive(Args)]
pub(super) struct Explain {
    /// A code from a report, or the name of a typing rule [default: list them all]
    code: Option<String>,
}

impl Explain {
    pub fn carry_out(self) -> Result<u8, CommandError> {
        let text = match self.code.as_deref().map(str::trim) {
            None => explain::index(),
            Some(code) => explain::find(code).ok_or_else(|| unknown(code))?.page(),
        };
        print(&text).map(|()| 0)
    }
}

fn unknown(code: &str) -> CommandError {
    let name = |entry: &explain::Entry| {
        format!("{} ({})", entry.number, if entry.is_rule() { entry.name } else { entry.title })
    };
    let near: Vec<_> = explain::near(code).into_iter().map(name).collect();
    let advice = match near.is_empty() {
        true => "`notnot explain` lists them all".to_owned(),
        false => format!("did you mean {}?", near.join(" or ")),
    };
    CommandError::Usage(format!("no error has the code `{}`; {advice}", code.escape_debug()))
}
