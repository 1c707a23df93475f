//! The instructions that build values, take them apart and compute with them.

use super::Checker;
use crate::primitive::{ExnOp, Primitive, Shape};
use crate::tal::{
    Field, FunctionId, Handler, Instruction, Location, Object, Operand, Operation, Static, abi,
    is_runtime_call,
};
use crate::types::{Global, Judgement, Kind, Node, RuleError, Type, TypeVar, require, same_count};

/// How an object is typed.
struct Recipe {
    rule: &'static str,
    fields: Vec<Type>,
    result: Type,
    /// How many globals its code needs.
    needs: u32,
}

impl Checker<'_, '_> {
    /// The type of static data, and how many globals it needs.
    pub(super) fn static_data(&mut self, data: &Static) -> Judgement<(Type, u32)> {
        let (recipe, parts) = match data {
            Static::Object(object, fields) => {
                if let Object::Primitive { primitive, .. } = object {
                    let is_exn = *primitive == Primitive::Exn(ExnOp::Make);
                    require("Tal-Static", is_exn, "of the primitives only `make_exn` is static")?;
                }
                (self.object(object, fields.len())?, &fields[..])
            }
            Static::Pack { witness, value, package } => {
                let fields = vec![self.contents(*package, *witness)?];
                let recipe = Recipe { rule: "Tal-Pack", fields, result: *package, needs: 0 };
                (recipe, std::slice::from_ref(value))
            }
        };
        let mut needs = recipe.needs;
        for (&part, &expected) in parts.iter().zip(&recipe.fields) {
            let (found, part_needs) = self.constant(part)?;
            self.expect(recipe.rule, "a constant", found, expected)?;
            needs = needs.max(part_needs);
        }
        Ok((recipe.result, needs))
    }

    pub(super) fn allocate(&mut self, object: &Object, fields: &[Operand]) -> Judgement<Type> {
        let recipe = self.object(object, fields.len())?;
        self.globals_are_set(recipe.needs)?;
        for (&field, &expected) in fields.iter().zip(&recipe.fields) {
            self.expect_operand(recipe.rule, field, expected)?;
        }
        let words = self.unboxed.words(self.context.store, object, fields.len());
        let reserved = self.machine.reserved;
        self.machine.reserved = reserved.checked_sub(words).ok_or_else(|| {
            RuleError::new(
                "Tal-Allocate",
                format!("it takes {words} words, and {reserved} are reserved"),
            )
        })?;
        Ok(recipe.result)
    }

    fn object(&mut self, object: &Object, given: usize) -> Judgement<Recipe> {
        let recipe = match *object {
            Object::Tuple(ty) => self.tuple(ty)?,
            Object::Construct { ty, index } => self.construct(ty, index)?,
            Object::Closure { ty, code, ref type_arguments } => {
                self.closure(ty, code, type_arguments)?
            }
            Object::Primitive { primitive, type_argument } => {
                let (fields, result) = self.signature(primitive, type_argument)?;
                Recipe { rule: "Tal-Operation", fields, result, needs: 0 }
            }
        };
        same_count(recipe.rule, "fields", recipe.fields.len(), given)?;
        // A closure's code is one more raw word.
        let raw = 1 + recipe.fields.iter().filter(|field| field.is_raw()).count() as u64;
        require("Tal-Header", raw < abi::ALL_RAW, "a header cannot count so many raw fields")?;
        Ok(recipe)
    }

    fn tuple(&mut self, ty: Type) -> Judgement<Recipe> {
        const RULE: &str = "Tal-Tuple";
        self.context.value_type(RULE, ty)?;
        let fields = self.context.store.as_tuple(ty).filter(|fields| !fields.is_empty());
        let fields =
            fields.ok_or_else(|| RuleError::shape(RULE, "the type", "a tuple with fields", ty))?;
        Ok(Recipe { rule: RULE, fields: fields.to_vec(), result: ty, needs: 0 })
    }

    fn construct(&mut self, ty: Type, index: u32) -> Judgement<Recipe> {
        const RULE: &str = "Tal-Construct";
        self.context.value_type(RULE, ty)?;
        let fields = self.context.fields(RULE, ty, index)?.into_vec();
        require(RULE, !fields.is_empty(), "a constructor without fields is a constant")?;
        Ok(Recipe { rule: RULE, fields, result: ty, needs: 0 })
    }

    fn closure(&mut self, ty: Type, code: FunctionId, arguments: &[Type]) -> Judgement<Recipe> {
        const RULE: &str = "Tal-Closure";
        self.context.value_type(RULE, ty)?;
        let fields = match *self.context.store.node(ty) {
            Node::Closure(environment, _) => self.context.store.as_tuple(environment),
            _ => None,
        };
        let Some((fields, first_word)) = fields.zip(self.context.store.code_of_closure(ty)) else {
            return Err(RuleError::shape(RULE, "the type", "a closure over a tuple", ty));
        };
        let (code, needs) = self.code(code)?;
        let mut signature = self.context.store.as_not(code).expect("code has a `¬` type");
        let (given, others) =
            signature.binders.split_at(arguments.len().min(signature.binders.len()));
        self.type_arguments(RULE, arguments, given)?;
        let others = others.to_vec();
        let mut all = arguments.to_vec();
        all.extend(
            (0..others.len() as u32).rev().map(|index| self.context.store.make(Node::Bound(index))),
        );
        signature.parameters = self.context.store.parameters_at(&signature, &all).into();
        signature.binders = others.into();
        let found = self.context.store.make(Node::Not(signature));
        self.expect(RULE, "the code", found, first_word)?;
        Ok(Recipe { rule: RULE, fields: fields.to_vec(), result: ty, needs })
    }

    pub(super) fn type_arguments(
        &mut self,
        rule: &'static str,
        arguments: &[Type],
        kinds: &[Kind],
    ) -> Judgement {
        same_count(rule, "type arguments", kinds.len(), arguments.len())?;
        let mut pairs = arguments.iter().zip(kinds);
        pairs.try_for_each(|(&argument, &kind)| self.context.has_kind(rule, argument, kind))
    }

    pub(super) fn load(&mut self, object: Location, ty: Type, field: Field) -> Judgement<Type> {
        let found = self.read(object)?;
        // What a well-formed type fits is well formed too.
        self.expect("Tal-Load", object, found, ty)?;
        let of_tuple =
            |tuple, index: u32| self.context.store.as_tuple(tuple)?.get(index as usize).copied();
        let found = match (self.context.store.node(ty), field) {
            (Node::Tuple(_), Field::Index(index)) => of_tuple(ty, index),
            (&Node::Closure(environment, _), Field::Index(index)) => of_tuple(environment, index),
            (Node::Closure(..), Field::Code) => self.context.store.code_of_closure(ty),
            (&Node::Variant(data, constructor), Field::Index(index)) => {
                let fields = &self.constructor("Tal-Load", data, constructor)?.fields;
                let field = fields.get(index as usize).zip(self.context.store.as_data(data));
                field.map(|(&field, (_, arguments))| {
                    self.context.store.instantiate(field, &arguments)
                })
            }
            _ => None,
        };
        found.ok_or_else(|| RuleError::shape("Tal-Load", "the object", "one with this field", ty))
    }

    fn global(&self, global: Global) -> Judgement<Type> {
        let declared = self.program.globals.get(global);
        declared
            .map(|&(_, ty)| ty)
            .ok_or_else(|| RuleError::new("Tal-Name", "there is no such global"))
    }

    pub(super) fn get_global(&mut self, global: Global) -> Judgement<Type> {
        let ty = self.global(global)?;
        let is_set = global.as_u32() < self.machine.globals;
        require("Tal-GetGlobal", is_set, "this global may not be set yet")?;
        Ok(ty)
    }

    pub(super) fn set_global(&mut self, global: Global, value: Operand) -> Judgement {
        let ty = self.global(global)?;
        let in_order = global.as_u32() <= self.machine.globals;
        require("Tal-SetGlobal", in_order, "an earlier global may not be set yet")?;
        self.expect_operand("Tal-SetGlobal", value, ty)?;
        self.machine.globals = self.machine.globals.max(global.as_u32() + 1);
        Ok(())
    }

    /// The type of what `package` holds, if it hides `witness`.
    pub(super) fn contents(&mut self, package: Type, witness: Type) -> Judgement<Type> {
        self.context.value_type("Tal-Pack", package)?;
        self.context.contents("Tal-Pack", package, witness)
    }

    pub(super) fn unpack(&mut self, package: Location, hidden: TypeVar) -> Judgement<Type> {
        const RULE: &str = "Tal-Unpack";
        let ty = self.read(package)?;
        require(RULE, self.hidden.contains(&hidden), "the variable is not declared as hidden")?;
        let is_new = self.context.store.free_variables(ty).binary_search(&hidden).is_err();
        require(RULE, is_new, "the package's own type mentions the variable")?;
        let variable = self.context.store.variable(hidden);
        self.machine.assign(hidden);
        self.context.contents(RULE, ty, variable)
    }

    pub(super) fn rank(&mut self, value: Location, ty: Type) -> Judgement<Type> {
        const RULE: &str = "Tal-Rank";
        self.expect_operand(RULE, Operand::Location(value), ty)?;
        let constructors = self.constructors(ty);
        if constructors.is_some_and(|all| all.iter().all(|each| each.fields.is_empty())) {
            Ok(Type::INT)
        } else {
            Err(RuleError::shape(RULE, "the type", "a datatype without fields", ty))
        }
    }

    pub(super) fn pick(
        &mut self,
        ty: Type,
        choices: [Operand; 2],
        test: &Operation,
    ) -> Judgement<Type> {
        const RULE: &str = "Tal-Pick";
        require(RULE, ty != Type::FLOAT, "the machine has no conditional move of an `f64`")?;
        // What a well-formed type fits is well formed too.
        choices.into_iter().try_for_each(|choice| self.expect_operand(RULE, choice, ty))?;
        self.operation(test)?;
        Ok(ty)
    }

    /// The types of the parameters and of the result.
    fn signature(
        &mut self,
        primitive: Primitive,
        argument: Option<Type>,
    ) -> Judgement<(Vec<Type>, Type)> {
        let signature = primitive.signature();
        let kinds: &[Kind] = if signature.is_polymorphic() { &[Kind::TYPE] } else { &[] };
        match argument {
            Some(raw) if raw.is_raw() && primitive.allows_raw_argument() && kinds.len() == 1 => {}
            _ => self.type_arguments("Tal-Operation", argument.as_slice(), kinds)?,
        }
        let parameters =
            signature.parameters.iter().map(|shape| shape.at(self.context.store, argument));
        Ok((parameters.collect(), signature.result.at(self.context.store, argument)))
    }

    pub(super) fn operation(&mut self, operation: &Operation) -> Judgement<Type> {
        let (parameters, result) = self.signature(operation.primitive, operation.type_argument)?;
        same_count("Tal-Operation", "arguments", parameters.len(), operation.arguments.len())?;
        for (&argument, &expected) in operation.arguments.iter().zip(&parameters) {
            self.expect_operand("Tal-Operation", argument, expected)?;
        }
        Ok(result)
    }

    pub(super) fn primitive(
        &mut self,
        instruction: &Instruction,
        operation: &Operation,
        result: Option<Location>,
        failure: Option<Handler>,
    ) -> Judgement {
        const RULE: &str = "Tal-Primitive";
        let ty = self.operation(operation)?;
        let has_result = operation.primitive.signature().result != Shape::Is(Type::UNIT);
        let is_placed = result.is_some() == has_result || operation.reads_element();
        require(RULE, is_placed, "only an element or a result of type ×[] has no register")?;
        let may_fail = match instruction {
            Instruction::Primitive { proved: true, .. } => operation.may_fail_once_proved(),
            _ => operation.may_fail(),
        };
        let has_edge = failure.is_some() == may_fail;
        require(RULE, has_edge, "it must have a handler exactly if it may fail")?;
        self.clobber(instruction);
        if is_runtime_call(operation.primitive) {
            self.machine.reserved = 0;
        }
        if let Some(result) = result {
            self.machine.forget(result);
        }
        failure.map_or(Ok(()), |handler| self.handler(handler))?;
        result.map_or(Ok(()), |result| self.write(result, ty))
    }
}
