//! A program at any stage.

use crate::interpret::{self, Ending, World};
use crate::source::{Diagnostic, ErrorCode, FileId, Span};
use crate::types::text::{Given, Reading, advise, has_header, header};
use crate::types::{Notation, Spelling, Stage, Store, Violation};
use crate::{cps, direct, json, tal};

#[derive(Clone)]
pub(crate) enum Il {
    Direct(direct::Program),
    Cps(cps::Program),
    Tal(tal::Program),
}

impl Il {
    /// Whether a text starts as IL does, in either form.
    pub fn is_spelled_by(text: &str) -> bool {
        has_header(text) || json::looks_like_il(text)
    }

    /// Reads and checks IL text or JSON, of whichever stage it names.
    pub fn read(file: FileId, text: &str, store: &mut Store) -> Reading<Il> {
        Il::read_assuming(file, text, &[], store, &mut None)
    }

    /// The same, with `given` among its assumptions. A text of the direct IL or of IL-CPS that only
    /// its checker refuses is left in `refused`.
    pub fn read_assuming(
        file: FileId,
        text: &str,
        given: Given<'_>,
        store: &mut Store,
        refused: &mut Option<Il>,
    ) -> Reading<Il> {
        let refuse_given = |reason: &str| {
            given.first().map_or(Ok(()), |&(file, text)| {
                let span = Span { file, start: 0, end: text.len() as u32 };
                Err(Box::new(Diagnostic::error(ErrorCode::IlSyntax, span, reason)))
            })
        };
        if json::looks_like_il(text) {
            refuse_given("JSON has no free names: list this in the document's member `assume`")?;
            return Ok(match json::read(file, text, store)? {
                json::Program::Direct(program) => Il::Direct(program),
                json::Program::Cps(program) => Il::Cps(program),
            });
        }
        let outcome = header(file, text).and_then(|(stage, _)| match stage {
            Stage::Direct | Stage::Anf => {
                let keep = |program| *refused = Some(Il::Direct(program));
                direct::read_assuming(file, text, given, store, keep).map(Il::Direct)
            }
            Stage::Cps | Stage::Opt | Stage::Closure => {
                let keep = |program| *refused = Some(Il::Cps(program));
                cps::read_assuming(file, text, given, store, keep).map(Il::Cps)
            }
            Stage::Tal => {
                refuse_given("typed assembly has no assumptions")?;
                tal::read(file, text, store).map(Il::Tal)
            }
        });
        outcome.map_err(|mut error| {
            if error.span.file == file {
                advise(&mut error, text);
            }
            error
        })
    }

    pub fn stage(&self) -> Stage {
        match self {
            Il::Direct(_) => Stage::Direct,
            Il::Cps(program) => program.stage,
            Il::Tal(_) => Stage::Tal,
        }
    }

    /// Moves on to `opt` if that is the stage asked for: every `cps` program is also an `opt` program.
    pub(super) fn reach(&mut self, stage: Stage) {
        if let (Il::Cps(program), Stage::Opt) = (self, stage) {
            program.stage = program.stage.max(stage);
        }
    }

    pub fn check(&self, store: &mut Store) -> Result<(), Box<Violation>> {
        match self {
            Il::Direct(program) => direct::check(program, store).map(drop),
            Il::Cps(program) => cps::check(program, store),
            Il::Tal(program) => tal::check(program, store),
        }
    }

    /// The name of its first assumption, if it is open.
    pub fn first_assumption(&self, store: &Store) -> Option<String> {
        let assumed = match self {
            Il::Direct(program) => program.assumptions.map(|value| program.variable_name(value.0)),
            Il::Cps(program) => program.assumptions.map(|&value| program.variables.name(value)),
            Il::Tal(_) => return None,
        };
        let of_type = assumed.types.first().map(|&variable| store.variable_name(variable));
        assumed.values.first().copied().or(of_type).map(|name| store.name(name).to_string())
    }

    pub fn print(&self, store: &mut Store, spelling: Spelling) -> String {
        self.print_in(Notation::Standard, store, spelling)
    }

    /// Only the stages `direct` and `cps` have the textbook notation.
    pub fn print_in(&self, notation: Notation, store: &mut Store, spelling: Spelling) -> String {
        let of_input = std::mem::replace(&mut store.notation, notation);
        let text = match self {
            Il::Direct(program) => direct::print(program, store, spelling),
            Il::Cps(program) => cps::print(program, store, spelling),
            Il::Tal(program) => tal::print(program, store, spelling),
        };
        store.notation = of_input;
        text
    }

    /// Of a well-typed program. Typed assembly has no JSON form.
    pub fn json(&self, store: &mut Store) -> Option<String> {
        match self {
            Il::Direct(program) => Some(json::write_direct(program, store)),
            Il::Cps(program) => Some(json::write_cps(program, store)),
            Il::Tal(_) => None,
        }
    }

    /// Typed assembly has no interpreter.
    pub fn interpret(&self, store: &Store, world: &mut World<'_>) -> Option<Ending> {
        match self {
            Il::Direct(program) => Some(interpret::run_direct(program, store, world)),
            Il::Cps(program) => Some(interpret::run_cps(program, store, world)),
            Il::Tal(_) => None,
        }
    }

    /// The number of terms, statements or instructions.
    pub fn size(&self) -> usize {
        match self {
            Il::Direct(program) => {
                let mut size = 0;
                let mut waiting = vec![program.body];
                while let Some(term) = waiting.pop() {
                    size += 1;
                    program.term(term).for_each_child(|child| waiting.push(child));
                }
                size
            }
            Il::Cps(program) => {
                program.body.size()
                    + program.code.iter().map(|code| code.function.body.size()).sum::<usize>()
            }
            Il::Tal(program) => program.size(),
        }
    }
}
