//! How a known function gets at its free variables.

use crate::il_cps::{Atom, Group, HandleSet, Operation, Type, TypeVar, Var};
use std::rc::Rc;

/// Above this many parameters in all, a group takes its free variables as one tuple.
const MOST_LIFTED: usize = 10;

/// What a group captures, once each known function stands for what it needs.
pub(super) struct Environment {
    pub variables: Vec<Var>,
    pub types: Rc<[TypeVar]>,
}

impl Environment {
    /// Closures that held each other would have infinite types.
    pub fn allows_own_closure(&self, group: &Group) -> bool {
        self.variables.is_empty() || group.members.len() == 1
    }

    /// Whether the group would have too many parameters if it took the variables one by one.
    pub fn travels_in_tuple(&self, group: &Group, escaping: &HandleSet<Var>) -> bool {
        let in_closure = self.allows_own_closure(group) && escaping.contains(group.members[0].name);
        let widths =
            group.members.iter().map(|member| member.slots.split(&member.parameters).0.len());
        let captured = self.variables.len();
        !in_closure && captured > 1 && captured + widths.max().unwrap_or(0) > MOST_LIFTED
    }
}

#[derive(Clone)]
pub(super) enum Convention {
    /// It escapes and captures nothing, so its closure is static and is named afresh at each use.
    Static,
    /// It escapes, and takes its own closure, which is in this variable.
    Closure(Var),
    /// It takes these variables as further arguments. A member of a larger group may escape all the
    /// same: then each use as a value makes a closure of them, around the code `entry`.
    Lifted { extra: Rc<[Var]>, entry: Option<Var> },
}

impl Convention {
    /// How the code reads each free variable out of its first parameter, if it does.
    pub fn reader(&self, in_tuple: bool) -> Option<fn(u32, Atom) -> Operation> {
        match self {
            Convention::Static => None,
            Convention::Closure(_) => Some(Operation::Captured),
            Convention::Lifted { .. } => in_tuple.then_some(Operation::Select),
        }
    }
}

/// A function whose definition is in scope. Its name now names its code.
#[derive(Clone)]
pub(super) struct Known {
    pub convention: Convention,
    /// Its free type variables, which its code takes first.
    pub types: Rc<[TypeVar]>,
    /// The `closure[ε](σ)` of its closure.
    pub closure_type: Type,
    /// The `∃ε. closure[ε](σ)` that it has as a value.
    pub package_type: Type,
}

impl Known {
    /// What a function that mentions this one must capture.
    pub fn needs(&self) -> &[Var] {
        match &self.convention {
            Convention::Static => &[],
            Convention::Closure(closure) => std::slice::from_ref(closure),
            Convention::Lifted { extra, .. } => extra,
        }
    }
}
