//! The control operators. What one provides comes into scope as a function like any other.

use super::types::Former::*;
use super::types::{Sort, Type};
use super::{Binding, Construct, Generator};

/// Ways to pass on the function `$F`, some of which bring it together with `$G`. Each name that ends
/// in `$N` is shared by all the routes of one mixture.
const CARRIERS: &[&str] = &[
    "(fn () => apply$N $F)",
    "(compose$N (fn x => x) $F)",
    "(fn () => case each$N apply$N [$F] of x :: _ => x | [] => raise Match)",
    "(case each$N (fn f => f) [$F, $G] of f :: _ => f | [] => $G)",
    "(case SOME $F of SOME f => f | NONE => $G)",
    "(#1 ($F, $G))",
    "(!(ref $F))",
    "(cell$N := $F; !cell$N)",
    "(force$N (Now$N $F))",
    "(force$N (Later$N (fn () => Now$N $F)))",
];
const THROUGH_EXCEPTION: &str = "((raise Carry$N $F) handle Carry$N f => f)";
const SHARED: &[&str] = &[
    "datatype 'm$N delayed$N = Now$N of unit -> 'm$N | Later$N of unit -> 'm$N delayed$N",
    "fun force$N (Now$N f) = f | force$N (Later$N next) = force$N (next ())",
    "fun apply$N f = f ()",
    "fun compose$N f g () = f (g ())",
    "fun each$N f [] = [] | each$N f (x :: rest) = f x :: each$N f rest",
    "val cell$N = ref plain$N",
];

impl Generator {
    pub(super) fn callcc(&mut self, ty: &Type, size: usize) -> Option<String> {
        let continuation = self.name("k");
        let result = self.variable(Sort::Plain);
        let throw = Binding {
            name: format!("(Cont.throw {continuation})"),
            parameters: vec![result],
            ty: Arrow.of([ty.clone(), result.alone()]),
        };
        let body = self.using(throw, ty, size - 1);
        Some(format!("(Cont.callcc (fn ({continuation} : {ty} Cont.cont) => {body}))"))
    }

    /// A continuation that is entered again, twice, after `callcc` has returned.
    pub(super) fn reentry(&mut self, ty: &Type, size: usize) -> Option<String> {
        let passed = self.any_type(1);
        let [first, again, last] = self.split(size);
        let saved = self.name("k");
        let count = self.name("i");
        let first = self.expression(&passed, first);
        Some(self.scoped(|this| {
            let (name, pattern) = this.binder(&passed);
            let line = this.line();
            let shown = this.show(&name, &passed, 1);
            let again = this.expression(&passed, again);
            let last = this.expression(ty, last);
            format!(
                "(let val {saved} : {passed} Cont.cont option ref = ref NONE val {count} = ref 0\
                 {line}val {pattern} = Cont.callcc (fn k => ({saved} := SOME k; {first}))\
                 {line}in {shown}; {count} := !{count} + 1; case (!{saved}, !{count} < 3) of \
                 (SOME k, true) => Cont.throw k {again} | _ => {last} end)"
            )
        }))
    }

    /// A function that captures and one that need not, which go through the same functions, data and
    /// references.
    pub(super) fn mixture(&mut self, ty: &Type, size: usize) -> Option<String> {
        let result = self.any_type(1);
        let [plain, capturing, last] = self.split(size);
        let number = self.number().to_string();
        let plain = self.inner(&result, plain);
        let capturing = self.scoped(|this| this.callcc(&result, capturing + 1))?;
        Some(self.scoped(|this| {
            let line = this.line();
            let mut text = format!(
                "(let val plain{number} = fn () => {plain} : {result}\
                 {line}val capturing{number} = fn () => {capturing} : {result}\
                 {line}exception Carry{number} of unit -> {result}"
            );
            SHARED.iter().for_each(|it| text += &format!("{line}{}", it.replace("$N", &number)));
            for pair in [["plain$N", "capturing$N"], ["capturing$N", "plain$N"], ["plain$N"; 2]] {
                let route = this.route_for(pair).replace("$N", &number);
                let (name, pattern) = this.binder(&result);
                let shown = this.show(&name, &result, 1);
                text += &format!("{line}val {pattern} = {route} (){line}val () = {shown}");
            }
            format!("{text}{line}in {} end)", this.expression(ty, last))
        }))
    }

    fn route_for(&mut self, [function, other]: [&str; 2]) -> String {
        (0..self.random.between(1, 3)).fold(function.to_owned(), |route, _| {
            let carrier = match CARRIERS.get(self.random.below(CARRIERS.len() + 1)) {
                Some(carrier) => carrier,
                None if self.allows(Construct::Handle) => THROUGH_EXCEPTION,
                None => "$F",
            };
            carrier.replace("$G", other).replace("$F", &route)
        })
    }

    pub(super) fn reset(&mut self, ty: &Type, size: usize) -> Option<String> {
        let prompt = self.name("p");
        let hole = self.variable(Sort::Plain);
        let receiver = Arrow.of([Arrow.of([hole.alone(), ty.clone()]), ty.clone()]);
        let shift = Binding {
            name: format!("(Prompt.shift {prompt})"),
            parameters: vec![hole],
            ty: Arrow.of([receiver, hole.alone()]),
        };
        let body = self.using(shift, ty, size - 1);
        Some(format!(
            "(let val {prompt} : {ty} Prompt.prompt = Prompt.new () \
             in Prompt.reset {prompt} (fn () => {body}) end)"
        ))
    }

    pub(super) fn try_effect(&mut self, ty: &Type, size: usize) -> Option<String> {
        let effect = self.name("e");
        let request = self.any_type(1);
        let reply = self.any_type(0);
        let function = |name, from: &Type, to: &Type| Binding {
            name,
            parameters: Vec::new(),
            ty: Arrow.of([from.clone(), to.clone()]),
        };
        let perform = function(format!("(Effect.perform {effect})"), &request, &reply);
        let resume = function(self.name("k"), &reply, ty);
        let body = self.using(perform, ty, size / 2);
        let handler = self.scoped(|this| {
            let parameters = format!("({}, {})", this.sure_pattern(&request), resume.name);
            format!("(fn {parameters} => {})", this.using(resume, ty, size / 2))
        });
        Some(format!(
            "(let val {effect} : ({request}, {reply}) Effect.effect = Effect.new () \
             in Effect.try {effect} (fn () => {body}) {handler} : {ty} end)"
        ))
    }

    /// An expression that has `operator` in scope, and mostly calls it.
    fn using(&mut self, operator: Binding, ty: &Type, size: usize) -> String {
        self.scoped(|this| {
            this.scope.values.push(operator.clone());
            let calls = vec![operator; this.random.weighted(&[(2, 0), (4, 1), (2, 2)])];
            if calls.is_empty() { this.expression(ty, size) } else { this.recur(&calls, ty, size) }
        })
    }
}
