//! The names that are built in: the initial environment, and the library's structure `Primitive`.

use super::numbers::{WHOLES, Whole};
use super::scope::{Entries, Item, Structure};
use super::typed::{Meaning, Operator, Tag};
use super::types::{Class, Equality, Kind, Native, Scheme, Ty, TypeName, Types};
use crate::primitive::{Comparison, Exception, MemoryOp, Primitive, Shape};
use crate::source::Span;
use crate::syntax::Name;
use crate::types::{Former, Type};

const BINARY_OPERATORS: [(Operator, Class); 10] = [
    (Operator::Add, Class::NUMBER),
    (Operator::Subtract, Class::NUMBER),
    (Operator::Multiply, Class::NUMBER),
    (Operator::Divide, Class::REAL),
    (Operator::Div, Class::WHOLE),
    (Operator::Mod, Class::WHOLE),
    (Operator::Compare(Comparison::Less), Class::ORDERED),
    (Operator::Compare(Comparison::AtMost), Class::ORDERED),
    (Operator::Compare(Comparison::Greater), Class::ORDERED),
    (Operator::Compare(Comparison::AtLeast), Class::ORDERED),
];

const UNARY_OPERATORS: [(Operator, Class); 2] =
    [(Operator::Negate, Class::NUMBER), (Operator::Abs, Class::SIGNED)];

/// A datatype's constructors, as values.
pub(super) fn constructors_of(types: &mut Types, name: TypeName) -> Entries {
    let datatype = types.datatype(name);
    let result = types.applied(name, &types.all_named(&datatype.parameters));
    let scheme = Scheme::new(&datatype.parameters, result);
    let constructors = datatype.constructors.iter().zip(0..).map(|(constructor, index)| {
        let body = constructor.argument.map_or(result, |argument| types.arrow(argument, result));
        let scheme = Scheme { body, ..scheme.clone() };
        (constructor.name, Item::constructor(scheme, Meaning::Constructor(name, index)))
    });
    constructors.collect()
}

pub(super) fn initial_environment(types: &mut Types) -> Structure {
    let mut builder = Builder { types, entries: Vec::new() };
    builder.add("unit", Item::plain_type(Ty::UNIT, Kind::TYPE, Vec::new()));
    use Native::{Array, Char, Exn, Int, Real, String, Vector, Word};
    for native in [Int, Word, Real, Char, String, Exn, Array, Vector] {
        builder.add_type(native.name(), Vec::new());
    }
    for name in [TypeName::BOOL, TypeName::LIST] {
        let constructors = constructors_of(builder.types, name);
        builder.add_type(name, constructors);
    }
    let new_cell = Primitive::Memory(MemoryOp::RefNew);
    let constructor = Item::constructor(builder.scheme_of(new_cell), Meaning::Primitive(new_cell));
    builder.add_type(Native::Ref.name(), vec![(Name::new("ref"), constructor)]);
    builder.add_primitive("!", Primitive::Memory(MemoryOp::RefGet));
    builder.add_primitive(":=", Primitive::Memory(MemoryOp::RefSet));
    for &exception in Exception::ALL {
        let scheme = Scheme::new(&[], builder.types.native(Exn));
        let meaning = Meaning::Exception(Tag::BuiltIn(exception));
        builder.add(exception.name(), Item::constructor(scheme, meaning));
    }
    builder.add_logic();
    builder.add_operators();
    Structure::new(builder.entries)
}

pub(super) fn primitive_structure(types: &mut Types) -> Structure {
    let mut builder = Builder { types, entries: Vec::new() };
    builder.add_type(Native::Tag.name(), Vec::new());
    let bytes = builder.types.native(Native::Bytes);
    builder.add("bytes", Item::plain_type(bytes, Kind::TYPE, Vec::new()));
    for primitive in Primitive::all() {
        builder.add_primitive(&primitive.name(), primitive);
    }
    let element = builder.types.named(TypeName::ELEMENT);
    let int = builder.types.native(Native::Int);
    let [array, vector] =
        [Native::Array, Native::Vector].map(|of| builder.types.applied(of.name(), &[element]));
    let on_arrays = |op| Meaning::Primitive(Primitive::Memory(op));
    for (name, parameters, result, meaning) in [
        ("vector_length", &[vector][..], int, on_arrays(MemoryOp::ArrayLength)),
        ("vector_get", &[vector, int], element, on_arrays(MemoryOp::ArrayGet)),
        ("vector_of_array", &[array], vector, Meaning::Identity),
        ("array_of_vector", &[vector], array, Meaning::Identity),
    ] {
        let ty = builder.function(parameters, result);
        builder.add(name, Item::value(Scheme::new(&[TypeName::ELEMENT], ty), meaning));
    }
    builder.add_control();
    builder.add_numbers();
    Structure::new(builder.entries)
}

struct Builder<'a> {
    types: &'a mut Types,
    entries: Entries,
}

impl Builder<'_> {
    fn add(&mut self, name: &str, item: Item) {
        self.entries.push((Name::new(name), item));
    }

    fn add_type(&mut self, name: TypeName, constructors: Entries) {
        self.entries.extend(constructors.iter().cloned());
        let info = self.types.info(name);
        let item = Item::plain_type(self.types.named(name), info.kind, constructors);
        self.entries.extend(info.spelling.map(|spelling| (spelling, item)));
    }

    fn add_primitive(&mut self, name: &str, primitive: Primitive) {
        let scheme = self.scheme_of(primitive);
        self.add(name, Item::value(scheme, Meaning::Primitive(primitive)));
    }

    fn add_logic(&mut self) {
        let bool = self.types.named(TypeName::BOOL);
        let negation = self.function(&[bool], bool);
        self.add("not", Item::value(Scheme::new(&[], negation), Meaning::Not));
        let compared = self.types.new_variable(None, Kind::TYPE, Span::NOWHERE);
        self.types.info_mut(compared).equality = Equality::Always;
        let test = self.function(&[self.types.named(compared); 2], bool);
        self.add("=", Item::value(Scheme::new(&[compared], test), Meaning::Equal));
        self.add("<>", Item::value(Scheme::new(&[compared], test), Meaning::Unequal));
    }

    fn add_control(&mut self) {
        self.add_type(Native::Cont.name(), Vec::new());
        let variables =
            [TypeName::ELEMENT, self.types.new_variable(None, Kind::TYPE, Span::NOWHERE)];
        let [value, any] = variables.map(|variable| self.types.named(variable));
        let continuation = self.types.applied(Native::Cont.name(), &[value]);
        let receiver = self.types.arrow(continuation, value);
        let exn = self.types.native(Native::Exn);
        for (name, variables, parameters, result, meaning) in [
            ("callcc", &variables[..1], &[receiver][..], value, Meaning::Callcc),
            ("throw", &variables, &[continuation, value], any, Meaning::Throw),
            ("reraise", &variables[..1], &[exn], value, Meaning::Reraise),
        ] {
            let ty = self.function(parameters, result);
            self.add(name, Item::value(Scheme::new(variables, ty), meaning));
        }
        let bool = Scheme::new(&[], self.types.named(TypeName::BOOL));
        self.add("may_reenter", Item::value(bool, Meaning::MayReenter));
    }

    /// Each type of whole numbers, with conversions such as `word8_to_word` and `word_to_word8`.
    /// Those check nothing: the library keeps a narrow number in its range.
    fn add_numbers(&mut self) {
        for &whole in WHOLES {
            let ty = self.types.named(whole.name());
            let constructors = constructors_of(self.types, whole.name());
            self.entries.extend(constructors.iter().cloned());
            self.add(whole.spelling, Item::plain_type(ty, Kind::TYPE, constructors));
            let holder = whole.fixed.and_then(|fixed| Whole::named(fixed.held_as.name()));
            let Some(holder) = holder.filter(|holder| holder.name() != whole.name()) else {
                continue;
            };
            self.add_conversions((whole.spelling, whole.name()), (holder.spelling, holder.name()));
        }
        for (spelling, native, holder) in [
            ("real32", Native::Real32, "real"),
            ("wide_char", Native::WideChar, "int"),
            ("wide_string", Native::WideString, "string"),
        ] {
            self.add(spelling, Item::plain_type(self.types.native(native), Kind::TYPE, Vec::new()));
            self.add_conversions((spelling, native.name()), (holder, native.held_as().name()));
        }
    }

    fn add_conversions(&mut self, one: (&str, TypeName), other: (&str, TypeName)) {
        for (from, to) in [(one, other), (other, one)] {
            let ty = self.function(&[self.types.named(from.1)], self.types.named(to.1));
            let conversion = Item::value(Scheme::new(&[], ty), Meaning::Identity);
            self.add(&format!("{}_to_{}", from.0, to.0), conversion);
        }
    }

    /// Rule Src-Overload
    fn add_operators(&mut self) {
        let operand = self.types.named(TypeName::ELEMENT);
        for (operators, operands) in
            [(&UNARY_OPERATORS[..], &[operand][..]), (&BINARY_OPERATORS, &[operand; 2])]
        {
            for &(operator, class) in operators {
                let result = match operator {
                    Operator::Compare(_) => self.types.named(TypeName::BOOL),
                    _ => operand,
                };
                let scheme = Scheme::new(&[TypeName::ELEMENT], self.function(operands, result));
                let scheme = Scheme { class: Some(class), ..scheme };
                self.add(operator.spelling(), Item::value(scheme, Meaning::Overloaded(operator)));
            }
        }
    }

    fn function(&mut self, parameters: &[Ty], result: Ty) -> Ty {
        let parameter = if let [only] = parameters { *only } else { self.types.tuple(parameters) };
        self.types.arrow(parameter, result)
    }

    fn scheme_of(&mut self, primitive: Primitive) -> Scheme {
        let signature = primitive.signature();
        let parameters: Vec<Ty> =
            signature.parameters.iter().map(|&shape| self.source_type(shape)).collect();
        let result = self.source_type(signature.result);
        let variables: &[_] = if signature.is_polymorphic() { &[TypeName::ELEMENT] } else { &[] };
        Scheme::new(variables, self.function(&parameters, result))
    }

    fn source_type(&mut self, shape: Shape) -> Ty {
        let element = self.types.named(TypeName::ELEMENT);
        let (native, argument) = match shape {
            Shape::Parameter => return element,
            Shape::Is(Type::BOOL) => return self.types.named(TypeName::BOOL),
            Shape::Is(Type::UNIT) => return Ty::UNIT,
            Shape::Is(Type::INT) => (Native::Int, None),
            Shape::Is(Type::WORD) => (Native::Word, None),
            Shape::Is(Type::CHAR) => (Native::Char, None),
            Shape::Is(Type::STRING) => (Native::String, None),
            Shape::Is(Type::BYTES) => (Native::Bytes, None),
            Shape::Is(Type::EXN) => (Native::Exn, None),
            Shape::Is(Type::FLOAT) => (Native::Real, None),
            Shape::Is(Type::BITS) => (Native::Bits, None),
            Shape::Is(other) => {
                unreachable!("a primitive takes {other:?}, which has no source type")
            }
            Shape::Of(Former::Ref) => (Native::Ref, Some(element)),
            Shape::Of(Former::Array) => (Native::Array, Some(element)),
            Shape::Of(Former::Tag) => (Native::Tag, Some(element)),
            Shape::StringTag => (Native::Tag, Some(self.types.native(Native::String))),
        };
        self.types.applied(native.name(), argument.as_slice())
    }
}
