//! Programs, functions, blocks and static data.

use super::{
    Constant, Fact, FunctionId, GlobalFacts, Instruction, Label, Live, Object, StaticId, TagId,
};
use crate::source::Span;
use crate::types::{Datatypes, Global, Slots, Store, Text, Type, TypeVar, Unwinding};
use cranelift_entity::PrimaryMap;

#[derive(Clone, Debug)]
pub(crate) struct Program {
    pub datatypes: Datatypes,
    pub unwinding: Unwinding,
    /// Their types are closed. Note [Globals] holds here too.
    pub globals: PrimaryMap<Global, (Text, Type)>,
    pub global_facts: GlobalFacts,
    pub tags: PrimaryMap<TagId, Tag>,
    pub functions: PrimaryMap<FunctionId, Function>,
    /// Where the program starts. It takes nothing, has no slots and needs no globals.
    pub main: FunctionId,
}

/// Static data with an identity, so it has one type in all the program: `payload` is closed. As with
/// `new_message_tag`, a payload that is a string is the message of an uncaught exception.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Tag {
    pub name: Text,
    pub payload: Type,
}

/// Note [Hidden types]
///
/// The `hidden` variables of a function are in scope in all of it, so a label binds none. Each is
/// like a register that holds a type: `Unpack` assigns it, and first forgets every location whose
/// type mentions it. So what one turn of a loop unpacked is never confused with the next.
#[derive(Clone, Debug)]
pub(crate) struct Function {
    pub name: Text,
    pub span: Span,
    /// How many globals are set whenever it runs. Mentioning it needs as many.
    pub needs: u32,
    pub type_parameters: Vec<TypeVar>,
    /// Including those in the slots. They mention only `type_parameters`.
    pub parameters: Vec<Type>,
    pub slots: Slots,
    pub hidden: Vec<TypeVar>,
    /// How many stack slots `Enter` makes: at most `abi::MAX_FRAME_BYTES / 8`.
    pub frame: u32,
    /// Each mentions only those before it.
    pub statics: PrimaryMap<StaticId, Static>,
    /// In the order of the code. The function starts as if by a jump to the first block, without a
    /// frame, with nothing reserved, with `needs` globals, and with its first-class parameters where
    /// [`convention`](super::convention) puts them.
    pub blocks: PrimaryMap<Label, Block>,
}

/// Immutable, so it has its type whatever the function's type variables stand for. Mentioning it
/// needs as many globals as any of its parts does.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Static {
    /// Typed as `Allocate` is. Of the primitives only `make_exn` is allowed, since the others make
    /// something that has an identity.
    Object(Object, Vec<Constant>),
    /// Typed as `Pack` is. It is the same word as `value`.
    Pack { witness: Type, value: Constant, package: Type },
}

/// Entered only at its start. Its last instruction, and no other, is one
/// that [ends a block](Instruction::ends_block).
#[derive(Clone, Debug)]
pub(crate) struct Block {
    pub state: State,
    /// It is the top of a loop, and worth some padding. This has no rule.
    pub aligned: bool,
    pub steps: Vec<Step>,
}

#[derive(Clone, Debug)]
pub(crate) struct Step {
    pub instruction: Instruction,
    pub span: Span,
}

/// What a label asks of every jump to it, and all that its block may assume.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct State {
    /// Whether the frame is there. A jump must agree exactly. Without it there are no slots.
    pub framed: bool,
    /// At least this many globals are set.
    pub globals: u32,
    /// At least this many words of the heap are reserved.
    pub reserved: u32,
    pub live: Live,
    /// Of the live locations, and of the globals that are set. See Note [Facts].
    pub facts: Vec<Fact>,
}

/// A part of a program that a rule may refuse.
#[derive(Clone, Copy)]
pub(super) enum Part<'a> {
    Declarations,
    Heading(FunctionId),
    Static(FunctionId, StaticId),
    Label(FunctionId, Label),
    Step(FunctionId, &'a Step),
}

impl Program {
    /// The number of instructions.
    pub fn size(&self) -> usize {
        let blocks = self.functions.values().flat_map(|function| function.blocks.values());
        blocks.map(|block| block.steps.len()).sum()
    }
}

impl Function {
    pub fn ty(&self, store: &mut Store) -> Type {
        store.not_exists(&self.type_parameters, &self.parameters, self.slots)
    }
}
