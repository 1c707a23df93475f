//! Where a label is mentioned, and so how far in its definition can go.

use crate::il_cps::{Atom, Block, Group, Sort, Statement, Var};

pub(super) fn for_each_use(block: &Block, mut visit: impl FnMut(Var)) {
    let mut visit = |atom: &Atom| atom.var().into_iter().for_each(&mut visit);
    block.for_each_block(&mut |block| {
        block.statements.iter().for_each(|statement| statement.for_each_operand(&mut visit));
        block.exit.for_each_operand(&mut visit);
    });
}

pub(super) fn mentions(block: &Block, is_sought: impl Fn(Var) -> bool) -> bool {
    let mut found = false;
    for_each_use(block, |variable| found |= is_sought(variable));
    found
}

pub(super) fn replace(block: &mut Block, replacement: impl Fn(Var) -> Option<Var>) {
    let mut visit = |atom: &mut Atom| {
        *atom = atom.var().and_then(&replacement).map_or(*atom, Atom::Var);
    };
    block.for_each_block_mut(&mut |block| {
        for statement in &mut block.statements {
            statement.for_each_operand_mut(&mut visit);
        }
        block.exit.for_each_operand_mut(&mut visit);
    });
}

/// The name and the body of a label that is not recursive.
fn as_label(statement: &mut Statement) -> Option<(Var, &mut Block)> {
    match statement {
        Statement::Define(Group { sort: Sort::Label, recursive: false, members, .. }) => {
            members.first_mut().map(|member| (member.name, &mut *member.body))
        }
        _ => None,
    }
}

/// Where a block mentions a name.
#[derive(Clone, Copy)]
pub(super) struct Mentions {
    /// How many statements come before the first mention.
    pub start: usize,
    /// The one block directly inside it that has them all, if that runs at most once.
    pub within: Option<Inner>,
}

#[derive(Clone, Copy)]
pub(super) enum Inner {
    /// The body of the label that this statement defines.
    Label(usize),
    Branch(usize),
}

impl Mentions {
    pub fn of(name: Var, block: &Block) -> Mentions {
        let is_name = |variable| variable == name;
        let end = block.statements.len();
        let mut found = Vec::new();
        for (start, statement) in block.statements.iter().enumerate() {
            let mut note = |within| found.push(Mentions { start, within });
            if let Statement::Define(group) = statement
                && group.members.iter().any(|member| mentions(&member.body, is_name))
            {
                note(
                    (group.sort == Sort::Label && !group.recursive).then_some(Inner::Label(start)),
                );
            }
            statement.for_each_operand(|&atom| {
                if atom == name.into() {
                    note(None);
                }
            });
        }
        block.exit.for_each_operand(|&atom| {
            found.extend((atom == name.into()).then_some(Mentions { start: end, within: None }));
        });
        let mut branches = 0..;
        block.exit.for_each_branch(|_, branch| {
            let within = branches.next().map(Inner::Branch);
            found.extend(mentions(branch, is_name).then_some(Mentions { start: end, within }));
        });
        match found[..] {
            [only] => only,
            _ => Mentions { start: found.first().map_or(end, |first| first.start), within: None },
        }
    }
}

impl Inner {
    /// With the variables that it binds, if it is a branch.
    pub fn of(self, block: &mut Block) -> (&[Var], &mut Block) {
        let found = match self {
            Inner::Label(position) => {
                as_label(&mut block.statements[position]).map(|(_, body)| (&[][..], body))
            }
            Inner::Branch(position) => {
                let mut branches = Vec::new();
                block.exit.for_each_branch_mut(|bound, branch| branches.push((&*bound, branch)));
                branches.into_iter().nth(position)
            }
        };
        found.expect("the block is as it was when its mentions were found")
    }
}

/// Defines `name` as late as it can be.
pub(super) fn define_innermost(mut block: &mut Block, definition: Statement, name: Var) {
    loop {
        let Mentions { start, within } = Mentions::of(name, block);
        match within {
            Some(inner) => block = inner.of(block).1,
            None => return block.statements.insert(start, definition),
        }
    }
}

/// Afterwards, what is computed on every way to a label is in its scope.
pub(super) fn sink_labels(block: &mut Block) {
    block.for_each_child_mut(sink_labels);
    for position in (0..block.statements.len()).rev() {
        if let Some((name, _)) = as_label(&mut block.statements[position]) {
            let definition = block.statements.remove(position);
            define_innermost(block, definition, name);
        }
    }
}
