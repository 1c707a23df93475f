//! Advice on the form of a call: tupled or curried, its order, its parentheses and its operator.

use super::{Adviser, Mismatch};
use crate::elaborate::infer::call::Step;
use crate::elaborate::infer::errors::ErrorMark;
use crate::elaborate::typed::{Expression, Form};
use crate::elaborate::types::{Native, Ty, TypeName, UnifyError};
use crate::source::{Diagnostic, ErrorCode, Span};
use crate::syntax::ast::{self, ExpressionForm as Syntax, PatternForm};

impl Adviser<'_> {
    /// For an error in the argument of `steps[position]`, whose function has the type `function`.
    /// `later` has the types of the arguments after it.
    pub fn advise_on_call(
        &mut self,
        error: ErrorMark,
        steps: &[Step],
        position: usize,
        function: Ty,
        later: &[Ty],
    ) {
        let step = steps[position];
        let rest = &steps[position..];

        let Some(mismatch) = self.mismatch(error) else { return };
        let left = step.operands().map(|[left, _]| left.span);
        let is_own = mismatch.cause.is_some_and(|it| it == step.function.span || Some(it) == left);
        let advice = match step.infix {
            true if is_own => self.about_operator(step, function, mismatch),
            false if mismatch.span == step.argument.span => {
                self.about_arguments(rest, function, mismatch.found, later)
            }
            _ => self.about_curried_fn(step, function),
        };
        if advice.is_some() {
            // Where the types came from is beside the point, if the call has the wrong form.
            let is_central = |place: Span| place == mismatch.span || Some(place) == mismatch.cause;
            self.errors[error].labels.retain(|&(place, _)| is_central(place));
            self.errors[error].help = advice;
        } else if is_own {
            let earlier = steps[..position].iter().map(|step| step.argument);
            let operand =
                step.operands().map(|[left, _]| left).filter(|it| it.span != mismatch.span);
            let call = steps[0].span.to(step.span);
            for phrase in std::iter::once(steps[0].function).chain(earlier).chain(operand) {
                if self.explain_single_type(error, phrase, mismatch.parts.0, call) {
                    break;
                }
            }
        }
    }

    /// For a call whose result is not what is expected. It may have taken a tuple for its first
    /// argument without complaint.
    pub fn advise_on_result(&mut self, error: ErrorMark, call: &ast::Expression) {
        let (Some(mismatch), Some(step)) = (self.mismatch(error), Step::of(call)) else { return };
        if let Syntax::Tuple(parts) = step.argument.form()
            && !step.infix
            && parts.len() > 1
            && self.types.uncurried(mismatch.found).0.len() == parts.len() - 1
            && self.types.as_arrow(mismatch.expected).is_none()
        {
            self.errors[error].help = Some(self.curried_call(step, parts));
        } else if step.operands().is_some()
            && self.source(step.function.span) == "="
            && self.types.is_unit(mismatch.expected)
        {
            self.errors[error].help = Some("`=` compares, and `:=` assigns".to_owned());
        }
    }

    fn about_arguments(
        &mut self,
        steps: &[Step],
        function: Ty,
        found: Ty,
        later: &[Ty],
    ) -> Option<String> {
        let (parameters, _) = self.types.uncurried(function);
        let step = steps[0];
        let width = self.types.tuple_width(*parameters.first()?);
        if let Syntax::Tuple(parts) = step.argument.form()
            && width.is_none()
            && (2..=parameters.len()).contains(&parts.len())
        {
            return Some(self.curried_call(step, parts));
        }
        if let (Some(&next), Some(&given)) = (parameters.get(1), later.first())
            && self.types.resembles(parameters[0], given)
            && self.types.resembles(next, found)
        {
            return Some("this argument and the next would fit the other way round".to_owned());
        }
        if steps.len() <= parameters.len() {
            return None;
        }
        let (advice, rewritten) = match width {
            Some(width) if steps.len() >= width => (
                format!("{} takes its arguments as one tuple", self.callee(step.function.span)),
                self.joined(steps[..width].iter().map(|step| unbracketed(step.argument)), ", "),
            ),
            _ if self.types.as_arrow(found).is_some() => (
                "a call needs parentheses to be an argument".to_owned(),
                self.joined(steps.iter().map(|step| step.argument.span), " "),
            ),
            _ => return None,
        };
        Some(self.with_example(advice, step, rewritten.map(|inside| format!("({inside})"))))
    }

    fn curried_call(&self, step: Step, parts: &[ast::Expression]) -> String {
        let as_argument = |part: &ast::Expression| {
            let text = self.quotation(part.span)?;
            let is_atomic = matches!(
                part.form(),
                Syntax::Literal(_) | Syntax::Name(_) | Syntax::Tuple(_) | Syntax::List(_)
            );
            Some(if is_atomic { text.to_owned() } else { format!("({text})") })
        };
        let arguments: Option<Vec<String>> = parts.iter().map(as_argument).collect();
        let callee = self.callee(step.function.span);
        let advice = format!("{callee} is curried, so it takes its arguments one by one");
        self.with_example(advice, step, arguments.map(|each| each.join(" ")))
    }

    fn joined(&self, spans: impl Iterator<Item = Span>, separator: &str) -> Option<String> {
        let texts: Option<Vec<&str>> = spans.map(|span| self.quotation(span)).collect();
        Some(texts?.join(separator))
    }

    fn with_example(&self, advice: String, step: Step, arguments: Option<String>) -> String {
        let arguments = arguments.filter(|text| text.len() <= 2 * super::LONGEST_QUOTATION);
        match (self.quotation(step.function.span), arguments) {
            (Some(function), Some(arguments)) => format!("{advice}: `{function} {arguments}`"),
            _ => advice,
        }
    }

    /// `fn x => fn y => …` where `fn (x, y) => …` is wanted. Its error may be anywhere inside.
    fn about_curried_fn(&mut self, step: Step, function: Ty) -> Option<String> {
        let Syntax::Fn(arms) = step.argument.form() else { return None };
        let (PatternForm::Name(first), Syntax::Fn(inner)) =
            (arms[0].pattern.form(), arms[0].body.form())
        else {
            return None;
        };
        let (parameter, _) = self.types.as_arrow(function)?;
        let (given, _) = self.types.as_arrow(parameter)?;
        self.types.tuple_width(given).filter(|&width| width == 2)?;
        let callee = self.callee(step.function.span);
        let second = inner[0].pattern.span;
        let second = self.quotation(second).unwrap_or("...");
        Some(format!(
            "{callee} gives its function a pair, and `{first}` is all of that; \
             for its two parts, write `fn ({first}, {second}) => ...`"
        ))
    }

    fn about_operator(&mut self, step: Step, function: Ty, mismatch: Mismatch) -> Option<String> {
        let [left, right] = step.operands()?;
        let operator = step.function.span;
        let found = self.types.head(mismatch.found);
        let is = |native: Native| found == Some(native.name());
        let is_number = self.source(right.span).starts_with(|first: char| first.is_ascii_digit());
        let is_sign = operator.end == right.span.start && left.span.end < operator.start;
        let wants_list = self.types.head(mismatch.expected) == Some(TypeName::LIST);
        let advice = match self.source(operator) {
            "-" if is_sign && is_number && mismatch.span == left.span => {
                let number = self.quotation(right.span).filter(|text| !text.contains(' '));
                let number = number.unwrap_or("1");
                return Some(format!(
                    "this `-` subtracts; a negative number is written `~{number}`"
                ));
            }
            "+" if is(Native::String) => "strings are joined with `^`",
            "+" | "^" if found == Some(TypeName::LIST) => "lists are joined with `@`",
            "@" if is(Native::String) && mismatch.span == left.span => {
                "strings are joined with `^`"
            }
            "/" if is(Native::Int) => {
                "`/` divides reals; divide integers with `div`, or convert them with `real`"
            }
            "div" if is(Native::Real) => "`div` divides integers; divide reals with `/`",
            "::" if found == Some(TypeName::LIST) && mismatch.span == left.span => {
                "`::` takes one element on its left; add to the end of a list with `items @ [x]`"
            }
            "::" if wants_list => {
                let (operands, _) = self.types.as_arrow(function)?;
                let element = self.types.as_record(operands)?.1[0];
                let (_, inside) = self.types.as_applied(element)?;
                if !self.types.resembles(*inside.first()?, mismatch.found) {
                    return None;
                }
                "`::` puts one element in front of a list; two lists are joined with `@`"
            }
            _ => return None,
        };
        Some(advice.to_owned())
    }

    /// `f x ^ y`, where `x` would fit the operator.
    pub fn advise_on_left_operand(&mut self, error: ErrorMark, step: Step, typed: &Expression) {
        if let (Some(mismatch), Some([left, right])) = (self.mismatch(error), step.operands())
            && let Some(call) = Step::of(left).filter(|call| !call.infix)
            && mismatch.span == left.span
            && call.argument.span.end == left.span.end
            && let Form::Apply(function, _) = &*typed.form
            && let Form::Instance(function) = &*function.form
            && let Some((parameter, _)) = self.types.as_arrow(function.ty)
            && !self.types.is_blank(mismatch.expected)
            && !matches!(mismatch.clash, UnifyError::Infinite(_))
            && self.types.resembles(parameter, mismatch.expected)
            && self.errors[error].help.is_none()
        {
            let advice = format!("a call binds tighter than `{}`", self.source(step.function.span));
            let inside = self.quotation(call.argument.span.to(right.span));
            let advice = format!("{advice}, so its argument may need parentheses");
            let help = self.with_example(advice, call, inside.map(|text| format!("({text})")));
            self.errors[error].help = Some(help);
        }
    }

    pub fn report_not_a_function(&mut self, step: Step, ty: Ty) {
        let function = step.function.span;
        let argument = step.argument.span;
        let error = Diagnostic::error(
            ErrorCode::NotAFunction,
            function,
            "this is applied, but is not a function",
        )
        .with_label(function, format!("this has type `{}`", self.types.show(ty)))
        .with_label(argument, "this is taken for its argument");
        let between =
            Span { start: function.end, end: argument.start.max(function.end), ..function };
        let is_call = Step::of(step.function).is_some_and(|inner| !inner.infix);
        let mark = self.errors.mark();
        self.errors.push(error);
        if let Some(advice) = self.about_binary_number(argument) {
            self.errors.advise(advice);
        } else if self.source(between).contains('\n') {
            self.errors
                .advise("a new line ends nothing; a `;`, an operator or a `val` may be missing");
        } else if is_call {
            self.errors.advise("there may be an argument too many, or a `;` missing");
        } else {
            self.explain_single_type(mark, step.function, ty, function);
        }
    }
}

/// The place of `expression`, without the parentheses around it if it is an operation.
fn unbracketed(expression: &ast::Expression) -> Span {
    Step::of(expression)
        .filter(|step| step.infix)
        .map_or(expression.span, |step| step.argument.span)
}
