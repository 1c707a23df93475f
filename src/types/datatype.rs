//! Datatype declarations: the sums and recursive types of every IL.

use super::{DataId, Store, Text, Type};
use cranelift_entity::SecondaryMap;
use smallvec::SmallVec;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Constructor {
    pub name: Text,
    /// Flat: `Node of t * int * t` has three. They are under the datatype's parameters, so the last
    /// parameter is `Bound(0)`; see [`Store::abstract_over`].
    pub fields: Vec<Type>,
}

/// The kinds of the parameters are in the kind of the datatype's name. A declaration is closed: a
/// local datatype takes the type variables that it captures as further parameters.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Datatype {
    pub constructors: Vec<Constructor>,
}

/// The declarations at the top of a program. They may all mention each other.
#[derive(Clone, Debug)]
pub(crate) struct Datatypes(SecondaryMap<DataId, Option<Datatype>>);

/// A list of types that is short as a rule.
pub(crate) type Types = SmallVec<[Type; 8]>;

impl Datatypes {
    /// Only `bool`, whose constructor 0 is `false` and 1 is `true`.
    pub fn new(store: &mut Store) -> Self {
        let constructors = ["false", "true"]
            .map(|name| Constructor { name: store.text(name), fields: Vec::new() });
        let mut datatypes = Datatypes(SecondaryMap::new());
        datatypes.declare(DataId::BOOL, Datatype { constructors: constructors.into() });
        datatypes
    }

    pub fn declare(&mut self, name: DataId, datatype: Datatype) {
        self.0[name] = Some(datatype);
    }

    pub fn get(&self, name: DataId) -> Option<&Datatype> {
        self.0[name].as_ref()
    }

    pub fn get_mut(&mut self, name: DataId) -> Option<&mut Datatype> {
        self.0[name].as_mut()
    }

    pub fn iter(&self) -> impl Iterator<Item = (DataId, &Datatype)> {
        self.0.iter().filter_map(|(name, datatype)| Some((name, datatype.as_ref()?)))
    }

    pub fn retain(&mut self, mut keep: impl FnMut(DataId) -> bool) {
        for (name, datatype) in self.0.iter_mut() {
            datatype.take_if(|_| name != DataId::BOOL && !keep(name));
        }
    }

    /// Gives each constructor new fields. `replace` sees its datatype, its index and its old fields.
    pub fn map_constructors(&mut self, mut replace: impl FnMut(DataId, u32, &[Type]) -> Vec<Type>) {
        for (name, datatype) in self.0.iter_mut() {
            let Some(datatype) = datatype else { continue };
            for (index, constructor) in (0..).zip(&mut datatype.constructors) {
                constructor.fields = replace(name, index, &constructor.fields);
            }
        }
    }

    /// The constructors of `ty`, if it is a declared datatype.
    pub fn constructors_of(&self, store: &Store, ty: Type) -> Option<&[Constructor]> {
        Some(&self.get(store.data_with(ty)?.0)?.constructors)
    }

    /// The types of the fields of constructor `index`, in a value of type `ty`.
    pub fn fields_at(&self, store: &mut Store, ty: Type, index: u32) -> Option<Types> {
        let (name, arguments) = store.data_with(ty)?;
        let constructor = self.get(name)?.constructors.get(index as usize)?;
        Some(constructor.fields.iter().map(|&field| store.instantiate(field, &arguments)).collect())
    }
}
