//! Random source programs that are well typed by construction. See `docs/fuzzing.md`.
//!
//! The generator is asked for an expression of a type, within a size, and answers with text that
//! can stand as an argument. Every type has an expression, since whatever binds a type variable
//! binds a value of it too.

mod construct;
mod control;
mod declaration;
mod draft;
mod expression;
mod function;
mod invent;
mod kernel;
mod operator;
mod or_pattern;
mod pattern;
mod random;
mod route;
mod show;
mod successor;
mod types;
mod value;
mod width;

pub(crate) use construct::Construct;
pub(crate) use draft::{Draft, Part};

pub(crate) use random::Random;
use rustc_hash::FxHashMap;
use types::{Sort, Type, Variable};

/// The size that one top-level declaration gets at most.
const LARGEST_DECLARATION: usize = 60;
/// A program ends with a kernel for each so much of its size.
const SIZE_PER_KERNEL: usize = 50;
const MOST_DETOURS: usize = 6;

/// Each includes those before it, and some of its programs keep to one of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Fragment {
    /// Standard ML '97.
    Ml,
    SystemF,
    /// With `Cont`, `Prompt` and `Effect`, which do not fit on the stack.
    Control,
    /// With Successor ML, and numbers and characters of other widths.
    Successor,
}

impl Fragment {
    /// What its programs need, as `--default-ann` takes it.
    pub fn annotation(self) -> Option<&'static str> {
        (self == Fragment::Successor).then_some("allowSuccessorML true")
    }
}

pub(crate) struct Generated {
    pub draft: Draft,
    /// How often each of [`Construct::ALL`] occurs.
    pub constructs: Vec<u64>,
}

/// The text of a `.sf` program with about `size` expressions, besides those that print.
pub(crate) fn program(seed: u64, size: usize) -> String {
    generate(seed, size, Fragment::SystemF).draft.text()
}

pub(crate) fn generate(seed: u64, size: usize, fragment: Fragment) -> Generated {
    generate_avoiding(seed, size, fragment, &[])
}

/// Each of `avoided` is a construct that some programs lack in any case.
pub(crate) fn generate_avoiding(
    seed: u64,
    size: usize,
    fragment: Fragment,
    avoided: &[Construct],
) -> Generated {
    let mut generator = Generator::new(seed, fragment);
    avoided.iter().for_each(|&construct| generator.allowed[construct as usize] = false);
    let mut marked = String::new();
    let mut left = size;
    while left > 0 {
        let share = generator.random.between(1, size.min(LARGEST_DECLARATION)).min(left);
        marked += &generator.top_level(share);
        left -= share;
    }
    // A kernel has most constructs.
    if avoided.is_empty() {
        marked.extend((0..size / SIZE_PER_KERNEL).map(|_| generator.kernel()));
    }
    let Generator { fillers, constructs, .. } = generator;
    Generated { draft: Draft { marked, fillers }, constructs }
}

/// One way to write something, with its weight. It gives `None` where it does not apply.
type Form<Write> = (usize, Construct, Write);

#[derive(Clone)]
struct Binding {
    name: String,
    /// Those of its scheme.
    parameters: Vec<Variable>,
    ty: Type,
}

/// Of a datatype or an exception.
#[derive(Clone)]
struct Constructor {
    name: String,
    argument: Option<Type>,
}

#[derive(Clone)]
struct Datatype {
    parameters: Vec<Variable>,
    /// The first is not recursive.
    constructors: Vec<Constructor>,
    has_equality: bool,
    holds_code: bool,
}

#[derive(Default)]
struct Scope {
    values: Vec<Binding>,
    variables: Vec<Variable>,
    datatypes: Vec<usize>,
    exceptions: Vec<Constructor>,
    /// The number of scopes around this one.
    depth: usize,
    /// The number of handlers around it.
    handlers: usize,
}

struct Generator {
    random: Random,
    is_ml: bool,
    allowed: Vec<bool>,
    constructs: Vec<u64>,
    scope: Scope,
    datatypes: Vec<Datatype>,
    last_number: usize,
    /// How many exceptions and values of abstract types are being made, each for the one before.
    detours: usize,
    type_numbers: FxHashMap<Type, usize>,
    fillers: Vec<String>,
}

impl Generator {
    fn new(seed: u64, fragment: Fragment) -> Generator {
        let mut random = Random::new(seed);
        let drawn =
            random.weighted(&[(1, Fragment::Ml), (2, Fragment::SystemF), (1, Fragment::Control)]);
        let is_successor = fragment == Fragment::Successor;
        let fragment = fragment.min(drawn);
        let allow = |it: &Construct| match it.fragment() {
            Fragment::Successor => is_successor && random.below(12) < it.share(),
            least if it.is_kernel() => least <= fragment,
            least => random.below(12) < it.share() && least <= fragment,
        };
        Generator {
            allowed: Construct::ALL.iter().map(allow).collect(),
            random,
            is_ml: fragment == Fragment::Ml,
            constructs: vec![0; Construct::ALL.len()],
            scope: Scope::default(),
            datatypes: Vec::new(),
            last_number: 0,
            detours: 0,
            type_numbers: FxHashMap::default(),
            fillers: Vec::new(),
        }
    }

    fn allows(&self, construct: Construct) -> bool {
        self.allowed[construct as usize]
    }

    /// `weight`, or none if this program lacks the construct.
    fn weight(&self, construct: Construct, weight: usize) -> usize {
        if self.allows(construct) { weight } else { 0 }
    }

    fn note(&mut self, construct: Construct) {
        self.constructs[construct as usize] += 1;
    }

    /// Tries forms until one applies. One of them always must.
    fn one_of<Write: Copy>(
        &mut self,
        forms: &[Form<Write>],
        attempt: impl Fn(&mut Self, Write) -> Option<String>,
    ) -> String {
        let weigh =
            |&(weight, construct, write)| (self.weight(construct, weight), (construct, write));
        let forms: Vec<_> = forms.iter().map(weigh).collect();
        loop {
            let (construct, write) = self.random.weighted(&forms);
            if let Some(text) = attempt(self, write) {
                self.note(construct);
                return text;
            }
        }
    }

    fn number(&mut self) -> usize {
        self.last_number += 1;
        self.last_number
    }

    fn name(&mut self, prefix: &str) -> String {
        format!("{prefix}{}", self.number())
    }

    fn variable(&mut self, sort: Sort) -> Variable {
        Variable { number: self.number(), sort }
    }

    fn bind(&mut self, name: &str, ty: &Type) {
        let binding = Binding { name: name.to_owned(), parameters: Vec::new(), ty: ty.clone() };
        self.scope.values.push(binding);
    }

    /// Runs `inside`, and forgets what it brought into scope.
    fn scoped<R>(&mut self, inside: impl FnOnce(&mut Self) -> R) -> R {
        let Scope { values, variables, datatypes, exceptions, depth, handlers } = &self.scope;
        let lengths = [values.len(), variables.len(), datatypes.len(), exceptions.len()];
        let nesting = (*depth, *handlers);
        self.scope.depth += 1;
        let result = inside(self);
        self.scope.values.truncate(lengths[0]);
        self.scope.variables.truncate(lengths[1]);
        self.scope.datatypes.truncate(lengths[2]);
        self.scope.exceptions.truncate(lengths[3]);
        (self.scope.depth, self.scope.handlers) = nesting;
        result
    }

    /// A line break, and the indentation of this scope.
    fn line(&self) -> String {
        format!("\n{}", "  ".repeat(self.scope.depth))
    }

    /// Shares out what is left of `size` after one node.
    fn split<const PARTS: usize>(&mut self, size: usize) -> [usize; PARTS] {
        let mut shares = [0; PARTS];
        let mut left = size.saturating_sub(1);
        while left > 0 {
            let share = self.random.between(1, left.div_ceil(2));
            shares[self.random.below(PARTS)] += share;
            left -= share;
        }
        shares
    }

    /// Marks an expression for the shrinker, and annotates it if inference cannot find its type.
    fn finish(&mut self, ty: &Type, text: &str) -> String {
        let number = *self.type_numbers.entry(ty.clone()).or_insert_with(|| {
            self.fillers.push(ty.filler());
            self.fillers.len() - 1
        });
        let marked = draft::typed(number, text);
        if ty.has_binder() { format!("({marked} : {ty})") } else { marked }
    }

    /// The constructors of an application of a datatype, at its arguments.
    fn constructors(&self, number: usize, arguments: &[Type]) -> Vec<Constructor> {
        let Datatype { parameters, constructors, .. } = &self.datatypes[number];
        let instance = |Constructor { name, argument }: &Constructor| Constructor {
            name: name.clone(),
            argument: argument.as_ref().map(|ty| ty.substitute_all(parameters, arguments)),
        };
        constructors.iter().map(instance).collect()
    }
}
