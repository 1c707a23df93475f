//! Syntax trees as fully parenthesised text, so that a test can state how a phrase nests.

use crate::syntax::ast::*;

fn all<Item>(items: &[Item], separator: &str, show: impl Fn(&Item) -> String) -> String {
    items.iter().map(show).collect::<Vec<_>>().join(separator)
}

fn fields<Value>(fields: &[Field<Value>], show: fn(&Value) -> String) -> String {
    all(fields, ", ", |field| format!("{} {}", field.label.name, show(&field.value)))
}

fn literal(literal: &Literal) -> String {
    match literal {
        Literal::Int(value) => value.to_string(),
        Literal::Word(value) => format!("w{value}"),
        Literal::Real(value) => format!("{value:?}"),
        Literal::Char(byte) => format!("#{byte}"),
        Literal::WideChar(code) => format!("#{code}"),
        Literal::WideString(codes) => format!("{codes:?}"),
        Literal::String(bytes) => format!("{bytes:?}"),
    }
}

fn kind(shown: &Kind) -> String {
    match shown.form() {
        KindForm::Type => "Type".to_owned(),
        KindForm::Arrow(from, to) => format!("({} -> {})", kind(from), kind(to)),
    }
}

fn binders(binders: &[Binder]) -> String {
    all(binders, " ", |binder| match &binder.kind {
        Some(written) => format!("{}:{}", binder.variable.name, kind(written)),
        None => binder.variable.name.to_string(),
    })
}

fn any_type(shown: &Type) -> String {
    match shown.form() {
        TypeForm::Variable(variable) => variable.name.to_string(),
        TypeForm::Named(path) => path.to_string(),
        TypeForm::Apply { arguments, constructor } => {
            format!("{}<{}>", any_type(constructor), all(arguments, ", ", any_type))
        }
        TypeForm::Tuple(components) => format!("({})", all(components, " * ", any_type)),
        TypeForm::Record(rows) => format!("{{{}}}", fields(rows, any_type)),
        TypeForm::Arrow(from, to) => format!("({} -> {})", any_type(from), any_type(to)),
        TypeForm::Forall(bound, body) => format!("(forall {}. {})", binders(bound), any_type(body)),
        TypeForm::Exists(bound, body) => format!("(exists {}. {})", binders(bound), any_type(body)),
        TypeForm::Lambda(bound, body) => format!("(fn {}. {})", binders(bound), any_type(body)),
    }
}

fn annotation(written: &Option<Type>) -> String {
    written.as_ref().map_or(String::new(), |written| format!(" : {}", any_type(written)))
}

fn pattern(shown: &Pattern) -> String {
    match shown.form() {
        PatternForm::Wildcard => "_".to_owned(),
        PatternForm::Literal(value) => literal(value),
        PatternForm::Name(path) => path.to_string(),
        PatternForm::Construct { constructor, argument, .. } => {
            format!("({constructor} {})", pattern(argument))
        }
        PatternForm::Tuple(components) => format!("<{}>", all(components, ", ", pattern)),
        PatternForm::List(elements) => format!("[{}]", all(elements, ", ", pattern)),
        PatternForm::Vector(elements) => format!("#[{}]", all(elements, ", ", pattern)),
        PatternForm::Or(alternatives) => format!("({})", all(alternatives, " | ", pattern)),
        PatternForm::Record { fields: rows, flexible } => {
            format!("{{{}{}}}", fields(rows, pattern), if *flexible { " ..." } else { "" })
        }
        PatternForm::Typed(inner, written) => {
            format!("({} : {})", pattern(inner), any_type(written))
        }
        PatternForm::Layered { variable, annotation: written, pattern: inner } => {
            format!("({}{} as {})", variable.name, annotation(written), pattern(inner))
        }
    }
}

fn arms(arms: &[Arm]) -> String {
    all(arms, " | ", |arm| format!("{} => {}", pattern(&arm.pattern), expression(&arm.body)))
}

fn unpack(head: &Unpack) -> String {
    format!(
        "unpack {} {} = {}",
        head.variable.name,
        pattern(&head.pattern),
        expression(&head.package)
    )
}

fn expression(shown: &Expression) -> String {
    use ExpressionForm as Form;
    let prefix = |word, parts: &[&Expression]| {
        format!("({word} {})", all(parts, " ", |part| expression(part)))
    };
    match shown.form() {
        Form::Literal(value) => literal(value),
        Form::Name(path) => path.to_string(),
        Form::Foreign(foreign) => format!("({:?} {:?})", foreign.sort, foreign.symbol),
        Form::Selector(label) => format!("#{}", label.name),
        Form::Tuple(components) => format!("<{}>", all(components, ", ", expression)),
        Form::List(elements) => format!("[{}]", all(elements, ", ", expression)),
        Form::Vector(elements) => format!("#[{}]", all(elements, ", ", expression)),
        Form::Record(rows) => format!("{{{}}}", fields(rows, expression)),
        Form::Sequence(steps) => format!("({})", all(steps, "; ", expression)),
        Form::Let(locals, body) => {
            format!("(let {} in {})", declarations(locals), expression(body))
        }
        Form::Apply { function, argument, infix } => match argument.form() {
            Form::Tuple(operands) if *infix => {
                format!("({})", all(operands, &format!(" {} ", expression(function)), expression))
            }
            _ => format!("({} {})", expression(function), expression(argument)),
        },
        Form::Typed(inner, written) => format!("({} : {})", expression(inner), any_type(written)),
        Form::AndAlso(left, right) => prefix("andalso", &[left, right]),
        Form::OrElse(left, right) => prefix("orelse", &[left, right]),
        Form::Handle(body, handlers) => format!("({} handle {})", expression(body), arms(handlers)),
        Form::Raise(exception) => prefix("raise", &[exception]),
        Form::If { condition, consequent, alternative } => {
            prefix("if", &[condition, consequent, alternative])
        }
        Form::While { condition, body } => prefix("while", &[condition, body]),
        Form::Case(scrutinee, cases) => {
            format!("(case {} of {})", expression(scrutinee), arms(cases))
        }
        Form::Fn(cases) => format!("(fn {})", arms(cases)),
        Form::TypeFn(bound, body) => format!("(Fn {}. {})", binders(bound), expression(body)),
        Form::TypeApply(function, types) => {
            format!("{}[{}]", expression(function), all(types, ", ", any_type))
        }
        Form::Pack { witness, value, package_type } => {
            format!("(pack {} {} {})", any_type(witness), expression(value), any_type(package_type))
        }
        Form::Unpack(head, body) => format!("({} in {})", unpack(head), expression(body)),
    }
}

fn function(shown: &Function) -> String {
    let clause = |clause: &Clause| {
        let parameters = all(&clause.parameters, " ", pattern);
        format!("{parameters}{} = {}", annotation(&clause.result), expression(&clause.body))
    };
    format!("{} {}", shown.name.name, all(&shown.clauses, " | ", clause))
}

/// Of most declarations, only the sort.
fn declaration(shown: &Declaration) -> String {
    let value = |binding: &ValueBinding| {
        format!("{} = {}", pattern(&binding.pattern), expression(&binding.value))
    };
    let abbreviation = |binding: &TypeBinding| {
        format!(
            "{}<{}> = {}",
            binding.name.name,
            binders(&binding.parameters),
            any_type(&binding.definition)
        )
    };
    match shown.form() {
        DeclarationForm::Val { plain, recursive, .. } if recursive.is_empty() => {
            format!("val {}", all(plain, " and ", value))
        }
        DeclarationForm::Val { plain, recursive, .. } => {
            format!("val {} rec {}", all(plain, " and ", value), all(recursive, " and ", value))
        }
        DeclarationForm::Fun { functions, .. } => {
            format!("fun {}", all(functions, " and ", function))
        }
        DeclarationForm::Type(bindings) => format!("type {}", all(bindings, " and ", abbreviation)),
        DeclarationForm::Unpack(head) => unpack(head),
        DeclarationForm::Structure(bindings) => all(bindings, " and ", |binding| {
            format!("{} = {}", binding.name.name, structure(&binding.structure))
        }),
        DeclarationForm::Signature(bindings) => all(bindings, " and ", |binding| {
            format!("{} = {}", binding.name.name, signature(&binding.signature))
        }),
        DeclarationForm::Functor(bindings) => all(bindings, " and ", |binding| {
            let parameter =
                binding.parameter.map_or("open".into(), |parameter| parameter.name.text());
            let name = binding.name.name;
            let wanted = signature(&binding.signature);
            format!("{name}({parameter} {wanted}) = {}", structure(&binding.body))
        }),
        other => sort(other),
    }
}

fn sort(form: &impl std::fmt::Debug) -> String {
    format!("{form:?}").chars().take_while(char::is_ascii_alphabetic).collect()
}

fn declarations(shown: &[Declaration]) -> String {
    all(shown, ", ", declaration)
}

fn structure(shown: &Structure) -> String {
    match shown.form() {
        StructureForm::Named(path) => path.to_string(),
        StructureForm::Body(body) => format!("{{{}}}", declarations(body)),
        StructureForm::Ascribe { structure: inner, signature: wanted, opaque } => {
            format!(
                "({} {} {})",
                structure(inner),
                if *opaque { ":>" } else { ":" },
                signature(wanted)
            )
        }
        StructureForm::Apply { functor, argument } => {
            format!("{}({})", functor.name, structure(argument))
        }
        StructureForm::Let(locals, body) => {
            format!("(let {} in {})", declarations(locals), structure(body))
        }
    }
}

fn signature(shown: &Signature) -> String {
    match shown.form() {
        SignatureForm::Named(name) => name.name.to_string(),
        SignatureForm::Body(body) => format!("{{{}}}", all(body, ", ", |item| sort(item.form()))),
        SignatureForm::Where(base, equations) => {
            format!(
                "({} where {})",
                signature(base),
                all(equations, ", ", |equation| equation.path.to_string())
            )
        }
    }
}

pub(super) fn file(shown: &File) -> String {
    all(&shown.phrases, " ;; ", |phrase| match phrase {
        Phrase::Declarations(group) => declarations(group),
        Phrase::Expression(result) => expression(result),
    })
}
