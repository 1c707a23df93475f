//! Finds the type variables that a value declaration binds implicitly.
//!
//! Rule Src-Scope: they are those that occur in it outside every smaller value declaration, and
//! that nothing binds.

use crate::source::deep;
use crate::syntax::Name;
use crate::syntax::ast::{self, Binder, Identifier};
use crate::syntax::ast::{DeclarationForm, ExpressionForm, PatternForm, TypeForm};
use rustc_hash::FxHashMap;

#[derive(Default)]
pub(super) struct Unguarded {
    /// In source order, with repetitions.
    pub found: Vec<Identifier>,
    /// The binders around the present place, and how many of them have each name.
    binders: Vec<Name>,
    counts: FxHashMap<Name, usize>,
}

impl Unguarded {
    fn bind(&mut self, name: Name) {
        self.binders.push(name);
        *self.counts.entry(name).or_default() += 1;
    }

    fn under(&mut self, binders: &[Binder], inner: impl FnOnce(&mut Self)) {
        let outside = self.binders.len();
        binders.iter().for_each(|binder| self.bind(binder.variable.name));
        inner(self);
        for name in self.binders.drain(outside..) {
            self.counts.entry(name).and_modify(|count| *count -= 1);
        }
    }

    pub fn ty(&mut self, ty: &ast::Type) {
        deep(|| match ty.form() {
            TypeForm::Variable(variable) => {
                if self.counts.get(&variable.name).is_none_or(|&count| count == 0) {
                    self.found.push(*variable);
                }
            }
            TypeForm::Named(_) => {}
            TypeForm::Apply { arguments, constructor } => {
                arguments.iter().chain([constructor]).for_each(|part| self.ty(part));
            }
            TypeForm::Tuple(fields) => fields.iter().for_each(|field| self.ty(field)),
            TypeForm::Record(fields) => fields.iter().for_each(|field| self.ty(&field.value)),
            TypeForm::Arrow(from, to) => [from, to].into_iter().for_each(|part| self.ty(part)),
            TypeForm::Forall(binders, body)
            | TypeForm::Exists(binders, body)
            | TypeForm::Lambda(binders, body) => self.under(binders, |this| this.ty(body)),
        })
    }

    pub fn pattern(&mut self, pattern: &ast::Pattern) {
        deep(|| match pattern.form() {
            PatternForm::Wildcard | PatternForm::Literal(_) | PatternForm::Name(_) => {}
            PatternForm::Construct { argument, .. } => self.pattern(argument),
            PatternForm::Tuple(parts)
            | PatternForm::List(parts)
            | PatternForm::Vector(parts)
            | PatternForm::Or(parts) => {
                parts.iter().for_each(|part| self.pattern(part));
            }
            PatternForm::Record { fields, .. } => {
                fields.iter().for_each(|field| self.pattern(&field.value));
            }
            PatternForm::Typed(inner, annotation) => {
                self.pattern(inner);
                self.ty(annotation);
            }
            PatternForm::Layered { annotation, pattern, .. } => {
                annotation.iter().for_each(|annotation| self.ty(annotation));
                self.pattern(pattern);
            }
        })
    }

    pub fn function(&mut self, function: &ast::Function) {
        for clause in &function.clauses {
            clause.parameters.iter().for_each(|parameter| self.pattern(parameter));
            clause.result.iter().for_each(|result| self.ty(result));
            self.expression(&clause.body);
        }
    }

    fn all<'e>(&mut self, expressions: impl IntoIterator<Item = &'e ast::Expression>) {
        expressions.into_iter().for_each(|expression| self.expression(expression));
    }

    fn arms(&mut self, arms: &[ast::Arm]) {
        for arm in arms {
            self.pattern(&arm.pattern);
            self.expression(&arm.body);
        }
    }

    pub fn expression(&mut self, expression: &ast::Expression) {
        use ExpressionForm as Form;
        deep(|| match expression.form() {
            Form::Literal(_) | Form::Name(_) | Form::Selector(_) => {}
            Form::Foreign(foreign) => self.ty(&foreign.annotation),
            Form::Tuple(parts)
            | Form::List(parts)
            | Form::Vector(parts)
            | Form::Sequence(parts) => self.all(parts),
            Form::Record(fields) => self.all(fields.iter().map(|field| &field.value)),
            Form::Let(declarations, body) => self.under(&[], |this| {
                this.declarations(declarations);
                this.expression(body);
            }),
            Form::Apply { function: first, argument: second, .. }
            | Form::AndAlso(first, second)
            | Form::OrElse(first, second)
            | Form::While { condition: first, body: second } => self.all([first, second]),
            Form::Typed(inner, annotation) => {
                self.expression(inner);
                self.ty(annotation);
            }
            Form::Handle(subject, arms) | Form::Case(subject, arms) => {
                self.expression(subject);
                self.arms(arms);
            }
            Form::Raise(exception) => self.expression(exception),
            Form::If { condition, consequent, alternative } => {
                self.all([condition, consequent, alternative]);
            }
            Form::Fn(arms) => self.arms(arms),
            Form::TypeFn(binders, body) => self.under(binders, |this| this.expression(body)),
            Form::TypeApply(function, arguments) => {
                self.expression(function);
                arguments.iter().for_each(|argument| self.ty(argument));
            }
            Form::Pack { witness, value, package_type } => {
                self.ty(witness);
                self.expression(value);
                self.ty(package_type);
            }
            Form::Unpack(unpack, body) => self.under(&[], |this| {
                this.unpack(unpack);
                this.expression(body);
            }),
        })
    }

    fn unpack(&mut self, unpack: &ast::Unpack) {
        self.expression(&unpack.package);
        self.bind(unpack.variable.name);
        self.pattern(&unpack.pattern);
    }

    fn declarations(&mut self, declarations: &[ast::Declaration]) {
        for declaration in declarations {
            deep(|| self.declaration(declaration));
        }
    }

    fn declaration(&mut self, declaration: &ast::Declaration) {
        match declaration.form() {
            DeclarationForm::Type(bindings) => self.abbreviations(bindings),
            DeclarationForm::Datatype(datatypes) => self.datatypes(datatypes),
            DeclarationForm::Abstype(datatypes, declarations) => {
                self.datatypes(datatypes);
                self.declarations(declarations);
            }
            DeclarationForm::Exception(bindings) => {
                for binding in bindings {
                    if let ast::ExceptionBinding::New(constructor) = binding {
                        constructor.argument.iter().for_each(|argument| self.ty(argument));
                    }
                }
            }
            DeclarationForm::Local { hidden, visible } => {
                self.declarations(hidden);
                self.declarations(visible);
            }
            DeclarationForm::Unpack(unpack) => self.unpack(unpack),
            _ => {}
        }
    }

    fn abbreviations(&mut self, bindings: &[ast::TypeBinding]) {
        for binding in bindings {
            self.under(&binding.parameters, |this| this.ty(&binding.definition));
        }
    }

    fn datatypes(&mut self, datatypes: &ast::Datatypes) {
        for binding in &datatypes.bindings {
            let arguments = binding.constructors.iter().filter_map(|each| each.argument.as_ref());
            self.under(&binding.parameters, |this| {
                arguments.for_each(|argument| this.ty(argument))
            });
        }
        self.abbreviations(&datatypes.abbreviations);
    }
}
