//! Applies a rule for one type to the whole of a type.

use super::{KindError, TypeStore};
use crate::source::deep;
use crate::types::{Datatypes, Kind, Node, Signature, Slots, Type, TypeVar};
use rustc_hash::FxHashMap;

type Rule = dyn Fn(&mut TypeStore<'_>, Type) -> Type;

/// A translation of types, `‖τ‖`, within one program.
///
/// It goes from the leaves up. Its rule is given each type with the parts translated already, and
/// gives back unchanged those that it has no case for. The rule is not given the `¬` of a slot or
/// of a label, since those are not types of values. It must keep kinds.
pub struct Translation {
    rule: Box<Rule>,
    done: FxHashMap<Type, Type>,
    /// Whether the rule sees bound variables by name, or as they are stored.
    opens_binders: bool,
    /// How many binders have been opened around the type at hand.
    depth: usize,
    /// The variable that opens a binder of this kind at this depth. With a new one each time, a part
    /// that is shared under several binders would be translated once for each path to it.
    openers: FxHashMap<(Kind, usize), TypeVar>,
}

impl Translation {
    /// The translation with this rule.
    pub fn new(rule: impl Fn(&mut TypeStore<'_>, Type) -> Type + 'static) -> Self {
        Translation {
            rule: Box::new(rule),
            done: FxHashMap::default(),
            opens_binders: true,
            depth: 0,
            openers: FxHashMap::default(),
        }
    }

    /// The same, for a rule that looks only at [outlines](TypeStore::outline), whose parts may be
    /// open. No bound variable is given a name, which costs a walk over its scope. So this takes
    /// time in proportion to the different parts, however deeply binders nest.
    pub fn by_outline(rule: impl Fn(&mut TypeStore<'_>, Type) -> Type + 'static) -> Self {
        Translation { opens_binders: false, ..Translation::new(rule) }
    }

    /// `‖ty‖`
    pub fn of(&mut self, types: &mut TypeStore<'_>, ty: Type) -> Result<Type, KindError> {
        if let Some(&translated) = self.done.get(&ty) {
            return Ok(translated);
        }
        let within = deep(|| self.of_parts(types, ty))?;
        let translated = (self.rule)(types, within);
        if translated != within && types.kind_of(translated)? != types.kind_of(within)? {
            return Err(KindError);
        }
        self.done.insert(ty, translated);
        Ok(translated)
    }

    /// `ty` with its parts translated, and its own form kept. That is what a label's type becomes.
    pub fn of_parts(&mut self, types: &mut TypeStore<'_>, ty: Type) -> Result<Type, KindError> {
        if let Some((data, arguments)) = types.0.as_data(ty) {
            let arguments = self.of_each(types, &arguments)?;
            return Ok(types.data(data, &arguments));
        }
        let node = match types.0.node(ty).clone() {
            Node::Base(_) | Node::Free(_) | Node::Bound(_) | Node::Data(_) | Node::Variant(..) => {
                return Ok(ty);
            }
            Node::Former(former, contents) => Node::Former(former, self.of(types, contents)?),
            Node::Tuple(fields) => Node::Tuple(self.of_each(types, &fields)?.into()),
            Node::Apply(function, argument) => {
                Node::Apply(self.of(types, function)?, self.of(types, argument)?)
            }
            Node::Arrow(parameter, result) => {
                Node::Arrow(self.of(types, parameter)?, self.of(types, result)?)
            }
            Node::Lambda(kind, body) => Node::Lambda(kind, self.of_body(types, kind, body)?),
            Node::Exists(kind, body) => Node::Exists(kind, self.of_body(types, kind, body)?),
            Node::Forall(kind, body) => Node::Forall(kind, self.of_body(types, kind, body)?),
            Node::Not(signature) => {
                let Signature { ref binders, ref parameters, slots } = signature;
                let parameters = self.under(types, binders, parameters, slots)?.into();
                Node::Not(Signature { parameters, ..signature })
            }
            Node::Closure(environment, takes) => {
                Node::Closure(self.of(types, environment)?, deep(|| self.of_parts(types, takes))?)
            }
        };
        Ok(types.0.make(node))
    }

    fn of_body(
        &mut self,
        types: &mut TypeStore<'_>,
        binder: Kind,
        body: Type,
    ) -> Result<Type, KindError> {
        Ok(self.under(types, &[binder], &[body], Slots::None)?[0])
    }

    /// Translates types that stand under these binders. The last ones are in the `slots`.
    fn under(
        &mut self,
        types: &mut TypeStore<'_>,
        binders: &[Kind],
        bodies: &[Type],
        slots: Slots,
    ) -> Result<Vec<Type>, KindError> {
        let binders = if self.opens_binders { binders } else { &[] };
        let opener = |(&kind, depth)| {
            *self.openers.entry((kind, depth)).or_insert_with(|| types.new_variable("a", kind))
        };
        let variables: Vec<TypeVar> = binders.iter().zip(self.depth..).map(opener).collect();
        let arguments = types.0.variables(&variables);
        let values = slots.split(bodies).0.len();
        self.depth += binders.len();
        let translate = |(index, &body)| {
            let opened = types.0.instantiate(body, &arguments);
            let translated = match index < values {
                true => self.of(types, opened)?,
                false => deep(|| self.of_parts(types, opened))?,
            };
            Ok(types.0.abstract_over(&variables, translated))
        };
        let translated = bodies.iter().enumerate().map(translate).collect();
        self.depth -= binders.len();
        translated
    }

    fn of_each(&mut self, types: &mut TypeStore<'_>, all: &[Type]) -> Result<Vec<Type>, KindError> {
        all.iter().map(|&ty| self.of(types, ty)).collect()
    }

    pub(crate) fn of_datatypes(
        &mut self,
        types: &mut TypeStore<'_>,
        datatypes: &mut Datatypes,
    ) -> Result<(), KindError> {
        let mut outcome = Ok(());
        datatypes.map_constructors(|data, _, fields| {
            let parameters = types.parameter_kinds(data);
            self.under(types, &parameters, fields, Slots::None).unwrap_or_else(|error| {
                outcome = Err(error);
                fields.to_vec()
            })
        });
        outcome
    }
}
