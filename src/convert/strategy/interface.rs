//! What a strategy implements, and what it writes with.

use crate::cps::{Atom, Block, BlockBuilder, Context, Exit, Statement, Var};
use crate::types::public::TypeStore;
use crate::types::{Type, Unwinding};
use std::mem::replace;
use std::rc::Rc;

/// How a function returns and raises.
///
/// A function's *exits* are the continuations that it takes after its argument. Those of the
/// function that is being written are [`Writer::exits`].
///
/// A continuation that these methods write must be entered at most once each time its definition is
/// reached, unless the program itself enters a continuation again.
pub trait ExceptionStrategy {
    /// The types of the exits, for a function whose result has this translated type. That may be
    /// [open](crate::il_types::Outline).
    fn exit_types(&self, types: &mut TypeStore, result: Type) -> Vec<Type>;

    /// The exits to pass to a callee, whose value and exception must reach these targets.
    fn pass(&self, out: &mut Writer, targets: Targets, result: Type) -> Vec<Atom>;

    /// Leaves the function with a value. By default, that is passed to the first exit.
    fn return_to_caller(&self, out: &mut Writer, value: Atom) -> Exit {
        Exit::jump(out.exits[0], vec![value])
    }

    /// Leaves the function with an exception.
    fn raise_to_caller(&self, out: &mut Writer, exception: Atom) -> Exit;

    /// Reads whatever says which handler is current, if anything does, for `restore`.
    fn save(&self, _out: &mut Writer) -> Option<Atom> {
        None
    }

    /// Makes this handler the current one. It is what `save` gave, or a continuation of type `¬exn`.
    fn restore(&self, _out: &mut Writer, _handler: Atom) {}

    /// How a raise finds its handler, if the exits are `¬τ` and `¬exn` and they live on the stack.
    fn unwinding(&self) -> Unwinding {
        Unwinding::default()
    }
}

/// Where a value or an exception is to go.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Target {
    /// Out of the function, in the strategy's way.
    Caller,
    /// To a continuation of type `¬τ`, or `¬exn`.
    Local(Var),
}

/// The k and the h of `⟦e⟧ k h`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Targets {
    /// For the value.
    pub k: Target,
    /// For an exception.
    pub h: Target,
}

impl Targets {
    /// Those of a tail call.
    pub const CALLER: Targets = Targets { k: Target::Caller, h: Target::Caller };

    /// The value goes to `k`, and an exception to `h`.
    pub fn new(k: Target, h: Target) -> Targets {
        Targets { k, h }
    }
}

/// A builder that knows which function it is in, and how to leave that.
pub struct Writer<'a> {
    pub(in crate::convert) context: Context<'a>,
    /// The exits of the function that is being written, and the type of its result.
    exits: Vec<Var>,
    result: Type,
    strategy: Rc<dyn ExceptionStrategy>,
    /// A failure edge that leads to the function's caller, and its definition if it needs one.
    to_caller: Option<(Var, Vec<Statement>)>,
}

impl<'a> BlockBuilder<'a> for Writer<'a> {
    fn context(&mut self) -> &mut Context<'a> {
        &mut self.context
    }
}

impl<'a> Writer<'a> {
    pub(crate) fn new(context: Context<'a>, strategy: Rc<dyn ExceptionStrategy>) -> Self {
        Writer { context, exits: Vec::new(), result: Type::UNIT, strategy, to_caller: None }
    }

    fn strategy(&self) -> Rc<dyn ExceptionStrategy> {
        self.strategy.clone()
    }

    /// The exits of the function that is being written. There are none outside any function, where
    /// no target is the caller.
    pub fn exits(&self) -> &[Var] {
        &self.exits
    }

    /// The translated type of that function's result.
    pub fn result(&self) -> Type {
        self.result
    }

    /// Sends a value to `k`.
    pub fn give(&mut self, k: Target, value: Atom) -> Exit {
        match k {
            Target::Local(k) => Exit::jump(k, vec![value]),
            Target::Caller => self.strategy().return_to_caller(self, value),
        }
    }

    /// Sends an exception to `h`.
    pub fn raise(&mut self, h: Target, exception: Atom) -> Exit {
        match h {
            Target::Local(h) => Exit::jump(h, vec![exception]),
            Target::Caller => self.strategy().raise_to_caller(self, exception),
        }
    }

    /// A continuation of type `¬takes` that leads to `k`.
    pub fn return_variable(&mut self, k: Target, takes: Type) -> Var {
        match k {
            Target::Local(k) => k,
            Target::Caller => {
                self.let_continuation("k", "v", takes, |out, value| out.give(k, value))
            }
        }
    }

    /// A continuation of type `¬exn` that leads to `h`. A function needs just one for its caller.
    pub fn failure_variable(&mut self, h: Target) -> Var {
        match (h, &self.to_caller) {
            (Target::Local(h), _) | (Target::Caller, &Some((h, _))) => h,
            (Target::Caller, None) => {
                let mut edge = None;
                let definition = self.new_block(|out| {
                    edge = Some(out.let_continuation("h", "e", Type::EXN, |out, exception| {
                        out.raise(h, exception)
                    }));
                    Exit::Halt
                });
                let edge = edge.expect("the block has been written");
                self.to_caller = Some((edge, definition.statements));
                edge
            }
        }
    }
}

/// For a conversion, which works under any strategy by these and by `give` and `raise`.
impl Writer<'_> {
    /// The last arguments of a call. See [`ExceptionStrategy::pass`].
    pub fn pass(&mut self, targets: Targets, result: Type) -> Vec<Atom> {
        self.strategy().pass(self, targets, result)
    }

    /// The current handler, if the strategy keeps one. The conversion must then make each handler
    /// current in the term that it guards, and restore this one on every way out of that term, and
    /// in each continuation that it captures.
    pub fn save(&mut self) -> Option<Atom> {
        self.strategy().save(self)
    }

    /// Makes this handler the current one. See [`ExceptionStrategy::restore`].
    pub fn restore(&mut self, handler: Atom) {
        self.strategy().restore(self, handler);
    }

    /// Begins the body of a function whose result has this translated type, with new exits. Its
    /// continuations are not one-shot until [`BlockBuilder::set_one_shot`] says so.
    pub fn enter_function(&mut self, result: Type) -> Enclosing {
        let types = self.strategy.exit_types(&mut self.context.types(), result);
        let exit = |(index, ty)| self.new_variable(if index == 0 { "k" } else { "h" }, ty);
        let exits = types.into_iter().enumerate().map(exit).collect();
        Enclosing {
            exits: replace(&mut self.exits, exits),
            result: replace(&mut self.result, result),
            one_shot: replace(&mut self.context.builder.one_shot, false),
            to_caller: self.to_caller.take(),
        }
    }

    /// Ends that body. Gives the function's exits, which are its last parameters, and its whole body.
    pub fn leave_function(&mut self, outer: Enclosing, body: Block) -> (Vec<Var>, Block) {
        self.result = outer.result;
        self.context.builder.one_shot = outer.one_shot;
        let to_caller = replace(&mut self.to_caller, outer.to_caller);
        let definitions = to_caller.map_or_else(Vec::new, |(_, definitions)| definitions);
        (replace(&mut self.exits, outer.exits), body.preceded_by(definitions))
    }
}

/// The function around the one that is being written, for [`Writer::leave_function`].
#[must_use]
pub struct Enclosing {
    exits: Vec<Var>,
    result: Type,
    one_shot: bool,
    to_caller: Option<(Var, Vec<Statement>)>,
}
