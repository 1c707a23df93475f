//! Derivations of `Γ ⊢ e : τ ⇝ k k_ex. e′`.
//!
//! The conversion is directed by the typing derivation, so the tree is that one. Each e′ is what the
//! conversion makes of e as the body of a function, whose exits are `k` and, if the strategy has a
//! second, `k_ex`.

use super::Derivation;
use super::record::{Entry, Node};
use super::wording::{fitted, in_scope};
use crate::convert::{Conversion, Exceptions, Subterms, convert_subterms};
use crate::cps::Subject;
use crate::direct::{Binding, Program, Term, TermId, Typing, Var};
use crate::types::text::{Entity, Printer};
use crate::types::{Datatypes, Store, Type};
use cranelift_entity::EntityRef;
use rustc_hash::FxHashSet;

/// A longer translation loses its innermost parts.
const LENGTH: usize = 400;
/// How many terms may be converted in all, since each is converted again for each term around it.
const WORK: usize = 500_000;

#[derive(Clone, Copy)]
pub(crate) struct Translation {
    pub conversion: Conversion,
    pub exceptions: Exceptions,
    /// Whether the continuations are to go on the stack.
    pub is_for_stack: bool,
}

pub(super) struct Translated {
    conversion: Conversion,
    subterms: Subterms,
}

impl Translation {
    pub(super) fn of_each(
        self,
        program: &Program,
        typing: &Typing,
        store: &mut Store,
        nodes: &[Node<TermId, Var>],
    ) -> Translated {
        let Translation { conversion, exceptions, is_for_stack } = self;
        let terms = nodes.iter().map(|node| node.subject);
        let small = terms.filter_map(|e| Some((e, mentions(program, e, WORK / nodes.len())?)));
        let mut subterms =
            convert_subterms(program, typing, store, conversion, exceptions, is_for_stack, small);
        let from_source = subterms.variables.values().copied().collect::<FxHashSet<_>>();
        let usual = store.text("h");
        let wanted = store.text("k_ex");
        let variables = &mut subterms.program.variables;
        for variable in (0..variables.count()).map(EntityRef::new) {
            let is_handler = variables.name(variable) == usual
                && variables.ty(variable) == Type::HANDLER
                && !from_source.contains(&variable);
            if is_handler {
                variables.rename(variable, wanted);
            }
        }
        Translated { conversion, subterms }
    }
}

/// The variables and labels that a term uses, unless it has more than `most` parts.
fn mentions(program: &Program, term: TermId, most: usize) -> Option<Vec<Var>> {
    let mut mentioned = Vec::new();
    let mut waiting = vec![term];
    for _ in 0..=most {
        let Some(term) = waiting.pop() else { return Some(mentioned) };
        if let Term::Var(variable) | Term::Jump { label: variable, .. } = *program.term(term) {
            mentioned.push(variable);
        }
        program.term(term).for_each_child(|child| waiting.push(child));
    }
    None
}

impl Translated {
    /// Those of the source, and any that the strategy adds.
    pub fn datatypes(&self) -> &Datatypes {
        &self.subterms.program.datatypes
    }

    /// The contexts are bound again in the same order, so their variables get the same names.
    pub fn add_to(
        &self,
        derivation: &mut Derivation,
        source: &Program,
        printer: &mut Printer<'_>,
        nodes: &[Node<TermId, Var>],
    ) {
        let Subterms { program, variables, bodies } = &self.subterms;
        in_scope(printer, nodes, 0, &mut |printer, index| {
            let Node { subject, ref added, .. } = nodes[index];
            for &entry in added {
                match entry {
                    Entry::Type(variable) => drop(printer.type_binder(variable)),
                    Entry::Value(x) => {
                        // One that no translation mentions only holds on to its name.
                        let unused = Entity::Global(x.as_u32());
                        let entity = variables.get(&x).map(|it| Entity::Variable(it.as_u32()));
                        drop(printer.binder(entity.unwrap_or(unused), source.variable_name(x)));
                    }
                    Entry::Others => {}
                }
            }
            let inference = &mut derivation.inferences[index];
            inference.rule = rule(self.conversion, source.term(subject));
            inference.translation = Some(fitted(printer, LENGTH, |printer, levels| {
                let Some((exits, body)) = bodies.get(&subject) else { return printer.sign("…") };
                let exits = exits.iter().map(|&exit| {
                    printer.binder(Entity::Variable(exit.as_u32()), program.variables.name(exit))
                });
                let exits: Vec<_> = exits.collect();
                let exits = printer.join(exits, printer.text(" "));
                exits + ". " + program.excerpt(printer, Subject::Expression(body, 0), levels)
            }));
        });
    }
}

fn rule(conversion: Conversion, term: &Term) -> &'static str {
    let either = |one_pass, naive| if conversion == Conversion::Naive { naive } else { one_pass };
    match term {
        Term::Var(_) | Term::Literal(_) => either("Convert-Var", "Naive-Var"),
        Term::Lambda { .. } => either("Convert-Lambda", "Naive-Lambda"),
        Term::Apply { .. } => either("Convert-Apply", "Naive-Apply"),
        Term::TypeLambda { .. } => either("Convert-TypeLambda", "Naive-TypeLambda"),
        Term::TypeApply { .. } => either("Convert-TypeApply", "Naive-TypeApply"),
        Term::Tuple(_) => either("Convert-Tuple", "Naive-Tuple"),
        Term::Select(..) => either("Convert-Select", "Naive-Select"),
        Term::Pack { .. } => either("Convert-Pack", "Naive-Pack"),
        Term::Raise { .. } => either("Convert-Raise", "Naive-Raise"),
        Term::Handle { .. } => either("Convert-Handle", "Naive-Handle"),
        Term::Let { bindings, .. } => match bindings[0] {
            Binding::Value(..) => either("Convert-Let", "Naive-Let"),
            Binding::Unpack { .. } => either("Convert-Unpack", "Naive-Let"),
            Binding::Recursive(_) => "Convert-Recursive",
        },
        Term::Construct { .. } => "Convert-Construct",
        Term::Primitive { .. } => "Convert-Primitive",
        Term::Case { .. } | Term::Switch { .. } | Term::MatchTag { .. } => "Convert-Branch",
        Term::Letcc { .. } => "Convert-Letcc",
        Term::Throw { .. } => "Convert-Throw",
        Term::Join { .. } => "Convert-Join",
        Term::Jump { .. } => "Convert-Jump",
    }
}
