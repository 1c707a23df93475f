//! The forms that make a value of each type.

use super::draft::optional;
use super::types::Former::{self, *};
use super::types::{Type, Variable};
use super::{Construct, Constructor, Generator, MOST_DETOURS};

/// The edges of immediate operands, and of the type.
const LARGE_INTS: &[&str] = &[
    "255",
    "65536",
    "1073741823",
    "1073741824",
    "~1073741824",
    "2147483648",
    "~2147483649",
    "4294967296",
    "2305843009213693952",
    "4611686018427387903",
    "~4611686018427387904",
];
const WORDS: &[&str] = &[
    "0w0",
    "0w1",
    "0w2",
    "0w3",
    "0w7",
    "0w10",
    "0w62",
    "0w63",
    "0w64",
    "0wxFF",
    "0wx7FFFFFFF",
    "0wx100000000",
    "0wx4000000000000000",
    "0wx7FFFFFFFFFFFFFFF",
];
const REALS: &[&str] =
    &["0.0", "1.0", "~1.0", "0.5", "2.0", "0.1", "~2.75", "3.25", "100.5", "1E9"];
const BUILT_IN_EXCEPTIONS: &[&str] = &["Div", "Overflow", "Subscript", "Match", "Bind", "Size"];

impl Generator {
    pub(super) fn value(&mut self, ty: &Type, size: usize) -> String {
        let rest = size.saturating_sub(1);
        match ty.former {
            Unit if size > 0 => self.effect(rest),
            Unit | Bool | Int | Word | Real | Char | Text => self.constant(ty.former),
            Counter(Some(number)) => format!("(n{number} - 1)"),
            Counter(None) if self.random.one_in(3) => self.random.below(4).to_string(),
            Counter(None) => format!("(zero + {})", self.random.between(1, 4)),
            // An exception may hold several more, each of which holds several more.
            Exn if size == 0 && self.detours >= MOST_DETOURS => "Div".into(),
            Exn => {
                let exception = self.exception();
                self.detours += 1;
                let text = self.construct(&exception, "", rest);
                self.detours -= 1;
                text
            }
            Tuple | Record => {
                if ty.former == Record {
                    self.note(Construct::Record);
                }
                let values = self.expressions(&ty.parts, rest);
                match ty.former == Record && self.chooses(Construct::Pun, 2) {
                    true => self.punned(ty, values),
                    false => ty.enclose(values, "="),
                }
            }
            Arrow => self.lambda(&ty.parts[0], &ty.parts[1], rest),
            List => self.list(ty, rest),
            Optional if self.random.one_in(4) => "NONE".into(),
            Optional => format!("(SOME {})", self.expression(&ty.parts[0], rest)),
            Ref => {
                self.note(Construct::Reference);
                format!("(ref {})", self.expression(&ty.parts[0], rest))
            }
            Array => self.array(&ty.parts[0], rest),
            Vector => self.vector(&ty.parts[0], rest),
            Data(number) => self.datum(number, ty, size),
            Free(variable) => self.abstract_value(variable, ty),
            Forall(variable) => self.type_abstraction(variable, ty, rest),
            Exists(variable) => {
                self.note(Construct::Pack);
                let witness = self.type_argument(variable.sort, 1);
                format!("(pack [{witness}, {}] as {ty})", self.value(&ty.open(&witness), rest))
            }
            Lambda(_) => unreachable!("a type-level function is only ever an argument"),
        }
    }

    pub(super) fn expressions(&mut self, types: &[Type], size: usize) -> Vec<String> {
        let extra = self.random.below(types.len());
        let share =
            |index| size / types.len() + if index == extra { size % types.len() } else { 0 };
        types.iter().enumerate().map(|(index, ty)| self.expression(ty, share(index))).collect()
    }

    pub(super) fn literal(&mut self, former: Former) -> String {
        if let Some(literal) = self.extended_literal(former) {
            return literal;
        }
        let choices = match former {
            Int if self.random.one_in(16) => LARGE_INTS,
            Int => &["0", "1", "1", "2", "2", "3", "4", "5", "7", "8", "10", "37", "~1", "~6"],
            Word => WORDS,
            Real => REALS,
            Bool => &["true", "false"],
            Char => &["#\"a\"", "#\"b\"", "#\"z\"", "#\"\\000\"", "#\"\\255\""],
            Text => &["\"\"", "\"a\"", "\"b\"", "\"ab\"", "\"longer text\""],
            _ => &["()"],
        };
        self.random.pick(choices).to_owned()
    }

    /// A literal, or something like it that the optimiser cannot fold.
    fn constant(&mut self, former: Former) -> String {
        let literal = self.literal(former);
        match former {
            _ if self.random.one_in(2) => literal,
            Int => format!("(zero + {literal})"),
            Real => format!("(real zero + {literal})"),
            Word => format!("(Word.fromInt zero + {literal})"),
            Bool => format!("(zero < {})", self.random.below(2)),
            _ => literal,
        }
    }

    pub(super) fn exception(&mut self) -> Constructor {
        let declared =
            self.random.recent(&self.scope.exceptions).filter(|_| !self.random.one_in(5));
        declared.unwrap_or_else(|| match self.random.one_in(3) {
            true => Constructor { name: "Fail".into(), argument: Some(Text.alone()) },
            false => {
                Constructor { name: self.random.pick(BUILT_IN_EXCEPTIONS).into(), argument: None }
            }
        })
    }

    fn construct(&mut self, constructor: &Constructor, types: &str, size: usize) -> String {
        let Constructor { name, argument } = constructor;
        match argument {
            None => format!("{name}{types}"),
            Some(argument) => format!("({name}{types} {})", self.expression(argument, size)),
        }
    }

    fn datum(&mut self, number: usize, ty: &Type, size: usize) -> String {
        let mut constructors = self.constructors(number, &ty.parts);
        if size == 0 {
            let declared = self.datatypes[number].constructors.iter();
            let mut is_flat =
                declared.map(|it| it.argument.iter().all(|ty| !ty.has(|it| it == Data(number))));
            constructors.retain(|_| is_flat.next() == Some(true));
        }
        let constructor = self.random.pick(&constructors);
        let is_higher = ty.parts.iter().any(|part| matches!(part.former, Lambda(_)));
        let types = ty.parts.iter().filter(|_| is_higher).map(|part| format!("[{part}]"));
        self.construct(&constructor, &types.collect::<String>(), size.saturating_sub(1))
    }

    fn lambda(&mut self, parameter: &Type, result: &Type, size: usize) -> String {
        self.note(Construct::Lambda);
        if parameter.has(|former| matches!(former, Forall(_))) {
            self.note(Construct::HigherRank);
        }
        if size > 3 && self.random.one_in(4) {
            return format!("(fn {})", self.arms(parameter, result, size));
        }
        self.scoped(|this| {
            let first = this.scope.values.len();
            let pattern = this.sure_pattern(parameter);
            format!("(fn {pattern} => {})", this.body(first, result, size))
        })
    }

    fn list(&mut self, ty: &Type, size: usize) -> String {
        let element = &ty.parts[0];
        if size > 0 && self.random.one_in(2) {
            let [head, tail] = self.split(size + 1);
            return format!(
                "({} :: {})",
                self.expression(element, head),
                self.expression(ty, tail)
            );
        }
        let length = self.random.below(if element.parts.is_empty() { 4 } else { 2 });
        let elements: Vec<_> =
            (0..length).map(|_| self.expression(element, size / length)).collect();
        format!("[{}]", elements.join(", "))
    }

    fn array(&mut self, element: &Type, size: usize) -> String {
        self.note(Construct::Array);
        let length = match self.random.one_in(8) {
            true => format!("({} mod 5 - 1)", self.expression(&Int.alone(), 0)),
            false => self.random.between(2, 4).to_string(),
        };
        if self.random.one_in(3) {
            let function = self.lambda(&Int.alone(), element, size);
            return format!("(Array.tabulate ({length}, {function}))");
        }
        format!("(Array.array ({length}, {}))", self.expression(element, size))
    }

    fn type_abstraction(&mut self, bound: Variable, ty: &Type, size: usize) -> String {
        self.note(Construct::Forall);
        self.note_kind(bound);
        self.scoped(|this| {
            let effect = (size > 2 && this.random.one_in(4)).then(|| this.effect(1));
            let variable = this.variable(bound.sort);
            this.scope.variables.push(variable);
            let body = this.value(&ty.open(&variable.argument()), size);
            let binder = variable.declared();
            match effect {
                Some(effect) => {
                    format!("(Fn {binder} => ({}{body}))", optional(&format!("{effect}; ")))
                }
                // The annotation around it says enough.
                None if !body.contains(&variable.to_string()) => body,
                None => format!("(Fn {binder} => {body})"),
            }
        })
    }

    pub(super) fn note_kind(&mut self, variable: Variable) {
        if variable.sort == super::Sort::Constructor {
            self.note(Construct::HigherKind);
        }
    }
}
