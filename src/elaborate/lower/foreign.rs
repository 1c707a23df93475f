//! Rule Src-Lower-Foreign: an import, within the code that converts what goes in and comes out.

use super::Lowering;
use crate::direct::{Binding, TermId, Var};
use crate::elaborate::foreign::{CScalar, Call, Container, FETCH, Foreign, Passed, STORE};
use crate::elaborate::typed::{Instance, Routine};
use crate::primitive::{Conversion, Import, Literal, MemoryOp, Primitive};
use crate::types::Type;

/// A vector, an array or a reference, and the bytes that C sees in its place.
#[derive(Clone, Copy)]
struct Copied {
    container: Container,
    element: CScalar,
    original: Var,
    buffer: Var,
}

impl Lowering<'_> {
    pub(super) fn foreign(&mut self, foreign: &Foreign) -> TermId {
        match *foreign {
            Foreign::Function { ref call, is_indirect: false } => self.c_function(call, None),
            Foreign::Function { ref call, is_indirect: true } => {
                self.of_pointer(|this, pointer| this.c_function(call, Some(pointer)))
            }
            Foreign::Variable { address: Some(address), contents } => {
                self.block(|this, bindings| {
                    let address = this.c_address(address);
                    let pointer = this.bind(address, bindings);
                    this.c_variable(pointer, contents)
                })
            }
            Foreign::Variable { address: None, contents } => {
                self.of_pointer(|this, pointer| this.c_variable(pointer, contents))
            }
            Foreign::Address(address) => self.c_address(address),
        }
    }

    fn of_pointer(&mut self, body: impl FnOnce(&mut Self, Var) -> TermId) -> TermId {
        let pointer = self.temporary("pointer");
        let annotation = self.store.tuple(&[Type::BITS]);
        let body = body(self, pointer);
        self.lambda(pointer, annotation, body)
    }

    fn c_address(&mut self, address: Import) -> TermId {
        let raw = self.primitive(Primitive::Import(address), &[]);
        self.tuple(vec![raw])
    }

    /// The function that reads it, and the one that writes it.
    fn c_variable(&mut self, pointer: Var, contents: CScalar) -> TermId {
        let place = [self.var(pointer), self.literal(Literal::Int(contents.bytes))];
        let bits = self.call_routine(FETCH, None, &place);
        let value = self.call_routine(contents.decode, None, &[bits]);
        let nothing = self.temporary("_");
        let getter = self.lambda(nothing, Type::UNIT, value);

        let new = self.temporary("x");
        let value = self.var(new);
        let bits = self.call_routine(contents.encode, None, &[value]);
        let operands = [self.var(pointer), self.literal(Literal::Int(contents.bytes)), bits];
        let store = self.call_routine(STORE, None, &operands);
        let annotation = self.ty(contents.ty);
        let setter = self.lambda(new, annotation, store);
        self.tuple(vec![getter, setter])
    }

    fn c_function(&mut self, call: &Call, pointer: Option<Var>) -> TermId {
        let parameter = self.temporary("x");
        let body = self.block(|this, bindings| {
            let mut operands: Vec<TermId> =
                pointer.map(|pointer| this.select(0, pointer)).into_iter().collect();
            let mut copies = Vec::new();
            for (index, &passed) in call.arguments.iter().enumerate() {
                let value = match call.arguments.len() {
                    1 => this.var(parameter),
                    _ => this.select(index, parameter),
                };
                operands.push(this.c_argument(passed, value, &mut copies, bindings));
            }
            let mut result = this.primitive(Primitive::Import(call.import), &operands);
            if call.result.is_some_and(|result| result.is_float) {
                result = this.primitive(Primitive::Convert(Conversion::FloatToBits), &[result]);
            }
            if call.result.is_some() {
                result = this.tuple(vec![result]);
            }
            let result = this.bind(result, bindings);
            copies.into_iter().for_each(|copied| this.copy_back(copied, bindings));
            let result = this.var(result);
            call.result.map_or(result, |scalar| this.call_routine(scalar.decode, None, &[result]))
        });
        let annotation = self.ty(call.parameter);
        self.lambda(parameter, annotation, body)
    }

    fn c_argument(
        &mut self,
        passed: Passed,
        value: TermId,
        copies: &mut Vec<Copied>,
        bindings: &mut Vec<Binding>,
    ) -> TermId {
        match passed {
            Passed::InPlace(_) => value,
            Passed::Scalar(scalar) => {
                let boxed = self.call_routine(scalar.encode, None, &[value]);
                let boxed = self.bind(boxed, bindings);
                let bits = self.select(0, boxed);
                match scalar.is_float {
                    true => self.primitive(Primitive::Convert(Conversion::BitsToFloat), &[bits]),
                    false => bits,
                }
            }
            Passed::Copied(container, element) => {
                let original = self.bind(value, bindings);
                let buffer = self.buffer_for(container, element, original, copies);
                let buffer = self.bind(buffer, bindings);
                copies.push(Copied { container, element, original, buffer });
                self.var(buffer)
            }
        }
    }

    /// An array or a reference that is passed twice has one buffer, so that C sees one address.
    fn buffer_for(
        &mut self,
        container: Container,
        element: CScalar,
        original: Var,
        earlier: &[Copied],
    ) -> TermId {
        let width = self.literal(Literal::Int(element.bytes));
        let operands = [width, self.routine_at(element.encode, None), self.var(original)];
        let mut buffer = self.call_routine(container.pack(), Some(element), &operands);
        let same = match container {
            Container::Vector => return buffer,
            Container::Array => Primitive::Memory(MemoryOp::ArraySame),
            Container::Ref => Primitive::Memory(MemoryOp::RefSame),
        };
        let contents = self.ty(element.ty);
        let may_be_it = |other: &&Copied| {
            other.container == container && other.element.decode == element.decode
        };
        for other in earlier.iter().filter(may_be_it) {
            let pair = self.vars(&[other.original, original]);
            let is_same = self.primitive_at(same, contents, &pair);
            let shared = self.var(other.buffer);
            buffer = self.branch(is_same, shared, buffer);
        }
        buffer
    }

    fn copy_back(&mut self, copied: Copied, bindings: &mut Vec<Binding>) {
        let Copied { container, element, original, buffer } = copied;
        let Some(unpack) = container.unpack() else { return };
        let operands = [
            self.literal(Literal::Int(element.bytes)),
            self.routine_at(element.decode, None),
            self.var(buffer),
            self.var(original),
        ];
        let unpacked = self.call_routine(unpack, Some(element), &operands);
        self.discard(unpacked, bindings);
    }

    /// One that is polymorphic is used at the type of `element`.
    fn routine_at(&mut self, routine: Routine, element: Option<CScalar>) -> TermId {
        let Instance { meaning, ty, is_constructor, .. } = self.routines[&routine];
        let arguments = element.iter().map(|element| element.ty).collect();
        self.instance(&Instance { meaning, arguments, ty, is_constructor })
    }

    fn call_routine(
        &mut self,
        routine: Routine,
        element: Option<CScalar>,
        operands: &[TermId],
    ) -> TermId {
        let function = self.routine_at(routine, element);
        let argument = if let [only] = *operands { only } else { self.tuple(operands.to_vec()) };
        self.apply(function, argument)
    }
}
