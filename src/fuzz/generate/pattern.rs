//! Patterns and matches. A pattern brings its variables into scope.

use super::draft::optional;
use super::types::Former::*;
use super::types::Type;
use super::{Construct, Constructor, Generator};

impl Generator {
    /// A new variable, and the pattern that binds it.
    pub(super) fn binder(&mut self, ty: &Type) -> (String, String) {
        let name = self.name("x");
        self.bind(&name, ty);
        let is_annotated = ty.needs_annotation() || self.random.one_in(4);
        let pattern = if is_annotated { format!("({name} : {ty})") } else { name.clone() };
        (name, pattern)
    }

    /// A pattern that cannot fail.
    pub(super) fn sure_pattern(&mut self, ty: &Type) -> String {
        self.pattern(ty, 0)
    }

    /// A pattern with tests down to `depth`. It names every value that makes an abstract type
    /// usable.
    pub(super) fn pattern(&mut self, ty: &Type, depth: usize) -> String {
        if let Some(alternatives) = self.or_pattern(ty, depth) {
            return alternatives;
        }
        let is_needed = ty.has(|former| matches!(former, Free(_) | Counter(_)));
        match ty.former {
            Counter(Some(number)) => {
                let name = format!("n{number}");
                self.bind(&name, &Int.alone());
                name
            }
            Tuple | Record if is_needed || depth > 0 || !self.random.one_in(4) => {
                let fields = ty.parts.iter().map(|part| self.part_pattern(part, depth)).collect();
                let fields = ty.enclose(fields, "=");
                match !ty.has_counter() && self.random.one_in(8) {
                    true => self.layered(ty, &fields),
                    false => fields,
                }
            }
            Int | Word | Char | Text | Bool if depth > 0 => self.literal(ty.former),
            Ref if depth > 0 => format!("(ref {})", self.part_pattern(&ty.parts[0], depth)),
            Vector if depth > 0 => {
                let pattern =
                    self.vector_pattern(|this| this.part_pattern(&ty.parts[0], depth - 1));
                if ty.needs_annotation() { format!("({pattern} : {ty})") } else { pattern }
            }
            Exn | List | Optional | Data(_) if depth > 0 => {
                let constructors = self.forms(ty);
                let constructor = self.random.pick(&constructors);
                let pattern = self.constructed(&constructor, depth - 1);
                // A clause's parameter has no type yet, and inference guesses no type function.
                if ty.needs_annotation() { format!("({pattern} : {ty})") } else { pattern }
            }
            _ if !is_needed && self.random.one_in(10) => "_".into(),
            _ => self.binder(ty).1,
        }
    }

    fn part_pattern(&mut self, ty: &Type, depth: usize) -> String {
        let depth = if self.random.one_in(2) { depth } else { 0 };
        self.pattern(ty, depth)
    }

    fn layered(&mut self, ty: &Type, pattern: &str) -> String {
        let name = self.name("x");
        self.bind(&name, ty);
        format!("({name} : {ty} as {pattern})")
    }

    /// The constructors of a type, or some of them if it is `exn`.
    pub(super) fn forms(&mut self, ty: &Type) -> Vec<Constructor> {
        let form = |name: &str, argument| Constructor { name: name.to_owned(), argument };
        match ty.former {
            Exn => vec![self.exception()],
            Optional => vec![form("NONE", None), form("SOME", Some(ty.parts[0].clone()))],
            List => {
                let cell = Tuple.of([ty.parts[0].clone(), ty.clone()]);
                vec![form("[]", None), form("op ::", Some(cell))]
            }
            Data(number) => self.constructors(number, &ty.parts),
            _ => Vec::new(),
        }
    }

    pub(super) fn constructed(&mut self, constructor: &Constructor, depth: usize) -> String {
        let Some(argument) = &constructor.argument else { return constructor.name.clone() };
        if depth > 0 {
            self.note(Construct::NestedPattern);
        }
        format!("({} {})", constructor.name, self.part_pattern(argument, depth))
    }

    /// The arms of a match, which now and then miss a value.
    pub(super) fn arms(&mut self, subject: &Type, result: &Type, size: usize) -> String {
        let forms = self.forms(subject);
        let is_listed = subject.former != Exn && !forms.is_empty() && self.random.one_in(2);
        let tests = match subject.former {
            _ if is_listed => self.random.below(2),
            Int | Char | Word | Vector => self.random.between(1, 6),
            Exn | List | Optional | Data(_) | Tuple | Record | Text | Bool | Ref => {
                self.random.between(1, 3)
            }
            _ => 0,
        };
        let share = size / (tests + if is_listed { forms.len() } else { 1 });
        let mut text = self.leading_bar().to_owned();
        for _ in 0..tests {
            let arm = self.arm(|this| this.pattern(subject, 2), result, share);
            text += &optional(&format!("{arm}{}| ", self.line()));
        }
        if is_listed {
            let arm = |form| self.arm(|this| this.constructed(form, 0), result, share);
            return text + &forms.iter().map(arm).collect::<Vec<_>>().join(" | ");
        }
        let depth = usize::from(self.random.one_in(if subject.former == Exn { 3 } else { 20 }));
        text + &self.arm(|this| this.pattern(subject, depth), result, share)
    }

    fn arm(&mut self, pattern: impl FnOnce(&mut Self) -> String, ty: &Type, size: usize) -> String {
        self.scoped(|this| {
            let first = this.scope.values.len();
            format!("{} => {}", pattern(this), this.body(first, ty, size))
        })
    }

    /// An expression that may start by printing the variables from `first` on.
    pub(super) fn body(&mut self, first: usize, ty: &Type, size: usize) -> String {
        if first == self.scope.values.len() || !self.random.one_in(5) {
            return self.expression(ty, size);
        }
        format!("({}{})", self.show_since(first, 0), self.expression(ty, size))
    }
}
