//! Uses of names. Rule Src-Lower-Built-In: a constructor, primitive or operator that is applied
//! becomes its IL form directly, and one that is not becomes a function that applies it.

use super::Lowering;
use super::derive::Operation;
use super::translate_types::flat_fields;
use crate::direct::{Arm, Binding, Term, TermId};
use crate::elaborate::numbers::routine_for;
use crate::elaborate::typed::{Expression, Form, Instance, Meaning, Operator, Tag, Variable};
use crate::elaborate::types::{Native, Sort, Ty, TypeName, position_of};
use crate::primitive::{
    Comparison, ExnOp, FloatOp, IntOp, Literal, Primitive, RuntimeCall, Scalar,
};
use crate::primitive::{Shape, WordOp};
use crate::types::Type;

#[derive(Clone, Copy)]
pub(super) enum Argument<'e> {
    /// Not lowered yet, so a tuple that is written out need not be built.
    Source(&'e Expression),
    Term(TermId),
}

impl Lowering<'_> {
    pub(super) fn instance(&mut self, instance: &Instance) -> TermId {
        match (instance.meaning, self.types.as_arrow(instance.ty)) {
            (Meaning::Variable(variable), _) => {
                let parameters = &self.variables[variable].parameters;
                let own = instance.arguments.is_empty().then(|| self.types.all_named(parameters));
                let arguments = own.as_deref().unwrap_or(&instance.arguments);
                let arguments = self.types.plain_arguments(parameters, arguments);
                self.generic_use(self.values[&variable], &self.generic(parameters), &arguments)
            }
            (Meaning::Constructor(_, index), None) => {
                let ty = self.ty(instance.ty);
                self.add(Term::Construct { ty, index, fields: Vec::new() })
            }
            (Meaning::Exception(tag), None) => {
                let payload = self.unit();
                self.exception(tag, Type::UNIT, payload)
            }
            (Meaning::MayReenter, _) => self.bool(self.may_reenter),
            (_, arrow) => {
                let (parameter, _) = arrow.expect("every other built-in value is a function");
                let variable = self.temporary("x");
                let annotation = self.ty(parameter);
                let argument = Argument::Term(self.var(variable));
                let body = self.applied_instance(instance, argument);
                self.lambda(variable, annotation, body)
            }
        }
    }

    pub(super) fn applied_instance(&mut self, instance: &Instance, argument: Argument) -> TermId {
        let (parameter, result) =
            self.types.as_arrow(instance.ty).expect("what is applied is a function");
        let type_argument = instance.arguments.first().copied();
        let meaning = match instance.meaning {
            Meaning::Variable(variable)
                if self.is_in_the_users_code()
                    && let Some(&primitive) = self.synonyms.get(&variable) =>
            {
                Meaning::Primitive(primitive)
            }
            meaning => meaning,
        };
        self.block(|this, bindings| match meaning {
            Meaning::Variable(_) => {
                let function = this.instance(instance);
                let argument = this.whole(argument);
                this.written_call(function, argument)
            }
            Meaning::Constructor(name, index) => {
                let fields = match flat_fields(this.types, name, index) {
                    Some(fields) => this.parts(argument, fields.len(), bindings),
                    None => vec![this.whole(argument)],
                };
                let ty = this.ty(result);
                this.add(Term::Construct { ty, index, fields })
            }
            Meaning::Exception(tag) => {
                let ty = this.ty(parameter);
                let payload = this.whole(argument);
                let exception = this.exception(tag, ty, payload);
                this.with_report(tag, exception)
            }
            Meaning::Primitive(primitive) => {
                let operands =
                    this.operands(argument, primitive.signature().parameters.len(), bindings);
                this.source_primitive(primitive, type_argument, operands)
            }
            Meaning::Overloaded(operator) => {
                if let Some(routine) = routine_for(this.types, instance.arguments[0], operator) {
                    let routine = &this.routines[&routine];
                    return this.applied_instance(routine, argument);
                }
                let count =
                    if matches!(operator, Operator::Negate | Operator::Abs) { 1 } else { 2 };
                let operands = this.operands(argument, count, bindings);
                this.overloaded(operator, instance.arguments[0], operands, bindings)
            }
            Meaning::Equal => this.equal(instance.arguments[0], argument, bindings),
            Meaning::Unequal => {
                let equal = this.equal(instance.arguments[0], argument, bindings);
                this.not(equal)
            }
            Meaning::Not => {
                let condition = this.whole(argument);
                this.not(condition)
            }
            Meaning::Identity => this.whole(argument),
            Meaning::Callcc => {
                let continuation = this.temporary("c");
                let receiver = this.whole(argument);
                let captured = this.var(continuation);
                let annotation = this.ty(result);
                let body = this.apply(receiver, captured);
                this.add(Term::Letcc { continuation, annotation, body })
            }
            Meaning::Throw => {
                let operands = this.parts(argument, 2, bindings);
                let ty = this.ty(result);
                this.add(Term::Throw { continuation: operands[0], value: operands[1], ty })
            }
            Meaning::Reraise => {
                let exception = this.whole(argument);
                let ty = this.ty(result);
                this.add(Term::Raise { exception, ty, again: true })
            }
            Meaning::MayReenter => unreachable!("it is no function"),
            Meaning::Selector(label) => {
                let record = this.types.as_record(parameter);
                let position = record.and_then(|(labels, _)| position_of(label, &labels));
                let record = this.whole(argument);
                this.add(Term::Select(position.expect("the record is settled") as u32, record))
            }
        })
    }

    /// After `val sub = Primitive.array_get`, the user's calls of `sub` become the primitive, so
    /// that a failure is reported at the call.
    pub(super) fn note_synonym(&mut self, variable: Variable, value: &Expression) {
        if let Form::Instance(Instance {
            meaning: Meaning::Primitive(primitive), arguments, ..
        }) = &*value.form
            && primitive.may_fail()
        {
            let names = arguments.iter().map(|&ty| self.types.as_applied(ty).map(|(name, _)| name));
            if names.eq(self.variables[variable].parameters.iter().copied().map(Some)) {
                self.synonyms.insert(variable, *primitive);
            }
        }
    }

    fn whole(&mut self, argument: Argument) -> TermId {
        match argument {
            Argument::Source(expression) => self.expression(expression),
            Argument::Term(term) => term,
        }
    }

    /// The `count` fields of a record, to be evaluated in order after `bindings`.
    pub(super) fn parts(
        &mut self,
        record: Argument,
        count: usize,
        bindings: &mut Vec<Binding>,
    ) -> Vec<TermId> {
        if let Argument::Source(expression) = record
            && let Form::Record(fields) = &*expression.form
        {
            return self.fields(fields, bindings);
        }
        let record = self.whole(record);
        let record = self.bind(record, bindings);
        (0..count).map(|index| self.select(index, record)).collect()
    }

    fn operands(
        &mut self,
        argument: Argument,
        count: usize,
        bindings: &mut Vec<Binding>,
    ) -> Vec<TermId> {
        if count == 1 { vec![self.whole(argument)] } else { self.parts(argument, count, bindings) }
    }

    pub(super) fn tag(&mut self, tag: Tag) -> TermId {
        match tag {
            Tag::BuiltIn(exception) => self.literal(Literal::Tag(exception)),
            Tag::Declared(variable) => self.var(self.values[&variable]),
        }
    }

    pub(super) fn exception(&mut self, tag: Tag, ty: Type, payload: TermId) -> TermId {
        let tag = self.tag(tag);
        self.primitive_at(Primitive::Exn(ExnOp::Make), ty, &[tag, payload])
    }

    /// A primitive as the source sees it, where raw values are boxed. See Note [Raw kinds].
    pub(super) fn source_primitive(
        &mut self,
        primitive: Primitive,
        type_argument: Option<Ty>,
        mut arguments: Vec<TermId>,
    ) -> TermId {
        if let Some(&(_, routine)) = self.replacements.iter().find(|each| each.0 == primitive) {
            let argument = if let [only] = arguments[..] { only } else { self.tuple(arguments) };
            return self.applied_instance(routine, Argument::Term(argument));
        }
        let signature = primitive.signature();
        let is_raw = |shape: Shape| matches!(shape, Shape::Is(ty) if ty.is_raw());
        for (argument, &shape) in arguments.iter_mut().zip(signature.parameters) {
            if is_raw(shape) {
                *argument = self.unbox(*argument);
            }
        }
        let type_argument = type_argument.map(|ty| self.ty(ty));
        let result = self.add(Term::Primitive { primitive, type_argument, arguments });
        if is_raw(signature.result) { self.tuple(vec![result]) } else { result }
    }

    /// A comparison with a constructor that has no argument needs no call.
    fn equal(&mut self, ty: Ty, argument: Argument, bindings: &mut Vec<Binding>) -> TermId {
        if let Argument::Source(pair) = argument
            && let Form::Record(fields) = &*pair.form
            && let [(_, left), (_, right)] = &fields[..]
        {
            for (constant, other) in [(right, left), (left, right)] {
                if let Some((name, constructor)) = as_constant_constructor(constant) {
                    let other = self.expression(other);
                    let body = self.bool(true);
                    return self.only_if_made_by(
                        other,
                        name,
                        Arm { constructor, fields: Vec::new(), body },
                    );
                }
            }
        }
        let operands = self.parts(argument, 2, bindings);
        self.derived(Operation::Equal, ty, operands)
    }

    fn overloaded(
        &mut self,
        operator: Operator,
        ty: Ty,
        mut operands: Vec<TermId>,
        bindings: &mut Vec<Binding>,
    ) -> TermId {
        let sort = self.types.as_applied(ty).map(|(name, _)| &self.types.info(name).sort);
        let Some(&Sort::Native(native)) = sort else { unreachable!("overloading is settled") };
        let native = native.held_as();
        let primitive = match (native, operator) {
            (Native::Int, Operator::Abs) => return self.absolute(operands[0], bindings),
            (Native::Word, Operator::Negate) => {
                operands.insert(0, self.literal(Literal::Word(0)));
                Primitive::Word(WordOp::Subtract)
            }
            (Native::String, Operator::Compare(comparison)) => {
                let order =
                    self.primitive(Primitive::Runtime(RuntimeCall::StringCompare), &operands);
                operands = vec![order, self.literal(Literal::Int(0))];
                Primitive::Compare(Scalar::Int, comparison)
            }
            _ => primitive_for(native, operator).expect("the type is in the operator's class"),
        };
        self.source_primitive(primitive, None, operands)
    }

    fn absolute(&mut self, number: TermId, bindings: &mut Vec<Binding>) -> TermId {
        let number = self.bind(number, bindings);
        let [tested, negated, kept] = [(); 3].map(|()| self.var(number));
        let zero = self.literal(Literal::Int(0));
        let is_negative =
            self.primitive(Primitive::Compare(Scalar::Int, Comparison::Less), &[tested, zero]);
        let negated = self.primitive(Primitive::Int(IntOp::Negate), &[negated]);
        self.branch(is_negative, negated, kept)
    }
}

fn as_constant_constructor(expression: &Expression) -> Option<(TypeName, u32)> {
    match *expression.form {
        Form::Instance(Instance { meaning: Meaning::Constructor(name, index), .. }) => {
            Some((name, index))
        }
        _ => None,
    }
}

fn primitive_for(native: Native, operator: Operator) -> Option<Primitive> {
    use Primitive::{Compare, Float, Int, Word};
    Some(match (native, operator) {
        (Native::Int, Operator::Add) => Int(IntOp::Add),
        (Native::Int, Operator::Subtract) => Int(IntOp::Subtract),
        (Native::Int, Operator::Multiply) => Int(IntOp::Multiply),
        (Native::Int, Operator::Div) => Int(IntOp::Div),
        (Native::Int, Operator::Mod) => Int(IntOp::Mod),
        (Native::Int, Operator::Negate) => Int(IntOp::Negate),
        (Native::Int, Operator::Compare(comparison)) => Compare(Scalar::Int, comparison),
        (Native::Word, Operator::Add) => Word(WordOp::Add),
        (Native::Word, Operator::Subtract) => Word(WordOp::Subtract),
        (Native::Word, Operator::Multiply) => Word(WordOp::Multiply),
        (Native::Word, Operator::Div) => Word(WordOp::Div),
        (Native::Word, Operator::Mod) => Word(WordOp::Mod),
        (Native::Word, Operator::Compare(comparison)) => Compare(Scalar::Word, comparison),
        (Native::Real, Operator::Add) => Float(FloatOp::Add),
        (Native::Real, Operator::Subtract) => Float(FloatOp::Subtract),
        (Native::Real, Operator::Multiply) => Float(FloatOp::Multiply),
        (Native::Real, Operator::Divide) => Float(FloatOp::Divide),
        (Native::Real, Operator::Negate) => Float(FloatOp::Negate),
        (Native::Real, Operator::Abs) => Float(FloatOp::Abs),
        (Native::Real, Operator::Compare(comparison)) => Compare(Scalar::Float, comparison),
        (Native::Char, Operator::Compare(comparison)) => Compare(Scalar::Char, comparison),
        _ => return None,
    })
}
