//! Rule Src-Lower-Equal: the code that compares two values of a known type.

use super::Lowering;
use super::derive::Operation;
use crate::direct::{Arm, Term, TermId, Var};
use crate::elaborate::types::{Native, Sort, Ty, TypeName};
use crate::primitive::{Comparison, IntOp, Literal, MemoryOp, Primitive, RuntimeCall, Scalar};
use crate::types::Type;

impl Lowering<'_> {
    /// A datatype or `vector` comes here only in its helper, and so at its own parameters.
    pub(super) fn expand_equality(&mut self, ty: Ty, left: TermId, right: TermId) -> TermId {
        let applied = self.types.as_applied(ty);
        let head =
            applied.map(|(name, arguments)| (self.types.info(name).sort.clone(), name, arguments));
        if let Some((Sort::Native(native), _, arguments)) = &head
            && let Some(primitive) = equality_primitive(*native)
        {
            return self.source_primitive(primitive, arguments.first().copied(), vec![left, right]);
        }
        self.block(|this, bindings| {
            let left = this.bind(left, bindings);
            let right = this.bind(right, bindings);
            match (head, this.types.as_record(ty)) {
                (Some((Sort::Datatype(_), name, _)), _) => this.equal_datatypes(name, left, right),
                (Some((Sort::Native(Native::Vector), _, arguments)), _) => {
                    this.equal_vectors(arguments[0], left, right)
                }
                (_, Some((_, fields))) => this.all_equal(&fields, |this, index| {
                    vec![this.select(index, left), this.select(index, right)]
                }),
                // A type that inference left open is `unit`.
                _ => this.bool(true),
            }
        })
    }

    /// The last comparison is in tail position, so a long list needs no stack.
    fn all_equal(
        &mut self,
        fields: &[Ty],
        operands: impl Fn(&mut Self, usize) -> Vec<TermId>,
    ) -> TermId {
        let compare = |(index, &field): (usize, &Ty)| {
            let operands = operands(self, index);
            self.derived(Operation::Equal, field, operands)
        };
        let mut tests: Vec<TermId> = fields.iter().enumerate().map(compare).collect();
        let last = tests.pop().unwrap_or_else(|| self.bool(true));
        tests.into_iter().rev().fold(last, |rest, test| self.and_also(test, rest))
    }

    fn and_also(&mut self, first: TermId, second: TermId) -> TermId {
        let no = self.bool(false);
        self.branch(first, second, no)
    }

    fn equal_datatypes(&mut self, name: TypeName, left: Var, right: Var) -> TermId {
        let count = self.types.datatype(name).constructors.len() as u32;
        let arm = |constructor| {
            let types = self.fields_of(name, constructor);
            let mut variables =
                |name| types.iter().map(|_| self.temporary(name)).collect::<Vec<_>>();
            let fields = variables("left");
            let others = variables("right");
            let body =
                self.all_equal(&types, |this, index| this.vars(&[fields[index], others[index]]));
            let right = self.var(right);
            let body = self.only_if_made_by(right, name, Arm { constructor, fields: others, body });
            Arm { constructor, fields, body }
        };
        let arms = (0..count).map(arm).collect();
        let scrutinee = self.var(left);
        self.add(Term::Case { scrutinee, arms, default: None })
    }

    /// Runs `arm` if it matches, and is false if not.
    pub(super) fn only_if_made_by(
        &mut self,
        scrutinee: TermId,
        name: TypeName,
        arm: Arm,
    ) -> TermId {
        let default = (self.types.datatype(name).constructors.len() > 1).then(|| self.bool(false));
        self.add(Term::Case { scrutinee, arms: vec![arm], default })
    }

    fn equal_vectors(&mut self, element: Ty, left: Var, right: Var) -> TermId {
        let contents = self.ty(element);
        let on_vector = |this: &mut Self, op, arguments: &[Var]| {
            let arguments = this.vars(arguments);
            this.primitive_at(Primitive::Memory(op), contents, &arguments)
        };
        let same_int = Primitive::Compare(Scalar::Int, Comparison::Equal);
        let lengths = [left, right].map(|vector| on_vector(self, MemoryOp::ArrayLength, &[vector]));
        let same_length = self.primitive(same_int, &lengths);
        let zero = self.literal(Literal::Int(0));
        let same_elements =
            self.run_loop("from", (Type::INT, Type::BOOL), zero, |this, from, index| {
                let position = [this.var(index), on_vector(this, MemoryOp::ArrayLength, &[left])];
                let is_at_end = this.primitive(same_int, &position);
                let yes = this.bool(true);
                let pair = [left, right]
                    .map(|vector| on_vector(this, MemoryOp::ArrayGet, &[vector, index]));
                let here = this.derived(Operation::Equal, element, pair.into());
                let step = [this.var(index), this.literal(Literal::Int(1))];
                let next = this.primitive(Primitive::Int(IntOp::Add), &step);
                let rest = this.call(from, next);
                let both = this.and_also(here, rest);
                this.branch(is_at_end, yes, both)
            });
        self.and_also(same_length, same_elements)
    }
}

fn equality_primitive(native: Native) -> Option<Primitive> {
    let same = |scalar| Some(Primitive::Compare(scalar, Comparison::Equal));
    match native {
        Native::Int
        | Native::Int8
        | Native::Int16
        | Native::Int31
        | Native::Int32
        | Native::WideChar => same(Scalar::Int),
        Native::Word | Native::Word8 | Native::Word16 | Native::Word31 | Native::Word32 => {
            same(Scalar::Word)
        }
        Native::Char => same(Scalar::Char),
        Native::Bits | Native::Int64 => same(Scalar::Bits),
        Native::String | Native::WideString => Some(Primitive::Runtime(RuntimeCall::StringEqual)),
        Native::Bytes => Some(Primitive::Memory(MemoryOp::BytesSame)),
        Native::Ref => Some(Primitive::Memory(MemoryOp::RefSame)),
        Native::Array => Some(Primitive::Memory(MemoryOp::ArraySame)),
        Native::Vector
        | Native::Real
        | Native::Real32
        | Native::Exn
        | Native::Tag
        | Native::Cont => None,
    }
}
