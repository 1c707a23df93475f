//! Code that prints a value of any type, so that the output depends on what was computed.

use super::draft::optional;
use super::types::Former::*;
use super::types::{Type, Variable};
use super::{Binding, Generator};

/// How deep a value of a recursive type is printed. As a tree it may be exponential.
const LEVELS: usize = 4;

/// The datatypes that are being printed, each with the call that prints a part of that type.
type Printers<'a> = &'a [(Type, String)];

impl Generator {
    /// The start of a sequence that prints the names from `first` on.
    pub(super) fn show_since(&mut self, first: usize, depth: usize) -> String {
        let bindings = self.scope.values[first..].to_vec();
        let show = |it: &Binding| optional(&format!("{}; ", self.show(&it.name, &it.ty, depth)));
        bindings
            .iter()
            .filter(|it| it.parameters.is_empty() && !it.ty.has_counter())
            .map(show)
            .collect()
    }

    /// Prints `value`, looking `depth` constructors or calls deep. Only a value of a base type is
    /// sure to be evaluated once.
    pub(super) fn show(&mut self, value: &str, ty: &Type, depth: usize) -> String {
        self.show_within(value, ty, depth, &[])
    }

    fn show_within(&mut self, value: &str, ty: &Type, depth: usize, printers: Printers) -> String {
        if let Some((_, call)) = printers.iter().find(|(printed, _)| printed == ty) {
            return format!("({call} {value})");
        }
        let text = match ty.former {
            Int => format!("(showInt {value})"),
            Real => format!("(showReal {value})"),
            Word => format!("(showInt (Word.toIntX {value}))"),
            Char => format!("(showInt (ord {value}))"),
            Text => format!("(print {value})"),
            Bool => format!("(print (if {value} then \"T \" else \"F \"))"),
            Exn => format!("(print (exnName {value}))"),
            Ref => self.show_within(&format!("(!{value})"), &ty.parts[0], depth, printers),
            Tuple | Record => {
                let fields = ty.parts.iter().enumerate().map(|(index, part)| {
                    self.show_within(
                        &format!("(#{} {value})", ty.label(index)),
                        part,
                        depth,
                        printers,
                    )
                });
                format!("({})", fields.collect::<Vec<_>>().join("; "))
            }
            Free(variable) => self.show_abstract(value, variable, ty, depth),
            _ if depth == 0 => return "()".into(),
            _ => self.show_inside(value, ty, depth - 1, printers),
        };
        self.finish(&Unit.alone(), &text)
    }

    fn show_inside(&mut self, value: &str, ty: &Type, depth: usize, printers: Printers) -> String {
        match ty.former {
            List => format!("(each (fn {}) {value})", self.show_arm(&ty.parts[0], depth, printers)),
            Array | Vector => {
                let structure = if ty.former == Array { "Array" } else { "Vector" };
                let arm = self.show_arm(&ty.parts[0], depth, printers);
                format!("({structure}.app (fn {arm}) {value})")
            }
            Optional => self.show_case(value, ty, depth, printers),
            Data(_) => {
                let function = self.name("show");
                let levels = self.name("n");
                let datum = self.name("x");
                let own = (ty.clone(), format!("{function} ({levels} - 1)"));
                let case = self.show_case(&datum, ty, depth, &[printers, &[own]].concat());
                format!(
                    "(let fun {function} 0 _ = () | {function} {levels} ({datum} : {ty}) = {case} \
                     in {function} {LEVELS} {value} end)"
                )
            }
            Arrow | Forall(_) => {
                let function =
                    Binding { name: value.into(), parameters: Vec::new(), ty: ty.clone() };
                let (call, result) = self.call(&function, 0);
                format!("(case {call} of {})", self.show_arm(&result, depth, printers))
            }
            Exists(_) => self.scoped(|this| {
                let first = this.scope.values.len();
                let opening = this.open_package(value, ty);
                format!("({opening} in {}() end)", this.show_since(first, depth.min(1)))
            }),
            _ => "()".into(),
        }
    }

    fn show_arm(&mut self, ty: &Type, depth: usize, printers: Printers) -> String {
        let (name, pattern) = self.scoped(|this| this.binder(ty));
        format!("{pattern} => {}", self.show_within(&name, ty, depth, printers))
    }

    fn show_case(&mut self, value: &str, ty: &Type, depth: usize, printers: Printers) -> String {
        let arms = self.forms(ty).into_iter().map(|form| {
            let name = &form.name;
            let print = format!("print \"{} \"", form.name);
            let Some(argument) = &form.argument else { return format!("{name} => {print}") };
            let (part, pattern) = self.scoped(|this| this.binder(argument));
            format!(
                "{name} {pattern} => ({print}; {})",
                self.show_within(&part, argument, depth, printers)
            )
        });
        format!("(case {value} of {})", arms.collect::<Vec<_>>().join(" | "))
    }

    /// Through a function in scope that looks into the type, if there is one.
    fn show_abstract(
        &mut self,
        value: &str,
        variable: Variable,
        ty: &Type,
        depth: usize,
    ) -> String {
        let looks = |it: &&Binding| match ty.parts.is_empty() {
            true => matches!(&it.ty.parts[..], [from, to] if it.ty.former == Arrow
                && from == ty && to.parts.is_empty() && !matches!(to.former, Free(_))),
            false => it.ty == variable.projection(),
        };
        let Some(observer) = self.scope.values.iter().find(looks).cloned() else {
            return "()".into();
        };
        let (call, result) = match ty.parts.first() {
            None => (format!("({} {value})", observer.name), &observer.ty.parts[1]),
            Some(element) => {
                let default = self.expression(element, 0);
                (format!("({}[{element}] ({default}, {value}))", observer.name), element)
            }
        };
        format!("(case {call} of {})", self.show_arm(result, depth.saturating_sub(1), &[]))
    }
}
