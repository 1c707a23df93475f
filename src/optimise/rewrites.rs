//! The rewrites that the passes make, and how often each was made.

use crate::il_cps::Context;

macro_rules! rewrites {
    ($($variant:ident = $name:literal,)*) => {
        /// Each is named after its rule in `specs/optimise.md`.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum Rewrite {
            $($variant,)*
        }

        impl Rewrite {
            pub const ALL: &[Rewrite] = &[$(Rewrite::$variant,)*];

            pub fn name(self) -> &'static str {
                match self {
                    $(Rewrite::$variant => $name,)*
                }
            }
        }
    };
}

rewrites! {
    Beta = "Shrink-Beta",
    Eta = "Shrink-Eta",
    Dead = "Shrink-Dead",
    Copy = "Shrink-Copy",
    Select = "Shrink-Select",
    Unpack = "Shrink-Unpack",
    Case = "Shrink-Case",
    Switch = "Shrink-Switch",
    MatchTag = "Shrink-MatchTag",
    Fold = "Shrink-Fold",
    Rebuild = "Shrink-Rebuild",
    Forward = "Shrink-Forward",
    Same = "Shrink-Same",
    Regroup = "Regroup-Split",
    Nest = "Nest-Function",
    Contify = "Contify-Group",
    Inline = "Inline-Call",
    Uncurry = "Uncurry-Function",
    Saturate = "Saturate-Call",
    FlattenTuple = "Flatten-Tuple",
    FlattenUnused = "Flatten-Unused",
    Thread = "Thread-Jump",
    Specialise = "Specialise-Function",
    Instantiate = "Instantiate-Datatype",
    Unwrap = "Unwrap-Datatype",
    Unbox = "Unbox-Tuple",
    UnboxSum = "Unbox-Sum",
    Loopify = "Loopify-Function",
    Propagate = "Propagate-Argument",
    Localise = "Localise-Reference",
    Unzip = "Unzip-Array",
    Unroll = "Unroll-Call",
    Narrow = "Narrow-Array",
    Untag = "Untag-Word",
    Cse = "Cse-Operation",
    CseLoad = "Cse-Load",
    Hoist = "Hoist-Invariant",
    RangeSum = "Range-Sum",
    RangeTest = "Range-Test",
    Unmask = "Unmask-Word",
    Sink = "Sink-Allocation",
    Peel = "Peel-Entry",
}

impl From<Rewrite> for &'static str {
    fn from(rewrite: Rewrite) -> Self {
        rewrite.name()
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Rewrites([u64; Rewrite::ALL.len()]);

impl Default for Rewrites {
    fn default() -> Rewrites {
        Rewrites([0; Rewrite::ALL.len()])
    }
}

impl Rewrites {
    pub fn so_far(context: &Context<'_>) -> Rewrites {
        Rewrites(std::array::from_fn(|index| context.counter(Rewrite::ALL[index].name())))
    }

    pub fn count(&self, rewrite: Rewrite) -> u64 {
        self.0[rewrite as usize]
    }
}
