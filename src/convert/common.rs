//! The rules that both conversions have. They differ only through what `value` does to an operand.

use super::converter::{Converter, Rules};
use crate::exceptions::Target;
use crate::il_cps::{Arm, Atom, Block, BlockBuilder, Exit, Operation, Sort, Statement, Text, Var};
use crate::il_direct::{self as direct, Binding, Term};

impl<C> Converter<'_, '_, C>
where
    Self: Rules,
{
    /// `⟦e⟧ (v. b) h`, where the current term e is a constructor or a primitive.
    pub fn common_operation(&mut self, name: Option<Text>, h: Target) -> Atom {
        let operation = match *self.current_term() {
            // Rule Convert-Construct: ⟦C(ē)⟧ (v. b) h = ⟦ē⟧ (x̄. let v = C(x̄) in b) h
            Term::Construct { ty, index, ref fields } => {
                Operation::Construct { ty: self.ty(ty), index, fields: self.values(fields, h) }
            }
            // Rule Convert-Primitive: ⟦p(ē)⟧ (v. b) h = ⟦ē⟧ (x̄. let v = p(x̄) else h in b) h
            Term::Primitive { primitive, type_argument, ref arguments } => Operation::Primitive {
                primitive,
                type_argument: type_argument.map(|ty| self.ty(ty)),
                arguments: self.values(arguments, h),
                failure: primitive.may_fail().then(|| self.out.failure_variable(h).into()),
            },
            _ => unreachable!("each conversion has its own rules for the other values"),
        };
        self.let_result(name, operation)
    }

    /// Below, b is what is written next: the later bindings, and then the body.
    pub fn bindings(&mut self, bindings: &[Binding], h: Target) {
        bindings.iter().for_each(|binding| match *binding {
            // Rule Convert-Let: `let x = e` becomes ⟦e⟧ (x. b) h
            Binding::Value(x, e) => {
                let value = self.named_value(e, Some(self.source.name_of(x)), h);
                self.substitute(x, value);
            }
            // Rule Convert-Recursive: `let rec f = λx. e` becomes let rec f = λ(x, k, h). ⟦e⟧ k h in b
            Binding::Recursive(ref group) => {
                let names: Vec<Var> = group.iter().map(|&(f, ..)| self.bind(f)).collect();
                let members = names.into_iter().zip(group);
                let members = members.map(|(f, &(.., e))| self.abstraction(f, e)).collect();
                self.write(Statement::define_recursive(Sort::Function, members));
            }
            // Rule Convert-Unpack: `unpack [α, x] = e` becomes ⟦e⟧ (p. unpack [α, x] = p in b) h
            Binding::Unpack { hidden, value, package } => {
                let package = self.value(package, h);
                let value = self.bind(value);
                self.write(Statement::Unpack { hidden, value, package });
            }
            #[allow(unreachable_patterns, reason = "another crate needs this arm")]
            _ => unreachable!("every binding has a rule"),
        });
    }

    /// `⟦e⟧ k h`, where the current term e branches, jumps, or captures its continuation.
    pub fn common_control(&mut self, k: Target, h: Target) -> Block {
        let exit = match *self.current_term() {
            // Rule Convert-Branch: ⟦case e of pᵢ ⇒ eᵢ⟧ k h = ⟦e⟧ (x. case x of pᵢ ⇒ ⟦eᵢ⟧ k h) h
            Term::Case { scrutinee, ref arms, default } => Exit::Case {
                scrutinee: self.value(scrutinee, h),
                arms: arms.iter().map(|arm| self.arm(arm, k, h)).collect(),
                default: default.map(|e| self.term_apart(e, k, h).into()),
            },
            Term::Switch { scrutinee, ref arms, default } => Exit::Switch {
                scrutinee: self.value(scrutinee, h),
                arms: arms.iter().map(|&(key, e)| (key, self.term_apart(e, k, h).into())).collect(),
                default: self.term_apart(default, k, h).into(),
            },
            Term::MatchTag { exception, tag, payload, matched, otherwise } => Exit::MatchTag {
                exception: self.value(exception, h),
                tag: self.value(tag, h),
                payload: self.bind(payload),
                matched: self.term_apart(matched, k, h).into(),
                otherwise: self.term_apart(otherwise, k, h).into(),
            },
            // Rule Convert-Letcc: ⟦letcc c in e⟧ k h = (⟦e⟧ k h)[k/c]
            Term::Letcc { continuation, body, .. } => {
                return self.nested(|this| {
                    let captured = this.capture(k);
                    this.substitute(continuation, captured.into());
                    this.term(body, k, h)
                });
            }
            // Rule Convert-Throw: ⟦throw(e₁, e₂)⟧ k h = ⟦e₁, e₂⟧ (c, v. c v) h
            Term::Throw { continuation, value, .. } => {
                Exit::jump(self.value(continuation, h), vec![self.value(value, h)])
            }
            // Rule Convert-Join: ⟦join j(x̄) = e₁ in e₂⟧ k h = let j = λx̄. ⟦e₁⟧ k h in ⟦e₂⟧ k h
            Term::Join { label, ref parameters, target, body } => {
                return self.nested(|this| {
                    let xs: Vec<Var> = parameters.iter().map(|&(x, _)| this.bind(x)).collect();
                    let j = this.bind_label(label, &xs);
                    let target = this.term_apart(target, k, h);
                    this.let_definition(Sort::Function, j, xs, target);
                    this.term(body, k, h)
                });
            }
            // Rule Convert-Jump: ⟦jump j(ē)⟧ k h = ⟦ē⟧ (x̄. j x̄) h
            Term::Jump { label, ref arguments } => {
                Exit::jump(self.atom(label), self.values(arguments, h))
            }
            _ => unreachable!("each conversion has its own rules for the other terms"),
        };
        self.end(exit)
    }

    fn arm(&mut self, arm: &direct::Arm, k: Target, h: Target) -> Arm {
        let fields = arm.fields.iter().map(|&field| self.bind(field)).collect();
        Arm::new(arm.constructor, fields, self.term_apart(arm.body, k, h))
    }
}
