//! Expressions that can have any type.

use super::draft::optional;
use super::types::Former::*;
use super::types::Type;
use super::{Construct, Form, Generator};

type Write = fn(&mut Generator, &Type, usize) -> Option<String>;

const FORMS: &[Form<Write>] = &[
    (8, Construct::Value, |this, ty, size| Some(this.value(ty, size))),
    (18, Construct::Call, |this, ty, size| this.use_something(ty, size)),
    (36, Construct::Operator, Generator::operation),
    (24, Construct::Equality, Generator::equality),
    (9, Construct::Let, Generator::let_in),
    (4, Construct::Sequence, Generator::sequence),
    (5, Construct::If, Generator::conditional),
    (8, Construct::Case, Generator::case),
    (5, Construct::Handle, Generator::handle),
    (5, Construct::Raise, Generator::raise),
    (4, Construct::Loop, Generator::accumulate),
    (3, Construct::Crowd, Generator::crowd),
    (2, Construct::Unpack, Generator::unpack_in),
    (5, Construct::Callcc, Generator::callcc),
    (4, Construct::Callcc, Generator::mixture),
    (2, Construct::Reentry, Generator::reentry),
    (5, Construct::Prompt, Generator::reset),
    (5, Construct::Effect, Generator::try_effect),
];

impl Generator {
    pub(super) fn expression(&mut self, ty: &Type, size: usize) -> String {
        if ty.has_counter() {
            return self.value(ty, size);
        }
        let text = match size {
            0 | 1 => self.leaf(ty, size),
            _ => self.one_of(FORMS, |this, write| write(this, ty, size)),
        };
        self.finish(ty, &text)
    }

    /// An expression that is not a part of the top level, even if nothing is bound around it.
    pub(super) fn inner(&mut self, ty: &Type, size: usize) -> String {
        self.scoped(|this| this.expression(ty, size))
    }

    fn leaf(&mut self, ty: &Type, size: usize) -> String {
        if self.random.one_in(if size == 0 { 8 } else { 2 })
            && let Some(text) = self.operation(ty, 1)
        {
            self.note(Construct::Operator);
            return text;
        }
        let variable = (!self.random.one_in(6)).then(|| self.use_something(ty, 0)).flatten();
        self.note(if variable.is_some() { Construct::Variable } else { Construct::Value });
        variable.unwrap_or_else(|| self.value(ty, 0))
    }

    /// `let`, around the declarations that `declare` writes.
    pub(super) fn under(
        &mut self,
        declare: impl FnOnce(&mut Self) -> String,
        ty: &Type,
        size: usize,
    ) -> String {
        self.scoped(|this| {
            let first = this.scope.values.len();
            let declarations = declare(this);
            let body = this.body(first, ty, size) + this.trailing_semicolon();
            format!("(let{declarations}{}in {body} end)", this.line())
        })
    }

    fn let_in(&mut self, ty: &Type, size: usize) -> Option<String> {
        let [bound, body] = self.split(size);
        Some(self.under(|this| this.declaration(bound), ty, body))
    }

    fn sequence(&mut self, ty: &Type, size: usize) -> Option<String> {
        let [first, second] = self.split(size);
        let effect = self.effect(first);
        let last = self.expression(ty, second) + self.trailing_semicolon();
        Some(format!("({}{last})", optional(&format!("{effect}; "))))
    }

    fn conditional(&mut self, ty: &Type, size: usize) -> Option<String> {
        let [test, yes, no] = self.split(size);
        let test = self.expression(&Bool.alone(), test.max(2));
        Some(format!(
            "(if {test} then {} else {})",
            self.expression(ty, yes),
            self.expression(ty, no)
        ))
    }

    fn case(&mut self, ty: &Type, size: usize) -> Option<String> {
        let has_forms =
            |ty: &Type| matches!(ty.former, Data(_) | List | Optional | Tuple | Exn | Vector);
        let is_fit = |it: &&super::Binding| it.parameters.is_empty() && has_forms(&it.ty);
        let known: Vec<_> =
            self.scope.values.iter().filter(is_fit).map(|it| it.ty.clone()).collect();
        let known = self.random.recent(&known).filter(|_| !self.random.one_in(3));
        let subject_type = known.unwrap_or_else(|| self.any_type(2));
        let subject = self.expression(&subject_type, size / 3);
        Some(format!("(case {subject} of {})", self.arms(&subject_type, ty, size - size / 3 - 1)))
    }

    fn handle(&mut self, ty: &Type, size: usize) -> Option<String> {
        if self.scope.handlers > 0 {
            self.note(Construct::NestedHandle);
        }
        let body = self.scoped(|this| {
            this.scope.handlers += 1;
            let size = size * 2 / 3;
            let raising = this.random.one_in(2).then(|| this.raise(ty, size)).flatten();
            raising.unwrap_or_else(|| this.expression(ty, size))
        });
        Some(format!("({body} handle {})", self.arms(&Exn.alone(), ty, size / 3)))
    }

    /// Mostly under a condition, and mostly where there is a handler.
    fn raise(&mut self, ty: &Type, size: usize) -> Option<String> {
        if self.scope.handlers == 0 && !self.random.one_in(4) {
            return None;
        }
        let raise = format!("(raise {})", self.expression(&Exn.alone(), size / 4));
        if self.random.one_in(5) {
            return Some(raise);
        }
        let test = self.expression(&Bool.alone(), (size / 4).max(2));
        Some(format!("(if {test} then {raise} else {})", self.expression(ty, size / 2)))
    }

    /// A loop that updates a local reference.
    fn accumulate(&mut self, ty: &Type, size: usize) -> Option<String> {
        if size < 4 || self.may_hold_code(ty) {
            return None;
        }
        let cell = self.name("r");
        let index = self.name("i");
        let start = self.expression(ty, size / 4);
        let limit = self.expression(&Counter(None).alone(), 0);
        let annotated = format!("{cell} : {ty} ref");
        let step = self.scoped(|this| {
            this.bind(&format!("(!{index})"), &Int.alone());
            this.bind(&cell, &Ref.of([ty.clone()]));
            this.expression(ty, size * 2 / 3)
        });
        Some(format!(
            "(let val {annotated} = ref {start} val {index} = ref 0{}in while !{index} < {limit} \
             do ({cell} := {step}; {index} := !{index} + 1); !{cell} end)",
            self.line()
        ))
    }

    /// More variables than there are registers, all live while the body runs.
    fn crowd(&mut self, ty: &Type, size: usize) -> Option<String> {
        if size < 4 {
            return None;
        }
        Some(self.scoped(|this| {
            let first = this.scope.values.len();
            let mut text = String::new();
            let usual = this.base_type();
            for _ in 0..this.random.between(6, 20) {
                let ty = if this.random.one_in(3) { this.any_type(1) } else { usual.clone() };
                let value = this.operation(&ty, 1).unwrap_or_else(|| this.expression(&ty, 1));
                text += &optional(&format!("{}val {} = {value}", this.line(), this.binder(&ty).1));
            }
            let body = this.expression(ty, size / 2);
            let result = this.name("x");
            let shown = this.show_since(first, 1);
            format!("(let{text}{}val {result} : {ty} = {body} in {shown}{result} end)", this.line())
        }))
    }

    fn unpack_in(&mut self, ty: &Type, size: usize) -> Option<String> {
        if !self.allows(Construct::Pack) {
            return None;
        }
        let [package, body] = self.split(size);
        Some(self.scoped(|this| {
            let opening = this.opening(package);
            format!("({opening} in {} end)", this.expression(ty, body))
        }))
    }
}
