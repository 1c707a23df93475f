//! How data lies in memory. A layout depends on declarations and kinds, never on type arguments.
//!
//! A constructor without fields is the int that is its rank among such constructors. One with
//! fields is an object. If a datatype has at most [`TAGGED`] of those, bits 1 and 2 of the pointer
//! hold its rank among them, and otherwise the header does.
//!
//! Note [Unboxed constructors]
//!
//! A constructor with one field is just that field, if its datatype's other values differ from every
//! value of the field's declared type. That holds in three cases, and for one constructor in each:
//!
//! - The field is always a pointer whose bits 1 and 2 are clear, and those bits hold the ranks. The
//!   constructor then takes rank 0.
//! - The field is always an even word, such as an int.
//! - It is the only constructor with fields, and the field is of a datatype.
//!
//! In the last two, the constructors without fields become *markers*: odd words below
//! [`abi::FIRST_ADDRESS`], and above the markers that the field may be.

use super::{Instruction, Object, Program, abi};
use crate::primitive::{ExnOp, MemoryOp, Primitive, RuntimeCall};
use crate::source::deep;
use crate::types::{Base, DataId, Datatype, Datatypes, Node, Store, Type};
use rustc_hash::{FxHashMap, FxHashSet};

/// How many constructors the spare bits of a pointer tell apart.
const TAGGED: u32 = 4;
/// How many markers there may be beside a field that has values of every sort. Each takes a test.
const FEW_MARKERS: u32 = 4;
const MOST_MARKERS: u32 = (abi::FIRST_ADDRESS / 2) as u32;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Rank {
    Nullary(u32),
    /// It is an object, or a pointer to its field's object.
    Boxed(u32),
    /// It is its field, which is neither of the above.
    Unboxed,
}

/// What the values of a type are, as far as a declaration tells.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Values {
    Even,
    PlainPointers,
    /// Even words, pointers if it says so, and so many markers.
    Mixed {
        has_pointers: bool,
        markers: u32,
    },
    Unknown,
}

pub(super) struct DataLayout<'a> {
    declaration: &'a Datatype,
    pub ranks: Vec<Rank>,
    pub nullary: u32,
    pub boxed: u32,
    /// The constructor whose rank is `Unboxed`, with the values of its field.
    unboxed: Option<(u32, Values)>,
    /// The constructor of rank `Boxed(0)`, if it has no object of its own.
    bare_pointer: Option<u32>,
}

impl<'a> DataLayout<'a> {
    /// `values` has an entry for each constructor, which is `Unknown` unless it has one field.
    fn new(declaration: &'a Datatype, values: &[Values]) -> Self {
        let constructors = &declaration.constructors;
        let nullary = constructors.iter().filter(|it| it.fields.is_empty()).count() as u32;
        let with_fields = constructors.len() as u32 - nullary;
        let unboxed = (0..).zip(values.iter().copied()).find(|&(_, values)| match values {
            Values::Even => nullary <= MOST_MARKERS,
            Values::Mixed { markers, .. } => {
                with_fields == 1 && nullary <= FEW_MARKERS && markers + nullary <= MOST_MARKERS
            }
            Values::PlainPointers | Values::Unknown => false,
        });
        let boxed = with_fields - u32::from(unboxed.is_some());
        let pointer = values.iter().position(|&values| values == Values::PlainPointers);
        let bare_pointer = pointer.filter(|_| boxed <= TAGGED).map(|index| index as u32);
        let mut next_nullary = 0;
        let mut next_boxed = u32::from(bare_pointer.is_some());
        let take = |next: &mut u32| std::mem::replace(next, *next + 1);
        let ranks = (0..).zip(constructors).map(|(index, constructor)| match index {
            _ if constructor.fields.is_empty() => Rank::Nullary(take(&mut next_nullary)),
            _ if unboxed.is_some_and(|(chosen, _)| chosen == index) => Rank::Unboxed,
            _ if bare_pointer == Some(index) => Rank::Boxed(0),
            _ => Rank::Boxed(take(&mut next_boxed)),
        });
        DataLayout { declaration, ranks: ranks.collect(), nullary, boxed, unboxed, bare_pointer }
    }

    pub fn tags_pointers(&self) -> bool {
        self.boxed <= TAGGED
    }

    /// The constructor whose rank is `Unboxed`, and whether its field is always even.
    pub fn unboxed(&self) -> Option<(u32, bool)> {
        self.unboxed.map(|(index, values)| (index, values == Values::Even))
    }

    /// Whether the constructor has the word of its only field.
    fn is_its_field(&self, index: u32) -> bool {
        self.ranks[index as usize] == Rank::Unboxed || self.bare_pointer == Some(index)
    }

    /// The word of a constructor without fields.
    pub fn nullary_word(&self, index: u32) -> i64 {
        let rank = i64::from(self.rank(index));
        match self.unboxed {
            None => 2 * rank,
            Some((_, Values::Mixed { markers, .. })) => 2 * (i64::from(markers) + rank) + 1,
            Some(_) => 2 * rank + 1,
        }
    }

    fn rank(&self, index: u32) -> u32 {
        match self.ranks[index as usize] {
            Rank::Nullary(rank) | Rank::Boxed(rank) => rank,
            Rank::Unboxed => unreachable!("it has no word or object of its own"),
        }
    }

    fn values(&self) -> Values {
        let has_pointers = self.boxed > 0;
        match self.unboxed {
            Some((_, Values::Mixed { has_pointers, markers })) => {
                Values::Mixed { has_pointers, markers: markers + self.nullary }
            }
            Some(_) if self.nullary > 0 => Values::Mixed { has_pointers, markers: self.nullary },
            _ if !has_pointers => Values::Even,
            None if self.nullary == 0 && (self.boxed == 1 || !self.tags_pointers()) => {
                Values::PlainPointers
            }
            _ => Values::Mixed { has_pointers, markers: 0 },
        }
    }
}

/// The low bits of a pointer to the constructor of this rank, if they tell it from the others.
pub(super) fn pointer_tag(rank: u32) -> i64 {
    abi::POINTER_BIT as i64 | i64::from(rank) << 1
}

pub(super) struct ObjectLayout {
    /// What a pointer adds to the address of the header.
    pub tag: i64,
    constructor: u32,
    /// For each part, whether it is raw. The first part of a closure is its code.
    raw: Vec<bool>,
}

impl ObjectLayout {
    fn plain(raw: impl IntoIterator<Item = bool>) -> Self {
        ObjectLayout { tag: pointer_tag(0), constructor: 0, raw: raw.into_iter().collect() }
    }

    pub fn header(&self) -> u64 {
        let raw = self.raw.iter().filter(|&&raw| raw).count();
        abi::header(self.constructor.into(), raw as u64, self.raw.len() as u64)
    }

    /// The parts in the order of memory: the raw ones first.
    pub fn order(&self) -> impl Iterator<Item = usize> {
        let those = |raw| (0..self.raw.len()).filter(move |&part| self.raw[part] == raw);
        those(true).chain(those(false))
    }

    /// How far each part is from the pointer.
    pub fn offsets(&self) -> Vec<i64> {
        let mut offsets = vec![0; self.raw.len()];
        (1..).zip(self.order()).for_each(|(word, part)| offsets[part] = 8 * word - self.tag);
        offsets
    }
}

/// The constructors that are their fields, and so take no room in the heap.
#[derive(Default)]
pub(crate) struct Unboxed(FxHashSet<(DataId, u32)>);

impl Unboxed {
    /// In a program without weak references. One that has them has no such constructors.
    pub fn among(datatypes: &Datatypes, store: &Store) -> Unboxed {
        let mut found = FxHashSet::default();
        for (name, layout) in Layouts::of(datatypes, store, true).datatypes {
            let all = 0..layout.ranks.len() as u32;
            found
                .extend(all.filter(|&index| layout.is_its_field(index)).map(|index| (name, index)));
        }
        Unboxed(found)
    }

    pub(super) fn of(program: &Program, store: &Store) -> Unboxed {
        match has_weak_references(program) {
            true => Unboxed::default(),
            false => Unboxed::among(&program.datatypes, store),
        }
    }

    /// How much of the heap an object takes with this many fields, its header included.
    pub fn words(&self, store: &Store, object: &Object, fields: usize) -> u32 {
        if let Object::Construct { ty, index } = *object
            && store.as_data(ty).is_some_and(|(name, _)| self.0.contains(&(name, index)))
        {
            return 0;
        }
        object.words(fields)
    }
}

pub(super) struct Layouts<'a> {
    store: &'a Store,
    datatypes: FxHashMap<DataId, DataLayout<'a>>,
}

impl<'a> Layouts<'a> {
    pub fn new(program: &'a Program, store: &'a Store) -> Self {
        Layouts::of(&program.datatypes, store, !has_weak_references(program))
    }

    fn of(datatypes: &'a Datatypes, store: &'a Store, unboxes: bool) -> Self {
        let mut layouts = Layouts { store, datatypes: FxHashMap::default() };
        let mut entered = FxHashSet::default();
        for (name, _) in datatypes.iter() {
            layouts.lay_out(name, datatypes, unboxes, &mut entered);
        }
        layouts
    }

    /// Lays out first the datatypes that its constructors wrap. One that is met inside itself has no
    /// layout yet, so the constructor that leads back to it keeps its box.
    fn lay_out(
        &mut self,
        name: DataId,
        datatypes: &'a Datatypes,
        unboxes: bool,
        entered: &mut FxHashSet<DataId>,
    ) {
        let Some(declaration) = datatypes.get(name).filter(|_| entered.insert(name)) else {
            return;
        };
        let mut values = Vec::new();
        for constructor in &declaration.constructors {
            values.push(match constructor.fields[..] {
                [field] if unboxes => {
                    if let Some(inner) = self.head(field) {
                        deep(|| self.lay_out(inner, datatypes, unboxes, entered));
                    }
                    self.values(field)
                }
                _ => Values::Unknown,
            });
        }
        self.datatypes.insert(name, DataLayout::new(declaration, &values));
    }

    fn values(&self, ty: Type) -> Values {
        match *self.store.node(ty) {
            Node::Base(Base::Int | Base::Word | Base::Char) => Values::Even,
            Node::Tuple(ref fields) if fields.is_empty() => Values::Even,
            Node::Base(Base::String | Base::Bytes | Base::Exn)
            | Node::Tuple(_)
            | Node::Former(..)
            | Node::Closure(..) => Values::PlainPointers,
            Node::Exists(_, body) if matches!(self.store.node(body), Node::Closure(..)) => {
                Values::PlainPointers
            }
            _ => self.find_data(ty).map_or(Values::Unknown, DataLayout::values),
        }
    }

    fn head(&self, mut ty: Type) -> Option<DataId> {
        loop {
            match *self.store.node(ty) {
                Node::Apply(inner, _) | Node::Variant(inner, _) => ty = inner,
                Node::Data(name) => return Some(name),
                _ => return None,
            }
        }
    }

    fn find_data(&self, ty: Type) -> Option<&DataLayout<'a>> {
        self.datatypes.get(&self.head(ty)?)
    }

    pub fn data(&self, ty: Type) -> &DataLayout<'a> {
        self.find_data(ty).expect("only a declared datatype has constructors")
    }

    /// Whether the collector must see values of this type.
    pub fn may_be_pointer(&self, ty: Type) -> bool {
        match self.store.node(ty) {
            Node::Base(base) => matches!(base, Base::String | Base::Bytes | Base::Exn),
            Node::Tuple(fields) => !fields.is_empty(),
            Node::Not(_) => false,
            _ => {
                !matches!(self.values(ty), Values::Even | Values::Mixed { has_pointers: false, .. })
            }
        }
    }

    /// Whether this is a `Variant` that has the word of its only field.
    pub fn is_unboxed(&self, ty: Type) -> bool {
        matches!(*self.store.node(ty), Node::Variant(data, index) if self.data(data).is_its_field(index))
    }

    /// Whether this has the word of its only field, so that there is no object to make.
    pub fn needs_no_object(&self, object: &Object) -> bool {
        matches!(*object, Object::Construct { ty, index } if self.data(ty).is_its_field(index))
    }

    fn constructor(&self, ty: Type, index: u32) -> ObjectLayout {
        let data = self.data(ty);
        let fields = &data.declaration.constructors[index as usize].fields;
        let plain = ObjectLayout::plain(fields.iter().map(|field| field.is_raw()));
        match data.tags_pointers() {
            true => ObjectLayout { tag: pointer_tag(data.rank(index)), ..plain },
            false => ObjectLayout { constructor: data.rank(index), ..plain },
        }
    }

    /// Of a tuple, a `Variant` or a closure.
    pub fn of_type(&self, ty: Type) -> ObjectLayout {
        let raw_fields = |ty| {
            let fields = self.store.as_tuple(ty).unwrap_or_default();
            (0..fields.len()).map(move |field| fields[field].is_raw())
        };
        match *self.store.node(ty) {
            Node::Variant(data, index) => self.constructor(data, index),
            Node::Closure(environment, _) => {
                let raw = std::iter::once(true).chain(raw_fields(environment));
                ObjectLayout { constructor: abi::CLOSURE as u32, ..ObjectLayout::plain(raw) }
            }
            _ => ObjectLayout::plain(raw_fields(ty)),
        }
    }

    pub fn of_object(&self, object: &Object) -> ObjectLayout {
        match *object {
            Object::Tuple(ty) | Object::Closure { ty, .. } => self.of_type(ty),
            Object::Construct { ty, index } => self.constructor(ty, index),
            Object::Primitive {
                primitive: Primitive::Exn(ExnOp::Make | ExnOp::NewTag | ExnOp::NewMessageTag),
                ..
            } => ObjectLayout::plain([false, false]),
            Object::Primitive { primitive, type_argument } => {
                let is_reference = primitive == Primitive::Memory(MemoryOp::RefNew);
                let is_raw = is_reference && type_argument.is_some_and(Type::is_raw);
                // `value_same` must not take it for the box of a number.
                ObjectLayout { constructor: is_raw.into(), ..ObjectLayout::plain([is_raw]) }
            }
        }
    }
}

/// A weak reference goes by the first field of the object that it holds, and by which values are
/// objects at all. So a program that has one keeps every box.
fn has_weak_references(program: &Program) -> bool {
    let blocks = program.functions.values().flat_map(|function| function.blocks.values());
    blocks.flat_map(|block| &block.steps).any(|step| {
        matches!(&step.instruction, Instruction::Primitive { operation, .. }
            if operation.primitive == Primitive::Runtime(RuntimeCall::RefWeaken))
    })
}
