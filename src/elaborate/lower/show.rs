//! Rule Src-Lower-Print: the code that prints a program's final value in source syntax.

use super::Lowering;
use super::builtin::Argument;
use super::derive::Operation;
use super::translate_types::flat_fields;
use crate::direct::{Arm, Term, TermId, Var};
use crate::elaborate::typed::Answer;
use crate::elaborate::types::{Class, Native, Quantifier, Sort, Ty, TypeName, is_tuple};
use crate::primitive::{
    Comparison, ExnOp, Literal, MemoryOp, Primitive, RuntimeCall, Scalar, WordOp,
};
use crate::syntax::Name;
use crate::types::Type;

/// What lies behind more references than this is left out, so that a cycle ends.
const MAX_REFERENCES: u64 = 4;

/// Where a value stands.
#[derive(Clone, Copy)]
struct Position {
    is_argument: Var,
    references: Var,
}

impl Lowering<'_> {
    pub(super) fn print_answer(&mut self, answer: &Answer) -> TermId {
        let is_unit = self.types.as_record(answer.ty).is_some_and(|(labels, _)| labels.is_empty());
        if is_unit && !self.types.is_hidden(answer.ty) {
            return self.unit();
        }
        let operands =
            vec![self.bool(false), self.literal(Literal::Word(0)), self.expression(&answer.value)];
        let steps = vec![self.derived(Operation::Show, answer.ty, operands), self.print_text("\n")];
        self.sequence(steps)
    }

    /// A datatype comes here only in its helper, unless it is abstract. The operands have no effects.
    pub(super) fn expand_show(&mut self, ty: Ty, position: [TermId; 2], value: TermId) -> TermId {
        if self.types.is_hidden(ty) {
            return self.print_text("-");
        }
        let applied = self.types.as_applied(ty);
        if let Some((TypeName::INT_INF, _)) = applied {
            return self.show_built_in(TypeName::INT_INF, value);
        }
        let head =
            applied.map(|(name, arguments)| (self.types.info(name).sort.clone(), name, arguments));
        let record = self.types.as_record(ty);
        match head {
            Some((Sort::Native(native), name, _)) if native != Native::Ref => {
                return self.show_built_in(name, value);
            }
            Some((Sort::Variable, ..)) | None if record.is_none() => return self.show_opaque(ty),
            _ => {}
        }
        self.block(|this, bindings| {
            let [is_argument, references] = position.map(|term| this.bind(term, bindings));
            let position = Position { is_argument, references };
            let value = this.bind(value, bindings);
            match (head, record) {
                (Some((_, TypeName::LIST, arguments)), _) => {
                    this.show_list(ty, arguments[0], references, value)
                }
                (Some((Sort::Datatype(_), name, _)), _) => {
                    this.show_datatype(name, position, value)
                }
                (Some((_, _, arguments)), _) => this.show_reference(arguments[0], position, value),
                (None, record) => {
                    let (labels, types) = record.unwrap_or_default();
                    let fields = (0..labels.len()).map(|index| this.select(index, value)).collect();
                    this.show_record(&labels, &types, references, fields)
                }
            }
        })
    }

    fn print(&mut self, string: TermId) -> TermId {
        self.primitive(Primitive::Runtime(RuntimeCall::Print), &[string])
    }

    fn print_text(&mut self, text: &str) -> TermId {
        let string = self.string(text);
        self.print(string)
    }

    fn show(&mut self, ty: Ty, is_argument: bool, references: Var, value: TermId) -> TermId {
        let operands = vec![self.bool(is_argument), self.var(references), value];
        self.derived(Operation::Show, ty, operands)
    }

    fn show_opaque(&mut self, mut ty: Ty) -> TermId {
        while let Some((_, body)) = self.types.as_quantified(Quantifier::Forall, ty) {
            ty = body;
        }
        let is_function = self.types.as_arrow(ty).is_some();
        self.print_text(if is_function { "fn" } else { "-" })
    }

    fn show_built_in(&mut self, name: TypeName, value: TermId) -> TermId {
        let speller = self.spellers.iter().find(|speller| speller.0 == name);
        let text = match (&self.types.info(name).sort, speller) {
            (Sort::Native(Native::Int), _) => {
                self.primitive(Primitive::Runtime(RuntimeCall::IntToString), &[value])
            }
            (Sort::Native(Native::Exn), _) => self.primitive(Primitive::Exn(ExnOp::Name), &[value]),
            (_, Some((_, speller))) => self.applied_instance(speller, Argument::Term(value)),
            (_, None) => return self.print_text("-"),
        };
        let (before, after) = match self.types.info(name).class {
            Class::WORD => (Some("0wx"), None),
            Class::CHAR => (Some("#\""), Some("\"")),
            Class::STRING => (Some("\""), Some("\"")),
            _ => (None, None),
        };
        let steps = [
            before.map(|text| self.print_text(text)),
            Some(self.print(text)),
            after.map(|text| self.print_text(text)),
        ];
        self.sequence(steps.into_iter().flatten().collect())
    }

    fn show_record(
        &mut self,
        labels: &[Name],
        types: &[Ty],
        references: Var,
        fields: Vec<TermId>,
    ) -> TermId {
        let is_tuple = is_tuple(labels);
        let mut steps = vec![self.print_text(if is_tuple { "(" } else { "{" })];
        for (index, field) in fields.into_iter().enumerate() {
            let comma = if index == 0 { "" } else { ", " };
            let before =
                if is_tuple { comma.to_owned() } else { format!("{comma}{} = ", labels[index]) };
            steps.extend((!before.is_empty()).then(|| self.print_text(&before)));
            steps.push(self.show(types[index], false, references, field));
        }
        steps.push(self.print_text(if is_tuple { ")" } else { "}" }));
        self.sequence(steps)
    }

    /// `name argument`, in parentheses if it is an argument itself.
    fn show_applied(&mut self, name: &str, position: Position, argument: TermId) -> TermId {
        let [open, close] = ["(", ")"].map(|bracket| {
            let is_argument = self.var(position.is_argument);
            let nothing = self.unit();
            let bracket = self.print_text(bracket);
            self.branch(is_argument, bracket, nothing)
        });
        let name = self.print_text(&format!("{name} "));
        self.sequence(vec![open, name, argument, close])
    }

    fn show_datatype(&mut self, name: TypeName, position: Position, value: Var) -> TermId {
        let datatype = self.types.datatype(name);
        let mut arms = Vec::new();
        for (declared, constructor) in datatype.constructors.iter().zip(0..) {
            let fields: Vec<Var> =
                self.fields_of(name, constructor).iter().map(|_| self.temporary("field")).collect();
            let terms = self.vars(&fields);
            let argument =
                declared.argument.map(|ty| match flat_fields(self.types, name, constructor) {
                    _ if self.types.is_hidden(ty) => self.print_text("-"),
                    Some(types) => {
                        let (labels, _) = self.types.as_record(ty).unwrap_or_default();
                        self.show_record(&labels, &types, position.references, terms)
                    }
                    None => self.show(ty, true, position.references, terms[0]),
                });
            let body = match argument {
                Some(argument) => self.show_applied(&declared.name.text(), position, argument),
                None => self.print_text(&declared.name.text()),
            };
            arms.push(Arm { constructor, fields, body });
        }
        let scrutinee = self.var(value);
        self.add(Term::Case { scrutinee, arms, default: None })
    }

    fn show_reference(&mut self, contents: Ty, position: Position, cell: Var) -> TermId {
        let limit = [self.var(position.references), self.literal(Literal::Word(MAX_REFERENCES))];
        let is_shallow = self.primitive(Primitive::Compare(Scalar::Word, Comparison::Less), &limit);
        let step = [self.var(position.references), self.literal(Literal::Word(1))];
        let deeper = self.primitive(Primitive::Word(WordOp::Add), &step);
        let cell = self.var(cell);
        let value =
            self.source_primitive(Primitive::Memory(MemoryOp::RefGet), Some(contents), vec![cell]);
        let operands = vec![self.bool(true), deeper, value];
        let shown = self.derived(Operation::Show, contents, operands);
        let left_out = self.print_text("...");
        let argument = self.branch(is_shallow, shown, left_out);
        self.show_applied("ref", position, argument)
    }

    fn show_list(&mut self, list: Ty, element: Ty, references: Var, value: Var) -> TermId {
        let show_element = |this: &mut Self, before, first| {
            let first = this.var(first);
            [this.print_text(before), this.show(element, false, references, first)]
        };
        let value = self.var(value);
        let empty = self.print_text("[]");
        let list = self.ty(list);
        self.case_of_list(value, empty, |this, first, rest| {
            let [open, first] = show_element(this, "[", first);
            let rest = this.var(rest);
            let others = this.run_loop("others", (list, Type::UNIT), rest, |this, others, left| {
                let left = this.var(left);
                let close = this.print_text("]");
                this.case_of_list(left, close, |this, next, rest| {
                    let [comma, next] = show_element(this, ", ", next);
                    let rest = this.var(rest);
                    let rest = this.call(others, rest);
                    this.sequence(vec![comma, next, rest])
                })
            });
            this.sequence(vec![open, first, others])
        })
    }
}
