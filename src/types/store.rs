//! The store of names, kinds and types, and the constructors that keep types normal.

use super::interner::Interner;
use super::substitute::Changes;
use super::{
    Base, DataId, Former, Kind, KindNode, Node, Signature, Slots, Text, TextId, Type, TypeVar,
    Types,
};
use cranelift_entity::PrimaryMap;
use std::borrow::Cow;
use std::hash::BuildHasher;
use std::sync::Arc;

/// The variables that a type mentions, so that substitution can skip what it cannot touch.
#[derive(Clone)]
pub(super) struct Mentions {
    /// How many binders must be put around the type to bind all its indices.
    loose: u32,
    /// Bit i is clear only if the type does not mention the index i.
    near: u32,
    /// Sorted.
    free: Option<Arc<[TypeVar]>>,
}

/// So many variables in a list fill about as much memory as a step of substitution does.
const VARIABLES_PER_STEP: u64 = 16;

#[derive(Clone)]
pub(crate) struct Store {
    pub(super) texts: Interner<TextId, Arc<[u8]>>,
    pub(super) checksums: PrimaryMap<TextId, u32>,
    pub(super) kinds: Interner<Kind, KindNode>,
    pub(super) types: Interner<Type, Node>,
    pub(super) mentions: PrimaryMap<Type, Mentions>,
    pub(super) variables: PrimaryMap<TypeVar, (Text, Kind)>,
    pub(super) data_names: PrimaryMap<DataId, (Text, Kind)>,
    pub(super) changes: Changes,
    /// The steps of substitution left, where the user's types could be vast. At zero, results are
    /// meaningless, and whoever set the fuel discards them.
    pub(super) fuel: Option<u64>,
    /// That of the text which was read, so that errors are worded in it. Every printer follows it.
    pub notation: super::Notation,
    /// Likewise, but only for errors.
    pub spelling: super::Spelling,
}

impl Default for Store {
    fn default() -> Self {
        let mut store = Store {
            texts: Interner::default(),
            checksums: PrimaryMap::new(),
            kinds: Interner::default(),
            types: Interner::default(),
            mentions: PrimaryMap::new(),
            variables: PrimaryMap::new(),
            data_names: PrimaryMap::new(),
            changes: Changes::default(),
            fuel: None,
            notation: super::Notation::default(),
            spelling: super::Spelling::Unicode,
        };
        for kind in [KindNode::Type, KindNode::Float, KindNode::Bits] {
            store.kinds.intern(kind);
        }
        for base in Base::ALL {
            store.make(Node::Base(base));
        }
        let bool_name = store.text("bool");
        let bool_id = store.new_data(bool_name, Kind::TYPE);
        let made = [
            store.tuple(&[]),
            store.data(bool_id, &[]),
            store.tuple(&[Type::FLOAT]),
            store.not(&[Type::EXN]),
        ];
        debug_assert_eq!(made, [Type::UNIT, Type::BOOL, Type::REAL, Type::HANDLER]);
        store
    }
}

/// Names and kinds.
impl Store {
    pub fn text(&mut self, bytes: impl AsRef<[u8]>) -> Text {
        let id = self.texts.intern_slice(bytes.as_ref());
        if !self.checksums.is_valid(id) {
            self.checksums.push(rustc_hash::FxBuildHasher.hash_one(bytes.as_ref()) as u32);
        }
        Text { id, checksum: self.checksums[id] }
    }

    pub fn expect_own(&self, text: Text) {
        let is_own = self.checksums.get(text.id) == Some(&text.checksum);
        assert!(is_own, "a string belongs to another program");
    }

    pub fn bytes(&self, text: Text) -> &[u8] {
        self.expect_own(text);
        self.texts.get(text.id)
    }

    pub fn name(&self, text: Text) -> Cow<'_, str> {
        String::from_utf8_lossy(self.bytes(text))
    }

    pub fn kind_node(&self, kind: Kind) -> KindNode {
        self.kinds.values[kind]
    }

    /// How many arguments a type of this kind takes.
    pub fn arity(&self, kind: Kind) -> usize {
        let result = |&kind: &Kind| match self.kind_node(kind) {
            KindNode::Arrow(_, result) => Some(result),
            _ => None,
        };
        std::iter::successors(Some(kind), result).count() - 1
    }

    pub fn kind_arrow(&mut self, parameter: Kind, result: Kind) -> Kind {
        self.kinds.intern(KindNode::Arrow(parameter, result))
    }

    /// The name has no leading `'`.
    pub fn new_variable(&mut self, name: Text, kind: Kind) -> TypeVar {
        self.variables.push((name, kind))
    }

    /// A new variable with the name and kind of `original`.
    pub fn copy_variable(&mut self, original: TypeVar) -> TypeVar {
        self.variables.push(self.variables[original])
    }

    pub fn variable_name(&self, variable: TypeVar) -> Text {
        self.variables[variable].0
    }

    pub fn variable_kind(&self, variable: TypeVar) -> Kind {
        self.variables[variable].1
    }

    pub fn new_data(&mut self, name: Text, kind: Kind) -> DataId {
        self.data_names.push((name, kind))
    }

    pub fn data_name(&self, data: DataId) -> Text {
        self.data_names[data].0
    }

    pub fn data_kind(&self, data: DataId) -> Kind {
        self.data_names[data].1
    }
}

/// Making types.
impl Store {
    /// The normal form of a node whose parts are normal. An ill-kinded application may have none,
    /// so text from outside is kind-checked before it gets here.
    pub fn make(&mut self, node: Node) -> Type {
        match node {
            // Rule Equal-Beta
            Node::Apply(function, argument) => {
                if let Node::Lambda(_, body) = *self.node(function) {
                    return self.instantiate(body, &[argument]);
                }
            }
            // Rule Equal-Eta
            Node::Lambda(_, body) => {
                if let Node::Apply(function, argument) = *self.node(body)
                    && *self.node(argument) == Node::Bound(0)
                    && let Some(function) = self.without_innermost_binder(function)
                {
                    return function;
                }
            }
            _ => {}
        }
        self.intern(node)
    }

    /// The node is normal.
    pub(super) fn intern(&mut self, node: Node) -> Type {
        let ty = self.types.intern(node);
        if !self.mentions.is_valid(ty) {
            let mentions = self.find_mentions(self.node(ty));
            self.mentions.push(mentions);
            self.pay_for_list(self.free_variables(ty).len());
        }
        ty
    }

    /// [`Store::make`], unless the normal form takes more than this many steps to find.
    pub fn make_within(&mut self, steps: u64, node: Node) -> Option<Type> {
        self.fuel = Some(steps);
        let ty = self.make(node);
        (self.fuel.take() != Some(0)).then_some(ty)
    }

    /// Spends a step of the fuel, unless there is none left.
    pub(super) fn take_step(&mut self) -> bool {
        let had_fuel = !self.is_out_of_fuel();
        self.spend(1);
        had_fuel
    }

    /// Spends the fuel for a list of this many variables.
    pub(super) fn pay_for_list(&mut self, length: usize) {
        self.spend(length as u64 / VARIABLES_PER_STEP);
    }

    pub(super) fn spend(&mut self, steps: u64) {
        self.fuel = self.fuel.map(|fuel| fuel.saturating_sub(steps));
    }

    pub fn is_out_of_fuel(&self) -> bool {
        self.fuel == Some(0)
    }

    /// Allows this many steps of substitution from now on, or any number.
    pub fn set_fuel(&mut self, steps: Option<u64>) {
        self.fuel = steps;
    }

    fn find_mentions(&self, node: &Node) -> Mentions {
        let mut found = match *node {
            Node::Bound(index) => {
                Mentions { loose: index + 1, near: 1u32.unbounded_shl(index), free: None }
            }
            Node::Free(variable) => {
                Mentions { loose: 0, near: 0, free: Some(Arc::new([variable])) }
            }
            _ => Mentions { loose: 0, near: 0, free: None },
        };
        let mut more = Vec::new();
        node.for_each_child(|child, binders| {
            let Mentions { loose, near, free } = &self.mentions[child];
            found.loose = found.loose.max(loose.saturating_sub(binders));
            found.near |= near.unbounded_shr(binders);
            if *loose > u32::BITS {
                // Any of the indices that had no bit may have come near.
                found.near |= !u32::MAX.unbounded_shr(binders);
            }
            match (&found.free, free) {
                (None, _) => found.free.clone_from(free),
                (Some(first), Some(next)) => {
                    more.extend(
                        next.iter().filter(|&variable| first.binary_search(variable).is_err()),
                    );
                }
                (Some(_), None) => {}
            }
        });
        if !more.is_empty() {
            more.extend(found.free.iter().flat_map(|first| first.iter()));
            more.sort_unstable();
            more.dedup();
            found.free = Some(more.into());
        }
        found
    }

    pub fn variable(&mut self, variable: TypeVar) -> Type {
        self.make(Node::Free(variable))
    }

    pub fn variables(&mut self, variables: &[TypeVar]) -> Vec<Type> {
        variables.iter().map(|&variable| self.variable(variable)).collect()
    }

    pub fn tuple(&mut self, fields: &[Type]) -> Type {
        self.make(Node::Tuple(fields.into()))
    }

    /// As [`Store::tuple`], and quicker if the result is `likely`.
    pub fn tuple_like(&mut self, likely: Type, fields: &[Type]) -> Type {
        match self.node(likely) {
            Node::Tuple(same) if **same == *fields => likely,
            _ => self.tuple(fields),
        }
    }

    /// As [`Store::not_exists`] without variables, and quicker if the result is `likely`.
    pub fn not_like(&mut self, likely: Type, parameters: &[Type], slots: Slots) -> Type {
        match self.node(likely) {
            Node::Not(same)
                if same.binders.is_empty()
                    && same.slots == slots
                    && *same.parameters == *parameters =>
            {
                likely
            }
            _ => self.not_exists(&[], parameters, slots),
        }
    }

    pub fn arrow(&mut self, parameter: Type, result: Type) -> Type {
        self.make(Node::Arrow(parameter, result))
    }

    pub fn former(&mut self, former: Former, contents: Type) -> Type {
        self.make(Node::Former(former, contents))
    }

    pub fn apply(&mut self, function: Type, arguments: &[Type]) -> Type {
        arguments.iter().fold(function, |ty, &argument| self.make(Node::Apply(ty, argument)))
    }

    pub fn data(&mut self, data: DataId, arguments: &[Type]) -> Type {
        let name = self.make(Node::Data(data));
        self.apply(name, arguments)
    }

    /// Binds `variable` in `body` with `Node::Forall`, `Node::Exists` or `Node::Lambda`.
    pub fn bind(&mut self, binder: fn(Kind, Type) -> Node, variable: TypeVar, body: Type) -> Type {
        let body = self.abstract_over(&[variable], body);
        self.make(binder(self.variable_kind(variable), body))
    }

    /// `¬(τ₁ × … × τₙ)`
    pub fn not(&mut self, parameters: &[Type]) -> Type {
        self.not_exists(&[], parameters, Slots::None)
    }

    /// `¬(∃α₁ … αₘ. τ₁ × … × τₙ)`
    pub fn not_exists(&mut self, variables: &[TypeVar], parameters: &[Type], slots: Slots) -> Type {
        let binders = variables.iter().map(|&variable| self.variable_kind(variable)).collect();
        let parameters = parameters.iter().map(|&ty| self.abstract_over(variables, ty)).collect();
        self.make(Node::Not(Signature { binders, parameters, slots }))
    }

    /// The same node with each part replaced. `replace` is also told how many binders the node
    /// puts around that part.
    pub fn map_children(
        &mut self,
        ty: Type,
        mut replace: impl FnMut(&mut Store, Type, u32) -> Type,
    ) -> Type {
        let mut part = |store: &mut Store, ty| replace(store, ty, 0);
        let node = match self.node(ty).clone() {
            Node::Bound(_) | Node::Free(_) | Node::Base(_) | Node::Data(_) => return ty,
            Node::Former(former, contents) => Node::Former(former, part(self, contents)),
            Node::Variant(data, index) => Node::Variant(part(self, data), index),
            Node::Tuple(fields) => Node::Tuple(fields.iter().map(|&ty| part(self, ty)).collect()),
            Node::Apply(left, right) => Node::Apply(part(self, left), part(self, right)),
            Node::Arrow(left, right) => Node::Arrow(part(self, left), part(self, right)),
            Node::Closure(left, right) => Node::Closure(part(self, left), part(self, right)),
            Node::Lambda(kind, body) => Node::Lambda(kind, replace(self, body, 1)),
            Node::Exists(kind, body) => Node::Exists(kind, replace(self, body, 1)),
            Node::Forall(kind, body) => Node::Forall(kind, replace(self, body, 1)),
            Node::Not(Signature { binders, parameters, slots }) => {
                let count = binders.len() as u32;
                let parameters = parameters.iter().map(|&ty| replace(self, ty, count)).collect();
                Node::Not(Signature { binders, parameters, slots })
            }
        };
        self.make(node)
    }
}

/// Taking types apart.
impl Store {
    pub fn node(&self, ty: Type) -> &Node {
        &self.types.values[ty]
    }

    /// How many different types have been made.
    pub fn type_count(&self) -> usize {
        self.types.values.len()
    }

    /// In increasing order.
    pub fn free_variables(&self, ty: Type) -> &[TypeVar] {
        self.mentions[ty].free.as_deref().unwrap_or(&[])
    }

    /// How many binders must be put around `ty` to bind all its indices.
    pub fn loose_binders(&self, ty: Type) -> u32 {
        self.mentions[ty].loose
    }

    /// If not, `ty` does not mention this index.
    pub(super) fn may_mention(&self, ty: Type, index: u32) -> bool {
        let Mentions { loose, near, .. } = self.mentions[ty];
        index < loose && (index >= u32::BITS || near >> index & 1 == 1)
    }

    pub fn is_closed(&self, ty: Type) -> bool {
        self.loose_binders(ty) == 0 && self.free_variables(ty).is_empty()
    }

    /// The part that has all the variables of `ty`, if it is under no binder and the rest are closed.
    pub(super) fn sole_open_part(&self, ty: Type) -> Option<Type> {
        let mut found = None;
        let mut is_sole = true;
        self.node(ty).for_each_child(|child, binders| {
            if !self.is_closed(child) {
                is_sole &= binders == 0 && *found.get_or_insert(child) == child;
            }
        });
        found.filter(|_| is_sole)
    }

    pub fn as_tuple(&self, ty: Type) -> Option<Arc<[Type]>> {
        match self.node(ty) {
            Node::Tuple(fields) => Some(fields.clone()),
            _ => None,
        }
    }

    pub fn as_not(&self, ty: Type) -> Option<Signature> {
        match self.node(ty) {
            Node::Not(signature) => Some(signature.clone()),
            _ => None,
        }
    }

    /// A datatype's name, and the arguments that it is applied to.
    pub fn as_data(&self, ty: Type) -> Option<(DataId, Vec<Type>)> {
        self.data_with(ty).map(|(data, arguments)| (data, arguments.into_vec()))
    }

    /// The same, without an allocation.
    pub(super) fn data_with(&self, mut ty: Type) -> Option<(DataId, Types)> {
        let mut arguments = Types::new();
        while let Node::Apply(function, argument) = *self.node(ty) {
            arguments.push(argument);
            ty = function;
        }
        arguments.reverse();
        match *self.node(ty) {
            Node::Data(data) => Some((data, arguments)),
            _ => None,
        }
    }

    /// What a continuation takes when it is given these types for its binders.
    pub fn parameters_at(&mut self, signature: &Signature, arguments: &[Type]) -> Vec<Type> {
        signature.parameters.iter().map(|&ty| self.instantiate(ty, arguments)).collect()
    }

    /// The type of the first word of `closure[ε](σ)`, which is `¬(closure[ε](σ) × σ)`.
    pub fn code_of_closure(&mut self, closure: Type) -> Option<Type> {
        let Node::Closure(_, takes) = *self.node(closure) else { return None };
        let signature = self.as_not(takes)?;
        let itself = self.shift(closure, signature.binders.len() as u32);
        let parameters = std::iter::once(itself).chain(signature.parameters.iter().copied());
        Some(self.make(Node::Not(Signature { parameters: parameters.collect(), ..signature })))
    }
}
