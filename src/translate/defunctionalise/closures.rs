//! Replaces the λs of a program without polymorphism by constructors.

use super::Writing;
use super::functions::{Functions, members};
use super::specialise::copy_of;
use crate::Outcome;
use crate::il_direct::{Arm, Binding, Context, Span, Term, TermId, Typing, Var, deep};
use crate::il_types::{Constructor, DataId, Outline, Translation, Type, TypeStore};
use std::cell::RefCell;
use std::collections::{BTreeMap, HashMap};
use std::rc::Rc;

/// The datatype for one arrow type, with its `apply`.
struct Arrow {
    data: DataId,
    parameter: Type,
    result: Type,
    constructors: Vec<Constructor>,
    arms: Vec<Arm>,
    /// The second parameter of `apply`, once there is an arm.
    argument: Option<Var>,
    /// Its name, once it is called.
    apply: Option<Var>,
}

/// By their datatypes. The translation of types adds to it.
type Arrows = Rc<RefCell<BTreeMap<Type, Arrow>>>;

/// Rule Defun-Type
fn translate(arrows: &Arrows, types: &mut TypeStore, ty: Type) -> Type {
    let Outline::Arrow(parameter, result) = types.outline(ty) else { return ty };
    let data = types.new_datatype("function", &[]);
    let ty = types.data(data, &[]);
    let arrow = Arrow {
        data,
        parameter,
        result,
        constructors: Vec::new(),
        arms: Vec::new(),
        argument: None,
        apply: None,
    };
    arrows.borrow_mut().insert(ty, arrow);
    ty
}

pub(super) fn replace_lambdas(program: &mut Context) -> Outcome {
    let typing = program.typing()?;
    let arrows = Arrows::default();
    let shared = arrows.clone();
    let mut translation = Translation::by_outline(move |types, ty| translate(&shared, types, ty));
    program.translate_types(&mut translation)?;
    let functions = Functions::of(program);
    let arities = functions.known.iter().map(|(&name, &it)| (name, curried(program, it).0.len()));
    let replacer = Replacer {
        arities: arities.collect(),
        functions,
        program,
        typing,
        translation,
        arrows,
        renaming: HashMap::new(),
        owner: "Main".to_owned(),
        lambdas: HashMap::new(),
        partial: HashMap::new(),
        globals: Vec::new(),
        lifted: Vec::new(),
    };
    replacer.program()
}

/// The parameters of all the λs that start a term, and the body after them.
fn curried(program: &Context, mut id: TermId) -> (Vec<(Var, Type)>, TermId) {
    let mut parameters = Vec::new();
    while let Term::Lambda { parameter, annotation, body } = *program.term(id) {
        parameters.push((parameter, annotation));
        id = body;
    }
    (parameters, id)
}

struct Replacer<'a, 'p> {
    program: &'a mut Context<'p>,
    typing: Typing,
    translation: Translation,
    functions: Functions,
    arities: HashMap<Var, usize>,
    arrows: Arrows,
    /// The names that the function at hand has for what it captures.
    renaming: HashMap<Var, Var>,
    /// The constructor of a λ is named after the known function around it, and numbered.
    owner: String,
    lambdas: HashMap<String, usize>,
    /// The constructor for a known function that has been given so many arguments.
    partial: HashMap<(Var, usize), u32>,
    globals: Vec<Binding>,
    lifted: Vec<(Var, Type, TermId)>,
}

impl Replacer<'_, '_> {
    /// Rule Defun-Program
    fn program(mut self) -> Outcome {
        let body = self.program.body();
        self.term(body);
        for (ty, arrow) in self.arrows.take() {
            self.program.declare(arrow.data, &[], &arrow.constructors)?;
            self.define_apply(ty, arrow, self.program.span(body));
        }
        if !self.lifted.is_empty() {
            self.globals.push(Binding::Recursive(self.lifted));
        }
        self.program.prefix(body, self.globals);
        Ok(())
    }

    fn define_apply(&mut self, ty: Type, arrow: Arrow, span: Span) {
        let Arrow { parameter, result, mut arms, argument, apply: Some(apply), .. } = arrow else {
            return;
        };
        let function = self.program.new_variable("f");
        let argument = argument.unwrap_or_else(|| self.program.new_variable("_"));
        let body = if arms.is_empty() {
            self.program.unreachable(result, span)
        } else {
            arms.sort_by_key(|arm| arm.constructor);
            let scrutinee = self.program.variable(function, span);
            self.program.add(Term::Case { scrutinee, arms, default: None }, span)
        };
        self.lift(apply, &[(function, ty), (argument, parameter)], result, body);
    }

    fn lift(&mut self, name: Var, parameters: &[(Var, Type)], result: Type, body: TermId) {
        let mut types = self.program.types();
        let ty = parameters.iter().rfold(result, |result, &(_, ty)| types.arrow(ty, result));
        self.lifted.push((name, ty, self.program.lambdas(parameters, body)));
    }

    fn term(&mut self, id: TermId) {
        let span = self.program.span(id);
        if let Some((name, arguments)) = self.as_known_call(id) {
            arguments.iter().for_each(|&argument| deep(|| self.term(argument)));
            let ty = self.type_of(id);
            let given = arguments.len();
            let mut all = self.capture(self.functions.known[&name], span);
            all.extend(arguments);
            let call = self.known_with(name, given, all, ty, span);
            return self.program.swap(id, call);
        }
        deep(|| match self.program.term(id).clone() {
            Term::Var(variable) => *self.program.term_mut(id) = Term::Var(self.renamed(variable)),
            // Rule Defun-Lambda
            Term::Lambda { parameter, body, .. } => {
                let ty = self.type_of(id);
                let number = self.lambdas.entry(self.owner.clone()).or_default();
                *number += 1;
                let name = format!("{}{number}", self.owner);
                let (captured, mut renaming) = self.receive(id);
                let (index, argument) = self.add_constructor(ty, &name, &captured);
                renaming.insert(parameter, argument);
                self.body(body, renaming);
                self.add_arm(ty, index, &captured, body);
                let fields = self.capture(id, span);
                *self.program.term_mut(id) = Term::Construct { ty, index, fields };
            }
            // Rule Defun-Apply
            Term::Apply { function, argument } => {
                let ty = self.type_of(function);
                self.term(function);
                self.term(argument);
                let mut arrows = self.arrows.borrow_mut();
                let apply = &mut arrows.get_mut(&ty).expect("it is an arrow's datatype").apply;
                let apply = *apply.get_or_insert_with(|| self.program.new_variable("apply"));
                let apply = self.program.variable(apply, span);
                let call = self.program.applied(apply, &[function, argument]);
                self.program.swap(id, call);
            }
            Term::Let { bindings, body } => {
                let kept = bindings.iter().flat_map(members).filter_map(|it| self.binding(it));
                let kept = kept.collect();
                self.term(body);
                self.program.swap(id, body);
                self.program.prefix(id, kept);
            }
            other => other.for_each_child(|part| self.term(part)),
        });
    }

    /// The binding, unless it moves to the top.
    fn binding(&mut self, (name, term): (Var, TermId)) -> Option<Binding> {
        if !self.functions.known.contains_key(&name) {
            self.term(term);
            if !self.functions.globals.contains(name) {
                return Some(Binding::Value(name, term));
            }
            self.globals.push(Binding::Value(name, term));
            return None;
        }
        // Rule Defun-Known
        let (own, body) = curried(self.program, term);
        let (mut parameters, renaming) = self.receive(term);
        parameters.extend(own);
        let result = self.type_of(body);
        let owner = self.capitalised(name);
        let outer = std::mem::replace(&mut self.owner, owner);
        self.body(body, renaming);
        self.owner = outer;
        self.lift(name, &parameters, result, body);
        None
    }

    fn body(&mut self, body: TermId, renaming: HashMap<Var, Var>) {
        let outer = std::mem::replace(&mut self.renaming, renaming);
        self.term(body);
        self.renaming = outer;
    }

    /// If the term is a known function with none, some or all of its arguments.
    fn as_known_call(&self, mut id: TermId) -> Option<(Var, Vec<TermId>)> {
        let mut arguments = Vec::new();
        while let Term::Apply { function, argument } = *self.program.term(id) {
            arguments.push(argument);
            id = function;
        }
        arguments.reverse();
        let Term::Var(head) = *self.program.term(id) else { return None };
        (arguments.len() <= *self.arities.get(&head)?).then_some((head, arguments))
    }

    /// A term of the type `ty`. `all` is what the function captures, and then `given` arguments.
    fn known_with(
        &mut self,
        name: Var,
        given: usize,
        all: Vec<TermId>,
        ty: Type,
        span: Span,
    ) -> TermId {
        // Rule Defun-Call
        if given == self.arities[&name] {
            let function = self.program.variable(name, span);
            return self.program.applied(function, &all);
        }
        // Rule Defun-Partial
        if !self.partial.contains_key(&(name, given)) {
            let function = self.functions.known[&name];
            let (mut fields, _) = self.receive(function);
            for (parameter, ty) in curried(self.program, function).0.into_iter().take(given) {
                fields.push((copy_of(self.program, parameter), ty));
            }
            let (index, argument) = self.add_constructor(ty, &self.capitalised(name), &fields);
            self.partial.insert((name, given), index);
            let passed = fields.iter().map(|&(field, _)| field).chain([argument]);
            let passed = passed.map(|it| self.program.variable(it, span)).collect();
            let result = self.arrows.borrow()[&ty].result;
            let body = deep(|| self.known_with(name, given + 1, passed, result, span));
            self.add_arm(ty, index, &fields, body);
        }
        let index = self.partial[&(name, given)];
        self.program.add(Term::Construct { ty, index, fields: all }, span)
    }

    /// What a function captures, as terms of the function at hand.
    fn capture(&mut self, function: TermId, span: Span) -> Vec<TermId> {
        let captured = self.functions.captured(function).into_iter();
        captured.map(|variable| self.program.variable(self.renamed(variable), span)).collect()
    }

    /// New binders for what a function captures.
    fn receive(&mut self, function: TermId) -> (Vec<(Var, Type)>, HashMap<Var, Var>) {
        let mut binders = Vec::new();
        let mut renaming = HashMap::new();
        for variable in self.functions.captured(function) {
            let ty = self.typing.type_of_variable(variable).expect("the program binds it");
            let copy = copy_of(self.program, variable);
            binders.push((copy, self.translated(ty)));
            renaming.insert(variable, copy);
        }
        (binders, renaming)
    }

    /// Gives its position, and the argument that its arm may use.
    fn add_constructor(&mut self, ty: Type, name: &str, fields: &[(Var, Type)]) -> (u32, Var) {
        let fields: Vec<Type> = fields.iter().map(|&(_, ty)| ty).collect();
        let mut arrows = self.arrows.borrow_mut();
        let arrow = arrows.get_mut(&ty).expect("it is an arrow's datatype");
        arrow.constructors.push(Constructor::new(name, &fields));
        let argument = *arrow.argument.get_or_insert_with(|| self.program.new_variable("x"));
        (arrow.constructors.len() as u32 - 1, argument)
    }

    fn add_arm(&mut self, ty: Type, index: u32, fields: &[(Var, Type)], body: TermId) {
        let arm = Arm::new(index, fields.iter().map(|&(field, _)| field).collect(), body);
        self.arrows.borrow_mut().get_mut(&ty).expect("it is an arrow's datatype").arms.push(arm);
    }

    fn capitalised(&self, function: Var) -> String {
        let mut name = self.program.name_of(function);
        if let Some(initial) = name.get_mut(..1) {
            initial.make_ascii_uppercase();
        }
        name
    }

    fn renamed(&self, variable: Var) -> Var {
        *self.renaming.get(&variable).unwrap_or(&variable)
    }

    fn type_of(&mut self, id: TermId) -> Type {
        self.translated(self.typing.type_of(id).expect("the term is from the source"))
    }

    fn translated(&mut self, ty: Type) -> Type {
        self.translation.of(&mut self.program.types(), ty).expect("the rule keeps kinds")
    }
}
