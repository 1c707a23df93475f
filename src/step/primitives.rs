//! The steps of primitives. What each one does is left to the interpreter.

use super::Operator;
use super::engine::{End, Engine, Stepped};
use super::memory::{Cell, Contents, term_of};
use super::term::{Form, Language, Term, builds_exception};
use crate::interpret::Held;
use crate::primitive::{Exception, ExnOp, Literal, MemoryOp, Primitive, Shape};
use crate::types::{Former, Type};

/// It bounds the strings and arrays that one step can make, to 256 KiB.
const FUEL_PER_STEP: u64 = 1 << 14;

fn rule_of(primitive: Primitive) -> &'static str {
    match primitive {
        Primitive::Memory(MemoryOp::RefNew) => "Step-Alloc",
        Primitive::Memory(MemoryOp::RefGet) => "Step-Deref",
        Primitive::Memory(MemoryOp::RefSet) => "Step-Assign",
        _ => "Step-Primitive",
    }
}

impl Engine<'_> {
    pub(super) fn primitive(
        &mut self,
        primitive: Primitive,
        types: &[Type],
        operands: &[Term],
    ) -> Stepped {
        let shape = primitive.signature().result;
        let is_typed = self.language != Language::Untyped;
        let ty = is_typed.then(|| shape.at(self.builder.store, types.first().copied()));
        let result = match self.call(primitive, operands)? {
            Ok(result) => result,
            Err(exception) => return self.fail(exception, ty, operands),
        };
        let value = match term_of(&result, self.builder.store) {
            Some(value) => value,
            None => self.allocate_object(result, shape, ty, operands),
        };
        self.give(&value, rule_of(primitive))
    }

    pub(super) fn infix(&mut self, operator: &Operator, operands: &[Term]) -> Stepped {
        let rule = self.primitive(operator.primitive, &[], operands)?;
        match (&self.control.form, operator.primitive) {
            (&Form::Construct(truth), _) if operator.negates => {
                self.give(&Term::truth(truth == 0), rule)
            }
            (_, Primitive::Memory(MemoryOp::RefSet)) => self.give(&operands[1], rule),
            _ => Ok(rule),
        }
    }

    pub(super) fn uncaught(&mut self, exception: &Term) -> End {
        match self.held(exception) {
            Ok(held) => held.uncaught(self.builder.store, &mut self.world).into(),
            Err(end) => end,
        }
    }

    /// %p(v, …) → raise x        let y = %p(v, …) else h in e → h x
    fn fail(&mut self, exception: Exception, ty: Option<Type>, operands: &[Term]) -> Stepped {
        let parts = [Literal::Tag(exception), Literal::Unit].map(Form::Literal).map(Term::leaf);
        let make = Form::Primitive(Primitive::Exn(ExnOp::Make));
        let value = Term::typed(make, vec![Type::UNIT], parts);
        let reduct = match (self.language, ty, operands.last()) {
            (Language::Cps, _, Some(edge)) => {
                self.stack.clear();
                Term::of(Form::Call, [edge.clone(), value])
            }
            (_, Some(ty), _) => Term::typed(Form::Raise, vec![ty], [value]),
            _ => return Err(End::Uncaught(exception.name().to_owned())),
        };
        self.focus(&reduct, &Vec::new());
        Ok("Step-Fail")
    }

    fn call(
        &mut self,
        primitive: Primitive,
        operands: &[Term],
    ) -> Result<Result<Held<Term>, Exception>, End> {
        let mut arguments = Vec::new();
        for (&shape, operand) in primitive.signature().parameters.iter().zip(operands) {
            let is_kept = shape == Shape::Parameter && !matches!(operand.form, Form::Literal(_));
            arguments.push(if is_kept {
                Held::opaque(operand.clone())
            } else {
                self.held(operand)?
            });
        }
        self.world.fuel = FUEL_PER_STEP;
        Held::apply(primitive, arguments, self.builder.store, &mut self.world)
            .map_err(|ending| End::from(*ending))
    }

    /// An operand that a primitive looks into.
    fn held(&mut self, operand: &Term) -> Result<Held<Term>, End> {
        Ok(match operand.form {
            Form::Var(_) => return Err(self.stuck(std::slice::from_ref(operand), "it is open")),
            Form::Literal(literal) => Held::constant(literal, self.builder.store),
            Form::Construct(index) => Held::truth(index == 1),
            Form::Location(index) if let Some(object) = self.memory.cells[index].object() => {
                let object = object.clone();
                self.memory.touched.insert(index);
                object
            }
            Form::Primitive(primitive) if builds_exception(primitive) => {
                let operands: Vec<_> = operand.bodies().cloned().collect();
                let built = self.call(primitive, &operands)?;
                built.unwrap_or_else(|_| unreachable!("building an exception does not fail"))
            }
            _ => Held::opaque(operand.clone()),
        })
    }

    fn allocate_object(
        &mut self,
        object: Held<Term>,
        shape: Shape,
        ty: Option<Type>,
        operands: &[Term],
    ) -> Term {
        let contents = match shape {
            Shape::Of(Former::Ref) => Contents::Reference(object),
            Shape::Of(Former::Array) => Contents::Array(object),
            Shape::Of(Former::Tag) | Shape::StringTag => Contents::Tag(object),
            _ => Contents::Bytes(object),
        };
        let name = match (&contents, operands.first().map(|operand| &operand.form)) {
            (Contents::Tag(_), Some(&Form::Literal(Literal::String(name)))) => {
                self.builder.store.name(name).escape_default().to_string()
            }
            _ => "ℓ".to_owned(),
        };
        self.memory.allocate(Cell { name, ty, contents, is_library: self.is_in_library })
    }
}
