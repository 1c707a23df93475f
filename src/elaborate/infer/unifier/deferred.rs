//! What a use of a name, a constant or a selector leaves to be decided later.

use crate::elaborate::scope::Value;
use crate::elaborate::typed::{Instance, Meaning, Operator};
use crate::elaborate::types::{Class, Demand, Kind, Native, Ty, Types};
use crate::project::ResolveScope;
use crate::source::{Diagnostic, FileId, Span};
use crate::syntax::Name;
use num_bigint::BigInt;
use rustc_hash::FxHashMap;
use std::rc::Rc;

#[derive(Default)]
pub(in crate::elaborate::infer) struct Deferred {
    pub(super) open: Constraints,
    has_callcc: bool,
    scopes: FxHashMap<FileId, ResolveScope>,
}

/// They are settled by the end of the top-level phrase.
#[derive(Default)]
#[must_use]
pub(in crate::elaborate::infer) struct Constraints {
    pub(super) operands: Vec<(Ty, Overloaded)>,
    pub(super) records: Vec<(Ty, Span)>,
    /// A flexible parameter, an instance of it, and where that is. See Note [Flexible parameters].
    pub(super) instances: Vec<(Ty, Ty, Span)>,
}

pub(super) enum Overloaded {
    Operator(Operator),
    Constant(BigInt, Span),
    /// A real, a character or a string.
    Other(Option<Box<Misfit>>),
}

/// The one type of its class that cannot hold a constant, and the error if it gets that type.
type Misfit = (Native, Diagnostic);

/// A point in the list of overloaded operators and constants. The default is its start.
#[derive(Clone, Copy, Default)]
pub(in crate::elaborate::infer) struct OperandMark(pub(super) usize);

impl Deferred {
    /// Rule Src-Name: `value` at new unknowns, and the unknowns that stand for its parameters.
    pub fn instance(
        &mut self,
        types: &mut Types,
        value: &Value,
        span: Span,
    ) -> (Instance, Vec<Ty>) {
        let (unknowns, ty) = types.instantiate(&value.scheme);
        for (&parameter, &unknown) in value.scheme.parameters.iter().zip(&unknowns) {
            if let Meaning::Overloaded(operator) = value.meaning {
                self.open.operands.push((unknown, Overloaded::Operator(operator)));
            } else if types.info(parameter).flexible.is_some() {
                self.open.instances.push((types.named(parameter), unknown, span));
            }
        }
        let arguments = match &value.specialisation {
            None => unknowns.clone(),
            Some(arguments) => (arguments.iter())
                .map(|&ty| types.substitute(ty, &value.scheme.parameters, &unknowns))
                .collect(),
        };
        let Value { meaning, is_constructor, .. } = *value;
        self.has_callcc |= matches!(meaning, Meaning::Callcc);
        (Instance { meaning, arguments, ty, is_constructor }, unknowns)
    }

    /// The type of an integer or word constant, whose range is checked once it is settled.
    pub fn numeral(&mut self, types: &mut Types, value: BigInt, class: Class, span: Span) -> Ty {
        let ty = types.unknown_with(Kind::TYPE, false, Demand::Class(class));
        self.open.operands.push((ty, Overloaded::Constant(value, span)));
        ty
    }

    /// The type of a real, character or string constant.
    pub fn constant(&mut self, types: &mut Types, class: Class, misfit: Option<Misfit>) -> Ty {
        let ty = types.unknown_with(Kind::TYPE, false, Demand::Class(class));
        self.open.operands.push((ty, Overloaded::Other(misfit.map(Box::new))));
        ty
    }

    /// An unknown record type with at least these fields.
    pub fn flexible_record(&mut self, types: &mut Types, fields: &[(Name, Ty)], span: Span) -> Ty {
        let demand = Demand::Fields(Rc::new(fields.iter().copied().collect()));
        let record = types.unknown_with(Kind::TYPE, false, demand);
        self.open.records.push((record, span));
        record
    }

    pub fn set_scope(&mut self, file: FileId, scope: ResolveScope) {
        self.scopes.insert(file, scope);
    }

    /// Rule Src-Resolve-Scope
    pub fn scope_at(&self, span: Span) -> ResolveScope {
        self.scopes.get(&span.file).copied().unwrap_or_default()
    }

    pub fn mark(&self) -> OperandMark {
        OperandMark(self.open.operands.len())
    }

    /// Keeps the constraints so far out of a text that is settled by itself.
    pub fn set_aside(&mut self) -> Constraints {
        std::mem::take(&mut self.open)
    }

    pub fn resume(&mut self, constraints: Constraints) {
        self.open = constraints;
    }

    /// Whether any text so far names `callcc`, be it the user's or the library's.
    pub fn captures_continuations(&self) -> bool {
        self.has_callcc
    }
}
