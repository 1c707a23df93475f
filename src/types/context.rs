//! The context Δ of a checker, and the premises about types that the checkers have in common.
//!
//! A premise takes the name of the rule on whose behalf it is asked.

use super::{
    DataId, Datatype, Datatypes, Judgement, Kind, KindNode, Kinding, Node, RuleError, Side, Stage,
    Store, Type, TypeVar, Types, require,
};
use cranelift_entity::SecondaryMap;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Life {
    #[default]
    NotYetBound,
    InScope,
    Ended,
}

/// The datatypes of a program, and the type variables in scope.
pub(crate) struct Context<'a> {
    pub store: &'a mut Store,
    datatypes: &'a Datatypes,
    stage: Stage,
    kinding: Kinding,
    lives: SecondaryMap<TypeVar, Life>,
    scope: Vec<TypeVar>,
}

impl<'a> Context<'a> {
    pub fn new(stage: Stage, datatypes: &'a Datatypes, store: &'a mut Store) -> Self {
        let mut kinding = Kinding::new(stage);
        datatypes.iter().for_each(|(name, _)| kinding.declare(name));
        Context { store, datatypes, stage, kinding, lives: SecondaryMap::new(), scope: Vec::new() }
    }

    /// Checks every declaration. It comes before any other use of the context.
    pub fn declarations(&mut self) -> Judgement {
        let booleans = self.datatypes.get(DataId::BOOL).map(|bool| &bool.constructors[..]);
        let usual = matches!(booleans, Some([no, yes]) if no.fields.len() + yes.fields.len() == 0);
        require("Kind-Datatype", usual, "`bool` is not `false | true`")?;
        for (name, datatype) in self.datatypes.iter() {
            self.declaration(name, datatype).map_err(|mut error| {
                let name = self.store.name(self.store.data_name(name));
                error.reason += &format!(", in the declaration of `{name}`");
                error
            })?;
        }
        Ok(())
    }

    /// Rule Kind-Assume: brings in the assumed type variables, and checks the assumed values' types.
    pub fn assume(&mut self, variables: &[TypeVar], types: &[Type]) -> Judgement {
        variables.iter().try_for_each(|&variable| self.bind("Kind-Assume", variable))?;
        types.iter().try_for_each(|&ty| self.value_type("Kind-Assume", ty))
    }

    fn declaration(&mut self, name: DataId, datatype: &Datatype) -> Judgement {
        let mut kind = self.store.data_kind(name);
        let mut parameters = 0;
        while let KindNode::Arrow(parameter, result) = self.store.kind_node(kind) {
            self.kinding.enter(self.store, parameter)?;
            kind = result;
            parameters += 1;
        }
        require("Kind-Datatype", kind == Kind::TYPE, "a datatype has a raw kind")?;
        for &field in datatype.constructors.iter().flat_map(|constructor| &constructor.fields) {
            let closed = self.store.free_variables(field).is_empty();
            require("Kind-Datatype", closed, "a field has a free type variable")?;
            self.kinding.expect_value(self.store, "Kind-Datatype", field)?;
        }
        self.kinding.leave(parameters);
        Ok(())
    }

    /// From the closure stage on, a variable whose scope has ended may be bound again.
    pub fn bind(&mut self, rule: &'static str, variable: TypeVar) -> Judgement {
        let life = std::mem::replace(&mut self.lives[variable], Life::InScope);
        if life == Life::InScope || (life == Life::Ended && self.stage < Stage::Closure) {
            return Err(self.refuse_variable(rule, variable, "is bound twice"));
        }
        self.scope.push(variable);
        self.kinding.variable_may_have(self.store, self.store.variable_kind(variable))
    }

    /// The variables in scope, outermost first.
    pub fn variables(&self) -> &[TypeVar] {
        &self.scope
    }

    /// How many variables are in scope.
    pub fn depth(&self) -> usize {
        self.scope.len()
    }

    /// Ends the scope of every variable bound since [`Context::depth`] was `depth`.
    pub fn leave(&mut self, depth: usize) {
        self.scope.drain(depth..).for_each(|variable| self.lives[variable] = Life::Ended);
    }

    /// Runs `premise` with `variables` in scope for a moment, which does not count as binding them.
    pub fn assuming<T>(
        &mut self,
        variables: &[TypeVar],
        premise: impl FnOnce(&mut Self) -> Judgement<T>,
    ) -> Judgement<T> {
        let assume = |&variable| std::mem::replace(&mut self.lives[variable], Life::InScope);
        let before: Vec<Life> = variables.iter().map(assume).collect();
        let result = premise(self);
        for (&variable, life) in variables.iter().zip(before).rev() {
            self.lives[variable] = life;
        }
        result
    }

    pub fn in_scope(&self, rule: &'static str, ty: Type) -> Judgement {
        let free = self.store.free_variables(ty);
        match free.iter().find(|&&variable| self.lives[variable] != Life::InScope) {
            Some(&stray) => Err(self.refuse_variable(rule, stray, "is used outside its scope")),
            None => Ok(()),
        }
    }

    fn refuse_variable(
        &self,
        rule: &'static str,
        variable: TypeVar,
        fault: &str,
    ) -> Box<RuleError> {
        let name = self.store.name(self.store.variable_name(variable));
        RuleError::new(rule, format!("the type variable `{name}` {fault}"))
    }

    /// `Δ ⊢ τ : κ`
    pub fn has_kind(&mut self, rule: &'static str, ty: Type, kind: Kind) -> Judgement {
        self.in_scope("Kind-Var", ty)?;
        self.kinding.expect(self.store, rule, ty, kind)
    }

    /// `Δ ⊢ τ value`
    pub fn value_type(&mut self, rule: &'static str, ty: Type) -> Judgement {
        self.in_scope("Kind-Var", ty)?;
        self.kinding.expect_value(self.store, rule, ty)
    }

    /// From `×[τ₀, …]`, the τᵢ.
    pub fn field(&self, rule: &'static str, tuple: Type, index: u32) -> Judgement<Type> {
        let Node::Tuple(fields) = self.store.node(tuple) else {
            return Err(RuleError::shape(rule, "the operand", "a tuple", tuple));
        };
        fields.get(index as usize).copied().ok_or_else(|| {
            let expected = Side::Words("a longer tuple");
            let found = Side::Type(tuple);
            RuleError::mismatch(rule, format!("there is no field {index}"), expected, found)
        })
    }

    /// From `∃α:κ. τ` and `c : κ`, the type `τ[c/α]`.
    pub fn contents(
        &mut self,
        rule: &'static str,
        package: Type,
        witness: Type,
    ) -> Judgement<Type> {
        let Node::Exists(kind, body) = *self.store.node(package) else {
            return Err(RuleError::shape(rule, "the package's type", "an existential", package));
        };
        self.has_kind(rule, witness, kind)?;
        Ok(self.store.instantiate(body, &[witness]))
    }

    /// The types of the fields of constructor `index`, in a value of the well-kinded type `ty`.
    pub fn fields(&mut self, rule: &'static str, ty: Type, index: u32) -> Judgement<Types> {
        match self.datatypes.fields_at(self.store, ty, index) {
            Some(fields) => Ok(fields),
            None => {
                self.constructor_count(rule, ty)?;
                Err(RuleError::new(rule, format!("the datatype has no constructor {index}")))
            }
        }
    }

    /// The arms are in increasing order, and have a default exactly when they leave one out.
    pub fn arms_cover(
        &self,
        rule: &'static str,
        ty: Type,
        arms: impl ExactSizeIterator<Item = u32>,
        has_default: bool,
    ) -> Judgement {
        let complete = arms.len() >= self.constructor_count(rule, ty)?;
        let increasing = arms.is_sorted_by(|earlier, later| earlier < later);
        require(rule, increasing, "the arms repeat a constructor or are out of order")?;
        require(
            rule,
            complete || has_default,
            "a constructor has no arm, and there is no default",
        )?;
        require(rule, !(complete && has_default), "there is a default that no constructor reaches")
    }

    fn constructor_count(&self, rule: &'static str, ty: Type) -> Judgement<usize> {
        let constructors = self.datatypes.constructors_of(self.store, ty);
        constructors
            .map(<[_]>::len)
            .ok_or_else(|| RuleError::shape(rule, "the type", "a datatype", ty))
    }

    /// From `tag[τ]`, the τ.
    pub fn payload(&self, rule: &'static str, tag: Type) -> Judgement<Type> {
        match *self.store.node(tag) {
            Node::Former(super::Former::Tag, payload) => Ok(payload),
            _ => Err(RuleError::shape(rule, "the pattern", "a tag", tag)),
        }
    }
}
