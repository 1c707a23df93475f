//! Every closed, well-typed term of a small core, up to a size.
//!
//! ```text
//! τ ::= int | α | τ → τ | τ × τ | ∀α. τ | ∃α. τ
//! e ::= n | x | λx:τ. e | e e | (e, e) | #1 e | #2 e | Λα. e | e[τ] | pack [τ, e] as ∃α. τ
//!     | unpack [α, x] = e in e | (raise E e : τ) | e handle E x ⇒ e
//! ```
//!
//! The size of a term is the number of its nodes and of those of the types written in it. Its
//! constants all differ, so that its result tells where it came from.

use std::cmp::Ordering;
use std::rc::Rc;

#[derive(Clone, Copy, PartialEq)]
enum Pairing {
    Arrow,
    Product,
}

#[derive(Clone, Copy, PartialEq)]
enum Quantifier {
    Forall,
    Exists,
}

#[derive(Clone, PartialEq)]
enum Type {
    Int,
    /// A de Bruijn index.
    Variable(usize),
    Pair(Pairing, Rc<Type>, Rc<Type>),
    Bind(Quantifier, Rc<Type>),
}

use {Pairing::*, Quantifier::*, Type::*};

impl Type {
    /// Replaces each variable, given its index and the number of binders around it.
    fn map(&self, depth: usize, image: &dyn Fn(usize, usize) -> Option<Type>) -> Option<Type> {
        Some(match self {
            Int => Int,
            Variable(index) => image(*index, depth)?,
            Pair(pairing, left, right) => {
                Pair(*pairing, left.map_rc(depth, image)?, right.map_rc(depth, image)?)
            }
            Bind(quantifier, body) => Bind(*quantifier, body.map_rc(depth + 1, image)?),
        })
    }

    fn map_rc(
        &self,
        depth: usize,
        image: &dyn Fn(usize, usize) -> Option<Type>,
    ) -> Option<Rc<Type>> {
        self.map(depth, image).map(Rc::new)
    }

    fn shift(&self, by: usize) -> Type {
        let image = |index, depth| Some(Variable(if index < depth { index } else { index + by }));
        self.map(0, &image).expect("every variable has an image")
    }

    /// Removes the innermost variable. Without an argument it fails if that variable occurs.
    fn open(&self, argument: Option<&Type>) -> Option<Type> {
        self.map(0, &|index, depth| match index.cmp(&depth) {
            Ordering::Less => Some(Variable(index)),
            Ordering::Equal => argument.map(|argument| argument.shift(depth)),
            Ordering::Greater => Some(Variable(index - 1)),
        })
    }

    fn text(&self, variables: usize) -> String {
        match self {
            Int => "int".into(),
            Variable(index) => format!("'a{}", variables - 1 - index),
            Pair(pairing, left, right) => {
                let sign = if *pairing == Arrow { "->" } else { "*" };
                format!("({} {sign} {})", left.text(variables), right.text(variables))
            }
            Bind(quantifier, body) => {
                let word = if *quantifier == Forall { "forall" } else { "exists" };
                format!("({word} 'a{variables}. {})", body.text(variables + 1))
            }
        }
    }
}

fn types(variables: usize, size: usize) -> Vec<Type> {
    if size == 1 {
        return std::iter::once(Int).chain((0..variables).map(Variable)).collect();
    }
    let bodies = types(variables + 1, size - 1).into_iter().map(Rc::new);
    let mut all: Vec<_> =
        bodies.flat_map(|body| [Forall, Exists].map(|it| Bind(it, body.clone()))).collect();
    for (first, second) in splits(size - 1) {
        for left in types(variables, first).into_iter().map(Rc::new) {
            for right in types(variables, second).into_iter().map(Rc::new) {
                all.extend([Arrow, Product].map(|it| Pair(it, left.clone(), right.clone())));
            }
        }
    }
    all
}

/// The ways to write `size` as the sum of two sizes.
fn splits(size: usize) -> impl Iterator<Item = (usize, usize)> {
    (1..size).map(move |first| (first, size - first))
}

type Visit<'a> = &'a mut dyn FnMut(&str, &Type);

/// Stands for a constant, until the whole term is known.
const HOLE: char = '?';

#[derive(Default)]
struct Context {
    type_variables: usize,
    values: Vec<Type>,
}

impl Context {
    fn with_type_variable(&self) -> Context {
        let values = self.values.iter().map(|ty| ty.shift(1)).collect();
        Context { type_variables: self.type_variables + 1, values }
    }

    fn with_value(&self, ty: &Type) -> Context {
        Context { values: self.values.iter().chain([ty]).cloned().collect(), ..*self }
    }

    fn text(&self, ty: &Type) -> String {
        ty.text(self.type_variables)
    }

    /// Visits each term of exactly this size, with its type.
    fn terms(&self, size: usize, visit: Visit) {
        let mut annotate =
            |text: &str, ty: &Type| visit(&format!("({text} : {})", self.text(ty)), ty);
        if size == 1 {
            visit(&HOLE.to_string(), &Int);
            return self
                .values
                .iter()
                .enumerate()
                .for_each(|(at, ty)| visit(&format!("x{at}"), ty));
        }
        self.with_one_part(size - 1, &mut annotate);
        for (first, second) in splits(size - 1) {
            for ty in types(self.type_variables, first) {
                self.with_a_type(&ty, second, &mut annotate);
            }
            self.terms(first, &mut |text, ty| self.with_two_parts(text, ty, second, &mut annotate));
        }
    }

    fn with_one_part(&self, size: usize, visit: Visit) {
        self.with_type_variable().terms(size, &mut |body, ty| {
            let text = format!("(Fn 'a{} => {body})", self.type_variables);
            visit(&text, &Bind(Forall, ty.clone().into()));
        });
        self.terms(size, &mut |pair, ty| {
            if let Pair(Product, left, right) = ty {
                visit(&format!("(#1 {pair})"), left);
                visit(&format!("(#2 {pair})"), right);
            }
        });
    }

    /// The forms in which `written` occurs, and whose other parts have this size.
    fn with_a_type(&self, written: &Type, size: usize, visit: Visit) {
        let annotation = self.text(written);
        self.with_value(written).terms(size, &mut |body, ty| {
            let text = format!("(fn (x{} : {annotation}) => {body})", self.values.len());
            visit(&text, &Pair(Arrow, written.clone().into(), ty.clone().into()));
        });
        self.terms(size, &mut |term, ty| match ty {
            Int => visit(&format!("(raise E {term})"), written),
            Bind(Forall, body) => {
                body.open(Some(written))
                    .iter()
                    .for_each(|ty| visit(&format!("{term}[{annotation}]"), ty));
            }
            _ => {}
        });
        for (first, second) in splits(size) {
            let bodies = types(self.type_variables + 1, first);
            self.terms(second, &mut |term, ty| {
                for body in
                    bodies.iter().filter(|body| body.open(Some(written)).as_ref() == Some(ty))
                {
                    let package = Bind(Exists, body.clone().into());
                    visit(
                        &format!("(pack [{annotation}, {term}] as {})", self.text(&package)),
                        &package,
                    );
                }
            });
        }
    }

    /// The forms that start with `first`, and whose other term has this size.
    fn with_two_parts(&self, first: &str, first_type: &Type, size: usize, visit: Visit) {
        let name = format!("x{}", self.values.len());
        self.terms(size, &mut |second, ty| {
            visit(
                &format!("({first}, {second})"),
                &Pair(Product, first_type.clone().into(), ty.clone().into()),
            );
            if let Pair(Arrow, parameter, result) = first_type
                && **parameter == *ty
            {
                visit(&format!("({first} {second})"), result);
            }
        });
        self.with_value(&Int).terms(size, &mut |handler, ty| {
            if ty == first_type {
                visit(&format!("({first} handle E {name} => {handler})"), ty);
            }
        });
        if let Bind(Exists, contents) = first_type {
            self.with_type_variable().with_value(contents).terms(size, &mut |body, ty| {
                let text =
                    format!("(unpack ['a{}, {name}] = {first} in {body} end)", self.type_variables);
                ty.open(None).iter().for_each(|ty| visit(&text, ty));
            });
        }
    }
}

/// How a program shows what its term gives.
#[derive(Clone, Copy)]
pub(crate) enum Showing {
    /// It prints the value or the exception, for which it needs much of the library.
    Printed,
    /// It ends with an exception whose message is the value, if that is an integer.
    Raised,
    /// Only an exception shows.
    Not,
}

/// Visits, from the smallest up, a program for each term.
pub(crate) fn each_program(largest: usize, showing: Showing, mut visit: impl FnMut(String)) {
    for size in 1..=largest {
        Context::default().terms(size, &mut |term, ty| {
            let mut pieces = term.split(HOLE);
            let mut text = pieces.next().unwrap_or_default().to_owned();
            text.extend(pieces.zip(1..).map(|(piece, constant)| format!("{constant}{piece}")));
            let rest = match (showing, ty) {
                (Showing::Printed, _) => format!(
                    "datatype 'a outcome = Value of 'a | Raised of int;\n\
                     Value {text} handle E n => Raised n"
                ),
                (Showing::Raised, Int) => format!("val _ : int = raise Fail (Int.toString {text})"),
                (Showing::Raised | Showing::Not, _) => format!("val _ = {text}"),
            };
            visit(format!("exception E of int\n{rest}\n"));
        });
    }
}

#[cfg(test)]
mod tests {
    use super::{Showing, each_program};
    use std::collections::BTreeSet;

    #[test]
    fn each_small_term_comes_once() {
        let programs = |largest| {
            let mut all = Vec::new();
            each_program(largest, Showing::Printed, |text| all.push(text));
            all
        };
        // 1; Λ. 1; and then Λ. Λ. 1, λx. 1, λx. x, raise, a pair, and two handlers.
        assert_eq!([1, 2, 3].map(|largest| programs(largest).len()), [1, 2, 9]);
        let all = programs(6);
        assert_eq!(all.iter().collect::<BTreeSet<_>>().len(), all.len());
        for form in ["(#2 ", "[int]", "(pack ", "(unpack ", "=> x0) : (int -> int)) 1)"] {
            assert!(all.iter().any(|text| text.contains(form)), "no {form}");
        }
    }
}
