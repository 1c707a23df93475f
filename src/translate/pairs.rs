//! Tuples and `let` as functions. The rules are in `specs/pairs.md`.
//!
//! ```text
//! let p = ⟨1, "a"⟩ in π₀ p
//! (λp. p[int] (λx. λy. x)) ((λx. λy. Λρ. λf. f x y) 1 "a")
//! ```
//!
//! A tuple is its own eliminator, typed as in Böhm and Berarducci, "Automatic Synthesis of Typed
//! Λ-Programs on Term Algebras" (Theoretical Computer Science, 1985).

use super::writer::{Writer, is_raw};
use crate::Outcome;
use crate::il_direct::{Binding, Context, Literal, Term, TermId, Typing, Var};
use crate::il_types::{Kind, Outline, Translation, Type, TypeStore};

pub(super) fn pairs(program: &mut Context) -> Outcome {
    let typing = program.typing()?;
    let mut types = Translation::new(translate);
    program.translate_types(&mut types)?;
    let all = program.subterms(program.body());
    let mut translator = Translator { program, typing, types };
    // No term moves, so each keeps its type in `typing`, and its mark of Note [By name].
    all.into_iter().try_for_each(|id| translator.term(id))
}

/// Rule Pairs-Type
fn translate(types: &mut TypeStore, ty: Type) -> Type {
    let Outline::Tuple(fields @ [_, ..]) = types.outline(ty) else { return ty };
    let fields = fields.to_vec();
    let rho = types.new_variable("r", Kind::TYPE);
    let result = types.variable(rho);
    let receiver = curried(types, &fields, result);
    let eliminator = types.arrow(receiver, result);
    types.forall(rho, eliminator)
}

/// `τ₁ → … → τₙ → result`
fn curried(types: &mut TypeStore, parameters: &[Type], result: Type) -> Type {
    parameters.iter().rfold(result, |result, &parameter| types.arrow(parameter, result))
}

struct Translator<'a, 'p> {
    program: &'a mut Context<'p>,
    /// Of the source.
    typing: Typing,
    types: Translation,
}

impl Translator<'_, '_> {
    /// Rewrites this term, and not those inside it.
    fn term(&mut self, id: TermId) -> Outcome {
        let new = match self.program.term(id).clone() {
            Term::Tuple(fields) => self.tuple(id, &fields)?,
            Term::Select(index, tuple) => self.select(id, index as usize, tuple)?,
            Term::Let { bindings, body } if !bindings.is_empty() => {
                bindings.into_iter().try_rfold(body, |body, it| self.binding(id, it, body))?
            }
            Term::Join { label, parameters, target, body } => {
                self.join(id, label, parameters, target, body)?
            }
            // Rule Pairs-Jump
            Term::Jump { label, mut arguments } => {
                let out = Writer::near(self.program, id);
                if arguments.is_empty() {
                    arguments.push(out.literal(Literal::Unit));
                }
                out.apply(out.var(label), &arguments)
            }
            _ => return Ok(()),
        };
        self.program.swap(id, new);
        Ok(())
    }

    /// Rule Pairs-Tuple: ⟦⟨e₁, …, eₙ⟩⟧ = (λx₁. … λxₙ. Λρ. λf. f x₁ … xₙ) ⟦e₁⟧ … ⟦eₙ⟧
    fn tuple(&mut self, id: TermId, fields: &[TermId]) -> Outcome<TermId> {
        let parameters = self.variables_for_fields(id)?;
        let mut types = self.program.types();
        let rho = types.new_variable("r", Kind::TYPE);
        let result = types.variable(rho);
        let receiver = curried(&mut types, &types_of(&parameters), result);
        let out = Writer::near(self.program, id);
        let f = out.fresh("f");
        let values: Vec<_> = parameters.iter().map(|&(x, _)| out.var(x)).collect();
        let eliminator = out.lambda(&[(f, receiver)], out.apply(out.var(f), &values));
        Ok(out.apply(out.lambda(&parameters, out.type_lambda(rho, eliminator)), fields))
    }

    fn select(&mut self, id: TermId, index: usize, tuple: TermId) -> Outcome<TermId> {
        let mut parameters = self.variables_for_fields(tuple)?;
        let (chosen, mut result) = parameters[index];
        let is_delayed = is_raw(result);
        if is_delayed {
            result = self.program.types().arrow(Type::UNIT, result);
        }
        let out = Writer::near(self.program, id);
        let eliminator = out.type_apply(tuple, result);
        // Rule Pairs-Select: ⟦πᵢ e⟧ = ⟦e⟧[τᵢ] (λx₀. … λxₙ. xᵢ)
        if !is_delayed {
            return Ok(out.apply(eliminator, &[out.lambda(&parameters, out.var(chosen))]));
        }
        // Rule Pairs-SelectRaw: ⟦πᵢ e⟧ = ⟦e⟧[×[] → τᵢ] (λx₀. … λxₙ. λ_. xᵢ) ⟨⟩
        parameters.push((out.fresh("_"), Type::UNIT));
        let selector = out.lambda(&parameters, out.var(chosen));
        Ok(out.apply(eliminator, &[selector, out.literal(Literal::Unit)]))
    }

    /// Rule Pairs-Let: ⟦let x = e₁ in e₂⟧ = (λx. ⟦e₂⟧) ⟦e₁⟧
    fn binding(&mut self, id: TermId, binding: Binding, body: TermId) -> Outcome<TermId> {
        let Binding::Value(variable, value) = binding else {
            return Ok(Writer::near(self.program, id).let_in(vec![binding], body));
        };
        let ty = self.type_of(variable)?;
        let span = self.program.span_of(variable);
        let out = Writer::at(self.program, span);
        Ok(out.apply(out.lambda(&[(variable, ty)], body), &[value]))
    }

    /// Rule Pairs-Join: ⟦join j(x, …) = e₁ in e₂⟧ = (λj. ⟦e₂⟧) (λx. … ⟦e₁⟧)
    fn join(
        &mut self,
        id: TermId,
        label: Var,
        mut parameters: Vec<(Var, Type)>,
        target: TermId,
        body: TermId,
    ) -> Outcome<TermId> {
        if parameters.is_empty() {
            parameters.push((self.program.new_variable("_"), Type::UNIT));
        }
        let result = self.type_of(label)?;
        let ty = curried(&mut self.program.types(), &types_of(&parameters), result);
        let out = Writer::near(self.program, id);
        Ok(out.apply(out.lambda(&[(label, ty)], body), &[out.lambda(&parameters, target)]))
    }

    fn type_of(&mut self, variable: Var) -> Outcome<Type> {
        let ty = self.typing.type_of_variable(variable).ok_or("a variable has no type")?;
        Ok(self.types.of(&mut self.program.types(), ty)?)
    }

    /// A new variable for each field of a term that is a tuple in the source.
    fn variables_for_fields(&mut self, tuple: TermId) -> Outcome<Vec<(Var, Type)>> {
        let ty = self.typing.type_of(tuple).ok_or("a term has no type")?;
        let fields = match self.program.types().outline(ty) {
            Outline::Tuple(fields) => fields.to_vec(),
            _ => return Err("a tuple has another type".into()),
        };
        let span = self.program.span(tuple);
        let variable = |field| {
            let ty = self.types.of(&mut self.program.types(), field)?;
            Ok((self.program.new_variable_at("x", span), ty))
        };
        fields.into_iter().map(variable).collect()
    }
}

fn types_of(parameters: &[(Var, Type)]) -> Vec<Type> {
    parameters.iter().map(|&(_, ty)| ty).collect()
}
