//! Types as another crate sees them: with names for bound variables, and with every reduction
//! kind-checked first, so that it ends.

pub(crate) mod declaration;
mod translation;

pub use translation::Translation;
pub(crate) mod outline;
pub(crate) mod substitution;
pub(crate) mod table;

use super::{DataId, Former, Kind, KindNode, Node, Slots, Store, Substitution, Type, TypeVar};
use crate::source::deep;
use std::fmt;

/// Makes the types of one program, and takes them apart.
///
/// A type is always βη-normal, and the names of its bound variables do not matter, so `==` is type
/// equality. Making a type does not check it: the checker does, where a term uses it.
pub struct TypeStore<'a>(pub(crate) &'a mut Store);

/// The outermost form of a type. Each bound variable is a new one.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Shape {
    /// One without parts, such as [`Type::INT`].
    Base(Type),
    /// `α`
    Variable(TypeVar),
    /// A datatype, with the arguments that it has been given.
    Data(DataId, Vec<Type>),
    /// `ref[τ]`, `array[τ]` or `tag[τ]`
    Former(Former, Type),
    /// `×[τ₁, …, τₙ]`
    Tuple(Vec<Type>),
    /// `τ₁ τ₂`, whose head is a variable.
    Apply(Type, Type),
    /// `λα. τ`
    Lambda(TypeVar, Type),
    /// `∃α. τ`
    Exists(TypeVar, Type),
    /// `∀α. τ`, in the direct IL.
    Forall(TypeVar, Type),
    /// `τ₁ → τ₂`, in the direct IL.
    Arrow(Type, Type),
    /// `¬(∃α₁ … αₘ. τ₁ × … × τₙ)`, with the number of the last τ that are second class.
    Not(Vec<TypeVar>, Vec<Type>, Slots),
    /// `closure[ε](σ)`, as ε and `¬σ`.
    Closure(Type, Type),
}

/// A type was given where one of another kind is due.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct KindError;

impl fmt::Display for KindError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str("a type was given where one of another kind is due")
    }
}

impl std::error::Error for KindError {}

/// Kinds and names.
impl TypeStore<'_> {
    /// `κ₁ → κ₂`
    pub fn kind_arrow(&mut self, parameter: Kind, result: Kind) -> Kind {
        self.0.kind_arrow(parameter, result)
    }

    /// The two sides of `kind`, if it is an arrow.
    pub fn as_kind_arrow(&self, kind: Kind) -> Option<(Kind, Kind)> {
        match self.0.kind_node(kind) {
            KindNode::Arrow(parameter, result) => Some((parameter, result)),
            _ => None,
        }
    }

    /// The kind that `ty` has if its parts are well kinded.
    pub fn kind_of(&mut self, ty: Type) -> Result<Kind, KindError> {
        self.kind_under(&mut Vec::new(), ty).ok_or(KindError)
    }

    fn kind_under(&mut self, binders: &mut Vec<Kind>, ty: Type) -> Option<Kind> {
        deep(|| match *self.0.node(ty) {
            Node::Bound(index) => binders.iter().rev().nth(index as usize).copied(),
            Node::Free(variable) => Some(self.0.variable_kind(variable)),
            Node::Data(data) => Some(self.0.data_kind(data)),
            Node::Apply(function, _) => {
                let kind = self.kind_under(binders, function)?;
                Some(self.as_kind_arrow(kind)?.1)
            }
            Node::Lambda(parameter, body) => {
                binders.push(parameter);
                let result = self.kind_under(binders, body)?;
                Some(self.0.kind_arrow(parameter, result))
            }
            _ if ty == Type::FLOAT => Some(Kind::FLOAT),
            _ if ty == Type::BITS => Some(Kind::BITS),
            _ => Some(Kind::TYPE),
        })
    }

    pub(crate) fn expect(&mut self, ty: Type, kind: Kind) -> Result<(), KindError> {
        if self.kind_of(ty)? == kind { Ok(()) } else { Err(KindError) }
    }

    /// A type variable that differs from every other, whatever its name.
    pub fn new_variable(&mut self, name: &str, kind: Kind) -> TypeVar {
        let name = self.0.text(name);
        self.0.new_variable(name, kind)
    }

    /// The name of a new datatype with parameters of these kinds. A program must then declare it.
    pub fn new_datatype(&mut self, name: &str, parameters: &[Kind]) -> DataId {
        let arrow = |result, &parameter| self.0.kind_arrow(parameter, result);
        let kind = parameters.iter().rfold(Kind::TYPE, arrow);
        let name = self.0.text(name);
        self.0.new_data(name, kind)
    }

    pub(crate) fn parameter_kinds(&self, data: DataId) -> Vec<Kind> {
        let first = self.as_kind_arrow(self.0.data_kind(data));
        let arrows = std::iter::successors(first, |&(_, result)| self.as_kind_arrow(result));
        arrows.map(|(parameter, _)| parameter).collect()
    }
}

/// Making types.
impl TypeStore<'_> {
    /// `α`
    pub fn variable(&mut self, variable: TypeVar) -> Type {
        self.0.variable(variable)
    }

    /// Each of them as a type.
    pub fn variables(&mut self, variables: &[TypeVar]) -> Vec<Type> {
        self.0.variables(variables)
    }

    /// A datatype at these arguments.
    pub fn data(&mut self, data: DataId, arguments: &[Type]) -> Type {
        self.0.data(data, arguments)
    }

    /// `ref[τ]`, `array[τ]` or `tag[τ]`
    pub fn former(&mut self, former: Former, contents: Type) -> Type {
        self.0.former(former, contents)
    }

    /// `×[τ₁, …, τₙ]`
    pub fn tuple(&mut self, fields: &[Type]) -> Type {
        self.0.tuple(fields)
    }

    /// The normal form of `τ₁ τ₂`.
    pub fn apply(&mut self, function: Type, argument: Type) -> Result<Type, KindError> {
        let kind = self.kind_of(function)?;
        self.expect(argument, self.as_kind_arrow(kind).ok_or(KindError)?.0)?;
        Ok(self.0.apply(function, &[argument]))
    }

    /// `λα. τ`
    pub fn lambda(&mut self, variable: TypeVar, body: Type) -> Type {
        self.0.bind(Node::Lambda, variable, body)
    }

    /// `∃α. τ`
    pub fn exists(&mut self, variable: TypeVar, body: Type) -> Type {
        self.0.bind(Node::Exists, variable, body)
    }

    /// `∀α. τ`
    pub fn forall(&mut self, variable: TypeVar, body: Type) -> Type {
        self.0.bind(Node::Forall, variable, body)
    }

    /// `τ₁ → τ₂`
    pub fn arrow(&mut self, parameter: Type, result: Type) -> Type {
        self.0.arrow(parameter, result)
    }

    /// `¬(τ₁ × … × τₙ)`
    pub fn not(&mut self, parameters: &[Type]) -> Type {
        self.0.not(parameters)
    }

    /// `¬(∃α₁ … αₘ. τ₁ × … × τₙ)`. `parameters` includes those in the slots.
    pub fn not_exists(&mut self, variables: &[TypeVar], parameters: &[Type], slots: Slots) -> Type {
        self.0.not_exists(variables, parameters, slots)
    }

    /// `closure[ε](σ)`, where `takes` is `¬σ`.
    pub fn closure(&mut self, environment: Type, takes: Type) -> Type {
        self.0.make(Node::Closure(environment, takes))
    }
}

/// Taking types apart.
impl TypeStore<'_> {
    /// The outermost form of `ty`.
    pub fn shape(&mut self, ty: Type) -> Shape {
        if let Some((data, arguments)) = self.0.as_data(ty) {
            return Shape::Data(data, arguments);
        }
        let opened = |shape: fn(TypeVar, Type) -> Shape, store: &mut Store, kind, body| {
            let (variables, bodies) = TypeStore(store).open(&[kind], &[body]);
            shape(variables[0], bodies[0])
        };
        match self.0.node(ty).clone() {
            Node::Free(variable) => Shape::Variable(variable),
            Node::Former(former, contents) => Shape::Former(former, contents),
            Node::Tuple(fields) => Shape::Tuple(fields.to_vec()),
            Node::Apply(function, argument) => Shape::Apply(function, argument),
            Node::Lambda(kind, body) => opened(Shape::Lambda, self.0, kind, body),
            Node::Exists(kind, body) => opened(Shape::Exists, self.0, kind, body),
            Node::Forall(kind, body) => opened(Shape::Forall, self.0, kind, body),
            Node::Arrow(parameter, result) => Shape::Arrow(parameter, result),
            Node::Not(signature) => {
                let (variables, parameters) = self.open(&signature.binders, &signature.parameters);
                Shape::Not(variables, parameters, signature.slots)
            }
            Node::Closure(environment, takes) => Shape::Closure(environment, takes),
            Node::Base(_) | Node::Bound(_) | Node::Data(_) | Node::Variant(..) => Shape::Base(ty),
        }
    }

    /// New variables for the binders around `bodies`, and the bodies in terms of them.
    pub(crate) fn open(&mut self, binders: &[Kind], bodies: &[Type]) -> (Vec<TypeVar>, Vec<Type>) {
        let variables: Vec<_> = binders.iter().map(|&kind| self.new_variable("a", kind)).collect();
        let arguments = self.0.variables(&variables);
        (variables, bodies.iter().map(|&body| self.0.instantiate(body, &arguments)).collect())
    }

    /// `τ[witness/α]`, where `package` is `∃α. τ`. It fails on any other type.
    pub fn contents(&mut self, package: Type, witness: Type) -> Result<Type, KindError> {
        let Node::Exists(kind, inside) = *self.0.node(package) else { return Err(KindError) };
        self.expect(witness, kind)?;
        Ok(self.0.instantiate(inside, &[witness]))
    }

    /// Each once.
    pub fn free_variables(&self, ty: Type) -> Vec<TypeVar> {
        self.0.free_variables(ty).to_vec()
    }

    /// Replaces these variables at once, without capture.
    pub fn substitute(&mut self, ty: Type, pairs: &[(TypeVar, Type)]) -> Result<Type, KindError> {
        let substitution = self.substitution(pairs)?;
        Ok(self.0.substitute(ty, &substitution))
    }

    pub(crate) fn substitution(
        &mut self,
        pairs: &[(TypeVar, Type)],
    ) -> Result<Substitution, KindError> {
        pairs.iter().try_for_each(|&(old, new)| self.expect(new, self.0.variable_kind(old)))?;
        Ok(pairs.iter().copied().collect())
    }

    /// The type of the first word of `closure[ε](σ)`, which is `¬(closure[ε](σ) × σ)`.
    pub fn code_of(&mut self, closure: Type) -> Option<Type> {
        self.0.code_of_closure(closure)
    }
}
