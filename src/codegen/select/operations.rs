//! Straight-line code: objects, loads, globals and primitives.

use super::Selector;
use super::bindings::{Binding, Home, Source};
use crate::codegen::graph::Value;
use crate::cps::{Atom, Global, Operation, Var};
use crate::primitive::{
    Comparison, ExnOp, FloatOp, IntOp, Literal, Primitive, Shape, TestedOp, WordOp,
};
use crate::tal::{self, Constant, Field, Instruction, Location, Object, Operand, Static};
use crate::types::{Text, Type};
use rustc_hash::FxHashSet;

impl<'a> Selector<'_, 'a> {
    pub fn operation(&mut self, variable: Var, operation: &'a Operation) {
        let ty = self.type_of(variable);
        let binding = match *operation {
            Operation::Copy(atom) => return self.bind(variable, Source::Atom(atom)),
            Operation::Tuple(ref fields) if fields.is_empty() => self.binding(Atom::UNIT),
            Operation::Tuple(ref fields) => {
                return self.object(variable, Object::Tuple(ty), fields);
            }
            Operation::Construct { index, ref fields, .. } if fields.is_empty() => {
                Binding::Constant(Constant::Nullary { ty, index })
            }
            Operation::Construct { index, ref fields, .. } => {
                return self.object(variable, Object::Construct { ty, index }, fields);
            }
            Operation::Closure { code, ref type_arguments, ref captured } => {
                let Some(Constant::Code(code)) = self.constant(code) else {
                    unreachable!("a closure names its code");
                };
                let closure = Object::Closure { ty, code, type_arguments: type_arguments.clone() };
                return self.object(variable, closure, captured);
            }
            Operation::Pack { witness, value, package } => match self.constant(value) {
                Some(value) => {
                    Binding::Constant(self.intern_static(Static::Pack { witness, value, package }))
                }
                None => Binding::Deferred(operation),
            },
            Operation::Select(..) | Operation::Captured(..) | Operation::CodeOf(_) => {
                Binding::Deferred(operation)
            }
            Operation::GetGlobal(global) if self.shared.fixed_globals[global] => {
                match self.shared.tags.of_global.get(&global) {
                    Some(&tag) => Binding::Constant(Constant::Tag(tag)),
                    None => Binding::Held { copy: None, home: Some(Home::Global(global)) },
                }
            }
            Operation::Primitive { primitive: Primitive::Exn(_), .. }
                if self.shared.tags.of_variable.contains_key(&variable) =>
            {
                Binding::Constant(Constant::Tag(self.shared.tags.of_variable[&variable]))
            }
            Operation::GetGlobal(global) => {
                let result = self.define(variable).location();
                return self.emit(Instruction::GetGlobal { result, global });
            }
            // A counter that steps only once its old value is done with can stay in its register.
            Operation::Primitive {
                primitive: Primitive::Int(IntOp::WrappingAdd),
                ref arguments,
                ..
            } if arguments[1].var().is_none() => Binding::Deferred(operation),
            Operation::Primitive { primitive, .. } if tal::is_test(primitive) => {
                Binding::Deferred(operation)
            }
            Operation::Primitive { primitive, type_argument, ref arguments, failure } => {
                if tal::is_object(primitive) {
                    let object = Object::Primitive { primitive, type_argument };
                    return self.object(variable, object, arguments);
                }
                return self.primitive(variable, primitive, type_argument, arguments, failure);
            }
        };
        self.shared.bindings.set(variable, binding);
    }

    /// Makes an operation that was put off. See Note [Deferring].
    // Rule Select-Defer
    pub fn compute(&mut self, operation: &Operation, result: Location) {
        let mut load = |field, object| {
            let object = self.register(Source::Atom(object));
            let ty = self.graph.values[object].ty;
            Instruction::Load { result, object: object.location(), ty, field }
        };
        let instruction = match *operation {
            Operation::Select(index, object) | Operation::Captured(index, object) => {
                load(Field::Index(index), object)
            }
            Operation::CodeOf(closure) => load(Field::Code, closure),
            Operation::Pack { witness, value, package } => {
                let value = self.register(Source::Atom(value)).location();
                Instruction::Pack { result, value, witness, package }
            }
            Operation::Primitive { primitive, type_argument, ref arguments, .. } => {
                let operation = self.apply(primitive, type_argument, arguments);
                return self.materialise(operation, result);
            }
            _ => unreachable!("nothing else is put off"),
        };
        self.emit(instruction);
    }

    pub fn load_field(&mut self, result: Location, of: Value, ty: Type, index: u32, tested: bool) {
        let object = of.location();
        let field = Field::Index(index);
        self.emit(Instruction::Load { result, object, ty, field });
        if let Some(step) = self.current_block().steps.last_mut() {
            step.variant = tested.then_some((of, ty));
        }
    }

    pub fn set_global(&mut self, global: Global, atom: Atom) {
        let value = self.operand(Source::Atom(atom));
        self.emit(Instruction::SetGlobal { global, value });
        self.path.globals = self.path.globals.max(global.as_u32() + 1);
        if self.shared.fixed_globals[global] {
            self.give_home(atom, Home::Global(global));
        }
    }

    /// Checks the limit, unless an earlier check still covers this many words.
    fn reserve(&mut self, words: u32) {
        if self.path.reserved < words {
            self.emit(Instruction::Reserve { live: Vec::new() });
            self.path.reserved = tal::RESERVE_WORDS;
        }
        self.path.reserved -= words;
    }

    fn object(&mut self, variable: Var, object: Object, fields: &[Atom]) {
        let has_identity = matches!(
            object,
            Object::Primitive { primitive, .. } if primitive != Primitive::Exn(ExnOp::Make)
        );
        let constants: Option<Vec<_>> = fields.iter().map(|&field| self.constant(field)).collect();
        // Rule Select-Static
        if let Some(constants) = constants.filter(|_| !has_identity) {
            let constant = self.intern_static(Static::Object(object, constants));
            return self.shared.bindings.set(variable, Binding::Constant(constant));
        }
        // Rule Select-Allocate
        self.reserve(self.shared.unboxed.words(self.shared.store, &object, fields.len()));
        // The allocator lets an instruction read a saved value only once, so a repeat is reloaded.
        let mut seen = FxHashSet::default();
        for &field in fields {
            if self.constant(field).is_none() && !seen.insert(self.original(field)) {
                self.register(Source::Atom(field));
            }
        }
        let fields = fields.iter().map(|&field| self.operand(Source::Atom(field))).collect();
        let result = self.define(variable).location();
        self.emit(Instruction::Allocate { result, object, fields });
    }

    /// The primitive with its arguments in registers, or as constants where the machine allows.
    pub fn apply(
        &mut self,
        mut primitive: Primitive,
        type_argument: Option<Type>,
        arguments: &[Atom],
    ) -> tal::Operation {
        let mut arguments = arguments.to_vec();
        if let Some(mirrored) = mirror(primitive)
            && self.constant(arguments[0]).is_some_and(|constant| !is_nan(constant))
        {
            arguments.reverse();
            primitive = mirrored;
        }
        let operand = |(position, atom)| match self.constant(atom) {
            Some(constant) if tal::takes_constant(primitive, position, constant) => {
                Operand::Constant(constant)
            }
            _ => Operand::Location(self.register(Source::Atom(atom)).location()),
        };
        let arguments = arguments.into_iter().enumerate().map(operand).collect();
        tal::Operation { primitive, type_argument, arguments }
    }

    fn primitive(
        &mut self,
        variable: Var,
        primitive: Primitive,
        type_argument: Option<Type>,
        arguments: &[Atom],
        failure: Option<Atom>,
    ) {
        if tal::is_runtime_call(primitive) {
            // The runtime allocates but never collects, so a loop of such calls needs a check.
            if tal::allocates_in_runtime(primitive) {
                self.settle_deferred();
                self.reserve(1);
            }
            self.path.reserved = 0;
        }
        let operation = self.apply(primitive, type_argument, arguments);
        self.perform(variable, operation, failure);
    }

    pub fn perform(&mut self, variable: Var, operation: tal::Operation, failure: Option<Atom>) {
        let primitive = operation.primitive;
        let gives = primitive.signature().result;
        let failure = failure.filter(|_| operation.may_fail());
        let is_raise = failure.is_some() || primitive == Primitive::Exn(ExnOp::NoteRaise);
        let place = if is_raise { self.place() } else { None };
        let result = if gives == Shape::Is(Type::UNIT) {
            self.shared.bindings.set(variable, Binding::Constant(Constant::Literal(Literal::Unit)));
            None
        } else {
            Some(self.define(variable).location())
        };
        let handler = failure.map(|failure| self.handler(failure));
        self.emit(Instruction::Primitive {
            operation,
            result,
            proved: false,
            failure: handler,
            place,
        });
        if let (Some(failure), Some(handler)) = (failure, handler) {
            self.fill_handler(handler, failure);
        }
    }

    fn place(&mut self) -> Option<Text> {
        let place = self.span.is_in_a_file().then(|| self.shared.sources.place(self.span))?;
        Some(self.shared.store.text(place))
    }
}

/// Of two NaNs, arithmetic gives the first, so one must keep its side.
fn is_nan(constant: tal::Constant) -> bool {
    matches!(constant, tal::Constant::Literal(Literal::Float(bits)) if f64::from_bits(bits).is_nan())
}

/// The primitive that gives the same result from its two arguments the other way round.
pub(in crate::codegen) fn mirror(primitive: Primitive) -> Option<Primitive> {
    use crate::primitive::{HalfOp, SignedOp};
    use WordOp::{Add, And, Multiply, Or, Xor};
    match primitive {
        Primitive::Compare(scalar, comparison) => Some(Primitive::Compare(
            scalar,
            match comparison {
                Comparison::Equal => Comparison::Equal,
                Comparison::Less => Comparison::Greater,
                Comparison::AtMost => Comparison::AtLeast,
                Comparison::Greater => Comparison::Less,
                Comparison::AtLeast => Comparison::AtMost,
            },
        )),
        Primitive::Int(IntOp::Add | IntOp::WrappingAdd | IntOp::Multiply)
        | Primitive::Half(HalfOp::Add | HalfOp::Multiply)
        | Primitive::Signed(SignedOp::Add | SignedOp::Multiply)
        | Primitive::Fits(TestedOp::Add | TestedOp::Multiply)
        | Primitive::Float(FloatOp::Add | FloatOp::Multiply)
        | Primitive::Word(Add | Multiply | And | Or | Xor)
        | Primitive::Bits(Add | Multiply | And | Or | Xor) => Some(primitive),
        _ => None,
    }
}
