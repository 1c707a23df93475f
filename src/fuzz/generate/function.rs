//! Declarations of functions, each followed by calls. A recursion counts down or follows a value.

use super::types::Former::*;
use super::types::{Sort, Type, Variable};
use super::{Binding, Construct, Generator};

struct Signature {
    name: String,
    /// One for each curried argument.
    parameters: Vec<Type>,
    result: Type,
}

impl Signature {
    fn binding(&self) -> Binding {
        let arrow = |result, parameter: &Type| Arrow.of([parameter.clone(), result]);
        let ty = self.parameters.iter().rfold(self.result.clone(), arrow);
        Binding { name: self.name.clone(), parameters: Vec::new(), ty }
    }
}

/// The type variables of a group of functions, and the parameters that come with them.
#[derive(Default)]
struct Scheme {
    variables: Vec<Variable>,
    given: Vec<Type>,
}

impl Generator {
    pub(super) fn plain_function(&mut self, size: usize) -> Option<String> {
        Some(self.group(size, |this, scheme, size| {
            let signature = this.signature(scheme.given.clone());
            let tests = if size > 4 { this.random.below(3) } else { 0 };
            let clauses = (0..=tests).map(|index| {
                this.clause(&signature, usize::from(index < tests), |this, first| {
                    this.body(first, &signature.result, size / (tests + 1))
                })
            });
            let text = clauses.collect::<Vec<_>>().join("\n  | ");
            (text, vec![signature])
        }))
    }

    pub(super) fn recursive_functions(&mut self, size: usize) -> Option<String> {
        Some(self.group(size, |this, scheme, size| {
            let counter = this.number();
            let count = if size > 6 { this.random.weighted(&[(6, 1), (2, 2), (1, 3)]) } else { 1 };
            if count > 1 {
                this.note(Construct::MutualRecursion);
            }
            let leading = [vec![Counter(Some(counter)).alone()], scheme.given.clone()].concat();
            let mut group: Vec<_> = (0..count).map(|_| this.signature(leading.clone())).collect();
            // A member's type is unknown before its definition, and cannot be given a type there.
            for later in &mut group[1..] {
                if later.result.has_binder() {
                    later.result = this.base_type();
                }
            }
            if this.random.one_in(2) && !group[0].result.has_binder() {
                let shared = group[0].result.clone();
                group.iter_mut().for_each(|signature| signature.result = shared.clone());
            }
            let mut members: Vec<_> = group.iter().map(Signature::binding).collect();
            let functions = group.iter().map(|signature| {
                members.rotate_left(1);
                this.clause(signature, 0, |this, _| {
                    this.count_down(counter, &members, &signature.result, size / count)
                })
            });
            let text = functions.collect::<Vec<_>>().join("\nand ");
            (text, group)
        }))
    }

    /// A function with a clause for each constructor, which calls itself on the parts.
    pub(super) fn structural_function(&mut self, size: usize) -> Option<String> {
        Some(self.group(size, |this, scheme, size| {
            let subject = match this.random.recent(&this.scope.datatypes) {
                Some(datatype) if !this.random.one_in(4) => this.instance(datatype, 1),
                _ => List.of([this.any_type(1)]),
            };
            let mut signature = this.signature(scheme.given.clone());
            let forms = this.forms(&subject);
            let clauses = forms.iter().map(|form| {
                this.scoped(|this| {
                    let first = this.scope.values.len();
                    let pattern = format!("({} : {subject})", this.constructed(form, 0));
                    let parts = this.scope.values[first..].iter().filter(|it| it.ty == subject);
                    let on = |part: &Binding| format!("({} {})", signature.name, part.name);
                    let calls = parts.map(|part| Binding { name: on(part), ..signature.binding() });
                    let calls: Vec<_> = calls.collect();
                    let clause = this.clause(&signature, 0, |this, _| {
                        this.recur(&calls, &signature.result, size / forms.len())
                    });
                    clause.replacen(' ', &format!(" {pattern} "), 1)
                })
            });
            let text = clauses.collect::<Vec<_>>().join("\n  | ");
            signature.parameters.insert(0, subject);
            (text, vec![signature])
        }))
    }

    pub(super) fn polymorphic_recursion(&mut self, size: usize) -> Option<String> {
        let bound = self.type_variable();
        let counter = self.number();
        let name = self.name("f");
        let (given, result) =
            self.scoped(|this| (Type::product(this.assume(bound)), this.any_type(1)));
        let body = Arrow.of([Counter(Some(counter)).alone(), Arrow.of([given, result])]);
        let function = Binding { name, parameters: Vec::new(), ty: Forall(bound).of([body]) };
        let text = self.scoped(|this| {
            let variable = this.variable(bound.sort);
            this.scope.variables.push(variable);
            let opened = function.ty.open(&variable.argument());
            let given = &opened.parts[1].parts[0];
            let result = &opened.parts[1].parts[1];
            format!(
                "val rec {} : {} = Fn {} => fn {} => fn {} => {}",
                function.name,
                function.ty,
                variable.declared(),
                this.sure_pattern(&opened.parts[0]),
                this.sure_pattern(given),
                this.count_down(counter, std::slice::from_ref(&function), result, size * 2 / 3)
            )
        });
        Some(self.declare(&text) + &self.publish(vec![function], size / 3))
    }

    /// A `fun` declaration around what `define` writes.
    fn group(
        &mut self,
        size: usize,
        define: impl FnOnce(&mut Self, &Scheme, usize) -> (String, Vec<Signature>),
    ) -> String {
        let (scheme, (text, signatures)) = self.scoped(|this| {
            let scheme = this.scheme();
            let defined = define(this, &scheme, size * 3 / 4);
            (scheme, defined)
        });
        let variables: Vec<_> = scheme.variables.iter().map(Variable::to_string).collect();
        let variables =
            if variables.is_empty() { "".into() } else { format!("({}) ", variables.join(", ")) };
        let generalise =
            |it: &Signature| Binding { parameters: scheme.variables.clone(), ..it.binding() };
        let functions = signatures.iter().map(generalise).collect();
        let bar = self.leading_bar();
        self.declare(&format!("fun {variables}{bar}{text}")) + &self.publish(functions, size / 4)
    }

    /// Brings functions into scope, and calls the first. One that has a single call is inlined.
    fn publish(&mut self, functions: Vec<Binding>, size: usize) -> String {
        let first = self.scope.values.len();
        self.scope
            .values
            .extend(functions.into_iter().map(|it| Binding { ty: it.ty.outside(), ..it }));
        let function = self.scope.values[first].clone();
        let calls = self.random.between(1, 2);
        (0..calls).map(|_| self.bind_result(&function, size / calls)).collect()
    }

    fn scheme(&mut self) -> Scheme {
        let mut scheme = Scheme::default();
        if self.allows(Construct::Scheme) && self.random.one_in(2) {
            self.note(Construct::Scheme);
            for _ in 0..self.random.weighted(&[(3, 1), (1, 2)]) {
                let sort = self.random.weighted(&[(4, Sort::Plain), (1, Sort::Equality)]);
                let variable = self.variable(sort);
                scheme.given.extend(self.assume(variable));
                scheme.variables.push(variable);
            }
        }
        scheme
    }

    /// Takes `leading` and some more, in tuples or one at a time.
    fn signature(&mut self, mut leading: Vec<Type>) -> Signature {
        if self.allows(Construct::Crowd) && self.random.one_in(8) {
            let count = self.random.between(7, 18);
            leading.extend(self.any_types(count, 0));
        }
        let count = self.random.between(usize::from(leading.is_empty()), 2);
        let depth = self.random.between(1, 2);
        leading.extend(self.any_types(count, depth));
        let mut parameters = Vec::new();
        let odds = self.random.pick(&[1, 3, 100, 100]);
        let mut tuple = Vec::new();
        for ty in leading {
            if !tuple.is_empty() && self.random.one_in(odds) {
                parameters.push(Type::product(std::mem::take(&mut tuple)));
            }
            tuple.push(ty);
        }
        parameters.push(Type::product(tuple));
        Signature { name: self.name("f"), parameters, result: self.any_type(depth) }
    }

    /// `body` is told where the clause's variables start.
    fn clause(
        &mut self,
        signature: &Signature,
        depth: usize,
        body: impl FnOnce(&mut Self, usize) -> String,
    ) -> String {
        let Signature { name, parameters, result } = signature;
        self.scoped(|this| {
            let first = this.scope.values.len();
            let patterns: Vec<_> = parameters.iter().map(|ty| this.pattern(ty, depth)).collect();
            let annotation =
                if result.needs_annotation() { format!(" : {result}") } else { String::new() };
            format!(
                "{name} {}{annotation} ={}{}",
                patterns.join(" "),
                this.line(),
                body(this, first)
            )
        })
    }

    /// The body of one of a `group` that counts down. It calls at least the first.
    fn count_down(&mut self, counter: usize, group: &[Binding], ty: &Type, size: usize) -> String {
        let base = self.expression(ty, size / 4);
        self.scope.values.extend_from_slice(group);
        let calls = vec![group[0].clone(); self.random.weighted(&[(5, 1), (1, 2)])];
        format!("(if n{counter} <= 0 then {base} else {})", self.recur(&calls, ty, size * 3 / 4))
    }

    /// An expression that makes these calls, in tail position if it can and the dice agree.
    pub(super) fn recur(&mut self, calls: &[Binding], ty: &Type, size: usize) -> String {
        let [before, after] = self.split(size + 1);
        if let [call] = calls
            && self.random.one_in(2)
            && let Some(tail) = self.use_for(call, ty, after)
        {
            let tail = self.finish(ty, &tail);
            return match self.random.below(4) {
                0 if self.allows(Construct::Handle) => {
                    format!("({tail} handle {})", self.arms(&Exn.alone(), ty, before))
                }
                1 => format!("({}; {tail})", self.effect(before)),
                _ => tail,
            };
        }
        let bind = |this: &mut Self| {
            calls.iter().map(|it| this.bind_result(it, before / calls.len())).collect()
        };
        self.under(bind, ty, after)
    }
}
