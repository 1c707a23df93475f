//! The generator's own types. They share nothing with the compiler's, which they are to test.

use std::fmt::{self, Display, Formatter};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Sort {
    Plain,
    Equality,
    /// Of kind `Type -> Type`.
    Constructor,
}

/// A binder is renamed when it is opened, so no variable is both bound and in scope.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Variable {
    pub number: usize,
    pub sort: Sort,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Former {
    Unit,
    Bool,
    Int,
    Word,
    Real,
    Char,
    Text,
    Exn,
    Tuple,
    Record,
    Arrow,
    List,
    Optional,
    Ref,
    Array,
    Vector,
    Data(usize),
    Free(Variable),
    Forall(Variable),
    Exists(Variable),
    Lambda(Variable),
    /// The integer that bounds a recursion. Inside the recursion it has the number of the
    /// parameter, and its only expression is that parameter less one.
    Counter(Option<usize>),
}

use Former::*;

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Type {
    pub former: Former,
    pub parts: Vec<Type>,
}

impl Former {
    pub fn of(self, parts: impl Into<Vec<Type>>) -> Type {
        Type { former: self, parts: parts.into() }
    }

    pub fn alone(self) -> Type {
        self.of([])
    }

    pub fn binder(self) -> Option<Variable> {
        match self {
            Forall(variable) | Exists(variable) | Lambda(variable) => Some(variable),
            _ => None,
        }
    }
}

impl Variable {
    const ELEMENT: Variable = Variable { number: 0, sort: Sort::Plain };

    pub fn alone(self) -> Type {
        Free(self).alone()
    }

    /// The variable as an argument, at its own kind.
    pub fn argument(self) -> Type {
        match self.sort {
            Sort::Constructor => Lambda(Self::ELEMENT).of([Free(self).of([Self::ELEMENT.alone()])]),
            _ => self.alone(),
        }
    }

    /// `forall 'x. 'x -> 'x 'f`, which makes values of an abstract constructor.
    pub fn injection(self) -> Type {
        let element = Self::ELEMENT.alone();
        Forall(Self::ELEMENT).of([Arrow.of([element.clone(), Free(self).of([element])])])
    }

    /// `forall 'x. 'x * 'x 'f -> 'x`, which looks into them.
    pub fn projection(self) -> Type {
        let element = Self::ELEMENT.alone();
        let both = Tuple.of([element.clone(), Free(self).of([element.clone()])]);
        Forall(Self::ELEMENT).of([Arrow.of([both, element])])
    }

    pub fn declared(self) -> String {
        match self.sort {
            Sort::Constructor => format!("({self} : Type -> Type)"),
            _ => self.to_string(),
        }
    }
}

impl Type {
    /// A tuple, unless there is only one part.
    pub fn product(mut parts: Vec<Type>) -> Type {
        if parts.len() == 1 { parts.remove(0) } else { Tuple.of(parts) }
    }

    pub fn has(&self, test: impl Fn(Former) -> bool + Copy) -> bool {
        test(self.former) || self.parts.iter().any(|part| part.has(test))
    }

    pub fn has_binder(&self) -> bool {
        self.has(|former| former.binder().is_some())
    }

    pub fn has_counter(&self) -> bool {
        self.has(|former| matches!(former, Counter(_)))
    }

    /// Whether inference may go wrong without an annotation: at a quantifier, a selection or an
    /// overloaded operator.
    pub fn needs_annotation(&self) -> bool {
        self.has_binder() || self.has(|former| matches!(former, Tuple | Record | Real | Word))
    }

    pub fn substitute(&self, variable: Variable, image: &Type) -> Type {
        if self.former.binder() == Some(variable) {
            return self.clone();
        }
        let parts: Vec<_> =
            self.parts.iter().map(|part| part.substitute(variable, image)).collect();
        match parts.first() {
            _ if self.former != Free(variable) => self.former.of(parts),
            None => image.clone(),
            Some(argument) => image.open(argument),
        }
    }

    pub fn substitute_all(&self, variables: &[Variable], images: &[Type]) -> Type {
        let pairs = variables.iter().zip(images);
        pairs.fold(self.clone(), |ty, (&variable, image)| ty.substitute(variable, image))
    }

    /// The body of a binder, with `argument` for its variable.
    pub fn open(&self, argument: &Type) -> Type {
        self.parts[0].substitute(self.former.binder().expect("only a binder is opened"), argument)
    }

    /// The type of a recursive function, as seen from outside its body.
    pub fn outside(&self) -> Type {
        match self.former {
            Counter(_) => Counter(None).alone(),
            former => former.of(self.parts.iter().map(Type::outside).collect::<Vec<_>>()),
        }
    }

    pub fn label(&self, index: usize) -> String {
        // The names run against the order of evaluation.
        if self.former == Record { format!("l{}", 9 - index) } else { (index + 1).to_string() }
    }

    /// A tuple or record of this shape, in which `sign` follows each label.
    pub fn enclose(&self, fields: Vec<String>, sign: &str) -> String {
        if self.former == Tuple {
            return format!("({})", fields.join(", "));
        }
        let labelled = |(index, field)| format!("{} {sign} {field}", self.label(index));
        format!(
            "{{{}}}",
            fields.into_iter().enumerate().map(labelled).collect::<Vec<_>>().join(", ")
        )
    }

    /// The plainest expression of the type that needs nothing in scope.
    pub fn filler(&self) -> String {
        match self.former {
            Unit => "()".into(),
            Bool => "false".into(),
            Int | Counter(_) => "0".into(),
            Word => "0w0".into(),
            Real => "0.0".into(),
            Char => "#\"a\"".into(),
            Text => "\"\"".into(),
            Exn => "Div".into(),
            List => "[]".into(),
            Vector => "#[]".into(),
            Optional => "NONE".into(),
            Tuple | Record => self.enclose(self.parts.iter().map(Type::filler).collect(), "="),
            Arrow => format!("(fn _ => {})", self.parts[1].filler()),
            Ref => format!("(ref {})", self.parts[0].filler()),
            _ => "(raise Div)".into(),
        }
    }
}

impl Display for Variable {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        let prefix = match self.sort {
            Sort::Plain => "'a",
            Sort::Equality => "''e",
            Sort::Constructor => "'f",
        };
        write!(formatter, "{prefix}{}", self.number)
    }
}

impl Display for Type {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        let parts: Vec<_> = self.parts.iter().map(Type::to_string).collect();
        let applied = |name: &str| match &parts[..] {
            [] => name.to_owned(),
            [only] => format!("{only} {name}"),
            _ => format!("({}) {name}", parts.join(", ")),
        };
        formatter.write_str(&match self.former {
            Unit => applied("unit"),
            Bool => applied("bool"),
            Int | Counter(_) => applied("int"),
            Word => applied("word"),
            Real => applied("real"),
            Char => applied("char"),
            Text => applied("string"),
            Exn => applied("exn"),
            List => applied("list"),
            Optional => applied("option"),
            Ref => applied("ref"),
            Array => applied("array"),
            Vector => applied("vector"),
            Data(number) => applied(&format!("t{number}")),
            Free(variable) => applied(&variable.to_string()),
            Tuple => format!("({})", parts.join(" * ")),
            Record => self.enclose(parts, ":"),
            Arrow => format!("({})", parts.join(" -> ")),
            Forall(variable) => format!("(forall {}. {})", variable.declared(), parts[0]),
            Exists(variable) => format!("(exists {}. {})", variable.declared(), parts[0]),
            Lambda(variable) if self.parts[0] == List.of([variable.alone()]) => "list".into(),
            Lambda(variable) => format!("(fn {variable} => {})", parts[0]),
        })
    }
}
