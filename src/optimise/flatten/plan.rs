//! Decides how the value at each position is passed.
//!
//! The plan never makes a program build more tuples. A position takes fields if no receiver, there
//! or further on, needs the tuple, and some tuple then need not be built; or if every sender builds
//! a tuple just to send it, so that a receiver may as well.

use super::flow::{Demand, Facts, Flow, Position, Role};
use cranelift_entity::{EntitySet, PrimaryMap, SecondaryMap};

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Passing {
    #[default]
    Whole,
    Fields,
    Nothing,
}

pub(super) struct Plan(SecondaryMap<Position, Passing>);

impl Plan {
    pub fn at(&self, position: Position) -> Passing {
        self.0[position]
    }

    pub fn make(flow: &Flow) -> Plan {
        let leaders = leaders(flow);
        let mut graph = Graph::merged(flow, &leaders);
        graph.spread_demands(flow, &leaders);
        let saves_a_tuple = graph.reached_by_needless_tuples();
        let mut plan = SecondaryMap::new();
        for (position, &leader) in leaders.iter() {
            let Facts { role, can_spread, demand } = graph.facts[leader];
            let is_always_new =
                role == Role::Argument && can_spread && !graph.given_old_value.contains(leader);
            plan[position] = match demand {
                Demand::Nothing => Passing::Nothing,
                _ if is_always_new || saves_a_tuple.contains(leader) => Passing::Fields,
                _ => Passing::Whole,
            };
        }
        Plan(plan)
    }
}

/// For each position, the one that stands for all that it is shared with.
fn leaders(flow: &Flow) -> PrimaryMap<Position, Position> {
    fn find(parents: &mut PrimaryMap<Position, Position>, mut position: Position) -> Position {
        while parents[position] != position {
            parents[position] = parents[parents[position]];
            position = parents[position];
        }
        position
    }
    let mut parents: PrimaryMap<Position, Position> = flow.facts.keys().collect();
    for &(one, other) in &flow.shared {
        let one = find(&mut parents, one);
        let other = find(&mut parents, other);
        parents[one.max(other)] = one.min(other);
    }
    flow.facts.keys().map(|position| find(&mut parents, position)).collect()
}

/// Of leaders only.
struct Graph {
    facts: PrimaryMap<Position, Facts>,
    senders: SecondaryMap<Position, Vec<Position>>,
    receivers: SecondaryMap<Position, Vec<Position>>,
    /// The positions that get anything but a tuple which was built for them alone.
    given_old_value: EntitySet<Position>,
}

impl Graph {
    fn merged(flow: &Flow, leaders: &PrimaryMap<Position, Position>) -> Graph {
        let mut graph = Graph {
            facts: flow.facts.clone(),
            senders: SecondaryMap::new(),
            receivers: SecondaryMap::new(),
            given_old_value: EntitySet::new(),
        };
        for (position, facts) in flow.facts.iter() {
            let merged = &mut graph.facts[leaders[position]];
            merged.can_spread &= facts.can_spread;
            merged.demand = merged.demand.max(facts.demand);
        }
        for &(from, to) in &flow.sends {
            let to = leaders[to];
            if from.is_none_or(|from| flow.facts[from].role != Role::Built { uses: 1 }) {
                graph.given_old_value.insert(to);
            }
            if let Some(from) = from {
                graph.senders[to].push(leaders[from]);
                if flow.facts[from].role != Role::Computed {
                    graph.receivers[leaders[from]].push(to);
                }
            }
        }
        graph
    }

    /// A sender needs what its receivers need, and an operation that is needed needs its operands.
    fn spread_demands(&mut self, flow: &Flow, leaders: &PrimaryMap<Position, Position>) {
        let is_needed = |position: &Position| self.facts[*position].demand > Demand::Nothing;
        let mut waiting: Vec<Position> = self.facts.keys().filter(is_needed).collect();
        while let Some(position) = waiting.pop() {
            let facts = &mut self.facts[position];
            if facts.demand == Demand::Fields && !facts.can_spread {
                facts.demand = Demand::Whole;
            }
            let demand = facts.demand;
            let needs = flow.needs[flow.needs.partition_point(|need| need.user < position)..]
                .iter()
                .take_while(|need| need.user == position)
                .map(|need| (leaders[need.used], need.demand));
            let senders = self.senders[position].iter().map(|&sender| (sender, demand));
            for (sender, demand) in senders.chain(needs) {
                if self.facts[sender].demand < demand {
                    self.facts[sender].demand = demand;
                    waiting.push(sender);
                }
            }
        }
    }

    fn reached_by_needless_tuples(&self) -> EntitySet<Position> {
        let mut reached = EntitySet::new();
        let is_built =
            |position: &Position| matches!(self.facts[*position].role, Role::Built { .. });
        let mut waiting: Vec<Position> = self.facts.keys().filter(is_built).collect();
        while let Some(position) = waiting.pop() {
            if self.facts[position].demand == Demand::Fields && reached.insert(position) {
                waiting.extend(&self.receivers[position]);
            }
        }
        reached
    }
}
