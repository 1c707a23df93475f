//! A function before register allocation, in static single assignment form.
//!
//! The instructions are those of typed assembly, written as if each value had a slot of its own.

use crate::source::Span;
use crate::tal::{Access, Instruction, Label, Location, Register};
use crate::types::Type;
use cranelift_entity::{PrimaryMap, entity_impl};
use smallvec::SmallVec;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Value(u32);
entity_impl!(Value, "v");

impl Value {
    pub fn location(self) -> Location {
        Location::Slot(self.0)
    }

    /// Any other location is the machine's own already.
    pub fn at(location: Location) -> Option<Value> {
        match location {
            Location::Slot(number) => Some(Value(number)),
            Location::Register(_) | Location::Argument(_) => None,
        }
    }
}

pub(super) struct ValueInfo {
    pub ty: Type,
    /// It is the copy that outlives calls, and stays in the frame. See Note [Saving].
    pub saved: bool,
}

pub(super) struct Step {
    pub instruction: Instruction,
    pub span: Span,
    /// What the calling convention has it read and write.
    pub implied: Vec<(Access, Location, Value)>,
    /// An object that it loads from, with the type that an earlier `Case` has given it.
    pub variant: Option<(Value, Type)>,
}

/// Only the last step may jump. A block with several successors is their only predecessor.
#[derive(Default)]
pub(super) struct Block {
    pub parameters: Vec<Value>,
    pub steps: Vec<Step>,
    /// The likeliest first.
    pub successors: SmallVec<[Label; 2]>,
    /// Where the last step goes on to, if that is not one that ends a block.
    pub next: Option<Label>,
    /// For the parameters of the only successor.
    pub arguments: Vec<Value>,
    pub cold: bool,
    /// A guess at how often it runs in one call of the function.
    pub frequency: f32,
    pub globals: u32,
    pub reserved: u32,
}

/// It starts at the first block.
#[derive(Default)]
pub(super) struct Graph {
    /// Those that arrive in registers.
    pub parameters: Vec<(Register, Value)>,
    pub values: PrimaryMap<Value, ValueInfo>,
    pub blocks: PrimaryMap<Label, Block>,
}
