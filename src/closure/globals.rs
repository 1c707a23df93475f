//! Chooses the variables that become globals.
//!
//! Without them, each continuation of a long program would capture every top-level value. A global
//! must be bound at most once, have a closed type, and have a place in one order; see Note
//! [Globals]. So they all lie on one path through the code that runs once. The collector frees
//! what a global holds once no code that reads it can run; see Note [Keepers].

use crate::il_cps::{Block, Context, Group, HandleSet, SideTable, Sort, Statement, Var, deep};

/// A use this many definitions below its binder counts as far away, so that the values which are
/// live in the program's body stay few however long it is.
const NEAR: u32 = 16;

/// How many definitions are around a point of the program.
#[derive(Clone, Copy, Default)]
pub(super) struct Depth {
    functions: u32,
    functions_and_labels: u32,
}

impl Depth {
    pub fn inside(self, sort: Sort) -> Depth {
        Depth {
            functions: self.functions + u32::from(sort == Sort::Function),
            functions_and_labels: self.functions_and_labels + 1,
        }
    }

    fn is_far_below(self, binder: Depth) -> bool {
        self.functions > binder.functions
            || self.functions_and_labels > binder.functions_and_labels + NEAR
    }
}

pub(super) struct Globals {
    chosen: HandleSet<Var>,
    bound_at: SideTable<Var, Depth>,
}

impl Globals {
    // Rule Close-Global
    pub fn choose(body: &Block, context: &Context) -> Globals {
        let mut search =
            Search { context, bound_at: SideTable::new(), used_from_afar: HandleSet::new() };
        search.find_uses(body, Depth::default());
        let mut chosen = HandleSet::new();
        chosen.extend(search.best_path(&[], body));
        Globals { chosen, bound_at: search.bound_at }
    }

    pub fn contains(&self, variable: Var) -> bool {
        self.chosen.contains(variable)
    }

    /// Whether a use at this depth reads the global, rather than the variable that it was set from.
    pub fn is_read_at(&self, variable: Var, depth: Depth) -> bool {
        self.contains(variable) && depth.is_far_below(self.bound_at[variable])
    }
}

struct Search<'a> {
    context: &'a Context<'a>,
    bound_at: SideTable<Var, Depth>,
    used_from_afar: HandleSet<Var>,
}

impl Search<'_> {
    fn find_uses(&mut self, block: &Block, depth: Depth) {
        for statement in &block.statements {
            statement.for_each_operand(|atom| self.note_use(atom.var(), depth));
            match statement {
                Statement::Let(variable, _) | Statement::Unpack { value: variable, .. } => {
                    self.bound_at[*variable] = depth;
                }
                Statement::Define(group) => {
                    group.members.iter().for_each(|member| self.bound_at[member.name] = depth);
                    let inside = depth.inside(group.sort);
                    for member in &group.members {
                        member
                            .parameters
                            .iter()
                            .for_each(|&parameter| self.bound_at[parameter] = inside);
                        deep(|| self.find_uses(&member.body, inside));
                    }
                }
                _ => {}
            }
        }
        block.exit.for_each_operand(|atom| self.note_use(atom.var(), depth));
        block.exit.for_each_branch(|bound, branch| {
            bound.iter().for_each(|&variable| self.bound_at[variable] = depth);
            self.find_uses(branch, depth);
        });
    }

    fn note_use(&mut self, variable: Option<Var>, depth: Depth) {
        if let Some(variable) = variable
            && depth.is_far_below(self.bound_at[variable])
        {
            self.used_from_afar.insert(variable);
        }
    }

    /// The candidates on the path through `block` that has most of them.
    fn best_path(&self, bound: &[Var], block: &Block) -> Vec<Var> {
        let longer =
            |best: Vec<Var>, other: Vec<Var>| if other.len() > best.len() { other } else { best };
        let mut best = Vec::new();
        block.exit.for_each_branch(|bound, branch| {
            best = longer(std::mem::take(&mut best), self.best_path(bound, branch));
        });
        for statement in block.statements.iter().rev() {
            match statement {
                Statement::Let(variable, _) | Statement::Unpack { value: variable, .. } => {
                    best.extend(self.is_candidate(*variable).then_some(variable));
                }
                Statement::Define(group) if runs_once(group) => {
                    let member = &group.members[0];
                    let values = member.slots.split(&member.parameters).0;
                    best = longer(best, deep(|| self.best_path(values, &member.body)));
                }
                _ => {}
            }
        }
        best.extend(bound.iter().filter(|&&variable| self.is_candidate(variable)));
        best
    }

    fn is_candidate(&self, variable: Var) -> bool {
        self.used_from_afar.contains(variable)
            && self.context.is_closed(self.context.variable_type(variable))
    }
}

/// Whether the group's body runs at most once each time that its definition is reached.
fn runs_once(group: &Group) -> bool {
    !group.recursive && (group.sort == Sort::Label || group.members[0].one_shot)
}
