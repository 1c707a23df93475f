//! Replaces a datatype that is only used at closed types by one datatype for each such use, so that
//! the passes after this one can lay each out in its own way.
//!
//! ```il
//! il opt v1
//! datatype option[α] = NONE | SOME(α)
//! let seven = SOME[int](7) in
//! halt
//! ```
//!
//! becomes
//!
//! ```il
//! il opt v1
//! datatype option = NONE | SOME(int)
//! let seven = SOME(7) in
//! halt
//! ```
//!
//! Needs `specialise`, which makes the types closed. It is the other half of monomorphisation, as
//! in Tolmach and Oliva, "From ML to Ada" (JFP 1998).

use super::Rewrite;
use super::budget::{Budget, are_cheap_to_substitute};
use super::retype::{fields_of, retype, retype_fields};
use crate::il_cps::{Block, BlockBuilder, Context, HandleSet, SideTable, deep};
use crate::il_types::{DataId, Type};
use rustc_hash::FxHashMap;

/// A datatype that has this many of its instances inside each other is taken to have infinitely
/// many, as `datatype 'a t = Leaf | Node of ('a * 'a) t` has.
const MOST_NESTED: u32 = 4;
/// The instances may have as many constructors and fields as this many times the program's weight,
/// and a little more.
const GROWTH: usize = 4;
const ALLOWANCE: usize = 10_000;

pub(crate) fn instantiate(body: &mut Block, context: &mut Context<'_>) {
    let mut survey = Survey {
        seen: HandleSet::new(),
        generic: HandleSet::new(),
        nesting: SideTable::new(),
        budget: Budget::new(body, GROWTH, ALLOWANCE),
    };
    retype(body, context, |context, ty| {
        survey.visit(context, ty);
        ty
    });
    let mut kept = survey.generic;
    let mut namer =
        Namer { generic: kept.clone(), translated: FxHashMap::default(), undeclared: Vec::new() };
    retype(body, context, |context, ty| namer.translate(context, ty));
    let generic = context.datatypes().into_iter().filter(|&name| kept.contains(name)).collect();
    retype_fields(generic, context, |context, field| namer.translate(context, field));
    while let Some((name, instance)) = namer.undeclared.pop() {
        context.note(Rewrite::Instantiate);
        let mut constructors = context.constructors(instance).unwrap_or_default();
        for field in constructors.iter_mut().flat_map(|constructor| &mut constructor.fields) {
            *field = namer.translate(context, *field);
        }
        context.declare(name, &[], &constructors).expect("an instance has no parameters");
        kept.insert(name);
    }
    context.retain_datatypes(|name| kept.contains(name));
}

/// Finds the datatypes that must stay as they are.
struct Survey {
    seen: HandleSet<Type>,
    /// Those without parameters are here too.
    generic: HandleSet<DataId>,
    nesting: SideTable<DataId, u32>,
    budget: Budget,
}

impl Survey {
    fn visit(&mut self, context: &mut Context<'_>, ty: Type) {
        if !self.seen.insert(ty) {
            return;
        }
        deep(|| match context.as_data(ty) {
            Some((name, arguments)) => {
                arguments.iter().for_each(|&argument| self.visit(context, argument));
                self.use_of(context, name, &arguments, ty);
            }
            None => context.parts(ty).for_each(|part| self.visit(context, part)),
        });
    }

    fn use_of(&mut self, context: &mut Context<'_>, name: DataId, arguments: &[Type], ty: Type) {
        if self.generic.contains(name) {
            return;
        }
        let is_instance = !arguments.is_empty()
            && arguments.len() == context.arity(name)
            && context.is_closed(ty)
            && self.nesting[name] < MOST_NESTED
            && are_cheap_to_substitute(context, arguments)
            && self
                .budget
                .spend(context.constructor_count(name) as usize + fields_of(context, name).count());
        if !is_instance {
            self.generic.insert(name);
            let fields: Vec<Type> = fields_of(context, name).collect();
            return fields.into_iter().for_each(|field| self.visit(context, field));
        }
        self.nesting[name] += 1;
        for constructor in context.constructors(ty).unwrap_or_default() {
            constructor.fields.into_iter().for_each(|field| self.visit(context, field));
        }
        self.nesting[name] -= 1;
    }
}

struct Namer {
    generic: HandleSet<DataId>,
    translated: FxHashMap<Type, Type>,
    undeclared: Vec<(DataId, Type)>,
}

impl Namer {
    fn translate(&mut self, context: &mut Context<'_>, ty: Type) -> Type {
        if let Some(&translated) = self.translated.get(&ty) {
            return translated;
        }
        let translated = deep(|| match context.as_data(ty) {
            Some((name, _)) if !self.generic.contains(name) => {
                let name = context.datatype_name(name);
                let instance = context.types().new_datatype(&name, &[]);
                self.undeclared.push((instance, ty));
                context.types().data(instance, &[])
            }
            _ => {
                context.parts(ty).for_each(|part| _ = self.translate(context, part));
                context.map_parts(ty, |part| self.translated[&part])
            }
        });
        self.translated.insert(ty, translated);
        translated
    }
}
