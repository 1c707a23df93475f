//! References by store passing. The rules are in `specs/store.md`.
//!
//! ```text
//! λr. let _ = %ref_set(r, 1) in f r
//! λr. λs. let s′ = write r 1 s in f r s′
//! ```
//!
//! The store is an immutable value. A function takes it after its argument and returns the next one
//! beside its result, and it leaves with each raise and each throw. So only the latest is ever used.

mod carrier;
mod cells;

use super::writer::{Writer, is_raw};
use crate::Outcome;
use crate::il_direct::{Binding, Context, Literal, Primitive, Span, Term, TermId, Var, deep};
use crate::il_types::{Former, Outline, Shape, Translation, Type, TypeStore};
use carrier::Carrier;
use cells::{Operations, StoreTypes, location};

/// Rule Store-Program
pub(super) fn store(program: &mut Context) -> Outcome {
    let top = program.body();
    let result = program.typing()?.type_of(top).ok_or("the program has no type")?;
    let types = StoreTypes::new(&mut program.types());
    let mut translation = Translation::new(move |all, ty| translate(all, types.store, ty));
    program.translate_types(&mut translation)?;
    let result = translation.of(&mut program.types(), result)?;
    types.declare(program)?;

    let has_handler = program.may_reach(|id| needs_store_of_raise(program, id));
    let parcel = program.types().tuple(&[Type::EXN, types.store]);
    let out = Writer::at(program, Span::NOWHERE);
    let empty = out.fresh("s");
    let mut prelude = vec![Binding::Value(empty, types.empty_store(&out))];
    let carrier = has_handler.then(|| Carrier::define(&out, parcel, &mut prelude));
    let mut translator = Translator { program, types, carrier, operations: None, prelude };

    let mut block = Block { bindings: Vec::new(), store: empty };
    translator.value(top, &mut block);
    let Translator { program, mut prelude, .. } = translator;
    let body = match carrier {
        Some(carrier) => {
            program.prefix(top, block.bindings);
            carrier.unwrap_uncaught(&Writer::near(program, top), top, empty, result)
        }
        None => {
            prelude.extend(block.bindings);
            top
        }
    };
    program.prefix(body, prelude);
    program.set_body(body);
    // The order of evaluation is now written out, and the marks of Note [By name] have moved.
    program.make_all_strict();
    Ok(())
}

/// Whether this is a `try` whose body may change the store and then raise.
fn needs_store_of_raise(program: &Context, id: TermId) -> bool {
    let Term::Handle { body, .. } = *program.term(id) else { return false };
    let is_atom = |&part: &TermId| matches!(program.term(part), Term::Var(_) | Term::Literal(_));
    !matches!(program.term(body), Term::Primitive { arguments, .. } if arguments.iter().all(is_atom))
}

/// Rule Store-Type
fn translate(types: &mut TypeStore, store: Type, ty: Type) -> Type {
    let computation = |types: &mut TypeStore, result| {
        let outcome = types.tuple(&[result, store]);
        types.arrow(store, outcome)
    };
    match types.outline(ty) {
        Outline::Former(Former::Ref, contents) => {
            let contents = boxed(types, contents);
            location(types, contents)
        }
        Outline::Arrow(parameter, result) => {
            let result = computation(types, result);
            types.arrow(parameter, result)
        }
        Outline::Forall(..) => {
            let Shape::Forall(variable, body) = types.shape(ty) else { return ty };
            let body = computation(types, body);
            types.forall(variable, body)
        }
        Outline::Not(signature) => {
            let value = signature.parameters()[0];
            let outcome = types.tuple(&[value, store]);
            types.not(&[outcome])
        }
        _ => ty,
    }
}

/// A tag cannot carry a raw value, so the store has that in a tuple.
fn boxed(types: &mut TypeStore, contents: Type) -> Type {
    if is_raw(contents) { types.tuple(&[contents]) } else { contents }
}

/// The bindings so far of a piece of straight code, and the variable that has the latest store.
struct Block {
    bindings: Vec<Binding>,
    store: Var,
}

/// What the last step of a translated term gives.
#[derive(PartialEq, Eq)]
enum Gives {
    /// The store is the block's.
    Value,
    ValueAndStore,
}

struct Translator<'a, 'p> {
    program: &'a mut Context<'p>,
    types: StoreTypes,
    /// None if no handler needs the store of a raise.
    carrier: Option<Carrier>,
    /// They are defined when the first is needed.
    operations: Option<Operations>,
    prelude: Vec<Binding>,
}

impl Translator<'_, '_> {
    /// Rule Store-Block: makes the term give its value and the last store, starting from `store`.
    fn block(&mut self, id: TermId, store: Var) {
        let mut block = Block { bindings: Vec::new(), store };
        if self.step(id, &mut block) == Gives::Value {
            self.pair_with(id, block.store);
        }
        self.program.prefix(id, block.bindings);
    }

    /// Rule Store-Value: leaves at `id` a term for the value alone.
    fn value(&mut self, id: TermId, block: &mut Block) {
        if self.step(id, block) == Gives::ValueAndStore {
            let out = Writer::near(self.program, id);
            let outcome = out.fresh("p");
            block.store = out.fresh("s");
            let value = out.select(0, out.var(outcome));
            out.replace(id, value);
            block.bindings.push(Binding::Value(outcome, value));
            block.bindings.push(Binding::Value(block.store, out.select(1, out.var(outcome))));
        }
    }

    /// Moves all but the last step of the term to `block`.
    fn step(&mut self, id: TermId, block: &mut Block) -> Gives {
        deep(|| {
            let operands: Vec<_> =
                (0..).map_while(|at| self.program.term(id).operand(at)).collect();
            for &operand in &operands {
                self.value(operand, block);
                block.bindings.extend(self.program.name_operand(operand, "v"));
            }
            self.last_step(id, &operands, block)
        })
    }

    /// The operands are variables and constants by now.
    fn last_step(&mut self, id: TermId, operands: &[TermId], block: &mut Block) -> Gives {
        let store = block.store;
        match self.program.term(id).clone() {
            // Rule Store-Let
            Term::Let { bindings, body } => {
                for binding in bindings {
                    binding.for_each_term(|term| self.value(term, block));
                    block.bindings.push(binding);
                }
                let gives = self.step(body, block);
                self.program.swap(id, body);
                return gives;
            }
            // Rule Store-Lambda: ⟦λx. e⟧ = λx. λs. ⟦e⟧ s
            Term::Lambda { body, .. } | Term::TypeLambda { body, .. } => {
                let parameter = self.program.new_variable_at("s", self.program.span(id));
                self.block(body, parameter);
                let annotation = self.types.store;
                self.program.wrap(body, |body| Term::Lambda { parameter, annotation, body });
                return Gives::Value;
            }
            // Rule Store-Apply: ⟦f x⟧ s = f x s
            Term::Apply { .. } | Term::TypeApply { .. } => {
                let argument = Writer::near(self.program, id).var(store);
                self.program.wrap(id, |function| Term::Apply { function, argument });
            }
            // Rule Store-Branch
            term @ (Term::Case { .. } | Term::Switch { .. } | Term::MatchTag { .. }) => {
                term.children()[operands.len()..].iter().for_each(|&arm| self.block(arm, store));
            }
            // Rule Store-Join
            Term::Join { label, mut parameters, target, body } => {
                let passed = self.program.new_variable_at("s", self.program.span(id));
                parameters.push((passed, self.types.store));
                self.block(target, passed);
                self.block(body, store);
                *self.program.term_mut(id) = Term::Join { label, parameters, target, body };
            }
            Term::Jump { label, mut arguments } => {
                arguments.push(Writer::near(self.program, id).var(store));
                *self.program.term_mut(id) = Term::Jump { label, arguments };
            }
            // Rule Store-Raise: ⟦raise x⟧ s = raise Carry⟨x, s⟩
            Term::Raise { mut exception, ty, again } => {
                if let Some(carrier) = self.carrier {
                    exception = carrier.wrap(&Writer::near(self.program, id), exception, store);
                }
                let ty = self.with_store(ty);
                *self.program.term_mut(id) = Term::Raise { exception, ty, again };
            }
            Term::Handle { body, exception, handler } => {
                self.block(body, store);
                let exception = self.handler(exception, handler, store);
                *self.program.term_mut(id) = Term::Handle { body, exception, handler };
            }
            // Rule Store-Letcc
            Term::Letcc { continuation, annotation, body } => {
                self.block(body, store);
                let annotation = self.with_store(annotation);
                *self.program.term_mut(id) = Term::Letcc { continuation, annotation, body };
            }
            // Rule Store-Throw: ⟦throw(k, x)⟧ s = throw(k, ⟨x, s⟩)
            Term::Throw { continuation, value, ty } => {
                self.pair_with(value, store);
                let ty = self.with_store(ty);
                *self.program.term_mut(id) = Term::Throw { continuation, value, ty };
            }
            Term::Primitive { primitive, type_argument, .. } => {
                return self.primitive(id, primitive, type_argument, operands, block);
            }
            // Rule Store-Pure
            _ => return Gives::Value,
        }
        Gives::ValueAndStore
    }

    /// Rule Store-Handle: the handler goes on with the store of the raise. Gives its new variable.
    fn handler(&mut self, exception: Var, handler: TermId, store: Var) -> Var {
        let Some(carrier) = self.carrier else {
            self.block(handler, store);
            return exception;
        };
        let out = Writer::near(self.program, handler);
        let [caught, parcel, carried] = ["caught", "p", "s"].map(|name| out.fresh(name));
        let bindings = vec![
            Binding::Value(parcel, carrier.unwrap(&out, caught, store)),
            Binding::Value(exception, out.select(0, out.var(parcel))),
            Binding::Value(carried, out.select(1, out.var(parcel))),
        ];
        self.block(handler, carried);
        self.program.prefix(handler, bindings);
        caught
    }

    fn primitive(
        &mut self,
        id: TermId,
        primitive: Primitive,
        type_argument: Option<Type>,
        arguments: &[TermId],
        block: &mut Block,
    ) -> Gives {
        match (&*primitive.name(), type_argument, arguments) {
            // Rule Store-New
            ("ref_new", Some(contents), &[value]) => {
                self.box_if_raw(value, contents);
                let call = self.call(id, |it| it.allocate, contents, arguments, block.store);
                self.program.swap(id, call);
                return Gives::ValueAndStore;
            }
            // Rule Store-Get
            ("ref_get", Some(contents), _) => {
                let call = self.call(id, |it| it.read, contents, arguments, block.store);
                let out = Writer::near(self.program, id);
                out.replace(id, if is_raw(contents) { out.select(0, call) } else { call });
            }
            // Rule Store-Set
            ("ref_set", Some(contents), &[_, value]) => {
                self.box_if_raw(value, contents);
                let call = self.call(id, |it| it.write, contents, arguments, block.store);
                block.store = self.program.new_variable_at("s", self.program.span(id));
                block.bindings.push(Binding::Value(block.store, call));
                *self.program.term_mut(id) = Term::Literal(Literal::Unit);
            }
            // Rule Store-Same
            ("ref_same", _, &[one, other]) => {
                let out = Writer::near(self.program, id);
                let addresses = [out.select(0, one), out.select(0, other)];
                out.replace(id, out.primitive("word_eq", None, &addresses));
            }
            // Rule Store-Fail
            _ => {
                if let Some(carrier) = self.carrier.filter(|_| primitive.may_fail()) {
                    let ty = self.program.result_type(primitive, type_argument);
                    let out = Writer::near(self.program, id);
                    let exception = out.fresh("x");
                    let carried = carrier.wrap(&out, out.var(exception), block.store);
                    let handler = out.add(Term::Raise { exception: carried, ty, again: true });
                    self.program.wrap(id, |body| Term::Handle { body, exception, handler });
                }
            }
        }
        Gives::Value
    }

    /// `operation[contents] arguments store`
    fn call(
        &mut self,
        near: TermId,
        operation: fn(Operations) -> Var,
        contents: Type,
        arguments: &[TermId],
        store: Var,
    ) -> TermId {
        let define = || self.types.define(self.program, &mut self.prelude);
        let operation = operation(*self.operations.get_or_insert_with(define));
        let contents = boxed(&mut self.program.types(), contents);
        let out = Writer::near(self.program, near);
        let instance = out.type_apply(out.var(operation), contents);
        out.apply(out.apply(instance, arguments), &[out.var(store)])
    }

    fn box_if_raw(&mut self, value: TermId, ty: Type) {
        if is_raw(ty) {
            self.program.wrap(value, |value| Term::Tuple(vec![value]));
        }
    }

    /// Turns `e` into `⟨e, store⟩`.
    fn pair_with(&mut self, id: TermId, store: Var) {
        let store = Writer::near(self.program, id).var(store);
        self.program.wrap(id, |value| Term::Tuple(vec![value, store]));
    }

    fn with_store(&mut self, ty: Type) -> Type {
        self.program.types().tuple(&[ty, self.types.store])
    }
}
