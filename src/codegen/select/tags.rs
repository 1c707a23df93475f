//! The exceptions that are declared only once in a run. Their tags are static data, so a match
//! compares with a constant, and an exception with a constant argument is not allocated.

use crate::cps::{self, Atom, Block, Global, Operation, Statement, Var};
use crate::primitive::{ExnOp, Literal, Primitive};
use crate::source::deep;
use crate::tal::{Tag, TagId};
use crate::types::{Store, Type};
use cranelift_entity::PrimaryMap;
use rustc_hash::FxHashMap;

#[derive(Default)]
pub(super) struct StaticTags {
    pub declared: PrimaryMap<TagId, Tag>,
    pub of_variable: FxHashMap<Var, TagId>,
    /// What some statement sets each global to.
    pub of_global: FxHashMap<Global, TagId>,
}

impl StaticTags {
    // Rule Select-Tag
    pub fn find(program: &cps::Program, store: &Store) -> StaticTags {
        let mut tags = StaticTags::default();
        tags.search(&program.body, store);
        tags
    }

    /// The block runs at most once. So does a label that is defined there, unless it is recursive.
    fn search(&mut self, block: &Block, store: &Store) {
        for statement in &block.statements {
            match *statement {
                Statement::Let(variable, ref operation) => {
                    if let Some(tag) =
                        constant_tag(operation).filter(|tag| store.is_closed(tag.payload))
                    {
                        self.of_variable.insert(variable, self.declared.push(tag));
                    }
                }
                Statement::SetGlobal(global, Atom::Var(variable)) => {
                    self.of_global
                        .extend(self.of_variable.get(&variable).map(|&tag| (global, tag)));
                }
                Statement::Define(ref group) if !group.recursive => {
                    deep(|| self.search(&group.members[0].body, store));
                }
                _ => {}
            }
        }
        block.exit.for_each_branch(|_, branch| self.search(branch, store));
    }
}

/// A static tag of strings is one of messages.
fn constant_tag(operation: &Operation) -> Option<Tag> {
    let Operation::Primitive { primitive: Primitive::Exn(op), type_argument, arguments, .. } =
        operation
    else {
        return None;
    };
    let payload = match op {
        ExnOp::NewTag => type_argument.filter(|&ty| ty != Type::STRING)?,
        ExnOp::NewMessageTag => Type::STRING,
        _ => return None,
    };
    let [Atom::Literal(Literal::String(name))] = arguments[..] else { return None };
    Some(Tag { name, payload })
}
