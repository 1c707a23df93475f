//! The wording of a structure's failure to match a signature.

use super::Adviser;
use crate::elaborate::scope::{Item, Namespace};
use crate::elaborate::typed::{Meaning, Tag, Variable};
use crate::elaborate::types::{Kind, Printer, Ty, UnifyError};
use crate::source::{Diagnostic, ErrorCode, Origin, Span};
use crate::syntax::Name;

/// How many of the further components that do not match are named.
const MAX_OTHERS: usize = 8;

pub(in crate::elaborate::infer) struct ComponentMismatch {
    /// Its path in the signature.
    pub component: String,
    pub specified: Item,
    pub actual: Option<Item>,
    pub error: MatchError,
}

pub(in crate::elaborate::infer) enum MatchError {
    /// The structure may have a name that is `near` the one that is specified.
    Missing {
        near: Option<Name>,
    },
    Kind {
        specified: Kind,
        actual: Kind,
    },
    NoEquality(Ty),
    NotADatatype,
    LacksConstructor(Name),
    ExtraConstructor(Name),
    Type {
        wanted: Ty,
        actual: Ty,
        /// The component that the signature makes it equal to.
        same_as: Option<String>,
    },
    /// It is not the constructor or the exception that is specified.
    Status,
    /// There is no clash if only instantiating a `forall` would give the scheme that is wanted.
    Value {
        wanted: Ty,
        clash: Option<UnifyError>,
    },
}

impl Adviser<'_> {
    /// One error, since one mistake can make many components fail. A type is the likeliest cause.
    /// There is a `functor` if the signature is that of its parameter.
    pub fn report_signature_mismatch(
        &mut self,
        mismatches: &[ComponentMismatch],
        span: Span,
        functor: Option<Name>,
    ) {
        let is_value = |each: &&ComponentMismatch| each.specified.namespace() == Namespace::Value;
        let Some(first) = mismatches.iter().min_by_key(is_value) else { return };
        let (message, note) = self.describe(first);

        let remark = match functor {
            Some(functor) => format!("this does not match the parameter of `{functor}`"),
            None => "the structure does not match this".to_owned(),
        };
        let mut error =
            Diagnostic::error(ErrorCode::SignatureMismatch, span, message).with_label(span, remark);
        for (item, remark) in
            [(Some(&first.specified), "specified"), (first.actual.as_ref(), "declared")]
        {
            if let Some(place) = item.and_then(|item| self.place_of(item)) {
                error = error.with_label(place, format!("{remark} here"));
            }
        }
        error.help = match (&first.error, &first.actual) {
            (MatchError::Missing { near: Some(near) }, _) => {
                Some(format!("the structure has `{near}`; is one of the two misspelt?"))
            }
            (&MatchError::Value { wanted, .. }, Some(Item::Value(actual))) => {
                self.about_currying(wanted, actual.scheme.body)
            }
            _ => None,
        };
        let restricted = self.restricted_variable(first);
        error.notes.extend(note.filter(|_| error.help.is_none() && restricted.is_none()));
        if is_value(&first) && mismatches.len() > 1 {
            let others = mismatches[1..].iter().take(MAX_OTHERS);
            let others: Vec<String> = others.map(|each| format!("`{}`", each.component)).collect();
            let more = if mismatches.len() - 1 > MAX_OTHERS { ", ..." } else { "" };
            error.notes.push(format!("also missing or different: {}{more}", others.join(", ")));
        }
        let mark = self.errors.mark();
        self.errors.push(error);
        if let Some((variable, value)) = restricted {
            self.explain_restriction(mark, variable, value);
        }
    }

    /// The variable that only the value restriction keeps from matching, and its right side.
    fn restricted_variable(&self, mismatch: &ComponentMismatch) -> Option<(Variable, Span)> {
        let (
            MatchError::Value { clash: Some(UnifyError::Escapes(_)), .. },
            Some(Item::Value(actual)),
        ) = (&mismatch.error, &mismatch.actual)
        else {
            return None;
        };
        let Meaning::Variable(variable) = actual.meaning else { return None };
        Some((variable, self.restriction_of(variable)?))
    }

    /// Where the program binds a variable, an exception, a datatype or an abstract type.
    fn place_of(&mut self, item: &Item) -> Option<Span> {
        let place = match item {
            Item::Value(value) => match value.meaning {
                Meaning::Variable(variable) | Meaning::Exception(Tag::Declared(variable)) => {
                    self.variables[variable].span
                }
                _ => return None,
            },
            Item::Type(constructor) if !constructor.is_abbreviation => {
                let name = self.types.head(constructor.function)?;
                self.types.info(name).span
            }
            _ => return None,
        };
        (self.sources.file(place.file).origin == Origin::User).then_some(place)
    }

    /// The headline, and a note on the reason.
    fn describe(&mut self, mismatch: &ComponentMismatch) -> (String, Option<String>) {
        let ComponentMismatch { component, specified, actual, error } = mismatch;
        let subject = format!("{} `{component}`", noun(specified));
        let mut note = None;
        let (has, wanted) = match *error {
            MatchError::Missing { .. } => {
                return (
                    format!("the structure has no {subject}, which the signature specifies"),
                    None,
                );
            }
            MatchError::Kind { specified, actual } => {
                let printer = Printer::for_message(self.types);
                (printer.arity(actual), format!("one that {}", printer.arity(specified)))
            }
            MatchError::NoEquality(ty) => {
                (format!("is `{}`", self.types.show(ty)), "a type that admits equality".to_owned())
            }
            MatchError::NotADatatype => ("has no constructors".to_owned(), "a datatype".to_owned()),
            MatchError::LacksConstructor(name) => {
                (format!("has no constructor `{name}`"), "one".to_owned())
            }
            MatchError::ExtraConstructor(name) => {
                (format!("has a constructor `{name}`"), "none of that name".to_owned())
            }
            MatchError::Type { wanted, actual, ref same_as } => {
                let mut printer = Printer::for_message(self.types);
                let actual = printer.text(actual);
                let wanted = printer.text(wanted);
                note = (actual == wanted)
                    .then(|| format!("two different types are called `{actual}`"));
                let source = same_as.as_ref().map(|other| format!(", the same type as `{other}`"));
                (format!("is `{actual}`"), format!("`{wanted}`{}", source.unwrap_or_default()))
            }
            MatchError::Status => {
                let [actual, specified] = [actual.as_ref().unwrap_or(specified), specified]
                    .map(|item| with_article(noun(item)));
                let message =
                    format!("`{component}` is {actual}, but the signature specifies {specified}");
                return (message, None);
            }
            MatchError::Value { wanted, ref clash } => {
                let Some(Item::Value(actual)) = actual else { unreachable!("a value was matched") };
                let mut printer = Printer::for_binding(self.types);
                printer.reserve(&[actual.scheme.body]);
                let has = format!("has type `{}`", printer.text(actual.scheme.body));
                note = self.reason(wanted, clash.as_ref());
                (has, format!("`{}`", self.types.show(wanted)))
            }
        };
        (format!("the {subject} {has}, but the signature specifies {wanted}"), note)
    }

    fn reason(&mut self, wanted: Ty, clash: Option<&UnifyError>) -> Option<String> {
        let mut printer = Printer::for_message(self.types);
        printer.reserve(&[wanted]);
        Some(match clash {
            None => {
                "instantiating a `forall` runs code, so the result has only one type".to_owned()
            }
            Some(&UnifyError::Differ(left, right)) => {
                match [left, right].map(|ty| printer.text(ty)) {
                    [left, right] if left == right => {
                        format!("two different types are called `{left}`")
                    }
                    [left, _] if left == printer.text(wanted) => return None,
                    [left, right] => {
                        let widths = super::mismatch::note_on_widths(&left, &right);
                        let widths = widths.map_or(String::new(), |note| format!("; {note}"));
                        format!("`{right}` and `{left}` differ{widths}")
                    }
                }
            }
            Some(&UnifyError::NoEquality(ty)) => {
                format!("it needs equality, which `{}` does not admit", printer.text(ty))
            }
            Some(&UnifyError::Escapes(name)) => {
                format!(
                    "it is not polymorphic, and its type cannot mention `{}`",
                    printer.name(name)
                )
            }
            Some(_) => return None,
        })
    }
}

fn noun(item: &Item) -> &'static str {
    match item {
        Item::Value(value) if value.is_exception() => "exception",
        Item::Value(value) if value.is_constructor => "constructor",
        other => other.namespace().noun(),
    }
}

fn with_article(noun: &str) -> String {
    format!("{} {noun}", if noun.starts_with('e') { "an" } else { "a" })
}
