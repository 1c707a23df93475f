//! Random types.

use super::types::Former::*;
use super::types::{Sort, Type, Variable};
use super::{Construct, Generator};

impl Generator {
    /// A type that is nested at most `depth` deep, or else one that is in use.
    pub(super) fn any_type(&mut self, depth: usize) -> Type {
        let variables = self.scope.variables.clone();
        if self.random.one_in(3)
            && let Some(variable) = self.random.recent(&variables)
        {
            return match variable.sort {
                Sort::Constructor => Free(variable).of([self.base_type()]),
                _ => variable.alone(),
            };
        }
        if depth == 0 || self.random.below(5) < 2 {
            return self.base_type();
        }
        let in_use = self.random.one_in(5).then(|| self.type_in_use(depth)).flatten();
        in_use.unwrap_or_else(|| self.compound_type(depth - 1))
    }

    pub(super) fn any_types(&mut self, count: usize, depth: usize) -> Vec<Type> {
        (0..count).map(|_| self.any_type(depth)).collect()
    }

    pub(super) fn base_type(&mut self) -> Type {
        let real = self.weight(Construct::Real, 7);
        let word = self.weight(Construct::Word, 6);
        let formers =
            [(18, Int), (3, Bool), (4, Text), (1, Char), (1, Unit), (real, Real), (word, Word)];
        self.random.weighted(&formers).alone()
    }

    fn type_in_use(&mut self, depth: usize) -> Option<Type> {
        fn height(ty: &Type) -> usize {
            ty.parts.iter().map(|part| 1 + height(part)).max().unwrap_or(0)
        }
        let binding = self.random.recent(&self.scope.values)?;
        let is_fit = binding.parameters.is_empty() && !binding.ty.has_counter();
        (is_fit && height(&binding.ty) <= depth + 2).then_some(binding.ty)
    }

    fn compound_type(&mut self, depth: usize) -> Type {
        let datatype = self.random.recent(&self.scope.datatypes);
        let variable = self.type_variable();
        let formers = [
            (8, Tuple),
            (6, Arrow),
            (4, List),
            (2, Optional),
            (1, Exn),
            (self.weight(Construct::Record, 2), Record),
            (self.weight(Construct::Reference, 4), Ref),
            (self.weight(Construct::Array, 5), Array),
            (self.weight(Construct::Vector, 6), Vector),
            (self.weight(Construct::Forall, 2 + 2 * depth), Forall(variable)),
            (self.weight(Construct::Pack, 2 + 2 * depth), Exists(variable)),
            datatype.map_or((0, Unit), |number| (14, Data(number))),
        ];
        match self.random.weighted(&formers) {
            Exn => Exn.alone(),
            Arrow => Arrow.of(self.any_types(2, depth)),
            Data(number) => self.instance(number, depth),
            Forall(_) => self.universal(variable, depth),
            Exists(_) => self.existential(variable, depth),
            former @ (Tuple | Record) => {
                let count = self.random.between(if former == Tuple { 2 } else { 1 }, 3);
                former.of(self.any_types(count, depth))
            }
            former => former.of([self.any_type(depth)]),
        }
    }

    pub(super) fn type_variable(&mut self) -> Variable {
        let sorts = [(2, Sort::Plain), (self.weight(Construct::HigherKind, 1), Sort::Constructor)];
        let sort = self.random.weighted(&sorts);
        self.variable(sort)
    }

    pub(super) fn instance(&mut self, datatype: usize, depth: usize) -> Type {
        let parameters = self.datatypes[datatype].parameters.clone();
        let arguments =
            parameters.iter().map(|parameter| self.type_argument(parameter.sort, depth));
        Data(datatype).of(arguments.collect::<Vec<_>>())
    }

    /// Brings a variable into scope, and gives the types of values that let one make and see it.
    pub(super) fn assume(&mut self, variable: Variable) -> Vec<Type> {
        self.scope.variables.push(variable);
        if variable.sort == Sort::Constructor {
            return vec![variable.injection(), variable.projection()];
        }
        let observer = Arrow.of([variable.alone(), self.base_type()]);
        std::iter::once(variable.alone())
            .chain((!self.random.one_in(3)).then_some(observer))
            .collect()
    }

    fn universal(&mut self, variable: Variable, depth: usize) -> Type {
        self.scoped(|this| {
            let mut given = this.assume(variable);
            let extra = this.random.below(2);
            given.extend(this.any_types(extra, depth));
            let result = this.any_type(depth);
            Forall(variable).of([Arrow.of([Type::product(given), result])])
        })
    }

    pub(super) fn existential(&mut self, variable: Variable, depth: usize) -> Type {
        self.scoped(|this| {
            let mut parts = this.assume(variable);
            parts.push(Arrow.of(this.any_types(2, depth)));
            Exists(variable).of([Tuple.of(parts)])
        })
    }

    /// A type that a variable of this sort can stand for.
    pub(super) fn type_argument(&mut self, sort: Sort, depth: usize) -> Type {
        match sort {
            Sort::Plain => self.any_type(depth),
            Sort::Equality => self.equality_type(depth),
            Sort::Constructor => self.type_function(),
        }
    }

    fn type_function(&mut self) -> Type {
        let parameter = self.variable(Sort::Plain);
        let element = parameter.alone();
        let other = self.any_type(0);
        let variables = self.scope.variables.iter();
        let outer = variables.rev().find(|variable| variable.sort == Sort::Constructor);
        let bodies = [
            outer.map_or(List, |&variable| Free(variable)).of([element.clone()]),
            Optional.of([element.clone()]),
            Tuple.of([other.clone(), element.clone()]),
            Arrow.of([other.clone(), element.clone()]),
            Ref.of([element.clone()]),
            element,
            other,
        ];
        Lambda(parameter).of([self.random.pick(&bodies)])
    }

    pub(super) fn equality_type(&mut self, depth: usize) -> Type {
        loop {
            let ty = self.any_type(depth);
            if self.admits_equality(&ty, &[]) {
                return ty;
            }
        }
    }

    pub(super) fn admits_equality(&self, ty: &Type, assumed: &[Variable]) -> bool {
        let by_parts = || ty.parts.iter().all(|part| self.admits_equality(part, assumed));
        match ty.former {
            Ref | Array => true,
            Real | Exn | Arrow | Forall(_) | Exists(_) | Lambda(_) => false,
            Free(variable) => variable.sort == Sort::Equality || assumed.contains(&variable),
            Data(number) => self.datatypes[number].has_equality && by_parts(),
            _ => by_parts(),
        }
    }
}
