//! Types in which each function type has a mode.
//!
//! Note [Markers]
//!
//! A mode is written in a type as a type variable that nothing binds, its *marker*: the last
//! parameter of a function's `¬`. So substitution and normalisation carry modes along, at any kind.
//! Each function type in a declaration is a *site*, with a mode of its own. A datatype that leads to
//! a few sites gives way to a *stand-in* that takes a marker for each, so that its uses can differ.
//! One that leads to many has the modes of the sites themselves, wherever it is used.

use super::modes::{Mode, Modes};
use super::slots_of;
use crate::il_cps::{BlockBuilder, Context, HandleSet, SideTable, deep};
use crate::il_types::{DataId, Kind, Outline, Signature, Slots, Substitution, Type};
use crate::optimise::copy::{WELL_KINDED, bind_types};
use crate::optimise::retype::fields_of;
use cranelift_entity::{EntityRef, SecondaryMap};
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

/// The most markers that a stand-in takes.
const MOST_SITES: usize = 12;

pub(super) struct Annotations {
    pub modes: Modes,
    /// How many modes the declarations have taken.
    declared_modes: usize,
    markers: SecondaryMap<Mode, Option<Type>>,
    marked: SideTable<Type, Option<Mode>>,
    has_modes: SideTable<Type, Option<bool>>,
    equated: FxHashSet<(Type, Type)>,
    /// The fields of each constructor, with the markers of their sites.
    pub declarations: SideTable<DataId, Vec<Vec<Type>>>,
    /// Those that each datatype leads to, in order. The list stops at one more than the most.
    pub sites: SideTable<DataId, Vec<Mode>>,
    stand_ins: FxHashMap<DataId, DataId>,
    pub originals: FxHashMap<DataId, DataId>,
}

/// Applies `step` to each part of `ty` from the leaves up, and then to the whole.
pub(super) fn rebuild(
    context: &mut Context<'_>,
    ty: Type,
    done: &mut FxHashMap<Type, Type>,
    step: &mut dyn FnMut(&mut Context<'_>, Type) -> Type,
) -> Type {
    if let Some(&rebuilt) = done.get(&ty) {
        return rebuilt;
    }
    deep(|| context.parts(ty).for_each(|part| _ = rebuild(context, part, done, step)));
    let inside = context.map_parts(ty, |part| done[&part]);
    let rebuilt = step(context, inside);
    done.insert(ty, rebuilt);
    rebuilt
}

pub(super) fn parameter_kinds(context: &mut Context<'_>, name: DataId) -> Vec<Kind> {
    let mut types = context.types();
    let ty = types.data(name, &[]);
    let first = types.kind_of(ty).ok().and_then(|kind| types.as_kind_arrow(kind));
    let arrows = std::iter::successors(first, |&(_, result)| types.as_kind_arrow(result));
    arrows.map(|(parameter, _)| parameter).collect()
}

/// Declarations.
impl Annotations {
    pub fn new(context: &mut Context<'_>, steps: usize) -> Annotations {
        let mut this = Annotations {
            modes: Modes::new(1, steps),
            declared_modes: 0,
            markers: SecondaryMap::new(),
            marked: SideTable::new(),
            has_modes: SideTable::new(),
            equated: FxHashSet::default(),
            declarations: SideTable::new(),
            sites: SideTable::new(),
            stand_ins: FxHashMap::default(),
            originals: FxHashMap::default(),
        };
        let mut own_sites = Vec::new();
        for name in context.datatypes() {
            let first = this.modes.upcoming().index();
            for index in 0..context.constructor_count(name) {
                let mut fields = context.declared_fields(name, index).to_vec();
                fields.iter_mut().for_each(|field| *field = this.fresh(context, *field));
                this.declarations[name].push(fields);
            }
            own_sites
                .extend((first..this.modes.upcoming().index()).map(|it| (name, Mode::new(it))));
        }
        this.declared_modes = this.modes.upcoming().index();
        this.spread_sites(context, own_sites);
        this.make_stand_ins(context);
        this.has_modes = SideTable::new();
        this
    }

    /// Gives each site to its datatype, and to those that mention that one.
    fn spread_sites(&mut self, context: &Context<'_>, mut waiting: Vec<(DataId, Mode)>) {
        let mut users: SideTable<DataId, Vec<DataId>> = SideTable::new();
        for name in context.datatypes() {
            let mut seen = FxHashSet::default();
            let mut parts: Vec<Type> = fields_of(context, name).collect();
            while let Some(part) = parts.pop() {
                if seen.insert(part) {
                    match context.outline(part) {
                        Outline::Data(mentioned) => users[mentioned].push(name),
                        _ => parts.extend(context.parts(part)),
                    }
                }
            }
        }
        while let Some((name, site)) = waiting.pop() {
            if self.sites[name].len() <= MOST_SITES
                && let Err(place) = self.sites[name].binary_search(&site)
            {
                self.sites[name].insert(place, site);
                waiting.extend(users[name].iter().map(|&user| (user, site)));
            }
        }
    }

    fn make_stand_ins(&mut self, context: &mut Context<'_>) {
        let mut done = FxHashMap::default();
        let mut replaced = HandleSet::new();
        for name in context.datatypes() {
            let sites = self.sites[name].clone();
            if (1..=MOST_SITES).contains(&sites.len()) {
                let kinds =
                    [vec![Kind::TYPE; sites.len()], parameter_kinds(context, name)].concat();
                let stand_in = context.types().new_datatype("modes", &kinds);
                let markers: Vec<Type> = sites.iter().map(|&it| self.marker(context, it)).collect();
                done.insert(
                    context.types().data(name, &[]),
                    context.types().data(stand_in, &markers),
                );
                self.stand_ins.insert(name, stand_in);
                self.originals.insert(stand_in, name);
            }
            replaced.extend((!sites.is_empty()).then_some(name));
        }
        for name in context.datatypes().into_iter().filter(|&name| replaced.contains(name)) {
            for field in self.declarations[name].iter_mut().flatten() {
                *field = rebuild(context, *field, &mut done, &mut |_, ty| ty);
            }
        }
    }

    /// Those of one constructor of the annotated datatype `ty`.
    pub fn fields(&self, context: &mut Context<'_>, ty: Type, constructor: u32) -> Vec<Type> {
        let (head, arguments) = context.as_data(ty).expect("a constructor has a datatype");
        let name = self.originals.get(&head).copied().unwrap_or(head);
        let (markers, arguments) = arguments.split_at(arguments.len() - context.arity(name));
        let mut fields = self.declarations[name][constructor as usize].clone();
        let renaming = self.renaming(context, self.sites[name].iter().copied(), markers);
        fields.iter_mut().for_each(|field| *field = renaming.apply(&mut context.types(), *field));
        // The parameters of a declaration are bound as those of a `¬` are.
        let kinds = parameter_kinds(context, name);
        let takes = context.types().not_around(&kinds, &fields, Slots::None);
        let signature = context.as_not(takes).expect("it has just been made");
        context.parameters_at(&signature, arguments).expect(WELL_KINDED)
    }
}

/// Markers.
impl Annotations {
    /// Forgets every constraint, and every mode but those of the sites.
    pub fn restart(&mut self, steps: usize) {
        let steps = if self.modes.is_exhausted() { 0 } else { steps };
        self.modes = Modes::new(self.declared_modes, steps);
        self.equated.clear();
    }

    pub fn marker(&mut self, context: &mut Context<'_>, mode: Mode) -> Type {
        self.markers[mode].unwrap_or_else(|| {
            let variable = context.types().new_variable("mode", Kind::TYPE);
            let marker = context.types().variable(variable);
            self.markers[mode] = Some(marker);
            self.marked[marker] = Some(mode);
            marker
        })
    }

    pub fn mode_of(&self, marker: Type) -> Option<Mode> {
        self.marked[marker]
    }

    /// Puts `markers` for those of `modes`.
    pub fn renaming(
        &self,
        context: &mut Context<'_>,
        modes: impl Iterator<Item = Mode>,
        markers: &[Type],
    ) -> Substitution {
        let mut renaming = Substitution::default();
        for (mode, &new) in modes.zip(markers) {
            if let Some(Outline::Variable(old)) = self.markers[mode].map(|it| context.outline(it)) {
                bind_types(&mut renaming, context, &[old], &[new]);
            }
        }
        renaming
    }

    /// The mode of a `¬`, the parameters before its marker, and the slots that it has on the stack.
    pub fn split<'a>(&self, signature: &'a Signature) -> (Option<Mode>, &'a [Type], Slots) {
        let Some((mode, parameters)) = (signature.parameters().split_last())
            .and_then(|(&last, parameters)| Some((self.marked[last]?, parameters)))
        else {
            return (None, signature.parameters(), Slots::None);
        };
        let slots = match parameters.len() - usize::from(signature.kinds().is_empty()) {
            1 => Slots::Return,
            _ => Slots::ReturnAndFailure,
        };
        (Some(mode), parameters, slots)
    }

    /// Those that a function of this type has on the stack, whether or not it is annotated yet.
    pub fn slots(&self, context: &Context<'_>, ty: Type) -> Slots {
        match context.outline(ty) {
            Outline::Not(signature) if self.split(signature).0.is_some() => self.split(signature).2,
            _ => slots_of(context, ty),
        }
    }

    /// The function type `ty` in this mode.
    pub fn in_mode(&mut self, context: &mut Context<'_>, ty: Type, mode: Mode) -> Type {
        let signature = context.as_not(ty).expect("a function has a `¬` type");
        let parameters = [self.split(&signature).1, &[self.marker(context, mode)]].concat();
        context.not_like(&signature, &parameters, Slots::None)
    }
}

/// Types.
impl Annotations {
    /// Whether a function may be inside a value of this type.
    pub fn has_modes(&mut self, context: &Context<'_>, ty: Type) -> bool {
        if let Some(known) = self.has_modes[ty] {
            return known;
        }
        let found = self.marked[ty].is_some()
            || slots_of(context, ty) != Slots::None
            || matches!(context.outline(ty), Outline::Data(name) if !self.sites[name].is_empty())
            || deep(|| context.parts(ty).any(|part| self.has_modes(context, part)));
        self.has_modes[ty] = Some(found);
        found
    }

    /// `ty` with a new mode at each place that has one, in place of any that it had.
    pub fn fresh(&mut self, context: &mut Context<'_>, ty: Type) -> Type {
        if !self.has_modes(context, ty) || !self.modes.step() {
            return ty;
        }
        if self.marked[ty].is_some() {
            return self.fresh_marker(context);
        }
        if let Outline::Data(name) = context.outline(ty)
            && let Some(&stand_in) = self.stand_ins.get(&name)
        {
            let markers: Vec<Type> =
                (0..self.sites[name].len()).map(|_| self.fresh_marker(context)).collect();
            return context.types().data(stand_in, &markers);
        }
        let parts: SmallVec<[Type; 4]> =
            deep(|| context.parts(ty).map(|part| self.fresh(context, part)).collect());
        let mut parts = parts.into_iter();
        let annotated = context.map_parts(ty, |part| parts.next().unwrap_or(part));
        if slots_of(context, ty) == Slots::None {
            return annotated;
        }
        let mode = self.modes.fresh();
        self.in_mode(context, annotated, mode)
    }

    pub fn fresh_marker(&mut self, context: &mut Context<'_>) -> Type {
        let mode = self.modes.fresh();
        self.marker(context, mode)
    }

    /// For two annotations of one type.
    pub fn equate(&mut self, context: &Context<'_>, one: Type, other: Type) {
        if one == other || !self.modes.step() || !self.equated.insert((one, other)) {
            return;
        }
        if let (Some(one), Some(other)) = (self.marked[one], self.marked[other]) {
            return self.modes.equate(one, other);
        }
        // A substitution can give a function's shape to a `¬` that has no marker, and so no slots.
        if let (Outline::Not(one), Outline::Not(other)) =
            (context.outline(one), context.outline(other))
            && one.parameters().len() != other.parameters().len()
            && let Some(mode) = self.split(one).0.or(self.split(other).0)
        {
            self.modes.imply(Mode::HEAP, mode);
        }
        for (one, other) in context.parts(one).zip(context.parts(other)) {
            deep(|| self.equate(context, one, other));
        }
    }
}
