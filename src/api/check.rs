//! One call that tests extensions on many programs.

use super::{Unsupported, edit};
use crate::direct::{Binding, Term};
use crate::fuzz::generate::{self, Fragment};
use crate::fuzz::generate_il::Control;
use crate::fuzz::{Campaign, Outcome, Programs, Showing, Tally, suitable_il};
use crate::pipeline::{Continuations, ExtraPass, Il, Options, Position};
use crate::types::Stage;
use std::fmt;
use std::ops::Range;

/// Checks that the extensions and translations of some options preserve types and behaviour.
///
/// It tries every small term of a core language, then generated programs of the direct IL, and
/// then generated source programs. Each is checked and run after every pass. The first failure is
/// shrunk. The same settings try the same programs in one version of this crate.
///
/// ```
/// use notnot::il_direct::Term;
/// use notnot::{Check, CheckError, Extension, Level, Options};
///
/// let swap = Extension::direct_pass("swap", |program| {
///     for id in program.subterms(program.body()) {
///         if let Term::Tuple(fields) = program.term_mut(id) {
///             fields.reverse();
///         }
///     }
///     Ok(())
/// });
/// let options = Options::default().level(Level::None).with(swap)?;
/// let Err(CheckError::Counterexample { program, report, .. }) = Check::new(options).run() else {
///     panic!("the pass is wrong")
/// };
/// assert!(report.contains("`swap`") && program.lines().count() <= 10);
/// # Ok::<(), notnot::Error>(())
/// ```
#[derive(Clone)]
#[must_use]
pub struct Check {
    options: Options,
    seed: u64,
    count: u64,
    size: usize,
    enumerated_size: usize,
    fuel: u64,
    without: Vec<Construct>,
    at_least: Option<u64>,
    native: u64,
}

/// Forms of the direct IL that [`Check::without`] can leave out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Construct {
    /// `handle`
    Handle,
    /// `raise`. A primitive may still fail.
    Raise,
    /// `letcc` and `throw`
    Callcc,
    /// `Λ` and type application
    Polymorphism,
    /// `pack` and `unpack`
    Package,
    /// `let rec`
    Recursion,
    /// `case`, `switch`, the matching of an exception, and join points
    Branch,
}

/// How many programs were really tried: they ran to their end, and all stages agreed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Tried {
    /// Of the small terms.
    pub enumerated: u64,
    /// Of the generated programs.
    pub generated: u64,
    /// The others, which ran out of fuel, had a construct that is left out, or were
    /// [unsupported](Unsupported).
    pub passed_over: u64,
}

/// Why a [`Check`] failed. `Debug` prints it for people, as `Display` does, so `unwrap` reads well.
#[derive(Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum CheckError {
    /// The compiler went wrong on a program.
    #[non_exhaustive]
    Counterexample {
        /// A name for its file, whose extension gives its language.
        file_name: String,
        /// Its text, after shrinking.
        program: String,
        /// The pass that is to blame, with the rule and the term or with both behaviours.
        report: String,
    },
    /// Too few programs were really tried.
    #[non_exhaustive]
    TooFew {
        /// How many were.
        tried: Tried,
        /// How many generated ones had to be.
        wanted: u64,
    },
    /// The options have no extension, or have one that would never run.
    NothingToCheck,
}

impl Check {
    /// A check of these options, with the defaults below.
    pub fn new(options: Options) -> Check {
        Check {
            options,
            seed: 0,
            count: 100,
            size: 20,
            enumerated_size: 5,
            fuel: 2_000_000,
            without: Vec::new(),
            at_least: None,
            native: 0,
        }
    }

    /// The seed of the first generated program. The default is 0.
    pub fn seed(self, seed: u64) -> Check {
        Check { seed, ..self }
    }

    /// How many programs to generate. The default is 100.
    pub fn count(self, count: u64) -> Check {
        Check { count, ..self }
    }

    /// About how many expressions a generated program has. The default is 20.
    pub fn size(self, size: usize) -> Check {
        Check { size: size.max(1), ..self }
    }

    /// The size of the largest enumerated term. The default is 5, and each step brings some eight
    /// times as many terms.
    pub fn enumerate_up_to(self, enumerated_size: usize) -> Check {
        Check { enumerated_size, ..self }
    }

    /// How many steps each run may take. The default is two million.
    pub fn fuel(self, fuel: u64) -> Check {
        Check { fuel, ..self }
    }

    /// Gives the extensions no program with this construct, also in the parts of the library that
    /// it uses. This holds for extensions that come after `prune`. Generated IL, which needs no
    /// library, takes the place of each source program that is passed over.
    pub fn without(mut self, construct: Construct) -> Check {
        self.without.push(construct);
        self
    }

    /// How many generated programs must really be tried. The default is a quarter of the count.
    /// With 0, one enumerated term is enough.
    pub fn at_least(self, programs: u64) -> Check {
        Check { at_least: Some(programs), ..self }
    }

    /// Also runs this many programs of each sort as executables, which needs `cc`. The default is 0.
    pub fn native(self, native: u64) -> Check {
        Check { native, ..self }
    }

    /// Tries the programs, up to the first failure.
    pub fn run(&self) -> Result<Tried, CheckError> {
        if !self.runs_extensions() {
            return Err(CheckError::NothingToCheck);
        }
        let Check { seed, count, size, .. } = *self;
        let letcc = !self.without.contains(&Construct::Callcc)
            && self.options.continuations != Continuations::Stack;
        let control = Control { handlers: !self.without.contains(&Construct::Handle), letcc };
        let fragment = if letcc { Fragment::Control } else { Fragment::SystemF };
        let half = count / 2;
        let showing = match &self.without[..] {
            without if !without.iter().any(|it| it.is_needed_to_print()) => Showing::Printed,
            without if without.contains(&Construct::Raise) => Showing::Not,
            _ => Showing::Raised,
        };
        let small = self.campaign(Programs::Exhaustive { size: self.enumerated_size, showing })?;
        let mut generated = self.il_campaigns(0..count - half, control)?;
        let source = self.campaign(Programs::Random { seed, count: half, size, fragment })?;
        // Source prints through the library, which has most constructs. IL needs no library.
        let lost = if self.without.is_empty() { 0 } else { source.inconclusive };
        generated.push(source);
        generated.extend(self.il_campaigns(count - half..count - half + lost, control)?);
        let inconclusive: u64 = generated.iter().map(|tally| tally.inconclusive).sum();
        let tried = Tried {
            enumerated: small.agreed,
            generated: generated.iter().map(|tally| tally.agreed).sum(),
            passed_over: small.inconclusive + inconclusive,
        };
        let wanted = self.at_least.unwrap_or(count.div_ceil(4));
        if tried.generated < wanted || tried.generated + tried.enumerated == 0 {
            return Err(CheckError::TooFew { tried, wanted });
        }
        Ok(tried)
    }

    fn runs_extensions(&self) -> bool {
        let route = self.options.route(Stage::Direct);
        let mut extensions = self.options.extras().peekable();
        let has_any = extensions.peek().is_some() || !self.options.translations.is_empty();
        has_any && extensions.all(|pass| route.contains(&pass.name))
    }

    /// Tries a program of the direct IL for each of these offsets from the seed.
    fn il_campaigns(
        &self,
        offsets: Range<u64>,
        control: Control,
    ) -> Result<Vec<Tally>, CheckError> {
        let suits = |il: &Il| !has_any(il, &self.without);
        let program =
            |offset| suitable_il(self.seed.wrapping_add(offset), self.size, control, suits);
        offsets.map(|offset| self.campaign(program(offset))).collect()
    }

    fn campaign(&self, programs: Programs) -> Result<Tally, CheckError> {
        let mut options = self.options.clone();
        if !self.without.is_empty() {
            options.extra.insert(0, sieve(self.without.clone()));
        }
        let campaign = Campaign {
            programs,
            variants: vec![options],
            in_turn: false,
            whole_pipeline_only: true,
            avoided: self.without.iter().flat_map(|it| it.in_source()).copied().collect(),
            native: self.native,
            fuel: self.fuel,
            // With one thread, the first failure is the same each time.
            jobs: 1,
        };
        let mut tally = Tally::default();
        campaign.run(|outcome: Outcome| {
            tally.add(&outcome);
            let Some(finding) = &outcome.finding else { return Ok(()) };
            let (specimen, finding) = outcome.shrink(finding);
            let report = match finding.report.contains(&finding.symptom) {
                true => finding.report,
                false => format!("{}\n{}", finding.symptom, finding.report),
            };
            Err(CheckError::Counterexample {
                file_name: specimen.name,
                program: specimen.text,
                report,
            })
        })?;
        Ok(tally)
    }
}

/// A pass that declines the programs with any of these constructs.
fn sieve(without: Vec<Construct>) -> ExtraPass {
    let prune = crate::pipeline::pass_named("prune").expect("the table has `prune`");
    ExtraPass::new("(without)", Position::After(prune), move |il, _, _| {
        match has_any(&il, &without) {
            true => Err(edit::failure(&Unsupported::new("what is left out"))),
            false => Ok(il),
        }
    })
}

fn has_any(il: &Il, constructs: &[Construct]) -> bool {
    let Il::Direct(program) = il else { return false };
    let mut waiting = vec![program.body];
    while let Some(term) = waiting.pop().map(|id| program.term(id)) {
        if constructs.iter().any(|construct| construct.is(term)) {
            return true;
        }
        term.for_each_child(|child| waiting.push(child));
    }
    false
}

impl Construct {
    fn is_needed_to_print(self) -> bool {
        !matches!(self, Construct::Callcc | Construct::Package)
    }

    fn is(self, term: &Term) -> bool {
        use Term::{
            Case, Handle, Join, Let, Letcc, MatchTag, Pack, Raise, Switch, Throw, TypeApply,
            TypeLambda,
        };
        match (self, term) {
            (Construct::Handle, Handle { .. })
            | (Construct::Raise, Raise { .. })
            | (Construct::Callcc, Letcc { .. } | Throw { .. })
            | (Construct::Polymorphism, TypeLambda { .. } | TypeApply { .. })
            | (Construct::Package, Pack { .. })
            | (Construct::Branch, Case { .. } | Switch { .. } | MatchTag { .. } | Join { .. }) => {
                true
            }
            (Construct::Package, Let { bindings, .. }) => {
                bindings.iter().any(|it| matches!(it, Binding::Unpack { .. }))
            }
            (Construct::Recursion, Let { bindings, .. }) => {
                bindings.iter().any(|it| matches!(it, Binding::Recursive(_)))
            }
            _ => false,
        }
    }

    /// What the generator of source avoids, so that fewer of its programs are passed over.
    fn in_source(self) -> &'static [generate::Construct] {
        use generate::Construct::*;
        match self {
            Construct::Handle => &[Handle],
            Construct::Raise => &[Raise],
            Construct::Callcc => &[],
            Construct::Polymorphism => &[Forall, Scheme, HigherKind],
            Construct::Package => &[Pack],
            Construct::Recursion => &[Recursion, Fold, Loop],
            Construct::Branch => &[Case, Datatype],
        }
    }
}

impl fmt::Display for CheckError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            CheckError::Counterexample { file_name, program, report } => {
                write!(out, "{}\n\non {file_name}:\n{}", report.trim_end(), program.trim_end())
            }
            CheckError::TooFew { tried, wanted } => write!(
                out,
                "too few programs were tried: {} enumerated, and {} generated where {wanted} are \
                 wanted; {} ran out of fuel or were not covered",
                tried.enumerated, tried.generated, tried.passed_over
            ),
            CheckError::NothingToCheck => {
                out.write_str("the options have no extension, or have one that would never run")
            }
        }
    }
}

impl fmt::Debug for CheckError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}

impl std::error::Error for CheckError {}
