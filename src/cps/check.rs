//! The checker of IL-CPS, at each of its stages. Its rules are in `specs/cps.md`.
//!
//! A program that passes cannot get stuck, and:
//!
//! - each variable has one binder, is used within its scope, and has in the table of variables the
//!   type that the rules give it;
//! - each type is well kinded, and uses only what the stage allows, as does each term;
//! - second-class continuations keep to Note [Slots], and globals to Note [Globals];
//! - each piece of code is closed.
//!
//! It takes on trust the store of types and the signatures of the primitives. It does not look at
//! names, spans, or the promise `one_shot`.

use super::missing_continuation;
use super::print::{Site, Subject, describe};
use super::{
    Arm, Atom, Block, Call, Exit, Function, Global, Group, Operation, Program, Sort, Statement, Var,
};
use crate::primitive::Literal;
use crate::source::deep;
use crate::types::{
    Context, Judgement, Kind, Node, Observer, RuleError, Side, Signature, Slots, Stage, Store,
    Type, Types, Violation, require, same_count, same_type,
};
use cranelift_entity::EntityRef;

pub(crate) fn check(program: &Program, store: &mut Store) -> Result<(), Box<Violation>> {
    let outcome = check_observed(program, store, &mut ());
    outcome.map_err(|(site, error)| describe(program, store, site, &error))
}

pub(crate) fn check_observed<'a>(
    program: &'a Program,
    store: &mut Store,
    observer: &mut impl Observer<Subject<'a>, Var>,
) -> Result<(), (Site<'a>, Box<RuleError>)> {
    let mut checker = Checker {
        program,
        context: Context::new(program.stage, &program.datatypes, store),
        states: vec![State::NotYetBound; program.variables.count()],
        scope: Vec::new(),
        function_depth: 0,
        globals_set: 0,
        site: Site::Declarations,
        observer,
    };
    checker.program().map_err(|error| (checker.site, error))
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Class {
    Value,
    /// A label or a slot parameter of the function at this depth.
    Second {
        function_depth: u32,
    },
    Code {
        needs: u32,
    },
}

#[derive(Clone, Copy)]
enum State {
    NotYetBound,
    InScope(Type, Class),
    Ended,
}

struct Checker<'a, 's, O> {
    program: &'a Program,
    context: Context<'s>,
    states: Vec<State>,
    scope: Vec<Var>,
    /// How many functions are around the term at hand. Labels do not count.
    function_depth: u32,
    globals_set: u32,
    /// What a violation is about.
    site: Site<'a>,
    observer: &'s mut O,
}

/// Programs and expressions.
impl<'a, O: Observer<Subject<'a>, Var>> Checker<'a, '_, O> {
    fn program(&mut self) -> Judgement {
        let Program { globals, code, body, .. } = self.program;
        self.context.declarations()?;
        if !globals.is_empty() || !code.is_empty() {
            self.at_closure_stage("code and globals")?;
        }
        for &(_, ty) in globals.values() {
            self.context.value_type("Cps-Global", ty)?;
        }
        // Rule Cps-Code: nothing else is in scope yet, which makes each piece closed.
        for piece in code {
            let ty = self.function_type(&piece.function)?;
            let possible = piece.needs as usize <= globals.len();
            require("Cps-Code", possible, "the code needs more globals than there are")?;
            self.bind(piece.function.name, ty, Class::Code { needs: piece.needs })?;
        }
        for piece in code {
            self.globals_set = piece.needs;
            self.function_body(&piece.function, Sort::Function)?;
        }
        self.globals_set = 0;
        self.assumptions()?;
        self.block(body)
    }

    fn assumptions(&mut self) -> Judgement {
        self.site = Site::Declarations;
        let assumed = &self.program.assumptions;
        let types = assumed.values.iter().map(|&variable| self.recorded_type(variable));
        let types = types.collect::<Judgement<Types>>()?;
        self.context.assume(&assumed.types, &types)?;
        let mut typed = assumed.values.iter().zip(types);
        typed.try_for_each(|(&variable, ty)| self.bind(variable, ty, Class::Value))
    }

    /// Runs `premise`, and then forgets what it has bound and set.
    fn scoped(&mut self, premise: impl FnOnce(&mut Self) -> Judgement) -> Judgement {
        let variables = self.scope.len();
        let types = self.context.depth();
        let function_depth = self.function_depth;
        let globals_set = self.globals_set;
        deep(|| premise(self))?;
        self.scope.drain(variables..).for_each(|var| self.states[var.index()] = State::Ended);
        self.context.leave(types);
        self.function_depth = function_depth;
        self.globals_set = globals_set;
        Ok(())
    }

    fn begin(&mut self, subject: Subject<'a>) {
        self.observer.begin(subject, self.context.variables(), &self.scope);
    }

    /// What follows a statement is its last premise, so they are all concluded at the end.
    fn block(&mut self, block: &'a Block) -> Judgement {
        for (index, statement) in block.statements.iter().enumerate() {
            self.begin(Subject::Expression(block, index));
            self.site = Site::Statement(block, statement);
            self.statement(statement)?;
        }
        self.begin(Subject::Expression(block, block.statements.len()));
        self.site = Site::Exit(block);
        self.exit(block)?;
        (0..=block.statements.len()).for_each(|_| self.observer.conclude(None));
        Ok(())
    }

    fn statement(&mut self, statement: &'a Statement) -> Judgement {
        match *statement {
            Statement::Let(variable, ref operation) => {
                self.begin(Subject::Operation(operation));
                let ty = self.operation(operation, self.likely_type(variable))?;
                self.observer.conclude(Some(ty));
                self.bind(variable, ty, Class::Value)
            }
            Statement::Unpack { hidden, value, package } => {
                let package = self.value(package)?;
                self.context.bind("Cps-Unique", hidden)?;
                let hidden = self.context.store.variable(hidden);
                let contents = self.context.contents("Cps-Unpack", package, hidden)?;
                self.bind(value, contents, Class::Value)
            }
            Statement::Define(ref group) => self.group(group),
            Statement::SetGlobal(global, value) => {
                let expected = self.global(global)?;
                same_type("Cps-SetGlobal", "the value", expected, self.value(value)?)?;
                let in_order = self.globals_set >= global.as_u32();
                require("Cps-SetGlobal", in_order, "an earlier global may not be set yet")?;
                self.globals_set = self.globals_set.max(global.as_u32() + 1);
                Ok(())
            }
        }
    }

    fn group(&mut self, &Group { sort, recursive, ref members }: &'a Group) -> Judgement {
        let size_is_right = if recursive { !members.is_empty() } else { members.len() == 1 };
        require("Cps-Define", size_is_right, "a group is empty, or is several without `rec`")?;
        let class = match (sort, self.program.stage) {
            (Sort::Function, Stage::Closure) => return Err(self.not_in_stage("inner functions")),
            (Sort::Label, Stage::Cps) => return Err(self.not_in_stage("labels")),
            (Sort::Function, _) => Class::Value,
            (Sort::Label, _) => self.second_class(),
        };
        for member in members {
            let ty = self.function_type(member)?;
            let plain = member.type_parameters.is_empty() && member.slots == Slots::None;
            let allowed = plain || sort == Sort::Function;
            require("Cps-Label", allowed, "a label has type parameters or slots")?;
            if !recursive {
                self.function_body(member, sort)?;
                self.site = Site::Function(member);
            }
            self.bind(member.name, ty, class)?;
        }
        members.iter().filter(|_| recursive).try_for_each(|member| self.function_body(member, sort))
    }

    /// The premises of `Cps-Lambda` about the parameters.
    fn function_type(&mut self, function: &'a Function) -> Judgement<Type> {
        self.site = Site::Function(function);
        let Function { type_parameters, parameters, slots, .. } = function;
        let annotations = parameters.iter().map(|&parameter| self.recorded_type(parameter));
        let annotations = annotations.collect::<Judgement<Types>>()?;
        self.context.assuming(type_parameters, |context| {
            annotations.iter().try_for_each(|&ty| context.value_type("Cps-Lambda", ty))
        })?;
        let likely = self.likely_type(function.name);
        let ty = match type_parameters[..] {
            [] => self.context.store.not_like(likely, &annotations, *slots),
            _ => self.context.store.not_exists(type_parameters, &annotations, *slots),
        };
        self.context.has_kind("Cps-Lambda", ty, Kind::TYPE)?;
        Ok(ty)
    }

    fn function_body(&mut self, function: &'a Function, sort: Sort) -> Judgement {
        self.site = Site::Function(function);
        self.begin(Subject::Function(function));
        self.scoped(|checker| {
            checker.function_depth += u32::from(sort == Sort::Function);
            for &parameter in &function.type_parameters {
                checker.context.bind("Cps-Unique", parameter)?;
            }
            let (values, slots) = function.slots.split(&function.parameters);
            for (parameters, class) in [(values, Class::Value), (slots, checker.second_class())] {
                for &parameter in parameters {
                    checker.bind(parameter, checker.recorded_type(parameter)?, class)?;
                }
            }
            checker.block(&function.body)
        })?;
        self.observer.conclude(Some(self.likely_type(function.name)));
        Ok(())
    }

    fn exit(&mut self, block: &'a Block) -> Judgement {
        match &block.exit {
            Exit::Call(call) => self.call(call),
            Exit::Case { scrutinee, arms, default } => {
                let ty = self.value(*scrutinee)?;
                let constructors = arms.iter().map(|arm| arm.constructor);
                self.context.arms_cover("Cps-Case", ty, constructors, default.is_some())?;
                for Arm { constructor, fields, body } in arms {
                    self.site = Site::Exit(block);
                    let types = self.context.fields("Cps-Case", ty, *constructor)?;
                    same_count("Cps-Case", "fields in an arm", types.len(), fields.len())?;
                    self.branch(fields, &types, body)?;
                }
                default.iter().try_for_each(|body| self.branch(&[], &[], body))
            }
            Exit::Switch { scrutinee, arms, default } => {
                let ty = self.value(*scrutinee)?;
                let literals = arms.iter().map(|arm| arm.0);
                Literal::check_switch("Cps-Switch", self.context.store, ty, literals)?;
                let mut bodies = arms.iter().map(|(_, body)| body).chain([default]);
                bodies.try_for_each(|body| self.branch(&[], &[], body))
            }
            Exit::MatchTag { exception, tag, payload, matched, otherwise } => {
                same_type("Cps-Match", "the scrutinee", Type::EXN, self.value(*exception)?)?;
                let tag = self.value(*tag)?;
                self.branch(&[*payload], &[self.context.payload("Cps-Match", tag)?], matched)?;
                self.branch(&[], &[], otherwise)
            }
            Exit::Halt => Ok(()),
            Exit::Uncaught(exception) => {
                same_type("Cps-Uncaught", "the operand", Type::EXN, self.value(*exception)?)
            }
        }
    }

    fn branch(&mut self, variables: &[Var], types: &[Type], body: &'a Block) -> Judgement {
        self.scoped(|checker| {
            for (&variable, &ty) in variables.iter().zip(types) {
                checker.bind(variable, ty, Class::Value)?;
            }
            checker.block(body)
        })
    }

    fn call(&mut self, Call { callee, type_arguments, arguments }: &Call) -> Judgement {
        let (ty, _) = self.atom(*callee)?;
        let Some(Signature { binders, parameters, slots }) = self.context.store.as_not(ty) else {
            return Err(RuleError::shape("Cps-Call", "the callee", "a continuation", ty));
        };
        same_count("Cps-Call", "type arguments", binders.len(), type_arguments.len())?;
        for (&argument, &kind) in type_arguments.iter().zip(binders.iter()) {
            self.context.has_kind("Cps-Call", argument, kind)?;
        }
        let left_out = parameters.get(arguments.len()..).unwrap_or_default();
        same_count("Cps-Call", "arguments", parameters.len(), arguments.len())
            .map_err(|error| missing_continuation::among(left_out, self.context.store, error))?;
        let first_slot = slots.split(arguments).0.len();
        for (index, (&argument, &parameter)) in arguments.iter().zip(parameters.iter()).enumerate()
        {
            let found =
                if index < first_slot { self.value(argument) } else { self.slot(argument) }?;
            let expected = self.context.store.instantiate(parameter, type_arguments);
            same_type("Cps-Call", format_args!("argument {}", index + 1), expected, found)
                .map_err(|error| {
                    missing_continuation::in_tuple(expected, found, self.context.store, error)
                })?;
        }
        Ok(())
    }
}

/// Operations.
impl<'a, O: Observer<Subject<'a>, Var>> Checker<'a, '_, O> {
    /// `likely` only saves a search of the store.
    fn operation(&mut self, operation: &Operation, likely: Type) -> Judgement<Type> {
        match *operation {
            Operation::Copy(value) => self.value(value),
            Operation::Tuple(ref fields) => {
                require("Cps-Tuple", !fields.is_empty(), "the empty tuple is not the constant")?;
                let fields = self.values(fields)?;
                Ok(self.context.store.tuple_like(likely, &fields))
            }
            Operation::Select(index, tuple) => {
                let tuple = self.value(tuple)?;
                self.context.field("Cps-Select", tuple, index)
            }
            Operation::Pack { witness, value, package } => {
                self.context.has_kind("Cps-Pack", package, Kind::TYPE)?;
                let expected = self.context.contents("Cps-Pack", package, witness)?;
                same_type("Cps-Pack", "the packed value", expected, self.value(value)?)?;
                Ok(package)
            }
            Operation::Construct { ty, index, ref fields } => {
                self.context.has_kind("Cps-Construct", ty, Kind::TYPE)?;
                let types = self.context.fields("Cps-Construct", ty, index)?;
                same_count("Cps-Construct", "fields", types.len(), fields.len())?;
                for (&field, expected) in fields.iter().zip(types) {
                    same_type("Cps-Construct", "a field", expected, self.value(field)?)?;
                }
                Ok(ty)
            }
            Operation::Primitive { primitive, type_argument, ref arguments, failure } => {
                let arguments = self.values(arguments)?;
                self.failure_edge(primitive.may_fail(), failure)?;
                primitive.checked_type(
                    "Cps-Primitive",
                    &mut self.context,
                    type_argument,
                    &arguments,
                )
            }
            Operation::Closure { code, ref type_arguments, ref captured } => {
                self.closure(code, type_arguments, captured)
            }
            Operation::Captured(index, closure) => {
                let ty = self.value(closure)?;
                let Node::Closure(environment, _) = *self.context.store.node(ty) else {
                    return Err(RuleError::shape("Cps-Captured", "the operand", "a closure", ty));
                };
                self.context.field("Cps-Captured", environment, index)
            }
            Operation::CodeOf(closure) => {
                let ty = self.value(closure)?;
                let code = self.context.store.code_of_closure(ty);
                code.ok_or_else(|| RuleError::shape("Cps-CodeOf", "the operand", "a closure", ty))
            }
            Operation::GetGlobal(global) => {
                let ty = self.global(global)?;
                let is_set = self.globals_set > global.as_u32();
                require("Cps-GetGlobal", is_set, "the global may not be set yet")?;
                Ok(ty)
            }
        }
    }

    fn failure_edge(&mut self, may_fail: bool, failure: Option<Atom>) -> Judgement {
        let Some(failure) = failure else {
            return require("Cps-Failure", !may_fail, "the primitive may fail, and has no `else`");
        };
        require("Cps-Failure", may_fail, "the primitive cannot fail, and has an `else`")?;
        let (ty, class) = self.atom(failure)?;
        same_type("Cps-Failure", "the failure edge", Type::HANDLER, ty)?;
        let allowed = self.program.stage != Stage::Closure || class == self.second_class();
        require("Cps-Failure", allowed, "the failure edge is not second class")
    }

    fn closure(&mut self, code: Atom, types: &[Type], captured: &[Atom]) -> Judgement<Type> {
        self.at_closure_stage("closures")?;
        let (ty, class) = self.atom(code)?;
        let (Class::Code { .. }, Some(signature)) = (class, self.context.store.as_not(ty)) else {
            return Err(RuleError::shape("Cps-Closure", "the first word", "the name of code", ty));
        };
        let few_enough = types.len() <= signature.binders.len();
        require("Cps-Closure", few_enough, "there are too many type arguments")?;
        for (&argument, &kind) in types.iter().zip(signature.binders.iter()) {
            self.context.has_kind("Cps-Closure", argument, kind)?;
        }
        let captured = self.values(captured)?;
        let store = &mut *self.context.store;
        let Some((found, closure)) = closure_over(store, &signature, types, &captured) else {
            return Err(RuleError::new("Cps-Closure", "the code does not take its closure"));
        };
        let expected = store.code_of_closure(closure).expect("`closure_over` makes a closure");
        same_type("Cps-Closure", "the code", expected, found)?;
        Ok(closure)
    }

    fn global(&self, global: Global) -> Judgement<Type> {
        let declared = self.program.globals.get(global).map(|&(_, ty)| ty);
        declared.ok_or_else(|| RuleError::new("Cps-Global", "the global is not declared"))
    }

    fn at_closure_stage(&self, forms: &str) -> Judgement {
        if self.program.stage == Stage::Closure { Ok(()) } else { Err(self.not_in_stage(forms)) }
    }

    fn not_in_stage(&self, forms: &str) -> Box<RuleError> {
        let stage = self.program.stage.name();
        RuleError::new("Cps-Stage", format!("the stage `{stage}` has no {forms}"))
    }
}

/// The type of `code` with `types` for its first binders, and that of a closure which holds
/// `captured` and takes all but the code's first parameter.
pub(super) fn closure_over(
    store: &mut Store,
    code: &Signature,
    types: &[Type],
    captured: &[Type],
) -> Option<(Type, Type)> {
    let binders = code.binders.get(types.len()..)?.into();
    let code = store.make(Node::Not(Signature { binders, ..code.clone() }));
    let code = store.instantiate(code, types);
    let signature = store.as_not(code)?;
    signature.slots.split(&signature.parameters).0.first()?;
    let parameters = signature.parameters[1..].into();
    let takes = store.make(Node::Not(Signature { parameters, ..signature }));
    let environment = store.tuple(captured);
    Some((code, store.make(Node::Closure(environment, takes))))
}

/// Variables and constants.
impl<'a, O: Observer<Subject<'a>, Var>> Checker<'a, '_, O> {
    fn second_class(&self) -> Class {
        Class::Second { function_depth: self.function_depth }
    }

    fn recorded_type(&self, variable: Var) -> Judgement<Type> {
        let known = variable.index() < self.states.len();
        let recorded = known.then(|| self.program.variables.recorded_type(variable)).flatten();
        recorded.ok_or_else(|| self.refuse("Cps-Table", variable, "has no type in the table"))
    }

    fn bind(&mut self, variable: Var, ty: Type, class: Class) -> Judgement {
        let recorded = self.recorded_type(variable)?;
        let State::NotYetBound = self.states[variable.index()] else {
            return Err(self.refuse("Cps-Unique", variable, "is bound twice"));
        };
        if recorded != ty {
            let mut error = self.refuse("Cps-Table", variable, "has another type in the table");
            error.sides = Some((Side::Type(ty), Side::Type(recorded)));
            return Err(error);
        }
        self.states[variable.index()] = State::InScope(ty, class);
        self.scope.push(variable);
        Ok(())
    }

    /// An operand in a place where it may be of either class.
    fn atom(&mut self, atom: Atom) -> Judgement<(Type, Class)> {
        self.begin(Subject::Atom(atom));
        self.look_up(atom).inspect(|&(ty, _)| self.observer.conclude(Some(ty)))
    }

    fn look_up(&mut self, atom: Atom) -> Judgement<(Type, Class)> {
        let variable = match atom {
            Atom::Var(variable) => variable,
            Atom::Literal(literal) => {
                return Ok((
                    literal.checked_type("Cps-Literal", self.context.store)?,
                    Class::Value,
                ));
            }
        };
        let Some(&State::InScope(ty, class)) = self.states.get(variable.index()) else {
            return Err(self.refuse("Cps-Var", variable, "is not in scope"));
        };
        match class {
            Class::Second { .. } if class != self.second_class() => {
                Err(self.refuse("Cps-Local", variable, "is second class in another function"))
            }
            Class::Code { needs } if needs > self.globals_set => {
                Err(self.refuse("Cps-Needs", variable, "needs a global that may not be set yet"))
            }
            _ => Ok((ty, class)),
        }
    }

    fn value(&mut self, atom: Atom) -> Judgement<Type> {
        match (atom, self.atom(atom)?) {
            (Atom::Var(variable), (_, Class::Second { .. })) => {
                Err(self.refuse("Cps-Value", variable, "is second class, and is used as a value"))
            }
            (_, (ty, _)) => Ok(ty),
        }
    }

    /// The reader gives no type to a variable whose definition is ill typed.
    fn likely_type(&self, variable: Var) -> Type {
        self.recorded_type(variable).unwrap_or(Type::UNIT)
    }

    fn values(&mut self, atoms: &[Atom]) -> Judgement<Types> {
        atoms.iter().map(|&atom| self.value(atom)).collect()
    }

    fn slot(&mut self, atom: Atom) -> Judgement<Type> {
        match self.atom(atom)? {
            (ty, Class::Second { .. }) => Ok(ty),
            (ty, _) => {
                let form = "a second-class continuation";
                Err(RuleError::shape("Cps-Slot", "the argument in a slot", form, ty))
            }
        }
    }

    fn refuse(&self, rule: &'static str, variable: Var, fault: &str) -> Box<RuleError> {
        if variable.index() >= self.states.len() {
            return RuleError::new(rule, format!("{variable:?} {fault}"));
        }
        let name = self.context.store.name(self.program.variables.name(variable));
        RuleError::new(rule, format!("`{name}` {fault}"))
    }
}
