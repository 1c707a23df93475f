//! Register allocation: the graph as regalloc2 sees it, and its answer put into the instructions.

use super::graph::{self, Graph, Value};
use crate::source::Span;
use crate::tal::{Access, Demand, Instruction, Label, Location, Operand, Register, State};
use crate::types::Type;
use cranelift_entity::{EntityRef, SecondaryMap};
use regalloc2::{
    Allocation, Block, Edit, Inst, InstOrEdit, InstRange, MachineEnv, OperandConstraint,
    OperandKind, OperandPos, Output, PReg, PRegSet, RegClass, RegallocOptions, VReg,
};
use smallvec::SmallVec;
use std::cmp::Reverse;
use std::ops::Range;

/// A location that will be read, with the type that it must have.
#[derive(Clone, Copy)]
pub(super) struct Need {
    pub location: Location,
    pub ty: Type,
    /// What the read is of. Further back, the location may hold a value that this one copies.
    pub value: Value,
    pub is_variant: bool,
}

impl PartialEq for Need {
    fn eq(&self, other: &Need) -> bool {
        (self.location, self.ty) == (other.location, other.ty)
    }
}

/// An instruction over the machine's locations.
pub(super) struct PlacedStep {
    pub instruction: Instruction,
    pub span: Span,
    /// Ignored for a move, which needs whatever its target does.
    pub reads: SmallVec<[Need; 2]>,
    pub writes: SmallVec<[Location; 1]>,
}

impl PlacedStep {
    /// For a move or a jump.
    pub fn new(instruction: Instruction, span: Span) -> PlacedStep {
        PlacedStep { instruction, span, reads: SmallVec::new(), writes: SmallVec::new() }
    }
}

/// Its label is its position in the order. Its state is still without a frame or live locations.
pub(super) struct PlacedBlock {
    pub state: State,
    pub steps: Vec<PlacedStep>,
    pub cold: bool,
    pub frequency: f32,
    pub has_parameters: bool,
    /// It has more than one way in.
    pub is_join: bool,
}

pub(super) fn allocate(mut graph: Graph, order: &[Label]) -> Vec<PlacedBlock> {
    let mut positions = SecondaryMap::<Label, usize>::new();
    order.iter().enumerate().for_each(|(position, &label)| positions[label] = position);
    let problem = Problem::new(&graph, order, &positions);
    let output = regalloc2::run(&problem, &machine(), &RegallocOptions::default())
        .expect("no instruction asks for more registers than there are");
    let mut placed = Vec::new();
    for (position, &label) in order.iter().enumerate() {
        let block = std::mem::take(&mut graph.blocks[label]);
        let cold = block.cold;
        let frequency = block.frequency;
        let has_parameters = !block.parameters.is_empty();
        let globals = block.globals;
        let reserved = block.reserved;
        let mut steps = place_block(block, Block::new(position), &graph, &problem, &output);
        for step in &mut steps {
            step.instruction.for_each_label_mut(|label| *label = Label::new(positions[*label]));
        }
        let is_join = problem.blocks[position].predecessors.len() > 1;
        let state = State { globals, reserved, ..State::default() };
        placed.push(PlacedBlock { state, steps, cold, frequency, has_parameters, is_join });
    }
    placed
}

fn physical(register: Register) -> PReg {
    PReg::new(register as usize, if register.is_float() { RegClass::Float } else { RegClass::Int })
}

fn machine() -> MachineEnv {
    let mut by_class = [PRegSet::empty(); 3];
    for &register in Register::ALL.iter().filter(|&&register| register != Register::SCRATCH) {
        by_class[usize::from(register.is_float())].add(physical(register));
    }
    MachineEnv {
        preferred_regs_by_class: by_class,
        non_preferred_regs_by_class: [PRegSet::empty(); 3],
        scratch_by_class: [None; 3],
        fixed_stack_slots: Vec::new(),
    }
}

fn location_of(allocation: Allocation) -> Location {
    match allocation.as_reg() {
        Some(register) => Location::Register(Register::ALL[register.hw_enc()]),
        None => Location::Slot(allocation.index() as u32),
    }
}

fn place_block(
    block: graph::Block,
    index: Block,
    graph: &Graph,
    problem: &Problem,
    output: &Output,
) -> Vec<PlacedStep> {
    let mut span = block.steps.first().map_or(Span::NOWHERE, |step| step.span);
    let mut steps = block.steps.into_iter();
    let mut placed = Vec::new();
    for item in output.block_insts_and_edits(problem, index) {
        match item {
            InstOrEdit::Inst(instruction) if instruction == Problem::ENTRY => {}
            InstOrEdit::Inst(instruction) => {
                let step = steps.next().expect("each step is one instruction of the problem");
                span = step.span;
                placed.push(place_step(step, output.inst_allocs(instruction), graph));
            }
            InstOrEdit::Edit(&Edit::Move { from, to }) => {
                let source = Operand::Location(location_of(from));
                placed.push(PlacedStep::new(
                    Instruction::Move { target: location_of(to), source },
                    span,
                ));
            }
        }
    }
    placed.extend(block.next.map(|next| PlacedStep::new(Instruction::Jump(next), span)));
    placed
}

/// The allocations are in the order in which [`Problem::add_step`] lists the operands.
fn place_step(step: graph::Step, allocations: &[Allocation], graph: &Graph) -> PlacedStep {
    let graph::Step { mut instruction, span, implied, variant } = step;
    let mut reads = SmallVec::new();
    let mut writes = SmallVec::new();
    let mut note = |access, location, value: Value| match access {
        Access::Read => {
            let variant = variant.filter(|&(object, _)| object == value);
            let ty = variant.map_or(graph.values[value].ty, |(_, ty)| ty);
            reads.push(Need { location, ty, value, is_variant: variant.is_some() });
        }
        Access::Write => writes.push(location),
    };
    let mut allocations = allocations.iter();
    instruction.for_each_location_mut(|location, access, _| {
        if let Some(value) = Value::at(*location)
            && let Some(&allocation) = allocations.next()
        {
            *location = location_of(allocation);
            note(access, *location, value);
        }
    });
    implied.into_iter().for_each(|(access, location, value)| note(access, location, value));
    PlacedStep { instruction, span, reads, writes }
}

struct ProblemBlock {
    instructions: InstRange,
    successors: SmallVec<[Block; 2]>,
    predecessors: SmallVec<[Block; 2]>,
    parameters: Vec<VReg>,
    arguments: Vec<VReg>,
    cold: bool,
}

struct ProblemInstruction {
    operands: Range<usize>,
    clobbers: PRegSet,
    /// If it is the last of its block: whether that has successors.
    branches: Option<bool>,
}

#[derive(Default)]
struct Problem {
    blocks: Vec<ProblemBlock>,
    instructions: Vec<ProblemInstruction>,
    operands: Vec<regalloc2::Operand>,
    values: usize,
}

fn virtual_register(graph: &Graph, value: Value) -> VReg {
    let is_float = graph.values[value].ty == Type::FLOAT;
    VReg::new(value.index(), if is_float { RegClass::Float } else { RegClass::Int })
}

impl Problem {
    /// Stands for the caller, and writes the parameters.
    const ENTRY: Inst = Inst(0);

    fn new(graph: &Graph, order: &[Label], positions: &SecondaryMap<Label, usize>) -> Problem {
        let mut problem = Problem { values: graph.values.len(), ..Problem::default() };
        for &(register, value) in &graph.parameters {
            problem.add_operand(graph, value, Access::Write, Demand::Fixed(register));
        }
        problem.add_instruction(0, PRegSet::empty());
        let registers =
            |values: &[Value]| values.iter().map(|&v| virtual_register(graph, v)).collect();
        let mut start = Problem::ENTRY;
        for block in order.iter().map(|&label| &graph.blocks[label]) {
            block.steps.iter().for_each(|step| problem.add_step(graph, step));
            let end = Inst::new(problem.instructions.len());
            problem.instructions[end.index() - 1].branches = Some(!block.successors.is_empty());
            problem.blocks.push(ProblemBlock {
                instructions: InstRange::new(std::mem::replace(&mut start, end), end),
                successors: block.successors.iter().map(|&to| Block::new(positions[to])).collect(),
                predecessors: SmallVec::new(),
                parameters: registers(&block.parameters),
                arguments: registers(&block.arguments),
                cold: block.cold,
            });
        }
        // The search for a dominator climbs from each predecessor to what the earlier ones share.
        // That is linear if the deepest come first, and those were made last.
        let mut newest_first = order.to_vec();
        newest_first.sort_unstable_by_key(|&label| Reverse(label));
        for label in newest_first {
            for &next in &graph.blocks[label].successors {
                problem.blocks[positions[next]].predecessors.push(Block::new(positions[label]));
            }
        }
        problem
    }

    fn add_step(&mut self, graph: &Graph, step: &graph::Step) {
        let first = self.operands.len();
        step.instruction.for_each_location(|&location, access, demand| {
            if let Some(value) = Value::at(location) {
                self.add_operand(graph, value, access, demand);
            }
        });
        for &(access, location, value) in &step.implied {
            if let Some(register) = location.register() {
                self.add_operand(graph, value, access, Demand::Fixed(register));
            }
        }
        let mut clobbers = PRegSet::empty();
        step.instruction.clobbers().iter().for_each(|register| clobbers.add(physical(register)));
        clobbers.remove(physical(Register::SCRATCH));
        for operand in &self.operands[first..] {
            if let (OperandKind::Def, OperandConstraint::FixedReg(result)) =
                (operand.kind(), operand.constraint())
            {
                clobbers.remove(result);
            }
        }
        self.add_instruction(first, clobbers);
    }

    fn add_instruction(&mut self, first_operand: usize, clobbers: PRegSet) {
        let operands = first_operand..self.operands.len();
        self.instructions.push(ProblemInstruction { operands, clobbers, branches: None });
    }

    fn add_operand(&mut self, graph: &Graph, value: Value, access: Access, demand: Demand) {
        let constraint = match demand {
            _ if graph.values[value].saved => OperandConstraint::Stack,
            Demand::Anywhere => OperandConstraint::Any,
            Demand::Register | Demand::RegisterOrSlot => OperandConstraint::Reg,
            Demand::InPlace => OperandConstraint::Reuse(0),
            Demand::Fixed(register) => OperandConstraint::FixedReg(physical(register)),
        };
        let (kind, position) = match access {
            Access::Read => (OperandKind::Use, OperandPos::Early),
            Access::Write => (OperandKind::Def, OperandPos::Late),
        };
        let value = virtual_register(graph, value);
        self.operands.push(regalloc2::Operand::new(value, constraint, kind, position));
    }
}

impl regalloc2::Function for Problem {
    fn num_insts(&self) -> usize {
        self.instructions.len()
    }

    fn num_blocks(&self) -> usize {
        self.blocks.len()
    }

    fn entry_block(&self) -> Block {
        Block::new(0)
    }

    fn block_insns(&self, block: Block) -> InstRange {
        self.blocks[block.index()].instructions
    }

    fn block_succs(&self, block: Block) -> &[Block] {
        &self.blocks[block.index()].successors
    }

    fn block_preds(&self, block: Block) -> &[Block] {
        &self.blocks[block.index()].predecessors
    }

    fn block_params(&self, block: Block) -> &[VReg] {
        &self.blocks[block.index()].parameters
    }

    fn is_ret(&self, instruction: Inst) -> bool {
        self.instructions[instruction.index()].branches == Some(false)
    }

    fn is_branch(&self, instruction: Inst) -> bool {
        self.instructions[instruction.index()].branches == Some(true)
    }

    fn branch_blockparams(&self, block: Block, _: Inst, _: usize) -> &[VReg] {
        &self.blocks[block.index()].arguments
    }

    fn inst_operands(&self, instruction: Inst) -> &[regalloc2::Operand] {
        &self.operands[self.instructions[instruction.index()].operands.clone()]
    }

    fn inst_clobbers(&self, instruction: Inst) -> PRegSet {
        self.instructions[instruction.index()].clobbers
    }

    fn num_vregs(&self) -> usize {
        self.values
    }

    fn spillslot_size(&self, _: RegClass) -> usize {
        1
    }

    fn is_block_cold(&self, block: Block) -> bool {
        self.blocks[block.index()].cold
    }
}
