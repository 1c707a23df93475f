//! What another crate can add to the compiler, and where.

use super::il_cps::BlockBuilder;
use super::il_types::Translation;
use super::{Error, il_cps, il_direct};
use super::{Outcome, edit};
use crate::convert::{self, DirectProgram, ExceptionStrategy, Exceptions, Start, Writer};
use crate::pipeline::{self, Continuations, ExtraPass, Il, Options, Pass, Position, Role};
use crate::types::public::TypeStore;
use crate::types::{Stage, Store, Type};
use crate::{closure, cps, direct};
use std::rc::Rc;
use std::sync::Arc;

/// A pass, a conversion or an exception strategy of your own, for [`Options::with`].
///
/// Its output is always checked. An error, a panic or an ill-typed output is blamed on it by name.
///
/// ```
/// use notnot::il_direct::Term;
/// use notnot::{Error, Extension, Options, Source, Stage};
///
/// let swap = Extension::direct_pass("swap", |program| {
///     for id in program.subterms(program.body()) {
///         if let Term::Apply { function, argument } = program.term_mut(id) {
///             std::mem::swap(function, argument);
///         }
///     }
///     Ok(())
/// });
/// let options = Options::default().with(swap.after("prune"))?;
/// let outcome = Source::new("a.sf", "(fn a => a) 7").elaborate()?.convert(Stage::Cps, &options);
/// let Err(Error::IllTyped { pass, rule, .. }) = outcome else { panic!() };
/// assert_eq!((&*pass, &*rule), ("swap", "Direct-Apply"));
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone)]
#[must_use]
pub struct Extension {
    pass: ExtraPass,
    sort: Sort,
    /// Why the position that was asked for is impossible.
    objection: Option<String>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Sort {
    DirectPass,
    CpsPass,
    TalPass,
    CpsConversion,
    ClosureConversion,
    Strategy,
}

/// Making one.
impl Extension {
    /// A pass over the direct IL. It runs at the end of that stage, unless it is placed.
    pub fn direct_pass(
        name: &str,
        pass: impl Fn(&mut il_direct::Context<'_>) -> Outcome + Send + Sync + 'static,
    ) -> Extension {
        let position = Position::End(Stage::Direct);
        let pass = ExtraPass::new(name, position, move |program, store, sources| {
            edit::direct(program, store, sources, &pass)
        });
        Extension { pass, sort: Sort::DirectPass, objection: None }
    }

    /// A pass over IL-CPS or its closure form, which is given the program's body. Unless it is
    /// placed, it runs at the end of the stage `Cps`, where every continuation is an ordinary value.
    pub fn cps_pass(
        name: &str,
        pass: impl Fn(&mut il_cps::Block, &mut il_cps::Context<'_>) -> Outcome + Send + Sync + 'static,
    ) -> Extension {
        let position = Position::End(Stage::Cps);
        let pass = ExtraPass::new(name, position, move |program, store, sources| {
            edit::cps(program, store, sources, &pass)
        });
        Extension { pass, sort: Sort::CpsPass, objection: None }
    }

    /// A pass over typed assembly, which is given and gives the text that `specs/tal.md` defines.
    /// It runs at the end of that stage. The text has no places in the source, so those are lost.
    pub fn tal_pass(
        name: &str,
        pass: impl Fn(&str) -> Outcome<String> + Send + Sync + 'static,
    ) -> Extension {
        let pass = ExtraPass::new(name, Position::End(Stage::Tal), move |program, store, _| {
            edit::text(&program, store, &pass)
        });
        Extension { pass, sort: Sort::TalPass, objection: None }
    }

    /// A conversion to CPS, in place of `convert`. `types` is the rule of its [`Translation`], and
    /// `terms` gives the body of the new program.
    ///
    /// The output is checked with the translated types for the datatypes, the program's result,
    /// and each [`DirectProgram::variable`].
    pub fn cps_conversion(
        name: &str,
        types: impl Fn(&mut TypeStore<'_>, Type) -> Type + Send + Sync + 'static,
        terms: impl Fn(&mut DirectProgram<'_>, &mut il_cps::Context<'_>) -> Outcome<il_cps::Block>
        + Send
        + Sync
        + 'static,
    ) -> Extension {
        let types = Arc::new(types);
        let pass = ExtraPass::new(name, instead_of("convert"), move |source, store, sources| {
            let types = types.clone();
            edit::guarded(store, sources, |store| {
                to_cps(&source, store, |program, typing, store| {
                    convert::convert_with(
                        program,
                        typing,
                        store,
                        |top, uncaught| Ok(Exceptions::default().start(top, uncaught, false)),
                        |_| Translation::new(move |store, ty| types(store, ty)),
                        |source, out| terms(source, out.context()),
                    )
                })
            })
        });
        Extension { pass, sort: Sort::CpsConversion, objection: None }
    }

    /// As [`Extension::cps_conversion`], for one that leaves calls, returns and raises to the
    /// strategy that the options choose, as the built-in conversions do. `types` asks it for
    /// [the types of a function's exits](ExceptionStrategy::exit_types), and `terms` reaches it
    /// through the [`Writer`]. The rule `types` goes [by outline](Translation::by_outline).
    pub fn cps_conversion_with_strategy(
        name: &str,
        types: impl Fn(&mut TypeStore<'_>, &dyn ExceptionStrategy, Type) -> Type + Send + Sync + 'static,
        terms: impl for<'p> Fn(&mut DirectProgram<'p>, &mut Writer<'p>) -> Outcome<il_cps::Block>
        + Send
        + Sync
        + 'static,
    ) -> Extension {
        let types = Arc::new(types);
        let run = move |source: Il, store: &mut _, sources: &mut _, options: &Options| {
            let types = types.clone();
            let is_for_stack = options.continuations == Continuations::Stack;
            edit::guarded(store, sources, |store| {
                to_cps(&source, store, |program, typing, store| {
                    convert::convert_with(
                        program,
                        typing,
                        store,
                        |top, uncaught| match options.own_start() {
                            Some(start) => start(top, uncaught),
                            None => Ok(options.exceptions.start(top, uncaught, is_for_stack)),
                        },
                        convert::under_strategy(move |store, strategy, ty| {
                            types(store, strategy, ty)
                        }),
                        &terms,
                    )
                })
            })
        };
        let mut pass = ExtraPass::with_options(name, instead_of("convert"), run);
        pass.role = Role::UsesStrategy;
        Extension { pass, sort: Sort::CpsConversion, objection: None }
    }

    /// A conversion to closure form, in place of `close`. `types` is the rule of its
    /// [`Translation`], which `terms` is given with the program. It may translate each type as it
    /// goes, or [all at the start](il_cps::Context::translate_types). In each recursive group of
    /// that program, every member can reach all the others.
    ///
    /// The output is checked with the translated types for the datatypes, and for each variable
    /// that it keeps other than as the name of a piece of code.
    ///
    /// Placed [at the end of](Extension::at_end_of) the stage `Cps`, it meets no labels or slots,
    /// and the optimiser does not run.
    pub fn closure_conversion(
        name: &str,
        types: impl Fn(&mut TypeStore<'_>, Type) -> Type + Send + Sync + 'static,
        terms: impl Fn(&mut il_cps::Block, &mut il_cps::Context<'_>, &mut Translation) -> Outcome
        + Send
        + Sync
        + 'static,
    ) -> Extension {
        let types = Arc::new(types);
        let pass = ExtraPass::new(name, instead_of("close"), move |source, store, sources| {
            let types = types.clone();
            let translation = Translation::new(move |store, ty| types(store, ty));
            edit::guarded(store, sources, |store| match source {
                Il::Cps(program) if program.stage < Stage::Closure => {
                    closure::close_with(program, store, translation, true, &terms)?.map(Il::Cps)
                }
                Il::Cps(_) => Err("it was given a program that is in closure form already".into()),
                _ => edit::wrong_il("IL-CPS", &source),
            })
        });
        Extension { pass, sort: Sort::ClosureConversion, objection: None }
    }

    /// An exception strategy, for the built-in conversions and for any
    /// [like them](Extension::cps_conversion_with_strategy). For each program, `start`
    /// writes and declares what the strategy needs at the top. It is given the continuation, of
    /// type `¬exn`, for an exception that nothing handles.
    pub fn exception_strategy<Strategy: ExceptionStrategy + 'static>(
        name: &str,
        start: impl Fn(&mut il_cps::Context<'_>, il_cps::Var) -> Outcome<Strategy>
        + Send
        + Sync
        + 'static,
    ) -> Extension {
        let start: Arc<Start> = Arc::new(move |top, uncaught| Ok(Rc::new(start(top, uncaught)?)));
        let role = Role::Strategy(start.clone());
        let run = move |source: Il, store: &mut _, sources: &mut _, options: &Options| {
            edit::guarded(store, sources, |store| {
                to_cps(&source, store, |program, typing, store| {
                    convert::convert_under(program, typing, store, options.conversion, &*start)
                })
            })
        };
        let mut pass = ExtraPass::with_options(name, instead_of("convert"), run);
        pass.role = role;
        Extension { pass, sort: Sort::Strategy, objection: None }
    }
}

/// Gives `convert` the direct IL with its types.
fn to_cps(
    source: &Il,
    store: &mut Store,
    convert: impl FnOnce(&direct::Program, &direct::Typing, &mut Store) -> Outcome<cps::Program>,
) -> Outcome<Il> {
    let Il::Direct(program) = source else { return edit::wrong_il("the direct IL", source) };
    let typing = direct::check(program, store).map_err(|_| "its input is ill typed")?;
    convert(program, &typing, store).map(Il::Cps)
}

fn instead_of(name: &str) -> Position {
    Position::Instead(pipeline::pass_named(name).expect("the table has both conversions"))
}

/// Placing one. `docs/passes.md` lists the passes, and [`Options::with`] refuses a wrong place.
impl Extension {
    /// After the compiler's own passes of this stage.
    pub fn at_end_of(self, stage: Stage) -> Extension {
        self.at(Position::End(stage))
    }

    /// Before the first run of this pass, or where that would be if the options leave it out.
    pub fn before(self, pass: &str) -> Extension {
        self.near(pass, Position::Before)
    }

    /// After the last run of this pass, or where that would be if the options leave it out.
    pub fn after(self, pass: &str) -> Extension {
        self.near(pass, Position::After)
    }

    /// In place of each run of this pass.
    pub fn instead_of(self, pass: &str) -> Extension {
        self.near(pass, Position::Instead)
    }

    fn near(self, name: &str, position: fn(&'static Pass) -> Position) -> Extension {
        match pipeline::pass_named(name).filter(|pass| pass.stage != Stage::Anf) {
            Some(pass) => self.at(position(pass)),
            None => {
                let objection = format!("no pass on the way to an executable is called `{name}`");
                Extension { objection: Some(objection), ..self }
            }
        }
    }

    fn at(mut self, position: Position) -> Extension {
        use Stage::{Closure, Cps, Direct, Opt};
        let input = position.input();
        let output = position.output();
        let fits = match self.sort {
            Sort::DirectPass => output == Direct,
            Sort::CpsPass => matches!((input, output), (Cps | Opt, Cps | Opt) | (Closure, Closure)),
            Sort::TalPass => input == Stage::Tal,
            Sort::CpsConversion => input == Direct,
            Sort::ClosureConversion => matches!(input, Cps | Opt),
            Sort::Strategy => (input, output) == (Direct, Cps),
        };
        self.pass.position = position;
        self.objection = (!fits).then(|| {
            format!("a pass in that place takes `{}` and gives `{}`", input.name(), output.name())
        });
        self
    }
}

impl Options {
    /// Adds a pass or a conversion, or chooses a strategy. Several in one place run in the order in
    /// which they were added. It fails if the extension's place is wrong, or its name is taken. It may
    /// share the name of a built-in optimisation, since any later version may add one of that name.
    pub fn with(mut self, extension: Extension) -> Result<Options, Error> {
        let Extension { pass, sort, objection } = extension;
        let name = pass.name;
        let is_word = |letter: char| letter.is_alphanumeric() || "-_".contains(letter);
        let is_optimisation = pipeline::pass_named(name).is_some_and(|pass| pass.is_optimisation());
        let is_taken = pipeline::purpose(name).is_some() && !is_optimisation
            || Exceptions::ALL.iter().any(|it| it.name() == name)
            || self.extra.iter().chain(&self.own_strategies).any(|it| it.name == name);
        let objection = match objection {
            _ if name.is_empty() || !name.chars().all(is_word) => {
                Some("a name is made of letters, digits, `-` and `_`".to_owned())
            }
            _ if is_taken => Some("a pass or a strategy has that name already".to_owned()),
            objection => objection,
        };
        if let Some(objection) = objection {
            return Err(Error::Impossible(format!("cannot add `{name}`: {objection}")));
        }
        if sort == Sort::Strategy {
            self.own_strategies.push(pass);
            return Ok(self.under(name));
        }
        self.extra.push(if sort == Sort::CpsPass { pass.within_its_output_stage() } else { pass });
        Ok(self)
    }
}
