//! Finds the globals that each piece of code may yet read. See Note [Keepers].
//!
//! The graph has a node for each global, each piece of static data, and each run of instructions
//! from a label or a safepoint to the next. Its edges are mentions and jumps.

use super::Shared;
use super::function::Erased;
use crate::source::deep;
use crate::tal::x86::{Line, Section, Symbol, Value};
use crate::tal::{
    Callee, Constant, Field, FunctionId, Handler, Instruction, Label, Object, Operand, Program,
    Static, StaticId, Target, abi,
};
use crate::types::Global;
use cranelift_entity::{EntityRef, PrimaryMap, SecondaryMap, entity_impl};
use rustc_hash::FxHashMap;
use std::collections::BTreeSet;

pub(super) fn keepers(lines: &mut Vec<Line>, functions: &[Erased], shared: &Shared) {
    let graph = Graph::of(shared.program);
    let mut sets = Sets::new(&graph, shared);
    let name = |set: SetId| Symbol::Kept(set.as_u32());
    lines.push(Line::Export(abi::KEEPERS));
    let mut keep = |address: Symbol, node| {
        lines.extend(sets.of(node).map(|set| Line::longs([address, name(set)])));
    };
    keep(abi::KEEPERS.into(), graph.always);
    for &code in &graph.in_closures {
        keep(Symbol::Function(code), graph.block(code, Label::new(0)));
    }
    for ((id, function), erased) in shared.program.functions.iter().zip(functions) {
        let is_object = |data: &Static| matches!(data, Static::Object(object, _) if !shared.layouts.needs_no_object(object));
        for (data, _) in function.statics.iter().filter(|(_, data)| is_object(data)) {
            keep(Symbol::Static(id, data), graph.static_data(id, data));
        }
        assert_eq!(erased.frames.len(), graph.safepoints[id].len(), "each has one frame map");
        for (&(return_address, _), &node) in erased.frames.iter().zip(&graph.safepoints[id]) {
            keep(return_address.into(), node);
        }
    }
    lines.extend([
        Line::Export(abi::KEEPERS_END),
        Line::Section(Section::Variables),
        Line::Align(4),
    ]);
    for (id, set) in &sets.sets {
        let zero = Value::from(0);
        let mut longs = vec![zero, zero];
        match set {
            Set::One(global) => longs[1] = Symbol::Global(*global).into(),
            Set::Union(parts) => longs.extend(parts.iter().map(|&part| Value::from(name(part)))),
        }
        lines.extend([Line::Label(name(id)), Line::longs(longs.into_iter().chain([zero]))]);
    }
}

/// The first ones are the globals.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Node(u32);
entity_impl!(Node);

struct Graph {
    edges: PrimaryMap<Node, Vec<Node>>,
    /// The numbers of the nodes of each function's first block and first static data.
    firsts: PrimaryMap<FunctionId, (usize, usize)>,
    /// What follows each safepoint, in the order of the code.
    safepoints: SecondaryMap<FunctionId, Vec<Node>>,
    in_closures: BTreeSet<FunctionId>,
    /// Leads to the code that may be held as a bare address, which the collector does not see.
    always: Node,
    loads_code: bool,
}

impl Graph {
    fn of(program: &Program) -> Graph {
        let mut edges: PrimaryMap<Node, _> = program.globals.keys().map(|_| Vec::new()).collect();
        let mut add_nodes = |count: usize| {
            (0..count).for_each(|_| _ = edges.push(Vec::new()));
            edges.len() - count
        };
        let functions = program.functions.values();
        let firsts =
            functions.map(|it| (add_nodes(it.blocks.len()), add_nodes(it.statics.len()))).collect();
        let mut graph = Graph {
            always: edges.push(Vec::new()),
            edges,
            firsts,
            safepoints: SecondaryMap::new(),
            in_closures: BTreeSet::new(),
            loads_code: false,
        };
        for (function, code) in &program.functions {
            for (id, data) in &code.statics {
                let node = graph.static_data(function, id);
                Walk { graph: &mut graph, function, node }.static_data(data);
            }
            for (label, block) in &code.blocks {
                let node = graph.block(function, label);
                let mut walk = Walk { graph: &mut graph, function, node };
                block.steps.iter().for_each(|step| walk.instruction(&step.instruction));
            }
        }
        if graph.loads_code {
            graph.in_closures.clone().into_iter().for_each(|code| graph.keep_always(code));
        }
        graph
    }

    fn block(&self, function: FunctionId, label: Label) -> Node {
        Node::new(self.firsts[function].0 + label.index())
    }

    fn static_data(&self, function: FunctionId, data: StaticId) -> Node {
        Node::new(self.firsts[function].1 + data.index())
    }

    fn keep_always(&mut self, code: FunctionId) {
        let entry = self.block(code, Label::new(0));
        self.edges[self.always].push(entry);
    }
}

/// Adds the edges that leave `node`.
struct Walk<'a> {
    graph: &'a mut Graph,
    function: FunctionId,
    node: Node,
}

impl Walk<'_> {
    fn edge(&mut self, target: Node) {
        self.graph.edges[self.node].push(target);
    }

    fn label(&mut self, label: Label) {
        self.edge(self.graph.block(self.function, label));
    }

    fn handler(&mut self, handler: Option<Handler>) {
        if let Some(Handler::Label(label)) = handler {
            self.label(label);
        }
    }

    fn code(&mut self, code: FunctionId) {
        self.edge(self.graph.block(code, Label::new(0)));
    }

    /// Any other callee is kept by its closure, or always.
    fn target(&mut self, target: &Target) {
        if let Callee::Code(code) = target.callee {
            self.code(code);
        }
    }

    fn constant(&mut self, constant: Constant) {
        match constant {
            Constant::Code(code) => self.graph.keep_always(code),
            Constant::Static(data) => self.edge(self.graph.static_data(self.function, data)),
            Constant::Literal(_) | Constant::Nullary { .. } | Constant::Tag(_) => {}
        }
    }

    fn operands(&mut self, operands: &[Operand]) {
        for &operand in operands {
            if let Operand::Constant(constant) = operand {
                self.constant(constant);
            }
        }
    }

    fn object(&mut self, object: &Object) {
        if let Object::Closure { code, .. } = *object {
            self.graph.in_closures.insert(code);
            self.code(code);
        }
    }

    fn static_data(&mut self, data: &Static) {
        match data {
            Static::Pack { value, .. } => self.constant(*value),
            Static::Object(object, fields) => {
                self.object(object);
                fields.iter().for_each(|&field| self.constant(field));
            }
        }
    }

    fn safepoint(&mut self) {
        let after = self.graph.edges.push(Vec::new());
        self.edge(after);
        self.graph.safepoints[self.function].push(after);
        self.node = after;
    }

    fn instruction(&mut self, instruction: &Instruction) {
        match *instruction {
            Instruction::GetGlobal { global, .. } => self.edge(Node::new(global.index())),
            Instruction::Load { field, .. } => self.graph.loads_code |= field == Field::Code,
            Instruction::Move { source: only, .. }
            | Instruction::SetGlobal { value: only, .. }
            | Instruction::Raise(only)
            | Instruction::Uncaught(only) => self.operands(&[only]),
            Instruction::Pick { chosen, otherwise, .. } => self.operands(&[chosen, otherwise]),
            Instruction::Reserve { .. } => self.safepoint(),
            Instruction::Allocate { ref object, ref fields, .. } => {
                self.object(object);
                self.operands(fields);
            }
            Instruction::Primitive { ref operation, failure, .. } => {
                self.operands(&operation.arguments);
                self.handler(failure);
            }
            Instruction::Branch { ref test, target, .. } => {
                self.operands(&test.arguments);
                self.label(target);
            }
            Instruction::MatchTag { tag, otherwise, .. } => {
                self.operands(&[tag]);
                self.label(otherwise);
            }
            Instruction::Call { ref target, handler, .. } => {
                self.target(target);
                self.safepoint();
                self.handler(handler);
            }
            Instruction::TailCall(ref target) | Instruction::Throw(ref target) => {
                self.target(target)
            }
            Instruction::Jump(label) => self.label(label),
            Instruction::Case { ref arms, default, .. } => {
                arms.iter().map(|arm| arm.1).chain(default).for_each(|label| self.label(label));
            }
            Instruction::Switch { ref arms, default, .. } => {
                arms.iter().map(|arm| arm.1).chain([default]).for_each(|label| self.label(label));
            }
            Instruction::Enter
            | Instruction::Leave
            | Instruction::Pack { .. }
            | Instruction::Unpack { .. }
            | Instruction::Rank { .. }
            | Instruction::Return
            | Instruction::Halt => {}
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
struct SetId(u32);
entity_impl!(SetId);

/// Unions are not multiplied out, so all the sets together are no larger than the graph.
enum Set {
    One(Global),
    Union(BTreeSet<SetId>),
}

#[derive(Clone, Copy, Default)]
enum Progress {
    #[default]
    Unseen,
    /// With its place on the stack.
    Open(usize),
    /// With the globals that it leads to, if there are any.
    Done(Option<SetId>),
}

/// Gives one set to each strongly connected component of the graph, by Tarjan's algorithm.
struct Sets<'a> {
    graph: &'a Graph,
    progress: SecondaryMap<Node, Progress>,
    stack: Vec<Node>,
    sets: PrimaryMap<SetId, Set>,
    unions: FxHashMap<BTreeSet<SetId>, SetId>,
}

impl<'a> Sets<'a> {
    fn new(graph: &'a Graph, shared: &Shared) -> Self {
        let mut progress = SecondaryMap::new();
        let mut sets = PrimaryMap::new();
        for (global, &(_, ty)) in &shared.program.globals {
            let set = shared.layouts.may_be_pointer(ty).then(|| sets.push(Set::One(global)));
            progress[Node::new(global.index())] = Progress::Done(set);
        }
        Sets { graph, progress, stack: Vec::new(), sets, unions: FxHashMap::default() }
    }

    fn of(&mut self, node: Node) -> Option<SetId> {
        self.visit(node);
        self.found(node)
    }

    fn found(&self, node: Node) -> Option<SetId> {
        if let Progress::Done(set) = self.progress[node] { set } else { None }
    }

    /// Gives the lowest place on the stack that `node` leads to.
    fn visit(&mut self, node: Node) -> usize {
        let place = match self.progress[node] {
            Progress::Done(_) => return usize::MAX,
            Progress::Open(place) => return place,
            Progress::Unseen => self.stack.len(),
        };
        self.progress[node] = Progress::Open(place);
        self.stack.push(node);
        let edges = &self.graph.edges;
        let lowest =
            edges[node].iter().fold(place, |lowest, &next| lowest.min(deep(|| self.visit(next))));
        if lowest < place {
            return lowest;
        }
        let component = self.stack.split_off(place);
        let targets = component.iter().flat_map(|&member| &edges[member]);
        let set = self.union(targets.filter_map(|&target| self.found(target)).collect());
        component.into_iter().for_each(|member| self.progress[member] = Progress::Done(set));
        usize::MAX
    }

    fn union(&mut self, parts: BTreeSet<SetId>) -> Option<SetId> {
        if parts.len() < 2 {
            return parts.first().copied();
        }
        let known = self.unions.entry(parts);
        Some(*known.or_insert_with_key(|parts| self.sets.push(Set::Union(parts.clone()))))
    }
}
