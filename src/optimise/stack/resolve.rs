//! Turns annotated types back into types of the IL, given a solution. See Note [Markers].

use super::annotate::{Annotations, parameter_kinds, rebuild};
use super::modes::Solution;
use crate::il_cps::{BlockBuilder, Context};
use crate::il_types::{DataId, Outline, Slots, Type, TypeVar};
use rustc_hash::FxHashMap;

pub(super) struct Resolver {
    pub solution: Solution,
    done: FxHashMap<Type, Type>,
    /// The copy of a datatype for the modes that differ from those of its sites.
    copies: FxHashMap<(DataId, u64), DataId>,
    /// Each with the datatype that it copies, and with a stand-in at the markers that it is for.
    undeclared: Vec<(DataId, DataId, Type)>,
}

impl Resolver {
    pub fn new(solution: Solution) -> Resolver {
        let done = FxHashMap::default();
        Resolver { solution, done, copies: FxHashMap::default(), undeclared: Vec::new() }
    }

    // Rule Stack-Mode
    pub fn resolve(&mut self, context: &mut Context<'_>, notes: &Annotations, ty: Type) -> Type {
        let Resolver { solution, done, copies, undeclared } = self;
        rebuild(context, ty, done, &mut |context, ty| {
            if let Some(signature) = context.as_not(ty)
                && let (Some(mode), parameters, slots) = notes.split(&signature)
            {
                let slots = if solution.is_heap(mode) { Slots::None } else { slots };
                return context.not_like(&signature, parameters, slots);
            }
            if matches!(context.outline(ty), Outline::Apply(..))
                && let Some((stand_in, markers)) = context.as_data(ty)
                && let Some(&name) = notes.originals.get(&stand_in)
                && markers.len() == notes.sites[name].len()
            {
                let bits = solution.bits(markers.iter().filter_map(|&it| notes.mode_of(it)));
                if bits == solution.bits(notes.sites[name].iter().copied()) {
                    return context.types().data(name, &[]);
                }
                let copy = *copies.entry((name, bits)).or_insert_with(|| {
                    let kinds = parameter_kinds(context, name);
                    let text = context.datatype_name(name);
                    let copy = context.types().new_datatype(&text, &kinds);
                    undeclared.push((copy, name, ty));
                    copy
                });
                return context.types().data(copy, &[]);
            }
            ty
        })
    }

    /// Resolves the declarations, and adds the copies that have been asked for.
    pub fn declare(mut self, context: &mut Context<'_>, notes: &Annotations) {
        for name in context.datatypes() {
            for (index, fields) in (0..).zip(&notes.declarations[name]) {
                let fields = fields.iter().map(|&it| self.resolve(context, notes, it)).collect();
                context.set_declared_fields(name, index, fields);
            }
        }
        while let Some((copy, name, annotated)) = self.undeclared.pop() {
            let kinds = parameter_kinds(context, name);
            let mut types = context.types();
            let parameters: Vec<TypeVar> =
                kinds.into_iter().map(|kind| types.new_variable("a", kind)).collect();
            let arguments = types.variables(&parameters);
            let original = types.data(name, &arguments);
            let annotated = arguments.iter().try_fold(annotated, |head, &it| types.apply(head, it));
            let annotated = annotated.expect(SAME_KINDS);
            let mut constructors = context.constructors(original).unwrap_or_default();
            for (index, constructor) in (0..).zip(&mut constructors) {
                let fields = notes.fields(context, annotated, index);
                constructor.fields =
                    fields.into_iter().map(|it| self.resolve(context, notes, it)).collect();
            }
            context.declare(copy, &parameters, &constructors).expect(SAME_KINDS);
        }
    }
}

const SAME_KINDS: &str = "a copy or a stand-in has the parameters of its datatype";
