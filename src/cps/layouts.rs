//! What a pass needs to change how values are laid out: the parts of types, and the declarations.

use super::Context;
use crate::types::public::outline::Outline;
use crate::types::public::{KindError, TypeStore};
use crate::types::{DataId, Node, Signature, Slots, Type, Types};

/// The parts of types. Those under a binder may be open, as [`Outline`] explains.
impl Context<'_> {
    /// The outermost form of `ty`.
    #[inline]
    pub fn outline(&self, ty: Type) -> Outline<'_> {
        self.builder.store.node(ty).outline()
    }

    /// What `ty` takes, if it is a `¬`.
    pub fn as_not(&self, ty: Type) -> Option<Signature> {
        self.builder.store.as_not(ty)
    }

    /// The datatype at the head of `ty`, and the arguments that it has been given.
    pub fn as_data(&self, ty: Type) -> Option<(DataId, Vec<Type>)> {
        self.builder.store.as_data(ty)
    }

    /// Whether `ty` binds every variable that it mentions.
    pub fn is_closed(&self, ty: Type) -> bool {
        self.builder.store.is_closed(ty)
    }

    /// The types directly inside `ty`, from left to right. As a tree a type can be exponentially
    /// large, so a walk must remember the parts that it has seen.
    pub fn parts(&self, ty: Type) -> impl Iterator<Item = Type> + use<> {
        let mut parts = Types::new();
        self.builder.store.node(ty).for_each_child(|part, _| parts.push(part));
        parts.into_iter()
    }

    /// `ty` with each of its [parts](Context::parts) replaced by a type of the same kind.
    pub fn map_parts(&mut self, ty: Type, mut replace: impl FnMut(Type) -> Type) -> Type {
        self.builder.store.map_children(ty, |_, part, _| replace(part))
    }

    /// The `¬` that has the type parameters of `original`, and takes these in terms of them.
    pub fn not_like(&mut self, original: &Signature, parameters: &[Type], slots: Slots) -> Type {
        let binders = original.binders.clone();
        let parameters = parameters.into();
        self.builder.store.make(Node::Not(Signature { binders, parameters, slots }))
    }

    /// What a `¬` takes when it is given these types.
    pub fn parameters_at(
        &mut self,
        signature: &Signature,
        arguments: &[Type],
    ) -> Result<Vec<Type>, KindError> {
        let mut types = TypeStore(self.builder.store);
        if arguments.len() != signature.binders.len() {
            return Err(KindError);
        }
        let mut pairs = arguments.iter().zip(signature.kinds());
        pairs.try_for_each(|(&argument, &kind)| types.expect(argument, kind))?;
        Ok(types.0.parameters_at(signature, arguments))
    }
}

/// Declarations as they are stored: a datatype's parameters are [anonymous](Outline::Anonymous) in
/// its fields. [`Context::constructors`] and [`Context::declare`] work with names.
impl Context<'_> {
    /// Those that are declared, oldest first.
    pub fn datatypes(&self) -> Vec<DataId> {
        self.program.datatypes.iter().map(|(data, _)| data).collect()
    }

    /// The name that the datatype has from the source. Several may have the same.
    pub fn datatype_name(&self, data: DataId) -> String {
        self.builder.store.name(self.builder.store.data_name(data)).into_owned()
    }

    /// How many parameters the datatype has.
    pub fn arity(&self, data: DataId) -> usize {
        self.builder.store.arity(self.builder.store.data_kind(data))
    }

    /// It is 0 for a datatype that is not declared.
    pub fn constructor_count(&self, data: DataId) -> u32 {
        self.program.datatypes.get(data).map_or(0, |datatype| datatype.constructors.len() as u32)
    }

    /// The types of the fields of one constructor. It panics if there is no such constructor.
    pub fn declared_fields(&self, data: DataId, constructor: u32) -> &[Type] {
        let datatype = self.program.datatypes.get(data);
        let found = datatype.and_then(|it| it.constructors.get(constructor as usize));
        &found.expect(NO_SUCH_CONSTRUCTOR).fields
    }

    /// Gives one constructor other fields. It panics if there is no such constructor.
    pub fn set_declared_fields(&mut self, data: DataId, constructor: u32, fields: Vec<Type>) {
        let datatype = self.program.datatypes.get_mut(data);
        let found = datatype.and_then(|it| it.constructors.get_mut(constructor as usize));
        found.expect(NO_SUCH_CONSTRUCTOR).fields = fields;
    }

    /// Drops the declarations that `keep` refuses. That of `bool` always stays.
    pub fn retain_datatypes(&mut self, keep: impl FnMut(DataId) -> bool) {
        self.program.datatypes.retain(keep);
    }
}

const NO_SUCH_CONSTRUCTOR: &str = "the program declares no such constructor";
