//! The table of passes, in the order in which they run.
//!
//! The pipeline, `--help`, `--skip`, the explorer and the manual all draw on it. Most passes leave
//! their tidying to `shrink`, so it follows each of them that makes work.

use super::pass::Row::{self, Again};
use super::pass::{Action, When, optimisation, pass};
use super::{Continuations, Evaluation, Level, lowering};
use crate::optimise::*;
use crate::types::Stage::{Anf, Closure, Cps, Direct, Opt, Tal};
use crate::{direct, translate};

pub(super) const ROWS: &[Row] = &[
    pass(
        "prune",
        Direct,
        "Drops the top-level bindings and datatypes that are not used.",
        Action::WithinDirect(direct::prune),
    )
    .when(When::Optimising(|_| true)),
    pass(
        "by-name",
        Direct,
        "Passes each argument as a thunk, which runs at every use.",
        Action::WithinDirect(translate::by_name),
    )
    .when(When::Requested(|options| options.evaluation == Evaluation::ByName)),
    pass(
        "trace",
        Direct,
        "Makes the program report each raise, and the handlers that it meets.",
        Action::WithinDirect(direct::trace),
    )
    .when(When::Requested(|options| options.trace_exceptions)),
    pass(
        "anf",
        Anf,
        "Names every operand. A side branch: the conversion starts from the step before.",
        Action::WithinDirect(direct::anf),
    ),
    pass(
        "convert",
        Cps,
        "Converts to continuation-passing style, where no call returns.",
        Action::Lower(&[Direct], lowering::convert),
    ),
    // It goes by the shapes of function types, which the passes below change.
    pass(
        "stack",
        Opt,
        "Marks continuations as second class, so that they can live on the stack.",
        Action::Lower(&[Cps], lowering::stack),
    )
    .when(When::Optimising(|options| options.continuations != Continuations::Heap)),
    optimisation(
        "shrink",
        "Makes the reductions that can only make a program smaller.",
        shrink::shrink,
    )
    .when(When::Optimising(|options| options.level >= Level::Shrink)),
    // The wrappers that `uncurry` leaves are there to be inlined. After that, a polymorphic
    // function gets its types in the same call as its arguments.
    optimisation(
        "uncurry",
        "Gives a curried function a worker that takes all its arguments at once.",
        uncurry::uncurry,
    ),
    optimisation(
        "regroup",
        "Splits each recursive group into its strongly connected components.",
        regroup::regroup,
    ),
    optimisation(
        "inline-small",
        "Replaces calls of the smallest functions by copies of their bodies.",
        inline::inline_small,
    ),
    Again("shrink"),
    // With the types known, values can be laid out by type.
    optimisation(
        "specialise",
        "Copies each polymorphic function for the types that it is called at.",
        specialise::specialise,
    ),
    optimisation(
        "instantiate",
        "Copies each datatype for the types that it is used at.",
        instantiate::instantiate,
    ),
    optimisation("unwrap", "Turns a datatype with one constructor into a tuple.", unwrap::unwrap),
    optimisation("unbox", "Replaces each tuple of one field by that field.", unbox::unbox),
    // It runs before each `inline`, which then finds functions at their true size.
    optimisation(
        "thread",
        "Sends a jump with a known constructor straight to the right branch.",
        thread::thread,
    ),
    Again("shrink"),
    // `loopify` looks for unchanging arguments, so tuples of arguments must be gone.
    optimisation(
        "flatten",
        "Passes the fields of a tuple in its place, and drops unused parameters.",
        flatten::flatten,
    ),
    Again("shrink"),
    Again("regroup"),
    optimisation(
        "nest",
        "Moves a member of a recursive group into the only other member that calls it.",
        nest::nest,
    ),
    // A function that was passed round a group is then passed round one member, for `loopify`.
    optimisation(
        "propagate",
        "Replaces a parameter by the argument that every call gives it.",
        propagate::propagate,
    ),
    optimisation(
        "loopify",
        "Moves recursion into a local function of the arguments that change.",
        loopify::loopify,
    ),
    optimisation(
        "inline",
        "Replaces calls of small functions by copies of their bodies.",
        inline::inline,
    ),
    Again("shrink"),
    // Inlining has shown more calls to be known.
    optimisation(
        "saturate",
        "Joins a call that returns a function with the call of that function.",
        saturate::saturate,
    ),
    Again("uncurry"),
    Again("thread"),
    Again("propagate"),
    Again("flatten"),
    Again("shrink"),
    Again("regroup"),
    Again("inline"),
    Again("shrink"),
    // Contification needs small groups, and makes the labels that `thread` works on.
    Again("regroup"),
    Again("nest"),
    optimisation(
        "contify",
        "Turns functions that always return to the same place into labels there.",
        contify::contify,
    ),
    Again("thread"),
    Again("propagate"),
    Again("shrink"),
    // The functions that make and take an array's elements have been inlined into its loops.
    optimisation("unzip", "Turns an array of tuples into a tuple of arrays.", unzip::unzip),
    // A loop that updates a reference is now in the reference's own function.
    optimisation(
        "localise",
        "Turns a reference that never leaves its function into variables.",
        localise::localise,
    ),
    Again("inline"),
    // By now the tuples and references that held an option only for a while are gone.
    optimisation(
        "unbox-sums",
        "Turns a small datatype that is never stored into a constructor and its fields.",
        unbox_sums::unbox_sums,
    ),
    Again("flatten"),
    Again("shrink"),
    // A field that is a tuple itself now has an array of its own.
    Again("unzip"),
    Again("regroup"),
    Again("contify"),
    Again("thread"),
    Again("propagate"),
    optimisation("unroll", "Inlines a small recursive function into itself.", unroll::unroll),
    // Lengths and masks are now constants. `cse` and `shrink` tidy up the conversions.
    optimisation(
        "narrow-arrays",
        "Holds an array of characters or of truth values as bytes.",
        narrow_arrays::narrow_arrays,
    ),
    optimisation("untag", "Does arithmetic on 32 bits without tags or masks.", untag::untag),
    optimisation("cse", "Reuses the result of an operation that has been done already.", cse::cse)
        .also_called("share"),
    optimisation(
        "hoist",
        "Peels the first turn off a loop, so that the others can reuse what does not change.",
        hoist::hoist,
    ),
    // After `cse`, which would not see that a sum with a check and one without are the same.
    optimisation(
        "value-ranges",
        "Drops the overflow checks and comparisons that ranges of numbers decide.",
        value_ranges::value_ranges,
    )
    .also_called("bound"),
    Again("shrink"),
    // It needs the masks to be constants, and leaves only copies, which cost nothing.
    optimisation(
        "unmask",
        "Drops a mask that only clears bits which nothing looks at.",
        unmask::unmask,
    ),
    // The earlier passes like to see an allocation above all its uses.
    optimisation(
        "sink",
        "Moves each allocation down to the innermost block that holds all its uses.",
        sink::sink,
    ),
    // By now most continuations that were captured have become labels, and need no copy.
    optimisation(
        "peel",
        "Copies what follows a capture at the top level, for its first run.",
        peel::peel,
    ),
    pass(
        "close",
        Closure,
        "Makes closures explicit, and hoists every function to the top.",
        Action::Lower(&[Cps, Opt], lowering::close),
    ),
    pass(
        "generate",
        Tal,
        "Selects instructions and allocates registers. Every label has a type.",
        Action::Lower(&[Closure], lowering::generate),
    ),
];

/// The steps at the two ends, which are reported like passes but do not map an IL to an IL.
pub(super) const ENDS: [(&str, &str); 3] = [
    (ELABORATE, "Infers the types, compiles the patterns, and writes it all in System Fω."),
    (READ, "The program as the IL file gives it."),
    (ERASE, "Erases the types, which leaves plain x86-64."),
];
pub(crate) const ELABORATE: &str = "elaborate";
pub(crate) const READ: &str = "read";
pub(crate) const ERASE: &str = "erase";
