//! The instructions, each with its typing rule.
//!
//! At each point the checker knows a type for some locations, whether the frame is there, how many
//! globals are set, and how many words of the heap are reserved. These hold for every instruction:
//!
//! - It must be one that the machine has: see [`Instruction::is_encodable`].
//! - It reads only locations that have a type, and writes a location only if that
//!   [suits](Location::suits) the type. A slot needs the frame, and must lie within it.
//! - After its reads and before its write, its [clobbers](Instruction::clobbers) are forgotten.
//! - A value *fits* τ if it has type τ. A `Variant(δ, i)` also fits δ, and a δ with only one
//!   constructor also fits `Variant(δ, 0)`. `Variant` occurs only at the top of a location's type or
//!   in `Load`, never inside another type or as a type argument.
//! - A *jump* to a label needs the frame to agree, enough globals, enough reserved, and a value
//!   that fits in each of the label's live locations.
//! - A *safepoint* states what is live across it. Each such location must hold a value that fits,
//!   none is an `Argument` or a clobber, and all others are forgotten: the collector moves what the
//!   stated locations point to, and nothing else. Afterwards nothing is reserved.

use super::{Live, Location, abi};
use crate::primitive::{Literal, Primitive};
use crate::types::{Global, Text, Type, TypeVar};
use cranelift_entity::entity_impl;

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct FunctionId(u32);
entity_impl!(FunctionId, "code");

/// A block of the enclosing function.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Label(u32);
entity_impl!(Label, "L");

/// Static data of the enclosing function.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct StaticId(u32);
entity_impl!(StaticId, "static");

/// An exception that the program declares.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct TagId(u32);
entity_impl!(TagId, "T");

/// What one limit check allows.
pub(crate) const RESERVE_WORDS: u32 = (abi::RESERVE_BYTES / 8) as u32;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Constant {
    Literal(Literal),
    /// A constructor without fields, of the datatype `ty`.
    Nullary {
        ty: Type,
        index: u32,
    },
    /// Has the function's type, and needs as many globals as the function does.
    Code(FunctionId),
    Static(StaticId),
    /// A `tag` of the declared payload.
    Tag(TagId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operand {
    Location(Location),
    Constant(Constant),
    /// What a `Load` would give. Only an operation that [takes memory](Operation::takes_memory) has one.
    Field {
        object: Location,
        ty: Type,
        index: u32,
    },
}

/// What to build from some fields, which must fit the types given here.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Object {
    /// A tuple of this type, with at least one field.
    Tuple(Type),
    /// A value of the datatype `ty`. The constructor has at least one field.
    Construct { ty: Type, index: u32 },
    /// `ty` is `closure[×[τ₁, …, τₙ]](σ)`, and the fields are the τs. The type of `code`, with
    /// `type_arguments` for its first binders, is that of the closure's first word. It needs as
    /// many globals as `code` does.
    Closure { ty: Type, code: FunctionId, type_arguments: Vec<Type> },
    /// The result of a primitive that [is an object](super::is_object), typed by its signature.
    Primitive { primitive: Primitive, type_argument: Option<Type> },
}

/// A primitive with arguments that fit its signature. It has a type argument exactly if it is
/// polymorphic, and that may be raw only where the primitive allows it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Operation {
    pub primitive: Primitive,
    pub type_argument: Option<Type>,
    pub arguments: Vec<Operand>,
}

/// Where an exception goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Handler {
    /// To the function's failure slot, which it must have. The frame may be there or not.
    Caller,
    /// A jump, with an `exn` in [`Register::SCRATCH`](super::Register::SCRATCH).
    Label(Label),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Callee {
    /// As [`Constant::Code`].
    Code(FunctionId),
    /// The first word of the closure in `rax`. Its type is [`code_of_closure`] of that closure's.
    ///
    /// [`code_of_closure`]: crate::types::Store::code_of_closure
    Closure,
    /// A register whose type is a `¬`.
    Pointer(Location),
}

/// The callee's type is a `¬`, and `type_arguments` have the kinds of its binders. Values that fit
/// its first-class parameters are where [`convention`](super::convention) puts them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Target {
    pub callee: Callee,
    pub type_arguments: Vec<Type>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Field {
    /// Of a tuple, of a `Variant`, or of the environment of a closure if that is a tuple. From 0.
    Index(u32),
    /// The first word of a closure.
    Code,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Instruction {
    /// `target` takes the type of `source`, a `Variant` included.
    Move {
        target: Location,
        source: Operand,
    },
    /// Makes the frame, which is not there. Its slots have no types yet.
    Enter,
    /// Removes the frame, which is there, and forgets its slots.
    Leave,
    /// `object` fits `ty`, which has this field. `result` takes the field's type.
    Load {
        result: Location,
        object: Location,
        ty: Type,
        field: Field,
    },
    /// More than `global` globals are set. `result` takes its type.
    GetGlobal {
        result: Location,
        global: Global,
    },
    /// At least `global` globals are set, and `value` fits its type. Afterwards it is set too.
    SetGlobal {
        global: Global,
        value: Operand,
    },
    /// `package` is `∃α:κ. τ`, `witness` has kind κ, and `value` fits `τ[witness/α]`. `result`
    /// takes the type `package`. With both in one register it is no code at all.
    Pack {
        result: Location,
        value: Location,
        witness: Type,
        package: Type,
    },
    /// `package` has type `∃α:κ. τ`, and `hidden` is a hidden variable of kind κ that this type does
    /// not mention. Every location whose type mentions `hidden` is forgotten, and `result` takes the
    /// type `τ[hidden/α]`. See Note [Hidden types].
    Unpack {
        result: Location,
        package: Location,
        hidden: TypeVar,
    },
    /// `value` fits `ty`, a datatype whose constructors have no fields. `result` is an `int`, the
    /// index of its constructor. With both in one register it is no code at all.
    Rank {
        result: Location,
        value: Location,
        ty: Type,
    },
    /// Both choices fit `ty`, which is not `f64`, and `result` takes that type. It is `chosen` if the
    /// [test](super::is_test) holds.
    Pick {
        result: Location,
        ty: Type,
        chosen: Operand,
        otherwise: Operand,
        test: Operation,
    },
    /// The limit check: a safepoint that keeps registers too. Afterwards [`RESERVE_WORDS`] are
    /// reserved.
    Reserve {
        live: Live,
    },
    /// Uses up [`Object::words`] from what is reserved, and `result` takes the object's type. For
    /// a constructor that is the datatype.
    Allocate {
        result: Location,
        object: Object,
        fields: Vec<Operand>,
    },
    /// `result` takes the type that the signature gives. There is a `failure` exactly if the
    /// operation [may fail](Operation::may_fail); on that edge the clobbers and `result` are
    /// forgotten. After a [runtime call](super::is_runtime_call) nothing is reserved, on either edge,
    /// and before one that [allocates](super::allocates_in_runtime) something must be, unless it
    /// runs at most once.
    Primitive {
        operation: Operation,
        /// Missing if the signature's result is `×[]`. An [element](Operation::reads_element) may be
        /// left out too.
        result: Option<Location>,
        /// The facts show that its index or its result is in range, so it does not test that. See
        /// Note [Facts].
        proved: bool,
        failure: Option<Handler>,
        /// `FILE:LINE:COLUMN`, for the report of an uncaught exception. It has no rule.
        place: Option<Text>,
    },
    /// Jumps to `target` if the [test](super::is_branch) gives `when`, and otherwise goes on.
    Branch {
        test: Operation,
        when: bool,
        target: Label,
    },
    /// `exception` is an `exn`, and `tag` a `τ tag`. If they differ it jumps to `otherwise`;
    /// if not, `payload` takes the type τ.
    MatchTag {
        payload: Location,
        exception: Location,
        tag: Operand,
        otherwise: Label,
    },
    /// The callee has a return slot. There is a `handler` exactly if it has a failure slot too. This
    /// is a safepoint between its reads and both edges. Afterwards the parameters of the callee's
    /// return slot are where [`convention`](super::convention) puts them.
    Call {
        target: Target,
        handler: Option<Handler>,
        live: Live,
    },

    Jump(Label),
    /// `scrutinee` fits the datatype `ty`. Arm `i` is a jump with `Variant(ty, i)` for the type of
    /// `scrutinee`. The arms are in increasing order, and there is a `default` exactly if they leave
    /// a constructor out.
    Case {
        scrutinee: Location,
        ty: Type,
        arms: Vec<(u32, Label)>,
        default: Option<Label>,
    },
    /// `scrutinee` is an `int`, a `word` or a `char`, and the literals, in increasing order, have
    /// its type. Each arm is a jump, and so is `default`.
    Switch {
        scrutinee: Location,
        arms: Vec<(Literal, Label)>,
        default: Label,
    },
    /// There is no frame. Each slot that the callee has, this function has too, with the same type.
    TailCall(Target),
    /// A tail call of code without slots, which drops every frame on the stack.
    Throw(Target),
    /// There is no frame. The function has a return slot, and values that fit the parameters of that
    /// are where [`convention`](super::convention) puts them.
    Return,
    /// Gives an `exn` to [`Handler::Caller`].
    Raise(Operand),
    /// Reports an `exn` and ends the program with status 1.
    Uncaught(Operand),
    Halt,
}

/// Writes the visitor twice, for shared and for mutable labels.
macro_rules! label_visitor {
    ($name:ident, $iter:ident $(, $mut:tt)?) => {
        pub fn $name(&$($mut)? self, mut visit: impl FnMut(&$($mut)? Label)) {
            match self {
                Instruction::Primitive { failure: Some(Handler::Label(label)), .. }
                | Instruction::Call { handler: Some(Handler::Label(label)), .. }
                | Instruction::Branch { target: label, .. }
                | Instruction::MatchTag { otherwise: label, .. }
                | Instruction::Jump(label) => visit(label),
                Instruction::Case { arms, default, .. } => {
                    arms.$iter().map(|(_, label)| label).chain(default).for_each(visit);
                }
                Instruction::Switch { arms, default, .. } => {
                    arms.$iter().map(|(_, label)| label).chain([default]).for_each(visit);
                }
                _ => {}
            }
        }
    };
}

impl Instruction {
    pub fn ends_block(&self) -> bool {
        matches!(
            self,
            Instruction::Jump(_)
                | Instruction::Case { .. }
                | Instruction::Switch { .. }
                | Instruction::TailCall(_)
                | Instruction::Throw(_)
                | Instruction::Return
                | Instruction::Raise(_)
                | Instruction::Uncaught(_)
                | Instruction::Halt
        )
    }

    label_visitor!(for_each_label, iter);
    label_visitor!(for_each_label_mut, iter_mut, mut);
}
