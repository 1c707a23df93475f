//! The webs of a function. A web is the writes and reads of one register that reach one another, so it
//! can be given another register as a whole.

use crate::codegen::allocate::{PlacedBlock, PlacedStep};
use crate::tal::{Access, Demand, Instruction, Live, Location, Operand, Register};
use cranelift_entity::EntityRef;

pub(super) type Web = usize;

/// A bit for each register.
pub(super) type Registers = u32;

pub(super) fn bit(register: Register) -> Registers {
    1 << register as u32
}

fn bit_of(location: Location) -> Registers {
    location.register().map_or(0, bit)
}

fn members(mut set: Registers) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lowest = (set != 0).then(|| set.trailing_zeros() as usize)?;
        set &= set - 1;
        Some(lowest)
    })
}

/// Those that the allocator may use in its place.
fn class(register: Register) -> Registers {
    let general = bit(Register::SCRATCH) - 1;
    match register {
        Register::SCRATCH => bit(register),
        _ if register.is_float() => (1 << Register::ALL.len()) - bit(Register::Xmm0),
        _ => general,
    }
}

/// A move that is needed unless its ends have one register.
#[derive(Clone, Copy)]
pub(super) struct Affinity {
    pub ends: [Web; 2],
    pub weight: f32,
    pub is_warm: bool,
}

/// A list for each web.
pub(super) struct Lists<Item> {
    starts: Vec<usize>,
    items: Vec<Item>,
}

impl<Item: Copy + Default> Lists<Item> {
    fn new(webs: usize, pairs: impl Iterator<Item = (Web, Item)> + Clone) -> Self {
        let mut starts = vec![0; webs + 1];
        pairs.clone().for_each(|(web, _)| starts[web] += 1);
        (1..=webs).for_each(|web| starts[web] += starts[web - 1]);
        let mut items = vec![Item::default(); starts[webs]];
        for (web, item) in pairs {
            starts[web] -= 1;
            items[starts[web]] = item;
        }
        Lists { starts, items }
    }

    pub fn of(&self, web: Web) -> &[Item] {
        &self.items[self.starts[web]..self.starts[web + 1]]
    }
}

pub(super) struct Webs {
    /// What the allocator chose.
    pub registers: Vec<Register>,
    pub allowed: Vec<Registers>,
    /// Those that must have other registers.
    pub neighbours: Lists<Web>,
    pub partners: Lists<(Web, f32)>,
    pub affinities: Vec<Affinity>,
    /// The web of each register that the blocks name, in the order of [`for_each_register`].
    mentions: Vec<Web>,
}

/// Visits those of its label, and then for each step what it states, reads and writes.
fn for_each_register(block: &mut PlacedBlock, mut visit: impl FnMut(&mut Register)) {
    let mut at = |location: &mut Location| {
        if let Location::Register(register) = location {
            visit(register);
        }
    };
    let state = |live: &mut Live, at: &mut dyn FnMut(&mut Location)| {
        live.iter_mut().for_each(|(location, _)| at(location));
        live.sort_unstable_by_key(|&(location, _)| location);
    };
    state(&mut block.state.live, &mut at);
    for step in &mut block.steps {
        if let Instruction::Reserve { live } = &mut step.instruction {
            state(live, &mut at);
        }
        step.instruction.for_each_location_mut(|location, _, _| at(location));
    }
}

impl Webs {
    pub fn of(blocks: &[PlacedBlock]) -> Webs {
        let mut builder = Builder::default();
        for block in blocks {
            let live = block.state.live.iter().fold(0, |set, &(at, _)| set | bit_of(at));
            builder.entries.push((builder.parents.len(), live));
            members(live).for_each(|register| _ = builder.new_web(Register::ALL[register]));
        }
        // The caller has chosen these.
        (0..builder.entries[0].1.count_ones() as usize).for_each(|web| builder.fix(web));
        blocks.iter().enumerate().for_each(|(position, block)| builder.block(position, block));
        builder.finish()
    }

    /// Also drops the moves that do nothing now.
    pub fn rename(&self, blocks: &mut [PlacedBlock], registers: &[Register]) {
        let mut mentions = self.mentions.iter();
        for block in blocks {
            for_each_register(block, |register| {
                *register = registers[*mentions.next().expect("each mention has a web")];
            });
            block.steps.retain(|step| {
                !matches!(step.instruction, Instruction::Move { target, source }
                    if source == Operand::Location(target))
            });
        }
    }
}

/// Makes a web for each write and each live register of a label, and unites those that edges join.
#[derive(Default)]
struct Builder {
    parents: Vec<Web>,
    registers: Vec<Register>,
    allowed: Vec<Registers>,
    conflicts: Vec<[Web; 2]>,
    affinities: Vec<Affinity>,
    mentions: Vec<Web>,
    /// For each block, its first web and its live registers.
    entries: Vec<(Web, Registers)>,
    /// What each live register holds.
    current: [Web; Register::ALL.len()],
}

impl Builder {
    fn new_web(&mut self, register: Register) -> Web {
        let web = self.parents.len();
        self.parents.push(web);
        self.registers.push(register);
        self.allowed.push(class(register));
        self.current[register as usize] = web;
        web
    }

    fn fix(&mut self, web: Web) {
        self.allowed[web] = bit(self.registers[web]);
    }

    fn root(&mut self, mut web: Web) -> Web {
        while self.parents[web] != web {
            self.parents[web] = self.parents[self.parents[web]];
            web = self.parents[web];
        }
        web
    }

    fn unite(&mut self, one: Web, other: Web) {
        let root = self.root(one);
        self.parents[root] = self.root(other);
    }

    fn live_at_edges(&self, instruction: &Instruction) -> Registers {
        let mut live = 0;
        instruction.for_each_label(|label| live |= self.entries[label.index()].1);
        live
    }

    fn block(&mut self, position: usize, block: &PlacedBlock) {
        let (first, live) = self.entries[position];
        for (web, register) in (first..).zip(members(live)) {
            self.current[register] = web;
            self.mentions.push(web);
        }
        let mut live = 0;
        let pass_back = |step: &PlacedStep| {
            let [read, written] = accesses(step);
            let across = (live & !written) | self.live_at_edges(&step.instruction);
            live = across | read;
            across
        };
        let across: Vec<Registers> = block.steps.iter().rev().map(pass_back).collect();
        for (step, across) in block.steps.iter().zip(across.into_iter().rev()) {
            self.step(step, across & !bit(Register::SCRATCH), block);
        }
    }

    /// `across` has the registers that are live both before and after it.
    fn step(&mut self, step: &PlacedStep, across: Registers, block: &PlacedBlock) {
        let instruction = &step.instruction;
        let clobbered = instruction.clobbers().iter().fold(0, |set, it| set | bit(it));
        members(across).for_each(|register| self.allowed[self.current[register]] &= !clobbered);
        instruction.for_each_label(|label| {
            let (first, live) = self.entries[label.index()];
            for (web, register) in (first..).zip(members(live)) {
                if register != Register::SCRATCH as usize {
                    self.unite(web, self.current[register]);
                }
            }
        });
        if let Instruction::Reserve { live } = instruction {
            let stated = live.iter().filter_map(|(location, _)| location.register());
            self.mentions.extend(stated.map(|register| self.current[register as usize]));
        }
        let is_move = matches!(instruction, Instruction::Move { .. });
        let [read, written] = accesses(step);
        let mut named = 0;
        instruction.for_each_location(|_, _, _| named += 1);
        let follows_convention = step.reads.len() + step.writes.len() > named;
        if follows_convention {
            members(read).for_each(|register| self.fix(self.current[register]));
        }
        let mut first_read = None;
        let mut named_writes = 0;
        instruction.for_each_location(|&location, access, demand| {
            let Some(register) = location.register() else { return };
            let web = match access {
                Access::Read => self.current[register as usize],
                Access::Write => self.write(register, across, clobbered),
            };
            self.mentions.push(web);
            named_writes |= if access == Access::Write { bit(register) } else { 0 };
            if follows_convention || matches!(demand, Demand::Fixed(_)) {
                self.fix(web);
            }
            match (access, first_read) {
                (Access::Read, None) => first_read = Some(web),
                (Access::Write, Some(source)) if is_move => {
                    let ends = [web, source];
                    self.affinities.push(Affinity {
                        ends,
                        weight: block.frequency,
                        is_warm: !block.cold,
                    });
                }
                (Access::Write, Some(source))
                    if demand == Demand::InPlace && self.registers[source] == register =>
                {
                    self.unite(web, source);
                }
                _ => {}
            }
        });
        if follows_convention {
            for register in members(written & !named_writes) {
                let result = self.write(Register::ALL[register], across, clobbered);
                self.fix(result);
            }
        }
    }

    fn write(&mut self, register: Register, across: Registers, clobbered: Registers) -> Web {
        let web = self.new_web(register);
        self.allowed[web] &= !clobbered;
        let others = members(across & class(register) & !bit(register));
        self.conflicts.extend(others.map(|other| [web, self.current[other]]));
        web
    }

    fn finish(mut self) -> Webs {
        let count = self.parents.len();
        let roots: Vec<Web> = (0..count).map(|web| self.root(web)).collect();
        let Builder { registers, mut allowed, conflicts, mut affinities, mut mentions, .. } = self;
        (0..count).for_each(|web| allowed[roots[web]] &= allowed[web]);
        mentions.iter_mut().for_each(|web| *web = roots[*web]);
        affinities.iter_mut().for_each(|it| it.ends = it.ends.map(|web| roots[web]));
        affinities.retain(|it| it.ends[0] != it.ends[1]);
        let conflicts = conflicts.iter().map(|pair| pair.map(|web| roots[web]));
        let neighbours = conflicts.flat_map(|[one, other]| [(one, other), (other, one)]);
        let partners =
            affinities.iter().flat_map(|&Affinity { ends: [one, other], weight, .. }| {
                [(one, (other, weight)), (other, (one, weight))]
            });
        let neighbours = Lists::new(count, neighbours);
        let partners = Lists::new(count, partners);
        Webs { registers, allowed, neighbours, partners, affinities, mentions }
    }
}

/// The registers that it reads, and those that it writes.
fn accesses(step: &PlacedStep) -> [Registers; 2] {
    if let Instruction::Move { target, source } = step.instruction {
        let read = if let Operand::Location(source) = source { bit_of(source) } else { 0 };
        return [read, bit_of(target)];
    }
    let read = step.reads.iter().fold(0, |set, need| set | bit_of(need.location));
    [read, step.writes.iter().fold(0, |set, &location| set | bit_of(location))]
}
