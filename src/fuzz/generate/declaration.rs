//! Declarations other than functions. Each brings its names into scope.

use super::draft::optional;
use super::types::Former::*;
use super::types::{Sort, Type, Variable};
use super::{Binding, Construct, Constructor, Datatype, Form, Generator};

type Write = fn(&mut Generator, usize) -> Option<String>;

const FORMS: &[Form<Write>] = &[
    (11, Construct::Let, Generator::value_declaration),
    (5, Construct::Call, Generator::result_declaration),
    (6, Construct::Function, Generator::plain_function),
    (7, Construct::Recursion, Generator::recursive_functions),
    (4, Construct::Fold, Generator::structural_function),
    (1, Construct::PolymorphicRecursion, Generator::polymorphic_recursion),
    (4, Construct::Datatype, Generator::datatype),
    (3, Construct::Exception, Generator::exception_declaration),
    (2, Construct::Unpack, Generator::unpack_declaration),
    (3, Construct::Do, Generator::do_declaration),
    (1, Construct::LineComment, Generator::line_comment),
];

impl Generator {
    /// Declarations, and code that prints what they bind.
    pub(super) fn top_level(&mut self, size: usize) -> String {
        let first = self.scope.values.len();
        let mut text = self.declaration(size);
        let bindings = self.scope.values[first..].to_vec();
        for it in bindings.iter().filter(|it| !it.name.starts_with('f')) {
            let shown = self.scoped(|this| this.show(&it.name, &it.ty, 2));
            text += &optional(&format!("\nval () = {shown} handle e => print (exnName e)"));
        }
        optional(&format!("{text}\nval () = print \"\\n\"\n"))
    }

    pub(super) fn declaration(&mut self, size: usize) -> String {
        self.one_of(FORMS, |this, write| write(this, size))
    }

    /// A declaration on a line of its own.
    pub(super) fn declare(&self, text: &str) -> String {
        optional(&format!("{}{text}", self.line()))
    }

    /// An exception that reached the top level would end the program early.
    pub(super) fn guard(&mut self, text: String, ty: &Type) -> String {
        if self.scope.depth > 0 || self.random.one_in(100) {
            return text;
        }
        let fallback = self.inner(ty, 0);
        self.finish(ty, &format!("({text} handle e => (print (exnName e); {fallback}))"))
    }

    fn bind_value(&mut self, text: String, ty: &Type) -> String {
        let value = self.guard(text, ty);
        let depth = usize::from(self.scope.handlers > 0 && self.random.one_in(8));
        let is_whole = depth == 0 && !matches!(ty.former, Tuple | Record);
        let pattern = if is_whole { self.binder(ty).1 } else { self.pattern(ty, depth) };
        self.declare(&format!("val {pattern} = {value}"))
    }

    fn value_declaration(&mut self, size: usize) -> Option<String> {
        let ty = self.any_type(2);
        let value = self.inner(&ty, size);
        Some(self.bind_value(value, &ty))
    }

    fn result_declaration(&mut self, size: usize) -> Option<String> {
        let is_function = |it: &&Binding| matches!(it.ty.former, Arrow | Forall(_));
        let functions: Vec<_> = self.scope.values.iter().filter(is_function).cloned().collect();
        let function = self.random.recent(&functions)?;
        Some(self.bind_result(&function, size.saturating_sub(1)))
    }

    pub(super) fn bind_result(&mut self, function: &Binding, size: usize) -> String {
        let (call, ty) = self.scoped(|this| this.call(function, size));
        let call = self.finish(&ty, &call);
        self.bind_value(call, &ty)
    }

    /// What follows a declaration that computes nothing, to put it to use.
    pub(super) fn sequel(&mut self, size: usize) -> String {
        if size == 0 { String::new() } else { self.declaration(size - 1) }
    }

    fn exception_declaration(&mut self, size: usize) -> Option<String> {
        let name = self.name("E");
        // Compilers differ in which name `exnName` gives to an exception that has two.
        let original = self
            .random
            .recent(&self.scope.exceptions)
            .filter(|_| self.random.one_in(8) && !self.is_ml);
        let (argument, definition) = match original {
            Some(original) => (original.argument, format!(" = {}", original.name)),
            None if self.random.one_in(3) => (None, String::new()),
            None => {
                let ty = self.any_type(1);
                (Some(ty.clone()), format!(" of {ty}"))
            }
        };
        if self.scope.depth > 0 {
            self.note(Construct::LocalException);
        }
        let text = self.declare(&format!("exception {name}{definition}"));
        self.scope.exceptions.push(Constructor { name, argument });
        Some(text + &self.sequel(size))
    }

    fn datatype(&mut self, size: usize) -> Option<String> {
        let number = self.datatypes.len();
        let arity = self.random.weighted(&[(4, 0), (3, 1), (1, 2)]);
        let parameters: Vec<_> = (0..arity).map(|_| self.type_variable()).collect();
        let count = self.random.weighted(&[(4, 1), (6, 2), (5, 3), (2, 5), (1, 9)]);
        let arguments = self.constructor_arguments(number, &parameters, count);
        let name = |argument| Constructor { name: self.name("C"), argument };
        let constructors: Vec<_> = arguments.iter().cloned().map(name).collect();

        let written = constructors.iter().map(|Constructor { name, argument }| match argument {
            Some(argument) => format!("{name} of {argument}"),
            None => name.clone(),
        });
        let binders: Vec<_> = parameters.iter().map(|parameter| parameter.declared()).collect();
        let binders = if arity == 0 { String::new() } else { format!("({}) ", binders.join(", ")) };
        let written = self.leading_bar().to_owned() + &written.collect::<Vec<_>>().join(" | ");

        let has_equality = parameters.iter().all(|parameter| parameter.sort == Sort::Plain);
        let assumed = parameters.clone();
        self.datatypes.push(Datatype { parameters, constructors, has_equality, holds_code: false });
        let mut fields = arguments.iter().flatten();
        self.datatypes[number].holds_code = fields.clone().any(|ty| self.may_hold_code(ty));
        self.datatypes[number].has_equality &= fields.all(|ty| self.admits_equality(ty, &assumed));
        self.scope.datatypes.push(number);
        Some(self.declare(&format!("datatype {binders}t{number} = {written}")) + &self.sequel(size))
    }

    fn constructor_arguments(
        &mut self,
        number: usize,
        parameters: &[Variable],
        count: usize,
    ) -> Vec<Option<Type>> {
        let own = Data(number).of(parameters.iter().map(|it| it.argument()).collect::<Vec<_>>());
        let recursive = (count > 1 && self.random.one_in(2)).then_some(own);
        if recursive.is_some() {
            self.note(Construct::RecursiveDatatype);
        }
        // Standard ML lets a datatype mention only its own variables.
        let outer = self.is_ml.then(|| std::mem::take(&mut self.scope));
        if let Some(outer) = &outer {
            self.scope.datatypes.clone_from(&outer.datatypes);
        }
        let arguments = self.scoped(|this| {
            this.scope.variables.extend(parameters);
            let argument = |index| {
                let is_bare = count > 1 && this.random.below(count + 4) > 3;
                let own = recursive.as_ref().filter(|_| index > 0);
                (!is_bare || (index == 1 && own.is_some())).then(|| this.fields(own))
            };
            (0..count).map(argument).collect()
        });
        if let Some(outer) = outer {
            self.scope = outer;
        }
        arguments
    }

    /// A datatype occurs in itself only where it cannot be used to build a loop.
    fn fields(&mut self, own: Option<&Type>) -> Type {
        let count = self.random.between(usize::from(own.is_none()), 3);
        let depth = self.random.below(2);
        let mut fields = self.any_types(count, depth);
        if let Some(own) = own {
            let mut nested = own.clone();
            for part in nested.parts.iter_mut().filter(|part| part.parts.is_empty()) {
                *part = Tuple.of([part.clone(), Int.alone()]);
            }
            fields.extend(self.random.weighted(&[
                (6, vec![own.clone()]),
                (4, vec![own.clone(), own.clone()]),
                (1, vec![List.of([own.clone()])]),
                (1, vec![Arrow.of([Unit.alone(), own.clone()])]),
                (1, vec![nested]),
            ]));
        }
        Type::product(fields)
    }

    fn unpack_declaration(&mut self, size: usize) -> Option<String> {
        let opening = self.allows(Construct::Pack).then(|| self.opening(size / 2))?;
        Some(self.declare(&opening) + &self.sequel(size / 2))
    }

    /// `unpack ['a, pattern] = package`
    pub(super) fn opening(&mut self, size: usize) -> String {
        let is_package = |it: &&Binding| matches!(it.ty.former, Exists(_));
        let known = self.scope.values.iter().rfind(is_package).map(|it| it.ty.clone());
        let ty = known.unwrap_or_else(|| {
            let variable = self.type_variable();
            self.existential(variable, 1)
        });
        let package = self.inner(&ty, size);
        let package = self.guard(package, &ty);
        self.open_package(&package, &ty)
    }

    pub(super) fn open_package(&mut self, package: &str, ty: &Type) -> String {
        let bound = ty.former.binder().expect("the type of a package");
        self.note_kind(bound);
        let variable = self.variable(bound.sort);
        self.scope.variables.push(variable);
        let pattern = self.sure_pattern(&ty.open(&variable.argument()));
        format!("unpack [{variable}, {pattern}] = {package}")
    }
}
