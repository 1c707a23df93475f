//! Chooses constants and primitives.

use super::Generator;
use super::scope::VALUE_DEPTH;
use crate::primitive::{
    Effect, ExnOp, MAX_INT, MIN_INT, MemoryOp, Primitive, RuntimeCall, Shape, WORD_MASK, WordOp,
};
use crate::types::{Former, Node, Type};
use std::sync::LazyLock;

/// Those that give the same in every run, and touch nothing outside the program.
static PRIMITIVES: LazyLock<Vec<Primitive>> = LazyLock::new(|| {
    let is_self_contained = |primitive: &Primitive| match *primitive {
        Primitive::Runtime(
            RuntimeCall::BytesCopy | RuntimeCall::BytesJoin | RuntimeCall::StringCopy,
        ) => true,
        Primitive::Runtime(_) if primitive.signature().effect == Effect::Writes => false,
        Primitive::Runtime(call) => !matches!(
            call,
            RuntimeCall::ZoneOffset
                | RuntimeCall::ZoneName
                | RuntimeCall::ErrorMessage
                | RuntimeCall::Argument
        ),
        _ => true,
    };
    Primitive::all().filter(is_self_contained).collect()
});

/// What the optimiser reasons about, and so what is chosen more often.
const FAVOURITES: [&str; 12] = [
    "int_add",
    "int_add",
    "int_sub",
    "int_mul",
    "int_lt",
    "int_le",
    "int_eq",
    "word_and",
    "word_add",
    "float_add",
    "ref_get",
    "ref_set",
];

/// Runs of primitives whose effects on each other a pass must get right.
const THEMES: [&[&str]; 8] = [
    &["bytes_new", "bytes_get16", "bytes_set16", "bytes_get16", "bytes_join", "bytes_get"],
    &["big_add", "big_mul", "big_shl", "big_xor", "big_div", "big_mod", "big_to_string"],
    &["bytes_new", "bytes_freeze", "string_get", "bytes_set", "string_get", "string_copy"],
    &["bytes_new", "bytes_get", "bytes_set", "bytes_get", "bytes_copy", "bytes_freeze"],
    &["ref_new", "ref_get", "ref_set", "ref_get", "ref_same"],
    &["array_new", "array_get", "array_set", "array_get", "array_copy", "array_join", "array_get"],
    &["word_and", "word_add", "word_and", "word_shl", "word_shr", "word_mul", "word_to_int"],
    &["int_mod", "int_add", "int_sub", "int_lt", "int_mul", "int_ge", "int_to_word"],
];

/// A primitive that gives 1, which the optimiser cannot know.
pub(super) const OPAQUE_ONE: &str = "%argument_count()";

pub(super) enum Operand {
    Any(Type),
    /// It is chosen already, since another might make the program too large or fail too often.
    Fixed(String),
}

pub(super) struct Application {
    /// `%p[τ]`
    pub head: String,
    pub operands: Vec<Operand>,
    pub result: Type,
    pub may_fail: bool,
}

impl Generator {
    pub(super) fn constant(&mut self, ty: Type) -> Option<String> {
        let small = self.random.below(6);
        let is_extreme = self.random.one_in(8);
        Some(match ty {
            Type::INT if is_extreme => {
                self.random.pick(&[-1, -7, 64, 255, 1 << 31, 1 << 40, MAX_INT, MIN_INT]).to_string()
            }
            Type::INT => small.to_string(),
            Type::WORD if is_extreme => {
                format!("0w{}", self.random.pick(&[62, 63, 64, 1 << 62, WORD_MASK]))
            }
            Type::WORD => format!("0w{}", [0, 1, 3, 8, 0xff, 0xffff_ffff_u64][small]),
            Type::CHAR => format!("#\"{}\"", ["a", "b", "\\n", "\\\"", "\\xff", "\\x00"][small]),
            Type::STRING => format!("\"{}\"", ["", "abc", "1.5", "a\\x00`", "é\\t", "in"][small]),
            Type::FLOAT if is_extreme => {
                ["-0.0", "1e300", "5e-324", "0f7ff0000000000000", "0f7ff8000000000000", "~1e-7"]
                    [small]
                    .to_owned()
            }
            Type::FLOAT => ["0.0", "1.0", "1.5", "-2.25", "0.1", "1e3"][small].to_owned(),
            Type::BITS => format!("0x{:x}", [0, 1, 7, 0xff00, 1 << 63, u64::MAX][small]),
            Type::UNIT => "⟨⟩".to_owned(),
            _ if *self.store.node(ty) == Node::Former(Former::Tag, Type::UNIT) => {
                format!("%{}", ["Overflow", "Div", "Subscript", "Size", "Match", "Bind"][small])
            }
            _ => return None,
        })
    }

    /// A primitive that shows where control has been.
    pub(super) fn footprint(&mut self) -> String {
        self.names_made += 1;
        format!("%print(\" @{} \")", self.names_made)
    }

    /// Different constants, for the arms of a `switch`.
    pub(super) fn distinct_constants(&mut self, ty: Type) -> Vec<String> {
        let mut constants = Vec::new();
        for _ in 0..self.random.pick(&[0, 1, 1, 2, 3, 9]) {
            let constant = self.constant(ty).filter(|new| !constants.contains(new));
            constants.extend(constant);
        }
        constants
    }

    pub(super) fn switch_type(&mut self) -> Type {
        self.random.pick(&[Type::INT, Type::INT, Type::WORD, Type::CHAR])
    }

    /// Some constructors of a datatype in any order, and whether others are left.
    pub(super) fn some_constructors(&mut self, ty: Type, least: usize) -> (Vec<u32>, bool) {
        let mut chosen: Vec<u32> = (0..self.constructor_count(ty)).collect();
        let all = chosen.len();
        chosen.rotate_left(self.random.below(all.max(1)));
        if self.random.one_in(3) {
            chosen.truncate(self.random.between(least, all));
        }
        let has_default = chosen.len() < all;
        (chosen, has_default)
    }

    pub(super) fn tag_type(&mut self) -> (Type, Type) {
        let payload = self.contents_in_scope(Former::Tag).unwrap_or(Type::UNIT);
        let payload = if self.random.one_in(3) { Type::UNIT } else { payload };
        (self.store.former(Former::Tag, payload), payload)
    }

    fn contents_in_scope(&mut self, wanted: Former) -> Option<Type> {
        let found =
            self.recent_of_form(|node| matches!(*node, Node::Former(it, _) if it == wanted))?;
        let Node::Former(_, contents) = *self.store.node(found.ty) else { return None };
        Some(contents)
    }

    /// Any primitive whose operands can be made.
    pub(super) fn any_application(&mut self) -> Option<Application> {
        let favourite = Primitive::named(self.random.pick(&FAVOURITES));
        let any = self.random.pick(&PRIMITIVES);
        let primitive = favourite.filter(|_| self.random.one_in(2)).unwrap_or(any);
        self.application_of(primitive)
    }

    /// Gives `bind` a run of related primitives, which work on the same few objects.
    pub(super) fn theme(&mut self, mut bind: impl FnMut(&mut Self, Application)) {
        let theme = self.random.pick(&THEMES);
        for &usual in theme {
            let name = if self.random.one_in(8) { self.random.pick(theme) } else { usual };
            let primitive = Primitive::named(name).expect("it is a primitive");
            let Some(mut application) = self.application_of(primitive) else { continue };
            for operand in &mut application.operands {
                if let Operand::Any(Type::CHAR) = *operand {
                    *operand = Operand::Fixed(self.constant(Type::CHAR).expect("it has constants"));
                } else if let Operand::Any(ty) = *operand {
                    let latest =
                        self.scope.variables.iter().rfind(|it| it.ty == ty && it.is_value());
                    let is_scalar = [Type::INT, Type::WORD].contains(&ty);
                    if let Some(latest) = latest.filter(|_| !is_scalar || self.random.one_in(2)) {
                        *operand = Operand::Fixed(latest.name.to_string());
                    }
                }
            }
            bind(self, application);
        }
    }

    fn application_of(&mut self, primitive: Primitive) -> Option<Application> {
        let signature = primitive.signature();
        let in_scope = signature.parameters.iter().find_map(|shape| match *shape {
            Shape::Of(former) => self.contents_in_scope(former),
            _ => None,
        });
        let argument = signature.is_polymorphic().then(|| match in_scope {
            Some(contents) => contents,
            None if primitive.allows_raw_argument() => self.value_type(1),
            None => self.boxed_type(1),
        });
        self.application(primitive, argument, VALUE_DEPTH)
    }

    /// One that gives this base type.
    pub(super) fn application_giving(&mut self, ty: Type) -> Option<Application> {
        let gives = |primitive: &&Primitive| {
            let signature = primitive.signature();
            signature.result == Shape::Is(ty) && !signature.is_polymorphic()
        };
        let candidates: Vec<Primitive> = PRIMITIVES.iter().filter(gives).copied().collect();
        let primitive = *candidates.get(self.random.below(candidates.len().max(1)))?;
        self.application(primitive, None, VALUE_DEPTH)
    }

    /// The primitive that makes this type, if that is how it [is built](Generator::can_build).
    pub(super) fn allocation(&mut self, ty: Type, depth: usize) -> Option<Application> {
        let depth = depth.saturating_sub(1);
        let (primitive, argument) = match self.store.node(ty).clone() {
            Node::Former(Former::Ref, contents) => (Primitive::Memory(MemoryOp::RefNew), contents),
            Node::Former(Former::Array, contents) if self.can_make(contents, 0) => {
                (Primitive::Memory(MemoryOp::ArrayNew), contents)
            }
            Node::Former(Former::Array, contents) => {
                (Primitive::Memory(MemoryOp::ArrayEmpty), contents)
            }
            Node::Former(Former::Tag, payload) => (Primitive::Exn(ExnOp::NewTag), payload),
            _ if ty == Type::BYTES => {
                return self.application(Primitive::Runtime(RuntimeCall::BytesNew), None, depth);
            }
            _ if ty == Type::EXN => {
                let (_, payload) = self.tag_type();
                let is_simple = payload != Type::EXN && self.can_make(payload, 0);
                (Primitive::Exn(ExnOp::Make), if is_simple { payload } else { Type::UNIT })
            }
            _ => return None,
        };
        self.application(primitive, Some(argument), depth)
    }

    fn application(
        &mut self,
        primitive: Primitive,
        argument: Option<Type>,
        depth: usize,
    ) -> Option<Application> {
        let signature = primitive.signature();
        let mut operands = Vec::new();
        for (position, shape) in signature.parameters.iter().enumerate() {
            let ty = shape.at(&mut self.store, argument);
            if !self.can_make(ty, depth) {
                return None;
            }
            operands
                .push(self.fixed(primitive, position, ty).map_or(Operand::Any(ty), Operand::Fixed));
        }
        let head =
            format!("%{}{}", primitive.name(), self.write_type_arguments(argument.as_slice()));
        let result = signature.result.at(&mut self.store, argument);
        Some(Application { head, operands, result, may_fail: primitive.may_fail() })
    }

    fn fixed(&mut self, primitive: Primitive, position: usize, ty: Type) -> Option<String> {
        match (primitive, position) {
            (
                Primitive::Memory(MemoryOp::ArrayNew) | Primitive::Runtime(RuntimeCall::BytesNew),
                0,
            ) => {
                let lengths =
                    [(60, "6"), (8, "1"), (4, "0"), (1, "-1"), (1, "2147483648"), (4, "1025")];
                Some(self.random.weighted(&lengths).to_owned())
            }
            (Primitive::Word(WordOp::And), 1) if self.random.one_in(2) => {
                Some("0w4294967295".to_owned())
            }
            (Primitive::Runtime(RuntimeCall::StringAppend), 1) => self.constant(ty),
            (Primitive::Runtime(RuntimeCall::BigToString), 1) => {
                Some(self.random.pick(&["2", "8", "10", "16", "7"]).to_owned())
            }
            (Primitive::Runtime(call), 2) if call.is_on_big_numbers() => {
                let choices: &[&str] = match ty {
                    Type::WORD => &["0w0", "0w1", "0w64", "0w130", "0w4611686018427387904"],
                    _ => &["\"\"", "\"one limb\"", "\"minus two limbs..\"", "\"0\""],
                };
                Some(self.random.pick(choices).to_owned())
            }
            (Primitive::Runtime(call), _) if call.is_on_big_numbers() => None,
            (Primitive::Memory(_) | Primitive::Pack(_) | Primitive::Runtime(_), _)
                if ty == Type::INT =>
            {
                let unusual = self.random.pick(&[None, Some("0")]);
                if self.random.one_in(self.style.index_odds) { unusual } else { Some("1") }
                    .map(str::to_owned)
            }
            _ => None,
        }
    }
}

/// The primitives that print a value of this type, each with what follows its first operand.
pub(super) fn printing(ty: Type) -> Option<Vec<(Primitive, &'static str)>> {
    let names: &[&str] = match ty {
        Type::STRING => &[],
        Type::EXN => &["exn_name"],
        Type::FLOAT => &["float_to_scientific"],
        Type::INT => &["int_to_string"],
        Type::CHAR => &["char_to_int", "int_to_string"],
        Type::WORD => &["word_to_int", "int_to_string"],
        Type::BITS => &["bits_to_word", "word_to_int", "int_to_string"],
        _ => return None,
    };
    let step = |&name: &&str| {
        Some((Primitive::named(name)?, if name == "float_to_scientific" { ", 6" } else { "" }))
    };
    names.iter().chain(&["print"]).map(step).collect()
}
