//! The wording of a phrase's failure to have the type that is expected of it.

use super::{Adviser, Mismatch};
use crate::elaborate::infer::expected::{Cause, Expected};
use crate::elaborate::types::{Class, Difference, Printer, Shape, Sort, Ty, TypeName, UnifyError};
use crate::elaborate::types::{is_tuple, labels_beyond};
use crate::source::{Diagnostic, ErrorCode, Origin, Span};
use crate::syntax::Name;
use rustc_hash::FxHashSet;

/// How many fields a note names.
const MOST_FIELDS: usize = 6;

impl Adviser<'_> {
    pub fn report_mismatch(
        &mut self,
        span: Span,
        expected: Expected,
        found: Ty,
        clash: UnifyError,
    ) {
        // A second mismatch with one cause is likely the same mistake.
        if expected.cause.is_some_and(|(cause, _)| !self.clues.blamed.insert(cause)) {
            return;
        }
        let mut difference = self.types.difference(expected.ty, found);
        // Only unification looks under a quantifier.
        if let UnifyError::Differ(left, right) = clash
            && self.types.resembles(difference.parts.0, difference.parts.1)
        {
            difference.parts = (left, right);
        }
        let cause = expected.cause.map(|(place, _)| place);
        let parts = difference.parts;
        let mismatch = Mismatch { span, cause, expected: expected.ty, found, parts, clash };
        let help = self.advice_on_types(mismatch);
        let callee = cause.map(|place| self.callee(place)).unwrap_or_default();
        let is_unpacked =
            matches!(clash, UnifyError::Escapes(name) if self.clues.unpacked.contains(&name));

        let mut printer = Printer::for_message(self.types);
        printer.reserve(&[expected.ty, found]);
        printer.focus_on(&difference);
        let mut error =
            Diagnostic::error(code(mismatch.clash), span, headline(&mut printer, mismatch))
                .with_label(span, format!("this has type `{}`", printer.text(found)));
        if let Some((place, cause)) = expected.cause
            && place != span
            && !matches!(clash, UnifyError::Escapes(_))
        {
            error = error.with_label(place, cause.remark(&mut printer, &callee, mismatch));
        }
        let mut declarations = Vec::new();
        match clash {
            UnifyError::Differ(..) | UnifyError::NotInClass(..) => {
                error.notes = notes_on_difference(&mut printer, mismatch, &difference);
                declarations = remarks_on_names(&mut printer, parts, &self.clues.unpacked);
            }
            UnifyError::Infinite(unknown) => {
                error
                    .notes
                    .push(format!("`{}` would have to contain itself", printer.text(unknown)));
            }
            UnifyError::Escapes(name) => {
                declarations.push((name, "the type is introduced here".to_owned()));
                let name = printer.name(name);
                error.notes.push(match is_unpacked {
                    true => format!(
                        "each package may hide a different type, so `{name}` means nothing outside its `unpack`"
                    ),
                    false => format!("something from outside would have `{name}` in its type"),
                });
            }
            UnifyError::NoEquality(_) | UnifyError::NoField(..) => {}
        }
        for (name, remark) in declarations {
            let place = self.types.info(name).span;
            let is_free = error.labels.iter().all(|&(taken, _)| taken != place);
            match self.sources.file(place.file).origin {
                Origin::User if is_free => error.labels.push((place, remark)),
                Origin::User => error.notes.push(remark),
                Origin::Library => {}
            }
        }
        // An overloaded type is about to be poisoned.
        let [expected, found] = [expected.ty, found].map(|ty| match self.types.as_open(ty) {
            Some(_) => self.types.head(ty).map_or(ty, |default| self.types.named(default)),
            None => ty,
        });
        self.clues.mismatches.insert(self.errors.mark(), Mismatch { expected, found, ..mismatch });
        self.errors.push(Diagnostic { help, ..error });
    }
}

fn code(clash: UnifyError) -> ErrorCode {
    match clash {
        UnifyError::Differ(..) | UnifyError::NotInClass(..) => ErrorCode::TypeMismatch,
        UnifyError::Infinite(_) => ErrorCode::InfiniteType,
        UnifyError::Escapes(_) => ErrorCode::TypeEscapes,
        UnifyError::NoEquality(_) => ErrorCode::NoEquality,
        UnifyError::NoField(..) => ErrorCode::NoField,
    }
}

fn headline(printer: &mut Printer, mismatch: Mismatch) -> String {
    let wanted = printer.text(mismatch.expected);
    let actual = printer.text(mismatch.found);
    match mismatch.clash {
        UnifyError::Differ(..) | UnifyError::NotInClass(..) => {
            format!("type mismatch: expected `{wanted}`, found `{actual}`")
        }
        UnifyError::Infinite(_) => format!("infinite type: expected `{wanted}`, found `{actual}`"),
        UnifyError::Escapes(name) => format!("the type `{}` escapes its scope", printer.name(name)),
        UnifyError::NoEquality(ty) => {
            format!("the type `{}` does not admit equality", printer.text(ty))
        }
        UnifyError::NoField(record, label) => {
            format!("the type `{}` has no field `{label}`", printer.text(record))
        }
    }
}

fn notes_on_difference(
    printer: &mut Printer,
    mismatch: Mismatch,
    difference: &Difference,
) -> Vec<String> {
    let mut notes = Vec::new();
    let (left, right) = difference.parts;
    for ty in [mismatch.expected, mismatch.found] {
        let expansion = printer.types().resolve(ty);
        let written = printer.text(ty);
        let meant = printer.text(expansion);
        if written != meant {
            notes.push(format!("`{written}` stands for `{meant}`"));
        }
    }
    let wanted = printer.text(left);
    let actual = printer.text(right);
    if wanted == actual {
        notes.push(format!("two different types are called `{wanted}`"));
    } else if (left, right) != (mismatch.expected, mismatch.found) {
        let place =
            difference.field.map_or("one part".to_owned(), |it| format!("the field `{it}`"));
        notes.push(format!("they differ in {place}: expected `{wanted}`, found `{actual}`"));
    }
    notes.extend(note_on_widths(&wanted, &actual));
    if let [Some((wanted, _)), Some((actual, _))] =
        [left, right].map(|ty| printer.types().as_record(ty))
        && !(is_tuple(&wanted) || is_tuple(&actual))
    {
        let missing = note_on_fields("missing", &labels_beyond(&wanted, &actual));
        let extra = note_on_fields("unexpected", &labels_beyond(&actual, &wanted));
        notes.extend(
            missing.into_iter().chain(extra).reduce(|one, other| format!("{one}; {other}")),
        );
    }
    notes
}

/// Programs that were written for MLton often count on its widths.
pub(super) fn note_on_widths(one: &str, other: &str) -> Option<String> {
    let are = |pair: &(&str, &str)| [(one, other), (other, one)].contains(pair);
    let (default, _) = [("int", "Int32.int"), ("word", "Word32.word")].into_iter().find(are)?;
    Some(format!("`--default-type {default}32` gives `{default}` 32 bits, as it has in MLton"))
}

fn note_on_fields(adjective: &str, labels: &[Name]) -> Option<String> {
    let named: Vec<String> = labels.iter().take(MOST_FIELDS).map(|it| format!("`{it}`")).collect();
    let more = if labels.len() > MOST_FIELDS { ", ..." } else { "" };
    let noun = if labels.len() == 1 { "field" } else { "fields" };
    labels.first().map(|_| format!("{adjective} {noun} {}{more}", named.join(", ")))
}

/// What to say at the declarations of the differing parts, if their names do not tell it.
fn remarks_on_names(
    printer: &mut Printer,
    (left, right): (Ty, Ty),
    unpacked: &FxHashSet<TypeName>,
) -> Vec<(TypeName, String)> {
    let are_namesakes = printer.text(left) == printer.text(right);
    let remark = |(ty, role): (Ty, &str)| {
        let name = printer.types().head(ty)?;
        let is_bare = matches!(printer.types().view(ty), Shape::Name(_));
        let sort = printer.types().info(name).sort.clone();
        let spelling = printer.name(name);
        let remark = match sort {
            _ if are_namesakes => format!("the {role} `{spelling}` is declared here"),
            Sort::Variable if unpacked.contains(&name) => {
                format!("`{spelling}` is hidden, so it equals no other type")
            }
            Sort::Variable if is_bare => {
                format!("the code must work whatever type `{spelling}` is")
            }
            Sort::Abstract(_) => format!("`{spelling}` is abstract, so it equals no other type"),
            _ => return None,
        };
        Some((name, remark))
    };
    [(left, "expected"), (right, "found")].into_iter().filter_map(remark).collect()
}

impl Cause {
    /// `callee` is what to call the phrase, if it is a function.
    fn remark(self, printer: &mut Printer, callee: &str, mismatch: Mismatch) -> String {
        let is_open = printer.types().as_open(mismatch.expected).is_some();
        let cause = match (self, mismatch.clash) {
            (Cause::Function(_) | Cause::LeftOperand(_), UnifyError::NoEquality(_)) if is_open => {
                return format!("{callee} needs a type that admits equality");
            }
            // Only a constant narrows a class to one member.
            (Cause::LeftOperand(_), UnifyError::NotInClass(class))
                if is_open && !matches!(class, Class::INT | Class::WORD) =>
            {
                let members: Vec<_> = printer.types().defaults_of(class).collect();
                let members: Vec<_> = members.into_iter().map(|name| printer.name(name)).collect();
                return format!("{callee} is defined only for `{}`", members.join("`, `"));
            }
            (Cause::Function(ty), _) => return format!("{callee} takes `{}`", printer.text(ty)),
            (Cause::LeftOperand(ty), _) => {
                return format!("{callee} takes `{}` on its left", printer.text(ty));
            }
            (Cause::RightOperand(ty), _) => {
                return format!("{callee} takes `{}` on its right", printer.text(ty));
            }
            (Cause::OtherOperand(ty), _) => {
                return format!("the other operand has type `{}`", printer.text(ty));
            }
            (Cause::Annotation, _) => "this annotation",
            (Cause::Pattern, _) => "this pattern",
            (Cause::Subject, _) => "the value that is matched",
            (Cause::EarlierBranch, _) => "this earlier branch",
            (Cause::EarlierPattern, _) => "this earlier pattern",
            (Cause::EarlierElement, _) => "this earlier element",
        };
        format!("`{}` is expected because of {cause}", printer.text(mismatch.expected))
    }
}
