//! Written quantifiers: `Fn`, type application, `pack` and `unpack`, and where they are implicit.

use super::expression::ill_typed;
use super::{Core, Language};
use crate::elaborate::infer::expected::{Cause, Expected};
use crate::elaborate::infer::unifier::instantiate_foralls;
use crate::elaborate::scope::{Item, Namespace};
use crate::elaborate::typed::{Declaration, Expression, Form, Meaning};
use crate::elaborate::types::{Kind, Quantifier, Ty, TypeName};
use crate::source::{Diagnostic, ErrorCode, Span, deep};
use crate::syntax::Dialect;
use crate::syntax::ast::{self, Binder, ExpressionForm as Syntax, PatternForm, TypeForm};

impl Core<'_> {
    /// Whether a pattern makes known that the type it matches is not a `forall`.
    pub(super) fn takes_apart(&mut self, mut pattern: &ast::Pattern) -> bool {
        loop {
            let annotation = match pattern.form() {
                PatternForm::Wildcard => return false,
                PatternForm::Name(path) => {
                    return path.as_plain().is_none_or(|plain| self.is_constructor(plain.name));
                }
                PatternForm::Layered { annotation: None, pattern: inner, .. } => {
                    pattern = inner;
                    continue;
                }
                PatternForm::Layered { annotation: Some(annotation), .. }
                | PatternForm::Typed(_, annotation) => annotation,
                _ => return true,
            };
            // The annotation is elaborated again with its pattern, which reports its errors.
            let errors_before = self.errors.mark();
            let ty = self.annotation(annotation);
            self.errors.discard_since(errors_before);
            return self.types.as_quantified(Quantifier::Forall, ty).is_none();
        }
    }

    /// Checks an expression that has, or can be given, a type abstraction for the expected `forall`.
    pub(super) fn check_against_forall(
        &mut self,
        expression: &ast::Expression,
        expected: Expected,
    ) -> Option<Expression> {
        let (variable, body) = self.types.as_quantified(Quantifier::Forall, expected.ty)?;
        if let Syntax::TypeFn(binders, inner) = expression.form() {
            return Some(self.scoped(|this| {
                let variables = this.bind_type_variables(binders);
                this.check_type_function(&variables, inner, expression.span, expected)
            }));
        }
        if !self.is_written_value(expression) || self.has_blank_type(expression) {
            return None;
        }
        // Rule Src-Abstract
        let variable = self.types.copy_variable(variable);
        self.types.info_mut(variable).span =
            expected.cause.map_or(expression.span, |(span, _)| span);
        let rigid = self.types.named(variable);
        let body = self.types.open(body, rigid);
        let typed = self.check(expression, expected.part(body));
        let form = match typed.form.into_inner() {
            Form::TypeApply(function, argument)
                if self.types.resolve(argument) == rigid && is_monomorphic_variable(&function) =>
            {
                return Some(function);
            }
            form => Form::TypeFunction(variable, Expression::new(form, typed.span)),
        };
        Some(Expression::new(form, typed.span))
    }

    /// Whether this is a variable whose type is still unknown, and so may be the `forall` itself.
    fn has_blank_type(&mut self, expression: &ast::Expression) -> bool {
        let Syntax::Name(path) = expression.form() else { return false };
        matches!(self.follow(Namespace::Value, path), Ok(Item::Value(value)) if self.types.is_blank(value.scheme.body))
    }

    /// Rule Src-Value, before the expression is checked.
    fn is_written_value(&mut self, expression: &ast::Expression) -> bool {
        let mut waiting = vec![expression];
        while let Some(expression) = waiting.pop() {
            match expression.form() {
                Syntax::Literal(_) | Syntax::Name(_) | Syntax::Selector(_) => {}
                Syntax::Fn(_) | Syntax::TypeFn(..) => {}
                Syntax::Tuple(parts) | Syntax::List(parts) | Syntax::Vector(parts) => {
                    waiting.extend(parts)
                }
                Syntax::Record(fields) => waiting.extend(fields.iter().map(|field| &field.value)),
                Syntax::Typed(inner, _) | Syntax::Pack { value: inner, .. } => waiting.push(inner),
                Syntax::TypeApply(..) if self.names_an_instance(expression) => {}
                Syntax::Apply { function, argument, .. } if self.names_a_constructor(function) => {
                    waiting.push(argument);
                }
                _ => return false,
            }
        }
        true
    }

    /// Whether all the type arguments go to the inferred parameters of a name.
    fn names_an_instance(&mut self, expression: &ast::Expression) -> bool {
        let (head, arguments) = type_arguments(expression);
        let Syntax::Name(path) = head.form() else { return false };
        matches!(self.follow(Namespace::Value, path), Ok(Item::Value(value))
            if arguments.len() <= value.scheme.parameters.len()
                && self.types.as_quantified(Quantifier::Forall, value.scheme.body).is_none())
    }

    /// Other than `ref`.
    fn names_a_constructor(&mut self, expression: &ast::Expression) -> bool {
        let Syntax::Name(path) = type_arguments(expression).0.form() else { return false };
        matches!(self.follow(Namespace::Value, path), Ok(Item::Value(value))
            if value.is_constructor && !matches!(value.meaning, Meaning::Primitive(_)))
    }

    /// Rule Src-Type-Fn, where the expected type may tell the type of the body.
    fn check_type_function(
        &mut self,
        variables: &[TypeName],
        body: &ast::Expression,
        span: Span,
        expected: Expected,
    ) -> Expression {
        let Some((&first, rest)) = variables.split_first() else {
            return self.check(body, expected);
        };
        match self.types.as_quantified(Quantifier::Forall, expected.ty) {
            Some((bound, inside)) if self.types.info(bound).kind == self.types.info(first).kind => {
                let inside = expected.part(self.types.open(inside, self.types.named(first)));
                let body = deep(|| self.check_type_function(rest, body, span, inside));
                Expression::new(Form::TypeFunction(first, body), span)
            }
            _ => {
                let (typed, ty) = self.abstract_inferred(variables, body, span);
                self.unifier().subsume(typed, ty, expected)
            }
        }
    }

    pub(super) fn infer_type_function(
        &mut self,
        binders: &[Binder],
        body: &ast::Expression,
        span: Span,
    ) -> (Form, Ty) {
        let (typed, ty) = self.scoped(|this| {
            let variables = this.bind_type_variables(binders);
            this.abstract_inferred(&variables, body, span)
        });
        (typed.form.into_inner(), ty)
    }

    fn abstract_inferred(
        &mut self,
        variables: &[TypeName],
        body: &ast::Expression,
        span: Span,
    ) -> (Expression, Ty) {
        let (body, inside) = self.infer(body);
        let wrap = |body, &variable| Expression::new(Form::TypeFunction(variable, body), span);
        let typed = variables.iter().rev().fold(body, wrap);
        let ty = self.types.quantify(Quantifier::Forall, variables, inside);
        // The unknowns that are left are outside the scope of the variables from now on.
        let outside = variables.first().map_or(0, |&first| self.types.just_before(first));
        if let Err(clash) = self.types.age(ty, outside, None) {
            self.adviser().report_mismatch(span, Expected::new(ty), ty, clash);
            return (typed, Ty::ERROR);
        }
        (typed, ty)
    }

    /// Rule Src-Type-Argument
    pub(super) fn type_application(&mut self, expression: &ast::Expression) -> (Form, Ty) {
        let (head, arguments) = type_arguments(expression);
        let mut arguments = arguments.into_iter();
        let (mut typed, mut ty) = match head.form() {
            Syntax::Name(path) => {
                let Some(value) = self.look_up_value(path) else { return ill_typed() };
                let (instance, unknowns) = self.use_of(&value, head.span);
                let ty = instance.ty;
                if self.types.as_quantified(Quantifier::Forall, ty).is_none() {
                    let parameters = value.scheme.parameters.iter().zip(unknowns);
                    for ((&parameter, unknown), argument) in parameters.zip(&mut arguments) {
                        let given = self.type_argument(argument, self.types.info(parameter).kind);
                        self.unifier().expect(argument.span, Expected::new(unknown), given);
                    }
                }
                (Expression::new(Form::Instance(instance), head.span), ty)
            }
            _ => self.infer(head),
        };
        for argument in arguments {
            let Some((variable, body)) = self.types.as_quantified(Quantifier::Forall, ty) else {
                self.report_type_argument(head.span, ty, argument);
                return ill_typed();
            };
            let given = self.type_argument(argument, self.types.info(variable).kind);
            typed = Expression::new(Form::TypeApply(typed, given), expression.span);
            ty = self.types.open(body, given);
        }
        (typed.form.into_inner(), ty)
    }

    fn type_argument(&mut self, argument: &ast::Type, kind: Kind) -> Ty {
        let given = self.type_of_kind(argument, kind);
        if given == Ty::ERROR {
            self.advise_on_list(argument);
        }
        given
    }

    fn report_type_argument(&mut self, head: Span, ty: Ty, argument: &ast::Type) {
        if self.types.resolve(ty) != Ty::ERROR {
            let remark =
                format!("this has type `{}`, which takes no further type", self.types.show(ty));
            let error = Diagnostic::error(
                ErrorCode::TypeApplication,
                argument.span,
                "a type is given to what is not polymorphic",
            );
            self.errors.push(error.with_label(argument.span, "this type").with_label(head, remark));
            self.advise_on_list(argument);
        }
    }

    /// For `f[x]`, where `x` is a value.
    fn advise_on_list(&mut self, argument: &ast::Type) {
        if let TypeForm::Named(path) = argument.form()
            && self.follow(Namespace::Type, path).is_err()
            && self.follow(Namespace::Value, path).is_ok()
        {
            self.errors.advise(
                "a `[` that touches what is before it gives types; put a space before a list",
            );
        }
    }

    /// Reports `id [int]`, where `int` is a type.
    pub(super) fn is_spaced_type_application(&mut self, argument: &ast::Expression) -> bool {
        if self.environment.dialect() == Dialect::SystemF
            && let Syntax::List(elements) = argument.form()
            && let Some(Syntax::Name(path)) = elements.first().map(ast::Node::form)
            && self.follow(Namespace::Value, path).is_err()
            && self.follow(Namespace::Type, path).is_ok()
        {
            self.errors.report(
                ErrorCode::TypeApplication,
                path.span(),
                format!("`{path}` is a type, but this is a list of values"),
            );
            self.errors.advise("to give a type, take out the space before `[`");
            return true;
        }
        false
    }

    /// Rule Src-Pack
    pub(super) fn pack(
        &mut self,
        witness: &ast::Type,
        value: &ast::Expression,
        package_type: &ast::Type,
    ) -> (Form, Ty) {
        let package = self.annotation(package_type);
        let Some((variable, body)) = self.as_package(package, package_type.span, "pack") else {
            return ill_typed();
        };
        let witness = self.type_of_kind(witness, self.types.info(variable).kind);
        let contents = self.types.open(body, witness);
        let value =
            self.check(value, Expected::because(contents, package_type.span, Cause::Annotation));
        (Form::Pack { witness, value, package }, package)
    }

    /// Rule Src-Unpack
    pub(super) fn unpack(&mut self, unpack: &ast::Unpack) -> Declaration {
        let (package, ty) = self.infer(&unpack.package);
        let (package, ty) = instantiate_foralls(&mut self.types, package, ty);
        let opened = self.as_package(ty, package.span, "unpack");

        let kind = opened.map_or(Kind::TYPE, |(variable, _)| self.types.info(variable).kind);
        let hidden = self.bind_type_variable(unpack.variable.name, kind, unpack.variable.span);
        self.clues.note_unpacked(hidden);
        let contents = match opened {
            Some((_, body)) => self.types.open(body, self.types.named(hidden)),
            None => {
                let poisoned = Item::Poisoned(Namespace::TypeVariable);
                self.environment.bind(unpack.variable.name, poisoned);
                Ty::ERROR
            }
        };
        let mut bound = Vec::new();
        let expected = Expected::because(contents, package.span, Cause::Subject);
        let pattern = self.pattern(&unpack.pattern, expected, &mut bound);
        self.require_distinct_variables(&bound);
        self.bind_variables(&bound);
        Declaration::Unpack { hidden, pattern, package, span: unpack.pattern.span }
    }

    fn as_package(&mut self, ty: Ty, span: Span, keyword: &str) -> Option<(TypeName, Ty)> {
        let opened = self.types.as_quantified(Quantifier::Exists, ty);
        if opened.is_none() && self.types.resolve(ty) != Ty::ERROR {
            let found = self.types.show(ty);
            self.errors.report(
                ErrorCode::NotAPackage,
                span,
                format!("`{keyword}` needs an `exists` type, but this is `{found}`"),
            );
            if self.types.is_blank(ty) {
                self.errors
                    .advise("a quantifier is never inferred; annotate the package with its type");
            }
            self.types.poison(ty);
        }
        opened
    }
}

/// Takes `head[a, b][c]` apart.
fn type_arguments(mut head: &ast::Expression) -> (&ast::Expression, Vec<&ast::Type>) {
    let mut arguments = Vec::new();
    while let Syntax::TypeApply(function, given) = head.form() {
        arguments.extend(given.iter().rev());
        head = function;
    }
    arguments.reverse();
    (head, arguments)
}

fn is_monomorphic_variable(expression: &Expression) -> bool {
    matches!(&*expression.form, Form::Instance(instance) if instance.arguments.is_empty())
}
