//! The premises about constants and primitives that the checkers have in common.

use super::{Literal, MAX_INT, MIN_INT, Primitive, Shape, WORD_MASK};
use crate::types::{
    Context, Judgement, Kind, Node, RuleError, Store, Type, require, same_count, same_type,
};

impl Literal {
    /// Its type, if it fits that type.
    pub(crate) fn checked_type(self, rule: &'static str, store: &mut Store) -> Judgement<Type> {
        let fits = match self {
            Literal::Int(value) => (MIN_INT..=MAX_INT).contains(&value),
            Literal::Word(value) => value <= WORD_MASK,
            Literal::String(text) => {
                store.expect_own(text);
                true
            }
            _ => true,
        };
        require(rule, fits, "a constant does not fit in 63 bits")?;
        Ok(self.ty(store))
    }

    /// `arms` are increasing constants of the type `scrutinee`, on which a switch is possible.
    pub(crate) fn check_switch(
        rule: &'static str,
        store: &mut Store,
        scrutinee: Type,
        arms: impl Iterator<Item = Literal> + Clone,
    ) -> Judgement {
        if ![Type::INT, Type::WORD, Type::CHAR].contains(&scrutinee) {
            let form = "an int, a word or a char";
            return Err(RuleError::shape(rule, "the scrutinee", form, scrutinee));
        }
        for literal in arms.clone() {
            same_type(rule, "an arm's constant", scrutinee, literal.checked_type(rule, store)?)?;
        }
        let increasing = arms.is_sorted_by(|earlier, later| earlier < later);
        require(rule, increasing, "the arms repeat a constant or are out of order")
    }
}

impl Primitive {
    /// The type of the result, given the types of the arguments.
    pub(crate) fn checked_type(
        self,
        rule: &'static str,
        context: &mut Context,
        type_argument: Option<Type>,
        arguments: &[Type],
    ) -> Judgement<Type> {
        let signature = self.signature();
        let takes = signature.is_polymorphic();
        let given = type_argument.is_some();
        same_count(rule, "type arguments", takes.into(), given.into())?;
        match type_argument {
            Some(ty) if self.allows_raw_argument() => context.value_type(rule, ty)?,
            Some(ty) => context.has_kind(rule, ty, Kind::TYPE)?,
            None => {}
        }
        same_count(rule, "arguments", signature.parameters.len(), arguments.len())?;
        for (place, (shape, &found)) in (1..).zip(signature.parameters.iter().zip(arguments)) {
            let expected = match (*shape, context.store.node(found)) {
                // This saves a search of the store.
                (Shape::Of(former), &Node::Former(same, contents))
                    if (same, Some(contents)) == (former, type_argument) =>
                {
                    found
                }
                _ => shape.at(context.store, type_argument),
            };
            same_type(rule, format_args!("argument {place}"), expected, found)?;
        }
        Ok(signature.result.at(context.store, type_argument))
    }
}
